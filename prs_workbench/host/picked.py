"""Gives a part to each opening that is marked by a place on the hull or a house."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial

import numpy as np

from prs_workbench.geometry.arrays import Floats
from prs_workbench.geometry.boxes import boxes_of, meeting
from prs_workbench.geometry.mesh import Mesh
from prs_workbench.geometry.picking import flush_with, hole_near, is_notched, nearest_face, surface_at
from prs_workbench.geometry.shapes import upright_axes
from prs_workbench.language import N_
from prs_workbench.ship.hull.hull import Hull
from prs_workbench.ship.kinds.closures import DeckOpening, Door
from prs_workbench.ship.kinds.declaration import Item
from prs_workbench.ship.kinds.lack import Lack
from prs_workbench.ship.part import Part

# In metres:
_REACH = 0.05
_LARGEST_DOOR = 2.6
_DOT = 0.002


def is_picked(item: Item) -> bool:
    return isinstance(item, DeckOpening) and item.place is not None


def with_picked_part(item: Item, hull: Hull, parts: Sequence[Part]) -> Item:
    """An item that links parts keeps them."""
    if not isinstance(item, DeckOpening) or item.place is None or item.parts or item.problem:
        return item
    point = hull.frame.to_ship(np.array(item.place) * hull.scale)
    others = [part.mesh for part in parts]
    is_near = meeting(boxes_of(others), np.array([[point, point]]), _LARGEST_DOOR)
    meshes = [hull.with_hollows or hull.mesh, *(mesh for mesh, near in zip(others, is_near, strict=True) if near)]
    largest = _LARGEST_DOOR if isinstance(item, Door) else 0.9 * hull.mesh.extents[0]
    key = _picked, item.place, largest, *(mesh.fingerprint for mesh in meshes)
    if (mesh := hull.remembered(key, partial(_picked, meshes, point, largest))) is None:
        wording = N_("{field} of “{label}” is on no surface of the model: pick it again.")
        return replace(item, problem=Lack.entry(item, "place", wording))
    return replace(item, parts=(Part(item.label, mesh, (item.name, "")),))


def _picked(meshes: list[Mesh], point: Floats, largest: float) -> Mesh | None:
    """The hole beside the point, or else the face that it is on. On a bare wall or deck it is only a dot."""
    (gap, face), mesh = min(((nearest_face(mesh, point, _REACH), mesh) for mesh in meshes), key=lambda each: each[0])
    if np.isinf(gap):
        return None
    surface, normal = surface_at(mesh, face), mesh.normals[face]
    hole = hole_near(surface, point, normal)
    # The wall may be of several plates, of which each has a part of the hole.
    hole = hole or hole_near(flush_with(meshes, mesh.face_centres[face], normal), point, normal)
    # A small hole in a small face is the window of a leaf, or the foot of its handle.
    if hole and (surface.size > largest or hole.areas.sum() > surface.areas.sum() / 6):
        return hole
    if surface.size <= largest and not is_notched(surface, normal):
        return surface
    return Mesh.of_triangles(point + _DOT * np.array([(0, 0), (1, 0), (0, 1)]) @ upright_axes(normal)[:2])
