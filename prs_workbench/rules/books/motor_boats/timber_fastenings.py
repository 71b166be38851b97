"""16: the bolts and the scarfs of a wooden boat's backbone, floors, stringers and shelves."""

from collections.abc import Callable
from functools import partial

from prs_workbench.errors import MissingError
from prs_workbench.language import N_
from prs_workbench.rules.common.equipment.steering import each_in_turn
from prs_workbench.rules.common.sizes import meets, size_of
from prs_workbench.rules.engine.calculation import Calculation
from prs_workbench.rules.engine.findings import Finding
from prs_workbench.rules.engine.targets import at_least_one, fittings_of, only_if
from prs_workbench.ship.kinds.joints import Fastening
from prs_workbench.ship.kinds.lack import Lack
from prs_workbench.ship.kinds.scantlings import Backbone, Stiffener
from prs_workbench.ship.ship import Fitting, Ship

from .backbone import is_wooden_hull, scarfed_keels
from .bars import drawn_depth
from .book import BOOK
from .fastenings import is_one_of
from .loads import head
from .members import runs
from .particulars import depth, length
from .spans import in_chapter
from .uses import needed_if, with_use
from .wooden_plating import has_only_bent_frames

Joint = Fitting[Fastening]

_floors = in_chapter("16", lambda run: run.member == "floor")


def _has_separate_floors(ship: Ship) -> bool:
    """Whether her floors are timbers of their own, and not part of frames that run from side to side."""
    frames = {run.linked or run.item for run in runs(ship) if run.member == "frame"}
    return any((run.linked or run.item) not in frames for run in _floors(ship))


def _wooden(use: str) -> Callable[[Ship], list[Fitting[Stiffener]]]:
    return fittings_of(Stiffener, lambda item: item.use == use and item.entered("material") == "wood")


def _ends_of(use: str) -> Callable[[Ship], list[Joint]]:
    return only_if(_wooden(use), needed_if(_wooden(use), Fastening, "stringer end"))


_keel_scarfs = needed_if(scarfed_keels, Fastening, "keel scarf")
_floors_on_keel = needed_if(_floors, Fastening, "floor to keel")
_floors_on_frames = needed_if(_has_separate_floors, Fastening, "floor to frame")
_shelves_on_frames = needed_if(_wooden("beam shelf"), Fastening, "shelf to frame")
_keel_bolts = with_use(Fastening, "floor to keel")


@BOOK.clause("16.2.4", N_("Diameter of fasteners"), _keel_scarfs)
@BOOK.clause("16.9.5", N_("Bolts at a stringer's ends"), _ends_of("bilge stringer"))
@BOOK.clause("16.10.2", N_("Bolts at a stringer's ends"), _ends_of("beam shelf"))
def scarf_and_end_bolts(joint: Joint, calc: Calculation) -> Finding:
    return meets(calc, joint, "diameter", calc.step("d", "3·√L", 3 * length(joint.ship, calc) ** 0.5, "mm"))


@BOOK.clause("16.2.4", N_("Length of a scarf"), with_use(Fastening, "keel scarf"))
def keel_scarf_length(joint: Joint, calc: Calculation) -> Finding:
    keel = each_in_turn(calc, scarfed_keels(joint.ship) or at_least_one(Backbone, ("keel",))(joint.ship))
    deep = size_of(calc, keel, "depth", "h", partial(drawn_depth, keel))
    return meets(calc, joint, "length", calc.step("x_min", "6·h", 6 * deep, "mm"))


@BOOK.clause("16.5.2", N_("Diameter of fasteners"), needed_if(is_wooden_hull, Fastening, "backbone"))
def backbone_bolts(joint: Joint, calc: Calculation) -> Finding:
    return meets(calc, joint, "diameter", calc.step("d", "max(10, L)", max(10, length(joint.ship, calc)), "mm"))


@BOOK.clause("16.7.5", N_("Lap of a floor on its frame"), _floors_on_frames)
def floor_lap(joint: Joint, calc: Calculation) -> Finding:
    if not (floors := _floors(joint.ship)):
        raise MissingError(Lack.new_item(joint.ship.vessel, Stiffener, zone="bottom"))
    most_loaded = max(floors, key=lambda run: head(run.place, calc.aside()))
    return meets(calc, joint, "length", calc.step("l", "150·h", 150 * head(most_loaded.place, calc), "mm"))


@BOOK.clause("16.7.9", N_("Diameter of fasteners"), _floors_on_keel)
def keel_bolt_diameter(joint: Joint, calc: Calculation) -> Finding:
    if has_only_bent_frames(joint.ship, calc):
        required = calc.step("d", "max(4.5·H − 2, 6)", max(4.5 * depth(joint.ship, calc) - 2, 6), "mm")
    else:
        required = calc.step("d", "max(6.7·H − 4, 8)", max(6.7 * depth(joint.ship, calc) - 4, 8), "mm")
    return meets(calc, joint, "diameter", required)


@BOOK.clause("16.7.9", N_("The thickest bolts for bent frames"), _keel_bolts)
def thickest_keel_bolts(joint: Joint, calc: Calculation) -> Finding | None:
    return meets(calc, joint, "diameter", 12, relation="≤") if has_only_bent_frames(joint.ship, calc) else None


@BOOK.clause("16.7.9", N_("Number of fasteners"), _keel_bolts)
def keel_bolt_count(joint: Joint, calc: Calculation) -> Finding:
    return meets(calc, joint, "fasteners", 2)


@BOOK.clause("16.7.10", N_("Diameter of fasteners"), _floors_on_frames)
def frame_bolt_diameter(joint: Joint, calc: Calculation) -> Finding:
    if has_only_bent_frames(joint.ship, calc):
        required = calc.step("d", "max(3.3·H − 1, 6)", max(3.3 * depth(joint.ship, calc) - 1, 6), "mm")
    else:
        required = calc.step("d", "max(4.5·H − 2, 6)", max(4.5 * depth(joint.ship, calc) - 2, 6), "mm")
    return meets(calc, joint, "diameter", required)


@BOOK.clause("16.7.10", N_("Number of fasteners"), with_use(Fastening, "floor to frame"))
def frame_bolt_count(joint: Joint, calc: Calculation) -> Finding:
    return meets(calc, joint, "fasteners", 3 if size_of(calc, joint, "length", "l") <= 250 else 4)


@BOOK.clause("16.10.2", N_("Bolts of the shelf in the frames"), _shelves_on_frames)
def shelf_bolts(joint: Joint, calc: Calculation) -> Finding:
    return meets(calc, joint, "diameter", calc.step("d", "2·√L", 2 * length(joint.ship, calc) ** 0.5, "mm"))


@BOOK.clause("16.2.4", N_("Kind of fasteners"), with_use(Fastening, "keel scarf"))
@BOOK.clause("16.7.9", N_("Kind of fasteners"), _keel_bolts)
@BOOK.clause("16.7.10", N_("Kind of fasteners"), with_use(Fastening, "floor to frame"))
def is_bolted(joint: Joint, calc: Calculation) -> Finding:
    return is_one_of(joint, calc, "bolt")
