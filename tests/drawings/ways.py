"""Corridors, stairs, side decks, muster areas and wheelhouses, with what stands in them."""

from math import pi, radians, tan

import Part
from models import at, box, rod

import prs_workbench as prs
from prs_workbench.examples.yard import prism

from .board import Drawing, fused
from .ships import INLAND, SEAGOING

DECK = 2.4
BARGE = {**INLAND, "Type": "cargo", "Deadweight": "200 t"}
FERRY = {**INLAND, "Type": "passenger", "Passengers": 60}
WHOLE = ("fused", "mirrored", "link", "step", "mesh")


def _hull():
    return prism([at(0, -4, 0), at(26, -4, 0), at(30, 0, 0), at(26, 4, 0), at(0, 4, 0)], at(0, 0, DECK))


def _launch(board, properties, things, kind="Structure"):
    """With these things fused to the hull, marked, or only shown."""
    way = board.choose("things", "hull", "marked", "shown") if things else "none"
    board.launch([_hull(), *(things if way == "hull" else [])], **properties)
    if way == "marked":
        board.mark(kind, things)
    elif way == "shown":
        board.put("Things", things)


def _floor(board, corners, height=2.1):
    """As a face, a slab or a space."""
    face = Part.Face(Part.makePolygon([*corners, corners[0]]))
    form = board.choose("floor", "face", "slab", "space")
    if form == "face":
        return [face], ("compound", "link", "mirrored")
    return [face.extrude(at(0, 0, 0.01 if form == "slab" else height))], WHOLE


def _bench(x, y, z):
    legs = [box((x, x + 0.45), (each - 0.02, each + 0.02), (z, z + 0.42)) for each in (y[0] + 0.15, y[1] - 0.15)]
    return fused([*legs, box((x, x + 0.45), y, (z + 0.4, z + 0.45)), box((x, x + 0.05), y, (z + 0.42, z + 0.9))])


def _narrowing(board, x, free, half):
    """Things at `x` that leave `free` of a way between −half and half."""
    what, edge = (
        board.choose("narrowed", "benches", "pillar", "locker", "rail", "lean", "plinth", "slalom"),
        free - half,
    )
    if what == "benches":
        return [_bench(x + k, y, DECK) for k in (0, 0.9) for y in ((free / 2, 2), (-2, -free / 2))]
    if what == "pillar":
        return [rod(at(x, edge + 0.03, DECK - 0.1), at(x, edge + 0.03, DECK + 2.3), 0.06)]
    if what == "rail":
        posts = [rod(at(x + k, 1.3, DECK - 0.1), at(x + k, edge + 0.02, DECK + 0.9), 0.02) for k in (0.1, 0.9)]
        return [rod(at(x, edge + 0.02, DECK + 0.9), at(x + 1, edge + 0.02, DECK + 0.9), 0.04), *posts]
    if what == "lean":
        side = [(half + 0.1, -0.1), (half + 0.1, 0), (edge, 1.8), (edge, 2.05), (2, 2.05), (2, -0.1)]
        return [prism([at(x, y, DECK + z) for y, z in side], at(1, 0, 0))]
    if what == "slalom":
        across, along = 0.8 * free / 2, 0.6 * free
        first = box((x - 0.3, x), (across, 2), (DECK - 0.1, DECK + 1))
        return [first, box((x + along, x + along + 0.3), (-2, -across), (DECK - 0.1, DECK + 1))]
    return [box((x, x + 0.6), (edge, 2), (DECK - 0.1, DECK + (0.12 if what == "plinth" else 2.2)))]


