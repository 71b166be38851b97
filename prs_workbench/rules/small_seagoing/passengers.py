"""9.1 and the supplement: passenger ships."""

from collections.abc import Callable
from math import floor
from typing import Any

import numpy as np

from ...errors import MissingError
from ...geometry.arrays import as_point
from ...geometry.sections import Z, section
from ...language import N_, _
from ...ship.gauges import floors, openings
from ...ship.gauges.seats import seat_pitch, seats_of, sitting
from ...ship.kinds import Door, Hatch
from ...ship.outfit_kinds import Corridor, MusterArea, Room, Seat, Stair
from ...ship.ship import Fitting, Ship, require_sound
from ..book import Check, the_ship
from ..calculation import Calculation
from ..findings import Finding, Verdict
from ..sizes import at_least_one, compare, has, limit, meets, on, size, those
from .book import BOOK
from .rooms import is_under_deck, near, room_use, rooms_at, stairs_of
from .vessel_types import is_passenger_ship

Saloon = Fitting[Room]

_PER_PERSON = 0.35  # m²


def _has_rooms(ship: Ship) -> bool:
    """9.1.5.1"""
    return is_passenger_ship(ship) and not (ship.vessel.open_decks_only and ship.vessel.passenger_class == "D")


def _clause(number: str, title: str, targets: Callable[[Ship], Any]) -> Callable[[Check[Any]], Check[Any]]:
    return BOOK.clause(number, title, on(is_passenger_ship, targets))


def _seat_width(seat: Fitting[Seat], calc: Calculation, drawn: bool = False) -> float:
    return size(calc, seat, "width", "b", lambda mesh: sitting(mesh).width, drawn)


def _places(seat: Fitting[Seat]) -> int:
    return int(seat.item.places or max(1, floor(_seat_width(seat, Calculation({}, {})) / 450 + 1e-9)))


def _passengers(ship: Ship, calc: Calculation) -> float:
    return calc.given("n", _("passengers"), ship.vessel.entered("passengers"))


@_clause("9.1.2.1", N_("A seat for every passenger"), the_ship)
def seats(ship: Ship, calc: Calculation) -> Finding:
    required = _passengers(ship, calc)
    return has(
        calc,
        _("seats"),
        sum(map(_places, seats_of(ship))),
        required,
        _("Fit and enter {count} of them.", count=f"{required:g}"),
    )


@_clause("9.1.2.2", N_("A seat indoors for every passenger"), the_ship)
def seats_indoors(ship: Ship, calc: Calculation) -> Finding | None:
    if ship.vessel.entered("passenger_class") == "D" or not ship.all(Seat):
        return None
    calc.needs(_("seats indoors"), _passengers(ship, calc), "")
    in_rooms = {seat.linked for room in ship.fittings(Room) for seat in _seats_in(room)}
    indoors = [
        seat for seat in seats_of(ship) if seat.linked in in_rooms or is_under_deck(seat) or ship.shelters(seat.part)
    ]
    return calc.judge(sum(map(_places, indoors)), _("Add {shortfall} more indoors."))


def _seats_in(room: Saloon) -> list[Fitting[Seat]]:
    return [seat for seat in seats_of(room.ship) if floors.stands_in(room.part.mesh, seat.part.mesh)]


@_clause("9.1.2.3", N_("Muster areas for all passengers"), the_ship)
def muster_areas(ship: Ship, calc: Calculation) -> Finding:
    calc.needs(_("muster area"), calc.step("A", "0.35·n", _PER_PERSON * _passengers(ship, calc), "m²"), "m²")
    areas = at_least_one(MusterArea)(ship)
    total = sum(size(calc, area, "area", f"A{number}", floors.floor_area) for number, area in enumerate(areas, start=1))
    if shared := floors.overlap([area.part.mesh for area in areas]):
        total -= calc.given("Ao", _("where they overlap"), shared, "m²")
    return compare(calc, _("muster area"), total)


@_clause("9.1.4.12", N_("Size of each muster area"), those(MusterArea, lambda area: area.persons is not None))
def muster_area(area: Fitting[MusterArea], calc: Calculation) -> Finding:
    return meets(
        calc,
        area,
        "area",
        calc.step("A", "0.35·n", _PER_PERSON * size(calc, area, "persons", "n"), "m²"),
        floors.floor_area,
    )


