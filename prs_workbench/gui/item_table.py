"""The items of one kind as a table, with a row for each, whose cells are edited in place."""

import math
from collections.abc import Callable
from typing import Any, NamedTuple

from ..errors import PrsError
from ..host import objects, properties
from ..language import N_, _
from ..report.blocks import Cell, Number, Table, text_of
from ..ship.declaration import Form, Item, Spec, choice_word, property_name
from .fields import choice_menu, shown_unit, with_shown_unit
from .messages import tell
from .qt import QtCore, QtWidgets

_FROM_PART = "◎"  # in a cell whose value is measured
_NUMBERS = (Form.QUANTITY, Form.NUMBER, Form.POINT)


class Column(NamedTuple):
    name: str  # of its property
    spec: Spec
    axis: int | None = None  # of a point

    @property
    def title(self) -> str:
        name = _(self.spec.label) if self.axis is None else "xyz"[self.axis]
        has_unit = self.spec.form in _NUMBERS
        return f"{name}, {shown_unit(self.spec)[0]}".rstrip(", ") if has_unit else name

    def cell(self, obj: Any) -> Cell:
        if self.axis is not None:  # Each coordinate is shown as it is typed, before the others are.
            value = getattr(obj, self.name)[self.axis] / 1000
            value = value if math.isfinite(value) else None
        else:
            try:
                value = properties.read(obj, self.name, self.spec)
            except PrsError:  # The findings say what is wrong with it.
                return "?"
        if value is None or self.spec.form is Form.FLAG:
            return ""
        if self.spec.form in (Form.LINES, Form.TEXT, Form.CHOICE):
            return (
                "; ".join(value) if self.spec.form is Form.LINES else choice_word(value) if self.spec.choices else value
            )
        number = value * shown_unit(self.spec)[1]
        return Number(number, f"{number:.8g}")

    def value(self, obj: Any, text: str) -> Any:
        """As `prs.add` takes it."""
        if self.spec.form in (Form.LINES, Form.TEXT):
            return text.split(";") if self.spec.form is Form.LINES else text
        typed = with_shown_unit(text, self.spec)
        if self.axis is None:
            return typed
        # The other two stay as they are, even unset: the check then asks for them.
        return [typed or math.nan if axis == self.axis else old for axis, old in enumerate(getattr(obj, self.name))]


class _Delegate(QtWidgets.QStyledItemDelegate):
    def __init__(self, table: "ItemTable") -> None:
        super().__init__(table)
        self._table = table

    def createEditor(self, parent: Any, option: Any, index: Any) -> Any:
        spec = self._table.columns[index.column()].spec
        return choice_menu(spec, parent)[0] if spec.form is Form.CHOICE else QtWidgets.QLineEdit(parent)

    def setEditorData(self, editor: Any, index: Any) -> None:
        is_menu = isinstance(editor, QtWidgets.QComboBox)
        (editor.setCurrentText if is_menu else editor.setText)((index.data() or "").strip(_FROM_PART))

    def setModelData(self, editor: Any, model: Any, index: Any) -> None:
        column = self._table.columns[index.column()]
        if isinstance(editor, QtWidgets.QComboBox):
            self._table.enter(index.row(), column, choice_menu(column.spec)[1][editor.currentIndex()])
        elif editor.text() != (index.data() or "").strip(_FROM_PART):
            self._table.enter(index.row(), column, column.value(self._table.listed()[index.row()], editor.text()))


