"""3.9 and 3.11: a steering nozzle's stock and its pintle."""

from prs_workbench.language import N_
from prs_workbench.rules.common.equipment.rudder_bearings import (
    Pin,
    cone_length,
    cone_taper,
    cylinder_length,
    longest_cylinder,
    pintles_of,
    sleeved_diameter,
    thinnest_boss,
)
from prs_workbench.rules.common.equipment.rudder_couplings import flanged_stocks_of
from prs_workbench.rules.common.equipment.steering import needed_parts_of, parts_of, without_stand_ins
from prs_workbench.rules.common.equipment.stocks import Stock, diameter_at_flange, stock_meets
from prs_workbench.rules.common.sizes import meets, size_of, with_concession
from prs_workbench.rules.engine.calculation import Calculation
from prs_workbench.rules.engine.findings import Finding
from prs_workbench.ship.kinds.steering import RudderStock
from prs_workbench.ship.measuring import pins

from .book import BOOK
from .nozzle_loads import SCANTLINGS, nozzles

_needed_stocks = needed_parts_of(nozzles, RudderStock)
_needed_pintles = pintles_of(nozzles)
nozzle_pintles = without_stand_ins(_needed_pintles)


@BOOK.clause("3.9.1", N_("Diameter of the stock over its lower bearing"), _needed_stocks)
def stock_over_lower_bearing(stock: Stock, calc: Calculation) -> Finding:
    return stock_meets(stock, calc, "diameter", SCANTLINGS.torsion_diameter(stock.steering, calc))


@BOOK.clause("3.9.2", N_("Diameter of the stock at its lower bearing"), _needed_stocks)
def stock_at_lower_bearing(stock: Stock, calc: Calculation) -> Finding:
    return stock_meets(stock, calc, "lower_diameter", SCANTLINGS.bending_diameter(stock.steering, calc))


@BOOK.clause("3.9.3", N_("Diameter of the stock at its upper bearing"), parts_of(nozzles, RudderStock))
def stock_at_upper_bearing(stock: Stock, calc: Calculation) -> Finding:
    return stock_meets(stock, calc, "upper_diameter", SCANTLINGS.upper_bearing_diameter(stock, calc))


@BOOK.clause("3.9.4", N_("Fillet between stock and flange"), flanged_stocks_of(nozzles))
def fillet(stock: Stock, calc: Calculation) -> Finding:
    return meets(calc, stock, "fillet_radius", calc.step("r", "0.12·d", 0.12 * diameter_at_flange(stock, calc), "mm"))


@BOOK.clause("3.11.1", N_("Diameter of the pintle"), _needed_pintles)
def pintle_diameter(pintle: Pin, calc: Calculation) -> Finding:
    return meets(calc, pintle, "diameter", SCANTLINGS.pintle_diameter(pintle, calc), pins.bare_diameter)


@BOOK.clause("3.11.2", N_("Length of the pintle's cone"), nozzle_pintles)
def pintle_cone(pintle: Pin, calc: Calculation) -> Finding:
    return meets(calc, pintle, "cone_length", SCANTLINGS.pintle_diameter(pintle, calc), cone_length)


@BOOK.clause("3.11.2", N_("Taper of the pintle's cone"), nozzle_pintles)
def pintle_taper(pintle: Pin, calc: Calculation) -> Finding:
    return meets(calc, pintle, "taper", 0.1667, cone_taper, "≤")  # 1:6


@BOOK.clause("3.11.2", N_("Diameter of the thread"), nozzle_pintles)
def pintle_thread(pintle: Pin, calc: Calculation) -> Finding:
    required = calc.step("x_min", "0.8·d", 0.8 * size_of(calc, pintle, "cone_end", "d"), "mm")
    return meets(calc, pintle, "thread_diameter", required)


@BOOK.clause("3.11.2", N_("Diameter of the nut"), nozzle_pintles)
def pintle_nut_diameter(pintle: Pin, calc: Calculation) -> Finding:
    required = calc.step("x_min", "1.5·d", 1.5 * size_of(calc, pintle, "thread_diameter", "d"), "mm")
    return meets(calc, pintle, "nut_diameter", required)


@BOOK.clause("3.11.2", N_("Height of the nut"), nozzle_pintles)
def pintle_nut_height(pintle: Pin, calc: Calculation) -> Finding:
    required = calc.step("x_min", "0.6·d", 0.6 * size_of(calc, pintle, "thread_diameter", "d"), "mm")
    return meets(calc, pintle, "nut_height", required)


@BOOK.clause("3.11.3", N_("Least length of the pintle"), nozzle_pintles)
def least_pintle_length(pintle: Pin, calc: Calculation) -> Finding:
    return meets(calc, pintle, "cylinder_length", sleeved_diameter(pintle, calc), cylinder_length)


@BOOK.clause("3.11.3", N_("Greatest length of the pintle"), nozzle_pintles)
def greatest_pintle_length(pintle: Pin, calc: Calculation) -> Finding:
    return meets(calc, pintle, "cylinder_length", longest_cylinder(pintle, calc), cylinder_length, "≤")


@BOOK.clause("3.11.4", N_("Wall of the pintle's boss"), nozzle_pintles)
def pintle_boss(pintle: Pin, calc: Calculation) -> Finding:
    return with_concession(meets(calc, pintle, "boss_thickness", thinnest_boss(pintle, calc)), pintle.item, "3.11.4")


BOOK.confirm("3.9.4", N_("The stock's diameter changes smoothly"), _needed_stocks)
BOOK.confirm("3.11.5", N_("The pintle sits home, and its nut is locked"), nozzle_pintles)
