"""Which faces are deck, and the line of the deck at the ship's side."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from prs_workbench.geometry.arrays import Floats, distinct_rows, expand, norm
from prs_workbench.geometry.mesh import Mesh
from prs_workbench.geometry.rays import cast
from prs_workbench.geometry.sections import Z

DECK_NORMAL = 0.9  # a deck slopes less than about 25°
_NARROWEST_DECK = 0.25  # m; a narrower ledge is the top of a wall, a sill or a fender
_LARGEST_POCKET = 0.03  # of all the decks
_LEAST_STEP = 0.1  # m
_STEP_SLOPE = 0.45
_SHORTEST_REFERENCE = 0.1  # of the deck's length


def _narrowest(breadth: float) -> float:
    return min(_NARROWEST_DECK, breadth / 10) * 1.001


def _mean_widths(deck: Mesh) -> Floats:
    """Of each patch."""
    patch, edges = deck.patches(), deck.vertices[deck.half_edges]
    perimeter = np.bincount(patch.repeat(3), norm(edges[:, 1] - edges[:, 0]) * (deck.faces_on_edge == 1))
    return 2 * np.bincount(patch, deck.areas) / np.maximum(perimeter, 1e-300)


def without_ledges(deck: Mesh, hull: Mesh) -> Mesh:
    """Drops the narrow decks with little hull under them, which are the tops of fenders and rails."""
    if not len(deck):
        return deck
    patch = deck.patches()
    narrow = _mean_widths(deck) < 2 * _narrowest(hull.extents[1])
    if narrow.all() or not narrow.any():
        return deck
    tried = np.flatnonzero(narrow[patch])
    ray, _face, distance = cast(hull, deck.face_centres[tried], -Z)
    thin = tried[np.unique(ray[(distance > 1e-6) & (distance < 2 * _narrowest(hull.extents[1]))])]
    return deck.only(
        (np.bincount(patch[thin], deck.areas[thin], len(narrow)) < np.bincount(patch, deck.areas) / 2)[patch]
    )


def without_pockets(deck: Mesh, hull: Mesh) -> Mesh:
    """Drops the small decks that the hull roofs over, which are the floors of pockets and niches."""
    if not len(deck):
        return deck
    patch = deck.patches()
    areas = np.bincount(patch, deck.areas)
    if not len(tried := np.flatnonzero((areas < _LARGEST_POCKET * areas.sum())[patch])):
        return deck
    ray, _face, distance = cast(hull, deck.face_centres[tried], Z)
    roofed = tried[np.unique(ray[distance > 1e-3])]
    return deck.only((np.bincount(patch[roofed], deck.areas[roofed], len(areas)) < areas / 2)[patch])


def deck_faces(mesh: Mesh, lowest: float = -np.inf, breadth: float = np.inf) -> Mesh:
    """The broad, nearly level, upward faces of `mesh`, without the patches that lie wholly under `lowest`."""
    level = mesh.only(mesh.normals[:, 2] > DECK_NORMAL)
    if not len(level):
        return level
    patch = level.patches()
    broad = _mean_widths(level) > _narrowest(breadth)
    high = np.bincount(patch, level.face_centres[:, 2] > lowest) > 0
    return level.only((broad & high)[patch])


@dataclass(frozen=True, eq=False)
class DeckLine:
    """The deck at the side. Over a step, the lower deck is continued parallel to the higher."""

    x: Floats
    z: Floats
    sides: Floats  # the y of its starboard and its port edge
    step: Floats  # how far the real deck at the side lies over that line

    @classmethod
    def of(cls, deck: Mesh) -> "DeckLine | None":
        x, z, sides = _outer_edge(deck) if len(deck) else np.empty((3, 0))
        if len(x) < 2:
            return None
        rise = np.diff(z)
        is_step = (np.abs(rise) > _LEAST_STEP) & (np.abs(rise) > _STEP_SLOPE * np.diff(x))
        step = np.concatenate([[0], np.cumsum(rise * is_step)])
        # A short platform at the stern is no reference for the whole deck.
        run = np.concatenate([[0], np.cumsum(is_step)])
        lengths = np.bincount(run[1:], np.diff(x) * ~is_step)
        step -= step[(lengths >= min(_SHORTEST_REFERENCE * (x[-1] - x[0]), lengths.max()))[run]].min()
        return cls(x, z - step, sides, step)

    @property
    def lowest(self) -> float:
        return float(self.z.min())

    def height(self, x: Any) -> Floats:
        return np.asarray(np.interp(x, self.x, self.z))

    @property
    def edge_points(self) -> Floats:
        return np.concatenate([np.column_stack([self.x, y, self.z + self.step]) for y in self.sides])

    def sides_at(self, x: float) -> tuple[float, float]:
        return float(np.interp(x, self.x, self.sides[0])), float(np.interp(x, self.x, self.sides[1]))

    @property
    def is_mostly_raised(self) -> bool:
        return bool(np.diff(self.x) @ (self.step[1:] > _LEAST_STEP) > (self.x[-1] - self.x[0]) / 2)

    def continued(self, x: Floats) -> Floats:
        """The height of the lower deck, were it to run on under a step at the slope with which it meets it."""
        lower = self.x[np.abs(self.step) < _LEAST_STEP]
        end = np.clip(x, lower[0], lower[-1])
        back = end - np.sign(x - end) * 0.05 * (lower[-1] - lower[0])
        slope = (self.height(end) - self.height(back)) / np.where(end == back, 1, end - back)
        return np.asarray(self.height(end) + slope * (x - end))

    def step_at(self, x: float) -> float:
        return float(np.interp(x, self.x, self.step))


def _outer_edge(deck: Mesh) -> tuple[Floats, Floats, Floats]:
    """Stations, and at each the height of the deck's edge on the lower side and the y of both edges."""
    free = np.flatnonzero(deck.faces_on_edge == 1)
    ends = deck.vertices[deck.half_edges[free]]
    ends = np.where((ends[:, 0, 0] > ends[:, 1, 0])[:, None, None], ends[:, ::-1], ends)
    hair = deck.size * 1e-6
    corners = np.unique(ends[:, :, 0])
    # Just before and after each corner, so that a step has a station on either side.
    gaps = np.flatnonzero(np.diff(corners) > 3 * hair)
    stations = np.column_stack([corners[gaps] + hair, corners[gaps + 1] - hair]).ravel()
    first, last = np.searchsorted(stations, ends[:, :, 0].T)
    edge, station = expand(first, last - first)
    start, run = ends[edge, 0], ends[edge, 1] - ends[edge, 0]
    points = start + run * ((stations[station] - start[:, 0]) / run[:, 0])[:, None]

    # A station crosses each patch in strips. A narrow one is a bulwark's top that runs on from a raised deck.
    order = np.lexsort((points[:, 1], deck.patches()[free[edge] // 3], station))
    strips, station = points[order].reshape(-1, 2, 3), station[order][::2]
    broad = strips[:, 1, 1] - strips[:, 0, 1] > _narrowest(deck.extents[1])
    strips, station = strips[broad], station[broad]
    sides = []
    for end, outward in ((0, -1), (1, 1)):
        order = np.lexsort((strips[:, end, 2], np.round(-outward * strips[:, end, 1] / hair), station))
        outermost = order[distinct_rows(station[order, None])[0]]
        sides.append(strips[outermost, end])
    starboard, port = sides
    return (
        stations[station[outermost]],
        np.minimum(starboard[:, 2], port[:, 2]),
        np.array([starboard[:, 1], port[:, 1]]),
    )
