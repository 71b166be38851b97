"""The cells into which flat plates divide a closed mesh."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import shapely

from .arrays import Floats, distinct_rows, dot
from .clipping import clipped
from .mesh import Mesh
from .rays import axes_around
from .sections import section
from .silhouette import enclosed, silhouette

# Shares of the whole mesh's size:
_SHORT_BY = 2e-3  # a plate may stop this far from what it closes against
_THINNEST_CELL = 1e-3
_THICKEST_PLATE = 0.02  # with its stiffeners


@dataclass(frozen=True, eq=False)
class Partition:
    axes: Floats  # the last is its normal
    level: float
    outline: shapely.Polygon
    mesh: Mesh
    reach: float  # of its stiffeners, at most

    @classmethod
    def of(cls, mesh: Mesh, size: float) -> "Partition | None":
        """In the middle of its two largest faces; None unless it is flat."""
        normals = mesh.normals * np.where(mesh.normals @ (0.81, 0.53, 0.25) < 0, -1, 1)[:, None]
        first, plane = distinct_rows(np.round(np.column_stack([normals, dot(normals, mesh.face_centres)]), 4))
        areas = np.bincount(plane, mesh.areas)
        axes = axes_around(normals[first[np.argmax(areas)]])
        faces = (areas[plane] > 0.7 * areas.max()) & (normals @ axes[2] > 0.9999)
        if np.ptp(mesh.vertices @ axes[2]) > _THICKEST_PLATE * size or areas.max() < 0.15 * areas.sum():
            return None
        level = np.average(mesh.face_centres[faces] @ axes[2], weights=mesh.areas[faces])
        outline = shapely.convex_hull(shapely.multipoints(mesh.vertices @ axes[:2].T))
        return cls(axes, float(level), shapely.buffer(outline, _SHORT_BY * size), mesh, _THICKEST_PLATE * size / 2)

    def carries(self, other: "Partition") -> bool:
        return bool(np.abs(other.mesh.vertices @ self.axes[2] - self.level).max() < self.reach)

    def divides(self, mesh: Mesh, size: float) -> bool:
        heights = mesh.vertices @ self.axes[2] - self.level
        if min(heights.max(), -heights.min()) < _THINNEST_CELL * size:
            return False
        points = section(mesh, self.axes[2], self.level)[:, 0] @ self.axes[:2].T
        return bool(len(points) and shapely.contains_xy(self.outline, *points.T).all())

    def holes_over(self, mesh: Mesh, size: float) -> list[Floats]:
        """A point in each hole or notch that it leaves in the section of `mesh`."""
        own = silhouette([Mesh(self.mesh.vertices @ self.axes.T, self.mesh.faces)], (0, 1))
        cut = enclosed(section(mesh, self.axes[2], self.level) @ self.axes[:2].T)
        holes = shapely.get_parts(cut - shapely.buffer(own, _SHORT_BY * size))
        points = shapely.get_coordinates(shapely.point_on_surface(holes[shapely.area(holes) > 0]))
        return list(points @ self.axes[:2] + self.level * self.axes[2])


@dataclass(frozen=True, eq=False)
class DividedVolume:
    mesh: Mesh
    planes: tuple[tuple[Floats, float], ...] = ()  # it lies under each

    def holds(self, point: Floats) -> bool:
        return all(point @ normal <= level for normal, level in self.planes)

    def share_of(self, mesh: Mesh) -> Mesh:
        for normal, level in self.planes:
            mesh = clipped(mesh, normal, level)
        return mesh


def cells_of(mesh: Mesh, plates: Sequence[Partition]) -> tuple[list[DividedVolume], dict[Partition, list[Floats]]]:
    """A plate divides only the cells that it reaches right across. Also returns those that do, with their holes."""
    waiting, cells, holes = [DividedVolume(mesh)], [], dict[Partition, list[Floats]]()
    while waiting:
        cell = waiting.pop()
        plate = next((plate for plate in plates if plate.divides(cell.mesh, mesh.size)), None)
        if plate is None:
            cells.append(cell)
            continue
        for side in (1, -1):
            plane = side * plate.axes[2], side * plate.level
            waiting.append(DividedVolume(clipped(cell.mesh, *plane), (*cell.planes, plane)))
        holes.setdefault(plate, []).extend(plate.holes_over(cell.mesh, mesh.size))
    return cells, holes
