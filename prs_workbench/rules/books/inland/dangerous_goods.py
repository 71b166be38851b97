"""16: vessels that carry dangerous goods."""

import numpy as np
import shapely

from prs_workbench.geometry.arrays import Floats
from prs_workbench.geometry.mesh import Mesh
from prs_workbench.geometry.sections import X, Z, section, span
from prs_workbench.language import N_, _
from prs_workbench.rules.common.equipment.rooms import is_in_the_shell, near
from prs_workbench.rules.common.sizes import choice_of, compare, limit, meets, show_dimension
from prs_workbench.rules.engine.book import Check
from prs_workbench.rules.engine.calculation import Calculation
from prs_workbench.rules.engine.findings import Finding
from prs_workbench.rules.engine.targets import at_least_one, fittings_of, only_if, stand_in, the_ship
from prs_workbench.ship.kinds.closures import AirPipe, Door, Hatch, Opening, Sidescuttle, Ventilator
from prs_workbench.ship.kinds.inland import CargoArea, ReliefValve
from prs_workbench.ship.kinds.outfit import Room, Window
from prs_workbench.ship.kinds.stability import Tank
from prs_workbench.ship.measuring import floors, openings
from prs_workbench.ship.measuring.measure import Measure, UnmeasuredError
from prs_workbench.ship.ship import Fitting, Ship, require_sound

from .apertures import Way, clear_size, height_over_deck, least_area, least_side, stands_high
from .book import BOOK, add_limits, tick
from .covers import tank_hatches
from .guards import bulwarks
from .vessel import ask, has_type
from .vessel_fields import InlandFields

_FULL_WIDTH = 0.1  # m, from the side
_HIGH_WALL = 2.0  # m


@BOOK.clause("16.1.1", N_("A tanker's type"), only_if(has_type("tanker", "supply tanker"), the_ship))
def tanker_type(ship: Ship, calc: Calculation) -> Finding:
    InlandFields.of(ship.vessel).entered("dangerous_goods")
    return calc.holds(True, "")


def _cargo_area(ship: Ship) -> tuple[float, float]:
    ends = np.array([area.part.mesh.bounds[:, 0] for area in at_least_one(CargoArea)(ship)])
    return float(ends.min()), float(ends.max())


def _is_in_cargo_area(way: Way) -> bool:
    aft, forward = _cargo_area(way.ship)
    return bool(way.part.mesh.bounds[1, 0] > aft + 0.1 and way.part.mesh.bounds[0, 0] < forward - 0.1)


def _faces_cargo(way: Way) -> bool:
    """It lies in a wall across the ship, on the side of its house that is towards the cargo."""
    mesh, (aft, forward) = way.part.mesh, _cargo_area(way.ship)
    if abs(openings.aperture(mesh).view.axes[2, 0]) < 0.5:
        return False
    houses = [house.mesh for house in way.ship.structures if house.touches(mesh)]
    houses = houses or [way.ship.hull.mesh] * is_in_the_shell(way)
    outward = np.sign(mesh.middle[0] - houses[0].middle[0]) if houses else None
    return bool(_is_in_cargo_area(way) or outward is None or outward == np.sign((aft + forward) / 2 - mesh.middle[0]))


def _closures(ship: Ship) -> list[Way]:
    doors = fittings_of(Door, lambda door: door.is_outer)(ship)
    return [*doors, *ship.fittings(Window), *ship.fittings(Sidescuttle), *ship.fittings(Opening)]


def _leads_into(way: Way, *uses: str) -> bool:
    rooms = fittings_of(Room, lambda room: room.use in uses and room.parts)(way.ship)
    is_said = getattr(way.item, "use", None) == "machinery" or getattr(way.item, "to_machinery", False)
    return is_said or any(near(room, [way]) for room in rooms)


def towards_cargo(way: Way, calc: Calculation) -> Finding | None:
    if not _faces_cargo(way):
        return None
    is_bare = isinstance(way.item, Opening) and way.item.closure == "none"
    if is_bare or _leads_into(way, "machinery", "service") or getattr(way.item, "room", None) == "service":
        return calc.holds(False, _("Move it to a wall that does not face the cargo."))
    if isinstance(way.item, Opening):
        return tick(calc)
    return calc.holds(way.item.gastight, _("Make it gastight, and set Gastight."))


