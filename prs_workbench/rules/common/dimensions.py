"""Length, breadth and depth as the load line rules define them, which several books share."""

from dataclasses import dataclass

import numpy as np

from prs_workbench.errors import MissingError
from prs_workbench.geometry.sections import X, Y, section, span
from prs_workbench.language import N_, _
from prs_workbench.rules.engine.calculation import Calculation
from prs_workbench.rules.engine.findings import Step
from prs_workbench.ship.kinds.lack import Lack
from prs_workbench.ship.kinds.steering import RudderStock
from prs_workbench.ship.ship import Ship, once_per_ship

_UPRIGHT = 0.02  # m; an upright stock is as long in plan as it is broad, to within this


@dataclass(frozen=True)
class Dimensions:
    length: float
    greatest_length: float  # what L could be, for as long as the rudder's axis is not known
    breadth: float
    depth: float
    forward_perpendicular: float
    steps: tuple[Step, ...]

    @property
    def midship(self) -> float:
        return self.forward_perpendicular - self.length / 2


def _stem_to_stock(ship: Ship, stem: float) -> float | None:
    """To the entered RudderAxis or else to the aftmost stock, if every stock is drawn and stands upright."""
    if ship.rudder_axis is not None:
        return ship.stem_to_rudder(stem)
    stocks = [stock.linked for stock in ship.fittings(RudderStock)]
    upright = [part.mesh for part in stocks if part and abs(np.subtract(*part.mesh.extents[:2])) < _UPRIGHT]
    return stem - min(float(mesh.middle[0]) for mesh in upright) if stocks and len(upright) == len(stocks) else None


@once_per_ship
def dimensions(ship: Ship) -> Dimensions:
    """The dimensions are worked out once, and keep their steps for the findings that show them."""
    hull, vessel, calc = ship.hull, ship.vessel, Calculation.shared()
    least_depth = calc.given("H_min", _("least depth at the side"), ship.deck_line.lowest - hull.baseline, "m")
    level = calc.step("z", "0.85·H_min", 0.85 * least_depth, "m")
    ends = hull.waterline_ends(hull.baseline + level)
    if ends is None or least_depth <= 0:
        wording = N_("“{label}” has no waterline at 85 % of its least depth: check {field}.")
        raise MissingError(Lack.entry(vessel, "baseline", wording, label=hull.label))
    stern, stem = ends
    waterline = calc.given("L_wl", _("length of the waterline at z"), stem - stern, "m")

    symbol = "L" if vessel.rule_length is None else "L_model"
    distance = _stem_to_stock(ship, stem)
    if distance is None:
        length, greatest = calc.step(symbol, "0.96·L_wl", 0.96 * waterline, "m"), waterline
    else:
        to_stock = calc.given("L_r", _("from the stem to the rudder's axis"), distance, "m")
        length = greatest = calc.step(symbol, "max(0.96·L_wl, L_r)", max(0.96 * waterline, to_stock), "m")
    if vessel.rule_length is not None:
        length = greatest = calc.given("L", _("entered"), vessel.rule_length, "m")

    midship = stem - length / 2
    sides = span(section(hull.mesh, X, midship), Y)
    if sides is None:
        wording = N_("“{label}” has no section amidships: check {field}.")
        raise MissingError(Lack.entry(vessel, "rule_length", wording, label=hull.label))
    breadth = calc.measured("B", _("greatest breadth amidships"), sides[1] - sides[0], vessel.breadth, "m")
    deck = float(ship.deck_line.height(midship))
    depth = calc.measured("H", _("depth at the side amidships"), deck - hull.baseline, vessel.depth, "m")
    return Dimensions(length, greatest, breadth, depth, stem, calc.steps)
