"""How parts stand to the hull's shell."""

from functools import partial

import numpy as np
import shapely

from prs_workbench.geometry.arrays import Floats
from prs_workbench.geometry.mesh import Mesh
from prs_workbench.geometry.sections import Z, section
from prs_workbench.geometry.shapes import View, filled, upright_axes
from prs_workbench.geometry.silhouette import Region, silhouette
from prs_workbench.ship.hull.hull import Hull
from prs_workbench.ship.ship import Ship

from .measure import UNCLEAR, Measure, UnmeasuredError

_FAIR = 20.0  # m; a hollow of a smaller radius is a pocket in the shell, and not its shape


def waterplane(hull: Hull, level: float) -> Region:
    return hull.remembered((waterplane, level), lambda: filled(View(upright_axes(Z), level).cut(hull.mesh)))


def _fair(hull: Hull, level: float | None) -> Region:
    """With no level, seen from above."""
    outline = filled(silhouette([hull.mesh], (0, 1))) if level is None else waterplane(hull, level)
    bridged = shapely.buffer(shapely.buffer(shapely.simplify(outline, 1e-4), _FAIR, quad_segs=64), -_FAIR, quad_segs=64)
    return outline | (bridged & outline.convex_hull)


def _farthest_out(outline: Region, points: Floats) -> Measure:
    """Negative where all the points lie inside."""
    flat = shapely.points(points[:, :2])
    outside = shapely.distance(outline.boundary, flat) * np.where(shapely.contains(outline, flat), -1, 1)
    k = int(np.argmax(outside))
    ends = shapely.get_coordinates(shapely.shortest_line(outline.boundary, flat[k]))
    return Measure(float(outside[k]), np.insert(ends, 2, points[k, 2], axis=1))


def protrusion(ship: Ship, mesh: Mesh) -> Measure:
    """How far a part stands outside the fair shell, level with itself. Over the deck, outside the hull's plan."""
    hull, (low, high) = ship.hull, mesh.bounds[:, 2]
    deck = float(ship.deck_line.height(mesh.bounds[:, 0]).min()) - 0.02
    found = []
    if (over := mesh.vertices[mesh.vertices[:, 2] >= deck]).size:
        found.append(_farthest_out(hull.remembered((_fair, None), partial(_fair, hull, None)), over))
    for level in np.linspace(low + 1e-3, min(high - 1e-3, deck), 7).round(4) if low + 1e-3 < deck else ():
        outline, points = hull.remembered((_fair, level), partial(_fair, hull, level)), section(mesh, Z, level)
        if outline.is_empty:
            return Measure(float(hull.mesh.bounds[0, 2] - low))
        found += [_farthest_out(outline, points.reshape(-1, 3))] if len(points) else []
    if not found:
        raise UnmeasuredError(UNCLEAR)
    return max(found, key=lambda each: each.value)


def beyond_sides(ship: Ship, mesh: Mesh) -> Measure:
    """Athwartships. What stands out past the bow or the stern is held to the breadth just inside it."""
    line, points = ship.deck_line, mesh.vertices
    x = np.clip(points[:, 0], line.x[0] + 0.5, line.x[-1] - 0.5)
    edges = np.array([np.interp(x, line.x, side) for side in line.sides])
    outside = (points[:, 1] - edges) * np.array([[-1], [1]])
    side, k = np.unravel_index(np.argmax(outside), outside.shape)
    return Measure(float(outside[side, k]), np.array([(points[k, 0], edges[side, k], points[k, 2]), points[k]]))


def inside_waterline(ship: Ship, mesh: Mesh) -> Measure:
    """The least distance from the shell at the design waterline, seen from above."""
    outline = waterplane(ship.hull, ship.design_waterline)
    if outline.is_empty:
        raise UnmeasuredError(UNCLEAR)
    found = _farthest_out(outline, mesh.vertices)
    return found._replace(value=-found.value)
