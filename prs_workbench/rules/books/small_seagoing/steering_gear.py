"""2.1 to 2.4, 2.12 and 2.14: the gear that turns the rudder."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

from prs_workbench.errors import MissingError
from prs_workbench.language import N_, _
from prs_workbench.rules.common.equipment.gears import (
    Chain,
    Gear,
    chains,
    groove,
    main_gears,
    reserves,
    spare_length,
    stops_past_switches,
    wires,
)
from prs_workbench.rules.common.equipment.steering import each_in_turn, ordinary, tiller_radius
from prs_workbench.rules.common.sizes import Gauge, limit, meets, size_of
from prs_workbench.rules.engine.book import Check
from prs_workbench.rules.engine.calculation import Calculation
from prs_workbench.rules.engine.findings import Finding, Verdict
from prs_workbench.rules.engine.targets import at_least_one, fittings_of, stand_in, the_ship
from prs_workbench.ship.kinds.lack import Lack
from prs_workbench.ship.kinds.steering import Rudder, SteeringChain, SteeringGear, Tiller
from prs_workbench.ship.measuring import pins
from prs_workbench.ship.ship import Ship

from .book import BOOK
from .rudder_loads import torque

TURNS = BOOK.reading(
    "2.2.3 turns",
    N_("The book limits the turns of the wheel to “g/R”."),
    nine=N_("9/R turns, as other rules have it"),
    gravity=N_("9.81/R turns, as printed"),
)

_by_hand = fittings_of(SteeringGear, lambda gear: gear.use == "main" and gear.drive != "power")
_reserves_by_hand = fittings_of(SteeringGear, lambda gear: gear.use == "reserve" and gear.drive != "power")
_twins = fittings_of(SteeringGear, lambda gear: gear.use == "main" and gear.twin_units and gear.drive == "power")


def _reserves_needed(ship: Ship) -> list[Gear]:
    return reserves(ship) or ([] if _twins(ship) else [stand_in(ship, SteeringGear, use="reserve")])


def _if_by_hand(field: str, most: float) -> Check[Gear]:
    def check(gear: Gear, calc: Calculation) -> Finding:
        gear.item.entered("drive")
        return meets(calc, gear, field, most, relation="≤")

    return check


def _twins_alone(ship: Ship) -> list[Gear]:
    return [] if reserves(ship) else _twins(ship)


_LIMITS: tuple[tuple[str, str, Callable[[Ship], list[Any]], Check[Any]], ...] = (
    ("2.1.2", N_("Change to the reserve gear"), _reserves_needed, limit("changeover", "≤", 120)),
    ("2.2.1", N_("Angle of the main gear"), at_least_one(SteeringGear, ("main",)), limit("angle", "≥", 35)),
    ("2.2.2", N_("Time of the main gear"), at_least_one(SteeringGear, ("main",)), limit("time", "≤", 28)),
    ("2.2.3", N_("Force on a hand wheel"), _by_hand, _if_by_hand("hand_force", 120)),
    ("2.2.3", N_("One person at a hand wheel"), _by_hand, _if_by_hand("persons", 1)),
    ("2.3.1", N_("Speed at which the reserve gear steers"), reserves, limit("speed", "≥", 5)),
    ("2.3.2", N_("Time of the reserve gear"), reserves, limit("time", "≤", 60)),
    ("2.3.3", N_("Force on a reserve gear"), _reserves_by_hand, _if_by_hand("hand_force", 120)),
    ("2.3.3", N_("Persons at a reserve gear"), _reserves_by_hand, _if_by_hand("persons", 2)),
    ("2.3.4", N_("Speed at which one of twin units steers"), _twins_alone, limit("speed", "≥", 5)),
    ("2.4.4", N_("Error of the indicators amidships"), main_gears, limit("error_amidships", "≤", 0.5)),
    ("2.4.4", N_("Error of the indicators up to 5°"), main_gears, limit("error_to_five", "≤", 1)),
    ("2.4.4", N_("Error of the indicators beyond 5°"), main_gears, limit("error_beyond", "≤", 2)),
    ("2.12.5", N_("Diameter of a steering wire"), wires, limit("diameter", "≥", 8)),
    ("2.14.1", N_("Spare parts of a steering chain"), chains, limit("spare_sets", "≥", 2)),
    ("2.14.2", N_("Spare parts of a steering wire"), wires, limit("spare_sets", "≥", 2)),
)
for _clause, _title, _targets, _check in _LIMITS:
    BOOK.clause(_clause, _title, _targets)(_check)


@BOOK.clause("2.1.6", N_("Angle of the rudder's stops"), main_gears)
def stop_angle(gear: Gear, calc: Calculation) -> Finding:
    finding = stops_past_switches(gear, calc)
    if gear.item.entered("angle") > 35 and not finding.fails:
        advice = _("Record the calculation or the model test by which she turns better at over 35°.")
        return replace(finding, verdict=Verdict.REFER, advice=advice)
    return finding


@BOOK.clause("2.2.3", N_("Turns of a hand wheel"), _by_hand)
def turns(gear: Gear, calc: Calculation) -> Finding:
    gear.item.entered("drive")
    radius, constant = size_of(calc, gear, "wheel_radius", "R"), 9 if calc.reading(TURNS) == "nine" else 9.81
    return meets(calc, gear, "turns", calc.step("n", f"{constant}/R", constant / radius), relation="≤")


def _pull(chain: Chain, calc: Calculation) -> float:
    """In kN, on the tiller that needs the most."""
    tillers = [tiller for steering in ordinary(chain.ship) for tiller in steering.needed(Tiller)]
    if not tillers:
        raise MissingError(Lack.new_item(chain.ship.vessel, Rudder))
    tiller = each_in_turn(calc, tillers)
    return calc.step("P", "M1/r1/1000", torque(tiller.steering, calc) / tiller_radius(tiller, calc) / 1000, "kN")


@BOOK.clause("2.12.1", N_("Strength of a steering chain"), chains)
def chain_strength(chain: Chain, calc: Calculation) -> Finding:
    calc.note(_("The book gives no factor of safety: this is the bare pull."))
    return meets(calc, chain, "breaking_load", _pull(chain, calc))


@BOOK.clause("2.12.5", N_("Strength of a steering wire"), wires)
def wire_strength(wire: Chain, calc: Calculation) -> Finding:
    pull, chain = _pull(wire, calc), size_of(calc, wire, "chain_load", "Pc")
    return meets(calc, wire, "breaking_load", calc.step("Pw", "2·max(P, Pc)", 2 * max(pull, chain), "kN"))


def _times_diameter(
    clause: str, title: str, targets: Callable[[Ship], list[Chain]], field: str, factor: int, gauge: Gauge
) -> None:
    @BOOK.clause(clause, title, targets)
    def check(chain: Chain, calc: Calculation) -> Finding:
        required = calc.step("x_min", f"{factor}·d", factor * size_of(calc, chain, "diameter", "d"), "mm")
        return meets(calc, chain, field, required, gauge)


_times_diameter("2.12.3", N_("Sheaves of a steering chain"), chains, "sheave_diameter", 12, pins.sheave_diameter)
_times_diameter("2.12.3", N_("Pins of those sheaves"), chains, "pin_diameter", 2, pins.bore)
_times_diameter("2.12.5", N_("Sheaves of a steering wire"), wires, "sheave_diameter", 12, pins.sheave_diameter)


BOOK.clause("2.12.5", N_("Groove of those sheaves"), wires)(groove)


BOOK.clause("2.14.1", N_("Spare steering chain"), chains)(spare_length)
BOOK.clause("2.14.2", N_("Spare steering wire"), wires)(spare_length)

for _clause, _title, _things in (
    ("2.1.3", N_("A gear that is not hydraulic has buffers"), the_ship),
    ("2.1.4", N_("Steering chains and rods run short, and are guarded"), fittings_of(SteeringChain)),
    ("2.1.6", N_("The gear is fixed so that its shafts stay in line"), the_ship),
    ("2.1.7", N_("The steering engine stands in a closed space"), the_ship),
    ("2.1.8", N_("The gear is not harmed if the stock lifts"), the_ship),
    ("2.2.3", N_("A hand gear is self-locking"), _by_hand),
    ("2.3.5", N_("The reserve gear is independent, and acts on the stock if it can"), reserves),
    ("2.3.6", N_("A reserve hand gear is self-locking, or can be locked"), _reserves_by_hand),
    ("2.4.1", N_("The two controls fail apart, and their stations can speak to each other"), the_ship),
    ("2.4.2", N_("The helm is on the centreline, or in another fit place"), the_ship),
    ("2.4.3", N_("The main helm is in the wheelhouse"), the_ship),
    ("2.4.5", N_("The helmsman sees ahead and, as far as can be, to the sides and aft"), the_ship),
    ("2.12.4", N_("Steering chains and rods are covered"), fittings_of(SteeringChain)),
    ("2.12.5", N_("A steering wire is galvanised and stretched beforehand"), wires),
):
    BOOK.confirm(_clause, _title, _things)

BOOK.refer("2.1.5", N_("Steering engines and their electrics, by Parts VI and VII"), the_ship)
BOOK.refer("2.12.2", N_("Steering chains, by Part IX"), chains)
