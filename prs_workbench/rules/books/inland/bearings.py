"""3.8, 3.11.6 and 3.13: the bearings of rudders and nozzles."""

from dataclasses import replace
from typing import Any

from prs_workbench.language import N_, _
from prs_workbench.rules.common.equipment.rudder_bearings import (
    Bearing,
    Pin,
    bearings_of,
    bush_of,
    glands_of,
    judge_gland_height,
    judge_pressure,
    limit_pressure,
    own_glands,
    pintles_of,
)
from prs_workbench.rules.common.equipment.steering import Member, ordinary_rudders, without_stand_ins
from prs_workbench.rules.common.sizes import compare
from prs_workbench.rules.engine.calculation import Calculation
from prs_workbench.rules.engine.findings import Finding
from prs_workbench.ship.kinds.lack import Lack
from prs_workbench.ship.kinds.steering import Pintle, RudderBearing
from prs_workbench.ship.ship import Ship

from .book import BOOK
from .nozzle_loads import ducts, nozzle_heel_reaction, nozzle_lower_reaction, nozzle_upper_reaction, nozzles
from .nozzle_stock import nozzle_pintles
from .rudder_loads import has_upper_bearing, heel_reaction, lower_reaction, rudder_blades, upper_reaction

# Table 3.8.1, in MPa.
_PRESSURE = {"lignum vitae": 2.5, "soft plastic": 2.5, "white metal": 4.5, "hard plastic": 5.5, "bronze": 7, "steel": 7}
_PLASTICS = ("soft plastic", "hard plastic", "synthetic")
_METALS = ("bronze", "white metal", "steel")

_rudder_pintles = without_stand_ins(pintles_of(ordinary_rudders))


def _allowed_pressure(part: Bearing | Pin, calc: Calculation) -> float | None:
    """The pressure that the lining may bear, which is stated as the limit. A synthetic one may be either plastic."""
    lining = part.item.lining
    if lining == "synthetic":
        lack = Lack.entry(part.item, "lining", N_("Choose a soft or a hard plastic as the {field} of “{label}”."))
        hardness = calc.suppose(lack, soft=_("a soft plastic"), hard=_("a plastic of 60 to 70 Shore D"))
        lining = f"{hardness} plastic"
    if lining == "white metal":
        calc.note(_("This limit is for white metal that runs in oil."))
    return limit_pressure(part, calc, _PRESSURE.get(lining or ""))


@BOOK.clause("3.8.1", N_("Both of the stock's bearings are entered"), rudder_blades)
@BOOK.clause("3.13.1", N_("Both of the stock's bearings are entered"), ducts)
def both_bearings(blade: Member[Any], calc: Calculation) -> Finding | None:
    steering = blade.steering
    if not steering.bearings or not has_upper_bearing(steering, calc):
        return None
    if len(steering.bearings) < 2 or all(map(steering.is_upper, steering.bearings)):
        wording = N_("Add both of the RudderBearings of “{label}”.")
        return calc.missing(Lack.mark(RudderBearing, wording, label=blade.item.label))
    if not any(map(steering.is_upper, steering.bearings)):
        wording = N_("Draw both of the RudderBearings of “{label}”, or set Upper on the upper one.")
        return calc.missing(Lack.mark(RudderBearing, wording, label=blade.item.label))
    return None


@BOOK.clause("3.8.1", N_("Pressure in the stock's bearings"), bearings_of(ordinary_rudders))
def rudder_bearing_pressure(bearing: Bearing, calc: Calculation) -> Finding:
    steering, allowed = bearing.steering, _allowed_pressure(bearing, calc)
    if steering.is_upper(bearing) and has_upper_bearing(steering, calc):
        return judge_pressure(bearing, calc, allowed, "R3", upper_reaction(steering, calc))
    return judge_pressure(bearing, calc, allowed, "R2", lower_reaction(steering, calc))


@BOOK.clause("3.8.1", N_("Pressure on the pintle"), _rudder_pintles)
def rudder_pintle_pressure(pintle: Pin, calc: Calculation) -> Finding:
    allowed = _allowed_pressure(pintle, calc)
    return judge_pressure(pintle, calc, allowed, "R1", heel_reaction(pintle.steering, calc))


