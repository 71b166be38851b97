"""Which hatches and rooms are cargo holds."""

from typing import Any

import shapely

from prs_workbench.language import N_
from prs_workbench.rules.engine.targets import fittings_of
from prs_workbench.ship.kinds.closures import Hatch
from prs_workbench.ship.kinds.lack import Lack
from prs_workbench.ship.kinds.outfit import Room
from prs_workbench.ship.kinds.subdivision import Compartment
from prs_workbench.ship.measuring.floors import plan_of
from prs_workbench.ship.ship import Fitting, Ship, once_per_ship

from .vessel import carries_cargo, is_tanker

_LARGEST_STORE = 2.0  # m, the greater side of its hatch

cargo_hatches = fittings_of(Hatch, lambda hatch: hatch.use == "cargo" and not hatch.cargo_tank)
_rooms = fittings_of(Room, lambda room: room.use == "hold")


def is_over(hatch: Fitting[Any], room: Fitting[Any]) -> bool:
    if not (hatch.linked and room.linked):
        return False
    return bool(shapely.contains_xy(plan_of(room.linked.mesh).convex_hull, *hatch.linked.mesh.middle[:2]))


@once_per_ship
def hold_hatches(ship: Ship) -> list[Fitting[Hatch]]:
    """The cargo hatches, without the small hatches of stores."""
    return [
        hatch
        for hatch in cargo_hatches(ship)
        if any(is_over(hatch, room) for room in _rooms(ship))
        or (carries_cargo(ship) and (not hatch.linked or hatch.linked.mesh.extents[:2].max() > _LARGEST_STORE))
    ]


def holds(ship: Ship) -> list[Fitting[Any]]:
    """Where a hold is not marked, its hatch stands for it."""
    rooms = _rooms(ship)
    return [*rooms, *(hatch for hatch in hold_hatches(ship) if not any(is_over(hatch, room) for room in rooms))]


def cargo_spaces(ship: Ship) -> list[Fitting[Any]]:
    """The holds, and the compartments for dry cargo that are not marked as holds too."""
    marked = holds(ship)
    compartments = [
        Fitting(ship, item, part)
        for item in ship.in_passing(Compartment)
        if item.use in ("cargo", "refrigerated cargo") and not is_tanker(ship)
        for part in item.parts
    ]
    return [*marked, *(each for each in compartments if not any(is_over(hold, each) for hold in marked))]


def bare_holds(ship: Ship) -> list[Fitting[Room]]:
    return [room for room in _rooms(ship) if not any(is_over(hatch, room) for hatch in cargo_hatches(ship))]


def lack_of_coaming(room: Fitting[Room]) -> Lack:
    return Lack.mark(Hatch, N_("Mark the coaming or the edge of “{label}” as a {kind}."), label=room.item.label)
