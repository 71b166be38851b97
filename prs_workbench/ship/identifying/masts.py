"""Finds masts with their yards, and tells them from pillars and tall ventilators."""

import numpy as np

from prs_workbench.geometry.boxes import boxes_of, holding
from prs_workbench.language import _

from .survey import Survey

# In metres:
LOWEST_MAST = 1.5
_HIGHEST_PIPE = 2.6
_THICKEST_SHORT_MAST = 0.21


def find_masts(survey: Survey) -> None:
    for number in survey.free():
        form = survey.forms[number]
        height = min(form.height, survey.rise(number))
        if height < LOWEST_MAST or number in survey.guesses or form.plan.width > 0.5 * height:
            continue
        girth = max(form.girth_at(form.top - share * height) for share in (0.85, 0.55))
        if girth > (0.5 if form.is_wiry else 0.17) * height or form.plan.length > 1.2 * height:
            continue
        is_short = height < _HIGHEST_PIPE
        is_hooded = form.plan.is_round and girth > 0.14 and form.girth_at(form.top - 0.05) > 1.3 * girth
        if is_hooded or (is_short and girth > _THICKEST_SHORT_MAST and not form.is_wiry):
            continue
        if _ends_at_a_roof(survey, number):
            if girth < _THICKEST_SHORT_MAST:
                survey.take([number], "Structure", _("It is a pillar under a deck or a roof."))
            continue
        reason = _("It is a tall, slender pole, or a yard on one.")
        survey.take([number], "Mast", reason, otherwise="Ventilator" if is_short and girth > 0.045 else "")
        survey.take(_spars_on(survey, number, height), "Mast", reason)


def _spars_on(survey: Survey, mast: int, height: float) -> list[int]:
    box = survey.boxes[mast]
    return [
        number
        for number in survey.near(box, 0.02)
        if (form := survey.forms[number]).bottom > box[1, 2] - 0.75 * height and form.bar is not None
        if holding(box[None], survey.boxes[number], np.array([0.5, 0.6, 1.0]) * height)[0]
    ]


def _ends_at_a_roof(survey: Survey, number: int) -> bool:
    form = survey.forms[number]
    head = np.array([[*form.middle[:2], form.top]] * 2)
    return bool(holding(boxes_of(survey.houses), head, 0.08).any()) or any(
        n != number and survey.forms[n].plan.width > 1 and survey.forms[n].is_level_plate
        for n in survey.near(head, 0.15)
    )
