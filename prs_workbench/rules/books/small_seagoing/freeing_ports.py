"""8.6: freeing ports."""

from prs_workbench.language import N_
from prs_workbench.rules.common.dimensions import dimensions
from prs_workbench.rules.common.equipment.wells import (
    PortTerms,
    WellSide,
    judge_bare_holes,
    judge_port_area,
    lack_of_well,
    port_height,
    slight_sheer,
    stray_ports,
    well_sides,
)
from prs_workbench.rules.common.sizes import meets
from prs_workbench.rules.engine.calculation import Calculation
from prs_workbench.rules.engine.findings import Finding
from prs_workbench.rules.engine.targets import fittings_of
from prs_workbench.ship.kinds.outfit import FreeingPort
from prs_workbench.ship.ship import Fitting

from .book import BOOK
from .dimensions import rule_length

_TALLEST_WITHOUT_BARS = 300  # mm

SLIGHT_SHEER = slight_sheer(BOOK, "8.6.1")


@BOOK.clause("8.6.1", N_("Area of the freeing ports"), well_sides)
def port_area(well_side: WellSide, calc: Calculation) -> Finding:
    main = dimensions(well_side.ship)
    length = rule_length(well_side.ship, calc, 12, 24)
    if length < 12:
        factor = calc.given("K", "8.6.1", 0.04)
    else:
        factor = calc.lookup("K", "8.6.1", {12: 0.05, 24: 0.07}, length, open_ends="")
    terms = PortTerms(
        length, main.forward_perpendicular, factor, datum=1200, slight_sheer=SLIGHT_SHEER, concession="8.6.2"
    )
    return judge_port_area(well_side, calc, terms)


@BOOK.clause("8.6.1", N_("A freeing port lies in a well"), stray_ports)
def stray_port(port: Fitting[FreeingPort], calc: Calculation) -> Finding:
    return calc.missing(lack_of_well(port))


@BOOK.clause("8.6.3", N_("Height of freeing ports with no bars"), well_sides)
def ports_without_bars(well_side: WellSide, calc: Calculation) -> Finding | None:
    return judge_bare_holes(well_side, calc, _TALLEST_WITHOUT_BARS)


@BOOK.clause("8.6.3", N_("Greatest spacing of a freeing port's bars"), fittings_of(FreeingPort))
def greatest_bar_spacing(port: Fitting[FreeingPort], calc: Calculation) -> Finding | None:
    if port_height(port, calc) <= _TALLEST_WITHOUT_BARS:
        return None
    return meets(calc, port, "bar_spacing", 300, relation="≤")


@BOOK.clause("8.6.3", N_("Least spacing of a freeing port's bars"), fittings_of(FreeingPort))
def least_bar_spacing(port: Fitting[FreeingPort], calc: Calculation) -> Finding | None:
    if port_height(port, calc) <= _TALLEST_WITHOUT_BARS:
        return None
    return meets(calc, port, "bar_spacing", 150)


BOOK.applied("8.6.2", N_("Freeing ports of a high or a low bulwark"), "8.6.1")
