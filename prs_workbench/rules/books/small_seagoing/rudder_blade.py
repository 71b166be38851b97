"""2.7: the blade."""

from collections.abc import Callable
from math import hypot

from prs_workbench.geometry.mesh import Mesh
from prs_workbench.geometry.shapes import section_modulus
from prs_workbench.language import N_, _
from prs_workbench.rules.common.equipment.steering import Member, Steering, area, is_plate, stock_of
from prs_workbench.rules.common.sizes import Gauge, meets, size_of
from prs_workbench.rules.engine.calculation import Calculation
from prs_workbench.rules.engine.findings import Finding
from prs_workbench.ship.kinds.steering import Rudder
from prs_workbench.ship.measuring import rudders
from prs_workbench.ship.measuring.measure import Measure, UnmeasuredError
from prs_workbench.ship.measuring.rods import rod_of

from .book import BOOK
from .rudder_loads import bending, blades, speed, strength, torque

Blade = Member[Rudder]

PLATE = BOOK.reading(
    "2.7.6 stock",
    N_("With the stock's diameter in centimetres, as printed, it hardly changes the plate's thickness."),
    cm=N_("the diameter is in centimetres"),
    mm=N_("the diameter is in millimetres"),
)


def _of_blade(
    clause: str,
    title: str,
    plate: bool,
    field: str,
    required: Callable[[Blade, Calculation], float],
    gauge: Callable[[Steering], Gauge | None],
    relation: str = "≥",
) -> None:
    @BOOK.clause(clause, title, blades)
    def check(blade: Blade, calc: Calculation) -> Finding | None:
        if is_plate(blade.steering, calc) != plate:
            return None
        return meets(calc, blade, field, required(blade, calc), gauge(blade.steering), relation)


def _plating(blade: Blade, calc: Calculation) -> float:
    return calc.step(
        "s", "2.5 + 0.12·v·√A", 2.5 + 0.12 * speed(blade.ship, calc) * area(blade.steering, calc) ** 0.5, "mm"
    )


def _end_plates(blade: Blade, calc: Calculation) -> float:
    return calc.step("s1", "1.2·s", 1.2 * _plating(blade, calc), "mm")


def _web_modulus(blade: Blade, calc: Calculation) -> float:
    return calc.step("W", "2.5·M4/Re", 2.5 * bending(blade.steering, calc, "M4") / strength(calc, blade.item), "cm³")


def _stock(blade: Blade, calc: Calculation) -> float:
    """At the blade's top, where it is thickest."""
    stock, steering = stock_of(blade.steering), blade.steering
    return size_of(
        calc,
        stock,
        stock.own_or_least("lower_diameter"),
        "d",
        lambda mesh: rod_of(mesh).girth_at(steering.blade_top - 0.02),
    )


def _plate(blade: Blade, calc: Calculation) -> float:
    diameter, own = _stock(blade, calc), calc.given("Re_b", _("of the blade"), strength(calc, blade.item), "MPa")
    stocks = strength(calc, stock_of(blade.steering).item)
    if stocks > own:
        diameter = calc.step(
            "d", "d·∛((471 + Re)/(471 + Re_b))", diameter * ((471 + stocks) / (471 + own)) ** (1 / 3), "mm"
        )
    if calc.reading(PLATE) == "cm":
        return calc.step("s", "6·(1 + 0.01·d/10)", 6 * (1 + 0.001 * diameter), "mm")
    return calc.step("s", "6·(1 + 0.01·d)", 6 * (1 + 0.01 * diameter), "mm")


def _bar_modulus(blade: Blade, calc: Calculation) -> float:
    moment = hypot(0.75**0.5 * torque(blade.steering, calc), bending(blade.steering, calc, "M4"))
    return calc.step(
        "W",
        "7.5·√(0.75·M1² + M4²)/(471 + Re)",
        7.5 * moment / (471 + strength(calc, stock_of(blade.steering).item)),
        "cm³",
    )


def _bar(share: float) -> Callable[[Steering], Gauge]:
    """Of the stock where it runs down the blade, at a share of the blade's height."""

    def gauge(steering: Steering) -> Gauge:
        def measure(blade: Mesh) -> Measure:
            levels, stock = steering.axis.level_of(blade.vertices), stock_of(steering).linked
            low, tall = float(levels.min()), float(levels.max() - levels.min())
            if stock is None or rod_of(stock.mesh).ends[0] > low + 0.1 * tall:
                raise UnmeasuredError(N_("the stock is not drawn down the blade"))
            ring = rod_of(stock.mesh).ring_at(low + share * tall)
            return Measure(section_modulus(ring.figure.region), ring.diameter.line)

        return measure

    return gauge


_of_blade("2.7.1", N_("Plating of a streamlined blade"), False, "thickness", _plating, lambda steering: rudders.plating)
_of_blade(
    "2.7.2", N_("Least plating of a blade"), False, "thickness", lambda blade, calc: 3, lambda steering: rudders.plating
)
_of_blade("2.7.3", N_("End plates of a blade"), False, "end_plates", _end_plates, lambda steering: rudders.end_plates)
_of_blade(
    "2.7.4",
    N_("Spacing of a blade's webs"),
    False,
    "web_spacing",
    lambda blade, calc: 400,
    lambda steering: rudders.web_spacing,
    "≤",
)
_of_blade("2.7.4", N_("Thickness of a blade's webs"), False, "web_thickness", _plating, lambda steering: None)
_of_blade(
    "2.7.4",
    N_("Modulus of the webs on the axis"),
    False,
    "mainpiece_modulus",
    _web_modulus,
    lambda steering: lambda mesh: rudders.web_modulus(mesh, steering.axis),
)
_of_blade("2.7.6", N_("Thickness of a single plate"), True, "thickness", _plate, lambda steering: rudders.single_plate)
_of_blade("2.7.7", N_("Modulus of a single plate's bar"), True, "mainpiece_modulus", _bar_modulus, _bar(0.98))
_of_blade(
    "2.7.7",
    N_("Modulus of that bar at its foot"),
    True,
    "foot_modulus",
    lambda blade, calc: calc.step("W_f", "0.75·W", 0.75 * _bar_modulus(blade, calc), "cm³"),
    _bar(0.0),
)
_of_blade(
    "2.7.8",
    N_("Spacing of a single plate's arms"),
    True,
    "web_spacing",
    lambda blade, calc: 500,
    lambda steering: rudders.web_spacing,
    "≤",
)
_of_blade(
    "2.7.8",
    N_("Modulus of a single plate's arms"),
    True,
    "arm_modulus",
    lambda blade, calc: calc.step("W", "0.1·(d/10)³", 0.1 * (_stock(blade, calc) / 10) ** 3, "cm³"),
    lambda steering: None,
)
BOOK.confirm("2.7.5", N_("The blade is strongly joined to its flange and pintle, and can be drained"), blades)
BOOK.confirm(
    "2.7.8",
    N_("A single plate has arms at its top and its foot, on both sides"),
    lambda ship: [each for each in blades(ship) if is_plate(each.steering, Calculation({}, {}))],
)
