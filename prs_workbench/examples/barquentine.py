"""A 35 m sail-training barquentine with four sets of sails, in the sailing book's standard conditions."""

from typing import Any

import Part

from prs_workbench.api import add, add_standard_conditions, add_vessel

from .lines import Lines
from .loads import add_tank_pair, add_weights, subdivide
from .yard import BLACK, BUFF, GREY, NAVY, WHITE, Yard, at, box, prism, rod

LINES = Lines(
    35, 3.9, 5.0, sheer_aft=0.45, sheer_forward=1.1, camber=0.15, transom=3.0, rake=4.2, deadrise=1, fullness=2.8
)

_ALL = ("complete", "basic", "reduced", "storm")
# Label, the sets that it is in, and its corners as (x, z).
_FORE_AND_AFT = [
    ("Flying jib", _ALL[:1], ((41, 8.2), (26.4, 27), (33.5, 11))),
    ("Jib", _ALL[:2], ((38, 7.5), (26.4, 22.5), (30.5, 9))),
    ("Fore staysail", _ALL, ((34, 6.9), (26.4, 17), (26.9, 7.6))),
    ("Mainsail", _ALL[:3], ((16.2, 8.4), (16.2, 19), (10.6, 22), (8.8, 8.6))),
    ("Main trysail", _ALL[3:], ((16.2, 8.4), (16.2, 16.5), (10.5, 8.6))),
    ("Main topsail", _ALL[:1], ((16.2, 19.6), (16.2, 28), (10.8, 22.4))),
    ("Main staysail", _ALL[:2], ((25, 9), (16.9, 20), (17.6, 9))),
    ("Mizzen", _ALL[:2], ((7.7, 8.4), (7.7, 17), (2.6, 20), (0.2, 8.7))),
]
# Label, sets, the heights of foot and head, and the yard's half length.
_SQUARE = [
    ("Fore course", _ALL[:2], 8.6, 14.4, 6.4),
    ("Topsail", _ALL[:3], 14.9, 20, 5.4),
    ("Topgallant", _ALL[:1], 20.5, 24.8, 4.2),
]


def _face(corners: list[Any]) -> Any:
    return Part.Face(Part.makePolygon([*corners, corners[0]]))


def _rig(yard: Yard, vessel: Any) -> None:
    spars = [rod(at(x, 0, 5), at(x, 0, top), 0.38) for x, top in ((26, 28), (16.5, 29), (8, 24))]
    spars.append(rod(at(33, 0, 6), at(41.5, 0, 8), 0.3))
    spars += [rod(at(x, 0, 8.2), at(end, 0, 8.4), 0.22) for x, end in ((16.5, 8.6), (8, 0))]
    for label, sets, corners in _FORE_AND_AFT:
        add(
            vessel,
            "Sail",
            yard.part(label, _face([at(x, 0, z) for x, z in corners]), WHITE, label != "Main trysail"),
            Sets=sets,
        )
    for label, sets, foot, head, half in _SQUARE:
        # Braced round, as they are set on the wind; the workbench turns them into the centreplane.
        ends = [
            at(26.4 + 0.6 * y, -0.8 * y, z)
            for y, z in ((half + 0.7, foot), (half, head), (-half, head), (-half - 0.7, foot))
        ]
        add(vessel, "Sail", yard.part(label, _face(ends), WHITE), Sets=sets)
        add(
            vessel, "Windage", yard.part(f"{label} yard", rod(ends[1], ends[2], 0.2), BUFF), Streamlined=True, Yard=True
        )
    add(vessel, "Windage", yard.part("Spars", Part.makeCompound(spars), BUFF), Streamlined=True)


def build() -> Yard:
    yard = Yard("Barquentine")
    vessel = add_vessel(
        yard.part("Hull", LINES.solid(), NAVY),
        Label="Barquentine",
        Rules=["sailing-stability"],
        Type="special purpose",
        NavigationArea="unrestricted",
        DesignDraught="3.2 m",
        RudderAxis="2 m",
        Icing="none",
        CrowdingMoment=9,
    )
    _rig(yard, vessel)
    house = yard.part("Deckhouse", box((17.5, 24), (-2, 2), (4.9, 7.4)), WHITE)
    add(vessel, "Deckhouse", house, AccessFromAbove="yes")
    add(vessel, "Deckhouse", yard.part("Chart house", box((9.5, 13.5), (-1.6, 1.6), (4.9, 7.2)), WHITE))
    add(vessel, "Opening", yard.part("Engine air intake", rod(at(19, 0, 7.4), at(19, 0, 8.1), 0.4), BLACK))
    bar = prism(
        [at(2.6, -0.06, -0.35), at(26, -0.06, -0.35), at(26, -0.06, 0.1), at(14, -0.06, 0.1), at(2.6, -0.06, 2.1)],
        at(0, 0.12, 0),
    )
    add(vessel, "Keel", yard.part("Bar keel", bar, NAVY))
    add(vessel, "Structure", yard.part("Rudder", box((1.2, 2.5), (-0.06, 0.06), (-0.3, 2.4)), GREY))
    for label, liquid, density, ends in (
        ("Fuel", "fuel", 0.85, (11, 14)),
        ("Fresh water", "fresh water", 1.0, (20, 24)),
    ):
        add_tank_pair(yard, vessel, label, box(ends, (0, 5), (0.7, 1.9)), Liquid=liquid, Density=density, Fill=100)
    add_weights(
        vessel,
        ("Hull and outfit", "light ship", 168, 14.8, 3.4),
        ("Rig", "light ship", 15, 19, 14),
        ("Lead ballast", "fixed ballast", 98, 15.3, 0.5),
        ("Crew", "crew", 1.2, 14, 5.5),
        ("Trainees", "passengers", 3.6, 19, 5.5),
        ("Provisions", "provisions", 4, 15, 2.6),
    )
    subdivide(
        yard,
        vessel,
        (4.5, 9, 14, 20, 25, 30.5),
        ("Lazarette", "stores"),
        ("Officers' cabins", "accommodation"),
        ("Engine room", "machinery"),
        ("After berths", "accommodation"),
        ("Forward berths", "accommodation"),
        ("Sail locker", "stores"),
        ("Forepeak", "void"),
    )
    add_standard_conditions(vessel)
    yard.document.recompute()
    return yard
