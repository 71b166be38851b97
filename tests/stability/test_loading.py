"""Tanks, conditions, superstructures and ice, against closed forms."""

import math

import numpy as np
import Part
import pytest
import shapely
from barges import Barge, centre_under_water, cos, sin
from models import at, box, finding, findings, part, rod, steps

import prs_workbench as prs
from prs_workbench.host.snapshot import read_ship
from prs_workbench.rules.books import book_named

BARGE = Barge()
HEELS = np.array([5.0, 10, 20])
SLACK = (15, 25), (-3, 3), (0, 3)
INERTIA = 10 * 6**3 / 12


def case_of(vessel):
    return book_named("naval-iv").conditions(read_ship(vessel))[0].cases[0]


def with_tank(doc, extent=SLACK, fill=50, method="shift", **properties):
    """The barge at its usual draught, and its solid KG."""
    (x0, x1), (y0, y1), (z0, z1) = extent
    mass = 0.8 * (x1 - x0) * (y1 - y0) * (z1 - z0) * fill / 100
    vessel = BARGE.vessel(doc, 2.5, carried=mass, FreeSurface=method)
    prs.add(vessel, "Tank", part(doc, "Tank", box(*extent)), Density=0.8, Fill=fill, **properties)
    return vessel, (2.5 * (960 - mass) + mass * (z0 + (z1 - z0) * fill / 200)) / 960


def k_of_the_book(heel):
    return sin(heel) / 12 * (1 + (sin(heel) / cos(heel)) ** 2 / 2) * 2


@pytest.mark.parametrize(
    ("method", "loss"),
    [
        ("shift", INERTIA * sin(HEELS) * (1 + np.tan(np.radians(HEELS)) ** 2 / 2)),
        ("constant", INERTIA * sin(HEELS)),
        ("inertia", INERTIA * sin(HEELS) / cos(HEELS) ** 3),
        ("coefficient", 180 * 6 * k_of_the_book(HEELS)),
    ],
)
def test_wall_sided_formula_with_a_slack_tank(doc, method, loss):
    vessel, kg = with_tank(doc, method=method)
    solid = sin(HEELS) * (BARGE.km - kg + 64 / 36 / 2 * np.tan(np.radians(HEELS)) ** 2)
    for curve in case_of(vessel).curves.values():
        np.testing.assert_allclose(curve.levers_at(HEELS), solid - 0.8 * loss / 960, atol=1e-6)
    assert finding(vessel, "2.7.1")["actual"] == pytest.approx(BARGE.km - kg - 0.8 * INERTIA / 960)


def test_true_shift_when_the_liquid_meets_the_top(doc):
    vessel, _kg = with_tank(doc, fill=90)
    moment = 129.6 * centre_under_water(shapely.box(-3, 0, 3, 3), 16.2, 50) - (960 - 129.6) * 2.5 * sin(50)
    assert case_of(vessel).curves[1].levers_at(50) == pytest.approx(BARGE.kn(50) + moment / 960, abs=1e-5)


def test_liquid_runs_forward_as_she_trims(doc):
    vessel, kg = with_tank(doc, ((5, 35), (-3, 3), (0, 3)))
    vessel.Group[0].Centre = at(20.5, 0, 2.5)
    radius = (8 * 40**3 - 0.8 * 6 * 30**3) / 12 / 960
    slope = np.tan(np.radians(case_of(vessel).afloat.trim))
    assert slope * (1.5 - kg + radius * (1 + slope**2 / 2)) == pytest.approx(0.5 * (960 - 216) / 960, rel=2e-3)


@pytest.mark.parametrize(
    ("fill", "liquid", "counts"), [(97.9, "other", 1), (98, "other", 0), (100, "fuel", 1), (0, "fuel", 0)]
)
def test_which_tanks_are_slack(doc, fill, liquid, counts):
    vessel, _kg = with_tank(doc, fill=fill, Liquid=liquid)
    assert case_of(vessel).afloat.correction == pytest.approx(counts * 0.8 * INERTIA / 960)


