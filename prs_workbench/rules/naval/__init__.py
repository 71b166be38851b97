"""Rules for Naval Ships, Part IV, Stability, Subdivision and Freeboard."""

from . import (
    annexes,
    closures,
    conditions,
    criteria,
    damage_criteria,
    damage_extent,
    freeboard,
    inclining,
    moments,
    permeability,
    register,
    righting_levers,
    towing,
    watertight_line,
)
from .book import BOOK

__all__ = [
    "BOOK",
    "annexes",
    "closures",
    "conditions",
    "criteria",
    "damage_criteria",
    "damage_extent",
    "freeboard",
    "inclining",
    "moments",
    "permeability",
    "register",
    "righting_levers",
    "towing",
    "watertight_line",
]
