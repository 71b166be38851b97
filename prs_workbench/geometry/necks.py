"""The sides and the ends of a way, seen from above, and the widest disc that gets along it."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
import shapely
from scipy.spatial import Delaunay

from .arrays import Floats, cross2, dot, norm, unit
from .silhouette import Region

NICHE = 0.25  # m; a shallower recess is no branch of a way
_PILLAR = 1.0  # m; a way need not go round both sides of a shorter hole
_PARALLEL = np.cos(np.radians(28))  # for walls that face each other
_DIAMETER = np.cos(np.radians(14))  # the share of its circle's diameter that a chord between such walls has
_ACROSS = 0.12  # the sine of the least angle between the end of a way and its direction


class Course(NamedTuple):
    sides: list[Region]  # lines, each of which runs from one end to the next, or round an island
    ends: list[Region]
    middle: Region  # lines along it, with branches to its sides
    pillars: list[Region]  # the small holes in it

    @property
    def centreline(self) -> Region:
        lines = shapely.get_parts(self.middle)
        return shapely.multilinestrings(lines[~shapely.dwithin(lines[:, None], self.sides, 1e-6).any(axis=1)])


def course_of(plan: Region) -> Course:
    """Triangles between points of the outline are taken off from its corners, as far as two walls face each other."""
    holes = [shapely.Polygon(ring) for ring in plan.interiors]
    pillars = [hole for hole in holes if 2 * shapely.minimum_bounding_radius(hole) < _PILLAR]
    islands = [hole.exterior for hole in holes if hole not in pillars]
    plan = shapely.orient_polygons(shapely.Polygon(plan.exterior, islands))
    spacing = max(plan.area / plan.length / 12, plan.length / 6000)
    rings = [shapely.get_coordinates(ring)[:-1] for ring in shapely.get_rings(shapely.segmentize(plan, spacing))]
    points, count = np.concatenate(rings), len(rings[0])
    cells = Delaunay(points - points[0], qhull_options="QJ").simplices
    a, b, c = points[cells].transpose(1, 0, 2)
    diameters = norm(b - a) * norm(c - b) * norm(a - c) / np.maximum(np.abs(cross2(b - a, c - a)), 1e-300)
    is_inside = shapely.contains_xy(plan, *((a + b + c) / 3).T) & (diameters < plan.length)
    chords = np.sort(cells[is_inside][:, [(0, 1), (1, 2), (2, 0)]], axis=2)
    lengths = norm(points[chords[..., 0]] - points[chords[..., 1]])
    before, after = (np.concatenate([unit(k * (ring - np.roll(ring, k, axis=0))) for ring in rings]) for k in (1, -1))
    is_facing = dot(after[chords[..., 0]], after[chords[..., 1]]) < -_PARALLEL
    is_facing |= (cross2(before, after) < -_ACROSS)[chords].any(axis=2)  # A corner that juts out faces all ways.
    is_across = is_facing & (lengths > _DIAMETER * diameters[is_inside, None])

    # An end is a stretch of the outline that a chord across the way cuts off, and that holds no other such chord.
    run = np.append(0, np.cumsum(norm(np.roll(rings[0], -1, axis=0) - rings[0])))
    outer = np.unique(chords[is_across & (chords[..., 1] < count)], axis=0)
    first, last = np.concatenate([outer, outer[:, ::-1] + (0, count)]).T
    arcs = (run[last % count] - run[first]) % run[-1]
    is_deep = arcs > norm(points[last % count] - points[first]) + 2 * NICHE
    across = chords[is_across & (chords[..., 1] >= count)].ravel()
    is_taken = np.isin(np.arange(count), across)  # A stretch that faces an island is no end.
    middles = points[chords].mean(axis=2)
    lines, ends = [np.stack([middles, np.roll(middles, 1, axis=1)], axis=2)[is_across.any(axis=1)]], []
    for number in np.flatnonzero(is_deep)[np.argsort(arcs[is_deep])]:
        cap = np.arange(first[number], last[number] + 1) % count
        if is_taken[cap[1:-1]].any():
            continue
        is_taken[cap[1:-1]] = True
        ways = unit(np.diff(points[cap], axis=0))
        turned = ways @ unit(points[cap[-1]] - points[cap[0]])
        is_taper = (np.maximum(ways @ before[cap[0]], ways @ after[cap[-1]]) > 1 - 1e-6) & (turned < turned.max() / 2)
        facing = np.flatnonzero((turned > _ACROSS) & ~is_taper)
        ends.append(cap[facing[0] : facing[-1] + 2])
        lines.append(np.array([points[cap[[0, -1]]].mean(axis=0), points[ends[-1][len(ends[-1]) // 2]]]))
    ends.sort(key=lambda end: end[0])
    sides = [
        (end[-1] + np.arange((following[0] - end[-1]) % count + 1)) % count
        for end, following in zip(ends, ends[1:] + ends[:1], strict=True)
    ]

    def line(numbers: Floats) -> Region:
        return shapely.simplify(shapely.LineString(points[np.append(numbers, numbers[-1])]), 1e-7)

    middle = shapely.multilinestrings(np.concatenate([each.reshape(-1, 2, 2) for each in lines]))
    return Course([*(map(line, sides) if ends else [plan.exterior]), *islands], [*map(line, ends)], middle, pillars)


class Neck(NamedTuple):
    width: float
    ends: Floats  # (2, 2)


def neck_of(sides: Sequence[Region], obstacles: Sequence[Region]) -> Neck:
    """A disc is stopped where a chain of obstacles, with no gap that lets it through, joins one side to another."""
    pieces = shapely.get_parts(np.array(obstacles, dtype=object))
    things = np.array([*sides, *pieces[~shapely.is_empty(pieces)]])
    shapely.prepare(things)
    first, second = np.triu_indices(len(sides), 1)
    widest = shapely.length(shapely.shortest_line(things[first], things[second])).min() + 1e-6
    low, high = np.split(shapely.bounds(things), 2, axis=1)
    first, second = np.nonzero(np.triu((np.maximum(low[:, None] - high, low - high[:, None]) <= widest).all(axis=2), 1))
    # Only the first of a pair is indexed.
    sizes = shapely.get_num_coordinates(things)
    larger = np.where(sizes[first] >= sizes[second], first, second)
    lines = shapely.shortest_line(things[larger], things[first + second - larger])
    gaps, chain = shapely.length(lines), np.arange(len(things))
    for pair in np.argsort(gaps, kind="stable"):
        kept, joined = sorted(chain[[first[pair], second[pair]]])
        if kept != joined and joined < len(sides):
            break
        chain[chain == joined] = kept
    # Shadows are a hair too large.
    return Neck(round(float(gaps[pair]) + 1e-5, 4), shapely.get_coordinates(lines[pair]))
