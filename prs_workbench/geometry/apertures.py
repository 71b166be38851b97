"""The way through a wall or a deck that a leaf, a frame, a pane or a face of the hole stands for.

All that stands in the wall is seen along the way through it. What would close the way is taken to be opened.
"""

from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import compress
from typing import NamedTuple

import numpy as np
import shapely

from .arrays import Floats, unit
from .boxes import boxes_of, meeting
from .mesh import Mesh
from .shapes import (
    PLAN,
    Figure,
    View,
    bodies_of,
    filled,
    flat_normals,
    grown,
    holes_of,
    outline_in,
    pieces_of,
    thin_view,
    upright_axes,
)
from .silhouette import Region
from .slabs import Slice, ViewBox, within_box

# In metres:
LAP = 0.15  # by which a leaf, its frame, its fittings and its hole may stand out from each other
CLEARANCE = 0.01  # round a leaf; no slit of this width is a way
_DEEPEST_SILL = 1.3
WIDEST_HOLE = 3.0  # that is found from one of its faces
# Shares of an outline:
_LEAST_HOLE = 0.25  # and the least that one leaf covers
_SURE_HOLE = 0.55  # a smaller one may be the window of a leaf
_TALLEST_WINDOW = 0.6
_WHOLE = 0.9
_PARALLEL, _ONE_WALL = np.cos(np.radians([5, 40]))


class Surroundings(NamedTuple):
    walls: Sequence[Mesh]  # the hull and the houses, which are never a leaf or its fittings
    things: Sequence[Mesh]
    may_be_glazed: bool  # whether its leaf may have a window in it


class Aperture(NamedTuple):
    """One reading of the shapes."""

    view: View
    clear: Region  # that nothing obstructs
    wet: Region  # where water comes through
    leaves: Region  # the outline of those that are drawn shut
    depths: tuple[float, float]  # between which it leads through its wall
    is_hole: bool  # it is drawn; otherwise the linked part stands for it


def slab_at(view: View, place: Region, depths: Floats, margin: float) -> ViewBox:
    box = np.column_stack([np.reshape(place.bounds, (2, 2)) + np.array([[-margin], [margin]]), depths])
    if abs(view.axes[2, 2]) < 0.5:
        box[0, 1] = min(box[0, 1], place.bounds[1] - _DEEPEST_SILL)
    return ViewBox(view, box)


def slices_in(slab: ViewBox, meshes: Sequence[Mesh], are_split: bool = True) -> list[Slice]:
    near = _meeting([mesh for mesh in meshes if len(mesh)], slab.bounds)
    bodies = _meeting([body for mesh in near for body in bodies_of(mesh)], slab.bounds) if are_split else near
    return [each for each in (Slice(body, slab) for body in bodies) if len(each.surface)]


def _meeting(meshes: Sequence[Mesh], box: Floats) -> list[Mesh]:
    return list(compress(meshes, meeting(boxes_of(meshes), box[None], 0.0)))


def cells_of(window: Region, screens: Sequence[Region]) -> list[Region]:
    return pieces_of(grown(window - shapely.union_all(screens), -CLEARANCE / 4, CLEARANCE / 4))


def is_enclosed(cell: Region, window: Region) -> bool:
    return not shapely.dwithin(cell, window.exterior, 1e-4)


class _Screen(NamedTuple):
    """What a body leaves standing once the way is opened."""

    source: Slice
    region: Region
    has_way: bool = False
    is_leaf: bool = False
    is_doubtful: bool = False  # it has a way, but it may be a leaf with a rim


def _screen(body: Slice, place: Region, is_wall: bool, may_be_glazed: bool) -> _Screen:
    def is_way(hole: Region) -> bool:
        return bool((hole & place).area > _LEAST_HOLE * place.area)

    shadow = body.shadow
    is_leaf_sized = not is_wall and shapely.box(*grown(place, LAP).bounds).contains(
        shapely.box(*body.box[:, :2].ravel())
    )
    cover = (shadow & place).area / place.area
    voids = pieces_of(shadow.convex_hull - shadow) if is_leaf_sized else holes_of(shadow)
    # Bars may divide a light, but the slots in a leaf make no doorway.
    is_barred = not may_be_glazed and is_leaf_sized and is_way(shapely.union_all(voids))
    voids = [hole for hole in voids if is_barred or is_way(hole)]
    if voids and is_leaf_sized and may_be_glazed and shapely.area(voids).sum() < _SURE_HOLE * shadow.convex_hull.area:
        is_window = np.ptp(shapely.total_bounds(voids)[1::2]) < _TALLEST_WINDOW * np.ptp(body.box[:, 1])
        voids = [] if is_window else voids
    if voids or cover < (_LEAST_HOLE if is_leaf_sized else _WHOLE):
        return _Screen(body, shadow, has_way=bool(voids))
    if pockets := [(hole, cut) for hole, cut in body.pockets if is_way(hole) and (hole & shadow).area > hole.area / 2]:
        cut = min(pockets, key=lambda pocket: pocket[0].area)[1]
        is_rim = is_leaf_sized and cut.convex_hull.area < shadow.convex_hull.area * 0.99
        return _Screen(body, cut, has_way=True, is_doubtful=is_rim)
    if is_leaf_sized and may_be_glazed and (leaf := _leaf_between_panels(body)):
        return _Screen(body, shadow - leaf, has_way=True, is_doubtful=True)
    return _Screen(body, shapely.Polygon(), is_leaf=is_leaf_sized)


