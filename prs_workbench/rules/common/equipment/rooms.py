"""Which doors and stairs belong to which room."""

from collections.abc import Callable, Iterable
from typing import Any

import numpy as np

from prs_workbench.errors import MissingError
from prs_workbench.geometry.arrays import Floats, as_point
from prs_workbench.geometry.mesh import Mesh
from prs_workbench.geometry.sections import X
from prs_workbench.geometry.shapes import thin_view
from prs_workbench.language import N_, _
from prs_workbench.rules.engine.calculation import Calculation
from prs_workbench.rules.engine.findings import Finding
from prs_workbench.ship.kinds.closures import Door
from prs_workbench.ship.kinds.declaration import Item
from prs_workbench.ship.kinds.lack import Lack
from prs_workbench.ship.kinds.outfit import Room, Stair
from prs_workbench.ship.kinds.subdivision import Bulkhead, Compartment
from prs_workbench.ship.measuring import floors
from prs_workbench.ship.ship import Fitting, Ship, once_per_ship
from prs_workbench.stability.flooding.rooms import cell_of

Leaf = Fitting[Door]


def near(room: Fitting[Any], fittings: Iterable[Fitting[Any]]) -> list[Fitting[Any]]:
    """A door that stands on the deck over a room is not at it."""
    return [
        each
        for each in fittings
        if each.linked
        and floors.is_at(room.part.mesh, each.linked.mesh)
        and not (isinstance(each.item, Door) and each.linked.mesh.bounds[0, 2] > room.part.mesh.bounds[0, 2] + 1.2)
    ]


def stairs_of(room: Fitting[Room]) -> list[Fitting[Stair]]:
    """Those that lead up from it or, from a higher deck, down."""
    mesh = room.part.mesh
    is_high = mesh.bounds[0, 2] > room.ship.deck_line.height(mesh.middle[0]) + 1
    return [
        stair
        for stair in room.ship.fittings(Stair)
        if stair.linked and floors.ends_in(mesh, stair.linked.mesh, int(is_high))
    ]


@once_per_ship
def _sound_rooms(ship: Ship) -> list[Fitting[Room]]:
    return [room for room in ship.fittings(Room) if not room.item.fault()]


def rooms_at(door: Leaf) -> list[Fitting[Room]]:
    return door.ship.remembered(
        (rooms_at, door.part), lambda: [room for room in _sound_rooms(door.ship) if near(room, [door])]
    )


def room_use(door: Leaf, calc: Calculation) -> str:
    """Of the room that a door is that of. Between two, it is the lesser room's."""
    if door.item.room:
        return door.item.room
    uses = {room.item.use for room in rooms_at(door)}
    if found := next(
        (use for use in ("cabin", "service", "wheelhouse", "machinery", "hold", "public") if use in uses), None
    ):
        return found if found in ("cabin", "public", "service") else "other"
    if door.item.use != "internal":
        return "other"
    advice = Lack.entry(door.item, "room", N_("Choose Room on “{label}”, or mark the Room that it is in."))
    return calc.suppose(advice, cabin=_("a cabin's door"), public=_("a public room's door"))


def clear_of_peak(
    use: str, sense: int, any_deck: bool = False
) -> Callable[[Fitting[Any], Calculation], Finding | None]:
    def check(room: Fitting[Any], calc: Calculation) -> Finding | None:
        ship, hull = room.ship, room.ship.hull
        is_cell = isinstance(room.item, Compartment) and not room.item.parts
        mesh = cell_of(ship, room.item).mesh if is_cell else room.part.mesh
        if not any_deck and (mesh.vertices[:, 2] > ship.deck_line.height(mesh.vertices[:, 0]) - 0.05).all():
            return None
        calc.needs(_("clear of the bulkhead"), 0, "m")
        walls = [wall.part.mesh for wall in ship.fittings(Bulkhead) if wall.item.use == use]
        if not walls:
            raise MissingError(
                _("“{label}” has no {kind}: add one.", label=ship.vessel.label, kind=f"Bulkhead ({use})")
            )
        lines = np.concatenate([_to_wall(mesh.vertices, wall, sense) for wall in walls])
        end, wall = lines[np.argmin(sense * (lines[:, 1, 0] - lines[:, 0, 0]))]
        calc.given("xb", _("the bulkhead"), wall[0] * hull.frame.signs[0], "m")
        calc.given("xr", _("the room's end"), end[0] * hull.frame.signs[0], "m")
        calc.show(dimension=(as_point(hull.frame.to_model(end)), as_point(hull.frame.to_model(wall))))
        return calc.judge(round(sense * (wall[0] - end[0]), 5), _("Shorten the room {shortfall}."))

    return check


def _to_wall(points: Floats, wall: Mesh, sense: int) -> Floats:
    """Lines along the ship, from each point to the far face of a wall that may be raked."""
    normal = thin_view(wall).axes[2]
    normal = normal * np.sign(sense * normal[0]) if abs(normal[0]) > 0.5 else sense * X
    runs = ((wall.vertices @ normal).max() - points @ normal) / normal[0]
    return np.stack([points, points + np.outer(runs, X)], axis=1)


def is_under_deck(room: Fitting[Any]) -> bool:
    mesh = room.part.mesh
    return bool(mesh.bounds[0, 2] < room.ship.deck_line.height(mesh.middle[0]) - 0.5)


def is_in_the_shell(light: Fitting[Item]) -> bool:
    points = light.part.mesh.vertices
    return bool((points[:, 2] < light.ship.deck_line.height(points[:, 0]) - 0.01).any())
