"""Example vessels, built by code."""

from importlib import import_module
from pathlib import Path
from typing import Any

EXAMPLES = (
    "workboat",
    "tug",
    "fishing",
    "passenger",
    "patrol",
    "barquentine",
    "container-vessel",
    "pusher",
    "day-boat",
    "tanker",
    "planing-boat",
    "steel-boat",
    "wooden-boat",
)


def _built(name: str) -> Any:
    return import_module(f".{name.replace('-', '_')}", __name__).build()


def build_example(name: str) -> Any:
    """A new document that holds the example."""
    return _built(name).document


def write_example(name: str, path: Path) -> None:
    _built(name).save(path)
