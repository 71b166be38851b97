"""What stands in a way counts as it would on board, whatever it is marked as. Lengths are in metres."""

from math import atan2, degrees

import Part
import pytest
from drawings.board import fused
from limits import add, found_under, judged, river
from models import at, box, part, rod

DECK = 2.5


@pytest.fixture
def vessel(doc):
    return river(doc, Type="cargo")


def block(x, y, z, floor=DECK):
    return box(x, y, (floor + z[0], floor + z[1]))


def aisle(vessel, floor=DECK):
    """It is 1 m wide, and runs from x = 5 to 15."""
    add(vessel, "Corridor", block((5, 15), (-0.5, 0.5), (0, 0.01), floor))


def outcome(vessel, clause, title):
    found = judged(vessel, clause, title)
    return found["verdict"], found["actual"] and round(found["actual"])


def width(vessel):
    return outcome(vessel, "10.3.3", "Width")


def height(vessel):
    return outcome(vessel, "10.3.3", "Headroom")


def flight(x, y, floor=DECK, count=5):
    """Open treads, 0.25 m deep, that rise forward by 0.2 m each."""
    treads = [block((x + k / 4, x + k / 4 + 0.25), y, (k / 5 + 0.17, k / 5 + 0.2), floor) for k in range(count)]
    return Part.makeCompound(treads)


@pytest.mark.parametrize(("kind", "floor"), [("Tank", DECK), ("Tank", 0.3), ("Bulkhead", 0.3)])
def test_tanks_and_bulkheads_stand_in_a_way(vessel, kind, floor):
    aisle(vessel, floor)
    add(vessel, kind, block((8, 8.01 if kind == "Bulkhead" else 9), (-0.05, 1), (0, 1), floor))
    add(vessel, kind, block((11, 12), (-1, 1), (1.8, 1.81 if kind == "Bulkhead" else 2.1), floor))
    assert (width(vessel), height(vessel)) == (("fail", 450), ("fail", 1800))


@pytest.mark.parametrize("floor", [DECK, 0.3])
def test_what_is_under_the_floor_or_is_trimmed_by_the_hull_is_in_no_way(vessel, floor):
    aisle(vessel, floor)
    add(vessel, "Tank", box((4, 12), (-4, 4), (0, 0.3)))
    if floor == DECK:
        add(vessel, "Tank", box((12, 14), (0, 5), (-1, 4)))
        add(vessel, "Bulkhead", box((7, 7.01), (-5, 5), (-1, 4)))
    assert (width(vessel), height(vessel)[0]) == (("pass", 1000), "pass")


@pytest.mark.parametrize(
    ("kind", "bottom", "expected"), [("Tank", 0, "fail"), ("Tank", -2, "missing"), ("Opening", 0, "missing")]
)
def test_a_tank_or_a_vent_on_a_side_deck_and_in_a_muster_area(doc, kind, bottom, expected):
    vessel = river(doc, Type="passenger", Passengers=60)
    add(vessel, "Deckhouse", block((8, 20), (-3, 3), (0, 2.2)))
    add(vessel, "MusterArea", block((22, 25.5), (-1.5, 1.5), (0, 0.01)))
    add(vessel, kind, block((12, 13), (3, 3.6), (bottom, 1)), block((23, 24), (0, 1), (bottom, 1)))
    assert [each["verdict"] for each in found_under(vessel, "10.2.2", "Clear width")] == [expected, "pass"]
    assert [judged(vessel, "15.9.2", "Size")["verdict"], judged(vessel, "15.9.3")["verdict"]] == [expected] * 2


@pytest.mark.parametrize(("bottom", "expected"), [(0, "fail"), (-2, "missing")])
def test_a_tank_hides_the_view(vessel, bottom, expected):
    add(vessel, "Weight", Mass=300).Centre = at(20, 0, 1)
    add(vessel, "Helm", block((5.9, 6.1), (-0.1, 0.1), (0, 1)))
    add(vessel, "Tank", block((6.5, 6.9), (-0.6, 0.6), (bottom, 1.8)))
    assert judged(vessel, "8.2.2.1", "forward")["verdict"] == expected


def door_unit(form, clear, top):
    """It fills a doorway of 900 by 2100 mm at x = 9 with fixed panels, and has a leaf between them."""
    hole = (-clear / 2, clear / 2), (0.02, top)
    frame = block((8.97, 9.03), (-0.45, 0.45), (0, 2.1)).cut(block((8, 10), *hole))
    leaf = block((8.98, 9.02), *hole)
    return {"frame": frame, "compound": Part.makeCompound([frame, leaf]), "fused": fused([frame, leaf])}[form]


