"""The water probe: how high must water stand on the deck to get in at a door, a hatch, a ventilator or a pipe?"""

from contextlib import suppress
from dataclasses import dataclass, replace
from functools import partial
from itertools import compress
from typing import NamedTuple

import numpy as np
import shapely
from scipy.spatial import cKDTree

from prs_workbench.errors import MissingError
from prs_workbench.geometry.apertures import LAP, Aperture, Surroundings, apertures_of, hole_beside, is_leaf, walls_at
from prs_workbench.geometry.arrays import Floats, norm, points_along
from prs_workbench.geometry.boxes import boxes_of, meeting
from prs_workbench.geometry.closures import whole_closure
from prs_workbench.geometry.dams import dams_round, mouths_at
from prs_workbench.geometry.mesh import Mesh
from prs_workbench.geometry.shapes import PLAN, bodies_of, grown, outline_in, thin_view
from prs_workbench.geometry.silhouette import Region, sides_round
from prs_workbench.geometry.slabs import within_box
from prs_workbench.language import N_
from prs_workbench.ship.hull.decks import NO_DECK, Decks, Storey
from prs_workbench.ship.kinds.closures import Deckhouse
from prs_workbench.ship.kinds.lack import Lack
from prs_workbench.ship.part import Part
from prs_workbench.ship.ship import Ship

from .measure import Measure
from .surroundings import apertures_in_wall, probed

# In metres:
_HIGHEST_SILL = 0.85  # over this, the door's real deck is probably not marked, or only its upper part is
_WIDEST_GAP = 0.5  # the same under a coaming
_FIT = 0.03  # a part that comes so close to a deck or a wall is fitted to it
_OVER_FLANGE = 0.06
_ANOTHER_DECK = 0.08
_SPACING = 0.02
_STEEPEST_DECK = 0.12
_LEVEL = 0.9  # the upward share of a normal


@dataclass(frozen=True, eq=False)
class Height:
    """The least height over its deck of the edge over which water gets in, and where that is."""

    foot: Floats
    top: Floats
    storeys: tuple[Storey, ...]
    edge: Floats  # points all along it
    most: float = 0.0  # if the shapes can be read in a second way, the height by that reading

    @property
    def value(self) -> float:
        # To 0.01 mm, so that rounding cannot fail a part that is drawn at its limit.
        return round(float(self.top[2] - self.foot[2]), 5)

    @property
    def measure(self) -> Measure:
        most = max(self.most, self.value)
        return Measure(most, np.array([self.foot, self.top]), most - self.value)


class Coaming(NamedTuple):
    height: Height
    mouths: list[Region]  # in plan; there are none where the opening is in a wall


class _Footing(NamedTuple):
    """What a part stands on counts, marked or not. Only a marked house gives it a more sheltered position."""

    marked: Decks
    real: Decks


def sill_height(ship: Ship, part: Part) -> Height:
    def work() -> Height:
        footing, readings = _footing(ship, part), apertures_in_wall(ship, part, may_be_glazed=True)
        key = sill_height, footing, *(each.wet.wkb for each in readings), part.mesh.fingerprint
        height = ship.hull.remembered(key, partial(_in_wall, footing, part, readings))
        if height.value > _HIGHEST_SILL:
            wording = N_(
                "“{label}” starts high over any deck: link the whole door, or mark what it stands on as a {kind}."
            )
            raise MissingError(Lack.mark(Deckhouse, wording, label=part.label))
        return height

    return ship.remembered((sill_height, part), work)


def coaming_of(ship: Ship, part: Part) -> Coaming:
    def work() -> Coaming:
        footing = _footing(ship, part)
        probe = partial(probed, ship, part, partial(_coaming, footing, part), (_coaming, footing), may_be_glazed=False)
        # Where the part is a coaming by itself, other parts do not raise it. They may be loose, as washboards are.
        with suppress(MissingError):
            if not _is_upright_plate(part.mesh) and (own := probe(with_things=False)).mouths and not own.height.most:
                return own
        return probe()

    return ship.remembered((coaming_of, part), work)


def coaming_height(ship: Ship, part: Part) -> Height:
    return coaming_of(ship, part).height


