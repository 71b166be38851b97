"""15.2, 15.4 and 16: the fastenings of a wooden boat."""

from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np

from prs_workbench.errors import MissingError, OutsideError
from prs_workbench.language import N_, _
from prs_workbench.rules.common.sizes import choice_of, limit, size_of
from prs_workbench.rules.engine.book import Check
from prs_workbench.rules.engine.calculation import Calculation
from prs_workbench.rules.engine.targets import fittings_of, only_if, stand_in
from prs_workbench.ship.framing.plating import Bay
from prs_workbench.ship.kinds.joints import Fastening
from prs_workbench.ship.kinds.lack import Lack
from prs_workbench.ship.kinds.scantlings import Backbone, Stiffener
from prs_workbench.ship.ship import Fitting, Ship

from .backbone import PLANKED, bar_gauge, hull_skins
from .book import BOOK, sized
from .loads import SHELL, head
from .members import runs
from .panels import plate_thickness
from .particulars import depth, length
from .stiffeners import in_chapter
from .wooden_plating import has_only_bent_frames, wooden_bays

Joint = Fitting[Fastening]
Required = Callable[[Joint, Calculation], float | None]

_PLYWOOD = ("plywood", "plywood and strips")
# By the greatest thickness of a plank, and then by its greatest width.
_PER_FRAME = {
    24.999: {100: 2, 150: 2, 180: 3},
    36: {100: 1, 150: 2, 180: 2, 210: 3},
    np.inf: {100: 1, 150: 2, 180: 2, 210: 2, np.inf: 3},
}
_PER_BUTT = {100: 3, 200: 4, 250: 5}


class _Row(NamedTuple):
    """Tables 15.4.4 and 15.4.5, in mm."""

    strap: float
    strap_rows: int
    rivet: float
    screw: float
    at_keel: float
    keel_rows: int
    elsewhere: float
    other_rows: int


_PLYWOOD_JOINTS = {
    6: _Row(150, 2, 3, 4, 25, 1, 25, 1),
    8: _Row(175, 2, 3.5, 4.5, 28, 1, 28, 1),
    10: _Row(200, 2, 4, 5, 32, 1, 32, 1),
    12: _Row(240, 2, 4, 5, 40, 2, 35, 1),
    15: _Row(280, 3, 5, 6, 48, 2, 42, 2),
    18: _Row(320, 3, 5, 6, 55, 2, 48, 2),
    20: _Row(350, 3, 6, 6, 60, 2, 52, 2),
}


def _next_row(table: dict[Any, Any], value: float, name: str) -> Any:
    if not (fitting := [most for most in table if value <= most]):
        raise OutsideError(_("{value:.4g} lies outside table {table}: ask PRS.", value=value, table=name))
    return table[min(fitting)]


def _skins(ship: Ship, use: str) -> list[Bay]:
    """One panel of each plate that such a joint is in."""
    kinds = _PLYWOOD if use.startswith("plywood") else PLANKED
    own = [bay for bay in wooden_bays(ship) if bay.item.construction in kinds]
    if use in ("deck plank", "plank to frame", "plank to backbone", "plywood to keel"):
        own = [bay for bay in own if (bay.panel.region == "deck" if use == "deck plank" else bay.panel.region in SHELL)]
    return list({bay.linked or bay.item: bay for bay in own}.values())


def _thickness(joint: Joint, calc: Calculation) -> float:
    skins = _skins(joint.ship, joint.item.use)
    if joint.item.thickness or not skins:
        return size_of(calc, joint, "thickness", "g")
    return calc.given("g", _("plating"), max(plate_thickness(bay, Calculation({}, {})) for bay in skins), "mm")


def _plank_width(joint: Joint, calc: Calculation) -> float:
    skins = _skins(joint.ship, joint.item.use)
    if joint.item.width or not skins:
        return size_of(calc, joint, "width", "bk")
    return calc.given("bk", _("entered"), max(bay.item.entered("plank_width") for bay in skins), "mm")


def _used(*uses: str) -> Callable[[Ship], list[Joint]]:
    return fittings_of(Fastening, lambda joint: joint.use in uses)


def _needed(use: str, where: Callable[[Ship], object] | None = None) -> Callable[[Ship], list[Joint]]:
    def found(ship: Ship) -> list[Joint]:
        return _used(use)(ship) or [stand_in(ship, Fastening, use=use)] * bool(
            where(ship) if where else _skins(ship, use)
        )

    return found


def _plank_fastener(joint: Joint, calc: Calculation) -> float | None:
    kind, use = choice_of(calc, joint.item, "type"), joint.item.use
    if kind == "nail":
        return None
    is_light = kind == "rivet" and use == "plank to frame" and has_only_bent_frames(joint.ship)
    start, slope, least = (
        (0, 0.14, 2.5) if is_light else (1.3 if kind == "bolt" else 0.8, 0.17, 3.5 if kind == "rivet" else 5)
    )
    text, share = ("·0.9", 0.9) if use == "deck plank" else ("", 1)
    needed = max(start + slope * _thickness(joint, calc), least) * share
    return calc.step("d", f"max({start:g} + {slope}·g, {least}){text}", needed, "mm")


