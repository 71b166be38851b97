"""A rudder's blade, its coupling and its tiller, against the stock's axis."""

from itertools import pairwise
from typing import NamedTuple

import numpy as np
import shapely

from prs_workbench.geometry.arrays import Floats, unit
from prs_workbench.geometry.mesh import Mesh
from prs_workbench.geometry.rays import spans
from prs_workbench.geometry.sections import X, Z
from prs_workbench.geometry.shapes import (
    Figure,
    View,
    bodies_of,
    filled,
    holes_of,
    pieces_of,
    section_modulus,
    thin_view,
    upright_axes,
)
from prs_workbench.geometry.silhouette import Region
from prs_workbench.language import N_

from .measure import SOLID, UNCLEAR, Measure, UnmeasuredError, by_shape, require_solid
from .plates import THICKEST_PLATE, thicknesses, thinnest, to_middles
from .rods import least

_HAIR = 1e-4  # m


class Axis(NamedTuple):
    point: Floats
    direction: Floats  # upwards

    def level_of(self, points: Floats) -> Floats:
        return points @ self.direction

    def at(self, level: float) -> Floats:
        return self.point + (level - self.point @ self.direction) * self.direction

    def offsets(self, points: Floats) -> Floats:
        apart = points - self.point
        return apart - (apart @ self.direction)[..., None] * self.direction


class Blade(NamedTuple):
    view: View  # forward, up and across
    outline: Region

    @property
    def centre(self) -> Floats:
        return shapely.get_coordinates(self.outline.centroid)[0]

    @property
    def height(self) -> Measure:
        _aft, low, _forward, high = self.outline.bounds
        return Measure.between(self.view.placed([(self.centre[0], low), (self.centre[0], high)]))

    @property
    def chord(self) -> Measure:
        """From its trailing edge to its leading one, at the height of its centre."""
        aft, _low, forward, _high = self.outline.bounds
        aft, _low, forward, _high = (
            self.outline & shapely.LineString([(aft, self.centre[1]), (forward, self.centre[1])])
        ).bounds
        return Measure.between(self.view.placed([(aft, self.centre[1]), (forward, self.centre[1])]))

    def axis_at(self, axis: Axis, height: float) -> float:
        point, direction = self.view.axes[:2] @ axis.point, self.view.axes[:2] @ axis.direction
        return float(point[0] + (height - point[1]) * direction[0] / direction[1])

    def balance(self, axis: Axis) -> Measure:
        _aft, low, forward, high = self.outline.bounds
        line = [(self.axis_at(axis, height), height) for height in (low, high)]
        far = max(forward, *(x for x, _height in line)) + 1
        return Measure((self.outline & shapely.Polygon([*line, (far, high), (far, low)])).area)

    def offset(self, axis: Axis) -> Measure:
        line = self.chord.line
        assert line is not None
        on_axis = self.view.placed((self.axis_at(axis, self.centre[1]), self.centre[1]))
        return Measure(float((line[1] - on_axis) @ self.view.axes[0]), np.array([on_axis, line[1]]))


@by_shape
def blade_of(mesh: Mesh) -> Blade:
    """It may be drawn put over, or canted."""
    centred = mesh.face_centres - np.average(mesh.face_centres, axis=0, weights=mesh.areas)
    normal = min(
        (thin_view(mesh).axes[2], np.linalg.eigh((centred.T * mesh.areas) @ centred)[1][:, 0]),
        key=lambda tried: round(float(np.ptp(mesh.vertices @ tried)), 5),
    )
    axes = upright_axes(normal)
    axes = upright_axes(-normal) if axes[0] @ X < 0 else axes
    along = mesh.vertices @ axes[2]
    view = View(axes, float(along.min() + along.max()) / 2)
    if axes[0, 0] < 0.6 or axes[1, 2] < 0.6 or not (outline := filled(view.outline(mesh))).area:
        raise UnmeasuredError(UNCLEAR)
    return Blade(view, outline)


