"""Tells what stands on a deck: masts, seats, hatches, ventilators, air pipes and bollards."""

import numpy as np
import shapely

from prs_workbench.geometry.arrays import norm
from prs_workbench.geometry.boxes import boxes_of, holding
from prs_workbench.language import _

from .forms import Contour, SolidForm
from .survey import Survey

# In metres:
_ON_THE_FLOOR = 0.13
_LOWEST_MAST = 1.5
_NARROWEST_HATCH = 0.3
_HIGHEST_COAMING = 1.65
_THICKEST_AIR_PIPE = 0.125
_NEAR_THE_EDGE = 1.0
_LOWEST_SEAT, _HIGHEST_SEAT = 0.33, 0.58


def find_masts(survey: Survey) -> None:
    for number in survey.free():
        form = survey.forms[number]
        height = min(form.height, survey.rise(number))
        if height < _LOWEST_MAST or form.plan.width > 0.5 * height or number in survey.guesses:
            continue
        girths = [_girth(form, form.top - share * height) for share in (0.85, 0.55)]
        if max(girths) > (0.17 * height if not form.is_wiry else 0.5 * height) or form.plan.length > 1.2 * height:
            continue
        if _carries_a_roof(survey, number):
            survey.take([number], "Structure", _("It is a pillar under a deck or a roof."))
        elif max(girths) < 0.22 or height > 2.5:
            reach = np.array([0.5 * height, 0.5 * height, 0.5 * height])
            spars = [
                n
                for n in survey.near(survey.boxes[number], 0.02)
                if survey.forms[n].bottom > form.top - 0.75 * height and survey.forms[n].bar is not None
                if holding(survey.boxes[number][None], survey.boxes[n], reach)[0]
            ]
            survey.take([number, *spars], "Mast", _("It is a tall, slender pole, or a yard on one."))


def _girth(form: SolidForm, level: float) -> float:
    """The greatest width of its section."""
    points = shapely.get_coordinates(form.cut_at(level))
    return float(np.ptp(points, axis=0).max()) - 0.016 if len(points) else 0.0


def _carries_a_roof(survey: Survey, number: int) -> bool:
    form = survey.forms[number]
    head = np.array([*form.middle[:2], form.top])
    return any(
        n != number and survey.forms[n].plan.width > 1 and survey.forms[n].bottom > form.top - 0.3
        for n in survey.near(np.array([head, head]), 0.15)
    )


def find_seats(survey: Survey) -> None:
    low = [n for n in survey.free() if survey.forms[n].height < 1.45 and survey.forms[n].plan.width < 0.95]
    for members in survey.clusters([n for n in low if survey.rise(n) < 1.5], 0.06):
        form = survey.joined(members)
        floor = form.bottom if survey.is_below_deck(members[0]) else float(survey.floors[members].min())
        if form.plan.length > 0.33 and _is_seat(form, floor):
            survey.take(members, "Seat", _("It has a level top at the height of a seat, and a back or legs."))


def _is_seat(form: SolidForm, floor: float) -> bool:
    mesh = form.mesh
    heights = mesh.face_centres[:, 2] - floor
    is_pan = (
        (mesh.normals[:, 2] > 0.95) & (heights > _LOWEST_SEAT) & (heights < _HIGHEST_SEAT + 0.2 * (form.height > 1))
    )
    if not is_pan.any() or not 0.28 < form.plan.width < 1.3 or mesh.areas[is_pan].sum() < 0.45 * form.plan.area:
        return False
    pan = float(np.average(heights[is_pan], weights=mesh.areas[is_pan])) + floor
    if form.top > pan + 0.2:
        back = form.cut_at((pan + 3 * form.top) / 4)
        if not len(back) or form.top > pan + 0.95:
            return False
        contour = Contour.of(shapely.get_coordinates(back))
        is_at_one_side = norm(shapely.get_coordinates(shapely.centroid(back)).mean(axis=0) - form.middle[:2]) > 0.1
        return bool(contour.width < 0.25 and contour.length > 0.3 and (is_at_one_side or form.plan.width > 0.7))
    legs = shapely.area(form.cut_at((floor + pan) / 2)).sum()
    return bool(legs < 0.4 * form.plan.area and not form.plan.is_round and form.plan.width < 0.7)


