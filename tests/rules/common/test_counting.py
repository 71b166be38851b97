"""A thing counts once, however many marks or pieces it has."""

from models import barge, box, part

import prs_workbench as prs
from prs_workbench.host.snapshot import read_ship
from prs_workbench.rules.common.equipment.counting import each_thing
from prs_workbench.ship.kinds.declaration import KINDS


def test_anchor_that_two_items_link_is_one(doc):
    vessel, anchor = barge(doc), part(doc, "Anchor", box((19, 19.8), (1, 1.5), (3, 3.3)))
    for _twice in range(2):
        prs.add(vessel, "Anchor", anchor)
    assert count_of(vessel, "Anchor") == 1
    prs.add(vessel, "Anchor", Count=2)
    assert count_of(vessel, "Anchor") == 3


def test_hawse_pipe_with_a_loose_flange_is_one(doc):
    vessel, pieces = barge(doc), [box((19, 19.2), (1, 1.2), (2, 3)), box((18.9, 19.3), (0.9, 1.3), (3, 3.02))]
    prs.add(vessel, "HawsePipe", *(part(doc, "Piece", piece) for piece in pieces))
    assert count_of(vessel, "HawsePipe") == 1


def count_of(vessel, kind):
    return len(each_thing(read_ship(vessel).fittings(KINDS[kind])))
