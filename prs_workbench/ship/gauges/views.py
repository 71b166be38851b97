"""The helmsman's view through the wheelhouse's windows, against the whole model."""

from dataclasses import dataclass
from functools import cached_property, partial
from typing import NamedTuple

import numpy as np
import shapely

from ...errors import MissingError
from ...geometry.arrays import Floats, groups, listed
from ...geometry.mesh import Mesh
from ...geometry.rays import cast
from ...geometry.sections import Z
from ...geometry.sight import Shadows, Sight, pierced
from ...language import _
from ..kinds import Door
from ..outfit_kinds import Window
from ..part import Part
from ..ship import Fitting, Ship
from .measure import Measure, UnmeasuredError
from .openings import aperture
from .solids import Solid, solids_of

# In metres:
EYE = 1.65
_WALL = 0.3  # as far as a wall's face may lie from the window in it
_WHEELHOUSE = 6.0  # as far as its windows may lie from the helm, where its walls are not known
_OVERHANG = 1.5


class Water(NamedTuple):
    axes: Floats  # forward, port and up
    level: float


def _encloses(mesh: Mesh, point: Floats) -> bool:
    return bool(((mesh.bounds[0] < point) & (point < mesh.bounds[1])).all())


def _glazed(wall: Mesh, window: Mesh) -> Mesh:
    """A window that is only laid on a wall opens it. Where the wall has holes there, its mullions stay."""
    if (wall.bounds[0] > window.bounds[1] + _WALL).any() or (wall.bounds[1] < window.bounds[0] - _WALL).any():
        return wall
    found, depths = aperture(window), window.vertices @ aperture(window).view.axes[2]
    corner, opposite = np.reshape(found.region.bounds, (2, 2))
    flat = np.random.default_rng(0).uniform(corner, opposite, (60, 2))
    flat = flat[shapely.contains_xy(found.region, *flat.T)]
    ray, _face, distance = cast(wall, found.view.placed(flat), found.view.axes[2])
    is_near = np.abs(distance) < _WALL + np.ptp(depths) / 2
    hits = [distance[is_near][each] + found.view.level for each in groups(ray[is_near])]
    if len(hits) < 0.75 * len(flat) or not hits:
        return wall
    low, high = (float(np.median([pick(each) for each in hits])) for pick in (np.min, np.max))
    if np.ptp(depths) > 0.1:  # It is curved.
        low, high = min(low, depths.min()), max(high, depths.max())
    return pierced(wall, found.view, found.region, (low - 0.01, high + 0.01))


def _frame_of(window: Mesh) -> Mesh:
    """Nothing, of one that is all glass."""
    found = aperture(window)
    clear = shapely.buffer(found.region, 1e-4, join_style="mitre")
    is_glass = shapely.contains_xy(clear, *(window.vertices @ found.view.axes[:2].T).T)[window.faces].all(axis=1)
    rest = Mesh(window.vertices, window.faces[~is_glass])
    return pierced(rest, found.view, clear, (-1e9, 1e9)) if len(rest) else rest


@dataclass(frozen=True, eq=False)
class Lookout:
    ship: Ship
    place: Part

    @cached_property
    def foot(self) -> Floats:
        points = self.place.mesh.vertices
        lowest = points[points[:, 2] < points[:, 2].min() + 1e-3]
        return np.append((lowest.min(axis=0) + lowest.max(axis=0))[:2] / 2, points[:, 2].min())

    def eye(self, height: float = EYE) -> Floats:
        return self.foot + height * Z

    @cached_property
    def _houses(self) -> list[Mesh]:
        """Whatever has walls around the eye."""
        meshes = [house.mesh for house in self.ship.structures] + [each.part.mesh for each in solids_of(self.ship)]
        return [mesh for mesh in meshes if _encloses(mesh, self.eye())]

    @property
    def is_indoors(self) -> bool:
        return any((cast(mesh, self.eye()[None], Z).distance > 0).any() for mesh in self._houses)

    @cached_property
    def windows(self) -> list[Fitting[Window]]:
        """The wheelhouse's own."""
        house = min(self._houses, key=lambda mesh: mesh.size, default=None)
        reach = np.array([_WHEELHOUSE, _WHEELHOUSE, 0])
        low, high = self.foot - reach, self.eye(2.8) + reach
        if house and house is not self.ship.hull.mesh:
            low[:2], high[:2] = house.bounds[0, :2] - _WALL, house.bounds[1, :2] + _WALL
        return [
            window
            for window in self.ship.fittings(Window)
            if window.linked and ((low < window.linked.mesh.middle) & (window.linked.mesh.middle < high)).all()
        ]

    def outward(self, window: Mesh) -> Floats:
        normal = aperture(window).view.axes[2]
        return normal * np.sign(normal[:2] @ (window.middle - self.foot)[:2])

    def rake(self, window: Mesh) -> Measure:
        return Measure(float(-np.degrees(np.arcsin(self.outward(window)[2]))))

    def _opaque(self, solid: Solid) -> Mesh:
        mesh, panes = solid.part.mesh, [window.part.mesh for window in self.windows]
        remembered = self.ship.hull.remembered
        if isinstance(solid.item, Window):
            return remembered((_frame_of, mesh.fingerprint), partial(_frame_of, mesh))
        is_wall = mesh in self._houses or isinstance(solid.item, Door)
        is_wall |= any(house.mesh in self._houses and solid.part in house.item.parts for house in self.ship.structures)

        def glazed() -> Mesh:
            wall = mesh
            for pane in panes:
                wall = _glazed(wall, pane)
            return wall

        key = _glazed, mesh.fingerprint, *(pane.fingerprint for pane in panes)
        return remembered(key, glazed) if is_wall and not solid.is_cargo else mesh

    @cached_property
    def opaque(self) -> list[tuple[Solid, Mesh]]:
        found = []
        for solid in solids_of(self.ship):
            try:
                found.append((solid, self._opaque(solid)))
            except UnmeasuredError as cause:
                raise MissingError(
                    _("The view cannot be traced through “{label}”, as {cause}.", label=solid.part.label, cause=cause)
                ) from None
        return [(solid, mesh) for solid, mesh in found if len(mesh)]


