"""The ways in which designers get a shape into a document. Lengths are in metres."""

import tempfile
from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

import FreeCAD
import Mesh
import Part
from models import at, part

import prs_workbench as prs

FORMS = ("fused", "compound", "container", "mirrored", "link", "array", "step", "mesh")


class Drawing(NamedTuple):
    """What is true of it, in the finding's unit."""

    clause: str
    size: float
    limit: float
    title: str = ""  # a piece of it, where the clause has several findings
    relation: str = "≥"
    tolerance: float = 1.5  # by which a figure may be better than the truth
    count: int = 1  # the most findings that there may be
    worsen: Callable[[], object] | None = None  # adds an obstacle, or cuts a hole

    def gain(self, value):
        return value - self.size if self.relation == "≥" else self.size - value

    @property
    def is_good(self):
        return self.gain(self.limit) <= 0


class Board:
    def __init__(self, doc, chance):
        self.doc, self.chance, self.choices, self.vessel = doc, chance, [], None

    def choose(self, name, *options):
        chosen = self.chance.choice(options)
        self.choices.append(f"{name}={chosen}")
        return chosen

    def maybe(self, name, share=0.5):
        if is_chosen := self.chance.random() < share:
            self.choices.append(name)
        return is_chosen

    def either_side(self, limit, least, most):
        """A size that is from `least` to `most` over the limit, or as much under it."""
        return limit + self.chance.choice((-1, 1)) * self.chance.uniform(least, most)

    def put(self, label, shapes, forms=FORMS):
        """One object that shows these solids where they are."""
        form, whole = self.choose(label, *forms), Part.makeCompound(shapes)
        if form == "fused":
            return part(self.doc, label, fused(shapes))
        if form == "compound":
            return part(self.doc, label, whole)
        if form == "step":
            return part(self.doc, label, _through_step(whole))
        made = getattr(self, f"_{form}")(shapes)
        made.Label = label
        return made

    def launch(self, shapes, forms=("fused", "step", "mesh"), **properties):
        self.vessel = prs.add_vessel(self.put("Hull", [fused(shapes)], forms), **properties)

    def mark(self, kind, shapes, forms=FORMS, **properties):
        return prs.add(self.vessel, kind, self.put(kind, shapes, forms), **properties)

    def _elsewhere(self):
        turn = FreeCAD.Rotation(*(self.chance.uniform(-180, 180) for _axis in range(3)))
        return FreeCAD.Placement(at(*(self.chance.uniform(-9, 9) for _axis in range(3))), turn)

    def _source(self, shape):
        source = part(self.doc, "Source", shape)
        source.Visibility = False
        return source

    def _container(self, shapes):
        container, placement = self.doc.addObject("App::Part", "Container"), self._elsewhere()
        container.Placement = placement
        for shape in shapes:
            container.addObject(part(self.doc, "Solid", shape.transformed(placement.inverse().toMatrix())))
        return container

    def _mirrored(self, shapes):
        mirror = self.doc.addObject("Part::Mirroring", "Mirror")
        mirror.Source = self._source(Part.makeCompound(shapes).mirror(at(0, 0, 0), at(0, 1, 0)))
        mirror.Normal = FreeCAD.Vector(0, 1, 0)
        return mirror

    def _link(self, shapes, is_array=False):
        link, placement = self.doc.addObject("App::Link", "Link"), self._elsewhere()
        back = placement.inverse().toMatrix()
        link.LinkedObject = self._source(Part.makeCompound([shape.transformed(back) for shape in shapes]))
        if is_array:
            link.ShowElement, link.ElementCount, link.PlacementList = False, 1, [placement]
        else:
            link.Placement = placement
        return link

    def _array(self, shapes):
        return self._link(shapes, is_array=True)

    def _mesh(self, shapes):
        made, mesh = self.doc.addObject("Mesh::Feature", "Mesh"), Mesh.Mesh()
        for solid in fused(shapes).copy().Solids:
            points, faces = solid.tessellate(0.5)
            mesh.addMesh(Mesh.Mesh([points[corner] for face in faces for corner in face]))
        made.Mesh = mesh
        return made


def fused(shapes):
    return shapes[0].fuse(shapes[1:]).removeSplitter() if len(shapes) > 1 else shapes[0]


def _through_step(shape):
    with tempfile.TemporaryDirectory() as folder:
        shape.exportStep(name := str(Path(folder, "shape.step")))
        return Part.read(name)
