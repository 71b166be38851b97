"""Ways, tanks and curved panes of known size, in the cases that the generated drawings do not have."""

from math import radians, tan

import Part
import pytest
from limits import add, judged, river
from models import at, box, part, rod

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
