"""The kinds of the steering gear. Class names, field names and choices are saved in documents."""

from dataclasses import dataclass
from functools import partial
from typing import Any, ClassVar

from prs_workbench.language import N_

from . import declaration
from .books import inland
from .declaration import OnlyWhere
from .fields import choice, flag, number, quantity
from .materials import Gear, Made, concession, count, force, metres, modulus, size, yield_load

kind = partial(declaration.kind, family=N_("Steering"))


def _lining() -> Any:
    return choice(
        N_("Lining"),
        ("lignum vitae", "bronze", "white metal", "synthetic", "other", "soft plastic", "hard plastic", "steel"),
        N_("What it turns in. White metal runs in oil or grease, and the others in water."),
    )


def _screwed(label: str) -> Any:
    return inland(size(label, N_("At the small end of its cone.")))


@kind(N_("Rudder"), N_("A rudder, linked as its blade. The other parts belong to the rudder that they are nearest to."))
@dataclass(frozen=True, eq=False, kw_only=True)
class Rudder(Made):
    joins_within: ClassVar[float] = 0.005

    mounting: str | None = choice(
        N_("Mounting"),
        ("spade", "heel", "special"),
        N_("One with a Pintle that is held at its foot stands on a heel."),
        measured=True,
    )
    construction: str | None = choice(
        N_("Construction"), ("streamlined", "single plate"), N_("Of the blade."), measured=True
    )
    behind_propeller: bool = flag(N_("Behind a propeller"), N_("It works directly behind one."), default=True)
    area: float | None = number(N_("Area"), "m²", N_("Of one side."), positive=True, measured=True)
    balance_area: float | None = number(N_("Balance area"), "m²", N_("Ahead of the axis."), least=0, measured=True)
    height: float | None = metres(N_("Height"), N_("Of the blade."), True)
    chord: float | None = metres(N_("Chord"), N_("At the height of the blade's centre."), True)
    axis_offset: float | None = quantity(
        N_("Axis offset"), "m", N_("From the leading edge aft to the axis, at that height."), measured=True
    )
    bearing_gap: float | None = metres(
        N_("Bearing gap"), N_("From the blade's top to the lower bearing's middle."), True
    )
    bearing_span: float | None = metres(N_("Bearing span"), N_("Between the middles of the stock's bearings."), True)
    thickness: float | None = size(N_("Thickness"), N_("Of the plating, or of the single plate."), True)
    end_plates: float | None = size(N_("End plates"), N_("The thinner of the top and the bottom one."), True)
    web_spacing: float | None = size(
        N_("Web spacing"), N_("The greatest, between the middles of webs or of a single plate's arms."), True
    )
    web_thickness: float | None = size(N_("Web thickness"), N_("The least."))
    mainpiece_modulus: float | None = modulus(
        N_("Mainpiece modulus"), N_("At the top: of the webs on the axis with their plating, or of the bar."), True
    )
    foot_modulus: float | None = modulus(N_("Foot modulus"), N_("Of a single plate's bar, at its foot."), True)
    arm_modulus: float | None = modulus(N_("Arm modulus"), N_("Of a single plate's arms, at the bar."), True)
    behind_nozzle: bool = inland(flag(N_("Behind a nozzle"), N_("Its propeller turns in one.")))
    guarded: bool = inland(flag(N_("Guarded"), N_("It is kept from striking the bottom.")))
    wake: float | None = inland(
        number(N_("Wake"), "", N_("The wake fraction, on the centreline of a towed vessel."), least=0, most=0.9)
    )
    least_arm: float | None = inland(
        metres(N_("Least arm"), N_("r_min, from the inland book's figure 3.2.2.1; by default a tenth of the chord."))
    )
    mean_chord: float | None = inland(metres(N_("Mean chord"), N_("c, of that figure."), True))
    mean_height: float | None = inland(metres(N_("Mean height"), N_("Of the blade under water."), True))
    tail: float | None = inland(metres(N_("Tail"), N_("From the axis to the trailing edge."), True))
    centre_gap: float | None = inland(
        metres(N_("Centre gap"), N_("From the blade's centre to the lower bearing's middle."), True)
    )
    heel_span: float | None = inland(
        metres(N_("Heel span"), N_("From the pintle's middle to the lower bearing's."), True)
    )
    panel_width: float | None = inland(
        size(N_("Panel width"), N_("The lesser side of the widest panel of its plating."), True)
    )
    leading_edge: float | None = inland(size(N_("Leading edge"), N_("The plating's thickness there."), True))
    web_depth: float | None = inland(size(N_("Web depth"), N_("The blade's least thickness close to its axis."), True))
    web_pitch: float | None = inland(
        size(N_("Web pitch"), N_("From the web on the axis to the nearer of the next supports."), True)
    )
    arm_thickness: float | None = inland(size(N_("Arm thickness"), N_("Of a single plate's arms."), True))
    arm_end: float | None = inland(size(N_("Arm end"), N_("Their width across the blade, at the trailing edge."), True))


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
    middle_diameter: float | None = inland(size(N_("Middle diameter"), N_("Halfway between its bearings."), True))
    blade_diameter: float | None = inland(size(N_("Blade diameter"), N_("Where it runs down the blade."), True))


