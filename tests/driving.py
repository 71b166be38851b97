"""Drives FreeCAD's GUI from within."""

import os
import time
from pathlib import Path

import FreeCADGui
from pivy import coin

from prs_workbench.gui.qt import QtCore, QtWidgets

PATIENCE = int(os.environ.get("PRS_GUI_PATIENCE", 600))  # s, for one test


def settle(seconds=0.05):
    loop = QtCore.QEventLoop()
    QtCore.QTimer.singleShot(int(1000 * seconds), loop.quit)
    (getattr(loop, "exec", None) or loop.exec_)()


def wait_until(condition):
    deadline = time.monotonic() + 0.8 * PATIENCE  # So that the test fails before FreeCAD is ended.
    while not condition():
        assert time.monotonic() < deadline
        settle()


def widget(name, kind=QtWidgets.QWidget, within=None):
    """It is waited for, as a task panel slides into view."""
    for _attempt in range(100):
        if shown := [
            each for each in (within or FreeCADGui.getMainWindow()).findChildren(kind, name) if each.isVisible()
        ]:
            return shown[-1]
        settle()
    raise LookupError(f"{name} is not on show")


def run(command, *selected):
    FreeCADGui.Selection.clearSelection()
    for entry in selected:
        obj, path = entry if isinstance(entry, tuple) else (entry, "")
        FreeCADGui.Selection.addSelection(obj.Document.Name, obj.Name, path)
    FreeCADGui.runCommand(command)
    settle()


def close_panel(which):
    (buttons,) = [box for box in FreeCADGui.getMainWindow().findChildren(QtWidgets.QDialogButtonBox) if box.isVisible()]
    buttons.button(getattr(QtWidgets.QDialogButtonBox, which)).click()
    settle()


def dismissed_message():
    box = widget("PrsMessage", QtWidgets.QMessageBox)
    text = box.text()
    box.accept()
    settle()
    return text


def nodes(type_name, overlay="PrsResultsOverlay"):
    found = []

    def visit(node):
        if node.getTypeId().getName().getString() == type_name:
            found.append(node)
        for child in node.getChildren() or [] if isinstance(node, coin.SoGroup) else []:
            visit(child)

    for child in FreeCADGui.ActiveDocument.ActiveView.getSceneGraph().getChildren():
        if child.getName().getString() == overlay:
            visit(child)
    return found


def labels(overlay="PrsResultsOverlay"):
    """Each line as Coin writes it, in quotes: the pivy of FreeCAD 1.1 crashes on any other reading of texts."""
    fields = [node.getField("string") for node in nodes("SoFrameLabel", overlay)]
    return [field.get1(line).getString()[1:-1] for field in fields for line in range(field.getNum())]


def screenshot(name):
    """Saved where PRS_SCREENSHOTS names a folder."""
    # FreeCAD 1.1 leaves its task panel lying over the 3D view when it is empty.
    tasks = FreeCADGui.getMainWindow().findChild(QtWidgets.QTabWidget, "OverlayRight")
    is_in_the_way = tasks and "PRS_SCREENSHOTS" in os.environ and not FreeCADGui.Control.activeDialog()
    if is_in_the_way:
        tasks.setMaximumHeight(0)
    settle(0.5)
    picture = QtWidgets.QApplication.primaryScreen().grabWindow(0)
    if is_in_the_way:
        tasks.setMaximumHeight(10_000)
    if folder := os.environ.get("PRS_SCREENSHOTS"):
        picture.save(str(Path(folder) / f"{name}.png"))
    return picture
