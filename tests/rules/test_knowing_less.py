"""Law 2 on the examples, which are first made to fail: taking off a mark or clearing an input helps no finding."""

import random

import pytest
from ignorance import inputs_of
from models import lift

from prs_workbench.examples import build_example
from prs_workbench.host.following import Follower
from prs_workbench.host.objects import items_of, links_of
from prs_workbench.rules.assessment import assess

MARKS, INPUTS = 4, 3  # tried on each example
SUNK = ("Door", "Hatch", "Ventilator", "AirPipe", "Sidescuttle", "Railing", "Bulwark", "Window")


@pytest.fixture
def follower():
    following = Follower()
    yield following
    following.close()


def now_passing(knowing, ignorant):
    def subject(each):
        return each.book, each.clause, each.title, each.item, each.source, each.piece, each.place

    passing = {subject(each) for each in ignorant.findings} - {
        subject(each) for each in ignorant.findings if each.verdict != "pass"
    }
    return [
        (each.clause, each.about) for each in knowing.findings if each.verdict != "pass" and subject(each) in passing
    ]


@pytest.mark.parametrize("example", ["workboat", "passenger", "day-boat"])
def test_knowing_less_never_helps(rough_hulls, doc, follower, example):
    document, chance = build_example(example), random.Random(example)
    document.UndoMode, vessel = 1, document.PrsVessel
    for item in items_of(vessel):
        if item.PrsKind in SUNK and chance.random() < 0.6:
            lift(links_of(item)[0][0], -chance.uniform(0.1, 0.3))
    knowing = assess(follower.snapshot(vessel))

    drawn = [item for item in knowing.ship.items if item.parts]
    for item in chance.sample(drawn, min(MARKS, len(drawn))):
        document.openTransaction("Take the mark off")
        document.removeObject(item.name)
        document.commitTransaction()
        ignorant = assess(follower.snapshot(vessel), knowing)
        document.undo()
        assert not now_passing(knowing, ignorant), item.label
        listed = {part.source for each in ignorant.findings if each.is_open for part in each.parts}
        assert {part.source for part in item.parts} <= listed, item.label

    ship = knowing.ship
    entered = [each for each in inputs_of(ship) if each.item.value(each.name) is not None and not each.is_optional]
    for each in chance.sample(entered, INPUTS):
        assert not each.helped(ship, [chance.choice(each.values())], knowing), str(each)
