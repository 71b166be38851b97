"""Railings, bulwarks and gates, for their heights and gaps, and freeing ports for their clear area."""

from itertools import pairwise
from math import cos, radians, sin

import Part
from models import at, box, part, rod

import prs_workbench as prs
from prs_workbench.examples.fittings import bar
from prs_workbench.examples.yard import prism

from .board import Drawing
from .ships import INLAND, SEAGOING, Workboat

UP = at(0, 0, 1)
# Rods that meet are slow to fuse, so that is left to the rails of flat bar.
LOOSE = ("compound", "container", "mirrored", "link", "array", "step")
CREW, PASSENGERS = INLAND | {"Type": "tug"}, INLAND | {"Type": "passenger", "Passengers": 20}


def flat(start, end, size):
    """A square bar, whose top and bottom are exact in a mesh."""
    ahead = end - start
    ways = (at(size, 0, 0), at(0, size, 0)) if ahead.z > 0.5 * ahead.Length else (UP.cross(ahead), UP * size)
    a, b = (way * (500 * size / way.Length) for way in ways)
    return prism([start - a - b, start + a - b, start + a + b, start - a + b], ahead)


def feet_of(board, boat, spans):
    """Along the side, or on an arc that leaves it."""
    turn, x, y, heading, feet = board.choose("turn", 0, 0, 6), 2.0, 2.2, 0.0, []
    for span in (*spans, 0):
        feet.append(at(x, y, boat.deck(x, y)))
        x, y, heading = x + span * cos(heading), y + span * sin(heading), heading - radians(turn)
    return feet


def rails(board, feet, levels):
    """Their axes are at these heights, and they are 30 mm thick. Returns the stanchions, the rails and their forms."""
    lean = board.choose("lean", at(0, 0, 0), at(0, 0, 0), at(0, 0.08, 0), at(0.2, 0, 0))
    lean.z = lean.x * (feet[1].z - feet[0].z) / (feet[1].x - feet[0].x)
    is_straight = abs(feet[0].y - feet[-1].y) < 1e-6
    up = UP + lean if is_straight else UP
    draw = rod if board.maybe("round") else flat
    posts = [draw(foot - up * 0.01, foot + up * levels[-1], 0.04) for foot in feet]
    bars = [draw(a + up * z, b + up * z, 0.03) for z in levels for a, b in pairwise(feet)]
    return posts, bars, LOOSE + (("fused", "mesh") if draw is flat and is_straight else ())


def mark_railing(board, posts, bars, forms):
    marks = board.choose("marks", "one", "one", "many objects", "stanchions and rails")
    if marks == "one":
        board.mark("Railing", posts + bars, forms)
    elif marks == "many objects":
        prs.add(board.vessel, "Railing", [part(board.doc, "Bar", shape) for shape in posts + bars])
    else:
        board.mark("Railing", posts, ("compound",))
        board.mark("Railing", bars, ("compound",))


def plate_along(feet, low, high, breadth):
    side = at(0, breadth / 2, 0)
    return [
        prism([a - side + UP * low, a + side + UP * low, a + side + UP * high, a - side + UP * high], b - a)
        for a, b in pairwise(feet)
    ]


def beside(boat, rise):
    """A step of this height, just inboard of the port side."""
    step = boat.under_deck(rise).common(box((2.2, 3.1), (1.55, 2.05), (2, 4))).cut(boat.under_deck(-0.01))
    return step.Solids[0]


def rail_gaps(board):
    boat = Workboat(board.choose("slope", 0, 0.03))
    board.launch([boat.hull()], **SEAGOING)
    feet, (title, limit) = feet_of(board, boat, (1.3, 1.3)), board.choose("gap", ("lowest", 230), ("between", 380))
    size, foot = board.either_side(limit, 3, 15), board.choose("foot", 0, 0.008, 0.05, 0.12)
    lowest = foot + 0.015 + (size if title == "lowest" else 200) / 1000
    middle = lowest + 0.03 + (size if title == "between" else 350) / 1000
    posts, bars, forms = rails(board, feet, (lowest, middle, middle + 0.39))
    plates = plate_along(feet, 0, foot, 0.08 if foot < 0.01 else 0.008) if foot else []
    if plates and board.maybe("plate unmarked", 0.3):
        board.put("Flat", plates, LOOSE)
    else:
        bars += plates
    if not foot and board.maybe("base plates"):
        posts += [flat(each, each + UP * 0.01, 0.12) for each in feet]
    mark_railing(board, posts, bars, forms)
    return Drawing("8.5.4", size, limit, title, "≤", count=9)


