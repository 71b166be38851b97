"""The width of a corridor, past its doors and the stairs at its ends."""

from collections.abc import Iterable, Iterator, Sequence

import numpy as np
import shapely

from prs_workbench.geometry.mesh import Mesh
from prs_workbench.geometry.necks import NICHE, Course, neck_of
from prs_workbench.geometry.sections import Z
from prs_workbench.geometry.shapes import grown, pieces_of
from prs_workbench.geometry.silhouette import Region
from prs_workbench.language import N_
from prs_workbench.ship.kinds.closures import Door
from prs_workbench.ship.kinds.outfit import Gate, Guard, Seat, Stair, Window
from prs_workbench.ship.ship import Ship

from .doorways import Doorway, doorways_in
from .floors import ends_in, plan_of
from .ground import SLOT, ground_of
from .measure import Measure, UnmeasuredError
from .obstacles import obstacles_in
from .shadows import OVERHEAD, STEP, UNDERFOOT, SolidsAtFloor, floor_of
from .solids import Solid
from .widths import (
    BANDS,
    PERSON,
    SLIT,
    STRIDE,
    WALL,
    band_shadows,
    courses_of,
    in_dips,
    least_of,
    over_platforms,
    slab_top,
    width_past,
    without_end_walls,
)


def _opened(door: Doorway, course: Course, beside: float) -> Region:
    """The wall around a door that stands across a way, as far as `beside` to each side of its clear width."""
    is_at_side = shapely.dwithin(shapely.Point(door.ends.mean(axis=0)), course.sides, WALL).any()
    is_gateway = isinstance(door.solid.item, Gate) and Measure.between(door.ends).value > NICHE
    is_known = beside or door.head is not None or is_gateway
    if is_at_side or not is_known or not door.zone(STRIDE, SLIT).intersects(course.middle):
        return shapely.Polygon()
    return door.zone(beside, max(WALL, door.depth + SLIT))


def _in_its_wall(around: SolidsAtFloor, door: Doorway) -> list[Region]:
    """The shadows of a door's frame and of its shut leaf. An open leaf stands out of the wall, and is left out."""
    return [around.shadow(door.solid, *band) & door.zone(STRIDE, door.depth) for band in BANDS]


def _stair_at_end(way: Mesh, solid: Solid) -> tuple[Course, Region] | None:
    """The course that may go on by a stair, and what the stair takes of its floor before the very end."""
    stair, floor = solid.part.mesh, floor_of(way)
    if not (isinstance(solid.item, Stair) and (ends_in(way, stair, 0, STEP) or ends_in(way, stair, 1, STEP))):
        return None
    plan = plan_of(stair).convex_hull
    for course in courses_of(floor.mesh):
        zone = shapely.buffer(shapely.union_all(course.ends), NICHE)
        taken = (plan & floor.plan) - zone
        if plan.intersects(zone) and (taken.is_empty or taken.intersects(course.centreline)):
            return course, taken
    return None


def leads_to(way: Mesh, solid: Solid) -> bool:
    """Whether a way may go on by a stair, which then stands at one of its ends."""
    return _stair_at_end(way, solid) is not None


def _may_pass(way: Mesh, solid: Solid) -> bool:
    """Whether it may run on beside that stair instead, as the stair stands to one side or reaches far into it."""
    if (found := _stair_at_end(way, solid)) is None or found[1].is_empty:
        return False
    course, taken = found
    near, far = np.sort(shapely.distance(taken, course.sides))[:2]
    is_short = shapely.buffer(shapely.union_all(course.ends), STRIDE).covers(taken)
    return bool(far > NICHE and (far - near > NICHE or not is_short))


def hung_across(around: SolidsAtFloor, solid: Solid, courses: Sequence[Course]) -> Region:
    """Where a pipe or a bar goes right across a way, too high to step over and too low to pass under.

    A handrail on the wall at which the way ends is not in the way, unless that wall has a door.
    """
    over = around.over(solid)
    under = over.only(over.upness < 0).between(STEP, OVERHEAD)
    if isinstance(solid.item, Door | Gate | Guard | Seat | Stair | Window) or not len(under.corners):
        return shapely.Polygon()

    def is_on_a_wall(piece: Region) -> bool:
        doors = [each for each in around.solids if isinstance(each.item, Door | Gate)]
        has_door = any(piece.dwithin(around.over(door).shadow, NICHE) for door in doors)
        walls = [
            shapely.intersection_all([shapely.buffer(around.shadow(each, *band), WALL) for band in BANDS[:2]])
            for each in ([solid] if has_door else around.solids)
        ]
        return bool(shapely.union_all(walls).covers(piece))

    across = [
        piece
        for piece in pieces_of(under.shadow)
        if any(neck_of(each.sides, [piece]).width < NICHE for each in courses)
    ]
    return shapely.MultiPolygon([piece for piece in across if not is_on_a_wall(piece)])


