"""How wide a way is past the shadows on its floor. Corridors, gangways and stairs share this."""

from collections.abc import Sequence

import numpy as np
import shapely

from prs_workbench.geometry.arrays import norm, unit
from prs_workbench.geometry.mesh import Mesh
from prs_workbench.geometry.necks import NICHE, Course, course_of, neck_of
from prs_workbench.geometry.shapes import grown, hull_round, pieces_of
from prs_workbench.geometry.silhouette import Region
from prs_workbench.ship.ship import Ship

from .doorways import Doorway
from .ground import SLOT
from .measure import UNCLEAR, Measure, UnmeasuredError, by_shape
from .shadows import MARK, OVERHEAD, STEP, UNDERFOOT, Floor, SolidsAtFloor, shadow
from .solids import Solid

# In metres:
PERSON = 1.9  # as high as a way must be clear
STRIDE = 1.0
WALL = 0.15  # as far as a wall's face may lie from the door in it
NOSING = 0.03
SLIT = 1e-3

BANDS = (UNDERFOOT, STEP), (STEP, OVERHEAD), (OVERHEAD, PERSON - SLIT)


@by_shape
def courses_of(floor: Mesh) -> list[Course]:
    """Slits between planks are closed."""
    plan = grown(Floor(floor).plan, SLOT / 2, -SLOT / 2)
    courses = [course_of(piece) for piece in pieces_of(plan)]
    if not courses or any(len(course.sides) < 2 for course in courses):
        raise UnmeasuredError(UNCLEAR)
    return courses


def band_shadows(floor: Floor, mesh: Mesh) -> list[Region]:
    over = floor.under(mesh, PERSON)
    return [shadow(floor, over, *band) for band in BANDS]


def _closes(course: Course, piece: Region, fixed: Sequence[Region]) -> bool:
    """The strip behind a wall that the way overlaps is no way past it."""
    neck = neck_of(course.sides, [piece, *fixed])
    is_at_wall = shapely.dwithin(shapely.points(neck.ends)[:, None], [*course.sides, *fixed], SLIT).any(axis=1)
    return neck.width < (NICHE if is_at_wall.all() else NOSING)


def _swept(piece: Region, zone: Region) -> Region:
    """What lies of a sill or a duct in a zone, drawn out along its longest edge there."""
    edges = [shapely.get_coordinates(line) for line in shapely.get_parts(piece.boundary & zone)]
    runs = np.concatenate([np.zeros((1, 2)), *(np.diff(edge, axis=0) for edge in edges)])
    reach, points = STRIDE * unit(runs[np.argmax(norm(runs))]), shapely.get_coordinates(piece & zone)
    swept = shapely.multipoints(np.concatenate([points - reach, points + reach])).convex_hull
    return shapely.buffer(swept, NOSING) if reach.any() else piece


def narrowest(course: Course, floor: Floor, fixed: Sequence[Region], outer: Sequence[Region]) -> Measure:
    """What goes right across a way, low or high, is stepped over or passed under. What joins it may be a part of it."""
    kept, joined = [], []
    for piece in shapely.get_parts(np.array(outer, dtype=object)):
        if piece.intersects(course.middle) and _closes(course, piece, fixed):
            crossed = shapely.get_coordinates(piece & shapely.segmentize(course.middle, WALL))
            places = shapely.points(np.unique(np.round(crossed, 1), axis=0))
            nearest = np.sort(shapely.distance(places[:, None], course.sides), axis=1)
            midway = places[nearest[:, 1] - nearest[:, 0] < WALL]
            zones = shapely.get_parts(shapely.union_all(shapely.buffer(midway, WALL / 2)))
            joined.append(piece - shapely.union_all([shapely.Polygon(), *(_swept(piece, zone) for zone in zones)]))
            piece = piece - shapely.union_all(shapely.buffer(places, STRIDE))
        kept.append(piece)
    neck = neck_of(course.sides, obstacles := [*course.pillars, *fixed, *kept])
    least = neck_of(course.sides, obstacles + joined) if joined else neck
    return Measure(neck.width, floor.placed(neck.ends), max(0.0, neck.width - least.width))


def without_end_walls(course: Course, region: Region, doors: Sequence[Doorway] = ()) -> Region:
    """A way may be drawn into the wall at which it ends. That is in one piece, unless it has a door."""
    for end in course.ends if not region.is_empty else ():
        zone = shapely.buffer(end, NICHE)
        has_door = any(zone.intersects(hull_round(door.solid.part.mesh.vertices[:, :2])) for door in doors)
        walls = (np.array([region & zone]) if has_door else shapely.get_parts(region & zone))[:, None]
        reached = shapely.dwithin(walls, course.sides, SLIT)
        # It may turn into the side walls.
        reached |= shapely.dwithin(shapely.intersection(walls, shapely.buffer(zone.boundary, SLIT)), course.sides, WALL)
        region -= zone if (reached.sum(axis=1) > 1).any() else shapely.buffer(end, SLIT)
    return region


def width_past(course: Course, floor: Floor, shadows: Sequence[Sequence[Region]]) -> Measure:
    """Each solid has a shadow for each of the bands."""
    low, middle, high = ([each[band] for each in shadows] for band in range(len(BANDS)))
    return narrowest(course, floor, middle, low + high)


def least_of(measures: Sequence[Measure], doubtful: Sequence[Measure] = ()) -> Measure:
    found = min(measures, key=lambda each: each.value)
    return found._replace(slack=found.value - min(each.value - each.slack for each in (*measures, *doubtful)))


def over_platforms(ship: Ship, tops: Mesh, height: float) -> list[tuple[Solid, Region]]:
    """What is too low over a platform, though it is high enough over the floor."""
    if not len(tops):
        return []
    around = SolidsAtFloor(ship, Floor(tops), height)
    return [(solid, around.shadow(solid, height - STEP, height - SLIT)) for solid in around.solids]


def in_dips(ship: Ship, dips: Mesh) -> list[tuple[Solid, Region]]:
    """What stands on a deck that lies under the linked floor. It is in the way, unless a sole is left undrawn."""
    return over_platforms(ship, dips, UNDERFOOT + STEP)


def slab_top(floor: Floor) -> Mesh:
    """A thick slab may be the floor itself, and not a mark on it."""
    return floor.lifted(floor.depth).mesh if floor.depth > MARK and not floor.is_space else Mesh.joined([])
