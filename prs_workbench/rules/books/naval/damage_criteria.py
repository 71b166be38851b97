"""3.1.2, 3.2.3 and 3.6: the stability of the damaged ship."""

from dataclasses import replace
from math import log

import numpy as np

from prs_workbench.errors import MissingError
from prs_workbench.language import N_, _
from prs_workbench.rules.common.damage import damage_checks
from prs_workbench.rules.common.damage.damage_checks import Row, Working
from prs_workbench.rules.engine.calculation import Calculation
from prs_workbench.rules.engine.findings import Finding, Verdict
from prs_workbench.rules.engine.trials import Criterion, DamageStandard, Trial
from prs_workbench.ship.kinds.stability import Condition
from prs_workbench.ship.kinds.subdivision import Duct
from prs_workbench.ship.ship import Ship
from prs_workbench.stability.cases import Case
from prs_workbench.stability.flooding.cross_flooding import equalisations
from prs_workbench.stability.flooding.damages import labels_of, side_damages
from prs_workbench.stability.flooding.floods import Outcome, Stage
from prs_workbench.stability.flooding.rooms import is_subdivided
from prs_workbench.stability.flooding.study import Figures
from prs_workbench.stability.flooding.zones import zones_of

from . import moments
from .book import BOOK
from .conditions import LIGHT, is_tanker
from .damage_extent import BOTTOM, damage_cases, zones_required
from .permeability import permeability

_LAST_ANGLE = 45.0
_HEAVIEST = 50_000  # t
_ON_THE_WAY = (Stage.BEFORE, Stage.PASSING)

WINDWARD = BOOK.reading(
    "3.6.1.4 area A2",
    N_("A2 runs θ2 to windward, and the lost figure would show from where."),
    c=N_("A2 runs θ2 from the steady heel in the wind, point C"),
    d=N_("A2 runs θ2 from the angle of rest, point D"),
)


def wind_knots(mass: float, calc: Calculation) -> float:
    if mass <= 1000:
        return calc.given("v", "3.6.2", 30, "kn")
    if mass <= 5000:
        return calc.step("v", "max(30, 5.06·ln(D) − 10)", max(30, 5.06 * log(mass) - 10), "kn")
    return calc.step("v", "max(30, 22.5 + 0.15·√D)", max(30, 22.5 + 0.15 * mass**0.5), "kn")


def roll(mass: float, calc: Calculation) -> float:
    """θ2 of table 4.5.3."""
    z = calc.step("z", "ln(D/1000)", log(mass / 1000))
    if mass <= 10_000:
        return calc.step("θ2", "−0.14·z² − 1.19·z + 12.49", -0.14 * z**2 - 1.19 * z + 12.49, "°")
    return calc.step("θ2", "0.22·z² − 3.79·z + 16.58", 0.22 * z**2 - 3.79 * z + 16.58, "°")


def _least_area(mass: float, calc: Calculation) -> float:
    if mass <= 5000:
        return calc.step("A_min", "0.0274 − 1.97·D/10⁶", 0.0274 - 1.97 * mass / 1e6, "m·rad")
    return calc.step("A_min", "0.164·D^(−0.265)", 0.164 * mass**-0.265, "m·rad")


def _wind_moment(case: Case, calc: Calculation) -> float:
    return float(moments.wind(case, calc, wind_knots(case.afloat.mass, calc))(np.zeros(1))[0])


