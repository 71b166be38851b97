"""Example vessels, built by code."""

from importlib import import_module
from pathlib import Path
from typing import Any

from prs_workbench.language import N_

EXAMPLES = {
    "workboat": N_("Workboat, with three faults"),
    "tug": N_("Harbour tug"),
    "fishing": N_("Fishing vessel"),
    "passenger": N_("Small passenger ship"),
    "patrol": N_("Naval patrol vessel"),
    "barquentine": N_("Barquentine"),
    "container-vessel": N_("Inland container vessel"),
    "pusher": N_("Inland pusher with her barge"),
    "day-boat": N_("Inland day-trip vessel"),
    "tanker": N_("Inland tanker"),
    "planing-boat": N_("Planing boat of laminate"),
    "steel-boat": N_("Motor boat of steel"),
    "wooden-boat": N_("Motor boat of wood"),
}


def _built(name: str) -> Any:
    return import_module(f".{name.replace('-', '_')}", __name__).build()


def build_example(name: str) -> Any:
    """A new document that holds the example."""
    return _built(name).document


def write_example(name: str, path: Path) -> None:
    _built(name).save(path)
