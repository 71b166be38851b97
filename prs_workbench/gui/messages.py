"""Tells the designer what went wrong."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import FreeCAD
import FreeCADGui

from prs_workbench.errors import PrsError

from .qt import QtCore, QtWidgets


def plain_label(text: str = "") -> QtWidgets.QLabel:
    """A label that never reads users' text as markup."""
    label = QtWidgets.QLabel(text)
    label.setTextFormat(QtCore.Qt.PlainText)
    label.setWordWrap(True)
    return label


def tell(text: str) -> Any:
    """Returns the message box, which is open."""
    FreeCAD.Console.PrintLog(text + "\n")
    box = QtWidgets.QMessageBox(FreeCADGui.getMainWindow())
    box.setObjectName("PrsMessage")
    box.setWindowTitle("PRS")
    box.setIcon(QtWidgets.QMessageBox.Warning)
    box.setTextFormat(QtCore.Qt.PlainText)
    box.setText(text)
    box.setTextInteractionFlags(QtCore.Qt.TextSelectableByMouse)
    box.setStandardButtons(QtWidgets.QMessageBox.Ok)
    box.setAttribute(QtCore.Qt.WA_DeleteOnClose)
    box.open()
    return box


@contextmanager
def telling_errors() -> Iterator[None]:
    try:
        yield
    except PrsError as error:
        tell(str(error))


@contextmanager
def busy() -> Iterator[None]:
    QtWidgets.QApplication.setOverrideCursor(QtCore.Qt.WaitCursor)
    try:
        yield
    finally:
        QtWidgets.QApplication.restoreOverrideCursor()


def say_briefly(text: str) -> None:
    FreeCADGui.getMainWindow().statusBar().showMessage(text, 10_000)
