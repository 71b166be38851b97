"""A tree of triangle clusters, which tells a plane what lies wholly under it and what it may cross."""

from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from .arrays import Floats, Indices, listed

LEAF = 2  # triangles in the smallest cluster
FAN = 8  # clusters in the next larger one
TOP = 256  # so many clusters are tested against all planes in one matrix product
_ONE_THREAD = 3000  # rows; for more, OpenBLAS wakes its threads, which costs more than the product


def curve_order(points: Floats) -> Indices:
    """The points' order along a Morton curve through their bounding box.

    The box is squeezed to a cube, so a long hull gets long clusters, which lie along its waterlines.
    """
    low = points.min(axis=0)
    cells = ((points - low) / np.maximum(points.max(axis=0) - low, 1e-300) * 1023).astype(np.int64)
    for shift, mask in ((16, 0x030000FF), (8, 0x0300F00F), (4, 0x030C30C3), (2, 0x09249249)):
        cells = (cells | cells << shift) & mask
    return np.argsort(cells[:, 0] | cells[:, 1] << 1 | cells[:, 2] << 2, kind="stable")


def sum_by_plane(values: Floats, plane: Indices, planes: int) -> Floats:
    """Sums the rows of `values` that belong to each plane. `plane` is sorted."""
    starts = np.searchsorted(plane, np.arange(planes + 1))
    filled = starts[1:] > starts[:-1]
    sums = np.zeros((planes, values.shape[1]))
    if len(values):
        sums[filled] = np.add.reduceat(values, starts[:-1][filled], axis=0)
    return sums


def heights_over(levels: Floats, blocks: Floats, plane: Indices, normals: Floats) -> Floats:
    """Each row of each block times its plane's normal, less its level. One product a plane is the quickest way."""
    rows = blocks.reshape(-1, blocks.shape[-1])
    bounds: Indices = np.searchsorted(plane, np.arange(len(levels) + 1)) * blocks.shape[1]
    heights = np.empty((len(rows), *normals.shape[2:]))
    for normal, level, (start, end) in zip(normals, levels.tolist(), pairwise(listed(bounds)), strict=True):
        for first in range(start, end, _ONE_THREAD):
            rows_now = slice(first, min(first + _ONE_THREAD, end))
            np.dot(rows[rows_now], normal, out=heights[rows_now])
        heights[start:end] -= level
    return heights


@dataclass(frozen=True)
class _Tier:
    boxes: Floats  # (parents, children, centre and half size)
    sums: Floats  # (parents · children, quantities)


class ClusterTree:
    """Triangles with additive quantities, which are kept summed for every cluster."""

    def __init__(self, triangles: Floats, quantities: Floats) -> None:
        depth = 0
        while len(triangles) > TOP * LEAF * FAN**depth:
            depth += 1
        order = curve_order(triangles.sum(axis=1))
        padding = -len(order) % (LEAF * FAN**depth)
        # The padding is points, which no plane can cross.
        self.triangles = np.concatenate([triangles[order], np.full((padding, 3, 3), triangles[order[-1], 0])])
        self.quantities = np.concatenate([quantities[order], np.zeros((padding, quantities.shape[1]))])

        corners = self.triangles.reshape(-1, 3 * LEAF, 3)
        low, high = corners.min(axis=1), corners.max(axis=1)
        sums = self.quantities.reshape(len(low), LEAF, -1).sum(axis=1)
        self._tiers: list[_Tier] = []
        for _ in range(depth):
            boxes = np.hstack([high + low, high - low]).reshape(-1, FAN, 6) / 2
            self._tiers.insert(0, _Tier(boxes, sums))
            low, high = low.reshape(-1, FAN, 3).min(axis=1), high.reshape(-1, FAN, 3).max(axis=1)
            sums = sums.reshape(len(low), FAN, -1).sum(axis=1)
        self._centres, self._halves, self._sums = (high + low).T / 2, (high - low).T / 2, sums

    def reach(self, normals: Floats) -> tuple[Floats, Floats]:
        """For each direction, a level under all the triangles and a level over them all."""
        centre, radius = normals @ self._centres, np.abs(normals) @ self._halves
        return (centre - radius).min(axis=1), (centre + radius).max(axis=1)

    def split(self, normals: Floats, levels: Floats) -> tuple[Floats, Indices, Indices]:
        """The sums of the clusters wholly under each plane, and the pairs of plane and leaf left undecided."""
        spread = np.abs(normals)
        height, radius = normals @ self._centres - levels[:, None], spread @ self._halves
        under = height < -radius
        total = under @ self._sums
        plane, cluster = np.nonzero((height < radius) & ~under)
        # A box times these gives the height of its lowest and of its highest corner.
        extremes = np.stack([np.hstack([normals, -spread]), np.hstack([normals, spread])], axis=2)
        for tier in self._tiers:
            lowest, highest = heights_over(levels, tier.boxes.take(cluster, axis=0), plane, extremes).T
            under = highest < 0
            whole_plane, whole = children(np.flatnonzero(under), FAN, plane, cluster)
            total += sum_by_plane(tier.sums.take(whole, axis=0), whole_plane, len(levels))
            plane, cluster = children(np.flatnonzero((lowest < 0) ^ under), FAN, plane, cluster)
        return total, plane, cluster


def children(chosen: Indices, width: int, plane: Indices, parent: Indices) -> tuple[Indices, Indices]:
    """The pairs of plane and child at `chosen`, which counts `width` children for each pair of plane and parent."""
    row = chosen // width
    return plane.take(row), (parent.take(row) - row) * width + chosen
