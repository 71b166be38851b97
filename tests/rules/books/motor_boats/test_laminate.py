"""Motor boats, chapters 3 to 9."""

import pytest
from boats import HEADS, ROOT_L, both, framed, mats, near
from limits import add, enter, found_under, judged, sides, verdict
from models import box, part, steps

import prs_workbench as prs
from prs_workbench.examples.boatyard import chined_hull
from prs_workbench.rules.books.motor_boats.laminates import Laminate, least_properties, mass_factors, thickness_of
from prs_workbench.rules.engine.calculation import Calculation
from prs_workbench.ship.framing.layups import plies_from

LAMINATE = {"Material": "laminate"}
MIXED = ["2 x mat 450", "3 x woven 600", "UD 300"]
RICHEST = 100 * 3000 / (3 * 900 + 1.65 * 1800 + 1.5 * 300)
MM = 83 / 34 - 0.44  # of base laminate for each kg/m²
# z, glass in 1 mm, Rm, Rg, Em, Eg
TABLE_5_3_1 = """28 396 82 147 6600 6100; 29 413 86 151 6800 6300; 30 430 90 155 7000 6500; 31 447 94 159 7200 6700;
32 464 98 163 7400 6900; 33 482 102 167 7600 7100; 34 500 106 171 7800 7300; 35 518 110 175 8000 7500"""
TABLE_5_3_2 = """35 518 93 153 8200 6850; 36 536 96 156 8600 6952; 37 555 100 160 9000 7078; 38 573 104 164 9400 7228;
39 592 109 169 9800 7402; 40 612 114 174 10200 7600; 41 631 119 179 10600 7822; 42 651 125 185 11000 8068;
43 671 131 191 11400 8338; 44 691 138 198 11800 8632; 45 712 145 205 12200 8950; 46 733 152 212 12600 9292;
47 754 160 220 13000 9658; 48 776 168 228 13400 10048; 49 796 176 236 13800 10462; 50 820 185 245 14200 10900"""


@pytest.mark.parametrize(("table", "is_mat"), [(TABLE_5_3_1, True), (TABLE_5_3_2, False)], ids=["5.3.1", "5.3.2"])
def test_the_books_own_tables(table, is_mat):
    for row in table.split(";"):
        content, glass, *properties = map(float, row.split())
        assert least_properties(content, is_mat) == pytest.approx(properties, abs=0.5)
        assert 1 / thickness_of(1, content) == pytest.approx(glass, abs=2 if content == 49 else 0.6)


def test_the_base_laminate_needs_no_more():
    assert mass_factors(Calculation({}, {}), Laminate(1000, 34 + 1e-9)) == pytest.approx((1, 1), 1e-3)


@pytest.mark.parametrize(
    ("text", "plies"),
    [
        ("mat 450", [("mat", 450)]),
        ("2 x CSM 300 g/m²", [("mat", 300)] * 2),
        ("Tkanina 600g x3", [("woven", 600)] * 3),
        ("800 gsm woven roving", [("woven", 800)]),
        ("2×UD 412,5", [("unidirectional", 412.5)] * 2),
        *((text, None) for text in ("450", "mat", "mat 0.45", "mat -450", "carbon 200", "mat woven 900", "2 mat 300")),
    ],
)
def test_plies_as_they_are_typed(text, plies):
    assert plies_from(text) == plies


def test_a_ply_that_cannot_be_read_is_named(doc):
    vessel, *_items = framed(doc, "laminate", plate={"Plies": ["mat 4000", "kevlar 300"]})
    found = near(vessel, "6.1.1", "side")
    assert (found["verdict"], "“kevlar 300”" in found["advice"]) == ("missing", True)


