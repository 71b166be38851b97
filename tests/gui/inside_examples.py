"""Each example is checked and exported. The `workbench` fixture then wants an empty Report view."""

import os

import pytest
from docks import choose_file, finished, rows
from driving import run, widget

from prs_workbench.examples import EXAMPLES

# All of them take as long as the rest of the suite. This one is the quickest.
CHOSEN = EXAMPLES if os.environ.get("PRS_EVERY_EXAMPLE") else ["day-boat"]


@pytest.mark.parametrize("name", CHOSEN)
def test_checked_and_exported(doc, tmp_path, name):
    run(f"PRS_Example_{name}")
    run("PRS_Check")
    finished()
    assert ("FAIL" in widget("Headline").text()) == (name == "workboat")
    assert len(rows()) > 20
    run("PRS_Export")
    choose_file("PrsExport", tmp_path / "sheet")
    assert (tmp_path / "sheet.pdf").stat().st_size > 50_000
