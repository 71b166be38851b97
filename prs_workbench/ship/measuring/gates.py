"""The opening in a guard that a gate closes, whether it is drawn open or shut."""

from collections.abc import Sequence

import numpy as np
import shapely

from prs_workbench.geometry.arrays import Floats, norm, unit
from prs_workbench.geometry.boxes import touching, wholes_of
from prs_workbench.geometry.elevations import Elevation
from prs_workbench.geometry.mesh import Mesh
from prs_workbench.geometry.shapes import Figure, pieces_of
from prs_workbench.ship.kinds.outfit import Gate, Railing
from prs_workbench.ship.ship import Fitting, Ship, once_per_ship

from .deck_edges import GuardedEdge, guarded_edges
from .footing import LOWEST_GUARD, Neighbours
from .measure import Measure, Probe
from .ports import BulwarkHole, footprint_of, holes_in
from .stanchions import CLEARANCE, uprights_of
from .walked_decks import BESIDE, LOWEST_HOUSE

_FARTHEST = 0.5  # m from its opening


@once_per_ship
def leaves_of(ship: Ship) -> list[Mesh]:
    """Pieces that touch are one leaf, however many marks they have."""
    return wholes_of([part.mesh for item in ship.all(Gate) for part in item.parts], Gate.joins_within)


def nearest_break(leaf: Mesh, breaks: Sequence[Floats]) -> int | None:
    """Each break is a row of segments on the deck. None if the leaf stands at none of them."""
    plan, (low, high) = footprint_of(leaf), leaf.bounds[:, 2]
    lines = [shapely.multilinestrings(each[:, :, :2]) for each in breaks]
    near = [
        k
        for k, each in enumerate(breaks)
        if plan.dwithin(lines[k], _FARTHEST) and low - 1.2 < each[:, 0, 2].mean() < high - LOWEST_GUARD
    ]
    return min(near, key=lambda k: lines[k].distance(plan.centroid), default=None)


def length_closed(leaf: Mesh, segments: Floats) -> float:
    """A gate that is linked as its opening may be deeper than it is wide, and then reaches across the edge."""
    figure = Figure(footprint_of(leaf).buffer(1e-4))
    across = (footprint_of(leaf) & shapely.multilinestrings(segments[:, :, :2])).length
    return float(across if figure.width > BESIDE and across > figure.width / 2 else figure.length)


def doorway_of(ship: Ship, leaf: Mesh) -> tuple[GuardedEdge, BulwarkHole] | None:
    """The hole in a bulwark that it closes."""
    holes = ((guarded, hole) for guarded in guarded_edges(ship) for hole in holes_in(guarded))
    return next((each for each in holes if leaf.fingerprint in [own.fingerprint for own in each[1].leaves]), None)


def _opening(ship: Ship, leaf: Mesh) -> tuple[Floats, float, tuple[float, float]]:
    """Roughly its ends in plan, its sill, and the heights between which it is measured."""
    low, high = leaf.bounds[:, 2]
    if doorway := doorway_of(ship, leaf):
        low, high = doorway[1].corners[:, 2]
        return doorway[1].corners[:, :2], low, (low + (high - low) / 4, high - (high - low) / 4)
    runs = [
        (guarded.edge, tops, run)
        for guarded in guarded_edges(ship)
        for tops in [guarded.tops_of(Railing)]
        for run in guarded.edge.runs(
            ~(tops[:, 2] > np.minimum(leaf.middle[2], guarded.edge.points[:, 2] + 0.45)) & ~guarded.is_walled
        )
        if len(run) * guarded.edge.spacing > BESIDE
    ]
    figure = Figure(footprint_of(leaf).buffer(1e-6))
    if (k := nearest_break(leaf, [edge.segments(run) for edge, _tops, run in runs])) is not None:
        edge, tops, run = runs[k]
        if len(run) * edge.spacing < 2 * figure.length + _FARTHEST:  # it may be one of two leaves
            beside, deck = [run[0] - 1, (run[-1] + 1) % len(tops)], edge.points[run, 2].max()
            ends = np.where(np.isnan(tops[beside]), edge.points[beside], tops[beside])
            return ends[:, :2], deck, (max(low, deck + LOWEST_GUARD) + 1e-3, deck + LOWEST_HOUSE)
    # Away from the deck's edge, only a leaf that is shut shows where its opening is.
    return figure.spans[1], low, (low + 1e-3, high)


def _clear_width(gate: Fitting[Gate]) -> Measure:
    """An upright of the gate's own that stands on the sill may be a post or part of the leaf, which is the slack.

    Where no opening is drawn between two jambs, the leaf may lap its opening by any length.
    """
    ship, leaves = gate.ship, [part.mesh for item in gate.ship.all(Gate) for part in item.parts]
    whole = next(each for each in leaves_of(ship) if touching([each, gate.part.mesh], 0.0)[0, 1])
    ends, sill, heights = _opening(ship, gate.part.mesh if doorway_of(ship, gate.part.mesh) else whole)
    view = Elevation(shapely.LineString(ends + np.outer((-BESIDE, BESIDE), unit(ends[1] - ends[0]))), heights)
    near, middle = Neighbours.along(ship, view.path, np.array(heights), BESIDE, without=leaves), view.path.length / 2
    seen = view.shadow(Mesh.joined(near.sides), BESIDE, BESIDE) & shapely.box(0, heights[0], 2 * middle, heights[1])
    spans = np.reshape([each.bounds[::2] for each in pieces_of(seen)], (-1, 2))
    start, end = spans[spans[:, 0] < middle, 1].max(initial=-np.inf), spans[spans[:, 1] > middle, 0].min(initial=np.inf)
    if not 0 < end - start < np.inf:
        leaf = Measure.between(np.insert(ends, 2, np.mean(heights), axis=1))
        return leaf._replace(slack=leaf.value)
    jambs, least = view.placed(np.array([(start, np.mean(heights)), (end, np.mean(heights))])), [start, end]
    for post in (each for leaf in leaves for each in uprights_of(leaf) if abs(each.axis[0, 2] - sill) < 2 * CLEARANCE):
        if norm((jambs - post.head)[:, :2]).min() < BESIDE:
            along, half = float(view.along(post.head)), post.thickness / 2
            least = (
                [max(least[0], along + half), least[1]] if along < middle else [least[0], min(least[1], along - half)]
            )
    return Measure(float(end - start), jambs, round(float(end - start - least[1] + least[0]), 5))


gate_width = Probe(_clear_width)