def test_the_workshop(doc):
    vessel, plate, _frames = framed(doc, "laminate")
    assert verdict(vessel, "4.2.2") == "missing"
    shop = add(vessel, "Workshop", CooledTo=14)
    for name, limit, clause, title, most in (
        ("Coldest", 16, "4.2.2", "Least", False),
        ("Warmest", 25, "4.2.2", "Greatest", True),
        ("CooledTo", 12, "4.2.2", "after", False),
        ("CooledAfter", 12, "4.2.2", "Time", False),
        ("Humidity", 70, "4.2.4", "of the shop", True),
        ("PeakHumidity", 85, "4.2.4", "spells", True),
        ("GelTime", 1, "4.4.2", "", True),
        ("Gelcoat", 0.4, "4.4.7", "Least", False),
        ("Gelcoat", 0.6, "4.4.7", "Greatest", True),
        ("FirstPlyAfter", 6, "4.4.8", "Time", True),
        ("FirstPlyGlass", 20, "4.4.8", "Least", False),
        ("FirstPlyGlass", 30, "4.4.8", "Greatest", True),
        ("Overlap", 50, "4.4.13", "Overlap", False),
        ("Stagger", 100, "4.4.13", "Stagger", False),
        ("StepMass", 600, "4.4.14", "", True),
        ("InMould", 24, "4.5.1", "", False),
        ("CureTemperature", 16, "4.5.3", "Temperature", False),
    ):
        sides(shop, name, limit, clause, title, most)
    for warmth, hours in ((16, 720), (24, 720), (25, 360), (40, 15), (50, 9), (70, 5)):
        enter(shop, CureTemperature=warmth)
        sides(shop, "CureTime", hours, "4.5.3", "is cured")
    sides(shop, "Hardness", 35, "4.5.3", "is cured")
    for plies, expected in ((["mat 301", "woven 600"], "fail"), (["mat 300", "woven 600", "mat 450"], "pass")):
        enter(plate, Plies=plies)
        assert (verdict(vessel, "4.4.8", "Mass"), verdict(vessel, "4.4.12")) == (expected, expected)


@pytest.mark.parametrize(
    ("plies", "number", "contents", "content", "properties"),
    [
        (["mat 3000"], 1, (28, 33), 30, (90, 155, 7000, 6500)),
        (MIXED, 2, (100 * 3000 / (3.6 * 900 + 2.2 * 1800 + 2 * 300), RICHEST), 40, (114, 174, 10_200, 7600)),
    ],
)
def test_the_test_panel(doc, plies, number, contents, content, properties):
    vessel, *_items = framed(doc, "laminate", plate={"Plies": plies})
    assert judged(vessel, "5.2.1")["actual"] == pytest.approx(3 * (83 / contents[1] - 0.44))
    assert verdict(vessel, "4.6.2") == "missing"
    panel = add(vessel, "TestPanel")
    sides(panel, "Width", 400, "4.6.3", "Width")
    sides(panel, "Length", 500, "4.6.3", "Length")
    sides(panel, "GlassContent", contents[0], f"5.1.{number}", "Least", short="refer")
    sides(panel, "GlassContent", contents[1], f"5.1.{number}", "Greatest", most=True, short="refer")
    enter(panel, GlassContent=content)
    titles = ("Tensile strength", "Bending strength", "Tensile modulus", "Bending modulus")
    for title, least in zip(titles, properties, strict=True):
        sides(panel, title.title().replace(" ", ""), least, f"5.3.{number}", title, short="refer")


@pytest.mark.parametrize(
    ("kind", "knots", "region", "factors"),
    [
        ("work", 5, "keel", (6.0, 7.2, 1350)),
        ("fishing", 5, "bottom", (5.5, 6.5, 920)),
        ("work", 5, "side", (5.5, 5.8, 750)),
        ("work", 5, "transom", (5.5, 5.8, 1350)),
        ("work", 5, "stem", (6.0, 7.2, 1100)),
        ("work", 10.1, "side", (5.5, 5.8, 750)),
        ("work", 10.2, "side", (4.6, 4.8, 750)),
        ("touring", 5, "bottom", (4.6, 5.5, 920)),
        ("patrol", 5, "side", (4.6, 4.8, 750)),
        ("patrol", 5, "transom", (4.6, 4.8, 750)),
        ("work", 5, "deck", (5.0, 5.4, 640)),
        ("work", 5, "house", (4.6, 4.8, 600)),
        ("work", 5, "bulkhead", (4.2, 4.8, 550)),
        ("work", 5, "tank", (5.4, 6.3, 2400 / ROOT_L)),
    ],
)
def test_solid_plating(doc, kind, knots, region, factors):
    vessel, plate, _frames = framed(doc, "laminate", plate={"Camber": 3, "Length": 9000}, Type=kind, SpeedKnots=knots)
    add(vessel, "Deckhouse", box((6, 8), (-1, 1), (1.4, 3.5)))
    add(vessel, "Bulkhead", box((2, 2.005), (-1.5, 1.5), (0, 1.5)))
    add(vessel, "Tank", box((4, 4.5), (-1.5, 1.5), (0, 0.5)), Integral=True, Density=1, VentHeight=1)
    clause = {"deck": "6.2.1", "house": "6.2.1", "bulkhead": "6.3.1", "tank": "6.3.1"}.get(region)
    clause = clause or ("6.1.2" if kind in ("patrol", "touring") else "6.1.1")
    head = steps(near(vessel, clause, region))["h"]
    for width in (100, 900):
        needs = factors[0] * width * head**0.5, factors[1] * width * head ** (1 / 3), factors[2] * ROOT_L
        enter(plate, Width=width)
        criterion = ("strength", "stiffness", "minimum")[needs.index(max(needs))]
        both(plate, "Plies", max(needs), clause, region, criterion=criterion)


