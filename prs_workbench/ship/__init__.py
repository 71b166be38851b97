"""The vessel and its items as frozen data, and the measuring of them.

Metres, tonnes and degrees; x forward, y to port, z up. `declaration` and the kinds need no third-party
package, so that documents open whole where one is missing.
"""

from . import kinds, stability_kinds, subdivision_kinds

__all__ = ["kinds", "stability_kinds", "subdivision_kinds"]  # Importing them registers the kinds.
