"""An 18 m harbour tug of 450 kW for area III."""

from . import fittings
from .lines import Lines
from .outfit import Boat
from .rudders import SteeringLayout, add_gears
from .yard import BLACK, BUFF, GLASS, GREY, WHITE, Yard, at, box, prism, rod

LINES = Lines(
    length=18,
    half_breadth=2.9,
    depth=2.8,
    sheer_aft=0.3,
    sheer_forward=1.0,
    camber=0.1,
    transom=1.7,
    rake=1.0,
    fullness=4,
)
ROOF = 5.3
RED = (170, 60, 50)


def _towing_gear(boat: Boat) -> None:
    line = {"Material": "wire", "Diameter": "20 mm", "Length": "180 m", "BreakingLoad": 240, "StopperLoad": 120}
    boat.add("Rope", Label="Towline", Use="towing", **line)
    outline = [(7.4, 4.2), (6.6, 4.2), (6.4, 4.4), (6.55, 4.65), (6.7, 4.6), (6.65, 4.38), (7.4, 4.38)]
    hook = prism([at(x, -0.05, z) for x, z in outline], at(0, 0.1, 0))
    loads = {"YieldLoad": 270, "ReleaseLoad": 240, "TestLoad": 160, "BufferLoad": 100, "Overload": 220}
    boat.mark("TowHook", "Hook", hook, BLACK, YieldStrength=355, **loads)
    bitts = fittings.bollard(5.6, 0, LINES.deck(5.6, 0), 0.27, double=False)
    boat.mark("Bollard", "Towing bitt", bitts, BLACK, Use="towing", Material="steel")
    arch = fittings.arch(2.6, LINES.half_breadth_at(2.6) - 0.05, LINES.sheer(2.6) + 1.0, 0.55, 0.114)
    boat.mark("TowArch", "After arch", arch, BUFF, Material="steel")


def build() -> Yard:
    boat = Boat(
        "Tug",
        LINES,
        RED,
        Type="tug",
        NavigationArea="III",
        DesignDraught="2 m",
        RudderAxis="0.9 m",
        SpeedKnots=10.5,
        Power=450,
        Propulsion="fixed pitch",
    )
    boat.mark("Deckhouse", "Casing", box((7.4, 13.2), (-1.6, 1.6), (2.8, ROOF)), WHITE)
    boat.wheelhouse((10.0, 12.4), 1.25, ROOF)
    boat.mark("Windage", "Funnels", fittings.both_sides(rod(at(8.3, 1, ROOF), at(8.2, 1, ROOF + 2), 0.5)), BUFF)
    radar = {"TopMass": "35 kg", "TopArea": 0.3, "RollPeriod": 5, "PitchPeriod": 3.5}
    boat.mark("Mast", "Radar mast", fittings.mast(10.6, ROOF + 2.1, 3.2, 0.127), WHITE, Material="steel", **radar)
    ports = [(x, x + 0.7) for x in (1.3, 3.2, 4.7, 6.2, 7.7, 9.2)]
    boat.mark("Bulwark", "Bulwarks", fittings.bulwark(LINES, 1.02, ports), BLACK)
    corners = [(7.45, -1.55), (13.15, -1.55), (13.15, 1.55), (7.45, 1.55), (7.45, -1.55)]
    boat.mark("Railing", "Bridge rails", fittings.railing([(x, y, ROOF) for x, y in corners], 1.0), WHITE)

    boat.door("Engine room door", (8.0, 8.7), (-1.63, -1.57), LINES.deck(8.7, 1.57) + 0.46, Use="machinery")
    boat.door("Mess door", (11.0, 11.7), (1.57, 1.63), LINES.deck(11.7, 1.57) + 0.3)
    boat.door("Wheelhouse door", (9.97, 10.03), (-0.35, 0.35), ROOF + 0.25)
    top = boat.hatch("Engine skylight", (3.8, 4.5), (-0.35, 0.35), 0.4, Use="skylight")
    glass = rod(at(4.15, 0, top), at(4.15, 0, top + 0.01), 0.3)
    boat.mark(
        "HatchCover",
        "Skylight flap",
        fittings.cover((3.8, 4.5), (-0.35, 0.35), top, 0.008).cut(glass),
        GREY,
        Material="steel",
    )
    boat.mark("DeckLight", "Skylight glass", glass, GLASS, Use="skylight", ShieldThickness="3 mm")
    deck = LINES.deck(14, 0.9)
    boat.mark("DeckLight", "Cabin light", rod(at(14, 0.9, deck), at(14, 0.9, deck + 0.015), 0.18), GLASS)
    top = boat.hatch("Steering flat manhole", (1.3, 1.9), (-0.2, 0.2), 0.05, Use="manhole", Closure="watertight")
    plate = fittings.cover((1.3, 1.9), (-0.2, 0.2), top, 0.008)
    boat.mark("HatchCover", "Manhole plate", plate, GREY, Material="steel", DeckThickness="7 mm")
    boat.ventilator("Engine intake", 6.9, 1.2, 0.9)
    boat.cabin((11.2, 14.6), 1.4, 0.9, peaks=(2.2, 16.0))

    steering = SteeringLayout(axis=0.9, foot=0.15, top=1.2, chord=0.95, stock=0.09, bearings=(1.65, 2.4), on_heel=True)
    steering.fit(boat.yard, boat.vessel)
    boat.mark("Structure", "Heel", box((0.75, 1.7), (-0.07, 0.07), (0, 0.14)), RED)
    add_gears(boat.vessel, Drive="power", Torque=2500)
    boat.ground_tackle(mass=180, length=110, calibre=14)
    boat.moorings(count=2, length=110, load=70, use="mooring")
    _towing_gear(boat)
    boat.load(light=85, stores=15, height=2.3)
    return boat.finished()
