"""3.4 and 3.7: a rudder's stock and its coupling."""

from dataclasses import replace
from math import hypot, radians, tan

import numpy as np

from prs_workbench.errors import MissingError
from prs_workbench.geometry.mesh import Mesh
from prs_workbench.language import N_, _
from prs_workbench.rules.common.equipment.steering import (
    Steering,
    ask_for_coupling,
    couplings,
    flange,
    flange_size,
    is_spade,
    members,
    ordinary,
    pintles,
    runs_down_the_blade,
    stock_meets,
    stock_of,
    unjoined,
)
from prs_workbench.rules.common.equipment.stocks import Coupling, Pin, Stock, fillet, of_coupling
from prs_workbench.rules.common.sizes import compare, meets, show_dimension, size_of, strengths
from prs_workbench.rules.engine.book import Check
from prs_workbench.rules.engine.calculation import Calculation
from prs_workbench.rules.engine.findings import Finding, Verdict
from prs_workbench.ship.kinds.lack import Lack
from prs_workbench.ship.kinds.steering import RudderStock, Tiller
from prs_workbench.ship.measuring import blades, pins
from prs_workbench.ship.measuring.measure import Measure
from prs_workbench.ship.measuring.rods import rod_of
from prs_workbench.ship.ship import Ship

from .book import BOOK
from .rudder_loads import (
    arm,
    bearing_span,
    blade_moment,
    drive,
    has_upper_bearing,
    stock_moment,
    torque,
    yield_strength,
)
from .vessel import dimension

_stocks, _entered_stocks, _flanges = members(RudderStock, needed=True), members(RudderStock), couplings(ordinary)


def diameter_for(steering: Steering, calc: Calculation, symbol: str, moment: float, formula: str) -> float:
    proof, tensile = strengths(calc, stock_of(steering).item)
    total = calc.given("Re", _("yield strength"), proof, "MPa") + calc.given(
        "Rm", _("tensile strength"), tensile, "MPa"
    )
    return calc.step(symbol, f"36·∛({formula}/(Rm + Re))", 36 * (moment / total) ** (1 / 3), "mm")


def _combined(steering: Steering, calc: Calculation, symbol: str, bending: float) -> float:
    return diameter_for(steering, calc, symbol, hypot(0.75**0.5 * torque(steering, calc), bending), "√(0.75·Ms² + Mg²)")


def _slant(steering: Steering, calc: Calculation) -> float:
    drawn = [each for each in steering.parts(Tiller) if each.linked or each.item.slant]
    return min(
        (size_of(calc, each, "slant", "θ", lambda mesh: blades.slant(mesh, steering.axis)) for each in drawn),
        default=90,
    )


def upper_diameter(steering: Steering, calc: Calculation) -> float:
    twist = torque(steering, calc)
    if (slant := _slant(steering, calc)) >= 70:
        return diameter_for(steering, calc, "dt1", twist, "Ms")
    moment = calc.step("Mt", "Ms/tan(θ)", twist / tan(radians(slant)), "N·m")
    return diameter_for(
        steering, calc, "dt1", max(twist, hypot(0.75**0.5 * twist, moment)), "max(Ms, √(0.75·Ms² + Mt²))"
    )


def neck_diameter(steering: Steering, calc: Calculation) -> float:
    moment = stock_moment(steering, calc)
    if has_upper_bearing(steering, calc):
        return _combined(steering, calc, "dt2", calc.step("Mg", "M2", moment, "N·m"))
    gear = drive(steering, calc)
    return _combined(steering, calc, "dt2", calc.step("Mg", "M2 + Ps·e", moment + gear.force * gear.rise, "N·m"))


def _middle_diameter(steering: Steering, calc: Calculation) -> float:
    mean = (upper_diameter(steering, calc) + neck_diameter(steering, calc)) / 2
    if is_spade(steering, calc):
        return calc.step("dt3", "1.15·(dt1 + dt2)/2", 1.15 * mean, "mm")
    return calc.step("dt3", "(dt1 + dt2)/2", mean, "mm")


@BOOK.clause("3.4.1", N_("Diameter of the stock over its lower bearing"), _stocks)
def upper_stock(stock: Stock, calc: Calculation) -> Finding:
    return stock_meets(stock, calc, "diameter", upper_diameter(stock.steering, calc))


@BOOK.clause("3.4.2", N_("Diameter of the stock at its lower bearing"), _stocks)
def neck(stock: Stock, calc: Calculation) -> Finding:
    return stock_meets(stock, calc, "lower_diameter", neck_diameter(stock.steering, calc))