def corridor_width(board):
    clause, limit, properties = board.choose(
        "book", ("15.3.8", 1300, FERRY), ("10.3.3", 500, BARGE), ("8.4.3.2", 700, SEAGOING)
    )
    width, half = board.either_side(limit, 3, 15), 0.575 * limit / 1000 + 0.05
    things = _narrowing(board, board.choose("x", 9, 11), width / 1000, half)
    drawn, end = half, 14
    if board.maybe("walls", 0.4):
        things += [
            box((4.9, board.choose("wall", 12.6, 14)), y, (DECK - 0.1, DECK + 2.2))
            for y in ((half, half + 0.05), (-half - 0.05, -half))
        ]
        things.append(box((4.9, 5.05), (-2, 2), (DECK - 0.1, DECK + 2.2)))
        drawn += board.choose("overlap", 0, 0.03, 0.1)
    if board.maybe("sill", 0.3):
        things.append(box((6.5, 6.56), (-2, 2), (DECK - 0.1, DECK + 0.15)))
    _launch(board, properties, things)
    if board.maybe("duct", 0.2):
        board.put("Duct", [rod(at(7, -2, DECK + 1.8), at(7.3, 2, DECK + 1.8), 0.2)])
    if board.maybe("door", 0.3):
        board.mark("Door", [box((7.5, 7.54), (-half, half), (DECK + 0.02, DECK + 2))], Use="internal")
    shape = board.choose("shape", "straight", "mitred", "bent", "branched", "stair")
    far = {
        "mitred": [(end, -drawn), (end + 2 * drawn, drawn)],
        "bent": [(end + 2 * drawn, -drawn), (end + 2 * drawn, 3.5), (end, 3.5), (end, drawn)],
        "branched": [(end, -drawn), (end, -3), (end + 2 * drawn, -3), (end + 2 * drawn, 3), (end, 3), (end, drawn)],
    }.get(shape, [(end, -drawn), (end, drawn)])
    if shape == "stair":
        board.mark("Stair", _stair(end - 0.5, 0.45, 0.02))
    floor = _floor(board, [at(x, y, DECK) for x, y in [(5, drawn), (5, -drawn), *far]])
    board.mark("Corridor", *floor, ReducedMobility=True)

    def worsen():
        board.put("Box", [box((8, 8.2), (-0.1, 0.1), (DECK, DECK + 0.3))])

    return Drawing(clause, width, limit, "Width", worsen=worsen)


def headroom(board):
    kind, clause, limit = board.choose("space", ("Corridor", "10.3.3", 1900), ("Room", "10.1.2", 2000))
    height, half = board.either_side(limit, 3, 15), 0.5 if kind == "Corridor" else 1.5
    slope, raised = board.choose("slope", 0, 0, 0.04), 0
    x, y = board.chance.uniform(6, 10), board.chance.uniform(-0.3, 0.3)
    things = []
    if not slope and board.maybe("raised", 0.4):
        raised = 0.18
        things.append(box((x - 0.8, x + 0.8), (-2, 2), (DECK - 0.1, DECK + raised)))
    low = DECK + raised + height / 1000 + slope * (x - 5)
    what = board.choose("over", "beam", "pipe", "lamp", "wire")
    over = {
        "beam": lambda: box((x - 0.006, x), (-2, 2), (low, low + 0.1)),
        "pipe": lambda: rod(at(x, -2, low + 0.04), at(x, 2, low + 0.04), 0.08),
        "lamp": lambda: Part.makeCone(0, 60, 200, at(x, y, low)),
        "wire": lambda: rod(at(x, y, low), at(x, y, low + 0.5), 0.004),
    }[what]()
    house, form = (
        box((4.95, 12.05), (-2, 2), (DECK - 0.1, DECK + 2.7)),
        board.choose("house", "none", "block", "plated"),
    )
    _launch(board, BARGE, things)
    if form != "none":
        hollow = box((5.03, 11.97), (-1.95, 1.95), (0, DECK + 2.69))
        board.mark("Deckhouse", [house.cut(hollow) if form == "plated" else house], WHOLE)
    board.put("Over", [over])
    if board.maybe("furniture"):
        board.put("Locker", [box((11, 11.5), (half - 0.3, 1.9), (DECK, DECK + 1.7))])
    corners = [at(a, b, DECK + slope * (a - 5)) for a, b in ((5, -half), (12, -half), (12, half), (5, half))]
    board.mark(kind, *_floor(board, corners, 2.4))

    def worsen():
        board.put("Hook", [box((5.5, 5.51), (0, 0.01), (DECK + 1.7, DECK + 2.3))])

    return Drawing(clause, height, limit, "Headroom", worsen=worsen)


def _stair(x, half, stringer, is_closed=False):
    """Five treads that rise forward. The stringers' inner faces are `stringer` inside the treads' ends."""
    if is_closed:
        return [box((x + 0.22 * k, x + 1.1), (-half, half), (DECK, DECK + 0.2 * (k + 1))) for k in range(5)]
    treads = [
        box((x + 0.2 * k, x + 0.2 * k + 0.25), (-half, half), (DECK + 0.2 * k + 0.17, DECK + 0.2 * k + 0.2))
        for k in range(5)
    ]
    side = [(x - 0.2, 0), (x + 0.2, 0), (x + 1.3, 1.1), (x + 0.9, 1.1)]
    edges = half - stringer, stringer - half - 0.04
    return treads + [prism([at(a, y, DECK + z) for a, z in side], at(0, 0.04, 0)) for y in edges]


