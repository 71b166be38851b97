"""Tells apart the cabins that touch, and so are read as one part."""

from dataclasses import replace

import numpy as np
import shapely

from prs_workbench.geometry.mesh import Mesh
from prs_workbench.geometry.shapes import PLAN, bodies_of, outline_in
from prs_workbench.ship.kinds.closures import Door
from prs_workbench.ship.kinds.outfit import Room
from prs_workbench.ship.ship import Fitting, Ship, once_per_ship

# In metres:
_WALL = 0.25  # from a room to the middle of its door
_SILL = 1.0  # from its floor


@once_per_ship
def rooms_of(ship: Ship) -> list[Fitting[Room]]:
    """Each room once. The numbers that are entered on a Room are those of each of its cabins."""
    return [each for room in ship.fittings(Room) for each in _apart(room)]


def _apart(room: Fitting[Room]) -> list[Fitting[Room]]:
    """A solid with a door of its own is a cabin. Any other, such as a shower, belongs to the cabin nearest to it."""
    if room.item.use != "cabin" or room.item.fault() or len(bodies := bodies_of(room.part.mesh)) < 2:
        return [room]
    doors = [each.part.mesh for each in room.ship.fittings(Door) if not each.item.fault()]
    sills = np.reshape([(*door.middle[:2], door.bounds[0, 2]) for door in doors], (-1, 3))
    plans = np.array([outline_in(PLAN, body) for body in bodies], dtype=object)
    levels = np.array([body.bounds[0, 2] for body in bodies])
    is_at = shapely.dwithin(plans[:, None], shapely.points(sills[:, :2]), _WALL)
    is_at &= np.abs(levels[:, None] - sills[:, 2]) < _SILL
    cabins = np.flatnonzero(is_at[:, is_at.sum(axis=0) == 1].any(axis=1))
    if len(cabins) < 2:
        return [room]
    distances = shapely.distance(shapely.point_on_surface(plans)[:, None], plans[cabins])
    owners = cabins[np.argmin(distances + np.abs(levels[:, None] - levels[cabins]), axis=1)]
    owners[cabins] = cabins
    meshes = (Mesh.joined(bodies[k] for k in np.flatnonzero(owners == cabin)) for cabin in cabins)
    return [replace(room, linked=replace(room.part, mesh=mesh)) for mesh in meshes]
