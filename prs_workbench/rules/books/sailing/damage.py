"""4: damage stability."""

from prs_workbench.errors import OutsideError, PrsError
from prs_workbench.language import N_, _
from prs_workbench.rules.common.damage import damage_checks
from prs_workbench.rules.common.dimensions import dimensions
from prs_workbench.rules.common.intact.intact_steps import sea_area
from prs_workbench.rules.engine.calculation import Calculation
from prs_workbench.rules.engine.findings import Finding, Verdict
from prs_workbench.rules.engine.targets import the_ship
from prs_workbench.rules.engine.trials import Criterion, DamageStandard, Trial
from prs_workbench.ship.kinds.stability import Tank
from prs_workbench.ship.kinds.subdivision import Compartment
from prs_workbench.ship.ship import Fitting, Ship, once_per_ship
from prs_workbench.stability.cases import Case
from prs_workbench.stability.flooding.damages import DamageCase, numbered, own_damages, side_damages
from prs_workbench.stability.flooding.floods import Outcome, Permeability
from prs_workbench.stability.flooding.rooms import FloodableSpace, is_subdivided
from prs_workbench.stability.flooding.study import Figures
from prs_workbench.stability.flooding.zones import bulkhead_deck_edge

from .book import BOOK
from .vessel_fields import SailingFields

_PERMEABILITY = {"stores": 0.60, "machinery": 0.85, "accommodation": 0.95, "void": 0.95}
_LONG = 85  # m

RESTRICTED = BOOK.reading(
    "4.2 restricted areas",
    N_("In areas II and III, the book neither exempts this ship (4.1) nor names her (4.2)."),
    applies=N_("4.2 applies to her"),
    exempt=N_("4.2 does not apply to her"),
)


def _is_long(ship: Ship) -> bool:
    return dimensions(ship).length >= _LONG


def _is_sheltered(ship: Ship) -> bool:
    """The first exemption of 4.1."""
    vessel = ship.vessel
    tonnage = SailingFields.of(vessel).gross_tonnage
    is_small = tonnage is not None and tonnage < 300
    return is_small and vessel.navigation_area in ("II", "III") and (SailingFields.of(vessel).wind_limit or 12) <= 4


def _has_criteria(ship: Ship) -> bool:
    try:
        return not (SailingFields.of(ship.vessel).load_line_convention or _is_sheltered(ship) or _is_long(ship))
    except PrsError:
        return True


def _is_certain(ship: Ship) -> bool:
    is_named = ship.vessel.navigation_area in ("unrestricted", "I")
    return _has_criteria(ship) and (is_named or ship.vessel.readings.get(RESTRICTED.key) == "applies")


@once_per_ship
def _cases(ship: Ship) -> list[DamageCase]:
    if not _has_criteria(ship) and not (_is_sheltered(ship) and is_subdivided(ship)):
        return []
    # The book does not limit how deep the damage goes.
    sides = side_damages(ship, zones=1, to_centreline=False)
    return [*numbered(ship, "S", "side", dict.fromkeys(sides, "")), *own_damages(ship)]


def _permeability(room: FloodableSpace, case: Case) -> Permeability | None:
    item = room.item
    assert isinstance(item, Tank | Compartment)
    if item.permeability is not None:
        return Permeability(item.permeability)
    if isinstance(item, Tank) or item.use == "liquids":
        return Permeability(_PERMEABILITY["void"], may_stay_dry=True)
    return Permeability(_PERMEABILITY[item.use]) if item.use in _PERMEABILITY else None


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


_CHECKS = {
    Criterion("4.3.1", N_("Damaged: heel"), N_("heel"), "heel", "<", 7, "°"): N_("She heels {shortfall} too far."),
    Criterion("4.3.2", N_("Damaged: range of positive levers"), N_("range"), "range", "≥", 15, "°"): N_(
        "The range is {shortfall} short."
    ),
    Criterion("4.3.2", N_("Damaged: greatest righting lever"), "GZmax", "greatest", "≥", 0.1, "m"): N_(
        "The lever is {shortfall} short."
    ),
    Criterion("4.3.2", N_("Damaged: area under the curve"), N_("area"), "area", "≥", 0.015, "m·rad"): N_(
        "The area is {shortfall} short."
    ),
    Criterion("4.3.3", N_("Damaged: the bulkhead deck over the water"), N_("deck"), "deck", "≥", 0.075, "m"): N_(
        "She floats {shortfall} too deep."
    ),
}

