"""Naval chapter 4 and annex I."""

import re
from math import log

import numpy as np
import Part
import pytest
from barges import Barge
from holds import BARGE, Checked, hold, holed_amidships, opening
from models import at, box, part, rod, steps
from pytest import approx
from shapes import ROOT

import prs_workbench as prs
from prs_workbench.examples.yard import prism
from prs_workbench.rules.books import book_named

ROLL = -0.14 * log(0.96) ** 2 - 1.19 * log(0.96) + 12.49


def sound_ship(doc, **properties):
    """One that meets every criterion, light or laden."""
    inputs = {"SpeedKnots": 8, "Persons": 5, "BlastPressure": 0.1, "TurningRadius": "100 m"}
    vessel = Barge(28, 8, 7, 3).vessel(doc, 2.85, carried=112, **inputs, **properties)
    for x in range(0, 28, 2):
        hold(vessel, f"Hold {x}", (x, x + 2), z=(-1, 9), Permeability=0.1)
    vessel.Declarations = {}
    opening(vessel, "Intake", 14, 0, 9)
    prs.add(vessel, "Weight", Label="Cargo", LoadGroup="cargo", Mass="112 t", Centre=at(14, 0, 2.85))
    for label, share in (("Light", 0), ("Laden", 100)):
        prs.add(vessel, "Condition", Label=f"{label} ship", Cargo=share)
    return vessel


@pytest.mark.parametrize(
    ("properties", "verdict", "permitted"),
    [
        ({"ScantlingDraught": "3.2 m"}, "pass", 3),
        ({"ScantlingDraught": "2.99 m"}, "fail", 2.99),
        ({"ScantlingDraught": "3.2 m", "IceDraught": "2.9 m"}, "fail", 2.9),
        ({}, "missing", None),
    ],
)
def test_permitted_draught_and_freeboard(doc, properties, verdict, permitted):
    checked = Checked(sound_ship(doc, **properties))
    assert (checked.one("4.2.2.3")["verdict"], checked.one("4.2.2.3")["required"]) == (verdict, approx(permitted))
    assert checked.one("4.1.1")["actual"] == checked.one("4.1.2")["actual"] == approx(7 - (permitted or 3))
    assert steps(checked.one("4.2.2"))["x"] == approx(28 - 0.97 * 14)


def test_damage_limits_the_draught(doc):
    vessel = sound_ship(doc, ScantlingDraught="4 m")
    opening(vessel, "Scuttle", 14.9, 4, 3.2, "Sidescuttle")
    found = Checked(vessel).one("4.2.2.3")
    assert (found["verdict"], found["required"], found["actual"]) == ("fail", approx(2.5), approx(3))


@pytest.mark.parametrize(("draught", "verdict"), [(3.004, "pass"), (3.01, "missing")])
def test_subdivision_waterline(doc, draught, verdict):
    assert Checked(BARGE.vessel(doc, 2.8, DesignDraught=f"{draught} m")).one("3.2.5.1")["verdict"] == verdict


@pytest.mark.parametrize(
    ("aft", "forward", "increase"), [(0, 0, 50), (0.5, 0.5, 25), (1, 1, 0), (0, 3, 50 / 3), (-1, -1, 50)]
)
def test_lack_of_sheer(doc, aft, forward, increase):
    ordinates = {
        0: 25 * aft,
        0.16: 11.1 * aft,
        0.33: 2.8 * aft,
        0.5: 0,
        0.67: 5.6 * forward,
        0.83: 22.2 * forward,
        1: 50 * forward,
    }
    deck = [at(60 * share, -4, 6 + 0.03 * ordinate) for share, ordinate in ordinates.items()]
    hull = part(doc, "Hull", prism([*deck, at(60, -4, 0), at(0, -4, 0)], at(0, 8, 0)))
    vessel = prs.add_vessel(hull, Rules=["naval-iv"], DesignDraught="3 m", NavalLength="60 m")
    found = Checked(vessel).one("4.4.1")
    assert (found["verdict"], found["actual"]) == ("refer", approx(increase, abs=0.01))


def with_house(doc):
    vessel = BARGE.vessel(doc, 2.8)
    prs.add(vessel, "Deckhouse", part(doc, "House", box((15, 38), (-4, 4), (6, 8.4))))
    return vessel


@pytest.mark.parametrize(
    ("x", "deck", "access", "required"),
    [(14.95, 6, "no", 600), (14.95, 6, "yes", 380), (30.2, 8.4, "no", 380), (30.4, 8.4, "no", 600)],
)
@pytest.mark.parametrize(("more", "verdict"), [(0, "pass"), (-1, "fail")])
def test_sills(doc, x, deck, access, required, more, verdict):
    vessel, foot = with_house(doc), deck + (required + more) / 1000
    prs.add(vessel, "Door", part(doc, "Door", box((x - 0.05, x), (0, 0.7), (foot, foot + 1.6))), AccessFromAbove=access)
    found = Checked(vessel).one("4.3.1.1")
    assert (found["verdict"], found["required"], found["actual"]) == (verdict, required, approx(required + more))


