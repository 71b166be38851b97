"""Hydrostatics, Bonjean curves, cross curves and righting levers as tables and diagrams."""

from collections.abc import Mapping, Sequence

import numpy as np

from prs_workbench.geometry.body import Body
from prs_workbench.language import N_, _
from prs_workbench.rules.engine.blocks import Cell, Table, fixed, text_of
from prs_workbench.rules.engine.diagram import Diagram, Trace
from prs_workbench.ship.hull.hull import Hull
from prs_workbench.stability.equilibrium import Floating
from prs_workbench.stability.hydrostatics import Hydrostatics, bonjean
from prs_workbench.stability.levers import cross_curves

# Field, name, unit, and the power of length that sets its decimals.
_QUANTITIES = (
    ("draught", N_("Draught"), "m", 1),
    ("waterline", N_("Waterline"), "m", 1),
    ("volume", N_("Volume"), "m³", 3),
    ("displacement", N_("Displacement"), "t", 3),
    ("lcb", "LCB", "m", 1),
    ("tcb", "TCB", "m", 1),
    ("vcb", "VCB", "m", 1),
    ("kb", "KB", "m", 1),
    ("waterplane_area", N_("Waterplane"), "m²", 2),
    ("lcf", "LCF", "m", 1),
    ("bmt", "BMt", "m", 1),
    ("bml", "BMl", "m", 1),
    ("kmt", "KMt", "m", 1),
    ("kml", "KMl", "m", 1),
    ("tpc", "TPC", "t/cm", 1),
    ("mct", "MCT", "t·m/cm", 1),
    ("wetted_surface", N_("Wetted surface"), "m²", 2),
    ("lwl", "Lwl", "m", 1),
    ("bwl", "Bwl", "m", 1),
    ("cb", "Cb", "", 0),
    ("cm", "Cm", "", 0),
    ("cp", "Cp", "", 0),
    ("cwp", "Cwp", "", 0),
)
_STATIONS = 11


def _decimals(hull: Hull, power: int) -> int:
    """A towing-tank model needs more of them than a ship."""
    return (3, 3, 2, 2)[power] + (power + 1 if power and hull.mesh.size < 10 else 0)


def draught_range(hull: Hull, count: int) -> list[float]:
    """Round draughts that stay under the deck."""
    top = hull.deck_line.lowest if hull.deck_line else hull.mesh.bounds[1, 2]
    top = min([top, *(edge.points[:, 2].min() for edge in hull.open_edges)]) - hull.baseline
    if top <= 0:
        return []
    steps = np.array([1, 2, 2.5, 5, 10]) * 10 ** np.floor(np.log10(top / (count + 1)))
    step = steps[np.argmax(steps * (count + 1) >= top)]
    return [float(draught) for draught in np.round(step * np.arange(1, count + 1), 9) if draught < top - 1e-9]


def hydrostatic_table(hull: Hull, rows: Sequence[Hydrostatics]) -> Table:
    """A column for each waterline."""
    lines: list[list[Cell]] = [
        [_(name), unit, *(fixed(getattr(row, field), _decimals(hull, power)) for row in rows)]
        for field, name, unit, power in _QUANTITIES
    ]
    return Table([text_of(cell) for cell in lines[0]], lines[1:])


def hydrostatic_diagram(rows: Sequence[Hydrostatics]) -> Diagram:
    """Each curve to its own scale, as on a hydrostatic sheet."""
    traces = []
    for field, name, unit, _power in _QUANTITIES:
        if field in ("displacement", "waterplane_area", "wetted_surface", "kb", "kmt", "kml", "mct", "cb"):
            values = np.array([getattr(row, field) for row in rows], dtype=float)
            if greatest := np.abs(np.nan_to_num(values)).max():
                label = (
                    f"{_(name)}, 1 = {greatest:.4g} {unit}"
                    if greatest < 1e4
                    else f"{_(name)}, 1 = {greatest:.0f} {unit}"
                )
                traces.append(Trace(label, values / greatest, [row.draught for row in rows]))
    return Diagram(_("Hydrostatic curves"), _("share of the scale in the legend"), _("draught, m"), tuple(traces))


def bonjean_curves(hull: Hull, draughts: Sequence[float]) -> tuple[Table, Diagram]:
    stations = np.linspace(hull.mesh.bounds[0, 0], hull.mesh.bounds[1, 0], _STATIONS) * hull.frame.signs[0]
    areas = bonjean(hull, list(stations), draughts)
    rows = [
        [fixed(x, 3), *(fixed(area, _decimals(hull, 2)) for area in row)]
        for x, row in zip(stations, areas, strict=True)
    ]
    table = Table([_("station, m"), *(f"T {draught:g}" for draught in draughts)], rows)
    heights = np.linspace(hull.mesh.bounds[0, 2] - hull.baseline, max(draughts), 40)
    curves = zip(stations, bonjean(hull, list(stations), list(heights)), strict=True)
    traces = tuple(Trace(f"x = {x:.2f}", row, heights) for x, row in curves)
    return table, Diagram(_("Bonjean curves"), _("section area, m²"), _("draught, m"), traces)


def kn_curves(
    hull: Hull, masses: Sequence[float], density: float, trim: float | None, body: Body | None = None
) -> tuple[Table, Diagram]:
    heels = [5.0, *np.arange(10.0, 91, 10)]
    levers = cross_curves(hull, masses, heels, density, trim=trim, body=body)
    rows = [
        [fixed(mass, _decimals(hull, 3)), *(fixed(lever, _decimals(hull, 1)) for lever in row)]
        for mass, row in zip(masses, levers, strict=True)
    ]
    table = Table([_("displacement, t"), *(f"{heel:g}°" for heel in heels)], rows)
    traces = tuple(Trace(f"{heel:g}°", masses, column) for heel, column in zip(heels, levers.T, strict=True))
    return table, Diagram(_("Cross curves"), _("displacement, t"), "KN, m", traces)


def lever_curve(floating: Floating) -> tuple[Table, Diagram]:
    points = zip(floating.heel, floating.gz, floating.trim, strict=True)
    rows = [[fixed(heel, 1), fixed(lever, 4), fixed(trim, 2)] for heel, lever, trim in points]
    table = Table([_("heel, °"), "GZ, m", _("trim by the bow, °")], rows)
    return table, Diagram(_("Righting levers"), _("heel, °"), "GZ, m", (Trace("", floating.heel, floating.gz),))


def flooding_remark(angles: Mapping[str, float]) -> str:
    return _(
        "The hull's open edge floods at {starboard:.1f}° to starboard and {port:.1f}° to port; "
        "levers past that are those of the hull as if it were closed.",
        starboard=angles.get("starboard", 180),
        port=angles.get("port", 180),
    )
