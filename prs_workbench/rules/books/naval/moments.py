"""1.6.6, 1.6.12 and 2.1 to 2.3: windage, ice, heeling moments and rolling. A moment is in t·m, by radians of heel."""

from functools import partial

import numpy as np

from prs_workbench.errors import MissingError
from prs_workbench.geometry.sections import Y, section, span
from prs_workbench.language import N_, _
from prs_workbench.rules.common.intact import intact_steps, rolling, windage_steps
from prs_workbench.rules.common.intact.intact_steps import GRAVITY
from prs_workbench.rules.engine.calculation import Calculation
from prs_workbench.rules.engine.findings import Finding, Step
from prs_workbench.rules.engine.targets import the_ship
from prs_workbench.ship.kinds.lack import Lack
from prs_workbench.ship.kinds.stability import PEOPLE, Crane
from prs_workbench.ship.measuring.open_decks import crowd_centre
from prs_workbench.ship.ship import Ship
from prs_workbench.stability.cases import Case
from prs_workbench.stability.heeling import Arm

from .book import BASIS, BOOK
from .length import rule_breadth, rule_length
from .vessel_fields import NavalFields

KNOT = 1852 / 3600
_WIND_KNOTS = {"unrestricted": 100, "I": 80, "II": 60, "III": 50}
_ICED_ALLOWANCE = {"polar": (0.10, 0.20), "winter": (0.075, 0.15)}
_F0 = {0.1: 0.34, 0.15: 0.42, 0.25: 0.64, 0.5: 1.13, 0.75: 1.58, 1: 1.96, 1.5: 2.45, 2: 2.69, 2.5: 2.86, 3: 2.94}


def upright(moment: Arm) -> float:
    """The value of a moment at no heel."""
    return float(moment(np.zeros(1))[0])


def _allowance(case: Case) -> tuple[float, float]:
    return _ICED_ALLOWANCE[case.ship.vessel.entered("icing")] if case.is_iced else BASIS.allowance


def _windage_lever(height: float, draught: float) -> float:
    """zw in m, which is measured from half the draught."""
    return height - draught / 2


def windage(case: Case, calc: Calculation) -> tuple[float, float]:
    """The windage area Fw in m², and its lever zw in m."""
    area, height = windage_steps.windage(case, calc, _allowance(case))
    return area, calc.step("zw", "zF − T/2", _windage_lever(height, intact_steps.draught(case, calc)), "m")


def _wind_steps(area: float, lever: float, knots: float) -> list[Step]:
    """The formulas of 2.1.1, which end in the moment on the upright ship. `knots` is the speed at 10 m."""
    speed = knots * KNOT * (lever / 10) ** (1 / 7)
    factor = min(1.0113 + 0.0046 * lever, 1.0488 - 0.0056 * lever)
    pressure = 0.0014 * speed**2 * 1.12 * factor / (2 * GRAVITY)
    return [
        Step("vw", "v10·(zw/10)^(1/7)", speed, "m/s"),
        Step("Cc", "min(1.0113 + 0.0046·zw, 1.0488 − 0.0056·zw)", factor, ""),
        Step("P", "0.0014·vw²·1.12·Cc/(2·9.81)", pressure, "t/m²"),
        Step("M", "P·Fw·zw", pressure * area * lever, "t·m"),
    ]


def wind_moment(case: Case, knots: float) -> float:
    """The moment of 2.1.1 on the upright ship, with no working."""
    area, height = windage_steps.area_and_height(case, _allowance(case))
    return _wind_steps(area, _windage_lever(height, case.afloat.draught), knots)[-1].value


def record_wind_moment(calc: Calculation, area: float, lever: float, knots: float) -> float:
    """As `wind_moment`, and recorded in the working after the `windage`."""
    calc.given("v10", _("{knots} knots", knots=f"{knots:.4g}"), knots * KNOT, "m/s")
    steps = _wind_steps(area, lever, knots)
    for step in steps:
        calc.step(step.symbol, step.formula, step.value, step.unit)
    return steps[-1].value


def wind(case: Case, calc: Calculation) -> Arm:
    """The moment of 2.1.1, at the speed of wind for the ship's area of navigation."""
    area, lever = windage(case, calc)
    moment = record_wind_moment(calc, area, lever, _WIND_KNOTS[intact_steps.sea_area(case.ship)])
    return lambda heel: moment * np.cos(heel) ** 2


def _turning_radius(case: Case, calc: Calculation) -> float:
    """R of 2.1.2, in m. While it is not entered, it is the greatest that the book allows."""
    greatest, entered = 2.5 * rule_length(case.ship, calc, case), NavalFields.of(case.ship.vessel).turning_radius
    if entered is None:
        calc.note(_("TurningRadius is not entered, and a tighter turn heels her more."))
        return calc.step("R", "2.5·L0", greatest, "m")
    return calc.step("R", f"min({entered:g}, 2.5·L0)", min(entered, greatest), "m")


