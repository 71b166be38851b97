"""Stocks, pins, bushes, pipes, posts and sheaves."""

from itertools import combinations
from typing import NamedTuple

import numpy as np
import shapely

from prs_workbench.geometry.arrays import Floats
from prs_workbench.geometry.mesh import Mesh
from prs_workbench.geometry.sections import Z
from prs_workbench.geometry.shapes import (
    Figure,
    View,
    axial_view,
    bodies_of,
    flat_normals,
    holes_of,
    pieces_of,
    section_modulus,
    upright_axes,
)
from prs_workbench.language import N_

from .measure import SOLID, UNCLEAR, Measure, UnmeasuredError, by_shape, require_solid

_SAME = 2e-4  # m
_BEYOND = 0.25  # m; as far as a flange may stand between a stock and its blade
_MOST_STRETCHES = 16


class Ring(NamedTuple):
    """A section across the axis."""

    view: View
    figure: Figure

    @property
    def diameter(self) -> Measure:
        return Measure.between(self.view.placed(self.figure.spans[0]))

    @property
    def wall(self) -> Measure:
        if self.figure.wall is None:
            raise UnmeasuredError(SOLID)
        return Measure.between(self.view.placed(self.figure.wall))

    @property
    def bore(self) -> Measure:
        if not (holes := holes_of(self.figure.region)):
            raise UnmeasuredError(SOLID)
        return Measure.between(self.view.placed(Figure(holes[0]).spans[0]))

    @property
    def solid_diameter(self) -> Measure:
        """That of the solid bar that is as strong."""
        outer, line, _slack = self.diameter
        inner = 0.0 if self.figure.wall is None else max(0.0, outer - 2 * self.wall.value)
        return Measure(((outer**4 - inner**4) / outer) ** (1 / 3), line)


class Stretch(NamedTuple):
    start: float
    end: float
    first: Ring
    last: Ring

    @property
    def length(self) -> Measure:
        return Measure.between(np.array([self.first.view.at(at).placed(self.first.figure.centre) for at in self[:2]]))

    @property
    def taper(self) -> float:
        return abs(self.first.diameter.value - self.last.diameter.value) / (
            self.last.view.level - self.first.view.level
        )


class Rod(NamedTuple):
    mesh: Mesh  # without its sleeves
    view: View
    stretches: list[Stretch]  # from the bottom up

    @property
    def ends(self) -> tuple[float, float]:
        along = self.mesh.vertices @ self.view.axes[2]
        return float(along.min()), float(along.max())

    def point_at(self, level: float) -> Floats:
        longest = max(self.stretches, key=lambda each: each.end - each.start)
        return self.view.at(level).placed(longest.first.figure.centre)

    def ring_at(self, level: float) -> Ring:
        low, high = self.ends
        if not low - _BEYOND < level < high + _BEYOND:
            raise UnmeasuredError(N_("it is drawn too short"))
        return ring_of(self.mesh, self.view.at(float(np.clip(level, low + _SAME, high - _SAME))))

    def girth_at(self, level: float) -> Measure:
        """The diameter of the circle around it, whatever holes and keyways it has."""
        view = self.ring_at(level).view
        centre = self.point_at(view.level)
        corners = view.placed(shapely.get_coordinates(view.cut(self.mesh)))
        farthest = corners[np.argmax(np.linalg.norm(corners - centre, axis=1))]
        return Measure.between(np.array([2 * centre - farthest, farthest]))

    def rings(self, low: float = -np.inf, high: float = np.inf) -> list[Ring]:
        """Among which are its thinnest between two levels."""
        within = [ring for each in self.stretches for ring in each[2:] if low <= ring.view.level <= high]
        return within + [self.ring_at(level) for level in (low, high) if np.isfinite(level)]


def ring_of(mesh: Mesh, view: View) -> Ring:
    if not (pieces := pieces_of(view.cut(mesh))):
        raise UnmeasuredError(UNCLEAR)
    return Ring(view, Figure(pieces[0]))


def _stretches(mesh: Mesh, view: View) -> list[tuple[float, float]]:
    corners = np.unique(np.round(mesh.vertices @ view.axes[2], 5))
    longest = np.sort(np.argsort(-np.diff(corners), kind="stable")[:_MOST_STRETCHES])
    return [(float(corners[k]), float(corners[k + 1])) for k in longest if corners[k + 1] - corners[k] > 5 * _SAME]


def _lengthened(body: Mesh, view: View, others: list[Mesh]) -> Mesh:
    """With the other solids that carry it on along its axis."""
    for other in sorted(others, key=lambda each: -np.ptp(each.vertices @ view.axes[2])):
        own, theirs = (each.vertices @ view.axes.T for each in (body, other))
        off = (own.min(axis=0) + own.max(axis=0) - theirs.min(axis=0) - theirs.max(axis=0))[:2] / 2
        if np.abs(off).max() < 0.01 and np.ptp(np.append(own[:, 2], theirs[:, 2])) > np.ptp(own[:, 2]) + 0.01:
            body = Mesh.joined([body, other])
    return body


