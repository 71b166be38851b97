"""Times the kernel beside NavalToolbox on the DTMB 5415 mesh, subdivided, and an example.

Exits 1 if a target is missed.
"""

import argparse
import math
import resource
import subprocess
import sys
import tempfile
import time
from itertools import pairwise
from pathlib import Path

import navaltoolbox
import numpy as np
import trimesh

import prs_workbench as prs
from prs_workbench.examples import build_example
from prs_workbench.geometry.files import read_mesh
from prs_workbench.installation import import_freecad
from prs_workbench.ship.preparation import HullOptions, Surface, prepare_hull
from prs_workbench.stability.equilibrium import float_by_bracketing
from prs_workbench.stability.levers import cross_curves, heeled

DTMB = Path(__file__).resolve().parents[2] / "shared" / "hulls" / "dtmb5415.stl"
MASS, DENSITY, GRAVITY = 8635.0, 1.025, (71.67, 0.0, 7.555)
MASSES = [4000.0 + 600 * k for k in range(10)]
HEELS = [float(heel) for heel in range(0, 91, 5)]


def best_times(works, rounds=3, seconds=0.7):
    """The least time of each work. They take turns, so that a busy spell of the machine falls on all alike."""
    times = {name: [] for name in works}
    for _ in range(rounds):
        for name, work in works.items():
            deadline = time.perf_counter() + seconds
            while (start := time.perf_counter()) < deadline:
                work()
                times[name].append(time.perf_counter() - start)
    return {name: min(each) for name, each in times.items()}


def prepared(path):
    hull = prepare_hull(Surface(path.name, read_mesh(path).mesh), HullOptions())
    assert hull.body.volume > 0
    return hull


def contest(path):
    """What to time on one mesh, and how far our levers are from its exact ones."""
    hull, gravity = prepared(path), np.array(GRAVITY)
    peer = navaltoolbox.StabilityCalculator(navaltoolbox.Vessel(navaltoolbox.Hull(str(path))), 1000 * DENSITY)
    works = {
        "curve": lambda: heeled(hull, MASS, gravity, HEELS, DENSITY).gz,
        "their curve": lambda: peer.gz_curve(1000 * MASS, GRAVITY, HEELS),
        "table": lambda: cross_curves(hull, MASSES, HEELS, DENSITY, lcg=GRAVITY[0]),
        "their table": lambda: peer.kn_curve([1000 * mass for mass in MASSES], HEELS, GRAVITY[0]),
    }
    # The exact levers of the full mesh are the bracketed search's, which shares no step with Newton's.
    keel = np.array([GRAVITY[0], hull.centreline, hull.baseline])
    exact = [float_by_bracketing(hull.body, MASS / DENSITY, gravity, HEELS).gz]
    exact += [float_by_bracketing(hull.body, mass / DENSITY, keel, HEELS).gz for mass in MASSES[::3]]
    error = np.abs(np.vstack([works["curve"](), works["table"]()[::3]]) - exact).max()
    return {"triangles": len(hull.mesh), "error": error}, works


def compare(paths):
    rows, works = zip(*map(contest, paths), strict=True)
    times = best_times({(k, name): work for k, each in enumerate(works) for name, work in each.items()})
    for (k, name), seconds in times.items():
        rows[k][name] = seconds
    return rows


def preparation(path):
    """Triangles, seconds and peak bytes of reading, mending and indexing, in a process of their own."""
    return [float(word) for word in subprocess.check_output([sys.executable, __file__, "--prepare", path]).split()]


def prepare_once(path):
    start = time.perf_counter()
    hull = prepared(path)
    seconds = time.perf_counter() - start
    status = Path("/proc/self/status")
    # On Linux, getrusage would also count the parent that this process was forked from.
    if status.exists():
        peak = 1024 * int(status.read_text().split("VmHWM:")[1].split()[0])
    else:
        peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    print(len(hull.mesh), seconds, peak)


def patrol_vessel():
    """Seconds for all conditions with all criteria, once meshed, and for the limiting-KG curve."""
    import_freecad()
    vessel = build_example("patrol").PrsVessel
    prs.check(vessel)
    check = best_times({"check": lambda: prs.check(vessel)})["check"]
    results = iter([prs.check(vessel) for _ in range(2)])
    return check, best_times({"curve": lambda: next(results).limiting_kg("naval-iv")}, 2, 0.001)["curve"]


