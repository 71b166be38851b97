"""Rules for Naval Ships, Part IV, Stability, Subdivision and Freeboard."""

from . import righting_levers
from .book import BOOK

__all__ = ["BOOK", "righting_levers"]
