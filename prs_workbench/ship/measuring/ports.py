"""Wells, and the holes through their bulwarks that are left clear by all that stands there."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property, partial

import numpy as np
import shapely
from shapely.affinity import translate

from prs_workbench.geometry.arrays import Floats, Indices, components, cross2, distinct_rows, dot, groups, norm, unit
from prs_workbench.geometry.elevations import Elevation, longest_chord, under
from prs_workbench.geometry.mesh import Mesh
from prs_workbench.geometry.shapes import bodies_of, holes_of, pieces_of
from prs_workbench.geometry.silhouette import Region
from prs_workbench.ship.kinds.closures import Door
from prs_workbench.ship.kinds.deck_gear import Fairlead
from prs_workbench.ship.kinds.outfit import FreeingPort, Gate
from prs_workbench.ship.ship import Ship, once_per_ship

from .deck_edges import OUTBOARD, GuardedEdge, guarded_edges
from .footing import BESIDE, LOWEST_GUARD, WIDEST_SLIT, Neighbours, sides_of
from .measure import Measure, by_shape

# In metres:
_HIGHEST_PORT = 0.25  # its lower edge
_THICKEST_BAR = 0.06
_THINNEST_SLOT = 0.005
_WIDEST_GATE = 1.5


@dataclass(frozen=True, eq=False)
class BulwarkHole:
    view: Elevation
    outline: Region  # with its bars
    clear: Region
    is_port: bool  # it starts near the deck
    marks: list[bytes]  # the fingerprints of the parts of freeing ports that lie at it
    is_under_rail: bool  # over the plating
    leaves: tuple[Mesh, ...] = ()  # of the gates and doors that close it

    @cached_property
    def corners(self) -> Floats:
        """The lower one at its start, and the upper one at its end."""
        return self.view.placed(np.reshape(self.outline.bounds, (2, 2)))

    def is_doorway_of(self, leaf: Mesh) -> bool:
        """Whether the leaf, open or shut, stands at it and is about as high."""
        (low, high), (foot, head) = self.corners[:, 2], leaf.bounds[:, 2]
        is_as_high = foot - WIDEST_SLIT < low and high < head + WIDEST_SLIT and high - low > (head - foot) / 2
        return bool(is_as_high and footprint_of(leaf).dwithin(shapely.LineString(self.corners[:, :2]), BESIDE))

    def longest(self, region: Region, axis: int) -> Measure:
        """Its width (0) or its height (1), in its outline or in what is clear."""
        chords = [Measure.between(self.view.placed(longest_chord(each, axis))) for each in pieces_of(region)]
        return max(chords, key=lambda each: each.value, default=Measure(0.0))


@by_shape
def footprint_of(mesh: Mesh) -> Region:
    return shapely.multipoints(mesh.vertices[:, :2]).convex_hull


def _without_jogs(line: shapely.LineString) -> shapely.LineString:
    """The deck runs out through a port that is flush with it, and a short leg across the bulwark would not show it."""
    corners = shapely.get_coordinates(line.simplify(0.015))
    legs = np.diff(corners, axis=0)
    turns = cross2(unit(legs[:-1]), unit(legs[1:]))
    jogs = 1 + np.flatnonzero((turns[:-1] * turns[1:] < -0.5) & (norm(legs[1:-1]) < BESIDE))
    return shapely.LineString(np.delete(corners, np.append(jogs, jogs + 1), axis=0))


def _openings(wall: Region, ground: Region) -> Region:
    """The ground is first taken a little higher, as a crack under the bulwark would let them run out at its end."""
    found = holes_of(wall | translate(ground, 0, _THINNEST_SLOT))
    holes = shapely.union_all([shapely.Polygon(), *(each for each in found if each.area > 0.003 * each.length)])
    return (holes | translate(holes, 0, -_THINNEST_SLOT)) - wall - ground


def _fixed_parts(view: Elevation, mark: Mesh, reach: float, hole: Region) -> Region:
    """The shadow of a marked port's frame and bars. A flap opens, and a cutting tool is not there."""

    def is_leaf(piece: Mesh, sides: int) -> bool:
        shadow, could_cover = view.shadow(piece, OUTBOARD, reach), piece.areas.sum() > 0.9 * sides * hole.area
        return bool(
            shadow.area > 0.8 * shadow.convex_hull.area and (could_cover or (shadow & hole).area > hole.area / 3)
        )

    fixed = []
    for body in bodies_of(mark):
        planes = np.column_stack([body.normals, dot(body.normals, body.face_centres)]).round(3) + 0.0
        plane = np.zeros(len(body), dtype=np.int64) if body.is_convex else distinct_rows(planes)[1]
        large = np.flatnonzero(np.bincount(plane, body.areas) > hole.area / 3)
        fixed.append(
            body.only(~np.isin(plane, [k for k in large if is_leaf(body.only(plane == k), 1 + body.is_convex)]))
        )
    return view.shadow(Mesh.joined(fixed), OUTBOARD, reach)