def turning(case: Case, calc: Calculation) -> Arm:
    """The moment of 2.1.2."""
    fastest = calc.given("v_max", _("entered"), case.ship.vessel.entered("speed_knots") * KNOT, "m/s")
    speed = calc.step("vc", "0.65·v_max", 0.65 * fastest, "m/s")
    radius = _turning_radius(case, calc)
    lever = abs(intact_steps.corrected_kg(case, calc) - intact_steps.draught(case, calc) / 2)
    moment = intact_steps.displacement(case, calc) * speed**2 * lever / (GRAVITY * radius)
    calc.step("M", "D·vc²·|KG − T/2|/(9.81·R)", moment, "t·m")
    return lambda heel: moment * np.cos(heel)


def crowding(case: Case, calc: Calculation, side: int) -> tuple[Arm, float]:
    """The moment of 2.1.3, and how far G rises as everyone comes on deck, in m."""
    ship, entered = case.ship, case.ship.vessel.crowding_moment
    if entered is not None:
        moment = calc.given("M", _("entered"), entered, "t·m")
        return (lambda heel: moment * np.cos(heel)), 0.0
    persons = calc.given("n", _("persons"), NavalFields.of(ship.vessel).entered("persons"))
    mass = calc.step("mz", "0.080·n", 0.08 * persons, "t")
    centre = ship.remembered((crowd_centre, side), partial(crowd_centre, ship, 0.25 * max(persons, 1), -side))
    if centre is None:
        wording = N_("The open decks of one side cannot hold all the Persons: enter {field}.")
        raise MissingError(Lack.entry(ship.vessel, "crowding_moment", wording))
    lever = calc.given(
        "l", _("centre of 0.25 m² a person along the open decks' side"), abs(centre[1] - ship.hull.centreline), "m"
    )
    moment = calc.step("M", "mz·l", mass * lever, "t·m")
    people = case.afloat.loading.of(*PEOPLE)
    below = people.centre[2] if people.mass else ship.hull.baseline + case.solid_kg
    rise = calc.given(
        "ΔKG", _("with them 1.1 m over that deck"), mass * max(0, centre[2] + 1.1 - below) / case.afloat.mass, "m"
    )
    return (lambda heel: moment * np.cos(heel)), rise


def lifting(case: Case, calc: Calculation) -> Arm:
    """The moment of 2.1.4, for each crane or rig in turn. The worst of them is reported."""
    ship = case.ship
    cranes = ship.fittings(Crane)
    crane = cranes[int(calc.worst_of(**{f"{k}": each.item.label for k, each in enumerate(cranes)}))]
    item, points = crane.item, crane.part.mesh.vertices
    calc.note(f"{crane.part.label}.")
    agreed = 0.0 if item.moment is None else calc.given("M_RAS", _("entered"), item.moment, "t·m")
    if item.moment is not None and item.load is None and item.outreach is None and item.lift is None:
        calc.note(_("With no Load, it is taken as a replenishment rig that lifts nothing."))
        return lambda heel: np.full_like(heel, agreed)
    if item.moment is None:
        calc.note(_("With no Moment, it is taken as a crane that is no replenishment rig."))
    load = calc.given("md", _("entered"), item.entered("load"), "t")
    offsets = np.abs(points[:, 1] - ship.hull.centreline)
    outreach = calc.measured("a", _("farthest point from the centreline"), offsets.max(), item.outreach, "m")
    top = points[np.argmax(points[:, 2])]
    lift = calc.measured(
        "d", _("highest point over the deck"), max(0, top[2] - ship.deck_line.height(top[0])), item.lift, "m"
    )
    calc.step("M", "md·a", load * outreach, "t·m")
    calc.note(_("At a heel φ the moment is md·(a·cos φ + d·sin φ)."))
    return lambda heel: np.maximum(agreed, load * (outreach * np.cos(heel) + lift * np.sin(heel)))


def blast(case: Case, calc: Calculation) -> float:
    """The moment Wj of 2.1.5, in kN·m."""
    area, lever = windage(case, calc)
    pressure = calc.given(
        "Δp", _("entered from figure 2.1.5"), NavalFields.of(case.ship.vessel).entered("blast_pressure"), "kPa"
    )
    return calc.step("Wj", "Δp·Fw·zw", pressure * area * lever, "kN·m")


