"""7.2, 7.4 and 12.3 to 12.5: how stiffeners of laminate and metal are made and laid out."""

from collections.abc import Callable
from contextlib import suppress

import numpy as np

from prs_workbench.errors import MissingError
from prs_workbench.geometry.arrays import Floats, Indices, Mask
from prs_workbench.geometry.rays import cast
from prs_workbench.geometry.sections import Z
from prs_workbench.language import N_, _
from prs_workbench.rules.common.sizes import compare, show_dimension
from prs_workbench.rules.engine.calculation import Calculation
from prs_workbench.rules.engine.findings import Finding
from prs_workbench.rules.engine.targets import fittings_of, only_if, the_ship
from prs_workbench.ship.framing.framing import cross_walls, sheets_of
from prs_workbench.ship.framing.layups import needed_layup
from prs_workbench.ship.framing.plating import Bay, hull_panels
from prs_workbench.ship.kinds.lack import Lack
from prs_workbench.ship.kinds.scantlings import METALS, ZONES, Stiffener
from prs_workbench.ship.kinds.subdivision import Bulkhead
from prs_workbench.ship.ship import Ship

from .book import BOOK, tick
from .laminate_plating import plates_in
from .laminates import is_of_laminate
from .members import Run, dimension_of, free_length, name_run, one_of_each, runs, shape_of
from .metal_plating import metal_bays, thickest
from .panels import bays
from .particulars import is_fast, length, particulars
from .stiffeners import in_chapter

_SAME_STATION = 0.12  # m


def _depth(run: Run) -> float:
    with suppress(MissingError):
        return dimension_of(run, "depth")
    return 0.0


def _laid_up(test: Callable[[Run], object] = lambda run: True) -> Callable[[Ship], list[Run]]:
    return one_of_each(in_chapter("7", lambda run: run.item.use != "lapped strake" and test(run)), _depth)


def _glass(run: Run, calc: Calculation, field: str, required: float) -> Finding:
    calc.needs(_("glass"), required, "g/m²")
    finding = calc.judge(needed_layup(run.item, field).mass, _("Add {shortfall} of glass."))
    if finding.fails and run.item.braced and field != "bonding_plies":
        return tick(calc, _("Tick it if it is much deeper than it needs, and kept from buckling (7.4.2)."))
    return finding


def _by_depth(run: Run, calc: Calculation, times: int = 1) -> float:
    name_run(run, calc)
    deep = calc.given("d", _("depth of its section"), dimension_of(run, "depth"), "mm")
    return calc.step("M1", "10·d + 450" if times == 1 else f"{times}·(10·d + 450)", times * (10 * deep + 450), "g/m²")


def web(run: Run, calc: Calculation) -> Finding:
    return _glass(run, calc, "plies", _by_depth(run, calc, 1 if shape_of(run) == "hat" else 2))


def crown(run: Run, calc: Calculation) -> Finding | None:
    name_run(run, calc)
    if shape_of(run) == "flat":
        return None
    wide = calc.given("m", _("width of its crown"), dimension_of(run, "flange_width"), "mm")
    return _glass(
        run,
        calc,
        "crown_plies" if run.item.crown_plies else "plies",
        calc.step("M1", "15·m + 450", 15 * wide + 450, "g/m²"),
    )


def bonding(run: Run, calc: Calculation) -> Finding:
    name_run(run, calc)
    return _glass(run, calc, "bonding_plies", calc.given("M1", _("its web"), needed_layup(run.item).mass, "g/m²"))


def wooden_core(run: Run, calc: Calculation) -> Finding:
    name_run(run, calc)
    calc.show(recommendation=run.zone != "bottom")
    return calc.holds(not run.item.wooden_core, _("Lay it up over closed-cell foam."))


def _on_bottom(ship: Ship) -> set[str]:
    return {run.member for run in runs(ship) if run.zone == "bottom"}


def _has_laminate_bottom(ship: Ship) -> bool:
    return bool(plates_in("bottom")(ship))


@BOOK.clause("7.2.1", N_("The bottom is stiffened"), only_if(_has_laminate_bottom, the_ship))
def stiffened(ship: Ship, calc: Calculation) -> Finding:
    if not _on_bottom(ship):
        raise MissingError(Lack.new_item(ship.vessel, Stiffener, zone="bottom"))
    return calc.holds(True, "")


@BOOK.clause(
    "7.2.1", N_("A fast bottom is stiffened both ways"), only_if(_has_laminate_bottom, the_ship), recommendation=True
)
def both_ways(ship: Ship, calc: Calculation) -> Finding | None:
    return calc.holds(len(_on_bottom(ship)) == 2, _("Give it both floors and stringers.")) if is_fast(ship) else None


