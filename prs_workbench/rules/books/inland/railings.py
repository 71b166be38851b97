"""11.2 and 15.7: railings for the crew and for passengers."""

from contextlib import suppress
from typing import Any

from prs_workbench.errors import MissingError
from prs_workbench.geometry.mesh import Mesh
from prs_workbench.language import N_, _
from prs_workbench.rules.common.equipment.guards import guards, height_gauge, rail_gauge, rails_in
from prs_workbench.rules.common.sizes import compare, limit, meets, size_of
from prs_workbench.rules.engine.book import Check
from prs_workbench.rules.engine.calculation import Calculation
from prs_workbench.rules.engine.findings import Finding
from prs_workbench.rules.engine.targets import fittings_of
from prs_workbench.ship.kinds.fields import property_name
from prs_workbench.ship.kinds.lack import Lack
from prs_workbench.ship.kinds.materials import MATERIALS
from prs_workbench.ship.kinds.outfit import Guard, Railing
from prs_workbench.ship.kinds.profiles import Profile, profile_from
from prs_workbench.ship.measuring.measure import Measure, UnmeasuredError
from prs_workbench.ship.ship import Fitting, Ship

from .apertures import is_for_crew
from .book import BOOK, add_limits

Rail = Fitting[Railing]

_STANCHION, _HANDRAIL, _MIDDLE = "stanchion", "handrail", "middle_rail"
_ELASTICITY = {"steel": 210_000, "aluminium": 70_000}  # MPa


def _rows(*rows: tuple[int, str, str, str]) -> dict[int, dict[str, Profile | None]]:
    return {
        spacing: dict(zip((_STANCHION, _HANDRAIL, _MIDDLE), map(profile_from, row), strict=True))
        for spacing, *row in rows
    }


# By the greatest spacing of the stanchions.
_FIXED = _rows(
    (1000, "tube 42.4x2.6", "tube 42.4x2.3", "rod 20"),
    (1200, "tube 42.4x3.2", "tube 42.4x2.3", "rod 20"),
    (1600, "tube 48.3x3.2", "tube 42.4x2.3", "rod 20"),
    (1750, "tube 48.3x3.6", "tube 42.4x2.3", "tube 42.4x2.3"),
    (2000, "flat 60x10", "tube 42.4x2.3", "tube 42.4x2.3"),
    (2800, "flat 60x15", "tube 42.4x2.6", "tube 42.4x2.6"),
    (3000, "flat 60x15", "tube 42.4x3.2", "tube 42.4x3.2"),
)
_FOLDING = _rows((3000, "tube 42.4x2.6", "", ""))
_FOR_PASSENGERS = _rows(
    (800, "tube 48.3x3.6", "tube 42.4x2.3", ""),
    (900, "flat 60x10", "tube 42.4x2.3", ""),
    (1350, "flat 60x10", "tube 42.4x2.3", ""),
    (1850, "flat 70x15", "tube 42.4x2.6", ""),
    (2000, "flat 80x12", "tube 42.4x2.6", ""),
)

STANCHION = BOOK.reading(
    "15.7.1 stanchion",
    N_("At 1350 mm the table repeats the flat bar of 900 mm, which is then stressed far over its own 160 MPa."),
    printed=N_("60 × 10 mm, as printed"),
    stronger=N_("60 × 15 mm, which keeps to 160 MPa"),
)


def _for_crew(ship: Ship) -> list[Rail]:
    return list(filter(is_for_crew, ship.fittings(Railing)))


def _for_passengers(ship: Ship) -> list[Rail]:
    return [rail for rail in ship.fittings(Railing) if not is_for_crew(rail)]


def _profile(rail: Rail, calc: Calculation, field: str) -> Profile:
    text = getattr(rail.item, field)
    if (found := profile_from(text)) is None:
        if not text.strip():
            raise MissingError(Lack.entry(rail.item, field))
        raise MissingError(
            _(
                "{field} of “{label}” is “{text}”: write it as “tube 42.4x2.6”, “flat 60x10”, “rod 20” or “wire 8”.",
                field=property_name(field),
                label=rail.item.label,
                text=text,
            )
        )
    calc.note(f"{_(rail.item.spec(field).label)}: {text}.")
    return found


def _spacing(rail: Rail, calc: Calculation) -> float:
    return size_of(calc, rail, "stanchion_spacing", "s", rail_gauge(rail.ship, "stanchion_spacing"))


def _stands_on_bulwark(rail: Rail) -> bool:
    with suppress(UnmeasuredError):
        return rails_in(rail.ship, rail.part.mesh).is_on_bulwark
    return False


