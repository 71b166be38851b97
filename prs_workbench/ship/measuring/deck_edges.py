"""The edges of the open decks, and what guards them: railings, bulwarks and walls."""

from dataclasses import dataclass
from functools import partial

import numpy as np
import shapely

from prs_workbench.geometry.arrays import Floats, Indices, Mask, unit
from prs_workbench.geometry.fences import PlaneCrossings, crossings_over
from prs_workbench.geometry.mesh import Mesh
from prs_workbench.geometry.rays import cast
from prs_workbench.geometry.sections import Z
from prs_workbench.geometry.shapes import holes_of, pieces_of
from prs_workbench.geometry.silhouette import Region, silhouette
from prs_workbench.ship.hull.hull import Hull
from prs_workbench.ship.hull.structures import Erection
from prs_workbench.ship.kinds.outfit import Bulwark, Railing
from prs_workbench.ship.ship import Ship, once_per_ship

from .measure import Measure
from .railings import decks_under

# In metres:
_SPACING = 0.05
_OUTBOARD, _INBOARD, _WALL_INBOARD = 0.35, 0.7, 0.3
_LOWEST_GUARD = 0.15
_HIGHEST_FOOT = 1.6  # what starts higher belongs to another deck
_LOWEST_WALL = 1.8
_HIGHEST_RAIL = 0.75  # the lowest one of a railing that stands on the deck
_ON_BULWARK = 0.2
HIGHEST_PORT = 0.25  # its lower edge


@dataclass(frozen=True, eq=False)
class Edge:
    """A closed row of stations, anticlockwise."""

    points: Floats
    inward: Floats
    spacing: float

    def crossings(self, mesh: Mesh, inboard: float = _INBOARD) -> PlaneCrossings:
        flat = self.points[:, :2]
        found = crossings_over(mesh, flat - _OUTBOARD * self.inward, flat + inboard * self.inward)
        low, high = (found.ends[:, :, 2] - self.points[found.station, 2:]).T
        return found.only((high > _LOWEST_GUARD) & (low < _HIGHEST_FOOT))

    def runs(self, chosen: Mask) -> list[Indices]:
        """The unbroken rows of chosen stations."""
        order = np.roll(np.arange(len(chosen)), -int(np.argmin(chosen)))
        pieces = np.split(order, np.flatnonzero(np.diff(chosen[order])) + 1)
        return [piece for piece in pieces if chosen[piece[0]]]

    def segments(self, run: Indices) -> Floats:
        return np.stack([self.points[run], self.points[(run + 1) % len(self.points)]], axis=1)


@dataclass(frozen=True, eq=False)
class GuardedEdge:
    """Tops are points, and NaN where there is no such thing."""

    edge: Edge
    structure: Erection | None  # whose top it is
    deck: Mesh
    tops: dict[Mesh, Floats]  # of each bulwark, of which the hull's own is one
    rails: Floats
    is_walled: Mask

    @property
    def bulwarks(self) -> Floats:
        return _highest([np.full_like(self.rails, np.nan), *self.tops.values()])

    @property
    def guards(self) -> Floats:
        return _highest([self.bulwarks, self.rails])


def _is_on(rails: Floats, bulwarks: Floats) -> Mask:
    return np.linalg.norm((rails - bulwarks)[:, :2], axis=1) < _ON_BULWARK


def _highest(points: list[Floats]) -> Floats:
    stacked = np.array(points)
    return stacked[np.argmax(np.nan_to_num(stacked[:, :, 2], nan=-np.inf), axis=0), np.arange(stacked.shape[1])]


def _edges(deck: Mesh) -> list[Edge]:
    edges, plan = (
        [],
        shapely.buffer(shapely.buffer(silhouette([deck], (0, 1)), 0.1, join_style="mitre"), -0.1, join_style="mitre"),
    )
    for piece in pieces_of(plan):
        ring = shapely.orient_polygons(piece).exterior
        count = max(8, round(ring.length / _SPACING))
        along = (np.arange(count) + 0.5) * ring.length / count
        points, before, after = (
            shapely.get_coordinates(shapely.line_interpolate_point(ring, along + step)) for step in (0, -0.01, 0.01)
        )
        inward = unit(after - before)[:, ::-1] * (-1, 1)
        ray, _face, height = cast(deck, np.column_stack([points + 0.01 * inward, np.zeros(count)]), Z)
        heights = np.full(count, -np.inf)
        np.maximum.at(heights, ray, height)
        if (found := np.flatnonzero(np.isfinite(heights))).size:
            heights = np.interp(np.arange(count), found, heights[found], period=count)
            edges.append(Edge(np.column_stack([points, heights]), inward, ring.length / count))
    return edges


