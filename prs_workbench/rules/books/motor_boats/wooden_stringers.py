"""16.9 and 16.10: a wooden boat's bilge stringers and beam shelves."""

from collections.abc import Callable
from functools import partial

from prs_workbench.errors import OutsideError
from prs_workbench.geometry.mesh import Mesh
from prs_workbench.geometry.sections import X
from prs_workbench.geometry.shapes import View, pieces_of, section_modulus, upright_axes
from prs_workbench.geometry.silhouette import Region
from prs_workbench.language import N_, _
from prs_workbench.rules.common.sizes import compare, meets
from prs_workbench.rules.engine.calculation import Calculation
from prs_workbench.rules.engine.findings import Finding
from prs_workbench.rules.engine.targets import fittings_of
from prs_workbench.ship.kinds.scantlings import METALS, Stiffener
from prs_workbench.ship.measuring.measure import Measure
from prs_workbench.ship.ship import Fitting, Ship, require_sound

from .backbone import PLANKED, hull_skins, is_wooden_hull
from .bars import bar_section, rectangle_area
from .book import BOOK
from .framing_details import is_framed_across
from .members import dimension_of
from .particulars import depth_amidships, is_leisure, length, particulars
from .strengths import metal_factor, wood_factor
from .timbers import bent_in_a_row, has_wooden_beams, hull_floors, hull_frames
from .uses import needed_if, with_use
from .wooden_plating import wooden_bays

Timber = Fitting[Stiffener]


def _needs_bilge_stringer(ship: Ship) -> bool:
    """Whether 16.9.1 asks for bilge stringers."""
    if not (is_wooden_hull(ship) and hull_frames(ship) and is_framed_across(ship, "side")):
        return False
    if hull_skins(ship) <= {"plywood"}:
        return False
    if all(run.item.entered("material") in METALS for run in hull_frames(ship)):
        midship = particulars(ship).midship
        floor = min(hull_floors(ship), key=lambda run: abs(run.middle[0] - midship), default=None)
        floor_depth = dimension_of(floor, "depth") / 1000 if floor else 0
        return depth_amidships(ship) - floor_depth > 2.4
    return particulars(ship).length > 10 or bent_in_a_row(ship) >= 3


_bilge_stringers = needed_if(_needs_bilge_stringer, Stiffener, "bilge stringer")
_steel_stringers = fittings_of(
    Stiffener, lambda item: item.use == "bilge stringer" and item.entered("material") in METALS
)
_shelves = needed_if(lambda ship: has_wooden_beams(ship) and is_framed_across(ship, "deck"), Stiffener, "beam shelf")


def _sections_amidships(ship: Ship, mesh: Mesh) -> list[Region]:
    boat = particulars(ship)
    return [bar_section(mesh, x=boat.midship + boat.length * share) for share in (-0.25, 0, 0.25)]


def _sections_at_ends(mesh: Mesh) -> list[Region]:
    return [bar_section(mesh, share) for share in (0.03, 0.97)]


def _meets_area(
    timber: Timber, calc: Calculation, required: float, sections: Callable[[Mesh], list[Region]]
) -> Finding:
    """Compares the area from the entered sizes, or else the least area of the drawn `sections`, in cm²."""
    calc.needs(_("Area").lower(), required, "cm²")
    require_sound(timber.item)
    if timber.linked is None or (timber.item.depth and timber.item.thickness):
        area = rectangle_area(timber, calc)
    else:
        least = min(region.area for region in sections(timber.linked.mesh))
        area = calc.given("F", _("area of its section"), round(1e4 * least, 3), "cm²")
    return compare(calc, _("Area").lower(), area)


def _is_one_of_a_pair(stringer: Timber) -> bool:
    """Whether each side has two bilge stringers."""
    ship = stringer.ship
    if stringer.linked is None:
        return len({*stringer.item.heights, *stringer.item.offsets}) >= 2
    amidships = View(upright_axes(X), particulars(ship).midship)
    drawn = [each.linked.mesh for each in with_use(Stiffener, "bilge stringer")(ship) if each.linked]
    return sum(len(pieces_of(amidships.cut(mesh))) for mesh in drawn) >= 4


