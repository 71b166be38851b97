"""2.1 to 2.4: the gear that turns the rudder."""

from dataclasses import replace

import numpy as np

from prs_workbench.geometry.rays import windings
from prs_workbench.language import N_, _
from prs_workbench.rules.common.equipment.gears import (
    Gear,
    chains_and_wires,
    judge_stop_angle,
    main_gears,
    main_hand_gears,
    needed_main_gears,
    require_drive,
    reserve_gears,
    reserve_hand_gears,
)
from prs_workbench.rules.common.sizes import meets, size_of
from prs_workbench.rules.engine.calculation import Calculation
from prs_workbench.rules.engine.findings import Finding, Verdict
from prs_workbench.rules.engine.targets import fittings_of, stand_in, the_ship
from prs_workbench.ship.kinds.closures import Deckhouse
from prs_workbench.ship.kinds.lack import Lack
from prs_workbench.ship.kinds.steering import SteeringGear
from prs_workbench.ship.measuring.solids import unmarked_over
from prs_workbench.ship.ship import Ship

from .book import BOOK

TURNS = BOOK.reading(
    "2.2.3 turns",
    N_("The book limits the turns of the wheel to “g/R”."),
    nine=N_("9/R turns, as other rules have it"),
    gravity=N_("9.81/R turns, as printed"),
)

_HIGHEST_ROOF = 3.0  # m

_twin_gears = fittings_of(SteeringGear, lambda gear: gear.use == "main" and gear.twin_units and gear.drive == "power")


def _needed_reserve_gears(ship: Ship) -> list[Gear]:
    """The reserve gears, or a stand-in where she has none. A main gear with twin units needs no reserve."""
    if reserve_gears(ship) or _twin_gears(ship):
        return reserve_gears(ship)
    return [stand_in(ship, SteeringGear, use="reserve")]


def _twin_gears_without_reserve(ship: Ship) -> list[Gear]:
    """With those whose Drive is not chosen."""
    return (
        []
        if reserve_gears(ship)
        else [gear for gear in main_gears(ship) if gear.item.twin_units and gear.item.drive != "hand"]
    )


@BOOK.clause("2.1.2", N_("Change to the reserve gear"), _needed_reserve_gears)
def changeover(gear: Gear, calc: Calculation) -> Finding:
    return meets(calc, gear, "changeover", 120, relation="≤")


@BOOK.clause("2.1.6", N_("Angle of the rudder's stops"), main_gears)
def stop_angle(gear: Gear, calc: Calculation) -> Finding:
    finding = judge_stop_angle(gear, calc)
    if gear.item.entered("angle") > 35 and not finding.fails:
        advice = _("Record the calculation or the model test by which she turns better at over 35°.")
        return replace(finding, verdict=Verdict.REFER, advice=advice)
    return finding


@BOOK.clause("2.2.1", N_("Angle of the main gear"), needed_main_gears)
def main_angle(gear: Gear, calc: Calculation) -> Finding:
    return meets(calc, gear, "angle", 35)


@BOOK.clause("2.2.2", N_("Time of the main gear"), needed_main_gears)
def main_time(gear: Gear, calc: Calculation) -> Finding:
    return meets(calc, gear, "time", 28, relation="≤")


@BOOK.clause("2.2.3", N_("Force on a hand wheel"), main_hand_gears)
@BOOK.clause("2.3.3", N_("Force on a reserve gear"), reserve_hand_gears)
def hand_force(gear: Gear, calc: Calculation) -> Finding:
    require_drive(gear)
    return meets(calc, gear, "hand_force", 120, relation="≤")


@BOOK.clause("2.2.3", N_("One person at a hand wheel"), main_hand_gears)
def persons_at_wheel(gear: Gear, calc: Calculation) -> Finding:
    require_drive(gear)
    return meets(calc, gear, "persons", 1, relation="≤")


