"""All the findings on one vessel."""

from collections.abc import Mapping
from dataclasses import asdict, dataclass
from functools import partial
from typing import Any, NamedTuple

from ..errors import InputError
from ..geometry.sections import creases
from ..language import _
from ..ship.ship import Ship
from ..stability.cases import Case
from ..stability.curve import Immersion
from ..stability.flooding.rooms import is_subdivided, survey
from ..stability.tanks import tanks_of
from . import inland, motor_boats, naval, sailing, small_seagoing
from .book import Book, as_declared, clause_order
from .damage_grid import grids_of
from .findings import Finding, Verdict
from .keeping import Keeper

BOOKS = {book.name: book for book in (small_seagoing.BOOK, naval.BOOK, sailing.BOOK, inland.BOOK, motor_boats.BOOK)}


def book_named(name: str) -> Book:
    if name not in BOOKS:
        raise InputError(
            _("“{name}” is not a rule book of this release, which has {books}.", name=name, books=", ".join(BOOKS))
        )
    return BOOKS[name]


@dataclass(frozen=True, eq=False)
class Assessment:
    ship: Ship
    findings: tuple[Finding, ...]  # worst first
    first_flooding: Immersion | None = None  # the marked opening that floods at the least heel, in any condition
    keeper: Keeper | None = None

    @property
    def verdict(self) -> str:
        if any(finding.fails for finding in self.findings):
            return "fail"
        return "incomplete" if any(finding.is_open for finding in self.findings) else "pass"

    @property
    def books(self) -> list[Book]:
        return [BOOKS[name] for name in self.ship.vessel.rules if name in BOOKS]

    def conditions(self) -> list[tuple[Book, Case]]:
        """Each condition that floats, and for one that is the least favourable of several, each of those."""
        return _conditions(self.books, self.ship)

    def as_dict(self) -> dict[str, Any]:
        return {
            "vessel": self.ship.vessel.label,
            "verdict": self.verdict,
            "findings": [finding.as_dict() for finding in self.findings],
            "conditions": [{"book": book.name, **asdict(case.summary())} for book, case in self.conditions()],
            "damages": [
                {"book": grid.book.name, **pair.as_dict()}
                for grid in grids_of(self.books, self.ship)
                for pair in grid.pairs()
            ],
            **self.ship.hull.as_dict(),
        }


def _conditions(books: list[Book], ship: Ship) -> list[tuple[Book, Case]]:
    lines = [(book, line) for book in books for line in book.conditions(ship)]
    return [(book, case) for book, line in lines for case in line.cases if case.is_solved]


class _Stability(NamedTuple):
    findings: list[Finding]
    first_flooding: Immersion | None
    declarations: Mapping[str, str]


def _stability(books: list[Book], ship: Ship, keeper: Keeper) -> _Stability:
    """These books' clauses share their solutions and build on each other's findings, so they are kept as one."""

    def work() -> _Stability:
        findings = [finding for book in books for finding in book.findings(ship)]
        found = [curve.flooding for _book, case in _conditions(books, ship) for curve in case.curves.values()]
        first = min((each for each in found if each and each.inlet.part), key=lambda each: each.angle, default=None)
        return _Stability(findings, first, ship.vessel.declarations)

    def holds(kept: _Stability) -> bool:
        ticks = {each.key for each in kept.findings if each.verdict is Verdict.CONFIRM and each.condition is None}
        changed = {key for key, _text in kept.declarations.items() ^ ship.vessel.declarations.items()}
        return not any(key.startswith(tuple(book.name for book in books)) for key in changed - ticks)

    return keeper.result(_Stability, work, holds)


def assess(ship: Ship, earlier: Assessment | None = None) -> Assessment:
    """With an `earlier` assessment, only what the changes since then touch is worked out again."""
    vessel, keeper = ship.vessel, Keeper(ship, earlier.keeper if earlier else None)
    problems, books = list(ship.unreadable), []
    if not vessel.rules:
        problems.append(_("Choose a rule book in Rules on “{label}”.", label=vessel.label))
    for name in dict.fromkeys(vessel.rules):
        try:
            books.append(book_named(name))
        except InputError as error:
            problems.append(str(error))
    stability = _stability([book for book in books if book.basis], ship, keeper)
    findings = [finding for book in books if not book.basis for finding in book.findings(ship, keeper=keeper)]
    findings = [as_declared(finding, vessel.declarations) for finding in (*stability.findings, *findings)]
    findings += [
        Finding(Verdict.MISSING, title=_("The model"), subject=vessel.label, item=vessel.name, advice=problem)
        for problem in problems
    ]
    # A faulty item has a finding of its own, even where no clause looks at it.
    reported = {finding.advice for finding in findings if finding.condition is None}
    findings += [
        Finding(Verdict.MISSING, title=_("The model"), subject=item.label, item=item.name, advice=fault)
        for item in ship.items
        if (fault := item.fault()) and fault not in reported
    ]
    reported = {finding.advice for finding in findings if not finding.book}
    findings += [each for each in keeper.result(_faults, partial(_faults, ship)) if each.advice not in reported]
    findings.sort(key=lambda finding: (finding.urgency, _reserve(finding), finding.book, clause_order(finding.clause)))
    return Assessment(ship, tuple(findings), stability.first_flooding, keeper)


def _faults(ship: Ship) -> list[Finding]:
    """Of tanks and compartments, as they lie in the hull."""
    troubled = {tank.problem: tank for tank in tanks_of(ship) if tank.problem and tank.part}
    return [
        Finding(
            Verdict.MISSING,
            title=_("The model"),
            subject=tank.label,
            item=tank.item.name,
            advice=problem,
            source=tank.part.source if tank.part else None,
        )
        for problem, tank in troubled.items()
    ] + _subdivision_faults(ship, set(troubled))


def _subdivision_faults(ship: Ship, reported: set[str]) -> list[Finding]:
    return [
        Finding(
            Verdict.MISSING,
            title=_("The model"),
            subject=(fault.part or fault.item).label,
            item=fault.item.name,
            advice=fault.text,
            source=fault.part.source if fault.part else None,
            piece=fault.part.piece if fault.part else 0,
            lines=ship.hull.frame.to_model(creases(fault.mesh)) if fault.mesh else None,
        )
        for fault in (survey(ship)[1] if is_subdivided(ship) else ())
        if fault.text not in reported
    ]


def _reserve(finding: Finding) -> float:
    """Among failures, the greatest relative shortfall comes first."""
    if not finding.fails:
        return 0.0
    return finding.margin / abs(finding.required) if finding.margin is not None and finding.required else -1.0
