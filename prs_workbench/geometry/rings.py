"""The holes in a surface, as it is seen from one direction."""

from collections.abc import Iterator

import numpy as np
import shapely
from scipy.spatial import cKDTree

from .arrays import Floats, groups
from .boxes import clusters, touching
from .mesh import Mesh
from .polygons import loop_area
from .repair.holes import loops_of
from .silhouette import Region

# In metres:
_SEAM = 0.005
_NARROWEST_NOTCH = 0.3
_LOWEST_NOTCH = 0.5


def inner_rings(surface: Mesh) -> list[Floats]:
    """The corners of each hole in a surface that looks up."""
    loops = (surface.vertices[loop] for loop in loops_of(surface.rim))
    return [points for points in loops if loop_area(points)[2] < 0]


def wall_rings(walls: Mesh, outward: Floats) -> Iterator[Floats]:
    """The corners of each hole in walls that look `outward`, and of each notch that rises from their foot.

    Plates that touch make one wall, so a gap that is left between them is a hole too.
    """
    axes = np.array([np.cross((0, 0, 1), outward), (0, 0, 1), outward])
    turned = walls.transformed(axes)
    plates = [turned.only(faces) for faces in groups(turned.patches())]
    for cluster in clusters(touching(plates, _SEAM)):
        wall = Mesh.joined(plates[number] for number in cluster)
        if wall.extents[:2].min() < _NARROWEST_NOTCH:
            continue
        region = shapely.union_all([_region(plates[number]) for number in cluster])
        if len(cluster) > 1:
            region = _grown(_grown(region, _SEAM), -_SEAM)
        for hole in (*_holes(region), *_notches(region)):
            corners = shapely.get_coordinates(hole.exterior)[:-1]
            edge = wall.vertices[wall.rim[:, 0]]
            depths = edge[cKDTree(edge[:, :2]).query(corners)[1], 2]
            yield np.column_stack([corners, depths]) @ axes


def _region(plate: Mesh) -> Region:
    loops = [plate.vertices[loop] for loop in loops_of(plate.rim) if len(loop) > 2]
    shapes = np.array([shapely.make_valid(shapely.Polygon(points[:, :2])).buffer(0) for points in loops], dtype=object)
    is_outer = np.array([loop_area(points)[2] > 0 for points in loops], dtype=bool)
    return shapely.union_all(shapes[is_outer]) - shapely.union_all(shapes[~is_outer])


def _grown(region: Region, distance: float) -> Region:
    return region.buffer(distance, join_style="mitre")


def _polygons(region: Region) -> list[Region]:
    return [each for each in shapely.get_parts(region) if each.geom_type == "Polygon" and not each.is_empty]


def _holes(region: Region) -> list[Region]:
    return [shapely.Polygon(ring) for polygon in _polygons(region) for ring in polygon.interiors]


def _notches(region: Region) -> Iterator[Region]:
    """Those that have wall on both sides and over them."""
    for wall in _polygons(region):
        outside = wall.convex_hull - shapely.Polygon(wall.exterior)
        for gap in _polygons(_grown(_grown(outside, -0.49 * _NARROWEST_NOTCH), 0.49 * _NARROWEST_NOTCH)):
            left, low, right, high = gap.bounds
            middle, level, reach = (left + right) / 2, (low + high) / 2, 0.1
            ways = [
                [(middle, level), end]
                for end in ((left - reach, level), (right + reach, level), (middle, high + reach))
            ]
            if high - low >= _LOWEST_NOTCH and wall.intersects(shapely.linestrings(ways)).all():
                yield gap
