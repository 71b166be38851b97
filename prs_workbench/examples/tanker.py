"""A 67 m tanker of type C for area 3, with a flush deck and eight cargo tanks."""

from typing import Any

import Part

from . import fittings
from .fittings import both_sides, tube
from .river_lines import RiverLines
from .river_outfit import RiverBoat, crew_railing
from .rudders import SteeringLayout
from .yard import BUFF, GLASS, GREY, WHITE, Yard, at, box, rod

LINES = RiverLines(length=67, half_breadth=4.1, depth=3.2, run=12, transom=1.8, entrance=8)
CARGO = (15.0, 58.0)
TANKS = (21.0, 31.5, 42.0, 52.5)
RED = (150, 55, 45)


def _cargo_deck(boat: RiverBoat) -> None:
    deck, top = boat.deck, boat.deck + 0.55
    spacings = {"StiffenerSpacing": "500 mm", "BottomSpacing": "500 mm"}
    boat.mark("CargoArea", "Cargo area", box(CARGO, (-4.1, 4.1), (0, deck)), None, **spacings)
    domes = both_sides(Part.makeCompound([tube(at(x, 2, deck - 0.02), at(x, 2, top), 0.82, 0.01) for x in TANKS]))
    boat.mark("Hatch", "Tank domes", domes, GREY, Use="manhole", CargoTank=True, Closure="watertight")
    lids = both_sides(Part.makeCompound([rod(at(x, 2, top), at(x, 2, top + 0.012), 0.86) for x in TANKS]))
    plating = {"DeckThickness": "7 mm", "DeckSpacing": "600 mm"}
    boat.mark("HatchCover", "Dome lids", lids, BUFF, Material="steel", **plating)
    glass = rod(at(TANKS[0], 2, top + 0.012), at(TANKS[0], 2, top + 0.03), 0.15)
    boat.mark("DeckLight", "Sight glass", glass, GLASS, SightGlass=True)
    valves = [rod(at(x + 2, 0.6, deck), at(x + 2, 0.6, deck + 1.2), 0.16) for x in TANKS]
    boat.mark("ReliefValve", "Relief valves", Part.makeCompound(valves), BUFF)
    lines = [rod(at(CARGO[0] + 2, y, deck + 0.4), at(CARGO[1] - 2, y, deck + 0.4), 0.22) for y in (-0.5, 0)]
    lines += [rod(at(x, -3, deck + 0.7), at(x, 3, deck + 0.7), 0.22) for x in (36, 37)]
    boat.mark("Structure", "Cargo lines", Part.makeCompound(lines), WHITE)
    coaming = fittings.coaming((15.3, 16.0), (2.4, 3.05), (deck - 0.02, deck + 0.05))
    boat.mark("Hatch", "Wing manhole", coaming, GREY, Use="manhole", DoubleHull="yes")
    lid = fittings.cover((15.3, 16.0), (2.4, 3.05), deck + 0.05, 0.01)
    boat.mark("HatchCover", "Manhole plate", lid, GREY, Material="steel", **plating)


def build() -> Yard:
    boat = RiverBoat(
        "Tanker",
        LINES,
        RED,
        pocket=62.5,
        Type="tanker",
        TowsDownstream="no",
        NavigationArea="3",
        DesignDraught="2.4 m",
        Deadweight="850 t",
        SpeedKnots=9.5,
        Power=520,
        DangerousGoods="C",
        FlammableCargo="yes",
    )
    _cargo_deck(boat)
    boat.crew_quarters((3.5, 13.5), 3.0, sill=0.5)
    boat.wheelhouse((9.6, 12.8), 2.0, boat.deck + 2.4)
    boat.railing("Guard rails", crew_railing(boat.round_the_deck()))
    vent = rod(at(14.2, 2.4, boat.deck), at(14.2, 2.4, boat.deck + 0.6), 0.09)
    boat.mark("AirPipe", "Fuel vent", vent, BUFF, Fuel="yes")

    sizes: dict[str, Any] = {"stock": 0.11, "stop_load": 100, "plating": 0.01, "on_heel": True}
    SteeringLayout(axis=1.5, foot=0.2, top=1.45, chord=1.4, bearings=(1.95, 2.75), **sizes).fit(boat.yard, boat.vessel)
    boat.mark("Structure", "Heel", box((1.3, 10.5), (-0.08, 0.08), (0.02, 0.19)), RED)
    boat.gears(torque=6000)
    boat.bow_anchors(mass=660, cable=60, calibre=22)
    boat.stern_anchors(330, 16, 0.0)
    boat.moorings(load=170, places=(2.2, 59.5))
    boat.towline(170, "polypropylene")
    boat.papers(speed=16.5, gangway=(4.2, 1.5, boat.deck + 2.4))
    boat.weight("Steel and outfit", 310, 30.5, 2.0)
    boat.weight("Stores", 20, 10, 1.8, LoadGroup="provisions")
    boat.weight("Cargo", 820, 36.5, 1.9, LoadGroup="cargo")
    return boat.finished()
