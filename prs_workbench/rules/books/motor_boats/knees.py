"""16.11.5 and 16.12: a wooden boat's knees, and the brackets and plates of her steel beams."""

from collections.abc import Callable

from prs_workbench.errors import MissingError
from prs_workbench.language import N_, _
from prs_workbench.rules.common.sizes import has_enough, meets
from prs_workbench.rules.engine.calculation import Calculation
from prs_workbench.rules.engine.findings import Finding
from prs_workbench.rules.engine.targets import only_if, the_ship
from prs_workbench.ship.framing.framing import cross_walls, footprints
from prs_workbench.ship.kinds.lack import Lack
from prs_workbench.ship.kinds.scantlings import METALS, Knee, Stiffener
from prs_workbench.ship.ship import Fitting, Ship

from .book import BOOK
from .members import Run, dimension_of
from .particulars import breadth, length
from .timbers import has_wooden_beams, hull_beams, least_steel_thickness
from .uses import needed_if


def _knees(*uses: str) -> Callable[[Ship], list[Fitting[Knee]]]:
    return lambda ship: [each for each in ship.wholes(Knee) if each.item.use in uses]


_hanging_knees = _knees("wood", "forged", "section")
_steel_knees = _knees("section", "beam bracket", "stringer plate", "tie plate")


@BOOK.clause("16.11.5", N_("Pairs of hanging knees"), only_if(has_wooden_beams, the_ship))
def pairs_of_knees(ship: Ship, calc: Calculation) -> Finding:
    knees = [each.item for each in _hanging_knees(ship)]
    pairs = calc.given("n", _("pairs of knees"), sum(each.pairs or len(each.parts) // 2 for each in knees))
    pairs += calc.given("nb", _("bulkheads, which stand for knees"), len(cross_walls(ship)))
    required = calc.step("n_min", "1.5·B", 1.5 * breadth(ship, calc))
    return has_enough(calc, _("pairs of knees"), pairs, required, Lack.new_item(ship.vessel, Knee))


@BOOK.clause("16.11.5", N_("Area of a forged knee"), _knees("forged"))
def forged_knee_area(knee: Fitting[Knee], calc: Calculation) -> Finding:
    return meets(calc, knee, "area", calc.step("x_min", "4.4·B − 7", 4.4 * breadth(knee.ship, calc) - 7, "cm²"))


@BOOK.clause("16.11.5", N_("Modulus of a knee of steel section"), _knees("section"))
def knee_modulus(knee: Fitting[Knee], calc: Calculation) -> Finding:
    return meets(calc, knee, "modulus", calc.step("x_min", "1.6·B − 2.2", 1.6 * breadth(knee.ship, calc) - 2.2, "cm³"))


@BOOK.clause("16.11.5", N_("Arms of a hanging knee"), _hanging_knees)
def knee_arms(knee: Fitting[Knee], calc: Calculation) -> Finding:
    if knee.item.amidships:
        required = calc.step("x_min", "90·B + 120", 90 * breadth(knee.ship, calc) + 120, "mm")
    else:
        required = calc.step("x_min", "70·B + 90", 70 * breadth(knee.ship, calc) + 90, "mm")
    return meets(calc, knee, "arm", required)


def _steel_beams(ship: Ship) -> list[Run]:
    return [run for run in hull_beams(ship) if run.item.entered("material") in METALS]


def _needed_if(is_needed: Callable[[Ship], object], use: str) -> Callable[[Ship], list[Fitting[Knee]]]:
    """The items that have this use, each as a whole, or a stand-in on a boat that needs one and has none."""
    return lambda ship: _knees(use)(ship) or needed_if(is_needed, Knee, use)(ship)


_tie_plates = _needed_if(lambda ship: _steel_beams(ship) and footprints(ship), "tie plate")


@BOOK.clause("16.12.1", N_("Height of a steel beam's bracket"), _needed_if(_steel_beams, "beam bracket"))
def bracket_height(bracket: Fitting[Knee], calc: Calculation) -> Finding:
    if not (beams := _steel_beams(bracket.ship)):
        raise MissingError(Lack.new_item(bracket.ship.vessel, Stiffener, zone="deck"))
    deepest = calc.given("db", _("depth of its section"), max(dimension_of(run, "depth") for run in beams), "mm")
    return meets(calc, bracket, "arm", calc.step("x_min", "2.5·db", 2.5 * deepest, "mm"))


@BOOK.clause("16.12.2", N_("Width of the stringer plate"), _needed_if(_steel_beams, "stringer plate"))
def stringer_plate_width(plate: Fitting[Knee], calc: Calculation) -> Finding:
    factor = 20 if plate.item.amidships else 16
    return meets(calc, plate, "arm", calc.step("b", f"{factor}·L", factor * length(plate.ship, calc), "mm"))


@BOOK.clause("16.12.2", N_("Width of the plates round houses and hatches"), _tie_plates)
def tie_plate_width(plate: Fitting[Knee], calc: Calculation) -> Finding:
    return meets(calc, plate, "arm", calc.step("b", "60 + 4·L", 60 + 4 * length(plate.ship, calc), "mm"))


@BOOK.clause("16.12.3", N_("Thickness of steel knees and plates"), _steel_knees)
def steel_knee_thickness(knee: Fitting[Knee], calc: Calculation) -> Finding:
    return meets(calc, knee, "thickness", least_steel_thickness(knee, calc))


BOOK.applied("16.11.6", N_("Bulkheads for knees"), "16.11.5")
