"""The edges of the open decks, and what guards them: railings, bulwarks, gates and walls."""

import math
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property, partial

import numpy as np
import shapely
from scipy.ndimage import grey_closing, grey_opening, uniform_filter1d

from prs_workbench.geometry.arrays import Floats, Indices, Mask, cross2, dot, norm, unit
from prs_workbench.geometry.boxes import clusters, touching
from prs_workbench.geometry.fences import PlaneCrossings, crossings_over, stations_on
from prs_workbench.geometry.mesh import Mesh
from prs_workbench.geometry.overhead import clip
from prs_workbench.geometry.rays import cast
from prs_workbench.geometry.sections import Z
from prs_workbench.geometry.shapes import pieces_of
from prs_workbench.geometry.silhouette import silhouette
from prs_workbench.ship.hull.structures import Erection
from prs_workbench.ship.kinds.outfit import Bulwark, Gate, Guard, Railing
from prs_workbench.ship.reads import traced_property
from prs_workbench.ship.ship import Ship, once_per_ship

from .footing import LOWEST_GUARD, WIDEST_SLIT, Neighbours, guard_heights, least_height, upstands
from .measure import Measure, UnmeasuredError, by_shape
from .railings import RAIL_STEP, Fence, fence_of
from .walked_decks import BESIDE, HIGHEST_STEP, LOWEST_HOUSE, LOWEST_WALL, WalkedDeck, patches_of, walked_decks

# In metres:
_SPACING = 0.025
OUTBOARD, INBOARD = 0.35, 0.7
FLARE = 1.2  # by which a bulwark may lean out from the hull
_ON_BULWARK = 0.2
_SHARPEST = 0.3  # the sine of half the sharpest corner in which guards are found at their full distance
_LEAST_FILLED = 0.3  # of a bulwark's side; with less it is rails, which must be marked as such


@dataclass(frozen=True, eq=False)
class Edge:
    """A closed row of stations, anticlockwise from the middle of its after end."""

    line: shapely.LineString  # in plan
    points: Floats
    inward: Floats  # fanned out and longer at a corner, so as to meet every guard that stands back from the edge

    @property
    def spacing(self) -> float:
        return float(self.line.length / len(self.points))

    @cached_property
    def sidewards(self) -> Floats:
        """1 where it runs along the ship, and 0 where it runs across for more than a notch."""
        across = stations_on(self.line, (np.arange(len(self.points)) + 0.5) * self.spacing)[1]
        return np.asarray(grey_closing(np.abs(across[:, 1]), round(BESIDE / _SPACING), mode="wrap"))

    def reaches(self, outboard: float, inboard: float) -> tuple[Floats, Floats]:
        return self.points[:, :2] - outboard * unit(self.inward), self.points[:, :2] + inboard * self.inward

    def runs(self, chosen: Mask) -> list[Indices]:
        """The unbroken rows of chosen stations."""
        order = np.roll(np.arange(len(chosen)), -int(np.argmin(chosen)))
        pieces = np.split(order, np.flatnonzero(np.diff(chosen[order])) + 1)
        return [piece for piece in pieces if chosen[piece[0]]]

    def segments(self, run: Indices) -> Floats:
        ends = np.append(run[::4], (run[-1] + 1) % len(self.points))
        return np.stack([self.points[ends[:-1]], self.points[ends[1:]]], axis=1)


