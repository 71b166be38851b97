"""The strength of anchor cables."""

from prs_workbench.language import _
from prs_workbench.rules.common.sizes import size_of
from prs_workbench.rules.engine.calculation import Calculation
from prs_workbench.ship.kinds.deck_gear import AnchorCable
from prs_workbench.ship.ship import Fitting

_BY_GRADE = {"1": 0.00981, "2": 0.01373, "3": 0.01961}


def chain_load(calc: Calculation, symbol: str, of: str, diameter: float, grade: str) -> float:
    """In kN, of a stud-link chain whose diameter has the symbol `of`."""
    calc.note(_("A chain's breaking load is worked by the formula of IACS UR A1, as Part IX is not at hand."))
    factor = _BY_GRADE[grade]
    return calc.step(symbol, f"{factor}·{of}²·(44 − 0.08·{of})", factor * diameter**2 * (44 - 0.08 * diameter), "kN")


def breaking_load(cable: Fitting[AnchorCable], calc: Calculation) -> float:
    item = cable.item
    if item.breaking_load is None and item.material == "chain" and not item.studless:
        return chain_load(calc, "Pb", "d", size_of(calc, cable, "diameter", "d"), item.grade)
    return size_of(calc, cable, "breaking_load", "Pb")
