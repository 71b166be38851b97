"""3.12: the coupling between a steering nozzle and its stock, which is a flange, a cone or a muff."""

from dataclasses import replace
from math import pi

from prs_workbench.language import N_, _
from prs_workbench.rules.common.equipment.rudder_couplings import (
    Coupling,
    bolts_to_be_fitted,
    couplings_of,
    flange_meets,
)
from prs_workbench.rules.common.equipment.steering import parts_of
from prs_workbench.rules.common.equipment.stocks import Stock
from prs_workbench.rules.common.sizes import compare, meets, size_of
from prs_workbench.rules.engine.calculation import Calculation
from prs_workbench.rules.engine.findings import Finding
from prs_workbench.ship.kinds.lack import Lack
from prs_workbench.ship.kinds.steering import RudderCoupling, RudderStock

from .book import BOOK
from .nozzle_loads import SCANTLINGS, nozzle_torque, nozzles
from .rudder_coupling import flange_strength
from .rudder_loads import yield_strength

_flanges = couplings_of(nozzles, "flange")
_cones = couplings_of(nozzles, "cone")
_muffs = couplings_of(nozzles, "muff")


@BOOK.clause("3.12.1", N_("Diameter of the coupling's bolts"), _flanges)
def bolt_diameter(coupling: Coupling, calc: Calculation) -> Finding:
    return flange_meets(coupling, calc, "bolt_diameter", SCANTLINGS.bolt_diameter(coupling, calc))


@BOOK.clause("3.12.1", N_("Number of the coupling's bolts"), _flanges)
def bolt_count(coupling: Coupling, calc: Calculation) -> Finding:
    return flange_meets(coupling, calc, "bolts", 6)


@BOOK.clause("3.12.1", N_("Bolts from the flange's centre"), _flanges)
def bolt_radius(coupling: Coupling, calc: Calculation) -> Finding:
    return flange_meets(coupling, calc, "least_radius", SCANTLINGS.bolt_radius(coupling, calc))


@BOOK.clause("3.12.1", N_("Bolts from the blade's middle plane"), _flanges)
def bolt_offset(coupling: Coupling, calc: Calculation) -> Finding:
    return flange_meets(coupling, calc, "least_offset", SCANTLINGS.bolt_offset(coupling, calc))


@BOOK.clause("3.12.1", N_("The stock is joined to its nozzle"), parts_of(nozzles, RudderStock))
def no_coupling(stock: Stock, calc: Calculation) -> Finding | None:
    if stock.steering.parts(RudderCoupling):
        return None
    return calc.missing(Lack.new_item(stock.ship.vessel, RudderCoupling))


@BOOK.clause("3.12.2", N_("Fitted bolts"), _flanges)
def fitted_bolts(coupling: Coupling, calc: Calculation) -> Finding:
    return meets(calc, coupling, "fitted_bolts", bolts_to_be_fitted(coupling, calc))


def _bolt_of_flange_steel(coupling: Coupling, calc: Calculation) -> float:
    """3.12.3: the diameter that the bolts would need if they were of the flanges' material, in mm."""
    of_flanges = replace(SCANTLINGS, strength=lambda calc, item: flange_strength(coupling, calc))
    return of_flanges.bolt_diameter(coupling, calc)


@BOOK.clause("3.12.3", N_("Thickness of the flanges"), _flanges)
def flange_thickness(coupling: Coupling, calc: Calculation) -> Finding:
    return flange_meets(coupling, calc, "thickness", _bolt_of_flange_steel(coupling, calc))


@BOOK.clause("3.12.3", N_("Bolts from the flange's edge"), _flanges)
def edge_distance(coupling: Coupling, calc: Calculation) -> Finding:
    of_bolts = calc.step("d4_bolts", "d4", SCANTLINGS.bolt_diameter(coupling, calc), "mm")
    of_flange = calc.step("d4_flange", "d4", _bolt_of_flange_steel(coupling, calc), "mm")
    required = calc.step("x_min", "1.15·max(d4_bolts, d4_flange)", 1.15 * max(of_bolts, of_flange), "mm")
    return flange_meets(coupling, calc, "edge_distance", required)


@BOOK.clause("3.12.4", N_("Length of the stock's cone"), _cones)
def stock_cone(coupling: Coupling, calc: Calculation) -> Finding:
    required = calc.step("l", "1.5·d1", 1.5 * SCANTLINGS.bending_diameter(coupling.steering, calc), "mm")
    return meets(calc, coupling, "cone_length", required)


