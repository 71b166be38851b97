"""The rule books' names, which are saved in documents, and the fields that only one of them uses."""

from dataclasses import asdict
from typing import Any

from .declaration import declared

BOOK_NAMES = ("small-seagoing-iii", "naval-iv", "sailing-stability", "inland-iii", "motor-boats-ii")
SMALL, NAVAL, SAILING, INLAND, BOATS = ((name,) for name in BOOK_NAMES)


def used_by(books: tuple[str, ...], field: Any) -> Any:
    details: dict[str, Any] = asdict(field.metadata["spec"]) | {"books": books}
    return declared(**details)


def inland(field: Any) -> Any:
    return used_by(INLAND, field)


def boats(field: Any) -> Any:
    return used_by(BOATS, field)
