"""Finds FreeCAD from outside it.

This file needs the standard library alone, and any Python 3: the set-up script runs it before anything
is installed. It then prints FreeCAD's console program, or with "python" a Python that can import FreeCAD.
"""

from __future__ import annotations

import json
import os
import re
import shutil
import subprocess
import sys
import tempfile
from importlib import import_module
from importlib.machinery import ModuleSpec, PathFinder
from pathlib import Path
from types import ModuleType
from typing import Any, NamedTuple

_CONSOLES = ("freecadcmd", "FreeCADCmd", "freecadcmd.exe", "FreeCADCmd.exe")
_PROGRAM_FOLDERS = ("bin", "usr/bin", "Library/bin", ".")  # within an installation
_LEAST_PYTHON = (3, 11)
_MARK = "PRS-FREECAD "
_WHERE = "answer = [FreeCAD.getHomePath(), '%d.%d' % sys.version_info[:2]]"
_HOW_TO_POINT = (
    "install FreeCAD 0.20.2 or later, and set PRS_FREECAD to its freecadcmd program "
    "or to the folder that holds its bin folder"
)


class FreeCadNotFoundError(ImportError):
    """There is no FreeCAD that this Python can use."""


class Installation(NamedTuple):
    console: Path
    home: Path
    library: Path
    python_version: str

    @property
    def fits_this_python(self) -> bool:
        return self.python_version == "{}.{}".format(*sys.version_info)

    def gui(self) -> Path:
        return self.console.with_name(self.console.name.replace("cmd", "").replace("Cmd", ""))

    def ask(self, program: str) -> Any:
        return _ask(self.console, program, {})

    def python(self) -> Path:
        return python_of(self.home, self.python_version)


def python_of(home: Path, version: str) -> Path:
    """The interpreter of the FreeCAD in `home`, or else another of the same version."""
    name = f"python{version}"
    bundled = [home / "bin" / "python", home / "bin" / "python.exe", home.parent / "python.exe"]
    for path in [*bundled, Path("/usr/bin") / name, Path(shutil.which(name) or name)]:
        if path.is_file():
            return path
    raise FreeCadNotFoundError(f"The FreeCAD in {home} needs Python {version}: install it.")


def _usual_homes() -> list[Path]:
    """Where installers put FreeCAD, for all users or for one. The newest version comes first."""
    user = Path.home()
    local = Path(os.environ.get("LOCALAPPDATA") or user / "AppData" / "Local")
    patterns = (
        (Path("/Applications"), "FreeCAD*.app/Contents/Resources"),
        (user / "Applications", "FreeCAD*.app/Contents/Resources"),
        (Path(os.environ.get("PROGRAMFILES") or "C:/Program Files"), "FreeCAD*"),
        (local / "Programs", "FreeCAD*"),
        (local, "FreeCAD*"),
        (Path("/opt"), "[Ff]ree[Cc][Aa][Dd]*"),
    )
    versions = {
        home: [int(number) for number in re.findall(r"\d+", str(home.relative_to(folder)))]
        for folder, pattern in patterns
        for home in folder.glob(pattern)
    }
    return sorted(versions, key=lambda home: versions[home], reverse=True)


def _consoles_in(homes: list[Path]) -> list[Path]:
    return [home / folder / name for home in homes for folder in _PROGRAM_FOLDERS for name in _CONSOLES]


def find_console() -> Path:
    """FreeCAD's console program: the one that is given, that came with this Python, or that is installed."""
    given = os.environ.get("PRS_FREECAD")
    if given:
        place = Path(given)
        candidates = [place, *_consoles_in([place]), *(place.parent / "bin" / name for name in _CONSOLES)]
    else:
        # The system's own Python belongs to no FreeCAD in particular.
        beside_python = [] if sys.base_prefix == "/usr" else _consoles_in([Path(sys.base_prefix)])
        on_path = [Path(found) for found in map(shutil.which, _CONSOLES) if found]
        candidates = [*beside_python, *on_path, *_consoles_in(_usual_homes())]
    for candidate in candidates:
        if candidate.is_file():
            return candidate.absolute()
    raise FreeCadNotFoundError(f"FreeCAD was not found{f' in {given}' if given else ''}: {_HOW_TO_POINT}.")


