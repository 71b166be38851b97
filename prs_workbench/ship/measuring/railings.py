"""Railings and gates: their height and their gaps, in close sections through them and all that stands in them."""

from dataclasses import dataclass, field
from functools import cached_property, partial
from typing import NamedTuple

import numpy as np
import shapely

from prs_workbench.geometry.arrays import Floats, Indices, groups, norm
from prs_workbench.geometry.boxes import clusters, touching
from prs_workbench.geometry.elevations import Elevation, free_width
from prs_workbench.geometry.fences import PlaneCrossings, crossings_over, stations_on
from prs_workbench.geometry.mesh import Mesh
from prs_workbench.language import N_
from prs_workbench.ship.hull.decks import Decks
from prs_workbench.ship.kinds.outfit import Bulwark, Railing
from prs_workbench.ship.ship import Ship, once_per_ship

from .footing import LOWEST_GUARD, Neighbours, floors_under, guard_heights, least_height, upright_measure, upstands
from .measure import Measure, UnmeasuredError
from .stanchions import CLEARANCE, RailBay, bays_of, points_of, stanchions_of, uprights_of, widest_spacing
from .walked_decks import BESIDE, LOWEST_WALL

# In metres:
RAIL_STEP = 0.05  # between stations
_FILLS, _IN_PLANE = 0.15, 0.06  # what stands as near to a railing may fill its gaps, and surely does
_LOWEST_RAIL = 0.23  # a plate that is as high stands for the lowest rail
_MIDDLE_RAIL = 0.475
_MESHED_TO = 0.00025


class Rails(NamedTuple):
    height: Measure
    lowest_gap: Measure
    rail_gap: Measure
    stanchion_spacing: Measure | None
    greatest_height: Measure
    middle_height: Measure  # of the rail that is nearest to the usual height of one, where it is farthest from that
    toe_heights: tuple[float, float] | None  # the least and the greatest, if a toe rail runs all along it
    is_on_bulwark: bool


@dataclass(frozen=True, eq=False)
class Fence:
    """The sections through a railing, bay after bay. Most fields have a row for each station."""

    mesh: Mesh
    bays: list[RailBay]
    bay: Indices
    along: Floats  # its bay
    points: Floats  # in plan
    across: Floats
    tops: Floats
    floors: Floats
    cuts: PlaneCrossings
    seen: dict[int, Floats] = field(default_factory=dict)  # the triangles of each bay, from the side

    @cached_property
    def own(self) -> PlaneCrossings:
        return self.cuts.merged()

    @cached_property
    def heights(self) -> Floats:
        drawn = self.tops[:, 2] - self.floors
        return np.concatenate([guard_heights(drawn[run], RAIL_STEP) for run in groups(self.bay)])

    @cached_property
    def members(self) -> tuple[Measure | None, Measure, Measure, tuple[float, float] | None]:
        return widest_spacing([self.bays[k] for k in np.unique(self.bay)]), *_members(self)

    @cached_property
    def plan(self) -> shapely.MultiLineString:
        return shapely.multilinestrings([self.bays[k].line for k in np.unique(self.bay)])

    def stands_between(self, low: float, high: float) -> bool:
        return bool(((low - BESIDE < self.floors) & (self.floors < high + BESIDE)).any())

    def crossings(self, mesh: Mesh, reach: float) -> PlaneCrossings:
        return crossings_over(mesh, self.tops[:, :2] - reach * self.across, self.tops[:, :2] + reach * self.across)


