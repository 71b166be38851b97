"""Heights on a deck with sheer and camber, for parts as designers draw them."""

import FreeCAD
import Part
import pytest
from models import COASTAL, at, barge, box, deck_height, finding, outcome, part, rod, sheered_hull, steps

import prs_workbench as prs


@pytest.fixture
def curved(doc):
    return prs.add_vessel(part(doc, "Hull", sheered_hull()), **COASTAL)


def measured(vessel, kind, shape):
    prs.add(vessel, kind, part(vessel.Document, "Thing", shape))
    return finding(vessel, {"Door": "7.4.2.2", "Hatch": "7.9.2.1", "Ventilator": "7.11.1"}[kind])["actual"]


def millimetres(metres):
    return pytest.approx(1000 * metres, abs=1)


@pytest.mark.parametrize(
    ("x", "y", "highest"), [((15, 15.8), (1.5, 1.55), (15.8, 1.5)), ((2, 2.05), (-0.3, 0.5), (2, 0))]
)
def test_sill_over_the_highest_deck_under_the_door(curved, x, y, highest):
    assert measured(curved, "Door", box(x, y, (3.6, 5.3))) == millimetres(3.6 - deck_height(*highest))


def test_door_sunk_into_the_deck(doc):
    assert measured(barge(doc), "Door", box((5, 5.05), (0, 1), (2.9, 4.6))) == millimetres(0)


def test_hatch_is_lowest_over_the_crown(curved):
    assert measured(curved, "Hatch", box((13, 17), (-1, 2), (3, 4))) == millimetres(4 - deck_height(17, 0))


def test_turned_hatch(curved):
    hatch = box((15, 17), (-1, 1), (3, 4))
    hatch.rotate(at(16, 0, 0), at(0, 0, 1), 45)
    assert measured(curved, "Hatch", hatch) == millimetres(4 - deck_height(16 + 2**0.5, 0))


def pipe(top):
    return rod(at(5, 0, 3), at(5, 0, top), 0.3)


def hollow(top):
    return box((4, 6), (-1, 1), (3, top)).cut(box((4.01, 5.99), (-0.99, 0.99), (2, 9)))


def walls(*tops):
    places = [((4, 6), (-1, -0.99)), ((4, 6), (0.99, 1)), ((4, 4.01), (-0.99, 0.99)), ((5.99, 6), (-0.99, 0.99))]
    return [box(*place, (3, top)) for place, top in zip(places, tops, strict=False)]


COAMINGS = {
    "mushroom": lambda: pipe(3.7).fuse(rod(at(5, 0, 3.7), at(5, 0, 4.0), 0.6)),
    "loose head": lambda: Part.makeCompound([pipe(3.7), rod(at(5, 0, 3.7), at(5, 0, 4.0), 0.6)]),
    "flange": lambda: pipe(3.7).fuse(rod(at(5, 0, 3), at(5, 0, 3.02), 0.5)),
    "louvre": lambda: hollow(4.4).cut(box((5.9, 6.1), (-0.3, 0.3), (3.7, 4.1))),
    "narrow notch": lambda: hollow(4).cut(box((5.9, 6.1), (0.32, 0.34), (3.7, 4.1))),
    "cover": lambda: hollow(3.7).fuse(box((3.9, 6.1), (-1.1, 1.1), (3.7, 3.8))),
    "stay": lambda: hollow(3.7).fuse(box((6, 6.2), (0, 0.01), (3, 3.3))),
    "loose stay": lambda: Part.makeCompound([hollow(3.7), box((6, 6.2), (0, 0.01), (3, 3.3))]),
    "bar round it": lambda: hollow(3.7).fuse(
        box((3.9, 6.1), (-1.1, 1.1), (3.4, 3.42)).cut(box((4, 6), (-1, 1), (3, 4)))
    ),
    "ladder": lambda: Part.makeCompound([hollow(3.7), *(rod(at(5, y, 1), at(5, y, 4.5), 0.05) for y in (-0.2, 0.2))]),
    "spindle": lambda: Part.makeCompound(
        [pipe(3.7), rod(at(5, 0, 3.1), at(5, 0, 4), 0.02), rod(at(5, 0, 3.9), at(5, 0, 4), 0.6)]
    ),
    "spigot": lambda: Part.makeCompound([pipe(3.7), rod(at(5, 0, 3.2), at(5, 0, 4.8), 0.27)]),
    "pontoon cover": lambda: Part.makeCompound([hollow(3.7), box((4.02, 5.98), (-0.98, 0.98), (3.03, 3.9))]),
    "recess": lambda: box((4, 6), (-1, 1), (3, 4.4)).cut(box((5.9, 6.1), (-0.3, 0.3), (3.7, 4.1))),
    "two that touch": lambda: Part.makeCompound([hollow(4), box((6, 6.8), (0, 0.8), (3, 3.7))]),
    "plates": lambda: Part.makeCompound(walls(3.7, 4, 4, 4)),
    "tapered": lambda: Part.makeCone(200, 300, 700, at(5, 0, 3)),
    "sheet": lambda: Part.makeShell([face for face in box((4, 6), (-1, 1), (3, 3.7)).Faces if face.Area < 2e6]),
}


