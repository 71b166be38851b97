"""2.9 and 2.10: the pintle, the stock's bearings and its gland."""

from prs_workbench.language import N_
from prs_workbench.rules.common.equipment.steering import (
    Member,
    bearings,
    gland_height,
    glands,
    is_spade,
    ordinary,
    pintles,
)
from prs_workbench.rules.common.equipment.stocks import Pin, entered, pressure
from prs_workbench.rules.engine.calculation import Calculation
from prs_workbench.rules.engine.findings import Finding
from prs_workbench.ship.kinds.steering import RudderBearing

from .book import BOOK
from .rudder_loads import LOADS, bearing_reaction, blades, force, heel_reaction

_PRESSURE = {"lignum vitae": 2.4, "bronze": 6.9, "white metal": 4.4}

LOADS.add_pintles(BOOK, "2.9", pintles(ordinary))


@BOOK.clause("2.9.6", N_("Pressure on the pintle"), entered(pintles(ordinary)))
def pintle_pressure(pintle: Pin, calc: Calculation) -> Finding:
    return pressure(pintle, calc, _PRESSURE.get(pintle.item.lining or ""), lambda: heel_reaction(pintle.steering, calc))


@BOOK.clause("2.10.1", N_("Pressure in the stock's bearings"), bearings(ordinary))
def bearing_pressure(bearing: Member[RudderBearing], calc: Calculation) -> Finding:
    steering = bearing.steering

    def reaction() -> float:
        lower = bearing_reaction(steering, calc)
        # The book gives one reaction. By statics, that in a spade rudder's upper bearing is less by the force.
        if steering.is_upper(bearing) and is_spade(steering, calc):
            return calc.step("R3", "R1 − F", lower - force(steering, calc), "N")
        return lower

    return pressure(bearing, calc, _PRESSURE.get(bearing.item.lining or ""), reaction)


BOOK.clause("2.10.3", N_("The gland stands over the deepest waterline"), glands(ordinary))(gland_height)
BOOK.confirm("2.9.5", N_("The pintle sits home, and its nut is locked"), entered(pintles(ordinary)))
BOOK.confirm("2.10.2", N_("A carrier bears the rudder's weight, and keeps it from lifting"), blades)
BOOK.confirm("2.10.3", N_("The gland can be reached, and the bearing greased"), blades)
