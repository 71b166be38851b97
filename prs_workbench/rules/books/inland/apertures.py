"""The clear size of doors, hatches and windows, and the height of their sills."""

from math import pi
from typing import Any, NamedTuple

import numpy as np

from prs_workbench.geometry.mesh import Mesh
from prs_workbench.geometry.shapes import Figure
from prs_workbench.language import _
from prs_workbench.rules.common.equipment.rooms import Leaf, rooms_at
from prs_workbench.rules.common.sizes import Gauge, compare, size_of, value_of
from prs_workbench.rules.engine.calculation import Calculation
from prs_workbench.rules.engine.findings import Finding
from prs_workbench.rules.engine.targets import fittings_of
from prs_workbench.ship.kinds.closures import Door, Hatch
from prs_workbench.ship.kinds.outfit import Window
from prs_workbench.ship.measuring import openings
from prs_workbench.ship.measuring.heights import coaming_height, sill_height
from prs_workbench.ship.measuring.measure import Measure
from prs_workbench.ship.ship import Fitting, Ship

from .vessel import is_passenger_vessel

Way = Fitting[Any]


class ClearSize(NamedTuple):
    """The clear size of an opening. Its sides are in mm, and its area is in m²."""

    lesser: float
    greater: float
    area: float
    is_round: bool


def outline_of(hatch: Fitting[Hatch]) -> str:
    if hatch.item.outline:
        return hatch.item.outline
    figure = openings.hatchway(hatch.part.mesh).figure
    if figure.is_round:
        return "round"
    return "oval" if figure.is_oval else "cornered"


def clear_size(way: Way, calc: Calculation) -> ClearSize:
    """The area is worked for the shape that is drawn, even where the sides are entered."""
    mesh = way.part.mesh
    if isinstance(way.item, Hatch):
        is_round, figure = outline_of(way) == "round", openings.hatchway(mesh).figure
        first = size_of(calc, way, "clear_width", "b", lambda mesh: openings.hatchway(mesh).side(0), drawn=True)
        second = (
            first if is_round else size_of(calc, way, "clear_length", "l", lambda mesh: openings.hatchway(mesh).side(1))
        )
    else:
        figure = Figure(openings.aperture(mesh).region)
        is_round = figure.is_round
        first = size_of(calc, way, "clear_width", "b", openings.clear_width, drawn=True)
        second = size_of(calc, way, "clear_height", "h", openings.clear_height)
    fullness = pi / 4 if is_round else round(figure.region.area / figure.width / figure.length, 5)
    area = calc.given("A", _("clear area"), round(fullness * first * second / 1e6, 6), "m²")
    return ClearSize(min(first, second), max(first, second), area, is_round)


def meets_shorter_side(way: Way, calc: Calculation, side: float, diameter: float) -> Finding:
    """Judges the shorter side of an opening or, if the opening is round, its diameter. Both limits are in mm."""
    size = clear_size(way, calc)
    quantity, required = (_("Diameter").lower(), diameter) if size.is_round else (_("shorter side"), side)
    calc.needs(quantity, required, "mm")
    return compare(calc, quantity, size.lesser)


def meets_clear_area(way: Way, calc: Calculation, required: float) -> Finding:
    calc.needs(_("clear area"), required, "m²")
    return compare(calc, _("clear area"), clear_size(way, calc).area)


def escapes(ship: Ship) -> list[Way]:
    hatches = fittings_of(Hatch, lambda hatch: hatch.use == "escape")(ship)
    doors = fittings_of(Door, lambda door: door.emergency)(ship)
    return [*hatches, *doors, *fittings_of(Window, lambda window: window.emergency)(ship)]


def foot_of(door: Mesh) -> float:
    """The level of the lower edge of a door's opening."""
    aperture = openings.aperture(door)
    return float((aperture.edge if aperture.is_frame else door.vertices)[..., 2].min())


def _sill_over_floor(door: Leaf) -> Measure | None:
    """Measures a sill from the floor of a marked room, which need not be a deck."""
    mesh = door.part.mesh
    levels = [float(room.part.mesh.bounds[0, 2]) for room in rooms_at(door)]
    foot = foot_of(mesh)
    levels = [level for level in levels if -0.05 < foot - level < 0.8]
    if not levels:
        return None
    return Measure.between(np.array([(*mesh.middle[:2], z) for z in (min(max(levels), foot), foot)]))


def _height_gauge(way: Way) -> Gauge:
    ship, is_door = way.ship, isinstance(way.item, Door)
    measure = sill_height if is_door else coaming_height

    def gauge(mesh: Mesh) -> Measure:
        if is_door and not way.item.is_outer and (found := _sill_over_floor(way)):
            return found
        height = measure(ship, way.part)
        return Measure(height.value, np.array([height.foot, height.top]))

    return gauge


def sill_of(door: Leaf) -> float:
    """The height of a door's sill in mm, with no working."""
    return round(1000 * value_of(door, "sill_height", _height_gauge(door)), 2)


def height_over_deck(way: Way, calc: Calculation) -> float:
    """The height of a sill or a coaming in mm. The working records it as hs, in metres as it is entered."""
    field = "sill_height" if isinstance(way.item, Door) else "coaming_height"
    return round(1000 * size_of(calc, way, field, "hs", _height_gauge(way), drawn=True), 2)


def meets_height_over_deck(way: Way, calc: Calculation, required: float) -> Finding:
    calc.needs(_("sill") if isinstance(way.item, Door) else _("coaming"), required, "mm")
    return calc.judge(height_over_deck(way, calc), _("Raise it {shortfall}."))


def is_for_crew(fitting: Way) -> bool:
    return not is_passenger_vessel(fitting.ship) or fitting.item.crew_only
