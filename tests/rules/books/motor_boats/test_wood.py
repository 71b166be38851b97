"""Motor boats, chapters 14 to 17."""

import pytest
from boats import HEADS, ROOT_L, WOOD, both, framed, near
from limits import add, drawn_sides, enter, found_under, judged, sides, verdict
from models import box, steps

CARVEL, PLYWOOD = {"Construction": "carvel"}, {"Construction": "plywood"}
BENT, LAMINATED = {"Make": "bent"}, {"Make": "laminated"}


@pytest.mark.parametrize(
    ("construction", "make", "region", "work", "touring"),
    [
        ("carvel", "bent", "side", 6 + 6 + 30, 3 + 6 + 30),
        ("carvel", "laminated", "bottom", 8 + 8.8 + 20, 5 + 8.8 + 20),
        ("clinker", "laminated", "side", 0.9 * 36.8, 0.9 * 33.8),
        ("carvel", "bent", "deck", 6 + 8.8 + 20, 3 + 8.8 + 20),
        ("solid", "bent", "house", 22, 22),
    ],
)
def test_planking(doc, construction, make, region, work, touring):
    vessel, plate, _frames = framed(doc, "wood", plate={"Construction": construction}, frame={"Make": make})
    add(vessel, "Deckhouse", box((6, 8), (-1, 1), (1.4, 3.5)))
    both(plate, "Thickness", work, "15.1.1", region)
    enter(vessel, Type="touring")
    both(plate, "Thickness", touring, "15.1.2", region)


def test_the_thinnest_planks(doc):
    _vessel, plate, _frames = framed(
        doc, "wood", length=5, stations=(4, 4.1), plate=CARVEL | {"Width": 50}, Type="touring"
    )
    both(plate, "Thickness", 18, "15.1.2", "deck")
    enter(plate, Sheathed=True)
    both(plate, "Thickness", 12, "15.1.2", "deck")
    both(plate, "Thickness", 12, "15.1.2", "side")


@pytest.mark.parametrize(
    ("construction", "region", "use", "work", "touring"),
    [
        ("plywood", "bottom", None, (27, 4), (20.7, 3.6)),
        ("plywood", "side", None, (27, 3.6), (20.7, 3.1)),
        ("plywood", "deck", None, (27, 2.6), (27, 2.6)),
        ("plywood", "house", None, (27, 2.3), (27, 2.3)),
        ("plywood", "bulkhead", "collision", (20.7, 1.8), (20.7, 1.8)),
        ("plywood", "bulkhead", None, (14.6, 1.8), (14.6, 1.8)),
        ("plywood and strips", "deck", None, (20.7, 0), (20.7, 0)),
        ("moulded", "side", None, (35, 4), (29.3, 4)),
    ],
)
def test_sheets(doc, construction, region, use, work, touring):
    vessel, plate, _frames = framed(doc, "wood", plate={"Construction": construction, "Camber": 3, "Length": 9000})
    add(vessel, "Deckhouse", box((6, 8), (-1, 1), (1.4, 3.5)))
    add(vessel, "Bulkhead", box((2, 2.005), (-1.5, 1.5), (0, 1.5)), **({"Use": use} if use else {}))
    for kind, clause, (strong, least), wood in (("work", "15.1.1", work, 82), ("touring", "15.1.2", touring, 60)):
        enter(vessel, Type=kind)
        enter(plate, Width=900, BendingStrength=wood)
        head = steps(near(vessel, clause, region))["h"]
        both(plate, "Thickness", strong * 0.9 * (head * 82 / wood) ** 0.5, clause, region, criterion="strength")
        if least:
            enter(plate, Width=100)
            both(plate, "Thickness", least * ROOT_L, clause, region, criterion="minimum")


