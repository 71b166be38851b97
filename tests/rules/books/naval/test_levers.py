"""2.6.1 and 2.7.1, against levers of prisms worked in two dimensions."""

import numpy as np
import pytest
import shapely
from models import at, box, finding, findings, outcome, part, steps
from scipy.optimize import brentq, minimize_scalar
from shapely.affinity import rotate

import prs_workbench as prs
from prs_workbench.examples.yard import prism


def rectangle(breadth, depth):
    return shapely.box(-breadth / 2, 0, breadth / 2, depth)


def lever(section, area, gravity, heel):
    turned, centre = (rotate(shape, heel, origin=(0, 0)) for shape in (section, shapely.Point(gravity)))

    def under(level):
        return turned & shapely.box(-99, -99, 99, level)

    return centre.x - under(brentq(lambda level: under(level).area - area, -50, 50)).centroid.x


def peak(section, area, gravity, between):
    found = minimize_scalar(lambda heel: -lever(section, area, gravity, heel), bounds=between, method="bounded")
    return found.x, -found.fun


def ship(doc, section, area, gravity, length=40, **properties):
    hull = prism([at(0, y, z) for y, z in section.exterior.coords[:-1]], at(length, 0, 0))
    properties = {"Rules": ["naval-iv"], "WaterDensity": 1, "Icing": "none", "DesignDraught": "1 m", **properties}
    vessel = prs.add_vessel(part(doc, "Hull", hull), **properties)
    prs.add(vessel, "Weight", Mass=f"{area * length} t", Centre=at(length / 2, *gravity))
    return vessel


def by_quantity(vessel):
    return {found["quantity"]: found for found in findings(vessel, "2.6.1.1")}


@pytest.mark.parametrize(("length", "limit"), [(24.7, 0.5), (25.1, 0.2)])
@pytest.mark.parametrize(("excess", "verdict"), [(0.001, "pass"), (-0.001, "fail")])
def test_metacentric_height(doc, length, limit, excess, verdict):
    vessel = ship(doc, rectangle(6, 5), 12, (0, 1 + 1.5 - limit - excess), length)
    assert outcome(vessel, "2.7.1") == (verdict, limit, pytest.approx(limit + excess))


@pytest.mark.parametrize(
    ("properties", "verdict"),
    [
        ({}, "missing"),
        ({"RudderAxis": "0.8 m"}, "pass"),
        ({"RudderAxis": "2 m"}, "fail"),
        ({"NavalLength": "24 m"}, "fail"),
        ({"RuleLength": "25 m"}, "missing"),
    ],
)
def test_length_close_to_24_m(doc, properties, verdict):
    assert finding(ship(doc, rectangle(6, 5), 12, (0, 2.2), 24.9, **properties), "2.7.1")["verdict"] == verdict


def test_length_is_bounded_without_a_design_draught(doc):
    assert outcome(ship(doc, rectangle(6, 5), 12, (0, 2.2), DesignDraught=None), "2.7.1") == (
        "pass",
        0.2,
        pytest.approx(0.3),
    )


@pytest.mark.parametrize(("length", "limit"), [(20, 0.25), (40, 0.2)])
@pytest.mark.parametrize(("excess", "verdict"), [(0.001, "pass"), (-0.001, "fail")])
def test_greatest_lever(doc, length, limit, excess, verdict):
    section = rectangle(6, 4)
    kg = brentq(lambda kg: peak(section, 12, (0, kg), (20, 70))[1] - limit - excess, 2, 2.6)
    found = by_quantity(ship(doc, section, 12, (0, kg), length))["GZmax"]
    assert (found["verdict"], found["required"], found["actual"]) == (
        verdict,
        limit,
        pytest.approx(limit + excess, abs=1e-5),
    )


@pytest.mark.parametrize(("angle", "verdict"), [(30.1, "pass"), (29.9, "fail")])
def test_angle_of_the_greatest_lever(doc, angle, verdict):
    section = rectangle(8, 3)
    kg = brentq(lambda kg: peak(section, 12, (0, kg), (15, 60))[0] - angle, 1, 3)
    found = by_quantity(ship(doc, section, 12, (0, kg)))
    assert (found["angle of GZmax"]["verdict"], found["angle of GZmax"]["actual"]) == (
        verdict,
        pytest.approx(angle, abs=0.01),
    )
    assert "first maximum" not in found


