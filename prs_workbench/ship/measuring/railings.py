"""Railings: their stanchions, and in each bay between two the heights of the rails over the deck."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
import shapely
from scipy.spatial import cKDTree

from prs_workbench.geometry.arrays import Floats, Indices, components, distinct_rows, dot, expand, groups, norm
from prs_workbench.geometry.fences import PlaneCrossings, crossings_over
from prs_workbench.geometry.mesh import Mesh
from prs_workbench.geometry.shapes import Figure
from prs_workbench.language import N_
from prs_workbench.ship.hull.decks import Decks

from .measure import Measure, UnmeasuredError

# In metres:
_SHORTEST_UPRIGHT = 0.12
_THICKEST_UPRIGHT = 0.2
_STATIONS = 0.1
_LONGEST_BAY = 12.0
_MIDDLE_RAIL = 0.475
_HIGHEST_TOE = 0.16
_NEIGHBOURS = 24
_LOST = N_("its rails cannot be followed from stanchion to stanchion")


class Rails(NamedTuple):
    height: Measure
    lowest_gap: Measure
    rail_gap: Measure
    stanchion_spacing: Measure
    greatest_height: Measure
    middle_height: Measure  # of the rail that is nearest to the usual height of one, where it is farthest from that
    toe_heights: tuple[float, float] | None  # the least and the greatest, if a toe rail runs all along it
    is_on_bulwark: bool


def decks_under(decks: Decks, points: Floats, across: Floats) -> Floats:
    """The height of the deck under each point of a guard, which may stand just off its edge."""
    offsets = np.array([0, 0.02, -0.02, 0.08, -0.08, 0.2, -0.2, 0.35, -0.35])
    tried = points[:, None] + offsets[:, None] * np.column_stack([across, np.zeros(len(across))])[:, None]
    levels = decks.beneath(tried.reshape(-1, 3), points[:, 2].repeat(len(offsets)) - 0.05)[0].reshape(len(points), -1)
    highest = np.nan_to_num(levels, nan=-np.inf).max(axis=1, keepdims=True)
    return levels[np.arange(len(points)), np.argmax(levels > highest - 0.15, axis=1)]


def _uprights(mesh: Mesh) -> tuple[Floats, Floats, Floats]:
    """The middle of each stanchion or picket, the heights of its foot and its top, and its least width."""
    corners = mesh.triangles
    low, high = corners.min(axis=1), corners.max(axis=1)
    size = high - low
    is_tall = (
        (size[:, 2] > _SHORTEST_UPRIGHT) & (norm(size[:, :2]) < 0.5 * size[:, 2]) & (np.abs(mesh.normals[:, 2]) < 0.5)
    )
    corners, low, high = corners[is_tall], low[is_tall], high[is_tall]
    boxes = shapely.box(*(low[:, :2] - 0.002).T, *(high[:, :2] + 0.002).T)
    members = groups(components(len(boxes), *shapely.STRtree(boxes).query(boxes))) if len(boxes) else []
    # The end of a plate is one flat face, and no stanchion.
    members = [
        each for each in members if shapely.multipoints(corners[each, :, :2].reshape(-1, 2)).convex_hull.area > 1e-5
    ]
    ends = np.array([(low[each].min(axis=0), high[each].max(axis=0)) for each in members]).reshape(-1, 2, 3)
    is_slim = norm((ends[:, 1] - ends[:, 0])[:, :2]) < _THICKEST_UPRIGHT + 0.5 * (ends[:, 1, 2] - ends[:, 0, 2])
    plans = [shapely.multipoints(corners[each, :, :2].reshape(-1, 2)).convex_hull for each in members]
    widths = np.array([Figure(plan).width for plan in plans])
    return ends[is_slim].mean(axis=1), ends[is_slim, :, 2], widths[is_slim]


def _stanchions(decks: Decks, middles: Floats, ends: Floats) -> Floats:
    """Whether each upright reaches as far down and up as those near it. A picket or a prop does not."""
    levels = np.fmax(*(decks_under(decks, middles, np.tile(way, (len(ends), 1))) for way in np.eye(2)))
    feet, tops = (ends - np.where(np.isnan(levels), ends[:, 0], levels)[:, None]).clip(0).T
    near = cKDTree(middles).query_ball_point(middles, 1.6)
    return np.array(
        [feet[k] < feet[each].min() + 0.05 and tops[k] > 0.7 * tops[each].max() for k, each in enumerate(near)],
        dtype=bool,
    )


def _reach(length: Floats) -> Floats:
    """To each side of a bay's chord, for rails that follow a curved edge."""
    return 0.15 + 0.15 * np.minimum(length, 3)


