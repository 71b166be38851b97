"""Finds seats and benches, in one piece or of a pan, a back and legs."""

import numpy as np
import shapely

from prs_workbench.geometry.arrays import norm
from prs_workbench.language import _

from .forms import Contour, SolidForm
from .survey import Survey

# In metres:
_LOWEST, _HIGHEST = 0.33, 0.58
_HIGHEST_HELM_SEAT = 0.8
_DEEPEST_BENCH = 0.56


def find_seats(survey: Survey) -> None:
    low = [
        number
        for number in survey.free()
        if (form := survey.forms[number]).height < 1.5 and survey.rise(number) < 1.55 and form.plan.width < 1.3
        # A rail may run past a seat.
        if not (form.size > 1 and form.is_wiry and survey.rise(number) > 0.95)
    ]
    whole = [[number] for number in low if survey.forms[number].height > 0.6]
    for members in (*survey.clusters(low, 0.06), *whole):
        form = survey.joined(members)
        floor = form.bottom if survey.is_below_deck(members[0]) else float(survey.floors[members].min())
        if form.size > 0.33 and _is_seat(form, floor):
            survey.take(members, "Seat", _("It has a level top at the height of a seat, and a back or legs."))
    _find_box_seats(survey, [number for number in low if number not in survey.guesses])


def _is_seat(form: SolidForm, floor: float) -> bool:
    mesh = form.mesh
    heights = mesh.face_centres[:, 2] - floor
    highest = _HIGHEST_HELM_SEAT if form.top - floor > 1 else _HIGHEST
    is_pan = (mesh.normals[:, 2] > 0.95) & (heights > _LOWEST) & (heights < highest)
    if not is_pan.any() or not 0.27 < form.plan.width < 1.3:
        return False
    share = mesh.areas[is_pan].sum() / form.plan.area
    pan = float(np.average(heights[is_pan], weights=mesh.areas[is_pan])) + floor
    if form.top < pan + 0.2:
        legs = shapely.area(form.cut_at((floor + pan) / 2)).sum()
        return bool(share > 0.72 and legs < 0.35 * form.plan.area and not form.plan.is_oval and form.plan.width < 0.7)
    points = shapely.get_coordinates(form.cut_at(form.top - 0.04))
    if share < 0.45 or len(points) < 2 or form.top > pan + 0.95:
        return False
    back = Contour.of(points)
    is_at_one_side = norm((points.min(axis=0) + points.max(axis=0)) / 2 - form.middle[:2]) > 0.1
    return bool(back.width < 0.25 and back.length > 0.3 and (is_at_one_side or form.plan.width > 0.7))


def _find_box_seats(survey: Survey, numbers: list[int]) -> None:
    """A plain box of a seat's height and depth is one if it is long, is indoors, or stands in a row."""
    boxes = [
        number
        for number in numbers
        if _LOWEST + 0.03 < survey.rise(number) < _HIGHEST - 0.03 and survey.foot(number) > -0.15
        if 0.33 < (form := survey.forms[number]).plan.width < _DEEPEST_BENCH and form.plan.fullness > 0.9
        if form.roofed_share > 0.8 and form.side_fullness > 0.85
    ]
    sizes = np.ptp(survey.boxes[boxes], axis=1)
    for number, size in zip(boxes, sizes, strict=True):
        plan, alike = survey.forms[number].plan, (np.abs(sizes - size) < 0.01).all(axis=1).sum()
        if plan.length > 2 * plan.width or alike >= 5 or survey.is_indoors(number):
            survey.take([number], "Seat", _("It is a box of the height and the depth of a seat."), otherwise="Hatch")
