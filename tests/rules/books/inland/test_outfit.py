"""Chapters 9 to 14 of the inland book, on a box of 40 × 8 m with its deck at 2.5 m."""

from math import pi, radians, sin

import pytest
from limits import add, asks, drawn_sides, enter, found_under, judged, river, sides, verdict
from models import at, box, part, rod, steps

from prs_workbench.examples import fittings
from prs_workbench.examples.river_outfit import crew_railing, ladder
from prs_workbench.ship.kinds.profiles import Profile, profile_from

DECK = 2.5
ROUND_THE_DECK = [(x, y, DECK) for x, y in ((0.05, 3.95), (39.95, 3.95), (39.95, -3.95), (0.05, -3.95), (0.05, 3.95))]


@pytest.fixture
def vessel(doc):
    return river(doc, FrameSpacing="500 mm", Deadweight="500 t")


def leaf(width=0.7, sill=0.2, top=2.0):
    return box((10, 10.04), (0, width), (DECK + sill, DECK + top))


def hatch(length, width, height=0.1):
    return fittings.coaming((10, 10.016 + length), (0, 0.016 + width), (DECK, DECK + height))


def dome(diameter, height=0.1):
    return fittings.tube(at(10, 0, DECK), at(10, 0, DECK + height), diameter + 0.02, 0.01)


def hold(half=3.0, height=1.0):
    return fittings.coaming((10, 30), (-half, half), (DECK, DECK + height))


def test_manholes(vessel):
    drawn_sides(vessel, "Hatch", lambda width: hatch(0.5, width), 0.35, "9.2.2", "Width", Use="manhole")
    drawn_sides(vessel, "Hatch", lambda length: hatch(length, 0.4), 0.45, "9.2.2", "Length", Use="manhole")
    drawn_sides(vessel, "Hatch", dome, 0.38, "9.2.2", Use="manhole")
    cover = add(vessel, "HatchCover", box((10, 10.6), (0, 0.5), (2.6, 2.61)), Material="steel", DeckThickness=6)
    assert verdict(vessel, "9.1.2") == "missing"
    add(vessel, "Hatch", hatch(0.584, 0.484), Use="manhole")
    for spacing, thickness in ((600, 6), (400, 7.5)):
        enter(cover, DeckSpacing=spacing, StiffenerSpacing=500)
        sides(cover, "Thickness", thickness, "9.2.3")


@pytest.mark.parametrize(("area", "sill"), [("1", 0.3), ("2", 0.15), ("3", 0.15)])
def test_sills(vessel, area, sill):
    enter(vessel, NavigationArea=area)
    drawn_sides(vessel, "Door", lambda height: leaf(sill=height), sill, "9.3.8")


def test_doors(vessel):
    drawn_sides(vessel, "Door", leaf, 0.6, "9.3.6", "Width")
    drawn_sides(vessel, "Door", lambda top: leaf(top=top), 1.9, "9.3.6", "Height")
    drawn_sides(vessel, "Door", lambda sill: leaf(sill=sill), 0.4, "9.3.7", most=True)
    drawn_sides(vessel, "Door", leaf, 0.5, "10.3.3", "Width", Use="machinery")
    drawn_sides(vessel, "Door", lambda z: box((9, 11), (3.98, 4.02), (z, 2.4)), 2, "9.6.2", Use="shell")
    drawn_sides(vessel, "Hatch", lambda length: hatch(length, 0.55), 0.36 / 0.55, "9.8.2", "Area", Use="escape")
    drawn_sides(vessel, "Hatch", lambda width: hatch(0.9, width), 0.5, "9.8.2", "side", Use="escape")
    door = add(vessel, "Door", leaf())
    for opens, expected in (("inwards", "fail"), ("outwards", "pass")):
        enter(door, Opens=opens)
        assert verdict(vessel, "9.3.4") == expected


@pytest.mark.parametrize(
    ("use", "monitored", "expected"),
    [("collision", True, "fail"), ("hold", True, "fail"), ("after peak", False, "fail"), ("after peak", True, "pass")],
)
def test_doors_in_bulkheads(vessel, use, monitored, expected):
    add(vessel, "Bulkhead", box((10, 10.01), (-4, 4), (0, DECK)), Use=use)
    add(vessel, "Door", leaf(sill=-2.2, top=-0.3), Use="internal", Monitored=monitored)
    assert verdict(vessel, "9.3.2") == expected


