"""Along how many sides of a stair or a gangway a handrail runs."""

from typing import NamedTuple

import numpy as np
import shapely

from prs_workbench.geometry.arrays import Floats, norm, unit
from prs_workbench.geometry.sections import Z
from prs_workbench.geometry.shapes import View, pieces_of
from prs_workbench.language import N_
from prs_workbench.ship.kinds.outfit import Corridor, Stair
from prs_workbench.ship.ship import Fitting, Ship

from .flights import flight_of
from .gangways import gangway_length, gangway_width
from .measure import Measure, UnmeasuredError
from .solids import solids_in


class RailLimits(NamedTuple):
    """What is taken as a handrail. Sizes are in metres."""

    heights: tuple[float, float]  # over the tread
    grips: tuple[float, float]  # the narrowest and the widest top
    reach: float  # to each side of the tread's end
    share: float  # of the way; a rail may start at the second tread, or end under a deck


SURELY = RailLimits(heights=(0.7, 1.35), grips=(0.015, 0.12), reach=0.2, share=2 / 3)
PERHAPS = RailLimits(heights=(0.55, 1.5), grips=(0, 0.2), reach=0.35, share=1 / 3)


def _railed_ends(ship: Ship, across: Floats, limits: RailLimits) -> list[bool]:
    """Whether a narrow top stands at a hand's height over each end of a line across the way."""
    (lowest, highest), (narrowest, widest), reach, _share = limits
    way = unit(across[1] - across[0])
    normal = np.cross(way, Z)
    view, floor = View(np.array([way, Z, normal]), float(across[0] @ normal)), across[0, 2]
    box = np.sort(across, axis=0) + np.array([(-reach, -reach, lowest), (reach, reach, highest)])
    pieces = [piece for solid in solids_in(ship, box) for piece in pieces_of(view.cut(solid.part.mesh))]

    def is_railed(end: float) -> bool:
        beside = shapely.box(end - 2 * reach, floor, end + 2 * reach, floor + 2 * highest)
        for piece in (each for whole in pieces for each in pieces_of(whole & beside)):
            start, _low, stop, top = piece.bounds
            start, _low, stop, _top = (piece & shapely.box(start, top - widest / 4, stop, top)).bounds
            if (
                lowest < top - floor < highest
                and narrowest < stop - start < widest
                and abs((start + stop) / 2 - end) < reach
            ):
                return True
        return False

    return [is_railed(end) for end in across @ way]


def _railed_sides(ship: Ship, stations: Floats, limits: RailLimits) -> Measure:
    """The stations are level lines across the way, which all run from the same side to the other."""
    shares = np.mean([_railed_ends(ship, across, limits) for across in stations], axis=0)
    if not shares.any():
        raise UnmeasuredError(N_("no handrail is drawn"))
    return Measure(float((shares >= limits.share).sum()), stations[len(stations) // 2])


def stair_handrails(stair: Fitting[Stair], limits: RailLimits = SURELY) -> Measure:
    """Each flight between two landings is counted on its own, and the fewest are given."""
    flight = flight_of(stair.part.mesh)
    stations, onward = flight.treads[:, 0].copy(), np.vstack([flight.runs, flight.runs[-1]])
    is_reversed = np.cross(stations[:, 1] - stations[:, 0], onward)[:, 2] < 0
    stations[is_reversed] = stations[is_reversed, ::-1]
    pieces = np.split(stations, [] if flight.winds else np.sort([*flight.turns, *(flight.turns + 1)]).astype(int))
    flights = [each for each in pieces if len(each) > 1] or [stations]
    return min((_railed_sides(stair.ship, each, limits) for each in flights), key=lambda each: each.value)


def gangway_handrails(gangway: Fitting[Corridor], limits: RailLimits = SURELY) -> Measure:
    mesh = gangway.part.mesh
    along, width = gangway_length(mesh).line, gangway_width(gangway.ship, mesh).value
    assert along is not None
    side = np.cross(along[1] - along[0], Z)
    middles = along[0] + np.outer(np.linspace(0.08, 0.92, 6), along[1] - along[0])
    return _railed_sides(gangway.ship, middles[:, None] + np.outer((-0.5, 0.5), width * side / norm(side)), limits)
