"""Where the designer answers a finding: a field to fill, a recorded decision, or the reading that PRS agreed."""

from typing import Any

import FreeCADGui

from ..host.objects import set_record, specs_of
from ..language import _
from ..rules.findings import Finding, Reading, Verdict
from ..rules.wants import COMMANDS, Want
from ..ship.declaration import KINDS
from .editing import add_item, edit
from .inputs import DropDown, EntryBox
from .messages import plain_label, telling_errors
from .qt import QtWidgets


def answer_box(vessel: Any, finding: Finding, want: Want | None) -> Any:
    box = QtWidgets.QWidget()
    layout = QtWidgets.QVBoxLayout(box)
    layout.setContentsMargins(0, 0, 0, 0)
    for reading in finding.readings:
        layout.addWidget(plain_label(_(reading.question)))
        layout.addWidget(_reading_menu(vessel, reading))
    if want:
        layout.addWidget(_fill_button(vessel, want))
    if finding.verdict is Verdict.REFER:
        record = EntryBox()
        record.setText(finding.declared or "")
        record.setObjectName("Record")
        record.setPlaceholderText(_("The document or PRS's decision that settles this"))

        def save() -> None:
            if record.isModified():
                record.setModified(False)
                set_record(vessel, "Declarations", finding.key, record.text())

        record.editingFinished.connect(save)
        layout.addWidget(record)
    return box


def _fill_button(vessel: Any, want: Want) -> Any:
    kind, obj = KINDS[want.kind], vessel.Document.getObject(want.item)

    def fill(*_checked: Any) -> None:
        with telling_errors():
            if want.command:
                FreeCADGui.Selection.addSelection(vessel)
                FreeCADGui.runCommand(f"PRS_{want.command}")
            elif obj:
                edit(obj, want.field)
            else:
                add_item(kind, vessel, {want.field: want.value} if want.field else {}, kind.needs_parts)

    if want.command:
        text = _(COMMANDS[want.command])
    elif obj and want.field:
        text = _("Enter {field} on “{label}”.", field=_(specs_of(kind)[want.field].label), label=obj.Label)
    else:
        text = _("Edit {label}", label=obj.Label) if obj else _("Add {kind}", kind=_(kind.title))
    button = QtWidgets.QPushButton(text.removesuffix(".").replace("&", "&&") + "…")
    button.setObjectName("Fill")
    button.setSizePolicy(QtWidgets.QSizePolicy.Ignored, QtWidgets.QSizePolicy.Fixed)
    button.clicked.connect(fill)
    return button


def _reading_menu(vessel: Any, reading: Reading) -> Any:
    keys = ["", *reading.options]
    menu = DropDown()
    menu.setObjectName("Reading")
    menu.addItems([_("No reading agreed with PRS"), *(_(text) for text in reading.options.values())])
    agreed = vessel.Readings.get(reading.key, "")
    menu.setCurrentIndex(keys.index(agreed) if agreed in keys else 0)
    menu.currentIndexChanged.connect(lambda index: set_record(vessel, "Readings", reading.key, keys[index]))
    return menu
