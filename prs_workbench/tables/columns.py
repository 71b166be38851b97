"""The columns of a weight list, and the numbers in their cells, in tonnes and metres."""

import re
from typing import Any

from prs_workbench.errors import InputError
from prs_workbench.language import _

from .grids import Grid, Uncalculated
from .headers import NEEDED, NUMBERS, HeaderRow, columns_of
from .words import LENGTHS, MASSES, plain, text_in, typed, unit_named, units_in


class Columns:
    """Its refusals name `row`, which whoever goes through the rows keeps up to date."""

    def __init__(self, file: str, grid: Grid, header: HeaderRow) -> None:
        self._file, self._grid = file, grid
        start = header.place
        self.row, self.header = grid.rows[start][0], header.cells
        self._over = {unit for _number, cells in grid.rows[:start] for cell in cells for unit in units_in(cell)}
        self.rows = [(number, cells) for number, cells in grid.rows[start + 1 :] if any(map(text_in, cells))]
        self.places: dict[str, int] = {}
        self._units: dict[str, str] = {}
        self._read_header()
        numbers = [typed(cell) for _number, cells in self.rows for cell in self.numbers(cells) if isinstance(cell, str)]
        self._marks = {each.mark for each in numbers if each and each.mark and not each.is_unclear}
        self._grouping = {mark for each in numbers if each for mark in each.grouping} - self._marks
        self._unclear = {each.mark for each in numbers if each and each.is_unclear}

    def refusal(self, cause: str) -> InputError:
        return InputError(_("“{file}”, row {row}: {cause}", file=self._file, row=self.row, cause=cause))

    def _read_header(self) -> None:
        found = columns_of(self.header)
        for column in NEEDED:
            if column not in found:
                usual = {"name": "name", "mass": "mass", "x": "x, LCG", "y": "y, TCG", "z": "z, VCG"}[column]
                raise self.refusal(_("the header has no column “{column}”.", column=usual))
        for column, cells in found.items():
            if len(cells) > 1:
                first, second = (text_in(self.header[number]) for number, _header in cells[:2])
                raise self.refusal(_("“{first}” and “{second}” mean the same: keep one.", first=first, second=second))
            ((self.places[column], header),) = cells
            self._units[column] = header.unit
        self._find_count()
        under = [text_in(cell) for cell in self.numbers(self.rows[0][1])] if self.rows else []
        is_units = set(under) == {"-"} or any(unit_named(each) in MASSES | LENGTHS for each in under)
        if is_units and not any(map(typed, under)):
            self.row = self.rows.pop(0)[0]
            for column, unit in zip(NUMBERS, map(unit_named, under), strict=True):
                self._units[column] = ", ".join(dict.fromkeys(filter(None, (self._units[column], unit))))
        for column in NUMBERS:
            self._scale(column, self._units[column])
            numbers = filter(None, (typed(text_in(self.cell(cells, column))) for _number, cells in self.rows))
            in_cells = {each.unit for each in numbers}
            others = self._over | {self._units[each] for each in "xyz"} | in_cells
            others &= set(MASSES if column == "mass" else LENGTHS) - {"t", "m", "g"}
            if others and not self._units[column] and "" in in_cells:
                raise self.refusal(
                    _(
                        "{column} may be in {unit}: give its unit in its header.",
                        column=self.title(column),
                        unit=min(others),
                    )
                )

    def _find_count(self) -> None:
        """“Number” after the name counts pieces, unless it is different in each row as an item's own number is."""
        for place, title in enumerate(self.header):
            if plain(title) == "number" and place > self.places["name"]:
                values = [
                    text for _row, cells in self.rows if (text := "".join(map(text_in, cells[place : place + 1])))
                ]
                is_serial = len(values) > 3 and len(set(values)) == len(values)
                if all(each.isdigit() and len(each) < 3 for each in values) and not is_serial:
                    self.places.setdefault("count", place)

    def _scale(self, column: str, unit: str) -> float:
        units = MASSES if column == "mass" else LENGTHS
        if unit and unit not in units:
            raise self.refusal(
                _(
                    "“{unit}” is no unit of {column}: use one of {units}.",
                    unit=unit,
                    column=self.title(column),
                    units=", ".join(units),
                )
            )
        return units.get(unit, 1)

    def title(self, column: str) -> str:
        return f"“{text_in(self.header[self.places[column]])}”"

    def cell(self, cells: list[Any], column: str) -> Any:
        return cells[self.places[column]] if self.places.get(column, len(cells)) < len(cells) else None

    def numbers(self, cells: list[Any]) -> list[Any]:
        return [self.cell(cells, column) for column in NUMBERS]

    def number(self, cells: list[Any], column: str) -> tuple[float, float]:
        """Its value, and the step that it is rounded to."""
        cell, title = self.cell(cells, column), self.title(column)
        if isinstance(cell, Uncalculated):
            raise self.refusal(_("{column} is a formula with no value: open the file and save it again.", column=title))
        if not text_in(cell):
            raise self.refusal(_("{column} is empty.", column=title))
        is_number = isinstance(cell, int | float) and not isinstance(cell, bool)
        found = typed(str(cell)) if is_number or isinstance(cell, str) else None
        if found is None:
            raise self.refusal(_("{column} is “{text}”, which is no number.", column=title, text=text_in(cell)))
        if found.is_unclear and not is_number and found.mark in self._grouping:
            found = found._replace(digits=found.digits.replace(found.mark, ""))
        elif found.is_unclear and not is_number and not self._is_decimal(found.mark, self._units[column]):
            raise self.refusal(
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

    def require_parted(self, cells: list[str]) -> None:
        if not self._grid.separator:
            return
        mark, width = self._grid.separator, max(number for number, cell in enumerate(self.header, 1) if text_in(cell))
        # An empty header may stand over remarks, but not over a number that a stray mark has pushed there.
        if any(map(text_in, cells[len(self.header) :])) or (mark == "," and any(map(typed, cells[width:]))):
            raise self.refusal(_("it has more cells than the header: look for a stray “{mark}”.", mark=mark))
        if any(len(re.findall(r"[;,\t|] *[-−]?\d", cell)) >= len(NUMBERS) for cell in cells):
            raise self.refusal(_("its cells are not parted by “{mark}”, or a quotation mark is not closed.", mark=mark))
