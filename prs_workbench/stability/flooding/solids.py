"""The hull and its spaces as the flooding solver cuts them: exactly, or from tables that fill as they are used.

Integrals are (n, rows, 4) arrays. The columns are volume and its moment about the ship's origin, in her axes. The
rows are the value and its rates of change with level (or fill) and with trim; exact ones add that with heel.
"""

from collections.abc import Callable
from functools import cached_property

import numpy as np

from prs_workbench.geometry.arrays import Floats, Indices, dot
from prs_workbench.geometry.body import Body
from prs_workbench.ship.hull.hull import Hull
from prs_workbench.stability.attitude import earth_axes
from prs_workbench.stability.equilibrium import float_at

TABLE_HEELS = np.array([-90.0, -80, -70, -60, *range(-50, 51, 5), 60, 70, 80, 90])
GREATEST_TRIM = np.radians(45)

_LEVELS = 22  # steps over the hull's breadth or height, whichever is less
_LONGEST_TRIM_STEP = np.radians(4)
_FILLS = 16
_NEARLY_EMPTY = 0.003
_POURING_STEPS = 4
_LAST_RISE = 0.01  # of a step of the level


class SpaceIntegrals:
    """Levels are taken from the middle of the hull, and angles are in radians."""

    def __init__(self, body: Body, hull: Hull) -> None:
        self.body, self.volume = body, body.volume
        self.offset = body.origin - hull.mesh.middle
        self._halves = body.extents / 2
        self._step = float(hull.mesh.extents[1:].min()) / _LEVELS
        self._trim_step = min(_LONGEST_TRIM_STEP, 3 * self._step / float(body.extents[0]))

    def half_height(self, vertical: Floats) -> Floats:
        """Of its box."""
        return np.abs(vertical) @ self._halves

    def under(self, axes: Floats, level: Floats, roughly: bool = False) -> Floats:
        body = (roughly and self.body.likeness) or self.body
        integrals = self._about_itself(body, axes, level - axes[:, 2] @ self.offset)
        integrals[:, 2] += (axes[:, 0] @ self.offset)[:, None] * integrals[:, 1]
        integrals[:, 3] += (axes[:, 1] @ self.offset)[:, None] * integrals[:, 1]
        return integrals * (self.volume / body.volume)

    def under_by_table(self, heel: Indices, trim: Floats, axes: Floats, level: Floats) -> Floats:
        """`heel` counts along `TABLE_HEELS`."""
        reach = self.half_height(axes[:, 2]) + 2 * self._step
        integrals = self._by_level.at(heel, trim, np.clip(level - axes[:, 2] @ self.offset, -reach, reach))
        integrals[:, 2] += (axes[:, 0] @ self.offset)[:, None] * integrals[:, 1]
        return integrals

    def holding(self, heel: Floats, trim: Floats, fill: Floats) -> Floats:
        """Of the liquid that fills a share of it. The search starts from its surface in the tables."""
        axes, wanted = earth_axes(heel, trim), np.clip(fill, 1e-5, 1 - 1e-5) * self.volume
        nearest = np.argmin(np.abs(np.radians(TABLE_HEELS) - heel[:, None]), axis=1)
        surface = self.holding_by_table(nearest, trim, fill)[:, 1, 1:] / self.volume
        level, rows = dot(surface - self.offset, axes[:, 2]), np.arange(len(fill))
        integrals = np.empty((len(fill), 4, 4))
        for _step in range(_POURING_STEPS):
            found = integrals[rows] = self._about_itself(self.body, axes[rows], level[rows])
            rise = (wanted[rows] - found[:, 0, 0]) / np.maximum(found[:, 1, 0], 1e-9 * self.body.size**2)
            level[rows] += np.clip(rise, -self._step, self._step)
            rows = rows[np.abs(rise) > _LAST_RISE * self._step]
            if not len(rows):
                return self._poured(integrals, fill)
        liquid = float_at(self.body, wanted[rows], self.body.origin, np.degrees(heel[rows]), np.degrees(trim[rows]))
        integrals[rows] = self._about_itself(self.body, axes[rows], liquid.level - axes[rows, 2] @ self.body.origin)
        return self._poured(integrals, fill)

    def holding_by_table(self, heel: Indices, trim: Floats, fill: Floats) -> Floats:
        return self._by_fill.at(heel, trim, fill)

    def _about_itself(self, body: Body, axes: Floats, level: Floats) -> Floats:
        """The plane's level and its turning are about the body's own origin."""
        cut = body.cut(axes, level)
        (along, across), (along2, across2, product) = cut.area_moment.T, cut.area_inertia.T
        integrals = np.empty((len(level), 4, 4))
        integrals[:, 0, 0], integrals[:, 0, 1:] = cut.volume, cut.moment
        integrals[:, 1:, :3] = np.array(
            [[cut.area, along, across], [along, along2, product], [across, product, across2]]
        ).transpose(2, 0, 1)
        integrals[:, 1:, 3] = integrals[:, 1:, 0] * level[:, None]
        integrals[:, :, 1:] = integrals[:, :, 1:] @ axes + integrals[:, :, :1] * self.offset
        return integrals

    def _poured(self, integrals: Floats, fill: Floats) -> Floats:
        """From a level that is nearly that of `fill` to the fill itself, which then stays as the ship turns."""
        has_surface = integrals[:, 1, :1] > 1e-9 * self.body.size**2
        surface = np.where(
            has_surface, integrals[:, 1] / np.where(has_surface, integrals[:, 1, :1], 1), (1.0, *self.offset)
        )
        integrals[:, 0] += (fill * self.volume - integrals[:, 0, 0])[:, None] * surface
        integrals[:, 2:] -= integrals[:, 2:, :1] * surface[:, None]
        integrals[:, 1] = self.volume * surface
        return integrals

    @cached_property
    def _by_level(self) -> "_Table":
        def exact(heel: Indices, trim: Floats, level: Floats) -> Floats:
            return self._about_itself(self.body, earth_axes(np.radians(TABLE_HEELS[heel]), trim), level)[:, :3]

        steps = int(np.linalg.norm(self._halves) / self._step) + 4
        return _Table(exact, self._trim_step, -steps * self._step, self._step, 2 * steps)

    @cached_property
    def _by_fill(self) -> "_Table":
        def inverted(heel: Indices, trim: Floats, fill: Floats) -> Floats:
            wanted = np.clip(fill, _NEARLY_EMPTY, 1 - _NEARLY_EMPTY) * self.volume
            step = self.half_height(earth_axes(np.radians(TABLE_HEELS[heel]), trim)[:, 2])
            level = np.zeros(len(fill))
            for _halving in range(9):
                step = step / 2
                level += step * np.sign(wanted - self._by_level.at(heel, trim, level)[:, 0, 0])
            return self._poured(self._by_level.at(heel, trim, level), fill)

        return _Table(inverted, self._trim_step, 0.0, 1 / _FILLS, _FILLS, whole_columns=True)


