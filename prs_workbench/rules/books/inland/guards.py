"""10.5, 11.1 and 11.3: the guards at the decks' edges, bulwarks and freeing ports."""

from typing import Any

import numpy as np
import shapely

from prs_workbench.language import N_, _
from prs_workbench.rules.common.equipment.guards import (
    GuardedDeck,
    guards,
    judge_edges,
    judge_required_guards,
    meets_guard_height,
    open_decks,
    unguarded_stretches,
)
from prs_workbench.rules.common.equipment.wells import (
    PortTerms,
    WellSide,
    judge_bare_holes,
    judge_port_area,
    port_height,
    slight_sheer,
    well_sides,
)
from prs_workbench.rules.common.sizes import choice_of, meets
from prs_workbench.rules.engine.calculation import Calculation
from prs_workbench.rules.engine.findings import Finding
from prs_workbench.rules.engine.targets import at_least_one, fittings_of, only_if, stand_in, the_ship
from prs_workbench.ship.kinds.closures import Hatch
from prs_workbench.ship.kinds.inland import Inventory
from prs_workbench.ship.kinds.outfit import Bulwark, FreeingPort, Gate, Railing, Room
from prs_workbench.ship.measuring import plates
from prs_workbench.ship.measuring.deck_edges import bulwark_height
from prs_workbench.ship.ship import Fitting, Ship

from .apertures import meets_height_over_deck
from .book import BOOK
from .holds import bare_holds, hold_hatches, holds, lack_of_coaming
from .side_decks import LOW_WAY
from .vessel import area_of, carries_cargo, dimension, has_type, is_barge, is_tanker
from .vessel_fields import InlandFields

Wall = Fitting[Any]

_ENDS = 0.15  # of L
_PORT_FACTORS = {1: 0.07, 2: 0.035}  # K of 11.3.3.1, by the navigation area
_TALLEST_WITHOUT_BARS = 300  # mm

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
    """The number of the clause that may let this deck go without guards, if there is one."""
    ship = deck.ship
    if deck.edges[0].structure:
        return None
    if is_barge(ship) and not any(room.use in ("cabin", "public") for room in ship.all(Room)):
        return "10.5.5"
    return "10.5.6" if InlandFields.of(ship.vessel).flush_deck else None


@BOOK.clause("11.1.1", N_("Every open deck's edge is guarded"), open_decks)
def deck_edges(deck: GuardedDeck, calc: Calculation) -> Finding | None:
    if (clause := _relaxation(deck)) is None:
        return judge_required_guards(deck, calc)
    finding = judge_edges(deck, calc)
    if finding and finding.fails and calc.reading(LOW_WAY) == "holds":
        return calc.confirm(_("Tick it if she meets the terms of {clause}.", clause=clause))
    return finding


def _may_have_low_bulwark(ship: Ship) -> bool:
    """Whether 11.3.1 gives this type of vessel a height of its own."""
    return carries_cargo(ship) or has_type("tug", "pusher")(ship)


@BOOK.clause("10.5.4", N_("Height of bulwarks"), bulwarks)
def bulwark_height_at_work(wall: Wall, calc: Calculation) -> Finding:
    finding = meets_guard_height(wall, calc, 900)
    if not finding.fails:
        return finding
    by_chapter_eleven = 500 if _may_have_low_bulwark(wall.ship) else 700
    return meets_guard_height(wall, calc, 900 if calc.reading(BULWARK) == "ten" else by_chapter_eleven)


@BOOK.clause("11.1.1", N_("Height of gates"), fittings_of(Gate))
def gate_height(gate: Fitting[Gate], calc: Calculation) -> Finding | None:
    """As high as a bulwark must be or, where she has none, as a railing by 11.2.4."""
    return bulwark_height_at_work(gate, calc) if bulwarks(gate.ship) else meets_guard_height(gate, calc, 900)


@BOOK.clause("11.1.2", N_("Height of bulwarks where one could fall"), bulwarks)
def bulwark_over_a_fall(wall: Wall, calc: Calculation) -> Finding | None:
    finding = meets_guard_height(wall, calc, 700)
    if (finding.fails or wall.item.workplace) and choice_of(calc, wall.item, "workplace") == "no":
        return None
    return finding


def _open_holds(ship: Ship) -> list[Fitting[Hatch]]:
    """The hatches of holds that have no railing around them."""
    rails = [
        shapely.multipoints(part.mesh.vertices[:, :2]).convex_hull for each in ship.all(Railing) for part in each.parts
    ]

    def is_railed(hatch: Fitting[Hatch]) -> bool:
        plan = shapely.multipoints(hatch.linked.mesh.vertices[:, :2]).convex_hull if hatch.linked else None
        return plan is not None and any(shapely.hausdorff_distance(plan, each) < 0.4 for each in rails)

    return [hatch for hatch in hold_hatches(ship) if not is_railed(hatch)]


