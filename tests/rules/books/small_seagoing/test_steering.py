"""Chapter 2, on a rudder whose sizes are all entered. Limits are worked here in the book's own units."""

from math import sqrt

import pytest
from holds import Checked
from limits import add, enter, judged, sides, verdict
from models import at, barge, box, rod

F = 147 * 1.2 * 10**2
M1 = F * (1.0 * (0.33 + 1.5 * 0.2**2) - 0.2)
M1_PLATE = F * (1.0 * (0.37 + 1.5 * 0.2**2) - 0.2)
SPADE = {"M2": F * (0.5 * 1.2 + 0.3), "M3": 0.5 * F * 1.2, "M4": 0.5 * F * 1.2}
HEEL = {"M2": 0.17 * F * 1.2, "M3": 0.085 * F * 1.2, "M4": 0.17 * F * 1.2}
D0 = 10 * 4.03 * (M1 / (471 + 235)) ** (1 / 3)


def combined(torque, bending):
    return 10 * 4.24 * (sqrt(0.75 * torque**2 + bending**2) / (471 + 235)) ** (1 / 3)


@pytest.fixture
def vessel(doc):
    return barge(doc, SpeedKnots=10)


def blade(vessel, **properties):
    sizes = {"Area": 1.2, "BalanceArea": 0.24, "Height": 1.2, "Chord": 1.0, "AxisOffset": 0.2}
    usual = {"Mounting": "spade", "Construction": "streamlined", "Material": "steel"}
    return add(vessel, "Rudder", BearingGap=0.3, BearingSpan=0.9, **sizes, **usual | properties)


@pytest.mark.parametrize(
    ("gear", "name", "limit", "clause", "title", "most"),
    [
        ("reserve", "Changeover", 120, "2.1.2", "", True),
        ("main", "StopAngle", 36.5, "2.1.6", "", True),
        ("main", "Angle", 35, "2.2.1", "", False),
        ("main", "Time", 28, "2.2.2", "", True),
        ("main", "HandForce", 120, "2.2.3", "Force", True),
        ("main", "Persons", 1, "2.2.3", "person", True),
        ("reserve", "Speed", 5, "2.3.1", "", False),
        ("reserve", "Time", 60, "2.3.2", "", True),
        ("reserve", "HandForce", 120, "2.3.3", "Force", True),
        ("reserve", "Persons", 2, "2.3.3", "Persons", True),
        ("main", "ErrorAmidships", 0.5, "2.4.4", "amidships", True),
        ("main", "ErrorToFive", 1, "2.4.4", "up to", True),
        ("main", "ErrorBeyond", 2, "2.4.4", "beyond", True),
    ],
)
def test_limits_of_the_gear(vessel, gear, name, limit, clause, title, most):
    sides(add(vessel, "SteeringGear", Use=gear, Drive="hand", Angle=35), name, limit, clause, title, most)


@pytest.mark.parametrize(("turns", "expected"), [(18, "pass"), (19, "refer"), (19.7, "fail")])
def test_turns_of_the_wheel(vessel, turns, expected):
    add(vessel, "SteeringGear", Drive="hand", WheelRadius=0.5, Turns=turns)
    assert verdict(vessel, "2.2.3", "Turns") == expected


def test_twin_units_stand_for_the_reserve(vessel):
    gear = add(vessel, "SteeringGear", Drive="power")
    assert verdict(vessel, "2.1.2") == "missing"
    enter(gear, TwinUnits=True)
    assert Checked(vessel).all("2.1.2") == []
    sides(gear, "Speed", 5, "2.3.4")


def test_loads(vessel):
    rudder = blade(vessel)
    figures = [judged(vessel, clause)["actual"] for clause in ("2.5.2", "2.5.3", "2.5.4", "2.5.5")]
    assert figures == pytest.approx([17640, 0.39, M1, SPADE["M2"]])
    enter(rudder, BehindPropeller=False, Mounting="heel", Construction="single plate")
    figures = [judged(vessel, clause)["actual"] for clause in ("2.5.2", "2.5.3", "2.5.4", "2.5.5")]
    assert figures == pytest.approx([0.9 * F, 0.43, 0.9 * M1_PLATE, 0.9 * HEEL["M2"]])


def test_a_special_rudder_is_for_prs(vessel):
    blade(vessel, Mounting="special")
    assert (Checked(vessel).one("2.1.1")["verdict"], Checked(vessel).all("2.6.1")) == ("refer", [])


def test_the_stock_is_sized_before_it_is_there(vessel):
    assert (verdict(vessel, "2.6.1"), judged(vessel, "2.6.1")["required"] > 0) == ("missing", True)
    blade(vessel)
    assert (verdict(vessel, "2.6.1"), judged(vessel, "2.6.1")["required"]) == ("missing", pytest.approx(D0))
    stock = add(vessel, "RudderStock", Diameter=200)
    assert verdict(vessel, "2.6.1") == "missing"
    enter(stock, Material="steel", Diameter=60)
    assert judged(vessel, "2.6.1")["advice"] == "Fit a stock of 68 mm or more."


