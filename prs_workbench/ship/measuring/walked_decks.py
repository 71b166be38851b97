"""Where a person can stand in the open: on the hull's deck, on the tops of houses, and on plain platforms."""

from functools import partial
from itertools import compress
from typing import NamedTuple

import numpy as np
import shapely

from prs_workbench.geometry.arrays import Floats, Mask, groups
from prs_workbench.geometry.boxes import boxes_of, holding, meeting, wholes_of
from prs_workbench.geometry.mesh import Mesh
from prs_workbench.geometry.shapes import filled
from prs_workbench.geometry.silhouette import Region, silhouette
from prs_workbench.ship.hull.deck_line import deck_faces
from prs_workbench.ship.hull.hull import Hull
from prs_workbench.ship.hull.laid_deck import level_faces
from prs_workbench.ship.hull.plain import may_be_a_roof
from prs_workbench.ship.hull.structures import Erection
from prs_workbench.ship.kinds.closures import Deckhouse
from prs_workbench.ship.kinds.declaration import Item
from prs_workbench.ship.kinds.outfit import Guard, Seat, Stair
from prs_workbench.ship.part import Part
from prs_workbench.ship.ship import Ship, declared_plain, once_per_ship

from .measure import by_shape

# In metres:
BESIDE = 0.3
HIGHEST_STEP = 0.3
LOWEST_WALL, LOWEST_HOUSE = 0.9, 1.8  # what starts higher than the first belongs to another deck
_WIDEST_SEAM = 0.05


class WalkedDeck(NamedTuple):
    structure: Erection | None  # whose top it is
    mesh: Mesh


def patches_of(mesh: Mesh) -> list[Mesh]:
    return [mesh.only(faces) for faces in groups(mesh.patches())] if len(mesh) else []


def own_decks(hull: Hull) -> tuple[Mesh, list[Mesh]]:
    """The hull's deck, continued under a house that reaches her sides, and the tops of the houses that are part of her.

    A forecastle or a poop is deck.
    """

    def found() -> tuple[Mesh, list[Mesh]]:
        if (line := hull.deck_line) is None:
            return hull.deck, []
        deck, tops = [], []
        for patch in patches_of(hull.deck):
            (x, _y, z), (aft, forward) = patch.face_centres.T, patch.bounds[:, 0]
            rise, is_amidships = z - line.height(x), line.x[0] + BESIDE < aft and forward < line.x[-1] - BESIDE
            if (rise - np.interp(x, line.x, line.step)).min() > LOWEST_WALL:
                tops.append(patch)
            elif is_amidships and rise.min() > LOWEST_HOUSE:
                tops.append(patch)
                deck.append(
                    Mesh(np.column_stack([patch.vertices[:, :2], line.height(patch.vertices[:, 0])]), patch.faces)
                )
            else:
                deck.append(patch)
        return Mesh.joined(deck), [top for top in wholes_of(tops, _WIDEST_SEAM) if top.extents[:2].min() > LOWEST_WALL]

    return hull.remembered(own_decks, found)


_level_faces = by_shape(level_faces)


@by_shape
def _plan_of(deck: Mesh) -> Region:
    return filled(silhouette([deck], (0, 1)).buffer(BESIDE))


def _is_landing(ship: Ship, platform: Mesh) -> bool:
    """Whether a stair ends at it. The head of a stair is its last tread, or the end of its handrails."""
    low, high = platform.bounds[1, 2] + np.array([-HIGHEST_STEP, LOWEST_HOUSE])
    box = np.column_stack([platform.bounds[:, :2] + np.array([[-BESIDE], [BESIDE]]), (low, high)])
    for mesh in (part.mesh for item in ship.in_passing(Stair) for part in item.parts):
        if mesh.bounds[0, 2] < low < mesh.bounds[1, 2] < high and meeting(mesh.bounds[None], box[None], 0)[0]:
            head = mesh.vertices[mesh.vertices[:, 2] > mesh.bounds[1, 2] - _WIDEST_SEAM]
            if ((box[0] <= head) & (head <= box[1])).all(axis=1).any():
                return True
    return False


