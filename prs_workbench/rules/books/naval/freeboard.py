"""3.2.5, 4.1, 4.2 and 4.4: the greatest permitted draught, the freeboard and the sheer."""

import numpy as np

from prs_workbench.errors import MissingError, PrsError, SinkingError
from prs_workbench.language import N_, _
from prs_workbench.rules.common.damage import damage_checks
from prs_workbench.rules.common.intact.intact_steps import refer_figure
from prs_workbench.rules.common.intact.standard_conditions import no_operational_condition
from prs_workbench.rules.engine.calculation import Calculation
from prs_workbench.rules.engine.findings import Finding, Verdict
from prs_workbench.rules.engine.targets import the_ship
from prs_workbench.ship.kinds.lack import Lack
from prs_workbench.ship.kinds.stability import Condition
from prs_workbench.ship.ship import Ship
from prs_workbench.stability.cases import Case

from .book import BOOK
from .length import design_ends, rule_length
from .vessel_fields import NavalFields

_SAME_DRAUGHT = 0.005  # m
# The stations of table 4.4.1, as shares of L0 from the after perpendicular, and from each end inwards.
_AFTER_STATIONS = {"a1": 0.0, "a2": 0.16, "a3": 0.33}
_FORWARD_STATIONS = {"f1": 1.0, "f2": 0.83, "f3": 0.67}
# The table's standard ordinates at those stations, over L0/3 + 10, and summed as the ship's own are.
_AFTER_STANDARD = 25.0 + 3 * 11.1 + 3 * 2.8
_FORWARD_STANDARD = 50.0 + 3 * 22.2 + 3 * 5.6


def sea_conditions(ship: Ship) -> list[Case]:
    """The conditions that she goes to sea in, with the deepest first."""
    assert BOOK.damage is not None
    cases = [case for case in damage_checks.entered_cases(BOOK, ship) if BOOK.damage.binds(case.condition)]
    if not cases:
        raise MissingError(no_operational_condition(ship))
    return sorted(cases, key=lambda case: -case.afloat.draught)


def _deepest_that_meets(ship: Ship, clauses: tuple[str, ...]) -> Case:
    findings = [each for each in BOOK.findings(ship, clauses) if each.verdict is not Verdict.CONFIRM]
    for case in sea_conditions(ship):
        own = [each for each in findings if each.condition in (case.condition.label, None)]
        if any(each.fails for each in own):
            continue
        if waiting := next((each for each in own if each.is_open), None):
            raise MissingError(_("It is not known while {clause} is open.", clause=waiting.clause))
        return case
    raise SinkingError(_("No loading condition meets the criteria, so no draught is permitted."))


def _permitted_draught(ship: Ship, calc: Calculation) -> float:
    """Tp of 4.2.2.3, in m."""
    fields = NavalFields.of(ship.vessel)
    case = _deepest_that_meets(ship, ("2.5", "2.6", "2.7"))
    source = _("deepest that meets the intact criteria: {condition}", condition=case.condition.label)
    intact = calc.given("Ti", source, case.afloat.draught, "m")
    case = _deepest_that_meets(ship, ("3.4", "3.5", "3.6"))
    source = _("deepest that meets the damage criteria: {condition}", condition=case.condition.label)
    damaged = calc.given("Td", source, case.afloat.draught, "m")
    strength = calc.given("Ts", _("for strength, entered"), fields.entered("scantling_draught"), "m")
    if fields.ice_draught is None:
        calc.note(_("With no IceDraught, she is taken as having no ice waterline."))
        return calc.step("Tp", "min(Ti, Td, Ts)", min(intact, damaged, strength), "m")
    ice = calc.given("Tl", _("for ice, entered"), fields.ice_draught, "m")
    return calc.step("Tp", "min(Ti, Td, Ts, Tl)", min(intact, damaged, strength, ice), "m")


@BOOK.clause("4.2.2.3", N_("Greatest permitted draught"), the_ship)
def permitted_draught(ship: Ship, calc: Calculation) -> Finding:
    deepest, fields = sea_conditions(ship)[0], NavalFields.of(ship.vessel)
    draught = calc.given("Tmax", deepest.condition.label, deepest.afloat.draught, "m")
    # A draught over an entered limit fails, whatever else is still open.
    entered = min(fields.scantling_draught or np.inf, fields.ice_draught or np.inf)
    limit = calc.given("Tp", _("entered"), entered, "m") if draught > entered else _permitted_draught(ship, calc)
    calc.needs(_("deepest condition"), limit, "m", "≤")
    return calc.judge(draught, _("She floats {shortfall} too deep."))