def _measure(case: Case, outcome: Outcome) -> Figures:
    curves, mass, unshown = outcome.curves, case.afloat.mass, Calculation({}, {})
    arm = _wind_moment(case, unshown) / outcome.masses.repeat(2)
    arms = arm[:, None] * np.cos(np.radians(curves.angles)) ** 2
    reserves = curves.levers - arms
    steady = curves.falls(-reserves, curves.rest)
    steady = np.where(steady < outcome.end, steady, np.nan)
    last = np.minimum(curves.falls(reserves, steady), outcome.end)
    end, areas = np.maximum(np.minimum(last, _LAST_ANGLE), steady), curves.areas(reserves)
    greatest = curves.greatest(curves.levers, curves.rest, outcome.end)
    figures = {
        "arm": arm,
        "steady": steady,
        "area_end": end,
        "lever": curves.at(arms, steady),
        "greatest": greatest,
        "lever_limit": 0.6 * greatest,
        "reserve": curves.at(areas, end) - curves.at(areas, steady),
        "least_area": np.full(len(arm), _least_area(mass, unshown) if mass <= _HEAVIEST else 0.0),
        "residual": curves.greatest(reserves, steady, last),
    }
    # Rolled past the end of her levers on the windward side, she does not come back.
    windward_end = -np.minimum(curves.falls(curves.levers, curves.rest), curves.reach).reshape(-1, 2)[:, ::-1].ravel()
    for option, origin in (("c", steady), ("d", curves.rest)):
        start = origin - roll(mass, unshown)
        rolled = curves.at(areas, start) - curves.at(areas, steady)
        figures[f"roll_{option}"] = np.where(start >= windward_end, 1.4 * rolled, np.nan)
    return figures


def _wind_working(trial: Trial, row: Row, calc: Calculation, criterion: Criterion) -> None:
    mass = trial.case.afloat.mass
    _wind_moment(trial.case, calc)
    calc.step("l0", "M/Dd", row["arm"], "m")
    calc.given("ΦC", _("steady heel"), row["steady"], "°")
    damage_checks.note_flooding(trial, row, calc)
    if criterion.actual == "lever":
        calc.given("GZmax", _("from the curve"), row["greatest"], "m")
        calc.step("GZ_lim", "0.6·GZmax", row["lever_limit"], "m")
        calc.step("GZp", "l0·cos²ΦC", row["lever"], "m")
    elif criterion.actual == "residual":
        calc.given("x", _("greatest of GZ less the arm"), row["residual"], "m")
    else:
        calc.given("Φ1", _("end of the reserve"), row["area_end"], "°")
        calc.given("A1", _("between GZ and the arm, from ΦC to Φ1"), row["reserve"], "m·rad")
        if criterion.reading:
            start = row["steady" if criterion.reading == "c" else "rest"] - roll(mass, calc)
            required = row[f"roll_{criterion.reading}"]
            calc.given("A2", _("between the arm and GZ, from {start:.1f}° to ΦC", start=start), required / 1.4, "m·rad")
            calc.step("A_req", "1.4·A2", required, "m·rad")
        else:
            _least_area(mass, calc)


def _plain(trial: Trial, row: Row, calc: Calculation, criterion: Criterion) -> None:
    if criterion.actual == "gm":
        calc.given("GM", _("upright, at constant displacement, with free surfaces"), row["gm"], "m")