def test_a_flat_bottom_is_a_tenth_heavier(doc):
    _vessel, plate, _frames = framed(doc, "laminate")
    both(plate, "Plies", 1.1 * 6.5 * 500 * HEADS["bottom"] ** (1 / 3), "6.1.1", "bottom", criterion="stiffness")


@pytest.mark.parametrize("is_tested", [False, True])
def test_a_richer_laminate(doc, is_tested):
    vessel, *_items = framed(doc, "laminate", plate={"Plies": MIXED})
    z, strength, modulus = RICHEST, 0.19 * RICHEST**2 - 10 * RICHEST + 270, 12 * RICHEST**2 - 750 * RICHEST + 18_400
    if is_tested:
        add(vessel, "TestPanel", GlassContent=45, BendingStrength=250, BendingModulus=11_000)
        z, strength, modulus = 45, 225, 9900
    found, share, head = steps(near(vessel, "6.1.1", "side")), z / (41.5 - 0.22 * z), HEADS["side"]
    assert found["M1"] == pytest.approx(5.5 * 500 * head**0.5 * share * (171 / strength) ** 0.5)
    assert found["M2"] == pytest.approx(5.8 * 500 * head ** (1 / 3) * share * (7300 / modulus) ** (1 / 3))


def test_plies_count_alike_in_whichever_list_they_are(doc):
    vessel, plate, _frames = framed(doc, "laminate", plate={"Plies": MIXED})
    together = near(vessel, "6.1.1", "side")["required"]
    enter(plate, Plies=MIXED[:1], InnerPlies=MIXED[1:])
    assert near(vessel, "6.1.1", "side")["required"] == together


def test_the_margins_of_an_untested_laminate(doc):
    vessel, plate, frames = framed(doc, "laminate", length=8)
    assert verdict(vessel, "4.6.2") == "refer"
    both(plate, "Plies", 1.15 * 5.5 * 500 * (0.9 * 1.75) ** 0.5, "6.1.1", "side")
    both(frames, "Modulus", 1.1 * 11.5 * 0.9 * 1.65 * 0.5 * 1.5**2, "7.1.1", "frame", "Modulus", x=4.5)


def test_a_deck_that_is_walked_on(doc):
    _vessel, plate, _frames = framed(doc, "laminate", plate={"Width": 600, "Length": 2000})
    assert both(plate, "Plies", 6.2 * 600, "6.2.2")["recommendation"]


@pytest.mark.parametrize(
    ("power", "core", "whole"), [(6, 0, 15), (10, 15, 25), (25, 20, 30), (35, 25, 35), (90, 30, 40)]
)
def test_the_transom(doc, power, core, whole):
    vessel, *_items = framed(doc, "laminate", plate={"Plies": ["mat 3000"]}, OutboardPower=power)
    transom = add(vessel, "Plate", Region="transom", Core="plywood", **LAMINATE)
    both(transom, "Plies", 3000, "6.1.9", title="glass")
    enter(transom, Plies=["mat 3000"])
    if core:
        sides(transom, "CoreThickness", core, "6.1.9", "Plywood")
    sides(transom, "CoreThickness", whole - 3 * MM, "6.1.9", "Thickness", required=whole)
    enter(vessel, OutboardPower=91)
    assert verdict(vessel, "6.1.9", "Thickness") == "refer"


def sandwich(doc, length=10, **properties):
    skins = {"Plies": ["mat 1500"], "InnerPlies": ["mat 1500"], "CoreThickness": 20}
    return framed(
        doc, "laminate", length, plate=skins | {"Core": "foam", "CoreStrength": 1, "CoreModulus": 20} | properties
    )


