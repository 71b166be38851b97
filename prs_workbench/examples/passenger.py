"""A 21 m day boat of class C for 36 passengers, with a saloon and a sun deck."""

import Part

from . import fittings
from .lines import Lines
from .outfit import Boat
from .rudders import SteeringLayout, add_gears
from .yard import GLASS, GREY, NAVY, WHITE, Yard, at, box

LINES = Lines(
    length=21,
    half_breadth=3.1,
    depth=2.4,
    sheer_aft=0.05,
    sheer_forward=0.7,
    camber=0.06,
    transom=1.1,
    rake=1.8,
    fullness=4,
)
FLOOR, ROOF = 2.55, 4.9
TEAL = (40, 125, 135)


def _saloon(boat: Boat) -> None:
    boat.mark("Deckhouse", "Saloon house", box((6.5, 14.5), (-2.0, 2.0), (2.4, ROOF)), WHITE)
    panes = [box((x, x + 1.05), (1.98, 2.02), (3.5, 4.4)) for x in (6.9, 8.15, 9.4, 10.65, 11.9)]
    boat.mark("Window", "Saloon windows", fittings.both_sides(Part.makeCompound(panes)), GLASS)
    boat.mark("Room", "Saloon", box((6.55, 14.45), (-1.95, 1.95), (FLOOR, FLOOR + 0.01)), None, Use="public")
    benches = [fittings.bench(7.6 + 0.85 * row, (0.5, 1.9), FLOOR) for row in range(6)]
    boat.mark("Seat", "Benches", fittings.both_sides(Part.makeCompound(benches)), NAVY)
    boat.mark("Corridor", "Aisle", box((6.55, 14.45), (-0.5, 0.5), (FLOOR, FLOOR + 0.01)), None, SoleAccess=False)
    way = {"AccessFromAbove": "yes"}
    boat.door("After door", (6.47, 6.53), (-0.45, 0.45), LINES.deck(6.5, 0) + 0.39, **way)
    boat.door("Side door", (13.3, 14.2), (-2.03, -1.97), LINES.deck(14.2, 1.97) + 0.39, **way)


def _sun_deck(boat: Boat) -> None:
    boat.wheelhouse((11.6, 13.7), 1.3, ROOF)
    boat.door("Wheelhouse door", (11.57, 11.63), (-0.35, 0.35), ROOF + 0.39)
    corners = [(6.55, 0.85), (6.55, -1.95), (14.45, -1.95), (14.45, 1.95), (6.55, 1.95)]
    boat.mark("Railing", "Sun deck rails", fittings.railing([(x, y, ROOF) for x, y in corners], 1.1), WHITE)
    flight = fittings.stair((4.2, 6.35), (0.9, 1.9), (LINES.deck(4.2, 1.4), ROOF))
    ends = (4.2, LINES.deck(4.2, 1.4)), (6.35, ROOF)
    rails = [fittings.bar(at(4.2, y, ends[0][1] + 1.1), at(6.35, y, ROOF + 1.1), 0.04) for y in (0.865, 1.935)]
    rails += [fittings.bar(at(x, y, z), at(x, y, z + 1.1), 0.04) for x, z in ends for y in (0.865, 1.935)]
    boat.mark("Stair", "Sun deck stair", Part.makeCompound([flight, *rails]), GREY, SoleAccess=True)
    boat.mark("Mast", "Signal mast", fittings.mast(12.2, ROOF + 2.1, 2.0, 0.076), WHITE, Material="steel")


def build() -> Yard:
    boat = Boat(
        "Passenger boat",
        LINES,
        TEAL,
        Type="passenger",
        NavigationArea="III",
        DesignDraught="1.3 m",
        RudderAxis="0.7 m",
        SpeedKnots=11,
        Passengers=36,
        PassengerClass="C",
    )
    _saloon(boat)
    _sun_deck(boat)
    boat.mark("Railing", "Guard rails", fittings.deck_railing(LINES, 1.1), WHITE)
    boat.mark("MusterArea", "After deck", box((1.4, 4.1), (-2.45, 2.45), (2.5, 2.51)), None, Persons=36)
    boat.ventilator("Engine intake", 5.6, -1.5, 0.95)
    boat.covered_hatch("Escape hatch", (15.4, 16.1), (-0.35, 0.35), 0.62, Use="escape")
    boat.cabin((12.5, 16.2), 1.3, 0.55, peaks=(2.0, 18.5))

    SteeringLayout(axis=0.7, foot=0.0, top=0.75, chord=0.75, stock=0.09, bearings=(1.0, 1.8)).fit(
        boat.yard, boat.vessel
    )
    add_gears(boat.vessel, Drive="power", Torque=1600)
    boat.ground_tackle(mass=180, length=110, calibre=14)
    boat.moorings(count=2, length=110, load=70)
    boat.load(light=70, stores=8, height=2.1)
    return boat.finished()
