"""A window's glass and its frame, and the hole that it makes in a wall."""

import numpy as np
import shapely

from prs_workbench.geometry.arrays import groups
from prs_workbench.geometry.mesh import Mesh
from prs_workbench.geometry.rays import cast
from prs_workbench.geometry.shapes import Figure, View, bodies_of, filled, holes_of, thin_view
from prs_workbench.geometry.sight import pierced
from prs_workbench.geometry.silhouette import Region
from prs_workbench.language import N_

from .measure import UNCLEAR, UnmeasuredError, by_shape

# In metres:
_DEEPEST_FRAME = 0.15
_WIDEST_BAR = 0.2


def _depth(mesh: Mesh, view: View) -> float:
    return float(np.ptp(mesh.vertices @ view.axes[2]))


@by_shape
def panes_of(mesh: Mesh) -> list[Mesh]:
    """Windows that meet at a corner are one part, and several panes."""
    if _depth(mesh, thin_view(mesh)) < _DEEPEST_FRAME:
        return [mesh]
    found: list[list[Mesh]] = []
    for body in sorted(bodies_of(mesh), key=lambda each: -each.areas.sum()):
        flush = (own for own in found if _depth(Mesh.joined([own[0], body]), thin_view(own[0])) < 2 * _DEEPEST_FRAME)
        if (own := next(flush, None)) is None:
            found.append([body])
        else:
            own.append(body)
    return [Mesh.joined(own) for own in found]


def _bars(body: Mesh, view: View, is_alone: bool) -> Region:
    """What is opaque of one body: all of a frame or a mullion, and the rim of a glazed frame."""
    outline = view.outline(body)
    layers = [] if len(body.rim) else [view.at(level).cut(body) for level in view.levels_through(body, 5)]
    if framed := [each for each in (outline, *layers) if shapely.area(holes_of(each)).sum() > 0.2 * outline.area]:
        return max(framed, key=lambda each: each.area)
    is_bar = outline.area and outline.area / Figure(outline.convex_hull).length < _WIDEST_BAR
    return outline if is_bar and not is_alone else shapely.Polygon()


@by_shape
def glass_of(pane: Mesh) -> tuple[View, Region]:
    view, bodies = thin_view(pane), bodies_of(pane)
    whole = filled(shapely.union_all([view.outline(body) for body in bodies]))
    if not whole.area:
        raise UnmeasuredError(UNCLEAR)
    if _depth(pane, view) > max(2 * _DEEPEST_FRAME, 0.15 * Figure(whole.convex_hull).length):
        raise UnmeasuredError(N_("it is too curved: draw it as flat panes"))
    return view, whole - shapely.union_all([_bars(body, view, len(bodies) == 1) for body in bodies])


def glazed(wall: Mesh, pane: Mesh, reach: float) -> Mesh:
    """A window that is only laid on a wall, or within `reach` of it, opens it. A wall with holes keeps its mullions."""
    if (wall.bounds[0] > pane.bounds[1] + reach).any() or (wall.bounds[1] < pane.bounds[0] - reach).any():
        return wall
    view, glass = glass_of(pane)
    if glass.is_empty:
        return wall
    depths = pane.vertices @ view.axes[2]
    corner, opposite = np.reshape(glass.bounds, (2, 2))
    flat = np.random.default_rng(0).uniform(corner, opposite, (60, 2))
    flat = flat[shapely.contains_xy(glass, *flat.T)]
    ray, _face, distance = cast(wall, view.placed(flat), view.axes[2])
    is_near = np.abs(distance) < reach + np.ptp(depths) / 2
    hits = [distance[is_near][each] + view.level for each in groups(ray[is_near])]
    if len(hits) < 0.75 * len(flat) or not hits:
        return wall
    low, high = (float(np.median([pick(each) for each in hits])) for pick in (np.min, np.max))
    if np.ptp(depths) > 0.1:  # It is curved.
        low, high = min(low, depths.min()), max(high, depths.max())
    return pierced(wall, view, glass, (low - 0.01, high + 0.01))


def frame_of(window: Mesh) -> Mesh:
    """Nothing, of one that is all glass."""

    def own(pane: Mesh) -> Mesh:
        view, glass = glass_of(pane)
        clear = shapely.buffer(glass, 1e-4, join_style="mitre")
        corners = (pane.vertices @ view.axes[:2].T)[pane.faces]
        is_glass = shapely.covers(clear, shapely.convex_hull(shapely.multipoints(corners)))
        rest = Mesh(pane.vertices, pane.faces[~is_glass])
        return pierced(rest, view, clear, (-1e9, 1e9)) if len(rest) and clear.area else rest

    return Mesh.joined(map(own, panes_of(window)))