def test_wood_of_no_known_strength_passes_nothing(doc):
    vessel, plate, _frames = framed(doc, "wood", plate=PLYWOOD | {"Thickness": 50})
    plate.BendingStrength = float("nan")
    found = near(vessel, "15.1.1", "side")
    assert (found["verdict"], found["required"]) == ("missing", pytest.approx(27 * 0.5 * HEADS["side"] ** 0.5))


def skinned(doc, construction, **properties):
    """With a deck of steel, so that the shell is her only wooden plating."""
    vessel, plate, frames = framed(doc, "wood", plate={"Construction": construction}, frame=LAMINATED, **properties)
    return vessel, plate, frames, add(vessel, "Plate", Region="deck", Material="steel")


def test_planks_and_veneers(doc):
    vessel, plate, _frames, deck = skinned(doc, "carvel")
    for thickness, spacing in ((19, 1), (32, 1.2), (33, 1.5), (20, 1.2)):
        enter(plate, Thickness=thickness)
        sides(plate, "ButtSpacing", spacing, "15.2.4", "Spacing")
    sides(plate, "StrakesBetween", 3, "15.2.4", "Strakes")
    sides(plate, "PlankWidth", 110, "15.2.3", most=True, required=10)
    sides(plate, "PlankWidth", 90, "15.2.3", required=10)
    enter(plate, Construction="double planking", Width=500)
    sides(plate, "LayerThickness", 0.5 * 36.8, "15.3.1", "Least")
    sides(plate, "LayerThickness", 0.6 * 36.8, "15.3.1", "Greatest", most=True)
    enter(plate, Construction="moulded")
    sides(plate, "LayerThickness", 3.5, "15.5.2", "Thickness", most=True)
    sides(plate, "PlankWidth", 125, "15.5.2", "Width", most=True)
    sides(plate, "Layers", 4, "15.5.3")
    enter(deck, Construction="carvel", Thickness=20, **WOOD)
    sides(deck, "PlankWidth", 44.4 * 1.05, "15.2.3", most=True, required=2.22)
    enter(deck, Construction="plywood and strips")
    sides(deck, "LayerThickness", 12, "15.1.1", "strips")
    enter(deck, Construction="plywood", Width=500, Length=2000, Elasticity=8000)
    both(deck, "Thickness", 22.8 * 0.5 * (0.85 * 9500 / 8000) ** (1 / 3), "15.4.7")
    assert judged(vessel, "15.4.7")["recommendation"]


def test_the_fastenings_of_planks(doc):
    vessel, plate, frames, _deck = skinned(doc, "carvel")
    enter(plate, Thickness=30, PlankWidth=120)
    assert verdict(vessel, "15.2.8", "Number") == "missing"
    joint = add(vessel, "Fastening")
    for kind, diameter in (("rivet", 5.9), ("bolt", 6.4), ("screw", 5.9)):
        enter(joint, Type=kind)
        sides(joint, "Diameter", diameter, "15.2.8", "Diameter")
    for thickness, width, count in ((24, 100, 2), (24, 180, 3), (30, 100, 1), (30, 200, 3), (40, 200, 2), (40, 250, 3)):
        enter(joint, Thickness=thickness, Width=width)
        sides(joint, "Fasteners", count, "15.2.8", "Number")
    enter(joint, Thickness=20, Type="rivet")
    assert verdict(vessel, "15.2.8", "Number") == "refer"
    enter(frames, **BENT)
    sides(joint, "Diameter", 2.8, "15.2.8", "Diameter")
    enter(joint, Use="plank to backbone")
    assert verdict(vessel, "15.2.9", "Kind") == "fail"
    enter(joint, Type="screw")
    sides(joint, "Diameter", 5, "15.2.9", "Diameter")
    sides(joint, "Pitch", 12 * 5.005, "15.2.9", "Pitch", most=True)
    enter(joint, Use="deck plank")
    sides(joint, "Diameter", 4.5, "15.2.10")
    enter(joint, Type="nail")
    sides(joint, "Length", 48.5, "15.2.10")
    enter(joint, Use="plank scarf")
    sides(joint, "Length", 160, "15.2.5")
    enter(joint, Use="plank butt", Type="bolt", Width=150)
    sides(joint, "StrapThickness", 20, "15.2.6", "Least")
    sides(joint, "Fasteners", 4, "15.2.6", "Number")
    sides(joint, "Diameter", 5, "15.2.6", "Diameter")
    enter(joint, SteelStrap=True)
    sides(joint, "StrapThickness", 3, "15.2.6", "Least")
    sides(joint, "StrapThickness", 3.6, "15.2.6", "Greatest", most=True)