@pytest.mark.parametrize(("angle", "verdict"), [(70.1, "pass"), (69.9, "fail")])
def test_range(doc, angle, verdict):
    section = rectangle(6, 4)
    vessel = ship(doc, section, 12, (0, brentq(lambda kg: lever(section, 12, (0, kg), angle), 2, 2.5)))
    assert outcome(vessel, "2.6.1.2") == (verdict, 70, pytest.approx(angle, abs=1e-3))
    assert finding(vessel, "2.6.1.3")["verdict"] == verdict


@pytest.mark.parametrize(("depth", "house", "first", "greatest"), [(2.6, 7, "fail", "pass"), (3.0, 7, "pass", "refer")])
def test_two_maxima(doc, depth, house, first, greatest):
    section, gravity = rectangle(8, depth) | rectangle(2, house), (0, 2.2)
    found = by_quantity(ship(doc, section, 16, gravity))
    angle = peak(section, 16, gravity, (5, 35))[0]
    assert (found["first maximum"]["verdict"], found["first maximum"]["actual"]) == (
        first,
        pytest.approx(angle, abs=0.01),
    )
    assert found["angle of GZmax"]["verdict"] == greatest


@pytest.mark.parametrize("side", [1, -1])
def test_worse_side_is_judged(doc, side):
    section = rectangle(6, 4)
    vessel = ship(doc, section, 12, (0.05 * side, 2))
    assert by_quantity(vessel)["GZmax"]["actual"] == pytest.approx(peak(section, 12, (-0.05, 2), (20, 70))[1], abs=1e-5)
    assert finding(vessel, "2.6.1.3")["verdict"] == "refer"


def test_loll_fails_positive_levers(doc):
    vessel = ship(doc, rectangle(6, 7), 18, (0, 2.55))
    assert [finding(vessel, clause)["verdict"] for clause in ("2.6.1.2", "2.6.1.3", "2.7.1")] == [
        "pass",
        "fail",
        "fail",
    ]


@pytest.mark.parametrize(("closure", "verdict"), [("none", "fail"), ("weathertight", "pass")])
def test_curve_ends_where_an_opening_floods(doc, closure, verdict):
    vessel = ship(doc, rectangle(6, 4), 12, (0, 1.8))
    prs.add(vessel, "Opening", part(doc, "Vent", box((19, 20), (1.5, 2), (4, 4.5))), Closure=closure)
    found = finding(vessel, "2.6.1.2")
    assert found["verdict"] == verdict
    if closure == "none":  # At half its depth, a box's waterline always passes through its middle.
        assert steps(found)["Φf"] == found["actual"] == pytest.approx(45, abs=1e-3)


@pytest.mark.parametrize(("area", "kg"), [(12, 9), (30, 2)], ids=["capsizes", "sinks"])
def test_lost_ship_fails_everything(doc, area, kg):
    result = prs.check(ship(doc, rectangle(6, 4), area, (0, kg))).as_dict()
    assert {found["verdict"] for found in result["findings"] if found["clause"].startswith(("2.6.1", "2.7.1"))} == {
        "fail"
    }


@pytest.mark.parametrize("weight", [{}, {"Mass": "5 t"}, {"Centre": (0, 0, 0)}, {"Mass": "-5 t", "Centre": (0, 0, 0)}])
def test_unusable_weight_is_named_and_nothing_passes(doc, weight):
    vessel = ship(doc, rectangle(6, 4), 12, (0, 1.8))
    prs.add(vessel, "Weight", Label="Crane", **weight)
    found = [
        found for found in prs.check(vessel).as_dict()["findings"] if found["clause"].startswith(("2.6.1", "2.7.1"))
    ]
    assert len(found) >= 5
    assert all(each["verdict"] == "missing" and "Crane" in each["advice"] for each in found)


def test_weight_follows_its_part(doc):
    vessel = ship(doc, rectangle(6, 5), 6, (0, 1))
    block = part(doc, "Block", box((19, 21), (-1, 1), (2, 4)))
    prs.add(vessel, "Weight", block, Mass="240 t")
    assert finding(vessel, "2.7.1")["actual"] == pytest.approx(2.5 - np.mean([1, 3]))
    block.Placement.Base = at(0, 0, 0.4)
    assert finding(vessel, "2.7.1")["actual"] == pytest.approx(2.5 - np.mean([1, 3.4]))
