"""Identify parts: what is proposed for a document, and what accepting it marks."""

import random

import FreeCAD
import Mesh
import Part
import pytest
from models import barge, box, part
from outfits import OUTFITS, as_one_compound, blocks, hollow, labelled_outfit, pieces, post, turned

import prs_workbench as prs
from prs_workbench.examples.yard import at, rod
from prs_workbench.host.identifying import accept, facts_of
from prs_workbench.host.objects import items_of, links_of
from prs_workbench.host.snapshot import read_ship
from prs_workbench.ship.identifying.proposals import propose
from prs_workbench.ship.identifying.review import UNMARKED, Review
from prs_workbench.ship.kinds.declaration import KINDS

HOUSE, DOOR = ((8, 12), (-2, 2), (3, 5.2)), ((7.97, 8), (0, 0.7), (3.3, 5))


@pytest.fixture(autouse=True)
def rough_parts(monkeypatch):
    monkeypatch.setattr("prs_workbench.host.meshing._PART_DEFLECTION", 4)


def proposals(vessel):
    ship = read_ship(vessel)
    return propose(ship, facts_of(vessel, ship))


def kinds(vessel):
    return {each["label"]: each["kind"] for each in prs.identify(vessel)}


def counts(vessel, *names):
    ship = read_ship(vessel)
    return [len(ship.fittings(KINDS[name])) for name in names]


@pytest.mark.parametrize("outfit", OUTFITS.values())
def test_each_part_is_told_with_its_label_and_without(doc, outfit):
    vessel, truth = barge(doc), labelled_outfit(doc, outfit)
    labels = {name: doc.getObject(name).Label for name in truth}
    expected = {labels[name]: kind for name, kind in truth.items()}

    def found():
        return {labels[each.source[0]]: each.guess.name for each in proposals(vessel)}

    assert found() == expected
    for number, name in enumerate(truth):
        doc.getObject(name).Label = f"Solid{number}"
    # A wide cap and a low hood have one shape, and the opening is the safer guess.
    assert found() == expected | {label: "Ventilator" for label in expected if label == "Bollard capped"}


def test_identify_changes_nothing_and_lists_the_largest_first(doc):
    vessel = barge(doc)
    part(doc, "Door", box(*DOOR))
    part(doc, "House", box(*HOUSE))
    before = len(doc.Objects), doc.UndoCount
    assert prs.identify(vessel) == [
        {"label": "House", "kind": "Deckhouse", "reason": "Its label, “House”, says so."},
        {"label": "Door", "kind": "Door", "reason": "Its label, “Door”, says so."},
    ]
    assert (len(doc.Objects), doc.UndoCount) == before


def test_accepting_is_one_step_and_joins_the_pieces_of_each_thing(doc):
    vessel = barge(doc)
    labelled_outfit(doc, pieces)
    count, steps = len(doc.Objects), doc.UndoCount
    accept(vessel, proposals(vessel))
    ship = read_ship(vessel)
    assert not ship.unmarked and len(ship.structures) == 1
    assert counts(vessel, "Railing", "Bollard", "Mast", "Stair") == [1, 2, 1, 2]
    assert doc.UndoCount == steps + 1
    doc.undo()
    assert len(doc.Objects) == count


def test_a_compound_is_marked_solid_by_solid(doc):
    vessel = barge(doc)
    as_one_compound(doc, pieces)
    found = proposals(vessel)
    assert {each.guess.name for each in found} == {kind for _label, kind, _shape in pieces()}
    accept(vessel, found)
    assert not read_ship(vessel).unmarked
    assert counts(vessel, "Door", "Seat", "Ventilator") == [1, 1, 1]


def test_the_hull_in_a_compound_of_the_whole_vessel_gets_no_mark(doc):
    vessel = barge(doc)
    whole = part(doc, "All", Part.makeCompound([box((0, 20), (-3, 3), (0, 3)), box(*HOUSE)]))
    (item,) = accept(vessel, proposals(vessel))
    assert (item.PrsKind, links_of(item)) == ("Deckhouse", [(whole, "Solid2")])
    assert not read_ship(vessel).unmarked