def stair_width(board):
    clause, limit, properties, title = board.choose(
        "book",
        ("10.4.1.1", 600, BARGE, ""),
        ("15.8.2", 800, FERRY, ""),
        ("9.1.4.3", 800, {**SEAGOING, "Type": "passenger"}, ""),
    )
    width, what = (
        board.either_side(limit, 3, 15),
        board.choose("narrowed", "treads", "stringers", "rails", "wall", "pipe"),
    )
    free, turn = width / 1000, board.choose("turn", 0, 90, 180, 37)
    half = free / 2 + {"treads": 0, "stringers": 0.02}.get(what, 0.08)
    own, things = _stair(10, half, 0.02 * (what == "stringers"), what != "stringers" and board.maybe("closed")), []
    if what == "rails":
        for y in (free / 2 + 0.02, -free / 2 - 0.02):
            own += [rod(at(10, y, DECK + 1), at(11, y, DECK + 2), 0.04)]
            own += [rod(at(10.1 + k, y, DECK + 0.18 + k), at(10.1 + k, y, DECK + 1.1 + k), 0.03) for k in (0, 0.8)]
    if what == "wall":
        things = [box((9, 12), (free - half, 2), (DECK - 0.1, DECK + 3))]
    if what == "pipe":
        things = [rod(at(10.55, free - half + 0.05, DECK - 0.1), at(10.55, free - half + 0.05, DECK + 3), 0.1)]

    def turned(shapes):
        return [shape.rotated(at(10, 0, 0), at(0, 0, 1), turn) for shape in shapes]

    _launch(board, properties, turned(things))
    if board.maybe("deck over", 0.3):
        board.put("Deck", turned([box((9, 10.4), (-2, 2), (DECK + 2.1, DECK + 2.15))]))
    board.mark("Stair", turned(own), SoleAccess="no")

    def worsen():
        board.put("Post", turned([box((10.3, 10.34), (-0.2, -0.16), (DECK, DECK + 2))]))

    return Drawing(clause, width, limit, title, worsen=worsen)


def side_deck(board):
    width, what = board.either_side(600, 3, 15), board.choose("narrowed", "coaming", "bow", "post", "slalom", "bracket")
    free, wall = width / 1000, board.choose("bulwark", 0, 0.04)  # too thin for 10.2.3
    edge, things = 4 - wall, []
    if wall:
        outside = prism([at(0, -4, 2), at(26, -4, 2), at(30, 0, 2), at(26, 4, 2), at(0, 4, 2)], at(0, 0, DECK - 1))
        knuckle, stem = 26 - wall * tan(pi / 8), 30 - wall * 2**0.5
        inside = [(wall, -edge), (knuckle, -edge), (stem, 0), (knuckle, edge), (wall, edge)]
        things.append(outside.cut(prism([at(x, y, 1) for x, y in inside], at(0, 0, 4))))
    half = edge - (free if what == "coaming" else 0.9)
    forward = 30 - half - (free + wall) * 2**0.5 if what == "bow" else 24
    _launch(board, BARGE, things, "Bulwark")
    block = box((8, forward), (-half, half), (DECK - 0.1, DECK + 1.2))
    if board.maybe("hollow"):
        block = block.cut(box((8.01, forward - 0.01), (0.01 - half, half - 0.01), (0, 5)))
    board.mark(board.choose("kind", "Hatch", "Deckhouse"), [block], WHOLE)
    high = DECK + 1.9
    if what == "post":
        board.put("Post", [rod(at(15, edge - free - 0.04, DECK), at(15, edge - free - 0.04, high), 0.08)])
    if what == "bracket":
        board.put("Bracket", [box((15, 15.01), (half - 0.1, edge - free), (DECK + 1.1, high))])
    if what == "slalom":
        first = box((15, 15.3), (half, half + 0.2), (DECK, high))
        y, x = half + 0.2 + 0.8 * free, 15.3 + 0.6 * free
        board.put("Lockers", [first, box((x, x + 0.3), (y, edge), (DECK, high))])

    def worsen():
        board.put("Box", [box((11, 11.2), (half, half + 0.45), (DECK, high))])

    return Drawing("10.2.2", width, 600, "Clear width", count=2, worsen=worsen)