def _leaf_between_panels(body: Slice) -> Region | None:
    """What a step or a groove sets off in a door's face, if it is nearly as tall as the door and much narrower."""
    view, (width, height) = body.slab.view, np.ptp(body.box[:, :2], axis=0)
    for level in PLAN.levels_through(body.surface, 6) if abs(view.axes[2, 2]) < 0.5 else ():
        for piece in map(filled, pieces_of(view.at(level).cut(body.body))):
            across, up = np.ptp(np.reshape(piece.bounds, (2, 2)), axis=0)
            if 2 * LAP < across < width - 2 * LAP and up > height - 2 * LAP:
                return piece
    return None


def apertures_at(view: View, place: Region, depths: Floats, piece: Mesh, around: Surroundings) -> list[Aperture]:
    """At `place`, an outline in the view, between two depths. The smallest reading comes first."""
    slab = slab_at(view, place, depths, LAP)
    walls = [_screen(each, place, True, False) for each in slices_in(slab, around.walls, are_split=False)]
    things = [_screen(each, place, False, around.may_be_glazed) for each in slices_in(slab, [piece, *around.things])]
    found = _readings(slab, place, walls, things, around.may_be_glazed)
    if any(each.is_doubtful for each in things):
        as_leaves = [
            _Screen(each.source, shapely.Polygon(), is_leaf=True) if each.is_doubtful else each for each in things
        ]
        found += _readings(slab, place, walls, as_leaves, around.may_be_glazed)
    return sorted(found, key=lambda each: each.clear.area)


def _readings(
    slab: ViewBox, place: Region, walls: list[_Screen], things: list[_Screen], may_be_glazed: bool
) -> list[Aperture]:
    leaves = [each.source for each in things if each.is_leaf]
    windows = shapely.union_all([hole for leaf in leaves for hole in holes_of(leaf.shadow)])
    # A hole in the wall that is no larger than the leaf's window was cut for that window.
    walls = [each for each in walls if (place - each.region - grown(windows, CLEARANCE)).area > 0.01 * place.area]
    depths = np.array(
        [*(leaf.box[:, 2] for leaf in leaves), *(_depths(each, place) for each in walls + things if each.has_way)]
    )
    low, high = (depths.min() - CLEARANCE, depths.max() + CLEARANCE) if len(depths) else slab.box[:, 2]
    things = [each for each in things if each.source.box[0, 2] < high and each.source.box[1, 2] > low]

    def is_on_leaf(thing: _Screen) -> bool:
        box, reach = thing.source.box, (CLEARANCE + LAP / 2, CLEARANCE + LAP / 2, LAP)
        return any(((leaf.box[0] - reach < box) & (box < leaf.box[1] + reach)).all() for leaf in leaves)

    fittings = [each for each in things if not each.has_way and is_on_leaf(each)]
    boxes = np.reshape([each.source.box for each in fittings], (-1, 2, 3))
    is_carried = np.array([each.is_leaf for each in fittings], dtype=bool)
    for _step in ("on the leaf", "on those"):
        is_carried |= meeting(boxes, boxes[is_carried], CLEARANCE / 2)
    carried = list(compress(fittings, is_carried))
    # A door's frame may be drawn in bars. A step or a locker at the wall holds no water back, and nor do slats.
    frames = [each for each in things if each.has_way or (may_be_glazed and not each.source.is_deep)]
    cells = cells_of(slab.window, [each.region for each in walls + frames])
    cells = [cell for cell in cells if (cell & place).area > 1e-4]
    holes = shapely.union_all([cell for cell in cells if is_enclosed(cell, slab.window)])
    fixed = shapely.union_all([each.region for each in walls + things if each not in carried])
    closed = shapely.union_all([leaf.shadow for leaf in leaves]).convex_hull

    def aperture(wet: Region, is_hole: bool) -> list[Aperture]:
        clear = way_past(wet.convex_hull, fixed)
        return [Aperture(slab.view, clear, wet, closed, (float(low), float(high)), is_hole)] if clear else []

    if holes.convex_hull.area < _LEAST_HOLE * place.area:
        return aperture(shapely.union_all(cells) & place, is_hole=False) or aperture(place, is_hole=False)
    is_larger = bool(leaves) and not grown(closed, 1.01 * CLEARANCE).contains(holes)
    # Where the leaf does not fill its hole, a frame may be left out of the drawing.
    return aperture(holes, is_hole=True) + (aperture(holes & closed, is_hole=True) if is_larger else [])


