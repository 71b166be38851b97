"""Shapes and Mesh objects as meshes in metres, made once for each change of shape."""

from collections.abc import Container, Hashable, Iterator
from typing import Any

import FreeCAD
import numpy as np
import Part

from prs_workbench.errors import InputError
from prs_workbench.geometry.arrays import Floats, groups
from prs_workbench.geometry.files import require_few_enough
from prs_workbench.geometry.mesh import Mesh
from prs_workbench.language import _

from .places import Place

METRE = 1000.0
_PART_DEFLECTION = 0.25  # mm, so that heights hold to the millimetre
_FINEST = 2e-5  # of a part's size
_COSTLY = 10_000  # triangles
_MOST_SHARED = 50

_memories: dict[str, dict[Hashable, Any]] = {}


def memory(document: Any) -> dict[Hashable, Any]:
    """What is kept for a document for as long as it is open."""
    for name in _memories.keys() - FreeCAD.listDocuments().keys():
        del _memories[name]
    return _memories.setdefault(document.Name, {})


def matrix_of(matrix: Any) -> Floats:
    """A FreeCAD matrix as one that acts on metres."""
    array = np.array(matrix.A).reshape(4, 4)
    array[:3, 3] /= METRE
    return array


def leaves(shape: Any) -> list[Any]:
    """Each solid and shell of a shape, and its loose faces together. Touching solids must be meshed one by one."""
    found = bodies_of(shape)
    loose = [leaf for leaf in found if leaf.ShapeType == "Face"]
    solid = [leaf for leaf in found if leaf.ShapeType != "Face"]
    return solid + ([Part.makeCompound(loose)] if len(loose) > 1 else loose)


def bodies_of(shape: Any) -> list[Any]:
    """Each solid, shell and loose face of a shape."""
    return list(_descend(shape))


def _descend(shape: Any) -> Iterator[Any]:
    if shape.isNull():
        return
    if shape.ShapeType in ("Compound", "CompSolid"):
        for child in shape.childShapes():
            yield from _descend(child)
    elif shape.ShapeType in ("Solid", "Shell", "Face"):
        yield shape


def tessellated(shape: Any, deflection: float) -> Mesh:
    """A shape that is already a copy: meshing writes into it, and reuses whatever mesh it finds there."""
    points, faces = shape.tessellate(deflection)
    return Mesh.of(np.array([(point.x, point.y, point.z) for point in points]) / METRE, faces)


def mesh_signature(place: Place) -> Hashable:
    """Changes when a Mesh object or its place does."""
    mesh = place.obj.getLinkedObject(True).Mesh
    # Turned within its own box, it has the same sizes.
    some = sorted({int(each) for each in np.linspace(0, mesh.CountFacets - 1, 32)}) if mesh.CountFacets else []
    points = [tuple(each) for each in mesh.meshFromSegment(some).Topology[0]]
    return mesh.CountFacets, mesh.CountPoints, repr((mesh.Area, mesh.Volume, mesh.BoundBox, points)), place.matrix().A


def mesh_object(place: Place) -> Mesh:
    require_few_enough(place.label, place.obj.getLinkedObject(True).Mesh.CountFacets)
    mesh = place.obj.getLinkedObject(True).Mesh.copy()
    mesh.Placement = FreeCAD.Placement()
    points, faces = mesh.Topology
    local = Mesh.of(np.array([(point.x, point.y, point.z) for point in points]) / METRE, faces)
    return local.transformed(matrix_of(place.matrix()))


def require_recomputed(obj: Any, label: str, sources: list[Any]) -> None:
    """One whose last recompute failed, or never came as one of its `sources` failed, still shows its earlier state."""
    broken = [each for each in sources if "Invalid" in each.State]
    if broken or "Invalid" in obj.State:
        label = broken[0].Label if broken else label
        raise InputError(_("“{label}” has an error in the model: mend it and recompute.", label=label))


def require_current(place: Place) -> None:
    obj = place.obj.getLinkedObject(True)
    require_recomputed(obj, place.label, obj.OutListRecursive)


def part_meshes(place: Place, scale: float, shape: Any, left_out: Container[int]) -> dict[int, Mesh]:
    """One mesh for each separate body at `place`, by its number. A Mesh object has no `shape`."""
    require_current(place)
    kept, key = memory(place.root.Document), (place.obj.getLinkedObject(True).FullName, place.element, scale)
    if place.is_mesh:
        signature = mesh_signature(place)
        if kept.get((key, place.source), (None,))[0] != signature:
            mesh = mesh_object(place)
            if not np.isfinite(mesh.vertices).all():
                raise InputError(
                    _("“{label}” has coordinates that are not numbers (NaN or infinite).", label=place.label)
                )
            kept[key, place.source] = (
                signature,
                [mesh.only(faces) for faces in groups(mesh.patches())] if len(mesh) else [],
            )
        return dict(enumerate(kept[key, place.source][1]))

    meshes = {}
    for number, leaf in enumerate(bodies_of(shape)):
        if number in left_out:
            continue
        # The elements of an array share one shape.
        known = [kept[key, index] for index in (number, number - 1) if (key, index) in kept]
        entry = next((entry for entry in known if entry[0].isPartner(leaf)), None) or (
            leaf,
            _shared_mesh(leaf, place, scale),
        )
        kept[key, number] = entry
        move = leaf.Placement.multiply(entry[0].Placement.inverse()).toMatrix()
        meshes[number] = entry[1].transformed(matrix_of(move))
    return meshes


def _shared_mesh(leaf: Any, place: Place, scale: float) -> Mesh:
    """A compound may hold a copy of a body that was slow to mesh."""
    costly, box = memory(place.root.Document).setdefault((_shared_mesh, scale), []), leaf.BoundBox
    for other, mesh in costly:
        if other.BoundBox.Center.isEqual(box.Center, 1e-3) and are_same(leaf, other):
            return mesh
    if len(mesh := _part_mesh(leaf, place, scale)) > _COSTLY:
        costly[:] = [(leaf, mesh), *costly[:_MOST_SHARED]]
    return mesh


def are_same(body: Any, other: Any) -> bool:
    """Whether two solids, shells or faces that have the same box are one shape in one place."""
    if body.ShapeType != other.ShapeType or not np.isclose(body.Area, other.Area, rtol=1e-7):
        return False
    if not body.CenterOfMass.isEqual(other.CenterOfMass, 1e-3):
        return False
    # One that is turned about its own middle differs only in its inertia.
    inertia, others = np.array(body.MatrixOfInertia.A), np.array(other.MatrixOfInertia.A)
    return bool(np.allclose(inertia, others, rtol=0, atol=1e-6 * np.abs(inertia).max()))


def _part_mesh(leaf: Any, place: Place, scale: float) -> Mesh:
    try:
        mesh = tessellated(leaf.copy(), max(_PART_DEFLECTION / scale, _FINEST * leaf.BoundBox.DiagonalLength))
    except Part.OCCError:
        mesh = Mesh.joined([])
    if not len(mesh):
        raise InputError(_("FreeCAD cannot mesh “{label}”: check its geometry.", label=place.label))
    mesh = mesh.welded(1e-8 / scale)
    return mesh.flipped() if not len(mesh.rim) and mesh.volume < 0 else mesh
