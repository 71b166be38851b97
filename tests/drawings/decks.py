"""One ship with her hull, deck and houses drawn in many ways, for what depends on the deck; and her bollards."""

import Part
from models import at, box, part, rod

import prs_workbench as prs

from .board import Drawing, fused
from .ships import INLAND, SEAGOING, Workboat

NAVAL = {"Rules": ["naval-iv"], "DesignDraught": "1.2 m"}
PLATE = 0.008
HOUSE, WHEELHOUSE = ((4, 10), (-1.5, 1.5)), ((7.5, 9.6), (-1.1, 1.1))
PLAIN_FORMS = ("compound", "container", "mirrored", "link", "step")


def within_sides(boat, inset):
    return (
        boat.plan().makeOffset2D(-1000 * inset, join=2).extrude(at(0, 0, 9))
        if inset
        else boat.plan().extrude(at(0, 0, 9))
    )


def layer(boat, low, high, inset=0.0):
    """Of the ship's plan, between two heights over the deck."""
    return within_sides(boat, inset).common(boat.under_deck(high)).cut(boat.under_deck(low)).Solids[0]


def bulwark(boat, thickness, height=0.9):
    return layer(boat, -PLATE, height).cut(within_sides(boat, thickness))


def hollow(boat):
    return within_sides(boat, PLATE).translated(at(0, 0, PLATE))


def open_shell(board, boat, height):
    solid = within_sides(boat, 0).common(boat.under_deck(height)).Solids[0]
    if board.maybe("plated shell"):
        return solid.cut(hollow(boat))
    return Part.makeShell([face for face in solid.Faces if face.BoundBox.ZMin < 1])


def deck_plates(board, boat, inset):
    whole = layer(boat, -PLATE, 0, inset)
    cuts = {
        "one": [],
        "plates": [box((x, x + 0.002), (-3, 3), (0, 9)) for x in (2.6, 8)],
        "planks": [box((-1, 16), (y / 5, y / 5 + 0.008), (0, 9)) for y in range(-11, 12)],
    }[board.choose("deck of", "one", "one", "plates", "planks")]
    return whole.cut(cuts).Solids if cuts else [whole]


def launch(board, boat, properties, works=()):
    """`works` are one solid with the hull, which is then closed."""
    build = board.choose("hull", "solid", "plated", *([] if works else ["deck on top", "deck inside", "deck inside"]))
    if build in ("solid", "plated"):
        hull, works = boat.hull(), list(works)
        if build == "plated":
            hull = hull.cut(hollow(boat).common(boat.under_deck(-PLATE)))
            if board.maybe("holed"):
                hull = hull.cut(box((11.4, 12.2), (-0.4, 0.4), (1.5, 4)))
        if thickness := board.choose("bulwark", 0, PLATE, 0.1, 0.35):
            works.append(bulwark(boat, thickness))
        if board.maybe("fenders", 0.3):
            works += [box((0.5, 10.5), y, (1.7, 2)) for y in ((-2.6, -2.295), (2.295, 2.6))]
        board.launch([hull, *works], **properties)
    else:
        launch_open(board, boat, properties, is_inside=build == "deck inside")


def launch_open(board, boat, properties, is_inside):
    shell = part(board.doc, "Shell", open_shell(board, boat, 0.9 if is_inside else -PLATE))
    plates = deck_plates(board, boat, board.choose("fit", PLATE, 0.012) if is_inside else 0)
    mark = board.choose("deck", "linked", "unmarked", "Structure")
    if board.maybe("loose plates") and mark != "linked":
        deck = [part(board.doc, "Plate", plate) for plate in plates]
    else:
        deck = [board.put("Deck", plates, PLAIN_FORMS)]
    board.vessel = prs.add_vessel(
        [shell, *deck] if mark == "linked" else shell, Decked=board.maybe("Decked"), **properties
    )
    if mark == "Structure":
        prs.add(board.vessel, "Structure", *deck)


def plated_house(x, y, foot, top):
    (aft, forward), (right, left), z = x, y, (foot, top - PLATE)
    walls = [box((at_x, at_x + PLATE), y, z) for at_x in (aft, forward - PLATE)]
    walls += [box((aft + PLATE, forward - PLATE), (at_y, at_y + PLATE), z) for at_y in (right, left - PLATE)]
    return [*walls, box(x, y, (top - PLATE, top))]


def launch_with_houses(board, boat, properties, height):
    """Two tiers, of which the first is `height` high where that is least. Gives the levels of their tops."""
    (x, y), roof = HOUSE, boat.deck(10, 0) + height
    y = board.choose("house", y, y, (-2.1, 2.1), (-2.3, 2.3))
    tiers = [(x, y, 2.195, roof), (*WHEELHOUSE, roof, roof + 2.1)]
    houses = board.choose("houses", "fused", "fused", "solids", "one solid", "plates")
    blocks = [box(x, y, (foot, top)).cut(boat.under_deck(-0.004)).Solids[0] for x, y, foot, top in tiers]
    if houses == "fused":
        if board.maybe("bridge wings"):
            blocks.append(box((8.5, 9.6), (-2.5, 2.5), (roof + 2, roof + 2.1)))
        if board.maybe("funnel and mast"):
            blocks += [rod(at(6.8, 0, roof), at(6.8, 0, roof + 1.9), 0.7), rod(at(8, 0, roof + 2), at(8, 0, 11), 0.1)]
        launch(board, boat, properties, blocks)
    else:
        launch(board, boat, properties)
        sets = {"solids": [[each] for each in blocks], "one solid": [[fused(blocks)]]}
        for shapes in sets.get(houses) or [plated_house(*tier) for tier in tiers]:
            board.mark("Deckhouse", shapes, PLAIN_FORMS)
    return roof, roof + 2.1


