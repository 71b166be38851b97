"""The stanchions of a railing, and the way that its rails take from one to the next."""

from collections.abc import Sequence
from itertools import compress
from typing import NamedTuple

import numpy as np
import shapely
from scipy.sparse import coo_matrix
from scipy.sparse.csgraph import dijkstra
from scipy.spatial import cKDTree

from prs_workbench.geometry.arrays import Floats, Indices, components, distinct_rows, expand, groups, norm, points_along
from prs_workbench.geometry.fences import crossings_over
from prs_workbench.geometry.mesh import Mesh
from prs_workbench.geometry.sections import Z
from prs_workbench.ship.hull.decks import Decks

from .footing import floors_under
from .measure import Measure, by_shape
from .walked_decks import BESIDE

# In metres:
_STEP = 0.04  # between level sections, and between the points by which rails are followed
CLEARANCE = 0.04  # under a stanchion or a plate that still stands on the deck
_TALLEST = 1.4
_THICKEST = 0.2
_LINK = 0.075  # in plan, between two sections of one upright
_PICKET_PITCH = 0.3


class Upright(NamedTuple):
    """A stanchion, a picket or a prop, with any stay."""

    axis: Floats  # the middles of its sections, from the bottom up
    thickness: float

    @property
    def head(self) -> Floats:
        return self.axis[-1]


@by_shape
def uprights_of(mesh: Mesh) -> list[Upright]:
    """Level sections cut an upright in small rings, one over another, however it leans, bends or is meshed."""
    levels = (mesh.vertices[:, 2] - mesh.bounds[0, 2]) / _STEP - 0.4871
    first, last = (np.ceil(end(levels[mesh.faces], axis=1)).astype(np.int64) for end in (np.min, np.max))
    face, level = expand(first, last - first)
    if not len(face):
        return []
    edges = 3 * face[:, None] + np.arange(3)
    edges = edges[np.ptp((levels[mesh.half_edges[edges]] > level[:, None, None]).astype(int), axis=2) > 0]
    (start, end), level = mesh.half_edges[edges].T, level.repeat(2)
    share = ((level - levels[start]) / (levels[end] - levels[start]))[:, None]
    points = mesh.vertices[start] * (1 - share) + mesh.vertices[end] * share
    node = distinct_rows(np.column_stack([mesh.edge_of[edges], level]))[1]
    ring = components(node.max() + 1, node[::2], node[1::2])[node]
    order = np.argsort(ring, kind="stable")
    starts = np.flatnonzero(np.diff(ring[order], prepend=-1))
    low, high = np.minimum.reduceat(points[order], starts), np.maximum.reduceat(points[order], starts)
    slope = np.maximum.reduceat(np.abs(mesh.normals[face, 2]).repeat(2)[order], starts)
    is_upright = (norm(high - low) < _THICKEST) & (slope < 0.65)
    middles, sizes = ((low + high) / 2)[is_upright], (high - low).max(axis=1)[is_upright]
    is_stacked = cKDTree(middles).query(middles + _STEP * Z)[0] < 0.9 * _STEP
    middles, sizes = middles[is_stacked], sizes[is_stacked]
    pairs = cKDTree(middles / (_LINK, _LINK, _THICKEST)).query_pairs(1, output_type="ndarray")
    found = []
    for own in groups(components(len(middles), *pairs.T)):
        if np.ptp(middles[own, 2]) > _STEP / 2:
            found.append(Upright(middles[own[np.argsort(middles[own, 2])]], float(np.quantile(sizes[own], 0.75))))
    return found


def stanchions_of(decks: Decks, mesh: Mesh, bulwarks: Sequence[Mesh]) -> list[Upright]:
    """The uprights that reach the top rail and stand on something. A picket hangs in the rails, and a prop is short."""
    points = points_of(mesh)
    plan, uprights = cKDTree(points[:, :2]), []
    for each in uprights_of(mesh):
        over = points[plan.query_ball_point(each.head[:2], _LINK), 2] - each.head[2] - _STEP
        uprights += [] if ((over > _THICKEST) & (over < 1)).any() else [each]
    if not uprights:
        return []
    feet, ways = np.repeat([each.axis[0] for each in uprights], 2, axis=0), np.tile(np.eye(2), (len(uprights), 1))
    sizes = np.array([each.thickness for each in uprights])
    box, reach = np.array([feet.min(axis=0) - 1 - Z, feet.max(axis=0) + 1 - Z]), sizes.repeat(2)[:, None] * ways
    own, walls = (
        crossings_over(each.near(box), feet[:, :2] - reach, feet[:, :2] + reach)
        for each in (mesh, Mesh.joined(bulwarks))
    )
    (station, low, _high), ends = own.bands(), np.full(len(feet), -np.inf)
    np.maximum.at(ends, station, np.where(low <= feet[station, 2], low, -np.inf))
    caps = walls.only(walls.ends[:, 0, 2] <= feet[walls.station, 2]).tops(len(feet))[:, 2]
    hanging = ends - np.fmax(floors_under(decks, feet + BESIDE * Z, ways, feet[:, 2]), caps)
    hanging = np.nan_to_num(np.fmin(hanging[::2], hanging[1::2])).clip(0)
    # A stanchion that is drawn a little short of the deck has no rail at its foot.
    around = cKDTree(points).query_ball_point(feet[::2], _THICKEST)
    is_on_rail = [
        (norm((points[near] - foot)[:, :2]) > 2 * _LINK).any() for near, foot in zip(around, feet[::2], strict=True)
    ]
    # Pickets that go down to the deck stand close together, and are thinner than the stanchions.
    heads = np.array([each.head for each in uprights])
    is_in_row = np.array(
        [
            len(row) > 2 and size < min(1.2 * np.median(sizes[row]), 0.85 * sizes.max())
            for size, row in zip(sizes, cKDTree(heads).query_ball_point(heads, _PICKET_PITCH), strict=True)
        ]
    )
    is_hanging = hanging > hanging.min() + np.where(is_on_rail, CLEARANCE, _THICKEST)
    return list(compress(uprights, ~is_hanging & ~is_in_row))


