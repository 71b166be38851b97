"""The kinds of the steering gear. Class names, field names and choices are saved in documents."""

from dataclasses import dataclass
from functools import partial
from typing import Any, ClassVar

from ..language import N_
from . import declaration
from .declaration import choice, flag, number
from .materials import Gear, Made, concession, count, force, metres, modulus, size, yield_load

kind = partial(declaration.kind, family=N_("Steering"))


def _lining() -> Any:
    return choice(
        N_("Lining"),
        ("lignum vitae", "bronze", "white metal", "synthetic", "other"),
        N_("What it turns in. White metal runs in oil or grease, and the others in water."),
    )


@kind(N_("Rudder"), N_("A rudder, linked as its blade. The other parts belong to the rudder that they are nearest to."))
@dataclass(frozen=True, eq=False, kw_only=True)
class Rudder(Made):
    joins_within: ClassVar[float] = 0.005

    mounting: str | None = choice(
        N_("Mounting"), ("spade", "heel", "special"), N_("One with a Pintle stands on a heel."), measured=True
    )
    construction: str | None = choice(
        N_("Construction"), ("streamlined", "single plate"), N_("Of the blade."), measured=True
    )
    behind_propeller: bool = flag(N_("Behind a propeller"), N_("It works directly behind one."), default=True)
    area: float | None = number(N_("Area"), "m²", N_("Of one side."), positive=True, measured=True)
    balance_area: float | None = number(N_("Balance area"), "m²", N_("Ahead of the axis."), least=0, measured=True)
    height: float | None = metres(N_("Height"), N_("Of the blade."), True)
    chord: float | None = metres(N_("Chord"), N_("At the height of the blade's centre."), True)
    axis_offset: float | None = declaration.quantity(
        N_("Axis offset"), "m", N_("From the leading edge aft to the axis, at that height."), measured=True
    )
    bearing_gap: float | None = metres(
        N_("Bearing gap"), N_("From the blade's top to the lower bearing's middle."), True
    )
    bearing_span: float | None = metres(N_("Bearing span"), N_("Between the middles of the stock's bearings."), True)
    thickness: float | None = size(N_("Thickness"), N_("Of the plating, or of the single plate."), True)
    end_plates: float | None = size(N_("End plates"), N_("The thinner of the top and the bottom one."), True)
    web_spacing: float | None = size(N_("Web spacing"), N_("The greatest, of webs or of a single plate's arms."), True)
    web_thickness: float | None = size(N_("Web thickness"), N_("The least."))
    mainpiece_modulus: float | None = modulus(
        N_("Mainpiece modulus"), N_("At the top: of the webs on the axis with their plating, or of the bar."), True
    )
    foot_modulus: float | None = modulus(N_("Foot modulus"), N_("Of a single plate's bar, at its foot."), True)
    arm_modulus: float | None = modulus(N_("Arm modulus"), N_("Of a single plate's arms, at the bar."))


@kind(N_("Rudder stock"), N_("A rudder's stock, without its sleeves."))
@dataclass(frozen=True, eq=False, kw_only=True)
class RudderStock(Made):
    joins_within: ClassVar[float] = 0.005

    diameter: float | None = size(N_("Diameter"), N_("The least, from the lower bearing up to the tiller."), True)
    lower_diameter: float | None = size(N_("Lower diameter"), N_("The least, from the lower bearing down."), True)
    upper_diameter: float | None = size(N_("Upper diameter"), N_("At the upper bearing."), True)
    head_diameter: float | None = size(N_("Head diameter"), N_("At the tiller."), True)
    fillet_radius: float | None = size(N_("Fillet radius"), N_("Where it runs into its flange."))
    welded_flange: bool = flag(N_("Welded flange"), N_("The flange is welded on."))
    through_blade: bool = flag(N_("Through the blade"), N_("It runs down the blade, and has no coupling."))


@kind(N_("Rudder bearing"), N_("A bush in which the stock turns, or the gland at which it enters the hull."))
@dataclass(frozen=True, eq=False, kw_only=True)
class RudderBearing(Gear):
    use: str = choice(
        N_("Use"), ("bearing", "gland", "bearing and gland"), N_("Of each linked part."), default="bearing"
    )
    lining: str | None = _lining()
    bush_length: float | None = size(N_("Bush length"), N_("Along the stock."), True)
    bore: float | None = size(N_("Bore"), N_("Over the stock's sleeve."), True)


@kind(N_("Rudder coupling"), N_("The bolted flanges between stock and blade. The material is that of the bolts."))
@dataclass(frozen=True, eq=False, kw_only=True)
class RudderCoupling(Made):
    joins_within: ClassVar[float] = 0.005

    type: str = choice(N_("Type"), ("flange", "cone", "muff"), N_("A flange is a level one."), default="flange")
    bolts: float | None = count(N_("Bolts"), N_("How many."), True)
    bolt_diameter: float | None = size(N_("Bolt diameter"), N_("The least."), True)
    mean_radius: float | None = size(N_("Mean radius"), N_("From the bolts to the flange's centre."), True)
    least_radius: float | None = size(N_("Least radius"), N_("From a bolt to the flange's centre."), True)
    least_offset: float | None = size(N_("Least offset"), N_("From a bolt to the blade's middle plane."), True)
    thickness: float | None = size(N_("Thickness"), N_("Of the thinner flange."), True)
    edge_distance: float | None = size(N_("Edge distance"), N_("From a bolt's centre to the flange's edge."), True)
    fitted_bolts: float | None = count(N_("Fitted bolts"), N_("How many are fitted."))
    keyed: bool = flag(N_("Keyed"), N_("The flanges have a key."))


