"""No English is left in what a Polish user reads."""

import re

import pytest
from limits import add, river
from models import barge, box

from prs_workbench.examples import build_example
from prs_workbench.host.snapshot import read_ship
from prs_workbench.language import speaking
from prs_workbench.report.sheet import calculation_sheet
from prs_workbench.report.topics import topics_of
from prs_workbench.rules.assessment import assess
from prs_workbench.rules.engine.blocks import text_of
from prs_workbench.ship.kinds.declaration import KINDS

ENGLISH = re.compile(r"\b(the|of|and|is|are|with|from|for|not|its|needs|entered|measured|in|as|or|at)\b")


def with_every_kind(vessel):
    """Each with nothing entered, so that it asks for all that it needs."""
    for number, kind in enumerate(kind for kind in KINDS if kind not in ("Vessel", "Compartment", "Bulkhead")):
        x, y = 1 + number // 4 * 0.9, number % 4 - 2
        add(vessel, kind, box((x, x + 0.3), (y, y + 0.4), (3, 3.7))).Label = f"#{number}"
    return vessel


VESSELS = {
    "small": lambda doc: with_every_kind(barge(doc, Type="passenger")),
    "inland": lambda doc: with_every_kind(river(doc, depth=3, Type="tanker")),
    "boat": lambda doc: with_every_kind(barge(doc, Rules=["motor-boats-ii"], SpeedKnots=20)),
    "steel-boat": lambda doc: build_example("steel-boat").PrsVessel,
    "stability": lambda doc: add(
        barge(doc, Rules=["naval-iv", "sailing-stability"], NavigationArea="II", Icing="winter"),
        "Weight",
        box((9, 11), (-1, 1), (1, 2)),
        Mass=220,
    ).getParentGroup(),
}


@pytest.mark.parametrize("name", VESSELS)
def test_findings_and_sheets(rough_hulls, doc, name):
    vessel = VESSELS[name](doc)
    with speaking("pl"):
        assessment = assess(read_ship(vessel))
        topics = topics_of(calculation_sheet(assessment))
    labels = re.compile("|".join(re.escape(obj.Label) for obj in vessel.Document.Objects if " " in obj.Label) or "$^")
    texts = {labels.sub("", text_of(cell)) for topic in topics for row in topic.rows for cell in row.cells}
    assert len(texts) > 100
    assert [text for text in texts if ENGLISH.search(text)] == []
    asking = [
        each for each in assessment.findings if each.verdict == "missing" and re.match(r"Podaj [A-Z]", each.advice)
    ]
    assert asking or name == "steel-boat"
    assert [
        each.advice for each in asking if not {lack.field for lack in each.lacks} & {*each.advice.split()[1:3]}
    ] == []
