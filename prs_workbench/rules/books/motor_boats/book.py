"""The book, to which each topic adds its checks."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

from prs_workbench.language import N_, _
from prs_workbench.rules.common.sizes import meets
from prs_workbench.rules.engine.book import Book, Check
from prs_workbench.rules.engine.calculation import Calculation
from prs_workbench.rules.engine.findings import Finding, Verdict
from prs_workbench.ship.ship import Fitting

from . import DECLARATION

BOOK = Book(DECLARATION)

_CRITERIA = {"strength": N_("strength"), "stiffness": N_("stiffness"), "minimum": N_("minimum")}


def criterion_word(criterion: str) -> str:
    return _(_CRITERIA[criterion])


def governing(calc: Calculation, **required: float) -> float:
    """The greatest of what the criteria ask, whose name the finding then carries."""
    criterion = max(required, key=lambda name: required[name])
    calc.show(criterion=criterion)
    calc.note(_("The criterion that governs: {criterion}.", criterion=criterion_word(criterion)))
    return required[criterion]


def for_prs(finding: Finding, advice: str) -> Finding:
    """A shortfall that the book leaves to PRS."""
    return replace(finding, verdict=Verdict.REFER, advice=advice) if finding.verdict is Verdict.FAIL else finding


def tick(calc: Calculation, advice: str = "") -> Finding:
    return calc.conclude(Verdict.CONFIRM, advice=advice or _("Tick it when the design meets it."))


def sized(field: str, required: Callable[[Any, Calculation], float | None], relation: str = "≥") -> Check[Any]:
    """Of an entered size, against a limit that is worked out; None where there is no such limit."""

    def check(fitting: Fitting[Any], calc: Calculation) -> Finding | None:
        found = required(fitting, calc)
        return None if found is None else meets(calc, fitting, field, found, relation=relation)

    return check
