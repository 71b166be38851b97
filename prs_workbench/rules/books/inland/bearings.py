"""3.8, 3.11.6 and 3.13.1: the bearings of rudders and nozzles."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

from prs_workbench.errors import MissingError
from prs_workbench.language import N_, _
from prs_workbench.rules.common.equipment.steering import (
    Member,
    Steering,
    bearings,
    gland_height,
    glands,
    ordinary,
    pintles,
)
from prs_workbench.rules.common.equipment.stocks import bush_of, entered, pressure
from prs_workbench.rules.common.sizes import compare
from prs_workbench.rules.engine.book import Check
from prs_workbench.rules.engine.calculation import Calculation
from prs_workbench.rules.engine.findings import Finding
from prs_workbench.ship.kinds.lack import Lack
from prs_workbench.ship.kinds.steering import RudderBearing
from prs_workbench.ship.ship import Ship

from .book import BOOK, add_limits
from .nozzle_loads import LOADS, ducts, nozzle_reaction, nozzles
from .rudder_loads import has_upper_bearing, heel_reaction, reaction, rudder_blades

_PRESSURE = {"lignum vitae": 2.5, "soft plastic": 2.5, "white metal": 4.5, "hard plastic": 5.5, "bronze": 7, "steel": 7}
_PLASTICS = ("soft plastic", "hard plastic", "synthetic")


def _allowed(part: Member[Any], calc: Calculation) -> float | None:
    lining = part.item.lining
    if lining == "synthetic":
        advice = _("Choose a soft or a hard plastic as the Lining of “{label}”.", label=part.item.label)
        lining = (
            calc.suppose(Lack(advice), soft=_("a soft plastic"), hard=_("a plastic of 60 to 70 Shore D")) + " plastic"
        )
    return _PRESSURE.get(lining or "")


def _pressed(by: Callable[[Steering, Calculation, bool], float]) -> Check[Any]:
    def check(part: Member[Any], calc: Calculation) -> Finding:
        is_upper = isinstance(part.item, RudderBearing) and part.steering.is_upper(part)
        return pressure(part, calc, _allowed(part, calc), lambda: by(part.steering, calc, is_upper))

    return check


def _bushes(ship: Ship) -> list[Member[Any]]:
    return [*entered(bearings(ordinary))(ship), *entered(pintles(ordinary))(ship)]


def _proportion(relation: str, of_metal: float, of_plastic: float | None) -> Check[Any]:
    def check(part: Member[Any], calc: Calculation) -> Finding | None:
        required = of_plastic if part.item.entered("lining") in _PLASTICS else of_metal
        if required is None or part.item.lining in ("lignum vitae", "other"):
            return None
        calc.needs(_("length over bore"), required, "", relation)
        diameter, tall = bush_of(part, calc)
        return compare(calc, _("length over bore"), calc.step("x", "hb/db", round(tall / diameter, 4)), relation)

    return check


@BOOK.clause("3.8.6", N_("The gland stands over the deepest waterline"), glands(ordinary))
def gland(part: Member[RudderBearing], calc: Calculation) -> Finding:
    if sum(each.item.use != "bearing" for each in part.steering.parts(RudderBearing)) > 1:
        calc.note(_("It is one of two glands, which may lie under water."))
        return calc.holds(True, "")
    finding = gland_height(part, calc)
    return replace(finding, advice=f"{finding.advice} {_('Or fit a second gland.')}") if finding.fails else finding


def both_bearings(blade: Member[Any], calc: Calculation) -> Finding | None:
    steering = blade.steering
    if not steering.bearings or not has_upper_bearing(steering, calc):
        return None
    if len(steering.bearings) < 2 or all(map(steering.is_upper, steering.bearings)):
        raise MissingError(_("Add both of the RudderBearings of “{label}”.", label=blade.item.label))
    return None


add_limits(
    ("3.8.1", N_("Both of the stock's bearings are entered"), rudder_blades, both_bearings),
    ("3.13.1", N_("Both of the stock's bearings are entered"), ducts, both_bearings),
    ("3.8.1", N_("Pressure in the stock's bearings"), bearings(ordinary), _pressed(reaction)),
    (
        "3.8.1",
        N_("Pressure on the pintle"),
        entered(pintles(ordinary)),
        _pressed(lambda steering, calc, is_upper: heel_reaction(steering, calc)),
    ),
    ("3.8.2", N_("Least length of a bush"), _bushes, _proportion("≥", 0.8, None)),
    ("3.8.2", N_("Greatest length of a bush"), _bushes, _proportion("≤", 1.2, 2)),
    (
        "3.11.6",
        N_("Pressure on the pintle"),
        entered(pintles(nozzles)),
        _pressed(lambda steering, calc, is_upper: LOADS.heel_reaction(steering, calc)),
    ),
    ("3.13.1", N_("Pressure in the stock's bearings"), bearings(nozzles), _pressed(nozzle_reaction)),
)
BOOK.refer(
    "3.8.1",
    N_("Linings of steel or plastic are of a type that PRS approves"),
    lambda ship: [each for each in ship.items if getattr(each, "lining", None) in (*_PLASTICS, "steel")],
)
BOOK.confirm("3.8.3", N_("A carrier bears the rudder's weight, on a strengthened seat"), rudder_blades)
BOOK.confirm("3.8.4", N_("Neither the stock nor its bushes can lift"), rudder_blades)
BOOK.confirm("3.8.5", N_("The bearings' housings are rigidly joined to the hull"), rudder_blades)
BOOK.confirm("3.8.6", N_("The gland can be reached"), rudder_blades)
BOOK.confirm("3.8.7", N_("The bearings have play enough, also when a plastic swells"), rudder_blades)
