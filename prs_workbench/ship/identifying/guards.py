"""Finds bulwarks, and railings in one piece or of separate rails and stanchions."""

import numpy as np

from prs_workbench.geometry.arrays import Floats, norm, points_along
from prs_workbench.geometry.nearest import to_segments
from prs_workbench.geometry.sections import Z
from prs_workbench.language import _

from .forms import SolidForm
from .houses import is_along_the_edge
from .survey import Survey

# In metres:
_LOWEST = 0.2
_HIGHEST = 1.7
_TOUCHING = 0.09  # between the axes of a rail and its stanchion


def _local_heights(survey: Survey, number: int) -> tuple[float, float]:
    """Of its bottom and its top over its floor. On the hull's deck, the sheer is followed."""
    corners = survey.forms[number].corners
    over_deck = corners[:, 2] - survey.deck_height(corners[:, 0])
    if over_deck.min() < 1.5 and survey.floors[number] < survey.deck_height(survey.forms[number].middle[:1])[0] + 0.4:
        return float(over_deck.min()), float(over_deck.max())
    return survey.foot(number), survey.rise(number)


def find_bulwarks(survey: Survey) -> None:
    for number in survey.free():
        form = survey.forms[number]
        if form.size < 0.7 or form.height < _LOWEST or survey.is_below_deck(number) or form.share_facing(Z) > 0.33:
            continue
        foot, top = _local_heights(survey, number)
        is_wall = form.mean_thickness < 0.2 and form.area > 0.55 * form.plan.length * (top - max(foot, 0))
        is_thin = form.plan.width < 0.8 or form.roofed_share < 0.45
        is_low = -0.6 < foot < 0.22 and _LOWEST < top < _HIGHEST + 0.5 and form.plan.length > top
        # With much sheer, a wall fills as little of its box as a railing does. But a wall has no level bars.
        is_free = (not form.is_wiry or form.share_facing(Z) < 0.2) and not _is_on_a_house(survey, number)
        if (
            is_wall
            and is_thin
            and is_low
            and is_free
            and (is_along_the_edge(survey, form) or _is_round_a_roof(survey, number))
        ):
            survey.take([number], "Bulwark", _("It is a low wall along the edge of the deck."))


def _is_round_a_roof(survey: Survey, number: int) -> bool:
    form = survey.forms[number]
    for house in survey.houses:
        if abs(form.bottom - house.bounds[1, 2]) < 0.15 and form.plan.length > 1.5 and form.height < 1.3:
            inboard = np.minimum(form.samples - house.bounds[0], house.bounds[1] - form.samples)[:, :2].min(axis=1)
            if np.mean(np.abs(inboard) < 0.2) > 0.8:
                return True
    return False


def _is_on_a_house(survey: Survey, number: int) -> bool:
    middle, size = survey.forms[number].middle, survey.forms[number].size
    return any(
        ((house.bounds[0] - 0.1 < middle) & (middle < house.bounds[1] + (0.1, 0.1, 0))).all() and size < house.size
        for house in survey.houses
    )


def find_railings(survey: Survey) -> None:
    rails, posts = [], []
    for number in survey.free():
        form = survey.forms[number]
        if form.size < 0.15 or survey.is_below_deck(number):
            continue
        if form.height > 2.5 * form.plan.length:
            # A stanchion may have a broad foot.
            if form.height < _HIGHEST and (form.bar is not None or form.girth_at(form.middle[2]) < 0.07):
                posts.append(number)
        elif form.is_wiry and _is_rail(survey, number, *_local_heights(survey, number)):
            rails.append(number)
    held = {number: _posts_at(survey, number, posts) for number in rails}
    for number, own in held.items():
        form = survey.forms[number]
        if own or (form.size > 0.7 and not _is_yard(survey, number)):
            survey.take([number, *own], "Railing", _("It is a rail or a stanchion, at the height of a guard."))
    for number in posts:
        form = survey.forms[number]
        is_stanchion = form.plan.length < 0.055 and form.height > 0.55 and abs(survey.foot(number)) < 0.2
        if is_stanchion and survey.inboard(form.middle[None])[0] < 0.4:
            survey.take([number], "Railing", _("It is a rail or a stanchion, at the height of a guard."), "AirPipe")


def _is_rail(survey: Survey, number: int, foot: float, top: float) -> bool:
    form = survey.forms[number]
    if top > 4 * _HIGHEST and form.height > 2 * _HIGHEST:  # It is rigging.
        return False
    if top < 0.18 or foot < -0.45 or form.height > 2.2 * form.plan.length:
        return False
    if foot < 0.12:  # It has its own stanchions.
        if form.bar is None and form.mean_thickness > 0.045:
            return False
        return 0.35 < top < 2 * _HIGHEST and form.plan.length > 0.6 and (top < _HIGHEST or form.plan.length > top)
    # A rail at the edge of a roof may have its middle over the deck below.
    is_at_a_roof = any(0.1 < form.top - house.bounds[1, 2] < _HIGHEST for house in survey.houses)
    return top < _HIGHEST or is_at_a_roof or form.height > 0.5


def _posts_at(survey: Survey, rail: int, posts: list[int]) -> list[int]:
    near = sorted(set(survey.near(survey.boxes[rail], 0.03)).intersection(posts))
    if not near:
        return []
    form = survey.forms[rail]
    if form.bar is not None:
        path = points_along(form.bar[None], 0.05)
    else:
        edges = form.mesh.vertices[form.mesh.half_edges[:: 1 + len(form.mesh) // 300]]
        path = points_along(edges, 0.08)
    return [n for n in near if norm(to_segments(path, _axis_of(survey.forms[n])[None])).min() < _TOUCHING]


def _axis_of(post: SolidForm) -> Floats:
    return post.bar if post.bar is not None else post.middle + np.outer([-0.5, 0.5], post.height * Z)


def _is_yard(survey: Survey, number: int) -> bool:
    """Whether a mast crosses it at its middle."""
    middle = survey.forms[number].middle
    return any(
        survey.forms[n].height > _HIGHEST and survey.forms[n].plan.length < 0.6
        for n in survey.near(np.array([middle, middle]), 0.1)
    )
