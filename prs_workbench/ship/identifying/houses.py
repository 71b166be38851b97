"""Finds deckhouses, in one piece or of separate plates, and tells them from decks and containers."""

import numpy as np

from prs_workbench.geometry.arrays import Floats
from prs_workbench.geometry.boxes import around, holding
from prs_workbench.geometry.sections import Z
from prs_workbench.language import _

from .forms import SolidForm
from .survey import Survey

# In metres:
_STANDING_HEIGHT = 1.65
_LOWEST_TRUNK = 0.28
_NARROWEST = 1.1
_LONGEST_BOAT = 16.0  # a longer vessel has no low cabin trunk
_CONTAINER_WIDTH = 2.44
_CONTAINER_LENGTHS = (2.99, 6.06, 9.12, 12.19, 13.72)
_CONTAINER_HEIGHTS = (2.44, 2.59, 2.9)


def find_houses(survey: Survey) -> None:
    large = [n for n in survey.free() if survey.forms[n].size > 0.8 and not survey.is_below_deck(n)]
    for number in large:
        form = survey.forms[number]
        if _is_container(form) and survey.named[number] != "Deckhouse":
            survey.take([number], "Weight", _("It has the size of a freight container."), LoadGroup="cargo")
        elif survey.named[number] in ("", "Deckhouse", "Structure") and _is_house(survey, number):
            _take_house(survey, [number], _("It is a block on a deck that is large enough to be a house."))
    for number in large:
        if number not in survey.guesses and survey.named[number] in ("", "Deckhouse") and _is_block(survey, number):
            _find_house_over(survey, number)
    for number in large:
        if number not in survey.guesses and survey.forms[number].is_level_plate:
            _find_house_under(survey, number)
    for number in large:
        if number not in survey.guesses and survey.named[number] == "Deckhouse" and _is_house_plate(survey, number):
            _take_house(survey, [number], _("It is a wall or the roof of a house."))


def _take_house(survey: Survey, numbers: list[int], reason: str) -> None:
    survey.take(numbers, "Deckhouse", reason, otherwise="Deckhouse" if len(numbers) == 1 else "")
    survey.houses.append(survey.joined(numbers).mesh)


def _is_container(form: SolidForm) -> bool:
    def is_among(size: float, sizes: tuple[float, ...]) -> bool:
        return any(abs(size - each) < 0.045 for each in sizes)

    return (
        is_among(form.height, _CONTAINER_HEIGHTS)
        and abs(form.plan.width - _CONTAINER_WIDTH) < 0.02
        and is_among(form.plan.length, _CONTAINER_LENGTHS)
    )


def _is_block(survey: Survey, number: int) -> bool:
    form = survey.forms[number]
    is_large = min(form.height, survey.rise(number)) > _LOWEST_TRUNK and form.plan.width > _NARROWEST
    return is_large and form.side_fullness > 0.5 and form.plan.fullness > 0.6 and not form.is_wiry


def _is_house(survey: Survey, number: int) -> bool:
    if not _is_block(survey, number):
        return False
    form = survey.forms[number]
    height, is_roofed = min(form.height, survey.rise(number)), form.roofed_share > 0.5
    if survey.named[number] == "Deckhouse":
        return is_roofed or height > _STANDING_HEIGHT
    if height > _STANDING_HEIGHT:
        is_funnel = form.plan.area < 4 and (form.plan.is_oval or height > 2 * form.plan.width)
        return not is_funnel and (is_roofed or not is_along_the_edge(survey, form) or height > 2.1)
    if not is_roofed or survey.foot(number) > 0.3 or survey.named[number]:
        return False
    length, breadth = survey.hull.mesh.extents[:2]
    is_large = form.plan.length > (0.17 if height > 0.62 else 0.26) * length and form.plan.width > 0.45 * breadth
    return (length < _LONGEST_BOAT and is_large) or _spans_the_deck(survey, form) or _has_panes(survey, number)


def _spans_the_deck(survey: Survey, form: SolidForm) -> bool:
    return form.plan.area > 3 and bool(np.mean(survey.inboard(form.corners) < 0.25) > 0.45)


def is_along_the_edge(survey: Survey, form: SolidForm) -> bool:
    """A bulwark may flare far out at the bow."""
    inboard = survey.inboard(form.samples)
    return bool(np.mean((inboard > -0.9) & (inboard < 0.38)) > 0.7)


def _find_house_over(survey: Survey, base: int) -> None:
    """A low block is a house's foot if a house stands on it, or if a band of windows and a roof do."""
    box, form = survey.boxes[base], survey.forms[base]
    reason = _("It is a block on a deck that is large enough to be a house.")

    def stands_on_it(other: Floats) -> bool:
        shared = np.minimum(other[1], box[1]) - np.maximum(other[0], box[0])
        larger = max(np.ptp(other[:, :2], axis=0).prod(), form.mesh.extents[:2].prod())
        return bool(abs(other[0, 2] - form.top) < 0.1 and shared[:2].clip(0).prod() > 0.45 * larger)

    if any(stands_on_it(house.bounds) for house in survey.houses):
        _take_house(survey, [base], reason)
        return
    for number in survey.near(box, 0.1):
        upper = survey.forms[number]
        is_band = number not in survey.guesses and 0.5 < upper.height < 1.5 and upper.share_facing(Z) < 0.75
        if is_band and stands_on_it(survey.boxes[number]) and upper.top - form.bottom > _STANDING_HEIGHT + 0.1:
            if form.plan.length < 0.4 * survey.hull.mesh.extents[0]:  # A longer one is a coaming under its cover.
                survey.take([base], "Deckhouse", reason)
                survey.houses.append(survey.joined([base, number]).mesh)
            return