def _through(mesh: Mesh) -> tuple[Floats, Floats]:
    """For lines through the blade all over it: the points, and its whole thickness at each."""
    blade = blade_of(mesh)
    low, high = np.reshape(blade.outline.bounds, (2, 2))
    flat = np.random.default_rng(0).uniform(low, high, (300, 2))
    points = blade.view.placed(flat[shapely.contains_xy(blade.outline, *flat.T)])
    ray, start, end = spans(mesh, points, blade.view.axes[2], 2e-5)
    first, last = np.full(len(points), np.inf), np.full(len(points), -np.inf)
    np.minimum.at(first, ray, start)
    np.maximum.at(last, ray, end)
    return points[np.isfinite(first)], (last - first)[np.isfinite(first)]


@by_shape
def is_single_plate(mesh: Mesh) -> bool:
    """Most of it is of one thickness, which is a plate's."""
    require_solid(mesh)
    quartiles = np.percentile(_through(mesh)[1], [10, 55])
    if quartiles[1] - quartiles[0] > 0.001:
        return False
    if quartiles[1] > 1.6 * THICKEST_PLATE:
        raise UnmeasuredError(UNCLEAR)
    return True


@by_shape
def single_plate(mesh: Mesh) -> Measure:
    if not is_single_plate(mesh):
        raise UnmeasuredError(UNCLEAR)
    return thinnest(thicknesses(mesh, _through(mesh)[0], blade_of(mesh).view.axes[2]))


def voids_of(mesh: Mesh) -> list[Region]:
    """In the blade's middle plane."""
    require_solid(mesh)
    view = blade_of(mesh).view
    if not (voids := holes_of(view.at(view.level + _HAIR).cut(mesh))):
        raise UnmeasuredError(SOLID)
    return voids


@by_shape
def plating(mesh: Mesh) -> Measure:
    """Square to the skin, beside each void."""
    view, voids, found = blade_of(mesh).view, voids_of(mesh), []
    for height in {round(void.centroid.y, 4) for void in voids}:
        level = View(view.axes[[2, 0, 1]], height)
        cut = level.cut(mesh)
        found += [
            Measure.between(
                level.placed(shapely.get_coordinates(shapely.shortest_line(hole.exterior, filled(cut).boundary)))
            )
            for hole in holes_of(cut)
        ]
    return least(found)


@by_shape
def end_plates(mesh: Mesh) -> Measure:
    blade, voids = blade_of(mesh), voids_of(mesh)
    found = []
    for sense in (-1, 1):
        void = max(voids, key=lambda each: sense * each.centroid.y)
        middle = blade.view.placed(shapely.get_coordinates(void.point_on_surface()))
        _ray, start, end = spans(mesh, middle + _HAIR * blade.view.axes[2], sense * blade.view.axes[1], 2e-5)
        found += (
            [Measure.between(middle + sense * np.outer((start[-1], end[-1]), blade.view.axes[1]))] if len(end) else []
        )
    return least(found)


class ArmRows(NamedTuple):
    """A single plate's arms, where an upright line crosses them."""

    x: float
    edges: tuple[float, float]  # the heights of the plate's foot and its top
    middles: list[list[float]]  # the heights of the arms on each side, from the lowest up


@by_shape
def arm_rows(mesh: Mesh) -> ArmRows:
    blade, plate = blade_of(mesh), single_plate(mesh).line
    assert plate is not None
    aft, low, forward, high = blade.outline.bounds
    x = aft + 0.37 * (forward - aft)
    upright = shapely.LineString([(x, low), (x, high)]) & blade.outline
    beside = np.sort(plate @ blade.view.axes[2]) + np.array([-0.002, 0.002])
    crossed = [shapely.get_parts(upright & blade.view.at(float(level)).cut(mesh)) for level in beside]
    if not any(middles := [sorted(arm.centroid.y for arm in side if arm.length) for side in crossed]):
        raise UnmeasuredError(UNCLEAR)
    return ArmRows(x, upright.bounds[1::2], middles)