def _by_table(field: str) -> Check[Rail]:
    def check(rail: Rail, calc: Calculation) -> Finding | None:
        is_crews = is_for_crew(rail)
        if rail.item.entered("material") != "steel" or (field == _MIDDLE and _stands_on_bulwark(rail)):
            return None
        table = _FOR_PASSENGERS if not is_crews else _FIXED if rail.item.type == "fixed" else _FOLDING
        spacing = _spacing(rail, calc)
        row = min((each for each in table if each >= spacing), default=max(table))
        wanted = table[row][field]
        if not is_crews and row == 1350 and field == _STANCHION and calc.reading(STANCHION) == "stronger":
            wanted = Profile("flat", 60, 15)
        if wanted is None:
            return _soft_rail(rail, calc, field)
        source = _(
            "{shape} {size}, for up to {spacing} mm",
            shape=wanted.shape,
            size=" × ".join(f"{each:g}" for each in wanted[1:] if each),
            spacing=row,
        )
        calc.needs(_("Modulus").lower(), calc.given("W", source, wanted.modulus / 1000, "cm³"), "cm³")
        own = _profile(rail, calc, field)
        return compare(calc, _("Modulus").lower(), own.modulus / 1000 * own.is_rigid)

    return check


def _soft_rail(rail: Rail, calc: Calculation, field: str) -> Finding | None:
    own = _profile(rail, calc, field)
    if own.is_rigid:
        return None
    calc.needs(_("Diameter").lower(), 8 if own.shape == "wire" else 6.3, "mm")
    return compare(calc, _("Diameter").lower(), own.depth)


def crew_spacing(rail: Rail, calc: Calculation) -> Finding:
    is_chain = rail.item.type != "fixed" and any(
        _profile(rail, calc, field).shape == "chain" for field in (_HANDRAIL, _MIDDLE)
    )
    return meets(
        calc, rail, "stanchion_spacing", 2000 if is_chain else 3000, rail_gauge(rail.ship, "stanchion_spacing"), "≤"
    )


def _measured(field: str, relation: str, required: float, gauge: str = "") -> Check[Rail]:
    def check(rail: Rail, calc: Calculation) -> Finding | None:
        if (field == "middle_height" and _stands_on_bulwark(rail)) or (field.endswith("gap") and rail.item.netted):
            return None
        return meets(calc, rail, field, required, rail_gauge(rail.ship, gauge or field), relation)

    return check


def _toe(field: str, relation: str, required: float) -> Check[Rail]:
    def check(rail: Rail, calc: Calculation) -> Finding | None:
        def measure(mesh: Mesh) -> Measure:
            if (heights := rails_in(rail.ship, mesh).toe_heights) is None:
                raise UnmeasuredError(N_("no toe rail is drawn with it"))
            return Measure(round(heights[relation == "≤"], 3))

        return (
            None
            if _stands_on_bulwark(rail)
            else meets(calc, rail, field, required, measure if field == "toe_height" else None, relation)
        )

    return check


def _bending(field: str, of_stress: bool) -> Check[Rail]:
    """A stanchion is a cantilever under its share of the handrail's load, and a rail is freely supported."""

    def check(rail: Rail, calc: Calculation) -> Finding | None:
        item, is_crews = rail.item, is_for_crew(rail)
        if field == _MIDDLE and (_stands_on_bulwark(rail) or not (is_crews or item.middle_rail)):
            return None
        material, own = item.entered("material"), _profile(rail, calc, field)
        if not own.is_rigid and (item.type == "fixed" or not is_crews or field == _STANCHION):
            return (
                None if of_stress else calc.holds(False, _("Fit a tube or a bar: a wire or a chain will not do here."))
            )
        if not own.is_rigid:
            return None if of_stress else meets(calc, rail, "sag", 200, relation="≤")
        load = calc.given("q", _("from the clause"), 500 if is_crews or field == _MIDDLE else 1000, "N/m") / 1000
        span, inertia = _spacing(rail, calc), calc.given("I", getattr(item, field), own.inertia, "mm⁴")
        stiffness = calc.given("E", material, _ELASTICITY[material], "MPa") * inertia
        if field == _STANCHION:
            tall = size_of(calc, rail, "height", "h", rail_gauge(rail.ship, "greatest_height"))
            push = (
                calc.step("P", "q·s/1000", load * span, "N")
                if item.type == "fixed"
                else calc.given("P", _("from the clause"), 500, "N")
            )
            moment, sag, formulas = push * tall, push * tall**3 / 3 / stiffness, ("P·h/W", "P·h³/(3·E·I)")
        else:
            moment, sag, formulas = (
                load * span**2 / 8,
                5 * load * span**4 / 384 / stiffness,
                ("q/1000·s²/(8·W)", "5·q/1000·s⁴/(384·E·I)"),
            )
        if not of_stress:
            calc.needs(_("deflection"), 50 if is_crews else 25, "mm", "≤")
            return compare(calc, _("deflection"), calc.step("f", formulas[1], sag, "mm"), "≤")
        calc.needs(_("stress"), calc.given("Re", material, MATERIALS[material].yield_strength or 0, "MPa"), "MPa", "≤")
        return compare(
            calc,
            _("stress"),
            calc.step("σ", formulas[0], moment / calc.given("W", getattr(item, field), own.modulus, "mm³"), "MPa"),
            "≤",
        )

    return check


