"""Where the designer has clicked on what is selected. FreeCAD keeps that point for a face, but not for a mesh."""

from typing import Any

import FreeCAD


class _Clicks:
    def __init__(self) -> None:
        self.points: dict[tuple[str, str, str], Any] = {}

    def addSelection(self, document: str, name: str, path: str, point: tuple[float, float, float]) -> None:
        if any(point):  # A click in the tree has none.
            self.points[document, name, path] = FreeCAD.Vector(*point)

    def removeSelection(self, document: str, name: str, path: str) -> None:
        self.points.pop((document, name, path), None)

    def clearSelection(self, _document: str) -> None:
        self.points.clear()


CLICKS = _Clicks()
