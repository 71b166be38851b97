"""The types of vessel that chapter 9 has more to say on."""

from collections.abc import Callable, Iterable
from typing import Any

from prs_workbench.rules.engine.book import Check
from prs_workbench.rules.engine.targets import only_if
from prs_workbench.ship.ship import Ship

from .book import BOOK


def is_passenger_ship(ship: Ship) -> bool:
    return ship.vessel.type == "passenger"


def is_tug(ship: Ship) -> bool:
    return ship.vessel.type == "tug"


def is_fishing(ship: Ship) -> bool:
    return ship.vessel.type == "fishing"


def by_type(
    general: str, fishing: str, title: str, targets: Callable[[Ship], Iterable[Any]]
) -> Callable[[Check[Any]], None]:
    """Registers one check under the clause for fishing vessels, and under that for all others."""

    def register(check: Check[Any]) -> None:
        BOOK.clause(general, title, only_if(lambda ship: not is_fishing(ship), targets))(check)
        BOOK.clause(fishing, title, only_if(is_fishing, targets))(check)

    return register