_RAISE = N_("Raise the opening {shortfall}, or make it watertight.")
_TOO_FAR, _AREA_SHORT = N_("She heels {shortfall} too far."), N_("The area is {shortfall} short.")
_AREA_TITLE = N_("Damaged: reserve against the roll to windward")
_CHECKS: list[tuple[tuple[Criterion, ...], Working, str]] = [
    (
        (
            Criterion(
                "3.6.1.1",
                N_("Damaged: openings over the water"),
                N_("lowest opening"),
                "clearance",
                "≥",
                0.3,
                "m",
                tuple(Stage)[:2],
            ),
        ),
        damage_checks.note_lowest,
        _RAISE,
    ),
    ((Criterion("3.6.1.2", N_("Damaged: heel"), N_("heel"), "heel", "≤", 20, "°"),), _plain, _TOO_FAR),
    (
        (Criterion("3.6.1.3", N_("Damaged: lever at the steady heel"), "GZp", "lever", "≤", "lever_limit", "m"),),
        _wind_working,
        N_("The lever is {shortfall} too great."),
    ),
    (
        tuple(
            Criterion("3.6.1.4", _AREA_TITLE, "A1", "reserve", "≥", f"roll_{option}", "m·rad", reading=option)
            for option in WINDWARD.options
        ),
        _wind_working,
        _AREA_SHORT,
    ),
    (
        (Criterion("3.6.1.5", N_("Damaged: least reserve"), "A1", "reserve", ">", "least_area", "m·rad"),),
        _wind_working,
        _AREA_SHORT,
    ),
    (
        (Criterion("3.6.1.6", N_("Damaged: greatest residual lever"), "x", "residual", ">", 0.076, "m"),),
        _wind_working,
        N_("The lever is {shortfall} short."),
    ),
    (
        (Criterion("3.6.1.7", N_("Damaged: metacentric height"), "GM", "gm", "≥", 0.05, "m"),),
        _plain,
        N_("Lower the centre of gravity {shortfall}."),
    ),
    (
        (Criterion("3.6.4", N_("While flooding: heel"), N_("heel"), "heel", "≤", 20, "°", _ON_THE_WAY),),
        _plain,
        _TOO_FAR,
    ),
    (
        (
            Criterion(
                "3.6.4",
                N_("While flooding: openings over the water"),
                N_("lowest opening"),
                "clearance",
                ">",
                0,
                "m",
                _ON_THE_WAY,
            ),
        ),
        damage_checks.note_lowest,
        _RAISE,
    ),
]


def _binds(condition: Condition) -> bool:
    """The conditions with the growth margin are those of her later life, and the deepest of them sets her draught."""
    return condition.operational or (condition.standard.startswith(BOOK.name) and condition.standard != LIGHT)


BOOK.damage = DamageStandard(
    damage_cases, permeability, _measure, [each for check in _CHECKS for each in check[0]], _binds, WINDWARD
)


def _register(criteria: tuple[Criterion, ...], working: Working, remedy: str) -> None:
    @damage_checks.per_flooded_condition(BOOK, criteria[0].clause, criteria[0].title)
    def check(case: Case, calc: Calculation) -> Finding | None:
        option = calc.reading(WINDWARD) if criteria[0].reading else ""
        (criterion,) = (each for each in criteria if each.reading == option)
        finding = damage_checks.judge_worst(
            damage_checks.trial_of(BOOK, case), calc, criterion, working, _(remedy), BOTTOM
        )
        if finding and criterion.required == "least_area" and case.afloat.mass > _HEAVIEST and not finding.fails:
            advice = _("{value:.4g} lies outside table {table}: ask PRS.", value=case.afloat.mass, table="3.6.1-5")
            steps = tuple(step for step in finding.steps if step.symbol != "A_min")
            return replace(finding, verdict=Verdict.REFER, required=None, advice=advice, steps=steps)
        return finding


for _check in _CHECKS:
    _register(*_check)


@damage_checks.per_flooded_condition(BOOK, "3.5.1", N_("She stays afloat in every damage"))
def afloat(case: Case, calc: Calculation) -> Finding:
    return damage_checks.judge_afloat(damage_checks.trial_of(BOOK, case), calc, BOTTOM)


@damage_checks.per_flooded_condition(BOOK, "3.6.2", N_("Wind on the damaged ship"), is_subdivided)
def wind(case: Case, calc: Calculation) -> Finding:
    calc.given("D", _("displacement"), case.afloat.mass, "t")
    _wind_moment(case, calc)
    return calc.state(_("wind"), wind_knots(case.afloat.mass, calc), "kn")


@damage_checks.per_flooded_condition(BOOK, "3.6.3", N_("Stages of flooding"), is_subdivided)
def stages(case: Case, calc: Calculation) -> Finding:
    floods = damage_checks.trial_of(BOOK, case).study.floods
    calc.given("n", _("final states"), sum(flood.stage is Stage.FINAL for flood in floods))
    return calc.state(_("stages on the way"), sum(flood.stage is not Stage.FINAL for flood in floods), "")


def _cross_flooding_ducts(ship: Ship) -> list[Duct]:
    return [duct for duct in ship.all(Duct) if duct.cross_flooding]


