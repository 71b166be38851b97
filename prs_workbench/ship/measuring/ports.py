"""Wells, and the holes through their bulwarks that are left clear by all that stands there."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property, partial

import numpy as np
import shapely
from shapely.affinity import translate

from prs_workbench.geometry.arrays import Floats, Indices, components, cross2, distinct_rows, dot, groups, norm, unit
from prs_workbench.geometry.elevations import Elevation, longest_chord, under
from prs_workbench.geometry.fences import crossings_over, stations_on
from prs_workbench.geometry.mesh import Mesh
from prs_workbench.geometry.rays import cast
from prs_workbench.geometry.sections import Z, section
from prs_workbench.geometry.shapes import bodies_of, filled, holes_of, pieces_of
from prs_workbench.geometry.silhouette import Region
from prs_workbench.ship.hull.deck_line import GREATEST_CAMBER
from prs_workbench.ship.kinds.closures import Deckhouse, Door, Hatch
from prs_workbench.ship.kinds.deck_gear import Fairlead
from prs_workbench.ship.kinds.outfit import Bulwark, FreeingPort, Gate
from prs_workbench.ship.kinds.plain import Structure
from prs_workbench.ship.kinds.stability import Weight, Windage
from prs_workbench.ship.ship import Ship, once_per_ship

from .deck_edges import FLARE, INBOARD, OUTBOARD, Edge, GuardedEdge, guarded_edges, whole_bulwarks
from .footing import LOWEST_GUARD, WIDEST_SLIT, Neighbours, side_heights, sides_of, upstands
from .measure import Measure, by_shape
from .solids import Solid, solids_in
from .walked_decks import BESIDE, LOWEST_HOUSE

# In metres:
_HIGHEST_PORT = 0.25  # its lower edge
_THICKEST_BAR = 0.06
_THINNEST_SLOT = 0.005
_WIDEST_GATE = 1.5
_DAMS = Deckhouse | Bulwark | Door | Hatch | Structure | Weight | Windage | None  # water runs past gear and rails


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


def _from_a_corner(ring: shapely.LineString) -> shapely.LineString:
    """It then starts at the side of a transom, so that a hole in the middle of the transom is not cut in two."""
    corners = shapely.get_coordinates(ring)
    is_straight = dot(unit(corners[1] - corners[0]), unit(corners[-1] - corners[-2])) > 0.9
    return shapely.LineString([*corners[1:], corners[1]]) if is_straight else ring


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
    view = Elevation(
        _from_a_corner(_without_jogs(edge.line)), (edge.points[:, 2].min(), np.nanmax(guarded.bulwarks[:, 2]))
    )
    key = BulwarkHole, edge, *(each.fingerprint for each in (*guarded.walls, *marks)), len(marks)

    def drawn() -> list[BulwarkHole]:
        along, end = view.along(edge.points), view.path.length
        order = np.argsort(along, kind="stable")
        floor = np.column_stack([[-1, *along[order], end + 1], guarded.feet[[order[0], *order, order[-1]], 2]])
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
            is_over_plating, is_over_wall = (
                outline.centroid.y > tops[station, 2] for tops in (guarded.plating, guarded.bulwarks)
            )
            # The gaps of a marked railing are judged with it.
            if not guarded.is_walled[station] and (is_port or not is_over_wall):
                marked, is_under_rail = [each.fingerprint for each in own], bool(is_over_plating and not is_over_wall)
                found.append(BulwarkHole(view, outline, clear, bool(is_port), marked, is_under_rail))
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


def rail_gaps(guarded: GuardedEdge, holes: Sequence[BulwarkHole]) -> list[Measure]:
    """Of the rails in a bulwark: the lesser of each gap's width and its height, which is taken aslant."""
    if not (gaps := [(hole, piece) for hole in holes if hole.is_under_rail for piece in pieces_of(hole.clear)]):
        return []
    heights, stations = [hole.longest(piece, 1) for hole, piece in gaps], np.arange(len(gaps))
    lines, view = np.array([each.line for each in heights]), holes[0].view
    points, inward = stations_on(view.path, view.along(lines[:, 0]))
    cuts = crossings_over(Mesh.joined(guarded.walls), points - FLARE * inward, points + INBOARD * inward)
    # Seen from far above and from far below, the nearest points are the tips of the members.
    level = lines[:, :, 2].mean(axis=1)
    under = cuts.nearest(stations, lines[:, 0] + 1e4 * Z, -np.inf, level)
    over = cuts.nearest(stations, lines[:, 0] - 1e4 * Z, level, np.inf)
    aslant = cuts.lines_across(stations, np.stack([under, over], axis=1))
    gains = norm(aslant[:, 1] - aslant[:, 0]) - (over - under)[:, 2]
    heights = [
        Measure(each.value + gain, line) if gain > 1e-4 else each
        for each, gain, line in zip(heights, gains, aslant, strict=True)
    ]
    return [
        min(height, hole.longest(piece, 0), key=lambda each: each.value)
        for height, (hole, piece) in zip(heights, gaps, strict=True)
    ]


