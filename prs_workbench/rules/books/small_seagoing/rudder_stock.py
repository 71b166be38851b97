"""2.6 and 2.8: the stock and its coupling."""

from prs_workbench.language import N_, _
from prs_workbench.rules.common.dimensions import dimensions
from prs_workbench.rules.common.equipment.rudder_couplings import (
    Coupling,
    bolts_to_be_fitted,
    couplings_of,
    flange_meets,
    flange_size,
    flanged_stocks_of,
    missing_joint,
    unjoined_stocks,
)
from prs_workbench.rules.common.equipment.steering import needed_parts_of, ordinary_rudders, parts_of, steerings
from prs_workbench.rules.common.equipment.stocks import (
    Stock,
    diameter_at_flange,
    diameter_in_bending,
    diameter_in_torsion,
    stock_meets,
)
from prs_workbench.rules.common.sizes import meets
from prs_workbench.rules.engine.calculation import Calculation
from prs_workbench.rules.engine.findings import Finding
from prs_workbench.rules.engine.targets import only_if, the_ship
from prs_workbench.ship.kinds.lack import Lack
from prs_workbench.ship.kinds.steering import Rudder, RudderCoupling, RudderStock
from prs_workbench.ship.ship import Ship

from .book import BOOK
from .dimensions import design_draught
from .rudder_loads import SCANTLINGS, speed

_needed_stocks = needed_parts_of(ordinary_rudders, RudderStock)
_flanges = couplings_of(ordinary_rudders, "flange")


@BOOK.clause("2.6.1", N_("Diameter of the stock over its lower bearing"), _needed_stocks)
def stock_over_lower_bearing(stock: Stock, calc: Calculation) -> Finding:
    return stock_meets(stock, calc, "diameter", SCANTLINGS.torsion_diameter(stock.steering, calc))


def _usual_blade_area(ship: Ship, calc: Calculation) -> float:
    """The area that a rudder usually has on a hull of this size, in m². The book itself gives none."""
    length = calc.given("L", "1.2.1", dimensions(ship).length, "m")
    breadth = calc.given("B", "1.2.1", dimensions(ship).breadth, "m")
    area = 0.01 * length * design_draught(ship, calc) * (1 + 25 * (breadth / length) ** 2)
    return calc.step("A", "0.01·L·T·(1 + 25·(B/L)²)", area, "m²")


@BOOK.clause("2.6.1", N_("A rudder and its stock"), only_if(lambda ship: not steerings(ship), the_ship))
def no_rudder(ship: Ship, calc: Calculation) -> Finding:
    """Asks for a rudder, and gives as a guide the stock that a blade of the usual area and shape would need."""
    calc.note(
        _(
            "For a guide: one spade rudder of a usual area, 1.5 times as high as broad, "
            "a fifth of it ahead of a mild steel stock."
        )
    )
    area = _usual_blade_area(ship, calc)
    force = calc.step("F", "147·A·v²", 147 * area * speed(ship, calc) ** 2, "N")
    torque = calc.step("M1", "0.19·F·√(A/1.5)", 0.19 * force * (area / 1.5) ** 0.5, "N·m")
    bending = calc.step("M2", "0.6·F·√(1.5·A)", 0.6 * force * (1.5 * area) ** 0.5, "N·m")
    proof = calc.given("Re", _("supposed"), 235, "MPa")
    diameter_in_bending(calc, torque, bending, proof)  # It is only shown in the working.
    calc.needs(_("stock, as a guide,"), diameter_in_torsion(calc, torque, proof), "mm")
    return calc.missing(Lack.new_item(ship.vessel, Rudder))


@BOOK.clause("2.6.2", N_("Diameter of the stock at its lower bearing"), _needed_stocks)
def stock_at_lower_bearing(stock: Stock, calc: Calculation) -> Finding:
    return stock_meets(stock, calc, "lower_diameter", SCANTLINGS.bending_diameter(stock.steering, calc))


@BOOK.clause("2.6.2", N_("Diameter of the stock at its upper bearing"), parts_of(ordinary_rudders, RudderStock))
def stock_at_upper_bearing(stock: Stock, calc: Calculation) -> Finding:
    return stock_meets(stock, calc, "upper_diameter", SCANTLINGS.upper_bearing_diameter(stock, calc))


@BOOK.clause("2.6.3", N_("Fillet between stock and flange"), flanged_stocks_of(ordinary_rudders))
def fillet(stock: Stock, calc: Calculation) -> Finding:
    diameter = diameter_at_flange(stock, calc)
    if stock.item.welded_flange:
        return meets(calc, stock, "fillet_radius", calc.step("r", "0.1·d", 0.1 * diameter, "mm"))
    return meets(calc, stock, "fillet_radius", calc.step("r", "0.12·d", 0.12 * diameter, "mm"))


@BOOK.clause("2.8.1", N_("Diameter of the coupling's bolts"), _flanges)
def bolt_diameter(coupling: Coupling, calc: Calculation) -> Finding:
    return flange_meets(coupling, calc, "bolt_diameter", SCANTLINGS.bolt_diameter(coupling, calc))


@BOOK.clause("2.8.1", N_("Number of the coupling's bolts"), _flanges)
def bolt_count(coupling: Coupling, calc: Calculation) -> Finding:
    return flange_meets(coupling, calc, "bolts", 4)


@BOOK.clause("2.8.1", N_("Bolts from the flange's centre"), _flanges)
def bolt_radius(coupling: Coupling, calc: Calculation) -> Finding:
    return flange_meets(coupling, calc, "least_radius", SCANTLINGS.bolt_radius(coupling, calc))


@BOOK.clause("2.8.1", N_("Bolts from the blade's middle plane"), _flanges)
def bolt_offset(coupling: Coupling, calc: Calculation) -> Finding:
    return flange_meets(coupling, calc, "least_offset", SCANTLINGS.bolt_offset(coupling, calc))


@BOOK.clause("2.8.1", N_("The stock is joined to its blade"), unjoined_stocks)
def no_coupling(stock: Stock, calc: Calculation) -> Finding:
    return calc.missing(missing_joint(stock))


@BOOK.clause("2.8.2", N_("Fitted bolts"), _flanges)
def fitted_bolts(coupling: Coupling, calc: Calculation) -> Finding:
    return meets(calc, coupling, "fitted_bolts", bolts_to_be_fitted(coupling, calc))


@BOOK.clause("2.8.3", N_("Thickness of the flanges"), _flanges)
def flange_thickness(coupling: Coupling, calc: Calculation) -> Finding:
    return flange_meets(coupling, calc, "thickness", flange_size(coupling, calc, "bolt_diameter", "d4"))


@BOOK.clause("2.8.3", N_("Bolts from the flange's edge"), _flanges)
def edge_distance(coupling: Coupling, calc: Calculation) -> Finding:
    bolt = flange_size(coupling, calc, "bolt_diameter", "d4")
    return flange_meets(coupling, calc, "edge_distance", calc.step("x_min", "1.15·d4", 1.15 * bolt, "mm"))


BOOK.confirm(
    "2.6.3", N_("The stock's diameter changes smoothly, and a welded flange is annealed and tested"), _needed_stocks
)
BOOK.refer("2.8.1", N_("A coupling that is no level flange"), couplings_of(ordinary_rudders, "cone", "muff"))
BOOK.confirm("2.8.2", N_("The coupling's nuts are locked"), parts_of(ordinary_rudders, RudderCoupling))