@BOOK.clause(
    "7.2.3",
    N_("The bottom has floors forward"),
    only_if(lambda ship: _has_laminate_bottom(ship) and _on_bottom(ship), the_ship),
)
def floors_forward(ship: Ship, calc: Calculation) -> Finding:
    places = stations_of(ship, "floor")
    return calc.holds(
        any(x > particulars(ship).midship for x in places), _("Give it floors between amidships and the bow.")
    )


def stations_of(ship: Ship, member: str, test: Callable[[Run], object] = lambda run: True) -> Floats:
    """Of the hull's own, each once."""
    places = np.sort(
        [
            run.middle[0]
            for run in runs(ship)
            if run.member == member and run.sheet.owner is None and run.span.zone != "transom" and test(run)
        ]
    )
    return places[np.append(True, np.diff(places) > _SAME_STATION)] if len(places) else places


def lacking(ship: Ship, member: str) -> tuple[Floats, Mask]:
    """The frames' stations, and which of them have no such member, though there is a bottom or a deck there."""
    frames, zone = stations_of(ship, "frame"), "bottom" if member == "floor" else "deck"
    walls = [wall.middle[0] for wall in cross_walls(ship)]
    own = np.append(stations_of(ship, member, lambda run: run.item.make != "bent"), walls)
    skin = sheets_of(ship)[0].skin
    reach = skin.mesh.triangles[skin.zones == ZONES.index(zone)][:, :, 0]
    is_there = [((reach.min(axis=1) < x) & (x < reach.max(axis=1))).any() for x in frames]
    is_lacking = np.abs(frames[:, None] - own).min(axis=1, initial=np.inf) > _SAME_STATION
    return frames, is_lacking & np.array(is_there, dtype=bool)


def is_framed_across(ship: Ship, zone: str) -> bool:
    """Unless her ordinary stringers there are more than one, and longer than what runs across."""
    own = [run for run in runs(ship) if run.zone == zone and run.sheet.owner is None and run.item.use == "ordinary"]
    along, across = (sum(run.span.length for run in own if run.span.is_transverse == way) for way in (False, True))
    return along < max(across, 1.2 * particulars(ship).waterline)


def on_each_frame(ship: Ship, calc: Calculation, frames: Floats, is_bare: Mask) -> Finding | None:
    if not len(frames):
        return None
    calc.needs(_("frames with none"), 0, "", "≤")
    places = ", ".join(f"{x * ship.hull.frame.signs[0]:.2f}" for x in frames[is_bare])
    return calc.judge(int(is_bare.sum()), _("Add one at x = {places} m.", places=places))


def in_runs(is_bare: Mask) -> Indices:
    """For each, how many in a row up to it are so."""
    count = np.cumsum(is_bare)
    return count - np.maximum.accumulate(np.where(is_bare, 0, count))


def _is_metal_hull(ship: Ship) -> bool:
    return bool(in_chapter("12", lambda run: run.sheet.owner is None)(ship))


@BOOK.clause("12.3.1", N_("A floor on each frame"), only_if(_is_metal_hull, the_ship))
def floors(ship: Ship, calc: Calculation) -> Finding | None:
    return on_each_frame(ship, calc, *lacking(ship, "floor")) if is_framed_across(ship, "bottom") else None


@BOOK.clause("12.4.1", N_("A beam on each frame"), only_if(_is_metal_hull, the_ship))
def beams(ship: Ship, calc: Calculation) -> Finding | None:
    if not is_framed_across(ship, "deck") or not any(panel.region == "deck" for panel in hull_panels(ship)):
        return None
    frames, is_bare = lacking(ship, "beam")
    for house in ship.structures if length(ship, calc) <= 12 else ():
        is_beside = (house.mesh.bounds[0, 0] < frames) & (frames < house.mesh.bounds[1, 0])
        is_bare &= ~is_beside | (in_runs(is_bare) > 1)
    return on_each_frame(ship, calc, frames, is_bare)


def floor_thickness(run: Run, calc: Calculation) -> Finding:
    name_run(run, calc)
    calc.needs(
        _("Thickness").lower(), thickest(run.ship, calc, "bottom", "g", run.middle[0] + np.array([-0.1, 0.1])), "mm"
    )
    return compare(calc, _("Thickness").lower(), dimension_of(run, "thickness"))


def floor_flange(run: Run, calc: Calculation) -> Finding | None:
    name_run(run, calc)
    thickness = calc.given("t", _("its web"), dimension_of(run, "thickness"), "mm")
    if 1000 * free_length(run, calc) <= 75 * thickness:
        return None
    calc.needs(_("flange"), calc.step("m", "10·t", 10 * thickness, "mm"), "mm")
    return compare(calc, _("flange"), 0 if shape_of(run) == "flat" else dimension_of(run, "flange_width"))


