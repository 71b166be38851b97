"""A 21 m pusher for area 2, with a steering nozzle and the barge that she pushes."""

from . import fittings
from .fittings import both_sides, tube
from .river_lines import RiverLines
from .river_outfit import RiverBoat, crew_railing
from .rudders import SteeringLayout
from .yard import BLACK, BUFF, DECK_GREEN, GREY, NAVY, Yard, at, box, rod

LINES = RiverLines(
    length=21, half_breadth=4.1, depth=2.3, run=9, transom=1.45, entrance=4, bow_breadth=0.9, forefoot=0.5
)
BARGE = RiverLines(
    length=55, half_breadth=4.5, depth=2.4, run=3, transom=0.8, entrance=7, bow_breadth=0.8, forefoot=0.75
)
AXIS, SHAFT, BORE = 2.0, 0.68, 1.1


def _nozzle(boat: RiverBoat) -> None:
    ring = tube(at(AXIS - 0.44, 0, SHAFT), at(AXIS + 0.44, 0, SHAFT), BORE + 0.2, 0.1)
    sizes = {
        **dict.fromkeys(("OuterPlating", "InnerPlating", "WebThickness", "BeltRingThickness"), 12),
        **{"BeltPlating": 30, "BeltAhead": 120, "BeltAstern": 150, "BladeWidth": 220},
        **{"RingSpacing": 250, "BeltRingSpacing": 130, "RibSpacing": 500},
    }
    flow = {"Thrust": 16, "PropellerDiameter": "1.08 m", "AxisDistance": "0.44 m", "ForceDistance": "0.25 m"}
    counts = {"BeltRings": 2, "Ribs": 8, "DrainMargin": 25}
    entered = {name: f"{size} mm" for name, size in sizes.items()} | flow | counts
    boat.mark("Nozzle", "Nozzle", ring, GREY, Material="steel", Mounting="spade", **entered)
    fin = box((AXIS - 0.95, AXIS - 0.45), (-0.04, 0.04), (SHAFT - 0.55, SHAFT + 0.55))
    plating = {"Thickness": "6 mm", "EndPlates": "9 mm", "WebThickness": "6 mm"}
    webs = {"WebSpacing": "250 mm", "RibSpacing": "370 mm", "Modulus": 60, "Stress": 70}
    boat.mark("NozzleFin", "Fin", fin, GREY, Material="steel", **plating, **webs)
    boat.mark("Propeller", "Propeller", rod(at(AXIS - 0.08, 0, SHAFT), at(AXIS + 0.08, 0, SHAFT), 1.08), BUFF)
    top = SHAFT + BORE / 2 + 0.1
    steering = SteeringLayout(axis=AXIS, foot=0, top=top, chord=0, stock=0.16, bearings=(1.55, 1.95), stop_load=120)
    steering.fit_stock(boat.yard, boat.vessel)


def _barge(boat: RiverBoat) -> None:
    """It floats at 1.6 m, ahead of the pushing knees."""
    shift = at(LINES.length + 0.4, 0, -0.3)
    hull = boat.part("Barge", BARGE.solid().translated(shift), BLACK)
    coaming = fittings.coaming((4, 47), (-3.6, 3.6), (2.4, 3.3)).fuse(box((4, 47), (-3.6, 3.6), (2.4, 2.9)))
    hold = boat.part("Barge's hold", coaming.translated(shift), DECK_GREEN)
    boat.add(
        "Convoy", [hull, hold], Label="Convoy with one barge", Draught="1.6 m", Deadweight="560 t", ContainerArea=0
    )
    boat.mark("Structure", "Knees", both_sides(box((LINES.length, LINES.length + 0.4), (1.6, 2.1), (1.3, 3.6))), BLACK)
    winches = both_sides(fittings.winch(18.2, boat.deck, 0.7).translated(at(0, 2.6, 0)))
    wires = {"Lines": 3, "Turns": 3, "BreakingLoad": 180, "Pretension": 35, "YieldLoad": 220}
    boat.mark("ConvoyCoupling", "Coupling winches", winches, BUFF, Drive="power", Buffered=True, **wires)


def build() -> Yard:
    boat = RiverBoat(
        "Pusher",
        LINES,
        NAVY,
        Type="pusher",
        NavigationArea="2",
        DesignDraught="1.3 m",
        SpeedKnots=7.5,
        Power=400,
        Propulsion="fixed pitch in a nozzle",
        EquipmentStandard="S2",
    )
    _barge(boat)
    _nozzle(boat)
    boat.crew_quarters((5.0, 16.0), 3.0)
    roof = boat.deck + 2.4
    boat.house("Tower", (12.4, 15.2), 1.5, (roof, roof + 1.2))
    boat.wheelhouse((12.2, 15.4), 1.9, roof + 1.2)
    boat.mark("Windage", "Funnels", both_sides(rod(at(7, 1.6, roof), at(6.8, 1.6, roof + 1.5), 0.6)), BUFF)
    boat.railing("Guard rails", crew_railing(boat.round_the_deck()))
    boat.gears(torque=4000)
    boat.stern_anchors(150, 12, -1.2, 1.2)
    boat.moorings(load=110, places=(3.4, 19.6))
    boat.towline(110)
    boat.papers(speed=13.5, gangway=(7.8, -0.3, roof))
    boat.weight("Steel and outfit", 135, 11.6, 2.0)
    boat.weight("Stores", 22, 11.5, 1.0, LoadGroup="provisions")
    return boat.finished()
