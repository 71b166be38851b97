"""The example workboat, crowded with fittings of which each is an item with a part of its own."""

import time
from itertools import cycle, islice, product

import numpy as np

import prs_workbench as prs
from prs_workbench.installation import import_freecad


def crowded_workboat(count):
    import_freecad()
    from prs_workbench.examples import build_example, fittings
    from prs_workbench.examples.workboat import LINES
    from prs_workbench.examples.yard import at, box, rod

    kinds = [
        ("Ventilator", lambda x, y, z: rod(at(x, y, z), at(x, y, z + 0.8), 0.2), {}),
        ("Door", lambda x, y, z: box((x, x + 0.05), (y, y + 0.7), (z + 0.3, z + 2)), {"Opens": "outwards"}),
        ("Hatch", lambda x, y, z: fittings.coaming((x, x + 0.7), (y, y + 0.7), (z, z + 0.5)), {"Use": "companion"}),
        ("Sidescuttle", lambda x, y, z: rod(at(x, 2.7, z - 0.5), at(x, 2.9, z - 0.5), 0.25), {"Type": "normal"}),
        ("Bollard", lambda x, y, z: fittings.tube(at(x, y, z), at(x, y, z + 0.3), 0.15, 0.01), {"Material": "steel"}),
    ]
    document = build_example("workboat")
    vessel = document.PrsVessel
    places = product(np.linspace(0.5, 7.3, 60), np.linspace(-2, 1.3, 50))
    for (x, y), (kind, shape, properties) in islice(zip(places, cycle(kinds)), count - len(vessel.Group)):
        part = document.addObject("Part::Feature", f"Fitting{len(vessel.Group)}")
        part.Shape = shape(x, y, LINES.deck(x, y))
        prs.add(vessel, kind, part, **properties)
    document.recompute()
    return vessel


def check_times(count):
    """Seconds for the first check, which meshes and measures every part, and the least for a later one."""
    vessel, times = crowded_workboat(count), []
    for _run in range(4):
        start = time.perf_counter()
        prs.check(vessel)
        times.append(time.perf_counter() - start)
    return times[0], min(times[1:])


if __name__ == "__main__":
    for count in (300, 3000):
        print("{} fittings: first {:.1f} s, again {:.2f} s".format(count, *check_times(count)))
