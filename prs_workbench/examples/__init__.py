"""Example vessels, built by code."""

from importlib import import_module
from pathlib import Path
from typing import Any

EXAMPLES = ("workboat", "tug", "fishing", "passenger", "patrol", "barquentine")


def build_example(name: str) -> Any:
    """A new document that holds the example."""
    return import_module(f".{name}", __name__).build().document


def write_example(name: str, path: Path) -> None:
    import_module(f".{name}", __name__).build().save(path)
