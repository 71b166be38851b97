"""Which shapes are the same, however they are moved, turned or mirrored."""

from collections.abc import Sequence

import numpy as np
from scipy.spatial import cKDTree

from prs_workbench.geometry.arrays import Floats, components, groups
from prs_workbench.geometry.mesh import Mesh

_ALIKE = 0.01  # as a share of each length
_FINEST = 0.02  # m; smaller lengths are compared as if they were this much larger


def _signature(mesh: Mesh) -> Floats:
    """The logarithms of lengths that do not depend on its place, or on how it is cut into triangles."""
    areas, corners = mesh.areas + 1e-30, mesh.triangles
    corners = corners - areas @ corners.mean(axis=1) / areas.sum()
    # The middles of a triangle's edges give its second moments exactly.
    middles = ((corners + np.roll(corners, 1, axis=1)) / 2).reshape(-1, 3)
    moments = (middles.T * areas.repeat(3)) @ middles / (3 * areas.sum())
    radii = np.sqrt(np.linalg.eigvalsh(moments).clip(0))
    return np.log(np.array([*radii, areas.sum() ** 0.5, np.sqrt((corners**2).sum(axis=2).max())]) + _FINEST)


def twins_among(meshes: Sequence[Mesh], known: Sequence[Mesh]) -> list[list[int]]:
    """For each mesh, the numbers of the known ones that have its shape."""
    if not meshes or not known:
        return [[] for _mesh in meshes]
    tree = cKDTree([_signature(mesh) for mesh in known])
    areas = np.sort([mesh.areas.sum() for mesh in known])

    def twins(mesh: Mesh) -> list[int]:
        least, most = np.searchsorted(areas, mesh.areas.sum() * np.array([0.9, 1.1]))
        return sorted(tree.query_ball_point(_signature(mesh), _ALIKE, p=np.inf)) if most > least else []

    return list(map(twins, meshes))


def like_sets(meshes: Sequence[Mesh]) -> list[list[int]]:
    """The meshes' numbers, in sets that have one shape."""
    if len(meshes) < 2:
        return [[0]] * len(meshes)
    pairs = cKDTree([_signature(mesh) for mesh in meshes]).query_pairs(_ALIKE, p=np.inf, output_type="ndarray")
    return [list(map(int, each)) for each in groups(components(len(meshes), pairs[:, 0], pairs[:, 1]))]
