"""Targets that are picked by an item's Use, such as the joints or the timbers of one sort."""

from collections.abc import Callable

from prs_workbench.rules.engine.targets import K, fittings_of, stand_in
from prs_workbench.ship.ship import Fitting, Ship


def with_use(kind: type[K], *uses: str) -> Callable[[Ship], list[Fitting[K]]]:
    """The fittings of this kind that have one of these uses."""
    return fittings_of(kind, lambda item: item.value("use") in uses)


def needed_if(is_needed: Callable[[Ship], object], kind: type[K], use: str) -> Callable[[Ship], list[Fitting[K]]]:
    """The fittings that have this use, or a stand-in on a boat that needs one and has none."""

    def fittings(ship: Ship) -> list[Fitting[K]]:
        if fitted := with_use(kind, use)(ship):
            return fitted
        return [stand_in(ship, kind, use=use)] if is_needed(ship) else []

    return fittings
