"""10.1, 10.3 and 10.4: the crew's rooms, passages, stairs and ladders."""

from functools import partial
from math import radians, sin
from typing import Any

import numpy as np
import shapely

from prs_workbench.errors import MissingError
from prs_workbench.geometry.mesh import Mesh
from prs_workbench.language import N_, _
from prs_workbench.rules.common.equipment.rooms import near
from prs_workbench.rules.common.sizes import Gauge, has_enough, limit, meets, show_dimension, size_of, with_concession
from prs_workbench.rules.engine.book import Check
from prs_workbench.rules.engine.calculation import Calculation
from prs_workbench.rules.engine.findings import Finding, Verdict
from prs_workbench.rules.engine.targets import fittings_of, the_ship
from prs_workbench.ship.kinds.closures import Deckhouse, Door, Hatch
from prs_workbench.ship.kinds.lack import Lack
from prs_workbench.ship.kinds.outfit import Corridor, Gate, Room, Stair
from prs_workbench.ship.measuring import floors
from prs_workbench.ship.measuring.flights import flight_of, ladder_of, tread_width
from prs_workbench.ship.measuring.measure import Measure, UnmeasuredError
from prs_workbench.ship.measuring.solids import solids_of
from prs_workbench.ship.ship import Fitting, Ship

from .apertures import Way, is_for_crew
from .book import BOOK, add_limits
from .holds import holds
from .vessel import dimension

Space = Fitting[Room]
Flight = Fitting[Stair]

_LIVED_IN = ("cabin", "public", "service")
_ladders = fittings_of(Stair, lambda stair: stair.ladder and not stair.portable)
_portable = fittings_of(Stair, lambda stair: stair.portable)
stairs = fittings_of(Stair, lambda stair: not (stair.ladder or stair.portable))
_passages = fittings_of(Corridor, lambda way: way.use != "gangway")


def _crew_rooms(ship: Ship) -> list[Space]:
    return [room for room in ship.fittings(Room) if room.item.use in _LIVED_IN and is_for_crew(room)]


def headroom(required: float) -> Check[Way]:
    def check(space: Way, calc: Calculation) -> Finding:
        ship = space.ship
        over = [ship.hull.mesh, *(house.mesh for house in ship.structures)]
        if isinstance(space.item, Corridor):  # A room may have tall furniture, and a way may not.
            over += [
                each.part.mesh for each in solids_of(ship)[1:] if not isinstance(each.item, Door | Gate | Deckhouse)
            ]

        def measure(mesh: Mesh) -> Measure:
            key = floors.headroom, mesh.fingerprint, *(each.fingerprint for each in over)
            return ship.hull.remembered(key, partial(floors.headroom, mesh, over))

        if isinstance(space.item, Corridor) and space.item.headroom is None:
            try:
                measure(space.part.mesh)
            except floors.UncoveredError:
                return calc.holds(True, "")
            except UnmeasuredError:
                pass
        return meets(calc, space, "headroom", required, measure)

    return check


@BOOK.clause("10.1.1", N_("Depth of the crew's floors forward"), _crew_rooms)
def floor_depth(room: Space, calc: Calculation) -> Finding | None:
    ship, mesh = room.ship, room.part.mesh
    if mesh.middle[0] < ship.hull.midship:
        return None
    calc.needs(_("under the waterline"), 1200, "mm", "≤")
    show_dimension(calc, ship, np.array([(*mesh.middle[:2], z) for z in (mesh.bounds[0, 2], ship.design_waterline)]))
    return calc.judge(round(1000 * (ship.design_waterline - mesh.bounds[0, 2]), 2), _("Raise it {shortfall}."))


def _way_in(room: Space, calc: Calculation, step: float, ladder: float) -> Finding | None:
    """It needs none up to a difference in level of `step`, and may have a ladder up to one of `ladder`."""
    ship, mesh = room.ship, room.part.mesh
    line, x = ship.deck_line, mesh.middle[0]
    drop = abs(float(line.height(x)) + line.step_at(x) - mesh.bounds[0, 2])
    if calc.given("Δz", _("from the deck to its floor"), round(drop, 5), "m") <= step:
        return None
    serving = [
        stair
        for stair in ship.fittings(Stair)
        if stair.linked
        and not stair.item.portable
        and any(floors.ends_in(mesh, stair.linked.mesh, end) for end in (0, 1))
    ]
    if any(not stair.item.ladder or drop <= ladder for stair in serving):
        return calc.holds(True, "")
    if near(room, ship.fittings(Door)):
        return calc.conclude(Verdict.CONFIRM, advice=_("Tick it if the way from its door leads on by a stair."))
    if not serving:
        raise MissingError(_("Mark the Stair or the Door by which “{label}” is left.", label=room.item.label))
    return calc.holds(False, _("Fit a stair: a ladder is only a way of escape."))


@BOOK.clause(
    "10.3.1",
    N_("Stairs or ladders to places of work"),
    fittings_of(Room, lambda room: room.use in ("wheelhouse", "machinery")),
)
def to_workplace(room: Space, calc: Calculation) -> Finding | None:
    return _way_in(room, calc, 0.5, 1 if room.item.use == "wheelhouse" else np.inf)


def passage_width(ship: Ship, calc: Calculation) -> float:
    return 500 if dimension(ship, calc, "B") <= 8 else 600


def _away_from(ladder: Mesh, hold: Way) -> float:
    if hold.linked is None:
        return np.inf
    return float(floors.plan_of(hold.linked.mesh).convex_hull.distance(shapely.Point(ladder.middle[:2])))


def _ladder_size(name: str) -> Gauge:
    return lambda mesh: getattr(ladder_of(mesh), name)


