"""The clear size of doors, hatches and lights, drawn as the opening, as a leaf, or as a frame with or without one."""

from typing import NamedTuple

import numpy as np
import shapely

from prs_workbench.geometry.arrays import Floats
from prs_workbench.geometry.mesh import Mesh
from prs_workbench.geometry.sections import Z
from prs_workbench.geometry.shapes import Figure, View, bodies_of, holes_of, pieces_of, thin_view, upright_axes
from prs_workbench.geometry.silhouette import Region

from .measure import UNCLEAR, Measure, UnmeasuredError, by_shape

_LEAST_VOID = 0.55  # of a frame's outline; a smaller one is a window in a leaf
_TALLEST_WINDOW = 1.2  # m, in a leaf
_THICKEST_COAMING = 0.025  # m
_BOX = 12  # triangles


class Aperture(NamedTuple):
    view: View
    region: Region
    is_frame: bool  # for certain, so that its lower edge is the sill's top

    @property
    def edge(self) -> Floats:
        points = self.view.placed(shapely.get_coordinates(self.region.exterior))
        return np.stack([points[:-1], points[1:]], axis=1)


def _is_way(void: Region, outline: float) -> bool:
    return bool(
        void.area > _LEAST_VOID * outline or (void.area > 0.25 * outline and Figure(void).length > _TALLEST_WINDOW)
    )


@by_shape
def aperture(mesh: Mesh) -> Aperture:
    view = thin_view(mesh)
    if len(mesh) <= _BOX and len(np.unique(mesh.patches())) == 1 and not len(mesh.rim):
        return Aperture(view, shapely.convex_hull(shapely.multipoints(mesh.vertices @ view.axes[:2].T)), False)
    bodies = sorted((view.outline(body) for body in bodies_of(mesh)), key=lambda region: region.area)
    whole = shapely.union_all(bodies)
    if not whole.area:
        raise UnmeasuredError(UNCLEAR)
    layers = [] if len(mesh.rim) else [view.at(level).cut(mesh) for level in view.levels_through(mesh, 5)]
    outline, voids = whole.convex_hull.area, []
    for region in (whole, shapely.union_all(bodies[:-1]), *bodies, *layers):
        if region.convex_hull.area > 0.9 * outline:
            voids += [void for void in pieces_of(region.convex_hull - region)[:1] if _is_way(void, outline)]
    if not voids:
        return Aperture(view, shapely.Polygon(pieces_of(whole)[0].exterior), False)
    # A ring on a plate that covers it all may be no more than a leaf's rim.
    is_covered = any(region.area > 0.97 * outline for region in (bodies[-1:] if len(bodies) > 1 else layers))
    return Aperture(view, min(voids, key=lambda void: void.area), not is_covered)


def _least_chord(found: Aperture, axis: int) -> Measure:
    """Away from the corners, which may be rounded."""
    if (figure := Figure(found.region)).is_round:
        return Measure.between(found.view.placed(figure.spans[axis]))
    low, high = np.reshape(found.region.bounds, (2, 2))
    lines = np.tile([low - 1, high + 1], (9, 1, 1))
    lines[:, :, 1 - axis] = (low + (high - low) * np.linspace(0.3, 0.7, 9)[:, None])[:, None, 1 - axis]
    chords = [max(shapely.get_parts(cut), key=shapely.length) for cut in found.region & shapely.linestrings(lines)]
    return Measure.between(found.view.placed(shapely.get_coordinates(min(chords, key=shapely.length))[[0, -1]]))


@by_shape
def clear_width(mesh: Mesh) -> Measure:
    return _least_chord(aperture(mesh), 0)


@by_shape
def clear_height(mesh: Mesh) -> Measure:
    return _least_chord(aperture(mesh), 1)


def least_clear(mesh: Mesh) -> Measure:
    return min(clear_width(mesh), clear_height(mesh), key=lambda measure: measure.value)


@by_shape
def light_diameter(mesh: Mesh) -> Measure:
    """Of a round light; of another, its greatest side."""
    found = aperture(mesh)
    return Measure.between(found.view.placed(Figure(found.region).spans[1]))


class Hatchway(NamedTuple):
    view: View
    figure: Figure
    slack: float  # of one that is drawn solid, for its coaming's thickness

    def side(self, number: int) -> Measure:
        """0 is the lesser."""
        return Measure.between(self.view.placed(self.figure.spans[number]))._replace(slack=self.slack)

    @property
    def area(self) -> Measure:
        region = self.figure.region
        return Measure(region.area, None, region.length * self.slack / 2)


@by_shape
def hatchway(mesh: Mesh) -> Hatchway:
    """Inside the coaming, where that is narrowest."""
    view, found = View(upright_axes(Z)), []
    for level in () if len(mesh.rim) else view.levels_through(mesh, 6):
        cut = view.at(level).cut(mesh)
        if (holes := holes_of(cut)) and holes[0].area > 0.3 * cut.convex_hull.area:
            found.append(Hatchway(view.at(level), Figure(holes[0]), 0.0))
    if found:
        return min(found, key=lambda each: each.figure.width)
    foot = mesh.vertices[mesh.vertices[:, 2] <= mesh.middle[2] + 1e-9]
    outline = shapely.convex_hull(shapely.multipoints(foot @ view.axes[:2].T))
    if not outline.area:
        raise UnmeasuredError(UNCLEAR)
    return Hatchway(view.at(mesh.bounds[1, 2]), Figure(outline), 0.0 if len(mesh.rim) else 2 * _THICKEST_COAMING)


def hatch_width(mesh: Mesh) -> Measure:
    """The side of the largest square that passes through."""
    found = hatchway(mesh)
    side = found.side(0)
    return side._replace(value=side.value / 2**0.5) if found.figure.is_round else side
