"""10.5, 11.1 and 11.3: the guards at the decks' edges, bulwarks and freeing ports."""

from typing import Any

import numpy as np
import shapely

from prs_workbench.errors import MissingError
from prs_workbench.language import N_, _
from prs_workbench.rules.common.equipment.guards import GuardedDeck, guards, height_gauge, open_decks, unguarded
from prs_workbench.rules.common.equipment.wells import (
    Terms,
    WellSide,
    bars,
    port_areas,
    slight_sheer,
    tall_holes,
    well_sides,
)
from prs_workbench.rules.common.sizes import Gauge, choice_of, limit, meets
from prs_workbench.rules.engine.book import Check
from prs_workbench.rules.engine.calculation import Calculation
from prs_workbench.rules.engine.findings import Finding, Verdict
from prs_workbench.rules.engine.targets import at_least_one, fittings_of, only_if, stand_in, the_ship
from prs_workbench.ship.kinds.closures import Hatch
from prs_workbench.ship.kinds.inland import Inventory
from prs_workbench.ship.kinds.outfit import Bulwark, FreeingPort, Railing, Room
from prs_workbench.ship.measuring import plates
from prs_workbench.ship.measuring.deck_edges import bulwark_height
from prs_workbench.ship.ship import Fitting, Ship

from .apertures import stands_high
from .book import BOOK, add_limits
from .holds import ask_for_hatch, bare_holds, hold_hatches, holds
from .side_decks import LOW_WAY
from .vessel import area_of, carries_cargo, dimension, has_type, is_barge, is_tanker
from .vessel_fields import InlandFields

Wall = Fitting[Any]

_ENDS = 0.15  # of L
_PORTS = {1: 0.07, 2: 0.035}

BULWARK = BOOK.reading(
    "10.5.4 bulwark",
    N_("10.5.4 asks for bulwarks and coamings of 900 mm, where chapter 11 allows 700 and 500 mm."),
    ten=N_("900 mm holds"),
    eleven=N_("the heights of chapter 11 are enough"),
)
HIGH_BULWARK = BOOK.reading(
    "11.3.3.2 height",
    N_("A bulwark of over 900 mm needs more freeing ports, yet the formula counts its height from 1200 mm."),
    printed=N_("from 1200 mm, as printed"),
    threshold=N_("from 900 mm"),
)
SLIGHT_SHEER = slight_sheer(BOOK, "11.3.3.1")


def bulwarks(ship: Ship) -> list[Wall]:
    return [guard for guard in guards(ship) if isinstance(guard.item, Bulwark)]


def _relaxation(deck: GuardedDeck) -> str | None:
    ship = deck.ship
    if deck.edges[0].structure:
        return None
    if is_barge(ship) and not any(room.use in ("cabin", "public") for room in ship.all(Room)):
        return "10.5.5"
    return "10.5.6" if InlandFields.of(ship.vessel).flush_deck else None


@BOOK.clause("11.1.1", N_("Every open deck's edge is guarded"), open_decks)
def edges(deck: GuardedDeck, calc: Calculation) -> Finding | None:
    clause = _relaxation(deck)
    finding = unguarded(deck, calc, may_have_none=bool(clause))
    if finding and finding.fails and clause and calc.reading(LOW_WAY) == "holds":
        return calc.conclude(Verdict.CONFIRM, advice=_("Tick it if she meets the terms of {clause}.", clause=clause))
    return finding


def _raise(guard: Wall, calc: Calculation, required: float, gauge: Gauge | None = None) -> Finding:
    return meets(calc, guard, "height", required, gauge or height_gauge(guard), remedy=_("Raise it {shortfall}."))


@BOOK.clause("10.5.4", N_("Height of bulwarks"), bulwarks)
def bulwark(wall: Wall, calc: Calculation) -> Finding | None:
    finding = _raise(wall, calc, 900)
    if not finding.fails:
        return finding
    has_own_height = carries_cargo(wall.ship) or has_type("tug", "pusher")(wall.ship)
    return _raise(wall, calc, 900 if calc.reading(BULWARK) == "ten" else 500 if has_own_height else 700)


