"""Chapters 3 to 6, 9.2 and 9.3.1 to 9.3.3."""

from math import cos, pi, radians, sin, sqrt

import Part
import pytest
from holds import Checked
from limits import add, enter, judged, sides, verdict, with_number
from models import at, barge, box, rod, steps

from prs_workbench.examples.fittings import tube

# Nc: anchors, kg, m of chain, mm in grade 1 and in grade 2; m and kN of a mooring line.
TABLES = {
    15: (1, 25, 55, None, None, 30, 29),
    20: (1, 30, 55, None, None, 30, 29),
    25: (1, 40, 55, None, None, 40, 29),
    30: (1, 50, 82, None, None, 50, 29),
    40: (1, 60, 82, None, None, 50, 29),
    50: (1, 80, 82, 11, 11, 60, 29),
    60: (2, 100, 192, 11, 11, 60, 29),
    70: (2, 120, 192, 12.5, 12.5, 80, 29),
    80: (2, 140, 192, 12.5, 12.5, 100, 34),
    90: (2, 160, 220, 14, 12.5, 100, 37),
    100: (2, 180, 220, 14, 12.5, 110, 37),
    110: (2, 210, 220, 16, 14, 110, 39),
    120: (2, 240, 247, 16, 14, 110, 39),
    130: (2, 270, 247, 17.5, 16, 110, 44),
    140: (2, 300, 247, 17.5, 16, 120, 44),
    150: (2, 340, 275, 19, 17.5, 120, 49),
    175: (2, 420, 275, 19, 17.5, 120, 54),
    205: (2, 500, 275, 22, 19, 120, 59),
    # Under the first row, and between rows.
    10: (1, 25, 55, None, None, 30, 29),
    52: (2, 84, 192, 11, 11, 60, 29),
    75: (2, 130, 192, 12.5, 12.5, 90, 31.5),
    190: (2, 460, 275, 22, 19, 120, 56.5),
}
FISHING = {
    15: (2, 30, 55, 10, 30, 25),
    20: (2, 40, 55, 10, 30, 25),
    25: (2, 50, 82, 10, 40, 25),
    30: (2, 70, 137, 10, 40, 25),
    35: (2, 75, 165, 10, 45, 27.5),
    40: (2, 80, 165, 10, 50, 30),
    50: (2, 100, 192, 10, 60, 30),
    # On in table 3.1.2, at Nc + 10.
    55: (2, 110, 192, 12.5, 60, 32),
    60: (2, 120, 192, 12.5, 60, 34),
    70: (2, 140, 192, 12.5, 80, 34),
    80: (2, 160, 220, 14, 100, 37),
    90: (2, 180, 220, 14, 100, 37),
    100: (2, 210, 220, 16, 110, 39),
    110: (2, 240, 247, 16, 110, 39),
    120: (2, 270, 247, 17.5, 110, 44),
    130: (2, 300, 247, 17.5, 110, 44),
    140: (2, 340, 275, 19, 120, 49),
    150: (2, 372, 275, 19, 120, 49),
    175: (2, 446.667, 275, 22, 120, 54),
}


def needs(checked, clause, *titles):
    found = [checked.one(clause, title) for title in titles]
    assert {each["verdict"] for each in found} == {"missing"}
    return [each["required"] for each in found]


@pytest.mark.parametrize("number", TABLES)
def test_a_bare_hull_is_told_what_she_needs(doc, number):
    anchors, mass, chain, first, second, length, load = TABLES[number]
    vessel = with_number(doc, number)
    checked = Checked(vessel)
    assert checked.one("1.6.1")["actual"] == pytest.approx(number)
    assert needs(checked, "3.1.2", "Number", "Mass", "Length", "Size") == pytest.approx(
        [anchors, mass, chain, first or 47]
    )
    assert needs(checked, "4.1.2", "Number", "Length", "Strength") == pytest.approx([2, length, load])
    add(vessel, "AnchorCable", Grade="2")
    assert judged(vessel, "3.1.2", "Size")["required"] == (second or 47)


