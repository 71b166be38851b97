"""Finds stairs and ladders, in one piece or of separate treads."""

import numpy as np
from scipy.spatial import cKDTree

from prs_workbench.geometry.arrays import Floats, components, groups, norm
from prs_workbench.geometry.boxes import around
from prs_workbench.geometry.sections import Z
from prs_workbench.language import _

from .forms import SolidForm
from .survey import Survey

# In metres:
_LEAST_RISE, _GREATEST_RISE = 0.12, 0.37
_GREATEST_GOING = 0.42
_NARROWEST, _WIDEST, _WIDEST_LADDER = 0.25, 2.0, 0.7


def find_stairs(survey: Survey) -> None:
    for number in survey.free():
        form = survey.forms[number]
        if form.height > 0.45 and _NARROWEST < form.plan.length < 8 and form.plan.width < _WIDEST:
            if _has_steps(form):
                _take(survey, [number], form.plan.width < 0.25 or form.height > 2.5 * form.plan.length)
            elif _is_ramp(form):
                survey.take([number], "Stair", _("It slopes from one level to another, as a stair does."))
    _find_treads(survey)


def _take(survey: Survey, numbers: list[int], is_ladder: bool) -> None:
    if is_ladder:
        survey.take(numbers, "Stair", _("It has rungs at even heights, as a ladder has."), Ladder=True)
    else:
        survey.take(numbers, "Stair", _("It has steps at even heights, as a stair has."))


def _has_steps(form: SolidForm) -> bool:
    mesh = form.mesh
    upward = np.flatnonzero(mesh.normals[:, 2] > 0.8)
    if len(upward) < 6:
        return False
    centres, areas = mesh.face_centres[upward], mesh.areas[upward]
    order = np.argsort(centres[:, 2])
    levels = np.split(order, np.flatnonzero(np.diff(centres[order, 2]) > 0.04) + 1)
    sizes = np.array([areas[level].sum() for level in levels])
    kept = [level for level, size in zip(levels, sizes, strict=True) if size > 0.4 * np.median(sizes) and size > 0.003]
    if len(kept) < 3 or (len(kept) == 3 and np.sort(sizes)[-1] > 2.2 * np.sort(sizes)[-3]):  # A chair has three tops.
        return False
    steps = np.array([np.average(centres[level], axis=0, weights=areas[level]) for level in kept])
    moves = np.diff(steps, axis=0)
    usual = np.median(moves, axis=0)
    is_even = (np.abs(moves[:, 2] - usual[2]) < 0.03) & (norm(moves[:, :2]) < 2 * _GREATEST_GOING)
    if not _LEAST_RISE < usual[2] < _GREATEST_RISE or is_even.mean() < 0.55:
        return False
    if norm(usual[:2]) > 0.04:
        return bool(is_even.sum() >= 2 and form.plan.width > _NARROWEST and np.median(sizes) > 0.004)
    return bool(is_even.sum() >= 3 and form.plan.length < _WIDEST_LADDER + 0.2 and form.side_fullness < 0.7)


def _is_ramp(form: SolidForm) -> bool:
    slab = form.slab
    is_plank = slab.thickness < 0.3 and 0.5 < slab.width < 1.3 and slab.height > 1.6 * slab.width
    return is_plank and 0.35 < abs(float(slab.normal @ Z)) < 0.88 and form.height > 0.9 and not form.is_wiry


def _find_treads(survey: Survey) -> None:
    treads = [n for n in survey.free() if _may_be_tread(survey.forms[n])]
    if len(treads) < 3:
        return
    boxes = survey.boxes[treads]
    tops = np.column_stack([boxes.mean(axis=1)[:, :2], boxes[:, 1, 2]])
    sizes = np.ptp(boxes, axis=1)[:, :2]
    first, second = cKDTree(tops).query_pairs(np.hypot(_GREATEST_RISE, _GREATEST_GOING), output_type="ndarray").T
    rise, is_alike = np.abs(tops[first, 2] - tops[second, 2]), np.abs(sizes[first] - sizes[second]) < 0.02
    is_block = np.array([survey.forms[n].height > 0.1 and survey.forms[n].plan.width > 0.15 for n in treads])
    is_next = (rise > _LEAST_RISE) & (rise < _GREATEST_RISE)
    is_next &= is_alike.all(axis=1) | (is_alike.any(axis=1) & is_block[first] & is_block[second])
    for flight in groups(components(len(treads), first[is_next], second[is_next])):
        if len(flight) >= 3:
            _take_flight(survey, [treads[k] for k in flight], tops[flight])


def _may_be_tread(form: SolidForm) -> bool:
    if form.size < _NARROWEST or not _NARROWEST < form.plan.length < 2 * _WIDEST:
        return False
    return form.plan.width > 0.09 or (form.height < 0.08 and form.plan.length < _WIDEST_LADDER + 0.3)


def _take_flight(survey: Survey, treads: list[int], tops: Floats) -> None:
    moves = np.diff(tops[np.argsort(tops[:, 2])], axis=0)
    usual = np.median(moves, axis=0)
    if usual[2] < _LEAST_RISE or np.mean(norm(moves - usual) < 0.04) < 0.7:
        return
    tread, is_upright = survey.forms[treads[0]], bool(norm(usual[:2]) < 0.04)
    is_rung = tread.plan.width < 0.09
    if (is_upright or is_rung) and (len(treads) < 4 or tread.plan.length > _WIDEST_LADDER or tread.height > 0.08):
        return
    if is_upright and is_rung and 0.5 < max(map(survey.rise, treads)) < 1.25 and len(treads) < 5:
        return  # They are the rails of a short bay.
    box = around(survey.boxes[treads])
    room = box + np.array([[-0.45, -0.45, -0.7], [0.45, 0.45, 1.3]])
    stringers = [
        n
        for n in survey.near(box, 0.03)
        if (room[0] < survey.boxes[n, 0]).all() and (survey.boxes[n, 1] < room[1]).all()
        if survey.forms[n].plan.width < 0.12 and survey.forms[n].height > 0.7 * np.ptp(tops[:, 2])
        if survey.forms[n].bottom < tops[:, 2].min() + 0.05 and (is_upright or survey.forms[n].plan.length > 0.2)
    ]
    _take(survey, treads + stringers, is_upright or is_rung)
