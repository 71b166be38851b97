"""The least height from a floor to what is over it, and the depth of a tank."""

from contextlib import suppress
from functools import partial
from typing import Any

import numpy as np
import shapely

from prs_workbench.geometry.arrays import Floats
from prs_workbench.geometry.mesh import Mesh
from prs_workbench.geometry.necks import NICHE, Course
from prs_workbench.geometry.overhead import HAIR, Overhead, clip, overhead, shadow_in_plan, within
from prs_workbench.geometry.polygons import triangulated
from prs_workbench.geometry.rays import cast
from prs_workbench.geometry.sections import Z
from prs_workbench.geometry.shapes import grown, pieces_of
from prs_workbench.geometry.silhouette import Region
from prs_workbench.language import N_
from prs_workbench.ship.kinds.closures import Door, Hatch
from prs_workbench.ship.kinds.outfit import Corridor, Gate, HatchCover, Seat, Stair, Window
from prs_workbench.ship.ship import Fitting, Ship

from .corridors import hung_across, leads_to
from .doorways import doorways_in
from .ground import FOOTHOLD, PLATFORM, trodden
from .measure import UNCLEAR, Measure, Probe, UnmeasuredError
from .obstacles import judged_both_ways
from .shadows import LEVEL, MARK, OVERHEAD, STEP, SolidsAtFloor, floor_of
from .solids import Solid
from .widths import PERSON, WALL, courses_of

# In metres:
_SKY = 5.0
_LINING = 0.15  # the beams under a deck that is drawn with no thickness
_EDGE = 0.1  # no one stands so close to a wall
_BERTH = 0.901  # a top over a platform's height is furniture if it is narrower, and does not fill the way
_TABLE = 1.5  # the same, at twice that height
_SHELF = 0.4  # no one stands under what stands out no farther from a room's wall
_ROOM = 2.0  # as high as it must be clear
_BORE = 0.3  # of a pipe through a tank
_SLIT = 1e-3

_ROOF = 0.5  # the least upward or downward part of a ceiling's normal
_FLAT = 0.995  # the same, for a flat bottom


class UncoveredError(UnmeasuredError):
    """A floor lies under the open sky."""


def _at_the_side(around: SolidsAtFloor, solid: Solid, free: Region, core: Region, is_way: bool) -> Region:
    """Where a solid hangs at the edge of the free floor, and leaves its core clear.

    In a way it must let a person pass, and counts against the width. In a room it must be a fitting, such as a lamp or
    a shelf, and neither the house itself nor a long duct under the ceiling.
    """

    def is_passed(piece: Region) -> bool:
        if is_way:
            before, after = (len(pieces_of(shapely.buffer(each, -NICHE / 2))) for each in (free, free - piece))
            return after <= before
        is_long = 2 * shapely.minimum_bounding_radius(piece) > _BERTH
        return not (around.is_house(solid) or (is_long and len(around.over(solid).between(_ROOM, _SKY).corners)))

    pieces = pieces_of(around.shadow(solid, OVERHEAD, PERSON if is_way else _ROOM))
    pieces = [each for each in pieces if each.dwithin(free.boundary, _EDGE) and not each.intersects(core)]
    return grown(shapely.MultiPolygon(list(filter(is_passed, pieces))), _SLIT)


def _ceilings(around: SolidsAtFloor, solid: Solid, found: Overhead) -> tuple[Floats, Floats]:
    """A solid's undersides, and the decks that are seen from inside it, as it is drawn as a block or a surface."""
    mesh, high = solid.part.mesh, found.between(OVERHEAD, _SKY)
    # The steep faces of what stands on the floor are walls, which narrow a way.
    hangs = not len(found.between(0, OVERHEAD).corners)
    steepest = 0 if hangs else _ROOF
    if len(mesh.rim):
        return np.empty((0, 3, 3)), high.only(high.upness > steepest).triangles
    under, tops = high.only(high.upness < -steepest).triangles, high.only(high.upness > _ROOF).triangles
    return under, within(tops, around.floor.inside(mesh)) if len(tops) else tops


