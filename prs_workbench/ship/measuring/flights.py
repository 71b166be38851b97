"""Stairs and ladders."""

from itertools import pairwise
from typing import NamedTuple

import numpy as np
import shapely

from prs_workbench.geometry.arrays import Floats, Indices, norm, unit
from prs_workbench.geometry.mesh import Mesh
from prs_workbench.geometry.overhead import HAIR
from prs_workbench.geometry.rays import spans
from prs_workbench.geometry.sections import Z, section
from prs_workbench.geometry.shapes import PLAN, Figure, View, grown, pieces_of, upright_axes
from prs_workbench.geometry.silhouette import Region
from prs_workbench.language import N_
from prs_workbench.ship.kinds.lack import Lack
from prs_workbench.ship.kinds.outfit import Stair
from prs_workbench.ship.ship import Fitting

from .floors import plan_of
from .ground import SLOT
from .measure import UNCLEAR, Measure, UnmeasuredError, by_shape, require_solid
from .shadows import UNDERFOOT, tops_of

SHALLOWEST_TREAD = 0.08  # m
_STEEPEST_STAIR = 75  # degrees
_THICKEST_LADDER = 0.3  # m
_POST = 0.2  # m; a smaller top is no tread
_LANDING = 0.6  # of the width of its stair; a shallower tread is a step
_LARGER = 1.2  # times the area of the treads before and after it
_CAGE = 0.3  # m; it stands farther from the rungs
_UNCAGED = 1.5  # m; it starts higher over the foot


class Flight(NamedTuple):
    treads: Floats  # (n, 2, 2, 3): the ends of each one's width and of its depth, from the lowest up
    runs: Floats  # (n - 1, 3): from each tread to the next
    outlines: list[Region]  # of the treads, in plan

    @property
    def depth(self) -> Measure:
        return min(map(Measure.between, self.treads[:, 1]), key=lambda each: each.value)

    @property
    def steps(self) -> Measure:
        return Measure(len(self.treads))

    @property
    def slope(self) -> Measure:
        """Of its steepest step. A step onto a landing goes only as far as the edge of that landing."""
        goings, ends = norm(self.runs[:, :2]), self.treads[..., :2].reshape(-1, 4, 2)
        ways = unit(self.runs[:, None, :2])
        lower, upper = (np.ptp((each * ways).sum(axis=2), axis=1) for each in (ends[:-1], ends[1:]))
        to_edge = goings - (upper - lower) / 2
        goings = np.where((upper > 2 * lower) & (to_edge > lower / 2) & (not self.winds), to_edge, goings)
        return Measure(float(np.degrees(np.arctan2(self.runs[:, 2], goings)).max()))

    @property
    def bearings(self) -> Floats:
        """Of each step, from the ship's length: 0 to 90."""
        return np.degrees(np.arctan2(*np.abs(self.runs[:, 1::-1]).T))

    def _turning_by(self, degrees: float) -> Indices:
        ways = unit(self.runs[:, :2])
        return 1 + np.flatnonzero((ways[1:] * ways[:-1]).sum(axis=1) < np.cos(np.radians(degrees)))

    @property
    def turns(self) -> Indices:
        """The treads on which it turns."""
        return self._turning_by(3)

    @property
    def landings(self) -> Indices:
        """The treads that may be crossed another way than straight on: it turns on them, or they are the larger."""
        areas = shapely.area(self.outlines)
        return np.union1d(self.turns, 1 + np.flatnonzero(areas[1:-1] > _LARGER * np.maximum(areas[:-2], areas[2:])))

    @property
    def winds(self) -> bool:
        """It turns on two steps or more, or bends gently over many. A landing is about as deep as the stair is wide."""
        sizes = norm(self.treads[:, :, 1] - self.treads[:, :, 0])
        is_step = sizes.min(axis=1) < _LANDING * np.median(sizes.max(axis=1))
        return bool(is_step[self.turns].sum() > 1 or is_step[self._turning_by(0.7)].sum() > 4)


def _treads(mesh: Mesh) -> list[tuple[float, Region]]:
    """From the lowest up, with their levels. What lies in the next step, or behind its riser, is no part of a tread."""
    tops, treads, higher = tops_of(mesh, 0.995), list[tuple[float, Region]](), shapely.Polygon()
    levels = np.round([top.bounds[1, 2] for top in tops], 5)
    for level in np.unique(levels)[::-1]:
        bars = plan_of(Mesh.joined(top for top, own in zip(tops, levels, strict=True) if own == level))
        free = grown(bars, SLOT / 2, -SLOT / 2)
        if not len(mesh.rim):
            free = grown(free - PLAN.at(level + UNDERFOOT).cut(mesh), -HAIR, HAIR)
        figures = {piece: Figure(piece.convex_hull) for piece in pieces_of(free)}
        pieces = [
            piece for piece, figure in figures.items() if figure.width > SHALLOWEST_TREAD and figure.length > _POST
        ]
        if pieces := [piece for piece in pieces if not higher.covers(piece.convex_hull)] or pieces:
            treads[:0] = [(level, piece) for piece in pieces]
            higher = grown(free, 2 * HAIR)
    return treads


