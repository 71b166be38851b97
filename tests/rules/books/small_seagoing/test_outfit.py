"""Closures, rooms, guards and freeing ports, and 9.1 and 9.3.4 to 9.3.6."""

import re
from math import sqrt

import Part
import pytest
from holds import Checked
from limits import add, enter, judged, sides, verdict
from models import at, barge, box, rod
from shapes import ROOT
from workings import faulty_workings

import prs_workbench as prs
from prs_workbench.examples import build_example
from prs_workbench.examples.fittings import bench, coaming, cover, railing, stair
from prs_workbench.examples.yard import prism
from prs_workbench.rules.books import book_named

BARE = 246 ** (2 / 3) + 2 * 6 * 1 + 0.1 * 19.2


@pytest.fixture
def vessel(doc):
    return barge(doc)


def house(vessel, half=2, **properties):
    return add(vessel, "Deckhouse", box((4, 14), (-half, half), (3, 5.2)), **properties)


def door(vessel, sill=0.4, x=(3.98, 4.02), y=(0.5, 1.3), floor=3, **properties):
    return add(vessel, "Door", box(x, y, (floor + sill, floor + 2)), **properties)


def test_the_register_has_every_numbered_clause():
    path = ROOT.parent / "shared" / "rules" / "small-seagoing-iii.txt"
    if not path.exists():
        pytest.skip("the rule books are not in ../shared/rules")
    printed = set(re.findall(r"^ *(\d(?:\.\d+)+) {3,}\w", path.read_text(encoding="utf-8"), re.M))
    listed = {entry.clause for entry in book_named("small-seagoing-iii").register()}
    assert len(printed) > 300
    assert printed - listed == set()


@pytest.mark.parametrize("name", ["tug", "passenger"])
def test_the_examples_are_fully_fitted(doc, name):
    vessel = build_example(name).PrsVessel
    findings = Checked(vessel).json["findings"]
    assert faulty_workings(findings) == set()
    assert [(each["clause"], each["advice"]) for each in findings if each["verdict"] in ("fail", "missing")] == []
    assert any(each["clause"].startswith("9.") and each["verdict"] == "pass" for each in findings)
    first, *others = dict.fromkeys(
        each["key"] for each in findings if each["verdict"] != "pass" and not each["recommendation"]
    )
    for keys, expected in ((others, "incomplete"), ([first, *others], "pass")):
        vessel.Declarations = dict.fromkeys(keys, "see drawing 7")
        assert prs.check(vessel).verdict == expected


@pytest.mark.parametrize(("length", "found"), [(25, []), (25.1, ["refer"])])
def test_scope(doc, length, found):
    assert [each["verdict"] for each in Checked(barge(doc, length, RudderAxis="1.5 m")).all("1.1")] == found


@pytest.mark.parametrize(("half", "name"), [(2.76, "superstructure"), (2.75, "deckhouse")])
def test_superstructure_or_deckhouse(vessel, half, name):
    house(vessel, half)
    found = judged(vessel, "1.2.3")
    assert (found["quantity"].split(";")[0], found["actual"]) == (name, pytest.approx(3 - half))


@pytest.mark.parametrize(
    ("kind", "y", "height", "properties", "more"),
    [
        ("Bulwark", (2.98, 3), 1.5, {}, 12 * 1.5 + 0.1 * 6),
        ("Bulwark", (2.98, 3), 1.49, {}, 0),
        ("Windage", (2, 2.02), 2, {"Screen": True}, 12 * 2 + 0.1 * 8),
        ("Windage", (2, 2.02), 2, {}, 0),
        ("Weight", (-1, 1), 2, {"LoadGroup": "cargo", "Mass": 5}, 12 * 2 + 0.1 * 8),
        ("Weight", (-0.7, 0.7), 2, {"LoadGroup": "cargo", "Mass": 5}, 12 * 2),
    ],
)
def test_what_counts_as_a_house_in_the_equipment_number(vessel, kind, y, height, properties, more):
    add(vessel, kind, box((5, 9), y, (3, 3 + height)), **properties)
    assert judged(vessel, "1.6.1")["actual"] == pytest.approx(BARE + more)


@pytest.mark.parametrize(
    ("properties", "referred"), [({}, []), ({"NavigationArea": "II"}, ["7.1.1"]), ({"Type": "passenger"}, ["7.1.2"])]
)
def test_the_groups_own_documents(doc, properties, referred):
    checked = Checked(barge(doc, **properties))
    assert [clause for clause in ("7.1.1", "7.1.2") if checked.all(clause)] == referred