def _cell_sides(blade: Blade, voids: list[Region]) -> list[Floats]:
    """The length and the height of each cell, between the middles of the webs or the plates that bound it."""
    steel, found = blade.outline - shapely.union_all(voids), []
    for void in voids:
        bounds = np.reshape(void.bounds, (2, 2))
        for way in np.eye(2):
            clear = bounds * way + bounds.mean(axis=0) * (1 - way)
            found.append(to_middles(clear, steel, THICKEST_PLATE))
    return found


@by_shape
def web_spacing(mesh: Mesh) -> Measure:
    """The greatest, between the middles of the webs, or of a single plate's arms on either side."""
    blade = blade_of(mesh)
    if is_single_plate(mesh):
        x, (foot, top), sides = arm_rows(mesh)
        lines = [np.array([(x, low), (x, high)]) for side in sides for low, high in pairwise([foot, *side, top])]
    else:
        lines = _cell_sides(blade, voids_of(mesh))
    return max((Measure.between(blade.view.placed(line)) for line in lines), key=lambda each: each.value)


def web_modulus(mesh: Mesh, axis: Axis) -> Measure:
    """Of the blade's section near its top, within a strip about the axis that is a sixth of its height wide."""
    blade = blade_of(mesh)
    height = max(voids_of(mesh), key=lambda void: void.centroid.y).centroid.y
    level, middle, half = View(blade.view.axes[[2, 0, 1]], height), blade.axis_at(axis, height), blade.height.value / 12
    strip = level.cut(mesh) & shapely.box(-1e3, middle - half, 1e3, middle + half)
    if len(pieces_of(strip)) != 1:  # No web joins its sides there.
        raise UnmeasuredError(UNCLEAR)
    return Measure(section_modulus(strip, np.array([1, 0])), level.placed(np.reshape(strip.bounds, (2, 2))))


class Flange(NamedTuple):
    bolts: Measure
    bolt_diameter: Measure
    mean_radius: Measure
    least_radius: Measure
    least_offset: Measure
    thickness: Measure
    edge_distance: Measure
    length: Measure
    bolt_spread: Measure


def flange_of(mesh: Mesh, axis: Axis, across: Floats) -> Flange:
    """From the bolt holes of its thinnest flange. `across` is the blade's normal."""
    require_solid(mesh)
    view, found = View(upright_axes(axis.direction)), []
    for body in bodies_of(mesh):
        for level in view.levels_through(body, 5):
            if not (pieces := pieces_of(view.at(level).cut(body))):
                continue
            centre = shapely.Point(view.axes[:2] @ axis.at(level))
            holes = [Figure(hole) for hole in holes_of(pieces[0]) if not hole.contains(centre)]
            if len(holes := [hole for hole in holes if hole.is_round]) > 1:
                beside = view.at(level).placed(holes[0].centre + np.array([0.55 * holes[0].width, 0]))
                found.append(
                    (Measure.between(thicknesses(body, beside[None], axis.direction)[0]), level, pieces[0], holes, body)
                )
    if not found:
        raise UnmeasuredError(UNCLEAR)
    thickness, level, outline, holes, _body = min(found, key=lambda each: each[0].value)
    if len({id(each[4]) for each in found}) == 1:  # It may be both flanges as one solid.
        thickness = thickness._replace(slack=thickness.value / 2)
    view = view.at(level)
    bolts = view.placed([hole.centre for hole in holes])
    centre = view.placed(Figure(outline).centre)
    radii = [Measure.between(np.array([centre, bolt])) for bolt in bolts]
    offsets = [Measure.between(np.array([bolt - ((bolt - axis.point) @ across) * across, bolt])) for bolt in bolts]
    edges = [
        shapely.get_coordinates(shapely.shortest_line(shapely.Point(hole.centre), outline.exterior)) for hole in holes
    ]
    return Flange(
        Measure(len(holes)),
        least([Measure.between(view.placed(hole.spans[0])) for hole in holes]),
        Measure(float(np.mean([radius.value for radius in radii]))),
        least(radii),
        least(offsets),
        thickness,
        least([Measure.between(view.placed(edge)) for edge in edges]),
        Measure(float(np.ptp(view.placed(shapely.get_coordinates(outline)) @ np.cross(axis.direction, across)))),
        Measure(float(np.ptp(bolts @ across))),
    )


