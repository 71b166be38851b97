"""A 20 m steel workboat for area III, with three deliberate faults.

The starboard door's sill, the store hatch's coaming and the starboard ventilator are too low.
"""

import math
from itertools import pairwise
from typing import Any

import Part

from ..api import add, add_vessel
from .yard import Yard, at, box, prism, rod, surface_through

LENGTH = 20.0
HALF_BREADTH = 2.9
DRAUGHT = 1.6
CAMBER = 0.11  # at the full breadth

NAVY, WHITE, GREY, BUFF = (70, 130, 195), (255, 255, 252), (120, 128, 135), (214, 170, 84)
GLASS, BLACK, DECK_GREEN = (52, 84, 104), (40, 40, 42), (92, 128, 108)


def sheer(x: float) -> float:
    """The height of the deck at the side."""
    return 2.6 + (0.0056 if x > 7 else 0.003) * (x - 7) ** 2


def half_breadth(x: float) -> float:
    """Of the deck."""
    if x < 8:
        return HALF_BREADTH * (1 - 0.13 * ((8 - x) / 8) ** 2)
    return HALF_BREADTH * (1 - ((x - 8) / (LENGTH - 8)) ** 3.2)


def deck(x: float, y: float) -> float:
    return sheer(x) + CAMBER * (half_breadth(x) ** 2 - y**2) / HALF_BREADTH**2


def _shell_point(station: float, girth: float) -> Any:
    """`girth` runs from 0 at the keel to 1 at the deck. Forward, the stations lean to follow the raked stem."""
    aft, fore = max(0.0, 1 - station / 8), max(0.0, (station - 10) / (LENGTH - 10))
    keel = 1.15 * aft**2 + 0.3 * fore**4
    # A cubic Bézier curve from the keel to the deck edge: a round bilge amidships and a flared V at the bow.
    weights = [math.comb(3, k) * girth**k * (1 - girth) ** (3 - k) for k in range(4)]
    across = (0, 0.95 - 0.75 * fore**1.5, 0.98 - 0.5 * fore**1.5, 1)
    up = (0, 0.03 + 0.2 * fore, 0.16 + 0.45 * fore, 1)
    share_across, share_up = (sum(w * c for w, c in zip(weights, poles, strict=True)) for poles in (across, up))
    x = station - fore**2 * (1.5 * (1 - share_up) + 1.2 * (1 - girth) ** 4)
    return at(x, half_breadth(station) * share_across, keel + (sheer(station) - keel) * share_up)


def _hull() -> Any:
    stations = [LENGTH * k / 20 for k in range(21)]
    port = surface_through([[_shell_point(x, k / 10) for k in range(11)] for x in stations])
    starboard = port.mirror(at(0, 0, 0), at(0, 1, 0))
    # The deck is spanned from the shell's own edge, so that the two meet exactly.
    edge = port.Surface.vIso(1.0)
    poles = [
        [
            pole,
            at(pole.x / 1000, 0, pole.z / 1000 + 2 * CAMBER * (pole.y / 1000 / HALF_BREADTH) ** 2),
            at(pole.x / 1000, -pole.y / 1000, pole.z / 1000),
        ]
        for pole in edge.getPoles()
    ]
    top = Part.BSplineSurface()
    top.buildFromPolesMultsKnots(
        poles, edge.getMultiplicities(), [3, 3], edge.getKnots(), [0, 1], False, False, edge.Degree, 2
    )
    frame = port.Surface.uIso(0.0).toShape()
    transom = Part.Face(
        Part.Wire(Part.__sortEdges__([frame, frame.mirror(at(0, 0, 0), at(0, 1, 0)), top.uIso(0.0).toShape()]))
    )
    skin = Part.makeCompound([port, starboard, top.toShape(), transom])
    skin.sewShape()
    solid = Part.Solid(skin.Shells[0])
    return solid if solid.Volume > 0 else solid.reversed()


def _guard_rails() -> Any:
    def point(x: float, height: float) -> Any:
        return at(x + 0.3 * height * (x / LENGTH) ** 8, half_breadth(x), sheer(x) + height)

    stations = [LENGTH * k / 20 for k in range(21)]
    rails = [rod(point(a, h), point(b, h), 0.045) for h in (0.5, 1.0) for a, b in pairwise(stations)]
    side = Part.makeCompound(rails + [rod(point(x, 0), point(x, 1), 0.05) for x in stations[:-1]])
    return Part.makeCompound([side, side.mirror(at(0, 0, 0), at(0, 1, 0))])


def _ventilator(x: float, y: float, height: float) -> Any:
    top = deck(x, y) + height
    head = Part.makeCone(270, 120, 130, at(x, y, top))
    return rod(at(x, y, deck(x, y) - 0.03), at(x, y, top), 0.3).fuse(head)


def _coaming(x: tuple[float, float], y: tuple[float, float], height: float) -> Any:
    crown = max(deck(along, min(max(0, y[0]), y[1])) for along in x)
    return box(x, y, (crown - 0.2, crown + height))