@BOOK.clause("3.4.2", N_("Diameter of the stock where the gear bends it"), _entered_stocks)
def bent_by_gear(stock: Stock, calc: Calculation) -> Finding | None:
    steering = stock.steering
    if not has_upper_bearing(steering, calc):
        return None
    gear = drive(steering, calc)
    if gear.rise >= 0:
        required = _combined(steering, calc, "d", calc.step("Mg", "Ps·e", gear.force * gear.rise, "N·m"))
        return stock_meets(stock, calc, "upper_diameter", required)
    span, under = bearing_span(steering, calc), -gear.rise
    moment = (stock_moment(steering, calc) + gear.force * (span - under)) * under / span
    required = _combined(steering, calc, "d", calc.step("Mg", "(M2 + Ps·(h4 − e))·e/h4", moment, "N·m"))

    def at_tiller(mesh: Mesh) -> Measure:
        level = steering.top_bearing - under
        return steering.stock_diameter(mesh, level, level)

    return stock_meets(stock, calc, "head_diameter", required, at_tiller)


def _between_bearings(spade: bool) -> Check[Stock]:
    def check(stock: Stock, calc: Calculation) -> Finding | None:
        if is_spade(stock.steering, calc) != spade or not has_upper_bearing(stock.steering, calc):
            return None
        return stock_meets(stock, calc, "middle_diameter", _middle_diameter(stock.steering, calc))

    return check


BOOK.clause("3.4.3", N_("Diameter of the stock between its bearings"), _entered_stocks)(_between_bearings(False))
BOOK.clause("3.4.4", N_("Diameter of the stock between its bearings"), _entered_stocks)(_between_bearings(True))


@BOOK.clause("3.4.3", N_("Diameter of the pintle"), pintles(ordinary))
def pintle_diameter(pintle: Pin, calc: Calculation) -> Finding:
    required = calc.step("dt4", "0.6·dt2", 0.6 * neck_diameter(pintle.steering, calc), "mm")
    return meets(calc, pintle, "diameter", required, pins.bare_diameter)


def _through_blades(ship: Ship) -> list[Stock]:
    return [stock for stock in _entered_stocks(ship) if runs_down_the_blade(stock.steering)]


def _in_blade(stock: Stock, calc: Calculation, required: float, low: float, high: float) -> Finding:
    """Between two shares of the blade's height."""
    steering = stock.steering

    def measure(mesh: Mesh) -> Measure:
        foot = float(steering.axis.level_of(steering.blade.part.mesh.vertices).min()) if steering.blade.linked else 0.0
        return steering.stock_diameter(mesh, *np.interp((low, high), (0, 1), (foot, steering.blade_top)))

    field = "blade_diameter" if stock.linked or stock.item.blade_diameter else "lower_diameter"
    return stock_meets(stock, calc, field, required, measure)


@BOOK.clause("3.4.3", N_("Diameter of the stock in the blade"), _through_blades)
def through_heeled_blade(stock: Stock, calc: Calculation) -> Finding | None:
    if is_spade(stock.steering, calc):
        return None
    return _in_blade(stock, calc, calc.step("dt5", "dt3", _middle_diameter(stock.steering, calc), "mm"), 0.15, 1)


@BOOK.clause("3.4.4", N_("Diameter of the stock in the blade"), _through_blades)
def through_spade(stock: Stock, calc: Calculation) -> Finding | None:
    if not is_spade(stock.steering, calc):
        return None
    return _in_blade(stock, calc, calc.step("dt5", "dt2", neck_diameter(stock.steering, calc), "mm"), 1, 1)


@BOOK.clause("3.6.1", N_("Strength of the stock in the blade"), _through_blades)
def through_blade(stock: Stock, calc: Calculation) -> Finding:
    steering, share = stock.steering, 1.0
    is_tapered = is_spade(steering, calc) and stock.linked and steering.blade.linked and not stock.item.blade_diameter
    if is_tapered:
        share = float(calc.worst_of(**{f"{each:g}": f"{each:.0%}" for each in np.linspace(1, 0.125, 8)}))
    bending = blade_moment(steering, calc, share)
    below = next((step.value for step in calc.steps if step.symbol == "Fp"), None)
    twist = (
        calc.step("Msp", "Fp·r", below * arm(steering, calc), "N·m")
        if below
        else calc.step("Msp", "Ms", torque(steering, calc), "N·m")
    )
    required = diameter_for(steering, calc, "d", hypot(0.75**0.5 * twist, bending), "√(0.75·Msp² + Mg²)")
    return _in_blade(stock, calc, required, *((share, share) if is_tapered else (0.25, 1)))


@BOOK.clause("3.4.5", N_("Wall of a hollow stock"), _entered_stocks, recommendation=True)
def hollow_stock(stock: Stock, calc: Calculation) -> Finding | None:
    rings = [ring for ring in rod_of(stock.linked.mesh).rings() if ring.figure.wall is not None] if stock.linked else []
    if not rings:
        return None
    ring = min(rings, key=lambda each: each.wall.value)
    outer, length = calc.given("dz", _("measured"), 1000 * ring.diameter.value, "mm"), dimension(stock.ship, calc, "L")
    calc.needs(
        _("Wall").lower(), calc.step("t", "max(0.1·dz + 2, 0.2·L)", max(0.1 * outer + 2, 0.2 * length), "mm"), "mm"
    )
    show_dimension(calc, stock.ship, ring.wall.line)
    return compare(calc, _("Wall").lower(), round(1000 * ring.wall.value, 2))


