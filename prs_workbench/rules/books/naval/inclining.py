"""1.7: the inclining test."""

from dataclasses import replace
from functools import partial

import numpy as np

from prs_workbench.errors import MissingError
from prs_workbench.geometry.arrays import Floats
from prs_workbench.language import N_, _
from prs_workbench.rules.common.intact import intact_steps
from prs_workbench.rules.common.intact.alterations import register_alteration, register_waiver
from prs_workbench.rules.engine.calculation import Calculation
from prs_workbench.rules.engine.findings import Finding, Verdict
from prs_workbench.rules.engine.judging import run_through_doubts
from prs_workbench.rules.engine.targets import fittings_of
from prs_workbench.ship.kinds.stability import IncliningTest, IncliningWaiver
from prs_workbench.ship.ship import Fitting, require_sound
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

register_alteration(BOOK, "1.7.2", greatest_change=2)
register_waiver(BOOK, "1.7.5", rise=0.2)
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
    own, sister = (
        intact_steps.light_ship_kg(waiver.ship, calc)[0],
        calc.given("Ds", _("entered"), waiver.item.entered("sister_mass"), "t"),
    )
    return calc.judge(calc.step("x", "100·|D0 − Ds|/Ds", 100 * abs(own - sister) / sister, "%"), _("Incline the ship."))


@BOOK.clause("1.7.4", N_("Light ship LCG against the sister's"), fittings_of(IncliningWaiver))
def sister_centre(waiver: Fitting[IncliningWaiver], calc: Calculation) -> Finding:
    ship = waiver.ship
    calc.needs(_("difference"), calc.step("x_max", "0.01·L0", 0.01 * rule_length(ship, calc), "m"), "m", "≤")
    own = calc.given("x0", _("light ship"), light_ship(ship).centre[0] * ship.hull.frame.signs[0], "m")
    sister = calc.given("xs", _("entered"), waiver.item.entered("sister_lcg"), "m")
    return calc.judge(calc.step("x", "|x0 − xs|", abs(own - sister), "m"), _("Incline the ship."))


def accepted(heights: Floats) -> Floats:
    """1.7.9.1, until every reading that is left meets it."""
    while len(heights) > 2 and (stray := np.abs(heights - heights.mean()) > 2 * heights.std(ddof=1) + 1e-12).any():
        heights = heights[~stray]
    return heights


def _mean(test: Test, calc: Calculation) -> tuple[Inclining, Floats, float]:
    inclining = worked_up(test.ship, test.item)
    calc.given("D", _("displacement at the test"), inclining.afloat.displacement, "t")
    kept = accepted(inclining.heights)
    calc.given("n", _("readings accepted"), len(kept))
    return inclining, kept, calc.given("GMk", _("their mean of M/(D·tan θ)"), kept.mean(), "m")


def _error(kept: Floats, calc: Calculation) -> float:
    factor = calc.lookup("t", "1.7.9.2", _STUDENT, len(kept), open_ends="")
    deviation = calc.given("s", _("standard deviation of the readings"), kept.std(ddof=1), "m")
    return calc.step("ε", "t·s/√n", factor * deviation / len(kept) ** 0.5, "m")


def _light(test: Test, calc: Calculation) -> Loading:
    inclining, _kept, mean = _mean(test, calc)
    light = inclining.light_ship(mean)
    if calc.given("D0", _("light ship, from the test"), light.mass, "t") <= 0:
        raise MissingError(_("The masses entered on “{label}” leave no light ship.", label=test.item.label))
    return light


def _share_of_light_ship(field: str, title: str, limit: float) -> None:
    @BOOK.clause("1.7.6", title, fittings_of(IncliningTest))
    def share(test: Test, calc: Calculation) -> Finding:
        calc.needs(_("share of the light ship"), limit, "%", "≤")
        light, mass = _light(test, calc).mass, calc.given("m", _("entered"), test.item.entered(field), "t")
        return calc.judge(
            calc.step("x", "100·m/D0", 100 * mass / light, "%"), _("Incline her nearer to her light state.")
        )


_share_of_light_ship("missing_mass", N_("Mass missing at the test"), 2)
_share_of_light_ship("surplus_mass", N_("Surplus mass at the test"), 4)


@BOOK.clause("1.7.7", N_("GM at the test"), fittings_of(IncliningTest))
def height_at_test(test: Test, calc: Calculation) -> Finding:
    calc.needs("GM", 0.2, "m")
    return calc.judge(_mean(test, calc)[2], _("Take ballast for the test."))


@BOOK.clause("1.7.8", N_("Pendulums at the test"), fittings_of(IncliningTest))
def pendulums(test: Test, calc: Calculation) -> Finding:
    calc.needs(_("pendulums"), 1 if calc.given("n_i", _("approved instruments"), test.item.instruments) >= 2 else 2, "")
    return calc.judge(test.item.entered("pendulums"), _("Read another pendulum."))


@BOOK.clause("1.7.9", N_("The light ship from the test"), fittings_of(IncliningTest))
def light_ship_found(test: Test, calc: Calculation) -> Finding:
    light, hull = _light(test, calc), test.ship.hull
    calc.given("LCG", _("in the model"), light.centre[0] * hull.frame.signs[0], "m")
    return calc.state("KG", calc.given("KG", _("light ship, from the test"), light.centre[2] - hull.baseline, "m"), "m")