@pytest.mark.parametrize(
    ("thickness", "strap", "keel", "other", "rivet", "screw"),
    [
        (6, (150, 2), (25, 1), (25, 1), 3, 4),
        (8, (175, 2), (28, 1), (28, 1), 3.5, 4.5),
        (9, (200, 2), (32, 1), (32, 1), 4, 5),
        (12, (240, 2), (40, 2), (35, 1), 4, 5),
        (15, (280, 3), (48, 2), (42, 2), 5, 6),
        (18, (320, 3), (55, 2), (48, 2), 5, 6),
        (20, (350, 3), (60, 2), (52, 2), 6, 6),
    ],
)
def test_the_fastenings_of_plywood(doc, thickness, strap, keel, other, rivet, screw):
    vessel, *_items = framed(doc, "steel")
    joint = add(vessel, "Fastening", Thickness=thickness)
    for use, clause, (width, rows) in (
        ("butt", "15.4.4", strap),
        ("to keel", "15.4.5", keel),
        ("to frame", "15.4.5", other),
    ):
        enter(joint, Use=f"plywood {use}", Type="rivet" if use == "butt" else "screw")
        sides(joint, "Width", width, clause, "Width")
        sides(joint, "Rows", rows, clause, "Rows")
        sides(joint, "Diameter", rivet if use == "butt" else screw, clause, "Diameter")
    sides(joint, "Pitch", 75, "15.4.6", most=True)
    enter(joint, Thickness=21)
    assert verdict(vessel, "15.4.5", "Width") == "refer"
    for on_frames, times in ((False, 8), (True, 10)):
        enter(joint, Use="plywood scarf", OnFrames=on_frames)
        sides(joint, "Length", times * 21, "15.4.3")


@pytest.mark.parametrize(
    ("lines", "role", "work", "touring"),
    [
        (LAMINATED, "floor", 37, 28.5),
        ({"Make": "sawn"}, "floor", 52.7, 40.5),
        ({"Material": "steel"}, "floor", 4.6, 3.5),
        (LAMINATED, "frame", 37, 28.5),
        ({"Make": "sawn"}, "frame", 52.7, 40.5),
        (BENT, "frame", 26.4, 20.3),
        ({"Material": "steel"}, "frame", 2.93, 2.25),
        (LAMINATED, "beam", 12, 12),
        ({"Make": "sawn"}, "beam", 14, 14),
        ({"Material": "steel"}, "beam", 1.7, 1.7),
        (LAMINATED | {"Use": "strong beam"}, "beam", 24, 24),
        (LAMINATED | {"Use": "wall beam"}, "beam", 18, 18),
        ({"Use": "ring frame"}, "ring frame", 35, 35),
        ({"Stations": [], "Offsets": [0.5]}, "bottom stringer", 37, 28.5),
        ({"Stations": [], "Heights": [1]}, "side stringer", 37, 28.5),
        ({"Stations": [], "Offsets": [0.5], "Zone": "deck"}, "deck stringer", 28.5, 28.5),
        ({"Offsets": [0.5], "Zone": "bulkhead"}, "bulkhead", 15, 15),
    ],
)
def test_timbers(doc, lines, role, work, touring):
    vessel, _plate, frames = framed(doc, "wood", plate=CARVEL, frame={"Span": 2.5, "SupportedWidth": 0.5})
    enter(frames, **lines)
    add(vessel, "Bulkhead", box((2, 2.005), (-1.5, 1.5), (0, 1.5)))
    for kind, clause, factor in (("work", "16.1.1", work), ("touring", "16.1.2", touring)):
        enter(vessel, Type=kind)
        both(frames, "Modulus", factor * steps(near(vessel, clause, role))["h"] * 0.5 * 2.5**2, clause, role)


