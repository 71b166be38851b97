"""A pontoon with a long house, crowded with fittings of which each is an item with a part of its own."""

import time
from itertools import product

import prs_workbench as prs
from prs_workbench.installation import import_freecad


def crowded_pontoon(count):
    """Each metre of her length has a door, a hatch, a ventilator, a sidescuttle and a bollard on each side."""
    import_freecad()
    import FreeCAD

    from prs_workbench.examples import fittings
    from prs_workbench.examples.yard import at, box, rod

    document, length = FreeCAD.newDocument("Pontoon"), count // 10 + 2

    def part(name, shape):
        made = document.addObject("Part::Feature", name)
        made.Shape = shape
        return made

    def span(middle, size):
        return middle - size / 2, middle + size / 2

    kinds = [
        ("Ventilator", lambda x, s: rod(at(x, 2.2 * s, 3), at(x, 2.2 * s, 3.8), 0.2), {}),
        ("Door", lambda x, s: box(span(x, 0.7), span(1.5 * s, 0.05), (3.3, 5)), {"Opens": "outwards"}),
        ("Hatch", lambda x, s: fittings.coaming(span(x, 0.7), span(3 * s, 0.7), (3, 3.5)), {"Use": "companion"}),
        ("Sidescuttle", lambda x, s: rod(at(x, 4.4 * s, 2.5), at(x, 4.52 * s, 2.5), 0.25), {"Type": "normal"}),
        ("Bollard", lambda x, s: fittings.tube(at(x, 4 * s, 3), at(x, 4 * s, 3.3), 0.15, 0.01), {"Material": "steel"}),
    ]
    particulars = {"Type": "work", "NavigationArea": "III", "DesignDraught": "1.6 m", "RudderAxis": "0.7 m"}
    hull = part("Hull", box((0, length), (-4.5, 4.5), (0, 3)))
    vessel = prs.add_vessel(hull, Rules=["small-seagoing-iii"], **particulars)
    prs.add(vessel, "Deckhouse", part("House", box((0.8, length - 0.8), (-1.5, 1.5), (3, 5.3))), TopInUse="no")
    for side in (-1, 1):
        rails = fittings.railing([(x, 4.45 * side, 3) for x in (0.1, length - 0.1)], 1.0)
        prs.add(vessel, "Railing", part("Rails", rails))
    for number, (x, side, (kind, shape, values)) in enumerate(product(range(count // 10), (-1, 1), kinds)):
        prs.add(vessel, kind, part(f"Fitting{number}", shape(x + 1.5, side)), **values)
    document.recompute()
    return vessel


def check_times(count):
    """Seconds for the first check, which meshes and measures every part, and the least for a later one."""
    vessel, times = crowded_pontoon(count), []
    for _run in range(4):
        start = time.perf_counter()
        prs.check(vessel)
        times.append(time.perf_counter() - start)
    return times[0], min(times[1:])


if __name__ == "__main__":
    for count in (300, 3000):
        print("{} fittings: first {:.1f} s, again {:.2f} s".format(count, *check_times(count)))
