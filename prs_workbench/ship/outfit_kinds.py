"""The kinds of rooms, ways, guards and covers. Class names, field names and choices are saved in documents."""

from dataclasses import dataclass
from functools import partial
from typing import ClassVar

from ..language import N_
from . import declaration
from .declaration import Item, choice, flag, number, quantity
from .kinds import closure_kind
from .materials import Gear, Made, concession, count, metres, modulus, size

kind = partial(declaration.kind, family=N_("Rooms, ways and guards"))


@closure_kind(N_("Hatch cover"), N_("The cover of the Hatch under it, with its stiffeners, or its boards."))
@dataclass(frozen=True, eq=False, kw_only=True)
class HatchCover(Made):
    needs_parts: ClassVar[bool] = True
    asks: ClassVar[bool] = True

    pontoon: bool = flag(N_("Pontoon"), N_("It is a pontoon, or lies on portable beams."))
    cargo_load: float | None = number(N_("Cargo load"), "kPa", N_("Of the deck cargo that it is to carry."), least=0)
    deck_thickness: float | None = size(N_("Deck thickness"), N_("Of the plating around a manhole."))
    concession: bool = concession()
    thickness: float | None = size(N_("Thickness"), N_("Of its plate or its boards."), True)
    stiffener_spacing: float | None = size(N_("Stiffener spacing"), N_("The width of its largest panel."), True)
    span: float | None = metres(N_("Span"), N_("Between its supports, along its stiffeners or boards."), True)
    modulus: float | None = modulus(N_("Modulus"), N_("Of its whole section across that span."), True)
    board_width: float | None = size(N_("Board width"), N_("The least."), True)


@closure_kind(N_("Deck light"), N_("A round light in a deck or in a skylight, linked as its glass or with its frame."))
@dataclass(frozen=True, eq=False, kw_only=True)
class DeckLight(Gear):
    use: str = choice(N_("Use"), ("deck", "skylight"), N_("What it is set in."), default="deck")
    wired: bool = flag(N_("Wired"), N_("The glass has a steel mesh in it."))
    shield_thickness: float | None = size(N_("Shield thickness"), N_("Of the portable plate for a skylight's glass."))
    diameter: float | None = size(N_("Diameter"), N_("Clear."), True)
    thickness: float | None = size(N_("Thickness"), N_("Of the glass."), True)


@closure_kind(N_("Window"), N_("A window, linked as its glass or its frame."))
@dataclass(frozen=True, eq=False, kw_only=True)
class Window(Item):
    fixed: bool = flag(N_("Fixed"), N_("It cannot be opened."), default=True)


@kind(N_("Room"), N_("A room, linked as its floor or its space. Its exits are the doors, hatches and stairs at it."))
@dataclass(frozen=True, eq=False, kw_only=True)
class Room(Item):
    asks: ClassVar[bool] = True

    use: str = choice(
        N_("Use"),
        ("cabin", "public", "service", "wheelhouse", "machinery", "hold"),
        N_("Cabins and public rooms are accommodation."),
        default="cabin",
    )
    passengers: float | None = count(N_("Passengers"), N_("For whom it is meant; by default its seats."), True)
    berths: float | None = count(N_("Berths"), N_("For passengers."))


@kind(N_("Corridor"), N_("A corridor, a way or a gangway, linked as its free floor or its free space."))
@dataclass(frozen=True, eq=False, kw_only=True)
class Corridor(Item):
    use: str = choice(N_("Use"), ("escape", "bridge", "gangway"), N_("A gangway leads ashore."), default="escape")
    sole_access: str | None = choice(
        N_("Sole access"), ("yes", "no"), N_("It is the only way to a part that passengers use.")
    )
    crew_only: bool = flag(N_("Crew only"), N_("No passenger goes there."))
    clear_width: float | None = size(N_("Clear width"), N_("Where it is narrowest."), True)


@kind(N_("Stair"), N_("A flight of stairs or a ladder."))
@dataclass(frozen=True, eq=False, kw_only=True)
class Stair(Item):
    joins_within: ClassVar[float] = 0.05

    ladder: bool = flag(N_("Ladder"), N_("It is a ladder, and so only a way of escape."))
    sole_access: str | None = choice(
        N_("Sole access"), ("yes", "no"), N_("It is the only way to a part that passengers use.")
    )
    crew_only: bool = flag(N_("Crew only"), N_("No passenger goes there."))
    clear_width: float | None = size(N_("Clear width"), N_("Of its narrowest tread."), True)


