"""What both equipment books ask of a steering gear and its chains."""

from prs_workbench.rules.common.sizes import meets, meets_roughly, size_of, value_of
from prs_workbench.rules.engine.calculation import Calculation
from prs_workbench.rules.engine.findings import Finding
from prs_workbench.rules.engine.targets import at_least_one, fittings_of
from prs_workbench.ship.kinds.steering import SteeringChain, SteeringGear
from prs_workbench.ship.ship import Fitting, Ship

Gear = Fitting[SteeringGear]
Chain = Fitting[SteeringChain]

main_gears = fittings_of(SteeringGear, lambda gear: gear.use == "main")
needed_main_gears = at_least_one(SteeringGear, ("main",))
reserve_gears = fittings_of(SteeringGear, lambda gear: gear.use == "reserve")
# A gear with no Drive chosen may be a hand gear, so these two include it.
main_hand_gears = fittings_of(SteeringGear, lambda gear: gear.use == "main" and gear.drive != "power")
reserve_hand_gears = fittings_of(SteeringGear, lambda gear: gear.use == "reserve" and gear.drive != "power")

chains_and_wires = fittings_of(SteeringChain)
chains = fittings_of(SteeringChain, lambda chain: not chain.wire)
wires = fittings_of(SteeringChain, lambda chain: chain.wire)


def require_drive(gear: Gear) -> None:
    """A clause on hand gears is missing until the gear's Drive says that it is one."""
    gear.item.entered("drive")


def greatest_of_main_gears(ship: Ship, calc: Calculation, field: str, symbol: str) -> float:
    """Records the greatest value that this field has on any main gear."""
    gear = max(needed_main_gears(ship), key=lambda each: value_of(each, field))
    return size_of(calc, gear, field, symbol)


def chain_diameter(chain: Chain, calc: Calculation) -> float:
    """The diameter of a wire, or of a chain's bar, in mm."""
    return size_of(calc, chain, "diameter", "d")


def judge_groove(wire: Chain, calc: Calculation) -> Finding:
    """The groove of a sheave must suit its wire."""
    wanted = calc.step("r", "d/2 + 0.8", chain_diameter(wire, calc) / 2 + 0.8, "mm")
    return meets_roughly(calc, wire, "groove_radius", wanted, 0.1)


def judge_spare_length(chain: Chain, calc: Calculation) -> Finding:
    """The spare chain or wire must be as long as the longest run."""
    return meets(calc, chain, "spare_length", size_of(calc, chain, "longest_run", "l"))


def judge_stop_angle(gear: Gear, calc: Calculation) -> Finding:
    """The stops must stand at the angle of the limit switches, or up to 1.5° beyond it."""
    switches = size_of(calc, gear, "angle", "δmax")
    finding = meets(calc, gear, "stop_angle", calc.step("δs", "δmax + 1.5", switches + 1.5, "°"), relation="≤")
    if gear.item.entered("stop_angle") < switches:
        return meets(calc, gear, "stop_angle", switches)
    return finding
