"""Draws over the model in the 3D view. It touches no object, so it changes nothing that is saved."""

import re
from collections.abc import Hashable, Iterator, Sequence
from contextlib import contextmanager
from typing import Any

import FreeCAD
import FreeCADGui
import numpy as np
from pivy import coin

from prs_workbench.geometry.arrays import Floats
from prs_workbench.geometry.mesh import Mesh
from prs_workbench.host.meshing import METRE

from .callouts import FONT_SIZE, Callout, arranged
from .qt import QtCore

Colour = tuple[float, float, float]
_BATCH = 25
_FOLLOW = 150  # ms between looks at the camera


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
        self._kept: dict[Hashable, Any] = {}
        self._callouts: list[Callout] = []
        self._document, self._camera = "", ""
        self._timer = QtCore.QTimer()
        self._timer.timeout.connect(self._arrange)
        self.clear()

    def clear(self) -> None:
        self._timer.stop()
        for scene in self._scenes:
            if scene.findChild(self._root) >= 0:
                scene.removeChild(self._root)
            scene.unref()
        self._scenes, self._callouts, self._camera = [], [], ""
        self._earlier, self._kept = self._kept, {}
        self._root.removeAllChildren()
        unpickable, unlit = coin.SoPickStyle(), coin.SoLightModel()
        unpickable.style, unlit.model = coin.SoPickStyle.UNPICKABLE, coin.SoLightModel.BASE_COLOR
        # An annotation is drawn last, and through whatever is in front of it.
        self._within, self._on_top, self._labels = coin.SoSeparator(), coin.SoAnnotation(), coin.SoAnnotation()
        self._shrink, self._chosen, self._called = coin.SoScale(), coin.SoAnnotation(), coin.SoAnnotation()
        self._grey, outside = coin.SoGroup(), coin.SoType.fromName("SoSkipBoundingGroup").createInstance()
        coin.cast(outside, "SoGroup").addChild(self._called)  # Fit all must not chase them.
        for node in (unpickable, unlit, self._grey, self._shrink, self._within, self._on_top, outside):
            self._root.addChild(node)
        for node in (self._labels, self._chosen):
            self._root.addChild(node)

    def fade(self) -> None:
        """Until it is cleared, it is grey and has no figures, so that nobody takes it for the present state."""
        if not self._grey.getNumChildren():
            grey = _material((0.6, 0.6, 0.6), 0.6)
            grey.setOverride(True)
            self._grey.addChild(grey)
            self._callouts = []
            for group in (self._labels, self._chosen, self._called):
                group.removeAllChildren()

    def show_in(self, document: Any) -> None:
        self._shrink.scaleFactor = [1 / self.scale] * 3
        for view in () if self._scenes else views_of(document):
            scene = view.getSceneGraph()
            scene.ref()  # The view may be closed before the overlay is cleared.
            scene.addChild(self._root)
            self._scenes.append(scene)
        self._document = document.Name
        if self._callouts:
            self._arrange()
            self._timer.start(_FOLLOW)

    def part(self, mesh: Mesh, matrix: Floats, colour: Colour) -> None:
        """As `surface`, for the many that are the same from one check to the next."""
        key = mesh.fingerprint, matrix.tobytes(), colour
        if (nodes := self._earlier.get(key)) is None:
            nodes = _material(colour, 0.25), _points(mesh.vertices @ matrix.T), _faces(mesh)
        self._kept[key] = nodes
        _add(self._on_top, *nodes)

    def parts(self, meshes: Sequence[Mesh], matrix: Floats, colour: Colour) -> None:
        """As `part`, but fainter. They are kept in batches, as a model may have thousands."""
        for start in range(0, len(meshes), _BATCH):
            batch = meshes[start : start + _BATCH]
            key = *(mesh.fingerprint for mesh in batch), matrix.tobytes(), colour
            if (nodes := self._earlier.get(key)) is None:
                mesh = Mesh.joined(batch)
                nodes = _material(colour, 0.65), _points(mesh.vertices @ matrix.T), _faces(mesh)
            self._kept[key] = nodes
            _add(self._on_top, *nodes)

    def markers(self, points: Floats, shape: str) -> None:
        for colour, name in (((1.0, 1.0, 1.0), "SQUARE_FILLED"), ((0.0, 0.0, 0.0), shape)):
            markers = coin.SoMarkerSet()
            markers.markerIndex = getattr(coin.SoMarkerSet, f"{name}_9_9")
            _add(self._on_top, _material(colour), _points(points), markers)

    def call_out(self, callouts: list[Callout]) -> None:
        """Labels that keep clear of each other as the view turns. Where there is no room, the last are left out."""
        self._callouts = callouts

    def _arrange(self) -> None:
        views = views_of(FreeCAD.getDocument(self._document)) if self._document in FreeCAD.listDocuments() else []
        if not views or (camera := f"{_outlook(views[0])}{views[0].getSize()}") == self._camera:
            return
        self._camera, (width, height) = camera, (max(1, each) for each in views[0].getSize())
        volume = views[0].getCameraNode().getViewVolume(width / height)
        volume.scale(max(1, height / width))
        matrix = np.diag([METRE / self.scale] * 3 + [1]) @ np.array(volume.getMatrix().getValue())
        self._called.removeAllChildren()
        placed = list(arranged(self._callouts, matrix, np.array([width, height])))
        for callout, anchor in placed:
            _add(self._called, *_lines(np.array([[callout.point, anchor]]), callout.colour, 1.5))
        for callout, anchor in placed:
            _add(self._called, *_label(anchor, callout.lines, callout.colour))

    def surface(self, mesh: Mesh, colour: Colour, transparency: float, on_top: bool = True) -> None:
        parent = self._on_top if on_top else self._within
        _add(parent, _material(colour, transparency), _points(mesh.vertices), _faces(mesh))

    def coat(self, mesh: Mesh, seams: Floats, colour: Colour) -> None:
        """Paints a surface of the model, which it must stand just clear of."""
        _add(self._within, _material(colour), _points(mesh.vertices), _faces(mesh))
        _add(self._within, *_lines(seams, (0.15, 0.15, 0.15), 1))

    def lines(self, segments: Floats, colour: Colour, width: float = 2) -> None:
        _add(self._on_top, *_lines(segments, colour, width))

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
        _add(self._labels, *_label(point, lines, colour))


def _outlook(view: Any) -> str:
    """FreeCAD moves the clipping planes at each drawing."""
    return re.sub(r"(near|far)Distance.*", "", view.getCamera())


def _lines(segments: Floats, colour: Colour, width: float) -> list[Any]:
    style, lines = coin.SoDrawStyle(), coin.SoLineSet()
    style.lineWidth = width
    lines.numVertices.setValues(0, len(segments), [2] * len(segments))
    return [_material(colour), style, _points(segments.reshape(-1, 3)), lines]


def _label(point: Floats, lines: Sequence[str], colour: Colour) -> list[Any]:
    place = coin.SoTranslation()
    place.translation = (point * METRE).tolist()
    # FreeCAD's own label node; Coin's SoText2 garbles Polish letters.
    text = coin.SoType.fromName("SoFrameLabel").createInstance()
    text.getField("textColor").set("1 1 1")
    text.getField("backgroundColor").set("{} {} {}".format(*colour))
    text.getField("size").set(str(FONT_SIZE))
    text.getField("string").setValues(0, len(lines), list(lines))
    return [place, text]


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
