"""15.1, 15.3 to 15.6 and 15.10: passengers' rooms, their exits and their doors."""

from collections.abc import Callable

from prs_workbench.language import N_, _
from prs_workbench.rules.common.equipment.rooms import Leaf, clear_of_peak, is_under_deck, near, room_use, rooms_at
from prs_workbench.rules.common.equipment.saloons import Saloon, exit_widths, exits, passengers_in, reaches_deck
from prs_workbench.rules.common.sizes import compare, has_enough, limit, meets, meets_roughly, size_of
from prs_workbench.rules.engine.book import Check
from prs_workbench.rules.engine.calculation import Calculation
from prs_workbench.rules.engine.findings import Finding
from prs_workbench.rules.engine.targets import fittings_of, stand_in, the_ship
from prs_workbench.ship.kinds.closures import Door, Sidescuttle
from prs_workbench.ship.kinds.lack import Lack
from prs_workbench.ship.kinds.outfit import Corridor, Gate, Room, Window
from prs_workbench.ship.measuring import floors, openings
from prs_workbench.ship.ship import Fitting, Ship, require_sound

from .apertures import Way, escapes, height_over_deck, least_side, stands_high
from .book import BOOK, add_limits
from .doors import fixed, low_windows
from .particulars import in_safe_area
from .vessel import dimension
from .ways import headroom


def saloons(ship: Ship) -> list[Saloon]:
    """With the passengers' cabins."""
    return fittings_of(Room, lambda room: room.use in ("cabin", "public") and not room.crew_only)(ship)


def _large_rooms(ship: Ship) -> list[Saloon]:
    """With none marked in a vessel that has houses, one stands in to ask for them."""
    has_houses = bool(ship.structures) and not ship.vessel.open_decks_only
    return saloons(ship) or [stand_in(ship, Room, use="public")] * has_houses


def _held(room: Saloon, calc: Calculation) -> float:
    """A cabin that says nothing holds few."""
    is_small = room.item.use == "cabin" and room.item.passengers is None
    return (room.item.berths or 0) if is_small else passengers_in(room, calc)


def _ways_out(room: Saloon) -> tuple[list[Way], list[Way]]:
    ordinary, escaping = exits(room)
    return ordinary, escaping + near(room, fittings_of(Window, lambda window: window.emergency)(room.ship))


@BOOK.clause("15.3.1", N_("Exits of a passengers' room"), _large_rooms)
def number_of_exits(room: Saloon, calc: Calculation) -> Finding | None:
    require_sound(room.item)
    is_large = _held(room, calc) >= 30 or (room.item.berths or 0) >= 12
    ordinary, escaping = map(len, _ways_out(room))
    if is_large and room.ship.vessel.day_trips:
        calc.note(_("Two ways of escape count as one of the exits."))
        return has_enough(
            calc, _("exits"), ordinary + (escaping >= 2), 2, Lack(_("Give it a second exit, or two ways of escape."))
        )
    if is_large:
        return has_enough(calc, _("exits"), ordinary, 2, Lack(_("Give it a second exit.")))
    if room.item.use == "cabin":
        return None
    return has_enough(
        calc, _("exits"), ordinary + min(escaping, ordinary), 2, Lack(_("Give it a second exit, or a way of escape."))
    )


@BOOK.clause("15.3.2", N_("A room under the deck has its own way up"), saloons)
def way_up(room: Saloon, calc: Calculation) -> Finding | None:
    if not is_under_deck(room) or (room.item.use == "cabin" and (room.item.berths or 0) < 12):
        return None
    ways = [way for ways in _ways_out(room) for way in ways]
    return calc.holds(any(map(reaches_deck, ways)), _("Give it a stair or an escape hatch to the deck."))


def _doors(ship: Ship) -> list[Leaf]:
    return fittings_of(
        Door,
        lambda door: door.use in ("entrance", "companionway", "internal") and not (door.crew_only or door.emergency),
    )(ship)


def door_width(door: Leaf, calc: Calculation) -> Finding:
    is_small = room_use(door, calc) in ("cabin", "service") and all(
        (room.item.berths or 0) < 12 for room in rooms_at(door)
    )
    public = [room for room in rooms_at(door) if room.item.use == "public"]
    if not door.item.room and any(way.linked is door.linked for room in public for way in exits(room)[0]):
        is_small = False
    return meets(calc, door, "clear_width", 700 if is_small else 800, openings.clear_width)


