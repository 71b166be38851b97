"""The book, to which each topic adds its checks, and the chapters that bind each vessel."""

from collections.abc import Callable

from prs_workbench.rules.engine.book import Book
from prs_workbench.ship.kinds.inland import Convoy, ConvoyCoupling, Helm
from prs_workbench.ship.kinds.outfit import Room
from prs_workbench.ship.kinds.steering import Nozzle, Rudder
from prs_workbench.ship.ship import Ship

from . import DECLARATION
from .transitions import with_provisions
from .vessel import has_type, is_passenger_vessel, is_propelled
from .vessel_fields import InlandFields


def is_manned(ship: Ship) -> bool:
    """1.1.5 spares a pushed barge with no crew. Any room but a hold, or any steering gear, shows that she has one."""
    rooms = [room for room in ship.all(Room) if room.use != "hold"]
    return ship.vessel.type != "pushed barge" or bool(rooms or ship.all(Rudder) or ship.all(Nozzle) or ship.all(Helm))


def _is_steered(ship: Ship) -> bool:
    return is_propelled(ship) or ship.vessel.type == "towed barge" or bool(ship.all(Rudder) or ship.all(Nozzle))


def _carries(*goods: str) -> Callable[[Ship], bool]:
    return lambda ship: InlandFields.of(ship.vessel).dangerous_goods in goods


_CHAPTERS: dict[str, Callable[[Ship], object]] = {
    "2.1.2": has_type("towed barge"),
    "2.": is_propelled,
    "3.": _is_steered,
    "5.2.": is_manned,
    "6.": lambda ship: has_type("pusher", "pushed barge")(ship) or ship.all(Convoy) or ship.all(ConvoyCoupling),
    "8.": lambda ship: _is_steered(ship) or ship.all(Helm),
    "10.1.": is_manned,
    "13.": is_manned,
    "14.": lambda ship: InlandFields.of(ship.vessel).equipment_standard,
    "15.": is_passenger_vessel,
    "16.3.": _carries("dry"),
    "16.4.": _carries("G"),
    "16.5.": _carries("C"),
    "16.6.3.": _carries("N"),
    "16.6.": _carries("N", "open N"),
}


def _binds(ship: Ship, clause: str) -> bool:
    """The first entry that the clause starts with decides. A clause with no entry binds every vessel."""
    for start, applies in _CHAPTERS.items():
        if clause.startswith(start):
            return bool(applies(ship))
    return True


BOOK = Book(DECLARATION, binds=_binds, amend=with_provisions)
