"""3.4 and 3.5: the subdivision, and the damages that the ship must survive."""

from math import ceil

import numpy as np

from prs_workbench.geometry.sections import Y, Z, section, span
from prs_workbench.language import N_, _
from prs_workbench.rules.common.damage import damage_checks
from prs_workbench.rules.engine.calculation import Calculation
from prs_workbench.rules.engine.findings import Finding
from prs_workbench.rules.engine.targets import only_if, the_ship
from prs_workbench.ship.ship import Ship, once_per_ship
from prs_workbench.stability.flooding.damages import DamageCase, bottom_damages, numbered, own_damages, side_damages
from prs_workbench.stability.flooding.rooms import is_subdivided, rooms_of

from .book import BOOK
from .length import design_ends, midship
from .vessel_fields import NavalFields

BOTTOM = BOOK.reading(
    "3.5.1 bottom damage",
    N_("The table gives a bottom damage “from amidships towards the bow”."),
    amidships=N_("the bottom damage starts amidships"),
    forward=N_("the bottom damage lies anywhere forward of amidships"),
)


def _waterline_length(ship: Ship) -> float:
    stern, stem = design_ends(ship)
    return round(stem - stern, 5)


def zones_required(ship: Ship) -> int:
    """How many adjacent compartments a side damage floods. By 5.1.2.1 it is at least one, however long the ship is."""
    by_book = 2 if 30 <= _waterline_length(ship) <= 92 else 1
    return max(by_book, ceil(NavalFields.of(ship.vessel).damaged_compartments or 1))


def _side_length(ship: Ship) -> float:
    """The length of a side damage in m. It is 0 up to 92 m, where the book counts compartments instead."""
    return 0.15 * _waterline_length(ship) if _waterline_length(ship) > 92 else 0.0


def _bottom_breadth(ship: Ship) -> float:
    hull, level = ship.hull, ship.design_waterline
    starboard, port = hull.remembered((_bottom_breadth, level), lambda: span(section(hull.mesh, Z, level), Y)) or (0, 0)
    return 0.25 * (port - starboard)


def _doubt_of_midship(ship: Ship) -> float:
    """How far amidships may lie to either side, in m, for a rudder within a tenth of the length from the stern."""
    return 0.05 * _waterline_length(ship) if ship.rudder_axis is None else 0.0


@once_per_ship
def damage_cases(ship: Ship) -> list[DamageCase]:
    rooms_of(ship)  # A fault in the subdivision is the first thing to report.
    side = side_damages(ship, _side_length(ship), zones_required(ship))
    doubt, length = _doubt_of_midship(ship), 0.23 * _waterline_length(ship)
    start = midship(ship) - doubt
    extent = length, _bottom_breadth(ship), ship.hull.baseline + 1.5
    bottom = dict.fromkeys(bottom_damages(ship, start, start + 2 * doubt + length, *extent) - side, "")
    if (agreed := ship.vessel.readings.get(BOTTOM.key)) != "amidships":
        farther = bottom_damages(ship, start, np.inf, *extent) - side
        bottom = dict.fromkeys(farther, "" if agreed == "forward" else "forward") | bottom
    return [
        *numbered(ship, "S", "side", dict.fromkeys(side, "")),
        *numbered(ship, "B", "bottom", bottom),
        *own_damages(ship),
    ]


@BOOK.clause("3.4.1.1", N_("The hull is divided into watertight spaces"), the_ship)
def subdivision(ship: Ship, calc: Calculation) -> Finding:
    return damage_checks.judge_subdivision(ship, calc)


@BOOK.clause("3.5.1", N_("Extent of damage"), only_if(is_subdivided, the_ship))
def extent(ship: Ship, calc: Calculation) -> Finding:
    length = calc.given("L_wl", _("length of the design waterline"), _waterline_length(ship), "m")
    calc.given("n", _("adjacent compartments"), zones_required(ship))
    if _side_length(ship):
        calc.step("ls", "0.15·L_wl", _side_length(ship), "m")
    calc.given("xm", _("amidships"), midship(ship) * ship.hull.frame.signs[0], "m")
    if doubt := _doubt_of_midship(ship):
        calc.note(_("With no RudderAxis, the bottom damage may start {doubt:.2f} m to either side of it.", doubt=doubt))
    calc.step("lb", "0.23·L_wl", 0.23 * length, "m")
    calc.given("B_wl", _("breadth of the waterline"), 4 * _bottom_breadth(ship), "m")
    calc.step("bb", "0.25·B_wl", _bottom_breadth(ship), "m")
    calc.given("hb", _("from the clause"), 1.5, "m")
    cases = damage_cases(ship)
    calc.given("ns", _("side damages"), sum(case.origin == "side" for case in cases))
    calc.given("nb", _("further bottom damages"), sum(case.origin == "bottom" for case in cases))
    return calc.state(_("damage cases"), len(cases), "")
