"""Parts are read where they really stand."""

import FreeCAD
import Mesh
import Part
import pytest
from models import COASTAL, at, barge, box, findings, part

import prs_workbench as prs


def shifted(x=0, y=0, z=0, turn=0):
    return FreeCAD.Placement(at(x, y, z), FreeCAD.Rotation(at(0, 0, 1), turn))


def leaf(doc, label="Leaf"):
    return part(doc, label, box((0, 0.05), (0, 0.7), (0, 1.7)))


def mesh_leaf(doc):
    mesh = doc.addObject("Mesh::Feature", "Mesh")
    mesh.Mesh = Mesh.Mesh(box((0, 0.05), (0, 0.7), (0, 1.7)).tessellate(1))
    return mesh


def container(doc, placement, *members):
    obj = doc.addObject("App::Part", "Container")
    obj.Placement = placement
    obj.addObjects(members)
    return obj


def link(doc, target, placement=None):
    obj = doc.addObject("App::Link", "Copy")
    obj.LinkedObject, obj.Placement = target, placement or shifted()
    return obj


def sills(doc, *linked):
    vessel = barge(doc)
    doc.recompute()
    prs.add(vessel, "Door", *linked)
    return sorted((found["subject"], found["actual"]) for found in findings(vessel, "7.4.2.2"))


def test_nested_containers(doc):
    door = leaf(doc)
    door.Placement = shifted(1, 0, 0.05)
    container(doc, shifted(5, 0, 3, turn=90), container(doc, shifted(0, -2, 0.1), door))
    assert sills(doc, door) == [("Leaf", 150)]


def test_link_has_its_own_place_and_label(doc):
    door = leaf(doc)
    door.Placement = shifted(0, 0, 50)
    assert sills(doc, link(doc, door, shifted(5, 0, 3.3))) == [("Copy", 300)]


def test_copies_of_a_container_are_all_judged(doc):
    door = leaf(doc)
    link(doc, container(doc, shifted(5, 0, 3.3), door), shifted(9, 0, 3.1))
    assert sills(doc, door) == [("Leaf", 100), ("Leaf", 300)]


def test_one_copy_by_its_path(doc):
    door = leaf(doc)
    copy = link(doc, container(doc, shifted(5, 0, 3.3), door), shifted(9, 0, 3.1))
    assert sills(doc, (copy, f"{door.Name}.")) == [("Leaf", 100)]


def test_container_of_parts_one_hidden_and_one_in_a_group(doc):
    first, second, group = leaf(doc, "A"), leaf(doc, "B"), doc.addObject("App::DocumentObjectGroup", "Group")
    second.Placement, second.Visibility = shifted(3, 0, 0.1), False
    group.addObject(first)
    assert sills(doc, container(doc, shifted(5, 0, 3.1), group, second)) == [("A", 100), ("B", 200)]


@pytest.mark.parametrize("show_elements", [False, True])
@pytest.mark.parametrize("of", ["shape", "mesh", "container"])
def test_array(doc, show_elements, of):
    original = mesh_leaf(doc) if of == "mesh" else leaf(doc) if of == "shape" else container(doc, shifted(), leaf(doc))
    array = link(doc, original, shifted(0, 0, 3))
    array.ShowElement, array.ElementCount = False, 3
    array.PlacementList = [shifted(3 * k, 0, 0.1 * k, turn=30 * k) for k in (1, 2, 3)]
    if show_elements:
        array.ShowElement = True
    assert [height for _label, height in sills(doc, array)] == [100, 200, 300]


def test_mirror_image(doc):
    door, mirror = leaf(doc), doc.addObject("Part::Mirroring", "Mirror")
    door.Placement = shifted(5, 1, -4.9)
    mirror.Source, mirror.Normal = door, at(0, 0, 1)
    assert sills(doc, mirror) == [("Mirror", 200)]


@pytest.mark.parametrize("linked", ["Body", "Block"])
def test_body_in_a_container(doc, linked):
    body = doc.addObject("PartDesign::Body", "Body")
    block = body.newObject("PartDesign::AdditiveBox", "Block")
    block.Length, block.Width, block.Height, body.Placement = 50, 700, 1700, shifted(5, 0, 0.2)
    container(doc, shifted(0, 0, 3), body)
    assert sills(doc, doc.getObject(linked)) == [(linked, 200)]


def test_mesh_through_a_link_in_a_container(doc):
    mesh = mesh_leaf(doc)
    mesh.Placement = shifted(2, 0, 3.1)
    copy = link(doc, mesh, shifted(5, 0, 0.25))
    container(doc, shifted(0, 0, 3), copy)
    assert sills(doc, mesh, copy) == [("Copy", 250), ("Mesh", 100)]


@pytest.mark.parametrize("whole", [False, True])
def test_hull_in_a_container_without_the_tool_that_cut_it(doc, whole):
    cut = doc.addObject("Part::Cut", "Cut")
    cut.Base, cut.Tool = (
        part(doc, "Stock", box((0, 25), (-3, 3), (0, 3))),
        part(doc, "Tool", box((20, 30), (-4, 4), (-1, 4))),
    )
    holder = container(doc, shifted(7, 0, 1), cut)
    doc.recompute()
    row = prs.hull(prs.add_vessel(holder if whole else cut, **COASTAL)).hydrostatics(2)
    assert (row["volume"], row["lcb"], row["vcb"]) == pytest.approx((240, 17, 2))


def test_edit_without_recompute_is_seen(doc):
    hull = doc.addObject("Part::Box", "Hull")
    hull.Length, hull.Width, hull.Height = 20_000, 6000, 3000
    vessel = prs.add_vessel(hull)
    assert prs.hull(vessel).hydrostatics(1)["volume"] == pytest.approx(120)
    hull.Width = 5000
    assert prs.hull(vessel).hydrostatics(1)["volume"] == pytest.approx(100)


def test_part_that_failed_to_recompute_is_not_judged_in_its_old_shape(doc):
    vessel, door = barge(doc), doc.addObject("Part::Box", "Leaf")
    door.Length, door.Width, door.Height, door.Placement = 50, 700, 1700, shifted(5, 0, 3.3)
    prs.add(vessel, "Door", door)
    doc.recompute()
    door.Height = 0
    assert [found["verdict"] for found in findings(vessel, "7.4.2.2")] == ["missing"]


def test_hull_is_meshed_once_and_the_designers_shape_is_left_alone(doc):
    hull = part(doc, "Hull", Part.makeCylinder(2000, 20_000, at(0, 0, 0), at(1, 0, 0)))
    doc.recompute()
    before, vessel = hull.Shape.exportBrepToString(), prs.add_vessel(hull)
    assert prs.hull(vessel)._hull is prs.hull(vessel)._hull
    assert hull.Shape.exportBrepToString() == before
