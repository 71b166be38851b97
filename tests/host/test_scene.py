"""Every solid on board is read once, however it is drawn, and nothing else is."""

import FreeCAD
import Mesh
import numpy as np
import Part
import pytest
from models import at, barge, box, lift, part

import prs_workbench as prs
from prs_workbench.host.following import Follower
from prs_workbench.host.snapshot import read_ship

LOCKER = (4, 5), (1, 2), (3, 4)
AT_ORIGIN = (0, 1), (0, 1), (0, 1)
THERE = FreeCAD.Placement(at(4, 1, 3), FreeCAD.Rotation())


@pytest.fixture
def vessel(doc):
    return barge(doc)


def scene(vessel):
    vessel.Document.recompute()
    return read_ship(vessel).scene


def unmarked(vessel):
    return [each.label for each in scene(vessel).unmarked]


def hidden(obj):
    obj.Visibility = False
    return obj


def container(doc, *members, kind="App::Part"):
    made = doc.addObject(kind, "Holder")
    made.addObjects(list(members))
    return made


def link(doc, target, placement=THERE):
    made = doc.addObject("App::Link", "Link")
    made.LinkedObject, made.Placement = target, placement
    return made


def array(doc, target, count, has_elements):
    made = link(doc, target, FreeCAD.Placement())
    made.ShowElement, made.ElementCount = False, count
    made.PlacementList = [FreeCAD.Placement(at(4 + 2 * k, 1, 3), FreeCAD.Rotation()) for k in range(count)]
    if has_elements:
        made.ShowElement = True
    return made


def compound(doc, *members):
    made = doc.addObject("Part::Compound", "Compound")
    made.Links = list(members)
    for member in members:
        member.Visibility = True
    return made


def mesh(doc, sizes=AT_ORIGIN):
    made = doc.addObject("Mesh::Feature", "Mesh")
    made.Mesh = Mesh.Mesh(box(*sizes).tessellate(1))
    return made


def cube(doc):
    return part(doc, "Cube", box(*AT_ORIGIN))


def body(doc):
    made = doc.addObject("PartDesign::Body", "Body")
    block = made.newObject("PartDesign::AdditiveBox", "Block")
    block.Length = block.Width = block.Height = 1000
    made.Placement = THERE
    return made


def moved(obj):
    obj.Placement = THERE
    return obj


def link_group(doc):
    made = doc.addObject("App::LinkGroup", "Links")
    made.setLink([cube(doc)])
    return moved(made)


def assembly(doc):
    if int(FreeCAD.Version()[0]) < 1:
        pytest.skip("This FreeCAD has no assemblies.")
    made = doc.addObject("Assembly::AssemblyObject", "Assembly")
    made.newObject("Assembly::JointGroup", "Joints")
    made.addObject(link(doc, hidden(cube(doc))))


def body_in_compound(doc):
    compound(doc, body(doc))


def cut_from_shown_block(doc):
    made = doc.addObject("Part::Cut", "Cut")
    made.Base, made.Tool = (
        part(doc, "Block", box(*LOCKER)),
        hidden(part(doc, "Tool", box((4.2, 4.4), (0, 3), (3.2, 3.4)))),
    )


WAYS = {
    "feature": lambda doc: part(doc, "Locker", box(*LOCKER)),
    "loose faces": lambda doc: part(doc, "Locker", Part.makeCompound(box(*LOCKER).Faces)),
    "body": body,
    "mesh": lambda doc: moved(mesh(doc)),
    "container": lambda doc: moved(container(doc, cube(doc))),
    "group in a container": lambda doc: moved(
        container(doc, container(doc, cube(doc), kind="App::DocumentObjectGroup"))
    ),
    "group": lambda doc: container(doc, moved(cube(doc)), kind="App::DocumentObjectGroup"),
    "link": lambda doc: link(doc, hidden(cube(doc))),
    "link to a mesh": lambda doc: link(doc, hidden(mesh(doc))),
    "link to a hidden container": lambda doc: link(doc, hidden(container(doc, cube(doc)))),
    "link to a link": lambda doc: link(doc, hidden(link(doc, hidden(cube(doc)), FreeCAD.Placement()))),
    "group of links": link_group,
    "assembly": assembly,
    "body and compound": body_in_compound,
    "two copies": lambda doc: [part(doc, "Locker", box(*LOCKER)), mesh(doc, LOCKER)],
    "cut and its block": cut_from_shown_block,
}


@pytest.mark.parametrize("way", WAYS)
def test_a_solid_is_read_once_where_it_stands(vessel, way):
    WAYS[way](vessel.Document)
    found = scene(vessel)
    assert [each.mesh.bounds.T.tolist() for each in found.unmarked] == [pytest.approx(np.array(LOCKER))]
    assert found.off_board == ()


