"""What has been read of a document, kept from one snapshot to the next until the objects behind it change."""

from collections.abc import Callable, Hashable
from typing import Any, NamedTuple, TypeVar

from .places import Place

Result = TypeVar("Result")
# FreeCAD sets these on a container or a Link when something within it has changed.
ECHOES = ("_GroupTouched", "_LinkTouched")
_OF_GEOMETRY = ("Placement", "LinkPlacement", "Shape", "Mesh")


class _Known(NamedTuple):
    results: dict[Hashable, Any]
    sources: set[str]  # the object, and all that it is made from
    holders: set[str]  # the containers and Links that lead to it


class Recall:
    """Objects are named by their FullName. Whoever keeps one must tell it of every change."""

    def __init__(self) -> None:
        self._context: object = None
        self._of_tree: dict[Hashable, Any] = {}
        self._of_places: dict[tuple[str, str], _Known] = {}
        self._changed: set[str] = set()
        self._recomputed: set[str] = set()

    def changed(self, obj: Any, name: str) -> None:
        if name not in ECHOES:
            self._changed.add(obj.FullName)
            if name not in _OF_GEOMETRY:
                self._of_tree = {}

    def recomputed(self, obj: Any) -> None:
        self._recomputed.add(obj.FullName)

    def objects_came_or_went(self) -> None:
        self._of_tree, self._of_places = {}, {}

    def start_snapshot(self, context: object) -> None:
        """Forgets what is out of date, which is everything in another `context`."""
        if context != self._context:
            self.objects_came_or_went()
        touched = self._changed | self._recomputed
        self._of_places = {
            source: known
            for source, known in self._of_places.items()
            if known.sources.isdisjoint(touched) and known.holders.isdisjoint(self._changed)
        }
        self._context, self._changed, self._recomputed = context, set(), set()

    def of_tree(self, key: Hashable, work: Callable[[], Result]) -> Result:
        """For what does not depend on any shape or placement."""
        if key not in self._of_tree:
            self._of_tree[key] = work()
        return self._of_tree[key]

    def of_place(self, place: Place, key: Hashable, work: Callable[[], Result]) -> Result:
        if (known := self._of_places.get(place.source)) is None:
            *holders, obj = place.chain()
            sources = {each.FullName for each in (obj, *obj.OutListRecursive)}
            names = {each.FullName for holder in holders for each in _through_links(holder)}
            known = self._of_places[place.source] = _Known({}, sources, names)
        if key not in known.results:
            known.results[key] = work()
        return known.results[key]


def _through_links(obj: Any) -> list[Any]:
    linked = obj.getLinkedObject(False)
    if linked is obj and getattr(obj, "ElementCount", False):  # An array answers with itself.
        linked = obj.LinkedObject[0] if isinstance(obj.LinkedObject, tuple) else obj.LinkedObject
    return [obj] if linked is None or linked is obj else [obj, *_through_links(linked)]