@BOOK.clause("11.1.2", N_("Height of bulwarks where one could fall"), bulwarks)
def over_a_fall(wall: Wall, calc: Calculation) -> Finding | None:
    finding = _raise(wall, calc, 700)
    if (finding.fails or wall.item.workplace) and choice_of(calc, wall.item, "workplace") == "no":
        return None
    return finding


def _open_holds(ship: Ship) -> list[Fitting[Hatch]]:
    """Those that no railing runs round."""
    rails = [
        shapely.multipoints(part.mesh.vertices[:, :2]).convex_hull for each in ship.all(Railing) for part in each.parts
    ]

    def is_railed(hatch: Fitting[Hatch]) -> bool:
        plan = shapely.multipoints(hatch.linked.mesh.vertices[:, :2]).convex_hull if hatch.linked else None
        return plan is not None and any(shapely.hausdorff_distance(plan, each) < 0.4 for each in rails)

    return [hatch for hatch in hold_hatches(ship) if not is_railed(hatch)]


@BOOK.clause("10.5.4", N_("Height of a hold's coaming"), _open_holds)
def coaming(hatch: Fitting[Hatch], calc: Calculation) -> Finding:
    finding = stands_high(hatch, calc, 900)
    return stands_high(hatch, calc, 900 if calc.reading(BULWARK) == "ten" else 700) if finding.fails else finding


@BOOK.clause("11.3.1", N_("Height of a cargo vessel's bulwark amidships"), only_if(carries_cargo, bulwarks))
def amidships(wall: Wall, calc: Calculation) -> Finding | None:
    ship = wall.ship
    aft, forward = np.interp((_ENDS, 1 - _ENDS), (0, 1), ship.hull.mesh.bounds[:, 0])
    if (found := bulwark_height(ship, wall.part.mesh, (aft, forward))) is None:
        return None
    return _raise(wall, calc, 900, lambda mesh: found)


def _frames(factor: int, relation: str) -> Check[Wall]:
    def check(wall: Wall, calc: Calculation) -> Finding:
        spacing = calc.given("a0", _("entered"), wall.ship.vessel.entered("frame_spacing"), "mm")
        return meets(
            calc, wall, "stay_spacing", calc.step("s", f"{factor}·a0", factor * spacing, "mm"), relation=relation
        )

    return check


@BOOK.clause("11.3.3.1", N_("Area of the freeing ports"), well_sides)
def ports(spot: WellSide, calc: Calculation) -> Finding | None:
    ship = spot.ship
    if (factor := _PORTS.get(area_of(ship, calc))) is None:
        return None
    datum = 900 if spot.well.mean_height > 0.90001 and calc.reading(HIGH_BULWARK) == "threshold" else 1200
    terms = Terms(
        dimension(ship, calc, "L"),
        ship.hull.mesh.bounds[1, 0],
        calc.given("K", "11.3.3.1", factor),
        datum,
        SLIGHT_SHEER,
        "11.3.3.3",
    )
    return port_areas(spot, calc, terms)


def _needs_ports(ship: Ship) -> bool:
    return ship.vessel.navigation_area != "3"


def _is_bare_barge(ship: Ship) -> bool:
    decks = [deck for deck in open_decks(ship) if _relaxation(deck) == "10.5.5"] if is_barge(ship) else []
    found = [unguarded(deck, Calculation({}, {}), may_have_none=True) for deck in decks]
    return any(each and each.fails for each in found)


_loose_rails = fittings_of(Railing, lambda rail: rail.type != "fixed")


def _holding_on(ship: Ship) -> list[Fitting[Hatch]]:
    """The coamings that need a handrail, as the side deck has no fixed guard."""
    return hold_hatches(ship) if _is_bare_barge(ship) or _loose_rails(ship) else []


def _needs_signs(ship: Ship) -> bool:
    return bool(_loose_rails(ship) or InlandFields.of(ship.vessel).flush_deck or _is_bare_barge(ship))


