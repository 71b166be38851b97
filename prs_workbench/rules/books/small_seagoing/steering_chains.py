"""2.12 and 2.14: steering chains and wires, and their spare parts."""

from prs_workbench.errors import MissingError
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
from prs_workbench.rules.common.equipment.steering import each_in_turn, needed_parts_of, ordinary_rudders, tiller_radius
from prs_workbench.rules.common.sizes import meets, size_of
from prs_workbench.rules.engine.calculation import Calculation
from prs_workbench.rules.engine.findings import Finding
from prs_workbench.ship.kinds.lack import Lack
from prs_workbench.ship.kinds.steering import Rudder, Tiller
from prs_workbench.ship.measuring import pins

from .book import BOOK
from .rudder_loads import torque


def _pull(chain: Chain, calc: Calculation) -> float:
    """The pull that turns the rudder, in kN. It is worked for each tiller in turn."""
    tillers = needed_parts_of(ordinary_rudders, Tiller)(chain.ship)
    if not tillers:
        raise MissingError(Lack.new_item(chain.ship.vessel, Rudder))
    tiller = each_in_turn(calc, tillers)
    return calc.step("P", "M1/r1/1000", torque(tiller.steering, calc) / tiller_radius(tiller, calc) / 1000, "kN")


@BOOK.clause("2.12.1", N_("Strength of a steering chain"), chains)
def chain_strength(chain: Chain, calc: Calculation) -> Finding:
    calc.note(_("The book gives no factor of safety: this is the bare pull."))
    return meets(calc, chain, "breaking_load", _pull(chain, calc))


@BOOK.clause("2.12.5", N_("Diameter of a steering wire"), wires)
def wire_diameter(wire: Chain, calc: Calculation) -> Finding:
    return meets(calc, wire, "diameter", 8)


@BOOK.clause("2.12.5", N_("Strength of a steering wire"), wires)
def wire_strength(wire: Chain, calc: Calculation) -> Finding:
    pull, chain_load = _pull(wire, calc), size_of(calc, wire, "chain_load", "Pc")
    return meets(calc, wire, "breaking_load", calc.step("Pw", "2·max(P, Pc)", 2 * max(pull, chain_load), "kN"))


@BOOK.clause("2.12.3", N_("Sheaves of a steering chain"), chains)
@BOOK.clause("2.12.5", N_("Sheaves of a steering wire"), wires)
def sheaves(chain: Chain, calc: Calculation) -> Finding:
    required = calc.step("x_min", "12·d", 12 * chain_diameter(chain, calc), "mm")
    return meets(calc, chain, "sheave_diameter", required, pins.sheave_diameter)


@BOOK.clause("2.12.3", N_("Pins of those sheaves"), chains)
def sheave_pins(chain: Chain, calc: Calculation) -> Finding:
    required = calc.step("x_min", "2·d", 2 * chain_diameter(chain, calc), "mm")
    return meets(calc, chain, "pin_diameter", required, pins.bore)


@BOOK.clause("2.12.5", N_("Groove of those sheaves"), wires)
def sheave_groove(wire: Chain, calc: Calculation) -> Finding:
    return judge_groove(wire, calc)


@BOOK.clause("2.14.1", N_("Spare parts of a steering chain"), chains)
@BOOK.clause("2.14.2", N_("Spare parts of a steering wire"), wires)
def spare_parts(chain: Chain, calc: Calculation) -> Finding:
    return meets(calc, chain, "spare_sets", 2)


@BOOK.clause("2.14.1", N_("Spare steering chain"), chains)
@BOOK.clause("2.14.2", N_("Spare steering wire"), wires)
def spare_length(chain: Chain, calc: Calculation) -> Finding:
    return judge_spare_length(chain, calc)


BOOK.refer("2.12.2", N_("Steering chains, by Part IX"), chains)
BOOK.confirm("2.12.4", N_("Steering chains and rods are covered"), chains_and_wires)
BOOK.confirm("2.12.5", N_("A steering wire is galvanised and stretched beforehand"), wires)
