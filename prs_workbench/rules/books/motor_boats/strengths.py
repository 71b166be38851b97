"""10.3 and 14.3: by how much a metal or a wood needs more than the book's own."""

from typing import NamedTuple

from prs_workbench.language import N_, _
from prs_workbench.rules.engine.calculation import Calculation
from prs_workbench.ship.kinds.lack import Lack
from prs_workbench.ship.kinds.materials import MATERIALS
from prs_workbench.ship.kinds.scantlings import Scantling

from .book import BOOK

_ELASTICITY = {"steel": 210_000, "high-tensile steel": 210_000, "stainless steel": 193_000, "aluminium": 70_000}


class Factors(NamedTuple):
    """On a section's modulus or area, and on its inertia. A thickness takes their square and cube roots."""

    strength: float
    stiffness: float


def elasticity(item: Scantling) -> float:
    return item.elasticity or _ELASTICITY.get(item.material or "steel", 9500)


def metal_factors(calc: Calculation, item: Scantling) -> Factors:
    """While no material is chosen, the limit is worked for mild steel and nothing passes."""
    usual = MATERIALS[item.material or "steel"]
    if item.material is None:
        calc.lacks(Lack.entry(item, "material"))
        calc.note(_("The limit is worked for mild steel."))
    tensile = calc.given(
        "Rm", _("tensile strength"), min(600, item.tensile_strength or usual.tensile_strength or 0), "MPa"
    )
    proof = calc.given("Re", _("yield strength"), item.yield_strength or usual.yield_strength or 0, "MPa")
    return Factors(calc.step("km", "635/(Rm + Re)", 635 / (tensile + proof)), 210_000 / elasticity(item))


def coating(calc: Calculation, item: Scantling) -> tuple[str, float]:
    """10.1.2: what a formula is multiplied by."""
    if not (item.zinc and item.material in ("steel", "high-tensile steel")):
        return "", 1.0
    calc.note(_("It is zinc-coated on both sides, and so may be 10 % lighter (10.1.2)."))
    return "·0.9", 0.9


def wood_factors(calc: Calculation, item: Scantling, needs_stiffness: bool = False) -> Factors:
    """While its properties are not entered, the limit is worked for the base wood and nothing passes."""
    for field in ("bending_strength", *(["elasticity"] * needs_stiffness)):
        if getattr(item, field) is None:
            calc.lacks(Lack.entry(item, field))
            calc.note(_("The limit is worked for the book's base wood."))
    strength = calc.given("Rg", _("bending strength"), item.bending_strength or 82, "MPa")
    return Factors(calc.step("km", "82/Rg", 82 / strength), 9500 / elasticity(item))


BOOK.applied("10.1.2", N_("Zinc-coated steel"), "11.1.1")
BOOK.applied("10.3.2", N_("Other metals"), "11.1.1")
BOOK.applied("14.3.2", N_("Other woods"), "15.1.1")
