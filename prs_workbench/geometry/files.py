"""Reads STL and OBJ files. trimesh's readers would pass over a file that is cut short."""

import codecs
import re
from collections import defaultdict
from pathlib import Path
from typing import NamedTuple

import numpy as np

from prs_workbench.errors import InputError
from prs_workbench.language import _

from .arrays import Floats, Indices, dot, norm, unit
from .mesh import Mesh
from .polygons import span_loop

MESH_SUFFIXES = (".stl", ".obj")
MOST_TRIANGLES = 5_000_000

_STL_HEADER = 84
_STL_RECORD = np.dtype([("normal", "<f4", 3), ("corners", "<f4", (3, 3)), ("attribute", "<u2")])
_WIDE_MARKS = (codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)
_WARP = 1e-4  # of a face's size


class MeshFile(NamedTuple):
    mesh: Mesh
    warped_faces: int = 0


def require_few_enough(label: str, triangles: int) -> None:
    if triangles > MOST_TRIANGLES:
        raise InputError(
            _(
                "“{label}” has {count} triangles or more, over the limit of {limit}: export it more coarsely.",
                label=label,
                count=triangles,
                limit=MOST_TRIANGLES,
            )
        )


def read_mesh(path: Path) -> MeshFile:
    try:
        if not path.stat().st_size:
            raise InputError(_("“{file}” is empty.", file=path.name))
        found = MeshFile(_read_stl(path)) if path.suffix.lower() == ".stl" else _read_obj(path)
    except OSError as error:
        raise InputError(_("“{file}” cannot be read: {cause}.", file=path.name, cause=error.strerror)) from None
    if not len(found.mesh):
        raise InputError(_("“{label}” holds no faces.", label=path.name))
    return found


def _cut_short(path: Path) -> InputError:
    return InputError(_("“{file}” is cut short or damaged: export it again.", file=path.name))


def _text(path: Path, face_mark: bytes) -> bytes:
    """The file in lower-case ASCII with plain line ends. Names in it may be in any code page, and are not used."""
    chunks, faces = [], 0
    with path.open("rb") as file:
        while chunk := file.read(1 << 24):
            chunks.append(chunk.lower())
            faces += chunks[-1].count(face_mark)
            require_few_enough(path.name, faces)
    text = b"".join(chunks)
    if text.startswith(_WIDE_MARKS) or b"\0" in text[:2]:
        encoding = "utf-16" if text.startswith(_WIDE_MARKS) else "utf-16-be" if text[0] == 0 else "utf-16-le"
        text = text.decode(encoding, errors="replace").encode()
    return text.removeprefix(codecs.BOM_UTF8).replace(b"\r\n", b"\n").replace(b"\r", b"\n")


def _numbers(path: Path, rows: list[bytes]) -> Floats:
    """Rows of three numbers."""
    blocks = [np.empty((0, 3))]
    for start in range(0, len(rows), 100_000):
        block = rows[start : start + 100_000]
        # Neither format has another use for a comma, so it is a decimal one.
        words = b" ".join(block).replace(b",", b".").split()
        try:
            blocks.append(np.array(list(map(float, words))).reshape(len(block), 3))
        except ValueError:
            bad = next((row for row in block if not _is_point(row)), block[0]).decode(errors="replace")
            raise InputError(
                _(
                    "“{file}” has a vertex at “{text}”, which is not three numbers.",
                    file=path.name,
                    text=bad.strip()[:60],
                )
            ) from None
    return np.concatenate(blocks)


def _is_point(row: bytes) -> bool:
    try:
        return len([float(word) for word in row.replace(b",", b".").split()]) == 3
    except ValueError:
        return False


