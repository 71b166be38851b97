"""Naval 1.7 and sailing ships 2.7."""

import numpy as np
import pytest
from barges import Barge
from models import at, finding, findings, outcome, steps

import prs_workbench as prs

BARGE = Barge()
SCATTER = np.array([1, -1] * 4)


def inclined(doc, heights, kg=2.5, **properties):
    vessel, moments = BARGE.vessel(doc, kg), np.resize([20, -20], len(heights))
    heels = np.degrees(np.arctan(moments / 960 / np.array(heights)))
    usual = {"Draught": "3 m", "Pendulums": 2, "MissingMass": 0, "SurplusMass": 0, "TestMass": 0}
    prs.add(vessel, "IncliningTest", Moments=moments.tolist(), Heels=heels.tolist(), **{**usual, **properties})
    return vessel


def verdicts(vessel, clause):
    return sorted(each["verdict"] for each in findings(vessel, clause))


@pytest.mark.parametrize(("height", "verdict"), [(0.199, "fail"), (0.201, "pass")])
def test_gm_at_the_test(doc, height, verdict):
    assert outcome(inclined(doc, [height] * 8), "1.7.7") == (verdict, 0.2, pytest.approx(height))


def test_light_ship(doc):
    masses = {
        "MissingMass": "10 t",
        "MissingCentre": at(30, 0, 8),
        "SurplusMass": "20 t",
        "SurplusCentre": at(20, 0, 1),
    }
    found = steps(finding(inclined(doc, [0.8] * 8, TestMass="5 t", TestCentre=at(20, 0, 6), **masses), "1.7.9"))
    assert (found["D0"], found["LCG"]) == pytest.approx((945, 20 + 100 / 945))
    assert found["KG"] == pytest.approx((960 * (BARGE.km - 0.8) + 80 - 20 - 30) / 945)


@pytest.mark.parametrize(("name", "mass"), [("Missing", 960 * 0.02 / 0.98), ("Surplus", 960 * 0.04 / 1.04)])
@pytest.mark.parametrize(("over", "expected"), [(0.99, ["pass", "pass"]), (1.01, ["fail", "pass"])])
def test_state_at_the_test(doc, name, mass, over, expected):
    assert (
        verdicts(
            inclined(doc, [0.8] * 8, **{f"{name}Mass": f"{mass * over} t", f"{name}Centre": at(20, 0, 3)}), "1.7.6"
        )
        == expected
    )


@pytest.mark.parametrize(
    ("strays", "rejected", "count"), [([], "pass", "pass"), ([0.9], "pass", "pass"), ([0.9, 2], "refer", "pass")]
)
def test_rejected_readings(doc, strays, rejected, count):
    vessel = inclined(doc, [*(0.8 + 0.001 * SCATTER), *strays])
    assert (outcome(vessel, "1.7.9.1"), outcome(vessel, "1.7.9.4")) == ((rejected, 1, len(strays)), (count, 8, 8))
    assert finding(vessel, "1.7.7")["actual"] == pytest.approx(0.8)


def test_too_few_and_too_many_readings(doc):
    assert finding(inclined(doc, [0.8] * 7), "1.7.9.4")["verdict"] == "fail"
    assert finding(inclined(doc, [0.8] * 17), "1.7.9.2")["verdict"] == "refer"


@pytest.mark.parametrize(
    ("height", "error", "verdict"),
    [(0.8, 0.0359, "pass"), (0.8, 0.0361, "fail"), (3, 0.069, "pass"), (3, 0.071, "refer"), (3, 0.121, "fail")],
)
def test_probable_error(doc, height, error, verdict):
    found = finding(inclined(doc, height + error / 5.4 * 7**0.5 * SCATTER), "1.7.9.2")
    assert (found["verdict"], found["actual"]) == (verdict, pytest.approx(error))