@pytest.mark.parametrize("has_elements", [False, True])
@pytest.mark.parametrize("target", [cube, mesh, lambda doc: container(doc, cube(doc))])
def test_each_shown_element_of_an_array_is_read(vessel, target, has_elements):
    made = array(vessel.Document, hidden(target(vessel.Document)), 3, has_elements)
    assert sorted(each.mesh.bounds[0, 0] for each in scene(vessel).unmarked) == pytest.approx([4, 6, 8])
    prs.add(vessel, "Structure", made)
    assert unmarked(vessel) == []
    assert sorted(each.mesh.bounds[0, 0] for each in read_ship(vessel).items[0].parts) == pytest.approx([4, 6, 8])


def test_a_link_to_another_document(vessel, tmp_path):
    other = FreeCAD.newDocument("Other")
    holder = container(other, cube(other))
    other.saveAs(str(tmp_path / "other.FCStd"))
    vessel.Document.saveAs(str(tmp_path / "ship.FCStd"))
    copy = link(vessel.Document, holder)
    assert unmarked(vessel) == ["Cube"]
    prs.add(vessel, "Structure", copy)
    assert (unmarked(vessel), read_ship(vessel).items[0].parts[0].mesh.bounds[0].tolist()) == ([], [4, 1, 3])


def test_a_link_to_a_document_that_is_gone_is_reported(doc, tmp_path):
    ship, other = FreeCAD.newDocument("Ship"), FreeCAD.newDocument("Other")
    barge(ship), cube(other)
    other.saveAs(str(tmp_path / "other.FCStd"))
    ship.saveAs(str(tmp_path / "ship.FCStd"))
    link(ship, other.Objects[0]).Label = "Wheelhouse"
    ship.recompute()
    ship.save()
    for each in (ship, other):
        FreeCAD.closeDocument(each.Name)
    (tmp_path / "other.FCStd").unlink()
    (problem,) = read_ship(FreeCAD.openDocument(str(tmp_path / "ship.FCStd")).PrsVessel).unreadable
    assert "“Wheelhouse”" in problem


def test_a_compound_of_the_whole_vessel_adds_only_what_is_new(vessel):
    doc = vessel.Document
    house, locker = part(doc, "House", box((8, 12), (-2, 2), (3, 5))), part(doc, "Locker", box(*LOCKER))
    prs.add(vessel, "Deckhouse", house)
    compound(doc, vessel.Hull[0][0], house, locker)
    assert unmarked(vessel) == ["Locker"]
    hidden(locker)
    assert [each.mesh.bounds[0].tolist() for each in scene(vessel).unmarked] == [[4, 1, 3]]


def test_a_house_is_not_lost_as_a_step_towards_something_else(vessel):
    doc = vessel.Document
    house, room, pane = part(doc, "House", box((8, 12), (-2, 2), (3, 5))), *(doc.addObject("Part::Cut") for _ in "ab")
    room.Base, room.Tool = house, hidden(part(doc, "Casing", box((8, 9), (-1, 1), (3, 5))))
    pane.Base, pane.Tool = house, hidden(part(doc, "Rest", box((8.01, 12), (-2, 2), (3, 5))))
    prs.add(vessel, "Room", room)
    prs.add(vessel, "Window", pane)
    assert unmarked(vessel) == ["House"]


def test_what_is_at_the_ship(vessel):
    drawn = {
        "Sea": ((-100, 100), (-100, 100), (1.9, 2)),
        "Quay": ((-5, 25), (3.5, 9), (0, 4)),
        "Bowsprit": ((19, 25), (-0.1, 0.1), (3, 3.2)),
        "Lamp on the bowsprit": ((24.8, 25), (-0.1, 0.1), (3.2, 3.4)),
        "Rudder": ((-1.3, -0.5), (0, 0.05), (-0.5, 1)),
        "Floating radar": ((9, 10), (0, 0.5), (9, 9.3)),
        "Spare": ((50, 51), (0, 1), (0, 1)),
    }
    for label, sizes in drawn.items():
        part(vessel.Document, label, box(*sizes))
    assert unmarked(vessel) == ["Bowsprit", "Floating radar", "Rudder", "Lamp on the bowsprit"]
    assert scene(vessel).off_board == ("Quay", "Sea", "Spare")


