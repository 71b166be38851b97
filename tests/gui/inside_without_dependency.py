import sys

import FreeCADGui
from driving import dismissed_message, run, settle


def test_opens_and_says_how_to_get_it(doc):
    assert "trimesh" not in sys.modules
    sys.modules["trimesh"] = sys.modules["shapely"] = None
    FreeCADGui.activateWorkbench("PrsWorkbench")
    settle()
    assert FreeCADGui.activeWorkbench().name() == "PrsWorkbench"
    assert "trimesh" in dismissed_message()
    run("PRS_Check")
    assert "Addon Manager" in dismissed_message()
