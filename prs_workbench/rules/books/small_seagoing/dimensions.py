"""1.1 to 1.2.3: the book's scope, the main dimensions, and what is a superstructure."""

from dataclasses import dataclass
from math import isinf

from prs_workbench.errors import MissingError
from prs_workbench.language import N_, _
from prs_workbench.rules.common.dimensions import dimensions
from prs_workbench.rules.common.sizes import least_or_most
from prs_workbench.rules.engine.calculation import Calculation
from prs_workbench.rules.engine.findings import Finding
from prs_workbench.rules.engine.targets import NamedPlace, the_ship
from prs_workbench.ship.hull.structures import SIDE_GAP, Erection
from prs_workbench.ship.kinds.lack import Lack
from prs_workbench.ship.kinds.steering import Nozzle, Rudder, RudderStock
from prs_workbench.ship.ship import Ship

from .book import BOOK
from .exposure import lack_of_axis, reaches_sides


def possible_length(ship: Ship, calc: Calculation, *limits: float) -> float:
    """L in m. While the rudder's axis is not known, it is each end of its range in turn.

    A vessel that has no rudder yet has the lesser length, unless one of a clause's `limits` lies within the range.
    """
    main = dimensions(ship)
    is_near_limit = any(main.length - 1e-6 <= limit <= main.greatest_length for limit in limits)
    if main.greatest_length == main.length or not (is_near_limit or ship.any_of(Rudder, Nozzle, RudderStock)):
        return main.length
    return least_or_most(calc, lack_of_axis(ship), main.length, main.greatest_length, "m")


def rule_length(ship: Ship, calc: Calculation, *limits: float) -> float:
    """Records the length L of 1.2.1, in m. The `limits` are the lengths at which the clause changes."""
    return calc.given("L", "1.2.1", possible_length(ship, calc, *limits), "m")


def design_draught(ship: Ship, calc: Calculation) -> float:
    draught = calc.given("T", _("entered"), ship.design_waterline - ship.hull.baseline, "m")
    if draught >= dimensions(ship).depth:
        wording = N_("DesignDraught on “{label}” puts the deck under water.")
        raise MissingError(Lack.entry(ship.vessel, "design_draught", wording))
    return draught


@BOOK.clause("1.2.1", N_("Main dimensions"), the_ship)
def main_dimensions(ship: Ship, calc: Calculation) -> Finding:
    main = dimensions(ship)
    calc.include(main.steps)
    if main.greatest_length > main.length:
        calc.note(_("RudderAxis is not entered. L is greater if the stock is in the last 4 % of that waterline."))
    design_draught(ship, calc)
    return calc.state("L", main.length, "m")


@BOOK.clause("1.1", N_("Scope"), the_ship, "refer")
def scope(ship: Ship, calc: Calculation) -> Finding | None:
    if rule_length(ship, calc, 24) <= 24 + 1e-6:
        return None
    return calc.refer(_("She is over 24 m long: record that Part I puts her under this book."))


@dataclass(frozen=True, eq=False)
class House(NamedPlace):
    structure: Erection


def _houses(ship: Ship) -> list[House]:
    """Sheathing is marked as a Deckhouse too, but is too low to count as a house."""
    return [
        House(ship, each.label, number, each)
        for number, each in enumerate(ship.structures)
        if each.mesh.extents[2] > 0.3
    ]


@BOOK.clause("1.2.3", N_("Superstructure or deckhouse"), _houses)
def superstructure(house: House, calc: Calculation) -> Finding:
    ship, gap = house.ship, house.structure.side_gap
    breadth = calc.given("B", "1.2.1", dimensions(ship).breadth, "m")
    calc.step("b_max", "0.04·B", SIDE_GAP * breadth, "m")
    if isinf(gap):
        raise MissingError(_("The walls of “{label}” were not found.", label=house.label))
    calc.given("b", _("from the ship's side to its wall, on the side where that is farther"), gap, "m")
    if reaches_sides(ship, gap) and not reaches_sides(ship, widest := house.structure.widest_side_gap):
        calc.note(_("It is full width along only part of its length, so it gains nothing as a superstructure."))
        return calc.state(_("partly a deckhouse; from the side"), round(widest, 5), "m")
    name = _("superstructure; from the side") if reaches_sides(ship, gap) else _("deckhouse; from the side")
    return calc.state(name, round(max(0.0, gap), 5), "m")