@pytest.mark.parametrize("number", FISHING)
def test_a_fishing_vessel_has_her_own_tables(doc, number):
    checked = Checked(with_number(doc, number, Type="fishing"))
    assert needs(checked, "9.3.1.1", "Number", "Mass", "Length", "Size") == pytest.approx(FISHING[number][:4], rel=1e-5)
    assert needs(checked, "9.3.2.1", "Number", "Length", "Strength") == pytest.approx([3, *FISHING[number][4:]])
    assert checked.all("3.1.2") + checked.all("4.1.2") == []


@pytest.mark.parametrize(
    ("number", "line", "towline"),
    [(60, (60, 34), 98), (175, (120, 54), 98), (205, (120, 59), 112), (240, (120, 64), 129), (250, (120, 65.25), 150),
     (280, (120, 69), 150), (320, (140, 74), 174)],
)  # fmt: skip
def test_lines_of_a_large_fishing_vessel(doc, number, line, towline):
    vessel = with_number(doc, number, 18, Type="fishing")
    assert needs(Checked(vessel), "9.3.2.1", "Length", "Strength") == pytest.approx(line)
    rope = add(vessel, "Rope", Use="towing", TrawlWarp=True)
    sides(rope, "TailLoad", towline, "9.3.3.2", "Strength")
    sides(rope, "BreakingLoad", towline, "9.3.3.1", "Strength")
    sides(rope, "Length", 180, "9.3.3.1", "Length")
    assert judged(vessel, "9.3.3.1", "Length")["recommendation"]


@pytest.mark.parametrize(
    ("kind", "number", "clauses"),
    [
        ("cargo", 205.1, ("3.1.2", "4.1.2")),
        ("fishing", 195.1, ("9.3.1.1",)),
        ("fishing", 320.1, ("9.3.2.1", "9.3.3.1")),
    ],
)
def test_past_a_tables_end(doc, kind, number, clauses):
    checked = Checked(with_number(doc, number, 18, Type=kind))
    assert [{each["verdict"] for each in checked.all(clause)} for clause in clauses] == [{"refer"}] * len(clauses)


def test_anchors(doc):
    vessel = with_number(doc, 75)
    anchor = add(vessel, "Anchor")
    sides(anchor, "Count", 2, "3.1.2", "Number")
    sides(anchor, "Mass", 130, "3.1.2", "Mass")
    enter(anchor, Mass=150)
    sides(anchor, "HeadMass", 90, "3.2.2")
    enter(anchor, Type="admiralty")
    for mass, expected in ((30, "pass"), (27, "fail"), (33, "fail")):
        enter(anchor, StockMass=mass)
        assert verdict(vessel, "3.2.2") == expected
    enter(anchor, Type="high holding power")
    sides(anchor, "Mass", 97.5, "3.1.2", "Mass")
    chain = add(vessel, "AnchorCable")
    assert verdict(vessel, "3.3.1") == "fail"
    enter(chain, Grade="2")
    assert verdict(vessel, "3.3.1") == "pass"


def test_one_anchor_for_two_is_for_prs(doc):
    vessel = with_number(doc, 75)
    add(vessel, "Anchor", Concession=True)
    assert verdict(vessel, "3.1.2", "Number") == "refer"
    sides(add(vessel, "AnchorCable"), "Length", 96, "3.1.2", "Length")


def test_chain_and_its_gear(doc):
    vessel = with_number(doc, 120)
    chain = add(vessel, "AnchorCable", Count=2)
    sides(chain, "Length", 123.5, "3.1.2", "Length", required=247)
    sides(chain, "Diameter", 16, "3.1.2", "Size")
    sides(chain, "SpareLinks", 3, "3.7", "links")
    sides(chain, "SpareShackles", 1, "3.7", "shackle")
    sides(chain, "ShotLength", 25, "3.3.5", "Least")
    sides(chain, "ShotLength", 27.5, "3.3.5", "Greatest", most=True)
    assert verdict(vessel, "3.3.3") == "pass"
    enter(chain, ShotLength=0, Diameter=16, BreakingLoad=107, Studless=True)
    assert (verdict(vessel, "3.3.3"), verdict(vessel, "3.3.2")) == ("fail", "refer")
    sides(add(vessel, "HawsePipe"), "Wall", 6.4, "3.4.3.3")
    add(vessel, "Anchor", Mass=250)
    riding, stowing, release = (add(vessel, "ChainStopper", Use=use) for use in ("riding", "stowing", "release"))
    sides(riding, "YieldLoad", 0.8 * 107 / 0.95, "3.4.1.3", "Strength")
    sides(riding, "LashingLoad", 107, "3.4.1.3", "Lashing")
    sides(stowing, "YieldLoad", 2 * 250 * 9.81e-3 / 0.4, "3.4.1.2", "Strength")
    sides(stowing, "LashingLoad", 5 * 2 * 250 * 9.81e-3, "3.4.1.2", "Lashing")
    sides(release, "YieldLoad", 0.2 * 107 / 0.95, "3.4.2.1")


