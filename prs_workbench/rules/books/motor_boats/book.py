"""The book, to which each topic adds its checks."""

from prs_workbench.language import N_, _
from prs_workbench.rules.engine.book import Book
from prs_workbench.rules.engine.calculation import Calculation

from . import DECLARATION

BOOK = Book(DECLARATION)

_CRITERIA = {"strength": N_("strength"), "stiffness": N_("stiffness"), "minimum": N_("minimum")}


def criterion_word(criterion: str) -> str:
    return _(_CRITERIA[criterion])


def governing(calc: Calculation, **required: float) -> float:
    """Gives the greatest of the values that the criteria ask, and names that criterion in the finding."""
    criterion = max(required, key=lambda name: required[name])
    calc.show(criterion=criterion)
    calc.note(_("The criterion that governs: {criterion}.", criterion=criterion_word(criterion)))
    return required[criterion]