class _Table:
    """A function of heel, trim and a third value. Blending its corners with half their slopes is exact for a
    quadratic, and most of a hull's integrals nearly are one within a cell."""

    def __init__(
        self,
        exact: Callable[[Indices, Floats, Floats], Floats],
        trim_step: float,
        least: float,
        step: float,
        steps: int,
        whole_columns: bool = False,
    ) -> None:
        self._exact, self._trim_step, self._least, self._step = exact, trim_step, least, step
        self._whole_columns = whole_columns
        self._level_trim = int(GREATEST_TRIM / trim_step) + 2
        self._shape = len(TABLE_HEELS), 2 * self._level_trim + 1, steps + 1
        self._slots = np.full(np.prod(self._shape), -1, dtype=np.int32)
        self._nodes: Floats = np.empty((0, 12))

    def at(self, heel: Indices, trim: Floats, third: Floats) -> Floats:
        _heels, trims, thirds = self._shape
        a, b = trim / self._trim_step + self._level_trim, (third - self._least) / self._step
        i, j = a.astype(np.int64), np.minimum(b.astype(np.int64), thirds - 2)
        corners = ((heel * trims + i) * thirds + j)[:, None] + (0, 1, thirds, thirds + 1)
        slots = self._slots.take(corners)
        if slots.min(initial=0) < 0:
            self._fill(np.unique(corners[slots < 0]))
            slots = self._slots.take(corners)
        a, b = a - i, b - j
        weights = np.column_stack([(1 - a) * (1 - b), (1 - a) * b, a * (1 - b), a * b])
        blend = np.einsum("nk,nkq->nq", weights, self._nodes.take(slots, axis=0)).reshape(-1, 3, 4)
        blend[:, 0] += (third[:, None] * blend[:, 1] + trim[:, None] * blend[:, 2]) / 2
        return blend

    def _fill(self, nodes: Indices) -> None:
        if self._whole_columns:
            nodes = (np.unique(nodes // self._shape[2])[:, None] * self._shape[2] + np.arange(self._shape[2])).ravel()
        heel, i, j = np.unravel_index(nodes, self._shape)
        trim, third = (i - self._level_trim) * self._trim_step, self._least + j * self._step
        values = self._exact(heel, trim, third)
        values[:, 0] -= (third[:, None] * values[:, 1] + trim[:, None] * values[:, 2]) / 2
        first = len(self._nodes)
        self._nodes = np.concatenate([self._nodes, values.reshape(-1, 12)])
        self._slots[nodes] = first + np.arange(len(nodes))


def moments_along(integrals: Floats, direction: Floats) -> Floats:
    """Each row's moment along one direction for each case."""
    return dot(integrals[:, :, 1:], direction[:, None])
