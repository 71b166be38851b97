"""Where things lie against the cargo area of a vessel that carries dangerous goods."""

import numpy as np

from prs_workbench.language import N_, _
from prs_workbench.rules.common.equipment.rooms import near
from prs_workbench.rules.engine.calculation import Calculation
from prs_workbench.rules.engine.targets import at_least_one
from prs_workbench.ship.kinds.inland import CargoArea, Helm
from prs_workbench.ship.kinds.lack import Lack
from prs_workbench.ship.kinds.outfit import Room
from prs_workbench.ship.ship import Ship

from .apertures import Way


def cargo_area_ends(ship: Ship) -> tuple[float, float]:
    """The x of the after end and of the forward end of the cargo area."""
    ends = np.array([area.part.mesh.bounds[:, 0] for area in at_least_one(CargoArea)(ship)])
    return float(ends.min()), float(ends.max())


def is_in_cargo_area(way: Way) -> bool:
    aft, forward = cargo_area_ends(way.ship)
    return bool(way.part.mesh.bounds[1, 0] > aft + 0.1 and way.part.mesh.bounds[0, 0] < forward - 0.1)


def _is_of_wheelhouse(way: Way) -> bool:
    helms = [part.mesh for helm in way.ship.all(Helm) for part in helm.parts]
    return any(house.touches(way.part.mesh) and house.holds(helm) for house in way.ship.structures for helm in helms)


def leads_into(way: Way, calc: Calculation, *uses: str) -> bool:
    """Whether an opening leads into a room with one of these uses. Where no room is marked at it, it may."""
    if getattr(way.item, "use", None) == "machinery" or getattr(way.item, "to_machinery", False):
        return True
    rooms = [room for room in way.ship.fittings(Room) if room.linked and near(room, [way])]
    if rooms or _is_of_wheelhouse(way):
        return any(room.item.use in uses for room in rooms)
    lack = Lack.mark(Room, N_("Mark the {kind} that “{label}” leads into."), label=way.part.label)
    return calc.suppose(lack, no=_("it leads into no room for work"), yes=_("it leads into a room for work")) == "yes"
