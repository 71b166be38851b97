"""Rules for Naval Ships, Part IV, Stability, Subdivision and Freeboard."""

from . import conditions, criteria, inclining, moments, register, righting_levers, towing
from .book import BOOK

__all__ = ["BOOK", "conditions", "criteria", "inclining", "moments", "register", "righting_levers", "towing"]