def holes_in(guarded: GuardedEdge) -> list[BulwarkHole]:
    return guarded.ship.remembered((BulwarkHole, guarded), partial(_holes_in, guarded))


def _holes_in(guarded: GuardedEdge) -> list[BulwarkHole]:
    """Seen square to the edge of the deck. A notch in the foot of a bulwark is a hole too."""
    ship, edge = guarded.ship, guarded.edge
    if not guarded.walls:
        return []
    marks = [part.mesh for item in ship.all(FreeingPort) for part in item.parts]
    reach = float(norm(guarded.feet - edge.points).max()) + BESIDE
    view = Elevation(_without_jogs(edge.line), (edge.points[:, 2].min(), np.nanmax(guarded.bulwarks[:, 2])))
    key = BulwarkHole, edge, *(each.fingerprint for each in (*guarded.walls, *marks)), len(marks)

    def drawn() -> list[BulwarkHole]:
        along, end = np.maximum.accumulate(view.along(edge.points)), view.path.length
        floor = np.column_stack([[-1, *along, end + 1], guarded.feet[[0, *range(len(along)), -1], 2]])
        ends = [shapely.box(s - 1e-3, view.heights[0] - 1, s + 1e-3, view.heights[1]) for s in (0, end)]
        ground = shapely.union_all([under(floor).simplify(1e-5), *ends])
        plates = Mesh.joined(_without(each, marks) for each in guarded.walls)
        wall = view.shadow(sides_of(plates), OUTBOARD, reach)
        holes = _openings(wall, ground)
        spots = {each: _spots(view.triangles(each, OUTBOARD, reach)) for each in marks}
        # A port may be marked on a bulwark in which it is not cut.
        uncut = [
            spot for each in spots.values() for spot in each if spot.area and not spot.dwithin(holes, LOWEST_GUARD)
        ]
        holes = shapely.union_all([holes, *((spot & wall) - ground for spot in uncut)])
        barred = holes.buffer(_THICKEST_BAR / 2, join_style="mitre").buffer(-_THICKEST_BAR / 2, join_style="mitre")
        found = []
        for outline in pieces_of(barred):
            own = [each for each in spots if shapely.dwithin(outline, spots[each], 1e-3).any()]
            clear = holes & outline.buffer(1e-6)
            for mark in own:
                clear -= _fixed_parts(view, mark, reach, outline)
            corners = shapely.get_coordinates(outline)
            is_port = (corners[:, 1] - np.interp(corners[:, 0], *floor.T)).min() < _HIGHEST_PORT
            station = np.argmin(np.abs(along - outline.centroid.x))
            is_under_rail = not is_port and outline.centroid.y > guarded.plating[station, 2]
            # The gaps of a marked railing are judged with it.
            if not guarded.is_walled[station] and not (
                is_under_rail and outline.centroid.y > guarded.bulwarks[station, 2]
            ):
                marked = [each.fingerprint for each in own]
                found.append(BulwarkHole(view, outline, clear, bool(is_port), marked, bool(is_under_rail)))
        return found

    if not (holes := ship.hull.remembered(key, drawn)):
        return []
    places = shapely.multilinestrings([each.corners[:, :2] for each in holes])
    heights = shapely.total_bounds([each.outline for each in holes])[1::2]
    near = Neighbours.along(ship, places, heights, reach + OUTBOARD, without=list(guarded.walls))
    shadows = {
        each: ship.hull.remembered((key, each.fingerprint), partial(view.shadow, each, BESIDE, reach))
        for each in near.sides
    }
    leaves = [part.mesh for item in ship.in_passing(Gate, Door) for part in item.parts]
    chocks = [part.mesh for item in ship.in_passing(Fairlead) for part in item.parts]

    def as_fitted() -> list[BulwarkHole]:
        blocked, found = shapely.union_all([shapely.Polygon(), *shadows.values()]), []
        spots = [spot for each in chocks for spot in _spots(view.triangles(each, OUTBOARD, reach))]
        for_ropes = shapely.union_all([shapely.Polygon(), *spots])
        for hole in holes:
            own, is_chock = (
                tuple(filter(hole.is_doorway_of, leaves)),
                (hole.outline & for_ropes).area > hole.outline.area / 2,
            )
            is_port = hole.is_port and not own and not is_chock
            clear = hole.clear - blocked - for_ropes if is_port else hole.clear - blocked
            found.append(replace(hole, clear=clear, is_port=is_port, leaves=own))
        return found

    there = [each for each, shadow in shadows.items() if not shadow.is_empty], leaves, chocks
    return ship.hull.remembered((key, *(tuple(each.fingerprint for each in some) for some in there)), as_fitted)


