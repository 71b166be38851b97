"""`prs install`: puts the workbench, and the packages that FreeCAD lacks, into the user's FreeCAD."""

import shutil
import sys
from pathlib import Path

from prs_workbench.errors import PrsError
from prs_workbench.fetching import Needs, fetch_packages
from prs_workbench.installation import find_freecad
from prs_workbench.resources import PACKAGE, icon_folder

from .answer import Answer

_FOLDER = "prs-workbench"
_INIT_GUI = """from prs_workbench.gui.workbench import register

register()
"""
# Asked of FreeCAD itself, which alone knows its user folder and what its Python can import.
_QUESTION = """
sys.path.insert(0, {root!r})
import prs_workbench
del sys.path[0]  # After pip it holds the dependencies too, but FreeCAD will not look there.
from prs_workbench.fetching import needs_of_this_freecad
answer = [FreeCAD.getUserAppDataDir(), needs_of_this_freecad()]
"""


def install() -> Answer:
    user_folder, fields = find_freecad().ask(_QUESTION.format(root=str(PACKAGE.parent)))
    addon, needs = Path(user_folder) / "Mod" / _FOLDER, Needs(*fields)
    lines = []
    try:
        if needs.missing:
            fetch_packages(needs, sys.executable)
            lines.append(f"Installed {', '.join(needs.missing)} in {needs.folder}")
        if not any(PACKAGE.parent == folder.resolve() for folder in addon.parent.glob("*")):
            _copy_addon(addon)
    except OSError as error:
        raise PrsError(f"The workbench cannot be installed in {user_folder}: {error.strerror or error}.") from None
    return Answer("\n".join([*lines, f"The workbench is in {addon.parent}. Restart FreeCAD and choose PRS."]))


def _copy_addon(addon: Path) -> None:
    if addon.is_symlink() or (addon / ".git").exists():
        raise PrsError(f"{addon} is a checkout of its own: update it with git, or remove it first.")
    if addon.exists():
        shutil.rmtree(addon)
    shutil.copytree(PACKAGE, addon / PACKAGE.name, ignore=shutil.ignore_patterns("__pycache__", "icons"))
    shutil.copytree(icon_folder(), addon / "icons", ignore=shutil.ignore_patterns("__pycache__"))
    # With an Init.py, FreeCAD puts the folder on its path without the GUI too.
    (addon / "Init.py").touch()
    (addon / "InitGui.py").write_text(_INIT_GUI)
