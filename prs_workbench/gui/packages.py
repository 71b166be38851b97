"""Offers to fetch the Python packages that FreeCAD lacks."""

from concurrent.futures import Future
from functools import partial
from typing import Any

import FreeCADGui

from prs_workbench.dependencies import require_dependencies
from prs_workbench.errors import DependencyError
from prs_workbench.fetching import fetch_packages, needs_of_this_freecad
from prs_workbench.language import _

from .background import with_dialog
from .messages import tell, telling_errors
from .qt import QtWidgets


def has_dependencies() -> bool:
    """If it has not, the designer is told so."""
    try:
        require_dependencies()
    except DependencyError as error:
        button = tell(str(error)).addButton(_("Add them now"), QtWidgets.QMessageBox.ActionRole)
        button.setObjectName("Fetch")
        button.clicked.connect(_fetch)
        return False
    return True


def _fetch(*_checked: Any) -> None:
    work = partial(fetch_packages, needs_of_this_freecad())
    with_dialog(FreeCADGui.getMainWindow(), _("Fetching Python packages"), work, _fetched)


def _fetched(future: Future[None]) -> None:
    with telling_errors():
        future.result()
        tell(_("The packages have been added. Start FreeCAD again to use them."))
