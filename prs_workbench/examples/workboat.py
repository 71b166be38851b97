"""A 20 m steel workboat for area III, with three deliberate faults.

The starboard door's sill, the store hatch's coaming and the starboard ventilator are too low.
"""

from . import fittings
from .lines import Lines
from .outfit import Boat
from .rudders import SteeringLayout, add_gears
from .yard import BLACK, GREY, NAVY, WHITE, Yard, at, box, rod

LINES = Lines(
    length=20, half_breadth=2.9, depth=2.6, sheer_aft=0.15, sheer_forward=0.95, camber=0.11, transom=1.15, rake=1.5
)
ROOF = 5.05


def build() -> Yard:
    boat = Boat(
        "Workboat",
        LINES,
        NAVY,
        Type="work",
        NavigationArea="III",
        DesignDraught="1.6 m",
        RudderAxis="0.7 m",
        SpeedKnots=10,
    )
    boat.mark("Deckhouse", "Deckhouse", box((8.2, 14.0), (-1.65, 1.65), (2.6, ROOF)), WHITE)
    boat.wheelhouse((10.2, 13.1), 1.35, ROOF)
    boat.mark("Mast", "Signal mast", fittings.mast(11, ROOF + 2.1, 2.4, 0.089), WHITE, Material="steel")
    boat.mark(
        "Structure", "Exhausts", fittings.both_sides(rod(at(9.8, 1.15, ROOF), at(9.7, 1.15, ROOF + 1.7), 0.3)), BLACK
    )
    boat.mark("Railing", "Guard rails", fittings.deck_railing(LINES, 1.0), WHITE)
    corners = [(8.25, -1.6), (13.95, -1.6), (13.95, 1.6), (8.25, 1.6), (8.25, -1.6)]
    boat.mark("Railing", "Bridge rails", fittings.railing([(x, y, ROOF) for x, y in corners], 1.0), WHITE)

    for label, y, sill in (("Starboard door", -1.65, 0.1803), ("Port door", 1.65, 0.3)):
        boat.door(label, (9.2, 9.9), (y - 0.03, y + 0.03), LINES.deck(9.9, abs(y) - 0.03) + sill)
    boat.door("Wheelhouse door", (10.17, 10.23), (-0.35, 0.35), ROOF + 0.25)
    boat.covered_hatch("Store hatch", (2.6, 4.8), (-0.9, 0.9), 0.4, bars=0.1)
    boat.covered_hatch("Forepeak hatch", (15.2, 15.9), (-0.35, 0.35), 0.42, Use="companion")
    boat.ventilator("Starboard ventilator", 6.6, -1.5, 0.65)
    boat.ventilator("Port ventilator", 6.6, 1.5, 0.85)
    boat.sidescuttles((11.5, 13.0, 14.5), Deadlight=True)
    boat.cabin((10.8, 15.0), 1.4, 0.7, peaks=(2.0, 17.8))

    SteeringLayout(axis=0.7, foot=0.0, top=0.78, chord=0.75, stock=0.09, bearings=(1.05, 2.0)).fit(
        boat.yard, boat.vessel
    )
    add_gears(boat.vessel, Drive="power", Torque=1600)
    boat.ground_tackle(mass=180, length=110, calibre=14)
    boat.moorings(count=2, length=110, load=70)

    boat.load(light=78, stores=15, height=2.0)
    boat.mark("Weight", "Engine", box((5.2, 7.6), (-0.55, 0.55), (0.5, 1.8)), GREY, Mass="7.5 t")
    return boat.finished()
