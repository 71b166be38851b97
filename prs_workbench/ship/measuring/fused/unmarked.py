"""Which of the features the designer has not yet named."""

from collections.abc import Iterator
from functools import partial
from itertools import compress

import numpy as np
import shapely

from prs_workbench.geometry.boxes import boxes_of, meeting
from prs_workbench.geometry.mesh import Mesh
from prs_workbench.geometry.rays import cast
from prs_workbench.geometry.sections import Z, section
from prs_workbench.ship.hull.structures import Erection
from prs_workbench.ship.kinds.closures import DeckOpening, Door, Opening, Sidescuttle
from prs_workbench.ship.kinds.deck_gear import HawsePipe
from prs_workbench.ship.kinds.declaration import Item
from prs_workbench.ship.kinds.outfit import Bulwark, DeckLight, FreeingPort, Gate, HatchCover, Railing, Stair, Window
from prs_workbench.ship.kinds.plain import Structure
from prs_workbench.ship.kinds.stability import Weight, Windage
from prs_workbench.ship.ship import Ship

from .feature import LOWEST_HOUSE, NEAR, SMALLEST_ON_DECK, THICKEST_LEAF, FusedFeature, Relief
from .gaps import gaps_in
from .surfaces import features_of_house, features_of_hull

_CLOSURES = (DeckOpening, Opening, Sidescuttle, Window, DeckLight, HatchCover, FreeingPort, Gate, HawsePipe)
_LARGEST_STRAY = 4.0  # m² in plan


def unmarked_features(ship: Ship) -> list[FusedFeature]:
    """Those at which nothing is marked."""
    hull = ship.hull
    features = list(hull.remembered(features_of_hull, partial(features_of_hull, hull)))
    for label, mesh in (*((house.label, house.mesh) for house in ship.structures), *_plain_houses(ship)):
        features += hull.remembered(
            (features_of_house, label, mesh.fingerprint), partial(features_of_house, label, mesh)
        )
    known = np.reshape([feature.box for feature in features], (-1, 2, 3))
    gaps = [gap for house in ship.structures if house.item.enclosed for gap in _gaps(ship, house)]
    features += [gap for gap in gaps if not meeting(gap.box[None], known, THICKEST_LEAF)[0]]
    features += _strays(ship)
    marks = [
        (item, part.mesh)
        for item in (ship.items if features else ())
        if isinstance(item, _CLOSURES) or (item.is_solid and not isinstance(item, Weight))
        for part in item.parts
    ]
    boxes = boxes_of([mesh for _item, mesh in marks])

    def is_named(feature: FusedFeature) -> bool:
        near = compress(marks, meeting(boxes, feature.box[None], THICKEST_LEAF))
        return any(_stands_for(item, mesh, feature) for item, mesh in near if not _is_its_house(ship, item, feature))

    return [feature for feature in features if not is_named(feature) and not _is_inside_a_house(ship, feature)]


def _plain_houses(ship: Ship) -> Iterator[tuple[str, Mesh]]:
    """The large decks and blocks that are marked, but not as houses."""
    works = boxes_of([*ship.plain.floors, *(block.mesh for block in ship.plain.blocks)])
    houses = {part.mesh.fingerprint for house in ship.structures for part in house.item.parts}
    for part in (part for item in ship.any_of(Structure, Weight, Windage) for part in item.parts):
        mesh = part.mesh
        is_large = mesh.box_volume > 0.01 * LOWEST_HOUSE**2 and np.median(mesh.extents) >= LOWEST_HOUSE
        is_hull = mesh.size > 0.9 * ship.hull.mesh.size and mesh.bounds[0, 2] < ship.hull.keel + NEAR
        if is_large and not is_hull and mesh.fingerprint not in houses and meeting(mesh.bounds[None], works, 0)[0]:
            yield part.label, mesh


def _gaps(ship: Ship, house: Erection) -> list[FusedFeature]:
    def near(meshes: list[Mesh]) -> list[Mesh]:
        return list(compress(meshes, meeting(boxes_of(meshes), house.mesh.bounds[None], THICKEST_LEAF)))

    closures = [(item, part.mesh) for item in ship.any_of(*_CLOSURES) for part in item.parts]
    panes = near([mesh for item, mesh in closures if isinstance(item, Door | Window)])
    others = [mesh for item, mesh in closures if not isinstance(item, Door | Window)]
    others += [each.mesh for each in ship.structures if each is not house]
    others = near(others + [block.mesh for block in ship.plain.blocks])
    if ship.hull.remembered(_gaps, lambda: len(ship.decks.raised_points(NEAR))):
        others.append(ship.hull.mesh)
    key = gaps_in, house.label, len(panes), *(mesh.fingerprint for mesh in (house.mesh, *panes, *others))
    return ship.hull.remembered(key, partial(gaps_in, house.label, house.mesh, panes, others))


def _strays(ship: Ship) -> Iterator[FusedFeature]:
    """Small, low things that stand apart, and came into a Deckhouse with the container of a house."""
    for house in ship.structures:
        is_small = house.mesh.extents[2] < LOWEST_HOUSE and house.mesh.extents[:2].prod() < _LARGEST_STRAY
        if is_small and any(part.mesh.extents[2] >= LOWEST_HOUSE for part in house.item.parts):
            yield FusedFeature.on_deck(house.label, Relief.RAISED, house.mesh.bounds)


def _is_its_house(ship: Ship, item: Item, feature: FusedFeature) -> bool:
    return any(house.item is item and house.label == feature.owner for house in ship.structures)


def _is_inside_a_house(ship: Ship, feature: FusedFeature) -> bool:
    """Within the walls of an enclosed one, and under its roof."""
    level, middle = feature.top + 2 * SMALLEST_ON_DECK, feature.box.mean(axis=0)

    def holds_it(house: Mesh) -> bool:
        if (
            not house.bounds[0, 2] - NEAR < level < house.bounds[1, 2]
            or feature.shares_covered(house.bounds).min() < 0.99
        ):
            return False
        walls = shapely.multipoints(section(house, Z, max(level, house.bounds[0, 2] + 0.01))[:, 0, :2]).convex_hull
        is_within = walls.buffer(SMALLEST_ON_DECK).covers(shapely.multipoints(feature.ring[:, :2]))
        return bool(is_within and (cast(house, middle[None], Z).distance > 0).any())

    enclosed = [house.mesh for house in ship.structures if house.item.enclosed]
    return feature.relief is not Relief.WALL_HOLE and any(map(holds_it, enclosed))


def _stands_for(item: Item, mesh: Mesh, feature: FusedFeature) -> bool:
    """Whether this marked part says what the feature is."""
    shares = feature.shares_covered(mesh.bounds)
    overhang = ((mesh.bounds - feature.box) * [[-1], [1]])[:, feature.axes].max()
    if len(mesh.rim) and overhang < NEAR:  # It is a face of the feature.
        return bool(shares.max() > 0.5)
    is_post = feature.relief is Relief.RAISED and max(feature.sizes) < THICKEST_LEAF
    may_be_larger = isinstance(item, _CLOSURES) or (is_post and isinstance(item, Railing | Bulwark | Stair))
    return bool(shares.min() > 0.5 and (may_be_larger or overhang < NEAR))