def test_a_small_ships_chain_goes_by_its_strength(doc):
    sides(add(with_number(doc, 30), "AnchorCable", Studless=True), "BreakingLoad", 47, "3.1.2", "Size")


@pytest.mark.parametrize(("length", "tail"), [(21, 10), (20.8, 5), (16.7, 5), (16.6, None)])
def test_a_fibre_rope(doc, length, tail):
    vessel = with_number(doc, 70, length, RudderAxis="1 m")
    rope = add(vessel, "AnchorCable", Material="polypropylene", Count=2, Length=120)
    assert verdict(vessel, "3.1.3") == "pass"
    # A chain of 12.5 mm in grade 1 breaks at 66 kN.
    enter(rope, BreakingLoad=65.5)
    assert (verdict(vessel, "3.1.3.4"), judged(vessel, "3.1.3.4")["required"]) == ("fail", pytest.approx(66, abs=0.1))
    enter(rope, BreakingLoad=66)
    assert verdict(vessel, "3.1.3.4") == "pass"
    sides(rope, "BreakingLoad", 47, "3.1.3.6", "strength")
    sides(rope, "Diameter", 20, "3.1.3.6", "diameter")
    if tail is None:
        assert Checked(vessel).all("3.1.3.1") == []
        return
    sides(rope, "TailLength", tail, "3.1.3.1", "Length")
    sides(rope, "TailDiameter", 12.5, "3.1.3.1", "Size")
    sides(rope, "Length", 96 + tail, "3.1.3.3", required=192)


@pytest.mark.parametrize(("kind", "clause"), [("cargo", "3.1.3"), ("fishing", "9.3.1.5")])
@pytest.mark.parametrize(("number", "expected"), [(80, "pass"), (80.1, "fail")])
def test_no_fibre_rope_over_80(doc, kind, clause, number, expected):
    vessel = with_number(doc, number, Type=kind)
    add(vessel, "AnchorCable", Material="natural fibre")
    assert verdict(vessel, clause, "instead") == expected


def test_a_wire(doc):
    vessel = with_number(doc, 70)
    wire = add(vessel, "AnchorCable", Material="wire", Count=2, Diameter=12)
    sides(wire, "Length", 1.5 * 96, "3.1.2", "Length", required=192)
    sides(wire, "Wires", 114, "3.1.4.3")
    sides(wire, "BendRadius", 120, "3.1.4.4")
    for load, wire_holds, tail_holds in ((65.5, "fail", "pass"), (66.5, "pass", "fail")):
        enter(wire, BreakingLoad=load, TailDiameter=12.5)
        assert (verdict(vessel, "3.1.4.1"), verdict(vessel, "3.1.4.2", "Size")) == (wire_holds, tail_holds)
    for length, expected in ((9.9, "fail"), (10, "refer"), (12.5, "pass")):
        enter(wire, TailLength=length)
        assert verdict(vessel, "3.1.4.2", "Length") == expected


