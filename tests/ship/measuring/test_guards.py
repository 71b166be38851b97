"""Guards, gates and ports are what they are in the model, however they are marked. The barge's deck is at 3 m."""

from itertools import pairwise
from math import hypot

import numpy as np
import Part
import pytest
from limits import add, asks, found_under
from models import COASTAL, at, barge, box, part, rod

import prs_workbench as prs
from prs_workbench.examples.yard import prism
from prs_workbench.geometry.mesh import Mesh
from prs_workbench.host.snapshot import read_ship
from prs_workbench.ship.measuring.fused.feature import Relief
from prs_workbench.ship.measuring.fused.surfaces import features_of_hull
from prs_workbench.ship.measuring.measure import UnmeasuredError
from prs_workbench.ship.measuring.rods import posts_of

HULL = box((0, 20), (-3, 3), (0, 3))
ROUND = [(0.05, -2.95), (19.95, -2.95), (19.95, 2.95), (0.05, 2.95), (0.05, -2.95)]
PASSENGERS = {"Rules": ["inland-iii"], "NavigationArea": "2", "Type": "passenger", "Passengers": 30}


def results(vessel, clause, title=""):
    vessel.Document.recompute()
    return sorted((each["verdict"], each["actual"]) for each in found_under(vessel, clause, title))


def near(verdict, value, within=0.005):
    return verdict, pytest.approx(value, rel=within, abs=1e-6)


def wall(height=1.0, *holes, thickness=0.01):
    inside = box((thickness, 20 - thickness), (thickness - 3, 3 - thickness), (2, 6))
    return box((0, 20), (-3, 3), (3, 3 + height)).cut([inside, *holes])


def port(x, length=1.0, z=(3.02, 3.22), y=(-4, 4)):
    return box((x, x + length), y, z)


def rails(corners, foot=3.0, tops=(0.25, 0.62, 1.0), spacing=20.0):
    """Of 40 mm square bar, along and across the ship."""
    shapes = []
    for k in range(len(corners) - 1):
        a, b = at(*corners[k], 0) / 1000, at(*corners[k + 1], 0) / 1000
        x, y = ((min(p, q) - 0.02, max(p, q) + 0.02) for p, q in ((a.x, b.x), (a.y, b.y)))
        shapes += [box(x, y, (foot + top - 0.04, foot + top)) for top in tops]
        count = max(1, round((b - a).Length / spacing))
        for p in (a + (b - a) * (n / count) for n in range(k > 0, count + 1)):
            shapes.append(box((p.x - 0.02, p.x + 0.02), (p.y - 0.02, p.y + 0.02), (foot, foot + tops[-1])))
    return Part.makeCompound(shapes)


def fused(doc, *shapes):
    return prs.add_vessel(part(doc, "Hull", shapes[0].fuse(shapes[1:]).removeSplitter()), **COASTAL)


def test_shell_over_a_deck_of_its_own_is_a_bulwark(doc):
    shell = Part.makeShell([face for face in box((0, 20), (-3, 3), (0, 4)).Faces if face.BoundBox.ZMin < 1])
    vessel = prs.add_vessel(part(doc, "Hull", shell.cut(port(5))), **COASTAL)
    add(vessel, "Structure", box((0, 20), (-3, 3), (2.99, 3)))
    assert results(vessel, "8.5.1") == [("pass", 0)]
    assert results(vessel, "8.6.1") == [near("fail", 0.2)] * 2


def test_house_that_is_one_solid_with_the_hull_walls_the_deck_and_has_a_top(doc):
    vessel = fused(doc, HULL, wall(), box((5, 8), (-3, 3), (3, 5.2)))
    assert results(vessel, "8.5.1") == [("pass", 0)]
    assert asks(vessel, "8.5.1")
    add(vessel, "Railing", rails([(5.05, -2.95), (5.05, 2.95)], 5.2))
    assert results(vessel, "8.5.1") == [near("fail", 12, 0.05), ("pass", 0)]


