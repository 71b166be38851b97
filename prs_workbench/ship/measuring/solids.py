"""Everything in the model that can stand in the way."""

from typing import NamedTuple

from prs_workbench.ship.kinds.declaration import Item
from prs_workbench.ship.kinds.outfit import Window
from prs_workbench.ship.kinds.plain import Structure
from prs_workbench.ship.kinds.stability import Weight, Windage
from prs_workbench.ship.part import Part
from prs_workbench.ship.ship import Ship, once_per_ship


class Solid(NamedTuple):
    part: Part
    item: Item | None  # None for the hull, and for a part that is not marked
    is_cargo: bool = False


@once_per_ship
def solids_of(ship: Ship) -> list[Solid]:
    """The hull comes first. A part that several items link is there once, as the most telling of them."""
    found: dict[bytes, Solid] = {}
    cargo = {part.mesh.fingerprint for each in ship.all(Weight) if each.load_group == "cargo" for part in each.parts}
    for item in sorted(
        ship.items, key=lambda item: (isinstance(item, Weight | Windage | Structure), not isinstance(item, Window))
    ):
        for part in item.parts if item.is_solid else ():
            is_hull = isinstance(item, Weight) and abs(part.mesh.bounds - ship.hull.mesh.bounds).max() < 0.01
            if not is_hull:
                found.setdefault(part.mesh.fingerprint, Solid(part, item, part.mesh.fingerprint in cargo))
    hull = Solid(Part(ship.hull.label, ship.hull.mesh), None)
    return [hull, *found.values(), *(Solid(part, None) for part in ship.scenery)]
