"""4.3.2 and 4.3.3: the trial of a special anchor against the reference anchor."""

import numpy as np

from prs_workbench.errors import MissingError
from prs_workbench.language import N_, _
from prs_workbench.rules.common.sizes import meets, meets_roughly, size_of
from prs_workbench.rules.engine.calculation import Calculation
from prs_workbench.rules.engine.findings import Finding
from prs_workbench.rules.engine.targets import fittings_of
from prs_workbench.ship.kinds.deck_gear import Anchor
from prs_workbench.ship.kinds.inland import AnchorTrial
from prs_workbench.ship.kinds.lack import Lack
from prs_workbench.ship.ship import Fitting

from .book import BOOK

Trial = Fitting[AnchorTrial]

LEAST_REDUCTION = 15  # %
_RUN_FIELDS = ("reference_forces", "forces", "reference_areas", "areas")
_trials = fittings_of(AnchorTrial)


def _mass_ratio(trial: Trial, calc: Calculation) -> float:
    return size_of(calc, trial, "mass", "PB") / size_of(calc, trial, "reference_mass", "PA")


def _six_runs(trial: AnchorTrial, field: str) -> tuple[float, ...]:
    values = trial.value(field)
    if len(values) != 6 or not all(0 < value < np.inf for value in values):
        wording = N_("Enter the forces and the areas of six runs on “{label}”, all more than zero.")
        raise MissingError(Lack.entry(trial, field, wording))
    return tuple(values)


def trial_reduction(trial: Trial, calc: Calculation) -> float:
    """Records r of 4.3.3.6 for each run, and gives their mean: by how many per cent the anchor may be lighter."""
    ratio = _mass_ratio(trial, calc)
    runs = zip(*(_six_runs(trial.item, field) for field in _RUN_FIELDS), strict=True)
    reductions = [
        calc.step(
            f"r{number}",
            f"75·(1 − 0.5·PB/PA·({force_a:g}/{force_b:g} + {area_a:g}/{area_b:g}))",
            75 * (1 - 0.5 * ratio * (force_a / force_b + area_a / area_b)),
            "%",
        )
        for number, (force_a, force_b, area_a, area_b) in enumerate(runs, start=1)
    ]
    return calc.step("r", "(r1 + r2 + r3 + r4 + r5 + r6)/6", sum(reductions) / 6, "%")


@BOOK.clause("4.3.2.2", N_("Least reduction of a special anchor"), _trials)
def least_reduction(trial: Trial, calc: Calculation) -> Finding:
    calc.needs(_("reduction"), LEAST_REDUCTION, "%")
    return calc.judge(trial_reduction(trial, calc), _("It is no special anchor, and counts with its own mass."))


@BOOK.clause("4.3.3.2", N_("Mass of the reference anchor"), _trials)
def reference_mass(trial: Trial, calc: Calculation) -> Finding:
    return meets(calc, trial, "reference_mass", 380)


@BOOK.clause("4.3.3.2", N_("Flukes of the reference anchor"), _trials)
def reference_flukes(trial: Trial, calc: Calculation) -> Finding:
    return meets(calc, trial, "fluke_area", 0.15)


@BOOK.clause("4.3.3.3", N_("Mass of the anchor on trial"), _trials)
def mass_on_trial(trial: Trial, calc: Calculation) -> Finding:
    calc.needs(_("difference"), 10, "%", "≤")
    finding = calc.judge(calc.step("Δ", "100·|PB/PA − 1|", 100 * abs(_mass_ratio(trial, calc) - 1), "%"))
    return finding.referred(_("Record that the forces were worked again in proportion to the masses."))


@BOOK.clause("4.3.3.5", N_("Length of the trial's wire"), _trials)
def wire_length(trial: Trial, calc: Calculation) -> Finding:
    wanted = calc.step("l", "10·h", 10 * size_of(calc, trial, "line_height", "h"), "m")
    return meets_roughly(calc, trial, "line_length", wanted, 0.05 * wanted)


@BOOK.clause("4.3.3.6", N_("Reduction that the trial gives"), _trials)
def reduction(trial: Trial, calc: Calculation) -> Finding:
    return calc.state(_("reduction"), trial_reduction(trial, calc), "%")


BOOK.applied("4.3.3.4", N_("Six runs, on gravel and on sand"), "4.3.3.6")
BOOK.applied("4.3.3.7", N_("The mean of the six runs"), "4.3.3.6")
BOOK.refer(
    "4.3.2.1",
    N_("A special anchor is approved by the competent authority"),
    lambda ship: _trials(ship) or any(anchor.make == "tested" for anchor in ship.all(Anchor)),
)
