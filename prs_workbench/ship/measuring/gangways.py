"""A gangway's floor, its width and its length."""

from collections.abc import Sequence
from contextlib import suppress
from typing import NamedTuple

import numpy as np
import shapely

from prs_workbench.geometry.arrays import Floats, Indices, listed, norm
from prs_workbench.geometry.boxes import touching
from prs_workbench.geometry.mesh import Mesh
from prs_workbench.geometry.polygons import triangulated
from prs_workbench.geometry.shapes import Figure, flat_normals, grown, thin_view, upright_axes
from prs_workbench.ship.ship import Ship

from .flights import SHALLOWEST_TREAD
from .floors import plan_of
from .ground import FOOTHOLD, SLOT
from .measure import UNCLEAR, Measure, UnmeasuredError, by_shape
from .shadows import LEVEL, STEP, Floor, SolidsAtFloor, floor_of, tops_of
from .widths import PERSON, SLIT, STRIDE, band_shadows, courses_of, least_of, width_past, without_end_walls


class _Gangway(NamedTuple):
    turn: Floats  # which lays it down, if it is stowed on its edge
    floor: Floor


def _without_post_holes(top: Mesh) -> Mesh:
    """They cut a flat floor into many triangles, and so all that is over it."""
    normal = top.normals[np.argmax(top.areas)]
    if np.ptp(levels := top.vertices @ normal) > SLIT / 10:
        return top
    flat = triangulated(shapely.simplify(grown(plan_of(top), SLOT / 2, -SLOT / 2), SLIT / 100))
    return Mesh.of_triangles(np.insert(flat, 2, (levels.mean() - flat @ normal[:2]) / normal[2], axis=2))


def _is_trodden(top: Mesh) -> bool:
    """The top of a rail is too narrow, and that of a wheel is too round."""
    is_flat = norm(top.area_vectors.sum(axis=0)) > LEVEL * top.areas.sum()
    return bool(is_flat and Floor(top).plan.buffer(-SHALLOWEST_TREAD / 2).area)


@by_shape
def _gangway(mesh: Mesh) -> _Gangway:
    """It is a thing, which may have rails and stringers. Its floor is what is broad enough to tread on."""
    flat = upright_axes(flat_normals(mesh)[0])
    for turn in (np.eye(3), flat * np.sign((mesh.middle - mesh.face_centres[np.argmax(mesh.areas)]) @ flat[2] + 1e-9)):
        laid = mesh.transformed(turn)
        if len(laid.rim) and (np.abs(laid.normals[:, 2]) > 0.6).all():
            return _Gangway(turn, floor_of(laid))
        tops = list(filter(_is_trodden, tops_of(laid, 0.6)))
        if sum(top.areas.sum() for top in tops) > 0.05 * laid.areas.sum():
            is_space = laid.is_convex and floor_of(laid).is_space
            return _Gangway(turn, floor_of(laid) if is_space else Floor(Mesh.joined(map(_without_post_holes, tops))))
    raise UnmeasuredError(UNCLEAR)


def gangways_among(meshes: Sequence[Mesh]) -> list[Indices]:
    """The numbers of each one's parts. What has no floor to walk along belongs to the nearest gangway that it is at."""

    def has_floor(mesh: Mesh) -> bool:
        with suppress(UnmeasuredError):
            return gangway_length(mesh).value > STRIDE and bool(_gangway(mesh).floor.plan.buffer(-FOOTHOLD / 2).area)
        return False

    is_whole, found = np.array([has_floor(mesh) for mesh in meshes], dtype=bool), dict[int, list[int]]()
    for number, is_near in enumerate(touching(meshes, STEP) & is_whole):
        owners = [number] if is_whole[number] or not is_near.any() else listed(np.flatnonzero(is_near))
        gaps = [norm(meshes[number].middle - np.clip(meshes[number].middle, *meshes[k].bounds)) for k in owners]
        found.setdefault(owners[int(np.argmin(gaps))], []).append(number)
    return [np.array(each) for each in found.values()]


def gangway_width(ship: Ship, mesh: Mesh) -> Measure:
    """It is carried ashore, so only its own parts narrow it: those that stand on it, and run along it."""
    turn, floor = _gangway(mesh)
    plan = shapely.buffer(floor.plan.convex_hull, STEP)
    around = [solid.part.mesh.transformed(turn) for solid in SolidsAtFloor(ship, Floor(mesh), PERSON).solids]
    own = [each for each in around if shapely.contains_xy(plan, *each.vertices[:, :2].T).all()]
    shadows = [band_shadows(floor, each) for each in (mesh.transformed(turn), *own)]
    found = least_of(
        [
            width_past(course, floor, [[without_end_walls(course, region) for region in each] for each in shadows])
            for course in courses_of(floor.mesh)
        ]
    )
    return found._replace(line=None if found.line is None else found.line @ turn)


def gangway_length(mesh: Mesh) -> Measure:
    turn, floor = _gangway(mesh)
    view = thin_view(floor.mesh)
    ends = Figure(shapely.multipoints(floor.mesh.vertices @ view.axes[:2].T).convex_hull).spans[1]
    return Measure.between(view.placed(ends) @ turn)