def _rung_spacing(pick: Any) -> Gauge:
    return lambda mesh: pick(ladder_of(mesh).spacings, key=lambda each: each.value)


@BOOK.clause("10.3.4", N_("A ladder at each end of a hold"), holds)
def hold_ladders(hold: Way, calc: Calculation) -> Finding:
    ship, mesh = hold.ship, hold.part.mesh
    plan = shapely.buffer(floors.plan_of(mesh).convex_hull, 1.0)
    fixed = [each.linked.mesh for each in ship.fittings(Stair) if each.linked and not each.item.portable]
    shares = [
        (each.middle[0] - mesh.middle[0]) / mesh.extents[0]
        for each in fixed
        if shapely.contains_xy(plan, *each.middle[:2])
        and min(holds(ship), key=partial(_away_from, each)).linked is hold.linked
        and each.bounds[0, 2] < ship.deck_line.height(each.middle[0]) - 0.5
    ]
    ends = sum(any(sense * share > 0.25 for share in shares) for sense in (-1, 1))
    if ends == 2 or len(_portable(ship)) < 2:
        return has_enough(
            calc, _("ends with a ladder"), ends, 2, Lack(_("Fit and mark a ladder at each end, or two portable ones."))
        )
    hatches = [each.part.mesh for each in ship.fittings(Hatch) if shapely.contains_xy(plan, *each.part.mesh.middle[:2])]
    top = max((each.bounds[1, 2] for each in hatches), default=mesh.bounds[1, 2])
    depth = calc.given(
        "h",
        _("from the hold's floor to the hatch's edge"),
        top - (mesh.bounds[0, 2] if isinstance(hold.item, Room) else ship.hull.baseline),
        "m",
    )
    spare = []
    for ladder in _portable(ship):
        spacing = size_of(calc, ladder, "rung_spacing", "s", _rung_spacing(max))
        spare.append((size_of(calc, ladder, "length", "l", _ladder_size("length")) - 0.003 * spacing, spacing))
    length, spacing = sorted(spare)[-2]
    calc.needs(
        _("portable ladders"),
        calc.step("l_min", f"h/sin(60°) + 3·{spacing / 1000:g}", depth / sin(radians(60)) + 0.003 * spacing, "m"),
        "m",
    )
    return calc.judge(length + 0.003 * spacing, _("Fit two of {least} or more."))


def _crew_stairs(ship: Ship) -> list[Flight]:
    return list(filter(is_for_crew, stairs(ship)))


def _of_stair(field: str, required: float, gauge: Gauge | None = None) -> Check[Flight]:
    return lambda stair, calc: with_concession(meets(calc, stair, field, required, gauge), stair.item, "10.4.3")


def handrail(stair: Flight, calc: Calculation) -> Finding | None:
    if size_of(calc, stair, "steps", "n", lambda mesh: flight_of(mesh).steps) <= 3:
        return None
    return meets(calc, stair, "handrails", 1, remedy=_("Fit a handrail."))


def _depth(mesh: Mesh) -> Measure:
    return flight_of(mesh).depth


add_limits(
    ("10.1.2", N_("Headroom of the crew's rooms"), _crew_rooms, headroom(2000)),
    ("10.3.2", N_("Stairs to the crew's rooms"), _crew_rooms, lambda room, calc: _way_in(room, calc, 0.3, 0)),
    (
        "10.3.3",
        N_("Width of passages"),
        _passages,
        lambda way, calc: meets(calc, way, "clear_width", passage_width(way.ship, calc), floors.narrowest),
    ),
    ("10.3.3", N_("Headroom of passages"), _passages, headroom(1900)),
    ("10.4.1.1", N_("Width of stairs"), _crew_stairs, _of_stair("clear_width", 600, tread_width)),
    ("10.4.1.2", N_("Depth of treads"), _crew_stairs, _of_stair("tread_depth", 150, _depth)),
    (
        "10.4.1.4",
        N_("Width between handrails"),
        lambda ship: [each for each in _crew_stairs(ship) if each.item.handrails == 2],
        _of_stair("handrail_width", 600),
    ),
    ("10.4.1.5", N_("A handrail for more than three steps"), _crew_stairs, handrail),
    ("10.4.2", N_("Load on a tread"), _crew_stairs, _of_stair("tread_load", 1.5)),
    ("10.4.4", N_("Width of ladders"), _ladders, limit("clear_width", "≥", 300, _ladder_size("width"))),
    (
        "10.4.4",
        N_("Greatest spacing of rungs"),
        lambda ship: _ladders(ship) + _portable(ship),
        limit("rung_spacing", "≤", 300, _rung_spacing(max)),
    ),
    (
        "10.4.4",
        N_("Least spacing of rungs"),
        lambda ship: _ladders(ship) + _portable(ship),
        limit("rung_spacing", "≥", 150, _rung_spacing(min)),
    ),
    ("10.4.6", N_("Width of portable ladders"), _portable, limit("clear_width", "≥", 400, _ladder_size("width"))),
    ("10.4.6", N_("Foot of portable ladders"), _portable, limit("foot_width", "≥", 500, _ladder_size("foot"))),
)
BOOK.clause("10.4.1.2", N_("Advised depth of treads"), _crew_stairs, recommendation=True)(
    limit("tread_depth", "≥", 260, _depth)
)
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
BOOK.confirm("10.4.5", N_("Ladders are seen from above, and have grips over their opening"), _ladders)
BOOK.confirm("10.4.6", N_("Portable ladders can neither tip nor slide"), _portable)
BOOK.refer("10.4.2", N_("Stairs, by EN 13056"), _crew_stairs)