@pytest.mark.parametrize(("length", "is_short"), [(17.6, True), (17.8, False)])
def test_a_fishing_vessel_under_17_m(doc, length, is_short):
    vessel = with_number(doc, 40, length, Type="fishing", RudderAxis="1 m")
    anchor = add(vessel, "Anchor")
    assert verdict(vessel, "9.3.1.1", "Number") == ("pass" if is_short else "fail")
    sides(anchor, "Mass", 160 if is_short else 80, "9.3.1.1", "Mass")
    wire = add(vessel, "AnchorCable", Material="wire", Count=2)
    sides(wire, "TailLength", 12.5, "9.3.1.4", "Length")
    assert [each["verdict"] for each in Checked(vessel).all("9.3.1.4", "One cable")] == ([] if is_short else ["fail"])
    add(vessel, "AnchorCable")
    assert "fail" not in [each["verdict"] for each in Checked(vessel).all("9.3.1.4", "One cable")]


def test_a_fishing_vessels_heavy_anchors(doc):
    vessel = with_number(doc, 40, Type="fishing")
    anchor, pipe = add(vessel, "Anchor", Count=2, Mass=149), add(vessel, "HawsePipe")
    winch = add(vessel, "Winch", Drive="hand")
    assert Checked(vessel).all("9.3.1.3") + Checked(vessel).all("9.3.1.8") == []
    enter(anchor, Mass=299)
    assert (verdict(vessel, "9.3.1.3"), verdict(vessel, "9.3.1.8")) == ("pass", "fail")
    enter(anchor, Mass=300)
    enter(winch, Drive="power")
    sides(pipe, "Count", 2, "9.3.1.3")
    assert verdict(vessel, "9.3.1.8") == "pass"


def test_mooring_lines(doc):
    vessel = with_number(doc, 75)
    line = add(vessel, "Rope", Material="polypropylene")
    sides(line, "Count", 2, "4.1.2", "Number")
    sides(line, "Length", 90, "4.1.2", "Length")
    sides(line, "BreakingLoad", 31.5, "4.1.2", "Strength")
    sides(line, "BreakingLoad", 1.3 * 31.5, "4.1.4")
    enter(line, Material="other synthetic")
    sides(line, "BreakingLoad", 1.2 * 31.5, "4.1.4")
    for load, diameter in ((28.9, 12), (29, 20)):
        enter(line, BreakingLoad=load)
        sides(line, "Diameter", diameter, "4.2.1")
    sides(line, "StopperLoad", 0.15 * 29, "4.3.4")
    sides(add(vessel, "Winch", Use="mooring"), "Pull", 29 / 3, "4.4.1", most=True)
    enter(line, Material="wire", SteelCore=True, Count=1, Length=100)
    sides(line, "Wires", 216, "4.2.2")
    sides(add(vessel, "Rope"), "Length", 0.93 * 90, "4.1.3")


@pytest.mark.parametrize(("use", "clauses"), [("mooring", ("4.3.2", "4.3.3", "4.3.4")), ("towing", ("5.2.2",) * 3)])
def test_bollards(doc, use, clauses):
    vessel, (material, sizes, strength) = barge(doc), clauses
    present = "4.1.1" if use == "mooring" else "5.1.1"
    assert verdict(vessel, present) == "missing"
    line = add(vessel, "Rope", Use=use, Material="wire", Diameter=12, BreakingLoad=80)
    post = add(vessel, "Bollard", Use=use, Material="aluminium")
    assert (verdict(vessel, present), verdict(vessel, material, "Material")) == ("pass", "fail")
    sides(post, "Diameter", 120, sizes, "Diameter")
    sides(post, "Spacing", 300, sizes, "Spacing")
    enter(line, Material="natural fibre")
    assert verdict(vessel, material, "Material") == "pass"
    sides(post, "Diameter", 12 * pi, sizes, "Diameter")
    sides(post, "Spacing", 36 * pi, sizes, "Spacing")
    enter(post, Material="steel", Diameter=120, Wall=10)
    modulus, shear = pi * (120**4 - 100**4) / 32 / 120, 80e3 / (pi * 110 * 10)
    height = sqrt((0.95 * 235) ** 2 - 3 * shear**2) * modulus / 80e3 / 0.8
    sides(post, "PostHeight", height, strength, "Strength of bollards", most=True, required=0.95 * 235)
    sides(add(vessel, "Fairlead", Use=use), "YieldLoad", 80 / 0.95, strength, "fairleads")


