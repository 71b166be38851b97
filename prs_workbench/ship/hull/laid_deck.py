"""Finds a deck that is a part of its own, laid on the hull's shell or set down inside it."""

from collections.abc import Sequence
from functools import partial
from typing import NamedTuple

import numpy as np
from scipy.ndimage import map_coordinates

from prs_workbench.geometry.arrays import Floats, groups
from prs_workbench.geometry.mesh import Mesh
from prs_workbench.geometry.rays import cast
from prs_workbench.geometry.sections import Y, Z

from .deck_line import DECK_NORMAL, GREATEST_CAMBER, DeckLine
from .hull import Hull

ACROSS = (1 - np.cos(np.linspace(0, np.pi, 29))) / 2  # shares of the breadth, closest together at the sides
THICKEST_DECK = 0.1  # m, with its sheathing
_STATIONS = 60
_HAIR = 1e-3  # m
_LOWEST = 0.45  # of the depth; what is lower is a floor
_LEAST_SPAN = 0.7  # of the breadth
_LEAST_LENGTH = 0.6  # of the hull's


class LaidDeck(NamedTuple):
    x: Floats
    sides: Floats  # (n, 2): the y of the shell at the deck's level
    z: Floats  # (n, len(ACROSS)): its top, under any sheathing

    def at(self, points: Floats) -> Floats:
        x, y = points[:, :2].T
        right, left = (np.interp(x, self.x, side) for side in self.sides.T)
        column = np.interp((y - right) / np.maximum(left - right, _HAIR), ACROSS, np.arange(len(ACROSS)))
        row = np.interp(x, self.x, np.arange(len(self.x)))
        return np.asarray(map_coordinates(self.z, [row, column], order=1, mode="nearest"))


def level_faces(mesh: Mesh) -> Mesh:
    """Those that look up. A surface has no inside, so either side of it may."""
    if not len(mesh):
        return mesh
    patch, up = mesh.patches(), mesh.normals[:, 2]
    is_open = (np.bincount(patch.repeat(3), mesh.faces_on_edge == 1) > 0)[patch]
    is_turned = np.where(is_open, up < 0, mesh.face_volumes[~is_open].sum() < 0)
    return mesh.flipped(is_turned).only(np.where(is_turned, -up, up) > DECK_NORMAL)


def tops_within(hull: Hull, meshes: Sequence[Mesh], waterline: float) -> list[Mesh]:
    """The level faces of those that reach the heights at which her deck may lie."""
    low, high = _band(hull, waterline)
    near = [mesh for mesh in meshes if mesh.bounds[1, 2] > low.min() and mesh.bounds[0, 2] < high.max()]
    tops = (hull.remembered((level_faces, mesh.fingerprint), partial(level_faces, mesh)) for mesh in near)
    return [top for top in tops if len(top)]


def _band(hull: Hull, waterline: float) -> tuple[Floats, Floats]:
    """At each station of the line of her sheer."""
    assert hull.deck_line is not None
    sheer = hull.deck_line.z + hull.deck_line.step
    low = max(waterline, hull.keel + _LOWEST * (hull.deck_line.lowest - hull.keel))
    return np.full(len(sheer), low), sheer + THICKEST_DECK + GREATEST_CAMBER * hull.mesh.extents[1]


def laid_deck(hull: Hull, tops: Mesh, waterline: float) -> LaidDeck | None:
    """At each station it is the highest layer of `tops` that spans her. Hatchways and seams in it are bridged."""
    line = hull.deck_line
    assert line is not None
    x = _stations(line, tops)
    low, high = (np.interp(x, line.x, each) for each in _band(hull, waterline))
    right, left = (np.interp(x, line.x, side) for side in line.sides)
    y = right[:, None] + np.outer(left - right, ACROSS)
    ray, _face, z = cast(tops, np.column_stack([x.repeat(len(ACROSS)), y.ravel(), np.zeros(y.size)]), Z)
    row, column = np.divmod(ray, len(ACROSS))
    order = np.lexsort((z, row))
    order = order[((low[row] < z) & (z < high[row]))[order]]
    row, column, z = row[order], column[order], z[order]
    if not len(z):
        return None
    layers = groups(np.cumsum(np.append(0, (np.diff(row) > 0) | (np.diff(z) > THICKEST_DECK))))
    rows, lowest = np.array([row[each[0]] for each in layers]), np.array([z[each[0]] for each in layers])
    under_sheer = np.minimum(lowest, np.interp(x[rows], line.x, line.z + line.step) - 10 * _HAIR)
    found: dict[int, tuple[bool, Floats, Floats]] = {}
    for layer, k, sides in zip(layers, rows, _shell_at(hull, x[rows], under_sheer), strict=True):
        columns, first = np.unique(column[layer], return_index=True)
        across, breadth = y[k, columns], sides[1] - sides[0]
        filled = np.gradient(y[k])[columns].sum() / breadth
        # Side decks and benches fill less than half of her breadth, and cap rails less than a fifth.
        if np.ptp(across) > _LEAST_SPAN * breadth > 0 and filled > 0.2 and (filled > 0.5) >= found.get(k, [False])[0]:
            found[k] = filled > 0.5, sides, _extended(sides[0] + breadth * ACROSS, across, z[layer[first]])
    if np.gradient(x)[list(found)].sum() < _LEAST_LENGTH * np.ptp(x):
        return None
    _is_filled, sides, heights = map(np.array, zip(*found.values(), strict=True))
    return LaidDeck(x[list(found)], sides, heights)


def _stations(line: DeckLine, tops: Mesh) -> Floats:
    """Evenly spaced, and on both sides of the longest edges that run athwartships, such as those of steps."""
    edges = tops.vertices[tops.rim]
    along, across, _up = np.abs(edges[:, 1] - edges[:, 0]).T
    places, place = np.unique(edges[along < _HAIR, 0, 0].round(4), return_inverse=True)
    breaks = places[np.argsort(-np.bincount(place, across[along < _HAIR]))[:_STATIONS]]
    x = np.concatenate([np.linspace(line.x[0], line.x[-1], _STATIONS), breaks - _HAIR, breaks + _HAIR])
    return np.unique(np.clip(x, line.x[0] + _HAIR, line.x[-1] - _HAIR).round(4))


def _shell_at(hull: Hull, x: Floats, z: Floats) -> Floats:
    """The y of both sides, or NaN."""
    ray, _face, y = cast(hull.mesh, np.column_stack([x, np.zeros(len(x)), z]), Y)
    right, left = np.full((2, len(x)), np.nan)
    np.fmin.at(right, ray, y)
    np.fmax.at(left, ray, y)
    return np.column_stack([right, left])


def _extended(at: Floats, y: Floats, z: Floats) -> Floats:
    """Interpolates, and carries the camber on to the sides."""
    right, left = np.clip(np.diff(z) / np.diff(y), -0.2, 0.2)[[0, -1]]
    return np.asarray(
        np.interp(at, y, z) + max(right, 0) * np.minimum(at - y[0], 0) + min(left, 0) * np.maximum(at - y[-1], 0)
    )
