"""8.6: freeing ports."""

from prs_workbench.language import N_
from prs_workbench.rules.common.dimensions import dimensions
from prs_workbench.rules.common.equipment.wells import (
    Terms,
    WellSide,
    bars,
    port_areas,
    slight_sheer,
    tall_holes,
    well_sides,
)
from prs_workbench.rules.engine.calculation import Calculation
from prs_workbench.rules.engine.findings import Finding
from prs_workbench.rules.engine.targets import fittings_of
from prs_workbench.ship.kinds.outfit import FreeingPort

from .book import BOOK

SLIGHT_SHEER = slight_sheer(BOOK, "8.6.1")


BOOK.clause("8.6.3", N_("Height of freeing ports with no bars"), well_sides)(tall_holes)


@BOOK.clause("8.6.1", N_("Area of the freeing ports"), well_sides)
def areas(spot: WellSide, calc: Calculation) -> Finding:
    main = dimensions(spot.ship)
    length = calc.given("L", "1.2.1", main.length, "m")
    factor = (
        calc.given("K", "8.6.1", 0.04)
        if length < 12
        else calc.lookup("K", "8.6.1", {12: 0.05, 24: 0.07}, length, open_ends="")
    )
    return port_areas(spot, calc, Terms(length, main.forward_perpendicular, factor, 1200, SLIGHT_SHEER, "8.6.2"))


BOOK.clause("8.6.3", N_("Greatest spacing of a freeing port's bars"), fittings_of(FreeingPort))(bars("≤", 300))
BOOK.clause("8.6.3", N_("Least spacing of a freeing port's bars"), fittings_of(FreeingPort))(bars("≥", 150))
BOOK.applied("8.6.2", N_("Freeing ports of a high or a low bulwark"), "8.6.1")
