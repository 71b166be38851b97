"""The commands of the toolbar and the menu. Those that add items come from the kinds' declarations."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Any

import FreeCAD
import FreeCADGui

from ..dependencies import require_dependencies
from ..errors import InputError
from ..examples import EXAMPLES, build_example
from ..host.objects import create
from ..language import _
from ..resources import icon
from ..ship.declaration import KINDS, Item
from ..ship.kinds import Vessel
from . import tree
from .messages import busy, telling_errors
from .qt import QtCore, QtWidgets


@dataclass
class Command:
    picture: str
    text: str
    tip: str
    run: Callable[[], None]
    needs_document: bool = True

    def GetResources(self) -> dict[str, str]:
        return {"Pixmap": icon(self.picture), "MenuText": self.text, "ToolTip": self.tip}

    def IsActive(self) -> bool:
        return FreeCAD.ActiveDocument is not None or not self.needs_document

    def Activated(self) -> None:
        with telling_errors():
            require_dependencies()
            self.run()


@dataclass
class Family:
    """One button that drops down the commands of its kinds."""

    text: str
    commands: list[str]

    def GetCommands(self) -> tuple[str, ...]:
        return tuple(self.commands)

    def GetResources(self) -> dict[str, str]:
        return {"MenuText": self.text, "ToolTip": self.text}

    def IsActive(self) -> bool:
        return FreeCAD.ActiveDocument is not None


def _add(kind: type[Item]) -> None:
    from .panel import edit
    from .selection import chosen_vessel, selected_links

    vessel = None if kind is Vessel else chosen_vessel()
    links = selected_links(vessel)
    if not links and kind is Vessel:
        raise InputError(_("Select the hull first."))
    if not links and kind.needs_parts:
        raise InputError(_("Select the parts to mark first."))
    obj = create(kind, links, {}, vessel)
    tree.dress(obj.Document)
    FreeCADGui.Selection.clearSelection()
    if not kind.needs_parts or kind.asks:
        edit(obj)


def _check() -> None:
    from .results import ResultsDock
    from .selection import chosen_vessel

    ResultsDock.show_for(chosen_vessel())


def _hydrostatics() -> None:
    from .hydrostatics import HydrostaticsDock
    from .selection import chosen_vessel

    HydrostaticsDock.show_for(chosen_vessel())


def _standard_conditions() -> None:
    from ..api import add_standard_conditions
    from .selection import chosen_vessel

    with busy():
        add_standard_conditions(chosen_vessel())


def _flooding() -> None:
    from .flooding import FloodingDock
    from .selection import chosen_vessel

    FloodingDock.show_for(chosen_vessel())


def _split_hull() -> None:
    from ..api import split_hull
    from .selection import chosen_vessel, selected_links

    vessel = chosen_vessel()
    with busy():
        added = split_hull(vessel, selected_links(vessel))
    FreeCADGui.Selection.clearSelection()
    FreeCADGui.getMainWindow().statusBar().showMessage(
        _("Compartments added: {count}. Choose the Use of each.", count=len(added)), 10_000
    )


def _divide_hull() -> None:
    from ..api import divide_hull
    from .selection import chosen_vessel

    with busy():
        divide_hull(chosen_vessel())
    _check()


def _export(contents: str) -> None:
    from .selection import chosen_vessel

    vessel = chosen_vessel()
    saved = Path(vessel.Document.FileName or Path.home() / vessel.Document.Name)
    dialog = QtWidgets.QFileDialog(FreeCADGui.getMainWindow(), _("Export"), str(saved.parent))
    dialog.setObjectName("PrsExport")
    dialog.setAcceptMode(QtWidgets.QFileDialog.AcceptSave)
    dialog.setNameFilters(["PDF (*.pdf)", "HTML (*.html)", "Excel (*.xlsx)"])
    dialog.setDefaultSuffix("pdf")
    dialog.selectFile(saved.stem)
    dialog.filterSelected.connect(lambda chosen: dialog.setDefaultSuffix(chosen.split(".")[-1].rstrip(")")))
    dialog.fileSelected.connect(partial(_write_sheet, vessel, contents))
    dialog.setAttribute(QtCore.Qt.WA_DeleteOnClose)
    dialog.open()


def _write_sheet(vessel: Any, contents: str, name: str) -> None:
    from ..host.snapshot import read_ship
    from ..report.export import CONTENTS, require_sheet_name, write
    from ..rules.assessment import assess
    from ..stability.flooding.rooms import is_subdivided
    from .background import is_working, with_dialog

    def save(sheet: Callable[[], Any]) -> None:
        with telling_errors(), busy():
            write(sheet(), Path(name))
            FreeCADGui.getMainWindow().statusBar().showMessage(_("The sheet is in {file}", file=name), 10_000)

    # Checked afresh, so that a stale result is never exported.
    with telling_errors():
        require_sheet_name(Path(name))
        with busy():
            ship = read_ship(vessel)

        def work() -> Any:
            return CONTENTS[contents](assess(ship))

        if is_subdivided(ship) or is_working():
            with_dialog(FreeCADGui.getMainWindow(), _("Export"), work, lambda future: save(future.result))
        else:
            save(work)


def _open_example(name: str) -> None:
    with busy():
        tree.dress(build_example(name))
    view = FreeCADGui.ActiveDocument.ActiveView
    view.viewIsometric()
    view.fitAll()


def register() -> tuple[list[str], ...]:
    """Registers the commands, and returns the names of those that build, that show results, and of the examples."""
    building = {
        name: Command(name, _(kind.title), _(kind.purpose), partial(_add, kind)) for name, kind in KINDS.items()
    }
    building["StandardConditions"] = Command(
        "StandardConditions",
        _("Standard conditions"),
        _("Add the rule books' loading conditions."),
        _standard_conditions,
    )
    building["SplitHull"] = Command(
        "SplitHull", _("Split hull"), _("Make compartments between the selected bulkheads and decks."), _split_hull
    )
    building["DivideHull"] = Command(
        "DivideHull", _("Divide into panels"), _("Add a Plate for each region of a boat's plating."), _divide_hull
    )
    results = {
        "Check": Command("Check", _("Check"), _("Check the vessel against its rule books."), _check),
        "Hydrostatics": Command("Hydrostatics", _("Hydrostatics"), _("Tables and curves of the hull."), _hydrostatics),
        "Flooding": Command("Flooding", _("Flooding"), _("Every damage in every condition."), _flooding),
        "Export": Command("Export", _("Export sheet…"), _("Write the calculation sheet."), partial(_export, "sheet")),
        "Booklet": Command(
            "Booklet", _("Export booklet…"), _("Write the stability booklet."), partial(_export, "booklet")
        ),
        "DamageBooklet": Command(
            "DamageBooklet",
            _("Export damage booklet…"),
            _("Write the damage booklet."),
            partial(_export, "damage_booklet"),
        ),
    }
    examples = {
        f"Example_{name}": Command(
            "Example", name, _("Build this example in a new document."), partial(_open_example, name), False
        )
        for name in EXAMPLES
    }
    for name, command in (building | results | examples).items():
        FreeCADGui.addCommand(f"PRS_{name}", command)
    families: dict[str, list[str]] = {}
    for name, kind in KINDS.items():
        if kind.family:
            families.setdefault(kind.family, []).append(f"PRS_{name}")
            del building[name]
    buttons = {"".join(filter(str.isalpha, family.title())): family for family in families}
    for name, family in buttons.items():
        FreeCADGui.addCommand(f"PRS_{name}", Family(_(family), families[family]))
    first, *others = building
    return tuple([f"PRS_{name}" for name in group] for group in ([first, *buttons, *others], results, examples))
