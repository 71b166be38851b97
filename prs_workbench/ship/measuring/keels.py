"""The area of keels."""

import numpy as np

from prs_workbench.geometry.mesh import Mesh
from prs_workbench.geometry.rays import windings
from prs_workbench.geometry.repair.union import probes
from prs_workbench.geometry.silhouette import silhouette
from prs_workbench.ship.hull.hull import Hull


def exposed_area(hull: Hull, keel: Mesh) -> float:
    """The side view of a bar keel, or one face of a bilge keel, as far as it stands out of the hull."""

    def measure() -> float:
        if keel.bounds[0, 1] - 1e-6 <= hull.centreline <= keel.bounds[1, 1] + 1e-6:
            return float((silhouette([keel]) - hull.profile).area)
        facing = np.abs(keel.normals @ keel.normals[np.argmax(keel.areas)])
        faces = keel.only(facing > 0.5)
        # A solid shows its face twice.
        area = faces.areas.sum() / (1 if len(keel.rim) else 2)
        return float(area * (windings(hull.mesh, probes(faces)) == 0).mean())

    return hull.remembered(("keel", keel.fingerprint), measure)
