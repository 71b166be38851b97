"""16.7 to 16.13: how a wooden boat's floors, frames, stringers and knees are laid out."""

from collections.abc import Callable
from typing import Any

import numpy as np

from prs_workbench.errors import MissingError, OutsideError
from prs_workbench.geometry.arrays import Floats, norm
from prs_workbench.geometry.sections import X
from prs_workbench.geometry.shapes import View, pieces_of, section_modulus, upright_axes
from prs_workbench.language import N_, _
from prs_workbench.rules.common.sizes import compare, has_enough, meets, size_of
from prs_workbench.rules.engine.book import Check
from prs_workbench.rules.engine.calculation import Calculation
from prs_workbench.rules.engine.findings import Finding
from prs_workbench.rules.engine.targets import fittings_of, only_if, stand_in, the_ship
from prs_workbench.ship.framing.framing import cross_walls, footprints
from prs_workbench.ship.kinds.lack import Lack
from prs_workbench.ship.kinds.scantlings import METALS, Knee, Stiffener
from prs_workbench.ship.measuring.measure import Measure
from prs_workbench.ship.ship import Fitting, Ship, require_sound

from .backbone import PLANKED, bar_section, hull_skins
from .book import BOOK, sized
from .framing_details import in_runs, is_framed_across, lacking, on_each_frame, stations_of
from .members import Run, dimension_of, modulus_of, name_run, one_of_each, runs_where
from .particulars import breadth, depth, is_leisure, length, particulars
from .stiffeners import in_chapter
from .strengths import metal_factors, wood_factors
from .wooden_plating import has_only_bent_frames, wooden_bays

Timber = Fitting[Stiffener]


def _is_wooden_hull(ship: Ship) -> bool:
    return bool(hull_skins(ship))


def _on_hull(*members: str) -> Callable[[Ship], list[Run]]:
    return in_chapter(
        "16", lambda run: run.member in members and run.sheet.owner is None and run.span.zone != "transom"
    )


_frames, _floors = _on_hull("frame"), _on_hull("floor")
_framed_hulls = only_if(lambda ship: _is_wooden_hull(ship) and _frames(ship), the_ship)


@BOOK.clause("16.7.1", N_("A floor on each frame"), _framed_hulls)
def floors(ship: Ship, calc: Calculation) -> Finding | None:
    if not is_framed_across(ship, "bottom"):
        return None
    (frames, is_bare), boat = lacking(ship, "floor"), particulars(ship)
    spared = 2 if boat.length < 10 and has_only_bent_frames(ship) else 1
    is_end = np.array([not boat.is_amidships(x) for x in frames], dtype=bool)
    return on_each_frame(ship, calc, frames, is_bare & (~is_end | (in_runs(is_bare) > spared)))


def _greatest_gap(ship: Ship, places: Floats) -> float:
    walls = [wall.middle[0] for wall in cross_walls(ship)]
    ends = ship.hull.mesh.bounds[0, 0], particulars(ship).aft + particulars(ship).waterline
    return round(float(np.diff(np.sort([*ends, *places, *walls])).max()), 4)


@BOOK.clause("16.7.2", N_("Spacing of floors under stringers"), only_if(_is_wooden_hull, the_ship))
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
        for run in _frames(floor.ship)
        if abs(run.middle[0] - floor.middle[0]) < 0.12 and (run.linked or run.item) is not (floor.linked or floor.item)
    ]
    return min(own, key=lambda run: float(norm(run.middle - floor.middle)), default=None)


def as_strong_as_frame(floor: Run, calc: Calculation) -> Finding | None:
    if (frame := _frame_at(floor)) is None or (frame.item.material in METALS) != (floor.item.material in METALS):
        return None
    name_run(floor, calc)
    calc.needs(
        _("Modulus").lower(), calc.given("Wf", _("of its frame"), modulus_of(frame, Calculation({}, {})), "cm³"), "cm³"
    )
    return compare(calc, _("Modulus").lower(), modulus_of(floor, calc))


def _makes(ship: Ship, make: str) -> Floats:
    return stations_of(ship, "frame", lambda run: run.item.make == make and run.item.material == "wood")


def _bent_in_a_row(ship: Ship) -> int:
    frames, bent = stations_of(ship, "frame"), _makes(ship, "bent")
    return int(in_runs(np.abs(frames[:, None] - bent).min(axis=1, initial=np.inf) < 0.06).max(initial=0))