@pytest.mark.parametrize(
    ("form", "clear", "top", "expected"),
    [
        ("frame", 0.45, 2, ("missing", "pass")),
        ("compound", 0.8, 1.85, ("pass", "fail")),
        ("fused", 0.45, 1.85, ("missing", "missing")),
        ("fused", 0.7, 2, ("pass", "pass")),
    ],
)
def test_a_way_leads_through_the_frame_of_its_door(vessel, form, clear, top, expected):
    aisle(vessel)
    wall = block((8.98, 9.02), (-2, 2), (0, 2.4)).cut(block((8, 10), (-0.45, 0.45), (-1, 2.1)))
    part(vessel.Document, "Wall", wall)
    add(vessel, "Door", door_unit(form, clear, top), Use="internal")
    assert (width(vessel), height(vessel)) == tuple(zip(expected, (1000 * clear, 1000 * top), strict=True))


def test_the_frame_of_a_door_at_the_side_narrows_a_way_and_its_open_leaf_does_not(vessel):
    aisle(vessel)
    hole = block((8, 8.7), (0, 1), (0.05, 1.95))
    part(vessel.Document, "Wall", block((5, 15), (0.5, 0.55), (0, 2.4)).cut(hole))
    frame = block((7.95, 8.75), (0.42, 0.55), (0, 2)).cut(hole)
    add(vessel, "Door", Part.makeCompound([frame, block((7.96, 8), (-0.28, 0.42), (0.05, 1.95))]), Use="internal")
    assert width(vessel) == ("pass", 920)


@pytest.mark.parametrize(
    ("kind", "has_lid", "is_cut", "clear", "expected"),
    [
        ("Hatch", False, True, 0.55, ("fail", 550)),
        ("Hatch", True, False, 0.55, ("fail", 550)),
        (None, True, True, 0.55, ("fail", 550)),
        (None, False, False, 0.7, ("pass", 700)),
        ("Hatch", True, True, 0.9, ("pass", 800)),
    ],
)
def test_a_stair_is_no_wider_than_its_hatch(vessel, kind, has_lid, is_cut, clear, expected):
    hull, hole = vessel.Hull[0][0], block((10.6, 12.9), (-clear / 2, clear / 2), (-0.5, 1))
    if is_cut:
        hull.Shape = hull.Shape.cut([box((0.01, 39.99), (-3.99, 3.99), (0.01, DECK - 0.01)), hole])
    add(vessel, "Stair", flight(10, (-0.4, 0.4), 0.1, 11))
    outside = (10.59, 12.91), (-clear / 2 - 0.01, clear / 2 + 0.01)
    hatch = Part.makeCompound([block(*outside, (0, 0.3)).cut(hole), *[block(*outside, (0.3, 0.31))] * has_lid])
    add(vessel, kind, hatch) if kind else part(vessel.Document, "Coaming", hatch)
    assert outcome(vessel, "10.4.1.1", "Width") == expected


@pytest.mark.parametrize(
    ("x", "y", "expected"),
    [
        (13.8, (-0.05, 0.5), ("missing", 450)),
        (13.8, (0.05, 0.6), ("pass", 550)),
        (14.5, (-0.3, 0.5), ("pass", 1000)),
        (14.9, (-0.05, 0.5), ("pass", 1000)),
    ],
)
def test_a_stair_at_the_end_of_a_way_may_stand_alongside(vessel, x, y, expected):
    aisle(vessel)
    add(vessel, "Stair", flight(x, y))
    assert width(vessel) == expected


@pytest.mark.parametrize(("x", "z"), [(5.1, 1.1), (8.9, 0.6), (12, 1.1)])
def test_a_pipe_right_across_a_way_is_its_headroom(vessel, x, z):
    aisle(vessel)
    add(vessel, "Door", block((8.98, 9.02), (-0.5, 0.5), (0, 2)), Use="internal")
    part(vessel.Document, "Pipe", rod(at(x, -2, DECK + z + 0.03), at(x, 2, DECK + z + 0.03), 0.06))
    assert height(vessel) == ("fail", pytest.approx(1000 * z))
    assert width(vessel)[0] != "pass"