def test_a_sandwich(doc):
    vessel, plate, _frames = sandwich(doc)
    skin, head = 1.5 * MM, HEADS["side"]
    whole = 20 + 2 * skin
    inertia = (whole**3 - 20**3) / 12
    modulus = 2 * inertia / whole
    for share, expected in ((1.002, "fail"), (0.998, "pass")):
        enter(plate, Width=share * 1000 * (modulus / 19.5 / head) ** 0.5)
        found = near(vessel, "6.4.2", "side")
        assert (found["verdict"], found["actual"]) == (expected, pytest.approx(modulus))
    enter(plate, Width=800)
    bending = head * 800**3 / 384 / 7300 / inertia
    both(plate, "CoreModulus", head * 800 / 8 / 20 / (1.5 - bending), "6.4.4", "side", required=1.5)
    enter(plate, Camber=40)
    assert near(vessel, "6.4.4", "side")["required"] == 3
    needs = [(0.61 + 0.35 / (20 / skins) ** 0.5) * head * 8 / whole for skins in (2 * skin, skin)]
    for strength, expected in ((0.99 * needs[1], "fail"), (sum(needs) / 2, "refer"), (1.01 * needs[0], "pass")):
        enter(plate, CoreStrength=strength)
        assert near(vessel, "6.4.3", "side")["verdict"] == expected
    both(plate, "Plies", 360 * ROOT_L, "6.4.5", "side")
    both(plate, "Plies", 320 * ROOT_L, "6.4.5", "deck")
    enter(plate, Core="balsa", CoreStrength=0.5)
    both(plate, "Plies", 1200, "6.4.5", "deck")
    assert near(vessel, "6.4.3", "side")["required"] == pytest.approx(0.89 * head * 8 / 0.5)


def test_the_girder_of_a_long_sandwich_boat(doc):
    assert found_under(sandwich(doc)[0], "8.2.1") == []
    _vessel, plate, _frames = sandwich(doc, 12)
    required, per_mm = 47 * 12**2 * 3 * 1.7, 1e3 * (3 * 1.5 + 1.5**2 / 3)
    enter(plate, InnerPlies=["mat 1000"])
    both(plate, "Plies", 1000 * required / per_mm / MM - 1000, "8.2.1", required=required)


@pytest.mark.parametrize(
    ("lines", "role", "work", "touring"),
    [
        ({}, "floor", (16.5, 32), (13.6, 22.8)),
        ({}, "frame", (11.5, 26), (10.3, 22.8)),
        ({}, "beam", (9.7, 22.8), (9.7, 22.8)),
        ({"Use": "ring frame"}, "ring frame", (13.6, 22.8), (13.6, 22.8)),
        ({"Stations": [], "Offsets": [0.5]}, "bottom stringer", (16.5, 32), (13.6, 26)),
        ({"Stations": [], "Heights": [1]}, "side stringer", (14, 26), (11.7, 26)),
        ({"Stations": [], "Offsets": [0.5], "Zone": "deck"}, "deck stringer", (10.3, 26), (10.3, 26)),
        ({"Offsets": [0.5], "Zone": "bulkhead"}, "bulkhead", (9.7, 22.8), (9.7, 22.8)),
    ],
)
def test_stiffeners(doc, lines, role, work, touring):
    vessel, _plate, frames = framed(doc, "laminate", frame={"Span": 2, "SupportedWidth": 0.5})
    enter(frames, **lines)
    add(vessel, "Bulkhead", box((2, 2.005), (-1.5, 1.5), (0, 1.5)))
    for kind, clause, (strong, stiff) in (("work", "7.1.1", work), ("touring", "7.1.2", touring)):
        enter(vessel, Type=kind, Readings={})
        load = steps(near(vessel, clause, role, "Modulus"))["h"] * 0.5 * 2**2
        both(frames, "Modulus", strong * load, clause, role, "Modulus")
        enter(frames, Inertia=1.5 * stiff * load)
        assert near(vessel, clause, role, "Inertia")["verdict"] == "refer"
        for reading, more in (("square", 1), ("cube", 2)):
            enter(vessel, Readings={"motor-boats-ii 7.1.1 inertia": reading})
            both(frames, "Inertia", more * stiff * load, clause, role, "Inertia")


