"""Sills and coamings, measured from the deck directly beneath them."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from prs_workbench.errors import MissingError
from prs_workbench.geometry.arrays import Floats, points_along
from prs_workbench.geometry.mesh import Mesh
from prs_workbench.language import N_
from prs_workbench.ship.hull.decks import NO_DECK, Decks, Storey
from prs_workbench.ship.kinds.closures import Deckhouse
from prs_workbench.ship.kinds.lack import Lack
from prs_workbench.ship.part import Part
from prs_workbench.ship.ship import Ship

from .coamings import coaming_tops
from .measure import UnmeasuredError
from .openings import aperture

# In metres:
_HIGHEST_SILL = 1.2  # over this, the door's real deck is probably not marked
_WIDEST_GAP = 0.5  # the same for the foot of a coaming
_OVER_FLANGE = 0.06
_BESIDE_WALL = 0.15
_ANOTHER_DECK = 0.08  # more than any deck rises over that distance
_SPACING = 0.02


@dataclass(frozen=True, eq=False)
class Height:
    """The least height of an edge over its deck, and where that is."""

    foot: Floats
    top: Floats
    storeys: tuple[Storey, ...]

    @property
    def value(self) -> float:
        # To 0.01 mm, so that rounding cannot fail a part that is drawn at its limit.
        return round(float(self.top[2] - self.foot[2]), 5)


def sill_height(ship: Ship, part: Part) -> Height:
    """The height of the lower edge of a door's leaf, or of the opening in its frame."""
    return _remembered(_sill_height, ship, part)


def coaming_height(ship: Ship, part: Part) -> Height:
    """The height of the lowest point at which water gets over a part's coaming."""
    return _remembered(_coaming_height, ship, part)


def _remembered(measure: Callable[[Decks, Decks, Part], Height], ship: Ship, part: Part) -> Height:
    def work() -> Height:
        platforms = ship.decks_at(part.mesh)
        key = measure, ship.decks, platforms, part.mesh.fingerprint
        return ship.hull.remembered(key, partial(measure, ship.decks, platforms, part))

    return ship.remembered((measure, part), work)


def _sill_height(decks: Decks, platforms: Decks, part: Part) -> Height:
    mesh = part.mesh
    points = _lower_edge(mesh)
    ceiling = float(mesh.middle[2])
    # A door stands in a wall, and may open onto a higher deck than the one under it.
    through = np.append(np.linalg.eigh(np.cov(points[:, :2].T))[1][:, 0], 0) * _BESIDE_WALL
    under, beside = (
        _least(decks, points, ceiling),
        _least(decks, np.vstack([points + through, points - through]), ceiling),
    )
    height = beside if under is None or (beside and beside.value < under.value - _ANOTHER_DECK) else under
    if height is None or height.value > _HIGHEST_SILL:
        raise _stands_on_nothing(part)
    return _over_platform(height, platforms, points, ceiling)


def _lower_edge(mesh: Mesh) -> Floats:
    edges = mesh.vertices[mesh.half_edges[np.less(*mesh.half_edges.T) | (mesh.faces_on_edge == 1)]]
    with suppress(UnmeasuredError):
        if (opening := aperture(mesh)).is_frame:
            edges = opening.edge
    corners = edges.reshape(-1, 3)
    is_low = (edges[:, :, 2] < corners[:, 2].min() + np.ptp(corners[:, 2]) / 4).all(axis=1)
    return np.concatenate([corners, points_along(edges[is_low], _SPACING)])


def _coaming_height(decks: Decks, platforms: Decks, part: Part) -> Height:
    points, top = points_along(coaming_edges(decks, part), _SPACING), part.mesh.bounds[1, 2]
    if height := _least(decks, points, top + 1e-3):
        return _over_platform(height, platforms, points, top - 1e-3)
    raise _stands_on_nothing(part)


def coaming_edges(decks: Decks, part: Part) -> Floats:
    mesh = part.mesh
    foot, top = mesh.bounds[:, 2]
    levels = decks.beneath(np.vstack([mesh.middle, mesh.vertices]), top + 1e-3)[0]
    if np.isnan(levels).all() or foot - np.nanmax(levels) > _WIDEST_GAP:
        raise _stands_on_nothing(part)
    start = max(foot, np.nanmax(levels)) if np.nanmax(levels) < top - 1e-3 else foot
    tops = coaming_tops(mesh, start + min(_OVER_FLANGE, (top - start) / 2))
    if not len(tops):
        raise MissingError(
            Lack.entry_on_subject(
                "coaming_height",
                N_("“{label}” has no upright wall that closes round it: mend it, or enter {field}."),
                label=part.label,
            )
        )
    return tops


def _stands_on_nothing(part: Part) -> MissingError:
    return MissingError(
        Lack.mark(
            Deckhouse,
            N_("No deck lies close under “{label}”: move it, or mark what it stands on as a {kind}."),
            label=part.label,
        )
    )


def _over_platform(height: Height, platforms: Decks, points: Floats, ceiling: float) -> Height:
    """What the part stands on counts, marked or not. Only a marked house gives it a more sheltered position."""
    raised = _least(platforms, points, ceiling)
    return replace(raised, storeys=height.storeys) if raised and raised.value < height.value else height


def _least(decks: Decks, points: Floats, ceiling: float) -> Height | None:
    levels, deck = decks.beneath(points, ceiling)
    if (deck == NO_DECK).all():
        return None
    least = np.nanargmin(points[:, 2] - levels)
    foot = np.array([*points[least, :2], levels[least]])
    return Height(foot, points[least], decks.storeys(int(deck[least]), foot))
