"""The passage probe: how wide a way is, and how much of a floor is free, with all that stands there."""

from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple

import numpy as np
import shapely

from prs_workbench.geometry.arrays import Floats, unit
from prs_workbench.geometry.mesh import Mesh
from prs_workbench.geometry.necks import NICHE, Course, course_of, neck_of
from prs_workbench.geometry.overhead import within
from prs_workbench.geometry.sections import Z
from prs_workbench.geometry.shapes import Figure, filled, flat_normals, pieces_of, thin_view, upright_axes
from prs_workbench.geometry.silhouette import Region
from prs_workbench.language import N_
from prs_workbench.ship.kinds.closures import Door, Hatch
from prs_workbench.ship.kinds.outfit import Gate, Guard, HatchCover, Stair, Window
from prs_workbench.ship.part import Part
from prs_workbench.ship.ship import Fitting, Ship

from .flights import SHALLOWEST_TREAD, flight_of, ladder_of
from .floors import ends_in, plan_of
from .measure import UNCLEAR, Measure, Probe, UnmeasuredError, by_shape
from .shadows import OVERHEAD, STEP, UNDERFOOT, Floor, Surroundings, floor_of, shadow, tops_of
from .solids import Solid, solids_in

# In metres:
_PERSON = 1.9  # as high as a way must be clear
_FREE_HEIGHT = 2.0  # the same, for a free floor
_STRIDE = 1.0
_WALL = 0.15  # as far as a wall's face may lie from the door in it
_NOSING = 0.03
_SLIT = 1e-3

_BANDS = (UNDERFOOT, STEP), (STEP, OVERHEAD), (OVERHEAD, _PERSON - _SLIT)


@by_shape
def _courses(floor: Mesh) -> list[Course]:
    """Slits between planks are closed."""
    plan = shapely.buffer(shapely.buffer(Floor(floor).plan, _NOSING, join_style="mitre"), -_NOSING, join_style="mitre")
    courses = [course_of(piece) for piece in pieces_of(plan)]
    if not courses or any(len(course.sides) < 2 for course in courses):
        raise UnmeasuredError(UNCLEAR)
    return courses


def _shadows(floor: Floor, mesh: Mesh) -> list[Region]:
    over = floor.under(mesh, _PERSON)
    return [shadow(floor, over, *band) for band in _BANDS]


def _closes(course: Course, piece: Region, fixed: Sequence[Region]) -> bool:
    """The strip behind a wall that the way overlaps is no way past it."""
    neck = neck_of(course.sides, [piece, *fixed])
    is_at_wall = shapely.dwithin(shapely.points(neck.ends)[:, None], [*course.sides, *fixed], _SLIT).any(axis=1)
    return neck.width < (NICHE if is_at_wall.all() else _NOSING)


def _without_crossings(course: Course, outer: Sequence[Region], fixed: Sequence[Region]) -> list[Region]:
    """What goes right across a way, such as a sill or a duct, is stepped over or passed under, and narrows nothing."""
    kept = []
    for piece in shapely.get_parts(np.array(outer, dtype=object)):
        if piece.intersects(course.middle) and _closes(course, piece, fixed):
            crossed = shapely.get_coordinates(piece & shapely.segmentize(course.middle, _STRIDE / 4))
            crossed = np.unique(np.round(crossed, 1), axis=0)
            piece = piece - shapely.union_all(shapely.buffer(shapely.points(crossed), _STRIDE))
        kept.append(piece)
    return kept


def _without_end_walls(course: Course, region: Region) -> Region:
    """A way may be drawn into the wall at which it ends."""
    for end in course.ends if not region.is_empty else ():
        zone = shapely.buffer(end, NICHE)
        reached = shapely.dwithin(region & zone, course.sides, _SLIT)
        reached |= shapely.dwithin(region & zone.boundary, course.sides, _WALL)  # It may turn into the side walls.
        region -= zone if reached.sum() > 1 else shapely.buffer(end, _SLIT)
    return region


