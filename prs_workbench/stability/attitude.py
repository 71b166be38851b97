"""The ship's attitude: heel about its own length, then trim about the horizontal."""

import numpy as np

from prs_workbench.geometry.arrays import Floats


def earth_axes(heel: Floats, trim: Floats) -> Floats:
    """The horizontal forward and port directions and the vertical, as rows in the ship's coordinates.

    Angles are in radians; heel is positive to starboard and trim by the bow.
    """
    sin_heel, cos_heel, sin_trim, cos_trim = np.sin(heel), np.cos(heel), np.sin(trim), np.cos(trim)
    axes = np.zeros((len(heel), 3, 3))
    axes[:, 0, 0], axes[:, 0, 1], axes[:, 0, 2] = cos_trim, sin_trim * sin_heel, sin_trim * cos_heel
    axes[:, 1, 1], axes[:, 1, 2] = cos_heel, -sin_heel
    axes[:, 2, 0], axes[:, 2, 1], axes[:, 2, 2] = -sin_trim, cos_trim * sin_heel, cos_trim * cos_heel
    return axes