def way_past(opening: Region, obstacles: Region) -> Region | None:
    """Of several ways side by side, the smallest that is not much smaller than the largest."""
    pieces = pieces_of(grown(opening - obstacles, -CLEARANCE / 4, CLEARANCE / 4) & opening)
    return [each for each in pieces if each.area > _SURE_HOLE * pieces[0].area][-1] if pieces else None


def _depths(screen: _Screen, place: Region) -> Floats:
    """Those between which the body stands at the place."""
    box = np.column_stack([np.reshape(grown(place, CLEARANCE).bounds, (2, 2)), screen.source.slab.box[:, 2]])
    there = screen.source.surface.near(box)
    return (there if len(there) else screen.source.surface).bounds[:, 2]


def hole_beside(view: View, depths: Floats, piece: Mesh, around: Surroundings) -> Region | None:
    """The hole that an open leaf closes, or that a face is a side of."""
    footprint, size = outline_in(view, piece), max(outline_in(thin_view(body), body).area for body in bodies_of(piece))
    # A jamb is no deeper than its wall. A sheet that is as broad as a door stands for the leaf.
    may_be_side = abs(view.axes[2, 2]) > 0.5 or np.ptp(piece.vertices @ view.axes[2]) < 3 * LAP
    is_face = bool(len(piece.rim)) and np.abs(piece.normals @ view.axes[2]).max() < 0.5 and may_be_side
    slab = slab_at(view, footprint, depths, max(1.5 * piece.size + LAP, WIDEST_HOLE * is_face))
    frames = [body for body in bodies_of(piece) if not is_leaf(body) and not len(body.rim)]
    beside = slab_at(view, footprint, depths, LAP)
    if not any(_has_jamb(each, piece) for each in slices_in(beside, [*around.walls, *around.things, *frames])):
        return None
    walls, things = slices_in(slab, around.walls, are_split=False), slices_in(slab, [*around.things, *frames])
    deep, thin = [each for each in things if each.is_deep], [each for each in things if not each.is_deep]
    # The hole of a face may be shut. That of an open leaf has nothing in it, but may be a frame on an uncut wall.
    found = []
    for screens in (walls + things, walls + deep if is_face else thin):
        cells = cells_of(slab.window, [each.shadow for each in screens])
        found += [filled(cell) for cell in cells if is_enclosed(cell, slab.window)]
    for body in (each for each in walls + things if np.ptp(each.box[:, :2], axis=0).min() > 2 * LAP):
        others = shapely.union_all([each.shadow for each in thin if each is not body])
        found += [hole for hole, _cut in body.pockets if is_face or (hole & others).area < hole.area / 2]
    if is_face:
        found = [hole for hole in found if grown(hole, LAP / 3).contains(footprint) and hole.area > (LAP / 3) ** 2]
    else:
        found = [hole for hole in found if shapely.dwithin(hole, footprint, LAP) and size / 2 < hole.area]
        is_level = abs(view.axes[2, 2]) > 0.5
        found = [
            hole for hole in found if (hole.area < 1.5 * size if is_level else _is_closed_by(hole, footprint, size))
        ]
    return min(found, key=lambda hole: (round(hole.distance(footprint), 2), hole.area), default=None)


def _is_closed_by(hole: Region, footprint: Region, size: float) -> bool:
    """By a leaf of this size, or by two. A leaf keeps its length along its hinge or its rail as it opens."""
    ends = np.abs(np.subtract(hole.bounds, footprint.bounds))
    return bool(hole.area < 2.2 * size and min(ends[::2].max(), ends[1::2].max()) < LAP)


def _has_jamb(body: Slice, piece: Mesh) -> bool:
    """Whether it has a face that could be the side of the piece's hole. Most pieces have none near them."""
    surface = within_box(body.surface, body.slab.box)
    is_side = np.abs(surface.normals[:, 2]) < 0.5
    if not len(piece.rim) and abs(body.slab.view.axes[2, 2]) < 0.5:  # Nor is a deck or a roof one, for a leaf.
        is_side &= np.abs(surface.normals[:, 0]) > 0.5
    return bool(is_side.any() and surface.only(is_side).size > piece.size / 3)


