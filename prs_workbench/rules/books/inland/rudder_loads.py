"""3.2: the loads on a rudder."""

from contextlib import suppress
from typing import NamedTuple

import numpy as np

from prs_workbench.errors import MissingError
from prs_workbench.geometry.mesh import Mesh
from prs_workbench.language import N_, _
from prs_workbench.rules.common.equipment.gears import greatest_of_main_gears
from prs_workbench.rules.common.equipment.rudder_bearings import pintles_of
from prs_workbench.rules.common.equipment.steering import (
    Member,
    Steering,
    axis_offset,
    bearing_span,
    blade_area,
    blades_of,
    each_in_turn,
    is_spade,
    misplaced_axis,
    ordinary_rudders,
    parts_of,
    tiller_radius,
    tiller_rise,
)
from prs_workbench.rules.common.sizes import choice_of, size_of, strengths
from prs_workbench.rules.engine.calculation import Calculation
from prs_workbench.rules.engine.findings import Finding
from prs_workbench.rules.engine.targets import fittings_of, only_if
from prs_workbench.ship.kinds.lack import Lack
from prs_workbench.ship.kinds.materials import Made
from prs_workbench.ship.kinds.steering import Pintle, Rudder, RudderBearing, RudderStock, Tiller
from prs_workbench.ship.kinds.vessel import IN_NOZZLES
from prs_workbench.ship.measuring import blades
from prs_workbench.ship.measuring.measure import Measure, UnmeasuredError
from prs_workbench.ship.measuring.rudders import blade_of
from prs_workbench.ship.measuring.solids import solids_of
from prs_workbench.ship.ship import Fitting, Ship

from .book import BOOK
from .vessel import has_type, is_propelled, speed
from .vessel_fields import InlandFields

Blade = Member[Rudder]

rudder_blades = blades_of(ordinary_rudders)

# Table 3.2.1: k1 by the blade's aspect ratio, from 0.5 to 3.25.
_K1 = dict(
    zip(np.arange(0.5, 3.3, 0.25), (24, 26.5, 28.7, 31, 33, 35, 36.7, 38.2, 39.4, 40.2, 40.8, 41.1), strict=True)
)


def yield_strength(calc: Calculation, item: Made, symbol: str = "Re") -> float:
    return calc.given(symbol, _("yield strength"), strengths(calc, item)[0], "MPa")


def _is_off_centreline(blade: Fitting[Rudder]) -> bool:
    return blade.linked is not None and abs(blade.linked.mesh.middle[1] - blade.ship.hull.centreline) > 0.1


def _has_propellers_in_nozzles(ship: Ship, calc: Calculation) -> bool:
    if ship.vessel.propulsion:
        return ship.vessel.propulsion in IN_NOZZLES
    lack = Lack.choice(ship.vessel, "propulsion")
    return calc.suppose(lack, open=_("an open propeller"), nozzle=_("a propeller in a nozzle")) == "nozzle"


def flow_speed(steering: Steering, calc: Calculation) -> float:
    """Formulas 3.2.1-4a to 4d: the speed of the water past the blade, in km/h."""
    ship, blade = steering.ship, steering.blade
    ship_speed = speed(ship, calc)
    if is_propelled(ship):
        if not blade.item.behind_propeller:
            calc.note(_("The book has no speed for a rudder outside the race, so that behind a propeller is taken."))
        if blade.item.behind_nozzle or _has_propellers_in_nozzles(ship, calc):
            return calc.step("v0", "1.44·vs", 1.44 * ship_speed, "km/h")
        return calc.step("v0", "1.25·vs", 1.25 * ship_speed, "km/h")
    if blade.item.wake and not _is_off_centreline(blade):
        return calc.step("v0", "(1 − w)·vs", (1 - size_of(calc, blade, "wake", "w")) * ship_speed, "km/h")
    return calc.step("v0", "vs", ship_speed, "km/h")


