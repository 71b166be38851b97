"""The width of a stair or a ladder, with all that stands at it."""

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

import numpy as np
import shapely
from shapely.ops import substring

from prs_workbench.geometry.arrays import Floats, unit
from prs_workbench.geometry.mesh import Mesh
from prs_workbench.geometry.necks import NICHE, Course
from prs_workbench.geometry.overhead import within
from prs_workbench.geometry.sections import Z
from prs_workbench.geometry.shapes import PLAN, grown, holes_of, hull_round
from prs_workbench.geometry.silhouette import Region
from prs_workbench.ship.kinds.closures import Door, Hatch
from prs_workbench.ship.kinds.outfit import Gate, HatchCover, Stair
from prs_workbench.ship.part import Part
from prs_workbench.ship.ship import Ship

from .doorways import closures_in, hatchway_of
from .flights import flight_of, ladder_of
from .measure import Measure
from .obstacles import obstacles_in
from .shadows import LEVEL, OVERHEAD, STEP, WAIST, Floor, SolidsAtFloor
from .solids import Solid
from .widths import BANDS, NOSING, PERSON, SLIT, STRIDE, WALL, least_of, narrowest


def _strip(across: Floats, along: Floats) -> tuple[Floor, Course]:
    """A level rectangle with these two middle lines."""
    corners = across[:, None] + (along - along.mean(axis=0))
    sides = list(shapely.linestrings(corners[:, :, :2]))
    floor = Floor(Mesh.of(corners, [(0, 1, 3), (0, 3, 2)]))
    return floor, Course(sides, [], shapely.LineString(along[:, :2]), [])


def _turning_sides(landing: Region, edges: Floats) -> list[Region]:
    """The two stretches of a landing's outline that lie between the treads before and after it."""
    corners, length = shapely.get_coordinates(landing.exterior), landing.exterior.length
    middles = shapely.line_locate_point(landing.exterior, shapely.points(edges.mean(axis=1)))
    ends = shapely.line_locate_point(landing.exterior, shapely.points(edges))
    reach = np.sort((ends - middles[:, None] + length / 2) % length - length / 2)
    first, second = (middles[:, None] + reach)[np.argsort(middles)]
    twice_round = shapely.LineString([*corners, *corners[1:]])
    return [substring(twice_round, *np.sort(each)) for each in ((first[1], second[0]), (second[1], first[0] + length))]


def _beside_flight(ship: Ship, box: Floats) -> list[Solid]:
    """Without the doors at its ends, which have limits of their own, and the hatches, whose lids are opened."""
    return [each for each in obstacles_in(ship, box) if not isinstance(each.item, Door | Gate | Hatch | HatchCover)]


def _landing(tread: Floats, neighbour: Floats) -> tuple[Floor, Course]:
    """The floor just past the first or the last tread, where the newels stand."""
    across, along = tread
    away = along[1] - along[0]
    away = away * np.sign(away @ (along.mean(axis=0) - neighbour.mean(axis=(0, 1))) + 1e-9)
    shift = away / 2 + NICHE / 2 * unit(away)
    return _strip(across + shift, along.mean(axis=0) + shift + np.outer((-0.5, 0.5), NICHE * unit(away)))


class _Well(NamedTuple):
    """A hatch, a coaming or a hole in a deck that a stair leads through."""

    part: Part
    hole: Region
    least: Region  # that the hole can be
    walls: Region = shapely.Polygon()  # of the house whose deck it is in


def _wells(around: SolidsAtFloor, solids: Iterable[Solid], middle: Region) -> Iterator[_Well]:
    for hatch in closures_in(around.ship, around.floor.box(PERSON), Hatch):
        yield _Well(hatch.part, *hatchway_of(hatch))
    for solid in solids:
        mesh, over = solid.part.mesh, around.over(solid)
        if isinstance(solid.item, Stair) or len(mesh.rim):
            continue
        levels = [] if around.is_house(solid) else [*PLAN.levels_through(mesh, 3)]
        tops = over.only(over.upness > LEVEL).triangles[:, :, 2] - SLIT
        decks = [tops.min(), tops.max()] if len(tops) else []
        holes = [(hole, level) for level in levels + decks for hole in holes_of(PLAN.at(level).cut(mesh))]
        if holes := [(hole, level) for hole, level in holes if hole.intersects(middle)]:
            hole, level = min(holes, key=lambda each: round(each[0].area, 3))
            walls = [] if level in levels else [PLAN.at(level + rise).cut(mesh) for rise in (-STEP, WAIST)]
            yield _Well(solid.part, hole, hole, grown(shapely.union_all([shapely.Polygon(), *walls]), SLIT))


