import re
import subprocess
from html.parser import HTMLParser

import openpyxl
import pytest
from models import at, barge, box, finding, part, rod

import prs_workbench as prs
from prs_workbench.report import export

NASTY = '=1+<b>Żółć</b> & $\\frac$ {x} "q"'


@pytest.fixture
def result(doc):
    vessel = barge(doc, Rules=["small-seagoing-iii", "naval-iv"], Label=f"<script>{NASTY}")
    prs.add(vessel, "Door", part(doc, NASTY, box((5, 5.05), (0, 1), (3.18, 5))))
    prs.add(vessel, "Opening", part(doc, f"{NASTY}!", box((8, 9), (0, 1), (3, 4))))
    prs.add(vessel, "Weight", Mass="246 t", Centre=("10 m", 0, "1.5 m"), Label=f"+{NASTY}")
    vessel.Declarations = {finding(vessel, "7.4.2.1")["key"]: "confirmed"}
    return prs.check(vessel)


class Page(HTMLParser):
    def __init__(self, text):
        super().__init__()
        self.tags, self.links, self.text = set(), [], ""
        self.feed(text)

    def handle_starttag(self, tag, attributes):
        self.tags.add(tag)
        self.links += [value for name, value in attributes if name in ("src", "href")]

    def handle_data(self, data):
        self.text += data


def test_html_stands_alone_and_labels_stay_text(result, tmp_path):
    result.write_sheet(tmp_path / "sheet.html")
    page = Page((tmp_path / "sheet.html").read_text(encoding="utf-8"))
    assert not page.tags & {"script", "b", "link"}
    assert len(page.links) >= 4
    assert all(link.startswith("data:image/png") for link in page.links)
    for words in (NASTY, "sill 180 mm, needs 230", "0.96·L_wl = 0.96·20", "International voyagesno", "not calculated"):
        assert words in page.text


def test_pdf_has_the_working_and_the_plots(result, tmp_path):
    path = tmp_path / "arkusz źdźbło.PDF"
    result.write_sheet(path)
    text = " ".join(subprocess.check_output(["pdftotext", path, "-"], encoding="utf-8").split())
    for words in (NASTY, "sill 180 mm, needs 230", "Raise it 50 mm", "not an approval", "page 1 of"):
        assert words in text
    assert subprocess.check_output(["pdfimages", "-list", path], text=True).count(" image ") >= 4
    assert "A4" in subprocess.check_output(["pdfinfo", path], encoding="utf-8")


def test_workbook_has_numbers_and_no_formulas(result, tmp_path):
    result.write_sheet(tmp_path / "sheet.xlsx")
    cells = [cell for page in openpyxl.load_workbook(tmp_path / "sheet.xlsx") for row in page for cell in row]
    assert not [cell for cell in cells if cell.data_type == "f"]
    assert {NASTY, 180, 246} <= {cell.value for cell in cells}


def test_sheet_lists_repairs_and_the_mesh(doc, tmp_path):
    prs.check(prs.add_vessel(part(doc, "Hull", rod(at(0, 0, 0), at(20, 0, 0), 4).reversed()))).write_sheet(
        tmp_path / "a.html"
    )
    text = Page((tmp_path / "a.html").read_text(encoding="utf-8")).text
    assert "looked inwards" in text
    assert re.search(r"\d+ triangles, with an estimated error of 0\.0\d\d %", text)


def test_failed_export_leaves_the_earlier_file(tmp_path):
    path = tmp_path / "sheet.html"
    path.write_text("earlier")

    def fail(draft):
        draft.write_text("half")
        raise OSError(28, "No space left on device")

    with pytest.raises(prs.InputError, match="No space"):
        export.write_whole(path, fail)
    assert [(file.name, file.read_text()) for file in tmp_path.iterdir()] == [("sheet.html", "earlier")]
