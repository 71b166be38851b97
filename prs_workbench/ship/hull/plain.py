"""What the parts amount to that are unmarked or are declared plain: floors, blocks such as houses, and walls.

Rails, masts and pipes are none of these.
"""

from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property, partial
from itertools import compress
from typing import NamedTuple

import numpy as np

from prs_workbench.geometry.arrays import Floats
from prs_workbench.geometry.boxes import boxes_of, clusters, meeting, touching
from prs_workbench.geometry.mesh import Mesh
from prs_workbench.geometry.rays import cast
from prs_workbench.geometry.sections import Z

from .deck_line import deck_faces
from .hull import Hull
from .laid_deck import level_faces
from .structures import Erection, wholes_among

# In metres:
_SMALLEST = 0.5  # of the two larger sizes
_NARROWEST_STRAKE, _THICKEST_STRAKE = 0.09, 0.06  # of which a wall may be built
_HIGHEST_FLOOR = 0.3
_LOWEST_HOUSE = 1.5
_NARROWEST_LEDGE = 0.1
_WIDEST_SEAM = 0.02
# Shares of the box around it:
_LEAST_FILLED = 0.25
_LEAST_ROOFED = 0.4


class PlainBlock(NamedTuple):
    mesh: Mesh
    rise: float  # of its top over the deck at the side
    is_declared: bool  # all its parts are declared plain, so it is known to be no deckhouse


@dataclass(frozen=True, eq=False)
class PlainWorks:
    floors: list[Mesh]
    blocks: list[PlainBlock]
    walls: list[Mesh]
    _tops: dict[Mesh, Mesh] = field(default_factory=dict, repr=False)

    def platforms_at(self, part: Mesh) -> list[Mesh]:
        """The tops of the floors and blocks that `part` may stand on, but not of its own lid or of a locker."""
        meshes = [*self.floors, *(block.mesh for block in self.blocks)]
        boxes = boxes_of(meshes)
        is_longer = np.ptp(boxes, axis=1)[:, :2].max(axis=1, initial=0) > part.extents[:2].max() + _NARROWEST_LEDGE
        is_under_foot = boxes[:, 1, 2] < part.bounds[0, 2] + _HIGHEST_FLOOR
        is_tall = part.extents[2] > 2 * _HIGHEST_FLOOR
        is_near = meeting(
            boxes, (part.bounds - [(0, 0, _SMALLEST), (0, 0, 0)])[None], _HIGHEST_FLOOR
        )  # down past a sill
        chosen = compress(meshes, is_near & (is_longer | (is_under_foot & is_tall)))
        return [self._top_of(mesh) for mesh in chosen]

    def _top_of(self, mesh: Mesh) -> Mesh:
        """A floor may be of planks, each too narrow for a deck."""
        if mesh not in self._tops:
            self._tops[mesh] = level_faces(mesh) if mesh in self.floors else deck_faces(mesh)
        return self._tops[mesh]

    @cached_property
    def fingerprints(self) -> tuple[object, ...]:
        meshes = [*self.floors, *(block.mesh for block in self.blocks), *self.walls]
        return *(mesh.fingerprint for mesh in meshes), *(block.is_declared for block in self.blocks)


