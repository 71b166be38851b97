"""Parallel rays against a mesh."""

from functools import cached_property
from typing import NamedTuple

import numpy as np
import shapely

from .arrays import Floats, Indices, Mask, cross2, dot, unit
from .mesh import Mesh

# No model is drawn along this direction, so rays in it miss edges and graze no faces.
ASKEW = unit(np.array([0.137035, 0.523599, 0.841471]))
_CELLS = 512
# Up to so many faces, or pairs of a ray and a face, trying every pair is quicker than an index.
_FEW_FACES = 200
_FEW_PAIRS = 200_000


class Hits(NamedTuple):
    ray: Indices
    face: Indices
    distance: Floats  # from the ray's origin; negative behind it


def axes_around(direction: Floats) -> Floats:
    """Right-handed axes, as rows, of which the last is `direction`."""
    w = unit(direction)
    v = unit(np.cross(w, np.eye(3)[np.argmin(np.abs(w))]))
    return np.array([np.cross(v, w), v, w])


def _are_few(rays: int, faces: int) -> bool:
    return faces <= _FEW_FACES or rays * faces <= _FEW_PAIRS


class ParallelRays:
    """A mesh indexed for any number of rays in one direction."""

    def __init__(self, mesh: Mesh, direction: Floats) -> None:
        self._axes = axes_around(direction)
        self._triangles = (mesh.vertices @ self._axes.T)[mesh.faces]
        a, b, c = self._triangles[:, :, :2].transpose(1, 2, 0)
        self._low, self._high = np.minimum(np.minimum(a, b), c), np.maximum(np.maximum(a, b), c)

    @cached_property
    def _tree(self) -> shapely.STRtree:
        return shapely.STRtree(shapely.box(*self._low, *self._high))

    def _in_boxes(self, places: Floats) -> tuple[Indices, Indices]:
        if _are_few(len(places), len(self._triangles)):
            u, v = places.T[:, :, None]
            ray, face = np.nonzero(
                (self._low[0] <= u) & (u <= self._high[0]) & (self._low[1] <= v) & (v <= self._high[1])
            )
        else:
            ray, face = self._tree.query(shapely.points(places))
        return ray, face

    def hits(self, origins: Floats) -> Hits:
        """Every face on the line through each origin. A line along an edge meets the faces on both sides."""
        origins = origins @ self._axes.T
        ray, face = self._in_boxes(origins[:, :2])
        corners = self._triangles[face] - origins[ray, None]
        weights = cross2(corners[:, [1, 2, 0]], corners[:, [2, 0, 1]])
        total = weights.sum(axis=1, keepdims=True)
        weights = np.divide(weights, total, out=np.full_like(weights, -1.0), where=total != 0)
        hit = (weights >= -1e-10).all(axis=1)
        return Hits(ray[hit], face[hit], dot(weights[hit], corners[hit, :, 2]))


def fan_distances(centre: Floats, angles: Floats, segments: Floats) -> Floats:
    """How far level rays from `centre` run before they meet a segment, seen from above; infinite for a miss."""
    rays = np.column_stack([np.cos(angles), np.sin(angles)])[:, None]
    start, run = segments[:, 0, :2] - centre[:2], segments[:, 1, :2] - segments[:, 0, :2]
    across = cross2(rays, run)
    across = np.where(np.abs(across) < 1e-14, np.nan, across)
    distance, share = cross2(start, run) / across, cross2(start, rays) / across
    return np.where((distance > 0) & (share >= -1e-9) & (share <= 1 + 1e-9), distance, np.inf).min(
        axis=1, initial=np.inf
    )


def cast(mesh: Mesh, origins: Floats, direction: Floats) -> Hits:
    """One batch of rays. Only the faces near a ray are indexed, which is far quicker for a few rays."""
    if len(mesh) < 10 * _FEW_FACES and _are_few(len(origins), len(mesh)):
        return ParallelRays(mesh, direction).hits(origins)
    across = axes_around(direction)[:2].T
    flat, points = mesh.vertices @ across, origins @ across
    reach = mesh.extents @ np.abs(across)
    low, span = mesh.middle @ across - reach / 2, np.maximum(reach, 1e-300)

    def cell(places: Floats) -> Indices:
        return np.clip((places - low) / span * _CELLS, 0, _CELLS - 1).astype(np.int16)

    counts: Indices = np.zeros((_CELLS + 1, _CELLS + 1), dtype=np.int32)
    counts[tuple(cell(points).T + 1)] = 1
    counts = counts.cumsum(axis=0, dtype=np.int32).cumsum(axis=1, dtype=np.int32)
    a, b, c = cell(flat).take(mesh.faces.T, axis=0)
    (u0, v0), (u1, v1) = np.minimum(np.minimum(a, b), c).T, np.maximum(np.maximum(a, b), c).T + 1
    near = np.flatnonzero(counts[u1, v1] - counts[u0, v1] - counts[u1, v0] + counts[u0, v0])
    hits = ParallelRays(Mesh(mesh.vertices, mesh.faces[near]), direction).hits(origins)
    return hits._replace(face=near[hits.face])


def windings(mesh: Mesh, points: Floats) -> Indices:
    """How many times a closed mesh encloses each point."""
    ray, face, distance = cast(mesh, points, ASKEW)
    leaving = np.sign(mesh.area_vectors[face] @ ASKEW) * (distance > 0)
    return np.bincount(ray, leaving, len(points)).astype(np.int64)


def spans(mesh: Mesh, origins: Floats, direction: Floats, shortest: float) -> tuple[Indices, Floats, Floats]:
    """The stretches of each line that lie in a closed mesh: the line's number, and the distances of both ends."""
    ray, face, distance = cast(mesh, origins, direction)
    order = np.lexsort((distance, ray))
    ray, distance, entering = ray[order], distance[order], -np.sign(mesh.area_vectors[face[order]] @ direction)
    winding = np.cumsum(entering)
    winding -= (winding - entering)[np.searchsorted(ray, ray)]
    inside = np.flatnonzero((winding[:-1] > 0) & (ray[1:] == ray[:-1]) & (np.diff(distance) > shortest))
    return ray[inside], distance[inside], distance[inside + 1]


def crossed(mesh: Mesh, start: Floats, ends: Floats) -> Mask:
    """For the line from `start` to each of the ends, whether it meets the mesh on the way."""
    near = mesh.near(np.array([np.minimum(start, ends.min(axis=0)), np.maximum(start, ends.max(axis=0))]))
    if not len(near):
        return np.zeros(len(ends), dtype=bool)
    corners = near.triangles - start
    # A line meets a face if it runs within the pyramid that the face spans from the start, and ends beyond that face.
    sides = np.cross(corners[:, [1, 2, 0]], corners[:, [2, 0, 1]])
    volumes = dot(sides[:, 0], corners[:, 0])
    weights = (sides * np.sign(volumes)[:, None, None]) @ (ends - start).T
    return np.asarray(((weights >= -1e-12).all(axis=1) & (weights.sum(axis=1) > np.abs(volumes)[:, None])).any(axis=0))
