"""The side decks: the way between the ship's side and the hatches and houses, all along it."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from typing import NamedTuple, TypeVar

import numpy as np
import shapely

from prs_workbench.geometry.arrays import Floats, Indices, Mask, points_along
from prs_workbench.geometry.fences import crossings_over
from prs_workbench.geometry.mesh import Mesh
from prs_workbench.ship.kinds.closures import Deckhouse, Hatch
from prs_workbench.ship.kinds.outfit import Gate, Stair
from prs_workbench.ship.kinds.plain import Structure
from prs_workbench.ship.reads import traced_property
from prs_workbench.ship.ship import Ship, once_per_ship

from .footing import upstands
from .solids import Solid, solids_of

# In metres:
_STRIP = 3.0  # what lies farther from the side cannot make the way too narrow
_UNDERFOOT = 0.04
_AT_THE_SIDE = 0.1  # a house that stands so close has no side deck
_THICKEST_BULWARK = 0.25
_LOWEST_WALL = 0.3
_HEADROOM = 2.0
_MOST_STATIONS = 6000


Result = TypeVar("Result")


class Widths(NamedTuple):
    """At each station, as distances inboard of the deck's edge."""

    outer: Floats
    inner: Floats

    @property
    def clear(self) -> Floats:
        return np.round(self.inner - self.outer, 5)


class _Things(NamedTuple):
    """Where the stations cut what stands there."""

    station: Indices
    solid: Indices
    ends: Floats  # (n, 2, 2): inboard of the edge and over it, the lower first


