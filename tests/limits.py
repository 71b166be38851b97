"""Trying a clause on both sides of its limit."""

import pytest
from holds import Checked
from models import barge, box, part

import prs_workbench as prs
from prs_workbench.host.objects import specs_of
from prs_workbench.ship.declaration import KINDS, Form


def enter(item, **properties):
    """In the units that the kind declares."""
    for name, value in properties.items():
        spec = specs_of(KINDS[item.PrsKind])[name]
        setattr(item, name, f"{value:.12f} {spec.unit}" if spec.form is Form.QUANTITY else value)


def add(vessel, kind, *shapes, **properties):
    item = prs.add(vessel, kind, *(part(vessel.Document, kind, shape) for shape in shapes))
    enter(item, **properties)
    return item


def judged(vessel, clause, title=""):
    """The one finding that is no tick and no mere reference."""
    (found,) = [each for each in Checked(vessel).all(clause, title) if not each["advice"].startswith("Record PRS's d")]
    return found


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
        assert found["required"] == pytest.approx(limit if required is None else required, rel=2e-4)
        assert expected == "pass" or found["advice"]


def with_number(doc, number, length=6, **properties):
    """A barge whose equipment number is just under `number`, by the height of a house too narrow to count in A."""
    vessel = barge(doc, length, 2, 1, DesignDraught="0.5 m", **properties)
    bare = (1.025 * length) ** (2 / 3) + 2 * 2 * 0.5 + 0.1 * 0.96 * length * 0.5
    add(vessel, "Deckhouse", box((2, 2.4), (-0.2, 0.2), (1, 1 + (number - 1e-6 - bare) / 4)), TopInUse="no")
    return vessel