def test_sidescuttles(doc):
    vessel = barge(doc, SubdivisionMark=True)
    scuttle = add(vessel, "Sidescuttle", rod(at(9, 2.9, 2.6), at(9, 3.05, 2.6), 0.3))
    for properties, expected in (
        ({}, "missing"),
        ({"Type": "normal"}, "fail"),
        ({"Deadlight": True}, "pass"),
        ({"Type": "light"}, "fail"),
    ):
        enter(scuttle, **properties)
        assert verdict(vessel, "7.2.3") == expected
    sides(scuttle, "DamagedHeight", 300, "7.2.4")


@pytest.mark.parametrize(
    ("edge", "verdicts"),
    [(0.649, ["fail", "fail"]), (0.651, ["fail", "pass"]), (1.149, ["fail", "pass"]), (1.151, ["pass", "pass"])],
)
def test_a_fishing_vessels_sidescuttles(doc, edge, verdicts):
    vessel = barge(doc, depth=4, Type="fishing")
    add(vessel, "Sidescuttle", box((9, 9.3), (2.9, 3.05), (2 + edge, 2.3 + edge)))
    assert [verdict(vessel, clause) for clause in ("9.3.5.1", "9.3.5.2")] == verdicts


def test_lights(vessel):
    light = add(vessel, "DeckLight")
    sides(light, "Diameter", 200, "7.3.2", "Diameter", most=True)
    sides(light, "Thickness", 10, "7.3.2", "Glass")
    enter(light, Use="skylight")
    sides(light, "ShieldThickness", 3, "7.7.8")
    for diameter, glass in ((100, 6), (150, 6), (300, 8), (450, 10)):
        enter(light, Diameter=diameter)
        sides(light, "Thickness", glass, "7.7.7")
    enter(light, Wired=True)
    sides(light, "Thickness", 5, "7.7.7")
    enter(light, Wired=False, Diameter=451)
    assert verdict(vessel, "7.7.7") == "refer"


def test_a_doors_leaf(vessel):
    leaf = door(vessel, Material="aluminium")
    assert verdict(vessel, "7.4.2.4") == "refer"
    enter(leaf, Material="steel")
    assert (verdict(vessel, "7.4.2.4"), verdict(vessel, "7.4.2.5")) == ("pass", "refer")
    enter(vessel, PoopPlating=5)
    assert verdict(vessel, "7.4.2.5") == "missing"  # A slab of 40 mm only stands for the leaf.
    sides(leaf, "Thickness", 5, "7.4.2.5")
    enter(leaf, Pressed=True)
    sides(leaf, "Thickness", 4, "7.4.2.5")


@pytest.mark.parametrize(
    ("area", "floor", "sill"), [("III", 3, 450), ("III", 5.2, 230), ("II", 3, 600), ("II", 5.2, 380)]
)
def test_an_engine_casings_door(doc, area, floor, sill):
    vessel = barge(doc, NavigationArea=area)
    house(vessel)
    sides(door(vessel, x=(6, 6.04), floor=floor, Use="machinery"), "SillHeight", sill / 1000, "7.6.3", required=sill)
    assert Checked(vessel).all("7.4.2.2") == []


def hatch(vessel, lid, x=(5, 7), floor=3, height=0.5, use="cargo", **properties):
    add(vessel, "Hatch", coaming(x, (-0.8, 0.8), (floor, floor + height)), Use=use)
    return add(vessel, "HatchCover", cover(x, (-0.8, 0.8), floor + height, *lid), **{"Material": "steel"} | properties)


@pytest.mark.parametrize(("spacing", "thickness"), [(300, 4), (550, 5.5)])
def test_a_small_hatchs_cover(vessel, spacing, thickness):
    sides(hatch(vessel, (0.005,), use="companion", StiffenerSpacing=spacing), "Thickness", thickness, "7.7.5")


def test_a_manhole(vessel):
    sides(hatch(vessel, (0.005,), use="manhole", height=0.05, DeckThickness=7), "Thickness", 7, "7.8.2", "Thickness")
    assert (verdict(vessel, "7.8.2", "watertight"), Checked(vessel).all("7.7.2")) == ("fail", [])
    enter(vessel.Document.PrsHatch, Closure="watertight")
    assert verdict(vessel, "7.8.2", "watertight") == "pass"


