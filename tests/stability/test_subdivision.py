"""Compartments, main bulkheads, and the damages that are made from them."""

from itertools import combinations, pairwise, product

import numpy as np
import Part
import pytest
import shapes
from barges import Barge
from holds import BARGE, Checked, hold
from models import at, box, part, steps
from pytest import approx

import prs_workbench as prs
from prs_workbench.host.snapshot import read_ship
from prs_workbench.rules.books.naval.damage_extent import damage_cases
from prs_workbench.stability.flooding.rooms import rooms_of
from prs_workbench.stability.flooding.zones import main_bulkheads


def volumes(vessel):
    return {room.label: room.solid.volume for room in rooms_of(read_ship(vessel))}


def stations(vessel):
    return [round(bulkhead.x, 3) for bulkhead in main_bulkheads(read_ship(vessel))]


def wall(doc, x, y=(-5, 5), z=(-1, 7)):
    return part(doc, f"Bulkhead {x}", box((x - 0.005, x + 0.005), y, z))


def test_split_by_bulkheads_and_by_partial_decks(doc):
    vessel = BARGE.vessel(doc, 2.8)
    deck = part(doc, "Tank top", Part.makePlane(20_000, 8000, at(10, -4, 1)))
    girder = part(doc, "Girder", box((10, 30), (-0.005, 0.005), (0, 1)))
    added = prs.split_hull(vessel, [girder, deck, wall(doc, 10), moved := wall(doc, 30)], Use="void")
    assert sorted(volumes(vessel).values()) == approx([80, 80, 480, 480, 800])
    assert (len(added), stations(vessel)) == (5, [10, 30])
    assert Checked(vessel).one("3.4.1.1")["verdict"] == "pass"
    assert prs.split_hull(vessel) == []
    moved.Placement.Base += at(-2, 0, 0)
    assert sorted(volumes(vessel).values()) == approx([72, 72, 480, 576, 720])
    assert len(prs.split_hull(vessel, wall(doc, 36))) == 1


def test_split_of_a_mesh_hull_is_one_step_of_undo(doc):
    import Mesh

    boat = shapes.closed_boat()
    hull = doc.addObject("Mesh::Feature", "Hull")
    hull.Mesh = Mesh.Mesh((boat.triangles * 1000).reshape(-1, 3).tolist())
    vessel = prs.add_vessel(hull, Rules=["naval-iv"])
    walls = part(doc, "Walls", Part.makeCompound([wall(doc, x).Shape for x in (5, 11, 16)]))
    doc.commitTransaction()
    before = len(doc.Objects)
    prs.split_hull(vessel, walls)
    assert sum(volumes(vessel).values()) == approx(boat.volume, rel=1e-6)
    assert stations(vessel) == [5, 11, 16]
    doc.undo()
    assert len(doc.Objects) == before


@pytest.mark.parametrize(
    ("shape", "cause"),
    [
        (lambda: box((9.99, 10), (-5, 5), (-1, 3)), "closes off no space"),
        (lambda: box((9, 12), (-5, 5), (-1, 7)), "not flat"),
    ],
)
def test_a_bad_bulkhead_adds_nothing(doc, shape, cause):
    vessel = BARGE.vessel(doc, 2.8)
    walls, before = [wall(doc, 30), part(doc, "Odd", shape())], len(doc.Objects)
    with pytest.raises(prs.InputError, match=f"“Odd” .*{cause}"):
        prs.split_hull(vessel, walls)
    assert len(doc.Objects) == before


def test_a_tank_counts_once_and_touching_solids_stay_apart(doc):
    vessel = BARGE.vessel(doc, 2.8)
    solids = Part.makeCompound([box(x, (-9, 9), (-1, 9)) for x in ((-1, 20), (20, 41))])
    prs.add(vessel, "Compartment", part(doc, "Holds", solids), Use="void")
    hold(vessel, "Tank", (15, 22), z=(-1, 1), kind="Tank", Density=1, Fill=0)
    assert volumes(vessel) == approx({"Holds /1": 960 - 40, "Holds /2": 960 - 16, "Tank": 56})


def test_a_solid_cut_from_a_curved_hull_is_taken_as_drawn(doc):
    hull = part(
        doc, "Hull", Part.makeCylinder(3000, 30_000, at(0, 0, 3), at(1, 0, 0)).common(box((0, 30), (-3, 3), (0, 5)))
    )
    vessel = prs.add_vessel(hull, Rules=["naval-iv"], DesignDraught="2 m")
    for x in pairwise((0, 10, 20, 30)):
        prs.add(vessel, "Compartment", part(doc, "Hold", hull.Shape.common(box(x, (-4, 4), (-1, 6)))), Use="void")
    bilge = hull.Shape.common(box((10, 14), (0, 4), (-1, 1)))
    prs.add(vessel, "Tank", part(doc, "Bilge", bilge), Density=1, Fill=0)
    third, tank = hull.Shape.Volume / 3e9, bilge.Volume / 1e9
    assert sorted(volumes(vessel).values()) == approx([tank, third - tank, third, third], rel=2e-3)
    assert (stations(vessel), Checked(vessel).one("3.4.1.1")["verdict"]) == ([10, 20], "pass")


