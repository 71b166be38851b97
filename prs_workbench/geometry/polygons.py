"""Triangles that span a closed loop of points. Each is given as three positions in the loop."""

import numpy as np
import shapely
from scipy.spatial import cKDTree

from .arrays import Floats, Indices, cross2, norm
from .rays import axes_around


def loop_area(points: Floats) -> Floats:
    """The area vector of any surface that the loop bounds."""
    around = points - points.mean(axis=0)
    return np.cross(around, np.roll(around, -1, axis=0)).sum(axis=0) / 2


def span_loop(points: Floats) -> Indices:
    """Rungs across the loop's longest direction, as beams lie across a deck, unless its outline is too winding."""
    triangles = _rungs(points)
    area = loop_area(points)
    a, b, c = points[triangles].transpose(1, 0, 2)
    shares = np.cross(b - a, c - a) @ area
    if shares[shares < 0].sum() < -1e-6 * shares.sum() and norm(area) > 0:
        unfolded = _delaunay((points - points[0]) @ axes_around(area)[:2].T)
        return triangles if unfolded is None else unfolded
    return triangles


def _rungs(points: Floats) -> Indices:
    count = len(points)
    along = points[:, np.argmax(np.ptp(points, axis=0))]
    first = int(np.argmin(along))
    ring = (first + np.arange(count)) % count
    last = max(1, int(np.argmax(along[ring])))
    onward, backward = ring[: last + 1], np.append(first, ring[:last:-1])
    # Walk up both sides at once, always stepping on the side that lags.
    reached = np.concatenate([np.maximum.accumulate(along[onward[1:]]), np.maximum.accumulate(along[backward[1:]])])
    reached[last - 1] = np.inf
    steps_onward = np.argsort(reached, kind="stable") < last
    i, j = np.cumsum(steps_onward), np.cumsum(~steps_onward)
    behind = np.where(steps_onward, onward[i - steps_onward], backward[j - ~steps_onward])
    return np.column_stack([behind, onward[i], backward[j]])[1:]


def _delaunay(flat: Floats) -> Indices | None:
    """None where the loop crosses itself."""
    outline = shapely.Polygon(flat)
    if not outline.is_valid:
        return None
    triangles = cKDTree(flat).query(triangulated(outline))[1]
    return triangles if len(triangles) == len(flat) - 2 else None


def triangulated(regions: object) -> Floats:
    """Anticlockwise triangles (n, 3, 2) that fill shapely polygons."""
    pieces = shapely.get_parts(shapely.constrained_delaunay_triangles(regions))
    corners = shapely.get_coordinates(pieces).reshape(-1, 4, 2)[:, :3]
    clockwise = cross2(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0]) < 0
    return np.where(clockwise[:, None, None], corners[:, ::-1], corners)