@damage_checks.per_flooded_condition(
    BOOK, "3.6.5", N_("Time of cross-flooding"), lambda ship: bool(_cross_flooding_ducts(ship))
)
def cross_flooding(case: Case, calc: Calculation) -> Finding | None:
    return _equalisation_time(case, calc)


@damage_checks.per_flooded_condition(
    BOOK, "3.2.3.6", N_("Time to right the ship"), lambda ship: bool(_cross_flooding_ducts(ship))
)
def righting_time(case: Case, calc: Calculation) -> Finding | None:
    finding = _equalisation_time(case, calc)
    if finding and finding.verdict is Verdict.FAIL:
        return replace(finding, verdict=Verdict.REFER, advice=_("Record that PRS accepts it."))
    return finding


def _equalisation_time(case: Case, calc: Calculation) -> Finding | None:
    calc.needs(_("time"), 10, "min", "≤")
    study = damage_checks.trial_of(BOOK, case).study
    slowest = max(equalisations(study), key=lambda each: each.seconds, default=None)
    if slowest is None:
        return None
    study.refine([slowest.flood, study.spreads[slowest.flood]])
    slowest = max(equalisations(study), key=lambda each: each.seconds)
    calc.note(
        _(
            "From {spaces} into {others}, by the method of IMO resolution MSC.362(92).",
            spaces=", ".join(labels_of(study.floods[slowest.flood].flooded)),
            others=", ".join(labels_of(slowest.rooms)),
        )
    )
    calc.given("W", _("water that runs across"), slowest.volume, "m³")
    calc.given("SF", _("the sum of each duct's wetted area over √(1 + its losses)"), slowest.throat)
    calc.given("H0", _("head over the duct at first"), slowest.first_head, "m")
    calc.given("hf", _("head at the end"), slowest.last_head, "m")
    minutes = calc.step("t", "2·W/(SF·√(2·9.81)·(√H0 + √hf))/60", slowest.seconds / 60, "min")
    part = next(iter(slowest.ducts)).part
    return replace(calc.judge(minutes, _("Enlarge the duct.")), source=part.source, piece=part.piece)


@BOOK.clause("3.1.2", N_("Subdivision mark"), lambda ship: [ship] if is_subdivided(ship) else [])
def mark(ship: Ship, calc: Calculation) -> Finding:
    tried = {case.rooms for case in damage_cases(ship)}
    number = sum(side_damages(ship, zones=zones) <= tried and zones <= len(zones_of(ship)) for zones in (1, 2, 3))
    findings = [each for each in BOOK.findings(ship, ("3.2.2", "3.4", "3.5", "3.6")) if not each.recommendation]
    calc.needs(_("mark"), min(zones_required(ship), len(zones_of(ship))), "")
    if not any(_binds(case.condition) for case in damage_checks.entered_cases(BOOK, ship)):
        raise MissingError(_("No loading condition of “{label}” is Operational.", label=ship.vessel.label))
    if any(each.fails for each in findings):
        return calc.judge(0, _("No mark is earned while a damage criterion fails."))
    if number < 3:
        calc.note(_("To try for a higher mark, enter DamagedCompartments."))
    finding = calc.judge(number)
    waiting = [each.verdict for each in findings if each.is_open and each.verdict is not Verdict.CONFIRM]
    if waiting:
        return replace(
            finding,
            verdict=min(waiting, key=lambda each: each.rank),
            advice=_("It is earned once chapter 3 has nothing open."),
        )
    return finding


BOOK.refer("3.1.3", N_("MARPOL's criteria for a damaged tanker"), is_tanker, recommendation=True)
BOOK.refer("3.2.3.7", N_("The means of righting are of a type that PRS approves"), _cross_flooding_ducts)
BOOK.confirm("3.6.5", N_("Cross-flooding starts by itself"), _cross_flooding_ducts)
BOOK.confirm("3.6.1.1", N_("Every opening, pipe, duct and tunnel that could spread a flood is marked"), is_subdivided)
