"""One ship has one deck, however her hull, her deck and her houses are drawn."""

import numpy as np
import Part
import pytest
from models import COASTAL, at, box, finding, part, rod, steps

import prs_workbench as prs
from prs_workbench.host.snapshot import read_ship

HULL = box((0, 20), (-3, 3), (0, 3))
TIERS = [box((6, 14), (-2, 2), (3, 5.2)), box((10, 13), (-1.7, 1.7), (5.2, 7.4))]


def ship_of(doc, *shapes, **properties):
    whole = shapes[0].fuse(shapes[1:]).removeSplitter() if len(shapes) > 1 else shapes[0]
    return prs.add_vessel(part(doc, "Hull", whole), **COASTAL | properties)


def storeys_at(ship, x, y):
    (level,), (deck,) = ship.decks.beneath(np.array([[x, y, 0.0]]), 99)
    return [round(each.height, 3) for each in ship.decks.storeys(deck, np.array([x, y, level]))]


def bulwark(thickness, height=1):
    return box((0, 20), (-3, 3), (3, 3 + height)).cut(
        box((thickness, 20 - thickness), (thickness - 3, 3 - thickness), (3, 9))
    )


@pytest.mark.parametrize("drawn", ["fused", "marked", "marked as one solid"])
def test_tiers_and_equipment_number(doc, drawn):
    mast = rod(at(11, 0, 7.4), at(11, 0, 12), 0.001)
    vessel = ship_of(doc, HULL, *([*TIERS, mast] if drawn == "fused" else []))
    for house in {"fused": [], "marked": TIERS}.get(drawn, [TIERS[0].fuse(TIERS[1]).removeSplitter()]):
        prs.add(vessel, "Deckhouse", part(doc, "House", house))
    ship, figures = read_ship(vessel), steps(finding(vessel, "1.6.1"))
    assert [storeys_at(ship, x, 1) for x in (2, 8, 12)] == [[], [2.2], [2.2, 2.2]]
    assert (figures["h"], figures["A"]) == pytest.approx((5.4, 19.2 + 8 * 2.2 + 3 * 2.2), abs=0.01)


@pytest.mark.parametrize("half_breadth", [2, 2.5])
def test_deck_edge_stays_under_the_wheelhouse_of_a_one_piece_tug(doc, half_breadth):
    works = [
        bulwark(0.35),
        box((6, 14), (-half_breadth, half_breadth), (3, 5.2)),
        box((9, 13), (-3.2, 3.2), (5.2, 5.3)),
        box((10, 13), (-1.7, 1.7), (5.3, 12)),
        *(box((1, 19), y, (2.4, 2.7)) for y in ((-3.3, -3), (3, 3.3))),
    ]
    ship = read_ship(ship_of(doc, HULL, *works))
    assert ship.deck_line.edge_points[:, 2] == pytest.approx(3)
    assert not ship.hull.open_edges


def test_deck_edge_does_not_climb_where_a_ramp_passes_a_house(doc):
    ramp = Part.Face(Part.makePolygon([at(x, -3, z) for x, z in ((11, 3), (20, 3), (20, 4), (12, 4), (11, 3))]))
    line = read_ship(ship_of(doc, HULL, ramp.extrude(at(0, 6, 0)), box((9, 13), (-1.5, 1.5), (3, 6)))).deck_line
    assert line.edge_points[:, 2].max() == pytest.approx(4)


def test_bulwark_that_runs_on_from_a_forecastle_is_no_deck(doc):
    line = read_ship(ship_of(doc, HULL, bulwark(0.4), box((15, 20), (-3, 3), (3, 4)))).deck_line
    assert line.z == pytest.approx(3)
    assert [line.step_at(x) for x in (0, 14.9, 15.1, 20)] == pytest.approx([0, 0, 1, 1])


def test_planks_that_are_one_solid_with_the_hull_are_her_deck(doc):
    seams = [box((0, 20), (y / 5, y / 5 + 0.008), (2.99, 3)) for y in range(-14, 15)]
    line = read_ship(ship_of(doc, HULL.cut(seams), TIERS[0])).deck_line
    assert line.edge_points[:, 1:] == pytest.approx(np.repeat([(-3, 3), (3, 3)], len(line.x), axis=0))


def test_cockpit_is_not_the_deck_at_the_side(doc):
    line = read_ship(ship_of(doc, HULL.cut(box((1, 6), (-2.4, 2.4), (2.3, 4))))).deck_line
    assert line.edge_points[:, 2] == pytest.approx(3)


