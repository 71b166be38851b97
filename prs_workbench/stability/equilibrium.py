"""Sinkage and trim at given angles of heel, for many cases at once.

Newton's method, with its Jacobian from the waterplane's moments, settles nearly every case in a few cuts.
The rest go to a bracketed search, and what that cannot settle raises.
"""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
from scipy.optimize import brentq

from prs_workbench.errors import InputError, SolveError
from prs_workbench.geometry.arrays import Floats, Indices, dot
from prs_workbench.geometry.body import Body, Cut
from prs_workbench.language import _

from .attitude import earth_axes

_ROUGH_STEPS = 3
_NEWTON_STEPS = 12
# A step this small, as a share of the body's size, is applied to first order and needs no further cut.
_LAST_STEP = 5e-5
_LAST_VOLUME_ERROR = 5e-4
_LONGEST_TRIM_STEP = 0.15  # rad
_TRIM_SEARCH = np.radians([0.5, 1, 2, 4, 7, *range(10, 90, 5), 89])


@dataclass(frozen=True)
class Floating:
    """One equilibrium for each case, in the ship's coordinates."""

    heel: Floats  # degrees
    trim: Floats  # degrees
    level: Floats  # of the water, along `axes[:, 2]`
    gz: Floats  # positive where the ship turns towards port
    buoyancy: Floats
    gravity: Floats
    body: Body

    @cached_property
    def _cut(self) -> Cut:
        return self.body.cut(self.axes, self.level - self.axes[:, 2] @ self.body.origin)

    @property
    def waterplane_inertia(self) -> Floats:
        """About its own longitudinal axis."""
        cut = self._cut
        return cut.area_inertia[:, 1] - cut.area_moment[:, 1] ** 2 / np.maximum(cut.area, 1e-12 * self.body.size**2)

    @cached_property
    def gm(self) -> Floats:
        """The height of the transverse metacentre over G at each attitude."""
        return self.waterplane_inertia / self._cut.volume - dot(self.gravity - self.buoyancy, self.axes[:, 2])

    @property
    def axes(self) -> Floats:
        return earth_axes(np.radians(self.heel), np.radians(self.trim))

    def heights(self, points: Floats) -> Floats:
        """The height of each point (columns) over the water in each case (rows)."""
        return self.axes[:, 2] @ points.T - self.level[:, None]

    def draughts(self, keel: Floats) -> Floats:
        """From the point `keel` up the ship's own vertical to the water."""
        return -self.heights(keel[None])[:, 0] / self.axes[:, 2, 2]


def float_at(body: Body, volume: Any, gravity: Any, heel: Any, trim: Any = None) -> Floating:
    """Floats `body` at each heel, displacing `volume`, with G at `gravity`; at free trim unless it is given."""
    cases = _Cases(body, volume, gravity, heel, trim)
    return cases.finished(cases.newton())


def float_by_bracketing(body: Body, volume: Any, gravity: Any, heel: Any, trim: Any = None) -> Floating:
    """The same by the slow search alone, to hold Newton's method against."""
    cases = _Cases(body, volume, gravity, heel, trim)
    return cases.finished(np.arange(len(cases.heel)))


