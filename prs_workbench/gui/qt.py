"""Qt through FreeCAD's shim, for Qt 5 and 6."""

from PySide import QtCore, QtGui

try:
    from PySide import QtWidgets
except ImportError:  # FreeCAD 0.20 keeps the widgets in QtGui.
    QtWidgets = QtGui

QAction = getattr(QtGui, "QAction", None) or QtWidgets.QAction

__all__ = ["QAction", "QtCore", "QtGui", "QtWidgets"]
