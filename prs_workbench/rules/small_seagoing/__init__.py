"""Rules for Small Sea-going Ships, Part III, Hull Equipment."""

from . import coamings, dimensions, doors, equipment_number, sidescuttles
from .book import BOOK

__all__ = ["BOOK", "coamings", "dimensions", "doors", "equipment_number", "sidescuttles"]
