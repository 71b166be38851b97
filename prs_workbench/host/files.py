"""Opens documents and CAD files, and finds the vessel or the hull in them."""

import re
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path
from typing import Any
from xml.etree import ElementTree

import FreeCAD
import Part

from prs_workbench.errors import InputError
from prs_workbench.language import _
from prs_workbench.ship.hull.hull import Hull
from prs_workbench.ship.hull.preparation import HullOptions

from .hulls import hull_at, hull_of
from .objects import is_vessel, links_of, vessels_in
from .places import Place, is_construction, own_place
from .snapshot import read_vessel


@contextmanager
def opened(path: Path) -> Iterator[Any]:
    """The document in `path`, closed again afterwards and never saved."""
    not_a_model = InputError(_("“{file}” is not a FreeCAD document, or is damaged.", file=path.name))
    # FreeCAD opens a damaged archive as an empty or partial document and only logs it.
    try:
        with zipfile.ZipFile(path) as archive:
            if archive.testzip() or ElementTree.fromstring(archive.read("Document.xml")).tag != "Document":
                raise not_a_model
        document = FreeCAD.openDocument(str(path))
    except Exception:
        raise not_a_model from None
    try:
        yield document
    finally:
        FreeCAD.closeDocument(document.Name)


def object_named(document: Any, name: str) -> Any:
    found = document.getObjectsByLabel(name) or [document.getObject(name)]
    if found[0] is None:
        raise InputError(_("“{file}” has no object “{name}”.", file=Path(document.FileName).name, name=name))
    return found[0]


def vessel_in(document: Any, name: str | None) -> Any:
    if name:
        return object_named(document, name)
    vessels = vessels_in(document)
    if not vessels:
        raise InputError(
            _("“{file}” has no Vessel: create one in the PRS workbench.", file=Path(document.FileName).name)
        )
    return _the_only(vessels, document)


def hull_in(document: Any, name: str | None, given: dict[str, Any]) -> tuple[Hull, float | None]:
    """The hull and, where it is a Vessel's, the density of its water. `given` overrides the hull's options."""
    chosen = object_named(document, name) if name else _the_only(vessels_in(document) or _bodies(document), document)
    if not is_vessel(chosen):
        return hull_at([own_place(chosen)], HullOptions(**given)), None
    vessel, hull = read_vessel(chosen)
    if given:
        hull = hull_at([own_place(*link) for link in links_of(chosen)], replace(HullOptions.of(vessel), **given))
    return hull, vessel.water_density


def _bodies(document: Any) -> list[Any]:
    """The objects at the top of the tree that have faces; the visible ones if there are any."""
    top = [obj for obj in document.Objects if own_place(obj).root is obj]
    top = [obj for obj in top if not obj.isDerivedFrom("App::DocumentObjectGroup")]
    bodies = [
        obj
        for obj in top
        if not is_construction(obj, top) and any(part.is_mesh or part.shape().Faces for part in Place(obj).members())
    ]
    return [obj for obj in bodies if obj.Visibility] or bodies


def _the_only(objects: list[Any], document: Any) -> Any:
    file = Path(document.FileName).name
    if not objects:
        raise InputError(_("“{label}” holds no faces.", label=file))
    if len(objects) > 1:
        names = ", ".join(f"“{obj.Label}”" for obj in objects)
        raise InputError(_("“{file}” holds {names}: choose one with --object.", file=file, names=names))
    return objects[0]


def hull_from_cad(path: Path, options: HullOptions) -> Hull:
    try:
        shape = Part.read(str(path)) if _has_its_end(path) else Part.Shape()
    except Exception:  # OpenCASCADE reports a bad file in many ways.
        shape = Part.Shape()
    if shape.isNull() or not shape.Faces:
        raise InputError(
            _("“{file}” cannot be read as a shape: it is empty, cut short or of another format.", file=path.name)
        )
    return hull_of(path.name, [shape], [], options)


def _has_its_end(path: Path) -> bool:
    """OpenCASCADE reads what there is of an IGES file that is cut short, and says nothing."""
    if path.suffix.lower() not in (".iges", ".igs"):
        return True
    with path.open("rb") as file:
        file.seek(max(0, path.stat().st_size - 1000))
        return bool(re.search(rb"T[ 0]*1\s*\x1a?$", file.read()))
