"""Whichever piece of an opening is marked, the answer is that of the real opening, and it counts once."""

import numpy as np
import Part
import pytest
from drawings.coamings import face_at
from limits import add
from models import COASTAL, at, barge, box, findings, part, rod

import prs_workbench as prs
from prs_workbench.examples.yard import prism
from prs_workbench.host.snapshot import read_ship
from prs_workbench.ship.kinds.closures import Hatch

HOUSE = (5, 10), (-2, 2), (3, 5.2)


def judged(vessel, *clauses):
    vessel.Document.recompute()
    found = prs.check(vessel).as_dict()["findings"]
    return [(each["verdict"], each["actual"]) for clause in clauses for each in found if each["clause"] == clause]


def mm(verdict, value):
    return verdict, pytest.approx(value, abs=1)


def house_with_doorway(vessel):
    """It is 590 mm wide, and its sill is 400 mm high."""
    shape = box(*HOUSE).cut([box((5.005, 9.995), (-1.995, 1.995), (2, 5.195)), box((6, 6.59), (1.9, 2.1), (3.4, 5))])
    house = part(vessel.Document, "House", shape)
    prs.add(vessel, "Deckhouse", house)
    return house


def as_mesh(doc, shape):
    import Mesh

    points, faces = shape.tessellate(0.5)
    made = doc.addObject("Mesh::Feature", "Hull")
    made.Mesh = Mesh.Mesh([points[corner] for face in faces for corner in face])
    return made


def test_two_faces_of_a_doorway_are_one_door(doc):
    house = house_with_doorway(vessel := barge(doc))
    prs.add(vessel, "Door", [face_at(house, at(x, 1.9975, 4)) for x in (6, 6.59)])
    assert judged(vessel, "7.4.2.2", "8.4.2.3") == [mm("pass", 400), mm("fail", 590)]


def test_two_marks_on_one_door_that_disagree_leave_it_open(doc):
    house = house_with_doorway(vessel := barge(doc))
    add(vessel, "Door", box((5.97, 6.62), (2, 2.006), (3.37, 5.03)), Opens="outwards")
    prs.add(vessel, "Door", face_at(house, at(6, 1.9975, 4)), Opens="inwards")
    assert judged(vessel, "8.4.2.3") == [mm("fail", 590), ("missing", None)]


def test_doors_side_by_side_stay_two(doc):
    vessel = barge(doc)
    add(vessel, "Door", box((6, 6.7), (2, 2.04), (3.4, 5)), box((6.8, 7.35), (2, 2.04), (3.4, 5)))
    assert judged(vessel, "8.4.2.3") == [mm("fail", 550), mm("pass", 700)]


def test_a_step_at_a_door_is_no_sill(doc):
    house_with_doorway(vessel := barge(doc))
    add(vessel, "Door", box((5.97, 6.62), (1.985, 1.995), (3.37, 5.03)))
    part(doc, "Locker", box((5.9, 6.7), (2, 2.3), (3, 3.6)))
    assert judged(vessel, "7.4.2.2")[0][1] <= 400


def test_a_leaf_that_leaves_its_doorway_partly_open_is_read_in_two_ways(doc):
    house_with_doorway(vessel := barge(doc))
    add(vessel, "Door", box((5.97, 6.62), (2, 2.006), (3.7, 5.03)), Use="companionway")
    vessel.NavigationArea = "II"
    (found,) = findings(vessel, "7.4.2.2")
    assert (found["verdict"], "SillHeight" in found["advice"]) == ("missing", True)


def test_a_raked_doorway_is_measured_square_to_its_sides(doc):
    corners = [at(6, 2, 3.4), at(6.62, 2, 3.4), at(7.22, 2, 5), at(6.6, 2, 5)]
    add(vessel := barge(doc), "Door", prism(corners, at(0, 0.04, 0)))
    assert judged(vessel, "8.4.2.3") == [mm("fail", 620 * 1.6 / (1.6**2 + 0.6**2) ** 0.5)]