def rail_height(board):
    boat = Workboat(board.choose("slope", 0, 0.03))
    book, clause, title, limit = (
        (CREW, "11.2.4", "Least height of railings", 900) if board.maybe("inland") else (SEAGOING, "8.5.2", "", 1000)
    )
    size, rise = board.either_side(limit, 3, 15), board.choose("step", 0, 0, 0.04, 0.25)
    steps = [beside(boat, rise)] if rise else []
    is_fused = rise > 0.1 and board.maybe("step fused")
    board.launch([boat.hull(), *(steps if is_fused else ())], **book)
    if steps and not is_fused:
        board.put("Grating", steps)
    top, feet = size / 1000 + rise - 0.015, feet_of(board, boat, (1.3, 1.3))
    if not boat.slope and board.maybe("hoop"):
        a, b, radius = feet[0], feet[1], board.choose("bend", 0.06, 0.15)
        ahead, low = (b - a) * (1000 * radius / (b - a).Length), UP * (top - radius)
        hoop = [rod(a + UP * top + ahead, b + UP * top - ahead, 0.03), rod(a + UP * 0.475, b + UP * 0.475, 0.02)]
        for end, way in ((a, ahead), (b, -ahead)):
            ring = Part.Face(Part.Wire(Part.makeCircle(15, end + low)))
            hoop += [rod(end, end + low, 0.03), ring.revolve(end + low + way, UP.cross(way), 90)]
        board.mark("Railing", hoop, LOOSE)
    else:
        mark_railing(board, *rails(board, feet, (0.475, top)))
    return Drawing(clause, size, limit, title, count=9, worsen=lambda: board.put("Box", [beside(boat, 0.29)]))


def stanchions_and_pickets(board):
    boat = Workboat.on(board)
    board.launch([boat.hull()], **PASSENGERS)
    title, limit = board.choose("size", ("Spacing", 2000), ("between bars", 120))
    size, thickness = board.either_side(limit, 3, 15), board.choose("picket", 0.012, 0.02)
    gap, count = (size / 1000, 8) if limit == 120 else (0.1, 5)
    span = 0.04 + count * (gap + thickness) + 0.09 if limit == 120 else size / 1000
    feet, low = feet_of(board, boat, (span, 0.14)), board.choose("pickets from", 0, 0.06, 0.1)
    shapes = [flat(foot - UP * 0.01, foot + UP * 1.05, 0.04) for foot in feet]
    shapes += [flat(a + UP * z, b + UP * z, 0.03) for z in (low or 0.1, 1.05) for a, b in pairwise(feet)]
    for k in range(1, count + 1):
        foot = feet[0] + (feet[1] - feet[0]) * ((0.02 + k * (gap + thickness) - thickness / 2) / span)
        shapes.append(flat(foot + UP * low, foot + UP * 1.05, thickness))
    if board.maybe("stay"):
        shapes.append(bar(feet[0] - at(0, board.choose("spread", 0.3, 0.7), 0), feet[0] + UP * 0.8, 0.02))
    board.mark("Railing", shapes, LOOSE)
    return Drawing("15.7.5", size, limit, title, "≤")


def wall_of(boat, height, thickness):
    """All round the deck, and this high over it at every place."""
    plan = boat.plan()
    ring = plan.cut(Part.Face(plan.OuterWire.makeOffset2D(-1000 * thickness, 2))).extrude(UP * 5)
    return ring.common(boat.under_deck(height)).cut(boat.under_deck(-0.02))


def stays_of(boat, places):
    return [
        prism(
            [at(x, y, boat.deck(x, y) + z) for y, z in ((2.295, -0.02), (2.05, -0.02), (2.295, 0.8))], at(0.008, 0, 0)
        )
        for x in places
    ]


def launch_with(board, boat, shapes, book):

    if board.maybe("one solid with the hull"):
        board.launch([boat.hull(), *shapes], **book)
    else:
        board.launch([boat.hull()], **book)
        board.mark("Bulwark", shapes)


def bulwark_and_gate(board):
    boat = Workboat.on(board)
    book, clause = (PASSENGERS, "15.7.1") if board.maybe("inland") else (SEAGOING, "8.5.2")
    size, lowest = board.either_side(1000, 3, 15), board.choose("lowest", "bulwark", "bulwark", "gate", "dip")
    wall = wall_of(boat, size / 1000 if lowest == "bulwark" else 1.05, board.choose("plate", 0.008, 0.05))
    if lowest == "dip":
        wall = wall.cut(box((5, 5.4), (2, 3), (2, 5)).cut(boat.under_deck(size / 1000)))
    wall = wall.cut(box((7, 8), (2, 3), (boat.deck(8, 2.2), 5)))
    launch_with(board, boat, [wall, *(stays_of(boat, (3, 5.2)) if board.maybe("stays") else ())], book)
    angle = radians(board.choose("open by", 0, 0, 90, 170))
    x, y = 7.01 + 0.98 * cos(angle), 2.25 - 0.98 * sin(angle)
    feet = at(7.01, 2.25, boat.deck(7.01, 2.25)), at(x, y, boat.deck(x, y))
    top = (size if lowest == "gate" else 1050) / 1000 - 0.015 + (0.025 if lowest != "gate" else 0)
    if lowest == "gate" and boat.camber and angle:
        feet = feet[0], at(7.99, 2.25, boat.deck(7.99, 2.25))  # A straight gate has no one height over the camber.
    leaf = [flat(feet[0] + UP * z, feet[1] + UP * z, 0.03) for z in (0.2, 0.6, top)]
    board.mark("Gate", leaf + [flat(foot + UP * 0.2, foot + UP * top, 0.03) for foot in feet], LOOSE)
    return Drawing(clause, size, 1000, "Height", count=2)


