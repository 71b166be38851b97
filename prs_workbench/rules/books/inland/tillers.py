"""3.1, 3.14 and 3.15: the steering gear as a whole, its tillers and its stops."""

from typing import Any

import numpy as np

from prs_workbench.errors import MissingError
from prs_workbench.language import N_, _
from prs_workbench.rules.common.equipment.gears import main_gears, stops_past_switches
from prs_workbench.rules.common.equipment.steering import (
    Member,
    Steering,
    blades_of,
    head_diameter,
    members,
    ordinary,
    steerings,
    stock_of,
    stop_radius,
)
from prs_workbench.rules.common.equipment.stocks import yield_torque
from prs_workbench.rules.common.sizes import has_enough, holds_load, limit, meets, show_dimension, size_of
from prs_workbench.rules.engine.book import Check
from prs_workbench.rules.engine.calculation import Calculation
from prs_workbench.rules.engine.findings import Finding, Verdict
from prs_workbench.rules.engine.targets import at_least_one, only_if, the_ship
from prs_workbench.ship.kinds.lack import Lack
from prs_workbench.ship.kinds.steering import Nozzle, RudderStop, SteeringGear, Tiller
from prs_workbench.ship.measuring.rudders import Arm
from prs_workbench.ship.ship import Ship

from .book import BOOK, add_limits
from .nozzle_loads import LOADS, nozzle_torque, nozzles
from .rudder_loads import torque, yield_strength
from .rudder_stock import upper_diameter
from .vessel import ask, is_sailing
from .vessel_fields import InlandFields

Lever = Member[Tiller]


def worked(ship: Ship) -> list[Steering]:
    """The rudders and nozzles that the book has formulas for."""
    return ordinary(ship) + nozzles(ship)


def design_torque(steering: Steering, calc: Calculation) -> float:
    is_nozzle = isinstance(steering.blade.item, Nozzle)
    return calc.step("Ms", "M1", nozzle_torque(steering, calc), "N·m") if is_nozzle else torque(steering, calc)


def design_diameter(steering: Steering, calc: Calculation) -> float:
    if isinstance(steering.blade.item, Nozzle):
        return calc.step("dt1", "d0", LOADS.torsion_diameter(steering, calc), "mm")
    return upper_diameter(steering, calc)


_tillers = members(Tiller, of=worked)


@BOOK.clause("3.1.1", N_("She has a rudder or a steering nozzle"), the_ship)
def is_steered(ship: Ship, calc: Calculation) -> Finding | None:
    if ship.vessel.propulsion in ("cycloidal", "azimuth") and not steerings(ship):
        return None
    return has_enough(calc, _("rudders"), len(steerings(ship)), 1, Lack(str(ask(ship, "Rudder"))))


@BOOK.clause("3.1.7", N_("The rudder lies over the base plane"), blades_of(steerings))
def over_base(blade: Member[Any], calc: Calculation) -> Finding:
    calc.needs(_("over the base plane"), 0, "mm")
    if blade.linked is None and not blade.item.guarded:
        raise MissingError(Lack.part(blade.item))
    if blade.linked:
        foot, base = blade.linked.mesh.vertices[np.argmin(blade.linked.mesh.vertices[:, 2])], blade.ship.hull.baseline
        show_dimension(calc, blade.ship, np.array([foot, (*foot[:2], base)]))
        finding = calc.judge(
            round(1000 * (foot[2] - base), 2), _("Raise it {shortfall}, or guard it and set its Guarded.")
        )
        if not (finding.fails and blade.item.guarded):
            return finding
    return calc.conclude(Verdict.CONFIRM, advice=_("Tick it if it is guarded against striking the bottom."))


@BOOK.clause("3.14.1", N_("The tiller is keyed, and shrunk or bolted on"), _tillers)
def keyed(tiller: Lever, calc: Calculation) -> Finding:
    return calc.holds(tiller.item.hub != "friction", _("Give it a key."))


def _hub(field: str, main: float, reserve: float) -> Check[Lever]:
    def check(tiller: Lever, calc: Calculation) -> Finding:
        share = reserve if tiller.item.reserve else main
        required = calc.step("x_min", f"{share}·d", share * head_diameter(tiller.steering, calc), "mm")
        return meets(calc, tiller, field, required, lambda mesh: getattr(Arm(mesh, tiller.steering.axis), field))

    return check


