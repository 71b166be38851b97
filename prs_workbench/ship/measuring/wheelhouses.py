"""What stands round the helmsman: his walls, his doors and the bridge's wings."""

from typing import NamedTuple

import numpy as np
import shapely

from prs_workbench.geometry.arrays import Floats
from prs_workbench.geometry.rays import cast, fan_distances
from prs_workbench.geometry.sections import Z, section
from prs_workbench.ship.kinds.closures import Door
from prs_workbench.ship.kinds.outfit import Bulwark, Railing
from prs_workbench.ship.ship import Ship

from .escape.connections import Connection, layout_of
from .escape.zones import STEP_UP, ZoneKind
from .solids import solids_in
from .views import EYE

PORT, STARBOARD, AFT, AHEAD = "port", "starboard", "aft", "ahead"

# In metres:
_FARTHEST_WALL = 6.0
_OVER_THE_WINDOWS = 1.95
_WING_TIP = 0.5  # from her side
_RAISED = 1.0

_COMPASS = np.radians(np.arange(1, 360, 3))


def walled_share(ship: Ship, foot: Floats) -> float:
    """The share of the compass in which a wall, a window or a door stands as high as a helmsman's head."""
    reach = np.array([(-_FARTHEST_WALL, -_FARTHEST_WALL, EYE), (_FARTHEST_WALL, _FARTHEST_WALL, _OVER_THE_WINDOWS)])
    meshes = [each.part.mesh for each in solids_in(ship, foot + reach) if not isinstance(each.item, Railing | Bulwark)]
    cuts = [section(mesh, Z, foot[2] + height) for mesh in meshes for height in (EYE, _OVER_THE_WINDOWS)]
    return float((fan_distances(foot, _COMPASS, np.concatenate([np.empty((0, 2, 3)), *cuts])) < _FARTHEST_WALL).mean())


class WheelhouseExits(NamedTuple):
    doors: set[str]  # the ways that they face; a door in a side counts only if it leads to an open deck
    wings: set[str]  # the sides that have one


def _facing(way: Connection) -> str:
    forward, port, _up = way.course[-1] - way.course[0]
    if abs(port) > abs(forward):
        return PORT if port > 0 else STARBOARD
    return AHEAD if forward > 0 else AFT


def _has_floor(ship: Ship, point: Floats) -> bool:
    solids = solids_in(ship, point + np.outer((-1, 1), STEP_UP * Z))
    return any((np.abs(cast(each.part.mesh, point[None], Z).distance) < STEP_UP).any() for each in solids)


def exits_from(ship: Ship, foot: Floats) -> WheelhouseExits | None:
    """Of the space in which the helmsman stands. It is None if no marked door or stair leads from there."""
    ways = [each for each in layout_of(ship).connections if each.start.holds(foot)]
    if not (ways := [each for each in ways if each.start.kind not in (ZoneKind.DECK, ZoneKind.LANDING)]):
        return None
    doors = [each for each in ways if isinstance(each.way.item, Door)]
    facings = {_facing(each) for each in doors if _facing(each) == AFT or each.end.kind is ZoneKind.DECK}
    line, plan = ship.deck_line, ways[0].start.plan
    if foot[2] - line.height(foot[0]) - line.step_at(foot[0]) < _RAISED:
        return WheelhouseExits(facings, set())
    wings = set()
    for x in np.interp((0.1, 0.3, 0.5, 0.7, 0.9), (0, 1), plan.bounds[::2]):
        starboard, port = line.sides_at(x)
        for side, y in ((PORT, port - _WING_TIP), (STARBOARD, starboard + _WING_TIP)):
            if not plan.dwithin(shapely.Point(x, y), _WING_TIP / 2) and _has_floor(ship, np.array([x, y, foot[2]])):
                wings.add(side)
    return WheelhouseExits(facings, wings)