def test_covers_of_holds(vessel):
    add(vessel, "Hatch", hold())
    cover = add(vessel, "HatchCover", box((10, 11), (-3, 3), (3.5, 3.504)), Material="aluminium", Handling="sliding")
    sides(cover, "WalkingLoad", 75, "9.4.2")
    sides(cover, "Travel", 400, "9.4.3", most=True)
    enter(cover, Handling="lifted by hand")
    assert judged(vessel, "9.4.3")["actual"] == pytest.approx(2700 * 6 * 0.004)
    sides(cover, "Mass", 40, "9.4.3", most=True)
    floor = add(vessel, "Ceiling", box((10, 30), (-3, 3), (0.4, 0.45)))
    sides(floor, "Thickness", 40, "12.1.3")
    sides(floor, "BearerThickness", 15, "12.1.5")
    sides(floor, "BattenThickness", 25, "12.2.2", "Thickness")
    sides(floor, "BattenWidth", 100, "12.2.2", "Width")
    sides(floor, "BattenGap", 300, "12.2.2", "Gap", most=True)


def test_a_manhole_in_the_cover_of_a_hold(vessel):
    add(vessel, "Hatch", fittings.coaming((19.7, 20.3), (-0.3, 0.3), (3.7, 3.8)), Use="manhole")
    add(vessel, "Hatch", hold())
    add(vessel, "HatchCover", box((10, 30), (-3, 3), (3.5, 3.51)), Material="other", Handling="lifted by hand")
    assert verdict(vessel, "9.4.3") == "missing"
    assert verdict(vessel, "9.2.3") == "missing"
    assert asks(vessel, "9.2.3")


def test_covers_of_tanks(vessel):
    opening = add(vessel, "Hatch", dome(0.7), CargoTank=True)
    lid = rod(at(10, 0, 2.6), at(10, 0, 2.61), 0.75)
    cover = add(vessel, "HatchCover", lid, Material="steel", DeckSpacing=800)
    assert (verdict(vessel, "9.5.1"), verdict(vessel, "9.5.2")) == ("pass", "pass")
    for deck, least in ((5, 6), (8, 8)):
        enter(cover, DeckThickness=deck)
        sides(cover, "Thickness", least, "9.5.4")
    enter(cover, Material="aluminium")
    opening.Parts[0][0].Shape = hatch(0.7, 0.7).translated(at(-0.35, -0.35, 0))
    assert (verdict(vessel, "9.5.1"), verdict(vessel, "9.5.2")) == ("fail", "fail")
    sides(add(vessel, "DeckLight", SightGlass=True), "Diameter", 151, "9.5.5", most=True, required=1, short="refer")


def test_lights(vessel):
    enter(vessel, NavigationArea="1")
    light = add(vessel, "DeckLight", Use="skylight", Diameter=150)
    sides(light, "Thickness", 5, "9.7.3")
    enter(light, Diameter=151, Thickness=5)
    assert verdict(vessel, "9.7.3") == "fail"
    window = add(vessel, "Window", box((9, 10), (3.99, 4.01), (2.39, 2.48)))
    scuttle = add(vessel, "Sidescuttle", rod(at(20, 3.95, 2.46), at(20, 4.02, 2.46), 0.06))
    for is_met, expected in ((False, "fail"), (True, "pass")):
        enter(window, Fixed=is_met)
        enter(scuttle, Deadlight=is_met)
        assert (verdict(vessel, "9.9.1"), verdict(vessel, "9.7.2")) == (expected, expected)


def test_rooms_and_passages(vessel):
    drawn_sides(vessel, "Room", lambda depth: box((30, 34), (-2, 2), (2 - depth, 2.4)), 1.2, "10.1.1", most=True)
    drawn_sides(vessel, "Room", lambda tall: box((5, 9), (-2, 2), (DECK - tall, 4)), 2, "10.1.2")
    drawn_sides(vessel, "Corridor", lambda tall: box((5, 9), (0, 1), (0.2, 0.2 + tall)), 1.9, "10.3.3", "Headroom")
    for breadth, width in ((8, 0.5), (8.1, 0.6)):
        enter(vessel, Breadth=breadth)
        drawn_sides(vessel, "Corridor", lambda y: box((5, 9), (0, y), (0.2, 2.2)), width, "10.3.3", "Width")


