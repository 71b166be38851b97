"""A finding that lacks something carries it as data."""

import ast
import re

import pytest
from limits import add, river
from models import barge, box

from prs_workbench.host.snapshot import read_ship
from prs_workbench.language import speaking
from prs_workbench.resources import PACKAGE
from prs_workbench.rules.assessment import assess
from prs_workbench.ship.kinds.declaration import KINDS
from prs_workbench.ship.kinds.fields import property_name


def lacks_of(vessel, clause, title=""):
    findings = assess(read_ship(vessel)).findings
    return [lack for each in findings if each.clause == clause and title in each.title for lack in each.lacks]


@pytest.mark.parametrize("language", ["en", "pl"])
def test_a_field_of_an_item(doc, language):
    vessel = barge(doc)
    door = add(vessel, "Door", box((5, 5.05), (0, 1), (3.3, 5)))
    with speaking(language):
        (lack,) = lacks_of(vessel, "7.4.2.4")
    assert (lack.kind, lack.item, lack.field, lack.is_new) == ("Door", door.Name, "Material", False)


def test_the_value_that_would_meet_the_clause(doc):
    vessel = river(doc, Type="cargo", Power=300)
    wire = add(vessel, "SteeringChain", Wire=True)
    (lack,) = lacks_of(vessel, "3.16.3.10", "Diameter")
    assert (lack.item, lack.field, lack.relation, lack.required) == (wire.Name, "Diameter", "≥", 8)


def test_an_item_that_is_to_be_added(doc):
    lacks = lacks_of(barge(doc, SpeedKnots=9), "2.6.1")
    assert [(lack.kind, lack.is_new) for lack in lacks] == [("Rudder", True)]


def test_a_command(doc):
    assert "DivideHull" in [lack.command for lack in lacks_of(barge(doc, Rules=["motor-boats-ii"]), "1.3.2")]


def test_a_books_own_field_is_the_vessels(doc):
    vessel = barge(doc, Rules=["naval-iv"], NavigationArea="II", Icing="none")
    add(vessel, "Weight", box((9, 11), (-1, 1), (1, 2)), Mass=220)
    lacks = [lack for each in assess(read_ship(vessel)).findings for lack in each.lacks]
    assert ("Vessel", vessel.Name) in {(lack.kind, lack.item) for lack in lacks if lack.field == "BlastPressure"}


def test_no_sentence_asks_for_a_field_or_an_item_in_words_alone():
    names = {*KINDS, *(property_name(name) for kind in KINDS.values() for name, _spec in kind.specs())} - {"Vessel"}
    asking = re.compile(rf"(?<=[\w,:] )(?:{'|'.join(names)})s?\b|{{field}}|{{kind}}")
    found = []
    for path in sorted(PACKAGE.rglob("*.py")):
        calls = (node for node in ast.walk(ast.parse(path.read_bytes())) if isinstance(node, ast.Call))
        for call in (each for each in calls if getattr(each.func, "id", "") in ("MissingError", "Lack") and each.args):
            is_sentence = isinstance(call.args[0], ast.Call) and getattr(call.args[0].func, "id", "") == "_"
            if is_sentence and asking.search(ast.unparse(call.args[0].args[0])):
                found.append(f"{path.parent.name}/{path.name}:{call.lineno}")
    assert found == []