def test_floors(doc):
    vessel, _plate, frames = framed(doc, "laminate", frame={"Zone": "side"}, SpeedKnots=11)
    assert verdict(vessel, "7.2.1", "The bottom") == "missing"
    enter(frames, Zone="bottom", Stations=[4, 4.5])
    assert [each["verdict"] for each in found_under(vessel, "7.2.1") + found_under(vessel, "7.2.3")] == [
        "pass",
        "fail",
        "fail",
    ]
    enter(frames, Stations=[4, 4.5, 6], Offsets=[0.5])
    assert {each["verdict"] for each in found_under(vessel, "7.2.1") + found_under(vessel, "7.2.3")} == {"pass"}
    enter(vessel, SpeedKnots=5)
    enter(frames, Span=1, SupportedWidth=0.5, SkegForce=9000, SkegHeight=0.6, SkegFloors=3)
    both(frames, "Modulus", 16.5 * HEADS["bottom"] * 0.5 * 1.2**2, "7.1.1", "floor", "Modulus", x=6)
    enter(vessel, Type="touring")
    enter(frames, Modulus=15 * HEADS["bottom"] * 0.5 * 1.2**2)
    assert near(vessel, "7.1.2", "floor", "Modulus", x=6)["verdict"] == "refer"
    needed = 13.6 * HEADS["bottom"] * 0.5 + 9000 * 0.6 / 45 / 3
    both(frames, "Modulus", needed, "7.2.2", "floor", "Modulus")
    both(frames, "Inertia", 2 * needed, "7.2.2", "floor", "Inertia")


def test_the_walls_of_a_stiffener(doc):
    hat = {"Zone": "bottom", "Shape": "hat", "Depth": 100, "FlangeWidth": 60}
    vessel, _plate, floors = framed(doc, "laminate", frame=hat)
    both(floors, "Plies", 1450, "7.4.1", title="web")
    both(floors, "CrownPlies", 1350, "7.4.1", title="crown")
    both(floors, "BondingPlies", 1450, "7.4.3")
    enter(floors, Shape="tee")
    both(floors, "Plies", 2900, "7.4.1", title="web")
    both(floors, "BondingPlies", 2900 * 1.002, "9.6.1")
    assert verdict(vessel, "7.4.6") == "pass"
    enter(floors, WoodenCore=True)
    assert (verdict(vessel, "7.4.6"), judged(vessel, "7.4.6")["recommendation"]) == ("fail", False)


def test_joints(doc):
    vessel, *_items = framed(doc, "laminate", plate={"Plies": ["mat 3000"]})
    add(vessel, "Plate", Region="bottom", Plies=["mat 4000"], **LAMINATE)
    assert verdict(vessel, "9.3.3") == "missing"
    joint = add(vessel, "LaminateJoint", Use="deck")
    both(joint, "Plies", 1200, "9.3.3", title="Glass")
    enter(joint, Plies=["mat 1800"])
    sides(joint, "Width", 75, "9.3.3", "Width")
    enter(joint, Use="halves")
    both(joint, "Plies", 4000, "6.1.3", title="Glass")
    sides(joint, "Width", 70 * 4 * MM, "6.1.3", "Width")
    enter(joint, Use="chine")
    both(joint, "Plies", 2000, "6.1.6", title="Glass")
    sides(joint, "Width", 75, "6.1.6", "Width")
    enter(joint, Use="bulkhead")
    both(joint, "Plies", 1500, "9.4.1", required=1.5 * MM)
    enter(joint, Use="core edge")
    sides(joint, "Taper", 2, "9.7.2")
    for count, expected in ((2, "fail"), (3, "pass")):
        enter(joint, Use="butt", JoinedPlies=["3 x mat 1000"], Plies=[f"{count} x mat 450"])
        assert verdict(vessel, "9.2.2") == expected
    for use, one_sided, is_sandwich, share, least in (
        ("outfit", False, False, 0.5, 600),
        ("outfit", True, False, 1, 1200),
        ("structure", False, True, 1, 900),
        ("structure", True, True, 2, 1800),
    ):
        enter(joint, Use=use, OneSided=one_sided, Sandwich=is_sandwich)
        both(joint, "Plies", 3000 * share, "9.5.1")
        both(joint, "Plies", least, "9.5.2")


def test_chines_and_multihulls_are_found(doc):
    vessel, *_items = framed(doc, "laminate", plate={"Plies": mats(5000)})
    vessel.Hull[0][0].Shape = chined_hull(9, 1.5, 1.4, 18, 0.07)
    assert (verdict(vessel, "6.1.6", "Glass"), "8.1.3" in clauses(vessel)) == ("missing", False)
    vessel.Hull = [(part(doc, "Twin", box((0, 10), (-2, 2), (0, 1.5)).cut(box((0, 10), (-1, 1), (0, 1)))), "")]
    assert "8.1.3" in clauses(vessel)


def clauses(vessel):
    return {each["clause"] for each in prs.check(vessel).as_dict()["findings"]}