@pytest.mark.parametrize(("span", "thickness"), [(0.8, 40), (1.5, 60)])
def test_hatch_boards(vessel, span, thickness):
    boards = hatch(vessel, (0.05,), Material="wood", Span=span)
    sides(boards, "Thickness", thickness, "7.9.4.2", "Thickness")
    sides(boards, "BoardWidth", 65, "7.9.4.2", "Width")


@pytest.mark.parametrize(
    ("x", "height", "cargo", "load"),
    [((5, 7), 0.2, 0, 6.87), ((5, 7), 0.5, 12, 12), ((16, 18), 0.45, 0, 6.87), ((16, 18), 0.15, 0, 1.1 * 6.87)],
)
def test_load_on_a_cover(vessel, x, height, cargo, load):
    hatch(vessel, (0.006, 0.1), x, height=height, CargoLoad=cargo)
    assert judged(vessel, "7.9.5.1")["actual"] == pytest.approx(load)
    enter(vessel, NavigationArea="II")
    assert (verdict(vessel, "7.9.5.1"), Checked(vessel).all("7.9.6.1")) == ("refer", [])


@pytest.mark.parametrize(("floor", "pontoon", "allowed"), [(3, False, 94), (3, True, 80), (5.2, False, 0.54 * 235)])
def test_stress_in_a_cover(vessel, floor, pontoon, allowed):
    house(vessel, Enclosed=False) if floor > 3 else None
    lid = hatch(vessel, (0.006, 0.1), floor=floor, Pontoon=pontoon)
    sides(lid, "Modulus", 6.87 * 2 * 1.6**2 / 8 * 1000 / allowed, "7.9.6.1", required=allowed)
    enter(lid, Modulus=500, StiffenerSpacing=600)
    sides(lid, "Thickness", 600 * sqrt(0.5 * 6.87e-3 / allowed), "7.9.6.1", required=allowed)


@pytest.mark.parametrize(("stress", "expected"), [(93, "pass"), (95, "refer"), (164, "refer"), (165, "fail")])
def test_a_cover_under_cargo(vessel, stress, expected):
    hatch(vessel, (0.012, 0.1), CargoLoad=20, Modulus=20 * 2 * 1.6**2 / 8 * 1000 / stress)
    assert verdict(vessel, "7.9.6.2") == expected


@pytest.mark.parametrize(("height", "expected"), [(0.299, "fail"), (0.3, "refer"), (0.38, "pass")])
def test_a_fish_hatch_on_a_superstructure(doc, height, expected):
    vessel = barge(doc, Type="fishing")
    house(vessel, 3)
    hatch(vessel, (0.006,), floor=5.2, height=height)
    assert (verdict(vessel, "9.3.4"), Checked(vessel).all("7.9.2.1")) == (expected, [])


@pytest.mark.parametrize(("x", "verdicts"), [((2.01, 18), ["pass", "pass"]), ((1.99, 18.02), ["fail", "fail"])])
def test_accommodation_between_the_peaks(vessel, x, verdicts):
    add(vessel, "Room", box(x, (-2, 2), (0.5, 2.5)))
    assert verdict(vessel, "8.2.1", "collision") == "missing"
    for use, place in (("after peak", 2), ("collision", 18)):
        add(vessel, "Bulkhead", box((place, place + 0.01), (-3, 3), (0, 3)), Use=use)
    assert [verdict(vessel, "8.2.1", title) for title in ("collision", "after")] == verdicts


def test_a_holds_ceiling(vessel):
    ceiling = add(vessel, "Ceiling", box((4, 9), (-2, 2), (0.5, 0.55)))
    assert (verdict(vessel, "8.3.1", "hold's"), judged(vessel, "8.3.1", "hold's")["actual"]) == ("pass", 50)
    assert verdict(vessel, "8.3.1", "under") == "missing"
    hatch(vessel, (0.006,))
    assert judged(vessel, "8.3.1", "under")["actual"] == 50
    sides(ceiling, "Thickness", 40, "8.3.1", "hold's")
    sides(ceiling, "HatchThickness", 70, "8.3.1", "under")


def test_the_way_up_from_a_room(vessel):
    add(vessel, "Room", box((5, 10), (-2, 2), (0.8, 2.9)))
    assert verdict(vessel, "8.4.2.1") == "missing"
    flight = add(vessel, "Stair", stair((6, 8), (0, 0.7), (0.8, 3)), Ladder=True)
    assert verdict(vessel, "8.4.2.1") == "fail"
    enter(flight, Ladder=False)
    assert verdict(vessel, "8.4.2.1") == "pass"


