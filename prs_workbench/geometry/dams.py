"""How high water must stand round an opening in a deck to get into it.

Upright sections fan out from the opening's middle. In each, whatever stands on the deck and hangs together is a dam,
and water must pass over its top. Lids are taken off. Where the opening is drawn solid, the dam ends with its wall.
"""

from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np
import shapely

from .arrays import Floats, Indices, Mask, components, distinct_rows, dot, groups, norm, unit
from .fences import crossings_over
from .mesh import Mesh
from .rays import fan_distances
from .sections import Z, creases, section
from .shapes import filled, grown, pieces_of
from .silhouette import Region, cells_between, enclosed, sides_round

# In metres:
_WELD = 0.003  # a gap that is no wider is taken as closed
_ON_DECK = 0.01
_BESIDE = 0.0003  # a section lies so far to each side of a corner
_SPACING = 0.1
_THICKEST_LID = 0.15  # or flange
_THICKEST_STAY = 0.03
_NARROWEST_SECOND_MOUTH = 0.1
_LARGEST_FILLET = 0.05
_WIDEST_ANGLE = np.radians(15)  # between two sections
_SMOOTH = np.cos(np.radians(40))
_OVERHANGING = -0.3  # the upward share of a normal


class Dams(NamedTuple):
    """One for each section."""

    feet: Floats  # where it stands on the deck
    tops: Floats  # NaN where there is no dam


class _Sections(NamedTuple):
    """Their segments, each with its lower end first."""

    station: Indices
    body: Indices
    ends: Floats
    radii: Floats  # of both ends
    normals: Floats
    looks_out: Mask
    is_flat: Mask  # its body is, as a lid is
    is_footed: Mask
    is_over_middle: Mask  # it reaches the inner end of its section, above the deck


def mouths_at(mesh: Mesh, low: float, high: float) -> list[Region]:
    """The outline of each opening that the mesh closes round at the level `low`, or over its plinth at `high`."""
    lower, upper = _closed_outlines(mesh, low), _closed_outlines(mesh, high)
    mouths = []
    for foot in lower:
        over = [each for each in upper if grown(foot, _WELD).contains(each) and each.area > foot.area / 20]
        mouths += over if over and shapely.area(over).sum() < foot.area / 2 else [foot]
    return mouths


def _closed_outlines(mesh: Mesh, level: float) -> list[Region]:
    """Without stays, posts and what stands inside."""
    segments = section(mesh, Z, level)[:, :, :2]
    solid = enclosed(segments)
    # Plates that are not fused leave the bore as a cell of its own. An outline lies in the wall.
    cells = [
        filled(cell) if solid.contains(cell.point_on_surface()) else grown(filled(cell), _WELD / 3)
        for cell in cells_between(segments)
    ]
    cells.sort(key=lambda cell: -cell.area)
    radius = min(_THICKEST_STAY, mesh.extents[:2].min() / 3) / 2
    found: list[Region] = []
    for cell in cells:
        for piece in pieces_of(grown(cell, -radius, radius) & cell if cell.length > 8 * _THICKEST_STAY else cell):
            is_inside = any(each.contains(piece.point_on_surface()) for each in found)
            if not is_inside and piece.area > _NARROWEST_SECOND_MOUTH**2 * bool(found):
                found.append(piece)
    return found


