"""Reads a weight list whole, or says which row keeps it from that."""

import math
import re
from bisect import bisect
from itertools import accumulate
from pathlib import Path
from typing import Any, NamedTuple

from ...errors import InputError
from ...language import _
from .grids import Grid, Uncalculated, read_grids
from .headers import NEEDED, NUMBERS, HeaderRow, columns_of, header_row
from .words import (
    LENGTHS,
    MASSES,
    mentions_total,
    names_total,
    names_whole_ship,
    plain,
    speaks_of_mass,
    starts_as_total,
    text_in,
    typed,
    unit_named,
    units_in,
)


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


def _lies_at(run: WeightList, centre: list[tuple[float, float]]) -> bool:
    """As far as each coordinate's step of rounding tells."""
    pairs = zip(centre, run.centre or (), strict=False)
    return bool(run.centre) and all(abs(own - theirs) <= min(step, 0.05) + 1e-6 for (own, step), theirs in pairs)


class _Reader:
    def __init__(self, file: str, grid: Grid, header: HeaderRow) -> None:
        self._file, self._grid = file, grid
        start = header.place
        self._row, self._header = grid.rows[start][0], header.cells
        self._over = {unit for _number, cells in grid.rows[:start] for cell in cells for unit in units_in(cell)}
        self._rows = [(number, cells) for number, cells in grid.rows[start + 1 :] if any(map(text_in, cells))]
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
        self._steps: list[tuple[int, list[float]]] = []  # each item's row, and what its numbers are rounded to
        self._is_closed = False  # the total of all has been met

    def _refusal(self, cause: str) -> InputError:
        return InputError(_("“{file}”, row {row}: {cause}", file=self._file, row=self._row, cause=cause))

    def _read_header(self) -> None:
        found = columns_of(self._header)
        for column in NEEDED:
            if column not in found:
                usual = {"name": "name", "mass": "mass", "x": "x, LCG", "y": "y, TCG", "z": "z, VCG"}[column]
                raise self._refusal(_("the header has no column “{column}”.", column=usual))
        for column, cells in found.items():
            if len(cells) > 1:
                first, second = (text_in(self._header[number]) for number, _header in cells[:2])
                raise self._refusal(_("“{first}” and “{second}” mean the same: keep one.", first=first, second=second))
            ((self._columns[column], header),) = cells
            self._units[column] = header.unit
        under = [text_in(cell) for cell in self._numbers(self._rows[0][1])] if self._rows else []
        is_units = set(under) == {"-"} or any(unit_named(each) in MASSES | LENGTHS for each in under)
        if is_units and not any(map(typed, under)):
            self._row = self._rows.pop(0)[0]
            for column, unit in zip(NUMBERS, map(unit_named, under), strict=True):
                self._units[column] = ", ".join(dict.fromkeys(filter(None, (self._units[column], unit))))
        for column in NUMBERS:
            self._scale(column, self._units[column])
            numbers = filter(None, (typed(text_in(self._cell(cells, column))) for _number, cells in self._rows))
            in_cells = {each.unit for each in numbers}
            others = self._over | {self._units[each] for each in "xyz"} | in_cells
            others &= set(MASSES if column == "mass" else LENGTHS) - {"t", "m", "g"}
            if others and not self._units[column] and "" in in_cells:
                raise self._refusal(
                    _(
                        "{column} may be in {unit}: give its unit in its header.",
                        column=self._title(column),
                        unit=min(others),
                    )
                )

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
        return f"“{text_in(self._header[self._columns[column]])}”"

    def _cell(self, cells: list[Any], column: str) -> Any:
        return cells[self._columns[column]] if self._columns.get(column, len(cells)) < len(cells) else None

    def _numbers(self, cells: list[Any]) -> list[Any]:
        return [self._cell(cells, column) for column in NUMBERS]

    def _number(self, cells: list[Any], column: str) -> tuple[float, float]:
        """Its value, and the step that it is rounded to."""
        cell, title = self._cell(cells, column), self._title(column)
        if isinstance(cell, Uncalculated):
            raise self._refusal(
                _("{column} is a formula with no value: open the file and save it again.", column=title)
            )
        if not text_in(cell):
            raise self._refusal(_("{column} is empty.", column=title))
        is_number = isinstance(cell, int | float) and not isinstance(cell, bool)
        found = typed(str(cell)) if is_number or isinstance(cell, str) else None
        if found is None:
            raise self._refusal(_("{column} is “{text}”, which is no number.", column=title, text=text_in(cell)))
        if found.is_unclear and not is_number and found.mark in self._grouping:
            found = found._replace(digits=found.digits.replace(found.mark, ""))
        elif found.is_unclear and not is_number and not self._is_decimal(found.mark, self._units[column]):
            raise self._refusal(
                _(
                    "“{text}” may have decimals or thousands: write numbers one way, with no mark for thousands.",
                    text=text_in(cell),
                )
            )
        scale = self._scale(column, found.unit or self._units[column]) if column in NUMBERS else 1
        return float(f"{found.value * scale + 0.0:.15g}"), found.step * scale

    def _is_decimal(self, mark: str, unit: str) -> bool:
        """The file's other numbers say so or, where none of them tells, its kind does."""
        if self._marks:
            return self._marks == {mark}
        return unit in ("", "t", "m") and self._unclear == {mark} and (mark == "." or self._grid.separator == ";")

    def _summed(self, mass: float, step: float) -> WeightList | None:
        """The items that a row of this mass would be the total of."""
        for start in self._sums:
            run = WeightList(self._list.items[start:], [])
            if (
                run.items
                and abs(run.total - mass)
                <= min(
                    (step + sum(own[0] for _row, own in self._steps[start:])) / 2,
                    max(0.01 * mass, min(step, 0.05 * mass)),
                )
                + 1e-9
            ):
                return run
        return None

    def _is_total(self, cells: list[Any]) -> bool:
        name, (mass, *centre) = text_in(self._cell(cells, "name")), self._numbers(cells)
        is_named = starts_as_total(name) or names_total(name) or (not name and any(map(mentions_total, cells)))
        if (is_named or mentions_total(name)) and (isinstance(mass, Uncalculated) or not text_in(mass)):
            return names_total(name) or not name or isinstance(mass, Uncalculated) or not any(map(text_in, centre))
        value, step = self._number(cells, "mass")
        run, is_placed = self._summed(value, step), all(map(text_in, centre))
        if is_named and not self._list.items:  # It heads the list.
            self._heading_total = self._row, value, step
            return True
        if is_named and not run:
            if is_placed and name and not names_total(name) and value < self._list.total / 10:
                return False
            raise self._refusal(
                _("this total is {total:g} t, but the items make {sum:g} t.", total=value, sum=self._list.total)
            )
        if not run:
            return False
        if not is_placed or (is_named and len(run.items) > 1) or names_total(name):
            return is_named or mentions_total(name) or (not name and len(run.items) > 1)
        is_alike = _lies_at(run, [self._number(cells, axis) for axis in "xyz"])
        if mentions_total(name):
            return is_alike
        if name and len(run.items) > 1 and (is_alike or names_whole_ship(name)):
            raise self._refusal(
                _("“{name}” is the sum of other items: name it “Total” if it is one, or else move it.", name=name)
            )
        return is_alike and not name

    def _require_no_groups(self) -> None:
        """A row that heads its items with their sum would count them twice."""
        items = self._list.items
        sums = list(accumulate(each.mass for each in items))
        for number, (item, (row, steps)) in enumerate(zip(items, self._steps, strict=True)):
            slack = min(steps[0], 0.01 * item.mass) + 1e-9
            last = bisect(sums, sums[number] + item.mass + slack)
            run = WeightList(items[number + 1 : last], [])
            if (
                len(run.items) > 1
                and abs(run.total - item.mass) <= slack
                and _lies_at(run, [*zip(item[2:], steps[1:], strict=True)])
            ):
                self._row = row
                raise self._refusal(
                    _(
                        "“{name}” is the sum of other items: name it “Total” if it is one, or else move it.",
                        name=item.name,
                    )
                )

    def _require_parted(self, cells: list[str]) -> None:
        mark, width = self._grid.separator, max(number for number, cell in enumerate(self._header, 1) if text_in(cell))
        # An empty header may stand over remarks, but not over a number that a stray mark has pushed there.
        if any(map(text_in, cells[len(self._header) :])) or (mark == "," and any(map(typed, cells[width:]))):
            raise self._refusal(_("it has more cells than the header: look for a stray “{mark}”.", mark=mark))
        if any(len(re.findall(r"[;,\t|] *[-−]?\d", cell)) >= len(NUMBERS) for cell in cells):
            raise self._refusal(
                _("its cells are not parted by “{mark}”, or a quotation mark is not closed.", mark=mark)
            )

    def _take(self, cells: list[Any]) -> None:
        name = text_in(self._cell(cells, "name"))
        if list(map(plain, cells))[: len(self._header)] == list(map(plain, self._header)):
            return
        if self._grid.separator:
            self._require_parted(cells)
        mass = typed(text_in(self._cell(cells, "mass")))
        texts = [each for each in map(text_in, cells) if each]
        if texts == [str(number) for number in range(1, len(texts) + 1)] and len(texts) > 4:  # It numbers the columns.
            return
        if not name and mass and not mass.value:
            return
        if not any(map(text_in, self._numbers(cells))) or (
            self._is_closed and not mass and not all(map(text_in, self._numbers(cells)))
        ):
            text = " ".join(filter(None, map(text_in, cells)))
            self._list.skipped.append(_("Row {row} has no mass, and is left out: {text}", row=self._row, text=text))
            self._sums.append(len(self._list.items))
            return
        if self._is_total(cells):
            self._list.skipped.append(_("Row {row} is a total, and is left out.", row=self._row))
            self._is_closed = len(self._sums) == 1 or self._row >= self._rows[-min(4, len(self._rows))][0]
            self._sums.append(len(self._list.items))
            return
        if not name:
            raise self._refusal(_("{column} is empty.", column=self._title("name")))
        self._add(name, cells)

    def _add(self, name: str, cells: list[Any]) -> None:
        (mass, step), *centre = (self._number(cells, column) for column in NUMBERS)
        if mass < 0:
            raise self._refusal(_("the mass of “{name}” is less than zero.", name=name))
        is_whole = "each" in self._columns or mentions_total(self._title("mass"))
        if text_in(self._cell(cells, "count")) and not is_whole and self._number(cells, "count")[0] != 1:
            raise self._refusal(
                _(
                    "there are several of “{name}”, and the mass may be of one or of all: head it “total mass”.",
                    name=name,
                )
            )
        self._list.items.append(Entry(name, mass, *(value for value, _step in centre)))
        self._steps.append((self._row, [step, *(own for _value, own in centre)]))
        self._is_closed = False

    def read(self) -> WeightList:
        for number, cells in self._rows:
            self._row = number
            self._take(cells)
        if not self._list.items:
            raise self._refusal(_("there is no item under the header."))
        self._require_no_groups()
        for number, cell in enumerate(self._header):
            if speaks_of_mass(cell) and number not in self._columns.values():
                self._list.skipped.append(_("The column “{column}” is left out.", column=text_in(cell)))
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
    found = [(header_row(grid), grid) for grid in grids]
    if len(whole := [grid.worksheet for header, grid in found if header.named == len(NEEDED) and grid.worksheet]) > 1:
        raise SeveralListsError(path.name, whole)
    header, grid = max(found, key=lambda each: each[0].named)
    if header.named < 2:
        raise InputError(_("“{file}” has no header that names the columns: name, mass, x, y and z.", file=path.name))
    return _Reader(path.name, grid, header).read()
