"""The clear size of doors, hatches and windows, and the height of their sills."""

from math import pi
from typing import Any, NamedTuple

import numpy as np

from prs_workbench.geometry.shapes import Figure
from prs_workbench.language import _
from prs_workbench.rules.common.equipment.rooms import Leaf, rooms_at
from prs_workbench.rules.common.sizes import compare, size_of, value_of
from prs_workbench.rules.engine.calculation import Calculation
from prs_workbench.rules.engine.findings import Finding
from prs_workbench.rules.engine.targets import fittings_of
from prs_workbench.ship.kinds.closures import Door, Hatch
from prs_workbench.ship.kinds.outfit import Window
from prs_workbench.ship.measuring import openings
from prs_workbench.ship.measuring.measure import Measure, Probe
from prs_workbench.ship.measuring.water import coaming_height, sill_height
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
    figure = Figure(openings.opening_of(hatch).clear)
    if figure.is_round:
        return "round"
    return "oval" if figure.is_oval else "cornered"


def clear_size(way: Way, calc: Calculation) -> ClearSize:
    """The area is worked for the shape that is drawn, even where the sides are entered."""
    figure, is_hatch = Figure(openings.opening_of(way).clear), isinstance(way.item, Hatch)
    is_round = outline_of(way) == "round" if is_hatch else figure.is_round
    first = second = size_of(calc, way, "clear_width", "b", openings.clear_width, drawn=True)
    if not is_hatch:
        second = size_of(calc, way, "clear_height", "h", openings.clear_height)
    elif not is_round:
        second = size_of(calc, way, "clear_length", "l", openings.clear_height)
    fullness = pi / 4 if is_round else round(openings.fullness_of(way), 5)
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


def _sill_over_floor(door: Leaf) -> Measure | None:
    """Measures a sill from the floor of a marked room, which need not be a deck."""
    edge = openings.lower_edge(door)
    levels = [float(room.part.mesh.bounds[0, 2]) for room in rooms_at(door)]
    levels = [level for level in levels if -0.05 < edge.value - level < 0.8]
    if not levels:
        return None
    ends = np.array([(*door.part.mesh.middle[:2], z) for z in (min(max(levels), edge.value), edge.value)])
    return Measure.between(ends)._replace(slack=min(edge.slack, np.ptp(ends[:, 2])))


@Probe
def _water_height(way: Way) -> Measure:
    is_door = isinstance(way.item, Door)
    if is_door and not way.item.is_outer and (found := _sill_over_floor(way)):
        return found
    return (sill_height if is_door else coaming_height)(way.ship, way.part).measure


def sill_of(door: Leaf) -> float:
    """The height of a door's sill in mm, with no working."""
    return round(1000 * value_of(door, "sill_height", _water_height), 2)


def height_over_deck(way: Way, calc: Calculation) -> float:
    """The height of a sill or a coaming in mm. The working records it as hs, in metres as it is entered."""
    field = "sill_height" if isinstance(way.item, Door) else "coaming_height"
    return round(1000 * size_of(calc, way, field, "hs", _water_height, drawn=True), 2)


def meets_height_over_deck(way: Way, calc: Calculation, required: float) -> Finding:
    calc.needs(_("sill") if isinstance(way.item, Door) else _("coaming"), required, "mm")
    return calc.judge(height_over_deck(way, calc), _("Raise it {shortfall}."))


def is_for_crew(fitting: Way) -> bool:
    return not is_passenger_vessel(fitting.ship) or fitting.item.crew_only
