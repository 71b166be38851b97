"""The convoys that a vessel propels."""

import numpy as np

from prs_workbench.geometry.arrays import Floats
from prs_workbench.geometry.mesh import Mesh
from prs_workbench.geometry.shapes import bodies_of
from prs_workbench.rules.common.sizes import size_of
from prs_workbench.rules.engine.calculation import Calculation
from prs_workbench.rules.engine.targets import stand_in
from prs_workbench.ship.kinds.inland import Convoy, ConvoyCoupling
from prs_workbench.ship.measuring.measure import Measure
from prs_workbench.ship.ship import Fitting, Ship

from .vessel import is_propelled, type_of


def needed_convoys(ship: Ship) -> list[Fitting[Convoy]]:
    """A pusher must have a convoy, and so must a motor vessel with a coupling of her own. A stand-in asks for it."""
    if entered := ship.wholes(Convoy):
        return entered
    pushes = type_of(ship) == "pusher" or (
        any(joint.joint == "own" for joint in ship.all(ConvoyCoupling)) and is_propelled(ship)
    )
    return [stand_in(ship, Convoy)] if pushes else []


def pushed_convoys(ship: Ship) -> list[Fitting[Convoy]]:
    return [convoy for convoy in needed_convoys(ship) if not convoy.item.side_by_side]


def convoy_size(convoy: Fitting[Convoy], calc: Calculation) -> tuple[float, float]:
    """Records the length Lc and the breadth Bc in m of the convoy, with the vessel that propels it."""

    def extents(mesh: Mesh) -> Floats:
        return np.ptp(np.vstack([mesh.bounds, convoy.ship.hull.mesh.bounds]), axis=0)

    length = size_of(calc, convoy, "length", "Lc", lambda mesh: Measure(float(extents(mesh)[0])))
    breadth = size_of(calc, convoy, "breadth", "Bc", lambda mesh: Measure(float(extents(mesh)[1])))
    return length, breadth


def _largest_barge(mesh: Mesh) -> Mesh:
    """Craft that touch are one part, so each solid is looked at."""
    return max(bodies_of(mesh), key=lambda body: float(np.prod(body.extents[:2])))


def barge_length(convoy: Fitting[Convoy], calc: Calculation) -> float:
    return size_of(calc, convoy, "barge_length", "Lb", lambda mesh: Measure(float(_largest_barge(mesh).extents[0])))


def barge_breadth(convoy: Fitting[Convoy], calc: Calculation) -> float:
    return size_of(calc, convoy, "barge_breadth", "Bb", lambda mesh: Measure(float(_largest_barge(mesh).extents[1])))
