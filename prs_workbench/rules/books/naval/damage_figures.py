"""3.6.1.3 to 3.6.2 and table 4.5.3: the wind on the damaged ship, her roll, and the figures that follow from them.

The study of the floods needs these numbers with no working, and a finding needs the working too. So a function that
chooses between two formulas returns the text of the one that it takes, with its value. A `mass` is D, in tonnes.
"""

from math import log
from typing import NamedTuple

import numpy as np

from prs_workbench.rules.engine.calculation import Calculation
from prs_workbench.stability.cases import Case
from prs_workbench.stability.flooding.floods import Outcome
from prs_workbench.stability.flooding.study import Figures

from . import moments

HEAVIEST = 50_000  # t; table 3.6.1-5 leaves a heavier ship to PRS
_LAST_ANGLE = 45.0


class WorkedFormula(NamedTuple):
    text: str
    value: float


def _wind_speed(mass: float) -> WorkedFormula | None:
    """The speed of 3.6.2, in knots. A ship of 1000 t or less has no formula, and takes 30 knots."""
    if mass <= 1000:
        return None
    if mass <= 5000:
        return WorkedFormula("max(30, 5.06·ln(D) − 10)", max(30, 5.06 * log(mass) - 10))
    return WorkedFormula("max(30, 22.5 + 0.15·√D)", max(30, 22.5 + 0.15 * mass**0.5))


def _wind_knots(mass: float) -> float:
    formula = _wind_speed(mass)
    return formula.value if formula else 30.0


def record_wind(case: Case, calc: Calculation) -> float:
    """Records the speed of 3.6.2 and the heeling moment at that speed. Returns the speed, in knots."""
    knots, formula = _wind_knots(case.afloat.mass), _wind_speed(case.afloat.mass)
    if formula:
        calc.step("v", formula.text, knots, "kn")
    else:
        calc.given("v", "3.6.2", knots, "kn")
    area, lever = moments.windage(case, calc)
    moments.record_wind_moment(calc, area, lever, knots)
    return knots


def roll(mass: float) -> WorkedFormula:
    """The amplitude θ2 of table 4.5.3, in degrees."""
    z = log(mass / 1000)
    if mass <= 10_000:
        return WorkedFormula("−0.14·z² − 1.19·z + 12.49", -0.14 * z**2 - 1.19 * z + 12.49)
    return WorkedFormula("0.22·z² − 3.79·z + 16.58", 0.22 * z**2 - 3.79 * z + 16.58)


def record_roll(mass: float, calc: Calculation) -> float:
    calc.step("z", "ln(D/1000)", log(mass / 1000))
    return calc.step("θ2", *roll(mass), "°")


def least_area(mass: float) -> WorkedFormula:
    """The least area A1 of table 3.6.1-5, in m·rad."""
    if mass <= 5000:
        return WorkedFormula("0.0274 − 1.97·D/10⁶", 0.0274 - 1.97 * mass / 1e6)
    return WorkedFormula("0.164·D^(−0.265)", 0.164 * mass**-0.265)


def figures_in_wind(case: Case, outcome: Outcome) -> Figures:
    """The points and areas of figure 3.6.1.2, for each flood to each side. The criteria name them by these keys."""
    curves, mass = outcome.curves, case.afloat.mass
    arm = moments.wind_moment(case, _wind_knots(mass)) / outcome.masses.repeat(2)
    arms = arm[:, None] * np.cos(np.radians(curves.angles)) ** 2
    reserves = curves.levers - arms
    steady = curves.falls(-reserves, curves.rest)
    steady = np.where(steady < outcome.end, steady, np.nan)
    last = np.minimum(curves.falls(reserves, steady), outcome.end)
    end, areas = np.maximum(np.minimum(last, _LAST_ANGLE), steady), curves.areas(reserves)
    greatest = curves.greatest(curves.levers, curves.rest, outcome.end)
    figures = {
        "arm": arm,
        "steady": steady,
        "area_end": end,
        "lever": curves.at(arms, steady),
        "greatest": greatest,
        "lever_limit": 0.6 * greatest,
        "reserve": curves.at(areas, end) - curves.at(areas, steady),
        "least_area": np.full(len(arm), least_area(mass).value if mass <= HEAVIEST else 0.0),
        "residual": curves.greatest(reserves, steady, last),
    }
    # Rolled past the end of her levers on the windward side, she does not come back.
    windward_end = -np.minimum(curves.falls(curves.levers, curves.rest), curves.reach).reshape(-1, 2)[:, ::-1].ravel()
    for name, origin in (("roll_c", steady), ("roll_d", curves.rest)):
        start = origin - roll(mass).value
        rolled = curves.at(areas, start) - curves.at(areas, steady)
        figures[name] = np.where(start >= windward_end, 1.4 * rolled, np.nan)
    return figures