def _of_type(*allowed: str) -> Check[Joint]:
    return lambda joint, calc: calc.holds(
        joint.item.entered("type") in allowed, _("Use one of these: {types}.", types=", ".join(allowed))
    )


def _per_frame(joint: Joint, calc: Calculation) -> float:
    """Thinner planks need more."""
    skins = [] if joint.item.thickness else _skins(joint.ship, joint.item.use)
    thinnest = min((plate_thickness(bay, Calculation({}, {})) for bay in skins), default=None)
    thickness = calc.given("g", _("plating"), thinnest, "mm") if thinnest else _thickness(joint, calc)
    return _next_row(_next_row(_PER_FRAME, thickness, "15.2.8"), _plank_width(joint, calc), "15.2.8")


def _times_thickness(formula: str, value: Callable[[float, Fastening], float | None]) -> Required:
    def required(joint: Joint, calc: Calculation) -> float | None:
        found = value(_thickness(joint, calc), joint.item)
        return None if found is None else calc.step("x_min", formula, found, "mm")

    return required


def _scarf(joint: Joint, calc: Calculation) -> float:
    times = 10 if joint.item.use == "plywood scarf" and joint.item.on_frames else 8
    return calc.step("x_min", f"{times}·g", times * _thickness(joint, calc), "mm")


def _strap(joint: Joint, calc: Calculation) -> float:
    thickness = _thickness(joint, calc)
    return calc.step("x_min", "0.15·g", 0.15 * thickness, "mm") if joint.item.steel_strap else thickness


def _of_plywood(field: str) -> Required:
    def required(joint: Joint, calc: Calculation) -> float:
        row: _Row = _next_row(_PLYWOOD_JOINTS, _thickness(joint, calc), "15.4.5")
        if field == "diameter":
            return row.rivet if choice_of(calc, joint.item, "type") == "rivet" else row.screw
        wide, rows = {"plywood butt": row[:2], "plywood to keel": row[4:6], "plywood to frame": row[6:]}[joint.item.use]
        return wide if field == "width" else rows

    return required


def _by_root(factor: int) -> Required:
    return lambda joint, calc: calc.step("d", f"{factor}·√L", factor * length(joint.ship, calc) ** 0.5, "mm")


def _floor_bolt(joint: Joint, calc: Calculation) -> float:
    is_bent, deep = has_only_bent_frames(joint.ship), depth(joint.ship, calc)
    slope, less, least = ((6.7, 4, 8), (4.5, 2, 6), (3.3, 1, 6))[is_bent + (joint.item.use == "floor to frame")]
    return calc.step("d", f"max({slope}·H − {less}, {least})", max(slope * deep - less, least), "mm")


def _floor_lap(joint: Joint, calc: Calculation) -> float:
    if not (floors := _floors(joint.ship)):
        raise MissingError(Lack.new_item(joint.ship.vessel, Stiffener, zone="bottom"))
    loaded = max(floors, key=lambda run: head(run.place, calc.aside()))
    return calc.step("l", "150·h", 150 * head(loaded.place, calc), "mm")


def _keel_scarf(joint: Joint, calc: Calculation) -> float:
    keels = fittings_of(Backbone, lambda bar: bar.use == "keel")(joint.ship) or [
        stand_in(joint.ship, Backbone, use="keel")
    ]
    return calc.step("x_min", "6·h", 6 * size_of(calc, keels[0], "depth", "h", bar_gauge(keels[0], "depth")), "mm")


def _is_laid_on_its_floors(ship: Ship) -> bool:
    """Her floors and frames are timbers of their own, and not one bent or laminated from side to side."""
    frames = {run.linked or run.item for run in runs(ship) if run.member == "frame"}
    return any((run.linked or run.item) not in frames for run in _floors(ship))


def _with_use(*uses: str) -> Callable[[Ship], list[Any]]:
    return fittings_of(Stiffener, lambda item: item.use in uses and item.material == "wood")


_floors = in_chapter("16", lambda run: run.member == "floor")
_planks, _hoods, _decks = _needed("plank to frame"), _needed("plank to backbone"), _needed("deck plank")
_butts, _straps = _used("plank butt"), _used("plywood butt")
_on_keel = _needed("floor to keel", _floors)
_on_frames = _needed("floor to frame", _is_laid_on_its_floors)


def _landings(ship: Ship) -> list[Joint]:
    return _needed("plywood to keel")(ship) + _needed("plywood to frame")(ship)


def _stringer_ends(use: str) -> Callable[[Ship], list[Joint]]:
    return only_if(_with_use(use), _needed("stringer end", _with_use(use)))


