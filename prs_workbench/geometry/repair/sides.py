"""Finds the outside of a surface, whichever way its faces turn and whatever is welded to it within.

Each face has two sides. At an edge, each side continues on the side that it looks at across the wedge
between neighbouring faces. That sorts all sides into skins, and the outer skins are those that bulge.
"""

from collections import Counter
from typing import NamedTuple

import numpy as np
from scipy.cluster.hierarchy import DisjointSet

from prs_workbench.geometry.arrays import Floats, Indices, Mask, components, distinct_rows, dot, listed, norm, unit
from prs_workbench.geometry.mesh import Mesh

_FIN = 0.2  # no more of a skin than this is fins, which have it on both sides
_SMOOTH = np.cos(np.radians(15))


class Outside(NamedTuple):
    kept: Mask  # the faces with the outside on one side only
    turned: Mask  # those of them that look inwards


def outside(mesh: Mesh) -> Outside:
    skin = _skins(mesh).reshape(-1, 2)
    count = int(skin.max()) + 1
    centres, areas = mesh.face_centres - mesh.middle, mesh.areas

    def summed(values: Floats, back: int) -> Floats:
        return np.bincount(skin[:, 0], values, count) + back * np.bincount(skin[:, 1], values, count)

    # The volume of each skin, taken about its own centre so that an open one has the right sign too.
    area = np.maximum(summed(areas, 1), 1e-300)
    volume = summed(dot(centres, mesh.area_vectors), -1)
    for axis in range(3):
        volume -= summed(areas * centres[:, axis], 1) / area * summed(mesh.area_vectors[:, axis], -1)
    front, back = (volume > 1e-7 * area**1.5)[skin].T
    return Outside(front != back, back & ~front)


def _skins(mesh: Mesh) -> Indices:
    """A label for side 2·f, which the normal of face f points to, and for side 2·f + 1."""
    half_edge, first, second = _links(mesh)
    skin = components(2 * len(mesh), first, second)
    if mesh.areas @ (skin[::2] == skin[1::2]) < _FIN * mesh.areas.sum():
        return skin
    # One tangled sliver joins the outside to the inside. Trust the smooth links, and take the rest longest first.
    facing = dot(mesh.normals[first // 2], mesh.normals[second // 2]) * np.where((first + second) % 2, -1, 1)
    ends = mesh.vertices[mesh.half_edges[half_edge]]
    length = norm(ends[:, 1] - ends[:, 0])
    trusted = (facing > _SMOOTH) & (mesh.faces_on_edge[half_edge] == 2)
    patch = components(2 * len(mesh), first[trusted], second[trusted])
    pairs = np.sort(np.column_stack([patch[first], patch[second]])[~trusted], axis=1)
    distinct, pair = distinct_rows(pairs)
    order = np.argsort(-np.bincount(pair, length[~trusted]), kind="stable")
    return _joined_unless_opposed(patch.reshape(-1, 2), mesh.areas, pairs[distinct[order]])[patch]


def _links(mesh: Mesh) -> tuple[Indices, Indices, Indices]:
    """Half-edges, each with the two sides that meet across the wedge that follows it."""
    shared, crowded = np.flatnonzero(mesh.faces_on_edge > 1), np.flatnonzero(mesh.faces_on_edge > 2)
    angle = np.zeros(3 * len(mesh))
    angle[crowded] = _angles(mesh, crowded)
    ring = shared[np.lexsort((angle[shared], mesh.edge_of[shared]))]
    starts = np.flatnonzero(np.diff(mesh.edge_of[ring], prepend=-1))
    following = np.roll(ring, -1)
    following[np.flatnonzero(np.diff(mesh.edge_of[ring], append=-1))] = ring[starts]
    falling = np.greater(*mesh.half_edges.T)
    return ring, ring // 3 * 2 + falling[ring], following // 3 * 2 + ~falling[following]


def _joined_unless_opposed(patches: Indices, areas: Floats, pairs: Indices) -> Indices:
    """Joins each pair of patches in turn, unless they are largely the two sides of the same faces."""
    count = int(patches.max()) + 1
    sets = DisjointSet(range(count))
    area = np.bincount(patches.ravel(), areas.repeat(2), count)
    opposed: list[Counter[int]] = [Counter() for _patch in range(count)]
    distinct, pair = distinct_rows(patches)
    for (front, back), shared in zip(listed(patches[distinct]), listed(np.bincount(pair, areas)), strict=True):
        opposed[front][back] += shared
        opposed[back][front] += shared
    for first, second in pairs.tolist():
        first, second = sets[first], sets[second]
        if first == second or opposed[first][second] > _FIN * max(area[first], area[second]):
            continue
        sets.merge(first, second)
        root, gone = (first, second) if sets[first] == first else (second, first)
        area[root] += area[gone]
        for other, shared in opposed[gone].items():
            opposed[root][sets[other]] += shared
            opposed[sets[other]][root] += shared
    return np.array([sets[patch] for patch in range(count)])


def _angles(mesh: Mesh, half_edges: Indices) -> Floats:
    """Of each face about its edge, which is taken from the lower vertex number to the higher."""
    low, high = np.sort(mesh.half_edges[half_edges], axis=1).T
    along = unit(mesh.vertices[high] - mesh.vertices[low])
    across = unit(np.cross(along, np.eye(3)[np.argmin(np.abs(along), axis=1)]))
    to_apex = mesh.vertices[mesh.faces[half_edges // 3, (half_edges + 2) % 3]] - mesh.vertices[low]
    return np.arctan2(dot(to_apex, np.cross(along, across)), dot(to_apex, across))
