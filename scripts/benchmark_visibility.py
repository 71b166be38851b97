"""The example container vessel with so much more drawn on her that her model has over 200,000 triangles."""

import time

import trimesh

from prs_workbench.installation import import_freecad
from prs_workbench.rules.books import book_named
from prs_workbench.ship.measuring.solids import solids_of


def view_times():
    """Triangles, and the seconds for all of 8.2 once she is meshed: the first time, and the least for a later one."""
    import_freecad()
    import Mesh

    from prs_workbench.examples import build_example
    from prs_workbench.host.snapshot import read_ship

    document = build_example("container-vessel")
    for number in range(10):
        ball = trimesh.creation.icosphere(5, 600).apply_translation((20_000 + 5500 * number, 3000, 9800))
        document.addObject("Mesh::Feature", "Radome").Mesh = Mesh.Mesh(ball.triangles.reshape(-1, 3).tolist())
    document.recompute()
    times = []
    for _run in range(3):
        ship, start = read_ship(document.PrsVessel), time.perf_counter()
        found = list(book_named("inland-iii").findings(ship, ("8.2",)))
        times.append(time.perf_counter() - start)
        assert all(each.verdict != "missing" for each in found)
    return sum(len(each.part.mesh) for each in solids_of(ship)), times[0], min(times[1:])


if __name__ == "__main__":
    print("{} triangles: first {:.2f} s, again {:.2f} s".format(*view_times()))
