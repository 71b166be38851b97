"""Whether a thing stands in the ship's fore part or in her after part."""

from prs_workbench.geometry.mesh import Mesh
from prs_workbench.language import N_, _
from prs_workbench.rules.common.dimensions import dimensions
from prs_workbench.rules.engine.calculation import Calculation
from prs_workbench.rules.engine.findings import Finding
from prs_workbench.ship.ship import Ship

from .book import BOOK

FORWARD, AFT = 1, -1

ENDS = BOOK.reading(
    "3.6 ends",
    N_("3.6, 9.2.4.1 and 9.3.1.2 do not say how long the ship's fore part and her after part are."),
    third=N_("each is a third of L"),
    half=N_("each is half of L"),
)


def judge_end(ship: Ship, mesh: Mesh, calc: Calculation, end: int) -> Finding:
    """Judges how far a part's middle lies from amidships, towards this end."""
    main = dimensions(ship)
    length = calc.given("L", "1.2.1", main.length, "m")
    least = calc.step("x_min", "L/6", length / 6, "m") if calc.reading(ENDS) == "third" else 0.0
    calc.needs(_("ahead of amidships") if end == FORWARD else _("abaft amidships"), least, "m")
    remedy = _("Move it {shortfall} forward.") if end == FORWARD else _("Move it {shortfall} aft.")
    return calc.judge(round(end * (mesh.middle[0] - main.midship), 5), remedy)