def _wide_enough(each_passenger: int, pick: Callable[[list[float]], float]) -> Check[Saloon]:
    def check(room: Saloon, calc: Calculation) -> Finding | None:
        if (number := _held(room, calc)) <= 80:
            return None
        quantity = _("width of the exits") if pick is sum else _("narrowest exit")
        calc.needs(quantity, calc.step("b", f"{each_passenger}·n", each_passenger * number, "mm"), "mm")
        return compare(calc, quantity, pick(exit_widths(room, calc)))

    return check


def _escapes(ship: Ship) -> list[Way]:
    rooms = [room for room in ship.fittings(Room) if room.linked]
    crews = {way.linked for room in rooms if room.item.crew_only for way in near(room, escapes(ship))}
    theirs = {way.linked for room in rooms if not room.item.crew_only for way in near(room, escapes(ship))}
    return [way for way in escapes(ship) if way.linked not in crews - theirs]


def _boarding(ship: Ship) -> list[Way]:
    return [*ship.fittings(Gate), *fittings_of(Door, lambda door: door.use == "shell")(ship)] or [stand_in(ship, Gate)]


def _open_to_passengers(ship: Ship) -> list[Saloon]:
    return saloons(ship) + fittings_of(Room, lambda room: room.use == "service" and not room.crew_only)(ship)


def low_sill(door: Leaf, calc: Calculation) -> Finding | None:
    if door.item.ramped:
        return None
    calc.needs(_("sill"), 25, "mm", "≤")
    return calc.judge(height_over_deck(door, calc), _("Lower it {shortfall}, or fit ramps and set Ramped."))


def _sills_on_the_way(ship: Ship) -> list[Leaf]:
    on_way = {
        door.linked
        for way in _easy_ways(ship)
        if way.linked
        for door in near(way, ship.fittings(Door))
        if not door.item.crew_only
    }
    return [
        door for door in ship.fittings(Door) if door.item.reduced_mobility or (door.linked and door.linked in on_way)
    ]


def handrails(way: Fitting[Corridor], calc: Calculation) -> Finding:
    is_wide = size_of(calc, way, "clear_width", "b", floors.narrowest) > 1500
    return meets(calc, way, "handrails", 1 + is_wide, remedy=_("Fit a handrail."))


def hand_door(door: Leaf, calc: Calculation) -> Finding:
    ship = door.ship
    length, passengers = dimension(ship, calc, "L"), calc.given("n", _("passengers"), ship.vessel.entered("passengers"))
    return calc.holds(length <= 45 and passengers <= length, _("Make it Remote."))


def _small_vessel_door(check: Check[Leaf]) -> Check[Leaf]:
    return lambda door, calc: None if hand_door(door, calc).fails else check(door, calc)


