"""Writes a sheet in the format that its file name asks for."""

import os
from collections.abc import Callable
from pathlib import Path

from prs_workbench.errors import InputError
from prs_workbench.language import _
from prs_workbench.rules.assessment import Assessment
from prs_workbench.rules.engine.blocks import Sheet

from .booklet import stability_booklet
from .damage_booklet import damage_booklet
from .html import page
from .pdf import write_pdf
from .sheet import calculation_sheet
from .topics import write_csv
from .xlsx import write_xlsx


def _write_html(sheet: Sheet, path: Path) -> None:
    path.write_text(page(sheet), encoding="utf-8")


_WRITERS: dict[str, Callable[[Sheet, Path], None]] = {
    ".pdf": write_pdf,
    ".html": _write_html,
    ".xlsx": write_xlsx,
    ".csv": write_csv,
}


def require_sheet_name(path: Path) -> None:
    if path.suffix.lower() not in _WRITERS:
        raise InputError(_("“{file}” must end in .pdf, .html, .xlsx or .csv.", file=path.name))


CONTENTS: dict[str, Callable[[Assessment], Sheet]] = {
    "sheet": calculation_sheet,
    "booklet": stability_booklet,
    "damage_booklet": damage_booklet,
}


def export(contents: str, assessment: Assessment, path: Path) -> None:
    require_sheet_name(path)
    write(CONTENTS[contents](assessment), path)


def write(sheet: Sheet, path: Path) -> None:
    write_whole(path, lambda draft: _WRITERS[path.suffix.lower()](sheet, draft))


def write_whole(path: Path, write: Callable[[Path], None]) -> None:
    """Writes beside `path` and then renames, so that a failure leaves the earlier file as it was."""
    draft = path.with_name(f".{os.getpid()}{path.suffix}")
    try:
        try:
            draft.touch()
            write(draft)
            draft.replace(path)
        finally:
            draft.unlink(missing_ok=True)
    except OSError as error:
        raise InputError(_("“{file}” cannot be written: {cause}.", file=path, cause=error.strerror or error)) from None