def own_bulwark(hull: Hull) -> Mesh:
    """The faces of the hull that stand over its deck."""

    def found() -> Mesh:
        line, corners = hull.deck_line, hull.mesh.vertices
        if line is None:
            return Mesh.joined([])
        over = corners[:, 2] - np.interp(corners[:, 0], line.x, line.z + line.step) > _LOWEST_GUARD
        is_deck = hull.mesh.normals[:, 2] > 0.9
        return hull.mesh.only(over[hull.mesh.faces].any(axis=1) & ~is_deck)

    return hull.remembered(own_bulwark, found)


def bulwark_meshes(ship: Ship) -> list[Mesh]:
    meshes = [part.mesh for item in ship.all(Bulwark) for part in item.parts]
    return meshes + [mesh for mesh in [own_bulwark(ship.hull)] if len(mesh)]


@once_per_ship
def guarded_edges(ship: Ship) -> list[GuardedEdge]:
    hull, own = ship.hull, own_bulwark(ship.hull)
    railings = [part.mesh for item in ship.all(Railing) for part in item.parts]
    netted = {part.mesh for item in ship.all(Railing) if item.netted for part in item.parts}

    def tops(edge: Edge, mesh: Mesh, inboard: float) -> Floats:
        return crossed(edge, mesh, inboard)[0]

    def crossed(edge: Edge, mesh: Mesh, inboard: float) -> tuple[Floats, Floats]:
        """Its tops, and the heights of its feet over the edge."""

        def work() -> tuple[Floats, Floats]:
            found, feet = edge.crossings(mesh, inboard), np.full(len(edge.points), np.inf)
            np.minimum.at(feet, found.station, found.ends[:, 0, 2])
            return found.tops(len(feet)), feet - edge.points[:, 2]

        return hull.remembered((edge, mesh.fingerprint, inboard), work)

    def rail_tops(edge: Edge, mesh: Mesh, bulwarks: Floats) -> Floats:
        """Of one that stands on this deck, or on its bulwark."""
        top, foot = crossed(edge, mesh, _INBOARD)
        highest = _HIGHEST_FOOT if mesh in netted else _HIGHEST_RAIL
        return np.where(((foot < highest) | _is_on(top, bulwarks))[:, None], top, np.nan)

    found = []
    for structure, deck in [(None, hull.deck), *((each, deck) for each in ship.structures for deck in each.decks)]:
        for edge in hull.remembered((Edge, deck.fingerprint), partial(_edges, deck)) if len(deck) else ():
            nothing = np.full_like(edge.points, np.nan)
            solid = {
                mesh: tops(edge, mesh, _WALL_INBOARD if mesh is own else _INBOARD) for mesh in bulwark_meshes(ship)
            }
            walls = _highest([nothing, *(tops(edge, each.mesh, _WALL_INBOARD) for each in ship.structures)])
            is_walled = walls[:, 2] - edge.points[:, 2] > 0.9
            if own in solid:
                is_house = solid[own][:, 2] - edge.points[:, 2] > _LOWEST_WALL
                is_walled, solid[own] = is_walled | is_house, np.where(is_house[:, None], np.nan, solid[own])
            rails = _highest(
                [nothing, *(rail_tops(edge, mesh, _highest([nothing, *solid.values()])) for mesh in railings)]
            )
            found.append(GuardedEdge(edge, structure, deck, solid, rails, is_walled))
    return found


def heights_along(ship: Ship, guarded: GuardedEdge, tops: Floats, run: Indices) -> Floats:
    """Over the deck beneath each top, or over the edge where that stands outboard."""
    levels = decks_under(ship.decks, tops[run], guarded.edge.inward[run])
    own = guarded.edge.points[run, 2]
    return tops[run, 2] - np.where(np.abs(levels - own) < 0.15, levels, own)