def test_a_louvre_is_as_high_as_its_lower_edge(doc):
    prs.add(vessel := barge(doc), "Deckhouse", part(doc, "House", box(*HOUSE)))
    add(vessel, "Ventilator", box((6, 6.6), (1.97, 2.03), (3.45, 3.85)))
    assert judged(vessel, "7.11.1") == [mm("fail", 450)]


def test_a_coaming_that_does_not_reach_the_deck_is_read_in_two_ways(doc):
    pipe = rod(at(5, 0, 3.2), at(5, 0, 3.9), 0.2).cut(rod(at(5, 0, 3), at(5, 0, 4), 0.19))
    add(vessel := barge(doc), "Ventilator", pipe)
    assert judged(vessel, "7.11.1") == [mm("missing", 200)]


def test_the_head_of_a_ventilator_stands_for_its_pipe(doc):
    part(doc, "Pipe", rod(at(5, 0, 3), at(5, 0, 3.7), 0.2).cut(rod(at(5, 0, 2), at(5, 0, 4), 0.19)))
    cap = rod(at(5, 0, 3.65), at(5, 0, 3.8), 0.35).cut(rod(at(5, 0, 3), at(5, 0, 3.795), 0.34))
    add(vessel := barge(doc), "Ventilator", cap)
    assert judged(vessel, "7.11.1") == [mm("fail", 700)]


def test_places_on_a_hull_that_is_one_mesh(doc):
    shapes = [box(*HOUSE), box((6, 6.58), (2, 2.02), (3.2, 5)), box((13, 14), (-0.5, 0.5), (3, 3.4))]
    hull = box((0, 20), (-3, 3), (0, 3)).fuse(shapes).removeSplitter()
    vessel = prs.add_vessel(as_mesh(doc, hull), **COASTAL)
    prs.add(vessel, "Door", Place=at(6.3, 2.02, 4))
    prs.add(vessel, "Hatch", Place=at(13.5, 0.2, 3.4))
    assert judged(vessel, "7.4.2.2", "8.4.2.3", "7.9.2.1") == [mm("fail", 200), mm("fail", 580), mm("fail", 400)]


@pytest.mark.parametrize("place", [(8.5, 2, 4), (8.5, 2.5, 4)], ids=["bare wall", "in the air"])
def test_a_place_where_no_opening_is_drawn_is_missing(doc, place):
    prs.add(vessel := barge(doc), "Deckhouse", part(doc, "House", Part.makeCompound([box(*HOUSE)])))
    prs.add(vessel, "Door", Place=at(*place))
    assert judged(vessel, "7.4.2.2", "8.4.2.3") == [("missing", None)] * 2


def test_a_leaf_that_is_slid_over_a_window_stands_for_its_doorway(doc):
    house = house_with_doorway(vessel := barge(doc))
    house.Shape = house.Shape.cut(box((6.7, 7.35), (1.9, 2.1), (4.1, 4.9)))
    add(vessel, "Door", box((6.66, 7.39), (2.01, 2.04), (3.37, 5.03)))
    assert judged(vessel, "7.4.2.2", "8.4.2.3") == [mm("pass", 400), mm("fail", 590)]


def test_the_two_leaves_of_a_door_are_one_opening(doc):
    vessel = barge(doc)
    for x in ((6, 6.548), (6.552, 7.1)):
        add(vessel, "Door", box(x, (2, 2.03), (3.4, 5)))
    assert judged(vessel, "8.4.2.3") == [mm("pass", 1100)]


def test_the_upper_half_of_a_door_gives_no_sill(doc):
    add(vessel := barge(doc), "Door", box((6, 6.7), (2, 2.03), (4, 5)))
    assert judged(vessel, "7.4.2.2") == [("missing", None)]


def test_a_sill_is_measured_from_planks_that_end_at_the_wall(doc):
    house_with_doorway(vessel := barge(doc))
    add(vessel, "Door", box((5.97, 6.62), (2.05, 2.056), (3.37, 5.03)))
    part(doc, "Teak", Part.makeCompound([box((1, 12), (y, y + 0.09), (3, 3.04)) for y in 2.005 + 0.095 * np.arange(8)]))
    assert judged(vessel, "7.4.2.2") == [mm("pass", 360)]


