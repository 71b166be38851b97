"""The supplement: what an existing vessel is granted, and until when."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any, NamedTuple

from prs_workbench.language import N_, _
from prs_workbench.rules.engine.findings import Finding, Verdict
from prs_workbench.ship.ship import Ship

from .vessel_fields import InlandFields

_ANCHORS = "4.2.1 4.2.3 4.2.6 4.2.7 4.2.8 4.2.9 4.2.10 4.2.11 4.2.12 4.2.13 4.2.14 4.4.1 4.4.2 4.4.3 4.4.4 4.4.5"
_STAIRS = "15.8.1 15.8.2 15.8.3 15.8.4 15.8.5 15.8.6"
_CREW = "9.3.6 9.8.2 10.1.1 10.1.2 10.3.3 10.4.1"
# The row for 3.1.1 is about the trials of chapter 2. It does not spare a vessel her rudder.
_MANOEUVRING = "2.3.2 2.4.1 2.5.1 2.6.1 3.16.1.11"
NEXT, NEVER = "next", "never"  # at the next renewal of her certificate; with no date at all


class Provision(NamedTuple):
    clauses: str
    date: str
    only: str = ""  # where the table's row is for a part of its clause
    until_altered: bool = True  # the book's N.Z.P. or Z.P.
    built_before: str = "9999"
    certified_before: str = "9999"
    remark: str = ""
    titles: tuple[str, ...] = ()  # of the findings that the row is about, if its clauses give others too
    is_deadline: bool = False  # The date does not wait for her certificate to be renewed.


def _steering(date: str, second_drive: str) -> tuple[Provision, ...]:
    heel_and_weather = (
        N_("Heel at which the gear works"),
        N_("Cold in which the gear works"),
        N_("Heat in which the gear works"),
    )
    one_act = N_("The second drive is started by one simple act, and the helm shows which is in use")
    return (
        Provision("3.1.4", date, titles=heel_and_weather),
        Provision("3.16.1.10", second_drive, N_("starting the second drive by one act"), titles=(one_act,)),
        Provision("3.16.2.1 3.16.3.1", date),
        Provision("3.16.2.2", date, N_("separate oil tanks")),
    )


def _guards(date: str, subject: str = "", **terms: Any) -> tuple[Provision, ...]:
    """The guards that 10.5.4 asks for at the edges of decks are judged under 11.1.1."""
    return (
        Provision("10.5.4", date, subject, **terms),
        Provision("11.1.1", date, N_("what 10.5.4 asks for, and not what chapter 11 asks for"), **terms),
    )


def _boat(date: str, **terms: Any) -> Provision:
    return Provision("13.2.1", date, N_("the boat's standard"), titles=(N_("The boat, by EN 1914"),), **terms)


def _passengers(**terms: Any) -> tuple[Provision, ...]:
    whole = f"15.3.7 15.3.8 15.3.10 15.4.4 15.7.2 {_STAIRS} 15.9.1 15.12.8"
    escapes, boarding = N_("Size of passengers' ways of escape"), N_("Width of the openings for boarding")
    railings = N_("railings to EN 711")
    unlisted = N_("The table names only 15.7.1. Ask PRS whether it covers this clause too.")
    return (
        Provision(whole, "2045-01-01", **terms),
        Provision("15.3.3", "2045-01-01", N_("the height of exits, and the width of 0.7 m"), **terms),
        Provision("15.3.6", "2045-01-01", N_("the size of the openings"), titles=(escapes,), **terms),
        Provision("15.7.1", "2045-01-01", railings, **terms),
        Provision("15.7.5 15.7.6", "2045-01-01", railings, remark=unlisted, **terms),
        Provision("15.7.3", "2045-01-01", N_("openings for persons of reduced mobility"), titles=(boarding,), **terms),
    )


def _bins_and_awnings(**terms: Any) -> tuple[Provision, ...]:
    bins = (N_("Number of bins for oily and harmful waste"), N_("Volume of those bins"))
    return (
        Provision("13.1.1.8", NEXT, titles=bins, **terms),
        Provision("15.1.4", NEXT, **terms),
        Provision("15.1.3", "2045-01-01", N_("rooms under the bulkhead deck"), **terms),
        Provision("15.6.1", "2045-01-01", remark=N_("Awnings are due at the next renewal."), **terms),
    )


def _lines(first: str, others: str, **terms: Any) -> tuple[Provision, ...]:
    terms |= {"titles": (N_("Each line has a certificate of its breaking load"),), "is_deadline": True}
    return (
        Provision("5.2.2", first, N_("the certificate of the first line that is replaced"), **terms),
        Provision("5.2.2", others, N_("the certificates of the other lines"), **terms),
    )


def _side_decks(date: str) -> tuple[Provision, ...]:
    renewed = N_(
        "That date is for vessels over 7.30 m broad. It is due too when the whole hold is renewed, "
        "or when a side deck is narrowed along its whole length."
    )
    broad = N_("That date is for vessels that are over 7.30 m broad.")
    return (
        Provision("10.2.2 10.2.4", date, until_altered=False, remark=renewed),
        Provision("10.2.2 10.2.3", "2035-01-01", N_("the widths of 10.2.3"), remark=broad),
    )


_STEPS = N_("steps or ladders for a difference in level of over 0.5 m")
_MANNED = N_("stairs to places of work that are always manned")
_TRANSMITTANCE = N_("the light through the windows")
_TWO_LENGTHS = N_("the limit of two ship's lengths, and not that of 250 m")
_CLOSING_TIMES = (N_("Least closing time of a watertight door"), N_("Greatest closing time of a watertight door"))
_AIR_PIPES = (N_("Height of fuel tanks' air pipes"),)
_TANK_OPENINGS = (N_("Height of cargo tanks' openings"),)
_INSPECTION_OPENINGS = (N_("Area of the openings for inspection"), N_("Width of the openings for inspection"))
# The book's tables have "13.1.1.7" for the bins of 13.1.1.8, and "14.6.1" for 15.6.1.
_RHINE = (
    Provision("8.4.5", NEXT),
    Provision("8.4.7", NEXT, remark=N_("A lowering gear that is not hydraulic is due only after 2035-01-01.")),
    Provision("9.3.5 10.4.4 10.4.5", NEXT, until_altered=False),
    Provision("10.3.1", NEXT, _STEPS, until_altered=False),
    Provision("9.3.2", NEXT, N_("the wheelhouse's indicator of open doors")),
    Provision("9.3.2", "2010-01-01", N_("the monitoring of doors in the after peak bulkhead")),
    Provision("8.2.7", "2010-01-01", _TRANSMITTANCE, titles=(N_("Light through the wheelhouse's windows"),)),
    *_steering("2010-01-01", second_drive="2010-01-01"),
    Provision(f"9.4.2 9.4.3 {_ANCHORS}", "2010-01-01"),
    *_lines("2008-01-01", "2013-01-01"),
    Provision("3.1.6", "2015-01-01", built_before="1996-01-01"),
    Provision("8.2.2.2", "2015-01-01"),
    _boat("2015-01-01"),
    Provision("15.5.3", "2015-01-01", N_("the closing time"), titles=_CLOSING_TIMES),
    *_guards("2020-01-01", remark=N_("The height of coamings is due only after 2035-01-01.")),
    Provision("2.2.1", "2035-01-01", until_altered=False, built_before="1996-01-01"),
    Provision(f"{_MANOEUVRING} {_CREW}", "2035-01-01"),
    Provision("10.3.1", "2035-01-01", _MANNED),
    *_side_decks("2035-01-01"),
    Provision("4.1.6", "2041-01-01"),
    *_bins_and_awnings(),
    *_passengers(),
    Provision("8.2.3", "2049-01-01", _TWO_LENGTHS),
)
_OLD_RHINE = (
    Provision("15.5.1 15.5.2 15.5.3 9.9.1", "2045-01-01", built_before="1976-04-02"),
    Provision("15.9.1", "2045-01-01", N_("the number of passengers"), until_altered=False, built_before="1976-04-02"),
)
_RHINE_PASSENGERS = (Provision("15.3.1 15.3.2 15.3.3 15.3.4 15.3.5", "2045-01-01", until_altered=False),)
_LATER = (
    *_guards("2035-02-01", N_("the height of bulwarks, coamings and railings"), certified_before="2013-12-01"),
    *_bins_and_awnings(certified_before="2013-12-01"),
    Provision("4.1.6", "2041-01-01", certified_before="1999-10-01"),
    Provision("8.2.3", "2049-01-01", _TWO_LENGTHS, certified_before="2008-12-30"),
    *_lines("2008-01-01", "2013-01-01", certified_before="2003-04-01"),
    _boat("2015-01-01", certified_before="2003-10-01"),
    *_passengers(certified_before="2006-01-01"),
    Provision("15.8.8", NEXT, certified_before="2006-01-01"),
)
_ELSEWHERE = tuple(
    each._replace(certified_before="2008-12-30")
    for each in (
        Provision("9.3.5 10.4.4 10.4.5", NEXT),
        Provision("10.3.1", NEXT, _STEPS),
        *_guards("2020-01-01"),
        Provision(f"9.4.2 9.4.3 {_ANCHORS}", "2024-12-30"),
        *_steering("2024-12-30", second_drive="2026-01-01"),
        Provision("3.1.6 8.2.2.2", "2029-12-30"),
        _boat("2029-12-30"),
        *_lines("2024-12-30", "2029-12-30"),
        Provision(f"4.1.6 2.2.1 {_MANOEUVRING} 8.2.2.1 8.2.3 8.2.4 8.2.5 8.2.6 8.2.7 {_CREW}", "2049-12-30"),
        Provision("10.3.1", "2049-12-30", _MANNED),
        *_side_decks("2049-12-30"),
    )
)
_OLD_ELSEWHERE = (
    Provision("9.3.2 3.1.4 8.1.2 8.3.2 8.3.6 8.4.7", NEVER, built_before="1985-01-01", certified_before="2008-12-30"),
)
_DRY_GOODS = (
    Provision("16.3.4.1", NEVER, N_("gastight closures"), titles=(N_("Openings that face the cargo"),)),
    Provision("16.3.3", NEVER, titles=_AIR_PIPES),
)
_TANKERS = (
    Provision("16.4.4.1", NEVER, titles=_TANK_OPENINGS),
    Provision(
        "16.6.4.2",
        NEVER,
        until_altered=False,
        built_before="1977-01-01",
        remark=N_("Such a vessel need not meet it."),
        titles=_TANK_OPENINGS,
    ),
    Provision(
        "16.4.3.2.1 16.5.3.2.1 16.6.3.2.1",
        NEVER,
        remark=N_("Protective walls of 0.50 m will do, or of 0.30 m in the ways to the deck of a vessel under 50 m."),
    ),
    Provision("16.4.3.2.2 16.5.3.2.2 16.6.3.2.2", NEVER),
    Provision("16.4.8 16.5.8 16.6.8", NEVER, titles=_AIR_PIPES),
    Provision("16.4.7 16.5.7 16.6.7", NEVER, titles=_INSPECTION_OPENINGS),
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


def _may_precede(year: float | None, date: str) -> bool:
    return f"{year or 1:04.0f}-01-01" < date


def _surely_precedes(year: float | None, date: str) -> bool:
    return f"{year or 9998:04.0f}-12-31" < date


def _sentences(ship: Ship, provision: Provision, table: str) -> Iterator[str]:
    yield _("Transitional provision, supplement {table}:", table=table)
    if provision.only:
        yield _("It covers only {subject}.", subject=_(provision.only))
    if provision.until_altered:
        yield _("An existing vessel need not meet it yet, unless this part is replaced or altered.")
    if provision.date == NEXT:
        yield _("It must be met when her certificate is next issued or renewed.")
    elif provision.is_deadline:
        yield _("It must be met by {date}, whenever her certificate is renewed.", date=provision.date)
    elif provision.date != NEVER:
        yield _("It must be met when her certificate is issued or renewed after {date}.", date=provision.date)
    if not _surely_precedes(ship.vessel.year_built, provision.built_before):
        yield _("It is only for vessels that were built before {date}.", date=provision.built_before)
    if not _surely_precedes(InlandFields.of(ship.vessel).first_certified, provision.certified_before):
        yield _("It is only for vessels that were certified before {date}.", date=provision.certified_before)
    if provision.remark:
        yield _(provision.remark)


def _is_granted(ship: Ship, provision: Provision, finding: Finding) -> bool:
    return (
        any(f"{finding.clause}.".startswith(f"{each}.") for each in provision.clauses.split())
        and (not provision.titles or finding.title in map(_, provision.titles))
        and _may_precede(ship.vessel.year_built, provision.built_before)
        and _may_precede(InlandFields.of(ship.vessel).first_certified, provision.certified_before)
    )


def with_provisions(ship: Ship, finding: Finding) -> Finding:
    """The verdict stays: only a surveyor can say that the part is unaltered, and when the certificate is due."""
    in_service = InlandFields.of(ship.vessel).in_service
    if in_service is None or finding.verdict is Verdict.PASS:
        return finding
    notes = [
        " ".join(_sentences(ship, provision, table))
        for table in (*_TABLES_FOR[in_service], "7.2", "7.3")
        for provision in TABLES[table]
        if _is_granted(ship, provision, finding)
    ]
    return replace(finding, notes=(*finding.notes, *notes))