def test_a_fishing_vessels_bollards_and_warp(doc):
    vessel = barge(doc, Type="fishing")
    add(vessel, "Rope", Material="wire", Diameter=20)
    sides(add(vessel, "Rope", Use="towing", TrawlWarp=True), "TailLength", 12.5, "9.3.3.2", "Tail")
    sides(add(vessel, "Bollard", rod(at(2, 2, 3), at(2, 2, 3.3), 0.2)), "PostHeight", 80, "9.3.2.3")
    assert [verdict(vessel, "9.3.2.2", end) for end in ("forward", "aft")] == ["fail", "fail"]
    add(vessel, "Bollard", *(rod(at(x, -2, 3), at(x, -2, 3.3), 0.2) for x in (2, 18)))
    assert [verdict(vessel, "9.3.2.2", end) for end in ("forward", "aft")] == ["pass", "pass"]


def masted(doc, shape, **properties):
    vessel = barge(doc)
    add(vessel, "Weight", Mass=246, Centre=at(10, 0, 2))
    return vessel, add(vessel, "Mast", shape, **{"Material": "steel"} | properties)


def test_a_plain_mast(doc):
    _vessel, mast = masted(doc, tube(at(9, 0, 5), at(9, 0, 11), 0.16, 0.005))
    term = 0.674 * 6 + 3 + 13
    diameter = 3 * 36 * term * (1 + sqrt(1 + 51.5e4 / (36 * term**2))) / 100
    assert diameter == pytest.approx(153, abs=0.5)
    sides(mast, "Diameter", diameter, "6.2.1", "Diameter")
    sides(mast, "UpperDiameter", diameter / 2, "6.2.1", "Taper")
    sides(mast, "Wall", 4, "6.2.1", "Least")
    enter(mast, Length=12)
    term = 0.674 * 12 + 3 + 13
    sides(mast, "Wall", 3 * 144 * term * (1 + sqrt(1 + 51.5e4 / (144 * term**2))) / 100 / 70, "6.2.1", "Wall")


@pytest.mark.parametrize(("top", "expected"), [(0.07, "pass"), (0.04, "fail")])
def test_a_tapered_mast(doc, top, expected):
    vessel, _mast = masted(doc, Part.makeCone(80, 500 * top, 6000, at(9, 0, 5)), Wall=5)
    assert verdict(vessel, "6.2.1", "Taper") == expected


@pytest.mark.parametrize(("diameter", "expected"), [(0.2, "fail"), (0.32, "pass")])
def test_a_wooden_mast(doc, diameter, expected):
    periods = {"RollPeriod": 5, "PitchPeriod": 4}
    vessel, _mast = masted(
        doc, rod(at(9, 0, 5), at(9, 0, 11), diameter), Material="wood", TopMass=40, TopArea=0.2, **periods
    )
    roll, area = radians(40), pi * diameter**2 / 4

    def force(mass, height, windage):
        swing = 4 * pi**2 / (9.81 * 25) * (roll * (3 + height) + 19.2 / 40 * sin(roll))
        return mass * 9.81 * (swing + sin(roll)) + 1960 * windage * cos(roll)

    heights = [(k + 0.5) * 0.006 for k in range(1000)]
    moment = sum(force(700 * area * 0.006, z, diameter * 0.006) * z for z in heights) + 6 * force(40, 6, 0.2)
    stress = moment / (pi * diameter**3 / 32) + 9.81 * (700 * area * 6 + 40) / area
    found = judged(vessel, "6.3.3")
    assert (found["verdict"], found["required"], found["actual"]) == (
        expected,
        12,
        pytest.approx(stress / 1e6, rel=0.01),
    )


def test_a_stayed_mast_has_its_stress_entered(doc):
    vessel, mast = masted(doc, tube(at(9, 0, 5), at(9, 0, 11), 0.1, 0.005), Stayed=True, RollPeriod=5, PitchPeriod=4)
    assert verdict(vessel, "6.3.3") == "missing"
    sides(mast, "Stress", 0.7 * 235, "6.3.3", most=True)


