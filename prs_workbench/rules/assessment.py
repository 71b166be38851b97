"""All the findings on one vessel."""

from dataclasses import asdict, dataclass
from typing import Any

from ..errors import InputError
from ..geometry.sections import creases
from ..language import _
from ..ship.ship import Ship
from ..stability.cases import Case
from ..stability.curve import Immersion
from ..stability.flooding.rooms import is_subdivided, survey
from ..stability.tanks import tanks_of
from . import inland, motor_boats, naval, sailing, small_seagoing
from .book import Book, clause_order
from .damage_grid import grids_of
from .findings import Finding, Verdict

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
        lines = [(book, line) for book in self.books for line in book.conditions(self.ship)]
        return [(book, case) for book, line in lines for case in line.cases if case.is_solved]

    def first_flooding(self) -> Immersion | None:
        """The marked opening that floods at the least heel, in any condition."""
        found = [curve.flooding for _book, case in self.conditions() for curve in case.curves.values()]
        return min((each for each in found if each and each.inlet.part), key=lambda each: each.angle, default=None)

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


def assess(ship: Ship) -> Assessment:
    vessel = ship.vessel
    problems = list(ship.unreadable)
    if not vessel.rules:
        problems.append(_("Choose a rule book in Rules on “{label}”.", label=vessel.label))
    findings: list[Finding] = []
    for name in dict.fromkeys(vessel.rules):
        try:
            findings += book_named(name).findings(ship)
        except InputError as error:
            problems.append(str(error))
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
    troubled = {tank.problem: tank for tank in tanks_of(ship) if tank.problem and tank.part}
    findings += [
        Finding(
            Verdict.MISSING,
            title=_("The model"),
            subject=tank.label,
            item=tank.item.name,
            advice=problem,
            source=tank.part.source if tank.part else None,
        )
        for problem, tank in troubled.items()
    ]
    findings += _subdivision_faults(ship, {finding.advice for finding in findings if not finding.book})
    findings.sort(key=lambda finding: (finding.urgency, _reserve(finding), finding.book, clause_order(finding.clause)))
    return Assessment(ship, tuple(findings))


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
