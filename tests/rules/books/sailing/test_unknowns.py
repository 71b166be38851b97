"""Sailing ships: what is not entered, or not marked, helps no finding."""

import pytest
from barges import Barge
from holds import BARGE, hold
from limits import found_under, judged
from models import box, part

import prs_workbench as prs

SAILING = {"Rules": ["sailing-stability"], "NavigationArea": "I"}


@pytest.mark.parametrize(
    ("field", "clause"), [("Type", "1.1.3"), ("Type", "4.6"), ("NavigationArea", "3.1.4"), ("RudderAxis", "4.5")]
)
def test_a_clause_asks_for_what_decides_whether_it_applies(doc, field, clause):
    """With no rudder's axis, L lies between 83.5 and 87 m."""
    found = judged(Barge(length=87).vessel(doc, 2.5, **SAILING | {field: None}), clause)
    assert (found["verdict"], field in found["advice"]) == ("missing", True)


def test_an_iced_condition_waits_for_the_icing(doc):
    found = found_under(BARGE.vessel(doc, 2.5, Icing=None, **SAILING), "3.1.1.4")
    assert [each["verdict"] for each in found] == ["pass", "missing"]


@pytest.mark.parametrize("entered", [None, 0.1, 0.95])
@pytest.mark.parametrize(("kind", "properties"), [("Compartment", {"Use": "liquids"}), ("Tank", {"Density": 1})])
def test_the_table_has_no_permeability_for_liquids(doc, kind, properties, entered):
    vessel = BARGE.vessel(doc, 2.5, **SAILING)
    hold(vessel, "Aft", (0, 16))
    hold(vessel, "Middle", (16, 24), kind=kind, Permeability=entered, **properties)
    assert sorted(each["verdict"] for each in found_under(vessel, "4.4")) == ["pass", "refer"]


def test_a_sail_in_no_set_is_asked_about(doc):
    vessel = BARGE.vessel(doc, 2.5, **SAILING)
    for label, x, sets in (("Main", (10, 20), ["complete"]), ("Jib", (25, 30), [])):
        prs.add(vessel, "Sail", part(doc, label, box(x, (0, 0.01), (7, 15))), Label=label, Sets=sets)
    found = judged(vessel, "3.2.1")
    assert (found["verdict"], "Sets" in found["advice"]) == ("missing", True)


def test_a_set_with_no_wind_force_says_what_it_is_permitted(doc):
    vessel = BARGE.vessel(doc, 2.5, **SAILING)
    prs.add(vessel, "Sail", part(doc, "Main", box((10, 20), (0, 0.01), (7, 15))))
    prs.add(vessel, "Condition", Sails="complete")
    for clause in ("3.2.1", "3.2.1.1"):
        assert any("WindForce" in note for each in found_under(vessel, clause) for note in each["notes"])
