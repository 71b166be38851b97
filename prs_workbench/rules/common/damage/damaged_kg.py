"""How far G must come down for a ship to meet the damage criteria too."""

from collections.abc import Sequence
from functools import cache
from typing import NamedTuple

import numpy as np
from scipy.optimize import brentq

from prs_workbench.rules.engine.trials import DamageStandard, Trial
from prs_workbench.stability.cases import Case
from prs_workbench.stability.flooding.damages import DamageCase

_SUSPECTS = 3


class DamageLimit(NamedTuple):
    kg: float | None
    clause: str  # empty if the damages set no limit of their own


def damaged_kg(
    standard: DamageStandard, case: Case, damages: Sequence[DamageCase], highest: float, within: float
) -> DamageLimit:
    """It is searched for on the worst few damages alone, and then tried on all of them."""

    def trial(kg: float, tried: Sequence[DamageCase]) -> Trial:
        return Trial(standard, case.raised(kg - case.solid_kg), tried, refines_worst=False)

    def shortfalls(found: Trial) -> list[tuple[float, str, DamageCase]]:
        cells = map(found.cell, range(len(found.study.cases)))
        return sorted(
            ((cell.share, cell.criterion.clause, cell.worst.case) for cell in cells), key=lambda each: each[0]
        )

    kg, clause, suspects = highest, "", list[DamageCase]()
    while failing := [each for each in shortfalls(trial(kg, damages).settled) if each[0] < 0]:
        suspects = list(dict.fromkeys([*suspects, *(each[2] for each in failing[:_SUSPECTS])]))
        worst = cache(lambda height, tried=tuple(suspects): shortfalls(trial(height, tried))[0])
        if worst(kg)[0] < 0:
            low = next((low for low in kg * np.array([0.9, 0.7, 0.4, 0]) if worst(low)[0] >= 0), None)
            if low is None:
                return DamageLimit(None, worst(0.0)[1])
            kg = brentq(lambda height, worst=worst: max(worst(height)[0], -1.0), low, kg, xtol=within)
        clause, step = worst(kg + 2 * within)[1], within
        while shortfalls(trial(kg := kg - step, suspects).settled)[0][0] < 0:
            step *= 2
            if kg < 0:
                return DamageLimit(None, clause)
    return DamageLimit(float(kg), clause)
