"""The dock of Identify parts."""

from random import Random

import FreeCADGui
import Part
import pytest
from docks import finished, look_from_the_starboard_bow
from drawings.board import Board
from driving import nodes, run, screenshot, settle, wait_until, widget
from hands import click_on
from models import COASTAL, at, barge, box, outcome, part
from outfits import labelled_outfit

import prs_workbench as prs
from prs_workbench.gui.qt import QtCore, QtWidgets
from prs_workbench.host.objects import items_of, links_of
from prs_workbench.host.snapshot import read_ship


def opened():
    run("PRS_Identify")
    wait_until(lambda: widget("PrsIdentify").body.isEnabled() and widget("Proposals").topLevelItemCount())
    return widget("Proposals")


def groups(tree):
    return {tree.topLevelItem(k).text(0): tree.topLevelItem(k) for k in range(tree.topLevelItemCount())}


def set_kind(name):
    kinds = widget("Kind", QtWidgets.QComboBox)
    kinds.activated.emit(kinds.findData(name))
    settle()


def marks(vessel):
    return {obj.Label: item.PrsKind for item in items_of(vessel) for obj, _path in links_of(item)}


def test_proposals_are_shown_corrected_and_accepted_in_one_step(doc):
    vessel = barge(doc)
    labelled_outfit(doc)
    part(doc, "<b>Chest</b>", box((12, 12.8), (-2.2, -1.6), (3, 3.3)))
    count, steps = len(doc.Objects), doc.UndoCount
    opened()
    widget("Cancel", within=widget("PrsIdentify")).click()
    assert (len(doc.Objects), doc.UndoCount) == (count, steps)

    tree = opened()
    assert not nodes("IndexedFaceSet", "PrsIdentifyOverlay")
    tree.setCurrentItem(groups(tree)["Hatch (2)"])
    assert len(tree.chosen()) == 2 and nodes("IndexedFaceSet", "PrsIdentifyOverlay")
    look_from_the_starboard_bow()
    screenshot("identifying")

    FreeCADGui.Selection.addSelection(doc.Name, doc.Objects[-1].Name, "Face1")
    assert [row.text(0) for row in tree.selectedItems()] == ["<b>Chest</b>"]
    assert "a box" in widget("Reason").text()
    set_kind("Structure")
    assert "Hatch (1)" in groups(tree)
    tree.setCurrentItem(groups(tree)["Mast (1)"])
    set_kind("")
    widget("Accept").click()
    settle()
    assert marks(vessel)["<b>Chest</b>"] == "Structure"
    assert [each.label for each in read_ship(vessel).unmarked] == ["Signal mast"]
    assert doc.UndoCount == steps + 1 and not nodes("IndexedFaceSet", "PrsIdentifyOverlay")
    doc.undo()
    assert len(doc.Objects) == count


def test_a_container_is_made_plain_but_for_its_openings(doc):
    vessel = barge(doc)
    container = doc.addObject("App::Part", "Gear")
    container.addObject(part(doc, "Mast", box((2, 2.1), (0, 0.1), (3, 7))))
    container.addObject(part(doc, "Thing", box((5, 6), (-0.5, 0.5), (3, 3.3))))
    mixed = part(doc, "Mixed", Part.makeCompound([box((8, 12), (-2, 2), (3, 5.2)), box((7.97, 8), (0, 0.7), (3.3, 5))]))
    tree = opened()
    FreeCADGui.Selection.addSelection(doc.Name, mixed.Name, "Face7", 7970, 300, 4000)
    assert [row.text(1) for row in tree.selectedItems()] == ["Door"]
    widget("Grouping").setCurrentIndex(1)
    tree.setCurrentItem(groups(tree)["Gear (2)"])
    widget("MakePlain").click()
    assert "keep their kinds: 1" in widget("Headline", within=widget("PrsIdentify")).text()
    screenshot("identifying-containers")
    widget("Accept").click()
    settle()
    assert (marks(vessel)["Mast"], marks(vessel)["Thing"]) == ("Structure", "Hatch")
    assert not read_ship(vessel).unmarked


def test_a_door_is_marked_by_a_click_on_a_hull_that_is_one_mesh(doc):
    shapes = [box((5, 10), (-2, 2), (3, 5.2)), box((6, 6.58), (-2.02, -2), (3.2, 5))]
    hull = Board(doc, Random(0)).put("Hull", [box((0, 20), (-3, 3), (0, 3)), *shapes], forms=["mesh"])
    vessel = prs.add_vessel(hull, **COASTAL)
    look_from_the_starboard_bow()
    window = FreeCADGui.getMainWindow().findChild(QtWidgets.QMdiArea).currentSubWindow()
    canvas = window.findChild(QtWidgets.QGraphicsView).viewport()
    x, y = FreeCADGui.ActiveDocument.ActiveView.getPointOnScreen(at(6.3, -2.02, 4))
    click_on(canvas, QtCore.QPoint(x, canvas.height() - y))
    FreeCADGui.runCommand("PRS_Door")
    (door,) = items_of(vessel)
    assert (links_of(door), tuple(door.Place)) == ([], pytest.approx((6300, -2020, 4000), abs=100))
    assert outcome(vessel, "7.4.2.2") == ("fail", 230, pytest.approx(200, abs=1))
    run("PRS_Check")
    finished()
    screenshot("picked-door")
    assert nodes("IndexedFaceSet")