def _required_stringer_area(stringer: Timber, calc: Calculation) -> float:
    """Records F1 of 16.9.2 and 16.9.3, the area of a bilge stringer amidships, in cm²."""
    boat_length = length(stringer.ship, calc)
    if boat_length <= 12:
        area = calc.step("F0", "4·L", 4 * boat_length, "cm²")
    elif is_leisure(stringer.ship):
        area = calc.step("F0", "6·L − 24", 6 * boat_length - 24, "cm²")
    else:
        area = calc.step("F0", "7·L − 36", 7 * boat_length - 36, "cm²")
    paired = calc.given("kn", "16.9.3", 0.6 if _is_one_of_a_pair(stringer) else 1)
    return calc.step("F1", "F0·kn·km", area * paired * wood_factor(calc, stringer.item), "cm²")


def _required_shelf_area(shelf: Timber, calc: Calculation) -> float:
    """Records F1 of 16.10.1, the area of a beam shelf amidships, in cm²."""
    boat_length = length(shelf.ship, calc)
    if boat_length <= 12:
        area = calc.step("F0", "5·L", 5 * boat_length, "cm²")
    else:
        area = calc.step("F0", "10·L − 60", 10 * boat_length - 60, "cm²")
    skins = {bay.item.construction for bay in wooden_bays(shelf.ship) if bay.panel.region in ("side", "deck")}
    is_under_sheets = skins and not skins & {*PLANKED, "solid", None}
    skin = calc.given("ks", "16.10.1", 0.75 if is_under_sheets else 1)
    return calc.step("F1", "F0·ks·km", area * skin * wood_factor(calc, shelf.item), "cm²")


@BOOK.clause("16.9.2", N_("Area of a bilge stringer"), _bilge_stringers)
def stringer_area(stringer: Timber, calc: Calculation) -> Finding | None:
    if stringer.item.material in METALS:
        return None  # 16.9.4 applies instead.
    required = _required_stringer_area(stringer, calc)
    return _meets_area(stringer, calc, required, partial(_sections_amidships, stringer.ship))


@BOOK.clause("16.9.2", N_("That area at its ends"), _bilge_stringers)
def stringer_ends(stringer: Timber, calc: Calculation) -> Finding | None:
    if stringer.item.material in METALS or stringer.linked is None:
        return None
    required = calc.step("F2", "0.7·F1", 0.7 * _required_stringer_area(stringer, calc), "cm²")
    return _meets_area(stringer, calc, required, _sections_at_ends)


@BOOK.clause("16.9.4", N_("Modulus of a steel bilge stringer"), _steel_stringers)
def steel_stringer(stringer: Timber, calc: Calculation) -> Finding:
    required = (0.6 * length(stringer.ship, calc) - 4) * metal_factor(calc, stringer.item)
    calc.step("W1", "(0.6·L − 4)·km", required, "cm³")
    return meets(calc, stringer, "modulus", required, lambda mesh: Measure(section_modulus(bar_section(mesh))))


@BOOK.clause("16.10.1", N_("Area of a beam shelf"), _shelves)
def shelf_area(shelf: Timber, calc: Calculation) -> Finding:
    if shelf.item.material in METALS:
        raise OutsideError(_("The book's shelves are of wood: record the size that PRS agrees for this material."))
    return _meets_area(shelf, calc, _required_shelf_area(shelf, calc), partial(_sections_amidships, shelf.ship))


@BOOK.clause("16.10.1", N_("That area at its ends"), _shelves)
def shelf_ends(shelf: Timber, calc: Calculation) -> Finding | None:
    if shelf.item.material in METALS or shelf.linked is None:
        return None
    required = calc.step("F2", "0.75·F1", 0.75 * _required_shelf_area(shelf, calc), "cm²")
    return _meets_area(shelf, calc, required, _sections_at_ends)


BOOK.applied("16.9.1", N_("When bilge stringers are needed"), "16.9.2")
BOOK.applied("16.9.3", N_("Two bilge stringers for one"), "16.9.2")
