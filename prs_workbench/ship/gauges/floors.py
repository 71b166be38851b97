"""Floors, stairs and seats, seen from above."""

from typing import NamedTuple

import numpy as np
import shapely

from ...geometry.arrays import Floats, groups, unit
from ...geometry.mesh import Mesh
from ...geometry.shapes import Figure, pieces_of
from ...geometry.silhouette import Region, silhouette
from .measure import UNCLEAR, Measure, UnmeasuredError, by_shape

_NICHE = 0.25  # m; a shallower recess is no part of the way
_SHALLOWEST_TREAD = 0.08
_HEADROOM = 2.0


@by_shape
def plan_of(mesh: Mesh) -> Region:
    if not (plan := silhouette([mesh], (0, 1))).area:
        raise UnmeasuredError(UNCLEAR)
    return plan


def floor_area(mesh: Mesh) -> Measure:
    return Measure(plan_of(mesh).area)


def _at_height(points: Floats, height: float) -> Floats:
    return np.column_stack([points, np.full(len(points), height)])


@by_shape
def narrowest(mesh: Mesh) -> Measure:
    return min((_neck(piece, mesh.bounds[0, 2]) for piece in pieces_of(plan_of(mesh))), key=lambda each: each.value)


def _neck(way: Region, height: float) -> Measure:
    """The widest disc that can go everywhere along a way, and the place that stops a wider one."""

    def out_of_reach(width: float) -> Region | None:
        core = shapely.buffer(way, -width / 2, quad_segs=16)
        if core.is_empty:
            return way
        if len(pieces := pieces_of(core)) > 1:
            return shapely.shortest_line(pieces[0], shapely.union_all(pieces[1:]))
        left = way - shapely.buffer(core, width / 2 + _NICHE, join_style="mitre")
        return left if left.area > 1e-4 else None

    low, high = 0.0, Figure(way.convex_hull).width + 1e-3
    while high - low > 2e-6:
        middle = (low + high) / 2
        low, high = (middle, high) if out_of_reach(middle) is None else (low, middle)
    blocked = out_of_reach(high + 1e-3) or way
    place = shapely.get_coordinates((blocked if blocked.area else blocked.centroid).representative_point())[0]
    wall = shapely.get_coordinates(shapely.shortest_line(shapely.Point(place), way.boundary))[1]
    # A buffer gives up on a sliver a little before it vanishes.
    return Measure(round(high * 1.0001, 4), _at_height(np.array([wall, wall + unit(place - wall) * high]), height))


@by_shape
def tread_width(mesh: Mesh) -> Measure:
    """Across the flight. Its stringers and rails have no face that is broad and level enough to be a tread."""
    level = mesh.only(mesh.normals[:, 2] > 0.995) if (mesh.normals[:, 2] > 0.995).any() else None
    treads = [level.only(faces) for faces in groups(level.patches())] if level else []
    treads = [tread for tread in treads if Figure(plan_of(tread).convex_hull).width > _SHALLOWEST_TREAD]
    if len({round(tread.middle[2], 2) for tread in treads}) < 2:
        raise UnmeasuredError(UNCLEAR)
    treads.sort(key=lambda tread: tread.middle[2])
    widths = []
    for number, tread in enumerate(treads):
        onward = (treads[number + 1 if number + 1 < len(treads) else number - 1].middle - tread.middle)[:2]
        ends = min(
            Figure(plan_of(tread).convex_hull).spans[::-1],
            key=lambda ends: round(abs(unit(ends[1] - ends[0]) @ onward), 3),
        )
        widths.append(Measure.between(_at_height(ends, tread.bounds[1, 2])))
    return min(widths, key=lambda each: each.value)


class Sitting(NamedTuple):
    width: Measure
    depth: Measure
    has_back: bool


@by_shape
def sitting(mesh: Mesh) -> Sitting:
    """A seat faces away from its back. With none, it is turned the way that seats the most."""
    first, second = (
        Measure.between(_at_height(ends, mesh.middle[2])) for ends in Figure(plan_of(mesh).convex_hull).spans
    )
    top = mesh.vertices[mesh.vertices[:, 2] > mesh.bounds[1, 2] - 0.15 * mesh.extents[2], :2]
    for width, depth in ((first, second), (second, first)) if len(top) else ():
        assert depth.line is not None
        if np.ptp(top @ unit(depth.line[1] - depth.line[0])[:2]) < 0.45 * depth.value:
            return Sitting(width, depth, True)
    is_single = first.value < 0.749 <= second.value < 1.2
    return Sitting(first, second, False) if is_single else Sitting(second, first, False)


def seat_pitch(mesh: Mesh, middles: Floats) -> Measure:
    """The length of a floor that is linked for a seat. Of a real one, the distance to the nearest row."""
    own = sitting(mesh)
    if not own.has_back and mesh.extents[2] < 0.05:
        return own.depth
    assert own.depth.line is not None
    along = unit(own.depth.line[1] - own.depth.line[0])
    apart = middles - mesh.middle
    ahead = np.abs(apart @ along)
    in_line = (np.abs(np.cross(apart, along)[:, 2]) < own.width.value / 2) & (np.abs(apart[:, 2]) < 1) & (ahead > 0.2)
    if not (in_line & (ahead < 2)).any():
        if own.depth.value >= 0.749:
            return own.depth
        raise UnmeasuredError(UNCLEAR)
    nearest = np.argmin(np.where(in_line, ahead, np.inf))
    return Measure.between(mesh.middle + np.outer((0, apart[nearest] @ along), along))


def is_at(room: Mesh, part: Mesh, reach: float = 0.25) -> bool:
    """Whether a part stands in a room, or in one of its walls, its floor or its ceiling."""
    low, high = room.bounds[:, 2]
    high = high if high - low > 1 else low + _HEADROOM
    if (part.bounds[0, :2] > room.bounds[1, :2] + reach).any() or (
        part.bounds[1, :2] < room.bounds[0, :2] - reach
    ).any():
        return False
    if part.bounds[1, 2] < low - 0.05 or part.bounds[0, 2] > high + reach:
        return False
    return bool(shapely.dwithin(plan_of(room), shapely.convex_hull(shapely.multipoints(part.vertices[:, :2])), reach))
