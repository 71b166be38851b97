"""Whether a thing stands on deck, and in the ship's fore part or in her after part."""

import numpy as np

from prs_workbench.geometry.mesh import Mesh
from prs_workbench.geometry.rays import windings
from prs_workbench.language import N_, _
from prs_workbench.rules.common.dimensions import dimensions
from prs_workbench.rules.engine.calculation import Calculation
from prs_workbench.rules.engine.findings import Finding
from prs_workbench.ship.part import Part
from prs_workbench.ship.ship import Ship

from .book import BOOK

FORWARD, AFT = 1, -1

_HIGHEST_SEAT = 0.8  # m
_FLUSH = 0.01  # m

ENDS = BOOK.reading(
    "3.6 ends",
    N_("3.6, 9.2.4.1 and 9.3.1.2 do not say how long the ship's fore part and her after part are."),
    third=N_("each is a third of L"),
    half=N_("each is half of L"),
)


def is_on_open_deck(ship: Ship, part: Part, level: float) -> bool:
    """Whether it stands in the open on a deck that is under `level`, or on a seat there."""
    mesh = part.mesh
    deck = ship.decks_at(mesh).beneath(mesh.middle[None], level)[0][0]
    is_in_the_hull = windings(ship.hull.mesh, np.array([[*mesh.middle[:2], level]])).any()
    return bool(mesh.bounds[0, 2] - deck < _HIGHEST_SEAT) and not is_in_the_hull and not ship.shelters(part)


def judge_on_foredeck(ship: Ship, part: Part, calc: Calculation, level: float) -> Finding:
    """`level` is the height up to which the part may be sunk into its deck."""
    if is_on_open_deck(ship, part, level):
        return judge_end(ship, part.mesh, calc, FORWARD)
    if part.mesh.bounds[1, 2] < ship.deck_line.height(part.mesh.middle[0]) + _FLUSH:
        return calc.holds(False, _("Stand it on the deck."))
    if (finding := judge_end(ship, part.mesh, calc, FORWARD)).fails:
        return finding
    return calc.refer(_("It does not stand on an open deck: move it there, or record that PRS accepts its place."))


def judge_end(ship: Ship, mesh: Mesh, calc: Calculation, end: int) -> Finding:
    """Judges how far a part's middle lies from amidships, towards this end."""
    main = dimensions(ship)
    length = calc.given("L", "1.2.1", main.length, "m")
    least = calc.step("x_min", "L/6", length / 6, "m") if calc.reading(ENDS) == "third" else 0.0
    calc.needs(_("ahead of amidships") if end == FORWARD else _("abaft amidships"), least, "m")
    remedy = _("Move it {shortfall} forward.") if end == FORWARD else _("Move it {shortfall} aft.")
    return calc.judge(round(end * (mesh.middle[0] - main.midship), 5), remedy)
