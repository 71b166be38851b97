import sys

import FreeCADGui
from driving import dismissed_message, run, settle, wait_until, widget

from prs_workbench.gui.background import is_working


def test_opens_and_offers_to_fetch_it(doc):
    assert "trimesh" not in sys.modules
    sys.modules["trimesh"] = sys.modules["shapely"] = None
    FreeCADGui.activateWorkbench("PrsWorkbench")
    settle()
    assert FreeCADGui.activeWorkbench().name() == "PrsWorkbench"
    assert "trimesh" in dismissed_message()
    run("PRS_Check")
    widget("Fetch").click()
    wait_until(lambda: not is_working())
    settle(0.3)
    assert "Start FreeCAD again" in dismissed_message()
