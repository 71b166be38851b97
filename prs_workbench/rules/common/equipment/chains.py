"""The strength of anchor cables."""

from prs_workbench.language import _
from prs_workbench.rules.common.sizes import size_of, value_of
from prs_workbench.rules.engine.calculation import Calculation
from prs_workbench.ship.kinds.deck_gear import AnchorCable
from prs_workbench.ship.ship import Fitting

_BY_GRADE = {"1": 0.00981, "2": 0.01373, "3": 0.01961}


def _stud_link_load(diameter: float, grade: str) -> float:
    """The breaking load in kN of a stud-link chain, by IACS UR A1. The diameter is in mm."""
    return _BY_GRADE[grade] * diameter**2 * (44 - 0.08 * diameter)


def chain_load(calc: Calculation, symbol: str, diameter_symbol: str, diameter: float, grade: str) -> float:
    """Records the breaking load in kN of a stud-link chain, whose diameter is already in the working."""
    calc.note(_("A chain's breaking load is worked by the formula of IACS UR A1, as Part IX is not at hand."))
    formula = f"{_BY_GRADE[grade]}·{diameter_symbol}²·(44 − 0.08·{diameter_symbol})"
    return calc.step(symbol, formula, _stud_link_load(diameter, grade), "kN")


def _is_rated_by_grade(cable: AnchorCable) -> bool:
    return cable.breaking_load is None and cable.material == "chain" and not cable.studless


def breaking_load_of(cable: Fitting[AnchorCable]) -> float:
    """The cable's breaking load in kN, with no working."""
    if _is_rated_by_grade(cable.item):
        return _stud_link_load(value_of(cable, "diameter"), cable.item.grade)
    return value_of(cable, "breaking_load")


def breaking_load(cable: Fitting[AnchorCable], calc: Calculation) -> float:
    """Records the cable's breaking load Pb, in kN."""
    if _is_rated_by_grade(cable.item):
        calc.note(
            _(
                "With no BreakingLoad, “{label}” is taken as a stud-link chain of grade {grade}.",
                label=cable.item.label,
                grade=cable.item.grade,
            )
        )
        return chain_load(calc, "Pb", "d", size_of(calc, cable, "diameter", "d"), cable.item.grade)
    return size_of(calc, cable, "breaking_load", "Pb")
