"""The workbench, with its toolbar and menu."""

from typing import Any

import FreeCAD
import FreeCADGui

from prs_workbench.language import _, speak
from prs_workbench.resources import icon

from .clicks import CLICKS
from .qt import QtCore


class PrsWorkbench(FreeCADGui.Workbench):
    MenuText = "PRS"
    ToolTip = "Hydrostatics, stability and the rules of Polski Rejestr Statków"
    Icon = icon("Workbench")

    def Initialize(self) -> None:
        from . import commands, tree

        _speak_as_freecad()
        building, results, examples = commands.register()
        self.appendToolbar("PRS", [*building, "Separator", *results])
        self.appendMenu("&PRS", [*building, "Separator", *results])
        self.appendMenu(["&PRS", _("Examples")], examples)
        FreeCADGui.addDocumentObserver(tree.ViewAttacher())
        for document in FreeCAD.listDocuments().values():
            tree.attach_views(document)

    def Activated(self) -> None:
        from .packages import has_dependencies

        has_dependencies()

    def GetClassName(self) -> str:
        return "Gui::PythonWorkbench"


def _speak_as_freecad() -> None:
    speak("pl" if FreeCADGui.getLocale() == "Polish" else "en")


class _SelectionWatcher:
    """Guards the property editor in any workbench. It loads nothing until one of our items is selected."""

    def __init__(self) -> None:
        self._timer = QtCore.QTimer()
        self._timer.setSingleShot(True)
        self._timer.timeout.connect(self._look)

    def addSelection(self, *_selected: Any) -> None:
        self._timer.start(0)

    setSelection = addSelection

    def _look(self) -> None:
        if any(hasattr(obj, "PrsKind") for obj in FreeCADGui.Selection.getSelection("*")):
            from .property_boxes import cover_numbers

            _speak_as_freecad()
            cover_numbers()


def register() -> None:
    FreeCADGui.addWorkbench(PrsWorkbench())
    FreeCADGui.Selection.addObserver(_SelectionWatcher())
    FreeCADGui.Selection.addObserver(CLICKS, 0)
