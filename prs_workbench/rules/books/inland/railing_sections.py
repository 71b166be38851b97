"""11.2.1 and 15.7.1: the tables of sections for steel railings."""

from typing import NamedTuple

from prs_workbench.language import N_, _
from prs_workbench.rules.common.sizes import compare
from prs_workbench.rules.engine.calculation import Calculation
from prs_workbench.rules.engine.findings import Finding
from prs_workbench.ship.kinds.profiles import profile_from

from .apertures import is_for_crew
from .book import BOOK
from .railing_parts import Rail, crew_railings, passenger_railings, profile_of, span_of, stands_on_bulwark


class _Row(NamedTuple):
    """The least sections for stanchions that are up to `spacing` millimetres apart."""

    spacing: int
    stanchion: str
    handrail: str = ""
    middle_rail: str = ""


_FIXED = (
    _Row(1000, "tube 42.4x2.6", "tube 42.4x2.3", "rod 20"),
    _Row(1200, "tube 42.4x3.2", "tube 42.4x2.3", "rod 20"),
    _Row(1600, "tube 48.3x3.2", "tube 42.4x2.3", "rod 20"),
    _Row(1750, "tube 48.3x3.6", "tube 42.4x2.3", "tube 42.4x2.3"),
    _Row(2000, "flat 60x10", "tube 42.4x2.3", "tube 42.4x2.3"),
    _Row(2800, "flat 60x15", "tube 42.4x2.6", "tube 42.4x2.6"),
    _Row(3000, "flat 60x15", "tube 42.4x3.2", "tube 42.4x3.2"),
)
_FOLDING = (_Row(3000, "tube 42.4x2.6"),)
_FOR_PASSENGERS = (
    _Row(800, "tube 48.3x3.6", "tube 42.4x2.3"),
    _Row(900, "flat 60x10", "tube 42.4x2.3"),
    _Row(1350, "flat 60x10", "tube 42.4x2.3"),
    _Row(1850, "flat 70x15", "tube 42.4x2.6"),
    _Row(2000, "flat 80x12", "tube 42.4x2.6"),
)

STANCHION = BOOK.reading(
    "15.7.1 stanchion",
    N_("At 1350 mm the table repeats the flat bar of 900 mm, which is then stressed far over its own 160 MPa."),
    printed=N_("60 × 10 mm, as printed"),
    stronger=N_("60 × 15 mm, which keeps to 160 MPa"),
)


def _is_of_steel(rail: Rail) -> bool:
    return rail.item.entered("material") == "steel"


def _table_for(rail: Rail) -> tuple[_Row, ...]:
    if not is_for_crew(rail):
        return _FOR_PASSENGERS
    return _FIXED if rail.item.type == "fixed" else _FOLDING


def _row_for(rail: Rail, calc: Calculation) -> _Row:
    """A spacing that is beyond the table takes the last row."""
    table, spacing = _table_for(rail), span_of(rail, calc)
    return next((row for row in table if row.spacing >= spacing), table[-1])


def _judge_section(rail: Rail, calc: Calculation, row: _Row, field: str) -> Finding | None:
    """Compares the modulus of one part of a railing with that of the section in the table."""
    if (wanted := profile_from(getattr(row, field))) is None:
        return _judge_wire_or_chain(rail, calc, field)
    size = " × ".join(f"{each:g}" for each in (wanted.depth, wanted.thickness) if each)
    source = _("{shape} {size}, for up to {spacing} mm", shape=wanted.shape, size=size, spacing=row.spacing)
    calc.needs(_("Modulus").lower(), calc.given("W", source, wanted.modulus / 1000, "cm³"), "cm³")
    profile = profile_of(rail, calc, field)
    return compare(calc, _("Modulus").lower(), profile.modulus / 1000 if profile.is_rigid else 0)


def _judge_wire_or_chain(rail: Rail, calc: Calculation, field: str) -> Finding | None:
    """Where the table gives no section, only a wire or a chain has a least size."""
    profile = profile_of(rail, calc, field)
    if profile.is_rigid:
        return None
    calc.needs(_("Diameter").lower(), 8 if profile.shape == "wire" else 6.3, "mm")
    return compare(calc, _("Diameter").lower(), profile.depth)


@BOOK.clause("11.2.1", N_("Section of the stanchions"), crew_railings)
@BOOK.clause("15.7.1", N_("Section of the stanchions"), passenger_railings)
def stanchion_section(rail: Rail, calc: Calculation) -> Finding | None:
    if not _is_of_steel(rail):
        return None
    row = _row_for(rail, calc)
    if not is_for_crew(rail) and row.spacing == 1350 and calc.reading(STANCHION) == "stronger":
        row = row._replace(stanchion="flat 60x15")
    return _judge_section(rail, calc, row, "stanchion")


@BOOK.clause("11.2.1", N_("Section of the handrail"), crew_railings)
@BOOK.clause("15.7.1", N_("Section of the handrail"), passenger_railings)
def handrail_section(rail: Rail, calc: Calculation) -> Finding | None:
    if not _is_of_steel(rail):
        return None
    return _judge_section(rail, calc, _row_for(rail, calc), "handrail")


@BOOK.clause("11.2.1", N_("Section of the middle rail"), crew_railings)
def middle_rail_section(rail: Rail, calc: Calculation) -> Finding | None:
    if not _is_of_steel(rail) or stands_on_bulwark(rail):
        return None
    return _judge_section(rail, calc, _row_for(rail, calc), "middle_rail")
