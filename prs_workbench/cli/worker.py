"""Runs a command in a second process, so that a crash of FreeCAD is not taken for a verdict.

FreeCAD answers a crash with exit status 1, which for `prs` means that the vessel fails. The second process also
lets `prs` use FreeCAD's own Python, whichever Python it was installed in.
"""

import ctypes
import os
import signal
import subprocess
import sys
from collections.abc import Sequence
from pathlib import Path
from typing import NoReturn

from prs_workbench.dependencies import missing_packages
from prs_workbench.errors import PrsError
from prs_workbench.installation import can_import_freecad, find_freecad
from prs_workbench.language import _
from prs_workbench.resources import PACKAGE

from .answer import BAD_INPUT, INTERRUPTED, STATUS_OF_VERDICT

# Set for the worker: the folder from which it imports FreeCAD, or nothing where it can do so already.
_LIBRARY = "PRS_WORKER"
# A worker that ends by itself adds this to its status, so that no crash gives the same number.
_FINISHED = 80
_STATUSES = (*STATUS_OF_VERDICT.values(), BAD_INPUT, INTERRUPTED)
_SIGNAL_AT_PARENTS_DEATH = 1  # Linux's PR_SET_PDEATHSIG


def run_in_worker(argv: Sequence[str], file: Path | None) -> int:
    """The command's exit status. `file` is the one that FreeCAD is to work on."""
    python, environment = sys.executable, {**os.environ, _LIBRARY: ""}
    if not can_import_freecad():
        freecad = find_freecad()
        environment |= {_LIBRARY: str(freecad.library), "PRS_FREECAD": str(freecad.console)}
        if not freecad.fits_this_python or missing_packages():
            python = str(freecad.python())
        if not freecad.fits_this_python:
            environment = {
                name: value for name, value in environment.items() if name not in ("PYTHONPATH", "PYTHONHOME")
            }
    status = subprocess.run([python, "-P", str(PACKAGE / "__main__.py"), *argv], env=environment).returncode
    if status - _FINISHED in _STATUSES:
        return status - _FINISHED
    if file is None:
        raise PrsError(_("FreeCAD crashed: set PRS_DEBUG=1 to see its own messages."))
    raise PrsError(
        _(
            "FreeCAD crashed on “{file}”, which may be damaged or may need a newer FreeCAD: "
            "set PRS_DEBUG=1 to see FreeCAD's own messages.",
            file=file.name,
        )
    )


def is_worker() -> bool:
    return _LIBRARY in os.environ


def start_worker() -> None:
    if library := os.environ[_LIBRARY]:
        sys.path.append(library)
    if sys.platform == "linux":  # A `prs` that is killed must not leave its worker running.
        ctypes.CDLL(None).prctl(_SIGNAL_AT_PARENTS_DEATH, signal.SIGKILL)


def finish_worker(status: int) -> NoReturn:
    """Ends at once, because FreeCAD may also crash while it shuts down."""
    os._exit(_FINISHED + status)
