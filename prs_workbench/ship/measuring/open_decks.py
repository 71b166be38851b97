"""The decks that are open to the weather, seen from above."""

from functools import partial
from typing import NamedTuple

import numpy as np
import shapely

from prs_workbench.geometry.arrays import Floats
from prs_workbench.geometry.mesh import Mesh
from prs_workbench.geometry.rays import cast
from prs_workbench.geometry.sections import Z, section
from prs_workbench.geometry.silhouette import Region, cells_between, silhouette
from prs_workbench.ship.hull.deck_line import deck_faces
from prs_workbench.ship.ship import Ship, once_per_ship

_LOWEST_HOUSE = 1.0  # m; what is lower is a hatch or a winch, which the books count with the deck
_FOOT = 0.3  # m over a deck, where a wall is looked for


class OpenDeck(NamedTuple):
    region: Region
    mesh: Mesh

    def centre(self, region: Region) -> Floats:
        """Of a part of this deck."""
        pieces = shapely.get_parts(
            shapely.constrained_delaunay_triangles(shapely.segmentize(region, self.mesh.size / 30))
        )
        points = np.column_stack([shapely.get_coordinates(shapely.centroid(pieces)), np.zeros(len(pieces))])
        ray, _face, height = cast(self.mesh, points, Z)
        weights = shapely.area(pieces)[ray]
        level = np.average(height, weights=weights) if weights.any() else self.mesh.middle[2]
        return np.array([*region.centroid.coords[0], level])


@once_per_ship
def open_decks(ship: Ship) -> list[OpenDeck]:
    """Each deck less the houses that stand on it. An overhang takes nothing away.

    A large block that is not marked as a house counts as one, as its top is open to the weather too.
    """
    found = []
    blocks = [block.mesh for block in ship.plain.blocks if block.rise >= _LOWEST_HOUSE]
    tops = [deck for structure in ship.structures for deck in structure.decks]
    tops += [top for top in map(deck_faces, blocks) if len(top)]
    for deck in (ship.hull.deck, *tops):
        region = ship.hull.remembered(("plan", deck.fingerprint), partial(silhouette, [deck], (0, 1)))
        for house in (*(structure.mesh for structure in ship.structures), *blocks):
            low, high = house.bounds
            levels = cast(deck, house.middle[None] * (1, 1, 0), Z).distance
            level = (levels.max() if len(levels) else deck.bounds[1, 2]) + _FOOT
            if low[2] < level < high[2]:
                region = region - shapely.union_all(cells_between(section(house, Z, level)[:, :, :2]))
        if region.area > 1e-6 * deck.size**2:
            found.append(OpenDeck(region, deck))
    return found


def crowd_centre(ship: Ship, area: float, side: int) -> Floats | None:
    """The centre of the `area` of open deck farthest to one side, 1 for port; None if there is not so much."""
    decks, reach = open_decks(ship), float(ship.hull.mesh.size)
    aft, forward = ship.hull.mesh.bounds[:, 0] + (-reach, reach)

    def beyond(offset: float) -> list[Region]:
        inner, outer = ship.hull.centreline + side * np.array([offset, reach])
        return [shapely.clip_by_rect(deck.region, aft, min(inner, outer), forward, max(inner, outer)) for deck in decks]

    near, far = 0.0, float(ship.hull.mesh.extents[1])
    if not decks or shapely.area(beyond(near)).sum() < area:
        return None
    for _halving in range(22):
        middle = (near + far) / 2
        near, far = (middle, far) if shapely.area(beyond(middle)).sum() >= area else (near, middle)
    parts = [(deck, shapely.buffer(part, 0)) for deck, part in zip(decks, beyond(near), strict=True) if part.area > 0]
    return np.average([deck.centre(part) for deck, part in parts], axis=0, weights=[part.area for _deck, part in parts])
