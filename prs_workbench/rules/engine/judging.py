"""Runs a check through all its forks, and merges the results so that no doubt can end as a pass."""

import logging
import math
from collections.abc import Callable, Mapping
from dataclasses import replace
from itertools import product

from prs_workbench.errors import OutsideError, PrsError, SinkingError
from prs_workbench.language import _
from prs_workbench.ship.kinds.lack import Lack

from .calculation import Calculation, Doubt, Fork
from .findings import Alternative, Finding, Verdict

Choices = dict[Fork, str]
Run = tuple[Choices, Finding | None]


def run_through_doubts(check: Callable[[Calculation], Finding | None], agreed: Mapping[str, str]) -> Finding | None:
    runs = _all_runs(check, agreed)
    if len(runs) == 1:
        return runs[0][1]
    forks = list(dict.fromkeys(fork for taken, _finding in runs for fork in taken))

    def merged(doubts: list[Doubt], chosen: Choices) -> Finding | None:
        if not doubts:
            return next(finding for taken, finding in runs if taken.items() <= chosen.items())
        open_forks = [fork for fork in forks if fork.doubt is doubts[0]]
        cases = []
        for options in product(*(fork.options for fork in open_forks)):
            choices = {fork: key for fork, (key, _text) in zip(open_forks, options, strict=True)}
            cases.append(("; ".join(text for _key, text in options), merged(doubts[1:], chosen | choices)))
        return _merge(doubts[0], open_forks, cases)

    finding = merged(list(Doubt), {})
    readings = tuple(dict.fromkeys(reading for _taken, run in runs if run for reading in run.readings))
    return finding and replace(finding, readings=readings)


def _all_runs(check: Callable[[Calculation], Finding | None], agreed: Mapping[str, str]) -> list[Run]:
    runs: list[Run] = []
    waiting: list[Choices] = [{}]
    while waiting:
        choices = waiting.pop()
        calc = Calculation(choices, agreed)
        runs.append((calc.taken, _run(check, calc)))
        before = dict(choices)
        for fork, key in calc.taken.items():
            if fork not in choices:
                waiting += [before | {fork: other} for other, _text in fork.options if other != key]
                before[fork] = key
    return runs


def _run(check: Callable[[Calculation], Finding | None], calc: Calculation) -> Finding | None:
    try:
        return check(calc)
    except SinkingError as error:
        return calc.conclude(Verdict.FAIL, advice=str(error))
    except OutsideError as error:
        return calc.refer(Lack.of(error))
    except PrsError as error:
        return calc.missing(Lack.of(error))
    except Exception as error:  # A fault in one check must neither pass nor hide the other findings.
        logging.getLogger(__name__).exception("A check failed")
        return calc.missing(Lack(_("The calculation failed: {error}.", error=repr(error))))


def worst_finding(findings: list[Finding]) -> Finding:
    return min(findings, key=lambda finding: (finding.verdict.rank, _reserve(finding)))


def _reserve(finding: Finding) -> float:
    """Rounded, so that of two equal sides the first is reported. With no figure at all, the case is the worst."""
    if finding.is_figure:
        return -round(finding.actual or 0.0, 6)
    return -math.inf if finding.margin is None else round(finding.margin, 6)


def _merge(doubt: Doubt, forks: list[Fork], cases: list[tuple[str, Finding | None]]) -> Finding | None:
    findings = [finding for _case, finding in cases if finding]
    if not forks or not findings:
        return cases[0][1]
    worst = worst_finding(findings)
    if doubt is Doubt.WORST:
        return worst
    alternatives = tuple(
        Alternative(case, finding.verdict, finding.required, finding.actual)
        if finding
        else Alternative(case, None, None, None)
        for case, finding in cases
    )
    if len({(other.verdict, other.required, other.actual) for other in alternatives}) == 1:
        return worst
    verdicts = {other.verdict or Verdict.PASS for other in alternatives}
    if doubt is Doubt.UNUSUAL and len(verdicts) == 1:
        return cases[0][1]
    if verdicts == {Verdict.FAIL}:
        # Only the most lenient limit is certain to be broken.
        worst = max(findings, key=_reserve)
    worst = replace(worst, alternatives=alternatives + worst.alternatives)
    if len(verdicts) == 1:
        return worst
    missing = [finding for finding in findings if finding.verdict is Verdict.MISSING]
    advice = [*(finding.advice for finding in missing), *(fork.lack.advice for fork in forks)]
    lacks = [*(lack for finding in missing for lack in finding.lacks), *(fork.lack for fork in forks)]
    return replace(
        worst,
        verdict=Verdict.MISSING if missing or doubt is not Doubt.READING else Verdict.REFER,
        advice=" ".join(dict.fromkeys(advice)),
        lacks=tuple(dict.fromkeys(lacks)),
    )
