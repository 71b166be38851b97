"""7.4 to 7.6: doors in houses, bulkheads and engine casings."""

from prs_workbench.language import N_, _
from prs_workbench.rules.common.sizes import meets
from prs_workbench.rules.engine.calculation import Calculation
from prs_workbench.rules.engine.findings import Finding
from prs_workbench.rules.engine.targets import fittings_of, only_if, the_ship
from prs_workbench.ship.hull.structures import Erection
from prs_workbench.ship.kinds.closures import Deckhouse, Door
from prs_workbench.ship.kinds.lack import Lack
from prs_workbench.ship.kinds.materials import STEELS
from prs_workbench.ship.measuring.plates import middle_thickness
from prs_workbench.ship.measuring.water import sill_height
from prs_workbench.ship.ship import Fitting

from .book import BOOK
from .exposure import Standing, is_coastal, reaches_sides
from .vessel_fields import SmallSeagoingFields

_HIGH_TIER = 3


outer_doors = fittings_of(Door, lambda door: door.is_outer)
_house_doors = fittings_of(Door, lambda door: door.is_outer and door.use != "machinery")
_watertight = fittings_of(Door, lambda door: door.use == "internal" and door.closure == "watertight")

BOOK.confirm(
    "7.4.2.1", N_("Doors are permanently fitted, as strong as their wall and worked from both sides"), outer_doors
)
BOOK.confirm("7.4.2.7", N_("Doors are weathertight, with gaskets"), outer_doors)


@BOOK.clause("7.4.2.2", N_("Height of door sills"), _house_doors)
def sill(door: Fitting[Door], calc: Calculation) -> Finding | None:
    standing = Standing(door, calc, sill_height)
    if _is_high(door, standing):
        return None
    coastal = is_coastal(door.ship, calc)
    required = 230 if coastal else 380
    if _in_open_superstructure(door, calc):
        calc.note(_("The door is in a superstructure that is not enclosed."))
        if standing.position == 1:
            required = 450 if coastal else 600
    elif not coastal and _is_sole_or_companion(door, standing, calc):
        required = 600
    return standing.judge(_("sill"), required, door.item.sill_height)


@BOOK.clause("7.4.2.3", N_("Height of door sills on the third and higher tiers"), _house_doors)
def high_sill(door: Fitting[Door], calc: Calculation) -> Finding | None:
    if door.item.fault():
        return None  # 7.4.2.2 reports it.
    standing = Standing(door, calc, sill_height)
    if not _is_high(door, standing):
        return None
    calc.given("tier", _("tiers under the deck that it stands on"), standing.tier)
    return standing.judge(_("sill"), 150, door.item.sill_height)


def _is_high(door: Fitting[Door], standing: Standing) -> bool:
    return door.item.position is None and standing.tier >= _HIGH_TIER


def _is_superstructure(door: Fitting[Door], house: Erection, calc: Calculation) -> bool:
    """A door in the narrow part of a house that is full width elsewhere is judged both ways."""
    ship = door.ship
    if not reaches_sides(ship, house.side_gap):
        return False
    if reaches_sides(ship, house.widest_side_gap) or reaches_sides(ship, house.gap_at(door.part.mesh.middle[0])):
        return True
    advice = _("“{label}” is full width along only part of its length: ask PRS how it counts.", label=house.label)
    return calc.either_end(Lack(advice), wide=_("a superstructure"), narrow=_("a deckhouse")) == "wide"


def _in_open_superstructure(door: Fitting[Door], calc: Calculation) -> bool:
    """A door that is in no marked house may be in an unmarked part that reaches the ship's sides."""
    ship, mesh = door.ship, door.part.mesh
    if houses := [house for house in ship.structures if house.touches(mesh)]:
        return any(not house.item.enclosed and _is_superstructure(door, house, calc) for house in houses)
    for part in ship.scenery:
        house = Erection(Deckhouse(), part.mesh, ship.hull)
        if part.mesh.extents[2] > mesh.extents[2] and house.touches(mesh) and reaches_sides(ship, house.side_gap):
            lack = Lack.mark(Deckhouse, N_("“{label}” has a door in it: mark it as a {kind}."), label=part.label)
            return calc.suppose(lack, enclosed=_("an enclosed house"), open=_("a house that is not enclosed")) == "open"
    return False


def _is_sole_or_companion(door: Fitting[Door], standing: Standing, calc: Calculation) -> bool:
    """Either condition raises the sill on the freeboard deck, as in the Load Line Convention."""
    if standing.tier > 0 or standing.position != 1:
        return False
    if door.item.use == "companionway":
        calc.note(_("A companionway door in position 1."))
        return True
    access = door.item.access_from_above or calc.suppose(
        Lack.choice(door.item, "access_from_above"),
        no=_("no access from a higher deck"),
        yes=_("access from a higher deck too"),
    )
    if access == "no":
        calc.note(_("A door on the freeboard deck, to a space with no access from a higher deck."))
    return access == "no"


@BOOK.clause("7.4.2.4", N_("Material of outer doors"), outer_doors)
def material(door: Fitting[Door], calc: Calculation) -> Finding | None:
    if door.item.fault():
        return None
    if door.item.entered("material") in STEELS:
        return calc.holds(True, "")
    return calc.refer(_("Record that PRS accepts its material and its thickness (7.4.2.5)."))


@BOOK.clause("7.4.2.5", N_("Thickness of steel doors"), outer_doors)
def thickness(door: Fitting[Door], calc: Calculation) -> Finding | None:
    if door.item.fault() or door.item.entered("material") not in STEELS:
        return None
    fields = SmallSeagoingFields.of(door.ship.vessel)
    if (plating := fields.poop_plating) is None:
        wording = N_("Enter {field} on “{label}”, from 12.3.6 of Part II.")
        return calc.refer(Lack.entry(fields, "poop_plating", wording))
    required = calc.given("tp", _("entered"), plating, "mm")
    if door.item.pressed:
        required = calc.step("t", "tp − 1", required - 1, "mm")
    return meets(calc, door, "thickness", required, middle_thickness)


@BOOK.clause("7.6.3", N_("Sills of doors in engine casings"), fittings_of(Door, lambda door: door.use == "machinery"))
def casing_sill(door: Fitting[Door], calc: Calculation) -> Finding:
    standing = Standing(door, calc, sill_height)
    first, second = (450, 230) if is_coastal(door.ship, calc) else (600, 380)
    if (position := standing.position) is None:  # It is then as any other door up there.
        return standing.judge(_("sill"), 150 if _is_high(door, standing) else second, door.item.sill_height)
    return standing.judge(_("sill"), first if position == 1 else second, door.item.sill_height)


BOOK.refer(
    "7.4.1.2", N_("The structure of enclosed houses, by Part II"), fittings_of(Deckhouse, lambda house: house.enclosed)
)
BOOK.refer(
    "7.5.1",
    N_("Watertight doors of a subdivided ship, by the rules for sea-going ships"),
    only_if(lambda ship: SmallSeagoingFields.of(ship.vessel).subdivision_mark, _watertight),
)
BOOK.confirm(
    "7.5.2",
    N_("Hinged watertight doors close quickly, and bear a notice to keep them shut at sea"),
    only_if(lambda ship: not SmallSeagoingFields.of(ship.vessel).subdivision_mark, _watertight),
)
BOOK.refer("7.6.1", N_("Engine casings, by Part II"), the_ship)
BOOK.confirm("7.6.2", N_("Casings with skylights are weathertight"), the_ship)
BOOK.confirm("7.6.4", N_("Other openings in casings have strong, fixed, weathertight covers"), the_ship)
