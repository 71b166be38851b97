"""Hatches and ventilators, for the height at which water gets in and for what passes through."""

import Part
from models import at, box, rod

import prs_workbench as prs

from .board import Drawing, fused
from .ships import SEAGOING, Workboat

UP = at(0, 0, 1)


def block(half_length, half_width, low, high, radius=0.0):
    """About the origin in plan."""
    made = box((-half_length, half_length), (-half_width, half_width), (low, high))
    uprights = [edge for edge in made.Edges if edge.BoundBox.XLength + edge.BoundBox.YLength < 1e-3]
    return made.makeFillet(1000 * radius, uprights) if radius > 0 else made


def ring(half_length, half_width, thickness, low, high, radius=0.0):
    """These are the sizes of its inside."""
    outside = block(half_length + thickness, half_width + thickness, low, high, radius and radius + thickness)
    return outside.cut(block(half_length, half_width, low - 1, high + 1, radius))


def face_at(obj, point):
    """The link to the face that a click there picks."""
    faces = obj.Shape.Faces
    return obj, f"Face{1 + min(range(len(faces)), key=lambda k: faces[k].distToShape(Part.Vertex(point))[0])}"


def _hatch(board, height, width, **properties):
    """Returns the means to put another shape at it, and the level of its top."""
    boat, plate = Workboat.on(board), board.choose("plate", 0.005, 0.008, 0.02)
    x, y, turn = board.chance.uniform(3, 8), board.choose("y", 0, 0.9, -0.9), board.choose("turn", 0, 0, 90, 25)
    half, side, radius = width / 2 + board.choose("longer", 0, 0.1, 0.3), width / 2, board.choose("radius", 0, 0, 0.08)

    def placed(shape):
        return shape.rotated(at(0, 0, 0), UP, turn).translated(at(x, y, 0))

    outside = placed(block(half + plate, side + plate, 0, 1, radius and radius + plate))
    rim = [point / 1000 for edge in outside.Edges for point in edge.discretize(30)]
    decks = [boat.deck(point.x, point.y) for point in rim]
    foot, top = min(decks) - board.choose("sunk", 0, 0.05), max(decks) + height
    walls = [ring(half, side, plate, foot, top, radius)]
    if not radius and board.maybe("plates", 0.3):
        walls = [box((-half, half), sorted((way * side, way * (side + plate))), (foot, top)) for way in (-1, 1)]
        walls += [
            box(sorted((way * half, way * (half + plate))), (-side - plate, side + plate), (foot, top))
            for way in (-1, 1)
        ]
    outer = half + plate, side + plate
    if board.maybe("stays", 0.3):
        walls += [box((u, u + 0.008), (outer[1], outer[1] + 0.12), (foot, top - 0.1)) for u in (-0.15, 0.15)]
    if board.maybe("stiffener", 0.3):
        walls.append(ring(*outer, 0.05, top - 0.12, top - 0.11, radius and radius + plate))
    lid = [block(outer[0] + (lap := board.choose("lap", 0, 0.02)), outer[1] + lap, top, top + 0.008, radius)]
    if lap and board.maybe("skirt", 0.4):
        lid.append(ring(outer[0] + 0.012, outer[1] + 0.012, 0.008, top - 0.04, top, radius))
    if board.maybe("handle", 0.4):
        lid.append(rod(at(0, 0, top + 0.008), at(0, 0, top + 0.09), 0.03))
    if angle := board.choose("open", 0, 0, 0, 90, 110):
        lid = [shape.rotated(at(outer[0] + lap, 0, top + 0.008), at(0, 1, 0), angle) for shape in lid]
        lid.append(box((outer[0], outer[0] + lap + 0.01), (-0.05, 0.05), (top - 0.02, top + 0.012)))
    walls, lid, hull = [*map(placed, walls)], [*map(placed, lid)], boat.hull()
    if board.maybe("deck cut"):
        hull = hull.cut(placed(block(half, side, 1.0, top, radius)))

    linked = board.choose(
        "linked", "coaming", "coaming", "both as one", "both", "two marks", "lid", "fused", "face", "place"
    )
    if linked in ("fused", "face", "place"):
        board.launch([hull, *walls], forms=("fused", "step") + ("mesh",) * (linked != "face"), **SEAGOING)
    else:
        board.launch([hull], **SEAGOING)
    if linked == "face":
        inside = placed(Part.Vertex(at(0, side, top - 0.05))).Point
        links = [[face_at(board.doc.getObjectsByLabel("Hull")[0], inside)]]
    elif linked == "place":
        links = []
        point = (0, side + plate / 2, top) if board.maybe("on its top") else (0, side, top - 0.05)
        prs.add(board.vessel, "Hatch", Place=placed(Part.Vertex(at(*point))).Point, **properties)
    elif linked == "fused":
        links = [[board.put("Lid", lid)]]
    elif linked == "both as one":
        links = [[board.put("Hatch", walls + lid)]]
    else:
        coaming, cover = board.put("Coaming", walls), board.put("Lid", lid)
        links = {"coaming": [[coaming]], "lid": [[cover]], "both": [[coaming, cover]]}.get(linked, [[coaming], [cover]])
    for each in links:
        prs.add(board.vessel, "Hatch", each, **properties)
    return placed, top


