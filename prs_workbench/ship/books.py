"""The rule books' names, which are saved in documents, and the fields that only one of them uses."""

from dataclasses import asdict
from typing import Any

from .declaration import declared

BOOK_NAMES = ("small-seagoing-iii", "naval-iv", "sailing-stability", "inland-iii")
SMALL, NAVAL, SAILING, INLAND = ((name,) for name in BOOK_NAMES)


def inland(field: Any) -> Any:
    details: dict[str, Any] = asdict(field.metadata["spec"]) | {"books": INLAND}
    return declared(**details)
