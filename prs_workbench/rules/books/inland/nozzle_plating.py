"""3.10: the plating of a steering nozzle and of its fin."""

from prs_workbench.language import N_, _
from prs_workbench.rules.common.equipment.steering import Member, parts_of
from prs_workbench.rules.common.sizes import compare, meets, size_of
from prs_workbench.rules.engine.calculation import Calculation
from prs_workbench.rules.engine.findings import Finding
from prs_workbench.ship.kinds.materials import STEELS, Made
from prs_workbench.ship.kinds.steering import Nozzle, NozzleFin
from prs_workbench.ship.ship import Ship

from .book import BOOK
from .nozzle_loads import Duct, duct_bore, duct_force, duct_length, ducts, fin_area, fin_force, fin_height, nozzles
from .rudder_loads import yield_strength
from .vessel import dimension

Fin = Member[NozzleFin]

# Table 3.10.1: K1 by the ratio of a panel's sides.
_K1 = {1.0: 5.7, 1.1: 6.0, 1.2: 6.3, 1.3: 6.6, 1.4: 6.8, 1.6: 7.0, 1.8: 7.2}

_fins = parts_of(nozzles, NozzleFin)


def _panel_thickness(part: Duct | Fin, calc: Calculation, width: float, pressure: float) -> float:
    """The thickness that formulas 3.10.1 and 3.10.8 both give, in mm. The width is in mm, and the pressure in N/m²."""
    factor = calc.lookup("K1", "3.10.1", _K1, size_of(calc, part, "rib_spacing", "u1") / width)
    draught, proof = dimension(part.ship, calc, "T"), yield_strength(calc, part.item)
    return factor * width / 1000 * ((98.1 * draught + 0.02 * pressure) / proof) ** 0.5 + 2


def _required_outer_plating(duct: Duct, calc: Calculation) -> float:
    """Formula 3.10.1, in mm."""
    steering = duct.steering
    pressure = duct_force(steering, calc) / (duct_bore(steering, calc) * duct_length(steering, calc))
    thickness = _panel_thickness(duct, calc, size_of(calc, duct, "ring_spacing", "l1"), pressure)
    return calc.step("s", "K1·l1/1000·√((98.1·T + 0.02·Fd/(Dd·ld))/Re) + 2", thickness, "mm")


def _required_inner_plating(duct: Duct, calc: Calculation) -> float:
    """Formula 3.10.2-1, in mm."""
    spacing, bore = size_of(calc, duct, "ring_spacing", "l1"), duct_bore(duct.steering, calc)
    thrust = size_of(calc, duct, "thrust", "Ts")
    return calc.step("sw", "6.39·l1/1000/Dd·√Ts", 6.39 * spacing / 1000 / bore * thrust**0.5, "mm")


def _required_belt_plating(duct: Duct, calc: Calculation) -> float:
    """Formula 3.10.2-2, in mm."""
    spacing, bore = size_of(calc, duct, "belt_ring_spacing", "l2"), duct_bore(duct.steering, calc)
    thrust = size_of(calc, duct, "thrust", "Ts")
    thickness = 7.34 * spacing / 1000 / bore * thrust**0.5 + 0.51 * thrust / bore**2
    return calc.step("ss", "7.34·l2/1000/Dd·√Ts + 0.51·Ts/Dd²", thickness, "mm")


def _least_plating(ship: Ship, calc: Calculation) -> float:
    """Formula 3.10.3, in mm."""
    length = dimension(ship, calc, "L")
    return calc.step("s_min", "18·(L + 37)/(L + 240)", 18 * (length + 37) / (length + 240), "mm")


def _required_fin_plating(fin: Fin, calc: Calculation) -> float:
    """Formula 3.10.8, in mm."""
    pressure = fin_force(fin.steering, calc) / fin_area(fin.steering, calc)
    thickness = _panel_thickness(fin, calc, size_of(calc, fin, "web_spacing", "l1"), pressure)
    return calc.step("s", "K1·l1/1000·√((98.1·T + 0.02·Fst/Ast)/Re) + 2", thickness, "mm")


def _allowed_stress(item: Made, calc: Calculation) -> float:
    """3.10.11 and 3.12.8: the greatest stress in a joint, in MPa."""
    return calc.step("σ_max", "0.4·Re", 0.4 * yield_strength(calc, item), "MPa")


@BOOK.clause("3.10.1", N_("Outer plating of a nozzle"), ducts)
def outer_plating(duct: Duct, calc: Calculation) -> Finding:
    return meets(calc, duct, "outer_plating", _required_outer_plating(duct, calc))


@BOOK.clause("3.10.1", N_("Spacing of a nozzle's ribs"), ducts)
def rib_spacing(duct: Duct, calc: Calculation) -> Finding:
    return meets(calc, duct, "rib_spacing", 1000, relation="≤")


@BOOK.clause("3.10.1", N_("Spacing of a nozzle's rings"), ducts)
def ring_spacing(duct: Duct, calc: Calculation) -> Finding:
    return meets(calc, duct, "ring_spacing", 600, relation="≤")


@BOOK.clause("3.10.2", N_("Inner plating of a nozzle"), ducts)
def inner_plating(duct: Duct, calc: Calculation) -> Finding:
    return meets(calc, duct, "inner_plating", _required_inner_plating(duct, calc))


@BOOK.clause("3.10.2", N_("Plating of a nozzle's belt"), ducts)
def belt_plating(duct: Duct, calc: Calculation) -> Finding:
    return meets(calc, duct, "belt_plating", _required_belt_plating(duct, calc))


@BOOK.clause("3.10.3", N_("Least outer plating"), ducts)
def least_outer_plating(duct: Duct, calc: Calculation) -> Finding:
    return meets(calc, duct, "outer_plating", _least_plating(duct.ship, calc))


