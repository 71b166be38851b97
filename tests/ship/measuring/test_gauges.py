"""Sizes are found to the millimetre on parts that are turned, mirrored, arrayed or drawn in another way."""

from itertools import pairwise
from math import pi

import Part
import pytest
from holds import Checked
from limits import add, enter, judged
from models import COASTAL, at, barge, box, deck_height, part, rod, sheered_hull, steps

import prs_workbench as prs
from prs_workbench.examples.fittings import arch, bollard, coaming, cover, railing, stair, tube
from prs_workbench.examples.lines import mirrored
from prs_workbench.examples.rudders import SteeringLayout
from prs_workbench.examples.yard import prism

UP = at(0, 0, 1)


def turned(shape, angle, axis=UP):
    return shape.rotated(shape.BoundBox.Center, axis, angle)


def mm(value):
    return pytest.approx(value, abs=1)


@pytest.fixture
def vessel(doc):
    return barge(doc, SpeedKnots=10)


@pytest.fixture
def sheered(doc):
    return prs.add_vessel(part(doc, "Hull", sheered_hull()), **COASTAL)


def frame():
    return box((5.97, 6.03), (0.4, 1.2), (3, 5.1)).cut(box((5, 7), (0.45, 1.15), (3.25, 5.05)))


DOORS = {
    "leaf": lambda: box((5.98, 6.02), (0.45, 1.15), (3.25, 5.05)),
    "face": lambda: box((6, 6.02), (0.45, 1.15), (3.25, 5.05)).Faces[0],
    "leaf with a window": lambda: DOORS["leaf"]().cut(rod(at(5, 0.8, 4.6), at(7, 0.8, 4.6), 0.3)),
    "frame": frame,
    "frame and leaf": lambda: Part.makeCompound([frame(), box((6.03, 6.04), (0.42, 1.18), (3.22, 5.08))]),
}


@pytest.mark.parametrize("drawn", DOORS)
@pytest.mark.parametrize("angle", [0, 37])
def test_a_door(vessel, drawn, angle):
    add(vessel, "Door", mirrored(turned(DOORS[drawn](), angle)))
    assert [judged(vessel, clause)["actual"] for clause in ("7.4.2.2", "8.4.2.3")] == [mm(250), mm(700)]


def test_a_frames_sill_over_a_curved_deck(sheered):
    foot = deck_height(15.03, 1)
    add(
        sheered,
        "Door",
        box((14.97, 15.03), (0.95, 1.75), (foot - 0.1, foot + 2)).cut(
            box((14, 16), (1, 1.7), (foot + 0.24, foot + 1.9))
        ),
    )
    assert judged(sheered, "7.4.2.2")["actual"] == mm(240)


@pytest.mark.parametrize("form", ["many objects", "compound", "one solid"])
def test_a_railing_on_a_curved_deck(sheered, form):
    feet = [at(x, 2.8, deck_height(x, 2.8)) for x in (14, 15.4, 16.85, 18)]
    shapes = [rod(foot - UP / 50, foot + UP * 1.05, 0.05) for foot in feet]
    shapes += [rod(a + UP * z, b + UP * z, 0.03) for a, b in pairwise(feet) for z in (0.24, 0.64, 1.0)]
    drawn = {"many objects": shapes, "compound": [Part.makeCompound(shapes)]}.get(form) or [shapes[0].fuse(shapes[1:])]
    add(sheered, "Railing", *drawn)
    checked = Checked(sheered)
    # The deck sags 0.004·(1.45/2)² under the longest bay's straight rails.
    assert checked.one("8.5.2")["actual"] == mm(1015.3)
    assert [checked.one("8.5.4", title)["actual"] for title in ("lowest", "between", "stanchions")] == [
        mm(227.1),
        mm(370),
        mm(1450),
    ]


def test_a_railing_round_a_corner_with_a_rail_missing(vessel):
    feet = [at(x, y, 3) for x, y in ((3, 2.9), (1.6, 2.9), (0.2, 2.9), (0.2, 1.5), (0.2, 0.1))]
    rails = [rod(a + UP * z, b + UP * z, 0.03) for a, b in pairwise(feet) for z in (0.2, 0.6, 1.0)]
    del rails[-2]
    add(vessel, "Railing", Part.makeCompound(rails + [rod(foot, foot + UP, 0.04) for foot in feet]))
    found = judged(vessel, "8.5.4", "between")
    assert (found["verdict"], found["actual"]) == ("fail", mm(770))