@_clause("9.1.2.4", N_("Width of a seat"), seats_of)
def seat_width(seat: Fitting[Seat], calc: Calculation) -> Finding:
    calc.needs(_("width of a place"), 450, "mm")
    width = _seat_width(seat, calc, drawn=True)
    return compare(
        calc,
        _("width of a place"),
        calc.step("x", "b/n", width / calc.given("n", _("Places").lower(), _places(seat)), "mm"),
    )


@_clause("9.1.2.4", N_("Length of a seat"), seats_of)
def seat_length(seat: Fitting[Seat], calc: Calculation) -> Finding:
    return meets(calc, seat, "pitch", 750, lambda mesh: seat_pitch(seat.ship, mesh))


_clause("9.1.4.2", N_("Width of gangways"), those(Corridor, lambda way: way.use == "gangway"))(
    limit("clear_width", "≥", 600, floors.narrowest)
)


def _ways(ship: Ship) -> list[Fitting[Any]]:
    corridors = those(Corridor, lambda way: way.use == "escape" and not way.crew_only)(ship)
    return [*corridors, *those(Stair, lambda stair: not stair.ladder and not stair.crew_only)(ship)]


@_clause("9.1.4.3", N_("Width of passengers' corridors and stairs"), _ways)
def way_width(way: Fitting[Any], calc: Calculation) -> Finding:
    gauge = floors.tread_width if isinstance(way.item, Stair) else floors.narrowest
    is_only_exit = any([each.linked for each in _exits(room)[0]] == [way.linked] for room in _marked_saloons(way.ship))
    advice = _("Choose SoleAccess on “{label}”.", label=way.item.label)
    sole = (
        "yes"
        if is_only_exit
        else way.item.sole_access or calc.suppose(advice, yes=_("the only way"), no=_("one of several ways"))
    )
    return meets(calc, way, "clear_width", 1000 if sole == "yes" else 800, gauge)


def _in_room(room: Saloon, calc: Calculation) -> float:
    require_sound(room.item)
    seated = sum(map(_places, _seats_in(room)))
    if not (seated or room.item.berths):
        room.item.entered("passengers")
    return calc.measured("n", _("seats in it"), max(seated, room.item.berths or 0), room.item.passengers, "")


def _saloons(ship: Ship) -> list[Saloon]:
    """With none marked, one stands in to ask for them."""
    if not _has_rooms(ship):
        return []
    rooms = those(Room, lambda room: room.use == "public" or room.passengers or room.berths)(ship)
    return rooms or at_least_one(Room, ("public",))(ship)


def _exits(room: Saloon) -> tuple[list[Fitting[Any]], list[Fitting[Any]]]:
    """The ordinary ones, and those of escape. A cabin's door leads no one out of the room that it opens onto."""
    ship = room.ship

    def leads_out(door: Fitting[Door]) -> bool:
        if door.item.use != "internal":
            return door.item.use in ("entrance", "companionway")
        beyond = [other for other in rooms_at(door) if other.linked is not room.linked]
        onward = all(stairs_of(other) or len(near(other, ship.fittings(Door))) > 1 for other in beyond)
        return onward and room_use(door, Calculation({}, {})) == room.item.use

    doors = list(filter(leads_out, near(room, ship.fittings(Door))))
    stairs, hatches = stairs_of(room), near(room, those(Hatch, lambda hatch: hatch.use == "escape")(ship))
    ordinary = [door for door in doors if not door.item.emergency] + [
        stair for stair in stairs if not stair.item.ladder
    ]
    return ordinary, [door for door in doors if door.item.emergency] + hatches


def _width(way: Fitting[Any], calc: Calculation, symbol: str) -> float:
    gauge = floors.tread_width if isinstance(way.item, Stair) else openings.clear_width
    return size(calc, way, "clear_width", symbol, gauge, drawn=True)


def _widths(room: Saloon, calc: Calculation) -> list[float]:
    if not (ordinary := _exits(room)[0]):
        raise MissingError(_("Mark the Stair or the Door by which “{label}” is left.", label=room.item.label))
    return [_width(way, calc, f"b{number}") for number, way in enumerate(ordinary, start=1)]