@kind(N_("Rudder bearing"), N_("A bush in which the stock turns, or the gland at which it enters the hull."))
@dataclass(frozen=True, eq=False, kw_only=True)
class RudderBearing(Gear):
    use: str = choice(
        N_("Use"), ("bearing", "gland", "bearing and gland"), N_("Of each linked part."), default="bearing"
    )
    lining: str | None = _lining()
    bush_length: float | None = size(N_("Bush length"), N_("Along the stock."), True)
    bore: float | None = size(N_("Bore"), N_("Over the stock's sleeve."), True)
    upper: bool = inland(flag(N_("Upper"), N_("One that is not drawn is the stock's upper bearing.")))


@kind(N_("Rudder coupling"), N_("The bolted flanges between stock and blade. The material is that of the bolts."))
@dataclass(frozen=True, eq=False, kw_only=True)
class RudderCoupling(Made):
    only_where: ClassVar[OnlyWhere] = {
        "mean_radius least_radius least_offset edge_distance fitted_bolts bolt_spread": ("type", "flange"),
        "cone_length taper cone_end thread_diameter nut_diameter nut_height": ("type", "cone"),
    }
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
    flange_strength: float | None = inland(
        number(N_("Flange strength"), "MPa", N_("The flanges' yield strength; by default 235."), positive=True)
    )
    length: float | None = inland(size(N_("Length"), N_("Of the flange, along the blade."), True))
    bolt_spread: float | None = inland(size(N_("Bolt spread"), N_("The greatest, across the blade."), True))
    cone_length: float | None = inland(size(N_("Cone length"), N_("Of the part that holds it.")))
    taper: float | None = inland(
        number(N_("Taper"), "", N_("Of the cone, on its diameter: 0.1 for 1:10."), positive=True)
    )
    cone_end: float | None = inland(size(N_("Cone end"), N_("The cone's least diameter.")))
    thread_diameter: float | None = _screwed(N_("Thread diameter"))
    nut_diameter: float | None = _screwed(N_("Nut diameter"))
    nut_height: float | None = _screwed(N_("Nut height"))
    joint_diameter: float | None = inland(
        size(N_("Joint diameter"), N_("Of the stock in a muff, or of a cone at the middle of its key."))
    )
    key_length: float | None = inland(size(N_("Key length"), N_("That bears, of all its keys together.")))
    key_width: float | None = inland(size(N_("Key width"), N_("The least.")))
    key_height: float | None = inland(size(N_("Key height"), N_("The least.")))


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
    cone_end: float | None = inland(size(N_("Cone end"), N_("The cone's least diameter.")))
    thread_diameter: float | None = _screwed(N_("Thread diameter"))
    nut_diameter: float | None = _screwed(N_("Nut diameter"))
    nut_height: float | None = _screwed(N_("Nut height"))