def freeing_ports(board):
    """Three a side. The limit is 1.5·K·0.7·L for a deck with no sheer."""
    boat = Workboat(0, board.choose("camber", 0, 0.09))
    book, clause, limit = SEAGOING | {"RudderAxis": "0.5 m"}, "8.6.1", 0.825
    if board.maybe("inland"):
        book, clause, limit = CREW | {"NavigationArea": "2"}, "11.3.3.1", 0.551
    size, thickness = board.either_side(limit, 0.01, 0.03), board.choose("plate", 0.008, 0.008, 0.06)
    sill, radius = board.choose("sill", 0.01, 0.1, 0.2), board.choose("corners", 0, 0.05)
    fitted = board.choose(
        "fitted", "nothing", "nothing", "bar", "frame", "flap", "flap in a frame", "tool", "face", "locker"
    )
    has_frame, low, tall = "frame" in fitted, 2.2 + sill, 0.4 if fitted == "bar" else 0.25
    radius *= not has_frame
    long = (size / 3 + (4 - 3.1416) * radius**2) / (tall - 0.02 * (fitted == "bar"))
    starts, rim = (1, 4, 7), 0.02 * has_frame

    def tool(x, y=(-3, 3), margin=rim):
        made = box((x - margin, x + long + margin), y, (low - margin, low + tall + margin))
        return made.makeFillet(1000 * radius, [e for e in made.Edges if e.BoundBox.YLength > 1]) if radius else made

    low += rim
    tools = [tool(x) for x in (*starts, *((9.3,) if fitted == "locker" else ()))]
    others = [box((9.9, 10.3), (-3, 3), (2.85, 3))] * (fitted != "locker") + [box((-1, 1), (-0.5, 0.5), (2.35, 2.5))]
    wall = wall_of(boat, 0.9, thickness).cut(tools + (others if board.maybe("other holes") else []))
    sides, shapes = ((2.3 - thickness, 2.3), (-2.3, thickness - 2.3)), [wall]
    if fitted == "bar":
        shapes += [box((x - 0.02, x + long + 0.02), y, (low + 0.19, low + 0.21)) for x in starts for y in sides]
    launch_with(board, boat, shapes + (stays_of(boat, (0.8, 3.8)) if board.maybe("stays") else []), book)
    board.vessel.Readings = {f"{book['Rules'][0]} {clause} slight sheer": "none"}
    outside = ((2.3, 2.31), (-2.31, -2.3))
    frames = [tool(x, y, 0.05).cut(tool(x, margin=0)) for x in starts for y in outside if has_frame]
    flaps = [
        box((x - 0.03, x + long + 0.03), (1.004 * y[0], 1.004 * y[1]), (low - 0.03, low + tall + 0.03))
        for x in starts
        for y in outside
        if "flap" in fitted
    ]
    if fitted == "flap in a frame" and board.maybe("marked apart"):
        board.mark("FreeingPort", frames, LOOSE)
        board.mark("FreeingPort", flaps, LOOSE)
    elif frames or flaps:
        board.mark("FreeingPort", frames + flaps)
    elif fitted == "tool":
        board.mark("FreeingPort", tools, LOOSE)
    elif fitted == "face":
        sills = [box((x + radius, x + long - radius), sides[0], (low, low + 1)).Faces[4] for x in starts]
        board.mark("FreeingPort", sills, ("compound",))
    elif fitted == "locker":
        board.put("Lockers", [box((9.2, 10.95), y, (2.2, 2.8)) for y in ((1.6, 2.2), (-2.2, -1.6))], LOOSE)

    def block():
        part(board.doc, "Box", box((0.9, 1.3), (1.9, 2.2), (2.2, 2.7)))

    return Drawing(clause, size, limit, "Area", tolerance=0.003, count=2, worsen=block)


FAMILIES = [rail_gaps, rail_height, stanchions_and_pickets, bulwark_and_gate, freeing_ports]