@BOOK.clause("10.5.4", N_("Height of a hold's coaming"), _open_holds)
def coaming_height_at_work(hatch: Fitting[Hatch], calc: Calculation) -> Finding:
    finding = meets_height_over_deck(hatch, calc, 900)
    if not finding.fails:
        return finding
    return meets_height_over_deck(hatch, calc, 900 if calc.reading(BULWARK) == "ten" else 700)


@BOOK.clause("11.3.1", N_("Height of a cargo vessel's bulwark amidships"), only_if(carries_cargo, bulwarks))
def bulwark_amidships(wall: Wall, calc: Calculation) -> Finding | None:
    ship = wall.ship
    aft, forward = np.interp((_ENDS, 1 - _ENDS), (0, 1), ship.hull.mesh.bounds[:, 0])
    if (found := bulwark_height(ship, wall.part.mesh, (aft, forward))) is None:
        return None
    return meets(calc, wall, "height", 900, lambda mesh: found, remedy=_("Raise it {shortfall}."))


def _frame_spacing(ship: Ship, calc: Calculation) -> float:
    return calc.given("a0", _("entered"), ship.vessel.entered("frame_spacing"), "mm")


def _is_bare_barge(ship: Ship) -> bool:
    decks = [deck for deck in open_decks(ship) if _relaxation(deck) == "10.5.5"] if is_barge(ship) else []
    return any(unguarded_stretches(deck) for deck in decks)


_loose_rails = fittings_of(Railing, lambda rail: rail.type != "fixed")


def _coamings_with_handrail(ship: Ship) -> list[Fitting[Hatch]]:
    """The coamings that need a handrail, as the side deck has no fixed guard."""
    return hold_hatches(ship) if _is_bare_barge(ship) or _loose_rails(ship) else []


def _needs_signs(ship: Ship) -> bool:
    return bool(_loose_rails(ship) or InlandFields.of(ship.vessel).flush_deck or _is_bare_barge(ship))


@BOOK.clause("10.5.4", N_("A fixed rail where there is no coaming"), _loose_rails)
def beside_loose_rail(rail: Fitting[Railing], calc: Calculation) -> Finding | None:
    if hold_hatches(rail.ship):
        return None
    if len(_loose_rails(rail.ship)) < len(rail.ship.fittings(Railing)):
        return calc.confirm(_("Tick it if a fixed rail runs beside this one."))
    return calc.holds(False, _("Fit a fixed one."))


@BOOK.clause("10.5.4", N_("Each hold's edge is marked"), bare_holds)
def hold_edge(room: Fitting[Room], calc: Calculation) -> Finding:
    return calc.missing(lack_of_coaming(room))


def _marked_bulwarks(ship: Ship) -> list[Wall]:
    """A bulwark that is part of the hull needs an item too, to hold its scantlings. A stand-in asks for that item."""
    if marked := ship.fittings(Bulwark):
        return marked
    return [stand_in(ship, Bulwark)] if bulwarks(ship) else []


@BOOK.clause("10.5.4", N_("Least height of a coaming's handrail"), _coamings_with_handrail)
def least_handrail_height(hatch: Fitting[Hatch], calc: Calculation) -> Finding:
    return meets(calc, hatch, "handrail_height", 700)


@BOOK.clause("10.5.4", N_("Greatest height of a coaming's handrail"), _coamings_with_handrail)
def greatest_handrail_height(hatch: Fitting[Hatch], calc: Calculation) -> Finding:
    return meets(calc, hatch, "handrail_height", 1100, relation="≤")


@BOOK.clause("10.5.4", N_("Least diameter of a coaming's handrail"), _coamings_with_handrail)
def least_handrail_diameter(hatch: Fitting[Hatch], calc: Calculation) -> Finding:
    return meets(calc, hatch, "handrail_diameter", 20)


@BOOK.clause("10.5.4", N_("Greatest diameter of a coaming's handrail"), _coamings_with_handrail)
def greatest_handrail_diameter(hatch: Fitting[Hatch], calc: Calculation) -> Finding:
    return meets(calc, hatch, "handrail_diameter", 40, relation="≤")


@BOOK.clause("10.5.4", N_("Size of the lifejacket signs"), only_if(_needs_signs, at_least_one(Inventory)))
def lifejacket_signs(inventory: Fitting[Inventory], calc: Calculation) -> Finding:
    return meets(calc, inventory, "lifejacket_signs", 150)


