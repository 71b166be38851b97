"""Holes, doorways and coamings that are one solid with the hull or with a house, and so are no parts of their own."""

from collections.abc import Iterator
from dataclasses import dataclass
from enum import Enum, auto
from functools import partial

import numpy as np

from prs_workbench.geometry.arrays import Floats, groups, unit
from prs_workbench.geometry.boxes import boxes_of, meeting
from prs_workbench.geometry.mesh import Mesh
from prs_workbench.geometry.polygons import loop_area
from prs_workbench.geometry.rays import cast
from prs_workbench.geometry.rings import inner_rings, wall_rings
from prs_workbench.geometry.sections import Z
from prs_workbench.ship.hull.deck_line import DeckLine, deck_faces
from prs_workbench.ship.hull.hull import Hull
from prs_workbench.ship.kinds.closures import DeckOpening, Opening, Sidescuttle
from prs_workbench.ship.kinds.deck_gear import HawsePipe
from prs_workbench.ship.kinds.declaration import Item
from prs_workbench.ship.kinds.outfit import Bulwark, DeckLight, FreeingPort, Gate, HatchCover, Railing, Stair, Window
from prs_workbench.ship.kinds.plain import Structure
from prs_workbench.ship.kinds.stability import Weight
from prs_workbench.ship.ship import Ship

# In metres:
_SMALLEST_ON_DECK = 0.05  # a stanchion is thinner
_SMALLEST_IN_WALL = 0.1
_SMALLEST_LEAF = 0.3
_THICKEST_LEAF = 0.15
_FLUSH = 0.005
_LOWEST_HOUSE, _NARROWEST_HOUSE = 1.5, 1.0
_NEAR = 0.3
_LARGEST_HOLE = 0.6  # of the hull's plan; a hull that is more open has no deck
_LARGEST_TRUNK = 0.25  # of its decks
# Along and across first. Every upright face is within 23° of one of these, and is sought within 50°.
_OUTLOOKS = [np.array([np.cos(turn), np.sin(turn), 0]) for turn in np.radians([0, 90, 180, 270, 45, 135, 225, 315])]
_FACING, _SQUARELY = np.cos(np.radians([50, 30]))
_CLOSURES = (DeckOpening, Opening, Sidescuttle, Window, DeckLight, HatchCover, FreeingPort, Gate, HawsePipe)


class Relief(Enum):
    DECK_HOLE = auto()
    RAISED = auto()  # on a deck
    WALL_HOLE = auto()  # or a recess, or the leaf that closes it


@dataclass(frozen=True, eq=False)
class FusedFeature:
    owner: str  # the label of the hull or the house
    relief: Relief
    ring: Floats  # the corners of its edge
    top: float

    @property
    def box(self) -> Floats:
        return np.array([self.ring.min(axis=0), [*self.ring.max(axis=0)[:2], self.top]])

    @property
    def axes(self) -> list[int]:
        """The two along which it lies."""
        return [int(np.argmax(np.ptp(self.ring, axis=0)[:2])), 2] if self.relief is Relief.WALL_HOLE else [0, 1]

    @property
    def sizes(self) -> tuple[float, float]:
        along, across, height = map(float, np.ptp(self.ring, axis=0))
        return (float(np.hypot(along, across)), height) if self.relief is Relief.WALL_HOLE else (along, across)

    def shares_covered(self, box: Floats) -> Floats:
        """Along each of its axes."""
        (low, high), (other_low, other_high) = self.box[:, self.axes], box[:, self.axes]
        return np.asarray((np.minimum(high, other_high) - np.maximum(low, other_low)) / np.maximum(high - low, 1e-9))


