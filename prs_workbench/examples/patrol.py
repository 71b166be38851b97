"""A 60 m patrol vessel with 30 tanks and ten compartments, in the naval book's standard conditions."""

from typing import Any

import Part

from prs_workbench.api import add, add_standard_conditions, add_vessel

from .lines import Lines, mirrored
from .loads import add_tank_pair, add_weights, subdivide
from .yard import BLACK, BUFF, GLASS, GREY, HAZE, Yard, at, box, prism, rod

LINES = Lines(
    60, 4.9, 5.6, sheer_aft=0.0, sheer_forward=1.7, camber=0.15, transom=1.9, rake=4.5, deadrise=0.4, fullness=2.6
)

# Label, liquid, density, and the port tank's box, which the hull trims.
_TANK_PAIRS = [
    *((f"Fuel {k}", "fuel", 0.85, (16 + 4 * k, 20 + 4 * k), (0, 6), (-1, 1.5)) for k in range(1, 7)),
    ("Fuel 7", "fuel", 0.85, (14, 18), (2.8, 6), (1, 3.6)),
    ("Day tank", "fuel", 0.85, (22, 23.5), (3.2, 4.2), (3.4, 4.8)),
    ("Lubricating oil", "lubricating oil", 0.9, (18.5, 20), (0, 1.4), (-1, 1.4)),
    ("Boiler water", "boiler water", 1.0, (30, 31.5), (3, 6), (1.5, 3)),
    ("Fresh water 1", "fresh water", 1.0, (44, 47), (0, 6), (-1, 2.4)),
    ("Fresh water 2", "fresh water", 1.0, (47, 50), (0, 6), (-1, 2.4)),
    ("Grey water", "other", 1.0, (38, 40), (2.6, 6), (1.5, 2.8)),
    ("Ballast 1", "ballast", 1.025, (51, 56), (0, 6), (-1, 3.4)),
    ("Ballast 2", "ballast", 1.025, (4, 9), (0, 6), (-1, 2.6)),
]


def _block(x: tuple[float, float], half_breadth: float, z: tuple[float, float], rake: float) -> Any:
    side = [at(x[0], -half_breadth, z[0]), at(x[1], -half_breadth, z[0])]
    side += [at(x[1] - rake, -half_breadth, z[1]), at(x[0] + rake / 3, -half_breadth, z[1])]
    return prism(side, at(0, 2 * half_breadth, 0))


def _topsides(yard: Yard, vessel: Any) -> None:
    house = yard.part("Deckhouse", _block((21, 42), 3.6, (5.5, 8.3), 1.0), HAZE)
    add(vessel, "Deckhouse", house, AccessFromAbove="yes")
    add(vessel, "Deckhouse", yard.part("Bridge", _block((32, 40), 3.1, (8.3, 10.8), 0.7), HAZE))
    panes = [box((x, x + 0.9), (-3.13, 3.13), (9.5, 10.3)) for x in (34.6, 35.8, 37.0, 38.2)]
    add(vessel, "Structure", yard.part("Bridge windows", Part.makeCompound(panes), GLASS))
    mast = [rod(at(34.5, 0, 10.8), at(34, 0, 17), 0.45), rod(at(34.2, -2, 14.8), at(34.2, 2, 14.8), 0.15)]
    radome = Part.makeSphere(700, at(37, 0, 11.4))
    add(vessel, "Windage", yard.part("Mast", Part.makeCompound([*mast, radome]), HAZE), Streamlined=True)
    foot = LINES.deck(48, 0)
    gun = [
        _block((46.8, 49.4), 1.1, (foot - 0.3, foot + 1.7), 0.9),
        rod(at(48.6, 0, foot + 1.1), at(52.4, 0, foot + 1.7), 0.16),
    ]
    funnel = yard.part("Funnel", _block((24, 28), 1.3, (8.3, 11), 1.2), GREY)
    boat = yard.part("Boat", Part.makeCone(950, 300, 6500, at(7, 1.8, 6.6), at(1, 0, 0)), BUFF)
    add(vessel, "Windage", yard.part("Gun", Part.makeCompound(gun), HAZE), funnel, boat, Label="Gun, funnel and boat")
    jib = [rod(at(16.5, -2, 5.6), at(16.5, -2, 8.4), 0.6), rod(at(16.5, -2, 8.2), at(15, -6.5, 10), 0.3)]
    add(vessel, "Crane", yard.part("Crane", Part.makeCompound(jib), HAZE), Load="2.5 t")
    add(vessel, "Opening", yard.part("Engine air intake", box((28.6, 30), (-0.8, 0.8), (9.2, 9.9)), BLACK))
    add(vessel, "Structure", yard.part("Intake trunk", box((28.6, 30), (-0.8, 0.8), (8.3, 9.2)), HAZE))
    keel = prism([at(21, 3.55, 1.55), at(37, 3.55, 1.55), at(36, 4.25, 0.95), at(22, 4.25, 0.95)], at(0, 0.012, 0.014))
    add(vessel, "Keel", yard.part("Bilge keels", Part.makeCompound([keel, mirrored(keel)]), GREY))


def build() -> Yard:
    yard = Yard("Patrol")
    vessel = add_vessel(
        yard.part("Hull", LINES.solid(), HAZE),
        Label="Patrol vessel",
        Rules=["naval-iv"],
        Type="naval",
        NavigationArea="I",
        DesignDraught="3 m",
        RudderAxis="2 m",
        SpeedKnots=22,
        TurningRadius="150 m",
        Persons=45,
        Icing="winter",
        BlastPressure=1.0,
        ScantlingDraught="3.3 m",
    )
    _topsides(yard, vessel)
    for label, liquid, density, x, y, z in _TANK_PAIRS:
        fill = {"ballast": 0, "other": 30}.get(liquid, 100)
        add_tank_pair(yard, vessel, label, box(x, y, z), Liquid=liquid, Density=density, Fill=fill)
    add_weights(
        vessel,
        ("Hull and outfit", "light ship", 400, 24.6, 3.9),
        ("Machinery", "light ship", 110, 21, 2.7),
        ("Armament", "light ship", 18, 43, 8),
        ("Crew and effects", "crew", 5.4, 34, 6),
        ("Ammunition", "ammunition", 12, 45, 3.6),
        ("Provisions", "provisions", 8, 30, 3.8),
        ("Growth margin", "growth", 25, 27, 5.5),
    )
    subdivide(
        yard,
        vessel,
        (4, 9, 14, 20, 28, 36, 44, 50, 56),
        ("Steering gear", "machinery"),
        ("After store", "stores"),
        ("After cabins", "accommodation"),
        ("Generator room", "machinery"),
        ("Engine room", "machinery"),
        ("Auxiliary room", "machinery"),
        ("Mess", "accommodation"),
        ("Forward cabins", "accommodation"),
        ("Bosun's store", "stores"),
        ("Forepeak", "void"),
    )
    add_standard_conditions(vessel)
    yard.document.recompute()
    return yard
