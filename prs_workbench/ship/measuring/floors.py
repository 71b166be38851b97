"""Floors, seen from above, and which parts belong to them."""

import numpy as np
import shapely

from prs_workbench.geometry.boxes import clusters
from prs_workbench.geometry.mesh import Mesh
from prs_workbench.geometry.silhouette import Region, silhouette

from .measure import UNCLEAR, UnmeasuredError, by_shape

_HEADROOM = 2.0  # m


@by_shape
def plan_of(mesh: Mesh) -> Region:
    if not (plan := silhouette([mesh], (0, 1))).area:
        raise UnmeasuredError(UNCLEAR)
    return plan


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


def ends_in(room: Mesh, stair: Mesh, end: int, reach: float = 0.0) -> bool:
    """Whether a stair's foot (0) or its head (1) is on a room's floor. Its rails may rise over its head."""
    floor, (low, high) = room.bounds[0, 2], stair.bounds[:, 2]
    if not (low < floor - 0.5 and -0.3 < high - floor < 1.2 if end else abs(low - floor) < 0.35):
        return False
    near = stair.vertices[np.abs(stair.vertices[:, 2] - np.clip(floor, low, high)) < 0.3]
    return bool(len(near) and shapely.dwithin(plan_of(room), shapely.Point(near[:, :2].mean(axis=0)), reach))


def overlap(areas: list[Mesh]) -> float:
    """What would be counted more than once in the sum of these floors."""
    levels = np.array([mesh.bounds[0, 2] for mesh in areas])
    plans = [[plan_of(areas[k]) for k in deck] for deck in clusters(np.abs(levels - levels[:, None]) < 1)]
    return round(sum(shapely.area(deck).sum() - shapely.union_all(deck).area for deck in plans), 6)
