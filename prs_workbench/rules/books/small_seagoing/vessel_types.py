"""The types of vessel that chapter 9 has more to say on."""

from collections.abc import Callable, Iterable

from prs_workbench.errors import MissingError
from prs_workbench.language import _
from prs_workbench.rules.engine.calculation import Calculation
from prs_workbench.rules.engine.targets import Target, only_if, the_ship
from prs_workbench.ship.kinds.lack import Lack
from prs_workbench.ship.ship import Ship

Targets = Callable[[Ship], Iterable[Target]]


def vessel_type(ship: Ship, calc: Calculation) -> str:
    """As it is chosen or else, in turn, each type that has limits of its own under the general clauses."""
    return ship.vessel.type or calc.suppose(
        Lack.choice(ship.vessel, "type"),
        passenger=_("a passenger ship"),
        cargo=_("a cargo ship"),
        fishing=_("a fishing vessel"),
    )


def is_fishing(ship: Ship, calc: Calculation) -> bool:
    return vessel_type(ship, calc) == "fishing"


def _for_type(wanted: str, targets: Targets[Target]) -> Callable[[Ship], list[Target]]:
    """These targets on a vessel of this type. While Type is not chosen, a clause that would have any is missing."""

    def chosen(ship: Ship) -> list[Target]:
        found = list(targets(ship)) if ship.vessel.type in (wanted, None) else []
        if found and ship.vessel.type is None:
            raise MissingError(Lack.choice(ship.vessel, "type"))
        return found

    return chosen


def if_passenger_ship(targets: Targets[Target]) -> Callable[[Ship], list[Target]]:
    return _for_type("passenger", targets)


def if_tug(targets: Targets[Target]) -> Callable[[Ship], list[Target]]:
    return _for_type("tug", targets)


def if_fishing(targets: Targets[Target]) -> Callable[[Ship], list[Target]]:
    return _for_type("fishing", targets)


def unless_fishing(targets: Targets[Target]) -> Callable[[Ship], list[Target]]:
    """Gives no targets on a fishing vessel, for which 9.3 has a clause of its own."""
    return only_if(lambda ship: ship.vessel.type != "fishing", targets)


passenger_ship, tug = if_passenger_ship(the_ship), if_tug(the_ship)
