"""The passage probe: how wide a way is, and how much of a floor is free, with all that stands there."""

from collections.abc import Iterable, Iterator, Sequence
from typing import Any, NamedTuple

import numpy as np
import shapely

from prs_workbench.geometry.arrays import Floats, norm, unit
from prs_workbench.geometry.mesh import Mesh
from prs_workbench.geometry.necks import NICHE, Course, course_of, neck_of
from prs_workbench.geometry.overhead import within
from prs_workbench.geometry.polygons import triangulated
from prs_workbench.geometry.sections import Z
from prs_workbench.geometry.shapes import Figure, filled, flat_normals, grown, pieces_of, thin_view, upright_axes
from prs_workbench.geometry.silhouette import Region
from prs_workbench.language import N_
from prs_workbench.ship.kinds.closures import Door, Hatch
from prs_workbench.ship.kinds.outfit import Gate, Guard, HatchCover, Stair, Window
from prs_workbench.ship.part import Part
from prs_workbench.ship.ship import Fitting, Ship

from .flights import SHALLOWEST_TREAD, flight_of, ladder_of
from .floors import ends_in, plan_of
from .ground import SLOT, ground_of
from .measure import UNCLEAR, Measure, Probe, UnmeasuredError, by_shape
from .shadows import MARK, OVERHEAD, STEP, UNDERFOOT, Floor, SolidsAtFloor, floor_of, shadow, tops_of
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
    plan = grown(Floor(floor).plan, SLOT / 2, -SLOT / 2)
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


def _swept(piece: Region, zone: Region) -> Region:
    """What lies of a sill or a duct in a zone, drawn out along its longest edge there."""
    edges = [shapely.get_coordinates(line) for line in shapely.get_parts(piece.boundary & zone)]
    runs = np.concatenate([np.zeros((1, 2)), *(np.diff(edge, axis=0) for edge in edges)])
    reach, points = _STRIDE * unit(runs[np.argmax(norm(runs))]), shapely.get_coordinates(piece & zone)
    swept = shapely.multipoints(np.concatenate([points - reach, points + reach])).convex_hull
    return shapely.buffer(swept, _NOSING) if reach.any() else piece


def _narrowest(course: Course, floor: Floor, fixed: Sequence[Region], outer: Sequence[Region]) -> Measure:
    """What goes right across a way, low or high, is stepped over or passed under. What joins it may be a part of it."""
    kept, joined = [], []
    for piece in shapely.get_parts(np.array(outer, dtype=object)):
        if piece.intersects(course.middle) and _closes(course, piece, fixed):
            crossed = shapely.get_coordinates(piece & shapely.segmentize(course.middle, _WALL))
            places = shapely.points(np.unique(np.round(crossed, 1), axis=0))
            nearest = np.sort(shapely.distance(places[:, None], course.sides), axis=1)
            midway = places[nearest[:, 1] - nearest[:, 0] < _WALL]
            zones = shapely.get_parts(shapely.union_all(shapely.buffer(midway, _WALL / 2)))
            joined.append(piece - shapely.union_all([shapely.Polygon(), *(_swept(piece, zone) for zone in zones)]))
            piece = piece - shapely.union_all(shapely.buffer(places, _STRIDE))
        kept.append(piece)
    neck = neck_of(course.sides, obstacles := [*course.pillars, *fixed, *kept])
    least = neck_of(course.sides, obstacles + joined) if joined else neck
    return Measure(neck.width, floor.placed(neck.ends), max(0.0, neck.width - least.width))


def _without_end_walls(course: Course, region: Region, doors: Sequence[Mesh] = ()) -> Region:
    """A way may be drawn into the wall at which it ends. That is in one piece, unless it has a door."""
    for end in course.ends if not region.is_empty else ():
        zone = shapely.buffer(end, NICHE)
        has_door = any(zone.intersects(shapely.multipoints(door.vertices[:, :2]).convex_hull) for door in doors)
        walls = (np.array([region & zone]) if has_door else shapely.get_parts(region & zone))[:, None]
        reached = shapely.dwithin(walls, course.sides, _SLIT)
        # It may turn into the side walls.
        reached |= shapely.dwithin(
            shapely.intersection(walls, shapely.buffer(zone.boundary, _SLIT)), course.sides, _WALL
        )
        region -= zone if (reached.sum(axis=1) > 1).any() else shapely.buffer(end, _SLIT)
    return region


def _width(course: Course, floor: Floor, shadows: Sequence[Sequence[Region]]) -> Measure:
    """Each solid has a shadow for each of the bands."""
    low, middle, high = ([each[band] for each in shadows] for band in range(len(_BANDS)))
    return _narrowest(course, floor, middle, low + high)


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


def _least(measures: Sequence[Measure], doubtful: Sequence[Measure] = ()) -> Measure:
    found = min(measures, key=lambda each: each.value)
    return found._replace(slack=found.value - min(each.value - each.slack for each in (*measures, *doubtful)))


