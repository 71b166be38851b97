import os

from console import prs_process

from prs_workbench.installation import find_freecad

IN_FREECAD = """
import prs_workbench as prs
hull = FreeCAD.newDocument().addObject("Part::Box")
hull.Length, hull.Width, hull.Height = 20000, 6000, 3000
from prs_workbench.resources import icon
answer = [prs.__file__, prs.hull(prs.add_vessel(hull)).hydrostatics(2)["volume"], open(icon("Door")).read(4)]
"""


def test_installed_workbench_runs_in_headless_freecad(tmp_path, monkeypatch):
    monkeypatch.setenv("FREECAD_USER_HOME", str(tmp_path))
    monkeypatch.chdir(tmp_path)
    for _twice in range(2):
        status, _out, err = prs_process("install")
        assert status == 0, err
    source, volume, picture = find_freecad().ask(IN_FREECAD)
    assert (source.startswith(str(tmp_path)), round(volume, 6), picture) == (True, 240, "<svg")


def test_says_how_to_point_to_freecad(tmp_path):
    status, _out, err = prs_process(
        "example", "workboat", tmp_path / "a.FCStd", env={**os.environ, "PRS_FREECAD": str(tmp_path)}
    )
    assert (status, "set PRS_FREECAD" in err) == (2, True)
