"""Puts the workbench's own boxes over the numbers of its items in FreeCAD's property editor.

FreeCAD's boxes know no unset number. They show it as "nan", a click on it stores 0, and they round what they show
and then store that. A cell that holds a widget of ours gets no box from FreeCAD, however it is reached.
"""

import re
from collections.abc import Iterator
from contextlib import suppress
from functools import partial
from typing import Any

import FreeCAD
import FreeCADGui

from prs_workbench.host.objects import FORMAT, kind_name, specs_of
from prs_workbench.language import _
from prs_workbench.ship.kinds.declaration import KINDS
from prs_workbench.ship.kinds.fields import Form

from .entries import NUMERIC_FORMS, PropertyCell, driven_paths, unset_word
from .inputs import EntryBox
from .messages import telling_errors
from .qt import QtCore, QtGui, QtWidgets

Address = tuple[str, str]  # the names of a document and of an object in it


def _objects_at(addresses: list[Address]) -> list[Any]:
    documents = FreeCAD.listDocuments()
    return [
        obj for document, name in addresses if document in documents and (obj := documents[document].getObject(name))
    ]


def _text(entry: PropertyCell, obj: Any) -> str:
    if entry.spec.form is Form.NUMBERS:
        return "; ".join(f"{each:.10g}" for each in entry.read(obj))
    parts = entry.coordinates() if entry.is_whole_point else [entry]
    texts = [entry.unit.text(part.read(obj)) for part in parts]
    return "; ".join(texts) if any(texts) else ""


class _NumberBox(EntryBox):
    entered = QtCore.Signal()  # by the cursor

    def __init__(self, entry: PropertyCell, addresses: list[Address]) -> None:
        super().__init__()
        self.entry, self.addresses = entry, addresses
        self._is_entered_by_click = False
        self.setObjectName(f"PrsProperty.{entry.path}")
        self.setFrame(False)
        self.setAutoFillBackground(True)
        self.setStyleSheet("QLineEdit { border: none; border-radius: 0; margin: 0; padding: 0; min-height: 0 }")
        self.editingFinished.connect(self._store)

    def show_value(self) -> None:
        objs = _objects_at(self.addresses)
        specs = [specs_of(KINDS[obj.PrsKind])[self.entry.name] for obj in objs]
        if len({(spec.form, spec.unit) for spec in specs}) > 1:  # A bare number would mean another size for each.
            self.setReadOnly(True)
            self.setPlaceholderText(_("different units"))
            return
        texts = {_text(self.entry, obj) for obj in objs}
        self.setReadOnly(any(map(self.entry.is_driven, objs)))
        self.setPlaceholderText(
            self.entry.unit.after(_("several values") if len(texts) > 1 else unset_word(self.entry.spec))
        )
        self.show_stored(texts.pop() if len(texts) == 1 else "")

    def _store(self) -> None:
        if self.isModified():
            self.setModified(False)
            if objs := _objects_at(self.addresses):
                with telling_errors():
                    self.entry.enter_text(objs, self.text())
            self.show_value()
            if self.hasFocus():
                self.selectAll()

    def focusInEvent(self, event: Any) -> None:
        super().focusInEvent(event)
        self._is_entered_by_click = event.reason() == QtCore.Qt.MouseFocusReason
        if not self.isModified():
            self.selectAll()
        self.entered.emit()

    def mousePressEvent(self, event: Any) -> None:
        """The first click leaves the text selected, so that typing replaces it."""
        if not self.hasFocus():
            self.setFocus(QtCore.Qt.MouseFocusReason)
        if not self._is_entered_by_click:
            super().mousePressEvent(event)
        self._is_entered_by_click = False

    def keyPressEvent(self, event: Any) -> None:
        if event.key() in (QtCore.Qt.Key_Return, QtCore.Qt.Key_Enter):
            self._store()
        elif event.matches(QtGui.QKeySequence.Undo) and not self.isModified():  # It is meant for the document.
            FreeCADGui.runCommand("Std_Undo")
            self.show_value()
        elif event.matches(QtGui.QKeySequence.Redo) and not self.isModified() and not self.isRedoAvailable():
            FreeCADGui.runCommand("Std_Redo")
            self.show_value()
        else:
            super().keyPressEvent(event)

    def contextMenuEvent(self, event: Any) -> None:
        event.ignore()  # FreeCAD's own menu has "Expression…".


def _selected_numbers() -> dict[str, tuple[PropertyCell, list[Any]]]:
    """The numeric properties of the selected items and the items that have each, by the name that its row shows."""
    found: dict[str, tuple[PropertyCell, list[Any]]] = {}
    for obj in dict.fromkeys(each.getLinkedObject(True) for each in FreeCADGui.Selection.getSelection("*")):
        kind = KINDS.get(kind_name(obj) or "")
        for name, spec in specs_of(kind).items() if kind and obj.PrsFormat <= FORMAT else ():
            if spec.form in NUMERIC_FORMS and hasattr(obj, name):
                spaced = re.sub(r"(?<=[^A-Z])(?=[A-Z])", " ", name)
                translated = (QtCore.QCoreApplication.translate("App::Property", each) for each in (name, spaced))
                for title in {name, *(each.replace(" ", "") for each in translated)}:
                    found.setdefault(title, (PropertyCell.of(name, spec), []))[1].append(obj)
    return found


