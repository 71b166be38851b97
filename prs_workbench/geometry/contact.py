"""Whether two solids meet."""

import numpy as np
import shapely

from .mesh import Mesh
from .rays import windings
from .sections import section

_SHARES = (0.503, 0.251, 0.757, 0.021, 0.979)  # of the box that both are in, at which they are cut


def are_in_contact(one: Mesh, other: Mesh, gap: float) -> bool:
    """Whether their surfaces come within `gap` in a section, or one of them lies in the other."""
    low, high = np.maximum(one.bounds[0], other.bounds[0]), np.minimum(one.bounds[1], other.bounds[1])
    if (low > high + gap).any():
        return False
    near = [mesh.near(np.array([low - gap, high + gap])) for mesh in (one, other)]
    for share in _SHARES if all(map(len, near)) else ():
        for axis, normal in enumerate(np.eye(3)):
            level = low[axis] + share * (high[axis] - low[axis])
            cuts = [np.delete(section(mesh, normal, level), axis, axis=2) for mesh in near]
            if all(map(len, cuts)) and shapely.dwithin(*map(shapely.multilinestrings, cuts), gap):
                return True
    pairs = (one, other), (other, one)
    return any(not len(outer.rim) and windings(outer, inner.vertices[:1]).any() for outer, inner in pairs)