def test_a_mesh_cannot_be_split_and_is_an_opening_if_any_of_it_is(doc):
    vessel, mesh = barge(doc), doc.addObject("Mesh::Feature", "Scan")
    mesh.Mesh = Mesh.Mesh(Part.makeCompound([box(*HOUSE), box(*DOOR)]).tessellate(1))
    (found,) = prs.identify(vessel)
    assert found["kind"] == "Door" and "cannot be marked in pieces" in found["reason"]
    accept(vessel, proposals(vessel))
    assert not read_ship(vessel).unmarked


@pytest.mark.parametrize("label", ["Solid7", "Navigation light", "Fundament"])
def test_what_looks_like_an_opening_is_never_plain(doc, label):
    vessel = barge(doc)
    prs.add(vessel, "Deckhouse", part(doc, "House", box(*HOUSE)))
    shapes = [box(*DOOR), box((2, 3), (0, 1), (3, 3.1)), post(5, 0, 3, 0.7, 0.3), box((9, 10), (2, 2.01), (4, 4.6))]
    for shape in shapes:
        part(doc, "Thing", shape).Label = label
        twin = shape.copy()
        twin.translate(FreeCAD.Vector(0, 0, -2900))
        prs.add(vessel, "Structure", part(doc, "Twin", twin))
    assert sorted(kinds(vessel).values()) == ["Door", "Hatch", "Ventilator", "Window"]


def random_openings(dice):
    """On the deck, on the roof of a house of 40 × 4 m, in its wall and in the shell."""
    for x in range(2, 39, 3):
        for y, z in ((-4, 3), (0, 5.4)):
            length, width = dice.uniform(0.3, 2.4), dice.uniform(0.3, 1.6)
            sizes = (
                (x, x + length),
                (y - width / 2, y + width / 2),
                (z - dice.choice([0, 0.05]), z + dice.uniform(0.01, 1.2)),
            )
            pipe = post(x, y, z, dice.uniform(0.1, 2.3), dice.uniform(0.05, 0.9))
            yield turned(dice.choice([box(*sizes), hollow(*sizes, has_roof=False), pipe]), dice.choice([0, 20]))
        for y, z, highest in ((2, 3.1, 2.2), (5, 1.8, 1.1)):
            height, out = dice.uniform(0.2, highest), dice.uniform(0, 0.08)
            foot, across = z + dice.uniform(0, highest - height), (y - dice.uniform(0.005, 0.1), y + out)
            disc = rod(at(x, across[0], foot + height / 2), at(x, across[1], foot + height / 2), min(height, 0.9))
            yield dice.choice([box((x, x + dice.uniform(0.2, 1.6)), across, (foot, foot + height)), disc])


@pytest.mark.parametrize("seed", range(2))
@pytest.mark.parametrize("label", ["Solid", "Locker"])
def test_no_box_frame_pipe_or_leaf_is_plain(doc, label, seed):
    vessel = barge(doc, length=44, breadth=10)
    prs.add(vessel, "Deckhouse", part(doc, "House", box((1, 41), (-2, 2), (3, 5.4))))
    for shape in random_openings(random.Random(f"{label}{seed}")):
        part(doc, "Thing", shape).Label = label
    assert [
        (each.guess.reason, each.mesh.bounds.round(2).tolist()) for each in proposals(vessel) if each.guess.is_plain
    ] == []


def test_solids_are_linked_within_containers_and_an_array_is_linked_whole(doc):
    vessel, container = barge(doc), doc.addObject("App::Part", "Set")
    container.addObject(part(doc, "Import", Part.makeCompound([box(*HOUSE), box(*DOOR)])))
    container.Placement.Base = FreeCAD.Vector(4000, 0, 0)
    pattern, array = part(doc, "Pattern", post(1, 0, 3, 0.8, 0.3)), doc.addObject("App::Link", "Row")
    array.LinkedObject, array.ShowElement, array.ElementCount, pattern.Visibility = pattern, False, 3, False
    array.PlacementList = [FreeCAD.Placement(at(2 * k, 0, 0), FreeCAD.Rotation()) for k in range(3)]
    doc.recompute()
    assert [each["kind"] for each in prs.identify(vessel)] == ["Deckhouse", "Ventilator", "Door"]
    accept(vessel, proposals(vessel))
    assert not read_ship(vessel).unmarked and counts(vessel, "Deckhouse", "Ventilator", "Door") == [1, 3, 1]


