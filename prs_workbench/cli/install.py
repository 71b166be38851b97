"""`prs install`: puts the workbench, and the packages that FreeCAD lacks, into the user's FreeCAD."""

import json
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

from ..dependencies import REQUIRED
from ..errors import PrsError
from ..installation import Installation, find_freecad
from ..resources import PACKAGE, icon_folder
from .answer import Answer

_FOLDER = "prs-workbench"
_INIT_GUI = """from prs_workbench.gui.workbench import register

register()
"""
# Asked of FreeCAD itself, which alone knows its user folder and what its Python can import.
_QUESTION = """
import sys
sys.path.insert(0, {root!r})
from importlib import metadata
from prs_workbench.dependencies import missing_packages
del sys.path[0]  # After pip it holds the dependencies too, but FreeCAD will not look there.
present = {{}}
for found in metadata.distributions():
    present.setdefault(str(found.metadata["Name"]).lower(), found.version)
answer = [FreeCAD.getUserAppDataDir(), FreeCAD.Version()[:2], missing_packages(), present]
"""


def install() -> Answer:
    freecad = find_freecad()
    user_folder, version, missing, present = freecad.ask(_QUESTION.format(root=str(PACKAGE.parent)))
    addon = Path(user_folder) / "Mod" / _FOLDER
    packages = Path(user_folder) / "AdditionalPythonPackages"
    if tuple(map(int, version)) >= (0, 21):
        packages /= f"py{freecad.python_version.replace('.', '')}"
    lines = []
    try:
        if missing:
            _install_packages(freecad, missing, present, packages)
            lines.append(f"Installed {', '.join(missing)} in {packages}")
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


def _install_packages(freecad: Installation, missing: list[str], present: dict[str, str], target: Path) -> None:
    """Adds only what FreeCAD lacks: a second numpy beside its own would break its scipy."""
    lacking = {requirement.split(">")[0] for requirement in missing}
    pins = [f"{name}=={present[name]}" for name in REQUIRED if name in present and name not in lacking]
    with tempfile.TemporaryDirectory() as scratch:
        constraints, report = Path(scratch, "constraints.txt"), Path(scratch, "report.json")
        constraints.write_text("\n".join(pins))
        options = ["--python-version", freecad.python_version, "--only-binary=:all:", "--target", str(target)]
        _pip("--dry-run", "--report", str(report), "--constraint", str(constraints), *options, *missing)
        resolved = [entry["metadata"] for entry in json.loads(report.read_text(encoding="utf-8"))["install"]]
    wanted = [
        f"{entry['name']}=={entry['version']}"
        for entry in resolved
        if entry["name"].lower() in lacking or entry["name"].lower() not in present
    ]
    _pip("--no-deps", "--upgrade", *options, *wanted)


def _pip(*arguments: str) -> None:
    done = subprocess.run([sys.executable, "-m", "pip", "install", "-q", *arguments], capture_output=True, text=True)
    if done.returncode:
        cause = (done.stderr.strip().splitlines() or ["no message"])[-1]
        raise PrsError(f"pip could not fetch the workbench's dependencies: {cause}")
