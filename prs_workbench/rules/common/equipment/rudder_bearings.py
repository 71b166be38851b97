"""The pintles, bearings and glands of rudders and steering nozzles."""

from collections.abc import Callable
from dataclasses import replace
from math import ceil
from typing import Any

from prs_workbench.errors import MissingError
from prs_workbench.geometry.arrays import as_point
from prs_workbench.geometry.mesh import Mesh
from prs_workbench.language import N_, _
from prs_workbench.rules.common.sizes import size_of
from prs_workbench.rules.engine.calculation import Calculation
from prs_workbench.rules.engine.findings import Finding
from prs_workbench.rules.engine.targets import stand_in
from prs_workbench.ship.kinds.lack import Lack
from prs_workbench.ship.kinds.steering import Pintle, RudderBearing
from prs_workbench.ship.measuring import pins
from prs_workbench.ship.measuring.measure import Measure
from prs_workbench.ship.ship import Ship, require_sound

from .steering import Member, Steering, Steerings, lack_of_pintle

Bearing = Member[RudderBearing]
Pin = Member[Pintle]


def _stand_in_pintle(steering: Steering, problem: Lack) -> Pin:
    blade = steering.blade.item
    return Member(steering.ship, Pintle(label=blade.label, name=blade.name, problem=problem), None, steering)


def _heel_pintles(steering: Steering) -> list[Pin]:
    """Its pintles, with a stand-in while the drawing shows none that is held at its foot."""
    pintles = steering.needed(Pintle)
    try:
        lack = lack_of_pintle(steering) or steering.heel_lack
    except MissingError as error:
        lack = Lack.of(error)
    return [*pintles, _stand_in_pintle(steering, lack)] if lack and steering.parts(Pintle) else pintles


def _pintles(steering: Steering) -> list[Pin]:
    blade, pintles = steering.blade.item, steering.parts(Pintle)
    if blade.mounting == "heel" or (blade.mounting is None and pintles):
        return _heel_pintles(steering)
    if blade.mounting is None:
        problem = Lack.choice(blade, "mounting")
    elif any(pintle.linked for pintle in pintles):
        problem = Lack.entry(blade, "mounting", N_("“{label}” has a pintle, which a spade has not: check {field}."))
    else:
        return []
    return [_stand_in_pintle(steering, problem)]


def pintles_of(chosen: Steerings) -> Callable[[Ship], list[Pin]]:
    """The pintles, with a stand-in for each rudder or nozzle that stands on a heel, or may do so."""
    return lambda ship: [pintle for each in chosen(ship) for pintle in _pintles(each)]


def _stand_in(steering: Steering, use: str) -> Bearing:
    return Member(steering.ship, stand_in(steering.ship, RudderBearing, use=use).item, None, steering)


def bearings_of(chosen: Steerings) -> Callable[[Ship], list[Bearing]]:
    """The bearings, with a stand-in for each stock that has none."""
    return lambda ship: [bearing for each in chosen(ship) for bearing in each.bearings or [_stand_in(each, "bearing")]]


def own_glands(steering: Steering) -> list[Bearing]:
    return [part for part in steering.parts(RudderBearing) if part.item.use != "bearing"]


def glands_of(chosen: Steerings) -> Callable[[Ship], list[Bearing]]:
    """The glands, with a stand-in for each stock that has none."""
    return lambda ship: [gland for each in chosen(ship) for gland in own_glands(each) or [_stand_in(each, "gland")]]


def judge_gland_height(gland: Bearing, calc: Calculation) -> Finding:
    """The gland must stand over the design waterline."""
    calc.needs(_("gland over the water"), 0, "mm", ">")
    require_sound(gland.item)
    if gland.linked is None:
        raise MissingError(Lack.part(gland.item))
    mesh, frame, water = gland.linked.mesh, gland.ship.hull.frame, gland.ship.design_waterline
    foot, top = mesh.bounds[:, 2]
    level = foot if gland.item.use == "gland" else top  # A bush that is also the gland has it at its upper end.
    height = calc.given("h", _("over the design waterline"), round(1000 * (level - water), 2), "mm")
    low, high = (as_point(frame.to_model([*mesh.middle[:2], z])) for z in (water, level))
    return replace(calc.judge(height, _("Raise it more than {shortfall}.")), dimension=(low, high))


def cone_length(pintle: Mesh) -> Measure:
    return pins.cone(pintle).length


def cone_taper(pintle: Mesh) -> Measure:
    return pins.cone(pintle).taper


def cylinder_length(pintle: Mesh) -> Measure:
    return pins.cylinder(pintle).length


def sleeved_diameter(pintle: Pin, calc: Calculation) -> float:
    """The pintle's diameter over its sleeve, if it has one, in mm."""
    field = "sleeve_diameter" if pintle.linked or pintle.item.sleeve_diameter else "diameter"
    return size_of(calc, pintle, field, "db", pins.sleeve_diameter)


def longest_cylinder(pintle: Pin, calc: Calculation) -> float:
    """The greatest length of the part of a pintle that bears, in mm."""
    return calc.step("l", "1.3·db", 1.3 * sleeved_diameter(pintle, calc), "mm")


def thinnest_boss(pintle: Pin, calc: Calculation) -> float:
    """The least thickness of the wall around a pintle's bearing, in mm."""
    return calc.step("t", "0.5·d3", 0.5 * size_of(calc, pintle, "diameter", "d3", pins.bare_diameter), "mm")


def bush_of(part: Member[Any], calc: Calculation) -> tuple[float, float]:
    """The diameter and the length of the surface that bears, in mm, for a bearing or a pintle."""
    if isinstance(part.item, RudderBearing):
        diameter = size_of(calc, part, "bore", "db", pins.bore)
        return diameter, size_of(calc, part, "bush_length", "hb", pins.bush_length, drawn=True)
    field = "bush_length" if part.linked or part.item.bush_length else "cylinder_length"
    if field == "cylinder_length":
        calc.note(_("The bush is taken to be as long as the pintle's cylinder."))
    return sleeved_diameter(part, calc), size_of(calc, part, field, "hb", pins.bearing_length, drawn=True)


def limit_pressure(part: Member[Any], calc: Calculation, allowed: float | None) -> float | None:
    """States the pressure that the lining may bear, in MPa. It is None for a lining that the book leaves to PRS."""
    if allowed is not None:
        calc.needs(_("pressure"), calc.given("p_max", part.item.lining, allowed, "MPa"), "MPa", "≤")
    return allowed


def judge_pressure(
    part: Member[Any], calc: Calculation, allowed: float | None, symbol: str, reaction: float
) -> Finding:
    """Judges the pressure on a bearing or a pintle. The reaction is in N, and `symbol` is its name in the working."""
    diameter, length = bush_of(part, calc)
    pressure = calc.step("p", f"{symbol}/(db·hb)", reaction / diameter / length, "MPa")
    if allowed is None:
        part.item.entered("lining")  # With no lining chosen, the finding is missing and not for PRS.
        finding = calc.refer(_("Record the pressure that PRS allows for this lining."))
        return replace(finding, quantity=_("pressure"), actual=pressure, unit="MPa")
    remedy = _("Make the bush {length:.0f} mm long or more.", length=ceil(length * pressure / allowed))
    return calc.judge(pressure, remedy)