def test_plated_hull_with_a_hatchway_a_sealed_peak_and_a_bulwark(doc):
    spaces = [box((aft + 0.01, forward - 0.01), (-2.99, 2.99), (0.01, 2.99)) for aft, forward in ((0, 14), (14, 20))]
    ship = read_ship(ship_of(doc, HULL.cut(spaces).cut(box((7, 12), (-2, 2), (2, 4))), bulwark(0.01)))
    assert ship.deck_line.edge_points[:, 2] == pytest.approx(3)
    assert min(edge.points[:, 2].min() for edge in ship.hull.open_edges) == pytest.approx(3)


def open_shell(depth):
    return Part.makeShell([face for face in box((0, 20), (-3, 3), (0, depth)).Faces if face.BoundBox.ZMin < 1])


def test_shell_over_a_deck_of_its_own_gives_no_buoyancy(doc):
    vessel = ship_of(doc, open_shell(4), Decked=True)
    part(doc, "Deck", box((0, 15), (-3, 3), (2.99, 3)).cut(box((2, 3), (0, 1), (0, 9))))
    part(doc, "Forecastle", box((15, 20), (-3, 3), (3.79, 3.8)))
    part(doc, "Bench", box((5, 5.4), (-1, 1), (3, 3.45)))
    ship = read_ship(vessel)
    assert ship.hull.mesh.volume == pytest.approx(6 * (15 * 3 + 5 * 3.8), rel=1e-3)
    assert (ship.deck_line.lowest, ship.deck_line.step_at(17)) == pytest.approx((3, 0.8), abs=1e-3)
    assert [np.ptp(hole.points, axis=0) for hole in ship.hull.holes] == [pytest.approx((1, 1, 0), abs=1e-3)]
    assert max(mesh.bounds[1, 2] for mesh in ship.hull.upperworks) == pytest.approx(4)


def test_floor_under_the_waterline_is_no_deck(doc):
    vessel = ship_of(doc, open_shell(3))
    part(doc, "Floor", box((0, 20), (-3, 3), (1.8, 1.82)))
    assert read_ship(vessel).deck_line.lowest == pytest.approx(3)


@pytest.mark.parametrize(("foot", "deck"), [(3.01, 3.01), (3.2, 3.2)])
def test_deck_that_dips_into_a_solid_hull_counts_if_fittings_stand_on_it(doc, foot, deck):
    profile = [at(x, -3, z) for x, z in ((0, 0), (20, 0), (20, 3.25), (10, 3), (0, 3), (0, 0))]
    vessel = ship_of(doc, Part.Face(Part.makePolygon(profile)).extrude(at(0, 6, 0)))
    part(doc, "Deck", box((0, 20), (-3, 3), (3, 3.01)))
    prs.add(vessel, "Bollard", part(doc, "Post", rod(at(18, 0, foot), at(18, 0, 3.5), 0.1)))
    assert read_ship(vessel).deck_line.height([5, 18]) == pytest.approx([3, deck], abs=1e-3)


def test_cockpit_in_a_deck_of_its_own_gives_no_buoyancy(doc):
    vessel = ship_of(doc, open_shell(4), Decked=True)
    part(doc, "Deck", box((0, 20), (-3, 3), (2.99, 3)).cut(box((2, 6), (-1.5, 1.5), (0, 9))))
    part(doc, "Sole", box((2, 6), (-1.5, 1.5), (2.39, 2.4)))
    assert 20 * 6 * 3 - read_ship(vessel).hull.mesh.volume == pytest.approx(4 * 3 * 0.6, rel=0.1)


def test_each_hull_of_an_open_catamaran_is_closed_at_her_deck(doc):
    solid = box((0, 20), (-3, 3), (0, 4)).cut(box((-1, 21), (-1, 1), (-1, 2.98)))
    vessel = ship_of(doc, Part.makeShell([face for face in solid.Faces if face.BoundBox.ZMin < 3999]), Decked=True)
    part(doc, "Deck", box((0, 20), (-3, 3), (2.99, 3)))
    assert read_ship(vessel).hull.mesh.volume == pytest.approx(2 * 20 * 2 * 3, rel=1e-3)


def test_hull_that_cannot_be_closed_at_her_deck_does_not_displace_up_to_her_sheer(doc):
    solid = box((0, 20), (-3, 3), (0, 4)).cut(box((8, 10), (-1, 1), (-1, 5)))
    vessel = ship_of(doc, solid)
    part(doc, "Deck", box((0, 20), (-3, 3), (3.79, 3.8)).rotated(at(0, 0, 3.8), at(0, 1, 0), -0.7))
    prs.add(vessel, "Bollard", part(doc, "Post", rod(at(1, 0, 3.812), at(1, 0, 4.5), 0.1)))
    with pytest.raises(prs.InputError, match="cannot be closed"):
        read_ship(vessel)
