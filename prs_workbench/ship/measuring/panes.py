"""A window's glass and its frame, and the hole that it makes in a wall. Panes and walls may have any curve."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
import shapely

from prs_workbench.geometry.arrays import Floats, Indices, Mask, components, dot, groups, norm, unit
from prs_workbench.geometry.fences import crossings_over
from prs_workbench.geometry.mesh import Mesh
from prs_workbench.geometry.overhead import HAIR, areas_in_plan, clip_to
from prs_workbench.geometry.polygons import triangulated
from prs_workbench.geometry.rays import cast
from prs_workbench.geometry.sections import Z
from prs_workbench.geometry.shapes import View, flat_normals, holes_of, upright_axes
from prs_workbench.geometry.silhouette import Region

from .measure import by_shape

_WIDEST_BAR = 0.2  # m
_PROUD = 0.012  # m; by so much a mullion is thicker than the glass
_SMOOTH = np.cos(np.radians(20))  # faces that meet at a smaller angle are one surface
_PARALLEL = np.cos(np.radians(10))  # seen from above
_FACING = 0.5  # the cosine of the greatest angle between a pane and its wall
_UNCUT = 0.75  # of a pane; a wall that covers less of it has its hole already
_ALL = shapely.box(-1e4, -1e4, 1e4, 1e4)
_BEARINGS = np.radians(np.arange(0.25, 360, 0.5))


class GlassPatch(NamedTuple):
    faces: Indices
    is_broad: bool
    has_lights: bool


def _surfaces(mesh: Mesh) -> Indices:
    """A label for each face, shared by those that are joined smoothly."""
    first, second = (each // 3 for each in mesh.neighbours())
    is_smooth = dot(mesh.normals[first], mesh.normals[second]) > _SMOOTH
    return components(len(mesh), first[is_smooth], second[is_smooth])


def _panel(mesh: Mesh, faces: Indices) -> GlassPatch:
    """Its width is that of the rectangle with its area and its outline's length."""
    surface = mesh.only(faces)
    rim, area = surface.vertices[surface.rim] - surface.middle, surface.areas.sum()
    half = norm(rim[:, 1] - rim[:, 0]).sum() / 2
    width = min((half - max(half**2 - 4 * area, 0) ** 0.5) / 2, surface.extents[:2].max())
    loops = groups(components(len(surface.vertices), *surface.rim.T)[surface.rim[:, 0]])
    upright = sorted(float(norm(np.cross(*rim[loop].transpose(1, 0, 2)).sum(axis=0)[:2])) / 2 for loop in loops)
    return GlassPatch(faces, width > _WIDEST_BAR, sum(upright[:-1]) > area / 4)


def _thickness(mesh: Mesh, panel: GlassPatch) -> float:
    face = panel.faces[np.argmax(mesh.areas[panel.faces])]
    inward = -mesh.normals[face]
    _ray, met, distance = cast(mesh, mesh.face_centres[[face]], inward)
    return float(min(distance[(distance > HAIR) & (mesh.normals[met] @ inward > 0)], default=0))


def _is_bare(window: Mesh, panels: Mesh) -> bool:
    """Whether it is more open than these panels close. They are then the mullions of a frame that has no glass."""
    view = View(upright_axes(flat_normals(panels)[0]))
    return bool(sum(hole.area for hole in holes_of(view.outline(window))) > view.outline(panels).area)


