"""What holds the foot of a rudder's blade, or of a steering nozzle."""

import numpy as np

from prs_workbench.geometry.arrays import norm
from prs_workbench.geometry.contact import are_in_contact
from prs_workbench.geometry.mesh import Mesh
from prs_workbench.geometry.rays import windings
from prs_workbench.ship.kinds.steering import Nozzle, NozzleFin, Rudder, RudderStock
from prs_workbench.ship.ship import Ship

from .rudders import Axis
from .solids import solids_in

# In metres:
_PLAY = 0.02  # between parts that hold each other, where a bush or a weld is not drawn
_OFF_AXIS = 0.05
_AT_THE_STOCK = 0.25

_BROADEST = 1.1  # of the hull's breadth
_FOOT = 0.25  # of the blade's height


def is_at_foot(pintle: Mesh, blade: Mesh, axis: Axis) -> bool:
    """Whether a pintle is on the axis, and at the blade's lowest quarter."""
    own, levels = axis.level_of(pintle.vertices), axis.level_of(blade.vertices)
    is_low = own.max() > levels.min() - _OFF_AXIS and own.min() < levels.min() + _FOOT * np.ptp(levels)
    return bool(is_low and norm(axis.offsets(pintle.middle)) < _OFF_AXIS)


def foot_of(blade: Mesh, axis: Axis) -> Mesh:
    """A small solid where the axis leaves the blade's foot. It stands for a pintle that is not drawn."""
    corners = _PLAY * np.array([(1, 1, 1), (1, -1, -1), (-1, 1, -1), (-1, -1, 1)])
    middle = axis.at(float(axis.level_of(blade.vertices).min()))
    return Mesh.of(middle + corners, [(0, 1, 2), (0, 3, 1), (0, 2, 3), (1, 3, 2)])


def is_held(ship: Ship, pintle: Mesh, blade: Mesh, axis: Axis) -> bool:
    """Whether solids that touch each other lead from a pintle to the hull, other than by the blade and its stock."""
    half_height, breadth = float(axis.level_of(blade.middle)), ship.hull.mesh.extents[1]

    def may_be_the_stock(mesh: Mesh) -> bool:
        is_slender = norm(axis.offsets(mesh.vertices)).max() < _AT_THE_STOCK
        return bool(is_slender and axis.level_of(mesh.vertices).max() > half_height)

    def is_no_part_of_her(mesh: Mesh) -> bool:
        """A block round the blade only stands for a mass, and a slab that is broader than the ship for the ground."""
        is_round_the_blade = not len(mesh.rim) and windings(mesh, blade.middle[None]).any()
        return mesh is not ship.hull.mesh and bool(is_round_the_blade or mesh.extents[1] > _BROADEST * breadth)

    reached, waiting = {pintle.fingerprint, blade.fingerprint}, [pintle]
    while waiting:
        last = waiting.pop()
        for part, item, _is_cargo in solids_in(ship, last.bounds + np.array([(-_PLAY,), (_PLAY,)])):
            mesh = part.mesh
            if mesh.fingerprint in reached or isinstance(item, Rudder | Nozzle | NozzleFin | RudderStock):
                continue
            if not may_be_the_stock(mesh) and not is_no_part_of_her(mesh) and are_in_contact(last, mesh, _PLAY):
                if mesh is ship.hull.mesh:
                    return True
                reached.add(mesh.fingerprint)
                waiting.append(mesh)
    return False