def test_two_railings_that_a_stair_rail_joins(vessel):
    add(vessel, "Deckhouse", box((4, 8), (-2, 2.7), (3, 5.2)))
    upper = railing([(4.1, 2.65, 5.2), (6.9, 2.65, 5.2)], 0.9)
    joint = rod(at(4.1, 2.9, 4), at(4.1, 2.72, 5.3), 0.03)
    add(vessel, "Railing", railing([(4.1, 2.9, 3), (6.9, 2.9, 3)], 1.0), upper, joint)
    assert min(each["actual"] for each in Checked(vessel).all("8.5.2")) == pytest.approx(918, abs=2)


def test_a_bench_beside_a_guard_may_be_stood_on(vessel):
    add(vessel, "Bulwark", box((2, 8), (2.99, 3), (3, 4.1)))
    slats = [box((3, 5), (y, y + 0.06), (3.43, 3.45)) for y in (2.55, 2.63, 2.71, 2.79, 2.87)]
    bench = part(vessel.Document, "Bench", Part.makeCompound([*slats, box((3, 3.04), (2.55, 2.93), (3, 3.43))]))
    found = judged(vessel, "8.5.2")
    assert (found["verdict"], sorted(each["actual"] for each in found["alternatives"])) == ("missing", [650, 1100])
    bench.Placement.move(at(0, -0.5, 0))
    assert judged(vessel, "8.5.2")["verdict"] == "pass"


def test_stanchions_that_stop_short_of_the_deck_and_overhang_it(vessel):
    feet = [at(x, y, 3.07) for x, y in ((2, 2.8), (3.4, 3.1), (4.8, 3.4))]
    rails = [rod(feet[0] + UP * z, feet[2] + UP * z, 0.03) for z in (0.3, 0.9)]
    add(vessel, "Railing", Part.makeCompound(rails + [rod(foot, foot + UP * 0.9, 0.03) for foot in feet]))
    checked = Checked(vessel)
    assert checked.one("8.5.2")["actual"] == mm(985)
    assert checked.one("8.5.4", "stanchions")["actual"] == mm(1431.8)
    # From the edge of the deck to the outer end of the rail.
    assert checked.one("8.5.4", "lowest")["actual"] == pytest.approx((400**2 + 370**2) ** 0.5 - 15, abs=2)


def test_a_block_is_no_railing(vessel):
    add(vessel, "Railing", box((2, 8), (2.9, 2.95), (3, 4.1)))
    found = judged(vessel, "8.5.4", "stanchions")
    assert (found["verdict"], "enter it" in found["advice"]) == ("missing", True)


def test_a_bulwark_on_a_sheered_deck(sheered):
    add(sheered, "Bulwark", box((2, 16), (2.98, 3), (2.9, 4.2)))
    assert judged(sheered, "8.5.2")["actual"] == pytest.approx(1000 * (4.2 - deck_height(16, 2.99)), abs=1)


def test_sheer_spares_the_half_as_much_again(sheered):
    add(sheered, "Bulwark", sheered_hull().translated(UP).common(box((4, 10), (2.98, 3), (2.95, 9))))
    sheered.Readings = {"small-seagoing-iii 8.6.1 slight sheer": "some"}
    assert judged(sheered, "8.6.1")["required"] == pytest.approx(0.062 * 6, rel=0.01)


def test_a_bulwark_that_is_one_solid_with_the_hull(doc):
    hull = box((0, 20), (-3, 3), (0, 3.9)).cut(box((0.05, 19.95), (-2.95, 2.95), (3, 5)))
    vessel = prs.add_vessel(part(doc, "Hull", hull), **COASTAL)
    assert [judged(vessel, "8.5.2")["actual"], judged(vessel, "8.5.1")["actual"]] == [mm(900), 0]
    assert [each["verdict"] for each in Checked(vessel).all("8.6.1")] == ["fail", "fail"]


def test_arrayed_bollards(vessel):
    add(vessel, "Rope", Material="wire", Diameter=12, BreakingLoad=80)
    post = turned(bollard(2, 2, 3, 0.15), 25)
    add(
        vessel,
        "Bollard",
        Part.makeCompound([post, mirrored(post), turned(post, 4, at(0, 1, 0)).translated(at(9, 0, 0))]),
        Material="steel",
    )
    checked = Checked(vessel)
    assert [each["actual"] for title in ("Diameter", "Spacing") for each in checked.all("4.3.3", title)] == [
        mm(150)
    ] * 3 + [mm(360)] * 3
    assert [(steps(each)["t"], steps(each)["h"]) for each in checked.all("4.3.4")] == [(mm(12.5), mm(300))] * 3


