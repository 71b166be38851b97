"""4: damage stability."""

from prs_workbench.errors import MissingError, PrsError
from prs_workbench.language import N_, _
from prs_workbench.rules.common.damage.damage_checks import (
    WorstFlood,
    flooded_conditions,
    judge_afloat,
    judge_subdivision,
    trial_of,
)
from prs_workbench.rules.common.damage.permeabilities import PermeabilityTable, compartment_items, refer_tanks
from prs_workbench.rules.common.dimensions import dimensions
from prs_workbench.rules.common.intact.intact_steps import advised_unless_operational, sea_area
from prs_workbench.rules.engine.calculation import Calculation
from prs_workbench.rules.engine.findings import Finding
from prs_workbench.rules.engine.targets import only_if, the_ship
from prs_workbench.rules.engine.trials import Criterion, DamageStandard
from prs_workbench.ship.kinds.lack import Lack
from prs_workbench.ship.kinds.stability import Tank
from prs_workbench.ship.kinds.subdivision import Compartment
from prs_workbench.ship.ship import Fitting, Ship, once_per_ship
from prs_workbench.stability.cases import Case
from prs_workbench.stability.flooding.damages import DamageCase, numbered, own_damages, side_damages
from prs_workbench.stability.flooding.floods import Outcome
from prs_workbench.stability.flooding.rooms import is_subdivided
from prs_workbench.stability.flooding.study import Figures
from prs_workbench.stability.flooding.zones import bulkhead_deck_edge

from .book import BOOK
from .vessel_fields import SailingFields

_TABLE = PermeabilityTable("4.4", {"stores": 0.60, "machinery": 0.85, "accommodation": 0.95, "void": 0.95})
_LONG = 85  # m

RESTRICTED = BOOK.reading(
    "4.2 restricted areas",
    N_("In areas II and III, the book neither exempts this ship (4.1) nor names her (4.2)."),
    applies=N_("4.2 applies to her"),
    exempt=N_("4.2 does not apply to her"),
)


def _is_long(ship: Ship) -> bool:
    main = dimensions(ship)
    if main.length < _LONG <= main.greatest_length:
        raise MissingError(Lack.entry(ship.vessel, "rudder_axis"))
    return main.length >= _LONG


def _is_sheltered(ship: Ship) -> bool:
    """Whether she is small and keeps to light winds near the coast, which is the first exemption of 4.1."""
    vessel = ship.vessel
    tonnage = SailingFields.of(vessel).gross_tonnage
    is_small = tonnage is not None and tonnage < 300
    return is_small and vessel.navigation_area in ("II", "III") and (SailingFields.of(vessel).wind_limit or 12) <= 4


def _has_criteria(ship: Ship) -> bool:
    """Whether 4.2 and 4.3 may apply to her. They may for as long as her length is not known."""
    try:
        return not (SailingFields.of(ship.vessel).load_line_convention or _is_sheltered(ship) or _is_long(ship))
    except PrsError:
        return True


def _is_certain(ship: Ship) -> bool:
    """Whether 4.2 and 4.3 apply to her on every reading that is still open."""
    is_named = ship.vessel.navigation_area in ("unrestricted", "I")
    return _has_criteria(ship) and (is_named or ship.vessel.readings.get(RESTRICTED.key) == "applies")


@once_per_ship
def _cases(ship: Ship) -> list[DamageCase]:
    if not _has_criteria(ship) and not (_is_sheltered(ship) and is_subdivided(ship)):
        return []
    # The book does not limit how deep the damage goes.
    sides = side_damages(ship, zones=1, to_centreline=False)
    return [*numbered(ship, "S", "side", dict.fromkeys(sides, "")), *own_damages(ship)]


def _measure(case: Case, outcome: Outcome) -> Figures:
    curves, rest, end = outcome.curves, outcome.curves.rest, outcome.end
    areas = curves.areas(curves.levers)
    return {
        "area_end": end,
        "range": end - rest,
        "greatest": curves.greatest(curves.levers, rest, end),
        "area": curves.at(areas, end) - curves.at(areas, rest),
        "deck": curves.heights(bulkhead_deck_edge(case.ship), rest),
    }


def _applies(ship: Ship, calc: Calculation) -> bool:
    return sea_area(ship) in ("unrestricted", "I") or calc.reading(RESTRICTED) == "applies"


_HEEL = Criterion("4.3.1", N_("heel"), "heel", "<", 7, "°")
_RANGE = Criterion("4.3.2", N_("range"), "range", "≥", 15, "°")
_LEVER = Criterion("4.3.2", "GZmax", "greatest", "≥", 0.1, "m")
_AREA = Criterion("4.3.2", N_("area"), "area", "≥", 0.015, "m·rad")
_DECK = Criterion("4.3.3", N_("deck"), "deck", "≥", 0.075, "m")

BOOK.damage = DamageStandard(
    cases=_cases,
    permeability=lambda room, case: _TABLE.permeability_of(room),
    measure=_measure,
    criteria=(_HEEL, _RANGE, _LEVER, _AREA, _DECK),
    binds=lambda condition: condition.operational,
    is_certain=_is_certain,
    limits_kg=lambda ship: _has_criteria(ship) and ship.vessel.readings.get(RESTRICTED.key) != "exempt",
)

