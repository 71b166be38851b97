"""3.3: the loads on a steering nozzle."""

from functools import partial

import numpy as np

from prs_workbench.errors import OutsideError
from prs_workbench.geometry.mesh import Mesh
from prs_workbench.language import N_, _
from prs_workbench.rules.common.equipment.steering import Member, Steering, blades_of, is_spade, steerings
from prs_workbench.rules.common.equipment.stocks import Loads
from prs_workbench.rules.common.sizes import size_of
from prs_workbench.rules.engine.calculation import Calculation
from prs_workbench.rules.engine.targets import fittings_of
from prs_workbench.ship.kinds.steering import Nozzle, NozzleFin, RudderCoupling
from prs_workbench.ship.measuring import blades
from prs_workbench.ship.measuring.measure import Measure
from prs_workbench.ship.measuring.rudders import blade_of
from prs_workbench.ship.ship import Ship

from .book import BOOK
from .rudder_loads import add_figure, bearing_span, yield_strength
from .vessel import speed

Duct = Member[Nozzle]

_LOADINGS, _LENGTHS = (0.5, 1, 2, 3, 4, 5), (0.5, 0.7, 0.9)
_P = ((50, 61, 82, 103, 123, 143), (38, 47, 62, 78, 93, 107), (32, 39, 51, 64, 76, 88))
_Q = ((5.4, 6.3, 8.2, 9.8, 11.5, 13), (4, 4.7, 6.1, 7.3, 8.5, 9.7), (2.7, 3.1, 4, 4.8, 5.6, 6.4))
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


def bore(steering: Steering, calc: Calculation) -> float:
    return size_of(calc, steering.blade, "bore", "Dd", lambda mesh: blades.duct_of(mesh).bore)


def length(steering: Steering, calc: Calculation) -> float:
    return size_of(calc, steering.blade, "length", "ld", lambda mesh: blades.duct_of(mesh).length)


def _inflow(steering: Steering, calc: Calculation) -> float:
    return calc.step(
        "vp", "vs·(1 − w)", speed(steering.ship, calc) * (1 - size_of(calc, steering.blade, "wake", "w")), "km/h"
    )


def _factor(steering: Steering, calc: Calculation, symbol: str, table: tuple[tuple[float, ...], ...]) -> float:
    nozzle = steering.blade
    thrust, diameter = size_of(calc, nozzle, "thrust", "Ts"), size_of(calc, nozzle, "propeller_diameter", "D")
    calc.note(_("ξ is worked with 0.0322: the printed 0.00274 is the constant for knots, turned the wrong way."))
    loading = calc.step("ξ", "0.0322·1000·Ts/(D²·vs²)", 32.2 * thrust / (diameter * speed(steering.ship, calc)) ** 2)
    ratio = calc.step("λd", "ld/Dd", round(length(steering, calc) / bore(steering, calc), 4))
    if not _LOADINGS[0] <= loading <= _LOADINGS[-1]:
        raise OutsideError(_("{value:.4g} lies outside table {table}: ask PRS.", value=loading, table="3.3.2.1-1"))
    row = {each: float(np.interp(loading, _LOADINGS, column)) for each, column in zip(_LENGTHS, table, strict=True)}
    return calc.lookup(symbol, "3.3.2.1-1", row, ratio, open_ends="")


def duct_force(steering: Steering, calc: Calculation) -> float:
    load = (
        _factor(steering, calc, "p", _P) * bore(steering, calc) * length(steering, calc) * _inflow(steering, calc) ** 2
    )
    return calc.step("Fd", "2.86·p·Dd·ld·vp²", 2.86 * load, "N")


def fin_of(steering: Steering) -> Member[NozzleFin]:
    return steering.needed(NozzleFin)[0]


def fin_height(steering: Steering, calc: Calculation) -> float:
    return size_of(calc, fin_of(steering), "height", "hst", lambda mesh: blade_of(mesh).height)


def _fin_chord(steering: Steering, calc: Calculation) -> float:
    return size_of(calc, fin_of(steering), "chord", "lst", lambda mesh: blade_of(mesh).chord)


def fin_area(steering: Steering, calc: Calculation) -> float:
    return size_of(calc, fin_of(steering), "area", "Ast", lambda mesh: Measure(blade_of(mesh).outline.area))


def fin_force(steering: Steering, calc: Calculation) -> float:
    aspect = calc.step("λst", "hst/lst", round(fin_height(steering, calc) / _fin_chord(steering, calc), 4))
    factor = _factor(steering, calc, "q", _Q) * calc.lookup("m", "3.3.2.1-2", _M, aspect, open_ends="")
    return calc.step(
        "Fst", "2.86·q·m·Ast·vp²", 2.86 * factor * fin_area(steering, calc) * _inflow(steering, calc) ** 2, "N"
    )