@dataclass(frozen=True, eq=False)
class SideDeck:
    ship: Ship
    side: int  # 1 for port

    def _placed(self, points: Floats) -> Floats:
        """Along the ship, inboard of the deck's edge, and over it."""
        line, x = self.ship.deck_line, points[..., 0]
        edge, level = np.interp(x, line.x, line.sides[int(self.side > 0)]), np.interp(x, line.x, line.z + line.step)
        return np.stack([x, self.side * (edge - points[..., 1]), points[..., 2] - level], axis=-1)

    def points(self, station: int, *inboard: float) -> Floats:
        """On the deck, in the ship's axes."""
        x, off, over = self._placed(np.array([self.stations[station], 0, 0]))
        return np.array([(x, self.side * (off - each), -over) for each in inboard])

    def _near(self, mesh: Mesh) -> Mesh:
        corners = self._placed(mesh.vertices)[mesh.faces]
        low, high = corners.min(axis=1), corners.max(axis=1)
        # A long face may pass close to a curved edge between its corners.
        is_near = (low[:, 1] < _STRIP + 0.2 * (high[:, 0] - low[:, 0])) & (high[:, 1] > -_AT_THE_SIDE)
        return mesh.only(is_near & (high[:, 2] > _UNDERFOOT) & (low[:, 2] < _HEADROOM + 1))

    def _is_flush(self, solid: Solid) -> bool:
        return bool(self._placed(solid.part.mesh.vertices)[:, 2].max() < _LOWEST_WALL)

    def _is_passed(self, solid: Solid) -> bool:
        """A gate, or a stair by which the way goes on: up a step in the deck, or onto a house at the side."""
        if not isinstance(solid.item, Stair):
            return isinstance(solid.item, Gate)
        line, (aft, forward) = self.ship.deck_line, solid.part.mesh.bounds[:, 0] + (-0.5, 0.5)
        return abs(line.step_at(aft) - line.step_at(forward)) > _UNDERFOOT or any(
            house.mesh.bounds[0, 0] < forward
            and aft < house.mesh.bounds[1, 0]
            and self._placed(house.mesh.vertices)[:, 1].min() < _AT_THE_SIDE
            for house in self.ship.structures
        )

    @traced_property
    def _solids(self) -> list[tuple[Solid, Mesh]]:
        hull, *others = solids_of(self.ship)
        meshes = [(hull, upstands(self.ship.hull))]
        meshes += [(each, each.part.mesh) for each in others if not self._is_passed(each)]
        meshes += [(each, _fence(each.part.mesh)) for each in others if _is_hold(each) and self._is_flush(each)]
        found = [
            (solid, self.ship.hull.remembered((SideDeck, self.side, mesh.fingerprint), partial(self._near, mesh)))
            for solid, mesh in meshes
            if len(mesh)
        ]
        return [(solid, mesh) for solid, mesh in found if len(mesh)]

    def _remembered(self, work: Callable[[], Result], *key: object) -> Result:
        shapes = tuple(mesh.fingerprint for _solid, mesh in self._solids)
        return self.ship.hull.remembered((SideDeck, self.side, shapes, *key), work)

    @traced_property
    def stations(self) -> Floats:
        return self._remembered(self._stations, "stations")

    def _stations(self) -> Floats:
        """Just before and after every corner, as the width changes evenly between them."""
        line, corners = self.ship.deck_line, [self.ship.deck_line.x]
        for _solid, mesh in self._solids:
            corners.append(mesh.vertices[:, 0])
            edges = mesh.vertices[mesh.half_edges]
            corners.append(points_along(edges[np.ptp(edges[:, :, 2], axis=1) > _HEADROOM], 0.25)[:, 0])
        x = np.concatenate(corners)
        step = next(step for step in 0.002 * 2.0 ** np.arange(20) if len(np.unique(x // step)) < _MOST_STATIONS / 2)
        x = x[np.unique(x // step, return_index=True)[1]]
        x = np.unique(np.concatenate([x - 5e-4, x + 5e-4, np.arange(line.x[0], line.x[-1], 0.25)]))
        return x[(line.x[0] < x) & (x < line.x[-1])]

    @traced_property
    def _things(self) -> _Things:
        return self._remembered(self._cut, "things")

    def _cut(self) -> _Things:
        mesh, x = Mesh.joined(mesh for _solid, mesh in self._solids), self.stations
        if not len(mesh):
            return _Things(np.empty(0, dtype=np.int64), np.empty(0, dtype=np.int64), np.empty((0, 2, 2)))
        outboard = self.ship.hull.mesh.bounds[int(self.side > 0), 1] + self.side * _STRIP
        starts, ends = (np.column_stack([x, np.full(len(x), y)]) for y in (outboard, self.ship.hull.centreline))
        found = crossings_over(mesh, starts, ends)
        owners = np.searchsorted(np.cumsum([len(mesh) for _solid, mesh in self._solids]), found.face, "right")
        return _Things(found.station, owners, self._placed(found.ends)[:, :, 1:])

    def _between(self, low: float, high: float, chosen: Callable[[Solid], bool]) -> tuple[Mask, Floats]:
        """Which things reach between two heights, and from where to where inboard they do."""

        def reaches() -> tuple[Mask, Floats]:
            inboard, up = self._things.ends.transpose(2, 0, 1)
            rise = np.diff(up, axis=1)
            slant = np.diff(inboard, axis=1) / np.where(rise > 1e-9, rise, np.inf)
            return (up[:, 1] > low) & (up[:, 0] < high), np.sort(inboard + (np.clip(up, low, high) - up) * slant)

        is_there, reach = self._remembered(reaches, low, high)
        return is_there & np.array(self._chosen(chosen), dtype=bool)[self._things.solid], reach

    def _chosen(self, chosen: Callable[[Solid], bool]) -> tuple[bool, ...]:
        return tuple(chosen(solid) for solid, _mesh in self._solids)

    def inner_side(self, low: float = _UNDERFOOT, high: float = _HEADROOM) -> Floats:
        """The outermost point of the hatches, houses and cargo between two heights; infinite where there are none."""
        found = np.full(len(self.stations), np.inf)
        is_inner, reach = self._between(low, high, _lines_the_way)
        is_large = self._between(max(low, _LOWEST_WALL), high, _is_large_and_unmarked)[0]
        is_inner |= is_large & (reach[:, 0] > _THICKEST_BULWARK)
        np.minimum.at(found, self._things.station[is_inner], reach[is_inner, 0])
        return found

    @traced_property
    def is_way(self) -> Mask:
        is_house, reach = self._between(_UNDERFOOT, _LOWEST_WALL, lambda solid: isinstance(solid.item, Deckhouse))
        is_way = np.isfinite(self.inner_side())
        is_way[self._things.station[is_house & (reach[:, 0] < _AT_THE_SIDE)]] = False
        return is_way

    def widths(self, counts: Callable[[Solid], bool], low: float = _UNDERFOOT, high: float = _HEADROOM) -> Widths:
        """The widest gap at each station that is free between two heights."""
        key = self._chosen(counts), self._chosen(_lines_the_way), self._chosen(_is_large_and_unmarked), low, high
        return self._remembered(partial(self._widths, counts, low, high), *key)

    def _widths(self, counts: Callable[[Solid], bool], low: float, high: float) -> Widths:
        chosen, reach = self._between(low, high, counts)
        count, limit = len(self.stations), np.minimum(self.inner_side(low, high), self._breadths)
        station = np.concatenate([self._things.station[chosen], np.arange(count), np.arange(count)])
        reach = np.concatenate([reach[chosen], np.zeros((count, 2)), np.column_stack([limit, limit])])
        # Lifting each station over the one before makes all of them one sequence.
        lift = 2 * self._breadths.max() + 1
        reach = np.clip(reach, 0, np.maximum(limit, 0)[station, None]) + lift * station[:, None]
        order = np.argsort(reach[:, 0], kind="stable")
        station, starts, reached = station[order], reach[order, 0], np.maximum.accumulate(reach[order, 1])
        gaps = np.where(station[1:] == station[:-1], starts[1:] - reached[:-1], -1)
        widest = np.lexsort((gaps, station[:-1]))[np.cumsum(np.bincount(station[:-1], minlength=count)) - 1]
        outer = reached[widest] - lift * np.arange(count)
        return Widths(outer, outer + np.maximum(gaps[widest], 0))

    @traced_property
    def _breadths(self) -> Floats:
        """Half that of the deck, as far as it matters."""
        return np.clip(
            self._placed(np.column_stack([self.stations, np.full((len(self.stations), 2), self.ship.hull.centreline)]))[
                :, 1
            ],
            0,
            _STRIP,
        )

    def narrowed_by(self, station: int, widths: Widths, counts: Callable[[Solid], bool]) -> list[Solid]:
        chosen, reach = self._between(_UNDERFOOT, _HEADROOM, counts)
        touches = (np.abs(reach[:, 0] - widths.inner[station]) < 1e-4) | (
            np.abs(reach[:, 1] - widths.outer[station]) < 1e-4
        )
        return [
            self._solids[k][0]
            for k in np.unique(self._things.solid[chosen & touches & (self._things.station == station)])
        ]


def _is_hold(solid: Solid) -> bool:
    return isinstance(solid.item, Hatch) and solid.item.use == "cargo" and not solid.item.cargo_tank


def _lines_the_way(solid: Solid) -> bool:
    return solid.is_cargo or isinstance(solid.item, Deckhouse) or _is_hold(solid)


def _is_large_and_unmarked(solid: Solid) -> bool:
    """Such as the hull's own coaming, or a house that no item links."""
    return isinstance(solid.item, Structure | None) and bool((solid.part.mesh.extents[:2] > 2).all())


def _fence(hatch: Mesh) -> Mesh:
    """A wall around one that is too low to be met, as no one can walk over it."""
    ring = shapely.get_coordinates(shapely.multipoints(hatch.vertices[:, :2]).convex_hull)
    low, high = (np.insert(ring, 2, hatch.bounds[0, 2] + rise, axis=1) for rise in (0, _HEADROOM + 0.5))
    return Mesh.of_triangles(np.stack([low[:-1], low[1:], high[1:], low[:-1], high[1:], high[:-1]], axis=1))


@once_per_ship
def side_decks(ship: Ship) -> list[SideDeck]:
    decks = [SideDeck(ship, side) for side in (1, -1)] if ship.hull.deck_line else []
    return [deck for deck in decks if deck.is_way.any()]
