"""An 80 m motor cargo vessel for area 2, with three tiers of containers and a wheelhouse that lifts."""

from typing import Any

import Part

from . import fittings
from .river_lines import RiverLines
from .river_outfit import RiverBoat, crew_railing, ladder
from .rudders import SteeringLayout
from .yard import BLACK, BUFF, DECK_GREEN, GREY, NAVY, WHITE, Yard, at, box, rod

LINES = RiverLines(length=80, half_breadth=4.75, depth=3.1, run=13, transom=1.9, entrance=9)
HOLD, HALF_HOLD, TANK_TOP = (17.0, 68.0), 3.9, 0.5
COAMING, BRIDGE = LINES.depth + 1.0, 8.2
TEU = (6.058, 2.438, 2.591)


def _hold(boat: RiverBoat) -> None:
    inside = (-HALF_HOLD, HALF_HOLD)
    boat.mark("Hatch", "Hold coaming", fittings.coaming(HOLD, inside, (boat.deck - 0.05, COAMING)), DECK_GREEN)
    boat.mark("Room", "Hold", box(HOLD, inside, (TANK_TOP, COAMING)), None, Use="hold")
    ends = [ladder(x, 0, (TANK_TOP, COAMING)) for x in (HOLD[0] + 0.15, HOLD[1] - 0.15)]
    boat.mark("Stair", "Hold ladders", Part.makeCompound(ends), GREY, Ladder=True)
    length, breadth, height = TEU
    stacks: list[list[Part.Shape]] = [[], [], []]
    for bay in range(8):
        for row in range(3):
            for tier in range(3 if bay < 6 else 2):
                x, y, z = HOLD[0] + 0.7 + 6.2 * bay, 2.5 * row - 3.719, TANK_TOP + height * tier
                shape = box((x, x + length), (y, y + breadth), (z, z + height - 0.02))
                stacks[(bay * bay + 2 * row + tier * (row + 1)) % 3].append(shape)
    colours = {"Red": (175, 70, 50), "Blue": NAVY, "Yellow": BUFF}
    parts = [
        boat.part(f"{name} containers", Part.makeCompound(shapes), colour)
        for (name, colour), shapes in zip(colours.items(), stacks, strict=True)
    ]
    boat.add("Weight", parts, Label="Containers", LoadGroup="cargo", Mass="1200 t", Containers="yes")


def build() -> Yard:
    boat = RiverBoat(
        "Container vessel",
        LINES,
        BLACK,
        pocket=75.0,
        Type="cargo",
        TowsDownstream="no",
        NavigationArea="2",
        DesignDraught="2.5 m",
        Deadweight="1300 t",
        SpeedKnots=10,
        Power=750,
        BowThruster=True,
        EquipmentStandard="S2",
        DangerousGoods="dry",
    )
    _hold(boat)
    boat.mark("CargoArea", "Protected area", box(HOLD, (-4.75, 4.75), (0, COAMING)), None)
    boat.crew_quarters((3.5, 11.5), 3.4)
    boat.mark("Structure", "Lifting column", box((12.9, 14.7), (-0.9, 0.9), (boat.deck, BRIDGE)), GREY)
    boat.wheelhouse((12.0, 15.4), 2.2, BRIDGE, Gastight=True)
    times = {"LoweringTime": 30, "EmergencyTime": 20}
    boat.add("WheelhouseLift", Mass="6 t", Capacity="10 t", Persons=1, **times)
    boat.railing("Guard rails", crew_railing(boat.round_the_deck()))
    boat.mark("AirPipe", "Fuel vent", rod(at(12, 2.6, boat.deck), at(12, 2.6, boat.deck + 0.6), 0.09), BUFF, Fuel="yes")
    boat.mark("Structure", "Bow mast", fittings.mast(77.5, boat.deck, 2.6, 0.1), WHITE)

    sizes: dict[str, Any] = {"stock": 0.15, "stop_load": 120, "plating": 0.011}
    SteeringLayout(axis=1.7, foot=0.15, top=1.5, chord=1.6, bearings=(1.95, 2.65), **sizes).fit(boat.yard, boat.vessel)
    boat.gears(torque=9000)
    boat.bow_anchors(mass=680, cable=60, calibre=26, Make="D'Hone Spezial")
    boat.stern_anchors(500, 20, 0.0)
    boat.moorings(load=180, places=(2.2, 72.0))
    boat.towline(190)
    boat.papers(speed=17, gangway=(4.5, 1.5, boat.deck + 2.4), SteerageSpeed=7, TurnRate=25)
    boat.weight("Steel and outfit", 370, 35.5, 2.0)
    boat.weight("Stores", 24, 12, 1.8, LoadGroup="provisions")
    return boat.finished()
