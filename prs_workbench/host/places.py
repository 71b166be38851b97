"""Finds the shapes and meshes behind a link, where they really stand."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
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

    @cached_property
    def source(self) -> tuple[str, str]:
        return self.root.Name, self.path + self.element

    @property
    def is_mesh(self) -> bool:
        return self.obj.getLinkedObject(True).isDerivedFrom("Mesh::Feature")

    @property
    def is_drawn(self) -> bool:
        if self.is_mesh:
            return True
        shape = self.shape()
        if shape.isNull():  # It may be yet to be computed.
            return self.obj.isDerivedFrom("Part::Feature") and "Touched" in self.obj.State
        return shape.countElement("Face") > 0

    def count_solids(self) -> int:
        """A surface counts as one. It is 0 for what is yet to be computed."""
        if self.is_mesh:
            return self.obj.getLinkedObject(True).Mesh.countComponents()
        shape = self.shape()
        return 0 if shape.isNull() else max(1, shape.countElement("Solid"), shape.countElement("Shell"))

    def as_link(self) -> tuple[Any, str]:
        """The object itself where that stands for this place, as that link outlasts a move to another container."""
        is_own = own_place(self.obj, self.element).source == self.source and self.obj.Document is self.root.Document
        return (self.obj, self.element) if is_own else (self.root, self.path + self.element)

    def chain(self) -> list[Any]:
        """The objects along the path, from the root to its own."""
        names = self.path.split(".")[:-1]
        return [Place(self.root, "".join(f"{name}." for name in names[:depth])).obj for depth in range(len(names) + 1)]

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

    def children(self) -> list["Place"] | None:
        """What stands directly in this place, if it is a container or an array of containers or meshes."""
        target = self.obj.getLinkedObject(True)
        if self.element:
            return None
        if getattr(target, "ElementCount", False) and not _is_shape(target.LinkedObject):
            return [Place(self.root, f"{self.path}{index}.") for index in range(target.ElementCount)]
        if not any(target.isDerivedFrom(kind) for kind in _CONTAINERS):
            return None
        inside = [Place(self.root, self.path + name) for name in self.obj.getSubObjects()]
        siblings = {place.obj.FullName for place in inside}

        def is_listed(obj: Any) -> bool:
            """A container lists the members of its plain groups itself."""
            return obj.isDerivedFrom("App::DocumentObjectGroup") and all(
                each.FullName in siblings for each in obj.Group
            )

        return [place for place in inside if not is_listed(place.obj)]

    def members(self) -> Iterator["Place"]:
        """This place or, for a container, the parts in it. Hiding a part does not take it out."""
        if (children := self.children()) is None:
            yield self
            return
        siblings = [place.obj for place in children]
        for place, child in zip(children, siblings, strict=True):
            if not is_construction(child, siblings):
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
