"""Measures how many parts Identify parts gets right, with their labels and without. docs/identifying.md has the method.

Further .FCStd files may be given as arguments. Their marks are taken as the truth. -v lists each miss.
"""

import sys
import time
from collections import Counter
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
sys.path[:0] = [str(ROOT), str(ROOT / "tests")]

import prs_workbench  # noqa: E402, F401, I001  It lets FreeCAD be found.
import FreeCAD  # noqa: E402
from models import barge  # noqa: E402
from outfits import OUTFITS, labelled_outfit  # noqa: E402

from prs_workbench.examples import EXAMPLES, build_example  # noqa: E402
from prs_workbench.host import objects  # noqa: E402
from prs_workbench.host.identifying import facts_of, place_at  # noqa: E402
from prs_workbench.host.places import own_place  # noqa: E402
from prs_workbench.host.snapshot import read_ship  # noqa: E402
from prs_workbench.ship.identifying.proposals import propose  # noqa: E402

COUNTED = {
    *("Deckhouse", "Door", "Hatch", "Ventilator", "Sidescuttle", "Window", "DeckLight"),
    *("Railing", "Bulwark", "Bollard", "Mast", "Rudder", "Stair", "Seat"),
}


def take_marks_off(vessel):
    """Returns the kind of each object that had one of the counted kinds, by the object's name."""
    truth = {}
    for item in objects.items_of(vessel):
        places = [own_place(*link) for link in objects.links_of(item)] if item.PrsKind in COUNTED else []
        for obj in (member.obj for place in places if not place.element for member in place.members()):
            truth |= {each.Name: item.PrsKind for each in (obj, *getattr(obj, "Links", ()))}
        vessel.Document.removeObject(item.Name)
    return truth


def score(vessel, truth):
    """An object is right if all its solids are."""
    document, counts = vessel.Document, Counter()
    labels = {obj.Name: obj.Label for obj in document.Objects}
    for way in ("labels", "shapes"):
        for number, obj in enumerate(document.Objects if way == "shapes" else ()):
            obj.Label = f"Solid{number}"
        ship, found = read_ship(vessel), {}
        for proposal in propose(ship, facts_of(vessel, ship)):
            found.setdefault(place_at(vessel, proposal.source).obj.Name, set()).add(proposal.guess.name)
        for name, kinds in found.items():
            if truth.get(name) in COUNTED:
                counts["objects"] += way == "labels"
                counts[way] += kinds == {truth[name]}
                if kinds != {truth[name]} and "-v" in sys.argv:
                    print(f"  {document.Label}, by {way}: {labels[name]} is a {truth[name]}, not {sorted(kinds)}")
    FreeCAD.closeDocument(document.Name)
    return counts


def score_marked(document):
    vessel = objects.vessels_in(document)[0]
    return score(vessel, take_marks_off(vessel))


def score_outfit(outfit):
    document = FreeCAD.newDocument()
    return score(barge(document), labelled_outfit(document, outfit))


def seconds_for_a_thousand_parts():
    """Of processor time, once the parts are meshed."""
    document = FreeCAD.newDocument()
    vessel, shapes = barge(document, length=240), [shape for each in OUTFITS.values() for _l, _k, shape in each()]
    for number in range(1000):
        obj = document.addObject("Part::Feature", "Solid")
        obj.Shape = shapes[number % len(shapes)].translated(FreeCAD.Vector(21_000 * (number // len(shapes)), 0, 0))
    ship = read_ship(vessel)
    start = time.process_time()
    propose(ship, facts_of(vessel, ship))
    return time.process_time() - start


def report(title, scores):
    total = sum(scores, Counter())
    labels, shapes = (f"{total[way]} ({total[way] / max(total['objects'], 1):.0%})" for way in ("labels", "shapes"))
    print(f"{title}: {total['objects']} objects; right with labels {labels}, without {shapes}", flush=True)


if __name__ == "__main__":
    report("The tests' outfits", map(score_outfit, OUTFITS.values()))
    report("The examples", (score_marked(build_example(name)) for name in EXAMPLES))
    for path in (each for each in sys.argv[1:] if each != "-v"):
        report(Path(path).name, [score_marked(FreeCAD.openDocument(path))])
    print(f"1,000 parts: {seconds_for_a_thousand_parts():.1f} s")
