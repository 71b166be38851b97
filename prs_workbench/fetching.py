"""Fetches the Python packages that a FreeCAD lacks, with pip, into the folder where its Addon Manager puts them."""

import json
import subprocess
import sys
import tempfile
from importlib import metadata
from pathlib import Path
from typing import NamedTuple

from .dependencies import REQUIRED, missing_packages
from .errors import PrsError
from .installation import FreeCadNotFoundError, python_of
from .language import _


class Needs(NamedTuple):
    """What a FreeCAD lacks and has. It holds plain values, so that another process can hand it over as JSON."""

    home: str
    python_version: str
    folder: str  # for packages
    missing: list[str]  # requirements
    present: dict[str, str]  # versions by name


def needs_of_this_freecad() -> Needs:
    import FreeCAD

    folder = Path(FreeCAD.getUserAppDataDir()) / "AdditionalPythonPackages"
    if tuple(map(int, FreeCAD.Version()[:2])) >= (0, 21):
        folder /= "py{}{}".format(*sys.version_info)
    present: dict[str, str] = {}
    for found in metadata.distributions():
        present.setdefault(str(found.metadata["Name"]).lower(), found.version)
    return Needs(FreeCAD.getHomePath(), "{}.{}".format(*sys.version_info), str(folder), missing_packages(), present)


def fetch_packages(needs: Needs, own_python: str | None = None) -> None:
    """Adds only what FreeCAD lacks: a second numpy beside its own would break its scipy.

    Where FreeCAD has no pip, the pip of `own_python` is used.
    """
    pip = _pip_for(needs, own_python)
    lacking = {requirement.split(">")[0] for requirement in needs.missing}
    pins = [f"{name}=={needs.present[name]}" for name in REQUIRED if name in needs.present and name not in lacking]
    with tempfile.TemporaryDirectory() as scratch:
        constraints, report = Path(scratch, "constraints.txt"), Path(scratch, "report.json")
        constraints.write_text("\n".join(pins))
        _run([*pip, "--dry-run", "--report", str(report), "--constraint", str(constraints), *needs.missing])
        resolved = [entry["metadata"] for entry in json.loads(report.read_text(encoding="utf-8"))["install"]]
    wanted = [
        f"{entry['name']}=={entry['version']}"
        for entry in resolved
        if entry["name"].lower() in lacking or entry["name"].lower() not in needs.present
    ]
    _run([*pip, "--no-deps", "--upgrade", *wanted])


def _pip_for(needs: Needs, own_python: str | None) -> list[str]:
    """The start of a command that installs packages that fit FreeCAD's Python."""
    install = ["install", "--quiet", "--only-binary=:all:", "--target", needs.folder]
    try:
        python = str(python_of(Path(needs.home), needs.python_version))
    except FreeCadNotFoundError:
        if own_python is None:
            raise PrsError(_("FreeCAD's Python was not found: run “prs install” in a terminal.")) from None
        # pip would hold each package's least Python against its own version, and not against this one.
        return [own_python, "-m", "pip", *install, "--python-version", needs.python_version, "--ignore-requires-python"]
    if _has_pip(python):
        return [python, "-m", "pip", *install]
    if own_python and _has_pip(own_python):
        return [own_python, "-m", "pip", "--python", python, *install]
    raise PrsError(_("{python} has no pip: install it (on Debian, python3-pip), and try again.", python=python))


def _has_pip(python: str) -> bool:
    return subprocess.run([python, "-c", "import pip"], capture_output=True).returncode == 0


def _run(command: list[str]) -> None:
    done = subprocess.run(command, stdin=subprocess.DEVNULL, capture_output=True, text=True, errors="replace")
    if done.returncode:
        lines = done.stderr.strip().splitlines()
        cause = next((line for line in lines if line.startswith("ERROR")), lines[-1] if lines else "")
        raise PrsError(_("pip could not fetch the workbench's dependencies: {cause}", cause=cause))
