"""The sizes of a keel or a post, as they are entered or else drawn."""

from functools import partial
from typing import Any

import numpy as np
import shapely

from prs_workbench.geometry.arrays import unit
from prs_workbench.geometry.mesh import Mesh
from prs_workbench.geometry.sections import X, Y, Z
from prs_workbench.geometry.shapes import View, pieces_of, upright_axes
from prs_workbench.geometry.silhouette import Region
from prs_workbench.language import _
from prs_workbench.rules.common.sizes import compare, meets, size_of
from prs_workbench.rules.engine.calculation import Calculation
from prs_workbench.rules.engine.findings import Finding
from prs_workbench.ship.framing.sections import cut_through
from prs_workbench.ship.kinds.scantlings import Backbone
from prs_workbench.ship.measuring.measure import UNCLEAR, Measure, UnmeasuredError, require_solid
from prs_workbench.ship.ship import Fitting

from .particulars import particulars

Bar = Fitting[Backbone]


def bar_section(mesh: Mesh, share: float = 0.5, x: float | None = None) -> Region:
    """Cuts square across a bar, at a share of its length from its foot or its after end, or at the station `x`."""
    axis = X if x is not None or mesh.extents[0] > 2 * mesh.extents[2] else Z
    low, high = mesh.bounds @ axis
    level = float(np.clip(low + share * (high - low) if x is None else x, low + 0.03, high - 0.03))
    cuts = [View(upright_axes(axis), level + step) for step in (-0.02, 0.0, 0.02)]
    regions = [view.cut(mesh) for view in cuts]
    if not all(region.area for region in regions):
        raise UnmeasuredError(UNCLEAR)
    first, middle, last = (
        view.placed(shapely.get_coordinates(region.centroid)[0]) for view, region in zip(cuts, regions, strict=True)
    )
    way = unit(last - first)
    across = unit(Y - way * way[1])
    pieces = pieces_of(cut_through(mesh, middle, np.array([across, np.cross(way, across), way])))
    return min(pieces, key=shapely.Point(0, 0).distance)


def _section(bar: Bar, mesh: Mesh) -> Region:
    """Gives a keel's section amidships, a tapering post's in its lower part, and any other bar's least section."""
    require_solid(mesh)
    if bar.item.use == "keel":
        return bar_section(mesh, x=particulars(bar.ship).midship)
    may_taper = bar.item.form == "welded" or (bar.item.use == "stem" and bar.item.material == "wood")
    return min((bar_section(mesh, share) for share in ((0.3,) if may_taper else (0.3, 0.5, 0.8))), key=shapely.area)


def _strip_girth(region: Region) -> float:
    """Gives the girth of a thin strip that has this area and this perimeter, in m."""
    return region.length / 4 + max(0.0, region.length**2 / 16 - region.area) ** 0.5


def _drawn_thickness(bar: Bar, mesh: Mesh) -> Measure:
    region = _section(bar, mesh)
    if bar.item.material == "wood" or bar.item.form == "bar":
        left, _low, right, _high = region.bounds
        return Measure(right - left)
    return Measure(region.area / _strip_girth(region))


def drawn_depth(bar: Bar, mesh: Mesh) -> Measure:
    """Measures a timber's depth, a metal bar's mean depth, or a plate's girth."""
    region = _section(bar, mesh)
    left, low, right, high = region.bounds
    if bar.item.material == "wood":
        return Measure(high - low)
    return Measure(region.area / (right - left) if bar.item.form == "bar" else _strip_girth(region))


def _width_and_depth(region: Region) -> tuple[float, float]:
    left, low, right, high = region.bounds
    return right - left, high - low


def drawn_end_width(mesh: Mesh) -> Measure:
    """Measures the width of a keel at the narrower of its two ends."""
    return Measure(min(_width_and_depth(bar_section(mesh, share))[0] for share in (0.05, 0.95)))


def drawn_head_size(mesh: Mesh) -> Measure:
    """Measures the lesser side of a stem at the deck."""
    return Measure(min(_width_and_depth(bar_section(mesh, 0.92))))


def meets_bar_thickness(bar: Bar, calc: Calculation, required: float) -> Finding:
    return meets(calc, bar, "thickness", required, partial(_drawn_thickness, bar))


def meets_bar_depth(bar: Bar, calc: Calculation, required: float) -> Finding:
    return meets(calc, bar, "depth", required, partial(drawn_depth, bar))


def meets_bar_area(bar: Bar, calc: Calculation, required: float) -> Finding:
    """A timber that is not drawn, and whose area is not entered, is taken as a rectangle."""
    if bar.linked or bar.item.area or bar.item.problem:
        return meets(calc, bar, "area", required, lambda mesh: Measure(_section(bar, mesh).area))
    calc.needs(_("Area").lower(), required, "cm²")
    return compare(calc, _("Area").lower(), rectangle_area(bar, calc))


def rectangle_area(timber: Fitting[Any], calc: Calculation) -> float:
    """Records F from a timber's entered thickness and depth, in cm²."""
    area = size_of(calc, timber, "thickness", "b") * size_of(calc, timber, "depth", "h") / 100
    return calc.step("F", "b·h/100", area, "cm²")