def test_platform_that_is_flush_with_a_roof_is_part_of_it(doc):
    vessel = fused(doc, HULL, wall())
    add(vessel, "Deckhouse", box((5, 8), (-2, 2), (3, 5.2)))
    add(vessel, "Structure", box((2, 5), (-2, 2), (5.18, 5.2)))
    add(vessel, "Railing", rails([(2.05, -1.95), (7.95, -1.95), (7.95, 1.95), (2.05, 1.95)], 5.2))
    assert results(vessel, "8.5.1") == [near("fail", 4, 0.1), ("pass", 0)]


@pytest.mark.parametrize(("joint", "unguarded"), [([], ("fail", 0.5)), ([(9, -2.95)], ("pass", 0))])
def test_way_between_railings_that_overlap(doc, joint, unguarded):
    corners = [*joint, (9, -2.45), (19.95, -2.45), *ROUND[2:], (10, -2.95)]
    add(vessel := barge(doc), "Railing", rails(corners))
    assert results(vessel, "8.5.1") == [near(*unguarded, 0.1)]


@pytest.mark.parametrize(
    ("leaves", "width"),
    [
        ([box((3.9, 5), (2.96, 2.98), (3.1, 4))], near("pass", 1200)),
        ([box((4.98, 5), (1.7, 2.98), (3.1, 4))], near("pass", 1200)),
        ([box((x, x + 0.59), (2.98, 3), (3.1, 4)) for x in (5.005, 5.605)], near("pass", 1200)),
        ([rails([(5.1, 2.97), (6.1, 2.97)])], ("missing", pytest.approx(960, abs=1))),
    ],
    ids=["slid", "swung", "double", "with posts"],
)
def test_gate_is_as_wide_as_the_break_that_it_closes(doc, leaves, width):
    add(vessel := barge(doc, **PASSENGERS), "Bulwark", wall(1, port(5, 1.2, (3, 5), (2, 4))))
    add(vessel, "Gate", *leaves)
    assert results(vessel, "15.7.3") == [width]


@pytest.mark.parametrize(("is_for_all", "verdict", "limit"), [(False, "missing", 1000), (True, "fail", 1500)])
@pytest.mark.parametrize("leaf", [((5, 6.2), (2.96, 2.98)), ((5, 5.02), (1.78, 2.98))], ids=["shut", "open"])
def test_gate_in_an_unbroken_guard_shows_only_the_most_that_its_opening_can_be(doc, leaf, is_for_all, verdict, limit):
    add(vessel := barge(doc, **PASSENGERS), "Bulwark", wall())
    add(vessel, "Gate", box(*leaf, (3.1, 4)), ReducedMobility=is_for_all)
    (found,) = found_under(vessel, "15.7.3")
    assert (found["verdict"], found["required"]) == (verdict, limit)


def test_pieces_of_a_gate_count_once(doc):
    add(vessel := barge(doc), "Bulwark", wall(1, port(5, 1.4, (3, 5), (2, 4))))
    for y in (2.96, 2.98):
        add(vessel, "Gate", box((5, 5.7), (y, y + 0.02), (3.1, 4)))
    assert results(vessel, "8.5.1") == [near("fail", 0.7, 0.05)]


def test_doorway_and_chock_are_no_ports_and_an_open_flap_is_one(doc):
    doorway, chock = port(8, 0.9, (3.05, 3.9), (2, 4)), port(12, 0.5, (3.2, 3.45), (2, 4))
    add(vessel := barge(doc), "Bulwark", wall(1, port(2), doorway, chock))
    add(vessel, "Gate", box((8, 8.01), (2.09, 2.99), (3.05, 3.9)))
    add(vessel, "Fairlead", box((11.95, 12.55), (2.96, 3.03), (3.15, 3.5)).cut(chock))
    add(vessel, "FreeingPort", port(1.96, 1.08, (2.99, 3.26), (3, 3.006)).rotated(at(0, 3, 3.26), at(1, 0, 0), 70))
    assert results(vessel, "8.6.1") == [near("fail", 0.2)] * 2
    assert results(vessel, "8.5.2") == [near("pass", 1000)] * 2
    assert not asks(vessel, "8.5.4")


@pytest.mark.parametrize("kind", ["Railing", "Bulwark"])
def test_plating_and_rails_under_either_mark(doc, kind):
    add(vessel := barge(doc), kind, wall(0.5, port(2), thickness=0.06), rails(ROUND, 3.5, (0.5,)))
    assert results(vessel, "8.6.1") == [near("fail", 0.2)] * 2
    assert near("fail", 460) in results(vessel, "8.5.4")


