"""11.2 and 15.7: the heights of railings and the gaps in them, for the crew and for passengers."""

from math import inf

from prs_workbench.language import N_, _
from prs_workbench.rules.common.equipment.guards import (
    GuardedDeck,
    guards_and_gates,
    judge_holes,
    judge_slits,
    meets_guard_height,
    open_decks,
    passengers_guards,
    rail_gauge,
)
from prs_workbench.rules.common.sizes import meets
from prs_workbench.rules.engine.calculation import Calculation
from prs_workbench.rules.engine.findings import Finding
from prs_workbench.rules.engine.targets import fittings_of, only_if
from prs_workbench.ship.kinds.outfit import Gate, Guard, Railing
from prs_workbench.ship.measuring.measure import Measure, UnmeasuredError
from prs_workbench.ship.measuring.railings import rails_of
from prs_workbench.ship.ship import Fitting, Ship

from .apertures import is_for_crew
from .book import BOOK
from .railing_parts import Rail, crew_railings, netted_railings, passenger_railings, profile_of, stands_on_bulwark
from .vessel import is_passenger_vessel


def _toe_heights(rail: Rail) -> tuple[float, float]:
    """The least and the greatest height of the toe rail, in m."""
    if (heights := rails_of(rail.ship, rail.part.mesh).toe_heights) is None:
        raise UnmeasuredError(N_("no toe rail is drawn with it"))
    return round(heights[0], 3), round(heights[1], 3)


@BOOK.clause("11.2.4", N_("Least height of the toe rail"), crew_railings)
@BOOK.clause("15.7.5", N_("Least height of the toe rail"), passenger_railings)
def least_toe_height(rail: Rail, calc: Calculation) -> Finding | None:
    if stands_on_bulwark(rail):
        return None
    return meets(calc, rail, "toe_height", 50, lambda mesh: Measure(min(_toe_heights(rail))))


@BOOK.clause("11.2.4", N_("Greatest height of the toe rail"), crew_railings)
@BOOK.clause("15.7.5", N_("Greatest height of the toe rail"), passenger_railings)
def greatest_toe_height(rail: Rail, calc: Calculation) -> Finding | None:
    if stands_on_bulwark(rail):
        return None
    return meets(calc, rail, "toe_height", 60, lambda mesh: Measure(max(_toe_heights(rail))), relation="≤")


@BOOK.clause("11.2.4", N_("From the toe rail to the stanchions"), crew_railings)
@BOOK.clause("15.7.5", N_("From the toe rail to the stanchions"), passenger_railings)
def toe_offset(rail: Rail, calc: Calculation) -> Finding | None:
    if stands_on_bulwark(rail):
        return None
    return meets(calc, rail, "toe_offset", 100, relation="≤")


@BOOK.clause("11.2.4", N_("Least height of railings"), crew_railings)
def least_height(rail: Rail, calc: Calculation) -> Finding:
    return meets_guard_height(rail, calc, 900)


@BOOK.clause("11.2.4", N_("Greatest height of railings"), crew_railings)
def greatest_height(rail: Rail, calc: Calculation) -> Finding:
    return meets(calc, rail, "height", 1000, rail_gauge(rail.ship, "greatest_height"), relation="≤")


@BOOK.clause("11.2.4", N_("Least height of the middle rail"), crew_railings)
def least_middle_height(rail: Rail, calc: Calculation) -> Finding | None:
    if stands_on_bulwark(rail):
        return None
    return meets(calc, rail, "middle_height", 450, rail_gauge(rail.ship, "middle_height"))


@BOOK.clause("11.2.4", N_("Greatest height of the middle rail"), crew_railings)
def greatest_middle_height(rail: Rail, calc: Calculation) -> Finding | None:
    if stands_on_bulwark(rail):
        return None
    return meets(calc, rail, "middle_height", 500, rail_gauge(rail.ship, "middle_height"), relation="≤")


@BOOK.clause("11.2.4", N_("Spacing of stanchions"), crew_railings)
def crew_stanchion_spacing(rail: Rail, calc: Calculation) -> Finding:
    has_chain = rail.item.type != "fixed" and any(
        profile_of(rail, calc, field).shape == "chain" for field in ("handrail", "middle_rail")
    )
    greatest = 2000 if has_chain else 3000
    return meets(calc, rail, "stanchion_spacing", greatest, rail_gauge(rail.ship, "stanchion_spacing"), relation="≤")


