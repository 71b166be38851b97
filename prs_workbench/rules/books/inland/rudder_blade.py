"""3.5: a streamlined rudder's blade."""

from contextlib import suppress
from dataclasses import replace

from prs_workbench.errors import MissingError, OutsideError
from prs_workbench.geometry.mesh import Mesh
from prs_workbench.language import N_, _
from prs_workbench.rules.common.equipment.rudder_couplings import flange_gauge, flange_size
from prs_workbench.rules.common.equipment.steering import (
    Steering,
    blade_area,
    is_plate,
    is_spade,
    runs_down_the_blade,
    streamlined_rudders,
)
from prs_workbench.rules.common.sizes import compare, meets, size_of, value_of
from prs_workbench.rules.engine.calculation import Calculation
from prs_workbench.rules.engine.findings import Finding
from prs_workbench.ship.kinds.lack import Lack
from prs_workbench.ship.kinds.materials import STEELS, Made
from prs_workbench.ship.kinds.steering import RudderCoupling
from prs_workbench.ship.measuring import blades, rudders
from prs_workbench.ship.measuring.measure import Measure
from prs_workbench.ship.ship import Ship

from .book import BOOK
from .rudder_loads import Blade, blade_moment, force, mean_height, rudder_blades, yield_strength
from .rudder_stock import strength_sum
from .vessel import area_of, dimension

_WAVE_HEIGHT = {1: 2.0, 2: 1.2, 3: 0.6}  # m, by navigation area


def material_factor(calc: Calculation, item: Made) -> float:
    """3.3.1.2: the factor k, for steel of higher strength."""
    proof = yield_strength(calc, item)
    if item.material is None and item.yield_strength and item.tensile_strength:
        calc.lacks(Lack.choice(item, "material"))  # Its strengths do not show that it is steel.
    if item.material not in (*STEELS, None) or not 235 <= proof <= 355:
        raise OutsideError(_("The book's scantlings are for hull steel of 235 to 355 MPa: ask PRS."))
    if proof == 355:
        return calc.given("k", "3.3.1.2", 0.72)
    return calc.given("k", "3.3.1.2", 0.78 if proof >= 315 else 1)


def widest_spacing(ship: Ship, calc: Calculation) -> float:
    """3.5.2.1 and 3.6.4: the greatest spacing of a blade's webs or arms, in mm."""
    frames = calc.given("a0", _("entered"), ship.vessel.entered("frame_spacing"), "mm")
    return calc.step("a_max", "1.2·a0", 1.2 * frames, "mm")


def _water_head(blade: Blade, calc: Calculation) -> float:
    """3.5.2.1: the head of water on the plating, in m."""
    ship, draught = blade.ship, dimension(blade.ship, calc, "T")
    foot = ship.design_waterline - blade.linked.mesh.bounds[0, 2] if blade.linked else draught
    wave = calc.given("hf", _("wave height of the area"), _WAVE_HEIGHT[area_of(ship, calc)], "m")
    calc.given("Tb", _("draught of the blade's foot"), foot, "m")
    return calc.step("Tk", "max(T, Tb + hf/2)", max(draught, foot + wave / 2), "m")


def _required_plating(blade: Blade, calc: Calculation) -> float:
    """Formula 3.5.2.1: the thickness of the plating, in mm."""
    head = _water_head(blade, calc) + 1e-4 * force(blade.steering, calc) / blade_area(blade.steering, calc)
    panel = size_of(calc, blade, "panel_width", "a", blades.panel_width)
    thickness = (0.0055 * panel * head**0.5 + 2.5) * material_factor(calc, blade.item) ** 0.5
    calc.step("s1", "(5.5·a/1000·√(Tk + 0.0001·F/A) + 2.5)·√k", thickness, "mm")
    return calc.step("s", "max(s1, 3, 0.08·L)", max(thickness, 3, 0.08 * dimension(blade.ship, calc, "L")), "mm")


def _own_plating(blade: Blade, calc: Calculation) -> float:
    return size_of(calc, blade, "thickness", "t", rudders.plating)


@BOOK.clause("3.5.2.1", N_("Plating of a streamlined blade"), rudder_blades)
def plating(blade: Blade, calc: Calculation) -> Finding | None:
    if is_plate(blade.steering, calc):
        return None
    return meets(calc, blade, "thickness", _required_plating(blade, calc), rudders.plating)


@BOOK.clause("3.5.2.1", N_("End plates of a blade"), rudder_blades)
def end_plates(blade: Blade, calc: Calculation) -> Finding | None:
    if is_plate(blade.steering, calc):
        return None
    return meets(calc, blade, "end_plates", _required_plating(blade, calc), rudders.end_plates)


@BOOK.clause("3.5.2.1", N_("Width of a blade's panels"), rudder_blades)
def panel_width(blade: Blade, calc: Calculation) -> Finding | None:
    if is_plate(blade.steering, calc):
        return None
    return meets(calc, blade, "panel_width", widest_spacing(blade.ship, calc), blades.panel_width, "≤")


@BOOK.clause("3.5.2.2", N_("Plating of the leading edge"), rudder_blades)
def leading_edge(blade: Blade, calc: Calculation) -> Finding | None:
    if is_plate(blade.steering, calc):
        return None
    required = calc.step("t", "1.25·s", 1.25 * _required_plating(blade, calc), "mm")
    return meets(calc, blade, "leading_edge", required, blades.leading_edge)


