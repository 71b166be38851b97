"""The side decks: the way between the ship's side and the hatches and houses, all along it."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
import shapely

from prs_workbench.geometry.mesh import Mesh
from prs_workbench.geometry.necks import neck_of
from prs_workbench.geometry.overhead import HAIR, overhead
from prs_workbench.geometry.shapes import pieces_of
from prs_workbench.geometry.silhouette import Region, opened
from prs_workbench.ship.hull.hull import Hull
from prs_workbench.ship.kinds.closures import Deckhouse, Hatch
from prs_workbench.ship.kinds.outfit import Gate, Stair
from prs_workbench.ship.kinds.plain import Structure
from prs_workbench.ship.kinds.stability import Tank
from prs_workbench.ship.part import Part
from prs_workbench.ship.reads import traced_property
from prs_workbench.ship.ship import Ship, once_per_ship

from .floors import plan_of
from .measure import Measure
from .obstacles import doubtful_at
from .shadows import LEVEL, UNDERFOOT, Floor, SolidsAtFloor
from .solids import Solid

# In metres:
_STRIP = 3.0  # what lies farther from the side cannot make the way too narrow
_AT_THE_SIDE = 0.1  # a house that stands so close has no side deck
_THICKEST_BULWARK = 0.25
_LOWEST_WALL = 0.3
_HEADROOM = 2.0
_FAR = 1e4


class Strip(NamedTuple):
    """The deck along one side."""

    floor: Floor
    edge: Region
    inboard: Region  # its other edge
    fenders: Region  # the narrow ledges that stand out from the side, flush with the deck
    steps: Region  # the stretches in which it goes up or down


def stretches(regions: Iterable[Region], margin: float = 0.0) -> Region:
    """All that lies abreast of these regions."""
    pieces = shapely.get_parts(np.array(list(regions), dtype=object))
    aft, _right, forward, _left = shapely.bounds(pieces[~shapely.is_empty(pieces)]).T
    return shapely.union_all([shapely.Polygon(), *shapely.box(aft - margin, -_FAR, forward + margin, _FAR)])


def _strip(hull: Hull, side: int) -> Strip:
    line = hull.deck_line
    assert line
    x, y, z = line.x, line.sides[int(side > 0)], line.z + line.step
    corners = [shapely.simplify(shapely.linestrings(x, each), off) for each, off in ((y, 2e-4), (z, 5e-3))]
    kept = np.isin(x, shapely.get_coordinates(corners)[:, 0])
    x, y, z = x[kept], y[kept], z[kept]
    outer, inner = (
        np.column_stack([x, y - side * inboard, z])
        for inboard in (-_AT_THE_SIDE, np.clip(side * (y - hull.centreline), 0, _STRIP))
    )
    floor = Mesh.of_triangles(np.stack([outer[:-1], outer[1:], inner[1:], outer[:-1], inner[1:], inner[:-1]], axis=1))
    is_step = np.abs(np.diff(z)) > UNDERFOOT + np.diff(x) / 2
    steps = stretches(shapely.box(x[:-1], 0, x[1:], 1)[is_step], UNDERFOOT)
    near = hull.mesh.near(floor.bounds - np.array([(0, 0, _LOWEST_WALL), (0, 0, 0)]))
    undersides = overhead(floor.triangles, near.triangles[near.normals[:, 2] < -LEVEL]).between(-_LOWEST_WALL, 0).shadow
    edge = shapely.linestrings(x, y)
    fenders = (undersides - opened(undersides, _THICKEST_BULWARK)) & shapely.buffer(edge, _THICKEST_BULWARK)
    return Strip(
        Floor(floor), edge, shapely.buffer(shapely.linestrings(inner[:, :2]), HAIR, quad_segs=1), fenders, steps
    )


@dataclass(frozen=True, eq=False)
class SideDeck:
    ship: Ship
    side: int  # 1 for port

    @traced_property
    def _strip(self) -> Strip:
        return self.ship.hull.remembered((Strip, self.side), lambda: _strip(self.ship.hull, self.side))

    @property
    def doubtful_obstacles(self) -> list[Part]:
        return doubtful_at(self.ship, self._strip.floor.mesh)

    @traced_property
    def _around(self) -> SolidsAtFloor:
        return SolidsAtFloor(self.ship, self._strip.floor, _HEADROOM)

    def _shadow(self, solid: Solid, low: float = UNDERFOOT, high: float = _HEADROOM) -> Region:
        """No one can walk over a hold's hatch, however low it is."""
        found, mesh = self._around.shadow(solid, low, high), solid.part.mesh
        if _is_hold(solid) and self._around.shadow(solid, _LOWEST_WALL, _HEADROOM).is_empty:
            return plan_of(mesh).convex_hull & self._strip.floor.plan
        return found

    @traced_property
    def _houses_at_the_side(self) -> Region:
        houses = [each for each in self._around.solids if isinstance(each.item, Deckhouse)]
        margin = shapely.buffer(self._strip.edge, _AT_THE_SIDE)
        return stretches([self._shadow(house, high=_LOWEST_WALL) & margin for house in houses], 1e-3)

    def _is_passed(self, solid: Solid) -> bool:
        """A gate, or a stair by which the way goes on: up a step in the deck, or onto a house at the side."""
        if not isinstance(solid.item, Stair):
            return isinstance(solid.item, Gate)
        ends = self._strip.steps | self._houses_at_the_side
        return bool(shapely.dwithin(shapely.multipoints(solid.part.mesh.vertices[:, :2]), ends, 0.5))

    @traced_property
    def solids(self) -> list[Solid]:
        return [each for each in self._around.solids if not (self._is_passed(each) or self._shadow(each).is_empty)]

    def _lining(self, solid: Solid, low: float = UNDERFOOT, high: float = _HEADROOM) -> Region:
        """What a solid gives of the way's inner side. A large tank or plain part may be a house or a coaming."""
        if solid.is_cargo or isinstance(solid.item, Deckhouse) or _is_hold(solid):
            return self._shadow(solid, low, high)
        if not (isinstance(solid.item, Structure | Tank | None) and (solid.part.mesh.extents[:2] > 2).all()):
            return shapely.Polygon()

        def inboard() -> Region:
            found = self._shadow(solid, max(low, _LOWEST_WALL), high)
            bulwark = shapely.buffer(self._strip.edge, _THICKEST_BULWARK)
            return found - bulwark - stretches([found & bulwark.boundary], 1e-3)

        return self._around.kept(inboard, SideDeck, solid.part.mesh.fingerprint, low, high)

    @traced_property
    def way(self) -> Region:
        """From the first hatch or house to the last, with the nearest part of a side that curves in."""
        pieces = [piece for solid in self.solids for piece in pieces_of(self._lining(solid))]
        beside = stretches([*pieces, *(shapely.shortest_line(self._strip.edge, piece) for piece in pieces)])
        return beside.envelope - self._houses_at_the_side - self._strip.steps

    def abreast_of(self, solid: Solid, margin: float) -> Region:
        return self.way & stretches([self._shadow(solid)], margin)

    def narrowest(
        self, where: Region, counts: Callable[[Solid], bool], low: float = UNDERFOOT, high: float = _HEADROOM
    ) -> Measure:
        """Between two heights. It is infinite where nothing lines the way."""

        def there(regions: list[Region]) -> list[Region]:
            return list(shapely.intersection(np.array(regions, dtype=object), where))

        inner = shapely.union_all(there([self._lining(solid, low, high) for solid in self.solids]))
        if not inner.area:
            return Measure(np.inf)
        shadows = there([self._shadow(solid, low, high) for solid in self.solids if counts(solid)])
        inboard, fenders = there([self._strip.inboard, self._strip.fenders])
        neck = neck_of([self._strip.edge, inner | inboard], [*shadows, fenders])
        return Measure(neck.width, self._strip.floor.placed(neck.ends))

    @traced_property
    def sills(self) -> list[Solid]:
        """What goes right across the way, and is low enough to be stepped over."""
        low = [each for each in self.solids if self._shadow(each, _LOWEST_WALL).is_empty and not self._lining(each)]
        return [each for each in low if not self.narrowest(self.way, [each].__contains__).value]

    def narrowed_by(self, neck: Measure) -> list[Solid]:
        assert neck.line is not None
        ends = shapely.multipoints(neck.line[:, :2])
        return [solid for solid in self.solids if shapely.dwithin(ends, self._shadow(solid), 1e-4)]


def _is_hold(solid: Solid) -> bool:
    return isinstance(solid.item, Hatch) and solid.item.use == "cargo" and not solid.item.cargo_tank


@once_per_ship
def side_decks(ship: Ship) -> list[SideDeck]:
    decks = [SideDeck(ship, side) for side in (1, -1)] if ship.hull.deck_line else []
    return [deck for deck in decks if deck.way.area]
