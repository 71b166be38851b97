"""5 and 7.4: mooring lines, bollards and fairleads."""

from functools import partial
from typing import Any

import numpy as np

from prs_workbench.language import N_, _
from prs_workbench.rules.common.equipment.bollards import (
    Line,
    Post,
    bollard_material,
    fairlead_strength,
    has_bollard,
    line_for,
    line_pull,
    line_stopper,
    mooring_lines,
    post_stress,
)
from prs_workbench.rules.common.sizes import choice_of, meets, size_of, strengths
from prs_workbench.rules.engine.book import Check
from prs_workbench.rules.engine.calculation import Calculation
from prs_workbench.rules.engine.findings import Finding
from prs_workbench.rules.engine.targets import at_least_one, fittings_of, only_if, stand_in, the_ship
from prs_workbench.ship.kinds.deck_gear import Bollard, Fairlead, Rope
from prs_workbench.ship.measuring.rods import posts_of
from prs_workbench.ship.ship import Fitting, Ship, require_sound

from .book import BOOK, add_limits, is_manned
from .vessel import dimension, is_tanker
from .vessel_fields import InlandFields


def _line_length(number: int) -> Check[Ship]:
    def check(ship: Ship, calc: Calculation) -> Finding | None:
        length = dimension(ship, calc, "L")
        if number == 3 and length < 20:
            return None
        first = calc.step("l1", "min(L + 20, 100)", min(length + 20, 100), "m")
        calc.needs(
            _("Length").lower(),
            calc.step(f"l{number}", f"{4 - number}/3·l1", (4 - number) / 3 * first, "m") if number > 1 else first,
            "m",
        )
        ropes = [rope for rope in ship.all(Rope) if rope.use == "mooring"] or [stand_in(ship, Rope, use="mooring").item]
        for rope in ropes:
            require_sound(rope)
        lengths = sorted(
            (each for rope in ropes for each in [rope.entered("length")] * min(rope.how_many, 3)), reverse=True
        )
        return calc.judge([*lengths, 0, 0][number - 1], _("Fit a line of {least} or more."))

    return check


def line_load(calc: Calculation, volume: float, formula: str = "L·B·T") -> float:
    if calc.step("LBT", formula, volume, "m³") <= 1000:
        return calc.step("Rs", "60 + LBT/10", 60 + volume / 10, "kN")
    return calc.step("Rs", "150 + LBT/100", 150 + volume / 100, "kN")


def own_line_load(ship: Ship, calc: Calculation) -> float:
    return line_load(calc, float(np.prod(dimension(ship, calc, "L", "B", "T"))))


def wire_near_cargo(line: Line, calc: Calculation) -> Finding | None:
    if choice_of(calc, line.ship.vessel, "flammable_cargo") == "no" or line.item.entered("material") != "wire":
        return None
    return meets(calc, line, "cargo_distance", 3)


def _pull(fitting: Fitting[Any], calc: Calculation) -> float:
    """A barge that need carry no lines is moored with such as she would need."""
    ship = fitting.ship
    if is_manned(ship):
        return line_pull(fitting, calc)
    own = line_pull(fitting, calc) if ship.all(Rope) else 0.0
    return calc.step("Pb", "max(Pb, Rs)" if own else "Rs", max(own, own_line_load(ship, calc)), "kN")


def bollard_strength(post: Post, calc: Calculation) -> Finding:
    if post.item.material == "cast iron":
        tensile = calc.given("Rm", _("tensile strength"), post.item.entered("tensile_strength"), "MPa")
        return post_stress(post, calc, calc.step("σ_max", "Rm/2", tensile / 2, "MPa"), _pull)
    proof = calc.given("Re", _("yield strength"), strengths(calc, post.item)[0], "MPa")
    return post_stress(post, calc, calc.step("σ_max", "0.95·Re", 0.95 * proof, "MPa"), _pull)


