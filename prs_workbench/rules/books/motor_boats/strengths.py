"""10.3 and 14.3: by how much a metal or a wood needs more than the book's own."""

from prs_workbench.errors import MissingError
from prs_workbench.language import N_, _
from prs_workbench.rules.engine.calculation import Calculation
from prs_workbench.ship.kinds.fields import property_name
from prs_workbench.ship.kinds.lack import Lack
from prs_workbench.ship.kinds.materials import MATERIALS
from prs_workbench.ship.kinds.scantlings import Scantling

from .book import BOOK

_STRONGEST = 600  # MPa; no greater Rm counts
_ELASTICITY = {"steel": 210_000, "high-tensile steel": 210_000, "stainless steel": 193_000, "aluminium": 70_000}


def elasticity(item: Scantling) -> float:
    return item.elasticity or _ELASTICITY.get(item.material or "steel", 9500)


def metal_factor(calc: Calculation, item: Scantling) -> float:
    """Records km of 10.3.2. While no material is chosen, the limit is worked for mild steel and nothing passes."""
    if item.material is None:
        calc.lacks(Lack.entry(item, "material"))
        calc.note(_("The limit is worked for mild steel."))
    proof, tensile = _strengths(calc, item)
    tensile = calc.given("Rm", _("tensile strength"), min(_STRONGEST, tensile), "MPa")
    proof = calc.given("Re", _("yield strength"), proof, "MPa")
    return calc.step("km", "635/(Rm + Re)", 635 / (tensile + proof))


def _strengths(calc: Calculation, item: Scantling) -> tuple[float, float]:
    """Gives Re and Rm in MPa. Where only one is entered and shows another grade, the other is tried at both ends."""
    usual, proof, tensile = MATERIALS[item.material or "steel"], item.yield_strength, item.tensile_strength
    assert usual.yield_strength and usual.tensile_strength
    if proof and tensile:
        if proof > tensile:
            raise MissingError(
                Lack.entry(item, "yield_strength", N_("{field} of “{label}” is over its TensileStrength."))
            )
        return proof, tensile
    if proof and _shows_another_grade(item, proof, usual.yield_strength):
        return proof, proof if _is_least(calc, item, "tensile_strength") else max(proof, _STRONGEST)
    if tensile and _shows_another_grade(item, tensile, usual.tensile_strength):
        return 0 if _is_least(calc, item, "yield_strength") else tensile, tensile
    if item.material not in (None, "steel"):  # Mild steel is the book's base metal.
        calc.note(_("A strength that is not entered is that of the material's usual grade, and others are weaker."))
    return proof or usual.yield_strength, tensile or usual.tensile_strength


def _shows_another_grade(item: Scantling, entered: float, usual: float) -> bool:
    """A stronger steel has at least the usual grade's other strength too. A stronger alloy, such as 6063, may not."""
    return entered < usual or (entered > usual and item.material == "aluminium")


def _is_least(calc: Calculation, item: Scantling, field: str) -> bool:
    calc.note(_("{field} is not entered, so each end of its range is tried.", field=property_name(field)))
    ends = {"least": _("the least that it can be"), "greatest": _("the greatest that it may be")}
    return calc.suppose(Lack.entry(item, field), **ends) == "least"


def zinc_factor(calc: Calculation, item: Scantling) -> float:
    """Records kz, by which 10.1.2 lets zinc-coated steel be lighter."""
    if not (item.zinc and item.material in ("steel", "high-tensile steel")):
        return calc.given("kz", "10.1.2", 1)
    calc.note(_("It is zinc-coated on both sides, and so may be 10 % lighter (10.1.2)."))
    return calc.given("kz", "10.1.2", 0.9)


def _assume_base_wood(calc: Calculation, item: Scantling, field: str) -> None:
    """While a property is not entered, the limit is worked for the base wood and nothing passes."""
    if item.material is None:
        calc.lacks(Lack.entry(item, "material"))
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
