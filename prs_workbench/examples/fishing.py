"""A 15 m fishing boat for area III, with a single-plate rudder that is worked by hand."""

import Part

from . import fittings
from .lines import Lines
from .outfit import Boat
from .rudders import SteeringLayout, add_gears
from .yard import BUFF, GREY, WHITE, Yard, at, box

LINES = Lines(
    length=15, half_breadth=2.4, depth=2.3, sheer_aft=0.3, sheer_forward=0.9, camber=0.09, transom=1.35, rake=1.2
)
YELLOW, PINE = (225, 185, 60), (190, 150, 100)


def _hold(boat: Boat) -> None:
    top = boat.hatch("Fish hatch", (4.4, 6.2), (-0.6, 0.6), 0.48)
    boards = [box((x, x + 0.198), (-0.6, 0.6), (top, top + 0.055)) for x in fittings.steps(4.4, 6.2, 0.2001)[:-1]]
    boat.mark("HatchCover", "Hatch boards", Part.makeCompound(boards), PINE, Material="wood")
    boat.mark("Ceiling", "Hold ceiling", box((4.0, 7.6), (-1.2, 1.2), (0.5, 0.575)), None)
    stanchion = box((5.25, 5.35), (0.7, 0.77), (0.575, 2.3)).cut(box((5.258, 5.342), (0.708, 0.762), (0, 3)))
    pound = {"PoundBreadth": "1.2 m", "PoundLength": "0.9 m", "Depth": "1.7 m", "BoardThickness": "30 mm"}
    grooves = {"GrooveDepth": "40 mm", "GrooveWidth": "35 mm", "BoardPlay": "8 mm"}
    boat.mark("FishPound", "Pound stanchion", stanchion, None, Density=0.95, **pound, **grooves)


def _hand_gear(boat: Boat) -> None:
    add_gears(boat.vessel, Drive="hand", Torque=700, WheelRadius="0.45 m", Turns=14, HandForce=100, Persons=1)
    sheaves = fittings.both_sides(fittings.tube(at(1.1, 1.2, 2.2), at(1.1, 1.2, 2.24), 0.12, 0.05))
    chain = {"Diameter": "8 mm", "BreakingLoad": 30, "LongestRun": "4 m", "SpareLength": "4 m", "SpareSets": 2}
    boat.mark("SteeringChain", "Chain sheaves", sheaves, GREY, **chain)


def build() -> Yard:
    boat = Boat(
        "Fishing boat",
        LINES,
        YELLOW,
        Type="fishing",
        NavigationArea="III",
        DesignDraught="1.5 m",
        RudderAxis="0.7 m",
        SpeedKnots=8.5,
    )
    boat.wheelhouse((8.2, 10.6), 1.25, 2.3, 2.5)
    boat.door("Wheelhouse door", (8.17, 8.23), (-0.35, 0.35), LINES.deck(8.23, 0) + 0.3)
    boat.mark("Mast", "Signal mast", fittings.mast(8.8, 4.8, 3.0, 0.102), WHITE, Material="steel")
    ports = [(x, x + 0.55) for x in (1.4, 2.7, 4.0, 5.3, 6.6)]
    boat.mark("Bulwark", "Bulwarks", fittings.bulwark(LINES, 1.02, ports), WHITE)
    boat.mark("Windage", "Net drum", fittings.winch(2.6, LINES.deck(2.6, 0) + 0.05, 1.8), BUFF)
    boat.ventilator("Engine intake", 7.6, 0.9, 0.8)
    _hold(boat)
    boat.cabin((9.0, 11.8), 0.9, 0.6, peaks=(1.8, 13.2))

    steering = SteeringLayout(
        axis=0.7, foot=0.15, top=1.0, chord=0.75, stock=0.065, bearings=(1.9,), single_plate=True, on_heel=True
    )
    steering.fit(boat.yard, boat.vessel)
    boat.mark("Structure", "Heel", box((0.55, 1.4), (-0.06, 0.06), (0, 0.14)), YELLOW)
    _hand_gear(boat)
    boat.ground_tackle(mass=100, length=96, calibre=10, Grade="2", Studless=True, BreakingLoad=63)
    boat.moorings(count=3, length=60, load=70)
    boat.load(light=42, stores=8, height=1.9)
    return boat.finished()
