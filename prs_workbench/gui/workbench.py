"""The workbench, with its toolbar and menu."""

import FreeCAD
import FreeCADGui

from ..dependencies import require_dependencies
from ..language import _, speak
from ..resources import icon


class PrsWorkbench(FreeCADGui.Workbench):
    MenuText = "PRS"
    ToolTip = "Hydrostatics, stability and the rules of Polski Rejestr Statków"
    Icon = icon("Workbench")

    def Initialize(self) -> None:
        from . import commands, tree

        speak("pl" if FreeCADGui.getLocale() == "Polish" else "en")
        building, results, examples = commands.register()
        self.appendToolbar("PRS", [*building, "Separator", *results])
        self.appendMenu("&PRS", [*building, "Separator", *results])
        self.appendMenu(["&PRS", _("Examples")], examples)
        FreeCADGui.addDocumentObserver(tree.Dresser())
        for document in FreeCAD.listDocuments().values():
            tree.dress(document)

    def Activated(self) -> None:
        from .messages import telling_errors

        with telling_errors():
            require_dependencies()

    def GetClassName(self) -> str:
        return "Gui::PythonWorkbench"


def register() -> None:
    FreeCADGui.addWorkbench(PrsWorkbench())
