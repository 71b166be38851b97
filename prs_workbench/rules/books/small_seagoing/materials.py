"""The targets of a tick or a reference that holds for some materials only."""

from collections.abc import Callable

from prs_workbench.rules.engine.targets import K
from prs_workbench.ship.ship import Fitting, Ship


def made_of(kind: type[K], *materials: str) -> Callable[[Ship], list[Fitting[K]]]:
    """The fittings of these materials. The clause is missing for as long as any has no Material chosen."""
    return lambda ship: [each for each in ship.fittings(kind) if each.item.entered("material") in materials]