_conditions = only_if(_has_criteria, flooded_conditions(BOOK))


def _worst_flood(case: Case, calc: Calculation, criterion: Criterion) -> WorstFlood | None:
    """It is None on the reading that exempts her."""
    advised_unless_operational(case, calc)
    return WorstFlood(trial_of(BOOK, case), calc, criterion) if _applies(case.ship, calc) else None


def _judge_curve(case: Case, calc: Calculation, criterion: Criterion, remedy: str) -> Finding | None:
    """Judges one of the three limits that 4.3.2 sets to the curve of levers."""
    flood = _worst_flood(case, calc, criterion)
    if flood is None:
        return None
    if flood.figures:
        flood.note_flooding()
        calc.given("Φv", _("end of the positive levers"), flood.figures["area_end"], "°")
    return flood.judge(remedy)


@BOOK.clause("4.3.1", N_("Damaged: heel"), _conditions)
def heel(case: Case, calc: Calculation) -> Finding | None:
    flood = _worst_flood(case, calc, _HEEL)
    return flood.judge(_("She heels {shortfall} too far.")) if flood else None


@BOOK.clause("4.3.2", N_("Damaged: range of positive levers"), _conditions)
def positive_range(case: Case, calc: Calculation) -> Finding | None:
    return _judge_curve(case, calc, _RANGE, _("The range is {shortfall} short."))


@BOOK.clause("4.3.2", N_("Damaged: greatest righting lever"), _conditions)
def greatest_lever(case: Case, calc: Calculation) -> Finding | None:
    return _judge_curve(case, calc, _LEVER, _("The lever is {shortfall} short."))


@BOOK.clause("4.3.2", N_("Damaged: area under the curve"), _conditions)
def area_under_curve(case: Case, calc: Calculation) -> Finding | None:
    return _judge_curve(case, calc, _AREA, _("The area is {shortfall} short."))


@BOOK.clause("4.3.3", N_("Damaged: the bulkhead deck over the water"), _conditions)
def bulkhead_deck(case: Case, calc: Calculation) -> Finding | None:
    flood = _worst_flood(case, calc, _DECK)
    return flood.judge(_("She floats {shortfall} too deep.")) if flood else None


@BOOK.clause("4.2", N_("She stays afloat in every damage"), _conditions)
def afloat(case: Case, calc: Calculation) -> Finding | None:
    advised_unless_operational(case, calc)
    return judge_afloat(trial_of(BOOK, case), calc) if _applies(case.ship, calc) else None


@BOOK.clause("4.2", N_("The hull is divided into watertight spaces"), only_if(_has_criteria, the_ship))
def subdivision(ship: Ship, calc: Calculation) -> Finding | None:
    return judge_subdivision(ship, calc) if _applies(ship, calc) else None


@BOOK.clause("4.1", N_("Ships that are exempt from damage stability"), the_ship)
def exemption(ship: Ship, calc: Calculation) -> Finding | None:
    fields = SailingFields.of(ship.vessel)
    if fields.load_line_convention:
        return calc.refer(_("Record the document that shows that she meets all of the Load Line Convention."))
    if not _is_sheltered(ship):
        return None
    calc.given("°B", _("entered"), fields.entered("wind_limit"))
    calc.needs("GT", 300, "", "<")
    return calc.judge(fields.entered("gross_tonnage"))


@BOOK.clause("4.1", N_("She stays afloat in every damage"), only_if(_is_sheltered, flooded_conditions(BOOK)))
def advised_afloat(case: Case, calc: Calculation) -> Finding:
    advised_unless_operational(case, calc)
    calc.show(recommendation=True)
    return judge_afloat(trial_of(BOOK, case), calc)


@BOOK.clause("4.4", N_("Permeability"), compartment_items)
def permeability(compartment: Fitting[Compartment], calc: Calculation) -> Finding | None:
    if compartment.item.fault() or not _has_criteria(compartment.ship):
        return None
    return _TABLE.judge(compartment.item, calc)


@BOOK.clause("4.4", N_("Permeability of tanks"), only_if(is_subdivided, the_ship))
def permeability_of_tanks(ship: Ship, calc: Calculation) -> Finding | None:
    """The table has no row for liquids."""
    tanks = [tank for tank in ship.all(Tank) if tank.liquid != "spillage"]
    return refer_tanks(tanks, calc) if tanks and _has_criteria(ship) else None


BOOK.refer(
    "4.5",
    N_("Ships of 85 m and more, by SOLAS"),
    lambda ship: not SailingFields.of(ship.vessel).load_line_convention and _is_long(ship),
)
BOOK.heading("4.3", N_("Criteria for the damaged ship"))
BOOK.refer(
    "4.6",
    N_("Subdivision of passenger and special purpose ships, by SOLAS"),
    lambda ship: ship.vessel.entered("type") in ("passenger", "special purpose"),
)
BOOK.confirm(
    "4.3.2",
    N_("Every opening, pipe, duct and tunnel that could spread a flood is marked"),
    lambda ship: is_subdivided(ship) and _has_criteria(ship),
)