def _net_foot(rail: Rail, calc: Calculation) -> Finding:
    return meets(calc, rail, "net_foot_gap", 20 if _stands_on_bulwark(rail) else 50, relation="≤")


def _netted(ship: Ship) -> list[Rail]:
    return [rail for rail in _for_passengers(ship) if rail.item.netted]


def _high(required: float) -> Check[Any]:
    return lambda guard, calc: meets(
        calc, guard, "height", required, height_gauge(guard), remedy=_("Raise it {shortfall}.")
    )


def _passengers_guards(ship: Ship) -> list[Fitting[Guard]]:
    return [guard for guard in guards(ship) if not guard.item.crew_only]


for _table, _sizes, _strength, _rails in (
    ("11.2.1", "11.2.4", "11.2.5", _for_crew),
    ("15.7.1", "15.7.5", "15.7.6", _for_passengers),
):
    add_limits(
        (_table, N_("Section of the stanchions"), _rails, _by_table(_STANCHION)),
        (_table, N_("Section of the handrail"), _rails, _by_table(_HANDRAIL)),
        (_sizes, N_("Least height of the toe rail"), _rails, _toe("toe_height", "≥", 50)),
        (_sizes, N_("Greatest height of the toe rail"), _rails, _toe("toe_height", "≤", 60)),
        (_sizes, N_("From the toe rail to the stanchions"), _rails, _toe("toe_offset", "≤", 100)),
        (_strength, N_("Deflection of the stanchions"), _rails, _bending(_STANCHION, False)),
        (_strength, N_("Deflection of the handrail"), _rails, _bending(_HANDRAIL, False)),
        (_strength, N_("Deflection of the middle rail"), _rails, _bending(_MIDDLE, False)),
        (_strength, N_("Stress in the stanchions"), _rails, _bending(_STANCHION, True)),
        (_strength, N_("Stress in the handrail"), _rails, _bending(_HANDRAIL, True)),
        (_strength, N_("Stress in the middle rail"), _rails, _bending(_MIDDLE, True)),
    )
add_limits(
    ("11.2.1", N_("Section of the middle rail"), _for_crew, _by_table(_MIDDLE)),
    ("11.2.4", N_("Least height of railings"), _for_crew, _high(900)),
    ("11.2.4", N_("Greatest height of railings"), _for_crew, _measured("height", "≤", 1000, "greatest_height")),
    ("11.2.4", N_("Least height of the middle rail"), _for_crew, _measured("middle_height", "≥", 450)),
    ("11.2.4", N_("Greatest height of the middle rail"), _for_crew, _measured("middle_height", "≤", 500)),
    ("11.2.4", N_("Spacing of stanchions"), _for_crew, crew_spacing),
    ("15.7.1", N_("Height of the guards where passengers go"), _passengers_guards, _high(1000)),
    (
        "15.7.1",
        N_("Passengers' railings are fixed"),
        _for_passengers,
        lambda rail, calc: calc.holds(rail.item.type == "fixed", _("Fit a fixed one.")),
    ),
    (
        "15.7.2",
        N_("Height of the guards for reduced mobility"),
        lambda ship: [each for each in guards(ship) if each.item.reduced_mobility],
        _high(1100),
    ),
    ("15.7.5", N_("Spacing of stanchions"), _for_passengers, _measured("stanchion_spacing", "≤", 2000)),
    ("15.7.5", N_("Gap between bars"), _for_passengers, _measured("rail_gap", "≤", 120)),
    ("15.7.5", N_("Gap under the lowest rail"), _for_passengers, _measured("lowest_gap", "≤", 120)),
    ("15.7.5", N_("Gap around a net"), _netted, limit("net_gap", "≤", 120)),
    ("15.7.5", N_("Gap under a net"), _netted, _net_foot),
    ("15.7.6", N_("Deflection of a net"), _netted, limit("sag", "≤", 25)),
)
BOOK.applied("11.2.3", N_("Railings of aluminium"), "11.2.5")
BOOK.applied("15.7.7", N_("Railings of aluminium"), "15.7.6")
BOOK.applied("15.12.6", N_("Height of the guards for reduced mobility"), "15.7.2")
BOOK.confirm("11.2.2", N_("The hull under the stanchions is as strong as they are"), fittings_of(Railing))
BOOK.confirm(
    "11.2.5",
    N_("Railings are of aluminium only on an aluminium hull"),
    fittings_of(Railing, lambda rail: rail.material == "aluminium"),
)
BOOK.refer("11.2.1", N_("The rest of a railing's design, by EN 711"), fittings_of(Railing))
