"""Hulls from the document, meshed to a stated accuracy and prepared once for each change."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np
import Part

from ..errors import InputError
from ..geometry.arrays import Floats
from ..geometry.mesh import Mesh
from ..geometry.sag import sag_volume
from ..language import _, current_language
from ..ship.deck_line import DECK_NORMAL
from ..ship.hull import Hull
from ..ship.preparation import HullOptions, prepare_hull
from .meshing import METRE, leaves, memory, mesh_object, mesh_signature, require_current, tessellated
from .places import Place

# Of the whole volume. The immersed part has more surface for its volume, and is to stay within 0.05 %.
_VOLUME_ERROR = 1.5e-4
_DECK_DEFLECTION = 0.4  # mm, because sills are measured from the deck
_MOST_TRIANGLES = 600_000
_KEPT_HULLS = 4


def hull_at(places: Sequence[Place], options: HullOptions) -> Hull:
    members = [member for place in places for member in place.members()]
    for member in members:
        require_current(member)
    label = ", ".join(dict.fromkeys(place.label for place in places))
    shapes = [member.shape() for member in members if not member.is_mesh]
    mesh_places = [member for member in members if member.is_mesh]

    faces = [face for shape in shapes for face in shape.Faces]
    key = label, options, current_language(), [mesh_signature(place) for place in mesh_places]
    kept = memory(places[0].root.Document).setdefault("hulls", [])
    for old_key, old_faces, hull in kept:
        if old_key == key and len(old_faces) == len(faces) and all(map(_same, old_faces, faces)):
            return hull
    hull = hull_of(label, shapes, [mesh_object(place) for place in mesh_places], options)
    kept[:] = [(key, faces, hull), *kept[: _KEPT_HULLS - 1]]
    return hull


def _same(old: Any, new: Any) -> bool:
    return old.isPartner(new) and old.Placement.toMatrix().A == new.Placement.toMatrix().A


def hull_of(label: str, shapes: Sequence[Any], meshes: Sequence[Mesh], options: HullOptions) -> Hull:
    bodies = [leaf for shape in shapes for leaf in leaves(shape)]
    if not bodies:
        return prepare_hull(label, Mesh.joined(meshes), options)
    try:
        return _refined(label, bodies, meshes, options)
    except Part.OCCError:
        raise InputError(_("FreeCAD cannot mesh “{label}”: check its geometry.", label=label)) from None


def _refined(label: str, bodies: list[Any], meshes: Sequence[Mesh], options: HullOptions) -> Hull:
    deflection = max(body.BoundBox.DiagonalLength for body in bodies) / 1000
    rough = [_face_meshes(body, deflection) for body in bodies]
    faces = [face for body in rough for face in body]
    hull = prepare_hull(label, Mesh.joined([*faces, *meshes]), options)
    decks = [[_is_curved_deck(face, hull.frame.matrix[2]) for face in body] for body in rough]
    error = sum(map(sag_volume, faces)) / hull.mesh.volume
    if error < _VOLUME_ERROR and not any(map(any, decks)):
        return replace(hull, volume_error=error)

    # FreeCAD also limits the angle between facets, which may be what set the first mesh's size.
    deflection = min(deflection, 4e-4 * METRE * hull.mesh.extents.min())
    while True:
        faces = [
            face for body, deck in zip(bodies, decks, strict=True) for face in _face_meshes(body, deflection, deck)
        ]
        error = sum(map(sag_volume, faces)) / hull.mesh.volume
        step = float(np.clip(0.8 * _VOLUME_ERROR / max(error, 1e-12), 0.1, 0.7))
        if error < _VOLUME_ERROR or sum(map(len, faces)) / step > _MOST_TRIANGLES or deflection < 1e-5:
            return replace(prepare_hull(label, Mesh.joined([*faces, *meshes]), options), volume_error=error)
        deflection *= step


def _is_curved_deck(face: Mesh, up: Floats) -> bool:
    level = np.abs(face.normals @ up) > DECK_NORMAL
    return bool(len(face) and face.areas @ level > 0.8 * face.areas.sum() and sag_volume(face) > 1e-9 * face.size**3)


def _face_meshes(body: Any, deflection: float, decks: Sequence[bool] = ()) -> list[Mesh]:
    """Meshes a copy of the body as a whole, so that neighbouring faces share their edges' points."""
    copy = body.copy()
    faces = copy.Faces
    if any(decks) and deflection > _DECK_DEFLECTION:
        Part.makeCompound([face for face, is_deck in zip(faces, decks, strict=True) if is_deck]).tessellate(
            _DECK_DEFLECTION
        )
    copy.tessellate(deflection)
    return [tessellated(face, 1e9) for face in faces]
