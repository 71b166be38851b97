"""The floor of a way or a room, and what stands on it or hangs over it. All the probes of floors share this."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import TypeVar

import numpy as np
import shapely

from prs_workbench.geometry.arrays import Floats, groups
from prs_workbench.geometry.mesh import Mesh
from prs_workbench.geometry.overhead import HAIR, Overhead, areas_in_plan, overhead, shadow_in_plan
from prs_workbench.geometry.sections import Z
from prs_workbench.geometry.shapes import View, pieces_of, upright_axes
from prs_workbench.geometry.silhouette import Region
from prs_workbench.ship.kinds.closures import Deckhouse
from prs_workbench.ship.reads import traced_property
from prs_workbench.ship.ship import Ship

from .measure import UNCLEAR, UnmeasuredError, by_shape
from .obstacles import is_hull, obstacles_in
from .solids import Solid

Result = TypeVar("Result")

# In metres over the floor:
MARK = 0.02  # a thinner slab only marks the floor under it
UNDERFOOT = 0.04
STEP = 0.4  # what is lower can be stepped over
WAIST = 1.0
OVERHEAD = 1.2  # what is higher can be passed under

LEVEL = 0.9  # the least upward part of a floor's normal
RAMP = 0.6  # the same, for what is linked as a way
_OVERLAP = 0.25  # m; as far as a floor may be drawn into its walls


@dataclass(frozen=True, eq=False)
class Floor:
    mesh: Mesh
    depth: float = 0.0  # of the slab or the space that it is the underside of

    @property
    def is_space(self) -> bool:
        return self.depth > WAIST

    @cached_property
    def plan(self) -> Region:
        return shapely.simplify(shapely.buffer(shadow_in_plan(self.mesh.triangles), -HAIR, join_style="mitre"), HAIR)

    def box(self, height: float) -> Floats:
        return self.mesh.bounds + np.array([(-HAIR,) * 3, (HAIR, HAIR, height)])

    def lifted(self, rise: float) -> "Floor":
        return Floor(Mesh(self.mesh.vertices + rise * Z, self.mesh.faces), self.depth - rise) if rise else self

    def level_at(self, place: Floats) -> float:
        """At the floor's nearest point to a place."""
        nearest = np.argmin(shapely.distance(shapely.polygons(self.mesh.triangles[:, :, :2]), shapely.Point(place)))
        normal, corner = self.mesh.normals[nearest], self.mesh.triangles[nearest, 0]
        return float(corner[2] - (place - corner[:2]) @ normal[:2] / normal[2])

    def placed(self, ends: Floats) -> Floats:
        return np.insert(ends, 2, self.level_at(ends.mean(axis=0)), axis=1)

    def under(self, mesh: Mesh, height: float) -> Overhead:
        """A surface that is not closed has no outside, so all its faces are taken to look up."""
        found = overhead(self.mesh.triangles, mesh.near(self.box(height)).triangles).between(0, height)
        return found._replace(upness=np.abs(found.upness)) if len(mesh.rim) else found

    def inside(self, mesh: Mesh) -> Region:
        """The section of a solid, at the height of a person's waist."""
        level = self.level_at(mesh.middle[:2]) + WAIST
        if len(mesh.rim) or not mesh.bounds[0, 2] < level < mesh.bounds[1, 2]:
            return shapely.Polygon()
        return View(upright_axes(Z), level).cut(mesh)

    def is_covered_by(self, region: Region) -> bool:
        return bool(region.area > 0.99 * self.plan.area)

    def lies_in(self, region: Region) -> bool:
        return bool(shapely.buffer(region, _OVERLAP, join_style="mitre").covers(self.plan))


@by_shape
def floor_of(mesh: Mesh) -> Floor:
    """A face is its own floor. That of a slab or a space is its underside, but a ramp or a step is walked on."""
    upness = mesh.normals[:, 2] * (mesh.areas > 1e-10)
    layers = [mesh.only(chosen) for chosen in (upness < -RAMP, upness > RAMP) if chosen.any()]
    if not layers:
        raise UnmeasuredError(UNCLEAR)
    sheet = Floor(Mesh.joined(layers))
    if len(mesh.rim) and np.abs(areas_in_plan(sheet.mesh.triangles)).sum() < 1.5 * sheet.plan.area:
        return sheet
    levels = [float(np.average(layer.face_centres[:, 2], weights=layer.areas)) for layer in layers]
    floor, top = Floor(layers[int(np.argmin(levels))], max(levels) - min(levels)), layers[int(np.argmax(levels))]
    if floor.is_space:
        return floor
    depths = overhead(floor.mesh.triangles, top.triangles, HAIR).between(0, np.inf).corners[:, :, 2]
    return Floor(top) if len(depths) and np.ptp(depths) > MARK else floor


def tops_of(mesh: Mesh, upness: float) -> list[Mesh]:
    """Each connected set of the faces that look up by more than that."""
    tops = mesh.only(mesh.normals[:, 2] > upness)
    return [tops.only(faces) for faces in groups(tops.patches())] if len(tops) else []


def shadow(floor: Floor, over: Overhead, low: float, high: float) -> Region:
    """The part of a floor that a surface takes up between two heights over it.

    A top takes up none if it is a deck that rises through the floor, or if it lies over all of the floor.
    """
    found = over.between(low, high)
    if not len(found.corners):
        return shapely.Polygon()
    tops = found.only(found.upness > LEVEL)
    corners = tops.corners.reshape(-1, 4)
    feet = shapely.multipoints(corners[corners[:, 2] < low + HAIR / 10, :2])
    pieces = [each for each in pieces_of(tops.shadow) if not (each.intersects(feet) or floor.is_covered_by(each))]
    return shapely.union_all([found.only(found.upness <= LEVEL).shadow, *pieces])


@dataclass(frozen=True, eq=False)
class SolidsAtFloor:
    """The solids at a floor, up to a height. What is worked out for each of them is kept while it does not move."""

    ship: Ship
    floor: Floor
    height: float

    @traced_property
    def solids(self) -> list[Solid]:
        return obstacles_in(self.ship, self.floor.box(self.height))

    def kept(self, work: Callable[[], Result], *key: object) -> Result:
        return self.ship.hull.remembered((SolidsAtFloor, self.floor.mesh.fingerprint, self.height, *key), work)

    def is_house(self, solid: Solid) -> bool:
        return is_hull(self.ship.hull, solid) or isinstance(solid.item, Deckhouse)

    def over(self, solid: Solid) -> Overhead:
        return self.kept(lambda: self.floor.under(solid.part.mesh, self.height), solid.part.mesh.fingerprint)

    def shadow(self, solid: Solid, low: float, high: float) -> Region:
        """Of a house that is drawn as a block, only the walls are in the way."""
        floor, mesh, is_house = self.floor, solid.part.mesh, self.is_house(solid)

        def found() -> Region:
            walls = shadow(floor, self.over(solid), low, high)
            if is_house or walls.is_empty or not low < WAIST < high or floor.lies_in(inside := floor.inside(mesh)):
                return walls
            return walls | (inside & floor.plan)

        return self.kept(found, mesh.fingerprint, low, high, is_house)