@by_shape
def points_of(mesh: Mesh) -> Floats:
    """A point in each small cube that its edges pass through."""

    def merged(points: Floats) -> tuple[Floats, Indices]:
        cube = distinct_rows(np.floor(points / _STEP + 0.4871))[1]
        return np.column_stack([np.bincount(cube, each) for each in points.T]) / np.bincount(cube)[:, None], cube

    corners, cube = merged(mesh.vertices)
    edges = np.sort(cube[mesh.half_edges], axis=1)
    return merged(points_along(corners[edges[distinct_rows(edges)[0]]], _STEP))[0]


class RailBay(NamedTuple):
    """From a stanchion to the next one, or to a free end, at which its line then starts."""

    line: shapely.LineString  # in plan
    heights: tuple[float, float]  # between which it lies; a railing on another deck is outside them
    posts: list[Upright]

    @classmethod
    def of(cls, path: Floats, posts: list[Upright]) -> "RailBay":
        heights = path[:, 2].min() - _TALLEST, path[:, 2].max() + _TALLEST
        return cls(shapely.LineString(path[:, :2]).simplify(_STEP), heights, posts)


def bays_of(mesh: Mesh, posts: list[Upright]) -> list[RailBay]:
    """Each point of the railing belongs to the stanchion that is nearest along the rails. Bays join neighbours."""
    points = points_of(mesh)
    tree = cKDTree(points)
    pairs = tree.query_pairs(2.5 * _STEP, output_type="ndarray")
    lengths = norm(points.take(pairs[:, 0], axis=0) - points.take(pairs[:, 1], axis=0))
    graph = coo_matrix((lengths, tuple(pairs.T)), shape=(len(points),) * 2).tocsr()
    owners, axes = np.full(len(points), -1), points.copy()
    for number, post in enumerate(posts):
        own = tree.query(post.axis)[1]
        owners[own], axes[own] = number, post.axis
    sources = list(np.flatnonzero(owners >= 0))
    for piece in groups(components(len(points), *pairs.T)):
        if (owners[piece] < 0).all():  # a gate or a chain is followed from one of its ends
            sources.append(piece[np.argmax(norm((points[piece] - points[piece].mean(axis=0))[:, :2]))])
    distance, before, source = dijkstra(graph, directed=False, indices=sources, min_only=True, return_predecessors=True)

    def back_from(node: int) -> Floats:
        way = [node]
        while before[way[-1]] >= 0:
            way.append(before[way[-1]])
        return axes[way]

    owner = owners[source]
    meeting = pairs[owner[pairs[:, 0]] != owner[pairs[:, 1]]]
    meeting = meeting[np.argsort(-points[meeting, 2].sum(axis=1), kind="stable")]
    bays = [
        RailBay.of(np.vstack([back_from(a)[::-1], back_from(b)]), [posts[owner[a]], posts[owner[b]]])
        for a, b in meeting[distinct_rows(np.sort(owner[meeting], axis=1))[0]]
    ]

    def follow(bay: RailBay) -> None:
        low, high = np.column_stack(
            [np.reshape(bay.line.bounds, (2, 2)) + np.outer((-1, 1), (BESIDE, BESIDE)), bay.heights]
        )
        near = np.flatnonzero((distance > BESIDE) & (low[0] < points[:, 0]) & (points[:, 0] < high[0]))
        near = near[((low < points[near]) & (points[near] < high)).all(axis=1)]
        distance[near[shapely.contains_xy(bay.line.buffer(BESIDE - _STEP, 4), *points[near, :2].T)]] = 0

    for bay in bays:
        follow(bay)
    while distance[tip := int(np.argmax(distance))] > BESIDE:
        bays.append(RailBay.of(back_from(tip), [posts[owner[tip]]] if owner[tip] >= 0 else []))
        follow(bays[-1])
    return [bay for bay in bays if bay.line.length > _LINK]


def widest_spacing(bays: Sequence[RailBay]) -> Measure | None:
    """Between the heads or the feet, or out to a free end. Round a bend it may be taken along the rail: the slack."""
    found = []
    for line, _heights, posts in bays:
        if not posts:
            return None
        corners = shapely.get_coordinates(line)
        ends = [np.array([posts[0].head, posts[1].head if posts[1:] else (*corners[0], posts[0].head[2])])]
        first, second = (post.axis[post.axis[:, 2] < post.axis[0, 2] + 1.5 * _STEP] for post in (posts[0], posts[-1]))
        apart = norm((first[:, None] - second)[:, :, :2])
        ends.append(np.array([first[apart.min(axis=1).argmin()], second[apart.min(axis=0).argmin()]]))
        widest = max(ends, key=_length_in_plan)
        widest[:, 2] = widest[:, 2].mean()
        found.append((Measure.between(widest), line.length - _length_in_plan(corners[[0, -1]])))
    widest_bay = max((each for each, _bend in found), key=lambda each: each.value)
    return widest_bay._replace(slack=round(widest_bay.value - max(each.value + bend for each, bend in found), 3))


def _length_in_plan(ends: Floats) -> float:
    return float(norm((ends[1] - ends[0])[:2]))