def mean_height(steering: Steering, calc: Calculation) -> float:
    """The mean height of the blade under water, in m. Height serves where it is neither drawn nor entered."""
    blade = steering.blade
    field = "mean_height" if blade.linked or blade.item.mean_height or not blade.item.height else "height"
    if field == "height":
        calc.note(_("The blade's Height is taken as its MeanHeight."))
    return size_of(calc, blade, field, "b", lambda mesh: blades.mean_height(mesh, steering.ship.design_waterline))


def has_ice_mark(ship: Ship, calc: Calculation) -> bool:
    has_mark = InlandFields.of(ship.vessel).ice_mark
    if not has_mark:
        calc.note(_("She is taken to have no ice mark: see IceMark."))
    return has_mark


def _ice_factor(ship: Ship, calc: Calculation) -> float:
    """3.2.1: the factor k2, for a vessel with the mark L1."""
    if not has_ice_mark(ship, calc):
        return calc.given("k2", "3.2.1", 1)
    return calc.given("k2", "3.2.1", 1.48 if has_type("pusher", "tug")(ship) else 1.23)


def _angle_factor(ship: Ship, calc: Calculation, aspect: float) -> float:
    """Formulas 3.2.1-3a and 3b: the factor kα, for the greatest angle of the rudder."""
    if aspect >= 1.1:
        return calc.given("kα", "3.2.1", 1)
    angle = greatest_of_main_gears(ship, calc, "angle", "α")
    if aspect <= 0.8:
        return calc.step("kα", "α/35", angle / 35)
    return calc.step("kα", "1 + (α/35 − 1)·(1.1 − λ)/0.3", 1 + (angle / 35 - 1) * (1.1 - aspect) / 0.3)


def force(steering: Steering, calc: Calculation) -> float:
    """Formula 3.2.1-1: the force on the blade, in N."""
    ship, area = steering.ship, blade_area(steering, calc)
    aspect = calc.step("λ", "b²/A", round(mean_height(steering, calc) ** 2 / area, 5))
    shape_factor = calc.lookup("k1", "3.2.1", _K1, aspect, open_ends="")
    factors = shape_factor * _ice_factor(ship, calc) * _angle_factor(ship, calc, aspect)
    return calc.step("F", "k1·k2·kα·A·v0²", factors * area * flow_speed(steering, calc) ** 2, "N")


def _mean_chord(steering: Steering, calc: Calculation) -> float:
    blade = steering.blade
    if blade.linked or blade.item.mean_chord:
        return size_of(calc, blade, "mean_chord", "c", blades.mean_chord)
    return calc.step("c", "A/b", blade_area(steering, calc) / mean_height(steering, calc), "m")


def force_arm(steering: Steering, calc: Calculation) -> float:
    """3.2.2.1: the distance from the axis to the centre of the force, in m."""
    blade, chord, offset = steering.blade, _mean_chord(steering, calc), axis_offset(steering, calc, "f")
    if offset > chord / 2:
        raise MissingError(misplaced_axis(steering))
    if not (blade.item.mean_chord and blade.item.least_arm):
        calc.note(
            _("Figure 3.2.2.1 is lost: c is the mean chord and r_min is 0.1·c, unless MeanChord and LeastArm say.")
        )
    if round(offset - 0.3 * chord, 6) < 0:
        centre = calc.step("xc", "0.3·c", 0.3 * chord, "m")
    else:
        centre = calc.step("xc", "0.25·c", 0.25 * chord, "m")
    if blade.item.least_arm:
        least = size_of(calc, blade, "least_arm", "r_min")
    else:
        least = calc.step("r_min", "0.1·c", 0.1 * chord, "m")
    return calc.step("r", "max(|xc − f|, r_min)", max(abs(centre - offset), least), "m")


def torque(steering: Steering, calc: Calculation) -> float:
    """Formula 3.2.2.1: the torque on the stock, in N·m."""
    return calc.step("Ms", "F·r", force(steering, calc) * force_arm(steering, calc), "N·m")


