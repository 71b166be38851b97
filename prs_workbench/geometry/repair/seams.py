"""Closes seams: free edges that run side by side, with or without matching vertices."""

from collections.abc import Callable

import numpy as np
from scipy.spatial import cKDTree

from prs_workbench.geometry.arrays import Indices, Mask, distinct_rows, dot, norm, unit
from prs_workbench.geometry.boxes import BoxTree
from prs_workbench.geometry.mesh import Mesh

_PASSES = 6
_TOGETHER = np.cos(np.radians(20))
_LADDER = 10 ** np.arange(-4, 0.1, 0.5)


def free_half_edges(mesh: Mesh) -> Indices:
    return np.flatnonzero(mesh.faces_on_edge == 1)


def sewn(mesh: Mesh, widest: float, loose: Callable[[Mesh], Indices] = free_half_edges) -> tuple[Mesh, float]:
    """The mesh with the seams between its `loose` half-edges closed, and a bound on the widest gap that was.

    The narrowest gaps are closed first, so that an edge is not joined to a farther one than its own mate.
    """
    # Only the faces at a loose vertex can change, and they are usually few.
    at_seam = np.zeros(len(mesh.vertices), dtype=bool)
    at_seam[mesh.half_edges[loose(mesh)]] = True
    if not at_seam.any():
        return mesh, 0.0
    near = at_seam[mesh.faces].any(axis=1)

    def at_seams(part: Mesh) -> Indices:
        found = loose(part)
        return found[at_seam[part.half_edges[found]].all(axis=1)]

    part, closed = _sewn(Mesh(mesh.vertices, mesh.faces[near]), widest, at_seams)
    return Mesh(mesh.vertices, np.concatenate([mesh.faces[~near], part.faces])).compact() if closed else mesh, closed


def _sewn(mesh: Mesh, widest: float, loose: Callable[[Mesh], Indices]) -> tuple[Mesh, float]:
    closed = 0.0
    ladder = widest * _LADDER
    for gap in ladder[ladder >= min(widest, _scatter(mesh, loose(mesh)))]:
        before = len(loose(mesh))
        if not before:
            break
        for _pass in range(_PASSES):
            previous = mesh
            mesh = _merge_vertices(mesh, loose(mesh), gap)
            mesh = _split_edges(mesh, loose(mesh), gap)
            if mesh is previous:
                break
        if len(loose(mesh)) < before:
            closed = gap
    return mesh, closed


def _scatter(mesh: Mesh, loose: Indices) -> float:
    """Where nearly every loose vertex has a twin, how far twins lie apart; narrower gaps need no trying."""
    edges = mesh.half_edges[loose]
    if len(edges) < 1000:
        return 0.0
    points = mesh.vertices[np.unique(edges)]
    apart = np.quantile(cKDTree(points).query(points[:: 1 + len(points) // 5000], k=2)[0][:, 1], 0.8)
    length = np.median(norm(mesh.vertices[edges[:, 0]] - mesh.vertices[edges[:, 1]]))
    return float(2 * apart) if apart < 0.05 * length else 0.0


def _among(pairs: Indices, edges: Indices) -> Mask:
    key = np.array([1 << 31, 1])
    return np.isin(np.sort(pairs, axis=1) @ key, np.sort(edges, axis=1) @ key)


def _merge_vertices(mesh: Mesh, loose: Indices, gap: float) -> Mesh:
    edges = mesh.half_edges[loose]
    if not len(edges):
        return mesh
    ends = np.unique(edges)
    pairs = ends[cKDTree(mesh.vertices[ends]).query_pairs(gap, output_type="ndarray")]
    # A gap counts only where it is small beside the edges at both ends, or a fine edge would curl up.
    reach = np.zeros(len(mesh.vertices))
    np.maximum.at(reach, edges.ravel(), 0.45 * norm(mesh.vertices[edges[:, 0]] - mesh.vertices[edges[:, 1]]).repeat(2))
    pairs = pairs[norm(mesh.vertices[pairs[:, 0]] - mesh.vertices[pairs[:, 1]]) < reach[pairs].min(axis=1)]
    pairs = pairs[~_among(pairs, mesh.half_edges[(loose[:, None] // 3 * 3 + np.arange(3)).ravel()])]
    return mesh.collapsed(pairs) if len(pairs) else mesh


def _split_edges(mesh: Mesh, loose: Indices, gap: float) -> Mesh:
    """Puts each loose vertex into the nearest loose edge that it lies beside."""
    if not len(loose):
        return mesh
    edges, points = mesh.half_edges[loose], mesh.vertices
    ends = np.unique(edges)
    order = np.argsort(edges.ravel(), kind="stable")
    at_each = [np.searchsorted(edges.ravel()[order], ends, side) - (side == "right") for side in ("left", "right")]
    headings = unit(points[edges[:, 1]] - points[edges[:, 0]])[order[np.column_stack(at_each)] // 2]
    vertex_tree = BoxTree.around(points[ends, None], gap, np.zeros(len(ends), dtype=np.int8))
    edge_tree = BoxTree.around(points[edges], 0.0, np.ones(len(edges), dtype=np.int8))
    found = [np.empty((0, 4))]
    for near, edge in vertex_tree.overlaps(edge_tree):
        start = points[edges[edge, 0]]
        run, offset = points[edges[edge, 1]] - start, points[ends[near]] - start
        share = dot(offset, run) / np.maximum(dot(run, run), 1e-300)
        distance = norm(offset - share[:, None] * run)
        beside = (distance < gap) & (share > 1e-9) & (share < 1 - 1e-9)
        # At a sharp corner of an opening the two edges are close too, but they do not run together.
        beside &= np.abs(dot(headings[near], unit(run)[:, None])).max(axis=1) > _TOGETHER
        beside &= (mesh.faces[loose[edge] // 3] != ends[near, None]).all(axis=1)
        found.append(np.column_stack([ends[near], loose[edge], share, distance])[beside])
    splits = np.concatenate(found)
    # A split must not draw an edge that is there already: that would put a third face on it.
    vertex, half_edge = splits[:, :2].T.astype(np.int64)
    nearby = mesh.half_edges[np.isin(mesh.half_edges, vertex).any(axis=1)]
    drawn = np.column_stack([vertex, mesh.faces[half_edge // 3, (half_edge + 2) % 3]])
    splits = splits[~_among(drawn, nearby)]
    if not len(splits):
        return mesh
    splits = splits[np.lexsort((splits[:, 3], splits[:, 0]))]
    splits = splits[distinct_rows(splits[:, :1])[0]]
    splits = splits[np.lexsort((splits[:, 2], splits[:, 1]))]
    return _fanned(mesh, splits[:, 0].astype(np.int64), splits[:, 1].astype(np.int64))


def _fanned(mesh: Mesh, vertex: Indices, half_edge: Indices) -> Mesh:
    """Splits faces at vertices that are in order along their half-edges. A face's other edges wait their turn."""
    first, face = distinct_rows(half_edge[:, None] // 3)
    now = half_edge == half_edge[first][face]
    vertex, half_edge = vertex[now], half_edge[now]
    start, end, apex = (mesh.faces[half_edge // 3, (half_edge + k) % 3] for k in range(3))
    is_first = np.append(True, half_edge[1:] != half_edge[:-1])
    is_last = np.roll(is_first, -1)
    leading = np.column_stack([np.where(is_first, start, np.roll(vertex, 1)), vertex, apex])
    closing = np.column_stack([vertex, end, apex])[is_last]
    return Mesh(mesh.vertices, np.concatenate([np.delete(mesh.faces, half_edge // 3, axis=0), leading, closing]))
