"""Sinkage and trim of many flooded ships at many heels at once, by lost buoyancy and by added weight."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from prs_workbench.geometry.arrays import Floats, Indices, Mask, Point
from prs_workbench.progress import carry_on
from prs_workbench.stability.attitude import earth_axes

from .solids import GREATEST_TRIM, TABLE_HEELS, SpaceIntegrals, moments_along

_ROUGH_STEPS = 3
_FULL_STEPS = 10  # after which they are halved, which settles a case that hops about a kink
_MOST_STEPS = 60
_LAST_STEP = 1e-4  # of the size; it is applied to first order
_LAST_VOLUME_ERROR = 2e-3
_LONGEST_TRIM_STEP = 0.1
_SAME_TRIM = 2e-3  # within which a liquid's moment is taken as linear in the trim


class State(NamedTuple):
    """Masses are given as the volumes of sea that they displace, and points from the middle of the hull."""

    hull: SpaceIntegrals
    weight: float  # without the liquids in `held`
    centre: Point
    lost: frozenset[tuple[SpaceIntegrals, float]] = frozenset()  # each with its permeability
    held: frozenset[tuple[SpaceIntegrals, float, float]] = frozenset()  # each with its fill and its relative density

    @property
    def displacement(self) -> float:
        return self.weight + sum(solid.volume * fill * density for solid, fill, density in self.held)

    @property
    def buoyancy(self) -> float:
        return self.hull.volume - sum(solid.volume * permeability for solid, permeability in self.lost)


class Balances(NamedTuple):
    """By state and heel. All three are NaN where she founders: she has too little buoyancy, or goes down by an end."""

    lever: Floats
    trim: Floats  # radians
    level: Floats
    unsettled: Mask  # NaN because the search ended, and not because she founders


def balanced(
    states: Sequence[State], heels: Floats, start: tuple[Floats, Floats] | None = None, exact: bool = True
) -> Balances:
    """`start` is a trim and a level for each; where it is NaN, the state is not solved at that heel.

    Unless `exact`, the heels must be among `TABLE_HEELS`.
    """
    return _Batch(states, heels, exact).solved(start)


def upright_stiffness(states: Sequence[State], trim: Floats, level: Floats) -> Floats:
    """GM at these attitudes, on the mesh itself."""
    batch = _Batch(states, np.zeros(1), True)
    rows = np.flatnonzero(np.isfinite(level))
    batch.trim[rows], batch.level[rows] = trim[rows], level[rows]
    axes = earth_axes(batch.heel[rows], trim[rows])
    buoyancy, weight = batch.integrals(rows, axes)
    across, up = (moments_along(buoyancy - weight, axes[:, k]) for k in (1, 2))
    heights = np.full(len(states), np.nan)
    off_centre = buoyancy[:, 3, 0] * across[:, 1] / np.maximum(buoyancy[:, 1, 0], 1e-12)
    lacking = weight[:, 0, 0] - buoyancy[:, 0, 0]
    heights[rows] = (across[:, 3] - off_centre + up[:, 0] + lacking * level[rows]) / weight[:, 0, 0]
    return heights


class _Batch:
    """A row is one state at one heel."""

    def __init__(self, states: Sequence[State], heels: Floats, exact: bool) -> None:
        self._states, self._exact, self._shape = states, exact, (len(states), len(heels))
        self.heel = np.tile(np.radians(heels), len(states))
        self._table_heel = np.tile(np.searchsorted(TABLE_HEELS, heels), len(states))
        self.trim, self.level = np.zeros(len(self.heel)), np.zeros(len(self.heel))
        self._lever = np.full(len(self.heel), np.nan)
        buoyant, held = defaultdict(list), defaultdict(list)
        for number, state in enumerate(states):
            buoyant[state.hull].append((number, 1.0))
            for solid, permeability in state.lost:
                buoyant[solid].append((number, -permeability))
            for solid, fill, density in state.held:
                held[solid].append((number, fill, density))
        self._buoyant, self._held = (
            {key: self._by_row(each) for key, each in terms.items()} for terms in (buoyant, held)
        )
        fixed = np.array([(1.0, *state.centre) for state in states]) * [[state.weight] for state in states]
        self._fixed = fixed.repeat(len(heels), axis=0)
        self._liquids = np.zeros((len(self.heel), 4 if exact else 3, 4))
        self._liquids_trim = np.full(len(self.heel), np.inf)

    def _by_row(self, entries: Sequence[tuple[float, ...]]) -> tuple[Indices, Floats]:
        table, heels = np.array(entries), self._shape[1]
        rows = (table[:, :1].astype(np.int64) * heels + np.arange(heels)).ravel()
        return rows, table[:, 1:].repeat(heels, axis=0)

    def _among(
        self, terms: dict[SpaceIntegrals, tuple[Indices, Floats]], rows: Indices
    ) -> Iterator[tuple[SpaceIntegrals, Indices, Floats]]:
        """Each solid with its places in `rows`, and its figures there."""
        place = np.full(len(self.heel), -1)
        place[rows] = np.arange(len(rows))
        for solid, (own, figures) in terms.items():
            places = place[own]
            if (wanted := places >= 0).any():
                carry_on()
                yield solid, places[wanted], figures[wanted].T

    def integrals(self, rows: Indices, axes: Floats, roughly: bool = False) -> tuple[Floats, Floats]:
        """Of buoyancy and of weight."""
        buoyancy = np.zeros((len(rows), *self._liquids.shape[1:]))
        for solid, places, (share,) in self._among(self._buoyant, rows):
            own = rows[places]
            under = (
                solid.under(axes[places], self.level[own], roughly)
                if self._exact
                else solid.under_by_table(self._table_heel[own], self.trim[own], axes[places], self.level[own])
            )
            buoyancy[places] += share[:, None, None] * under
        stale = rows[np.abs(self.trim[rows] - self._liquids_trim[rows]) > _SAME_TRIM]
        self._liquids[stale], self._liquids_trim[stale] = 0.0, self.trim[stale]
        for solid, places, (fill, density) in self._among(self._held, stale):
            own = stale[places]
            liquid = (
                solid.holding(self.heel[own], self.trim[own], fill)
                if self._exact
                else solid.holding_by_table(self._table_heel[own], self.trim[own], fill)
            )
            self._liquids[own] += density[:, None, None] * liquid
        weight = self._liquids[rows]
        weight[:, 0] += self._fixed[rows] + (self.trim[rows] - self._liquids_trim[rows])[:, None] * weight[:, 2]
        weight[:, 1] = 0.0
        return buoyancy, weight

    def solved(self, start: tuple[Floats, Floats] | None) -> Balances:
        hull = self._states[0].hull
        laden = np.array([state.displacement / max(state.buoyancy, 1e-300) for state in self._states])
        laden = laden.repeat(self._shape[1])
        if start is None:
            low, high = self._reach(earth_axes(self.heel, self.trim))
            self.level = low + (high - low) * (0.15 + 0.7 * np.minimum(laden, 1))
        else:
            self.trim, self.level = np.clip(start[0], -GREATEST_TRIM, GREATEST_TRIM).flatten(), start[1].flatten()
        rows = np.flatnonzero((laden < 1 - 1e-6) & np.isfinite(self.level))
        for _step in range(_ROUGH_STEPS if start is None and self._exact and hull.body.likeness and len(rows) else 0):
            self._step(rows, 1.0, roughly=True)
        for step in range(_MOST_STEPS):
            if not len(rows):
                break
            rows = self._step(rows, 1.0 if step < _FULL_STEPS else 0.5)
        unsettled = np.zeros(len(self.heel), dtype=bool)
        unsettled[rows] = True
        trim, level = (np.where(np.isnan(self._lever), np.nan, each) for each in (self.trim, self.level))
        return Balances(*(each.reshape(self._shape) for each in (self._lever, trim, level, unsettled)))

    def _reach(self, axes: Floats) -> tuple[Floats, Floats]:
        hull = self._states[0].hull
        if self._exact:
            low, high = hull.body.reach(axes[:, 2])
        else:
            high = hull.half_height(axes[:, 2])
            low = -high
        return low + axes[:, 2] @ hull.offset, high + axes[:, 2] @ hull.offset

    def _step(self, rows: Indices, share: float, roughly: bool = False) -> Indices:
        """One step of Newton's method. Returns the rows that need another."""
        trim, level, size = self.trim[rows], self.level[rows], self._states[0].hull.body.size
        axes = earth_axes(self.heel[rows], trim)
        buoyancy, weight = self.integrals(rows, axes, roughly)
        excess, volume = (buoyancy - weight)[:, :3], weight[:, 0, 0]
        along, across, up = (moments_along(excess, axes[:, k]) for k in range(3))
        has_waterplane = excess[:, 1, 0] > 1e-7 * size**2
        area = np.where(has_waterplane, excess[:, 1, 0], 1e-7 * size**2)
        sinkage, flotation = -excess[:, 0, 0] / area, excess[:, 2, 0] / area
        stiffness = along[:, 2] - along[:, 1] * flotation + up[:, 0] + sinkage * up[:, 1]
        turn = -(along[:, 0] + sinkage * along[:, 1]) / np.maximum(np.abs(stiffness), 1e-9 * size**4)
        settled = (
            (np.abs(sinkage) + np.abs(turn) * size / 2 < _LAST_STEP * size)
            & (np.abs(excess[:, 0, 0]) < _LAST_VOLUME_ERROR * volume)
            & (stiffness > 0)
            & (not roughly)
        )
        lever = -(across[:, 0] + (sinkage - flotation * turn) * across[:, 1] + turn * across[:, 2]) / volume
        self._lever[rows[settled]] = lever[settled]

        # She is trimmed only once she is nearly at her draught, so that no step leaps a trim at which she would rest.
        is_near = has_waterplane & (np.abs(excess[:, 0, 0]) < 0.3 * volume)
        founders = is_near & (np.abs(trim) >= GREATEST_TRIM) & (turn * trim > 0)
        low, high = self._reach(axes)
        share_of = np.where(settled, 1.0, share)
        sinkage = np.where(settled, sinkage, np.clip(sinkage, (low - level) / 2, (high - level) / 2)) * share_of
        turn = np.clip(turn * is_near, -_LONGEST_TRIM_STEP, _LONGEST_TRIM_STEP) * share_of
        self.trim[rows] = np.clip(trim + turn, -GREATEST_TRIM, GREATEST_TRIM)
        turn = self.trim[rows] - trim
        self.level[rows] = (level + sinkage) * np.cos(turn) - np.clip(flotation, -size, size) * np.sin(turn)
        return rows[~settled & ~founders]
