"""A 20 m steel workboat for area III, with three deliberate faults.

The starboard door's sill, the store hatch's coaming and the starboard ventilator are too low.
"""

from itertools import pairwise
from typing import Any

import Part

from ..api import add, add_vessel
from .lines import Lines, mirrored
from .yard import BLACK, BUFF, DECK_GREEN, GLASS, GREY, NAVY, WHITE, Yard, at, box, prism, rod

LENGTH = 20.0
DRAUGHT = 1.6
LINES = Lines(
    length=20, half_breadth=2.9, depth=2.6, sheer_aft=0.15, sheer_forward=0.95, camber=0.11, transom=1.15, rake=1.5
)
sheer, half_breadth, deck = LINES.sheer, LINES.half_breadth_at, LINES.deck


def _guard_rails() -> Any:
    def point(x: float, height: float) -> Any:
        return at(x + 0.3 * height * (x / LENGTH) ** 8, half_breadth(x), sheer(x) + height)

    stations = [LENGTH * k / 20 for k in range(21)]
    rails = [rod(point(a, h), point(b, h), 0.045) for h in (0.5, 1.0) for a, b in pairwise(stations)]
    side = Part.makeCompound(rails + [rod(point(x, 0), point(x, 1), 0.05) for x in stations[:-1]])
    return Part.makeCompound([side, mirrored(side)])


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
    hull = yard.part("Hull", LINES.solid(), NAVY)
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
        side_door("Starboard door", -1.65, 0.1803),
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
