"""The book, to which each topic adds its checks, and the chapters that bind each vessel."""

from collections.abc import Callable
from dataclasses import replace

from prs_workbench.errors import MissingError
from prs_workbench.rules.engine.book import Book
from prs_workbench.rules.engine.findings import Finding
from prs_workbench.ship.kinds.inland import Convoy, ConvoyCoupling, Helm
from prs_workbench.ship.kinds.lack import Lack
from prs_workbench.ship.kinds.steering import Nozzle, Rudder, SteeringGear
from prs_workbench.ship.ship import Ship

from . import DECLARATION
from .transitions import with_provisions
from .vessel import carries_dangerous_goods, has_crew_rooms, has_type, is_passenger_vessel, is_propelled
from .vessel_fields import InlandFields


def is_manned(ship: Ship) -> bool:
    """1.1.5 spares a pushed barge with no crew. Any room but a hold, or any steering gear, shows that she has one."""
    if ship.any_of(Rudder, Nozzle, SteeringGear, Helm):
        return True
    return not has_type("pushed barge")(ship) or has_crew_rooms(ship)


def _is_steered(ship: Ship) -> bool:
    return bool(ship.any_of(Rudder, Nozzle, SteeringGear)) or is_propelled(ship) or has_type("towed barge")(ship)


_CHAPTERS: dict[str, Callable[[Ship], object]] = {
    "2.1.2": has_type("towed barge"),
    "2.": is_propelled,
    "3.": _is_steered,
    "5.2.": is_manned,
    "6.": lambda ship: ship.any_of(Convoy, ConvoyCoupling) or has_type("pusher", "pushed barge")(ship),
    "8.": lambda ship: ship.all(Helm) or _is_steered(ship),
    "10.1.": is_manned,
    "13.": is_manned,
    "14.": lambda ship: InlandFields.of(ship.vessel).equipment_standard,
    "15.": is_passenger_vessel,
    "16.3.": carries_dangerous_goods("dry"),
    "16.4.": carries_dangerous_goods("G"),
    "16.5.": carries_dangerous_goods("C"),
    "16.6.3.": carries_dangerous_goods("N"),
    "16.6.": carries_dangerous_goods("N", "open N"),
}


def _binds(ship: Ship, clause: str) -> bool:
    """The first entry that the clause starts with decides. A clause with no entry binds every vessel."""
    for start, applies in _CHAPTERS.items():
        if clause.startswith(start):
            return bool(applies(ship))
    return True


def _may_bind(ship: Ship, clause: str) -> bool:
    try:
        return _binds(ship, clause)
    except MissingError:
        return True


def _amended(ship: Ship, finding: Finding) -> Finding:
    """A finding is missing for as long as it is not known whether its chapter binds her."""
    try:
        _binds(ship, finding.clause)
    except MissingError as error:
        finding = replace(finding, declared=None).lacking(Lack.of(error))
    return with_provisions(ship, finding)


BOOK = Book(DECLARATION, binds=_may_bind, amend=_amended)
