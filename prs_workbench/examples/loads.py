"""The tanks, weights and compartments of the examples."""

from collections.abc import Sequence
from typing import Any

from prs_workbench.api import add, split_hull

from .lines import mirrored
from .yard import BUFF, GREY, Yard, at, box


def add_tank_pair(yard: Yard, vessel: Any, label: str, port: Any, **properties: Any) -> None:
    sides = (("P", port), ("S", mirrored(port)))
    pair = [yard.part(f"{label} {side}", shape, BUFF, visible=False) for side, shape in sides]
    add(vessel, "Tank", pair, Label=label, **properties)


def add_weights(vessel: Any, *weights: tuple[str, str, float, float, float]) -> None:
    """Each is a label, a group, tonnes, and the x and z of its centre."""
    for label, group, mass, x, z in weights:
        add(vessel, "Weight", Label=label, LoadGroup=group, Mass=f"{mass} t", Centre=at(x, 0, z))


def subdivide(yard: Yard, vessel: Any, stations: Sequence[float], *spaces: tuple[str, str]) -> None:
    """Each space is a label and a use, from aft. The bulkheads are drawn oversize, and hidden."""
    plates = [
        yard.part(f"Bulkhead {x:g}", box((x - 0.004, x + 0.004), (-6, 6), (-1, 8)), GREY, visible=False)
        for x in stations
    ]
    for compartment, (label, use) in zip(split_hull(vessel, plates), spaces, strict=True):
        compartment.Label, compartment.Use = label, use
