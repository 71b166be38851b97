"""Finds the shapes and meshes behind a link, where they really stand."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import FreeCAD
import Part

from prs_workbench.errors import InputError
from prs_workbench.language import _

_CONTAINERS = ("App::Part", "App::DocumentObjectGroup", "App::LinkGroup")
_CONSUMERS = ("Part::Boolean", "Part::MultiFuse", "Part::MultiCommon", "Part::Compound", "Part::FilletBase")
_CONSTRUCTION = ("Part::Datum", "App::OriginFeature", "App::DatumElement", "Part::Part2DObject")


@dataclass(frozen=True, eq=False)
class Place:
    """An object, or one face of it, reached from the top of the tree."""

    root: Any
    path: str = ""  # ends in a dot unless it is empty
    element: str = ""

    @property
    def obj(self) -> Any:
        found = self.root.getSubObject(self.path, retType=1) if self.path else self.root
        if found is None:
            raise InputError(
                _("“{label}” no longer holds the linked part {path}", label=self.root.Label, path=self.path)
            )
        return found

    @property
    def label(self) -> str:
        return self.obj.Label

    @property
    def source(self) -> tuple[str, str]:
        return self.root.Name, self.path + self.element

    @property
    def is_mesh(self) -> bool:
        return self.obj.getLinkedObject(True).isDerivedFrom("Mesh::Feature")

    def matrix(self) -> Any:
        """From the coordinates in which the final linked object is drawn to the document's."""
        own = self.root.getSubObject(self.path, retType=4)
        return self.obj.getLinkedObject(recursive=True, matrix=own, transform=False)[1]

    def shape(self) -> Any:
        try:
            # Asked for a sub-element with none named, FreeCAD 1.0 cuts a compound down to its one solid.
            shape = Part.getShape(self.root, self.path + self.element, needSubElement=bool(self.element))
        except (FreeCAD.Base.FreeCADError, Part.OCCError, RuntimeError, ValueError, IndexError):
            shape = Part.Shape()
        if self.element and shape.isNull():
            raise InputError(_("“{label}” no longer has {element}.", label=self.label, element=self.element))
        return shape

    def members(self) -> Iterator["Place"]:
        """This place or, for a container, the parts in it. Hiding a part does not take it out."""
        target = self.obj.getLinkedObject(True)
        if not self.element and getattr(target, "ElementCount", False) and not _is_shape(target.LinkedObject):
            for index in range(target.ElementCount):
                yield from Place(self.root, f"{self.path}{index}.").members()
            return
        if self.element or not any(target.isDerivedFrom(kind) for kind in _CONTAINERS):
            yield self
            return
        inside = [Place(self.root, self.path + name) for name in self.obj.getSubObjects()]
        siblings = [place.obj for place in inside]
        for place, child in zip(inside, siblings, strict=True):
            # A container lists the members of its plain groups itself.
            listed = child.isDerivedFrom("App::DocumentObjectGroup") and all(obj in siblings for obj in child.Group)
            if not listed and not is_construction(child, siblings):
                yield from place.members()


def _is_shape(linked: Any) -> bool:
    obj = linked[0] if isinstance(linked, tuple) else linked
    return obj is None or obj.getLinkedObject(True).isDerivedFrom("Part::Feature")


def is_construction(obj: Any, siblings: list[Any]) -> bool:
    """Whether `obj` only serves to build another of `siblings`."""
    if any(obj.isDerivedFrom(kind) for kind in _CONSTRUCTION) or hasattr(obj, "PrsKind"):
        return True
    users = [user for user in obj.InList if user in siblings and not user.hasExtension("App::GroupExtension")]
    users = [user for user in users if not hasattr(user, "PrsKind")]
    return any(not obj.Visibility or any(user.isDerivedFrom(kind) for kind in _CONSUMERS) for user in users)


def _split(path: str) -> tuple[str, str]:
    objects, dot, element = path.rpartition(".")
    return objects + dot, element


def own_place(obj: Any, path: str = "") -> Place:
    """Where `obj` stands through its own containers."""
    path, element = _split(path)
    while parent := obj.getParentGeoFeatureGroup():
        obj, path = parent, f"{obj.Name}.{path}"
    for array in obj.InList:
        if obj in getattr(array, "ElementList", ()):
            return own_place(array, f"{array.ElementList.index(obj)}.{path}{element}")
    return Place(obj, path, element)


def all_places(obj: Any, path: str = "") -> list[Place]:
    """Its own place, and those of the copies that Links to its containers make."""
    own = own_place(obj, path)
    container = obj.getParentGeoFeatureGroup()
    if container is None or "." in path:
        return [own]
    return [Place(place.root, f"{place.path}{obj.Name}.", own.element) for place in _instances(container)]


def _instances(container: Any) -> list[Place]:
    places = all_places(container)
    for link in dict.fromkeys(container.InList):
        if link.isDerivedFrom("App::Link") and link.LinkedObject == container and link.Document is container.Document:
            elements = [f"{index}." for index in range(link.ElementCount)] or [""]
            places += [Place(place.root, place.path + element) for place in _instances(link) for element in elements]
    return places