def plain_works(hull: Hull, houses: Sequence[Erection], unmarked: list[Mesh], declared: list[Mesh]) -> PlainWorks:
    """Of those that stand in the open, on the deck or over it."""
    works, meshes = PlainWorks([], [], []), unmarked + declared
    if (line := hull.deck_line) is None or not meshes:
        return works
    boxes = boxes_of(meshes)
    thickness, breadth, length = np.sort(np.ptp(boxes, axis=1), axis=1).T
    is_strake = (thickness <= _THICKEST_STRAKE) & (breadth >= _NARROWEST_STRAKE) & (length >= _SMALLEST)
    is_plank = (length >= _LOWEST_HOUSE) & (np.ptp(boxes, axis=1)[:, :2].min(axis=1) < _SMALLEST)
    may_count = ((breadth >= _SMALLEST) | is_strake) & (boxes[:, 1, 2] > line.lowest)
    rises = {
        mesh: hull.remembered((_rise, mesh.fingerprint), partial(_rise, hull, mesh))
        for mesh in compress(meshes, may_count)
        if not any(_is_under_roof(house, mesh) for house in houses)
    }
    works.floors.extend(mesh for mesh, rise in rises.items() if 0 < rise <= _HIGHEST_FLOOR and _is_roofed(mesh))
    works.floors.extend(_planked_floors(hull, list(compress(meshes, is_plank))))
    standing = [mesh for mesh, rise in rises.items() if rise > (0 if _is_upright(mesh) else _HIGHEST_FLOOR)]
    doubtful = set(unmarked)
    for members in wholes_among(standing):
        if _is_roofed(whole := Mesh.joined(members)):
            works.blocks.append(PlainBlock(whole, max(map(rises.__getitem__, members)), doubtful.isdisjoint(members)))
        elif np.median(whole.extents) >= _SMALLEST:
            works.walls.append(whole)
    return works


def _planked_floors(hull: Hull, strips: list[Mesh]) -> list[Mesh]:
    line = hull.deck_line
    assert line is not None

    def is_on_deck(mesh: Mesh) -> bool:
        x = mesh.bounds[:, 0]
        return bool(0 < mesh.bounds[1, 2] - (line.height(x) + np.interp(x, line.x, line.step)).max() <= _HIGHEST_FLOOR)

    planks = list(filter(is_on_deck, strips))
    floors = (Mesh.joined(planks[k] for k in each) for each in clusters(touching(planks, _WIDEST_SEAM)))
    return list(filter(_is_roofed, floors))


def is_house_sized(hull: Hull, mesh: Mesh) -> bool:
    return bool(mesh.extents[2] >= _LOWEST_HOUSE) and may_be_a_roof(hull, mesh)


def may_be_a_roof(hull: Hull, mesh: Mesh) -> bool:
    """Whether it stands on the deck or over it, and reaches as high and as wide as a house."""
    if (line := hull.deck_line) is None or mesh.bounds[0, 2] < line.lowest - _SMALLEST:
        return False
    is_high = mesh.bounds[1, 2] - line.height(mesh.middle[0]) >= _LOWEST_HOUSE
    return bool(is_high and mesh.extents[:2].min() >= _LOWEST_HOUSE and mesh.extents[1] > hull.mesh.extents[1] / 4)


def _rise(hull: Hull, mesh: Mesh) -> float:
    """Of its top over the deck at the side. It is 0 for what is mostly air from wherever it is seen."""
    assert hull.deck_line is not None
    sides = np.array([np.delete(mesh.extents, axis) for axis in range(3)])
    is_filled = _seen_areas(mesh) >= _LEAST_FILLED * sides.prod(axis=1)
    if not (is_filled & (sides.min(axis=1) >= _NARROWEST_STRAKE)).any():
        return 0.0
    return float((mesh.vertices[:, 2] - hull.deck_line.height(mesh.vertices[:, 0])).max())


def _seen_areas(mesh: Mesh) -> Floats:
    """Along each axis. What lies behind something else counts too."""
    return np.maximum(np.maximum(mesh.area_vectors, 0).sum(axis=0), np.maximum(-mesh.area_vectors, 0).sum(axis=0))


def _is_upright(mesh: Mesh) -> bool:
    return bool(mesh.extents[:2].min() <= _THICKEST_STRAKE < mesh.extents[2])


def _is_roofed(mesh: Mesh) -> bool:
    return bool(mesh.extents[:2].min() >= _SMALLEST and _seen_areas(mesh)[2] > _LEAST_ROOFED * mesh.extents[:2].prod())


def _is_under_roof(house: Erection, mesh: Mesh) -> bool:
    def has_roof_over() -> bool:
        return bool((cast(house.mesh, mesh.middle[None], Z).distance > 0).any())

    key = _is_under_roof, house.mesh.fingerprint, mesh.fingerprint
    return house.holds(mesh) and house.hull.remembered(key, has_roof_over)
