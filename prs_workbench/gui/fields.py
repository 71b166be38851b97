"""An editor for each form of declared field. An empty box is an unset value."""

import re
from collections.abc import Callable
from typing import Any, NamedTuple

import FreeCAD

from ..language import _
from ..ship.declaration import Form, Spec, choice_word
from .qt import QtCore, QtWidgets

_USUAL = 20  # of a declared unit; FreeCAD chooses its own by the size


class Editor(NamedTuple):
    widget: Any
    value: Callable[[], Any]  # as `prs.add` takes it


def editor_for(spec: Spec, value: Any, changed: Callable[..., None]) -> Editor:
    match spec.form:
        case Form.FLAG:
            tick = _tick("", value, changed)
            return Editor(tick, tick.isChecked)
        case Form.CHOICE:
            menu, choices = choice_menu(spec)
            menu.setCurrentIndex(choices.index(value))
            menu.currentIndexChanged.connect(changed)
            return Editor(menu, lambda: choices[menu.currentIndex()])
        case Form.CHOICES:
            ticks = {
                choice: _tick(choice, choice in value, changed) for choice in dict.fromkeys([*spec.choices, *value])
            }
            column = _together(QtWidgets.QVBoxLayout, list(ticks.values()))
            return Editor(column, lambda: [choice for choice, tick in ticks.items() if tick.isChecked()])
        case Form.TEXT:
            line = QtWidgets.QLineEdit(value)
            return Editor(line, line.text)
        case Form.LINES | Form.NUMBERS:
            lines = QtWidgets.QPlainTextEdit()
            lines.setPlainText("\n".join(map(str, value)))
            lines.setPlaceholderText(_(spec.help))
            lines.setFixedHeight(4 * lines.fontMetrics().height() + 12)
            return Editor(lines, lines.toPlainText)
        case Form.POINT:
            boxes = [_number_box(spec, coordinate, changed) for coordinate in value or (None,) * 3]
            row = _together(QtWidgets.QHBoxLayout, [box.widget for box in boxes])
            return Editor(row, lambda: [box.value() for box in boxes] if any(box.value() for box in boxes) else None)
    return _number_box(spec, value, changed)


def _tick(choice: str, is_on: bool, changed: Callable[..., None]) -> Any:
    tick = QtWidgets.QCheckBox(choice_word(choice))
    tick.setObjectName(choice)
    tick.setChecked(is_on)
    tick.toggled.connect(changed)
    return tick


def choice_menu(spec: Spec, parent: Any = None) -> tuple[Any, list[str | None]]:
    choices: list[str | None] = [*([None] if spec.default is None else []), *spec.choices]
    menu = QtWidgets.QComboBox(parent)
    menu.setSizeAdjustPolicy(QtWidgets.QComboBox.AdjustToMinimumContentsLengthWithIcon)
    menu.addItems([choice_word(choice) if choice else _unset_word(spec) for choice in choices])
    for number, choice in enumerate(choices):  # As findings, scripts and the property editor name it.
        menu.setItemData(number, choice or "", QtCore.Qt.ToolTipRole)
    return menu, choices


def _unset_word(spec: Spec) -> str:
    return _("from the model") if spec.measured else _("not entered")


def shown_unit(spec: Spec) -> tuple[str, float]:
    """The unit that FreeCAD's settings choose for such sizes, and how many of it make the declared one."""
    if spec.form is Form.NUMBER:
        return spec.unit, 1.0
    usual = FreeCAD.Units.Quantity(f"{_USUAL} {spec.unit or 'm'}")
    name = usual.getUserPreferred()[2].strip()
    unit = {'"': "in", "'": "ft", "yd": "ft"}.get(name, name)
    try:
        return unit, float(usual.getValueAs(unit)) / _USUAL
    except Exception:  # Feet with inches, or the like.
        return spec.unit or "m", 1.0


def with_shown_unit(text: str, spec: Spec) -> str | None:
    """A bare number is in the unit that is shown, not in FreeCAD's millimetres or kilograms."""
    text = text.strip()
    return f"{text} {shown_unit(spec)[0]}" if text and not re.search(r"[a-df-zA-DF-Z°%\"'µ]", text) else text or None


def _number_box(spec: Spec, value: float | None, changed: Callable[..., None]) -> Editor:
    unit, factor = shown_unit(spec)
    box = QtWidgets.QLineEdit("" if value is None else f"{value * factor:.10g} {unit}".strip())
    box.setPlaceholderText(f"{_unset_word(spec)}, {unit}".rstrip(", "))
    box.editingFinished.connect(changed)
    return Editor(box, lambda: with_shown_unit(box.text(), spec))


def _together(layout_type: Any, widgets: list[Any]) -> Any:
    holder = QtWidgets.QWidget()
    layout = layout_type(holder)
    layout.setContentsMargins(0, 0, 0, 0)
    for widget in widgets:
        layout.addWidget(widget)
    return holder
