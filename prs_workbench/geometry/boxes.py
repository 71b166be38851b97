"""Which of many boxes overlap."""

from collections.abc import Iterator, Sequence

import numpy as np

from .arrays import Floats, Indices, Mask, components, groups
from .clusters import curve_order
from .mesh import Mesh

_CHUNK = 200_000


class BoxTree:
    """A binary tree over boxes, each with a label. A node whose boxes share one label has it too."""

    def __init__(self, low: Floats, high: Floats, labels: Indices) -> None:
        self.order = curve_order(low + high)
        self.tiers = [(low[self.order], high[self.order], labels[self.order])]
        while len(self.tiers[0][0]) > 1:
            if len(self.tiers[0][0]) % 2:
                low, high, labels = self.tiers[0]
                nowhere = np.full((1, 3), np.inf)
                self.tiers[0] = np.vstack([low, nowhere]), np.vstack([high, -nowhere]), np.append(labels, labels[-1])
            low, high, labels = self.tiers[0]
            shared = np.where(labels[::2] == labels[1::2], labels[::2], -1)
            self.tiers.insert(0, (np.minimum(low[::2], low[1::2]), np.maximum(high[::2], high[1::2]), shared))

    @classmethod
    def around(cls, corners: Floats, margin: float, labels: Indices) -> "BoxTree":
        """For the boxes around (n, k, 3) sets of points."""
        return cls(corners.min(axis=1) - margin, corners.max(axis=1) + margin, labels)

    def overlaps(self, other: "BoxTree") -> Iterator[tuple[Indices, Indices]]:
        """In chunks, the pairs of a box here and a box in `other` that overlap and differ in label."""
        root = np.zeros(1, dtype=np.int64)
        waiting = [(0, 0, root, root)]
        while waiting:
            depth, other_depth, mine, theirs = waiting.pop()
            (low, high, label), (other_low, other_high, other_label) = self.tiers[depth], other.tiers[other_depth]
            meet = ((low[mine] <= other_high[theirs]) & (other_low[theirs] <= high[mine])).all(axis=1)
            meet &= (label[mine] != other_label[theirs]) | (label[mine] < 0)
            mine, theirs = mine[meet], theirs[meet]
            left, other_left = len(self.tiers) - 1 - depth, len(other.tiers) - 1 - other_depth
            if not left and not other_left:
                yield self.order[mine], other.order[theirs]
                continue
            if left >= other_left:
                depth, mine, theirs = depth + 1, (2 * mine[:, None] + (0, 1)).ravel(), theirs.repeat(2)
            else:
                other_depth, mine, theirs = other_depth + 1, mine.repeat(2), (2 * theirs[:, None] + (0, 1)).ravel()
            waiting += [
                (depth, other_depth, mine[k : k + _CHUNK], theirs[k : k + _CHUNK]) for k in range(0, len(mine), _CHUNK)
            ]


def touching(meshes: Sequence[Mesh], gap: float | Floats) -> Mask:
    """For each pair of meshes, whether their boxes are within `gap` of each other. Of two gaps, the wider counts."""
    low, high = boxes_of(meshes).transpose(1, 0, 2)
    reaches = (low[:, None] - high).max(axis=2, initial=-np.inf) <= np.maximum.outer(gap, gap)
    return reaches & reaches.T


def clusters(joined: Mask) -> list[Indices]:
    """The sets of things that a square table of pairs connects."""
    if joined.all():
        return [np.arange(len(joined))] if len(joined) else []
    return groups(components(len(joined), *np.nonzero(joined)))


def wholes_of(meshes: Sequence[Mesh], gap: float) -> list[Mesh]:
    """Those whose boxes are within `gap` of each other, joined."""
    return [Mesh.joined(meshes[k] for k in each) for each in clusters(touching(meshes, gap))]


def boxes_of(meshes: Sequence[Mesh]) -> Floats:
    """The low and the high corner of each, as (n, 2, 3)."""
    return np.reshape([mesh.bounds for mesh in meshes], (-1, 2, 3))


def around(boxes: Floats) -> Floats:
    """The box that holds them all."""
    return np.array([boxes[:, 0].min(axis=0), boxes[:, 1].max(axis=0)])


def meeting(boxes: Floats, others: Floats, gap: float) -> Mask:
    """For each box, whether it is within `gap` of any of the others."""
    reach = (boxes[:, None, 0] <= others[:, 1] + gap) & (others[:, 0] - gap <= boxes[:, None, 1])
    return np.asarray(reach.all(axis=2).any(axis=1))


def holding(boxes: Floats, inner: Floats, margin: float | Floats = 0.0) -> Mask:
    """For each box, whether the box `inner` stands out of it by no more than `margin`."""
    return np.asarray(((boxes[:, 0] - margin <= inner[0]) & (inner[1] <= boxes[:, 1] + margin)).all(axis=1))
