"""Which stock, bearings and other parts belong to which rudder, and what is measured between them."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any, TypeVar

import numpy as np

from prs_workbench.errors import MissingError
from prs_workbench.geometry.mesh import Mesh
from prs_workbench.geometry.repair.union import probes
from prs_workbench.language import N_, _
from prs_workbench.rules.common.sizes import size_of
from prs_workbench.rules.engine.calculation import Calculation
from prs_workbench.rules.engine.targets import stand_in
from prs_workbench.ship.kinds.declaration import Item
from prs_workbench.ship.kinds.lack import Lack
from prs_workbench.ship.kinds.steering import Nozzle, Pintle, Rudder, RudderBearing, RudderStock, RudderStop, Tiller
from prs_workbench.ship.measuring import rods
from prs_workbench.ship.measuring.heels import foot_of, is_at_foot, is_held
from prs_workbench.ship.measuring.measure import Measure, UnmeasuredError
from prs_workbench.ship.measuring.rudders import Arm, Axis, blade_of, is_single_plate, upright_axis
from prs_workbench.ship.reads import traced_property
from prs_workbench.ship.ship import Fitting, Ship, once_per_ship

K = TypeVar("K", bound=Item)
F = TypeVar("F", bound=Fitting[Any])


@dataclass(frozen=True, eq=False)
class Steering:
    """One rudder or one steering nozzle, with the parts that belong to it."""

    blade: Fitting[Any]  # a rudder's blade, or a nozzle

    @property
    def ship(self) -> Ship:
        return self.blade.ship

    def parts(self, kind: type[K]) -> "list[Member[K]]":
        """Its parts of this kind. A part that is not drawn belongs to every rudder."""
        return [
            Member(self.ship, each.item, each.linked, self)
            for each in self.ship.fittings(kind)
            if each.linked is None or self.blade.linked is None or _nearest(self.ship, each.linked.mesh) is self
        ]

    def needed(self, kind: type[K]) -> "list[Member[K]]":
        """Its parts of this kind, or a stand-in where it has none."""
        return self.parts(kind) or [Member(self.ship, stand_in(self.ship, kind).item, None, self)]

    def drawn(self, kind: type[Item]) -> list[Mesh]:
        return [each.linked.mesh for each in self.parts(kind) if each.linked]

    @traced_property
    def axis(self) -> Axis:
        """The axis of the stock. With no stock drawn, it is upright at the Vessel's RudderAxis."""
        if stocks := self.drawn(RudderStock):
            rod = rods.rod_of(max(stocks, key=lambda mesh: mesh.size))
            if rod.view.axes[2, 2] < 0.7:
                raise UnmeasuredError(N_("the stock is not upright"))
            return Axis(rod.point_at(0.0), rod.view.axes[2])
        if self.ship.rudder_axis is None or self.blade.linked is None:
            wording = N_("Mark the RudderStock, or enter {field} on “{label}”.")
            raise MissingError(Lack.entry(self.ship.vessel, "rudder_axis", wording))
        return upright_axis(self.ship.rudder_axis, float(self.blade.linked.mesh.middle[1]))

    @traced_property
    def heel_lack(self) -> Lack | None:
        return _lack_of_heel(self)

    def level_of(self, mesh: Mesh) -> float:
        """The level of a part's middle, along the axis."""
        levels = self.axis.level_of(mesh.vertices)
        return float(levels.min() + levels.max()) / 2

    @property
    def bearings(self) -> "list[Member[RudderBearing]]":
        """The stock's bearings, from the bottom up."""
        own = [each for each in self.parts(RudderBearing) if each.item.use != "gland"]
        return sorted(own, key=lambda each: each.linked.mesh.middle[2] if each.linked else np.inf)

    def _bearing_levels(self, fewest: int) -> list[float]:
        drawn = [each.linked.mesh for each in self.bearings if each.linked]
        if len(drawn) < fewest:
            raise UnmeasuredError(N_("the rudder's bearings are not drawn"))
        return [self.level_of(mesh) for mesh in drawn]

    @property
    def lower_bearing(self) -> float:
        """The level of the lowest bearing that is drawn."""
        return self._bearing_levels(fewest=1)[0]

    @property
    def upper_bearing(self) -> float:
        """The level of the highest bearing, where two or more are drawn."""
        return self._bearing_levels(fewest=2)[-1]

    @property
    def top_bearing(self) -> float:
        """The level of the upper bearing or, if the stock has only one bearing, of that one."""
        return self.upper_bearing if len(self.bearings) > 1 else self.lower_bearing

    def is_upper(self, bearing: "Member[RudderBearing]") -> bool:
        """A bearing that is neither drawn nor set as Upper is taken as the lower bearing, which bears more."""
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
        """The distance between two levels, along the axis."""
        return Measure(abs(high - low), np.array([self.axis.at(low), self.axis.at(high)]))

    def stock_diameter(self, stock: Mesh, low: float, high: float) -> Measure:
        """The least diameter between two levels. A tube counts as the solid bar of the same strength."""
        return rods.least([ring.solid_diameter for ring in rods.rod_of(stock).rings(low, high)])


