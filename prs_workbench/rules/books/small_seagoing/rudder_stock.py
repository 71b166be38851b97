"""2.6, 2.8, 2.11 and 2.13: the stock, its coupling, its tiller and its stops."""

from collections.abc import Callable

from prs_workbench.errors import MissingError
from prs_workbench.language import N_, _
from prs_workbench.rules.common.dimensions import dimensions
from prs_workbench.rules.common.equipment.steering import (
    Member,
    ask_for_coupling,
    couplings,
    flange_size,
    head_diameter,
    members,
    ordinary,
    steerings,
    stock_of,
    stop_radius,
    unjoined,
)
from prs_workbench.rules.common.equipment.stocks import (
    Coupling,
    combined,
    fillet,
    fitted_bolts,
    in_torsion,
    of_coupling,
    yield_torque,
)
from prs_workbench.rules.common.sizes import holds_load, limit, meets, size_of
from prs_workbench.rules.engine.calculation import Calculation
from prs_workbench.rules.engine.findings import Finding
from prs_workbench.rules.engine.targets import fittings_of
from prs_workbench.ship.kinds.lack import Lack
from prs_workbench.ship.kinds.steering import Rudder, RudderCoupling, RudderStock, RudderStop, Tiller
from prs_workbench.ship.measuring.measure import Measure
from prs_workbench.ship.measuring.rudders import Arm
from prs_workbench.ship.ship import Ship

from .book import BOOK
from .dimensions import design_draught
from .rudder_loads import LOADS, speed, strength

_stocks, _flanges = members(RudderStock, needed=True), couplings(ordinary)

BOOK.clause("2.6.1", N_("Diameter of the stock over its lower bearing"), _stocks)(LOADS.upper_stock)
BOOK.clause("2.6.2", N_("Diameter of the stock at its lower bearing"), _stocks)(LOADS.lower_stock)
BOOK.clause("2.6.2", N_("Diameter of the stock at its upper bearing"), members(RudderStock))(LOADS.at_upper_bearing)


@BOOK.clause("2.6.1", N_("A rudder and its stock"), lambda ship: [] if steerings(ship) else [ship])
def no_rudder(ship: Ship, calc: Calculation) -> Finding:
    """The book sizes no blade, so this is for one of the usual area and shape."""
    calc.note(
        _(
            "For a guide: one spade rudder of a usual area, 1.5 times as high as broad, "
            "a fifth of it ahead of a mild steel stock."
        )
    )
    length, breadth = (
        calc.given("L", "1.2.1", dimensions(ship).length, "m"),
        calc.given("B", "1.2.1", dimensions(ship).breadth, "m"),
    )
    area = calc.step(
        "A",
        "0.01·L·T·(1 + 25·(B/L)²)",
        0.01 * length * design_draught(ship, calc) * (1 + 25 * (breadth / length) ** 2),
        "m²",
    )
    load = calc.step("F", "147·A·v²", 147 * area * speed(ship, calc) ** 2, "N")
    twist = calc.step("M1", "0.19·F·√(A/1.5)", 0.19 * load * (area / 1.5) ** 0.5, "N·m")
    bend = calc.step("M2", "0.6·F·√(1.5·A)", 0.6 * load * (1.5 * area) ** 0.5, "N·m")
    proof = calc.given("Re", _("supposed"), 235, "MPa")
    combined(calc, "d1", {"M1": twist, "M2": bend}, proof)
    calc.needs(_("stock, as a guide,"), in_torsion(calc, twist, proof), "mm")
    raise MissingError(Lack.new_item(ship.vessel, Rudder))


@BOOK.clause(
    "2.6.3", N_("Fillet between stock and flange"), lambda ship: [stock_of(each.steering) for each in _flanges(ship)]
)
def stock_fillet(stock: Member[RudderStock], calc: Calculation) -> Finding:
    return fillet(stock, calc, 0.1 if stock.item.welded_flange else 0.12)


def _bolt(coupling: Coupling, calc: Calculation) -> float:
    return flange_size(coupling, calc, "bolt_diameter", "d4")


