"""A 32 m day-trip vessel for 120 passengers on area 3, with a saloon and a sun deck."""

from collections.abc import Sequence
from itertools import pairwise
from typing import Any

import Part

from . import fittings
from .fittings import Place, bar, both_sides, steps
from .river_lines import RiverLines
from .river_outfit import RiverBoat
from .rudders import SteeringLayout
from .yard import BUFF, NAVY, WHITE, Yard, at, box

LINES = RiverLines(length=32, half_breadth=3.4, depth=1.9, run=8, transom=0.95, entrance=7, forefoot=0.3)
SALOON, HALF, ROOF = (9.0, 24.0), 2.55, 4.3
TEAL = (40, 125, 135)


def _netted_railing(boat: RiverBoat, label: str, corners: Sequence[Place]) -> None:
    path, top = [at(*corner) for corner in corners], at(0, 0, 1.09)
    shapes: list[Any] = [bar(a + top, b + top, 0.042) for a, b in pairwise(path)]
    for a, b in pairwise(path):
        feet = [a + (b - a) * share for share in steps(0, 1, 1800 / (b - a).Length)]
        shapes += [bar(foot, foot + top, 0.05) for foot in feet[a is not path[0] :]]
    net = {"Netted": True, "NetGap": "80 mm", "NetFootGap": "40 mm", "Sag": "20 mm"}
    sections = {"Stanchion": "flat 70x15", "MiddleRail": ""}
    boat.railing(label, Part.makeCompound(shapes), ReducedMobility=True, **net, **sections)


def _saloon(boat: RiverBoat) -> None:
    deck, (aft, forward) = boat.deck, SALOON
    boat.house("Saloon house", SALOON, HALF, (deck, ROOF), TopInUse="yes")
    boat.side_windows("Saloon windows", (aft + 0.3, forward - 1.8), HALF, (deck + 0.85, deck + 2.0))
    inside = (aft + 0.05, forward - 0.05)
    boat.mark("Room", "Saloon", box(inside, (0.05 - HALF, HALF - 0.05), (deck, deck + 2.2)), None, Use="public")
    rows = [both_sides(fittings.bench(11.6 + 0.85 * row, (0.7, 2.5), deck)) for row in range(12)]
    boat.mark("Seat", "Adapted benches", rows[0], BUFF, Use="adapted")
    boat.mark("Seat", "Benches", Part.makeCompound(rows[1:]), NAVY)
    spaces = both_sides(box((9.9, 11.2), (1.4, 2.4), (deck, deck + 0.01)))
    boat.mark("Seat", "Wheelchair places", spaces, None, Use="wheelchair")
    rail = {"Handrails": 1, "HandrailHeight": "900 mm", "ReducedMobility": True}
    boat.mark("Corridor", "Aisle", box(inside, (-0.7, 0.7), (deck, deck + 0.01)), None, **rail)
    easy = {"ReducedMobility": True, "Ramped": True, "LatchClearance": "700 mm"}
    boat.door("After door", (aft - 0.02, aft + 0.02), (-0.6, 0.6), deck + 0.15, 2.0, **easy)
    boat.door("Forward door", (forward - 0.02, forward + 0.02), (-0.5, 0.5), deck + 0.15, 2.0, Ramped=True)
    for use, x in (("after peak", 2.5), ("collision", 28.5)):
        half = LINES.half_breadth_at(x) - 0.1
        boat.mark(
            "Bulkhead", f"{use.capitalize()} bulkhead", box((x, x + 0.006), (-half, half), (1, deck)), None, Use=use
        )


def _sun_deck(boat: RiverBoat) -> None:
    (aft, forward), edge = SALOON, HALF - 0.05
    boat.wheelhouse((20.0, 22.8), 1.5, ROOF)
    corners = [
        (aft + 0.05, 1.2),
        (aft + 0.05, -edge),
        (forward - 0.05, -edge),
        (forward - 0.05, edge),
        (aft + 0.05, edge),
    ]
    _netted_railing(boat, "Sun deck rails", [(x, y, ROOF) for x, y in corners])
    easy: dict[str, Any] = {"ReducedMobility": True, "HandrailOverrun": "300 mm", "Handrails": 2}
    flight = ((5.4, aft - 0.14), (1.3, 2.45), (boat.deck, ROOF))
    boat.stair("Sun deck stair", *flight, CrewOnly=False, SoleAccess="yes", Passengers=60, **easy)
    boat.mark("MusterArea", "Sun deck", box((10, 19.5), (-2.3, 2.3), (ROOF, ROOF + 0.01)), None)
    boat.mark("Structure", "Signal mast", fittings.mast(20.4, ROOF + 2.5, 1.6, 0.076), WHITE)


def build() -> Yard:
    boat = RiverBoat(
        "Day-trip vessel",
        LINES,
        TEAL,
        pocket=28.2,
        Type="passenger",
        TowsDownstream="no",
        NavigationArea="3",
        DesignDraught="1 m",
        SpeedKnots=9,
        Power=220,
        Passengers=120,
        DeckPassengers=20,
        DayTrips=True,
    )
    _saloon(boat)
    _sun_deck(boat)
    _netted_railing(boat, "Guard rails", boat.round_the_deck())
    side = LINES.half_breadth_at(4) - 0.05
    gates = both_sides(box((3.3, 4.9), (side - 0.02, side + 0.02), (boat.deck + 0.1, boat.deck + 1.1)))
    boat.mark("Gate", "Boarding gates", gates, BUFF, ReducedMobility=True, Watched=True, ClearWidth="1550 mm")

    steering = SteeringLayout(
        axis=1.0, foot=0.05, top=0.8, chord=0.9, stock=0.09, bearings=(1.05, 1.6), single_plate=True
    )
    steering.fit(boat.yard, boat.vessel)
    boat.gears(torque=1500)
    boat.bow_anchors(mass=130, cable=45, calibre=12)
    boat.moorings(load=90, places=(1.6, 25.8), diameter=0.16)
    boat.towline(90, "polypropylene")
    boat.papers(speed=16, gangway=(0.6, -0.3, boat.deck))
    boat.weight("Steel and outfit", 140, 16.3, 1.9)
    boat.weight("Stores", 8, 12, 0.9, LoadGroup="provisions")
    boat.weight("Passengers", 9, 16, 3.4, LoadGroup="passengers")
    return boat.finished()
