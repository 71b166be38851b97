"""3.4: a rudder's stock."""

from math import radians, tan

import numpy as np

from prs_workbench.errors import OutsideError
from prs_workbench.geometry.mesh import Mesh
from prs_workbench.language import N_, _
from prs_workbench.rules.common.equipment.rudder_bearings import Pin, pintles_of
from prs_workbench.rules.common.equipment.steering import (
    Steering,
    bearing_span,
    is_spade,
    needed_parts_of,
    ordinary_rudders,
    parts_of,
    runs_down_the_blade,
    stock_of,
)
from prs_workbench.rules.common.equipment.stocks import Stock, combined_moment, stock_meets
from prs_workbench.rules.common.sizes import compare, meets, show_dimension, size_of, strengths, value_of
from prs_workbench.rules.engine.calculation import Calculation
from prs_workbench.rules.engine.findings import Finding
from prs_workbench.ship.kinds.lack import Lack
from prs_workbench.ship.kinds.materials import Made
from prs_workbench.ship.kinds.steering import RudderStock, Tiller
from prs_workbench.ship.measuring import blades, pins
from prs_workbench.ship.measuring.measure import Measure
from prs_workbench.ship.measuring.rods import rod_of
from prs_workbench.ship.ship import Ship

from .book import BOOK
from .rudder_loads import gear_load, has_upper_bearing, signed_rise, stock_moment, torque
from .vessel import dimension

_STEEPEST_TILLER = 45.0  # degrees from the stock; a steeper arm would be more a part of the stock

_needed_stocks = needed_parts_of(ordinary_rudders, RudderStock)
rudder_stocks = parts_of(ordinary_rudders, RudderStock)


def stocks_through_blades(ship: Ship) -> list[Stock]:
    return [stock for stock in rudder_stocks(ship) if runs_down_the_blade(stock.steering)]


def strength_sum(calc: Calculation, item: Made) -> float:
    """Records the yield and the tensile strength, and gives Rm + Re, in MPa."""
    proof, tensile = strengths(calc, item)
    calc.given("Re", _("yield strength"), proof, "MPa")
    calc.given("Rm", _("tensile strength"), tensile, "MPa")
    return proof + tensile


def diameter_for_moment(steering: Steering, calc: Calculation, moment: float) -> float:
    """36·∛(moment/(Rm + Re)), in mm, which formulas 3.4.1 and 3.4.2 share. The moment is in N·m."""
    return 36 * (moment / strength_sum(calc, stock_of(steering).item)) ** (1 / 3)


def _tiller_slant(steering: Steering, calc: Calculation) -> float:
    """3.4.6: the least angle between a tiller's arm and the stock, in degrees."""

    def gauge(mesh: Mesh) -> Measure:
        return blades.slant(mesh, steering.axis)

    tillers = steering.parts(Tiller)
    known = [each for each in tillers if each.linked or each.item.slant]
    slant = 90.0
    if known:
        slant = size_of(calc, min(known, key=lambda each: value_of(each, "slant", gauge)), "slant", "θ", gauge)
    else:
        calc.note(_("No tiller is drawn, so it is taken as square to the stock: see its Slant."))
    if slant > _STEEPEST_TILLER and (unknown := [each for each in tillers if each not in known]):
        options = {"square": _("a tiller that is square to the stock"), "slanting": _("a tiller that slants at 45°")}
        if calc.unless_it_matters(Lack.entry(unknown[0].item, "slant"), **options) == "slanting":
            return calc.given("θ", _("the least that it can be"), _STEEPEST_TILLER, "°")
    return slant


def torsion_diameter(steering: Steering, calc: Calculation) -> float:
    """Formula 3.4.1: the least diameter of the stock at its head, in mm. A slanting tiller bends it too (3.4.6)."""
    twist, slant = torque(steering, calc), _tiller_slant(steering, calc)
    if slant >= 70:
        return calc.step("dt1", "36·∛(Ms/(Rm + Re))", diameter_for_moment(steering, calc, twist), "mm")
    bending = calc.step("Mt", "Ms/tan(θ)", twist / tan(radians(slant)), "N·m")
    diameter = diameter_for_moment(steering, calc, max(twist, combined_moment(twist, bending)))
    return calc.step("dt1", "36·∛(max(Ms, √(0.75·Ms² + Mt²))/(Rm + Re))", diameter, "mm")


