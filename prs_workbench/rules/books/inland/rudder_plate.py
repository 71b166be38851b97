"""3.6: a single-plate rudder, and the stock that runs down its blade."""

import numpy as np

from prs_workbench.geometry.mesh import Mesh
from prs_workbench.language import N_, _
from prs_workbench.rules.common.equipment.steering import (
    Steering,
    is_plate,
    is_spade,
    plate_rudders,
    runs_down_the_blade,
)
from prs_workbench.rules.common.equipment.stocks import Stock, combined_moment
from prs_workbench.rules.common.sizes import meets, size_of
from prs_workbench.rules.engine.calculation import Calculation
from prs_workbench.rules.engine.findings import Finding
from prs_workbench.ship.measuring import blades, rudders

from .book import BOOK
from .rudder_blade import material_factor, widest_spacing
from .rudder_loads import Blade, blade_moment, flow_speed, force_arm, has_ice_mark, rudder_blades, section_load, torque
from .rudder_stock import diameter_for_moment, meets_in_blade, rudder_stocks, stocks_through_blades
from .vessel import dimension

PLATE = BOOK.reading(
    "3.6.2 plate",
    N_("3.6.2 takes the lower of its two thicknesses, where 3.5.2.1 takes the greater of its own."),
    lower=N_("the lower of the two, as printed"),
    greater=N_("the greater of the two"),
)


def _diameter_in_blade(steering: Steering, calc: Calculation, twist: float, bending: float) -> float:
    """Formula 3.4.2, with the moments in the blade: the least diameter of the stock, in mm."""
    diameter = diameter_for_moment(steering, calc, combined_moment(twist, bending))
    return calc.step("d", "36·∛(√(0.75·Msp² + Mg²)/(Rm + Re))", diameter, "mm")


def _diameter_at_section(steering: Steering, calc: Calculation, mesh: Mesh, share: float) -> float:
    """The least diameter of a spade rudder's stock at a share of the blade's height, in mm."""
    load = section_load(steering, calc, mesh, share)
    twist = calc.step("Msp", "Fp·r", load.force * force_arm(steering, calc), "N·m")
    return _diameter_in_blade(steering, calc, twist, load.moment)


@BOOK.clause("3.6.1", N_("Strength of the stock in the blade"), stocks_through_blades)
def stock_in_blade(stock: Stock, calc: Calculation) -> Finding:
    steering, blade = stock.steering, stock.steering.blade.linked
    if is_spade(steering, calc) and blade:
        if stock.linked and not stock.item.blade_diameter:
            # The stock may taper with the load, so it is judged at eight sections.
            share = float(calc.worst_of(**{f"{each:g}": f"{each:.0%}" for each in np.linspace(1, 0.125, 8)}))
            required = _diameter_at_section(steering, calc, blade.mesh, share)
            return meets_in_blade(stock, calc, required, low=share, high=share)
        required = _diameter_at_section(steering, calc, blade.mesh, share=1.0)
    else:
        bending, twist = blade_moment(steering, calc), calc.step("Msp", "Ms", torque(steering, calc), "N·m")
        required = _diameter_in_blade(steering, calc, twist, bending)
    return meets_in_blade(stock, calc, required, low=0.25, high=1)


@BOOK.clause("3.6.1", N_("A single plate's stock runs down all of it"), rudder_stocks)
def stock_reaches_foot(stock: Stock, calc: Calculation) -> Finding | None:
    if not is_plate(stock.steering, calc):
        return None
    blade, is_met = stock.steering.blade.linked, runs_down_the_blade(stock.steering)
    if stock.linked and blade and not stock.item.through_blade:
        is_met = stock.linked.mesh.bounds[0, 2] < blade.mesh.bounds[0, 2] + 0.1 * blade.mesh.extents[2]
    return calc.holds(is_met, _("Run it down to the blade's foot, or set its ThroughBlade."))


def _arm_pitch(blade: Blade, calc: Calculation) -> float:
    """The distance between the middles of the arms, in m."""
    return calc.step("a2", "a/1000", size_of(calc, blade, "web_spacing", "a", rudders.web_spacing) / 1000, "m")


