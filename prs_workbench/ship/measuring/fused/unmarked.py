"""Which of the features the designer has not yet named."""

from collections.abc import Iterator
from functools import partial
from itertools import compress

import numpy as np
import shapely

from prs_workbench.geometry.arrays import Floats
from prs_workbench.geometry.boxes import around, boxes_of, meeting
from prs_workbench.geometry.mesh import Mesh
from prs_workbench.geometry.rays import cast
from prs_workbench.geometry.rings import polygons_of
from prs_workbench.geometry.sections import Z, section
from prs_workbench.geometry.silhouette import Region, silhouette
from prs_workbench.ship.hull.structures import Erection
from prs_workbench.ship.kinds.closures import CoamedOpening, Door, Sidescuttle
from prs_workbench.ship.kinds.deck_gear import Anchor
from prs_workbench.ship.kinds.declaration import Item
from prs_workbench.ship.kinds.openings import OPENING_KINDS
from prs_workbench.ship.kinds.outfit import Bulwark, Railing, Stair, Window
from prs_workbench.ship.kinds.plain import Structure
from prs_workbench.ship.kinds.stability import Weight, Windage
from prs_workbench.ship.measuring.openings import way_through
from prs_workbench.ship.measuring.surroundings import reach_of
from prs_workbench.ship.ship import Fitting, Ship

from .feature import (
    FLUSH,
    HIGHEST_COAMING,
    LOWEST_HOUSE,
    NEAR,
    SMALLEST_ON_DECK,
    THICKEST_LEAF,
    FusedFeature,
    Relief,
    distinct,
    rows_of,
)
from .gaps import gaps_in
from .surfaces import features_of_house, features_of_hull, solids_of_their_own

_MOST_LEFT_OPEN = 0.05  # of a hole, beyond a clearance round what is marked in it
_LARGEST_STRAY = 4.0  # m² in plan


def unmarked_features(ship: Ship) -> list[list[FusedFeature]]:
    """Those at which nothing is marked, in rows."""
    hull = ship.hull
    features = list(hull.remembered(features_of_hull, partial(features_of_hull, hull)))
    if named := list(solids_of_their_own(hull, ship.scene.hull_solids)):
        features = distinct([*named, *features])
    for label, mesh in (*((house.label, house.mesh) for house in ship.structures), *_plain_houses(ship)):
        features += hull.remembered(
            (features_of_house, label, mesh.fingerprint), partial(features_of_house, label, mesh)
        )
    known = np.reshape([feature.box for feature in features], (-1, 2, 3))
    hollow = [house for house in ship.structures if house.item.enclosed and not house.mesh.is_convex]
    gaps = [gap for house in hollow for gap in _gaps(ship, house)]
    features += [gap for gap in gaps if not meeting(gap.box[None], known, THICKEST_LEAF)[0]]
    features += _strays(ship)
    marks = [
        (item, part.mesh)
        for item in (ship.items if features else ())
        if isinstance(item, OPENING_KINDS) or (item.is_solid and not isinstance(item, Weight))
        for part in item.parts
    ]
    boxes = boxes_of([mesh for _item, mesh in marks])

    def marks_at(feature: FusedFeature) -> list[tuple[Item, Mesh]]:
        near = compress(marks, meeting(boxes, feature.box[None], THICKEST_LEAF))
        return [(item, mesh) for item, mesh in near if not _is_its_house(ship, item, feature)]

    def unnamed(row: list[FusedFeature]) -> list[FusedFeature]:
        """A mark may be as long as the whole row. One groove that is declared plain answers for the others."""
        room = around(np.array([each.box for each in row]))
        for groove in (each for each in row if each.is_groove):
            if _is_named(ship, groove, [mark for mark in marks_at(groove) if isinstance(mark[0], Structure)], room):
                return []
        left = [each for each in row if not _is_named(ship, each, marks_at(each), room)]
        return [each for each in left if not _is_covered(ship, each, [*marks_at(each), *_ways_at(ship, each)], room)]

    rows = rows_of([feature for feature in features if not _is_inside_a_house(ship, feature)])
    return list(filter(None, map(unnamed, rows)))


def _is_named(ship: Ship, feature: FusedFeature, marks: list[tuple[Item, Mesh]], room: Floats) -> bool:
    return any(_is_a_face_of(mesh, feature) for _item, mesh in marks) or _is_covered(ship, feature, marks, room)