@pytest.mark.parametrize(("x", "deck", "required"), [(5, 6, 760), (20, 8.4, 450), (36, 8.4, 450)])
@pytest.mark.parametrize(("more", "verdict"), [(0, "pass"), (-1, "fail")])
def test_air_pipes(doc, x, deck, required, more, verdict):
    vessel = with_house(doc)
    prs.add(vessel, "AirPipe", part(doc, "Pipe", rod(at(x, 3, deck), at(x, 3, deck + (required + more) / 1000), 0.06)))
    found = Checked(vessel).one("4.3.1.2")
    assert (found["verdict"], found["required"]) == (verdict, required)


@pytest.mark.parametrize(
    ("height", "closure", "verdicts"),
    [(0.01, "weathertight", ["fail"]), (0.01, "watertight", ["confirm"]), (0.4, "weathertight", [])],
)
def test_flush_hatches(doc, height, closure, verdicts):
    vessel = BARGE.vessel(doc, 2.8)
    prs.add(vessel, "Hatch", part(doc, "Hatch", box((5, 6), (0, 1), (5.99, 6 + height))), Closure=closure)
    assert [each["verdict"] for each in Checked(vessel).json["findings"] if each["clause"] == "4.3.1.3"] == verdicts


@pytest.mark.parametrize(("edge", "verdict"), [(3.0, "pass"), (2.99, "fail")])
def test_shell_doors(doc, edge, verdict):
    vessel = BARGE.vessel(doc, 2.8, DesignDraught="2.5 m")
    opening(vessel, "Port", 10, 4, edge, "Door", Use="shell")
    assert Checked(vessel).one("I.5.1.1")["verdict"] == verdict


def test_v_lines(doc):
    vessel, like = holed_amidships(doc, 2.4, WaveAllowance="1 m")
    lines = Checked(vessel).all("4.5.2")
    assert [each["subject"] for each in lines] == ["Bulkhead at 16.00 m", "Bulkhead at 24.00 m"]
    side = like.draught + 1 + 4 * np.tan(np.radians(ROLL))
    assert [steps(lines[0])[name] for name in ("zV", "zS", "zP")] == approx([like.draught + 1, side, side], abs=1e-3)


@pytest.mark.parametrize(
    ("above", "closure", "verdict"),
    [
        (1.26, "weathertight", "pass"),
        (1.24, "weathertight", "refer"),
        (0.62, "none", "fail"),
        (0, "watertight", "pass"),
    ],
)
@pytest.mark.usefixtures("lone_holds")
def test_closures_against_the_v_line(doc, above, closure, verdict):
    vessel, like = holed_amidships(doc, 2.4)
    opening(vessel, "Scuttle", 12, 4, like.draught + 4 * np.tan(np.radians(ROLL)) + above, Closure=closure)
    assert Checked(vessel).one("4.5.3")["verdict"] == verdict


@pytest.mark.parametrize(("above", "verdict"), [(1.26, "pass"), (0.9, "refer"), (0.62, "fail")])
@pytest.mark.usefixtures("lone_holds")
def test_bulkhead_deck_against_the_v_line(doc, above, verdict):
    vessel = holed_amidships(doc, 2.4, barge=Barge(depth=120 / 32.4 + above))[0]
    assert [each["verdict"] for each in Checked(vessel).all("4.5.4")] == [verdict] * 2


@pytest.mark.parametrize(
    ("x", "closure", "verdicts"),
    [(20, "weathertight", ["fail"]), (20, "watertight", ["refer"]), (18, "weathertight", [])],
)
def test_doors_in_bulkheads(doc, x, closure, verdicts):
    vessel = BARGE.vessel(doc, 2.4)
    hold(vessel, "Aft", (16, 20))
    hold(vessel, "Fore", (20, 24))
    leaf = Part.makeBox(60, 700, 1800, at(x - 0.03, 0, 1))
    prs.add(vessel, "Door", part(doc, "Door", leaf), Use="internal", Closure=closure)
    assert [each["verdict"] for each in Checked(vessel).all("4.5.5")] == verdicts


def test_the_register_has_every_numbered_clause_of_chapters_3_to_5():
    path = ROOT.parent / "shared" / "rules" / "naval-iv.md"
    if not path.exists():
        pytest.skip("the rule books are not in ../shared/rules")
    text = path.read_text(encoding="utf-8").partition("\n3 NIEZATAPIALNO")[2]
    body, _title, annex = text.partition("ZAŁĄCZNIK I**")
    printed = re.findall(r"^(\d(?:\.\d+)+) ", body, re.M) + [
        f"I.{each}" for each in re.findall(r"^(\d(?:\.\d+)+) ", annex, re.M)
    ]
    listed = [entry.clause for entry in book_named("naval-iv").register()]
    assert [each for each in printed if not any(f"{clause}.".startswith(f"{each}.") for clause in listed)] == []
