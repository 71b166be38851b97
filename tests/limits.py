"""Trying a clause on both sides of its limit."""

import pytest
from models import barge, box, part

import prs_workbench as prs
from prs_workbench.host.objects import specs_of
from prs_workbench.host.snapshot import read_ship
from prs_workbench.rules.books import book_named
from prs_workbench.ship.kinds.declaration import KINDS
from prs_workbench.ship.kinds.fields import Form


def enter(item, **properties):
    """In the units that the kind declares."""
    for name, value in properties.items():
        spec = specs_of(KINDS[item.PrsKind])[name]
        setattr(item, name, f"{value:.12f} {spec.unit}" if spec.form is Form.QUANTITY else value)


def add(vessel, kind, *shapes, **properties):
    item = prs.add(vessel, kind, *(part(vessel.Document, kind, shape) for shape in shapes))
    enter(item, **{name: value for name, value in properties.items() if value is not None})
    return item


def found_under(vessel, clause, title=""):
    """Those that are no tick and no mere reference. Only this clause is worked, which keeps the tests quick."""
    ship = read_ship(vessel)
    found = [each.as_dict() for name in ship.vessel.rules for each in book_named(name).findings(ship, (clause,))]
    found = [each for each in found if each["clause"] == clause and title in each["title"]]
    return [each for each in found if each["verdict"] != "confirm" and not each["advice"].startswith("Record PRS's d")]


def judged(vessel, clause, title=""):
    (found,) = found_under(vessel, clause, title)
    return found


def asks(vessel, clause):
    """Whether the clause is left for the designer to tick."""
    ship = read_ship(vessel)
    found = [each for name in ship.vessel.rules for each in book_named(name).findings(ship, (clause,))]
    return any(each.clause == clause and each.verdict == "confirm" for each in found)


def verdict(vessel, clause, title=""):
    return judged(vessel, clause, title)["verdict"]


def sides(item, name, limit, clause, title="", most=False, required=None, short="fail"):
    """Leaves the property on the passing side."""
    vessel, is_whole = item.getParentGroup() or item, specs_of(KINDS[item.PrsKind])[name].whole
    step = (1 if is_whole else 1e-3 * limit) * (-1 if most else 1)
    for value, expected in ((limit - step, short), (limit + step * (not is_whole), "pass")):
        enter(item, **{name: value})
        found = judged(vessel, clause, title)
        assert (found["verdict"], value) == (expected, value), found["advice"]
        stated = found["required"] or False
        assert stated == pytest.approx(limit if required is None else required, rel=2e-4)
        assert expected == "pass" or found["advice"]


def drawn_sides(vessel, kind, shape, limit, clause, title="", most=False, step=0.002, short="fail", **properties):
    """`shape` draws the part from the size that is judged, in metres. No item is left behind."""
    for size, expected in ((limit + step * (1 if most else -1), short), (limit + step * (-1 if most else 1), "pass")):
        drawn = part(vessel.Document, kind, shape(size))
        item = prs.add(vessel, kind, drawn)
        enter(item, **properties)
        found = found_under(vessel, clause, title)
        worst = min(found, key=lambda each: each["verdict"] == "pass")
        assert (worst["verdict"], size) == (expected, size), (worst["advice"], worst["actual"])
        for obj in (item, drawn):
            vessel.Document.removeObject(obj.Name)


def river(doc, length=40, breadth=8, depth=2.5, **properties):
    """An inland box that draws 2 m."""
    return barge(doc, length, breadth, depth, **{"Rules": ["inland-iii"], "NavigationArea": "2"} | properties)


def with_number(doc, number, length=6, **properties):
    """A barge whose equipment number is just under `number`, by the height of a house too narrow to count in A."""
    vessel = barge(doc, length, 2, 1, DesignDraught="0.5 m", **properties)
    bare = (1.025 * length) ** (2 / 3) + 2 * 2 * 0.5 + 0.1 * 0.96 * length * 0.5
    add(vessel, "Deckhouse", box((2, 2.4), (-0.2, 0.2), (1, 1 + (number - 1e-6 - bare) / 4)), TopInUse="no")
    return vessel
