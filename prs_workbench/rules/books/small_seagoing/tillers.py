"""2.11 and 2.13: the tiller and the rudder's stops."""

from prs_workbench.geometry.mesh import Mesh
from prs_workbench.language import N_, _
from prs_workbench.rules.common.equipment.steering import (
    Member,
    arm_section_radius,
    needed_parts_of,
    ordinary_rudders,
    parts_of,
    stock_of,
    stop_radius,
)
from prs_workbench.rules.common.equipment.stocks import head_diameter, yield_torque
from prs_workbench.rules.common.sizes import holds_load, meets, size_of
from prs_workbench.rules.engine.calculation import Calculation
from prs_workbench.rules.engine.findings import Finding
from prs_workbench.rules.engine.targets import fittings_of
from prs_workbench.ship.kinds.steering import RudderStop, Tiller
from prs_workbench.ship.measuring.rudders import Arm
from prs_workbench.ship.ship import Fitting

from .book import BOOK
from .rudder_loads import strength

_tillers = parts_of(ordinary_rudders, Tiller)


def _arm(tiller: Member[Tiller], mesh: Mesh) -> Arm:
    return Arm(mesh, tiller.steering.axis)


@BOOK.clause("2.11.3", N_("Modulus of the tiller's arm"), _tillers)
def arm_modulus(tiller: Member[Tiller], calc: Calculation) -> Finding:
    diameter = head_diameter(tiller.steering, calc)
    required = calc.step("W", "0.15·(d/10)³", 0.15 * (diameter / 10) ** 3, "cm³")
    radius = arm_section_radius(diameter)
    return meets(calc, tiller, "arm_modulus", required, lambda mesh: _arm(tiller, mesh).modulus(radius))


@BOOK.clause("2.11.3", N_("Width of the tiller's arm"), _tillers)
def arm_width(tiller: Member[Tiller], calc: Calculation) -> Finding:
    radius = arm_section_radius(head_diameter(tiller.steering, calc))
    thickness = size_of(calc, tiller, "arm_thickness", "t", lambda mesh: _arm(tiller, mesh).extent(radius, axis=1))
    required = calc.step("b", "2·t", 2 * thickness, "mm")
    return meets(calc, tiller, "arm_width", required, lambda mesh: _arm(tiller, mesh).extent(radius, axis=0))


@BOOK.clause("2.11.3", N_("End of the tiller's arm"), _tillers)
def arm_end(tiller: Member[Tiller], calc: Calculation) -> Finding:
    radius = arm_section_radius(head_diameter(tiller.steering, calc))
    return meets(calc, tiller, "end_section", 60, lambda mesh: _arm(tiller, mesh).end_share(radius))


@BOOK.clause("2.11.4", N_("Diameter of a hub that holds by friction"), _tillers)
def hub_diameter(tiller: Member[Tiller], calc: Calculation) -> Finding | None:
    if tiller.item.hub != "friction":
        return None
    required = calc.step("x_min", "1.6·d", 1.6 * head_diameter(tiller.steering, calc), "mm")
    return meets(calc, tiller, "hub_diameter", required, lambda mesh: _arm(tiller, mesh).hub_diameter)


@BOOK.clause("2.11.4", N_("Height of a hub that holds by friction"), _tillers)
def hub_height(tiller: Member[Tiller], calc: Calculation) -> Finding | None:
    if tiller.item.hub != "friction":
        return None
    required = calc.step("x_min", "0.8·d", 0.8 * head_diameter(tiller.steering, calc), "mm")
    return meets(calc, tiller, "hub_height", required, lambda mesh: _arm(tiller, mesh).hub_height)


@BOOK.clause("2.11.5", N_("Bolts of a split hub"), fittings_of(Tiller, lambda tiller: tiller.hub == "split"))
def hub_bolts(tiller: Fitting[Tiller], calc: Calculation) -> Finding:
    return meets(calc, tiller, "hub_bolts", 2)


@BOOK.clause("2.13", N_("Strength of the rudder's stops"), needed_parts_of(ordinary_rudders, RudderStop))
def stop_strength(stop: Member[RudderStop], calc: Calculation) -> Finding:
    proof, diameter = strength(calc, stock_of(stop.steering).item), head_diameter(stop.steering, calc)
    calc.note(_("The formula gives N·m, though the book says kN·m."))
    torque = yield_torque(calc, diameter, proof)
    return holds_load(calc, stop, "Mskr/r/1000", torque / stop_radius(stop, calc) / 1000, 0.95)


BOOK.refer("2.11.1", N_("The tiller's material, by Part IX"), _tillers)
BOOK.confirm(
    "2.11.2",
    N_("The tiller is keyed, and shrunk or bolted on"),
    fittings_of(Tiller, lambda tiller: tiller.hub != "friction"),
)
BOOK.refer("2.11.6", N_("A hub that holds by friction"), fittings_of(Tiller, lambda tiller: tiller.hub == "friction"))
