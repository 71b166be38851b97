"""A stiffener's cross-section: lateral and inward from its foot, in metres."""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np
import shapely
from shapely.affinity import translate

from prs_workbench.geometry.arrays import Floats, cross2, unit
from prs_workbench.geometry.mesh import Mesh
from prs_workbench.geometry.sections import crossed_by_plane
from prs_workbench.geometry.shapes import bodies_of, pieces_of
from prs_workbench.geometry.silhouette import Region
from prs_workbench.ship.measuring.measure import by_shape

GAP = 0.06  # m; the plating, which may not be drawn, can lie between a stiffener and the hull's surface
_HOLE = 0.2  # m
_WIDEST = 0.4  # m, to each side

bodies_in = by_shape(bodies_of)


class Bending(NamedTuple):
    """About an axis along the plating."""

    area: float
    centre: float
    inertia: float
    low: float
    high: float

    @classmethod
    def of(cls, region: Region) -> "Bending":
        region, centre = shapely.orient_polygons(region), region.centroid.y
        rings = [shapely.get_coordinates(ring) - (0, centre) for ring in shapely.get_rings(shapely.get_parts(region))]
        start, end = np.concatenate([ring[:-1] for ring in rings]), np.concatenate([ring[1:] for ring in rings])
        a, b = start[:, 1], end[:, 1]
        return cls(region.area, centre, float(cross2(start, end) @ (a * a + a * b + b * b) / 12), *region.bounds[1::2])

    def with_plating(self, width: float, thickness: float) -> "Bending":
        if not (plate := width * thickness):
            return self
        area, level = self.area + plate, self.low - thickness / 2
        centre = (self.area * self.centre + plate * level) / area
        inertia = self.inertia + self.area * (self.centre - centre) ** 2
        inertia += plate * (thickness**2 / 12 + (level - centre) ** 2)
        return Bending(area, centre, inertia, self.low - thickness, self.high)

    @property
    def modulus(self) -> float:
        return self.inertia / max(self.high - self.centre, self.centre - self.low)


@dataclass(frozen=True, eq=False)
class Section:
    region: Region
    offset: float = 0.0  # of its foot from where it was looked for
    lift: float = 0.0  # of its foot off the hull's surface

    @cached_property
    def depth(self) -> float:
        return float(self.region.bounds[3])

    @cached_property
    def bending(self) -> Bending:
        return Bending.of(self.region)

    def _across(self, share: float) -> Region:
        return shapely.clip_by_rect(self.region, -9, share * self.depth - 5e-6, 9, share * self.depth + 5e-6)

    def width_at(self, share: float) -> float:
        """Over all, at a share of its depth."""
        left, _low, right, _high = self._across(share).bounds
        return float(np.nan_to_num(right - left))

    @cached_property
    def foot(self) -> float:
        """Just over any bonding or fillet."""
        return self.width_at(0.1)

    @cached_property
    def web(self) -> float:
        return float(self._across(0.5).area / 1e-5) or self.foot

    @cached_property
    def crown(self) -> float:
        return max(self.width_at(share) for share in (0.9, 0.96, 0.995))


def profile(shape: str, depth: float, web: float, flange: float = 0, crown: float = 0, base: float = 0) -> Section:
    """`flange` and `base` are widths, and `web` and `crown` thicknesses."""
    if shape == "hat":
        outline = shapely.Polygon([(-base / 2, 0), (base / 2, 0), (flange / 2, depth), (-flange / 2, depth)])
        sides = shapely.multilinestrings(np.reshape(outline.exterior.coords[1:], (2, 2, 2)))
        walls = outline & shapely.buffer(sides, web, cap_style="square")
        return Section(walls | (outline & shapely.box(-9, depth - crown, 9, depth)))
    start = -flange / 2 if shape == "tee" else -web / 2
    bar = shapely.box(-web / 2, 0, web / 2, depth)
    return Section(bar if shape == "flat" else bar | shapely.box(start, depth - crown, start + flange, depth))


def cut_through(mesh: Mesh, point: Floats, axes: Floats) -> Region:
    """In the plane of the first two axes, from the point. Each body is cut alone, as they may overlap."""
    found = []
    for body in bodies_in(mesh):
        corners = ((body.vertices - point) @ axes.T)[body.faces]
        ends = crossed_by_plane(corners, corners[:, :, 2])[1][:, :, :2].round(8)
        ends = ends[(ends[:, 0] != ends[:, 1]).any(axis=1)]
        if len(ends):
            found.append(shapely.build_area(shapely.multilinestrings(ends)))
    return found[0] if len(found) == 1 else shapely.union_all(shapely.make_valid(found))


def section_at(mesh: Mesh, point: Floats, normal: Floats, along: Floats) -> Section | None:
    """Of what stands on the plating there: inside it, or else outside."""
    lateral = unit(np.cross(along, normal))
    whole = cut_through(mesh, point, np.array([lateral, -normal, np.cross(normal, lateral)]))
    if not whole.is_valid:
        whole = shapely.make_valid(whole)
    for sense in (1, -1):
        own = whole if sense > 0 else shapely.transform(whole, lambda points: points * (1, -1))
        pieces = pieces_of(shapely.clip_by_rect(own, -_WIDEST, 0, _WIDEST, 9)) if own.area else []
        near = [piece for piece in pieces if piece.bounds[1] < GAP and piece.bounds[3] - piece.bounds[1] > 0.005]
        if near:
            piece = min(near, key=shapely.Point(0, 0).distance)
            for other in sorted(pieces, key=lambda each: each.bounds[1]):  # Over a lightening hole.
                left, _low, right, high = piece.bounds
                is_over = high < other.bounds[1] < high + _HOLE and other.bounds[0] < right and left < other.bounds[2]
                piece = piece | other if is_over else piece
            _left, low, _right, high = piece.bounds
            level = low + 0.002
            offset = shapely.clip_by_rect(piece, -9, level - 5e-6, 9, level + 5e-6).centroid.x
            return Section(translate(piece, -offset, -low), offset, low)
    return None