def _under_inner_bottom(run: Run) -> bool:
    inner = [bay.panel.mesh.bounds[:, 0] for bay in bays(run.ship) if bay.panel.region == "inner bottom"]
    return any(aft - 0.01 <= run.middle[0] <= forward + 0.01 for aft, forward in inner)


@BOOK.clause(
    "12.3.4",
    N_("Height of a double bottom"),
    lambda ship: list({bay.linked: bay for bay in metal_bays(ship) if bay.panel.region == "inner bottom"}.values()),
)
def double_bottom(bay: Bay, calc: Calculation) -> Finding:
    mesh, hull = bay.part.mesh, bay.ship.hull
    calc.needs(_("Height").lower(), 650, "mm")
    top = np.array([mesh.middle[0], hull.centreline, mesh.bounds[0, 2]])
    drop = cast(hull.mesh, top[None], -Z).distance.max(initial=0)
    show_dimension(calc, bay.ship, np.array([top, top - drop * Z]))
    return calc.judge(round(1000 * drop, 1), _("Raise it {shortfall}."))


def girder_depth(run: Run, calc: Calculation) -> Finding:
    name_run(run, calc)
    carried = [
        each
        for each in runs(run.ship)
        if each.sheet is run.sheet and each.span.line in run.span.carried and each.member == "beam"
    ]
    beam = calc.given(
        "db",
        _("the deepest beam that it carries"),
        max((dimension_of(each, "depth") for each in carried), default=0),
        "mm",
    )
    calc.needs(
        _("Section depth").lower(),
        calc.step("d1", "max(40·l, 1.5·db)", max(40 * free_length(run, calc), 1.5 * beam), "mm"),
        "mm",
    )
    return compare(calc, _("Section depth").lower(), dimension_of(run, "depth"))


def has_ring_frames(ship: Ship, calc: Calculation) -> Finding | None:
    if all(is_framed_across(ship, zone) for zone in ("bottom", "side")):
        return None
    has_walls = bool(ship.all(Bulkhead)) and not len(stations_of(ship, "frame"))
    if has_walls or len(stations_of(ship, "frame")):
        return tick(calc, _("Tick it if her frames or bulkheads join floors, frames and beams into rings."))
    return calc.holds(False, _("Give her ring frames."))


_floors = in_chapter("12", lambda run: run.member == "floor")
_bonded = _laid_up(lambda run: run.item.bonding_plies)
BOOK.add_limits(
    ("7.4.1", N_("Glass in a stiffener's web"), _laid_up(), web),
    ("7.4.1", N_("Glass in a stiffener's crown"), _laid_up(), crown),
    (
        "7.4.3",
        N_("Glass that bonds a ready-made stiffener"),
        _bonded,
        lambda run, calc: _glass(run, calc, "bonding_plies", _by_depth(run, calc)),
    ),
    ("9.6.1", N_("That bonding has the glass of the web"), _bonded, bonding),
    ("7.4.6", N_("No wood is enclosed in a stiffener"), _laid_up(), wooden_core),
    (
        "12.3.1",
        N_("Thickness of floors"),
        only_if(lambda ship: is_framed_across(ship, "bottom"), _floors),
        floor_thickness,
    ),
    (
        "12.3.2",
        N_("Flange of floors"),
        one_of_each(
            lambda ship: [run for run in _floors(ship) if not _under_inner_bottom(run)], lambda run: run.span.length
        ),
        floor_flange,
    ),
    (
        "16.7.3",
        N_("Flange of floors"),
        one_of_each(
            in_chapter("16", lambda run: run.member == "floor" and run.item.material in METALS),
            lambda run: run.span.length,
        ),
        floor_flange,
    ),
    (
        "12.4.3",
        N_("Depth of a deck girder"),
        one_of_each(
            in_chapter("12", lambda run: run.member == "deck stringer" and run.span.carried),
            lambda run: run.span.length,
        ),
        girder_depth,
    ),
    ("12.5", N_("Stringers rest on ring frames"), only_if(_is_metal_hull, the_ship), has_ring_frames),
)
BOOK.applied("7.4.2", N_("Deep stiffeners that are kept from buckling"), "7.4.1")
BOOK.confirm("7.1.4", N_("Stiffeners are strengthened at fittings and large openings"), is_of_laminate)
BOOK.confirm(
    "7.4.4",
    N_("Bulkheads that stiffen the shell are bonded to it, and cannot buckle"),
    only_if(is_of_laminate, fittings_of(Bulkhead)),
)
BOOK.confirm("12.4.2", N_("Beams are strengthened at heavy fittings and large openings"), _is_metal_hull)
