"""Which faces are deck, and the line of the deck at the ship's side."""

from dataclasses import dataclass
from itertools import combinations
from typing import Any, NamedTuple

import numpy as np
import shapely

from prs_workbench.geometry.arrays import Floats, Indices, Mask, distinct_rows, dot, expand, groups, norm, unit
from prs_workbench.geometry.mesh import Mesh
from prs_workbench.geometry.rays import cast
from prs_workbench.geometry.sections import X, Y, Z, crossed_by_plane
from prs_workbench.geometry.silhouette import opened, silhouette

DECK_NORMAL = 0.9  # a deck slopes less than about 25°
GREATEST_CAMBER = 1 / 25  # of the breadth
_NARROWEST_DECK = 0.25  # m; a narrower ledge is the top of a wall, a sill or a fender
_THICKEST_BULWARK = 0.5  # m
_WIDEST_SEAM = 0.02  # m
_FEWEST_PLANKS = 4
_LARGEST_POCKET = 0.03  # of all the decks
_LOWEST_ROOF = 1.4  # m over the deck; what is lower may be a side deck that overhangs a cockpit
_LEAST_STEP = 0.1  # m
_STEP_SLOPE = 0.45
_STEEPEST_SHEER = 0.06  # of a deck under a superstructure
_SHORTEST_REFERENCE = 0.1  # of the deck's length


def _narrowest(breadth: float) -> float:
    return min(_NARROWEST_DECK, breadth / 10) * 1.001


def thickest_bulwark(hull: Mesh) -> float:
    return min(_THICKEST_BULWARK, float(hull.extents[1]) / 10) * 0.999


