"""Chapters 4 to 7 of the inland book, on a box of 40 × 8 m that draws 2 m."""

from math import pi, sqrt

import pytest
from limits import add, asks, drawn_sides, enter, found_under, judged, river, sides, verdict
from models import box

SLENDER = sqrt(40 / 64)
P = 55 * SLENDER * 16


@pytest.fixture
def vessel(doc):
    return river(doc, Deadweight="500 t", Power=600)


def required(vessel, clause, title=""):
    return pytest.approx(judged(vessel, clause, title)["required"], rel=1e-5)


@pytest.mark.parametrize(("deadweight", "c"), [(400, 45), (401, 55), (650, 55), (651, 65), (1000, 65), (1001, 70)])
def test_bow_anchors(vessel, deadweight, c):
    enter(vessel, Deadweight=deadweight)
    assert (verdict(vessel, "4.2.1"), required(vessel, "4.2.1")) == ("missing", c * SLENDER * 16)
    sides(add(vessel, "Anchor", Place="bow", Count=2), "Mass", c * SLENDER * 8, "4.2.1", required=c * SLENDER * 16)
    enter(vessel, Type="pushed barge")
    assert (required(vessel, "4.2.1"), found_under(vessel, "4.2.7")) == (c * 16, [])


@pytest.mark.parametrize(("area", "more"), [(21, 12), (35, 20), (87.5, 57.5), (210, 220), (280, 270)])
def test_containers(vessel, area, more):
    add(vessel, "Weight", box((2, 37), (-3, 3), (0.5, 2.5 + area / 35)), LoadGroup="cargo", Containers="yes", Mass=9)
    assert judged(vessel, "4.2.2")["actual"] == pytest.approx(area)
    assert (required(vessel, "4.2.1"), required(vessel, "4.2.7")) == (P + more, (P + more) / 4)


@pytest.mark.parametrize(("kind", "clause", "c"), [("tug", "4.2.6", 45), ("passenger", "15.2.1", 55)])
def test_by_volume(doc, kind, clause, c):
    vessel, mass = river(doc, 25, Type=kind), c * sqrt(25 / 64) * 16  # 400 m³
    sides(add(vessel, "Anchor", Place="bow", Central="no"), "Mass", mass, clause)
    add(vessel, "Deckhouse", box((2, 21), (-3, 3), (2.5, 5)))
    assert required(vessel, clause) == mass + 20 * (kind == "passenger")


def test_one_anchor_or_two(vessel):
    first = add(vessel, "Anchor", Place="bow", Central="yes")
    sides(first, "Mass", 0.85 * P, "4.2.1")
    sides(add(vessel, "Anchor", Place="bow"), "Mass", 0.45 * P, "4.2.11", "bow")
    for material, expected in (("cast iron", "fail"), ("steel", "pass")):
        enter(first, Material=material)
        assert expected in [each["verdict"] for each in found_under(vessel, "4.2.13")]


def test_special_anchors(vessel):
    anchor = add(vessel, "Anchor", Place="bow", Count=2, HoldingRatio=1.25)
    sides(anchor, "Mass", P / 2.5, "4.2.1", required=P)
    enter(anchor, Make="Pool 1")
    sides(anchor, "Mass", 0.65 * P / 2, "4.2.1", required=P)
    runs = {"ReferenceForces": [10] * 6, "Forces": [20] * 6, "ReferenceAreas": [3] * 6, "Areas": [4] * 3 + [6] * 3}
    trial = add(vessel, "AnchorTrial", ReferenceMass=400, Mass=400, LineHeight=5, **runs)
    reduction = 75 * (1 - 0.5 * (0.5 + 0.625))
    assert judged(vessel, "4.3.3.6")["actual"] == pytest.approx(reduction)
    enter(anchor, Make="tested")
    sides(anchor, "Mass", (1 - reduction / 100) * P / 2, "4.2.1", required=P)
    sides(trial, "Mass", 400 * 0.8 / 0.5625, "4.3.2.2", most=True, required=15)
    sides(trial, "Mass", 440, "4.3.3.3", most=True, required=10, short="refer")
    sides(trial, "ReferenceMass", 380, "4.3.3.2", "Mass")
    sides(trial, "FlukeArea", 0.15, "4.3.3.2", "Flukes")
    sides(trial, "LineLength", 47.5, "4.3.3.5", required=2.5)


