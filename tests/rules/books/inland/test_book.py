"""The inland book as a whole: its register, its supplement and its examples."""

import re

import pytest
from holds import Checked
from limits import add, enter, judged, river
from shapes import ROOT
from workings import faulty_workings

from prs_workbench.examples import build_example
from prs_workbench.host.snapshot import read_ship
from prs_workbench.rules.books import book_named
from prs_workbench.rules.books.inland.transitions import TABLES, with_provisions
from prs_workbench.rules.engine.findings import Finding, Verdict


def test_the_register_has_every_numbered_clause():
    path = ROOT.parent / "shared" / "rules" / "inland-iii.md"
    if not path.exists():
        pytest.skip("the rule books are not in ../shared/rules")
    body = path.read_text(encoding="utf-8").replace("**", "").rpartition("SUPLEMENT – WYMAGANIA")[0]
    printed = set(re.findall(r"^(?:#+ )?(\d+(?:\.\d+)+) +\w", body, re.M))
    assert len(printed) > 600
    assert printed - {entry.clause for entry in book_named("inland-iii").register()} == set()


def test_the_supplement_names_clauses_of_the_book():
    named = {clause for table in TABLES.values() for provision in table for clause in provision.clauses.split()}
    assert named - {entry.clause for entry in book_named("inland-iii").register()} == set()


def test_the_supplement_names_findings_of_the_book():
    given = {(rule.entry.clause, rule.entry.title) for rule in book_named("inland-iii")._rules}
    provisions = [provision for table in TABLES.values() for provision in table]
    named = {(clause, title) for each in provisions for clause in each.clauses.split() for title in each.titles}
    assert named - given == set()


def test_a_provision_is_shown_only_for_its_subject(doc):
    ship = read_ship(river(doc, InService="Rhine rules of 1994"))

    def notes(clause, title=""):
        return with_provisions(ship, Finding(Verdict.FAIL, clause=clause, title=title)).notes

    assert not notes("3.1.1", "She has a rudder or a steering nozzle")
    assert not notes("3.1.4", "Trim at which the gear works")
    assert not notes("3.16.1.10", "Change to the reserve gear")
    assert not notes("5.2.2", "Strength of the mooring lines")
    assert not notes("13.1.1.8", "A bin for household refuse")
    assert not notes("13.2.1", "A ship's boat")
    assert not notes("16.5.7", "Spacing of stiffeners in the cargo area")
    assert "by 2008-01-01" in notes("5.2.2", "Each line has a certificate of its breaking load")[0]
    assert "1977-01-01" in notes("16.6.4.2", "Height of cargo tanks' openings")[0]
    assert "2020-01-01" in notes("11.1.1")[0]
    assert "250 m" in notes("8.2.3")[0]
    assert ["covers only" in note for note in notes("10.3.1")] == [True, True]


@pytest.mark.parametrize(
    ("properties", "date"),
    [
        ({}, None),
        ({"InService": "Rhine rules of 1994", "YearBuilt": 1980}, "2035-01-01"),
        ({"InService": "Rhine rules of 1994", "YearBuilt": 1996}, None),
        ({"InService": "other waters", "FirstCertified": 2001}, "2049-12-30"),
        ({"InService": "other waters", "FirstCertified": 2009}, None),
        ({"InService": "later Rhine rules"}, None),
    ],
)
def test_a_failure_shows_its_transitional_provision(doc, properties, date):
    vessel = river(doc, **properties)
    trial = add(vessel, "RunningTrial", Speed=12)
    found = judged(vessel, "2.2.1")
    dates = re.findall(r"\d{4}-\d\d-\d\d", " ".join(found["notes"]))
    assert (found["verdict"], dates) == ("fail", [date] if date else [])
    enter(trial, Speed=13)
    assert judged(vessel, "2.2.1")["notes"] == []


@pytest.mark.parametrize(
    "kind", ["cargo", "passenger", "tug", "pusher", "pushed barge", "tanker", "floating equipment"]
)
def test_a_bare_hull_fails_nothing_and_passes_nothing_unmeasured(doc, kind):
    checked = Checked(river(doc, Type=kind))
    findings = checked.json["findings"]
    assert checked.json["verdict"] == "incomplete"
    assert not [each["advice"] for each in findings if "calculation failed" in each["advice"]]
    assert {each["clause"] for each in findings if each["verdict"] == "pass"} <= {
        "1.1.2",
        "1.2.2",
        "1.2.3",
        "6.1.2",
        "7.1.7",
    }


@pytest.mark.parametrize(
    ("name", "own"), [("container-vessel", "4.2.2"), ("pusher", "6.2.2"), ("day-boat", "15.9.1"), ("tanker", "16.5.7")]
)
def test_the_examples_are_fully_fitted(doc, name, own):
    findings = Checked(build_example(name).PrsVessel).json["findings"]
    assert faulty_workings(findings) == set()
    assert [(each["clause"], each["advice"]) for each in findings if each["verdict"] in ("fail", "missing")] == []
    assert {own, "8.2.3", "10.2.2"} <= {each["clause"] for each in findings if each["verdict"] == "pass"}