def write_meshes(source, folder):
    """Sound copies to solve on, and damaged ones to mend: inside out in part, with repeated and lost faces."""
    rng, meshes = np.random.default_rng(0), [trimesh.load(source)]
    for _ in range(4):
        meshes.append(meshes[-1].subdivide())
    # Some faces split in three about their centres bring the finest mesh to a million.
    vertices, faces, count = meshes[4].vertices, meshes[4].faces, 61_000
    centres = len(vertices) + np.arange(count)
    thirds = [np.column_stack([faces[:count, k], faces[:count, k - 2], centres]) for k in range(3)]
    vertices = np.vstack([vertices, vertices[faces[:count]].mean(axis=1)])
    meshes[4] = trimesh.Trimesh(vertices, np.concatenate([faces[count:], *thirds]), process=False)

    sound, damaged = (
        {times: folder / f"{name}-{times}.stl" for times in sizes}
        for name, sizes in (("sound", (0, 2, 3)), ("damaged", (2, 3, 4)))
    )
    for times, path in sound.items():
        meshes[times].export(path)
    for times, path in damaged.items():
        faces = rng.permutation(meshes[times].faces)
        faces = np.where(rng.random((len(faces), 1)) < 0.3, faces[:, ::-1], faces)
        trimesh.Trimesh(meshes[times].vertices, np.concatenate([faces[20:], faces[-50:]]), process=False).export(path)
    return sound.values(), damaged.values()


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("mesh", nargs="?", type=Path, default=DTMB, help="dtmb5415.stl, from NavalToolbox's sources")
    parser.add_argument("--prepare", action="store_true", help=argparse.SUPPRESS)
    arguments = parser.parse_args()
    if not arguments.mesh.is_file():
        parser.error(f"{arguments.mesh} is not there; give the path of dtmb5415.stl")
    if arguments.prepare:
        return prepare_once(arguments.mesh)

    with tempfile.TemporaryDirectory() as folder:
        sound, damaged = write_meshes(arguments.mesh, Path(folder))
        mendings = [min(preparation(path) for _ in range(2)) for path in damaged]
        rows = compare(sound)

    print("| triangles | GZ curve | NavalToolbox | ratio | cross curves | NavalToolbox | ratio | error |")
    for row in rows:
        timed = [
            f"{1000 * row[name]:.1f} ms | {row[f'their {name}']:.2f} s | {row[f'their {name}'] / row[name]:.0f}"
            for name in ("curve", "table")
        ]
        print(f"| {row['triangles']:,} | {' | '.join(timed)} | {1000 * row['error']:.5f} mm |")
    print("\n| triangles | reading, repair and preparation | peak memory |")
    for triangles, seconds, peak in mendings:
        print(f"| {triangles:,.0f} | {seconds:.2f} s | {peak / 1e9:.2f} GB |")

    check, limits = patrol_vessel()
    print(f"\nPatrol vessel: all conditions and criteria {check:.2f} s, limiting KG {limits:.2f} s")

    tenfold = max(
        (large[name] / small[name]) ** (1 / math.log10(large["triangles"] / small["triangles"]))
        for small, large in pairwise(rows)
        for name in ("curve", "table")
    )
    (few, quick, _peak), (many, slow, peak) = mendings[0], mendings[-1]
    targets = {
        "GZ curve 30 times faster": all(row["their curve"] >= 30 * row["curve"] for row in rows),
        "cross curves 50 times faster": all(row["their table"] >= 50 * row["table"] for row in rows),
        "within 1 mm of the exact curve": all(row["error"] < 1e-3 for row in rows),
        f"ten times the triangles at most 4 times the solve ({tenfold:.1f})": tenfold <= 4,
        f"preparation within n·log n ({slow / quick:.1f} times)": slow / quick
        <= many * math.log(many) / (few * math.log(few)),
        "a million triangles under 1.5 GB": many >= 1e6 and peak < 1.5e9,
        "the patrol vessel's conditions under 3 s": check < 3,
        "her limiting KG under 5 s": limits < 5,
    }
    print()
    for target, is_met in targets.items():
        print("met:   " if is_met else "MISSED:", target)
    return not all(targets.values())


if __name__ == "__main__":
    sys.exit(main())
