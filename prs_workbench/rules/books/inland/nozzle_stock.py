"""3.9, 3.11 and 3.12: a steering nozzle's stock, its pintle and its coupling."""

from math import pi
from typing import Any

from prs_workbench.language import N_, _
from prs_workbench.rules.common.equipment.steering import couplings, members, pintles, stock_of
from prs_workbench.rules.common.equipment.stocks import Coupling, entered, fillet, fitted_bolts, of_coupling
from prs_workbench.rules.common.sizes import compare, limit, size_of
from prs_workbench.rules.engine.book import Check
from prs_workbench.rules.engine.calculation import Calculation
from prs_workbench.rules.engine.findings import Finding
from prs_workbench.ship.kinds.steering import RudderCoupling, RudderStock
from prs_workbench.ship.ship import Ship

from .book import BOOK, add_limits
from .nozzle_loads import LOADS, ducts, nozzle_torque, nozzles
from .nozzle_plating import sized
from .rudder_loads import yield_strength
from .rudder_stock import flange_strength
from .vessel import ask

_stocks, _pins = members(RudderStock, needed=True, of=nozzles), entered(pintles(nozzles))
_flanges, _cones, _muffs = (couplings(nozzles, (kind,)) for kind in ("flange", "cone", "muff"))

add_limits(
    ("3.9.1", N_("Diameter of the stock over its lower bearing"), _stocks, LOADS.upper_stock),
    ("3.9.2", N_("Diameter of the stock at its lower bearing"), _stocks, LOADS.lower_stock),
    ("3.9.3", N_("Diameter of the stock at its upper bearing"), entered(_stocks), LOADS.at_upper_bearing),
    (
        "3.9.4",
        N_("Fillet between stock and flange"),
        lambda ship: [stock_of(each.steering) for each in _flanges(ship)],
        fillet,
    ),
)
LOADS.add_pintles(BOOK, "3.11", pintles(nozzles))
LOADS.add_bolts(BOOK, "3.12.1", _flanges, 6)


def _share(field: str, share: float, of: str) -> Check[Any]:
    return sized(field, lambda part, calc: calc.step("x_min", f"{share}·d", share * size_of(calc, part, of, "d"), "mm"))


def _flange_bolt(coupling: Coupling, calc: Calculation) -> float:
    return LOADS.bolt_diameter(coupling, calc, flange_strength(coupling))


def _edge(coupling: Coupling, calc: Calculation) -> float:
    required = max(LOADS.bolt_diameter(coupling, calc), _flange_bolt(coupling, calc))
    return calc.step("x_min", "1.15·d4", 1.15 * required, "mm")


def _cone(coupling: Coupling, calc: Calculation) -> float:
    return calc.step("l", "1.5·d1", 1.5 * LOADS.bending_diameter(coupling.steering, calc), "mm")


def key_area(coupling: Coupling, calc: Calculation) -> Finding:
    resisting = size_of(calc, coupling, "joint_diameter", "d") / 10 * (471 + yield_strength(calc, coupling.item))
    required = calc.step(
        "Af", "26·M1/(d/10·(471 + Re))", 26 * nozzle_torque(coupling.steering, calc) / resisting, "cm²"
    )
    calc.needs(_("area of the key"), required, "cm²")
    found = size_of(calc, coupling, "key_length", "l") * size_of(calc, coupling, "key_width", "b") / 100
    return compare(calc, _("area of the key"), calc.step("A", "l·b/100", found, "cm²"))


def muff_bolts(coupling: Coupling, calc: Calculation) -> Finding:
    required = calc.step("Ab", "0.44·(d/10)²", 0.44 * (size_of(calc, coupling, "joint_diameter", "d") / 10) ** 2, "cm²")
    calc.needs(_("area of the bolts"), required, "cm²")
    found = size_of(calc, coupling, "bolts", "n") * pi * (size_of(calc, coupling, "bolt_diameter", "db") / 20) ** 2
    return compare(calc, _("area of the bolts"), calc.step("A", "n·π·(db/20)²", found, "cm²"))


for _clause, _parts, _thread, _nut in (("3.11.2", _pins, 0.8, 0.6), ("3.12.6", _cones, 0.9, 0.8)):
    add_limits(
        (_clause, N_("Diameter of the thread"), _parts, _share("thread_diameter", _thread, "cone_end")),
        (_clause, N_("Diameter of the nut"), _parts, _share("nut_diameter", 1.5, "thread_diameter")),
        (_clause, N_("Height of the nut"), _parts, _share("nut_height", _nut, "thread_diameter")),
    )
add_limits(
    (
        "3.12.1",
        N_("The stock is joined to its nozzle"),
        lambda ship: [each for each in entered(_stocks)(ship) if not each.steering.parts(RudderCoupling)],
        lambda stock, calc: _no_coupling(stock.ship),
    ),
    ("3.12.2", N_("Fitted bolts"), _flanges, of_coupling("fitted_bolts", fitted_bolts)),
    ("3.12.3", N_("Thickness of the flanges"), _flanges, of_coupling("thickness", _flange_bolt)),
    ("3.12.3", N_("Bolts from the flange's edge"), _flanges, of_coupling("edge_distance", _edge)),
    ("3.12.4", N_("Length of the stock's cone"), _cones, sized("cone_length", _cone)),
    ("3.12.4", N_("Taper of the stock's cone"), _cones, limit("taper", "≤", 0.1667)),
    ("3.12.5", N_("Area of the cone's key"), _cones, key_area),
    ("3.12.5", N_("Height of the cone's key"), _cones, _share("key_height", 0.5, "key_width")),
    ("3.12.7", N_("Number of a muff's bolts"), _muffs, limit("bolts", "≥", 8)),
    ("3.12.7", N_("Area of a muff's bolts"), _muffs, muff_bolts),
    ("3.12.7", N_("Thickness of a muff's flanges"), _muffs, _share("thickness", 0.3, "joint_diameter")),
    ("3.12.7", N_("Area of a muff's keys"), _muffs, key_area),
)


def _no_coupling(ship: Ship) -> Finding:
    raise ask(ship, "RudderCoupling")


BOOK.confirm("3.9.4", N_("The stock's diameter changes smoothly"), _stocks)
BOOK.confirm("3.11.5", N_("The pintle sits home, and its nut is locked"), _pins)
BOOK.confirm("3.12.2", N_("The coupling's nuts are locked"), _flanges)
BOOK.confirm("3.12.6", N_("The cone's thread is fine, and its nut is locked"), _cones)
BOOK.confirm("3.13.2", N_("A carrier bears the nozzle's weight, and keeps it from lifting"), ducts)
BOOK.confirm("3.13.3", N_("The stock enters the hull through a gland that can be reached"), ducts)