@pytest.mark.parametrize(
    ("engine", "pull"),
    [
        ({"Propulsion": "fixed pitch"}, 49.875),
        ({"Propulsion": "controllable pitch"}, 65.835),
        ({"BollardPull": 40}, 40),
    ],
)
def test_a_tugs_gear(doc, engine, pull):
    vessel = barge(doc, Type="tug", Power=300, **engine)
    line, hook = add(vessel, "Rope", Use="towing"), add(vessel, "TowHook", box((5, 5.3), (0, 0.1), (4, 4.2)))
    sides(line, "BreakingLoad", 3 * pull, "9.2.3.1", "Strength")
    sides(line, "Length", 150, "9.2.3.1", "Length")
    sides(line, "StopperLoad", 1.5 * pull, "9.2.4.4")
    enter(line, BreakingLoad=200, Diameter=30, Length=200)
    sides(hook, "YieldLoad", 200 / 0.95, "9.2.3.2")
    enter(hook, StraightBar=True)
    sides(hook, "YieldLoad", 200 / 0.95 / 0.65, "9.2.3.2")
    sides(hook, "YieldStrength", 530, "9.2.3.5", most=True)
    sides(hook, "ReleaseLoad", 3 * pull, "9.2.3.6")
    sides(hook, "BufferLoad", 1.3 * pull, "9.2.3.7")
    sides(hook, "Overload", 3 * pull, "9.2.3.8", most=True)
    sides(hook, "TestLoad", 2 * pull, "9.2.3.9")
    arch = add(vessel, "TowArch", Material="steel", Span=2.5)
    sides(arch, "Modulus", 0.00343 * 900 * 200 * 2.5 / 235, "9.2.4.2")
    sides(arch, "LegArea", 0.00294 * 900 * 200 / 235, "9.2.4.3")


@pytest.mark.parametrize(("area", "clause", "buffered"), [("III", "9.2.2.2", False), ("II", "9.2.2.1", True)])
def test_a_small_tugs_outfit(doc, area, clause, buffered):
    vessel = barge(doc, Type="tug", Power=220, Propulsion="other", NavigationArea=area)
    add(vessel, "TowHook", box((5, 5.3), (0, 0.1), (4, 4.2)))
    add(vessel, "Rope", Use="towing")
    add(vessel, "Bollard", Use="towing")
    assert (verdict(vessel, clause), verdict(vessel, "9.2.3.1", "Strength")) == ("missing", "refer")
    add(vessel, "TowArch")
    assert (verdict(vessel, clause), bool(Checked(vessel).all("9.2.3.7"))) == ("pass", buffered)


def test_one_anchor_of_two_parts_and_one_cable_for_two(doc):
    vessel = with_number(doc, 75)
    anchor = add(vessel, "Anchor", box((5, 5.1), (0, 0.1), (1, 2)), box((4.8, 5.3), (0, 0.1), (0.8, 1)))
    assert verdict(vessel, "3.1.2", "Number") == "fail"
    enter(anchor, Count=2)
    add(vessel, "AnchorCable", Length=192)
    assert verdict(vessel, "3.1.2", "Share") == "fail"
    sides(add(vessel, "AnchorCable"), "Length", 192 * 3 / 7, "3.1.2", "Share")


def test_a_platform_makes_a_mast_special(doc):
    pole, platform = tube(at(9, 0, 5), at(9, 0, 11), 0.16, 0.005), box((8.4, 9.6), (-0.6, 0.6), (10.5, 10.52))
    vessel, _mast = masted(doc, pole.fuse(platform), RollPeriod=4, PitchPeriod=4)
    found = judged(vessel, "6.3.3")
    assert (found["verdict"], steps(found)["m"]) == (
        "fail",
        pytest.approx(7850 * pole.fuse(platform).Volume / 1e9, rel=0.01),
    )


def test_a_bollard_on_a_neck(doc):
    vessel = barge(doc)
    add(vessel, "Rope", Material="wire", Diameter=12, BreakingLoad=80)
    shape = tube(at(2, 2, 3.12), at(2, 2, 3.5), 0.14, 0.035).fuse(tube(at(2, 2, 3), at(2, 2, 3.12), 0.08, 0.005))
    add(vessel, "Bollard", shape, Material="steel")
    assert verdict(vessel, "4.3.4") == "missing"