@BOOK.clause("9.1.4.4", N_("Width of each exit from a passengers' room"), _saloons)
def exit_width(room: Saloon, calc: Calculation) -> Finding:
    calc.needs(_("narrowest exit"), 800, "mm")
    require_sound(room.item)
    return compare(calc, _("narrowest exit"), min(_widths(room, calc)))


@BOOK.clause(
    "9.1.4.4", N_("Width of all the exits from a large room"), lambda ship: _saloons(ship) if ship.all(Room) else []
)
def total_width(room: Saloon, calc: Calculation) -> Finding | None:
    if room.item.problem or (number := _in_room(room, calc)) <= 80:
        return None
    calc.needs(_("width of the exits"), calc.step("b", "10·n", 10 * number, "mm"), "mm")
    widths = _widths(room, calc)
    return compare(calc, _("width of the exits"), sum(widths) if calc.reading(EXITS) == "together" else min(widths))


EXITS = BOOK.reading(
    "9.1.4.4 exits",
    N_("The 0.01 m for each passenger may be that of all of a room's exits together, or of each."),
    together=N_("the exits have that width together"),
    each=N_("each exit has that width"),
)


def _marked_saloons(ship: Ship) -> list[Saloon]:
    return [room for room in _saloons(ship) if room.linked]


@BOOK.clause("9.1.4.5", N_("A second way out for 30 to 50 passengers"), _marked_saloons)
def second_way(room: Saloon, calc: Calculation) -> Finding | None:
    if not 30 <= _in_room(room, calc) < 50:
        return None
    return has(calc, _("exits"), sum(map(len, _exits(room))), 2, _("Give it a second exit, or a way of escape."))


def _is_large(room: Saloon, calc: Calculation) -> bool:
    return _in_room(room, calc) >= 50 or (room.item.berths or 0) >= 12


@BOOK.clause("9.1.4.6", N_("Two exits for 50 passengers or 12 berths"), _marked_saloons)
def two_exits(room: Saloon, calc: Calculation) -> Finding | None:
    if not _is_large(room, calc):
        return None
    ordinary, escapes = map(len, _exits(room))
    calc.note(_("Two ways of escape count as one of the exits."))
    return has(calc, _("exits"), ordinary + (escapes >= 2), 2, _("Give it a second exit, or two ways of escape."))


@BOOK.clause("9.1.4.6", N_("Those two exits are of one width"), _marked_saloons)
def equal_exits(room: Saloon, calc: Calculation) -> Finding | None:
    if not _is_large(room, calc) or len(_exits(room)[0]) < 2:
        return None
    calc.needs(_("difference"), 5, "mm", "≤")
    return calc.judge(float(np.diff(sorted(_widths(room, calc))).min()), _("Widen the narrower one {shortfall}."))


@BOOK.clause("9.1.4.7", N_("A room under the deck has its own way up"), _marked_saloons)
def way_up(room: Saloon, calc: Calculation) -> Finding | None:
    if not is_under_deck(room):
        return None
    ways = [way for ways in _exits(room) for way in ways]
    return calc.holds(any(map(_reaches_deck, ways)), _("Give it a stair or an escape hatch to the deck."))


def _reaches_deck(way: Fitting[Any]) -> bool:
    """A door does so at its sill, and a stair or a hatch at its top."""
    mesh = way.part.mesh
    level = mesh.bounds[0 if isinstance(way.item, Door) else 1, 2]
    return bool(level > way.ship.deck_line.height(mesh.middle[0]) - 0.3)


_clause("9.1.4.8", N_("Size of escape hatches"), those(Hatch, lambda hatch: hatch.use == "escape"))(
    limit("clear_width", "≥", 600, openings.hatch_width)
)
_escape_doors = those(Door, lambda door: door.emergency)
_clause("9.1.4.8", N_("Width of escape doors"), _escape_doors)(limit("clear_width", "≥", 600, openings.clear_width))
_clause("9.1.4.8", N_("Height of escape doors"), _escape_doors)(limit("clear_height", "≥", 600, openings.clear_height))


def _stairs_below(ship: Ship) -> list[Fitting[Stair]]:
    return [stair for stair in ship.fittings(Stair) if stair.linked and not stair.item.ladder and is_under_deck(stair)]


