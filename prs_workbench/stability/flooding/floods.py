"""One state of flooding in one loading condition, and its curves."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from enum import Enum
from functools import cache, cached_property, partial
from typing import NamedTuple

import numpy as np
from scipy.ndimage import maximum_filter1d

from prs_workbench.errors import SolveError
from prs_workbench.geometry.arrays import Floats, Indices, Point, as_point
from prs_workbench.geometry.clipping import common
from prs_workbench.geometry.mesh import Mesh
from prs_workbench.language import _
from prs_workbench.ship.hull.hull import Hull
from prs_workbench.stability.buoyancy import Buoyant, body_with
from prs_workbench.stability.cases import Case
from prs_workbench.stability.free_surface import FreeSurface
from prs_workbench.stability.loading import Loading
from prs_workbench.stability.tanks import tanks_of

from .balance import Balances, State, balanced, upright_stiffness
from .curves import Curves, angles_over
from .damages import Rooms
from .passages import Passage, passages_of
from .rooms import FloodableSpace, rooms_of, solid_of
from .solids import TABLE_HEELS, SpaceIntegrals

_EXACT_HEELS = np.concatenate([np.arange(-90, -60, 5), np.arange(-60, 60, 2.5), np.arange(60, 91, 5)])
PASSING_REACH = 25  # degrees, for a stage that need only be shown to rest well within that
_KEPT_BALANCES = 50_000
# Where splines through the two grids differ by this share of the breadth, the curve has a corner.
_DOUBT = 1.5e-4
_DOUBT_SPREADS = 3  # angles to either side
_CLOSELY_TO = 50  # degrees


class Stage(Enum):
    FINAL = "final"
    BEFORE = "before"  # the water has yet to spread through a duct or an opening
    PASSING = "passing"


class Permeability(NamedTuple):
    value: float
    may_stay_dry: bool = False  # it is for liquids, and is also tried at 0


@dataclass(frozen=True)
class Flood:
    flooded: Rooms = frozenset()  # open to the sea
    written_off: Rooms = frozenset()  # holed, or joined to a hole by a duct
    houses: frozenset[Buoyant] = frozenset()  # lost
    filling: frozenset[tuple[FloodableSpace, float]] = frozenset()  # each with the share that the sea has filled
    progress: float = 1.0  # how far those have also lost their own liquid
    stage: Stage = field(default=Stage.FINAL, compare=False)

    @cached_property
    def rooms(self) -> Rooms:
        return self.flooded | {room for room, _share in self.filling}


class _Solved:
    """What is solved for a state holds for as long as the hull does, whatever else in the model changes."""

    def __init__(self) -> None:
        self._rows: dict[tuple[object, State], Floats] = {}
        self._solids: frozenset[SpaceIntegrals] = frozenset()

    def keep_to(self, solids: frozenset[SpaceIntegrals]) -> None:
        """Forgets the states of spaces that are no longer there."""
        if gone := self._solids - solids:
            self._rows = {
                key: rows
                for key, rows in self._rows.items()
                if gone.isdisjoint(term[0] for term in (*key[1].lost, *key[1].held))
            }
        self._solids = solids

    def recalled(self, kind: object, states: list[State], solve: Callable[[list[State]], Floats]) -> Floats:
        if len(self._rows) > _KEPT_BALANCES:
            self._rows.clear()
        found = {state: self._rows.get((kind, state)) for state in states}
        if unknown := [state for state, rows in found.items() if rows is None]:
            for state, rows in zip(unknown, solve(unknown), strict=True):
                found[state] = self._rows[kind, state] = rows
        return np.array([found[state] for state in states])


class Flooded:
    """A loading condition that is to be flooded."""

    def __init__(self, case: Case, permeability: Callable[[FloodableSpace], Permeability]) -> None:
        afloat, self.case, self.ship, self.permeability = case.afloat, case, case.ship, permeability
        assert afloat.upright  # It says why, where she does not even float whole.
        self.hull, self.density = self.ship.hull, self.ship.vessel.water_density
        body = body_with(self.ship, afloat.houses)
        self.solid = self.hull.remembered((SpaceIntegrals, body), partial(SpaceIntegrals, body, self.hull))
        self.loads = {load.tank: load for load in afloat.loading.loads if load.tank}
        middle = self.hull.mesh.middle
        self._moment = afloat.mass * (afloat.loading.centre + np.array([0, 0, case.rise]) - middle)
        self._moments = {tank: load.mass * (load.centre - middle) for tank, load in self.loads.items()}
        self._moving = {
            each.tank: (solid_of(self.hull, each.tank.space.mesh), each.moving.fill, each.tank.density / self.density)
            for each in afloat.free_surfaces
            if each.moving
        }
        self._known = self.hull.remembered(_Solved, _Solved)
        self._known.keep_to(frozenset(room.solid for room in rooms_of(self.ship)))
        self._floodable = afloat.floodable_houses
        self._house = cache(partial(_over_the_hull, self.hull))
        self._without = cache(self._weight_without)
        self._surfaces = cache(self._surfaces_without)
        self._heeling_moments = cache(
            lambda heels: {each: each.heeling_moments(np.array(heels)) for each in afloat.free_surfaces}
        )
        self.state = cache(self._state)

    @cached_property
    def passages(self) -> list[Passage]:
        """Those that are not watertight."""
        inlets = self.case.afloat.inlets
        limits = {inlet.part: inlet.up_to for inlet in inlets}
        found = [Passage(inlet.label, inlet.points) for inlet in inlets if inlet.part is None]
        for passage in passages_of(self.ship):
            if passage.closure == "weathertight" or (passage.closure == "none" and not passage.is_outside):
                found.append(passage)
            elif passage.closure == "none" and passage.part in limits:
                found.append(replace(passage, up_to=limits[passage.part]))
        return found

    def _state(self, flood: Flood) -> State:
        weight, centre, moving = self._without(flood.rooms)
        held = list(moving)
        for room, share in flood.filling:
            load = self.loads.get(room.tank) if room.tank else None
            kept = 1 - flood.progress
            fill = min(1.0, share + (kept * load.fill if load else 0.0))
            own = kept * load.mass / (self.density * room.solid.volume) if load else 0.0
            if fill > 1e-4:
                held.append((room.solid, fill, (share * self.permeability(room).value + own) / fill))
        lost = [(room.solid, self.permeability(room).value) for room in flood.flooded]
        lost += [(self._house(house), 1.0) for house in {*flood.houses, *self._floodable}]
        return State(self.solid, weight, centre, frozenset(lost), frozenset(held))

    def _weight_without(self, rooms: Rooms) -> tuple[float, Point, list[tuple[SpaceIntegrals, float, float]]]:
        """The fixed weight and its centre when these spaces have lost their liquid, and the liquids that move."""
        holed = {room.tank for room in rooms}
        gone = [tank for tank in self.loads if tank in holed or tank in self._moving]
        mass = self.case.afloat.mass - sum(self.loads[tank].mass for tank in gone)
        centre = (self._moment - sum(self._moments[tank] for tank in gone)) / mass
        moving = [liquid for tank, liquid in self._moving.items() if tank not in holed]
        return mass / self.density, as_point(centre), moving

    def _surfaces_without(self, rooms: Rooms) -> list[FreeSurface]:
        """Those that count by a law. A holed tank that only stood for the worst of its liquid still does."""
        holed, surfaces = {room.tank for room in rooms}, self.case.afloat.free_surfaces

        def stands_in(surface: FreeSurface) -> bool:
            counted = {*holed, *(each.tank for each in surfaces)}
            is_slack = surface.tank in self.loads and self.loads[surface.tank].fill < 0.98
            return not is_slack and any(
                tank.item.liquid == surface.tank.item.liquid and tank not in counted for tank in tanks_of(self.ship)
            )

        return [each for each in surfaces if not each.moving and (each.tank not in holed or stands_in(each))]

    def outcome(self, floods: Sequence[Flood], exact: bool, passing: bool = False) -> "Outcome":
        """`passing` solves no farther than a stage on the way needs."""
        heels = TABLE_HEELS[np.abs(TABLE_HEELS) <= PASSING_REACH] if passing else TABLE_HEELS
        states = [self.state(flood) for flood in floods]
        rows = self._known.recalled(("table", len(heels)), states, partial(self._by_table, heels))
        if exact:
            solve = partial(_exactly, heels, dict(zip(states, rows, strict=True)))
            heels, rows = angles_over(heels), self._known.recalled(("exact", len(heels)), states, solve)
        lever, trim, level, unsettled = rows.transpose(1, 0, 2)
        moments = self._heeling_moments(tuple(heels))
        masses = self.density * np.array([state.displacement for state in states])
        surfaces = [self._surfaces(flood.rooms) for flood in floods]
        losses = np.array([sum((moments[each] for each in own), np.zeros(len(heels))) for own in surfaces])
        balances = Balances(lever - losses / masses[:, None], trim, level, unsettled > 0)
        corrections = np.array([sum(each.moment for each in own) for own in surfaces]) / masses
        return Outcome(self, floods, Curves(heels, balances, self.hull.mesh.middle), masses, corrections, exact)

    def centre_of(self, flood: Flood) -> Floats:
        """G, without the liquid that is lost."""
        holed = {room.tank for room in flood.rooms}
        return Loading(
            tuple(load for load in self.case.afloat.loading.loads if load.tank is None or load.tank not in holed)
        ).centre

    def levers(self, flood: Flood, heels: Floats) -> Floats:
        """Solved at these very heels; NaN where she founders."""
        state = self.state(flood)
        loss = sum((surface.heeling_moments(heels) for surface in self._surfaces(flood.rooms)), np.zeros(len(heels)))
        found = balanced([state], heels)
        if found.unsettled.any():
            raise SolveError(_("No trim was found at {heel:g}° of heel.", heel=heels[found.unsettled[0]][0]))
        return found.lever[0] - loss / (state.displacement * self.density)

    def solid_gm(self, floods: Sequence[Flood], trim: Floats, level: Floats, exact: bool) -> Floats:
        states = [self.state(flood) for flood in floods]
        attitudes = dict(zip(states, zip(trim, level, strict=True), strict=True))

        def solve(unknown: list[State]) -> Floats:
            return upright_stiffness(unknown, *np.array([attitudes[state] for state in unknown]).T)

        return self._known.recalled(("gm", exact), states, solve)

    @cached_property
    def _whole(self) -> Balances:
        return balanced([self.state(Flood())], TABLE_HEELS, exact=False)

    def _by_table(self, heels: Floats, states: list[State]) -> Floats:
        """Upright first. Every other heel starts from the whole ship's attitude, moved as the upright one was."""
        whole = [np.nan_to_num(each[0, np.isin(TABLE_HEELS, heels)]) for each in (self._whole.trim, self._whole.level)]
        trim, level = (np.full((len(states), 1), each[len(heels) // 2]) for each in whole)
        upright = balanced(states, np.zeros(1), (trim, level), exact=False)
        start = whole[0] + np.nan_to_num(upright.trim - trim), whole[1] + upright.level - level
        found = balanced(states, heels, start, exact=False)
        return np.stack([*found[:3], found.unsettled | upright.unsettled], axis=1)


def _exactly(known: Floats, by_table: dict[State, Floats], states: list[State]) -> Floats:
    """At every angle of `Curves`: solved on a grid and wherever a spline through that is in doubt, else from it."""
    rough = Curves(known, Balances(*np.stack([by_table[state] for state in states], axis=1)), np.zeros(3))
    heels, angles = _EXACT_HEELS[np.abs(_EXACT_HEELS) <= known[-1]], rough.angles
    trim, level = (each[::2, np.isin(angles, heels)] for each in (rough.trims, rough.levels))
    upright = balanced(states, np.zeros(1), (trim[:, heels == 0], level[:, heels == 0]))
    found = balanced(states, heels, (trim, np.where(np.isnan(upright.level), np.nan, level)))
    fine, coarse = (
        Curves(heels[own], Balances(*(each[:, own] for each in found)), np.zeros(3))
        for own in (slice(None), np.isin(heels, known))
    )
    is_solved = (angles <= fine.reach[::2, None]) & (-angles <= fine.reach[1::2, None])
    doubt = maximum_filter1d(np.abs(fine.levers - coarse.levers)[::2], 2 * _DOUBT_SPREADS + 1)
    wanted = is_solved & (doubt > _DOUBT * states[0].hull.body.extents[1]) & (np.abs(angles) <= _CLOSELY_TO)
    closer = balanced(states, angles, (fine.trims[::2], np.where(wanted, fine.levels[::2], np.nan)))
    rows = [
        np.where(np.isnan(own), np.where(is_solved, splined[::2], np.nan), own)
        for own, splined in zip(closer, (fine.levers, fine.trims, fine.levels), strict=False)
    ]
    return np.stack(
        [*rows, closer.unsettled | (found.unsettled | upright.unsettled).any(axis=1, keepdims=True)], axis=1
    )


def _over_the_hull(hull: Hull, house: Buoyant) -> SpaceIntegrals:
    mesh = house.mesh

    def net() -> SpaceIntegrals:
        return solid_of(hull, Mesh.joined([mesh, common(mesh, hull.mesh).flipped()]))

    return hull.remembered((_over_the_hull, mesh.fingerprint), net)


@dataclass(frozen=True, eq=False)
class Outcome:
    """Of several floods. Its arrays have a row for each side, as `Curves` has, unless they say otherwise."""

    flooded: Flooded
    floods: Sequence[Flood]
    curves: Curves
    masses: Floats  # by flood
    corrections: Floats  # of GM for free surfaces, by flood
    is_exact: bool

    def _least(self, passages: Indices, values: Callable[[Passage], Floats]) -> tuple[Floats, Indices]:
        """The least value among the passages that can let water in, and that passage's number."""
        least: Floats = np.full(2 * len(self.floods), np.inf)
        which: Indices = np.full(2 * len(self.floods), -1)
        for number in passages:
            passage = self.flooded.passages[number]
            own = np.where(self._lets_in(passage), values(passage), np.inf)
            least, which = np.fmin(least, own), np.where(own < least, number, which)
        return least, which

    def _lets_in(self, passage: Passage) -> Floats:
        return np.repeat([passage.lets_in(flood.flooded, flood.written_off) for flood in self.floods], 2)

    @cached_property
    def clearance(self) -> tuple[Floats, Indices]:
        """Of the lowest opening over the water, at rest."""
        vertical, level = self.curves.waterplanes(self.curves.rest)
        return self._least(
            np.arange(len(self.flooded.passages)), lambda passage: (vertical @ passage.points.T).min(axis=1) - level
        )

    @cached_property
    def flooding(self) -> tuple[Floats, Indices]:
        def angles(passage: Passage) -> Floats:
            is_spent = [
                not passage.is_outside and not passage.lets_in(each.flooded, each.flooded) for each in self.floods
            ]
            return np.where(np.repeat(is_spent, 2), np.inf, self.curves.immersions(passage))

        return self._least(np.flatnonzero([passage.closure == "none" for passage in self.flooded.passages]), angles)

    @cached_property
    def end(self) -> Floats:
        """Of the positive levers: where they vanish, an opening floods, or the curve ends."""
        curves = self.curves
        return np.minimum(np.minimum(curves.falls(curves.levers, curves.rest), curves.reach), self.flooding[0])

    @cached_property
    def gm(self) -> Floats:
        """Upright."""
        upright, balances = len(self.curves.heels) // 2, self.curves.balances
        solid = self.flooded.solid_gm(self.floods, balances.trim[:, upright], balances.level[:, upright], self.is_exact)
        return (solid - self.corrections).repeat(2)
