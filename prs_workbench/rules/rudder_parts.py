"""Which stock, bearings and other parts belong to which rudder, and what is measured between them."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any, TypeVar

import numpy as np

from ..errors import MissingError
from ..geometry.mesh import Mesh
from ..language import N_, _
from ..ship.declaration import Item
from ..ship.gauges import rods
from ..ship.gauges.measure import Measure, UnmeasuredError
from ..ship.gauges.rudders import Axis, upright_axis
from ..ship.ship import Fitting, Ship, once_per_ship
from ..ship.steering_kinds import Rudder, RudderBearing, RudderStock, Tiller
from .sizes import absent

K = TypeVar("K", bound=Item)


@dataclass(frozen=True, eq=False)
class Steering:
    blade: Fitting[Rudder]

    @property
    def ship(self) -> Ship:
        return self.blade.ship

    def parts(self, kind: type[K]) -> "list[Member[K]]":
        """One that is not drawn stands for the like part of every rudder."""
        return [
            Member(self.ship, each.item, each.linked, self)
            for each in self.ship.fittings(kind)
            if each.linked is None or self.blade.linked is None or _nearest(self.ship, each.linked.mesh) is self
        ]

    def needed(self, kind: type[K]) -> "list[Member[K]]":
        return self.parts(kind) or [Member(self.ship, absent(self.ship, kind).item, None, self)]

    def drawn(self, kind: type[Item]) -> list[Mesh]:
        return [each.linked.mesh for each in self.parts(kind) if each.linked]

    @cached_property
    def axis(self) -> Axis:
        """The stock's; with none drawn, upright at the Vessel's RudderAxis."""
        if stocks := self.drawn(RudderStock):
            rod = rods.rod_of(max(stocks, key=lambda mesh: mesh.size))
            if rod.view.axes[2, 2] < 0.7:
                raise UnmeasuredError(N_("the stock is not upright"))
            return Axis(rod.point_at(0.0), rod.view.axes[2])
        if self.ship.rudder_axis is None or self.blade.linked is None:
            raise MissingError(
                _("Mark the RudderStock, or enter RudderAxis on “{label}”.", label=self.ship.vessel.label)
            )
        return upright_axis(self.ship.rudder_axis, float(self.blade.linked.mesh.middle[1]))

    def level_of(self, mesh: Mesh) -> float:
        """Of its middle, along the axis."""
        levels = self.axis.level_of(mesh.vertices)
        return float(levels.min() + levels.max()) / 2

    @property
    def bearings(self) -> "list[Member[RudderBearing]]":
        """From the bottom up."""
        own = [each for each in self.parts(RudderBearing) if each.item.use != "gland"]
        return sorted(own, key=lambda each: each.linked.mesh.middle[2] if each.linked else np.inf)

    def bearing_level(self, number: int) -> float:
        """0 is the lower bearing, and -1 the upper."""
        drawn = [each.linked.mesh for each in self.bearings if each.linked]
        if len(drawn) < (2 if number else 1):
            raise UnmeasuredError(N_("the rudder's bearings are not drawn"))
        return self.level_of(drawn[number])

    @property
    def blade_top(self) -> float:
        if self.blade.linked is None:
            raise UnmeasuredError(N_("the blade is not drawn"))
        return float(self.axis.level_of(self.blade.linked.mesh.vertices).max())

    @property
    def tiller_level(self) -> float | None:
        return next((self.level_of(mesh) for mesh in self.drawn(Tiller)), None)

    def along(self, low: float, high: float) -> Measure:
        return Measure(abs(high - low), np.array([self.axis.at(low), self.axis.at(high)]))

    def stock_diameter(self, stock: Mesh, low: float, high: float) -> Measure:
        """The least between two levels, as that of a solid bar."""
        return rods.least([ring.solid_diameter for ring in rods.rod_of(stock).rings(low, high)])


@dataclass(frozen=True, eq=False)
class Member(Fitting[K]):
    steering: Steering


@once_per_ship
def steerings(ship: Ship) -> list[Steering]:
    return [Steering(blade) for blade in ship.fittings(Rudder)]


def _nearest(ship: Ship, mesh: Mesh) -> Any:
    def distance(steering: Steering) -> float:
        blade = steering.blade.linked
        return float(np.linalg.norm((blade.mesh.middle - mesh.middle)[:2])) if blade else np.inf

    return min(steerings(ship), key=distance)
