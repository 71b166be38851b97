"""2.6, 2.8, 2.11 and 2.13: the stock, its coupling, its tiller and its stops."""

from collections.abc import Callable
from math import hypot

import numpy as np

from ...errors import MissingError
from ...geometry.mesh import Mesh
from ...geometry.repair.union import probes
from ...geometry.sections import Y
from ...language import N_, _
from ...ship.gauges.measure import Measure, UnmeasuredError
from ...ship.gauges.rods import rod_of
from ...ship.gauges.rudders import Arm, blade_of, flange_of
from ...ship.ship import Ship
from ...ship.steering_kinds import RudderCoupling, RudderStock, RudderStop, SteeringGear, Tiller
from ..calculation import Calculation
from ..dimensions import dimensions
from ..findings import Finding
from ..rudder_parts import Member, Steering, steerings
from ..sizes import Gauge, absent, holds_load, limit, meets, size, those
from .book import BOOK
from .dimensions import design_draught
from .rudder_loads import bending, members, speed, strength, tiller_radius, torque
from .steering_gear import main_gears

Stock = Member[RudderStock]
Coupling = Member[RudderCoupling]
_stocks = members(RudderStock, needed=True)
_THICKER = N_("Fit a stock of {least} or more.")


def stock_of(steering: Steering) -> Stock:
    return max(steering.needed(RudderStock), key=lambda stock: stock.linked.mesh.size if stock.linked else 0)


def torsion_diameter(steering: Steering, calc: Calculation) -> float:
    moment, proof = torque(steering, calc), strength(calc, stock_of(steering).item)
    return calc.step("d0", "40.3·∛(M1/(471 + Re))", 40.3 * (moment / (471 + proof)) ** (1 / 3), "mm")


def _combined(
    calc: Calculation, symbol: str, names: tuple[str, str], moments: tuple[float, float], proof: float
) -> float:
    formula = "42.4·∛(√(0.75·{}² + {}²)/(471 + Re))".format(*names)
    return calc.step(
        symbol, formula, 42.4 * (hypot(0.75**0.5 * moments[0], moments[1]) / (471 + proof)) ** (1 / 3), "mm"
    )


def bending_diameter(steering: Steering, calc: Calculation) -> float:
    moments = torque(steering, calc), bending(steering, calc, "M2")
    return _combined(calc, "d1", ("M1", "M2"), moments, strength(calc, stock_of(steering).item))


def _level(find: Callable[[], float], otherwise: float) -> float:
    try:
        return find()
    except UnmeasuredError:
        return otherwise


def upper_part(steering: Steering) -> Gauge:
    """With no bearing or tiller drawn, all of the stock over the blade counts."""

    def measure(mesh: Mesh) -> Measure:
        low = _level(lambda: steering.bearing_level(0), _level(lambda: steering.blade_top, -np.inf))
        return steering.stock_diameter(mesh, low, np.inf if steering.tiller_level is None else steering.tiller_level)

    return measure


def lower_part(steering: Steering) -> Gauge:
    def measure(mesh: Mesh) -> Measure:
        high = _level(lambda: steering.bearing_level(0), np.inf)
        return steering.stock_diameter(mesh, min(high, _level(lambda: steering.blade_top, -np.inf)), high)

    return measure


def _own_or_least(stock: Stock, field: str) -> str:
    """A stock that is not drawn is taken as plain, unless it says otherwise."""
    return field if stock.linked or getattr(stock.item, field) is not None else "diameter"


def head_diameter(steering: Steering, calc: Calculation) -> float:
    """The greatest that it can be, as what is sized from it grows with it."""

    def measure(mesh: Mesh) -> Measure:
        from_top = float(steering.axis.level_of(mesh.vertices).max()) - 0.05
        return rod_of(mesh).ring_at(from_top if steering.tiller_level is None else steering.tiller_level).diameter

    stock = stock_of(steering)
    return size(calc, stock, _own_or_least(stock, "head_diameter"), "d", measure)


