"""Repeated and zero-area faces."""

import numpy as np

from prs_workbench.geometry.arrays import distinct_rows, norm
from prs_workbench.geometry.mesh import Mesh


def without_repeats(mesh: Mesh) -> Mesh:
    """One face for each set of three vertices, whichever way it turns.

    They come out in the order of their vertices, which keeps neighbours together in memory for all that follows.
    """
    low, middle, high = np.sort(mesh.faces, axis=1).T
    first = distinct_rows(np.column_stack([low * len(mesh.vertices) + middle, high]))[0]
    return Mesh(mesh.vertices, mesh.faces.take(first, axis=0))


def without_slivers(mesh: Mesh, width: float) -> Mesh:
    """Drops the faces no wider than `width`, but for those that only stop a gap in a sound surface."""
    thin = np.flatnonzero(mesh.areas <= width * mesh.size)
    corners = mesh.vertices[mesh.faces[thin]]
    thin = thin[2 * mesh.areas[thin] <= width * norm(corners - np.roll(corners, 1, axis=1)).max(axis=1)]
    if not len(thin):
        return mesh
    keep = np.ones(len(mesh), dtype=bool)
    keep[thin] = (mesh.faces_on_edge.reshape(-1, 3)[thin] == 2).all(axis=1)
    return mesh if keep.all() else mesh.only(keep)
