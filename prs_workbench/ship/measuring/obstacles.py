"""What is in a person's way: the solids, and also what is marked as a space but has walls."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np

from prs_workbench.geometry.arrays import Floats
from prs_workbench.geometry.clipping import clipped
from prs_workbench.geometry.mesh import Mesh
from prs_workbench.geometry.sections import Z
from prs_workbench.geometry.slabs import under_plane
from prs_workbench.ship.hull.hull import Hull
from prs_workbench.ship.kinds.closures import Opening
from prs_workbench.ship.kinds.inland import Helm
from prs_workbench.ship.kinds.outfit import Corridor
from prs_workbench.ship.kinds.stability import Tank
from prs_workbench.ship.kinds.subdivision import Bulkhead
from prs_workbench.ship.part import Part
from prs_workbench.ship.ship import Fitting, Ship, once_per_ship

from .measure import Measure, UnmeasuredError
from .open_spaces import filled
from .solids import Solid, solids_in, solids_of

# In metres:
_SUNK = 0.4  # as far as what stands on the deck may be drawn into it
_FLUSH = 0.01
_HEAD = 2.0  # nothing that is higher over a part is in the way there


def _deck_level(hull: Hull, mesh: Mesh) -> float:
    """The lowest along a part."""
    if (line := hull.deck_line) is None:
        return float(hull.mesh.bounds[1, 2])
    return float(np.interp(np.clip(line.x, *mesh.bounds[:, 0]), line.x, line.z + line.step).min())


def stands_on_deck(hull: Hull, mesh: Mesh) -> bool:
    level = _deck_level(hull, mesh)
    return bool(mesh.bounds[0, 2] > level - _SUNK and mesh.middle[2] > level + _FLUSH)


def _stands_out(hull: Hull, mesh: Mesh) -> bool:
    """Whether it reaches beyond her ends, her sides or her bottom."""
    low, high = (mesh.bounds - hull.mesh.bounds) * [[-1], [1]]
    return bool(max(*low, *high[:2]) > _FLUSH)


def _surely_built(hull: Hull, part: Part) -> Part:
    """A tank or a bulkhead that rises through the deck may be drawn so only to be trimmed there."""
    mesh, cut = part.mesh, under_plane if len(part.mesh.rim) else clipped
    return part if stands_on_deck(hull, mesh) else replace(part, mesh=cut(mesh, Z, _deck_level(hull, mesh)))


def _inside_of(hull: Hull) -> list[Solid]:
    """A hull that is drawn hollow, or as faces, may have decks and walls in it."""
    drawn = hull.drawn
    is_hollow = drawn is not None and (len(drawn.rim) or drawn.volume < 0.999 * hull.mesh.volume)
    return [Solid(Part(hull.label, drawn), None)] if drawn and is_hollow else []


def is_hull(hull: Hull, solid: Solid) -> bool:
    return solid.part.mesh is hull.mesh or solid.part.mesh is hull.drawn


@once_per_ship
def walled_spaces(ship: Ship) -> list[Solid]:
    hull = ship.hull
    found = [
        Solid(hull.remembered((_surely_built, part), partial(_surely_built, hull, part)), item)
        for item in ship.items
        if isinstance(item, Tank | Bulkhead)
        for part in item.parts
    ]
    return [each for each in found if len(each.part.mesh)]


def _obstacles(ship: Ship) -> list[Solid]:
    return solids_of(ship) + ship.hull.remembered(_inside_of, partial(_inside_of, ship.hull)) + walled_spaces(ship)


def obstacles_in(ship: Ship, box: Floats) -> list[Solid]:
    return solids_in(ship, box, among=_obstacles)


@once_per_ship
def doubtful_obstacles(ship: Ship) -> list[Solid]:
    """What may be a real thing, or only a mark: a tank over the deck, a solid Opening or Helm, or a stowed gangway."""

    def may_be_real(item: object, mesh: Mesh) -> bool:
        if isinstance(item, Tank | Bulkhead):
            rises = mesh.bounds[1, 2] > _deck_level(hull, mesh) + _FLUSH
            return rises and not (stands_on_deck(hull, mesh) or _stands_out(hull, mesh))
        is_stowed = isinstance(item, Corridor) and item.use == "gangway" and not _stands_out(hull, mesh)
        return (is_stowed or isinstance(item, Opening | Helm)) and not len(mesh.rim)

    hull = ship.hull
    return [Solid(part, item) for item in ship.items for part in item.parts if may_be_real(item, part.mesh)]


def doubtful_at(ship: Ship, place: Mesh) -> list[Part]:
    return [each.part for each in solids_in(ship, place.bounds + np.outer((0, _HEAD), Z), among=doubtful_obstacles)]


def judged_both_ways(way: Fitting[Any], probe: Callable[[Ship, Mesh], Measure]) -> Measure:
    """It may be as much less as it would be if the doubtful obstacles were real."""
    ship, mesh = way.ship, way.part.mesh
    found = probe(ship, mesh)
    if not (parts := doubtful_at(ship, mesh)):
        return found
    try:
        least = probe(filled(ship, parts), mesh)
    except UnmeasuredError:
        least = Measure(0.0)
    return found._replace(slack=max(found.slack, round(found.value - least.value + least.slack, 6)))