def test_widths(vessel):
    sides(door(vessel), "ClearWidth", 600, "8.4.2.3", "exits")
    sides(
        add(vessel, "Hatch", coaming((6, 7), (0, 1), (3, 3.5)), Use="companion"),
        "ClearWidth",
        600,
        "8.4.2.3",
        "hatches",
    )
    way = add(vessel, "Corridor", box((5, 9), (0, 1), (3, 3.01)))
    sides(way, "ClearWidth", 700, "8.4.3.2")
    enter(way, Use="bridge")
    sides(way, "ClearWidth", 600, "8.4.3.3")


@pytest.mark.parametrize(
    ("wall", "properties", "expected"),
    [
        ("end", {"Opens": "outwards", "Hinges": "outboard"}, "pass"),
        ("end", {"Opens": "outwards", "Hinges": "inboard"}, "fail"),
        ("end", {"Opens": "outwards"}, "missing"),
        ("side", {"Opens": "outwards", "Hinges": "forward"}, "pass"),
        ("side", {"Opens": "outwards", "Hinges": "aft"}, "fail"),
        ("side", {"Opens": "inwards", "Concession": True}, "refer"),
        ("side", {"Opens": "sliding", "Concession": True}, "fail"),
        ("side", {"Use": "internal", "Room": "cabin", "Opens": "inwards"}, "pass"),
        ("side", {"Use": "internal", "Room": "service", "Opens": "outwards"}, "fail"),
        ("side", {"Use": "internal", "Room": "public", "Opens": "both ways"}, "pass"),
        ("side", {"Use": "internal", "Room": "public", "Opens": "inwards"}, "fail"),
        ("side", {"Use": "internal", "Opens": "inwards"}, "missing"),
    ],
)
def test_the_way_that_doors_open(vessel, wall, properties, expected):
    door(vessel, **({"x": (6, 6.8), "y": (1.98, 2.02)} if wall == "side" else {}), **properties)
    assert verdict(vessel, "8.4.2.4") == expected


def test_a_cabin_doors_panel(vessel):
    add(vessel, "Room", box((4, 7), (0, 2), (3, 5)))
    leaf = door(vessel, Use="internal", PanelHeight=600)
    sides(leaf, "PanelWidth", 400, "8.4.2.5", "Shorter")
    sides(leaf, "PanelHeight", 500, "8.4.2.5", "Longer")
    add(vessel, "Window", box((5, 5.39), (1.99, 2.01), (4, 4.6)), Fixed=False)
    assert len(Checked(vessel).all("8.4.2.5")) == 2
    add(vessel, "Window", box((6, 6.4), (1.99, 2.01), (4, 4.6)), Fixed=False)
    assert Checked(vessel).all("8.4.2.5") == []


def test_a_railing(doc):
    vessel = barge(doc, Type="passenger")
    rails = add(vessel, "Railing", railing([(2, 2.9, 3), (6, 2.9, 3)], 1.0))
    sides(rails, "Height", 1000, "8.5.2")
    sides(rails, "Height", 1100, "9.1.3.1")
    sides(rails, "LowestGap", 230, "8.5.4", "lowest", most=True)
    sides(rails, "RailGap", 380, "8.5.4", "between", most=True)
    sides(rails, "StanchionSpacing", 1500, "8.5.4", "stanchions", most=True)
    enter(rails, Concession=True)
    sides(rails, "Height", 1000, "8.5.2", short="refer")


def ring(length=20, height=1.0, ports=()):
    wall = box((0, length), (-3, 3), (3, 3 + height)).cut(box((0.01, length - 0.01), (-2.99, 2.99), (2, 6)))
    return wall.cut([box(x, (-4, 4), (3, 3 + tall)) for x, tall in ports]) if ports else wall


def test_an_unguarded_edge(vessel):
    assert verdict(vessel, "8.5.1") == "missing"
    wall = add(vessel, "Bulwark", ring())
    assert verdict(vessel, "8.5.1") == "pass"
    wall.Parts[0][0].Shape = ring().cut(box((8, 9), (2, 4), (2, 6)))
    assert (verdict(vessel, "8.5.1"), judged(vessel, "8.5.1")["actual"]) == ("fail", pytest.approx(1, abs=0.051))
    add(vessel, "Bollard", rod(at(8.5, 2.7, 3), at(8.5, 2.7, 3.3), 0.2))
    assert verdict(vessel, "8.5.1") == "pass"


