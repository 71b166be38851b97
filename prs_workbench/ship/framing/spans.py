"""Cuts each stiffener into spans between what supports it, and finds the width of plating that each carries."""

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from scipy.spatial import cKDTree

from prs_workbench.geometry.arrays import Floats, Indices, Mask, dot, norm, unit
from prs_workbench.geometry.cutting import Seam, chains
from prs_workbench.ship.kinds.scantlings import ZONES

from .panels import STUB, Division

# In metres:
_SAMPLES = 0.02
_MEETS = 0.03
_GAP = 0.05
_AT_PILLAR = 0.08
_STEP = 0.12
_SHORTEST = 0.1
_DEEPER = 1.5  # times as deep as what it carries, as in 12.4.3


class Rank(NamedTuple):
    """What decides which of two crossing lines carries the other."""

    order: int  # 0 for an ordinary stiffener, 1 for a ring frame or a girder, 2 for a wall
    depth: float = 0.0
    is_ring: bool = False

    def carries(self, other: "Rank") -> bool:
        return self.order > other.order or (
            self.order == other.order and 0 < _DEEPER * other.depth <= self.depth + 1e-9
        )


WALL = Rank(2)


class Span(NamedTuple):
    line: int  # its number among the division's
    zone: str
    path: Floats
    length: float
    width: float  # of the plating that it carries
    is_at_edge: bool  # it has plating on one side only
    points: Floats  # near its first end, in its middle, near its other end, and two between
    normals: Floats
    ways: Floats
    carried: tuple[int, ...]  # the lines that rest on it

    @property
    def is_transverse(self) -> bool:
        return bool(abs(self.ways[1, 0]) < 0.5)