def test_stanchion_over_a_port_stands_on_the_bulwark(doc):
    add(vessel := barge(doc), "Bulwark", wall(0.7, port(5.5)))
    add(vessel, "Railing", rails([(5, 2.995), (7, 2.995)], 3.7, (0.3,), spacing=1))
    assert results(vessel, "8.5.4", "stanchions") == [near("pass", 1000)]


def test_pipe_beside_a_railing_does_not_surely_fill_its_gap(doc):
    add(vessel := barge(doc), "Railing", rails([(5, 2.95), (6.4, 2.95)], tops=(0.25, 1.0)))
    add(vessel, "Structure", box((4, 8), (2.81, 2.87), (3.58, 3.64)))
    assert results(vessel, "8.5.4", "between") == [near("missing", 710)]


def test_ports_that_are_flush_with_the_deck_in_a_thick_bulwark(doc):
    vessel = fused(doc, HULL, wall(1, *(port(x, z=(3, 3.2)) for x in (5, 9)), thickness=0.1))
    assert results(vessel, "8.6.1") == [near("fail", 0.4)] * 2


def wells(vessel):
    """The lengths that the labels give, and the areas, to port."""
    found = [each for each in found_under(vessel, "8.6.1") if "to port" in each["subject"]]
    return [(each["subject"].split(" m,")[0].removeprefix("Well from "), round(each["actual"], 3)) for each in found]


def test_ports_on_a_higher_deck_do_not_free_the_low_well(doc):
    ports = port(2), port(14, 4, (3.62, 3.82))
    vessel = fused(doc, HULL, wall(1.6, *ports), box((12, 20), (-3, 3), (3, 3.6)))
    assert sorted(wells(vessel)) == [("0.0 to 12.0", 0.2), ("0.0 to 20.0", 1.0)]


@pytest.mark.parametrize(
    ("kind", "length", "breadth", "expected"),
    [
        ("Hull", 0.01, 2.99, [("0.0 to 8.0", 0.2), ("8.0 to 20.0", 0.8)]),
        ("Bulwark", 0.01, 2.99, [("0.0 to 8.0", 0.2), ("8.0 to 20.0", 0.8)]),
        ("Structure", 2, 2.97, [("0.0 to 8.0", 0.2), ("10.0 to 20.0", 0.8)]),
        ("hollow", 2, 2.97, [("0.0 to 8.0", 0.2), ("10.0 to 20.0", 0.8)]),
        ("Structure", 2, 2.4, [("0.0 to 20.0", 1.0)]),
    ],
)
def test_wall_from_side_to_side_divides_a_well(doc, kind, length, breadth, expected):
    across, sides = box((8, 8 + length), (-breadth, breadth), (3, 3.8)), wall(1, port(2), port(14, 4))
    if kind == "Hull":
        vessel = fused(doc, HULL, sides, across)
    else:
        add(vessel := barge(doc), "Bulwark", sides)
        casing = across.cut(box((8.01, 9.99), (-2.96, 2.96), (2, 3.79))) if kind == "hollow" else across
        add(vessel, kind.replace("hollow", "Structure"), casing)
    assert wells(vessel) == expected


@pytest.mark.parametrize("is_marked", [True, False])
def test_sun_deck_on_pillars_needs_guards(doc, is_marked):
    vessel = fused(doc, HULL, wall())
    pillars = [box((x, x + 0.1), (y, y + 0.1), (3, 5.15)) for x in (2, 7.9) for y in (-2, 1.9)]
    shape = Part.makeCompound([box((2, 8), (-2, 2), (5.15, 5.2)), *pillars])
    add(vessel, "Structure", shape) if is_marked else part(doc, "Sun deck", shape)
    add(vessel, "Structure", box((12, 13), (-0.5, 0.5), (3, 4)))
    assert results(vessel, "8.5.1") == [("pass", 0)]
    assert asks(vessel, "8.5.1")
    add(vessel, "Railing", rails([(2.05, -1.95), (7.95, -1.95), (7.95, 1.95), (2.05, 1.95)], 5.2))
    assert results(vessel, "8.5.1") == [near("fail", 4, 0.1), ("pass", 0)]
    assert not asks(vessel, "8.5.1")


