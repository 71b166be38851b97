"""Floors and ways, seen from above."""

from collections.abc import Sequence

import numpy as np
import shapely

from prs_workbench.geometry.arrays import Floats, unit
from prs_workbench.geometry.boxes import clusters, touching
from prs_workbench.geometry.mesh import Mesh
from prs_workbench.geometry.rays import cast
from prs_workbench.geometry.sections import Z
from prs_workbench.geometry.shapes import Figure, View, pieces_of, thin_view, upright_axes
from prs_workbench.geometry.silhouette import Region, silhouette
from prs_workbench.language import N_

from .measure import UNCLEAR, Measure, UnmeasuredError, by_shape

_NICHE = 0.25  # m; a shallower recess is no part of the way
_LINING = 0.15
_HEADROOM = 2.0


class UncoveredError(UnmeasuredError):
    """A floor lies under the open sky."""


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
    """Of a space, what is free at every height up to a person's."""
    free, view, floor = plan_of(mesh), View(upright_axes(Z)), mesh.bounds[0, 2]
    if mesh.extents[2] > 1 and not len(mesh.rim):
        levels = [level for level in view.levels_through(mesh, 12) if 0.15 < level - floor < 1.9]
        free = shapely.intersection_all([free, *(view.at(level).cut(mesh) for level in levels)])
    if len(pieces := pieces_of(free)) != len(pieces_of(plan_of(mesh))):
        raise UnmeasuredError(UNCLEAR)
    return min((_neck(piece, floor) for piece in pieces), key=lambda each: each.value)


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


def headroom(mesh: Mesh, overhead: Sequence[Mesh]) -> Measure:
    """Of a space, its least height. Of a floor, up to what is over it, whose beams and lining may not be drawn."""
    inside = shapely.buffer(plan_of(mesh), -0.1)
    if inside.is_empty:
        raise UnmeasuredError(UNCLEAR)
    low, high = np.reshape(inside.bounds, (2, 2))
    grid = np.stack(np.meshgrid(*np.linspace(low, high, 25).T), axis=-1).reshape(-1, 2)
    flat = np.vstack([grid[shapely.contains_xy(inside, *grid.T)], shapely.get_coordinates(inside)])
    points, is_space = _at_height(flat, mesh.bounds[0, 2]), mesh.extents[2] > 1
    ray, _face, rise = cast(mesh, points, Z)
    floors, tops = np.full(len(flat), np.inf), np.full(len(flat), -np.inf if is_space else np.inf)
    np.minimum.at(floors, ray, rise)
    if is_space:
        np.maximum.at(tops, ray, rise)
    for other in (each for each in overhead if touching([each, mesh], 5)[0, 1]):
        ray, _face, rise = cast(other, points, Z)
        is_over = rise > floors[ray] + 1.2
        np.minimum.at(tops, ray[is_over], rise[is_over])
    is_known = np.isfinite(floors) & np.isfinite(tops)
    if not is_known.any():
        raise UncoveredError(N_("nothing is drawn over it"))
    k = np.flatnonzero(is_known)[np.argmin(tops[is_known] - floors[is_known])]
    return Measure(
        float(tops[k] - floors[k]), points[k] + np.outer((floors[k], tops[k]), Z), 0.0 if is_space else _LINING
    )


def run_of(mesh: Mesh) -> Measure:
    """The length of a gangway, however it is stowed."""
    view = thin_view(mesh)
    return Measure.between(
        view.placed(Figure(shapely.multipoints(mesh.vertices @ view.axes[:2].T).convex_hull).spans[1])
    )


def taken_up(area: Mesh, other: Mesh) -> Region:
    """The part of a floor over which `other` stands, up to a person's height."""
    floor = area.bounds[0, 2]
    if (
        not touching([area, other], _HEADROOM)[0, 1]
        or not floor + 0.15 < other.bounds[1, 2]
        or other.bounds[0, 2] > floor + _HEADROOM
    ):
        return shapely.Polygon()
    low, high = other.vertices[other.faces, 2].min(axis=1), other.vertices[other.faces, 2].max(axis=1)
    return silhouette([other.only((high > floor + 0.15) & (low < floor + _HEADROOM))], (0, 1)) & plan_of(area)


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


def stands_in(room: Mesh, part: Mesh) -> bool:
    is_on_floor = -0.3 < part.bounds[0, 2] - room.bounds[0, 2] < 0.6
    return bool(is_on_floor and shapely.contains_xy(plan_of(room), *part.middle[:2]))


def ends_in(room: Mesh, stair: Mesh, end: int) -> bool:
    """Whether a stair's foot (0) or its head (1) is on a room's floor. Its rails may rise over its head."""
    floor, (low, high) = room.bounds[0, 2], stair.bounds[:, 2]
    if not (low < floor - 0.5 and -0.3 < high - floor < 1.2 if end else abs(low - floor) < 0.35):
        return False
    near = stair.vertices[np.abs(stair.vertices[:, 2] - np.clip(floor, low, high)) < 0.3]
    return bool(len(near) and shapely.contains_xy(plan_of(room), *near[:, :2].mean(axis=0)))


def overlap(areas: list[Mesh]) -> float:
    """What would be counted more than once in the sum of these floors."""
    levels = np.array([mesh.bounds[0, 2] for mesh in areas])
    plans = [[plan_of(areas[k]) for k in deck] for deck in clusters(np.abs(levels - levels[:, None]) < 1)]
    return round(sum(shapely.area(deck).sum() - shapely.union_all(deck).area for deck in plans), 6)
