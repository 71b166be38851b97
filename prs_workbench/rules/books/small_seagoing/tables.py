"""The tables of anchors, cables and lines, by the equipment number."""

from collections.abc import Mapping
from typing import NamedTuple, TypeVar

from prs_workbench.errors import OutsideError
from prs_workbench.language import _

Row = TypeVar("Row")


class AnchorRow(NamedTuple):
    anchors: int
    mass: float  # kg
    length: float  # m, of all the chain
    calibre: float | None  # mm, in grade 1; None where any chain or wire of 47 kN will do
    grade_two: float | None = None


class LineRow(NamedTuple):
    length: float  # m
    load: float  # kN


ANCHORS = {
    15: AnchorRow(1, 25, 55, None),
    20: AnchorRow(1, 30, 55, None),
    25: AnchorRow(1, 40, 55, None),
    30: AnchorRow(1, 50, 82, None),
    40: AnchorRow(1, 60, 82, None),
    50: AnchorRow(1, 80, 82, 11),
    60: AnchorRow(2, 100, 192, 11),
    70: AnchorRow(2, 120, 192, 12.5),
    80: AnchorRow(2, 140, 192, 12.5),
    90: AnchorRow(2, 160, 220, 14, 12.5),
    100: AnchorRow(2, 180, 220, 14, 12.5),
    110: AnchorRow(2, 210, 220, 16, 14),
    120: AnchorRow(2, 240, 247, 16, 14),
    130: AnchorRow(2, 270, 247, 17.5, 16),
    140: AnchorRow(2, 300, 247, 17.5, 16),
    150: AnchorRow(2, 340, 275, 19, 17.5),
    175: AnchorRow(2, 420, 275, 19, 17.5),
    205: AnchorRow(2, 500, 275, 22, 19),
}
# Their chain is studless, of grade 2.
FISHING_ANCHORS = {
    15: AnchorRow(2, 30, 55, None, 10),
    20: AnchorRow(2, 40, 55, None, 10),
    25: AnchorRow(2, 50, 82, None, 10),
    30: AnchorRow(2, 70, 137, None, 10),
    40: AnchorRow(2, 80, 165, None, 10),
    50: AnchorRow(2, 100, 192, None, 10),
}
LINES = {
    15: LineRow(30, 29),
    20: LineRow(30, 29),
    25: LineRow(40, 29),
    30: LineRow(50, 29),
    40: LineRow(50, 29),
    50: LineRow(60, 29),
    60: LineRow(60, 29),
    70: LineRow(80, 29),
    80: LineRow(100, 34),
    90: LineRow(100, 37),
    100: LineRow(110, 37),
    110: LineRow(110, 39),
    120: LineRow(110, 39),
    130: LineRow(110, 44),
    140: LineRow(120, 44),
    150: LineRow(120, 49),
    175: LineRow(120, 54),
    205: LineRow(120, 59),
}
FISHING_LINES = {
    15: LineRow(30, 25),
    20: LineRow(30, 25),
    25: LineRow(40, 25),
    30: LineRow(40, 25),
    40: LineRow(50, 30),
    50: LineRow(60, 30),
    60: LineRow(60, 34),
    70: LineRow(80, 34),
    80: LineRow(100, 37),
    90: LineRow(100, 37),
    100: LineRow(110, 39),
    110: LineRow(110, 39),
    120: LineRow(110, 44),
    130: LineRow(110, 44),
    140: LineRow(120, 49),
    150: LineRow(120, 49),
    175: LineRow(120, 54),
    205: LineRow(120, 59),
    240: LineRow(120, 64),
    280: LineRow(120, 69),
    320: LineRow(140, 74),
}
FISHING_TOWLINES = {
    175: LineRow(180, 98),
    205: LineRow(180, 112),
    240: LineRow(180, 129),
    280: LineRow(180, 150),
    320: LineRow(180, 174),
}


def row_for(table: Mapping[int, Row], name: str, number: float) -> Row:
    """Gives the first row whose equipment number is not less than `number`."""
    for upper, row in table.items():
        if number <= upper + 1e-9:
            return row
    raise OutsideError(_("{value:.4g} lies outside table {table}: ask PRS.", value=number, table=name))
