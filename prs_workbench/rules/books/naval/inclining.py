"""1.7: the inclining test."""

from functools import partial
from typing import NamedTuple

import numpy as np

from prs_workbench.errors import MissingError
from prs_workbench.geometry.arrays import Floats
from prs_workbench.language import N_, _
from prs_workbench.rules.common.intact import alterations, intact_steps
from prs_workbench.rules.engine.calculation import Calculation
from prs_workbench.rules.engine.findings import Finding, Verdict
from prs_workbench.rules.engine.judging import run_through_doubts
from prs_workbench.rules.engine.targets import fittings_of, only_if, the_ship
from prs_workbench.ship.kinds.lack import Lack
from prs_workbench.ship.kinds.stability import Alteration, IncliningTest, IncliningWaiver, Weight
from prs_workbench.ship.ship import Fitting, Ship, require_sound
from prs_workbench.stability.cases import Case
from prs_workbench.stability.inclining import Inclining, worked_up
from prs_workbench.stability.loading import Loading, light_ship

from .book import BOOK
from .length import rule_length

Test = Fitting[IncliningTest]

_STUDENT = {6: 6.9, 7: 6, 8: 5.4, 9: 5, 10: 4.8, 11: 4.6, 12: 4.5, 13: 4.3, 14: 4.2, 15: 4.1, 16: 4.0}

# The book sets no tolerance between the test and the Weights; these are those of rounding.
_SAME_KG = 0.005  # m
_SAME_SHARE = 0.002

STIFF_SHIP = BOOK.reading(
    "1.7.9.2 error above 2 m",
    N_("The printed limit of the error jumps at a GM of 2 m."),
    printed=N_("0.04·GM, as printed"),
    continuous=N_("0.01·(4 + GM), which is continuous"),
)


@BOOK.clause("1.7.2.1", N_("Mass exchanged without a new inclining test"), fittings_of(Alteration))
def mass_exchanged(change: Fitting[Alteration], calc: Calculation) -> Finding:
    return alterations.judge_mass_exchanged(change, calc, per_cent=6)


@BOOK.clause("1.7.2.2", N_("Change of the light ship without a new inclining test"), fittings_of(Alteration))
def change_of_mass(change: Fitting[Alteration], calc: Calculation) -> Finding:
    return alterations.judge_change_of_mass(change, calc, per_cent=2)


@BOOK.clause("1.7.2.3", N_("Rise of G without a new inclining test"), fittings_of(Alteration))
def rise_of_g(change: Fitting[Alteration], calc: Calculation) -> Finding:
    return alterations.judge_rise_of_g(change, calc, metres=0.04, share=0.02)


@BOOK.clause(
    "1.7.5", N_("The criteria with the light ship's G raised, for a waiver"), only_if(alterations.has_waiver, the_ship)
)
def criteria_with_g_raised(ship: Ship, calc: Calculation) -> Finding:
    return alterations.judge_waiver(BOOK, ship, calc, rise=0.2)


BOOK.heading("1.7.2", N_("Inclining after an alteration"))
BOOK.confirm(
    "1.7.1",
    N_("A new ship is to be inclined"),
    lambda ship: not ship.all(IncliningTest) and not ship.all(IncliningWaiver),
)
BOOK.confirm(
    "1.7.3",
    N_("The ship is inclined with her fixed ballast, or the surveyor accepts its weighing"),
    intact_steps.fixed_ballast,
)
BOOK.confirm("1.7.11", N_("A surveyor attended the inclining test"), fittings_of(IncliningTest))


@BOOK.clause("1.7.4", N_("Light ship mass against the sister's"), fittings_of(IncliningWaiver))
def sister_mass(waiver: Fitting[IncliningWaiver], calc: Calculation) -> Finding:
    calc.needs(_("difference"), 2, "%", "≤")
    require_sound(waiver.item)
    own, _kg = intact_steps.light_ship_mass_and_kg(waiver.ship, calc)
    sister = calc.given("Ds", _("entered"), waiver.item.entered("sister_mass"), "t")
    return calc.judge(calc.step("x", "100·|D0 − Ds|/Ds", 100 * abs(own - sister) / sister, "%"), _("Incline the ship."))


@BOOK.clause("1.7.4", N_("Light ship LCG against the sister's"), fittings_of(IncliningWaiver))
def sister_centre(waiver: Fitting[IncliningWaiver], calc: Calculation) -> Finding:
    ship = waiver.ship
    calc.needs(_("difference"), calc.step("x_max", "0.01·L0", 0.01 * rule_length(ship, calc), "m"), "m", "≤")
    own = calc.given("x0", _("light ship"), light_ship(ship).centre[0] * ship.hull.frame.signs[0], "m")
    sister = calc.given("xs", _("entered"), waiver.item.entered("sister_lcg"), "m")
    return calc.judge(calc.step("x", "|x0 − xs|", abs(own - sister), "m"), _("Incline the ship."))