def dams_round(
    outline: Region, reach: Region, bodies: Sequence[Mesh], sole: float, deck: Callable[[Floats], Floats]
) -> Dams:
    """Those at an opening of this `outline`, as far out as the edge of `reach`.

    `deck` gives its height at points in plan. What comes down to the height `sole` stands on the deck too.
    """
    inside = outline.centroid if outline.contains(outline.centroid) else outline.point_on_surface()
    middle = shapely.get_coordinates(inside)[0]

    def at(angles: Floats, is_shut: bool | None = None) -> tuple[Floats, Floats, bool]:
        ways = np.column_stack([np.cos(angles), np.sin(angles)])
        walls, limits = (
            fan_distances(middle, angles, sides_round(shapely.Polygon(region.exterior))) for region in (outline, reach)
        )
        feet = middle + ways * walls[:, None]
        feet = np.column_stack([feet, deck(feet)])
        return feet, *_tops(_sections(middle, ways, walls / 2, limits, bodies, feet[:, 2], sole), len(ways), is_shut)

    angles = _angles(middle, outline, reach, bodies)
    feet, tops, is_shut = at(angles)
    tops[_is_in_slit(feet, tops[:, 2])] = np.inf
    # The lowest point of a bend's throat is at no corner, so the sections are closed up round the lowest one.
    heights = tops[:, 2] - feet[:, 2]
    lowest = int(np.argmin(heights))
    if (
        np.isfinite(heights[lowest])
        and heights[[lowest - 1, (lowest + 1) % len(angles)]].max() > heights[lowest] + 2e-4
    ):
        more_feet, more_tops, _is_shut = at(angles[lowest] + np.linspace(-1, 1, 16) * _WIDEST_ANGLE, is_shut)
        is_near = np.abs(more_tops[:, 2] - tops[lowest, 2]) < _ON_DECK
        feet, tops = np.vstack([feet, more_feet[is_near]]), np.vstack([tops, more_tops[is_near]])
    return Dams(feet[~np.isinf(tops[:, 2])], tops[~np.isinf(tops[:, 2])])


def _tops(cut: _Sections, count: int, is_all_shut: bool | None) -> tuple[Floats, bool]:
    """They are infinite where a section shows nothing of how water gets in."""
    is_lid = np.isin(cut.body, cut.body[cut.is_flat & cut.is_over_middle]) & ~np.isin(cut.body, cut.body[cut.is_footed])
    cut = _Sections(*(column[~is_lid] for column in cut))
    dam = _hanging_together(cut)
    is_dam = np.isin(dam, dam[cut.is_footed])
    is_shut = np.isin(np.arange(count), cut.station[is_dam & cut.is_over_middle])
    if is_shut.all() if is_all_shut is None else is_all_shut:
        return _wall_tops(cut, is_dam, count), True
    # The back of a gooseneck leans over its middle, and its throat governs.
    return np.where(is_shut[:, None], np.inf, _highest(cut, is_dam, count)), False


def _angles(middle: Floats, outline: Region, reach: Region, bodies: Sequence[Mesh]) -> Floats:
    """Evenly spread, and just beside each corner, so that no notch or hole is passed over."""
    corners = np.vstack([np.empty((0, 3)), *map(_corners, bodies)])[:, :2]
    corners = corners[shapely.contains_xy(reach, *corners.T)] - middle
    step = _BESIDE / np.sqrt(outline.area / np.pi)
    angles = np.unique(np.round(np.arctan2(*corners.T[::-1]) / step * 2)) * step / 2
    count = round(max(2 * np.pi / _WIDEST_ANGLE, outline.length / _SPACING))
    even = np.linspace(-np.pi, np.pi, count, endpoint=False) + step / 3
    return np.sort(np.concatenate([angles - step, angles + step, even]))


def _corners(body: Mesh) -> Floats:
    """Where its sharp edges meet or turn, and where one that is curved is lowest."""
    if not len(edges := creases(body)):
        return np.empty((0, 3))
    ends, away = edges.reshape(-1, 3), unit((edges[:, ::-1] - edges).reshape(-1, 3))
    first, point = distinct_rows(ends)
    turn = norm(np.column_stack([np.bincount(point, column) for column in away.T]))
    is_lowest = (np.bincount(point, away[:, 2] < -1e-6) == 0) & (np.bincount(point, away[:, 2] > 1e-6) > 0)
    return ends[first[(np.bincount(point) != 2) | (turn > 0.5) | is_lowest]]


