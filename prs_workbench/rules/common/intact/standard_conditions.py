"""Whether a book's standard loading conditions are all there."""

from dataclasses import replace

from prs_workbench.language import N_, _
from prs_workbench.rules.engine.calculation import Calculation
from prs_workbench.rules.engine.findings import Finding
from prs_workbench.ship.kinds.lack import Lack
from prs_workbench.ship.kinds.stability import Condition
from prs_workbench.ship.ship import Ship


def absent_conditions(ship: Ship, required: list[Condition]) -> list[Condition]:
    present = {condition.standard for condition in ship.all(Condition)}
    return [condition for condition in required if condition.standard not in present]


def no_operational_condition(ship: Ship) -> Lack:
    return Lack.mark(Condition, N_("No loading condition of “{label}” is Operational."), label=ship.vessel.label)


def judge_presence(ship: Ship, calc: Calculation, required: list[Condition]) -> Finding:
    """An absent condition is missing. One that the designer has changed is for PRS to accept."""
    calc.needs(_("standard conditions"), len(required), "")
    absent = absent_conditions(ship, required)
    if absent:
        labels = "; ".join(each.label for each in absent)
        lack = Lack.press("StandardConditions", N_("Press {command} to add: {labels}."), labels=labels)
        return replace(calc.missing(lack), actual=len(required) - len(absent))
    standards = {each.standard: each for each in required}
    changed = [
        each.label
        for each in ship.all(Condition)
        if each.standard in standards and _differs(each, standards[each.standard])
    ]
    if not changed:
        return calc.judge(len(required))
    advice = _(
        "These are no longer as the book has them: {labels}. Record why PRS accepts that.", labels="; ".join(changed)
    )
    return replace(calc.refer(advice), actual=float(len(required)), key=f"×{len(changed)}")


def _differs(condition: Condition, standard: Condition) -> bool:
    """Ballast, single tanks and the wind force are the designer's to choose, where the book does not say."""
    fixed = [name for name, _spec in Condition.specs() if getattr(standard, name) is not None and name != "fills"]
    return any(getattr(condition, name) != getattr(standard, name) for name in fixed)