def find_deck_fittings(survey: Survey) -> None:
    """The large ones are told one by one, as their boxes hold much else. The small ones are told with their pieces."""
    on_deck = [n for n in survey.free() if not survey.is_below_deck(n)]
    for number in on_deck:
        form = survey.forms[number]
        is_large = form.plan.width >= 0.45 and form.height < 1.3 * form.plan.width
        if is_large and _stands(survey, [number]) and not _is_a_base(survey, number):
            _take_hatch(survey, [number], form)
    plates = [n for n in on_deck if n not in survey.guesses and _is_coaming_plate(survey, n)]
    for members in survey.clusters(plates, 0.02):
        form = survey.joined(members)
        if len(members) >= 3 and form.plan.width >= _NARROWEST_HATCH and form.height < 1.5 * form.plan.width:
            survey.take(members, "Hatch", _("It is a box, a frame or a lid on a deck."))
    _find_lids(survey)
    small = [n for n in on_deck if n not in survey.guesses and survey.forms[n].plan.length < 2.5]
    standing = [members for members in survey.clusters(small, 0.01) if _stands(survey, members)]
    forms = [survey.joined(members) for members in standing]
    boxes = boxes_of([form.mesh for form in forms])
    for members, form in zip(standing, forms, strict=True):
        is_alike = (np.abs(np.ptp(boxes, axis=1) - form.mesh.extents) < 0.01).all(axis=1)
        apart = norm(boxes[is_alike].mean(axis=1) - form.middle)
        _take_small(survey, members, form, has_twin=bool(((apart > 0.01) & (apart < 3.6 * form.plan.length)).any()))


def _stands(survey: Survey, members: list[int]) -> bool:
    return min(map(survey.foot, members)) < _ON_THE_FLOOR + 0.02 * survey.forms[members[0]].size


def _is_a_base(survey: Survey, number: int) -> bool:
    """Whether it is a bed plate, under something that covers much of it and is much higher."""
    form = survey.forms[number]
    return (
        form.height < 0.16
        and form.size < 2
        and any(
            other.height > 0.25 and abs(other.bottom - form.top) < 0.16 and other.size > 0.25 * form.plan.width
            for n in survey.near(survey.boxes[number], 0.005)
            if n not in survey.guesses and (other := survey.forms[n]).plan.length < form.plan.length
        )
    )


def _is_coaming_plate(survey: Survey, number: int) -> bool:
    form = survey.forms[number]
    is_plate = form.plan.width < 0.13 and form.plan.length > _NARROWEST_HATCH and form.side_fullness > 0.7
    return is_plate and 0.04 < survey.rise(number) < _HIGHEST_COAMING and _stands(survey, [number])


def _is_boxy(form: SolidForm) -> bool:
    """Whether its sides are walls, and it fills its outline at half its height."""
    if form.plan.fullness < 0.7:
        return False
    if form.height < 0.16:
        return True
    return form.side_fullness > 0.6 and shapely.area(form.cut_at(form.bottom + 0.45 * form.height)).sum() > (
        0.62 * form.plan.area
    )


def _has_drum(form: SolidForm) -> bool:
    """Whether much of it is round about a level axis."""
    normals = np.abs(form.mesh.normals)
    is_slanted = (normals[:, 2] > 0.15) & (normals[:, 2] < 0.95) & (normals[:, :2].min(axis=1) < 0.02)
    slopes = np.unique(np.round(normals[is_slanted, 2], 1))
    return len(slopes) > 3 and form.mesh.areas[is_slanted].sum() > 0.14 * form.area


def _take_hatch(survey: Survey, members: list[int], form: SolidForm) -> bool:
    rise = form.top - float(survey.floors[members].min())
    if form.plan.width < _NARROWEST_HATCH or rise > _HIGHEST_COAMING + 0.3 or _has_drum(form) or not _is_boxy(form):
        return False
    if survey.is_indoors(members[0]) and rise > 0.65 and form.roofed_share > 0.5:
        return False  # It is furniture.
    if form.plan.is_round and form.plan.width < 0.75 and rise > 0.9 * form.plan.width:
        return False
    use = {"Use": "manhole"} if form.plan.is_oval and form.plan.length < 0.9 else {}
    survey.take(members, "Hatch", _("It is a box, a frame or a lid on a deck."), **use)
    return True


def _find_lids(survey: Survey) -> None:
    marked = boxes_of(survey.marked("Hatch"))
    found = [survey.joined(members).mesh for members in survey.clusters(survey.taken_for("Hatch"), 0.02)]
    for box in (*marked, *boxes_of(found)):
        for number in survey.near(np.array([[*box[0, :2], box[1, 2]], box[1]]), 0.12):
            form, guess = survey.forms[number], survey.guesses.get(number)
            if guess and (guess.name != "Hatch" or form.bottom < box[0, 2] + 0.04):
                continue
            is_lid = form.plan.width > 0.2 and form.height < 0.5 * form.plan.width and form.roofed_share > 0.5
            spans_it = (form.mesh.extents[:2] > 0.45 * (box[1] - box[0])[:2]).any()
            if (
                is_lid
                and spans_it
                and form.top > box[1, 2] - 0.05
                and holding(box[None, :, :2], survey.boxes[number, :, :2], 0.3)[0]
            ):
                survey.guesses.pop(number, None)
                survey.take([number], "HatchCover", _("It is a lid on a coaming."))


