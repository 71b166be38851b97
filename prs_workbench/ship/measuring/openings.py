"""The passage probe at an opening: what gets through a door, a hatch or a light, whichever piece of it is linked?"""

from collections.abc import Callable
from contextlib import suppress
from functools import partial
from typing import Any

import numpy as np
import shapely

from prs_workbench.errors import MissingError
from prs_workbench.geometry.apertures import LAP, Aperture, Surroundings, apertures_at, apertures_of, is_leaf
from prs_workbench.geometry.arrays import Floats, unit
from prs_workbench.geometry.mesh import Mesh
from prs_workbench.geometry.shapes import PLAN, Figure, View, bodies_of, grown, outline_in, pieces_of
from prs_workbench.geometry.silhouette import sides_round
from prs_workbench.language import N_
from prs_workbench.ship.kinds.closures import CoamedOpening, Door
from prs_workbench.ship.ship import Fitting

from .measure import UNCLEAR, Measure, Probe, UnmeasuredError
from .surroundings import apertures_in_wall, past_fittings, probed
from .water import Coaming, coaming_of

Way = Fitting[Any]

_THICKEST_COAMING = 0.025  # m
_CORNER = 0.3  # of a side, which may be rounded off at each end


def readings_of(way: Way) -> list[Aperture]:
    """The opening in each way that the shapes can be read, the smallest first."""

    def work() -> list[Aperture]:
        found = [past_fittings(way, each) for each in _unobstructed(way)]
        if found[-1] is None:
            raise UnmeasuredError(N_("something stands right across it"))
        return list(filter(None, found))

    return way.ship.remembered((readings_of, way.part, way.item.kind_name()), work)


def opening_of(way: Way) -> Aperture:
    """For where it is, its shape and which way it faces."""
    return _unobstructed(way)[0]


def _unobstructed(way: Way) -> list[Aperture]:
    ship, part = way.ship, way.part

    def work() -> list[Aperture]:
        if not isinstance(way.item, CoamedOpening):
            return apertures_in_wall(ship, part, may_be_glazed=isinstance(way.item, Door))
        coaming = None
        with suppress(MissingError):
            coaming = coaming_of(ship, part)
        key = _hatchway, coaming and coaming.height
        return probed(ship, part, partial(_hatchway, part.mesh, coaming), key, may_be_glazed=True)

    if not (found := ship.remembered((_unobstructed, part, way.item.kind_name()), work)):
        raise UnmeasuredError(UNCLEAR)
    return found


def _hatchway(mesh: Mesh, coaming: Coaming | None, around: Surroundings) -> list[Aperture]:
    """Of a part with several mouths, the smallest."""
    low, high = mesh.bounds[:, 2]
    if coaming and not coaming.mouths:
        readings = apertures_of(mesh, around)
        return readings if not readings or readings[0].is_hole else _inside_coaming(readings[0], mesh)
    if coaming:
        low, high = coaming.height.foot[2], np.median(coaming.height.edge[:, 2]) + _THICKEST_COAMING
    # A lid that stands open leans over the opening, and does not narrow it.
    shut, *things = (
        Mesh.joined(body for body in bodies_of(each) if not _stands_open(body, high)) for each in (mesh, *around.things)
    )
    around = around._replace(things=things)
    found = []
    for mouth in coaming.mouths if coaming else [outline_in(PLAN, mesh)]:
        depths = np.array([low - LAP, high])
        if not mouth.area or not (
            readings := apertures_at(PLAN.at(float(high) - _THICKEST_COAMING - 1e-4), mouth, depths, shut, around)
        ):
            continue
        if readings[0].wet.convex_hull.area > 0.999 * mouth.area and (clear := pieces_of(mouth & readings[0].clear)):
            readings = _inside_coaming(readings[0]._replace(clear=clear[0]), mesh)
        found.append([_along_its_sides(each) for each in readings])
    return min(found, key=lambda readings: readings[0].clear.area, default=[])


def _stands_open(body: Mesh, top: float) -> bool:
    return body.bounds[0, 2] > top - LAP and body.bounds[1, 2] > top + LAP and is_leaf(body)


def _inside_coaming(outline: Aperture, mesh: Mesh) -> list[Aperture]:
    """The readings of a hatch whose coaming is drawn solid, or not at all. A face is the opening itself."""
    inside = [] if len(mesh.rim) else pieces_of(grown(outline.clear, -_THICKEST_COAMING))
    return [*(outline._replace(clear=each) for each in inside[:1]), outline]


def _along_its_sides(opening: Aperture) -> Aperture:
    """In axes of which the first runs across its least width."""
    across = unit(np.diff(Figure(opening.clear).spans[0], axis=0))[0]
    turn = np.array([across, (-across[1], across[0])])
    clear, wet = (shapely.transform(each, lambda points: points @ turn.T) for each in (opening.clear, opening.wet))
    view = View(np.vstack([turn @ opening.view.axes[:2], opening.view.axes[2]]), opening.view.level)
    return opening._replace(view=view, clear=clear, wet=wet)


