"""2.9 and 2.10: the pintle, the stock's bearings and its gland."""

from prs_workbench.language import N_
from prs_workbench.rules.common.equipment.rudder_bearings import (
    Bearing,
    Pin,
    bearings_of,
    cone_length,
    cone_taper,
    cylinder_length,
    glands_of,
    judge_gland_height,
    judge_pressure,
    limit_pressure,
    longest_cylinder,
    pintles_of,
    sleeved_diameter,
    thinnest_boss,
)
from prs_workbench.rules.common.equipment.steering import is_spade, ordinary_rudders, without_stand_ins
from prs_workbench.rules.common.sizes import meets, with_concession
from prs_workbench.rules.engine.calculation import Calculation
from prs_workbench.rules.engine.findings import Finding
from prs_workbench.ship.measuring import pins

from .book import BOOK
from .rudder_loads import SCANTLINGS, bearing_reaction, force, heel_reaction, rudder_blades

_ALLOWED_PRESSURE = {"lignum vitae": 2.4, "bronze": 6.9, "white metal": 4.4}  # MPa

_needed_pintles = pintles_of(ordinary_rudders)
_pintles = without_stand_ins(_needed_pintles)


@BOOK.clause("2.9.1", N_("Diameter of the pintle"), _needed_pintles)
def pintle_diameter(pintle: Pin, calc: Calculation) -> Finding:
    return meets(calc, pintle, "diameter", SCANTLINGS.pintle_diameter(pintle, calc), pins.bare_diameter)


@BOOK.clause("2.9.2", N_("Length of the pintle's cone"), _pintles)
def pintle_cone(pintle: Pin, calc: Calculation) -> Finding:
    return meets(calc, pintle, "cone_length", SCANTLINGS.pintle_diameter(pintle, calc), cone_length)


@BOOK.clause("2.9.2", N_("Taper of the pintle's cone"), _pintles)
def pintle_taper(pintle: Pin, calc: Calculation) -> Finding:
    return meets(calc, pintle, "taper", 0.1667, cone_taper, "≤")  # 1:6


@BOOK.clause("2.9.3", N_("Least length of the pintle"), _pintles)
def least_pintle_length(pintle: Pin, calc: Calculation) -> Finding:
    return meets(calc, pintle, "cylinder_length", sleeved_diameter(pintle, calc), cylinder_length)


@BOOK.clause("2.9.3", N_("Greatest length of the pintle"), _pintles)
def greatest_pintle_length(pintle: Pin, calc: Calculation) -> Finding:
    return meets(calc, pintle, "cylinder_length", longest_cylinder(pintle, calc), cylinder_length, "≤")


@BOOK.clause("2.9.4", N_("Wall of the pintle's boss"), _pintles)
def pintle_boss(pintle: Pin, calc: Calculation) -> Finding:
    return with_concession(meets(calc, pintle, "boss_thickness", thinnest_boss(pintle, calc)), pintle.item, "2.9.4")


def _allowed_pressure(part: Bearing | Pin, calc: Calculation) -> float | None:
    """2.5.7: the pressure that the lining may bear, which is stated as the limit."""
    return limit_pressure(part, calc, _ALLOWED_PRESSURE.get(part.item.lining or ""))


@BOOK.clause("2.9.6", N_("Pressure on the pintle"), _pintles)
def pintle_pressure(pintle: Pin, calc: Calculation) -> Finding:
    allowed = _allowed_pressure(pintle, calc)
    return judge_pressure(pintle, calc, allowed, "R2", heel_reaction(pintle.steering, calc))


@BOOK.clause("2.10.1", N_("Pressure in the stock's bearings"), bearings_of(ordinary_rudders))
def bearing_pressure(bearing: Bearing, calc: Calculation) -> Finding:
    steering, allowed = bearing.steering, _allowed_pressure(bearing, calc)
    lower = bearing_reaction(steering, calc)
    if steering.is_upper(bearing) and is_spade(steering, calc):
        # The book gives one reaction. By statics, that in a spade rudder's upper bearing is less by the force.
        upper = calc.step("R3", "R1 − F", lower - force(steering, calc), "N")
        return judge_pressure(bearing, calc, allowed, "R3", upper)
    return judge_pressure(bearing, calc, allowed, "R1", lower)


@BOOK.clause("2.10.3", N_("The gland stands over the deepest waterline"), glands_of(ordinary_rudders))
def gland_height(gland: Bearing, calc: Calculation) -> Finding:
    return judge_gland_height(gland, calc)


BOOK.confirm("2.9.5", N_("The pintle sits home, and its nut is locked"), _pintles)
BOOK.confirm("2.10.2", N_("A carrier bears the rudder's weight, and keeps it from lifting"), rudder_blades)
BOOK.confirm("2.10.3", N_("The gland can be reached, and the bearing greased"), rudder_blades)
