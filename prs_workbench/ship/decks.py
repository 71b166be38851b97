"""The decks of the hull and of its deckhouses, and what a part stands on."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ..geometry.arrays import Floats, Indices, distinct_rows, groups
from ..geometry.mesh import Mesh
from ..geometry.rays import ParallelRays, fan_hits
from ..geometry.sections import X, Y, Z, section, span
from .deck_line import deck_faces
from .hull import Hull
from .kinds import Deckhouse
from .part import Part

NO_DECK = -1
_FLOOR = 0.3  # m; a surface no higher than this over a deck is that deck's floor, not a storey
_GREATEST_CAMBER = 1 / 25  # of the breadth
_TOUCHING = 0.15  # m
_COMPASS = np.radians(np.arange(3, 360, 15))


@dataclass(frozen=True)
class Storey:
    """One of the structures between the freeboard deck and a higher deck."""

    height: float  # the least
    side_gap: float  # from the ship's side to its wall, on the side where that is farther


@dataclass(frozen=True, eq=False)
class Structure:
    """One part of a deckhouse or superstructure."""

    item: Deckhouse
    part: Part
    hull: Hull

    @cached_property
    def decks(self) -> list[Mesh]:
        top = deck_faces(self.part.mesh)
        return [top.only(faces) for faces in groups(top.patches())] if len(top) else []

    @property
    def breadth(self) -> float:
        return float(self.part.mesh.extents[1])

    @cached_property
    def side_gap(self) -> float:
        mesh, gaps = self.part.mesh, []
        for x in mesh.bounds[0, 0] + mesh.extents[0] * np.array([0.1, 0.5, 0.9]):
            own, ships = span(section(mesh, X, x), Y), span(section(self.hull.mesh, X, x), Y)
            if own and ships:
                gaps.append(max(own[0] - ships[0], ships[1] - own[1]))
        # A superstructure reaches the sides over some of its length at least.
        return min(gaps, default=np.inf)

    def touches(self, mesh: Mesh) -> bool:
        """Whether `mesh` stands in or against this structure's walls, and not on its top."""
        own = self.part.mesh.bounds
        beside = (mesh.bounds[0] < own[1] + _TOUCHING).all() and (mesh.bounds[1] > own[0] - _TOUCHING).all()
        return bool(beside and own[0, 2] < mesh.middle[2] < own[1, 2])

    def contains(self, mesh: Mesh) -> bool:
        """Whether `mesh` is under this structure's top and walled in, but for a doorway."""
        own = self.part.mesh
        if (mesh.bounds[0, :2] < own.bounds[0, :2]).any() or (mesh.bounds[1] > own.bounds[1]).any():
            return False
        top = np.array([*mesh.middle[:2], mesh.bounds[1, 2]])
        if not (self._upward.hits(top[None]).distance > 0).any():
            return False
        distances = fan_hits(top, _COMPASS, section(own, Z, top[2]))[0]
        return bool(np.isfinite(distances).any(axis=1).mean() > 0.85)

    @cached_property
    def _upward(self) -> ParallelRays:
        return ParallelRays(self.part.mesh, Z)


class Decks:
    """Deck 0 is the hull's; the others are the tops and floors of structures."""

    def __init__(self, hull: Hull, structures: Sequence[Structure]) -> None:
        self._hull = hull
        self._owners = [None, *(structure for structure in structures for _deck in structure.decks)]
        self._meshes = [hull.deck, *(deck for structure in structures for deck in structure.decks)]
        self._deck_of_face = np.repeat(np.arange(len(self._meshes)), [len(mesh) for mesh in self._meshes])
        self._rays = ParallelRays(Mesh.joined(self._meshes), Z)
        self._storeys: dict[int, tuple[Storey, ...]] = {}

    def beneath(self, points: Floats, ceiling: float) -> tuple[Floats, Indices]:
        """The height and number of the highest deck under `ceiling` at each point; NaN and NO_DECK for none."""
        ray, face, distance = self._rays.hits(points)
        level = points[ray, 2] + distance
        under = np.flatnonzero(level < ceiling)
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

    def _storeys_of(self, structure: Structure, deck: Mesh) -> tuple[Storey, ...]:
        # Drawn in a little, so that the edge of a top as broad as the ship still finds the deck under it.
        points = deck.vertices + (deck.middle - deck.vertices) * (1e-3, 1e-3, 0)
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
            return (Storey(step, 0.0),)
        rise -= _GREATEST_CAMBER * self._hull.mesh.extents[1]
        return (Storey(rise, np.inf),) if rise > _FLOOR else ()

    def raised_points(self) -> Floats:
        """The corners of the hull's own decks that lie a storey over the freeboard deck."""
        line, points = self._hull.deck_line, self._hull.deck.vertices
        if line is None:
            return points
        rise = points[:, 2] - line.height(points[:, 0])
        return points[rise > _FLOOR + _GREATEST_CAMBER * self._hull.mesh.extents[1]]
