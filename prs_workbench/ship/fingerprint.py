"""A short code for all that a check reads of a model, by which a sheet can be matched to it."""

from collections.abc import Mapping
from hashlib import sha256

import numpy as np

from prs_workbench.geometry.mesh import Mesh

from .kinds.declaration import Item
from .ship import Ship

_STEP = 1e-4  # m
_OFF = 0.2371  # of a step, so that no round size lies where two steps meet


def _shape(mesh: Mesh) -> list[int]:
    """Its box, size, centre and spread. Its very points may differ in their last bits once it has been saved."""
    weights, centres = mesh.areas + 1e-30, mesh.triangles.mean(axis=1)
    centre = np.average(centres, axis=0, weights=weights)
    corners = mesh.triangles - centre
    spread = np.average((corners**2).sum(axis=1) + corners.sum(axis=1) ** 2, axis=0, weights=weights) / 12
    figures = np.array([*mesh.bounds.ravel(), weights.sum() ** 0.5, *centre, *spread**0.5])
    return [int(each) for each in np.floor(figures / _STEP + _OFF)]


def _entries(item: Item) -> list[object]:
    """A field that a later release adds changes nothing, until something is entered in it."""

    def plain(value: object) -> object:
        if isinstance(value, Mapping):
            return sorted(value.items())
        if isinstance(value, tuple):
            return [plain(each) for each in value]
        return f"{value:.9g}" if isinstance(value, float) else value

    values = [(name, plain(item.value(name))) for name, spec in item.specs() if item.value(name) != spec.default]
    return [type(item).__name__, item.label, sorted(values), [(each.label, _shape(each.mesh)) for each in item.parts]]


def fingerprint(ship: Ship) -> str:
    things = [_entries(item) for item in (ship.vessel, *ship.items)] + [[_shape(part.mesh)] for part in ship.scenery]
    code = sha256(repr([_shape(ship.hull.mesh), sorted(map(repr, things))]).encode()).hexdigest()
    return "-".join(code[start : start + 4] for start in range(0, 16, 4))
