"""A heeling arm against a curve of righting levers."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy.integrate import cumulative_trapezoid

from prs_workbench.geometry.arrays import Floats

from .curve import Curve, positive_span

Arm = Callable[[Floats], Floats]  # metres, by radians of heel


def no_arm(heels: Floats) -> Floats:
    return np.zeros_like(heels)


@dataclass(frozen=True, eq=False)
class Heeling:
    curve: Curve
    arm: Arm = no_arm

    def arms_at(self, angles: Floats) -> Floats:
        return self.arm(np.radians(angles))

    def reserves_at(self, angles: Floats) -> Floats:
        return self.curve.levers_at(angles) - self.arms_at(angles)

    @cached_property
    def crossings(self) -> tuple[float, float] | None:
        """The steady heel, and where the arm wins again or the curve ends; None if the arm always wins.

        The steady heel is negative for a ship that still lists to the other side.
        """
        span = positive_span(self.curve.angles, self.reserves_at(self.curve.angles))
        if span is None or span[0] >= 90:
            return None
        windward = self.curve.between(-90.0, 0.0)[::-1]
        listed = (
            positive_span(windward, self.reserves_at(windward)) if self.reserves_at(np.zeros(1))[0] > 1e-6 else None
        )
        return (listed[1], span[1]) if listed else span

    def areas_from(self, start: float, end: float) -> tuple[Floats, Floats]:
        """Angles, and at each the area in m·rad by which the levers have exceeded the arm since `start`."""
        angles = self.curve.between(start, max(start, end))
        return angles, cumulative_trapezoid(self.reserves_at(angles), np.radians(angles), initial=0)

    def area(self, start: float, end: float) -> float:
        return float(self.areas_from(start, end)[1][-1])

    def dynamic_heel(self, start: float) -> float | None:
        """Where a ship that the arm strikes at `start` comes to a stop; None if she does not before the curve ends."""
        angles, areas = self.areas_from(start, self.curve.end)
        stopped = np.flatnonzero(areas[1:] >= 0)
        if not len(stopped):
            return None
        pair = slice(stopped[0], stopped[0] + 2)
        return float(np.interp(0, areas[pair], angles[pair])) if stopped[0] else start
