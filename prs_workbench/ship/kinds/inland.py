"""The helm, and the kinds that only inland vessels have. Their names, fields and choices are saved in documents."""

from dataclasses import dataclass
from functools import partial
from typing import Any, ClassVar

from prs_workbench.language import N_

from . import declaration
from .books import inland
from .declaration import Item
from .fields import Form, choice, declared, flag, number, quantity
from .materials import Gear, concession, count, force, metres, seconds, size, yield_load

kind = partial(declaration.kind, family=N_("Inland vessels"))


def _speed(label: str, help: str) -> Any:
    return number(label, "km/h", help, positive=True)


def _manoeuvre(label: str) -> Any:
    return choice(label, ("passed", "failed"), N_("Against the limits of Publication 27/P."))


def _runs(label: str, help: str) -> Any:
    return declared(Form.NUMBERS, label, help, default=())


def _on_board(label: str) -> Any:
    return flag(label, N_("There is one on board."))


@declaration.kind(
    N_("Helm"), N_("Where the helmsman stands: on the lowest point of the linked part or face."), N_("Steering")
)
@dataclass(frozen=True, eq=False, kw_only=True)
class Helm(Item):
    is_solid: ClassVar[bool] = False

    radar: bool = inland(flag(N_("Radar"), N_("It is laid out for one person to navigate by radar.")))
    noise: float | None = inland(number(N_("Noise"), "dB(A)", N_("At the helmsman's head, in service."), positive=True))
    control_spread: float | None = inland(
        metres(N_("Control spread"), N_("Between the outermost controls to port and to starboard."))
    )


@kind(N_("Wheelhouse lift"), N_("What raises and lowers a wheelhouse. Draw the wheelhouse raised."))
@dataclass(frozen=True, eq=False, kw_only=True)
class WheelhouseLift(Gear):
    mass: float | None = quantity(
        N_("Mass"), "t", N_("Of the wheelhouse, with all its gear and its crew."), positive=True
    )
    capacity: float | None = quantity(N_("Capacity"), "t", N_("The load that it is designed to lift."), positive=True)
    persons: float | None = count(N_("Persons"), N_("Who are needed to lower it."))
    lowering_time: float | None = seconds(N_("Lowering time"), N_("Under power."))
    emergency_time: float | None = seconds(N_("Emergency time"), N_("To lower it without."))


@kind(N_("Propeller"), N_("A propeller, whose plane a tow hook must stand ahead of."))
@dataclass(frozen=True, eq=False, kw_only=True)
class Propeller(Item):
    joins_within: ClassVar[float] = 0.005


@kind(N_("Chain locker"), N_("The locker of the anchor chains at one end, linked as its space."))
@dataclass(frozen=True, eq=False, kw_only=True)
class ChainLocker(Gear):
    is_solid: ClassVar[bool] = False

    place: str | None = choice(N_("Place"), ("bow", "stern"), N_("Of its chains."), measured=True)
    volume: float | None = number(N_("Volume"), "m³", N_("Of each linked part."), positive=True, measured=True)


@kind(N_("Deck fitting"), N_("A valve or the like that the vessel needs, and that may narrow a side deck to 0.5 m."))
@dataclass(frozen=True, eq=False, kw_only=True)
class DeckFitting(Item):
    pass


@kind(N_("Convoy"), N_("A rigid convoy that she propels, linked as its other craft. Add one for each formation."))
@dataclass(frozen=True, eq=False, kw_only=True)
class Convoy(Gear):
    is_solid: ClassVar[bool] = False

    side_by_side: bool = flag(N_("Side by side"), N_("The craft are coupled at their sides, and none is pushed."))
    downstream: bool = flag(N_("Downstream"), N_("It is also propelled with the current."), default=True)
    thruster: bool = flag(
        N_("Thruster"), N_("The foremost barge has a bow thruster that is worked from the wheelhouse.")
    )
    draught: float | None = metres(N_("Draught"), N_("The greatest in it."))
    deadweight: float | None = quantity(N_("Deadweight"), "t", N_("Of all of it."), positive=True)
    container_area: float | None = number(
        N_("Container area"), "m²", N_("The windage of any containers on its decks."), least=0
    )
    length: float | None = metres(N_("Length"), N_("Of all of it."), True)
    breadth: float | None = metres(N_("Breadth"), N_("Of all of it."), True)
    barge_length: float | None = metres(N_("Barge length"), N_("Of its typical barge."), True)
    barge_breadth: float | None = metres(N_("Barge breadth"), N_("Of its typical barge."), True)


@kind(
    N_("Convoy coupling"),
    N_("The wires of one joint in a pushed convoy, linked as their winches, sheaves and bollards."),
)
@dataclass(frozen=True, eq=False, kw_only=True)
class ConvoyCoupling(Gear):
    joint: str = choice(
        N_("Joint"),
        ("own", "first", "further"),
        N_("The pushing vessel's own, that ahead of the first pushed craft, or any other."),
        default="own",
    )
    power: float | None = number(
        N_("Power"), "kW", N_("Of the pushing vessel; by default the Vessel's."), positive=True
    )
    lines: float | None = number(
        N_("Lines"), "", N_("The parts of wire that span the joint, on each side."), least=1, whole=True
    )
    turns: float | None = count(N_("Turns"), N_("The most that a wire takes round a bollard."))
    breaking_load: float | None = force(N_("Breaking load"), N_("Of one wire."))
    pretension: float | None = force(N_("Pretension"), N_("Of one wire."))
    yield_load: float | None = yield_load()
    drive: str | None = choice(N_("Drive"), ("power", "hand"), N_("Of its winches."))
    winch_load: float | None = force(N_("Winch load"), N_("That every part of a hand winch holds."))
    buffered: bool = flag(N_("Buffered"), N_("It has a shock absorber."))
    movement: float | None = metres(N_("Movement"), N_("Of the craft against each other, if it is known."))
    sides: float | None = number(
        N_("Sides"), "", N_("On how many of her sides it has wires."), least=0, most=2, whole=True, measured=True
    )
    distance: float | None = metres(N_("Distance"), N_("From the pushing vessel's stern to the joint."), True)
    pushed_by: str | None = choice(
        N_("Pushed by"), ("pusher", "motor vessel"), N_("Of a barge's joint with the vessel that pushes her.")
    )
    pusher_breadth: float | None = metres(N_("Pusher breadth"), N_("Of the pusher at that joint."))
    lever: float | None = metres(N_("Lever"), N_("h of the inland book's figure 6.2.3."))


