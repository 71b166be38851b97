"""How many passengers a room holds, and by what ways they leave it."""

from math import floor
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
from prs_workbench.ship.kinds.outfit import MusterArea, Room, Seat, Stair
from prs_workbench.ship.measuring import floors, openings
from prs_workbench.ship.measuring.flights import tread_width
from prs_workbench.ship.measuring.measure import Measure
from prs_workbench.ship.measuring.seats import seats_of, sitting
from prs_workbench.ship.ship import Fitting, require_sound

from .rooms import known_room_use, lack_of_exit, near, rooms_at, stairs_of

Saloon = Fitting[Room]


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


def passengers_in(room: Saloon, calc: Calculation) -> float:
    require_sound(room.item)
    seated = sum(map(places, seats_in(room)))
    if not (seated or room.item.berths):
        room.item.entered("passengers")
    return calc.measured("n", _("seats in it"), max(seated, room.item.berths or 0), room.item.passengers, "")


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


def _width(way: Fitting[Any], calc: Calculation, symbol: str) -> float:
    gauge = tread_width if isinstance(way.item, Stair) else openings.clear_width
    return size_of(calc, way, "clear_width", symbol, gauge, drawn=True)


def exit_widths(room: Saloon, calc: Calculation) -> list[float]:
    if not (ordinary := exits(room).ordinary):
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