def test_overlaps_and_unassigned_volume(doc):
    vessel = BARGE.vessel(doc, 2.8)
    hold(vessel, "Aft", (-1, 19.995))
    fore = hold(vessel, "Fore", (20.005, 35))
    found = Checked(vessel).one("3.4.1.1")
    assert (found["verdict"], found["actual"]) == ("missing", approx(5.01 * 48))
    fore.Parts[0][0].Shape = box((20.005, 41), (-9, 9), (-1, 9))
    assert Checked(vessel).one("3.4.1.1")["verdict"] == "pass"
    fore.Parts[0][0].Shape = box((18.995, 41), (-9, 9), (-1, 9))
    checked = Checked(vessel)
    assert checked.faults == ["The compartments “Aft” and “Fore” overlap by 48 m³."]
    assert checked.one("3.6.1.2")["verdict"] == "missing"


@pytest.mark.parametrize(
    ("x", "properties", "cause"),
    [
        ((50, 55), {"Use": "void"}, "“Hold” lies outside the hull"),
        ((10, 15), {"Permeability": 95}, "must be 1 or less"),
        ((10, 15), {"Use": "ammunition"}, "enter the Permeability"),
        ((10, 15), {"Label": "Bare"}, "Choose Use on “Bare”"),
    ],
)
def test_a_compartment_in_doubt_passes_nothing(doc, x, properties, cause):
    vessel = BARGE.vessel(doc, 2.8)
    hold(vessel, "Hold", x, **properties)
    checked = Checked(vessel)
    assert any(cause in each["advice"] for each in checked.json["findings"])
    assert {each["verdict"] for clause in ("3.6.1.2", "3.6.1.7", "3.1.2") for each in checked.all(clause)} == {
        "missing"
    }


def test_steps_and_wings_are_no_main_bulkheads(doc):
    vessel = Barge(length=28).vessel(doc, 2.8)
    recess = box((10, 12), (-4, 4), (0, 3))
    prs.add(
        vessel, "Compartment", part(doc, "Aft", box((0, 10), (-4, 4), (0, 6)).fuse(recess).removeSplitter()), Use="void"
    )
    prs.add(vessel, "Compartment", part(doc, "Middle", box((10, 20), (-4, 4), (0, 6)).cut(recess)), Use="void")
    hold(vessel, "Fore", (20, 28), (-9, 3))
    hold(vessel, "Wing 1", (20, 24), (3, 9))
    hold(vessel, "Wing 2", (24, 28), (3, 9))
    assert stations(vessel) == [11, 20]
    side = {frozenset(case.spaces) for case in damage_cases(read_ship(vessel)) if case.origin == "side"}
    assert {"Fore", "Wing 1", "Wing 2"} in side
    assert not any({"Aft", "Middle"} <= spaces for spaces in side)


def seeded_layout(rng, length):
    """Boxes on a half-metre grid that fill a hull 12 m broad and 8 m deep, and the main bulkheads."""
    walls = np.sort(rng.choice(np.arange(4, length - 3, 4), 4, replace=False))
    ends, boxes = [0, *walls, length], []
    for aft, forward in pairwise(ends):
        floor, wing = rng.choice([0, 1, 2]), rng.choice([0, 1.5, 2])
        for y in pairwise([-6, *rng.choice([-2, 0, 3.5], rng.integers(2), replace=False), 6]) if floor else ():
            boxes.append(((aft, forward), y, (0, floor)))
        boxes.append(((aft, forward), (-6, 6 - wing), (floor, 8)))
        parts = [aft, (aft + forward) / 2, forward] if rng.integers(2) else [aft, forward]
        for x, z in product(pairwise(parts), pairwise([floor, *[5][: rng.integers(2)], 8])) if wing else ():
            boxes.append((x, (6 - wing, 6), z))
    return np.array(boxes, dtype=float), ends


def swept(boxes, *ranges):
    """What each damage box of these ranges along x, y and z overlaps."""
    hits = [
        np.unique([(boxes[:, k, 0] < high) & (low < boxes[:, k, 1]) for low, high in each], axis=0)
        for k, each in enumerate(ranges)
    ]
    found = (hits[0][:, None, None] & hits[1][:, None] & hits[2]).reshape(-1, len(boxes))
    return {frozenset(np.flatnonzero(row)) for row in np.unique(found, axis=0) if row.any()}


def stretches(low, high, longest):
    points = np.arange(low + 0.003, high, 0.0997)
    return [(a, b) for a, b in combinations([*points, high - 1e-6], 2) if b - a <= longest] + [
        (a, a + longest) for a in points if a + longest < high
    ]


