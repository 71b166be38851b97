"""A mast, in slices from its foot up."""

from typing import NamedTuple

import numpy as np
import shapely

from prs_workbench.geometry.arrays import Floats
from prs_workbench.geometry.body import Body
from prs_workbench.geometry.mesh import Mesh
from prs_workbench.geometry.sections import Z
from prs_workbench.geometry.shapes import Figure, View, bodies_of, pieces_of, upright_axes
from prs_workbench.geometry.silhouette import silhouette

from .measure import UNCLEAR, Measure, UnmeasuredError, by_shape, require_solid
from .rods import Ring

_SLICES = 20


class Pole(NamedTuple):
    levels: Floats  # of the slices' feet, and of the top
    rings: list[Ring]  # at those feet
    legs: int
    length: Measure
    fittings: Floats  # the volume in each slice of all but the pole
    areas: Floats  # of each slice, seen from the side and from ahead


@by_shape
def pole_of(mesh: Mesh) -> Pole:
    require_solid(mesh)
    bodies = bodies_of(mesh)
    levels, rings, legs = np.linspace(mesh.bounds[0, 2], mesh.bounds[1, 2], _SLICES + 1), [], 1
    # Those that are taller than they are broad are lengths of the pole, and the rest yards and platforms.
    is_pole = [body.extents[2] > body.extents[:2].max() for body in bodies]
    pole = Mesh.joined(body for body, upright in zip(bodies, is_pole, strict=True) if upright)
    for level in levels[:-1] if len(pole) else ():
        cuts = [
            (view, pieces_of(view.cut(pole)))
            for step in (0.03, 0.3, 0.7)
            for view in [View(upright_axes(Z), level + step * (levels[1] - levels[0]))]
        ]
        if not (cuts := [(view, pieces) for view, pieces in cuts if pieces]):
            break
        tried = [Ring(view, Figure(pieces[0])) for view, pieces in cuts]
        thinnest = min(ring.diameter.value for ring in tried)
        # The lowest, unless that is a flange or the root of a yard.
        rings.append(next(ring for ring in tried if ring.diameter.value < 1.1 * thinnest))
        legs = max(legs, len(cuts[0][1])) if len(rings) <= _SLICES // 4 else legs
    if len(rings) < 0.8 * _SLICES:
        raise UnmeasuredError(UNCLEAR)
    foot, top = (ring.view.placed(ring.figure.centre) for ring in (rings[0], rings[-1]))
    ends = foot + np.outer((levels[[0, -1]] - foot[2]) / (top[2] - foot[2]), top - foot)
    body, sections = Body(mesh), [ring.figure.region.area for ring in rings]
    volumes = np.diff(body.cut(np.tile(np.eye(3), (len(levels), 1, 1)), levels + 1e-6 - body.origin[2]).volume)
    fittings = (volumes - np.pad(sections, (0, _SLICES - len(rings)), "edge") * np.diff(levels)).clip(0)
    bands = shapely.box(-1e4, levels[:-1], 1e4, levels[1:])
    areas = np.array([shapely.area(silhouette([mesh], view) & bands) for view in ((0, 2), (1, 2))])
    return Pole(levels, rings, legs, Measure.between(ends), fittings, areas)
