"""Finding FreeCAD, and setting up where there is none."""

import os
import re
import shutil
import subprocess
import sys

import pytest
from shapes import ROOT

from prs_workbench.installation import find_console, find_freecad


def test_a_long_question_is_answered():
    assert find_freecad().ask(f"answer = len({'ż' * 3000!r})") == 3000


@pytest.mark.parametrize(
    ("installed", "chosen"),
    [
        (["Local/Programs/FreeCAD 1.1"], 0),
        (["Program Files/FreeCAD 0.21", "Local/Programs/FreeCAD 1.1", "Program Files/FreeCAD 1.0"], 1),
        (["Local/FreeCAD 1.9", "Program Files/FreeCAD 1.10"], 1),
    ],
)
def test_the_newest_of_windows_installations_is_found(tmp_path, monkeypatch, installed, chosen):
    consoles = [tmp_path / folder / "bin" / "FreeCADCmd.exe" for folder in installed]
    for console in consoles:
        console.parent.mkdir(parents=True)
        console.touch()
    monkeypatch.delenv("PRS_FREECAD", raising=False)
    monkeypatch.setattr(sys, "base_prefix", str(tmp_path))
    for name, folder in {"PATH": "", "LOCALAPPDATA": "Local", "PROGRAMFILES": "Program Files"}.items():
        monkeypatch.setenv(name, str(tmp_path / folder))
    assert find_console() == consoles[chosen]


def run_script(text, folder):
    done = subprocess.run([sys.executable, "-c", text], cwd=folder, capture_output=True, encoding="utf-8")
    assert done.returncode == 0, done.stderr
    return done.stdout


@pytest.mark.parametrize("module", ["FreeCAD", "Part", "Mesh"])
def test_freecad_can_be_imported_after_the_workbench(tmp_path, module):
    script = (
        f"import sys, prs_workbench\nassert 'FreeCAD' not in sys.modules\nimport {module}\nprint({module}.__name__)"
    )
    assert run_script(f"{script}, print(sys.modules['FreeCAD'].Vector(3, 4, 0).Length)", tmp_path).split()[-2:] == [
        module,
        "5.0",
    ]


def test_the_manuals_script_runs_as_printed(tmp_path):
    blocks = re.findall(r"```python\n(.*?)```", (ROOT / "docs" / "scripting.md").read_text(encoding="utf-8"), re.S)
    assert "fail\n" in run_script("\n".join(blocks), tmp_path)
    assert {each.name for each in tmp_path.glob("*.pdf")} == {"sheet.pdf", "booklet.pdf", "damage.pdf"}


@pytest.mark.skipif(not shutil.which("bash"), reason="the set-up scripts need bash")
@pytest.mark.parametrize(
    ("at_hand", "given", "asked_for"),
    [
        ([], None, ["debian"]),
        (["conda"], None, ["1.1", "debian"]),
        (["mamba"], None, ["1.1", "debian"]),
        (["micromamba"], None, ["1.1", "debian"]),
        (["micromamba", "freecadcmd"], None, []),
        (["micromamba"], "nowhere", []),
    ],
)
def test_set_up_installs_a_freecad_only_where_there_is_none(tmp_path, at_hand, given, asked_for):
    """Each installation fails here, so that the next choice is seen too."""
    clone, tools, log = tmp_path / "clone", tmp_path / "tools", tmp_path / "log"
    shutil.copytree(ROOT / "scripts", clone / "scripts")
    (clone / "prs_workbench").mkdir()
    finder = (ROOT / "prs_workbench" / "installation.py").read_text(encoding="utf-8")
    (clone / "prs_workbench" / "installation.py").write_text(finder.replace('"/opt"', '"/nowhere"'), encoding="utf-8")
    (clone / "scripts" / "get-freecad").write_text(f'#!/bin/sh\necho "$1" >>"{log}"\nexit 1\n')
    log.touch()
    tools.mkdir()
    for name in ("bash", "dirname", "cat", "cksum", "cut"):
        (tools / name).symlink_to(shutil.which(name))
    (tools / "python3").symlink_to(shutil.which("python3", path=os.defpath) or sys.executable)
    for name in at_hand:
        (tools / name).symlink_to(shutil.which("false"))
    environment = {"PATH": str(tools), "HOME": str(tmp_path), **({"PRS_FREECAD": given} if given else {})}
    done = subprocess.run([clone / "scripts" / "setup"], env=environment, capture_output=True)
    assert (done.returncode != 0, log.read_text().split()) == (True, asked_for)
