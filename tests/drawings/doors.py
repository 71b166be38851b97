"""Doors and louvres in the wall of a house, for their sills and for what passes through."""

import Part
from models import at, box, rod

import prs_workbench as prs

from .board import Drawing
from .coamings import UP, face_at
from .ships import INLAND, SEAGOING, Workboat

_SLOPE = 4.5  # mm, by which the deck falls under a round corner or a hood


def panel(half_width, depths, low, high, radius=0.0):
    """In a wall along x whose outside is at y = 0 and looks to port."""
    made = box((-half_width, half_width), depths, (low, high))
    through = [edge for edge in made.Edges if edge.BoundBox.XLength + edge.BoundBox.ZLength < 1e-3]
    return made.makeFillet(1000 * radius, through) if radius > 0 else made


class House:
    """It is 2.4 m square, on the centreline. `placed` takes a shape to one of its walls."""

    def __init__(self, board, half_width):
        self.board, self.boat, self.turn = board, Workboat.on(board), board.choose("turn", 0, 90, 180, 270, 20)
        self.plate = board.choose("wall", 0.005, 0.05)
        points = [self.placed(Part.Vertex(at(u * half_width / 4, 0, 0))).Point / 1000 for u in range(-4, 5)]
        self.deck = max(self.boat.deck(point.x, point.y) for point in points)

    def placed(self, shape):
        return shape.translated(at(0, 1.2, 0)).rotated(at(0, 0, 0), UP, self.turn).translated(at(6, 0, 0))

    def build(self, hole, is_picked=False, **properties):
        """Returns the object that has the hole in it."""
        board, top, plate = self.board, self.deck + 2.4, self.plate
        style = board.choose("house", "plated", "plated", "plates", "solid") if hole else "solid"
        shell = box((-1.2, 1.2), (-2.4, 0), (2.1, top))
        if style == "solid":
            shapes = [shell.cut(hole.common(box((-1, 1), (-0.2, 1), (0, 9)))) if hole else shell]
        else:
            shapes = [shell.cut([box((-1.2 + plate, 1.2 - plate), (-2.4 + plate, -plate), (2, top - plate)), hole])]
        if style == "plates":
            halves = [box((-2, 0), (-3, 1), (0, 9)), box((0, 2), (-3, 1), (0, 9))]
            shapes = [solid for half in halves for solid in shapes[0].common(half).Solids]
        shapes, role = [*map(self.placed, shapes)], board.choose("role", "marked", "marked", "hull", "unmarked")
        forms = ("fused", "step") + ("mesh",) * (not is_picked)
        board.launch([self.boat.hull(), *shapes * (role == "hull")], forms, **properties)
        if role == "hull":
            return board.doc.getObjectsByLabel("Hull")[0]
        house = board.put("House", shapes, *[("fused", "compound", "step")] * is_picked)
        if role == "marked":
            prs.add(board.vessel, "Deckhouse", house, TopInUse="no")
        return house


