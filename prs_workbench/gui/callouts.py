"""Finds room on the screen for the labels of marked parts."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from prs_workbench.geometry.arrays import Floats

from .qt import QtGui

FONT_SIZE = 10
_MOST = 12
_PADDING = 14  # pixels
# Where a label's near corner is tried, in pixels from its part: upwards first, and nearest first.
_PLACES = np.array(
    [
        (way * aside, rise)
        for rise in (*range(70, 420, 35), *range(-70, -320, -35))
        for aside in (12, 150)
        for way in (1, -1)
    ]
)


class Callout(NamedTuple):
    point: Floats
    lines: list[str]
    colour: tuple[float, float, float]


def label_size(lines: Sequence[str]) -> Floats:
    metrics = QtGui.QFontMetrics(QtGui.QFont("Helvetica", FONT_SIZE))
    return np.array([max(map(metrics.horizontalAdvance, lines)), metrics.height() * len(lines)]) + _PADDING


def arranged(callouts: Sequence[Callout], matrix: Floats, screen: Floats) -> Iterator[tuple[Callout, Floats]]:
    """Those that find room, each with its label's lower left corner. `matrix` projects rows of points."""
    if not callouts or not np.isfinite(matrix).all() or not np.linalg.det(matrix):
        return
    seen = np.array([(*each.point, 1) for each in callouts]) @ matrix
    depths = np.maximum(seen[:, 3:], 1e-12)
    pixels = (seen[:, :2] / depths + 1) / 2 * screen
    taken: Floats = np.empty((0, 2, 2))
    is_in_view = ((pixels >= 0) & (pixels <= screen)).all(axis=1)
    for number in np.argsort(~is_in_view, kind="stable")[: 4 * _MOST]:
        size = label_size(callouts[number].lines)
        low = pixels[number] + _PLACES - np.where(_PLACES < 0, size, 0)
        is_free = ~((low[:, None] < taken[:, 1]) & (taken[:, 0] < (low + size)[:, None])).all(axis=2).any(axis=1)
        is_free &= ((low >= 0) & (low + size <= screen)).all(axis=1) == is_in_view[number]
        if is_free.any() and len(taken) < _MOST:
            corner = low[np.argmax(is_free)]
            taken = np.append(taken, [[corner, corner + size]], axis=0)
            anchor = np.append((2 * corner / screen - 1) * depths[number], seen[number, 2:]) @ np.linalg.inv(matrix)
            yield callouts[number], anchor[:3] / anchor[3]
