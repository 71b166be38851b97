"""6.1.3, 6.1.6 and 9: joints in laminate."""

from collections.abc import Callable

import numpy as np

from prs_workbench.language import N_, _
from prs_workbench.rules.common.sizes import compare, limit
from prs_workbench.rules.engine.book import Check
from prs_workbench.rules.engine.calculation import Calculation
from prs_workbench.rules.engine.findings import Finding
from prs_workbench.rules.engine.targets import fittings_of, stand_in
from prs_workbench.ship.framing.framing import KEEL, deck_level, sheets_of
from prs_workbench.ship.framing.layups import needed_layup
from prs_workbench.ship.kinds.joints import LaminateJoint
from prs_workbench.ship.kinds.subdivision import Bulkhead
from prs_workbench.ship.ship import Fitting, Ship, require_sound

from .book import BOOK, sized
from .laminate_plating import heaviest, plates_in
from .laminates import is_of_laminate, laminate_of
from .particulars import breadth, particulars
from .sandwich import sandwiches

Joint = Fitting[LaminateJoint]


def _used(*uses: str) -> Callable[[Ship], list[Joint]]:
    return fittings_of(LaminateJoint, lambda joint: joint.use in uses)


def _needed(use: str, where: Callable[[Ship], object]) -> Callable[[Ship], list[Joint]]:
    return lambda ship: _used(use)(ship) or [stand_in(ship, LaminateJoint, use=use)] * bool(where(ship))


def _glass(required: Callable[[Joint, Calculation], float]) -> Check[Joint]:
    def check(joint: Joint, calc: Calculation) -> Finding:
        calc.needs(_("glass"), required(joint, calc), "g/m²")
        require_sound(joint.item)
        return calc.judge(needed_layup(joint.item).mass, _("Add {shortfall} of glass."))

    return check


def _share_of(region: str, share: float) -> Callable[[Joint, Calculation], float]:
    return lambda joint, calc: calc.step(
        "M1", f"{share:g}·Mp", share * heaviest(joint.ship, calc, region, "Mp"), "g/m²"
    )


def _thickness(ship: Ship, calc: Calculation, region: str) -> float:
    """Of the laminate in its thickest plate."""
    heaviest(ship, calc, region, "Mp")
    found = [
        sum(laminate_of(ship, each.item, field).thickness for field in ("plies", "inner_plies"))
        for each in plates_in(region)(ship)
    ]
    return calc.given("g", "5.2.1", max(found), "mm")


def _keel_strip(joint: Joint, calc: Calculation) -> float:
    wide = max(100 * breadth(joint.ship, calc), 70 * _thickness(joint.ship, calc, "bottom"))
    return calc.step("b", "max(100·B, 70·g)", wide, "mm")


def bulkhead_bonding(joint: Joint, calc: Calculation) -> Finding:
    calc.needs(_("Thickness").lower(), calc.step("g1", "g/2", _thickness(joint.ship, calc, "side") / 2, "mm"), "mm")
    require_sound(joint.item)
    needed_layup(joint.item)
    return compare(calc, _("Thickness").lower(), laminate_of(joint.ship, joint.item).thickness)


def _outfit(joint: Joint, calc: Calculation) -> float:
    share = (1 if joint.item.sandwich else 0.5) * (2 if joint.item.one_sided else 1)
    joined = calc.given("Mp", _("entered"), needed_layup(joint.item, "joined_plies").mass, "g/m²")
    return calc.step("M1", f"{share:g}·Mp", share * joined, "g/m²")


def _least(joint: Joint, calc: Calculation) -> float:
    return (1800 if joint.item.use != "outfit" else 1200) / (1 if joint.item.one_sided else 2)


def butt_plies(joint: Joint, calc: Calculation) -> Finding:
    calc.needs(_("plies"), len(needed_layup(joint.item, "joined_plies")), "")
    return compare(calc, _("plies"), len(needed_layup(joint.item)))


def _stepped(joint: Joint, calc: Calculation) -> float:
    mass = calc.given("M", _("entered"), needed_layup(joint.item).mass, "g/m²")
    return calc.step("b", "25·M/600", 25 * mass / 600, "mm")


def _has_chines(ship: Ship) -> bool:
    """Knuckles along the shell that hold its panels, off the keel and under the deck's edge."""
    if not plates_in("bottom", "side")(ship):
        return False
    division = sheets_of(ship)[0].division
    ends = division.segments[division.is_knuckle]
    x, y, z = ends.mean(axis=1).T
    is_chine = (np.abs(y - ship.hull.centreline) > KEEL * particulars(ship).breadth) & (z < deck_level(ship, x) - 0.15)
    is_chine &= division.normals[division.edges[division.is_knuckle] // 3, 2] < -0.1
    return bool(np.abs(ends[is_chine, 1, 0] - ends[is_chine, 0, 0]).sum() > 1)


def _is_long(ship: Ship) -> bool:
    return is_of_laminate(ship) and ship.vessel.design_draught is not None and particulars(ship).length > 9


_decks = _needed("deck", lambda ship: plates_in("side")(ship) and plates_in("deck")(ship))
_chines, _halves, _bonded = _needed("chine", _has_chines), _used("halves"), _used("structure", "outfit")
BOOK.add_limits(
    ("6.1.3", N_("Glass that is added where the halves meet"), _halves, _glass(_share_of("bottom", 1))),
    ("6.1.3", N_("Width of that strip"), _halves, sized("width", _keel_strip)),
    ("6.1.6", N_("Glass that is added at a chine"), _chines, _glass(_share_of("bottom", 0.5))),
    (
        "6.1.6",
        N_("Width of that strip"),
        _chines,
        sized("width", lambda joint, calc: calc.step("b", "25·B", 25 * breadth(joint.ship, calc), "mm")),
    ),
    ("9.2.2", N_("Plies on each side of a butt"), _used("butt"), butt_plies),
    ("9.3.3", N_("Glass that bonds the deck to the sides"), _decks, _glass(_share_of("side", 0.4))),
    ("9.3.3", N_("Width of that bonding"), _used("deck"), sized("width", _stepped)),
    (
        "9.4.1",
        N_("Thickness of a bulkhead's bonding"),
        _needed("bulkhead", lambda ship: ship.all(Bulkhead) and plates_in("side")(ship)),
        bulkhead_bonding,
    ),
    ("9.5.1", N_("Glass that bonds the outfit"), _bonded, _glass(_outfit)),
    ("9.5.2", N_("Least glass in that bonding"), _used("structure", "outfit", "bulkhead"), _glass(_least)),
    ("9.7.2", N_("Taper of a core's edge"), _needed("core edge", sandwiches), limit("taper", "≥", 2)),
)
BOOK.applied("9.2.4", N_("Joining the hull's halves"), "6.1.3")
BOOK.confirm(
    "6.1.3", N_("The hull is moulded in one piece"), lambda ship: bool(plates_in("bottom")(ship) and not _halves(ship))
)
BOOK.confirm("6.1.6", N_("Every knuckle that holds a panel, or takes knocks, has such a strip"), is_of_laminate)
BOOK.confirm("9.5.1", N_("The outfit is bonded as each LaminateJoint for it says"), is_of_laminate)
BOOK.confirm("9.2.3", N_("The thicker part is tapered down before a butt"), _used("butt"))
BOOK.confirm("9.3.1", N_("The deck's joint bears bending and shear"), _decks)
BOOK.confirm("9.3.2", N_("The deck's joint is lapped, and bolted or riveted"), _decks, recommendation=True)
BOOK.confirm("9.6.2", N_("Stiffeners and bulkheads stand on a flexible pad"), _is_long, recommendation=True)
