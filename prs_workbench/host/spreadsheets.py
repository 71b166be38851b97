"""Tables as FreeCAD's own Spreadsheets."""

from collections.abc import Sequence
from typing import Any

from prs_workbench.language import _
from prs_workbench.report.topics import Topic, clean_text
from prs_workbench.rules.engine.blocks import Number

from .objects import undoable


def _address(row: int, column: int) -> str:
    return (chr(64 + column // 26) if column > 25 else "") + f"{chr(65 + column % 26)}{row + 1}"


def add_spreadsheets(document: Any, topics: Sequence[Topic]) -> list[Any]:
    """New ones, as the designer may have worked in earlier ones."""
    added = []
    with undoable(document, _("Tables to spreadsheets")):
        folder = document.addObject("App::DocumentObjectGroup", "PrsTables") if len(topics) > 1 else None
        for topic in topics:
            page = document.addObject("Spreadsheet::Sheet", "PrsTable")
            page.Label = topic.title
            for number, row in enumerate(topic.rows):
                for column, cell in enumerate(row.cells):
                    if isinstance(cell, Number):
                        page.set(_address(number, column), f"{cell.value:.12g}")
                    elif text := clean_text(cell):
                        page.set(_address(number, column), f"'{text}")
                if row.is_bold:
                    page.setStyle(f"{_address(number, 0)}:{_address(number, len(row.cells) - 1)}", "bold")
            for column, width in topic.widths.items():
                page.setColumnWidth(_address(0, column)[:-1], 8 * width)
            page.recompute()
            page.purgeTouched()
            added.append(page)
        if folder:
            folder.Label, folder.Group = _("PRS tables"), added
            folder.purgeTouched()
    return added
