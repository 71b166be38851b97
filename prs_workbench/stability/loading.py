"""What is on board, summed into a mass and its centre."""

from dataclasses import dataclass

import numpy as np

from ..errors import MissingError
from ..geometry.arrays import Floats
from ..geometry.mesh import Mesh
from ..language import _
from ..ship.kinds import Weight
from ..ship.ship import Ship, once_per_ship, require_sound


@dataclass(frozen=True, eq=False)
class Load:
    label: str
    mass: float
    centre: Floats  # in the ship's axes


@dataclass(frozen=True, eq=False)
class Loading:
    loads: tuple[Load, ...]

    @property
    def mass(self) -> float:
        return sum(load.mass for load in self.loads)

    @property
    def centre(self) -> Floats:
        return np.average([load.centre for load in self.loads], axis=0, weights=[load.mass for load in self.loads])


@once_per_ship
def entered_loading(ship: Ship) -> Loading:
    loading = Loading(tuple(_load(ship, weight) for weight in ship.all(Weight)))
    if loading.mass <= 0:
        raise MissingError(_("“{label}” has no mass: add a Weight.", label=ship.vessel.label))
    return loading


def _load(ship: Ship, weight: Weight) -> Load:
    require_sound(weight)
    if weight.mass is None:
        raise MissingError(_("Enter Mass on “{label}”.", label=weight.label))
    if weight.centre is not None:
        return Load(weight.label, weight.mass, ship.hull.frame.to_ship(weight.centre))
    if not weight.parts:
        raise MissingError(_("Link “{label}” to a part, or enter its Centre.", label=weight.label))
    return Load(weight.label, weight.mass, _centre([part.mesh for part in weight.parts]))


def _centre(meshes: list[Mesh]) -> Floats:
    """The centre of the volume, or of the surface where the parts are not all solid."""
    if all(not len(mesh.rim) and abs(mesh.volume) > 1e-12 * mesh.size**3 for mesh in meshes):
        return np.average([mesh.centroid for mesh in meshes], axis=0, weights=[abs(mesh.volume) for mesh in meshes])
    surface = Mesh.joined(meshes)
    return np.average(surface.face_centres, axis=0, weights=surface.areas)