def _bending_diameter(steering: Steering, calc: Calculation, symbol: str, bending: float) -> float:
    """Formula 3.4.2: the least diameter of the stock where the moment Mg bends it, in mm."""
    diameter = diameter_for_moment(steering, calc, combined_moment(torque(steering, calc), bending))
    return calc.step(symbol, "36·∛(√(0.75·Ms² + Mg²)/(Rm + Re))", diameter, "mm")


def neck_diameter(steering: Steering, calc: Calculation) -> float:
    """3.4.2: the least diameter of the stock at its lower bearing, in mm."""
    moment = stock_moment(steering, calc)
    if has_upper_bearing(steering, calc):
        bending = calc.step("Mg", "M2", moment, "N·m")
    else:
        gear = gear_load(steering, calc)
        # The gear's force counts only where it adds to the load (3.2.3.5), on either side of the bearing.
        bending = calc.step("Mg", "M2 + Ps·|e|", moment + gear.force * abs(signed_rise(gear, calc)), "N·m")
    return _bending_diameter(steering, calc, "dt2", bending)


def _middle_diameter_on_heel(steering: Steering, calc: Calculation) -> float:
    """Formula 3.4.3-1: the least diameter of the stock between its bearings, in mm."""
    head, neck = torsion_diameter(steering, calc), neck_diameter(steering, calc)
    return calc.step("dt3", "(dt1 + dt2)/2", (head + neck) / 2, "mm")


def _middle_diameter_of_spade(steering: Steering, calc: Calculation) -> float:
    """Formula 3.4.4-1: the least diameter of the stock between its bearings, in mm."""
    head, neck = torsion_diameter(steering, calc), neck_diameter(steering, calc)
    return calc.step("dt3", "1.15·(dt1 + dt2)/2", 1.15 * (head + neck) / 2, "mm")


def meets_in_blade(stock: Stock, calc: Calculation, required: float, low: float, high: float) -> Finding:
    """Judges the stock's least diameter between two shares of the blade's height, from 0 at its foot to 1."""
    steering = stock.steering

    def gauge(mesh: Mesh) -> Measure:
        foot = float(steering.axis.level_of(steering.blade.part.mesh.vertices).min()) if steering.blade.linked else 0.0
        return steering.stock_diameter(mesh, *np.interp((low, high), (0, 1), (foot, steering.blade_top)))

    field = "blade_diameter" if stock.linked or stock.item.blade_diameter else "lower_diameter"
    return stock_meets(stock, calc, field, required, gauge)


@BOOK.clause("3.4.1", N_("Diameter of the stock over its lower bearing"), _needed_stocks)
def stock_over_lower_bearing(stock: Stock, calc: Calculation) -> Finding:
    return stock_meets(stock, calc, "diameter", torsion_diameter(stock.steering, calc))


@BOOK.clause("3.4.2", N_("Diameter of the stock at its lower bearing"), _needed_stocks)
def stock_at_lower_bearing(stock: Stock, calc: Calculation) -> Finding:
    return stock_meets(stock, calc, "lower_diameter", neck_diameter(stock.steering, calc))


