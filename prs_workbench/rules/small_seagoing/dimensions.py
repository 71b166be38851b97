"""1.2.1: the main dimensions."""

from ...errors import MissingError
from ...language import N_, _
from ...ship.ship import Ship
from ..book import the_ship
from ..calculation import Calculation
from ..dimensions import dimensions
from ..findings import Finding
from .book import BOOK


def design_draught(ship: Ship, calc: Calculation) -> float:
    draught = calc.given("T", _("entered"), ship.design_waterline - ship.hull.baseline, "m")
    if draught >= dimensions(ship).depth:
        raise MissingError(_("DesignDraught on “{label}” puts the deck under water.", label=ship.vessel.label))
    return draught


@BOOK.clause("1.2.1", N_("Main dimensions"), the_ship)
def main_dimensions(ship: Ship, calc: Calculation) -> Finding:
    main = dimensions(ship)
    calc.include(main.steps)
    if main.greatest_length > main.length:
        calc.note(_("RudderAxis is not entered. L is greater if the stock is in the last 4 % of that waterline."))
    design_draught(ship, calc)
    return calc.state("L", main.length, "m")
