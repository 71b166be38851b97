"""Guards, gates and ports are what they are in the model, however they are marked. The barge's deck is at 3 m."""

import Part
import pytest
from limits import add, asks, found_under
from models import COASTAL, at, barge, box, part

import prs_workbench as prs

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


@pytest.mark.parametrize(("is_for_all", "limit"), [(False, 1000), (True, 1500)])
def test_gate_in_an_unbroken_guard_stands_for_its_opening(doc, is_for_all, limit):
    add(vessel := barge(doc, **PASSENGERS), "Bulwark", wall())
    add(vessel, "Gate", box((5, 7), (2.96, 2.98), (3.1, 4)), ReducedMobility=is_for_all)
    (found,) = found_under(vessel, "15.7.3")
    assert (found["actual"], found["required"]) == (pytest.approx(2000, abs=0.1), limit)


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