@pytest.mark.parametrize(("proof", "tensile", "counted"), [(300, 600, 300), (300, 400, 280), (500, 800, 390)])
def test_the_yield_strength_that_counts(vessel, proof, tensile, counted):
    blade(vessel)
    stock = add(vessel, "RudderStock", YieldStrength=proof, TensileStrength=tensile)
    sides(stock, "Diameter", 40.3 * (M1 / (471 + counted)) ** (1 / 3), "2.6.1")


@pytest.mark.parametrize(("mounting", "moments"), [("spade", SPADE), ("heel", HEEL)])
def test_stock_and_coupling(vessel, mounting, moments):
    blade(vessel, Mounting=mounting)
    stock, lower = add(vessel, "RudderStock", Material="steel"), combined(M1, moments["M2"])
    sides(stock, "LowerDiameter", lower, "2.6.2", "lower")
    add(vessel, "SteeringGear", Torque=5000)
    add(vessel, "Tiller", Radius=0.5, Rise=0.2)
    sides(stock, "UpperDiameter", combined(5000, 5000 * 0.2 / 0.5), "2.6.2", "upper")

    coupling = add(vessel, "RudderCoupling", Material="steel", Bolts=6, MeanRadius=120)
    bolt = 10 * 5.54 * sqrt(sqrt(0.75 * M1**2 + moments["M3"] ** 2) / (6 * 12 * (471 + 235)))
    sides(coupling, "BoltDiameter", bolt, "2.8.1", "Diameter")
    sides(coupling, "LeastRadius", 0.7 * D0, "2.8.1", "centre")
    sides(coupling, "LeastOffset", 0.6 * lower, "2.8.1", "plane")
    enter(coupling, BoltDiameter=24)
    sides(coupling, "Thickness", 24, "2.8.3", "Thickness")
    sides(coupling, "EdgeDistance", 27.6, "2.8.3", "edge")
    sides(coupling, "FittedBolts", 6, "2.8.2")
    enter(coupling, Keyed=True)
    sides(coupling, "FittedBolts", 2, "2.8.2")
    sides(coupling, "Bolts", 4, "2.8.1", "Number")
    enter(stock, LowerDiameter=100)
    sides(stock, "FilletRadius", 12, "2.6.3")
    enter(stock, WeldedFlange=True)
    sides(stock, "FilletRadius", 10, "2.6.3")


def test_streamlined_blade(vessel):
    rudder, plating = blade(vessel), 2.5 + 0.12 * 10 * sqrt(1.2)
    sides(rudder, "Thickness", plating, "2.7.1")
    sides(rudder, "Thickness", 3, "2.7.2")
    sides(rudder, "EndPlates", 1.2 * plating, "2.7.3")
    sides(rudder, "WebSpacing", 400, "2.7.4", "Spacing", most=True)
    sides(rudder, "WebThickness", plating, "2.7.4", "Thickness")
    sides(rudder, "MainpieceModulus", 2.5 * SPADE["M4"] / 235, "2.7.4", "Modulus")


def test_single_plate(vessel):
    rudder = blade(vessel, Construction="single plate", Mounting="heel")
    add(vessel, "RudderStock", Material="steel", Diameter=80)
    modulus = 7.5 * sqrt(0.75 * M1_PLATE**2 + HEEL["M4"] ** 2) / (471 + 235)
    sides(rudder, "MainpieceModulus", modulus, "2.7.7", "plate's bar")
    sides(rudder, "FootModulus", 0.75 * modulus, "2.7.7", "foot")
    sides(rudder, "WebSpacing", 500, "2.7.8", "Spacing", most=True)
    sides(rudder, "ArmModulus", 51.2, "2.7.8", "Modulus")
    for thickness, expected in ((6.4, "fail"), (6.5, "refer"), (10.7, "refer"), (10.8, "pass")):
        enter(rudder, Thickness=thickness)
        assert verdict(vessel, "2.7.6") == expected


def test_pintle(vessel):
    blade(vessel, Mounting="heel")
    pintle, least = add(vessel, "Pintle", Material="steel"), 10 * sqrt(0.58 * F / (471 + 235))
    sides(pintle, "Diameter", least, "2.9.1")
    sides(pintle, "ConeLength", least, "2.9.2", "Length")
    sides(pintle, "Taper", 1 / 6, "2.9.2", "Taper", most=True)
    enter(pintle, Diameter=50, SleeveDiameter=60)
    sides(pintle, "CylinderLength", 60, "2.9.3", "Least")
    sides(pintle, "CylinderLength", 78, "2.9.3", "Greatest", most=True)
    sides(pintle, "BossThickness", 25, "2.9.4")
    enter(pintle, Concession=True)
    sides(pintle, "BossThickness", 25, "2.9.4", short="refer")
    for lining, allowed in (("lignum vitae", 2.4), ("bronze", 6.9), ("white metal", 4.4)):
        enter(pintle, Lining=lining)
        sides(pintle, "BushLength", 10 * 0.58 * F / (6 * allowed) / 100, "2.9.6", required=allowed)
    enter(pintle, Lining="synthetic")
    assert verdict(vessel, "2.9.6") == "refer"


