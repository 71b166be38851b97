"""A rule book: its checks, and the register that is made from them."""

from collections.abc import Callable, Iterable, Iterator, Sized
from dataclasses import dataclass, field, replace
from functools import partial
from typing import Any, Literal, NamedTuple, TypeVar

from ..language import _
from ..ship.declaration import Item
from ..ship.ship import Fitting, Ship
from ..stability.condition import Condition
from .calculation import Calculation
from .findings import Finding, Reading, Verdict
from .judging import judge
from .numbers import figure

Status = Literal["computed", "confirm", "refer", "informative"]
Target = TypeVar("Target")
Check = Callable[[Target, Calculation], Finding | None]


class Entry(NamedTuple):
    clause: str
    status: Status
    title: str


@dataclass(frozen=True)
class _Rule:
    entry: Entry
    targets: Callable[[Ship], Iterable[Any]]
    check: Check[Any]
    recommendation: bool


def the_ship(ship: Ship) -> list[Ship]:
    return [ship]


def each(kind: type[Item]) -> Callable[[Ship], list[Fitting[Any]]]:
    return lambda ship: ship.fittings(kind)


def clause_order(clause: str) -> tuple[int, ...]:
    return tuple(int(number) for number in clause.split(".") if number.isdigit())


@dataclass(eq=False)
class Book:
    name: str
    title: str
    edition: str
    readings: list[Reading] = field(default_factory=list)
    _rules: list[_Rule] = field(default_factory=list)
    _listed: list[Entry] = field(default_factory=list)

    def clause(
        self,
        number: str,
        title: str,
        targets: Callable[[Ship], Iterable[Target]],
        status: Status = "computed",
        recommendation: bool = False,
    ) -> Callable[[Check[Target]], Check[Target]]:
        """Registers a check, which runs once for each target and returns None where it does not apply."""

        def register(check: Check[Target]) -> Check[Target]:
            self._rules.append(_Rule(Entry(number, status, title), targets, check, recommendation))
            return check

        return register

    def confirm(self, number: str, title: str, things: Callable[[Ship], Sized], recommendation: bool = False) -> None:
        """Registers a requirement with no number on a ship's `things`. The tick lapses when their count changes."""

        @self.clause(number, title, the_ship, "confirm", recommendation)
        def tick(ship: Ship, calc: Calculation) -> Finding | None:
            if count := len(things(ship)):
                return calc.conclude(Verdict.CONFIRM, advice=_("Tick it when the design meets it."), key=f"×{count}")
            return None

    def partly_covered(self, number: str, title: str) -> None:
        """Keeps a vessel from passing on the strength of a register that lacks some of the book's clauses."""

        @self.clause(number, title, the_ship, "refer")
        def rest_of_book(ship: Ship, calc: Calculation) -> Finding:
            advice = _(
                "Only the clauses in this book's register are checked. "
                "Check the others by other means, and record the document that does so."
            )
            return calc.conclude(Verdict.REFER, advice=advice)

    def heading(self, number: str, title: str) -> None:
        """Lists a clause that is computed through its sub-clauses."""
        self._listed.append(Entry(number, "computed", title))

    def informative(self, number: str, title: str) -> None:
        self._listed.append(Entry(number, "informative", title))

    def reading(self, key: str, question: str, **options: str) -> Reading:
        self.readings.append(Reading(f"{self.name} {key}", question, options))
        return self.readings[-1]

    def register(self) -> list[Entry]:
        entries: dict[str, Entry] = {}
        for rule in self._rules:
            entries.setdefault(rule.entry.clause, rule.entry)
        computed = [entry.clause for entry in entries.values() if entry.status == "computed"]
        for entry in self._listed:
            if entry.status != "computed" or any(f"{clause}.".startswith(f"{entry.clause}.") for clause in computed):
                entries[entry.clause] = entry
        ordered = sorted(entries.values(), key=lambda entry: clause_order(entry.clause))
        return [entry._replace(title=_(entry.title)) for entry in ordered]

    def findings(self, ship: Ship) -> Iterator[Finding]:
        for rule in self._rules:
            for target in rule.targets(ship):
                if finding := judge(partial(rule.check, target), ship.vessel.readings):
                    yield self._signed(finding, rule, ship, target)

    def _signed(self, finding: Finding, rule: _Rule, ship: Ship, target: object) -> Finding:
        finding = replace(
            finding,
            book=self.name,
            clause=rule.entry.clause,
            title=_(rule.entry.title),
            recommendation=rule.recommendation,
            subject=ship.vessel.label,
            item=ship.vessel.name,
        )
        key = [self.name, rule.entry.clause, *finding.key.split()]
        if isinstance(target, Fitting):
            finding = replace(finding, subject=target.item.label, item=target.item.name)
            if part := target.linked:
                finding = replace(finding, subject=part.label, source=part.source, piece=part.piece)
                key.append("{}.{}{}".format(*part.source, part.piece or ""))
        elif isinstance(target, Condition):
            finding = replace(finding, condition=target.label)
        # A decision holds for the figures that it was given on: when they change, the finding opens again.
        key += [figure(value, finding.unit) for value in (finding.actual, finding.required) if value is not None]
        finding = replace(finding, key=" ".join(key))
        if finding.verdict in (Verdict.CONFIRM, Verdict.REFER):
            return replace(finding, declared=ship.vessel.declarations.get(finding.key, "").strip() or None)
        return finding