def muster_area(board):
    clause, limit, properties = board.choose(
        "book", ("15.9.2", 10, FERRY), ("9.1.4.12", 10.5, {**SEAGOING, "Type": "passenger"})
    )
    area, what = (
        board.either_side(limit, 0.02, 0.1),
        board.choose("taken", "locker", "casing", "table", "mast", "house"),
    )
    things, taken = {
        "locker": ([box((11, 12), (1, 2.5), (DECK - 0.1, DECK + 0.8))], 0.5),
        "casing": ([box((11, 12), (-0.5, 0.5), (DECK - 0.1, DECK + 3))], 1),
        "table": (
            [box((11, 12), (0, 0.6), (DECK + 0.7, DECK + 0.74)), box((11.4, 11.5), (0.2, 0.3), (2, DECK + 0.72))],
            0.6,
        ),
        "mast": ([rod(at(11, 0, 2), at(11, 0, 7), 0.6)], pi * 0.09),
        "house": ([box((8, 11), (-3, 0.5), (DECK - 0.1, DECK + 2.4))], 2),
    }[what]
    _launch(board, properties, things, "Deckhouse" if what == "house" else "Structure")
    if board.maybe("awning"):
        board.put("Awning", [box((9, 16), (-2, 2), (DECK + 2.1, DECK + 2.12))])
    end = 10 + (area + taken) / 3
    corners = [at(x, y, DECK) for x, y in ((10, -1.5), (end, -1.5), (end, 1.5), (10, 1.5))]
    board.mark("MusterArea", *_floor(board, corners), Persons=30)

    def worsen():
        board.put("Box", [box((12.5, 13), (-1, -0.5), (DECK, DECK + 0.1))])

    return Drawing(clause, area, limit, tolerance=0.005, worsen=worsen)


def curved_windows(board):
    """A round wheelhouse with the helm in its middle, so that each light is free for its own angle."""
    view, count = board.either_side(140, 1.5, 4), board.choose("lights", 1, 2, 5)
    lean, each = tan(radians(board.choose("rake", 0, 0, 15))), view / count
    form, linked = (
        board.choose("house", "block", "plated", "cut"),
        board.choose("linked", "face", "glass", "frame", "both", "fused"),
    )

    def swept(inner, outer, low, high, start=0, angle=360):
        corners = [
            at(6 + r + lean * z, 0, DECK + z) for r, z in ((outer, low), (outer, high), (inner, high), (inner, low))
        ]
        profile = Part.makeLine(*corners[:2]) if inner == outer else Part.Face(Part.makePolygon([*corners, corners[0]]))
        return profile.revolve(at(6, 0, 0), at(0, 0, 1), angle).rotated(at(6, 0, 0), at(0, 0, 1), start)

    starts = [(k - (count - 1) / 2) * 176 / count - each / 2 for k in range(count)]
    house = (
        Part.makeCone(1600, 1600 + 2700 * lean, 2700, at(6, 0, DECK))
        if lean
        else Part.makeCylinder(1600, 2700, at(6, 0, DECK))
    )
    if form != "block":
        house = fused([swept(1.56, 1.6, 0, 2.69), box((3.5, 8.5), (-2.5, 2.5), (DECK + 2.68, DECK + 2.7))])
    if form == "cut":
        house = house.cut([swept(1.4, 1.8, 1, 2.2, start, each) for start in starts])

    def window(start):
        if linked in ("face", "glass"):
            thickness = 0.005 * (linked == "glass")
            return [swept(1.6 - thickness, 1.6 + thickness, 1, 2.2, start, each)]
        frame = swept(1.57, 1.62, 0.95, 2.25, start - 1.5, each + 3).cut(swept(1.4, 1.8, 1, 2.2, start, each))
        pieces = [frame, *([swept(1.59, 1.6, 0.98, 2.22, start - 0.5, each + 1)] if linked != "frame" else [])]
        return [fused(pieces)] if linked == "fused" else pieces

    panes = [piece for start in starts for piece in window(start)]
    board.launch([_hull()], **BARGE)
    prs.add(board.vessel, "Weight", Mass="160 t", Centre=at(14, 0, 1.2))
    board.mark("Helm", [box((5.9, 6.1), (-0.1, 0.1), (DECK, DECK + 1))])
    board.mark("Deckhouse", [house], WHOLE)
    board.mark(
        "Window", panes, ("compound", "link", "container", "mirrored", *(("mesh", "step") if linked != "face" else ()))
    )

    def worsen():
        board.put("Pillar", [rod(at(7.3, 0.5, DECK), at(7.3, 0.5, DECK + 2.6), 0.25)])

    return Drawing("8.2.2.1", view, 140, "forward", tolerance=0.3, worsen=worsen)


FAMILIES = [corridor_width, headroom, stair_width, side_deck, muster_area, curved_windows]
