"""16.4 to 16.6: the sills, coamings and tank openings of tankers of types G, C and N."""

import numpy as np
import shapely

from prs_workbench.geometry.arrays import Floats
from prs_workbench.geometry.mesh import Mesh
from prs_workbench.geometry.sections import X, Z, section, span
from prs_workbench.language import N_, _
from prs_workbench.rules.common.sizes import choice_of, meets, show_dimension
from prs_workbench.rules.engine.calculation import Calculation
from prs_workbench.rules.engine.findings import Finding
from prs_workbench.rules.engine.targets import at_least_one, fittings_of, stand_in
from prs_workbench.ship.hull.structures import Erection
from prs_workbench.ship.kinds.closures import Deckhouse, Door, Hatch, Ventilator
from prs_workbench.ship.kinds.inland import CargoArea, ReliefValve
from prs_workbench.ship.kinds.lack import Lack
from prs_workbench.ship.kinds.outfit import Room
from prs_workbench.ship.measuring import floors
from prs_workbench.ship.measuring.measure import Measure, UnmeasuredError
from prs_workbench.ship.measuring.side_decks import stretches
from prs_workbench.ship.ship import Fitting, Ship

from .apertures import Way, clear_size, meets_clear_area, meets_height_over_deck, meets_shorter_side, sill_of
from .book import BOOK
from .cargo_area import cargo_area_ends, is_in_cargo_area, leads_into
from .covers import tank_hatches
from .vessel_fields import InlandFields

_FULL_WIDTH = 0.1  # m, from the side
_HIGH_WALL = 2.0  # m


def _is_on_main_deck(way: Way) -> bool:
    mesh, line = way.part.mesh, way.ship.deck_line
    return bool(mesh.bounds[0, 2] < line.height(mesh.middle[0]) + line.step_at(mesh.middle[0]) + 1.5)


def _is_screened_by(house: Erection, way: Way) -> bool:
    """Whether the wall of this house that faces the cargo stands between the cargo and an opening, and screens it.

    The wall must run from side to side and be 2 m high, and its doors must have sills of 500 mm.
    """
    ship, (aft, forward), x = way.ship, cargo_area_ends(way.ship), way.part.mesh.middle[0]
    if x < aft:
        sense, wall, cargo = 1, house.mesh.bounds[1, 0], aft
    else:
        sense, wall, cargo = -1, house.mesh.bounds[0, 0], forward
    is_between = sense * (wall - x) > 0.2 and sense * (cargo - wall) > -0.1
    inside = wall - sense * 0.002
    heights = span(section(house.mesh, X, inside), Z)
    deck = float(ship.deck_line.height(wall)) + ship.deck_line.step_at(wall)
    is_high = heights and heights[0] < deck + 0.2 and heights[1] - deck >= _HIGH_WALL - 1e-5
    if not (is_between and is_high and house.gap_at(inside) < _FULL_WIDTH):
        return False
    doors = [
        door
        for door in ship.fittings(Door)
        if door.linked and abs(door.linked.mesh.middle[0] - wall) < 0.2 and _is_on_main_deck(door)
    ]
    return all(sill_of(door) >= 500 for door in doors)


def _entrances(ship: Ship) -> list[Way]:
    hatches = fittings_of(Hatch, lambda hatch: not hatch.cargo_tank and (hatch.use != "manhole" or hatch.to_machinery))
    return [*fittings_of(Door, lambda door: door.is_outer)(ship), *hatches(ship)]


@BOOK.clause("16.4.3.2.1", N_("Sills and coamings outside the cargo area"), _entrances)
@BOOK.clause("16.5.3.2.1", N_("Sills and coamings outside the cargo area"), _entrances)
@BOOK.clause("16.6.3.2.1", N_("Sills and coamings outside the cargo area"), _entrances)
def outside_cargo_area(way: Way, calc: Calculation) -> Finding | None:
    if is_in_cargo_area(way) or not _is_on_main_deck(way):
        return None
    if any(_is_screened_by(house, way) for house in way.ship.structures) and not leads_into(way, calc, "machinery"):
        calc.note(_("A wall from side to side stands between it and the cargo."))
        return meets_height_over_deck(way, calc, 100)
    return meets_height_over_deck(way, calc, 500)


def _ways_down(ship: Ship) -> list[Way]:
    hatches = fittings_of(Hatch, lambda hatch: not hatch.cargo_tank)
    return [*fittings_of(Door, lambda door: door.is_outer)(ship), *hatches(ship), *ship.fittings(Ventilator)]


