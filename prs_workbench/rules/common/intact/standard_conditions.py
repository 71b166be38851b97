"""Whether a book's standard loading conditions are all there."""

from dataclasses import replace

from prs_workbench.language import _
from prs_workbench.rules.engine.calculation import Calculation
from prs_workbench.rules.engine.findings import Finding, Verdict
from prs_workbench.ship.kinds.stability import Condition
from prs_workbench.ship.ship import Ship


def absent_conditions(ship: Ship, required: list[Condition]) -> list[Condition]:
    present = {condition.standard for condition in ship.all(Condition)}
    return [condition for condition in required if condition.standard not in present]


def judge_presence(ship: Ship, calc: Calculation, required: list[Condition]) -> Finding:
    calc.needs(_("standard conditions"), len(required), "")
    lacking = absent_conditions(ship, required)
    if lacking:
        advice = _("Press Standard conditions to add: {labels}.", labels="; ".join(each.label for each in lacking))
        return calc.conclude(Verdict.MISSING, actual=len(required) - len(lacking), advice=advice)
    finding = calc.judge(len(required))
    books = {each.standard: each for each in required}
    changed = [
        each.label for each in ship.all(Condition) if each.standard in books and _differs(each, books[each.standard])
    ]
    if not changed:
        return finding
    advice = _(
        "These are no longer as the book has them: {labels}. Record why PRS accepts that.", labels="; ".join(changed)
    )
    return replace(finding, verdict=Verdict.REFER, advice=advice, key=f"×{len(changed)}")


def _differs(condition: Condition, standard: Condition) -> bool:
    """Ballast, single tanks and the wind force are the designer's to choose, where the book does not say."""
    fixed = [name for name, _spec in Condition.specs() if getattr(standard, name) is not None and name != "fills"]
    return any(getattr(condition, name) != getattr(standard, name) for name in fixed)
