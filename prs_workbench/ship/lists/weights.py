"""Reads a weight list whole, or says which row keeps it from that."""

import math
import re
import unicodedata
from pathlib import Path
from typing import Any, NamedTuple

from ...errors import InputError
from ...language import _
from .grids import Grid, Uncalculated, read_grids
from .words import LENGTHS, MASSES, Header, header_of, mentions_total, names_total, plain, typed, unit_named

_NUMBERS = ("mass", "x", "y", "z")
_NEEDED = ("name", *_NUMBERS)
_HEADER_WITHIN = 60  # rows


class SeveralListsError(InputError):
    def __init__(self, file: str, worksheets: list[str]) -> None:
        names = ", ".join(f"“{name}”" for name in worksheets)
        super().__init__(
            _("“{file}” has weight lists in {names}: choose one with --worksheet.", file=file, names=names)
        )
        self.worksheets = worksheets


class Entry(NamedTuple):
    """In tonnes and metres."""

    name: str
    mass: float
    x: float
    y: float
    z: float


class WeightList(NamedTuple):
    items: list[Entry]
    skipped: list[str]  # a sentence for each row that has text and is no item

    @property
    def total(self) -> float:
        return math.fsum(each.mass for each in self.items)

    @property
    def centre(self) -> list[float] | None:
        if not self.total:
            return None
        return [math.fsum(each.mass * getattr(each, axis) for each in self.items) / self.total for axis in "xyz"]


def _text(cell: Any) -> str:
    return (
        "" if cell is None else " ".join(re.sub(r"[\x00-\x1f]", " ", unicodedata.normalize("NFC", str(cell))).split())
    )


def _headers(cells: list[Any]) -> dict[str, list[tuple[int, Header]]]:
    """For each column, the cells that name it best."""
    found = [
        (number, header) for number, cell in enumerate(cells) if isinstance(cell, str) and (header := header_of(cell))
    ]
    best = {header.column: header.rank for _number, header in sorted(found, key=lambda each: -each[1].rank)}
    return {column: [each for each in found if each[1][:2] == (column, rank)] for column, rank in best.items()}


def _header_row(grid: Grid) -> tuple[int, int]:
    """How many of the columns it names, and its place."""
    counts = [len(_headers(cells).keys() & set(_NEEDED)) for _number, cells in grid.rows[:_HEADER_WITHIN]]
    return (max(counts), counts.index(max(counts))) if counts else (0, 0)


