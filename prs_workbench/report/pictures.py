"""A drawing of a part: where it stands in the ship, and close up from the side and from astern."""

from collections.abc import Iterator

import numpy as np

from prs_workbench.geometry.arrays import Floats
from prs_workbench.geometry.mesh import Mesh
from prs_workbench.geometry.sections import creases, section
from prs_workbench.geometry.silhouette import outlines, silhouette
from prs_workbench.language import _
from prs_workbench.rules.engine.diagram import Diagram, Trace
from prs_workbench.rules.engine.findings import Finding
from prs_workbench.ship.ship import Ship


def _part(mesh: Mesh, view: tuple[int, int], signs: Floats) -> Iterator[Trace]:
    yield from (Trace.along("", ring * signs, "shade") for ring in outlines(silhouette([mesh], view)))
    yield Trace.of_segments("", np.vstack([creases(mesh), mesh.vertices[mesh.rim]])[:, :, view] * signs, "edge")


def _close_up(ship: Ship, mesh: Mesh, dimension: Floats | None, view: tuple[int, int], title: str) -> Diagram:
    """With the hull and her houses cut through it."""
    signs, across = ship.hull.frame.signs[list(view)], 3 - sum(view)
    level = (mesh.middle if dimension is None else dimension[0])[across] + 1e-4
    around = [
        section(each, np.eye(3)[across], level) for each in (ship.hull.mesh, *(house.mesh for house in ship.structures))
    ]
    traces = [*_part(mesh, view, signs), Trace.of_segments("", np.vstack(around)[:, :, view] * signs, "outline")]
    corners = mesh.bounds
    if dimension is not None:
        traces.append(Trace.along("", dimension[:, view] * signs, "dimension"))
        corners = np.vstack([corners, dimension])
    corners = corners[:, view] * signs
    spare = 0.25 * np.ptp(corners, axis=0).max() + 0.1
    return Diagram(
        title,
        "m",
        "",
        traces,
        to_scale=True,
        window=np.array([corners.min(axis=0) - spare, corners.max(axis=0) + spare]),
    )


def part_picture(ship: Ship, finding: Finding) -> Diagram | None:
    part = ship.parts_by_place.get((finding.source, finding.piece))
    if (mesh := finding.patch or (part.mesh if part else None)) is None:
        return None
    signs = ship.hull.frame.signs[[0, 2]]
    dimension = None if finding.dimension is None else ship.hull.frame.to_ship(np.array(finding.dimension))
    rings = [
        ring
        for each in (ship.hull.profile, *(silhouette([house.mesh]) for house in ship.structures))
        for ring in outlines(each)
    ]
    traces = [*(Trace.along("", ring * signs, "outline") for ring in rings), *_part(mesh, (0, 2), signs)]
    traces.append(Trace.along("", mesh.middle[None, ::2] * signs, "point"))
    views = (((0, 2), _("From the side")), ((1, 2), _("Across the ship")))
    beside = tuple(_close_up(ship, mesh, dimension, view, title) for view, title in views)
    return Diagram(_("Where it is"), "m", "", traces, to_scale=True, height=0.58, beside=beside)
