"""An immutable triangle mesh."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from hashlib import blake2b
from typing import Any

import numpy as np
from scipy.spatial import cKDTree

from .arrays import Floats, Indices, Mask, components, distinct_points, dot, norm, unit


@dataclass(frozen=True, eq=False)
class Mesh:
    """Faces run anticlockwise seen from outside."""

    vertices: Floats
    faces: Indices

    @classmethod
    def of(cls, vertices: Any, faces: Any) -> "Mesh":
        return cls(np.array(vertices, dtype=np.float64).reshape(-1, 3), np.array(faces, dtype=np.int64).reshape(-1, 3))

    @classmethod
    def of_triangles(cls, triangles: Any) -> "Mesh":
        """A mesh whose triangles share no vertices."""
        vertices = np.asarray(triangles, dtype=np.float64).reshape(-1, 3)
        return cls(vertices, np.arange(len(vertices)).reshape(-1, 3))

    @classmethod
    def joined(cls, meshes: Iterable["Mesh"]) -> "Mesh":
        parts = [mesh for mesh in meshes if len(mesh)] or [cls.of([], [])]
        if len(parts) == 1:
            return parts[0]
        offsets = np.cumsum([0] + [len(part.vertices) for part in parts[:-1]])
        faces = [part.faces + offset for part, offset in zip(parts, offsets, strict=True)]
        return cls(np.concatenate([part.vertices for part in parts]), np.concatenate(faces))

    def __len__(self) -> int:
        return len(self.faces)

    @property
    def triangles(self) -> Floats:
        return self.vertices.take(self.faces, axis=0)

    @cached_property
    def fingerprint(self) -> bytes:
        return blake2b(self.vertices.tobytes() + self.faces.tobytes(), digest_size=16).digest()

    @cached_property
    def bounds(self) -> Floats:
        columns = np.ascontiguousarray(self.vertices.T)
        return np.array([columns.min(axis=1), columns.max(axis=1)])

    @property
    def extents(self) -> Floats:
        return self.bounds[1] - self.bounds[0]

    @property
    def middle(self) -> Floats:
        return self.bounds.mean(axis=0)

    @property
    def size(self) -> float:
        return float(self.extents.max())

    @cached_property
    def box_volume(self) -> float:
        """A measure of how large it is, in which a surface counts as 10 mm thick."""
        return float(np.maximum(self.extents, 0.01).prod())

    @cached_property
    def likeness(self) -> Floats:
        """Ten lengths that two meshes of one shape in one place share, however they are cut into triangles."""
        centre = (self.areas + 1e-30) @ self.face_centres / (self.areas + 1e-30).sum()
        return np.array([*self.bounds.ravel(), *centre, self.areas.sum() ** 0.5])

    @cached_property
    def area_vectors(self) -> Floats:
        a, b, c = self.vertices.take(self.faces.T, axis=0)
        return np.cross(b - a, c - a) / 2

    @cached_property
    def areas(self) -> Floats:
        return norm(self.area_vectors)

    @cached_property
    def normals(self) -> Floats:
        return unit(self.area_vectors)

    @property
    def face_centres(self) -> Floats:
        return self.vertices.take(self.faces.T, axis=0).sum(axis=0) / 3

    @cached_property
    def face_volumes(self) -> Floats:
        """The signed volume of the tetrahedron from the mesh's middle to each face."""
        return dot(self.vertices[self.faces[:, 0]] - self.middle, self.area_vectors) / 3

    @property
    def volume(self) -> float:
        return float(self.face_volumes.sum()) if len(self) else 0.0

    @property
    def centroid(self) -> Floats:
        """The centre of the enclosed volume."""
        return self.middle + 0.75 * np.average(self.face_centres - self.middle, axis=0, weights=self.face_volumes)

    @cached_property
    def half_edges(self) -> Indices:
        """Row 3·f + k runs from corner k of face f to its next corner."""
        return self.faces.take([0, 1, 1, 2, 2, 0], axis=1).reshape(-1, 2)

    @cached_property
    def edge_of(self) -> Indices:
        """For each half-edge, the number of its undirected edge."""
        start, end = self.half_edges.T
        key = np.minimum(start, end) * len(self.vertices) + np.maximum(start, end)
        return np.unique(key, return_inverse=True)[1]

    @cached_property
    def faces_on_edge(self) -> Indices:
        """For each half-edge, how many faces meet at its edge."""
        return np.bincount(self.edge_of)[self.edge_of]

    @cached_property
    def rim(self) -> Indices:
        """The directed edges that no opposite edge cancels. A closed, well-wound mesh has none."""
        edges = self.half_edges
        if not len(edges):
            return edges
        surplus = np.bincount(self.edge_of, np.sign(edges[:, 1] - edges[:, 0])).astype(np.int64)
        rising = np.empty((len(surplus), 2), dtype=np.int64)
        rising[self.edge_of] = np.sort(edges, axis=1)
        return np.repeat(np.where(surplus[:, None] > 0, rising, rising[:, ::-1]), np.abs(surplus), axis=0)

    def neighbours(self) -> tuple[Indices, Indices]:
        """Pairs of half-edges on one edge; enough of them to connect all the faces that meet there."""
        numbers = np.arange(len(self.edge_of))
        one_of_edge = np.empty(len(numbers), dtype=np.int64)
        one_of_edge[self.edge_of] = numbers
        others = np.flatnonzero(one_of_edge[self.edge_of] != numbers)
        return one_of_edge[self.edge_of[others]], others

    def patches(self, manifold: bool = False) -> Indices:
        """A label for each face, shared by faces connected through edges; if `manifold`, edges of two faces only."""
        if not manifold or not (self.faces_on_edge > 2).any():
            return self._patches
        first, second = self.neighbours()
        plain = self.faces_on_edge[first] == 2
        return components(len(self), first[plain] // 3, second[plain] // 3)

    @cached_property
    def _patches(self) -> Indices:
        first, second = self.neighbours()
        return components(len(self), first // 3, second // 3)

    @cached_property
    def is_convex(self) -> bool:
        """Whether it is one closed body with no hollow edge."""
        if not len(self) or len(self.rim) or self.patches().any() or (self.faces_on_edge > 2).any():
            return False
        first, second = self.neighbours()
        ahead = self.face_centres[second // 3] - self.face_centres[first // 3]
        return bool((dot(ahead, self.normals[first // 3]) < 1e-9).all())

    def only(self, faces: Mask | Indices) -> "Mesh":
        """The chosen faces, with the vertices that they use."""
        chosen = self.faces[faces]
        used = np.zeros(len(self.vertices), dtype=bool)
        used[chosen] = True
        if faces.dtype == bool and faces.all() and used.all():
            return self
        return Mesh(self.vertices[used], (np.cumsum(used) - 1)[chosen])

    @cached_property
    def _face_boxes(self) -> tuple[Floats, Floats]:
        a, b, c = self.vertices[self.faces].transpose(1, 2, 0)
        return np.minimum(np.minimum(a, b), c), np.maximum(np.maximum(a, b), c)

    def near(self, box: Floats) -> "Mesh":
        """The faces whose boxes meet `box`, which is its low and its high corner."""
        low, high = self._face_boxes
        is_near = ((low <= box[1][:, None]) & (high >= box[0][:, None])).all(axis=0)
        return self if is_near.all() else self.only(is_near)

    def flipped(self, faces: Mask | None = None) -> "Mesh":
        if faces is not None and not faces.any():
            return self
        turned = self.faces[:, ::-1]
        return Mesh(self.vertices, turned if faces is None else np.where(faces[:, None], turned, self.faces))

    def transformed(self, matrix: Floats) -> "Mesh":
        """The mesh under a 3×3 or 4×4 matrix. A mirror image keeps its outside out."""
        if np.array_equal(matrix, np.eye(len(matrix))):
            return self
        linear = matrix[:3, :3]
        shift = matrix[:3, 3] if len(matrix) == 4 else np.zeros(3)
        moved = Mesh(self.vertices @ linear.T + shift, self.faces)
        return moved.flipped() if np.linalg.det(linear) < 0 else moved

    def welded(self, tolerance: float = 0.0) -> "Mesh":
        """Vertices within `tolerance` made one, without the faces that this collapses."""
        first, label = distinct_points(np.ascontiguousarray(self.vertices))
        merged = Mesh(self.vertices[first], label[self.faces])
        pairs = cKDTree(merged.vertices).query_pairs(tolerance, output_type="ndarray") if tolerance else []
        return merged.collapsed(np.reshape(pairs, (-1, 2)).astype(np.int64)).compact()

    def collapsed(self, pairs: Indices) -> "Mesh":
        """Each pair of vertices made one, without the faces that this collapses. Vertices keep their numbers."""
        faces = self.faces
        if len(pairs):
            label = components(len(self.vertices), pairs[:, 0], pairs[:, 1])
            faces = np.unique(label, return_index=True)[1][label][faces]
        a, b, c = faces.T
        return Mesh(self.vertices, faces[(a != b) & (b != c) & (c != a)])

    def compact(self) -> "Mesh":
        """Without the vertices that no face uses."""
        return self.only(np.ones(len(self), dtype=bool))

    def coarsened(self, cells: tuple[int, int, int]) -> "Mesh":
        """A rough likeness, with one vertex in each cell of a grid. A closed mesh stays closed."""
        place = np.round((self.vertices - self.bounds[0]) / np.maximum(self.extents, 1e-300) * cells).astype(np.int64)
        numbers = np.asarray(np.ravel_multi_index(tuple(place.T), [count + 1 for count in cells]))
        cell = np.unique(numbers, return_inverse=True)[1]
        means = np.column_stack([np.bincount(cell, column) for column in self.vertices.T]) / np.bincount(cell)[:, None]
        return Mesh(means, cell[self.faces]).collapsed(np.empty((0, 2), dtype=np.int64)).compact()

    @cached_property
    def trimesh(self) -> Any:
        from trimesh import Trimesh

        return Trimesh(self.vertices, self.faces, process=False)