class _Cover(QtCore.QObject):
    """Keeps the boxes of one property editor in step with its rows."""

    def __init__(self, view: Any) -> None:
        super().__init__(view)
        self._view, self._model = view, view.model()
        self._has_boxes = False
        self._timer = QtCore.QTimer(self)
        self._timer.setSingleShot(True)
        self._timer.timeout.connect(self._update)
        for signal in (self._model.rowsInserted, self._model.dataChanged, self._model.modelReset):
            signal.connect(self.update_soon)
        view.selectionModel().currentChanged.connect(self.update_soon)
        view.pressed.connect(self.update_soon)
        view.pressed.connect(self._focus_current_box)
        view.viewport().installEventFilter(self)
        self._policy = QtCore.Qt.NoFocus
        QtWidgets.QApplication.instance().focusChanged.connect(self._guard_focus)

    def _guard_focus(self, _old: Any, new: Any) -> None:
        """At each change of the object, the editor gives the cursor to its current cell, if that cell accepts it.

        The keys that were meant for another box would go there. So a cell accepts it only from within the editor.
        """
        is_within = new is not None and (new is self._view or self._view.isAncestorOf(new))
        if (policy := QtCore.Qt.StrongFocus if is_within else QtCore.Qt.NoFocus) != self._policy:
            self._policy = policy
            for box in self._view.findChildren(_NumberBox):
                box.setFocusPolicy(policy)

    def update_soon(self, *_change: Any) -> None:
        self._timer.start(0)

    def eventFilter(self, watched: Any, event: Any) -> bool:
        if self._has_boxes and event.type() == QtCore.QEvent.ContextMenu:
            QtCore.QTimer.singleShot(0, self._await_menu)
        elif self._has_boxes and event.type() == QtCore.QEvent.ChildRemoved:  # One of FreeCAD's boxes has closed.
            self.update_soon()
        return False

    def _select(self, cell: Any) -> None:
        """FreeCAD's context menu acts on the selected row."""
        flags, index = QtCore.QItemSelectionModel, self._model.index(cell.row(), cell.column(), cell.parent())
        self._view.selectionModel().setCurrentIndex(index, flags.ClearAndSelect | flags.Rows)

    def _current_box(self) -> _NumberBox | None:
        box = self._view.indexWidget(self._view.currentIndex().siblingAtColumn(1))
        return box if isinstance(box, _NumberBox) else None

    def _focus_current_box(self, *_index: Any) -> None:
        """Or FreeCAD would take the first digits that are typed as shortcuts."""
        if self._view.hasFocus() and (box := self._current_box()):
            box.setFocus()

    def _await_menu(self) -> None:
        if isinstance(menu := QtWidgets.QApplication.activePopupWidget(), QtWidgets.QMenu):
            menu.aboutToHide.connect(self._make_room)

    def _make_room(self) -> None:
        """For FreeCAD's expression editor, which the menu may be about to open in the current cell."""
        if self._current_box():
            self._view.setIndexWidget(self._view.currentIndex().siblingAtColumn(1), None)
            self.update_soon()

    def _update(self) -> None:
        numbers = _selected_numbers()
        if numbers or self._has_boxes:
            self._has_boxes = bool(numbers)
            for row in (row for group in self._rows() for row in self._rows(group)):
                entry, objs = numbers.get(str(row.data()).replace(" ", ""), (None, []))
                self._cover(row, entry, objs)
                coordinates = entry.coordinates() if entry and entry.is_whole_point else [None] * 3
                for child, coordinate in zip(self._rows(row), coordinates, strict=False):
                    self._cover(child, coordinate, objs)
            self._focus_current_box()

    def _rows(self, parent: Any = None) -> Iterator[Any]:
        parent = parent or QtCore.QModelIndex()
        return (self._model.index(number, 0, parent) for number in range(self._model.rowCount(parent)))

    def _cover(self, row: Any, entry: PropertyCell | None, objs: list[Any]) -> None:
        """FreeCAD keeps the cells that an expression sets, as it shows and edits the expression."""
        cell, addresses = row.siblingAtColumn(1), [(obj.Document.Name, obj.Name) for obj in objs]
        if entry and all(driven_paths(obj) & {entry.name, entry.path} for obj in objs):
            entry = None
        box = self._view.indexWidget(cell)
        if isinstance(box, _NumberBox) and (box.entry, box.addresses) != (entry, addresses):
            self._view.setIndexWidget(cell, None)
        if entry and not self._view.isPersistentEditorOpen(cell):
            box = _NumberBox(entry, addresses)
            box.setFocusPolicy(self._policy)
            box.entered.connect(partial(self._select, QtCore.QPersistentModelIndex(cell)))
            self._view.setIndexWidget(cell, box)
        if isinstance(box := self._view.indexWidget(cell), _NumberBox):
            box.setToolTip(row.data(QtCore.Qt.ToolTipRole))
            box.show_value()


_covers: list[_Cover] = []


def data_editors() -> list[Any]:
    """The Data tab of each of FreeCAD's property editors."""
    holders = FreeCADGui.getMainWindow().findChildren(QtWidgets.QTabWidget, "propertyTab")
    return [view for holder in holders if isinstance(view := holder.widget(1), QtWidgets.QTreeView)]


def cover_numbers() -> None:
    """From now on, in each property editor that the window has."""
    for view in data_editors():
        if not view.property("prsCovered"):
            view.setProperty("prsCovered", True)
            _covers.append(_Cover(view))
    for cover in _covers:
        with suppress(RuntimeError):  # Its editor has been deleted.
            cover.update_soon()
