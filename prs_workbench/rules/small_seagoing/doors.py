"""7.4: doors in superstructures and deckhouses."""

from ...language import N_, _
from ...ship.heights import sill_height
from ...ship.kinds import Door
from ...ship.ship import Fitting, Ship
from ..calculation import Calculation
from ..findings import Finding
from .book import BOOK
from .exposure import Standing, is_coastal, reaches_sides

_HIGH_TIER = 3


def outer_doors(ship: Ship) -> list[Fitting[Door]]:
    return [door for door in ship.fittings(Door) if door.item.use in ("entrance", "companionway")]


BOOK.confirm(
    "7.4.2.1", N_("Doors are permanently fitted, as strong as their wall and worked from both sides"), outer_doors
)
BOOK.confirm("7.4.2.7", N_("Doors are weathertight, with gaskets"), outer_doors)


@BOOK.clause("7.4.2.2", N_("Height of door sills"), outer_doors)
def sill(door: Fitting[Door], calc: Calculation) -> Finding | None:
    standing = Standing(door, calc, sill_height)
    if _is_high(door, standing):
        return None
    coastal = is_coastal(door.ship, calc)
    required = 230 if coastal else 380
    if _in_open_superstructure(door):
        calc.note(_("The door is in a superstructure that is not enclosed."))
        if standing.position == 1:
            required = 450 if coastal else 600
    elif not coastal and _is_sole_or_companion(door, standing, calc):
        required = 600
    return standing.judge(_("sill"), required, door.item.sill_height)


@BOOK.clause("7.4.2.3", N_("Height of door sills on the third and higher tiers"), outer_doors)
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


def _in_open_superstructure(door: Fitting[Door]) -> bool:
    return any(
        not house.item.enclosed and house.touches(door.part.mesh) and reaches_sides(door.ship, house.side_gap)
        for house in door.ship.structures
    )


def _is_sole_or_companion(door: Fitting[Door], standing: Standing, calc: Calculation) -> bool:
    """Either condition raises the sill on the freeboard deck, as in the Load Line Convention."""
    if standing.tier > 0 or standing.position != 1:
        return False
    if door.item.use == "companionway":
        calc.note(_("A companionway door in position 1."))
        return True
    access = door.item.access_from_above or calc.suppose(
        _("Choose AccessFromAbove on “{label}”.", label=door.item.label),
        no=_("no access from a higher deck"),
        yes=_("access from a higher deck too"),
    )
    if access == "no":
        calc.note(_("A door on the freeboard deck, to a space with no access from a higher deck."))
    return access == "no"
