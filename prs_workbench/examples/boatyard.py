"""A small boat in the making, with her frames and stringers drawn on her hull. Lengths are in metres."""

from collections.abc import Callable, Iterable, Sequence
from functools import cache
from itertools import pairwise
from typing import Any

import numpy as np
import Part
import shapely

from prs_workbench import api

from .lines import mirrored
from .yard import BUFF, Colour, Yard, at

Range = tuple[float, float]


def chined_hull(length: float, half: float, depth: float, deadrise: float, camber: float) -> Any:
    """With a transom, one chine that rises to a raked stem, and a cambered deck. `deadrise` is in degrees."""

    def curve(point: Callable[[float, float], Any]) -> Any:
        spline, shares = Part.BSplineCurve(), np.linspace(0, 1, 17)
        spline.interpolate([point(t, max(0.0, t - 0.4) / 0.6) for t in shares], Parameters=list(shares))
        return spline

    chine_height = 0.86 * half * np.tan(np.radians(deadrise))
    keel = curve(lambda t, bow: at(0.95 * length * t, 0, 0.62 * depth * bow**6))
    chine = curve(
        lambda t, bow: at(
            0.95 * length * t, 0.86 * half * (1 - bow**2.6), chine_height + (0.62 * depth - chine_height) * bow**2
        )
    )
    sheer = curve(lambda t, bow: at(length * t, half * (1 - bow**3.2), depth * (1 + 0.14 * t**2)))
    shell = [Part.makeRuledSurface(low.toShape(), high.toShape()) for low, high in pairwise((keel, chine, sheer))]
    poles = [
        [at(x, y, z), at(x, 0, z + 2 * camber * (y / half) ** 2), at(x, -y, z)]
        for x, y, z in (pole / 1000 for pole in sheer.getPoles())
    ]
    top = Part.BSplineSurface()
    top.buildFromPolesMultsKnots(
        poles, sheer.getMultiplicities(), [3, 3], sheer.getKnots(), [0, 1], False, False, sheer.Degree, 2
    )
    port = Part.makePolygon([each.StartPoint for each in (keel, chine, sheer)])
    transom = Part.Face(Part.Wire(Part.__sortEdges__([*port.Edges, *mirrored(port).Edges, top.uIso(0.0).toShape()])))
    skin = Part.makeCompound([*shell, *map(mirrored, shell), top.toShape(), transom])
    skin.sewShape()
    solid = Part.Solid(skin.Shells[0])
    return solid if solid.Volume > 0 else solid.reversed()


class SmallBoat:
    def __init__(self, name: str, hull: Any, colour: Colour, **properties: Any) -> None:
        self.yard, self._hull = Yard(name), hull
        drawn = self.yard.part("Hull", hull, colour, transparency=55)
        self.vessel = api.add_vessel(drawn, Label=name, Rules=["motor-boats-ii"], **properties)
        self.section = cache(self._section)

    def _section(self, x: float) -> Any:
        (wire,) = self._hull.slice(at(1, 0, 0) / 1000, 1000 * x)
        points = [point for edge in wire.OrderedEdges for point in edge.discretize(Deflection=1.0)]
        return shapely.multipoints([(point.y / 1000, point.z / 1000) for point in points]).convex_hull

    def add(self, kind: str, label: str, *shapes: Any, **properties: Any) -> Any:
        colour = properties.pop("colour", BUFF)
        parts = [self.yard.part(label, Part.makeCompound(list(shapes)), colour)] if shapes else []
        return api.add(self.vessel, kind, *parts, **{"Label": f"{kind}: {label}" if parts else label, **properties})

    def _slabs(self, region: Any, x: float, siding: float) -> list[Any]:
        def wire(ring: Any) -> Any:
            return Part.makePolygon([at(x - siding / 2, y, z) for y, z in ring.coords])

        return [
            Part.Face([wire(ring) for ring in shapely.get_rings(piece)]).extrude(at(siding, 0, 0))
            for piece in shapely.get_parts(shapely.simplify(region, 2e-4))
        ]

    def bulkhead(self, label: str, x: float, **properties: Any) -> None:
        self.add("Bulkhead", label, *self._slabs(self.section(x), x, 0.012), **properties)

    def frames(self, stations: Iterable[float], siding: float, moulding: float, part: str = "ring") -> list[Any]:
        """Whole rings, their parts along the `shell` or the `deck`, or `floors` on the bottom alone."""
        found = []
        for x in stations:
            whole = self.section(x)
            points = shapely.get_coordinates(shapely.orient_polygons(whole))
            edges = np.stack([points[:-1], points[1:]], axis=1)
            along = np.diff(edges, axis=1)[:, 0]
            up = -along[:, 0] / np.hypot(*along.T)
            is_kept = {"ring": up < 2, "shell": up < 0.7, "deck": up > 0.7, "floors": up < -0.7}[part]
            line = shapely.line_merge(shapely.multilinestrings(edges[is_kept]))
            found += self._slabs(whole & shapely.buffer(line, moulding, join_style="mitre"), x, siding)
        return found

    def stringers(
        self, ends: Range, towards: Range, start: Range, siding: float, moulding: float, gap: float = 0
    ) -> list[Any]:
        """A pair, where a ray from `start` in each section meets the hull, or one if that is on the centreline."""
        wires = []
        for x in np.linspace(*ends, 2 + int(np.ptp(ends) / 0.5)):
            outline = self.section(round(x, 3)).exterior
            hits = shapely.get_coordinates(outline & shapely.LineString([start, np.add(start, 9 * np.array(towards))]))
            foot = hits[np.argmax(hits @ towards)]
            near = [
                outline.interpolate((outline.project(shapely.Point(foot)) + step) % outline.length)
                for step in (-0.01, 0.01)
            ]
            along = np.diff(shapely.get_coordinates(near), axis=0)[0]
            along /= np.hypot(*along)
            inward = along[::-1] * (1, -1)
            inward *= -np.sign(inward @ towards)
            corners = [
                foot + side * siding / 2 * along + (gap + deep * moulding) * inward
                for side, deep in ((-1, 0), (1, 0), (1, 1), (-1, 1), (-1, 0))
            ]
            wires.append(Part.makePolygon([at(x, y, z) for y, z in corners]))
        bar = Part.makeLoft(wires, True, True)
        return [bar, mirrored(bar)] if start[0] or towards[0] else [bar]

    def plates(self, rows: Sequence[tuple[str, str | None, dict[str, Any]]], **shared: Any) -> None:
        for label, region, own in rows:
            self.add("Plate", label, Region=region, **shared | own)

    def finished(self) -> Yard:
        self.yard.document.recompute()
        return self.yard