def unmarked_features(ship: Ship) -> list[FusedFeature]:
    """Those at which nothing is marked. A large part that is declared plain is searched as a house is."""
    hull = ship.hull
    houses = [(house.label, house.mesh) for house in ship.structures]
    works = [*ship.plain.floors, *(block.mesh for block in ship.plain.blocks)]
    declared = [(part.label, part.mesh) for item in ship.all(Structure) for part in item.parts]
    houses += [
        (label, mesh)
        for label, mesh in declared
        if np.median(mesh.extents) >= _LOWEST_HOUSE and meeting(mesh.bounds[None], boxes_of(works), 0)[0]
    ]
    features = list(hull.remembered(_of_hull, partial(_of_hull, hull)))
    for label, mesh in houses:
        features += hull.remembered((_of_house, label, mesh.fingerprint), partial(_of_house, label, mesh))
    if not features:
        return []
    marks = [
        (item, part.mesh)
        for item in ship.items
        if isinstance(item, _CLOSURES) or (item.is_solid and not isinstance(item, Weight))
        for part in item.parts
    ]
    boxes = boxes_of([mesh for _item, mesh in marks])
    return [
        feature
        for feature in features
        if not _is_under_a_house(ship, feature)
        if not any(
            _stands_for(*marks[k], feature) for k in np.flatnonzero(meeting(boxes, feature.box[None], _THICKEST_LEAF))
        )
    ]


def _is_under_a_house(ship: Ship, feature: FusedFeature) -> bool:
    def is_roofed_by(mesh: Mesh) -> bool:
        stands_here = mesh.bounds[0, 2] < feature.ring[:, 2].max() + _NEAR < mesh.bounds[1, 2]
        if not stands_here or (feature.shares_covered(mesh.bounds) < 0.99).any():
            return False
        return bool((cast(mesh, feature.box.mean(axis=0)[None], Z).distance > 0).any())

    enclosed = [house.mesh for house in ship.structures if house.item.enclosed]
    return feature.relief is not Relief.WALL_HOLE and any(map(is_roofed_by, enclosed))


def _stands_for(item: Item, mesh: Mesh, feature: FusedFeature) -> bool:
    """Whether this marked part says what the feature is."""
    shares = feature.shares_covered(mesh.bounds)
    overhang = ((mesh.bounds - feature.box) * [[-1], [1]])[:, feature.axes].max()
    is_face_of_it = bool(len(mesh.rim)) and overhang < _SMALLEST_ON_DECK
    if is_face_of_it:
        return bool(shares.max() > 0.5)
    may_be_larger = isinstance(item, _CLOSURES) or (
        feature.relief is Relief.RAISED and isinstance(item, Railing | Bulwark | Stair) and max(feature.sizes) < 0.15
    )
    return bool(shares.min() > 0.5 and (may_be_larger or overhang < _NEAR))


def _of_hull(hull: Hull) -> list[FusedFeature]:
    if (line := hull.deck_line) is None:
        return []
    lowest = (hull.keel + line.lowest) / 2  # what is lower is a tunnel or a sea chest
    features = [feature for feature in _holes_in_surface(hull) if feature.top > lowest]
    features += _on_deck(hull.label, hull.mesh, hull.deck)
    features += [
        trunk
        for trunk in _trunks(hull, line)
        if not any((trunk.shares_covered(each.box) > 0.5).all() for each in features)
    ]
    upper = hull.mesh.only(hull.mesh.triangles[:, :, 2].max(axis=1) > lowest)
    for feature, is_proud in _in_walls(hull.label, upper, hull.mesh):
        # What stands out of the shell under the deck is a fender.
        if feature.ring[:, 2].min() > (line.height(feature.ring[0, 0]) - _NEAR if is_proud else lowest):
            features.append(feature)
    return _distinct(features)


def _holes_in_surface(hull: Hull) -> Iterator[FusedFeature]:
    """Those that were closed to make an envelope of it."""
    for edge in hull.holes:
        relief = Relief.DECK_HOLE if edge.is_deck else Relief.WALL_HOLE
        feature = FusedFeature(hull.label, relief, edge.points, float(edge.points[:, 2].max()))
        is_whole_deck = edge.is_deck and np.prod(feature.sizes) > _LARGEST_HOLE * hull.mesh.extents[:2].prod()
        if min(feature.sizes) >= _SMALLEST_ON_DECK and not is_whole_deck:
            yield feature


def _of_house(label: str, mesh: Mesh) -> list[FusedFeature]:
    in_walls = [feature for feature, _is_leaf in _in_walls(label, mesh, mesh)]
    return _distinct([*_on_deck(label, mesh, deck_faces(mesh)), *in_walls])