def open_end_height(ship: Ship, part: Part) -> Height:
    """That of a pipe's mouth, which hangs lower than its throat on a gooseneck or under a cap."""
    (height, mouths), mesh = coaming_of(ship, part), part.mesh
    is_outside = ~shapely.contains_xy(grown(shapely.union_all(mouths), _FIT / 3), *mesh.face_centres[:, :2].T)
    if not mouths or not is_outside.any():
        return height
    heads = [each for each in bodies_of(mesh.only(is_outside)) if each.bounds[1, 2] > height.top[2]]
    mouth = _least(_footing(ship, part), np.vstack([height.top, *(each.vertices for each in heads)]), height.top[2])
    return mouth if mouth and mouth.value < height.value else height


def _footing(ship: Ship, part: Part) -> _Footing:
    return _Footing(ship.decks, ship.decks_at(part.mesh))


def _in_wall(footing: _Footing, part: Part, readings: list[Aperture]) -> Height:
    def height(opening: Aperture) -> Height:
        points = points_along(opening.view.placed(sides_round(opening.wet)), _SPACING)
        ceiling = float(points[:, 2].min() + points[:, 2].max()) / 2 + 1e-3
        # It may open onto a higher deck than the one that its wall stands on.
        through = opening.view.axes[2] * (1, 1, 0)
        under, beside = (
            _least(footing, np.vstack([points + reach * through, points - reach * through]), ceiling)
            for reach in (min(np.ptp(part.mesh.vertices @ through) / 2, _FIT), LAP)
        )
        found = beside if under is None or (beside and beside.value < under.value - LAP * _STEEPEST_DECK) else under
        if found is None:
            raise _stands_on_nothing(part)
        return replace(found, edge=points)

    if not readings:
        raise _stands_on_nothing(part)
    heights = sorted(map(height, readings), key=lambda each: each.value)
    return replace(heights[0], most=heights[-1].value)


def _least(footing: _Footing, points: Floats, ceiling: float) -> Height | None:
    levels, deck = footing.marked.beneath(points, ceiling)
    if (deck == NO_DECK).all():
        return None
    real = np.fmax(levels, footing.real.beneath(points, ceiling)[0]) if footing.real is not footing.marked else levels
    least, marked = np.nanargmin(points[:, 2] - real), np.nanargmin(points[:, 2] - levels)
    storeys = footing.marked.storeys(int(deck[marked]), np.array([*points[marked, :2], levels[marked]]))
    return Height(np.array([*points[least, :2], real[least]]), points[least], storeys, points)


