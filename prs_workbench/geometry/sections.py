"""Plane sections of a mesh."""

import numpy as np
from trimesh.intersections import mesh_plane

from .arrays import Floats, Indices, dot
from .mesh import Mesh

X, Y, Z = np.eye(3)
HAIR = 1e-7  # m; a corner that is this close over a plane counts as under it


def section(mesh: Mesh, normal: Floats, level: float) -> Floats:
    return section_faces(mesh, normal, level)[0]


def section_faces(mesh: Mesh, normal: Floats, level: float) -> tuple[Floats, Indices]:
    """The segments (n, 2, 3) where `normal`·x = `level`, anticlockwise round the solid seen from the normal.

    Each comes with its face. A face that lies in the plane counts as just above it.
    """
    # trimesh treats a vertex within 1e-8 as on the plane and has special cases for it; step off them all.
    heights = mesh.vertices @ normal - level
    for drop in 3e-8 * np.arange(1, 50):
        if not (np.abs(heights + drop) < 2e-8).any():
            break
    segments, faces = mesh_plane(
        mesh.trimesh, normal, normal * (level - drop), return_faces=True, cached_dots=heights + drop
    )
    backwards = dot(segments[:, 1] - segments[:, 0], np.cross(normal, mesh.area_vectors[faces])) < 0
    return np.where(backwards[:, None, None], segments[:, ::-1], segments), faces


def span(segments: Floats, direction: Floats) -> tuple[float, float] | None:
    """The least and greatest coordinate of a section along `direction`, or None where it is empty."""
    along = segments @ direction
    return (float(along.min()), float(along.max())) if along.size else None


def areas_under(segments: Floats, across: Floats, up: Floats, levels: Floats) -> Floats:
    """The area of a section under each level. `across` × `up` is the section's normal."""
    (y0, y1), (z0, z1) = (segments @ across).T, (segments @ up).T
    y0, y1 = (y0 - y0.mean(), y1 - y0.mean()) if len(y0) else (y0, y1)
    low0, low1 = np.minimum(z0, levels[:, None]), np.minimum(z1, levels[:, None])
    rise = np.where(z1 == z0, 1.0, z1 - z0)
    middle = y0 + (y1 - y0) * ((low0 + low1) / 2 - z0) / rise
    return (middle * (low1 - low0)).sum(axis=1)


def creases(mesh: Mesh) -> Floats:
    """The edges (n, 2, 3) that outline a mesh in a drawing: the sharp ones and the free ones."""
    first, second = mesh.neighbours()
    is_sharp = np.abs(dot(mesh.normals[first // 3], mesh.normals[second // 3])) < 0.8
    is_sharp &= np.minimum(mesh.areas[first // 3], mesh.areas[second // 3]) > 1e-9 * mesh.size**2
    return mesh.vertices[mesh.half_edges[np.append(first[is_sharp], np.flatnonzero(mesh.faces_on_edge == 1))]]


def crossed_by_plane(corners: Floats, sides: Floats) -> tuple[Indices, Floats]:
    """Which triangles a plane crosses, given their corners' distances from it, and where (n, 2, 3)."""
    is_over = sides > HAIR
    crossed = np.flatnonzero(is_over.sum(axis=1) % 3)
    is_over = is_over[crossed]
    order = (np.argmax(is_over == (is_over.sum(axis=1, keepdims=True) == 1), axis=1)[:, None] + np.arange(3)) % 3
    sides, corners = sides[crossed[:, None], order] - HAIR, corners[crossed[:, None], order]
    shares = sides[:, :1] / (sides[:, :1] - sides[:, 1:])
    return crossed, corners[:, :1] + shares[:, :, None] * (corners[:, 1:] - corners[:, :1])
