"""The working of one check: its steps, its doubts and its comparison."""

import math
import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from enum import IntEnum
from typing import Any

import numpy as np

from prs_workbench.errors import MissingError, OutsideError
from prs_workbench.language import _
from prs_workbench.ship.kinds.declaration import Item
from prs_workbench.ship.kinds.fields import property_name
from prs_workbench.ship.kinds.lack import Lack

from .findings import Finding, Reading, Step, Verdict
from .numbers import amount, rounded_limit, rounded_up, working_figure

_ROUNDING = 1e-9
_RAISED = "⁰¹²³⁴⁵⁶⁷⁸⁹"
_SYMBOL = re.compile(rf"[^\W\d{_RAISED}][^\W{_RAISED}]*")


class Doubt(IntEnum):
    """Why a check runs more than once; outermost first."""

    READING = 0
    UNKNOWN = 1
    UNUSUAL = 2
    WORST = 3


@dataclass(frozen=True)
class Fork:
    doubt: Doubt
    key: str
    options: tuple[tuple[str, str], ...]  # each one's key and description
    lack: Lack = field(compare=False)  # what would settle it


class Calculation:
    """A check calls this as it goes. Where it forks, the check is run again for every other option."""

    def __init__(self, choices: Mapping[Fork, str], agreed: Mapping[str, str]) -> None:
        self.taken: dict[Fork, str] = {}
        self._choices, self._agreed = choices, agreed
        self._steps: list[Step] = []
        self._notes: list[str] = []
        self._lacking: list[Lack] = []
        self._limited: tuple[Item, str] | None = None
        self._readings: list[Reading] = []
        self._details: dict[str, Any] = {}

    @classmethod
    def shared(cls) -> "Calculation":
        """For working that is done once for a ship, and that findings then `include`. It must meet no doubt."""
        return _SharedWorking({}, {})

    def given(self, symbol: str, source: str, value: float, unit: str = "") -> float:
        """Records a value that is measured, entered or read from the book."""
        return self._record(Step(symbol, source, float(value), unit))

    def step(self, symbol: str, formula: str, value: float, unit: str = "") -> float:
        """Records a computed value. Earlier symbols in `formula` are also shown replaced by their values."""
        known = {step.symbol: step for step in self._steps}

        def put_in(word: re.Match[str]) -> str:
            step = known.get(word[0])
            text = working_figure(step.value, step.unit) if step else word[0]
            return f"({text})" if text.startswith("-") else text

        substituted = _SYMBOL.sub(put_in, formula)
        return self._record(Step(symbol, formula, float(value), unit, "" if substituted == formula else substituted))

    def lookup(
        self, symbol: str, name: str, table: Mapping[Any, float], at: float, unit: str = "", open_ends: str = "<>"
    ) -> float:
        """Interpolates in a table of the book. `open_ends` says past which ends its last value holds."""
        if (at < min(table) and "<" not in open_ends) or (at > max(table) and ">" not in open_ends):
            raise OutsideError(_("{value:.4g} lies outside table {table}: ask PRS.", value=at, table=name))
        return self.given(
            symbol,
            _("table {table} at {value:.4g}", table=name, value=at),
            float(np.interp(at, list(table), list(table.values()))),
            unit,
        )

    def measured(self, symbol: str, source: str, value: float, entered: float | None, unit: str) -> float:
        """Records a measured value and, where the designer overrides it, both."""
        if entered is None:
            return self.given(symbol, source, value, unit)
        self.given(f"{symbol}_model", source, value, unit)
        return self.given(symbol, _("entered"), entered, unit)

    def aside(self) -> "Calculation":
        """For working that the finding does not show, but that forks with it."""
        other = Calculation(self._choices, self._agreed)
        other.taken, other._lacking, other._readings = self.taken, self._lacking, self._readings
        return other

    def include(self, steps: Iterable[Step]) -> None:
        self._steps += [step for step in steps if step not in self._steps]

    @property
    def steps(self) -> tuple[Step, ...]:
        return tuple(self._steps)

    def note(self, text: str) -> None:
        if text not in self._notes:
            self._notes.append(text)

    def show(self, **details: Any) -> None:
        """Sets the finding's dimension or diagram."""
        self._details.update(details)

    def reading(self, reading: Reading) -> str:
        """The option that PRS agreed or, until that is recorded, each in turn."""
        if reading not in self._readings:
            self._readings.append(reading)
        agreed = self._agreed.get(reading.key)
        if agreed in reading.options:
            self.note(_("Reading agreed with PRS, as declared: {reading}.", reading=_(reading.options[agreed])))
            return agreed
        options = tuple((key, _(text)) for key, text in reading.options.items())
        advice = f"{_(reading.question)} {_('Ask PRS, and record the reading that it agrees.')}"
        return self._fork(Fork(Doubt.READING, reading.key, options, Lack(advice)))

    def suppose(self, lack: Lack, **options: str) -> str:
        """Each value in turn of an input that is not entered. It is missing only where it changes the verdict."""
        return self._fork(Fork(Doubt.UNKNOWN, lack.advice, tuple(options.items()), lack))

    def unless_it_matters(self, lack: Lack, **options: str) -> str:
        """As `suppose`, where the first value is the usual one. The finding shows that while the verdicts agree."""
        return self._fork(Fork(Doubt.UNUSUAL, lack.advice, tuple(options.items()), lack))

    def either_end(self, lack: Lack, **options: str) -> str:
        """Each end in turn of the range of a value from a lost figure. It is for PRS where that changes the verdict."""
        return self._fork(Fork(Doubt.READING, lack.advice, tuple(options.items()), lack))

    def worst_of(self, **options: str) -> str:
        """Each case in turn, of which the worst is reported."""
        return self._fork(Fork(Doubt.WORST, " ".join(options), tuple(options.items()), Lack("")))

    def needs(self, quantity: str, required: float, unit: str, relation: str = "≥") -> None:
        """States the limit. Do so before measuring, so that a missing finding can give it too."""
        self._details.update(quantity=quantity, required=float(required), unit=unit, relation=relation)
        self._limited = None

    def needs_field(self, item: Item, field: str, required: float, relation: str = "≥") -> None:
        """As `needs`, for a limit on one field. If that field is lacking, the lack carries the limit too."""
        self.needs(item.spec(field).quantity, required, item.spec(field).unit, relation)
        self._limited = item, field

    def lacks(self, lack: Lack) -> None:
        """Goes on without an input, so as to give a limit. The finding is then missing, whatever is measured."""
        if lack not in self._lacking:
            self._lacking.append(lack)

    def holds(self, is_met: bool, remedy: str) -> Finding:
        """Concludes on a requirement that is met or not, and has no margin."""
        return self.conclude(Verdict.PASS) if is_met else self.conclude(Verdict.FAIL, advice=remedy)

    def judge(self, actual: float, remedy: str = "") -> Finding:
        """Compares with the limit. `remedy` may name the `{shortfall}`, and the `{least}` or `{most}` allowed."""
        finding = self.conclude(Verdict.PASS, actual=float(actual))
        margin = finding.margin
        if margin is None or finding.required is None or not math.isfinite(margin):
            raise MissingError(_("The calculation gave no number."))
        slack = _ROUNDING * max(1.0, abs(finding.required))
        if self._lacking or margin > (slack if finding.relation in "<>" else -slack):
            return finding
        advice = remedy.format(
            shortfall=rounded_up(-margin, finding.unit),
            required=amount(finding.required, finding.unit),
            least=rounded_limit(finding.required, finding.unit, 1),
            most=rounded_limit(finding.required, finding.unit, -1),
        )
        return replace(finding, verdict=Verdict.FAIL, advice=advice)

    def state(self, quantity: str, value: float, unit: str) -> Finding:
        """Concludes with a figure that has no limit."""
        return self.conclude(Verdict.PASS, quantity=quantity, actual=float(value), unit=unit)

    def confirm(self, advice: str = "") -> Finding:
        """Concludes with a requirement that has no number, for the designer to tick."""
        return self.conclude(Verdict.CONFIRM, advice=advice or _("Tick it when the design meets it."))

    def refer(self, advice: str | Lack) -> Finding:
        """Concludes that it is for PRS or for another document. With a lack, an entry could settle it instead."""
        return self.conclude(Verdict.REFER, advice=str(advice), lacks=(advice,) if isinstance(advice, Lack) else ())

    def missing(self, *lacks: Lack) -> Finding:
        return self.conclude(Verdict.MISSING).lacking(*map(self._with_limit, lacks))

    def _with_limit(self, lack: Lack) -> Lack:
        if self._limited is None:
            return lack
        item, name = self._limited[0], property_name(self._limited[1])
        is_the_field = (lack.kind, lack.item, lack.field) == (item.kind_name(), item.name, name)
        if is_the_field or (lack.is_new and lack == item.problem):
            return replace(lack, field=name, required=self._details["required"], relation=self._details["relation"])
        return lack

    def conclude(self, verdict: Verdict, **details: Any) -> Finding:
        if self._lacking and verdict in (Verdict.PASS, Verdict.FAIL):
            return self.conclude(Verdict.MISSING, **details).lacking(*map(self._with_limit, self._lacking))
        return Finding(
            verdict,
            steps=self.steps,
            notes=tuple(self._notes),
            readings=tuple(self._readings),
            **{**self._details, **details},
        )

    def _record(self, step: Step) -> float:
        if not math.isfinite(step.value):
            raise MissingError(_("The calculation gave no number for {symbol}.", symbol=step.symbol))
        # Only a repeat of the symbol's latest step is left out, as later formulas put in that value.
        if step != next((old for old in reversed(self._steps) if old.symbol == step.symbol), None):
            self._steps.append(step)
        return step.value

    def _fork(self, fork: Fork) -> str:
        return self.taken.setdefault(fork, self._choices.get(fork, fork.options[0][0]))


class _SharedWorking(Calculation):
    def _fork(self, fork: Fork) -> str:
        raise TypeError("Shared working is not run again, so it would take a doubt's first option in silence.")
