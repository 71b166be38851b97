"""A sheet as a workbook, with a worksheet for each of its topics and numbers as numbers."""

import re
import zipfile
from datetime import date, datetime, time
from functools import cache
from io import BytesIO
from pathlib import Path
from typing import Any

from prs_workbench.rules.engine.blocks import Number, Sheet, Toned
from prs_workbench.tones import TONES

from .topics import Row, clean_text, looks_like_formula, topics_of


def write_xlsx(sheet: Sheet, path: Path) -> None:
    from openpyxl import Workbook
    from openpyxl.utils import get_column_letter
    from openpyxl.writer.excel import ExcelWriter

    book = Workbook()
    book.remove(book.active)
    for topic in topics_of(sheet):
        page = book.create_sheet(re.sub(r"[][*?:/\\]", " ", topic.title)[:28])
        for column, width in topic.widths.items():
            page.column_dimensions[get_column_letter(column + 1)].width = width
        for row in topic.rows:
            _append(page, row)
    # Without the time of day, the same sheet is the same file.
    book.properties.created = book.properties.modified = today = datetime.combine(date.today(), time())
    book.properties.creator, saved = sheet.footer, BytesIO()
    ExcelWriter(book, zipfile.ZipFile(saved, "w")).save()
    with zipfile.ZipFile(saved) as source, zipfile.ZipFile(path, "w") as target:
        for name in source.namelist():
            target.writestr(zipfile.ZipInfo(name, today.timetuple()[:6]), source.read(name), zipfile.ZIP_DEFLATED)


@cache
def _font(is_bold: bool, tone: str) -> Any:
    from openpyxl.styles import Font

    return Font(name="Calibri", size=11, bold=is_bold or bool(tone), color=TONES[tone][0][1:] if tone else None)


def _append(page: Any, row: Row) -> None:
    from openpyxl.cell import Cell as SheetCell

    cells = []
    for cell in row.cells:
        if isinstance(cell, Number):
            written = SheetCell(page, value=cell.value)
            written.number_format = "0" + "".join(
                re.sub(r"\d", "0", each) for each in re.findall(r"\.\d+", cell.text)[:1]
            )
        else:
            written = SheetCell(page, value=clean_text(cell))
            # A label that begins with "=" is no formula, now or when the cell is edited.
            written.data_type = "s"
            written.quotePrefix = looks_like_formula(clean_text(cell))
        written.font = _font(row.is_bold, cell.tone if isinstance(cell, Toned) else "")
        cells.append(written)
    page.append(cells)
