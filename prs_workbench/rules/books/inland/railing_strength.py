"""11.2.5 and 15.7.6: the deflection of railings, and the stress in them.

A stanchion is a cantilever under its share of the handrail's load. A rail is freely supported at two stanchions.
"""

from typing import NamedTuple

from prs_workbench.language import N_, _
from prs_workbench.rules.common.equipment.guards import rail_gauge
from prs_workbench.rules.common.sizes import compare, meets, size_of
from prs_workbench.rules.engine.calculation import Calculation
from prs_workbench.rules.engine.findings import Finding
from prs_workbench.ship.kinds.materials import MATERIALS

from .apertures import is_for_crew
from .book import BOOK
from .railing_parts import (
    Rail,
    crew_railings,
    netted_railings,
    passenger_railings,
    profile_of,
    span_of,
    stands_on_bulwark,
)

_ELASTICITY = {"steel": 210_000, "aluminium": 70_000}  # MPa
_MIDDLE_RAIL_LOAD = 500  # N/m


class _Beam(NamedTuple):
    """A stanchion or a rail, with the terms of its formulas."""

    section: str  # as it is typed
    load: float  # q, N/m
    span: float  # s, mm
    inertia: float  # I, mm⁴
    elasticity: float  # E, MPa
    modulus: float  # W, mm³


def _beam(rail: Rail, calc: Calculation, field: str, load: float) -> _Beam | None:
    """Records the terms for one part of a railing. A wire or a chain is not a beam, and gives None."""
    material, profile = rail.item.entered("material"), profile_of(rail, calc, field)
    if not profile.is_rigid:
        return None
    section = rail.item.value(field)
    return _Beam(
        section,
        load=calc.given("q", _("from the clause"), load, "N/m"),
        span=span_of(rail, calc),
        inertia=calc.given("I", section, profile.inertia, "mm⁴"),
        elasticity=calc.given("E", material, _ELASTICITY[material], "MPa"),
        modulus=profile.modulus,
    )


def _handrail_load(rail: Rail) -> float:
    """The load along the handrail, in N/m."""
    return 500 if is_for_crew(rail) else 1000


def _has_middle_rail(rail: Rail) -> bool:
    """A crew's railing must have a middle rail and a passengers' railing may, unless it stands on a bulwark."""
    return not stands_on_bulwark(rail) and bool(is_for_crew(rail) or rail.item.middle_rail)


def _stanchion_height(rail: Rail, calc: Calculation) -> float:
    return size_of(calc, rail, "height", "h", rail_gauge(rail.ship, "greatest_height"))


def _stanchion_force(rail: Rail, calc: Calculation, beam: _Beam) -> float:
    """The force at the top of a stanchion, in N."""
    if rail.item.type == "fixed":
        return calc.step("P", "q·s/1000", beam.load * beam.span / 1000, "N")
    return calc.given("P", _("from the clause"), 500, "N")


def _limit_deflection(rail: Rail, calc: Calculation) -> None:
    calc.needs(_("deflection"), 50 if is_for_crew(rail) else 25, "mm", "≤")


def _limit_stress(rail: Rail, calc: Calculation) -> None:
    """The book allows no permanent set, so the limit is the yield strength."""
    material = rail.item.entered("material")
    calc.needs(_("stress"), calc.given("Re", material, MATERIALS[material].yield_strength or 0, "MPa"), "MPa", "≤")


def _fail_wire_or_chain(calc: Calculation) -> Finding:
    return calc.holds(False, _("Fit a tube or a bar: a wire or a chain will not do here."))


def _judge_rail_deflection(rail: Rail, calc: Calculation, field: str, load: float) -> Finding:
    if (beam := _beam(rail, calc, field, load)) is None:
        may_be_slack = is_for_crew(rail) and rail.item.type != "fixed"
        return meets(calc, rail, "sag", 200, relation="≤") if may_be_slack else _fail_wire_or_chain(calc)
    _limit_deflection(rail, calc)
    deflection = 5 * beam.load / 1000 * beam.span**4 / (384 * beam.elasticity * beam.inertia)
    return compare(calc, _("deflection"), calc.step("f", "5·q/1000·s⁴/(384·E·I)", deflection, "mm"), "≤")


