"""9.1 and the supplement: passenger ships."""

from collections.abc import Callable
from typing import Any

import numpy as np

from prs_workbench.errors import MissingError
from prs_workbench.geometry.arrays import as_point
from prs_workbench.geometry.sections import Z, section
from prs_workbench.language import N_, _
from prs_workbench.rules.common.equipment.rooms import is_under_deck, room_use
from prs_workbench.rules.common.equipment.saloons import (
    Saloon,
    exit_widths,
    exits,
    has_twin,
    is_sole_access,
    passengers_in,
    places,
    reaches_deck,
    seating_width,
    seats_in,
)
from prs_workbench.rules.common.sizes import compare, has_enough, limit, meets, size_of
from prs_workbench.rules.engine.book import Check
from prs_workbench.rules.engine.calculation import Calculation
from prs_workbench.rules.engine.findings import Finding, Verdict
from prs_workbench.rules.engine.targets import at_least_one, fittings_of, only_if, the_ship
from prs_workbench.ship.kinds.closures import Door, Hatch
from prs_workbench.ship.kinds.lack import Lack
from prs_workbench.ship.kinds.outfit import Corridor, MusterArea, Room, Seat, Stair
from prs_workbench.ship.measuring import floors, openings
from prs_workbench.ship.measuring.flights import tread_width
from prs_workbench.ship.measuring.seats import seat_pitch, seats_of
from prs_workbench.ship.ship import Fitting, Ship, require_sound

from .book import BOOK
from .vessel_fields import SmallSeagoingFields
from .vessel_types import is_passenger_ship

_PER_PERSON = 0.35  # m²


def _has_rooms(ship: Ship) -> bool:
    """9.1.5.1"""
    return is_passenger_ship(ship) and not (
        ship.vessel.open_decks_only and SmallSeagoingFields.of(ship.vessel).passenger_class == "D"
    )


def _clause(number: str, title: str, targets: Callable[[Ship], Any]) -> Callable[[Check[Any]], Check[Any]]:
    return BOOK.clause(number, title, only_if(is_passenger_ship, targets))


def _passengers(ship: Ship, calc: Calculation) -> float:
    return calc.given("n", _("passengers"), ship.vessel.entered("passengers"))


@_clause("9.1.2.1", N_("A seat for every passenger"), the_ship)
def seats(ship: Ship, calc: Calculation) -> Finding:
    required = _passengers(ship, calc)
    return has_enough(
        calc,
        _("seats"),
        sum(map(places, seats_of(ship))),
        required,
        Lack(_("Fit and enter {count} of them.", count=f"{required:g}")),
    )


@_clause("9.1.2.2", N_("A seat indoors for every passenger"), the_ship)
def seats_indoors(ship: Ship, calc: Calculation) -> Finding | None:
    if SmallSeagoingFields.of(ship.vessel).entered("passenger_class") == "D" or not ship.all(Seat):
        return None
    calc.needs(_("seats indoors"), _passengers(ship, calc), "")
    in_rooms = {seat.linked for room in ship.fittings(Room) for seat in seats_in(room)}
    indoors = [
        seat for seat in seats_of(ship) if seat.linked in in_rooms or is_under_deck(seat) or ship.shelters(seat.part)
    ]
    return calc.judge(sum(map(places, indoors)), _("Add {shortfall} more indoors."))


@_clause("9.1.2.3", N_("Muster areas for all passengers"), the_ship)
def muster_areas(ship: Ship, calc: Calculation) -> Finding:
    calc.needs(_("muster area"), calc.step("A", "0.35·n", _PER_PERSON * _passengers(ship, calc), "m²"), "m²")
    areas = at_least_one(MusterArea)(ship)
    total = sum(
        size_of(calc, area, "area", f"A{number}", floors.floor_area) for number, area in enumerate(areas, start=1)
    )
    if shared := floors.overlap([area.part.mesh for area in areas]):
        total -= calc.given("Ao", _("where they overlap"), shared, "m²")
    return compare(calc, _("muster area"), total)


@_clause("9.1.4.12", N_("Size of each muster area"), fittings_of(MusterArea, lambda area: area.persons is not None))
def muster_area(area: Fitting[MusterArea], calc: Calculation) -> Finding:
    return meets(
        calc,
        area,
        "area",
        calc.step("A", "0.35·n", _PER_PERSON * size_of(calc, area, "persons", "n"), "m²"),
        floors.floor_area,
    )


@_clause("9.1.2.4", N_("Width of a seat"), seats_of)
def seat_width(seat: Fitting[Seat], calc: Calculation) -> Finding:
    calc.needs(_("width of a place"), 450, "mm")
    width = seating_width(seat, calc, drawn=True)
    return compare(
        calc,
        _("width of a place"),
        calc.step("x", "b/n", width / calc.given("n", _("Places").lower(), places(seat)), "mm"),
    )


@_clause("9.1.2.4", N_("Length of a seat"), seats_of)
def seat_length(seat: Fitting[Seat], calc: Calculation) -> Finding:
    return meets(calc, seat, "pitch", 750, lambda mesh: seat_pitch(seat.ship, mesh))