def test_loose_faces_are_told_together(doc):
    vessel = barge(doc)
    part(doc, "Faces", Part.makeCompound(box(*HOUSE).Faces))
    part(doc, "Face", box(*DOOR).Faces[0])
    assert kinds(vessel) == {"Faces": "Deckhouse", "Face": "Door"}
    accept(vessel, proposals(vessel))
    assert not read_ship(vessel).unmarked


def test_a_part_is_like_a_marked_one_however_it_is_turned_or_mirrored(doc):
    vessel, shape = barge(doc), box((2, 2.5), (1, 1.2), (3, 3.1)).fuse(box((2, 2.1), (1, 1.4), (3, 3.3)))
    prs.add(vessel, "Fairlead", part(doc, "First", shape))
    other = shape.mirror(FreeCAD.Vector(), FreeCAD.Vector(0, 1, 0))
    other.rotate(FreeCAD.Vector(), FreeCAD.Vector(0, 0, 1), 25)
    part(doc, "Second", other)
    (found,) = prs.identify(vessel)
    assert found["kind"] == "Fairlead" and "“First”" in found["reason"]


def test_containers_links_and_compounds_lend_their_labels(doc):
    vessel = barge(doc)
    things = [part(doc, f"Solid{k}", box((2 * k + 1, 2 * k + 1.3), (0, 0.2), (1, 1.1 + k / 10))) for k in range(4)]
    doc.addObject("App::Part", "Winches").addObject(things[0])
    doc.addObject("App::DocumentObjectGroup", "Kotwice").addObject(things[1])
    doc.addObject("Part::Compound", "Fairleads").Links = [things[2]]
    things[3].Label, things[3].Visibility = "Tiller", False
    link = doc.addObject("App::Link", "Copy")
    link.LinkedObject, link.Label = things[3], "Copy"
    doc.recompute()
    assert sorted(kinds(vessel).values()) == ["Anchor", "Fairlead", "Tiller", "Winch"]
    accept(vessel, proposals(vessel))
    assert not read_ship(vessel).unmarked


def test_a_copy_that_is_left_unmarked_stays_so(doc):
    vessel, container = barge(doc), doc.addObject("App::Part", "Set")
    container.addObject(part(doc, "Vent", post(5, 0, 3, 0.7, 0.3)))
    link = doc.addObject("App::Link", "Copy")
    link.LinkedObject, link.Placement.Base = container, FreeCAD.Vector(3000, 0, 0)
    doc.recompute()
    review = Review()
    review.proposals = proposals(vessel)
    review.correct([each for each in review.proposals if each.source[0] == "Copy"], UNMARKED)
    accept(vessel, review.accepted())
    assert [each.source[0] for each in read_ship(vessel).unmarked] == ["Copy"]


def test_like_parts_share_an_item_and_tiers_do_not(doc):
    vessel = barge(doc)
    for x, height in ((2, 0.8), (4, 0.8), (6, 0.5)):
        part(doc, "Vent", post(x, 0, 3, height, 0.3))
    part(doc, "House", box(*HOUSE))
    part(doc, "Wheelhouse", box((9, 11), (-1, 1), (5.2, 7.4)))
    accept(vessel, proposals(vessel))
    shared = sorted((item.PrsKind, len(links_of(item))) for item in items_of(vessel))
    assert shared == [("Deckhouse", 1), ("Deckhouse", 1), ("Ventilator", 1), ("Ventilator", 2)]


def test_openings_keep_their_kinds_where_all_is_made_plain(doc):
    vessel = barge(doc)
    labelled_outfit(doc, blocks)
    review = Review()
    review.proposals = proposals(vessel)
    review.make_plain(review.proposals)
    found = {each.label: each.guess.name for each in review.accepted()}
    assert [found[label] for label in ("Signal mast", "Fish hatch", "Wheelhouse door")] == [
        "Structure",
        "Hatch",
        "Door",
    ]
