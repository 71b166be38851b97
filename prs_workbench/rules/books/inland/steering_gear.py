"""3.1 and 15.11: the steering gear as a whole."""

from typing import Any

import numpy as np

from prs_workbench.language import N_, _
from prs_workbench.rules.common.equipment.gears import Gear, main_gears, needed_main_gears
from prs_workbench.rules.common.equipment.steering import Member, Steering, blades_of, ordinary_rudders, steerings
from prs_workbench.rules.common.sizes import has_enough, meets, show_dimension
from prs_workbench.rules.engine.calculation import Calculation
from prs_workbench.rules.engine.findings import Finding
from prs_workbench.rules.engine.targets import only_if, the_ship
from prs_workbench.ship.kinds.lack import Lack
from prs_workbench.ship.kinds.steering import Nozzle, Rudder
from prs_workbench.ship.ship import Ship

from .book import BOOK
from .nozzle_loads import SCANTLINGS, nozzle_torque, nozzles
from .rudder_loads import torque
from .rudder_stock import torsion_diameter
from .vessel import STEERING_PROPULSORS, has_propulsion, is_sailing
from .vessel_fields import InlandFields


def rudders_and_nozzles(ship: Ship) -> list[Steering]:
    """The rudders and nozzles that the book has formulas for."""
    return ordinary_rudders(ship) + nozzles(ship)


def design_torque(steering: Steering, calc: Calculation) -> float:
    """3.2.2.1 or 3.3.3: the torque on the stock of a rudder or a nozzle, in N·m. It is recorded as Ms."""
    if isinstance(steering.blade.item, Nozzle):
        return calc.step("Ms", "M1", nozzle_torque(steering, calc), "N·m")
    return torque(steering, calc)


def design_diameter(steering: Steering, calc: Calculation) -> float:
    """3.4.1 or 3.9.1: the least diameter of the stock of a rudder or a nozzle, in mm. It is recorded as dt1."""
    if isinstance(steering.blade.item, Nozzle):
        return calc.step("dt1", "d0", SCANTLINGS.torsion_diameter(steering, calc), "mm")
    return torsion_diameter(steering, calc)


@BOOK.clause("3.1.1", N_("She has a rudder or a steering nozzle"), the_ship)
def is_steered(ship: Ship, calc: Calculation) -> Finding | None:
    if ship.vessel.propulsion in STEERING_PROPULSORS and not steerings(ship):
        return None
    return has_enough(calc, _("rudders"), len(steerings(ship)), 1, Lack.new_item(ship.vessel, Rudder))


@BOOK.clause("3.1.4", N_("Heel at which the gear works"), needed_main_gears)
def working_heel(gear: Gear, calc: Calculation) -> Finding:
    return meets(calc, gear, "heel", 15)


@BOOK.clause("3.1.4", N_("Trim at which the gear works"), main_gears)
def working_trim(gear: Gear, calc: Calculation) -> Finding:
    return meets(calc, gear, "trim", 5)


@BOOK.clause("3.1.4", N_("Cold in which the gear works"), main_gears)
def working_cold(gear: Gear, calc: Calculation) -> Finding:
    return meets(calc, gear, "coldest", -20, relation="≤")


@BOOK.clause("3.1.4", N_("Heat in which the gear works"), main_gears)
def working_heat(gear: Gear, calc: Calculation) -> Finding:
    return meets(calc, gear, "hottest", 50)


@BOOK.clause("3.1.7", N_("The rudder lies over the base plane"), blades_of(steerings))
def over_base_plane(blade: Member[Any], calc: Calculation) -> Finding:
    calc.needs(_("over the base plane"), 0, "mm")
    if blade.linked:
        vertices, base = blade.linked.mesh.vertices, blade.ship.hull.baseline
        foot = vertices[np.argmin(vertices[:, 2])]
        show_dimension(calc, blade.ship, np.array([foot, (*foot[:2], base)]))
        height = round(1000 * (foot[2] - base), 2)
        finding = calc.judge(height, _("Raise it {shortfall}, or guard it and set its Guarded."))
        if not (finding.fails and blade.item.guarded):
            return finding
    elif not blade.item.guarded:
        return calc.missing(Lack.part(blade.item))
    return calc.confirm(_("Tick it if it is guarded against striking the bottom."))


@BOOK.clause("15.11", N_("Heel at which a sailing vessel's gear works"), only_if(is_sailing, needed_main_gears))
def working_heel_under_sail(gear: Gear, calc: Calculation) -> Finding:
    return meets(calc, gear, "heel", 20)


def _has_other_steering(ship: Ship) -> bool:
    return len(steerings(ship)) > len(rudders_and_nozzles(ship)) or has_propulsion(*STEERING_PROPULSORS)(ship)


BOOK.refer("3.1.2", N_("Steering gear of another kind"), _has_other_steering)
BOOK.confirm("3.1.3", N_("She can still be steered when the main engine or the main power fails"), the_ship)
BOOK.confirm("3.1.5", N_("The gear stands its forces, and a powered one has a torque limiter"), the_ship)
BOOK.confirm("3.1.6", N_("No grease can leak from a rudder trunk into the water"), steerings)
BOOK.refer("3.1.9", N_("An icebreaker's steering gear"), lambda ship: InlandFields.of(ship.vessel).icebreaker)
