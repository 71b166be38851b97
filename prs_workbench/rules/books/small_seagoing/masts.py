"""6: signal masts."""

from contextlib import suppress
from dataclasses import replace
from math import pi
from typing import NamedTuple

import numpy as np

from prs_workbench.errors import MissingError, PrsError
from prs_workbench.geometry.arrays import Floats
from prs_workbench.geometry.mesh import Mesh
from prs_workbench.geometry.shapes import section_modulus
from prs_workbench.language import N_, _
from prs_workbench.rules.common.intact.intact_steps import GRAVITY
from prs_workbench.rules.common.sizes import compare, meets, size_of, yield_point
from prs_workbench.rules.engine.calculation import Calculation
from prs_workbench.rules.engine.findings import Finding, Verdict
from prs_workbench.rules.engine.targets import fittings_of
from prs_workbench.ship.kinds.deck_gear import Mast
from prs_workbench.ship.kinds.lack import Lack
from prs_workbench.ship.kinds.materials import MATERIALS, STEELS
from prs_workbench.ship.measuring.masts import Pole, pole_of
from prs_workbench.ship.measuring.measure import Measure, UnmeasuredError
from prs_workbench.ship.measuring.rods import least
from prs_workbench.ship.ship import Fitting, Ship, require_sound
from prs_workbench.stability.loading import entered_loading

from .book import BOOK
from .dimensions import rule_length

Spar = Fitting[Mast]

_WIND = 1960  # Pa
_MILD_TENSILE = 216 / 0.7  # MPa; with less, the yield strength that counts is under that of 6.2.1
_HEAVY = 50  # kg, of what is drawn on a mast beside its pole


class _Motion(NamedTuple):
    """One of the two motions of 6.3.2."""

    period_field: str
    angle: float  # degrees
    side: int  # the row of `Pole.areas` that the wind then blows on


_ROLL = _Motion("roll_period", 40, 0)
_PITCH = _Motion("pitch_period", 5, 1)


def _is_drawn_special(mast: Spar) -> bool:
    try:
        pole = mast.linked and pole_of(mast.linked.mesh)
    except UnmeasuredError:
        return False
    return bool(pole and (pole.legs > 1 or pole.fittings.sum() * 1000 * MATERIALS["steel"].density > _HEAVY))


def _is_special(mast: Spar) -> bool:
    item = mast.item
    is_mild = item.material in ("steel", None) and 216 <= (item.yield_strength or 235) <= 235
    is_mild = is_mild and (item.tensile_strength or _MILD_TENSILE) >= _MILD_TENSILE
    return bool(item.stayed or item.top_mass or item.top_area or not is_mild or _is_drawn_special(mast))


def _plain(ship: Ship) -> list[Spar]:
    return [mast for mast in ship.fittings(Mast) if not _is_special(mast)]


def _special(ship: Ship) -> list[Spar]:
    """With those whose material is not chosen, which may be special."""
    return [mast for mast in ship.fittings(Mast) if _is_special(mast) or mast.item.material is None]


def _foot_over_gravity(mast: Spar, calc: Calculation) -> float:
    ship = mast.ship
    require_sound(mast.item)
    if mast.linked is None:
        raise MissingError(Lack.part(mast.item))
    try:
        gravity = float(entered_loading(ship).centre[2])
    except PrsError as error:
        end = calc.suppose(Lack.of(error), keel=_("G at the baseline"), deck=_("G at the deck"))
        gravity = ship.hull.baseline if end == "keel" else ship.deck_line.lowest
    return calc.given(
        "a", _("its foot over the ship's centre of gravity"), mast.linked.mesh.bounds[0, 2] - gravity, "m"
    )


def _length(mast: Spar, calc: Calculation) -> float:
    return size_of(calc, mast, "length", "l", lambda mesh: pole_of(mesh).length)


def _least_diameter(mast: Spar, calc: Calculation) -> float:
    """Records the diameter d in mm that 6.2.1 asks at the mast's foot."""
    if mast.item.material is None:
        calc.lacks(
            Lack.entry(mast.item, "material", N_("Choose {field} on “{label}”, or enter both of its strengths."))
        )
    if mast.item.top_mass is None:
        calc.note(_("No TopMass is entered, so the mast is taken to carry no heavy gear."))
    length = _length(mast, calc)
    term = calc.step("X", "0.674·l + a + 13", 0.674 * length + _foot_over_gravity(mast, calc) + 13)
    diameter = 0.03 * length**2 * term * (1 + (1 + 515_000 / (length * term) ** 2) ** 0.5)
    return calc.step("d", "0.03·l²·X·(1 + √(1 + 515000/(l²·X²)))", diameter, "mm")