@by_shape
def glass_of(window: Mesh) -> Mask:
    """Glass is broad, thinner than a mullion, and has no lights in it.

    Its own edges are clear too, unless a frame stands out from it.
    """
    panels = [_panel(window, faces) for faces in groups(_surfaces(window))]
    is_glass, body = np.zeros(len(window), dtype=bool), window.patches()
    broad = [panel for panel in panels if panel.is_broad and not panel.has_lights]
    thicknesses = [_thickness(window, panel) for panel in broad]
    for panel, thickness in zip(broad, thicknesses, strict=True):
        is_glass[panel.faces] = thickness < min(thicknesses) + _PROUD
    if is_glass.any() and _is_bare(window, window.only(is_glass)):
        return np.zeros(len(window), dtype=bool)
    framed = [body[panel.faces[0]] for panel in panels if panel.has_lights]
    first, second = (each // 3 for each in window.neighbours())
    is_hollow = dot(unit(window.face_centres[second] - window.face_centres[first]), window.normals[first]) > 1e-3
    framed += list(body[first[is_hollow & (is_glass[first] != is_glass[second])]])
    if not (is_glass.any() or framed or body.any()):
        return ~is_glass  # It is one narrow pane.
    return is_glass | np.isin(body, np.setdiff1d(body[is_glass], framed))


def _spanned(frame: Mesh, eye: Floats) -> Mesh:
    """A surface from the bottom of a frame to its top, through the middles of its bars."""
    ways = np.column_stack([np.cos(_BEARINGS), np.sin(_BEARINGS)])
    reach = norm(frame.vertices - eye).max()
    found = crossings_over(frame, np.tile(eye[:2], (len(ways), 1)), eye[:2] + reach * ways)
    lines = np.full((len(ways), 2, 3), np.nan)
    for own in groups(found.station):
        points = found.ends[own].reshape(-1, 3)
        heights = np.array([points[:, 2].min(), points[:, 2].max()])
        if np.ptp(heights) > _WIDEST_BAR:
            bars = [points[np.abs(points[:, 2] - height) < _WIDEST_BAR / 2] for height in heights]
            low, high = ((bar.min(axis=0) + bar.max(axis=0)) / 2 for bar in bars)
            lines[found.station[own[0]]] = low + np.outer((heights - low[2]) / (high - low)[2], high - low)
    (a, b), (c, d) = lines.transpose(1, 0, 2), np.roll(lines, -1, axis=0).transpose(1, 0, 2)
    return Mesh.of_triangles(np.stack([a, c, d, a, d, b], axis=1)[np.isfinite(a + c).all(axis=1)])


class Light(NamedTuple):
    """One layer of a window's glass, whose normals point outwards."""

    surface: Mesh
    is_drawn: bool  # or else it is spanned over a bare frame


def _without_edges(glass: Mesh) -> Mesh:
    panels = [_panel(glass, faces) for faces in groups(_surfaces(glass))]
    largest = max(glass.areas[panel.faces].sum() for panel in panels)
    kept = [each.faces for each in panels if each.is_broad or glass.areas[each.faces].sum() > largest / 2]
    return glass.only(np.concatenate(kept))


def light_of(window: Mesh, eye: Floats) -> Light:
    if not (is_glass := glass_of(window)).any():
        spanned = _spanned(window, eye)
        return Light(_without_edges(spanned.welded()) if len(spanned) else spanned, False)
    glass = _without_edges(window.only(is_glass))
    is_inward = dot(glass.normals[:, :2], (glass.face_centres - eye)[:, :2]) < 0
    # A sheet has one side, which may look either way.
    return Light(glass.flipped(is_inward) if len(window.rim) else glass.only(~is_inward), True)


def _boxes(triangles: Floats, margin: float) -> list[Region]:
    return shapely.box(*(triangles.min(axis=1)[:, :2] - margin).T, *(triangles.max(axis=1)[:, :2] + margin).T)


def _holes(wall: Mesh, axes: Floats, light: Mesh, reach: float) -> dict[int, Region]:
    """What a light opens of each face of a wall, in that face's own axes."""
    corners, panes, flat = wall.triangles, light.triangles, wall.triangles @ axes.transpose(0, 2, 1)
    pane, face = shapely.STRtree(_boxes(corners, 0)).query(_boxes(panes, reach))
    is_on = np.abs(dot(light.normals[pane], wall.normals[face])) > _FACING
    for axis, margin in enumerate((0, 0, reach)):
        pane, face, own = pane[is_on], face[is_on], flat[:, :, axis]
        a, b, c = (dot(panes[pane, corner], axes[face, axis]) for corner in range(3))
        is_on = np.minimum(np.minimum(a, b), c) < own.max(axis=1)[face] + margin
        is_on &= np.maximum(np.maximum(a, b), c) > own.min(axis=1)[face] - margin
    pane, face = pane[is_on], face[is_on]
    seen = panes[pane] @ axes[face, :2].transpose(0, 2, 1)
    pieces, pair = clip_to(seen, flat[face])
    hidden = np.bincount(pair, np.abs(areas_in_plan(pieces)), len(face))
    is_gone = np.abs(np.bincount(face, hidden, len(wall)) / wall.areas - 1) < 1e-6
    is_parallel = np.abs(dot(unit(light.normals[pane, :2]), unit(wall.normals[face, :2]))) > _PARALLEL
    upright = light.areas * norm(light.normals[:, :2])
    holes: dict[int, Region] = {}
    for pairs in groups(_surfaces(wall)[face]):
        if hidden[pairs].sum() > _UNCUT * upright[np.unique(pane[pairs[is_parallel[pairs]]])].sum():
            met = pairs[hidden[pairs] > 0]
            for own in (met[each] for each in groups(face[met])):
                number = int(face[own[0]])
                holes[number] = _ALL if is_gone[number] else shapely.union_all(shapely.polygons(seen[own]))
    return holes


def glazed(wall: Mesh, lights: Sequence[Mesh], reach: float) -> Mesh:
    """A window that is only laid on a wall, or within `reach` of it, opens the wall straight through.

    A surface that covers only a part of the glass stays: it is a mullion, a pillar, or a wall that has its hole.
    """
    is_wall = (norm(wall.normals[:, :2]) > _FACING / 2) & (wall.areas > 1e-10)
    if not is_wall.any():
        return wall
    upright = wall.only(is_wall)
    across = unit(np.cross(Z, upright.normals))
    axes = np.stack([across, np.cross(upright.normals, across), upright.normals], axis=1)
    holes = [_holes(upright, axes, light, reach) for light in lights if len(light)]
    opened, rests = sorted(set().union(*holes)), []
    for face, flat in zip(opened, upright.triangles[opened] @ axes[opened].transpose(0, 2, 1), strict=True):
        if any(each.get(face) is _ALL for each in holes):
            continue
        hole = shapely.buffer(shapely.union_all([each.get(face) for each in holes]), HAIR, join_style="bevel")
        if (rest := shapely.Polygon(flat[:, :2]) - hole).area:
            rests.append(Mesh.of_triangles(np.insert(triangulated(rest), 2, flat[0, 2], axis=2) @ axes[face]))
    return Mesh.joined([Mesh(wall.vertices, np.delete(wall.faces, np.flatnonzero(is_wall)[opened], axis=0)), *rests])