@lru_cache(1000)
def is_leaf(body: Mesh) -> bool:
    """Whether it is flat, broader than a bar, and has no way through it."""
    view = thin_view(body)
    across, up, depth = np.ptp(body.vertices @ view.axes.T, axis=0)
    is_flat = min(across, up) > max(2 * LAP, 2 * depth)
    return bool(is_flat and view.outline(body).area > (1 - _SURE_HOLE) * outline_in(view, body).area)


def walls_at(piece: Mesh, around: Surroundings, reach: float = LAP) -> Iterator[tuple[View, Floats]]:
    """The planes of the walls that the piece touches, with their depths, the largest first."""
    box = piece.bounds + np.array([[-reach], [reach]])
    near = within_box(Mesh.joined(mesh.near(box) for mesh in _meeting([*around.walls, *around.things], box)), box)
    if not len(near := near.only((np.abs(near.normals[:, 2]) < 0.7) & (near.areas > 1e-8))):
        return
    for normal in flat_normals(near):
        likeness = near.normals @ normal
        is_parallel = np.abs(likeness) > _ONE_WALL
        if near.areas[np.abs(likeness) > _PARALLEL].sum() < near.areas[is_parallel].sum() * _WHOLE:  # It is curved.
            normal = unit(np.sign(likeness[is_parallel]) @ near.area_vectors[is_parallel])
        levels, areas = near.face_centres[is_parallel] @ normal, near.areas[is_parallel]
        distinct, number = np.unique(levels.round(3), return_inverse=True)
        level = float(distinct[np.argmax(np.bincount(number, areas))])
        yield View(upright_axes(normal), level), level + np.array([-LAP, LAP])


def apertures_of(piece: Mesh, around: Surroundings) -> list[Aperture]:
    """In whatever wall the piece belongs to, though it be drawn open."""
    bodies = [(body, thin_view(body)) for body in bodies_of(piece)]
    sizes = np.array([outline_in(view, body).area for body, view in bodies])
    large = [bodies[k] for k in np.argsort(-sizes) if sizes[k] > sizes.max() / 2]
    main, view = min(large, key=lambda each: is_leaf(each[0]))
    if not is_leaf(main) and not holes_of(view.outline(main)):
        main, view = piece, thin_view(piece)
    open_leaves = [body for body, own in bodies if is_leaf(body) and abs(own.axes[2] @ view.axes[2]) < _PARALLEL]
    shut = Mesh.joined(body for body, _own in bodies if body not in open_leaves) if main is not piece else piece
    along = main.vertices @ view.axes[2]
    depths = np.array([along.min() - LAP, along.max() + LAP])
    place = main_outline(view.outline(shut))
    is_jamb = bool(len(piece.rim)) and Figure(place).width < 2 * LAP < Figure(place).length / 2 if place.area else True
    as_drawn = [] if is_jamb or place.area < CLEARANCE**2 else apertures_at(view, place, depths, shut, around)
    frame = Mesh.joined(body for body, _own in bodies if not is_leaf(body) and not len(body.rim))
    walls = list(walls_at(piece, around._replace(things=[*around.things, frame] if len(frame) else around.things)))
    is_in_wall = not walls or any(abs(wall.axes[2] @ view.axes[2]) > _PARALLEL for wall, _depths in walls)
    # An open leaf may lie over a window.
    fits = any(each.is_hole and _height(each.wet) > _height(place) - 2 * LAP for each in as_drawn)
    is_glass = bool(as_drawn) and not around.may_be_glazed  # It does not slide.
    if ((fits or is_glass) and is_in_wall) or (not is_leaf(main) and any(each.is_hole for each in as_drawn)):
        return as_drawn
    for wall, depths in walls:
        if hole := hole_beside(wall, depths, piece, around):
            return apertures_at(wall, hole, depths, frame, around)
    if not fits and any(each.is_hole for each in as_drawn):
        return as_drawn + apertures_at(
            view, place, np.array([along.min(), along.max()]), shut, Surroundings([], [], True)
        )
    return as_drawn


def _height(region: Region) -> float:
    return float(region.bounds[3] - region.bounds[1])


def main_outline(shadow: Region) -> Region:
    """Of a leaf or a frame, without the handles and hinges that stand out from it."""
    whole = filled(grown(shadow, CLEARANCE, -CLEARANCE))
    if whole.area < _SURE_HOLE * shadow.convex_hull.area:
        return shadow.convex_hull
    radius = min(LAP, whole.area / whole.length / 2) if whole.area else 0
    return next(iter(pieces_of(grown(whole, -radius, radius) & whole)), whole)
