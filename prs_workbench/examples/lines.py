"""A fair round-bilged hull with a transom, a raked stem, sheer and camber, from a few figures in metres."""

import math
from dataclasses import dataclass
from typing import Any

import Part

from .yard import at, surface_through


@dataclass(frozen=True)
class Lines:
    length: float
    half_breadth: float
    depth: float  # where the deck is lowest
    sheer_aft: float
    sheer_forward: float
    camber: float  # at the full breadth
    transom: float  # the height of its foot
    rake: float
    deadrise: float = 0.0  # 0 for a flat floor, 1 for a deep V
    fullness: float = 3.2  # of the deck's outline at the bow

    def sheer(self, x: float) -> float:
        """The height of the deck at the side."""
        along = x / self.length - 0.35
        return self.depth + (
            self.sheer_forward * (along / 0.65) ** 2 if along > 0 else self.sheer_aft * (along / 0.35) ** 2
        )

    def half_breadth_at(self, x: float) -> float:
        """Of the deck."""
        along = x / self.length - 0.4
        return self.half_breadth * (1 - 0.13 * (along / 0.4) ** 2 if along < 0 else 1 - (along / 0.6) ** self.fullness)

    def deck(self, x: float, y: float) -> float:
        return self.sheer(x) + self.camber * (self.half_breadth_at(x) ** 2 - y**2) / self.half_breadth**2

    def _shell_point(self, along: float, girth: float) -> Any:
        """Both run from 0 to 1: stern to bow, and keel to deck. Forward, the stations lean to follow the stem."""
        station, aft, fore = along * self.length, max(0.0, 1 - along / 0.4), max(0.0, 2 * along - 1)
        keel = self.transom * aft**2 + 0.2 * self.rake * fore**4
        # A cubic Bézier curve from the keel to the deck edge: a round bilge amidships and a flared V at the bow.
        weights = [math.comb(3, k) * girth**k * (1 - girth) ** (3 - k) for k in range(4)]
        across = (0, (0.95 - 0.75 * fore**1.5) * (1 - 0.4 * self.deadrise), 0.98 - 0.5 * fore**1.5, 1)
        up = (0, 0.03 + 0.2 * fore + 0.15 * self.deadrise, 0.16 + 0.45 * fore + 0.12 * self.deadrise, 1)
        out, height = (sum(w * c for w, c in zip(weights, poles, strict=True)) for poles in (across, up))
        x = station - self.rake * fore**2 * (1 - height + 0.8 * (1 - girth) ** 4)
        return at(x, self.half_breadth_at(station) * out, keel + (self.sheer(station) - keel) * height)

    def solid(self) -> Any:
        port = surface_through([[self._shell_point(row / 20, k / 10) for k in range(11)] for row in range(21)])
        # The deck is spanned from the shell's own edge, so that the two meet exactly.
        edge, poles = port.Surface.vIso(1.0), []
        for x, y, z in (pole / 1000 for pole in edge.getPoles()):
            poles.append([at(x, y, z), at(x, 0, z + 2 * self.camber * (y / self.half_breadth) ** 2), at(x, -y, z)])
        top = Part.BSplineSurface()
        top.buildFromPolesMultsKnots(
            poles, edge.getMultiplicities(), [3, 3], edge.getKnots(), [0, 1], False, False, edge.Degree, 2
        )
        frame = port.Surface.uIso(0.0).toShape()
        transom = Part.Face(Part.Wire(Part.__sortEdges__([frame, mirrored(frame), top.uIso(0.0).toShape()])))
        skin = Part.makeCompound([port, mirrored(port), top.toShape(), transom])
        skin.sewShape()
        solid = Part.Solid(skin.Shells[0])
        return solid if solid.Volume > 0 else solid.reversed()


def mirrored(shape: Any) -> Any:
    return shape.mirror(at(0, 0, 0), at(0, 1, 0))