def test_worst_pair_of_each_liquid_at_its_worst_fill(doc):
    vessel = BARGE.vessel(doc, 2.5, carried=300)
    tanks = {"P": ((0, 10), (1, 4)), "S": ((0, 10), (-4, -1)), "C": ((30, 36), (-2, 2)), "W": ((20, 22), (-1, 1))}
    for label, extent in tanks.items():
        prs.add(
            vessel,
            "Tank",
            part(doc, label, box(*extent, (0, 2))),
            Density=1,
            Fill=100,
            Liquid="fresh water" if label == "W" else "fuel",
        )
    afloat = case_of(vessel).afloat
    assert {surface.tank.label: surface.moment for surface in afloat.free_surfaces} == pytest.approx(
        {"P": 22.5, "S": 22.5, "W": 4 / 3}
    )
    assert afloat.free_surfaces[0].heeling_moments(HEELS[:1])[0] == pytest.approx(
        22.5 * sin(5) * (1 + 0.0875**2 / 2), rel=1e-4
    )


@pytest.mark.parametrize(("length", "counts"), [(17.9, False), (18.1, True)])
def test_small_tank_is_exempt(doc, length, counts):
    vessel, _kg = with_tank(doc, ((20 - length / 2, 20 + length / 2), (-1, 1), (0, 2)), method="constant")
    assert bool(case_of(vessel).afloat.free_surfaces) == counts


@pytest.mark.parametrize("drawn", ["box", "two boxes", "cylinder"])
def test_tank_is_trimmed_to_the_hull(doc, drawn):
    vessel = prs.add_vessel(part(doc, "Hull", rod(at(0, 0, 2), at(20, 0, 2), 4)))
    shape = {
        "box": box((5, 9), (0, 9), (-1, 2)),
        "two boxes": box((5, 7), (0, 9), (-1, 2)).fuse(box((6, 8), (-9, 0), (-1, 2))),
        "cylinder": rod(at(-3, 0, 2), at(4, 0, 2), 2),
    }[drawn]
    prs.add(vessel, "Tank", part(doc, "Tank", shape), Density=1, Fill=0)
    assert prs.check(vessel).tanks()[0]["volume"] == pytest.approx(4 * math.pi, rel=1e-3)


def test_sounding_table(doc):
    rows = prs.check(with_tank(doc)[0]).tanks()[0]["rows"]
    expected = {
        "fill": 40,
        "sounding": 1.2,
        "volume": 72,
        "mass": 57.6,
        "lcg": 20,
        "tcg": 0,
        "vcg": 0.6,
        "free_surface_moment": 144,
    }
    assert rows[4] == pytest.approx(expected, abs=1e-6)
    assert (rows[-1]["volume"], rows[-1]["free_surface_moment"]) == pytest.approx((180, 0))


def test_weight_by_density(doc):
    vessel = BARGE.vessel(doc, 2.5)
    item = prs.add(vessel, "Weight", part(doc, "Block", box((19, 21), (-1, 1), (0, 1))), Density="7.85 t/m^3")
    assert case_of(vessel).afloat.mass == pytest.approx(960 + 31.4)
    item.Mass = "1 t"
    assert "either Mass or Density" in finding(vessel, "2.7.1")["advice"]


def test_list_loll_and_deck_edge(doc):
    vessel = BARGE.vessel(doc, BARGE.km + 0.05)
    (found,) = prs.check(vessel).as_dict()["conditions"]
    angles = np.degrees(np.arctan([(0.1 / (64 / 36)) ** 0.5, 3 / 4]))
    assert (abs(found["heel"]), found["deck_angle"]) == pytest.approx(angles, abs=1e-3)
    vessel.Group[0].Centre = at(20, 0.1 * (BARGE.km - 2.5 + 64 / 36 / 2 * 0.01), 2.5)
    assert prs.check(vessel).as_dict()["conditions"][0]["heel"] == pytest.approx(-np.degrees(np.arctan(0.1)), abs=1e-3)