@kind(N_("Running trial"), N_("The results of the trial of the vessel, or of her convoy."))
@dataclass(frozen=True, eq=False, kw_only=True)
class RunningTrial(Gear):
    speed: float | None = _speed(N_("Speed"), N_("Through the water; a pusher's is with her convoy."))
    light_speed: float | None = _speed(N_("Light speed"), N_("With no cargo, if it is greater."))
    loading: float | None = number(N_("Loading"), "%", N_("Of her deadweight, at the trial."), least=0, most=100)
    stretch: float | None = metres(N_("Stretch"), N_("The length of the water on which she was tried."))
    stopping: str | None = _manoeuvre(N_("Stopping"))
    evasion: str | None = _manoeuvre(N_("Evasion"))
    turning: str | None = _manoeuvre(N_("Turning"))
    steerage_speed: float | None = _speed(N_("Steerage speed"), N_("With the bow thruster at work."))
    turn_rate: float | None = number(
        N_("Turn rate"), "°/min", N_("That she can reach and hold at 6.5 km/h."), positive=True
    )
    concession: bool = concession()


@kind(N_("Anchor trial"), N_("The trial of a special anchor B against the reference anchor A."))
@dataclass(frozen=True, eq=False, kw_only=True)
class AnchorTrial(Gear):
    reference_mass: float | None = quantity(N_("Reference mass"), "kg", N_("PA, of anchor A."), positive=True)
    fluke_area: float | None = number(N_("Fluke area"), "m²", N_("Of each fluke of anchor A."), positive=True)
    mass: float | None = quantity(N_("Mass"), "kg", N_("PB, of anchor B."), positive=True)
    line_length: float | None = metres(N_("Line length"), N_("Of the wire by which they were dragged."))
    line_height: float | None = metres(N_("Line height"), N_("Of its towing point over the bottom."))
    reference_forces: tuple[float, ...] = _runs(N_("Reference forces"), N_("FA of each run, at 0.5 km/h, in kN."))
    forces: tuple[float, ...] = _runs(N_("Forces"), N_("FB of each run, at 0.5 km/h, in kN."))
    reference_areas: tuple[float, ...] = _runs(N_("Reference areas"), N_("AA of each run, from 0 to 5 km/h."))
    areas: tuple[float, ...] = _runs(N_("Areas"), N_("AB of each run, in the same unit."))


@kind(N_("Inventory"), N_("The loose gear on board, and the ship's boat."))
@dataclass(frozen=True, eq=False, kw_only=True)
class Inventory(Gear):
    heaving_line: bool = _on_board(N_("Heaving line"))
    boat_hook: bool = _on_board(N_("Boat hook"))
    first_aid_kit: bool = _on_board(N_("First aid kit"))
    rescue_notice: bool = _on_board(N_("Rescue notice"))
    searchlight: bool = _on_board(N_("Searchlight"))
    refuse_bin: bool = _on_board(N_("Refuse bin"))
    side_ladder: bool = _on_board(N_("Side ladder"))
    boat: bool = _on_board(N_("Boat"))
    magnification: float | None = number(N_("Magnification"), "", N_("Of the binoculars."), positive=True)
    objective: float | None = size(N_("Objective"), N_("Of the binoculars."))
    waste_bins: float | None = count(N_("Waste bins"), N_("Lidded ones, for oily and harmful waste."))
    bin_volume: float | None = number(N_("Bin volume"), "l", N_("Of the smallest of those."), positive=True)
    first_aid_sign: float | None = size(N_("First aid sign"), N_("Its side, if the kit is covered."))
    lifejacket_signs: float | None = size(N_("Lifejacket signs"), N_("Their diameter."))
    launch_time: float | None = seconds(N_("Launch time"), N_("For one person to launch the boat."))
    crank_force: float | None = number(
        N_("Crank force"), "N", N_("The greatest, on a hand windlass or another lifting crank; 0 for none."), least=0
    )


@kind(N_("Cargo area"), N_("The cargo area or the protected area of ADN, linked as anything that is as long."))
@dataclass(frozen=True, eq=False, kw_only=True)
class CargoArea(Item):
    is_solid: ClassVar[bool] = False

    stiffener_spacing: float | None = size(N_("Stiffener spacing"), N_("The least, in its spaces that are entered."))
    bottom_spacing: float | None = size(N_("Bottom spacing"), N_("The same, in the double bottom."))


@kind(N_("Relief valve"), N_("A cargo tank's pressure relief valve, whose outlet is at its top."))
@dataclass(frozen=True, eq=False, kw_only=True)
class ReliefValve(Item):
    joins_within: ClassVar[float] = 0.005

    clear_zone: float | None = metres(
        N_("Clear zone"), N_("The radius of a marked area around it, with no gear and no work.")
    )
    height: float | None = size(N_("Height"), N_("Of its outlet over the deck."), True)
