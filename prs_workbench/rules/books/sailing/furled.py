"""3.1: the ship with her sails furled."""

import numpy as np

from prs_workbench.errors import OutsideError, SinkingError
from prs_workbench.language import N_, _
from prs_workbench.rules.common.dimensions import dimensions
from prs_workbench.rules.common.intact import intact_steps
from prs_workbench.rules.engine.calculation import Calculation
from prs_workbench.rules.engine.findings import Finding
from prs_workbench.stability.cases import Case
from prs_workbench.stability.curve import Curve
from prs_workbench.stability.heeling import Heeling

from .book import BOOK
from .windage import windage

_PRESSURE = {0.5: 644, 1: 706, 2: 863, 3: 971, 4: 1049, 5: 1108, 6: 1167, 7: 1216.0}
_OF_UNRESTRICTED = {"unrestricted": 1.0, "I": 0.567, "II": 0.275}
_CROWDING_HEEL = {"passenger": 10, "special purpose": 12}

CUT = BOOK.reading(
    "3.1.1 flooding",
    N_("The book does not say whether the curve of levers ends at the angle of flooding."),
    cut=N_("the curve ends at the angle of flooding"),
    whole=N_("the curve runs on past it"),
)


def curve_to_flooding(case: Case, calc: Calculation) -> Curve:
    """To the worse side. The book's angle of flooding is at a held trim."""
    side = intact_steps.worse_side(calc)
    curve = case.curves[side].ending_at(case.afloat.flooding_at_held_trim(side))
    intact_steps.note_flooding(curve, calc)
    return curve


def _curve(case: Case, calc: Calculation) -> Curve:
    intact_steps.advised_unless_operational(case, calc)
    curve = curve_to_flooding(case, calc)
    curve = curve.ending_at(None) if curve.flooding and calc.reading(CUT) == "whole" else curve
    calc.show(diagram=intact_steps.plot(case, _("Righting levers"), Heeling(curve), Φm=curve.highest.angle))
    return curve


def roll_amplitude(case: Case, calc: Calculation) -> float:
    main = dimensions(case.ship)
    length, breadth = calc.given("L", _("length"), main.length, "m"), calc.given("B", _("breadth"), main.breadth, "m")
    if case.ship.vessel.sharp_bilge:
        k = calc.given("k", _("sharp bilge"), 0.7)
    elif (keels := intact_steps.keel_area(case.ship, calc)) > 0.04 * length * breadth:
        k = calc.step("k", "√(L·B/(L·B + 26·Fk))", (length * breadth / (length * breadth + 26 * keels)) ** 0.5)
        calc.note(_("The formula for k is broken in our copy; this form meets the table at its end."))
    else:
        k = calc.lookup("k", "3.1.4.1", intact_steps.ROLL_K, 100 * keels / (length * breadth))
    return intact_steps.roll_amplitude(case, calc, k, length, breadth, ("3.1.4.2", "3.1.4.3", "3.1.4.4"))


