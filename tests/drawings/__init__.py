"""Fittings of known size, each drawn in many ways, just on either side of its limit.

A module here has `FAMILIES`: functions that take a `Board`, draw one ship on it by chance, and return a `Drawing`.
The tests try a few seeds of each family, and the benchmark tries many.
"""

import random
from importlib import import_module
from pkgutil import iter_modules
from typing import NamedTuple

import FreeCAD

from prs_workbench.host.snapshot import read_ship
from prs_workbench.rules.books import book_named

from .board import Board

RIGHT, FALSE_PASS, FALSE_FAIL, MISSING = "right", "false pass", "false fail", "missing"


class Trial(NamedTuple):
    outcome: str
    account: str  # how it was drawn, and what was found


def families():
    modules = [import_module(f".{found.name}", __name__) for found in iter_modules(__path__)]
    return {family.__name__: family for module in modules for family in getattr(module, "FAMILIES", ())}


def findings_on(vessel, drawing):
    ship = read_ship(vessel)
    found = book_named(ship.vessel.rules[0]).findings(ship, under=(drawing.clause,))
    return [each for each in found if each.clause == drawing.clause and drawing.title in each.title]


def outcome_of(drawing, findings):
    """Silence is a pass. So is a figure that is better than the truth, or a second finding on one fitting."""
    verdicts = {each.verdict.value for each in findings}
    if "fail" not in verdicts and verdicts - {"pass"}:
        return MISSING
    if not findings or ("fail" not in verdicts and not drawing.is_good) or len(findings) > drawing.count:
        return FALSE_PASS
    gain = min((drawing.gain(each.actual) for each in findings if each.actual is not None), default=0)
    if gain > drawing.tolerance:
        return FALSE_PASS
    return FALSE_FAIL if "fail" in verdicts and drawing.is_good else RIGHT


def trial(family, seed):
    """Law 1 is that the outcome is right. Law 3 is that the ship is judged no better once she is made worse."""
    board = Board(FreeCAD.newDocument("Drawing"), random.Random(f"{family.__name__} {seed}"))
    try:
        drawing = family(board)
        board.doc.recompute()
        findings = findings_on(board.vessel, drawing)
        outcome, found = outcome_of(drawing, findings), [findings]
        if drawing.worsen and outcome != FALSE_PASS:
            drawing.worsen()
            board.doc.recompute()
            found.append(findings_on(board.vessel, drawing))
            outcome = FALSE_PASS if _is_judged_better(drawing, *found) else outcome
        said = [[(each.verdict.value, each.actual, each.advice) for each in some] for some in found]
        truth = f"is {drawing.size:g} for {drawing.limit:g}"
        return Trial(outcome, f"{family.__name__} {seed}: {', '.join(board.choices)}; {truth}; found {said}")
    finally:
        FreeCAD.closeDocument(board.doc.Name)


def _is_judged_better(drawing, before, after):
    if not all(each.verdict.value == "pass" for each in after):
        return False
    if not after or not all(each.verdict.value == "pass" for each in before):
        return True
    first, second = (min(drawing.gain(each.actual) for each in some) for some in (before, after))
    return second > first + drawing.tolerance