def test_a_railing_that_stands_back_from_the_corners(vessel):
    corners = [(0.4, -2.6, 3), (19.6, -2.6, 3), (19.6, 2.6, 3), (0.4, 2.6, 3)]
    add(vessel, "Railing", railing([*corners, corners[0]], 1.0))
    assert verdict(vessel, "8.5.1") == "pass"


def test_a_gate_closes_as_much_as_it_is_long(vessel):
    add(vessel, "Bulwark", ring().cut(box((8, 10), (2, 4), (2, 6))))
    add(vessel, "Gate", box((8, 9), (2.98, 3), (3.1, 4)))
    assert judged(vessel, "8.5.1")["actual"] == pytest.approx(1, abs=0.03)
    add(vessel, "Gate", box((9.98, 10), (2, 3), (3.1, 4)))
    assert verdict(vessel, "8.5.1") == "pass"


def test_a_gate_that_is_one_chain(vessel):
    add(vessel, "Gate", rod(at(8, 2.9, 3.995), at(9, 2.9, 3.995), 0.01))
    assert (verdict(vessel, "8.5.2"), judged(vessel, "8.5.4", "lowest")["actual"]) == (
        "pass",
        pytest.approx(990, abs=1),
    )


def test_rails_that_are_marked_as_a_bulwark(vessel):
    wall = add(vessel, "Bulwark", ring().cut(box((8, 10), (2, 4), (3.5, 3.95))))
    assert verdict(vessel, "8.5.4") == "fail"
    wall.Parts[0][0].Shape = ring().cut(box((2, 10), (2, 4), (3.05, 3.95)))
    assert verdict(vessel, "8.5.1") == "fail"


def test_a_houses_top_is_guarded_if_it_is_in_use(vessel):
    top = house(vessel)
    for use, found in (("unset", ["missing"]), ("no", []), ("yes", ["missing"])):
        enter(top, TopInUse=use)
        assert [each["verdict"] for each in Checked(vessel).all("8.5.1") if "Top" in each["subject"]] == found


def test_a_low_bulwark_with_a_rail_on_it(vessel):
    add(vessel, "Bulwark", box((2, 6), (2.98, 3), (3, 3.7)).cut(box((3, 4), (2, 4), (3, 3.3))))
    assert (verdict(vessel, "8.5.2"), judged(vessel, "8.5.2")["advice"]) == ("fail", "Raise it 300 mm.")
    posts = [box((x, x + 0.04), (2.96, 3), (3.7, 4)) for x in (2, 3.32, 4.64, 5.96)]
    add(vessel, "Railing", Part.makeCompound([*posts, box((2, 6), (2.96, 3), (4, 4.04))]))
    checked = Checked(vessel)
    assert [each["actual"] for each in checked.all("8.5.2")] == [1040, 1040]
    assert (checked.one("8.5.4", "between")["actual"], checked.one("8.5.4", "lowest")["verdict"]) == (300, "pass")


@pytest.mark.parametrize(
    ("length", "height", "area"),
    [
        (12, 1.0, 1.5 * 0.04 * 0.7 * 11.52),
        (12.5, 1.0, 1.5 * 0.05 * 0.7 * 12),
        (18.75, 1.0, 1.5 * 0.06 * 0.7 * 18),
        (25, 1.2, 1.5 * 0.07 * 0.7 * 24),
        (25, 1.4, (1.5 * 0.07 + 0.008) * 0.7 * 24),
        (25, 0.6, (1.5 * 0.07 - 0.012) * 0.7 * 24),
    ],
)
@pytest.mark.parametrize(("share", "expected"), [(1.002, "pass"), (0.998, "fail")])
def test_freeing_ports(doc, length, height, area, share, expected):
    vessel = barge(doc, length, RudderAxis="1.5 m")
    add(vessel, "Bulwark", ring(length, height, [((1, 1 + share * area / 0.25), 0.25)]))
    found = [(each["verdict"], each["required"], each["actual"]) for each in Checked(vessel).all("8.6.1")]
    assert found == [(expected, pytest.approx(area), pytest.approx(share * area, rel=1e-3))] * 2


def test_a_superstructure_parts_two_wells(vessel):
    add(vessel, "Bulwark", ring())
    house(vessel, 3, TopInUse="no")
    factor = 1.5 * (0.05 + 0.02 * 7.2 / 12)
    required = sorted(each["required"] for each in Checked(vessel).all("8.6.1"))
    assert required == pytest.approx([4 * factor] * 2 + [6 * factor] * 2, rel=0.015)