LOADS.add_bolts(BOOK, "2.8.1", _flanges, 4)
BOOK.clause("2.8.1", N_("The stock is joined to its blade"), unjoined(ordinary))(ask_for_coupling)
BOOK.clause("2.8.2", N_("Fitted bolts"), _flanges)(of_coupling("fitted_bolts", fitted_bolts))
BOOK.clause("2.8.3", N_("Thickness of the flanges"), _flanges)(of_coupling("thickness", _bolt))
BOOK.clause("2.8.3", N_("Bolts from the flange's edge"), _flanges)(
    of_coupling(
        "edge_distance", lambda coupling, calc: calc.step("x_min", "1.15·d4", 1.15 * _bolt(coupling, calc), "mm")
    )
)


def _of_tiller(
    clause: str,
    title: str,
    field: str,
    required: Callable[[Member[Tiller], Calculation, float], float],
    measure: Callable[[Arm, float], Measure],
) -> None:
    """Both functions are given the stock's diameter at the hub: the first in mm, the second as 2·d in m."""

    @BOOK.clause(clause, title, members(Tiller))
    def check(tiller: Member[Tiller], calc: Calculation) -> Finding | None:
        if clause == "2.11.4" and tiller.item.hub != "friction":
            return None
        diameter = head_diameter(tiller.steering, calc)
        least = required(tiller, calc, diameter)
        return meets(calc, tiller, field, least, lambda mesh: measure(Arm(mesh, tiller.steering.axis), diameter / 500))


def _twice_the_thickness(tiller: Member[Tiller], calc: Calculation, diameter: float) -> float:
    thickness = size_of(
        calc, tiller, "arm_thickness", "t", lambda mesh: Arm(mesh, tiller.steering.axis).extent(diameter / 500, 1)
    )
    return calc.step("b", "2·t", 2 * thickness, "mm")


_of_tiller(
    "2.11.3",
    N_("Modulus of the tiller's arm"),
    "arm_modulus",
    lambda tiller, calc, diameter: calc.step("W", "0.15·(d/10)³", 0.15 * (diameter / 10) ** 3, "cm³"),
    Arm.modulus,
)
_of_tiller(
    "2.11.3",
    N_("Width of the tiller's arm"),
    "arm_width",
    _twice_the_thickness,
    lambda arm, radius: arm.extent(radius, 0),
)
_of_tiller("2.11.3", N_("End of the tiller's arm"), "end_section", lambda tiller, calc, diameter: 60, Arm.end_share)
_of_tiller(
    "2.11.4",
    N_("Diameter of a hub that holds by friction"),
    "hub_diameter",
    lambda tiller, calc, diameter: calc.step("x_min", "1.6·d", 1.6 * diameter, "mm"),
    lambda arm, radius: arm.hub_diameter,
)
_of_tiller(
    "2.11.4",
    N_("Height of a hub that holds by friction"),
    "hub_height",
    lambda tiller, calc, diameter: calc.step("x_min", "0.8·d", 0.8 * diameter, "mm"),
    lambda arm, radius: arm.hub_height,
)
BOOK.clause("2.11.5", N_("Bolts of a split hub"), fittings_of(Tiller, lambda tiller: tiller.hub == "split"))(
    limit("hub_bolts", "≥", 2)
)


@BOOK.clause("2.13", N_("Strength of the rudder's stops"), members(RudderStop, needed=True))
def stops(stop: Member[RudderStop], calc: Calculation) -> Finding:
    proof, diameter = strength(calc, stock_of(stop.steering).item), head_diameter(stop.steering, calc)
    calc.note(_("The formula gives N·m, though the book says kN·m."))
    return holds_load(
        calc, stop, "Mskr/r/1000", yield_torque(calc, diameter, proof) / stop_radius(stop, calc) / 1000, 0.95
    )


BOOK.refer("2.8.1", N_("A coupling that is no level flange"), couplings(ordinary, ("cone", "muff")))
BOOK.confirm("2.6.3", N_("The stock's diameter changes smoothly, and a welded flange is annealed and tested"), _stocks)
BOOK.confirm("2.8.2", N_("The coupling's nuts are locked"), members(RudderCoupling))
BOOK.refer("2.11.1", N_("The tiller's material, by Part IX"), members(Tiller))
BOOK.confirm(
    "2.11.2",
    N_("The tiller is keyed, and shrunk or bolted on"),
    fittings_of(Tiller, lambda tiller: tiller.hub != "friction"),
)
BOOK.refer("2.11.6", N_("A hub that holds by friction"), fittings_of(Tiller, lambda tiller: tiller.hub == "friction"))
