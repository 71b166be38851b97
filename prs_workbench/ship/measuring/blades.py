"""What only the inland book asks of a blade, and a nozzle's own sizes."""

from typing import NamedTuple

import numpy as np
import shapely

from prs_workbench.geometry.arrays import Floats, unit
from prs_workbench.geometry.mesh import Mesh
from prs_workbench.geometry.sections import Z
from prs_workbench.geometry.shapes import Figure, View, axial_view, filled, holes_of, pieces_of
from prs_workbench.geometry.silhouette import Region

from .measure import UNCLEAR, Measure, UnmeasuredError, by_shape
from .rods import least
from .rudders import Axis, Blade, blade_of, single_plate, voids_of


def _chord(blade: Blade, outline: Region) -> Measure:
    """At half its height, where that of a tapered blade is its mean."""
    aft, low, forward, high = outline.bounds
    middle = (low + high) / 2
    aft, _low, forward, _high = (outline & shapely.LineString([(aft, middle), (forward, middle)])).bounds
    return Measure.between(blade.view.placed([(aft, middle), (forward, middle)]))


def mean_chord(mesh: Mesh) -> Measure:
    return _chord(blade_of(mesh), blade_of(mesh).outline)


def _under(blade: Blade, height: float) -> Region:
    return shapely.clip_by_rect(blade.outline, -1e5, -1e5, 1e5, height)


def mean_height(mesh: Mesh, waterline: float) -> Measure:
    blade = blade_of(mesh)
    if not (wet := _under(blade, float(np.append(mesh.middle[:2], waterline) @ blade.view.axes[1]))).area:
        raise UnmeasuredError(UNCLEAR)
    return Measure(wet.area / _chord(blade, wet).value)


class Portion(NamedTuple):
    """What lies under a level section of a blade."""

    area: float
    lever: float  # from the section down to its centre
    level: Floats  # a point in the section


def portion(mesh: Mesh, share: float) -> Portion:
    """Under a share of its height."""
    blade = blade_of(mesh)
    height = float(np.interp(share, (0, 1), blade.outline.bounds[1::2]))
    part = _under(blade, height)
    return Portion(part.area, height - part.centroid.y, blade.view.placed((blade.centre[0], height)))


def tail(mesh: Mesh, axis: Axis) -> Measure:
    blade = blade_of(mesh)
    x, height = min(shapely.get_coordinates(blade.outline), key=lambda at: at[0] - blade.axis_at(axis, at[1]))
    return Measure.between(blade.view.placed([(blade.axis_at(axis, height), height), (x, height)]))


@by_shape
def panel_width(mesh: Mesh) -> Measure:
    view = blade_of(mesh).view
    return max(
        (Measure.between(view.placed(Figure(void).spans[0])) for void in voids_of(mesh)), key=lambda each: each.value
    )


@by_shape
def leading_edge(mesh: Mesh) -> Measure:
    """In the middle plane, ahead of each foremost void."""
    blade, found = blade_of(mesh), []
    for height in {round(void.centroid.y, 4) for void in voids_of(mesh)}:
        line = shapely.LineString([(-1e4, height), (1e4, height)])
        inner, outer = ((region & line).bounds[2] for region in (shapely.union_all(voids_of(mesh)), blade.outline))
        found.append(Measure.between(blade.view.placed([(inner, height), (outer, height)])))
    return least(found)


def _top_section(mesh: Mesh, axis: Axis) -> tuple[View, Region, float]:
    """Across the blade and along it, and where the axis is along it."""
    blade = blade_of(mesh)
    height = max(voids_of(mesh), key=lambda void: void.centroid.y).centroid.y
    view = View(blade.view.axes[[2, 0, 1]], height)
    return view, view.cut(mesh), blade.axis_at(axis, height)


def web_depth(mesh: Mesh, axis: Axis, reach: float) -> Measure:
    """The least within `reach` of the axis, so that the plating's curvature is allowed for."""
    view, cut, middle = _top_section(mesh, axis)
    chords = [filled(cut) & shapely.LineString([(-1e4, x), (1e4, x)]) for x in (middle - reach, middle, middle + reach)]
    if any(chord.is_empty for chord in chords):
        raise UnmeasuredError(UNCLEAR)
    return least([Measure.between(view.placed(np.reshape(chord.bounds, (2, 2)))) for chord in chords])


