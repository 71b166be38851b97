"""The shapes of deck gear and outfit. Lengths are in metres."""

from collections.abc import Sequence
from itertools import pairwise
from math import ceil
from typing import Any

import Part

from .lines import Lines, mirrored
from .yard import at, box, prism, rod

Span = tuple[float, float]
Place = tuple[float, float, float]


def steps(start: float, end: float, longest: float) -> list[float]:
    count = ceil(abs(end - start) / longest)
    return [start + (end - start) * k / count for k in range(count + 1)]


def tube(start: Any, end: Any, diameter: float, wall: float) -> Any:
    return rod(start, end, diameter).cut(rod(start, end, diameter - 2 * wall))


def bar(start: Any, end: Any, diameter: float) -> Any:
    """Hexagonal: it looks round from afar, and has a tenth of a rod's triangles."""
    corners = Part.makeCircle(500 * diameter, start, end - start).discretize(7)[:-1]
    return prism(corners, end - start)


def both_sides(shape: Any) -> Any:
    return Part.makeCompound([shape, mirrored(shape)])


def railing(corners: Sequence[Place], height: float, longest: float = 1.4) -> Any:
    """Along a path on the deck, with rails that are evenly spread over the lowest."""
    feet = [at(*corners[0])]
    for start, end in pairwise(at(*corner) for corner in corners):
        feet += [start + (end - start) * share for share in steps(0, 1, 1000 * longest / (end - start).Length)[1:]]
    levels = [at(0, 0, level) for level in steps(0.22, height, 0.395)]
    rails = [bar(a + level, b + level, 0.04) for level in levels for a, b in pairwise(feet)]
    return Part.makeCompound(rails + [bar(foot, foot + levels[-1], 0.045) for foot in feet])


def deck_railing(lines: Lines, height: float) -> Any:
    """All round the deck."""
    stations = steps(0.08, 0.8 * lines.length, 1.35) + steps(0.8 * lines.length, lines.length - 0.25, 0.7)[1:]
    port = [(x, y, lines.deck(x, y)) for x in stations for y in [max(0.08, lines.half_breadth_at(x) - 0.09)]]
    stern = [(0.08, y, lines.deck(0.08, y)) for y in steps(-port[0][1], port[0][1], 1.3)[1:-1]]
    return railing([*port, *((x, -y, z) for x, y, z in reversed(port)), *stern, port[0]], height, 1.45)


def bulwark(lines: Lines, height: float, ports: Sequence[Span]) -> Any:
    """All round the deck, with freeing ports 0.25 m high between these stations."""

    def frame(x: float) -> Any:
        y, z = max(0.02, lines.half_breadth_at(x) - 0.01), lines.sheer(x)
        corners = [at(x, y, z - 0.02), at(x, y, z + height), at(x, y - 0.012, z + height), at(x, y - 0.012, z - 0.02)]
        return Part.makePolygon([*corners, corners[0]])

    side = Part.makeLoft([frame(x) for x in steps(0, lines.length - 0.01, 0.5)], True, True)
    for aft, forward in ports:
        corners = [(aft, 0.02), (forward, 0.02), (forward, 0.27), (aft, 0.27)]
        side = side.cut(prism([at(x, 0, lines.sheer(x) + z) for x, z in corners], at(0, lines.half_breadth + 1, 0)))
    y, z = lines.half_breadth_at(0) - 0.01, lines.sheer(0)
    return Part.makeCompound([side, mirrored(side), box((0, 0.012), (-y, y), (z - 0.02, z + height + lines.camber))])


def bollard(x: float, y: float, z: float, diameter: float, double: bool = True) -> Any:
    """Its posts are tubes, twice as high as they are thick."""
    places, foot = [x - 1.2 * diameter, x + 1.2 * diameter] if double else [x], z + 0.04
    top = foot + 2 * diameter
    base = box(
        (places[0] - 0.7 * diameter, places[-1] + 0.7 * diameter),
        (y - 0.7 * diameter, y + 0.7 * diameter),
        (z - 0.03, foot),
    )
    posts = [tube(at(along, y, foot), at(along, y, top), diameter, diameter / 12) for along in places]
    caps = [rod(at(along, y, top), at(along, y, top + 0.015), 1.25 * diameter) for along in places]
    return base.fuse(posts + caps)


