"""The part of a closed mesh under a plane, or within another."""

from itertools import product

import numpy as np

from .arrays import Floats, Mask, distinct_rows, dot
from .mesh import Mesh
from .rays import windings
from .repair.holes import holes_in, with_lids
from .repair.union import probes, union

_MOST_PLANES = 40
_SAME_SURFACE = 3e-4  # of the size
_CORNERS = np.array(list(product((-1, 1), repeat=3))) * (1.0, 0.93, 0.87)


def clipped(mesh: Mesh, normal: Floats, level: float) -> Mesh:
    """The closed part where `normal`·x is not over `level`. trimesh would need a triangulator for the cap."""
    pieces, is_under = split(mesh, mesh.vertices @ normal - level)
    if is_under.all():
        return mesh
    part = pieces.only(is_under)
    return with_lids(part, holes_in(part)) if len(part) else part


def split(mesh: Mesh, heights: Floats) -> tuple[Mesh, Mask]:
    """The mesh with edges where the `heights` of its vertices pass through 0, and which faces are not over that."""
    under = heights <= 1e-9
    count = under[mesh.faces].sum(axis=1)
    is_whole = count % 3 == 0
    if is_whole.all():
        return mesh, count == 3
    cut, is_tip = mesh.faces[~is_whole], count[~is_whole] == 1
    lone = np.argmax(under[cut] == is_tip[:, None], axis=1)
    a, b, c = np.take_along_axis(cut, (lone[:, None] + np.arange(3)) % 3, axis=1).T
    edges = np.sort(np.concatenate([np.column_stack([a, b]), np.column_stack([a, c])]), axis=1)
    first, edge = distinct_rows(edges)
    start, end = edges[first].T
    share = np.clip(heights[start] / (heights[start] - heights[end]), 0, 1)[:, None]
    vertices = np.vstack([mesh.vertices, mesh.vertices[start] * (1 - share) + mesh.vertices[end] * share])
    p, q = np.split(len(mesh.vertices) + edge, 2)
    faces = np.concatenate([mesh.faces[is_whole], *map(np.column_stack, ([a, p, q], [p, b, c], [p, c, q]))])
    return Mesh(vertices, faces), np.concatenate([count[is_whole] == 3, is_tip, ~is_tip, ~is_tip])


def common(tool: Mesh, body: Mesh, slack: float | None = None) -> Mesh:
    """What two closed meshes share. It is quickest where one of them has a few flat faces, and is convex.

    Two meshes of one curved surface cross all over. Within `slack` of each other, they are taken as the same.
    """
    slack, margin, whole = slack or _SAME_SURFACE * body.size, 1e-3 * tool.size, body
    for axis, (low, high) in zip(np.eye(3), tool.bounds.T, strict=True):
        body = clipped(clipped(body, axis, high + margin), -axis, margin - low)
    if not len(body):
        return body
    for simple, other in ((tool, body), (whole, tool)):
        if (planes := _convex_planes(simple)) is not None:
            for plane in planes:
                other = clipped(other, plane[:3], plane[3])
            return other
    if (tool_in_body := _depths(tool, whole, slack)).min() > 0:
        return tool
    if (body_in_tool := _depths(whole, tool, slack)).min() > 0:
        return whole
    if max(tool_in_body.max(), body_in_tool.max()) < 1:
        return Mesh.joined([])
    return union(Mesh.joined([tool, body]), np.repeat([0, 1], [len(tool), len(body)]), depth=2)


def _convex_planes(mesh: Mesh) -> Floats | None:
    real = mesh.only(mesh.areas > 1e-12 * mesh.size**2)
    planes = np.column_stack([real.normals, dot(real.normals, real.face_centres)])
    planes = planes[distinct_rows(np.round(planes, 7))[0]]
    is_few = len(planes) <= _MOST_PLANES
    return planes if is_few and (mesh.vertices @ planes[:, :3].T <= planes[:, 3] + 1e-6 * mesh.size).all() else None


def _depths(mesh: Mesh, other: Mesh, slack: float) -> Floats:
    """For points all over `mesh`: 0 outside `other`, 1 inside it, and between these at its surface."""
    points = np.vstack(
        [probes(mesh)[:800], mesh.vertices[np.append(mesh.vertices.argmin(axis=0), mesh.vertices.argmax(axis=0))]]
    )
    around = points[:, None] + slack * _CORNERS
    return (windings(other, around.reshape(-1, 3)) > 0).reshape(len(points), -1).mean(axis=1)
