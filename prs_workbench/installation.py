"""Finds FreeCAD from outside it.

This file needs the standard library alone, and any Python 3: the set-up script runs it before anything
is installed, and it then prints a Python that can import FreeCAD.
"""

from __future__ import annotations

import json
import os
import shutil
import subprocess
import sys
import tempfile
from importlib.util import find_spec
from pathlib import Path
from typing import Any, NamedTuple

_CONSOLES = ("freecadcmd", "FreeCADCmd", "freecadcmd.exe", "FreeCADCmd.exe")
_USUAL_HOMES = (
    ("/Applications", "FreeCAD*.app/Contents/Resources"),
    ("C:/Program Files", "FreeCAD*"),
    ("/opt", "[Ff]ree[Cc][Aa][Dd]*"),
)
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

    def gui(self) -> Path:
        return self.console.with_name(self.console.name.replace("cmd", "").replace("Cmd", ""))

    def ask(self, program: str) -> Any:
        return _ask(self.console, program, {})

    def python(self) -> Path:
        """An interpreter of FreeCAD's own Python version."""
        name = f"python{self.python_version}"
        places = [self.home / "bin" / "python", self.home / "bin" / "python.exe", Path("/usr/bin") / name]
        for path in [*places, Path(shutil.which(name) or name)]:
            if path.is_file():
                return path
        raise FreeCadNotFoundError(f"The FreeCAD in {self.home} needs Python {self.python_version}: install it.")


def _console() -> Path:
    given = os.environ.get("PRS_FREECAD")
    if given:
        place = Path(given)
        folders = (place / "bin", place / "usr" / "bin", place, place.parent / "bin")
        candidates = [place, *(folder / name for folder in folders for name in _CONSOLES)]
    else:
        candidates = [Path(found) for found in map(shutil.which, _CONSOLES) if found]
        homes = [home for folder, pattern in _USUAL_HOMES for home in sorted(Path(folder).glob(pattern))[::-1]]
        candidates += [home / "bin" / name for home in homes for name in _CONSOLES]
    for candidate in candidates:
        if candidate.is_file():
            return candidate
    raise FreeCadNotFoundError(f"FreeCAD was not found{f' in {given}' if given else ''}: {_HOW_TO_POINT}.")


def _ask(console: Path, program: str, environment: dict[str, str]) -> Any:
    """Runs `program` in FreeCAD's console, and returns the `answer` that it leaves."""
    program = f"import FreeCAD, json, sys\n{program}\nprint({_MARK!r} + json.dumps(answer), flush=True)"
    try:
        output = subprocess.run(
            [str(console), "-c", f"exec(bytes.fromhex({program.encode().hex()!r}).decode(), {{}})"],
            env={**os.environ, **environment},
            stdin=subprocess.DEVNULL,
            capture_output=True,
            timeout=120,
        ).stdout.decode(errors="replace")
        return json.loads(output.split(_MARK)[1].splitlines()[0])
    except (OSError, subprocess.TimeoutExpired, IndexError, ValueError):
        raise FreeCadNotFoundError(f"{console} does not answer as FreeCAD does: {_HOW_TO_POINT}.") from None


def find_freecad() -> Installation:
    console = _console()
    with tempfile.TemporaryDirectory() as scratch:
        home, version = _ask(console, _WHERE, {"FREECAD_USER_HOME": scratch})
    for folder in ("lib", "lib64", "bin"):
        if any((Path(home) / folder / name).exists() for name in ("FreeCAD.so", "FreeCAD.pyd")):
            return Installation(console, Path(home), Path(home) / folder, version)
    raise FreeCadNotFoundError(f"The FreeCAD in {home} cannot be imported from Python: {_HOW_TO_POINT}.")


def import_freecad() -> None:
    """Makes `import FreeCAD` work in this process."""
    try:
        import FreeCAD
    except ImportError:
        found = find_freecad()
        if found.python_version != "{}.{}".format(*sys.version_info):
            raise FreeCadNotFoundError(
                f"The FreeCAD in {found.home} needs Python {found.python_version}: run this with {found.python()}."
            ) from None
        sys.path.append(str(found.library))
        import FreeCAD
    # Imported as a library, Debian's FreeCAD looks for its own workbenches in the wrong place.
    resources = Path(FreeCAD.getResourceDir())
    if find_spec("PartDesign") is None:
        sys.path += [str(folder) for folder in (resources / "Mod", resources / "Ext", *resources.glob("Mod/*"))]


if __name__ == "__main__":
    try:
        print(find_freecad().python())
    except FreeCadNotFoundError as error:
        print(error, file=sys.stderr)
        sys.exit(2)