def test_bars_of_freeing_ports(vessel):
    wall = add(vessel, "Bulwark", ring(ports=[((5, 6), 0.3)]))
    assert {each["verdict"] for each in Checked(vessel).all("8.6.3")} == {"pass"}
    wall.Parts[0][0].Shape = ring(ports=[((5, 6), 0.31)])
    assert {each["verdict"] for each in Checked(vessel).all("8.6.3")} == {"fail"}
    port = add(vessel, "FreeingPort", box((5, 6), (2.99, 3), (3, 3.31)))
    sides(port, "BarSpacing", 300, "8.6.3", "Greatest", most=True)
    sides(port, "BarSpacing", 150, "8.6.3", "Least")
    assert [each["actual"] for each in Checked(vessel).all("8.6.1")] == pytest.approx([0.31] * 2, rel=1e-3)


@pytest.fixture
def ferry(doc):
    vessel = barge(doc, Type="passenger", Passengers=12, PassengerClass="C")
    house(vessel)
    return vessel


def saloon(vessel, z=(3, 5.1), **properties):
    return add(vessel, "Room", box((4, 14), (-2, 2), z), Use="public", **properties)


def test_seats_and_muster_areas(ferry):
    add(ferry, "Seat", *(bench(x, (-0.9, 0.9), 3) for x in (6, 6.75)))
    add(ferry, "Seat", bench(16, (-0.9, 0.9), 3), Pitch=800)
    for passengers, verdicts in ((13, "fail fail"), (12, "pass fail"), (9, "pass fail"), (8, "pass pass")):
        enter(ferry, Passengers=passengers)
        assert [verdict(ferry, clause) for clause in ("9.1.2.1", "9.1.2.2")] == verdicts.split()
    assert {each["verdict"] for each in Checked(ferry).all("9.1.2.4")} == {"pass"}
    area = add(ferry, "MusterArea", box((0, 2), (0, 2), (3, 3.01)), Persons=10)
    sides(area, "Area", 0.35 * 8, "9.1.2.3")
    sides(area, "Area", 3.5, "9.1.4.12")


def test_a_seats_size(ferry):
    seat = add(ferry, "Seat", bench(6, (0, 1), 3), Places=2)
    sides(seat, "Width", 900, "9.1.2.4", "Width", required=450)
    sides(seat, "Pitch", 750, "9.1.2.4", "Length")


def test_passengers_ways(ferry):
    way = add(ferry, "Corridor", box((5, 9), (0, 1), (3, 3.01)), SoleAccess="no")
    sides(way, "ClearWidth", 800, "9.1.4.3")
    enter(way, SoleAccess="yes")
    sides(way, "ClearWidth", 1000, "9.1.4.3")
    enter(way, Use="gangway")
    sides(way, "ClearWidth", 600, "9.1.4.2", "Width")
    escape = door(ferry, Emergency=True)
    sides(escape, "ClearWidth", 600, "9.1.4.8", "Width")
    sides(escape, "ClearHeight", 600, "9.1.4.8", "Height")
    sides(
        add(ferry, "Hatch", coaming((16, 17), (0, 1), (3, 3.6)), Use="escape"), "ClearWidth", 600, "9.1.4.8", "hatches"
    )


def test_exits_of_a_saloon(ferry):
    room, first = saloon(ferry, Passengers=29), door(ferry)
    sides(first, "ClearWidth", 800, "9.1.4.4")
    assert Checked(ferry).all("9.1.4.5") == []
    enter(room, Passengers=30)
    assert verdict(ferry, "9.1.4.5") == "fail"
    second = door(ferry, x=(13.98, 14.02), Emergency=True)
    assert verdict(ferry, "9.1.4.5") == "pass"
    enter(room, Passengers=50)
    assert verdict(ferry, "9.1.4.6") == "fail"
    enter(second, Emergency=False, ClearWidth=900)
    assert [verdict(ferry, "9.1.4.6", title) for title in ("Two", "one width")] == ["pass", "fail"]
    enter(first, ClearWidth=900)
    assert verdict(ferry, "9.1.4.6", "one width") == "pass"
    for passengers, expected in ((90, "pass"), (91, "refer"), (181, "fail")):
        enter(room, Passengers=passengers)
        assert verdict(ferry, "9.1.4.4", "large") == expected
    enter(ferry, PassengerClass="D", OpenDecksOnly=True)
    assert verdict(ferry, "9.1.4.4", "large") == "fail"  # 9.1.5.1 is for a ship that has no such room.
    ferry.Document.removeObject(room.Name)
    assert Checked(ferry).all("9.1.4.4") == []