def _over(ship: Ship, tops: Mesh, height: float) -> list[tuple[Solid, Region]]:
    """What is too low over a platform, though it is high enough over the floor."""
    if not len(tops):
        return []
    around = SolidsAtFloor(ship, Floor(tops), height)
    return [(solid, around.shadow(solid, height - STEP, height - _SLIT)) for solid in around.solids]


def _slab_top(floor: Floor) -> Mesh:
    """A thick slab may be the floor itself, and not a mark on it."""
    return floor.lifted(floor.depth).mesh if floor.depth > MARK and not floor.is_space else Mesh.joined([])


def _turned(course: Course, walls: Region) -> list[Course]:
    """A short way may run across its plan, if both its ends are walled and its sides are not."""
    lines = np.array([*course.ends, *course.sides])
    is_walled = shapely.length(shapely.intersection(lines, shapely.buffer(walls, _WALL))) > 0.9 * shapely.length(lines)
    if is_walled.tolist() != [True, True, False, False] or lines[2].length > 2 * lines[0].length:
        return []
    return [
        Course(course.ends, course.sides, shapely.LineString([each.centroid for each in course.sides]), course.pillars)
    ]


def _corridor_width(ship: Ship, way: Mesh) -> Measure:
    """A doorway has a limit of its own, so it is counted and left out in turn. So is all that is doubtful."""
    ground, nothing = ground_of(ship, floor_of(way)), shapely.Polygon()
    around = SolidsAtFloor(ship, floor := floor_of(way).lifted(ground.rise), _PERSON)
    doors = [solid.part.mesh for solid in around.solids if isinstance(solid.item, Door | Gate)]
    near = solids_in(ship, floor.box(_PERSON) - STEP * Z)
    stairs = shapely.union_all(
        [nothing, *(plan_of(each.part.mesh).convex_hull for each in near if leads_to(way, each))]
    )

    def stands(solid: Solid) -> bool:
        return not (isinstance(solid.item, Door | Gate) or leads_to(way, solid))

    def over(tops: Mesh) -> list[list[Region]]:
        return [[nothing, nothing, region] for solid, region in _over(ship, tops, _PERSON) if stands(solid)]

    shadows = [[around.shadow(solid, *band) for band in _BANDS] for solid in around.solids if stands(solid)]
    if floor_of(way).is_space:
        shadows.append(around.kept(lambda: _shadows(floor, way), way.fingerprint, _BANDS))
    shadows += [*over(ground.platforms), [ground.holes - grown(stairs, _WALL), nothing, nothing]]
    doubtful = [*over(_slab_top(floor)), [nothing, ground.doubtful_holes - grown(stairs, _WALL), nothing]]

    def width(course: Course, beside: float, shadows: list[list[Region]]) -> Measure:
        opened = shapely.union_all([nothing, *(_doorway(door, course, beside) for door in doors)])
        found = [[_without_end_walls(course, region, doors) - opened for region in each] for each in shadows]
        return _width(course, floor, found)

    def widest(course: Course) -> Measure:
        turned = [] if doors else _turned(course, shapely.union_all([each[1] for each in shadows]))
        readings = [width(each, _STRIDE, shadows) for each in (course, *turned)]
        return _least([max(readings, key=lambda each: each.value)], readings)

    courses, is_sure = _courses(floor.mesh), not doors and shapely.is_empty(doubtful).all()
    found = _least([*map(widest, courses)], [] if is_sure else [width(each, 0, shadows + doubtful) for each in courses])
    if found.value < _SLIT:
        raise UnmeasuredError(N_("something that is not marked as a Door stands right across it"))
    return found


def _joints(ship: Ship, way: Mesh, others: Iterable[Mesh]) -> Iterator[Measure]:
    """Where two parts of one corridor meet, if they are narrowest there."""
    for other in others:
        is_alike = (np.abs(way.bounds - other.bounds)[:, 2] < STEP).all() and bool(len(way.rim)) == bool(len(other.rim))
        if other is not way and is_alike and shapely.dwithin(*(plans := [plan_of(way), plan_of(other)]), SLOT):
            found = _corridor_width(ship, Mesh.joined([way, other]))
            assert found.line is not None
            if shapely.dwithin(shapely.LineString(found.line[:, :2]), plans, NICHE).all():
                yield found


class _Gangway(NamedTuple):
    turn: Floats  # which lays it down, if it is stowed on its edge
    floor: Floor


def _without_post_holes(top: Mesh) -> Mesh:
    """They cut a flat floor into many triangles, and so all that is over it."""
    normal = top.normals[np.argmax(top.areas)]
    if np.ptp(levels := top.vertices @ normal) > _SLIT / 10:
        return top
    flat = triangulated(shapely.simplify(grown(plan_of(top), SLOT / 2, -SLOT / 2), _SLIT / 100))
    return Mesh.of_triangles(np.insert(flat, 2, (levels.mean() - flat @ normal[:2]) / normal[2], axis=2))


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
            return _Gangway(turn, floor_of(laid) if is_space else Floor(Mesh.joined(map(_without_post_holes, tops))))
    raise UnmeasuredError(UNCLEAR)


