"""Where a rudder's stock is measured, and the formulas that the small sea-going and the inland book both print."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from math import hypot, inf
from typing import Any

from prs_workbench.geometry.mesh import Mesh
from prs_workbench.language import _
from prs_workbench.rules.common.sizes import Gauge, meets, size_of
from prs_workbench.rules.engine.calculation import Calculation
from prs_workbench.rules.engine.findings import Finding
from prs_workbench.ship.kinds.steering import Pintle, RudderStock, Tiller
from prs_workbench.ship.measuring import pins, rods
from prs_workbench.ship.measuring.measure import Measure, UnmeasuredError

from .gears import greatest_of_main_gears
from .rudder_couplings import Coupling, flange_size, require_bolts
from .steering import Member, Steering, each_in_turn, stock_of, tiller_radius, tiller_rise

Stock = Member[RudderStock]
Load = Callable[[Steering, Calculation], float]


class _DrawnStock:
    """The diameters of a stock that is drawn. With no bearing or tiller drawn, all of it over the blade counts."""

    def __init__(self, steering: Steering, mesh: Mesh) -> None:
        self._steering, self._mesh = steering, mesh
        self._blade_top = -inf
        with suppress(UnmeasuredError):
            self._blade_top = steering.blade_top
        self._tiller = inf if steering.tiller_level is None else steering.tiller_level

    def _least(self, low: float, high: float) -> Measure:
        return self._steering.stock_diameter(self._mesh, low, high)

    def _lower_bearing_or(self, level: float) -> float:
        with suppress(UnmeasuredError):
            return self._steering.lower_bearing
        return level

    def over_lower_bearing(self) -> Measure:
        return self._least(self._lower_bearing_or(self._blade_top), self._tiller)

    def under_lower_bearing(self) -> Measure:
        bearing = self._lower_bearing_or(inf)
        return self._least(min(bearing, self._blade_top), bearing)

    def between_bearings(self) -> Measure:
        level = (self._steering.lower_bearing + self._steering.upper_bearing) / 2
        return self._least(level, level)

    def at_top_bearing(self) -> Measure:
        return self._least(self._steering.top_bearing, self._steering.top_bearing)


_MEASURED_AT = {
    "diameter": _DrawnStock.over_lower_bearing,
    "lower_diameter": _DrawnStock.under_lower_bearing,
    "middle_diameter": _DrawnStock.between_bearings,
    "upper_diameter": _DrawnStock.at_top_bearing,
}


def _field_for(stock: Stock, calc: Calculation, field: str) -> str:
    """A stock that is not drawn has its Diameter all along, except where another diameter is entered.

    One that is thicker at its upper bearing may be thicker at its head too.
    """
    item = stock.item
    is_stepped = field == "head_diameter" and (item.upper_diameter or 0) > (item.diameter or inf)
    if stock.linked or is_stepped or field == "diameter" or item.value(field) is not None:
        return field
    if item.diameter:
        calc.note(_("The stock is not drawn, and is taken to have its Diameter here too."))
    return "diameter"


def stock_meets(stock: Stock, calc: Calculation, field: str, required: float, gauge: Gauge | None = None) -> Finding:
    """Judges one of the stock's diameters. With no gauge, it is measured at the place that the field is for."""

    def at_usual_place(mesh: Mesh) -> Measure:
        return _MEASURED_AT[field](_DrawnStock(stock.steering, mesh))

    remedy = _("Fit a stock of {least} or more.")
    return meets(calc, stock, _field_for(stock, calc, field), required, gauge or at_usual_place, remedy=remedy)


def head_diameter(steering: Steering, calc: Calculation) -> float:
    """The stock's diameter at the tiller, in mm. The greatest is taken, as the parts that are sized from it grow."""

    def gauge(mesh: Mesh) -> Measure:
        rod = rods.rod_of(mesh)
        levels = [steering.level_of(tiller) for tiller in steering.drawn(Tiller)] or [rod.ends[1] - 0.05]
        return max(map(rod.girth_at, levels), key=lambda each: each.value)

    stock = stock_of(steering)
    return size_of(calc, stock, _field_for(stock, calc, "head_diameter"), "d", gauge)


def diameter_at_flange(stock: Stock, calc: Calculation) -> float:
    return size_of(calc, stock, _field_for(stock, calc, "lower_diameter"), "d", pins.diameter_at_flange)


def diameter_at_blade(steering: Steering, calc: Calculation) -> float:
    """The diameter of a stock that runs down the blade, in mm. It is taken at the blade's top, where it is greatest."""

    def gauge(mesh: Mesh) -> Measure:
        return rods.rod_of(mesh).girth_at(steering.blade_top - 0.02)

    stock = stock_of(steering)
    return size_of(calc, stock, _field_for(stock, calc, "lower_diameter"), "d", gauge)


