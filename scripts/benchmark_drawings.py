"""Counts the wrong verdicts on the generated drawings of tests/drawings. Exits 1 if a target is missed."""

import argparse
import sys
from collections import Counter
from pathlib import Path

from prs_workbench.installation import import_freecad

import_freecad()
sys.path.insert(0, str(Path(__file__).resolve().parents[1] / "tests"))

from drawings import FALSE_FAIL, FALSE_PASS, MISSING, RIGHT, families, trial  # noqa: E402

LEAST_DRAWINGS = 1000


def drawing_outcomes(names=(), seeds=None):
    """Of all families, unless some are named. Each drawing that is not judged rightly is printed."""
    chosen, total = {name: family for name, family in families().items() if not names or name in names}, Counter()
    for name, family in chosen.items():
        counts = Counter()
        for seed in seeds or range(LEAST_DRAWINGS // len(chosen) + 1):
            outcome, account = trial(family, seed)
            counts[outcome] += 1
            if outcome != RIGHT:
                print(f"  {outcome}: {account}", flush=True)
        print(f"{name}: {dict(counts)}", flush=True)
        total += counts
    return total


def meets_targets(counts):
    return (
        not counts[FALSE_PASS] and counts[FALSE_FAIL] < counts.total() / 100 and counts[MISSING] < counts.total() / 20
    )


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("families", nargs="*")
    parser.add_argument("--seeds", nargs=2, type=int, metavar=("FIRST", "END"))
    arguments = parser.parse_args()
    counts = drawing_outcomes(arguments.families, arguments.seeds and range(*arguments.seeds))
    print(f"{counts.total()} drawings: {dict(counts)}")
    sys.exit(not meets_targets(counts))