def _sections(
    middle: Floats, ways: Floats, inner: Floats, outer: Floats, bodies: Sequence[Mesh], decks: Floats, sole: float
) -> _Sections:
    whole = Mesh.joined(bodies)
    station, face, ends = crossings_over(whole, middle + ways * inner[:, None], middle + ways * outer[:, None])
    is_kept = ends[:, 1, 2] > decks[station] + 1e-4
    station, face, ends = station[is_kept], face[is_kept], ends[is_kept]
    radii = norm(ends[:, :, :2] - middle)
    is_low = ends[:, :, 2] < np.maximum(decks, sole)[station, None] + _ON_DECK
    is_inmost = radii < inner[station, None] + 1e-6
    body = np.repeat(np.arange(len(bodies)), [len(each) for each in bodies])[face]
    is_high = ends[:, :, 2] > np.maximum(decks, sole)[station, None] + 3 * _ON_DECK
    normals, is_flat = (
        whole.normals[face],
        np.array([2 * each.extents[2] < each.extents[:2].min() for each in bodies], bool),
    )
    looks_out, is_over_middle = dot(normals[:, :2], ways[station]) > 0, (is_inmost & is_high).any(axis=1)
    return _Sections(station, body, ends, radii, normals, looks_out, is_flat[body], is_low[:, 0], is_over_middle)


def _joints(cut: _Sections) -> tuple[Indices, Indices]:
    """The pairs of segments that follow each other on one body."""
    flat = np.round(np.column_stack([cut.radii.ravel(), cut.ends[:, :, 2].ravel()]), 7)
    keys = np.column_stack([(cut.station * (cut.body.max(initial=0) + 1) + cut.body).repeat(2), flat])
    first, point = distinct_rows(keys)
    return first[point] // 2, np.arange(len(keys)) // 2


def _hanging_together(cut: _Sections) -> Indices:
    """A label for each segment, which it shares with those that touch it."""
    loop = components(len(cut.station), *_joints(cut))
    if len(np.unique(cut.body)) < 2:
        return loop
    # Each section is moved aside from the one before, so that one query serves all.
    flat = np.stack([cut.radii + cut.station[:, None] * (cut.radii.max() + 1), cut.ends[:, :, 2]], axis=2)
    order = np.argsort(loop, kind="stable")
    lines = shapely.multilinestrings(shapely.linestrings(flat[order]), indices=loop[order])
    return components(len(lines), *shapely.STRtree(lines).query(lines, "dwithin", _WELD))[loop]


def _highest(cut: _Sections, chosen: Mask, count: int) -> Floats:
    """The highest point of the chosen segments in each section. Of a level arm, that is its inner end."""
    tops = np.full((count, 3), np.nan)
    np.fmax.at(tops[:, 2], cut.station[chosen], cut.ends[chosen, 1, 2])
    level = np.flatnonzero(chosen & (cut.ends[:, 1, 2] > tops[cut.station, 2] - _BESIDE))
    inwards = level[np.argsort(-cut.radii[level, 1], kind="stable")]
    tops[cut.station[inwards], :2] = cut.ends[inwards, 1, :2]
    return tops


class _Run(NamedTuple):
    """A stretch of a section that has no corner."""

    body: int
    low: float
    low_radius: float
    top: Floats
    top_radius: float
    is_footed: bool
    looks_out: bool
    leads_over_middle: bool
    ends_upright: bool
    hangs_over_groove: bool


