"""Finds hatches: boxes, frames and lids on a deck, with their covers and the lights in those."""

import numpy as np
import shapely

from prs_workbench.geometry.arrays import Floats
from prs_workbench.geometry.boxes import around, boxes_of, holding
from prs_workbench.language import _

from .forms import SolidForm
from .survey import Survey

# In metres:
_NARROWEST = 0.3
_HIGHEST_COAMING = 2.0
_LOWEST_FURNITURE = 0.65


def find_hatches(survey: Survey) -> None:
    """Each is told by itself, as the box around it may hold much else."""
    standing = [number for number in survey.free() if survey.stands([number])]
    for number in standing:
        form = survey.forms[number]
        is_large = form.size > 0.35 and form.plan.width > (0.45 if form.plan.is_round else 0.35)
        if is_large and form.height < 1.3 * form.plan.width and not _is_a_base(survey, number):
            take_as_hatch(survey, [number], form)
    plates = [number for number in standing if number not in survey.guesses and _is_coaming_plate(survey, number)]
    for members in survey.clusters(plates, 0.02):
        form = survey.joined(members)
        if len(members) >= 3 and form.plan.width >= _NARROWEST and form.height < 1.5 * form.plan.width:
            survey.take(members, "Hatch", _("It is a box, a frame or a lid on a deck."))
    found = [around(survey.boxes[members]) for members in survey.clusters(survey.taken_for("Hatch"), 0.02)]
    for box in (*boxes_of(survey.marked("Hatch")), *found):
        _find_lids(survey, box)


def take_as_hatch(survey: Survey, members: list[int], form: SolidForm) -> bool:
    """Returns whether it was taken."""
    rise, plan = form.top - float(survey.floors[members].min()), form.plan
    if plan.width < _NARROWEST or rise > _HIGHEST_COAMING or form.has_drum or not is_boxy(form):
        return False
    if is_furniture(survey, members, form) or (plan.is_round and plan.width < 0.75 and rise > 0.9 * plan.width):
        return False
    use = {"Use": "manhole"} if plan.is_oval and plan.length < 0.9 else {}
    survey.take(members, "Hatch", _("It is a box, a frame or a lid on a deck."), **use)
    return True


def is_furniture(survey: Survey, members: list[int], form: SolidForm) -> bool:
    is_high = form.top - float(survey.floors[members].min()) > _LOWEST_FURNITURE
    return is_high and form.roofed_share > 0.5 and not form.plan.is_round and survey.is_indoors(members[0])


def is_boxy(form: SolidForm) -> bool:
    """Whether its sides are walls, and it fills its outline at half its height."""
    if form.plan.fullness < 0.6:
        return False
    if form.height < 0.16:
        return True
    outline = shapely.area(form.cut_at(form.bottom + 0.3 * form.height)).sum()
    return bool(form.side_fullness > 0.45 and outline > 0.62 * form.plan.area)


def _is_a_base(survey: Survey, number: int) -> bool:
    """Whether it is a bed plate, under something that covers much of it and is much higher."""
    form = survey.forms[number]
    if form.height > 0.16 or form.size > 2:
        return False
    others = [survey.forms[n] for n in survey.near(survey.boxes[number], 0.005) if n not in survey.guesses]
    return any(
        other.height > 0.25
        and abs(other.bottom - form.top) < 0.16
        and 0.25 * form.plan.width < other.plan.length < form.plan.length
        for other in others
    )


def _is_coaming_plate(survey: Survey, number: int) -> bool:
    form = survey.forms[number]
    is_plate = form.plan.width < 0.13 and form.plan.length > _NARROWEST and form.side_fullness > 0.7
    return is_plate and 0.04 < survey.rise(number) < _HIGHEST_COAMING


def _find_lids(survey: Survey, coaming: Floats) -> None:
    top = np.array([[*coaming[0, :2], coaming[1, 2]], coaming[1]])
    for number in survey.near(top, 0.12):
        form, guess = survey.forms[number], survey.guesses.get(number)
        if guess and (guess.name not in ("Hatch", "Structure") or form.bottom < coaming[0, 2] + 0.04):
            continue
        is_over = holding(coaming[None, :, :2], survey.boxes[number, :, :2], 0.3)[0] and form.top > top[0, 2] - 0.05
        if not is_over or form.height > 0.5 * form.plan.width or form.roofed_share < 0.5:
            continue
        if form.plan.is_round and 0.08 < form.plan.width < min(0.4, 0.7 * np.ptp(coaming[:, :2], axis=0).min()):
            survey.take([number], "DeckLight", _("It is a small pane in a deck or in a lid."), Use="skylight")
        elif form.plan.width > 0.2 and (form.mesh.extents[:2] > 0.45 * np.ptp(coaming[:, :2], axis=0)).any():
            survey.guesses.pop(number, None)
            survey.take([number], "HatchCover", _("It is a lid on a coaming."))
