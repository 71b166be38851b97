"""What a mesh shows between two parallel planes, seen square to them."""

from dataclasses import dataclass
from functools import cached_property
from itertools import product

import numpy as np
import shapely

from .arrays import Floats
from .clipping import split
from .mesh import Mesh
from .sections import Z, section
from .shapes import PLAN, View, holes_of, hull_round
from .silhouette import Region, silhouette

_MOST_LAYERS = 6
_SIMPLE = 5000  # triangles
_EDGE_ON = 0.5  # the share of a face's normal that lies along the view


def under_plane(mesh: Mesh, normal: Floats, level: float) -> Mesh:
    """Its surface where `normal`·x is no more than `level`. The cut is left open."""
    heights = mesh.vertices @ normal - level
    if heights.max(initial=0) <= 0:
        return mesh
    pieces, is_under = split(mesh, heights)
    return pieces.only(is_under)


def within_box(mesh: Mesh, box: Floats) -> Mesh:
    mesh = mesh.near(box)
    for axis, low, high in zip(np.eye(3), *box, strict=True):
        mesh = under_plane(under_plane(mesh, axis, high), -axis, -low)
    return mesh


@dataclass(frozen=True, eq=False)
class ViewBox:
    """A box in the axes of a view. The view's own level is that of the wall or the deck that is looked at."""

    view: View
    box: Floats

    @cached_property
    def window(self) -> Region:
        return shapely.box(*self.box[:, :2].ravel())

    @cached_property
    def bounds(self) -> Floats:
        """In the ship's axes."""
        corners = np.array(list(product(*self.box.T))) @ self.view.axes
        return np.array([corners.min(axis=0), corners.max(axis=0)])


@dataclass(frozen=True, eq=False)
class Slice:
    """The share of one body that lies in a slab."""

    body: Mesh
    slab: ViewBox

    @cached_property
    def surface(self) -> Mesh:
        """In the view's axes. It may reach out of the window, but not out of the slab's depth."""
        return self._between_planes(self.body.near(self.slab.bounds)).near(self.slab.box)

    def _between_planes(self, mesh: Mesh) -> Mesh:
        turned, (low, high) = Mesh(mesh.vertices @ self.slab.view.axes.T, mesh.faces), self.slab.box[:, 2]
        return under_plane(under_plane(turned, Z, high), -Z, -low)

    @cached_property
    def box(self) -> Floats:
        """Of the whole body, in the view's axes."""
        corners = self.body.vertices @ self.slab.view.axes.T
        return np.array([corners.min(axis=0), corners.max(axis=0)])

    @property
    def is_deep(self) -> bool:
        return bool(self.box[0, 2] < self.slab.box[0, 2] or self.box[1, 2] > self.slab.box[1, 2])

    @cached_property
    def shadow(self) -> Region:
        """A body that runs right through the slab, as a deck does under a door, shows by its section."""
        if len(self.body) < _SIMPLE and self.body.is_convex:
            corners = self._between_planes(self.body).vertices
            return hull_round(corners[:, :2]).buffer(0) & self.slab.window
        shadow = silhouette([self.surface], (0, 1))
        if self.is_deep and self.box[0, 2] < self.slab.view.level < self.box[1, 2]:
            shadow = shadow | self.slab.view.cut(self.body)
        return shadow & self.slab.window

    @cached_property
    def pockets(self) -> list[tuple[Region, Region]]:
        """Each hole that a section has in the window, with that section. A shadow hides a hole that is blind."""
        surface, view = self.surface, self.slab.view
        is_jamb = (np.abs(surface.normals[:, 2]) < _EDGE_ON) & shapely.contains_xy(
            self.slab.window, *surface.face_centres[:, :2].T
        )
        if is_jamb.sum() < 6:
            return []
        found, floors = [], surface.only(np.abs(surface.normals[:, 2]) >= _EDGE_ON)
        for level in PLAN.levels_through(surface.only(is_jamb), _MOST_LAYERS):
            cut = view.at(level).cut(self.body)
            # Where the section meets the floor of a recess, it shows only a part of the hole.
            shores = shapely.multilinestrings(section(floors, Z, level)[:, :, :2]) if len(floors) else shapely.Point()
            # A groove round a leaf is no hole.
            holes = [
                hole for hole in holes_of(cut) if self.slab.window.contains(hole) and (hole & cut).area < hole.area / 2
            ]
            found += [(hole, cut) for hole in holes if (shores & hole.buffer(1e-4)).length < hole.length / 20]
        return found
