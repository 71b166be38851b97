"""2.5: the loads on a rudder."""

from collections.abc import Callable

import numpy as np

from prs_workbench.errors import MissingError
from prs_workbench.geometry.rays import cast
from prs_workbench.language import N_, _
from prs_workbench.rules.common.equipment.steering import (
    Member,
    Steering,
    area,
    blades_of,
    is_plate,
    is_spade,
    ordinary,
    steerings,
)
from prs_workbench.rules.common.equipment.stocks import Loads
from prs_workbench.rules.common.sizes import size_of, yield_point
from prs_workbench.rules.engine.calculation import Calculation
from prs_workbench.rules.engine.findings import Finding
from prs_workbench.ship.kinds.lack import Lack
from prs_workbench.ship.kinds.materials import Made
from prs_workbench.ship.kinds.steering import Rudder
from prs_workbench.ship.measuring.rudders import blade_of
from prs_workbench.ship.ship import Ship, require_sound

from .book import BOOK

blades = blades_of(ordinary)


def strength(calc: Calculation, item: Made) -> float:
    return yield_point(calc, item, greatest=390)


def speed(ship: Ship, calc: Calculation) -> float:
    return calc.given("v", _("entered"), ship.vessel.entered("speed_knots"), "kn")


def force(steering: Steering, calc: Calculation) -> float:
    share = calc.given("φ", "2.5.2", 1.0 if steering.blade.item.behind_propeller else 0.9)
    return calc.step("F", "147·φ·A·v²", 147 * share * area(steering, calc) * speed(steering.ship, calc) ** 2, "N")


def centre_of_pressure(steering: Steering, calc: Calculation) -> float:
    blade, whole = steering.blade, area(steering, calc)
    ahead = size_of(calc, blade, "balance_area", "A1", lambda mesh: blade_of(mesh).balance(steering.axis))
    if ahead > whole / 2:
        raise MissingError(
            _("Most of “{label}” lies ahead of its axis: check the stock, or RudderAxis.", label=blade.item.label)
        )
    chord = size_of(calc, blade, "chord", "l", lambda mesh: blade_of(mesh).chord)
    factor = calc.given("K", "2.5.3", 0.37 if is_plate(steering, calc) else 0.33)
    return calc.step("r", "l·(K + 1.5·(A1/A)²)", chord * (factor + 1.5 * (ahead / whole) ** 2), "m")


def torque(steering: Steering, calc: Calculation) -> float:
    load, centre = force(steering, calc), centre_of_pressure(steering, calc)
    offset = size_of(calc, steering.blade, "axis_offset", "a", lambda mesh: blade_of(mesh).offset(steering.axis))
    return calc.step("M1", "F·|r − a|", load * abs(centre - offset), "N·m")


def height(steering: Steering, calc: Calculation) -> float:
    return size_of(calc, steering.blade, "height", "h", lambda mesh: blade_of(mesh).height)


def _gap(steering: Steering, calc: Calculation) -> float:
    """With no bearing drawn, the limit is worked for one at the shell."""
    blade = steering.blade
    try:
        return size_of(
            calc, blade, "bearing_gap", "e", lambda mesh: steering.along(steering.blade_top, steering.bearing_level(0))
        )
    except MissingError as error:
        require_sound(blade.item)
        if blade.linked is None:
            raise
        calc.lacks(Lack.of(error))
    shell = cast(steering.ship.hull.mesh, steering.axis.at(steering.blade_top)[None], steering.axis.direction).distance
    return calc.given("e", _("supposed"), max(0.0, float(np.min(shell))) if len(shell) else 0.0, "m")


def bending(steering: Steering, calc: Calculation, wanted: str) -> float:
    """M2 in the stock, M3 in the coupling, or M4 in the blade, at its top."""
    load, tall, spade = force(steering, calc), height(steering, calc), is_spade(steering, calc)
    if spade and wanted == "M2":
        return calc.step("M2", "F·(0.5·h + e)", load * (0.5 * tall + _gap(steering, calc)), "N·m")
    share = 0.5 if spade else 0.085 if wanted == "M3" else 0.17
    return calc.step(wanted, f"{share:g}·F·h", share * load * tall, "N·m")


def bearing_reaction(steering: Steering, calc: Calculation) -> float:
    load = force(steering, calc)
    if not is_spade(steering, calc):
        return calc.step("R1", "0.55·F", 0.55 * load, "N")
    tall, gap = height(steering, calc), _gap(steering, calc)
    span = size_of(
        calc,
        steering.blade,
        "bearing_span",
        "f",
        lambda mesh: steering.along(steering.bearing_level(0), steering.bearing_level(-1)),
    )
    return calc.step("R1", "F·(0.5·h + e + f)/f", load * (0.5 * tall + gap + span) / span, "N")


def heel_reaction(steering: Steering, calc: Calculation) -> float:
    return calc.step("R2", "0.58·F", 0.58 * force(steering, calc), "N")


LOADS = Loads(torque, bending, heel_reaction, strength)


def _state(clause: str, title: str, symbol: str, unit: str, value: Callable[[Steering, Calculation], float]) -> None:
    @BOOK.clause(clause, title, blades)
    def figure(blade: Member[Rudder], calc: Calculation) -> Finding:
        return calc.state(symbol, value(blade.steering, calc), unit)


_state("2.5.2", N_("Force on the rudder"), "F", "N", force)
_state("2.5.3", N_("Centre of that force"), "r", "m", centre_of_pressure)
_state("2.5.4", N_("Torque on the stock"), "M1", "N·m", torque)
_state("2.5.5", N_("Bending moment in the stock"), "M2", "N·m", lambda steering, calc: bending(steering, calc, "M2"))
BOOK.applied("2.5.6", N_("The yield strength that counts"), "2.6.1")
BOOK.applied("2.5.7", N_("Pressure in bearings"), "2.10.1")
BOOK.refer("2.1.1", N_("Special rudders and nozzles"), lambda ship: len(steerings(ship)) > len(ordinary(ship)))
BOOK.confirm("2.5.8", N_("Stock and pintle have stainless sleeves under water"), ordinary)
