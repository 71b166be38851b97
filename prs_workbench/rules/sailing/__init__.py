"""Stability Calculation and Evaluation for Sailing Ships not less than 24 m in Length."""

from . import conditions, damage, furled, register, under_sail
from .book import BOOK

__all__ = ["BOOK", "conditions", "damage", "furled", "register", "under_sail"]
