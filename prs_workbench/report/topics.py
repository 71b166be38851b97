"""A sheet as rows of cells, a topic to each of its chapters, for spreadsheets of any kind."""

import csv
import re
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from prs_workbench.language import _
from prs_workbench.rules.engine.blocks import Cell, Heading, Number, Paragraph, Sheet, Table, Toned, text_of

_CONTROL = re.compile(r"[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")


class Row(NamedTuple):
    cells: Sequence[Cell]
    is_bold: bool = False


class Topic(NamedTuple):
    title: str
    rows: list[Row]
    widths: dict[int, int]  # in characters


def _with_unit(cells: Sequence[Cell]) -> Row:
    return Row([*cells, cells[-1].unit] if isinstance(cells[-1], Number) and cells[-1].unit else cells)


def topics_of(sheet: Sheet) -> list[Topic]:
    topics = [Topic(_("Verdict"), [Row([sheet.title], True), Row([sheet.footer])], {})]
    for block in sheet.blocks:
        match block:
            case Heading(text, 1):
                topics.append(Topic(text, [Row([text], True)], {}))
            case Heading(text):
                topics[-1].rows.extend([Row([""]), Row([text], True)])
            case Paragraph(text, tone):
                topics[-1].rows.append(Row([Toned(text, tone)]))
            case Table():
                table = block.as_data or block
                for column, width in enumerate(table.widths):
                    topics[-1].widths[column] = max(topics[-1].widths.get(column, 0), round(1.2 * width))
                topics[-1].rows.extend([Row(table.header, True)] * bool(table.header) + [*map(_with_unit, table.rows)])
    return [topic for topic in topics if len(topic.rows) > 1]


def clean_text(cell: Cell) -> str:
    return _CONTROL.sub(" ", text_of(cell))


def looks_like_formula(text: str) -> bool:
    return text.lstrip().startswith(("=", "+", "-", "@"))


def write_csv(sheet: Sheet, path: Path) -> None:
    """One topic after another, with an empty line between them."""
    write_rows([row for topic in topics_of(sheet) for row in (Row([]), *topic.rows)][1:], path)


def write_rows(rows: Sequence[Row], path: Path) -> None:
    def written(cell: Cell) -> str:
        if isinstance(cell, Number):
            return f"{cell.value:.12g}"
        return "'" * looks_like_formula(clean_text(cell)) + clean_text(cell)

    # Excel needs the byte-order mark to read UTF-8.
    with path.open("w", encoding="utf-8-sig", newline="") as file:
        csv.writer(file).writerows([written(cell) for cell in row.cells] for row in rows)