def _fence(decks: Decks, mesh: Mesh, bays: list[RailBay]) -> Fence:
    """A stay is no guard, and nor is a foot bar that runs on by itself."""
    if not bays:
        raise UnmeasuredError(N_("no rails can be followed in it"))
    heads = shapely.points(np.reshape([each.head[:2] for each in uprights_of(mesh)], (-1, 2)))
    rows = []
    for number, (line, _heights, posts) in enumerate(bays):
        # A station at each picket finds the gap beyond its end, however thin it is.
        pickets = line.project(heads[shapely.dwithin(line, heads, _FILLS)])
        start, end = CLEARANCE / 2 * (len(posts) < 2), line.length - CLEARANCE / 2 * (not posts)  # within free ends
        along = np.linspace(start, end, round(line.length / RAIL_STEP) + 1)
        along = np.union1d(along, pickets[(pickets > RAIL_STEP) & (pickets < line.length - RAIL_STEP)])
        # The line may turn aside to the head of a cranked stanchion, where the rails run straight on.
        margin = min(_FILLS, line.length / 2)
        points, across = stations_on(line, np.append(along, along.clip(margin, line.length - margin)))
        rows.append((np.full(len(along), number), along, points[: len(along)], across[len(along) :]))
    bay, along, points, across = map(np.concatenate, zip(*rows, strict=True))
    own = crossings_over(mesh, points - BESIDE * across, points + BESIDE * across)
    low, high = np.array([each.heights for each in bays])[bay[own.station]].T
    own = own.only((own.ends[:, 1, 2] > low) & (own.ends[:, 0, 2] < high))
    tops, feet = own.tops(len(bay)), np.full(len(bay), np.inf)
    np.minimum.at(feet, own.station, own.ends[:, 0, 2])
    met = np.flatnonzero(np.isfinite(feet))
    runs, floors, kept = [met[each] for each in groups(bay[met])], np.full(len(bay), np.nan), []
    ceilings = tops.copy()
    for run in runs:
        ceilings[run, 2] -= max(np.median(tops[run, 2] - feet[run]) - BESIDE, 0)
        feet[run] = feet[run].min()
    floors[met] = floors_under(decks, ceilings[met], across[met], feet[met])
    if not len(known := np.flatnonzero(np.isfinite(floors))):
        raise UnmeasuredError(N_("no deck lies under it"))
    for k in np.setdiff1d(met, known):  # it overhangs the deck
        floors[k] = floors[known[np.argmin(((tops[known] - tops[k]) ** 2).sum(axis=1))]]
    for run in runs:
        heights, (line, _heights, posts) = tops[run, 2] - floors[run], bays[bay[run[0]]]
        is_stay = len(posts) == 1 and heights[0] < LOWEST_GUARD and line.length < 1.5 * heights.max()
        kept += [] if is_stay or np.median(heights) < LOWEST_GUARD else list(run)
    if not kept:
        raise UnmeasuredError(N_("no rails can be followed in it"))
    own = own.only(np.isin(own.station, kept))
    own = own._replace(station=np.searchsorted(kept, own.station))
    return Fence(mesh, bays, bay[kept], along[kept], points[kept], across[kept], tops[kept], floors[kept], own)


@once_per_ship
def _wholes(ship: Ship) -> dict[Mesh, list[Mesh]]:
    """Parts that touch are one railing, however many marks they have."""
    meshes = [part.mesh for item in ship.all(Railing) for part in item.parts]
    found = clusters(touching(meshes, Railing.joins_within)) if meshes else []
    return {meshes[k]: members for cluster in found for members in [[meshes[n] for n in cluster]] for k in cluster}


def fence_of(ship: Ship, part: Mesh) -> Fence:
    """The bays of the whole railing in which this part lies. A lone stanchion has those on either side of it."""
    members = _wholes(ship).get(part, [part])
    mesh = ship.hull.remembered((Railing, *(each.fingerprint for each in members)), partial(Mesh.joined, members))
    decks, bulwarks = ship.decks_at(mesh), [each.mesh for item in ship.all(Bulwark) for each in item.parts]
    key = Fence, decks, mesh.fingerprint, *(each.fingerprint for each in bulwarks)

    def work() -> Fence:
        bays = ship.hull.remembered(
            key, lambda: bays_of(mesh, stanchions_of(decks, mesh, [upstands(ship.hull), *bulwarks]))
        )
        if len(members) > 1:
            points = shapely.multipoints(points_of(part)[:, :2])
            inside = [bay for bay in bays if points.dwithin(bay.line.interpolate(bay.line.length / 2), _FILLS)]
            bays = inside or [bay for bay in bays if points.dwithin(bay.line, BESIDE)]
        return _fence(decks, mesh, bays)

    return ship.hull.remembered((key, part.fingerprint), work)


