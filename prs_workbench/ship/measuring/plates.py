"""The thickness of plates, and the spans and sections of covers."""

from typing import NamedTuple

import numpy as np
import shapely

from prs_workbench.geometry.arrays import Floats, unit
from prs_workbench.geometry.mesh import Mesh
from prs_workbench.geometry.rays import cast, spans
from prs_workbench.geometry.repair.union import probes
from prs_workbench.geometry.shapes import (
    Figure,
    View,
    bodies_of,
    flat_normals,
    pieces_of,
    section_modulus,
    thin_view,
    upright_axes,
)
from prs_workbench.geometry.silhouette import Region
from prs_workbench.language import N_

from .measure import UNCLEAR, Measure, UnmeasuredError, by_shape, require_solid

THICKEST_PLATE = 0.025  # m; anything thicker only stands for the real thing
_WIDEST_STIFFENER = 0.2  # m
_SLAB = N_("it is drawn as a slab")


def thicknesses(mesh: Mesh, points: Floats, normal: Floats) -> Floats:
    """The ends (n, 2, 3) of the stretch of material that is nearest to each point, along the normal."""
    ray, start, end = spans(mesh, points, normal, 2e-5)
    order = np.lexsort((np.maximum(np.maximum(start, -end), 0), ray))
    nearest = order[np.unique(ray[order], return_index=True)[1]]
    if not len(nearest):
        raise UnmeasuredError(UNCLEAR)
    return points[ray[nearest], None] + np.column_stack([start, end])[nearest, :, None] * normal


def face_points(mesh: Mesh, normal: Floats) -> Floats:
    facing = np.abs(mesh.normals @ normal) > 0.98
    if not facing.any():
        raise UnmeasuredError(UNCLEAR)
    return probes(mesh.only(facing))[:120]


