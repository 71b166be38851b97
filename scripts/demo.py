"""Checks the example, writes its sheet, and opens it in FreeCAD where there is a display."""

import os
import subprocess
import sys
import sysconfig
from pathlib import Path

from prs_workbench.cli.main import main
from prs_workbench.installation import find_freecad

ROOT = Path(__file__).resolve().parent.parent
FAILS_A_CLAUSE = 1
ON_START = """
import sys, FreeCAD, FreeCADGui
sys.path += {paths!r}
if "PrsWorkbench" not in FreeCADGui.listWorkbenches():
    from prs_workbench.gui.workbench import register
    register()
FreeCAD.openDocument({model!r})
FreeCADGui.activateWorkbench("PrsWorkbench")
FreeCADGui.ActiveDocument.ActiveView.viewIsometric()
FreeCADGui.runCommand("PRS_Check")
FreeCADGui.ActiveDocument.ActiveView.fitAll()
"""

folder = Path(sys.argv[1])
folder.mkdir(exist_ok=True)
model = folder / "workboat.FCStd"
sheets = [f"--sheet={model.with_suffix(suffix)}" for suffix in (".pdf", ".html")]
if main(["example", "workboat", str(model)]) or main(["check", str(model), *sheets]) != FAILS_A_CLAUSE:
    sys.exit(2)
print("The example has three deliberate faults.")

if os.environ.get("DISPLAY") or os.environ.get("WAYLAND_DISPLAY") or sys.platform in ("darwin", "win32"):
    macro = folder / "open_workboat.FCMacro"
    macro.write_text(ON_START.format(model=str(model), paths=[str(ROOT), sysconfig.get_path("purelib")]), "utf-8")
    if hasattr(os, "geteuid") and os.geteuid() == 0:
        os.environ["QTWEBENGINE_DISABLE_SANDBOX"] = "1"  # As root, FreeCAD 0.20's start page otherwise ends it.
    with (folder / "freecad.log").open("w") as log:
        command = [find_freecad().gui(), macro]
        subprocess.Popen(command, stdin=subprocess.DEVNULL, stdout=log, stderr=log, start_new_session=True)
    print("FreeCAD is opening it.")
