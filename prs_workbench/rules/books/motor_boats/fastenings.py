"""15.2 and 15.4: the joints and the fastenings of planks and plywood."""

from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np

from prs_workbench.errors import OutsideError
from prs_workbench.language import N_, _
from prs_workbench.rules.common.sizes import choice_of, meets, size_of
from prs_workbench.rules.engine.calculation import Calculation
from prs_workbench.rules.engine.findings import Finding
from prs_workbench.ship.framing.plating import Bay
from prs_workbench.ship.kinds.joints import Fastening
from prs_workbench.ship.ship import Fitting, Ship

from .backbone import PLANKED
from .book import BOOK
from .loads import SHELL
from .panels import one_of_each_plate, thickness_of_plate
from .uses import needed_if, with_use
from .wooden_plating import has_only_bent_frames, wooden_bays

Joint = Fitting[Fastening]

_PLYWOOD = ("plywood", "plywood and strips")
# By the greatest thickness of a plank, and then by its greatest width.
_PER_FRAME = {
    24.999: {100: 2, 150: 2, 180: 3},
    36: {100: 1, 150: 2, 180: 2, 210: 3},
    np.inf: {100: 1, 150: 2, 180: 2, 210: 2, np.inf: 3},
}
_PER_BUTT = {100: 3, 200: 4, 250: 5}
# A plank fastener's diameter in mm: its start, its factor of the plank's thickness, and its least.
_DIAMETERS = {
    "bolt": (1.3, 0.17, 5),
    "screw": (0.8, 0.17, 5),
    "rivet": (0.8, 0.17, 3.5),
    "rivet in bent frames": (0, 0.14, 2.5),
}


class _Row(NamedTuple):
    """A row of tables 15.4.4 and 15.4.5. Its widths and diameters are in mm."""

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
    """Gives the first row of a table whose greatest value is not less than this one."""
    if not (fitting := [most for most in table if value <= most]):
        raise OutsideError(_("{value:.4g} lies outside table {table}: ask PRS.", value=value, table=name))
    return table[min(fitting)]


def _skins(ship: Ship, use: str) -> list[Bay]:
    """Gives one panel of each plate that has joints of this use."""
    kinds = _PLYWOOD if use.startswith("plywood") else PLANKED
    own = [bay for bay in wooden_bays(ship) if bay.item.entered("construction") in kinds]
    if use == "deck plank":
        own = [bay for bay in own if bay.panel.region == "deck"]
    elif use in ("plank to frame", "plank to backbone", "plywood to keel"):
        own = [bay for bay in own if bay.panel.region in SHELL]
    return one_of_each_plate(own)


def _thickness(joint: Joint, calc: Calculation) -> float:
    """Records g in mm, as it is entered on the joint, or else that of the thickest plate with such joints."""
    skins = _skins(joint.ship, joint.item.use)
    if joint.item.thickness or not skins:
        return size_of(calc, joint, "thickness", "g")
    return calc.given("g", _("plating"), max(map(thickness_of_plate, skins)), "mm")


def _plank_width(joint: Joint, calc: Calculation) -> float:
    skins = _skins(joint.ship, joint.item.use)
    if joint.item.width or not skins:
        return size_of(calc, joint, "width", "bk")
    return calc.given("bk", _("entered"), max(bay.item.entered("plank_width") for bay in skins), "mm")


def _needed(use: str) -> Callable[[Ship], list[Joint]]:
    """The joints that have this use, or a stand-in where she has such a skin and no such joint is entered."""
    return needed_if(lambda ship: _skins(ship, use), Fastening, use)


def _landings(ship: Ship) -> list[Joint]:
    return _needed("plywood to keel")(ship) + _needed("plywood to frame")(ship)


_butts, _straps = with_use(Fastening, "plank butt"), with_use(Fastening, "plywood butt")
_hood_ends = with_use(Fastening, "plank to backbone")
_plywood_joints = with_use(Fastening, "plywood to keel", "plywood to frame", "plywood butt")


def is_one_of(joint: Joint, calc: Calculation, *allowed: str) -> Finding:
    return calc.holds(joint.item.entered("type") in allowed, _("Use one of these: {types}.", types=", ".join(allowed)))


@BOOK.clause("15.2.5", N_("Length of a scarf"), with_use(Fastening, "plank scarf"))
@BOOK.clause("15.4.3", N_("Length of a scarf"), with_use(Fastening, "plywood scarf"))
def scarf_length(joint: Joint, calc: Calculation) -> Finding:
    times = 10 if joint.item.use == "plywood scarf" and joint.item.on_frames else 8
    return meets(calc, joint, "length", calc.step("x_min", f"{times}·g", times * _thickness(joint, calc), "mm"))


@BOOK.clause("15.2.6", N_("Least thickness of a butt strap"), _butts)
def least_strap(joint: Joint, calc: Calculation) -> Finding:
    plank = _thickness(joint, calc)
    least = calc.step("x_min", "0.15·g", 0.15 * plank, "mm") if joint.item.steel_strap else plank
    return meets(calc, joint, "strap_thickness", least)


@BOOK.clause("15.2.6", N_("Greatest thickness of a steel strap"), _butts)
def greatest_strap(joint: Joint, calc: Calculation) -> Finding | None:
    plank = _thickness(joint, calc)
    if not joint.item.steel_strap:
        return None
    return meets(calc, joint, "strap_thickness", calc.step("x_max", "0.18·g", 0.18 * plank, "mm"), relation="≤")


@BOOK.clause("15.2.6", N_("Number of fasteners"), _butts)
def fasteners_in_butt(joint: Joint, calc: Calculation) -> Finding:
    return meets(calc, joint, "fasteners", _next_row(_PER_BUTT, _plank_width(joint, calc), "15.2.6"))