def _take_small(survey: Survey, members: list[int], form: SolidForm, has_twin: bool) -> None:
    floor = float(survey.floors[members].min())
    rise, plan = form.top - floor, form.plan
    foot = max(form.bottom, floor)
    if plan.length < 0.04 or (survey.is_indoors(members[0]) and plan.width < _NARROWEST_HATCH):
        return
    if rise < 0.07 and plan.is_round and 0.08 < plan.width < 0.38:
        survey.take(members, "DeckLight", _("It is a small round pane in a deck."))
        return
    stems = form.cut_at(foot + 0.42 * (form.top - foot))
    stem = Contour.of(shapely.get_coordinates(stems[np.argmax(shapely.area(stems))])) if len(stems) else plan
    girth = stem.length - 0.016
    is_post = stem.length < 1.5 * stem.width and girth < 0.9 * rise
    is_at_edge = survey.inboard(form.middle[None])[0] < min(_NEAR_THE_EDGE, 0.2 * survey.hull.mesh.extents[1])
    is_at_end = abs(form.middle[0] - survey.hull.midship) > 0.4 * survey.hull.mesh.extents[0]
    is_on_hull = floor < survey.deck_height(form.middle[:1])[0] + 0.5
    is_cleat = rise < 0.3 and 0.1 < plan.length < 0.8 and plan.width < min(0.5 * plan.length, 0.2)
    is_stout = girth > 0.06 and rise < min(5.5 * girth, 1.3)
    if is_cleat and (is_at_edge or is_at_end or form.side_fullness < 0.9):
        survey.take(members, "Bollard", _("It is low and long, as a cleat is."))
    elif is_post and rise < 1.4 and (len(stems) == 2 or (has_twin and is_stout and is_on_hull)) and not _has_drum(form):
        survey.take(members, "Bollard", _("It is a pair of short posts on a deck."))
    elif is_post and is_stout and is_on_hull and _has_cross_pin(form, girth):
        survey.take(members, "Bollard", _("It is a short post with a pin across it."))
    elif (
        is_post
        and is_stout
        and is_on_hull
        and (is_at_edge or is_at_end)
        and rise < 0.72
        and plan.width < 2.2 * girth
        and not _has_hood(form, girth)
    ):
        survey.take(members, "Bollard", _("It is a short post near the edge of the deck."))
    elif is_post and girth < _THICKEST_AIR_PIPE and 0.2 < rise < _LOWEST_MAST and plan.width < 1.9 * girth + 0.02:
        survey.take(members, "AirPipe", _("It is a thin pipe that stands on a deck."))
    elif survey.is_indoors(members[0]) and rise > 0.65:
        return
    elif is_post and girth > 0.9 and rise > _LOWEST_MAST:
        survey.take(members, "Windage", _("It is tall and stout, as a funnel is."))
    elif is_post and len(stems) == 1 and not (_has_drum(form) and rise < 1.2 * plan.length):
        survey.take(members, "Ventilator", _("It is a pipe or a trunk that stands on a deck."))
    elif _take_hatch(survey, members, form):
        return
    elif plan.width > 0.3 and _has_drum(form) and len(form.mesh) > 100 and is_on_hull:
        survey.take(members, "Winch", _("It has a drum on a level axis."))
    elif plan.width > 0.08 and plan.length < 4 * plan.width and (_is_boxy(form) or plan.is_round):
        survey.take(members, "Ventilator", _("It is a pipe or a trunk that stands on a deck."))


def _has_cross_pin(form: SolidForm, girth: float) -> bool:
    """Whether something thin stands out on both sides, under its top."""
    upper = form.corners[form.corners[:, 2] > form.bottom + 0.45 * form.height]
    head = Contour.of(upper[:, :2])
    return (
        head.length > 1.5 * max(head.width, girth)
        and head.fullness < 0.8
        and _girth(form, form.top - 0.01) < 1.4 * girth
    )


def _has_hood(form: SolidForm, girth: float) -> bool:
    """A bollard's cap is little wider than its post."""
    upper = form.corners[form.corners[:, 2] > form.bottom + 0.5 * form.height]
    return float(np.ptp(upper[:, :2], axis=0).max()) > 1.48 * girth
