"""Which parts make one bollard or cleat."""

import math
from collections.abc import Sequence
from itertools import combinations

import numpy as np

from prs_workbench.geometry.arrays import Floats, Indices
from prs_workbench.geometry.boxes import boxes_of, clusters, touching
from prs_workbench.geometry.mesh import Mesh
from prs_workbench.geometry.sections import Z
from prs_workbench.geometry.shapes import Figure, View, pieces_of, upright_axes

from .measure import by_shape

_TOUCHING = 0.005  # m
# The posts of a double bollard are no farther apart than the greater of these:
_WIDEST_GAP = 0.45  # m
_WIDEST_SPACING = 4.0  # diameters


def bollards_among(meshes: Sequence[Mesh], are_single: Sequence[bool] = ()) -> list[Indices]:
    """Parts that touch are one fitting, and so are parts that have only a deck between them, such as a backing plate.

    So are two bare posts that stand close: they are drawn without their base.
    """
    plans = boxes_of(meshes)[:, :, :2]
    is_over = (plans[:, None, 0] <= plans[:, 1] + _TOUCHING).all(axis=2)
    joined = touching(meshes, _WIDEST_GAP) & is_over & is_over.T
    things = clusters(joined)
    wholes = [Mesh.joined(meshes[k] for k in thing) for thing in things]
    sizes = np.array([whole.size for whole in wholes])
    # Only what has a neighbour is cut.
    near = touching(wholes, max(_WIDEST_GAP, _WIDEST_SPACING * sizes.max(initial=0)))
    posts = {k: post[0] for k in np.flatnonzero(near.sum(axis=1) > 1) if len(post := _as_bare_post(wholes[k]))}
    pairs = sorted((math.dist(posts[a][:3], posts[b][:3]), a, b) for a, b in combinations(posts, 2) if near[a, b])
    unpaired = {k for k in posts if not (are_single and are_single[things[k][0]])}
    for spacing, a, b in pairs:
        diameter = max(posts[a][3], posts[b][3])
        if {a, b} <= unpaired and spacing <= max(diameter + _WIDEST_GAP, _WIDEST_SPACING * diameter):
            unpaired -= {a, b}
            joined[things[a][0], things[b][0]] = True
    return clusters(joined)


@by_shape
def _as_bare_post(mesh: Mesh) -> Floats:
    """One row with the middle of its foot and its diameter, or none. A cleat is longer than twice its height."""
    if mesh.extents[:2].max() > 2 * mesh.extents[2]:
        return np.empty((0, 4))
    views = [View(upright_axes(Z), mesh.bounds[0, 2] + share * mesh.extents[2]) for share in (0.02, 0.3, 0.45)]
    cuts = [[Figure(piece) for piece in pieces_of(view.cut(mesh))] for view in views]
    if any(len(cut) != 1 for cut in cuts):
        return np.empty((0, 4))
    foot, shank = cuts[0][0], min((cut[0] for cut in cuts[1:]), key=lambda figure: figure.length)
    has_base = foot.length > 1.2 * shank.length and not foot.is_round
    return np.empty((0, 4)) if has_base else np.array([[*views[0].placed(shank.centre), shank.width]])