def _run(lower: Figure, upper: Figure) -> Floats:
    """From middle to middle, in plan. A person steps straight off a tread, wherever along a landing it lies."""
    small, large = sorted((lower, upper), key=lambda figure: figure.region.area)
    run, side = upper.centre - lower.centre, unit(small.spans[1][1] - small.spans[1][0])
    play = max(0.0, np.ptp(shapely.get_coordinates(large.region) @ side) - small.length) / 2
    return run - side * np.clip(run @ side, -play, play) if abs(run @ side) < play + small.length / 2 else run


@by_shape
def flight_of(mesh: Mesh) -> Flight:
    """Its stringers and rails have no face that is broad and level enough to be a tread."""
    tops = _treads(mesh)
    treads = [(level, Figure(outline.convex_hull)) for level, outline in tops]
    if len({round(level, 2) for level, _figure in treads}) < 2:
        raise UnmeasuredError(UNCLEAR)
    runs = np.array([(*_run(lower, upper), high - low) for (low, lower), (high, upper) in pairwise(treads)])
    sizes = []
    for (level, tread), onward in zip(treads, [*runs[:, :2], runs[-1, :2]], strict=True):
        sides = sorted(
            tread.spans, key=lambda ends: (round(abs(unit(ends[1] - ends[0]) @ onward), 3), -norm(ends[1] - ends[0]))
        )
        sizes.append([np.insert(ends, 2, level, axis=1) for ends in sides])
    return Flight(np.array(sizes), runs, [outline for _level, outline in tops])


def lack_if_steep(stair: Fitting[Stair]) -> Lack | None:
    """For one that is drawn as a ladder, and is not set as one."""
    mesh = stair.part.mesh
    try:
        is_steep = flight_of(mesh).slope.value > _STEEPEST_STAIR
    except UnmeasuredError:
        is_steep = bool(mesh.extents[2] > 1 and mesh.extents[:2].min() < _THICKEST_LADDER)
    wording = N_("“{label}” is as steep as a ladder: set {field}, or draw it as a stair.")
    return Lack.entry(stair.item, "ladder", wording) if is_steep and not stair.item.ladder else None


class Ladder(NamedTuple):
    width: Measure  # between its stiles
    rungs: Floats  # their middles, from the lowest up
    spacings: list[Measure]
    length: Measure
    foot: Measure  # its width over the stiles there


def _rungs(mesh: Mesh, across: Floats) -> Floats:
    """Their middles, from the lowest up. The hoops of a cage are out of their line."""
    along = mesh.vertices @ across
    view = View(upright_axes(across), float(along.min() + along.max()) / 2)
    found = view.placed([Figure(piece).centre for piece in pieces_of(view.cut(mesh))] or np.empty((0, 2)))
    found = found[np.argsort(found[:, 2])]
    return found[norm(np.cross(found - found[0], unit(found[1] - found[0]))) < _CAGE] if len(found) > 2 else found


@by_shape
def ladder_of(mesh: Mesh) -> Ladder:
    """Or a row of rungs in a wall."""
    require_solid(mesh)
    base = Figure(
        shapely.multipoints(mesh.vertices[mesh.vertices[:, 2] < mesh.bounds[0, 2] + _UNCAGED, :2]).convex_hull
    )
    ways = [np.append(unit(ends[1] - ends[0]), 0) for ends in base.spans]
    across = max(ways, key=lambda way: len(_rungs(mesh, way)))
    if len(rungs := _rungs(mesh, across)) < 2 or np.diff(rungs[:, 2]).min() < 0.05:
        raise UnmeasuredError(UNCLEAR)
    ray, start, end = spans(mesh, (rungs[1:] + rungs[:-1]) / 2, across, 2e-5)
    if not len(ray):  # A step iron is clear between its legs.
        ray, start, end = spans(
            mesh, np.insert(np.tile(base.centre, (len(rungs), 1)), 2, rungs[:, 2], axis=1), across, 2e-5
        )
    if len(ray) and not ((start < 0) & (end > 0)).all():
        gaps = [(end[(ray == k) & (end < 0)], start[(ray == k) & (start > 0)]) for k in range(len(rungs) - 1)]
    else:
        ray, start, end = spans(mesh, rungs, across, 2e-5)
        gaps = [(start[ray == k], end[ray == k]) for k in range(len(rungs))]
    if not all(len(left) and len(right) for left, right in gaps):
        raise UnmeasuredError(UNCLEAR)
    widths = [
        Measure.between(rung + np.outer((left.max(), right.min()), across))
        for rung, (left, right) in zip(rungs, gaps, strict=False)
    ]
    up = unit(rungs[-1] - rungs[0])
    reach, foot = (mesh.vertices - rungs[0]) @ up, section(mesh, Z, mesh.bounds[0, 2] + 0.02).reshape(-1, 3)
    return Ladder(
        min(widths, key=lambda each: each.value),
        rungs,
        [Measure.between(rungs[k : k + 2]) for k in range(len(rungs) - 1)],
        Measure.between(rungs[0] + np.outer((reach.min(), reach.max()), up)),
        Measure(float(np.ptp(foot @ across))),
    )
