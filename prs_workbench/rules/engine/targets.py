"""What a clause is checked on. A function of the ship gives the targets, and the check runs once for each."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import Any, TypeVar

from prs_workbench.ship.kinds.declaration import Item
from prs_workbench.ship.kinds.lack import Lack
from prs_workbench.ship.ship import Fitting, Ship

K = TypeVar("K", bound=Item)
Target = TypeVar("Target")


@dataclass(frozen=True, eq=False)
class NamedPlace:
    """A target that is no item: a place in the ship, such as a bulkhead."""

    ship: Ship
    label: str
    number: int


def the_ship(ship: Ship) -> list[Ship]:
    return [ship]


def fittings_of(kind: type[K], where: Callable[[K], object] = lambda item: True) -> Callable[[Ship], list[Fitting[K]]]:
    """Each part of each item of this kind for which `where` holds."""
    return lambda ship: [fitting for fitting in ship.fittings(kind) if where(fitting.item)]


def only_if(
    applies: Callable[[Ship], object], targets: Callable[[Ship], Iterable[Target]]
) -> Callable[[Ship], list[Target]]:
    """These targets on a ship to which the clause applies, and none on any other."""
    return lambda ship: list(targets(ship)) if applies(ship) else []


def stand_in(ship: Ship, kind: type[K], **fields: Any) -> Fitting[K]:
    """Stands for an item that the vessel lacks, so that a check can still say what it must be."""
    choices = {name: value for name, value in fields.items() if isinstance(value, str)}
    problem = Lack.new_item(ship.vessel, kind, **choices)
    return Fitting(ship, kind(label=ship.vessel.label, name=ship.vessel.name, problem=problem, **fields), None)


def at_least_one(kind: type[K], uses: tuple[str, ...] = ()) -> Callable[[Ship], list[Fitting[K]]]:
    """The fittings of this kind, or a stand-in where there is none. With `uses`, only those with one of these uses."""
    present = fittings_of(kind, lambda item: not uses or getattr(item, "use", None) in uses)
    return lambda ship: present(ship) or [stand_in(ship, kind, **({"use": uses[0]} if uses else {}))]