@dataclass(frozen=True, eq=False)
class Outlook:
    """From one eye, with the ship at one attitude."""

    lookout: Lookout
    water: Water
    with_cargo: bool
    height: float = EYE

    @property
    def eye(self) -> Floats:
        return self.lookout.eye(self.height)

    @cached_property
    def _solids(self) -> list[tuple[Solid, Mesh]]:
        return [(solid, mesh) for solid, mesh in self.lookout.opaque if self.with_cargo or not solid.is_cargo]

    @cached_property
    def _sight(self) -> Sight:
        return Sight(Mesh.joined(mesh for _solid, mesh in self._solids), self.eye, self.water.axes)

    def parts_behind(self, shadows: Shadows) -> list[Part]:
        """Those that cast them."""
        ends = np.cumsum([len(mesh) for _solid, mesh in self._solids])
        return [self._solids[k][0].part for k in listed(np.unique(np.searchsorted(ends, shadows.face, "right")))]

    @cached_property
    def horizon(self) -> Shadows:
        return self._sight.horizon()

    def field(self, half: float) -> float:
        """The degrees of horizon that are free, within `half` to each side of dead ahead."""
        return float(np.diff(self.horizon.gaps(-half, half)).sum())

    @property
    def eye_height(self) -> float:
        """Over the water."""
        return float(self.eye @ self.water.axes[2] - self.water.level)

    @cached_property
    def bow(self) -> Floats:
        """The hull's foremost point, from the eye, in the water's axes."""
        points = (self.lookout.ship.hull.mesh.vertices - self.eye) @ self.water.axes.T
        foremost = points[points[:, 0] > points[:, 0].max() - 1e-3]
        return np.array([points[:, 0].max(), np.clip(0, foremost[:, 1].min(), foremost[:, 1].max()), 0])

    def hidden_water(self, bearings: Floats) -> list[tuple[float, Shadows]]:
        """Along each rising bearing: how far from the eye the last water is hidden, and by what. It may be infinite."""
        shadows = self._sight.uprights(bearings)
        shadows, found = shadows.only(shadows.low < 0), []
        for number in range(len(bearings)):
            own = shadows.only(shadows.plane == number)
            top = min(0.0, own.high.max(initial=-90.0))
            distance = self.eye_height / np.tan(np.radians(-top)) if top < -1e-9 else np.inf
            found.append((float(distance), own.only(own.high > top - 1e-6)))
        return found

    def upward(self) -> tuple[float, float]:
        """The elevation to which the wheelhouse lets him see, and the bearing nearest to dead ahead that has a view."""
        panes = [np.linalg.norm((each.part.mesh.middle - self.eye)[:2]) for each in self.lookout.windows]
        bearings = np.arange(-30.0, 31)
        shadows = self._sight.uprights(bearings, float(max(panes, default=_WHEELHOUSE)) + _OVERHANG)
        for number in np.argsort(np.abs(bearings), kind="stable"):
            gaps = shadows.only(shadows.plane == number).gaps(-45, 90)
            if len(gaps := gaps[gaps[:, 0] < 0]):
                return float(gaps[-1, 1]), float(bearings[number])
        return 0.0, 0.0

    def point(self, bearing: Floats, distance: Floats, drop: float = 0.0) -> Floats:
        """In the ship's axes."""
        turn = np.radians(bearing)
        local = np.broadcast_arrays(distance * np.cos(turn), distance * np.sin(turn), -drop)
        return self.eye + np.stack(local, axis=-1) @ self.water.axes
