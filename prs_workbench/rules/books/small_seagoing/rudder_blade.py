"""2.7: the blade."""

from prs_workbench.geometry.mesh import Mesh
from prs_workbench.geometry.shapes import section_modulus
from prs_workbench.language import N_, _
from prs_workbench.rules.common.equipment.steering import (
    Steering,
    blade_area,
    blades_of,
    is_plate,
    plate_rudders,
    stock_of,
)
from prs_workbench.rules.common.equipment.stocks import combined_moment, diameter_at_blade
from prs_workbench.rules.common.sizes import Gauge, meets
from prs_workbench.rules.engine.calculation import Calculation
from prs_workbench.rules.engine.findings import Finding
from prs_workbench.ship.measuring import rudders
from prs_workbench.ship.measuring.measure import Measure, UnmeasuredError
from prs_workbench.ship.measuring.rods import rod_of

from .book import BOOK
from .rudder_loads import Blade, blade_moment, rudder_blades, speed, strength, torque

_AT_THE_EDGE, _NEAR_THE_EDGE = 0.1, 0.25  # of the blade's height

PLATE = BOOK.reading(
    "2.7.6 stock",
    N_("With the stock's diameter in centimetres, as printed, it hardly changes the plate's thickness."),
    cm=N_("the diameter is in centimetres"),
    mm=N_("the diameter is in millimetres"),
)


def _required_plating(blade: Blade, calc: Calculation) -> float:
    """2.7.1: the thickness of a streamlined blade's plating, in mm."""
    knots, area = speed(blade.ship, calc), blade_area(blade.steering, calc)
    return calc.step("s", "2.5 + 0.12·v·√A", 2.5 + 0.12 * knots * area**0.5, "mm")


@BOOK.clause("2.7.1", N_("Plating of a streamlined blade"), rudder_blades)
def plating(blade: Blade, calc: Calculation) -> Finding | None:
    if is_plate(blade.steering, calc):
        return None
    return meets(calc, blade, "thickness", _required_plating(blade, calc), rudders.plating)


@BOOK.clause("2.7.2", N_("Least plating of a blade"), rudder_blades)
def least_plating(blade: Blade, calc: Calculation) -> Finding | None:
    if is_plate(blade.steering, calc):
        return None
    return meets(calc, blade, "thickness", 3, rudders.plating)


@BOOK.clause("2.7.3", N_("End plates of a blade"), rudder_blades)
def end_plates(blade: Blade, calc: Calculation) -> Finding | None:
    if is_plate(blade.steering, calc):
        return None
    required = calc.step("s1", "1.2·s", 1.2 * _required_plating(blade, calc), "mm")
    return meets(calc, blade, "end_plates", required, rudders.end_plates)


@BOOK.clause("2.7.4", N_("Spacing of a blade's webs"), rudder_blades)
def web_spacing(blade: Blade, calc: Calculation) -> Finding | None:
    if is_plate(blade.steering, calc):
        return None
    return meets(calc, blade, "web_spacing", 400, rudders.web_spacing, "≤")


@BOOK.clause("2.7.4", N_("Thickness of a blade's webs"), rudder_blades)
def web_thickness(blade: Blade, calc: Calculation) -> Finding | None:
    if is_plate(blade.steering, calc):
        return None
    return meets(calc, blade, "web_thickness", _required_plating(blade, calc))


@BOOK.clause("2.7.4", N_("Modulus of the webs on the axis"), rudder_blades)
def web_modulus(blade: Blade, calc: Calculation) -> Finding | None:
    steering = blade.steering
    if is_plate(steering, calc):
        return None
    required = calc.step("W", "2.5·M4/Re", 2.5 * blade_moment(steering, calc) / strength(calc, blade.item), "cm³")
    return meets(calc, blade, "mainpiece_modulus", required, lambda mesh: rudders.web_modulus(mesh, steering.axis))


def _equivalent_stock(blade: Blade, calc: Calculation) -> float:
    """2.7.6: the stock's diameter, in mm. A stock that is stronger than the blade counts as a thicker one."""
    diameter = diameter_at_blade(blade.steering, calc)
    blade_strength = calc.given("Re_b", _("of the blade"), strength(calc, blade.item), "MPa")
    stock_strength = strength(calc, stock_of(blade.steering).item)
    if stock_strength <= blade_strength:
        return diameter
    equivalent = diameter * ((471 + stock_strength) / (471 + blade_strength)) ** (1 / 3)
    return calc.step("d", "d·∛((471 + Re)/(471 + Re_b))", equivalent, "mm")


