"""The highest centre of gravity at which a book's criteria hold, against displacement."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace

import numpy as np

from prs_workbench.errors import InputError, MissingError
from prs_workbench.language import _
from prs_workbench.progress import begin
from prs_workbench.rules.common.damage.damage_checks import is_wanted
from prs_workbench.rules.common.damage.damaged_kg import damaged_kg
from prs_workbench.rules.engine.book import Book
from prs_workbench.rules.engine.findings import Finding, Verdict
from prs_workbench.rules.engine.trials import DamageStandard
from prs_workbench.ship.kinds.stability import Condition
from prs_workbench.ship.ship import Ship
from prs_workbench.stability.afloat import Afloat
from prs_workbench.stability.cases import Case, Cases, may_ice
from prs_workbench.stability.equilibrium import float_at
from prs_workbench.stability.flooding.damages import DamageCase
from prs_workbench.stability.flooding.ray_grid import unassigned
from prs_workbench.stability.flooding.rooms import rooms_of
from prs_workbench.stability.levers import displaced_volume
from prs_workbench.stability.loading import Load, Loading

_POINTS = 7
_WITHIN = 0.001  # m
_STEPS_DOWN = np.array([0.05, 0.1, 0.15, 0.2, 0.3, 0.45, 0.6, 0.8, 1])  # from the metacentre, as shares of KM


@dataclass(frozen=True)
class Limit:
    """KG and GM are corrected for free surfaces. They are None where no KG meets the criteria."""

    displacement: float
    draught: float
    kg: float | None
    gm: float | None
    clause: str  # that governs
    unjudged: tuple[str, ...]  # criteria that lack an input or lie outside a table


def limiting_kg(book: Book, ship: Ship, displacements: list[float] | None = None) -> list[Limit]:
    """The limits on an even keel. By default, they run from the lightest of the conditions to the heaviest."""
    if book.basis is None:
        raise InputError(_("“{name}” has no stability criteria.", name=book.name))
    if displacements is None:
        return ship.remembered((limiting_kg, book), lambda: limiting_kg(book, ship, _range_of(book, ship)))
    limits = []
    for number, mass in enumerate(displacements):
        begin(_("Limiting KG"), number / len(displacements))
        limits.append(_limit(book, ship, mass))
    return limits


def _range_of(book: Book, ship: Ship) -> list[float]:
    masses = [case.afloat.mass for each in book.conditions(ship) for case in each.cases if case.afloat.is_afloat]
    if not masses:
        raise MissingError(_("No loading condition of “{label}” floats.", label=ship.vessel.label))
    spread = 0.1 * max(masses) if np.ptp(masses) < 0.02 * max(masses) else 0.0
    return list(map(float, np.linspace(min(masses) - spread, max(masses), _POINTS)))


def _limit(book: Book, ship: Ship, mass: float) -> Limit:
    assert book.basis is not None
    hull, condition = ship.hull, Condition(label=f"{mass:.5g} t", cargo=0.0, provisions=0.0)
    level = float_at(hull.body, displaced_volume(hull, mass, ship.vessel.water_density), hull.keel_point, [0.0], 0.0)
    gravity = np.array([level.buoyancy[0, 0], hull.centreline, level.level[0]])
    afloat = Afloat(ship, book.basis, condition, fixed_loading=Loading((Load("", "light ship", mass, gravity),)))
    metacentre = afloat.solid_kg + afloat.solid_gm

    # The curve must hold with the windage of ice too, and for each set of sails that is to carry a stated wind.
    judged = [replace(condition, iced=ship.vessel.icing in book.basis.ice)]
    judged += [line.condition for line in book.conditions(ship) if line.condition.sails and line.condition.wind_force]

    if ship.vessel.icing is None and may_ice(ship, book.basis):  # The criteria that ice touches are then unjudged.
        judged.append(replace(condition, iced=True))

    def findings(kg: float) -> Iterator[Finding]:
        return book.criteria_findings(
            ship, [Cases(each, (Case(afloat, each, kg - afloat.solid_kg),)) for each in judged]
        )

    def breach(kg: float) -> str | None:
        """The first clause that is broken at this KG. A doubt between two readings counts as the stricter one."""
        return next((each.clause for each in findings(kg) if each.fails or _may_fail(each)), None)

    intact_kg, clause = _highest_kg(breach, metacentre)
    if intact_kg is None:
        return Limit(mass, afloat.draught, None, None, clause, ())
    unjudged = dict.fromkeys(each.clause for each in findings(intact_kg) if each.verdict is not Verdict.PASS)
    kg: float | None = intact_kg
    if book.damage and is_wanted(book, ship) and book.damage.limits_kg(ship):
        try:
            damages = _known_damages(book.damage, Case(afloat, condition))
            kg, damaged = damaged_kg(book.damage, Case(afloat, judged[0]), damages, intact_kg, _WITHIN)
            clause = damaged or clause
            if kg is not None and damaged and (broken := breach(kg)):
                kg, clause = None, broken
        except MissingError:
            unjudged |= dict.fromkeys(criterion.clause for criterion in book.damage.criteria)
    return Limit(mass, afloat.draught, kg, None if kg is None else float(metacentre - kg), clause, tuple(unjudged))


def _highest_kg(breach: Callable[[float], str | None], metacentre: float) -> tuple[float | None, str]:
    """The highest KG that breaks no clause, or None if there is no such KG, and the clause that governs.

    The search first goes down in steps, because a very low G can break a criterion again. It then halves the last step.
    """
    high, clause = metacentre, breach(metacentre) or ""
    for low in metacentre * (1 - _STEPS_DOWN):
        broken = breach(low)
        if broken is None:
            break
        high, clause = low, broken
    else:
        return None, clause
    while high - low > _WITHIN:
        middle = (low + high) / 2
        if broken := breach(middle):
            high, clause = middle, broken
        else:
            low = middle
    return float(low), clause


def _known_damages(standard: DamageStandard, case: Case) -> list[DamageCase]:
    """Raises while a permeability is not known, or while part of the hull is in no space."""
    ship, damages = case.ship, standard.cases(case.ship)
    if any(standard.permeability(room, case) is None for room in rooms_of(ship)) or unassigned(ship)[0]:
        raise MissingError
    return damages


def _may_fail(finding: Finding) -> bool:
    return finding.is_open and any(other.verdict is Verdict.FAIL for other in finding.alternatives)
