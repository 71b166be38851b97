"""Ways, tanks and curved panes of known size, in the cases that the generated drawings do not have."""

from math import radians, tan

import Part
import pytest
from limits import add, found_under, judged, river
from models import at, box, part, rod

from prs_workbench.host.snapshot import read_ship
from prs_workbench.ship.kinds.inland import Helm
from prs_workbench.ship.kinds.outfit import Window
from prs_workbench.ship.measuring.views import Lookout

DECK = 2.5


@pytest.fixture
def vessel(doc):
    return river(doc)


def outcome(vessel, clause, title):
    found = judged(vessel, clause, title)
    return found["verdict"], found["actual"]


def aisle(vessel, shape=None):
    return add(vessel, "Corridor", shape or box((5, 15), (-0.5, 0.5), (DECK, DECK + 0.01)))


@pytest.mark.parametrize(("doorway", "expected"), [(0.7, "pass"), (0.45, "missing")])
def test_a_doorway_across_a_way_is_judged_both_ways(vessel, doorway, expected):
    aisle(vessel)
    add(vessel, "Deckhouse", box((9, 20), (-2, 2), (DECK, 5)))
    assert judged(vessel, "10.3.3", "Width")["verdict"] == "missing"
    add(vessel, "Door", box((8.98, 9.02), (-0.4, doorway - 0.4), (DECK + 0.15, 4.5)))
    assert judged(vessel, "10.3.3", "Width")["verdict"] == expected


def test_a_way_round_an_island_is_measured_on_both_sides(vessel):
    aisle(vessel, box((5, 15), (-2, 2), (DECK, DECK + 0.01)).cut(box((6, 14), (-1, 1), (0, 5))))
    part(vessel.Document, "Locker", box((9, 10), (1.45, 2.5), (DECK, 3.5)))
    assert outcome(vessel, "10.3.3", "Width") == ("fail", 450)


def test_a_locker_at_the_very_end_of_a_way(vessel):
    aisle(vessel)
    part(vessel.Document, "Locker", box((14.9, 15.5), (-0.05, 1), (DECK, 3.5)))
    assert outcome(vessel, "10.3.3", "Width") == ("fail", 450)


def test_a_hull_side_that_leans_into_a_way(doc):
    corners = [at(0, y, z) for y, z in ((-4, 0), (4, 0), (3, 2.5), (-3, 2.5), (-4, 0))]
    vessel = river(doc)
    vessel.Hull[0][0].Shape = Part.Face(Part.makePolygon(corners)).extrude(at(40, 0, 0))
    aisle(vessel, box((5, 15), (2.7, 3.6), (0.2, 0.21)))
    assert outcome(vessel, "10.3.3", "Width") == ("fail", pytest.approx(4000 - 0.4 * 2100 - 2700, abs=1))


def test_headroom_over_the_stair_that_a_way_leads_to(vessel):
    aisle(vessel)
    add(
        vessel,
        "Stair",
        Part.makeCompound([box((14.2 + k / 4, 15.2), (-0.5, 0.5), (DECK, DECK + k / 5 + 0.2)) for k in range(4)]),
    )
    part(vessel.Document, "Beam", box((14.5, 14.6), (-2, 2), (DECK + 2.2, 5)))
    assert outcome(vessel, "10.3.3", "Headroom") == ("fail", pytest.approx(1800))
    assert outcome(vessel, "10.3.3", "Width") == ("pass", 1000)


@pytest.mark.parametrize("tilt", [0, 90])
def test_a_gangway_is_as_wide_as_the_gap_between_its_rails(vessel, tilt):
    posts = [box((x, x + 0.03), (y, y + 0.03), (3, 4)) for x in (5, 7, 9) for y in (0, 0.42)]
    rails = [box((5, 9.03), (y, y + 0.03), (3.97, 4)) for y in (0, 0.42)]
    whole = box((5, 9.03), (0, 0.45), (3, 3.04)).fuse(posts + rails).removeSplitter()
    add(vessel, "Corridor", whole.rotated(at(0, 0, 3), at(1, 0, 0), tilt), Use="gangway")
    assert outcome(vessel, "13.1.1.2", "Width") == ("fail", 390)
    assert outcome(vessel, "13.1.1.2", "Length") == ("pass", pytest.approx(4.03))


