"""Spaces that are marked on deck with nothing solid round them or over them."""

from dataclasses import replace
from itertools import compress
from typing import NamedTuple

from prs_workbench.geometry.boxes import boxes_of, meeting
from prs_workbench.geometry.mesh import Mesh
from prs_workbench.geometry.rays import cast
from prs_workbench.geometry.sections import Z
from prs_workbench.ship.hull.plain import is_house_sized
from prs_workbench.ship.kinds.declaration import Item
from prs_workbench.ship.kinds.outfit import Room
from prs_workbench.ship.kinds.stability import Tank
from prs_workbench.ship.kinds.subdivision import Compartment
from prs_workbench.ship.part import Part
from prs_workbench.ship.ship import Ship, once_per_ship

from .solids import solids_of

_LOWEST_ROOM = 1.0  # m over the deck


class OpenSpace(NamedTuple):
    item: Item
    part: Part

    @property
    def has_walls(self) -> bool:
        """Any other is an area, which may well be empty."""
        return isinstance(self.item, Room | Tank | Compartment)

    @property
    def key(self) -> str:
        """Of the tick that says that it is empty."""
        return "model space {}.{}{}".format(*self.part.source, self.part.piece or "")


@once_per_ship
def open_spaces(ship: Ship) -> list[OpenSpace]:
    """The rooms, and the other spaces that are as large as a house."""
    return [
        OpenSpace(item, part)
        for item in ship.items
        if not item.is_solid
        for part in item.parts
        if (isinstance(item, Room) and item.use != "hold") or is_house_sized(ship.hull, part.mesh)
        if _is_in_the_open(ship, part.mesh)
    ]


def filled(ship: Ship, spaces: list[Part]) -> Ship:
    """The ship as she would be if these spaces were solid."""
    parts = tuple(spaces)
    return ship.remembered(
        (filled, *parts), lambda: replace(ship, scene=replace(ship.scene, unmarked=ship.unmarked + parts))
    )


def _is_in_the_open(ship: Ship, space: Mesh) -> bool:
    line = ship.hull.deck_line
    if line is None or space.bounds[1, 2] - line.height(space.middle[0]) < _LOWEST_ROOM:
        return False
    solids = [solid.part.mesh for solid in solids_of(ship)]
    over = compress(solids, meeting(boxes_of(solids), space.bounds[None], _LOWEST_ROOM))
    return not any((cast(each, space.middle[None], Z).distance > 0).any() for each in over)