@pytest.mark.parametrize("form", COAMINGS)
def test_coaming_ends_where_water_gets_in(doc, form):
    assert measured(barge(doc), "Ventilator", COAMINGS[form]()) == millimetres(0.7)


@pytest.mark.parametrize(
    "shape", [lambda: Part.makeCompound(walls(4, 4, 4)), lambda: hollow(4).cut(box((5, 7), (0, 0.8), (2, 5)))]
)
def test_coaming_that_does_not_close_is_missing(doc, shape):
    assert measured(barge(doc), "Hatch", shape()) is None


def test_door_that_opens_onto_a_higher_deck(doc):
    vessel = barge(doc)
    prs.add(vessel, "Deckhouse", part(doc, "Quarterdeck", box((0, 6), (-3, 3), (3, 3.8))))
    assert measured(vessel, "Door", box((6.001, 6.007), (0, 0.7), (3.85, 5.5))) == millimetres(0.05)


def test_sill_is_measured_from_marked_sheathing(doc):
    vessel = barge(doc)
    prs.add(vessel, "Deckhouse", part(doc, "Planks", box((0, 6), (-3, 3), (3, 3.05))))
    assert measured(vessel, "Door", box((5.97, 6.03), (0, 0.7), (3.24, 5))) == millimetres(0.19)


def test_doorway_in_a_hollow_house_is_not_a_deck(doc):
    vessel = barge(doc)
    house = (
        box((5, 10), (-2, 2), (3, 5.2))
        .cut(box((5.1, 9.9), (-1.9, 1.9), (2, 5.1)))
        .cut(box((4, 6), (0, 0.7), (3.18, 5)))
    )
    prs.add(vessel, "Deckhouse", part(doc, "House", house))
    assert measured(vessel, "Door", box((5.02, 5.08), (0, 0.7), (3.18, 5))) == millimetres(0.18)


def test_flush_door_in_the_second_tier_of_one_solid(doc):
    vessel = barge(doc)
    house = box((5, 12), (-2, 2), (3, 5)).fuse(box((8, 12), (-2, 2), (5, 7))).removeSplitter()
    prs.add(vessel, "Deckhouse", part(doc, "House", house))
    assert measured(vessel, "Door", box((8.01, 8.05), (0, 0.7), (5.1, 6.8))) == millimetres(0.1)


@pytest.mark.parametrize("kind", ["Door", "Hatch", "Ventilator"])
@pytest.mark.parametrize(
    "where", [((5, 5.5), (0, 1), (5.1, 6)), ((30, 30.5), (0, 1), (3, 4))], ids=["in the air", "overboard"]
)
def test_part_on_no_deck_is_missing(doc, kind, where):
    vessel = barge(doc)
    assert measured(vessel, kind, box(*where)) is None
    assert prs.check(vessel).as_dict()["findings"][0]["verdict"] == "missing"


def test_entered_height_overrides_and_both_are_shown(doc):
    vessel = barge(doc)
    prs.add(vessel, "Door", part(doc, "Door", box((5, 5.05), (0, 1), (3.3, 5))), SillHeight="0 mm")
    assert outcome(vessel, "7.4.2.2") == ("fail", 230, 0)
    assert steps(finding(vessel, "7.4.2.2"))["h_model"] == 300


def test_entered_height_serves_where_nothing_can_be_measured(doc):
    vessel = barge(doc)
    item = prs.add(
        vessel, "Ventilator", part(doc, "In the air", Part.makeCone(500, 0, 200, at(5, 0, 5))), CoamingHeight="700 mm"
    )
    assert finding(vessel, "7.11.1")["verdict"] == "missing"
    item.Position = "2"
    assert outcome(vessel, "7.11.1") == ("pass", 600, 700)


def test_door_as_a_face(doc):
    vessel, leaf = barge(doc), part(doc, "Leaf", box((5, 5.05), (0, 1), (3.2, 5)))
    prs.add(vessel, "Door", (leaf, "Face1"))
    assert outcome(vessel, "7.4.2.2") == ("fail", 230, 200)


def test_hull_away_from_the_origin(doc):
    vessel = barge(doc)
    doc.getObjectsByLabel("Hull")[0].Placement = FreeCAD.Placement(at(100, 50, -2), FreeCAD.Rotation())
    assert measured(vessel, "Door", box((105, 105.05), (50, 51), (1.25, 3))) == millimetres(0.25)
    assert steps(finding(vessel, "1.6.1"))["D"] == pytest.approx(246)