def _lowest(floors: list[Floats], ceilings: list[Floats], region: Region | None, low: float = OVERHEAD) -> Measure:
    nothing = np.empty((0, 3, 3))
    found = overhead(np.concatenate([nothing, *floors]), np.concatenate([nothing, *ceilings]), HAIR)
    ends = found.between(low, np.inf).lowest(region)
    return Measure(np.inf) if ends is None else Measure.between(ends)


def _headroom(ship: Ship, mesh: Mesh, is_way: bool) -> Measure:
    around = SolidsAtFloor(ship, floor := floor_of(mesh), _SKY)
    treads, built, loose = [], list[Overhead](), list[Overhead]()
    undersides, decks, bars, taken = [], [], [], [shapely.Polygon()]
    way, courses = 1.8 * shapely.maximum_inscribed_circle(floor.plan, 0.01).length, list[Course]()
    with suppress(UnmeasuredError):
        courses = courses_of(floor.mesh) if is_way else []
    core = shapely.union_all([each.centreline for each in courses] or shapely.buffer(floor.plan, -min(_SHELF, way / 2)))
    for solid in around.solids:
        is_upright = solid.part.mesh.extents[2] > solid.part.mesh.extents[:2].min()
        if isinstance(solid.item, Door) and not is_way and around.shadow(solid, STEP, OVERHEAD):
            taken.append(grown(around.over(solid).shadow, WALL))  # A doorway has a limit of its own.
        if isinstance(solid.item, Door | Gate) or (isinstance(solid.item, Window) and is_upright):
            continue
        if isinstance(solid.item, Stair) and not is_way:
            continue
        found = around.over(solid)
        if not len(found.corners):
            continue
        tops = found.only(found.upness > LEVEL)
        if is_way and leads_to(mesh, solid):
            treads.append(trodden(tops, FOOTHOLD / 2).triangles)
            continue
        if not isinstance(solid.item, Seat):
            (built if around.is_house(solid) else loose).append(tops.between(_SLIT, OVERHEAD))
        under, deck = around.kept(partial(_ceilings, around, solid, found), _ceilings, solid.part.mesh.fingerprint)
        if courses and (across := hung_across(around, solid, courses)):
            bars.append(within(found.only(found.upness < 0).triangles, across))
        undersides.append((under, solid))
        decks.append(deck)
        taken.append(around.shadow(solid, STEP if is_way or around.is_house(solid) else PLATFORM, OVERHEAD))

    tops = Overhead.joined(built + loose)
    platforms = trodden(tops.between(0, PLATFORM)), trodden(Overhead.joined(built).between(0, STEP), min(_BERTH, way))
    floors = [floor.mesh.triangles, *(each.triangles for each in platforms)]
    doubtful = [
        trodden(tops.between(low, high), min(width, way)).triangles
        for low, high, width in ((PLATFORM, 2 * PLATFORM, _BERTH), (2 * PLATFORM, OVERHEAD, _TABLE))
    ]
    own = [mesh.triangles[mesh.normals[:, 2] * np.sign(mesh.volume) > _ROOF]] if floor.is_space else []
    whole, inner = (shapely.buffer(floor.plan, -margin) for margin in (_SLIT, _EDGE))
    blocked = shapely.buffer(shapely.union_all(taken), _SLIT, join_style="mitre")
    if (inner - blocked).is_empty:
        raise UnmeasuredError(UNCLEAR)
    ceilings, free = own + decks, floor.plan - blocked
    for under, solid in undersides:
        aside = len(under) and _at_the_side(around, solid, free, core, bool(courses))
        ceilings.append(within(under, floor.plan - aside) if aside else under)
    fixed = [under for under, solid in undersides if not isinstance(solid.item, Hatch | HatchCover)]
    heads = [
        (np.insert(triangulated(door.zone(0, _SLIT)), 2, door.head, axis=2), door.is_sure)
        for door in (doorways_in(ship, floor.box(PERSON)) if is_way else ())
        if door.head is not None
    ]
    drawn = min(
        _lowest(floors, ceilings, inner - blocked),
        _lowest(floors[:1], own, inner, low=_SLIT),
        _lowest(floors[:1], bars, inner, low=STEP),
        _lowest(floors, [head for head, is_sure in heads if is_sure], inner),
        _lowest(treads, fixed, inner),
        key=lambda each: each.value,
    )
    least = min(
        _lowest(floors, ceilings, whole - blocked).value,
        _lowest(doubtful, ceilings, inner).value,
        _lowest(floors[:1], bars, whole, low=STEP).value,
        _lowest(floors, [head for head, _is_sure in heads], inner).value,
    )
    if not floor.is_space:
        # A slab may be the floor itself, and not a mark on it.
        on_slab = _lowest([floors[0] + (0, 0, floor.depth * (floor.depth > MARK))], ceilings, inner - blocked).value
        least = min(least, on_slab, _lowest(floors, decks, inner - blocked).value - _LINING)
    height = min(drawn.value, _SKY)
    return Measure(height, drawn.line, max(0.0, round(height - least, 6)))