@pytest.mark.parametrize(("use", "clause"), [("cabin", "10.3.2"), ("wheelhouse", "10.3.1")])
def test_ways_into_rooms(vessel, use, clause):
    add(vessel, "Room", box((5, 9), (-2, 2), (0.4, 2.45)), Use=use)
    assert verdict(vessel, clause) == "missing"
    flight = add(vessel, "Stair", fittings.stair((6, 8), (0, 0.7), (0.4, DECK)), Ladder=True)
    assert verdict(vessel, clause) == "fail"
    enter(flight, Ladder=False)
    assert verdict(vessel, clause) == "pass"


def test_ladders_of_a_hold(vessel):
    add(vessel, "Hatch", hold())
    add(vessel, "Room", box((10, 30), (-3, 3), (0.5, 3.5)), Use="hold")
    add(vessel, "Stair", ladder(10.2, 0, (0.5, 3.5)), Ladder=True)
    assert verdict(vessel, "10.3.4") == "fail"
    loose = add(vessel, "Stair", *(ladder(x, 0, (DECK, 6)) for x in (3, 5)), Portable=True, RungSpacing=280)
    sides(loose, "Length", 3 / sin(radians(60)) + 3 * 0.28, "10.3.4")
    enter(loose, Length=3)
    add(vessel, "Stair", ladder(29.8, 0, (0.5, 3.5)), Ladder=True)
    assert verdict(vessel, "10.3.4") == "pass"


def test_stairs_and_ladders(vessel):
    def flight(width=0.7, depth=0.22):
        return fittings.stair((6, 8), (0, width), (0.4, DECK), depth).rotated(at(7, 0, 0), at(0, 0, 1), 30)

    drawn_sides(vessel, "Stair", flight, 0.6, "10.4.1.1")
    drawn_sides(vessel, "Stair", lambda depth: flight(depth=depth), 0.15, "10.4.1.2", "Depth")
    drawn_sides(vessel, "Stair", lambda depth: flight(depth=depth), 0.26, "10.4.1.2", "Advised")
    stair = add(vessel, "Stair", flight())
    sides(stair, "Handrails", 1, "10.4.1.5")
    enter(stair, Handrails=2)
    sides(stair, "HandrailWidth", 600, "10.4.1.4")
    sides(stair, "TreadLoad", 1.5, "10.4.2")
    stair.Parts[0][0].Shape, stair.Ladder = ladder(6, 0, (0, 2.35)), True
    assert [each["actual"] for each in found_under(vessel, "10.4.4")] == pytest.approx([400, 2000 / 7, 2000 / 7], abs=1)
    sides(stair, "ClearWidth", 300, "10.4.4", "Width")
    sides(stair, "RungSpacing", 300, "10.4.4", "Greatest", most=True)
    sides(stair, "RungSpacing", 150, "10.4.4", "Least")
    enter(stair, Portable=True)
    sides(stair, "ClearWidth", 400, "10.4.6", "Width")
    sides(stair, "FootWidth", 500, "10.4.6", "Foot")


def test_side_decks(vessel):
    drawn_sides(vessel, "Hatch", lambda width: hold(4 - width), 0.6, "10.2.2")
    add(vessel, "Hatch", hold())
    for kind, title, width in (
        ("Ventilator", "Clear", 0.6),
        ("DeckFitting", "fittings", 0.5),
        ("Bollard", "bollards", 0.4),
    ):
        drawn_sides(vessel, kind, lambda y: box((17, 17.3), (3 + y, 4), (DECK, 3.5)), width, "10.2.2", title)


@pytest.mark.parametrize(("foot", "expected"), [(1.95, 550), (2.05, 1000)])
def test_the_narrowest_place_is_marked(vessel, foot, expected):
    add(vessel, "Hatch", hold())
    part(vessel.Document, "Bracket", box((23.41, 23.46), (-3.45, -2.9), (DECK + foot, DECK + 2.2)))
    port, starboard = found_under(vessel, "10.2.2")
    assert (port["actual"], starboard["actual"]) == (1000, expected)
    if expected < 600:
        assert (starboard["obstacles"], steps(starboard)["x"]) == (["Bracket"], pytest.approx(23.435, abs=0.03))


@pytest.mark.parametrize(
    ("low", "high", "expected"), [(0.55, 0.66, "refer"), (0.55, 0.64, "fail"), (0.49, 0.7, "fail")]
)
def test_a_side_deck_that_widens_upwards(vessel, low, high, expected):
    add(vessel, "Hatch", hold(4 - high, 1.2))
    part(vessel.Document, "Stiffener", box((10, 30), (3, 4 - low), (DECK, DECK + 0.85)))
    assert found_under(vessel, "10.2.2")[0]["verdict"] == expected