def _door(board, sill, width, rules):
    house, half = House(board, width / 2), width / 2
    low, radius = house.deck + sill, board.choose("radius", 0, 0, 0.1)
    high, has_frame = house.deck + 2.0, board.maybe("frame")

    def outline(margin, depths):
        return panel(half + margin, depths, low - margin, high + margin, radius and radius + margin)

    frame = [outline(0.04, (-house.plate - 0.01, 0.03)).cut(outline(0, (-1, 1)))] * has_frame
    if frame and not radius and board.maybe("bars", 0.4):
        strips = [((-2, -half), (0, 9)), ((half, 2), (0, 9)), ((-half, half), (0, low)), ((-half, half), (high, 9))]
        frame = [frame[0].common(box(x, (-1, 1), z)) for x, z in strips]
    linked = board.choose(
        "linked", "leaf", "leaf", *["frame", "both as one", "both", "two marks"] * has_frame, "face", "place"
    )
    is_cut = linked in ("leaf", "face", "place") or board.maybe("cut", 0.7)
    lap, face = board.choose("lap", 0.03, 0.015, -0.003), 0.03 * has_frame
    depths = (face, face + 0.008) if lap > 0 else (face - 0.004, face + 0.004)
    leaf = [outline(lap, depths)]
    if board.maybe("window", 0.3):
        leaf = [leaf[0].cut(rod(at(0, -1, high - 0.35), at(0, 1, high - 0.35), 0.3))]
    if board.maybe("handle"):
        z = (low + high) / 2
        leaf += [rod(at(-half + 0.08, face - 0.06, z), at(-half + 0.08, face + 0.07, z), 0.02)]
        leaf += [rod(at(-half + 0.08, face + 0.06, z), at(-half - 0.05, face + 0.06, z), 0.016)]
    if board.maybe("stiffeners", 0.3):
        leaf += [
            box((-half + 0.03, half - 0.03), (depths[0] - 0.02, depths[0]), (z, z + 0.006))
            for z in (low + 0.4, low + 0.9)
        ]
    pivot = at(half + max(lap, 0) + 0.03, face + 0.02, 0)
    if board.maybe("hinges"):
        leaf += [
            box((half - 0.05, half + 0.06), (depths[1], depths[1] + 0.01), (z, z + 0.05))
            for z in (low + 0.2, high - 0.25)
        ]
    state = board.choose("leaf is", "shut", "shut", "shut", "open", "wide open", "slid")
    if state == "slid" and lap > 0:
        leaf = [shape.translated(at(0.8 * width, 0.07, 0)) for shape in leaf]
    elif state.endswith("open"):
        leaf = [shape.rotated(pivot, UP, -90 if state == "open" else -130) for shape in leaf]

    hole = outline(0.02 * has_frame, (-0.3, 0.1)) if is_cut else None
    holed = house.build(hole, is_picked=linked == "face", **rules)
    frame, leaf = [*map(house.placed, frame)], [*map(house.placed, leaf)]
    if linked == "both as one":
        links = [[board.put("Door", frame + leaf)]]
    else:
        ring, shutter = board.put("Frame", frame) if frame else None, board.put("Leaf", leaf)
        links = {
            "leaf": [[shutter]],
            "frame": [[ring]],
            "both": [[ring, shutter]],
            "two marks": [[ring], [shutter]],
        }.get(linked)
    if linked == "face":
        jamb = house.placed(Part.Vertex(at(-half - 0.02 * has_frame, -house.plate / 2, low + 0.6))).Point
        links = [[face_at(holed, jamb)]]
    if linked == "place":
        links = []
        beside = house.placed(Part.Vertex(at(-half - 0.02 * has_frame - 0.1, 0, low + 0.6))).Point
        prs.add(board.vessel, "Door", Place=beside)
    for each in links:
        prs.add(board.vessel, "Door", each)

    def worsen():
        board.put("Pipe", [house.placed(rod(at(-half + 0.05, 0.0, 2), at(-half + 0.05, 0.0, 5), 0.04))])

    return worsen


def door_sill(board):
    sill = board.either_side(230, 6, 15)
    _door(board, sill / 1000, 0.7, SEAGOING)
    return Drawing("7.4.2.2", sill, 230, tolerance=_SLOPE)


def door_width(board):
    width, (rules, clause, title) = (
        board.either_side(600, 2, 12),
        board.chance.choice([(SEAGOING, "8.4.2.3", "Width"), (INLAND | {"Type": "cargo"}, "9.3.6", "Width")]),
    )
    return Drawing(clause, width, 600, title, worsen=_door(board, 0.3, width / 1000, rules))


def louvre(board):
    house, height = House(board, 0.3), board.either_side(760, 6, 20)
    low, style = house.deck + height / 1000, board.choose("louvre", "block", "slats", "frame", "hood")
    high = low + 0.4
    frame = panel(0.33, (0, 0.04), low - 0.03, high + 0.03).cut(panel(0.3, (-1, 1), low, high))
    shapes = {"block": [panel(0.3, (-0.03, 0.03), low, high)], "frame": [frame]}.get(style)
    if style == "slats":
        slat = box((-0.301, 0.301), (0, 0.04), (0, 0.003)).rotated(at(0, 0, 0), at(1, 0, 0), -40)
        shapes = [frame, *(slat.translated(at(0, 0, low + 0.06 + 0.05 * k)) for k in range(7))]
    elif style == "hood":
        shapes = [panel(0.305, (0, 0.2), low, high + 0.005).cut(panel(0.3, (-1, 0.195), low - 1, high))]
    house.build(panel(0.3, (-0.3, 0.1), low, high) if board.maybe("cut") else None, **SEAGOING)
    board.mark("Ventilator", [*map(house.placed, shapes)])
    return Drawing("7.11.1", height, 760, tolerance=_SLOPE)


FAMILIES = [door_sill, door_width, louvre]