def _accepted(heights: Floats) -> Floats:
    """The readings of GM that 1.7.9.1 accepts. It is applied again until every reading that is left meets it."""
    while len(heights) > 2:
        is_stray = np.abs(heights - heights.mean()) > 2 * heights.std(ddof=1) + 1e-12
        if not is_stray.any():
            break
        heights = heights[~is_stray]
    return heights


class _Readings(NamedTuple):
    inclining: Inclining
    accepted: Floats  # the GM of each shift that is accepted, in m
    mean: float


def _readings(test: Test, calc: Calculation) -> _Readings:
    inclining = worked_up(test.ship, test.item)
    calc.given("D", _("displacement at the test"), inclining.afloat.displacement, "t")
    accepted = _accepted(inclining.heights)
    calc.given("n", _("readings accepted"), len(accepted))
    return _Readings(inclining, accepted, calc.given("GMk", _("their mean of M/(D·tan θ)"), accepted.mean(), "m"))


def _probable_error(readings: _Readings, calc: Calculation) -> float:
    """ε of 1.7.9.2, in m."""
    count = len(readings.accepted)
    factor = calc.lookup("t", "1.7.9.2", _STUDENT, count, open_ends="")
    deviation = calc.given("s", _("standard deviation of the readings"), readings.accepted.std(ddof=1), "m")
    return calc.step("ε", "t·s/√n", factor * deviation / count**0.5, "m")


def _light_ship_from(test: Test, calc: Calculation) -> Loading:
    readings = _readings(test, calc)
    light = readings.inclining.light_ship(readings.mean)
    if calc.given("D0", _("light ship, from the test"), light.mass, "t") <= 0:
        wording = N_("The masses entered on “{label}” leave no light ship.")
        raise MissingError(Lack.entry(test.item, "surplus_mass", wording))
    return light


def _judge_share_of_light_ship(test: Test, calc: Calculation, field: str, per_cent: float) -> Finding:
    calc.needs(_("share of the light ship"), per_cent, "%", "≤")
    light = _light_ship_from(test, calc).mass
    mass = calc.given("m", _("entered"), test.item.entered(field), "t")
    return calc.judge(calc.step("x", "100·m/D0", 100 * mass / light, "%"), _("Incline her nearer to her light state."))


@BOOK.clause("1.7.6", N_("Mass missing at the test"), fittings_of(IncliningTest))
def missing_mass(test: Test, calc: Calculation) -> Finding:
    return _judge_share_of_light_ship(test, calc, "missing_mass", per_cent=2)


@BOOK.clause("1.7.6", N_("Surplus mass at the test"), fittings_of(IncliningTest))
def surplus_mass(test: Test, calc: Calculation) -> Finding:
    return _judge_share_of_light_ship(test, calc, "surplus_mass", per_cent=4)


@BOOK.clause("1.7.7", N_("GM at the test"), fittings_of(IncliningTest))
def height_at_test(test: Test, calc: Calculation) -> Finding:
    calc.needs("GM", 0.2, "m")
    return calc.judge(_readings(test, calc).mean, _("Take ballast for the test."))


@BOOK.clause("1.7.8", N_("Pendulums at the test"), fittings_of(IncliningTest))
def pendulums(test: Test, calc: Calculation) -> Finding:
    instruments = calc.given("n_i", _("approved instruments"), test.item.instruments)
    calc.needs_field(test.item, "pendulums", 1 if instruments >= 2 else 2)
    return calc.judge(test.item.entered("pendulums"), _("Read another pendulum."))


@BOOK.clause("1.7.9", N_("The light ship from the test"), fittings_of(IncliningTest))
def light_ship_found(test: Test, calc: Calculation) -> Finding:
    light, hull = _light_ship_from(test, calc), test.ship.hull
    calc.given("LCG", _("in the model"), light.centre[0] * hull.frame.signs[0], "m")
    return calc.state("KG", calc.given("KG", _("light ship, from the test"), light.centre[2] - hull.baseline, "m"), "m")


@BOOK.clause("1.6.11.7", N_("The conditions use the light ship of the test"), fittings_of(IncliningTest))
def weights_follow_the_test(test: Test, calc: Calculation) -> Finding:
    found, used, hull = _light_ship_from(test, calc), light_ship(test.ship), test.ship.hull
    calc.needs(_("KG of the light ship's Weights"), found.centre[2] - hull.baseline - _SAME_KG, "m")
    mass = calc.given("D_w", _("the light ship's Weights"), used.mass, "t")
    apart = calc.given("Δx", _("between the two LCGs"), abs(used.centre[0] - found.centre[0]), "m")
    finding = calc.judge(used.centre[2] - hull.baseline)
    agrees = abs(mass - found.mass) <= _SAME_SHARE * found.mass and apart <= _SAME_SHARE * hull.mesh.extents[0]
    if agrees and not finding.fails:
        return finding
    wording = N_("Bring the light ship's Weights to the mass and centre that the test gives.")
    return finding.lacking(Lack.mark(Weight, wording, {"load_group": "light ship"}))


