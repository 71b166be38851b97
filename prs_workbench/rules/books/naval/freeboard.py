"""3.2.5, 4.1, 4.2 and 4.4: the greatest permitted draught, the freeboard and the sheer."""

from dataclasses import replace

import numpy as np

from prs_workbench.errors import MissingError, PrsError, SinkingError
from prs_workbench.language import N_, _
from prs_workbench.rules.common.damage import damage_checks
from prs_workbench.rules.engine.calculation import Calculation
from prs_workbench.rules.engine.findings import Finding, Verdict
from prs_workbench.rules.engine.targets import the_ship
from prs_workbench.ship.ship import Ship
from prs_workbench.stability.cases import Case

from .book import BOOK
from .length import design_ends, rule_length
from .vessel_fields import NavalFields

_SAME_DRAUGHT = 0.005  # m
# Table 4.4.1: the ordinate over L/3 + 10, by the station's share of L from the after perpendicular.
_AFTER_SHEER = {0.0: 25.0, 0.16: 11.1, 0.33: 2.8}
_FORWARD_SHEER = {1.0: 50.0, 0.83: 22.2, 0.67: 5.6}
_SIMPSON = np.array([1, 3, 3])


def sea_conditions(ship: Ship) -> list[Case]:
    """Deepest first."""
    assert BOOK.damage is not None
    cases = [case for case in damage_checks.entered_cases(BOOK, ship) if BOOK.damage.binds(case.condition)]
    if not cases:
        raise MissingError(_("No loading condition of “{label}” is Operational.", label=ship.vessel.label))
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
    vessel, limits = ship.vessel, {}
    for symbol, source, clauses in (
        ("Ti", N_("deepest that meets the intact criteria: {condition}"), ("2.5", "2.6", "2.7")),
        ("Td", N_("deepest that meets the damage criteria: {condition}"), ("3.4", "3.5", "3.6")),
    ):
        case = _deepest_that_meets(ship, clauses)
        limits[symbol] = calc.given(symbol, _(source, condition=case.condition.label), case.afloat.draught, "m")
    limits["Ts"] = calc.given(
        "Ts", _("for strength, entered"), NavalFields.of(vessel).entered("scantling_draught"), "m"
    )
    if (ice_draught := NavalFields.of(vessel).ice_draught) is not None:
        limits["Tl"] = calc.given("Tl", _("for ice, entered"), ice_draught, "m")
    return calc.step("Tp", f"min({', '.join(limits)})", min(limits.values()), "m")


@BOOK.clause("4.2.2.3", N_("Greatest permitted draught"), the_ship)
def permitted_draught(ship: Ship, calc: Calculation) -> Finding:
    deepest, vessel = sea_conditions(ship)[0], ship.vessel
    draught = calc.given("Tmax", deepest.condition.label, deepest.afloat.draught, "m")
    # A draught over an entered limit fails, whatever else is still open.
    entered = min(
        (each for each in (NavalFields.of(vessel).scantling_draught, NavalFields.of(vessel).ice_draught) if each),
        default=np.inf,
    )
    limit = calc.given("Tp", _("entered"), entered, "m") if draught > entered else _permitted_draught(ship, calc)
    calc.needs(_("deepest condition"), limit, "m", "≤")
    return calc.judge(draught, _("She floats {shortfall} too deep."))


@BOOK.clause("3.2.5.1", N_("The subdivision waterline is no deeper than the deepest condition"), the_ship)
def subdivision_waterline(ship: Ship, calc: Calculation) -> Finding:
    deepest = sea_conditions(ship)[0]
    limit = calc.given("Tmax", deepest.condition.label, deepest.afloat.draught, "m") + _SAME_DRAUGHT
    calc.needs(_("design draught"), limit, "m", "≤")
    finding = calc.judge(ship.vessel.entered("design_draught"), _("Add a condition that floats at DesignDraught."))
    return replace(finding, verdict=Verdict.MISSING) if finding.fails else finding