def stanchion_spacings(holes: Sequence[BulwarkHole]) -> list[Measure]:
    """Of the rails in a bulwark: the width of each gap, with the thickness of the upright that parts it from the next.

    A gap with no next one has a slack, as the thickness of its uprights is not known.
    """
    gaps = [(hole, piece) for hole in holes if hole.is_under_rail for piece in pieces_of(hole.clear)]
    pieces, found = np.array([piece for _hole, piece in gaps]), []
    start, low, end, high = shapely.bounds(pieces).T
    for hole, piece in gaps:
        along, level = piece.centroid.coords[0]
        beside = pieces[(low < level) & (level < high) & ((end < along) | (along < start))]
        thickness, width = shapely.distance(piece, beside).min(initial=np.inf), hole.longest(piece, 0)
        is_post = thickness < WIDEST_SLIT
        found.append(width._replace(value=width.value + thickness) if is_post else width._replace(slack=-_THICKEST_BAR))
    return found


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


def _may_be_a_dam(solid: Solid) -> bool:
    return not solid.is_cargo and isinstance(solid.item, _DAMS)


def _foot_of(ship: Ship, dam: Mesh) -> Region:
    """Its outline at the height of the highest sill of a port. What starts within the camber stands on the deck."""
    rise = dam.vertices[:, 2] - side_heights(ship.deck_line, dam.vertices[:, 0]).max(axis=0)
    rise[rise < GREATEST_CAMBER * ship.hull.mesh.extents[1]] = 0
    cut = section(Mesh(np.column_stack([dam.vertices[:, :2], rise]), dam.faces), Z, _HIGHEST_PORT)
    lines = shapely.line_merge(shapely.multilinestrings(cut[:, :, :2].round(4)))
    return shapely.buffer(lines.simplify(0.01), WIDEST_SLIT / 2, quad_segs=2)


def _pools(guarded: GuardedEdge) -> Indices:
    """For each station, the number of the part of the deck over which its water can run; -1 beside a solid dam.

    A pocket between stays or lockers belongs to the pool that follows it.
    """
    ship, feet = guarded.ship, guarded.feet
    box = np.array([feet.min(axis=0), feet.max(axis=0) + LOWEST_HOUSE * Z])
    bulwarks = whole_bulwarks(ship)
    solids = [each.part.mesh for each in solids_in(ship, box, _may_be_a_dam) if each.part.mesh is not ship.hull.mesh]
    dams = [each for each in (upstands(ship.hull), *(bulwarks.get(mesh, mesh) for mesh in solids)) if len(each)]

    def foot_of(dam: Mesh) -> Region:
        return ship.hull.remembered((_foot_of, dam.fingerprint), partial(_foot_of, ship, dam))

    def is_in_a_solid(pool: Region) -> bool:
        """Or in a hollow casing, which has a roof and walls of its own."""
        x, y = (middle := pool.point_on_surface()).coords[0]
        point = np.array([(x, y, side_heights(ship.deck_line, x).max() + _HIGHEST_PORT)])
        over = [dam.normals[hits.face[hits.distance > 0], 2] for dam in dams for hits in [cast(dam, point, Z)]]
        if not any(map(len, over)):
            return False
        casings = shapely.union_all([shapely.Polygon(), *(foot_of(dam) for dam in dams if dam not in guarded.walls)])
        return any(np.sign(each).sum() > 0 for each in over) or bool(filled(casings).contains(middle))

    def found() -> Indices:
        deck = shapely.Polygon(feet[:, :2]).simplify(0.01).buffer(-WIDEST_SLIT / 2)
        pools = pieces_of(deck - shapely.union_all([shapely.Polygon(), *map(foot_of, dams)]))
        is_broad = np.array([pool.bounds[3] - pool.bounds[1] > np.ptp(feet[:, 1]) / 4 for pool in pools], dtype=bool)
        if is_broad.sum() < 2:
            return np.zeros(len(feet), dtype=np.int64)
        is_solid = np.array([broad and is_in_a_solid(pool) for pool, broad in zip(pools, is_broad, strict=True)])
        nearest = shapely.STRtree(pools).nearest(shapely.points(feet[:, :2]))
        if not len(known := np.flatnonzero((is_broad & ~is_solid)[nearest])):
            return np.zeros_like(nearest)
        after = np.searchsorted(known, np.arange(len(nearest)))
        behind, ahead = nearest[known[after - 1]], nearest[known[after % len(known)]]
        return np.where(is_solid[nearest] & (behind != ahead), -1, ahead)

    return ship.hull.remembered((_pools, hash(feet.tobytes()), *(dam.fingerprint for dam in dams)), found)