@pytest.mark.parametrize(("edge", "expected"), [(1.77, "pass"), (1.79, "fail")])
def test_a_saloon_under_the_deck(ferry, edge, expected):
    saloon(ferry, (0.8, 2.9), Passengers=10)
    door(ferry, floor=0.8, Use="internal", Opens="inwards")
    assert (verdict(ferry, "9.1.4.7"), verdict(ferry, "9.1.4.11")) == ("fail", "fail")
    enter(ferry.Document.PrsDoor, Opens="outwards")
    add(ferry, "Stair", stair((6, 8), (0.9, edge), (0.8, 3)))
    assert [verdict(ferry, clause) for clause in ("9.1.4.7", "9.1.4.11", "9.1.4.9")] == ["pass", "pass", expected]
    add(ferry, "Stair", stair((6, 8), (-1.9, -1), (0.8, 3)))
    assert Checked(ferry).all("9.1.4.9") == []


def test_the_second_rudder_indicator(ferry):
    def advice():
        return [each["advice"] for each in Checked(ferry).json["findings"] if each["clause"] == "9.1.6.1"]

    enter(ferry, DayTrips=True, YearBuilt=2006)
    assert "supplement" not in advice()[0]
    enter(ferry, YearBuilt=2005)
    assert "supplement" in advice()[0]
    enter(ferry, PassengerClass="A")
    assert advice() == []


def test_fish_pounds(vessel):
    pound = add(vessel, "FishPound", Density=0.9, PoundBreadth=1.5, PoundLength=1.2, Depth=2, BeamSpan=1.1)
    sides(pound, "Modulus", 4 * 0.9 * 1.5 * 1.2 * 4, "9.3.6.1", "Modulus")
    sides(pound, "BoardThickness", 10 * sqrt(8 * 0.9 * 1.5 * 1.2**2), "9.3.6.1", "Thickness")
    enter(pound, Athwartships=True, Hardwood=True)
    sides(pound, "BoardThickness", 8.75 * sqrt(8 * 0.9 * 1.2 * 1.5**2), "9.3.6.1", "Thickness")
    enter(pound, BoardThickness=40)
    for width, expected in ((43, "fail"), (45, "pass"), (47, "fail")):
        enter(pound, GrooveWidth=width)
        assert verdict(vessel, "9.3.6.4", "Width") == expected
    sides(pound, "GrooveDepth", 40, "9.3.6.4", "Depth")
    sides(pound, "BoardPlay", 10, "9.3.6.5", most=True)
    enter(pound, Athwartships=False, Hardwood=False, Beams=True, BoardSpan=1.0)
    sides(pound, "Modulus", 4 * 0.9 * 1.5 * 1.0 * 1.1**2, "9.3.6.1", "Modulus")
    sides(pound, "BoardThickness", 10 * sqrt(3.6 * 0.9 * 1.5), "9.3.6.1", "Thickness")


def test_a_saloons_seats_say_how_many_it_is_for(ferry):
    saloon(ferry)
    door(ferry)
    assert verdict(ferry, "9.1.4.5") == "missing"
    add(ferry, "Seat", *(bench(5 + 0.8 * row, (-1.8, 1.8), 3) for row in range(7)))
    assert verdict(ferry, "9.1.4.6") == "fail"


def test_what_is_no_exit(ferry):
    saloon(ferry, Passengers=60)
    door(ferry)
    add(ferry, "Stair", stair((6, 8), (2.05, 2.9), (3, 5.2)))
    add(ferry, "Room", box((14, 16), (0, 2), (3, 5.1)), Use="service")
    door(ferry, x=(13.98, 14.02), Use="internal")
    assert (verdict(ferry, "9.1.4.6"), judged(ferry, "9.1.4.6")["actual"]) == ("fail", 1)


def test_the_only_stair_is_a_metre_wide(ferry):
    saloon(ferry, (0.8, 2.9), Passengers=10)
    add(ferry, "Stair", stair((9, 11), (0, 0.85), (3, 5.2)), CrewOnly=True)
    assert verdict(ferry, "8.4.2.1") == "missing"
    sides(add(ferry, "Stair", stair((6, 8), (0, 0.85), (0.8, 3)), SoleAccess="no"), "ClearWidth", 1000, "9.1.4.3")


