"""What a click on a surface means."""

import numpy as np
import shapely
from trimesh.triangles import closest_point

from .arrays import Floats, components, dot, norm
from .mesh import Mesh
from .shapes import View, filled, grown, holes_of, upright_axes

_SMOOTH = np.cos(np.radians(25))
_SEAM = 0.001  # m
_BESIDE = 0.3  # m; a hole cannot be clicked on, so a click that is so near to one means it


def nearest_face(mesh: Mesh, point: Floats, reach: float) -> tuple[float, int]:
    """How far it is, which is infinite beyond `reach`, and its number."""
    corners = mesh.triangles
    is_near = ((corners.min(axis=1) < point + reach) & (corners.max(axis=1) > point - reach)).all(axis=1)
    if not len(faces := np.flatnonzero(is_near & (mesh.areas > 1e-12))):
        return np.inf, 0
    gaps = norm(closest_point(corners[faces], np.tile(point, (len(faces), 1))) - point)
    return (float(gaps.min()) if gaps.min() < reach else np.inf), int(faces[np.argmin(gaps)])


def surface_at(mesh: Mesh, face: int) -> Mesh:
    """All that is joined to this face with no sharp edge between."""
    first, second = (half_edges // 3 for half_edges in mesh.neighbours())
    is_smooth = dot(mesh.normals[first], mesh.normals[second]) > _SMOOTH
    patch = components(len(mesh), first[is_smooth], second[is_smooth])
    return mesh.only(patch == patch[face])


def flush_with(meshes: list[Mesh], point: Floats, normal: Floats) -> Mesh:
    """All their faces that lie in the plane through the point."""
    return Mesh.joined(
        mesh.only((np.abs((mesh.triangles - point) @ normal).max(axis=1) < _SEAM) & (mesh.normals @ normal > 0.5))
        for mesh in meshes
    )


def is_notched(surface: Mesh, normal: Floats) -> bool:
    """As a wall is beside a doorway, and as no leaf or lid is."""
    outline = filled(View(upright_axes(normal)).outline(surface))
    return bool(outline.area < 0.9 * outline.convex_hull.area)


def hole_near(surface: Mesh, point: Floats, normal: Floats) -> Mesh | None:
    """A sheet that fills the surface's hole beside the point. What stands on a surface leaves a hole in it too."""
    view = View(upright_axes(normal), float(point @ normal))
    spot = shapely.Point(point @ view.axes[:2].T)
    holes = holes_of(grown(view.outline(surface.only(surface.normals @ normal > 0.5)), _SEAM, -_SEAM))
    if not (near := [hole for hole in holes if hole.distance(spot) < _BESIDE]):
        return None
    pieces = shapely.get_parts(shapely.constrained_delaunay_triangles(min(near, key=spot.distance)))
    corners = shapely.get_coordinates(shapely.orient_polygons(pieces)).reshape(-1, 4, 2)[:, :3]
    return Mesh.of_triangles(view.placed(corners)).welded()