@pytest.mark.parametrize(("kind", "clause"), [("Corridor", "10.3.3"), ("Room", "10.1.2")])
def test_what_hangs_on_a_wall_is_no_ceiling(vessel, kind, clause):
    add(vessel, kind, block((5, 15), (-0.5, 0.5), (0, 0.01)))
    part(vessel.Document, "Roof", block((4, 16), (-1, 1), (2.2, 2.3)))
    part(vessel.Document, "Lamp", Part.makeSphere(90, at(6, 0.42, DECK + 1.8)))
    part(vessel.Document, "Extinguisher", rod(at(8, -0.4, DECK + 1.25), at(8, -0.4, DECK + 1.7), 0.16))
    part(vessel.Document, "Shelf", block((10, 12), (0.2, 0.5), (1.6, 1.62)))
    assert outcome(vessel, clause, "Headroom") == ("pass", 2200)
    assert kind == "Room" or width(vessel) == ("pass", 700)
    part(vessel.Document, "Duct", block((13, 13.2), (-0.1, 0.5), (1.7, 1.8)))
    assert outcome(vessel, clause, "Headroom") == ("fail", 1700)


def test_a_handrail_on_the_wall_at_the_end_of_a_way_is_not_across_it(vessel):
    aisle(vessel)
    part(vessel.Document, "Wall", block((15, 15.05), (-1, 1), (0, 2.2)))
    part(vessel.Document, "Handrail", rod(at(14.93, -0.5, DECK + 0.9), at(14.93, 0.5, DECK + 0.9), 0.04))
    assert (width(vessel), height(vessel)[0]) == (("pass", 1000), "pass")


def test_a_duct_that_ends_at_a_locker_is_passed_under(vessel):
    add(vessel, "Corridor", block((5, 15), (-0.7, 0.7), (0, 0.01)))
    part(vessel.Document, "Locker", block((8, 9), (-0.7, 0.1), (0, 2)))
    part(vessel.Document, "Duct", block((8.4, 8.6), (0.1, 0.7), (1.7, 1.8)))
    assert height(vessel) == ("fail", 1700)


def test_a_glass_roof_is_a_ceiling(vessel):
    aisle(vessel)
    add(vessel, "Window", block((8, 10), (-1, 1), (1.85, 1.86)))
    assert height(vessel) == ("fail", 1850)


def test_a_gangway_that_is_stowed_in_a_way_may_narrow_it(vessel):
    aisle(vessel)
    add(vessel, "Corridor", block((8, 12), (-0.05, 0.5), (0, 0.2)), Use="gangway")
    assert width(vessel) == ("missing", 450)


@pytest.mark.parametrize("gap", [0, 0.02])
def test_the_wheels_and_the_rails_of_a_gangway_belong_to_it(vessel, gap):
    plank = box((5, 9.2), (0, 0.5), (3, 3.04))
    wheels = [rod(at(5.05, y, 2.95), at(5.05, y + 0.1, 2.95), 0.2) for y in (-0.1 - gap, 0.5 + gap)]
    rail = fused([box((x, x + 0.03), (0, 0.03), (3.04, 4)) for x in (5, 9)] + [box((5, 9.03), (0, 0.03), (3.97, 4))])
    add(
        vessel, "Corridor", Part.makeCompound([plank, *wheels]), rail, box((5, 8), (0.7, 1.2), (3, 3.04)), Use="gangway"
    )
    assert sorted(each["actual"] for each in found_under(vessel, "13.1.1.2", "Width")) == [470, 500]
    assert sorted(each["actual"] for each in found_under(vessel, "13.1.1.2", "Length")) == [3, 4.2]


@pytest.mark.parametrize("form", ["closed", "open", "part"])
def test_a_hole_in_an_inner_deck_is_no_floor(doc, form):
    vessel = river(doc, depth=4)
    hull = vessel.Hull[0][0]
    inner_deck = box((0, 40), (-4, 4), (0.99, 1)).cut(box((8, 10), (-0.05, 1), (0, 2)))
    if form == "part":
        part(doc, "Sole", inner_deck)
    else:
        shell = hull.Shape.cut(box((0.01, 39.99), (-3.99, 3.99), (0.01, 3.99 if form == "closed" else 5)))
        hull.Shape = fused([shell, inner_deck])
    aisle(vessel, 1)
    assert width(vessel) == ("missing", 450)


def test_a_wall_and_a_beam_inside_a_hollow_hull_stand_in_the_way(vessel):
    hull = vessel.Hull[0][0]
    shell = hull.Shape.cut(box((0.01, 39.99), (-3.99, 3.99), (0.01, DECK - 0.01)))
    hull.Shape = fused([shell, box((8, 8.01), (-0.05, 4), (0, DECK)), box((11, 11.1), (-4, 4), (2.1, DECK))])
    aisle(vessel, 0.3)
    assert (width(vessel), height(vessel)) == (("fail", 450), ("fail", 1800))


