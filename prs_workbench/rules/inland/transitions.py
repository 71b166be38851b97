"""The supplement: what an existing vessel is granted, and until when."""

from dataclasses import replace
from typing import NamedTuple

from ...language import _
from ...ship.ship import Ship
from ..findings import Finding, Verdict

_ANCHORS = "4.2.1 4.2.3 4.2.6 4.2.7 4.2.8 4.2.9 4.2.10 4.2.11 4.2.12 4.2.13 4.2.14 4.4.1 4.4.2 4.4.3 4.4.4 4.4.5"
_STAIRS = "15.8.1 15.8.2 15.8.3 15.8.4 15.8.5 15.8.6"
_PASSENGERS = f"15.3.3 15.3.6 15.3.7 15.3.8 15.3.10 15.4.4 15.7.1 15.7.2 15.7.3 {_STAIRS} 15.9.1 15.12.8"
_CREW = "9.3.6 9.8.2 10.1.1 10.1.2 10.3.3 10.4.1"
NEXT, NEVER = "next", "never"  # at the next renewal of her certificate; with no date at all


class Provision(NamedTuple):
    clauses: str
    date: str
    until_altered: bool = True  # the book's N.Z.P. or Z.P.
    built_before: int = 9999
    certified_before: str = "9999"
    only_broad: bool = False  # its date binds only vessels of over 7.30 m


# The book's table 2.2 has "13.1.1.7" for the bins of 13.1.1.8, and "14.6.1" for 15.6.1.
_RHINE = (
    Provision("13.1.1.8 15.1.4 8.4.5 8.4.7", NEXT),
    Provision("9.3.5 10.3.1 10.4.4 10.4.5", NEXT, until_altered=False),
    Provision(f"9.3.2 3.1.4 3.16.1.10 3.16.2.1 3.16.2.2 3.16.3.1 8.2.7 9.4.2 9.4.3 {_ANCHORS}", "2010-01-01"),
    Provision("5.2.2", "2013-01-01"),
    Provision("3.1.6", "2015-01-01", built_before=1996),
    Provision("8.2.2.2 13.2.1 15.5.3", "2015-01-01"),
    Provision("10.5.4", "2020-01-01"),
    Provision("2.2.1", "2035-01-01", until_altered=False, built_before=1996),
    Provision(f"3.1.1 3.16.1.11 {_CREW}", "2035-01-01"),
    Provision("10.2.2 10.2.3 10.2.4", "2035-01-01", only_broad=True),
    Provision("4.1.6", "2041-01-01"),
    Provision(f"15.1.3 15.6.1 {_PASSENGERS}", "2045-01-01"),
    Provision("8.2.3", "2049-01-01"),
)
_OLD_RHINE = (Provision("15.5.1 15.5.2 15.5.3 9.9.1 15.9.1", "2045-01-01", built_before=1977),)
_RHINE_PASSENGERS = (Provision("15.3.1 15.3.2 15.3.3 15.3.4 15.3.5", "2045-01-01", until_altered=False),)
_LATER = (
    Provision("10.5.4", "2035-02-01", certified_before="2013-12-01"),
    Provision("13.1.1.8 15.1.4", NEXT, certified_before="2013-12-01"),
    Provision("15.1.3 15.6.1", "2045-01-01", certified_before="2013-12-01"),
    Provision("4.1.6", "2041-01-01", certified_before="1999-10-01"),
    Provision("8.2.3", "2049-01-01", certified_before="2008-12-30"),
    Provision("5.2.2", "2013-01-01", certified_before="2003-04-01"),
    Provision("13.2.1", "2015-01-01", certified_before="2003-10-01"),
    Provision(_PASSENGERS, "2045-01-01", certified_before="2006-01-01"),
    Provision("15.8.8", NEXT, certified_before="2006-01-01"),
)
_ELSEWHERE = (
    Provision("9.3.5 10.3.1 10.4.4 10.4.5", NEXT),
    Provision("10.5.4", "2020-01-01"),
    Provision(f"3.1.4 3.16.2.1 3.16.2.2 3.16.3.1 9.4.2 9.4.3 {_ANCHORS}", "2024-12-30"),
    Provision("3.16.1.10", "2026-01-01"),
    Provision("3.1.6 8.2.2.2 5.2.2 13.2.1", "2029-12-30"),
    Provision("10.2.3", "2035-01-01", only_broad=True),
    Provision(f"4.1.6 2.2.1 3.1.1 3.16.1.11 8.2.2.1 8.2.3 8.2.4 8.2.5 8.2.6 8.2.7 {_CREW}", "2049-12-30"),
    Provision("10.2.2 10.2.4", "2049-12-30", only_broad=True),
)
_OLD_ELSEWHERE = (Provision("9.3.2 3.1.4 8.1.2 8.3.2 8.3.6 8.4.7", NEVER, built_before=1985),)
_DRY_GOODS = (Provision("16.3.4.1 16.3.3", NEVER),)
_TANKERS = (
    Provision(" ".join(["16.4.4.1", *(f"16.{kind}.{end}" for kind in "456" for end in ("3.2", "7", "8"))]), NEVER),
    Provision("16.6.4.2", NEVER, built_before=1977),
)
TABLES: dict[str, tuple[Provision, ...]] = {
    "2.2": _RHINE,
    "3.2": _OLD_RHINE,
    "4.1.1": _RHINE_PASSENGERS,
    "5.2": _LATER,
    "6.2.2": _ELSEWHERE,
    "6.3.2": _OLD_ELSEWHERE,
    "7.2": _DRY_GOODS,
    "7.3": _TANKERS,
}
_TABLES_FOR = {
    "Rhine rules of 1994": ("2.2", "3.2", "4.1.1"),
    "later Rhine rules": ("5.2",),
    "other waters": ("6.2.2", "6.3.2"),
}


