"""Which stock, bearings and other parts belong to which rudder, and what is measured between them."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import Any, TypeVar

import numpy as np

from prs_workbench.errors import MissingError
from prs_workbench.geometry.arrays import as_point
from prs_workbench.geometry.mesh import Mesh
from prs_workbench.geometry.repair.union import probes
from prs_workbench.geometry.sections import Y
from prs_workbench.language import N_, _
from prs_workbench.rules.common.sizes import Gauge, meets, size_of
from prs_workbench.rules.engine.calculation import Calculation
from prs_workbench.rules.engine.findings import Finding
from prs_workbench.rules.engine.targets import stand_in
from prs_workbench.ship.kinds.declaration import Item
from prs_workbench.ship.kinds.lack import Lack
from prs_workbench.ship.kinds.steering import (
    Nozzle,
    Pintle,
    Rudder,
    RudderBearing,
    RudderCoupling,
    RudderStock,
    RudderStop,
    Tiller,
)
from prs_workbench.ship.measuring import rods
from prs_workbench.ship.measuring.measure import Measure, UnmeasuredError
from prs_workbench.ship.measuring.rudders import Arm, Axis, blade_of, flange_of, is_single_plate, upright_axis
from prs_workbench.ship.reads import traced_property
from prs_workbench.ship.ship import Fitting, Ship, once_per_ship, require_sound

K = TypeVar("K", bound=Item)
F = TypeVar("F", bound=Fitting[Any])


@dataclass(frozen=True, eq=False)
class Steering:
    blade: Fitting[Any]  # a rudder's, or a nozzle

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
        return self.parts(kind) or [Member(self.ship, stand_in(self.ship, kind).item, None, self)]

    def drawn(self, kind: type[Item]) -> list[Mesh]:
        return [each.linked.mesh for each in self.parts(kind) if each.linked]

    @traced_property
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
    def top_bearing(self) -> float:
        return self.bearing_level(-1 if len(self.bearings) > 1 else 0)

    def is_upper(self, bearing: "Member[RudderBearing]") -> bool:
        """One that is not drawn, and does not say, is taken as the lower, which bears more."""
        return bearing.linked is not self.bearings[0].linked if bearing.linked else bearing.item.upper

    @property
    def blade_top(self) -> float:
        if self.blade.linked is None:
            raise UnmeasuredError(N_("the blade is not drawn"))
        return float(self.axis.level_of(self.blade.linked.mesh.vertices).max())

    @property
    def tiller_level(self) -> float | None:
        return max((self.level_of(mesh) for mesh in self.drawn(Tiller)), default=None)

    def along(self, low: float, high: float) -> Measure:
        return Measure(abs(high - low), np.array([self.axis.at(low), self.axis.at(high)]))

    def stock_diameter(self, stock: Mesh, low: float, high: float) -> Measure:
        """The least between two levels, as that of a solid bar."""
        return rods.least([ring.solid_diameter for ring in rods.rod_of(stock).rings(low, high)])


@dataclass(frozen=True, eq=False)
class Member(Fitting[K]):
    steering: Steering

    def own_or_least(self, field: str) -> str:
        """A stock that is not drawn is taken as plain, unless it says otherwise."""
        return field if self.linked or getattr(self.item, field) is not None else "diameter"


Steerings = Callable[[Ship], list[Steering]]


@once_per_ship
def steerings(ship: Ship) -> list[Steering]:
    return [Steering(blade) for kind in (Rudder, Nozzle) for blade in ship.fittings(kind)]


def _nearest(ship: Ship, mesh: Mesh) -> Any:
    def distance(steering: Steering) -> float:
        blade = steering.blade.linked
        return float(np.linalg.norm((blade.mesh.middle - mesh.middle)[:2])) if blade else np.inf

    return min(steerings(ship), key=distance)


def ordinary(ship: Ship) -> list[Steering]:
    return [
        each
        for each in steerings(ship)
        if isinstance(each.blade.item, Rudder) and each.blade.item.mounting != "special"
    ]


def blades_of(chosen: Steerings) -> Callable[[Ship], list[Member[Any]]]:
    return lambda ship: [Member(ship, each.blade.item, each.blade.linked, each) for each in chosen(ship)]


def members(kind: type[K], needed: bool = False, of: Steerings = ordinary) -> Callable[[Ship], list[Member[K]]]:
    return lambda ship: [part for each in of(ship) for part in (each.needed if needed else each.parts)(kind)]


def each_in_turn(calc: Calculation, fittings: Sequence[F]) -> F:
    return fittings[int(calc.worst_of(**{f"{k}": each.item.label for k, each in enumerate(fittings)}))]


def stock_of(steering: Steering) -> Member[RudderStock]:
    return max(steering.needed(RudderStock), key=lambda stock: stock.linked.mesh.size if stock.linked else 0)


def runs_down_the_blade(steering: Steering) -> bool:
    stock, blade = stock_of(steering), steering.blade.linked
    if stock.linked and blade and not stock.item.through_blade:
        return bool(stock.linked.mesh.bounds[0, 2] < blade.mesh.middle[2])
    return stock.item.through_blade


def couplings(of: Steerings, types: tuple[str, ...] = ("flange",)) -> Callable[[Ship], list[Member[RudderCoupling]]]:
    return lambda ship: [each for each in members(RudderCoupling, of=of)(ship) if each.item.type in types]


def unjoined(of: Steerings) -> Callable[[Ship], list[Member[RudderStock]]]:
    """The stocks that neither have a coupling nor run down their blade."""
    stocks = members(RudderStock, of=of)
    return lambda ship: [
        each for each in stocks(ship) if not (each.steering.parts(RudderCoupling) or runs_down_the_blade(each.steering))
    ]


def ask_for_coupling(stock: Member[RudderStock], calc: Calculation) -> Finding:
    raise MissingError(_("Add the RudderCoupling of “{label}”, or set its ThroughBlade.", label=stock.item.label))


def pintles(of: Steerings) -> Callable[[Ship], list[Member[Pintle]]]:
    return lambda ship: [
        pintle
        for each in of(ship)
        for pintle in (each.needed if each.blade.item.mounting == "heel" else each.parts)(Pintle)
        if each.blade.item.mounting != "spade"
    ]


def _or_absent(found: list[Member[RudderBearing]], steering: Steering, use: str) -> list[Member[RudderBearing]]:
    return found or [Member(steering.ship, stand_in(steering.ship, RudderBearing, use=use).item, None, steering)]


def bearings(of: Steerings) -> Callable[[Ship], list[Member[RudderBearing]]]:
    return lambda ship: [each for steering in of(ship) for each in _or_absent(steering.bearings, steering, "bearing")]


def glands(of: Steerings) -> Callable[[Ship], list[Member[RudderBearing]]]:
    return lambda ship: [
        gland
        for each in of(ship)
        for gland in _or_absent(
            [part for part in each.parts(RudderBearing) if part.item.use != "bearing"], each, "gland"
        )
    ]


def gland_height(gland: Member[RudderBearing], calc: Calculation) -> Finding:
    calc.needs(_("gland over the water"), 0, "mm", ">")
    require_sound(gland.item)
    if gland.linked is None:
        raise MissingError(Lack.part(gland.item))
    # A bush that is also the gland has it at its upper end.
    mesh, frame, water = gland.linked.mesh, gland.ship.hull.frame, gland.ship.design_waterline
    level = mesh.bounds[0 if gland.item.use == "gland" else 1, 2]
    height = calc.given("h", _("over the design waterline"), round(1000 * (level - water), 2), "mm")
    low, high = (as_point(frame.to_model([*mesh.middle[:2], z])) for z in (water, level))
    return replace(calc.judge(height, _("Raise it more than {shortfall}.")), dimension=(low, high))


def _level(find: Callable[[], float], otherwise: float) -> float:
    with suppress(UnmeasuredError):
        return find()
    return otherwise


def stock_gauge(steering: Steering, field: str) -> Gauge:
    """With no bearing or tiller drawn, all of the stock over the blade counts."""

    def measure(mesh: Mesh) -> Measure:
        blade, tiller = _level(lambda: steering.blade_top, -np.inf), steering.tiller_level
        if field == "diameter":
            return steering.stock_diameter(
                mesh, _level(lambda: steering.bearing_level(0), blade), np.inf if tiller is None else tiller
            )
        if field == "lower_diameter":
            high = _level(lambda: steering.bearing_level(0), np.inf)
            return steering.stock_diameter(mesh, min(high, blade), high)
        level = steering.top_bearing
        if field == "middle_diameter":
            level = (steering.bearing_level(0) + steering.bearing_level(-1)) / 2
        return steering.stock_diameter(mesh, level, level)

    return measure


def stock_meets(
    stock: Member[RudderStock], calc: Calculation, field: str, required: float, gauge: Gauge | None = None
) -> Finding:
    gauge = gauge or stock_gauge(stock.steering, field)
    return meets(calc, stock, stock.own_or_least(field), required, gauge, remedy=_("Fit a stock of {least} or more."))


def head_diameter(steering: Steering, calc: Calculation) -> float:
    """The greatest that it can be, as what is sized from it grows with it."""

    def measure(mesh: Mesh) -> Measure:
        rod = rods.rod_of(mesh)
        levels = [steering.level_of(tiller) for tiller in steering.drawn(Tiller)] or [rod.ends[1] - 0.05]
        return max(map(rod.girth_at, levels), key=lambda each: each.value)

    stock = stock_of(steering)
    return size_of(calc, stock, stock.own_or_least("head_diameter"), "d", measure)


def flange(coupling: Member[RudderCoupling], field: str) -> Gauge:
    steering, blade = coupling.steering, coupling.steering.blade

    def measure(mesh: Mesh) -> Measure:
        across = blade_of(blade.linked.mesh).view.axes[2] if blade.linked and isinstance(blade.item, Rudder) else Y
        found = getattr(
            coupling.ship.remembered((flange_of, mesh), lambda: flange_of(mesh, steering.axis, across)), field
        )
        # Bolts that are not fitted are thinner than their holes.
        return found._replace(slack=0.002) if field == "bolt_diameter" and coupling.item.keyed else found

    return measure


def flange_size(coupling: Member[RudderCoupling], calc: Calculation, field: str, symbol: str) -> float:
    return size_of(calc, coupling, field, symbol, flange(coupling, field))


def stop_radius(stop: Member[RudderStop], calc: Calculation) -> float:
    steering = stop.steering

    def from_axis(mesh: Mesh) -> Measure:
        offsets = steering.axis.offsets(np.vstack([mesh.vertices, probes(mesh)]))
        nearest = offsets[np.argmin(np.linalg.norm(offsets, axis=1))]
        return Measure.between(steering.axis.at(steering.level_of(mesh)) + np.outer((0, 1), nearest))

    return size_of(calc, stop, "radius", "r", from_axis)


def is_spade(steering: Steering, calc: Calculation) -> bool:
    item = steering.blade.item
    if item.mounting or steering.parts(Pintle):
        return item.mounting == "spade"
    advice = Lack.choice(item, "mounting")
    return calc.suppose(advice, spade=_("a spade rudder"), heel=_("a rudder on a heel")) == "spade"


def is_plate(steering: Steering, calc: Calculation) -> bool:
    blade = steering.blade
    if blade.item.construction:
        return blade.item.construction == "single plate"
    try:
        if blade.linked:
            return is_single_plate(blade.linked.mesh)
    except UnmeasuredError:
        pass
    advice = Lack.choice(blade.item, "construction")
    return calc.suppose(advice, plate=_("a single plate"), streamlined=_("a streamlined blade")) == "plate"


def area(steering: Steering, calc: Calculation) -> float:
    return size_of(calc, steering.blade, "area", "A", lambda mesh: Measure(blade_of(mesh).outline.area))


def tiller_radius(tiller: Member[Tiller], calc: Calculation) -> float:
    return size_of(calc, tiller, "radius", "r1", lambda mesh: Arm(mesh, tiller.steering.axis).radius)