@BOOK.clause("11.1.2", N_("Height of a hold's coaming"), _open_holds)
def coaming_over_a_fall(hatch: Fitting[Hatch], calc: Calculation) -> Finding:
    return meets_height_over_deck(hatch, calc, 700)


@BOOK.clause("11.3.1", N_("Height of bulwarks"), only_if(_may_have_low_bulwark, bulwarks))
def least_bulwark_height(wall: Wall, calc: Calculation) -> Finding:
    return meets_guard_height(wall, calc, 500)


@BOOK.clause("11.3.2", N_("Thickness of bulwarks"), _marked_bulwarks)
def bulwark_thickness(wall: Wall, calc: Calculation) -> Finding:
    return meets(calc, wall, "thickness", 3, plates.plate_thickness)


@BOOK.clause("11.3.2", N_("Greatest spacing of a bulwark's stays"), _marked_bulwarks)
def greatest_stay_spacing(wall: Wall, calc: Calculation) -> Finding:
    greatest = calc.step("s", "6·a0", 6 * _frame_spacing(wall.ship, calc), "mm")
    return meets(calc, wall, "stay_spacing", greatest, relation="≤")


@BOOK.clause("11.3.2", N_("Least spacing of a bulwark's stays"), _marked_bulwarks)
def least_stay_spacing(wall: Wall, calc: Calculation) -> Finding:
    least = calc.step("s", "4·a0", 4 * _frame_spacing(wall.ship, calc), "mm")
    return meets(calc, wall, "stay_spacing", least)


@BOOK.clause("11.3.3.1", N_("Area of the freeing ports"), well_sides)
def port_area(well_side: WellSide, calc: Calculation) -> Finding | None:
    ship = well_side.ship
    if (factor := _PORT_FACTORS.get(area_of(ship, calc))) is None:
        return None
    is_high = well_side.well.mean_height > 0.90001
    datum = 900 if is_high and calc.reading(HIGH_BULWARK) == "threshold" else 1200
    length, bow = dimension(ship, calc, "L"), ship.hull.mesh.bounds[1, 0]
    calc.given("K", "11.3.3.1", factor)
    return judge_port_area(well_side, calc, PortTerms(length, bow, factor, datum, SLIGHT_SHEER, concession="11.3.3.3"))


def _needs_ports(ship: Ship, calc: Calculation) -> bool:
    return area_of(ship, calc) in _PORT_FACTORS


@BOOK.clause("11.3.3.4", N_("Height of freeing ports with no bars"), well_sides)
def ports_without_bars(well_side: WellSide, calc: Calculation) -> Finding | None:
    return judge_bare_holes(well_side, calc, _TALLEST_WITHOUT_BARS) if _needs_ports(well_side.ship, calc) else None


@BOOK.clause("11.3.3.4", N_("Greatest spacing of a freeing port's bars"), fittings_of(FreeingPort))
def greatest_bar_spacing(port: Fitting[FreeingPort], calc: Calculation) -> Finding | None:
    if not _needs_ports(port.ship, calc) or port_height(port, calc) <= _TALLEST_WITHOUT_BARS:
        return None
    return meets(calc, port, "bar_spacing", 300, relation="≤")


@BOOK.clause("11.3.3.4", N_("Least spacing of a freeing port's bars"), fittings_of(FreeingPort))
def least_bar_spacing(port: Fitting[FreeingPort], calc: Calculation) -> Finding | None:
    if not _needs_ports(port.ship, calc) or port_height(port, calc) <= _TALLEST_WITHOUT_BARS:
        return None
    return meets(calc, port, "bar_spacing", 150)


BOOK.heading("11.3.3", N_("Freeing ports"))
BOOK.applied("10.5.5", N_("Barges with no guards"), "11.1.1")
BOOK.applied("10.5.6", N_("Flush decks with no guards at their edge"), "11.1.1")
BOOK.applied("11.3.3.2", N_("Freeing ports of a high bulwark"), "11.3.3.1")
BOOK.applied("11.3.3.3", N_("Freeing ports of a low bulwark"), "11.3.3.1")
BOOK.confirm(
    "11.1.2",
    N_("She has no hold, as none is marked"),
    lambda ship: not holds(ship) and carries_cargo(ship) and not is_tanker(ship),
)
BOOK.confirm("10.5.1", N_("Decks are even, and hold no water"), the_ship)
BOOK.confirm("10.5.2", N_("Decks, floors, stairs and the tops of bollards are not slippery"), the_ship)
BOOK.confirm("10.5.3", N_("Bollards and steps in the ways are painted to stand out"), the_ship)
BOOK.refer("11.3.2", N_("The structure of bulwarks and of the hull under their stays"), bulwarks)
