"""What the examples are built with. Lengths are in metres."""

import zipfile
from collections.abc import Sequence
from pathlib import Path
from typing import Any
from xml.sax.saxutils import quoteattr

import FreeCAD
import Part

from prs_workbench.report.export import drafting

Colour = tuple[int, int, int]

NAVY, WHITE, GREY, BUFF = (70, 130, 195), (255, 255, 252), (120, 128, 135), (214, 170, 84)
GLASS, BLACK, DECK_GREEN, HAZE = (52, 84, 104), (40, 40, 42), (92, 128, 108), (185, 195, 205)


def at(x: float, y: float, z: float) -> Any:
    return FreeCAD.Vector(x, y, z) * 1000


def box(x: tuple[float, float], y: tuple[float, float], z: tuple[float, float]) -> Any:
    return Part.makeBox(*(1000 * (high - low) for low, high in (x, y, z)), at(x[0], y[0], z[0]))


def rod(start: Any, end: Any, diameter: float) -> Any:
    return Part.makeCylinder(500 * diameter, (end - start).Length, start, end - start)


def prism(corners: Sequence[Any], run: Any) -> Any:
    return Part.Face(Part.makePolygon([*corners, corners[0]])).extrude(run)


def surface_through(rows: Sequence[Sequence[Any]]) -> Any:
    surface = Part.BSplineSurface()
    surface.interpolate([list(row) for row in rows])
    return surface.toShape()


class Yard:
    """A document in the making, with the colours of its parts."""

    def __init__(self, name: str) -> None:
        self.document = FreeCAD.newDocument(name)
        self.document.Label = name
        self._looks: dict[str, tuple[Colour, int]] = {}

    def part(self, label: str, shape: Any, colour: Colour, visible: bool = True, transparency: int = 0) -> Any:
        obj = self.document.addObject("Part::Feature", label.title().replace(" ", "").replace(",", ""))
        obj.Label, obj.Shape, obj.Visibility = label, shape, visible
        self._looks[obj.Name] = colour, transparency
        if FreeCAD.GuiUp:
            obj.ViewObject.ShapeColor = tuple(channel / 255 for channel in colour)
            obj.ViewObject.Transparency = transparency
            obj.ViewObject.Deviation = 0.05
            obj.ViewObject.LineWidth = 1
        return obj

    def save(self, path: Path) -> None:
        try:
            with drafting(path) as draft:
                draft.unlink()  # FreeCAD would keep it as a backup.
                self.document.saveCopy(str(draft))
                if not FreeCAD.GuiUp:
                    with zipfile.ZipFile(draft, "a") as archive:
                        archive.writestr("GuiDocument.xml", self._views())
        finally:
            FreeCAD.closeDocument(self.document.Name)

    def _views(self) -> str:
        """What the GUI would have saved; without it, every part opens hidden and grey."""
        views = []
        for obj in self.document.Objects:
            settings = {"Visibility": ("Bool", f'<Bool value="{str(obj.Visibility).lower()}"/>')}
            if obj.Name in self._looks:
                colour, transparency = self._looks[obj.Name]
                packed = int.from_bytes(bytes([*colour, 0]))
                settings["ShapeColor"] = ("Color", f'<PropertyColor value="{packed}"/>')
                settings["Transparency"] = ("Percent", f'<Integer value="{transparency}"/>')
                settings["Deviation"] = ("FloatConstraint", '<Float value="0.05"/>')
                settings["LineWidth"] = ("FloatConstraint", '<Float value="1"/>')
            saved = "".join(
                f'<Property name="{name}" type="App::Property{kind}">{value}</Property>'
                for name, (kind, value) in settings.items()
            )
            views.append(
                f'<ViewProvider name={quoteattr(obj.Name)} expanded="0">'
                f'<Properties Count="{len(settings)}">{saved}</Properties></ViewProvider>'
            )
        return (
            "<?xml version='1.0' encoding='utf-8'?><Document SchemaVersion=\"1\">"
            f'<ViewProviderData Count="{len(views)}">{"".join(views)}</ViewProviderData>'
            f"<Camera settings={quoteattr(self._camera())}/></Document>"
        )

    def _camera(self) -> str:
        """On the whole vessel, from her starboard bow."""
        box = Part.makeCompound([self.document.getObject(name).Shape for name in self._looks]).BoundBox
        turn = FreeCAD.Rotation(at(0, 0, 1), 25).multiply(FreeCAD.Rotation(at(1, 0, 0), 70))
        size = box.DiagonalLength
        eye = box.Center + turn.multVec(FreeCAD.Vector(0, 0, size))
        return (
            "OrthographicCamera {{ viewportMapping ADJUST_CAMERA position {} {} {} orientation {} {} {} {} "
            "nearDistance 1 farDistance {} aspectRatio 1 focalDistance {} height {} }}"
        ).format(*eye, *turn.Axis, turn.Angle, 2 * size, size, size)