@BOOK.clause("15.2.8", N_("Kind of fasteners"), with_use(Fastening, "plank to frame", "plank butt"))
@BOOK.clause("15.4.5", N_("Kind of fasteners"), _plywood_joints)
def kind_of_fasteners(joint: Joint, calc: Calculation) -> Finding:
    return is_one_of(joint, calc, "rivet", "bolt", "screw")


@BOOK.clause("15.2.8", N_("Number of fasteners"), _needed("plank to frame"))
def fasteners_in_frame(joint: Joint, calc: Calculation) -> Finding:
    # Thinner planks need more fasteners, so the thinnest plate governs.
    skins = [] if joint.item.thickness else _skins(joint.ship, joint.item.use)
    thinnest = min(map(thickness_of_plate, skins), default=None)
    thickness = calc.given("g", _("plating"), thinnest, "mm") if thinnest else _thickness(joint, calc)
    by_width = _next_row(_PER_FRAME, thickness, "15.2.8")
    return meets(calc, joint, "fasteners", _next_row(by_width, _plank_width(joint, calc), "15.2.8"))


@BOOK.clause("15.2.9", N_("Kind of fasteners"), _hood_ends)
def kind_at_backbone(joint: Joint, calc: Calculation) -> Finding:
    return is_one_of(joint, calc, "bolt", "screw")


@BOOK.clause("15.2.6", N_("Diameter of fasteners"), _butts)
@BOOK.clause("15.2.8", N_("Diameter of fasteners"), _needed("plank to frame"))
@BOOK.clause("15.2.9", N_("Diameter of fasteners"), _needed("plank to backbone"))
@BOOK.clause("15.2.10", N_("Diameter of fasteners"), _needed("deck plank"))
def plank_fastener_diameter(joint: Joint, calc: Calculation) -> Finding | None:
    kind, use = choice_of(calc, joint.item, "type"), joint.item.use
    if kind == "nail":
        return None
    if kind == "rivet" and use == "plank to frame" and has_only_bent_frames(joint.ship, calc):
        kind = "rivet in bent frames"
    start, slope, least = _DIAMETERS[kind]
    diameter = max(start + slope * _thickness(joint, calc), least)
    if use == "deck plank":
        required = calc.step("d", f"max({start:g} + {slope}·g, {least})·0.9", diameter * 0.9, "mm")
    else:
        required = calc.step("d", f"max({start:g} + {slope}·g, {least})", diameter, "mm")
    return meets(calc, joint, "diameter", required)


@BOOK.clause("15.2.9", N_("Pitch of fasteners"), _hood_ends)
def pitch_at_backbone(joint: Joint, calc: Calculation) -> Finding:
    greatest = calc.step("x_max", "12·d", 12 * size_of(calc, joint, "diameter", "d"), "mm")
    return meets(calc, joint, "pitch", greatest, relation="≤")


@BOOK.clause("15.2.10", N_("Length of nails"), with_use(Fastening, "deck plank"))
def nail_length(joint: Joint, calc: Calculation) -> Finding | None:
    plank = _thickness(joint, calc)
    if choice_of(calc, joint.item, "type") != "nail":
        return None
    return meets(calc, joint, "length", calc.step("x_min", "2.5·g − 1.5", 2.5 * plank - 1.5, "mm"))


def _plywood_row(joint: Joint, calc: Calculation) -> _Row:
    return _next_row(_PLYWOOD_JOINTS, _thickness(joint, calc), "15.4.5")


@BOOK.clause("15.4.4", N_("Width of a plywood joint"), _straps)
@BOOK.clause("15.4.5", N_("Width of a plywood joint"), _landings)
def plywood_joint_width(joint: Joint, calc: Calculation) -> Finding:
    row = _plywood_row(joint, calc)
    widths = {"plywood butt": row.strap, "plywood to keel": row.at_keel, "plywood to frame": row.elsewhere}
    return meets(calc, joint, "width", widths[joint.item.use])


@BOOK.clause("15.4.4", N_("Rows of fasteners"), _straps)
@BOOK.clause("15.4.5", N_("Rows of fasteners"), _landings)
def plywood_fastener_rows(joint: Joint, calc: Calculation) -> Finding:
    row = _plywood_row(joint, calc)
    rows = {"plywood butt": row.strap_rows, "plywood to keel": row.keel_rows, "plywood to frame": row.other_rows}
    return meets(calc, joint, "rows", rows[joint.item.use])


@BOOK.clause("15.4.4", N_("Diameter of fasteners"), _straps)
@BOOK.clause("15.4.5", N_("Diameter of fasteners"), _landings)
def plywood_fastener_diameter(joint: Joint, calc: Calculation) -> Finding:
    row = _plywood_row(joint, calc)
    return meets(calc, joint, "diameter", row.rivet if choice_of(calc, joint.item, "type") == "rivet" else row.screw)


@BOOK.clause("15.4.6", N_("Pitch of fasteners"), _plywood_joints)
def plywood_fastener_pitch(joint: Joint, calc: Calculation) -> Finding:
    return meets(calc, joint, "pitch", 75, relation="≤")


BOOK.applied("16.9.6", N_("Chine logs of a plywood skin"), "15.4.5")
BOOK.applied("16.10.3", N_("The sheer clamp of a deck with stringers"), "15.4.5")
BOOK.confirm("15.4.4", N_("A butt strap is glued, and is of the same plywood"), _straps)
BOOK.confirm(
    "15.4.5",
    N_("The plywood is glued to what it is fastened to"),
    with_use(Fastening, "plywood to keel", "plywood to frame"),
)
