import json
import os

import Part
import pytest
import shapes
from console import assert_refused, prs, prs_json, prs_process
from models import box, part
from workings import faulty_workings

from prs_workbench.examples import build_example

BOX = shapes.box((0, 20), (-3, 3), (1, 4))


@pytest.fixture
def stl(tmp_path):
    BOX.trimesh.export(tmp_path / "box.stl")
    return tmp_path / "box.stl"


def test_draught_is_from_the_keel_and_waterline_from_the_origin(stl):
    rows = prs_json("hydrostatics", stl, "--draught", 1, 2)["rows"]
    assert [(row["volume"], row["displacement"], row["vcb"]) for row in rows] == [
        pytest.approx((120, 123, 1.5)),
        pytest.approx((240, 246, 2)),
    ]
    assert prs_json("hydrostatics", stl, "--waterline", 2, 3)["rows"] == rows


def test_millimetres_and_density(tmp_path):
    BOX.trimesh.copy().apply_scale(1000).export(tmp_path / "box.obj")
    (row,) = prs_json("hydrostatics", tmp_path / "box.obj", "--draught", 2, "--units", "mm", "--density", 1)["rows"]
    assert row["displacement"] == pytest.approx(240)


def test_gz_takes_negative_ranges(stl):
    points = prs_json("gz", stl, "--mass", 246, "--cog", 10, "-1e-1", 2, "--heel", "-10:10:10")["points"]
    assert [point["heel"] for point in points] == [-10, 0, 10]
    assert points[1]["gz"] == pytest.approx(-0.1)
    assert len(prs("gz", stl, "--mass", 246, "--cog", 10, 0, 2)[1].split("\n\n")[0].splitlines()) == 1 + 19


@pytest.mark.parametrize("suffix", ["step", "IGS", "brep"])
def test_cad_files_print_json_alone(tmp_path, suffix):
    shape, path = box((0, 20), (-3, 3), (0, 3)), str(tmp_path / f"kadłub łodzi.{suffix}")
    {"step": shape.exportStep, "IGS": shape.exportIges, "brep": shape.exportBrep}[suffix](str(tmp_path / "plain"))
    (tmp_path / "plain").rename(path)
    status, out, err = prs_process("hydrostatics", path, "--draught", 2, "--json")
    assert (status, err) == (0, "")
    assert json.loads(out)["rows"][0]["volume"] == pytest.approx(240)


def test_document_with_several_bodies_asks_which(doc, tmp_path):
    part(doc, "Big", box((0, 20), (-3, 3), (0, 3)))
    part(doc, "Small", box((0, 10), (7, 9), (0, 3)))
    doc.saveCopy(str(tmp_path / "two.FCStd"))
    assert_refused(prs("hydrostatics", tmp_path / "two.FCStd", "--draught", 1), "“Big”, “Small”", "--object")
    assert prs_json("hydrostatics", tmp_path / "two.FCStd", "--draught", 1, "--object", "Small")["rows"][0][
        "volume"
    ] == pytest.approx(20)
    assert_refused(prs("check", tmp_path / "two.FCStd"), "no Vessel")


def test_example_fails_for_its_three_faults_in_either_language(workboat_file):
    status, out, err = prs("check", workboat_file, "--json")
    result = json.loads(out)
    assert (status, err, result["verdict"]) == (1, "", "fail")
    faults = [found for found in result["findings"] if found["verdict"] in ("fail", "missing")]
    assert [(found["clause"], found["subject"]) for found in faults] == [
        ("7.4.2.2", "Starboard door"), ("7.11.1", "Starboard ventilator"), ("7.9.2.1", "Store hatch"),
    ]  # fmt: skip
    assert faulty_workings(result["findings"]) == set()
    registered = {entry["clause"] for entry in prs_json("clauses", "small-seagoing-iii")["clauses"]}
    assert {found["clause"] for found in result["findings"]} <= registered

    without_a_locale = {**os.environ, "LANG": "C", "LC_ALL": "C"}
    status, out, err = prs_process("check", workboat_file, "--json", "--lang", "pl", env=without_a_locale)
    assert (status, err) == (1, "")
    for english, polish in zip(result["findings"], json.loads(out)["findings"], strict=True):
        assert [english[field] for field in ("clause", "verdict", "actual", "key")] == [
            polish[field] for field in ("clause", "verdict", "actual", "key")
        ]
        assert english["title"] != polish["title"]


def test_the_fishing_boat_exits_as_incomplete_and_then_as_pass(shared_hulls, doc, tmp_path):
    vessel, path = build_example("fishing").PrsVessel, tmp_path / "boat.FCStd"
    vessel.Document.saveCopy(str(path))
    status, out, _err = prs("check", path, "--json")
    findings = json.loads(out)["findings"]
    assert faulty_workings(findings) == set()
    assert any(each["clause"].startswith("9.3") and each["verdict"] == "pass" for each in findings)
    vessel.Declarations = {found["key"]: "report 4" for found in findings}
    vessel.Document.saveCopy(str(path))
    assert (status, prs("check", path)[0]) == (3, 0)


def test_examples_are_listed():
    assert "workboat" in prs("example")[1].splitlines()


def test_hull_with_no_volume(tmp_path):
    Part.makePlane(9000, 3000).exportStep(str(tmp_path / "plate.step"))
    assert_refused(prs_process("hydrostatics", tmp_path / "plate.step", "--draught", 1), "plate.step", "no volume")


def test_mass_that_cannot_float(stl):
    assert_refused(prs_process("gz", stl, "--mass", 400, "--cog", 10, 0, 2), "box.stl", "cannot float 400 t", "369 t")


@pytest.mark.parametrize("suffix", ["stl", "obj", "step", "iges", "brep", "FCStd", "txt"])
@pytest.mark.parametrize(
    "content",
    [b"", b"Dear surveyor,\nplease find attached.\n" * 9, bytes(range(256)) * 9],
    ids=["empty", "text", "binary"],
)
def test_file_that_is_not_a_model(tmp_path, suffix, content):
    path = tmp_path / f"letter.{suffix}"
    path.write_bytes(content)
    assert_refused(prs("hydrostatics", path, "--draught", 1), path.name)
    assert_refused(prs("check", path), path.name)


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ("hydrostatics HULL", "--draught"),
        ("hydrostatics HULL --draught 1,5", "point for decimals"),
        ("hydrostatics HULL --draught nan", "not a number"),
        ("hydrostatics HULL --draught 1 --density 1025", "t/m³"),
        ("hydrostatics absent.stl --draught 1", "no file"),
        ("gz HULL --mass 9 --cog 0 0 0 --heel 0:90:0", "FIRST:LAST:STEP"),
        ("gz HULL --mass 200 --cog 90 0 5", "stand on end"),
        ("check HULL --sheet out.doc", ".pdf"),
        ("clauses lloyds", "naval-iv"),
        ("example ark a.FCStd", "workboat"),
        ("example workboat", "FCStd"),
        ("example workboat absent/folder/a.FCStd", "cannot be written"),
    ],
)
def test_bad_arguments(stl, arguments, words):
    assert_refused(prs(*(stl if word == "HULL" else word for word in arguments.split())), words)