class _Net:
    """All the lines of a division, with its chines and free edges as one more."""

    def __init__(self, division: Division, ranks: Sequence[Rank]) -> None:
        self.ranks, self.centreline = [*ranks, WALL], division.skin.mesh.middle[1]
        lines = [division.mesh.vertices[seam.vertices] for seam in division.seams]
        lines.append(division.segments[division.is_knuckle])
        self.segments = np.concatenate(lines)
        self.of_segment = np.repeat(np.arange(len(lines)), [len(each) for each in lines])
        runs = self.segments[:, 1] - self.segments[:, 0]
        counts = 1 + (norm(runs) / _SAMPLES).astype(int)
        on = np.repeat(np.arange(len(runs)), counts)
        shares = (np.arange(len(on)) - (np.cumsum(counts) - counts)[on] + 0.5) / counts[on]
        self.points, self.ways = self.segments[on, 0] + shares[:, None] * runs[on], unit(runs)[on]
        self.of_point = self.of_segment[on]
        mesh, zones = division.skin.mesh, division.skin.zones
        one, other = mesh.neighbours()
        self.turns = mesh.vertices[mesh.half_edges[one[zones[one // 3] != zones[other // 3]]]]
        self.tree = cKDTree(self.points)

    def met(self, points: Floats) -> tuple[Indices, Indices]:
        """Pairs of one of these points and a sample that is close to it."""
        pairs = cKDTree(points).sparse_distance_matrix(self.tree, _MEETS, output_type="ndarray")
        pairs = np.sort(pairs, order="v")
        return pairs["i"], pairs["j"]

    def beside(self, point: Floats, normal: Floats, way: Floats, counts: Mask) -> Floats:
        """The distance to the next line on each side; NaN where there is none."""
        offsets = _crossings(self.segments, point, way, counts[self.of_segment])
        lateral, reach = unit(offsets) @ np.cross(way, normal), norm(offsets)
        found = [reach[(sense * lateral > 0.5) & (reach > _MEETS)].min(initial=np.inf) for sense in (1, -1)]
        return np.where(np.isfinite(found), found, np.nan)

    def ahead(self, point: Floats, normal: Floats, way: Floats, counts: Mask) -> float:
        """From a stiffener's free end on to the next support, or for a frame to the turn of the bilge."""
        across = unit(np.cross(way, normal))
        offsets = _crossings(self.segments, point, across, counts[self.of_segment])
        if abs(way[0]) < 0.5:
            offsets = np.vstack([offsets, _crossings(self.turns, point, across, True)])
        reach = norm(offsets)
        found = reach[(reach < _GAP) | (offsets @ way > 0.7 * reach)]
        return float(found.min()) if len(found) else 0.0


def _crossings(segments: Floats, point: Floats, normal: Floats, counts: Mask | bool) -> Floats:
    """From a point to where the segments pass through a plane on it."""
    sides = (segments.reshape(-1, 3) @ normal - point @ normal).reshape(-1, 2)
    met = np.flatnonzero(((sides[:, 0] > 0) != (sides[:, 1] > 0)) & counts)
    share = (sides[met, 0] / (sides[met, 0] - sides[met, 1]))[:, None]
    return segments[met, 0] * (1 - share) + segments[met, 1] * share - point


def _middles(places: Floats, closeness: Floats, may_run: bool = True) -> list[float]:
    """One place for each run of them: that of its closest."""
    order = np.argsort(places)
    runs = np.split(order, np.flatnonzero(np.diff(places[order]) > 2.5 * _SAMPLES) + 1) if len(order) else []
    found = []
    for run in runs:
        is_alongside = may_run and np.ptp(places[run]) > 3 * _SHORTEST
        found += [*places[run]] if is_alongside else [places[run[np.argmin(closeness[run])]]]
    return found


def _spans_along(net: _Net, line: int, path: Floats, normals: Floats, zones: Indices, pillars: Floats) -> list[Span]:
    """`normals` and `zones` are those of the path's edges."""
    is_ring = len(path) > 3 and norm(path[-1] - path[0]) < _MEETS
    if is_ring:  # It is gone round twice, as it starts nowhere in particular.
        path, normals, zones = np.vstack([path, path[1:]]), np.vstack([normals, normals]), np.tile(zones, 2)
    runs = np.diff(path, axis=0)
    arc = np.append(0, np.cumsum(norm(runs)))

    def at(places: Floats) -> Floats:
        return np.column_stack([np.interp(places, arc, column) for column in path.T])

    def ways_at(places: Floats) -> Floats:
        return unit(at(places + 0.02) - at(places - 0.02))

    places = np.linspace(0, arc[-1], 2 + int(arc[-1] / _SAMPLES))
    points = at(places)
    own, theirs = net.met(points)
    rank, others = net.ranks[line], net.of_point[theirs]
    is_over = np.array([each.carries(rank) for each in net.ranks])
    is_under = np.array([rank.carries(each) for each in net.ranks])
    is_held = is_over[others]
    if rank.is_ring:  # A girder shortens its span only on the centreline (7.3.1, 12.5, 16.13.2).
        is_over = np.array([each == WALL for each in net.ranks])
        is_held &= is_over[others] | (np.abs(net.points[theirs, 1] - net.centreline) < _GAP)
    is_carried = is_under[others] & (np.abs(dot(net.ways[theirs], ways_at(places)[own])) < 0.8)
    offsets = net.points[theirs[is_held]] - points[own[is_held]]
    held = places[own[is_held]] + (offsets * ways_at(places[own[is_held]])).sum(axis=1)
    breaks = _middles(held, norm(offsets))
    for low, high in pillars:
        away = norm((points - points.clip(low, high)) * (1, 1, 0.25)) + 0.01 * norm(points - (low + high) / 2)
        breaks += _middles(places[away < _AT_PILLAR], away[away < _AT_PILLAR], may_run=False)
    # The turn of a round bilge ends a floor, as the book's ring frames have it.
    is_across = np.abs(unit(runs)[1:, 0]) < 0.5
    turns = arc[1:-1][(zones[1:] != zones[:-1]) & is_across]
    before, after = (zones[(np.searchsorted(arc, turns + step) - 1).clip(0, len(runs) - 1)] for step in (-_STEP, _STEP))
    turns = turns[before != after]
    breaks = [*turns, *(each for each in breaks if np.abs(turns - each).min(initial=1) > _SAMPLES)]

    first = min((each for each in breaks if each > _SHORTEST), default=0.0) if is_ring else 0.0
    last = first + arc[-1] / 2 if is_ring else arc[-1]
    found = []
    for start, end in pairwise(np.unique(np.clip([first, last, *breaks], first, last))):
        if end - start < 1.5 * _SHORTEST:
            continue
        clear = min(_STEP, (end - start) / 2)  # of its ends, which may be bevelled
        tried = start + ((end - start) * np.array([0.1, 0.5, 0.9, 0.3, 0.7])).clip(clear, end - start - clear)
        edges = (np.searchsorted(arc, tried) - 1).clip(0, len(runs) - 1)
        inside = (places[own] > start + _MEETS) & (places[own] < end - _MEETS)
        carried = np.unique(others[inside & is_carried])
        counts = ~is_under if len(carried) else np.ones(len(is_under), dtype=bool)
        counts[line] = False
        spots, ways = at(tried), ways_at(tried)
        beside = np.array([net.beside(*each, counts) for each in zip(spots[:3], normals[edges], ways, strict=False)])
        widths = np.nansum(beside, axis=1) / 2
        own_path = at(np.concatenate([[start], arc[(arc > start) & (arc < end)], [end]]))
        found.append(
            Span(
                line,
                ZONES[zones[edges[1]]],
                own_path,
                float(end - start),
                float(max(widths[1], widths.mean())),
                bool(np.isnan(beside[1]).any()),
                spots,
                normals[edges],
                ways,
                tuple(int(each) for each in carried),
            )
        )
    # The end of a frame touches the deck or the bottom, and is no beam or floor for that.
    for end, next_to_it in ((0, 1), (-1, -2)) if not is_ring else ():
        if len(found) > 1 and found[end].length < STUB and found[end].zone != found[next_to_it].zone:
            del found[end]
        elif found and np.abs(np.array(breaks) - arc[end]).min(initial=1) > _SHORTEST:
            # A free end rests on nothing, and so the span runs on.
            way = ways_at(arc[[end]])[0] * (1 if end else -1)
            more = net.ahead(path[end], normals[end], way, is_over)
            found[end] = found[end]._replace(length=found[end].length + more)
    return found


def _paths(division: Division, seam: Seam) -> list[tuple[Floats, Indices]]:
    """Each with the skin's faces along it. A small gap in a seam must not halve a span."""
    left = [(division.mesh.vertices[vertices], seam.origin[edges]) for vertices, edges in chains(seam.vertices)]
    left.sort(key=lambda each: norm(np.diff(each[0], axis=0)).sum())
    found = []
    while left:
        path, faces = left.pop()
        for _end in range(2):
            while left and (gaps := norm(np.array([each[[0, -1]] for each, _own in left]) - path[-1])).min() < _GAP:
                is_met = gaps.min(axis=1) < _GAP
                number = int(np.flatnonzero(is_met)[-1])
                way = 1 if gaps[number, 0] <= gaps[number, 1] else -1
                more, theirs = (each[::way] for each in left.pop(number))
                path, faces = np.vstack([path, more]), np.concatenate([faces, theirs[:1], theirs])
            path, faces = path[::-1], faces[::-1]
        found.append((path, faces))
    return found


def spans_of(division: Division, ranks: Sequence[Rank], pillars: Floats) -> list[Span]:
    """Of each line that is no wall. `pillars` are the corners of the heads of those."""
    if all(rank == WALL for rank in ranks):
        return []
    net, skin = _Net(division, ranks), division.skin
    return [
        span
        for line, seam in enumerate(division.seams)
        if ranks[line] != WALL
        for path, faces in _paths(division, seam)
        for span in _spans_along(net, line, path, skin.mesh.normals[faces], skin.zones[faces], pillars)
    ]