def _centre_gap(steering: Steering, calc: Calculation) -> float:
    """The distance from the blade's centre to the lower bearing, in m."""

    def gauge(mesh: Mesh) -> Measure:
        centre = blade_of(mesh).view.placed(blade_of(mesh).centre)
        return steering.along(float(steering.axis.level_of(centre)), steering.lower_bearing)

    return size_of(calc, steering.blade, "centre_gap", "h2", gauge)


def _heel_span(steering: Steering, calc: Calculation) -> float:
    """The distance from the pintle to the lower bearing, in m."""

    def gauge(mesh: Mesh) -> Measure:
        pintles = steering.drawn(Pintle)
        if not pintles:
            raise UnmeasuredError(N_("its pintle is not drawn"))
        return steering.along(min(map(steering.level_of, pintles)), steering.lower_bearing)

    return size_of(calc, steering.blade, "heel_span", "h1", gauge)


def _is_upper_bearing_implied(steering: Steering) -> bool:
    """Whether something is entered that only a stock with two bearings has."""
    return bool(
        steering.blade.item.bearing_span
        or any(bearing.item.upper for bearing in steering.bearings)
        or any(tiller.item.place == "between" for tiller in steering.parts(Tiller))
        or any(stock.item.upper_diameter or stock.item.middle_diameter for stock in steering.parts(RudderStock))
    )


def _has_unmarked_part_on_stock(steering: Steering) -> bool:
    """Whether the stock runs through a part that is not marked, and that could be a bearing."""
    unmarked = [solid.part.mesh for solid in solids_of(steering.ship)[1:] if solid.item is None]
    return any(
        stock.bounds[0, 2] < mesh.middle[2] < stock.bounds[1, 2]
        and (np.abs(mesh.middle - stock.middle)[:2] < stock.extents[:2] / 2).all()
        for stock in steering.drawn(RudderStock)
        for mesh in unmarked
    )


def has_upper_bearing(steering: Steering, calc: Calculation) -> bool:
    """A stock on a heel may have one bearing or two. While one may yet be unmarked, both are judged."""
    if len(steering.bearings) > 1 or _is_upper_bearing_implied(steering) or is_spade(steering, calc):
        return True
    if steering.bearings and not _has_unmarked_part_on_stock(steering):
        return False
    lack = Lack.mark(RudderBearing, N_("Mark each {kind} of “{label}”."), label=steering.blade.item.label)
    return calc.suppose(lack, one=_("one bearing"), two=_("two bearings")) == "two"


def stock_moment(steering: Steering, calc: Calculation) -> float:
    """Formulas 3.2.3.2-2 and 3.2.3.3: the bending moment in the stock at its lower bearing, in N·m."""
    load = force(steering, calc)
    if is_spade(steering, calc):
        return calc.step("M2", "F·h2", load * _centre_gap(steering, calc), "N·m")
    return calc.step("M2", "F·h1/7", load * _heel_span(steering, calc) / 7, "N·m")


class SectionLoad(NamedTuple):
    """What a level section of a spade rudder bears."""

    force: float  # N, on the part of the blade under the section
    moment: float  # N·m


def section_load(steering: Steering, calc: Calculation, mesh: Mesh, share: float) -> SectionLoad:
    """Formulas 3.2.2.2-2 and 3.2.3.4, for the section at a share of the height of a blade that is drawn."""
    load, portion = force(steering, calc), blades.portion(mesh, share)
    area = calc.given("Ap", _("the blade under the section"), portion.area, "m²")
    lever = calc.given("h3", _("from its centre to the section"), portion.lever, "m")
    # Ap is measured, so it is set against the measured area even where another Area is entered.
    formula = "F·Ap/A" if steering.blade.item.area is None else "F·Ap/A_model"
    under = calc.step("Fp", formula, load * area / blade_of(mesh).outline.area, "N")
    return SectionLoad(under, calc.step("Mg", "Fp·h3", under * lever, "N·m"))