def _stations(posts: Floats, pairs: Indices) -> tuple[Indices, Floats, Floats, Floats]:
    """For each station: its bay, its point on the chord, the direction across, and how far that reaches."""
    start, run = posts[pairs[:, 0], :2], posts[pairs[:, 1], :2] - posts[pairs[:, 0], :2]
    length = norm(run)
    counts = 2 * np.clip(length // (2 * _STATIONS), 1, 15).astype(np.int64) + 1
    bay, number = expand(np.zeros(len(pairs), dtype=np.int64), counts)
    margin = np.minimum(0.07 / length, 0.3)[bay]
    share = margin + (1 - 2 * margin) * number / (counts[bay] - 1)
    across = np.column_stack([-run[:, 1], run[:, 0]]) / length[:, None]
    return bay, start[bay] + share[:, None] * run[bay], across[bay], _reach(length)[bay]


def _crossed(mesh: Mesh, points: Floats, across: Floats, reach: Floats) -> PlaneCrossings:
    return crossings_over(mesh, points - across * reach[:, None], points + across * reach[:, None])


def _bays(mesh: Mesh, posts: Floats) -> Indices:
    """The pairs of stanchions that rails join, with no other between them."""
    distances, others = cKDTree(posts[:, :2]).query(posts[:, :2], min(len(posts), _NEIGHBOURS))
    pairs = np.column_stack([np.arange(len(posts)).repeat(others.shape[1]), others.ravel()])
    pairs = np.unique(np.sort(pairs[(distances.ravel() > 0.05) & (distances.ravel() < _LONGEST_BAY)], axis=1), axis=0)
    chords = shapely.linestrings(posts[pairs, :2])
    # A chord can meet the near face of a rail whose posts stand just out of its reach.
    within = _reach(shapely.length(chords)) + _THICKEST_UPRIGHT / 4
    pair, post = shapely.STRtree(shapely.points(posts[:, :2])).query(chords, "dwithin", within)
    start, run = posts[pairs[pair, 0], :2], np.diff(posts[pairs[pair], :2], axis=1)[:, 0]
    share = dot(posts[post, :2] - start, run) / dot(run, run)
    pairs = np.delete(pairs, pair[(share > 0.02) & (share < 0.98)], axis=0)
    if not len(pairs):
        return pairs
    bay, points, across, reach = _stations(posts, pairs)
    crossings = _crossed(mesh, points, across, reach)
    is_met = np.bincount(crossings.station, minlength=len(bay)) > 0
    return pairs[np.bincount(bay, ~is_met) == 0]


def rails_of(decks: Decks, mesh: Mesh, bulwarks: Sequence[Mesh]) -> Rails:
    """`bulwarks` may fill the space under its rails."""
    middles, ends, widths = _uprights(mesh)
    is_post = _stanchions(decks, middles, ends) if len(middles) else np.empty(0, dtype=bool)
    posts = middles[is_post]
    if len(posts) < 2 or not len(pairs := _bays(mesh, posts)):
        raise UnmeasuredError(_LOST)
    chords = shapely.linestrings(posts[pairs, :2])
    followed = shapely.union_all(shapely.buffer(chords, _reach(shapely.length(chords)) + 0.25))
    if not shapely.contains_xy(followed, *np.vstack([mesh.vertices, mesh.face_centres])[:, :2].T).all():
        raise UnmeasuredError(_LOST)

    bay, points, across, reach = _stations(posts, pairs)
    own = _crossed(mesh, points, across, reach)
    tops = own.tops(len(bay))
    levels = decks_under(decks, tops, across)
    if np.isnan(levels).any():
        raise UnmeasuredError(N_("no deck lies under it"))
    floors = levels
    if bulwarks:
        solid = _crossed(Mesh.joined(bulwarks), points, across, reach)
        solid = solid.only(solid.ends[:, 0, 2] < tops[solid.station, 2])
        floors = np.fmax(levels, np.minimum(solid.tops(len(bay))[:, 2], tops[:, 2]))

    def upright(station: int, low: float, high: float) -> Measure:
        return Measure(float(high - low), np.array([(*tops[station, :2], low), (*tops[station, :2], high)]))

    station, low, high = own.bands()
    is_first = np.append(True, station[1:] != station[:-1])
    below = np.maximum(np.where(is_first, -np.inf, np.roll(high, 1)), floors[station])
    is_lowest = is_first & (floors[station] < levels[station] + 0.1)
    picketed = _picket_gaps(posts[pairs[bay[station]], :2], (low + below) / 2, middles[~is_post], ends[~is_post])
    picketed -= min(widths[~is_post].min(initial=np.inf), widths.min())
    openings = np.where(is_lowest, low - below, np.minimum(low - below, picketed))

    def widest(among: Floats) -> Measure:
        k = int(np.argmax(np.where(among, openings, -np.inf)))
        return upright(station[k], below[k], below[k] + max(0.0, openings[k])) if among.any() else Measure(0.0)

    lowest, longest = int(np.argmin(tops[:, 2] - levels)), posts[pairs[np.argmax(shapely.length(chords))]]
    longest[:, 2] = longest[:, 2].mean()
    highest, centres = int(np.argmax(tops[:, 2] - levels)), (low + high) / 2
    off = np.abs(centres - levels[station] - _MIDDLE_RAIL)
    nearest = np.lexsort((off, station))[np.flatnonzero(is_first)]
    middle, toes = nearest[np.argmax(off[nearest])], (high - levels[station])[is_first]
    return Rails(
        upright(lowest, levels[lowest], tops[lowest, 2]),
        widest(is_lowest),
        widest(~is_lowest),
        Measure.between(longest),
        upright(highest, levels[highest], tops[highest, 2]),
        upright(station[middle], levels[station[middle]], centres[middle]),
        (float(toes.min()), float(toes.max())) if toes.max() < _HIGHEST_TOE else None,
        bool((floors > levels + _HIGHEST_TOE).all()),
    )


def _picket_gaps(bays: Floats, levels: Floats, pickets: Floats, ends: Floats) -> Floats:
    """For each bay and level, the greatest distance between the uprights that pass that level."""
    gaps, points = np.full(len(bays), np.inf), shapely.points(pickets[:, :2])
    for members in groups(distinct_rows(bays.reshape(-1, 4))[1]) if len(pickets) else ():
        chord = shapely.LineString(bays[members[0]])
        own = shapely.dwithin(chord, points, _reach(np.array(chord.length)))
        places = shapely.line_locate_point(chord, points[own])
        for k in members:
            if (passing := (ends[own, 0] < levels[k]) & (levels[k] < ends[own, 1])).any():
                gaps[k] = np.diff(np.sort([0, *places[passing], chord.length])).max()
    return gaps
