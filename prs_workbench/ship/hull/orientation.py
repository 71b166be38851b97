"""Guesses which way a hull points. Without clear evidence the guess is bow +X and up +Z."""

import numpy as np

from prs_workbench.geometry.arrays import Floats
from prs_workbench.geometry.mesh import Mesh
from prs_workbench.geometry.repair.halves import closed_cleft, open_cleft
from prs_workbench.geometry.sections import X, Y, section, span

from .frame import Frame

_SYMMETRIC, _LOPSIDED = 0.003, 0.01
_ELONGATED = 2.0


def guess_frame(mesh: Mesh, bow: str | None, up: str | None, mirror: bool | None = None) -> Frame:
    """Keeps what is given."""
    up = up or _guess_up(mesh, bow, mirror)
    if bow:
        return Frame(bow, up)
    first, second = (axis for axis in range(3) if "XYZ"[axis] != up[1])
    along = "XYZ"[second if mesh.extents[second] > _ELONGATED * mesh.extents[first] else first]
    turned = mesh.transformed(Frame(f"+{along}", up).matrix)
    return Frame(f"{'-' if _is_finer_aft(turned) else '+'}{along}", up)


def _guess_up(mesh: Mesh, bow: str | None, mirror: bool | None) -> str:
    """Y is up, as many mesh exporters have it, where the hull is lopsided in Y and mirrors in the third axis."""
    if bow and bow[1] != "X":
        return "+Y" if bow[1] == "Z" else "+Z"
    if mesh.extents[1] > _ELONGATED * mesh.extents[0] or not mesh.extents.all():
        return "+Z"
    along, across = (2, 0) if not bow and mesh.extents[2] > _ELONGATED * mesh.extents[0] else (0, 2)
    lopsidedness = _lopsidedness(mesh)
    # A hull that lies evenly about y = 0 may be lopsided only because of a hole.
    is_holed = abs(mesh.middle[1]) < 0.01 * mesh.extents[1] and (mesh.faces_on_edge == 1).any()
    if lopsidedness[1] < _LOPSIDED or is_holed or _is_slab(mesh):
        return "+Z"
    if (
        lopsidedness[across] < max(_SYMMETRIC, lopsidedness[1] / 4)
        and abs(mesh.middle[across]) < 0.01 * mesh.extents[across]
    ):
        return "+Y"
    as_y_up = mesh.transformed(Frame(f"+{'XYZ'[along]}", "+Y").matrix)
    cleft = open_cleft(as_y_up)
    # A half without a deck is open on two sides. Its centreplane is the one through the origin.
    half = (open_cleft(mesh) or closed_cleft(mesh)) if along == 0 else None
    if half and (half.y == 0 or not (cleft and cleft.y == 0)):
        return "+Z"
    # The flat bottom of a boxy pontoon is no centreplane.
    is_boxy = mesh.areas @ (np.abs(mesh.normals).max(axis=1) > 0.9999) > 0.85 * mesh.areas.sum()
    if mirror is not False and not is_boxy and abs(mesh.middle[1]) > 0.03 * mesh.extents[1]:
        cleft = cleft or closed_cleft(as_y_up)
    is_long = mesh.extents[along] > _ELONGATED * mesh.extents[1]
    return "+Y" if is_long and (lopsidedness[across] < _SYMMETRIC or (cleft and cleft.y == 0)) else "+Z"


def _is_slab(mesh: Mesh) -> bool:
    """Flat above and below, and far wider than deep: a pontoon mirrors in Z whatever its plan."""
    plan = np.abs(mesh.area_vectors[:, 2])
    is_flat = plan @ (np.abs(mesh.normals[:, 2]) > 0.9999) > 0.95 * plan.sum()
    return bool(is_flat and mesh.extents[1] > _ELONGATED * mesh.extents[2])


def _lopsidedness(mesh: Mesh) -> Floats:
    """For each axis, the size of the moments of area that a mirror across it would cancel."""
    corners = (mesh.triangles - mesh.middle) / mesh.extents
    weights = mesh.areas / mesh.areas.sum()
    sums = corners.sum(axis=1)
    second = (
        (corners * weights[:, None, None]).reshape(-1, 3).T @ corners.reshape(-1, 3) + (sums.T * weights) @ sums
    ) / 12
    return np.abs(weights @ sums / 3) + np.abs(second - np.diag(np.diag(second))).sum(axis=1)


def is_lopsided(mesh: Mesh) -> bool:
    """Whether a hull in the ship's axes differs much from side to side."""
    return bool(_lopsidedness(mesh)[1] > 2 * _LOPSIDED)


def _is_finer_aft(mesh: Mesh) -> bool:
    """Seen from above, a stern is blunter than a bow."""

    def breadth(shares: tuple[float, ...]) -> float:
        sides = [span(section(mesh, X, mesh.bounds[0, 0] + share * mesh.extents[0]), Y) for share in shares]
        return float(np.mean([side[1] - side[0] if side else 0.0 for side in sides]))

    return breadth((0.99, 0.97)) > 1.3 * breadth((0.01, 0.03)) + 0.1 * float(mesh.extents[1])
