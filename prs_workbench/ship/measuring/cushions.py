"""Tells apart the seats that are drawn as one part: side by side, back to back, or round a corner."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
import shapely

from prs_workbench.geometry.arrays import Floats, cross2, norm, unit
from prs_workbench.geometry.mesh import Mesh
from prs_workbench.geometry.sections import Z
from prs_workbench.geometry.shapes import Figure, bodies_of, filled, grown, holes_of, pieces_of
from prs_workbench.geometry.silhouette import Region, opened, silhouette
from prs_workbench.geometry.slabs import under_plane

from .measure import by_shape

# In metres:
_HIGHEST = 0.65  # over a seat's foot
_ARMREST = 0.12  # what rises more over a cushion is not sat on
_SHALLOWEST = 0.25
_SLAT_GAP = 0.06
_CONVEX = 0.85  # of its convex hull, which a straight cushion fills
_SHORTEST_CURVE = 0.5  # m; a shorter one only rounds a corner
_LEAST_BEND = np.radians(30)  # of a curved cushion, from end to end
_CORNER = np.radians(50)  # an edge that turns more at one point is no curve


class CushionLengths(NamedTuple):
    """The lengths of a cushion, however it is bent."""

    middle: float
    inner: float


@by_shape
def seats_among(mesh: Mesh) -> list[Mesh]:
    """Each cushion, with its share of the backs and arms. A bench with a curved cushion stays whole."""
    cushions = cushions_of(mesh)
    if len(cushions) < 2 or any(map(is_curved, cushions)):
        return [mesh]
    return [_share(mesh, own, cushions) for own in cushions]


def _is_ring(cushion: Region) -> bool:
    return any(hole.area > _SHALLOWEST**2 for hole in holes_of(cushion))


def _inner_turns(cushion: Region) -> tuple[Floats, Floats]:
    """The angle at each inner corner of its outline, and the shorter of the two edges there."""
    ring = shapely.get_coordinates(shapely.orient_polygons(shapely.simplify(filled(cushion), 0.01)))[:-1]
    before, after = ring - np.roll(ring, 1, axis=0), np.roll(ring, -1, axis=0) - ring
    turns = np.arctan2(cross2(before, after), (before * after).sum(axis=1))
    return -turns[turns < 0], np.minimum(norm(before), norm(after))[turns < 0]


def is_curved(cushion: Region) -> bool:
    turns, edges = _inner_turns(cushion)
    is_gentle = turns < _CORNER
    return _is_ring(cushion) or bool(turns[is_gentle].sum() > _LEAST_BEND and edges[is_gentle].sum() > _SHORTEST_CURVE)


def band_of(cushion: Region) -> CushionLengths:
    """Its area is its length times its depth. Half its outline is its length and, unless it is a ring, its depth."""
    if _is_ring(cushion):
        hole = holes_of(cushion)[0]
        return CushionLengths((filled(cushion).length + hole.length) / 2, hole.length)
    half, area = filled(cushion).length / 2, filled(cushion).area
    length = (half + np.sqrt(max(0, half**2 - 4 * area))) / 2
    return CushionLengths(length, max(0, length - area / length * _inner_turns(cushion)[0].sum() / 2))


def _tops(mesh: Mesh, low: float, high: float) -> Mesh:
    upness, levels = mesh.normals[:, 2], mesh.face_centres[:, 2]
    return mesh.only(((np.abs(upness) if len(mesh.rim) else upness) > 0.8) & (low <= levels) & (levels <= high))


def _broad(plan: Region) -> list[Region]:
    return pieces_of(opened(plan, _SHALLOWEST) & plan)


@by_shape
def cushions_of(mesh: Mesh) -> list[Region]:
    """A body that is broad enough to sit on is one by itself. Slats are taken together."""
    if not len(tops := _tops(mesh, -np.inf, mesh.bounds[0, 2] + _HIGHEST)):
        return []
    levels, number = np.unique(np.round(tops.face_centres[:, 2], 1), return_inverse=True)
    areas = np.bincount(number, tops.areas)
    level = levels[areas > areas.max() / 3].max()
    backs = silhouette([under_plane(mesh, -Z, -level - _ARMREST)], (0, 1))
    plans = [silhouette([_tops(body, level - _ARMREST, level + _ARMREST)], (0, 1)) for body in bodies_of(mesh)]
    whole = _broad(grown(shapely.union_all(plans), _SLAT_GAP / 2, -_SLAT_GAP / 2) - backs)
    own = sorted((piece for plan in plans for piece in _broad(plan - backs)), key=lambda each: each.area)
    # Cushions lie on their base.
    own = [each for k, each in enumerate(own) if all((each & less).area < less.area / 2 for less in own[:k])]
    is_all = shapely.area(own).sum() > _CONVEX * shapely.area(whole).sum()
    return [arm for each in (own if is_all else whole) for arm in _arms(each)]


def _arms(cushion: Region) -> list[Region]:
    return [cushion] if is_curved(cushion) else list(_straight_arms(filled(cushion)))


def _straight_arms(cushion: Region) -> Iterator[Region]:
    """It is cut at each inner corner, in line with the longer front edge there."""
    ring = shapely.get_coordinates(shapely.orient_polygons(shapely.simplify(cushion, _ARMREST)))[:-1]
    before, after = ring - np.roll(ring, 1, axis=0), np.roll(ring, -1, axis=0) - ring
    corner = int(np.argmin(turns := cross2(unit(before), unit(after))))
    pieces = []
    if turns[corner] < 0 and cushion.area < _CONVEX * cushion.convex_hull.area:
        way = unit(before[corner] if norm(before[corner]) > norm(after[corner]) else -after[corner])
        knife = shapely.LineString(ring[corner] + np.outer((-_ARMREST, 1.0), way))
        pieces = _broad(cushion - knife.buffer(1e-7))
    if len(pieces) < 2:
        yield cushion
    else:
        yield from (arm for piece in pieces for arm in _straight_arms(piece))


def _share(mesh: Mesh, own: Region, cushions: list[Region]) -> Mesh:
    """The mesh is cut halfway to each other cushion, square to a side of this one."""
    axes = unit(np.diff(Figure(own.convex_hull).spans, axis=1)[:, 0])
    ways = np.vstack([axes, -axes])
    ends, limits = (shapely.get_coordinates(own) @ ways.T).max(axis=0), np.full(4, np.inf)
    for other in cushions:
        gaps = (shapely.get_coordinates(other) @ ways.T).min(axis=0) - ends
        if other is not own and np.sort(gaps)[-2] < -_SLAT_GAP:  # One that lies across a corner takes nothing.
            side = np.argmax(gaps)
            limits[side] = min(limits[side], ends[side] + max(gaps[side], 0) / 2)
    for way, limit in zip(ways, np.minimum(limits, ends + _SHALLOWEST), strict=True):
        mesh = under_plane(mesh, np.append(way, 0), limit - 2e-7)
    return mesh
