"""Outfits that are drawn otherwise than the examples', for the barge of 20 × 6 × 3 m. Lengths are in metres.

Each is a list of a label, the true kind and a shape.
"""

from itertools import pairwise

import Part
from models import box, part

from prs_workbench.examples.yard import at, prism, rod

DECK = 3.0


def post(x, y, z, height, diameter):
    return rod(at(x, y, z), at(x, y, z + height), diameter)


def fused(first, *others):
    return first.fuse(list(others))


def blocks():
    """Each thing is one solid, as in an early sketch. The labels are English."""
    rail = [rod(at(1, -2.9, DECK + z), at(9, -2.9, DECK + z), 0.04) for z in (0.5, 1)]
    profile = [(4 + 0.25 * ((k + 1) // 2 - k % 2), DECK + 0.22 * ((k + 1) // 2)) for k in range(16)]
    return [
        ("Deckhouse", "Deckhouse", box((6, 11), (-1.8, 1.8), (DECK, 5.2))),
        ("WheelHouse", "Deckhouse", box((8, 10.6), (-1.4, 1.4), (5.2, 7.3))),
        ("Wheelhouse door", "Door", box((8.3, 9), (-1.44, -1.4), (5.35, 7.1))),
        ("Door_Deckhouse_Stbd", "Door", box((6.5, 7.2), (-1.82, -1.78), (3.4, 5.05))),
        ("Door handle", "Structure", box((7.05, 7.17), (-1.86, -1.82), (4.1, 4.13))),
        ("WheelhouseWindowFront1", "Window", box((10.6, 10.61), (-1.1, -0.1), (6.3, 7))),
        ("Wheelhouse glass 2", "Window", box((9.3, 10.3), (-1.41, -1.39), (6.3, 7))),
        ("Porthole port 1", "Sidescuttle", rod(at(14, 2.9, 2.5), at(14, 3.02, 2.5), 0.3)),
        ("Cabin portlight", "Sidescuttle", rod(at(9, -1.6, 4.5), at(9, -1.9, 4.5), 0.3)),
        ("Fish hatch", "Hatch", box((13, 15), (-1, 1), (DECK, 3.5))),
        ("Hatch cover", "HatchCover", box((12.95, 15.05), (-1.05, 1.05), (3.5, 3.54))),
        ("Vent engine room", "Ventilator", fused(post(3, 1.2, DECK, 0.8, 0.25), post(3, 1.2, 3.8, 0.1, 0.45))),
        ("Fuel tank vent", "AirPipe", post(12, 2.5, DECK, 0.76, 0.06)),
        ("Deck prism", "DeckLight", post(16.5, 0.8, 2.99, 0.02, 0.2)),
        ("Guardrail stbd", "Railing", fused(*rail, *(post(x, -2.9, DECK, 1, 0.045) for x in (1, 3, 5, 7, 9)))),
        ("Bulwark fwd", "Bulwark", box((14, 20), (2.95, 3), (DECK, 3.9))),
        ("Bollard aft", "Bollard", post(0.7, 2.4, DECK, 0.4, 0.18)),
        (
            "Mooring bitts",
            "Bollard",
            fused(
                box((18, 19), (-2.6, -2.3), (DECK, 3.03)), *(post(x, -2.45, DECK, 0.45, 0.16) for x in (18.25, 18.75))
            ),
        ),
        ("Signal mast", "Mast", post(9, 0, 7.3, 3, 0.12)),
        ("Navigation light port", "Structure", box((9.5, 9.6), (1.4, 1.5), (7.1, 7.2))),
        ("Rudder blade", "Rudder", box((-0.8, -0.05), (-0.04, 0.04), (0.1, 1.5))),
        (
            "Stairs to boat deck",
            "Stair",
            prism([at(x, 0.6, z) for x, z in [*profile, (6, 4.76), (6, DECK)]], at(0, 0.7, 0)),
        ),
        (
            "Bench",
            "Seat",
            fused(box((1.5, 1.95), (-1.8, -0.3), (DECK, 3.45)), box((1.5, 1.56), (-1.8, -0.3), (3.45, 3.9))),
        ),
        ("Rub rail", "Structure", box((0, 20), (-3.08, -3), (2.8, 2.92))),
        ("Main engine", "Structure", box((3, 5), (-0.5, 0.5), (0.4, 1.6))),
    ]


def pieces():
    """Each plate, bar and tread is an object of its own, as in a production model. The labels are Polish."""
    high, sides = (DECK, 5.2), ((-1.8, -1.79), (1.79, 1.8))
    walls = [box((6, 11), y, high) for y in sides] + [box((x, x + 0.01), (-1.8, 1.8), high) for x in (6, 10.99)]
    walls[0] = walls[0].cut(box((7, 7.7), (-2, -1), (3.3, 5))).cut(box((9, 10), (-2, -1), (4.2, 4.9)))
    coaming = [box((13, 15), (y, y + 0.01), (DECK, 3.6)) for y in (-1, 0.99)]
    coaming += [box((x, x + 0.01), (-1, 1), (DECK, 3.6)) for x in (13, 14.99)]
    legs = [post(x, y, DECK, 0.42, 0.03) for x in (2.03, 2.39) for y in (0.03, 0.42)]
    chair = [box((2, 2.42), (0, 0.45), (3.42, 3.46)), box((2, 2.04), (0, 0.45), (3.46, 3.9)), *legs]
    stringer = [(4, DECK), (4.25, DECK), (5.45, 4.4), (5.2, 4.4)]
    sets = [
        ("Ściana nadbudówki", "Deckhouse", walls),
        ("Dach_nadbudowki", "Deckhouse", [box((5.9, 11.1), (-1.9, 1.9), (5.2, 5.21))]),
        ("Drzwi sterówki", "Door", [box((7, 7.7), (-1.81, -1.78), (3.3, 5))]),
        ("Szyba okna", "Window", [box((9, 10), (-1.8, -1.79), (4.2, 4.9))]),
        ("Iluminator LB", "Sidescuttle", [rod(at(8, 1.78, 4.5), at(8, 1.82, 4.5), 0.35)]),
        ("Zrębnica luku", "Hatch", coaming),
        ("Pokrywa luku", "HatchCover", [box((x, x + 1), (-1, 1), (3.6, 3.65)) for x in (13, 14)]),
        ("Właz", "Hatch", [post(17, 0, DECK, 0.05, 0.6)]),
        ("Wentylator maszynowni", "Ventilator", [post(4, -1, DECK, 0.9, 0.3), post(4, -1, 3.9, 0.12, 0.5)]),
        (
            "Słupek relingu",
            "Railing",
            [fused(post(x, 2.9, DECK, 1, 0.04), post(x, 2.9, DECK, 0.01, 0.18)) for x in (1, 2.5, 4)],
        ),
        ("Poręcz", "Railing", [rod(at(1, 2.9, z), at(4, 2.9, z), 0.03) for z in (3.35, 3.7, 4)]),
        ("Nadburcie PB", "Bulwark", [box((x, x + 3), (-3, -2.99), (DECK, 4)) for x in (14, 17)]),
        ("Pachołek", "Bollard", [post(x, 2.4, DECK, 0.4, 0.15) for x in (18, 18.4)]),
        (
            "Knaga",
            "Bollard",
            [fused(box((0.95, 1.05), (-2.72, -2.68), (DECK, 3.07)), box((0.85, 1.15), (-2.72, -2.68), (3.07, 3.1)))],
        ),
        ("Maszt", "Mast", [post(9, 0, 5.21, 3.5, 0.1)]),
        ("Reja masztu", "Mast", [rod(at(9, -0.8, 7.8), at(9, 0.8, 7.8), 0.05)]),
        ("Płetwa steru", "Rudder", [box((0.3, 1), (-0.03, 0.03), (-1, -0.05))]),
        ("Trzon steru", "RudderStock", [post(0.8, 0, -0.1, 2, 0.08)]),
        (
            "Stopień schodów",
            "Stair",
            [box((4.2 + 0.2 * k, 4.42 + 0.2 * k), (0.8, 1.5), (3.2 + 0.23 * k, 3.23 + 0.23 * k)) for k in range(6)],
        ),
        ("Policzek schodów", "Stair", [prism([at(x, y, z) for x, z in stringer], at(0, 0.02, 0)) for y in (0.78, 1.5)]),
        ("Drabina", "Stair", [post(11.15, y, DECK, 2.4, 0.04) for y in (0.5, 0.9)]),
        (
            "Szczebel drabiny",
            "Stair",
            [rod(at(11.15, 0.5, 3.3 + 0.3 * k), at(11.15, 0.9, 3.3 + 0.3 * k), 0.025) for k in range(6)],
        ),
        ("Krzesło", "Seat", chair),
    ]
    return [(f"{label} {k}", kind, shape) for label, kind, shapes in sets for k, shape in enumerate(shapes, 1)]


def hollow(x, y, z, wall=0.01, has_roof=True):
    inner = [(low + wall, high - wall) for low, high in (x, y)]
    return box(x, y, z).cut(box(*inner, (z[0] - 1, z[1] - wall if has_roof else z[1] + 1)))


def turned(shape, degrees, axis=(0, 0, 1)):
    shape = shape.copy()
    shape.rotate(shape.BoundBox.Center, at(*axis), degrees)
    return shape


def ring(centre, axis, diameter, thickness):
    return Part.makeTorus(500 * diameter, 500 * thickness, at(*centre), at(*axis))


def detailed():
    """Hollow, raked and turned shapes with their details, and things that are no fittings."""
    raked = [(6, DECK), (12, DECK), (11.4, 5.3), (6, 5.3)]
    pane = [(11.72, 4.1), (11.74, 4.1), (11.53, 4.9), (11.51, 4.9)]
    cowl = fused(post(14, 2, DECK, 0.9, 0.22), Part.makeCone(110, 220, 300, at(13.9, 2, 3.9), at(1, 0, 0)))
    neck = fused(
        post(3, 2.6, DECK, 0.7, 0.06), rod(at(3, 2.6, 3.68), at(3.15, 2.6, 3.68), 0.05), post(3.14, 2.6, 3.6, 0.1, 0.05)
    )
    posts = [post(x, 2.5, DECK, 0.55, 0.15) for x in (18.3, 18.8)]
    around = [(0.1, 2.9), (0.1, -2.9), (5, -2.9)]
    rails = [rod(at(*a, z), at(*b, z), 0.04) for a, b in pairwise(around) for z in (3.5, 4)]
    stanchions = [post(x, y, DECK, 1, 0.05) for x, y in (*around, (0.1, 0), (2.5, -2.9))]
    ladder = [post(5.9, y, DECK, 2.6, 0.04) for y in (-1.2, -0.8)]
    ladder += [rod(at(5.9, -1.2, 3.3 + 0.28 * k), at(5.9, -0.8, 3.3 + 0.28 * k), 0.03) for k in range(8)]
    legs = [box((x, x + 0.04), (y, y + 0.04), (5.3, 5.72)) for x in (6.3, 6.68) for y in (-1.5, -0.1)]
    armchair = [
        box((2, 2.5), (1, 1.5), (3.4, 3.48)),
        box((2, 2.06), (1, 1.5), (3.48, 4)),
        post(2.25, 1.25, DECK, 0.4, 0.08),
    ]
    armchair += [box((2, 2.45), (y, y + 0.05), (3.48, 3.7)) for y in (1, 1.45)]
    tripod = [rod(at(x, y, 7.35), at(9.5, 0, 10), 0.08) for x, y in ((10, 0), (9, 0.5), (9, -0.5))]
    stays = [box((x, x + 0.01), (-2.99, -2.8), (DECK, 3.9)) for x in (13, 15, 17)]
    bulwark = fused(box((12, 20), (-3, -2.99), (DECK, 4)), box((12, 20), (-3.03, -2.9), (4, 4.02)), *stays)
    foil = [at(-0.1, 1, -0.3), at(-0.3, 1.07, -0.3), at(-1, 1, -0.3), at(-0.3, 0.93, -0.3)]
    return [
        ("Superstructure", "Deckhouse", prism([at(x, -2, z) for x, z in raked], at(0, 4, 0))),
        ("Pilothouse_lower", "Deckhouse", hollow((8.5, 11), (-1.3, 1.3), (5.3, 6.3), has_roof=False)),
        ("Pilothouse_glazing", "Window", hollow((8.5, 11), (-1.3, 1.3), (6.3, 7.25), has_roof=False)),
        ("Pilothouse_roof", "Deckhouse", box((8.3, 11.2), (-1.5, 1.5), (7.25, 7.35))),
        (
            "WT door aft",
            "Door",
            fused(box((5.95, 6), (0, 0.7), (3.45, 5.1)), box((5.87, 5.95), (0.05, 0.2), (4.2, 4.24))),
        ),
        ("Doorframe PS", "Door", box((7, 7.9), (1.97, 2.06), (3.3, 5.2)).cut(box((7.07, 7.83), (1, 3), (3.37, 5.13)))),
        ("FrontWindow", "Window", prism([at(x, -1.5, z) for x, z in pane], at(0, 1.2, 0))),
        (
            "Saloon window frame",
            "Window",
            box((8, 9.5), (-2.03, -1.98), (4, 4.8)).cut(box((8.05, 9.45), (-3, 0), (4.05, 4.75))),
        ),
        ("Scuttle 3", "Sidescuttle", ring((10, 2, 4.5), (0, 1, 0), 0.35, 0.05)),
        ("HullPortlight.002", "Sidescuttle", rod(at(15, -2.75, 2.4), at(15, -2.79, 2.4), 0.25)),
        ("Hold coaming", "Hatch", hollow((13, 16), (-1.2, 1.2), (2.9, 3.8), has_roof=False)),
        ("Escape hatch", "Hatch", turned(box((3.5, 4.2), (-0.3, 0.4), (DECK, 3.45)), 30)),
        ("Flush hatch lazarette", "Hatch", box((0.8, 1.4), (-0.3, 0.3), (2.98, DECK))),
        (
            "Skylight",
            "Hatch",
            prism(
                [at(6.8, y, z) for y, z in ((0.4, 5.3), (1.4, 5.3), (1.4, 5.55), (0.9, 5.75), (0.4, 5.55))], at(1, 0, 0)
            ),
        ),
        ("Cowl vent", "Ventilator", cowl),
        ("Mushroom", "Ventilator", fused(post(7.8, -1, 5.3, 0.2, 0.15), post(7.8, -1, 5.5, 0.05, 0.3))),
        ("ER air intake", "Ventilator", box((4.8, 5.3), (1.4, 1.9), (DECK, 4.1))),
        ("Gooseneck", "AirPipe", neck),
        ("H-bitt", "Bollard", fused(*posts, rod(at(18.1, 2.5, 3.4), at(19, 2.5, 3.4), 0.07))),
        (
            "Samson post",
            "Bollard",
            fused(post(19, 0, DECK, 0.8, 0.2), rod(at(19, -0.25, 3.6), at(19, 0.25, 3.6), 0.06)),
        ),
        ("Bollard capped", "Bollard", fused(post(8, -2.6, DECK, 0.35, 0.16), post(8, -2.6, 3.35, 0.04, 0.24))),
        ("Pushpit", "Railing", fused(*rails, *stanchions)),
        (
            "Handrail upper deck",
            "Railing",
            fused(
                rod(at(6.1, 1.95, 6.3), at(8.4, 1.95, 6.3), 0.04), *(post(x, 1.95, 5.3, 1, 0.04) for x in (6.1, 8.4))
            ),
        ),
        ("Bulwark with stays", "Bulwark", bulwark.cut(box((14, 14.6), (-4, 0), (DECK, 3.2)))),
        ("Access ladder", "Stair", fused(*ladder)),
        ("Passenger bench 1", "Seat", fused(box((6.3, 6.72), (-1.5, -0.06), (5.72, 5.76)), *legs)),
        ("Skipper's chair", "Seat", fused(*armchair)),
        ("Box seat", "Seat", box((2, 3.8), (-2.2, -1.75), (DECK, 3.45))),
        ("Radar mast", "Mast", fused(*tripod)),
        ("Foremast", "Mast", Part.makeCone(130, 60, 5000, at(17, 0, DECK))),
        ("Rudder PS", "Rudder", fused(prism(foil, at(0, 0, 1.4)), post(-0.3, 1, 1, 2.2, 0.09))),
        ("Tyre fender", "Structure", ring((10, 3.1, 2.3), (0, 1, 0), 0.7, 0.22)),
        ("Searchlight", "Structure", rod(at(10.9, 1, 7.7), at(11.1, 1, 7.7), 0.02)),
    ]


OUTFITS = {"blocks": blocks, "pieces": pieces, "detailed": detailed}


def labelled_outfit(doc, outfit=blocks):
    """Returns the true kind of each object, by its name."""
    truth = {}
    for label, kind, shape in outfit():
        obj = part(doc, "Thing", shape)
        obj.Label, truth[obj.Name] = label, kind
    return truth


def as_one_compound(doc, outfit):
    return part(doc, "Import", Part.makeCompound([shape for _label, _kind, shape in outfit()]))