def wall(height, x=(0, 40), holes=()):
    plate = box(x, (3.99, 4), (DECK, DECK + height))
    return (
        plate.cut([box((start, start + 1), (3, 5), (DECK, DECK + tall)) for start, tall in holes]) if holes else plate
    )


def test_edges_of_the_deck(vessel):
    assert verdict(vessel, "11.1.1") == "missing"
    add(vessel, "Railing", crew_railing(ROUND_THE_DECK[:-1]))
    assert judged(vessel, "11.1.1")["actual"] == pytest.approx(8, abs=1.5)
    add(vessel, "Railing", crew_railing(ROUND_THE_DECK[-2:]))
    assert verdict(vessel, "11.1.1") == "pass"


@pytest.mark.parametrize(("height", "expected"), [(0.49, "fail"), (0.51, "refer"), (0.89, "refer"), (0.9, "pass")])
def test_two_heights_for_a_bulwark(vessel, height, expected):
    add(vessel, "Bulwark", wall(height, (35, 40)))
    assert verdict(vessel, "10.5.4", "bulwarks") == expected


def test_bulwarks_and_coamings(vessel):
    drawn_sides(vessel, "Bulwark", wall, 0.9, "11.3.1", "amidships")
    drawn_sides(vessel, "Bulwark", lambda height: wall(height, (35, 40)), 0.5, "11.3.1")
    drawn_sides(vessel, "Bulwark", wall, 0.7, "11.1.2", Workplace="yes")
    drawn_sides(vessel, "Hatch", lambda height: hold(height=height), 0.7, "11.1.2")
    plate = add(vessel, "Bulwark", wall(1))
    sides(plate, "Thickness", 3, "11.3.2", "Thickness")
    sides(plate, "StaySpacing", 2000, "11.3.2", "Least")
    sides(plate, "StaySpacing", 3000, "11.3.2", "Greatest", most=True)
    coaming = add(vessel, "Hatch", hold())
    sides(coaming, "CoamingHeight", 0.9, "10.5.4", "hold's", required=900, short="refer")
    add(vessel, "Railing", crew_railing(ROUND_THE_DECK[2:4]), Type="folding")
    for name, title, least, most in (("HandrailHeight", "height", 700, 1100), ("HandrailDiameter", "diameter", 20, 40)):
        sides(coaming, name, least, "10.5.4", f"Least {title}")
        sides(coaming, name, most, "10.5.4", f"Greatest {title}", most=True)
    sides(add(vessel, "Inventory"), "LifejacketSigns", 150, "10.5.4", "signs")


@pytest.mark.parametrize(
    ("area", "height", "required"), [("1", 0.9, 1.5 * 0.07 * 10), ("2", 0.9, 0.525), ("2", 0.7, 0.525 - 0.08)]
)
def test_freeing_ports(vessel, area, height, required):
    enter(vessel, NavigationArea=area)

    def ported(total):
        return wall(height, (10, 20), [(start, total / 4) for start in (11, 13, 15, 17)])

    drawn_sides(vessel, "Bulwark", ported, required, "11.3.3.1", step=0.012)


def test_ports_of_a_high_bulwark(vessel):
    drawn_sides(vessel, "Bulwark", lambda tall: wall(1, (10, 20), [(12, tall)]), 0.3, "11.3.3.4", most=True)
    add(vessel, "Bulwark", wall(1.4, (10, 20), [(12, 0.29), (15, 0.29), (18, 0.06)]))
    found = judged(vessel, "11.3.3.1")
    assert found["verdict"] == "refer"
    assert [each["required"] for each in found["alternatives"]] == pytest.approx([0.605, 0.725], rel=0.01)
    port = add(vessel, "FreeingPort", box((13.5, 14.5), (3.99, 4), (DECK, 2.9)))
    sides(port, "BarSpacing", 300, "11.3.3.4", "Greatest", most=True)
    sides(port, "BarSpacing", 150, "11.3.3.4", "Least")
    enter(vessel, NavigationArea="3")
    assert found_under(vessel, "11.3.3.1") == []


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("tube 42.4x2.6", Profile("tube", 42.4, 2.6)),
        (" Rura Ø42,4 × 2,6 mm", Profile("tube", 42.4, 2.6)),
        ("FB 60*10", Profile("flat", 60, 10)),
        ("pręt 20", Profile("rod", 20)),
        *((text, None) for text in ("", "42.4x2.6", "tube 42.4", "tube 20x11", "rod 0", "flat 60x10x5")),
    ],
)
def test_profiles_as_they_are_typed(text, expected):
    assert profile_from(text) == expected


