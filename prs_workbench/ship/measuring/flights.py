"""Stairs and ladders."""

from typing import NamedTuple

import numpy as np

from prs_workbench.geometry.arrays import Floats, norm, unit
from prs_workbench.geometry.mesh import Mesh
from prs_workbench.geometry.rays import spans
from prs_workbench.geometry.sections import Z, section
from prs_workbench.geometry.shapes import Figure, View, pieces_of, upright_axes

from .floors import plan_of
from .measure import UNCLEAR, Measure, UnmeasuredError, by_shape, require_solid
from .shadows import tops_of

SHALLOWEST_TREAD = 0.08  # m


class Flight(NamedTuple):
    treads: Floats  # (n, 2, 2, 3): the ends of each one's width and of its depth, from the lowest up

    @property
    def middles(self) -> Floats:
        return self.treads.mean(axis=(1, 2))

    @property
    def depth(self) -> Measure:
        return min(map(Measure.between, self.treads[:, 1]), key=lambda each: each.value)

    @property
    def steps(self) -> Measure:
        return Measure(len(self.middles))

    @property
    def _runs(self) -> Floats:
        return np.diff(self.middles, axis=0)

    @property
    def slope(self) -> Measure:
        return Measure(float(np.degrees(np.arctan2(self._runs[:, 2], norm(self._runs[:, :2]))).max()))

    @property
    def bearings(self) -> Floats:
        """Of each step, from the ship's length: 0 to 90."""
        return np.degrees(np.arctan2(*np.abs(self._runs[:, 1::-1]).T))

    @property
    def winds(self) -> bool:
        """It turns at three steps or more, which a landing does not make it do."""
        ways = unit(self._runs[:, :2])
        return int(((ways[1:] * ways[:-1]).sum(axis=1) < np.cos(np.radians(3))).sum()) > 2


@by_shape
def flight_of(mesh: Mesh) -> Flight:
    """Its stringers and rails have no face that is broad and level enough to be a tread."""
    treads = [tread for tread in tops_of(mesh, 0.995) if Figure(plan_of(tread).convex_hull).width > SHALLOWEST_TREAD]
    if len({round(tread.middle[2], 2) for tread in treads}) < 2:
        raise UnmeasuredError(UNCLEAR)
    treads.sort(key=lambda tread: tread.middle[2])
    sizes = []
    for number, tread in enumerate(treads):
        onward = (treads[number + 1 if number + 1 < len(treads) else number - 1].middle - tread.middle)[:2]
        sides = sorted(
            Figure(plan_of(tread).convex_hull).spans,
            key=lambda ends: (round(abs(unit(ends[1] - ends[0]) @ onward), 3), -norm(ends[1] - ends[0])),
        )
        sizes.append([np.insert(ends, 2, tread.bounds[1, 2], axis=1) for ends in sides])
    return Flight(np.array(sizes))


class Ladder(NamedTuple):
    width: Measure  # between its stiles
    rungs: Floats  # their middles, from the lowest up
    spacings: list[Measure]
    length: Measure
    foot: Measure  # its width over the stiles there


def _rungs(mesh: Mesh, across: Floats) -> Floats:
    """Their middles, from the lowest up."""
    along = mesh.vertices @ across
    view = View(upright_axes(across), float(along.min() + along.max()) / 2)
    found = view.placed([Figure(piece).centre for piece in pieces_of(view.cut(mesh))] or np.empty((0, 2)))
    return found[np.argsort(found[:, 2])]


@by_shape
def ladder_of(mesh: Mesh) -> Ladder:
    """Or a row of rungs in a wall."""
    require_solid(mesh)
    ways = [np.append(unit(ends[1] - ends[0]), 0) for ends in Figure(plan_of(mesh).convex_hull).spans]
    across = max(ways, key=lambda way: len(_rungs(mesh, way)))
    if len(rungs := _rungs(mesh, across)) < 2 or np.diff(rungs[:, 2]).min() < 0.05:
        raise UnmeasuredError(UNCLEAR)
    ray, start, end = spans(mesh, (rungs[1:] + rungs[:-1]) / 2, across, 2e-5)
    if len(ray):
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