def test_a_slanting_hawse_pipe(vessel):
    add(vessel, "AnchorCable", Diameter=16)
    add(vessel, "HawsePipe", tube(at(19, 3, 2.2), at(18, 2, 3.1), 0.2, 0.007))
    assert judged(vessel, "3.4.3.3")["actual"] == pytest.approx(7, abs=0.1)
    vessel.Document.PrsHawsePipe.Parts[0][0].Shape = rod(at(19, 3, 2.2), at(18, 2, 3.1), 0.2)
    assert "drawn solid" in judged(vessel, "3.4.3.3")["advice"]


@pytest.mark.parametrize("angle", [0, 30])
def test_a_tapered_blade_that_is_put_over(vessel, angle):
    outline = [at(x, -0.005, z) for x, z in ((0.2, -0.1), (0.4, -1.3), (1.2, -1.3), (1.2, -0.1))]
    add(
        vessel,
        "Rudder",
        prism(outline, at(0, 0.01, 0)).rotated(at(1, 0, 0), UP, angle),
        Material="steel",
        Mounting="spade",
    )
    stock = rod(at(1, 0, -1.3), at(1, 0, 0.4), 0.1).fuse(rod(at(1, 0, 0.4), at(1, 0, 2.5), 0.07))
    add(vessel, "RudderStock", stock, Material="steel")
    add(
        vessel,
        "RudderBearing",
        *(tube(at(1, 0, z), at(1, 0, z + 0.12), 0.14, 0.02) for z in (0.04, 2.04)),
        Lining="bronze",
    )
    checked = Checked(vessel)
    # The trapezium's centre is 0.5778 m under its top, where it is 0.9037 m broad.
    found = steps(checked.one("2.5.4")) | steps(checked.all("2.10.1")[0])
    expected = {"A": 1.08, "A1": 0.24, "l": 0.9037, "K": 0.37, "a": 0.2, "h": 1.2, "e": 0.2, "f": 2.0}
    assert {symbol: found[symbol] for symbol in expected} == pytest.approx(expected, abs=1e-3)
    sizes = [checked.one(*each)["actual"] for each in (("2.6.1",), ("2.6.2", "lower"), ("2.7.6",))]
    assert (sizes, found["db"], found["hb"]) == ([mm(70), mm(100), mm(10)], mm(100), mm(120))


def add_heel(vessel, top):
    """A sole piece under the axis at x = 1 m, and a post up to the barge's bottom."""
    add(vessel, "Structure", box((0.9, 2), (-0.05, 0.05), (top - 0.1, top)), box((1.9, 2), (-0.05, 0.05), (top, 0)))


def test_the_parts_of_a_streamlined_rudder(vessel):
    add_heel(vessel, -1.21)
    drawn = SteeringLayout(axis=1, foot=-1.2, top=-0.2, chord=0.8, stock=0.1, bearings=(2.2,), on_heel=True)
    for kind, shape in (
        ("Rudder", drawn.streamlined_blade()),
        ("RudderStock", rod(at(1, 0, -0.14), at(1, 0, 2.5), 0.1)),
        ("RudderCoupling", drawn.coupling()),
        ("Pintle", drawn.pintle()),
    ):
        add(vessel, kind, shape.rotated(at(1, 0, 0), UP, 15), Material="steel")
    add(vessel, "Tiller", drawn.tiller().rotated(at(1, 0, 0), UP, 15), Hub="friction")
    checked = Checked(vessel)
    expected = {
        ("2.7.1",): 6, ("2.7.3",): 8, ("2.7.4", "Spacing"): 331, ("2.8.1", "Diameter"): 28, ("2.8.1", "Number"): 6,
        ("2.8.1", "centre"): 85, ("2.8.1", "plane"): 85, ("2.8.3", "Thickness"): 30, ("2.8.3", "edge"): 40,
        ("2.9.1",): 75, ("2.9.2", "Length"): 90, ("2.9.2", "Taper"): 0.125, ("2.9.3", "Least"): 90,
        ("2.11.3", "Modulus"): 5 * 14**2 / 6, ("2.11.3", "Width"): 140,
        ("2.11.4", "Diameter"): 180, ("2.11.4", "Height"): 100,
    }  # fmt: skip
    assert {key: checked.one(*key)["actual"] for key in expected} == pytest.approx(expected, rel=2e-3)