@dataclass(frozen=True, eq=False)
class Member(Fitting[K]):
    """A part, with the rudder or the nozzle that it belongs to."""

    steering: Steering


Steerings = Callable[[Ship], list[Steering]]


@once_per_ship
def steerings(ship: Ship) -> list[Steering]:
    return [Steering(blade) for kind in (Rudder, Nozzle) for blade in ship.fittings(kind)]


def _nearest(ship: Ship, mesh: Mesh) -> Any:
    def distance(steering: Steering) -> float:
        blade = steering.blade.linked
        return float(np.linalg.norm((blade.mesh.middle - mesh.middle)[:2])) if blade else np.inf

    return min(steerings(ship), key=distance)


def ordinary_rudders(ship: Ship) -> list[Steering]:
    """The spade rudders and the rudders on a heel, for which the books have formulas."""
    return [
        each
        for each in steerings(ship)
        if isinstance(each.blade.item, Rudder) and each.blade.item.mounting != "special"
    ]


def blades_of(chosen: Steerings) -> Callable[[Ship], list[Member[Any]]]:
    return lambda ship: [Member(ship, each.blade.item, each.blade.linked, each) for each in chosen(ship)]


def parts_of(chosen: Steerings, kind: type[K]) -> Callable[[Ship], list[Member[K]]]:
    """The parts of this kind that belong to the chosen rudders or nozzles."""
    return lambda ship: [part for each in chosen(ship) for part in each.parts(kind)]


def needed_parts_of(chosen: Steerings, kind: type[K]) -> Callable[[Ship], list[Member[K]]]:
    """As `parts_of`, with a stand-in for each rudder or nozzle that has no such part."""
    return lambda ship: [part for each in chosen(ship) for part in each.needed(kind)]


def without_stand_ins(targets: Callable[[Ship], list[Member[K]]]) -> Callable[[Ship], list[Member[K]]]:
    return lambda ship: [member for member in targets(ship) if member.item in ship.all(type(member.item))]


def each_in_turn(calc: Calculation, fittings: Sequence[F]) -> F:
    """One of the fittings. The check is run for each of them, and the worst result is reported."""
    return fittings[int(calc.worst_of(**{f"{k}": each.item.label for k, each in enumerate(fittings)}))]


def stock_of(steering: Steering) -> Member[RudderStock]:
    """The largest of the parts that are marked as its stock."""
    return max(steering.needed(RudderStock), key=lambda stock: stock.linked.mesh.size if stock.linked else 0)


def runs_down_the_blade(steering: Steering) -> bool:
    """Whether the stock runs down the blade, and so needs no coupling."""
    stock, blade = stock_of(steering), steering.blade.linked
    if stock.linked and blade and not stock.item.through_blade:
        return bool(stock.linked.mesh.bounds[0, 2] < blade.mesh.middle[2])
    return stock.item.through_blade


def lack_of_pintle(steering: Steering) -> Lack | None:
    """What to correct where pintles are drawn, and none of them is at the blade's foot."""
    blade, drawn = steering.blade.linked, steering.drawn(Pintle)
    if blade is None or not drawn or any(is_at_foot(pintle, blade.mesh, steering.axis) for pintle in drawn):
        return None
    wording = N_("No Pintle is on the axis at the foot of “{label}”: move the pintle there, or correct {field}.")
    return Lack.entry(steering.blade.item, "mounting", wording)


def _lack_of_heel(steering: Steering) -> Lack | None:
    """Why the drawing does not bear out that it stands on a heel. A blade that is not drawn is taken at its word."""
    if steering.blade.linked is None:
        return None
    item, blade, axis = steering.blade.item, steering.blade.linked.mesh, steering.axis
    if item.mounting != "heel" and (lack := lack_of_pintle(steering)):
        return lack
    at_foot = [pintle for pintle in steering.drawn(Pintle) if is_at_foot(pintle, blade, axis)]
    if any(is_held(steering.ship, pintle, blade, axis) for pintle in at_foot or [foot_of(blade, axis)]):
        return None
    wording = N_(
        "Nothing holds the foot of “{label}”: draw its pintle and its heel up to the hull, or correct {field}."
    )
    return Lack.entry(item, "mounting", wording)


