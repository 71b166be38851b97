"""Divides a skin along its supports and its chines, and measures each panel."""

from collections.abc import Sequence
from copy import copy
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from prs_workbench.geometry.arrays import Floats, Indices, Mask, components, dot, groups, norm, unit
from prs_workbench.geometry.cutting import NO_SEAM, Field, Seam
from prs_workbench.geometry.mesh import Mesh
from prs_workbench.geometry.nearest import to_segments
from prs_workbench.geometry.rays import axes_around
from prs_workbench.geometry.sections import X

from .skins import SHARP, Skin
from .supports import Line

STUB = 0.3  # m; the end of a stiffener that reaches no farther into a panel does not hold it
_PAST_A_STEP = 0.1  # m
_STARTS, _SAMPLES, _ROUNDS = 4, 60, 12
_PATTERN = np.array([(u, v) for u in (0, -1, 1) for v in (0, -1, 1)], dtype=float)
_CREASE = np.radians(12)
_FLAT = np.cos(np.radians(0.3))


class Size(NamedTuple):
    """Of a panel, in metres, to the edges of its stiffeners."""

    width: float
    length: float
    camber: float
    pitch: float  # along the boat, from the middle of one support to the next
    is_flat: bool
    across: Floats  # the ends of its width


@dataclass(frozen=True, eq=False)
class Division:
    skin: Skin
    mesh: Mesh
    origin: Indices  # the skin's face that each face is part of
    panel: Indices  # of each face
    edges: Indices  # the half-edges that hold their face's panel
    halves: Floats  # half the width of the stiffener at each of those
    is_knuckle: Mask  # of those: a chine or a free edge
    seams: list[Seam]  # of each line

    @cached_property
    def centres(self) -> Floats:
        return self.mesh.face_centres

    @cached_property
    def normals(self) -> Floats:
        return self.skin.mesh.normals[self.origin]

    @cached_property
    def segments(self) -> Floats:
        return self.mesh.vertices[self.mesh.half_edges[self.edges]]

    @cached_property
    def sizes(self) -> list[Size]:
        owners = self.panel[self.edges // 3]
        edges = {int(owners[own[0]]): own for own in groups(owners)}
        return [self._size(faces, edges.get(number)) for number, faces in enumerate(groups(self.panel))]

    def _deepest(self, faces: Indices, segments: Floats, halves: Floats) -> Floats:
        """The centre of the largest circle in a panel: from the best of some samples, by a shrinking pattern."""

        total = np.cumsum(self.mesh.areas[faces])
        tried = faces[np.unique(np.searchsorted(total, np.linspace(0.002, 0.998, _SAMPLES) * total[-1]))]
        found = (norm(to_segments(self.centres[tried], segments)) - halves).min(axis=-1)
        best = np.argsort(-found, kind="stable")[:_STARTS]
        points, rows = self.centres[tried[best]], np.arange(len(best))
        planes = np.array([axes_around(normal)[:2] for normal in self.normals[tried[best]]])
        # Steps along and across the nearest edge follow a ridge, where others would stall.
        offsets = to_segments(points, segments)
        towards = offsets[rows, np.argmin(norm(offsets) - halves, axis=1)]
        turn = unit(np.einsum("kij,kj->ki", planes, towards) + np.array([1e-9, 0]))
        planes = np.stack([turn, turn[:, ::-1] * (-1, 1)], axis=1) @ planes
        step = np.maximum(found[best], 0.002)[:, None, None] * 0.7
        for _round in range(_ROUNDS):
            around = points[:, None] + step * (_PATTERN @ planes)
            apart = norm(to_segments(around, segments)) - halves
            found = apart.min(axis=-1)
            # The steps that are left cannot bring a farther edge into play.
            is_near = (apart[:, 0] < found[:, :1] + 6.5 * step[:, 0]).any(axis=0)
            segments, halves = segments[is_near], halves[is_near]
            points, step = around[rows, np.argmax(found, axis=1)], step * 0.55
        return points[np.argmax(found.max(axis=1))]

    def _size(self, faces: Indices, edges: Indices | None) -> Size:
        mesh, area = self.mesh, float(self.mesh.areas[faces].sum())
        if edges is None or area < 1e-6:  # A closed skin with no edge at all, or a sliver.
            side = area**0.5
            return Size(side, side, 0, side, False, self.centres[faces[[0, 0]]])
        segments, halves = self.segments[edges], self.halves[edges]
        centre = self._deepest(faces, segments, halves)
        away = norm(self.centres[faces] - centre) + (mesh.areas[faces] < 1e-8)
        face = faces[np.argmin(away)]
        normal = self.normals[face]
        centre = centre - normal * ((centre - self.centres[face]) @ normal)

        offsets = to_segments(centre, segments)
        reach = norm(offsets) - halves
        first = int(np.argmin(reach))
        way = unit(offsets[first])
        second = int(np.argmin(np.where(unit(offsets) @ way < -0.45, reach, np.inf)))
        ends = centre + unit(offsets[[first, second]]) * reach[[first, second], None]
        chord = unit(ends[1] - ends[0])
        up = unit(normal - chord * (normal @ chord))
        camber = abs(float((centre - ends[0]) @ up))
        is_opposite = second != first and reach[second] < reach[first] + 0.01
        radius = (reach[first] + reach[second]) / 2 if is_opposite else reach[first]
        width = 2 * max(0.0, radius**2 - camber**2) ** 0.5 * (radius > 0)

        clear = area - float(norm(segments[:, 1] - segments[:, 0]) @ halves)
        lengthwise = _chord(centre, unit(np.cross(normal, way)), normal, segments, halves)
        length = max(width, lengthwise, clear / max(width, 1e-3))
        pitch = _chord(centre, unit(X - normal * normal[0]), normal, segments, 0 * halves) or width
        around = self.normals[faces[away < max(radius, away.min() + 1e-9)]]
        is_flat = bool((around @ normal > _FLAT).all())
        slopes = np.sort(np.arcsin((around @ chord).clip(-1, 1)))
        if (crease := np.diff(slopes).max(initial=0)) > _CREASE:  # It is too blunt for a chine, and is no curve.
            camber *= float(1 - crease / np.ptp(slopes))
        return Size(float(width), float(length), camber, float(pitch), is_flat, ends)


def _chord(centre: Floats, way: Floats, normal: Floats, segments: Floats, halves: Floats) -> float:
    """Between the nearest edges before and behind a point; 0 if it has none on one side."""
    sides = (segments - centre) @ np.cross(normal, way)
    met = np.flatnonzero((sides[:, 0] > 0) != (sides[:, 1] > 0))
    share = (sides[met, 0] / (sides[met, 0] - sides[met, 1]))[:, None]
    offsets = segments[met, 0] * (1 - share) + segments[met, 1] * share - centre
    reach, is_ahead = norm(offsets) - halves[met], offsets @ way > 0
    return float(reach[is_ahead].min() + reach[~is_ahead].min()) if 0 < is_ahead.sum() < len(met) else 0.0


def _are_folds(skin: Skin, mesh: Mesh, one: Indices, other: Indices) -> Mask:
    """Of sharp edges. Past a mere step or a spray rail, the plating runs on as before."""
    if not len(one):
        return np.zeros(0, dtype=bool)
    beyond = []
    for halves in (one, other):
        ends = mesh.vertices[mesh.half_edges[halves]]
        inward = unit(np.cross(mesh.normals[halves // 3], ends[:, 1] - ends[:, 0]))
        _feet, normals, gaps = skin.nearest(ends.mean(axis=1) + _PAST_A_STEP * inward)
        beyond.append((normals, gaps))
    (first, first_gap), (second, second_gap) = beyond
    is_off = np.maximum(first_gap, second_gap) > 0.3 * _PAST_A_STEP
    return ~(is_off & (dot(first, second) > np.cos(np.radians(10))))


def divide(skin: Skin, lines: Sequence[Line], borders: Sequence[Field] = ()) -> Division:
    """`borders` only part the regions within a panel, and hold nothing."""
    cutter = copy(skin.fine)
    cutter.faces, cutter.seams = cutter.faces.copy(), cutter.seams.copy()
    seams = [cutter.cut(line.field, number, line.box, line.beyond, line.allowed) for number, line in enumerate(lines)]
    for border in borders:
        cutter.cut(border)
    mesh, labels = cutter.mesh, cutter.seams.ravel().copy()
    one, other = mesh.neighbours()
    labels[one] = labels[other] = np.maximum(labels[one], labels[other])
    normals = skin.mesh.normals[cutter.origin]
    is_real = skin.mesh.areas[cutter.origin] > 1e-10
    is_sharp = (dot(normals[one // 3], normals[other // 3]) < SHARP) & is_real[one // 3] & is_real[other // 3]
    is_sharp[is_sharp] = _are_folds(skin, mesh, one[is_sharp], other[is_sharp])
    is_open = ~is_sharp & (labels[one] == NO_SEAM)
    panel = components(len(mesh), one[is_open] // 3, other[is_open] // 3)

    # A chine that fades away within a panel does not hold it (1.4.2), and nor does a stub.
    is_between = panel[one // 3] != panel[other // 3]
    within = one[~is_between & (labels[one] != NO_SEAM)]
    lengths = norm(np.diff(mesh.vertices[mesh.half_edges[within]], axis=1)[:, 0])
    run = np.unique(panel[within // 3] * (len(lines) + 1) + labels[within], return_inverse=True)[1]
    holds, is_knuckle = np.zeros((2, len(labels)), dtype=bool)
    is_knuckle[one[is_between & is_sharp]] = is_knuckle[other[is_between & is_sharp]] = True
    is_knuckle |= mesh.faces_on_edge == 1
    holds[one[is_between]] = holds[other[is_between]] = True
    holds[within[np.bincount(run, lengths)[run] > STUB]] = True
    edges = np.flatnonzero(holds | is_knuckle)
    halves = np.array([line.width / 2 for line in lines] + [0.0])[labels[edges]]
    return Division(skin, mesh, cutter.origin, panel, edges, halves, is_knuckle[edges], seams)
