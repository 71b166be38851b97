"""The tanks and weights of the examples."""

from typing import Any

from ..api import add
from .lines import mirrored
from .yard import BUFF, Yard, at


def add_tank_pair(yard: Yard, vessel: Any, label: str, port: Any, **properties: Any) -> None:
    sides = (("P", port), ("S", mirrored(port)))
    pair = [yard.part(f"{label} {side}", shape, BUFF, visible=False) for side, shape in sides]
    add(vessel, "Tank", pair, Label=label, **properties)


def add_weights(vessel: Any, *weights: tuple[str, str, float, float, float]) -> None:
    """Each is a label, a group, tonnes, and the x and z of its centre."""
    for label, group, mass, x, z in weights:
        add(vessel, "Weight", Label=label, LoadGroup=group, Mass=f"{mass} t", Centre=at(x, 0, z))
