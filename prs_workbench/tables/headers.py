"""Finds a weight list's header, which may take two rows."""

import re
from itertools import zip_longest
from typing import Any, NamedTuple

from .grids import Grid
from .words import Header, header_of, text_in

NUMBERS = ("mass", "x", "y", "z")
NEEDED = ("name", *NUMBERS)
_WITHIN = 60  # rows


class HeaderRow(NamedTuple):
    named: int  # of the needed columns that it names
    place: int  # of its last row in the grid
    cells: list[Any]


def columns_of(cells: list[Any]) -> dict[str, list[tuple[int, Header]]]:
    """For each column, the cells that name it best."""
    found = [
        (number, header) for number, cell in enumerate(cells) if isinstance(cell, str) and (header := header_of(cell))
    ]
    best = {header.column: header.rank for _number, header in sorted(found, key=lambda each: -each[1].rank)}
    return {column: [each for each in found if each[1][:2] == (column, rank)] for column, rank in best.items()}


def _joined(upper: list[Any], lower: list[Any]) -> list[Any]:
    """A cell that is merged over several, such as “Centre [mm]”, gives its unit to each under it."""
    cells, over = [], ""
    for high, low in zip_longest(map(text_in, upper), map(text_in, lower), fillvalue=""):
        over = high or over
        if re.search("mom", over, re.I):
            cells.append("")
        elif header_of(low) and not (header_of(high) and len(low) < 3):
            cells.append(" ".join([low, *re.findall(r"\(.*?\)|\[.*?\]", over)]))
        else:
            cells.append(f"{high} {low}".strip())
    return cells


def header_row(grid: Grid) -> HeaderRow:
    rows = [cells for _number, cells in grid.rows[:_WITHIN]]
    tried = [*enumerate(rows), *enumerate(map(_joined, rows, rows[1:]), start=1)]
    found = [HeaderRow(len(columns_of(cells).keys() & set(NEEDED)), place, cells) for place, cells in tried]
    return max(found, key=lambda each: each.named, default=HeaderRow(0, 0, []))
