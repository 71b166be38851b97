"""What both equipment books ask of a steering gear and its chains."""

from ...ship.ship import Fitting
from ...ship.steering_kinds import SteeringChain, SteeringGear
from ..calculation import Calculation
from ..findings import Finding
from ..sizes import about, meets, size, those

Gear = Fitting[SteeringGear]


Chain = Fitting[SteeringChain]


main_gears = those(SteeringGear, lambda gear: gear.use == "main")


reserves = those(SteeringGear, lambda gear: gear.use == "reserve")


chains, wires = those(SteeringChain, lambda chain: not chain.wire), those(SteeringChain, lambda chain: chain.wire)


def groove(wire: Chain, calc: Calculation) -> Finding:
    wanted = calc.step("r", "d/2 + 0.8", size(calc, wire, "diameter", "d") / 2 + 0.8, "mm")
    return about(calc, wire, "groove_radius", wanted, 0.1)


def spare_length(chain: Chain, calc: Calculation) -> Finding:
    return meets(calc, chain, "spare_length", size(calc, chain, "longest_run", "l"))


def stops_past_switches(gear: Gear, calc: Calculation) -> Finding:
    angle = size(calc, gear, "angle", "δmax")
    finding = meets(calc, gear, "stop_angle", calc.step("δs", "δmax + 1.5", angle + 1.5, "°"), relation="≤")
    return meets(calc, gear, "stop_angle", angle) if gear.item.entered("stop_angle") < angle else finding
