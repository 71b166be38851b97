"""1.6.6, 1.6.12 and 2.1 to 2.3: windage, ice, heeling moments and rolling. A moment is in t·m, by radians of heel."""

from collections.abc import Callable
from functools import partial

import numpy as np

from prs_workbench.errors import MissingError
from prs_workbench.geometry.sections import Y, section, span
from prs_workbench.language import N_, _
from prs_workbench.rules.common.intact import intact_steps
from prs_workbench.rules.common.intact.intact_steps import GRAVITY
from prs_workbench.rules.engine.calculation import Calculation
from prs_workbench.rules.engine.findings import Finding
from prs_workbench.rules.engine.targets import the_ship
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


def windage(case: Case, calc: Calculation) -> tuple[float, float]:
    """Fw and zw."""
    allowance = _ICED_ALLOWANCE[case.ship.vessel.entered("icing")] if case.is_iced else BASIS.allowance
    area, height = intact_steps.windage(case, calc, allowance)
    return area, calc.step("zw", "zF − T/2", height - intact_steps.draught(case, calc) / 2, "m")


def wind(case: Case, calc: Calculation, knots: float | None = None) -> Arm:
    """By default at the speed of the ship's area."""
    area, lever = windage(case, calc)
    knots = knots or _WIND_KNOTS[intact_steps.sea_area(case.ship)]
    speed = calc.given("v10", _("{knots} knots", knots=f"{knots:.4g}"), knots * KNOT, "m/s")
    speed = calc.step("vw", "v10·(zw/10)^(1/7)", speed * (lever / 10) ** (1 / 7), "m/s")
    factor = min(1.0113 + 0.0046 * lever, 1.0488 - 0.0056 * lever)
    calc.step("Cc", "min(1.0113 + 0.0046·zw, 1.0488 − 0.0056·zw)", factor)
    pressure = calc.step("P", "0.0014·vw²·1.12·Cc/(2·9.81)", 0.0014 * speed**2 * 1.12 * factor / (2 * GRAVITY), "t/m²")
    moment = calc.step("M", "P·Fw·zw", pressure * area * lever, "t·m")
    return lambda heel: moment * np.cos(heel) ** 2


def turning(case: Case, calc: Calculation) -> Arm:
    vessel = case.ship.vessel
    fastest = calc.given("v_max", _("entered"), vessel.entered("speed_knots") * KNOT, "m/s")
    speed, radius = calc.step("vc", "0.65·v_max", 0.65 * fastest, "m/s"), 2.5 * rule_length(case.ship, calc, case)
    if (entered := NavalFields.of(vessel).turning_radius) is None:
        calc.step("R", "2.5·L0", radius, "m")
    else:
        radius = calc.step("R", f"min({entered:g}, 2.5·L0)", min(entered, radius), "m")
    lever = abs(intact_steps.corrected_kg(case, calc) - intact_steps.draught(case, calc) / 2)
    moment = intact_steps.displacement(case, calc) * speed**2 * lever / (GRAVITY * radius)
    calc.step("M", "D·vc²·|KG − T/2|/(9.81·R)", moment, "t·m")
    return lambda heel: moment * np.cos(heel)


def crowding(case: Case, calc: Calculation, side: int) -> tuple[Arm, float]:
    """Also how far G rises as everyone comes on deck."""
    ship, entered = case.ship, case.ship.vessel.crowding_moment
    if entered is not None:
        moment = calc.given("M", _("entered"), entered, "t·m")
        return (lambda heel: moment * np.cos(heel)), 0.0
    persons = calc.given("n", _("persons"), NavalFields.of(ship.vessel).entered("persons"))
    mass = calc.step("mz", "0.080·n", 0.08 * persons, "t")
    centre = ship.remembered((crowd_centre, side), partial(crowd_centre, ship, 0.25 * max(persons, 1), -side))
    if centre is None:
        raise MissingError(_("The open decks of one side cannot hold all the Persons: enter CrowdingMoment."))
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
    """Each crane or rig in turn; the worst is reported."""
    ship = case.ship
    cranes = ship.fittings(Crane)
    crane = cranes[int(calc.worst_of(**{f"{k}": each.item.label for k, each in enumerate(cranes)}))]
    item, points = crane.item, crane.part.mesh.vertices
    calc.note(f"{crane.part.label}.")
    agreed = 0.0 if item.moment is None else calc.given("M_RAS", _("entered"), item.moment, "t·m")
    if item.load is None and item.moment is not None:
        return lambda heel: np.full_like(heel, agreed)
    load, offsets = (
        calc.given("md", _("entered"), item.entered("load"), "t"),
        np.abs(points[:, 1] - ship.hull.centreline),
    )
    outreach = calc.measured("a", _("farthest point from the centreline"), offsets.max(), item.outreach, "m")
    top = points[np.argmax(points[:, 2])]
    lift = calc.measured(
        "d", _("highest point over the deck"), max(0, top[2] - ship.deck_line.height(top[0])), item.lift, "m"
    )
    calc.step("M", "md·a", load * outreach, "t·m")
    calc.note(_("At a heel φ the moment is md·(a·cos φ + d·sin φ)."))
    return lambda heel: np.maximum(agreed, load * (outreach * np.cos(heel) + lift * np.sin(heel)))


