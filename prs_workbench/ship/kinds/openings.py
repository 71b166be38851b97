"""The kinds that are openings, or that close one."""

from .closures import AirPipe, Door, Hatch, Opening, Sidescuttle, Ventilator
from .deck_gear import HawsePipe
from .declaration import Item
from .inland import ReliefValve
from .outfit import DeckLight, FreeingPort, Gate, HatchCover, Window

# Where one object holds several, the first of these is proposed for the whole.
OPENING_KINDS: tuple[type[Item], ...] = (
    *(Door, Hatch, Ventilator, AirPipe, Window, Sidescuttle, DeckLight, HatchCover),
    *(Opening, FreeingPort, Gate, HawsePipe, ReliefValve),
)
OPENINGS = tuple(kind.kind_name() for kind in OPENING_KINDS)