def _edges(deck: Mesh) -> list[Edge]:
    edges, plan = [], silhouette([deck], (0, 1)).buffer(0.1, join_style="mitre").buffer(-0.1, join_style="mitre")
    for piece in pieces_of(plan):
        ring = shapely.orient_polygons(piece).exterior
        count, corners = max(8, round(ring.length / _SPACING)), shapely.get_coordinates(ring)[:-1]
        stern = ring.project(shapely.Point(ring.bounds[0], ring.centroid.y))
        passed = int((ring.project(shapely.points(corners)) <= stern).sum())
        start = stations_on(ring, np.array([stern]))[0]
        line = shapely.remove_repeated_points(shapely.LineString([*start, *np.roll(corners, -passed, 0), *start]), 1e-6)
        points = stations_on(line, (np.arange(count) + 0.5) * line.length / count)[0]
        fan = min(round(INBOARD / _SPACING), count // 8)
        chords = (np.roll(points, -fan, axis=0) - np.roll(points, fan, axis=0)) * count / (2 * fan * line.length)
        inward = unit(chords)[:, ::-1] * (-1, 1) / norm(chords).clip(_SHARPEST)[:, None]
        if not (core := shapely.Polygon(ring).buffer(-INBOARD)).is_empty:
            # At a sharp stem they meet where the guards that stand farthest back would meet.
            at = np.flatnonzero(norm(chords) < math.sqrt(0.5))
            ways = shapely.get_coordinates(shapely.shortest_line(shapely.points(points[at]), core))[1::2] - points[at]
            at, ways = (each[norm(ways) < INBOARD / _SHARPEST] for each in (at, ways))
            inward[at] = unit(ways) * norm(inward[at])[:, None]
        ray, _face, height = cast(deck, np.column_stack([points + 0.01 * inward, np.zeros(count)]), Z)
        heights = np.full(count, -np.inf)
        np.maximum.at(heights, ray, height)
        if (found := np.flatnonzero(np.isfinite(heights))).size:
            heights = np.interp(np.arange(count), found, heights[found], period=count)
            edges.append(Edge(line, np.column_stack([points, heights]), inward))
    return edges


def _wall(edge: Edge, mesh: Mesh, outboard: float, inboard: float, is_railing: bool = False) -> Floats:
    """Three rows of points: its top at each station, the inner side of its foot, and the top of its plating.

    They are NaN where there is no wall. Of a railing, only plating that stands on the deck is one.
    """
    found, deck = crossings_over(mesh, *edge.reaches(outboard, inboard)), edge.points[:, 2]
    found = found.only(found.ends[:, 1, 2] > deck[found.station])
    tops, (station, low, high) = found.tops(len(deck)), found.bands()
    sizes, lowest, plating = high - np.maximum(low, deck[station]), np.full(len(deck), np.inf), np.zeros(len(deck))
    np.minimum.at(lowest, station, low)
    np.maximum.at(plating, station, (high - deck[station]) * (sizes > LOWEST_GUARD))
    heights = np.where((lowest < deck + LOWEST_WALL) & (tops[:, 2] > deck + LOWEST_GUARD), tops[:, 2] - deck, 0)
    post, stretch = round(BESIDE / _SPACING), round(2 / _SPACING)
    plating = np.minimum(grey_closing(grey_opening(plating, post, mode="wrap"), stretch, mode="wrap"), heights)
    is_plated = (plating > 0) & (not is_railing)
    if is_railing:
        heights, filled = plating, plating * (lowest < deck + 0.05)
    else:
        plating, filled = np.where(plating, plating, heights), np.bincount(station, sizes, len(deck)) * (heights > 0)
    filled, whole = uniform_filter1d([filled, heights], stretch, mode="wrap")
    ends, at = found.ends.reshape(-1, 3), found.station.repeat(2)
    is_foot, ways, depths = ends[:, 2] < np.maximum(lowest, deck)[at] + 0.05, unit(edge.inward), np.zeros(len(deck))
    np.maximum.at(depths, at[is_foot], dot((ends - edge.points[at])[:, :2], ways[at])[is_foot])
    depths = grey_opening(depths, post, mode="wrap")  # without the stays
    rows = np.array([tops, edge.points + np.insert(ways * depths[:, None], 2, 0, axis=1), tops])
    rows[::2, :, 2] = deck + heights, deck + plating
    return np.where(((heights > 0) & (is_plated | (filled > _LEAST_FILLED * whole)))[:, None], rows, np.nan)


@by_shape
def _may_be_plated(mesh: Mesh) -> bool:
    """Whether any upright face is broader than those of a bar."""
    longest = norm(mesh.triangles - np.roll(mesh.triangles, 1, axis=1)).max(axis=1)
    return bool(((2 * mesh.areas > 0.07 * longest) & (np.abs(mesh.normals[:, 2]) < 0.7)).any())


def _rail_tops(edge: Edge, fence: Fence) -> Floats:
    """Of a railing or a gate that stands on this deck."""
    outer, inner = edge.reaches(OUTBOARD, INBOARD)
    low, high = np.minimum(outer, inner) - RAIL_STEP, np.maximum(outer, inner) + RAIL_STEP
    station, own = shapely.STRtree(shapely.points(fence.points)).query(shapely.box(*low.T, *high.T))
    offset, run = fence.points[own] - outer[station], (inner - outer)[station]
    is_met = norm(offset - run * (dot(offset, run) / dot(run, run)).clip(0, 1)[:, None]) <= 0.6 * RAIL_STEP
    station, own = station[is_met], own[is_met]
    found = PlaneCrossings(station, own, fence.tops[own, None].repeat(2, axis=1))
    return found.only(np.abs(fence.floors[own] - edge.points[station, 2]) < OUTBOARD).tops(len(outer))


@dataclass(frozen=True, eq=False)
class GuardedEdge:
    """Tops are points, and NaN where there is no such thing."""

    ship: Ship
    edge: Edge
    structure: Erection | None  # whose top it is
    deck: Mesh
    walls: dict[Mesh, Floats]  # the rows of each bulwark with its rails, of which the hull's own is one
    is_walled: Mask  # by a house, or else there is no fall there
    is_break: bool  # it goes round a raised part of the hull's deck

    def _highest(self, tops: list[Floats]) -> Floats:
        rows = np.array([np.full_like(self.edge.points, np.nan), *tops])
        return rows[np.argmax(np.nan_to_num(rows[:, :, 2], nan=-np.inf), axis=0), np.arange(rows.shape[1])]

    @traced_property
    def bulwarks(self) -> Floats:
        return self._highest([rows[0] for rows in self.walls.values()])

    @traced_property
    def plating(self) -> Floats:
        return self._highest([rows[2] for rows in self.walls.values()])

    def _fences(self, *kinds: type[Railing | Gate]) -> list[Fence]:
        found = []
        for part in (part for item in self.ship.any_of(*kinds) for part in item.parts):
            with suppress(UnmeasuredError):
                found.append(fence_of(self.ship, part.mesh))
        return found

    def tops_of(self, *kinds: type[Railing | Gate]) -> Floats:
        """Of the bulwarks, and of the parts of these kinds."""
        edge, hull = self.edge, self.ship.hull
        rails = [hull.remembered((edge, fence), partial(_rail_tops, edge, fence)) for fence in self._fences(*kinds)]
        return self._highest([self.bulwarks, *rails])

    @traced_property
    def ways_round(self) -> list[Floats]:
        """The lines across the gaps between guards that overlap along the edge, one behind the other."""
        edge, tops = self.edge, self.tops_of(Railing)
        pairs = np.stack([tops, np.roll(tops, -1, axis=0)], axis=1)
        jumps = np.flatnonzero((norm((pairs[:, 1] - pairs[:, 0])[:, :2]) > WIDEST_SLIT) & ~self.is_walled)
        if not len(jumps):
            return []
        fences = [each for each in self._fences(Railing) if each.stands_between(*self.deck.bounds[:, 2])]
        outer, inner = edge.reaches(FLARE, INBOARD)
        # A stretch with no guard is judged by itself, and is sealed here.
        bare = edge.runs(np.isnan(tops[:, 2]) | self.is_walled)
        lines = [[inner[run[0]], *outer[run], inner[run[-1]]] for run in bare]
        for _tops, feet, _plating in self.walls.values():
            lines += [feet[[run[0], *run], :2] for run in edge.runs(np.isfinite(feet[:, 2]))]
        plans = [*(each.plan for each in fences), *(shapely.LineString(each).simplify(0.01) for each in lines)]
        barrier = shapely.union_all(shapely.buffer(plans, WIDEST_SLIT / 2 + 0.02))
        closed = shapely.union_all([shapely.Polygon(each.exterior) for each in pieces_of(barrier)])
        jumps = jumps[~shapely.contains_xy(closed, *pairs[jumps].mean(axis=1)[:, :2].T)]
        return list(pairs[jumps[np.diff(jumps, prepend=-np.inf) * edge.spacing > 2]])

    @traced_property
    def feet(self) -> Floats:
        """On the deck, under the bulwark where there is one."""
        own = self.edge.points
        feet = self._highest([rows[1] for rows in self.walls.values()])
        if len(back := np.flatnonzero(norm(feet - own) > 0.01)):
            levels = self.ship.decks.beneath(feet[back], own[back, 2] + LOWEST_GUARD)[0]
            feet[back, 2] = np.fmax(levels, own[back, 2])
        return np.where(np.isnan(feet), own, feet)


@once_per_ship
def whole_bulwarks(ship: Ship) -> dict[Mesh, Mesh]:
    """For each part of a Bulwark, the whole wall. Rails belong to the plating that they stand on or beside."""
    meshes = [part.mesh for item in ship.all(Bulwark) for part in item.parts]
    is_rails = np.array([not _may_be_plated(mesh) for mesh in meshes], dtype=bool)
    found = dict[Mesh, Mesh]()
    for cluster in clusters(touching(meshes, _ON_BULWARK) & (is_rails | is_rails[:, None])):
        members = [meshes[k] for k in cluster]
        key = Bulwark, *(each.fingerprint for each in members)
        found |= dict.fromkeys(members, ship.hull.remembered(key, partial(Mesh.joined, members)))
    return found


def _drops(edge: Edge, decks: Mesh) -> Floats:
    """From each station to the highest of these decks that lies just beyond it and is not overhead. NaN for none."""
    ways = stations_on(edge.line, (np.arange(len(edge.points)) + 0.5) * edge.spacing)[1]
    ray, _face, rise = cast(decks, edge.points - BESIDE * np.insert(ways, 2, 0, axis=1), Z)
    drops = np.full(len(ways), np.nan)
    np.fmin.at(drops, ray[rise < LOWEST_HOUSE], -rise[rise < LOWEST_HOUSE])
    return drops


def _breaks(deck: Mesh) -> list[Edge]:
    """The edges of the raised parts of the hull's deck."""
    patches = patches_of(deck)
    raised = [each for each in patches if each.bounds[1, 2] > deck.bounds[0, 2] + LOWEST_WALL and len(patches) > 1]
    return [edge for each in raised if each.extents[:2].min() > LOWEST_WALL for edge in _edges(each)]


def _falls(ship: Ship, walked: WalkedDeck) -> list[tuple[Edge, Mask, bool]]:
    """Its edges, each with the stations from which a person can fall, and whether it is a break of the hull's deck."""
    hull, (structure, deck), decks = ship.hull, walked, [each.mesh for each in walked_decks(ship)]

    def drops(edge: Edge, on_to: Mesh) -> Floats:
        return hull.remembered((_drops, edge, on_to.fingerprint), partial(_drops, edge, on_to))

    rims = hull.remembered((Edge, deck.fingerprint), partial(_edges, deck))
    if structure and len(decks[0]) and deck.bounds[0, 2] < decks[0].bounds[1, 2] + HIGHEST_STEP:
        # A top may be flush with a forecastle or a poop.
        is_raised = decks[0].bounds[0, 2] + LOWEST_WALL < deck.bounds[0, 2]
        return [(edge, ~(is_raised & (np.abs(drops(edge, decks[0])) < HIGHEST_STEP)), False) for edge in rims]
    found = [(edge, np.ones(len(edge.points), dtype=bool), False) for edge in rims]
    for edge in () if structure else hull.remembered((_breaks, deck.fingerprint), partial(_breaks, deck)):
        is_fall = np.fmin.reduce([drops(edge, each) for each in decks]) > LOWEST_WALL
        found += [(edge, is_fall, True)] if is_fall.any() else []
    return found


@once_per_ship
def guarded_edges(ship: Ship) -> list[GuardedEdge]:
    hull, own, found = ship.hull, upstands(ship.hull), []

    def wall(edge: Edge, mesh: Mesh, outboard: float, inboard: float, is_railing: bool = False) -> Floats:
        terms = outboard, inboard, is_railing
        return hull.remembered((edge, mesh.fingerprint, terms), partial(_wall, edge, mesh, *terms))

    plated = [(mesh, False) for mesh in dict.fromkeys(whole_bulwarks(ship).values())]
    plated += [(part.mesh, True) for item in ship.all(Railing) for part in item.parts if _may_be_plated(part.mesh)]
    for structure, deck in (each for each in walked_decks(ship) if len(each.mesh)):
        for edge, is_fall, is_break in _falls(ship, WalkedDeck(structure, deck)):
            out, is_walled = OUTBOARD if structure or is_break else FLARE, ~is_fall
            walls = {mesh: wall(edge, mesh, out, INBOARD, is_railing) for mesh, is_railing in plated}
            for house in ship.structures:
                if house.mesh.bounds[1, 2] > deck.bounds[0, 2] + LOWEST_WALL:
                    is_walled |= wall(edge, house.mesh, OUTBOARD, BESIDE)[0, :, 2] > edge.points[:, 2] + LOWEST_WALL
            if len(own):
                is_house = (rows := wall(edge, own, out, BESIDE))[0, :, 2] > edge.points[:, 2] + LOWEST_HOUSE
                is_walled, walls[own] = is_walled | is_house, np.where(is_house[:, None], np.nan, rows)
            walls = {mesh: rows for mesh, rows in walls.items() if np.isfinite(rows[0, ~is_walled]).any()}
            found.append(GuardedEdge(ship, edge, structure, deck, walls, is_walled, is_break))
    return found


def slits_in(guarded: GuardedEdge) -> list[Floats]:
    """The lines across the narrow breaks that are left between the ends of guards, gates and walls."""
    ship, edge, tops = guarded.ship, guarded.edge, guarded.tops_of(Railing, Gate)[:, 2]
    meshes = [part.mesh for item in ship.in_passing(Guard, Gate) for part in item.parts]
    meshes += [upstands(ship.hull), *(house.mesh for house in ship.structures)]
    found, heads = [], edge.points[:, 2] + LOWEST_WALL
    for run in edge.runs(~(tops > heads) & ~guarded.is_walled):
        foot, head = np.fmax(tops[run], edge.points[run, 2] + HIGHEST_STEP).max() + _SPACING, heads[run].min()
        if len(run) * edge.spacing > BESIDE or foot > head:
            continue
        ends = np.array(edge.reaches(OUTBOARD, INBOARD))[:, run].reshape(-1, 2)
        box = np.column_stack([[ends.min(axis=0) - WIDEST_SLIT, ends.max(axis=0) + WIDEST_SLIT], (foot, head)])
        pieces = Mesh.joined(mesh.near(box) for mesh in meshes if len(mesh)).triangles
        for level, sign in ((foot, 1), (head, -1)):
            pieces = clip(pieces, sign * (pieces[:, :, 2] - level))[0]
        # What is wholly abaft or wholly ahead of the middle of the break may be its jamb.
        middle = run[len(run) // 2]
        sides = cross2(edge.inward[middle], pieces[:, :, :2] - edge.points[middle, :2])
        plans = shapely.convex_hull(shapely.multipoints(pieces[:, :, :2]))
        jambs = [shapely.geometrycollections(plans[(sign * sides > 0).all(axis=1)]) for sign in (1, -1)]
        if (line := shapely.shortest_line(*jambs)) is not None:
            found.append(np.insert(shapely.get_coordinates(line), 2, (foot + head) / 2, axis=1))
    return found


def bulwark_height(ship: Ship, mesh: Mesh, between: tuple[float, float] = (-np.inf, np.inf)) -> Measure | None:
    """With any rail or gate on it or outside it; None if it guards no edge between these stations."""
    rows, mesh = [], whole_bulwarks(ship).get(mesh, mesh)
    for guarded in (each for each in guarded_edges(ship) if mesh in each.walls):
        edge, own, highest = guarded.edge, guarded.walls[mesh][0], guarded.tops_of(Railing, Gate)
        is_on = dot((highest - own)[:, :2], unit(edge.inward)) < _ON_BULWARK
        tops = np.where(is_on[:, None], highest, own)
        heights, floors = np.full(len(tops), np.nan), guarded.feet[:, 2]
        for run in edge.runs(np.isfinite(own[:, 2]) & ~guarded.is_walled):
            heights[run] = guard_heights(tops[run, 2] - floors[run], _SPACING)
        if (asked := np.isfinite(heights) & (between[0] <= own[:, 0]) & (own[:, 0] <= between[1])).any():
            levels = np.array([floors.min(), own[asked, 2].max() + LOWEST_WALL])
            near = Neighbours.along(ship, edge.line, levels, INBOARD + BESIDE)
            rises = near.rises(tops[asked], unit(edge.inward[asked]), floors[asked])
            rows.append((tops[asked], heights[asked], rises.T))
    if not rows:
        return None
    tops, heights, rises = map(np.concatenate, zip(*rows, strict=True))
    return least_height(tops, heights, rises.T)