@BOOK.clause("2.6.1", N_("Diameter of the stock over its lower bearing"), _stocks)
def upper_stock(stock: Stock, calc: Calculation) -> Finding:
    required = torsion_diameter(stock.steering, calc)
    return meets(calc, stock, "diameter", required, upper_part(stock.steering), remedy=_(_THICKER))


@BOOK.clause("2.6.2", N_("Diameter of the stock at its lower bearing"), _stocks)
def lower_stock(stock: Stock, calc: Calculation) -> Finding:
    required, field = bending_diameter(stock.steering, calc), _own_or_least(stock, "lower_diameter")
    return meets(calc, stock, field, required, lower_part(stock.steering), remedy=_(_THICKER))


@BOOK.clause("2.6.2", N_("Diameter of the stock at its upper bearing"), members(RudderStock))
def stock_at_upper_bearing(stock: Stock, calc: Calculation) -> Finding:
    steering, tiller = stock.steering, stock.steering.needed(Tiller)[0]
    gears = main_gears(stock.ship) or [absent(stock.ship, SteeringGear, use="main")]
    rated = max(size(calc, gear, "torque", "M5") for gear in gears)

    def bearing() -> float:
        return steering.bearing_level(-1 if len(steering.bearings) > 1 else 0)

    rise = size(calc, tiller, "rise", "h1", lambda mesh: steering.along(bearing(), steering.level_of(mesh)))
    moment = calc.step("M6", "M5·h1/r1", rated * rise / tiller_radius(tiller, calc), "N·m")
    required = _combined(calc, "d2", ("M5", "M6"), (rated, moment), strength(calc, stock.item))
    field = _own_or_least(stock, "upper_diameter")
    return meets(
        calc,
        stock,
        field,
        required,
        lambda mesh: steering.stock_diameter(mesh, bearing(), bearing()),
        remedy=_(_THICKER),
    )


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
    _combined(calc, "d1", ("M1", "M2"), (twist, bend), proof)
    calc.needs(
        _("stock, as a guide,"),
        calc.step("d0", "40.3·∛(M1/(471 + Re))", 40.3 * (twist / (471 + proof)) ** (1 / 3), "mm"),
        "mm",
    )
    raise MissingError(_("“{label}” has no {kind}: add one.", label=ship.vessel.label, kind="Rudder"))


@BOOK.clause(
    "2.6.3",
    N_("Fillet between stock and flange"),
    lambda ship: [each for each in _stocks(ship) if each.steering.parts(RudderCoupling)],
)
def fillet(stock: Stock, calc: Calculation) -> Finding:
    def at_flange(mesh: Mesh) -> Measure:
        plain = max(
            rod_of(mesh).stretches, key=lambda each: (each.end - each.start > each.first.diameter.value, -each.start)
        )
        return plain.first.diameter

    share, diameter = (
        0.1 if stock.item.welded_flange else 0.12,
        size(calc, stock, _own_or_least(stock, "lower_diameter"), "d", at_flange),
    )
    return meets(calc, stock, "fillet_radius", calc.step("r", f"{share}·d", share * diameter, "mm"))


def _flange(coupling: Coupling, field: str) -> Gauge:
    steering, blade = coupling.steering, coupling.steering.blade.linked

    def measure(mesh: Mesh) -> Measure:
        across = blade_of(blade.mesh).view.axes[2] if blade else Y
        return getattr(
            coupling.ship.remembered((flange_of, mesh), lambda: flange_of(mesh, steering.axis, across)), field
        )

    return measure


def _bolt(coupling: Coupling, calc: Calculation) -> float:
    return size(calc, coupling, "bolt_diameter", "d4", _flange(coupling, "bolt_diameter"))


def _bolt_diameter(coupling: Coupling, calc: Calculation) -> float:
    moment = hypot(0.75**0.5 * torque(coupling.steering, calc), bending(coupling.steering, calc, "M3"))
    bolts = size(calc, coupling, "bolts", "Z", _flange(coupling, "bolts"))
    radius, proof = (
        size(calc, coupling, "mean_radius", "ρ", _flange(coupling, "mean_radius")),
        strength(calc, coupling.item),
    )
    if not bolts:
        raise MissingError(_("Enter {field} on “{label}”.", field="Bolts", label=coupling.item.label))
    formula = "55.4·√(√(0.75·M1² + M3²)/(Z·ρ/10·(471 + Re)))"
    return calc.step("d4", formula, 55.4 * (moment / (bolts * radius / 10 * (471 + proof))) ** 0.5, "mm")


