"""The vessel and its items as frozen data, and the measuring of them.

Metres, tonnes and degrees; x forward, y to port, z up. `declaration` and the kinds need no third-party
package, so that documents open whole where one is missing.
"""

# Importing them registers the kinds, in the order of the menus and the manual.
from . import kinds, stability_kinds, subdivision_kinds, steering_kinds, deck_gear_kinds, outfit_kinds  # isort: skip
from . import inland_kinds, scantling_kinds, joint_kinds  # isort: skip

__all__ = [
    "deck_gear_kinds",
    "inland_kinds",
    "joint_kinds",
    "kinds",
    "outfit_kinds",
    "scantling_kinds",
    "stability_kinds",
    "steering_kinds",
    "subdivision_kinds",
]