def blast(case: Case, calc: Calculation) -> float:
    """In kN·m."""
    area, lever = windage(case, calc)
    pressure = calc.given(
        "Δp", _("entered from figure 2.1.5"), NavalFields.of(case.ship.vessel).entered("blast_pressure"), "kPa"
    )
    return calc.step("Wj", "Δp·Fw·zw", pressure * area * lever, "kN·m")


def roll_amplitude(case: Case, calc: Calculation) -> float:
    length, breadth = rule_length(case.ship, calc, case), rule_breadth(case, calc)
    if case.ship.vessel.sharp_bilge:
        k = calc.given("k", _("sharp bilge"), 0.7)
    else:
        k = calc.lookup(
            "k", "2.3.1-1", intact_steps.ROLL_K, 100 * intact_steps.keel_area(case.ship, calc) / (length * breadth)
        )
    return intact_steps.roll_amplitude(case, calc, k, length, breadth, ("2.3.1-2", "2.3.1-3", "2.3.1-4"))


def acceleration(case: Case, calc: Calculation) -> float:
    amplitude, hull, upright = roll_amplitude(case, calc), case.ship.hull, case.afloat.upright
    if case.gm <= 0 or case.kg <= 0:
        raise MissingError(_("With no positive GM and KG the ship has no period of roll."))
    sides = case.ship.remembered(
        (acceleration, case.afloat), lambda: span(section(hull.mesh, upright.axes[0, 2], upright.level[0]), Y)
    )
    breadth = calc.given("Bw", _("breadth of the waterline"), sides[1] - sides[0] if sides else 0.0, "m")
    volume = calc.given("V", _("displaced volume"), case.afloat.mass / case.ship.vessel.water_density, "m³")
    f0 = calc.lookup("f0", "2.2", _F0, case.gm / volume ** (1 / 3) * breadth / case.kg)
    frequency = calc.step("f", "f0/√GM", f0 / case.gm**0.5, "1/s")
    calc.note(_("The formula's number is compared with 0.3 as printed, though its size is that of a share of g."))
    return calc.step("a", "0.0011·Bw·f²·ΦA", 1.1e-3 * breadth * frequency**2 * amplitude)


@BOOK.per_condition("1.6.6.3", N_("Windage area"), is_criterion=False)
def windage_area(case: Case, calc: Calculation) -> Finding:
    calc.show(diagram=intact_steps.windage_diagram(case))
    return calc.state("Fw", windage(case, calc)[0], "m²")


BOOK.confirm("1.6.6.3", N_("Masts, boats, guns, screens and deck cargo are all marked as Windage"), the_ship)


@BOOK.clause("1.6.12.1", N_("Icing"), the_ship)
def ice(ship: Ship, calc: Calculation) -> Finding | None:
    return intact_steps.state_ice(BOOK.conditions(ship)[0].cases[0], calc)


def _state(clause: str, title: str, symbol: str, unit: str, value: Callable[[Case, Calculation], float | None]) -> None:
    @BOOK.per_condition(clause, title, is_criterion=False)
    def figure(case: Case, calc: Calculation) -> Finding | None:
        try:
            found = value(case, calc) if case.condition.operational and case.afloat.is_afloat else None
        except MissingError:  # The criterion that needs it says what is missing.
            return None
        return None if found is None else calc.state(symbol, found, unit)


def _upright(moment: Arm) -> float:
    return float(moment(np.zeros(1))[0])


_state("2.1.1", N_("Heeling moment of the wind"), "Mw", "t·m", lambda case, calc: _upright(wind(case, calc)))
_state("2.1.2", N_("Heeling moment in a turn"), "Mc", "t·m", lambda case, calc: _upright(turning(case, calc)))
_state(
    "2.1.3",
    N_("Heeling moment of crowding"),
    "Mp",
    "t·m",
    lambda case, calc: _upright(crowding(case, calc, intact_steps.worse_side(calc))[0]),
)
_state(
    "2.1.4",
    N_("Heeling moment of lifting"),
    "Mz",
    "t·m",
    lambda case, calc: _upright(lifting(case, calc)) if case.ship.all(Crane) else None,
)
_state("2.1.5", N_("Heeling moment of a blast"), "Wj", "kN·m", blast)
_state("2.2", N_("Acceleration in rolling"), "a", "", acceleration)
_state("2.3.1", N_("Amplitude of roll"), "ΦA", "°", roll_amplitude)
