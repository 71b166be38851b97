"""Everything in the model that can stand in the way."""

from collections.abc import Callable, Iterable
from typing import NamedTuple

import numpy as np

from prs_workbench.geometry.arrays import Floats, listed
from prs_workbench.geometry.boxes import boxes_of
from prs_workbench.geometry.rays import cast
from prs_workbench.geometry.sections import Z
from prs_workbench.ship.kinds.declaration import Item
from prs_workbench.ship.kinds.outfit import Window
from prs_workbench.ship.kinds.plain import Structure
from prs_workbench.ship.kinds.stability import Weight, Windage
from prs_workbench.ship.part import Part
from prs_workbench.ship.reads import ResultRead, note, tracing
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


def solids_in(
    ship: Ship,
    box: Floats,
    where: Callable[[Solid], bool] | None = None,
    among: Callable[[Ship], list[Solid]] = solids_of,
) -> list[Solid]:
    """Those whose boxes meet `box`. Work that uses them is done again only when one of them changes, comes or goes."""

    def found(ship: Ship) -> tuple[list[Solid], list[object]]:
        solids, traits, low, high = ship.remembered(
            (solids_in, where, among), lambda: _listed(filter(where, among(ship)))
        )
        near = listed(np.flatnonzero(((low <= box[1, :, None]) & (box[0, :, None] <= high)).all(axis=0)))
        return [solids[k] for k in near], [traits[k] for k in near]

    def is_same_on(later: Ship) -> bool:
        with tracing(is_passed_on=False):
            return found(later)[1] == known

    with tracing(is_passed_on=False) as reads:
        solids, known = found(ship)
    note([ResultRead(frozenset(reads), is_same_on)])
    return solids


def unmarked_over(ship: Ship, point: Floats, low: float, high: float) -> Part | None:
    """A part with no mark, other than the hull, that has a face between these heights over a point."""
    for part, item, _is_cargo in solids_in(ship, point + np.outer((low, high), Z)):
        if item is None and part.mesh is not ship.hull.mesh and (cast(part.mesh, point[None], Z).distance > low).any():
            return part
    return None


def _listed(chosen: Iterable[Solid]) -> tuple[list[Solid], list[object], Floats, Floats]:
    """The solids, what tells whether each has changed, and the low and the high corners of their boxes."""
    solids = list(chosen)
    traits: list[object] = [(each.part.mesh.fingerprint, each.part.label, each.item, each.is_cargo) for each in solids]
    low, high = np.ascontiguousarray(boxes_of([solid.part.mesh for solid in solids]).transpose(1, 2, 0))
    return solids, traits, low, high
