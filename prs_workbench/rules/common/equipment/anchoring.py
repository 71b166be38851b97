"""What both equipment books ask of anchors and their cables."""

from prs_workbench.rules.common.sizes import meets, size_of, value_of
from prs_workbench.rules.engine.calculation import Calculation
from prs_workbench.rules.engine.findings import Finding
from prs_workbench.rules.engine.targets import at_least_one, fittings_of
from prs_workbench.ship.kinds.deck_gear import Anchor, AnchorCable, HawsePipe, Winch
from prs_workbench.ship.measuring.rods import pipe_wall
from prs_workbench.ship.ship import Fitting, Ship

from .chains import breaking_load, breaking_load_of

Cable = Fitting[AnchorCable]

wire_cables = fittings_of(AnchorCable, lambda cable: cable.material == "wire")
hawse_pipes = fittings_of(HawsePipe, lambda pipe: not pipe.slide)
windlasses = fittings_of(Winch, lambda winch: winch.use != "mooring")


def strongest_cable_load(ship: Ship, calc: Calculation) -> float:
    """Records the breaking load Pb of the strongest anchor cable, in kN."""
    return breaking_load(max(at_least_one(AnchorCable)(ship), key=breaking_load_of), calc)


def heaviest_mass(anchors: list[Fitting[Anchor]], calc: Calculation) -> float:
    """Records the mass m of the heaviest of these anchors, in kg."""
    return size_of(calc, max(anchors, key=lambda anchor: value_of(anchor, "mass")), "mass", "m")


def heaviest_anchor_mass(ship: Ship, calc: Calculation) -> float:
    """Records the mass m of the heaviest anchor on board, in kg."""
    return heaviest_mass(at_least_one(Anchor)(ship), calc)


def _calibre_field(cable: Cable) -> str:
    """Where a wire or a rope has a chain tail, it is the tail that lies in the hawse pipe."""
    item = cable.item
    return "tail_diameter" if item.material != "chain" and (item.tail_diameter or item.tail_length) else "diameter"


def thickest_cable(ship: Ship) -> Cable:
    return max(at_least_one(AnchorCable)(ship), key=lambda cable: value_of(cable, _calibre_field(cable)))


def judge_pipe_wall(pipe: Fitting[HawsePipe], calc: Calculation, cable: Cable) -> Finding:
    diameter = size_of(calc, cable, _calibre_field(cable), "d")
    return meets(calc, pipe, "wall", calc.step("t", "0.4·d", 0.4 * diameter, "mm"), pipe_wall)
