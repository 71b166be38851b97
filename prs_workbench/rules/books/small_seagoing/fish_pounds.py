"""9.3.6: the portable divisions of fish holds. Its formulas are recommendations."""

from prs_workbench.language import N_
from prs_workbench.rules.common.sizes import meets, meets_roughly, size_of
from prs_workbench.rules.engine.calculation import Calculation
from prs_workbench.rules.engine.findings import Finding
from prs_workbench.rules.engine.targets import fittings_of
from prs_workbench.ship.kinds.outfit import FishPound
from prs_workbench.ship.measuring.rods import bar_modulus
from prs_workbench.ship.ship import Fitting

from .book import BOOK

Pound = Fitting[FishPound]

_grooved = fittings_of(FishPound, lambda pound: not pound.beams)


def _density_and_sides(pound: Pound, calc: Calculation) -> tuple[float, float, float]:
    """ρ, s and b of the formulas. For a division across the ship, the pound's length and breadth change places."""
    across, along = ("pound_length", "pound_breadth") if pound.item.athwartships else ("pound_breadth", "pound_length")
    return size_of(calc, pound, "density", "ρ"), size_of(calc, pound, across, "s"), size_of(calc, pound, along, "b")


def _board_span(pound: Pound, calc: Calculation, symbol: str) -> float:
    """The span of upright boards, in m. Unless it is entered, it is the depth of the pound."""
    return size_of(calc, pound, "board_span" if pound.item.board_span else "depth", symbol)


@BOOK.clause("9.3.6.1", N_("Modulus of a pound's stanchions or beams"), fittings_of(FishPound), recommendation=True)
def modulus(pound: Pound, calc: Calculation) -> Finding:
    density, across, along = _density_and_sides(pound, calc)
    if pound.item.beams:
        height, span = _board_span(pound, calc, "H"), size_of(calc, pound, "beam_span", "S")
        required = calc.step("W2", "4·ρ·s·H·S²", 4 * density * across * height * span**2, "cm³")
    else:
        depth = size_of(calc, pound, "depth", "h")
        required = calc.step("W1", "4·ρ·s·b·h²", 4 * density * across * along * depth**2, "cm³")
    return meets(calc, pound, "modulus", required, bar_modulus)


@BOOK.clause("9.3.6.1", N_("Thickness of a pound's boards"), fittings_of(FishPound), recommendation=True)
def board_thickness(pound: Pound, calc: Calculation) -> Finding:
    density, across, along = _density_and_sides(pound, calc)
    if pound.item.beams:
        height = _board_span(pound, calc, "h")
        required = calc.step("t", "10·√(3.6·ρ·s·h²)", 10 * (3.6 * density * across * height**2) ** 0.5, "mm")
    else:
        required = calc.step("t", "10·√(8·ρ·s·b²)", 10 * (8 * density * across * along**2) ** 0.5, "mm")
    if pound.item.hardwood:
        required = calc.step("t", "0.875·t", 0.875 * required, "mm")
    return meets(calc, pound, "board_thickness", required)


@BOOK.clause("9.3.6.4", N_("Width of the grooves"), _grooved)
def groove_width(pound: Pound, calc: Calculation) -> Finding:
    wanted = calc.step("bg", "t + 5", size_of(calc, pound, "board_thickness", "t") + 5, "mm")
    return meets_roughly(calc, pound, "groove_width", wanted, 1)


@BOOK.clause("9.3.6.4", N_("Depth of the grooves"), _grooved)
def groove_depth(pound: Pound, calc: Calculation) -> Finding:
    return meets(calc, pound, "groove_depth", 40)


@BOOK.clause("9.3.6.5", N_("Play of the boards"), _grooved)
def board_play(pound: Pound, calc: Calculation) -> Finding:
    return meets(calc, pound, "board_play", 10, relation="≤")


BOOK.applied("9.3.6.2", N_("Lesser boards of hardwood, or of a shorter span"), "9.3.6.1")
BOOK.confirm("9.3.6.3", N_("Divisions of another material are as strong and as stiff"), fittings_of(FishPound))