BOOK.add_limits(
    ("15.2.5", N_("Length of a scarf"), _used("plank scarf"), sized("length", _scarf)),
    ("15.2.6", N_("Least thickness of a butt strap"), _butts, sized("strap_thickness", _strap)),
    (
        "15.2.6",
        N_("Greatest thickness of a steel strap"),
        _butts,
        sized(
            "strap_thickness", _times_thickness("0.18·g", lambda g, joint: 0.18 * g if joint.steel_strap else None), "≤"
        ),
    ),
    (
        "15.2.6",
        N_("Number of fasteners"),
        _butts,
        sized("fasteners", lambda joint, calc: _next_row(_PER_BUTT, _plank_width(joint, calc), "15.2.6")),
    ),
    ("15.2.6", N_("Diameter of fasteners"), _butts, sized("diameter", _plank_fastener)),
    ("15.2.8", N_("Kind of fasteners"), _used("plank to frame", "plank butt"), _of_type("rivet", "bolt", "screw")),
    ("15.2.8", N_("Number of fasteners"), _planks, sized("fasteners", _per_frame)),
    ("15.2.8", N_("Diameter of fasteners"), _planks, sized("diameter", _plank_fastener)),
    ("15.2.9", N_("Kind of fasteners"), _used("plank to backbone"), _of_type("bolt", "screw")),
    ("15.2.9", N_("Diameter of fasteners"), _hoods, sized("diameter", _plank_fastener)),
    (
        "15.2.9",
        N_("Pitch of fasteners"),
        _used("plank to backbone"),
        sized(
            "pitch",
            lambda joint, calc: calc.step("x_max", "12·d", 12 * size_of(calc, joint, "diameter", "d"), "mm"),
            "≤",
        ),
    ),
    ("15.2.10", N_("Diameter of fasteners"), _decks, sized("diameter", _plank_fastener)),
    (
        "15.2.10",
        N_("Length of nails"),
        _used("deck plank"),
        sized(
            "length", _times_thickness("2.5·g − 1.5", lambda g, joint: 2.5 * g - 1.5 if joint.type == "nail" else None)
        ),
    ),
    ("15.4.3", N_("Length of a scarf"), _used("plywood scarf"), sized("length", _scarf)),
    (
        "15.4.6",
        N_("Pitch of fasteners"),
        _used("plywood to keel", "plywood to frame", "plywood butt"),
        limit("pitch", "≤", 75),
    ),
    (
        "16.2.4",
        N_("Diameter of fasteners"),
        _needed("keel scarf", fittings_of(Backbone, lambda bar: bar.scarfed)),
        sized("diameter", _by_root(3)),
    ),
    (
        "16.5.2",
        N_("Diameter of fasteners"),
        _needed("backbone", hull_skins),
        sized("diameter", lambda joint, calc: calc.step("d", "max(10, L)", max(10, length(joint.ship, calc)), "mm")),
    ),
    ("16.2.4", N_("Length of a scarf"), _used("keel scarf"), sized("length", _keel_scarf)),
    (
        "15.4.5",
        N_("Kind of fasteners"),
        _used("plywood to keel", "plywood to frame", "plywood butt"),
        _of_type("rivet", "bolt", "screw"),
    ),
    ("16.7.5", N_("Lap of a floor on its frame"), _on_frames, sized("length", _floor_lap)),
    ("16.7.9", N_("Diameter of fasteners"), _on_keel, sized("diameter", _floor_bolt)),
    (
        "16.7.9",
        N_("The thickest bolts for bent frames"),
        only_if(has_only_bent_frames, _used("floor to keel")),
        limit("diameter", "≤", 12),
    ),
    ("16.7.9", N_("Number of fasteners"), _used("floor to keel"), limit("fasteners", "≥", 2)),
    ("16.7.10", N_("Diameter of fasteners"), _on_frames, sized("diameter", _floor_bolt)),
    (
        "16.7.10",
        N_("Number of fasteners"),
        _used("floor to frame"),
        sized("fasteners", lambda joint, calc: 3 if size_of(calc, joint, "length", "l") <= 250 else 4),
    ),
    ("16.9.5", N_("Bolts at a stringer's ends"), _stringer_ends("bilge stringer"), sized("diameter", _by_root(3))),
    ("16.10.2", N_("Bolts at a stringer's ends"), _stringer_ends("beam shelf"), sized("diameter", _by_root(3))),
    (
        "16.10.2",
        N_("Bolts of the shelf in the frames"),
        _needed("shelf to frame", _with_use("beam shelf")),
        sized("diameter", _by_root(2)),
    ),
)
for _clause, _joints in (("15.4.4", _straps), ("15.4.5", _landings)):
    BOOK.add_limits(
        (_clause, N_("Width of a plywood joint"), _joints, sized("width", _of_plywood("width"))),
        (_clause, N_("Rows of fasteners"), _joints, sized("rows", _of_plywood("rows"))),
        (_clause, N_("Diameter of fasteners"), _joints, sized("diameter", _of_plywood("diameter"))),
    )
BOOK.applied("16.9.6", N_("Chine logs of a plywood skin"), "15.4.5")
BOOK.applied("16.10.3", N_("The sheer clamp of a deck with stringers"), "15.4.5")
BOOK.confirm("15.4.4", N_("A butt strap is glued, and is of the same plywood"), _straps)
BOOK.confirm(
    "15.4.5", N_("The plywood is glued to what it is fastened to"), _used("plywood to keel", "plywood to frame")
)
