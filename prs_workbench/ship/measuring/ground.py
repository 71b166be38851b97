"""What a person really stands on where a floor is linked: a sole or a platform over it, or nothing at all."""

from bisect import bisect_left
from collections.abc import Iterable
from functools import partial
from typing import NamedTuple

import numpy as np
import shapely

from prs_workbench.geometry.mesh import Mesh
from prs_workbench.geometry.overhead import Overhead, areas_in_plan, overhead, within
from prs_workbench.geometry.shapes import PLAN, grown, pieces_of
from prs_workbench.geometry.silhouette import Region
from prs_workbench.ship.kinds.outfit import Guard, Seat, Stair
from prs_workbench.ship.kinds.stability import Tank
from prs_workbench.ship.kinds.subdivision import Bulkhead
from prs_workbench.ship.ship import Ship

from .obstacles import obstacles_in
from .shadows import LEVEL, MARK, RAMP, UNDERFOOT, Floor

# In metres:
FOOTHOLD = 0.2
PLATFORM = 0.3  # the top of something higher may be furniture
SLOT = 0.06  # a foot bridges the gaps between planks and bars
_REACH = 0.6  # as far as the real floor may lie over or under the linked one
_DIP = 0.15  # what lies deeper may be a well
_SLIT = 1e-3


def standing_room(tops: Overhead, width: float = FOOTHOLD) -> Region:
    """The pieces of these faces, seen from above, that are broader than `width` somewhere."""
    pieces = pieces_of(grown(tops.shadow, SLOT / 2, -SLOT / 2))
    return shapely.MultiPolygon([piece for piece in pieces if shapely.buffer(piece, -width / 2).area])


def trodden(tops: Overhead, width: float = FOOTHOLD) -> Overhead:
    corners = within(tops.corners, standing_room(tops, width))
    return Overhead(corners, np.ones(len(corners)))


def _tops(floor: Floor, mesh: Mesh) -> Overhead:
    near = mesh.near(floor.box(_REACH) - np.array([(0, 0, _REACH), (0, 0, 0)]))
    upness = np.abs(near.normals[:, 2]) if len(mesh.rim) else near.normals[:, 2]
    found = overhead(floor.mesh.triangles, near.triangles[upness > RAMP]).between(-_REACH, _REACH)
    return found._replace(upness=np.abs(found.upness))


class Ground(NamedTuple):
    rise: float  # of the sole that lies over the linked floor
    platforms: Mesh  # the tops that rise over the sole, and may be stood on
    dips: Mesh  # the deck, where it lies a little under the linked floor
    holes: Region
    doubtful_holes: Region  # with those that the linked part or a lower top may fill


def _holes(floor: Floor, tops: Overhead, blocks: Iterable[Region]) -> Region:
    """In a house or a hull that is drawn as a block, the linked part stands for the floor."""
    holes = floor.plan - shapely.buffer(standing_room(tops), _SLIT / 10, join_style="mitre")
    for block in blocks if holes.area else ():
        holes -= block
    return grown(holes, -_SLIT, _SLIT + _SLIT / 10)


def _dips(found: Iterable[Overhead], rise: float, share: float) -> Mesh:
    """Going down from the linked floor, the deck is the solid with which that share of the standing room is reached."""
    layers = [each.only(each.upness > LEVEL).between(rise - _DIP, rise + UNDERFOOT) for each in found]
    layers = sorted((each for each in layers if len(each.corners)), key=lambda each: -each.corners[:, :, 2].min())
    if not layers or layers[-1].corners[:, :, 2].min() > rise - _SLIT:
        return Mesh.joined([])
    least = share * standing_room(Overhead.joined(layers)).area
    count = bisect_left(range(len(layers)), least, key=lambda k: standing_room(Overhead.joined(layers[: k + 1])).area)
    return Mesh.of_triangles(trodden(layers[count].between(rise - _DIP, rise - _SLIT)).triangles)


def _ground(floor: Floor, meshes: list[Mesh], found: list[Overhead], tanks: Overhead, share: float) -> Ground:
    tops = Overhead.joined(found)
    sole, rise = trodden(tops.only(tops.upness > LEVEL).between(UNDERFOOT, _REACH)), 0.0
    if standing_room(sole).area > share * floor.plan.area:
        heights, areas = sole.corners[:, :, 2].mean(axis=1), np.abs(areas_in_plan(sole.corners))
        below = np.cumsum(areas[np.argsort(heights)])
        rise = round(float(np.sort(heights)[np.searchsorted(below, below[-1] / 2)]), 6)
    platforms = trodden(tops.only(tops.upness > LEVEL).between(rise + _SLIT, rise + PLATFORM)).triangles

    level = PLAN.at(floor.level_at(floor.mesh.middle[:2]) + rise + MARK)
    blocks = [mesh for mesh in meshes if not len(mesh.rim) and mesh.bounds[0, 2] < level.level < mesh.bounds[1, 2]]
    cuts, shallow_tops = [level.cut(mesh) for mesh in blocks], tops.between(rise - _DIP, _REACH)
    holes = _holes(floor, tops.between(-_REACH, _REACH), cuts)
    # A block that has a sole drawn in it may be a room, and a gap in that sole a hole, unless a tank's top fills it.
    soled, tank_tops = standing_room(shallow_tops), standing_room(tanks.between(rise - _DIP, _REACH))
    fills = [cut & tank_tops if (cut & soled).area > (cut & floor.plan).area / 2 else cut for cut in cuts]
    shallow = _holes(floor, shallow_tops, fills)
    # Where no floor is drawn, the linked part stands for it. Where little is, or it is a thick slab, it may.
    doubtful = next((each for each in (shallow, holes) if not floor.is_covered_by(each)), shapely.Polygon())
    is_sure = holes.area < floor.plan.area / 2 and (floor.is_space or floor.depth <= MARK)
    sure = holes if is_sure else shapely.Polygon()
    return Ground(rise, Mesh.of_triangles(platforms), _dips(found, rise, share), sure, doubtful)


def ground_of(ship: Ship, floor: Floor, share: float = 0.9) -> Ground:
    """A sole is what covers more than that share of the floor."""
    solids = obstacles_in(ship, floor.box(_REACH) - np.array([(0, 0, _REACH), (0, 0, 0)]))
    tanks = [each.part.mesh for each in solids if isinstance(each.item, Tank | Bulkhead)]
    left_out = Guard | Seat | Stair | Tank | Bulkhead
    meshes = [each.part.mesh for each in solids if not (each.is_cargo or isinstance(each.item, left_out))]
    place, remembered = (Ground, floor.mesh.fingerprint), ship.hull.remembered
    drawn = [(ship.hull.with_hollows or mesh) if mesh is ship.hull.mesh else mesh for mesh in meshes]
    found = [remembered((*place, mesh.fingerprint), partial(_tops, floor, mesh)) for mesh in drawn + tanks]
    key = *place, floor.depth, share, len(tanks), *(mesh.fingerprint for mesh in meshes + tanks)
    return remembered(
        key, partial(_ground, floor, meshes, found[: len(drawn)], Overhead.joined(found[len(drawn) :]), share)
    )