def _narrowest(course: Course, floor: Floor, shadows: Sequence[Sequence[Region]]) -> Measure:
    """Each solid has a shadow for each of the bands."""
    low, middle, high = ([each[band] for each in shadows] for band in range(len(_BANDS)))
    neck = neck_of(course.sides, [*course.pillars, *middle, *_without_crossings(course, low + high, middle)])
    return Measure(neck.width, floor.placed(neck.ends))


def _doorway(door: Mesh, course: Course, beside: float) -> Region:
    """The wall around a door that stands across a way, as far as `beside` to each side of the door."""
    outline = shapely.multipoints(door.vertices[:, :2]).convex_hull
    ends = Figure(shapely.buffer(outline, _SLIT / 100)).spans[1]
    line, wall = (
        shapely.LineString(ends + np.outer((-1, 1), more * unit(ends[1] - ends[0]))) for more in (beside, _STRIDE)
    )
    stands_across = wall.intersects(course.middle) and not shapely.dwithin(line.centroid, course.sides, _WALL).any()
    return shapely.buffer(line, _WALL, cap_style="flat") if stands_across else shapely.Polygon()


def leads_to(way: Mesh, solid: Solid) -> bool:
    """Whether a way goes on by a stair, which then stands at one of its ends, or under its floor."""
    stair, floor = solid.part.mesh, floor_of(way)
    if not (isinstance(solid.item, Stair) and (ends_in(way, stair, 0) or ends_in(way, stair, 1))):
        return False
    ends = [end for course in _courses(floor.mesh) for end in course.ends]
    is_at_an_end = shapely.dwithin(plan_of(stair).convex_hull, ends, NICHE).any()
    return bool(is_at_an_end or floor.level_at(stair.middle[:2]) > stair.bounds[0, 2] + STEP / 2)


def _least(measures: Sequence[Measure]) -> Measure:
    return min(measures, key=lambda each: each.value)


def _corridor_width(ship: Ship, way: Mesh) -> Measure:
    """A doorway has a limit of its own, so it is counted and left out in turn."""
    around = Surroundings(ship, floor := floor_of(way), _PERSON)
    doors = [solid.part.mesh for solid in around.solids if isinstance(solid.item, Door | Gate)]
    solids = [each for each in around.solids if not (isinstance(each.item, Door | Gate) or leads_to(way, each))]
    shadows = [[around.shadow(solid, *band) for band in _BANDS] for solid in solids]
    if floor.is_space:
        shadows.append(around.kept(lambda: _shadows(floor, way), way.fingerprint, _BANDS))

    def width(course: Course, beside: float) -> Measure:
        opened = shapely.union_all([shapely.Polygon(), *(_doorway(door, course, beside) for door in doors)])
        found = [[_without_end_walls(course, region) - opened for region in each] for each in shadows]
        return _narrowest(course, floor, found)

    widest = _least([width(course, _STRIDE) for course in _courses(floor.mesh)])
    least = _least([width(course, 0) for course in _courses(floor.mesh)]) if doors else widest
    if widest.value < _SLIT:
        raise UnmeasuredError(N_("something that is not marked as a Door stands right across it"))
    return widest._replace(slack=max(0.0, widest.value - least.value))


class _Gangway(NamedTuple):
    turn: Floats  # which lays it down, if it is stowed on its edge
    floor: Floor


@by_shape
def _gangway(mesh: Mesh) -> _Gangway:
    """It is a thing, which may have rails and stringers. Its floor is what is broad enough to tread on."""
    flat = upright_axes(flat_normals(mesh)[0])
    for turn in (np.eye(3), flat * np.sign((mesh.middle - mesh.face_centres[np.argmax(mesh.areas)]) @ flat[2] + 1e-9)):
        laid = mesh.transformed(turn)
        if len(laid.rim) and (np.abs(laid.normals[:, 2]) > 0.6).all():
            return _Gangway(turn, floor_of(laid))
        tops = [top for top in tops_of(laid, 0.6) if Floor(top).plan.buffer(-SHALLOWEST_TREAD / 2).area]
        if sum(top.areas.sum() for top in tops) > 0.05 * laid.areas.sum():
            is_space = laid.is_convex and floor_of(laid).is_space
            return _Gangway(turn, floor_of(laid) if is_space else Floor(Mesh.joined(tops)))
    raise UnmeasuredError(UNCLEAR)