_easy_ways = fittings_of(Corridor, lambda way: way.reduced_mobility and way.use != "gangway")
_easy_doors = fittings_of(Door, lambda door: door.reduced_mobility)
_watertight = fittings_of(Door, lambda door: door.use == "internal" and door.closure == "watertight")
_remote = fittings_of(Door, lambda door: door.use == "internal" and door.closure == "watertight" and door.remote)
_by_hand = fittings_of(
    Door, lambda door: door.use == "internal" and door.closure == "watertight" and not (door.remote or door.crew_only)
)
add_limits(
    (
        "15.1.3",
        N_("No passengers' room ahead of the collision bulkhead"),
        _open_to_passengers,
        clear_of_peak("collision", 1, any_deck=True),
    ),
    (
        "15.1.3",
        N_("No passengers' room abaft the after peak bulkhead"),
        _open_to_passengers,
        clear_of_peak("after peak", -1),
    ),
    ("15.3.3", N_("Width of passengers' doors"), _doors, door_width),
    ("15.3.3", N_("Height of passengers' doors"), _doors, limit("clear_height", "≥", 2000, openings.clear_height)),
    ("15.3.4", N_("Width of all the exits from a large room"), saloons, _wide_enough(10, sum)),
    ("15.3.5", N_("Width of each exit from a large room"), saloons, _wide_enough(5, min)),
    ("15.3.6", N_("Size of passengers' ways of escape"), _escapes, least_side(600, 700)),
    (
        "15.3.6",
        N_("Doors of escape open outwards"),
        fittings_of(Door, lambda door: door.emergency),
        lambda door, calc: calc.holds(
            door.item.entered("opens") in ("outwards", "both ways"), _("Hang it to open outwards, or both ways.")
        ),
    ),
    (
        "15.3.7",
        N_("Width of doors for reduced mobility"),
        _easy_doors,
        lambda door, calc: meets(
            calc, door, "clear_width", 1500 if door.item.use == "shell" else 900, openings.clear_width
        ),
    ),
    ("15.3.8", N_("Width of ways for reduced mobility"), _easy_ways, limit("clear_width", "≥", 1300, floors.narrowest)),
    ("15.3.8", N_("Sills on those ways"), _sills_on_the_way, low_sill),
    ("15.3.8", N_("Handrails along those ways"), _easy_ways, handrails),
    (
        "15.3.8",
        N_("Height of those handrails"),
        _easy_ways,
        lambda way, calc: meets_roughly(calc, way, "handrail_height", 900, 25),
    ),
    ("15.4.4", N_("Room beside the latch, for reduced mobility"), _easy_doors, limit("latch_clearance", "≥", 600)),
    ("15.5.1", N_("Watertight doors stand in the safe area"), _watertight, in_safe_area),
    ("15.5.2", N_("No hand-worked watertight door among passengers"), _by_hand, hand_door),
    ("15.5.3", N_("Least closing time of a watertight door"), _remote, limit("closing_time", "≥", 30)),
    ("15.5.3", N_("Greatest closing time of a watertight door"), _remote, limit("closing_time", "≤", 60)),
    (
        "15.5.4",
        N_("From a hand-worked door to the deck"),
        _by_hand,
        _small_vessel_door(limit("deck_distance", "≤", 10)),
    ),
    (
        "15.5.4",
        N_("Sill of a hand-worked door"),
        _by_hand,
        _small_vessel_door(lambda door, calc: stands_high(door, calc, 300)),
    ),
    ("15.6.3", N_("Windows under the margin line do not open"), low_windows, fixed),
    (
        "15.7.3",
        N_("Width of the openings for boarding"),
        _boarding,
        lambda gate, calc: meets(
            calc, gate, "clear_width", 1500 if gate.item.reduced_mobility else 1000, openings.clear_width
        ),
    ),
    ("15.10", N_("Headroom of passengers' rooms"), _open_to_passengers, headroom(2000)),
)
BOOK.applied("15.12.7", N_("Width of ways for reduced mobility"), "15.3.8")
BOOK.confirm("15.1.4", N_("Decks that awnings enclose are marked as rooms"), the_ship)
BOOK.confirm("15.3.6", N_("The ways of escape are marked on both sides"), _escapes)
BOOK.confirm("15.3.9", N_("What is not for passengers can be locked, and bears a sign"), the_ship)
BOOK.confirm("15.3.10", N_("Glass in doors, walls and windows is toughened or laminated"), the_ship)
BOOK.confirm("15.3.11", N_("Clear doors and walls are marked so as to be seen"), the_ship)
BOOK.confirm(
    "15.4.2",
    N_("Cabin doors can always be opened from outside"),
    fittings_of(Room, lambda room: room.use == "cabin" and not room.crew_only),
)
BOOK.confirm("15.4.3", N_("Powered doors open easily with no power"), _doors)
BOOK.confirm(
    "15.5.2",
    N_("Hand-worked watertight doors close quickly, and bear a notice to keep them shut"),
    fittings_of(Door, lambda door: door.use == "internal" and door.closure == "watertight" and not door.remote),
)
BOOK.confirm("15.5.3", N_("Remote doors close from both sides too, with an alarm and power of their own"), _remote)
BOOK.confirm("15.5.4", N_("She has one deck, and both sides of each hand-worked door have a bilge alarm"), _by_hand)
BOOK.confirm("15.6.1", N_("Glass houses and awnings do the least harm in an accident"), the_ship)
BOOK.confirm(
    "15.6.2", N_("Sidescuttles open only with a key"), fittings_of(Sidescuttle, lambda scuttle: not scuttle.fixed)
)
BOOK.confirm("15.7.3", N_("The openings for boarding can be secured"), fittings_of(Gate))
BOOK.confirm(
    "15.7.4", N_("Those openings are seen from the wheelhouse, if need be by mirror or camera"), fittings_of(Gate)
)
BOOK.refer("15.4.1", N_("The swing and fire class of passengers' doors, by Part V"), _doors)
