"""How items look in the tree. This module's name and `ItemView` are saved in documents and must stay."""

from typing import Any

import FreeCAD

from prs_workbench.host.objects import ItemProxy, kind_name, refresh
from prs_workbench.resources import icon
from prs_workbench.ship.kinds.declaration import KINDS

from .qt import QtCore


class ItemView:
    def __init__(self, view: Any) -> None:
        self.view = view
        # An icon is no reason to ask the designer to save.
        for name in ("Proxy", "DisplayMode"):
            view.setPropertyStatus(name, "NoModify")
        view.Proxy = self
        view.signalChangeIcon()

    def attach(self, view: Any) -> None:
        from pivy import coin

        self.view = view
        # With no display mode, FreeCAD greys the item out as hidden.
        view.addDisplayMode(coin.SoGroup(), "Item")

    def getDisplayModes(self, view: Any) -> list[str]:
        return ["Item"]

    def getDefaultDisplayMode(self) -> str:
        return "Item"

    def getIcon(self) -> str:
        kind = kind_name(self.view.Object) if hasattr(self, "view") else None
        return icon(kind if kind in KINDS else "Workbench")

    def doubleClicked(self, view: Any) -> bool:
        from .editing import edit

        edit(view.Object)
        return True

    def dumps(self) -> None:
        return None

    def loads(self, state: None) -> None:
        pass

    __getstate__, __setstate__ = dumps, loads


def attach_views(document: Any) -> None:
    """Gives their icons to items that were made by a script, or saved without the GUI or the add-on."""
    for obj in document.Objects:
        if kind_name(obj) and not isinstance(getattr(obj.ViewObject, "Proxy", None), ItemView):
            ItemView(obj.ViewObject)
        if kind_name(obj) and getattr(obj, "Proxy", True) is None:
            obj.Proxy = ItemProxy()
            refresh(obj)
            obj.purgeTouched()


class ViewAttacher:
    """Watches for new objects, which have their properties only a moment later."""

    def __init__(self) -> None:
        self._timer = QtCore.QTimer()
        self._timer.setSingleShot(True)
        self._timer.timeout.connect(self._dress_all)

    def slotCreatedObject(self, view: Any) -> None:
        self._timer.start(0)

    def _dress_all(self) -> None:
        for document in FreeCAD.listDocuments().values():
            if document.Restoring:
                self._timer.start(100)
            else:
                attach_views(document)
