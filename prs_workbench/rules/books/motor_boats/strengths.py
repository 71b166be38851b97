"""10.3 and 14.3: by how much a metal or a wood needs more than the book's own."""

from prs_workbench.language import N_, _
from prs_workbench.rules.engine.calculation import Calculation
from prs_workbench.ship.kinds.lack import Lack
from prs_workbench.ship.kinds.materials import MATERIALS
from prs_workbench.ship.kinds.scantlings import Scantling

from .book import BOOK

_ELASTICITY = {"steel": 210_000, "high-tensile steel": 210_000, "stainless steel": 193_000, "aluminium": 70_000}


def elasticity(item: Scantling) -> float:
    return item.elasticity or _ELASTICITY.get(item.material or "steel", 9500)


def metal_factor(calc: Calculation, item: Scantling) -> float:
    """Records km of 10.3.2. While no material is chosen, the limit is worked for mild steel and nothing passes."""
    usual = MATERIALS[item.material or "steel"]
    if item.material is None:
        calc.lacks(Lack.entry(item, "material"))
        calc.note(_("The limit is worked for mild steel."))
    tensile = calc.given(
        "Rm", _("tensile strength"), min(600, item.tensile_strength or usual.tensile_strength or 0), "MPa"
    )
    proof = calc.given("Re", _("yield strength"), item.yield_strength or usual.yield_strength or 0, "MPa")
    return calc.step("km", "635/(Rm + Re)", 635 / (tensile + proof))


def zinc_factor(calc: Calculation, item: Scantling) -> float:
    """Records kz, by which 10.1.2 lets zinc-coated steel be lighter."""
    if not (item.zinc and item.material in ("steel", "high-tensile steel")):
        return calc.given("kz", "10.1.2", 1)
    calc.note(_("It is zinc-coated on both sides, and so may be 10 % lighter (10.1.2)."))
    return calc.given("kz", "10.1.2", 0.9)


def _assume_base_wood(calc: Calculation, item: Scantling, field: str) -> None:
    """While a property is not entered, the limit is worked for the base wood and nothing passes."""
    if item.value(field) is None:
        calc.lacks(Lack.entry(item, field))
        calc.note(_("The limit is worked for the book's base wood."))


def wood_factor(calc: Calculation, item: Scantling) -> float:
    """Records km of 14.3.2, by which this wood needs a greater modulus or area than the base wood."""
    _assume_base_wood(calc, item, "bending_strength")
    strength = calc.given("Rg", _("bending strength"), item.bending_strength or 82, "MPa")
    return calc.step("km", "82/Rg", 82 / strength)


def wood_elasticity(calc: Calculation, item: Scantling) -> float:
    """Records Eg of 14.3.2, in MPa."""
    _assume_base_wood(calc, item, "elasticity")
    return calc.given("Eg", _("bending modulus"), elasticity(item), "MPa")


BOOK.applied("10.1.2", N_("Zinc-coated steel"), "11.1.1")
BOOK.applied("10.3.2", N_("Other metals"), "11.1.1")
BOOK.applied("14.3.2", N_("Other woods"), "15.1.1")