def anchor(x: float, y: float, z: float) -> Any:
    """Stowed against the bow, with its crown at this point."""
    flukes = [
        at(x - 0.3, y, z + 0.45),
        at(x - 0.22, y, z),
        at(x + 0.22, y, z),
        at(x + 0.3, y, z + 0.45),
        at(x, y, z + 0.12),
    ]
    return prism(flukes, at(0, 0.06, 0)).fuse(rod(at(x, y + 0.03, z), at(x, y - 0.1, z + 0.7), 0.07))


def winch(x: float, z: float, breadth: float) -> Any:
    cheeks = [rod(at(x, y - 0.03, z + 0.3), at(x, y + 0.03, z + 0.3), 0.55) for y in (-breadth / 2, breadth / 2)]
    drum = rod(at(x, -breadth / 2 - 0.2, z + 0.3), at(x, breadth / 2 + 0.2, z + 0.3), 0.25)
    return drum.fuse([*cheeks, box((x - 0.25, x + 0.25), (-0.15, 0.15), (z - 0.05, z + 0.5))])


def mast(x: float, z: float, height: float, diameter: float) -> Any:
    pole = tube(at(x, 0, z), at(x, 0, z + height), diameter, 0.005)
    return Part.makeCompound([pole, tube(at(x, -0.7, z + 0.7 * height), at(x, 0.7, z + 0.7 * height), 0.05, 0.003)])


def ventilator(x: float, y: float, z: float, height: float) -> Any:
    return rod(at(x, y, z - 0.03), at(x, y, z + height), 0.3).fuse(Part.makeCone(270, 120, 130, at(x, y, z + height)))


def coaming(x: Span, y: Span, z: Span) -> Any:
    """Of 8 mm plate."""
    return box(x, y, z).cut(box((x[0] + 0.008, x[1] - 0.008), (y[0] + 0.008, y[1] - 0.008), z))


def cover(x: Span, y: Span, z: float, thickness: float, depth: float = 0.0) -> Any:
    """A plate at this height, over flat bars of this depth that run across the ship."""
    plate = box(x, y, (z, z + thickness))
    places = steps(x[0] + 0.02, x[1] - 0.02, 0.45) if depth else []
    bars = [box((along - 0.004, along + 0.004), (y[0] + 0.01, y[1] - 0.01), (z - depth, z)) for along in places]
    return plate.fuse(bars) if bars else plate


def stair(x: Span, y: Span, z: Span, depth: float = 0.22) -> Any:
    """It rises from the first x to the second."""
    levels = steps(*z, 0.23)[1:]
    places = [x[0] + (x[1] - x[0]) * (level - z[0]) / (z[1] - z[0]) for level in levels]
    treads = [
        box((along - depth / 2, along + depth / 2), y, (level - 0.03, level))
        for along, level in zip(places, levels, strict=True)
    ]
    side = [(x[0] - 0.13, z[0]), (x[0] + 0.13, z[0]), (x[1] + 0.13, z[1]), (x[1] - 0.13, z[1])]
    stringers = [prism([at(a, edge, b) for a, b in side], at(0, 0.02, 0)) for edge in (y[0] - 0.02, y[1])]
    return Part.makeCompound(treads + stringers)


def bench(x: float, y: Span, z: float) -> Any:
    """It faces forward."""
    return box((x, x + 0.45), y, (z, z + 0.45)).fuse(box((x, x + 0.08), y, (z + 0.45, z + 0.9)))


def arch(x: float, half_span: float, z: float, rise: float, diameter: float) -> Any:
    """A tube, with a trestle under its crown."""
    path = Part.Arc(at(x, -half_span, z), at(x, 0, z + rise), at(x, half_span, z)).toShape()
    start, along = path.valueAt(path.FirstParameter), path.tangentAt(path.FirstParameter)
    outer, inner = (
        Part.Wire([path]).makePipe(Part.Face(Part.Wire([Part.makeCircle(500 * size, start, along)])))
        for size in (diameter, diameter - 0.02)
    )
    legs = [tube(at(x + lean, 0, z - 0.9), at(x, 0, z + rise - diameter / 2), 0.09, 0.008) for lean in (-0.5, 0.5)]
    return Part.makeCompound([outer.cut(inner), *legs])
