"""3.3: the loads on a steering nozzle."""

import numpy as np

from prs_workbench.errors import OutsideError
from prs_workbench.geometry.mesh import Mesh
from prs_workbench.language import N_, _
from prs_workbench.rules.common.equipment.steering import Member, Steering, bearing_span, blades_of, is_spade, steerings
from prs_workbench.rules.common.equipment.stocks import Scantlings
from prs_workbench.rules.common.sizes import size_of
from prs_workbench.rules.engine.calculation import Calculation
from prs_workbench.rules.engine.findings import Finding
from prs_workbench.rules.engine.targets import fittings_of
from prs_workbench.ship.kinds.steering import Nozzle, NozzleFin, RudderCoupling
from prs_workbench.ship.measuring import blades
from prs_workbench.ship.measuring.measure import Measure
from prs_workbench.ship.measuring.rudders import blade_of
from prs_workbench.ship.ship import Ship

from .book import BOOK
from .rudder_loads import yield_strength
from .vessel import speed

Duct = Member[Nozzle]

# Table 3.3.2.1-1: p and q have a row for each ratio λd, and a column for each loading ξ.
_LOADINGS, _RATIOS = (0.5, 1, 2, 3, 4, 5), (0.5, 0.7, 0.9)
_P = ((50, 61, 82, 103, 123, 143), (38, 47, 62, 78, 93, 107), (32, 39, 51, 64, 76, 88))
_Q = ((5.4, 6.3, 8.2, 9.8, 11.5, 13), (4, 4.7, 6.1, 7.3, 8.5, 9.7), (2.7, 3.1, 4, 4.8, 5.6, 6.4))
# Table 3.3.2.1-2: m by the fin's aspect ratio.
_M = {1: 2.1, 2: 3.2, 3: 3.8, 4: 4.2, 5: 4.5}

HEEL = BOOK.reading(
    "3.3.4 pintle",
    N_("With −0.24 in R2, as printed, a nozzle's two reactions do not add up to its load."),
    minus=N_("R2 has −0.24, as printed"),
    plus=N_("R2 has +0.24"),
)


def nozzles(ship: Ship) -> list[Steering]:
    return [each for each in steerings(ship) if isinstance(each.blade.item, Nozzle)]


ducts = blades_of(nozzles)


def duct_bore(steering: Steering, calc: Calculation) -> float:
    return size_of(calc, steering.blade, "bore", "Dd", lambda mesh: blades.duct_of(mesh).bore)


def duct_length(steering: Steering, calc: Calculation) -> float:
    return size_of(calc, steering.blade, "length", "ld", lambda mesh: blades.duct_of(mesh).length)


def _inflow(steering: Steering, calc: Calculation) -> float:
    """Formula 3.3.2.1-4: the speed of the water into the nozzle, in km/h."""
    ship_speed, wake = speed(steering.ship, calc), size_of(calc, steering.blade, "wake", "w")
    return calc.step("vp", "vs·(1 − w)", ship_speed * (1 - wake), "km/h")


def _thrust_loading(steering: Steering, calc: Calculation) -> float:
    """Formula 3.3.2.1-5: how heavily the propeller is loaded."""
    nozzle = steering.blade
    thrust, diameter = size_of(calc, nozzle, "thrust", "Ts"), size_of(calc, nozzle, "propeller_diameter", "D")
    calc.note(_("ξ is worked with 0.0322: the printed 0.00274 is the constant for knots, turned the wrong way."))
    return calc.step("ξ", "0.0322·1000·Ts/(D²·vs²)", 32.2 * thrust / (diameter * speed(steering.ship, calc)) ** 2)


def _force_factor(steering: Steering, calc: Calculation, symbol: str, table: tuple[tuple[float, ...], ...]) -> float:
    """Interpolates p or q in table 3.3.2.1-1."""
    loading = _thrust_loading(steering, calc)
    ratio = calc.step("λd", "ld/Dd", round(duct_length(steering, calc) / duct_bore(steering, calc), 4))
    if not _LOADINGS[0] <= loading <= _LOADINGS[-1]:
        raise OutsideError(_("{value:.4g} lies outside table {table}: ask PRS.", value=loading, table="3.3.2.1-1"))
    by_ratio = {each: float(np.interp(loading, _LOADINGS, row)) for each, row in zip(_RATIOS, table, strict=True)}
    return calc.lookup(symbol, "3.3.2.1-1", by_ratio, ratio, open_ends="")


