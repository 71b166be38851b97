"""Chapter 16 of the inland book, on a box of 40 × 8 m whose cargo area runs from 12 to 34 m."""

import pytest
from limits import add, drawn_sides, enter, found_under, river, sides, verdict
from models import at, box, rod

from prs_workbench.examples import fittings

DECK = 2.5
TYPES = pytest.mark.parametrize(("goods", "section"), [("G", "16.4"), ("C", "16.5"), ("N", "16.6")])


def carrying(doc, goods):
    vessel = river(doc, Type="cargo" if goods == "dry" else "tanker", DangerousGoods=goods)
    return vessel, add(vessel, "CargoArea", box((12, 34), (-4, 4), (0, DECK)))


def pipe(height, x=20.0):
    return rod(at(x, 0, DECK), at(x, 0, DECK + height), 0.1)


def dome(height=0.6, diameter=0.7, x=20.0):
    return fittings.tube(at(x, 0, DECK), at(x, 0, DECK + height), diameter + 0.02, 0.01)


def hatch(length=0.8, width=0.8, height=0.6, x=20.0):
    return fittings.coaming((x, x + 0.016 + length), (0, 0.016 + width), (DECK, DECK + height))


def side_door(sill):
    return box((5, 5.7), (2.98, 3.02), (DECK + sill, 4.6))


def test_a_tanker_says_her_type(doc):
    vessel = river(doc, Type="tanker")
    assert verdict(vessel, "16.1.1") == "missing"
    enter(vessel, DangerousGoods="none")
    assert verdict(vessel, "16.1.1") == "pass"


def test_dry_cargo(doc):
    vessel, _area = carrying(doc, "dry")
    drawn_sides(vessel, "Tank", lambda z: box((14, 20), (-3, 3), (0, z)), 0.6, "16.3.3", "Depth", Liquid="fuel")
    drawn_sides(vessel, "AirPipe", pipe, 0.5, "16.3.3", "air pipes", Fuel="yes")
    add(vessel, "Deckhouse", box((3, 10), (-3, 3), (DECK, 5)))
    add(vessel, "Room", box((3, 10), (-3, 3), (DECK, 5)))
    add(vessel, "Door", side_door(0.2), box((2.98, 3.02), (0, 0.7), (2.7, 4.6)))
    door = add(vessel, "Door", box((9.98, 10.02), (0, 0.7), (2.7, 4.6)))
    for properties, expected in (({}, "fail"), ({"Gastight": True}, "pass"), ({"Use": "machinery"}, "fail")):
        enter(door, **properties)
        assert verdict(vessel, "16.3.4.1") == expected


@TYPES
def test_sills_and_coamings(doc, goods, section):
    vessel, _area = carrying(doc, goods)
    outside, inside = f"{section}.3.2.1", f"{section}.3.2.2"
    add(vessel, "Deckhouse", box((3, 10), (-3, 3), (DECK, 5)))
    drawn_sides(vessel, "Door", side_door, 0.5, outside)
    drawn_sides(vessel, "Ventilator", pipe, 0.5, inside)
    drawn_sides(vessel, "Hatch", lambda z: hatch(height=z), 0.5, inside, Use="companion")
    drawn_sides(vessel, "AirPipe", pipe, 0.5, f"{section}.8", Fuel="yes")
    add(vessel, "Deckhouse", box((10, 11), (-4, 4), (DECK, 4.5)))
    low = add(vessel, "Door", side_door(0.2))
    assert verdict(vessel, outside) == "missing"  # It may lead into an engine room.
    for each in (low, *low.OutList):
        vessel.Document.removeObject(each.Name)
    add(vessel, "Room", box((3, 10), (-3, 3), (DECK, 5)))
    drawn_sides(vessel, "Door", side_door, 0.1, outside)
    drawn_sides(vessel, "Door", side_door, 0.5, outside, Use="machinery")


def test_open_type_n_is_spared_the_sills(doc):
    vessel, _area = carrying(doc, "open N")
    add(vessel, "Door", side_door(0.15))
    assert found_under(vessel, "16.6.3.2.1") == []
    drawn_sides(vessel, "Hatch", dome, 0.5, "16.6.4.2", CargoTank=True)


@TYPES
def test_openings_of_tanks(doc, goods, section):
    (vessel, area), tank = carrying(doc, goods), {"CargoTank": True, "Use": "manhole"}
    drawn_sides(vessel, "Hatch", dome, 0.5, f"{section}.4.{1 if goods == 'G' else 2}", "openings", **tank)
    drawn_sides(vessel, "Hatch", lambda x: dome(x=x + 0.36), 12, f"{section}.4.1", "open in", **tank)
    drawn_sides(vessel, "Hatch", lambda d: dome(diameter=d), 0.68, f"{section}.7", "Width", **tank)
    drawn_sides(vessel, "Hatch", lambda y: hatch(width=y), 0.5, f"{section}.7", "Width", Use="manhole")
    drawn_sides(vessel, "Hatch", lambda x: hatch(x, 0.6), 0.6, f"{section}.7", "Area", Use="manhole")
    sides(area, "StiffenerSpacing", 500, f"{section}.7", "Spacing of")
    sides(area, "BottomSpacing", 450, f"{section}.7", "bottom")
    sides(add(vessel, "Hatch", hatch(x=5), Use="escape"), "DamagedHeight", 100, f"{section}.6")
    if goods != "G":
        drawn_sides(vessel, "ReliefValve", pipe, 0.5, f"{section}.4.2")


def test_relief_valves_of_a_gas_tanker(doc):
    vessel, _area = carrying(doc, "G")
    add(vessel, "Deckhouse", box((3, 10), (-3, 3), (DECK, 5)))
    drawn_sides(vessel, "ReliefValve", pipe, 2, "16.4.4.3", "Height")
    drawn_sides(vessel, "ReliefValve", pipe, 0.5, "16.4.4.3", "Height", ClearZone=1)
    drawn_sides(vessel, "ReliefValve", lambda x: pipe(2, 10 + x), 6, "16.4.4.3", "accommodation", step=0.06)


def test_only_manholes_of_the_double_hull_may_be_low(doc):
    vessel, _area = carrying(doc, "C")
    assert verdict(vessel, "16.5.4.1") == "missing"
    manhole = add(vessel, "Hatch", hatch(height=0.05), Use="manhole")
    for answer, expected in (({}, ["missing"]), ({"DoubleHull": "no"}, ["fail"]), ({"DoubleHull": "yes"}, [])):
        enter(manhole, **answer)
        assert [each["verdict"] for each in found_under(vessel, "16.5.3.2.2")] == expected


def test_no_window_of_an_engine_room_faces_the_cargo(doc):
    vessel, _area = carrying(doc, "dry")
    add(vessel, "Deckhouse", box((3, 10), (-3, 3), (DECK, 5)))
    add(vessel, "Sidescuttle", rod(at(-0.01, 0, 2.2), at(0.01, 0, 2.2), 0.25))
    add(vessel, "Window", box((9.99, 10.01), (0, 1), (3.5, 4.2)), Gastight=True)
    assert verdict(vessel, "16.3.4.1") == "missing"
    room = add(vessel, "Room", box((3, 10), (-3, 3), (DECK, 5)))
    assert verdict(vessel, "16.3.4.1") == "pass"
    enter(room, Use="machinery")
    assert verdict(vessel, "16.3.4.1") == "fail"
