"""What lies over a floor of any shape, and the shadow that it casts there. Both are given as triangles (n, 3, 3)."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
import shapely

from .arrays import Floats, Indices, Mask, cross2, norm, unit
from .polygons import triangulated
from .silhouette import Region

HAIR = 1e-5  # m; by so much a shadow is grown, so that an upright face casts one


def clip(triangles: Floats, sides: Floats) -> tuple[Floats, Indices]:
    """The pieces in which `sides`, a value at each corner, is not negative, and the triangle that each comes from."""
    is_in = sides >= 0
    count = is_in.sum(axis=1)
    whole, cut = np.flatnonzero(count == 3), np.flatnonzero(count % 3)
    is_tip = count[cut] == 1
    order = (np.argmax(is_in[cut] == is_tip[:, None], axis=1)[:, None] + np.arange(3)) % 3
    (a, b, c), (at_a, at_b, at_c) = triangles[cut[:, None], order].transpose(1, 0, 2), sides[cut[:, None], order].T
    p, q = a + (at_a / (at_a - at_b))[:, None] * (b - a), a + (at_a / (at_a - at_c))[:, None] * (c - a)
    tips, first, second = (np.stack(corners, axis=1) for corners in ((a, p, q), (p, b, c), (p, c, q)))
    pieces = np.concatenate([triangles[whole], tips[is_tip], first[~is_tip], second[~is_tip]])
    return pieces, np.concatenate([whole, cut[is_tip], cut[~is_tip], cut[~is_tip]])


def areas_in_plan(triangles: Floats) -> Floats:
    """Positive where the corners run anticlockwise."""
    return cross2(triangles[:, 1] - triangles[:, 0], triangles[:, 2] - triangles[:, 0]) / 2


def _values_at(triangles: Floats, points: Floats) -> Floats:
    """All that is given at the corners of each triangle, at its own points (n, k, 2)."""
    around = triangles[:, None, :, :2] - points[:, :, None, :2]
    weights = cross2(np.roll(around, -1, axis=2), np.roll(around, -2, axis=2))
    return weights / weights.sum(axis=2, keepdims=True) @ triangles


def within(triangles: Floats, region: Region) -> Floats:
    """The pieces that lie in a region, seen from above. Upright triangles are left out."""
    triangles = triangles[np.abs(areas_in_plan(triangles)) > 1e-12]
    outlines = shapely.polygons(triangles[:, :, :2])
    shapely.prepare(region)
    is_whole = shapely.covers(region, outlines)
    cut = np.flatnonzero(~is_whole & shapely.intersects(region, outlines))
    pieces = [triangulated(each) for each in shapely.intersection(outlines[cut], region)]
    owners = triangles[np.repeat(cut, [len(each) for each in pieces])]
    return np.concatenate([triangles[is_whole], _values_at(owners, np.concatenate([np.empty((0, 3, 2)), *pieces]))])


def shadow_in_plan(triangles: Floats) -> Region:
    """It is a hair too large, so that an upright face casts one too."""
    if not len(triangles):
        return shapely.Polygon()
    flat = np.round(triangles[:, :, :2], 6)
    is_upright = np.abs(areas_in_plan(flat)) < HAIR / 10 * norm(np.ptp(flat, axis=1))
    # The many faces of an upright wall or post cast the same few lines.
    edges = np.stack([flat[is_upright], np.roll(flat[is_upright], 1, axis=1)], axis=2)
    longest = edges[np.arange(len(edges)), np.argmax(norm(edges[:, :, 1] - edges[:, :, 0]), axis=1)]
    lines = np.unique(np.sort(longest @ (1, 1j), axis=1), axis=0).view(float).reshape(-1, 2, 2)
    area = shapely.union_all(shapely.polygons(flat[~is_upright]))
    walls = shapely.get_parts(shapely.line_merge(shapely.multilinestrings(lines))) if len(lines) else []
    grown = shapely.buffer(shapely.simplify([area, *walls], HAIR / 4), HAIR, cap_style="square", join_style="bevel")
    return shapely.simplify(shapely.union_all(grown), HAIR / 4)


class Overhead(NamedTuple):
    """Pieces of faces over a floor."""

    corners: Floats  # (n, 3, 4): x, y, the height over the floor, and z
    upness: Floats  # of each piece's normal

    @classmethod
    def joined(cls, some: Sequence["Overhead"]) -> "Overhead":
        return cls(*map(np.concatenate, zip((np.empty((0, 3, 4)), np.empty(0)), *some, strict=True)))

    @property
    def triangles(self) -> Floats:
        return self.corners[:, :, [0, 1, 3]]

    def only(self, chosen: Mask) -> "Overhead":
        return Overhead(self.corners[chosen], self.upness[chosen])

    def between(self, low: float, high: float) -> "Overhead":
        heights = self.corners[:, :, 2]
        if not (is_there := (heights.max(axis=1) >= low) & (heights.min(axis=1) <= high)).any():
            return self.only(is_there)
        corners, first = clip(self.corners, heights - low)
        corners, second = clip(corners, high - corners[:, :, 2])
        return Overhead(corners, self.upness[first[second]])

    @property
    def shadow(self) -> Region:
        return shadow_in_plan(self.corners)

    def lowest(self, region: Region | None = None) -> Floats | None:
        """The ends of the shortest upright line from the floor to one of them."""
        points = (self.corners if region is None else within(self.corners, region)).reshape(-1, 4)
        if not len(points):
            return None
        x, y, height, z = points[np.argmin(points[:, 2])]
        return np.array([(x, y, z - height), (x, y, z)])


def clip_to(triangles: Floats, frames: Floats, inset: float = 0.0) -> tuple[Floats, Indices]:
    """As `clip`, for the pieces of each triangle that lie in its own anticlockwise frame, seen from above."""
    numbers = np.arange(len(triangles))
    for corner in range(3):
        start, end = frames[numbers, corner, :2], frames[numbers, (corner + 1) % 3, :2]
        sides = cross2(unit(end - start)[:, None], triangles[:, :, :2] - start[:, None])
        triangles, kept = clip(triangles, sides - inset)
        numbers = numbers[kept]
    return triangles, numbers


def overhead(floor: Floats, triangles: Floats, inset: float = 0.0) -> Overhead:
    """Every piece of the triangles that is over or under the floor. With an inset, its edges do not count."""
    floor = floor[np.abs(areas_in_plan(floor)) > 1e-10]
    floor = np.where(areas_in_plan(floor)[:, None, None] < 0, floor[:, ::-1], floor)
    normals = np.cross(triangles[:, 1] - triangles[:, 0], triangles[:, 2] - triangles[:, 0])
    triangles, upness = triangles[norm(normals) > 1e-12], unit(normals)[norm(normals) > 1e-12, 2]
    boxes = shapely.box(*(triangles.min(axis=1)[:, :2] - HAIR).T, *(triangles.max(axis=1)[:, :2] + HAIR).T)
    under, face = shapely.STRtree(boxes).query(shapely.polygons(floor[:, :, :2]))
    frames = floor + HAIR / 10 * (floor - floor.mean(axis=1, keepdims=True))  # An upright face on its edge counts.
    pieces, pair = clip_to(triangles[face], frames[under], inset)
    # They are rounded, or a level face at the very limit of a band would fall on both sides of it in shreds.
    heights = np.round(pieces[:, :, 2] - _values_at(floor[under[pair]], pieces)[:, :, 2], 9)
    return Overhead(np.insert(pieces, 2, heights, axis=2), upness[face[pair]])