@pytest.mark.parametrize(("start", "end"), [(15, 20), (5, 0)], ids=["forecastle", "poop"])
def test_break_of_a_raised_deck_needs_a_guard(doc, start, end):
    vessel = fused(doc, HULL, wall(), box(sorted((start, end)), (-3, 3), (3, 5)))
    start, end = (x + (0.05 if x < other else -0.05) for x, other in ((start, end), (end, start)))
    add(vessel, "Railing", rails([(start, -2.95), (end, -2.95), (end, 2.95), (start, 2.95)], 5))
    assert results(vessel, "8.5.1") == [near("fail", 6, 0.1)]
    add(vessel, "Railing", rails([(start, -2.95), (start, 2.95)], 5))
    assert results(vessel, "8.5.1") == [("pass", 0)]


def test_platform_that_is_flush_with_a_forecastle_moves_its_break(doc):
    vessel = fused(doc, HULL, wall(), box((15, 20), (-3, 3), (3, 5)))
    add(vessel, "Structure", box((12, 15), (-3, 3), (4.95, 5)))
    add(vessel, "Railing", rails([(12.05, -2.95), (19.95, -2.95), (19.95, 2.95), (12.05, 2.95)], 5))
    assert results(vessel, "8.5.1") == [near("fail", 6, 0.1), ("pass", 0)]


@pytest.mark.parametrize("top", [3, 3.05])
def test_deck_that_overhangs_the_hull_is_guarded_at_its_own_edge(doc, top):
    add(vessel := barge(doc), "Structure", box((-0.6, 20.6), (-3.6, 3.6), (top - 0.05, top)))
    corners = [(-0.55, -3.55), (20.55, -3.55), (20.55, 3.55), (-0.55, 3.55), (-0.55, -3.55)]
    add(vessel, "Railing", rails(corners, top))
    assert results(vessel, "8.5.1") == [("pass", 0)]
    assert results(vessel, "8.5.2") == [near("pass", 1000)]
    assert results(vessel, "8.5.4", "lowest") == [near("pass", 210)]


@pytest.mark.parametrize("kind", ["Railing", "Bulwark"])
@pytest.mark.parametrize(("y", "top", "verdict"), [((1.8, 2.85), 4.2, "missing"), ((2.8, 3.05), 4.04, "pass")])
def test_platform_over_a_guard_is_a_place_to_stand_and_a_cap_is_not(doc, kind, y, top, verdict):
    add(vessel := barge(doc), kind, wall() if kind == "Bulwark" else rails([(4, 2.95), (8, 2.95)]))
    add(vessel, "Structure", box((5, 7), y, (top - 0.04, top)))
    assert [each for each, _height in results(vessel, "8.5.2")] == [verdict]


@pytest.mark.parametrize("double", [None, "no"])
def test_backing_plate_is_part_of_its_bollard(doc, double):
    vessel = barge(doc, Type="fishing")
    post, plate = rod(at(1, 2, 3), at(1, 2, 3.3), 0.1), box((0.85, 1.15), (1.9, 2.1), (2.96, 2.97))
    add(vessel, "Bollard", post, plate, Double=double)
    add(vessel, "Rope", Use="mooring", Diameter=20)
    assert results(vessel, "9.3.2.2", "aft") == [("fail", 1)]
    assert results(vessel, "9.3.2.3", "turns") == [near("pass", 300)]


@pytest.mark.parametrize("is_round", [True, False])
def test_gap_to_a_rail_on_cranked_stanchions_is_taken_aslant(doc, is_round):
    places = [(2.7, 3), (2.7, 3.2), (2.7, 3.6), (2.95, 3.97)]
    shapes = [rod(at(x, *a), at(x, *b), 0.03) for x in (5, 6.4) for a, b in pairwise(places)]
    for y, z in places[1:]:
        square = box((5, 6.4), (y - 0.02, y + 0.02), (z - 0.02, z + 0.02))
        shapes.append(rod(at(5, y, z), at(6.4, y, z), 0.04) if is_round else square)
    add(vessel := barge(doc), "Railing", Part.makeCompound(shapes))
    gap = hypot(250, 370) - 40 if is_round else hypot(210, 330)
    assert results(vessel, "8.5.4", "between") == [near("fail", gap, 0.002)]