@BOOK.clause("3.12.4", N_("Taper of the stock's cone"), _cones)
def stock_taper(coupling: Coupling, calc: Calculation) -> Finding:
    return meets(calc, coupling, "taper", 0.1667, relation="≤")  # 1:6


def _judge_key_area(coupling: Coupling, calc: Calculation) -> Finding:
    """Formulas 3.12.5 and 3.12.7-2, which are the same."""
    diameter, proof = size_of(calc, coupling, "joint_diameter", "d"), yield_strength(calc, coupling.item)
    required = 26 * nozzle_torque(coupling.steering, calc) / (diameter / 10 * (471 + proof))
    calc.needs(_("area of the key"), calc.step("Af", "26·M1/(d/10·(471 + Re))", required, "cm²"), "cm²")
    length, width = size_of(calc, coupling, "key_length", "l"), size_of(calc, coupling, "key_width", "b")
    return compare(calc, _("area of the key"), calc.step("A", "l·b/100", length * width / 100, "cm²"))


@BOOK.clause("3.12.5", N_("Area of the cone's key"), _cones)
def cone_key_area(coupling: Coupling, calc: Calculation) -> Finding:
    return _judge_key_area(coupling, calc)


@BOOK.clause("3.12.5", N_("Height of the cone's key"), _cones)
def cone_key_height(coupling: Coupling, calc: Calculation) -> Finding:
    required = calc.step("x_min", "0.5·d", 0.5 * size_of(calc, coupling, "key_width", "d"), "mm")
    return meets(calc, coupling, "key_height", required)


@BOOK.clause("3.12.6", N_("Diameter of the thread"), _cones)
def cone_thread(coupling: Coupling, calc: Calculation) -> Finding:
    required = calc.step("x_min", "0.9·d", 0.9 * size_of(calc, coupling, "cone_end", "d"), "mm")
    return meets(calc, coupling, "thread_diameter", required)


@BOOK.clause("3.12.6", N_("Diameter of the nut"), _cones)
def cone_nut_diameter(coupling: Coupling, calc: Calculation) -> Finding:
    required = calc.step("x_min", "1.5·d", 1.5 * size_of(calc, coupling, "thread_diameter", "d"), "mm")
    return meets(calc, coupling, "nut_diameter", required)


@BOOK.clause("3.12.6", N_("Height of the nut"), _cones)
def cone_nut_height(coupling: Coupling, calc: Calculation) -> Finding:
    required = calc.step("x_min", "0.8·d", 0.8 * size_of(calc, coupling, "thread_diameter", "d"), "mm")
    return meets(calc, coupling, "nut_height", required)


@BOOK.clause("3.12.7", N_("Number of a muff's bolts"), _muffs)
def muff_bolt_count(coupling: Coupling, calc: Calculation) -> Finding:
    return meets(calc, coupling, "bolts", 8)


@BOOK.clause("3.12.7", N_("Area of a muff's bolts"), _muffs)
def muff_bolt_area(coupling: Coupling, calc: Calculation) -> Finding:
    stock = size_of(calc, coupling, "joint_diameter", "d")
    calc.needs(_("area of the bolts"), calc.step("Ab", "0.44·(d/10)²", 0.44 * (stock / 10) ** 2, "cm²"), "cm²")
    bolts, diameter = size_of(calc, coupling, "bolts", "n"), size_of(calc, coupling, "bolt_diameter", "db")
    area = calc.step("A", "n·π·(db/20)²", bolts * pi * (diameter / 20) ** 2, "cm²")
    return compare(calc, _("area of the bolts"), area)


@BOOK.clause("3.12.7", N_("Thickness of a muff's flanges"), _muffs)
def muff_flanges(coupling: Coupling, calc: Calculation) -> Finding:
    required = calc.step("x_min", "0.3·d", 0.3 * size_of(calc, coupling, "joint_diameter", "d"), "mm")
    return meets(calc, coupling, "thickness", required)


@BOOK.clause("3.12.7", N_("Area of a muff's keys"), _muffs)
def muff_key_area(coupling: Coupling, calc: Calculation) -> Finding:
    return _judge_key_area(coupling, calc)


BOOK.confirm("3.12.2", N_("The coupling's nuts are locked"), _flanges)
BOOK.confirm("3.12.6", N_("The cone's thread is fine, and its nut is locked"), _cones)
