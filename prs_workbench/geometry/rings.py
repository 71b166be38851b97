"""The holes in a surface, and the notches in its edge, as it is seen from one direction."""

from collections.abc import Callable, Iterator

import numpy as np
import shapely
from scipy.spatial import cKDTree

from .arrays import Floats, components, dot, groups, unit
from .boxes import clusters, touching
from .mesh import Mesh
from .polygons import loop_area
from .repair.holes import loops_of
from .sections import Z
from .shapes import grown
from .silhouette import Region

_CREASE = np.cos(np.radians(10))
# In metres:
_SEAM = 0.005
_NARROWEST_NOTCH = 0.3
_LOWEST_NOTCH = 0.5


def parted_at_creases(surface: Mesh, smooth: float) -> Mesh:
    """Its faces are parted where the cosine between them is under `smooth`, or where a third face meets them."""
    first, second = surface.neighbours()
    is_joined = dot(surface.normals[first // 3], surface.normals[second // 3]) > smooth
    is_joined &= surface.faces_on_edge[first] == 2
    label = components(len(surface), first[is_joined] // 3, second[is_joined] // 3)
    corners, faces = np.unique(
        label[:, None].astype(np.int64) * len(surface.vertices) + surface.faces, return_inverse=True
    )
    return Mesh(surface.vertices[corners % len(surface.vertices)], faces.reshape(-1, 3))


def deck_rings(deck: Mesh) -> Iterator[Floats]:
    """The corners of each hole in a surface that looks up, and of each patch in it that a sharp crease goes round."""
    return _rings(parted_at_creases(deck, _CREASE), np.eye(3), lambda region: [])


def deck_notches(deck: Mesh) -> Iterator[Floats]:
    """The corners of each bite out of the edge of a surface that looks up."""
    for faces in groups(deck.patches()):
        patch = deck.only(faces)
        for polygon in polygons_of(_region(patch)):
            yield from (_on_edge(patch, notch) for notch in _notches(polygon))


def wall_rings(walls: Mesh, outward: Floats) -> Iterator[Floats]:
    """The corners of each hole in walls that look `outward`, and of each notch that rises from their foot."""
    across = unit(np.cross(Z, outward))
    return _rings(walls, np.array([across, np.cross(outward, across), outward]), _doorways)


def _rings(surface: Mesh, axes: Floats, more: Callable[[Region], list[Region]]) -> Iterator[Floats]:
    """Plates that touch make one surface, so a gap that is left between them is a hole too."""
    turned = surface.transformed(axes)
    plates = [turned.only(faces) for faces in groups(turned.patches())] if len(turned) else []
    for cluster in clusters(touching(plates, _SEAM)):
        whole = Mesh.joined(plates[number] for number in cluster)
        if whole.extents[:2].min() < _NARROWEST_NOTCH:
            continue
        regions = [_region(plates[number]) for number in cluster]
        if len(regions) > 1:
            regions.append(grown(shapely.union_all(regions), _SEAM, -_SEAM))
        holes = [shapely.Polygon(ring) for each in regions for part in polygons_of(each) for ring in part.interiors]
        holes += [notch for region in reversed(regions) for notch in more(region)]
        yield from (_on_edge(whole, hole) @ axes for hole in holes)


def _on_edge(surface: Mesh, polygon: Region) -> Floats:
    """Its corners, each as high as the nearest corner of the surface's edge."""
    corners, edge = shapely.get_coordinates(polygon.exterior)[:-1], surface.vertices[surface.rim[:, 0]]
    return np.column_stack([corners, edge[cKDTree(edge[:, :2]).query(corners)[1], 2]])


def _region(plate: Mesh) -> Region:
    loops = [plate.vertices[loop] for loop in loops_of(plate.rim) if len(loop) > 2]
    shapes = np.array([shapely.make_valid(shapely.Polygon(points[:, :2])).buffer(0) for points in loops], dtype=object)
    is_outer = np.array([loop_area(points)[2] > 0 for points in loops], dtype=bool)
    return shapely.union_all(shapes[is_outer]) - shapely.union_all(shapes[~is_outer])


def polygons_of(region: Region) -> list[Region]:
    return [each for each in shapely.get_parts(region) if each.geom_type == "Polygon" and not each.is_empty]


def _notches(polygon: Region) -> list[Region]:
    outside = polygon.convex_hull - shapely.Polygon(polygon.exterior)
    return polygons_of(grown(outside, -0.49 * _NARROWEST_NOTCH, 0.49 * _NARROWEST_NOTCH) & outside)


def _doorways(region: Region) -> list[Region]:
    """The notches that have wall on both sides and over them."""

    def is_framed(wall: Region, notch: Region) -> bool:
        left, low, right, high = notch.bounds
        middle, level, reach = (left + right) / 2, (low + high) / 2, 0.1
        ends = (left - reach, level), (right + reach, level), (middle, high + reach)
        ways = shapely.linestrings([[(middle, level), end] for end in ends])
        return high - low >= _LOWEST_NOTCH and bool(wall.intersects(ways).all())

    walls = [
        wall for wall in polygons_of(region) if wall.convex_hull.area - wall.area > _LOWEST_NOTCH * _NARROWEST_NOTCH / 2
    ]
    return [notch for wall in walls for notch in _notches(wall) if is_framed(wall, notch)]