def _platforms(ship: Ship) -> list[Part]:
    """The level tops of the parts that are plain or have no mark, from the deck up, if they are broad or are landings.

    They may be of planks.
    """
    hull = ship.hull
    lowest = hull.deck_line.lowest - HIGHEST_STEP if hull.deck_line else np.inf
    parts = [*ship.scenery, *declared_plain(ship), *([Part(hull.label, hull.planking)] if hull.planking else [])]
    parts = [part for part in parts if part.mesh.bounds[1, 2] > lowest]
    parts = [part for part in parts if part.mesh.extents[:2].max() > LOWEST_WALL or _is_landing(ship, part.mesh)]
    tops = {part: top for part in parts if len(top := _level_faces(part.mesh))}

    def found() -> list[Part]:
        boxes, labels = boxes_of(list(tops.values())), [part.label for part in tops]
        return [
            Part(labels[np.argmax(holding(boxes, top.triangles[np.argmax(top.areas), [0, 0]], 1e-6))], top)
            for top in wholes_of(patches_of(deck_faces(Mesh.joined(tops.values()), lowest)), _WIDEST_SEAM)
        ]

    return hull.remembered((_platforms, *((part.label, top.fingerprint) for part, top in tops.items())), found)


def _feet_on(ship: Ship, platform: Mesh, *kinds: type[Item]) -> Floats:
    """In plan, the points at its level of the stairs that reach it, and of the other parts that rise over it."""
    box = platform.bounds + np.array([[-BESIDE], [BESIDE]])
    meshes = [
        part.mesh.near(box)
        for item in ship.in_passing(*kinds)
        for part in item.parts
        if meeting(part.mesh.bounds[None], box[None], 0)[0]
        and (isinstance(item, Stair) or part.mesh.bounds[1, 2] > platform.bounds[0, 2] + HIGHEST_STEP)
    ]
    points = Mesh.joined(meshes).vertices
    points = points[np.abs(points[:, 2] - platform.middle[2]) < platform.extents[2] / 2 + BESIDE, :2]
    return points[shapely.contains_xy(_plan_of(platform), *points.T)] if len(points) else points


def _height_of(ship: Ship, platform: Mesh) -> float:
    """Over the deck under it, where that is greatest, or else over the deck at the side."""
    points = np.vstack([platform.face_centres, platform.vertices])
    levels = ship.decks.beneath(points, points[:, 2] + HIGHEST_STEP)[0]
    if np.isnan(levels).all():
        levels = ship.deck_line.height(points[:, 0]) + ship.deck_line.step_at(platform.middle[0])
    return float(np.nanmax(points[:, 2] - levels))


@once_per_ship
def walked_decks(ship: Ship) -> list[WalkedDeck]:
    """The hull's deck comes first. A platform within a step of a deck is part of it, if people are led out on it.

    Any other platform with a fall from it is a deck of its own, if it is as large as a house, has a guard on it or
    is the landing of a stair.
    """
    hull, (main, tops) = ship.hull, own_decks(ship.hull)
    platforms = ship.outcome(_platforms, lambda old, new: old == new)
    heights = [hull.remembered((ship.decks, each), partial(_height_of, ship, each.mesh)) for each in platforms]
    boxes, is_high = boxes_of([each.mesh for each in platforms]), np.array(heights) > LOWEST_WALL

    def top_of(part: Part) -> WalkedDeck:
        return WalkedDeck(Erection(Deckhouse(parts=(part,)), part.mesh, hull), part.mesh)

    def at_level_of(deck: Mesh) -> Mask:
        return meeting(boxes, deck.bounds[None] + np.outer((-1, 1), (_WIDEST_SEAM, _WIDEST_SEAM, HIGHEST_STEP)), 0)

    def extended(deck: Mesh, among: Mask, *kinds: type[Item]) -> Mesh:
        members = [deck]
        for part in compress(platforms, among):
            if (
                len(feet := _feet_on(ship, part.mesh, *kinds))
                and not shapely.contains_xy(_plan_of(deck), *feet.T).all()
            ):
                members.append(part.mesh)
        return hull.remembered((walked_decks, *(each.fingerprint for each in members)), partial(Mesh.joined, members))

    found = [WalkedDeck(None, extended(main, at_level_of(main) & ~is_high, Guard) if len(main) else main)]
    roofs = [WalkedDeck(house, deck) for house in ship.structures for deck in house.decks]
    for structure, roof in [*roofs, *(top_of(Part(hull.label, top)) for top in tops)]:
        found.append(WalkedDeck(structure, extended(roof, at_level_of(roof), Guard, Seat, Stair)))
        is_high &= ~at_level_of(roof)

    def is_walked(top: Mesh) -> bool:
        if top.extents[:2].min() > LOWEST_WALL and (may_be_a_roof(hull, top) or len(_feet_on(ship, top, Guard))):
            return True
        return _is_landing(ship, top) and bool(len(_feet_on(ship, top, Stair)))

    return found + [top_of(part) for part in compress(platforms, is_high) if is_walked(part.mesh)]
