"""A mesh in its own axes, however it is turned, and the plane figures that it shows in them."""

from collections.abc import Callable, Hashable
from dataclasses import dataclass
from functools import cached_property, lru_cache

import numpy as np
import shapely

from .arrays import Floats, cross2, distinct_rows, groups, unit
from .mesh import Mesh
from .rays import axes_around
from .sections import Z, section
from .silhouette import Region, enclosed, silhouette

_ROUND = 0.96  # of its circle's area, which a ring of 13 facets has
_KEPT_REGIONS = 5000
_KEPT_MESHES = 1000

_regions: dict[Hashable, Region] = {}


def bodies_of(mesh: Mesh) -> list[Mesh]:
    """Each solid or sheet. A solid with a void in it stays whole."""
    return list(_bodies_of(mesh))


@lru_cache(_KEPT_MESHES)
def _bodies_of(mesh: Mesh) -> list[Mesh]:
    if len(mesh) and not mesh.patches().any():
        return [mesh]
    bodies = [mesh.only(faces) for faces in groups(mesh.patches())]
    return [mesh] if any(not len(body.rim) and body.volume < 0 for body in bodies) else bodies


def flat_normals(mesh: Mesh, count: int = 3) -> Floats:
    """The directions that most of its area faces, one way or the other."""
    normals = mesh.normals * np.where(mesh.normals @ (0.81, 0.53, 0.25) < 0, -1, 1)[:, None]
    first, direction = distinct_rows(np.round(normals, 4) + 0.0)
    return normals[first[np.argsort(-np.bincount(direction, mesh.areas), kind="stable")[:count]]]


def normal_spread(mesh: Mesh) -> Floats:
    """Rows, from the direction that its faces look along least to that which they do most."""
    return np.linalg.eigh((mesh.area_vectors.T / np.maximum(mesh.areas, 1e-300)) @ mesh.area_vectors)[1].T


def upright_axes(normal: Floats) -> Floats:
    """Across, up and `normal`. For a level plane, the first is along the ship."""
    across = np.cross(Z, normal)
    if np.linalg.norm(across) < 1e-3:
        across = np.array([1.0, 0, 0]) - normal * normal[0]
    return np.array([unit(across), np.cross(normal, unit(across)), normal])


@dataclass(frozen=True, eq=False)
class View:
    """A plane with axes in it. The last of `axes` is its normal."""

    axes: Floats
    level: float = 0.0

    def at(self, level: float) -> "View":
        return View(self.axes, level)

    def placed(self, points: object) -> Floats:
        flat = np.asarray(points, dtype=float)
        return flat @ self.axes[:2] + self.level * self.axes[2]

    def outline(self, mesh: Mesh) -> Region:
        return self._kept(mesh, None, lambda: silhouette([Mesh(mesh.vertices @ self.axes.T, mesh.faces)], (0, 1)))

    def cut(self, mesh: Mesh) -> Region:
        return self._kept(mesh, self.level, lambda: enclosed(section(mesh, self.axes[2], self.level) @ self.axes[:2].T))

    def _kept(self, mesh: Mesh, level: float | None, draw: Callable[[], Region]) -> Region:
        """Many clauses look at one section, in one check after another."""
        key = mesh.fingerprint, self.axes.tobytes(), level
        if (region := _regions.get(key)) is None:
            if len(_regions) > _KEPT_REGIONS:
                _regions.clear()
            region = _regions[key] = draw()
        return region

    def levels_through(self, mesh: Mesh, most: int) -> Floats:
        """The middles of the longest stretches along the normal in which the mesh has no corner."""
        corners = np.unique(np.round(mesh.vertices @ self.axes[2], 6))
        longest = np.sort(np.argsort(-np.diff(corners), kind="stable")[:most])
        return (corners[longest] + corners[longest + 1]) / 2


PLAN = View(np.eye(3))


def outline_in(view: View, mesh: Mesh) -> Region:
    return hull_round(mesh.vertices @ view.axes[:2].T)


def hull_round(points: Floats) -> Region:
    """Their convex hull. One line through them is made far sooner than as many points."""
    return shapely.convex_hull(shapely.linestrings(points) if len(points) > 1 else shapely.multipoints(points))


def grown(region: Region, *distances: float) -> Region:
    """By each distance in turn, with sharp corners. A negative distance shrinks it."""
    for distance in distances:
        region = shapely.buffer(region, distance, join_style="mitre")
    return region


@lru_cache(_KEPT_MESHES)
def thin_view(mesh: Mesh) -> View:
    """Across its least dimension, through its middle."""
    tried = np.vstack([flat_normals(mesh), normal_spread(mesh)[2]])
    along = mesh.vertices @ tried.T
    best = int(np.argmin(np.round(np.ptp(along, axis=0), 6)))
    return View(upright_axes(tried[best]), float(along[:, best].min() + along[:, best].max()) / 2)