@BOOK.clause("1.7.10", N_("GM less the probable error, for a test that is not exact"), fittings_of(IncliningTest))
def reduced_height(test: Test, calc: Calculation) -> Finding | None:
    exactness = (rejected, probable_error, error_in_service, good_readings)
    results = (run_through_doubts(partial(check, test), test.ship.vessel.readings) for check in exactness)
    findings = [finding for finding in results if finding]
    if not any(finding.fails for finding in findings):
        lacks = [lack for finding in findings if finding.verdict is Verdict.MISSING for lack in finding.lacks]
        return calc.missing(*dict.fromkeys(lacks)) if lacks else None
    readings = _readings(test, calc)
    height = calc.step("GM", "GMk − ε", readings.mean - _probable_error(readings, calc), "m")
    return intact_steps.refer_figure(calc, "GM", height, "m", _("Record that PRS accepts it."))


@BOOK.clause("1.7.9.1", N_("Readings rejected"), fittings_of(IncliningTest))
def rejected(test: Test, calc: Calculation) -> Finding:
    calc.needs(_("rejected"), 1, "", "≤")
    inclining, accepted, _mean = _readings(test, calc)
    for number, height in enumerate(inclining.heights, start=1):
        calc.given(f"GM{number}", _("accepted") if height in accepted else _("rejected"), height, "m")
    return calc.judge(len(inclining.heights) - len(accepted)).referred(_("Record that PRS agrees to reject them."))


@BOOK.clause("1.7.9.2", N_("Probable error of the test"), fittings_of(IncliningTest))
def probable_error(test: Test, calc: Calculation) -> Finding:
    readings = _readings(test, calc)
    mean = readings.mean
    if mean <= 2:
        limit = calc.step("ε_max", "0.02·(1 + GMk)", 0.02 * (1 + mean), "m")
    elif calc.reading(STIFF_SHIP) == "printed":
        limit = calc.step("ε_max", "0.04·GMk", 0.04 * mean, "m")
    else:
        limit = calc.step("ε_max", "0.01·(4 + GMk)", 0.01 * (4 + mean), "m")
    calc.needs("ε", limit, "m", "≤")
    return calc.judge(
        _probable_error(readings, calc), _("Repeat the test, or agree with PRS to take ε off GM (1.7.10).")
    )


def _greatest_lever(case: Case) -> float:
    """The greatest lever up to 70°, on the worse side, in m."""
    return min(float(curve.levers[curve.angles <= 70].max()) for curve in case.curves.values())


def _error_allowed(case: Case) -> float:
    """The limit of 1.7.9.3 in one loading condition, in m."""
    lever = _greatest_lever(case)
    return max(0.04, min(0.05 * case.gm, 0.1 * lever))


@BOOK.clause("1.7.9.3", N_("Probable error in the least favourable condition"), fittings_of(IncliningTest))
def error_in_service(test: Test, calc: Calculation) -> Finding:
    error, light = _probable_error(_readings(test, calc), calc), _light_ship_from(test, calc).mass
    cases = [case for line in BOOK.conditions(test.ship) for case in line.cases if case.condition.operational]
    if not cases:
        raise MissingError(_("No loading condition of “{label}” floats.", label=test.ship.vessel.label))
    case = min(cases, key=lambda each: _error_allowed(each) - error * light / each.afloat.mass)
    mass = calc.given("D1", case.afloat.label, case.afloat.mass, "t")
    calc.given("GM", case.afloat.label, case.gm, "m")
    calc.given("GZm", _("greatest lever up to 70°"), _greatest_lever(case), "m")
    limit = calc.step("x_max", "max(0.04, min(0.05·GM, 0.1·GZm))", _error_allowed(case), "m")
    calc.needs("ε·D0/D1", limit, "m", "≤")
    calc.note(_("The printed 0.04 m is read as the least that the limit need be."))
    return calc.judge(
        calc.step("x", "ε·D0/D1", error * light / mass, "m"),
        _("Repeat the test, or agree with PRS to take ε off GM (1.7.10)."),
    )


@BOOK.clause("1.7.9.4", N_("Number of good readings"), fittings_of(IncliningTest))
def good_readings(test: Test, calc: Calculation) -> Finding:
    calc.needs(_("readings"), 8, "")
    return calc.judge(len(_readings(test, calc).accepted), _("Take more readings."))