def test_a_doorway_in_a_round_house(doc):
    def tube(radius, low, high):
        return rod(at(8, 0, low), at(8, 0, high), 2 * radius).cut(rod(at(8, 0, 0), at(8, 0, 9), 2 * radius - 0.012))

    add(vessel := barge(doc), "Deckhouse", tube(1.5, 3, 5.3).cut(box((6, 7), (-0.305, 0.305), (3.4, 5))))
    add(vessel, "Door", tube(1.51, 3.37, 5.03).common(box((6, 7), (-0.34, 0.34), (0, 9))))
    assert judged(vessel, "8.4.2.3") == [mm("pass", 610)]


def escape_hatch(vessel, *shapes):
    """It is 650 mm square, and 400 mm high."""
    coaming = box((4.994, 5.656), (-0.006, 0.656), (3, 3.4)).cut(box((5, 5.65), (0, 0.65), (2, 4)))
    add(vessel, "Hatch", Part.makeCompound([coaming, *shapes]), Use="escape")


def test_a_lip_under_a_shut_lid_narrows_a_hatch(doc):
    lip = box((5, 5.65), (0, 0.65), (3.39, 3.4)).cut(box((5.035, 5.615), (0.035, 0.615), (2, 4)))
    escape_hatch(vessel := barge(doc), lip, box((4.98, 5.67), (-0.02, 0.67), (3.4, 3.41)))
    assert judged(vessel, "7.7.2", "8.4.2.3") == [mm("pass", 400), mm("fail", 580)]


@pytest.mark.parametrize("kind", ["Structure", "Stair"])
def test_a_ladder_narrows_a_hatch(doc, kind):
    escape_hatch(vessel := barge(doc))
    stiles = [box((5.13, 5.15), (y, y + 0.01), (1, 3.39)) for y in (0.12, 0.52)]
    rungs = [box((5.13, 5.15), (0.12, 0.53), (z, z + 0.02)) for z in (2.7, 3, 3.3)]
    add(vessel, kind, Part.makeCompound(stiles + rungs))
    assert judged(vessel, "8.4.2.3") == [mm("fail", 500)]


def test_loose_boards_in_a_notch_are_no_coaming(doc):
    notch = box((4.994, 5), (0.1, 0.5), (3.15, 3.7))
    add(
        vessel := barge(doc),
        "Hatch",
        box((4.994, 5.7), (0, 0.7), (3, 3.7)).cut([box((5, 5.69), (0.01, 0.69), (2, 4)), notch]),
    )
    part(doc, "Washboard", notch)
    assert judged(vessel, "7.9.2.1") == [mm("fail", 150)]


def test_a_solid_elbow_lets_water_in_at_its_mouth(doc):
    bend = Part.Arc(at(5, 0, 3.62), at(5.2 - 0.02**0.5, 0, 3.62 + 0.02**0.5), at(5.2, 0, 3.82)).toShape()
    path = Part.Wire([Part.makeLine(at(5, 0, 3), at(5, 0, 3.62)), bend])
    add(vessel := barge(doc), "Ventilator", path.makePipe(Part.Face(Part.Wire(Part.makeCircle(100, at(5, 0, 3))))))
    assert judged(vessel, "7.11.1") == [mm("fail", 720)]


def test_a_deadlight_is_not_taken_for_the_glass(doc):
    layers = [rod(at(5, 0, low), at(5, 0, high), 0.19) for low, high in ((3, 3.012), (3.012, 3.02))]
    add(vessel := barge(doc), "DeckLight", Part.makeCompound(layers))
    assert mm("missing", 8) in judged(vessel, "7.3.2")