def test_stern_anchors(vessel):
    anchor = add(vessel, "Anchor", Place="stern")
    for length, share in ((86, 0.25), (86.1, 0.5)):
        enter(vessel, HullLength=length)
        sides(anchor, "Mass", share * 55 * sqrt(length / 64) * 16, "4.2.7")
    enter(vessel, HullLength=40, Deadweight=300)
    assert judged(vessel, "4.2.7")["recommendation"]
    enter(vessel, Type="pusher")
    convoy = add(vessel, "Convoy", Breadth=9, Draught=2, Deadweight=1200)
    for length, share, clause in ((86, 0.25, "4.2.9"), (87, 0.5, "4.2.10")):
        enter(convoy, Length=length)
        sides(anchor, "Mass", share * 70 * sqrt(length / 72) * 18, clause)
    assert found_under(vessel, "4.2.1") == []


def test_anchors_from_the_helm(vessel):
    enter(vessel, Type="passenger")
    add(vessel, "Helm", box((5, 6), (0, 1), (5, 6)), Radar=True)
    for length, expected in ((86, (False, False)), (110, (True, False)), (111, (True, True))):
        enter(vessel, HullLength=length)
        assert (asks(vessel, "4.1.10"), asks(vessel, "15.2.3")) == expected


def test_an_anchor_in_a_pocket(vessel):
    hull = vessel.Hull[0][0]
    hull.Shape = hull.Shape.cut(box((36, 37), (3.4, 5), (1.4, 2.3)))
    drawn_sides(vessel, "Anchor", lambda y: box((36.2, 36.8), (3.6, y), (1.5, 2.2)), 4, "4.1.6", most=True, step=0.01)


@pytest.mark.parametrize(("length", "cable"), [(25, 40), (35, 45), (50, 60), (70, 60)])
def test_length_of_bow_cables(vessel, length, cable):
    enter(vessel, HullLength=length)
    chain = add(vessel, "AnchorCable")
    sides(chain, "Length", cable, "4.4.1", "Length")
    enter(chain, Material="wire")
    sides(chain, "Length", 1.2 * cable, "4.4.1", "Length")


@pytest.mark.parametrize(("mass", "load"), [(100, 0.35 * P / 2), (500, 175), (1250, 375), (2400, 600)])
def test_strength_of_cables(vessel, mass, load):
    add(vessel, "Anchor", Place="bow", Count=2, Mass=mass)
    sides(add(vessel, "AnchorCable"), "BreakingLoad", load, "4.4.3")


def test_ground_tackle(vessel):
    anchor = add(vessel, "Anchor", Place="stern", Mass=49)
    chain = add(vessel, "AnchorCable", Place="stern", BreakingLoad=200, Diameter=20)
    for downstream, length in (("no", 40), ("yes", 60)):
        enter(vessel, AnchorsDownstream=downstream)
        sides(chain, "Length", length, "4.4.2", "Length")
    sides(chain, "SwivelLoad", 240, "4.4.5")
    sides(add(vessel, "ChainStopper", Use="release"), "YieldLoad", 120 / 0.95, "4.5.4")
    sides(add(vessel, "HawsePipe"), "Wall", 8, "4.5.7")
    add(vessel, "Anchor", Place="bow", Mass=49)
    assert found_under(vessel, "4.6.1") == []
    enter(anchor, Mass=50, Count=2)
    assert verdict(vessel, "4.6.1") == "missing"
    sides(chain, "Count", 2, "4.4.2", "Each")
    add(vessel, "Winch", Drive="hand")
    assert (verdict(vessel, "4.6.1"), asks(vessel, "4.5.5")) == ("pass", False)
    enter(anchor, Mass=700)
    assert (verdict(vessel, "4.6.1", "powered"), asks(vessel, "4.5.5")) == ("fail", True)
    enter(chain, Material="wire")
    sides(chain, "TailLength", 1, "4.4.4", "Least")
    sides(chain, "TailLength", 5, "4.4.4", "Greatest", most=True)
    enter(chain, Material="polypropylene")
    assert verdict(vessel, "4.4.4") == "fail"


@pytest.mark.parametrize(("length", "first", "load"), [(40, 60, 124), (90, 100, 164.4)])
def test_mooring_lines(vessel, length, first, load):
    enter(vessel, HullLength=length)
    for share, title in ((1, "first"), (2 / 3, "second"), (1 / 3, "third")):
        line = add(vessel, "Rope")
        sides(line, "Length", share * first, "5.2.1", title)
        if share == 1:
            sides(line, "BreakingLoad", load, "5.2.2")
    enter(vessel, HullLength=19.9)
    assert found_under(vessel, "5.2.1", "third") == []