@pytest.mark.parametrize(
    ("seed", "length", "zones"), [(0, 28, 1), (1, 28, 1), (2, 60, 2), (3, 92, 2), (4, 104, 1), (5, 104, 1)]
)
def test_cases_equal_a_sweep_of_the_damage_box(doc, seed, length, zones):
    boxes, ends = seeded_layout(np.random.default_rng(seed), length)
    vessel = Barge(length, 12, 8, 3).vessel(doc, 3)
    for number, extents in enumerate(boxes):
        hold(vessel, f"Space {number}", *map(tuple, extents))
    along = [run for aft, forward in zip(ends, ends[zones:], strict=False) for run in stretches(aft, forward, 200)]
    along += stretches(0, length, 0.15 * length) if length > 92 else []
    depths = np.append(np.arange(0.05, 6, 0.1), 6)
    expected = swept(boxes, along, [*((6 - d, 7) for d in depths), *((-7, d - 6) for d in depths)], stretches(0, 8, 9))
    heights = [(-1, z) for z in (0.3, 0.9, 1.2, 1.5)]
    sure = expected | swept(boxes, stretches(length / 2, 0.73 * length, 200), stretches(-6, 6, 3), heights)
    expected |= swept(boxes, stretches(length / 2, length, 0.23 * length), stretches(-6, 6, 3), heights)

    cases = {
        frozenset(int(label.split()[1]) for label in case.spaces): case for case in damage_cases(read_ship(vessel))
    }
    assert set(cases) == expected
    assert {spaces for spaces, case in cases.items() if not case.reading} == sure


def row_of_holds(doc, length, **properties):
    vessel = Barge(length, 12, 12, 3).vessel(
        doc, 3, Readings={"naval-iv 3.5.1 bottom damage": "amidships"}, **properties
    )
    for number, x in enumerate(pairwise(np.linspace(0, length, 11))):
        hold(vessel, f"Hold {number}", x, z=(-1, 13))
    opening = part(doc, "Intake", box((length / 2, length / 2 + 1), (-0.5, 0.5), (15, 16)))
    prs.add(vessel, "Opening", opening)
    return vessel


@pytest.mark.parametrize(
    ("length", "wanted", "most", "mark"), [(29.9, None, 1, 1), (30, None, 2, 2), (29.9, 2, 2, 2), (92.5, None, 3, 3)]
)
def test_the_number_of_compartments_and_the_mark(doc, length, wanted, most, mark):
    vessel = row_of_holds(doc, length, DamagedCompartments=wanted)
    assert max(len(case.rooms) for case in damage_cases(read_ship(vessel)) if case.origin == "side") == most
    found = Checked(vessel).one("3.1.2")
    assert (found["verdict"], found["actual"]) == ("pass", mark)


def test_the_designers_own_cases(doc):
    vessel = row_of_holds(doc, 28)
    prs.add(vessel, "Damage", part(doc, "Gash", box((6, 12), (5, 7), (2, 3))), Label="Raked")
    named = prs.add(vessel, "Damage", Label="Ends", Spaces=["Hold 0", "Hold 9"])
    checked = Checked(vessel)
    assert checked.damage("Hold 2", "Hold 3", "Hold 4")["case"] == "Raked"
    assert checked.damage("Hold 0", "Hold 9")["draught"] == approx(3 / 0.81, abs=2e-3)
    named.Spaces = ["Hold 11"]
    assert "“Ends” names “Hold 11”" in Checked(vessel).one("3.6.1.2")["advice"]
    assert steps(checked.one("3.5.1", "Extent"))["n"] == 1


def test_a_hole_in_a_bulkhead_needs_its_closure(doc):
    vessel, doorway = BARGE.vessel(doc, 2.8), box((9.9, 10.1), (0, 0.7), (1, 3))
    holed = part(doc, "Holed", wall(doc, 10).Shape.cut(doorway))
    with pytest.raises(prs.InputError, match="“Holed” has a hole at"):
        prs.split_hull(vessel, holed)
    prs.add(vessel, "Door", part(doc, "Door", doorway), Use="internal", Closure="watertight")
    assert len(prs.split_hull(vessel, holed)) == 2


def test_a_cofferdam_is_not_one_of_the_two_compartments(doc):
    vessel = BARGE.vessel(doc, 2.8)
    prs.split_hull(vessel, [wall(doc, x) for x in (10, 19.8, 20.2, 30)], Use="void")
    side = {frozenset(label[-1] for label in case.spaces) for case in damage_cases(read_ship(vessel))}
    assert frozenset("234") in side and not any({"1", "2", "4"} <= spaces for spaces in side)


def test_a_bulkheads_top_is_on_the_centreline(doc):
    vessel = BARGE.vessel(doc, 2.8)
    hold(vessel, "Garage", (0, 40), (-3, 3), (4.5, 6))
    for x, (y, top) in product([(0, 20), (20, 40)], [((-4, -3), 6), ((-3, 3), 4.5), ((3, 4), 6)]):
        hold(vessel, "Space", x, y, (0, top))
    assert [bulkhead.top for bulkhead in main_bulkheads(read_ship(vessel))] == approx([4.5])
