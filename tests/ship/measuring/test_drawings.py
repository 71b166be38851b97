"""Laws 1 and 3 on a quick share of the generated drawings. The benchmark tries them all."""

import pytest
from drawings import FALSE_FAIL, FALSE_PASS, MISSING, RIGHT, families, trial

SEEDS = range(3)


@pytest.mark.parametrize("name", families())
def test_a_fitting_is_judged_by_its_real_size_however_it_is_drawn(name):
    trials = [trial(families()[name], seed) for seed in SEEDS]
    assert not [each.account for each in trials if each.outcome in (FALSE_PASS, FALSE_FAIL)]
    assert len(unmeasured := [each.account for each in trials if each.outcome == MISSING]) <= 1, unmeasured


@pytest.mark.parametrize(("name", "seed"), [("air_pipe_by_tier", 10), ("door_width", 9), ("door_width", 48)])
def test_drawings_that_are_hard_to_read(name, seed):
    outcome, account = trial(families()[name], seed)
    assert outcome == RIGHT, account