def duct_force(steering: Steering, calc: Calculation) -> float:
    """Formula 3.3.2.1-2: the force on the nozzle without its fin, in N."""
    factor = _force_factor(steering, calc, "p", _P)
    bore, length, inflow = duct_bore(steering, calc), duct_length(steering, calc), _inflow(steering, calc)
    return calc.step("Fd", "2.86·p·Dd·ld·vp²", 2.86 * factor * bore * length * inflow**2, "N")


def _fin_of(steering: Steering) -> Member[NozzleFin]:
    return steering.needed(NozzleFin)[0]


def fin_height(steering: Steering, calc: Calculation) -> float:
    return size_of(calc, _fin_of(steering), "height", "hst", lambda mesh: blade_of(mesh).height)


def _fin_chord(steering: Steering, calc: Calculation) -> float:
    return size_of(calc, _fin_of(steering), "chord", "lst", lambda mesh: blade_of(mesh).chord)


def fin_area(steering: Steering, calc: Calculation) -> float:
    return size_of(calc, _fin_of(steering), "area", "Ast", lambda mesh: Measure(blade_of(mesh).outline.area))


def _fin_distance(steering: Steering, calc: Calculation) -> float:
    """The distance from the stock's axis aft to the fin's leading edge, in m."""

    def gauge(mesh: Mesh) -> Measure:
        offset = blade_of(mesh).offset(steering.axis)
        return offset._replace(value=-offset.value)

    return size_of(calc, _fin_of(steering), "distance", "a", gauge)


def fin_force(steering: Steering, calc: Calculation) -> float:
    """Formula 3.3.2.1-3: the force on the fin, in N."""
    aspect = calc.step("λst", "hst/lst", round(fin_height(steering, calc) / _fin_chord(steering, calc), 4))
    factors = _force_factor(steering, calc, "q", _Q) * calc.lookup("m", "3.3.2.1-2", _M, aspect, open_ends="")
    area, inflow = fin_area(steering, calc), _inflow(steering, calc)
    return calc.step("Fst", "2.86·q·m·Ast·vp²", 2.86 * factors * area * inflow**2, "N")


def nozzle_force(steering: Steering, calc: Calculation) -> float:
    """Formula 3.3.2.1-1: the force on the nozzle and its fin together, in N."""
    return calc.step("Fl", "Fd + Fst", duct_force(steering, calc) + fin_force(steering, calc), "N")


def nozzle_torque(steering: Steering, calc: Calculation) -> float:
    """Formulas 3.3.3-1 to 3.3.3-3: the torque on the stock, in N·m."""
    nozzle, on_duct, on_fin = steering.blade, duct_force(steering, calc), fin_force(steering, calc)
    lever = size_of(calc, nozzle, "axis_distance", "ltd") - size_of(calc, nozzle, "force_distance", "rd")
    of_duct = calc.step("Md", "Fd·(ltd − rd)", on_duct * lever, "N·m")
    distance = _fin_distance(steering, calc)
    centre = calc.step("rst", "0.25·lst", 0.25 * _fin_chord(steering, calc), "m")
    of_fin = calc.step("Mst", "Fst·(a + rst)", on_fin * (distance + centre), "N·m")
    return calc.step("M1", "|Md − Mst|", abs(of_duct - of_fin), "N·m")


def _over_duct_axis(steering: Steering, mesh: Mesh, level: float) -> Measure:
    return steering.along(float(steering.axis.level_of(blades.duct_of(mesh).centre)), level)


def _first_height(steering: Steering, calc: Calculation) -> float:
    """h1 of table 3.3.4, in m. On a heel it must be entered, as the figure that defines it is lost."""

    def to_coupling(mesh: Mesh) -> Measure:
        couplings = steering.drawn(RudderCoupling)
        return _over_duct_axis(steering, mesh, steering.level_of(couplings[0]) if couplings else steering.blade_top)

    return size_of(calc, steering.blade, "first_height", "h1", to_coupling if is_spade(steering, calc) else None)


def _second_height(steering: Steering, calc: Calculation) -> float:
    """h2 of table 3.3.4, in m. On a heel it must be entered, as the figure that defines it is lost."""

    def to_bearing(mesh: Mesh) -> Measure:
        return _over_duct_axis(steering, mesh, steering.lower_bearing)

    return size_of(calc, steering.blade, "second_height", "h2", to_bearing if is_spade(steering, calc) else None)


