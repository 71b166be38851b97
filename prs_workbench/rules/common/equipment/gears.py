"""What both equipment books ask of a steering gear and its chains."""

from prs_workbench.rules.common.sizes import meets, meets_roughly, size_of
from prs_workbench.rules.engine.calculation import Calculation
from prs_workbench.rules.engine.findings import Finding
from prs_workbench.rules.engine.targets import fittings_of
from prs_workbench.ship.kinds.steering import SteeringChain, SteeringGear
from prs_workbench.ship.ship import Fitting

Gear = Fitting[SteeringGear]


Chain = Fitting[SteeringChain]


main_gears = fittings_of(SteeringGear, lambda gear: gear.use == "main")


reserves = fittings_of(SteeringGear, lambda gear: gear.use == "reserve")


chains, wires = (
    fittings_of(SteeringChain, lambda chain: not chain.wire),
    fittings_of(SteeringChain, lambda chain: chain.wire),
)


def groove(wire: Chain, calc: Calculation) -> Finding:
    wanted = calc.step("r", "d/2 + 0.8", size_of(calc, wire, "diameter", "d") / 2 + 0.8, "mm")
    return meets_roughly(calc, wire, "groove_radius", wanted, 0.1)


def spare_length(chain: Chain, calc: Calculation) -> Finding:
    return meets(calc, chain, "spare_length", size_of(calc, chain, "longest_run", "l"))


def stops_past_switches(gear: Gear, calc: Calculation) -> Finding:
    angle = size_of(calc, gear, "angle", "δmax")
    finding = meets(calc, gear, "stop_angle", calc.step("δs", "δmax + 1.5", angle + 1.5, "°"), relation="≤")
    return meets(calc, gear, "stop_angle", angle) if gear.item.entered("stop_angle") < angle else finding
