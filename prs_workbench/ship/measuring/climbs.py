"""Whether fixed ladders and stairs lead from a floor up to a deck."""

import numpy as np
import shapely

from prs_workbench.geometry.arrays import Floats
from prs_workbench.geometry.boxes import clusters
from prs_workbench.geometry.mesh import Mesh
from prs_workbench.geometry.rays import crossed
from prs_workbench.geometry.shapes import hull_round
from prs_workbench.geometry.silhouette import Region
from prs_workbench.ship.kinds.outfit import Stair
from prs_workbench.ship.ship import Ship

from .solids import solids_in

# In metres:
EASY_STEP = 0.6  # onto a ladder or off it
LONGEST_STEP = 1.0
WITHIN_REACH = 0.3  # in plan
_NEXT_RUNG = 0.45


def fixed_stairs(ship: Ship) -> list[Mesh]:
    return [each.linked.mesh for each in ship.fittings(Stair) if each.linked and not each.item.portable]


def climbs(parts: list[Mesh]) -> list[Mesh]:
    """Joins the rungs or the flights that follow one another upwards."""
    if not parts:
        return []
    plans = np.array([hull_round(each.vertices[:, :2]) for each in parts])
    low, high = np.array([each.bounds[:, 2] for each in parts]).T
    gaps = np.maximum.outer(low, low) - np.minimum.outer(high, high)
    follows = (gaps < _NEXT_RUNG) & (gaps > -np.minimum.outer(high - low, high - low) / 2)
    is_joined = (follows & shapely.dwithin(plans[:, None], plans, WITHIN_REACH)) | np.eye(len(parts), dtype=bool)
    return [Mesh.joined(parts[k] for k in group) for group in clusters(is_joined)]


def longest_step(climb: Mesh, floor: float, deck: float) -> float:
    """From the floor onto a climb, or from its top onto the deck."""
    return float(max(climb.bounds[0, 2] - floor, deck - climb.bounds[1, 2]))


def is_walled_off(ship: Ship, point: Floats, plan: Region) -> bool:
    """Whether anything stands on the shortest level way from a point into an area."""
    if shapely.contains_xy(plan, *point[:2]):
        return False
    inside = shapely.buffer(plan, -0.05) or plan
    ends = np.insert(shapely.get_coordinates(shapely.shortest_line(shapely.Point(point[:2]), inside)), 2, point[2], 1)
    return any(
        crossed(each.part.mesh, ends[0], ends[1:])[0]
        for each in solids_in(ship, np.sort(ends, axis=0))
        if not (isinstance(each.item, Stair) or each.is_cargo)
    )
