"""The curve of floodable length, upright."""

import numpy as np
from scipy.integrate import cumulative_trapezoid

from prs_workbench.errors import InputError
from prs_workbench.geometry.arrays import Floats
from prs_workbench.geometry.sections import X, Y, Z, areas_under, section
from prs_workbench.language import _
from prs_workbench.progress import carry_on
from prs_workbench.ship.hull.hull import Hull

MARGIN = 0.075  # m under the bulkhead deck
_STATIONS = 121
_LEVELS = 161
_HALVINGS = 16


def floodable_lengths(hull: Hull, deck: Floats, draught: float, permeability: float, centres: Floats) -> Floats:
    """The longest stretch about each centre that can flood before the water reaches the margin under `deck`.

    Towards the ends it is limited by the hull's own end. She starts on an even keel.
    """
    if not 0 < permeability <= 1:
        raise InputError(_("The permeability is {value:g}, and must be over 0 and at most 1.", value=permeability))
    x, levels, areas = hull.remembered(floodable_lengths, lambda: _bonjean(hull))
    waterline = hull.baseline + draught
    if waterline >= deck[:, 2].min() - MARGIN:
        return np.zeros(len(centres))

    def cumulative(heights: Floats) -> Floats:
        """Volume and its moment up to each station, under waterlines of these heights."""
        place = np.clip((heights - levels[0]) / (levels[1] - levels[0]), 0, _LEVELS - 1.000001)
        index, station = place.astype(np.int64), np.arange(len(x))
        area = areas[station, index] + (place - index) * (areas[station, index + 1] - areas[station, index])
        return cumulative_trapezoid(np.stack([area, area * x]), x, initial=0)

    volume, moment = cumulative(np.full((1, len(x)), waterline))[:, 0, -1]
    steepest = 3 * hull.mesh.extents[2] / hull.mesh.extents[0]
    slopes = steepest * np.linspace(-1, 1, 401) ** 3
    highest = (deck[:, 2] - MARGIN - slopes[:, None] * deck[:, 0]).min(axis=1)
    sums = cumulative(highest[:, None] + slopes[:, None] * x)

    def up_to(stations: Floats) -> Floats:
        place = np.clip((stations - x[0]) / (x[1] - x[0]), 0, len(x) - 1.000001)
        index = place.astype(np.int64)
        return sums[:, :, index] + (place - index) * (sums[:, :, index + 1] - sums[:, :, index])

    def floats(lengths: Floats) -> Floats:
        """Of the waterlines that touch the margin, the one with B under G must have buoyancy to spare."""
        left, its_moment = sums[:, :, -1:] - permeability * (
            up_to(centres + lengths / 2) - up_to(centres - lengths / 2)
        )
        lever = its_moment - left * moment / volume
        spare = np.where((lever[:-1] <= 0) & (lever[1:] > 0), 0.0, -np.inf)
        share = lever[:-1] / np.minimum(lever[:-1] - lever[1:], -1e-300)
        return (spare + left[:-1] + np.clip(share, 0, 1) * np.diff(left, axis=0)).max(axis=0) >= volume

    low: Floats = np.zeros(len(centres))
    high: Floats = 2 * np.maximum(np.minimum(centres - x[0], x[-1] - centres), 0)
    for _halving in range(_HALVINGS):
        middle = (low + high) / 2
        is_afloat = floats(middle)
        low, high = np.where(is_afloat, middle, low), np.where(is_afloat, high, middle)
    return low


def _bonjean(hull: Hull) -> tuple[Floats, Floats, Floats]:
    (aft, _starboard, keel), (forward, _port, top) = hull.mesh.bounds
    hair = 1e-6 * hull.mesh.size
    x, levels = np.linspace(aft + hair, forward - hair, _STATIONS), np.linspace(keel, top, _LEVELS)
    areas = []
    for station in x:
        carry_on()
        areas.append(areas_under(section(hull.mesh, X, station), Y, Z, levels))
    return x, levels, np.array(areas)
