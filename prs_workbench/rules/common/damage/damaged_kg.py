"""How far G must come down for a ship to meet the damage criteria too."""

from collections.abc import Sequence
from functools import cache
from typing import NamedTuple

import numpy as np
from scipy.optimize import brentq

from prs_workbench.rules.engine.trials import DamageStandard, Trial
from prs_workbench.stability.cases import Case
from prs_workbench.stability.flooding.damages import DamageCase

_SUSPECTS = 3  # how many of the worst damages join the search in each round
_STEPS_DOWN = np.array([0.9, 0.7, 0.4, 0])  # as shares of the KG that fails


class DamageLimit(NamedTuple):
    kg: float | None
    clause: str  # empty if the damages set no limit of their own


class _Reserve(NamedTuple):
    """What one damage has to spare, under the criterion that governs it."""

    share: float  # of that criterion's limit; negative where the criterion is broken
    clause: str
    damage: DamageCase


def damaged_kg(
    standard: DamageStandard, case: Case, damages: Sequence[DamageCase], highest: float, within: float
) -> DamageLimit:
    """The highest KG, up to `highest`, at which every damage meets the criteria.

    That KG is searched for on the worst few damages alone, and is then tried on all of them.
    """

    def trial(kg: float, tried: Sequence[DamageCase]) -> Trial:
        return Trial(standard, case.raised(kg - case.solid_kg), tried, refines_worst=False)

    @cache
    def worst_by_tables(kg: float, tried: tuple[DamageCase, ...]) -> _Reserve:
        return _reserves(trial(kg, tried))[0]

    def share_by_tables(kg: float, tried: tuple[DamageCase, ...]) -> float:
        """It is no less than −1, as the search needs a number for a ship that is lost."""
        return max(worst_by_tables(kg, tried).share, -1.0)

    kg, clause = highest, ""
    suspects: tuple[DamageCase, ...] = ()
    while failing := [each.damage for each in _reserves(trial(kg, damages).settled) if each.share < 0]:
        suspects = tuple(dict.fromkeys([*suspects, *failing[:_SUSPECTS]]))
        if share_by_tables(kg, suspects) < 0:
            low = next((low for low in kg * _STEPS_DOWN if share_by_tables(low, suspects) >= 0), None)
            if low is None:
                return DamageLimit(None, worst_by_tables(0.0, suspects).clause)
            kg = brentq(share_by_tables, low, kg, args=(suspects,), xtol=within)
        clause = worst_by_tables(kg + 2 * within, suspects).clause
        # The meshes may be a little stricter than the tables, so G comes down until they agree.
        step = within
        kg -= step
        while _reserves(trial(kg, suspects).settled)[0].share < 0:
            if kg < 0:
                return DamageLimit(None, clause)
            step *= 2
            kg -= step
    return DamageLimit(float(kg), clause)


def _reserves(trial: Trial) -> list[_Reserve]:
    """The reserve of each damage, with the least first."""
    results = map(trial.cell, range(len(trial.study.cases)))
    reserves = (_Reserve(each.share, each.criterion.clause, each.worst.case) for each in results)
    return sorted(reserves, key=lambda each: each.share)