@pytest.mark.parametrize(("gm", "limit"), [(0.5, 0.04), (1.2, 0.06)])
@pytest.mark.parametrize(("over", "verdict"), [(0.99, "pass"), (1.01, "fail")])
def test_error_in_service(doc, gm, limit, over, verdict):
    vessel = inclined(doc, 1 + over * limit / 5.4 * 7**0.5 * SCATTER, BARGE.km - gm)
    assert outcome(vessel, "1.7.9.3") == (verdict, pytest.approx(limit), pytest.approx(over * limit))


@pytest.mark.parametrize(
    ("pendulums", "instruments", "verdict"), [(2, 0, "pass"), (1, 1, "fail"), (1, 2, "pass"), (0, 3, "fail")]
)
def test_pendulums(doc, pendulums, instruments, verdict):
    assert (
        finding(inclined(doc, [0.8] * 8, Pendulums=pendulums, Instruments=instruments), "1.7.8")["verdict"] == verdict
    )


@pytest.mark.parametrize(
    ("book", "clause", "change"), [("naval-iv", "1.7.2", 0.02), ("sailing-stability", "2.7.2", 0.04)]
)
@pytest.mark.parametrize(("over", "verdict"), [(0.99, "pass"), (1.01, "missing")])
def test_when_a_test_is_due(doc, book, clause, change, over, verdict):
    def judged(number, added=0, removed=0, earlier=2.5, kg=2.5):
        vessel = BARGE.vessel(doc, kg, Rules=[book])
        prs.add(vessel, "Alteration", Added=f"{added} t", Removed=f"{removed} t", EarlierKg=f"{earlier} m")
        return finding(vessel, f"{clause}.{number}")["verdict"]

    swapped, grown = 0.03 * 960 * over, 960 * change * over / (1 + change * over)
    found = [
        judged(1, swapped, swapped),
        judged(2, grown),
        judged(3, kg=2.5 + 0.04 * over),
        judged(3, earlier=1, kg=1 + 0.02 * over),
    ]
    assert found == [verdict] * 4


@pytest.mark.parametrize(("over", "verdict"), [(0.99, "pass"), (1.01, "fail")])
def test_sister_ship(doc, over, verdict):
    vessel = BARGE.vessel(doc, 2.5)
    prs.add(vessel, "IncliningWaiver", SisterMass=f"{960 / (1 + 0.02 * over)} t", SisterLcg=f"{20 + 0.388 * over} m")
    assert verdicts(vessel, "1.7.4") == [verdict] * 2


@pytest.mark.parametrize(("excess", "broken"), [(-0.002, False), (0.002, True)])
@pytest.mark.parametrize(
    ("book", "clause", "rise", "gm"), [("naval-iv", "1.7.5", 1.2, 0.2), ("sailing-stability", "2.7.4", 1.3, 0.6)]
)
def test_waiver_with_g_raised(doc, excess, broken, book, clause, rise, gm):
    vessel = BARGE.vessel(doc, (BARGE.km - gm + excess) / rise, Rules=[book])
    prs.add(vessel, "IncliningWaiver")
    assert finding(vessel, clause)["actual"] == broken
    # The naval barge lacks a speed, so it cannot pass.
    assert finding(vessel, clause)["verdict"] == ("fail" if broken else "missing" if book == "naval-iv" else "pass")


@pytest.mark.parametrize(("height", "verdict"), [(BARGE.km - 2.5, "pass"), (BARGE.km - 2.51, "missing")])
def test_weights_must_follow_the_test(doc, height, verdict):
    assert finding(inclined(doc, [height] * 8), "1.6.11.7")["verdict"] == verdict


def test_inexact_test_gives_gm_less_its_error(doc):
    assert findings(inclined(doc, [0.8] * 8), "1.7.10") == []
    assert outcome(inclined(doc, 0.8 + 0.1 / 5.4 * 7**0.5 * SCATTER), "1.7.10") == ("refer", None, pytest.approx(0.7))
