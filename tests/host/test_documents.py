import math
import re
import zipfile

import FreeCAD
import pytest
from models import barge, box, finding, findings, outcome, part

import prs_workbench as prs
from prs_workbench.host.objects import specs_of
from prs_workbench.ship.kinds.declaration import KINDS


@pytest.fixture
def vessel(doc):
    vessel = barge(doc, Rules=["small-seagoing-iii", "naval-iv"], Icing="none")
    prs.add(vessel, "Door", part(doc, "Drzwi żółte", box((5, 5.05), (0, 1), (3.18, 5))))
    prs.add(vessel, "Weight", part(doc, "Block", box((9, 11), (-1, 1), (1, 2))), Mass="246 t")
    doc.recompute()
    return vessel


def reopened(vessel, tmp_path, edit=lambda xml: xml):
    saved, edited, name = tmp_path / "saved.FCStd", tmp_path / "edited.FCStd", vessel.Name
    vessel.Document.saveCopy(str(saved))
    with zipfile.ZipFile(saved) as source, zipfile.ZipFile(edited, "w", zipfile.ZIP_DEFLATED) as target:
        for entry in source.namelist():
            data = source.read(entry)
            target.writestr(entry, edit(data.decode()) if entry == "Document.xml" else data)
    return FreeCAD.openDocument(str(edited)).getObject(name)


@pytest.mark.parametrize("kind", [kind for kind in KINDS if kind != "Vessel"])
def test_every_kind_has_its_declared_properties(doc, kind):
    item = prs.add(barge(doc), kind, part(doc, "Thing", box((0, 1), (0, 1), (3, 4))))
    assert {*specs_of(KINDS[kind]), "Parts", "PrsKind", "PrsFormat"} <= set(item.PropertiesList)
    assert all(item.getDocumentationOfProperty(name) for name in specs_of(KINDS[kind]))


def test_save_and_reopen(vessel, tmp_path):
    vessel.Declarations = {finding(vessel, "7.4.2.1")["key"]: "confirmed"}
    vessel.Document.recompute()
    again = reopened(vessel, tmp_path)
    assert not any("Touched" in obj.State for obj in again.Document.Objects)
    assert prs.check(again).as_dict() == prs.check(vessel).as_dict()
    assert finding(again, "7.4.2.1")["declared"] == "confirmed"
    assert math.isnan(again.Deadweight.Value)
    assert again.Group[1].Mass == FreeCAD.Units.Quantity("246 t")


def test_file_that_lost_its_proxies_still_checks(vessel, tmp_path):
    again = reopened(
        vessel, tmp_path, lambda xml: re.sub(r"<Python value=[^>]*/>", '<Python value="null" json="yes"/>', xml)
    )
    assert again.Proxy is None
    assert prs.check(again).as_dict() == prs.check(vessel).as_dict()


def test_property_and_choice_added_since_saving_appear(vessel, tmp_path):
    vessel.removeProperty("SpeedKnots")
    vessel.Type = ["unset", "cargo"]
    vessel.Type = "cargo"
    again = reopened(vessel, tmp_path)
    assert math.isnan(again.SpeedKnots)
    assert (again.Type, "tug" in again.getEnumerationsOfProperty("Type")) == ("cargo", True)


@pytest.mark.parametrize(("name", "value"), [("PrsFormat", 99), ("PrsKind", "Teleporter")])
def test_item_of_a_later_release_is_not_overlooked(vessel, name, value):
    setattr(vessel.Group[0], name, value)
    assert "later release" in finding(vessel, "")["advice"]


def test_undo_and_redo(vessel):
    doc = vessel.Document
    vent = part(doc, "Vent", box((2, 2.3), (0, 0.3), (3, 3.5)))
    before = prs.check(vessel).as_dict()
    prs.add(vessel, "Ventilator", vent, Position="2")
    after = prs.check(vessel).as_dict()
    assert after != before
    doc.undo()
    assert prs.check(vessel).as_dict() == before
    doc.redo()
    assert prs.check(vessel).as_dict() == after


def test_a_document_with_no_undo_leaves_no_step_open(doc):
    other = FreeCAD.newDocument()
    other.UndoMode = 0
    barge(other)
    prs.add(barge(doc), "Weight")
    assert doc.UndoNames == ["Add Weight", "Add Vessel"]


def test_deleting_a_linked_part_and_undoing_it(vessel):
    doc = vessel.Document
    doc.openTransaction("Delete")
    doc.removeObject(doc.getObjectsByLabel("Drzwi żółte")[0].Name)
    doc.commitTransaction()
    found = finding(vessel, "7.4.2.2")
    assert (found["verdict"], "linked to no part" in found["advice"]) == ("missing", True)
    doc.undo()
    assert outcome(vessel, "7.4.2.2") == ("fail", 230, 180)


def test_deleting_the_hull(vessel):
    vessel.Document.removeObject(vessel.Hull[0][0].Name)
    with pytest.raises(prs.InputError, match="has no hull"):
        prs.check(vessel)


def test_spreadsheet_drives_a_property(vessel):
    sheet = vessel.Document.addObject("Spreadsheet::Sheet", "Sheet")
    sheet.set("A1", "=123 t")
    vessel.Group[1].setExpression("Mass", "Sheet.A1")
    assert finding(vessel, "2.7.1")["actual"] == pytest.approx(0.5 + 3 - 1.5)


def test_checking_changes_nothing(vessel):
    doc = vessel.Document
    before = [obj.Content for obj in doc.Objects], doc.UndoCount
    prs.check(vessel)
    assert ([obj.Content for obj in doc.Objects], doc.UndoCount) == before


def test_items_in_a_folder_count(vessel):
    folder = vessel.newObject("App::DocumentObjectGroup", "Folder")
    folder.addObject(vessel.Group[0])
    assert len(findings(vessel, "7.4.2.2")) == 1


@pytest.mark.parametrize(
    ("kind", "properties", "words"),
    [
        ("Dor", {}, "not a kind"),
        ("Weight", {"Masa": "1 t"}, "no property Masa"),
        ("Weight", {"Mass": "2 m"}, "Mass cannot be “2 m”"),
        ("Weight", {"Mass": "heavy"}, "Mass cannot be"),
        ("Weight", {"Centre": (1, 2)}, "three lengths"),
        ("Hatch", {"Use": "chimney"}, "one of cargo"),
        ("Deckhouse", {"Enclosed": "no"}, "True or False"),
    ],
)
def test_bad_values_add_nothing(vessel, kind, properties, words):
    count = len(vessel.Document.Objects)
    with pytest.raises(prs.InputError, match=words):
        prs.add(vessel, kind, vessel.Hull[0][0], **properties)
    assert len(vessel.Document.Objects) == count


def test_no_rule_book_is_not_a_pass(doc):
    assert prs.check(barge(doc, Rules=[])).verdict == "incomplete"


def test_public_hull_functions(doc):
    hull = prs.hull(barge(doc, WaterDensity="1000 kg/m^3"))
    lever = math.sin(math.radians(10)) * (1 + 1.5 - 2 + 0.75 * math.tan(math.radians(10)) ** 2)
    assert hull.gz(240, (10, 0, 2), [0, 10]) == pytest.approx([0, lever], abs=1e-9)
    assert hull.cross_curves([240], [10]) == [[pytest.approx(lever + 2 * math.sin(math.radians(10)))]]
    assert hull.bonjean([5], [1, 2]) == [pytest.approx([6, 12])]