@pytest.mark.parametrize("form", ["bars", "panes"])
def test_a_wide_mullion_is_not_seen_through(vessel, form):
    add(vessel, "Weight", Mass=300).Centre = at(20, 0, 1)
    add(vessel, "Helm", block((5.9, 6.1), (-0.1, 0.1), (0, 1)))
    frame = block((6.5, 6.56), (-1.05, 1.05), (0.95, 2.25)).cut(block((6, 7), (-1, 1), (1, 2.2)))
    pieces = [frame, block((6.5, 6.56), (-0.25, 0.25), (1, 2.2))]
    pieces += [block((6.52, 6.53), y, (1, 2.2)) for y in ((-1, -0.25), (0.25, 1)) if form == "panes"]
    add(vessel, "Window", Part.makeCompound(pieces))
    hidden = 2 * degrees(atan2(0.25, 0.5)) + 2 * degrees(atan2(1.05, 0.5) - atan2(1, 0.56))
    assert judged(vessel, "8.2.2.1", "forward")["actual"] == pytest.approx(180 - hidden, abs=0.1)


def switchback(depth):
    """Two flights of 0.7 m, with a landing of this depth from x = 11.25."""
    landing = block((11.25, 11.25 + depth), (-0.35, 1.15), (1.17, 1.2))
    back = flight(10, (-1.15, -0.45), DECK + 1.2).rotated(at(10.625, 0, 0), at(0, 0, 1), 180)
    return Part.makeCompound([flight(10, (-0.35, 0.35)), landing, back])


@pytest.mark.parametrize(("depth", "expected"), [(0.75, ("pass", 700)), (0.55, ("fail", 550))])
def test_a_stair_that_turns_back_on_a_landing_does_not_wind(vessel, depth, expected):
    add(vessel, "Stair", switchback(depth))
    assert outcome(vessel, "10.4.1.1", "Width") == expected


@pytest.mark.parametrize(("x", "expected"), [(11.55, ("fail", 500)), (11.75, ("pass", 640))])
def test_a_landing_is_as_wide_as_the_way_round_its_corner(vessel, x, expected):
    """The corner is at (11.25, 0.4), and the trunk reaches to 0.4 m from it across the ship."""
    onward = flight(11.25, (-0.4, 0.4), DECK + 1.2).rotated(at(11.25, 0, 0), at(0, 0, 1), 90)
    landing = block((11.25, 12.05), (-0.4, 0.4), (1.17, 1.2))
    add(vessel, "Stair", Part.makeCompound([flight(10, (-0.4, 0.4)), landing, onward.translated(at(0.4, 0.4, 0))]))
    part(vessel.Document, "Trunk", block((x, 12.2), (-0.5, 0), (0, 4)))
    assert outcome(vessel, "10.4.1.1", "Width") == expected


@pytest.mark.parametrize("form", ["risers", "blocks"])
def test_a_tread_ends_at_the_next_riser(vessel, form):
    steps = [(10 + 0.14 * k, 0.2 * k) for k in range(5)]
    pieces = [block((x, 11), (-0.4, 0.4), (0, z + 0.2)) for x, z in steps]
    if form == "risers":
        pieces = [block((x, x + 0.27), (-0.4, 0.4), (z + 0.17, z + 0.2)) for x, z in steps]
        pieces += [block((x, x + 0.01), (-0.4, 0.4), (z, z + 0.17)) for x, z in steps]
    add(vessel, "Stair", Part.makeCompound(pieces))
    assert {(each["verdict"], round(each["actual"])) for each in found_under(vessel, "10.4.1.2")} == {("fail", 140)}


@pytest.mark.parametrize(
    ("kind", "wall", "expected"),
    [("Deckhouse", None, "pass"), ("Structure", None, "pass"), ("Deckhouse", 0.15, "fail")],
)
def test_a_stair_through_a_round_hole_is_as_wide_as_the_hole(vessel, kind, wall, expected):
    hole = Part.makeCylinder(350, 1000, at(12, 0, DECK + 1.5))
    house = block((8, 15), (-3, 3), (0, 2)).cut([block((8.01, 14.99), (-2.99, 2.99), (0, 1.99)), hole])
    add(vessel, kind, house.fuse(block((10.8, 11.5), (wall, 0.2), (0, 1.995))) if wall else house)
    add(vessel, "Stair", flight(10, (-0.4, 0.4), count=9))
    verdict, found = outcome(vessel, "10.4.1.1", "Width")
    assert verdict == expected
    assert found <= 550 if wall else found == pytest.approx(700, abs=1)


