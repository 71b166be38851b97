"""Where a hollow house is not closed: at a corner, along a whole wall, or for lack of a roof."""

from collections.abc import Iterator, Sequence

import numpy as np
import shapely

from prs_workbench.geometry.arrays import Floats
from prs_workbench.geometry.boxes import around, clusters, meeting
from prs_workbench.geometry.mesh import Mesh
from prs_workbench.geometry.rays import cast
from prs_workbench.geometry.rings import polygons_of
from prs_workbench.geometry.sections import Z, section
from prs_workbench.geometry.silhouette import Region

from .feature import NEAR, FusedFeature, Relief, distinct

# In metres:
_SPACING = 0.25  # of the sections
_CLEARANCE = 0.1  # round a door or a pane
_SMALLEST_ROOM = 1.0  # m²


def gaps_in(label: str, house: Mesh, panes: Sequence[Mesh], others: Sequence[Mesh], floor: float) -> list[FusedFeature]:
    """Doors and `panes` are part of its walls. The `others` are lids and neighbours, which may close it too.

    `floor` is the highest point of the deck under it.
    """
    low, high = house.bounds[:, 2]
    covers = Mesh.joined([house, *panes, *others])
    mouths, unroofed = [], []
    for level in np.arange(max(low, floor) + 0.3 * _SPACING, high - _SPACING / 2, _SPACING):
        own = section(house, Z, level)
        if len(own) < 3:
            continue
        walls = shapely.multilinestrings(np.concatenate([own, *_sections(panes, level)])[:, :, :2])
        closed = shapely.multilinestrings(np.concatenate([own, *_sections([*panes, *others], level)])[:, :, :2])
        outline = walls.convex_hull & shapely.box(*house.bounds[:, :2].ravel())
        free = outline - shapely.line_merge(closed).simplify(_CLEARANCE / 20).buffer(_CLEARANCE, quad_segs=2)
        for room in (each for each in polygons_of(free) if each.area > _SMALLEST_ROOM):
            point = np.array([*room.point_on_surface().coords[0], level])
            mouth = shapely.line_merge(outline.exterior & room.buffer(1e-6))
            ways = [way for way in shapely.get_parts(mouth) if way.length > _CLEARANCE]
            if ways and _is_indoors(house, point):
                mouths += [_box_of(way, level - _SPACING / 2, level + _SPACING / 2) for way in ways]
            elif not ways and not (cast(covers, point[None], Z).distance > 0).any():
                unroofed.append(FusedFeature.on_deck(label, Relief.DECK_HOLE, _box_of(room, high, high)))
    return distinct([*_stacked(label, np.reshape(mouths, (-1, 2, 3))), *unroofed])


def _sections(meshes: Sequence[Mesh], level: float) -> list[Floats]:
    return [section(mesh, Z, level) for mesh in meshes if mesh.bounds[0, 2] < level < mesh.bounds[1, 2]]


def _box_of(shape: Region, low: float, high: float) -> Floats:
    return np.column_stack([np.reshape(shape.bounds, (2, 2)), (low, high)])


def _is_indoors(house: Mesh, point: Floats) -> bool:
    """Under its roof, and not within a solid block of it."""
    _ray, face, distance = cast(house, point[None], Z)
    over = np.flatnonzero(distance > 0)
    return bool(len(over) and house.normals[face[over[np.argmin(distance[over])]], 2] < 0)


def _stacked(label: str, mouths: Floats) -> Iterator[FusedFeature]:
    joined = np.array([meeting(mouths, each[None], NEAR) for each in mouths], dtype=bool)
    for cluster in clusters(joined.reshape(len(mouths), len(mouths))):
        low, high = around(mouths[cluster])
        yield FusedFeature.in_wall(label, low[:2], high[:2], low[2], high[2])
