"""Fixtures and actions for the tests that run inside FreeCAD's GUI."""

import faulthandler
import os
import sys

import FreeCAD
import FreeCADGui
import pytest
from driving import PATIENCE, screenshot, settle, wait_until, widget
from models import at

from prs_workbench.gui.background import is_working
from prs_workbench.gui.qt import QtCore, QtGui, QtWidgets


@pytest.fixture(autouse=True)
def workbench():
    faulthandler.dump_traceback_later(PATIENCE, exit=True, file=sys.stdout)
    window = FreeCADGui.getMainWindow()
    window.setGeometry(0, 0, 1600, 900)
    FreeCADGui.activateWorkbench("PrsWorkbench")
    for name in ("Python console", "Report view", "Selection view"):
        window.findChild(QtWidgets.QDockWidget, name).hide()
    if tree := window.findChild(QtWidgets.QDockWidget, "Combo View"):  # Up to FreeCAD 0.21.
        tree.show()
    QtGui.QCursor.setPos(1599, 899)  # Over the view, it would highlight a part.
    report = window.findChild(QtWidgets.QTextEdit, "Report view")
    report.clear()
    QtWidgets.QApplication.setAttribute(QtCore.Qt.AA_DontUseNativeDialogs)
    yield
    if FreeCADGui.Control.activeDialog():
        FreeCADGui.Control.closeDialog()
    settle()
    left_open = [each for each in QtWidgets.QApplication.topLevelWidgets() if each.isVisible() and each is not window]
    for each in left_open:
        each.close()
    assert left_open == []
    assert report.toPlainText() == ""


@pytest.fixture
def workboat(shared_hulls, doc):
    FreeCAD.closeDocument(doc.Name)
    document = FreeCAD.openDocument(os.environ["PRS_WORKBOAT"])
    settle(0.3)
    return document


def finished():
    def is_idle():
        settle(0.1)
        bars = FreeCADGui.getMainWindow().findChildren(QtWidgets.QWidget, "Progress")
        return not is_working() and not any(each.isVisible() for each in bars)

    wait_until(lambda: is_idle() and is_idle())


def rows(name="Findings"):
    model = widget(name, QtWidgets.QTreeView).model()
    return [[model.index(row, k).data() for k in range(model.columnCount())] for row in range(model.rowCount())]


def press(view, place):
    for kind in (QtCore.QEvent.MouseButtonPress, QtCore.QEvent.MouseButtonRelease):
        event = QtGui.QMouseEvent(
            kind,
            QtCore.QPointF(place),
            QtCore.QPointF(view.viewport().mapToGlobal(place)),
            QtCore.Qt.LeftButton,
            QtCore.Qt.LeftButton,
            QtCore.Qt.NoModifier,
        )
        QtWidgets.QApplication.sendEvent(view.viewport(), event)
    settle()


def click(clause):
    finished()
    tree = widget("Findings", QtWidgets.QTreeView)
    index = tree.model().index([row[1] for row in rows()].index(clause), 2)
    tree.scrollTo(index)
    press(tree, tree.visualRect(index).center())


def choose_file(dialog_name, path, then=finished):
    dialog = widget(dialog_name, QtWidgets.QFileDialog)
    dialog.findChild(QtWidgets.QLineEdit).setText(str(path))
    dialog.accept()
    then()


def red_pixels():
    image = FreeCADGui.getMainWindow().findChild(QtWidgets.QMdiArea)
    picture = screenshot("last").copy(QtCore.QRect(image.mapToGlobal(QtCore.QPoint()), image.size() * 0.85)).toImage()
    colours = (picture.pixelColor(x, y) for x in range(0, picture.width(), 4) for y in range(0, picture.height(), 4))
    return sum(colour.red() > 170 and colour.green() < 70 for colour in colours)


def look_from_the_starboard_bow():
    view = FreeCADGui.ActiveDocument.ActiveView
    view.setCameraOrientation(FreeCAD.Rotation(at(0, 0, 1), 22).multiply(FreeCAD.Rotation(at(1, 0, 0), 70)).Q)
    settle(0.3)
    view.fitAll()
    settle(0.3)
    view.getCameraNode().scaleHeight(0.95)
    settle(0.2)
