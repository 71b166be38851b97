"""What holds for every book's folder."""

import ast
import re
import shutil
import subprocess
import sys

import pytest
from shapes import ROOT

from prs_workbench.resources import PACKAGE
from prs_workbench.rules.books import BOOK_NAMES
from prs_workbench.ship.kinds.books import declared_books
from prs_workbench.ship.kinds.vessel import Vessel

SOURCES = sorted((PACKAGE / "rules").rglob("*.py"))
USE_THE_NEW_BOOK = """
import prs_workbench as prs, FreeCAD, Part
from prs_workbench.host.objects import Vessel, specs_of
document = FreeCAD.newDocument()
def part(*sizes):
    obj = document.addObject("Part::Feature")
    obj.Shape = Part.makeBox(*sizes)
    return obj
vessel = prs.add_vessel(part(20000, 6000, 3000), Rules=["harbour-craft"], Icing="none", FerryLength="14 m")
prs.add(vessel, "Door", ClearWidth="590 mm", ClearHeight="1800 mm").Parts = part(50, 600, 1800)
prs.add(vessel, "Weight", Mass="123 t", Centre=("10 m", "3 m", "1.5 m"))
result = prs.check(vessel)
result.write_sheet("sheet.html")
found = result.as_dict()["findings"]
print(sorted({(each["clause"], each["verdict"], each["required"] and round(each["required"], 2)) for each in found}))
print("harbour-craft" in specs_of(Vessel)["SpeedKnots"].books, "Harbour notes" in open("sheet.html").read())
"""


def test_the_manuals_book_is_one_new_folder(tmp_path):
    """Each block of the manual starts with the name of its file."""
    shutil.copytree(PACKAGE, tmp_path / "prs_workbench", ignore=shutil.ignore_patterns("__pycache__"))
    folder = tmp_path / "prs_workbench" / "rules" / "books" / "harbour_craft"
    folder.mkdir()
    manual = (ROOT / "docs" / "developing.md").read_text(encoding="utf-8")
    for name, text in re.findall(r"```python\n# harbour_craft/(\S+)\n(.*?)```", manual, re.S):
        with (folder / name).open("a", encoding="utf-8") as file:
            file.write(text)
    done = subprocess.run([sys.executable, "-c", USE_THE_NEW_BOOK], cwd=tmp_path, capture_output=True, encoding="utf-8")
    assert done.returncode == 0, done.stderr
    # 600 mm against 590 mm; 0.01·14 m against a GM of 2 m.
    findings = [("2.1", "fail", 600.0), ("2.2", "confirm", None), ("2.3", "refer", None), ("3.1", "pass", 0.14)]
    assert done.stdout.splitlines()[-2:] == [str(findings), "True True"]


def test_documents_open_without_the_books_checks():
    script = "import sys, prs_workbench.rules.books; print({'numpy', 'trimesh', 'shapely'} & set(sys.modules))"
    assert subprocess.check_output([sys.executable, "-c", script], cwd=ROOT, text=True).strip() == "set()"


@pytest.mark.parametrize("name", BOOK_NAMES)
def test_a_book_shares_only_fields_that_are_for_some_books(name):
    assert all(name in Vessel.spec(field).books for field in declared_books()[name].shared_fields)


def test_a_check_is_registered_by_a_decorator_on_its_own_function():
    strays = []
    for path in SOURCES:
        tree = ast.parse(path.read_bytes())
        own = {id(each) for node in tree.body if isinstance(node, ast.FunctionDef) for each in node.decorator_list}
        calls = (node for node in ast.walk(tree) if isinstance(node, ast.Call) and id(node) not in own)
        registering = (call for call in calls if getattr(call.func, "attr", "") in ("clause", "per_condition"))
        strays += [f"{path.name}:{call.lineno}" for call in registering if path.parent.name != "engine"]
    assert strays == []