@BOOK.clause("10.5.4", N_("A fixed rail where there is no coaming"), _loose_rails)
def beside_loose_rail(rail: Fitting[Railing], calc: Calculation) -> Finding | None:
    if hold_hatches(rail.ship):
        return None
    if len(_loose_rails(rail.ship)) < len(rail.ship.fittings(Railing)):
        return calc.conclude(Verdict.CONFIRM, advice=_("Tick it if a fixed rail runs beside this one."))
    return calc.holds(False, _("Fit a fixed one."))


@BOOK.clause("10.5.4", N_("Each hold's edge is marked"), bare_holds)
def hold_edge(room: Fitting[Room], calc: Calculation) -> Finding:
    raise MissingError(ask_for_hatch(room))


def _marked(ship: Ship) -> list[Wall]:
    """One that is part of the hull needs an item too, to hold its scantlings."""
    return ship.fittings(Bulwark) or [stand_in(ship, Bulwark)] * bool(bulwarks(ship))


add_limits(
    ("10.5.4", N_("Least height of a coaming's handrail"), _holding_on, limit("handrail_height", "≥", 700)),
    ("10.5.4", N_("Greatest height of a coaming's handrail"), _holding_on, limit("handrail_height", "≤", 1100)),
    ("10.5.4", N_("Least diameter of a coaming's handrail"), _holding_on, limit("handrail_diameter", "≥", 20)),
    ("10.5.4", N_("Greatest diameter of a coaming's handrail"), _holding_on, limit("handrail_diameter", "≤", 40)),
    (
        "10.5.4",
        N_("Size of the lifejacket signs"),
        only_if(_needs_signs, at_least_one(Inventory)),
        limit("lifejacket_signs", "≥", 150),
    ),
    ("11.1.2", N_("Height of a hold's coaming"), _open_holds, lambda hatch, calc: stands_high(hatch, calc, 700)),
    (
        "11.3.1",
        N_("Height of bulwarks"),
        only_if(lambda ship: carries_cargo(ship) or has_type("tug", "pusher")(ship), bulwarks),
        lambda wall, calc: _raise(wall, calc, 500),
    ),
    ("11.3.2", N_("Thickness of bulwarks"), _marked, limit("thickness", "≥", 3, plates.plate_thickness)),
    ("11.3.2", N_("Greatest spacing of a bulwark's stays"), _marked, _frames(6, "≤")),
    ("11.3.2", N_("Least spacing of a bulwark's stays"), _marked, _frames(4, "≥")),
    ("11.3.3.4", N_("Height of freeing ports with no bars"), only_if(_needs_ports, well_sides), tall_holes),
    (
        "11.3.3.4",
        N_("Greatest spacing of a freeing port's bars"),
        only_if(_needs_ports, fittings_of(FreeingPort)),
        bars("≤", 300),
    ),
    (
        "11.3.3.4",
        N_("Least spacing of a freeing port's bars"),
        only_if(_needs_ports, fittings_of(FreeingPort)),
        bars("≥", 150),
    ),
)
BOOK.heading("11.3.3", N_("Freeing ports"))
BOOK.applied("10.5.5", N_("Barges with no guards"), "11.1.1")
BOOK.applied("10.5.6", N_("Flush decks with no guards at their edge"), "11.1.1")
BOOK.applied("11.3.3.2", N_("Freeing ports of a high bulwark"), "11.3.3.1")
BOOK.applied("11.3.3.3", N_("Freeing ports of a low bulwark"), "11.3.3.1")
BOOK.confirm(
    "11.1.2",
    N_("She has no hold, as none is marked"),
    lambda ship: carries_cargo(ship) and not is_tanker(ship) and not holds(ship),
)
BOOK.confirm("10.5.1", N_("Decks are even, and hold no water"), the_ship)
BOOK.confirm("10.5.2", N_("Decks, floors, stairs and the tops of bollards are not slippery"), the_ship)
BOOK.confirm("10.5.3", N_("Bollards and steps in the ways are painted to stand out"), the_ship)
BOOK.refer("11.3.2", N_("The structure of bulwarks and of the hull under their stays"), bulwarks)
