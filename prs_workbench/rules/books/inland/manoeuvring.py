"""2 and 3.1.10: the results of the running trial."""

from prs_workbench.errors import MissingError
from prs_workbench.language import N_, _
from prs_workbench.rules.common.sizes import meets, size_of, with_concession
from prs_workbench.rules.engine.calculation import Calculation
from prs_workbench.rules.engine.findings import Finding
from prs_workbench.rules.engine.targets import at_least_one, fittings_of, only_if, the_ship
from prs_workbench.ship.kinds.inland import Convoy, RunningTrial
from prs_workbench.ship.kinds.lack import Lack
from prs_workbench.ship.ship import Fitting, Ship, require_sound

from .book import BOOK
from .formations import convoy_size, needed_convoys
from .vessel import KM_H, carries_cargo, dimension
from .vessel_fields import InlandFields

Trial = Fitting[RunningTrial]

_needed_trials, _trials = at_least_one(RunningTrial), fittings_of(RunningTrial)


@BOOK.clause("2.1.4", N_("Length of the trial stretch"), _trials)
def stretch(trial: Trial, calc: Calculation) -> Finding:
    return meets(calc, trial, "stretch", 2000, remedy=_("Try her on {least} or more."))


@BOOK.clause(
    "2.1.5", N_("Loading at the trial"), only_if(lambda ship: carries_cargo(ship) or ship.all(Convoy), _trials)
)
def loading(trial: Trial, calc: Calculation) -> Finding:
    advice = _("Try her with 70 % or more, or record that she goes downstream with no more than this.")
    return meets(calc, trial, "loading", 70).referred(advice)


@BOOK.clause("2.2.1", N_("Speed ahead"), _needed_trials)
def least_speed(trial: Trial, calc: Calculation) -> Finding:
    return with_concession(meets(calc, trial, "speed", 13, remedy=_("She must reach {least}.")), trial.item, "2.2.2")


@BOOK.clause("2.2.3", N_("A speed of over 40 km/h"), _trials)
def high_speed(trial: Trial, calc: Calculation) -> Finding:
    greatest = size_of(calc, trial, "light_speed" if trial.item.light_speed else "speed", "v")
    if greatest > 40:
        return calc.confirm(_("Tick it when her certificate says that she can exceed 40 km/h."))
    if trial.item.light_speed is None:
        if KM_H * trial.ship.vessel.entered("speed_knots") > 40:
            raise MissingError(Lack.entry(trial.item, "light_speed"))
        calc.note(_("She is taken to be no faster with no cargo: see LightSpeed."))
    return calc.state(_("Speed").lower(), greatest, "km/h")


def _greatest_size(ship: Ship, calc: Calculation) -> tuple[float, float]:
    """The greatest length and breadth of the vessel and of her convoys, in m."""
    sizes = [dimension(ship, calc, "L", "B"), *(convoy_size(convoy, calc) for convoy in needed_convoys(ship))]
    return max(length for length, _breadth in sizes), max(breadth for _length, breadth in sizes)


def _judge_manoeuvre(trial: Trial, calc: Calculation, wanted: str, instead: str | None = None) -> Finding:
    """She must pass the manoeuvre `wanted`, or the one that the book accepts `instead`."""
    require_sound(trial.item)
    has_passed_other = instead is not None and trial.item.value(instead) == "passed"
    is_met = has_passed_other or trial.item.entered(wanted) == "passed"
    return calc.holds(is_met, _("She must pass this manoeuvre."))


@BOOK.clause("2.3.2", N_("She stops in good time or, if she is small, turns"), _trials)
def stopping(trial: Trial, calc: Calculation) -> Finding:
    if trial.item.stopping == "passed":
        return _judge_manoeuvre(trial, calc, "stopping")
    length, breadth = _greatest_size(trial.ship, calc)
    is_small = length <= 86 and breadth <= 22.9
    return _judge_manoeuvre(trial, calc, "stopping", instead="turning" if is_small else None)


@BOOK.clause("2.5.1", N_("She takes evasive action in good time"), _trials)
def evasion(trial: Trial, calc: Calculation) -> Finding:
    return _judge_manoeuvre(trial, calc, "evasion")


@BOOK.clause("2.6.1", N_("She turns in good time, or stops"), _trials)
def turning(trial: Trial, calc: Calculation) -> Finding | None:
    length, breadth = _greatest_size(trial.ship, calc)
    return _judge_manoeuvre(trial, calc, "turning", instead="stopping") if length <= 86 or breadth <= 22.9 else None


def _has_bow_thruster(ship: Ship) -> bool:
    """A trial with a thruster shows that she has one, even if BowThruster is not set."""
    is_tried = any(trial.steerage_speed or trial.turn_rate for trial in ship.all(RunningTrial))
    return is_tried or InlandFields.of(ship.vessel).bow_thruster or any(each.thruster for each in ship.all(Convoy))


@BOOK.clause("3.1.10", N_("Speed with the bow thruster"), only_if(_has_bow_thruster, _needed_trials))
def speed_with_thruster(trial: Trial, calc: Calculation) -> Finding:
    return meets(calc, trial, "steerage_speed", 6.5)


@BOOK.clause("3.1.10", N_("Rate of turn with the bow thruster"), only_if(_has_bow_thruster, _needed_trials))
def turn_with_thruster(trial: Trial, calc: Calculation) -> Finding:
    return meets(calc, trial, "turn_rate", 20)


BOOK.applied("2.2.2", N_("A lower speed in ports and roads"), "2.2.1")
BOOK.applied("2.3.1", N_("She stops in good time or, if she is small, turns"), "2.3.2")
BOOK.applied("2.6.2", N_("She turns in good time, or stops"), "2.6.1")
BOOK.refer("2.1.1", N_("Manoeuvring, by Publication 27/P"), the_ship)
BOOK.refer("2.1.2", N_("A towed vessel's manoeuvring, by the inspection body"), the_ship)
BOOK.refer("2.7.2", N_("The rate-of-turn indicator, by ES-TRIN"), the_ship)
BOOK.confirm("2.4.1", N_("If she was stopped in still water, she was tried astern too"), the_ship)
BOOK.confirm("2.7.1", N_("She has a rate-of-turn indicator"), the_ship)
BOOK.confirm("2.7.3", N_("That indicator is ahead of the helmsman, and in his view"), the_ship)
