"""The places in a document that a vessel and her items link."""

from contextlib import suppress
from functools import cached_property
from typing import Any

from prs_workbench.errors import InputError
from prs_workbench.ship.kinds.declaration import KINDS

from .objects import items_of, kind_name
from .parts import PartReader
from .places import Place


class MarkedPlaces:
    def __init__(self, vessel: Any, reader: PartReader) -> None:
        self.hull: list[Place] = []
        self.things: list[Place] = []
        self.spaces: list[Place] = []  # such as rooms and tanks
        self.faces: dict[tuple[str, str], list[Place]] = {}  # by the source of their object
        self._containers: dict[str, tuple[str, ...]] = {}  # their paths, by the name of their root
        for item in (vessel, *items_of(vessel)):
            kind = KINDS.get(kind_name(item) or "")
            wholes = self.hull if item is vessel else self.things if kind and kind.is_solid else self.spaces
            with suppress(InputError):  # The item reports that.
                for place, members in reader.places_of(item):
                    self._add(place, members, wholes)

    def _add(self, place: Place, members: list[Place], wholes: list[Place]) -> None:
        root = place.root.Name
        if place.element.startswith("Face"):
            self.faces.setdefault((root, place.path), []).append(place)
        else:
            wholes += members
        if members != [place]:
            self._containers[root] = (*self._containers.get(root, ()), place.path)

    @cached_property
    def solid_sources(self) -> set[tuple[str, str]]:
        return {place.source for place in (*self.hull, *self.things)}

    @cached_property
    def space_sources(self) -> set[tuple[str, str]]:
        return {place.source for place in self.spaces}

    def covers(self, place: Place) -> bool:
        """Whether the whole object is linked, itself or through a container."""
        is_held = place.path.startswith(self._containers.get(place.source[0], ()))
        return is_held or place.source in self.solid_sources or place.source in self.space_sources
