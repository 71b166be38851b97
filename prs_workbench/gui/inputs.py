"""Widgets that take what the designer types, all of it and nothing else."""

from typing import Any

from .qt import QtCore, QtGui, QtWidgets

_Qt, _Event = QtCore.Qt, QtCore.QEvent
_COMMAND_MODIFIERS = _Qt.ControlModifier | _Qt.AltModifier | _Qt.MetaModifier
_MODIFIER_KEYS = (_Qt.Key_Control, _Qt.Key_Shift, _Qt.Key_Alt, _Qt.Key_AltGr, _Qt.Key_Meta)
_EDITING_KEYS = (
    *(_Qt.Key_Delete, _Qt.Key_Backspace, _Qt.Key_F2, _Qt.Key_Return, _Qt.Key_Enter),
    *(_Qt.Key_Home, _Qt.Key_End, _Qt.Key_PageUp, _Qt.Key_PageDown),
    *(_Qt.Key_Left, _Qt.Key_Right, _Qt.Key_Up, _Qt.Key_Down),
)


class _ShortcutBlocker(QtCore.QObject):
    def eventFilter(self, watched: Any, event: Any) -> bool:
        if event.type() != _Event.ShortcutOverride or event.modifiers() & _COMMAND_MODIFIERS:
            return False
        if event.key() in _EDITING_KEYS or (event.text() and event.text().isprintable()):
            event.accept()
            return True
        return False


def keep_typed_keys(widget: Any) -> None:
    """While the cursor is within `widget`, FreeCAD does not take digits, letters, Space or Delete as shortcuts."""
    widget.installEventFilter(_ShortcutBlocker(widget))


class DropDown(QtWidgets.QComboBox):
    """The wheel scrolls the panel around it, and does not change the choice as the pointer passes."""

    def __init__(self, parent: Any = None) -> None:
        super().__init__(parent)
        self.setFocusPolicy(_Qt.StrongFocus)
        self.setSizeAdjustPolicy(QtWidgets.QComboBox.AdjustToMinimumContentsLengthWithIcon)

    def wheelEvent(self, event: Any) -> None:
        event.ignore()


class _TabChooses(QtCore.QObject):
    """In the open list of its parent, Tab takes the choice and goes on."""

    def eventFilter(self, watched: Any, event: Any) -> bool:
        if event.type() != _Event.KeyPress or event.key() not in (_Qt.Key_Tab, _Qt.Key_Backtab):
            return False
        menu, row = self.parent(), watched.currentIndex().row()
        menu.hidePopup()
        menu.setCurrentIndex(row)
        menu.activated.emit(row)
        QtWidgets.QApplication.sendEvent(menu, event)
        return True


class StoringDropDown(DropDown):
    """Its choice is stored at once. So a key opens its list, where Escape still takes the choice back."""

    def __init__(self, parent: Any = None) -> None:
        super().__init__(parent)
        self._tab_chooses = _TabChooses(self)
        self.view().installEventFilter(self._tab_chooses)

    def keyPressEvent(self, event: Any) -> None:
        steps = (
            _Qt.Key_Up,
            _Qt.Key_Down,
            _Qt.Key_Left,
            _Qt.Key_Right,
            _Qt.Key_Home,
            _Qt.Key_End,
            _Qt.Key_PageUp,
            _Qt.Key_PageDown,
        )
        is_letter = event.text().strip() and event.text().isprintable()
        if is_letter or event.key() in steps:
            self.showPopup()
            QtWidgets.QApplication.sendEvent(self.view(), event)
        else:
            super().keyPressEvent(event)


class EntryBox(QtWidgets.QLineEdit):
    """A box with no OK button. Its entry is finished before any of FreeCAD's commands runs.

    A tool button or a shortcut leaves the cursor where it is, so Save or Check would miss the text that is on show.
    """

    def __init__(self, parent: Any = None) -> None:
        super().__init__(parent)
        self._stored_text = ""
        self.textEdited.connect(self._watch_for_clicks)

    def show_stored(self, text: str) -> None:
        """What is being typed stays. Escape brings this text back."""
        self._stored_text = text
        if not self.isModified() and text != self.text():
            self.setText(text)
            self.setCursorPosition(0)

    def keyPressEvent(self, event: Any) -> None:
        if event.key() == _Qt.Key_Escape:
            self.setText(self._stored_text)
            self.selectAll()
        else:
            super().keyPressEvent(event)

    def mouseDoubleClickEvent(self, event: Any) -> None:
        super().mouseDoubleClickEvent(event)
        self.selectAll()  # Qt would select the digits on one side of the decimal point.

    def _watch_for_clicks(self, *_text: Any) -> None:
        windows = [each.windowHandle() for each in (self.window(), self.window().parentWidget()) if each]
        for window in filter(None, windows):
            window.installEventFilter(self)

    def eventFilter(self, watched: Any, event: Any) -> bool:
        is_click = event.type() == _Event.MouseButtonPress
        if is_click and self.hasFocus() and not self.rect().contains(self.mapFromGlobal(QtGui.QCursor.pos())):
            self.clearFocus()
        return False

    def event(self, event: Any) -> bool:
        is_handled = super().event(event)
        if event.type() == _Event.ShortcutOverride and not event.isAccepted():
            is_command = event.modifiers() & _Qt.ControlModifier and event.key() not in _MODIFIER_KEYS
            if is_command and self.isModified():
                self.clearFocus()
        return is_handled