def _basins(edge: Edge, run: Indices) -> list[Indices]:
    """For each level of a stepped deck, the stations that it drains to: its own, and the lower ones that adjoin it."""
    rises = np.diff(edge.points[run, 2])
    ramps = groups(np.cumsum(np.abs(rises) < edge.spacing / 2))
    steps = np.zeros(len(run))
    for ramp in ramps:
        steps[ramp[len(ramp) // 2] + 1] = rise if abs(rise := rises[ramp].sum()) > LOWEST_GUARD else 0
    levels, found = np.cumsum(steps), []
    for level in np.unique(levels):
        pieces = groups(np.cumsum(np.diff(levels <= level, prepend=False)))
        found += [run[each] for each in pieces if levels[each].max() == level]
    return found


@once_per_ship
def wells_of(ship: Ship) -> list[Well]:
    """Each stretch of bulwark along the hull's own deck. A house at the side ends one, and so does a wall across her.

    A gate does not end one.
    """
    wells = []
    for guarded in (each for each in guarded_edges(ship) if not (each.structure or each.is_break) and each.walls):
        edge, heights, pools = guarded.edge, guarded.plating[:, 2] - guarded.feet[:, 2], _pools(guarded)
        is_bulwark = np.isfinite(heights) & ~guarded.is_walled
        for side in (-1, 1):
            is_side = (side * (edge.points[:, 1] - ship.hull.centreline) > 0) & (edge.sidewards > 0.1)
            closed = is_bulwark & is_side
            for gap in edge.runs(~closed):
                closed[gap] = len(gap) * edge.spacing < _WIDEST_GATE and (is_side & ~guarded.is_walled)[gap].all()
            runs = [run for pool in np.unique(pools[pools >= 0]) for run in edge.runs(closed & (pools == pool))]
            for run in (basin for each in runs if len(each) > 1 for basin in _basins(edge, each)):
                points = edge.points[run[np.argsort(edge.points[run, 0])]]
                ends = points[[0, -1]] + np.outer((-0.5, 0.5), (edge.spacing, 0, 0))
                if ends[1, 0] - ends[0, 0] > 0.5 and is_bulwark[run].any():
                    height = float(heights[run[is_bulwark[run]]].mean())
                    wells.append(Well(side, ends, height, edge.segments(run), guarded, run))
    return sorted(wells, key=lambda well: (well.ends[0, 0].round(1), well.side))


def ports_of(well: Well) -> list[BulwarkHole]:
    """With those across its ends that are no nearer to another well."""
    points = well.guarded.edge.points
    wells = [each for each in wells_of(well.guarded.ship) if each.guarded is well.guarded]

    def is_own(hole: BulwarkHole) -> bool:
        middle = hole.view.placed(shapely.get_coordinates(hole.outline.centroid))
        distances = {each: norm(points[each.stations] - middle).min() for each in wells}
        return bool(distances[well] < min(distances.values()) + 1e-3)

    return [hole for hole in holes_in(well.guarded) if hole.is_port and (area_in_side(well, hole) or is_own(hole))]


def area_in_side(well: Well, port: BulwarkHole) -> float:
    """Its clear area, without any part in the ship's end, as the books ask for an area on each side."""
    edge, is_side = well.guarded.edge, np.zeros(len(well.guarded.edge.points), dtype=bool)
    is_side[well.stations] = edge.sidewards[well.stations] > 0.5
    spans = [
        port.view.along(edge.points[run[[0, -1]]]) + np.array([-0.5, 0.5]) * edge.spacing for run in edge.runs(is_side)
    ]
    return float(sum((port.clear & shapely.box(start, -1e3, end, 1e3)).area for start, end in spans))
