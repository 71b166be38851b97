"""Tells which third-party packages are missing, and how to get them. Needs none of them itself."""

from functools import cache
from importlib import metadata
from importlib.util import find_spec

from .errors import PrsError
from .language import _

# With the least version of each that works.
REQUIRED = {
    "numpy": (1, 24),
    "scipy": (1, 10),
    "trimesh": (4, 4),
    "shapely": (2, 1),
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
    if missing := missing_packages():
        raise PrsError(
            _(
                "The PRS workbench needs the Python packages {packages}: install it with FreeCAD's Addon Manager, "
                "which fetches them, or run “scripts/run install” in its folder, then restart FreeCAD.",
                packages=", ".join(missing),
            )
        )