@BOOK.clause("3.4.2", N_("Diameter of the stock where the gear bends it"), rudder_stocks)
def stock_bent_by_gear(stock: Stock, calc: Calculation) -> Finding | None:
    """A tiller over the upper bearing bends the stock most at that bearing, and a tiller under it at the hub."""
    steering = stock.steering
    if not has_upper_bearing(steering, calc):
        return None
    gear = gear_load(steering, calc)
    if gear.rise >= 0:
        bending = calc.step("Mg", "Ps·e", gear.force * signed_rise(gear, calc), "N·m")
        return stock_meets(stock, calc, "upper_diameter", _bending_diameter(steering, calc, "d", bending))
    span, drop = bearing_span(steering, calc, "h4"), -gear.rise
    if drop > span:
        raise OutsideError(_("The book has no formula for a tiller under the lower bearing: ask PRS."))
    moment = (stock_moment(steering, calc) + gear.force * (span - drop)) * drop / span
    bending = calc.step("Mg", "(M2 + Ps·(h4 − e))·e/h4", moment, "N·m")

    def at_tiller(mesh: Mesh) -> Measure:
        level = steering.top_bearing - drop
        return steering.stock_diameter(mesh, level, level)

    return stock_meets(stock, calc, "head_diameter", _bending_diameter(steering, calc, "d", bending), at_tiller)


@BOOK.clause("3.4.3", N_("Diameter of the stock between its bearings"), rudder_stocks)
def middle_of_stock_on_heel(stock: Stock, calc: Calculation) -> Finding | None:
    if is_spade(stock.steering, calc) or not has_upper_bearing(stock.steering, calc):
        return None
    return stock_meets(stock, calc, "middle_diameter", _middle_diameter_on_heel(stock.steering, calc))


@BOOK.clause("3.4.3", N_("Diameter of the pintle"), pintles_of(ordinary_rudders))
def pintle_diameter(pintle: Pin, calc: Calculation) -> Finding:
    required = calc.step("dt4", "0.6·dt2", 0.6 * neck_diameter(pintle.steering, calc), "mm")
    return meets(calc, pintle, "diameter", required, pins.bare_diameter)


@BOOK.clause("3.4.3", N_("Diameter of the stock in the blade"), stocks_through_blades)
def stock_in_blade_on_heel(stock: Stock, calc: Calculation) -> Finding | None:
    if is_spade(stock.steering, calc):
        return None
    required = calc.step("dt5", "dt3", _middle_diameter_on_heel(stock.steering, calc), "mm")
    return meets_in_blade(stock, calc, required, low=0.15, high=1)


@BOOK.clause("3.4.4", N_("Diameter of the stock between its bearings"), rudder_stocks)
def middle_of_spade_stock(stock: Stock, calc: Calculation) -> Finding | None:
    if not is_spade(stock.steering, calc):
        return None
    return stock_meets(stock, calc, "middle_diameter", _middle_diameter_of_spade(stock.steering, calc))


@BOOK.clause("3.4.4", N_("Diameter of the stock in the blade"), stocks_through_blades)
def stock_in_spade_blade(stock: Stock, calc: Calculation) -> Finding | None:
    if not is_spade(stock.steering, calc):
        return None
    required = calc.step("dt5", "dt2", neck_diameter(stock.steering, calc), "mm")
    return meets_in_blade(stock, calc, required, low=1, high=1)


@BOOK.clause("3.4.5", N_("Wall of a hollow stock"), rudder_stocks, recommendation=True)
def hollow_stock(stock: Stock, calc: Calculation) -> Finding | None:
    rings = [ring for ring in rod_of(stock.linked.mesh).rings() if ring.figure.wall is not None] if stock.linked else []
    if not rings:
        return None
    ring = min(rings, key=lambda each: each.wall.value)
    outer, length = calc.given("dz", _("measured"), 1000 * ring.diameter.value, "mm"), dimension(stock.ship, calc, "L")
    required = calc.step("t", "max(0.1·dz + 2, 0.2·L)", max(0.1 * outer + 2, 0.2 * length), "mm")
    calc.needs(_("Wall").lower(), required, "mm")
    show_dimension(calc, stock.ship, ring.wall.line)
    return compare(calc, _("Wall").lower(), round(1000 * ring.wall.value, 2))


BOOK.applied("3.4.6", N_("A slanting tiller"), "3.4.1")
BOOK.confirm(
    "3.4.7", N_("A stock that runs down the blade is welded all round to each level web"), stocks_through_blades
)
