"""3.2: the loads on a rudder."""

from collections.abc import Callable
from contextlib import suppress
from functools import partial
from typing import Any, NamedTuple

import numpy as np

from prs_workbench.errors import MissingError
from prs_workbench.geometry.mesh import Mesh
from prs_workbench.language import N_, _
from prs_workbench.rules.common.equipment.steering import (
    Member,
    Steering,
    area,
    blades_of,
    each_in_turn,
    is_spade,
    members,
    ordinary,
    pintles,
    tiller_radius,
)
from prs_workbench.rules.common.sizes import choice_of, size_of, strengths
from prs_workbench.rules.engine.calculation import Calculation
from prs_workbench.rules.engine.findings import Finding, Verdict
from prs_workbench.rules.engine.targets import at_least_one, fittings_of, only_if
from prs_workbench.ship.kinds.materials import Made
from prs_workbench.ship.kinds.steering import Pintle, Rudder, SteeringGear, Tiller
from prs_workbench.ship.kinds.vessel import IN_NOZZLES
from prs_workbench.ship.measuring import blades
from prs_workbench.ship.measuring.measure import Measure, UnmeasuredError
from prs_workbench.ship.measuring.rudders import blade_of
from prs_workbench.ship.ship import Ship

from .book import BOOK
from .vessel import has_type, is_propelled, speed
from .vessel_fields import InlandFields

Blade = Member[Rudder]

rudder_blades = blades_of(ordinary)

_BY_ASPECT = dict(
    zip(np.arange(0.5, 3.3, 0.25), (24, 26.5, 28.7, 31, 33, 35, 36.7, 38.2, 39.4, 40.2, 40.8, 41.1), strict=True)
)


def yield_strength(calc: Calculation, item: Made, symbol: str = "Re") -> float:
    return calc.given(symbol, _("yield strength"), strengths(calc, item)[0], "MPa")


def flow(steering: Steering, calc: Calculation) -> float:
    ship, blade = steering.ship, steering.blade
    own = speed(ship, calc)
    if is_propelled(ship):
        if not blade.item.behind_propeller:
            calc.note(_("The book has no speed for a rudder outside the race, so that behind a propeller is taken."))
        factor = 1.44 if blade.item.behind_nozzle or ship.vessel.propulsion in IN_NOZZLES else 1.25
        return calc.step("v0", f"{factor}·vs", factor * own, "km/h")
    if blade.item.wake and not (blade.linked and abs(blade.linked.mesh.middle[1] - ship.hull.centreline) > 0.1):
        return calc.step("v0", "(1 − w)·vs", (1 - size_of(calc, blade, "wake", "w")) * own, "km/h")
    return calc.step("v0", "vs", own, "km/h")


def mean_height(steering: Steering, calc: Calculation) -> float:
    blade = steering.blade
    field = "mean_height" if blade.linked or blade.item.mean_height or not blade.item.height else "height"
    return size_of(calc, blade, field, "b", lambda mesh: blades.mean_height(mesh, steering.ship.design_waterline))


def _for_angle(ship: Ship, calc: Calculation, aspect: float) -> float:
    if aspect >= 1.1:
        return calc.given("kα", "3.2.1", 1)
    angle = max(size_of(calc, gear, "angle", "α") for gear in at_least_one(SteeringGear, ("main",))(ship))
    if aspect <= 0.8:
        return calc.step("kα", "α/35", angle / 35)
    return calc.step("kα", "1 + (α/35 − 1)·(1.1 − λ)/0.3", 1 + (angle / 35 - 1) * (1.1 - aspect) / 0.3)


def force(steering: Steering, calc: Calculation) -> float:
    ship, whole = steering.ship, area(steering, calc)
    aspect = calc.step("λ", "b²/A", round(mean_height(steering, calc) ** 2 / whole, 5))
    factor = calc.lookup("k1", "3.2.1", _BY_ASPECT, aspect, open_ends="")
    factor *= calc.given(
        "k2",
        "3.2.1",
        (1.48 if has_type("pusher", "tug")(ship) else 1.23) if InlandFields.of(ship.vessel).ice_mark else 1,
    )
    factor *= _for_angle(ship, calc, aspect)
    return calc.step("F", "k1·k2·kα·A·v0²", factor * whole * flow(steering, calc) ** 2, "N")


def _chord(steering: Steering, calc: Calculation) -> float:
    blade = steering.blade
    if blade.linked or blade.item.mean_chord:
        return size_of(calc, blade, "mean_chord", "c", blades.mean_chord)
    return calc.step("c", "A/b", area(steering, calc) / mean_height(steering, calc), "m")