def bollard_diameter(post: Post, calc: Calculation) -> Finding | None:
    if not (is_manned(post.ship) or post.ship.all(Rope)):
        return None
    line = line_for(post, calc)
    if line.item.entered("material") != "wire":
        return None
    required = calc.step("x_min", "10·d", 10 * size_of(calc, line, "diameter", "d"), "mm")
    return meets(calc, post, "diameter", required, lambda mesh: posts_of(mesh).diameter)


def roller(fairlead: Fitting[Fairlead], calc: Calculation) -> Finding:
    required = calc.step("x_min", "5·d", 5 * size_of(calc, line_for(fairlead, calc), "diameter", "d"), "mm")
    return meets(calc, fairlead, "roller_diameter", required)


_posts = fittings_of(Bollard, lambda post: post.use != "towing")
_leads = fittings_of(Fairlead, lambda lead: lead.use != "towing")
add_limits(
    ("5.1.1", N_("She has bollards to be moored by"), the_ship, has_bollard("mooring")),
    ("5.2.1", N_("Length of the first mooring line"), the_ship, _line_length(1)),
    ("5.2.1", N_("Length of the second mooring line"), the_ship, _line_length(2)),
    ("5.2.1", N_("Length of the third mooring line"), the_ship, _line_length(3)),
    (
        "5.2.2",
        N_("Strength of the mooring lines"),
        at_least_one(Rope, ("mooring",)),
        lambda line, calc: meets(calc, line, "breaking_load", own_line_load(line.ship, calc)),
    ),
    ("5.2.3", N_("Wires are kept away from flammable cargo"), only_if(is_tanker, fittings_of(Rope)), wire_near_cargo),
    ("5.3.4", N_("Strength of bollards"), _posts, bollard_strength),
    ("5.3.4", N_("Strength of fairleads"), _leads, partial(fairlead_strength, pull=_pull)),
    (
        "5.3.4",
        N_("Strength of a mooring line's stopper"),
        fittings_of(Rope, lambda rope: rope.use == "mooring" and rope.stopper_load),
        line_stopper,
    ),
    ("5.3.6", N_("Diameter of bollards"), _posts, bollard_diameter),
    ("5.3.6", N_("Diameter of a fairlead's rollers"), fittings_of(Fairlead, lambda lead: lead.roller_diameter), roller),
    ("5.3.7", N_("Material of bollards"), _posts, bollard_material),
    ("7.4.1", N_("Strength of bollards"), fittings_of(Bollard, lambda post: post.use == "towing"), bollard_strength),
    (
        "7.4.1",
        N_("Strength of fairleads"),
        fittings_of(Fairlead, lambda lead: lead.use == "towing"),
        partial(fairlead_strength, pull=_pull),
    ),
)
BOOK.confirm("5.1.2", N_("The bollards and fairleads suit the ship"), the_ship)
BOOK.confirm("5.1.3", N_("She can be moored side by side with another vessel"), the_ship)
BOOK.confirm("5.2.2", N_("Each line has a certificate of its breaking load"), mooring_lines)
BOOK.confirm(
    "5.2.3",
    N_("Those wires are used only on superstructure decks with no cargo pipes"),
    only_if(
        lambda ship: is_tanker(ship) and InlandFields.of(ship.vessel).flammable_cargo != "no",
        fittings_of(Rope, lambda rope: rope.material == "wire"),
    ),
)
BOOK.confirm("5.3.1", N_("The lines lead square to the winches, and the gear stands close to the side"), the_ship)
BOOK.confirm("5.3.2", N_("The mooring gear is easy to reach, and safe to work"), the_ship)
BOOK.confirm(
    "5.3.5", N_("Bollards stand on seats or pass through the deck, but not into flammable cargo"), fittings_of(Bollard)
)
BOOK.confirm("5.3.8", N_("The mooring gear stands on structure that can take its lines' breaking load"), the_ship)
BOOK.refer("5.2.4", N_("Mooring lines, by Part IX"), mooring_lines)
BOOK.refer("5.3.3", N_("The mooring gear, by a standard that PRS accepts"), fittings_of(Bollard))