def test_a_sidescuttle_is_as_high_as_its_hole_and_not_its_flange(doc):
    glass = rod(at(5, 2.99, 2.295), at(5, 3.01, 2.295), 0.25)
    frame = rod(at(5, 2.98, 2.295), at(5, 3.02, 2.295), 0.32).cut(rod(at(5, 2, 2.295), at(5, 4, 2.295), 0.25))
    add(vessel := barge(doc), "Sidescuttle", Part.makeCompound([frame, glass]))
    assert judged(vessel, "7.2.2") == [mm("pass", 170)]


def holed_house(vessel, hole):
    house = part(vessel.Document, "House", box(*HOUSE).cut([box((5.006, 9.994), (-1.994, 1.994), (2, 5.194)), hole]))
    prs.add(vessel, "Deckhouse", house)
    return house


@pytest.mark.parametrize("linked", ["slats", "face", "open cover"])
def test_a_louvre_is_as_high_as_its_hole(doc, linked):
    house = holed_house(vessel := barge(doc), box((6, 6.6), (1.9, 2.1), (3.57, 4)))
    frame = box((5.97, 6.63), (2, 2.06), (3.54, 4.03)).cut(box((6, 6.6), (1, 3), (3.57, 4)))
    slat = prism([at(6, 2, 0.055), at(6, 2.06, 0), at(6, 2.06, 0.003), at(6, 2, 0.058)], at(0.6, 0, 0))
    cover = box((5.98, 6.62), (2, 2.006), (3.55, 4.02)).rotated(at(0, 2.006, 4.025), at(1, 0, 0), 80)
    slats = Part.makeCompound([frame, *(slat.translated(at(0, 0, 3.57 + 0.05 * k)) for k in range(7))])
    link = (
        face_at(house, at(6.3, 1.997, 3.57))
        if linked == "face"
        else part(doc, "Vent", slats if linked == "slats" else cover)
    )
    prs.add(vessel, "Ventilator", link)
    assert judged(vessel, "7.11.1") == [mm("fail", 570)]


def test_a_double_door_with_one_leaf_open_counts_once(doc):
    holed_house(vessel := barge(doc), box((6, 7.2), (1.9, 2.1), (3.4, 5)))
    add(vessel, "Door", box((5.99, 6.598), (2, 2.03), (3.39, 5.01)))
    add(vessel, "Door", box((7.21, 7.24), (2, 2.608), (3.39, 5.01)))
    assert judged(vessel, "8.4.2.3") == [mm("pass", 1200)]


@pytest.mark.parametrize("kind", ["Structure", "Window"])
def test_what_is_fixed_in_a_doorway_narrows_it(doc, kind):
    holed_house(vessel := barge(doc), box((6, 6.65), (1.9, 2.1), (3.4, 5)))
    add(vessel, "Door", box((6.06, 6.67), (2.02, 2.03), (3.38, 5.02)))
    add(vessel, kind, box((6, 6.1), (1.994, 2), (3.4, 5)))
    assert judged(vessel, "8.4.2.3") == [mm("fail", 550)]


def test_a_lid_that_is_folded_back_stands_for_its_hatch(doc):
    part(doc, "Coaming", box((4.99, 5.59), (-0.01, 0.81), (3, 3.4)).cut(box((5, 5.58), (0, 0.8), (2, 4))))
    add(vessel := barge(doc), "Hatch", box((5.62, 6.24), (-0.02, 0.82), (3.4, 3.41)), Use="escape")
    assert judged(vessel, "8.4.2.3") == [mm("fail", 580)]


def test_a_raked_door_is_as_high_as_it_stands(doc):
    door = box((6, 6.7), (2, 2.03), (3.2, 4.95)).rotated(at(0, 2.015, 3.2), at(1, 0, 0), 15)
    add(vessel := barge(doc, Rules=["inland-iii"], NavigationArea="3"), "Door", door)
    assert mm("fail", 200 + 1750 * np.cos(np.radians(15))) in judged(vessel, "9.3.6")