def test_lowest_gap_of_rails_outboard_starts_at_the_edge_of_the_deck(doc):
    add(vessel := barge(doc), "Railing", rails([(5, 3.17), (6.4, 3.17)]))
    assert results(vessel, "8.5.4", "lowest") == [near("fail", hypot(150, 210))]


def test_low_plate_beside_a_railing_does_not_widen_its_lowest_gap(doc):
    add(vessel := barge(doc), "Railing", rails([(5, 2.85), (6.4, 2.85)]))
    add(vessel, "Structure", box((4, 8), (2.98, 2.99), (3, 3.02)))
    assert results(vessel, "8.5.4", "lowest") == [near("pass", 210)]


@pytest.mark.parametrize(("plating", "tops"), [(0.7, (0.3,)), (0.2, (0.4, 0.8))])
@pytest.mark.parametrize(("items", "spacing", "found"), [(1, 2, [near("fail", 2000)]), (2, 1.5, [])])
def test_rails_in_a_bulwark_have_a_height_and_a_spacing(doc, plating, tops, items, spacing, found):
    vessel = barge(doc)
    shapes = box((3.98, 10.02), (2.99, 3), (3, 3 + plating)), rails([(4, 2.98), (10, 2.98)], 3 + plating, tops, spacing)
    for each in [shapes] if items == 1 else zip(shapes):
        add(vessel, "Bulwark", *each)
    assert results(vessel, "8.5.2") == [near("pass", 1000)] * items
    assert results(vessel, "8.5.4") == found
    assert not asks(vessel, "8.5.4")


def test_gap_to_a_rail_that_stands_back_in_a_bulwark_is_taken_aslant(doc):
    plating, top = box((3.98, 7.02), (2.99, 3), (3, 3.6)), rails([(4, 2.82), (7, 2.82)], tops=(1.0,), spacing=1)
    add(vessel := barge(doc), "Bulwark", Part.makeCompound([plating, top]))
    assert results(vessel, "8.5.4") == [near("fail", hypot(150, 360))]


@pytest.mark.parametrize("shape", ["flared ports", "canopy", "doorways"])
def test_only_a_hole_that_leads_indoors_is_asked_about(doc, shape):
    if shape == "flared ports":
        corners = [(3, 3), (3.8, 4), (3.78, 4), (2.98, 3)]
        works = [prism([at(0, y, z) for y, z in corners], at(20, 0, 0)).cut(port(5, z=(3.05, 3.25)))]
    elif shape == "canopy":
        pillars = [box((x, x + 0.1), y, (3, 5.2)) for x in (2, 5, 7.9) for y in ((-3, -2.9), (2.9, 3))]
        works = [wall(thickness=0.1), box((2, 8), (-3, 3), (5.2, 5.3)), *pillars]
    else:
        holes = [box((5.05, 7.95), (-1.45, 1.45), (3, 5.1)), port(6, 0.8, (3.1, 5)), port(4, 5, (3.1, 5), (-1, 1))]
        works = [box((5, 8), (-1.5, 1.5), (3, 5.2)).cut(holes)]
    features = features_of_hull(read_ship(fused(doc, HULL, *works)).hull)
    assert sum(each.relief is Relief.WALL_HOLE for each in features) == 4 * (shape == "doorways")


@pytest.mark.parametrize(("kind", "gap"), [("Railing", 0.11), ("Railing", 0.13), ("Gate", 0.15), ("Deckhouse", 0.14)])
def test_slit_at_the_end_of_a_passengers_railing(doc, kind, gap):
    add(vessel := barge(doc, **PASSENGERS), "Railing", rails([(4, 2.95), (4.98, 2.95)]))
    house = box((5 + gap, 8), (0, 3), (3, 5.2))
    add(vessel, kind, house if kind == "Deckhouse" else rails([(5.02 + gap, 2.95), (6, 2.95)]))
    assert results(vessel, "15.7.5", "end of") == [near("fail", 1000 * gap)] * (gap > 0.12)


