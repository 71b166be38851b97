"""What an eye sees of a mesh. Planes through the eye are cut exactly, so that nothing is too thin to be found."""

from typing import NamedTuple

import numpy as np

from .arrays import Floats, Indices, cross2, expand
from .mesh import Mesh
from .sections import HAIR, crossed_by_plane

_TOUCH = 1e-6  # degrees


class Shadows(NamedTuple):
    """The range of angles, in degrees, that each piece of a face hides."""

    plane: Indices
    face: Indices
    low: Floats
    high: Floats

    def only(self, chosen: Floats) -> "Shadows":
        return Shadows(*(each[chosen] for each in self))

    def gaps(self, start: float, end: float) -> Floats:
        """The ranges (n, 2) between two angles that nothing hides."""
        order = np.argsort(self.low)
        reached = np.append(start, np.maximum.accumulate(np.maximum(self.high[order], start)))
        gaps = np.column_stack([reached, np.append(np.minimum(self.low[order], end), end)])
        return gaps[gaps[:, 1] > gaps[:, 0] + _TOUCH]


class Sight:
    """Bearings are from dead ahead to port, and elevations from the horizon upwards."""

    def __init__(self, mesh: Mesh, eye: Floats, axes: Floats) -> None:
        """`axes` are the horizontal forward and port directions and the vertical, as rows."""
        self._points, self._faces = (mesh.vertices - eye) @ axes.T, mesh.faces

    def horizon(self) -> Shadows:
        """Bearings from −180 to 180."""
        heights = self._points[self._faces, 2]
        near = np.flatnonzero((heights.max(axis=1) > 0) & (heights.min(axis=1) <= HAIR))
        crossed, ends = crossed_by_plane(self._points[self._faces[near]], heights[near])
        low, high = np.sort(np.degrees(np.arctan2(ends[:, :, 1], ends[:, :, 0])), axis=1).T
        faces, astern = near[crossed], high - low > 180
        return Shadows(
            np.zeros(len(faces) + astern.sum(), dtype=np.int64),
            np.append(faces, faces[astern]),
            np.append(np.where(astern, -180, low), high[astern]),
            np.append(np.where(astern, low, high), np.full(astern.sum(), 180.0)),
        )

    def uprights(self, bearings: Floats, reach: float = np.inf) -> Shadows:
        """Elevations along each of these rising bearings, of what begins within `reach` of the eye."""
        around = np.degrees(np.arctan2(self._points[:, 1], self._points[:, 0]))[self._faces]
        low, high = around.min(axis=1) - 1e-3, around.max(axis=1) + 1e-3
        # A face that lies astern of the eye, over it or under it is tried in every plane.
        is_wide = high - low > 180
        first = np.where(is_wide, 0, np.searchsorted(bearings, low))
        face, plane = expand(first, np.where(is_wide, len(bearings), np.searchsorted(bearings, high)) - first)
        ways = np.column_stack([np.cos(np.radians(bearings)), np.sin(np.radians(bearings))])[plane]
        corners = self._points[self._faces[face]]
        crossed, ends = crossed_by_plane(corners, cross2(ways[:, None], corners))
        out, up = (ends[:, :, :2] * ways[crossed, None]).sum(axis=2), ends[:, :, 2]
        kept = (out.max(axis=1) > 0) & (out.min(axis=1) < reach)
        out, up, crossed = out[kept], up[kept], crossed[kept]
        slope = np.diff(up, axis=1) / np.where(np.diff(out, axis=1) == 0, np.inf, np.diff(out, axis=1))
        low, high = np.sort(np.degrees(np.arctan2(up - np.minimum(out, 0) * slope, np.maximum(out, 0))), axis=1).T
        return Shadows(plane[crossed], face[crossed], low, high)
