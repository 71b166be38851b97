"""Reads mesh files."""

from pathlib import Path

from ..errors import InputError
from ..language import _
from .mesh import Mesh

MESH_SUFFIXES = (".stl", ".obj")


def read_mesh(path: Path) -> Mesh:
    import trimesh

    try:
        loaded = trimesh.load(path, force="mesh", process=False)
        mesh = Mesh.of(loaded.vertices, loaded.faces)
    except Exception:
        mesh = Mesh.joined([])
    if not len(mesh):
        raise InputError(_("“{label}” holds no faces.", label=path.name))
    return mesh
