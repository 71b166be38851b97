"""What both equipment books ask of anchors and their cables."""

from collections.abc import Callable
from typing import Any

from ...ship.deck_gear_kinds import Anchor, AnchorCable, HawsePipe
from ...ship.gauges.rods import pipe_wall
from ...ship.ship import Fitting, Ship
from ..calculation import Calculation
from ..chains import breaking_load
from ..findings import Finding
from ..sizes import at_least_one, meets, size


def _greatest(ship: Ship, kind: type[Any], value: Callable[[Fitting[Any], Calculation], float]) -> Fitting[Any]:
    return max(at_least_one(kind)(ship), key=lambda fitting: value(fitting, Calculation({}, {})))


def cable_load(ship: Ship, calc: Calculation) -> float:
    return breaking_load(_greatest(ship, AnchorCable, breaking_load), calc)


def _mass(anchor: Fitting[Anchor], calc: Calculation) -> float:
    return size(calc, anchor, "mass", "m")


def heaviest(ship: Ship, calc: Calculation) -> float:
    return _mass(_greatest(ship, Anchor, _mass), calc)


def hawse_pipe(pipe: Fitting[HawsePipe], calc: Calculation, own: Fitting[AnchorCable] | None = None) -> Finding:
    """For its own cable, or else the thickest."""

    def calibre(cable: Fitting[AnchorCable], calc: Calculation) -> float:
        return size(calc, cable, "tail_diameter" if cable.item.tail_diameter else "diameter", "d")

    diameter = calibre(own or _greatest(pipe.ship, AnchorCable, calibre), calc)
    return meets(calc, pipe, "wall", calc.step("t", "0.4·d", 0.4 * diameter, "mm"), pipe_wall)