@BOOK.clause("16.4.3.2.2", N_("Sills and coamings in the cargo area"), _ways_down)
@BOOK.clause("16.5.3.2.2", N_("Sills and coamings in the cargo area"), _ways_down)
@BOOK.clause("16.6.3.2.2", N_("Sills and coamings in the cargo area"), _ways_down)
def inside_cargo_area(way: Way, calc: Calculation) -> Finding | None:
    if not (is_in_cargo_area(way) and _is_on_main_deck(way)):
        return None
    is_manhole = isinstance(way.item, Hatch) and way.item.use == "manhole" and not way.item.to_machinery
    if is_manhole and (way.item.away_from_cargo or choice_of(calc, way.item, "double_hull") == "yes"):
        return None
    return meets_height_over_deck(way, calc, 500)


def _needed_tank_hatches(ship: Ship) -> list[Fitting[Hatch]]:
    return tank_hatches(ship) or [stand_in(ship, Hatch, use="CargoTank")]


@BOOK.clause("16.4.4.1", N_("Cargo tanks open in the cargo area"), _needed_tank_hatches)
@BOOK.clause("16.5.4.1", N_("Cargo tanks open in the cargo area"), _needed_tank_hatches)
@BOOK.clause("16.6.4.1", N_("Cargo tanks open in the cargo area"), _needed_tank_hatches)
def tank_opening_place(hatch: Fitting[Hatch], calc: Calculation) -> Finding:
    areas = [floors.plan_of(area.part.mesh) for area in at_least_one(CargoArea)(hatch.ship)]
    # An area may be drawn narrower than the ship. The ends of one that is stepped or slanted are followed.
    reach = shapely.buffer(shapely.union_all(areas), 1e-4, join_style="mitre")
    plan = floors.plan_of(hatch.part.mesh).convex_hull
    abreast = plan & shapely.box(-1e4, reach.bounds[1], 1e4, reach.bounds[3])
    is_inside = stretches([reach]).covers(plan) and (abreast - reach).is_empty
    return calc.holds(bool(is_inside), _("Move it into the cargo area."))


@BOOK.clause("16.4.4.1", N_("Height of cargo tanks' openings"), tank_hatches)
@BOOK.clause("16.5.4.2", N_("Height of cargo tanks' openings"), tank_hatches)
@BOOK.clause("16.6.4.2", N_("Height of cargo tanks' openings"), tank_hatches)
def tank_opening_height(hatch: Fitting[Hatch], calc: Calculation) -> Finding | None:
    vessel, fields = hatch.ship.vessel, InlandFields.of(hatch.ship.vessel)
    if fields.dangerous_goods in ("N", "open N") and fields.in_service and (vessel.year_built or 9999) < 1977:
        return None  # The supplement's table 7.3 spares her.
    return meets_height_over_deck(hatch, calc, 500) if clear_size(hatch, calc).area > 0.1 else None


def _outlet(valve: Fitting[ReliefValve]) -> Floats:
    mesh = valve.part.mesh
    return mesh.vertices[mesh.vertices[:, 2] > mesh.bounds[1, 2] - 1e-3].mean(axis=0)


def _meets_valve_height(valve: Fitting[ReliefValve], calc: Calculation, required: float) -> Finding:
    def measure(mesh: Mesh) -> Measure:
        top = _outlet(valve)
        (deck,), _number = valve.ship.decks_at(valve.part.mesh).beneath(top[None], top[2])
        if np.isnan(deck):
            raise UnmeasuredError(N_("no deck lies under it"))
        return Measure.between(np.array([(*top[:2], deck), top]))

    return meets(calc, valve, "height", required, measure, remedy=_("Raise it {shortfall}."))


@BOOK.clause("16.4.4.3", N_("Height of relief valves"), at_least_one(ReliefValve))
def gas_valve_height(valve: Fitting[ReliefValve], calc: Calculation) -> Finding:
    if not valve.item.fault() and (valve.item.clear_zone or 0) >= 1:
        calc.note(_("It stands in a marked zone of 1 m, so it is held to the height of other tank openings."))
        return _meets_valve_height(valve, calc, 500)
    return _meets_valve_height(valve, calc, 2000)


@BOOK.clause("16.5.4.2", N_("Height of relief valves"), fittings_of(ReliefValve))
@BOOK.clause("16.6.4.2", N_("Height of relief valves"), fittings_of(ReliefValve))
def valve_height(valve: Fitting[ReliefValve], calc: Calculation) -> Finding:
    return _meets_valve_height(valve, calc, 500)