def _turned(course: Course, walls: Region) -> list[Course]:
    """A short way may run across its plan, if both its ends are walled and its sides are not."""
    lines = np.array([*course.ends, *course.sides])
    is_walled = shapely.length(shapely.intersection(lines, shapely.buffer(walls, WALL))) > 0.9 * shapely.length(lines)
    if is_walled.tolist() != [True, True, False, False] or lines[2].length > 2 * lines[0].length:
        return []
    return [
        Course(course.ends, course.sides, shapely.LineString([each.centroid for each in course.sides]), course.pillars)
    ]


def corridor_width(ship: Ship, way: Mesh) -> Measure:
    """A doorway has a limit of its own, so it is counted and left out in turn. So is all that is doubtful."""
    ground, nothing = ground_of(ship, floor_of(way)), shapely.Polygon()
    around = SolidsAtFloor(ship, floor := floor_of(way).lifted(ground.rise), PERSON)
    courses, doors = courses_of(floor.mesh), doorways_in(ship, floor.box(PERSON))
    stairs = [each for each in obstacles_in(ship, floor.box(PERSON) - STEP * Z) if leads_to(way, each)]
    alongside = [each for each in stairs if _may_pass(way, each)]

    def past(holes: Region, stairs: Iterable[Solid]) -> Region:
        return holes - shapely.union_all(
            [nothing, *(grown(plan_of(each.part.mesh).convex_hull, WALL) for each in stairs)]
        )

    def stands(solid: Solid) -> bool:
        return not (isinstance(solid.item, Door | Gate) or solid in stairs)

    def over(tops: Mesh) -> list[list[Region]]:
        return [[nothing, nothing, region] for solid, region in over_platforms(ship, tops, PERSON) if stands(solid)]

    shadows = [[around.shadow(solid, *band) for band in BANDS] for solid in around.solids if stands(solid)]
    if floor_of(way).is_space:
        shadows.append(around.kept(lambda: band_shadows(floor, way), way.fingerprint, BANDS))
    shadows += [*over(ground.platforms), [past(ground.holes, stairs), nothing, nothing]]
    holes = past(
        ground.doubtful_holes | ground.holes if alongside else ground.doubtful_holes, set(stairs) - set(alongside)
    )
    doubtful = [*over(slab_top(floor)), [nothing, holes, nothing]]
    doubtful += [[region, nothing, nothing] for solid, region in in_dips(ship, ground.dips) if stands(solid)]
    doubtful += [[nothing, around.shadow(each, UNDERFOOT, PERSON), nothing] for each in alongside]
    for door in doors:
        if not shapely.dwithin(door.zone(0, SLIT), [end for each in courses for end in each.ends], NICHE).any():
            doubtful.append(shut := _in_its_wall(around, door))
            shadows.append([each - door.zone(SLIT / 10, STRIDE) for each in shut])

    def width(course: Course, beside: float, shadows: list[list[Region]]) -> Measure:
        opened = shapely.union_all([nothing, *(_opened(door, course, beside) for door in doors)])
        found = [[without_end_walls(course, region, doors) - opened for region in each] for each in shadows]
        return width_past(course, floor, found)

    def widest(course: Course) -> Measure:
        turned = [] if doors else _turned(course, shapely.union_all([each[1] for each in shadows]))
        readings = [width(each, STRIDE, shadows) for each in (course, *turned)]
        return least_of([max(readings, key=lambda each: each.value)], readings)

    is_sure = not doors and shapely.is_empty(doubtful).all()
    found = least_of(
        [*map(widest, courses)], [] if is_sure else [width(each, 0, shadows + doubtful) for each in courses]
    )
    if found.value < SLIT or any(hung_across(around, solid, courses) for solid in around.solids):
        raise UnmeasuredError(N_("something that is not marked as a Door stands right across it"))
    return found


def joints(ship: Ship, way: Mesh, others: Iterable[Mesh]) -> Iterator[Measure]:
    """Where two parts of one corridor meet, if they are narrowest there."""
    for other in others:
        is_alike = (np.abs(way.bounds - other.bounds)[:, 2] < STEP).all() and bool(len(way.rim)) == bool(len(other.rim))
        if other is not way and is_alike and shapely.dwithin(*(plans := [plan_of(way), plan_of(other)]), SLOT):
            found = corridor_width(ship, Mesh.joined([way, other]))
            assert found.line is not None
            if shapely.dwithin(shapely.LineString(found.line[:, :2]), plans, NICHE).all():
                yield found
