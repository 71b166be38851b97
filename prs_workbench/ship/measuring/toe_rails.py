"""What keeps a foot from slipping over the edge of a side deck."""

from functools import partial
from typing import NamedTuple

import numpy as np
import shapely

from prs_workbench.geometry.arrays import Floats, Mask
from prs_workbench.geometry.fences import crossings_over
from prs_workbench.geometry.mesh import Mesh
from prs_workbench.ship.kinds.outfit import Gate, Guard, Railing

from .deck_edges import INBOARD, OUTBOARD, Edge, guarded_edges
from .footing import upstands
from .side_decks import SideDeck
from .solids import solids_in

# In metres:
LOWEST_TOE_RAIL = 0.05
_DRAIN = 0.03  # the slot that a toe rail may have under it
_SCUPPER = 0.3  # the longest break that it may have
_STRETCH = 3.0  # over which short breaks are added up
_AT_THE_EDGE = 0.25  # what stands farther inboard is beside the way, unless it is a guard

_MOST_OPEN = 1 / 3  # of such a stretch
_EVERY = 2  # of the edge's stations


class ToeGap(NamedTuple):
    length: float
    segments: Floats
    railings: list[Railing]  # those that stand there, and whose toe rail is neither drawn nor entered


def _stands_at(edge: Edge, mesh: Mesh, inboard: float) -> tuple[Mask, Mask]:
    """At which stations a part stands over the deck at all, and at which it stops a foot."""
    stands, stops = np.zeros((2, len(edge.points)), dtype=bool)
    station, low, high = crossings_over(mesh, *edge.reaches(OUTBOARD, inboard)).bands()
    low, high = low - edge.points[station, 2], high - edge.points[station, 2]
    stands[station[(high > 0) & (low < 1.2)]] = True
    stops[station[(low < _DRAIN) & (high > LOWEST_TOE_RAIL - 1e-3)]] = True
    return stands, stops


def toe_gaps(deck: SideDeck) -> tuple[list[ToeGap], float]:
    """The stretches of a side deck's edge that have no toe rail and no bulwark, and the length of all its edge."""
    ship, gaps, length = deck.ship, [], 0.0
    for guarded in (each for each in guarded_edges(ship) if not (each.structure or each.is_break)):
        edge = Edge(guarded.edge.line, guarded.edge.points[::_EVERY], guarded.edge.inward[::_EVERY])
        x, y, _z = edge.points.T
        is_bare = shapely.contains_xy(deck.way, x, y) & (deck.side * (y - ship.hull.centreline) > 0)
        is_bare &= guarded.edge.sidewards[::_EVERY] > 0.5
        length += is_bare.sum() * edge.spacing
        is_bare &= np.isnan(guarded.plating[::_EVERY, 2])
        if not is_bare.any():
            continue
        box = np.sort(edge.points[is_bare], axis=0)[[0, -1]] + np.array(
            [(-INBOARD, -INBOARD, 0), (INBOARD, INBOARD, 0.3)]
        )
        near = [(each.part.mesh, each.item) for each in solids_in(ship, box) if not each.is_cargo]
        railed = []
        for mesh, item in sorted([*near, (upstands(ship.hull), None)], key=lambda each: not isinstance(each[1], Guard)):
            if len(mesh) and mesh is not ship.hull.mesh and is_bare.any():
                inboard = INBOARD if isinstance(item, Guard | Gate) else _AT_THE_EDGE
                key = _stands_at, hash(edge.points.tobytes()), mesh.fingerprint, inboard
                stands, stops = ship.hull.remembered(key, partial(_stands_at, edge, mesh, inboard))
                entered = item.toe_height if isinstance(item, Railing) else None
                is_closed = isinstance(item, Gate) or (entered or 0) >= 1000 * LOWEST_TOE_RAIL
                is_bare &= ~(stands if is_closed else stops)
                railed += [(item, stands)] if isinstance(item, Railing) and entered is None else []
        width = min(len(is_bare), round(_STRETCH / edge.spacing))
        is_riddled = np.convolve(is_bare, np.ones(width), "same") * edge.spacing > _STRETCH * _MOST_OPEN
        gaps += [
            ToeGap(len(run) * edge.spacing, edge.segments(run), [item for item, stands in railed if stands[run].any()])
            for run in edge.runs(is_bare)
            if len(run) * edge.spacing > _SCUPPER or is_riddled[run].any()
        ]
    return gaps, float(length)