def lever_with(house, heel):
    return -centre_under_water(shapely.box(-4, 0, 4, 6) | house, 24, heel) - 2.5 * sin(heel)


@pytest.mark.parametrize(
    ("half_breadth", "properties", "door", "height"),
    [
        (4, {}, None, 0),
        (4, {"AccessFromAbove": "yes", "Enclosed": False}, None, 0),
        (4, {"AccessFromAbove": "yes"}, None, 2),
        (2, {"AccessFromAbove": "yes"}, None, 2),
        (2, {"AccessFromAbove": "no"}, 0.1, 0),
        (4, {"AccessFromAbove": "no"}, 3, 1),
        (4, {"AccessFromAbove": "no"}, -0.3, 2),
    ],
)
def test_superstructure_in_full_by_half_or_not(doc, half_breadth, properties, door, height):
    vessel = BARGE.vessel(doc, 2.5)
    prs.add(vessel, "Deckhouse", part(doc, "House", box((0, 40), (-half_breadth, half_breadth), (6, 8))), **properties)
    if door is not None:
        prs.add(vessel, "Door", part(doc, "Door", box((0, 0.05), (door, door + 0.6), (6.4, 7.9))))
    expected = lever_with(shapely.box(-half_breadth, 5, half_breadth, 6 + height), 70)
    assert case_of(vessel).curves[1].levers_at(70) == pytest.approx(expected, abs=1e-5)


def test_flooded_superstructure_drops_out_with_a_step(doc):
    vessel = BARGE.vessel(doc, 2.5)
    prs.add(vessel, "Deckhouse", part(doc, "House", box((0, 40), (-4, 4), (6, 8))), AccessFromAbove="yes")
    prs.add(vessel, "Opening", part(doc, "Window", box((19, 20), (-4, -3.9), (7, 7.5))), Confined=True)
    curves, house = case_of(vessel).curves, shapely.box(-4, 5, 4, 8)
    step = curves[1].stages[1][0]
    assert (curves[1].flooding, 44 < step < 47) == (None, True)
    expected = [lever_with(house, step - 0.1), BARGE.levers(2.5).gz(step + 0.1), lever_with(house, 60)]
    assert [*curves[1].levers_at([step - 0.1, step + 0.1]), curves[-1].levers_at(60)] == pytest.approx(
        expected, abs=2e-4
    )


@pytest.mark.parametrize(("angle", "floods"), [(29, True), (31, False)])
def test_small_opening(doc, angle, floods):
    vessel, height = BARGE.vessel(doc, 2.5), 3 + 4 * np.tan(np.radians(angle))
    prs.add(vessel, "Opening", part(doc, "Pipe", box((19, 19.1), (-4, -3.9), (height, height + 0.1))), Small=True)
    assert bool(case_of(vessel).curves[1].flooding) == floods


@pytest.mark.parametrize(
    ("book", "clause", "icing", "rate", "allowance"),
    [
        ("naval-iv", "1.6.12.1", "polar", 0.03, (1.05, 1.1)),
        ("naval-iv", "1.6.12.1", "winter", 0.015, (1.05, 1.1)),
        ("sailing-stability", "2.3.1", "winter", 0.015, (1.075, 1.12)),
        ("sailing-stability", "2.3.1", "polar", 0.03, (1.075, 1.12)),
    ],
)
def test_ice(doc, book, clause, icing, rate, allowance):
    vessel = BARGE.vessel(doc, 2.5, Icing=icing, Rules=[book])
    house = box((15, 25), (-2, 2), (6, 8)).fuse(box((15, 25), (-3, 3), (8, 8.2)))
    prs.add(vessel, "Deckhouse", part(doc, "House", house))
    found, side = steps(finding(vessel, clause)), 120 + 22
    assert (found["m_d"], found["z_d"]) == pytest.approx((rate * 340, (280 * 6 + 60 * 8.2) / 340))
    assert (found["m_w"], found["z_w"]) == pytest.approx(
        (rate / 2 * allowance[0] * side, allowance[1] / allowance[0] * (540 + 22 * 7.1) / side)
    )
    assert prs.check(vessel).as_dict()["conditions"][1]["displacement"] == pytest.approx(960 + found["m"])


