"""The book, to which each topic adds its checks."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

from ...language import N_, _
from ...ship.ship import Fitting
from ..book import Book, Check
from ..calculation import Calculation
from ..findings import Finding, Verdict
from ..sizes import meets

BOOK = Book("motor-boats-ii", N_("Rules for Motor Boats, Part II, Hull"), N_("July 1996"))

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
