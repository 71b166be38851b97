"""Each example is checked and exported. The `workbench` fixture then wants an empty Report view."""

import os

import pytest
from docks import choose_file, click, finished, rows
from driving import run, screenshot, widget
from limits import add, river
from models import box

from prs_workbench.examples import EXAMPLES, fittings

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


def test_a_click_shows_the_way_to_safety(doc):
    vessel = river(doc, 20, Type="passenger", Passengers=40)
    add(vessel, "Room", box((3, 9), (-3, 3), (0.3, 2.4)), Use="public", Passengers=40)
    add(vessel, "Corridor", box((9.05, 13), (1, 2.4), (0.3, 0.31)))
    add(vessel, "Door", box((8.98, 9.02), (1.2, 2.1), (0.3, 2.3)), Use="internal")
    add(vessel, "Stair", fittings.stair((12.6, 15.6), (1.2, 2.2), (0.3, 2.5)))
    run("PRS_Check")
    finished()

    def green_pixels():
        picture = screenshot("route").toImage()
        colours = (picture.pixelColor(x, y) for x in range(300, 1000, 2) for y in range(150, 800, 2))
        return sum(each.green() > 130 and each.red() < 40 and each.blue() < 90 for each in colours)

    before = green_pixels()
    click("15.3.1")
    assert green_pixels() > before + 50