def combined_moment(torque: float, bending: float) -> float:
    """√(0.75·torque² + bending²): the bending moment that stresses a bar as much as the two together."""
    return hypot(0.75**0.5 * torque, bending)


def diameter_in_torsion(calc: Calculation, torque: float, proof: float) -> float:
    """The least diameter of the stock over its lower bearing, in mm. The torque is in N·m, and Re in MPa."""
    return calc.step("d0", "40.3·∛(M1/(471 + Re))", 40.3 * (torque / (471 + proof)) ** (1 / 3), "mm")


def diameter_in_bending(calc: Calculation, torque: float, bending: float, proof: float) -> float:
    """The least diameter of the stock at its lower bearing, in mm. The moments are in N·m, and Re in MPa."""
    diameter = 42.4 * (combined_moment(torque, bending) / (471 + proof)) ** (1 / 3)
    return calc.step("d1", "42.4·∛(√(0.75·M1² + M2²)/(471 + Re))", diameter, "mm")


def yield_torque(calc: Calculation, diameter: float, proof: float) -> float:
    """The torque at which the stock yields, in N·m. The diameter is in mm, and Re in MPa."""
    return calc.step("Mskr", "0.1135·Re·(d/10)³", 0.1135 * proof * (diameter / 10) ** 3, "N·m")


@dataclass(frozen=True)
class Scantlings:
    """The sizes that both books work alike, in mm, from one book's own loads and the strength that it lets count."""

    torque: Load  # M1
    stock_moment: Load  # M2
    coupling_moment: Load  # M3
    heel_reaction: Load  # R2
    strength: Callable[[Calculation, Any], float]  # Re of an item

    def torsion_diameter(self, steering: Steering, calc: Calculation) -> float:
        """The least diameter of the stock over its lower bearing."""
        return diameter_in_torsion(calc, self.torque(steering, calc), self.strength(calc, stock_of(steering).item))

    def bending_diameter(self, steering: Steering, calc: Calculation) -> float:
        """The least diameter of the stock at its lower bearing."""
        torque, bending = self.torque(steering, calc), self.stock_moment(steering, calc)
        return diameter_in_bending(calc, torque, bending, self.strength(calc, stock_of(steering).item))

    def upper_bearing_diameter(self, stock: Stock, calc: Calculation) -> float:
        """The least diameter of the stock at its upper bearing, where the gear's pull on the tiller bends it."""
        tiller = each_in_turn(calc, stock.steering.needed(Tiller))
        rated = greatest_of_main_gears(stock.ship, calc, "torque", "M5")
        rise, radius = tiller_rise(tiller, calc, "h1"), tiller_radius(tiller, calc)
        bending = calc.step("M6", "M5·h1/r1", rated * rise / radius, "N·m")
        diameter = 42.4 * (combined_moment(rated, bending) / (471 + self.strength(calc, stock.item))) ** (1 / 3)
        return calc.step("d2", "42.4·∛(√(0.75·M5² + M6²)/(471 + Re))", diameter, "mm")

    def bolt_diameter(self, coupling: Coupling, calc: Calculation) -> float:
        """The least diameter of the bolts of a flange coupling."""
        moment = combined_moment(self.torque(coupling.steering, calc), self.coupling_moment(coupling.steering, calc))
        bolts, radius = flange_size(coupling, calc, "bolts", "Z"), flange_size(coupling, calc, "mean_radius", "ρ")
        require_bolts(coupling, bolts)
        diameter = 55.4 * (moment / (bolts * radius / 10 * (471 + self.strength(calc, coupling.item)))) ** 0.5
        return calc.step("d4", "55.4·√(√(0.75·M1² + M3²)/(Z·ρ/10·(471 + Re)))", diameter, "mm")

    def bolt_radius(self, coupling: Coupling, calc: Calculation) -> float:
        """The least distance from a bolt to the flange's centre."""
        return calc.step("x_min", "0.7·d0", 0.7 * self.torsion_diameter(coupling.steering, calc), "mm")

    def bolt_offset(self, coupling: Coupling, calc: Calculation) -> float:
        """The least distance from a bolt to the blade's middle plane."""
        return calc.step("x_min", "0.6·d1", 0.6 * self.bending_diameter(coupling.steering, calc), "mm")

    def pintle_diameter(self, pintle: Member[Pintle], calc: Calculation) -> float:
        """The least diameter of the pintle, without its sleeve."""
        reaction, proof = self.heel_reaction(pintle.steering, calc), self.strength(calc, pintle.item)
        return calc.step("d3", "10·√(R2/(471 + Re))", 10 * (reaction / (471 + proof)) ** 0.5, "mm")
