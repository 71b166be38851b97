"""The kinds of item, each declared once. Class names, field names and choices are saved in documents."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import partial
from typing import Any, ClassVar

from ..language import N_
from .books import BOATS, BOOK_NAMES, INLAND, NAVAL, SAILING, SMALL, boats, inland, used_by
from .declaration import Form, Item, OnlyWhere, choice, declared, flag, kind, number, quantity
from .materials import MATERIALS, concession, height, metres, seconds, size, yes_no

closure_kind = partial(kind, family=N_("Houses and openings"))

SEA_AREAS = ("unrestricted", "I", "II", "III")
INLAND_AREAS = ("1", "2", "3")
IN_NOZZLES = ("fixed pitch in a nozzle", "controllable pitch in a nozzle")
SEA_WATER = 1.025
DIRECTIONS = ("+X", "-X", "+Y", "-Y", "+Z", "-Z")
UNITS = {"mm": 0.001, "cm": 0.01, "m": 1.0, "in": 0.0254, "ft": 0.3048}


def _curve(label: str, help: str) -> Any:
    return declared(Form.LINES, label, help, default=(), books=BOATS)


@kind(N_("Vessel"), N_("The hull, the rule books to check it against, and what geometry cannot tell."))
@dataclass(frozen=True, eq=False, kw_only=True)
class Vessel(Item):
    only_where: ClassVar[OnlyWhere] = {
        "passengers passenger_class open_decks_only day_trips raft_places": ("type", "passenger"),
        "bollard_pull tows_downstream": ("type", "tug", "pusher", "work"),
        "flammable_cargo": ("type", "tanker", "pushed barge", "towed barge"),
        "ship_borne": ("type", "pushed barge", "towed barge"),
    }
    needs_parts: ClassVar[bool] = False

    rules: tuple[str, ...] = declared(
        Form.CHOICES, N_("Rule books"), N_("The books to check against."), choices=BOOK_NAMES, default=()
    )
    type: str | None = choice(
        N_("Type"),
        (
            "cargo",
            "work",
            "passenger",
            "tug",
            "fishing",
            "naval",
            "tanker",
            "supply tanker",
            "special purpose",
            "pusher",
            "pushed barge",
            "towed barge",
            "floating equipment",
            "patrol",
            "touring",
        ),
        N_("What the vessel is for."),
    )
    navigation_area: str | None = choice(
        N_("Navigation area"), SEA_AREAS + INLAND_AREAS, N_("Roman numerals at sea, Arabic on inland waters.")
    )
    international_voyages: bool = flag(N_("International voyages"), N_("The vessel sails between countries."))
    design_draught: float | None = quantity(
        N_("Design draught"), "m", N_("The deepest load waterline, from the baseline."), positive=True
    )
    water_density: float = number(
        N_("Water density"), "t/m³", N_("Of the water that she floats in."), default=SEA_WATER, least=0.5, most=2
    )
    deadweight: float | None = quantity(
        N_("Deadweight"), "t", N_("At the design draught."), least=0, books=INLAND + NAVAL
    )
    speed_knots: float | None = number(
        N_("Speed"), "kn", N_("The greatest speed ahead."), least=0, books=SMALL + INLAND + NAVAL + BOATS
    )
    power: float | None = number(
        N_("Power"), "kW", N_("Of the main engines."), least=0, books=SMALL + INLAND + NAVAL + BOATS
    )
    persons: float | None = number(N_("Persons"), "", N_("All those on board."), least=0, books=NAVAL)
    icing: str | None = choice(
        N_("Icing"),
        ("none", "winter", "polar"),
        N_("Polar is north of 66°30′ N or south of 60° S, in winter."),
        books=NAVAL + SAILING,
    )
    sharp_bilge: bool = flag(N_("Sharp bilge"), N_("The hull has hard chines."), books=NAVAL + SAILING)
    watermaker: bool = flag(N_("Watermaker"), N_("Fresh water is made on board."), books=NAVAL)
    free_surface: str = choice(
        N_("Free surface"),
        ("shift", "constant", "inertia", "coefficient"),
        N_("For a naval ship's levers: the liquid's true shift, or method .1, .2 or .3 of 1.6.7.8."),
        default="shift",
        books=NAVAL,
    )
    turning_radius: float | None = quantity(
        N_("Turning radius"), "m", N_("Taken as 2.5·L0 at most."), positive=True, books=NAVAL
    )
    blast_pressure: float | None = number(
        N_("Blast pressure"), "kPa", N_("From the naval book's figure 2.1.5."), least=0, books=NAVAL
    )
    crowding_moment: float | None = number(
        N_("Crowding moment"),
        "t·m",
        N_("Of everyone on one side; measured for a naval ship."),
        least=0,
        measured=True,
        books=NAVAL + SAILING,
    )
    damaged_compartments: float | None = number(
        N_("Damaged compartments"),
        "",
        N_("How many adjacent ones, if the owner wants more than the book."),
        least=1,
        most=3,
        books=NAVAL,
    )
    scantling_draught: float | None = quantity(
        N_("Scantling draught"),
        "m",
        N_("The greatest for which the hull is strong enough."),
        positive=True,
        books=NAVAL,
    )
    ice_draught: float | None = quantity(
        N_("Ice draught"), "m", N_("The upper ice waterline, of a ship that has one."), positive=True, books=NAVAL
    )
    wave_allowance: float | None = quantity(
        N_("Wave allowance"), "m", N_("In the V-lines, from the naval book's figure 4.5.3."), least=0.625, books=NAVAL
    )
    gross_tonnage: float | None = number(N_("Gross tonnage"), "", N_("GT."), positive=True, books=SAILING)
    wind_limit: float | None = number(
        N_("Wind limit"),
        "°B",
        N_("The strongest wind in which she may sail; unset is any."),
        least=1,
        most=12,
        books=SAILING,
    )
    load_line_convention: bool = flag(
        N_("Load Line Convention"), N_("She meets all of its requirements."), books=SAILING
    )
    passengers: float | None = number(
        N_("Passengers"), "", N_("The most that she carries."), least=1, whole=True, books=SMALL + INLAND
    )
    passenger_class: str | None = choice(N_("Passenger class"), tuple("ABCD"), N_("Her mark, “pas”."), books=SMALL)
    open_decks_only: bool = flag(N_("Open decks only"), N_("She has no rooms for passengers."), books=SMALL + INLAND)
    day_trips: bool = flag(N_("Day trips"), N_("She makes only short excursions, by day."), books=SMALL + INLAND)
    year_built: float | None = number(
        N_("Year built"), "", N_("Or last rebuilt."), least=1800, most=2200, whole=True, books=SMALL + INLAND
    )
    bollard_pull: float | None = number(
        N_("Bollard pull"),
        "kN",
        N_("A tug's; by default it is worked from Power."),
        positive=True,
        books=SMALL + INLAND,
    )
    propulsion: str | None = choice(
        N_("Propulsion"),
        ("fixed pitch", "controllable pitch", "other", *IN_NOZZLES, "cycloidal", "azimuth"),
        N_("The kind of her propellers."),
        books=SMALL + INLAND,
    )
    subdivision_mark: bool = flag(N_("Subdivision mark"), N_("Her class is to have one."), books=SMALL)
    poop_plating: float | None = quantity(
        N_("Poop plating"), "mm", N_("By 12.3.6 of Part II; steel doors are as thick."), positive=True, books=SMALL
    )
    ice_mark: bool = inland(flag(N_("Ice mark"), N_("Her class is to have the mark L1.")))
    icebreaker: bool = inland(flag(N_("Icebreaker"), N_("She is one.")))
    frame_spacing: float | None = used_by(INLAND + BOATS, size(N_("Frame spacing"), N_("The least, as at the stern.")))
    bow_thruster: bool = inland(flag(N_("Bow thruster"), N_("She has one that is worked from the wheelhouse.")))
    equipment_standard: str | None = inland(
        choice(N_("Equipment standard"), ("S1", "S2"), N_("If her certificate is to show one."))
    )
    dangerous_goods: str | None = inland(
        choice(
            N_("Dangerous goods"),
            ("none", "dry", "G", "C", "N", "open N"),
            N_("Dry cargo, or a tanker's type under ADN. A tanker must say."),
        )
    )
    flammable_cargo: str | None = inland(
        yes_no(N_("Flammable cargo"), N_("A tanker's liquids have a flash point of 60 °C or less."))
    )
    anchors_downstream: str | None = inland(
        yes_no(N_("Anchors downstream"), N_("She anchors by the stern, facing downstream."))
    )
    tows_downstream: str | None = inland(yes_no(N_("Tows downstream"), N_("She is to tow with the current.")))
    ship_borne: bool = inland(flag(N_("Ship-borne"), N_("She is a barge that is carried on a ship.")))
    flush_deck: bool = inland(flag(N_("Flush deck"), N_("She has a flush or a trunk deck, with a railed way over it.")))
    raft_places: float | None = inland(
        number(N_("Raft places"), "", N_("In her collective life-saving appliances."), least=0, whole=True)
    )
    in_service: str | None = inland(
        choice(
            N_("In service"),
            ("Rhine rules of 1994", "later Rhine rules", "other waters"),
            N_("Under what an existing vessel was first certified; unset for a new one."),
        )
    )
    first_certified: float | None = inland(
        number(N_("First certified"), "", N_("The year."), least=1800, most=2200, whole=True)
    )
    outboard_power: float | None = boats(
        number(N_("Outboard power"), "kW", N_("Of the motors that hang on her transom."), positive=True)
    )
    bottom_factor: tuple[str, ...] = _curve(
        N_("Bottom factor"), N_("ksd, from figure 2.2.1-1, as lines of x/Lw and its value.")
    )
    dynamic_factor: tuple[str, ...] = _curve(N_("Dynamic factor"), N_("kd, from figure 2.2.1-2, in the same way."))
    side_factor: tuple[str, ...] = _curve(N_("Side factor"), N_("ksb, from figure 2.3.1, in the same way."))
    deck_factor: tuple[str, ...] = _curve(N_("Deck factor"), N_("ksp, from figure 2.4.1, in the same way."))
    identification: tuple[str, ...] = declared(
        Form.LINES,
        N_("Identification"),
        N_("Lines for the booklet: builder, yard number, year, owner, port."),
        default=(),
    )
    rudder_axis: float | None = quantity(
        N_("Rudder axis"),
        "m",
        N_("The model coordinate of the rudder stock along the length."),
        books=SMALL + SAILING + NAVAL,
    )
    mirror: str | None = choice(
        N_("Mirror"), ("yes", "no"), N_("The hull is drawn as a half. An open half is mirrored unasked."), measured=True
    )
    decked: bool = flag(N_("Decked"), N_("A hull drawn with no deck has a weathertight one at its sheer."))
    bow_direction: str | None = choice(N_("Bow direction"), DIRECTIONS, N_("In the model's axes."), measured=True)
    up_axis: str | None = choice(N_("Up axis"), DIRECTIONS, N_("In the model's axes."), measured=True)
    mesh_units: str | None = choice(
        N_("Mesh units"),
        tuple(UNITS),
        N_("What one of FreeCAD's millimetres stands for, in the hull and in all the parts around it."),
        measured=True,
    )
    baseline: float | None = quantity(
        N_("Baseline"), "m", N_("Its height in the model; by default the keel amidships."), measured=True
    )
    rule_length: float | None = quantity(
        N_("Length L"),
        "m",
        N_("The length of a small sea-going or a sailing ship."),
        positive=True,
        measured=True,
        books=SMALL + SAILING,
    )
    naval_length: float | None = quantity(
        N_("Length L0"), "m", N_("The length of a naval ship."), positive=True, measured=True, books=NAVAL
    )
    hull_length: float | None = used_by(
        INLAND + BOATS, metres(N_("Hull length"), N_("The greatest, without rudder or fenders."), True)
    )
    breadth: float | None = quantity(N_("Breadth"), "m", N_("Moulded, amidships."), positive=True, measured=True)
    depth: float | None = quantity(
        N_("Depth"), "m", N_("Moulded, at the side amidships."), positive=True, measured=True
    )
    declarations: Mapping[str, str] = declared(
        Form.RECORDS, N_("Declarations"), N_("Ticks and recorded decisions, by the key of their finding."), default={}
    )
    readings: Mapping[str, str] = declared(
        Form.RECORDS, N_("Readings"), N_("The readings that PRS agreed, by the key of their question."), default={}
    )


@closure_kind(N_("Deckhouse"), N_("A deckhouse or superstructure. Link each tier as a part; its top is a deck."))
@dataclass(frozen=True, eq=False, kw_only=True)
class Deckhouse(Item):
    enclosed: bool = flag(N_("Enclosed"), N_("All its openings can be closed weathertight."), default=True)
    access_from_above: str | None = choice(
        N_("Access from above"),
        ("yes", "no"),
        N_("It has a way out to a higher deck. While unset, it gives no buoyancy."),
    )
    top_in_use: str | None = choice(
        N_("Top in use"), ("yes", "no"), N_("People go on its top. One with a door, a stair or a rail on it is in use.")
    )


def reduced_mobility() -> Any:
    return inland(flag(N_("Reduced mobility"), N_("It is meant for persons of reduced mobility.")))


def gastight() -> Any:
    return inland(flag(N_("Gastight"), N_("It closes gastight.")))


def crew_only() -> Any:
    return flag(N_("Crew only"), N_("No passenger goes there."))


def serves() -> Any:
    return declared(
        Form.LINES,
        N_("Serves"),
        N_("Labels of the compartments or tanks that it leads to, where the model does not show them."),
        default=(),
    )


@dataclass(frozen=True, eq=False, kw_only=True)
class DeckOpening(Item):
    """An opening whose requirements depend on where it stands."""

    position: str | None = choice(
        N_("Position"), ("1", "2"), N_("How exposed it is: 1 is the more exposed."), measured=True
    )
    closure: str = choice(
        N_("Closure"),
        ("weathertight", "watertight"),
        N_("Mark an opening that has neither as an Opening too."),
        default="weathertight",
    )


@closure_kind(N_("Door"), N_("A door, linked as its leaf, its frame or its clear opening."))
@dataclass(frozen=True, eq=False, kw_only=True)
class Door(DeckOpening):
    only_where: ClassVar[OnlyWhere] = {
        "hinges material pressed thickness position": ("use", "entrance", "companionway", "machinery", "shell"),
        "room panel_width panel_height": ("use", "internal"),
    }

    use: str = choice(
        N_("Use"),
        ("entrance", "companionway", "internal", "shell", "machinery"),
        N_(
            "From the open, an entrance leads into a deckhouse, a companionway door under the deck, "
            "and a machinery door into an engine casing. A shell door is in the side."
        ),
        default="entrance",
    )
    access_from_above: str | None = choice(
        N_("Access from above"), ("yes", "no"), N_("The space can also be entered from a higher deck.")
    )
    sill_height: float | None = quantity(N_("Sill height"), "m", N_("Over the deck."), least=0, measured=True)
    opens: str | None = choice(
        N_("Opens"), ("outwards", "inwards", "both ways", "sliding"), N_("As seen from its house or its room.")
    )
    hinges: str | None = choice(
        N_("Hinges"), ("forward", "aft", "outboard", "inboard"), N_("The edge on which an outer door hangs.")
    )
    room: str | None = choice(
        N_("Room"), ("cabin", "public", "service", "other"), N_("Whose door an internal one is."), measured=True
    )
    emergency: bool = flag(N_("Emergency"), N_("It is only a way of escape."))
    material: str | None = choice(N_("Material"), tuple(MATERIALS), N_("Of an outer door's leaf."))
    pressed: bool = flag(N_("Pressed"), N_("The leaf is pressed to shape."))
    panel_width: float | None = size(N_("Panel width"), N_("Of a cabin door's kick-out panel."))
    panel_height: float | None = size(N_("Panel height"), N_("Of a cabin door's kick-out panel."))
    concession: bool = concession()
    clear_width: float | None = size(N_("Clear width"), N_("Of the opening."), True)
    clear_height: float | None = size(N_("Clear height"), N_("Of the opening."), True)
    thickness: float | None = size(N_("Thickness"), N_("Of the leaf's plate."), True)
    crew_only: bool = inland(crew_only())
    reduced_mobility: bool = reduced_mobility()
    ramped: bool = inland(flag(N_("Ramped"), N_("Ramps lead over its sill.")))
    latch_clearance: float | None = inland(
        height(N_("Latch clearance"), N_("From its frame on the latch side to the wall across it."))
    )
    gastight: bool = gastight()
    monitored: bool = inland(flag(N_("Monitored"), N_("The wheelhouse is shown whether it is open.")))
    remote: bool = inland(
        flag(N_("Remote"), N_("It is a watertight door that can be closed from over the bulkhead deck."))
    )
    closing_time: float | None = inland(seconds(N_("Closing time"), N_("When it is closed from there.")))
    deck_distance: float | None = inland(
        metres(N_("Deck distance"), N_("From a watertight door to the way up to the deck."))
    )

    @property
    def is_outer(self) -> bool:
        return self.use in ("entrance", "companionway", "machinery")


@dataclass(frozen=True, eq=False, kw_only=True)
class CoamedOpening(DeckOpening):
    coaming_height: float | None = quantity(
        N_("Coaming height"), "m", N_("Over the deck, where it is least."), least=0, measured=True
    )
    serves: tuple[str, ...] = serves()


@closure_kind(N_("Hatch"), N_("A hatch or skylight, linked as its coaming."))
@dataclass(frozen=True, eq=False, kw_only=True)
class Hatch(CoamedOpening):
    only_where: ClassVar[OnlyWhere] = {"handrail_height handrail_diameter": ("use", "cargo")}

    use: str = choice(
        N_("Use"),
        ("cargo", "companion", "skylight", "ventilation", "escape", "manhole"),
        N_("A hatch for the ship's stores is a cargo hatch."),
        default="cargo",
    )
    gasketed: bool = flag(N_("Gasketed"), N_("The cover is sealed by gaskets and clamps, not by tarpaulins."))
    clear_width: float | None = size(N_("Clear width"), N_("The lesser side of the opening."), True)
    clear_length: float | None = inland(size(N_("Clear length"), N_("The greater side of the opening."), True))
    outline: str | None = inland(
        choice(N_("Outline"), ("round", "oval", "cornered"), N_("Of the opening."), measured=True)
    )
    cargo_tank: bool = inland(flag(N_("Cargo tank"), N_("It is an opening of one.")))
    to_machinery: bool = inland(flag(N_("To machinery"), N_("It leads into an engine room.")))
    double_hull: str | None = inland(
        yes_no(N_("Double hull"), N_("A tanker's manhole leads into her double side or her double bottom."))
    )
    away_from_cargo: bool = inland(
        flag(N_("Away from cargo"), N_("It leads into a double side or bottom that adjoins no cargo tank."))
    )
    damaged_height: float | None = inland(
        quantity(N_("Damaged height"), "mm", N_("Of a tanker's escape hatch over the damaged waterline of Part IV."))
    )
    handrail_height: float | None = inland(
        size(N_("Handrail height"), N_("Of the rail along its coaming, over the side deck."))
    )
    handrail_diameter: float | None = inland(size(N_("Handrail diameter"), N_("Of the rail along its coaming.")))


@closure_kind(N_("Ventilator"), N_("A ventilator of a space under the deck or in an enclosed deckhouse."))
@dataclass(frozen=True, eq=False, kw_only=True)
class Ventilator(CoamedOpening):
    pass


@closure_kind(N_("Air pipe"), N_("The air pipe of a tank, as far as it stands over the deck."))
@dataclass(frozen=True, eq=False, kw_only=True)
class AirPipe(CoamedOpening):
    fuel: str | None = inland(yes_no(N_("Fuel"), N_("It is that of a fuel tank.")))


@closure_kind(N_("Sidescuttle"), N_("A sidescuttle, linked as its glass or its frame."))
@dataclass(frozen=True, eq=False, kw_only=True)
class Sidescuttle(Item):
    fixed: bool = flag(N_("Fixed"), N_("It cannot be opened."))
    deadlight: bool = flag(N_("Deadlight"), N_("It has a hinged cover inside."))
    type: str | None = choice(N_("Type"), ("heavy", "normal", "light"), N_("By its standard."))
    damaged_height: float | None = quantity(
        N_("Damaged height"), "mm", N_("Of its lower edge over the worst damaged waterline, with a SubdivisionMark.")
    )
    gastight: bool = gastight()


@closure_kind(N_("Opening"), N_("An opening through which the vessel floods, unless it has a closure."))
@dataclass(frozen=True, eq=False, kw_only=True)
class Opening(Item):
    is_solid: ClassVar[bool] = False

    closure: str = choice(
        N_("Closure"),
        ("none", "weathertight", "watertight"),
        N_("With none, water enters when any point of the linked part or face goes under."),
        default="none",
    )
    small: bool = flag(N_("Small"), N_("For a cable, a chain or a pipe; on a naval ship it counts only up to 30°."))
    confined: bool = flag(N_("Confined"), N_("On a naval ship, the water stays in the house that it is in."))
    serves: tuple[str, ...] = serves()