def fuel_tank(tank: Fitting[Tank], calc: Calculation) -> Finding | None:
    ship, mesh = tank.ship, tank.part.mesh
    if not _is_in_cargo_area(tank) or mesh.bounds[0, 2] > ship.hull.baseline + 0.1:
        return None
    calc.needs(_("Depth").lower(), 600, "mm")
    foot = max(mesh.bounds[0, 2], ship.hull.baseline)
    show_dimension(calc, ship, np.array([(*mesh.middle[:2], z) for z in (foot, mesh.bounds[1, 2])]))
    return compare(calc, _("Depth").lower(), round(1000 * (mesh.bounds[1, 2] - foot), 2))


def fuel_vent(pipe: Fitting[AirPipe], calc: Calculation) -> Finding | None:
    return stands_high(pipe, calc, 500) if choice_of(calc, pipe.item, "fuel") == "yes" else None


def _is_on_main_deck(way: Way) -> bool:
    mesh, line = way.part.mesh, way.ship.deck_line
    return bool(mesh.bounds[0, 2] < line.height(mesh.middle[0]) + line.step_at(mesh.middle[0]) + 1.5)


def _is_screened(way: Way) -> bool:
    """A wall from side to side, 2 m high and with sills of 500 mm, stands between it and the cargo."""
    ship, (aft, forward), x = way.ship, _cargo_area(way.ship), way.part.mesh.middle[0]
    sense = 1 if x < aft else -1
    for house in ship.structures:
        wall = house.mesh.bounds[int(sense > 0), 0]
        line, inside = ship.deck_line, wall - sense * 0.002
        is_between = sense * (wall - x) > 0.2 and sense * ((aft if sense > 0 else forward) - wall) > -0.1
        heights = span(section(house.mesh, X, inside), Z)
        deck = float(line.height(wall)) + line.step_at(wall)
        if (
            is_between
            and heights
            and heights[0] < deck + 0.2
            and heights[1] - deck >= _HIGH_WALL - 1e-5
            and house.gap_at(inside) < _FULL_WIDTH
        ):
            doors = [
                door
                for door in ship.fittings(Door)
                if door.linked and abs(door.linked.mesh.middle[0] - wall) < 0.2 and _is_on_main_deck(door)
            ]
            if all(height_over_deck(door, Calculation({}, {})) >= 500 for door in doors):
                return True
    return False


def _entrances(ship: Ship) -> list[Way]:
    hatches = fittings_of(Hatch, lambda hatch: not hatch.cargo_tank and (hatch.use != "manhole" or hatch.to_machinery))
    return [*fittings_of(Door, lambda door: door.is_outer)(ship), *hatches(ship)]


def outside_cargo_area(way: Way, calc: Calculation) -> Finding | None:
    if _is_in_cargo_area(way) or not _is_on_main_deck(way):
        return None
    if not _leads_into(way, "machinery") and _is_screened(way):
        calc.note(_("A wall from side to side stands between it and the cargo."))
        return stands_high(way, calc, 100)
    return stands_high(way, calc, 500)


def inside_cargo_area(way: Way, calc: Calculation) -> Finding | None:
    if not (_is_in_cargo_area(way) and _is_on_main_deck(way)):
        return None
    is_manhole = isinstance(way.item, Hatch) and way.item.use == "manhole" and not way.item.to_machinery
    if is_manhole and (way.item.away_from_cargo or choice_of(calc, way.item, "double_hull") == "yes"):
        return None
    return stands_high(way, calc, 500)


def _ways_down(ship: Ship) -> list[Way]:
    hatches = fittings_of(Hatch, lambda hatch: not hatch.cargo_tank)
    return [*fittings_of(Door, lambda door: door.is_outer)(ship), *hatches(ship), *ship.fittings(Ventilator)]


def _needed_tank_hatches(ship: Ship) -> list[Fitting[Hatch]]:
    return tank_hatches(ship) or [stand_in(ship, Hatch, use="CargoTank")]


def tank_opening(hatch: Fitting[Hatch], calc: Calculation) -> Finding | None:
    vessel = hatch.ship.vessel
    if (
        InlandFields.of(vessel).dangerous_goods in ("N", "open N")
        and InlandFields.of(vessel).in_service
        and (vessel.year_built or 9999) < 1977
    ):
        return None  # The supplement's table 7.3 spares her.
    return stands_high(hatch, calc, 500) if clear_size(hatch, calc).area > 0.1 else None