def _judge_rail_stress(rail: Rail, calc: Calculation, field: str, load: float) -> Finding | None:
    if (beam := _beam(rail, calc, field, load)) is None:
        return None
    _limit_stress(rail, calc)
    modulus = calc.given("W", beam.section, beam.modulus, "mm³")
    stress = calc.step("σ", "q/1000·s²/(8·W)", beam.load / 1000 * beam.span**2 / (8 * modulus), "MPa")
    return compare(calc, _("stress"), stress, "≤")


@BOOK.clause("11.2.5", N_("Deflection of the stanchions"), crew_railings)
@BOOK.clause("15.7.6", N_("Deflection of the stanchions"), passenger_railings)
def stanchion_deflection(rail: Rail, calc: Calculation) -> Finding:
    if (beam := _beam(rail, calc, "stanchion", _handrail_load(rail))) is None:
        return _fail_wire_or_chain(calc)
    height, force = _stanchion_height(rail, calc), _stanchion_force(rail, calc, beam)
    _limit_deflection(rail, calc)
    deflection = calc.step("f", "P·h³/(3·E·I)", force * height**3 / (3 * beam.elasticity * beam.inertia), "mm")
    return compare(calc, _("deflection"), deflection, "≤")


@BOOK.clause("11.2.5", N_("Deflection of the handrail"), crew_railings)
@BOOK.clause("15.7.6", N_("Deflection of the handrail"), passenger_railings)
def handrail_deflection(rail: Rail, calc: Calculation) -> Finding:
    return _judge_rail_deflection(rail, calc, "handrail", _handrail_load(rail))


@BOOK.clause("11.2.5", N_("Deflection of the middle rail"), crew_railings)
@BOOK.clause("15.7.6", N_("Deflection of the middle rail"), passenger_railings)
def middle_rail_deflection(rail: Rail, calc: Calculation) -> Finding | None:
    return _judge_rail_deflection(rail, calc, "middle_rail", _MIDDLE_RAIL_LOAD) if _has_middle_rail(rail) else None


@BOOK.clause("11.2.5", N_("Stress in the stanchions"), crew_railings)
@BOOK.clause("15.7.6", N_("Stress in the stanchions"), passenger_railings)
def stanchion_stress(rail: Rail, calc: Calculation) -> Finding | None:
    if (beam := _beam(rail, calc, "stanchion", _handrail_load(rail))) is None:
        return None
    height, force = _stanchion_height(rail, calc), _stanchion_force(rail, calc, beam)
    _limit_stress(rail, calc)
    modulus = calc.given("W", beam.section, beam.modulus, "mm³")
    return compare(calc, _("stress"), calc.step("σ", "P·h/W", force * height / modulus, "MPa"), "≤")


@BOOK.clause("11.2.5", N_("Stress in the handrail"), crew_railings)
@BOOK.clause("15.7.6", N_("Stress in the handrail"), passenger_railings)
def handrail_stress(rail: Rail, calc: Calculation) -> Finding | None:
    return _judge_rail_stress(rail, calc, "handrail", _handrail_load(rail))


@BOOK.clause("11.2.5", N_("Stress in the middle rail"), crew_railings)
@BOOK.clause("15.7.6", N_("Stress in the middle rail"), passenger_railings)
def middle_rail_stress(rail: Rail, calc: Calculation) -> Finding | None:
    return _judge_rail_stress(rail, calc, "middle_rail", _MIDDLE_RAIL_LOAD) if _has_middle_rail(rail) else None


@BOOK.clause("15.7.6", N_("Deflection of a net"), netted_railings)
def net_deflection(rail: Rail, calc: Calculation) -> Finding:
    return meets(calc, rail, "sag", 25, relation="≤")
