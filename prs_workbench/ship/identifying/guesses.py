"""A kind that is proposed for something, with the reason."""

from typing import Any, NamedTuple

from prs_workbench.ship.kinds.declaration import KINDS, Item

Properties = tuple[tuple[str, Any], ...]  # by the names that documents give them

# Where one object holds several, the first of these is proposed for the whole.
OPENINGS = (
    "Door",
    "Hatch",
    "Ventilator",
    "AirPipe",
    "Window",
    "Sidescuttle",
    "DeckLight",
    "HatchCover",
    "Opening",
    "FreeingPort",
    "Gate",
    "HawsePipe",
    "ReliefValve",
)


class Guess(NamedTuple):
    name: str  # of the kind
    reason: str
    properties: Properties = ()

    @property
    def kind(self) -> type[Item]:
        return KINDS[self.name]

    @property
    def is_opening(self) -> bool:
        return self.name in OPENINGS

    @property
    def is_plain(self) -> bool:
        return self.name == "Structure"