def test_a_vessel_alongside_is_not_on_board_but_a_tender_on_deck_is(vessel):
    doc = vessel.Document
    other = prs.add_vessel(part(doc, "Tug", box((0, 12), (3.1, 7), (0, 3))))
    prs.add(other, "Deckhouse", part(doc, "Her house", box((2, 5), (3.2, 6), (3, 5))))
    prs.add_vessel(part(doc, "Tender", box((2, 6), (-1, 0.5), (3, 3.8))))
    prs.add(other, "Hatch", part(doc, "Marked by mistake", box((9, 10), (0, 1), (3, 3.1))))
    assert unmarked(vessel) == ["Tender", "Marked by mistake"]


def test_a_linked_face_accounts_for_a_pane_but_not_for_a_house(vessel):
    doc = vessel.Document
    prs.add(vessel, "Window", (part(doc, "Pane", box((7.9, 7.91), (0, 1), (4, 4.6))), "Face1"))
    prs.add(vessel, "Door", (part(doc, "House", box((8, 12), (-2, 2), (3, 5))), "Face1"))
    assert unmarked(vessel) == ["House"]


def test_hidden_solids_are_counted_but_not_the_steps_towards_others(vessel):
    doc = vessel.Document
    cut_from_shown_block(doc)
    hidden(part(doc, "Pair", Part.makeCompound([box((x, x + 1), (0, 1), (3, 4)) for x in (10, 12)])))
    hidden(container(doc, part(doc, "Boxed", box((15, 16), (0, 1), (1, 2)))))
    hidden(part(doc, "Ashore", box((60, 61), (0, 1), (1, 2))))
    prs.add(vessel, "Hatch", hidden(part(doc, "Hatch", box((1, 2), (0, 1), (3, 3.6)))))
    assert scene(vessel).hidden == (("Pair", 2), ("Boxed", 1))


@pytest.mark.parametrize("is_relinked", [False, True])
def test_a_part_that_is_drawn_later_in_a_plain_container_is_asked_about(vessel, is_relinked):
    doc = vessel.Document
    holder = moved(container(doc, cube(doc)))
    item = prs.add(vessel, "Structure", *([] if is_relinked else [holder]))
    if is_relinked:
        item.Parts = [(holder, "")]
    assert unmarked(vessel) == []
    holder.addObject(part(doc, "Hatch", box((2, 3), (0, 1), (0, 0.1))))
    assert unmarked(vessel) == ["Hatch"]


def test_the_followed_scene_is_that_of_a_fresh_reading(vessel):
    doc, follower = vessel.Document, Follower()
    inner, template, solid = cube(doc), hidden(cube(doc)), body(doc)
    holder = container(doc, inner)
    copies = array(doc, template, 2, False)
    edits = [
        lambda: lift(holder, 3),
        lambda: lift(inner, 0.5),
        lambda: lift(solid, 2),
        lambda: lift(copies, 1),
        lambda: setattr(template, "Shape", box((0, 0.5), (0, 1), (0, 1))),
        lambda: setattr(solid.Tip, "Height", 2000),
        lambda: setattr(inner, "Label", "Renamed"),
        lambda: hidden(holder),
        lambda: setattr(holder, "Visibility", True),
        lambda: prs.add(vessel, "Structure", inner),
        lambda: lift(holder, 1),
        lambda: doc.removeObject(copies.Name),
    ]

    def outline(ship):
        parts = [*ship.unmarked, *(each for item in ship.items for each in item.parts)]
        return [(each.label, each.mesh.bounds.round(6).tolist()) for each in parts], ship.scene.hidden

    try:
        seen = [outline(follower.snapshot(vessel))]
        for edit in edits:
            edit()
            doc.recompute()
            seen.append(outline(follower.snapshot(vessel)))
            assert seen[-2] != seen[-1] == outline(read_ship(vessel))
    finally:
        follower.close()


@pytest.mark.parametrize("has_elements", [False, True])
def test_a_hidden_element_of_an_array_is_counted_as_hidden(vessel, has_elements):
    array(vessel.Document, hidden(cube(vessel.Document)), 3, has_elements).setElementVisible("1", False)
    found = scene(vessel)
    assert (len(found.unmarked), sum(count for _label, count in found.hidden)) == (2, 1)


def test_a_fusion_of_marked_parts_is_no_new_part(vessel):
    doc = vessel.Document
    house, locker = part(doc, "House", box((5, 8), (-2, 2), (3, 5))), hidden(part(doc, "Locker", box(*LOCKER)))
    doc.addObject("Part::MultiFuse", "Fusion").Shapes = [house, locker]
    prs.add(vessel, "Deckhouse", house)
    assert unmarked(vessel) == ["Fusion"]
    prs.add(vessel, "Structure", locker)
    assert unmarked(vessel) == []