@BOOK.clause("2.7.6", N_("Thickness of a single plate"), rudder_blades)
def plate_thickness(blade: Blade, calc: Calculation) -> Finding | None:
    if not is_plate(blade.steering, calc):
        return None
    diameter = _equivalent_stock(blade, calc)
    if calc.reading(PLATE) == "cm":
        required = calc.step("s", "6·(1 + 0.01·d/10)", 6 * (1 + 0.001 * diameter), "mm")
    else:
        required = calc.step("s", "6·(1 + 0.01·d)", 6 * (1 + 0.01 * diameter), "mm")
    return meets(calc, blade, "thickness", required, rudders.single_plate)


def _required_bar_modulus(steering: Steering, calc: Calculation) -> float:
    """2.7.7: the modulus of the bar on a single plate's axis, at the blade's top, in cm³."""
    moment = combined_moment(torque(steering, calc), blade_moment(steering, calc))
    proof = strength(calc, stock_of(steering).item)
    return calc.step("W", "7.5·√(0.75·M1² + M4²)/(471 + Re)", 7.5 * moment / (471 + proof), "cm³")


def _bar_gauge(steering: Steering, share: float) -> Gauge:
    """Measures the modulus of the stock where it runs down the blade, at a share of the blade's height."""

    def gauge(blade: Mesh) -> Measure:
        levels, stock = steering.axis.level_of(blade.vertices), stock_of(steering).linked
        foot, height = float(levels.min()), float(levels.max() - levels.min())
        if stock is None or rod_of(stock.mesh).ends[0] > foot + 0.1 * height:
            raise UnmeasuredError(N_("the stock is not drawn down the blade"))
        ring = rod_of(stock.mesh).ring_at(foot + share * height)
        return Measure(section_modulus(ring.figure.region), ring.diameter.line)

    return gauge


@BOOK.clause("2.7.7", N_("Modulus of a single plate's bar"), rudder_blades)
def bar_modulus(blade: Blade, calc: Calculation) -> Finding | None:
    if not is_plate(blade.steering, calc):
        return None
    required = _required_bar_modulus(blade.steering, calc)
    return meets(calc, blade, "mainpiece_modulus", required, _bar_gauge(blade.steering, share=0.98))


@BOOK.clause("2.7.7", N_("Modulus of that bar at its foot"), rudder_blades)
def bar_foot_modulus(blade: Blade, calc: Calculation) -> Finding | None:
    if not is_plate(blade.steering, calc):
        return None
    required = calc.step("W_f", "0.75·W", 0.75 * _required_bar_modulus(blade.steering, calc), "cm³")
    return meets(calc, blade, "foot_modulus", required, _bar_gauge(blade.steering, share=0.0))


@BOOK.clause("2.7.8", N_("Spacing of a single plate's arms"), rudder_blades)
def arm_spacing(blade: Blade, calc: Calculation) -> Finding | None:
    if not is_plate(blade.steering, calc):
        return None
    return meets(calc, blade, "web_spacing", 500, rudders.web_spacing, "≤")


@BOOK.clause("2.7.8", N_("Modulus of a single plate's arms"), rudder_blades)
def arm_modulus(blade: Blade, calc: Calculation) -> Finding | None:
    if not is_plate(blade.steering, calc):
        return None
    required = calc.step("W", "0.1·(d/10)³", 0.1 * (diameter_at_blade(blade.steering, calc) / 10) ** 3, "cm³")
    return meets(calc, blade, "arm_modulus", required)


@BOOK.clause("2.7.8", N_("A single plate has arms at its top and its foot"), blades_of(plate_rudders))
def edge_arms(blade: Blade, calc: Calculation) -> Finding:
    try:
        rows = rudders.arm_rows(blade.linked.mesh) if blade.linked else None
    except UnmeasuredError:
        rows = None
    if rows is None:
        return calc.confirm(_("The arms are not drawn. Tick it when the design meets it."))
    foot, top = rows.edges
    # Only the arms between these two must be on both sides, which their spacing shows.
    levels = [level for side in rows.middles for level in side]
    share = max(min(levels) - foot, top - max(levels)) / (top - foot)
    if _AT_THE_EDGE < share <= _NEAR_THE_EDGE:
        return calc.refer(_("The book gives no figure: move the arms to the edges, or record that PRS accepts them."))
    return calc.holds(share <= _AT_THE_EDGE, _("Fit an arm at the blade's top and at its foot."))


BOOK.confirm("2.7.5", N_("The blade is strongly joined to its flange and pintle, and can be drained"), rudder_blades)