def _has_panes(survey: Survey, number: int) -> bool:
    box = survey.boxes[number]
    within = [n for n in survey.near(box, 0.02) if n != number and holding(box[None], survey.boxes[n], 0.16)[0]]
    return any(
        form.is_upright_plate and 0.15 < form.height < 0.8 * (box[1, 2] - box[0, 2]) and form.bottom > box[0, 2] + 0.1
        for form in (survey.forms[n] for n in within)
    )


def _find_house_under(survey: Survey, roof: int) -> None:
    """A level plate is a roof if it caps a house, or if walls stand under much of its edge."""
    form, box = survey.forms[roof], survey.boxes[roof]
    if form.plan.width < _NARROWEST or survey.named[roof] not in ("", "Deckhouse", "Structure"):
        return
    for house in survey.houses:
        shared = np.minimum(house.bounds[1], box[1]) - np.maximum(house.bounds[0], box[0])
        larger = max(house.extents[:2].prod(), form.mesh.extents[:2].prod())
        if abs(form.bottom - house.bounds[1, 2]) < 0.15 and shared[:2].clip(0).prod() > 0.5 * larger:
            survey.take([roof], "Deckhouse", _("It is a wall or the roof of a house."))
            return
    height = survey.foot(roof)
    if not 1.3 < height < 3.6:
        return
    space = np.array([[*box[0, :2], form.bottom - height + 0.05], [*box[1, :2], form.bottom - 0.05]])
    plates = [
        n
        for n in survey.near(space, 0.02)
        if n not in survey.guesses and survey.named[n] in ("", "Deckhouse", "Bulkhead", "Structure")
        if holding(space[None], survey.boxes[n], np.array([0.5, 0.5, 0.45]))[0] and _is_walling(survey.forms[n])
    ]
    walls = [n for n in plates if not _is_inlaid(survey, n, plates) and not _fills_a_gap(survey, n, form.bottom)]
    if not walls:
        return
    length, width = np.ptp(around(survey.boxes[walls]), axis=0)[:2]
    walled = sum(survey.forms[n].area / 2 for n in walls)
    if min(length, width) > _NARROWEST and walled > 0.3 * 2 * (length + width) * height:
        is_own = length * width > 0.4 * form.mesh.extents[:2].prod()
        _take_house(survey, walls + [roof] * bool(is_own), _("It is a wall or the roof of a house."))


def _is_walling(form: SolidForm) -> bool:
    is_bent_wall = form.size > 1 and form.height > 0.5 and form.share_facing(Z) < 0.15 and form.mean_thickness < 0.12
    return form.is_upright_plate or (is_bent_wall and form.plan.length > 1 and not form.is_wiry)


def _is_inlaid(survey: Survey, number: int, plates: list[int]) -> bool:
    """Whether it lies within a larger plate, as a leaf or a pane does."""
    form = survey.forms[number]
    larger = [n for n in plates if n != number and survey.forms[n].height > form.height + 0.05]
    return bool(larger) and bool(holding(survey.boxes[larger], survey.boxes[number], 0.1).any())


def _fills_a_gap(survey: Survey, number: int, ceiling: float) -> bool:
    """A wall reaches the floor or the roof. A leaf or a pane between pieces of wall reaches neither."""
    form = survey.forms[number]
    is_leaf = 0.5 < form.slab.width < 1.1 and form.height > 1.4
    return form.top < ceiling - 0.04 and (is_leaf or survey.foot(number) > 0.08)


def _is_house_plate(survey: Survey, number: int) -> bool:
    """Of the solids that a label calls a house, those that are not its doors, its windows or its gear."""
    form = survey.forms[number]
    if form.is_level_plate:
        return form.plan.width > _NARROWEST
    others = [n for n in survey.near(survey.boxes[number], 0.02) if survey.named[n] == "Deckhouse"]
    return _is_walling(form) and not _is_inlaid(survey, number, others) and survey.foot(number) < 0.08


def find_decks(survey: Survey) -> None:
    """A deck that is drawn as a part of its own is no lid."""
    for number in survey.free():
        form = survey.forms[number]
        if form.mesh.extents[1] > 1.2 and form.share_facing(Z) > 0.7 and form.roofed_share > 0.5:
            is_overhead = survey.foot(number) > _STANDING_HEIGHT and form.plan.area > 3
            if is_overhead or _spans_the_deck(survey, form):
                survey.take([number], "Structure", _("It is a deck, a floor or a canopy."))