@pytest.mark.parametrize(("icing", "allowance"), [("polar", 0.1), ("winter", 0.075)])
def test_iced_windage(doc, icing, allowance):
    iced = steps(
        next(
            each
            for each in findings(BARGE.vessel(doc, 2.5, Icing=icing), "1.6.6.3")
            if "iced" in (each["condition"] or "")
        )
    )
    assert iced["Fw"] == pytest.approx(40 * (6 - iced["T"]) + allowance * 120)


def stored(doc, **properties):
    vessel = BARGE.vessel(doc, 2.5, carried=260, **properties)
    for group, mass in (("crew", 4), ("cargo", 90), ("ammunition", 30), ("provisions", 6), ("growth", 20)):
        prs.add(vessel, "Weight", Mass=f"{mass} t", LoadGroup=group, Centre=at(20, 0, 3))
    for liquid, y, z in (("fuel", (-2, 2), (0, 3)), ("fresh water", (-0.5, 0.5), (3, 4))):
        prs.add(vessel, "Tank", part(doc, liquid, box((15, 25), y, z)), Liquid=liquid, Density=1, Fill=100)
    return vessel


def displacements(vessel):
    return [each["displacement"] for each in prs.check(vessel).as_dict()["conditions"]]


def test_naval_standard_conditions(doc):
    vessel = stored(doc, Watermaker=True, SpeedKnots=90)
    prs.add_standard_conditions(vessel)
    least, back, less = 794 + 0.333 * 156 + 6.66, 794 + 16.6, 0.667 * 90
    operating = [least, least - less, back, back - less]
    assert displacements(vessel) == pytest.approx(
        [700, 960, 900, 840, 979.2, *operating, 980, *(mass + 20 for mass in operating)]
    )
    assert (finding(vessel, "1.6.9.2")["verdict"], finding(vessel, "2.7.2")["verdict"]) == ("pass", "refer")
    unbound = {each["condition"].split()[0] for each in findings(vessel, "2.5.2.2.1") if each["recommendation"]}
    assert unbound == {"1", "8", "9", "10"}


def test_tanker_conditions(doc):
    vessel = stored(doc, Type="supply tanker", Deadweight="5000 t")
    prs.add(vessel, "Tank", part(doc, "Cargo", box((2, 3), (0, 1), (0, 1))), Liquid="cargo", Density=1e-9, Fill=0)
    assert [finding(vessel, clause)["verdict"] for clause in ("2.8.1", "2.8.2", "2.8.4")] == [
        "missing",
        "missing",
        "refer",
    ]
    prs.add_standard_conditions(vessel)
    assert displacements(vessel) == pytest.approx([960, 810.6, 870, 720.6, 704 + 67.5 + 83])
    assert [finding(vessel, clause)["verdict"] for clause in ("2.8.1", "2.8.2")] == ["pass", "pass"]


@pytest.mark.parametrize(("height", "verdict"), [(0.299, "pass"), (0.3, "missing")])
def test_spill_tray(doc, height, verdict):
    vessel = stored(doc, Type="tanker")
    before = case_of(vessel).afloat.correction
    tray = part(doc, "Tray", box((19, 21), (-3, 3), (6, 6 + height)))
    prs.add(vessel, "Tank", tray, Liquid="spillage", Density=1, Fill=0)
    assert (finding(vessel, "2.8.3")["verdict"], case_of(vessel).afloat.correction - before) == (
        verdict,
        pytest.approx(36 / 980),
    )