def _gangway_width(ship: Ship, mesh: Mesh) -> Measure:
    """It is carried ashore, so only its own parts narrow it: those that stand on it, and run along it."""
    turn, floor = _gangway(mesh)
    plan = shapely.buffer(floor.plan.convex_hull, STEP)
    around = [solid.part.mesh.transformed(turn) for solid in SolidsAtFloor(ship, Floor(mesh), _PERSON).solids]
    own = [each for each in around if shapely.contains_xy(plan, *each.vertices[:, :2].T).all()]
    shadows = [_shadows(floor, each) for each in (mesh.transformed(turn), *own)]
    found = _least(
        [
            _width(course, floor, [[_without_end_walls(course, region) for region in each] for each in shadows])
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


def _beside_flight(ship: Ship, box: Floats) -> list[Solid]:
    """The doors and hatches at its ends have limits of their own."""
    return [each for each in solids_in(ship, box) if not isinstance(each.item, Door | Gate | Hatch | HatchCover)]


def _landing(tread: Floats, neighbour: Floats) -> tuple[Floor, Course]:
    """The floor just past the first or the last tread, where the newels stand."""
    across, along = tread
    away = along[1] - along[0]
    away = away * np.sign(away @ (along.mean(axis=0) - neighbour.mean(axis=(0, 1))) + 1e-9)
    shift = away / 2 + NICHE / 2 * unit(away)
    return _strip(across + shift, along.mean(axis=0) + shift + np.outer((-0.5, 0.5), NICHE * unit(away)))


def _stair_width(ship: Ship, stair: Mesh) -> Measure:
    """Over each tread, as far as the higher treads leave it open. Of a winding stair, only its treads are known."""
    flight = flight_of(stair)
    if flight.winds:
        found = _least([Measure.between(across) for across, _along in flight.treads])
        return found._replace(slack=found.value)
    treads, open_parts = [_strip(across, along) for across, along in flight.treads], []
    for number, (tread, _course) in enumerate(treads):
        higher = shapely.union_all(
            [shapely.Polygon(), *(each.plan for each, _course in treads[number + 1 : number + 3])]
        )
        open_parts.append(tread.plan - shapely.buffer(higher, _NOSING, join_style="mitre"))
    steps = [within(tread.mesh.triangles, part) for (tread, _course), part in zip(treads, open_parts, strict=True)]
    around = SolidsAtFloor(ship, floor := Floor(Mesh.of_triangles(np.concatenate(steps))), _PERSON)
    shadows = [around.shadow(solid, *band) for solid in _beside_flight(ship, floor.box(_PERSON)) for band in _BANDS]
    widths = [
        _narrowest(course, tread, [], shapely.intersection(shadows, shapely.buffer(part, -_SLIT)))
        for (tread, course), part in zip(treads, open_parts, strict=True)
    ]
    for landing, course in (_landing(*flight.treads[ends]) for ends in ([0, 1], [-1, -2])):
        around = SolidsAtFloor(ship, landing, _PERSON)
        posts = [each for each in _beside_flight(ship, landing.box(_PERSON)) if not around.is_house(each)]
        widths.append(_narrowest(course, landing, [], [around.shadow(each, STEP, OVERHEAD) for each in posts]))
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
    found = _narrowest(course, floor, [], shadows)
    assert found.line is not None
    return _least([ladder.width, found._replace(line=found.line @ turn)])


@Probe
def clear_width(way: Fitting[Any]) -> Measure:
    """Of a corridor, a gangway or a stair."""
    ship, mesh = way.ship, way.part.mesh
    if isinstance(way.item, Stair):
        return ship.remembered((_stair_width, way.part), lambda: _stair_width(ship, mesh))
    if way.item.use == "gangway":
        return ship.remembered((_gangway_width, way.part), lambda: _gangway_width(ship, mesh))
    parts = [part.mesh for part in way.item.parts]
    return ship.remembered(
        (_corridor_width, way.part), lambda: _least([_corridor_width(ship, mesh), *_joints(ship, mesh, parts)])
    )


@Probe
def ladder_width(ladder: Fitting[Stair]) -> Measure:
    """Where a portable ladder is stowed does not matter."""
    return ladder_of(ladder.part.mesh).width if ladder.item.portable else _ladder_width(ladder.ship, ladder.part.mesh)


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
    shadows, obstacles = [ground.holes, *(region for _solid, region in _over(ship, ground.platforms, _FREE_HEIGHT))], {}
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
    doubtful = [ground.doubtful_holes, *(region for _solid, region in _over(ship, _slab_top(floor), _FREE_HEIGHT))]
    free, joined = _pieces_left(floor, shadows)[0], _pieces_left(floor, shadows + doubtful)[1]
    taken = floor.plan.area - _pieces_left(floor, obstacles.values())[1] if obstacles else 0.0
    return FreeFloor(Measure(round(free, 4), None, round(free - joined, 4)), taken, list(obstacles))


def free_floor(area: Fitting[Any]) -> FreeFloor:
    return area.ship.remembered((_free_floor, area.part), lambda: _free_floor(area.ship, area.part.mesh))


@Probe
def free_area(area: Fitting[Any]) -> Measure:
    return free_floor(area).area
