import numpy as np
import pytest
import shapely
import trimesh
from shapes import blob, box, of_trimesh

from prs_workbench.geometry.sag import sag_volume
from prs_workbench.geometry.silhouette import silhouette


def test_overlaps_count_once():
    region = silhouette([box((0, 10), (0, 1), (0, 2)), box((8, 12), (5, 6), (1, 4))])
    assert region.area == pytest.approx(20 + 12 - 2)


def test_a_hole_stays_open():
    ring = of_trimesh(trimesh.creation.annulus(1, 2, 1, sections=4))
    assert silhouette([ring], view=(0, 1)).area == pytest.approx(8 - 2)


@pytest.mark.parametrize("seed", range(4))
def test_equals_the_union_of_all_triangles(seed):
    rng = np.random.default_rng(seed)
    mesh = blob(rng, 2)
    mesh = mesh.only(rng.random(len(mesh)) < (1, 0.5)[seed % 2])
    expected = shapely.union_all(shapely.polygons(mesh.triangles[:, :, [0, 2]]))
    assert silhouette([mesh]).symmetric_difference(expected).area < 1e-6 * expected.area


def test_sag_estimates_what_a_sphere_loses():
    sphere = of_trimesh(trimesh.creation.icosphere(3))
    assert sag_volume(sphere) == pytest.approx(4 / 3 * np.pi - sphere.volume, rel=0.02)
