"""Mesh files as programs write them, and as they arrive damaged."""

import numpy as np
import pytest
import shapes
import trimesh
from console import assert_refused, prs, prs_json

from prs_workbench.geometry import files

BOX = shapes.box((0, 20), (-3, 3), (0, 3))
BINARY = trimesh.exchange.stl.export_stl(BOX.trimesh)
ASCII = trimesh.exchange.stl.export_stl_ascii(BOX.trimesh)
CORNERS = "".join(f"v {x} {y} {z}\n" for x in (0, 20) for y in (-3, 3) for z in (0, 3.0))
QUADS = ("1 2 4 3", "5 7 8 6", "1 5 6 2", "3 4 8 7", "1 3 7 5", "2 6 8 4")
OBJ = CORNERS + "".join(f"f {quad}\n" for quad in QUADS)


def hydrostatics(tmp_path, name, content, *options):
    (tmp_path / name).write_bytes(content if isinstance(content, bytes) else content.encode())
    return "hydrostatics", tmp_path / name, "--draught", 2, *options


GOOD_FILES = {
    "Kadłub łodzi.STL": BINARY,
    "solid header.stl": b"solid by a careless exporter".ljust(80) + BINARY[80:],
    "trailing newline.stl": BINARY + b"\r\n",
    "ascii.Stl": ASCII,
    "windows.stl": b"\xef\xbb\xbf" + ASCII.upper().replace("\n", "\r\n").encode(),
    "code page.stl": ASCII.replace("solid", "solid łódź").encode("cp1250"),
    "utf-16.stl": ASCII.encode("utf-16"),
    "decimal commas.stl": ASCII.replace(".", ","),
    "quads.OBJ": OBJ,
    "materials.obj": ("mtllib brak.mtl\no Łódź # żółta\nvn 0 0 1\nvt 0 0\nusemtl stal\n" + OBJ).encode("cp1250"),
    "slashes.obj": CORNERS + "".join("f\t" + " ".join(f"{n}/1/1" for n in quad.split()) + "\n" for quad in QUADS),
    "negative.obj": CORNERS + "".join("f " + " ".join(str(int(n) - 9) for n in quad.split()) + "\n" for quad in QUADS),
    "colours.obj": OBJ.replace(".0\n", ".0 1 0 0\n").replace("f 1 2 ", "f 1 2 \\\n"),
    "utf-16.obj": OBJ.replace("\n", "\r\n").encode("utf-16"),
    "unused nan.obj": OBJ + "v nan nan nan\n",
}


@pytest.mark.parametrize("name", GOOD_FILES)
def test_good_files(tmp_path, name):
    result = prs_json(*hydrostatics(tmp_path, name, GOOD_FILES[name]))
    assert (result["rows"][0]["volume"], result["repairs"]) == (pytest.approx(240), [])


BAD_FILES = {
    "empty.stl": (b"", "is empty"),
    "header.stl": (BINARY[:60], "cut short"),
    "cut.stl": (BINARY[:-50], "cut short"),
    "cut ascii.stl": (ASCII[: ASCII.rindex("facet normal")], "cut short"),
    "cut in a facet.stl": (ASCII[: ASCII.rindex("vertex") + 12], "cut short"),
    "cut.obj": (OBJ[:-5], "cut short"),
    "index.obj": (OBJ + "f 1 2 99\n", "cut short or damaged"),
    "nan.stl": (BINARY[:100] + np.float32("nan").tobytes() + BINARY[104:], "NaN"),
    "nan ascii.stl": (ASCII.replace("20.0", "nan", 1), "NaN"),
    "infinite.obj": (OBJ.replace("20", "inf", 1), "NaN"),
    "word.obj": (OBJ.replace("20", "2O", 1), "“2o -3 0”"),
    "huge.stl": (BINARY[:80] + (5_000_001).to_bytes(4, "little") + BINARY[84:], "limit of 5000000"),
}


@pytest.mark.parametrize("name", BAD_FILES)
def test_bad_files(tmp_path, name):
    content, words = BAD_FILES[name]
    assert_refused(prs(*hydrostatics(tmp_path, name, content)), name, words)


@pytest.mark.parametrize(("name", "content"), [("a.stl", ASCII), ("a.obj", OBJ)])
def test_text_files_have_the_limit_too(tmp_path, monkeypatch, name, content):
    monkeypatch.setattr(files, "MOST_TRIANGLES", 11)
    assert_refused(prs(*hydrostatics(tmp_path, name, content)), "limit of 11")


def test_non_planar_quads_are_listed(tmp_path):
    result = prs_json(*hydrostatics(tmp_path, "a.obj", OBJ.replace("v 20 3 3.0", "v 20 3 3.2")))
    assert result["rows"][0]["volume"] == pytest.approx(240)
    assert result["repairs"] == ["Non-planar quads and polygons split from their first corner: 1."]


def test_hollow_polygon_keeps_its_area(tmp_path):
    plan = [(20, -3), (20, -1), (5, -1), (5, 1), (20, 1), (20, 3), (0, 3), (0, -3)]
    text = (
        "".join(f"v {x} {y} {z}\n" for z in (0, 3) for x, y in plan) + "f 8 7 6 5 4 3 2 1\nf 9 10 11 12 13 14 15 16\n"
    )
    text += "".join(f"f {k + 1} {(k + 1) % 8 + 1} {(k + 1) % 8 + 9} {k + 9}\n" for k in range(8))
    (row,) = prs_json(*hydrostatics(tmp_path, "a.obj", text))["rows"]
    assert (row["volume"], row["wetted_surface"]) == pytest.approx((180, 90 + 2 * 82))


def test_options_reach_the_hull(tmp_path):
    half = trimesh.exchange.stl.export_stl(shapes.box((0, 2000), (0, 300), (0, 300)).trimesh)
    options = "--mirror", "--units", "cm", "--bow", "-x", "--up", "z", "--baseline", "-0.5"
    result = prs_json(*hydrostatics(tmp_path, "a.stl", half, *options))
    assert result["rows"][0]["volume"] == pytest.approx(180)
    assert {name: result["hull"][name] for name in ("bow", "up", "guessed")} == {"bow": "-X", "up": "+Z", "guessed": []}


def test_levers_past_an_open_edge_are_flagged(tmp_path):
    BOX.only(BOX.normals[:, 2] < 0.9).trimesh.export(tmp_path / "open.stl")
    command = "gz", tmp_path / "open.stl", "--mass", 246, "--cog", 10, 0, 1.5, "--heel", -20, 18, 19
    assert [point["flooded"] for point in prs_json(*command)["points"]] == [True, False, True]
    assert "floods at 18.4°" in prs(*command)[1]
    assert not any(point["flooded"] for point in prs_json(*command, "--decked")["points"])


@pytest.mark.parametrize("suffix", ["step", "iges", "brep"])
@pytest.mark.parametrize("share", [0.3, 0.9])
def test_cad_file_cut_short(tmp_path, suffix, share):
    from models import box

    path = tmp_path / f"cut.{suffix}"
    getattr(box((0, 20), (-3, 3), (0, 3)), f"export{suffix.title()}")(str(path))
    path.write_bytes(path.read_bytes()[: int(share * path.stat().st_size)])
    assert_refused(prs("hydrostatics", path, "--draught", 2), path.name, "cut short")