@pytest.mark.parametrize(("clear", "expected"), [(0.45, "missing"), (0.8, "pass")])
def test_a_way_leads_between_the_posts_of_its_gate(vessel, clear, expected):
    aisle(vessel)
    posts = [block((8.96, 9.04), y, (0, 1)) for y in ((-0.5, -clear / 2), (clear / 2, 0.5))]
    add(vessel, "Gate", Part.makeCompound([*posts, block((8.99, 9.01), (-clear / 2, clear / 2), (0.08, 1))]))
    assert width(vessel) == (expected, 1000 * clear)


def test_a_helm_may_be_a_console_that_stands_in_a_way(vessel):
    aisle(vessel)
    add(vessel, "Helm", block((8, 8.5), (-0.05, 0.9), (0, 1)))
    assert width(vessel) == ("missing", 450)


@pytest.mark.parametrize(
    ("half", "top", "expected"), [(0.6, 1.8, "missing"), (0.3, 1.8, "missing"), (0.6, 1.3, "pass")]
)
def test_the_screen_on_a_console_may_hide_the_view(vessel, half, top, expected):
    add(vessel, "Weight", Mass=300).Centre = at(20, 0, 1)
    add(vessel, "Helm", fused([block((7, 7.6), (-half, half), (0, 1)), block((7.5, 7.6), (-0.2, 0.2), (1, top))]))
    assert judged(vessel, "8.2.2.2")["verdict"] == expected


def test_the_helmsman_stands_behind_a_console(vessel):
    """The window's head is 0.15 m over his eye: 14° up from the console's middle, and under 10° from its after side."""
    add(vessel, "Weight", Mass=300).Centre = at(20, 0, 1)
    add(vessel, "Helm", block((7.1, 7.7), (-0.6, 0.6), (0, 1)))
    part(vessel.Document, "Wall over the window", block((7.99, 8), (-2, 2), (1.95, 2.4)))
    assert judged(vessel, "8.2.5")["verdict"] == "missing"


def test_a_doorway_and_a_bunk_do_not_lower_a_room(vessel):
    add(vessel, "Room", block((5, 9), (-2, 2), (0, 2.1)))
    doorway = block((7, 7.05), (-0.35, 0.35), (0, 1.95))
    part(vessel.Document, "Partition", block((7, 7.05), (-2, 2), (0, 2.1)).cut(doorway))
    add(vessel, "Door", doorway, Use="internal")
    bunks = [block((5, 7), (1.2, 2), z) for z in ((0, 0.35), (1.3, 1.4))]
    part(vessel.Document, "Bunks", Part.makeCompound(bunks))
    assert outcome(vessel, "10.1.2", "Headroom") == ("pass", 2100)


@pytest.mark.parametrize(("y", "top", "expected"), [(4, 0.06, "refer"), (4, 0.5, "fail"), (3.6, 0.06, "fail")])
def test_a_low_pipe_right_across_a_side_deck_may_be_stepped_over(vessel, y, top, expected):
    add(vessel, "Deckhouse", block((8, 20), (-3, 3), (0, 2.2)))
    part(vessel.Document, "Pipe", block((12, 12.06), (3, y), (0, top)))
    assert [each["verdict"] for each in found_under(vessel, "10.2.2", "Clear width")] == [expected, "pass"]


@pytest.mark.parametrize(("has_sole", "expected"), [(False, ("missing", 450)), (True, ("pass", 1000))])
def test_a_low_box_may_stand_in_a_way_that_is_drawn_over_the_deck(vessel, has_sole, expected):
    aisle(vessel, DECK + 0.12)
    part(vessel.Document, "Box", block((8, 9), (-0.05, 1), (0, 0.1)))
    if has_sole:
        part(vessel.Document, "Sole", block((5, 15), (-0.6, 0.6), (0.1, 0.12)))
    assert width(vessel) == expected


def test_a_low_hatch_stands_in_a_muster_area_that_is_drawn_over_the_deck(doc):
    vessel = river(doc, Type="passenger", Passengers=60)
    add(vessel, "MusterArea", block((10, 14), (-1.3, 1.3), (0.12, 0.13)))
    add(vessel, "Hatch", block((11, 12), (-0.5, 0.5), (0, 0.15)))
    found = [judged(vessel, "15.9.2", "Size"), judged(vessel, "15.9.3")]
    assert [(each["verdict"], round(each["actual"], 2)) for each in found] == [("fail", 9.4), ("fail", 1)]
