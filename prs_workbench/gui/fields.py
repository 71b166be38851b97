"""An editor for each form of declared field. An empty box is an unset value."""

from collections.abc import Callable
from typing import Any, NamedTuple

from ..language import _
from ..ship.declaration import Form, Spec
from .qt import QtWidgets


class Editor(NamedTuple):
    widget: Any
    value: Callable[[], Any]  # as `prs.add` takes it


def editor_for(spec: Spec, value: Any) -> Editor:
    match spec.form:
        case Form.FLAG:
            tick = QtWidgets.QCheckBox()
            tick.setChecked(value)
            return Editor(tick, tick.isChecked)
        case Form.CHOICE:
            choices = [*([None] if spec.default is None else []), *spec.choices]
            menu = QtWidgets.QComboBox()
            menu.addItems([choice or _unset_word(spec) for choice in choices])
            menu.setCurrentIndex(choices.index(value))
            return Editor(menu, lambda: choices[menu.currentIndex()])
        case Form.CHOICES:
            ticks = {choice: QtWidgets.QCheckBox(choice) for choice in dict.fromkeys([*spec.choices, *value])}
            for choice, tick in ticks.items():
                tick.setChecked(choice in value)
            column = _together(QtWidgets.QVBoxLayout, list(ticks.values()))
            return Editor(column, lambda: [choice for choice, tick in ticks.items() if tick.isChecked()])
        case Form.TEXT:
            line = QtWidgets.QLineEdit(value)
            return Editor(line, line.text)
        case Form.LINES | Form.NUMBERS:
            lines = QtWidgets.QPlainTextEdit()
            lines.setPlainText("\n".join(map(str, value)))
            lines.setMaximumHeight(6 * lines.fontMetrics().height())
            return Editor(lines, lines.toPlainText)
        case Form.POINT:
            boxes = [_number_box(spec, "m", coordinate) for coordinate in value or (None,) * 3]
            row = _together(QtWidgets.QHBoxLayout, [box.widget for box in boxes])
            return Editor(row, lambda: [box.value() for box in boxes] if any(box.value() for box in boxes) else None)
    return _number_box(spec, spec.unit, value)


def _unset_word(spec: Spec) -> str:
    return _("from the model") if spec.measured else _("not entered")


def _number_box(spec: Spec, unit: str, value: float | None) -> Editor:
    box = QtWidgets.QLineEdit("" if value is None else f"{value:.10g} {unit}".strip())
    box.setPlaceholderText(f"{_unset_word(spec)}, {unit}".rstrip(", "))

    def typed() -> str | None:
        text = box.text().strip()
        # A bare number is in the unit that the box shows, not in FreeCAD's millimetres or kilograms.
        return f"{text} {unit}" if text[-1:].isdecimal() and "^" not in text else text or None

    return Editor(box, typed)


def _together(layout_type: Any, widgets: list[Any]) -> Any:
    holder = QtWidgets.QWidget()
    layout = layout_type(holder)
    layout.setContentsMargins(0, 0, 0, 0)
    for widget in widgets:
        layout.addWidget(widget)
    return holder
