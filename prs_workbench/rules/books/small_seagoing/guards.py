"""8.5 and 9.1.3: railings and bulwarks."""

from prs_workbench.language import N_
from prs_workbench.rules.common.equipment.guards import (
    GuardedDeck,
    guards,
    guards_and_gates,
    judge_holes,
    judge_required_guards,
    meets_guard_height,
    open_decks,
    passengers_guards,
    rail_gauge,
)
from prs_workbench.rules.common.sizes import meets, with_concession
from prs_workbench.rules.engine.calculation import Calculation
from prs_workbench.rules.engine.findings import Finding
from prs_workbench.rules.engine.targets import fittings_of, the_ship
from prs_workbench.ship.kinds.outfit import Bulwark, Gate, Guard, Railing
from prs_workbench.ship.ship import Fitting, Ship

from .book import BOOK
from .vessel_types import if_passenger_ship, passenger_ship


@BOOK.clause("8.5.2", N_("Height of railings and bulwarks"), guards_and_gates)
def guard_height(guard: Fitting[Guard | Gate], calc: Calculation) -> Finding:
    return with_concession(meets_guard_height(guard, calc, 1000), guard.item, "8.5.2")


@BOOK.clause("9.1.3.1", N_("Height of the guards where passengers go"), if_passenger_ship(passengers_guards))
def passenger_guard(guard: Fitting[Guard | Gate], calc: Calculation) -> Finding:
    return meets_guard_height(guard, calc, 1100)


def _railings_and_gates(ship: Ship) -> list[Fitting[Railing | Gate]]:
    return [*ship.fittings(Railing), *ship.fittings(Gate)]


@BOOK.clause("8.5.4", N_("Gap under the lowest rail"), _railings_and_gates)
def lowest_gap(railing: Fitting[Railing | Gate], calc: Calculation) -> Finding:
    return meets(calc, railing, "lowest_gap", 230, rail_gauge(railing.ship, "lowest_gap"), relation="≤")


@BOOK.clause("8.5.4", N_("Gap between rails"), _railings_and_gates)
def rail_gap(railing: Fitting[Railing | Gate], calc: Calculation) -> Finding:
    return meets(calc, railing, "rail_gap", 380, rail_gauge(railing.ship, "rail_gap"), relation="≤")


@BOOK.clause("8.5.4", N_("Spacing of stanchions"), fittings_of(Railing))
def stanchion_spacing(railing: Fitting[Railing], calc: Calculation) -> Finding:
    return meets(calc, railing, "stanchion_spacing", 1500, rail_gauge(railing.ship, "stanchion_spacing"), relation="≤")


@BOOK.clause("8.5.4", N_("Holes in bulwarks"), open_decks)
def bulwark_holes(deck: GuardedDeck, calc: Calculation) -> Finding | None:
    return judge_holes(deck, calc, 380, 1500)


@BOOK.clause("8.5.1", N_("Every open deck's edge is guarded"), open_decks)
def deck_edges(deck: GuardedDeck, calc: Calculation) -> Finding | None:
    return judge_required_guards(deck, calc)


BOOK.applied("8.5.3", N_("A low bulwark with a rail on it"), "8.5.2")
BOOK.confirm("8.5.5", N_("The crew's ways are guarded, and houses and funnels have storm rails"), the_ship)
BOOK.refer(
    "8.5.6", N_("Bulwarks, by Part II"), lambda ship: any(isinstance(guard.item, Bulwark) for guard in guards(ship))
)
BOOK.confirm("9.1.3.1", N_("Passengers can neither climb the rails nor fall through them"), passenger_ship)
