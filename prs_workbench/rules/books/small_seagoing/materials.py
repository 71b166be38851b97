"""1.3.5: the materials that parts may be made of, and the targets of clauses that hold for some materials only."""

from collections.abc import Callable
from typing import Any

from prs_workbench.language import N_, _
from prs_workbench.rules.engine.calculation import Calculation
from prs_workbench.rules.engine.findings import Finding
from prs_workbench.rules.engine.targets import K, fittings_of, the_ship
from prs_workbench.ship.kinds.closures import Door
from prs_workbench.ship.kinds.deck_gear import Anchor
from prs_workbench.ship.kinds.materials import STEELS
from prs_workbench.ship.kinds.steering import Pintle, Rudder, RudderCoupling, RudderStock
from prs_workbench.ship.ship import Fitting, Ship, require_sound

from .book import BOOK


def made_of(kind: type[K], *materials: str) -> Callable[[Ship], list[Fitting[K]]]:
    """The fittings of these materials. The clause is missing for as long as any has no Material chosen."""
    return lambda ship: [each for each in ship.fittings(kind) if each.item.entered("material") in materials]


def _steel_parts(ship: Ship) -> list[Fitting[Any]]:
    """Rows 1 to 4, 7 and 8 of table 1.3.5."""
    kinds: list[type[Any]] = [RudderStock, Rudder, Pintle, RudderCoupling, Anchor]
    doors = fittings_of(Door, lambda door: door.closure == "watertight")(ship)
    return [*(each for kind in kinds for each in ship.fittings(kind)), *doors]


@BOOK.clause("1.3.5", N_("Rudders, anchors and watertight doors are of steel"), _steel_parts)
def steel_part(part: Fitting[Any], calc: Calculation) -> Finding:
    require_sound(part.item)
    if (material := part.item.entered("material")) == "other":
        return calc.refer(_("Record that it is a steel, or that PRS accepts its material."))
    return calc.holds(material in STEELS, _("Make it of steel: table 1.3.5 allows nothing else."))


BOOK.confirm(
    "1.3.5", N_("Those parts, chains and tow hooks are of forged, cast or rolled steel, by the table"), the_ship
)
BOOK.refer("1.3.5", N_("The materials of the equipment, by Part IX"), the_ship)
