"""A sheet as an A4 PDF, laid out by the Qt that comes with FreeCAD.

Qt can deadlock if its objects are made on a second thread. So the plots are drawn first, without Qt,
and the rest is done in steps.
"""

import os
import re
import sys
from bisect import bisect
from collections.abc import Callable, Generator, Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import cache
from importlib import import_module
from pathlib import Path
from typing import Any

from prs_workbench.errors import PrsError
from prs_workbench.installation import FreeCadNotFoundError, find_freecad
from prs_workbench.language import _
from prs_workbench.progress import Steps, begin
from prs_workbench.rules.engine.blocks import (
    Block,
    Cell,
    Contents,
    Heading,
    Number,
    Paragraph,
    Sheet,
    Table,
    chapters_of,
)
from prs_workbench.rules.engine.diagram import Diagram

from .html import STYLE, fragment

_DPI = 96
_FOOTER = 26  # pixels
_HEADING_GAP = 10
_LONG_TABLE = 12  # rows
_MOST_ROWS = 100  # No page holds more.

_Page = list[tuple[float, Any]]  # Text documents, each with its top.


def _bindings() -> Iterator[str]:
    """FreeCAD's shim is the one that is safe to load in its process. An environment made by pip has none of its own."""
    names = "PySide", "PySide6", "PySide2"
    yield from names
    with suppress(FreeCadNotFoundError):
        freecad = find_freecad()
        if freecad.fits_this_python:
            sys.path += [folder for folder in freecad.ask("answer = sys.path") if any(Path(folder).glob("PySide[26]"))]
            yield from names


@cache
def _qt() -> tuple[Any, Any, Any]:
    """QtCore, QtGui and an application, which is kept alive here."""
    for binding in _bindings():
        try:
            core, gui = import_module(f"{binding}.QtCore"), import_module(f"{binding}.QtGui")
        except ImportError:
            continue
        if application := core.QCoreApplication.instance():
            return core, gui, application
        # Windows' offscreen platform has no fonts, and its own needs no display.
        platform = [] if os.name == "nt" else ["-platform", "offscreen"]
        return core, gui, gui.QGuiApplication([sys.executable, *platform])
    raise PrsError(_("A PDF needs the Qt that comes with FreeCAD: write the sheet as .html, or install PySide6."))


def drawn_plots(sheet: Sheet) -> dict[Diagram, str]:
    """The HTML of each. Any thread may do this."""
    diagrams = [block for block in sheet.blocks if isinstance(block, Diagram)]
    plots = {}
    for number, diagram in enumerate(diagrams):
        begin(_("Drawing the plots"), number / len(diagrams))
        plots[diagram] = fragment([diagram])
    return plots


def writing_pdf(sheet: Sheet, plots: dict[Diagram, str], path: Path) -> Steps:
    """Where there is a GUI, the steps must be taken on its thread."""
    yield from _paint(sheet, plots, path)
    # Without the time of day, the same sheet can be the same file.
    path.write_bytes(re.sub(rb"(/(?:Creation|Mod)Date \(D:\d{8})\d{6}", rb"\g<1>000000", path.read_bytes()))


@cache
def _font_family() -> str:
    """DejaVu Sans has the Polish letters and the formulas' signs. Few systems have it, but matplotlib brings it."""
    from matplotlib import get_data_path

    fonts = _qt()[1].QFontDatabase
    for style in ("", "-Bold", "-Oblique", "-BoldOblique"):
        fonts.addApplicationFont(str(Path(get_data_path(), "fonts", "ttf", f"DejaVuSans{style}.ttf")))
    return "DejaVu Sans"