@BOOK.clause("1.6.11.7", N_("The conditions use the light ship of the test"), fittings_of(IncliningTest))
def weights_follow_the_test(test: Test, calc: Calculation) -> Finding:
    found, used, hull = _light(test, calc), light_ship(test.ship), test.ship.hull
    calc.needs(_("KG of the light ship's Weights"), found.centre[2] - hull.baseline - _SAME_KG, "m")
    advice = _("Bring the light ship's Weights to the mass and centre that the test gives.")
    mass = calc.given("D_w", _("the light ship's Weights"), used.mass, "t")
    apart = calc.given("Δx", _("between the two LCGs"), abs(used.centre[0] - found.centre[0]), "m")
    finding = calc.judge(used.centre[2] - hull.baseline)
    agrees = abs(mass - found.mass) <= _SAME_SHARE * found.mass and apart <= _SAME_SHARE * hull.mesh.extents[0]
    return finding if agrees and not finding.fails else replace(finding, verdict=Verdict.MISSING, advice=advice)


@BOOK.clause("1.7.10", N_("GM less the probable error, for a test that is not exact"), fittings_of(IncliningTest))
def reduced_height(test: Test, calc: Calculation) -> Finding | None:
    exactness = (rejected, probable_error, error_in_service, good_readings)
    if not any(
        (found := run_through_doubts(partial(check, test), test.ship.vessel.readings)) and found.fails
        for check in exactness
    ):
        return None
    _inclining, kept, mean = _mean(test, calc)
    height = calc.step("GM", "GMk − ε", mean - _error(kept, calc), "m")
    return calc.conclude(Verdict.REFER, quantity="GM", actual=height, unit="m", advice=_("Record that PRS accepts it."))


@BOOK.clause("1.7.9.1", N_("Readings rejected"), fittings_of(IncliningTest))
def rejected(test: Test, calc: Calculation) -> Finding:
    calc.needs(_("rejected"), 1, "", "≤")
    inclining, kept, _height = _mean(test, calc)
    for number, height in enumerate(inclining.heights, start=1):
        calc.given(f"GM{number}", _("accepted") if height in kept else _("rejected"), height, "m")
    return _for_prs(calc.judge(len(inclining.heights) - len(kept)), _("Record that PRS agrees to reject them."))


@BOOK.clause("1.7.9.2", N_("Probable error of the test"), fittings_of(IncliningTest))
def probable_error(test: Test, calc: Calculation) -> Finding:
    _inclining, kept, mean = _mean(test, calc)
    if mean <= 2:
        limit = calc.step("ε_max", "0.02·(1 + GMk)", 0.02 * (1 + mean), "m")
    elif calc.reading(STIFF_SHIP) == "printed":
        limit = calc.step("ε_max", "0.04·GMk", 0.04 * mean, "m")
    else:
        limit = calc.step("ε_max", "0.01·(4 + GMk)", 0.01 * (4 + mean), "m")
    calc.needs("ε", limit, "m", "≤")
    return calc.judge(_error(kept, calc), _("Repeat the test, or agree with PRS to take ε off GM (1.7.10)."))


@BOOK.clause("1.7.9.3", N_("Probable error in the least favourable condition"), fittings_of(IncliningTest))
def error_in_service(test: Test, calc: Calculation) -> Finding:
    error, light = _error(_mean(test, calc)[1], calc), _light(test, calc).mass
    found = []
    for case in (case for line in BOOK.conditions(test.ship) for case in line.cases if case.condition.operational):
        lever = min(float(curve.levers[curve.angles <= 70].max()) for curve in case.curves.values())
        limit = max(0.04, min(0.05 * case.gm, 0.1 * lever))
        found.append((limit - error * light / case.afloat.mass, limit, lever, case))
    if not found:
        raise MissingError(_("No loading condition of “{label}” floats.", label=test.ship.vessel.label))
    _margin, limit, lever, case = min(found, key=lambda entry: entry[0])
    mass = calc.given("D1", case.afloat.label, case.afloat.mass, "t")
    calc.given("GM", case.afloat.label, case.gm, "m")
    calc.given("GZm", _("greatest lever up to 70°"), lever, "m")
    calc.needs("ε·D0/D1", calc.step("x_max", "max(0.04, min(0.05·GM, 0.1·GZm))", limit, "m"), "m", "≤")
    calc.note(_("The printed 0.04 m is read as the least that the limit need be."))
    return calc.judge(
        calc.step("x", "ε·D0/D1", error * light / mass, "m"),
        _("Repeat the test, or agree with PRS to take ε off GM (1.7.10)."),
    )


@BOOK.clause("1.7.9.4", N_("Number of good readings"), fittings_of(IncliningTest))
def good_readings(test: Test, calc: Calculation) -> Finding:
    calc.needs(_("readings"), 8, "")
    return calc.judge(len(_mean(test, calc)[1]), _("Take more readings."))


def _for_prs(finding: Finding, advice: str) -> Finding:
    return replace(finding, verdict=Verdict.REFER, advice=advice) if finding.verdict is Verdict.FAIL else finding