BOOK.clause(
    "3.4.8", N_("Fillet between stock and flange"), lambda ship: [stock_of(each.steering) for each in _flanges(ship)]
)(fillet)


def _at_flange(coupling: Coupling, calc: Calculation) -> float:
    stock = stock_of(coupling.steering)
    return size_of(calc, stock, stock.own_or_least("lower_diameter"), "d", pins.diameter_at_flange)


@BOOK.clause("3.4.8", N_("Spread of the coupling's bolts"), _flanges)
def bolt_spread(coupling: Coupling, calc: Calculation) -> Finding:
    most = calc.step("x_max", "2·d", 2 * _at_flange(coupling, calc), "mm")
    finding = meets(calc, coupling, "bolt_spread", most, flange(coupling, "bolt_spread"), "≤")
    advice = _("PRS may ask for the flange's bending stress: record its decision.")
    return replace(finding, verdict=Verdict.REFER, advice=advice) if finding.fails else finding


def _bolt(coupling: Coupling, calc: Calculation, count: float | None = None) -> float:
    steering = coupling.steering
    stock, proof = neck_diameter(steering, calc), yield_strength(calc, stock_of(steering).item, "Ret")
    bolts = calc.given("n", "3.7.4", count) if count else flange_size(coupling, calc, "bolts", "n")
    if not bolts:
        raise MissingError(Lack.entry(coupling.item, "bolts"))
    resisting = bolts * flange_size(coupling, calc, "mean_radius", "rs") * yield_strength(calc, coupling.item, "Res")
    return calc.step("ds", "0.62·√(dt2³·Ret/(n·rs·Res))", 0.62 * (stock**3 * proof / resisting) ** 0.5, "mm")


def flange_strength(coupling: Coupling) -> float:
    return coupling.item.flange_strength or 235


def _flange(coupling: Coupling, calc: Calculation) -> float:
    bolt, own = _bolt(coupling, calc, 6), calc.given("Rek", _("of the flange"), flange_strength(coupling), "MPa")
    return calc.step("s", "ds·√(Res/Rek)", bolt * (yield_strength(calc, coupling.item, "Res") / own) ** 0.5, "mm")


def _edge(coupling: Coupling, calc: Calculation) -> float:
    required, fitted = _bolt(coupling, calc), flange_size(coupling, calc, "bolt_diameter", "db")
    return calc.step("x_min", "db/2 + 0.67·ds", fitted / 2 + 0.67 * required, "mm")


for _clause, _title, _field, _required in (
    ("3.7.1", N_("Diameter of the coupling's bolts"), "bolt_diameter", _bolt),
    ("3.7.1", N_("Number of the coupling's bolts"), "bolts", lambda coupling, calc: 6),
    (
        "3.7.2",
        N_("Bolts from the flange's centre"),
        "least_radius",
        lambda coupling, calc: calc.step("x_min", "0.9·dt1", 0.9 * upper_diameter(coupling.steering, calc), "mm"),
    ),
    (
        "3.7.2",
        N_("Bolts from the blade's middle plane"),
        "least_offset",
        lambda coupling, calc: calc.step("x_min", "0.6·d", 0.6 * _at_flange(coupling, calc), "mm"),
    ),
    ("3.7.3", N_("Fitted bolts"), "fitted_bolts", lambda coupling, calc: flange_size(coupling, calc, "bolts", "n")),
    ("3.7.4", N_("Thickness of the flanges"), "thickness", _flange),
    ("3.7.5", N_("Bolts from the flange's edge"), "edge_distance", _edge),
):
    BOOK.clause(_clause, _title, _flanges)(of_coupling(_field, _required))


@BOOK.clause("3.7.3", N_("Strength of the coupling's bolts"), _flanges)
def bolt_strength(coupling: Coupling, calc: Calculation) -> Finding:
    calc.needs(_("yield strength"), 235, "MPa")
    return compare(calc, _("yield strength"), yield_strength(calc, coupling.item, "Res"))


BOOK.clause("3.7.1", N_("The stock is joined to its blade"), unjoined(ordinary))(ask_for_coupling)
BOOK.applied("3.4.6", N_("A slanting tiller"), "3.4.1")
BOOK.applied("3.5.2.7", N_("The blade's flange"), "3.7.4")
BOOK.confirm("3.4.7", N_("A stock that runs down the blade is welded all round to each level web"), _through_blades)
BOOK.confirm("3.7.3", N_("The coupling's nuts are locked"), _flanges)
BOOK.refer("3.7.6", N_("A coupling that is no level flange"), couplings(ordinary, ("cone", "muff")))
