"""Pintles, bushes and sheaves."""

from contextlib import suppress
from typing import NamedTuple

import numpy as np

from prs_workbench.geometry.arrays import groups
from prs_workbench.geometry.mesh import Mesh
from prs_workbench.geometry.shapes import Figure, bodies_of

from .measure import SOLID, UNCLEAR, Measure, UnmeasuredError, by_shape, require_solid
from .rods import Stretch, least, rod_of


@by_shape
def _lining(mesh: Mesh) -> list[Stretch]:
    """Where the bore is narrowest, which leaves out a bush's housing or its tube."""
    require_solid(mesh)
    hollow = [each for body in bodies_of(mesh) for each in rod_of(body).stretches if each.first.figure.wall is not None]
    if not hollow:
        raise UnmeasuredError(SOLID)
    narrowest = min(each.first.bore.value for each in hollow)
    return [each for each in hollow if each.first.bore.value < narrowest + 5e-4]


def bore(mesh: Mesh) -> Measure:
    return least([each.first.bore for each in _lining(mesh)])


def bush_length(mesh: Mesh) -> Measure:
    lengths = [each.length for each in _lining(mesh)]
    return max(lengths, key=lambda each: each.value)._replace(value=sum(each.value for each in lengths))


def sheave_diameter(mesh: Mesh) -> Measure:
    rod = rod_of(mesh)
    return rod.ring_at(sum(rod.ends) / 2).diameter


def diameter_at_flange(stock: Mesh) -> Measure:
    stretches = rod_of(stock).stretches
    return max(
        stretches, key=lambda each: (each.end - each.start > each.first.diameter.value, -each.start)
    ).first.diameter


def cylinder(mesh: Mesh) -> Stretch:
    """Of a pin: the longest of its plain stretches."""
    plain = [each for each in rod_of(mesh).stretches if each.taper < 0.005 and each.first.figure.is_round]
    if not plain:
        raise UnmeasuredError(UNCLEAR)
    return max(plain, key=lambda each: round(each.end - each.start, 4))


class Cone(NamedTuple):
    length: Measure
    taper: Measure  # on its diameter
    diameter: float  # the greater


@by_shape
def cone(mesh: Mesh) -> Cone:
    """From the mesh's corners, which lie on the true cone where its sections do not."""
    rod = rod_of(mesh)
    along, across = rod.mesh.vertices @ rod.view.axes[2], (rod.mesh.vertices - rod.point_at(0)) @ rod.view.axes[:2].T
    radii = np.linalg.norm(across, axis=1)
    rise, spread = (np.ptp(each[rod.mesh.faces], axis=1) for each in (along, radii))
    tapers = 2 * spread / np.maximum(rise, 1e-9)
    tapered = np.flatnonzero((rise > 1e-6) & (tapers >= 0.005) & (tapers < 0.8))
    if not len(tapered):
        raise UnmeasuredError(UNCLEAR)
    # Each side of the pin may have a cone of its own.
    sides = rod.mesh.only(tapered)
    corners = np.unique(rod.mesh.faces[tapered[max(groups(sides.patches()), key=lambda each: sides.areas[each].sum())]])
    ends = np.array([rod.point_at(level) for level in (along[corners].min(), along[corners].max())])
    return Cone(
        Measure.between(ends),
        Measure(round(2 * np.ptp(radii[corners]) / np.ptp(along[corners]), 4), ends),
        2 * radii[corners].max(),
    )


def bare_diameter(mesh: Mesh) -> Measure:
    """A pin runs into its cone with no step, so what is thicker is its sleeve."""
    found = cylinder(mesh).first.solid_diameter
    with suppress(UnmeasuredError):
        return found._replace(value=min(found.value, cone(mesh).diameter))
    return found


def _sleeves(mesh: Mesh) -> list[Mesh]:
    plain, axis = cylinder(mesh), rod_of(mesh).view.axes[2]
    others = sorted(bodies_of(mesh), key=lambda body: np.ptp(body.vertices @ axis))[:-1]
    return [body for body in others if plain.start < body.middle @ axis < plain.end]


def bearing_length(mesh: Mesh) -> Measure:
    """Of a pin's sleeve, if it has one."""
    return min([cylinder(mesh).length, *map(bush_length, _sleeves(mesh))], key=lambda each: each.value)


def sleeve_diameter(mesh: Mesh) -> Measure:
    plain = cylinder(mesh)
    levels = [body.middle @ plain.first.view.axes[2] for body in _sleeves(mesh)] or [(plain.start + plain.end) / 2]
    view = plain.first.view.at(float(levels[0]))
    return Measure.between(view.placed(Figure(view.cut(mesh).convex_hull).spans[0]))