def test_leg_room(ferry):
    facing = bench(0, (-0.9, 0.9), 3).mirror(at(3.6, 0, 0), at(1, 0, 0))
    add(ferry, "Seat", bench(6, (-0.9, 0.9), 3), facing, bench(13.5, (-0.9, 0.9), 3))
    assert sorted(each["actual"] for each in Checked(ferry).all("9.1.2.4", "Length")) == [500, 600, 600]


def test_muster_areas_count_once(ferry):
    add(ferry, "MusterArea", box((0, 2), (0, 2), (3, 3.01)), box((0.2, 2.2), (0, 2), (3, 3.01)))
    assert judged(ferry, "9.1.2.3")["actual"] == pytest.approx(4.4)


def test_what_guards_no_edge(vessel):
    add(vessel, "Bulwark", ring(height=0.5).cut(box((8, 10.8), (2, 4), (2, 6))))
    add(vessel, "Railing", railing([(0.5, -2.35, 3), (19.5, -2.35, 3)], 1.1), CrewOnly=True)
    add(vessel, "Stair", stair((8.2, 10.6), (2.1, 2.9), (3, 5.2)))
    assert judged(vessel, "8.5.1")["actual"] == pytest.approx(2.8, abs=0.051)
    assert Checked(vessel).all("8.5.2")[0]["actual"] == 500


def test_a_port_in_the_stern_needs_bars_and_adds_no_area(vessel):
    add(vessel, "Bulwark", ring().cut(box((-1, 1), (1, 2), (3, 3.4))))
    checked = Checked(vessel)
    assert [each["actual"] for each in checked.all("8.6.1")] == [0, 0]
    assert checked.one("8.6.3")["actual"] == pytest.approx(400, abs=0.2)


def test_a_slot_all_round_counts_on_each_side(vessel):
    stays = [box((x, x + 0.01), y, (3, 3.9)) for x in (5, 10, 15) for y in ((2.8, 2.99), (-2.99, -2.8))]
    add(vessel, "Bulwark", Part.makeCompound([ring().translated(at(0, 0, 0.05)), *stays]))
    assert [each["actual"] for each in Checked(vessel).all("8.6.1")] == pytest.approx([19.97 * 0.05] * 2, abs=0.002)


def test_a_bulwark_that_flares(vessel):
    corners = [at(2, y, z) for y, z in ((2.99, 3), (3, 3), (3.6, 4.01), (3.59, 4.01))]
    add(vessel, "Bulwark", prism(corners, at(8, 0, 0)).cut(box((4, 5), (2, 4), (3.1, 3.35))))
    assert (judged(vessel, "8.5.2")["actual"], judged(vessel, "8.6.1")["actual"]) == pytest.approx((1010, 0.25))


def test_a_port_that_is_marked_and_not_cut(vessel):
    add(vessel, "Bulwark", ring())
    add(vessel, "FreeingPort", box((5, 6), (2.99, 3), (3.05, 3.25)))
    assert sorted(each["actual"] for each in Checked(vessel).all("8.6.1")) == pytest.approx([0, 0.2], abs=1e-4)


def test_a_port_that_is_linked_as_its_cutting_box(vessel):
    cutter = box((5, 6), (2.85, 3.15), (2.9, 3.15))
    add(vessel, "Bulwark", ring().cut(cutter))
    add(vessel, "FreeingPort", cutter)
    assert sorted(each["actual"] for each in Checked(vessel).all("8.6.1")) == pytest.approx([0, 0.15])


def test_a_cover_of_panels_spans_from_coaming_to_coaming(vessel):
    add(vessel, "Hatch", coaming((5, 8), (-1.5, 1.5), (3, 3.5)))
    panels = [box((5 + k / 2, 5.49 + k / 2), (-1.5, 1.5), (3.5, 3.506)) for k in range(6)]
    add(vessel, "HatchCover", *panels, box((5.2, 5.21), (-1.5, 1.5), (3.35, 3.5)), Material="steel")
    stresses = [each["actual"] for each in Checked(vessel).all("7.9.6.1")]
    assert stresses[:5] == pytest.approx([6.87e-3 * 3000**2 / 8 / (6**2 / 6)] * 5)
    assert (len(stresses), stresses[5] < 94) == (6, True)


def test_a_window_in_the_shell(vessel):
    add(vessel, "Window", box((8, 9), (2.98, 3.02), (2.02, 2.6)))
    assert (verdict(vessel, "7.2.2"), verdict(vessel, "7.2.3")) == ("fail", "refer")