@Probe
def headroom(space: Fitting[Any]) -> Measure:
    """Of a corridor or a room, wherever a person can stand in it."""
    ship, is_way = space.ship, isinstance(space.item, Corridor)
    found = ship.remembered((_headroom, space.part), lambda: judged_both_ways(space, partial(_headroom, is_way=is_way)))
    if found.line is None and not found.slack:
        raise UncoveredError(N_("nothing is drawn over it"))
    return found


def bottom_tank_depth(ship: Ship, tank: Mesh, holds: list[Mesh], aft: float, forward: float) -> Measure | None:
    """The least depth between two frames of a tank on the ship's bottom, away from the turn of the bilge.

    A hold that is drawn into it takes its room. A pipe through it is neither its top nor its bottom.
    """
    is_bore = np.zeros(len(tank), dtype=bool)
    for sense in (1, -1):
        level = np.flatnonzero(sense * tank.normals[:, 2] > _ROOF)
        ray, _face, distance = cast(tank, tank.face_centres[level], sense * Z)
        is_bore[level[ray[(distance > _SLIT) & (distance < _BORE)]]] = True
    tank = tank.only(~is_bore)

    def faces(mesh: Mesh, sense: int, upness: float) -> Floats:
        found = mesh.triangles[sense * mesh.normals[:, 2] > upness]
        found = clip(found, found[:, :, 0] - aft)[0]
        return clip(found, forward - found[:, :, 0])[0]

    hull = ship.hull.mesh.near(tank.bounds - np.array([(0, 0, np.inf), (0, 0, 0)]))
    over_shell = overhead(faces(hull, -1, _ROOF), faces(tank, -1, _ROOF)).corners[:, :, 2]
    if tank.bounds[0, 2] > ship.hull.baseline + _EDGE and not (over_shell < _EDGE).any():
        return None
    tops, bottoms = faces(tank, 1, LEVEL), faces(tank, -1, _ROOF)
    if not len(tops) or not len(bottoms):
        raise UnmeasuredError(UNCLEAR)
    foot = tops.copy()
    foot[:, :, 2] = max(bottoms[:, :, 2].min(), ship.hull.baseline)
    ceilings = [tops, *(floor_of(hold).mesh.triangles for hold in holds)]
    under = [foot, faces(tank, -1, _FLAT), within(faces(hull, -1, _FLAT), shadow_in_plan(tops))]
    depth = _lowest(under, ceilings, None, low=_SLIT)
    if np.isinf(depth.value):
        raise UnmeasuredError(UNCLEAR)
    return depth