def _paint(sheet: Sheet, plots: dict[Diagram, str], path: Path) -> Steps:
    core, gui, _application = _qt()
    writer = gui.QPdfWriter(str(path))
    writer.setTitle(sheet.title)
    writer.setResolution(_DPI)
    layout = gui.QPageLayout
    margins = core.QMarginsF(18, 14, 14, 10)
    writer.setPageLayout(layout(gui.QPageSize(gui.QPageSize.A4), layout.Portrait, margins, layout.Millimeter))
    width, height = writer.width(), writer.height() - _FOOTER

    font = gui.QFont(_font_family(), 8)
    font.setStyleHint(gui.QFont.SansSerif)

    def laid_out(blocks: list[Block]) -> Any:
        html = "\n".join(plots[each] if isinstance(each, Diagram) else fragment([each]) for each in blocks)
        document = gui.QTextDocument()
        document.documentLayout().setPaintDevice(writer)
        document.setDefaultFont(font)
        document.setDocumentMargin(2)
        document.setDefaultStyleSheet(STYLE)
        document.setHtml(html)
        document.setTextWidth(width)
        return document

    pages = yield from _paginate(sheet, laid_out, height)
    # The application's palette may be a dark theme's.
    context, palette = gui.QAbstractTextDocumentLayout.PaintContext(), gui.QPalette()
    palette.setColor(gui.QPalette.Text, gui.QColor("black"))
    context.palette = palette
    painter = gui.QPainter()
    if not painter.begin(writer):
        raise OSError(_("the file cannot be opened"))
    try:
        for number, page in enumerate(pages, start=1):
            begin(_("Writing the sheet"), number / len(pages))
            yield
            if number > 1:
                writer.newPage()
            for top, document in page:
                painter.save()
                painter.translate(0, top)
                document.documentLayout().draw(painter, context)
                painter.restore()
            painter.setFont(font)
            counter = _("page {number} of {count}", number=number, count=len(pages))
            foot, under = core.QRectF(2, height, width - 4, _FOOTER - 2), core.Qt.AlignBottom
            painter.drawText(foot, sheet.footer, gui.QTextOption(under | core.Qt.AlignLeft))
            painter.drawText(foot, counter, gui.QTextOption(under | core.Qt.AlignRight))
    finally:
        painter.end()


def _contents(pages: dict[str, int]) -> list[Block]:
    rows: list[list[Cell]] = [[text, Number(number, str(number))] for text, number in pages.items()]
    return [Table((_("Contents"), _("page")), rows, (88, 12))]


def _paginate(
    sheet: Sheet, laid_out: Callable[[list[Block]], Any], height: float
) -> Generator[None, None, list[_Page]]:
    """Qt's own page breaks would part a heading from its finding."""
    title = laid_out([Heading(sheet.title, 0)])
    pages, top = [[(0.0, title)]], title.size().height()
    waiting, starts = _kept_together(sheet.blocks)[::-1], dict.fromkeys(chapters_of(sheet.blocks), 0)
    listed, count = None, len(waiting) + 1

    def place(piece: list[Block], document: Any) -> None:
        pages[-1].append((top, document))
        starts.update(dict.fromkeys(chapters_of(piece), len(pages)))

    while waiting:
        piece = waiting.pop()
        begin(_("Laying out the pages"), 1 - len(waiting) / count)
        yield
        top += _HEADING_GAP if top and isinstance(piece[0], Heading | Contents) else 0
        if not isinstance(piece[-1], Table) or len(piece[-1].rows) <= _MOST_ROWS:
            document = laid_out(_contents(starts) if piece == [Contents()] else piece)
            listed = document if piece == [Contents()] else listed
            if top + document.size().height() <= height:
                place(piece, document)
                top += document.size().height()
                continue
        start, rest = _split(piece, lambda blocks: laid_out(blocks).size().height(), height - top)
        if not start and not top:  # Taller than a page, and not a table.
            start, rest = piece[:1], piece[1:]
        if start:
            place(start, laid_out(start))
        waiting += [rest] if rest else []
        pages += [[]] if pages[-1] else []
        top = 0.0
    if listed:
        listed.setHtml(fragment(_contents(starts)))
    return [page for page in pages if page]


def _kept_together(blocks: Sequence[Block]) -> list[list[Block]]:
    """Headings and paragraphs stay with the table or plot that follows them."""
    pieces: list[list[Block]] = []
    for block in blocks:
        last = pieces[-1][-1] if pieces else None
        is_lead = isinstance(last, Paragraph) or (isinstance(last, Diagram) and bool(last.beside))
        if isinstance(last, Heading) or (is_lead and isinstance(block, Table)):
            pieces[-1].append(block)
        else:
            pieces.append([block])
    return pieces


def _split(
    piece: list[Block], height_of: Callable[[list[Block]], float], room: float
) -> tuple[list[Block], list[Block]]:
    """What fits in `room` and what is left. Only a long table is parted, and its header is repeated."""
    *lead, table = piece
    if not isinstance(table, Table) or len(table.rows) <= _LONG_TABLE:
        return [], piece

    def first(count: int) -> list[Block]:
        return [*lead, replace(table, rows=table.rows[:count])]

    count = bisect(range(1, min(len(table.rows), _MOST_ROWS)), room, key=lambda count: height_of(first(count)))
    return (first(count), [replace(table, rows=table.rows[count:])]) if count >= 3 else ([], piece)