def test_a_pipe_between_the_stiles_of_a_ladder(vessel):
    stiles = [box((6, 6.05), (y, y + 0.01), (DECK, 5)) for y in (-0.01, 0.4)]
    rungs = [rod(at(6.025, 0, DECK + k / 4), at(6.025, 0.4, DECK + k / 4), 0.02) for k in range(1, 10)]
    add(vessel, "Stair", Part.makeCompound(stiles + rungs), Ladder=True)
    part(vessel.Document, "Wall", box((6.06, 6.07), (-2, 2), (DECK, 5)))
    assert outcome(vessel, "10.4.4", "Width") == ("pass", pytest.approx(400))
    part(vessel.Document, "Pipe", rod(at(5.98, 0.32, DECK), at(5.98, 0.32, 5), 0.06))
    assert outcome(vessel, "10.4.4", "Width") == ("fail", pytest.approx(290, abs=0.5))


@pytest.mark.parametrize(
    ("other", "depth"),
    [
        (((16, 22), (3.3, 4), (0.2, 1.9)), 400),
        (((16, 17), (-1, 1), (0, 0.7)), 400),
        (((16, 22), (-4, 4), (0, 0.7)), 700),
    ],
)
def test_a_fuel_tank_is_as_deep_as_its_shallowest_part(doc, other, depth):
    vessel = river(doc, Type="cargo", DangerousGoods="dry")
    add(vessel, "CargoArea", box((15, 35), (-4, 4), (0, 3)))
    add(vessel, "Tank", box((16, 22), (-4, 4), (0, 0.4)).fuse(box(*other)).removeSplitter(), Liquid="fuel")
    assert judged(vessel, "16.3.3", "Depth")["actual"] == depth


@pytest.mark.parametrize("is_frame", [False, True])
def test_the_rake_of_a_wrap_round_windscreen(vessel, is_frame):
    def swept(inner, outer, low, high, angle):
        corners = [(inner, low), (outer, low), (outer, high), (inner, high), (inner, low)]
        profile = Part.Face(Part.makePolygon([at(7.5 + r + tan(radians(8)) * z, 0, DECK + z) for r, z in corners]))
        return profile.revolve(at(6, 0, 0), at(0, 0, 1), angle).rotated(at(6, 0, 0), at(0, 0, 1), -angle / 2)

    add(vessel, "Helm", box((5.9, 6.1), (-0.1, 0.1), (DECK, 3.5)))
    frame = swept(-0.02, 0.02, 0.95, 2.05, 204).cut(swept(-0.1, 0.1, 1, 2, 200))
    add(vessel, "Window", frame if is_frame else swept(0, 0.01, 1, 2, 200))
    assert outcome(vessel, "8.2.7", "raked") == ("fail", pytest.approx(8, abs=0.5))


def over_deck(x, y, z):
    return box(x, y, (DECK + z[0], DECK + z[1]))


def planks(x, top):
    return Part.makeCompound([over_deck(x, (k / 10 - 1, k / 10 - 0.905), (top - 0.02, top)) for k in range(20)])


@pytest.mark.parametrize(("depth", "expected"), [(2, "fail"), (0.3, "missing")])
def test_a_well_in_the_deck_is_no_floor(vessel, depth, expected):
    hull = vessel.Hull[0][0]
    hull.Shape = hull.Shape.cut(over_deck((8, 10), (-0.05, 1), (-depth, 1)))
    aisle(vessel)
    assert outcome(vessel, "10.3.3", "Width") == (expected, 450)