_clause("9.1.4.2", N_("Width of gangways"), fittings_of(Corridor, lambda way: way.use == "gangway"))(
    limit("clear_width", "≥", 600, floors.narrowest)
)


def _ways(ship: Ship) -> list[Fitting[Any]]:
    corridors = fittings_of(Corridor, lambda way: way.use == "escape" and not way.crew_only)(ship)
    return [*corridors, *fittings_of(Stair, lambda stair: not stair.ladder and not stair.crew_only)(ship)]


@_clause("9.1.4.3", N_("Width of passengers' corridors and stairs"), _ways)
def way_width(way: Fitting[Any], calc: Calculation) -> Finding:
    gauge = tread_width if isinstance(way.item, Stair) else floors.narrowest
    return meets(calc, way, "clear_width", 1000 if is_sole_access(way, calc, _marked_saloons(way.ship)) else 800, gauge)


def _saloons(ship: Ship) -> list[Saloon]:
    """With none marked, one stands in to ask for them."""
    if not _has_rooms(ship):
        return []
    rooms = fittings_of(Room, lambda room: room.use == "public" or room.passengers or room.berths)(ship)
    return rooms or at_least_one(Room, ("public",))(ship)


@BOOK.clause("9.1.4.4", N_("Width of each exit from a passengers' room"), _saloons)
def exit_width(room: Saloon, calc: Calculation) -> Finding:
    calc.needs(_("narrowest exit"), 800, "mm")
    require_sound(room.item)
    return compare(calc, _("narrowest exit"), min(exit_widths(room, calc)))


@BOOK.clause(
    "9.1.4.4", N_("Width of all the exits from a large room"), lambda ship: _saloons(ship) if ship.all(Room) else []
)
def total_width(room: Saloon, calc: Calculation) -> Finding | None:
    if room.item.problem or (number := passengers_in(room, calc)) <= 80:
        return None
    calc.needs(_("width of the exits"), calc.step("b", "10·n", 10 * number, "mm"), "mm")
    widths = exit_widths(room, calc)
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
    if not 30 <= passengers_in(room, calc) < 50:
        return None
    return has_enough(
        calc, _("exits"), sum(map(len, exits(room))), 2, Lack(_("Give it a second exit, or a way of escape."))
    )


def _is_large(room: Saloon, calc: Calculation) -> bool:
    return passengers_in(room, calc) >= 50 or (room.item.berths or 0) >= 12


@BOOK.clause("9.1.4.6", N_("Two exits for 50 passengers or 12 berths"), _marked_saloons)
def two_exits(room: Saloon, calc: Calculation) -> Finding | None:
    if not _is_large(room, calc):
        return None
    ordinary, escapes = map(len, exits(room))
    calc.note(_("Two ways of escape count as one of the exits."))
    return has_enough(
        calc, _("exits"), ordinary + (escapes >= 2), 2, Lack(_("Give it a second exit, or two ways of escape."))
    )


@BOOK.clause("9.1.4.6", N_("Those two exits are of one width"), _marked_saloons)
def equal_exits(room: Saloon, calc: Calculation) -> Finding | None:
    if not _is_large(room, calc) or len(exits(room)[0]) < 2:
        return None
    calc.needs(_("difference"), 5, "mm", "≤")
    return calc.judge(float(np.diff(sorted(exit_widths(room, calc))).min()), _("Widen the narrower one {shortfall}."))


@BOOK.clause("9.1.4.7", N_("A room under the deck has its own way up"), _marked_saloons)
def way_up(room: Saloon, calc: Calculation) -> Finding | None:
    if not is_under_deck(room):
        return None
    ways = [way for ways in exits(room) for way in ways]
    return calc.holds(any(map(reaches_deck, ways)), _("Give it a stair or an escape hatch to the deck."))


_clause("9.1.4.8", N_("Size of escape hatches"), fittings_of(Hatch, lambda hatch: hatch.use == "escape"))(
    limit("clear_width", "≥", 600, openings.hatch_width)
)
_escape_doors = fittings_of(Door, lambda door: door.emergency)
_clause("9.1.4.8", N_("Width of escape doors"), _escape_doors)(limit("clear_width", "≥", 600, openings.clear_width))
_clause("9.1.4.8", N_("Height of escape doors"), _escape_doors)(limit("clear_height", "≥", 600, openings.clear_height))


def _stairs_below(ship: Ship) -> list[Fitting[Stair]]:
    return [stair for stair in ship.fittings(Stair) if stair.linked and not stair.item.ladder and is_under_deck(stair)]


@BOOK.clause("9.1.4.9", N_("Stairs under the deck stand clear of the side"), only_if(_has_rooms, _stairs_below))
def stair_from_side(stair: Fitting[Stair], calc: Calculation) -> Finding | None:
    ship, hull, mesh = stair.ship, stair.ship.hull, stair.part.mesh
    if has_twin(stair):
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
    only_if(_has_rooms, fittings_of(Door, lambda door: door.use == "internal")),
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
    if SmallSeagoingFields.of(vessel).passenger_class == "A":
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
    lambda ship: is_passenger_ship(ship) and SmallSeagoingFields.of(ship.vessel).passenger_class != "A",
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