def _split(ship: Ship) -> list[Lever]:
    return [each for each in _tillers(ship) if each.item.hub == "split"]


def hub_bolts(tiller: Lever, calc: Calculation) -> Finding:
    diameter, proof = (
        design_diameter(tiller.steering, calc),
        yield_strength(calc, stock_of(tiller.steering).item, "Ret"),
    )
    clamping = (
        0.116
        * diameter**3
        / size_of(calc, tiller, "bolt_distance", "l")
        * proof
        / size_of(calc, tiller, "bolt_strength", "Res")
    )
    required = calc.step("Ar", "max(0.116·dt1³/l·Ret/Res, 0.135·dt1²)", max(clamping, 0.135 * diameter**2), "mm²")
    return meets(calc, tiller, "bolt_area", required)


@BOOK.clause("3.14.4", N_("Modulus of the tiller's arm"), _tillers)
def tiller_arm(tiller: Lever, calc: Calculation) -> Finding:
    steering = tiller.steering
    required = calc.step(
        "W", "Ms/(0.7·Re)", design_torque(steering, calc) / (0.7 * yield_strength(calc, tiller.item)), "cm³"
    )
    return meets(
        calc,
        tiller,
        "arm_modulus",
        required,
        lambda mesh: Arm(mesh, steering.axis).modulus(head_diameter(steering, calc) / 500),
    )


@BOOK.clause("3.15.2", N_("Strength of the rudder's stops"), members(RudderStop, needed=True, of=worked))
def stops(stop: Member[RudderStop], calc: Calculation) -> Finding:
    steering = stop.steering
    twist = yield_torque(calc, head_diameter(steering, calc), yield_strength(calc, stock_of(steering).item))
    twist = calc.step("M", "min(Mskr, 1.5·Ms)", min(twist, 1.5 * design_torque(steering, calc)), "N·m")
    return holds_load(calc, stop, "M/r/1000", twist / stop_radius(stop, calc) / 1000, 0.95)


needed_gears = at_least_one(SteeringGear, ("main",))
add_limits(
    ("3.1.4", N_("Heel at which the gear works"), needed_gears, limit("heel", "≥", 15)),
    ("3.1.4", N_("Trim at which the gear works"), main_gears, limit("trim", "≥", 5)),
    ("3.1.4", N_("Cold in which the gear works"), main_gears, limit("coldest", "≤", -20)),
    ("3.1.4", N_("Heat in which the gear works"), main_gears, limit("hottest", "≥", 50)),
    ("3.14.2", N_("Diameter of the tiller's hub"), _tillers, _hub("hub_diameter", 1.8, 1.5)),
    ("3.14.2", N_("Height of the tiller's hub"), _tillers, _hub("hub_height", 0.9, 0.8)),
    ("3.14.3", N_("Bolts of a split hub"), _split, limit("hub_bolts", "≥", 2)),
    ("3.14.3", N_("Area of those bolts"), _split, hub_bolts),
    ("3.15.1", N_("Angle of the rudder's stops"), only_if(worked, main_gears), stops_past_switches),
    (
        "15.11",
        N_("Heel at which a sailing vessel's gear works"),
        only_if(is_sailing, needed_gears),
        limit("heel", "≥", 20),
    ),
)
BOOK.confirm("3.1.3", N_("She can still be steered when the main engine or the main power fails"), the_ship)
BOOK.confirm("3.1.5", N_("The gear stands its forces, and a powered one has a torque limiter"), the_ship)
BOOK.confirm("3.1.6", N_("No grease can leak from a rudder trunk into the water"), steerings)
BOOK.confirm("3.15.1", N_("The stops are on the hull, which is strengthened for them"), worked)
BOOK.refer(
    "3.1.2",
    N_("Steering gear of another kind"),
    lambda ship: len(steerings(ship)) > len(worked(ship)) or ship.vessel.propulsion in ("cycloidal", "azimuth"),
)
BOOK.refer("3.1.9", N_("An icebreaker's steering gear"), lambda ship: InlandFields.of(ship.vessel).icebreaker)