def test_least_spans_and_effective_plywood(doc):
    timber = LAMINATED | {"Span": 1, "Depth": 60, "Thickness": 40}
    vessel, _plate, frames = framed(doc, "wood", stations=(1, 4, 6), plate=PLYWOOD | {"Thickness": 10}, frame=timber)
    spans = [steps(near(vessel, "16.1.1", role, x=x))["ld"] for role in ("floor", "beam") for x in (1, 6)]
    assert spans == [1, pytest.approx(1.2), 1.5, pytest.approx(2.1)]
    assert near(vessel, "16.1.1", "frame")["actual"] == pytest.approx(4 * 6**2 / 6)
    enter(frames, Glued=True)
    assert steps(near(vessel, "16.1.1", "frame"))["aw"] == pytest.approx(0.4 * 1000 / 6)


@pytest.mark.parametrize(
    ("kind", "number", "keel", "stem", "post"),
    [("fishing", 1, (154, 276), 150, 136), ("patrol", 2, (112, 216), 116, 105)],
)
def test_the_backbone(doc, kind, number, keel, stem, post):
    vessel, plate, *_items = skinned(doc, "carvel", Type=kind)
    clause = f"16.2.{number}"
    assert verdict(vessel, clause, "Width") == verdict(vessel, "16.3.1", "Depth") == "missing"
    bar = add(vessel, "Backbone", Scarfed=True, **WOOD)
    sides(bar, "Thickness", keel[0], clause, "Width")
    sides(bar, "Area", keel[1], clause, "Area")
    assert verdict(vessel, "16.2.4", "two lengths") == "fail"
    enter(bar, Laminated=True, BendingStrength=41)
    sides(bar, "Area", 2 * 0.75 * keel[1], clause, "Area")
    for use, clause, size in (("sternpost", "16.4.1", post), ("stem", "16.3.1", stem)):
        enter(bar, Use=use, Laminated=False, BendingStrength=82)
        sides(bar, "Thickness", size, clause, "Thickness")
        sides(bar, "Depth", size, clause, "Depth")
    sides(bar, "EndSize", 0.8 * stem, "16.3.1", "at the deck")
    for construction, share in (("carvel", 0.85), ("plywood", 0.8)):
        enter(plate, Construction=construction)
        enter(bar, Laminated=True)
        sides(bar, "Depth", stem * share**0.5, "16.3.1", "Depth")


def test_bolts(doc):
    vessel, _plate, frames, _deck = skinned(doc, "carvel", length=12, depth=2.5)
    add(vessel, "Backbone", Scarfed=True, **WOOD)
    assert verdict(vessel, "16.2.4", "two lengths") == "pass"
    for use in ("bilge stringer", "beam shelf"):
        add(vessel, "Stiffener", Use=use, **WOOD)
    joint = add(vessel, "Fastening")
    for make, use, clause, title, diameter in (
        ("laminated", "keel scarf", "16.2.4", "Diameter", 3 * 12**0.5),
        ("laminated", "backbone", "16.5.2", "", 12),
        ("laminated", "stringer end", "16.9.5", "", 3 * 12**0.5),
        ("laminated", "stringer end", "16.10.2", "ends", 3 * 12**0.5),
        ("laminated", "shelf to frame", "16.10.2", "frames", 2 * 12**0.5),
        ("laminated", "floor to frame", "16.7.10", "Diameter", 9.25),
        ("bent", "floor to frame", "16.7.10", "Diameter", 7.25),
        ("laminated", "floor to keel", "16.7.9", "Diameter", 12.75),
        ("bent", "floor to keel", "16.7.9", "Diameter", 9.25),
    ):
        enter(frames, Make=make)
        enter(joint, Use=use)
        sides(joint, "Diameter", diameter, clause, title)
    sides(joint, "Diameter", 12, "16.7.9", "thickest", most=True)
    sides(joint, "Fasteners", 2, "16.7.9", "Number")
    enter(joint, Use="floor to frame")
    sides(joint, "Length", 150 * 0.85 * (2.5 + 1.1), "16.7.5")
    for length, count in ((250, 3), (251, 4)):
        enter(joint, Length=length)
        sides(joint, "Fasteners", count, "16.7.10", "Number")