def _stock_moment(steering: Steering, calc: Calculation) -> float:
    """Table 3.3.4: the bending moment in the stock at its lower bearing, in N·m."""
    load = nozzle_force(steering, calc)
    if is_spade(steering, calc):
        return calc.step("M2", "1.1·Fl·h2", 1.1 * load * _second_height(steering, calc), "N·m")
    first, second = _first_height(steering, calc), _second_height(steering, calc)
    return calc.step("M2", "0.13·Fl·h1·|1.17·h2/h1 − 1|", 0.13 * load * abs(1.17 * second - first), "N·m")


def _coupling_moment(steering: Steering, calc: Calculation) -> float:
    """Table 3.3.4: the bending moment in the coupling, in N·m."""
    load = nozzle_force(steering, calc)
    if is_spade(steering, calc):
        return calc.step("M3", "1.1·Fl·h1", 1.1 * load * _first_height(steering, calc), "N·m")
    first, second = _first_height(steering, calc), _second_height(steering, calc)
    return calc.step("M3", "0.21·Fl·h1·|1.05·h2/h1 − 1|", 0.21 * load * abs(1.05 * second - first), "N·m")


def nozzle_lower_reaction(steering: Steering, calc: Calculation) -> float:
    """Table 3.3.4: the reaction in the lower bearing, in N."""
    load = nozzle_force(steering, calc)
    if is_spade(steering, calc):
        ratio = _second_height(steering, calc) / bearing_span(steering, calc, "h3")
        return calc.step("R1", "1.1·Fl·(1 + h2/h3)", 1.1 * load * (1 + ratio), "N")
    ratio = _second_height(steering, calc) / _first_height(steering, calc)
    return calc.step("R1", "Fl·|0.53 − 0.24·(h2/h1 − 1.1)|", load * abs(0.53 - 0.24 * (ratio - 1.1)), "N")


def nozzle_upper_reaction(steering: Steering, calc: Calculation) -> float:
    """Table 3.3.4: the reaction in the upper bearing, in N. The table has none on a heel, so that is by statics."""
    load = nozzle_force(steering, calc)
    if is_spade(steering, calc):
        ratio = _second_height(steering, calc) / bearing_span(steering, calc, "h3")
        return calc.step("R3", "1.1·Fl·h2/h3", 1.1 * load * ratio, "N")
    return calc.step("R3", "M2/h3", _stock_moment(steering, calc) / bearing_span(steering, calc, "h3"), "N")


def nozzle_heel_reaction(steering: Steering, calc: Calculation) -> float:
    """Table 3.3.4: the reaction on the pintle, in N."""
    load, reading = nozzle_force(steering, calc), calc.reading(HEEL)
    ratio = _second_height(steering, calc) / _first_height(steering, calc)
    if reading == "plus":
        return calc.step("R2", "Fl·|0.57 + 0.24·(h2/h1 − 1.1)|", load * abs(0.57 + 0.24 * (ratio - 1.1)), "N")
    return calc.step("R2", "Fl·|0.57 − 0.24·(h2/h1 − 1.1)|", load * abs(0.57 - 0.24 * (ratio - 1.1)), "N")


SCANTLINGS = Scantlings(nozzle_torque, _stock_moment, _coupling_moment, nozzle_heel_reaction, yield_strength)


@BOOK.clause("3.3.2.1", N_("Force on the nozzle and its fin"), ducts)
def stated_force(duct: Duct, calc: Calculation) -> Finding:
    return calc.state("Fl", nozzle_force(duct.steering, calc), "N")


@BOOK.clause("3.3.3", N_("Torque on the stock"), ducts)
def stated_torque(duct: Duct, calc: Calculation) -> Finding:
    return calc.state("M1", nozzle_torque(duct.steering, calc), "N·m")


@BOOK.clause("3.3.4", N_("Bending moment in the stock"), ducts)
def stated_stock_moment(duct: Duct, calc: Calculation) -> Finding:
    return calc.state("M2", _stock_moment(duct.steering, calc), "N·m")


BOOK.applied("3.3.2.2", N_("Centre of the force on the fin"), "3.3.3")
BOOK.applied("3.3.1.3", N_("Pressure in bearings"), "3.13.1")
BOOK.refer("3.3.2.1", N_("The wake fraction is accepted by PRS"), fittings_of(Nozzle, lambda nozzle: nozzle.wake))
