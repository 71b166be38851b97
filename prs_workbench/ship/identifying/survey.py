"""Where each solid stands on the ship, and what each has been taken for so far."""

from collections.abc import Iterable, Sequence
from itertools import compress
from typing import Any

import numpy as np
import shapely

from prs_workbench.geometry.arrays import Floats, Indices, components, groups
from prs_workbench.geometry.boxes import boxes_of, holding
from prs_workbench.geometry.mesh import Mesh
from prs_workbench.geometry.rays import cast
from prs_workbench.geometry.sections import Y, Z
from prs_workbench.ship.hull.hull import Hull
from prs_workbench.ship.kinds.closures import Deckhouse
from prs_workbench.ship.kinds.declaration import KINDS
from prs_workbench.ship.kinds.plain import Structure
from prs_workbench.ship.reads import traced_property
from prs_workbench.ship.ship import Ship

from .forms import SolidForm
from .guesses import Guess

_SMALLEST_FLOOR = 1.2  # m²
_ON_THE_FLOOR = 0.16  # m; the deck is not always where the designer took it to be


class Survey:
    """Solids are named by their numbers. Lengths are in metres."""

    def __init__(self, ship: Ship, meshes: Sequence[Mesh], named: Sequence[str]) -> None:
        """`named` has the kind that each solid's own label gives, or is empty there."""
        self.ship, self.hull, self.named = ship, ship.hull, named
        self.forms = [SolidForm(mesh) for mesh in meshes]
        self.boxes = boxes_of(meshes)
        self.guesses: dict[int, Guess] = {}
        self.houses: list[Mesh] = [house.mesh for house in ship.structures]
        self._deck_at_side = self.deck_height(self.boxes[:, :, 0].mean(axis=1))
        self._edge = _deck_edge(self.hull)
        self._deck_plan = shapely.polygons(self._edge)
        self._tree = shapely.STRtree(self._plans(self.boxes, 0))

    def free(self) -> list[int]:
        return [number for number in range(len(self.forms)) if number not in self.guesses]

    def taken_for(self, *kinds: str) -> list[int]:
        return [number for number, guess in self.guesses.items() if guess.name in kinds]

    def take(self, numbers: Iterable[int], kind: str, reason: str, otherwise: Any = "", **properties: Any) -> None:
        """Those that are taken already stay as they are."""
        guess = Guess(kind, reason, tuple(properties.items()), otherwise)
        for number in numbers:
            self.guesses.setdefault(int(number), guess)

    def marked(self, kind: str) -> list[Mesh]:
        return [part.mesh for item in self.ship.all(KINDS[kind]) for part in item.parts]

    def joined(self, numbers: Sequence[int]) -> SolidForm:
        if len(numbers) == 1:
            return self.forms[numbers[0]]
        return SolidForm(Mesh.joined(self.forms[number].mesh for number in numbers))

    @staticmethod
    def _plans(boxes: Floats, gap: float) -> Any:
        return shapely.box(*(boxes[:, 0, :2] - gap).T, *(boxes[:, 1, :2] + gap).T)

    def near(self, box: Floats, gap: float) -> list[int]:
        """The solids whose boxes are within `gap` of this box."""
        found = self._tree.query(self._plans(box[None], gap)[0])
        heights = self.boxes[found, :, 2]
        return sorted(map(int, found[(heights[:, 0] <= box[1, 2] + gap) & (box[0, 2] - gap <= heights[:, 1])]))

    def clusters(self, numbers: Sequence[int], gap: float) -> list[list[int]]:
        """The sets of these solids whose boxes touch."""
        if not numbers:
            return []
        boxes = self.boxes[list(numbers)]
        first, second = shapely.STRtree(self._plans(boxes, 0)).query(self._plans(boxes, gap))
        low, high = boxes[:, :, 2].T
        meet = (low[first] <= high[second] + gap) & (low[second] <= high[first] + gap)
        return [[numbers[k] for k in each] for each in groups(components(len(boxes), first[meet], second[meet]))]

    def deck_height(self, x: Floats) -> Floats:
        """At the side."""
        if (line := self.hull.deck_line) is None:
            return np.full(len(x), self.hull.mesh.bounds[1, 2])
        return np.asarray(line.height(x) + np.interp(x, line.x, line.step))

    def inboard(self, points: Floats) -> Floats:
        """How far within the edge of the deck each point is, seen from above. It is negative outside."""
        places = shapely.points(points[:, :2])
        return np.asarray(
            shapely.distance(self._edge, places) * np.where(shapely.contains(self._deck_plan, places), 1, -1)
        )

    @traced_property
    def floors(self) -> Floats:
        """The height of the deck, roof or platform that each solid is on or over; else of the deck at the side."""
        own = {
            number: form.mesh
            for number, form in enumerate(self.forms)
            if form.mesh.extents[:2].prod() > _SMALLEST_FLOOR and form.plan.width > 0.8 and form.roofed_share > 0.4
        }
        marked = [part.mesh for item in self.ship.any_of(Deckhouse, Structure) for part in item.parts]
        others = [self.hull.deck, *(mesh for mesh in marked if mesh.extents[:2].prod() > _SMALLEST_FLOOR)]
        meshes = [*own.values(), *others]
        tops = [mesh.only(mesh.normals[:, 2] > 0.85) if len(mesh) else mesh for mesh in meshes]
        floors = np.full(len(self.forms), np.nan)
        if len(surface := Mesh.joined(tops)):
            middles, sizes = self.boxes.mean(axis=1), np.ptp(self.boxes, axis=1)
            ray, face, distance = cast(surface, middles, Z)
            owner: Indices = np.repeat([*own, *[-1] * len(others)], [len(top) for top in tops])[face]
            level, height = middles[ray, 2] + distance, sizes[ray, 2]
            ceiling = self.boxes[ray, 1, 2] + np.where(height < 0.15, 0.02, -0.25 * height)
            is_larger = (owner < 0) | (sizes[owner, :2].prod(axis=1) > 0.5 * sizes[ray, :2].prod(axis=1))
            counts = (owner != ray) & (level < ceiling) & is_larger
            np.fmax.at(floors, ray[counts], level[counts])
        return np.where(np.isnan(floors), self._deck_at_side, floors)

    def foot(self, number: int) -> float:
        """The height of its bottom over its floor."""
        return self.forms[number].bottom - float(self.floors[number])

    def rise(self, number: int) -> float:
        """The height of its top over its floor."""
        return self.forms[number].top - float(self.floors[number])

    def is_below_deck(self, number: int) -> bool:
        return bool(self.forms[number].top < min(self._deck_at_side[number], self.floors[number]) - 0.03)

    @traced_property
    def are_in_hull(self) -> list[bool]:
        """Whether the hull is on both sides of the lower part of each solid, and is nearest from within."""
        points = self.boxes.mean(axis=1)
        points[:, 2] = self.boxes[:, :, 2] @ (0.7, 0.3)
        ray, face, distance = cast(self.hull.mesh, points + 1e-5, Y)
        leaving = np.sign(self.hull.mesh.area_vectors[face, 1]) * (distance > 0)
        return [bool(count > 0) for count in np.bincount(ray, leaving, len(points))]

    def stands(self, members: Sequence[int]) -> bool:
        """Whether the thing that these solids make is on its floor, or goes through it."""
        slope = 0.02 * self.forms[members[0]].size
        return min(map(self.foot, members)) < _ON_THE_FLOOR + slope and not all(map(self.is_below_deck, members))

    def is_indoors(self, number: int) -> bool:
        """Whether it is clear of a house's walls, and under its roof."""
        box, middle = self.boxes[number], self.forms[number].middle
        within = holding(boxes_of(self.houses), box, np.array([-0.003, -0.003, 0.1]))
        return any(
            (cast(house, middle[None], Z).distance > box[1, 2] - middle[2] + 0.003).any()
            for house in compress(self.houses, within)
        )


def _deck_edge(hull: Hull) -> Any:
    """Seen from above, as a shapely ring."""
    if (line := hull.deck_line) is None:
        return shapely.convex_hull(shapely.linestrings(hull.mesh.vertices[:, :2])).exterior
    starboard, port = (np.column_stack([line.x, y]) for y in line.sides)
    return shapely.simplify(shapely.linearrings(np.vstack([starboard, port[::-1]])), 0.01)
