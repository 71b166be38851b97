"""The convoys that a vessel propels."""

import numpy as np

from ...geometry.mesh import Mesh
from ...geometry.shapes import bodies_of
from ...ship.gauges.measure import Measure
from ...ship.inland_kinds import Convoy
from ...ship.ship import Fitting, Ship
from ..calculation import Calculation
from ..sizes import Gauge, absent, size


def convoys(ship: Ship) -> list[Fitting[Convoy]]:
    return ship.wholes(Convoy)


def needed_convoys(ship: Ship) -> list[Fitting[Convoy]]:
    return convoys(ship) or ([absent(ship, Convoy)] if ship.vessel.type == "pusher" else [])


def convoy_size(convoy: Fitting[Convoy], calc: Calculation) -> tuple[float, float]:
    def extent(axis: int) -> Gauge:
        return lambda mesh: Measure(float(np.ptp([mesh.bounds[:, axis], convoy.ship.hull.mesh.bounds[:, axis]])))

    return size(calc, convoy, "length", "Lc", extent(0)), size(calc, convoy, "breadth", "Bc", extent(1))


def barge_size(convoy: Fitting[Convoy], calc: Calculation, field: str) -> float:
    """Craft that touch are one part, so each solid is looked at."""
    axis = int(field == "barge_breadth")

    def measure(mesh: Mesh) -> Measure:
        return Measure(float(max(bodies_of(mesh), key=lambda body: float(np.prod(body.extents[:2]))).extents[axis]))

    return size(calc, convoy, field, "LB"[axis] + "b", measure)