@BOOK.clause(
    "16.8.1", N_("The deepest hull for bent frames"), only_if(lambda ship: len(_makes(ship, "bent")), the_ship)
)
def bent_frames(ship: Ship, calc: Calculation) -> Finding:
    is_mixed = not has_only_bent_frames(ship) and calc.given("n", _("bent frames in a row"), _bent_in_a_row(ship)) <= 3
    calc.needs("H", 3 if is_mixed else 2.7, "m", "≤")
    return calc.judge(depth(ship, calc), _("Fit laminated or steel frames."))


def _needs_bilge_stringer(ship: Ship) -> bool:
    if not (_is_wooden_hull(ship) and _frames(ship) and is_framed_across(ship, "side")) or hull_skins(ship) <= {
        "plywood"
    }:
        return False
    if all(run.item.material in METALS for run in _frames(ship)):
        midship = particulars(ship).midship
        floor = min(_floors(ship), key=lambda run: abs(run.middle[0] - midship), default=None)
        deep = dimension_of(floor, "depth") / 1000 if floor else 0
        return bool(depth(ship, Calculation({}, {})) - deep > 2.4)
    return _bent_in_a_row(ship) >= 3 or particulars(ship).length > 10


def _lengthwise(use: str, is_needed: Callable[[Ship], object]) -> Callable[[Ship], list[Timber]]:
    own = fittings_of(Stiffener, lambda item: item.use == use)
    return lambda ship: own(ship) or [stand_in(ship, Stiffener, use=use)] * bool(is_needed(ship))


def _area(timber: Timber, calc: Calculation, share: float | None) -> float:
    """In cm²: amidships, or at a share of its length."""
    item = timber.item
    require_sound(item)
    if timber.linked is None or (item.depth and item.thickness):
        return calc.step(
            "F", "b·h/100", size_of(calc, timber, "thickness", "b") * size_of(calc, timber, "depth", "h") / 100, "cm²"
        )
    boat, mesh = particulars(timber.ship), timber.linked.mesh
    places = [boat.midship + boat.length * each for each in (-0.25, 0, 0.25)] if share is None else []
    regions = [bar_section(mesh, x=x) for x in places] or [bar_section(mesh, each) for each in (0.03, 0.97)]
    return calc.given("F", _("area of its section"), round(1e4 * min(each.area for each in regions), 3), "cm²")


def _stringer_formula(timber: Timber, calc: Calculation) -> tuple[str, float]:
    ship, long = timber.ship, length(timber.ship, calc)
    if timber.item.use == "beam shelf":
        formula, area = ("5·L", 5 * long) if long <= 12 else ("(10·L − 60)", 10 * long - 60)
        skins = {bay.item.construction for bay in wooden_bays(ship) if bay.panel.region in ("side", "deck")}
        return (f"{formula}·0.75", 0.75 * area) if skins and not skins & {*PLANKED, "solid", None} else (formula, area)
    slope, less = (4, 0) if long <= 12 else (6, 24) if is_leisure(ship) else (7, 36)
    formula, area = f"({slope}·L − {less})" if less else "4·L", slope * long - less
    drawn = [
        each.linked.mesh
        for each in fittings_of(Stiffener, lambda item: item.use == "bilge stringer")(ship)
        if each.linked
    ]
    cuts = [cut for mesh in drawn for cut in pieces_of(View(upright_axes(X), particulars(ship).midship).cut(mesh))]
    is_paired = len(cuts) >= 4 if timber.linked else len({*timber.item.heights, *timber.item.offsets}) >= 2
    return (f"{formula}·0.6", 0.6 * area) if is_paired else (formula, area)


def _section_area(at_ends: float | None) -> Check[Timber]:
    def check(timber: Timber, calc: Calculation) -> Finding | None:
        if timber.item.material in METALS and timber.item.use == "beam shelf" and not at_ends:
            raise OutsideError(_("The book's shelves are of wood: record the size that PRS agrees for this material."))
        if timber.item.material in METALS or (at_ends and timber.linked is None):
            return None
        (formula, area), factor = _stringer_formula(timber, calc), wood_factors(calc, timber.item).strength
        formula += f"·km·{at_ends}" if at_ends else "·km"
        calc.needs(_("Area").lower(), calc.step("F1", formula, area * factor * (at_ends or 1), "cm²"), "cm²")
        return compare(calc, _("Area").lower(), _area(timber, calc, at_ends))

    return check


