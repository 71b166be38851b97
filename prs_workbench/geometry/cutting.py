"""Cuts seams into a surface, along the lines where a function of position is zero."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from .arrays import Floats, Indices, Mask, norm
from .mesh import Mesh

Field = Callable[[Floats], Floats]

NO_SEAM = -1
_ON = 1e-6  # m; a vertex that is this close to a seam lies on it
_NEXT = np.array([1, 2, 0])


class Seam(NamedTuple):
    """Its edges, each once."""

    vertices: Indices  # (n, 2)
    origin: Indices  # a face of the uncut mesh that each lies on


def _keys(faces: Indices) -> Indices:
    ends = faces[:, _NEXT]
    return np.minimum(faces, ends) << 31 | np.maximum(faces, ends)


def _ends(keys: Indices) -> tuple[Indices, Indices]:
    return keys >> 31, keys & (1 << 31) - 1


class Cutter:
    """No edge is longer than `longest`, so that a curved seam can be followed. Vertices keep their numbers."""

    def __init__(self, mesh: Mesh, longest: float) -> None:
        self.vertices: Floats = mesh.vertices
        self.faces: Indices = mesh.faces.astype(np.int64)
        self.origin: Indices = np.arange(len(mesh))
        self.seams: Indices = np.full((len(mesh), 3), NO_SEAM)  # of the edge that starts at each corner
        self.longest = longest
        while True:
            keys = np.unique(_keys(self.faces))
            start, end = (self.vertices[each] for each in _ends(keys))
            lengths = norm(end - start)
            # The longest go first, which keeps the triangles few and stout.
            if not (is_long := lengths > max(longest, 0.7 * lengths.max(initial=0))).any():
                break
            self._split(np.arange(len(self.faces)), keys[is_long], (start + end)[is_long] / 2)

    @property
    def mesh(self) -> Mesh:
        return Mesh(self.vertices, self.faces)

    def _split(self, among: Indices, keys: Indices, points: Floats) -> None:
        """Puts a point into each of these sorted edges. `among` must hold all the faces at them."""
        first = len(self.vertices)
        self.vertices = np.vstack([self.vertices, points])
        while len(among) and len(keys):
            own = _keys(self.faces[among])
            place = np.searchsorted(keys, own).clip(max=len(keys) - 1)
            is_hit = keys[place] == own
            rows = np.flatnonzero(is_hit.any(axis=1))
            among, slot = among[rows], np.argmax(is_hit[rows], axis=1)
            turned = among[:, None], (slot[:, None] + np.arange(3)) % 3
            (a, b, c), (ab, bc, ca), new = self.faces[turned].T, self.seams[turned].T, first + place[rows, slot]
            none, added = np.full(len(among), NO_SEAM), len(self.faces) + np.arange(len(among))
            self.faces[among], self.seams[among] = np.column_stack([a, new, c]), np.column_stack([ab, none, ca])
            self.faces = np.vstack([self.faces, np.column_stack([new, b, c])])
            self.seams = np.vstack([self.seams, np.column_stack([ab, bc, none])])
            self.origin, among = np.append(self.origin, self.origin[among]), np.append(among, added)

    def cut(
        self,
        field: Field,
        label: int = NO_SEAM,
        box: Floats | None = None,
        beyond: Field | None = None,
        allowed: Mask | None = None,
    ) -> Seam:
        """The seam lies in `box`, ends where `beyond` is more than zero, and keeps to the `allowed` uncut faces."""
        values = np.full(len(self.vertices), np.nan)
        near: Indices = np.arange(len(values))
        if box is not None:
            low, high = box[0] - 2 * self.longest, box[1] + 2 * self.longest
            near = np.flatnonzero(((low < self.vertices) & (self.vertices < high)).all(axis=1))
        values[near] = field(self.vertices[near]) if len(near) else 0
        values[np.abs(values) < _ON] = 0
        is_close = np.abs(values) <= self.longest
        count = len(self.faces)
        among: Indices = np.flatnonzero(is_close[self.faces].any(axis=1))

        keys = np.unique(_keys(self.faces[among]))
        keys = keys[np.prod([values[each] for each in _ends(keys)], axis=0) < 0]
        start, end = _ends(keys)
        share = (values[start] / (values[start] - values[end]))[:, None]
        points = self.vertices[start] * (1 - share) + self.vertices[end] * share
        is_kept = beyond(points) < self.longest if beyond and len(keys) else np.ones(len(keys), dtype=bool)
        self._split(among, keys[is_kept], points[is_kept])
        is_on = np.append(values == 0, np.ones(is_kept.sum(), dtype=bool))
        among = np.append(among, np.arange(count, len(self.faces)))
        if beyond:
            among, is_on = self._trimmed(among, is_on, beyond)
        return self._labelled(among if allowed is None else among[allowed[self.origin[among]]], is_on, label)

    def _trimmed(self, among: Indices, is_on: Mask, beyond: Field) -> tuple[Indices, Mask]:
        """Ends the seam within the edge that runs past its end."""
        past, count = np.zeros(len(is_on)), len(self.faces)
        past[is_on] = beyond(self.vertices[is_on]) if is_on.any() else 0
        keys = np.unique(_keys(self.faces[among]))
        start, end = _ends(keys)
        is_last = is_on[start] & is_on[end] & ((past[start] > 0) != (past[end] > 0))
        start, end = start[is_last], end[is_last]
        inner, outer = np.where(past[start] > 0, (end, start), (start, end))
        back = self.vertices[inner] - self.vertices[outer]
        share = (past[outer] / np.maximum(norm(back), _ON)).clip(0.001, 0.999)
        self._split(among, keys[is_last], self.vertices[outer] + share[:, None] * back)
        is_on = np.append(is_on & (past <= 0), np.ones(len(share), dtype=bool))
        return np.append(among, np.arange(count, len(self.faces))), is_on

    def _labelled(self, among: Indices, is_on: Mask, label: int) -> Seam:
        corners = is_on[self.faces[among]]
        # A face that lies wholly in the cutting surface has no seam in it.
        row, slot = np.nonzero(corners & corners[:, _NEXT] & ~corners.all(axis=1, keepdims=True))
        faces = among[row]
        self.seams[faces, slot] = np.maximum(self.seams[faces, slot], label)
        keys, first = np.unique(_keys(self.faces[faces])[np.arange(len(faces)), slot], return_index=True)
        return Seam(np.column_stack(_ends(keys)), self.origin[faces[first]])


def chains(edges: Indices) -> list[tuple[Indices, Indices]]:
    """The unbroken rows of these edges: for each, its vertices and its edges in order."""
    at: dict[int, list[int]] = {}
    pairs: list[list[int]] = [[int(start), int(end)] for start, end in edges]
    for number, pair in enumerate(pairs):
        for vertex in pair:
            at.setdefault(vertex, []).append(number)
    found, left = [], set(range(len(pairs)))
    for start in sorted(at, key=lambda vertex: len(at[vertex]) == 2):
        for _branch in at[start]:
            vertices, own = [start], []
            while (edge := next((each for each in at[vertices[-1]] if each in left), None)) is not None:
                left.remove(edge)
                own.append(edge)
                vertices.append(sum(pairs[edge]) - vertices[-1])
            if own:
                found.append((np.array(vertices), np.array(own)))
    return found
