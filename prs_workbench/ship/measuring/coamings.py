"""Finds the top of the coaming in a part that may also have a head, a cover, stays, a flange or a ladder.

The coaming is the wall that makes the part's outline just over the deck.
"""

import numpy as np
import shapely

from prs_workbench.geometry.arrays import Floats, Indices, listed, norm
from prs_workbench.geometry.mesh import Mesh
from prs_workbench.geometry.sections import Z, section_faces
from prs_workbench.geometry.silhouette import Region, cells_between

_WALL_NORMAL = 0.26  # a coaming leans less than 15°
# In metres:
_SLACK = 0.003
_THICKEST_STAY = 0.03
_NARROWEST_SECOND_OPENING = 0.1
_DEEPEST_STIFFENER = 0.1


def coaming_tops(mesh: Mesh, level: float) -> Floats:
    """The upper edges (n, 2, 3) of the wall that closes round the opening at `level`; none if no wall does."""
    walls = mesh.only((np.abs(mesh.normals[:, 2]) < _WALL_NORMAL) & (mesh.areas > 0))
    if not len(walls):
        return np.empty((0, 2, 3))
    segments, faces = section_faces(walls, Z, level)
    filled = _grown(shapely.union_all(cells_between(segments[:, :, :2])), _SLACK, -_SLACK)
    filled = shapely.union_all(shapely.polygons(shapely.get_exterior_ring(shapely.get_parts(filled))))
    opening = _openings(filled)
    if opening.is_empty:
        return np.empty((0, 2, 3))
    middles, across = segments[:, :, :2].mean(axis=1), 2 * _SLACK * walls.normals[faces, :2]
    outermost = np.zeros(len(faces), dtype=bool)
    for out in (across, -across):  # A sheet has no side that is known to be its outside.
        outermost |= shapely.contains_xy(opening, *(middles - out).T) & ~shapely.contains_xy(filled, *(middles + out).T)

    patch = walls.patches()
    edges, face = _upper_edges(walls)
    coaming = np.isin(patch[face], patch[faces[outermost]])
    for lower, upper in _stiffened(mesh, walls, np.unique(patch[faces[outermost]])):
        top = walls.vertices[walls.faces[patch == lower], 2].max()
        coaming = coaming & ~((patch[face] == lower) & (edges[:, :, 2].min(axis=1) > top - _SLACK)) | (
            patch[face] == upper
        )
    # The edges of a stay stand out from the outline by more than their wall's lean accounts for.
    places = edges.mean(axis=1)
    lean = 1.1 * np.abs(walls.normals[face, 2] * (places[:, 2] - level))
    return edges[coaming & shapely.dwithin(opening, shapely.points(places[:, :2]), _SLACK + lean)]


def _grown(region: Region, *distances: float) -> Region:
    for distance in distances:
        region = shapely.buffer(region, distance, join_style="mitre")
    return region


def _openings(filled: Region) -> Region:
    """The outline without stays, cleats and walls that do not close."""
    parts = shapely.get_parts(_grown(filled, -_THICKEST_STAY / 2, _THICKEST_STAY / 2))
    areas = shapely.area(parts)
    if (
        not areas.any()
        or areas.sum() < 0.5 * filled.area
        or (areas < 0.5 * shapely.area(shapely.convex_hull(parts))).any()
    ):
        return shapely.Polygon()
    return shapely.union_all(parts[(areas == areas.max()) | (areas > _NARROWEST_SECOND_OPENING**2)])


def _upper_edges(walls: Mesh) -> tuple[Floats, Indices]:
    free = np.flatnonzero(walls.faces_on_edge == 1)
    edges = walls.vertices[walls.half_edges[free]]
    run = edges[:, 1] - edges[:, 0]
    # Faces run anticlockwise, so each lies to the left of its edges.
    upper = np.cross(walls.normals[free // 3], run)[:, 2] < -0.3 * norm(run)
    return edges[upper], free[upper] // 3


def _stiffened(mesh: Mesh, walls: Mesh, footed: Indices) -> list[tuple[int, int]]:
    """Pairs of wall patches, from the bottom up, that are one wall parted by a bar that runs round it."""
    patch, corners = walls.patches(), walls.triangles
    boxes = [
        (corners[patch == k].min(axis=(0, 1)), corners[patch == k].max(axis=(0, 1))) for k in range(patch.max() + 1)
    ]
    undersides = mesh.triangles[mesh.normals[:, 2] < -_WALL_NORMAL, :, 2]
    pairs, waiting = [], listed(footed)
    while waiting:
        lower = waiting.pop()
        low, high = boxes[lower]
        for upper, (other_low, other_high) in enumerate(boxes):
            in_line = np.abs([low - other_low, high - other_high])[:, :2].max() < _SLACK
            if in_line and 0 < other_low[2] - high[2] < _DEEPEST_STIFFENER and (undersides == high[2]).any():
                pairs.append((lower, upper))
                waiting.append(upper)
    return pairs