@pytest.mark.parametrize(("mounting", "reaction"), [("spade", F * (0.6 + 0.3 + 0.9) / 0.9), ("heel", 0.55 * F)])
def test_bearing(vessel, mounting, reaction):
    blade(vessel, Mounting=mounting)
    bearing = add(vessel, "RudderBearing", Lining="bronze", Bore=100)
    sides(bearing, "BushLength", reaction / 100 / 6.9, "2.10.1", required=6.9)


@pytest.mark.parametrize(("foot", "expected"), [(2.002, "pass"), (1.998, "fail")])
def test_gland(vessel, foot, expected):
    blade(vessel)
    add(vessel, "RudderBearing", rod(at(1, 0, foot), at(1, 0, 2.2), 0.15), Use="gland")
    assert verdict(vessel, "2.10.3") == expected


def test_tiller_and_stops(vessel):
    blade(vessel)
    add(vessel, "RudderStock", Material="steel", Diameter=50)
    tiller = add(vessel, "Tiller", Hub="friction", ArmThickness=20)
    sides(tiller, "ArmModulus", 18.75, "2.11.3", "Modulus")
    sides(tiller, "ArmWidth", 40, "2.11.3", "Width")
    sides(tiller, "EndSection", 60, "2.11.3", "End")
    sides(tiller, "HubDiameter", 80, "2.11.4", "Diameter")
    sides(tiller, "HubHeight", 40, "2.11.4", "Height")
    enter(tiller, Hub="split")
    sides(tiller, "HubBolts", 2, "2.11.5")
    sides(add(vessel, "RudderStop", Radius=0.25), "YieldLoad", 3.3341 / 0.25 / 0.95, "2.13")


@pytest.mark.parametrize(("wire", "sheaves", "spares"), [(False, "2.12.3", "2.14.1"), (True, "2.12.5", "2.14.2")])
def test_chains_and_wires(vessel, wire, sheaves, spares):
    blade(vessel)
    add(vessel, "Tiller", Radius=0.5)
    chain = add(vessel, "SteeringChain", Wire=wire, Diameter=10, LongestRun=6, ChainLoad=20)
    sides(chain, "SheaveDiameter", 120, sheaves, "Sheaves")
    sides(chain, "SpareLength", 6, spares, "Spare steering")
    sides(chain, "SpareSets", 2, spares, "parts")
    if not wire:
        sides(chain, "PinDiameter", 20, sheaves, "Pins")
        sides(chain, "BreakingLoad", M1 / 0.5 / 1000, "2.12.1")
        return
    sides(chain, "BreakingLoad", 40, sheaves, "Strength")
    for radius, expected in ((5.8, "pass"), (5.6, "fail"), (6, "fail")):
        enter(chain, GrooveRadius=radius)
        assert verdict(vessel, sheaves, "Groove") == expected
    sides(chain, "Diameter", 8, sheaves, "Diameter")


def test_twin_rudders_keep_their_own_stocks(vessel):
    for y, diameter in ((-1, 0.06), (1, 0.09)):
        add(vessel, "Rudder", box((0.2, 1.2), (y - 0.006, y + 0.006), (-1.3, -0.1)), Material="steel", Mounting="heel")
        add(vessel, "RudderStock", rod(at(1, y, -1.3), at(1, y, 2.5), diameter), Material="steel")
    found = Checked(vessel).all("2.6.1")
    assert [(each["verdict"], each["actual"]) for each in found] == [("fail", 60), ("pass", 90)]
    assert found[0]["required"] == pytest.approx(40.3 * (M1_PLATE / 706) ** (1 / 3))


def test_stops_inside_the_working_angle(vessel):
    add(vessel, "SteeringGear", Angle=35, StopAngle=20)
    assert verdict(vessel, "2.1.6") == "fail"


def test_the_worse_tiller_counts_and_a_coupling_is_asked_for(vessel):
    blade(vessel)
    stock = add(vessel, "RudderStock", Material="steel")
    add(vessel, "SteeringGear", Torque=4000)
    add(vessel, "Tiller", Radius=0.8, Rise=0.05)
    add(vessel, "Tiller", Radius=0.25, Rise=0.4)
    sides(stock, "UpperDiameter", combined(4000, 6400), "2.6.2", "upper")
    assert verdict(vessel, "2.8.1") == "missing"
