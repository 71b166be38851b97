"""A flat-bottomed hull with a parallel body, a rounded bow and a swim at the stern, from a few figures in metres."""

from dataclasses import dataclass
from math import cos, radians, sin
from typing import Any

import Part

from .fittings import Span, steps
from .yard import at


@dataclass(frozen=True)
class RiverLines:
    length: float
    half_breadth: float
    depth: float
    run: float  # the length of the swim
    transom: float  # the height of its foot
    entrance: float
    bow_breadth: float = 0.06  # as a share of the greatest
    forefoot: float = 0.35  # the height of the bottom at the bow, as a share of the depth
    bilge: float = 0.35

    def half_breadth_at(self, x: float) -> float:
        aft, fore = self._into_ends(x)
        return self.half_breadth * (1 - 0.12 * aft**3 - (1 - self.bow_breadth) * (1 - (1 - fore**2.6) ** 0.6))

    def _into_ends(self, x: float) -> Span:
        return max(0.0, 1 - x / self.run), min(1.0, max(0.0, 1 - (self.length - x) / self.entrance))

    @property
    def stations(self) -> list[float]:
        bow = [self.length - self.entrance * (1 - sin(radians(angle))) for angle in steps(0, 90, 9)]
        return steps(0, self.run, self.run / 6) + bow

    def _frame(self, x: float) -> Any:
        (aft, fore), side = self._into_ends(x), self.half_breadth_at(x)
        keel = self.transom * aft**2 * (3 - 2 * aft) + self.forefoot * self.depth * fore**4
        radius = min(self.bilge, 0.8 * side)
        turn = [radians(angle) for angle in steps(0, 90, 22.5)]
        port = [(side - radius * (1 - sin(each)), keel + radius * (1 - cos(each))) for each in turn]
        port.append((side, self.depth))
        corners = [at(x, y, z) for y, z in (*port, *((-y, z) for y, z in reversed(port)))]
        return Part.makePolygon([*corners, corners[0]])

    def solid(self) -> Any:
        return Part.makeLoft([self._frame(x) for x in self.stations], True, True)

    def edge(self, x: Span, inboard: float) -> list[tuple[float, float, float]]:
        """A path along the deck to port."""
        stations = [x[0], *(each for each in self.stations if x[0] + 0.2 < each < x[1] - 0.2), x[1]]
        return [(each, self.half_breadth_at(each) - inboard, self.depth) for each in stations]
