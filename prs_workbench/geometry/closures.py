"""The whole closure, where a linked piece may be only a part of it: a pane, a panel, a board, a slat or one leaf.

Shapes do not tell a leaf with a window from a frame with a leaf, or a loose board from a fixed one. So the whole is a
second reading of the opening, and never takes the place of the first.
"""

from collections.abc import Iterator
from itertools import compress

import numpy as np
import shapely

from .apertures import LAP, Aperture, Surroundings, apertures_of, cells_of, is_enclosed, slab_at, slices_in, walls_at
from .arrays import Floats, components
from .mesh import Mesh
from .shapes import View, bodies_of, filled, grown, outline_in
from .silhouette import Region, silhouette
from .slabs import ViewBox

# In metres:
_WIDEST_FRAME = 0.075  # or bar between two holes of one opening; what is broader may be the rail of a leaf
_FARTHEST = 1.3  # that a closure reaches beyond one of its pieces
_LOWEST_DOORWAY = 1.5
_FLUSH = 0.001


def readings_in_wall(piece: Mesh, around: Surroundings) -> list[Aperture]:
    """The smallest comes first."""
    found = apertures_of(piece, around)
    return found + whole_closure(piece, found, around)


def whole_closure(piece: Mesh, found: list[Aperture], around: Surroundings) -> list[Aperture]:
    """There is none where it differs from what is `found` by no more than a frame."""
    view, depths = next(_planes(piece, found, around), (None, None))
    if view is None or depths is None:
        return []
    known = found[-1].wet.convex_hull if found and found[-1].view is view else outline_in(view, piece)
    slab = slab_at(view, known, depths, _FARTHEST)
    bodies = [body for mesh in around.things for body in bodies_of(mesh)]
    is_loose = [_may_be_a_piece(body, known, slab) for body in bodies]
    shut = [body for body in bodies_of(piece) if _lies_in(body, slab) and outline_in(view, body).intersects(known)]
    loose = [outline_in(view, body) for body in (*compress(bodies, is_loose), *shut)]
    leaves = shapely.union_all([known, *_joined_to(known, [each for each in loose if not _frames(each, known)])])
    wall = [*around.walls, *(body for body, flag in zip(bodies, is_loose, strict=True) if not flag)]
    gaps = shapely.union_all(_joined_to(leaves, _gaps_in_face(wall, slab)))
    whole = gaps if gaps.convex_hull.area > leaves.area / 4 else leaves.convex_hull
    if not whole.area or grown(known, _WIDEST_FRAME).contains(whole):
        return []
    return [Aperture(view, whole.convex_hull, whole, leaves, (float(depths[0]), float(depths[1])), whole is gaps)]


def _planes(piece: Mesh, found: list[Aperture], around: Surroundings) -> Iterator[tuple[View, Floats]]:
    """A slat or a face lies askew in its wall, and so does the reading that it gives."""
    if found and abs(found[-1].view.axes[2, 2]) < 0.5:
        yield found[-1].view, found[-1].view.level + np.array([-LAP, LAP])
    yield from walls_at(piece, around)


def _lies_in(body: Mesh, slab: ViewBox) -> bool:
    along = body.vertices @ slab.view.axes[2]
    return bool(slab.box[0, 2] < along.min() and along.max() < slab.box[1, 2])


def _may_be_a_piece(body: Mesh, known: Region, slab: ViewBox) -> bool:
    """Whether it lies in the wall, and is about as broad as the opening. A wall's plate is broader, and a post less."""
    breadth, own = np.ptp(body.vertices @ slab.view.axes[0]), known.bounds[2] - known.bounds[0]
    return _lies_in(body, slab) and bool(0.6 * own < breadth < own + 3 * LAP)


def _frames(outline: Region, doorway: Region) -> bool:
    """Whether it has narrow posts at a hole that is as high as a person. What lies under the hole is then a sill."""
    bottom, top = doorway.bounds[1::2]
    is_close = np.abs(np.subtract(outline.bounds, doorway.bounds)[::2]).max() < _WIDEST_FRAME
    return bool(is_close and top - bottom > _LOWEST_DOORWAY)


def _gaps_in_face(wall: list[Mesh], slab: ViewBox) -> list[Region]:
    """Its holes and recesses, and the feet of what is raised on it. Of a curved wall, only the holes are found."""
    surface = Mesh.joined(each.surface for each in slices_in(slab, wall, are_split=False))
    if not len(surface) or not len(facing := surface.only(np.abs(surface.normals[:, 2]) > 0.5)):
        return []
    levels, level = np.unique(np.round(facing.face_centres[:, 2] / _FLUSH), return_inverse=True)
    areas = np.bincount(level, facing.areas)
    if areas.max() > areas.sum() / 4:
        broad = np.flatnonzero(areas > 0.6 * areas.max())
        facing = facing.only(level == broad[np.argmin(np.abs(levels[broad] * _FLUSH - slab.view.level))])
    cells = cells_of(slab.window, [silhouette([facing], (0, 1))])
    return [filled(cell) for cell in cells if is_enclosed(cell, slab.window)]


def _joined_to(start: Region, others: list[Region]) -> list[Region]:
    """Directly, or through each other."""
    regions = np.array([start, *others], dtype=object)
    label = components(len(regions), *shapely.STRtree(regions).query(regions, "dwithin", _WIDEST_FRAME))
    return list(compress(others, label[1:] == label[0]))
