"""A place in the hull or in a house that may be an opening."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from enum import Enum, auto

import numpy as np

from prs_workbench.geometry.arrays import Floats, unit
from prs_workbench.geometry.boxes import clusters, meeting

# In metres:
NEAR = 0.3
FLUSH = 0.005
SMALLEST_ON_DECK = 0.05  # a stanchion is thinner
SMALLEST_IN_WALL = 0.1
SMALLEST_LEAF = 0.3
THICKEST_LEAF = 0.15
HIGHEST_COAMING = 0.8
LOWEST_HOUSE = 1.5


class Relief(Enum):
    DECK_HOLE = auto()
    RAISED = auto()  # on a deck
    WALL_HOLE = auto()  # or a recess, or the leaf that closes it
    OWN_SOLID = auto()  # it was linked with the hull, and has been united with it


@dataclass(frozen=True, eq=False)
class FusedFeature:
    owner: str  # the label of the hull or the house
    relief: Relief
    ring: Floats  # the corners of its edge
    top: float

    @classmethod
    def on_deck(cls, owner: str, relief: Relief, box: Floats) -> "FusedFeature":
        (aft, right, low), (forward, left, top) = box
        ring = np.array([(aft, right, low), (forward, right, low), (forward, left, low), (aft, left, low)])
        return cls(owner, relief, ring, float(top))

    @classmethod
    def in_wall(cls, owner: str, start: Floats, end: Floats, low: float, top: float) -> "FusedFeature":
        """Between two points in plan."""
        ring = np.array([(*start, low), (*end, low), (*end, top), (*start, top)])
        return cls(owner, Relief.WALL_HOLE, ring, float(top))

    @property
    def box(self) -> Floats:
        return np.array([self.ring.min(axis=0), [*self.ring.max(axis=0)[:2], self.top]])

    @property
    def normal(self) -> Floats:
        """It may point either way."""
        around = self.ring - self.ring.mean(axis=0)
        return unit(np.cross(around, np.roll(around, -1, axis=0)).sum(axis=0))

    @property
    def axes(self) -> list[int]:
        """The two along which it lies."""
        if self.relief is not Relief.WALL_HOLE:
            return [0, 1]
        # The level edge of a hole in a raked wall is its longer one in plan only by chance.
        return [int(np.argmin(np.abs(self.normal[:2]))), 2]

    @property
    def sizes(self) -> tuple[float, float]:
        extents = np.ptp(self.ring, axis=0)
        if self.relief is not Relief.WALL_HOLE:
            return float(extents[0]), float(extents[1])
        return float(extents[self.axes[0]]), float(extents[2])

    @property
    def is_groove(self) -> bool:
        """Whether it is as slender as a swage, and too narrow for a door."""
        width, length = sorted(self.sizes)
        return self.relief is Relief.WALL_HOLE and width < SMALLEST_LEAF and length > 3 * width

    def shares_covered(self, box: Floats) -> Floats:
        """Along each of its axes."""
        (low, high), (other_low, other_high) = self.box[:, self.axes], box[:, self.axes]
        return np.asarray((np.minimum(high, other_high) - np.maximum(low, other_low)) / np.maximum(high - low, 1e-9))


def distinct(features: Iterable[FusedFeature]) -> list[FusedFeature]:
    """One hole is found from both sides of its wall, and in several ways."""
    kept: list[FusedFeature] = []
    for feature in features:
        near = [each for each in kept if meeting(each.box[None], feature.box[None], NEAR)[0]]
        alike = [each for each in near if (each.relief is Relief.WALL_HOLE) == (feature.relief is Relief.WALL_HOLE)]
        if not any((feature.shares_covered(each.box) > 0.5).all() for each in alike):
            kept.append(feature)
    return kept


def rows_of(features: Sequence[FusedFeature]) -> list[list[FusedFeature]]:
    """Like features of one wall make a row. Any other is a row of its own."""
    if not features:
        return []
    owners, sizes = np.array([each.owner for each in features]), np.array([each.sizes for each in features])
    normals, middles = np.array([(each.normal, each.box.mean(axis=0)) for each in features]).transpose(1, 0, 2)
    in_wall = np.array([each.relief is Relief.WALL_HOLE for each in features])
    are_alike = (np.abs(sizes[:, None] - sizes) <= 0.1 * sizes).all(axis=2) & (owners[:, None] == owners)
    are_in_line = (np.abs(normals @ normals.T) > 0.9) & (np.abs(((middles[:, None] - middles) * normals).sum(2)) < NEAR)
    joined = are_alike & are_in_line & in_wall & in_wall[:, None]
    return [[features[number] for number in row] for row in clusters(joined & joined.T)]