class ItemTable(QtWidgets.QTableWidget):
    def __init__(self, kind: type[Item], vessel: Callable[[], Any]) -> None:
        super().__init__()
        self.setObjectName(f"{kind.__name__}s")
        self.kind, self._vessel = kind, vessel
        self.columns: list[Column] = []
        self.setItemDelegate(_Delegate(self))
        self.verticalHeader().hide()
        self.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 8)
        self.itemChanged.connect(self._ticked)

    def listed(self) -> list[Any]:
        return [obj for obj in objects.items_of(self._vessel()) if obj.PrsKind == self.kind.__name__]

    def as_table(self) -> Table:
        def cell(obj: Any, column: Column) -> Cell:
            is_flag = column.spec.form is Form.FLAG
            return (_("yes") if getattr(obj, column.name) else _("no")) if is_flag else column.cell(obj)

        return Table(
            [each.title for each in self.columns], [[cell(obj, each) for each in self.columns] for obj in self.listed()]
        )

    def fill(self) -> None:
        books, earlier, listed = set(self._vessel().Rules), self.rowCount(), self.listed()
        specs = [(name, spec) for name, spec in self.kind.specs() if not spec.books or books & set(spec.books)]
        specs.sort(key=lambda each: (each[0] != "mass", each[1].form is not Form.POINT))
        self.columns = [Column("Label", Spec(Form.TEXT, N_("Name"), ""))] + [
            Column(property_name(name), spec, axis)
            for name, spec in specs
            if spec.form is not Form.TEXT
            for axis in (range(3) if spec.form is Form.POINT else [None])
        ]
        self.blockSignals(True)
        self.setColumnCount(len(self.columns))
        self.setHorizontalHeaderLabels([column.title for column in self.columns])
        self.setRowCount(len(listed))
        for row, obj in enumerate(listed):
            driven = {path.lstrip(".").split(".")[0] for path, _expression in obj.ExpressionEngine}
            for number, column in enumerate(self.columns):
                if self.item(row, number) is None:
                    self.setItem(row, number, QtWidgets.QTableWidgetItem())
                _show(self.item(row, number), obj, column, column.name in driven)
        self.blockSignals(False)
        if earlier != len(listed):
            self.resizeColumnsToContents()

    def enter(self, row: int, column: Column, value: Any) -> None:
        try:
            assignments = objects.converted(self.kind, {column.name: value})
            properties.require_in_range(column.spec, assignments[column.name])
            objects.assign(self.listed()[row], assignments)
        except PrsError as error:
            tell(str(error))

    def keyPressEvent(self, event: Any) -> None:
        column = self.columns[self.currentColumn()] if self.currentItem() else None
        if event.key() == QtCore.Qt.Key_Delete and column and column.spec.form in _NUMBERS:
            self.enter(self.currentRow(), column, column.value(self.listed()[self.currentRow()], ""))
        else:
            super().keyPressEvent(event)

    def event(self, event: Any) -> bool:
        """Or FreeCAD takes Delete for its own selection."""
        if event.type() == QtCore.QEvent.ShortcutOverride and event.key() == QtCore.Qt.Key_Delete:
            event.accept()
            return True
        return super().event(event)

    def _ticked(self, item: Any) -> None:
        if (column := self.columns[item.column()]).spec.form is Form.FLAG:
            self.enter(item.row(), column, item.checkState() == QtCore.Qt.Checked)


def _show(item: Any, obj: Any, column: Column, is_driven: bool) -> None:
    cell, is_flag = column.cell(obj), column.spec.form is Form.FLAG
    is_measured = column.spec.measured and cell == "" and bool(obj.Parts)
    item.setText(_FROM_PART if is_measured else text_of(cell))
    item.setTextAlignment(
        (QtCore.Qt.AlignRight if isinstance(cell, Number) else QtCore.Qt.AlignLeft) | QtCore.Qt.AlignVCenter
    )
    used = QtCore.Qt.ItemIsEnabled | (QtCore.Qt.ItemIsUserCheckable if is_flag else QtCore.Qt.ItemIsEditable)
    item.setFlags(QtCore.Qt.ItemIsSelectable if is_driven else QtCore.Qt.ItemIsSelectable | used)
    item.setToolTip(
        _("Set by an expression.") if is_driven else _("from the model") if is_measured else _(column.spec.help)
    )
    item.setData(QtCore.Qt.CheckStateRole, None)
    if is_flag:
        item.setCheckState(QtCore.Qt.Checked if getattr(obj, column.name) else QtCore.Qt.Unchecked)