def coaming(x, foot, top):
    return box((x, x + 1), (-0.5, 0.5), (foot, top)).cut(box((x + 0.006, x + 0.994), (-0.494, 0.494), (0, 19)))


def coaming_on_any_deck(board):
    boat, sheathing = Workboat.on(board), board.choose("sheathing", 0, 0, 0.04)
    launch(board, boat, SEAGOING)

    def sheathe(thickness):
        cover = layer(boat, 0, thickness, 0.4).common(box((0.5, 6), (-3, 3), (0, 9)))
        if board.maybe("in planks"):
            planks = cover.cut([box((0, 7), (y / 5 + 0.1, y / 5 + 0.11), (0, 9)) for y in range(-9, 9)])
            return board.put("Sheathing", planks.Solids, PLAIN_FORMS)
        return board.put("Sheathing", cover.Solids)

    if sheathing:
        sheathe(sheathing)
    height = board.either_side(450, 3, 15)
    board.mark("Hatch", [coaming(2, 2.196, boat.deck(3, 0) + sheathing + height / 1000)])
    return Drawing("7.9.2.1", height, 450, worsen=None if sheathing else lambda: sheathe(0.03))


def air_pipe_by_tier(board):
    """A house under 1.8 m is no tier, and an air pipe on it must be as high as one on the freeboard deck."""
    boat, height = Workboat.on(board), board.either_side(1.8, 0.01, 0.3)
    roof, _top = launch_with_houses(board, boat, NAVAL, height)
    limit = 450 if height > 1.8 else 760
    size = board.either_side(limit, 3, 15)
    board.mark("AirPipe", [rod(at(5, 0.5, roof), at(5, 0.5, roof + size / 1000), 0.1)])
    return Drawing("4.3.1.2", size, limit, title="Height")


def freeboard(board):
    """Inland, it is the least depth at the side less the draught, and must be more than nothing."""
    boat, size = Workboat.on(board), board.choose("freeboard", 150, 400, 900)
    properties = INLAND | {"DesignDraught": f"{2200 - size} mm"}
    if board.maybe("houses"):
        launch_with_houses(board, boat, properties, 2.1)
    else:
        launch(board, boat, properties)
    # A thick bulwark hides the last of the camber, which is carried on straight.
    return Drawing("1.2.3", size, 0, title="Freeboard", tolerance=4)


def bollard(board, x, y):
    z, form = 2.2, board.choose("bollard", "post", "two posts", "on a base", "cross bitt", "cleat", "single on a base")

    def posts(*offsets, foot=z, diameter=0.16):
        return [rod(at(x + dx, y, foot), at(x + dx, y, z + 0.35), diameter) for dx in offsets]

    base = box((x - 0.35, x + 0.35), (y - 0.11, y + 0.11), (z, z + 0.02))
    legs = [rod(at(x + dx, y, z), at(x + dx, y, z + 0.06), 0.025) for dx in (-0.04, 0.04)]
    return form, {
        "post": posts(0),
        "two posts": posts(-0.4, 0.4, diameter=0.3),
        "on a base": [base, *posts(-0.2, 0.2, foot=z + 0.02)],
        "single on a base": [base, *posts(0, foot=z + 0.02)],
        "cross bitt": [*posts(0), rod(at(x - 0.2, y, z + 0.25), at(x + 0.2, y, z + 0.25), 0.04)],
        "cleat": [*legs, rod(at(x - 0.13, y, z + 0.065), at(x + 0.13, y, z + 0.065), 0.024)],
    }[form]


def bollards_aft(board):
    board.launch([Workboat().hull()], **SEAGOING | {"Type": "fishing"})
    count, (form, shapes) = board.choose("count", 1, 2), bollard(board, 1.5, 0)
    # Two bare posts that stand close are one double bollard.
    y = board.choose("from the centreline", 1.9, 1.9 if form in ("post", "two posts", "cross bitt") else 0.15)
    fittings = [[shape.translated(at(0, side * y, 0)) for shape in shapes] for side in (1, -1)[:count]]
    solids = [shape for fitting in fittings for shape in fitting]
    marks = board.choose("marks", "one", "one for each", "one for each solid", "twice")
    sets = {"one for each": fittings, "one for each solid": [[solid] for solid in solids]}.get(marks, [solids])
    for shapes in sets:
        prs.add(board.vessel, "Bollard", drawn := board.put("Bollard", shapes))
    if marks == "twice":
        prs.add(board.vessel, "Bollard", drawn, Use="both")
    return Drawing("9.3.2.2", count, 2, title="aft", tolerance=0)


FAMILIES = [coaming_on_any_deck, air_pipe_by_tier, freeboard, bollards_aft]