def steel_stringer(timber: Timber, calc: Calculation) -> Finding:
    needed = calc.step(
        "W1", "(0.6·L − 4)·km", (0.6 * length(timber.ship, calc) - 4) * metal_factors(calc, timber.item).strength, "cm³"
    )
    return meets(calc, timber, "modulus", needed, lambda mesh: Measure(section_modulus(bar_section(mesh))))


def _knees(*uses: str) -> Callable[[Ship], list[Fitting[Knee]]]:
    return lambda ship: [each for each in ship.wholes(Knee) if each.item.use in uses]


_HANGING = ("wood", "forged", "section")
_beams = _on_hull("beam")


@BOOK.clause(
    "16.11.5",
    N_("Pairs of hanging knees"),
    only_if(lambda ship: _is_wooden_hull(ship) and any(run.item.material == "wood" for run in _beams(ship)), the_ship),
)
def hanging_knees(ship: Ship, calc: Calculation) -> Finding:
    knees = [each.item for each in _knees(*_HANGING)(ship)]
    walls = len(cross_walls(ship))
    pairs = calc.given("n", _("pairs of knees"), sum(each.pairs or len(each.parts) // 2 for each in knees))
    pairs += calc.given("nb", _("bulkheads, which stand for knees"), walls)
    return has_enough(
        calc,
        _("pairs of knees"),
        pairs,
        calc.step("n_min", "1.5·B", 1.5 * breadth(ship, calc)),
        Lack.new_item(ship.vessel, Knee),
    )


def _by_breadth(slope: float, start: float, unit: str) -> Callable[[Any, Calculation], float]:
    sign = "+" if start > 0 else "−"
    return lambda knee, calc: calc.step(
        "x_min", f"{slope:g}·B {sign} {abs(start):g}", slope * breadth(knee.ship, calc) + start, unit
    )


def _knee_arm(knee: Fitting[Knee], calc: Calculation) -> float:
    return _by_breadth(*((90, 120) if knee.item.amidships else (70, 90)), "mm")(knee, calc)


def _steel_beams(ship: Ship) -> list[Run]:
    return [run for run in _beams(ship) if run.item.material in METALS]


def _on_steel_beams(
    use: str, where: Callable[[Ship], object] = lambda ship: True
) -> Callable[[Ship], list[Fitting[Knee]]]:
    return lambda ship: _knees(use)(ship) or [stand_in(ship, Knee, use=use)] * bool(_steel_beams(ship) and where(ship))


def _bracket(knee: Fitting[Knee], calc: Calculation) -> float:
    if not (beams := _steel_beams(knee.ship)):
        raise MissingError(Lack.new_item(knee.ship.vessel, Stiffener, zone="deck"))
    deepest = calc.given("db", _("depth of its section"), max(dimension_of(run, "depth") for run in beams), "mm")
    return calc.step("x_min", "2.5·db", 2.5 * deepest, "mm")


def _plate_width(knee: Fitting[Knee], calc: Calculation) -> float:
    start, slope = (60, 4) if knee.item.use == "tie plate" else (0, 20 if knee.item.amidships else 16)
    return calc.step(
        "b", f"{start} + {slope}·L" if start else f"{slope}·L", start + slope * length(knee.ship, calc), "mm"
    )


def _steel_thickness(fitting: Fitting[Any], calc: Calculation, more: int = 0) -> float:
    factor = 0.81 if fitting.item.zinc else 0.9
    return calc.step("g_min", f"{factor}·√L" + " + 1" * more, factor * length(fitting.ship, calc) ** 0.5 + more, "mm")


def _web(more: int) -> Check[Run]:
    def check(run: Run, calc: Calculation) -> Finding:
        name_run(run, calc)
        calc.needs(_("Thickness").lower(), _steel_thickness(run, calc, more), "mm")
        return compare(calc, _("Thickness").lower(), dimension_of(run, "thickness"))

    return check


def _ring_spacing(is_advice: bool) -> Check[Ship]:
    def check(ship: Ship, calc: Calculation) -> Finding | None:
        if all(is_framed_across(ship, zone) for zone in ("bottom", "side")):
            return None
        long = length(ship, calc)
        most = calc.step("s_max", "0.05·L + 0.2", 0.05 * long + 0.2, "m") if is_advice else 1.5 if long <= 9 else 2.0
        calc.needs(_("Spacing").lower(), most, "m", "≤")
        rings = stations_of(ship, "frame", lambda run: run.item.use == "ring frame")
        return compare(calc, _("Spacing").lower(), _greatest_gap(ship, rings), "≤")

    return check


_bilges = _lengthwise("bilge stringer", _needs_bilge_stringer)
_shelves = _lengthwise(
    "beam shelf",
    lambda ship: (
        _is_wooden_hull(ship)
        and any(run.item.material == "wood" for run in _beams(ship))
        and is_framed_across(ship, "deck")
    ),
)
_of_sheets = only_if(lambda ship: hull_skins(ship) & {"plywood", "moulded"}, the_ship)
_steel = runs_where(lambda run: run.item.material in METALS and run.bay and run.bay.item.material == "wood")
BOOK.add_limits(
    ("16.7.6", N_("A floor is as strong as its frame"), _floors, as_strong_as_frame),
    (
        "16.7.8",
        N_("Thickness of steel floors under the engine"),
        one_of_each(lambda ship: [run for run in _steel(ship) if run.member == "floor" and run.item.under_engine]),
        _web(1),
    ),
    ("16.9.2", N_("Area of a bilge stringer"), _bilges, _section_area(None)),
    ("16.9.2", N_("That area at its ends"), _bilges, _section_area(0.7)),
    (
        "16.9.4",
        N_("Modulus of a steel bilge stringer"),
        fittings_of(Stiffener, lambda item: item.use == "bilge stringer" and item.material in METALS),
        steel_stringer,
    ),
    ("16.10.1", N_("Area of a beam shelf"), _shelves, _section_area(None)),
    ("16.10.1", N_("That area at its ends"), _shelves, _section_area(0.75)),
    ("16.11.5", N_("Area of a forged knee"), _knees("forged"), sized("area", _by_breadth(4.4, -7, "cm²"))),
    (
        "16.11.5",
        N_("Modulus of a knee of steel section"),
        _knees("section"),
        sized("modulus", _by_breadth(1.6, -2.2, "cm³")),
    ),
    ("16.11.5", N_("Arms of a hanging knee"), _knees(*_HANGING), sized("arm", _knee_arm)),
    ("16.12.1", N_("Height of a steel beam's bracket"), _on_steel_beams("beam bracket"), sized("arm", _bracket)),
    ("16.12.2", N_("Width of the stringer plate"), _on_steel_beams("stringer plate"), sized("arm", _plate_width)),
    (
        "16.12.2",
        N_("Width of the plates round houses and hatches"),
        _on_steel_beams("tie plate", footprints),
        sized("arm", _plate_width),
    ),
    ("16.12.3", N_("Thickness of steel stiffeners"), one_of_each(_steel), _web(0)),
    (
        "16.12.3",
        N_("Thickness of steel knees and plates"),
        _knees("section", "beam bracket", "stringer plate", "tie plate"),
        sized("thickness", _steel_thickness),
    ),
    ("16.13.1", N_("Greatest spacing of ring frames"), _of_sheets, _ring_spacing(False)),
)
BOOK.add_advice(("16.13.1", N_("Advised spacing of ring frames"), _of_sheets, _ring_spacing(True)))
BOOK.applied("16.9.1", N_("When bilge stringers are needed"), "16.9.2")
BOOK.applied("16.9.3", N_("Two bilge stringers for one"), "16.9.2")
BOOK.applied("16.11.6", N_("Bulkheads for knees"), "16.11.5")
BOOK.confirm(
    "16.8.2", N_("The joints of sawn frames are stronger than the frames"), lambda ship: len(_makes(ship, "sawn")) > 0
)
BOOK.confirm(
    "16.11.2",
    N_("The beams at hatches and houses have their Use, and lodging knees under a planked deck"),
    lambda ship: bool(_beams(ship) and footprints(ship)),
)
BOOK.confirm(
    "16.11.4",
    N_("Under a planked deck the beams are dovetailed or dowelled to the shelf"),
    lambda ship: bool(_beams(ship)),
)
BOOK.refer(
    "16.8.1",
    N_("Sawn frames under a skin that is not plywood"),
    lambda ship: len(_makes(ship, "sawn")) and hull_skins(ship) - {"plywood"},
)
