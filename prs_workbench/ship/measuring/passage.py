"""The passage probe: how wide a way is, and how much of a floor is free, with all that stands there."""

from collections.abc import Iterable
from functools import partial
from typing import Any, NamedTuple

import shapely

from prs_workbench.geometry.mesh import Mesh
from prs_workbench.geometry.necks import NICHE
from prs_workbench.geometry.shapes import filled, pieces_of
from prs_workbench.geometry.silhouette import Region
from prs_workbench.ship.kinds.closures import Door
from prs_workbench.ship.kinds.outfit import Gate, Guard, Stair, Window
from prs_workbench.ship.part import Part
from prs_workbench.ship.ship import Fitting, Ship

from .corridors import corridor_width, joints
from .flights import ladder_of
from .gangways import gangway_width
from .ground import ground_of
from .measure import Measure, Probe
from .obstacles import is_hull, judged_both_ways
from .shadows import UNDERFOOT, Floor, SolidsAtFloor, floor_of
from .stairs import fixed_ladder_width, stair_width
from .widths import SLIT, in_dips, least_of, over_platforms, slab_top

_FREE_HEIGHT = 2.0  # m; as high as a free floor must be clear


@Probe
def clear_width(way: Fitting[Any]) -> Measure:
    """Of a corridor, a gangway or a stair."""
    ship, mesh = way.ship, way.part.mesh
    if isinstance(way.item, Stair):
        return ship.remembered((stair_width, way.part), partial(judged_both_ways, way, stair_width))
    if way.item.use == "gangway":
        return ship.remembered((gangway_width, way.part), lambda: gangway_width(ship, mesh))
    parts = [part.mesh for part in way.item.parts]

    def with_joints(ship: Ship, mesh: Mesh) -> Measure:
        return least_of([corridor_width(ship, mesh), *joints(ship, mesh, parts)])

    return ship.remembered((corridor_width, way.part), partial(judged_both_ways, way, with_joints))


@Probe
def ladder_width(ladder: Fitting[Stair]) -> Measure:
    """Where a portable ladder is stowed does not matter."""
    return ladder_of(ladder.part.mesh).width if ladder.item.portable else judged_both_ways(ladder, fixed_ladder_width)


class FreeFloor(NamedTuple):
    area: Measure  # it may be less by the pieces that are cut off from the largest, or that may have no floor
    taken: float  # m²
    obstacles: list[Part]


def _pieces_left(floor: Floor, shadows: Iterable[Region]) -> tuple[float, float]:
    """Their whole area, and that which can be reached from the largest."""
    blocked = shapely.union_all([shapely.Polygon(), *shadows])
    areas = [shapely.area(shapely.get_parts(each - blocked)) for each in pieces_of(floor.plan)]
    return sum(float(each.sum()) for each in areas), sum(float(each.max(initial=0)) for each in areas)


def _free_floor(ship: Ship, mesh: Mesh) -> FreeFloor:
    """The walls and the guards at its edge make it smaller, but do not stand in it."""
    ground = ground_of(ship, floor_of(mesh))
    around = SolidsAtFloor(ship, floor := floor_of(mesh).lifted(ground.rise), _FREE_HEIGHT)
    shadows, obstacles = (
        [ground.holes, *(region for _solid, region in over_platforms(ship, ground.platforms, _FREE_HEIGHT))],
        {},
    )
    low = dict(in_dips(ship, ground.dips))
    for solid in around.solids:
        region = around.shadow(solid, UNDERFOOT, _FREE_HEIGHT - SLIT)
        if solid in low:  # What rises through the linked floor surely stands on it.
            region |= low[solid] & around.over(solid).shadow
        if not region.intersects(shapely.buffer(floor.plan, -SLIT)):
            continue
        # A house that stands on the floor takes up all that is within its walls.
        inside = floor.inside(solid.part.mesh)
        if not (isinstance(solid.item, Guard) or is_hull(ship.hull, solid)):
            inside = filled(inside)
        shadows.append(region if inside.is_empty or floor.lies_in(inside) else region | inside)
        is_wall = around.is_house(solid) or isinstance(solid.item, Guard | Door | Window | Gate)
        if not is_wall or region.intersects(shapely.buffer(floor.plan, -NICHE)):
            obstacles[solid.part] = shadows[-1]
    doubtful = [
        ground.doubtful_holes,
        *(region for _solid, region in over_platforms(ship, slab_top(floor), _FREE_HEIGHT)),
        *low.values(),
    ]
    free, joined = _pieces_left(floor, shadows)[0], _pieces_left(floor, shadows + doubtful)[1]
    taken = floor.plan.area - _pieces_left(floor, obstacles.values())[1] if obstacles else 0.0
    return FreeFloor(Measure(round(free, 4), None, round(free - joined, 4)), taken, list(obstacles))


def free_floor(ship: Ship, mesh: Mesh) -> FreeFloor:
    return ship.remembered((_free_floor, mesh.fingerprint), lambda: _free_floor(ship, mesh))


@Probe
def free_area(area: Fitting[Any]) -> Measure:
    return judged_both_ways(area, lambda ship, mesh: free_floor(ship, mesh).area)
