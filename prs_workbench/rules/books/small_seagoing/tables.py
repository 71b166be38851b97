"""The tables of anchors, cables and lines, by the equipment number."""

from collections.abc import Mapping
from typing import NamedTuple, TypeVar

from prs_workbench.errors import OutsideError
from prs_workbench.language import _

Row = TypeVar("Row")


class Ground(NamedTuple):
    anchors: int
    mass: float  # kg
    length: float  # m, of all the chain
    calibre: float | None  # mm, in grade 1; None where any chain or wire of 47 kN will do
    grade_two: float | None = None


class TabledLine(NamedTuple):
    length: float  # m
    load: float  # kN


ANCHORS = {
    15: Ground(1, 25, 55, None),
    20: Ground(1, 30, 55, None),
    25: Ground(1, 40, 55, None),
    30: Ground(1, 50, 82, None),
    40: Ground(1, 60, 82, None),
    50: Ground(1, 80, 82, 11),
    60: Ground(2, 100, 192, 11),
    70: Ground(2, 120, 192, 12.5),
    80: Ground(2, 140, 192, 12.5),
    90: Ground(2, 160, 220, 14, 12.5),
    100: Ground(2, 180, 220, 14, 12.5),
    110: Ground(2, 210, 220, 16, 14),
    120: Ground(2, 240, 247, 16, 14),
    130: Ground(2, 270, 247, 17.5, 16),
    140: Ground(2, 300, 247, 17.5, 16),
    150: Ground(2, 340, 275, 19, 17.5),
    175: Ground(2, 420, 275, 19, 17.5),
    205: Ground(2, 500, 275, 22, 19),
}
# Their chain is studless, of grade 2.
FISHING_ANCHORS = {
    number: Ground(2, mass, length, None, 10)
    for number, mass, length in ((15, 30, 55), (20, 40, 55), (25, 50, 82), (30, 70, 137), (40, 80, 165), (50, 100, 192))
}
_LENGTHS = (30, 30, 40, 50, 50, 60, 60, 80, 100, 100, 110, 110, 110, 110, 120, 120, 120, 120)
_LOADS = (29, 29, 29, 29, 29, 29, 29, 29, 34, 37, 37, 39, 39, 44, 44, 49, 54, 59)
LINES = dict(zip(ANCHORS, map(TabledLine, _LENGTHS, _LOADS), strict=True))
_FISHING_LENGTHS = (30, 30, 40, 40, 50, 60, 60, 80, 100, 100, 110, 110, 110, 110, 120, 120, 120, 120, 120, 120, 140)
_FISHING_LOADS = (25, 25, 25, 25, 30, 30, 34, 34, 37, 37, 39, 39, 44, 44, 49, 49, 54, 59, 64, 69, 74)
FISHING_LINES = dict(zip((*ANCHORS, 240, 280, 320), map(TabledLine, _FISHING_LENGTHS, _FISHING_LOADS), strict=True))
FISHING_TOWLINES = {
    175: TabledLine(180, 98),
    205: TabledLine(180, 112),
    240: TabledLine(180, 129),
    280: TabledLine(180, 150),
    320: TabledLine(180, 174),
}


def row_for(table: Mapping[int, Row], name: str, number: float) -> Row:
    """The first whose number is not less."""
    for upper, row in table.items():
        if number <= upper + 1e-9:
            return row
    raise OutsideError(_("{value:.4g} lies outside table {table}: ask PRS.", value=number, table=name))
