"""Draws over the model in the 3D view. It touches no object, so it changes nothing that is saved."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import Any

import FreeCADGui
import numpy as np
from pivy import coin

from ..geometry.arrays import Floats
from ..geometry.mesh import Mesh
from ..host.meshing import METRE

Colour = tuple[float, float, float]


def views_of(document: Any) -> list[Any]:
    return FreeCADGui.getDocument(document.Name).mdiViewsOfType("Gui::View3DInventor")


class Overlay:
    """Positions are the model's, in metres."""

    def __init__(self, name: str) -> None:
        self._root = coin.SoSeparator()
        self._root.ref()
        self._root.setName(name)
        self._scenes: list[Any] = []
        self.scale = 1.0  # real metres to one of the model's
        self.clear()

    def clear(self) -> None:
        for scene in self._scenes:
            if scene.findChild(self._root) >= 0:
                scene.removeChild(self._root)
            scene.unref()
        self._scenes = []
        self._root.removeAllChildren()
        unpickable, unlit = coin.SoPickStyle(), coin.SoLightModel()
        unpickable.style, unlit.model = coin.SoPickStyle.UNPICKABLE, coin.SoLightModel.BASE_COLOR
        # An annotation is drawn last, and through whatever is in front of it.
        self._within, self._on_top, self._labels = coin.SoSeparator(), coin.SoAnnotation(), coin.SoAnnotation()
        self._shrink, self._chosen = coin.SoScale(), coin.SoAnnotation()
        for node in (unpickable, unlit, self._shrink, self._within, self._on_top, self._labels, self._chosen):
            self._root.addChild(node)

    def show_in(self, document: Any) -> None:
        self._shrink.scaleFactor = [1 / self.scale] * 3
        for view in () if self._scenes else views_of(document):
            scene = view.getSceneGraph()
            scene.ref()  # The view may be closed before the overlay is cleared.
            scene.addChild(self._root)
            self._scenes.append(scene)

    def surface(self, mesh: Mesh, colour: Colour, transparency: float, on_top: bool = True) -> None:
        parent = self._on_top if on_top else self._within
        _add(parent, _material(colour, transparency), _points(mesh.vertices), _faces(mesh))

    def coat(self, mesh: Mesh, seams: Floats, colour: Colour) -> None:
        """Paints a surface of the model, which it must stand just clear of."""
        lines = coin.SoLineSet()
        lines.numVertices.setValues(0, len(seams), [2] * len(seams))
        _add(self._within, _material(colour), _points(mesh.vertices), _faces(mesh))
        _add(self._within, _material((0.15, 0.15, 0.15)), _points(seams.reshape(-1, 3)), lines)

    def lines(self, segments: Floats, colour: Colour, width: float = 2) -> None:
        style, lines = coin.SoDrawStyle(), coin.SoLineSet()
        style.lineWidth = width
        lines.numVertices.setValues(0, len(segments), [2] * len(segments))
        _add(self._on_top, _material(colour), style, _points(segments.reshape(-1, 3)), lines)

    @contextmanager
    def choosing(self) -> Iterator[None]:
        """What is drawn on top within this replaces what was drawn so before."""
        self._chosen.removeAllChildren()
        kept, self._on_top, self._labels = (self._on_top, self._labels), self._chosen, self._chosen
        try:
            yield
        finally:
            self._on_top, self._labels = kept

    def dot(self, point: Floats, colour: Colour) -> None:
        style = coin.SoDrawStyle()
        style.pointSize = 10
        _add(self._on_top, _material(colour), style, _points(point[None]), coin.SoPointSet())

    def label(self, point: Floats, lines: Sequence[str], colour: Colour) -> None:
        place = coin.SoTranslation()
        place.translation = (point * METRE).tolist()
        # FreeCAD's own label node; Coin's SoText2 garbles Polish letters.
        text = coin.SoType.fromName("SoFrameLabel").createInstance()
        text.getField("textColor").set("1 1 1")
        text.getField("backgroundColor").set("{} {} {}".format(*colour))
        text.getField("size").set("10")
        text.getField("string").setValues(0, len(lines), list(lines))
        _add(self._labels, place, text)


def _add(parent: Any, *nodes: Any) -> None:
    group = coin.SoSeparator()
    for node in nodes:
        group.addChild(node)
    parent.addChild(group)


def _material(colour: Colour, transparency: float = 0.0) -> Any:
    material = coin.SoMaterial()
    material.diffuseColor, material.transparency = colour, transparency
    return material


def _faces(mesh: Mesh) -> Any:
    faces = coin.SoIndexedFaceSet()
    indices = np.column_stack([mesh.faces, np.full(len(mesh), -1)]).ravel().tolist()
    faces.coordIndex.setValues(0, len(indices), indices)
    return faces


def _points(points: Floats) -> Any:
    node = coin.SoCoordinate3()
    node.point.setValues(0, len(points), (points * METRE).tolist())
    return node


def zoom_to(document: Any, centre: Floats, size: float) -> None:
    place, cube, target = coin.SoTranslation(), coin.SoCube(), coin.SoSeparator()
    place.translation = (centre * METRE).tolist()
    cube.width = cube.height = cube.depth = size * METRE
    _add(target, place, cube)
    for view in views_of(document):
        view.getCameraNode().viewAll(target, coin.SbViewportRegion(*view.getSize()))