@BOOK.clause("3.10.3", N_("Least inner plating"), ducts)
def least_inner_plating(duct: Duct, calc: Calculation) -> Finding:
    return meets(calc, duct, "inner_plating", _least_plating(duct.ship, calc))


@BOOK.clause("3.10.3", N_("Least plating of the belt"), ducts)
def least_belt_plating(duct: Duct, calc: Calculation) -> Finding:
    return meets(calc, duct, "belt_plating", _least_plating(duct.ship, calc))


@BOOK.clause("3.10.4", N_("The belt is as wide as the propeller's blades"), ducts)
def belt_width(duct: Duct, calc: Calculation) -> Finding:
    calc.needs(_("Width").lower(), size_of(calc, duct, "blade_width", "b"), "mm")
    width = size_of(calc, duct, "belt_ahead", "b1") + size_of(calc, duct, "belt_astern", "b2")
    return compare(calc, _("Width").lower(), width)


@BOOK.clause("3.10.4", N_("The belt ahead of the propeller"), ducts)
def belt_ahead(duct: Duct, calc: Calculation) -> Finding:
    required = calc.step("x_min", "0.05·1000·Dd", 0.05 * 1000 * duct_bore(duct.steering, calc), "mm")
    return meets(calc, duct, "belt_ahead", required)


@BOOK.clause("3.10.4", N_("The belt abaft the propeller"), ducts)
def belt_astern(duct: Duct, calc: Calculation) -> Finding:
    required = calc.step("x_min", "0.1·1000·Dd", 0.1 * 1000 * duct_bore(duct.steering, calc), "mm")
    return meets(calc, duct, "belt_astern", required)


@BOOK.clause("3.10.5", N_("Number of a nozzle's ribs"), ducts)
def rib_count(duct: Duct, calc: Calculation) -> Finding:
    return meets(calc, duct, "ribs", 4)


@BOOK.clause("3.10.5", N_("Thickness of a nozzle's webs"), ducts)
def web_thickness(duct: Duct, calc: Calculation) -> Finding:
    return meets(calc, duct, "web_thickness", _required_outer_plating(duct, calc))


@BOOK.clause("3.10.5", N_("Drain holes in a nozzle's webs"), ducts)
def drain_holes(duct: Duct, calc: Calculation) -> Finding:
    return meets(calc, duct, "drain_margin", 25)


@BOOK.clause("3.10.6", N_("Number of rings behind the belt"), ducts)
def belt_ring_count(duct: Duct, calc: Calculation) -> Finding:
    return meets(calc, duct, "belt_rings", 2)


@BOOK.clause("3.10.6", N_("Thickness of those rings"), ducts)
def belt_ring_thickness(duct: Duct, calc: Calculation) -> Finding:
    required = max(_required_inner_plating(duct, calc), _least_plating(duct.ship, calc))
    return meets(calc, duct, "belt_ring_thickness", required)


@BOOK.clause("3.10.8", N_("Plating of the fin"), _fins)
def fin_plating(fin: Fin, calc: Calculation) -> Finding:
    return meets(calc, fin, "thickness", _required_fin_plating(fin, calc))


@BOOK.clause("3.10.9", N_("Thickness of the fin's webs"), _fins)
def fin_webs(fin: Fin, calc: Calculation) -> Finding:
    return meets(calc, fin, "web_thickness", _required_fin_plating(fin, calc))


@BOOK.clause("3.10.9", N_("End plates of the fin"), _fins)
def fin_end_plates(fin: Fin, calc: Calculation) -> Finding:
    return meets(calc, fin, "end_plates", calc.step("t", "1.5·s", 1.5 * _required_fin_plating(fin, calc), "mm"))


@BOOK.clause("3.10.10", N_("Modulus of the fin"), _fins)
def fin_modulus(fin: Fin, calc: Calculation) -> Finding:
    moment = fin_force(fin.steering, calc) * fin_height(fin.steering, calc)
    required = calc.step("Wst", "1.39·Fst·hst/Re", 1.39 * moment / yield_strength(calc, fin.item), "cm³")
    return meets(calc, fin, "modulus", required)


@BOOK.clause("3.10.11", N_("Stress in the fin's joint"), _fins)
def fin_stress(fin: Fin, calc: Calculation) -> Finding:
    return meets(calc, fin, "stress", _allowed_stress(fin.item, calc), relation="≤")


@BOOK.clause("3.12.8", N_("Stress where the coupling meets the plating"), ducts)
def housing_stress(duct: Duct, calc: Calculation) -> Finding | None:
    if not duct.item.housing_stress:
        return None  # The designer confirms instead that the coupling is built in.
    return meets(calc, duct, "housing_stress", _allowed_stress(duct.item, calc), relation="≤")


def _parts_of_other_material(ship: Ship) -> list[Made]:
    """The nozzles and fins that are not of hull steel of up to 355 MPa."""
    parts: list[Made] = [*ship.all(Nozzle), *ship.all(NozzleFin)]
    return [each for each in parts if (each.yield_strength or 0) > 355 or each.entered("material") not in STEELS]


BOOK.refer("3.3.1.2", N_("A nozzle that is not of hull steel of up to 355 MPa"), _parts_of_other_material)
BOOK.confirm("3.10.5", N_("The nozzle's webs are welded through, it has drain plugs, and no doubler inside"), ducts)
BOOK.confirm("3.10.7", N_("The nozzle is strongly joined to its flange and its pintle"), ducts)
BOOK.confirm("3.10.9", N_("The fin's webs are joined to its end plates, and it can be drained"), ducts)
BOOK.confirm("3.12.8", N_("The coupling is built into the nozzle, or its HousingStress is entered"), ducts)