@BOOK.clause("3.2.5.1", N_("The subdivision waterline is no deeper than the deepest condition"), the_ship)
def subdivision_waterline(ship: Ship, calc: Calculation) -> Finding:
    deepest = sea_conditions(ship)[0]
    limit = calc.given("Tmax", deepest.condition.label, deepest.afloat.draught, "m") + _SAME_DRAUGHT
    calc.needs_field(ship.vessel, "design_draught", limit, "≤")
    finding = calc.judge(ship.vessel.entered("design_draught"))
    if finding.fails:
        return finding.lacking(Lack.mark(Condition, N_("Add a condition that floats at DesignDraught.")))
    return finding


def _marked_draught(ship: Ship, calc: Calculation) -> float:
    try:
        return _permitted_draught(ship, calc)
    except PrsError:
        calc.note(_("At the design draught, as 4.2.2.3 gives no permitted draught yet."))
        return calc.given("Tp", _("design draught"), ship.vessel.entered("design_draught"), "m")


def _middle_of_length(ship: Ship, calc: Calculation) -> float:
    x = design_ends(ship)[1] - rule_length(ship, calc) / 2
    calc.given("x", _("the middle of L0"), x * ship.hull.frame.signs[0], "m")
    return x


@BOOK.clause("4.1.1", N_("Freeboard"), the_ship)
def freeboard(ship: Ship, calc: Calculation) -> Finding:
    deck = float(ship.deck_line.height(_middle_of_length(ship, calc))) - ship.hull.baseline
    depth = calc.measured("H", _("depth at the side amidships"), deck, ship.vessel.depth, "m")
    height = calc.step("F", "H − Tp", depth - _marked_draught(ship, calc), "m")
    if height <= 0:
        raise SinkingError(_("DesignDraught on “{label}” puts the deck under water.", label=ship.vessel.label))
    return calc.state(_("freeboard"), height, "m")


@BOOK.clause("4.2.2", N_("Place of the draught mark"), the_ship)
def draught_mark(ship: Ship, calc: Calculation) -> Finding:
    _middle_of_length(ship, calc)
    return calc.state(_("upper edge"), _marked_draught(ship, calc), "m")


@BOOK.clause("4.1.2", N_("Bow height"), the_ship, "refer")
def bow_height(ship: Ship, calc: Calculation) -> Finding:
    line, stem = ship.deck_line, design_ends(ship)[1]
    deck = float(line.height(stem)) + line.step_at(stem) - ship.hull.baseline
    calc.given("Hb", _("the deck at the side, at the forward perpendicular"), deck, "m")
    height = calc.step("Fb", "Hb − Tp", deck - _marked_draught(ship, calc), "m")
    advice = _("Record its check against the Load Line Convention, or STANAG 4154.")
    return refer_figure(calc, _("bow height"), height, "m", advice)


def _sheer_ordinates(ship: Ship, calc: Calculation, length: float, stations: dict[str, float]) -> list[float]:
    """The heights of the deck at the side over its height amidships, in mm."""
    line, stern = ship.deck_line, design_ends(ship)[1] - length
    ordinates = []
    for symbol, share in stations.items():
        rise = float(line.height(stern + length * share) - line.height(stern + length / 2))
        ordinates.append(calc.given(symbol, _("sheer at {share:g}·L0", share=share), 1000 * rise, "mm"))
    return ordinates


@BOOK.clause("4.4.1", N_("Increase of the freeing ports for lack of sheer"), the_ship)
def sheer(ship: Ship, calc: Calculation) -> Finding:
    length = rule_length(ship, calc)
    unit = calc.step("u", "L0/3 + 10", length / 3 + 10)

    a1, a2, a3 = _sheer_ordinates(ship, calc, length, _AFTER_STATIONS)
    standard_aft = calc.step("Sa0", f"{_AFTER_STANDARD:g}·u", _AFTER_STANDARD * unit, "mm")
    aft = calc.step("Sa", "min(a1 + 3·a2 + 3·a3, Sa0)", min(a1 + 3 * a2 + 3 * a3, standard_aft), "mm")

    f1, f2, f3 = _sheer_ordinates(ship, calc, length, _FORWARD_STATIONS)
    standard_forward = calc.step("Sf0", f"{_FORWARD_STANDARD:g}·u", _FORWARD_STANDARD * unit, "mm")
    forward = calc.step("Sf", "min(f1 + 3·f2 + 3·f3, Sf0)", min(f1 + 3 * f2 + 3 * f3, standard_forward), "mm")

    share = max(0, aft + forward) / (standard_aft + standard_forward)
    increase = calc.step("Δ", "50·(1 − max(0, Sa + Sf)/(Sa0 + Sf0))", 50 * (1 - share), "%")
    advice = _("Record that the freeing ports have the Load Line Convention's area with this increase.")
    return refer_figure(calc, _("increase"), increase, "%", advice)


BOOK.confirm("4.2.1", N_("The draught mark is plain to see"), the_ship)
BOOK.confirm("4.2.2.1", N_("The mark is a line of 300 × 25 mm, with letters of 115 × 75 mm"), the_ship)
BOOK.applied("4.2.2.2", N_("What limits the draught"), "4.2.2.3")
