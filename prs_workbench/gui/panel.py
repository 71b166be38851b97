"""The task panel of an item, made from its kind's declaration."""

from typing import Any

import FreeCAD
import FreeCADGui

from ..errors import InputError, PrsError
from ..host import objects, properties
from ..language import _
from ..resources import icon
from ..ship.declaration import KINDS, Form
from .fields import editor_for
from .messages import plain_label, telling_errors
from .qt import QtGui, QtWidgets


class ItemPanel:
    def __init__(self, obj: Any) -> None:
        self._obj, self._kind = obj, KINDS[obj.PrsKind]
        self._links = objects.links_of(obj)
        self.form = QtWidgets.QWidget()
        self.form.setObjectName("PrsPanel")
        self.form.setWindowTitle(_(self._kind.title))
        self.form.setWindowIcon(QtGui.QIcon(icon(obj.PrsKind)))
        layout = QtWidgets.QFormLayout(self.form)
        layout.setRowWrapPolicy(QtWidgets.QFormLayout.WrapLongRows)
        layout.addRow(plain_label(_(self._kind.purpose)))

        self._parts = plain_label()
        relink = QtWidgets.QPushButton(_("Link the selection instead"))
        relink.clicked.connect(self._link_selection)
        layout.addRow(_("Parts"), self._parts)
        layout.addRow("", relink)
        self._show_links()

        self._editors = {}
        books = {book for user in obj.InListRecursive if objects.is_vessel(user) for book in user.Rules}
        driven = {path.lstrip(".").split(".")[0] for path, _expression in obj.ExpressionEngine}
        for name, spec in sorted(objects.specs_of(self._kind).items(), key=lambda entry: entry[1].measured):
            if spec.form is not Form.RECORDS and (not books or not spec.books or books & set(spec.books)):
                editor = self._editors[name] = editor_for(spec, properties.read(obj, name, spec))
                editor.widget.setObjectName(name)
                editor.widget.setToolTip(_("Set by an expression.") if name in driven else _(spec.help))
                editor.widget.setEnabled(name not in driven)
                layout.addRow(_(spec.label), editor.widget)
        self._shown = {name: editor.value() for name, editor in self._editors.items()}
        self._complaint = plain_label()
        self._complaint.setObjectName("Complaint")
        self._complaint.setStyleSheet("color: #d62718")
        layout.addRow(self._complaint)

    def _show_links(self) -> None:
        self._parts.setText(", ".join(f"{part.Label} {path}".strip() for part, path in self._links) or _("none"))

    def _link_selection(self) -> None:
        from .selection import selected_links

        vessel = None if objects.is_vessel(self._obj) else self._obj.getParentGroup()
        self._links = selected_links(vessel if vessel and objects.is_vessel(vessel) else None)
        self._show_links()

    def accept(self) -> bool:
        changed = {
            name: editor.value() for name, editor in self._editors.items() if editor.value() != self._shown[name]
        }
        try:
            assignments = objects.converted(self._kind, changed)
        except PrsError as error:
            self._complaint.setText(str(error))
            return False
        try:
            if self._links != objects.links_of(self._obj):
                assignments[objects.link_property(self._obj.PrsKind)] = self._links
            objects.assign(self._obj, assignments)
        except ReferenceError:  # It was deleted, or its creation undone, while the panel was open.
            pass
        return self.reject()

    def reject(self) -> bool:
        FreeCADGui.Control.closeDialog()
        return True


def edit(obj: Any) -> None:
    with telling_errors():
        if obj.PrsKind not in KINDS or obj.PrsFormat > objects.FORMAT:
            raise InputError(objects.too_new(obj))
        if not FreeCADGui.Control.activeDialog():
            objects.refresh(obj)
            FreeCADGui.Control.showDialog(ItemPanel(obj))
            # A panel keeps its command's step of Undo open, and later commands would join it.
            FreeCAD.closeActiveTransaction()