def _bushes(ship: Ship) -> list[Bearing | Pin]:
    return [*without_stand_ins(bearings_of(ordinary_rudders))(ship), *_rudder_pintles(ship)]


def _judge_proportion(bush: Bearing | Pin, calc: Calculation, required: float, relation: str) -> Finding:
    calc.needs(_("length over bore"), required, "", relation)
    diameter, length = bush_of(bush, calc)
    return compare(calc, _("length over bore"), calc.step("x", "hb/db", round(length / diameter, 4)), relation)


@BOOK.clause("3.8.2", N_("Least length of a bush"), _bushes)
def least_bush_length(bush: Bearing | Pin, calc: Calculation) -> Finding | None:
    return _judge_proportion(bush, calc, 0.8, "≥") if bush.item.entered("lining") in _METALS else None


@BOOK.clause("3.8.2", N_("Greatest length of a bush"), _bushes)
def greatest_bush_length(bush: Bearing | Pin, calc: Calculation) -> Finding | None:
    lining = bush.item.entered("lining")
    if lining in _METALS:
        return _judge_proportion(bush, calc, 1.2, "≤")
    if lining in _PLASTICS:
        return _judge_proportion(bush, calc, 2, "≤")
    return None


@BOOK.clause("3.8.6", N_("The gland stands over the deepest waterline"), glands_of(ordinary_rudders))
def gland_height(gland: Bearing, calc: Calculation) -> Finding:
    """Two parts that are marked as glands may be the pieces of one gland or, if not drawn, be on different stocks."""
    has_second = len(own_glands(gland.steering)) > 1
    advice = _("Tick it if this stock has two independent glands.")
    if has_second and gland.linked is None:
        return calc.confirm(advice)
    finding = judge_gland_height(gland, calc)
    if has_second and finding.fails:
        return calc.confirm(advice)
    return replace(finding, advice=f"{finding.advice} {_('Or fit a second gland.')}") if finding.fails else finding


@BOOK.clause("3.11.6", N_("Pressure on the pintle"), nozzle_pintles)
def nozzle_pintle_pressure(pintle: Pin, calc: Calculation) -> Finding:
    allowed = _allowed_pressure(pintle, calc)
    return judge_pressure(pintle, calc, allowed, "R2", nozzle_heel_reaction(pintle.steering, calc))


@BOOK.clause("3.13.1", N_("Pressure in the stock's bearings"), bearings_of(nozzles))
def nozzle_bearing_pressure(bearing: Bearing, calc: Calculation) -> Finding:
    steering, allowed = bearing.steering, _allowed_pressure(bearing, calc)
    if steering.is_upper(bearing):
        return judge_pressure(bearing, calc, allowed, "R3", nozzle_upper_reaction(steering, calc))
    return judge_pressure(bearing, calc, allowed, "R1", nozzle_lower_reaction(steering, calc))


def _has_steel_or_plastic_lining(ship: Ship) -> bool:
    bushes = [*ship.all(Pintle), *(bearing for bearing in ship.all(RudderBearing) if bearing.use != "gland")]
    linings = (*_PLASTICS, "steel")
    if any(each.lining in linings for each in ship.any_of(Pintle, RudderBearing)):
        return True
    return any(bush.entered("lining") in linings for bush in bushes)


BOOK.refer("3.8.1", N_("Linings of steel or plastic are of a type that PRS approves"), _has_steel_or_plastic_lining)
BOOK.confirm("3.8.3", N_("A carrier bears the rudder's weight, on a strengthened seat"), rudder_blades)
BOOK.confirm("3.8.4", N_("Neither the stock nor its bushes can lift"), rudder_blades)
BOOK.confirm("3.8.5", N_("The bearings' housings are rigidly joined to the hull"), rudder_blades)
BOOK.confirm("3.8.6", N_("The gland can be reached"), rudder_blades)
BOOK.confirm("3.8.7", N_("The bearings have play enough, also when a plastic swells"), rudder_blades)
BOOK.confirm(
    "3.13.2", N_("A carrier on a strengthened deck bears the nozzle's weight, and the nozzle cannot lift"), ducts
)
BOOK.confirm("3.13.3", N_("The stock enters the hull through a gland that can be reached"), ducts)
