"""A sheet as a workbook, with a worksheet for each of its chapters and numbers as numbers."""

import re
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from ..language import _
from .blocks import TONES, Cell, Heading, Number, Paragraph, Sheet, Table, Toned, text_of

_CONTROL = re.compile(r"[\x00-\x08\x0b\x0c\x0e-\x1f]")


def write_xlsx(sheet: Sheet, path: Path) -> None:
    from openpyxl import Workbook

    book = Workbook()
    page = book.active
    page.title = _("Verdict")
    _append(page, [sheet.title], bold=True)
    _append(page, [sheet.footer])
    for block in sheet.blocks:
        match block:
            case Heading(text, 1):
                page = book.create_sheet(re.sub(r"[][*?:/\\]", " ", text)[:28])
                _append(page, [text], bold=True)
            case Heading(text):
                _append(page, [""])
                _append(page, [text], bold=True)
            case Paragraph(text, tone):
                _append(page, [Toned(text, tone)])
            case Table(header, rows, widths):
                for letter, width in zip("ABCDEFGH", widths, strict=False):
                    page.column_dimensions[letter].width = 1.2 * width
                if header:
                    _append(page, header, bold=True)
                for row in rows:
                    _append(page, row)
    book.save(path)


def _append(page: Any, cells: Sequence[Cell], bold: bool = False) -> None:
    from openpyxl.cell import Cell as SheetCell
    from openpyxl.styles import Font

    row = []
    for cell in cells:
        if isinstance(cell, Number):
            written = SheetCell(page, value=cell.value)
            written.number_format = "0" + re.sub(r"\d", "0", "".join(cell.text.partition(".")[1:]))
        else:
            written = SheetCell(page, value=_CONTROL.sub(" ", text_of(cell)))
            # A label that begins with "=" is no formula, now or when the cell is edited.
            written.data_type = "s"
            written.quotePrefix = text_of(cell).startswith(("=", "+", "-", "@"))
        colour = TONES[cell.tone][0][1:] if isinstance(cell, Toned) and cell.tone else None
        written.font = Font(bold=bold or bool(colour), color=colour)
        row.append(written)
    page.append(row)
