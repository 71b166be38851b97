"""The cells of a CSV or an XLSX file."""

import codecs
import csv
import io
import re
import warnings
from itertools import islice
from pathlib import Path
from typing import Any, NamedTuple

from prs_workbench.errors import InputError
from prs_workbench.language import _

from .words import units_in

_LARGEST = 20e6  # bytes
_MOST_ROWS, _MOST_COLUMNS = 50_000, 100
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


class Uncalculated(str):
    """A formula that was saved without its value."""


class Grid(NamedTuple):
    """One worksheet, or one way to part a text's lines. A cell is text, a number, or whatever else a workbook holds."""

    rows: list[tuple[int, list[Any]]]  # each with its number
    worksheet: str = ""
    separator: str = ""


def _decoded(data: bytes) -> str:
    marked = [name for mark, name in _MARKS if data.startswith(mark)]
    if not marked and data.count(0) > len(data) / 4:
        marked = ["utf-16-le" if data[1::2].count(0) > data[::2].count(0) else "utf-16-be"]
    if marked:
        return data.decode(marked[0])
    try:
        return data.decode("utf-8")
    except UnicodeDecodeError:
        # Windows-1250 seldom looks like UTF-8 by chance, so this is UTF-8 with a damaged byte.
        text = data.decode("utf-8", "replace")
        return text if len(re.findall("[À-ž]", text)) > text.count("\ufffd") else data.decode("cp1250")


def _text_grids(data: bytes) -> list[Grid]:
    text, grids = _decoded(data).rstrip("\x1a"), []
    for separator in ";\t,|":
        reader, rows, start = (
            csv.reader(io.StringIO(text, newline=""), delimiter=separator, skipinitialspace=True),
            [],
            1,
        )
        for cells in reader:
            rows.append((start, cells))
            start = reader.line_num + 1
        grids.append(Grid(rows, separator=separator))
    return grids


def _shown(cell: Any) -> Any:
    """With the unit that its format puts after it."""
    units = units_in(re.sub(r"\\|\[.*?\]|[#0]", "", cell.number_format or "")) if cell.data_type == "n" else []
    return f"{cell.value:.15e} {units[0]}" if units and cell.value is not None else cell.value


def _worksheets(data: bytes) -> list[Grid]:
    from openpyxl import load_workbook

    def rows(page: Any) -> list[Any]:
        page.reset_dimensions()  # Some programs save wrong ones.
        return [[*map(_shown, row[:_MOST_COLUMNS])] for row in islice(page.iter_rows(), _MOST_ROWS + 1)]

    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        values, formulas = (load_workbook(io.BytesIO(data), read_only=True, data_only=each) for each in (True, False))
        return [
            Grid(
                [
                    (
                        number,
                        [Uncalculated(b) if a is None and b is not None else a for a, b in zip(*both, strict=True)],
                    )
                    for number, both in enumerate(zip(rows(page), rows(typed), strict=True), start=1)
                ],
                page.title,
            )
            for page, typed in zip(values.worksheets, formulas.worksheets, strict=True)
            if page.sheet_state == "visible"
        ]


def read_grids(path: Path) -> list[Grid]:
    try:
        if not path.is_file():
            raise InputError(_("There is no file “{file}”.", file=path))
        if path.stat().st_size > _LARGEST:
            raise InputError(_("“{file}” is too large for a weight list.", file=path.name))
        data = path.read_bytes()
    except OSError as error:
        raise InputError(_("“{file}” cannot be read: {cause}.", file=path.name, cause=error.strerror)) from None
    try:
        grids = _worksheets(data) if data.startswith(b"PK\3\4") else _text_grids(data)
    except Exception:  # openpyxl reports a damaged workbook in many ways.
        grids = []
    if not grids or data.startswith(b"\xd0\xcf\x11\xe0"):
        raise InputError(_("“{file}” is damaged, or of another format: save it as CSV or XLSX.", file=path.name))
    if any(str(cell or "").strip() for grid in grids for _number, row in grid.rows[_MOST_ROWS:] for cell in row):
        raise InputError(_("“{file}” is too large for a weight list.", file=path.name))
    return grids