@BOOK.per_condition("3.1.1.1", N_("Heel in a gust while rolling"))
def weather(case: Case, calc: Calculation) -> Finding | None:
    if case.condition.sails:
        return None
    intact_steps.advised_unless_operational(case, calc)
    area, lever = windage(case, calc)
    share = _OF_UNRESTRICTED.get(intact_steps.sea_area(case.ship))
    if share is None:
        raise OutsideError(_("Table {table} has no row for area III: ask PRS.", table="3.1.3"))
    pressure = calc.step(
        "qw", f"{share:g}·q", share * calc.lookup("q", "3.1.3", _PRESSURE, lever, "Pa", open_ends=">"), "Pa"
    )
    moment = calc.step("Mw", "0.001·qw·Fw·z", 0.001 * pressure * area * lever, "kN·m")
    arm = calc.step("lw", "Mw/(9.81·D)", moment / (intact_steps.GRAVITY * intact_steps.displacement(case, calc)), "m")
    amplitude, curve = roll_amplitude(case, calc), curve_to_flooding(case, calc)
    start = calc.given("Θ0", _("rolled to windward"), -amplitude + intact_steps.steady_heel(case, Heeling(curve)), "°")
    intact_steps.require_return_from(case, curve, start)

    heeling = Heeling(curve.ending_at(None), lambda heel: arm * np.where(heel > np.pi / 3, 0.25, np.cos(heel) ** 2))
    capsizing = calc.given("Θc", _("where the arm overcomes the levers again"), (heeling.crossings or (0, 0))[1], "°")
    limit = min(capsizing, curve.flooding.angle if curve.flooding else 180)
    calc.needs(_("heel"), limit, "°", "≤")
    heel, steady = heeling.dynamic_heel(start), (heeling.crossings or (0, 0))[0]
    shaded = [("", steady, heel or capsizing), ("", start, steady)]
    calc.show(diagram=intact_steps.plot(case, _("Wind"), heeling, shaded, Θd=heel, Θlim=limit))
    if heel is None:
        raise SinkingError(_("In “{label}” the gust capsizes her.", label=case.condition.label))
    return intact_steps.with_source(
        calc.judge(calc.given("Θd", _("by equal areas"), heel, "°"), _("She heels {shortfall} too far.")), curve
    )


@BOOK.per_condition("3.1.1.2", N_("Greatest righting lever"))
def greatest_lever(case: Case, calc: Calculation) -> Finding | None:
    if case.condition.sails:
        return None
    calc.needs("GZmax", 0.25, "m")
    return calc.judge(_curve(case, calc).highest.lever, _("The lever is {shortfall} short."))


@BOOK.per_condition("3.1.1.2", N_("Angle of the greatest righting lever"))
def angle_of_greatest_lever(case: Case, calc: Calculation) -> Finding | None:
    if case.condition.sails:
        return None
    calc.needs(_("angle of GZmax"), 35, "°")
    return calc.judge(_curve(case, calc).highest.angle, _("The angle is {shortfall} short."))


@BOOK.per_condition("3.1.1.3", N_("Range of positive righting levers"))
def positive_range(case: Case, calc: Calculation) -> Finding | None:
    if case.condition.sails:
        return None
    calc.needs(_("range"), 85, "°")
    return intact_steps.judge_range(_curve(case, calc), calc)


@BOOK.per_condition("3.1.1.4", N_("Corrected metacentric height"))
def metacentric_height(case: Case, calc: Calculation) -> Finding | None:
    intact_steps.advised_unless_operational(case, calc)
    return None if case.condition.sails else intact_steps.judge_gm(case, calc, 0.6)


@BOOK.per_condition("3.1.1.5", N_("Heel with everyone on one side"))
def crowding(case: Case, calc: Calculation) -> Finding | None:
    vessel = case.ship.vessel
    if case.condition.sails or case.afloat.condition.passengers == 0 or vessel.entered("type") not in _CROWDING_HEEL:
        return None
    intact_steps.advised_unless_operational(case, calc)
    calc.needs(_("heel"), _CROWDING_HEEL[vessel.entered("type")], "°", "≤")
    moment = calc.given("Mp", _("entered"), vessel.entered("crowding_moment"), "t·m")
    arm = calc.step("lp", "Mp/D", moment / intact_steps.displacement(case, calc), "m")
    calc.note(_("The arm is taken as constant with heel."))
    heeling = Heeling(curve_to_flooding(case, calc), lambda heel: np.full_like(heel, arm))
    calc.show(diagram=intact_steps.plot(case, _("Crowding"), heeling, Θp=heeling.crossings and heeling.crossings[0]))
    return calc.judge(intact_steps.steady_heel(case, heeling), _("She heels {shortfall} too far."))


@BOOK.per_condition("3.1.4", N_("Amplitude of roll"), is_criterion=False)
def roll(case: Case, calc: Calculation) -> Finding | None:
    judged = not case.condition.sails and case.afloat.is_afloat and case.ship.vessel.navigation_area
    return calc.state("ΦA", roll_amplitude(case, calc), "°") if judged else None
