"""1.3.1: the rule length L0 and the breadth B."""

import numpy as np

from prs_workbench.errors import MissingError
from prs_workbench.geometry.sections import Z, section
from prs_workbench.language import N_, _
from prs_workbench.rules.engine.calculation import Calculation
from prs_workbench.ship.kinds.lack import Lack
from prs_workbench.ship.ship import Ship
from prs_workbench.stability.cases import Case

from .vessel_fields import NavalFields

_SHORT = 24 + 1e-9  # m


def is_short(case: Case, calc: Calculation) -> bool:
    """Whether L0 is 24 m or less."""
    least, greatest, lack = length_range(case.ship, calc, case)
    if least <= _SHORT < greatest:
        return calc.suppose(lack, short=_("L0 up to 24 m"), long=_("L0 over 24 m")) == "short"
    return greatest <= _SHORT


def rule_length(ship: Ship, calc: Calculation, case: Case | None = None) -> float:
    least, greatest, lack = length_range(ship, calc, case)
    if least == greatest:
        return least
    end = calc.suppose(lack, least=_("the least L0"), greatest=_("the greatest L0"))
    return calc.given("L0", _("supposed"), least if end == "least" else greatest, "m")


def length_range(ship: Ship, calc: Calculation, case: Case | None) -> tuple[float, float, Lack]:
    """The least and the greatest that L0 can be, and the entry that would settle it."""
    vessel, entered = ship.vessel, NavalFields.of(ship.vessel).naval_length
    lack = Lack.entry(vessel, "rudder_axis", N_("Enter {field} on “{label}”, which decides L0."))
    if vessel.design_draught is not None or (case is None and entered is None):
        least, greatest = _from_design_waterline(ship, calc)
    elif entered is None and case:
        least, greatest = _without_design_waterline(case, calc)
        lack = Lack.entry(vessel, "design_draught")
    if entered is not None:
        least = greatest = calc.given("L0", _("entered"), entered, "m")
    return least, greatest, lack


def design_ends(ship: Ship) -> tuple[float, float]:
    """The x of the design waterline's after end, and of the forward perpendicular."""
    ends = ship.hull.waterline_ends(ship.design_waterline)
    if ends is None:
        wording = N_("DesignDraught on “{label}” puts the deck under water.")
        raise MissingError(Lack.entry(ship.vessel, "design_draught", wording))
    return ends


def midship(ship: Ship) -> float:
    """Halfway between the perpendiculars; with no rudder's axis, the after one is at the waterline's end."""
    stern, stem = design_ends(ship)
    return (stern + stem) / 2 if ship.rudder_axis is None else stem - ship.stem_to_rudder(stem) / 2


def _from_design_waterline(ship: Ship, calc: Calculation) -> tuple[float, float]:
    ends = design_ends(ship)
    waterline = calc.given("L_wl", _("length of the design waterline"), ends[1] - ends[0], "m")
    least, greatest = 0.96 * waterline, 0.97 * waterline
    if ship.rudder_axis is None:
        return calc.step("L0_min", "0.96·L_wl", least, "m"), calc.step("L0_max", "0.97·L_wl", greatest, "m")
    to_stock = calc.given("L_r", _("from the stem to the rudder's axis"), ship.stem_to_rudder(ends[1]), "m")
    symbol = "L0" if NavalFields.of(ship.vessel).naval_length is None else "L0_model"
    length = calc.step(symbol, "min(max(L_r, 0.96·L_wl), 0.97·L_wl)", min(max(to_stock, least), greatest), "m")
    return length, length


def _without_design_waterline(case: Case, calc: Calculation) -> tuple[float, float]:
    """The design waterline is no shorter than one that the ship floats at, and no longer than the hull."""
    hull = case.ship.hull
    ends = hull.waterline_ends(hull.baseline + case.afloat.draught) or (0.0, 0.0)
    waterline = calc.given("L_wl", _("length of the waterline in this condition"), ends[1] - ends[0], "m")
    overall = calc.given("L_oa", _("length overall"), hull.mesh.extents[0], "m")
    least = calc.step("L0_min", "0.96·L_wl", 0.96 * waterline, "m")
    return least, calc.step("L0_max", "0.97·L_oa", 0.97 * overall, "m")


def _breadth_up_to(ship: Ship, level: float) -> float:
    mesh = ship.hull.mesh

    def measure() -> float:
        return float(
            np.ptp(np.append(mesh.vertices[mesh.vertices[:, 2] <= level, 1], section(mesh, Z, level)[:, :, 1]))
        )

    return ship.hull.remembered(("breadth", level), measure)


def least_rule_breadth(ship: Ship) -> float:
    """B in m, for all conditions. With no design draught it is taken low, so that no house counts that might not."""
    draught = ship.vessel.design_draught or (ship.deck_line.lowest - ship.hull.baseline) / 4
    return ship.vessel.breadth or _breadth_up_to(ship, ship.hull.baseline + draught)


def rule_breadth(case: Case, calc: Calculation) -> float:
    """B in m. With no design draught, it lies between the breadth at this draught and that of the whole hull."""
    ship, mesh = case.ship, case.ship.hull.mesh
    level = ship.hull.baseline + (ship.vessel.design_draught or case.afloat.draught)
    greatest = _breadth_up_to(ship, level)
    if ship.vessel.design_draught is None and ship.vessel.breadth is None and greatest < mesh.extents[1] - 1e-3:
        lack = Lack.entry(ship.vessel, "design_draught")
        if calc.suppose(lack, here=_("B at this draught"), whole=_("B of the whole hull")) == "whole":
            return calc.given("B", _("supposed"), mesh.extents[1], "m")
    return calc.measured("B", _("greatest breadth up to the design waterline"), greatest, ship.vessel.breadth, "m")
