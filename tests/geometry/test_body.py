import numpy as np
import pytest
import trimesh
from scipy.spatial.transform import Rotation
from shapes import blob, box, moved, subdivided

from prs_workbench.geometry.body import Body
from prs_workbench.geometry.mesh import Mesh
from prs_workbench.geometry.sections import X, Y, Z, areas_under, section


def under(mesh, axes, point):
    """Everything that the kernel gives, about `point` on the plane."""
    body = Body(mesh)
    offset = axes @ (point - body.origin)
    cut = body.cut(axes[None], offset[2:])
    volume, area, first = cut.volume[0], cut.area[0], cut.area_moment[0]
    (u, v), (uu, vv, uv) = offset[:2], cut.area_inertia[0]
    return {
        "volume": volume,
        "moment": cut.moment[0] - volume * offset,
        "wetted": cut.wetted_area[0],
        "area": area,
        "area_moment": first - area * offset[:2],
        "inertia": np.array(
            [
                uu - 2 * u * first[0] + area * u * u,
                vv - 2 * v * first[1] + area * v * v,
                uv - u * first[1] - v * first[0] + area * u * v,
            ]
        ),
    }


def by_trimesh(mesh, axes, point):
    """The divergence theorem over trimesh's open slice, in coordinates where the plane is z = 0."""
    local = trimesh.Trimesh((mesh.vertices - point) @ axes.T, mesh.faces, process=False)
    part = Mesh.of(*trimesh.intersections.slice_faces_plane(local.vertices, local.faces, -Z, np.zeros(3))[:2])
    # The midpoints of a triangle's sides integrate a quadratic exactly.
    x, y, z = ((part.triangles + np.roll(part.triangles, 1, axis=1)) / 2).transpose(2, 0, 1)

    def flux(values):
        return part.area_vectors[:, 2] @ values.mean(axis=1)

    return {
        "volume": flux(z),
        "moment": [flux(x * z), flux(y * z), flux(z * z / 2)],
        "wetted": part.areas.sum(),
        "area": -flux(np.ones_like(z)),
        "area_moment": [-flux(x), -flux(y)],
        "inertia": [-flux(x * x), -flux(y * y), -flux(x * y)],
    }


def assert_same(got, expected, tolerance=1e-7):
    for name, value in expected.items():
        np.testing.assert_allclose(got[name], value, rtol=tolerance, atol=tolerance, err_msg=name)


def random_plane(rng):
    return Rotation.random(random_state=rng).as_matrix(), rng.uniform(-1, 1, 3)


@pytest.mark.parametrize("seed", range(12))
def test_agrees_with_trimesh_slices(seed):
    rng = np.random.default_rng(seed)
    mesh = blob(rng, subdivisions=1 + seed % 5)
    for _ in range(4):
        plane = random_plane(rng)
        assert_same(under(mesh, *plane), by_trimesh(mesh, *plane))


@pytest.mark.parametrize("seed", range(6))
def test_planes_through_vertices(seed):
    rng = np.random.default_rng(seed)
    mesh = blob(rng)
    a, b, c = mesh.vertices[rng.choice(len(mesh.vertices), 3, replace=False)]
    u, w = (b - a) / np.linalg.norm(b - a), np.cross(b - a, c - a) / np.linalg.norm(np.cross(b - a, c - a))
    axes = np.array([u, np.cross(w, u), w])
    assert_same(under(mesh, axes, a), by_trimesh(mesh, axes, a))


@pytest.mark.parametrize("seed", range(6))
def test_unchanged_by_moving_and_subdividing(seed):
    rng = np.random.default_rng(seed)
    mesh, (axes, point) = blob(rng, 2), random_plane(rng)
    expected = under(mesh, axes, point)
    turn, shift = Rotation.random(random_state=rng).as_matrix(), rng.uniform(-1e5, 1e5, 3)
    assert_same(under(moved(mesh.transformed(turn), shift), axes @ turn.T, turn @ point + shift), expected)
    assert_same(under(subdivided(mesh, 3), axes, point), expected)


@pytest.mark.parametrize("times", [0, 4])
@pytest.mark.parametrize("turned", [False, True])
@pytest.mark.parametrize(
    ("level", "draught", "area", "wetted"),
    [(-1, 0, 0, 0), (0, 0, 0, 0), (1.5, 1.5, 40, 82), (3, 3, 40, 124), (3.001, 3, 0, 164), (50, 3, 0, 164)],
)
def test_box_from_under_its_bottom_to_over_its_deck(times, turned, level, draught, area, wetted):
    turn = Rotation.from_rotvec([0.3, 0.5, 0.7] if turned else [0, 0, 0]).as_matrix()
    mesh = subdivided(box((-5, 5), (-2, 2), (0, 3)), times).transformed(turn)
    expected = {
        "volume": 40 * draught,
        "moment": [0, 0, 40 * draught * (draught / 2 - level)],
        "wetted": wetted,
        "area": area,
        "area_moment": [0, 0],
        "inertia": [area * 100 / 12, area * 16 / 12, 0],
    }
    assert_same(under(mesh, turn.T, turn @ (0, 0, level)), expected)


def test_many_planes_give_what_each_gives_alone():
    rng = np.random.default_rng(1)
    body = Body(blob(rng, 5))
    axes, levels = Rotation.random(200, random_state=rng).as_matrix(), rng.uniform(-10, 10, 200)
    together = body.cut(axes, levels)
    alone = [body.cut(axes[[k]], levels[[k]]) for k in range(200)]
    assert (together.area == 0).any()
    np.testing.assert_allclose(together.moment, [cut.moment[0] for cut in alone], atol=1e-9)
    np.testing.assert_allclose(together.area_inertia, [cut.area_inertia[0] for cut in alone], atol=1e-9)


def test_section_through_a_ring_of_vertices():
    segments = section(subdivided(box((-5, 5), (-2, 2), (0, 3)), 2), X, 0.0)
    np.testing.assert_allclose(areas_under(segments, Y, Z, np.array([-1, 0.75, 3, 9])), [0, 3, 12, 12], atol=1e-9)