def test_a_muster_area_is_the_planks_that_lie_under_it(doc):
    vessel = river(doc, Type="passenger", Passengers=60)
    add(vessel, "MusterArea", over_deck((-1, 4.5), (-0.99, 0.99), (0, 0.01)))
    assert outcome(vessel, "15.9.2", "Size") == ("fail", pytest.approx(4.5 * 1.98, abs=0.01))
    part(doc, "Sole", planks((-1, 4.5), 0.05))
    assert outcome(vessel, "15.9.2", "Size") == ("pass", pytest.approx(5.5 * 1.98, abs=0.01))


@pytest.mark.parametrize(("top", "expected"), [(0.15, "fail"), (0.8, "missing")])
def test_headroom_over_a_planked_platform(vessel, top, expected):
    aisle(vessel)
    part(vessel.Document, "Sole", planks((8, 12), top))
    part(vessel.Document, "Roof", over_deck((4, 16), (-2, 2), (1.85 + top, 3)))
    assert outcome(vessel, "10.3.3", "Headroom") == (expected, pytest.approx(1850))


@pytest.mark.parametrize("is_linked", [True, False])
def test_a_way_is_measured_from_the_top_of_its_step(vessel, is_linked):
    way, step = over_deck((5, 15), (-0.5, 0.5), (0, 0.01)), over_deck((9, 15), (-0.5, 0.5), (0, 0.2))
    aisle(vessel, way.fuse(step) if is_linked else way)
    if not is_linked:
        part(vessel.Document, "Step", step)
    part(vessel.Document, "Panel", over_deck((11, 12), (-0.05, 1), (1.95, 2.3)))
    assert outcome(vessel, "10.3.3", "Width") == ("fail", 450)


@pytest.mark.parametrize(
    ("boxes", "expected"),
    [
        (
            [((9, 9.05), (-1, 1), (0, 0.15)), ((9, 9.8), (0.25, 1), (0, 0.15)), ((9, 9.8), (-1, -0.2), (0, 0.15))],
            "missing",
        ),
        (
            [((14.8, 14.9), (0.25, 1), (0, 2)), ((14.8, 14.9), (-1, -0.2), (0, 2)), ((14.8, 14.9), (-1, 1), (2, 2.1))],
            "fail",
        ),
    ],
    ids=["plinths at a sill", "a portal at the end"],
)
def test_what_joins_a_sill_or_ends_a_way_narrows_it(vessel, boxes, expected):
    aisle(vessel)
    first, *others = (over_deck(*each) for each in boxes)
    part(vessel.Document, "Frame", first.fuse(others))
    assert outcome(vessel, "10.3.3", "Width") == (expected, 450)


def test_the_joint_of_two_slabs_and_a_tapered_end(vessel):
    corners = [(5, -0.5), (11, -0.5), (12.3, -0.2), (12.3, 0.2), (11, 0.5), (5, 0.5), (5, -0.5)]
    tapered = Part.Face(Part.makePolygon([at(x, y + 3, DECK) for x, y in corners]))
    slabs = over_deck((5, 9), (-0.5, 0.5), (0, 0.01)), over_deck((9, 13), (0.05, 1), (0, 0.01))
    add(vessel, "Corridor", *slabs, tapered)
    assert sorted(each["actual"] for each in found_under(vessel, "10.3.3", "Width")) == [400, 450, 450]


def test_a_lobby_between_two_walls_may_run_either_way(vessel):
    aisle(vessel, over_deck((8, 9), (-0.6, 0.6), (0, 0.01)))
    walls = [over_deck((7, 10), y, (0, 2.2)) for y in ((0.6, 0.65), (-0.65, -0.6))]
    part(vessel.Document, "Walls", Part.makeCompound([*walls, over_deck((8.2, 8.8), (0.3, 0.6), (0.8, 1.4))]))
    assert judged(vessel, "10.3.3", "Width")["verdict"] == "missing"


