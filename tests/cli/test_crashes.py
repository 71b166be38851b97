"""A crash of FreeCAD is bad input, and never a verdict."""

import json
import os
import subprocess
import sys
import time
import zipfile
from pathlib import Path

import FreeCAD
import Part
import pytest
from console import assert_refused, prs_process
from models import box, part
from shapes import ROOT

# Python runs this at start-up. It ends the process in the given way as the document is opened.
CRASH_ON_OPENING = """
import ctypes, os, signal, sys, time
def crash(event, arguments):
    if event == "open" and str(arguments[0]).endswith("barge.FCStd"):
        {crash}
sys.addaudithook(crash)
"""


def environment_with(crash, folder):
    (folder / "sitecustomize.py").write_text(CRASH_ON_OPENING.format(crash=crash))
    return {**os.environ, "PYTHONPATH": str(folder)}


@pytest.mark.parametrize(
    "crash", ["ctypes.string_at(0)", "os.abort()", "os._exit(1)", "os._exit(0)", "os.kill(os.getpid(), 9)"]
)
def test_a_crash_gets_a_sentence(barge_file, tmp_path, crash):
    outcome = prs_process("check", barge_file, "--json", env=environment_with(crash, tmp_path))
    assert_refused(outcome, "FreeCAD crashed on “barge.FCStd”")


def test_a_sketch_from_a_newer_freecad(doc, tmp_path):
    """FreeCAD 0.20.2 crashes on it, and the later ones read it."""
    part(doc, "Hull", box((0, 20), (-3, 3), (0, 4)))
    doc.addObject("Sketcher::SketchObject").addGeometry(Part.LineSegment(FreeCAD.Vector(), FreeCAD.Vector(9, 0, 0)))
    doc.recompute()
    doc.saveAs(str(tmp_path / "saved.FCStd"))
    layer = b'<GeoExtension type="SketcherGui::ViewProviderSketchGeometryExtension" visualLayerId="0"/>'
    with (
        zipfile.ZipFile(doc.FileName) as saved,
        zipfile.ZipFile(tmp_path / "newer.FCStd", "w", zipfile.ZIP_DEFLATED) as newer,
    ):
        for name in saved.namelist():
            newer.writestr(
                name, saved.read(name).replace(b'<GeoExtensions count="1">', b'<GeoExtensions count="2">' + layer)
            )
    outcome = prs_process("hydrostatics", tmp_path / "newer.FCStd", "--draught", 2, "--json")
    if outcome[0] == 0:
        assert json.loads(outcome[1])["rows"][0]["volume"] == pytest.approx(20 * 6 * 2)
    else:
        assert_refused(outcome, "FreeCAD crashed on “newer.FCStd”")


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux ends a process with its parent")
def test_a_command_that_is_killed_leaves_nothing_running(barge_file, tmp_path):
    started = tmp_path / "started"
    environment = environment_with(f"os.mkdir({str(started)!r}); time.sleep(600)", tmp_path)
    command = [sys.executable, "-m", "prs_workbench", "check", str(barge_file)]
    with subprocess.Popen(command, cwd=ROOT, env=environment, stdout=subprocess.PIPE) as process:
        while not Path(started).exists():
            assert process.poll() is None
            time.sleep(0.1)
        process.kill()
        assert process.communicate(timeout=60)[0] == b""  # The pipe closes only when the worker has ended too.