def by_each_reading(size: Callable[[Aperture], Measure]) -> Probe:
    def measure(way: Way) -> Measure:
        least, *_others, most = sorted([size(each) for each in readings_of(way)] * 2, key=lambda each: each.value)
        return most._replace(slack=most.value - least.value)

    return Probe(measure)


def _least_chord(opening: Aperture, axis: int) -> Measure:
    """Away from the corners, which may be rounded."""
    region, figure = opening.clear, Figure(opening.clear)
    if figure.is_round and not region.interiors:
        return Measure.between(opening.view.placed(figure.spans[axis]))
    order = [axis, 1 - axis]
    sides = sides_round(region)[:, :, order]
    (_left, low), (width, length) = sides.min(axis=(0, 1)), np.ptp(sides, axis=(0, 1))
    corner = length / 2 if figure.is_oval and not region.interiors else min(_CORNER * length, width / 2)
    levels = np.concatenate([sides[:, 0, 1] - 1e-6, sides[:, 0, 1] + 1e-6])
    levels = np.unique(np.clip(levels, low + corner - 1e-7, low + length - corner + 1e-7))
    (x0, y0), (x1, y1) = sides[:, 0].T, sides[:, 1].T
    is_crossed = (y0 > levels[:, None]) != (y1 > levels[:, None])
    ends = np.sort(
        np.where(is_crossed, x0 + (x1 - x0) * (levels[:, None] - y0) / np.where(y1 == y0, 1, y1 - y0), np.nan)
    )
    chords = np.nan_to_num(np.diff(ends)[:, ::2])
    row = int(np.argmin(chords.max(axis=1)))
    first = 2 * int(np.argmax(chords[row]))
    return Measure.between(
        opening.view.placed(np.column_stack([ends[row, first : first + 2], [levels[row]] * 2])[:, order])
    )


def _width(opening: Aperture) -> Measure:
    """A raked opening is narrower than its level chords."""
    chord, figure = _least_chord(opening, 0), Figure(opening.clear)
    across = np.abs(np.diff(figure.spans[0], axis=0))[0]
    is_raked = across[0] > across[1] and figure.width < chord.value
    return Measure.between(opening.view.placed(figure.spans[0])) if is_raked else chord


def _height(opening: Aperture) -> Measure:
    """In a raked wall, it is taken upright."""
    chord, rise = _least_chord(opening, 1), abs(opening.view.axes[1, 2])
    return chord._replace(value=chord.value * rise) if rise > 0.7 else chord


def _least_side(opening: Aperture) -> Measure:
    return min(_width(opening), _height(opening), key=lambda each: each.value)


def _square(opening: Aperture) -> Measure:
    side = _least_side(opening)
    return side._replace(value=side.value / 2**0.5) if Figure(opening.clear).is_round else side


def edge_of(way: Way) -> Floats:
    """Points round the opening, by its largest reading. Where it cannot be measured, those of the part."""
    with suppress(MissingError):
        opening = _unobstructed(way)[-1]
        if opening.is_hole:
            return opening.view.placed(shapely.get_coordinates(opening.wet))
    return way.part.mesh.vertices


def way_through(way: Way) -> list[Mesh]:
    """The sides of its hole, from one end to the other. There are none where no hole is found."""
    try:
        opening = opening_of(way)
    except MissingError:
        return []
    sides = sides_round(opening.wet.convex_hull)
    (a, b), (c, d) = (opening.view.at(depth).placed(sides).transpose(1, 0, 2) for depth in opening.depths)
    return [Mesh.of_triangles(np.stack([a, b, d, a, d, c], axis=1).reshape(-1, 3, 3))] if opening.is_hole else []


def fullness_of(way: Way) -> float:
    """Its clear area as a share of its clear width times its clear height."""
    opening = readings_of(way)[0]
    return float(opening.clear.area / _width(opening).value / _least_chord(opening, 1).value)


def _lower_edge(opening: Aperture) -> Measure:
    points = opening.view.placed(shapely.get_coordinates(opening.wet))
    return Measure(float(points[:, 2].min()))


clear_width = by_each_reading(_width)
clear_height = by_each_reading(_height)  # of a hatch, its greater side
least_clear = by_each_reading(_least_side)
hatch_width = by_each_reading(_square)  # the side of the largest square that passes through
lower_edge = by_each_reading(_lower_edge)  # its level
light_diameter = by_each_reading(
    lambda opening: Measure.between(opening.view.placed(Figure(opening.wet.convex_hull).spans[1]))
)