def on_cargo_deck(hatch: Fitting[Hatch], calc: Calculation) -> Finding:
    (aft, forward), (start, end) = _cargo_area(hatch.ship), hatch.part.mesh.bounds[:, 0]
    return calc.holds(bool(aft <= start and end <= forward), _("Move it into the cargo area."))


def _outlet(valve: Fitting[ReliefValve]) -> Floats:
    mesh = valve.part.mesh
    return mesh.vertices[mesh.vertices[:, 2] > mesh.bounds[1, 2] - 1e-3].mean(axis=0)


def _valve_height(required: float) -> Check[Fitting[ReliefValve]]:
    def check(valve: Fitting[ReliefValve], calc: Calculation) -> Finding:
        def measure(mesh: Mesh) -> Measure:
            top = _outlet(valve)
            (deck,), _number = valve.ship.decks.beneath(top[None], top[2])
            if np.isnan(deck):
                raise UnmeasuredError(N_("no deck lies under it"))
            return Measure.between(np.array([(*top[:2], deck), top]))

        calc.needs(_("Height").lower(), required, "mm")
        require_sound(valve.item)
        is_eased = required > 500 and (valve.item.clear_zone or 0) >= 1
        if is_eased:
            calc.note(_("It stands in a marked zone of 1 m, so it is held to the height of other tank openings."))
        return meets(calc, valve, "height", 500 if is_eased else required, measure, remedy=_("Raise it {shortfall}."))

    return check


def valve_distance(valve: Fitting[ReliefValve], calc: Calculation) -> Finding:
    ship, outlet, (aft, forward) = valve.ship, _outlet(valve), _cargo_area(valve.ship)
    calc.needs(_("from the accommodation"), 6, "m")
    rooms = [room.part.mesh for room in ship.fittings(Room) if room.item.use != "hold"]
    meshes = [
        mesh for mesh in (*rooms, *(house.mesh for house in ship.structures)) if not aft <= mesh.middle[0] <= forward
    ]
    if not meshes:
        raise ask(ship, "Deckhouse")
    point = shapely.Point(outlet[:2])
    line = min((shapely.shortest_line(point, floors.plan_of(mesh)) for mesh in meshes), key=shapely.length)
    show_dimension(calc, ship, np.insert(shapely.get_coordinates(line), 2, outlet[2], axis=1))
    return calc.judge(round(line.length, 5), _("Move it {shortfall} farther away."))


def _inspection_openings(ship: Ship) -> list[Way]:
    return fittings_of(
        Hatch,
        lambda hatch: (
            (hatch.cargo_tank or hatch.use in ("manhole", "cargo", "companion")) and not hatch.away_from_cargo
        ),
    )(ship)


def _if_entered(check: Check[Way]) -> Check[Way]:
    """A tank's opening of up to 0.1 m² is for a gauge or a hose, and no one goes in by it."""

    def checked(hatch: Way, calc: Calculation) -> Finding | None:
        if not (hatch.item.cargo_tank or _is_in_cargo_area(hatch)):
            return None
        return (
            None
            if hatch.item.cargo_tank and hatch.item.use != "manhole" and clear_size(hatch, calc).area <= 0.1
            else check(hatch, calc)
        )

    return checked


def _inspection_width(hatch: Way, calc: Calculation) -> Finding | None:
    return least_side(500, 680 if hatch.item.cargo_tank else None)(hatch, calc)


_pipes, _valves = fittings_of(AirPipe), at_least_one(ReliefValve)
add_limits(
    (
        "16.3.3",
        N_("Depth of fuel tanks under the holds"),
        fittings_of(Tank, lambda tank: tank.liquid == "fuel"),
        fuel_tank,
    ),
    ("16.3.3", N_("Height of fuel tanks' air pipes"), _pipes, fuel_vent),
    ("16.3.4.1", N_("Openings that face the cargo"), _closures, towards_cargo),
    ("16.4.4.1", N_("Cargo tanks open in the cargo area"), _needed_tank_hatches, on_cargo_deck),
    ("16.4.4.1", N_("Height of cargo tanks' openings"), tank_hatches, tank_opening),
    ("16.4.4.3", N_("Height of relief valves"), _valves, _valve_height(2000)),
    ("16.4.4.3", N_("From relief valves to the accommodation"), fittings_of(ReliefValve), valve_distance),
)
BOOK.confirm("16.3.1.1", N_("The holds can be cleaned and dried"), the_ship)
BOOK.confirm("16.3.1.2", N_("Dangerous goods are kept from weather and spray"), the_ship)
BOOK.confirm("16.3.1.3", N_("Tarpaulins are watertight"), the_ship)
BOOK.confirm("16.3.1.4", N_("Holds for dangerous goods in bulk have spraytight covers"), the_ship)
BOOK.confirm("16.3.1.5", N_("No hold is heated"), the_ship)
BOOK.confirm("16.3.3", N_("No fuel pipe opens in a hold, and the air pipes have flame screens"), the_ship)
BOOK.confirm("16.4.4.2", N_("The cargo tanks close gastight"), the_ship)
BOOK.refer(
    "16.1.3",
    N_("The hull of a vessel for dangerous goods, by Part II"),
    lambda ship: InlandFields.of(ship.vessel).dangerous_goods not in (None, "none"),
)

