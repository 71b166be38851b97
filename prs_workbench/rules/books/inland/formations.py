"""The convoys that a vessel propels."""

import numpy as np

from prs_workbench.geometry.mesh import Mesh
from prs_workbench.geometry.shapes import bodies_of
from prs_workbench.rules.common.sizes import Gauge, size_of
from prs_workbench.rules.engine.calculation import Calculation
from prs_workbench.rules.engine.targets import stand_in
from prs_workbench.ship.kinds.inland import Convoy
from prs_workbench.ship.measuring.measure import Measure
from prs_workbench.ship.ship import Fitting, Ship


def convoys(ship: Ship) -> list[Fitting[Convoy]]:
    return ship.wholes(Convoy)


def needed_convoys(ship: Ship) -> list[Fitting[Convoy]]:
    return convoys(ship) or ([stand_in(ship, Convoy)] if ship.vessel.type == "pusher" else [])


def convoy_size(convoy: Fitting[Convoy], calc: Calculation) -> tuple[float, float]:
    def extent(axis: int) -> Gauge:
        return lambda mesh: Measure(float(np.ptp([mesh.bounds[:, axis], convoy.ship.hull.mesh.bounds[:, axis]])))

    return size_of(calc, convoy, "length", "Lc", extent(0)), size_of(calc, convoy, "breadth", "Bc", extent(1))


def barge_size(convoy: Fitting[Convoy], calc: Calculation, field: str) -> float:
    """Craft that touch are one part, so each solid is looked at."""
    axis = int(field == "barge_breadth")

    def measure(mesh: Mesh) -> Measure:
        return Measure(float(max(bodies_of(mesh), key=lambda body: float(np.prod(body.extents[:2]))).extents[axis]))

    return size_of(calc, convoy, field, "LB"[axis] + "b", measure)
