"""3.10: the plating of a steering nozzle and of its fin."""

from collections.abc import Callable
from typing import Any

from prs_workbench.language import N_, _
from prs_workbench.rules.common.equipment.steering import Member, members
from prs_workbench.rules.common.equipment.stocks import entered
from prs_workbench.rules.common.sizes import compare, limit, meets, size_of
from prs_workbench.rules.engine.book import Check
from prs_workbench.rules.engine.calculation import Calculation
from prs_workbench.rules.engine.findings import Finding
from prs_workbench.ship.kinds.materials import STEELS
from prs_workbench.ship.kinds.steering import Nozzle, NozzleFin

from .book import BOOK, add_limits
from .nozzle_loads import Duct, bore, duct_force, ducts, fin_area, fin_force, fin_height, length, nozzles
from .rudder_loads import yield_strength
from .vessel import dimension

Fin = Member[NozzleFin]
Required = Callable[[Any, Calculation], float]

_BY_RATIO = {1.0: 5.7, 1.1: 6.0, 1.2: 6.3, 1.3: 6.6, 1.4: 6.8, 1.6: 7.0, 1.8: 7.2}
_fins = entered(members(NozzleFin, of=nozzles))


def _under_pressure(part: Member[Any], calc: Calculation, spacing: str, load: float, formula: str) -> float:
    """`load` is in N/m², and `formula` says how it is made up."""
    across, along = size_of(calc, part, spacing, "l1"), size_of(calc, part, "rib_spacing", "u1")
    factor = calc.lookup("K1", "3.10.1", _BY_RATIO, along / across)
    stress = (98.1 * dimension(part.ship, calc, "T") + 0.02 * load) / yield_strength(calc, part.item)
    return calc.step(
        "s", f"K1·l1/1000·√((98.1·T + 0.02·{formula})/Re) + 2", factor * across / 1000 * stress**0.5 + 2, "mm"
    )


def _outer(duct: Duct, calc: Calculation) -> float:
    load = duct_force(duct.steering, calc) / (bore(duct.steering, calc) * length(duct.steering, calc))
    return _under_pressure(duct, calc, "ring_spacing", load, "Fd/(Dd·ld)")


def _inner(duct: Duct, calc: Calculation) -> float:
    ratio = size_of(calc, duct, "ring_spacing", "l1") / 1000 / bore(duct.steering, calc)
    return calc.step("sw", "6.39·l1/1000/Dd·√Ts", 6.39 * ratio * size_of(calc, duct, "thrust", "Ts") ** 0.5, "mm")


def _belt(duct: Duct, calc: Calculation) -> float:
    spacing, diameter, thrust = (
        size_of(calc, duct, "belt_ring_spacing", "l2") / 1000,
        bore(duct.steering, calc),
        size_of(calc, duct, "thrust", "Ts"),
    )
    return calc.step(
        "ss",
        "7.34·l2/1000/Dd·√Ts + 0.51·Ts/Dd²",
        7.34 * spacing / diameter * thrust**0.5 + 0.51 * thrust / diameter**2,
        "mm",
    )


def _least(duct: Duct, calc: Calculation) -> float:
    hull = dimension(duct.ship, calc, "L")
    return calc.step("s_min", "18·(L + 37)/(L + 240)", 18 * (hull + 37) / (hull + 240), "mm")


def _of_bore(share: float) -> Required:
    return lambda duct, calc: calc.step("x_min", f"{share}·1000·Dd", share * 1000 * bore(duct.steering, calc), "mm")


def _fin_plating(fin: Fin, calc: Calculation) -> float:
    return _under_pressure(
        fin, calc, "web_spacing", fin_force(fin.steering, calc) / fin_area(fin.steering, calc), "Fst/Ast"
    )


def _fin_modulus(fin: Fin, calc: Calculation) -> float:
    moment = fin_force(fin.steering, calc) * fin_height(fin.steering, calc)
    return calc.step("Wst", "1.39·Fst·hst/Re", 1.39 * moment / yield_strength(calc, fin.item), "cm³")


def _allowed_stress(part: Member[Any], calc: Calculation) -> float:
    return calc.step("σ_max", "0.4·Re", 0.4 * yield_strength(calc, part.item), "MPa")


