"""Where the designer answers a finding: a tick, a recorded decision, or the reading that PRS agreed."""

from typing import Any

from ..host.objects import set_record
from ..language import _
from ..rules.findings import Finding, Reading, Verdict
from .messages import plain_label
from .qt import QtWidgets


def answer_box(vessel: Any, finding: Finding) -> Any:
    box = QtWidgets.QWidget()
    layout = QtWidgets.QVBoxLayout(box)
    layout.setContentsMargins(0, 0, 0, 0)
    for reading in finding.readings:
        layout.addWidget(plain_label(_(reading.question)))
        layout.addWidget(_reading_menu(vessel, reading))
    if finding.verdict is Verdict.CONFIRM:
        tick = QtWidgets.QCheckBox(_("I confirm that the design meets this"))
        tick.setObjectName("Confirm")
        tick.setChecked(finding.declared is not None)
        tick.toggled.connect(lambda on: set_record(vessel, "Declarations", finding.key, "confirmed" if on else ""))
        layout.addWidget(tick)
    elif finding.verdict is Verdict.REFER:
        record = QtWidgets.QLineEdit(finding.declared or "")
        record.setObjectName("Record")
        record.setPlaceholderText(_("The document or PRS's decision that settles this"))

        def save() -> None:
            if record.isModified():
                record.setModified(False)
                set_record(vessel, "Declarations", finding.key, record.text())

        record.editingFinished.connect(save)
        layout.addWidget(record)
    return box


def _reading_menu(vessel: Any, reading: Reading) -> Any:
    keys = ["", *reading.options]
    menu = QtWidgets.QComboBox()
    menu.setObjectName("Reading")
    menu.setSizeAdjustPolicy(QtWidgets.QComboBox.AdjustToMinimumContentsLengthWithIcon)
    menu.addItems([_("No reading agreed with PRS"), *(_(text) for text in reading.options.values())])
    agreed = vessel.Readings.get(reading.key, "")
    menu.setCurrentIndex(keys.index(agreed) if agreed in keys else 0)
    menu.currentIndexChanged.connect(lambda index: set_record(vessel, "Readings", reading.key, keys[index]))
    return menu