class _DeckAround:
    """The deck round an opening, which is taken to run on under its coaming."""

    def __init__(self, decks: Decks, plan: Region, ceiling: float) -> None:
        ring = shapely.get_coordinates(shapely.segmentize(plan.exterior, 5 * _SPACING))
        levels = decks.beneath(np.column_stack([ring, np.zeros(len(ring))]), ceiling)[0]
        self.level = (
            float(np.sort(levels[~np.isnan(levels)])[(~np.isnan(levels)).sum() // 2])
            if (~np.isnan(levels)).any()
            else np.nan
        )
        is_own = np.abs(levels - self.level) < _ANOTHER_DECK * (1 + norm(ring - ring.mean(axis=0)))
        self._decks, self._ring, self.levels = decks, cKDTree(ring[is_own]), levels[is_own]

    def __call__(self, points: Floats) -> Floats:
        near = self.levels[self._ring.query(points[:, :2])[1]]
        levels = self._decks.beneath(np.column_stack([points[:, :2], near]), near + _FIT)[0]
        return np.where(levels > near - _ANOTHER_DECK, levels, near)


def _is_upright_plate(mesh: Mesh) -> bool:
    view = thin_view(mesh)
    across, up, depth = np.ptp(mesh.vertices @ view.axes.T, axis=0)
    return bool(2 * depth < min(across, up) and abs(view.axes[2, 2]) < _LEVEL)


def _coaming(footing: _Footing, part: Part, around: Surroundings) -> Coaming:
    """Water may also get in at a louvre on the side of a trunk, or at other slats and slots than the marked ones."""
    own = _own_coaming(footing, part, around)
    if own.mouths:
        others = [_least(footing, body.vertices, body.bounds[0, 2]) for body in _plates_on_its_side(part.mesh, own)]
    else:
        whole = whole_closure(part.mesh, apertures_of(part.mesh, around), around)
        others = [_in_wall(footing, part, whole)] if whole else []
    lowest = min(filter(None, [own.height, *others]), key=lambda each: each.value)
    return own if lowest is own.height else own._replace(height=replace(lowest, most=own.height.measure.value))


def _plates_on_its_side(mesh: Mesh, coaming: Coaming) -> list[Mesh]:
    mouths, foot, top = shapely.union_all(coaming.mouths), coaming.height.foot[2], coaming.height.top[2]
    return [
        body
        for body in bodies_of(mesh)
        if foot + 2 * _FIT < body.bounds[0, 2] < body.bounds[1, 2] < top - _FIT
        and min(body.extents[2], body.extents[:2].max()) > LAP
        and _is_upright_plate(body)
        and not shapely.contains_xy(mouths, *body.middle[:2])
    ]


def _own_coaming(footing: _Footing, part: Part, around: Surroundings) -> Coaming:
    """The part may be the coaming, what lies on it, what stands open beside it, or a louvre in a wall."""
    mesh, (bottom, top) = part.mesh, part.mesh.bounds[:, 2]
    plan = grown(outline_in(PLAN, mesh), _FIT)
    deck = _DeckAround(footing.real, plan, top + _FIT)
    if np.isnan(deck.level):
        return Coaming(_in_wall(footing, part, apertures_of(mesh, around)), [])
    stands = (mesh.vertices[:, 2] - deck(mesh.vertices)).min() < _FIT or bottom < deck.levels.max() + _FIT
    level = max(bottom, deck.levels.max())
    mouths = mouths_at(mesh, level + min(_OVER_FLANGE, (top - level) / 2), level + (top - level) / 3) if stands else []

    is_sheet, is_level = len(mesh.rim) > 0, abs(thin_view(mesh).axes[2, 2]) > _LEVEL
    may_be_beside = not mouths if is_sheet else is_leaf(mesh)
    if may_be_beside and not is_level and (found := _coaming_beside(footing, part, around, deck)):
        return found
    if found := _louvre(footing, part, around, stands, bool(mouths)):
        return found
    mouths = mouths or [outline_in(PLAN, mesh)]
    try:
        return Coaming(_dammed(footing, part, around, mouths, plan, bottom if stands else -np.inf, deck), mouths)
    except MissingError:
        if stands:
            raise
    return (
        _hole_behind(footing, part, around)
        or (_coaming_beside(footing, part, around, deck) if may_be_beside and is_level else None)
        or _off_the_deck(footing, part, around, deck)
    )


def _coaming_beside(footing: _Footing, part: Part, around: Surroundings, deck: _DeckAround) -> Coaming | None:
    """That of an open lid, or the one of which the part is a face."""
    bottom, top = part.mesh.bounds[:, 2]
    depths = max(bottom, deck.level) + np.array([-LAP, LAP])
    if top > deck.levels.max() + _FIT:
        depths[0] = max(depths[0], deck.levels.max() + _FIT)
    if not (hole := hole_beside(PLAN.at(float(depths.mean())), depths, part.mesh, around)):
        return None
    mouths = [grown(hole, _FIT / 3)]
    return Coaming(_dammed(footing, part, around, mouths, grown(hole.convex_hull, _FIT), -np.inf, None), mouths)


def _louvre(footing: _Footing, part: Part, around: Surroundings, stands: bool, has_mouth: bool) -> Coaming | None:
    """If the part lies flat on a wall. One that stands on the deck there and is hollow is a trunk."""
    mesh, normal = part.mesh, thin_view(part.mesh).axes[2]
    depth = np.ptp(mesh.vertices @ normal)
    if not _is_upright_plate(mesh) or (stands and not mesh.is_convex and (has_mouth or depth >= LAP)):
        return None
    is_on_wall = any(abs(wall.axes[2] @ normal) > 0.95 for wall, _depths in walls_at(mesh, around, _FIT))
    if not is_on_wall or not (readings := apertures_of(mesh, around)):
        return None
    low, may_be_trunk = _in_wall(footing, part, readings), stands and depth > 3 * _FIT
    return Coaming(replace(low, most=mesh.bounds[1, 2] - low.foot[2]) if may_be_trunk else low, [])


def _hole_behind(footing: _Footing, part: Part, around: Surroundings) -> Coaming | None:
    """In the wall that the part is fixed to. A hood or a box may have a baffle in it that leads the water higher."""
    mesh = part.mesh
    readings = apertures_of(mesh, around) if any(walls_at(mesh, around, _FIT)) else []
    if not (holes := [each for each in readings if each.is_hole and abs(each.view.axes[2, 2]) < 0.7]):
        return None
    low, is_flap = _in_wall(footing, part, holes), is_leaf(mesh) or len(mesh.rim) > 0
    return Coaming(low if is_flap else replace(low, most=mesh.bounds[1, 2] - low.foot[2]), [])


def _off_the_deck(footing: _Footing, part: Part, around: Surroundings, deck: _DeckAround) -> Coaming:
    """Water gets in at the part's foot. What is left out of the drawing may lead it higher."""
    mesh, (bottom, top) = part.mesh, part.mesh.bounds[:, 2]
    is_at_wall = any(walls_at(mesh, around, _FIT))
    foot = _least(footing, mesh.vertices, top)
    if foot is None or (not is_at_wall and bottom - deck.levels.max() > _WIDEST_GAP):
        raise _stands_on_nothing(part)
    return Coaming(replace(foot, most=top - foot.foot[2]), [] if is_at_wall else [outline_in(PLAN, mesh)])


def _dammed(
    footing: _Footing,
    part: Part,
    around: Surroundings,
    mouths: list[Region],
    plan: Region,
    sole: float,
    deck: _DeckAround | None,
) -> Height:
    top = part.mesh.bounds[1, 2]
    is_opened = deck is None
    deck = deck or _DeckAround(footing.real, plan, top + _FIT)
    if np.isnan(deck.level) or not all(mouth.area for mouth in mouths):
        raise _stands_on_nothing(part)
    box = np.column_stack([np.reshape(plan.bounds, (2, 2)), (deck.levels.min() - _FIT, top + _WIDEST_GAP)])
    bodies = [] if is_opened else bodies_of(part.mesh)
    others = [*around.walls, *around.things]
    for other in compress(others, meeting(boxes_of(others), box[None], 0.0)):
        if len(near := within_box(other, box)):
            is_deck = (near.normals[:, 2] > _LEVEL) & (near.face_centres[:, 2] < deck(near.face_centres) + 0.002)
            bodies += bodies_of(near.only(~is_deck)) if not is_deck.all() else []
    bodies = _without_open_lids(bodies, sum(mouth.area for mouth in mouths), deck.levels.max())
    feet, tops = map(
        np.concatenate, zip(*(dams_round(mouth, plan, bodies, sole, deck) for mouth in mouths), strict=True)
    )
    if (is_open := np.isnan(tops[:, 2])).all() and part.mesh.bounds[0, 2] < deck.level + _FIT:
        tops = feet  # It is flush with the deck.
    elif is_open.any():
        wording = N_("“{label}” has no upright wall that closes round it: mend it, or enter {field}.")
        raise MissingError(Lack.entry_on_subject("coaming_height", wording, label=part.label))
    # Where the deck is cut, its edge counts, and not the deck round an open lid or a broad head.
    at_mouth = _DeckAround(footing.real, grown(shapely.union_all(mouths).convex_hull, _FIT), top + _FIT)
    levels = (at_mouth if abs(at_mouth.level - deck.level) < _ANOTHER_DECK else deck)(tops)
    least = int(np.argmin(tops[:, 2] - levels))
    foot = np.array([*tops[least, :2], levels[least]])
    marked = _DeckAround(footing.marked, plan, foot[2] + _ANOTHER_DECK) if footing.real is not footing.marked else deck
    if np.isnan(marked.level):
        raise _stands_on_nothing(part)
    ring = np.column_stack([shapely.get_coordinates(plan), np.zeros(shapely.get_num_coordinates(plan))])
    levels, numbers = footing.marked.beneath(ring, marked(ring) + _FIT)
    own = int(np.nanargmin(np.abs(levels - marked.level)))
    return Height(
        foot, tops[least], footing.marked.storeys(int(numbers[own]), np.array([*ring[own, :2], levels[own]])), tops
    )


def _without_open_lids(bodies: list[Mesh], mouth_area: float, deck: float) -> list[Mesh]:
    """One or two that stand up on the coaming are no part of it. Three or more such plates are its upper strake."""
    raised = [body for body in bodies if body.bounds[0, 2] > deck + LAP and body.extents[2] > 2 * LAP]
    lids = [body for body in raised if is_leaf(body) and outline_in(thin_view(body), body).area > mouth_area / 3]
    return [body for body in bodies if body not in lids] if len(lids) < 3 else bodies


def _stands_on_nothing(part: Part) -> MissingError:
    wording = N_("No deck lies close under “{label}”: move it, or mark what it stands on as a {kind}.")
    return MissingError(Lack.mark(Deckhouse, wording, label=part.label))