def _terms(clause: str) -> str:
    """Where a table's entry has more than one date."""
    if clause == "5.2.2":
        return _("That is for the second and the third line; the first is due five years earlier.")
    if clause == "10.5.4":
        return _("On the Rhine, the height of coamings is due only after 2035-01-01.")
    if clause == "10.3.1":
        return _("Stairs to places of constant work are due with 10.3.3.")
    if clause == "8.4.7":
        return _("On the Rhine, a lowering gear that is not hydraulic is due only after 2035-01-01.")
    return ""


def _sentences(ship: Ship, provision: Provision, table: str, clause: str) -> list[str]:
    vessel, found = ship.vessel, [_("Transitional provision, supplement {table}:", table=table)]
    if provision.until_altered:
        found.append(_("An existing vessel need not meet it yet, unless this part is replaced or altered."))
    if provision.date == NEXT:
        found.append(_("It must be met when her certificate is next issued or renewed."))
    elif provision.date != NEVER:
        found.append(_("It must be met when her certificate is issued or renewed after {date}.", date=provision.date))
    if provision.only_broad:
        found.append(_("That date is for vessels that are over 7.30 m broad."))
    if (
        provision.built_before < 9999
        and (vessel.year_built or provision.built_before - 1) == provision.built_before - 1
    ):
        found.append(_("It is only for vessels that were built before {year}.", year=provision.built_before))
    if provision.certified_before != "9999":
        found.append(_("It is only for vessels that were certified before {date}.", date=provision.certified_before))
    return [*found, _terms(clause)]


def _is_granted(ship: Ship, provision: Provision, clause: str) -> bool:
    vessel = ship.vessel
    is_listed = any(f"{clause}.".startswith(f"{each}.") for each in provision.clauses.split())
    is_old = (vessel.year_built or 0) < provision.built_before
    return is_listed and is_old and f"{vessel.first_certified or 1:04.0f}-01-01" < provision.certified_before


def with_provisions(ship: Ship, finding: Finding) -> Finding:
    """The verdict stays: only a surveyor can say that the part is unaltered, and when the certificate is due."""
    is_short = finding.verdict is Verdict.FAIL or any(each.verdict is Verdict.FAIL for each in finding.alternatives)
    if ship.vessel.in_service is None or not is_short:
        return finding
    notes = [
        " ".join(_sentences(ship, provision, table, finding.clause)).strip()
        for table in (*_TABLES_FOR[ship.vessel.in_service], "7.2", "7.3")
        for provision in TABLES[table]
        if _is_granted(ship, provision, finding.clause)
    ]
    return replace(finding, notes=(*finding.notes, *notes))