def is_spade(steering: Steering, calc: Calculation) -> bool:
    """Whether it hangs on its stock alone. Where that is not known, or no heel holds it, both mountings are judged."""
    item = steering.blade.item
    if item.mounting == "spade":
        return True
    lack = steering.heel_lack if item.mounting or steering.parts(Pintle) else Lack.choice(item, "mounting")
    return lack is not None and calc.suppose(lack, spade=_("a spade rudder"), heel=_("a rudder on a heel")) == "spade"


def _known_construction(blade: Fitting[Rudder]) -> str | None:
    """The blade's Construction as it is entered or else as it is drawn. It is None where neither shows it."""
    if blade.item.construction or blade.linked is None:
        return blade.item.construction
    try:
        return "single plate" if is_single_plate(blade.linked.mesh) else "streamlined"
    except UnmeasuredError:
        return None


def is_plate(steering: Steering, calc: Calculation) -> bool:
    """Whether the blade is a single plate. Where that is not known, both constructions are judged."""
    if construction := _known_construction(steering.blade):
        return construction == "single plate"
    lack = Lack.choice(steering.blade.item, "construction")
    return calc.suppose(lack, plate=_("a single plate"), streamlined=_("a streamlined blade")) == "plate"


def streamlined_rudders(ship: Ship) -> list[Steering]:
    """The streamlined rudders. A blade's Construction must be entered where it is not drawn."""
    return [
        each
        for each in ordinary_rudders(ship)
        if (_known_construction(each.blade) or each.blade.item.entered("construction")) == "streamlined"
    ]


def plate_rudders(ship: Ship) -> list[Steering]:
    """The single-plate rudders, with those whose construction is not known."""
    return [each for each in ordinary_rudders(ship) if _known_construction(each.blade) != "streamlined"]


def blade_area(steering: Steering, calc: Calculation) -> float:
    return size_of(calc, steering.blade, "area", "A", lambda mesh: Measure(blade_of(mesh).outline.area))


def axis_offset(steering: Steering, calc: Calculation, symbol: str) -> float:
    """The distance from the blade's leading edge aft to the axis, in m."""
    return size_of(calc, steering.blade, "axis_offset", symbol, lambda mesh: blade_of(mesh).offset(steering.axis))


def misplaced_axis(steering: Steering) -> Lack:
    """What to correct when more than half of the blade lies ahead of its axis."""
    wording = N_("Most of “{label}” lies ahead of its axis: check the stock, or {field}.")
    return Lack.entry(steering.ship.vessel, "rudder_axis", wording, label=steering.blade.item.label)


def bearing_span(steering: Steering, calc: Calculation, symbol: str) -> float:
    """The distance between the stock's two bearings, in m."""

    def gauge(mesh: Mesh) -> Measure:
        return steering.along(steering.lower_bearing, steering.upper_bearing)

    return size_of(calc, steering.blade, "bearing_span", symbol, gauge)


def tiller_radius(tiller: Member[Tiller], calc: Calculation) -> float:
    return size_of(calc, tiller, "radius", "r1", lambda mesh: Arm(mesh, tiller.steering.axis).radius)


def tiller_rise(tiller: Member[Tiller], calc: Calculation, symbol: str) -> float:
    """The distance from the top bearing to the tiller's hub, in m."""
    steering = tiller.steering
    return size_of(
        calc, tiller, "rise", symbol, lambda mesh: steering.along(steering.top_bearing, steering.level_of(mesh))
    )


def arm_section_radius(stock_diameter: float) -> float:
    """A tiller's arm is judged two stock diameters from the axis. The diameter is in mm, and the radius in m."""
    return stock_diameter / 500


def stop_radius(stop: Member[RudderStop], calc: Calculation) -> float:
    """The distance from the axis to the nearest point of the stop, in m."""
    steering = stop.steering

    def from_axis(mesh: Mesh) -> Measure:
        offsets = steering.axis.offsets(np.vstack([mesh.vertices, probes(mesh)]))
        nearest = offsets[np.argmin(np.linalg.norm(offsets, axis=1))]
        return Measure.between(steering.axis.at(steering.level_of(mesh)) + np.outer((0, 1), nearest))

    return size_of(calc, stop, "radius", "r", from_axis)
