"""What stands over a path: the heights that meshes fill in short upright planes across it."""

from collections.abc import Iterable
from typing import NamedTuple

import numpy as np
import shapely

from .arrays import Floats, Indices, cross2, dot, unit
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
        """One for each band, with nothing but its heights."""
        station, low, high = self.bands()
        return PlaneCrossings(station, np.zeros_like(station), np.column_stack([low, high])[:, :, None] * (0, 0, 1))

    def bands(self) -> Bands:
        if not len(self.station):
            return Bands(self.station, np.empty(0), np.empty(0))
        # Lifting each station over the one before makes all of them one sequence.
        lift = self.station * (np.ptp(self.ends[:, :, 2]) + 1)
        order = np.argsort(self.ends[:, 0, 2] + lift)
        low, high = (self.ends[order, k, 2] + lift[order] for k in (0, 1))
        reached = np.maximum.accumulate(high)
        first = np.flatnonzero(np.append(True, low[1:] > reached[:-1] + _TOUCH))
        last, lift = np.append(first[1:], len(low)) - 1, lift[order][first]
        return Bands(self.station[order][first], low[first] - lift, reached[last] - lift)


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
    triangles = mesh.triangles
    if not len(mesh):
        return PlaneCrossings.joined([])
    flat = triangles[:, :, :2]
    tree = shapely.STRtree(shapely.box(*flat.min(axis=1).T, *flat.max(axis=1).T))
    found, planes = [], np.stack([starts, ends], axis=1)
    is_near = (planes.min(axis=1) <= mesh.bounds[1, :2]) & (planes.max(axis=1) >= mesh.bounds[0, :2])
    near = np.flatnonzero(is_near.all(axis=1))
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
