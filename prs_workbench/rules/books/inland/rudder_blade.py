"""3.5 and 3.6: a rudder's blade."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace

from prs_workbench.errors import MissingError, OutsideError
from prs_workbench.language import N_, _
from prs_workbench.rules.common.equipment.steering import (
    area,
    flange_size,
    is_plate,
    is_spade,
    members,
    runs_down_the_blade,
)
from prs_workbench.rules.common.equipment.stocks import Stock
from prs_workbench.rules.common.sizes import Gauge, compare, meets, size_of, strengths
from prs_workbench.rules.engine.calculation import Calculation
from prs_workbench.rules.engine.findings import Finding
from prs_workbench.ship.kinds.materials import STEELS, Made
from prs_workbench.ship.kinds.steering import RudderCoupling, RudderStock
from prs_workbench.ship.measuring import blades, rudders
from prs_workbench.ship.ship import Ship

from .book import BOOK
from .rudder_loads import Blade, blade_moment, flow, force, mean_height, rudder_blades, yield_strength
from .vessel import area_of, dimension
from .vessel_fields import InlandFields

_WAVE = {1: 2.0, 2: 1.2, 3: 0.6}  # m, by area

PLATE = BOOK.reading(
    "3.6.2 plate",
    N_("3.6.2 takes the lower of its two thicknesses, where 3.5.2.1 takes the greater of its own."),
    lower=N_("the lower of the two, as printed"),
    greater=N_("the greater of the two"),
)


def material_factor(calc: Calculation, item: Made) -> float:
    """3.3.1.2"""
    proof = yield_strength(calc, item)
    if item.material not in (*STEELS, None) or not 235 <= proof <= 355:
        raise OutsideError(_("The book's scantlings are for hull steel of 235 to 355 MPa: ask PRS."))
    return calc.given("k", "3.3.1.2", 0.72 if proof == 355 else 0.78 if proof >= 315 else 1)


def _of_blade(
    clause: str,
    title: str,
    plate: bool,
    field: str,
    required: Callable[[Blade, Calculation], float],
    gauge: Gauge | None,
    relation: str = "≥",
    recommendation: bool = False,
) -> None:
    @BOOK.clause(clause, title, rudder_blades, recommendation=recommendation)
    def check(blade: Blade, calc: Calculation) -> Finding | None:
        if is_plate(blade.steering, calc) != plate:
            return None
        return meets(calc, blade, field, required(blade, calc), gauge, relation)


def _head(blade: Blade, calc: Calculation) -> float:
    ship, draught = blade.ship, dimension(blade.ship, calc, "T")
    deepest = ship.design_waterline - blade.linked.mesh.bounds[0, 2] if blade.linked else draught
    wave = calc.given("hf", _("wave height of the area"), _WAVE[area_of(ship, calc)], "m")
    return calc.step(
        "Tk",
        "max(T, Tb + hf/2)",
        max(draught, calc.given("Tb", _("draught of the blade's foot"), deepest, "m") + wave / 2),
        "m",
    )


def _panel(blade: Blade, calc: Calculation) -> float:
    return size_of(calc, blade, "panel_width", "a", blades.panel_width)


def _plating(blade: Blade, calc: Calculation) -> float:
    pressure = _head(blade, calc) + 1e-4 * force(blade.steering, calc) / area(blade.steering, calc)
    strong = (0.0055 * _panel(blade, calc) * pressure**0.5 + 2.5) * material_factor(calc, blade.item) ** 0.5
    strong = calc.step("s1", "(5.5·a/1000·√(Tk + 0.0001·F/A) + 2.5)·√k", strong, "mm")
    return calc.step("s", "max(s1, 3, 0.08·L)", max(strong, 3, 0.08 * dimension(blade.ship, calc, "L")), "mm")


def _frames(blade: Blade, calc: Calculation) -> float:
    spacing = calc.given("a0", _("entered"), blade.ship.vessel.entered("frame_spacing"), "mm")
    return calc.step("a_max", "1.2·a0", 1.2 * spacing, "mm")


def _fitted_plating(blade: Blade, calc: Calculation) -> float:
    return size_of(calc, blade, "thickness", "t", rudders.plating)


_of_blade("3.5.2.1", N_("Plating of a streamlined blade"), False, "thickness", _plating, rudders.plating)
_of_blade("3.5.2.1", N_("End plates of a blade"), False, "end_plates", _plating, rudders.end_plates)
_of_blade("3.5.2.1", N_("Width of a blade's panels"), False, "panel_width", _frames, blades.panel_width, "≤")
_of_blade(
    "3.5.2.2",
    N_("Plating of the leading edge"),
    False,
    "leading_edge",
    lambda blade, calc: calc.step("t", "1.25·s", 1.25 * _plating(blade, calc), "mm"),
    blades.leading_edge,
)
_of_blade("3.5.2.3", N_("Thickness of a blade's webs"), False, "web_thickness", _fitted_plating, None)


def _girders(ship: Ship) -> list[Blade]:
    return [blade for blade in rudder_blades(ship) if not runs_down_the_blade(blade.steering)]


def _girder_modulus(blade: Blade, calc: Calculation) -> float:
    """Of the web on the axis and its strip of plating, each 1.5 mm thinner."""
    steering = blade.steering
    plating, web = _fitted_plating(blade, calc) - 1.5, size_of(calc, blade, "web_thickness", "tw") - 1.5
    share = 3 if is_spade(steering, calc) else 6
    widths = [
        1000 * mean_height(steering, calc) / share,
        0.44 * size_of(calc, blade, "web_pitch", "a1", lambda mesh: blades.web_pitch(mesh, steering.axis)),
        56 * (235 / yield_strength(calc, blade.item)) ** 0.5 * (_plating(blade, calc) - 1.5),
        min(flange_size(joint, calc, "length", "lk") for joint in steering.needed(RudderCoupling)),
    ]
    width = calc.step("be", f"min(1000·b/{share}, 0.44·a1, 56·√(235/Re)·(s − 1.5), lk)", min(widths), "mm")
    depth = size_of(
        calc, blade, "web_depth", "hw", lambda mesh: blades.web_depth(mesh, steering.axis, width / 2000), drawn=True
    )
    modulus = (width * depth**3 - (width - web) * (depth - 2 * plating) ** 3) / (6000 * depth)
    return calc.step("Wg", "(be·hw³ − (be − tw + 1.5)·(hw − 2·(t − 1.5))³)/(6000·hw)", modulus, "cm³")


@BOOK.clause("3.5.2.5", N_("Modulus of the webs on the axis"), _girders)
def girder(blade: Blade, calc: Calculation) -> Finding | None:
    if is_plate(blade.steering, calc):
        return None
    moment, (proof, tensile) = blade_moment(blade.steering, calc), strengths(calc, blade.item)
    total = calc.given("Re", _("yield strength"), proof, "MPa") + calc.given(
        "Rm", _("tensile strength"), tensile, "MPa"
    )
    diameter = calc.step("d", "3.6·∛(Mg/(Rm + Re))", 3.6 * (moment / total) ** (1 / 3), "cm")
    required = calc.step("W", "0.1·(d − 0.15)³", 0.1 * (diameter - 0.15) ** 3, "cm³")
    if blade.item.mainpiece_modulus:
        return meets(calc, blade, "mainpiece_modulus", required)
    calc.needs(_("Modulus").lower(), required, "cm³")
    return compare(calc, _("Modulus").lower(), _girder_modulus(blade, calc))


@BOOK.clause("3.5.2.8", N_("Thickness of the web on the axis"), _girders)
def girder_web(blade: Blade, calc: Calculation) -> Finding | None:
    if is_plate(blade.steering, calc):
        return None
    finding = meets(calc, blade, "web_thickness", _plating(blade, calc))
    with suppress(MissingError):
        depth = size_of(calc, blade, "web_depth", "hw", lambda mesh: blades.web_depth(mesh, blade.steering.axis, 0))
        calc.step("τ", "F/(hw·x)", force(blade.steering, calc) / depth / (finding.actual or 1), "MPa")
    return replace(finding, steps=calc.steps)


def _arm_spacing(blade: Blade, calc: Calculation) -> float:
    """Between their middles."""
    clear = size_of(calc, blade, "web_spacing", "a", rudders.web_spacing)
    if blade.item.web_spacing is None:
        return calc.step(
            "a2", "(a + t)/1000", (clear + size_of(calc, blade, "arm_thickness", "t", _arms("thickness"))) / 1000, "m"
        )
    return calc.step("a2", "a/1000", clear / 1000, "m")


def _arms(name: str) -> Gauge:
    return lambda mesh: getattr(blades.arms_of(mesh), name)


def _plate(blade: Blade, calc: Calculation) -> float:
    by_length = calc.step("s1", "0.05·L + 5", 0.05 * dimension(blade.ship, calc, "L") + 5, "mm")
    by_flow = calc.step(
        "s2", "0.81·a2·v0 + 2.5", 0.81 * _arm_spacing(blade, calc) * flow(blade.steering, calc) + 2.5, "mm"
    )
    pick = min if calc.reading(PLATE) == "lower" else max
    factor = (
        calc.given("kL", "3.6.3", 1.11 if InlandFields.of(blade.ship.vessel).ice_mark else 1)
        * material_factor(calc, blade.item) ** 0.5
    )
    return calc.step("s", f"{pick.__name__}(s1, s2)·kL·√k", pick(by_length, by_flow) * factor, "mm")


def _arm_modulus(blade: Blade, calc: Calculation) -> float:
    tail = size_of(calc, blade, "tail", "l", lambda mesh: blades.tail(mesh, blade.steering.axis))
    factor = calc.given("kL", "3.6.5", 1.23 if InlandFields.of(blade.ship.vessel).ice_mark else 1) * material_factor(
        calc, blade.item
    )
    modulus = 0.292 * _arm_spacing(blade, calc) * tail**2 * flow(blade.steering, calc) ** 2 * factor
    return calc.step("W", "0.292·a2·l²·v0²·kL·k", modulus, "cm³")


def _arm_end(blade: Blade, calc: Calculation) -> float:
    return calc.step("b", "40 + t", 40 + size_of(calc, blade, "thickness", "t", rudders.single_plate), "mm")


_of_blade("3.6.2", N_("Thickness of a single plate"), True, "thickness", _plate, rudders.single_plate)
_of_blade("3.6.4", N_("Modulus of a single plate's arms"), True, "arm_modulus", _arm_modulus, _arms("modulus"))
_of_blade("3.6.4", N_("Thickness of those arms"), True, "arm_thickness", _plate, _arms("thickness"))
_of_blade("3.6.4", N_("Width of those arms at the trailing edge"), True, "arm_end", _arm_end, _arms("end"))
_of_blade("3.6.4", N_("Spacing of a single plate's arms"), True, "web_spacing", _frames, rudders.web_spacing, "<", True)


@BOOK.clause("3.6.1", N_("A single plate's stock runs down all of it"), members(RudderStock))
def full_height(stock: Stock, calc: Calculation) -> Finding | None:
    if not is_plate(stock.steering, calc):
        return None
    blade, is_met = stock.steering.blade.linked, runs_down_the_blade(stock.steering)
    if stock.linked and blade and not stock.item.through_blade:
        is_met = stock.linked.mesh.bounds[0, 2] < blade.mesh.bounds[0, 2] + 0.1 * blade.mesh.extents[2]
    return calc.holds(is_met, _("Run it down to the blade's foot, or set its ThroughBlade."))


def _built(plate: bool) -> Callable[[Ship], list[Blade]]:
    return lambda ship: [each for each in rudder_blades(ship) if is_plate(each.steering, Calculation({}, {})) == plate]


BOOK.applied("3.3.1.2", N_("Steel of higher strength"), "3.5.2.1")
BOOK.applied("3.6.3", N_("A single plate in ice"), "3.6.2")
BOOK.applied("3.6.5", N_("Its arms in ice"), "3.6.4")
BOOK.confirm("3.5.1.1", N_("The blade's plating has level and upright webs"), _built(False))
BOOK.confirm("3.5.1.2", N_("A member on the axis takes the blade's bending"), _built(False))
BOOK.confirm("3.5.2.6", N_("The plating, the web on the axis and the flange are welded through"), _built(False))
BOOK.confirm("3.6.1", N_("A single plate has arms at its top and its foot, on both sides"), _built(True))
BOOK.refer("3.5.2.4", N_("The blade's welds, by Part II"), _built(False))
BOOK.refer("3.5.2.8", N_("Shear and buckling of the web on the axis, by Part II"), _built(False))
