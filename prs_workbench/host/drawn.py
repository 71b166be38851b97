"""Everything that is drawn in a document, wherever it stands in the tree, and whether it is shown."""

from collections.abc import Iterator
from typing import Any, NamedTuple

from .objects import kind_name
from .places import Place

_DRAWN = ("Part::Feature", "Mesh::Feature")
_DATUMS = ("Part::Datum", "Sketcher::SketchObject")
_PICTURES = ("App::VRMLObject", "App::InventorObject")
# Operations whose result takes the place of what is in this property. The tool of a cut is not among them.
_REPLACED = {
    "Part::Fuse": ("Base", "Tool"),
    "Part::MultiFuse": ("Shapes",),
    "Part::Cut": ("Base",),
    "Part::FilletBase": ("Base",),
    "Part::Thickness": ("Faces",),
    "Part::Refine": ("Source",),
    "PartDesign::Body": ("BaseFeature",),
}


class Drawn(NamedTuple):
    place: Place
    is_shown: bool
    target: str  # the FullName of the object that holds its shape
    is_picture: bool  # it can be shown, but has no shape that could be read


def drawn_in(document: Any) -> list[Drawn]:
    """What stands in several places, through Links to its container, is there once for each."""
    objects = document.Objects
    elements = {each.FullName for obj in objects for each in getattr(obj, "ElementList", ())}
    # A plain group neither moves nor hides its members, so they are at the top themselves.
    top = [obj for obj in objects if not obj.isDerivedFrom("App::DocumentObjectGroup") and obj.FullName not in elements]
    return [
        drawn
        for obj in top
        if not obj.getParentGeoFeatureGroup() and not kind_name(obj)
        for drawn in _within(Place(obj), obj.Visibility)
    ]


def _within(place: Place, is_shown: bool) -> Iterator[Drawn]:
    obj = place.obj
    if (children := place.children()) is not None:
        for child in children:
            # Arrays and groups of Links keep their own list of what is shown; other containers answer -1.
            listed = obj.isElementVisible(child.path.removeprefix(place.path).removesuffix("."))
            is_element = bool(getattr(obj.getLinkedObject(True), "ElementCount", 0))
            yield from _within(
                child, is_shown and (listed > 0 or (listed < 0 and (is_element or child.obj.Visibility)))
            )
        return
    target = _final_target(obj)
    is_picture = _is_any(target, _PICTURES)
    is_broken_link = target.isDerivedFrom("App::Link") and "Invalid" in target.State
    if is_picture or is_broken_link or (_is_any(target, _DRAWN) and not _is_any(target, _DATUMS)):
        yield Drawn(place, is_shown, target.FullName, is_picture)
        # The shape of an array is that of its shown elements.
        for index in range(getattr(obj.getLinkedObject(True), "ElementCount", 0)):
            if obj.isElementVisible(str(index)) == 0:
                yield Drawn(Place(place.root, f"{place.path}{index}."), False, target.FullName, is_picture)


def _final_target(obj: Any) -> Any:
    target = obj.getLinkedObject(True)
    if getattr(target, "ElementCount", 0) and (linked := target.LinkedObject) and not _is_any(target, _DRAWN):
        return _final_target(linked[0] if isinstance(linked, tuple) else linked)
    return target


def _is_any(obj: Any, types: tuple[str, ...]) -> bool:
    return any(map(obj.isDerivedFrom, types))


def users_of(obj: Any) -> list[Any]:
    """The shapes and Links that are made from `obj`."""
    return [
        user
        for user in obj.InList
        if (_is_any(user, _DRAWN) or user.isDerivedFrom("App::Link")) and not _is_any(user, _DATUMS)
    ]


def results_of(obj: Any, is_solid: bool) -> set[str]:
    """The FullNames of all that takes the place of `obj`. A face is a step towards whatever is made from it."""
    results = [user for user in users_of(obj) if not is_solid or obj in _replaced_by(user)]
    return {name for user in results for name in (user.FullName, *results_of(user, True))}


def fused_from(obj: Any) -> list[Any]:
    """The objects of which `obj` is only the union."""
    return _replaced_by(obj) if _is_any(obj, ("Part::Fuse", "Part::MultiFuse", "Part::Refine")) else []


def _replaced_by(user: Any) -> list[Any]:
    values = [getattr(user, name) for kind, names in _REPLACED.items() if user.isDerivedFrom(kind) for name in names]
    return [each for value in values for each in (value if isinstance(value, list | tuple) else [value])]