def test_a_tankers_fuel_pipe_is_judged_at_its_open_end(doc):
    bend = Part.Arc(at(5, 0, 3.52), at(5.06, 0, 3.58), at(5.12, 0, 3.52)).toShape()
    path = Part.Wire(
        [Part.makeLine(at(5, 0, 3), at(5, 0, 3.52)), bend, Part.makeLine(at(5.12, 0, 3.52), at(5.12, 0, 3.42))]
    )
    outer, bore = (path.makePipe(Part.Face(Part.Wire(Part.makeCircle(r, at(5, 0, 3))))) for r in (30, 25))
    vessel = barge(doc, Rules=["inland-iii"], NavigationArea="3", DangerousGoods="C")
    add(vessel, "AirPipe", outer.cut(bore), Fuel="yes")
    assert mm("fail", 420) in judged(vessel, "16.5.8")


@pytest.mark.parametrize("length", [0.6, 0.1])
def test_a_grille_is_as_high_as_its_lowest_slot(doc, length):
    slots = [box((6, 6 + length), (1.9, 2.1), (3.45 + 0.07 * k, 3.49 + 0.07 * k)) for k in range(7)]
    house = holed_house(vessel := barge(doc), Part.makeCompound(slots))
    prs.add(vessel, "Ventilator", face_at(house, at(6 + length / 2, 1.997, 3.8)))
    assert judged(vessel, "7.11.1") == [mm("missing", 450)]


def test_the_tall_window_of_a_leaf_is_not_taken_for_the_doorway(doc):
    holed_house(vessel := barge(doc), box((6, 6.65), (1.9, 2.1), (3.2, 5)))
    part(doc, "Leaf", box((6.002, 6.648), (1.98, 2.02), (3.202, 4.998)).cut(box((6.025, 6.625), (1, 3), (3.65, 4.9))))
    add(vessel, "Door", box((6.025, 6.625), (1.997, 2.003), (3.65, 4.9)))
    assert [verdict for verdict, _sill in judged(vessel, "7.4.2.2")] == ["missing"]


def test_one_of_several_washboards_is_not_taken_for_the_doorway(doc):
    holed_house(vessel := barge(doc), box((6, 6.7), (1.9, 2.1), (3.1, 5)))
    boards = [box((5.975, 6.725), (2, 2.02), (3.08 + 0.49 * k, 3.568 + 0.49 * k)) for k in range(4)]
    add(vessel, "Door", boards.pop(1))
    add(vessel, "Structure", *boards)
    assert judged(vessel, "7.4.2.2") == [mm("missing", 100)]


def test_a_sunk_panel_is_not_taken_for_the_door(doc):
    solid = box((0, 20), (-3, 3), (0, 3)).fuse([box(*HOUSE), box((6, 6.76), (2, 2.03), (3.15, 5))])
    vessel = prs.add_vessel(as_mesh(doc, solid.cut(box((6.07, 6.69), (2.018, 3), (3.65, 4.9)))), **COASTAL)
    prs.add(vessel, "Door", Place=at(6.3, 2.018, 4.2))
    assert judged(vessel, "7.4.2.2") == [mm("missing", 150)]


def barrel():
    arch = Part.Arc(at(2, 0.35, 3.2), at(2, 0, 3.43), at(2, -0.35, 3.2)).toShape()
    walls = Part.makePolygon([at(2, -0.35, 3.2), at(2, -0.35, 3), at(2, 0.35, 3), at(2, 0.35, 3.2)])
    return Part.Face(Part.Wire([*walls.Edges, arch])).extrude(at(0.9, 0, 0))


@pytest.mark.parametrize(
    "skylight",
    [
        lambda: rod(at(2, 0, 3), at(2, 0, 3.2), 0.6).fuse(Part.makeSphere(300, at(2, 0, 3.2), at(0, 0, 1), 0, 90, 360)),
        barrel,
        lambda: box((2, 3), (0, 1), (3, 3.2)).fuse(
            [box((2.01, 2.99), (0.01, 0.99), (3, 3.3)), box((2, 3), (0, 1), (3.205, 3.33))]
        ),
    ],
    ids=["dome", "barrel", "lid over a groove"],
)
def test_the_top_of_a_solid_skylight_is_no_coaming(doc, skylight):
    add(vessel := barge(doc), "Hatch", skylight(), Use="skylight")
    assert judged(vessel, "7.7.2") == [mm("fail", 200)]


