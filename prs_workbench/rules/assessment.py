"""All the findings on one vessel."""

from dataclasses import dataclass
from typing import Any

from ..errors import InputError
from ..language import _
from ..ship.ship import Ship
from . import naval, small_seagoing
from .book import Book, clause_order
from .findings import Finding, Verdict

BOOKS = {book.name: book for book in (small_seagoing.BOOK, naval.BOOK)}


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

    def as_dict(self) -> dict[str, Any]:
        return {
            "vessel": self.ship.vessel.label,
            "verdict": self.verdict,
            "findings": [finding.as_dict() for finding in self.findings],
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
    # A faulty item is reported even where no clause looks at it.
    reported = {finding.advice for finding in findings}
    findings += [
        Finding(Verdict.MISSING, title=_("The model"), subject=item.label, item=item.name, advice=fault)
        for item in ship.items
        if (fault := item.fault()) and fault not in reported
    ]
    findings.sort(key=lambda finding: (finding.urgency, _reserve(finding), finding.book, clause_order(finding.clause)))
    return Assessment(ship, tuple(findings))


def _reserve(finding: Finding) -> float:
    """Among failures, the greatest relative shortfall comes first."""
    if not finding.fails:
        return 0.0
    return finding.margin / abs(finding.required) if finding.margin is not None and finding.required else -1.0
