"""What a person stands on beside a guard, and how high the guard is over that."""

from collections.abc import Sequence
from functools import partial
from itertools import compress
from typing import NamedTuple

import numpy as np
import shapely
from scipy.ndimage import grey_closing

from prs_workbench.geometry.arrays import Floats, Mask, dot, norm
from prs_workbench.geometry.boxes import boxes_of, meeting
from prs_workbench.geometry.elevations import wider_than
from prs_workbench.geometry.fences import PlaneCrossings, crossings_over
from prs_workbench.geometry.mesh import Mesh
from prs_workbench.geometry.silhouette import Region, silhouette
from prs_workbench.ship.hull.deck_line import DECK_NORMAL, DeckLine
from prs_workbench.ship.hull.decks import Decks
from prs_workbench.ship.hull.hull import Hull
from prs_workbench.ship.kinds.closures import Deckhouse
from prs_workbench.ship.kinds.outfit import Bulwark, Seat
from prs_workbench.ship.kinds.plain import Structure
from prs_workbench.ship.kinds.stability import Weight, Windage
from prs_workbench.ship.ship import Ship

from .measure import Measure, by_shape
from .solids import solids_in
from .walked_decks import BESIDE, HIGHEST_STEP, LOWEST_HOUSE, own_decks, walked_decks

# In metres:
LOWEST_GUARD = 0.15
WIDEST_SLIT = 0.16
_FOOTHOLD = 0.2  # the least breadth of what a person stands on, and the length in which a guard's end may be rounded
_THINNEST_STEP = 0.003
_OFFSETS = 0.02, 0.08, 0.2, 0.35, 0.7, 1.2  # at which a deck is sought to either side of a guard
_CAMBER = 0.1  # the steepest slope of a deck
_TRODDEN = Deckhouse | Bulwark | Seat | Structure | Weight | Windage | None  # and not gear, such as a bollard's base


def side_heights(line: DeckLine, x: Floats) -> Floats:
    """Two rows: the deck at the side just abaft each station, and just forward of it. They differ at a step."""
    return np.asarray(np.interp(x + np.array([[-0.01], [0.01]]), line.x, line.z + line.step))


def upstands(hull: Hull) -> Mesh:
    """The faces of the hull that rise over its deck at the side, without the deck itself."""

    def found() -> Mesh:
        line, mesh = hull.deck_line, hull.mesh
        if line is None:
            return Mesh.joined([])
        x, _y, z = mesh.vertices.T
        deck = side_heights(line, x).min(axis=0)
        for top in own_decks(hull)[1]:
            if line.step_at(top.middle[0]) > top.bounds[0, 2] - line.height(top.middle[0]) - BESIDE:
                deck = np.where(np.abs(x - top.middle[0]) < top.extents[0] / 2 + 0.01, line.height(x), deck)
        is_kept, level = (z > deck + 0.005)[mesh.faces].any(axis=1), np.flatnonzero(mesh.normals[:, 2] > DECK_NORMAL)
        patch = mesh.only(level).patches()
        # A wall across her parts the deck into several patches, each of which reaches down to the side.
        is_deck = np.bincount(patch, (np.abs(z - deck) < 0.005)[mesh.faces[level]].any(axis=1)) > 0
        is_deck[np.argmax(np.bincount(patch, mesh.areas[level]))] = True
        is_kept[level[is_deck[patch]]] = False
        return Mesh.joined([mesh.only(is_kept), *hull.upperworks])

    return hull.remembered(upstands, found)


@by_shape
def sides_of(mesh: Mesh) -> Mesh:
    """Without its level faces, as the camber of a deck beside a guard closes no gap in it."""
    return mesh.only(np.abs(mesh.normals[:, 2]) < 0.98)