def _ask(console: Path, program: str, environment: dict[str, str]) -> Any:
    """Runs `program` in FreeCAD's console, and returns the `answer` that it leaves."""
    program = f"import FreeCAD, json, sys\n{program}\nprint({_MARK!r} + json.dumps(answer), flush=True)"
    try:
        output = subprocess.run(
            # The program goes in the environment, because FreeCAD 1.1 dies on a long argument.
            [str(console), "-c", "exec(bytes.fromhex(__import__('os').environ['PRS_PROGRAM']).decode(), {})"],
            env={**os.environ, **environment, "PRS_PROGRAM": program.encode().hex()},
            stdin=subprocess.DEVNULL,
            capture_output=True,
            timeout=120,
        ).stdout.decode(errors="replace")
        return json.loads(output.split(_MARK)[1].splitlines()[0])
    except (OSError, subprocess.TimeoutExpired, IndexError, ValueError):
        raise FreeCadNotFoundError(f"{console} does not answer as FreeCAD does: {_HOW_TO_POINT}.") from None


def find_freecad() -> Installation:
    console = find_console()
    with tempfile.TemporaryDirectory() as scratch:
        home, version = _ask(console, _WHERE, {"FREECAD_USER_HOME": scratch})
    if tuple(map(int, version.split("."))) < _LEAST_PYTHON:
        least = "{}.{}".format(*_LEAST_PYTHON)
        raise FreeCadNotFoundError(f"The FreeCAD in {home} has Python {version}, and {least} is needed: update it.")
    for folder in ("lib", "lib64", "bin"):
        if any((Path(home) / folder / name).exists() for name in ("FreeCAD.so", "FreeCAD.pyd")):
            return Installation(console, Path(home), Path(home) / folder, version)
    raise FreeCadNotFoundError(f"The FreeCAD in {home} cannot be imported from Python: {_HOW_TO_POINT}.")


def can_import_freecad() -> bool:
    """Whether FreeCAD is loaded, or is on this Python's path already."""
    return "FreeCAD" in sys.modules or PathFinder.find_spec("FreeCAD") is not None


def import_freecad() -> None:
    """Makes `import FreeCAD` work in this process."""
    if not can_import_freecad():
        found = find_freecad()
        if not found.fits_this_python:
            raise FreeCadNotFoundError(
                f"The FreeCAD in {found.home} needs Python {found.python_version}: "
                f"run this in FreeCAD, or install the workbench with pip in an environment of {found.python()}."
            )
        sys.path.append(str(found.library))
    script = vars(sys.modules["__main__"])
    script_names = dict(script)
    import FreeCAD

    script.update(script_names)  # As they start, FreeCAD's weekly builds delete the names of the running script.
    # Imported as a library, Debian's FreeCAD looks for its own workbenches in the wrong place.
    resources = Path(FreeCAD.getResourceDir())
    if PathFinder.find_spec("PartDesign") is None:
        sys.path += [str(folder) for folder in (resources / "Mod", resources / "Ext", *resources.glob("Mod/*"))]


class FreeCadImporter:
    """On `sys.meta_path`, it finds FreeCAD when a script first imports one of FreeCAD's modules."""

    _MODULES = ("FreeCAD", "Part", "PartDesign", "Sketcher", "Mesh", "MeshPart", "Draft", "Import", "Spreadsheet")

    def find_spec(self, name: str, path: object = None, target: object = None) -> ModuleSpec | None:
        if name not in self._MODULES or "FreeCAD" in sys.modules:
            return None
        return ModuleSpec(name, self)  # type: ignore[arg-type]

    def create_module(self, spec: ModuleSpec) -> None:
        return None

    def exec_module(self, module: ModuleType) -> None:
        """Puts the real module in the place of the empty one that Python has made."""
        del sys.modules[module.__name__]
        import_freecad()
        import_module(module.__name__)


if __name__ == "__main__":
    try:
        print(find_freecad().python() if sys.argv[1:] == ["python"] else find_console())
    except FreeCadNotFoundError as error:
        print(error, file=sys.stderr)
        sys.exit(2)