def _wall_tops(cut: _Sections, is_dam: Mask, count: int) -> Floats:
    """Where the wall ends, inside or outside. It is infinite where a wall that ends elsewhere bends into a roof."""
    first, second = _joints(cut)
    is_smooth = dot(cut.normals[first], cut.normals[second]) > _SMOOTH
    label = components(len(cut.station), first[is_smooth], second[is_smooth])
    runs: list[list[_Run]] = [[] for _station in range(count)]
    is_wall = is_dam & np.isin(label, label[np.abs(cut.normals[:, 2]) < _SMOOTH])
    walls, hangs = np.flatnonzero(is_wall), np.zeros(len(label), dtype=bool)
    for upper, lower in ((first, second), (second, first)):
        hangs[upper[(cut.normals[lower, 2] < -_SMOOTH) & (cut.ends[lower, 1, 2] < cut.ends[upper, 1, 2])]] = True
    for members in (walls[each] for each in groups(label[walls])):
        low, leads_in = members[np.argmin(cut.ends[members, 0, 2])], bool(cut.is_over_middle[members].any())
        among = _under_its_head(cut, members, low) if leads_in else members
        top = among[np.argmax(cut.ends[among, 1, 2])]
        run = _Run(
            cut.body[low], cut.ends[low, 0, 2], cut.radii[low, 0], cut.ends[top, 1], cut.radii[top, 1],
            cut.is_footed[low], cut.looks_out[low], leads_in, abs(cut.normals[top, 2]) < 0.5, hangs[low],
        )  # fmt: skip
        runs[cut.station[low]].append(run)
    ends = [min(_climbed(own), key=lambda run: run.top[2], default=None) for own in runs]
    are_roofs = all(run is None or run.leads_over_middle for run in ends)
    tops = _highest(cut, is_dam, count)
    for station, end in enumerate(ends):
        if end:
            tops[station] = np.inf if end.leads_over_middle and not are_roofs else end.top
    return tops


def _under_its_head(cut: _Sections, run: Indices, low: np.intp) -> Indices:
    """Of a wall that is rounded into its head. A mushroom starts where it overhangs, and a dome where it curves."""
    upwards, tops = cut.normals[run, 2], cut.ends[run, 1, 2]
    if len(under := run[(upwards < _OVERHANGING) & (cut.radii[run, 1] > cut.radii[low, 0] + _WELD)]):
        return under
    is_straight = upwards < max(cut.normals[low, 2], 0) + 0.02
    return run[is_straight] if tops.max() > tops[is_straight].max() + _LARGEST_FILLET else run


def _climbed(runs: list[_Run]) -> list[_Run]:
    """The last run of the wall's outside and of its inside, past flanges, plinths and joints."""

    def goes_on(last: _Run, run: _Run, foot: float) -> bool:
        height, step = run.top[2] - run.low, run.low_radius - last.top_radius
        if not -_WELD <= run.low - last.top[2] < _THICKEST_LID or run.top[2] <= last.top[2] or not last.ends_upright:
            return False
        if abs(step) < _WELD:
            may_be_lid = run.body != last.body or run.leads_over_middle or (run.hangs_over_groove and run.looks_out)
            return height > (_THICKEST_LID if may_be_lid else run.low - last.top[2])
        is_plinth = last.top[2] - foot < min(height, 2 * _THICKEST_LID)
        return is_plinth and (step < 0 or not last.looks_out)

    outside = [run for run in runs if run.looks_out]
    # The bore of a flange round a pipe is no inside.
    inside = [
        run
        for run in runs
        if not run.looks_out
        and not any(
            core.is_footed and core.body != run.body and core.low_radius < run.top_radius + _THICKEST_STAY
            for core in outside
        )
    ]
    found = []
    for side in (outside, inside):
        ends = []
        for last in (run for run in side if run.is_footed):
            foot = last.low
            while later := [run for run in side if goes_on(last, run, foot)]:
                last = max(later, key=lambda run: run.top[2])
            ends.append(last)
        found += [max(ends, key=lambda run: run.top[2])] if ends else []
    return found


def _is_in_slit(feet: Floats, tops: Floats) -> Mask:
    """Whether a section passes between two plates that all but touch."""
    heights = np.nan_to_num(tops, nan=-np.inf)
    is_walled = [np.zeros(len(tops), dtype=bool), np.zeros(len(tops), dtype=bool)]
    for way, found in zip((1, -1), is_walled, strict=True):
        for count in range(1, 12):
            is_close = norm((np.roll(feet, way * count, axis=0) - feet)[:, :2]) < 2 * _WELD
            found |= is_close & (np.roll(heights, way * count) > heights + _ON_DECK)
    return is_walled[0] & is_walled[1]