@pytest.mark.parametrize(
    ("spacing", "enough", "short"),
    [
        (1000, "tube 42.4x2.6", "tube 42.4x2.5"),
        (1001, "tube 42.4x3.2", "tube 42.4x2.6"),
        (1600, "tube 48.3x3.2", "tube 42.4x3.2"),
        (1750, "tube 48.3x3.6", "tube 48.3x3.2"),
        (2000, "flat 60x10", "tube 48.3x3.6"),
        (2800, "flat 60x15", "flat 60x14"),
    ],
)
def test_table_of_stanchions(vessel, spacing, enough, short):
    rail = add(vessel, "Railing", crew_railing(ROUND_THE_DECK[-2:]), Material="steel", StanchionSpacing=spacing)
    for section, expected in ((short, "fail"), (enough, "pass"), ("big", "missing")):
        enter(rail, Stanchion=section)
        assert verdict(vessel, "11.2.1", "stanchions") == expected


def test_railings(vessel):
    sections = {"Stanchion": "flat 60x10", "Handrail": "rod 30", "MiddleRail": "rod 30"}
    rail = add(vessel, "Railing", crew_railing(ROUND_THE_DECK[-2:]), Material="steel", **sections)
    measured = [judged(vessel, "11.2.4", title)["actual"] for title in ("Spacing", "Least height of the middle")]
    assert measured == pytest.approx([1580, 475], abs=1)
    for name, title, least, most in (
        ("Height", "height of railings", 900, 1000),
        ("MiddleHeight", "height of the middle", 450, 500),
        ("ToeHeight", "height of the toe", 50, 60),
    ):
        sides(rail, name, least, "11.2.4", f"Least {title}")
        sides(rail, name, most, "11.2.4", f"Greatest {title}", most=True)
    sides(rail, "ToeOffset", 100, "11.2.4", "From the toe", most=True)
    sides(rail, "StanchionSpacing", 3000, "11.2.4", "Spacing", most=True)
    enter(rail, Height=950)
    longest = (50 * 384 * 210e3 * pi * 30**4 / 64 / 2.5) ** 0.25
    sides(rail, "StanchionSpacing", longest, "11.2.5", "Deflection of the handrail", most=True, required=50)
    sides(rail, "StanchionSpacing", 235 * 6000 / 475, "11.2.5", "Stress in the stanchions", most=True, required=235)
    enter(rail, Type="folding", Handrail="wire 8", MiddleRail="chain 6")
    sides(rail, "StanchionSpacing", 2000, "11.2.4", "Spacing", most=True)
    sides(rail, "Sag", 200, "11.2.5", "Deflection of the handrail", most=True)
    assert (verdict(vessel, "11.2.1", "handrail"), verdict(vessel, "11.2.1", "middle")) == ("pass", "fail")


def test_loose_gear(vessel):
    enter(vessel, EquipmentStandard="S1")
    stores = add(vessel, "Inventory")
    for name, clause in (
        ("HeavingLine", "13.1.1.1"),
        ("BoatHook", "13.1.1.3"),
        ("FirstAidKit", "13.1.1.4"),
        ("RescueNotice", "13.1.1.5"),
        ("Searchlight", "13.1.1.6"),
        ("Boat", "13.2.1"),
    ):
        assert verdict(vessel, clause) == "missing"
        enter(stores, **{name: True})
        assert verdict(vessel, clause) == "pass"
    sides(stores, "FirstAidSign", 100, "13.1.1.4", "sign")
    sides(stores, "Magnification", 7, "13.1.1.7", "Magnification")
    sides(stores, "Objective", 50, "13.1.1.7", "Objectives")
    sides(stores, "WasteBins", 5, "13.1.1.8", "Number")
    sides(stores, "BinVolume", 10, "13.1.1.8", "Volume")
    sides(stores, "LaunchTime", 300, "13.2.2", most=True)
    sides(stores, "CrankForce", 160, "14.2.3", most=True)
    drawn_sides(vessel, "Corridor", lambda x: box((0, x), (0, 0.5), (3, 3.05)), 4, "13.1.1.2", "Length", Use="gangway")
    drawn_sides(vessel, "Corridor", lambda y: box((0, 4), (0, y), (3, 3.05)), 0.4, "13.1.1.2", "Width", Use="gangway")
    enter(vessel, Deadweight=150, WaterDensity=1)
    assert found_under(vessel, "13.2.1") == []
    light = add(vessel, "Weight", Centre=at(20, 0, 1))
    for mass, expected in ((319, ["missing"]), (321, [])):
        enter(light, Mass=mass)
        assert [each["verdict"] for each in found_under(vessel, "13.1.2")] == expected


