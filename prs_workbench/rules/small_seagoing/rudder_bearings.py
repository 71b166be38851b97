"""2.9 and 2.10: the pintle, the stock's bearings and its gland."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

import numpy as np

from ...errors import MissingError
from ...geometry.arrays import as_point
from ...language import N_, _
from ...ship.gauges import rods
from ...ship.gauges.measure import Measure
from ...ship.ship import Ship, require_sound
from ...ship.steering_kinds import Pintle, RudderBearing
from ..calculation import Calculation
from ..findings import Finding, Verdict
from ..rudder_parts import Member
from ..sizes import Gauge, absent, conceded, meets, size
from .book import BOOK
from .rudder_loads import bearing_reaction, blades, force, heel_reaction, is_spade, ordinary, strength

Pin = Member[Pintle]
Bearing = Member[RudderBearing]

_PRESSURE = {"lignum vitae": 2.4, "bronze": 6.9, "white metal": 4.4}


def _pintles(ship: Ship) -> list[Pin]:
    return [
        pintle
        for each in ordinary(ship)
        for pintle in (each.needed if each.blade.item.mounting == "heel" else each.parts)(Pintle)
        if each.blade.item.mounting != "spade"
    ]


def _drawn_pintles(ship: Ship) -> list[Pin]:
    return [pintle for pintle in _pintles(ship) if pintle.item in ship.items]


def _least_diameter(pintle: Pin, calc: Calculation) -> float:
    reaction, proof = heel_reaction(pintle.steering, calc), strength(calc, pintle.item)
    return calc.step("d3", "10·√(R2/(471 + Re))", 10 * (reaction / (471 + proof)) ** 0.5, "mm")


def _bare(mesh: Any) -> Measure:
    return rods.cylinder(mesh).first.diameter


def _cylinder(mesh: Any) -> Measure:
    return rods.cylinder(mesh).length


def _sleeved(pintle: Pin, calc: Calculation) -> float:
    field = "sleeve_diameter" if pintle.linked or pintle.item.sleeve_diameter else "diameter"
    return size(calc, pintle, field, "d3′", rods.sleeve_diameter)


def _of_pintle(
    clause: str,
    title: str,
    field: str,
    required: Callable[[Pin, Calculation], float],
    gauge: Gauge,
    relation: str = "≥",
) -> None:
    @BOOK.clause(clause, title, _pintles if clause == "2.9.1" else _drawn_pintles)
    def check(pintle: Pin, calc: Calculation) -> Finding:
        return meets(calc, pintle, field, required(pintle, calc), gauge, relation)


_of_pintle("2.9.1", N_("Diameter of the pintle"), "diameter", _least_diameter, _bare)
_of_pintle(
    "2.9.2", N_("Length of the pintle's cone"), "cone_length", _least_diameter, lambda mesh: rods.cone(mesh).length
)
_of_pintle(
    "2.9.2",
    N_("Taper of the pintle's cone"),
    "taper",
    lambda pintle, calc: 0.1667,
    lambda mesh: rods.cone(mesh).taper,
    "≤",
)
_of_pintle("2.9.3", N_("Least length of the pintle"), "cylinder_length", _sleeved, _cylinder)
_of_pintle(
    "2.9.3",
    N_("Greatest length of the pintle"),
    "cylinder_length",
    lambda pintle, calc: calc.step("l", "1.3·d3′", 1.3 * _sleeved(pintle, calc), "mm"),
    _cylinder,
    "≤",
)


@BOOK.clause("2.9.4", N_("Wall of the pintle's boss"), _drawn_pintles)
def boss(pintle: Pin, calc: Calculation) -> Finding:
    required = calc.step("t", "0.5·d3", 0.5 * size(calc, pintle, "diameter", "d3", _bare), "mm")
    return conceded(meets(calc, pintle, "boss_thickness", required), pintle.item, "2.9.4")


def _judge_pressure(calc: Calculation, item: Pintle | RudderBearing, pressure: Callable[[], float]) -> Finding:
    if item.lining in _PRESSURE:
        calc.needs(
            _("pressure"), calc.given("p_max", f"2.5.7: {item.lining}", _PRESSURE[item.lining], "MPa"), "MPa", "≤"
        )
    found = pressure()
    if item.entered("lining") not in _PRESSURE:
        advice = _("Record the pressure that PRS allows for this lining.")
        return calc.conclude(Verdict.REFER, quantity=_("pressure"), actual=found, unit="MPa", advice=advice)
    bush = next(step.value for step in calc.steps if step.symbol == "hb")
    return calc.judge(
        found,
        _(
            "Make the bush {length:.0f} mm long or more.",
            length=np.ceil(bush * found / _PRESSURE[item.entered("lining")]),
        ),
    )


@BOOK.clause("2.9.6", N_("Pressure on the pintle"), _drawn_pintles)
def pintle_pressure(pintle: Pin, calc: Calculation) -> Finding:
    def pressure() -> float:
        reaction, diameter = heel_reaction(pintle.steering, calc), _sleeved(pintle, calc)
        field = "bush_length" if pintle.item.bush_length else "cylinder_length"
        return calc.step(
            "p", "R2/(d3′·hb)", reaction / diameter / size(calc, pintle, field, "hb", _cylinder, drawn=True), "MPa"
        )

    return _judge_pressure(calc, pintle.item, pressure)


def _or_absent(found: list[Bearing], steering: Any, use: str) -> list[Bearing]:
    return found or [Member(steering.ship, absent(steering.ship, RudderBearing, use=use).item, None, steering)]


@BOOK.clause(
    "2.10.1",
    N_("Pressure in the stock's bearings"),
    lambda ship: [each for steering in ordinary(ship) for each in _or_absent(steering.bearings, steering, "bearing")],
)
def bearing_pressure(bearing: Bearing, calc: Calculation) -> Finding:
    steering = bearing.steering

    def pressure() -> float:
        reaction, name = bearing_reaction(steering, calc), "R1"
        # The book gives one reaction. By statics, that in a spade rudder's upper bearing is less by the force.
        if bearing.linked and bearing.linked is not steering.bearings[0].linked and is_spade(steering, calc):
            reaction, name = calc.step("R3", "R1 − F", reaction - force(steering, calc), "N"), "R3"
        diameter = size(calc, bearing, "bore", "db", rods.bore)
        return calc.step(
            "p",
            f"{name}/(db·hb)",
            reaction / diameter / size(calc, bearing, "bush_length", "hb", rods.bush_length, drawn=True),
            "MPa",
        )

    return _judge_pressure(calc, bearing.item, pressure)


def _glands(ship: Ship) -> list[Bearing]:
    return [
        gland
        for each in ordinary(ship)
        for gland in _or_absent(
            [part for part in each.parts(RudderBearing) if part.item.use != "bearing"], each, "gland"
        )
    ]


@BOOK.clause("2.10.3", N_("The gland stands over the deepest waterline"), _glands)
def gland_height(gland: Bearing, calc: Calculation) -> Finding:
    calc.needs(_("gland over the water"), 0, "mm", ">")
    require_sound(gland.item)
    if gland.linked is None:
        raise MissingError(_("“{label}” is linked to no part: link one, or delete the item.", label=gland.item.label))
    # A bush that is also the gland has it at its upper end.
    mesh, frame, water = gland.linked.mesh, gland.ship.hull.frame, gland.ship.design_waterline
    level = mesh.bounds[0 if gland.item.use == "gland" else 1, 2]
    height = calc.given("h", _("over the design waterline"), round(1000 * (level - water), 2), "mm")
    low, high = (as_point(frame.to_model([*mesh.middle[:2], z])) for z in (water, level))
    return replace(calc.judge(height, _("Raise it more than {shortfall}.")), dimension=(low, high))


BOOK.confirm("2.9.5", N_("The pintle sits home, and its nut is locked"), _drawn_pintles)
BOOK.confirm("2.10.2", N_("A carrier bears the rudder's weight, and keeps it from lifting"), blades)
BOOK.confirm("2.10.3", N_("The gland can be reached, and the bearing greased"), blades)