def _required_plate(blade: Blade, calc: Calculation) -> float:
    """Formulas 3.6.2-1 and 3.6.2-2, with the addition of 3.6.3 for ice: the thickness of the plate, in mm."""
    by_length = calc.step("s1", "0.05·L + 5", 0.05 * dimension(blade.ship, calc, "L") + 5, "mm")
    pitch, flow = _arm_pitch(blade, calc), flow_speed(blade.steering, calc)
    by_flow = calc.step("s2", "0.81·a2·v0 + 2.5", 0.81 * pitch * flow + 2.5, "mm")
    reading = calc.reading(PLATE)
    ice = calc.given("kL", "3.6.3", 1.11 if has_ice_mark(blade.ship, calc) else 1)
    factor = ice * material_factor(calc, blade.item) ** 0.5
    if reading == "lower":
        return calc.step("s", "min(s1, s2)·kL·√k", min(by_length, by_flow) * factor, "mm")
    return calc.step("s", "max(s1, s2)·kL·√k", max(by_length, by_flow) * factor, "mm")


def _required_arm_modulus(blade: Blade, calc: Calculation) -> float:
    """Formula 3.6.4, with the addition of 3.6.5 for ice: the modulus of an arm at the stock, in cm³."""
    tail = size_of(calc, blade, "tail", "l", lambda mesh: blades.tail(mesh, blade.steering.axis))
    ice = calc.given("kL", "3.6.5", 1.23 if has_ice_mark(blade.ship, calc) else 1)
    factor = ice * material_factor(calc, blade.item)
    pitch, flow = _arm_pitch(blade, calc), flow_speed(blade.steering, calc)
    return calc.step("W", "0.292·a2·l²·v0²·kL·k", 0.292 * pitch * tail**2 * flow**2 * factor, "cm³")


@BOOK.clause("3.6.2", N_("Thickness of a single plate"), rudder_blades)
def plate_thickness(blade: Blade, calc: Calculation) -> Finding | None:
    if not is_plate(blade.steering, calc):
        return None
    return meets(calc, blade, "thickness", _required_plate(blade, calc), rudders.single_plate)


@BOOK.clause("3.6.4", N_("Modulus of a single plate's arms"), rudder_blades)
def arm_modulus(blade: Blade, calc: Calculation) -> Finding | None:
    if not is_plate(blade.steering, calc):
        return None
    required = _required_arm_modulus(blade, calc)
    return meets(calc, blade, "arm_modulus", required, lambda mesh: blades.arms_of(mesh).modulus)


@BOOK.clause("3.6.4", N_("Thickness of those arms"), rudder_blades)
def arm_thickness(blade: Blade, calc: Calculation) -> Finding | None:
    if not is_plate(blade.steering, calc):
        return None
    required = _required_plate(blade, calc)
    return meets(calc, blade, "arm_thickness", required, lambda mesh: blades.arms_of(mesh).thickness)


@BOOK.clause("3.6.4", N_("Width of those arms at the trailing edge"), rudder_blades)
def arm_end(blade: Blade, calc: Calculation) -> Finding | None:
    if not is_plate(blade.steering, calc):
        return None
    required = calc.step("b", "40 + t", 40 + size_of(calc, blade, "thickness", "t", rudders.single_plate), "mm")
    return meets(calc, blade, "arm_end", required, lambda mesh: blades.arms_of(mesh).end)


@BOOK.clause("3.6.4", N_("Spacing of a single plate's arms"), rudder_blades, recommendation=True)
def arm_spacing(blade: Blade, calc: Calculation) -> Finding | None:
    if not is_plate(blade.steering, calc):
        return None
    return meets(calc, blade, "web_spacing", widest_spacing(blade.ship, calc), rudders.web_spacing, "<")


BOOK.confirm("3.6.1", N_("A single plate has arms at its top and its foot, on both sides"), plate_rudders)
BOOK.applied("3.6.3", N_("A single plate in ice"), "3.6.2")
BOOK.applied("3.6.5", N_("Its arms in ice"), "3.6.4")