@BOOK.clause("6.2.1", N_("Diameter of a mast at its foot"), _plain)
def foot(mast: Spar, calc: Calculation) -> Finding:
    return meets(calc, mast, "diameter", _least_diameter(mast, calc), lambda mesh: pole_of(mesh).rings[0].diameter)


class _Section(NamedTuple):
    diameter: Measure
    height: float  # as a share of the mast's length
    required: float  # as a share of the diameter that is required at the foot


def _tightest_section(mesh: Mesh) -> _Section:
    """The diameter may fall evenly to half at three quarters of the length. Higher up it has no limit."""
    pole = pole_of(mesh)
    heights = np.array([(ring.view.level - pole.levels[0]) / np.ptp(pole.levels) for ring in pole.rings])
    required = np.where(heights < 0.76, 1 - np.minimum(heights, 0.75) / 1.5, 1e-9)
    number = int(np.argmin([ring.diameter.value for ring in pole.rings] / required))
    return _Section(pole.rings[number].diameter, min(heights[number], 0.75), float(required[number]))


@BOOK.clause("6.2.1", N_("Taper of a mast"), _plain)
def taper(mast: Spar, calc: Calculation) -> Finding:
    at_foot, share = _least_diameter(mast, calc), 0.5
    calc.needs_field(mast.item, "upper_diameter", share * at_foot)
    with suppress(MissingError):  # `size_of` reports it, unless the diameter is entered.
        section = _tightest_section(mast.part.mesh)
        calc.given("z/l", _("the section with the least to spare"), section.height)
        if mast.item.upper_diameter is None:
            share = section.required
    actual = size_of(calc, mast, "upper_diameter", "x", lambda mesh: _tightest_section(mesh).diameter, drawn=True)
    calc.needs_field(mast.item, "upper_diameter", calc.step("d_z", f"{share:.4g}·d", share * at_foot, "mm"))
    return compare(calc, mast.item.spec("upper_diameter").quantity, actual)


@BOOK.clause("6.2.1", N_("Wall of a mast at its foot"), _plain)
def wall(mast: Spar, calc: Calculation) -> Finding:
    calc.note(_("The printed l·d/70 is read as d/70."))
    required = calc.step("t", "max(4, d/70)", max(4, _least_diameter(mast, calc) / 70), "mm")
    return meets(calc, mast, "wall", required, lambda mesh: pole_of(mesh).rings[0].wall)


@BOOK.clause("6.2.1", N_("Least wall of a mast"), _plain)
def least_wall(mast: Spar, calc: Calculation) -> Finding:
    return meets(calc, mast, "wall", 4, lambda mesh: least([ring.wall for ring in pole_of(mesh).rings]))


def _sections(mast: Spar, pole: Pole) -> tuple[Floats, Floats]:
    """Gives the area and the modulus at the foot of each slice. A pole that is drawn solid has the entered wall."""
    outer, item = np.array([ring.diameter.value for ring in pole.rings]), mast.item
    if item.wall is None and (item.material == "wood" or pole.rings[0].figure.wall is not None):
        regions = [ring.figure.region for ring in pole.rings]
        return np.array([region.area for region in regions]), np.array([section_modulus(region) for region in regions])
    inner = np.maximum(outer - item.entered("wall") / 500, 0)
    return pi * (outer**2 - inner**2) / 4, pi * (outer**4 - inner**4) / (32 * outer)


def _motion(calc: Calculation) -> _Motion:
    """Gives rolling and pitching in turn."""
    if calc.worst_of(roll=_("Rolling."), pitch=_("Pitching.")) == "roll":
        calc.note(_("Rolling."))
        return _ROLL
    calc.note(_("Pitching."))
    return _PITCH


def _pole_as_drawn(mast: Spar) -> Pole | None:
    """Gives None where the pole cannot be measured, or where an entered size shows that it is not as it is drawn."""
    if mast.item.length or mast.item.diameter or mast.item.upper_diameter:
        return None
    try:
        return pole_of(mast.part.mesh)
    except UnmeasuredError:
        return None


def _slice_masses(mast: Mast, pole: Pole, areas: Floats) -> Floats:
    """Gives the mass in kg of each slice, and last that of the heavy gear at the top."""
    volumes = pole.fittings + np.pad(areas, (0, len(pole.fittings) - len(areas)), "edge") * np.diff(pole.levels)
    return np.append(1000 * MATERIALS[mast.material or "steel"].density * volumes, mast.top_mass or 0.0)