def _mean_widths(deck: Mesh) -> Floats:
    """Of each patch. A plank is as wide as the deck that it is part of."""
    patch, edges = deck.patches(), deck.vertices[deck.half_edges]
    lengths = norm(edges[:, 1] - edges[:, 0]) * (deck.faces_on_edge == 1)
    perimeter = np.maximum(np.bincount(patch.repeat(3), lengths), 1e-300)
    widths = 2 * np.bincount(patch, deck.areas) / perimeter
    if (is_narrow := widths < _THICKEST_BULWARK).sum() >= _FEWEST_PLANKS:
        tried = np.flatnonzero(is_narrow[patch].repeat(3) & (lengths > 0))
        beyond = edges[tried].mean(axis=1) + _WIDEST_SEAM * unit(np.cross(edges[tried, 1] - edges[tried, 0], Z))
        ray, _face, distance = cast(deck, beyond, Z)
        seams = tried[np.unique(ray[np.abs(distance) < _WIDEST_SEAM / 2])]
        widths[np.bincount(patch[seams // 3], lengths[seams], len(widths)) > 0.3 * perimeter] = np.inf
    return np.asarray(widths)


def _are_small(deck: Mesh) -> Mask:
    """For each face, whether its patch is."""
    areas = np.bincount(deck.patches(), deck.areas)
    return np.asarray((areas < _LARGEST_POCKET * areas.sum())[deck.patches()])


def without_ledges(deck: Mesh, hull: Mesh) -> Mesh:
    """Drops the narrow decks with little hull under them, which are the tops of fenders and rails."""
    if not len(deck):
        return deck
    patch = deck.patches()
    narrow = _mean_widths(deck) < 2 * _narrowest(hull.extents[1])
    if narrow.all() or not narrow.any():
        return deck
    tried = np.flatnonzero(narrow[patch])
    ray, _face, distance = cast(hull, deck.face_centres[tried], -Z)
    thin = tried[np.unique(ray[(distance > 1e-6) & (distance < 2 * _narrowest(hull.extents[1]))])]
    return deck.only(
        (np.bincount(patch[thin], deck.areas[thin], len(narrow)) < np.bincount(patch, deck.areas) / 2)[patch]
    )


def _without_pockets(deck: Mesh, hull: Mesh) -> Mesh:
    """Drops the small decks that the hull roofs over, which are the floors of pockets and niches."""
    if not len(deck) or not len(tried := np.flatnonzero(_are_small(deck))):
        return deck
    patch = deck.patches()
    areas = np.bincount(patch, deck.areas)
    ray, _face, distance = cast(hull, deck.face_centres[tried], Z)
    roofed = tried[np.unique(ray[distance > 1e-3])]
    return deck.only((np.bincount(patch[roofed], deck.areas[roofed], len(areas)) < areas / 2)[patch])


def _without_bulwarks(deck: Mesh, hull: Mesh) -> Mesh:
    """Drops the long, narrow patches from which no wall rises."""
    if not len(deck):
        return deck
    patch, widths = deck.patches(), _mean_widths(deck)
    is_narrow = (widths < thickest_bulwark(hull)) & (np.bincount(patch, deck.areas) > widths * hull.extents[0] / 2)
    if is_narrow.all() or not is_narrow.any():
        return deck
    lengths = norm(np.diff(deck.vertices[deck.half_edges], axis=1)[:, 0]) * (deck.faces_on_edge == 1)
    walled = np.bincount(patch.repeat(3), lengths * _are_at_walls(deck, hull)) / np.bincount(patch.repeat(3), lengths)
    return deck.only(~(is_narrow & (walled < 0.2))[patch])


def deck_faces(mesh: Mesh, lowest: float = -np.inf, breadth: float = np.inf) -> Mesh:
    """The broad, nearly level, upward faces of `mesh`, without the patches that lie wholly under `lowest`."""
    level = mesh.only(mesh.normals[:, 2] > DECK_NORMAL)
    if not len(level):
        return level
    patch = level.patches()
    broad = _mean_widths(level) > _narrowest(breadth)
    high = np.bincount(patch, level.face_centres[:, 2] > lowest) > 0
    return level.only((broad & high)[patch])


def top_clear_of_houses(hull: Mesh) -> float:
    """Roughly the height of her sheer, whatever stands on her."""
    corners, stations = hull.triangles, hull.bounds[0, 0] + hull.extents[0] * np.array([0.12, 0.5, 0.88])
    cuts = [crossed_by_plane(corners, corners[:, :, 0] - x)[1] for x in stations]
    return float(min((cut[:, :, 2].max() for cut in cuts if len(cut)), default=hull.bounds[1, 2]))


def decks_of(hull: Mesh, keel: float) -> Mesh:
    """The top of a bulb or a keel is too low to be a deck."""
    lowest = keel + 0.3 * (top_clear_of_houses(hull) - keel)
    deck = without_ledges(deck_faces(hull, lowest, hull.extents[1]), hull)
    return _without_pockets(_without_bulwarks(deck, hull), hull)


@dataclass(frozen=True, eq=False)
class DeckLine:
    """The deck at the side. Over a step, the lower deck is continued parallel to the higher."""

    x: Floats
    z: Floats
    sides: Floats  # the y of its starboard and its port edge
    step: Floats  # how far the real deck at the side lies over that line

    @classmethod
    def of(cls, deck: Mesh, hull: Mesh) -> "DeckLine | None":
        x, z, sides = _outer_edge(deck, hull) if len(deck) else np.empty((3, 0))
        if len(x) < 2:
            return None
        is_at_side = _are_at_side(x, z, sides[1] - sides[0], hull)
        x, z, sides = _under_transom(x[is_at_side], z[is_at_side], sides[:, is_at_side], hull)
        step = _steps(x, z)
        return cls(x, z - step, sides, step)

    @property
    def lowest(self) -> float:
        return float(self.z.min())

    def height(self, x: Any) -> Floats:
        return np.asarray(np.interp(x, self.x, self.z))

    @property
    def edge_points(self) -> Floats:
        return np.concatenate([np.column_stack([self.x, y, self.z + self.step]) for y in self.sides])

    def sides_at(self, x: float) -> tuple[float, float]:
        return float(np.interp(x, self.x, self.sides[0])), float(np.interp(x, self.x, self.sides[1]))

    @property
    def is_mostly_raised(self) -> bool:
        return bool(np.diff(self.x) @ (self.step[1:] > _LEAST_STEP) > (self.x[-1] - self.x[0]) / 2)

    def continued(self, x: Floats) -> Floats:
        """The height of the lower deck, were it to run on under a step at the slope with which it meets it."""
        lower = self.x[np.abs(self.step) < _LEAST_STEP]
        end = np.clip(x, lower[0], lower[-1])
        back = end - np.sign(x - end) * 0.05 * (lower[-1] - lower[0])
        slope = (self.height(end) - self.height(back)) / np.where(end == back, 1, end - back)
        return np.asarray(self.height(end) + slope * (x - end))

    def step_at(self, x: float) -> float:
        return float(np.interp(x, self.x, self.step))


def _are_at_side(x: Floats, z: Floats, breadths: Floats, hull: Mesh) -> Mask:
    """Where the deck beside a house is too steep or too narrow to be one, the outermost deck is the house's top."""
    runs, is_at_side = groups(np.append(0, np.cumsum(_are_steps(x, z)))), np.ones(len(x), dtype=bool)
    for run in sorted(runs, key=lambda run: -z[run].min()) if len(runs) > 1 else ():
        others = np.flatnonzero(is_at_side)
        beside = np.append(others[others < run[0]][-1:], others[others > run[-1]][:1])
        if len(beside) and (z[run].max() > z[beside]).all():
            broadest, corners = run[np.argmax(breadths[run])], hull.triangles
            sides = crossed_by_plane(corners, corners[:, :, 0] - x[broadest])[1][:, :, 1]
            is_at_side[run] = not sides.size or np.ptp(sides) < breadths[broadest] + 4 * thickest_bulwark(hull)
    return is_at_side


def _under_transom(x: Floats, z: Floats, sides: Floats, hull: Mesh) -> tuple[Floats, Floats, Floats]:
    """A deck that falls towards the stern runs on under the bulwark there."""
    width = thickest_bulwark(hull)
    slope = (np.interp(x[0] + width, x, z) - z[0]) / width
    if not 1e-3 < slope < _STEP_SLOPE / 2:
        return x, z, sides
    (thickness,) = _thickness_along(hull, np.array([[x[0], sides[:, 0].mean(), z[0]]]), -X)
    if not 0 < thickness < width:
        return x, z, sides
    return np.append(x[0] - thickness, x), np.append(z[0] - slope * thickness, z), np.hstack([sides[:, :1], sides])


def _are_steps(x: Floats, z: Floats) -> Mask:
    return np.asarray(np.abs(np.diff(z)) > np.maximum(_LEAST_STEP, _STEP_SLOPE * np.diff(x)))


def _steps(x: Floats, z: Floats) -> Floats:
    rise, is_step = np.diff(z), _are_steps(x, z)
    step, run = np.append(0, np.cumsum(rise * is_step)), np.append(0, np.cumsum(is_step))
    # The deck that comes out from under a superstructure is the one that went in, though the top has another sheer.
    for before, after in combinations(np.flatnonzero(is_step), 2):
        left_over, between = step[after + 1] - step[before], step[before + 1 : after + 1]
        tolerance = min(_LEAST_STEP + _STEEPEST_SHEER * (x[after] - x[before]), (between.min() - step[before]) / 3)
        if abs(left_over) < tolerance:
            step -= np.interp(x, x[[before, after + 1]], (0, left_over))
    # A short platform at the stern is no reference for the whole deck.
    lengths = np.bincount(run[1:], np.diff(x) * ~is_step)
    return np.asarray(step - step[(lengths >= min(_SHORTEST_REFERENCE * (x[-1] - x[0]), lengths.max()))[run]].min())


def _are_at_walls(deck: Mesh, hull: Mesh) -> Mask:
    """For each half-edge of the deck, whether the hull rises from it."""
    steep = np.flatnonzero(
        (hull.normals[:, 2] <= DECK_NORMAL) & (hull.triangles[:, :, 2].max(axis=1) >= deck.bounds[0, 2])
    )
    own, theirs = deck.vertices[deck.half_edges], hull.vertices[hull.half_edges.reshape(-1, 3, 2)[steep].reshape(-1, 2)]
    free = np.flatnonzero(deck.faces_on_edge == 1)
    first, edge = distinct_rows(np.concatenate([theirs.sum(axis=1), own[free].sum(axis=1)]))
    match = first[edge[len(theirs) :]]
    free, wall = free[match < len(theirs)], steep[match[match < len(theirs)] // 3]
    is_at_wall = np.zeros(len(own), dtype=bool)
    is_at_wall[free] = dot(hull.face_centres[wall] - own[free, 0], deck.normals[free // 3]) > 0
    return is_at_wall


def _are_broad(deck: Mesh, patch: Indices, points: Floats, width: float) -> Mask:
    """Whether each point lies where its patch is broader than `width`, in any direction."""
    is_broad = np.isinf(_mean_widths(deck))[patch]
    for own in (each for each in groups(patch) if not is_broad[each[0]]):
        plan = shapely.simplify(silhouette([deck.only(deck.patches() == patch[own[0]])], (0, 1)), width / 100)
        is_broad[own] = shapely.contains_xy(opened(plan, width), *points[own, :2].T)
    return is_broad


class _Strips(NamedTuple):
    """Where stations cross the patches of a deck, in the order of the stations."""

    ends: Floats  # (n, 2, 3), to starboard and to port
    edges: Indices  # the half-edges that those lie on
    within: Floats  # the middle of each, moved a little away from the corner that its station is at


def _strips_of(deck: Mesh, shift: float) -> _Strips:
    free = np.flatnonzero(deck.faces_on_edge == 1)
    ends = deck.vertices[deck.half_edges[free]]
    ends = np.where((ends[:, 0, 0] > ends[:, 1, 0])[:, None, None], ends[:, ::-1], ends)
    hair, corners = deck.size * 1e-6, np.unique(ends[:, :, 0])
    # Just before and after each corner, so that a step has a station on either side.
    gaps = np.flatnonzero(np.diff(corners) > 3 * hair)
    stations = np.column_stack([corners[gaps] + hair, corners[gaps + 1] - hair]).ravel()
    shifts = np.outer(np.minimum(np.diff(corners)[gaps] / 2, shift), (1, -1)).ravel()
    first, last = np.searchsorted(stations, ends[:, :, 0].T)
    edge, station = expand(first, last - first)
    start, run = ends[edge, 0], ends[edge, 1] - ends[edge, 0]
    slope = run / run[:, :1]
    points = start + slope * (stations[station] - start[:, 0])[:, None]
    points[:, 0] = stations[station]
    pairs = np.lexsort((points[:, 1], deck.patches()[free[edge] // 3], station)).reshape(-1, 2)
    return _Strips(points[pairs], free[edge[pairs]], (points + slope * shifts[station, None])[pairs].mean(axis=1))


def _thickness_along(hull: Mesh, points: Floats, outward: Floats) -> Floats:
    """Of the bulwark at whose foot each point lies."""
    ray, _face, distance = cast(hull, points, outward)
    thickness = np.full(len(points), np.inf)
    np.minimum.at(thickness, ray[distance > 1e-3], distance[distance > 1e-3])
    return np.where(np.isinf(thickness), 0.0, thickness)


def _outer_edge(deck: Mesh, hull: Mesh) -> tuple[Floats, Floats, Floats]:
    """Stations, and at each the height of the deck's edge on the lower side and the y of both edges."""
    width = thickest_bulwark(hull)
    strips, edges, within = _strips_of(deck, width / 2)
    # A narrow strip is a side deck if a wall rises inboard of it, and otherwise the top of a bulwark.
    is_deck = _are_broad(deck, deck.patches()[edges[:, 0] // 3], within, width)
    is_at_wall = _are_at_walls(deck, hull)
    is_deck |= is_at_wall[np.where(within[:, 1] > hull.middle[1], edges[:, 0], edges[:, 1])] | ~is_deck.any()
    strips, faces = strips[is_deck], edges[is_deck] // 3

    # A roof or a bridge wing may reach farther out than the deck that it overhangs.
    (right, left), x, level = strips[:, :, 1].T, strips[:, 0, 0], strips[:, :, 2].mean(axis=1)
    first, last = np.searchsorted(x, x), np.searchsorted(x, x, side="right")
    upper, lower = expand(first, last - first)
    is_over = np.minimum(left[upper], left[lower]) > np.maximum(right[upper], right[lower]) + 0.01
    is_over &= (level[upper] > level[lower] + _LOWEST_ROOF) & ~_are_small(deck)[faces[lower, 0]]
    sides = []
    for end, outward in ((0, -1), (1, 1)):
        reach = outward * (strips[:, end, 1] - hull.middle[1])
        is_roof = np.bincount(upper, is_over & (reach[lower] > reach[upper] / 2), len(x)) > 0
        order = np.lexsort((strips[:, end, 2], np.round(-1e6 * reach / deck.size), is_roof, x))
        outermost = order[np.unique(first)]
        sides.append(strips[outermost, end])
        _along, across, up = deck.normals[faces[outermost, end]].T
        if (is_cambered := (outward * across > 0.01) & is_at_wall[edges[is_deck][outermost, end]]).any():
            # The camber runs on under a bulwark to the side.
            thickness = _thickness_along(hull, sides[-1][is_cambered], outward * Y)
            sides[-1][is_cambered, 2] -= np.minimum(thickness, width) * (outward * across / up)[is_cambered]
    starboard, port = sides
    return port[:, 0], np.minimum(starboard[:, 2], port[:, 2]), np.array([starboard[:, 1], port[:, 1]])
