"""3.16: what drives the steering gear, and its chains and wires."""

from prs_workbench.language import N_, _
from prs_workbench.rules.common.equipment.gears import (
    Chain,
    Gear,
    chains,
    groove,
    main_gears,
    reserves,
    spare_length,
    wires,
)
from prs_workbench.rules.common.equipment.steering import Steering, blades_of, each_in_turn, steerings, tiller_radius
from prs_workbench.rules.common.sizes import Gauge, compare, has_enough, limit, meets, size_of
from prs_workbench.rules.engine.book import Check
from prs_workbench.rules.engine.calculation import Calculation
from prs_workbench.rules.engine.findings import Finding
from prs_workbench.rules.engine.targets import fittings_of, only_if, the_ship
from prs_workbench.ship.kinds.lack import Lack
from prs_workbench.ship.kinds.steering import SteeringChain, SteeringGear
from prs_workbench.ship.measuring import pins
from prs_workbench.ship.ship import Ship

from .book import BOOK, add_limits
from .rudder_loads import main_tillers
from .tillers import design_diameter, design_torque, worked
from .vessel import ask, dimension

_by_hand = fittings_of(SteeringGear, lambda gear: gear.drive != "power")
_main_by_hand = fittings_of(SteeringGear, lambda gear: gear.use == "main" and gear.drive != "power")
_powered = fittings_of(SteeringGear, lambda gear: gear.use == "main" and gear.drive != "hand")

SHEAVES = BOOK.reading(
    "3.16.3.4 sheaves",
    N_("3.16.3.4 asks for sheaves of 16 diameters, where 3.16.3.8 asks 12 of a chain and 3.16.3.10 asks 10 of a wire."),
    sixteen=N_("16 diameters hold for all"),
    own=N_("the lesser figures are enough"),
)


def _each_steering(ship: Ship, calc: Calculation) -> Steering:
    if not worked(ship):
        raise ask(ship, "Rudder")
    return each_in_turn(calc, blades_of(worked)(ship)).steering


def _main_items(ship: Ship) -> list[SteeringGear]:
    """A gear that is linked as several parts is still one."""
    return [gear for gear in ship.all(SteeringGear) if gear.use == "main"]


def _turned_together(ship: Ship, calc: Calculation) -> list[Steering]:
    """All of them, unless each has a gear of its own."""
    return worked(ship) if len(_main_items(ship)) < len(worked(ship)) else [_each_steering(ship, calc)]


@BOOK.clause("3.16.1.1", N_("A reserve drive"), only_if(_powered, the_ship))
def reserve_drive(ship: Ship, calc: Calculation) -> Finding | None:
    gears = _main_items(ship)
    if (
        all(gear.entered("drive") == "hand" or gear.twin_units for gear in gears)
        or min(len(gears), len(steerings(ship))) > 1
    ):
        return None
    return has_enough(
        calc, _("reserve gears"), len(reserves(ship)), 1, Lack.new_item(ship.vessel, SteeringGear, use="reserve")
    )


@BOOK.clause("3.16.1.3", N_("Overload of the steering gear"), only_if(worked, main_gears))
def overload(gear: Gear, calc: Calculation) -> Finding:
    twist = design_torque(_each_steering(gear.ship, calc), calc)
    return meets(calc, gear, "peak_torque", calc.step("M", "1.5·Ms", 1.5 * twist, "N·m"))


def by_hand(check: Check[Gear]) -> Check[Gear]:
    def checked(gear: Gear, calc: Calculation) -> Finding | None:
        gear.item.entered("drive")
        return check(gear, calc)

    return checked


def hand_drive(gear: Gear, calc: Calculation) -> Finding:
    ship = gear.ship
    calc.needs(_("stock"), 150, "mm", "≤")
    cubes = sum(design_diameter(steering, calc) ** 3 for steering in _turned_together(ship, calc))
    return calc.judge(calc.step("do", "∛(Σd³)", cubes ** (1 / 3), "mm"), _("Fit a powered gear."))


def angle_per_turn(gear: Gear, calc: Calculation) -> Finding | None:
    if gear.item.use == "reserve" and not (gear.item.turns or gear.item.wheel_radius):  # It may be a bare tiller.
        return None
    calc.needs(_("angle for each turn"), 3, "°")
    return compare(calc, _("angle for each turn"), calc.step("δ", "65/n", 65 / size_of(calc, gear, "turns", "n"), "°"))


def _force(field: str, main: float, reserve: float) -> Check[Gear]:
    return by_hand(
        lambda gear, calc: meets(calc, gear, field, main if gear.item.use == "main" else reserve, relation="≤")
    )


def _second_drives(ship: Ship) -> list[Gear]:
    return reserves(ship) or [gear for gear in _powered(ship) if gear.item.twin_units]


def indicator(gear: Gear, calc: Calculation) -> Finding:
    calc.needs(_("error"), 2.5, "°", "≤")
    fields = ("error_amidships", "error_to_five", "error_beyond")
    errors = [size_of(calc, gear, field, f"Δ{number}") for number, field in enumerate(fields, start=1)]
    return compare(calc, _("error"), max(errors), "≤")


def _longest_vessel(most: float) -> Check[Chain]:
    def check(chain: Chain, calc: Calculation) -> Finding:
        calc.needs("L", most, "m", "≤")
        return calc.judge(dimension(chain.ship, calc, "L"), _("Fit another kind of drive."))

    return check


def _pull(chain: Chain, calc: Calculation) -> float:
    pulls = [
        design_torque(steering, calc) / tiller_radius(each_in_turn(calc, main_tillers(steering)), calc)
        for steering in _turned_together(chain.ship, calc)
    ]
    return calc.step("P", "Ms/r1/1000" if len(pulls) == 1 else "Σ(Ms/r1)/1000", sum(pulls) / 1000, "kN")