@pytest.mark.parametrize(("use", "clause"), [("mooring", "5.3.4"), ("towing", "7.4.1")])
def test_bollards_and_fairleads(vessel, use, clause):
    present = ("5.1.1", "") if use == "mooring" else ("7.1.1", "bollard")
    assert verdict(vessel, *present) == "missing"
    add(vessel, "Rope", Use=use, Material="wire", Diameter=16, BreakingLoad=150)
    post = add(vessel, "Bollard", Use=use, Material="steel", Diameter=160, Wall=10)
    assert verdict(vessel, *present) == "pass"
    shear, modulus = 150e3 / (pi * (160**2 - 140**2) / 4), pi * (160**4 - 140**4) / 32 / 160
    tallest = sqrt((0.95 * 235) ** 2 - 3 * shear**2) * modulus / 150e3 / 0.8
    sides(post, "PostHeight", tallest, clause, "bollards", most=True, required=0.95 * 235)
    lead = add(vessel, "Fairlead", Use=use)
    sides(lead, "YieldLoad", 150 / 0.95, clause, "fairleads")
    sides(lead, "RollerDiameter", 80, "5.3.6", "rollers")
    material = "5.3.7" if use == "mooring" else "7.1.6"
    assert verdict(vessel, material) == "pass"
    enter(post, Material="aluminium" if use == "mooring" else "cast iron")
    assert verdict(vessel, material) == "fail"


def test_wires_on_a_tanker(vessel):
    enter(vessel, Type="tanker", FlammableCargo="yes")
    line = add(vessel, "Rope", Material="wire", Diameter=16, BreakingLoad=150)
    sides(line, "CargoDistance", 3, "5.2.3")
    sides(line, "StopperLoad", 22.5, "5.3.4", "stopper")
    sides(add(vessel, "Bollard"), "Diameter", 160, "5.3.6")


@pytest.mark.parametrize(
    ("kind", "joint", "clause", "force"),
    [
        ("pusher", {}, "6.2.2", 0.27 * 600 * 40 / 8),
        ("cargo", {}, "6.2.2", 0.08 * 600 * 40 / 4),
        ("pusher", {"Joint": "first", "Distance": 80}, "6.2.3", 960),
        ("pusher", {"Joint": "first", "Distance": 110}, "6.2.3", 1200),
        ("pusher", {"Joint": "further", "Distance": 110}, "6.2.3", 1320),
    ],
)
def test_coupling_wires(vessel, kind, joint, clause, force):
    enter(vessel, Type=kind)
    sides(add(vessel, "ConvoyCoupling", Lines=3, Lever=4, **joint), "BreakingLoad", 1.5 * force / 3, clause)


def test_coupling_gear(vessel):
    def winches(reach):
        return box((38, 39), (-3, reach), (2.5, 3))

    enter(vessel, Type="pusher")
    drawn_sides(vessel, "ConvoyCoupling", winches, 4, "6.1.8", most=True)
    add(vessel, "Convoy", box((40, 85), (-4, 4), (0, 2.5)))
    joint = add(vessel, "ConvoyCoupling", BreakingLoad=300, Drive="hand")
    sides(joint, "Sides", 2, "6.1.10")
    sides(joint, "Turns", 3, "6.1.14", most=True)
    sides(joint, "Pretension", 50, "6.2.6")
    sides(joint, "WinchLoad", 300, "6.2.7")
    sides(joint, "YieldLoad", 300 / 0.9, "6.2.8")
    assert [judged(vessel, clause)["actual"] for clause in ("6.2.4", "6.2.5")] == pytest.approx([60, 1.64 * 0.25 * 320])
    assert (verdict(vessel, "6.1.2"), verdict(vessel, "6.1.5")) == ("pass", "fail")
    enter(joint, Buffered=True)
    assert verdict(vessel, "6.1.5") == "pass"
    enter(vessel, NavigationArea="3")
    assert judged(vessel, "6.2.5")["actual"] == pytest.approx(0.82 * 0.25 * 320)
    enter(vessel, NavigationArea="1")
    assert verdict(vessel, "6.1.2") == "fail"


