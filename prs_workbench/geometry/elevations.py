"""The shadow of what stands along a path, seen square to each leg of the path and unrolled."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely

from .arrays import Floats, cross2, distinct_rows, norm, unit
from .fences import stations_on
from .mesh import Mesh
from .overhead import clip
from .shapes import grown
from .silhouette import Region, enclosed

_GRID = 1e-6  # m


@dataclass(frozen=True, eq=False)
class Elevation:
    """Its coordinates are the distance along the path, and z."""

    path: shapely.LineString  # in plan
    heights: tuple[float, float]  # between which it is drawn

    @cached_property
    def _corners(self) -> Floats:
        return shapely.get_coordinates(self.path)

    def along(self, points: Floats) -> Floats:
        return shapely.line_locate_point(self.path, shapely.points(points[..., :2]))

    def placed(self, points: Floats) -> Floats:
        return np.column_stack([stations_on(self.path, points[:, 0].clip(0, self.path.length))[0], points[:, 1]])

    def triangles(self, mesh: Mesh, right: float, left: float) -> Floats:
        """The pieces of faces that lie within these distances of the path, as (n, 3, 2)."""
        found, start, reach = [np.empty((0, 3, 2))], 0.0, max(right, left)
        for ends in np.stack([self._corners[:-1], self._corners[1:]], axis=1) if len(mesh) else ():
            (x, y), length = unit(ends[1] - ends[0]), float(norm(ends[1] - ends[0]))
            box = np.column_stack([[ends.min(axis=0) - reach, ends.max(axis=0) + reach], self.heights])
            if (mesh.bounds[0] <= box[1]).all() and (box[0] <= mesh.bounds[1]).all():
                pieces = (mesh.near(box).triangles - (*ends[0], 0)) @ np.array([(x, -y, 0), (y, x, 0), (0, 0, 1)])
                for axis, sign, limit in ((1, 1, left), (1, -1, right), (0, -1, 0), (0, 1, length)):
                    pieces = clip(pieces, limit - sign * pieces[:, :, axis])[0]
                found.append(pieces[:, :, ::2] + (start, 0))
            start += length
        return np.concatenate(found)

    def shadow(self, mesh: Mesh, right: float, left: float) -> Region:
        return covered(self.triangles(mesh, right, left))


def covered(triangles: Floats) -> Region:
    """The union of plane triangles."""
    if not len(corners := np.round(triangles.reshape(-1, 2) / _GRID) + 0.0):
        return shapely.Polygon()
    first, number = distinct_rows(corners)
    flat = Mesh(corners[first], number.reshape(-1, 3))
    a, b, c = flat.triangles.transpose(1, 0, 2)
    return enclosed(_GRID * flat.vertices[flat.flipped(cross2(b - a, c - a) < 0).rim])


def under(points: Floats) -> Region:
    """All that lies under a line, whose points are in order along the path."""
    low = points[:, 1].min() - 10
    return shapely.buffer(shapely.Polygon([*points, (points[-1, 0], low), (points[0, 0], low)]), 0)


def longest_chord(region: Region, axis: int) -> Floats:
    """The ends of the longest line in it that runs along the path (0) or upwards (1)."""
    corners = shapely.get_coordinates(region)
    low, high = np.reshape(region.bounds, (2, 2))
    tips = corners[[np.argmin(corners[:, axis]), np.argmax(corners[:, axis])], 1 - axis]
    places = np.append(np.linspace(low[1 - axis], high[1 - axis], 15), tips)
    lines = np.tile([low, high], (len(places), 1, 1))
    hair = 1e-3 * (high - low)[1 - axis]
    lines[:, :, 1 - axis] = places.clip(low[1 - axis] + hair, high[1 - axis] - hair)[:, None]
    chords = shapely.get_parts(shapely.intersection(region, shapely.linestrings(lines)))
    return np.reshape(chords[np.argmax(shapely.length(chords))].bounds, (2, 2))


def wider_than(region: Region, width: float) -> Region:
    """Without its slits and necks that are narrower."""
    return grown(region, -width / 2, width / 2) & region


def free_width(triangles: Floats, place: float, level: float) -> Floats:
    """The ends of the level line through a point that runs as far as the triangles let it."""
    crossed = triangles[np.ptp((triangles[:, :, 1] > level).astype(int), axis=1) > 0]
    (s, z), (next_s, next_z) = crossed.T, np.roll(crossed, 1, axis=1).T
    is_cut = (z > level) != (next_z > level)
    cuts = s + (next_s - s) * (level - z) / np.where(is_cut, next_z - z, 1)
    low, high = np.where(is_cut, cuts, np.inf).min(axis=0), np.where(is_cut, cuts, -np.inf).max(axis=0)
    ends = min(high[low <= place].max(initial=-np.inf), place), max(low[high >= place].min(initial=np.inf), place)
    return np.column_stack([ends, (level, level)])
