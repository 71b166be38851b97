"""16.7, 16.8, 16.12 and 16.13: how a wooden boat's floors, frames and ring frames are laid out."""

from collections.abc import Callable
from typing import Any

import numpy as np

from prs_workbench.geometry.arrays import Floats, norm
from prs_workbench.language import N_, _
from prs_workbench.rules.common.sizes import compare
from prs_workbench.rules.engine.calculation import Calculation
from prs_workbench.rules.engine.findings import Finding
from prs_workbench.rules.engine.targets import only_if, the_ship
from prs_workbench.ship.framing.framing import cross_walls, footprints
from prs_workbench.ship.kinds.scantlings import METALS, Knee, Stiffener
from prs_workbench.ship.ship import Fitting, Ship

from .backbone import hull_skins, is_wooden_hull
from .book import BOOK
from .framing_details import (
    count_in_a_row,
    frames_without,
    is_framed_across,
    is_timber,
    meets_dimension,
    on_each_frame,
    stations_of,
)
from .members import Run, modulus_of, name_run, one_of_each, runs_where
from .particulars import depth, length, particulars
from .spans import has_no_engine_floors, in_chapter
from .wooden_plating import has_only_bent_frames, wooden_bays


def _on_hull(*members: str) -> Callable[[Ship], list[Run]]:
    return in_chapter(
        "16", lambda run: run.member in members and run.sheet.owner is None and run.span.zone != "transom"
    )


hull_frames, hull_floors, hull_beams = _on_hull("frame"), _on_hull("floor"), _on_hull("beam")
_framed_hulls = only_if(lambda ship: is_wooden_hull(ship) and hull_frames(ship), the_ship)


def has_wooden_beams(ship: Ship) -> bool:
    return is_wooden_hull(ship) and any(run.item.entered("material") == "wood" for run in hull_beams(ship))


@BOOK.clause("16.7.1", N_("A floor on each frame"), _framed_hulls)
def floors(ship: Ship, calc: Calculation) -> Finding | None:
    if not is_framed_across(ship, "bottom"):
        return None
    (frames, is_bare), boat = frames_without(ship, "floor"), particulars(ship)
    spared = 2 if boat.length < 10 and has_only_bent_frames(ship, calc) else 1
    is_end = np.array([not boat.is_amidships(x) for x in frames], dtype=bool)
    return on_each_frame(ship, calc, frames, is_bare & (~is_end | (count_in_a_row(is_bare) > spared)))


def _greatest_gap(ship: Ship, places: Floats) -> float:
    """Gives the longest stretch of the hull in m that has no bulkhead and none of these stations."""
    walls = [wall.middle[0] for wall in cross_walls(ship)]
    ends = ship.hull.mesh.bounds[0, 0], particulars(ship).aft + particulars(ship).waterline
    return round(float(np.diff(np.sort([*ends, *places, *walls])).max()), 4)


@BOOK.clause("16.7.2", N_("Spacing of floors under stringers"), only_if(is_wooden_hull, the_ship))
def floor_spacing(ship: Ship, calc: Calculation) -> Finding | None:
    stringers = [run for run in _on_hull("bottom stringer")(ship) if run.item.use == "ordinary"]
    if not stringers:
        return None
    spacing = calc.given("s", _("of the stringers"), float(np.median([run.span.width for run in stringers])), "m")
    calc.needs(_("Spacing").lower(), calc.step("x_max", "2·s", 2 * round(spacing, 4), "m"), "m", "≤")
    return compare(calc, _("Spacing").lower(), _greatest_gap(ship, stations_of(ship, "floor")), "≤")


def _frame_at(floor: Run) -> Run | None:
    own = [
        run
        for run in hull_frames(floor.ship)
        if abs(run.middle[0] - floor.middle[0]) < 0.12 and (run.linked or run.item) is not (floor.linked or floor.item)
    ]
    return min(own, key=lambda run: float(norm(run.middle - floor.middle)), default=None)


BOOK.confirm(
    "16.7.6",
    N_("She has no inboard engine, or UnderEngine is set on the floors at it"),
    lambda ship: has_no_engine_floors("16", ship),
)


@BOOK.clause("16.7.6", N_("A floor is as strong as its frame"), hull_floors)
def as_strong_as_frame(floor: Run, calc: Calculation) -> Finding | None:
    if (frame := _frame_at(floor)) is None or (frame.item.material in METALS) != (floor.item.material in METALS):
        return None
    name_run(floor, calc)
    calc.needs_field(floor.item, "modulus", calc.given("Wf", _("of its frame"), modulus_of(frame, calc.aside()), "cm³"))
    return compare(calc, _("Modulus").lower(), modulus_of(floor, calc))


def _wooden_frame_stations(ship: Ship, make: str) -> Floats:
    return stations_of(ship, "frame", lambda run: is_timber(run, make)) if hull_frames(ship) else np.empty(0)


