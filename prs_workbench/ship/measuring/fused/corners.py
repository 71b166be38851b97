"""Blind recesses that run round a corner. They leave no hole in either wall, so they are found by their ledges."""

from collections.abc import Iterator

import numpy as np

from prs_workbench.geometry.arrays import Floats, Indices, components, dot, groups, norm, unit
from prs_workbench.geometry.mesh import Mesh
from prs_workbench.geometry.rays import cast
from prs_workbench.geometry.sections import Z

from .feature import FLUSH, LOWEST_HOUSE, NEAR, SMALLEST_IN_WALL, SMALLEST_LEAF, FusedFeature

_LEVEL = np.cos(np.radians(44))  # the chamfer of an edge is no ledge
_SMOOTH = np.cos(np.radians(25))
_FACINGS = np.array([(1, 0), (0, 1), (-1, 0), (0, -1)])
_UPSIDE_DOWN = np.diag([1.0, 1.0, -1.0])


def corner_recesses(label: str, body: Mesh, deck: float | None = None) -> Iterator[FusedFeature]:
    """One feature for each wall that a recess runs along. A hull gives the level of her `deck`.

    A recess is found by its head or, where that is one with an eave, by its sill.
    """
    for ends, low, top, is_band in _under_heads(body, is_footed=deck is not None):
        if not is_band or deck is None or low > deck + NEAR:  # Two rub rails have such a band between them.
            yield FusedFeature.in_wall(label, *ends, low, top)
    for ends, low, top, is_band in _under_heads(body.transformed(_UPSIDE_DOWN), is_footed=True):
        if not is_band:
            yield FusedFeature.in_wall(label, *ends, -top, -low)


def _under_heads(body: Mesh, is_footed: bool) -> Iterator[tuple[tuple[Floats, Floats], float, float, bool]]:
    """Each with its ends in plan, its foot and its top, and whether it is a band with no wall beside it.

    Unless the body `is_footed`, a recess may be open below, as a house stands on a deck that is no part of it.
    """
    is_head = body.normals[:, 2] < -_LEVEL
    first, second = body.neighbours()
    one, other = first // 3, second // 3
    is_smooth = dot(body.normals[one], body.normals[other]) > _SMOOTH
    joined = (is_head[one] & is_head[other]) | (is_smooth & ~is_head[one] & ~is_head[other])
    patch = components(len(body), one[joined], other[joined])
    feet = np.full(len(body), np.inf)
    np.minimum.at(feet, patch, body.triangles[:, :, 2].min(axis=1))

    on_rim = is_head[one] != is_head[other]
    edges = np.where(is_head[one], first, second)[on_rim]
    walls = np.where(is_head[one], other, one)[on_rim]
    ends = body.vertices[body.half_edges[edges]]
    # A lip has its wall over it. At the back of a recess the wall hangs under the head.
    is_lip = dot(body.face_centres[walls] - ends[:, 0], body.normals[edges // 3]) < 0
    lengths = norm(ends[:, 1] - ends[:, 0])
    for rim in groups(patch[edges // 3]) if len(edges) else ():
        lips = rim[is_lip[rim]]
        is_blind = lengths[rim].sum() > 1.5 * lengths[lips].sum()
        if not len(lips) or not is_blind or np.ptp(ends[rim, :, 2]) > 2 * NEAR:
            continue
        outward = unit(body.normals[walls[lips]] * (1, 1, 0))
        spread = (outward @ outward[np.argmax(lengths[lips])]).min()
        if spread > _SMOOTH:
            continue
        head = body.only(patch == patch[edges[rim[0]] // 3])
        top, sill = float(head.bounds[1, 2]), _sill_under(head, body)
        if sill is None and is_footed:
            continue
        low = float(body.bounds[0, 2] if sill is None else sill[1])
        has_jambs = (feet[patch[walls[lips]]] < head.bounds[0, 2] - SMALLEST_IN_WALL / 2).all()
        # A roof that runs on over the whole end of a house has lips that look opposite ways.
        is_pocket = has_jambs and (outward @ outward.T).min() > -_SMOOTH
        is_band = sill is not None and top - low < LOWEST_HOUSE and _is_alike(head, body.only(patch == patch[sill[0]]))
        if (is_pocket or is_band) and top - low >= SMALLEST_IN_WALL:
            yield from ((leg, low, top, not is_pocket) for leg in _legs(ends[lips, :, :2], outward[:, :2]))


def _sill_under(head: Mesh, body: Mesh) -> tuple[Indices, float] | None:
    """The first face under it, and its level, if that face is level."""
    start = head.face_centres[np.argmax(head.areas)]
    _ray, face, distance = cast(body, start[None], -Z)
    under = np.flatnonzero(distance > FLUSH)
    first = under[np.argmin(distance[under])] if len(under) else None
    if first is None or body.normals[face[first], 2] < _LEVEL:
        return None
    return face[first], float(start[2] - distance[first])


def _is_alike(head: Mesh, sill: Mesh) -> bool:
    return bool(0.5 < sill.areas.sum() / head.areas.sum() < 2)


def _legs(lips: Floats, outward: Floats) -> list[tuple[Floats, Floats]]:
    """The ends of the lips that look each way. A short return is only the depth of the recess."""
    legs = []
    for lip_numbers in groups(facing := np.argmax(outward @ _FACINGS.T, axis=1)):
        points = lips[lip_numbers].reshape(-1, 2)
        along = points[:, 1 - facing[lip_numbers[0]] % 2]
        legs.append((float(np.ptp(along)), points[np.argmin(along)], points[np.argmax(along)]))
    least = max(SMALLEST_IN_WALL, min(SMALLEST_LEAF, max(leg[0] for leg in legs)))
    return [(start, end) for length, start, end in legs if length >= least]
