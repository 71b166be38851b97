"""A model that a release has saved opens whole, with the findings that it had."""

import json
import shutil
from pathlib import Path

import FreeCAD
import pytest
from shapes import ROOT

import prs_workbench as prs
from prs_workbench.host.objects import items_of, specs_of
from prs_workbench.host.snapshot import read_ship
from prs_workbench.installation import find_freecad
from prs_workbench.ship.kinds.declaration import KINDS

pytestmark = pytest.mark.usefixtures("shared_hulls")

MODEL = ROOT / "tests" / "fixtures" / "workboat-format-1.FCStd"
RESAVE = """
import importlib.util
FreeCAD.openDocument({path!r}).save()
answer = importlib.util.find_spec("prs_workbench") is None
"""


def outline(vessel):
    names = "clause", "subject", "verdict", "required", "actual"
    return [[each[name] for name in names] for each in prs.check(vessel).as_dict()["findings"]]


@pytest.mark.parametrize("without_the_addon", [False, True])
def test_the_saved_workboat(doc, tmp_path, monkeypatch, without_the_addon):
    path = Path(shutil.copy(MODEL, tmp_path))
    if without_the_addon:
        monkeypatch.setenv("FREECAD_USER_HOME", str(tmp_path))
        monkeypatch.chdir(tmp_path)
        assert find_freecad().ask(RESAVE.format(path=str(path)))
    vessel = FreeCAD.openDocument(str(path)).PrsVessel
    assert (vessel.Proxy is None) == without_the_addon
    for obj in () if without_the_addon else (vessel, *items_of(vessel)):
        assert set(specs_of(KINDS[obj.PrsKind])) <= set(obj.PropertiesList)
    # Another FreeCAD meshes a little differently.
    saved = json.loads(MODEL.with_suffix(".json").read_text(encoding="utf-8"))
    near = [[*each[:3], *(value and pytest.approx(value, rel=5e-3, abs=0.01) for value in each[3:])] for each in saved]
    assert sorted(each.label for each in read_ship(vessel).unmarked) == ["Exhausts", "Exhausts", "Skeg"]
    prs.add(vessel, "Structure", *(vessel.Document.getObjectsByLabel(label) for label in ("Skeg", "Exhausts")))
    assert outline(vessel) == near


def test_a_model_from_before_most_kinds_had_their_fields(doc):
    vessel = FreeCAD.openDocument(str(MODEL.with_name("workboat-unfitted.FCStd"))).PrsVessel
    assert all(set(specs_of(KINDS[obj.PrsKind])) <= set(obj.PropertiesList) for obj in (vessel, *items_of(vessel)))
    failing = [(clause, required) for clause, _subject, verdict, required, _has in outline(vessel) if verdict == "fail"]
    assert sorted(failing) == [("7.11.1", 760), ("7.4.2.2", 230), ("7.9.2.1", 450)]