def bent_in_a_row(ship: Ship) -> int:
    frames, bent = stations_of(ship, "frame"), _wooden_frame_stations(ship, "bent")
    return int(count_in_a_row(np.abs(frames[:, None] - bent).min(axis=1, initial=np.inf) < 0.06).max(initial=0))


@BOOK.clause(
    "16.8.1",
    N_("The deepest hull for bent frames"),
    only_if(lambda ship: len(_wooden_frame_stations(ship, "bent")), the_ship),
)
def bent_frames(ship: Ship, calc: Calculation) -> Finding:
    is_mixed = (
        not has_only_bent_frames(ship, calc) and calc.given("n", _("bent frames in a row"), bent_in_a_row(ship)) <= 3
    )
    calc.needs("H", 3 if is_mixed else 2.7, "m", "≤")
    return calc.judge(depth(ship, calc), _("Fit laminated or steel frames."))


_steel = only_if(
    wooden_bays,
    runs_where(lambda run: run.bay and run.bay.item.material == "wood" and run.item.entered("material") in METALS),
)


def _steel_engine_floors(ship: Ship) -> list[Run]:
    return [run for run in _steel(ship) if run.member == "floor" and run.item.under_engine]


def _steel_factor(item: Stiffener | Knee) -> float:
    """Gives the factor of √L in the thickness of 16.12.3, which is 10 % less for zinc-coated steel."""
    return 0.81 if item.zinc else 0.9


@BOOK.clause("16.7.8", N_("Thickness of steel floors under the engine"), one_of_each(_steel_engine_floors))
def engine_floor_thickness(run: Run, calc: Calculation) -> Finding:
    name_run(run, calc)
    factor = _steel_factor(run.item)
    required = calc.step("g_min", f"{factor}·√L + 1", factor * length(run.ship, calc) ** 0.5 + 1, "mm")
    return meets_dimension(run, calc, "thickness", required)


def least_steel_thickness(fitting: Fitting[Any], calc: Calculation) -> float:
    """Records g_min of 16.12.3 for a stiffener, a knee or a plate, in mm."""
    factor = _steel_factor(fitting.item)
    return calc.step("g_min", f"{factor}·√L", factor * length(fitting.ship, calc) ** 0.5, "mm")


@BOOK.clause("16.12.3", N_("Thickness of steel stiffeners"), one_of_each(_steel))
def steel_stiffener_thickness(run: Run, calc: Calculation) -> Finding:
    name_run(run, calc)
    return meets_dimension(run, calc, "thickness", least_steel_thickness(run, calc))


_sheet_hulls = only_if(lambda ship: hull_skins(ship) & {"plywood", "moulded"}, the_ship)


def _needs_ring_frames(ship: Ship) -> bool:
    return not all(is_framed_across(ship, zone) for zone in ("bottom", "side"))


def _meets_ring_spacing(ship: Ship, calc: Calculation, greatest: float) -> Finding:
    calc.needs(_("Spacing").lower(), greatest, "m", "≤")
    rings = stations_of(ship, "frame", lambda run: run.item.use == "ring frame")
    return compare(calc, _("Spacing").lower(), _greatest_gap(ship, rings), "≤")


@BOOK.clause("16.13.1", N_("Greatest spacing of ring frames"), _sheet_hulls)
def greatest_ring_spacing(ship: Ship, calc: Calculation) -> Finding | None:
    if not _needs_ring_frames(ship):
        return None
    return _meets_ring_spacing(ship, calc, 1.5 if length(ship, calc) <= 9 else 2.0)


@BOOK.clause("16.13.1", N_("Advised spacing of ring frames"), _sheet_hulls, recommendation=True)
def advised_ring_spacing(ship: Ship, calc: Calculation) -> Finding | None:
    if not _needs_ring_frames(ship):
        return None
    return _meets_ring_spacing(ship, calc, calc.step("s_max", "0.05·L + 0.2", 0.05 * length(ship, calc) + 0.2, "m"))


BOOK.confirm(
    "16.8.2",
    N_("The joints of sawn frames are stronger than the frames"),
    lambda ship: len(_wooden_frame_stations(ship, "sawn")) > 0,
)
BOOK.confirm(
    "16.11.2",
    N_("The beams at hatches and houses have their Use, and lodging knees under a planked deck"),
    lambda ship: bool(hull_beams(ship) and footprints(ship)),
)
BOOK.confirm(
    "16.11.4",
    N_("Under a planked deck the beams are dovetailed or dowelled to the shelf"),
    lambda ship: bool(hull_beams(ship)),
)
BOOK.refer(
    "16.8.1",
    N_("Sawn frames under a skin that is not plywood"),
    lambda ship: len(_wooden_frame_stations(ship, "sawn")) and hull_skins(ship) - {"plywood"},
)
