"""The decks of the hull and of its deckhouses, and what a part stands on."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import shapely

from prs_workbench.geometry.arrays import Floats, Indices, Mask, distinct_rows, expand, norm, unit
from prs_workbench.geometry.mesh import Mesh
from prs_workbench.geometry.rays import ParallelRays
from prs_workbench.geometry.sections import Z
from prs_workbench.geometry.silhouette import Region, opened, silhouette
from prs_workbench.ship.kinds.closures import Deckhouse

from .deck_line import GREATEST_CAMBER, DeckLine
from .hull import Hull
from .structures import Erection

NO_DECK = -1
_FLOOR = 0.3  # m; a surface no higher than this over a deck is that deck's floor, not a storey
_THICKEST_MAST = 0.45  # m
_SPACING = 0.05  # m
_BESIDE_WALL = (0.002, 0.1, 0.3, 0.8)  # m from the edge of a top; the foot of a raked wall lies farther out


@dataclass(frozen=True)
class Storey:
    """One of the structures between the freeboard deck and a higher deck."""

    height: float  # the least
    side_gap: float  # from the ship's side to its wall, on the side where that is farther
    is_most_of_deck: bool = False  # a raised part of the hull's own deck that is longer than the rest


class Decks:
    """Deck 0 is the hull's; the others are the tops and floors of structures, and any `platforms`."""

    def __init__(self, hull: Hull, structures: Sequence[Erection], platforms: Sequence[Mesh] = ()) -> None:
        self._hull = hull
        self._owners = [None, *(structure for structure in structures for _deck in structure.decks)]
        self._meshes = [
            Mesh.joined([hull.deck, *filter(None, [hull.planking])]),
            *(deck for structure in structures for deck in structure.decks),
        ]
        self._meshes += platforms
        self._owners += [None] * len(platforms)
        numbers = np.repeat(np.arange(len(self._meshes)), [len(mesh) for mesh in self._meshes])
        self._deck_of_face = np.append(numbers, NO_DECK)
        self.mesh = Mesh.joined(self._meshes)
        self._rays = ParallelRays(self.mesh, Z)
        self._storeys: dict[bytes, tuple[Storey, ...]] = {}

    def beneath(self, points: Floats, ceiling: float | Floats) -> tuple[Floats, Indices]:
        """The height and number of the highest deck under `ceiling` at each point; NaN and NO_DECK for none."""
        heights, faces = self._faces_beneath(points, ceiling)
        return heights, self._deck_of_face[faces]

    def _faces_beneath(self, points: Floats, ceiling: float | Floats) -> tuple[Floats, Indices]:
        ray, face, distance = self._rays.hits(points)
        level = points[ray, 2] + distance
        under = np.flatnonzero(level < np.broadcast_to(ceiling, len(points))[ray])
        under = under[np.lexsort((-level[under], ray[under]))]
        highest = under[distinct_rows(ray[under, None])[0]]
        heights, faces = np.full(len(points), np.nan), np.full(len(points), -1)
        heights[ray[highest]], faces[ray[highest]] = level[highest], face[highest]
        return heights, faces

    def storeys(self, deck: int, point: Floats) -> tuple[Storey, ...]:
        """What lies between the freeboard deck and `point` on `deck`, from the bottom up. A platform is no storey."""
        line = self._hull.deck_line
        if structure := self._owners[deck]:
            return self._storeys_under(self._meshes[deck], structure)
        if line is None or not self._are_raised(point[None], line)[0]:
            return ()
        (level,), (face,) = self._faces_beneath(point[None], point[2] + (-1e-3 if deck else 1e-3))
        if face < 0:
            return ()
        if deck or self._deck_of_face[face]:
            return self.storeys(int(self._deck_of_face[face]), np.array([*point[:2], level]))
        patches = self._meshes[0].patches()
        return self._storeys_under(self._meshes[0].only(patches == patches[face]), None)

    def _are_raised(self, points: Floats, line: DeckLine) -> Mask:
        """Whether they lie higher over the deck at the side than camber can account for."""
        rise, step = points[:, 2] - line.height(points[:, 0]), np.interp(points[:, 0], line.x, line.step)
        camber = GREATEST_CAMBER * self._hull.mesh.extents[1]
        return np.asarray((rise > _FLOOR + camber) | ((step > _FLOOR) & (rise > step / 2)))

    def _storeys_under(self, top: Mesh, structure: Erection | None) -> tuple[Storey, ...]:
        """With no `structure`, `top` is that of a house which is one solid with the hull."""
        if top.fingerprint not in self._storeys:
            points, levels, decks = self._feet_of(top, structure)
            below, height = tuple[Storey, ...](), np.inf
            if len(points):
                least = np.argmin(points[:, 2] - levels)
                below = self.storeys(int(decks[least]), np.array([*points[least, :2], levels[least]]))
                height = float(points[least, 2] - levels[least])
            own = Storey(height, structure.side_gap) if structure else self._fused_storey(top, height)
            self._storeys[top.fingerprint] = (*below, own) if _FLOOR <= own.height < np.inf else below
        return self._storeys[top.fingerprint]

    def _fused_storey(self, top: Mesh, height: float) -> Storey:
        """A superstructure hides the deck along its sides, where it may be lower than at its ends."""
        line, (x, _y, z) = self._hull.deck_line, top.vertices.T
        assert line is not None
        gap = Erection(Deckhouse(), top, self._hull).side_gap
        if abs(line.height(top.middle[0]) + line.step_at(top.middle[0]) - top.middle[2]) > top.extents[2] + _FLOOR:
            return Storey(height, gap)
        return Storey(min(height, float((z - line.continued(x)).min())), gap, line.is_mostly_raised)

    def _feet_of(self, top: Mesh, structure: Erection | None) -> tuple[Floats, Floats, Indices]:
        """Points round the edge of `top`, and for each the height and the number of the deck that its wall stands on.

        Tiers that are one solid have no deck between them. There, the deck beside the wall is taken.
        """
        rim, ceiling = top.vertices[top.rim], top.bounds[0, 2] - 1e-3
        run = rim[:, 1] - rim[:, 0]
        counts = np.ceil(norm(run) / _SPACING).astype(np.int64) + 1
        edge, step = expand(np.zeros_like(counts), counts)
        points = rim[edge, 0] + run[edge] * (step / np.maximum(counts[edge] - 1, 1))[:, None]
        # Drawn in a little, so that the edge of a top as broad as the ship still finds the deck under it.
        inner = points + (top.middle - points) * (1e-3, 1e-3, 0)
        levels, decks = self.beneath(inner, ceiling)
        own = [k for k, owner in enumerate(self._owners) if owner is structure] if structure else [0]
        if structure:  # A roof plate lies on the tops of its walls, and those are not what it stands on.
            is_wall_top = np.isin(decks, own) & (levels > ceiling - _SPACING)
            levels, decks = self.beneath(inner, ceiling - _SPACING * is_wall_top)
        beside, neighbours = np.full(len(points), -np.inf), decks.copy()
        for reach in _BESIDE_WALL:
            found, deck = self.beneath(points + reach * unit(np.cross(run, Z))[edge], ceiling - _FLOOR)
            is_new = np.isin(deck, own) & np.isinf(beside)
            beside[is_new], neighbours[is_new] = found[is_new], deck[is_new]
        is_higher = beside > np.nan_to_num(levels, nan=-np.inf) + _FLOOR
        if is_higher.any() and (line := self._hull.deck_line):
            # A locker or a lower house beside the wall is not what it stands on. That goes round most of it.
            rises = np.fmax(levels, beside) - line.height(points[:, 0])
            usual = np.quantile(rises[np.isfinite(rises)], 0.45)
            is_higher &= (
                rises < np.maximum(usual, np.interp(points[:, 0], line.x, line.step, 0, 0) * (usual < _FLOOR)) + _FLOOR
            )
        levels, decks = np.where(is_higher, beside, levels), np.where(is_higher, neighbours, decks)
        return points[decks != NO_DECK], levels[decks != NO_DECK], decks[decks != NO_DECK]

    def raised_points(self, least_wall: float) -> Floats:
        """Corners of what stands on the freeboard deck and is one solid with the hull: decks, and high walls.

        Masts and rails are neither.
        """
        hull, line = self._hull, self._hull.deck_line
        if line is None:
            return np.empty((0, 3))
        decks, corners = hull.deck.vertices, hull.mesh.vertices
        is_step = np.interp(decks[:, 0], line.x, line.step) > 1e-6
        is_raised = self._are_raised(decks, line) | (is_step & (decks[:, 2] > line.height(decks[:, 0])))
        if len(high := corners[corners[:, 2] - line.height(corners[:, 0]) >= least_wall]):
            side, front = hull.remembered(_bulk_of, lambda: _bulk_of(hull))
            high = high[shapely.contains_xy(side, *high[:, ::2].T) | shapely.contains_xy(front, *high[:, 1:].T)]
        return np.vstack([decks[is_raised], high])


def _bulk_of(hull: Hull) -> list[Region]:
    """Seen from the side and from ahead."""
    return [opened(view, _THICKEST_MAST) for view in (hull.profile, silhouette([hull.mesh], (1, 2)))]