def thinnest(ends: Floats) -> Measure:
    """Passing over the few that graze a chamfer or an edge."""
    return Measure.between(ends[np.argsort(np.linalg.norm(ends[:, 1] - ends[:, 0], axis=1))[len(ends) // 20]])


@by_shape
def board_thickness(mesh: Mesh) -> Measure:
    require_solid(mesh)
    normal = flat_normals(mesh, 1)[0]
    return thinnest(thicknesses(mesh, face_points(mesh, normal), normal))


def plate_thickness(mesh: Mesh) -> Measure:
    if (found := board_thickness(mesh)).value > THICKEST_PLATE:
        raise UnmeasuredError(_SLAB)
    return found


@by_shape
def middle_thickness(mesh: Mesh) -> Measure:
    """Of a leaf or a glass, which may stand in a frame: around its middle, where a frame has nothing."""
    require_solid(mesh)
    view = thin_view(mesh)
    flat = mesh.vertices @ view.axes[:2].T
    shares = np.random.default_rng(0).uniform(0.3, 0.7, (40, 2))
    points = view.placed(flat.min(axis=0) + shares * np.ptp(flat, axis=0))
    layers = [
        body for body in bodies_of(mesh) if len(np.unique(cast(body, points, view.axes[2]).ray)) > len(points) / 2
    ]
    # Of several layers, such as a glass and its deadlight, any may be the one that is meant.
    found = sorted(
        (thinnest(thicknesses(each, points, view.axes[2])) for each in layers or [mesh]), key=lambda each: each.value
    )
    if found[0].value > THICKEST_PLATE:
        raise UnmeasuredError(_SLAB)
    return found[-1]._replace(slack=found[-1].value - found[0].value)


def _plan(mesh: Mesh) -> tuple[View, Figure]:
    normal = flat_normals(mesh, 1)[0]
    normal = normal * (np.sign(normal[2]) or 1)
    view = View(upright_axes(normal), float((mesh.vertices @ normal).max()))
    return view, Figure(shapely.convex_hull(shapely.multipoints(mesh.vertices @ view.axes[:2].T)))


def to_middles(clear: Floats, members: Region, thickest: float) -> Floats:
    """The ends of a clear span in a section, each moved on to the middle of the member that it meets, if any."""
    onward = np.outer((-1, 1), unit(clear[1] - clear[0]))
    halves = []
    for end, way in zip(clear, onward, strict=True):
        crossed = shapely.get_parts(shapely.line_merge(shapely.LineString([end, end + thickest * way]) & members))
        halves.append(sum(each.length for each in crossed if each.dwithin(shapely.Point(end), 1e-3)) / 2)
    return clear + onward * np.array(halves)[:, None]


@by_shape
def panel_width(mesh: Mesh) -> Measure:
    """Between the middles of the stiffeners that lie against the plate, or else of the whole cover."""
    view, plan = _plan(mesh)
    plate = plate_thickness(mesh).line
    assert plate is not None
    low, high = np.sort(plate @ view.axes[2])
    stiffeners = shapely.union_all([view.at(level).cut(mesh) for level in (low - 0.005, high + 0.005)])
    # A stiffener that stops just short of the edge still parts two panels.
    panels = pieces_of(shapely.buffer(plan.region - stiffeners, -0.02, join_style="mitre"))
    if not panels:
        raise UnmeasuredError(UNCLEAR)
    widths = []
    for panel in (Figure(shapely.buffer(each, 0.02, join_style="mitre")) for each in panels):
        across = panel.spans[0]
        way = unit(across[1] - across[0])
        through_middle = panel.centre + np.outer((across - panel.centre) @ way, way)
        widths.append(Measure.between(view.at(high).placed(to_middles(through_middle, stiffeners, _WIDEST_STIFFENER))))
    return max(widths, key=lambda each: each.value)


class Girder(NamedTuple):
    """A cover as one beam."""

    span: Measure
    breadth: float
    modulus: Measure


@by_shape
def _girders(mesh: Mesh) -> list[Girder]:
    """In each direction in which one piece of it runs from end to end."""
    require_solid(mesh)
    view, plan = _plan(mesh)
    found = []
    for ends, other in (plan.spans, plan.spans[::-1]):
        span, breadth = Measure.between(line := view.placed(ends)), Measure.between(view.placed(other))
        along = (line[1] - line[0]) / span.value
        across = View(np.array([np.cross(view.axes[2], along), view.axes[2], along]))
        cuts = [across.at(x).cut(mesh) for x in np.interp([0.313, 0.407, 0.503, 0.597, 0.691], (0, 1), line @ along)]
        if (
            all(cut.area for cut in cuts)
            and max(np.ptp(body.vertices @ along) for body in bodies_of(mesh)) > 0.9 * span.value
        ):
            least = min(section_modulus(cut, np.array([0, 1])) for cut in cuts)
            found.append(Girder(span, breadth.value, breadth._replace(value=least)))
    return found


def girder(mesh: Mesh, hatch: Mesh, is_propped: bool) -> Girder:
    """The stronger of the ways in which both ends rest on the coaming; on supports that are not drawn, the weaker."""
    inside = shapely.buffer(shapely.multipoints(hatch.vertices[:, :2]).convex_hull, -0.15)
    girders = _girders(mesh)
    resting = [
        each
        for each in girders
        if each.span.line is not None and not shapely.contains_xy(inside, *each.span.line[:, :2].T).any()
    ]
    if is_propped and girders:
        return min(girders, key=lambda each: each.modulus.value / each.breadth) if len(resting) != 1 else resting[0]
    if not resting:
        raise UnmeasuredError(N_("it does not reach from coaming to coaming"))
    return max(resting, key=lambda each: each.modulus.value / each.breadth / each.span.value**2)


def _boards(mesh: Mesh, side: int) -> list[Measure]:
    return [Measure.between(view.placed(plan.spans[side])) for view, plan in map(_plan, bodies_of(mesh))]


@by_shape
def board_width(mesh: Mesh) -> Measure:
    return min(_boards(mesh, 0), key=lambda each: each.value)


@by_shape
def board_span(mesh: Mesh) -> Measure:
    return max(_boards(mesh, 1), key=lambda each: each.value)


def plan_area(mesh: Mesh) -> float:
    return float(_plan(mesh)[1].region.area)


def whole_thickness(mesh: Mesh, points: Floats, normal: Floats) -> Measure:
    """The least at these points, of all its layers together."""
    ray, start, end = spans(mesh, points, normal, 2e-5)
    if not len(ray):
        raise UnmeasuredError(UNCLEAR)
    totals = np.bincount(ray, end - start)
    thinnest = np.argmin(np.where(totals > 0, totals, np.inf))
    first = start[ray == thinnest].min()
    return Measure.between(points[thinnest] + np.outer((first, first + totals[thinnest]), normal))


def plan_width(mesh: Mesh) -> float:
    outline = shapely.multipoints(mesh.vertices[:, :2]).convex_hull
    return Figure(outline).width if outline.area else 0.0


def cover_volume(mesh: Mesh) -> float:
    """One that is drawn as a slab only stands for the real thing."""
    plate_thickness(mesh)
    return mesh.volume
