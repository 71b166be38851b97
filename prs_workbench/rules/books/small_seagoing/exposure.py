"""What decides an opening's height: the ship's group (7.1) and the opening's position (1.2.11)."""

from prs_workbench.language import N_, _
from prs_workbench.rules.common.dimensions import dimensions
from prs_workbench.rules.common.equipment.positions import STANDARD_HEIGHT, PlacedOpening
from prs_workbench.rules.common.intact.intact_steps import sea_area
from prs_workbench.rules.engine.calculation import Calculation
from prs_workbench.rules.engine.findings import Finding
from prs_workbench.rules.engine.targets import the_ship
from prs_workbench.ship.hull.decks import Storey
from prs_workbench.ship.hull.structures import is_full_width
from prs_workbench.ship.kinds.lack import Lack
from prs_workbench.ship.ship import Ship

from .book import BOOK
from .vessel_types import vessel_type

LOW_DECKHOUSE = BOOK.reading(
    "1.2.11 low deckhouse",
    N_(
        "The top of a superstructure under 1.8 m counts as the ship's deck (1.2.2.3); "
        "the book does not say whether that of a deckhouse does."
    ),
    deck=N_("the top of a low deckhouse counts as the deck that it stands on"),
    tier=N_("a deckhouse of any height is a tier"),
)
LONG_STEP = BOOK.reading(
    "1.2.11 stepped deck",
    N_("Where a deck is stepped and its higher part is the longer, either part may be the freeboard deck (1.2.2.5)."),
    deck=N_("the higher part is the freeboard deck"),
    tier=N_("the higher part is the top of a superstructure"),
)


def navigation_area(ship: Ship, calc: Calculation) -> str:
    vessel = ship.vessel
    if vessel.navigation_area:
        return sea_area(ship)
    return calc.suppose(
        Lack.choice(vessel, "navigation_area"), I=_("area I or unrestricted"), II=_("area II"), III=_("area III")
    )


def is_coastal(ship: Ship, calc: Calculation) -> bool:
    """Whether the lower heights of group 7.1.3 apply, and not those that 7.1.1 and 7.1.2 share."""
    return group(ship, calc) == "7.1.3"


def group(ship: Ship, calc: Calculation) -> str:
    vessel = ship.vessel
    if vessel.international_voyages:
        calc.note(_("Group 7.1.1: on international voyages."))
        return "7.1.1"
    if vessel_type(ship, calc) == "passenger":
        calc.note(_("Group 7.1.2: a passenger ship on domestic voyages."))
        return "7.1.2"
    if navigation_area(ship, calc) == "III":
        calc.note(_("Group 7.1.3: a cargo ship on domestic voyages in area III."))
        return "7.1.3"
    calc.note(_("Group 7.1.1: a cargo ship that sails beyond area III."))
    return "7.1.1"


def lack_of_axis(ship: Ship) -> Lack:
    return Lack.entry(ship.vessel, "rudder_axis", N_("Enter {field} on “{label}”, which decides L."))


def reaches_sides(ship: Ship, side_gap: float) -> bool:
    return is_full_width(side_gap, dimensions(ship).breadth)


class Standing(PlacedOpening):
    clause = "1.2.11"

    def _is_tier(self, storey: Storey) -> bool:
        if storey.height >= STANDARD_HEIGHT - 1e-6:
            return not storey.is_most_of_deck or self._calc.reading(LONG_STEP) == "tier"
        return not reaches_sides(self._ship, storey.side_gap) and self._calc.reading(LOW_DECKHOUSE) == "tier"

    def _measured_position(self, doubt: bool) -> int | None:
        if self.tier != 1:
            return 1 if self.tier == 0 else None
        main, calc = dimensions(self._ship), self._calc
        distance = main.forward_perpendicular - self._part.mesh.bounds[1, 0]
        calc.given("x", _("aft of the forward perpendicular"), distance, "m")
        calc.given("L", "1.2.1", main.length, "m")
        if distance <= calc.step("x_1", "0.25·L", 0.25 * main.length, "m") + 1e-6:
            return 1
        if doubt and distance <= 0.25 * main.greatest_length:
            return int(calc.suppose(lack_of_axis(self._ship), **{"1": _("position 1"), "2": _("position 2")}))
        return 2


@BOOK.clause("7.1.1", N_("Openings, by the Load Line Convention"), the_ship, "refer")
def convention(ship: Ship, calc: Calculation) -> Finding | None:
    return _refer_in_group(ship, calc, "7.1.1")


@BOOK.clause("7.1.2", N_("Openings, by Directive 2010/36/EC"), the_ship, "refer")
def directive(ship: Ship, calc: Calculation) -> Finding | None:
    return _refer_in_group(ship, calc, "7.1.2")


def _refer_in_group(ship: Ship, calc: Calculation, wanted: str) -> Finding | None:
    advice = _("Record PRS's decision, or the document that settles it.")
    return calc.refer(advice) if group(ship, calc) == wanted else None


BOOK.applied("1.2.11", N_("Positions 1 and 2, worked out for each opening"), "7.7.2")
BOOK.applied("7.1.3", N_("Lower heights for cargo ships in area III"), "7.7.2")
BOOK.refer("7.1.4", N_("Openings, by Parts V and VII"), the_ship)
BOOK.applied("7.1.5", N_("Sills are measured from the deck under the door"), "7.4.2.2")
