"""10.1, 10.3 and 10.4.1 to 10.4.3: the crew's rooms, passages and stairs."""

import numpy as np

from prs_workbench.geometry.mesh import Mesh
from prs_workbench.language import N_, _
from prs_workbench.rules.common.equipment.rooms import judge_without_stair
from prs_workbench.rules.common.sizes import meets, show_dimension, size_of, with_concession
from prs_workbench.rules.engine.calculation import Calculation
from prs_workbench.rules.engine.findings import Finding
from prs_workbench.rules.engine.targets import fittings_of, the_ship
from prs_workbench.ship.kinds.closures import Door
from prs_workbench.ship.kinds.outfit import Corridor, Room, Stair
from prs_workbench.ship.measuring import floors, passage
from prs_workbench.ship.measuring.flights import flight_of
from prs_workbench.ship.measuring.headroom import UncoveredError, headroom
from prs_workbench.ship.measuring.measure import Measure, UnmeasuredError
from prs_workbench.ship.ship import Fitting, Ship

from .apertures import Way, is_for_crew
from .book import BOOK
from .vessel import dimension

Space = Fitting[Room]
Flight = Fitting[Stair]

_LIVED_IN = ("cabin", "public", "service")
stairs = fittings_of(Stair, lambda stair: not (stair.ladder or stair.portable))
_passages = fittings_of(Corridor, lambda way: way.use != "gangway")


def crew_rooms(ship: Ship) -> list[Space]:
    return [room for room in ship.fittings(Room) if room.item.use in _LIVED_IN and is_for_crew(room)]


def meets_headroom(space: Way, calc: Calculation, required: float) -> Finding:
    """Judges the headroom of a room or a corridor, in mm. A corridor that has nothing over it passes."""
    if isinstance(space.item, Corridor) and space.item.headroom is None:
        try:
            headroom(space)
        except UncoveredError:
            return calc.holds(True, "")
        except UnmeasuredError:
            pass  # `meets` reports it, with the limit.
    return meets(calc, space, "headroom", required, headroom)


@BOOK.clause("10.1.1", N_("Depth of the crew's floors forward"), crew_rooms)
def floor_depth(room: Space, calc: Calculation) -> Finding | None:
    ship, mesh = room.ship, room.part.mesh
    if mesh.middle[0] < ship.hull.midship:
        return None
    calc.needs(_("under the waterline"), 1200, "mm", "≤")
    show_dimension(calc, ship, np.array([(*mesh.middle[:2], z) for z in (mesh.bounds[0, 2], ship.design_waterline)]))
    return calc.judge(round(1000 * (ship.design_waterline - mesh.bounds[0, 2]), 2), _("Raise it {shortfall}."))


def _judge_way_in(room: Space, calc: Calculation, highest_step: float, highest_ladder: float) -> Finding | None:
    """A room needs a stair if its floor is more than `highest_step` metres from the deck.

    Up to `highest_ladder` metres, a fixed ladder will do in place of the stair.
    """
    ship, mesh = room.ship, room.part.mesh
    line, x = ship.deck_line, mesh.middle[0]
    drop = abs(float(line.height(x)) + line.step_at(x) - mesh.bounds[0, 2])
    if calc.given("Δz", _("from the deck to its floor"), round(drop, 5), "m") <= highest_step:
        return None
    serving = [
        stair
        for stair in ship.fittings(Stair)
        if stair.linked
        and not stair.item.portable
        and any(floors.ends_in(mesh, stair.linked.mesh, end) for end in (0, 1))
    ]
    if any(not stair.item.ladder or drop <= highest_ladder for stair in serving):
        return calc.holds(True, "")
    return judge_without_stair(room, calc, ship.fittings(Door), ladders=serving)


@BOOK.clause(
    "10.3.1",
    N_("Stairs or ladders to places of work"),
    fittings_of(Room, lambda room: room.use in ("wheelhouse", "machinery")),
)
def to_workplace(room: Space, calc: Calculation) -> Finding | None:
    highest_ladder = 1 if room.item.use == "wheelhouse" else np.inf
    return _judge_way_in(room, calc, highest_step=0.5, highest_ladder=highest_ladder)


def least_passage_width(ship: Ship, calc: Calculation) -> float:
    return 500 if dimension(ship, calc, "B") <= 8 else 600