def arm(steering: Steering, calc: Calculation) -> float:
    blade, chord = steering.blade, _chord(steering, calc)
    offset = size_of(calc, blade, "axis_offset", "f", lambda mesh: blade_of(mesh).offset(steering.axis))
    if offset > chord / 2:
        raise MissingError(
            _("Most of “{label}” lies ahead of its axis: check the stock, or RudderAxis.", label=blade.item.label)
        )
    if not (blade.item.mean_chord and blade.item.least_arm):
        calc.note(
            _("Figure 3.2.2.1 is lost: c is the mean chord and r_min is 0.1·c, unless MeanChord and LeastArm say.")
        )
    share = 0.3 if round(offset - 0.3 * chord, 6) < 0 else 0.25
    centre = calc.step("xc", f"{share}·c", share * chord, "m")
    least = (
        size_of(calc, blade, "least_arm", "r_min")
        if blade.item.least_arm
        else calc.step("r_min", "0.1·c", 0.1 * chord, "m")
    )
    return calc.step("r", "max(|xc − f|, r_min)", max(abs(centre - offset), least), "m")


def torque(steering: Steering, calc: Calculation) -> float:
    return calc.step("Ms", "F·r", force(steering, calc) * arm(steering, calc), "N·m")


def _centre_gap(steering: Steering, calc: Calculation) -> float:
    def measure(mesh: Mesh) -> Measure:
        centre = blade_of(mesh).view.placed(blade_of(mesh).centre)
        return steering.along(float(steering.axis.level_of(centre)), steering.bearing_level(0))

    return size_of(calc, steering.blade, "centre_gap", "h2", measure)


def _heel_span(steering: Steering, calc: Calculation) -> float:
    def measure(mesh: Mesh) -> Measure:
        if not (drawn := steering.drawn(Pintle)):
            raise UnmeasuredError(N_("its pintle is not drawn"))
        return steering.along(min(map(steering.level_of, drawn)), steering.bearing_level(0))

    return size_of(calc, steering.blade, "heel_span", "h1", measure)


def bearing_span(steering: Steering, calc: Calculation, symbol: str = "h4") -> float:
    return size_of(
        calc,
        steering.blade,
        "bearing_span",
        symbol,
        lambda mesh: steering.along(steering.bearing_level(0), steering.bearing_level(-1)),
    )


def has_upper_bearing(steering: Steering, calc: Calculation) -> bool:
    return len(steering.bearings) > 1 or bool(steering.blade.item.bearing_span) or is_spade(steering, calc)


def stock_moment(steering: Steering, calc: Calculation) -> float:
    load = force(steering, calc)
    if is_spade(steering, calc):
        return calc.step("M2", "F·h2", load * _centre_gap(steering, calc), "N·m")
    return calc.step("M2", "F·h1/7", load * _heel_span(steering, calc) / 7, "N·m")


def blade_moment(steering: Steering, calc: Calculation, share: float = 1.0) -> float:
    """The greatest in a blade on a heel; in a spade, that at a share of its height."""
    load, blade = force(steering, calc), steering.blade
    if not is_spade(steering, calc):
        return calc.step("Mg", "0.125·F·h1", 0.125 * load * _heel_span(steering, calc), "N·m")
    if blade.linked is None:
        return calc.step("Mg", "F·b/2", load * mean_height(steering, calc) / 2, "N·m")
    part = blades.portion(blade.linked.mesh, share)
    below = (
        calc.given("Ap", _("the blade under the section"), part.area, "m²") / blade_of(blade.linked.mesh).outline.area
    )
    lever = calc.given("h3", _("from its centre to the section"), part.lever, "m")
    return calc.step("Mg", "Fp·h3", calc.step("Fp", "F·Ap/A", load * below, "N") * lever, "N·m")


class Drive(NamedTuple):
    """The gear's force on a tiller."""

    force: float
    rise: float  # over the top bearing; negative under it


def main_tillers(steering: Steering) -> list[Member[Tiller]]:
    tillers = steering.needed(Tiller)
    return [each for each in tillers if not each.item.reserve] or tillers


def is_between_bearings(tiller: Member[Tiller], calc: Calculation) -> bool:
    steering = tiller.steering
    with suppress(UnmeasuredError):
        if tiller.linked and not tiller.item.place:
            return steering.level_of(tiller.linked.mesh) < steering.top_bearing
    return has_upper_bearing(steering, calc) and choice_of(calc, tiller.item, "place") == "between"