def _gangway_width(ship: Ship, mesh: Mesh) -> Measure:
    """It is carried ashore, so only its own parts narrow it: those that stand on it, and run along it."""
    turn, floor = _gangway(mesh)
    plan = shapely.buffer(floor.plan.convex_hull, STEP)
    around = [solid.part.mesh.transformed(turn) for solid in Surroundings(ship, Floor(mesh), _PERSON).solids]
    own = [each for each in around if shapely.contains_xy(plan, *each.vertices[:, :2].T).all()]
    shadows = [_shadows(floor, each) for each in (mesh.transformed(turn), *own)]
    found = _least(
        [
            _narrowest(course, floor, [[_without_end_walls(course, region) for region in each] for each in shadows])
            for course in _courses(floor.mesh)
        ]
    )
    return found._replace(line=None if found.line is None else found.line @ turn)


def gangway_length(mesh: Mesh) -> Measure:
    turn, floor = _gangway(mesh)
    view = thin_view(floor.mesh)
    ends = Figure(shapely.multipoints(floor.mesh.vertices @ view.axes[:2].T).convex_hull).spans[1]
    return Measure.between(view.placed(ends) @ turn)


def _strip(across: Floats, along: Floats) -> tuple[Floor, Course]:
    """A level rectangle with these two middle lines."""
    corners = across[:, None] + (along - along.mean(axis=0))
    sides = list(shapely.linestrings(corners[:, :, :2]))
    floor = Floor(Mesh.of(corners, [(0, 1, 3), (0, 3, 2)]))
    return floor, Course(sides, [], shapely.LineString(along[:, :2]), [])


def _clear_of(course: Course, floor: Floor, shadows: Sequence[Region]) -> Measure:
    neck = neck_of(course.sides, _without_crossings(course, shadows, []))
    return Measure(neck.width, floor.placed(neck.ends))


def _beside_flight(ship: Ship, box: Floats) -> list[Solid]:
    """The doors and hatches at its ends have limits of their own."""
    return [each for each in solids_in(ship, box) if not isinstance(each.item, Door | Gate | Hatch | HatchCover)]


def _stair_width(ship: Ship, stair: Mesh) -> Measure:
    """Over each tread, as far as the higher treads leave it open."""
    treads, open_parts = [_strip(across, along) for across, along in flight_of(stair).treads], []
    for number, (tread, _course) in enumerate(treads):
        higher = shapely.union_all(
            [shapely.Polygon(), *(each.plan for each, _course in treads[number + 1 : number + 3])]
        )
        open_parts.append(tread.plan - shapely.buffer(higher, _NOSING, join_style="mitre"))
    steps = [within(tread.mesh.triangles, part) for (tread, _course), part in zip(treads, open_parts, strict=True)]
    around = Surroundings(ship, floor := Floor(Mesh.of_triangles(np.concatenate(steps))), _PERSON)
    shadows = [around.shadow(solid, *band) for solid in _beside_flight(ship, floor.box(_PERSON)) for band in _BANDS]
    widths = [
        _clear_of(course, tread, shapely.intersection(shadows, shapely.buffer(part, -_SLIT)))
        for (tread, course), part in zip(treads, open_parts, strict=True)
    ]
    return _least(widths)