class Neighbours(NamedTuple):
    """What stands along a guard, whether it is marked or not. Cargo comes and goes, and is left out."""

    ship: Ship
    sides: list[Mesh]
    bulwarks: list[Mesh]  # the marked ones and the hull's own, of those sides
    steps: list[Mesh]  # the faces on which a person may stand

    @classmethod
    def along(
        cls, ship: Ship, plan: Region, heights: Floats, reach: float, without: Sequence[Mesh] = ()
    ) -> "Neighbours":
        box = np.column_stack([np.reshape(plan.bounds, (2, 2)) + np.array([[-reach], [reach]]), heights])
        solids, left_out = solids_in(ship, box), {mesh.fingerprint for mesh in (*without, *ship.hull.upperworks)}
        low, high = boxes_of([each.part.mesh for each in solids]).transpose(1, 2, 0)
        shapely.prepare(plan)
        found = cls(ship, [], [], [])
        near = compress(solids, shapely.dwithin(plan, shapely.box(*low[:2], *high[:2]), reach))
        own = upstands(ship.hull)
        others = [
            (part.mesh, item) for part, item, is_cargo in near if not is_cargo and part.mesh is not ship.hull.mesh
        ]
        for mesh, item in [(own, None), *others]:
            if len(mesh) and mesh.fingerprint not in left_out:
                found.sides.extend(sides := [each for each in [sides_of(mesh)] if len(each)])
                found.bulwarks.extend(sides if mesh is own or isinstance(item, Bulwark) else [])
                if isinstance(item, _TRODDEN) and len(treads := _treads(mesh)):
                    found.steps.append(treads)
        return found

    @property
    def fingerprints(self) -> tuple[object, ...]:
        return tuple(tuple(mesh.fingerprint for mesh in some) for some in (self.sides, self.bulwarks, self.steps))

    @property
    def decks(self) -> Floats:
        """The boxes of the raised decks, whose own edges are judged."""
        return boxes_of([deck for _structure, deck in walked_decks(self.ship)[1:]])

    def rises(self, tops: Floats, across: Floats, floors: Floats) -> Floats:
        """Two rows: how far a step rises over the deck beside each station, and how far a bench or a locker does.

        What is about as high as the guard, or higher, counts if it reaches inboard as no cap does, and if it is
        neither overhead nor a deck of its own.
        """
        decks = self.decks

        def are_platforms(found: PlaneCrossings) -> Mask:
            reaches = norm((found.ends - tops[found.station, None])[:, :, :2])
            points = found.ends[np.arange(len(reaches)), reaches.argmax(axis=1)]
            is_broad = reaches.max(axis=1) > BESIDE - _THINNEST_STEP
            is_inboard = np.isfinite(self.ship.decks.beneath(points, points[:, 2])[0])
            is_deck = meeting(np.stack([points, points], axis=1), decks, _THINNEST_STEP)
            return np.asarray(is_broad & is_inboard & ~is_deck & (points[:, 2] < floors[found.station] + LOWEST_HOUSE))

        def of(treads: Mesh) -> Floats:
            found = crossings_over(treads, tops[:, :2] - BESIDE * across, tops[:, :2] + BESIDE * across)
            is_kept = found.ends[:, 1, 2] < tops[found.station, 2] - LOWEST_GUARD
            if not is_kept.all() and treads.fingerprint != _treads(upstands(self.ship.hull)).fingerprint:
                is_kept[~is_kept] = are_platforms(found.only(~is_kept))
            found = found.only(is_kept)
            # A tread that follows the camber is continued to the guard.
            points, normals = found.ends.mean(axis=1), treads.normals[found.face]
            slopes = (normals[:, :2] / normals[:, 2:]).clip(-_CAMBER, _CAMBER)
            rise = points[:, 2] + dot(slopes, (points - tops[found.station])[:, :2]) - floors[found.station]
            rise, rises = np.where(rise > _THINNEST_STEP, rise, 0), np.zeros((2, len(tops)))
            np.maximum.at(rises[0], found.station, rise * (rise <= HIGHEST_STEP))
            np.maximum.at(rises[1], found.station, rise)
            return rises.round(4)

        place = Neighbours, hash(tops.tobytes()), hash(floors.tobytes()), decks.tobytes()
        found = [self.ship.hull.remembered((place, mesh.fingerprint), partial(of, mesh)) for mesh in self.steps]
        return np.max([np.zeros((2, len(tops))), *found], axis=0)


@by_shape
def _treads(mesh: Mesh) -> Mesh:
    """The faces that look up and have room for a foot. The slats of a bench or a grating are taken together."""
    level = mesh.only(mesh.normals[:, 2] > DECK_NORMAL)
    if not len(level) or level.extents[:2].min() < _FOOTHOLD:
        return Mesh.joined([])
    plan = silhouette([level], (0, 1)).buffer(0.03, join_style="mitre").buffer(-0.03, join_style="mitre")
    return level.only(shapely.intersects_xy(wider_than(plan, _FOOTHOLD - 0.001), *level.face_centres[:, :2].T))


def floors_under(decks: Decks, points: Floats, across: Floats, feet: Floats) -> Floats:
    """The height of the nearest deck under each point, on which something with this foot may stand. NaN for none."""
    floors, offsets = decks.beneath(points, points[:, 2])[0], np.append(0, np.outer(_OFFSETS, (1, -1)))
    if len(rest := np.flatnonzero(~(floors > feet - LOWEST_GUARD))):
        tried = points[rest, None] + offsets[:, None] * np.insert(across[rest], 2, 0, axis=1)[:, None]
        levels = decks.beneath(tried.reshape(-1, 3), tried[:, :, 2].ravel())[0].reshape(len(rest), -1)
        highest = np.nan_to_num(levels, nan=-np.inf)[:, np.abs(offsets) < 0.5].max(axis=1)
        is_high = levels > np.minimum(highest, feet[rest])[:, None] - LOWEST_GUARD
        floors[rest] = levels[np.arange(len(rest)), np.argmax(is_high, axis=1)]
    return floors


def guard_heights(heights: Floats, spacing: float) -> Floats:
    """At an unbroken row of stations. A narrow notch does not lower a guard, and nor does a rounded end."""
    closed = grey_closing(heights, round(WIDEST_SLIT / spacing), mode="nearest")
    heights = np.where(closed > heights + 0.02, closed, heights)
    if count := min(round(_FOOTHOLD / spacing), (len(heights) - 1) // 2):
        for row in (heights, heights[::-1]):
            slope = min(np.diff(row[count:][: count + 1]).min(), 0.25 * spacing)
            row[:count] = np.maximum(row[:count], row[count] - max(slope, 0) * np.arange(count, 0, -1))
    return heights


def least_height(tops: Floats, heights: Floats, rises: Floats) -> Measure:
    """Over the deck or a step. A bench or a locker may count as a place to stand or not, which is the slack."""
    over_step, over_bench = heights - rises
    k = np.argmin(over_step)
    found = upright_measure(tops[k], tops[k, 2] - over_step[k], tops[k, 2])
    return found._replace(slack=found.value - over_bench.min() if over_bench.min() < over_step[k] else 0.0)


def upright_measure(place: Floats, low: float, high: float) -> Measure:
    return Measure(float(high - low), np.array([(*place[:2], low), (*place[:2], high)]))
