"""The items of one kind as a table, with a row for each, whose cells are edited in place."""

from collections.abc import Callable
from contextlib import suppress
from typing import Any

from prs_workbench.errors import PrsError
from prs_workbench.host import objects
from prs_workbench.language import N_, _
from prs_workbench.rules.engine.blocks import Cell, Number, Table, text_of
from prs_workbench.ship.kinds.declaration import Item
from prs_workbench.ship.kinds.fields import Form, Spec, choice_word, property_name

from .entries import NUMERIC_FORMS, PropertyCell
from .fields import choices_of, offer_choices
from .inputs import EntryBox, StoringDropDown
from .messages import telling_errors
from .qt import QtCore, QtWidgets

_FROM_PART = "◎"  # in a cell whose value is measured


def _title(column: PropertyCell) -> str:
    name = _(column.spec.label) if column.axis is None else "xyz"[column.axis]
    return column.unit.after(name)


def _cell(column: PropertyCell, obj: Any) -> Cell:
    try:
        value = column.read(obj)
    except PrsError:  # The findings say what is wrong with it.
        return "?"
    if value is None or column.spec.form is Form.FLAG:
        return ""
    if column.spec.form is Form.LINES:
        return "; ".join(value)
    if column.spec.form in (Form.TEXT, Form.CHOICE):
        return choice_word(value) if column.spec.choices else value
    number = value * column.unit.factor
    return Number(number, f"{number:.8g}")


class _Delegate(QtWidgets.QStyledItemDelegate):
    """An editor is filled once, as it opens, so that a refresh of the table cannot wipe what is half typed."""

    def __init__(self, table: "ItemTable") -> None:
        super().__init__(table)
        self._table = table

    def createEditor(self, parent: Any, option: Any, index: Any) -> Any:
        spec, text = self._table.columns[index.column()].spec, (index.data() or "").strip(_FROM_PART)
        if spec.form is not Form.CHOICE:
            box = EntryBox(parent)
            box.setText(text)
            return box
        menu = StoringDropDown(parent)
        offer_choices(menu, spec)
        menu.setCurrentIndex(menu.findText(text) if text else 0)
        menu.activated.connect(lambda _number: self._choose(menu))
        return menu

    def setEditorData(self, editor: Any, index: Any) -> None:
        pass

    def eventFilter(self, editor: Any, event: Any) -> bool:
        """Qt would finish an entry only after the keys that wait in its queue had gone into it."""
        if event.type() == QtCore.QEvent.KeyPress and isinstance(editor, EntryBox):
            is_enter = event.key() in (QtCore.Qt.Key_Return, QtCore.Qt.Key_Enter)
            # As in a spreadsheet, arrows leave a cell that was typed over, and move within one that was opened.
            leaves = self._table.is_typed_over and event.key() in (QtCore.Qt.Key_Left, QtCore.Qt.Key_Right)
            if is_enter or leaves:
                self.commitData.emit(editor)
                self.closeEditor.emit(editor, QtWidgets.QAbstractItemDelegate.NoHint)
                if leaves:
                    QtWidgets.QApplication.sendEvent(self._table, event)
                return True
        return super().eventFilter(editor, event)

    def _choose(self, menu: Any) -> None:
        menu.setProperty("isChosen", True)
        self.commitData.emit(menu)

    def setModelData(self, editor: Any, model: Any, index: Any) -> None:
        column = self._table.columns[index.column()]
        if isinstance(editor, EntryBox) and editor.isModified():
            editor.setModified(False)
            self._table.enter_text(index.row(), column, editor.text())
        elif editor.property("isChosen"):
            editor.setProperty("isChosen", False)
            self._table.enter(index.row(), column, choices_of(column.spec)[editor.currentIndex()])


class ItemTable(QtWidgets.QTableWidget):
    def __init__(self, kind: type[Item], vessel: Callable[[], Any]) -> None:
        super().__init__()
        self.setObjectName(f"{kind.__name__}s")
        self.kind, self._vessel = kind, vessel
        self.columns: list[PropertyCell] = []
        self.listed: list[Any] = []  # the object of each row
        self.is_typed_over = False  # whether the open editor was started by a letter or a digit
        self.setItemDelegate(_Delegate(self))
        self.verticalHeader().hide()
        self.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 8)
        self.itemChanged.connect(self._ticked)

    def as_table(self) -> Table:
        def cell(obj: Any, column: PropertyCell) -> Cell:
            is_flag = column.spec.form is Form.FLAG
            return (_("yes") if getattr(obj, column.name) else _("no")) if is_flag else _cell(column, obj)

        return Table(
            list(map(_title, self.columns)), [[cell(obj, each) for each in self.columns] for obj in self.listed]
        )

    def empty(self) -> None:
        self.reset()
        self.setRowCount(0)
        self.listed = []

    def fill(self) -> None:
        columns = self._columns_for(set(self._vessel().Rules))
        listed = [obj for obj in objects.items_of(self._vessel()) if obj.PrsKind == self.kind.__name__]
        if columns != self.columns or listed[: len(self.listed)] != self.listed:
            self.reset()  # An open editor, or a selected row, would now stand for something else.
        has_other_rows = len(listed) != len(self.listed)
        self.columns, self.listed = columns, listed
        self.blockSignals(True)
        self.setColumnCount(len(columns))
        self.setHorizontalHeaderLabels(list(map(_title, columns)))
        self.setRowCount(len(listed))
        for row, obj in enumerate(listed):
            for number, column in enumerate(columns):
                if self.item(row, number) is None:
                    self.setItem(row, number, QtWidgets.QTableWidgetItem())
                _show(self.item(row, number), obj, column)
        self.blockSignals(False)
        if has_other_rows:
            self.resizeColumnsToContents()

    def _columns_for(self, books: set[str]) -> list[PropertyCell]:
        specs = [(name, spec) for name, spec in self.kind.specs() if not spec.books or books & set(spec.books)]
        specs.sort(key=lambda each: (each[0] != "mass", each[1].form is not Form.POINT))
        return [PropertyCell.of("Label", Spec(Form.TEXT, N_("Name"), ""))] + [
            PropertyCell.of(property_name(name), spec, axis)
            for name, spec in specs
            if spec.form is not Form.TEXT
            for axis in (range(3) if spec.form is Form.POINT else [None])
        ]

    def enter(self, row: int, column: PropertyCell, value: Any) -> None:
        with telling_errors(), suppress(ReferenceError):  # The object has gone, and its row is about to.
            column.enter([self.listed[row]], [value])

    def enter_text(self, row: int, column: PropertyCell, text: str) -> None:
        with telling_errors(), suppress(ReferenceError):
            column.enter_text([self.listed[row]], text)

    def keyPressEvent(self, event: Any) -> None:
        column = self.columns[self.currentColumn()] if self.currentItem() else None
        if event.key() == QtCore.Qt.Key_Delete and column and column.spec.form in NUMERIC_FORMS:
            self.enter_text(self.currentRow(), column, "")
        else:
            self.is_typed_over = bool(event.text().strip())
            super().keyPressEvent(event)

    def mousePressEvent(self, event: Any) -> None:
        self.is_typed_over = False
        super().mousePressEvent(event)

    def _ticked(self, item: Any) -> None:
        if (column := self.columns[item.column()]).spec.form is Form.FLAG:
            self.enter(item.row(), column, item.checkState() == QtCore.Qt.Checked)


def _show(item: Any, obj: Any, column: PropertyCell) -> None:
    cell, is_flag, is_driven = _cell(column, obj), column.spec.form is Form.FLAG, column.is_driven(obj)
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