def _ladder_width(ship: Ship, mesh: Mesh) -> Measure:
    """The ladder is laid down, and what passes within a foot's length of its rungs stands on it."""
    ladder = ladder_of(mesh)
    assert ladder.width.line is not None
    across, up = unit(np.diff(ladder.width.line, axis=0)[0]), unit(ladder.rungs[-1] - ladder.rungs[0])
    turn = np.array([across, up, unit(np.cross(across, up))])
    along = ladder.rungs[[0, -1]] @ turn.T - _WALL / 2 * Z
    floor, course = _strip(along.mean(axis=0) + np.outer((-0.5, 0.5), (ladder.width.value, 0, 0)), along)
    box = mesh.bounds + np.array([(-_WALL,), (_WALL,)])
    near = [solid.part.mesh.near(box) for solid in _beside_flight(ship, box) if solid.part.mesh is not mesh]
    shadows = [floor.under(each.transformed(turn), _WALL).shadow for each in near if len(each)]
    found = _clear_of(course, floor, shadows)
    assert found.line is not None
    return _least([ladder.width, found._replace(line=found.line @ turn)])


@Probe
def clear_width(way: Fitting[Any]) -> Measure:
    """Of a corridor, a gangway or a stair."""
    ship, mesh = way.ship, way.part.mesh
    if isinstance(way.item, Stair):
        return ship.remembered((_stair_width, way.part), lambda: _stair_width(ship, mesh))
    measure = _gangway_width if way.item.use == "gangway" else _corridor_width
    return ship.remembered((measure, way.part), lambda: measure(ship, mesh))


@Probe
def ladder_width(ladder: Fitting[Stair]) -> Measure:
    """Where a portable ladder is stowed does not matter."""
    return ladder_of(ladder.part.mesh).width if ladder.item.portable else _ladder_width(ladder.ship, ladder.part.mesh)


class FreeFloor(NamedTuple):
    area: Measure  # it may be less by the pieces that are cut off from the largest
    taken: float  # m²
    obstacles: list[Part]


def _pieces_left(floor: Floor, shadows: Iterable[Region]) -> tuple[float, float]:
    """Their whole area, and that which can be reached from the largest."""
    blocked = shapely.union_all([shapely.Polygon(), *shadows])
    areas = [shapely.area(shapely.get_parts(each - blocked)) for each in pieces_of(floor.plan)]
    return sum(float(each.sum()) for each in areas), sum(float(each.max(initial=0)) for each in areas)


def _free_floor(ship: Ship, mesh: Mesh) -> FreeFloor:
    """The walls and the guards at its edge make it smaller, but do not stand in it."""
    around = Surroundings(ship, floor := floor_of(mesh), _FREE_HEIGHT)
    shadows, obstacles = [], {}
    for solid in around.solids:
        region = around.shadow(solid, UNDERFOOT, _FREE_HEIGHT - _SLIT)
        if not region.intersects(shapely.buffer(floor.plan, -_SLIT)):
            continue
        # A house that stands on the floor takes up all that is within its walls.
        inside = floor.inside(solid.part.mesh)
        if not (isinstance(solid.item, Guard) or solid.part.mesh is ship.hull.mesh):
            inside = filled(inside)
        shadows.append(region if inside.is_empty or floor.lies_in(inside) else region | inside)
        is_wall = around.is_house(solid) or isinstance(solid.item, Guard | Door | Window | Gate)
        if not is_wall or region.intersects(shapely.buffer(floor.plan, -NICHE)):
            obstacles[solid.part] = shadows[-1]
    free, joined = _pieces_left(floor, shadows)
    taken = floor.plan.area - _pieces_left(floor, obstacles.values())[1] if obstacles else 0.0
    return FreeFloor(Measure(round(free, 4), None, round(free - joined, 4)), taken, list(obstacles))


def free_floor(area: Fitting[Any]) -> FreeFloor:
    return area.ship.remembered((_free_floor, area.part), lambda: _free_floor(area.ship, area.part.mesh))


@Probe
def free_area(area: Fitting[Any]) -> Measure:
    return free_floor(area).area