def blade_moment(steering: Steering, calc: Calculation) -> float:
    """Formulas 3.2.3.2-1 and 3.2.3.4: the greatest bending moment in the blade, in N·m."""
    load, drawn = force(steering, calc), steering.blade.linked
    if not is_spade(steering, calc):
        return calc.step("Mg", "0.125·F·h1", 0.125 * load * _heel_span(steering, calc), "N·m")
    if drawn is None:
        return calc.step("Mg", "F·b/2", load * mean_height(steering, calc) / 2, "N·m")
    return section_load(steering, calc, drawn.mesh, share=1.0).moment


class GearLoad(NamedTuple):
    """The gear's force on a tiller, and where it acts."""

    force: float  # N
    rise: float  # m over the top bearing, and negative under it


def main_tillers(steering: Steering) -> list[Member[Tiller]]:
    tillers = steering.needed(Tiller)
    return [each for each in tillers if not each.item.reserve] or tillers


def _is_between_bearings(tiller: Member[Tiller], calc: Calculation) -> bool:
    steering = tiller.steering
    with suppress(UnmeasuredError):
        if tiller.linked and not tiller.item.place:
            return steering.level_of(tiller.linked.mesh) < steering.top_bearing
    return has_upper_bearing(steering, calc) and choice_of(calc, tiller.item, "place") == "between"


def gear_load(steering: Steering, calc: Calculation) -> GearLoad:
    """3.2.3.5: the gear's force on the stock. With no tiller, the limit is worked without it and nothing passes."""
    tiller = each_in_turn(calc, main_tillers(steering))
    if tiller.item.problem:
        calc.lacks(tiller.item.problem)
    if tiller.item.balanced or tiller.item.problem:
        return GearLoad(calc.given("Ps", "3.2.3.5", 0, "N"), 0.0)
    pull = calc.step("Ps", "Ms/r1", torque(steering, calc) / tiller_radius(tiller, calc), "N")
    rise = tiller_rise(tiller, calc, "e")
    return GearLoad(pull, -rise if _is_between_bearings(tiller, calc) else rise)


def signed_rise(gear: GearLoad, calc: Calculation) -> float:
    """Records e with its sign, in m, for the formulas that take the tiller to be over the top bearing."""
    if not gear.force:
        return calc.given("e", "3.2.3.5", gear.rise, "m")
    return calc.step("e", "−e", gear.rise, "m") if gear.rise < 0 else gear.rise


def _tiller_height(calc: Calculation, gear: GearLoad, span: float) -> float:
    return calc.given("y", _("from the lower bearing to the tiller"), span + gear.rise, "m")


def lower_reaction(steering: Steering, calc: Calculation) -> float:
    """Formula 3.2.3.7.1-2: the reaction in the lower bearing, in N.

    The book gives none for a rudder on a heel, so that one is worked by statics from the book's M2.
    """
    load, moment, gear = force(steering, calc), stock_moment(steering, calc), gear_load(steering, calc)
    if not has_upper_bearing(steering, calc):
        heel, gap = _heel_span(steering, calc), _centre_gap(steering, calc)
        total = load * (1 - gap / heel) + moment / heel + gear.force * (1 + signed_rise(gear, calc) / heel)
        return calc.step("R2", "F·(1 − h2/h1) + M2/h1 + Ps·(1 + e/h1)", total, "N")
    span = bearing_span(steering, calc, "h4")
    from_above = (moment + gear.force * abs(span - _tiller_height(calc, gear, span))) / span
    if is_spade(steering, calc):
        return calc.step("R2", "F + M2/h4 + Ps·|h4 − y|/h4", load + from_above, "N")
    heel, gap = _heel_span(steering, calc), _centre_gap(steering, calc)
    total = load * (1 - gap / heel) + moment / heel + from_above
    return calc.step("R2", "F·(1 − h2/h1) + M2/h1 + M2/h4 + Ps·|h4 − y|/h4", total, "N")


