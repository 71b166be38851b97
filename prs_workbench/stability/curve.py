"""The curve of righting levers to one side, with its peaks, its zeros and its angle of flooding solved for."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ..geometry.arrays import Floats
from .equilibrium import Floating

_GRID = np.arange(0.0, 181.0)
_ZOOM = np.linspace(0, 1, 11)
_NO_LEVER = 1e-6  # m
# A hump counts as a maximum if the curve falls this far after it; mesh facets make smaller ripples.
_LEAST_DIP = 1e-3  # m


@dataclass(frozen=True, eq=False)
class Inlet:
    """Points at which water enters the ship."""

    label: str
    points: Floats


@dataclass(frozen=True)
class Peak:
    angle: float
    lever: float


@dataclass(frozen=True)
class Flooding:
    angle: float
    label: str


class Curve:
    """Angles count from upright towards `side`: 1 for starboard, -1 for port. A positive lever rights the ship."""

    def __init__(self, float_at: Callable[[Floats], Floating], side: int, inlets: Sequence[Inlet] = ()) -> None:
        self._float_at, self.side, self._inlets = float_at, side, inlets
        self._on_grid = float_at(side * _GRID)

    def levers_at(self, angles: Floats) -> Floats:
        return self.side * self._float_at(self.side * angles).gz

    @cached_property
    def flooding(self) -> Flooding | None:
        if not self._inlets:
            return None
        dry = self._freeboards(self._on_grid).min(axis=0) > 0
        if dry.all():
            return None
        wet = int(np.argmin(dry))
        angle = 0.0
        if wet:
            angle = _root(
                lambda at: self._freeboards(self._float_at(self.side * at)).min(axis=0), *_GRID[wet - 1 : wet + 1]
            )
        first = np.argmin(self._freeboards(self._float_at(np.array([self.side * angle])))[:, 0])
        return Flooding(angle, self._inlets[int(first)].label)

    def _freeboards(self, floating: Floating) -> Floats:
        return np.array([floating.heights(inlet.points).min(axis=1) for inlet in self._inlets])

    @property
    def end(self) -> float:
        return self.flooding.angle if self.flooding else 180.0

    @cached_property
    def angles(self) -> Floats:
        return np.append(_GRID[self.end > _GRID], self.end)

    @cached_property
    def levers(self) -> Floats:
        return np.append(self.side * self._on_grid.gz[self.end > _GRID], self.levers_at(self.angles[-1:]))

    @cached_property
    def positive_range(self) -> tuple[float, float] | None:
        """From the angle of rest to where the levers first vanish or the curve ends; None if she capsizes."""
        positive = self.levers > _NO_LEVER
        first = int(np.argmax(positive))
        if not positive[first] or self.angles[first] > 90:
            return None
        start = _root(self.levers_at, self.angles[first - 1], self.angles[first], rising=True) if first else 0.0
        if positive[first:].all():
            return start, self.end
        last = first + int(np.argmin(positive[first:]))
        return start, _root(self.levers_at, *self.angles[last - 1 : last + 1])

    @cached_property
    def peaks(self) -> list[Peak]:
        """The maxima within the positive range, in order. The end of a curve that is still rising is one."""
        if self.positive_range is None:
            return []
        start, end = self.positive_range
        within = np.flatnonzero((self.angles >= start) & (self.angles <= end))
        tops, best, trough = [], None, -np.inf
        for index in within:
            lever = self.levers[index]
            if best is None:
                trough = min(trough, lever)
                best = index if lever > trough + _LEAST_DIP else None
            elif lever > self.levers[best]:
                best = index
            elif lever < self.levers[best] - _LEAST_DIP:
                tops.append(best)
                best, trough = None, lever
        return [self._peak_near(index) for index in (tops if best is None else [*tops, best])]

    def _peak_near(self, index: int) -> Peak:
        low, high = self.angles[max(index - 1, 0)], self.angles[min(index + 1, len(self.angles) - 1)]
        for _round in range(4):
            angles = low + (high - low) * _ZOOM
            levers = self.levers_at(angles)
            best = int(np.argmax(levers))
            low, high = angles[max(best - 1, 0)], angles[min(best + 1, len(angles) - 1)]
        return Peak(float(angles[best]), float(levers[best]))


def _root(function: Callable[[Floats], Floats], low: float, high: float, rising: bool = False) -> float:
    """Where `function` stops (or, `rising`, starts) being positive, to a hundred-thousandth of the bracket."""
    for _round in range(3):
        angles = low + (high - low) * _ZOOM
        values = function(angles) * (-1 if rising else 1)
        passed = values[1:] <= 0
        after = 1 + int(np.argmax(passed)) if passed.any() else len(angles) - 1
        low, high = angles[after - 1], angles[after]
    drop = values[after - 1] - values[after]
    return float(low + (high - low) * (np.clip(values[after - 1] / drop, 0, 1) if drop > 0 else 0))