for _at in ("16.5", "16.6"):
    add_limits(
        (f"{_at}.4.1", N_("Cargo tanks open in the cargo area"), _needed_tank_hatches, on_cargo_deck),
        (f"{_at}.4.2", N_("Height of cargo tanks' openings"), tank_hatches, tank_opening),
        (f"{_at}.4.2", N_("Height of relief valves"), fittings_of(ReliefValve), _valve_height(500)),
    )
    BOOK.confirm(f"{_at}.4.3", N_("The cargo tanks close gastight"), the_ship)
    BOOK.confirm(f"{_at}.4.4", N_("Their closures make no sparks"), the_ship)

for _at in ("16.4", "16.5", "16.6"):
    add_limits(
        (f"{_at}.3.2.1", N_("Sills and coamings outside the cargo area"), _entrances, outside_cargo_area),
        (f"{_at}.3.2.2", N_("Sills and coamings in the cargo area"), _ways_down, inside_cargo_area),
        (
            f"{_at}.6",
            N_("Ways of escape over the damaged waterline"),
            fittings_of(Hatch, lambda hatch: hatch.use == "escape"),
            limit("damaged_height", "≥", 100),
        ),
        (f"{_at}.7", N_("Area of the openings for inspection"), _inspection_openings, _if_entered(least_area)),
        (f"{_at}.7", N_("Width of the openings for inspection"), _inspection_openings, _if_entered(_inspection_width)),
        (
            f"{_at}.7",
            N_("Spacing of stiffeners in the cargo area"),
            at_least_one(CargoArea),
            limit("stiffener_spacing", "≥", 500),
        ),
        (
            f"{_at}.7",
            N_("That spacing in the double bottom"),
            fittings_of(CargoArea, lambda area: area.bottom_spacing),
            limit("bottom_spacing", "≥", 450),
        ),
        (f"{_at}.8", N_("Height of fuel tanks' air pipes"), _pipes, fuel_vent),
    )
    BOOK.confirm(f"{_at}.2.1", N_("All that the cargo can touch stands it"), the_ship)
    BOOK.confirm(f"{_at}.2.2", N_("The cargo area has no wood, aluminium or plastic, but as the book allows"), the_ship)
    BOOK.confirm(
        f"{_at}.2.6",
        N_("The outfit of the accommodation and the wheelhouse hardly burns, and gives off no poison"),
        the_ship,
    )
    BOOK.confirm(f"{_at}.2.7", N_("The paint in the cargo area makes no sparks"), the_ship)
    BOOK.confirm(f"{_at}.2.8", N_("A plastic boat hardly burns"), the_ship)
    BOOK.confirm(f"{_at}.3.1", N_("No gas can reach the accommodation or the service rooms"), the_ship)
    BOOK.confirm(f"{_at}.3.3", N_("Bulwarks have large openings just over the deck"), bulwarks)
    BOOK.confirm(f"{_at}.5", N_("Notices on both sides forbid boarding"), the_ship)
    BOOK.confirm(
        f"{_at}.6", N_("Each room whose entrance goes under when she is damaged has an escape hatch"), the_ship
    )
    BOOK.confirm(f"{_at}.8", N_("The air pipes of fuel tanks have flame screens"), the_ship)
    BOOK.heading(f"{_at}.3.2", N_("Sills and coamings"))
    for _number, _title in (
        (3, N_("Where wood, aluminium and plastic are allowed")),
        (4, N_("Where wood and plastic are allowed")),
        (5, N_("Where plastic and rubber are allowed")),
    ):
        BOOK.informative(f"{_at}.2.{_number}", _title)
BOOK.applied("16.6.3.4", N_("What a tanker of open type N is spared"), "16.6.3.2.1")
