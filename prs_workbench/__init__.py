"""The PRS workbench for FreeCAD.

The names in `__all__` are the public Python interface. Every submodule is private.
"""

from importlib import import_module
from typing import Any

from .errors import InputError, PrsError, SolveError

__version__ = "0.1.0"
__all__ = [
    "InputError",
    "PrsError",
    "SolveError",
    "add",
    "add_standard_conditions",
    "add_vessel",
    "check",
    "divide_hull",
    "hull",
    "import_weights",
    "split_hull",
]


def __getattr__(name: str) -> Any:
    # The functions load on first use, so that the add-on opens even where a dependency is missing.
    if name not in __all__:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    import_module(".dependencies", __name__).require_dependencies()
    import_module(".installation", __name__).import_freecad()
    return getattr(import_module(".api", __name__), name)