def _times_pull(field: str, factor: float, formula: str) -> Check[Chain]:
    return lambda chain, calc: meets(calc, chain, field, calc.step("V", formula, factor * _pull(chain, calc), "kN"))


def _times_diameter(field: str, factor: int, gauge: Gauge, relation: str = "≥") -> Check[Chain]:
    def check(chain: Chain, calc: Calculation) -> Finding | None:
        if factor == 16 and calc.reading(SHEAVES) == "own":
            return None
        required = calc.step("x_min", f"{factor}·d", factor * size_of(calc, chain, "diameter", "d"), "mm")
        return meets(calc, chain, field, required, gauge, relation)

    return check


_all = fittings_of(SteeringChain)
add_limits(
    ("3.16.1.6", N_("The greatest stock for a hand gear"), only_if(worked, _main_by_hand), by_hand(hand_drive)),
    ("3.16.1.7", N_("Angle for each turn of a hand wheel"), _by_hand, by_hand(angle_per_turn)),
    ("3.16.1.8", N_("Force on a hand wheel"), _by_hand, _force("hand_force", 120, 160)),
    ("3.16.1.8", N_("That force with the rudder hard over"), _by_hand, _force("hard_over_force", 160, 200)),
    (
        "3.16.1.9",
        N_("Persons at a reserve gear"),
        fittings_of(SteeringGear, lambda gear: gear.use == "reserve" and gear.drive != "power"),
        by_hand(limit("persons", "≤", 1)),
    ),
    ("3.16.1.10", N_("Change to the reserve gear"), _second_drives, limit("changeover", "≤", 5)),
    ("3.16.1.12", N_("Error of the rudder's indicator"), main_gears, indicator),
    ("3.16.3.3", N_("The longest vessel for a steering chain"), _all, _longest_vessel(80)),
    ("3.16.3.4", N_("Strength of a steering chain"), _all, _times_pull("breaking_load", 9.5, "9.5·P")),
    (
        "3.16.3.4",
        N_("Sheaves of a steering chain or wire"),
        _all,
        _times_diameter("sheave_diameter", 16, pins.sheave_diameter),
    ),
    ("3.16.3.7", N_("Test load of a steering chain"), _all, _times_pull("test_load", 2, "2·P")),
    (
        "3.16.3.8",
        N_("Sheaves of a steering chain"),
        chains,
        _times_diameter("sheave_diameter", 12, pins.sheave_diameter, ">"),
    ),
    ("3.16.3.8", N_("Pins of those sheaves"), chains, _times_diameter("pin_diameter", 2, pins.bore)),
    ("3.16.3.10", N_("The longest vessel for a steering wire"), wires, _longest_vessel(50)),
    ("3.16.3.10", N_("Strength of a steering wire"), wires, _times_pull("breaking_load", 19, "2·9.5·P")),
    ("3.16.3.10", N_("Diameter of a steering wire"), wires, limit("diameter", "≥", 8)),
    (
        "3.16.3.10",
        N_("Sheaves of a steering wire"),
        wires,
        _times_diameter("sheave_diameter", 10, pins.sheave_diameter),
    ),
    ("3.16.3.10", N_("Groove of those sheaves"), wires, groove),
    ("3.16.3.12", N_("Spare steering chain"), chains, spare_length),
    ("3.16.3.12", N_("Spare parts of a steering chain"), chains, limit("spare_sets", "≥", 2)),
    ("3.16.3.13", N_("Spare steering wire"), wires, spare_length),
    ("3.16.3.13", N_("Spare parts of a steering wire"), wires, limit("spare_sets", "≥", 2)),
    ("14.2.1", N_("Force on a hand wheel"), _main_by_hand, _force("hard_over_force", 160, 160)),
)
BOOK.applied("3.16.1.2", N_("Vessels that need no reserve drive"), "3.16.1.1")
BOOK.confirm("3.16.1.5", N_("The gear is self-locking, or holds the rudder from the helm"), main_gears)
BOOK.confirm(
    "3.16.1.10", N_("The second drive is started by one simple act, and the helm shows which is in use"), _powered
)
BOOK.confirm("3.16.1.11", N_("She manoeuvres as well on the second drive"), _powered)
BOOK.confirm("3.16.2.1", N_("A hydraulic gear feeds nothing else"), _powered)
BOOK.confirm("3.16.2.2", N_("Its oil tanks have an alarm for a low level"), _powered)
BOOK.confirm("3.16.3.1", N_("No powered drive can turn the hand wheel"), _by_hand)
BOOK.confirm("3.16.3.2", N_("The hand wheel cannot kick back as it engages"), _by_hand)
BOOK.confirm("3.16.3.8", N_("The chain runs straight, in the plane of its sheaves"), chains)
BOOK.confirm("3.16.3.9", N_("Steering chains and rods are covered"), _all)
BOOK.confirm("3.16.3.10", N_("A steering wire is galvanised, and has grooves of its own on the quadrant"), wires)
BOOK.refer("3.16.1.4", N_("Electric controls, by Part VII"), _powered)
BOOK.refer("3.16.1.13", N_("Steering engines and their electrics, by Parts VI and VII"), main_gears)
BOOK.refer("3.16.3.5", N_("Cable steering, by EN 28847"), wires)
BOOK.refer(
    "3.16.3.6",
    N_("Cable steering of a propulsor, by its maker and its standards"),
    only_if(lambda ship: ship.vessel.propulsion in ("azimuth", "other"), _all),
)
