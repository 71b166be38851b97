"""What stands round an opening, for the probes that measure it."""

from collections.abc import Callable, Hashable
from functools import partial
from typing import TypeVar

import numpy as np

from prs_workbench.geometry.apertures import LAP, WIDEST_HOLE, Aperture, Surroundings, apertures_of
from prs_workbench.geometry.mesh import Mesh
from prs_workbench.geometry.shapes import bodies_of
from prs_workbench.ship.kinds.closures import Deckhouse
from prs_workbench.ship.kinds.outfit import Stair
from prs_workbench.ship.part import Part
from prs_workbench.ship.ship import Ship

from .solids import solids_in

Result = TypeVar("Result")

_DEEPEST = 1.3  # m under a part, where its deck or the foot of its doorway may be


def reach_of(piece: Mesh) -> float:
    """Its hole may lie beside it: by its own breadth if it is an open leaf, and by any if it is a face of the hole."""
    return WIDEST_HOLE if len(piece.rim) else max(*piece.extents[:2], min(piece.size, 1.2)) + 2 * LAP


def probed(
    ship: Ship, part: Part, probe: Callable[[Surroundings], Result], key: Hashable, may_be_glazed: bool
) -> Result:
    """The result is kept for as long as `key`, the part and all that stands near it stay the same."""
    mesh = part.mesh
    reach = reach_of(mesh)
    solids = solids_in(ship, mesh.bounds + np.array([(-reach, -reach, -_DEEPEST), (reach, reach, 4 * LAP)]))
    own = {body.fingerprint for body in bodies_of(mesh)}
    houses = [each.part.mesh for each in solids if isinstance(each.item, Deckhouse)]
    things = [
        each.part.mesh
        for each in solids
        if not isinstance(each.item, Deckhouse | Stair) and each.part.mesh is not ship.hull.mesh
        if bodies_of(each.part.mesh)[0].fingerprint not in own
    ]

    def work() -> Result:
        return probe(
            Surroundings(
                [ship.hull.with_hollows or ship.hull.mesh, *ship.hull.upperworks, *houses], things, may_be_glazed
            )
        )

    return ship.hull.remembered(
        (key, mesh.fingerprint, *(tuple(each.fingerprint for each in some) for some in (houses, things))), work
    )


def apertures_in_wall(ship: Ship, part: Part, may_be_glazed: bool) -> list[Aperture]:
    key = apertures_of, may_be_glazed
    return ship.remembered(
        (key, part), lambda: probed(ship, part, partial(apertures_of, part.mesh), key, may_be_glazed)
    )
