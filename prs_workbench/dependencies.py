"""Tells which third-party packages are missing, and how to get them. Needs none of them itself."""

import os
import re
import shlex
import sys
from functools import cache
from importlib import metadata
from importlib.util import find_spec
from pathlib import Path

from .errors import DependencyError
from .installation import FreeCadNotFoundError, python_of
from .language import _
from .resources import PACKAGE

# With the least version of each that works.
REQUIRED = {
    "numpy": (1, 24),
    "scipy": (1, 10),
    "trimesh": (4, 4),
    "shapely": (2, 1),
    "networkx": (2, 8),
    "matplotlib": (3, 6),
    "openpyxl": (3, 0),
}


def missing_packages() -> list[str]:
    """Each as a requirement for pip."""
    return [f"{name}>={least[0]}.{least[1]}" for name, least in REQUIRED.items() if not _is_present(name, least)]


def _is_present(name: str, least: tuple[int, int]) -> bool:
    return find_spec(name) is not None and _is_recent(name, least)


@cache
def _is_recent(name: str, least: tuple[int, int]) -> bool:
    try:
        return tuple(map(int, metadata.version(name).split(".")[:2])) >= least
    except (metadata.PackageNotFoundError, ValueError):
        return True  # Some FreeCAD bundles strip the metadata.


def require_dependencies() -> None:
    if not (missing := missing_packages()):
        return
    packages = ", ".join(missing)
    if python := _freecads_python():
        command = _command(python, "-P", str(PACKAGE / "__main__.py"), "install")
        text = _(
            "The PRS workbench needs the Python packages {packages}. "
            "To add them to FreeCAD, run this in a terminal, and then start FreeCAD again: {command}",
            packages=packages,
            command=command,
        )
    else:
        text = _(
            "The PRS workbench needs the Python packages {packages}. To add them to this Python, run: {command}",
            packages=packages,
            command=_command(sys.executable, "-m", "pip", "install", *missing),
        )
    raise DependencyError(text)


def _freecads_python() -> str | None:
    """FreeCAD's own interpreter, if this process runs on it. A virtual environment has packages of its own."""
    if (freecad := sys.modules.get("FreeCAD")) is None or sys.prefix != sys.base_prefix:
        return None
    try:
        python = python_of(Path(freecad.getHomePath()), "{}.{}".format(*sys.version_info))
    except FreeCadNotFoundError:
        return None
    running = Path(sys.executable)
    return str(python) if running.name.lower().startswith("freecad") or running.resolve() == python.resolve() else None


def _command(*words: str) -> str:
    """As it is typed in this system's terminal."""
    if os.name == "nt":
        return " ".join(word if re.fullmatch(r"[\w.:\\-]+", word) else f'"{word}"' for word in words)
    return shlex.join(words)