def _spots(triangles: Floats) -> list[Region]:
    """Where a marked part is seen, with the opening of a frame filled. It may be a face that is seen edge on."""
    if not len(triangles):
        return []
    boxes = shapely.box(*triangles.min(axis=1).T - 1e-3, *triangles.max(axis=1).T + 1e-3)
    spots = groups(components(len(boxes), *shapely.STRtree(boxes).query(boxes)))
    return [shapely.multipoints(triangles[each].reshape(-1, 2)).convex_hull for each in spots]


def _without(mesh: Mesh, marks: Sequence[Mesh]) -> Mesh:
    """A flap may have come into a bulwark with its compound."""
    if not marks:
        return mesh
    boxes = np.array([body.bounds for each in marks for body in bodies_of(each)])
    return Mesh.joined(body for body in bodies_of(mesh) if np.abs(boxes - body.bounds).max(axis=(1, 2)).min() > 1e-3)


@dataclass(frozen=True, eq=False)
class Well:
    """One side of it."""

    side: int  # 1 for port
    ends: Floats  # on the deck, the after one first
    mean_height: float  # of the bulwark
    lines: Floats
    guarded: GuardedEdge
    stations: Indices

    @property
    def length(self) -> float:
        return float(self.ends[1, 0] - self.ends[0, 0])


@once_per_ship
def wells_of(ship: Ship) -> list[Well]:
    """Each stretch of bulwark along the hull's own deck. A gate does not end one, and a house at the side does."""
    wells = []
    for guarded in (each for each in guarded_edges(ship) if each.structure is None and each.walls):
        edge, heights = guarded.edge, guarded.plating[:, 2] - guarded.feet[:, 2]
        is_bulwark = np.isfinite(heights) & ~guarded.is_walled
        for side in (-1, 1):
            is_side = (side * (edge.points[:, 1] - ship.hull.centreline) > 0) & (edge.sidewards > 0.1)
            closed = is_bulwark & is_side
            for gap in edge.runs(~closed):
                closed[gap] = len(gap) * edge.spacing < _WIDEST_GATE and (is_side & ~guarded.is_walled)[gap].all()
            for run in edge.runs(closed):
                points = edge.points[run[np.argsort(edge.points[run, 0])]]
                ends = points[[0, -1]] + np.outer((-0.5, 0.5), (edge.spacing, 0, 0))
                if ends[1, 0] - ends[0, 0] > 0.5:
                    height = float(heights[run[is_bulwark[run]]].mean())
                    wells.append(Well(side, ends, height, edge.segments(run), guarded, run))
    return sorted(wells, key=lambda well: (well.ends[0, 0].round(1), well.side))


def ports_of(well: Well) -> list[BulwarkHole]:
    """With those across its ends that are nearer to it than to another well."""
    points = well.guarded.edge.points
    wells = [each for each in wells_of(well.guarded.ship) if each.guarded is well.guarded]

    def is_own(hole: BulwarkHole) -> bool:
        middle = hole.view.placed(shapely.get_coordinates(hole.outline.centroid))
        return well is min(wells, key=lambda each: norm(points[each.stations] - middle).min())

    return [hole for hole in holes_in(well.guarded) if hole.is_port and (area_in_side(well, hole) or is_own(hole))]


def area_in_side(well: Well, port: BulwarkHole) -> float:
    """Its clear area, without any part in the ship's end, as the books ask for an area on each side."""
    edge, is_side = well.guarded.edge, np.zeros(len(well.guarded.edge.points), dtype=bool)
    is_side[well.stations] = edge.sidewards[well.stations] > 0.5
    spans = [
        port.view.along(edge.points[run[[0, -1]]]) + np.array([-0.5, 0.5]) * edge.spacing for run in edge.runs(is_side)
    ]
    return float(sum((port.clear & shapely.box(start, -1e3, end, 1e3)).area for start, end in spans))