def axial_view(mesh: Mesh) -> View:
    """Across the axis of a rod, a tube, a bush or a disc, through its middle. The axis points upwards."""

    def likeness(view: View) -> float:
        """Its side faces look away from the axis, and its end faces along it."""
        radial = mesh.face_centres - np.average(mesh.face_centres, axis=0, weights=mesh.areas)
        return float(mesh.areas @ np.abs(np.einsum("ij,ij->i", mesh.normals, unit(np.cross(view.axes[2], radial)))))

    views = []
    for axis in (*flat_normals(mesh), *normal_spread(mesh)):
        axis = axis * (-1 if axis[2] < 0 else 1)
        along = mesh.vertices @ axis
        views.append(View(axes_around(axis), float(along.min() + along.max()) / 2))
    return min(views, key=lambda view: round(likeness(view) / mesh.areas.sum(), 3))


def pieces_of(region: Region) -> list[Region]:
    """Largest first."""
    return sorted((each for each in shapely.get_parts(region) if each.area > 0), key=lambda each: -each.area)


def filled(region: Region) -> Region:
    return shapely.union_all([shapely.Polygon(piece.exterior) for piece in pieces_of(region)])


def holes_of(region: Region) -> list[Region]:
    """Largest first."""
    rings = (ring for piece in pieces_of(region) for ring in piece.interiors)
    return sorted(map(shapely.Polygon, rings), key=lambda hole: -hole.area)


@dataclass(frozen=True, eq=False)
class Figure:
    """One polygon, which may have holes."""

    region: Region

    @cached_property
    def centre(self) -> Floats:
        return shapely.get_coordinates(shapely.Polygon(self.region.exterior).centroid)[0]

    @cached_property
    def _radius(self) -> float:
        """The corners of a meshed circle lie on the true one, or inside it."""
        return float(np.linalg.norm(shapely.get_coordinates(self.region.exterior) - self.centre, axis=1).max())

    @property
    def is_round(self) -> bool:
        return bool(shapely.Polygon(self.region.exterior).area > _ROUND * np.pi * self._radius**2)

    @property
    def is_oval(self) -> bool:
        """Or an ellipse, or anything else with no corner of a radius under a quarter of its width."""
        region, radius = shapely.Polygon(self.region.exterior), self.width / 4
        return bool(shapely.buffer(shapely.buffer(region, -radius), radius + 0.002).contains(region))

    @cached_property
    def spans(self) -> tuple[Floats, Floats]:
        """The ends of its least width, and of its length across that."""
        if self.is_round:
            first, second = (self.centre + np.outer((-1, 1), way) * self._radius for way in np.eye(2))
            return first, second
        corners = shapely.get_coordinates(self.region.convex_hull)
        along = unit(np.diff(corners, axis=0))
        across = np.column_stack([-along[:, 1], along[:, 0]])
        best = np.argmin(np.ptp(corners @ across.T, axis=0))
        axes = np.array([across[best], along[best]])
        low, high = (corners @ axes.T).min(axis=0), (corners @ axes.T).max(axis=0)
        first, second = ((low + high) / 2 + np.outer((-0.5, 0.5), way * (high - low)) for way in np.eye(2))
        return first @ axes, second @ axes

    @property
    def width(self) -> float:
        return float(np.linalg.norm(np.diff(self.spans[0], axis=0)))

    @property
    def length(self) -> float:
        return float(np.linalg.norm(np.diff(self.spans[1], axis=0)))

    @property
    def wall(self) -> Floats | None:
        """The ends of the least thickness between its outside and its largest hole."""
        if not (holes := holes_of(self.region)):
            return None
        bore = Figure(holes[0])
        if self.is_round and bore.is_round:
            off = float(np.linalg.norm(bore.centre - self.centre))
            return self.centre + np.outer((bore._radius + off * (off > 1e-4), self._radius), (1, 0))
        return shapely.get_coordinates(shapely.shortest_line(holes[0].exterior, self.region.exterior))


def section_modulus(region: Region, up: Floats | None = None) -> float:
    """The least, for bending that strains it along `up`; with none, in its weakest direction."""
    region = shapely.orient_polygons(region)
    centre = shapely.get_coordinates(region.centroid)[0]
    rings = [shapely.get_coordinates(ring) - centre for ring in shapely.get_rings(shapely.get_parts(region))]
    start, end = np.concatenate([ring[:-1] for ring in rings]), np.concatenate([ring[1:] for ring in rings])
    turn = np.radians(np.arange(0, 180, 2.5))
    ways = np.column_stack([np.cos(turn), np.sin(turn)]) if up is None else np.array([up], dtype=float)
    a, b = start @ ways.T, end @ ways.T
    return float((cross2(start, end) @ (a * a + a * b + b * b) / 12 / np.abs(a).max(axis=0)).min())