class _Reader:
    def __init__(self, file: str, grid: Grid, start: int) -> None:
        self._file, self._grid = file, grid
        self._row, self._header = grid.rows[start]
        self._rows = [(number, cells) for number, cells in grid.rows[start + 1 :] if any(map(_text, cells))]
        self._columns: dict[str, int] = {}
        self._units: dict[str, str] = {}
        self._read_header()
        numbers = [
            typed(cell) for _number, cells in self._rows for cell in self._numbers(cells) if isinstance(cell, str)
        ]
        self._marks = {each.mark for each in numbers if each and each.mark and not each.is_unclear}
        self._grouping = {mark for each in numbers if each for mark in each.grouping} - self._marks
        self._unclear = {each.mark for each in numbers if each and each.is_unclear}
        self._list = WeightList([], [])
        self._heading_total: tuple[int, float, float] | None = None
        self._sums = [0]  # where a run of items starts that a later row may sum
        self._slack: list[float] = []  # by how much each mass may be rounded

    def _refusal(self, cause: str) -> InputError:
        return InputError(_("“{file}”, row {row}: {cause}", file=self._file, row=self._row, cause=cause))

    def _read_header(self) -> None:
        found = _headers(self._header)
        for column in _NEEDED:
            if column not in found:
                usual = {"name": "name", "mass": "mass", "x": "x, LCG", "y": "y, TCG", "z": "z, VCG"}[column]
                raise self._refusal(_("the header has no column “{column}”.", column=usual))
        for column, cells in found.items():
            if len(cells) > 1:
                first, second = (_text(self._header[number]) for number, _header in cells[:2])
                raise self._refusal(_("“{first}” and “{second}” mean the same: keep one.", first=first, second=second))
            ((self._columns[column], header),) = cells
            self._units[column] = header.unit
        under = [_text(cell) for cell in self._numbers(self._rows[0][1])] if self._rows else []
        is_units = set(under) == {"-"} or any(unit_named(each) in MASSES | LENGTHS for each in under)
        if is_units and not any(map(typed, under)):
            self._row = self._rows.pop(0)[0]
            for column, unit in zip(_NUMBERS, map(unit_named, under), strict=True):
                self._units[column] = ", ".join(dict.fromkeys(filter(None, (self._units[column], unit))))
        for column in _NUMBERS:
            self._scale(column, self._units[column])

    def _scale(self, column: str, unit: str) -> float:
        units = MASSES if column == "mass" else LENGTHS
        if unit and unit not in units:
            raise self._refusal(
                _(
                    "“{unit}” is no unit of {column}: use one of {units}.",
                    unit=unit,
                    column=self._title(column),
                    units=", ".join(units),
                )
            )
        return units.get(unit, 1)

    def _title(self, column: str) -> str:
        return f"“{_text(self._header[self._columns[column]])}”"

    def _cell(self, cells: list[Any], column: str) -> Any:
        return cells[self._columns[column]] if self._columns.get(column, len(cells)) < len(cells) else None

    def _numbers(self, cells: list[Any]) -> list[Any]:
        return [self._cell(cells, column) for column in _NUMBERS]

    def _number(self, cells: list[Any], column: str) -> tuple[float, float]:
        """Its value, and the step that it is rounded to."""
        cell, title = self._cell(cells, column), self._title(column)
        if isinstance(cell, Uncalculated):
            raise self._refusal(
                _("{column} is a formula with no value: open the file and save it again.", column=title)
            )
        if not _text(cell):
            raise self._refusal(_("{column} is empty.", column=title))
        is_number = isinstance(cell, int | float) and not isinstance(cell, bool)
        found = typed(str(cell)) if is_number or isinstance(cell, str) else None
        if found is None:
            raise self._refusal(_("{column} is “{text}”, which is no number.", column=title, text=_text(cell)))
        if found.is_unclear and not is_number and found.mark in self._grouping:
            found = found._replace(digits=found.digits.replace(found.mark, ""))
        elif found.is_unclear and not is_number and not self._is_decimal(found.mark):
            raise self._refusal(
                _(
                    "“{text}” may have decimals or thousands: write numbers one way, with no mark for thousands.",
                    text=_text(cell),
                )
            )
        scale = self._scale(column, found.unit or self._units[column]) if column in _NUMBERS else 1
        return float(f"{found.value * scale + 0.0:.15g}"), found.step * scale

    def _is_decimal(self, mark: str) -> bool:
        """The file's other numbers say so or, where none of them tells, its kind does."""
        if self._marks:
            return self._marks == {mark}
        return self._unclear == {mark} and (mark == "." or self._grid.separator == ";")

    def _summed(self, mass: float, step: float) -> WeightList | None:
        """The items that a row of this mass would be the total of."""
        for start in self._sums:
            run = WeightList(self._list.items[start:], [])
            if run.items and abs(run.total - mass) <= min((step + sum(self._slack[start:])) / 2, 0.01 * mass) + 1e-9:
                return run
        return None

    def _is_total(self, cells: list[Any]) -> bool:
        name, (mass, *centre) = _text(self._cell(cells, "name")), self._numbers(cells)
        is_named = names_total(name) or (not name and any(map(mentions_total, cells)))
        if (is_named or mentions_total(name)) and (isinstance(mass, Uncalculated) or not _text(mass)):
            return is_named or not any(map(_text, centre))
        value, step = self._number(cells, "mass")
        run = self._summed(value, step)
        if is_named and not run and not self._list.items:  # It heads the list.
            self._heading_total = self._row, value, step
            return True
        if is_named and not run:
            raise self._refusal(
                _("this total is {total:g} t, but the items make {sum:g} t.", total=value, sum=self._list.total)
            )
        if not run or is_named or mentions_total(name):
            return bool(run)
        if len(run.items) < 2 or not run.centre:
            return False
        if not any(map(_text, centre)):
            return not name
        given = [self._number(cells, axis) for axis in "xyz"]
        is_alike = all(
            abs(own - theirs) <= min(step, 0.02) + 1e-6 for (own, step), theirs in zip(given, run.centre, strict=True)
        )
        if is_alike and name:
            raise self._refusal(
                _("“{name}” is the sum of the items over it: name it “Total” if it is one, or else move it.", name=name)
            )
        return is_alike

    def _require_parted(self, cells: list[str]) -> None:
        mark, width = self._grid.separator, max(number for number, cell in enumerate(self._header, 1) if _text(cell))
        # An empty header may stand over remarks, but not over a number that a stray mark has pushed there.
        if any(map(_text, cells[len(self._header) :])) or (mark == "," and any(map(typed, cells[width:]))):
            raise self._refusal(_("it has more cells than the header: look for a stray “{mark}”.", mark=mark))
        if any(len(re.findall(r"[;,\t|] *[-−]?\d", cell)) >= len(_NUMBERS) for cell in cells):
            raise self._refusal(
                _("its cells are not parted by “{mark}”, or a quotation mark is not closed.", mark=mark)
            )

    def _take(self, cells: list[Any]) -> None:
        name = _text(self._cell(cells, "name"))
        if list(map(plain, cells))[: len(self._header)] == list(map(plain, self._header)):
            return
        if self._grid.separator:
            self._require_parted(cells)
        if not any(map(_text, self._numbers(cells))):
            text = " ".join(filter(None, map(_text, cells)))
            self._list.skipped.append(_("Row {row} has no numbers, and is left out: {text}", row=self._row, text=text))
            self._sums.append(len(self._list.items))
            return
        if self._is_total(cells):
            self._list.skipped.append(_("Row {row} is a total, and is left out.", row=self._row))
            self._sums.append(len(self._list.items))
            return
        if not name:
            raise self._refusal(_("{column} is empty.", column=self._title("name")))
        (mass, step), *centre = (self._number(cells, column) for column in _NUMBERS)
        if mass < 0:
            raise self._refusal(_("the mass of “{name}” is less than zero.", name=name))
        is_whole = mentions_total(self._title("mass"))
        if _text(self._cell(cells, "count")) and not is_whole and self._number(cells, "count")[0] != 1:
            raise self._refusal(
                _(
                    "there are several of “{name}”, and the mass may be of one or of all: head it “total mass”.",
                    name=name,
                )
            )
        self._list.items.append(Entry(name, mass, *(value for value, _step in centre)))
        self._slack.append(step)

    def read(self) -> WeightList:
        for number, cells in self._rows:
            self._row = number
            self._take(cells)
        if not self._list.items:
            raise self._refusal(_("there is no item under the header."))
        if self._heading_total and not self._summed(*self._heading_total[1:]):
            self._row, total, _step = self._heading_total
            raise self._refusal(
                _("this total is {total:g} t, but the items make {sum:g} t.", total=total, sum=self._list.total)
            )
        return self._list


def read_weights(path: Path, worksheet: str | None = None) -> WeightList:
    grids = [grid for grid in read_grids(path) if worksheet is None or grid.worksheet in (worksheet, "")]
    if not grids:
        raise InputError(_("“{file}” has no worksheet “{name}”.", file=path.name, name=worksheet))
    found = [(*_header_row(grid), grid) for grid in grids]
    if len(whole := [grid.worksheet for count, _start, grid in found if count == len(_NEEDED) and grid.worksheet]) > 1:
        raise SeveralListsError(path.name, whole)
    count, start, grid = max(found, key=lambda each: each[0])
    if count < 2:
        raise InputError(_("“{file}” has no header that names the columns: name, mass, x, y and z.", file=path.name))
    return _Reader(path.name, grid, start).read()
