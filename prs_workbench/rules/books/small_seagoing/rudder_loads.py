"""2.5: the loads on a rudder."""

import numpy as np

from prs_workbench.errors import MissingError
from prs_workbench.geometry.rays import cast
from prs_workbench.language import N_, _
from prs_workbench.rules.common.equipment.steering import (
    Member,
    Steering,
    axis_offset,
    bearing_span,
    blade_area,
    blades_of,
    is_plate,
    is_spade,
    misplaced_axis,
    ordinary_rudders,
    steerings,
)
from prs_workbench.rules.common.equipment.stocks import Scantlings
from prs_workbench.rules.common.sizes import size_of, yield_point
from prs_workbench.rules.engine.calculation import Calculation
from prs_workbench.rules.engine.findings import Finding
from prs_workbench.ship.kinds.lack import Lack
from prs_workbench.ship.kinds.materials import Made
from prs_workbench.ship.kinds.steering import Rudder
from prs_workbench.ship.measuring.rudders import blade_of
from prs_workbench.ship.ship import Ship, require_sound

from .book import BOOK

Blade = Member[Rudder]

rudder_blades = blades_of(ordinary_rudders)


def strength(calc: Calculation, item: Made) -> float:
    """2.5.6: the yield strength that counts, in MPa."""
    return yield_point(calc, item, greatest=390)


def speed(ship: Ship, calc: Calculation) -> float:
    return calc.given("v", _("entered"), ship.vessel.entered("speed_knots"), "kn")


def force(steering: Steering, calc: Calculation) -> float:
    """2.5.2: the force on the blade, in N."""
    share = calc.given("φ", "2.5.2", 1.0 if steering.blade.item.behind_propeller else 0.9)
    area, knots = blade_area(steering, calc), speed(steering.ship, calc)
    return calc.step("F", "147·φ·A·v²", 147 * share * area * knots**2, "N")


def centre_of_pressure(steering: Steering, calc: Calculation) -> float:
    """2.5.3: the distance from the leading edge to the centre of the force, in m."""
    blade, area = steering.blade, blade_area(steering, calc)
    ahead = size_of(calc, blade, "balance_area", "A1", lambda mesh: blade_of(mesh).balance(steering.axis))
    if ahead > area / 2:
        raise MissingError(misplaced_axis(steering))
    chord = size_of(calc, blade, "chord", "l", lambda mesh: blade_of(mesh).chord)
    factor = calc.given("K", "2.5.3", 0.37 if is_plate(steering, calc) else 0.33)
    return calc.step("r", "l·(K + 1.5·(A1/A)²)", chord * (factor + 1.5 * (ahead / area) ** 2), "m")


def torque(steering: Steering, calc: Calculation) -> float:
    """2.5.4: the torque on the stock, in N·m."""
    load, centre, offset = force(steering, calc), centre_of_pressure(steering, calc), axis_offset(steering, calc, "a")
    return calc.step("M1", "F·|r − a|", load * abs(centre - offset), "N·m")


def _height(steering: Steering, calc: Calculation) -> float:
    return size_of(calc, steering.blade, "height", "h", lambda mesh: blade_of(mesh).height)


def _bearing_gap(steering: Steering, calc: Calculation) -> float:
    """The distance from the blade's top to the lower bearing, in m.

    With no bearing drawn, the limit is worked for a bearing at the shell, and the finding is missing.
    """
    blade = steering.blade
    try:
        return size_of(
            calc, blade, "bearing_gap", "e", lambda mesh: steering.along(steering.blade_top, steering.lower_bearing)
        )
    except MissingError as error:
        require_sound(blade.item)
        if blade.linked is None:
            raise
        calc.lacks(Lack.of(error))
    shell = cast(steering.ship.hull.mesh, steering.axis.at(steering.blade_top)[None], steering.axis.direction).distance
    return calc.given("e", _("supposed"), max(0.0, float(np.min(shell))) if len(shell) else 0.0, "m")


def stock_moment(steering: Steering, calc: Calculation) -> float:
    """2.5.5: the bending moment in the stock, at its lower bearing, in N·m."""
    load, height = force(steering, calc), _height(steering, calc)
    if is_spade(steering, calc):
        return calc.step("M2", "F·(0.5·h + e)", load * (0.5 * height + _bearing_gap(steering, calc)), "N·m")
    return calc.step("M2", "0.17·F·h", 0.17 * load * height, "N·m")


def _coupling_moment(steering: Steering, calc: Calculation) -> float:
    """2.5.5: the bending moment in the coupling, in N·m."""
    load, height = force(steering, calc), _height(steering, calc)
    if is_spade(steering, calc):
        return calc.step("M3", "0.5·F·h", 0.5 * load * height, "N·m")
    return calc.step("M3", "0.085·F·h", 0.085 * load * height, "N·m")


def blade_moment(steering: Steering, calc: Calculation) -> float:
    """2.5.5: the bending moment in the blade, in N·m."""
    load, height = force(steering, calc), _height(steering, calc)
    if is_spade(steering, calc):
        return calc.step("M4", "0.5·F·h", 0.5 * load * height, "N·m")
    return calc.step("M4", "0.17·F·h", 0.17 * load * height, "N·m")


def bearing_reaction(steering: Steering, calc: Calculation) -> float:
    """2.5.5: the reaction in the stock's lower bearing, in N."""
    load = force(steering, calc)
    if not is_spade(steering, calc):
        return calc.step("R1", "0.55·F", 0.55 * load, "N")
    height, gap, span = _height(steering, calc), _bearing_gap(steering, calc), bearing_span(steering, calc, "f")
    return calc.step("R1", "F·(0.5·h + e + f)/f", load * (0.5 * height + gap + span) / span, "N")


def heel_reaction(steering: Steering, calc: Calculation) -> float:
    """2.5.5: the reaction on the pintle, in N."""
    return calc.step("R2", "0.58·F", 0.58 * force(steering, calc), "N")


SCANTLINGS = Scantlings(torque, stock_moment, _coupling_moment, heel_reaction, strength)


@BOOK.clause("2.5.2", N_("Force on the rudder"), rudder_blades)
def stated_force(blade: Blade, calc: Calculation) -> Finding:
    return calc.state("F", force(blade.steering, calc), "N")


@BOOK.clause("2.5.3", N_("Centre of that force"), rudder_blades)
def stated_centre(blade: Blade, calc: Calculation) -> Finding:
    return calc.state("r", centre_of_pressure(blade.steering, calc), "m")


@BOOK.clause("2.5.4", N_("Torque on the stock"), rudder_blades)
def stated_torque(blade: Blade, calc: Calculation) -> Finding:
    return calc.state("M1", torque(blade.steering, calc), "N·m")


@BOOK.clause("2.5.5", N_("Bending moment in the stock"), rudder_blades)
def stated_stock_moment(blade: Blade, calc: Calculation) -> Finding:
    return calc.state("M2", stock_moment(blade.steering, calc), "N·m")


def _has_special_steering(ship: Ship) -> bool:
    return len(steerings(ship)) > len(ordinary_rudders(ship))


BOOK.applied("2.5.6", N_("The yield strength that counts"), "2.6.1")
BOOK.applied("2.5.7", N_("Pressure in bearings"), "2.10.1")
BOOK.refer("2.1.1", N_("Special rudders and nozzles"), _has_special_steering)
BOOK.confirm("2.5.8", N_("Stock and pintle have stainless sleeves under water"), ordinary_rudders)