def test_a_louvre_on_the_side_of_its_trunk(doc):
    trunk = Part.makeCompound([box((2, 2.6), (-0.3, 0.3), (3, 4.2)), box((2.05, 2.55), (0.3, 0.35), (3.5, 3.9))])
    add(vessel := barge(doc), "Ventilator", trunk)
    assert judged(vessel, "7.11.1") == [mm("missing", 500)]


def test_the_hole_of_an_open_leaf_needs_no_mark_of_its_own(doc):
    holed_house(vessel := barge(doc), box((6, 6.7), (1.9, 2.1), (3.4, 5)))
    assert any("hole" in verdict["advice"] for verdict in findings(vessel, ""))
    add(vessel, "Door", box((6.72, 7.46), (2.01, 2.04), (3.37, 5.03)))
    assert not any("hole" in verdict["advice"] for verdict in findings(vessel, ""))


@pytest.mark.parametrize(("panel", "expected"), [((6.2, 6.7), "missing"), ((6.08, 6.82), "pass")])
def test_a_door_that_is_one_solid_with_its_side_panels_may_be_as_narrow_as_its_leaf(doc, panel, expected):
    vessel = barge(doc)
    add(vessel, "Deckhouse", box(*HOUSE))
    add(vessel, "Door", box((6, 6.9), (1.97, 2.03), (3.4, 5.15)).fuse(box(panel, (2, 2.06), (3.45, 5.1))))
    assert [verdict for verdict, _width in judged(vessel, "8.4.2.3")] == [expected]


@pytest.mark.parametrize(("sill", "expected"), [(3.4, [mm("fail", 590)]), (2.9, [("missing", None)])])
def test_a_click_beside_a_doorway_does_not_take_a_plate_of_the_wall_for_the_door(doc, sill, expected):
    vessel, doorway = barge(doc), box((6, 6.59), (1.9, 2.1), (sill, 5))
    plates = [box(x, (1.99, 2), (3, 5.2)).cut(doorway) for x in ((5.1, 6.3), (6.3, 7.5))]
    add(vessel, "Structure", *plates)
    prs.add(vessel, "Door", Place=at(5.9, 2, 4))
    assert judged(vessel, "8.4.2.3") == expected


@pytest.mark.parametrize("depths", [(1.97, 2.03), (1.94, 2)])
def test_a_louvre_in_the_wall_of_a_turned_house_is_not_inside_it(doc, depths):
    vessel, turned = barge(doc), lambda shape: shape.rotated(at(7.5, 0, 0), at(0, 0, 1), 20)
    add(vessel, "Deckhouse", turned(box(*HOUSE)))
    add(vessel, "Ventilator", turned(box((6, 6.6), depths, (3.45, 3.85))))
    assert judged(vessel, "7.11.1") == [mm("fail", 450)]


def test_a_lid_that_stands_open_does_not_raise_the_coaming_under_it(doc):
    coaming = box((5, 6), (0, 1), (3, 3.5)).cut(
        [box((5.01, 5.99), (0.01, 0.99), (2, 4)), box((5.9, 7), (0.2, 0.8), (3.44, 4))]
    )
    add(vessel := barge(doc), "Hatch", coaming, box((6, 6.01), (0, 1), (3.43, 4.43)))
    assert judged(vessel, "7.9.2.1") == [mm("fail", 440)]


def test_a_manhole_in_the_cover_of_a_hold_is_an_opening_of_its_own(doc):
    vessel = barge(doc)
    add(vessel, "Hatch", box((4, 14), (-2, 2), (3, 3.4)).cut(box((4.01, 13.99), (-1.99, 1.99), (2, 4))))
    add(vessel, "Hatch", box((8.7, 9.3), (-0.3, 0.3), (3.41, 3.45)), Use="manhole")
    assert sorted(each.item.use for each in read_ship(vessel).fittings(Hatch)) == ["cargo", "manhole"]
