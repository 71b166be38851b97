"""Measuring parts, however they are turned. Values are in metres; the books' own units begin in `rules`."""