def _outboard_of(fence: Fence, decks: Decks, steps: list[Mesh]) -> PlaneCrossings:
    """Where a railing is not over its floor, the floor beside it, which is taken as level."""
    station, _face, tips = fence.own
    is_over = decks.beneath(tips[:, 0], fence.floors[station] + LOWEST_GUARD)[0] > fence.floors[station] - LOWEST_GUARD
    off = np.unique(station[~is_over])
    middles, reach = fence.tops[off, :2], 2 * BESIDE * fence.across[off]
    found = crossings_over(Mesh.joined([decks.mesh, *steps] if len(off) else []), middles - reach, middles + reach)
    levels, ends = fence.floors[off[found.station], None], found.ends.copy()
    ends[:, :, 2] = levels
    is_floor = np.abs(found.ends[:, :, 2] - levels).min(axis=1) < LOWEST_GUARD
    return PlaneCrossings(off[found.station], found.face, ends).only(is_floor)


def _gaps(
    fence: Fence, others: PlaneCrossings, fillers: dict[Mesh, float], walls: Floats, floor: PlaneCrossings
) -> list[Measure]:
    """The widest under the lowest rail, and the widest of the others. The holes in a bulwark under it are no gaps.

    A gap runs aslant between rails that are not one over the other, and from the edge of `floor` to a rail outboard.
    """
    station, _face, tips = PlaneCrossings.joined([fence.own, others]).merged()
    (ends, above), is_first = tips[:, :, 2].T, np.diff(station, prepend=-1) > 0
    starts = np.maximum(np.where(is_first, -np.inf, np.roll(above, 1)), fence.floors[station])
    sizes = (np.minimum(ends, fence.tops[station, 2]) - starts).clip(0)
    sizes[(ends < walls[station]) & (walls < fence.tops[:, 2] - LOWEST_GUARD)[station]] = 0
    feet = floor.nearest(station, tips[:, 0], -np.inf, np.inf)
    feet = np.where(np.isnan(feet), np.column_stack([tips[:, 0, :2], fence.floors[station]]), feet)
    lines = np.stack(
        [np.where((starts > fence.floors[station])[:, None], np.roll(tips[:, 1], 1, axis=0), feet), tips[:, 0]], 1
    )
    lines[:, :, 2] = np.column_stack([starts, starts + sizes])
    is_aslant = (sizes > 0) & (ends < fence.tops[station, 2]) & (norm(lines[:, 1] - lines[:, 0]) > sizes + _MESHED_TO)
    lines[~is_aslant, 0, :2] = lines[~is_aslant, 1, :2]
    cuts = (each.only(np.isin(each.station, station[is_aslant])) for each in (fence.cuts, others, floor))
    lines[is_aslant] = PlaneCrossings.joined(cuts).lines_across(station[is_aslant], lines[is_aslant])
    # A rail may be nearer to the floor than to a low plate beside it.
    is_nearer = is_aslant & (norm(tips[:, 0] - feet) < norm(lines[:, 1] - lines[:, 0]))
    lines[is_nearer] = np.stack([feet, tips[:, 0]], axis=1)[is_nearer]
    clear = norm(lines[:, 1] - lines[:, 0])
    air_below = np.cumsum(sizes) - sizes
    air_below -= air_below[is_first][station]
    is_lowest = (air_below < CLEARANCE) & (starts < fence.floors[station] + _LOWEST_RAIL)
    seen: dict[int, Floats] = {}

    def width(k: int, level: float) -> Floats:
        """Between pickets a gap is narrower than it is high."""
        view = Elevation(*fence.bays[bay := int(fence.bay[k])][:2])
        if bay not in fence.seen:
            fence.seen[bay] = view.triangles(fence.mesh, BESIDE, BESIDE)
        if bay not in seen:
            pieces = [view.triangles(each, reach, reach) for each, reach in fillers.items()]
            seen[bay] = np.concatenate([fence.seen[bay], *pieces])
        return view.placed(free_width(seen[bay], fence.along[k], level))

    def widest(among: Indices) -> Measure:
        found = Measure(0.0)
        for gap in among[np.argsort(-clear[among])]:
            if clear[gap] <= found.value + 1e-6:
                break
            tall = Measure.between(lines[gap])
            wide = Measure.between(width(station[gap], starts[gap] + sizes[gap] / 2))
            found = max(found, min(tall, wide, key=lambda each: each.value), key=lambda each: each.value)
        return found

    # What reaches down to the floor's level may stand off its edge, as a toe plate on brackets does.
    off = is_first & (ends <= starts) & ~(ends < walls[station]) & np.isin(station, floor.station)
    standing = PlaneCrossings.joined([fence.cuts, others]).nearest(station[off], feet[off], -np.inf, np.inf)
    level = np.stack([floor.nearest(station[off], standing, -np.inf, np.inf), standing], axis=1)
    lowest = max([widest(np.flatnonzero(is_lowest)), *map(Measure.between, level)], key=lambda each: each.value)
    return [lowest, widest(np.flatnonzero(~is_lowest))]