def _forces(masses: Floats, windage: Floats, heights: Floats, period: float, angle: float, wave: float) -> Floats:
    """Formula 6.3.2, in N. The heights are over the ship's centre of gravity, and the angle is in radians."""
    acceleration = 4 * pi**2 / period**2 * (angle * heights + wave * np.sin(angle)) + GRAVITY * np.sin(angle)
    return masses * acceleration + _WIND * windage * np.cos(angle)


def _stress(mast: Spar, calc: Calculation) -> float:
    """Each slice carries its force of 6.3.2 at its middle, and the heavy gear's force acts at the top."""
    item, motion = mast.item, _motion(calc)
    foot_height = _foot_over_gravity(mast, calc)
    if (pole := _pole_as_drawn(mast)) is None:
        return size_of(calc, mast, "stress", "σ")
    period = size_of(calc, mast, motion.period_field, "T")
    angle = np.radians(calc.given("θ", "6.3.2", motion.angle, "°"))
    wave = calc.step("r", "L/40", rule_length(mast.ship, calc) / 40, "m")
    areas, moduli = _sections(mast, pole)
    if item.top_area and item.top_mass is None:
        calc.lacks(Lack.entry(item, "top_mass"))
    masses = _slice_masses(item, pole, areas)
    top_area = item.entered("top_area") if item.top_mass else item.top_area or 0.0
    heights = np.append((pole.levels[1:] + pole.levels[:-1]) / 2, pole.levels[-1]) - pole.levels[0]
    forces = _forces(masses, np.append(pole.areas[motion.side], top_area), foot_height + heights, period, angle, wave)
    calc.given("m", _("of the mast and its gear"), masses.sum(), "kg")
    calc.given("ΣF", _("formula 6.3.2, summed over its height"), forces.sum(), "N")
    arms = heights - (pole.levels[: len(areas)] - pole.levels[0])[:, None]
    moments, weights = np.maximum(arms, 0) @ forces, (arms > 0) @ masses * GRAVITY
    worst = int(np.argmax(moments / moduli + weights / areas))
    calc.given(
        "M", _("at {height:.2f} m over its foot", height=pole.levels[worst] - pole.levels[0]), moments[worst], "N·m"
    )
    if item.stayed or pole.legs > 1:
        return size_of(calc, mast, "stress", "σ")
    calc.given("W", _("of that section"), 1e6 * moduli[worst], "cm³")
    calc.given("σa", _("from the weight over it"), weights[worst] / areas[worst] / 1e6, "MPa")
    stress = (moments[worst] / moduli[worst] + weights[worst] / areas[worst]) / 1e6
    if item.stress is not None:
        calc.step("σ_model", "M/W + σa", stress, "MPa")
        return calc.given("σ", _("entered"), item.stress, "MPa")
    return calc.step("σ", "M/W + σa", stress, "MPa")


@BOOK.clause("6.3.3", N_("Stress in a special mast"), _special)
def stress(mast: Spar, calc: Calculation) -> Finding:
    material = mast.item.material if _is_special(mast) else mast.item.entered("material")
    if material == "wood":
        allowed = calc.given("σ_max", "6.3.3", 12, "MPa")
    else:
        allowed = calc.step("σ_max", "0.7·Re", 0.7 * yield_point(calc, mast.item), "MPa")
    calc.needs_field(mast.item, "stress", allowed, "≤")
    finding = calc.judge(_stress(mast, calc), _("Stiffen or shorten it: the stress is {shortfall} too high."))
    if finding.verdict is Verdict.PASS and material not in (*STEELS, "wood"):
        return replace(
            finding, verdict=Verdict.REFER, advice=_("The book's limit is for steel: record that PRS accepts it.")
        )
    return finding


BOOK.applied("6.2.2", N_("Which masts are special"), "6.3.3")
BOOK.applied("6.3.2", N_("Forces on a special mast"), "6.3.3")
BOOK.refer(
    "6.1.1",
    N_("A mast with cargo gear, by the rules for lifting appliances"),
    fittings_of(Mast, lambda mast: mast.lifting),
)
BOOK.refer("6.1.2", N_("Places and heights of signals, by the rules for signal means"), fittings_of(Mast))
BOOK.confirm("6.2.1", N_("The mast is fixed rigidly in all directions"), _plain)
BOOK.confirm("6.3.1", N_("A special mast's calculation is to be shown to PRS"), _special)
