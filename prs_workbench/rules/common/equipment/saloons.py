"""How many passengers a room holds, and by what ways they leave it."""

from math import floor, inf
from typing import Any, NamedTuple

import numpy as np

from prs_workbench.errors import MissingError
from prs_workbench.geometry.mesh import Mesh
from prs_workbench.language import N_, _
from prs_workbench.rules.common.sizes import compare, has_enough, size_of, value_of
from prs_workbench.rules.engine.calculation import Calculation
from prs_workbench.rules.engine.findings import Finding
from prs_workbench.rules.engine.targets import fittings_of
from prs_workbench.ship.kinds.closures import Door, Hatch
from prs_workbench.ship.kinds.lack import Lack
from prs_workbench.ship.kinds.outfit import Corridor, MusterArea, Room, Seat, Stair
from prs_workbench.ship.measuring import floors, openings, passage
from prs_workbench.ship.measuring.measure import Measure
from prs_workbench.ship.measuring.seats import seats_of, sitting
from prs_workbench.ship.ship import Fitting, Ship, once_per_ship, require_sound

from .rooms import is_ladder, is_under_deck, known_room_use, lack_of_exit, near, rooms_at, sound_rooms, stairs_of

Saloon = Fitting[Room]

_DENSEST_CROWD = 5  # persons on a square metre


class Exits(NamedTuple):
    ordinary: list[Fitting[Any]]
    escapes: list[Fitting[Any]]


def seating_width(seat: Mesh) -> Measure:
    return sitting(seat).width


def places(seat: Fitting[Seat]) -> int:
    """How many people a seat is for: as entered, or else one for each 450 mm of its width."""
    return int(seat.item.places or max(1, floor(value_of(seat, "width", seating_width) / 450 + 1e-9)))


def seats_in(room: Saloon) -> list[Fitting[Seat]]:
    return [seat for seat in seats_of(room.ship) if floors.stands_in(room.part.mesh, seat.part.mesh)]


def _places_in(room: Saloon) -> float:
    return max(sum(map(places, seats_in(room))), room.item.berths or 0)


@once_per_ship
def _seats_in_no_room(ship: Ship) -> list[Fitting[Seat]]:
    in_rooms = {seat.linked for room in sound_rooms(ship) for seat in seats_in(room)}
    return [seat for seat in seats_of(ship) if seat.linked not in in_rooms]


def unmarked_saloon(ship: Ship) -> list[Saloon]:
    """A stand-in for the room of the seats that stand indoors and in no marked Room, if there are any."""
    indoors = (seat for seat in _seats_in_no_room(ship) if seat.linked)
    seat = next((seat for seat in indoors if is_under_deck(seat) or ship.shelters(seat.part)), None)
    if seat is None:
        return []
    wording = N_("“{label}” stands indoors, and in no {kind}: mark the room that it is in.")
    problem = Lack.mark(Room, wording, {"use": "public"}, label=seat.part.label)
    return [Fitting(ship, Room(label=ship.vessel.label, name=ship.vessel.name, problem=problem, use="public"), None)]


@once_per_ship
def _placed_passengers(ship: Ship) -> float:
    """How many passengers have a place in a room, or a seat outside the rooms."""
    rooms = [room for room in sound_rooms(ship) if not room.item.crew_only]
    in_rooms = sum(_places_in(room) if room.item.passengers is None else room.item.passengers for room in rooms)
    return in_rooms + sum(map(places, _seats_in_no_room(ship)))


def _most_passengers(room: Saloon) -> float:
    """The room may also be meant for the passengers who have no place, and its unmarked parts may be seats."""
    ship, mesh, counted = room.ship, room.part.mesh, _places_in(room)
    if room.item.use == "cabin" and room.item.berths:
        return counted
    most = ship.vessel.passengers or inf
    if not any(floors.stands_in(mesh, part.mesh) for part in ship.scenery):
        most = min(most, counted + most - _placed_passengers(ship))
    return max(counted, min(most, floor(_DENSEST_CROWD * floors.plan_of(mesh).area)))


def passengers_in(room: Saloon, calc: Calculation, threshold: float = 0) -> float:
    """Records the passengers n for whom a room is meant: as entered, or else the fewest and the most in turn.

    A clause that holds only for a band of numbers gives the `threshold` of that band, which is then tried too.
    """
    item, vessel = room.item, room.ship.vessel
    require_sound(item)
    counted = _places_in(room)
    if not counted:
        item.entered("passengers")
    if item.passengers is not None or (most := _most_passengers(room)) == counted:
        return calc.measured("n", _("seats in it"), counted, item.passengers, "")
    if vessel.passengers is None:
        lack = Lack.entry(vessel, "passengers")
    else:
        wording = N_(
            "“{label}” has {count:g} marked places and may hold {most:g} passengers: mark every seat, or enter {field}."
        )
        lack = Lack.entry(item, "passengers", wording, count=counted, most=most)
    numbers = [number for number in dict.fromkeys((counted, threshold, most)) if counted <= number <= most]
    options = {
        f"{number:g}": _("{count:g} passengers in “{label}”", count=number, label=item.label) for number in numbers
    }
    number = float(calc.suppose(lack, **options))
    return calc.given("n", _("seats in it") if number == counted else _("supposed"), number)


def has_twelve_berths(room: Saloon) -> bool:
    """A passengers' cabin must have its Berths entered, unless it is for fewer than 12 Passengers."""
    item = room.item
    may_have_twelve = item.use == "cabin" and not item.crew_only and (item.passengers is None or item.passengers >= 12)
    return (item.entered("berths") if may_have_twelve else item.berths or 0) >= 12


