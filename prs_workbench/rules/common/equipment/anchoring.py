"""What both equipment books ask of anchors and their cables."""

from collections.abc import Callable
from typing import Any

from prs_workbench.rules.common.sizes import meets, size_of
from prs_workbench.rules.engine.calculation import Calculation
from prs_workbench.rules.engine.findings import Finding
from prs_workbench.rules.engine.targets import at_least_one
from prs_workbench.ship.kinds.deck_gear import Anchor, AnchorCable, HawsePipe
from prs_workbench.ship.measuring.rods import pipe_wall
from prs_workbench.ship.ship import Fitting, Ship

from .chains import breaking_load


def _greatest(ship: Ship, kind: type[Any], value: Callable[[Fitting[Any], Calculation], float]) -> Fitting[Any]:
    return max(at_least_one(kind)(ship), key=lambda fitting: value(fitting, Calculation({}, {})))


def cable_load(ship: Ship, calc: Calculation) -> float:
    return breaking_load(_greatest(ship, AnchorCable, breaking_load), calc)


def _mass(anchor: Fitting[Anchor], calc: Calculation) -> float:
    return size_of(calc, anchor, "mass", "m")


def heaviest(ship: Ship, calc: Calculation) -> float:
    return _mass(_greatest(ship, Anchor, _mass), calc)


def hawse_pipe(pipe: Fitting[HawsePipe], calc: Calculation, own: Fitting[AnchorCable] | None = None) -> Finding:
    """For its own cable, or else the thickest."""

    def calibre(cable: Fitting[AnchorCable], calc: Calculation) -> float:
        return size_of(calc, cable, "tail_diameter" if cable.item.tail_diameter else "diameter", "d")

    diameter = calibre(own or _greatest(pipe.ship, AnchorCable, calibre), calc)
    return meets(calc, pipe, "wall", calc.step("t", "0.4·d", 0.4 * diameter, "mm"), pipe_wall)
