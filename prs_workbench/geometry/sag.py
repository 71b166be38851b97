"""How much volume a mesh loses against the smooth face that it stands for."""

import numpy as np

from .arrays import dot, norm, unit
from .mesh import Mesh


def sag_volume(face: Mesh) -> float:
    """The volume between one smooth face and its triangles, counting bulges and hollows alike.

    An edge sags by an eighth of its length times the turn of the normal along it, and a triangle's mean
    sag is that of its three edges.
    """
    sides = np.roll(face.triangles, -1, axis=1) - face.triangles
    lengths = np.maximum(norm(sides), 1e-300)
    # Weighting each triangle by the inverse of its two sides at a corner gives a sphere its true normal.
    weighted = face.area_vectors[:, None] / np.maximum((lengths * np.roll(lengths, 1, axis=1)) ** 2, 1e-300)[..., None]
    sums = [np.bincount(face.faces.ravel(), weighted[..., axis].ravel(), len(face.vertices)) for axis in range(3)]
    normals = unit(np.column_stack(sums))[face.faces]
    sags = dot(np.roll(normals, -1, axis=1) - normals, sides) / 8
    return float(face.areas @ np.abs(sags.mean(axis=1)))
