"""Where things lie against the cargo area of a vessel that carries dangerous goods."""

import numpy as np

from prs_workbench.rules.common.equipment.rooms import near
from prs_workbench.rules.engine.targets import at_least_one, fittings_of
from prs_workbench.ship.kinds.inland import CargoArea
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


def leads_into(way: Way, *uses: str) -> bool:
    rooms = fittings_of(Room, lambda room: room.use in uses and room.parts)(way.ship)
    is_entered = getattr(way.item, "use", None) == "machinery" or getattr(way.item, "to_machinery", False)
    return is_entered or any(near(room, [way]) for room in rooms)