def hatch_coaming(board):
    height = board.either_side(450, 3, 15)
    _hatch(board, height / 1000, board.choose("width", 0.7, 1.1))
    return Drawing("7.9.2.1", height, 450)


def hatch_size(board):
    width = board.either_side(600, 2, 12)
    placed, top = _hatch(board, 0.5, width / 1000, Use="escape")

    def worsen():
        board.put("Pipe", [placed(rod(at(-1, 0.2, top - 0.2), at(1, 0.2, top - 0.2), 0.04))])

    return Drawing("8.4.2.3", width, 600, "hatches", worsen=worsen)


def notched_coaming(board):
    """Water gets in at a cut-out, though the wall goes on higher."""
    boat, height = Workboat(), board.either_side(450, 3, 15)
    board.launch([boat.hull()], **SEAGOING)
    low, u = 2.2 + height / 1000, board.chance.uniform(-0.4, 0.3)
    cut = {
        "notch": box((u, u + 0.03), (0.3, 0.7), (low, 4)),
        "slot": box((u, u + 0.1), (0.3, 0.7), (low, low + 0.02)),
        "hole": rod(at(u, 0.3, low + 0.02), at(u, 0.7, low + 0.02), 0.04),
    }[board.choose("cut", "notch", "slot", "hole")]
    shapes = [ring(0.6, 0.5, 0.006, 2.2, 2.9, board.choose("radius", 0, 0.1)).cut(cut)]
    if board.maybe("rest bar"):
        shapes.append(box((-0.602, -0.56), (-0.502, 0.502), (2.82, 2.826)))
    if board.maybe("lid"):
        shapes.append(block(0.62, 0.52, 2.9, 2.91))
    turn = board.choose("turn", 0, 40, 180)
    board.mark("Hatch", [shape.rotated(at(0, 0, 0), UP, turn).translated(at(5, 0.4, 0)) for shape in shapes])
    return Drawing("7.9.2.1", height, 450)


def _swept(path, radius):
    return path.makePipe(Part.Face(Part.Wire(Part.makeCircle(1000 * radius, path.Vertexes[0].Point))))


