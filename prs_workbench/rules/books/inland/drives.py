"""3.16.1 to 3.16.3.2, and 14.2.1: what drives the steering gear."""

from prs_workbench.errors import MissingError
from prs_workbench.language import N_, _
from prs_workbench.rules.common.equipment.gears import (
    Gear,
    main_gears,
    main_hand_gears,
    require_drive,
    reserve_gears,
    reserve_hand_gears,
)
from prs_workbench.rules.common.equipment.steering import Steering, blades_of, each_in_turn, steerings
from prs_workbench.rules.common.sizes import compare, has_enough, meets, size_of
from prs_workbench.rules.engine.calculation import Calculation
from prs_workbench.rules.engine.findings import Finding
from prs_workbench.rules.engine.targets import fittings_of, only_if, the_ship
from prs_workbench.ship.kinds.lack import Lack
from prs_workbench.ship.kinds.steering import Rudder, SteeringGear
from prs_workbench.ship.ship import Ship

from .book import BOOK
from .steering_gear import design_diameter, design_torque, rudders_and_nozzles

# A gear with no Drive chosen may be of either kind, so both lists include it.
_hand_gears = fittings_of(SteeringGear, lambda gear: gear.drive != "power")
_powered_gears = fittings_of(SteeringGear, lambda gear: gear.use == "main" and gear.drive != "hand")


def _steering_in_turn(ship: Ship, calc: Calculation) -> Steering:
    """One rudder or nozzle. The check is run for each of them, and the worst result is reported."""
    if not rudders_and_nozzles(ship):
        raise MissingError(Lack.new_item(ship.vessel, Rudder))
    return each_in_turn(calc, blades_of(rudders_and_nozzles)(ship)).steering


def _main_gear_items(ship: Ship) -> list[SteeringGear]:
    """The main gears as items, so that a gear that is linked as several parts counts once."""
    return [gear for gear in ship.all(SteeringGear) if gear.use == "main"]


def turned_together(ship: Ship, calc: Calculation) -> list[Steering]:
    """The rudders and nozzles that one gear turns. These are all of them, unless each has a gear of its own."""
    if len(_main_gear_items(ship)) < len(rudders_and_nozzles(ship)):
        return rudders_and_nozzles(ship)
    return [_steering_in_turn(ship, calc)]


def _needs_no_reserve(ship: Ship) -> bool:
    """3.16.1.2: she is steered by hand, or by twin power units, or by several rudders with their own gears."""
    gears = _main_gear_items(ship)
    if all(gear.entered("drive") == "hand" or gear.twin_units for gear in gears):
        return True
    return len(gears) > 1 and len(steerings(ship)) > 1


@BOOK.clause("3.16.1.1", N_("A reserve drive"), only_if(_powered_gears, the_ship))
def reserve_drive(ship: Ship, calc: Calculation) -> Finding | None:
    if _needs_no_reserve(ship):
        return None
    lack = Lack.new_item(ship.vessel, SteeringGear, use="reserve")
    return has_enough(calc, _("reserve gears"), len(reserve_gears(ship)), 1, lack)


@BOOK.clause("3.16.1.3", N_("Overload of the steering gear"), only_if(rudders_and_nozzles, main_gears))
def overload(gear: Gear, calc: Calculation) -> Finding:
    torque = design_torque(_steering_in_turn(gear.ship, calc), calc)
    return meets(calc, gear, "peak_torque", calc.step("M", "1.5·Ms", 1.5 * torque, "N·m"))


def _equivalent_stock(ship: Ship, calc: Calculation) -> float:
    """Formula 3.16.1.6: the diameter of one stock that equals all that the gear turns, in mm."""
    diameters = {
        f"do{number}": calc.given(f"do{number}", steering.blade.item.label, design_diameter(steering, calc), "mm")
        for number, steering in enumerate(turned_together(ship, calc), start=1)
    }
    cubes = " + ".join(f"{symbol}³" for symbol in diameters)
    return calc.step("do", f"∛({cubes})", sum(each**3 for each in diameters.values()) ** (1 / 3), "mm")