@kind(N_("Pintle"), N_("The pin on which a rudder stands in its heel, with its sleeve."))
@dataclass(frozen=True, eq=False, kw_only=True)
class Pintle(Made):
    joins_within: ClassVar[float] = 0.005

    lining: str | None = _lining()
    diameter: float | None = size(N_("Diameter"), N_("Without its sleeve."), True)
    sleeve_diameter: float | None = size(N_("Sleeve diameter"), N_("Over its sleeve, if it has one."), True)
    cylinder_length: float | None = size(N_("Cylinder length"), N_("Of the part that bears."), True)
    bush_length: float | None = size(N_("Bush length"), N_("By default the cylinder's."), True)
    cone_length: float | None = size(N_("Cone length"), N_("Of the part that holds it."), True)
    taper: float | None = number(
        N_("Taper"), "", N_("Of the cone, on its diameter: 0.1 for 1:10."), positive=True, measured=True
    )
    boss_thickness: float | None = size(N_("Boss thickness"), N_("Of the wall around its bearing."))
    concession: bool = concession()


@kind(N_("Tiller"), N_("A tiller or a quadrant, with its hub."))
@dataclass(frozen=True, eq=False, kw_only=True)
class Tiller(Gear):
    joins_within: ClassVar[float] = 0.005

    hub: str = choice(
        N_("Hub"), ("keyed", "split", "friction"), N_("A keyed one is also shrunk or bolted on."), default="keyed"
    )
    hub_bolts: float | None = count(N_("Hub bolts"), N_("On each side of a split hub."))
    radius: float | None = metres(N_("Radius"), N_("From the stock's axis to where the gear pulls."), True)
    rise: float | None = declaration.quantity(
        N_("Rise"), "m", N_("From the upper bearing's middle to the hub's."), least=0, measured=True
    )
    arm_modulus: float | None = modulus(N_("Arm modulus"), N_("Two stock diameters from the axis."), True)
    arm_width: float | None = size(N_("Arm width"), N_("At that section."), True)
    arm_thickness: float | None = size(N_("Arm thickness"), N_("At that section."), True)
    end_section: float | None = number(
        N_("End section"), "%", N_("The arm's, as a share of that section."), positive=True, measured=True
    )
    hub_diameter: float | None = size(N_("Hub diameter"), N_("Outside."), True)
    hub_height: float | None = size(N_("Hub height"), N_("Along the stock."), True)


@kind(N_("Steering gear"), N_("The main or the reserve gear, with its rated or tried figures."))
@dataclass(frozen=True, eq=False, kw_only=True)
class SteeringGear(Gear):
    use: str = choice(N_("Use"), ("main", "reserve"), N_("Add one of each."), default="main")
    drive: str | None = choice(N_("Drive"), ("power", "hand"), N_("What turns it."))
    twin_units: bool = flag(N_("Twin units"), N_("It has two power units that work apart."))
    torque: float | None = number(N_("Torque"), "N·m", N_("Rated, on each stock."), positive=True)
    angle: float | None = number(
        N_("Rudder angle"), "°", N_("To each side, at the limit switches."), positive=True, most=90
    )
    stop_angle: float | None = number(N_("Stop angle"), "°", N_("To each side, at the stops."), positive=True, most=90)
    time: float | None = number(
        N_("Time"), "s", N_("From 35° to 30° at full speed; for the reserve, 15° to 15° at half speed."), positive=True
    )
    speed: float | None = number(
        N_("Speed"), "kn", N_("Up to which the reserve gear, or one of twin units, steers her."), positive=True
    )
    changeover: float | None = number(N_("Changeover"), "s", N_("The time to bring the reserve into use."), least=0)
    wheel_radius: float | None = metres(N_("Wheel radius"), N_("To the middle of the handles."))
    turns: float | None = number(N_("Turns"), "", N_("Of the wheel, from 35° to 30°."), positive=True)
    hand_force: float | None = number(N_("Hand force"), "N", N_("For each person."), positive=True)
    persons: float | None = count(N_("Persons"), N_("Who work it by hand."))
    error_amidships: float | None = number(N_("Error amidships"), "°", N_("Of the rudder's indicators."), least=0)
    error_to_five: float | None = number(N_("Error to 5°"), "°", N_("Of the rudder's indicators."), least=0)
    error_beyond: float | None = number(N_("Error beyond 5°"), "°", N_("Of the rudder's indicators."), least=0)


@kind(N_("Steering chain"), N_("The chain or wire that works a tiller, linked as its sheaves."))
@dataclass(frozen=True, eq=False, kw_only=True)
class SteeringChain(Gear):
    wire: bool = flag(N_("Wire"), N_("It is a wire rope."))
    diameter: float | None = size(N_("Diameter"), N_("Of the rope, or of the chain's bar."))
    breaking_load: float | None = force(N_("Breaking load"), N_("Of the whole."))
    chain_load: float | None = force(N_("Chain's load"), N_("The breaking load of the chain that a wire stands for."))
    sheave_diameter: float | None = size(N_("Sheave diameter"), N_("In its groove."), True)
    pin_diameter: float | None = size(N_("Pin diameter"), N_("Of a sheave."), True)
    groove_radius: float | None = size(N_("Groove radius"), N_("Of a wire's sheave."))
    spare_length: float | None = metres(N_("Spare length"), N_("On board, in one piece."))
    longest_run: float | None = metres(N_("Longest run"), N_("Of one piece of chain, or of the whole wire."))
    spare_sets: float | None = count(N_("Spare sets"), N_("Of screws, shackles, links and pins in each size."))


@kind(N_("Rudder stop"), N_("What keeps the rudder from turning further."))
@dataclass(frozen=True, eq=False, kw_only=True)
class RudderStop(Gear):
    yield_load: float | None = yield_load()
    radius: float | None = metres(N_("Radius"), N_("From the stock's axis to its nearest point."), True)
