"""Sills and coamings, measured from the deck directly beneath them."""

from dataclasses import dataclass

import numpy as np

from ..errors import MissingError
from ..geometry.arrays import Floats, groups
from ..geometry.mesh import Mesh
from ..geometry.rays import fan_hits
from ..language import _
from .decks import NO_DECK, Decks, Storey
from .part import Part

_WALL_NORMAL = 0.26  # a coaming leans less than 15°
_HIGHEST_SILL = 1.2  # m; over this, the door's real deck is probably not marked
_WIDEST_GAP = 0.5  # m; the same for the foot of a coaming
_BESIDE_WALL = 0.15 * np.array([(1, 0, 0), (-1, 0, 0), (0, 1, 0), (0, -1, 0)])
_AROUND = np.radians(np.arange(0, 360, 3))
_ALONG = np.linspace(0, 1, 33)


@dataclass(frozen=True, eq=False)
class Height:
    """The least height of an edge over its deck, and where that is."""

    foot: Floats
    top: Floats
    storeys: tuple[Storey, ...]

    @property
    def value(self) -> float:
        # To 0.01 mm, so that rounding cannot fail a part that is drawn at its limit.
        return round(float(self.top[2] - self.foot[2]), 5)


def sill_height(decks: Decks, part: Part) -> Height:
    """The height of the lower edge of a door."""
    mesh = part.mesh
    edges = mesh.vertices[mesh.half_edges]
    edges = edges[(edges[:, :, 2] < mesh.bounds[0, 2] + mesh.extents[2] / 4).all(axis=1)]
    points = (edges[:, :1] + _ALONG[:, None] * (edges[:, 1:] - edges[:, :1])).reshape(-1, 3)
    points = np.concatenate([mesh.vertices, points]) if len(points) < 20_000 else mesh.vertices
    ceiling = float(mesh.middle[2])
    height = _least(decks, points, ceiling)
    if height is None or height.value > _HIGHEST_SILL:
        # A door within the thickness of a wall may have its deck beside it and not under it.
        height = _least(decks, (points[:, None] + _BESIDE_WALL).reshape(-1, 3), ceiling)
    if height is None or height.value > _HIGHEST_SILL:
        raise _stands_on_nothing(part)
    return height


def coaming_height(decks: Decks, part: Part) -> Height:
    """The height of the upright wall that rises from a part's foot, without any head, cowl or cover."""
    mesh = part.mesh
    tops = _wall_tops(mesh)
    if not len(tops):
        raise MissingError(_("“{label}” has no upright wall to measure as a coaming.", label=part.label))
    centre = (tops.min(axis=(0, 1)) + tops.max(axis=(0, 1))) / 2
    corners = tops[:: 1 + len(tops) // 100].mean(axis=1) - centre
    rim = _rim(centre, np.concatenate([_AROUND, np.arctan2(corners[:, 1], corners[:, 0])]), tops)
    ceiling = float(mesh.bounds[1, 2] + 1e-3)
    rough = _least(decks, rim, ceiling)
    if rough is None or mesh.bounds[0, 2] - rough.foot[2] > _WIDEST_GAP:
        raise _stands_on_nothing(part)
    bearing = np.arctan2(rough.top[1] - centre[1], rough.top[0] - centre[0])
    near = _rim(centre, bearing + _AROUND[1] * (2 * _ALONG - 1), tops)
    return _least(decks, np.vstack([rough.top, near]), ceiling) or rough


def _stands_on_nothing(part: Part) -> MissingError:
    return MissingError(
        _("No deck lies close under “{label}”: move it, or mark what it stands on as a Deckhouse.", label=part.label)
    )


def _least(decks: Decks, points: Floats, ceiling: float) -> Height | None:
    levels, deck = decks.beneath(points, ceiling)
    if (deck == NO_DECK).all():
        return None
    least = np.nanargmin(points[:, 2] - levels)
    foot = np.array([*points[least, :2], levels[least]])
    return Height(foot, points[least], decks.storeys(int(deck[least]), foot))


def _wall_tops(mesh: Mesh) -> Floats:
    """The upper edges (n, 2, 3) of the walls that start near the foot of `mesh`."""
    walls = mesh.only((np.abs(mesh.normals[:, 2]) < _WALL_NORMAL) & (mesh.areas > 0))
    if not len(walls):
        return np.empty((0, 2, 3))
    footed = np.zeros(len(walls), dtype=bool)
    corner_heights = walls.triangles[:, :, 2]
    for faces in groups(walls.patches()):
        footed[faces] = corner_heights[faces].min() <= mesh.bounds[0, 2] + mesh.extents[2] / 4
    free = np.flatnonzero((walls.faces_on_edge == 1) & footed.repeat(3))
    edges = walls.vertices[walls.half_edges[free]]
    # Seen from outside, faces run anticlockwise: along an upper edge that is from right to left.
    run = edges[:, 1] - edges[:, 0]
    inward = np.cross(walls.normals[free // 3], run)
    return edges[inward[:, 2] < -0.3 * np.linalg.norm(run, axis=1)]


def _rim(centre: Floats, angles: Floats, tops: Floats) -> Floats:
    """In each direction, the lowest point of the innermost wall's top. Flanges and stays lie farther out."""
    distance, share = fan_hits(centre, angles, tops)
    nearest = distance.min(axis=1, keepdims=True)
    levels = np.where(distance <= nearest + 1e-3, tops[:, 0, 2] + share * (tops[:, 1, 2] - tops[:, 0, 2]), np.inf)
    found = np.isfinite(nearest[:, 0])
    directions = np.column_stack([np.cos(angles), np.sin(angles)])[found]
    return np.column_stack([centre[:2] + directions * nearest[found], levels[found].min(axis=1)])