@BOOK.clause("16.4.4.3", N_("From relief valves to the accommodation"), fittings_of(ReliefValve))
def valve_distance(valve: Fitting[ReliefValve], calc: Calculation) -> Finding:
    ship, outlet, (aft, forward) = valve.ship, _outlet(valve), cargo_area_ends(valve.ship)
    calc.needs(_("from the accommodation"), 6, "m")
    rooms = [room.part.mesh for room in ship.fittings(Room) if room.item.use != "hold"]
    plans = [floors.plan_of(mesh) for mesh in (*rooms, *(house.mesh for house in ship.structures))]
    # Of a house that stands mostly in the cargo area, the part outside it counts.
    cargo_area = shapely.box(aft - _FULL_WIDTH, -1e4, forward + _FULL_WIDTH, 1e4)
    outside = [plan - cargo_area if aft <= np.mean(plan.bounds[::2]) <= forward else plan for plan in plans]
    if not any(plan.area for plan in outside):
        return calc.missing(Lack.new_item(ship.vessel, Deckhouse))
    line = shapely.shortest_line(shapely.Point(outlet[:2]), shapely.union_all(outside))
    show_dimension(calc, ship, np.insert(shapely.get_coordinates(line), 2, outlet[2], axis=1))
    return calc.judge(round(line.length, 5), _("Move it {shortfall} farther away."))


_escape_hatches = fittings_of(Hatch, lambda hatch: hatch.use == "escape")
_inspection_openings = fittings_of(
    Hatch,
    lambda hatch: (hatch.cargo_tank or hatch.use in ("manhole", "cargo", "companion")) and not hatch.away_from_cargo,
)
_double_bottoms = fittings_of(CargoArea, lambda area: area.bottom_spacing)


@BOOK.clause("16.4.6", N_("Ways of escape over the damaged waterline"), _escape_hatches)
@BOOK.clause("16.5.6", N_("Ways of escape over the damaged waterline"), _escape_hatches)
@BOOK.clause("16.6.6", N_("Ways of escape over the damaged waterline"), _escape_hatches)
def escape_height(hatch: Fitting[Hatch], calc: Calculation) -> Finding:
    return meets(calc, hatch, "damaged_height", 100)


def _is_for_inspection(hatch: Fitting[Hatch], calc: Calculation) -> bool:
    """A tank's opening of up to 0.1 m² is for a gauge or a hose, and no one goes in by it."""
    if not hatch.item.cargo_tank:
        return is_in_cargo_area(hatch)
    return hatch.item.use == "manhole" or clear_size(hatch, calc).area > 0.1


@BOOK.clause("16.4.7", N_("Area of the openings for inspection"), _inspection_openings)
@BOOK.clause("16.5.7", N_("Area of the openings for inspection"), _inspection_openings)
@BOOK.clause("16.6.7", N_("Area of the openings for inspection"), _inspection_openings)
def inspection_area(hatch: Fitting[Hatch], calc: Calculation) -> Finding | None:
    if not _is_for_inspection(hatch, calc):
        return None
    return meets_clear_area(hatch, calc, 0.36)


@BOOK.clause("16.4.7", N_("Width of the openings for inspection"), _inspection_openings)
@BOOK.clause("16.5.7", N_("Width of the openings for inspection"), _inspection_openings)
@BOOK.clause("16.6.7", N_("Width of the openings for inspection"), _inspection_openings)
def inspection_width(hatch: Fitting[Hatch], calc: Calculation) -> Finding | None:
    if not _is_for_inspection(hatch, calc):
        return None
    return meets_shorter_side(hatch, calc, side=500, diameter=680 if hatch.item.cargo_tank else 500)


@BOOK.clause("16.4.7", N_("Spacing of stiffeners in the cargo area"), at_least_one(CargoArea))
@BOOK.clause("16.5.7", N_("Spacing of stiffeners in the cargo area"), at_least_one(CargoArea))
@BOOK.clause("16.6.7", N_("Spacing of stiffeners in the cargo area"), at_least_one(CargoArea))
def stiffener_spacing(area: Fitting[CargoArea], calc: Calculation) -> Finding:
    if area.item.bottom_spacing is None:
        calc.note(_("With no BottomSpacing, the stiffeners of a double bottom are taken to be no closer."))
    return meets(calc, area, "stiffener_spacing", 500)


@BOOK.clause("16.4.7", N_("That spacing in the double bottom"), _double_bottoms)
@BOOK.clause("16.5.7", N_("That spacing in the double bottom"), _double_bottoms)
@BOOK.clause("16.6.7", N_("That spacing in the double bottom"), _double_bottoms)
def bottom_spacing(area: Fitting[CargoArea], calc: Calculation) -> Finding:
    return meets(calc, area, "bottom_spacing", 450)
