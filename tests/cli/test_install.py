"""Each way to install runs the main job, far from the checkout."""

import json
import os
import shutil
import subprocess
import sys

import pytest
from console import prs_process
from shapes import ROOT

from prs_workbench.installation import find_console, find_freecad

IN_FREECAD = """
import prs_workbench as prs
from prs_workbench.resources import icon
verdict = prs.check(FreeCAD.openDocument({model!r}).PrsVessel).verdict
answer = [prs.__file__, verdict, open(icon("Door")).read(4)]
"""
ADVICE = """
import prs_workbench as prs
try:
    answer = prs.check and None
except prs.PrsError as error:
    answer = str(error)
"""


def run(*command, status=0):
    done = subprocess.run(list(map(str, command)), capture_output=True, encoding="utf-8")
    assert done.returncode == status, done.stdout + done.stderr
    return done.stdout


@pytest.fixture(scope="module")
def repository(tmp_path_factory):
    """Of the files as they are now."""
    folder = tmp_path_factory.mktemp("repository") / "prs"
    shutil.copytree(ROOT, folder, ignore=shutil.ignore_patterns(".*", "__pycache__", "build", "tests", "*.egg-info"))
    git = ["git", "-C", folder, "-c", "user.name=Test", "-c", "user.email=test@example.invalid"]
    for command in (["init"], ["add", "."], ["commit", "-m", "Test"]):
        run(*git, *command)
    return folder


@pytest.fixture(scope="module")
def wheel(repository, tmp_path_factory):
    folder = tmp_path_factory.mktemp("wheel")
    run(sys.executable, "-m", "pip", "wheel", "-q", "--no-deps", "-w", folder, repository)
    return next(folder.glob("*.whl"))


@pytest.fixture
def home(tmp_path, monkeypatch):
    monkeypatch.setenv("FREECAD_USER_HOME", str(tmp_path))
    monkeypatch.delenv("PYTHONPATH", raising=False)
    monkeypatch.setenv("PIP_COMPILE", "false")  # Few of the modules that it fetches are ever imported.
    monkeypatch.chdir(tmp_path)
    return tmp_path


def installed(home, what, *options, python=sys.executable):
    """The `prs` of a new environment."""
    run(python, "-m", "venv", "--without-pip", *options, home / "env")
    run(sys.executable, "-m", "pip", "--python", home / "env", "install", "-q", "pip", what)
    return home / "env" / "bin" / "prs"


def assert_works_in_freecad(folder, model):
    source, verdict, picture = find_freecad().ask(IN_FREECAD.format(model=str(model)))
    assert (source.startswith(str(folder)), verdict, picture) == (True, "fail", "<svg")


def test_a_clone_in_the_mod_folder(repository, home, barge_file):
    clone = home / "Mod" / "PRS"
    run("git", "clone", repository, clone)
    # The dependencies, which the Addon Manager would fetch.
    subprocess.run([sys.executable, "-m", "prs_workbench", "install"], cwd=clone, check=True, capture_output=True)
    assert [each.name for each in clone.parent.iterdir()] == ["PRS"]
    assert_works_in_freecad(clone, barge_file)


def test_pip_from_a_wheel(wheel, home, barge_file):
    prs = installed(home, wheel, "--system-site-packages")
    for _twice in range(2):
        run(prs, "install")
    assert {each.name for each in (home / "Mod" / "prs-workbench" / "icons").glob("*.svg")} == {
        each.name for each in (ROOT / "icons").glob("*.svg")
    }
    assert_works_in_freecad(home / "Mod" / "prs-workbench", barge_file)
    assert "sill 180 mm, needs 230" in run(prs, "check", barge_file, status=1)


def test_pip_from_a_git_url_into_a_bare_environment(repository, home, barge_file):
    prs = installed(home, f"git+{repository.as_uri()}")
    found = run(prs, "check", barge_file, "--json", "--lang", "pl", "--sheet", "sheet.pdf", status=1)
    assert json.loads(found)["verdict"] == "fail"
    assert "Arkusz" in run("pdftotext", "sheet.pdf", "-")


def python_of_another_version():
    names = (f"python3.{minor}" for minor in range(11, 16) if minor != sys.version_info.minor)
    return next(filter(None, (shutil.which(name, path=os.defpath) for name in names)), None)


@pytest.mark.skipif(not python_of_another_version(), reason="the system has only FreeCAD's version of Python")
def test_from_a_python_of_another_version(wheel, home, barge_file, monkeypatch):
    monkeypatch.setenv("PRS_FREECAD", str(find_console()))
    prs = installed(home, wheel, python=python_of_another_version())
    run(prs, "install")
    assert_works_in_freecad(home / "Mod" / "prs-workbench", barge_file)
    assert "sill 180 mm, needs 230" in run(prs, "check", barge_file, "--sheet", "sheet.pdf", status=1)


def test_the_advice_on_absent_packages_works(repository, home, barge_file):
    shutil.copytree(repository, home / "Mod" / "PRS")
    advice = find_freecad().ask(ADVICE)
    if advice is None:
        pytest.skip("this FreeCAD has all the packages")
    subprocess.run(advice.rpartition(": ")[2], shell=True, check=True, capture_output=True)
    assert_works_in_freecad(home / "Mod" / "PRS", barge_file)


def test_says_how_to_point_to_freecad(tmp_path):
    status, _out, err = prs_process(
        "example", "workboat", tmp_path / "a.FCStd", env={**os.environ, "PRS_FREECAD": str(tmp_path)}
    )
    assert (status, "set PRS_FREECAD" in err) == (2, True)