def _of_coupling(clause: str, title: str, field: str, required: Callable[[Coupling, Calculation], float]) -> None:
    @BOOK.clause(clause, title, members(RudderCoupling))
    def check(coupling: Coupling, calc: Calculation) -> Finding:
        gauge = _flange(coupling, field) if coupling.item.spec(field).measured else None
        return meets(calc, coupling, field, required(coupling, calc), gauge)


_of_coupling("2.8.1", N_("Diameter of the coupling's bolts"), "bolt_diameter", _bolt_diameter)
_of_coupling("2.8.1", N_("Number of the coupling's bolts"), "bolts", lambda coupling, calc: 4)
_of_coupling(
    "2.8.1",
    N_("Bolts from the flange's centre"),
    "least_radius",
    lambda coupling, calc: calc.step("x_min", "0.7·d0", 0.7 * torsion_diameter(coupling.steering, calc), "mm"),
)
_of_coupling(
    "2.8.1",
    N_("Bolts from the blade's middle plane"),
    "least_offset",
    lambda coupling, calc: calc.step("x_min", "0.6·d1", 0.6 * bending_diameter(coupling.steering, calc), "mm"),
)
_of_coupling(
    "2.8.2",
    N_("Fitted bolts"),
    "fitted_bolts",
    lambda coupling, calc: 2 if coupling.item.keyed else size(calc, coupling, "bolts", "Z", _flange(coupling, "bolts")),
)
_of_coupling("2.8.3", N_("Thickness of the flanges"), "thickness", _bolt)
_of_coupling(
    "2.8.3",
    N_("Bolts from the flange's edge"),
    "edge_distance",
    lambda coupling, calc: calc.step("x_min", "1.15·d4", 1.15 * _bolt(coupling, calc), "mm"),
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
    thickness = size(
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
BOOK.clause("2.11.5", N_("Bolts of a split hub"), those(Tiller, lambda tiller: tiller.hub == "split"))(
    limit("hub_bolts", "≥", 2)
)


@BOOK.clause("2.13", N_("Strength of the rudder's stops"), members(RudderStop, needed=True))
def stops(stop: Member[RudderStop], calc: Calculation) -> Finding:
    steering, stock = stop.steering, stock_of(stop.steering)
    proof, diameter = strength(calc, stock.item), head_diameter(steering, calc)
    calc.note(_("The formula gives N·m, though the book says kN·m."))
    moment = calc.step("Mskr", "0.1135·Re·(d/10)³", 0.1135 * proof * (diameter / 10) ** 3, "N·m")

    def from_axis(mesh: Mesh) -> Measure:
        offsets = steering.axis.offsets(np.vstack([mesh.vertices, probes(mesh)]))
        nearest = offsets[np.argmin(np.linalg.norm(offsets, axis=1))]
        return Measure.between(steering.axis.at(steering.level_of(mesh)) + np.outer((0, 1), nearest))

    return holds_load(calc, stop, "Mskr/r/1000", moment / size(calc, stop, "radius", "r", from_axis) / 1000, 0.95)


BOOK.confirm("2.6.3", N_("The stock's diameter changes smoothly, and a welded flange is annealed and tested"), _stocks)
BOOK.confirm("2.8.2", N_("The coupling's nuts are locked"), members(RudderCoupling))
BOOK.refer("2.11.1", N_("The tiller's material, by Part IX"), members(Tiller))
BOOK.confirm(
    "2.11.2", N_("The tiller is keyed, and shrunk or bolted on"), those(Tiller, lambda tiller: tiller.hub != "friction")
)
BOOK.refer("2.11.6", N_("A hub that holds by friction"), those(Tiller, lambda tiller: tiller.hub == "friction"))