@BOOK.clause("9.1.4.9", N_("Stairs under the deck stand clear of the side"), on(_has_rooms, _stairs_below))
def stair_from_side(stair: Fitting[Stair], calc: Calculation) -> Finding | None:
    ship, hull, mesh = stair.ship, stair.ship.hull, stair.part.mesh
    side = np.sign(mesh.middle[1] - hull.centreline)
    served = [stairs_of(room) for room in ship.fittings(Room) if room.linked]
    beside = [other for stairs in served if any(each.linked is stair.linked for each in stairs) for other in stairs]
    for other in beside:
        if (
            not (other.item.ladder or other.item.crew_only)
            and side * (other.part.mesh.middle[1] - hull.centreline) < -0.1
        ):
            return None
    waterline, found = section(hull.mesh, Z, ship.design_waterline), []
    for x in mesh.bounds[:, 0]:
        start, end = waterline[(waterline[:, 0, 0] < x) != (waterline[:, 1, 0] < x)].transpose(1, 2, 0)
        if len(sides := start[1] + (end[1] - start[1]) * (x - start[0]) / (end[0] - start[0])):
            found += [
                (sense * (shell - edge) - 0.2 * np.ptp(sides), np.ptp(sides), x, shell, edge, sense)
                for sense, shell, edge in zip((-1, 1), (sides.min(), sides.max()), mesh.bounds[:, 1], strict=True)
            ]
    if not found:
        raise MissingError(_("“{label}” lies beyond the design waterline.", label=stair.part.label))
    _spare, breadth, x, shell, edge, sense = min(found)
    calc.given("Bw", _("breadth of the waterline"), breadth, "m")
    calc.needs(_("distance from the side"), calc.step("x_min", "0.2·Bw", 0.2 * breadth, "m"), "m")
    calc.show(dimension=tuple(as_point(hull.frame.to_model([x, y, ship.design_waterline])) for y in (shell, edge)))
    return calc.judge(round(sense * (shell - edge), 5), _("Move it {shortfall} inboard."))


@BOOK.clause(
    "9.1.4.11",
    N_("Doors of public rooms open outwards"),
    on(_has_rooms, those(Door, lambda door: door.use == "internal")),
)
def public_door(door: Fitting[Door], calc: Calculation) -> Finding | None:
    if door.item.fault() or room_use(door, calc) != "public":
        return None
    return calc.holds(
        door.item.entered("opens") in ("outwards", "both ways"), _("Hang it to open outwards, or both ways.")
    )


@_clause("9.1.6.1", N_("A rudder indicator in the steering gear room"), the_ship)
def indicator(ship: Ship, calc: Calculation) -> Finding | None:
    vessel = ship.vessel
    if vessel.passenger_class == "A":
        return None
    advice = _("Tick it when the design meets it.")
    if (
        vessel.day_trips
        and vessel.year_built is not None
        and vessel.year_built <= 2005
        and not vessel.international_voyages
    ):
        calc.given(_("year"), _("entered"), vessel.year_built)
        advice = _(
            "By the supplement's 2.1, tick it if the stock has a plain indicator and the emergency tiller is marked."
        )
    return calc.conclude(Verdict.CONFIRM, advice=advice)


BOOK.applied("9.1.5.1", N_("Passengers on open decks only"), "9.1.4.4")
BOOK.applied("S.2.1", N_("Older day-trip ships need no second indicator"), "9.1.6.1")
BOOK.refer("9.1.1.1", N_("Passenger ships, by Publication 100/P"), is_passenger_ship)
BOOK.refer(
    "9.1.1.2",
    N_("Classes B to D, by Publication 76/P"),
    lambda ship: is_passenger_ship(ship) and ship.vessel.passenger_class != "A",
)
BOOK.refer("9.1.1.3", N_("Passengers of reduced mobility, by MSC/Circ.735"), is_passenger_ship, recommendation=True)
for _number, _title in (
    ("9.1.2.3", N_("The muster areas are easy to reach, and near the survival craft")),
    ("9.1.2.5", N_("The plan of the passengers' places goes to PRS, and is kept on board")),
    ("9.1.2.6", N_("Seats are fixed to the hull")),
    ("9.1.4.1", N_("Gates in the guards cannot open by themselves")),
    ("9.1.4.10", N_("Stairs and gangways have a handrail on each side")),
):
    BOOK.confirm(_number, _title, is_passenger_ship)
BOOK.confirm("9.1.4.11", N_("Only the crew can lock the doors of public rooms"), _has_rooms)
