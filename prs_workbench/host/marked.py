"""The places in a document that a vessel and her items link."""

from contextlib import suppress
from functools import cached_property
from typing import Any

from prs_workbench.errors import InputError
from prs_workbench.ship.identifying.labels import term_in
from prs_workbench.ship.kinds.declaration import KINDS
from prs_workbench.ship.kinds.openings import OPENINGS

from .objects import items_of, kind_name
from .parts import PartReader
from .places import Place

_OTHER_FITTINGS = ("Rudder", "Railing", "Bollard", "Stair", "Seat", "Mast")


class MarkedPlaces:
    def __init__(self, vessel: Any, reader: PartReader) -> None:
        self.hull: list[Place] = []
        self.things: list[Place] = []
        self.spaces: list[Place] = []  # such as rooms and tanks
        self.faces: dict[tuple[str, str], list[Place]] = {}  # by the source of their object
        self._containers: dict[str, tuple[str, ...]] = {}  # their paths, by the name of their root
        self._strays: set[tuple[str, str]] = set()
        for item in (vessel, *items_of(vessel)):
            kind = KINDS.get(kind_name(item) or "")
            wholes = self.hull if item is vessel else self.things if kind and kind.is_solid else self.spaces
            with suppress(InputError):  # The item reports that.
                for place, members in reader.places_of(item):
                    strays = _strays(kind_name(item), place, members)
                    self._strays |= {member.source for member in strays}
                    self._add(place, members, [member for member in members if member not in strays], wholes)

    def _add(self, place: Place, members: list[Place], named: list[Place], wholes: list[Place]) -> None:
        root = place.root.Name
        if place.element.startswith("Face"):
            self.faces.setdefault((root, place.path), []).append(place)
        else:
            wholes += named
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
        is_held = place.path.startswith(self._containers.get(place.source[0], ())) and place.source not in self._strays
        return is_held or place.source in self.solid_sources or place.source in self.space_sources


def _strays(kind: str | None, place: Place, members: list[Place]) -> list[Place]:
    """Those whose labels name an opening or a fitting, under a mark that does not say what they are.

    A mass or a windage does not say so. Nor does the mark of a container, such as that of a house.
    """
    if kind in (*OPENINGS, "Structure") or (members == [place] and kind not in ("Weight", "Windage")):
        return []
    kinds = (*OPENINGS, *_OTHER_FITTINGS) if kind in ("Vessel", "Deckhouse") else OPENINGS
    return [member for member in members if (term := term_in(member.label)) and term.kind in kinds]
