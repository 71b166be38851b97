"""The figures by which a solid is told: its sizes, and how flat, round, slender or open it is."""

from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
import shapely

from prs_workbench.geometry.arrays import Floats, components, distinct_rows, groups, unit
from prs_workbench.geometry.mesh import Mesh
from prs_workbench.geometry.sections import X, Y, Z, section

_SAMPLES = 48
_MOST_CORNERS = 4000
_THICKEST_BAR = 0.11  # m


class Contour(NamedTuple):
    """The convex outline of something that is seen from one direction."""

    width: float  # the lesser side of the rectangle around it
    length: float
    area: float
    along: Floats  # the direction of its length
    corners: int

    @classmethod
    def of(cls, points: Floats) -> "Contour":
        outline = shapely.convex_hull(shapely.linestrings(np.vstack([points, points[:1]])))
        ring = shapely.get_coordinates(outline)
        edges = unit(np.diff(ring, axis=0)) if len(ring) > 1 else np.array([[1.0, 0.0]])
        edges = edges[:: 1 + len(edges) // 64]
        sizes = np.ptp([ring @ edges.T, ring @ (edges[:, ::-1] * (-1, 1)).T], axis=1)
        best = int(np.argmin(sizes.prod(axis=0)))
        first, second = map(float, sizes[:, best])
        along = edges[best] if first >= second else edges[best, ::-1] * (-1, 1)
        return cls(min(first, second), max(first, second), float(outline.area), along, len(ring) - 1)

    @property
    def fullness(self) -> float:
        """It is 1 for a rectangle, 0.79 for a circle and 0.5 for a triangle."""
        return self.area / max(self.width * self.length, 1e-12)

    @property
    def is_oval(self) -> bool:
        return 0.7 < self.fullness < 0.9 and self.corners >= 8

    @property
    def is_round(self) -> bool:
        return self.is_oval and self.length < 1.15 * self.width


class Slab(NamedTuple):
    """Something between the two parallel planes that are nearest together."""

    normal: Floats
    across: Floats  # level, and in the planes
    up: Floats
    thickness: float
    width: float
    height: float
    middle: Floats


class SolidForm:
    """Lengths are in metres. Each figure is worked out when it is first asked for."""

    def __init__(self, mesh: Mesh) -> None:
        self.mesh = mesh
        self.bottom, self.top = map(float, mesh.bounds[:, 2])
        self.height = self.top - self.bottom
        self.middle, self.size = mesh.middle, mesh.size

    @cached_property
    def corners(self) -> Floats:
        vertices = self.mesh.vertices
        if len(vertices) <= _MOST_CORNERS:
            return vertices
        extremes = [*vertices.argmin(axis=0), *vertices.argmax(axis=0)]
        return np.vstack([vertices[:: 1 + len(vertices) // _MOST_CORNERS], vertices[extremes]])

    @cached_property
    def area(self) -> float:
        return max(float(self.mesh.areas.sum()), 1e-12)

    @cached_property
    def samples(self) -> Floats:
        """Points that are evenly spread over its surface."""
        shares = (np.arange(_SAMPLES) + 0.5) / _SAMPLES
        faces = np.searchsorted(np.cumsum(self.mesh.areas), shares * self.area).clip(max=len(self.mesh) - 1)
        return self.mesh.vertices[self.mesh.faces[faces]].mean(axis=1)

    @cached_property
    def plan(self) -> Contour:
        return Contour.of(self.corners[:, :2])

    @cached_property
    def _facing(self) -> Floats:
        return (self.mesh.area_vectors.T @ self.mesh.normals) / self.area

    def share_facing(self, direction: Floats) -> float:
        """Of its surface. It is 1 for a sheet that faces that way, and 0 for a tube that runs that way."""
        return float(direction @ self._facing @ direction)

    @cached_property
    def _main_directions(self) -> Floats:
        """As rows. Its surface faces the first least, and the last most."""
        return np.linalg.eigh(self._facing)[1].T

    def slab_across(self, normal: Floats) -> Slab:
        across = unit(np.array([-normal[1], normal[0], 0.0])) if abs(normal[2]) < 0.99 else X
        axes = np.array([normal, across, np.cross(normal, across)])
        spread = self.corners @ axes.T
        low, high = spread.min(axis=0), spread.max(axis=0)
        thickness, width, height = map(float, high - low)
        return Slab(normal, across, axes[2], thickness, width, height, (low + high) / 2 @ axes)

    @cached_property
    def slab(self) -> Slab:
        normals = np.vstack([X, Y, Z, self._main_directions])
        return self.slab_across(normals[np.argmin(np.ptp(self.corners @ normals.T, axis=0))])

    def contour_in(self, slab: Slab) -> Contour:
        return Contour.of(self.corners @ np.array([slab.across, slab.up]).T)

    def seen_area(self, direction: Floats) -> float:
        """What lies behind something else counts too."""
        facing = self.mesh.area_vectors @ direction
        return float(max(facing[facing > 0].sum(), -facing[facing < 0].sum()))

    @cached_property
    def roofed_share(self) -> float:
        """Of its plan. It is small for a frame or a tube."""
        return self.seen_area(Z) / max(self.plan.area, 1e-12)

    @cached_property
    def side_fullness(self) -> float:
        """The share of its broad side that is not air."""
        along = self.plan.along
        return self.seen_area(np.array([-along[1], along[0], 0])) / max(self.plan.length * self.height, 1e-12)

    @cached_property
    def mean_thickness(self) -> float:
        """That of a plate, or the radius of a bar. A surface has none."""
        return 0.0 if len(self.mesh.rim) else 2 * abs(self.mesh.volume) / self.area

    @property
    def is_upright_plate(self) -> bool:
        slab = self.slab
        return bool(abs(slab.normal[2]) < 0.7 and slab.thickness < min(0.3, 0.45 * slab.width, 0.45 * slab.height))

    @property
    def is_level_plate(self) -> bool:
        return self.height < min(0.25 + 0.03 * self.size, 0.4 * self.plan.width) and self.roofed_share > 0.5

    @cached_property
    def bar(self) -> Floats | None:
        """Its two ends, if it is a straight bar or a thin tube."""
        if self.area > 8 * _THICKEST_BAR * 1.8 * self.size:
            return None
        axes = self._main_directions
        spread = self.corners @ axes.T
        low, high = spread.min(axis=0), spread.max(axis=0)
        length, *widths = high - low
        if max(widths) > 1.42 * _THICKEST_BAR or length < 3 * max(widths):
            return None
        return (low + high) / 2 @ axes + np.outer([-0.5, 0.5], length * axes[0])

    @cached_property
    def is_wiry(self) -> bool:
        """Whether it is a bar, a bent bar or a lattice of bars."""
        if self.bar is not None:
            return True
        slab = self.slab
        # Seen along its length, even a railing looks solid.
        views = [(slab.normal, slab.width, slab.height)]
        views.append(
            (slab.up, slab.thickness, slab.width)
            if slab.width > slab.height
            else (slab.across, slab.thickness, slab.height)
        )
        return self.size > 0.3 and all(
            self.seen_area(direction) < (0.55 if slab.thickness > 0.3 else 0.45) * first * second
            or min(first, second) < 0.12
            for direction, first, second in views
        )

    @cached_property
    def has_drum(self) -> bool:
        """Whether much of it is round about a level axis."""
        normals = np.abs(self.mesh.normals)
        is_slanted = (normals[:, 2] > 0.15) & (normals[:, 2] < 0.95) & (normals[:, :2].min(axis=1) < 0.02)
        slopes = np.unique(np.round(normals[is_slanted, 2], 1))
        return len(slopes) > 3 and bool(self.mesh.areas[is_slanted].sum() > 0.14 * self.area)

    def cut_at(self, level: float) -> Any:
        """The convex outline of each piece of its level section, in shapely. Those that overlap are one."""
        ends = section(self.mesh, Z, level)[:, :, :2]
        if not len(ends):
            return np.empty(0, dtype=object)
        first, corner = distinct_rows(np.round(ends.reshape(-1, 2), 4))
        loops = groups(components(len(first), corner[::2], corner[1::2])[corner[::2]])
        outlines = [shapely.convex_hull(shapely.linestrings(ends[loop].reshape(-1, 2))) for loop in loops]
        return shapely.get_parts(shapely.union_all(shapely.buffer(outlines, 0.001, quad_segs=1)))

    def girth_at(self, level: float) -> float:
        """The greatest width of its level section."""
        points = section(self.mesh, Z, level)[:, 0, :2]
        return float(np.ptp(points, axis=0).max()) if len(points) else 0.0