def ventilator(board):
    boat, height = Workboat.on(board), board.either_side(760, 8, 20)
    board.launch([boat.hull()], **SEAGOING)
    x, y = board.chance.uniform(2, 9), board.choose("y", 0, 0.7, -0.7)
    radius, wall = board.choose("radius", 0.03, 0.075, 0.15), board.choose("wall", 0.004, 0.004, 1)
    kind = board.choose("kind", "gooseneck", "mitred", "cowl", "mushroom", "duct")
    turn, bend = board.choose("turn", 0, 90, 200), radius * board.choose("bend", 1.5, 2.5)

    def placed(shape):
        return shape.rotated(at(0, 0, 0), UP, turn).translated(at(x, y, 0))

    def hollowed(outer, inner):
        return outer.cut(inner) if wall < radius else outer

    # A bend is highest in its middle. A level arm has its throat where it leaves the upright pipe.
    throat = {"mushroom": 0, "mitred": radius, "duct": radius}.get(kind, bend)
    crest = placed(Part.Vertex(at(throat, 0, 0))).Point
    foot, top = boat.deck(x, y) - 0.02, boat.deck(crest.x / 1000, crest.y / 1000) + height / 1000
    bore = radius - wall if wall < radius else radius
    if kind in ("gooseneck", "cowl"):
        z = top + bore - bend
        ends = (bend, z + bend), (2 * bend, z)
        middle, end = ends if kind == "gooseneck" else ((bend * (1 - 0.5**0.5), z + bend * 0.5**0.5), ends[0])
        arc = Part.Arc(at(0, 0, z), at(middle[0], 0, middle[1]), at(end[0], 0, end[1])).toShape()
        path = Part.Wire([Part.makeLine(at(0, 0, foot), at(0, 0, z)), arc])
        shapes = [hollowed(_swept(path, radius), _swept(path, bore))]
    elif kind == "mitred":
        z = top + bore

        def elbow(r, more):
            return rod(at(0, 0, foot - more), at(0, 0, z + r), 2 * r).fuse(
                rod(at(0, 0, z), at(bend + more, 0, z), 2 * r)
            )

        shapes = [hollowed(elbow(radius, 0), elbow(bore, 0.01))]
    elif kind == "duct":
        under = top - (radius - bore)

        def duct(inset, more):
            r = radius - inset
            rise = box((-r, r), (-r, r), (foot - more, under + 2 * radius - inset))
            over = box((-r, 2 * bend + r), (-r, r), (under + inset, under + 2 * radius - inset))
            return fused([rise, over, box((2 * bend - r, 2 * bend + r), (-r, r), (under - 0.1 - more, under + radius))])

        shapes = [hollowed(duct(0, 0), duct(radius - bore, 0.01))]
    else:
        shapes = [hollowed(rod(at(0, 0, foot), at(0, 0, top), 2 * radius), rod(at(0, 0, 0), at(0, 0, 5), 2 * bore))]
        if wall < radius:
            cap = rod(at(0, 0, top - 0.03), at(0, 0, top + 0.06), 3.2 * radius)
            shapes.append(cap.cut(rod(at(0, 0, 0), at(0, 0, top + 0.056), 3.1 * radius)))
            shapes += [
                box((u - 0.004, u + 0.004), (-0.004, 0.004), (top - 0.02, top + 0.058)) for u in (-radius, radius)
            ]
        else:
            shapes.append(Part.makeSphere(1600 * radius, at(0, 0, top), UP, 0, 90))
    if board.maybe("flange", 0.4):
        flange = rod(at(0, 0, foot), at(0, 0, foot + 0.04), 2 * radius + 0.1)
        shapes.append(flange.cut(rod(at(0, 0, 0), at(0, 0, 5), 2 * radius - 0.002)))
    if board.maybe("joint", 0.3):
        flange = rod(at(0, 0, foot + 0.2), at(0, 0, foot + 0.22), 2 * radius + 0.06)
        shapes.append(flange.cut(rod(at(0, 0, 0), at(0, 0, 5), 2 * radius - 0.002)))
    board.mark("Ventilator", [*map(placed, shapes)])
    return Drawing("7.11.1", height, 760)


FAMILIES = [hatch_coaming, hatch_size, notched_coaming, ventilator]