def _read_stl(path: Path) -> Mesh:
    size = path.stat().st_size
    with path.open("rb") as file:
        head = file.read(512)
    count = int.from_bytes(head[80:_STL_HEADER], "little")
    surplus = size - _STL_HEADER - count * _STL_RECORD.itemsize
    is_wide_text = head.startswith(_WIDE_MARKS) or (
        head.replace(b"\0", b"", 5).lower().startswith(b"solid") and b"\0" in head[:2]
    )
    # A binary file may begin with "solid" too, but its count of triangles holds a control character.
    if surplus and (is_wide_text or not re.search(rb"[\0-\x08\x0e-\x19]", head)):
        return _read_ascii_stl(path)
    if size < _STL_HEADER:
        raise _cut_short(path)
    require_few_enough(path.name, count)
    if not 0 <= surplus < _STL_RECORD.itemsize:
        raise _cut_short(path)
    with np.errstate(invalid="ignore"):  # Signalling NaNs are reported with the quiet ones.
        return Mesh.of_triangles(np.fromfile(path, _STL_RECORD, count, offset=_STL_HEADER)["corners"])


def _read_ascii_stl(path: Path) -> Mesh:
    text = _text(path, b"endfacet")
    rows = re.findall(rb"^[ \t]*vertex[ \t]([^\n]*)", text, re.MULTILINE)
    if not rows:
        raise InputError(_("“{label}” holds no faces.", label=path.name))
    if len(rows) != 3 * text.count(b"endfacet") or text.rfind(b"endsolid") < text.rfind(b"endfacet"):
        raise _cut_short(path)
    return Mesh.of_triangles(_numbers(path, rows))


def _read_obj(path: Path) -> MeshFile:
    text = re.sub(rb"#[^\n]*", b"", _text(path, b"\nf ")).replace(b"\\\n", b" ")
    rows: list[bytes] = []
    by_corners: dict[int, list[int]] = defaultdict(list)
    for line in text.split(b"\n"):
        words = line.split()
        if words[:1] == [b"v"]:
            rows.append(b" ".join(words[1:4]))  # A weight or a colour may follow.
        elif words[:1] == [b"f"]:
            try:
                numbers = [int(word.partition(b"/")[0]) for word in words[1:]]
            except ValueError:
                raise _cut_short(path) from None
            by_corners[len(numbers)] += [number - 1 if number >= 0 else len(rows) + number for number in numbers]
    vertices = _numbers(path, rows)
    if any(corners < 3 or not 0 <= min(used) <= max(used) < len(rows) for corners, used in by_corners.items()):
        raise _cut_short(path)
    polygons = [np.array(used).reshape(-1, corners) for corners, used in by_corners.items()]
    require_few_enough(path.name, sum(len(faces) * (faces.shape[1] - 2) for faces in polygons))
    if not all(np.isfinite(vertices[faces]).all() for faces in polygons):
        return MeshFile(Mesh.joined(Mesh(vertices, faces[:, :3]) for faces in polygons))
    parts = [_split(vertices, faces) for faces in polygons]
    return MeshFile(Mesh.joined(part.mesh for part in parts), sum(part.warped_faces for part in parts))


def _split(vertices: Floats, faces: Indices) -> MeshFile:
    """Fans from the first corner, as modellers draw them, unless a flat polygon is too hollow for that."""
    count = faces.shape[1]
    fans = faces[:, [[0, k, k + 1] for k in range(1, count - 1)]]
    if count == 3:
        return MeshFile(Mesh(vertices, faces))
    areas = Mesh(vertices, fans.reshape(-1, 3)).area_vectors.reshape(len(faces), -1, 3)
    normal = unit(areas.sum(axis=1))[:, None]
    offsets = vertices[faces] - vertices[faces[:, :1]]
    warped = np.ptp(dot(offsets, normal), axis=1) > _WARP * norm(offsets).max(axis=1)
    folded = (dot(areas, normal).min(axis=1) < -1e-6 * norm(areas.sum(axis=1))) & ~warped
    triangles = [fans[~folded].reshape(-1, 3), *(face[span_loop(vertices[face])] for face in faces[folded])]
    return MeshFile(Mesh(vertices, np.concatenate(triangles)), int(warped.sum()))