@BOOK.clause("3.5.2.3", N_("Thickness of a blade's webs"), rudder_blades)
def web_thickness(blade: Blade, calc: Calculation) -> Finding | None:
    if is_plate(blade.steering, calc):
        return None
    return meets(calc, blade, "web_thickness", _own_plating(blade, calc))


def _blades_with_girders(ship: Ship) -> list[Blade]:
    """Where the stock does not run down the blade, the web on the axis and its plating make a girder instead."""
    return [blade for blade in rudder_blades(ship) if not runs_down_the_blade(blade.steering)]


def _flange_length(steering: Steering, calc: Calculation) -> float:
    """The length of the shortest flange along the blade, in mm."""
    couplings = steering.needed(RudderCoupling)
    shortest = min(couplings, key=lambda each: value_of(each, "length", flange_gauge(each, "length")))
    return flange_size(shortest, calc, "length", "lk")


def _effective_width(blade: Blade, calc: Calculation) -> float:
    """3.5.2.5.2: the width of the strip of plating that works with the web, in mm."""
    steering = blade.steering
    spade, height = is_spade(steering, calc), mean_height(steering, calc)
    other_limits = (
        0.44 * size_of(calc, blade, "web_pitch", "a1", lambda mesh: blades.web_pitch(mesh, steering.axis)),
        56 * (235 / yield_strength(calc, blade.item)) ** 0.5 * (_required_plating(blade, calc) - 1.5),
        _flange_length(steering, calc),
    )
    if spade:
        width = min(1000 * height / 3, *other_limits)
        return calc.step("be", "min(1000·b/3, 0.44·a1, 56·√(235/Re)·(s − 1.5), lk)", width, "mm")
    width = min(1000 * height / 6, *other_limits)
    return calc.step("be", "min(1000·b/6, 0.44·a1, 56·√(235/Re)·(s − 1.5), lk)", width, "mm")


def _girder_modulus(blade: Blade, calc: Calculation) -> float:
    """3.5.2.5.1: the modulus of the web on the axis with its strip of plating, each 1.5 mm thinner, in cm³."""
    skin, web = _own_plating(blade, calc) - 1.5, size_of(calc, blade, "web_thickness", "tw") - 1.5
    width = _effective_width(blade, calc)

    def gauge(mesh: Mesh) -> Measure:
        return blades.web_depth(mesh, blade.steering.axis, width / 2000)

    depth = size_of(calc, blade, "web_depth", "hw", gauge, drawn=True)
    modulus = (width * depth**3 - (width - web) * (depth - 2 * skin) ** 3) / (6000 * depth)
    return calc.step("Wg", "(be·hw³ − (be − tw + 1.5)·(hw − 2·(t − 1.5))³)/(6000·hw)", modulus, "cm³")


@BOOK.clause("3.5.2.5", N_("Modulus of the webs on the axis"), _blades_with_girders)
def girder(blade: Blade, calc: Calculation) -> Finding | None:
    if is_plate(blade.steering, calc):
        return None
    moment, strength = blade_moment(blade.steering, calc), strength_sum(calc, blade.item)
    diameter = calc.step("d", "3.6·∛(Mg/(Rm + Re))", 3.6 * (moment / strength) ** (1 / 3), "cm")
    required = calc.step("W", "0.1·(d − 0.15)³", 0.1 * (diameter - 0.15) ** 3, "cm³")
    if blade.item.mainpiece_modulus:
        return meets(calc, blade, "mainpiece_modulus", required)
    calc.needs(_("Modulus").lower(), required, "cm³")
    return compare(calc, _("Modulus").lower(), _girder_modulus(blade, calc))


@BOOK.clause("3.5.2.8", N_("Thickness of the web on the axis"), _blades_with_girders)
def girder_web(blade: Blade, calc: Calculation) -> Finding | None:
    if is_plate(blade.steering, calc):
        return None
    finding = meets(calc, blade, "web_thickness", _required_plating(blade, calc))
    with suppress(MissingError):  # The shear stress is only shown, as its limit is in Part II.
        depth = size_of(calc, blade, "web_depth", "hw", lambda mesh: blades.web_depth(mesh, blade.steering.axis, 0))
        calc.step("τ", "F/(hw·x)", force(blade.steering, calc) / depth / (finding.actual or 1), "MPa")
    return replace(finding, steps=calc.steps)


BOOK.applied("3.3.1.2", N_("Steel of higher strength"), "3.5.2.1")
BOOK.confirm("3.5.1.1", N_("The blade's plating has level and upright webs"), streamlined_rudders)
BOOK.confirm("3.5.1.2", N_("A member on the axis takes the blade's bending"), streamlined_rudders)
BOOK.refer("3.5.2.4", N_("The blade's welds, by Part II"), streamlined_rudders)
BOOK.confirm("3.5.2.6", N_("The plating, the web on the axis and the flange are welded through"), streamlined_rudders)
BOOK.refer("3.5.2.8", N_("Shear and buckling of the web on the axis, by Part II"), streamlined_rudders)
