"""Where the designer answers a finding: a field to fill, a recorded decision, or the reading that PRS agreed."""

from typing import Any

import FreeCADGui

from prs_workbench.host.objects import set_record, specs_of
from prs_workbench.language import _
from prs_workbench.rules.engine.findings import Finding, Reading, Verdict
from prs_workbench.ship.kinds.declaration import KINDS
from prs_workbench.ship.kinds.lack import COMMAND_TITLES, Lack

from .editing import add_item, edit
from .inputs import EntryBox, StoringDropDown
from .messages import plain_label, telling_errors
from .qt import QtWidgets


def questions_of(vessel: Any, finding: Finding) -> tuple[object, ...]:
    """The same for as long as `answer_box` would look the same."""
    agreed = [vessel.Readings.get(reading.key) for reading in finding.readings]
    return finding.key, finding.item, finding.verdict, finding.declared, finding.lacks, finding.readings, agreed


def answer_box(vessel: Any, finding: Finding) -> Any:
    box = QtWidgets.QWidget()
    layout = QtWidgets.QVBoxLayout(box)
    layout.setContentsMargins(0, 0, 0, 0)
    for reading in finding.readings:
        layout.addWidget(plain_label(_(reading.question)))
        layout.addWidget(_reading_menu(vessel, reading))
    if lack := _first_to_supply(vessel, finding):
        layout.addWidget(_fill_button(vessel, lack))
    if finding.verdict is Verdict.REFER:
        record = EntryBox()
        record.show_stored(finding.declared or "")
        record.setObjectName("Record")
        record.setPlaceholderText(_("The document or PRS's decision that settles this"))

        def save() -> None:
            if record.isModified():
                record.setModified(False)
                set_record(vessel, "Declarations", finding.key, record.text())

        record.editingFinished.connect(save)
        layout.addWidget(record)
    return box


def _first_to_supply(vessel: Any, finding: Finding) -> Lack | None:
    """Where a missing finding names nothing, its own item is the place to look."""
    if named := [lack for lack in finding.lacks if lack.kind or lack.command]:
        return named[0]
    own = vessel.Document.getObject(finding.item)
    is_worth_opening = finding.verdict is Verdict.MISSING and own is not None and own is not vessel
    return Lack(finding.advice, own.PrsKind, own.Name) if is_worth_opening else None


def _fill_button(vessel: Any, lack: Lack) -> Any:
    obj = None if lack.is_new else vessel.Document.getObject(lack.item)

    def fill(*_checked: Any) -> None:
        with telling_errors():
            if lack.command:
                FreeCADGui.Selection.addSelection(vessel)
                FreeCADGui.runCommand(f"PRS_{lack.command}")
            elif obj:
                edit(obj, lack.field)
            else:
                add_item(KINDS[lack.kind], vessel, dict(lack.presets), KINDS[lack.kind].needs_parts)

    if lack.command:
        text = _(COMMAND_TITLES[lack.command])
    elif obj and lack.field:
        text = _("Enter {field} on “{label}”.", field=_(specs_of(KINDS[lack.kind])[lack.field].label), label=obj.Label)
    else:
        text = _("Edit {label}", label=obj.Label) if obj else _("Add {kind}", kind=_(KINDS[lack.kind].title))
    button = QtWidgets.QPushButton(text.removesuffix(".").replace("&", "&&") + "…")
    button.setObjectName("Fill")
    button.setSizePolicy(QtWidgets.QSizePolicy.Ignored, QtWidgets.QSizePolicy.Fixed)
    button.clicked.connect(fill)
    return button


def _reading_menu(vessel: Any, reading: Reading) -> Any:
    keys = ["", *reading.options]
    menu = StoringDropDown()
    menu.setObjectName("Reading")
    menu.addItems([_("No reading agreed with PRS"), *(_(text) for text in reading.options.values())])
    agreed = vessel.Readings.get(reading.key, "")
    menu.setCurrentIndex(keys.index(agreed) if agreed in keys else 0)
    menu.currentIndexChanged.connect(lambda index: set_record(vessel, "Readings", reading.key, keys[index]))
    return menu
