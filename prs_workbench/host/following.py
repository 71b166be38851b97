"""Follows a document, so that a new snapshot reads only the items that its changes can have touched."""

from functools import cache
from typing import Any

import FreeCAD

from prs_workbench.language import current_language
from prs_workbench.ship.ship import Ship

from .objects import kind_name
from .recall import Recall
from .snapshot import read_ship


def _is_local(obj: Any, name: str) -> bool:
    """Whether a change of this property can alter only the items that lead to this object by their links."""
    if kind_name(obj):
        return name != "Group"
    is_plain = obj.isDerivedFrom("Part::Feature") or obj.isDerivedFrom("Mesh::Feature")
    return is_plain and not obj.hasExtension("App::GroupExtension") and not hasattr(obj, "ElementList")


class Follower:
    """It observes FreeCAD until it is closed."""

    def __init__(self) -> None:
        self._latest: tuple[tuple[str, str], Ship] | None = None
        self._touched: dict[str, Any] | None = None  # None where anything may have changed
        self._recall = Recall()
        FreeCAD.addDocumentObserver(self)

    def close(self) -> None:
        FreeCAD.removeDocumentObserver(self)

    def snapshot(self, vessel: Any) -> Ship:
        key = vessel.FullName, current_language()
        earlier = self._latest[1] if self._latest and self._latest[0] == key else None

        @cache  # Not before it is needed: reading starts with a recompute, which may touch more.
        def reached() -> set[str]:
            return {user.Name for obj in (self._touched or {}).values() for user in (obj, *obj.InListRecursive)}

        ship = read_ship(
            vessel, earlier, lambda name: self._touched is not None and name not in reached(), self._recall
        )
        self._latest, self._touched = (key, ship), {}
        return ship

    def slotChangedObject(self, obj: Any, name: str) -> None:
        self._recall.changed(obj, name)
        if self._touched is not None and obj.Document and _is_local(obj, name):
            self._touched[obj.FullName] = obj
        else:
            self._touched = None

    slotRemoveDynamicProperty = slotChangedObject

    def slotCreatedObject(self, obj: Any) -> None:
        self._recall.objects_came_or_went()
        self._touched = None

    slotDeletedObject = slotDeletedDocument = slotCreatedObject

    def slotRecomputedObject(self, obj: Any) -> None:
        """It may have failed, or have been mended, with no change of its own."""
        self._recall.recomputed(obj)
        if self._touched is not None:
            self._touched[obj.FullName] = obj