BOOK.damage = DamageStandard(
    _cases,
    _permeability,
    _measure,
    list(_CHECKS),
    lambda condition: condition.operational,
    is_certain=_is_certain,
    limits_kg=lambda ship: _has_criteria(ship) and ship.vessel.readings.get(RESTRICTED.key) != "exempt",
)


def _applies(ship: Ship, calc: Calculation) -> bool:
    return sea_area(ship) in ("unrestricted", "I") or calc.reading(RESTRICTED) == "applies"


def _working(trial: Trial, row: damage_checks.Row, calc: Calculation, criterion: Criterion) -> None:
    if criterion.clause == "4.3.2":
        damage_checks.note_flooding(trial, row, calc)
        calc.given("Φv", _("end of the positive levers"), row["area_end"], "°")


def _register(criterion: Criterion, remedy: str) -> None:
    @damage_checks.per_flooded_condition(BOOK, criterion.clause, criterion.title, _has_criteria)
    def check(case: Case, calc: Calculation) -> Finding | None:
        if not _applies(case.ship, calc):
            return None
        return damage_checks.judge_worst(damage_checks.trial_of(BOOK, case), calc, criterion, _working, _(remedy))


for _criterion, _remedy in _CHECKS.items():
    _register(_criterion, _remedy)


@damage_checks.per_flooded_condition(BOOK, "4.2", N_("She stays afloat in every damage"), _has_criteria)
def afloat(case: Case, calc: Calculation) -> Finding | None:
    return damage_checks.judge_afloat(damage_checks.trial_of(BOOK, case), calc) if _applies(case.ship, calc) else None


@BOOK.clause("4.2", damage_checks.SUBDIVISION, the_ship)
def subdivision(ship: Ship, calc: Calculation) -> Finding | None:
    return damage_checks.judge_subdivision(ship, calc) if _has_criteria(ship) and _applies(ship, calc) else None


@BOOK.clause("4.1", N_("Ships that are exempt from damage stability"), the_ship)
def exemption(ship: Ship, calc: Calculation) -> Finding | None:
    vessel = ship.vessel
    if SailingFields.of(vessel).load_line_convention:
        advice = _("Record the document that shows that she meets all of the Load Line Convention.")
        return calc.conclude(Verdict.REFER, advice=advice)
    if not _is_sheltered(ship):
        return None
    calc.given("°B", _("entered"), SailingFields.of(vessel).entered("wind_limit"))
    calc.needs("GT", 300, "", "<")
    return calc.judge(SailingFields.of(vessel).entered("gross_tonnage"))


@damage_checks.per_flooded_condition(BOOK, "4.1", N_("She stays afloat in every damage"), _is_sheltered)
def advised_afloat(case: Case, calc: Calculation) -> Finding:
    calc.show(recommendation=True)
    return damage_checks.judge_afloat(damage_checks.trial_of(BOOK, case), calc)


@BOOK.clause("4.4", N_("Permeability"), damage_checks.compartments_in_use)
def permeability(compartment: Fitting[Compartment], calc: Calculation) -> Finding | None:
    item = compartment.item
    if item.fault() or not _has_criteria(compartment.ship):
        return None
    if item.use == "liquids" and item.permeability is None:
        calc.note(_("0 is tried too."))
    standard = _PERMEABILITY.get("void" if item.use == "liquids" else item.use or "")
    return damage_checks.judge_permeability(item, calc, standard, "4.4")


@BOOK.clause("4.5", N_("Ships of 85 m and more, by SOLAS"), the_ship, "refer")
def long_ship(ship: Ship, calc: Calculation) -> Finding | None:
    if SailingFields.of(ship.vessel).load_line_convention or not _is_long(ship):
        return None
    raise OutsideError(_("Record PRS's decision, or the document that settles it."))


BOOK.heading("4.3", N_("Criteria for the damaged ship"))
BOOK.refer(
    "4.6",
    N_("Subdivision of passenger and special purpose ships, by SOLAS"),
    lambda ship: ship.vessel.type in ("passenger", "special purpose"),
)
BOOK.confirm(
    "4.3.2",
    N_("Every opening, pipe, duct and tunnel that could spread a flood is marked"),
    lambda ship: is_subdivided(ship) and _has_criteria(ship),
)
