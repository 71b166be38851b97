from dataclasses import asdict
from math import radians, tan

import numpy as np
import pytest
from shapes import box, moved, prism

from prs_workbench.errors import InputError
from prs_workbench.ship.hull.hull import Hull
from prs_workbench.stability.hydrostatics import bonjean, hydrostatics

BOX = Hull("box", moved(box((0, 40), (-4, 4), (0, 6)), (100, 7, -2)))
WEDGE = Hull("wedge", prism([(0, 0), (3, 4), (-3, 4)], 30))


def assert_row(row, **expected):
    assert {name: asdict(row)[name] for name in expected} == pytest.approx(expected, abs=1e-6)


def test_box_upright():
    assert_row(
        hydrostatics(BOX, 2, 1.025),
        waterline=0, volume=640, displacement=656, lcb=120, tcb=7, vcb=-1, kb=1, waterplane_area=320, lcf=120, tcf=7,
        bmt=64 / 24, bml=1600 / 24, kmt=1 + 64 / 24, kml=1 + 1600 / 24, tpc=3.28, mct=656 * 1600 / 24 / 4000,
        wetted_surface=320 + 96 * 2, lwl=40, bwl=8, cb=1, cm=1, cp=1, cwp=1,
    )  # fmt: skip


def test_box_heeled_moves_b_to_starboard():
    slope = tan(radians(15))
    assert_row(hydrostatics(BOX, 2, 1, heel=15), volume=640, tcb=7 - 64 / 24 * slope, kb=1 + 64 / 48 * slope**2)


def test_box_trimmed_moves_b_forward():
    slope = tan(radians(3))
    assert_row(hydrostatics(BOX, 2, 1, trim=3), volume=640, lcb=120 + 1600 / 24 * slope, kb=1 + 1600 / 48 * slope**2)


def test_wedge():
    assert_row(hydrostatics(WEDGE, 2, 1), volume=90, kb=4 / 3, bmt=30 * 27 / 12 / 90, cb=0.5, cm=0.5, cp=1, cwp=1)


def test_submerged_has_no_waterplane():
    row = hydrostatics(BOX, 7, 1)
    assert (row.volume, row.bmt, row.lcf, row.cb) == (pytest.approx(1920), 0, None, None)


def test_dry_hull_is_refused():
    with pytest.raises(InputError, match="no part of “box” is in the water"):
        hydrostatics(BOX, -0.1, 1)


def test_bonjean_of_a_wedge_to_its_ends_and_beyond():
    areas = bonjean(WEDGE, [0, 11, 30, 31], [1, 2, 5])
    np.testing.assert_allclose(areas, [[0.75, 3, 12]] * 3 + [[0, 0, 0]], atol=1e-9)