def _members(fence: Fence) -> tuple[Measure, Measure, tuple[float, float] | None]:
    """The greatest height, the middle rail and the toe rail, where no upright is in the way."""
    station, low, high = fence.own.bands()
    first, floors = np.flatnonzero(np.diff(station, prepend=-1)), fence.floors[station]
    filled = np.add.reduceat(high - low, first)
    clear = np.concatenate([run[filled[run] < np.quantile(filled[run], 0.3) + 0.005] for run in groups(fence.bay)])
    off = np.abs((low + high) / 2 - floors - _MIDDLE_RAIL)
    nearest = np.lexsort((off, station))[first[clear]]
    middle, toes = nearest[np.argmax(off[nearest])], (high - floors)[first[clear]]
    highest = clear[np.argmax((fence.tops[:, 2] - fence.floors)[clear])]
    return (
        upright_measure(fence.tops[highest], fence.floors[highest], fence.tops[highest, 2]),
        upright_measure(fence.tops[station[middle]], floors[middle], (low + high)[middle] / 2),
        (float(toes.min()), float(toes.max())) if toes.max() <= LOWEST_GUARD + 0.01 else None,
    )


def rails_of(ship: Ship, part: Mesh) -> Rails:
    return ship.remembered((Rails, part), partial(_rails_of, ship, part))


def _rails_of(ship: Ship, part: Mesh) -> Rails:
    fence, is_railing = fence_of(ship, part), part in _wholes(ship)
    heights = np.array([fence.floors.min() - _MESHED_TO, fence.tops[:, 2].max() + LOWEST_WALL])
    near = Neighbours.along(ship, fence.plan, heights, BESIDE, without=_wholes(ship).get(part, [part]))

    def crossed(reaches: dict[Mesh, float]) -> list[PlaneCrossings]:
        return [
            ship.hull.remembered((fence, mesh.fingerprint, reach), partial(fence.crossings, mesh, reach))
            for mesh, reach in reaches.items()
        ]

    def is_met(mesh: Mesh, reach: float) -> bool:
        return bool(len(crossed({mesh: reach})[0].station))

    def work() -> Rails:
        bulwarks = dict.fromkeys(near.bulwarks, _FILLS)
        walls = PlaneCrossings.joined(crossed(bulwarks)).tops(len(fence.bay))[:, 2]
        # A gate may be drawn swung out over the water.
        floor = _outboard_of(fence, ship.decks_at(fence.mesh), near.steps) if is_railing else PlaneCrossings.joined([])

        def gaps(fillers: dict[Mesh, float]) -> list[Measure]:
            key = (
                _gaps,
                fence,
                near.fingerprints[1],
                floor.ends.tobytes(),
                *((mesh.fingerprint, reach) for mesh, reach in fillers.items()),
            )
            others = PlaneCrossings.joined(crossed(fillers))
            return ship.hull.remembered(key, partial(_gaps, fence, others, fillers, walls, floor))

        fillers = {mesh: _FILLS for mesh in near.sides if is_met(mesh, _FILLS)}
        sure = dict.fromkeys(fillers, _IN_PLANE) | bulwarks
        least, most = gaps(fillers), gaps({mesh: reach for mesh, reach in sure.items() if is_met(mesh, reach)})
        lowest, other = (a._replace(slack=round(a.value - b.value, 5)) for a, b in zip(least, most, strict=True))
        return Rails(
            least_height(fence.tops, fence.heights, near.rises(fence.tops, fence.across, fence.floors)),
            lowest,
            other,
            *fence.members,
            all((walls[run] > fence.floors[run] + LOWEST_GUARD).mean() > 0.5 for run in groups(fence.bay)),
        )

    return ship.hull.remembered((fence, near.fingerprints, near.decks.tobytes(), is_railing), work)
