"""Righting levers and cross curves."""

from collections.abc import Callable, Sequence
from typing import Any

import numpy as np

from prs_workbench.errors import InputError, SinkingError
from prs_workbench.geometry.arrays import Floats
from prs_workbench.geometry.body import Body
from prs_workbench.language import _
from prs_workbench.ship.hull.hull import Hull

from .curve import Inlet, Sweep
from .equilibrium import Floating, float_at


def displaced_volume(hull: Hull, mass: float, density: float) -> float:
    if not 0 < mass < np.inf:
        raise InputError(_("The mass is {mass:g} t and must be more than zero.", mass=mass))
    greatest = hull.body.volume * density
    if mass >= greatest * (1 - 1e-9):
        raise SinkingError(
            _(
                "“{label}” cannot float {mass:g} t: wholly under water it displaces {greatest:g} t.",
                label=hull.label,
                mass=mass,
                greatest=greatest,
            )
        )
    return mass / density


def heeled(hull: Hull, mass: float, gravity: Floats, heels: Any, density: float, trim: float | None = None) -> Floating:
    """The equilibrium at each heel, at free trim unless one is given. `gravity` is in the ship's axes."""
    volume = displaced_volume(hull, mass, density)
    if hull.open_edges:
        upright = float_at(hull.body, volume, gravity, [0.0], trim)
        hull.require_dry(upright.axes[0, 2], upright.level[0])
    return float_at(hull.body, volume, gravity, heels, trim)


def open_inlets(hull: Hull) -> list[Inlet]:
    return [Inlet(_("the open edge of {label}", label=hull.label), edge.points) for edge in hull.open_edges]


def flooding_angles(hull: Hull, afloat: Callable[[Floats], Floating]) -> dict[str, float]:
    """By side, the heel at which one of the hull's own open edges goes under."""
    if not hull.open_edges:
        return {}
    sweep, angles = Sweep(afloat), {}
    for name, side in (("starboard", 1), ("port", -1)):
        while not (found := sweep.immersion(open_inlets(hull), side)) and sweep.reach(side) < 180:
            sweep.go_on([side])
        if found:
            angles[name] = found.angle
    return angles


def cross_curves(
    hull: Hull,
    masses: Sequence[float],
    heels: Sequence[float],
    density: float,
    lcg: float | None = None,
    trim: float | None = None,
    body: Body | None = None,
) -> Floats:
    """KN for each mass (rows) at each heel (columns), about the centreline at the baseline.

    At free trim G lies at the model coordinate `lcg`, or else over the centre of buoyancy on an even keel.
    `body` is the hull with its superstructures, where they count.
    """
    body = body or hull.body
    volumes = np.array([displaced_volume(hull, mass, density) for mass in masses])
    keel = np.tile([(lcg or 0.0) * hull.frame.signs[0], hull.centreline, hull.baseline], (len(masses), 1))
    if lcg is None:
        keel[:, 0] = float_at(body, volumes, keel, np.zeros(len(masses)), trim=0.0).buoyancy[:, 0]
    count = len(heels)
    floating = float_at(body, volumes.repeat(count), keel.repeat(count, axis=0), np.tile(heels, len(masses)), trim)
    return floating.gz.reshape(len(masses), count)
