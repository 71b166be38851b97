"""Seats and benches, and the room in front of them."""

from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

import numpy as np
import shapely

from prs_workbench.geometry.arrays import Floats, unit
from prs_workbench.geometry.boxes import clusters, touching
from prs_workbench.geometry.mesh import Mesh
from prs_workbench.geometry.rays import fan_distances
from prs_workbench.geometry.sections import Z, section
from prs_workbench.geometry.shapes import Figure
from prs_workbench.geometry.silhouette import silhouette
from prs_workbench.language import N_
from prs_workbench.ship.kinds.outfit import Seat
from prs_workbench.ship.ship import Fitting, Ship, once_per_ship

from .cushions import CushionLengths, band_of, cushions_of, is_curved, seats_among
from .floors import plan_of
from .measure import Measure, UnmeasuredError, by_shape

PLACE_WIDTH = 0.45  # m
_STACKED = 0.02  # m
_FREE = 2.0  # m; so much room ahead is as good as any more
_THICKEST_BACK = 0.2  # m
_ELBOW = 0.05  # m of an arm or an end, which counts to the place beside it


class Sitting(NamedTuple):
    width: Measure
    depth: Measure
    ahead: Floats
    has_back: bool


@by_shape
def sitting(mesh: Mesh) -> Sitting:
    """A seat faces away from its back. With none, it is turned the way that seats the most."""
    spans = [np.insert(ends, 2, mesh.middle[2], axis=1) for ends in Figure(plan_of(mesh).convex_hull).spans]
    top = mesh.vertices[mesh.vertices[:, 2] >= mesh.bounds[1, 2] - 0.15 * mesh.extents[2]]
    for across, along in (spans, spans[::-1]):
        depth, ahead = Measure.between(along), unit(along[1] - along[0])
        if np.ptp(top @ ahead) < 0.45 * depth.value:
            return Sitting(
                Measure.between(across), depth, ahead * np.sign((along.mean(axis=0) - top.mean(axis=0)) @ ahead), True
            )
    short, long = map(Measure.between, spans)
    across, along = spans if short.value < 0.749 <= long.value < 1.2 else spans[::-1]
    return Sitting(Measure.between(across), Measure.between(along), unit(along[1] - along[0]), False)


@by_shape
def is_flat_topped(mesh: Mesh) -> bool:
    """As a table is, and a bench with no back."""
    top = mesh.only(mesh.face_centres[:, 2] > mesh.bounds[1, 2] - _STACKED)
    return bool(silhouette([top], (0, 1)).area > plan_of(mesh).area / 2)


@by_shape
def _bands(mesh: Mesh) -> list[CushionLengths]:
    """Of each cushion of a curved bench. A straight seat has none."""
    cushions = cushions_of(mesh) if sitting(mesh).width.value > 2 * PLACE_WIDTH else []
    return list(map(band_of, cushions)) if any(map(is_curved, cushions)) else []


def inner_width(mesh: Mesh) -> float | None:
    """Of a curved bench, along its inner edge."""
    return sum(band.inner for band in bands) if (bands := _bands(mesh)) else None


@by_shape
def seating_width(mesh: Mesh) -> Measure:
    """Nobody sits on the broad arms of a settee. A single chair is measured over its arms.

    A curved bench is measured along the middle of its cushions.
    """
    if bands := _bands(mesh):
        return Measure(float(sum(band.middle for band in bands)))
    whole = sitting(mesh).width
    if whole.line is None or whole.value < 2 * PLACE_WIDTH - _STACKED or not (cushions := cushions_of(mesh)):
        return whole
    start, across = whole.line[0], unit(whole.line[1] - whole.line[0])
    reach = (shapely.get_coordinates(cushions) - start[:2]) @ across[:2]
    ends = reach.min() - _ELBOW, reach.max() + _ELBOW
    return Measure.between(start + np.outer(ends, across)) if np.ptp(ends) < whole.value - _STACKED else whole


@once_per_ship
def seats_of(ship: Ship) -> list[Fitting[Seat]]:
    """Each seat or bench once, however its parts touch. Backs and legs that are linked by themselves are left out."""

    def is_seat(seat: Fitting[Seat]) -> bool:
        try:
            return seat.linked is None or Figure(plan_of(seat.linked.mesh).convex_hull).width > _THICKEST_BACK
        except UnmeasuredError:
            return False

    found = list(filter(is_seat, ship.fittings(Seat)))
    unlinked, linked = [each for each in found if each.item.fault()], [each for each in found if not each.item.fault()]
    return unlinked + [seat for whole in _stacked(linked) for seat in _apart(whole)]


