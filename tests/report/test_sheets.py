import csv
import os
import re
import subprocess
from html.parser import HTMLParser

import FreeCAD
import openpyxl
import pytest
from console import prs_process
from models import at, barge, box, finding, lift, part, rod

import prs_workbench as prs
from prs_workbench.host.snapshot import read_ship
from prs_workbench.report import export
from prs_workbench.report.typeset import typeset
from prs_workbench.ship.fingerprint import fingerprint

NASTY = '=1+<b>Żółć</b> & $\\frac$ {x} "q"'
SUFFIXES = ".html", ".PDF", ".xlsx", ".csv"


def checked_barge(doc):
    vessel = barge(doc, Rules=["small-seagoing-iii", "naval-iv"], Label=f"<script>{NASTY}")
    prs.add(vessel, "Door", part(doc, NASTY, box((5, 5.05), (0, 1), (3.18, 5))))
    prs.add(vessel, "Opening", part(doc, f"{NASTY}!", box((8, 9), (0, 1), (3, 4))))
    prs.add(vessel, "Weight", Mass="246 t", Centre=("10 m", 0, "1.5 m"), Label=f"+{NASTY}")
    vessel.Declarations = {finding(vessel, "7.4.2.1")["key"]: "confirmed"}
    return prs.check(vessel)


@pytest.fixture(scope="module")
def sheet(tmp_path_factory):
    """With each of the suffixes, this names a sheet of the barge, and with .FCStd her model."""
    stem, document = tmp_path_factory.mktemp("sheets") / "arkusz źdźbło", FreeCAD.newDocument("Test")
    try:
        result = checked_barge(document)
        document.saveCopy(str(stem.with_suffix(".FCStd")))
        for suffix in SUFFIXES:
            result.write_sheet(stem.with_suffix(suffix))
    finally:
        FreeCAD.closeDocument(document.Name)
    return stem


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


def test_html_stands_alone_and_labels_stay_text(sheet):
    page = Page(sheet.with_suffix(".html").read_text(encoding="utf-8"))
    assert not page.tags & {"script", "b", "link"}
    assert len(page.links) >= 4
    assert all(link.startswith(("data:image/png", "#chapter")) for link in page.links)
    for words in (NASTY, "sill 180 mm, needs 230", "0.96·Lwl = 0.96·20", "International voyagesno", "not calculated"):
        assert words in page.text


def test_pdf_has_the_working_and_the_plots(sheet):
    path = sheet.with_suffix(".PDF")
    text = " ".join(subprocess.check_output(["pdftotext", path, "-"], encoding="utf-8").split())
    for words in (NASTY, "sill 180 mm, needs 230", "Raise it 50 mm", "not an approval", "page 1 of"):
        assert words in text
    assert subprocess.check_output(["pdfimages", "-list", path], text=True).count(" image ") >= 4
    pages = subprocess.check_output(["pdftotext", "-layout", path, "-"], encoding="utf-8").split("\f")
    for words in ("Fingerprint of the model", f"PRS workbench {prs.__version__}", "July 2022"):
        assert words in pages[0]
    for chapter in ("What fails", "Still open", "Readings", "Working", "Hydrostatics"):
        number = int(re.search(rf"{chapter} +(\d+)", pages[0])[1])
        assert re.search(rf"^ *{chapter}$", pages[number - 1], re.M)
    assert "A4" in subprocess.check_output(["pdfinfo", path], encoding="utf-8")


def test_pdf_brings_its_font(barge_file, tmp_path):
    (tmp_path / "fonts.conf").write_text("<fontconfig/>")
    no_fonts = {**os.environ, "FONTCONFIG_FILE": str(tmp_path / "fonts.conf"), "LANG": "C", "LC_ALL": "C"}
    status, _out, err = prs_process("check", barge_file, "--lang", "pl", "--sheet", tmp_path / "a.pdf", env=no_fonts)
    assert (status, err) == (1, "")
    fonts, text = (
        subprocess.check_output(command, cwd=tmp_path, encoding="utf-8")
        for command in (["pdffonts", "a.pdf"], ["pdftotext", "a.pdf", "-"])
    )
    assert "DejaVuSans-Bold" in fonts.replace(" ", "") and "obliczeń" in text