def drive(steering: Steering, calc: Calculation) -> Drive:
    """With no tiller entered, the limit is worked without it and nothing passes."""
    tiller = each_in_turn(calc, main_tillers(steering))
    if tiller.item.problem:
        calc.lacks(tiller.item.problem)
    if tiller.item.balanced or tiller.item.problem:
        return Drive(calc.given("Ps", "3.2.3.5", 0, "N"), 0.0)
    pull = calc.step("Ps", "Ms/r1", torque(steering, calc) / tiller_radius(tiller, calc), "N")
    rise = size_of(
        calc, tiller, "rise", "e", lambda mesh: steering.along(steering.top_bearing, steering.level_of(mesh))
    )
    return Drive(pull, -rise if is_between_bearings(tiller, calc) else rise)


def reaction(steering: Steering, calc: Calculation, is_upper: bool) -> float:
    """For a rudder on a heel the book gives none, so they are by statics from its M2."""
    load, moment, gear = force(steering, calc), stock_moment(steering, calc), drive(steering, calc)
    if not has_upper_bearing(steering, calc):
        span, gap = _heel_span(steering, calc), _centre_gap(steering, calc)
        total = load * (1 - gap / span) + moment / span + gear.force * (1 + gear.rise / span)
        return calc.step("R2", "F·(1 − h2/h1) + M2/h1 + Ps·(1 + e/h1)", total, "N")
    upper = bearing_span(steering, calc)
    place = calc.given("y", _("from the lower bearing to the tiller"), upper + gear.rise, "m")
    if is_upper:
        return calc.step("R3", "M2/h4 + Ps·y/h4", (moment + gear.force * abs(place)) / upper, "N")
    shared = (moment + gear.force * abs(upper - place)) / upper
    if is_spade(steering, calc):
        return calc.step("R2", "F + M2/h4 + Ps·|h4 − y|/h4", load + shared, "N")
    span, gap = _heel_span(steering, calc), _centre_gap(steering, calc)
    return calc.step(
        "R2", "F·(1 − h2/h1) + M2/h1 + M2/h4 + Ps·|h4 − y|/h4", load * (1 - gap / span) + moment / span + shared, "N"
    )


def heel_reaction(steering: Steering, calc: Calculation) -> float:
    """With no relief from the moment at the neck."""
    return calc.step(
        "R1", "F·h2/h1", force(steering, calc) * _centre_gap(steering, calc) / _heel_span(steering, calc), "N"
    )


def add_figure(
    clause: str, title: str, targets: Callable[[Ship], Any], value: Callable[[Steering, Calculation], float | None]
) -> None:
    @BOOK.clause(clause, title, targets)
    def figure(blade: Member[Any], calc: Calculation) -> Finding | None:
        if (found := value(blade.steering, calc)) is None:
            return None
        return calc.state(calc.steps[-1].symbol, found, calc.steps[-1].unit)


def _if_spade(
    spade: bool, value: Callable[[Steering, Calculation], float]
) -> Callable[[Steering, Calculation], float | None]:
    return lambda steering, calc: value(steering, calc) if is_spade(steering, calc) == spade else None


add_figure("3.2.1", N_("Force on the rudder"), rudder_blades, force)
add_figure("3.2.2.1", N_("Torque on the stock"), rudder_blades, torque)
add_figure("3.2.3.2", N_("Bending moment in the stock"), rudder_blades, _if_spade(False, stock_moment))
add_figure("3.2.3.3", N_("Bending moment in the stock"), rudder_blades, _if_spade(True, stock_moment))
add_figure("3.2.3.4", N_("Bending moment in the blade"), rudder_blades, _if_spade(True, blade_moment))
for _clause, _spade in (("3.2.3.7.1", True), ("3.2.3.7.2", False)):
    add_figure(
        _clause,
        N_("Reaction in the lower bearing"),
        rudder_blades,
        _if_spade(_spade, partial(reaction, is_upper=False)),
    )


@BOOK.clause("3.2.3.7.1", N_("A tiller over a spade rudder's upper bearing"), members(Tiller), "refer")
def overhung(tiller: Member[Tiller], calc: Calculation) -> Finding | None:
    if tiller.item.reserve or not is_spade(tiller.steering, calc) or is_between_bearings(tiller, calc):
        return None
    return calc.conclude(Verdict.REFER, advice=_("Record PRS's decision. The reactions here are by statics."))


BOOK.applied("3.2.2.2", N_("Torque in the blade"), "3.6.1")
BOOK.applied("3.2.3.5", N_("The gear's force on the stock"), "3.4.2")
BOOK.applied("3.2.3.6", N_("Shear in the blade"), "3.5.2.8")
BOOK.confirm("3.2.3.1", N_("The heel is stiff enough to bear the rudder sideways"), pintles(ordinary))
BOOK.refer(
    "3.2.1",
    N_("The wake fraction is accepted by PRS"),
    only_if(lambda ship: not is_propelled(ship), fittings_of(Rudder, lambda blade: blade.wake)),
)
