"""What stands round an opening, for the probes that measure it."""

from collections.abc import Callable, Hashable
from functools import partial
from typing import Any, TypeVar

import numpy as np
import shapely

from prs_workbench.geometry.apertures import LAP, WIDEST_HOLE, Aperture, Surroundings, way_past
from prs_workbench.geometry.closures import readings_in_wall
from prs_workbench.geometry.mesh import Mesh
from prs_workbench.geometry.shapes import outline_in
from prs_workbench.geometry.silhouette import Region
from prs_workbench.geometry.slabs import Slice, ViewBox
from prs_workbench.ship.kinds.closures import Deckhouse, Door, Hatch, Sidescuttle
from prs_workbench.ship.kinds.outfit import Bulwark, DeckLight, Gate, HatchCover, Window
from prs_workbench.ship.kinds.plain import Structure
from prs_workbench.ship.kinds.stability import Weight, Windage
from prs_workbench.ship.part import Part
from prs_workbench.ship.ship import Fitting, Ship

from .solids import Solid, solids_in

Result = TypeVar("Result")

_DEEPEST = 1.3  # m under a part, where its deck or the foot of its doorway may be


def reach_of(piece: Mesh) -> float:
    """Its hole may lie beside it: by its own breadth if it is an open leaf, and by any if it is a face of the hole."""
    return WIDEST_HOLE if len(piece.rim) else max(*piece.extents[:2], min(piece.size, 1.2)) + 2 * LAP


def _is_fabric(solid: Solid) -> bool:
    """Whether it may be a wall, a frame or a lid. Other fittings can only stand in the way."""
    return solid.item is None or isinstance(solid.item, Deckhouse | Structure | Weight | Windage | Bulwark | HatchCover)


def _is_house(solid: Solid) -> bool:
    return isinstance(solid.item, Deckhouse)


def _is_obstacle(solid: Solid) -> bool:
    return not _is_fabric(solid) and not isinstance(solid.item, Door | Hatch | Sidescuttle | DeckLight | Gate)


def probed(
    ship: Ship,
    part: Part,
    probe: Callable[[Surroundings], Result],
    key: Hashable,
    may_be_glazed: bool,
    with_things: bool = True,
) -> Result:
    """The result is kept for as long as `key`, the part and the fabric near it stay the same."""
    hull, mesh, reach = ship.hull, part.mesh, reach_of(part.mesh)
    box = mesh.bounds + np.array([(-reach, -reach, -_DEEPEST), (reach, reach, 4 * LAP)])
    solids = [
        each
        for each in solids_in(ship, box, _is_fabric if with_things else _is_house)
        if each.part.mesh is not hull.mesh
    ]
    houses = [each.part.mesh for each in solids if _is_house(each)]
    things = [each.part.mesh for each in solids if not _is_house(each)]
    around = Surroundings([hull.with_hollows or hull.mesh, *houses], things, may_be_glazed)
    shapes = (tuple(each.fingerprint for each in some) for some in ([mesh], houses, things))
    return hull.remembered((key, *shapes), partial(probe, around))


def past_fittings(way: Fitting[Any], opening: Aperture) -> Aperture | None:
    """What the other fittings leave of an opening. There is none if they close it."""
    ship = way.ship
    slab = ViewBox(opening.view, np.column_stack([np.reshape(opening.clear.bounds, (2, 2)), opening.depths]))
    # The window of a leaf opens with it.
    others = [
        each.part.mesh
        for each in solids_in(ship, slab.bounds, _is_obstacle)
        if not isinstance(each.item, Window)
        or (isinstance(way.item, Door) and not opening.leaves.contains(outline_in(opening.view, each.part.mesh)))
        if each.item is not way.item
    ]
    if not others:
        return opening

    def shadow(mesh: Mesh) -> Region:
        key = past_fittings, mesh.fingerprint, slab.box.tobytes(), slab.view.axes.tobytes()
        return ship.hull.remembered(key, lambda: Slice(mesh, slab).shadow)

    clear = way_past(opening.clear, shapely.union_all([*map(shadow, others)]))
    return opening._replace(clear=clear) if clear else None


def apertures_in_wall(ship: Ship, part: Part, may_be_glazed: bool) -> list[Aperture]:
    key = readings_in_wall, may_be_glazed
    return ship.remembered(
        (key, part), lambda: probed(ship, part, partial(readings_in_wall, part.mesh), key, may_be_glazed)
    )
