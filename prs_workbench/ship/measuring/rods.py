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
    lengths = np.diff(corners)
    longest = np.flatnonzero(lengths > np.sort(lengths)[-_MOST_STRETCHES:].min(initial=np.inf) - _SAME / 10)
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
    sections: list[list[Ring]]  # at the ends of their stretches, as posts may taper or lean

    @property
    def diameter(self) -> Measure:
        return least([ring.diameter for rings in self.sections for ring in rings])

    @property
    def wall(self) -> Measure:
        return least([ring.wall for ring in self.rings])

    @property
    def spacing(self) -> Measure:
        """Between the axes of the two nearest posts."""
        if len(self.rings) < 2:
            raise UnmeasuredError(UNCLEAR)
        levels = [[ring.view.placed(ring.figure.centre) for ring in rings] for rings in self.sections]
        return least([Measure.between(np.array(pair)) for centres in levels for pair in combinations(centres, 2)])


class _Layer(NamedTuple):
    """A stretch of a bollard, with the pieces that are cut at each of its ends, the largest first."""

    start: float
    end: float
    first: list[Ring]
    last: list[Ring]

    @property
    def widths(self) -> list[float]:
        return [max((ring.figure.width for ring in rings), default=np.inf) for rings in (self.first, self.last)]

    def goes_on_in(self, other: "_Layer") -> bool:
        """A mesh may have rows of corners along one cylinder or cone."""
        (low, high), ahead = self.widths, other.end - self.start
        expected = high, low + (high - low) * ahead / (self.end - self.start)
        return len(self.last) == len(other.last) > 0 and np.allclose(other.widths, expected, rtol=0, atol=_SAME)


def _layers(mesh: Mesh, view: View) -> list[_Layer]:
    layers: list[_Layer] = []
    for start, end in _stretches(mesh, view):
        views = view.at(start + _SAME / 10), view.at(end - _SAME / 10)
        new = _Layer(start, end, *([Ring(at, Figure(piece)) for piece in pieces_of(at.cut(mesh))] for at in views))
        if layers and layers[-1].end == start and layers[-1].goes_on_in(new):
            new = layers.pop()._replace(end=end, last=new.last)
        layers.append(new)
    return layers


def _run_length(run: list[_Layer]) -> float:
    return sum(each.end - each.start for each in run)


def _run_rings(run: list[_Layer]) -> list[Ring]:
    return max(run, key=lambda each: each.end - each.start).first


def _shows_only_posts(run: list[_Layer], diameter: float) -> bool:
    """Whether all its circles are posts like one of this diameter, and none is a bolt or a washer."""
    return _run_length(run) > diameter / 2 and all(ring.diameter.value > diameter / 2 for ring in _run_rings(run))


@by_shape
def posts_of(mesh: Mesh) -> Posts:
    """A bollard's: the tallest run of sections that show circles alone, with any shorter posts beside them."""
    require_solid(mesh)
    up = next((normal * np.sign(normal[2]) for normal in flat_normals(mesh, 6) if abs(normal[2]) > 0.9), Z)
    view, runs = View(upright_axes(up)), dict[tuple[int, float], list[_Layer]]()
    for each in (layers := _layers(mesh, view)):
        if each.first and all(ring.figure.is_round for ring in (*each.first, *each.last)):
            runs.setdefault((len(each.first), round(min(each.widths), 3)), []).append(each)
    if not runs:
        raise UnmeasuredError(UNCLEAR)
    run = max(runs.values(), key=_run_length)
    rings = _run_rings(run)
    diameter = max(ring.diameter.value for ring in rings)
    for other in runs.values():
        if len(_run_rings(other)) > len(rings) and _shows_only_posts(other, diameter):
            run, rings = sorted(run + other, key=lambda each: each.start), _run_rings(other)
    sections = [rings for each in run for rings in (each.first, each.last)]
    thinnest = min(ring.figure.width for rings in sections for ring in rings)
    # A neck under a post would be weaker than the post. Over it, a line may lie on a thinner post or under a cap.
    for k, each in enumerate(layers):
        width, widest_above = min(each.widths), max(above.widths[1] for above in layers[k:])
        holds_a_line = each.end - each.start > width > diameter / 2 or widest_above > 1.02 * width > diameter / 4
        if width < 0.98 * thinnest and (each.end <= run[0].start or holds_a_line):
            raise UnmeasuredError(UNCLEAR)
    # A waisted post goes on where it widens more steeply than a base or a cap does.
    low, high = run[0].start, run[-1].end
    flares = [each for run in runs.values() for each in run if np.ptp(each.widths) < each.end - each.start]
    for each in sorted(flares, key=lambda each: abs(each.start - low)):
        widening = each.widths[1] - each.widths[0]
        low = each.start if each.end == low and widening < -_SAME else low
        high = each.end if each.start == high and widening > _SAME else high
    ends = [view.at(level).placed(rings[0].figure.centre) for level in (low, high)]
    return Posts(rings, Measure.between(np.array(ends)), sections)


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
