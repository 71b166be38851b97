"""The clear size of doors, hatches and windows, and the height of their sills."""

from functools import partial
from math import pi
from typing import Any, NamedTuple

import numpy as np

from prs_workbench.geometry.mesh import Mesh
from prs_workbench.geometry.shapes import Figure
from prs_workbench.language import _
from prs_workbench.rules.common.equipment.rooms import Leaf, rooms_at
from prs_workbench.rules.common.sizes import compare, size_of
from prs_workbench.rules.engine.book import Check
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


class Clear(NamedTuple):
    """In mm and m²."""

    lesser: float
    greater: float
    area: float
    is_round: bool


def outline_of(hatch: Fitting[Hatch]) -> str:
    if hatch.item.outline:
        return hatch.item.outline
    figure = openings.hatchway(hatch.part.mesh).figure
    return "round" if figure.is_round else "oval" if figure.is_oval else "cornered"


def clear_size(way: Way, calc: Calculation) -> Clear:
    """An entered size keeps the shape that is drawn."""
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
    return Clear(min(first, second), max(first, second), area, is_round)


def least_side(side: float, diameter: float | None = None) -> Check[Way]:
    def check(way: Way, calc: Calculation) -> Finding:
        found = clear_size(way, calc)
        quantity = _("Diameter").lower() if found.is_round else _("shorter side")
        calc.needs(quantity, diameter if diameter and found.is_round else side, "mm")
        return compare(calc, quantity, found.lesser)

    return check


def least_area(way: Way, calc: Calculation) -> Finding:
    calc.needs(_("clear area"), 0.36, "m²")
    return compare(calc, _("clear area"), clear_size(way, calc).area)


def escapes(ship: Ship) -> list[Way]:
    hatches, doors = (
        fittings_of(Hatch, lambda hatch: hatch.use == "escape"),
        fittings_of(Door, lambda door: door.emergency),
    )
    return [*hatches(ship), *doors(ship), *fittings_of(Window, lambda window: window.emergency)(ship)]


def _floor_under(door: Leaf) -> Measure | None:
    """From the floor of a marked room, which may not be a deck."""
    mesh = door.part.mesh
    levels = [float(room.part.mesh.bounds[0, 2]) for room in rooms_at(door)]
    found = openings.aperture(mesh)
    foot = float((found.edge if found.is_frame else mesh.vertices)[..., 2].min())
    levels = [level for level in levels if -0.05 < foot - level < 0.8]
    return (
        Measure.between(np.array([(*mesh.middle[:2], min(max(levels), foot)), (*mesh.middle[:2], foot)]))
        if levels
        else None
    )


def height_over_deck(way: Way, calc: Calculation, symbol: str = "hs") -> float:
    """In mm, of a sill or a coaming."""
    ship, is_door = way.ship, isinstance(way.item, Door)
    measure = sill_height if is_door else coaming_height

    def gauge(mesh: Mesh) -> Measure:
        if is_door and not way.item.is_outer and (found := _floor_under(way)):
            return found
        height = ship.hull.remembered((measure, ship.decks, mesh.fingerprint), partial(measure, ship.decks, way.part))
        return Measure(height.value, np.array([height.foot, height.top]))

    return round(
        1000 * size_of(calc, way, "sill_height" if is_door else "coaming_height", symbol, gauge, drawn=True), 2
    )


def stands_high(way: Way, calc: Calculation, required: float) -> Finding:
    calc.needs(_("sill") if isinstance(way.item, Door) else _("coaming"), required, "mm")
    return calc.judge(height_over_deck(way, calc), _("Raise it {shortfall}."))


def is_for_crew(fitting: Way) -> bool:
    return not is_passenger_vessel(fitting.ship) or fitting.item.crew_only