def test_a_side_deck_ends_at_the_fender_and_runs_on_between_two_hatches(doc):
    vessel = river(doc, Type="cargo")
    hull = vessel.Hull[0][0]
    hull.Shape = hull.Shape.fuse(over_deck((0, 40), (-4.15, 4.15), (-0.15, 0))).removeSplitter()
    add(vessel, "Hatch", *(over_deck(x, (-3.3, 3.3), (0, 1)) for x in ((8, 16), (20, 28))))
    part(doc, "Trunk", over_deck((17, 19), (0, 3.65), (0, 1.2)))
    assert [each["actual"] for each in found_under(vessel, "10.2.2", "Clear width")] == [350, 700]


def test_loose_treads_of_bars_with_newels(vessel):
    bars = [(10 + k / 4 + bar / 20, k / 5 + 0.2) for k in range(3) for bar in range(5)]
    treads = [over_deck((x, x + 0.01), (-0.45, 0.45), (z - 0.03, z)) for x, z in bars]
    add(vessel, "Stair", Part.makeCompound(treads))
    assert outcome(vessel, "10.4.1.1", "Width") == ("pass", 900)
    part(vessel.Document, "Newel", over_deck((9.9, 9.96), (0.1, 0.4), (0, 1.1)))
    assert outcome(vessel, "10.4.1.1", "Width") == ("fail", 550)


def test_a_spiral_stair_asks_for_its_width(vessel):
    tread = Part.makeCylinder(1000, 30, at(10, 0, DECK), at(0, 0, 1), 25)
    treads = [tread.rotated(at(10, 0, 0), at(0, 0, 1), 22 * k).translated(at(0, 0, k / 5)) for k in range(1, 7)]
    add(vessel, "Stair", Part.makeCompound([rod(at(10, 0, DECK), at(10, 0, 5), 0.12), *treads]))
    assert judged(vessel, "10.4.1.1", "Width")["verdict"] == "missing"


def test_step_irons_in_a_cage(vessel):
    def iron(z):
        return over_deck((10, 10.17), (-0.16, 0.16), (z, z + 0.02)).cut(box((10.02, 11), (-0.14, 0.14), (0, 9)))

    hoop = over_deck((9.3, 10.17), (-0.35, 0.35), (2, 2.05)).cut(box((9.31, 11), (-0.34, 0.34), (0, 9)))
    add(vessel, "Stair", Part.makeCompound([*(iron(0.28 * k) for k in range(1, 9)), hoop]), Ladder=True)
    assert outcome(vessel, "10.4.4", "Width") == ("fail", pytest.approx(280))


def test_a_hold_takes_from_a_tank_and_a_pipe_does_not(doc):
    vessel = river(doc, Type="cargo", DangerousGoods="dry")
    add(vessel, "CargoArea", box((15, 35), (-4, 4), (0, 3)))
    add(vessel, "Tank", box((16, 22), (-3, 3), (0, 0.7)).cut(rod(at(15, 1, 0.35), at(23, 1, 0.35), 0.1)), Liquid="fuel")
    assert outcome(vessel, "16.3.3", "Depth") == ("pass", 700)
    add(vessel, "Room", box((15, 35), (-3.2, 3.2), (0.5, DECK)), Use="hold")
    assert outcome(vessel, "16.3.3", "Depth") == ("fail", 500)


def test_the_helmsman_stands_on_the_sole_and_cannot_see_through_a_wide_mullion(vessel):
    add(vessel, "Helm", over_deck((5.9, 6.1), (-0.1, 0.1), (0, 1)))
    part(vessel.Document, "Sole", planks((5, 7), 0.15))
    glass, mullion = over_deck((8, 8.01), (-2, 2), (1, 2.2)), over_deck((7.97, 8.03), (-0.15, 0.15), (1, 2.2))
    add(vessel, "Window", Part.makeCompound([glass, mullion]))
    ship = read_ship(vessel)
    lookout = Lookout(ship, ship.fittings(Helm)[0].part)
    assert lookout.eye()[2] == pytest.approx(DECK + 0.15 + 1.65)
    (opaque,) = (mesh for solid, mesh in lookout.opaque if isinstance(solid.item, Window))
    assert opaque.extents == pytest.approx((0.06, 0.3, 1.2))