def bulwark_height(ship: Ship, mesh: Mesh, between: tuple[float, float] = (-np.inf, np.inf)) -> Measure | None:
    """With any rail on it; None if it guards no edge between these stations."""
    found = []
    for guarded in guarded_edges(ship):
        (own,) = (tops for each, tops in guarded.tops.items() if each is mesh)
        if len(run := np.flatnonzero((between[0] <= own[:, 0]) & (own[:, 0] <= between[1]) & ~guarded.is_walled)):
            tops = np.where(_is_on(guarded.guards, own)[:, None], guarded.guards, own)
            heights, tops = heights_along(ship, guarded, tops, run), tops[run]
            top = tops[np.argmin(heights)]
            found.append(Measure.between(np.array([top - heights.min() * Z, top])))
            # It may end, or bend, between two stations.
            near = mesh.vertices[(np.abs(mesh.vertices - top) < (_SPACING, _SPACING, 0.02)).all(axis=1)]
            if len(near):
                corner = near[[np.argmax(near[:, 2])]]
                (level,) = decks_under(ship.decks, corner, guarded.edge.inward[run[[np.argmin(heights)]]])
                if abs(level - (top[2] - heights.min())) < 0.02:
                    found.append(Measure.between(np.array([(*corner[0, :2], level), corner[0]])))
    return min(found, key=lambda each: each.value, default=None)


@dataclass(frozen=True, eq=False)
class Well:
    """One side of it."""

    side: int  # 1 for port
    ends: Floats  # on the deck, the after one first
    mean_height: float  # of the bulwark
    holes: list[Region]  # at its foot, in the side view
    lines: Floats

    def deck_at(self, x: float) -> float:
        points = self.lines[np.argsort(self.lines[:, 0, 0]), 0]
        return float(np.interp(x, points[:, 0], points[:, 2]))

    @property
    def length(self) -> float:
        return float(self.ends[1, 0] - self.ends[0, 0])


@once_per_ship
def wells_of(ship: Ship) -> list[Well]:
    """Each stretch of bulwark along the hull's own deck. A gate does not end one, and a house at the side does."""
    wells = []
    for guarded in (each for each in guarded_edges(ship) if each.structure is None and each.tops):
        edge, tops = guarded.edge, guarded.bulwarks
        is_bulwark = np.isfinite(tops[:, 2]) & ~guarded.is_walled
        for side in (-1, 1):
            is_side = (side * (edge.points[:, 1] - ship.hull.centreline) > 0) & (np.abs(edge.inward[:, 1]) > 0.1)
            closed = is_bulwark & is_side
            for gap in edge.runs(~closed):
                closed[gap] = len(gap) * edge.spacing < 1.5 and not guarded.is_walled[gap].any() and is_side[gap].all()
            for run in edge.runs(closed):
                points = edge.points[run[np.argsort(edge.points[run, 0])]]
                ends = points[[0, -1]] + np.outer((-0.5, 0.5), (edge.spacing, 0, 0))
                if ends[1, 0] - ends[0, 0] > 0.5:
                    height = float(heights_along(ship, guarded, tops, run[is_bulwark[run]]).mean())
                    wells.append(Well(side, ends, height, _holes(ship, side, points), edge.segments(run[:-1])))
    return sorted(wells, key=lambda well: (well.ends[0, 0].round(1), well.side))


def _holes(ship: Ship, side: int, edge: Floats) -> list[Region]:
    """Those that start near the deck. A notch in its foot is one too."""

    def seen(mesh: Mesh) -> Region:
        """Without the bulwark across the stern, which would hide the holes beside it."""
        is_here = side * (mesh.face_centres[:, 1] - ship.hull.centreline) > 0
        return silhouette([mesh.only(is_here & (np.abs(mesh.normals[:, 1]) > 0.1))])

    views = [
        ship.hull.remembered((_holes, side, mesh.fingerprint), partial(seen, mesh))
        for mesh in bulwark_meshes(ship)
        if (np.abs(mesh.normals[:, 1]) > 0.1).any() and (side * (mesh.vertices[:, 1] - ship.hull.centreline) > 0).any()
    ]
    x, z = edge[:, 0], edge[:, 2]
    under = shapely.make_valid(
        shapely.Polygon([*zip(x, z + 1e-4, strict=True), (x[-1], z.min() - 1), (x[0], z.min() - 1)])
    )
    return [
        hole
        for hole in holes_of(shapely.union_all([under, *views]))
        if x[0] < hole.centroid.x < x[-1]
        and hole.bounds[1] < np.interp(hole.centroid.x, x, z) + HIGHEST_PORT
        and hole.area > 0.002 * hole.length
    ]