def test_workbook_has_numbers_and_no_formulas(sheet):
    book = openpyxl.load_workbook(sheet.with_suffix(".xlsx"))
    cells = [cell for page in book for row in page for cell in row]
    assert not [cell for cell in cells if cell.data_type == "f"]
    assert {NASTY, 180, 246} <= {cell.value for cell in cells}
    assert (NASTY, None, "sill", 180, "≥", 230, -50, "mm") in [row[4:12] for row in book["Summary"].values]
    assert ("Design draught", 2, "m") in [row[:3] for row in book["Particulars"].values]


def test_csv_has_numbers_and_no_formulas(sheet):
    with sheet.with_suffix(".csv").open(encoding="utf-8-sig", newline="") as file:
        rows = list(csv.reader(file))
    assert [f"'{NASTY}", "", "sill", "180", "≥", "230", "-50", "mm"] in [row[4:12] for row in rows]
    assert not [cell for row in rows for cell in row if re.match(r"[=+@]|-\D", cell)]


def test_tables_go_into_freecads_spreadsheets(doc):
    pages = {page.Label: page for page in checked_barge(doc).add_spreadsheets(doc)}
    rows = [[pages["Summary"].get(f"{column}{row}") for column in "CE"] for row in range(3, 12)]
    row = 3 + rows.index(["7.4.2.2", NASTY])
    assert [pages["Summary"].get(f"{column}{row}") for column in "HJKL"] == [180, 230, -50, "mm"]
    doc.undo()
    assert doc.findObjects("Spreadsheet::Sheet") == []


@pytest.mark.parametrize(
    ("formula", "html"),
    [
        ("D^(2/3) + 2·h_min", "<i>D</i><sup>2/3</sup> + 2·<i>h</i><sub>min</sub>"),
        ("max(GM, ks²) < 1", "max(<i>GM</i>, <i>k</i><sub>s</sub><sup>2</sup>) &lt; 1"),
        ("√(L/8)·2", '√<span style="text-decoration: overline">(<i>L</i>/8)</span>·2'),
    ],
)
def test_formulas_are_typeset(formula, html):
    assert typeset(formula, frozenset({"h_min", "GM", "ks"})) == html


def test_the_fingerprint_follows_the_model(doc):
    vessel = barge(doc)
    door = prs.add(vessel, "Door", part(doc, "Door", box((5, 5.05), (0, 1), (3.18, 5))))
    codes = [fingerprint(read_ship(vessel))]
    for change in (lambda: lift(door.Parts[0][0], 0.001), lambda: setattr(door, "Opens", "inwards")):
        doc.openTransaction("Change")
        change()
        doc.commitTransaction()
        codes.append(fingerprint(read_ship(vessel)))
        doc.undo()
    assert (len(set(codes)), fingerprint(read_ship(vessel))) == (3, codes[0])


def test_the_same_model_gives_the_same_files(sheet, tmp_path):
    def content(path):
        # Qt stores a PDF's fonts in any order.
        return subprocess.check_output(["pdftoppm", "-r", "40", path]) if path.suffix == ".PDF" else path.read_bytes()

    again = [tmp_path / f"again{suffix}" for suffix in SUFFIXES]
    prs_process("check", sheet.with_suffix(".FCStd"), *(f"--sheet={path}" for path in again))
    assert [path.name for path in again if content(path) != content(sheet.with_suffix(path.suffix))] == []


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

    with pytest.raises(prs.InputError, match="No space"), export.drafting(path) as draft:
        draft.write_text("half")
        raise OSError(28, "No space left on device")
    assert [(file.name, file.read_text()) for file in tmp_path.iterdir()] == [("sheet.html", "earlier")]