@BOOK.clause("11.2.4", N_("Holes in bulwarks"), open_decks)
def crew_bulwark_holes(deck: GuardedDeck, calc: Calculation) -> Finding | None:
    """Only the spacing of stanchions is limited for the crew."""
    return judge_holes(deck, calc, inf, 3000)


@BOOK.clause("15.7.1", N_("Height of the guards where passengers go"), passengers_guards)
def passenger_guard_height(guard: Fitting[Guard | Gate], calc: Calculation) -> Finding:
    return meets_guard_height(guard, calc, 1000)


@BOOK.clause("15.7.1", N_("Passengers' railings are fixed"), passenger_railings)
def passenger_railing_type(rail: Rail, calc: Calculation) -> Finding:
    if rail.item.type == "fixed":
        calc.note(_("Its Type is fixed, which is the default."))
    return calc.holds(rail.item.type == "fixed", _("Fit a fixed one."))


def _accessible_guards(ship: Ship) -> list[Fitting[Guard | Gate]]:
    return [guard for guard in guards_and_gates(ship) if guard.item.reduced_mobility]


@BOOK.clause("15.7.2", N_("Height of the guards for reduced mobility"), _accessible_guards)
def accessible_guard_height(guard: Fitting[Guard | Gate], calc: Calculation) -> Finding:
    return meets_guard_height(guard, calc, 1100)


@BOOK.clause("15.7.5", N_("Spacing of stanchions"), passenger_railings)
def passenger_stanchion_spacing(rail: Rail, calc: Calculation) -> Finding:
    return meets(calc, rail, "stanchion_spacing", 2000, rail_gauge(rail.ship, "stanchion_spacing"), relation="≤")


def _barred(ship: Ship) -> list[Fitting[Railing | Gate]]:
    """The passengers' railings that have no net, and their gates."""
    rails = [rail for rail in passenger_railings(ship) if not rail.item.netted]
    return [*rails, *(gate for gate in ship.fittings(Gate) if not is_for_crew(gate))]


@BOOK.clause("15.7.5", N_("Gap between bars"), _barred)
def gap_between_bars(rail: Fitting[Railing | Gate], calc: Calculation) -> Finding:
    return meets(calc, rail, "rail_gap", 120, rail_gauge(rail.ship, "rail_gap"), relation="≤")


@BOOK.clause("15.7.5", N_("Gap under the lowest rail"), _barred)
def lowest_gap(rail: Fitting[Railing | Gate], calc: Calculation) -> Finding:
    return meets(calc, rail, "lowest_gap", 120, rail_gauge(rail.ship, "lowest_gap"), relation="≤")


@BOOK.clause("15.7.5", N_("Holes in bulwarks"), only_if(is_passenger_vessel, open_decks))
def bulwark_holes(deck: GuardedDeck, calc: Calculation) -> Finding | None:
    return judge_holes(deck, calc, 120, 2000)


@BOOK.clause("15.7.5", N_("Gap at the end of a guard"), only_if(is_passenger_vessel, open_decks))
def gap_at_end(deck: GuardedDeck, calc: Calculation) -> Finding | None:
    return judge_slits(deck, calc, 120)


@BOOK.clause("15.7.5", N_("Gap around a net"), netted_railings)
def gap_around_net(rail: Rail, calc: Calculation) -> Finding:
    return meets(calc, rail, "net_gap", 120, relation="≤")


@BOOK.clause("15.7.5", N_("Gap under a net"), netted_railings)
def gap_under_net(rail: Rail, calc: Calculation) -> Finding:
    return meets(calc, rail, "net_foot_gap", 20 if stands_on_bulwark(rail) else 50, relation="≤")


BOOK.applied("11.2.3", N_("Railings of aluminium"), "11.2.5")
BOOK.applied("15.7.7", N_("Railings of aluminium"), "15.7.6")
BOOK.applied("15.12.6", N_("Height of the guards for reduced mobility"), "15.7.2")
BOOK.confirm("11.2.2", N_("The hull under the stanchions is as strong as they are"), fittings_of(Railing))
BOOK.confirm(
    "11.2.5",
    N_("Railings are of aluminium only on an aluminium hull"),
    fittings_of(Railing, lambda rail: rail.entered("material") == "aluminium"),
)
BOOK.refer("11.2.1", N_("The rest of a railing's design, by EN 711"), fittings_of(Railing))
