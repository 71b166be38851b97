"""A round-bilged steel boat with over 500 panels."""

import time
from dataclasses import replace

from prs_workbench.installation import import_freecad


def panel_times():
    """Panels, spans, and the seconds to divide and check her once her hull is meshed: the first time, and again."""
    import_freecad()
    import prs_workbench as prs
    from prs_workbench.examples.boatyard import SmallBoat
    from prs_workbench.examples.wooden_boat import LINES

    hull = replace(LINES, length=13, half_breadth=2, depth=1.9).solid()
    boat = SmallBoat("Boat", hull, (0, 0, 0), Type="work", NavigationArea="III", DesignDraught="0.9 m", SpeedKnots=9)
    bars = {"Material": "steel", "Shape": "flat", "Thickness": "6 mm"}
    boat.add("Stiffener", "Frames", Spacing="320 mm", Use="ring frame", Depth="100 mm", **bars)
    boat.add("Stiffener", "Stringers", Offsets=[0.5, 1], Heights=[0.75, 1.4], Depth="50 mm", **bars)
    prs.hull(boat.vessel)
    start = time.perf_counter()
    prs.divide_hull(boat.vessel, Material="steel", Thickness="5 mm")
    clauses = [each["clause"] for each in prs.check(boat.vessel).as_dict()["findings"]]
    first = time.perf_counter()
    prs.check(boat.vessel)
    return clauses.count("11.1.1"), clauses.count("12.1.1"), first - start, time.perf_counter() - first


if __name__ == "__main__":
    print("{} panels, {} spans: first {:.2f} s, again {:.2f} s".format(*panel_times()))
