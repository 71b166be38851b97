"""The factors k, X1, X2 and Y of the amplitude of roll.

The books print the same tables under different numbers, so each function takes the book's own number as `table`.
"""

from prs_workbench.errors import OutsideError
from prs_workbench.language import _
from prs_workbench.rules.engine.calculation import Calculation
from prs_workbench.ship.kinds.stability import Keel
from prs_workbench.ship.measuring.keels import exposed_area
from prs_workbench.ship.ship import Ship, require_sound
from prs_workbench.stability.cases import Case

from .intact_steps import sea_area

_K = {0: 1.0, 1: 0.98, 1.5: 0.95, 2: 0.88, 2.5: 0.79, 3: 0.74, 3.5: 0.72, 4: 0.7}  # by keel area in % of L·B
_X1 = {
    2.4: 1.0,
    2.5: 0.98,
    2.6: 0.96,
    2.7: 0.95,
    2.8: 0.93,
    2.9: 0.91,
    3: 0.9,
    3.1: 0.88,
    3.2: 0.86,
    3.3: 0.84,
    3.4: 0.82,
    3.5: 0.8,
}
_X2 = {0.45: 0.75, 0.5: 0.82, 0.55: 0.89, 0.6: 0.95, 0.65: 0.97, 0.7: 1.0}
_Y_RATIOS = (0.04, 0.05, 0.06, 0.07, 0.08, 0.09, 0.1, 0.11, 0.12, 0.13)
_Y_UNRESTRICTED = dict(zip(_Y_RATIOS, (24, 25, 27, 29, 30.7, 32, 33.4, 34.4, 35.3, 36), strict=True))
_Y_RESTRICTED = dict(zip(_Y_RATIOS, (16, 17, 19.7, 22.8, 25.4, 27.6, 29.2, 30.5, 31.4, 32), strict=True))


def keel_area(ship: Ship, calc: Calculation) -> float:
    total = 0.0
    for keel in ship.all(Keel):
        require_sound(keel)
        measured = keel.area is None and keel.parts
        total += sum(exposed_area(ship.hull, part.mesh) for part in keel.parts) if measured else keel.entered("area")
    return calc.given("Fk", _("area of bilge keels and bar keel"), total, "m²")


def factor_k(calc: Calculation, table: str, keels: float, length: float, breadth: float) -> float:
    """k of a round bilge, by the area of the keels in per cent of L·B."""
    return calc.lookup("k", table, _K, 100 * keels / (length * breadth))


def factor_x1(calc: Calculation, table: str, breadth: float, draught: float) -> float:
    """X1, by B/T."""
    return calc.lookup("X1", table, _X1, breadth / draught)


def factor_x2(case: Case, calc: Calculation, table: str, length: float, breadth: float) -> float:
    """X2, by the block coefficient."""
    volume = case.afloat.mass / case.ship.vessel.water_density
    block = calc.given("δ", _("block coefficient"), volume / (length * breadth * case.afloat.draught))
    return calc.lookup("X2", table, _X2, block)


def factor_y(ship: Ship, calc: Calculation, table: str, gm: float, breadth: float) -> float:
    """Y in degrees, by √GM/B and the ship's area of navigation."""
    if sea_area(ship) == "III":
        raise OutsideError(_("Table {table} has no row for area III: ask PRS.", table=table))
    row = _Y_UNRESTRICTED if sea_area(ship) == "unrestricted" else _Y_RESTRICTED
    return calc.lookup("Y", table, row, max(gm, 0) ** 0.5 / breadth, "°")
