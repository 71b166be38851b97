"""Small FreeCAD models, in metres."""

import FreeCAD
import Part

import prs_workbench as prs
from prs_workbench.examples.yard import at, box, rod

__all__ = ["at", "box", "rod"]

COASTAL = {"Rules": ["small-seagoing-iii"], "Type": "cargo", "NavigationArea": "III", "DesignDraught": "2 m"}


def part(doc, label, shape):
    obj = doc.addObject("Part::Feature", "Part")
    obj.Label, obj.Shape = label, shape
    return obj


def barge(doc, length=20, breadth=6, depth=3, **properties):
    hull = part(doc, "Hull", box((0, length), (-breadth / 2, breadth / 2), (0, depth)))
    return prs.add_vessel(hull, **{**COASTAL, **properties})


def barge_with_a_low_door(doc):
    vessel = barge(doc)
    prs.add(vessel, "Deckhouse", part(doc, "House", box((5, 10), (-2, 2), (3, 5.2))))
    prs.add(vessel, "Door", part(doc, "Door", box((4.97, 5.03), (0, 0.7), (3.18, 5))))
    doc.recompute()
    return vessel


def deck_height(x, y):
    """Of `sheered_hull`: lowest at x = 8, with 0.12 m of camber."""
    return 3 + 0.004 * (x - 8) ** 2 + 0.12 * (1 - (y / 3) ** 2)


def sheered_hull():
    """A wall-sided 20 × 6 m hull under a doubly curved deck."""

    def parabola(ends, height):
        first, last = ends
        return [height(first), 2 * height((first + last) / 2) - (height(first) + height(last)) / 2, height(last)]

    along = parabola((-1, 21), lambda x: deck_height(x, 3))
    across = parabola((-4, 4), lambda y: deck_height(8, y) - 3)
    poles = [
        [at(x, y, z + dz) for y, dz in zip((-4, 0, 4), across, strict=True)]
        for x, z in zip((-1, 10, 21), along, strict=True)
    ]
    top = Part.BSplineSurface()
    top.buildFromPolesMultsKnots(poles, [3, 3], [3, 3], [0, 1], [0, 1], False, False, 2, 2)
    return top.toShape().extrude(at(0, 0, -8)).common(box((0, 20), (-3, 3), (0, 9))).Solids[0]


def lift(obj, metres):
    obj.Placement = FreeCAD.Placement(at(0, 0, metres), FreeCAD.Rotation()).multiply(obj.Placement)
    obj.Document.recompute()


def findings(vessel, clause):
    return [found for found in prs.check(vessel).as_dict()["findings"] if found["clause"] == clause]


def finding(vessel, clause):
    (found,) = findings(vessel, clause)
    return found


def steps(found):
    return {step["symbol"]: step["value"] for step in found["steps"]}


def outcome(vessel, clause):
    found = finding(vessel, clause)
    return found["verdict"], found["required"], found["actual"]