def _ways_at(ship: Ship, feature: FusedFeature) -> Iterator[tuple[Item, Mesh]]:
    """The holes that are measured for the marks near it, as a lid or an open leaf does not lie in its hole."""
    for item in ship.any_of(Door, CoamedOpening, Sidescuttle):
        for part in item.parts:
            if meeting(part.mesh.bounds[None], feature.box[None], max(reach_of(part.mesh), HIGHEST_COAMING))[0]:
                yield from (
                    (item, way)
                    for way in way_through(Fitting(ship, item, part))
                    if meeting(way.bounds[None], feature.box[None], THICKEST_LEAF)[0]
                )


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

    closures = [(item, part.mesh) for item in ship.any_of(*OPENING_KINDS) for part in item.parts]
    panes = near([mesh for item, mesh in closures if isinstance(item, Door | Window)])
    others = [mesh for item, mesh in closures if not isinstance(item, Door | Window)]
    others += [each.mesh for each in ship.structures if each is not house]
    others = near(others + [block.mesh for block in ship.plain.blocks])
    if ship.hull.remembered(_gaps, lambda: len(ship.decks.raised_points(NEAR))):
        others.append(ship.hull.mesh)

    def found() -> list[FusedFeature]:
        low, high = house.mesh.bounds
        grid = np.stack(np.meshgrid(*np.linspace(low, high, 7).T[:2], low[2]), axis=-1).reshape(-1, 3)
        levels = ship.decks.beneath(grid, low[2] + HIGHEST_COAMING)[0]
        return gaps_in(house.label, house.mesh, panes, others, float(np.nanmax(levels, initial=low[2])))

    key = gaps_in, ship.decks, house.label, len(panes), *(mesh.fingerprint for mesh in (house.mesh, *panes, *others))
    return ship.hull.remembered(key, found)


def _strays(ship: Ship) -> Iterator[FusedFeature]:
    """Low things that stand apart, and came into a Deckhouse with the container of a house."""
    for house in ship.structures:
        is_small = house.mesh.extents[2] < LOWEST_HOUSE and house.mesh.extents[:2].prod() < _LARGEST_STRAY
        if (is_small or house.mesh.extents[2] < HIGHEST_COAMING) and any(
            part.mesh.extents[2] >= LOWEST_HOUSE for part in house.item.parts
        ):
            yield FusedFeature.on_deck(house.label, Relief.RAISED, house.mesh.bounds)


def _is_its_house(ship: Ship, item: Item, feature: FusedFeature) -> bool:
    return feature.relief is not Relief.OWN_SOLID and any(
        house.item is item and house.label == feature.owner for house in ship.structures
    )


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


def _overhang(mesh: Mesh, box: Floats, axes: list[int]) -> float:
    return float(((mesh.bounds - box) * [[-1], [1]])[:, axes].max())


def _is_a_face_of(mesh: Mesh, feature: FusedFeature) -> bool:
    """Of the faces round a hole, any one stands for it. A pane that is drawn as a face must cover it."""
    shares = feature.shares_covered(mesh.bounds)
    is_across = feature.relief is not Relief.RAISED and shares.min() > 0.3 and mesh.extents.min() < FLUSH
    return bool(
        len(mesh.rim) and _overhang(mesh, feature.box, feature.axes) < NEAR and shares.max() > 0.5 and not is_across
    )


def _is_covered(ship: Ship, feature: FusedFeature, marks: list[tuple[Item, Mesh]], room: Floats) -> bool:
    """By what belongs in such a place, of any size, or by other marked parts that keep to the box `room`."""
    is_post = feature.relief is Relief.RAISED and max(feature.sizes) < THICKEST_LEAF
    fittings = (Railing, Bulwark, Stair) if is_post else (Anchor,) if feature.relief is Relief.WALL_HOLE else ()
    # An anchor needs room to swing into its pocket.
    plays = {
        mesh: mesh.size / 2 if isinstance(item, Anchor) and Anchor in fittings else SMALLEST_ON_DECK
        for item, mesh in marks
        if isinstance(item, (*OPENING_KINDS, *fittings)) or _overhang(mesh, room, feature.axes) < NEAR
    }

    def covers() -> bool:
        view = feature.axes[0], feature.axes[1]
        hole = shapely.make_valid(shapely.Polygon(feature.ring[:, view]))
        left = hole - shapely.union_all([_outline(mesh, view).buffer(play) for mesh, play in plays.items()])
        return bool(left.buffer(-SMALLEST_ON_DECK).area <= _MOST_LEFT_OPEN * hole.area)

    key = _is_covered, feature.ring.tobytes(), *((mesh.fingerprint, play) for mesh, play in plays.items())
    return bool(plays) and ship.hull.remembered(key, covers)


def _outline(mesh: Mesh, view: tuple[int, int]) -> Region:
    """With all that a frame or a coaming goes round."""
    hull = shapely.multipoints(mesh.vertices[:, view]).convex_hull
    filled = shapely.union_all([shapely.Polygon(each.exterior) for each in polygons_of(silhouette([mesh], view))])
    return filled if filled.area > hull.area / 3 else hull
