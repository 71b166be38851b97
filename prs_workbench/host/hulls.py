"""Hulls from the document, meshed to a stated accuracy and prepared once for each change."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import compress
from typing import Any

import numpy as np
import Part

from prs_workbench.errors import InputError
from prs_workbench.geometry.arrays import Floats
from prs_workbench.geometry.mesh import Mesh
from prs_workbench.geometry.sag import sag_volume
from prs_workbench.language import _, current_language
from prs_workbench.ship.hull.deck_line import DECK_NORMAL
from prs_workbench.ship.hull.hull import Hull
from prs_workbench.ship.hull.mending import Origin
from prs_workbench.ship.hull.preparation import DrawnSurface, HullOptions, prepare_hull

from .meshing import METRE, leaves, memory, mesh_object, mesh_signature, require_current, tessellated
from .places import Place

# Of the whole volume. The immersed part has more surface for its volume, and is to stay within 0.05 %.
_VOLUME_ERROR = 1.9e-4
_DECK_DEFLECTION = 0.4  # mm, because sills are measured from the deck
_FIRST_DEFLECTION = 2.5e-4  # of the size; fine enough that loose faces stay within a seam of each other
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
        return prepare_hull(DrawnSurface(label, Mesh.joined(meshes), Origin.MESH, "mm"), options)
    try:
        return _refined(label, bodies, meshes, options)
    except Part.OCCError:
        raise InputError(_("FreeCAD cannot mesh “{label}”: check its geometry.", label=label)) from None


def _refined(label: str, bodies: list[Any], meshes: Sequence[Mesh], options: HullOptions) -> Hull:
    unclosed = [body for body in bodies if not body.Shells or not all(shell.isClosed() for shell in body.Shells)]
    origin = Origin.MESH if meshes else Origin.CAD_FACES if unclosed else Origin.CAD_SOLIDS
    repairs = []
    if any(not body.Shells for body in bodies) or len(unclosed) > 1:
        repairs.append(_("Loose faces joined: {count}.", count=sum(len(body.Faces) for body in unclosed)))
    if not all(body.isValid() for body in bodies if body.ShapeType == "Solid"):
        repairs.append(_("The solid is invalid, and its faces are used as they are."))

    def prepared(faces: list[Mesh]) -> Hull:
        surface = Mesh.joined([*faces, *meshes])
        hull = prepare_hull(DrawnSurface(label, surface, origin, "mm", tuple(repairs)), options)
        # The envelope may have more surface than was drawn, where a half is mirrored.
        mirrored = max(1.0, hull.mesh.extents.prod() / (surface.extents * hull.scale).prod())
        return replace(
            hull, volume_error=float(mirrored * sum(map(sag_volume, faces)) * hull.scale**3 / hull.mesh.volume)
        )

    deflection = max(body.BoundBox.DiagonalLength for body in bodies) * _FIRST_DEFLECTION
    rough = [_face_meshes(body, deflection) for body in bodies]
    hull = prepared([face for body in rough for face in body])
    decks = [[_is_curved_deck(face, hull.frame.matrix[2]) for face in body] for body in rough]
    sag = sum(sag_volume(face) for body in rough for face in body)
    allowed = sag * _VOLUME_ERROR / hull.volume_error if hull.volume_error else np.inf
    if sag <= allowed and not any(map(any, decks)):
        return hull

    # FreeCAD also limits the angle between facets, which may be what set the first mesh's size.
    deflection = min(deflection, 4e-4 * METRE * hull.mesh.extents.min() / hull.scale)
    while True:
        meshed = zip(bodies, decks, strict=True)
        faces = [
            face
            for body, deck in meshed
            for face in _face_meshes(body, deflection, deck, _DECK_DEFLECTION / hull.scale)
        ]
        sag = sum(map(sag_volume, faces))
        step = float(np.clip(0.75 * allowed / max(sag, 1e-300), 0.1, 0.7))
        if sag <= allowed or sum(map(len, faces)) / step > _MOST_TRIANGLES or deflection < 1e-5:
            return prepared(faces)
        deflection *= step


def _is_curved_deck(face: Mesh, up: Floats) -> bool:
    level = np.abs(face.normals @ up) > DECK_NORMAL
    return bool(len(face) and face.areas @ level > 0.8 * face.areas.sum() and sag_volume(face) > 1e-9 * face.size**3)


def _face_meshes(body: Any, deflection: float, decks: Sequence[bool] = (), deck_deflection: float = 0.0) -> list[Mesh]:
    """Meshes a copy of the body as a whole, so that neighbouring faces share their edges' points."""
    # OpenCASCADE gives up on some very large faces, and meshes them when they are made small.
    for shrink in (1.0, METRE / body.BoundBox.DiagonalLength):
        copy = body.copy()
        if shrink != 1:
            copy.scale(shrink)
        faces = copy.Faces
        if any(decks) and deflection > deck_deflection:
            Part.makeCompound(list(compress(faces, decks))).tessellate(shrink * deck_deflection)
        copy.tessellate(shrink * deflection)
        meshes = [tessellated(face, 1e9).transformed(np.eye(3) / shrink) for face in faces]
        if all(len(mesh) or face.Area < (shrink * deflection) ** 2 for mesh, face in zip(meshes, faces, strict=True)):
            break
    return meshes
