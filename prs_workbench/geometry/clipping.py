"""The part of a closed mesh under a plane, or within another."""

import numpy as np

from .arrays import Floats, distinct_rows, dot
from .mesh import Mesh
from .repair.holes import holes_in, with_lids
from .repair.union import union

_MOST_PLANES = 40


def clipped(mesh: Mesh, normal: Floats, level: float) -> Mesh:
    """The closed part where `normal`·x is not over `level`. trimesh would need a triangulator for the cap."""
    heights = mesh.vertices @ normal - level
    under = heights <= 1e-9
    count = under[mesh.faces].sum(axis=1)
    if (count == 3).all():
        return mesh
    cut = mesh.faces[(count == 1) | (count == 2)]
    is_tip = under[cut].sum(axis=1) == 1
    lone = np.argmax(under[cut] == is_tip[:, None], axis=1)
    a, b, c = np.take_along_axis(cut, (lone[:, None] + np.arange(3)) % 3, axis=1).T
    edges = np.sort(np.concatenate([np.column_stack([a, b]), np.column_stack([a, c])]), axis=1)
    first, edge = distinct_rows(edges)
    start, end = edges[first].T
    share = np.clip(heights[start] / (heights[start] - heights[end]), 0, 1)[:, None]
    vertices = np.vstack([mesh.vertices, mesh.vertices[start] * (1 - share) + mesh.vertices[end] * share])
    p, q = np.split(len(mesh.vertices) + edge, 2)
    pieces = [np.column_stack([a, p, q])[is_tip], *(np.column_stack(each)[~is_tip] for each in ([p, b, c], [p, c, q]))]
    part = Mesh(vertices, np.concatenate([mesh.faces[count == 3], *pieces])).compact()
    return with_lids(part, holes_in(part)) if len(part) else part


def common(tool: Mesh, body: Mesh) -> Mesh:
    """What two closed meshes share. It is quickest where `tool` is the simpler one."""
    margin = 1e-3 * tool.size
    for axis, (low, high) in zip(np.eye(3), tool.bounds.T, strict=True):
        body = clipped(clipped(body, axis, high + margin), -axis, margin - low)
    if not len(body):
        return body
    real = tool.only(tool.areas > 1e-12 * tool.size**2)
    planes = np.column_stack([real.normals, dot(real.normals, real.face_centres)])
    planes = planes[distinct_rows(np.round(planes, 7))[0]]
    if len(planes) <= _MOST_PLANES and (tool.vertices @ planes[:, :3].T <= planes[:, 3] + 1e-6 * tool.size).all():
        for plane in planes:
            body = clipped(body, plane[:3], plane[3])
        return body
    return union(Mesh.joined([tool, body]), np.repeat([0, 1], [len(tool), len(body)]), depth=2)