class Arm(NamedTuple):
    """A tiller on its stock."""

    mesh: Mesh
    axis: Axis

    @property
    def _plan(self) -> tuple[View, Region, Floats]:
        level = float(self.axis.level_of(self.mesh.middle))
        view = View(upright_axes(self.axis.direction), level)
        return view, view.outline(self.mesh), view.axes[:2] @ self.axis.at(level)

    @property
    def _direction(self) -> Floats:
        return unit(self.axis.offsets(np.average(self.mesh.face_centres, axis=0, weights=self.mesh.areas)))

    @property
    def radius(self) -> Measure:
        """To its outermost pin hole, or else to its end."""
        view, outline, centre = self._plan
        reach = float((self.axis.offsets(self.mesh.vertices) @ self._direction).max())
        pins = [np.linalg.norm(Figure(hole).centre - centre) for hole in holes_of(outline) if Figure(hole).is_round]
        reach = max((float(pin) for pin in pins if pin > reach / 2), default=reach)
        return Measure.between(view.placed(centre) + np.outer((0, reach), self._direction))

    def section(self, radius: float) -> tuple[View, Region]:
        require_solid(self.mesh)
        along = self._direction
        view = View(np.array([np.cross(self.axis.direction, along), self.axis.direction, along]))
        view = view.at(float(self.axis.point @ along) + radius)
        if not (cut := view.cut(self.mesh)).area:
            raise UnmeasuredError(UNCLEAR)
        return view, cut

    def modulus(self, radius: float) -> Measure:
        if len(pieces_of(self.section(radius)[1])) > 1:
            raise UnmeasuredError(N_("it has more than one arm"))
        return Measure(section_modulus(self.section(radius)[1], np.array([1, 0])), self.extent(radius, 0).line)

    def extent(self, radius: float, axis: int) -> Measure:
        view, cut = self.section(radius)
        low, high = np.reshape(pieces_of(cut)[0].bounds, (2, 2))
        return Measure.between(view.placed((low + high) / 2 + np.outer((-0.5, 0.5), np.eye(2)[axis] * (high - low))))

    def end_share(self, radius: float) -> Measure:
        """In per cent of the section at `radius`. A pin's hole takes nothing away."""
        end = self.section(radius + 0.98 * (self.radius.value - radius))[1].convex_hull
        return Measure(100 * end.area / self.section(radius)[1].convex_hull.area)

    @property
    def hub_diameter(self) -> Measure:
        view, outline, centre = self._plan
        if not filled(outline).contains(shapely.Point(centre)):
            raise UnmeasuredError(UNCLEAR)
        corners = shapely.get_coordinates(filled(outline))
        nearest = corners[np.argmin(np.linalg.norm(corners - centre, axis=1))]
        if (edge := filled(outline).boundary.distance(shapely.Point(centre))) < 0.98 * np.linalg.norm(nearest - centre):
            nearest = centre + unit(nearest - centre) * edge  # It is not round.
        return Measure.between(view.placed([2 * centre - nearest, nearest]))

    @property
    def hub_height(self) -> Measure:
        is_hub = np.linalg.norm(self.axis.offsets(self.mesh.vertices), axis=1) < 0.51 * self.hub_diameter.value
        if not is_hub.any():
            raise UnmeasuredError(UNCLEAR)
        levels = self.axis.level_of(self.mesh.vertices[is_hub])
        return Measure.between(np.array([self.axis.at(levels.min()), self.axis.at(levels.max())]))


def upright_axis(x: float, y: float) -> Axis:
    return Axis(np.array([x, y, 0.0]), Z)
