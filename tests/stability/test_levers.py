import numpy as np
import pytest
from shapes import blob, box, closed_boat, moved, subdivided

from prs_workbench.errors import InputError, SolveError
from prs_workbench.geometry.mesh import Mesh
from prs_workbench.ship.hull.hull import Hull
from prs_workbench.stability import equilibrium
from prs_workbench.stability.curve import Curve, Inlet, Sweep, refined
from prs_workbench.stability.hydrostatics import hydrostatics
from prs_workbench.stability.levers import cross_curves, heeled

BARGE = Hull("barge", box((0, 100), (-10, 10), (0, 10)))
ALL_ROUND = np.arange(-180, 181, 15)


def wall_sided(heels, gm, bm):
    angle = np.radians(heels)
    return np.sin(angle) * (gm + bm / 2 * np.tan(angle) ** 2)


def test_wall_sided_formula_to_both_sides():
    heels = np.arange(-26, 27, 2)
    floating = heeled(BARGE, 10_000, np.array([50, 0, 6]), heels, 1)
    np.testing.assert_allclose(floating.gz, wall_sided(heels, 2.5 + 20 / 3 - 6, 20 / 3), atol=1e-7)


def test_box_on_its_side_and_upside_down():
    floating = heeled(BARGE, 6000, np.array([50, 0, 4]), [90, 170, 180], 1)
    np.testing.assert_allclose(floating.gz, [1, -wall_sided(10, 1.5 + 100 / 9 - 6, 100 / 9), 0], atol=1e-7)


def test_trim_of_a_box_by_the_wall_sided_formula():
    slope, bml = 0.04, 10_000 / 60
    forward = slope * (2.5 + bml - 6 + bml / 2 * slope**2)
    floating = heeled(BARGE, 10_000, np.array([50 + forward, 0, 6]), [0], 1)
    assert floating.trim[0] == pytest.approx(np.degrees(np.arctan(slope)), abs=1e-6)
    assert floating.draughts(BARGE.keel_point)[0] == pytest.approx(5, abs=1e-6)


def test_fixed_trim_is_held_and_differs_from_free():
    hull, gravity = Hull("boat", closed_boat()), np.array([8.2, 0, 1.7])
    held, free = (heeled(hull, 80, gravity, [50], 1, trim) for trim in (2.0, None))
    row = hydrostatics(hull, held.draughts(hull.keel_point)[0], 1, heel=50, trim=2)
    assert (held.trim[0], row.volume) == pytest.approx((2, 80))
    assert abs(held.gz[0] - free.gz[0]) > 1e-3


@pytest.mark.parametrize("seed", range(10))
def test_every_answer_is_an_equilibrium(seed):
    rng = np.random.default_rng(seed)
    hull = Hull("blob", blob(rng))
    volume = hull.body.volume * (0.002, 0.05, 0.3, 0.6, 0.95)[seed % 5]
    gravity = hull.mesh.centroid + rng.uniform(-0.2, 0.2, 3)
    floating = heeled(hull, volume, gravity, ALL_ROUND, 1)
    axes = floating.axes
    cut = hull.body.cut(axes, floating.level - axes[:, 2] @ hull.body.origin)
    lever = axes @ (gravity - hull.body.origin) - cut.moment / cut.volume[:, None]
    np.testing.assert_allclose(cut.volume, volume, rtol=1e-6)
    np.testing.assert_allclose(lever[:, 0], 0, atol=1e-5)
    np.testing.assert_allclose(lever[:, 1], floating.gz, atol=1e-5)


def test_levers_do_not_change_when_the_mesh_is_moved_or_subdivided():
    mesh, gravity, far = closed_boat(), np.array([8.2, 0.1, 1.7]), np.array([4e5, -3e5, 90])
    expected = heeled(Hull("", mesh), 80, gravity, ALL_ROUND, 1).gz
    np.testing.assert_allclose(
        heeled(Hull("", moved(subdivided(mesh, 2), far)), 80, gravity + far, ALL_ROUND, 1).gz, expected, atol=1e-6
    )


def test_bracketed_search_agrees_with_newton():
    case = Hull("boat", closed_boat()).body, 80, np.array([7.5, 0, 1.7]), [0, 40, 110, 180]
    newton, bracketed = equilibrium.float_at(*case), equilibrium.float_by_bracketing(*case)
    np.testing.assert_allclose([bracketed.gz, bracketed.trim], [newton.gz, newton.trim], atol=1e-5)


def test_catamaran_with_its_waterline_between_the_hulls():
    hull = Hull("cat", Mesh.joined([box((0, 20), (-4, -3), (0, 2)), box((0, 20), (3, 4), (0, 2))]))
    assert heeled(hull, 40, np.array([10, 0, 0.4]), [90], 1).gz[0] == pytest.approx(0.6)


def test_no_trim_raises():
    with pytest.raises(SolveError, match="stand on end"):
        heeled(BARGE, 10_000, np.array([140, 0, 9]), [0], 1)


@pytest.mark.parametrize("mass", [20_000, 1e9, 0, -5, np.nan])
def test_impossible_mass(mass):
    with pytest.raises(InputError):
        heeled(BARGE, mass, np.array([50, 0, 4]), [0], 1)


def test_cross_curves_of_a_box():
    expected = [wall_sided([5, 15], draught / 2 + 400 / 12 / draught, 400 / 12 / draught) for draught in (3, 5)]
    np.testing.assert_allclose(cross_curves(BARGE, [6000, 10_000], [5, 15], 1), expected, atol=1e-7)


def test_curve_solves_for_loll_and_flooding():
    gm, bm = -0.2, 20 / 3
    gravity = np.array([50, 0, 2.5 + bm - gm])
    inlets = [Inlet("high", np.array([[50, -2, 9.0]])), Inlet("low", np.array([[20, -8, 8.0]]))]
    sweep = Sweep(lambda heels: heeled(BARGE, 10_000, gravity, heels, 1))
    (curve,) = refined([Curve(1, [(0, sweep)], sweep.immersion(inlets, 1))])
    flooding = np.degrees(np.arctan(3 / 8))
    assert (curve.flooding.label, curve.flooding.angle) == ("low", pytest.approx(flooding, abs=1e-4))
    assert curve.positive_range == pytest.approx((np.degrees(np.arctan(np.sqrt(-2 * gm / bm))), flooding), abs=1e-4)
    assert [peak.lever for peak in curve.peaks] == pytest.approx([wall_sided(flooding, gm, bm)], abs=1e-5)
