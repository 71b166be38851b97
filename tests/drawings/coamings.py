"""Hatches and ventilators, for the height at which water gets in."""

from models import box

from .board import Drawing
from .ships import SEAGOING, Workboat


def hatch_coaming(board):
    boat = Workboat.on(board)
    board.launch([boat.hull()], **SEAGOING)
    height = board.either_side(450, 3, 15)
    top = boat.deck(3.2, 0) + height / 1000
    board.mark("Hatch", [box((2, 3.2), (-0.6, 0.6), (2.1, top)).cut(box((2.006, 3.194), (-0.594, 0.594), (2, 5)))])
    return Drawing("7.9.2.1", height, 450)


FAMILIES = [hatch_coaming]