@dataclass(frozen=True, eq=False, kw_only=True)
class Guard(Item):
    joins_within: ClassVar[float] = 0.05

    crew_only: bool = flag(N_("Crew only"), N_("No passenger goes there."))
    concession: bool = concession()
    height: float | None = size(N_("Height"), N_("Over the deck, where it is least."), True)


@kind(N_("Railing"), N_("Rails with their stanchions, as one solid or many."))
@dataclass(frozen=True, eq=False, kw_only=True)
class Railing(Guard):
    lowest_gap: float | None = quantity(N_("Lowest gap"), "mm", N_("Under the lowest rail."), least=0, measured=True)
    rail_gap: float | None = quantity(N_("Rail gap"), "mm", N_("The greatest between rails."), least=0, measured=True)
    stanchion_spacing: float | None = size(N_("Stanchion spacing"), N_("The greatest."), True)


@kind(N_("Bulwark"), N_("A bulwark at the deck's edge. The holes at its foot are freeing ports."))
@dataclass(frozen=True, eq=False, kw_only=True)
class Bulwark(Guard):
    pass


@kind(N_("Freeing port"), N_("A freeing port, linked as its opening: one that is no hole in the bulwark, or has bars."))
@dataclass(frozen=True, eq=False, kw_only=True)
class FreeingPort(Item):
    bar_spacing: float | None = size(N_("Bar spacing"), N_("Of its level bars."))
    area: float | None = number(N_("Area"), "m²", N_("Clear, of each linked part."), positive=True, measured=True)
    height: float | None = size(N_("Height"), N_("Of the opening."), True)


@kind(N_("Ceiling"), N_("The wooden floor of a hold with a single bottom."))
@dataclass(frozen=True, eq=False, kw_only=True)
class Ceiling(Item):
    plastic: bool = flag(N_("Plastic"), N_("It is not of wood."))
    thickness: float | None = size(N_("Thickness"), N_("The least."), True)
    hatch_thickness: float | None = size(N_("Thickness under hatches"), N_("The least."), True)


@kind(N_("Seat"), N_("A passenger's seat or bench, or the floor that it takes with its leg room."))
@dataclass(frozen=True, eq=False, kw_only=True)
class Seat(Item):
    places: float | None = number(
        N_("Places"), "", N_("On each linked part; by default as many as fit."), least=1, measured=True, whole=True
    )
    width: float | None = size(N_("Width"), N_("Of the whole seat or bench."), True)
    pitch: float | None = size(N_("Pitch"), N_("Its length with its leg room."), True)


@kind(N_("Muster area"), N_("A muster station, linked as its free deck."))
@dataclass(frozen=True, eq=False, kw_only=True)
class MusterArea(Item):
    persons: float | None = count(N_("Persons"), N_("Who muster on each linked part."))
    area: float | None = number(N_("Area"), "m²", N_("Free, of each linked part."), positive=True, measured=True)


@kind(N_("Fish pound"), N_("The portable divisions of a fish hold, linked as a stanchion or beam of theirs."))
@dataclass(frozen=True, eq=False, kw_only=True)
class FishPound(Gear):
    beams: bool = flag(N_("Beams"), N_("Upright boards rest on level beams, and not level boards in stanchions."))
    athwartships: bool = flag(N_("Athwartships"), N_("The division stands across the ship."))
    hardwood: bool = flag(N_("Hardwood"), N_("The boards are of good hardwood."))
    density: float | None = number(N_("Density"), "t/m³", N_("Of the catch."), positive=True, most=2)
    pound_breadth: float | None = metres(N_("Pound breadth"), N_("The greatest, across the ship."))
    pound_length: float | None = metres(N_("Pound length"), N_("The greatest, along the ship."))
    depth: float | None = metres(N_("Depth"), N_("Of the hold."))
    beam_span: float | None = metres(N_("Beam span"), N_("Between a beam's supports."))
    board_span: float | None = metres(N_("Board span"), N_("Of upright boards, unsupported; by default the depth."))
    board_thickness: float | None = size(N_("Board thickness"), N_("The least."))
    groove_depth: float | None = size(N_("Groove depth"), N_("In the stanchions."))
    groove_width: float | None = size(N_("Groove width"), N_("In the stanchions."))
    board_play: float | None = quantity(N_("Board play"), "mm", N_("Endwise, in both grooves together."), least=0)
    modulus: float | None = modulus(N_("Modulus"), N_("Of a stanchion or a beam."), True)
