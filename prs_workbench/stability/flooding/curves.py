"""The curves of many flooded states as arrays, with a row for each state heeled to each side."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache, cached_property

import numpy as np
from scipy.integrate import cumulative_trapezoid
from scipy.interpolate import CubicSpline

from prs_workbench.geometry.arrays import Floats, Mask
from prs_workbench.stability.attitude import earth_axes

from .balance import Balances
from .passages import Passage

STEP = 0.5  # degrees
_JUST_PAST = 1e-6


def angles_over(heels: Sequence[float] | Floats) -> Floats:
    return np.arange(heels[0], heels[-1] + STEP / 2, STEP)


@cache
def _spline_weights(heels: tuple[float, ...]) -> Floats:
    return CubicSpline(heels, np.eye(len(heels)))(angles_over(heels)).T


@dataclass(frozen=True, eq=False)
class Curves:
    """Row 2·k is state k heeled to starboard, and the next to port. Angles count towards the row's own side.

    An angle that does not exist is infinite, and a figure that depends on it NaN.
    """

    heels: Floats  # the same to both sides
    balances: Balances
    middle: Floats  # of the hull

    @cached_property
    def angles(self) -> Floats:
        return angles_over(self.heels)

    @cached_property
    def sides(self) -> Floats:
        return np.tile([1, -1], len(self.balances.lever))

    @cached_property
    def _solved(self) -> Mask:
        """Outwards from upright, up to the first heel at which she founders."""
        good, upright = np.isfinite(self.balances.lever), len(self.heels) // 2
        port = np.logical_and.accumulate(good[:, upright::-1], axis=1)
        return np.hstack([port[:, :0:-1], np.logical_and.accumulate(good[:, upright:], axis=1)])

    def _dense(self, values: Floats) -> Floats:
        first, count = np.argmax(self._solved, axis=1)[:, None], self._solved.sum(axis=1, keepdims=True)
        nearest = np.clip(np.arange(len(self.heels)), first, np.maximum(first + count - 1, first))
        dense = np.nan_to_num(np.take_along_axis(values, nearest, axis=1)) @ _spline_weights(tuple(self.heels))
        return np.stack([dense, dense[:, ::-1]], axis=1).reshape(-1, len(self.angles))

    @cached_property
    def levers(self) -> Floats:
        return self._dense(self.balances.lever) * self.sides[:, None]

    @cached_property
    def trims(self) -> Floats:
        return self._dense(self.balances.trim)

    @cached_property
    def levels(self) -> Floats:
        return self._dense(self.balances.level)

    @cached_property
    def reach(self) -> Floats:
        """The last angle that is solved."""
        heels = np.stack([np.where(self._solved, side * self.heels, -np.inf) for side in (1, -1)], axis=1)
        return heels.max(axis=2).ravel()

    def at(self, values: Floats, angle: Floats) -> Floats:
        place = np.clip((np.where(np.isfinite(angle), angle, 0) - self.angles[0]) / STEP, 0, len(self.angles) - 1)
        index, rows = np.minimum(place.astype(np.int64), len(self.angles) - 2), np.arange(len(values))
        found = values[rows, index] + (place - index) * (values[rows, index + 1] - values[rows, index])
        return np.where(np.isfinite(angle), found, np.nan)

    def falls(self, values: Floats, after: Floats) -> Floats:
        """The first angle past `after` at which the values are not positive."""
        fallen = (values <= 0) & (self.angles > after[:, None] + _JUST_PAST)
        index, rows = np.maximum(np.argmax(fallen, axis=1), 1), np.arange(len(values))
        before, past = np.maximum(values[rows, index - 1], 0), values[rows, index]
        angle = self.angles[index - 1] + STEP * before / np.maximum(before - past, 1e-300)
        return np.where(fallen.any(axis=1), np.maximum(angle, after), np.inf)

    @cached_property
    def rest(self) -> Floats:
        """Negative where she lists to the other side. A ship that lolls rests on both."""
        upright, start = len(self.angles) // 2, np.zeros(len(self.sides))
        heels_on = (self.levers[:, upright : upright + 2] < 0).any(axis=1)
        onward, back = self.falls(-self.levers, start), self.falls(self.levers[:, ::-1], start)
        reach_back = self.reach.reshape(-1, 2)[:, ::-1].ravel()
        return np.where(
            heels_on, np.where(onward < self.reach, onward, np.inf), np.where(back < reach_back, -back, np.inf)
        )

    def greatest(self, values: Floats, start: Floats, end: Floats) -> Floats:
        inner = np.where((start[:, None] <= self.angles) & (self.angles <= end[:, None]), values, -np.inf).max(axis=1)
        return np.maximum(inner, np.maximum(self.at(values, start), self.at(values, end)))

    def areas(self, values: Floats) -> Floats:
        """In m·rad, from the first angle to each."""
        return cumulative_trapezoid(values, dx=np.radians(STEP), axis=1, initial=0)

    def waterplanes(self, angle: Floats) -> tuple[Floats, Floats]:
        """The vertical in the ship's axes, and the water's level along it."""
        heel = np.radians(np.where(np.isfinite(angle), angle, np.nan)) * self.sides
        vertical = earth_axes(heel, self.at(self.trims, angle))[:, 2]
        return vertical, self.at(self.levels, angle) + vertical @ self.middle

    def heights(self, points: Floats, angle: Floats) -> Floats:
        """Of the lowest of the points over the water."""
        vertical, level = self.waterplanes(angle)
        return (vertical @ points.T).min(axis=1) - level

    def immersions(self, passage: Passage) -> Floats:
        """The first angle from rest at which it is under water."""
        heights = self._dense((self._verticals @ (passage.points - self.middle).T).min(axis=2) - self.balances.level)
        angle = np.where(self.heights(passage.points, self.rest) <= 0, self.rest, self.falls(heights, self.rest))
        # The spline rounds the corner at which another point becomes the lowest; one secant step mends that.
        exact, beside = (self.heights(passage.points, angle + step) for step in (0, -STEP))
        step = np.clip(STEP * exact / np.maximum(beside - exact, 1e-9), -2, 2)
        angle = np.where(np.isfinite(angle) & (angle > self.rest), np.maximum(angle + step, self.rest), angle)
        return np.where(angle <= passage.up_to, angle, np.inf)

    @cached_property
    def _verticals(self) -> Floats:
        trim = self.balances.trim
        return earth_axes(np.tile(np.radians(self.heels), len(trim)), trim.ravel())[:, 2].reshape(*trim.shape, 3)