def upper_reaction(steering: Steering, calc: Calculation) -> float:
    """Formula 3.2.3.7.1-1: the reaction in the upper bearing, in N."""
    moment, gear, span = stock_moment(steering, calc), gear_load(steering, calc), bearing_span(steering, calc, "h4")
    height = _tiller_height(calc, gear, span)
    return calc.step("R3", "M2/h4 + Ps·|y|/h4", (moment + gear.force * abs(height)) / span, "N")


def heel_reaction(steering: Steering, calc: Calculation) -> float:
    """The reaction on the pintle, in N, by statics. The moment at the lower bearing is not taken to relieve it."""
    load, gap, heel = force(steering, calc), _centre_gap(steering, calc), _heel_span(steering, calc)
    return calc.step("R1", "F·h2/h1", load * gap / heel, "N")


@BOOK.clause("3.2.1", N_("Force on the rudder"), rudder_blades)
def stated_force(blade: Blade, calc: Calculation) -> Finding:
    return calc.state("F", force(blade.steering, calc), "N")


@BOOK.clause("3.2.2.1", N_("Torque on the stock"), rudder_blades)
def stated_torque(blade: Blade, calc: Calculation) -> Finding:
    return calc.state("Ms", torque(blade.steering, calc), "N·m")


@BOOK.clause("3.2.3.2", N_("Bending moment in the stock"), rudder_blades)
def stock_moment_on_heel(blade: Blade, calc: Calculation) -> Finding | None:
    if is_spade(blade.steering, calc):
        return None
    return calc.state("M2", stock_moment(blade.steering, calc), "N·m")


@BOOK.clause("3.2.3.3", N_("Bending moment in the stock"), rudder_blades)
def stock_moment_of_spade(blade: Blade, calc: Calculation) -> Finding | None:
    if not is_spade(blade.steering, calc):
        return None
    return calc.state("M2", stock_moment(blade.steering, calc), "N·m")


@BOOK.clause("3.2.3.4", N_("Bending moment in the blade"), rudder_blades)
def blade_moment_of_spade(blade: Blade, calc: Calculation) -> Finding | None:
    if not is_spade(blade.steering, calc):
        return None
    return calc.state("Mg", blade_moment(blade.steering, calc), "N·m")


@BOOK.clause("3.2.3.7.1", N_("Reaction in the lower bearing"), rudder_blades)
def reaction_of_spade(blade: Blade, calc: Calculation) -> Finding | None:
    if not is_spade(blade.steering, calc):
        return None
    return calc.state("R2", lower_reaction(blade.steering, calc), "N")


@BOOK.clause(
    "3.2.3.7.1", N_("A tiller over a spade rudder's upper bearing"), parts_of(ordinary_rudders, Tiller), "refer"
)
def overhung_tiller(tiller: Member[Tiller], calc: Calculation) -> Finding | None:
    if tiller.item.reserve or not is_spade(tiller.steering, calc) or _is_between_bearings(tiller, calc):
        return None
    return calc.refer(_("Record PRS's decision. The reactions here are by statics."))


@BOOK.clause("3.2.3.7.2", N_("Reaction in the lower bearing"), rudder_blades)
def reaction_on_heel(blade: Blade, calc: Calculation) -> Finding | None:
    if is_spade(blade.steering, calc):
        return None
    return calc.state("R2", lower_reaction(blade.steering, calc), "N")


BOOK.applied("3.2.2.2", N_("Torque in the blade"), "3.6.1")
BOOK.applied("3.2.3.5", N_("The gear's force on the stock"), "3.4.2")
BOOK.applied("3.2.3.6", N_("Shear in the blade"), "3.5.2.8")
BOOK.confirm("3.2.3.1", N_("The heel is stiff enough to bear the rudder sideways"), pintles_of(ordinary_rudders))
BOOK.refer(
    "3.2.1",
    N_("The wake fraction is accepted by PRS"),
    only_if(lambda ship: not is_propelled(ship), fittings_of(Rudder, lambda blade: blade.wake)),
)
