"""The visibility plan of 1.4.1.1, for the sheet and for the 3D view."""

import numpy as np

from prs_workbench.geometry.arrays import Floats
from prs_workbench.geometry.mesh import Mesh
from prs_workbench.geometry.silhouette import outlines, silhouette
from prs_workbench.language import _
from prs_workbench.rules.common.sizes import show_dimension
from prs_workbench.rules.engine.calculation import Calculation
from prs_workbench.rules.engine.diagram import Diagram, Later, Style, Trace
from prs_workbench.rules.engine.findings import Sketch
from prs_workbench.ship.measuring.views import Outlook
from prs_workbench.ship.part import Part
from prs_workbench.ship.ship import Ship

_STEP = 2.0  # degrees
_FAR = 2.5  # lengths, as far as a blind zone is drawn


def _wedges(outlook: Outlook, ranges: Floats, radius: float) -> list[Floats]:
    """The outline of each sector, level with the eye."""
    arcs = [np.linspace(low, high, 2 + int((high - low) / _STEP)) for low, high in ranges]
    return [np.vstack([outlook.eye, outlook.point(arc, np.full(len(arc), radius))]) for arc in arcs]


def _fans(ship: Ship, outlines: list[Floats]) -> Mesh:
    triangles = [(ring[0], *ring[k : k + 2]) for ring in outlines for k in range(1, len(ring) - 1)]
    return Mesh.of_triangles(ship.hull.frame.to_model(np.reshape(triangles, (-1, 3))))


def _in_model(ship: Ship, parts: list[Part]) -> tuple[Mesh, ...]:
    return tuple(part.mesh.transformed(ship.hull.frame.matrix.T) for part in parts if part.mesh is not ship.hull.mesh)


def _traces(ship: Ship, label: str, rings: list[Floats], style: Style, axes: list[int]) -> list[Trace]:
    return [Trace.along(label, ring[:, axes] * ship.hull.frame.signs[axes], style) for ring in rings]


def _outlines(outlook: Outlook, axes: list[int]) -> list[Trace]:
    ship = outlook.lookout.ship
    meshes = [solid.part.mesh for solid, _opaque in outlook.solids if solid.part.mesh.size > 1.5]

    def rings(mesh: Mesh) -> list[Floats]:
        return ship.hull.remembered(
            (_outlines, mesh.fingerprint, *axes), lambda: outlines(silhouette([mesh], (axes[0], axes[1])))
        )

    return [Trace.along("", ring * ship.hull.frame.signs[axes], "outline") for mesh in meshes for ring in rings(mesh)]


def show_sectors(outlook: Outlook, calc: Calculation, half: float = 180) -> None:
    ship, radius = outlook.lookout.ship, 0.45 * outlook.lookout.ship.hull.mesh.size
    free = outlook.horizon.gaps(-half, half)
    ends = np.concatenate([[-half], free.ravel(), [half]]).reshape(-1, 2)
    seen, hidden = _wedges(outlook, free, radius), _wedges(outlook, ends[ends[:, 1] > ends[:, 0]], radius)
    shadows = outlook.horizon.only((outlook.horizon.high > -half) & (outlook.horizon.low < half))
    parts = outlook.parts_behind(shadows)

    def plan() -> tuple[Trace, ...]:
        sectors = _traces(ship, _("in view"), seen, "reserve", [0, 1]) + _traces(
            ship, _("hidden"), hidden, "shade", [0, 1]
        )
        return (*sectors, *_outlines(outlook, [0, 1]), *_traces(ship, _("eye"), [outlook.eye[None]], "point", [0, 1]))

    calc.show(
        sketch=Sketch(_fans(ship, seen), _fans(ship, hidden), culprits=_in_model(ship, parts)),
        obstacles=tuple(dict.fromkeys(part.label for part in parts)),
        diagram=Diagram(
            _("Visibility plan: sectors from {label}", label=outlook.lookout.place.label),
            "m",
            "m",
            Later(plan),
            to_scale=True,
        ),
    )


def show_line(outlook: Outlook, calc: Calculation, parts: list[Part]) -> None:
    ship = outlook.lookout.ship
    line = outlook.point(np.zeros(2), np.array([0, outlook.bow[0] + 0.2 * ship.hull.mesh.size]))
    calc.show(
        sketch=Sketch(lines=ship.hull.frame.to_model(line[None]), culprits=_in_model(ship, parts)),
        obstacles=tuple(dict.fromkeys(part.label for part in parts)),
    )


def show_blind_zone(
    outlook: Outlook, calc: Calculation, bearing: float, distance: float, parts: list[Part], title: str
) -> None:
    """`distance` is from the eye, along the bearing that is judged."""
    ship, drop = outlook.lookout.ship, outlook.eye_height
    far = outlook.bow[0] + min(_FAR * ship.hull.mesh.size, 300)
    bearings = np.concatenate([np.arange(-90, -12, 3), np.arange(-12, 12, 0.5), np.arange(12, 91, 3)])
    reaches = np.array([found for found, _shadows in outlook.hidden_water(bearings)])
    # What hides the horizon is shown among the sectors.
    is_low = np.isfinite(reaches)
    zone = outlook.point(np.append(0, bearings[is_low]), np.append(0, np.minimum(reaches[is_low], far)), drop)
    edge = outlook.point(np.array([bearing]), np.array([min(distance, far)]), drop * min(1, far / distance))[0]
    bow, water = (
        outlook.point(np.zeros(1), outlook.bow[:1], drop)[0],
        outlook.point(np.zeros(2), np.array([-0.2, 1]) * far, drop),
    )
    ray = np.array([outlook.eye, edge])

    def plan() -> tuple[Trace, ...]:
        lines = _traces(ship, _("line of sight"), [ray], "line", [0, 2]) + _traces(
            ship, _("water"), [water], "limit", [0, 2]
        )
        return (*_outlines(outlook, [0, 2]), *lines, *_traces(ship, _("eye"), [ray[:1]], "point", [0, 2]))

    show_dimension(calc, ship, np.array([bow, edge]) if distance <= far else None)
    calc.show(
        sketch=Sketch(
            hidden=_fans(ship, [zone]), lines=ship.hull.frame.to_model(ray[None]), culprits=_in_model(ship, parts)
        ),
        obstacles=tuple(dict.fromkeys(part.label for part in parts)),
        diagram=Diagram(title, "m", "m", Later(plan)),
    )