def _marked_draught(ship: Ship, calc: Calculation) -> float:
    try:
        return _permitted_draught(ship, calc)
    except PrsError:
        calc.note(_("At the design draught, as 4.2.2.3 gives no permitted draught yet."))
        return calc.given("Tp", _("design draught"), ship.vessel.entered("design_draught"), "m")


def _middle(ship: Ship, calc: Calculation) -> float:
    x = design_ends(ship)[1] - rule_length(ship, calc) / 2
    calc.given("x", _("the middle of L0"), x * ship.hull.frame.signs[0], "m")
    return x


@BOOK.clause("4.1.1", N_("Freeboard"), the_ship)
def freeboard(ship: Ship, calc: Calculation) -> Finding:
    deck = float(ship.deck_line.height(_middle(ship, calc))) - ship.hull.baseline
    depth = calc.measured("H", _("depth at the side amidships"), deck, ship.vessel.depth, "m")
    height = calc.step("F", "H − Tp", depth - _marked_draught(ship, calc), "m")
    if height <= 0:
        raise SinkingError(_("DesignDraught on “{label}” puts the deck under water.", label=ship.vessel.label))
    return calc.state(_("freeboard"), height, "m")


@BOOK.clause("4.2.2", N_("Place of the draught mark"), the_ship)
def draught_mark(ship: Ship, calc: Calculation) -> Finding:
    _middle(ship, calc)
    return calc.state(_("upper edge"), _marked_draught(ship, calc), "m")


@BOOK.clause("4.1.2", N_("Bow height"), the_ship, "refer")
def bow_height(ship: Ship, calc: Calculation) -> Finding:
    line, stem = ship.deck_line, design_ends(ship)[1]
    deck = float(line.height(stem)) + line.step_at(stem) - ship.hull.baseline
    calc.given("Hb", _("the deck at the side, at the forward perpendicular"), deck, "m")
    height = calc.step("Fb", "Hb − Tp", deck - _marked_draught(ship, calc), "m")
    advice = _("Record its check against the Load Line Convention, or STANAG 4154.")
    return calc.conclude(Verdict.REFER, quantity=_("bow height"), actual=height, unit="m", advice=advice)


@BOOK.clause("4.4.1", N_("Increase of the freeing ports for lack of sheer"), the_ship)
def sheer(ship: Ship, calc: Calculation) -> Finding:
    length, line = rule_length(ship, calc), ship.deck_line
    stern = design_ends(ship)[1] - length
    unit = calc.step("u", "L0/3 + 10", length / 3 + 10)
    sums = []
    for suffix, table in (("a", _AFTER_SHEER), ("f", _FORWARD_SHEER)):
        ordinates = 1000 * (line.height(stern + length * np.array(list(table))) - line.height(stern + length / 2))
        for number, (station, ordinate) in enumerate(zip(table, ordinates, strict=True), start=1):
            calc.given(f"{suffix}{number}", _("sheer at {share:g}·L0", share=station), ordinate, "mm")
        weighted = float(_SIMPSON @ list(table.values()))
        standard = calc.step(f"S{suffix}0", f"{weighted:g}·u", weighted * unit, "mm")
        formula = f"min({suffix}1 + 3·{suffix}2 + 3·{suffix}3, S{suffix}0)"
        sums.append((calc.step(f"S{suffix}", formula, min(_SIMPSON @ ordinates, standard), "mm"), standard))
    actual, standard = np.sum(sums, axis=0)
    increase = calc.step("Δ", "50·(1 − max(0, Sa + Sf)/(Sa0 + Sf0))", 50 * (1 - max(0, actual) / standard), "%")
    advice = _("Record that the freeing ports have the Load Line Convention's area with this increase.")
    return calc.conclude(Verdict.REFER, quantity=_("increase"), actual=increase, unit="%", advice=advice)


BOOK.confirm("4.2.1", N_("The draught mark is plain to see"), the_ship)
BOOK.confirm("4.2.2.1", N_("The mark is a line of 300 × 25 mm, with letters of 115 × 75 mm"), the_ship)
BOOK.applied("4.2.2.2", N_("What limits the draught"), "4.2.2.3")