def _crew_stairs(ship: Ship) -> list[Flight]:
    return list(filter(is_for_crew, stairs(ship)))


def _stairs_with_two_handrails(ship: Ship) -> list[Flight]:
    """A stair whose Handrails are not entered may have two."""
    return [stair for stair in _crew_stairs(ship) if stair.item.handrails in (2, None)]


def _tread_depth(mesh: Mesh) -> Measure:
    return flight_of(mesh).depth


@BOOK.clause("10.1.2", N_("Headroom of the crew's rooms"), crew_rooms)
def room_headroom(room: Space, calc: Calculation) -> Finding:
    return meets_headroom(room, calc, 2000)


@BOOK.clause("10.3.2", N_("Stairs to the crew's rooms"), crew_rooms)
def to_crew_room(room: Space, calc: Calculation) -> Finding | None:
    return _judge_way_in(room, calc, highest_step=0.3, highest_ladder=0)


@BOOK.clause("10.3.3", N_("Width of passages"), _passages)
def passage_width(way: Fitting[Corridor], calc: Calculation) -> Finding:
    return meets(calc, way, "clear_width", least_passage_width(way.ship, calc), passage.clear_width)


@BOOK.clause("10.3.3", N_("Headroom of passages"), _passages)
def passage_headroom(way: Fitting[Corridor], calc: Calculation) -> Finding:
    return meets_headroom(way, calc, 1900)


@BOOK.clause("10.4.1.1", N_("Width of stairs"), _crew_stairs)
def stair_width(stair: Flight, calc: Calculation) -> Finding:
    return with_concession(meets(calc, stair, "clear_width", 600, passage.clear_width), stair.item, "10.4.3")


@BOOK.clause("10.4.1.2", N_("Depth of treads"), _crew_stairs)
def tread_depth(stair: Flight, calc: Calculation) -> Finding:
    return with_concession(meets(calc, stair, "tread_depth", 150, _tread_depth), stair.item, "10.4.3")


@BOOK.clause("10.4.1.4", N_("Width between handrails"), _stairs_with_two_handrails)
def width_between_handrails(stair: Flight, calc: Calculation) -> Finding:
    stair.item.entered("handrails")
    return with_concession(meets(calc, stair, "handrail_width", 600), stair.item, "10.4.3")


@BOOK.clause("10.4.1.5", N_("A handrail for more than three steps"), _crew_stairs)
def handrail(stair: Flight, calc: Calculation) -> Finding | None:
    if size_of(calc, stair, "steps", "n", lambda mesh: flight_of(mesh).steps) <= 3:
        return None
    return meets(calc, stair, "handrails", 1, remedy=_("Fit a handrail."))


@BOOK.clause("10.4.2", N_("Load on a tread"), _crew_stairs)
def tread_load(stair: Flight, calc: Calculation) -> Finding:
    return with_concession(meets(calc, stair, "tread_load", 1.5), stair.item, "10.4.3")


@BOOK.clause("10.4.1.2", N_("Advised depth of treads"), _crew_stairs, recommendation=True)
def advised_tread_depth(stair: Flight, calc: Calculation) -> Finding:
    return meets(calc, stair, "tread_depth", 260, _tread_depth)


BOOK.heading("10.4.1", N_("Stairs"))
BOOK.applied("10.4.3", N_("Stairs in tight places that are seldom used"), "10.4.1.1")
BOOK.confirm("10.1.3", N_("Places of work are roomy, lit, aired and heated enough"), the_ship)
BOOK.confirm("10.1.4", N_("Their floors are firm, and neither trip nor slip"), the_ship)
BOOK.confirm("10.1.5", N_("No one can fall into an opening, and windows are safe to open and clean"), the_ship)
BOOK.confirm(
    "10.3.5",
    N_("The stairs to machinery are fixed, and of steel or the like"),
    fittings_of(Room, lambda room: room.use == "machinery"),
)
BOOK.confirm("10.3.6", N_("Passages and entrances leave room for people and goods"), the_ship)
BOOK.confirm("10.3.7", N_("Doors are worked from both sides, and cannot swing by accident"), fittings_of(Door))
BOOK.confirm("10.4.1.3", N_("Stairs are fixed, and their treads are not slippery"), stairs)
BOOK.refer("10.4.2", N_("Stairs, by EN 13056"), _crew_stairs)
