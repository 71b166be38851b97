"""How soon a mark follows its part in the real GUI, on a pontoon with 300 fittings."""

import os
import statistics
import subprocess
import sysconfig
import tempfile
import time
from pathlib import Path

from prs_workbench.installation import find_freecad

HERE = Path(__file__).resolve().parent
MACRO = """
import sys
from PySide import QtCore
sys.path += [{packages!r}, {scripts!r}]
import benchmark_live
QtCore.QTimer.singleShot(500, benchmark_live.inside_freecad)
"""
PREFERENCES = """<FCParameters><FCParamGroup Name="Root"><FCParamGroup Name="BaseApp"><FCParamGroup Name="Preferences">
<FCParamGroup Name="General"><FCText Name="AutoloadModule">PartWorkbench</FCText></FCParamGroup>
</FCParamGroup></FCParamGroup></FCParamGroup></FCParameters>"""


def inside_freecad():
    try:
        Path(os.environ["FREECAD_USER_HOME"], "times").write_text(" ".join(map(str, _moves())))
    finally:
        os._exit(0)


def _moves():
    import FreeCAD
    import FreeCADGui
    from benchmark_fittings import crowded_pontoon

    from prs_workbench.gui.qt import QtCore
    from prs_workbench.gui.results import ResultsDock

    FreeCADGui.activateWorkbench("PrsWorkbench")
    vessel, loop, marked, present = crowded_pontoon(300), QtCore.QEventLoop(), [], ResultsDock._presented

    def timed(*arguments):
        present(*arguments)
        marked.append(time.perf_counter())
        QtCore.QTimer.singleShot(700, loop.quit)

    ResultsDock._presented = timed
    ResultsDock.show_for(vessel)
    loop.exec_()
    for part in [obj for obj in vessel.Document.Objects if obj.Name.startswith("Fitting")][100:115]:
        start = time.perf_counter()
        part.Placement.Base += FreeCAD.Vector(0, 0, -30)
        loop.exec_()
        yield marked[-1] - start


def mark_times():
    """The median and the longest of fifteen moves of five kinds of fitting, in seconds."""
    with tempfile.TemporaryDirectory() as name:
        home = Path(name)
        (home / "Mod").mkdir()
        (home / "Mod" / "prs-workbench").symlink_to(HERE.parent)
        (home / "user.cfg").write_text(PREFERENCES)
        (home / "run.FCMacro").write_text(MACRO.format(packages=sysconfig.get_path("purelib"), scripts=str(HERE)))
        command = ["xvfb-run", "-a", find_freecad().gui(), home / "run.FCMacro"]
        subprocess.run(command, env={**os.environ, "FREECAD_USER_HOME": name}, capture_output=True, timeout=600)
        times = [float(each) for each in (home / "times").read_text().split()]
    return statistics.median(times), max(times)


if __name__ == "__main__":
    print("A moved fitting's mark: median {:.3f} s, longest {:.3f} s".format(*mark_times()))