def test_a_solid_blade_has_no_plating_to_measure(vessel):
    section = [at(x, y, -1.2) for x, y in ((0.2, 0), (0.9, 0.08), (1.2, 0), (0.9, -0.08))]
    rudder = add(vessel, "Rudder", prism(section, UP), Material="steel")
    assert "drawn solid" in judged(vessel, "2.7.1")["advice"]
    enter(rudder, Thickness=5)
    assert judged(vessel, "2.7.1")["verdict"] == "pass"


def test_a_turned_cover(vessel):
    add(vessel, "Hatch", turned(coaming((5, 7), (-0.8, 0.8), (3, 3.5)), 20))
    add(vessel, "HatchCover", turned(cover((5, 7), (-0.8, 0.8), 3.5, 0.006, 0.1), 20), Material="steel")
    # A plate of 200 × 0.6 cm on six bars of 0.8 × 10 cm.
    neutral = (120 * 10.3 + 48 * 5) / 168
    inertia = 200 * 0.6**3 / 12 + 120 * (10.3 - neutral) ** 2 + 48 * 100 / 12 + 48 * (5 - neutral) ** 2
    found = steps(judged(vessel, "7.9.6.1"))
    assert [found[symbol] for symbol in "ltsW"] == pytest.approx([1.6, 6, 392, inertia / neutral], rel=2e-3)


@pytest.mark.parametrize("fused", [False, True])
def test_a_tow_arch(doc, fused):
    vessel, shape = barge(doc, Type="tug"), arch(3, 2.8, 4, 0.6, 0.12)
    add(vessel, "Rope", Use="towing", Diameter=20, Length=150)
    add(vessel, "TowArch", shape.Solids[0].fuse(shape.Solids[1:]) if fused else shape, Material="steel")
    found = judged(vessel, "9.2.4.2")
    assert (steps(found)["l"], found["actual"]) == pytest.approx((2.82, pi * (12**4 - 10**4) / 32 / 12), rel=0.02)
    assert judged(vessel, "9.2.4.3")["actual"] == pytest.approx(pi * 8.2 * 0.8, rel=0.02)


def test_the_narrowest_place_of_a_bent_corridor(vessel):
    way = box((5, 10), (0, 0.9), (3, 5)).fuse(box((9.1, 10), (-2, 0.9), (3, 5))).cut(box((7, 7.3), (0.68, 1), (3, 5)))
    add(vessel, "Corridor", turned(way, 20), turned(box((12, 16), (0, 0.7), (3, 5)), 50))
    assert [(each["verdict"], each["actual"]) for each in Checked(vessel).all("8.4.3.2")] == [
        ("fail", mm(680)),
        ("pass", mm(700)),
    ]


def test_a_turned_stair(doc):
    vessel = barge(doc, Type="passenger")
    add(vessel, "Stair", turned(stair((6, 8), (0, 0.85), (3, 5.2)), 65))
    assert judged(vessel, "9.1.4.3")["actual"] == mm(850)


def test_what_was_measured_can_be_drawn(vessel):
    add(vessel, "Door", DOORS["leaf"]())
    (found,) = [each for each in prs.check(vessel)._assessment.findings if each.clause == "8.4.2.3"]
    assert sorted(point[1] for point in found.dimension) == pytest.approx([0.45, 1.15])


def test_a_broad_frame_may_be_a_leaf_with_a_window_until_its_wall_is_drawn(vessel):
    hole = box((5, 7), (0.125, 0.675), (3.38, 5))
    add(vessel, "Door", box((5.97, 6.03), (0, 0.8), (3, 5.1)).cut(hole))
    assert judged(vessel, "7.4.2.2")["verdict"] == "missing"
    add(vessel, "Deckhouse", box((2, 6), (-2, 2), (3, 5.2)).cut(box((2.01, 5.99), (-1.99, 1.99), (3, 5.19))).cut(hole))
    assert [judged(vessel, clause)["actual"] for clause in ("7.4.2.2", "8.4.2.3")] == [mm(380), mm(550)]


