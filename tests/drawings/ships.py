"""Small ships to put fittings on. Lengths are in metres."""

from typing import NamedTuple

import Part
from models import at

from prs_workbench.examples.yard import prism

SEAGOING = {"Rules": ["small-seagoing-iii"], "Type": "work", "NavigationArea": "III", "DesignDraught": "1.2 m"}
INLAND = {"Rules": ["inland-iii"], "NavigationArea": "3", "DesignDraught": "1 m", "WaterDensity": 1.0}


class Workboat(NamedTuple):
    """Wall-sided, 15 m by 4.6 m, with a pointed bow from x = 11. Her deck is 2.2 m high at the after corners."""

    slope: float = 0.0  # of a straight sheer
    camber: float = 0.0

    @classmethod
    def on(cls, board):
        return cls(board.choose("slope", 0, 0, 0.03), board.choose("camber", 0, 0, 0.09))

    def deck(self, x, y):
        return 2.2 + self.slope * x + self.camber * (1 - (y / 2.3) ** 2)

    def plan(self):
        corners = [at(0, -2.3, 0), at(11, -2.3, 0), at(15, 0, 0), at(11, 2.3, 0), at(0, 2.3, 0)]
        return Part.Face(Part.makePolygon([*corners, corners[0]]))

    def under_deck(self, rise=0.0):
        """All that lies under the deck, or under a surface `rise` over it, to 1 m beyond the ship."""
        left, right = (at(-1, y, self.deck(-1, y) + rise) for y in (3.3, -3.3))
        feet, run = [at(-1, -3.3, -2), at(-1, 3.3, -2)], at(17, 0, 17 * self.slope)
        if not self.camber:
            return prism([left, right, *feet], run)
        beam = Part.BezierCurve()
        beam.setPoles([left, at(-1, 0, 2 * self.deck(-1, 0) - self.deck(-1, 3.3) + rise), right])
        return Part.Face(Part.Wire([beam.toShape(), *Part.makePolygon([right, *feet, left]).Edges])).extrude(run)

    def hull(self):
        return self.plan().extrude(at(0, 0, 4)).common(self.under_deck()).Solids[0]