def _sidescuttle(x: float, side: int, hull: Any) -> Any:
    z = sheer(x) - 0.5
    y = max(vertex.Y for vertex in hull.section(Part.makeLine(at(x, 0, z), at(x, 4, z))).Vertexes) / 1000
    return rod(at(x, side * (y - 0.08), z), at(x, side * (y + 0.05), z), 0.28)


def _windows(floor: float) -> Any:
    low, high = floor + 1.1, floor + 1.8
    panes = [box((x, x + 0.7), (y, y + 0.04), (low, high)) for x in (10.5, 11.35, 12.2) for y in (-1.37, 1.33)]
    for y in (-1.2, -0.36, 0.48):
        ends = [at(13.1 + 0.35 * (z - floor) / 2.1, y, z) for z in (low, high)]
        panes.append(prism([*ends, *(end + at(0, 0.72, 0) for end in reversed(ends))], at(0.02, 0, 0)))
    return Part.makeCompound(panes)


def build() -> Yard:
    yard = Yard("Workboat")
    hull = yard.part("Hull", _hull(), NAVY)
    roof = 5.05
    house = yard.part("Deckhouse", box((8.2, 14.0), (-1.65, 1.65), (2.6, roof)), WHITE)
    profile = [at(10.2, -1.35, roof), at(13.1, -1.35, roof), at(13.45, -1.35, roof + 2.1), at(10.2, -1.35, roof + 2.1)]
    wheelhouse = yard.part("Wheelhouse", prism(profile, at(0, 2.7, 0)), WHITE)
    yard.part("Windows", _windows(roof), GLASS)
    yard.part("Guard rails", _guard_rails(), WHITE)
    mast = [
        rod(at(11, 0, roof + 2.1), at(10.8, 0, roof + 4.3), 0.11),
        rod(at(10.87, -0.7, roof + 3.5), at(10.87, 0.7, roof + 3.5), 0.06),
    ]
    yard.part("Mast", Part.makeCompound(mast), WHITE)
    yard.part(
        "Exhausts",
        Part.makeCompound([rod(at(8.7, y, roof), at(8.55, y, roof + 1.7), 0.3) for y in (-1.15, 1.15)]),
        BLACK,
    )
    yard.part(
        "Skeg", prism([at(1.9, -0.05, 0), at(8, -0.05, 0), at(8, -0.05, 0.3), at(1.9, -0.05, 0.9)], at(0, 0.1, 0)), NAVY
    )
    yard.part("Rudder", box((0.45, 1.25), (-0.04, 0.04), (0.05, 1.1)), GREY)

    vessel = add_vessel(
        hull,
        Label="Workboat",
        Rules=["small-seagoing-iii"],
        Type="work",
        NavigationArea="III",
        DesignDraught=f"{DRAUGHT} m",
        RudderAxis="1 m",
        SpeedKnots=10,
    )
    add(vessel, "Deckhouse", house, wheelhouse, Label="Deckhouses")

    def side_door(label: str, y: float, sill: float) -> Any:
        foot = deck(9.9, abs(y) - 0.03) + sill
        return yard.part(label, box((9.2, 9.9), (y - 0.03, y + 0.03), (foot, foot + 1.75)), BUFF)

    upper = yard.part("Wheelhouse door", box((10.17, 10.23), (-0.35, 0.35), (roof + 0.25, roof + 1.95)), BUFF)
    add(
        vessel,
        "Door",
        side_door("Starboard door", -1.65, 0.18),
        side_door("Port door", 1.65, 0.3),
        upper,
        Label="Doors",
    )
    add(vessel, "Hatch", yard.part("Store hatch", _coaming((2.6, 4.8), (-0.9, 0.9), 0.4), DECK_GREEN))
    add(
        vessel,
        "Hatch",
        yard.part("Forepeak hatch", _coaming((16.2, 16.9), (-0.35, 0.35), 0.42), DECK_GREEN),
        Use="companion",
    )
    ventilators = [
        yard.part("Starboard ventilator", _ventilator(6.6, -1.5, 0.65), BUFF),
        yard.part("Port ventilator", _ventilator(6.6, 1.5, 0.85), BUFF),
    ]
    add(vessel, "Ventilator", ventilators, Label="Ventilators")
    for name, side in (("Port", 1), ("Starboard", -1)):
        row = Part.makeCompound([_sidescuttle(x, side, hull.Shape) for x in (11.5, 13.0, 14.5)])
        add(vessel, "Sidescuttle", yard.part(f"{name} sidescuttles", row, GREY))

    add(vessel, "Weight", Label="Steel and outfit", Mass="78 t", Centre=at(8.7, 0, 2.0))
    add(vessel, "Weight", yard.part("Engine", box((5.2, 7.6), (-0.55, 0.55), (0.5, 1.8)), GREY), Mass="7.5 t")
    add(vessel, "Weight", Label="Stores and crew", Mass="15 t", Centre=at(9.0, 0, 1.2))
    yard.document.recompute()
    return yard
