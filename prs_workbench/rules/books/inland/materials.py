"""1.3.6 and 16.4.2 to 16.6.2: what parts may be made of."""

from typing import Any

from prs_workbench.language import N_, _
from prs_workbench.rules.engine.calculation import Calculation
from prs_workbench.rules.engine.findings import Finding
from prs_workbench.rules.engine.targets import fittings_of, the_ship
from prs_workbench.ship.kinds.closures import Door
from prs_workbench.ship.kinds.deck_gear import Anchor, Bollard, Mast, TowArch
from prs_workbench.ship.kinds.lack import Lack
from prs_workbench.ship.kinds.materials import STEELS
from prs_workbench.ship.kinds.outfit import Ceiling, HatchCover, Railing
from prs_workbench.ship.kinds.scantlings import Pillar, Scantling
from prs_workbench.ship.kinds.stability import TowHook
from prs_workbench.ship.kinds.steering import Pintle, Rudder, RudderStock
from prs_workbench.ship.ship import Fitting, Ship

from .book import BOOK
from .cargo_area import is_in_cargo_area


def _listed_parts(ship: Ship) -> list[Fitting[Any]]:
    """Those of table 1.3.6 that may be of forged, cast or rolled steel."""
    kinds: tuple[Any, ...] = RudderStock, Rudder, Pintle, Anchor
    doors = fittings_of(Door, lambda door: door.remote or door.closure == "watertight")
    return [*(each for kind in kinds for each in ship.wholes(kind)), *doors(ship)]


@BOOK.clause("1.3.6", N_("Stocks, blades, pintles, anchors and watertight doors are of steel"), _listed_parts)
def of_steel(part: Fitting[Any], calc: Calculation) -> Finding:
    if (material := part.item.material) is None:
        return calc.missing(Lack.choice(part.item, "material"))
    if material == "other":
        return calc.confirm(_("Its Material is “other”. Tick it if that is a forged, cast or rolled steel."))
    return calc.holds(material in STEELS, _("Make it of steel."))


@BOOK.clause("1.3.6", N_("A tow hook is of forged or rolled steel"), fittings_of(TowHook, lambda hook: not hook.winch))
def hook_material(hook: Fitting[TowHook], calc: Calculation) -> Finding | None:
    if hook.item.working_load is not None and hook.item.working_load < 10:
        return None
    if hook.item.material is None:
        return calc.missing(Lack.choice(hook.item, "material"))
    return calc.holds(hook.item.material in ("forged steel", "rolled steel"), _("Make it of forged or rolled steel."))


def _with_a_material(ship: Ship) -> list[Fitting[Any]]:
    """Stairs, gangways and loose gear are left out, as the book allows them any of the three materials."""
    kinds: tuple[Any, ...] = Door, HatchCover, Railing, Bollard, TowArch, Mast, Ceiling
    members = [each for each in ship.in_passing(Scantling, Pillar) if each.material]
    return [
        *(each for kind in kinds for each in ship.fittings(kind)),
        *(Fitting(ship, each, part) for each in members for part in each.parts),
    ]


@BOOK.clause("16.4.2.2", N_("No wood, aluminium or plastic in the cargo area"), _with_a_material)
@BOOK.clause("16.5.2.2", N_("No wood, aluminium or plastic in the cargo area"), _with_a_material)
@BOOK.clause("16.6.2.2", N_("No wood, aluminium or plastic in the cargo area"), _with_a_material)
def in_the_cargo_area(part: Fitting[Any], calc: Calculation) -> Finding | None:
    item = part.item
    material = "wood" if isinstance(item, Ceiling) else item.material
    is_allowed = material in (*STEELS, "cast iron") or (isinstance(item, Mast) and material == "wood")
    if part.linked is None:
        return None if is_allowed else calc.missing(Lack.part(item))
    if not is_in_cargo_area(part):
        return None
    if material is None:
        return calc.missing(Lack.choice(item, "material"))
    if material == "other":
        return calc.confirm(_("Its Material is “other”. Tick it if that is no wood, aluminium or plastic."))
    return calc.holds(is_allowed, _("Make it of steel, or move it out of the cargo area."))


BOOK.confirm("1.3.6", N_("The parts in the book's table, and the anchor chains, are made under PRS's survey"), the_ship)