@kind(N_("Tiller"), N_("A tiller or a quadrant, with its hub."))
@dataclass(frozen=True, eq=False, kw_only=True)
class Tiller(Made):
    joins_within: ClassVar[float] = 0.005

    hub: str = choice(
        N_("Hub"), ("keyed", "split", "friction"), N_("A keyed one is also shrunk or bolted on."), default="keyed"
    )
    hub_bolts: float | None = count(N_("Hub bolts"), N_("On each side of a split hub."))
    radius: float | None = metres(N_("Radius"), N_("From the stock's axis to where the gear pulls."), True)
    rise: float | None = quantity(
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
    reserve: bool = inland(flag(N_("Reserve"), N_("It is only for an emergency.")))
    balanced: bool = inland(
        flag(N_("Balanced"), N_("The gear turns it by two opposite forces, which do not bend the stock."))
    )
    bolt_area: float | None = inland(
        number(N_("Bolt area"), "mm²", N_("Of the cores of the bolts on one side of a split hub."), positive=True)
    )
    bolt_distance: float | None = inland(size(N_("Bolt distance"), N_("From those bolts to the stock's axis.")))
    bolt_strength: float | None = inland(number(N_("Bolt strength"), "MPa", N_("Their yield strength."), positive=True))
    place: str | None = inland(
        choice(N_("Place"), ("above", "between"), N_("Of its hub, against the stock's bearings."), measured=True)
    )
    slant: float | None = inland(
        number(
            N_("Slant"),
            "°",
            N_("Between its arm and the stock. If it is not drawn, both 90 and 45 are tried."),
            positive=True,
            most=90,
            measured=True,
        )
    )


@kind(N_("Steering gear"), N_("The main or the reserve gear, with its rated or tried figures."))
@dataclass(frozen=True, eq=False, kw_only=True)
class SteeringGear(Gear):
    only_where: ClassVar[OnlyWhere] = {
        "wheel_radius turns hand_force persons hard_over_force": ("drive", "hand"),
        "twin_units peak_torque": ("drive", "power"),
    }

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
    peak_torque: float | None = inland(
        number(N_("Peak torque"), "N·m", N_("That it bears for a minute, on each stock."), positive=True)
    )
    hard_over_force: float | None = inland(
        number(N_("Hard-over force"), "N", N_("On a hand wheel past 20°, or past 15° for the reserve."), positive=True)
    )
    heel: float | None = inland(
        number(N_("Heel"), "°", N_("The greatest lasting one at which it works."), least=0, most=90)
    )
    trim: float | None = inland(
        number(N_("Trim"), "°", N_("The greatest lasting one at which it works."), least=0, most=90)
    )
    coldest: float | None = inland(
        number(N_("Coldest"), "°C", N_("Of the air in which it works."), least=-100, most=100)
    )
    hottest: float | None = inland(
        number(N_("Hottest"), "°C", N_("Of the air in which it works."), least=-100, most=100)
    )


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
    test_load: float | None = inland(force(N_("Test load"), N_("To which it is tested.")))


@kind(N_("Rudder stop"), N_("What keeps the rudder from turning further."))
@dataclass(frozen=True, eq=False, kw_only=True)
class RudderStop(Gear):
    yield_load: float | None = yield_load()
    radius: float | None = metres(N_("Radius"), N_("From the stock's axis to its nearest point."), True)


@kind(N_("Steering nozzle"), N_("A nozzle that turns on a stock, linked without its fin."))
@dataclass(frozen=True, eq=False, kw_only=True)
class Nozzle(Made):
    joins_within: ClassVar[float] = 0.005

    mounting: str | None = choice(
        N_("Mounting"),
        ("spade", "heel"),
        N_("One with a Pintle that is held at its foot stands on a heel."),
        measured=True,
    )
    guarded: bool = flag(N_("Guarded"), N_("It is kept from striking the bottom."))
    thrust: float | None = force(N_("Thrust"), N_("Of its propeller, at the vessel's speed."))
    propeller_diameter: float | None = metres(N_("Propeller diameter"), N_("Over its tips."))
    wake: float = number(
        N_("Wake"), "", N_("The mean wake fraction, from trials or as PRS agrees."), default=0.0, least=0, most=0.9
    )
    axis_distance: float | None = quantity(
        N_("Axis distance"), "m", N_("l_td of the inland book's 3.3.3, as PRS defines it."), least=0
    )
    force_distance: float | None = quantity(
        N_("Force distance"), "m", N_("r_d of the inland book's 3.3.3, as PRS defines it."), least=0
    )
    outer_plating: float | None = size(N_("Outer plating"), N_("Its least thickness."))
    inner_plating: float | None = size(N_("Inner plating"), N_("Its least thickness."))
    belt_plating: float | None = size(N_("Belt plating"), N_("Of the inner strake around the propeller."))
    belt_ahead: float | None = size(N_("Belt ahead"), N_("How far that strake reaches ahead of the propeller's tips."))
    belt_astern: float | None = size(N_("Belt astern"), N_("How far that strake reaches abaft them."))
    blade_width: float | None = size(N_("Blade width"), N_("The greatest of a propeller's blade, seen from the side."))
    ring_spacing: float | None = size(N_("Ring spacing"), N_("The greatest, of its ring webs."))
    belt_ring_spacing: float | None = size(N_("Belt ring spacing"), N_("The same, behind that strake."))
    belt_rings: float | None = count(N_("Belt rings"), N_("The ring webs behind that strake."))
    belt_ring_thickness: float | None = size(N_("Belt ring thickness"), N_("The least."))
    ribs: float | None = count(N_("Ribs"), N_("The lengthwise webs."))
    rib_spacing: float | None = size(N_("Rib spacing"), N_("The greatest, on the outer plating."))
    web_thickness: float | None = size(N_("Web thickness"), N_("The least."))
    drain_margin: float | None = number(
        N_("Drain margin"),
        "%",
        N_("From a web's drain hole to the plating, as a share of the web's depth."),
        least=0,
        most=50,
    )
    housing_stress: float | None = number(
        N_("Housing stress"), "MPa", N_("Where a coupling is joined to its plating, and not built in."), positive=True
    )
    bore: float | None = metres(N_("Bore"), N_("Its clear inner diameter."), True)
    length: float | None = metres(N_("Length"), N_("Along the flow."), True)
    first_height: float | None = metres(
        N_("First height"), N_("h1 of table 3.3.4. Of a hung one, from its axis to the coupling."), True
    )
    second_height: float | None = metres(
        N_("Second height"), N_("h2 of table 3.3.4. Of a hung one, from its axis to the lower bearing."), True
    )
    bearing_span: float | None = metres(N_("Bearing span"), N_("Between the middles of the stock's bearings."), True)


@kind(N_("Nozzle fin"), N_("The fixed fin in a steering nozzle's outlet."))
@dataclass(frozen=True, eq=False, kw_only=True)
class NozzleFin(Made):
    joins_within: ClassVar[float] = 0.005

    thickness: float | None = size(N_("Thickness"), N_("Of its plating."))
    end_plates: float | None = size(N_("End plates"), N_("The thinner of the top and the bottom one."))
    web_thickness: float | None = size(N_("Web thickness"), N_("The least."))
    web_spacing: float | None = size(N_("Web spacing"), N_("The greatest, of its upright webs and its edges."))
    rib_spacing: float | None = size(N_("Rib spacing"), N_("The greatest, of its level webs."))
    modulus: float | None = modulus(N_("Modulus"), N_("Of the webs by which it is fixed, with their plating."))
    stress: float | None = number(
        N_("Stress"), "MPa", N_("In its joint with the nozzle, by your own calculation."), positive=True
    )
    area: float | None = number(N_("Area"), "m²", N_("Of one side."), positive=True, measured=True)
    height: float | None = metres(N_("Height"), N_("Of the fin."), True)
    chord: float | None = metres(N_("Chord"), N_("At the height of the blade's centre."), True)
    distance: float | None = quantity(
        N_("Distance"), "m", N_("From the stock's axis aft to its leading edge."), measured=True
    )