def _stacked(parts: list[Fitting[Seat]]) -> Iterator[Fitting[Seat]]:
    """A cushion and the base under it are one."""
    meshes = [each.part.mesh for each in parts]
    plans, is_joined = np.array([plan_of(mesh) for mesh in meshes], dtype=object), touching(meshes, _STACKED)
    owner = np.array([id(each.item) for each in parts])
    is_joined &= owner[:, None] == owner
    one, other = np.nonzero(is_joined)
    shared = shapely.area(shapely.intersection(plans[one], plans[other]))
    is_joined[one, other] = shared > np.minimum(shapely.area(plans[one]), shapely.area(plans[other])) / 2
    for members in ([parts[k] for k in each] for each in (clusters(is_joined) if parts else ())):
        whole = replace(members[0].part, mesh=Mesh.joined(each.part.mesh for each in members))
        yield members[0] if len(members) == 1 else replace(members[0], linked=whole)


def _apart(whole: Fitting[Seat]) -> list[Fitting[Seat]]:
    """Entered places are those of each seat if it can hold them. Otherwise the seats share them."""
    item, meshes = whole.item, seats_among(whole.part.mesh)
    if len(meshes) < 2 or item.width is not None:
        return [whole]
    widths, items = np.array([sitting(mesh).width.value for mesh in meshes]), [item] * len(meshes)
    if item.places and item.places > max(1, round(widths.max() / PLACE_WIDTH)):
        shares = np.diff(np.round(item.places * np.cumsum([0, *widths]) / widths.sum()))
        if not shares.all():
            return [whole]
        items = [replace(item, places=float(share)) for share in shares]
    return [Fitting(whole.ship, own, replace(whole.part, mesh=mesh)) for own, mesh in zip(items, meshes, strict=True)]


@once_per_ship
def _rows(ship: Ship) -> tuple[Floats, Floats]:
    """The middle of each seat, and the way from there to its back."""
    meshes = [seat.linked.mesh for seat in seats_of(ship) if seat.linked]
    backs = [-each.ahead * each.depth.value / 2 * each.has_back for each in map(sitting, meshes)]
    return np.array([mesh.middle for mesh in meshes]), np.array(backs)


def seat_pitch(ship: Ship, mesh: Mesh) -> Measure:
    """The length of a floor that is linked for a seat; of a real one, from its back to the next row or a wall."""
    if _bands(mesh):
        raise UnmeasuredError(N_("it is a curved bench"))
    own, (middles, backs) = sitting(mesh), _rows(ship)
    if mesh.extents[2] < 0.05 and mesh.bounds[0, 2] < _floor_under(ship, mesh) + 0.25:
        return own.depth
    level, apart = round(float(mesh.middle[2]), 2), middles - mesh.middle
    walls = ship.remembered(
        (seat_pitch, level),
        lambda: np.concatenate(
            [section(each, Z, level) for each in (ship.hull.mesh, *(house.mesh for house in ship.structures))]
        ),
    )
    in_line = (np.abs(np.cross(apart, own.ahead)[:, 2]) < own.width.value / 2) & (np.abs(apart[:, 2]) < 1)
    rooms = []
    for ahead in (own.ahead, -own.ahead)[: 2 - own.has_back]:
        distances, faces_it = apart @ ahead, backs @ ahead > 0
        # Two rows that face each other share the room between their backs.
        pitches = np.where(faces_it, (distances + backs @ ahead + own.depth.value / 2) / 2, distances)
        wall = fan_distances(mesh.middle, np.arctan2(ahead[1:2], ahead[:1]), walls)[0] + own.depth.value / 2
        rooms.append((min(_FREE, wall, *pitches[in_line & (distances > 0.2)]), ahead))
    room, ahead = max(rooms, key=lambda each: each[0]) if in_line.sum() < 2 else min(rooms, key=lambda each: each[0])
    return Measure.between(mesh.middle + np.outer((0, room), ahead) - ahead * own.depth.value / 2)


def _floor_under(ship: Ship, mesh: Mesh) -> float:
    level = ship.decks.beneath(mesh.middle[None], mesh.bounds[1, 2] + 0.01)[0][0]
    return float(np.nan_to_num(level, nan=mesh.bounds[0, 2]))
