"""3.16.3.3 to 3.16.3.13: steering chains and wires, and their spare parts."""

from prs_workbench.language import N_, _
from prs_workbench.rules.common.equipment.gears import (
    Chain,
    chain_diameter,
    chains,
    chains_and_wires,
    judge_groove,
    judge_spare_length,
    wires,
)
from prs_workbench.rules.common.equipment.steering import Steering, each_in_turn, tiller_radius
from prs_workbench.rules.common.sizes import meets
from prs_workbench.rules.engine.calculation import Calculation
from prs_workbench.rules.engine.findings import Finding
from prs_workbench.ship.measuring import pins
from prs_workbench.ship.ship import Ship

from .book import BOOK
from .drives import turned_together
from .rudder_loads import main_tillers
from .steering_gear import design_torque
from .vessel import dimension, has_propulsion

SHEAVES = BOOK.reading(
    "3.16.3.4 sheaves",
    N_("3.16.3.4 asks for sheaves of 16 diameters, where 3.16.3.8 asks 12 of a chain and 3.16.3.10 asks 10 of a wire."),
    sixteen=N_("16 diameters hold for all"),
    own=N_("the lesser figures are enough"),
)


def _tiller_pull(steering: Steering, calc: Calculation, symbol: str) -> float:
    """The pull that turns one rudder or nozzle, in kN."""
    torque = design_torque(steering, calc)
    radius = tiller_radius(each_in_turn(calc, main_tillers(steering)), calc)
    return calc.step(symbol, "Ms/r1/1000", torque / radius / 1000, "kN")


def _pull(ship: Ship, calc: Calculation) -> float:
    """The pull in a chain or wire that turns all the rudders and nozzles of one gear, in kN."""
    turned = turned_together(ship, calc)
    if len(turned) == 1:
        return _tiller_pull(turned[0], calc, "P")
    pulls = {f"P{number}": _tiller_pull(each, calc, f"P{number}") for number, each in enumerate(turned, start=1)}
    return calc.step("P", " + ".join(pulls), sum(pulls.values()), "kN")


def _judge_vessel_length(ship: Ship, calc: Calculation, longest: float) -> Finding:
    calc.needs("L", longest, "m", "≤")
    return calc.judge(dimension(ship, calc, "L"), _("Fit another kind of drive."))


@BOOK.clause("3.16.3.3", N_("The longest vessel for a steering chain"), chains_and_wires)
def vessel_length_for_chain(chain: Chain, calc: Calculation) -> Finding:
    return _judge_vessel_length(chain.ship, calc, longest=80)


@BOOK.clause("3.16.3.4", N_("Strength of a steering chain"), chains_and_wires)
def chain_strength(chain: Chain, calc: Calculation) -> Finding:
    return meets(calc, chain, "breaking_load", calc.step("V", "9.5·P", 9.5 * _pull(chain.ship, calc), "kN"))


@BOOK.clause("3.16.3.4", N_("Sheaves of a steering chain or wire"), chains_and_wires)
def sheaves(chain: Chain, calc: Calculation) -> Finding | None:
    if calc.reading(SHEAVES) == "own":
        return None  # 3.16.3.8 and 3.16.3.10 judge them.
    required = calc.step("x_min", "16·d", 16 * chain_diameter(chain, calc), "mm")
    return meets(calc, chain, "sheave_diameter", required, pins.sheave_diameter)


@BOOK.clause("3.16.3.7", N_("Test load of a steering chain"), chains_and_wires)
def chain_test_load(chain: Chain, calc: Calculation) -> Finding:
    return meets(calc, chain, "test_load", calc.step("V", "2·P", 2 * _pull(chain.ship, calc), "kN"))


@BOOK.clause("3.16.3.8", N_("Sheaves of a steering chain"), chains)
def chain_sheaves(chain: Chain, calc: Calculation) -> Finding:
    required = calc.step("x_min", "12·d", 12 * chain_diameter(chain, calc), "mm")
    return meets(calc, chain, "sheave_diameter", required, pins.sheave_diameter, ">")


@BOOK.clause("3.16.3.8", N_("Pins of those sheaves"), chains)
def sheave_pins(chain: Chain, calc: Calculation) -> Finding:
    required = calc.step("x_min", "2·d", 2 * chain_diameter(chain, calc), "mm")
    return meets(calc, chain, "pin_diameter", required, pins.bore)


@BOOK.clause("3.16.3.10", N_("The longest vessel for a steering wire"), wires)
def vessel_length_for_wire(wire: Chain, calc: Calculation) -> Finding:
    return _judge_vessel_length(wire.ship, calc, longest=50)


@BOOK.clause("3.16.3.10", N_("Strength of a steering wire"), wires)
def wire_strength(wire: Chain, calc: Calculation) -> Finding:
    return meets(calc, wire, "breaking_load", calc.step("V", "2·9.5·P", 2 * 9.5 * _pull(wire.ship, calc), "kN"))


@BOOK.clause("3.16.3.10", N_("Diameter of a steering wire"), wires)
def wire_diameter(wire: Chain, calc: Calculation) -> Finding:
    return meets(calc, wire, "diameter", 8)


@BOOK.clause("3.16.3.10", N_("Sheaves of a steering wire"), wires)
def wire_sheaves(wire: Chain, calc: Calculation) -> Finding:
    required = calc.step("x_min", "10·d", 10 * chain_diameter(wire, calc), "mm")
    return meets(calc, wire, "sheave_diameter", required, pins.sheave_diameter)


@BOOK.clause("3.16.3.10", N_("Groove of those sheaves"), wires)
def sheave_groove(wire: Chain, calc: Calculation) -> Finding:
    return judge_groove(wire, calc)


@BOOK.clause("3.16.3.12", N_("Spare steering chain"), chains)
@BOOK.clause("3.16.3.13", N_("Spare steering wire"), wires)
def spare_length(chain: Chain, calc: Calculation) -> Finding:
    return judge_spare_length(chain, calc)


@BOOK.clause("3.16.3.12", N_("Spare parts of a steering chain"), chains)
@BOOK.clause("3.16.3.13", N_("Spare parts of a steering wire"), wires)
def spare_parts(chain: Chain, calc: Calculation) -> Finding:
    return meets(calc, chain, "spare_sets", 2)


BOOK.refer("3.16.3.5", N_("Cable steering, by EN 28847"), wires)
BOOK.refer(
    "3.16.3.6",
    N_("Cable steering of a propulsor, by its maker and its standards"),
    lambda ship: chains_and_wires(ship) and has_propulsion("azimuth", "other")(ship),
)
BOOK.confirm("3.16.3.8", N_("The chain runs straight, in the plane of its sheaves"), chains)
BOOK.confirm("3.16.3.9", N_("Steering chains and rods are covered"), chains_and_wires)
BOOK.confirm("3.16.3.10", N_("A steering wire is galvanised, and has grooves of its own on the quadrant"), wires)