@pytest.mark.parametrize(
    ("properties", "load"),
    [
        ({"Type": "tug", "Propulsion": "fixed pitch"}, 2.5 * 0.1665 * 600),
        ({"Type": "tug", "Propulsion": "controllable pitch"}, 2.5 * 0.22 * 600),
        ({"Type": "tug", "Propulsion": "fixed pitch in a nozzle"}, 2.5 * 0.24 * 600),
        ({"Type": "tug", "Propulsion": "controllable pitch in a nozzle"}, 2.5 * 0.28 * 600),
        ({"Type": "tug", "Propulsion": "cycloidal"}, 2.5 * 0.1865 * 600),
        ({"Type": "tug", "BollardPull": 70}, 200),
        ({"InternationalVoyages": True}, 150),
        ({}, 124),
    ],
)
def test_strength_of_the_towline(vessel, properties, load):
    enter(vessel, **properties)
    sides(add(vessel, "Rope", Use="towing"), "BreakingLoad", load, "7.2.2")


def test_a_tug(vessel):
    def hook_at(x):
        return box((x, x + 1), (-0.1, 0.1), (3, 3.3))

    enter(vessel, Type="tug", BollardPull=80, TowsDownstream="yes", Propulsion="fixed pitch")
    assert verdict(vessel, "7.1.2") == "missing"
    sides(add(vessel, "Rope", Use="towing", Material="wire", BreakingLoad=240), "Length", 100, "7.2.1")
    add(vessel, "Propeller", box((1.9, 2.1), (-0.5, 0.5), (0.2, 1.2)))
    drawn_sides(vessel, "TowHook", hook_at, 2, "7.1.5")
    hook = add(vessel, "TowHook", hook_at(9))
    assert verdict(vessel, "7.1.2") == "pass"
    sides(hook, "YieldLoad", 240 / 0.95, "7.3.2")
    sides(hook, "Elongation", 18, "7.3.4")
    sides(hook, "ReleaseLoad", 240, "7.3.5")
    sides(hook, "ReleaseForce", 160, "7.3.5.2", most=True)
    sides(hook, "BufferLoad", 104, "7.3.6")
    sides(hook, "WorkingLoad", 80, "7.3.7", most=True)
    enter(hook, WorkingLoad=70, StraightBar=True)
    sides(hook, "TestLoad", 140, "7.3.8")
    sides(hook, "YieldLoad", 240 / 0.95 / 0.65, "7.3.2")
    sides(vessel, "HullLength", 86, "7.1.7", most=True)
    enter(vessel, Power=219)
    assert found_under(vessel, "7.3.6") == []
    add(vessel, "TowArch", box((2, 2.1), (-4, 4), (3, 3.1)))
    for title, spacing in (("Least", 2), ("Greatest", 2.5)):
        drawn_sides(
            vessel, "TowArch", lambda x: box((2 + x, 2.1 + x), (-4, 4), (3, 3.1)), spacing, "7.5.1", title, spacing > 2
        )


def test_each_end_has_its_own_gear(vessel):
    for place, calibre in (("bow", 28), ("stern", 20)):
        add(vessel, "Anchor", Place=place, Mass=450)
        add(vessel, "AnchorCable", Place=place, Diameter=calibre)
    add(vessel, "Winch", box((35, 36), (1, 2), (2.5, 3)), box((35, 36), (-2, -1), (2.5, 3)))
    assert verdict(vessel, "4.6.1", "50 kg") == "fail"
    sides(add(vessel, "HawsePipe", box((1, 2), (1, 2), (2, 3))), "Wall", 8, "4.5.7")


def test_a_barge_with_no_crew(vessel):
    enter(vessel, Type="pushed barge")
    add(vessel, "Rope", BreakingLoad=10)
    sides(add(vessel, "Fairlead"), "YieldLoad", 124 / 0.95, "5.3.4")
    joint = add(vessel, "ConvoyCoupling", Power=600, Distance=20, Lever=8, Lines=2, BreakingLoad=100, PusherBreadth=8)
    assert verdict(vessel, "6.2.2") == "missing"
    enter(joint, PushedBy="pusher")
    sides(joint, "BreakingLoad", 1.5 * 0.27 * 600 * 20 / 8 / 2, "6.2.2")


def test_a_weak_towline_fails_whatever_the_pull(vessel):
    enter(vessel, Type="tug", Propulsion="azimuth")
    line = add(vessel, "Rope", Use="towing", BreakingLoad=199)
    assert verdict(vessel, "7.2.2") == "fail"
    sides(add(vessel, "TowArch"), "YieldLoad", 199 / 0.95, "7.1.3")
    enter(line, BreakingLoad=201)
    assert verdict(vessel, "7.2.2") == "refer"