@BOOK.clause("3.16.1.6", N_("The greatest stock for a hand gear"), only_if(rudders_and_nozzles, main_hand_gears))
def stock_for_hand_gear(gear: Gear, calc: Calculation) -> Finding:
    require_drive(gear)
    calc.needs(_("stock"), 150, "mm", "≤")
    return calc.judge(_equivalent_stock(gear.ship, calc), _("Fit a powered gear."))


@BOOK.clause("3.16.1.7", N_("Angle for each turn of a hand wheel"), _hand_gears)
def angle_per_turn(gear: Gear, calc: Calculation) -> Finding | None:
    require_drive(gear)
    if gear.item.use == "reserve" and not (gear.item.turns or gear.item.wheel_radius):
        return calc.confirm(_("Tick it if this gear is a bare tiller. If it has a wheel, enter its Turns."))
    calc.needs(_("angle for each turn"), 3, "°")
    angle = calc.step("δ", "65/n", 65 / size_of(calc, gear, "turns", "n"), "°")  # The turns are from 35° to 30°.
    return compare(calc, _("angle for each turn"), angle)


@BOOK.clause("3.16.1.8", N_("Force on a hand wheel"), _hand_gears)
def hand_force(gear: Gear, calc: Calculation) -> Finding:
    require_drive(gear)
    return meets(calc, gear, "hand_force", 120 if gear.item.use == "main" else 160, relation="≤")


@BOOK.clause("3.16.1.8", N_("That force with the rudder hard over"), _hand_gears)
def hard_over_force(gear: Gear, calc: Calculation) -> Finding:
    require_drive(gear)
    return meets(calc, gear, "hard_over_force", 160 if gear.item.use == "main" else 200, relation="≤")


@BOOK.clause("3.16.1.9", N_("Persons at a reserve gear"), reserve_hand_gears)
def persons_at_reserve(gear: Gear, calc: Calculation) -> Finding:
    require_drive(gear)
    return meets(calc, gear, "persons", 1, relation="≤")


def _second_drives(ship: Ship) -> list[Gear]:
    """The reserve gears or, where she has none, the main gears with twin units."""
    return reserve_gears(ship) or [gear for gear in _powered_gears(ship) if gear.item.twin_units]


@BOOK.clause("3.16.1.10", N_("Change to the reserve gear"), _second_drives)
def changeover(gear: Gear, calc: Calculation) -> Finding:
    return meets(calc, gear, "changeover", 5, relation="≤")


@BOOK.clause("3.16.1.12", N_("Error of the rudder's indicator"), main_gears)
def indicator_error(gear: Gear, calc: Calculation) -> Finding:
    calc.needs(_("error"), 2.5, "°", "≤")
    error = max(
        size_of(calc, gear, "error_amidships", "Δ1"),
        size_of(calc, gear, "error_to_five", "Δ2"),
        size_of(calc, gear, "error_beyond", "Δ3"),
    )
    return compare(calc, _("error"), error, "≤")


@BOOK.clause("14.2.1", N_("Force on a hand wheel"), main_hand_gears)
def hand_force_for_standard_s1(gear: Gear, calc: Calculation) -> Finding:
    require_drive(gear)
    return meets(calc, gear, "hard_over_force", 160, relation="≤")


BOOK.applied("3.16.1.2", N_("Vessels that need no reserve drive"), "3.16.1.1")
BOOK.refer("3.16.1.4", N_("Electric controls, by Part VII"), _powered_gears)
BOOK.confirm("3.16.1.5", N_("The gear is self-locking, or holds the rudder from the helm"), main_gears)
BOOK.confirm(
    "3.16.1.10", N_("The second drive is started by one simple act, and the helm shows which is in use"), _powered_gears
)
BOOK.confirm("3.16.1.11", N_("She manoeuvres as well on the second drive"), _powered_gears)
BOOK.refer("3.16.1.13", N_("Steering engines and their electrics, by Parts VI and VII"), main_gears)
BOOK.confirm("3.16.2.1", N_("A hydraulic gear feeds nothing else"), _powered_gears)
BOOK.confirm("3.16.2.2", N_("Its oil tanks have an alarm for a low level"), _powered_gears)
BOOK.confirm("3.16.3.1", N_("No powered drive can turn the hand wheel"), _hand_gears)
BOOK.confirm("3.16.3.2", N_("The hand wheel cannot kick back as it engages"), _hand_gears)
