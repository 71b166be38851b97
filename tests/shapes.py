"""Meshes with known properties, and the reference hulls."""

import json
from pathlib import Path

import numpy as np
import pytest
import trimesh

from prs_workbench.geometry.mesh import Mesh

ROOT = Path(__file__).resolve().parent.parent
HULLS = ROOT.parent / "shared" / "hulls"


def reference_hull(name):
    if not (HULLS / name).exists():
        pytest.skip("the reference hulls are other people's data, and are not in ../shared/hulls")
    return HULLS / name


def reference():
    return json.loads(reference_hull("reference.json").read_text())


def of_trimesh(mesh):
    return Mesh.of(mesh.vertices, mesh.faces)


def box(x, y, z):
    return of_trimesh(trimesh.creation.box(bounds=np.array([x, y, z], dtype=float).T))


def subdivided(mesh, times=1):
    for _ in range(times):
        mesh = of_trimesh(mesh.trimesh.subdivide())
    return mesh


def moved(mesh, offset):
    return Mesh(mesh.vertices + offset, mesh.faces)


def blob(rng, subdivisions=3):
    """A lumpy body that is neither convex nor symmetric."""
    sphere = trimesh.creation.icosphere(subdivisions)
    waves = np.sin(sphere.vertices @ rng.normal(size=(3, 4)) * 2 + rng.uniform(0, 6, 4)).sum(axis=1)
    return Mesh.of(sphere.vertices * (1 + 0.12 * waves)[:, None] * (9, 3, 2), sphere.faces)


def grid(points):
    """The faces of a (rows, columns, 3) array of points."""
    rows, columns = points.shape[:2]
    corner = (np.arange(rows - 1)[:, None] * columns + np.arange(columns - 1)).ravel()
    faces = [corner[:, None] + (0, columns, columns + 1), corner[:, None] + (0, columns + 1, 1)]
    return Mesh.of(points, np.concatenate(faces))


def prism(section, length):
    """A convex (y, z) polygon drawn out along x from 0."""
    return of_trimesh(trimesh.convex.convex_hull([(x, y, z) for x in (0, length) for y, z in section]))


def boat(stations=41, girths=13, sheer=0.6):
    """A 20 m hull with a transom, a pointed bow, sheer and a deck that is flat across. Returns shell and deck."""
    x = np.linspace(0, 1, stations)[:, None]
    angle = np.linspace(0, np.pi / 2, girths)
    half_breadth = 2.5 * (1 - np.clip((x - 0.4) / 0.6, 0, 1) ** 2.5) * (0.85 + 0.15 * np.minimum(x / 0.4, 1))
    top = 2.5 + sheer * ((x - 0.35) / 0.65) ** 2
    port = np.stack(np.broadcast_arrays(20 * x, half_breadth * np.sin(angle) ** 0.6, top * (1 - np.cos(angle))), -1)
    transom = np.stack([port[0] * (1, 0, 1), port[0]])
    edge = np.stack([port[:, -1], port[:, -1] * (1, 0, 1)], axis=1)
    mirror = np.diag([1.0, -1, 1])
    halves = Mesh.joined([grid(port), grid(transom)]).flipped(), grid(edge).flipped()
    halves = [half.only(half.face_centres[:, 1] > 1e-9) for half in halves]
    return tuple(Mesh.joined([half, half.transformed(mirror)]).welded(1e-9) for half in halves)


def closed_boat(**form):
    return Mesh.joined(boat(**form)).welded(1e-9)