@pytest.mark.parametrize(("width", "is_asked"), [(0.37, False), (0.6, True)])
def test_port_in_the_middle_of_a_transom_that_a_person_can_fall_through(doc, width, is_asked):
    add(vessel := barge(doc), "Bulwark", wall(1, port(-0.5, z=(3, 3.85), y=(-width / 2, width / 2))))
    assert bool(asks(vessel, "8.5.4")) == is_asked
    assert results(vessel, "8.6.3") == [near("fail", 850)] * 2


@pytest.mark.parametrize(("gap", "verdict"), [(0.22, "pass"), (0.24, "fail")])
def test_level_gap_to_a_toe_plate_that_is_set_outboard(doc, gap, verdict):
    plate = box((4.98, 6.42), (3 + gap, 3.01 + gap), (3, 3.1))
    add(vessel := barge(doc), "Railing", Part.makeCompound([plate, rails([(5, 3.03 + gap), (6.4, 3.03 + gap)])]))
    assert results(vessel, "8.5.4", "lowest") == [near(verdict, 1000 * gap)]


@pytest.mark.parametrize(("steps", "x", "y", "decks"), [(7, 6.75, 0, 2), (11, 6, 0.82, 1)], ids=["landing", "shelf"])
def test_small_platform_needs_a_guard_if_a_stair_ends_at_it(doc, steps, x, y, decks):
    treads = [box((5 + k / 4, 5.25 + k / 4), (0, 0.8), (3.17 + k / 5, 3.2 + k / 5)) for k in range(steps)]
    add(vessel := barge(doc), "Stair", Part.makeCompound(treads))
    add(vessel, "Structure", box((x, x + 0.8), (y, y + 0.8), (4.57, 4.6)))
    assert [verdict for verdict, _length in results(vessel, "8.5.1")] == ["missing"] * decks


def test_guard_that_stands_back_from_a_sharp_stem(doc):
    def plan(inset, z):
        corners = [at(0, -3, z), at(15, -3, z), at(20, 0, z), at(15, 3, z), at(0, 3, z)]
        return Part.Face(Part.makePolygon([*corners, corners[0]]).makeOffset2D(-1000 * inset, 2))

    vessel = prs.add_vessel(part(doc, "Hull", plan(-0.01, 0).extrude(at(0, 0, 3))), **COASTAL)
    add(vessel, "Bulwark", plan(0.3, 3).cut(plan(0.31, 3)).extrude(at(0, 0, 1)))
    assert results(vessel, "8.5.1") == [("pass", 0)]


def test_bollard_is_measured_where_its_posts_are_thinnest_and_nearest():
    def posts(*shapes):
        points, faces = Part.makeCompound(shapes).tessellate(0.2)
        return posts_of(Mesh(np.array(points) / 1000, np.array(faces)).welded(1e-7))

    cap = rod(at(0, 0, 0.3), at(0, 0, 0.32), 0.14)
    cone = posts(Part.makeCone(65, 48, 300).fuse(cap))
    assert (cone.diameter.value, cone.height.value) == pytest.approx((0.096, 0.3), abs=5e-4)
    waist = Part.Arc(at(0.07, 0, 0), at(0.048, 0, 0.15), at(0.07, 0, 0.3)).toShape()
    core = Part.makePolygon([at(0.07, 0, 0.3), at(0, 0, 0.3), at(0, 0, 0), at(0.07, 0, 0)])
    waisted = posts(Part.Face(Part.Wire([waist, *core.Edges])).revolve(at(0, 0, 0), at(0, 0, 1), 360))
    assert (waisted.diameter.value, waisted.height.value) == pytest.approx((0.096, 0.3), abs=5e-4)
    splayed = [rod(at(side * 0.13, 0, -0.05), at(side * 0.21, 0, 0.35), 0.11) for side in (-1, 1)]
    assert posts(box((-0.3, 0.3), (-0.1, 0.1), (-0.1, 0)).fuse(splayed)).spacing.value == pytest.approx(0.28, abs=5e-4)
    with pytest.raises(UnmeasuredError):
        posts(cap.fuse([rod(at(0, 0, -0.4), at(0, 0, 0.1), 0.2), rod(at(0, 0, 0.1), at(0, 0, 0.3), 0.096)]))
