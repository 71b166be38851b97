"""Reads a weight list whole, or says which row keeps it from that."""

import math
from bisect import bisect
from itertools import accumulate
from pathlib import Path
from typing import Any, NamedTuple

from prs_workbench.errors import InputError
from prs_workbench.language import _

from .columns import Columns
from .grids import Uncalculated, read_grids
from .headers import NEEDED, NUMBERS, header_row
from .words import mentions_total, names_total, names_whole_ship, plain, speaks_of_mass, starts_as_total, text_in, typed


class SeveralListsError(InputError):
    def __init__(self, file: str, worksheets: list[str]) -> None:
        names = ", ".join(f"“{name}”" for name in worksheets)
        super().__init__(
            _("“{file}” has weight lists in {names}: choose one with --worksheet.", file=file, names=names)
        )
        self.worksheets = worksheets


class ListedWeight(NamedTuple):
    """In tonnes and metres."""

    name: str
    mass: float
    x: float
    y: float
    z: float


class WeightList(NamedTuple):
    items: list[ListedWeight]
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
    def __init__(self, table: Columns) -> None:
        self._table = table
        self._list = WeightList([], [])
        self._heading_total: tuple[int, float, float] | None = None
        self._sums = [0]  # where a run of items starts that a later row may sum
        self._steps: list[tuple[int, list[float]]] = []  # each item's row, and what its numbers are rounded to
        self._is_closed = False  # the total of all has been met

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
        name, (mass, *centre) = text_in(self._table.cell(cells, "name")), self._table.numbers(cells)
        is_named = starts_as_total(name) or names_total(name) or (not name and any(map(mentions_total, cells)))
        if (is_named or mentions_total(name)) and (isinstance(mass, Uncalculated) or not text_in(mass)):
            return names_total(name) or not name or isinstance(mass, Uncalculated) or not any(map(text_in, centre))
        value, step = self._table.number(cells, "mass")
        run, is_placed = self._summed(value, step), all(map(text_in, centre))
        if is_named and not self._list.items:  # It heads the list.
            self._heading_total = self._table.row, value, step
            return True
        if is_named and not run:
            if is_placed and name and not names_total(name) and value < self._list.total / 10:
                return False
            raise self._table.refusal(
                _("this total is {total:g} t, but the items make {sum:g} t.", total=value, sum=self._list.total)
            )
        if not run:
            return False
        if not is_placed or (is_named and len(run.items) > 1) or names_total(name):
            return is_named or mentions_total(name) or (not name and len(run.items) > 1)
        is_alike = _lies_at(run, [self._table.number(cells, axis) for axis in "xyz"])
        if mentions_total(name):
            return is_alike
        if name and len(run.items) > 1 and (is_alike or names_whole_ship(name)):
            raise self._table.refusal(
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
                self._table.row = row
                raise self._table.refusal(
                    _(
                        "“{name}” is the sum of other items: name it “Total” if it is one, or else move it.",
                        name=item.name,
                    )
                )

    def _take(self, cells: list[Any]) -> None:
        name = text_in(self._table.cell(cells, "name"))
        if list(map(plain, cells))[: len(self._table.header)] == list(map(plain, self._table.header)):
            return
        self._table.require_parted(cells)
        mass = typed(text_in(self._table.cell(cells, "mass")))
        texts = [each for each in map(text_in, cells) if each]
        if texts == [str(number) for number in range(1, len(texts) + 1)] and len(texts) > 4:  # It numbers the columns.
            return
        if not name and mass and not mass.value:
            return
        if not any(map(text_in, self._table.numbers(cells))) or (
            self._is_closed and not mass and not all(map(text_in, self._table.numbers(cells)))
        ):
            text = " ".join(filter(None, map(text_in, cells)))
            self._list.skipped.append(
                _("Row {row} has no mass, and is left out: {text}", row=self._table.row, text=text)
            )
            self._sums.append(len(self._list.items))
            return
        if self._is_total(cells):
            self._list.skipped.append(_("Row {row} is a total, and is left out.", row=self._table.row))
            self._is_closed = (
                len(self._sums) == 1 or self._table.row >= self._table.rows[-min(4, len(self._table.rows))][0]
            )
            self._sums.append(len(self._list.items))
            return
        if not name:
            raise self._table.refusal(_("{column} is empty.", column=self._table.title("name")))
        self._add(name, cells)

    def _add(self, name: str, cells: list[Any]) -> None:
        (mass, step), *centre = (self._table.number(cells, column) for column in NUMBERS)
        if mass < 0:
            raise self._table.refusal(_("the mass of “{name}” is less than zero.", name=name))
        is_whole = "each" in self._table.places or mentions_total(self._table.title("mass"))
        if text_in(self._table.cell(cells, "count")) and not is_whole and self._table.number(cells, "count")[0] != 1:
            raise self._table.refusal(
                _(
                    "there are several of “{name}”, and the mass may be of one or of all: head it “total mass”.",
                    name=name,
                )
            )
        self._list.items.append(ListedWeight(name, mass, *(value for value, _step in centre)))
        self._steps.append((self._table.row, [step, *(own for _value, own in centre)]))
        self._is_closed = False

    def read(self) -> WeightList:
        for number, cells in self._table.rows:
            self._table.row = number
            self._take(cells)
        if not self._list.items:
            raise self._table.refusal(_("there is no item under the header."))
        self._require_no_groups()
        for number, cell in enumerate(self._table.header):
            if speaks_of_mass(cell) and number not in self._table.places.values():
                self._list.skipped.append(_("The column “{column}” is left out.", column=text_in(cell)))
        if self._heading_total and not self._summed(*self._heading_total[1:]):
            self._table.row, total, _step = self._heading_total
            raise self._table.refusal(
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
    return _Reader(Columns(path.name, grid, header)).read()