def _over_tread(
    tread: Floor, course: Course, shadows: Sequence[tuple[Part, Region]], wells: Sequence[_Well]
) -> Measure:
    """A well is as wide as it is across the stair. Its ends are stepped over or passed under, and its lid is opened."""
    run, level = unit(np.diff(shapely.get_coordinates(course.middle), axis=0)[0]), tread.mesh.middle[2]
    sides, doubtful = [], []

    def lane(hole: Region) -> Region:
        along = (points := shapely.get_coordinates(hole)) @ run
        ends = along.min() - STRIDE, along.max() + STRIDE
        return hull_round(np.concatenate([points + np.outer(end - along, run) for end in ends]))

    for part, hole, least, walls in wells:
        opened = grown(lane(hole), -SLIT / 10) - grown(hole.convex_hull, -SLIT)
        opened = opened | hole if part.mesh.extents[2] < WAIST else opened - walls
        shadows = [(owner, region - opened if owner is part else region) for owner, region in shadows]
        if hole.intersects(course.middle) and part.mesh.bounds[0, 2] - PERSON < level < part.mesh.bounds[1, 2]:
            sides.append(tread.plan - lane(hole))
            doubtful.append(tread.plan - lane(least))
    outer = [region for _owner, region in shadows]
    return least_of(
        [narrowest(course, tread, sides, outer)], [narrowest(course, tread, doubtful, outer)] if sides else []
    )


def stair_width(ship: Ship, stair: Mesh) -> Measure:
    """Over each tread, as far as the higher treads leave it open. Of a winding stair, only its treads are known."""
    flight = flight_of(stair)
    if flight.winds:
        found = least_of([Measure.between(across) for across, _along in flight.treads])
        return found._replace(slack=found.value)
    treads, open_parts = [_strip(across, along) for across, along in flight.treads], []
    for number in flight.landings:
        tread, course = treads[number]
        sides = _turning_sides(flight.outlines[number], flight.treads[[number - 1, number + 1], 0, :, :2])
        treads[number] = tread, course._replace(sides=sides)
    for number, (tread, _course) in enumerate(treads):
        higher = shapely.union_all(
            [shapely.Polygon(), *(each.plan for each, _course in treads[number + 1 : number + 3])]
        )
        open_parts.append(tread.plan - shapely.buffer(higher, NOSING, join_style="mitre"))
    steps = [within(tread.mesh.triangles, part) for (tread, _course), part in zip(treads, open_parts, strict=True)]
    around = SolidsAtFloor(ship, floor := Floor(Mesh.of_triangles(np.concatenate(steps))), PERSON)
    solids = _beside_flight(ship, floor.box(PERSON))
    solids = [each for each in solids if len(around.over(each).corners)]
    middle = shapely.union_all([course.middle for _tread, course in treads])
    wells = [well for well in _wells(around, solids, middle) if well.hole.intersects(middle)]
    hatches = [Solid(each.part, each.item) for each in closures_in(ship, floor.box(PERSON), Hatch)]
    solids += [each for each in hatches if not any(well.part is each.part for well in wells)]
    shadows = [(solid.part, around.shadow(solid, *band)) for solid in solids for band in BANDS]
    widths = [
        _over_tread(tread, course, [(owner, region & inner) for owner, region in shadows], wells)
        for (tread, course), inner in zip(treads, shapely.buffer(open_parts, -SLIT), strict=True)
    ]
    for landing, course in (_landing(*flight.treads[ends]) for ends in ([0, 1], [-1, -2])):
        around = SolidsAtFloor(ship, landing, PERSON)
        posts = [each for each in _beside_flight(ship, landing.box(PERSON)) if not around.is_house(each)]
        widths.append(
            _over_tread(landing, course, [(each.part, around.shadow(each, STEP, OVERHEAD)) for each in posts], wells)
        )
    return least_of(widths)


def fixed_ladder_width(ship: Ship, mesh: Mesh) -> Measure:
    """The ladder is laid down, and what passes within a foot's length of its rungs stands on it."""
    ladder = ladder_of(mesh)
    assert ladder.width.line is not None
    across, up = unit(np.diff(ladder.width.line, axis=0)[0]), unit(ladder.rungs[-1] - ladder.rungs[0])
    turn = np.array([across, up, unit(np.cross(across, up))])
    along = ladder.rungs[[0, -1]] @ turn.T - WALL / 2 * Z
    floor, course = _strip(along.mean(axis=0) + np.outer((-0.5, 0.5), (ladder.width.value, 0, 0)), along)
    box = mesh.bounds + np.array([(-WALL,), (WALL,)])
    near = [solid.part.mesh.near(box) for solid in _beside_flight(ship, box) if solid.part.mesh is not mesh]
    shadows = [floor.under(each.transformed(turn), WALL).shadow for each in near if len(each)]
    found = narrowest(course, floor, [], shadows)
    assert found.line is not None
    return least_of([ladder.width, found._replace(line=found.line @ turn)])