def test_floors(doc):
    timber = LAMINATED | {"Zone": "side", "Modulus": 30}
    vessel, *_items = framed(doc, "wood", stations=(0.5, 1, 1.5, 4, 4.5), plate=CARVEL, frame=timber)
    floors = add(vessel, "Stiffener", Zone="bottom", **WOOD, **LAMINATED)
    for stations, expected in (([1, 4], "fail"), ([1.5, 4, 4.5], "fail"), ([1, 4, 4.5], "pass")):
        enter(floors, Stations=stations)
        assert verdict(vessel, "16.7.1") == expected
    both(floors, "Modulus", 30, "16.7.6")
    enter(floors, Span=2, SupportedWidth=0.5, SkegForce=6000, SkegHeight=0.5, SkegFloors=3, UnderEngine=True)
    for made, factor, divisor in (
        (LAMINATED, 28.5, 21.5),
        ({"Make": "sawn"}, 46, 13.3),
        ({"Material": "steel"}, 3.5, 175),
    ):
        enter(floors, **made)
        both(floors, "Modulus", factor * HEADS["bottom"] * 2 + 1000 / divisor, "16.7.7")
    sides(floors, "Thickness", 0.9 * ROOT_L, "16.12.3")
    sides(floors, "Thickness", 0.9 * ROOT_L + 1, "16.7.8")
    enter(floors, Shape="angle", Thickness=5)
    sides(floors, "FlangeWidth", 50, "16.7.3")


@pytest.mark.parametrize(
    ("clause", "title", "most"), [("16.7.2", "", 1.5), ("16.13.1", "Greatest", 2), ("16.13.1", "Advised", 0.7)]
)
def test_spacing_under_stringers(doc, clause, title, most):
    vessel, _plate, rings = framed(doc, "wood", stations=(), plate=PLYWOOD, frame={"Use": "ring frame"})
    add(vessel, "Stiffener", Offsets=[0, 0.75], **WOOD)
    enter(rings, Stations=[0.3, 0.6])
    assert verdict(vessel, clause, title) == "fail"
    enter(rings, Stations=[])
    for share, expected in ((1.01, "fail"), (0.99, "pass")):
        enter(rings, Spacing=1000 * most * share)
        found = judged(vessel, clause, title)
        assert (found["verdict"], found["required"]) == (expected, pytest.approx(most))


def test_bent_frames(doc):
    vessel, *_items = framed(doc, "wood", plate=CARVEL, frame=BENT)
    sides(vessel, "Depth", 2.7, "16.8.1", most=True)
    assert verdict(vessel, "16.9.2") == "missing"
    add(vessel, "Stiffener", Stations=[3.5, 5.5], **WOOD, **LAMINATED)
    sides(vessel, "Depth", 3, "16.8.1", most=True)