def roll_amplitude(case: Case, calc: Calculation) -> float:
    """ΦA of 2.3.1, in degrees."""
    length, breadth = rule_length(case.ship, calc, case), rule_breadth(case, calc)
    if case.ship.vessel.sharp_bilge:
        k = calc.given("k", _("sharp bilge"), 0.7)
    else:
        k = rolling.factor_k(calc, "2.3.1-1", rolling.keel_area(case.ship, calc), length, breadth)
    draught, gm = intact_steps.draught(case, calc), intact_steps.corrected_gm(case, calc)
    x1 = rolling.factor_x1(calc, "2.3.1-2", breadth, draught)
    x2 = rolling.factor_x2(case, calc, "2.3.1-3", length, breadth)
    y = rolling.factor_y(case.ship, calc, "2.3.1-4", gm, breadth)
    return calc.step("ΦA", "k·X1·X2·Y", k * x1 * x2 * y, "°")


def acceleration(case: Case, calc: Calculation) -> float:
    """The acceleration in rolling, by 2.2."""
    amplitude, hull, water = roll_amplitude(case, calc), case.ship.hull, case.afloat.upright
    if case.gm <= 0 or case.kg <= 0:
        raise MissingError(_("With no positive GM and KG the ship has no period of roll."))
    sides = case.ship.remembered(
        (acceleration, case.afloat), lambda: span(section(hull.mesh, water.axes[0, 2], water.level[0]), Y)
    )
    breadth = calc.given("Bw", _("breadth of the waterline"), sides[1] - sides[0] if sides else 0.0, "m")
    volume = calc.given("V", _("displaced volume"), case.afloat.mass / case.ship.vessel.water_density, "m³")
    f0 = calc.lookup("f0", "2.2", _F0, case.gm / volume ** (1 / 3) * breadth / case.kg)
    frequency = calc.step("f", "f0/√GM", f0 / case.gm**0.5, "1/s")
    calc.note(_("The formula's number is compared with 0.3 as printed, though its size is that of a share of g."))
    return calc.step("a", "0.0011·Bw·f²·ΦA", 1.1e-3 * breadth * frequency**2 * amplitude)


@BOOK.per_condition("1.6.6.3", N_("Windage area"), is_criterion=False)
def windage_area(case: Case, calc: Calculation) -> Finding:
    calc.show(diagram=windage_steps.windage_diagram(case))
    return calc.state("Fw", windage(case, calc)[0], "m²")


BOOK.confirm("1.6.6.3", N_("Masts, boats, guns, screens and deck cargo are all marked as Windage"), the_ship)


@BOOK.clause("1.6.12.1", N_("Icing"), the_ship)
def ice(ship: Ship, calc: Calculation) -> Finding | None:
    return windage_steps.state_ice(BOOK.conditions(ship)[0].cases[0], calc)


def _goes_to_sea(case: Case) -> bool:
    return case.condition.operational and intact_steps.floats(case)


# The clauses below only state a figure. The criteria in 2.5 judge it.


@BOOK.per_condition("2.1.1", N_("Heeling moment of the wind"), is_criterion=False)
def moment_of_wind(case: Case, calc: Calculation) -> Finding | None:
    if _goes_to_sea(case):
        return calc.state("Mw", upright(wind(case, calc)), "t·m")
    return None


@BOOK.per_condition("2.1.2", N_("Heeling moment in a turn"), is_criterion=False)
def moment_in_a_turn(case: Case, calc: Calculation) -> Finding | None:
    if _goes_to_sea(case):
        return calc.state("Mc", upright(turning(case, calc)), "t·m")
    return None


@BOOK.per_condition("2.1.3", N_("Heeling moment of crowding"), is_criterion=False)
def moment_of_crowding(case: Case, calc: Calculation) -> Finding | None:
    if _goes_to_sea(case):
        moment, _rise = crowding(case, calc, intact_steps.worse_side(calc))
        return calc.state("Mp", upright(moment), "t·m")
    return None


@BOOK.per_condition("2.1.4", N_("Heeling moment of lifting"), is_criterion=False)
def moment_of_lifting(case: Case, calc: Calculation) -> Finding | None:
    if _goes_to_sea(case) and case.ship.all(Crane):
        return calc.state("Mz", upright(lifting(case, calc)), "t·m")
    return None


@BOOK.per_condition("2.1.5", N_("Heeling moment of a blast"), is_criterion=False)
def moment_of_a_blast(case: Case, calc: Calculation) -> Finding | None:
    if _goes_to_sea(case):
        return calc.state("Wj", blast(case, calc), "kN·m")
    return None


@BOOK.per_condition("2.2", N_("Acceleration in rolling"), is_criterion=False)
def acceleration_in_rolling(case: Case, calc: Calculation) -> Finding | None:
    if _goes_to_sea(case):
        return calc.state("a", acceleration(case, calc), "")
    return None


@BOOK.per_condition("2.3.1", N_("Amplitude of roll"), is_criterion=False)
def amplitude_of_roll(case: Case, calc: Calculation) -> Finding | None:
    if _goes_to_sea(case):
        return calc.state("ΦA", roll_amplitude(case, calc), "°")
    return None