def web_pitch(mesh: Mesh, axis: Axis) -> Measure:
    view, cut, middle = _top_section(mesh, axis)
    cells = [np.array(hole.bounds[1::2]) for hole in holes_of(cut)]
    beside = [ends for ends in cells if np.abs(ends - middle).min() < 0.03]
    if len(beside) < 2:  # No web stands on the axis.
        raise UnmeasuredError(UNCLEAR)
    return least([Measure.between(view.placed([(cut.centroid.x, end) for end in ends])) for ends in beside])


class Arms(NamedTuple):
    """Of a single plate: the least of each size."""

    modulus: Measure
    thickness: Measure
    end: Measure


@by_shape
def arms_of(mesh: Mesh) -> Arms:
    blade, plate = blade_of(mesh), single_plate(mesh).value
    aft, low, forward, high = blade.outline.bounds
    beside = blade.view.at(blade.view.level + plate / 2 + 0.002).cut(mesh)
    found = []
    for band in shapely.get_parts(
        beside & shapely.LineString([(aft + 0.37 * (forward - aft), z) for z in (low, high)])
    ):
        if band.length:
            level = View(blade.view.axes[[2, 0, 1]], band.centroid.y)
            plan, thickness = (
                pieces_of(level.cut(mesh))[0],
                Measure.between(blade.view.placed(shapely.get_coordinates(band)[[0, -1]])),
            )
            left, stern, right, _bow = plan.bounds
            # From two chords, as the blade's plane may be a little askew, and one at the very edge cut short.
            near, far = (
                (plan & shapely.box(left, stern + y, right, stern + y + 1e-4)).area / 1e-4 for y in (0.01, 0.02)
            )
            end = min(near, 2 * near - far)
            found.append(Arms(Measure((right - left) ** 2 * thickness.value / 6), thickness, Measure(end)))
    if not found:
        raise UnmeasuredError(UNCLEAR)
    return Arms(*(least(list(column)) for column in zip(*found, strict=True)))


def slant(tiller: Mesh, axis: Axis) -> Measure:
    """In degrees, between the axis and the line from a tiller's hub to its end."""
    radii, levels = np.linalg.norm(axis.offsets(tiller.vertices), axis=1), axis.level_of(tiller.vertices)
    hub, end = (levels[is_near] for is_near in (radii < radii.min() + 0.1 * np.ptp(radii), radii > 0.9 * radii.max()))
    return Measure(float(np.degrees(np.arctan2(radii.max(), abs(end.min() + end.max() - hub.min() - hub.max()) / 2))))


class NozzleSizes(NamedTuple):
    bore: Measure
    length: Measure
    centre: Floats


@by_shape
def duct_of(mesh: Mesh) -> NozzleSizes:
    """A nozzle, which may be drawn put over, and with its bosses."""
    ways = [axial_view(mesh).axes[2], *(np.array([np.cos(turn), np.sin(turn), 0]) for turn in (0, np.pi / 2))]
    views = [
        View(np.array([unit(np.cross(Z, way)), np.cross(way, unit(np.cross(Z, way))), way]))
        for way in ways
        if abs(way[2]) < 0.5
    ]
    holes = [(hole, view) for view in views for hole in holes_of(view.outline(mesh))[:1]]
    if not holes:
        raise UnmeasuredError(UNCLEAR)
    hole, view = max(holes, key=lambda each: each[0].area)
    if not (bore := Figure(hole)).is_round:
        raise UnmeasuredError(UNCLEAR)
    along = mesh.vertices @ view.axes[2]
    middle = view.at(float(along.min() + along.max()) / 2)
    ends = np.array([view.at(float(level)).placed(bore.centre) for level in (along.min(), along.max())])
    return NozzleSizes(Measure.between(middle.placed(bore.spans[0])), Measure.between(ends), middle.placed(bore.centre))
