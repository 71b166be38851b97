"""The decks of the hull and of its deckhouses, and what a part stands on."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from prs_workbench.geometry.arrays import Floats, Indices, distinct_rows, points_along
from prs_workbench.geometry.mesh import Mesh
from prs_workbench.geometry.rays import ParallelRays
from prs_workbench.geometry.sections import Z

from .deck_line import deck_faces
from .hull import Hull
from .structures import Erection

NO_DECK = -1
_FLOOR = 0.3  # m; a surface no higher than this over a deck is that deck's floor, not a storey
_GREATEST_CAMBER = 1 / 25  # of the breadth


@dataclass(frozen=True)
class Storey:
    """One of the structures between the freeboard deck and a higher deck."""

    height: float  # the least
    side_gap: float  # from the ship's side to its wall, on the side where that is farther
    is_most_of_deck: bool = False  # a raised part of the hull's own deck that is longer than the rest


class Decks:
    """Deck 0 is the hull's; the others are the tops and floors of structures, and the tops of any `platforms`."""

    def __init__(self, hull: Hull, structures: Sequence[Erection], platforms: Sequence[Mesh] = ()) -> None:
        self._hull = hull
        self._owners = [None, *(structure for structure in structures for _deck in structure.decks)]
        self._meshes = [hull.deck, *(deck for structure in structures for deck in structure.decks)]
        self._meshes += map(deck_faces, platforms)
        self._owners += [None] * len(platforms)
        self._deck_of_face = np.repeat(np.arange(len(self._meshes)), [len(mesh) for mesh in self._meshes])
        self._rays = ParallelRays(Mesh.joined(self._meshes), Z)
        self._storeys: dict[int, tuple[Storey, ...]] = {}

    def beneath(self, points: Floats, ceiling: float | Floats) -> tuple[Floats, Indices]:
        """The height and number of the highest deck under `ceiling` at each point; NaN and NO_DECK for none."""
        ray, face, distance = self._rays.hits(points)
        level = points[ray, 2] + distance
        under = np.flatnonzero(level < np.broadcast_to(ceiling, len(points))[ray])
        under = under[np.lexsort((-level[under], ray[under]))]
        highest = under[distinct_rows(ray[under, None])[0]]
        heights, decks = np.full(len(points), np.nan), np.full(len(points), NO_DECK)
        heights[ray[highest]], decks[ray[highest]] = level[highest], self._deck_of_face[face[highest]]
        return heights, decks

    def storeys(self, deck: int, point: Floats) -> tuple[Storey, ...]:
        """What lies between the freeboard deck and `point` on `deck`, from the bottom up."""
        structure = self._owners[deck]
        if structure is None:
            return self._storeys_of_hull(point)
        if deck not in self._storeys:
            self._storeys[deck] = self._storeys_of(structure, self._meshes[deck])
        return self._storeys[deck]

    def _storeys_of(self, structure: Erection, deck: Mesh) -> tuple[Storey, ...]:
        # Drawn in a little, so that the edge of a top as broad as the ship still finds the deck under it.
        points = points_along(deck.vertices[deck.rim], 0.05)
        points += (deck.middle - points) * (1e-3, 1e-3, 0)
        heights, decks = self.beneath(points, ceiling=deck.bounds[0, 2] - 1e-3)
        if (decks == NO_DECK).all():
            return ()
        least = np.nanargmin(points[:, 2] - heights)
        height = float(points[least, 2] - heights[least])
        below = self.storeys(int(decks[least]), np.array([*points[least, :2], heights[least]]))
        return below if height < _FLOOR else (*below, Storey(height, structure.side_gap))

    def _storeys_of_hull(self, point: Floats) -> tuple[Storey, ...]:
        """A superstructure or deckhouse that is one solid with the hull counts as one storey."""
        line = self._hull.deck_line
        if line is None:
            return ()
        rise, step = float(point[2] - line.height(point[0])), line.step_at(point[0])
        if _FLOOR < step < rise + _FLOOR:
            return (Storey(step, 0.0, line.is_mostly_raised),)
        rise -= _GREATEST_CAMBER * self._hull.mesh.extents[1]
        return (Storey(rise, np.inf),) if rise > _FLOOR else ()

    def raised_points(self, least_wall: float) -> Floats:
        """Corners of what stands on the freeboard deck and is one solid with the hull: decks, and high walls."""
        hull, line = self._hull, self._hull.deck_line
        if line is None:
            return np.empty((0, 3))
        decks, all_points = hull.deck.vertices, hull.mesh.vertices
        rise, step = decks[:, 2] - line.height(decks[:, 0]), np.interp(decks[:, 0], line.x, line.step)
        raised = (rise > _FLOOR + _GREATEST_CAMBER * hull.mesh.extents[1]) | ((step > 0) & (rise > step / 2))
        return np.vstack([decks[raised], all_points[all_points[:, 2] - line.height(all_points[:, 0]) >= least_wall]])