@BOOK.clause("2.2.3", N_("Turns of a hand wheel"), main_hand_gears)
def wheel_turns(gear: Gear, calc: Calculation) -> Finding:
    require_drive(gear)
    radius = size_of(calc, gear, "wheel_radius", "R")
    if calc.reading(TURNS) == "nine":
        most = calc.step("n", "9/R", 9 / radius)
    else:
        most = calc.step("n", "9.81/R", 9.81 / radius)
    return meets(calc, gear, "turns", most, relation="≤")


@BOOK.clause("2.3.1", N_("Speed at which the reserve gear steers"), reserve_gears)
@BOOK.clause("2.3.4", N_("Speed at which one of twin units steers"), _twin_gears_without_reserve)
def reserve_speed(gear: Gear, calc: Calculation) -> Finding:
    return meets(calc, gear, "speed", 5)


@BOOK.clause("2.3.2", N_("Time of the reserve gear"), reserve_gears)
def reserve_time(gear: Gear, calc: Calculation) -> Finding:
    return meets(calc, gear, "time", 60, relation="≤")


@BOOK.clause("2.3.3", N_("Persons at a reserve gear"), reserve_hand_gears)
def persons_at_reserve(gear: Gear, calc: Calculation) -> Finding:
    require_drive(gear)
    return meets(calc, gear, "persons", 2, relation="≤")


@BOOK.clause("2.4.4", N_("Error of the indicators amidships"), main_gears)
def error_amidships(gear: Gear, calc: Calculation) -> Finding:
    return meets(calc, gear, "error_amidships", 0.5, relation="≤")


@BOOK.clause("2.4.4", N_("Error of the indicators up to 5°"), main_gears)
def error_to_five_degrees(gear: Gear, calc: Calculation) -> Finding:
    return meets(calc, gear, "error_to_five", 1, relation="≤")


@BOOK.clause("2.4.4", N_("Error of the indicators beyond 5°"), main_gears)
def error_beyond_five_degrees(gear: Gear, calc: Calculation) -> Finding:
    return meets(calc, gear, "error_beyond", 2, relation="≤")


def _all_gears(ship: Ship) -> list[Gear]:
    return [*needed_main_gears(ship), *reserve_gears(ship)]


@BOOK.clause("2.1.7", N_("The steering engine stands in a closed space"), _all_gears)
def engine_place(gear: Gear, calc: Calculation) -> Finding | None:
    if gear.item.drive == "hand":
        return None
    if gear.linked is None:
        return calc.confirm(_("Link the engine's part, or tick it when the design meets it."))
    ship, mesh = gear.ship, gear.part.mesh
    top = np.array([*mesh.middle[:2], mesh.bounds[1, 2] - 1e-3])
    if windings(ship.hull.mesh, top[None]).any() or ship.shelters(gear.part):
        return calc.holds(True, "")
    if roof := unmarked_over(ship, top, 0, _HIGHEST_ROOF):
        wording = N_("“{label}” stands over the steering engine: if it is a closed house, mark it as a {kind}.")
        return calc.missing(Lack.mark(Deckhouse, wording, label=roof.label))
    return calc.holds(False, _("Put it under the deck, or in an enclosed Deckhouse."))


BOOK.confirm("2.1.3", N_("A gear that is not hydraulic has buffers"), the_ship)
BOOK.confirm("2.1.4", N_("Steering chains and rods run short, and are guarded"), chains_and_wires)
BOOK.refer("2.1.5", N_("Steering engines and their electrics, by Parts VI and VII"), the_ship)
BOOK.confirm("2.1.6", N_("The gear is fixed so that its shafts stay in line"), the_ship)
BOOK.confirm("2.1.8", N_("The gear is not harmed if the stock lifts"), the_ship)
BOOK.confirm("2.2.3", N_("A hand gear is self-locking"), main_hand_gears)
BOOK.confirm("2.3.5", N_("The reserve gear is independent, and acts on the stock if it can"), reserve_gears)
BOOK.confirm("2.3.6", N_("A reserve hand gear is self-locking, or can be locked"), reserve_hand_gears)
BOOK.confirm("2.4.1", N_("The two controls fail apart, and their stations can speak to each other"), the_ship)