@pytest.mark.parametrize(
    ("length", "kind", "bilge", "shelf"), [(11, "work", 44, 55), (14, "work", 62, 80), (14, "patrol", 60, 80)]
)
def test_stringers_and_shelves(doc, length, kind, bilge, shelf):
    vessel, plate, _frames = framed(doc, "wood", length, plate=CARVEL, frame=LAMINATED, Type=kind)
    assert verdict(vessel, "16.9.2") == verdict(vessel, "16.10.1") == "missing"
    for use, clause, area, at_ends in (
        ("bilge stringer", "16.9.2", bilge, 0.7),
        ("beam shelf", "16.10.1", shelf, 0.75),
    ):
        for title, share in (("Area of", 1), ("ends", at_ends)):
            drawn = {"Use": use, **WOOD}
            drawn_sides(
                vessel,
                "Stiffener",
                lambda h: box((0, length), (1.3, 1.4), (1, 1 + h)),
                area * share / 1000,
                clause,
                title,
                **drawn,
            )
    enter(plate, **PLYWOOD)
    sides(
        add(vessel, "Stiffener", Use="beam shelf", Thickness=10, **WOOD),
        "Depth",
        7.5 * shelf,
        "16.10.1",
        required=0.75 * shelf,
    )
    pair = add(vessel, "Stiffener", Use="bilge stringer", Heights=[0.4, 0.6], Thickness=10, **WOOD)
    sides(pair, "Depth", 6 * bilge, "16.9.2", required=0.6 * bilge)
    enter(pair, Material="steel")
    sides(pair, "Modulus", 0.6 * length - 4, "16.9.4")


def test_knees(doc):
    vessel, _plate, frames = framed(doc, "wood", plate=CARVEL, frame=LAMINATED)
    knee = add(vessel, "Knee", Use="forged")
    sides(knee, "Pairs", 5, "16.11.5", "Pairs", required=4.5)
    sides(knee, "Area", 6.2, "16.11.5", "Area")
    sides(knee, "Arm", 390, "16.11.5", "Arms")
    enter(knee, Use="section", Amidships=False, Zinc=True)
    sides(knee, "Modulus", 2.6, "16.11.5", "Modulus")
    sides(knee, "Arm", 300, "16.11.5", "Arms")
    sides(knee, "Thickness", 0.81 * ROOT_L, "16.12.3")
    enter(frames, Material="steel", Depth=60)
    for use, amidships, clause, title, arm in (
        ("beam bracket", True, "16.12.1", "", 150),
        ("stringer plate", True, "16.12.2", "stringer", 200),
        ("stringer plate", False, "16.12.2", "stringer", 160),
        ("tie plate", True, "16.12.2", "round", 100),
    ):
        enter(knee, Use=use, Amidships=amidships)
        sides(knee, "Arm", arm, clause, title)


def test_the_girder_of_a_moulded_boat(doc):
    assert found_under(framed(doc, "wood", 9, plate={"Construction": "moulded"})[0], "17.2.1") == []
    _vessel, plate, _frames = framed(doc, "wood", plate={"Construction": "moulded", "Elasticity": 11_400})
    required, per_mm = 104 * 100 * 3 * 1.7, 0.25 * 1.2 * 1e3 * (3 * 1.5 + 1.5**2 / 3)
    both(plate, "Thickness", required / per_mm, "17.2.1", required=required)


def test_a_beam_spans_from_shelf_to_shelf_whatever_it_rests_on(doc):
    vessel, *_items = framed(doc, "wood", plate=CARVEL, frame=LAMINATED)
    add(vessel, "Stiffener", Use="girder", Zone="deck", Offsets=[0], **WOOD)
    assert [steps(each)["ld"] for each in found_under(vessel, "16.1.1") if each["place"].startswith("beam")] == [3] * 6


def test_the_ends_and_the_joints_of_a_keel(doc):
    vessel, *_items = skinned(doc, "carvel")
    keel = add(vessel, "Backbone", Depth=180, **WOOD)
    sides(keel, "EndSize", 150, "16.2.3")
    sides(add(vessel, "Backbone", Use="knee", **WOOD), "Area", 225, "16.5.1")
    sides(add(vessel, "Fastening", Use="keel scarf"), "Length", 1080, "16.2.4", "Length")