def _on_deck(label: str, body: Mesh, deck: Mesh) -> Iterator[FusedFeature]:
    """A house that stands there is measured as it is, and is not asked about."""
    for ring in inner_rings(deck):
        low, high = ring.min(axis=0), ring.max(axis=0)
        within = (np.abs(body.vertices[:, :2] - (low + high)[:2] / 2) <= (high - low)[:2] / 2 + _FLUSH).all(axis=1)
        top, width = float(body.vertices[within, 2].max()), (high - low)[:2].min()
        is_house = top - high[2] >= _LOWEST_HOUSE and width >= _NARROWEST_HOUSE
        is_raised = top > high[2] + _FLUSH
        if (high - low)[:2].max() < _SMALLEST_ON_DECK or (not is_raised and _is_flaw(ring, body, Z)):
            continue
        if not is_house or _is_hollow(body, (low + high) / 2):
            yield FusedFeature(label, Relief.RAISED if is_raised else Relief.DECK_HOLE, ring, top)


def _is_flaw(ring: Floats, body: Mesh, outward: Floats) -> bool:
    """Whether it only goes round a few facets that the mesher has turned, as the surface runs on through it."""
    is_small = np.ptp(ring, axis=0).max() < 2 * _SMALLEST_LEAF
    return bool(is_small and (abs(cast(body, ring.mean(axis=0)[None], outward).distance) < _FLUSH).any())


def _is_hollow(body: Mesh, foot: Floats) -> bool:
    """Whether it is a high coaming, with the sky over its middle."""
    return not (cast(body, foot[None], Z).distance > _NEAR).any()


def _trunks(hull: Hull, line: DeckLine) -> Iterator[FusedFeature]:
    """The small decks that stand clear of the sides. One that adjoins a house leaves no ring of its own in the deck."""
    for patch in (hull.deck.only(faces) for faces in groups(hull.deck.patches())):
        x, (starboard, port) = patch.middle[0], line.sides_at(patch.middle[0])
        is_inboard = starboard + _NEAR < patch.bounds[0, 1] and patch.bounds[1, 1] < port - _NEAR
        rise = patch.middle[2] - line.height(x) - line.step_at(x)
        if is_inboard and rise < _LOWEST_HOUSE and patch.areas.sum() < _LARGEST_TRUNK * hull.deck.areas.sum():
            (aft, right, _low), (forward, left, top) = patch.bounds
            corners = np.array([(aft, right, top), (forward, right, top), (forward, left, top), (aft, left, top)])
            yield FusedFeature(hull.label, Relief.RAISED if rise > 0 else Relief.DECK_HOLE, corners, top)


def _in_walls(label: str, walls: Mesh, body: Mesh) -> Iterator[tuple[FusedFeature, bool]]:
    """Each with whether it stands proud of its wall, as a leaf or a frame does."""
    for outward in _OUTLOOKS:
        facing = walls.only(walls.normals @ outward > _FACING)
        for ring in wall_rings(facing, outward) if len(facing) else ():
            feature = FusedFeature(label, Relief.WALL_HOLE, ring, float(ring[:, 2].max()))
            # Seen askew, a plain wall has holes wherever a facet is turned a little more.
            is_askew = abs(unit(loop_area(ring)) @ outward) < _SQUARELY
            if min(feature.sizes) < _SMALLEST_IN_WALL or is_askew or _is_flaw(ring, body, outward):
                continue
            middle = feature.box.mean(axis=0)
            _ray, face, distance = cast(body, middle[None], outward)
            ahead = np.flatnonzero(distance > _FLUSH)
            first = ahead[np.argmin(distance[ahead])] if len(ahead) else None
            is_proud = first is not None and body.normals[face[first]] @ outward > 0
            if is_proud and (distance[first] > _THICKEST_LEAF or min(feature.sizes) < _SMALLEST_LEAF):
                continue
            # A hole that leads under no roof is a port in a bulwark.
            if (cast(body, (middle - _NEAR * outward)[None], Z).distance > 0).any():
                yield feature, is_proud


def _distinct(features: list[FusedFeature]) -> list[FusedFeature]:
    """One hole is found from both sides of its wall, and from several directions."""
    kept: list[FusedFeature] = []
    for feature in features:
        near = [each for each in kept if meeting(each.box[None], feature.box[None], _NEAR)[0]]
        alike = [each for each in near if (each.relief is Relief.WALL_HOLE) == (feature.relief is Relief.WALL_HOLE)]
        if not any((feature.shares_covered(each.box) > 0.5).all() for each in alike):
            kept.append(feature)
    return kept