@pytest.mark.parametrize(
    ("kind", "convoy", "clause", "without"),
    [
        ("cargo", None, "14.3.1", "fail"),
        ("cargo", {"SideBySide": True}, "14.3.2", "fail"),
        ("cargo", {}, "14.3.3", "fail"),
        ("pusher", {}, "14.3.4", "fail"),
        ("passenger", None, "14.3.5", "refer"),
    ],
)
def test_standard_s2(vessel, kind, convoy, clause, without):
    enter(vessel, Type=kind, EquipmentStandard="S2")
    if convoy is not None:
        add(vessel, "Convoy", **convoy)
    joint = add(vessel, "ConvoyCoupling", Drive="hand")
    assert verdict(vessel, clause) == without
    enter(vessel, BowThruster=convoy != {})
    enter(joint, Drive="power")
    assert verdict(vessel, clause) == "pass"


def test_a_barge_with_no_crew_is_spared(vessel):
    enter(vessel, Type="pushed barge")
    assert [found_under(vessel, clause) for clause in ("2.2.1", "3.1.1", "5.2.2", "8.2.3", "13.1.1.1")] == [[]] * 5
    assert not asks(vessel, "10.1.3")
    add(vessel, "Room", box((1, 4), (-2, 2), (DECK, 4.6)))
    assert verdict(vessel, "5.2.2") == "missing"


@pytest.mark.parametrize("narrowed_by", ["flush hatch", "unmarked coaming", "stair", "upper tier"])
def test_nothing_escapes_the_side_decks_check(vessel, narrowed_by):
    add(vessel, "Deckhouse", box((2, 8), (-3, 3), (DECK, 5)))
    if narrowed_by == "flush hatch":
        add(vessel, "Hatch", hold(3.55, 0.03))
    elif narrowed_by == "unmarked coaming":
        part(vessel.Document, "Coaming", hold(3.55))
    elif narrowed_by == "stair":
        add(vessel, "Stair", fittings.stair((4, 6), (3.02, 3.53), (DECK, 5)))
    else:
        add(vessel, "Deckhouse", box((10, 20), (-3, 3.55), (DECK, 4.4)), box((10, 20), (-4, 4), (4.4, 6.5)))
    found = found_under(vessel, "10.2.2")[0]
    assert (found["verdict"], found["actual"]) == ("fail", 0 if narrowed_by == "upper tier" else 450)


def test_holds_and_stores(vessel):
    add(vessel, "Hatch", hatch(0.8, 0.8, 0.3).translated(at(25, 0, 0)))
    assert (found_under(vessel, "10.5.4"), asks(vessel, "11.1.2")) == ([], True)
    add(vessel, "Room", box((10, 19.9), (-3, 3), (0.5, DECK)), box((20, 30), (-3, 3), (0.5, DECK)), Use="hold")
    assert [each["verdict"] for each in found_under(vessel, "10.5.4")] == ["missing"] * 2
    add(vessel, "Stair", *(ladder(x, 0, (0.5, DECK)) for x in (10.2, 19.7, 29.8)), Ladder=True)
    assert [each["verdict"] for each in found_under(vessel, "10.3.4")] == ["pass", "fail"]


def test_a_way_under_an_unmarked_platform(vessel):
    add(vessel, "Corridor", box((5, 9), (0, 1), (DECK, DECK + 0.01)))
    assert verdict(vessel, "10.3.3", "Headroom") == "pass"
    part(vessel.Document, "Platform", box((6, 7), (-1, 2), (4, 4.1)))
    assert verdict(vessel, "10.3.3", "Headroom") == "fail"


def test_loose_rails_need_a_coaming(vessel):
    add(vessel, "Railing", crew_railing(ROUND_THE_DECK[-2:]), Type="removable")
    assert verdict(vessel, "10.5.4", "fixed rail") == "fail"
