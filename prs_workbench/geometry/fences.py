"""What stands over a path: the heights that meshes fill in short upright planes across it."""

from collections.abc import Iterable
from functools import reduce
from typing import NamedTuple

import numpy as np
import shapely

from .arrays import Floats, Indices, cross2, dot, expand, norm, unit
from .mesh import Mesh

_TOUCH = 1e-4  # m
_CHUNK = 400  # stations


class Bands(NamedTuple):
    """The separate bands of height at each station, from the bottom up."""

    station: Indices
    low: Floats
    high: Floats


class PlaneCrossings(NamedTuple):
    """Where faces cross the planes."""

    station: Indices
    face: Indices
    ends: Floats  # (n, 2, 3), the lower first

    @classmethod
    def joined(cls, several: Iterable["PlaneCrossings"]) -> "PlaneCrossings":
        none = np.empty(0, dtype=np.int64), np.empty(0, dtype=np.int64), np.empty((0, 2, 3))
        return cls(*map(np.concatenate, zip(none, *several, strict=True)))

    def only(self, chosen: Floats) -> "PlaneCrossings":
        return PlaneCrossings(self.station[chosen], self.face[chosen], self.ends[chosen])

    def tops(self, count: int) -> Floats:
        """The highest point at each station; NaN where nothing stands."""
        order = np.argsort(self.ends[:, 1, 2], kind="stable")
        tops = np.full((count, 3), np.nan)
        tops[self.station[order]] = self.ends[order, 1]
        return tops

    def merged(self) -> "PlaneCrossings":
        """One for each band, from its lowest point to its highest."""
        if not len(self.station):
            return self
        # Lifting each station over the one before makes all of them one sequence.
        lift = self.station * (np.ptp(self.ends[:, :, 2]) + 1)
        order = np.argsort(self.ends[:, 0, 2] + lift)
        low, high = (self.ends[order, k, 2] + lift[order] for k in (0, 1))
        reached = np.maximum.accumulate(high)
        first = np.flatnonzero(np.append(True, low[1:] > reached[:-1] + _TOUCH))
        highest = np.maximum.reduceat(np.arange(len(high)) * (high == reached), first)
        ends = np.stack([self.ends[order[first], 0], self.ends[order[highest], 1]], axis=1)
        return PlaneCrossings(self.station[order[first]], self.face[order[first]], ends)

    def bands(self) -> Bands:
        station, _face, ends = self.merged()
        return Bands(station, *ends[:, :, 2].T)

    def nearest(self, stations: Indices, points: Floats, low: Floats | float, high: Floats | float) -> Floats:
        """To each point, of what lies at its station between two heights. NaN where nothing does."""
        order = np.argsort(self.station, kind="stable")
        first, last = (np.searchsorted(self.station[order], stations, side) for side in ("left", "right"))
        asked, own = expand(first, last - first)
        low, high = (np.broadcast_to(each, len(points))[asked] for each in (low, high))
        is_between = (low - _TOUCH <= self.ends[order[own], 0, 2]) & (self.ends[order[own], 1, 2] <= high + _TOUCH)
        asked, (start, end) = asked[is_between], self.ends[order[own[is_between]]].transpose(1, 0, 2)
        run = end - start
        tried = start + run * (dot(points[asked] - start, run) / dot(run, run).clip(1e-18)).clip(0, 1)[:, None]
        found, farthest_first = np.full(points.shape, np.nan), np.argsort(-norm(tried - points[asked]))
        found[asked[farthest_first]] = tried[farthest_first]
        return found

    def lines_across(self, stations: Indices, lines: Floats) -> Floats:
        """The shortest from what is under each gap to what is over it. Each of `lines` spans its gap from below."""
        low, high = lines[:, :, 2].T
        over = self.nearest(stations, lines[:, 0], high, np.inf)
        return np.stack([self.nearest(stations, over, -np.inf, low), over], axis=1)


def stations_on(line: shapely.LineString, along: Floats) -> tuple[Floats, Floats]:
    """The points at these distances along a line in plan, and the directions to its left there."""
    corners = shapely.get_coordinates(line)
    legs = np.diff(corners, axis=0)
    starts = np.append(0, np.cumsum(np.hypot(*legs.T)))
    leg = (np.searchsorted(starts, along, "right") - 1).clip(0, len(legs) - 1)
    ahead = unit(legs)[leg]
    return corners[leg] + ahead * (along - starts[leg])[:, None], ahead[:, ::-1] * (-1, 1)


def crossings_over(mesh: Mesh, starts: Floats, ends: Floats) -> PlaneCrossings:
    """Each station is the upright plane over a line in plan, from its start to its end."""
    if not len(mesh):
        return PlaneCrossings.joined([])
    is_near = (np.minimum(starts, ends) <= mesh.bounds[1, :2]) & (np.maximum(starts, ends) >= mesh.bounds[0, :2])
    if not len(near := np.flatnonzero(is_near[:, 0] & is_near[:, 1])):
        return PlaneCrossings.joined([])
    triangles, found, planes = mesh.triangles, [], np.stack([starts, ends], axis=1)
    flat = triangles[:, :, :2]
    low, high = (reduce(end, flat.transpose(1, 0, 2)) for end in (np.minimum, np.maximum))
    tree = shapely.STRtree(shapely.linestrings(np.stack([low, high], axis=1)))  # A diagonal stands for its box.
    for first in range(0, len(near), _CHUNK):
        lines = planes[near[first : first + _CHUNK]]
        station, face = tree.query(shapely.linestrings(lines))
        start, run = lines[station, 0], lines[station, 1] - lines[station, 0]
        side = cross2(run[:, None], flat[face] - start[:, None])
        a, b, c = (side > 0).T
        crossed = np.flatnonzero((a != b) | (a != c))
        lone = np.where(b == c, 0, 1 + (a == b))[crossed]
        station, face, start, run, side = (each[crossed] for each in (station, face, start, run, side))
        order = (lone[:, None] + np.arange(3)) % 3
        side, corners = np.take_along_axis(side, order, 1), triangles[face[:, None], order]
        points = corners[:, :1] + (side[:, :1] / (side[:, :1] - side[:, 1:]))[:, :, None] * (
            corners[:, 1:] - corners[:, :1]
        )
        along = dot(points[:, :, :2] - start[:, None], run[:, None]) / dot(run, run)[:, None]
        is_within = (np.maximum(*along.T) >= 0) & (np.minimum(*along.T) <= 1)
        # A face that runs out of the plane's end counts only as far as that.
        step = np.diff(along, axis=1)
        shares = (np.clip(along, 0, 1) - along) / np.where(np.abs(step) > 1e-12, step, np.inf)
        points = points + shares[:, :, None] * np.diff(points, axis=1)
        points = np.where((points[:, 0, 2] > points[:, 1, 2])[:, None, None], points[:, ::-1], points)
        found.append(PlaneCrossings(near[first + station], face, points).only(is_within))
    return PlaneCrossings.joined(found)