@pytest.mark.parametrize(("side", "expected"), [(0.59, "fail"), (0.61, "missing"), (0.66, "pass")])
def test_a_hatch_that_is_drawn_solid(vessel, side, expected):
    add(vessel, "Hatch", box((5, 5 + side), (0, 1), (3, 3.5)), Use="companion")
    assert judged(vessel, "8.4.2.3")["verdict"] == expected


def test_a_locker_in_a_corridor(vessel):
    add(vessel, "Corridor", box((5, 10), (0, 0.9), (3, 5)).cut(box((7, 8), (0.45, 1), (3, 4.5))))
    assert judged(vessel, "8.4.3.2")["actual"] == mm(450)


def test_props_and_short_pickets(vessel):
    shapes = [rod(at(x, 2.9, 3), at(x, 2.9, 4), 0.04) for x in (2, 4.8)] + [
        rod(at(3.3, 2.9, 3), at(3.3, 2.9, 3.2), 0.03)
    ]
    shapes += [rod(at(2, 2.9, z), at(4.8, 2.9, z), 0.02) for z in (3.2, 3.75, 4)]
    shapes += [rod(at(2 + k / 5, 2.9, 3.75), at(2 + k / 5, 2.9, 4), 0.02) for k in range(1, 14)]
    add(vessel, "Railing", *shapes)
    assert [judged(vessel, "8.5.4", title)["actual"] for title in ("stanchions", "between")] == [mm(2800), mm(530)]


@pytest.fixture
def rudder(vessel):
    add(
        vessel,
        "Rudder",
        *(box((0.2, 1.2), (-0.006, 0.006), z) for z in ((-1.3, -0.7), (-0.7, -0.1))),
        Material="steel",
        Mounting="heel",
    )
    return vessel


def test_a_blade_and_a_stock_of_several_solids(rudder):
    add(
        rudder,
        "RudderStock",
        rod(at(1, 0, -1.3), at(1, 0, 1), 0.13),
        rod(at(1, 0, 1), at(1, 0, 2), 0.04),
        Material="steel",
    )
    found = judged(rudder, "2.6.1")
    assert (steps(found)["A"], found["actual"]) == (pytest.approx(1.2), mm(40))


def test_a_pin_hole_in_the_stocks_head_and_a_bush_in_its_tube(rudder):
    add_heel(rudder, -1.31)
    stock = rod(at(1, 0, -1.3), at(1, 0, 2), 0.08).cut(rod(at(0, 0, 1.95), at(2, 0, 1.95), 0.016))
    add(rudder, "RudderStock", stock, Material="steel")
    add(rudder, "RudderStop", Radius=0.3)
    housed = Part.makeCompound(
        [tube(at(1, 0, 0), at(1, 0, 0.04), 0.1, 0.01), tube(at(1, 0, 0), at(1, 0, 0.6), 0.12, 0.01)]
    )
    add(rudder, "RudderBearing", housed, Lining="bronze")
    bush = steps(judged(rudder, "2.10.1"))
    assert [steps(judged(rudder, "2.13"))["d"], bush["db"], bush["hb"]] == [mm(80), mm(80), mm(40)]


def test_a_pintles_sleeve_and_fused_flanges(rudder):
    add_heel(rudder, -1.35)
    pin = Part.makeCone(14, 16, 40, at(1, 0, -1.39)).fuse(rod(at(1, 0, -1.35), at(1, 0, -1.3), 0.032))
    add(rudder, "RudderStock", rod(at(1, 0, -0.07), at(1, 0, 2), 0.1), Material="steel")
    add(
        rudder,
        "Pintle",
        Part.makeCompound([pin, tube(at(1, 0, -1.34), at(1, 0, -1.32), 0.044, 0.006)]),
        Material="steel",
        Lining="bronze",
    )
    found = steps(judged(rudder, "2.9.6"))
    assert [judged(rudder, "2.9.1")["actual"], found["db"], found["hb"]] == [mm(32), mm(44), mm(20)]
    holes = [rod(at(1 + x, y, -1), at(1 + x, y, 1), 0.024) for x in (-0.1, 0.1) for y in (-0.1, 0.1)]
    add(rudder, "RudderCoupling", box((0.85, 1.15), (-0.15, 0.15), (-0.1, -0.07)).cut(holes))
    assert judged(rudder, "2.8.3", "Thickness")["verdict"] == "missing"
