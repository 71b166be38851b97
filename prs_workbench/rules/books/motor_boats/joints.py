"""6.1.3, 6.1.6 and 9: joints in laminate."""

import numpy as np

from prs_workbench.language import N_, _
from prs_workbench.rules.common.sizes import compare, meets
from prs_workbench.rules.engine.calculation import Calculation
from prs_workbench.rules.engine.findings import Finding
from prs_workbench.ship.framing.framing import KEEL, deck_level, sheets_of
from prs_workbench.ship.framing.layups import needed_layup
from prs_workbench.ship.kinds.joints import LaminateJoint
from prs_workbench.ship.kinds.subdivision import Bulkhead
from prs_workbench.ship.ship import Fitting, Ship, require_sound

from .book import BOOK
from .laminate_plating import heaviest, plates_in
from .laminates import is_of_laminate, laminate_of, skins_of
from .particulars import breadth, particulars
from .sandwich import sandwiches
from .uses import needed_if, with_use

Joint = Fitting[LaminateJoint]


def _has_chines(ship: Ship) -> bool:
    """Whether knuckles hold the shell's panels, away from the keel and from the deck's edge."""
    if not plates_in("bottom", "side")(ship):
        return False
    division = sheets_of(ship)[0].division
    ends = division.segments[division.is_knuckle]
    x, y, z = ends.mean(axis=1).T
    is_chine = (np.abs(y - ship.hull.centreline) > KEEL * particulars(ship).breadth) & (z < deck_level(ship, x) - 0.15)
    is_chine &= division.normals[division.edges[division.is_knuckle] // 3, 2] < -0.1
    return bool(np.abs(ends[is_chine, 1, 0] - ends[is_chine, 0, 0]).sum() > 1)


def _is_long(ship: Ship) -> bool:
    return is_of_laminate(ship) and particulars(ship).length > 9


_halves, _butts = with_use(LaminateJoint, "halves"), with_use(LaminateJoint, "butt")
_chines = needed_if(_has_chines, LaminateJoint, "chine")
_decks = needed_if(lambda ship: plates_in("side")(ship) and plates_in("deck")(ship), LaminateJoint, "deck")
_bulkheads = needed_if(lambda ship: ship.all(Bulkhead) and plates_in("side")(ship), LaminateJoint, "bulkhead")


def _meets_glass(joint: Joint, calc: Calculation, required: float) -> Finding:
    calc.needs(_("glass"), required, "g/m²")
    require_sound(joint.item)
    return calc.judge(needed_layup(joint.item).mass, _("Add {shortfall} of glass."))


def _note_two_sides(joint: Joint, calc: Calculation) -> None:
    if not joint.item.one_sided:
        calc.note(_("It is taken as bonded on both sides, as OneSided is not set."))


def _plating_thickness(ship: Ship, calc: Calculation, region: str) -> float:
    """Records g, the thickness of the laminate in a region's thickest plate, in mm."""
    heaviest(ship, calc, region, "Mp")  # It asks for the plate or the plies that are lacking.
    found = [sum(skin.thickness for skin in skins_of(ship, plate.item)) for plate in plates_in(region)(ship)]
    return calc.given("g", "5.2.1", max(found), "mm")


@BOOK.clause("6.1.3", N_("Glass that is added where the halves meet"), _halves)
def keel_strip_glass(joint: Joint, calc: Calculation) -> Finding:
    return _meets_glass(joint, calc, calc.step("M1", "1·Mp", heaviest(joint.ship, calc, "bottom", "Mp"), "g/m²"))


@BOOK.clause("6.1.3", N_("Width of that strip"), _halves)
def keel_strip_width(joint: Joint, calc: Calculation) -> Finding:
    required = max(100 * breadth(joint.ship, calc), 70 * _plating_thickness(joint.ship, calc, "bottom"))
    return meets(calc, joint, "width", calc.step("b", "max(100·B, 70·g)", required, "mm"))


@BOOK.clause("6.1.6", N_("Glass that is added at a chine"), _chines)
def chine_strip_glass(joint: Joint, calc: Calculation) -> Finding:
    bottom = heaviest(joint.ship, calc, "bottom", "Mp")
    return _meets_glass(joint, calc, calc.step("M1", "0.5·Mp", 0.5 * bottom, "g/m²"))


@BOOK.clause("6.1.6", N_("Width of that strip"), _chines)
def chine_strip_width(joint: Joint, calc: Calculation) -> Finding:
    return meets(calc, joint, "width", calc.step("b", "25·B", 25 * breadth(joint.ship, calc), "mm"))


@BOOK.clause("9.2.2", N_("Plies on each side of a butt"), _butts)
def butt_plies(joint: Joint, calc: Calculation) -> Finding:
    calc.needs(_("plies"), len(needed_layup(joint.item, "joined_plies")), "")
    return compare(calc, _("plies"), len(needed_layup(joint.item)))


@BOOK.clause("9.3.3", N_("Glass that bonds the deck to the sides"), _decks)
def deck_bonding_glass(joint: Joint, calc: Calculation) -> Finding:
    side = heaviest(joint.ship, calc, "side", "Mp")
    return _meets_glass(joint, calc, calc.step("M1", "0.4·Mp", 0.4 * side, "g/m²"))


@BOOK.clause("9.3.3", N_("Width of that bonding"), with_use(LaminateJoint, "deck"))
def deck_bonding_width(joint: Joint, calc: Calculation) -> Finding:
    mass = calc.given("M", _("entered"), needed_layup(joint.item).mass, "g/m²")
    return meets(calc, joint, "width", calc.step("b", "25·M/600", 25 * mass / 600, "mm"))


@BOOK.clause("9.4.1", N_("Thickness of a bulkhead's bonding"), _bulkheads)
def bulkhead_bonding(joint: Joint, calc: Calculation) -> Finding:
    side = _plating_thickness(joint.ship, calc, "side")
    calc.needs(_("Thickness").lower(), calc.step("g1", "g/2", side / 2, "mm"), "mm")
    require_sound(joint.item)
    needed_layup(joint.item)
    return compare(calc, _("Thickness").lower(), laminate_of(joint.ship, joint.item).thickness)


@BOOK.clause("9.5.1", N_("Glass that bonds the outfit"), with_use(LaminateJoint, "structure", "outfit"))
def outfit_bonding(joint: Joint, calc: Calculation) -> Finding:
    share = 1 if joint.item.sandwich else 0.5
    if joint.item.one_sided:
        share *= 2
    _note_two_sides(joint, calc)
    if not joint.item.sandwich:
        calc.note(_("The joined part is taken as no Sandwich."))
    joined = calc.given("Mp", _("entered"), needed_layup(joint.item, "joined_plies").mass, "g/m²")
    return _meets_glass(joint, calc, calc.step("M1", f"{share:g}·Mp", share * joined, "g/m²"))


@BOOK.clause("9.5.2", N_("Least glass in that bonding"), with_use(LaminateJoint, "structure", "outfit", "bulkhead"))
def least_bonding(joint: Joint, calc: Calculation) -> Finding:
    _note_two_sides(joint, calc)
    in_all = 1200 if joint.item.use == "outfit" else 1800
    return _meets_glass(joint, calc, in_all if joint.item.one_sided else in_all / 2)


@BOOK.clause("9.7.2", N_("Taper of a core's edge"), needed_if(sandwiches, LaminateJoint, "core edge"))
def core_taper(joint: Joint, calc: Calculation) -> Finding:
    return meets(calc, joint, "taper", 2)


BOOK.applied("9.2.4", N_("Joining the hull's halves"), "6.1.3")
BOOK.confirm(
    "6.1.3", N_("The hull is moulded in one piece"), lambda ship: bool(plates_in("bottom")(ship) and not _halves(ship))
)
BOOK.confirm("6.1.6", N_("Every knuckle that holds a panel, or takes knocks, has such a strip"), is_of_laminate)
BOOK.confirm("9.5.1", N_("The outfit is bonded as each LaminateJoint for it says"), is_of_laminate)
BOOK.confirm("9.2.3", N_("The thicker part is tapered down before a butt"), _butts)
BOOK.confirm("9.3.1", N_("The deck's joint bears bending and shear"), _decks)
BOOK.confirm("9.3.2", N_("The deck's joint is lapped, and bolted or riveted"), _decks, recommendation=True)
BOOK.confirm("9.6.2", N_("Stiffeners and bulkheads stand on a flexible pad"), _is_long, recommendation=True)