class _Cases:
    """The unknowns of all the cases, about the body's origin and in radians."""

    def __init__(self, body: Body, volume: Any, gravity: Any, heel: Any, fixed_trim: Any) -> None:
        if not all(np.isfinite(values).all() for values in (gravity, heel, 0.0 if fixed_trim is None else fixed_trim)):
            raise InputError(_("A centre of gravity, a heel or a trim is not a number."))
        self.body, self.degrees = body, np.atleast_1d(np.asarray(heel, dtype=float))
        self.heel = heel = np.radians(self.degrees)
        self.volume = volume = np.broadcast_to(np.asarray(volume, dtype=float), heel.shape)
        self.gravity = np.broadcast_to(gravity - body.origin, (len(heel), 3))
        self.free = fixed_trim is None
        self.trim = np.zeros(len(heel)) + np.radians(0.0 if self.free else fixed_trim)
        low, high = body.reach(earth_axes(heel, self.trim)[:, 2])
        self.level = low + (high - low) * (0.15 + 0.7 * volume / body.volume)
        self.buoyancy = np.full((len(heel), 3), np.nan)

    def finished(self, unsettled: Indices) -> Floating:
        for case in unsettled:
            self._search(case)
        axes, lever = earth_axes(self.heel, self.trim), self.gravity - self.buoyancy
        return Floating(
            heel=self.degrees,
            trim=np.degrees(self.trim),
            level=self.level + axes[:, 2] @ self.body.origin,
            gz=dot(lever, axes[:, 1]),
            buoyancy=self.buoyancy + self.body.origin,
            gravity=self.gravity + self.body.origin,
            body=self.body,
        )

    def newton(self) -> Indices:
        """Settles what it can, and returns the cases that it could not."""
        active: Indices = np.arange(len(self.heel))
        # A case with no waterplane divides by zero. Its NaN never counts as settled.
        with np.errstate(divide="ignore", invalid="ignore"):
            if self.body.likeness and len(active):
                for _step in range(_ROUGH_STEPS):
                    self._step(self.body.likeness, active)
            for _step in range(_NEWTON_STEPS):
                if not len(active):
                    break
                active = self._step(self.body, active)
        return active

    def _step(self, body: Body, active: Indices) -> Indices:
        axes = earth_axes(self.heel[active], self.trim[active])
        level, volume, size = self.level[active], self.volume[active] * (body.volume / self.body.volume), body.size
        cut = body.cut(axes, level)
        gravity = np.einsum("kij,kj->ki", axes, self.gravity[active])
        lacking = volume - cut.volume
        sinkage = lacking / cut.area
        flotation = cut.area_moment / cut.area[:, None]
        # Second moments about the centre of flotation: ∫u² and ∫uv.
        inertia = cut.area_inertia[:, ::2] - flotation[:, :1] * cut.area_moment
        moment = cut.moment + lacking[:, None] * np.column_stack([flotation, level])

        stiffness = inertia[:, 0] + moment[:, 2] - volume * gravity[:, 2]
        turn: Floats = np.zeros(len(active))
        if self.free:
            turn = (volume * gravity[:, 0] - moment[:, 0]) / np.abs(stiffness)
        settled = (
            (np.abs(sinkage) + np.abs(turn) * size / 2 < _LAST_STEP * size)
            & (np.abs(lacking) + np.abs(turn) * np.sqrt(inertia[:, 0] * cut.area) < _LAST_VOLUME_ERROR * volume)
            & ((stiffness > 0) | (not self.free))
        )
        moment[:, :2] += turn[:, None] * inertia
        self.buoyancy[active] = np.einsum("kij,ki->kj", axes, moment / volume[:, None])

        turn = np.clip(np.nan_to_num(turn), -_LONGEST_TRIM_STEP, _LONGEST_TRIM_STEP)
        # Far from the answer the waterplane is a poor guide, so go at most halfway out of the body.
        low, high = body.reach(axes[:, 2])
        sinkage = np.where(cut.area > 0, sinkage, np.sign(lacking) * size)
        sinkage = np.where(settled, sinkage, np.clip(sinkage, (low - level) / 2, (high - level) / 2))
        self.level[active] = (level + sinkage) * np.cos(turn) - np.nan_to_num(flotation[:, 0] * np.sin(turn))
        self.trim[active] = np.clip(self.trim[active] + turn, -_TRIM_SEARCH[-1], _TRIM_SEARCH[-1])
        return active[~settled]

    def _search(self, case: int) -> None:
        """Settles one case by bracketing: trims the way the moment turns the ship until it changes sign."""
        trim = float(self.trim[case])
        if self.free:
            trim = self._search_trim(case)
        axes, level, cut = self._sink(case, trim)
        self.trim[case], self.level[case] = trim, level
        self.buoyancy[case] = cut.moment[0] @ axes[0] / cut.volume[0]

    def _search_trim(self, case: int) -> float:
        def lever(trim: float) -> float:
            axes, _level, cut = self._sink(case, trim)
            return float(axes[0, 0] @ self.gravity[case] - cut.moment[0, 0] / cut.volume[0])

        previous, direction = 0.0, 1.0 if lever(0.0) >= 0 else -1.0
        for trim in direction * _TRIM_SEARCH:
            if direction * lever(trim) <= 0:
                found = brentq(lever, previous, trim, xtol=1e-12, disp=False)
                if abs(lever(found)) < 1e-6 * self.body.size:
                    return found
                break
            previous = trim
        raise SolveError(
            _(
                "The ship finds no trim at {heel:g}° of heel and would stand on end: "
                "check where its centre of gravity lies.",
                heel=np.degrees(self.heel[case]),
            )
        )

    def _sink(self, case: int, trim: float) -> tuple[Floats, float, Cut]:
        axes, volume = earth_axes(self.heel[[case]], np.array([trim])), self.volume[case]
        (low,), (high,) = self.body.reach(axes[:, 2])

        def excess(level: float) -> float:
            return float(self.body.cut(axes, np.array([level])).volume[0] - volume)

        if excess(low) < 0 < excess(high):
            level = brentq(excess, low, high, xtol=1e-14 * self.body.size, disp=False)
            cut = self.body.cut(axes, np.array([level]))
            if abs(cut.volume[0] - volume) < 1e-6 * volume:
                return axes, level, cut
        raise SolveError(
            _(
                "No waterline displaces {volume:g} m³ at {heel:g}° of heel.",
                volume=volume,
                heel=np.degrees(self.heel[case]),
            )
        )
