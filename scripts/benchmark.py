"""Times righting levers beside NavalToolbox, on the DTMB 5415 mesh. Exits 1 if a target is missed."""

import argparse
import sys
import time
from pathlib import Path

import navaltoolbox
import numpy as np
import trimesh

from prs_workbench.geometry.mesh import Mesh
from prs_workbench.ship.preparation import HullOptions, prepare_hull
from prs_workbench.stability.levers import heeled

DTMB = Path(__file__).resolve().parents[2] / "shared" / "hulls" / "dtmb5415.stl"
MASS, DENSITY, GRAVITY = 8635.0, 1.025, (71.67, 0.0, 7.555)
HEELS = [float(heel) for heel in range(0, 91, 5)]


def best_of(runs, work):
    seconds = []
    for _ in range(runs):
        start = time.perf_counter()
        work()
        seconds.append(time.perf_counter() - start)
    return min(seconds)


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("mesh", nargs="?", type=Path, default=DTMB, help="dtmb5415.stl, from NavalToolbox's sources")
    path = parser.parse_args().mesh
    if not path.is_file():
        parser.error(f"{path} is not there; give the path of dtmb5415.stl")
    mesh = trimesh.load(path)
    hull = prepare_hull(path.name, Mesh.of(mesh.vertices, mesh.faces), HullOptions())
    peer = navaltoolbox.StabilityCalculator(navaltoolbox.Vessel(navaltoolbox.Hull(str(path))), 1000 * DENSITY)
    ours = best_of(9, lambda: heeled(hull, MASS, np.array(GRAVITY), HEELS, DENSITY))
    theirs = best_of(3, lambda: peer.gz_curve(1000 * MASS, GRAVITY, HEELS))
    print(f"GZ curve: {1000 * ours:.1f} ms, NavalToolbox {1000 * theirs:.0f} ms: {theirs / ours:.0f} times faster")
    return theirs / ours < 20


if __name__ == "__main__":
    sys.exit(main())