def exits(room: Saloon) -> Exits:
    """The ways out of a room. A cabin's door is not an exit of the room that it opens onto."""
    ship = room.ship

    def leads_out(door: Fitting[Door]) -> bool:
        if door.item.use != "internal":
            return door.item.use in ("entrance", "companionway")
        beyond = [other for other in rooms_at(door) if other.linked is not room.linked]
        onward = all(stairs_of(other) or len(near(other, ship.fittings(Door))) > 1 for other in beyond)
        # A door whose room is not known is taken as a cabin's, and so not as an exit of a public room.
        return onward and (known_room_use(door) or "cabin") == room.item.use

    is_saloon = room.item.use == "public" or room.item.berths or room.item.passengers
    is_passengers = ship.vessel.type == "passenger" and is_saloon and not room.item.crew_only
    doors = list(filter(leads_out, near(room, ship.fittings(Door))))
    ordinary: list[Fitting[Any]] = [door for door in doors if not door.item.emergency]
    ordinary += [stair for stair in stairs_of(room) if not (stair.item.ladder or stair.item.portable)]
    hatches = near(room, fittings_of(Hatch, lambda hatch: hatch.use == "escape")(ship))
    escaping = [door for door in doors if door.item.emergency] + hatches
    return Exits([way for way in ordinary if not (is_passengers and way.item.crew_only)], escaping)


def _leads_on(door: Fitting[Door], room: Saloon, calc: Calculation) -> bool:
    """Whether an inner door leads out of a room. With nothing marked beyond it, it may be a cabin's or a locker's."""
    ship = room.ship
    if door.item.use != "internal" or door.item.room or door.item.emergency or room.item.use != "public":
        return True
    corridors = [way for way in ship.fittings(Corridor) if not way.item.fault() and near(way, [door])]
    beyond = [way for way in corridors if not floors.stands_in(room.part.mesh, way.part.mesh)]
    if beyond or len(rooms_at(door)) > 1:
        return True
    lack = Lack.entry(door.item, "room", N_("Choose {field} on “{label}”, or mark the Room or the Corridor beyond it."))
    return calc.suppose(lack, out=_("a public room's door"), cabin=_("a cabin's door")) == "out"


def counted_exits(room: Saloon, calc: Calculation) -> Exits:
    """As `exits`. A way that the model does not show to be an exit is counted, and left out, in turn."""
    ways = exits(room)
    ordinary = [
        way
        for way in ways.ordinary
        if (_leads_on(way, room, calc) if isinstance(way.item, Door) else not is_ladder(way, calc))
    ]
    return Exits(ordinary, ways.escapes)


def _width(way: Fitting[Any], calc: Calculation, symbol: str) -> float:
    gauge = passage.clear_width if isinstance(way.item, Stair) else openings.clear_width
    return size_of(calc, way, "clear_width", symbol, gauge, drawn=True)


def exit_widths(room: Saloon, calc: Calculation) -> list[float]:
    if not (ordinary := counted_exits(room, calc).ordinary):
        raise MissingError(lack_of_exit(room))
    return [_width(way, calc, f"b{number}") for number, way in enumerate(ordinary, start=1)]


def _reaches_deck(way: Fitting[Any]) -> bool:
    """A door reaches the deck at its sill, and a stair or a hatch at its top."""
    mesh = way.part.mesh
    level = mesh.bounds[0 if isinstance(way.item, Door) else 1, 2]
    return bool(level > way.ship.deck_line.height(mesh.middle[0]) - 0.3)


def judge_way_up(ways: Exits, calc: Calculation) -> Finding:
    has_way_up = any(map(_reaches_deck, ways.ordinary + ways.escapes))
    return calc.holds(has_way_up, _("Give it a stair or an escape hatch to the deck."))


def judge_two_exits(ways: Exits, calc: Calculation) -> Finding:
    """Judges that a room has two exits, where two ways of escape may take the place of one."""
    calc.note(_("Two ways of escape count as one of the exits."))
    count = len(ways.ordinary) + (1 if len(ways.escapes) >= 2 else 0)
    return has_enough(calc, _("exits"), count, 2, Lack.mark(Door, N_("Give it a second exit, or two ways of escape.")))


def judge_second_way_out(count: int, calc: Calculation) -> Finding:
    """Judges that a room has two ways out, where `count` includes its ways of escape."""
    return has_enough(calc, _("exits"), count, 2, Lack.mark(Door, N_("Give it a second exit, or a way of escape.")))


def judge_muster_areas(areas: list[Fitting[MusterArea]], sizes: list[float], calc: Calculation) -> Finding:
    """Compares the sum of the areas' sizes, less their overlap, with the limit that is already stated."""
    total = sum(sizes)
    if shared := floors.overlap([area.part.mesh for area in areas]):
        total -= calc.given("Ao", _("where they overlap"), shared, "m²")
    return compare(calc, _("muster area"), total)


def has_twin(stair: Fitting[Stair]) -> bool:
    """Whether a room that this stair serves has another stair for passengers, on the other side of the ship."""
    ship, centreline = stair.ship, stair.ship.hull.centreline
    side = np.sign(stair.part.mesh.middle[1] - centreline)
    served = [stairs_of(room) for room in ship.fittings(Room) if room.linked]
    beside = [other for stairs in served if any(each.linked is stair.linked for each in stairs) for other in stairs]
    return any(
        not (other.item.ladder or other.item.portable or other.item.crew_only)
        and side * (other.part.mesh.middle[1] - centreline) < -0.1
        for other in beside
    )


def is_sole_access(way: Fitting[Any], calc: Calculation, saloons: list[Saloon]) -> bool:
    if any([each.linked for each in exits(room).ordinary] == [way.linked] for room in saloons):
        return True
    lack = Lack.choice(way.item, "sole_access")
    return (way.item.sole_access or calc.suppose(lack, yes=_("the only way"), no=_("one of several ways"))) == "yes"