def nozzle_force(steering: Steering, calc: Calculation) -> float:
    return calc.step("Fl", "Fd + Fst", duct_force(steering, calc) + fin_force(steering, calc), "N")


def nozzle_torque(steering: Steering, calc: Calculation) -> float:
    def distance(mesh: Mesh) -> Measure:
        offset = blade_of(mesh).offset(steering.axis)
        return offset._replace(value=-offset.value)

    nozzle, on_duct, on_fin = steering.blade, duct_force(steering, calc), fin_force(steering, calc)
    lever = size_of(calc, nozzle, "axis_distance", "ltd") - size_of(calc, nozzle, "force_distance", "rd")
    opening = calc.step("Md", "Fd·(ltd − rd)", on_duct * lever, "N·m")
    reach = size_of(calc, fin_of(steering), "distance", "a", distance) + calc.step(
        "rst", "0.25·lst", _fin_chord(steering, calc) / 4, "m"
    )
    return calc.step("M1", "|Md − Mst|", abs(opening - calc.step("Mst", "Fst·(a + rst)", on_fin * reach, "N·m")), "N·m")


def _heights(steering: Steering, calc: Calculation, field: str) -> float:
    """Those of a nozzle on a heel are in the lost figure, and so are entered."""

    def measure(mesh: Mesh) -> Measure:
        joints = [steering.level_of(joint) for joint in steering.drawn(RudderCoupling)] or [steering.blade_top]
        top = joints[0] if field == "first_height" else steering.bearing_level(0)
        return steering.along(float(steering.axis.level_of(blades.duct_of(mesh).centre)), top)

    return size_of(
        calc,
        steering.blade,
        field,
        "h1" if field == "first_height" else "h2",
        measure if is_spade(steering, calc) else None,
    )


def nozzle_bending(steering: Steering, calc: Calculation, wanted: str) -> float:
    load = nozzle_force(steering, calc)
    if is_spade(steering, calc):
        field, symbol = ("second_height", "h2") if wanted == "M2" else ("first_height", "h1")
        return calc.step(wanted, f"1.1·Fl·{symbol}", 1.1 * load * _heights(steering, calc, field), "N·m")
    first, second = _heights(steering, calc, "first_height"), _heights(steering, calc, "second_height")
    share, factor = (0.13, 1.17) if wanted == "M2" else (0.21, 1.05)
    return calc.step(wanted, f"{share}·Fl·h1·|{factor}·h2/h1 − 1|", share * load * abs(factor * second - first), "N·m")


def _past_the_usual(steering: Steering, calc: Calculation) -> float:
    return _heights(steering, calc, "second_height") / _heights(steering, calc, "first_height") - 1.1


def nozzle_reaction(steering: Steering, calc: Calculation, is_upper: bool) -> float:
    load = nozzle_force(steering, calc)
    if not is_upper and not is_spade(steering, calc):
        return calc.step(
            "R1", "Fl·|0.53 − 0.24·(h2/h1 − 1.1)|", load * abs(0.53 - 0.24 * _past_the_usual(steering, calc)), "N"
        )
    if not is_spade(steering, calc):  # The table has none, so it is by statics.
        moment = nozzle_bending(steering, calc, "M2")
        return calc.step("R3", "M2/h3", moment / bearing_span(steering, calc, "h3"), "N")
    ratio = _heights(steering, calc, "second_height") / bearing_span(steering, calc, "h3")
    if is_upper:
        return calc.step("R3", "1.1·Fl·h2/h3", 1.1 * load * ratio, "N")
    return calc.step("R1", "1.1·Fl·(1 + h2/h3)", 1.1 * load * (1 + ratio), "N")


def _heel_reaction(steering: Steering, calc: Calculation) -> float:
    load, sign = nozzle_force(steering, calc), "+" if calc.reading(HEEL) == "plus" else "−"
    share = 0.57 + (0.24 if sign == "+" else -0.24) * _past_the_usual(steering, calc)
    return calc.step("R2", f"Fl·|0.57 {sign} 0.24·(h2/h1 − 1.1)|", load * abs(share), "N")


LOADS = Loads(nozzle_torque, nozzle_bending, _heel_reaction, yield_strength)

add_figure("3.3.2.1", N_("Force on the nozzle and its fin"), ducts, nozzle_force)
add_figure("3.3.3", N_("Torque on the stock"), ducts, nozzle_torque)
add_figure("3.3.4", N_("Bending moment in the stock"), ducts, partial(nozzle_bending, wanted="M2"))
BOOK.applied("3.3.2.2", N_("Centre of the force on the fin"), "3.3.3")
BOOK.applied("3.3.1.3", N_("Pressure in bearings"), "3.13.1")
BOOK.refer("3.3.2.1", N_("The wake fraction is accepted by PRS"), fittings_of(Nozzle, lambda nozzle: nozzle.wake))