FAULTS = {
    "overfull": (
        "missing",
        lambda doc, vessel: prs.add(
            vessel,
            "Tank",
            part(doc, "Bad", box((1, 2), (0, 1), (0, 1))),
            Label="Bad",
            Density=1,
            Fill=120,
            Liquid="cargo",
        ),
    ),
    "outside": (
        "missing",
        lambda doc, vessel: prs.add(
            vessel, "Tank", part(doc, "Bad", box((50, 52), (0, 1), (0, 1))), Density=1, Fill=50, Liquid="cargo"
        ),
    ),
    "open": (
        "missing",
        lambda doc, vessel: prs.add(
            vessel, "Tank", part(doc, "Bad", Part.makePlane(900, 900)), Density=1, Fill=50, Liquid="cargo"
        ),
    ),
    "overlap": (
        "missing",
        lambda doc, vessel: prs.add(
            vessel,
            "Tank",
            [part(doc, "Bad", box((x, x + 2), (0, 1), (0, 1))) for x in (1, 2)],
            Density=1,
            Fill=50,
            Liquid="cargo",
        ),
    ),
    "negative": (
        "missing",
        lambda doc, vessel: prs.add(vessel, "Weight", Label="Bad", Mass="-5 t", Centre=at(20, 0, 3), LoadGroup="cargo"),
    ),
    "sinks": (
        "fail",
        lambda doc, vessel: prs.add(vessel, "Weight", Mass="5000 t", Centre=at(20, 0, 3), LoadGroup="cargo"),
    ),
    "capsizes": (
        "fail",
        lambda doc, vessel: prs.add(vessel, "Weight", Mass="200 t", Centre=at(20, 0, 30), LoadGroup="cargo"),
    ),
}


@pytest.mark.parametrize("fault", FAULTS)
def test_a_fault_is_named_and_the_other_conditions_are_judged(doc, fault):
    vessel, (verdict, add) = BARGE.vessel(doc, 2.5), FAULTS[fault]
    add(doc, vessel)
    prs.add(vessel, "Condition", Label="Laden")
    prs.add(vessel, "Condition", Label="Empty", Cargo=0)
    found = {each["condition"]: each for each in findings(vessel, "2.5.1.2.2")}
    assert (found["Laden"]["verdict"], found["Empty"]["verdict"]) == (verdict, "pass")
    assert ("Laden" if verdict == "fail" else "Bad") in found["Laden"]["advice"]


@pytest.mark.parametrize(("fills", "mass"), [({"Tank": 25}, 960 - 36), ({"Tank": 101}, None), ({"Tnak": 25}, None)])
def test_fill_of_a_single_tank(doc, fills, mass):
    vessel, _kg = with_tank(doc)
    prs.add(vessel, "Condition", Other=100, Fills=fills)
    assert displacements(vessel) == ([pytest.approx(mass)] if mass else [])


def test_upper_deckhouse_gives_no_buoyancy(doc):
    vessel = BARGE.vessel(doc, 2.5)
    prs.add(vessel, "Deckhouse", part(doc, "Lower", box((10, 30), (-3, 3), (6, 8))), Enclosed=False)
    prs.add(vessel, "Deckhouse", part(doc, "Upper", box((10, 30), (-3, 3), (8, 10))), AccessFromAbove="yes")
    assert case_of(vessel).afloat.houses == []


def test_sills_are_tried_at_the_real_load_if_the_design_draught_is_less(doc):
    vessel = BARGE.vessel(doc, 2.5, DesignDraught="1 m")
    prs.add(vessel, "Deckhouse", part(doc, "House", box((0, 10), (-4, 4), (6, 8))), AccessFromAbove="no")
    prs.add(vessel, "Door", part(doc, "Door", box((0, 0.05), (1, 1.6), (6.4, 7.9))))
    assert [house.share for house in case_of(vessel).afloat.houses] == [0.5]


def test_edited_standard_condition_is_noticed(doc):
    vessel = stored(doc)
    conditions = prs.add_standard_conditions(vessel)
    conditions[1].Ballast = 50
    assert finding(vessel, "1.6.9.2")["verdict"] == "pass"
    conditions[1].Operational = False
    assert finding(vessel, "1.6.9.2")["verdict"] == "refer"