def sized(field: str, required: Required, relation: str = "≥") -> Check[Any]:
    return lambda part, calc: meets(calc, part, field, required(part, calc), relation=relation)


@BOOK.clause("3.10.4", N_("The belt is as wide as the propeller's blades"), ducts)
def belt_width(duct: Duct, calc: Calculation) -> Finding:
    calc.needs(_("Width").lower(), size_of(calc, duct, "blade_width", "b"), "mm")
    return compare(
        calc, _("Width").lower(), size_of(calc, duct, "belt_ahead", "b1") + size_of(calc, duct, "belt_astern", "b2")
    )


add_limits(
    ("3.10.1", N_("Outer plating of a nozzle"), ducts, sized("outer_plating", _outer)),
    ("3.10.1", N_("Spacing of a nozzle's ribs"), ducts, limit("rib_spacing", "≤", 1000)),
    ("3.10.1", N_("Spacing of a nozzle's rings"), ducts, limit("ring_spacing", "≤", 600)),
    ("3.10.2", N_("Inner plating of a nozzle"), ducts, sized("inner_plating", _inner)),
    ("3.10.2", N_("Plating of a nozzle's belt"), ducts, sized("belt_plating", _belt)),
    ("3.10.3", N_("Least outer plating"), ducts, sized("outer_plating", _least)),
    ("3.10.3", N_("Least inner plating"), ducts, sized("inner_plating", _least)),
    ("3.10.3", N_("Least plating of the belt"), ducts, sized("belt_plating", _least)),
    ("3.10.4", N_("The belt ahead of the propeller"), ducts, sized("belt_ahead", _of_bore(0.05))),
    ("3.10.4", N_("The belt abaft the propeller"), ducts, sized("belt_astern", _of_bore(0.1))),
    ("3.10.5", N_("Number of a nozzle's ribs"), ducts, limit("ribs", "≥", 4)),
    ("3.10.5", N_("Thickness of a nozzle's webs"), ducts, sized("web_thickness", _outer)),
    ("3.10.5", N_("Drain holes in a nozzle's webs"), ducts, limit("drain_margin", "≥", 25)),
    ("3.10.6", N_("Number of rings behind the belt"), ducts, limit("belt_rings", "≥", 2)),
    (
        "3.10.6",
        N_("Thickness of those rings"),
        ducts,
        sized("belt_ring_thickness", lambda duct, calc: max(_inner(duct, calc), _least(duct, calc))),
    ),
    ("3.10.8", N_("Plating of the fin"), _fins, sized("thickness", _fin_plating)),
    ("3.10.9", N_("Thickness of the fin's webs"), _fins, sized("web_thickness", _fin_plating)),
    (
        "3.10.9",
        N_("End plates of the fin"),
        _fins,
        sized("end_plates", lambda fin, calc: calc.step("t", "1.5·s", 1.5 * _fin_plating(fin, calc), "mm")),
    ),
    ("3.10.10", N_("Modulus of the fin"), _fins, sized("modulus", _fin_modulus)),
    ("3.10.11", N_("Stress in the fin's joint"), _fins, sized("stress", _allowed_stress, "≤")),
    (
        "3.12.8",
        N_("Stress where the coupling meets the plating"),
        lambda ship: [each for each in ducts(ship) if each.item.housing_stress],
        sized("housing_stress", _allowed_stress, "≤"),
    ),
)
BOOK.confirm("3.10.5", N_("The nozzle's webs are welded through, it has drain plugs, and no doubler inside"), ducts)
BOOK.confirm("3.10.7", N_("The nozzle is strongly joined to its flange and its pintle"), ducts)
BOOK.confirm("3.10.9", N_("The fin's webs are joined to its end plates, and it can be drained"), ducts)
BOOK.confirm("3.12.8", N_("The coupling is built into the nozzle, or its HousingStress is entered"), ducts)
BOOK.refer(
    "3.3.1.2",
    N_("A nozzle that is not of hull steel of up to 355 MPa"),
    lambda ship: [
        each
        for each in (*ship.all(Nozzle), *ship.all(NozzleFin))
        if each.material not in (*STEELS, None) or (each.yield_strength or 0) > 355
    ],
)