@by_shape
def rod_of(mesh: Mesh) -> Rod:
    require_solid(mesh)
    body = max(bodies_of(mesh), key=lambda each: round(float(np.linalg.norm(each.extents)), 4))
    view = axial_view(body)
    body = _lengthened(body, view, bodies_of(mesh))
    stretches: list[Stretch] = []
    for start, end in _stretches(body, view):
        new = Stretch(start, end, *(ring_of(body, view.at(level)) for level in (start + _SAME, end - _SAME)))
        old = stretches[-1] if stretches else None
        # A mesh may have rows of corners along one cylinder or cone.
        if (
            old
            and abs(old.last.diameter.value - new.first.diameter.value) < _SAME
            and abs(old.taper - new.taper) < 0.01
        ):
            new = Stretch(stretches.pop().start, end, old.first, new.last)
        stretches.append(new)
    if not stretches:
        raise UnmeasuredError(UNCLEAR)
    return Rod(body, view, stretches)


def least(measures: list[Measure]) -> Measure:
    if not measures:
        raise UnmeasuredError(UNCLEAR)
    return min(measures, key=lambda each: each.value)


@by_shape
def pipe_wall(mesh: Mesh) -> Measure:
    """Along its middle, where its ends are not cut aslant."""
    rod = rod_of(mesh)
    return least([rod.ring_at(level).wall for level in np.interp([0.4, 0.5, 0.6], (0, 1), rod.ends)])


class Posts(NamedTuple):
    rings: list[Ring]
    height: Measure  # from the base to the cap

    @property
    def diameter(self) -> Measure:
        return least([ring.diameter for ring in self.rings])

    @property
    def wall(self) -> Measure:
        return least([ring.wall for ring in self.rings])

    @property
    def spacing(self) -> Measure:
        """Between the axes of the two nearest posts."""
        if len(self.rings) < 2:
            raise UnmeasuredError(UNCLEAR)
        centres = [ring.view.placed(ring.figure.centre) for ring in self.rings]
        return least([Measure.between(np.array(pair)) for pair in combinations(centres, 2)])


_Run = list[tuple[float, float, list[Ring]]]  # stretches with like sections: the start, the end and the circles of each


def _run_length(run: _Run) -> float:
    return sum(end - start for start, end, _rings in run)


def _run_rings(run: _Run) -> list[Ring]:
    return max(run, key=lambda each: each[1] - each[0])[2]


def _shows_only_posts(run: _Run, diameter: float) -> bool:
    """Whether all its circles are posts like one of this diameter, and none is a bolt or a washer."""
    return _run_length(run) > diameter / 2 and all(ring.diameter.value > diameter / 2 for ring in _run_rings(run))


@by_shape
def posts_of(mesh: Mesh) -> Posts:
    """A bollard's: the tallest run of sections that show circles alone, with any shorter posts beside them."""
    require_solid(mesh)
    up = next((normal * np.sign(normal[2]) for normal in flat_normals(mesh, 6) if abs(normal[2]) > 0.9), Z)
    view, runs = View(upright_axes(up)), dict[tuple[int, float], _Run]()
    for start, end in _stretches(mesh, view):
        middle = view.at((start + end) / 2)
        rings = [Ring(middle, Figure(piece)) for piece in pieces_of(middle.cut(mesh))]
        if rings and all(ring.figure.is_round for ring in rings):
            runs.setdefault((len(rings), round(rings[0].diameter.value, 3)), []).append((start, end, rings))
    if not runs:
        raise UnmeasuredError(UNCLEAR)
    run = max(runs.values(), key=_run_length)
    rings = _run_rings(run)
    diameter = max(ring.diameter.value for ring in rings)
    for other in runs.values():
        if len(_run_rings(other)) > len(rings) and _shows_only_posts(other, diameter):
            run, rings = sorted(run + other, key=lambda each: each[0]), _run_rings(other)
    thinnest = min(ring.figure.width for ring in rings)
    for start, end in _stretches(mesh, view):  # A neck under a post would be weaker than the post.
        under = pieces_of(view.at((start + end) / 2).cut(mesh)) if end <= run[0][0] else []
        if under and max(Figure(each).width for each in under) < 0.98 * thinnest:
            raise UnmeasuredError(UNCLEAR)
    ends = [view.at(level).placed(rings[0].figure.centre) for level in (run[0][0], run[-1][1])]
    return Posts(rings, Measure.between(np.array(ends)))


@by_shape
def bar_modulus(mesh: Mesh) -> Measure:
    """Of a straight bar of any section, at its middle, in its weakest direction."""
    require_solid(mesh)
    centred = mesh.face_centres - mesh.middle
    axis = np.linalg.eigh((centred.T * mesh.areas) @ centred)[1][:, 2]
    axis = max(flat_normals(mesh, 8), key=lambda normal: abs(normal @ axis))
    view = View(upright_axes(axis), float(mesh.middle @ axis))
    if not (cut := view.cut(mesh)).area:
        raise UnmeasuredError(UNCLEAR)
    return Measure(section_modulus(cut), view.placed(Figure(cut.convex_hull).spans[0]))
