"""The types of vessel that chapter 9 has more to say on."""

from collections.abc import Callable, Iterable

from prs_workbench.rules.engine.targets import Target, only_if
from prs_workbench.ship.ship import Ship


def is_passenger_ship(ship: Ship) -> bool:
    return ship.vessel.type == "passenger"


def is_tug(ship: Ship) -> bool:
    return ship.vessel.type == "tug"


def is_fishing(ship: Ship) -> bool:
    return ship.vessel.type == "fishing"


def if_fishing(targets: Callable[[Ship], Iterable[Target]]) -> Callable[[Ship], list[Target]]:
    """Gives these targets on a fishing vessel, and none on any other ship."""
    return only_if(is_fishing, targets)


def unless_fishing(targets: Callable[[Ship], Iterable[Target]]) -> Callable[[Ship], list[Target]]:
    """Gives no targets on a fishing vessel, for which 9.3 has a clause of its own."""
    return only_if(lambda ship: not is_fishing(ship), targets)
