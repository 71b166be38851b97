"""Finds the doors, windows and sidescuttles that lie in a wall or in the shell."""

from collections.abc import Iterator

import numpy as np

from prs_workbench.geometry.boxes import boxes_of, holding
from prs_workbench.geometry.mesh import Mesh
from prs_workbench.geometry.rays import cast
from prs_workbench.geometry.sections import X, Y
from prs_workbench.language import _

from .forms import Slab, SolidForm
from .survey import Survey

# In metres:
_SMALLEST = 0.12
_LARGEST_SCUTTLE = 0.66
_OFF_THE_WALL = 0.14
# Its middle, and points just outside it, as the wall may have a hole where it is.
_PROBES = np.array([(0, 0), (1, 0), (-1, 0), (0, 1), (0, -1)])


def find_wall_openings(survey: Survey) -> None:
    slabs = {number: slab for number in survey.free() if (slab := _as_leaf(survey.forms[number]))}
    partitions = [survey.forms[n].mesh for n, slab in slabs.items() if min(slab.width, slab.height) > 1.5]
    bulwarks = [*survey.marked("Bulwark"), *(survey.forms[n].mesh for n in survey.taken_for("Bulwark"))]
    inner = [*survey.marked("Bulkhead"), *partitions]
    in_house, in_shell = set(_lying_in(survey.houses, slabs)), set(_lying_in([survey.hull.mesh], slabs))
    in_bulwark = set(_lying_in(bulwarks, slabs))
    in_partition = set(_lying_in(inner, {n: slab for n, slab in slabs.items() if min(slab.width, slab.height) <= 1.5}))
    for number, slab in slabs.items():
        if number in in_house or number in in_shell or number in in_partition:
            _take_in_wall(survey, number, slab, number not in in_house and number in in_shell)
        elif number in in_bulwark and slab.thickness < 0.12 and not survey.forms[number].contour_in(slab).is_round:
            if survey.foot(number) < 0.3 and slab.height < 0.5:
                survey.take([number], "FreeingPort", _("It lies at the foot of a bulwark."))
            elif slab.height >= 0.5:
                survey.take([number], "Gate", _("It is a leaf in a bulwark."))
    _find_bands(survey)
    for number in survey.taken_for("Door", "Window"):
        _find_frame(survey, number)


def _find_frame(survey: Survey, leaf: int) -> None:
    """The bars round a leaf or a pane, which would else be taken for rails and poles."""
    box, form = survey.boxes[leaf], survey.forms[leaf]
    for number in survey.near(box, 0.03):
        if number not in survey.guesses and holding(box[None], survey.boxes[number], 0.15)[0]:
            bar = survey.forms[number]
            if bar.bar is not None and bar.size > 0.8 * min(form.height, form.plan.length):
                survey.guesses[number] = survey.guesses[leaf]


def _as_leaf(form: SolidForm) -> Slab | None:
    """A leaf, a pane or a frame is flat. A sidescuttle may also be a short tube through the wall."""
    if form.height < _SMALLEST or form.size > 30:
        return None
    slab = form.slab
    least = min(slab.width, slab.height)
    if abs(slab.normal[2]) < 0.8 and slab.thickness < max(min(0.32, 0.6 * least), min(0.16, 0.8 * least)):
        return slab if least >= _SMALLEST else None
    if form.size < _LARGEST_SCUTTLE and len(form.mesh) > 24:
        for tube in map(form.slab_across, (X, Y)):
            if tube.thickness < 2 * tube.width and form.contour_in(tube).is_round:
                return tube
    return None


def _lying_in(walls: list[Mesh], slabs: dict[int, Slab]) -> Iterator[int]:
    if not len(wall := Mesh.joined(walls)):
        return
    for axis, direction in enumerate((X, Y)):
        numbers = [n for n, slab in slabs.items() if np.argmax(np.abs(slab.normal[:2])) == axis]
        if not numbers:
            continue
        own = [slabs[number] for number in numbers]
        reach = np.array([(slab.across * (slab.width / 2 + 0.03), slab.up * (slab.height / 2 + 0.03)) for slab in own])
        points = np.array([slab.middle for slab in own])[:, None] + _PROBES @ reach
        ray, face, distance = cast(wall, points.reshape(-1, 3), direction)
        owner = ray // len(_PROBES)
        normals, depths = np.array([slab.normal for slab in own])[owner], np.array([slab.thickness for slab in own])
        is_near = np.abs(distance * normals[:, axis]) < depths[owner] / 2 + _OFF_THE_WALL
        is_parallel = np.abs((wall.normals[face] * normals).sum(axis=1)) > 0.7
        met = np.zeros(len(own) * len(_PROBES), dtype=bool)
        met[ray[is_near & is_parallel]] = True
        for number, probes in zip(numbers, met.reshape(len(own), -1), strict=True):
            if probes[0] or probes.sum() >= 2:
                yield number


def _take_in_wall(survey: Survey, number: int, slab: Slab, is_in_shell: bool) -> None:
    form = survey.forms[number]
    contour, is_low = form.contour_in(slab), is_in_shell and survey.is_below_deck(number)
    is_frame = form.seen_area(slab.normal) < 0.7 * contour.area
    if is_low and (slab.width > 8 * slab.height or _is_under_water(survey, form)):
        return
    is_forward = form.middle[0] > survey.hull.midship + 0.3 * survey.hull.mesh.extents[0]
    if (
        is_in_shell
        and is_forward
        and is_frame
        and slab.thickness > 0.08
        and contour.fullness < 0.9
        and not contour.is_oval
    ):
        survey.take([number], "Anchor", _("It hangs on the bow, as an anchor does."), otherwise="Window")
    elif contour.is_round and contour.length > _LARGEST_SCUTTLE and slab.thickness > 0.08 and _is_rounded(form, slab):
        survey.take([number], "Structure", _("It is a thick ring, as a fender or a lifebuoy is."))
    elif contour.is_oval and contour.length < _LARGEST_SCUTTLE:
        survey.take([number], "Sidescuttle", _("It is a round pane or frame in a wall or in the shell."))
    elif _is_door(survey, number, slab):
        use = {"Use": "shell"} if is_low else {}
        survey.take([number], "Door", _("It is a leaf or a frame in a wall, and has the size of a door."), **use)
    elif slab.height < 2.6 and not (is_low and slab.height > 1.3):
        survey.take([number], "Window", _("It is a pane or a frame in a wall or in the shell."))


def _is_rounded(form: SolidForm, slab: Slab) -> bool:
    """Whether it has no flat face to hold a pane."""
    return bool(form.mesh.areas[np.abs(form.mesh.normals @ slab.normal) > 0.995].sum() < 0.15 * form.area)


def _is_under_water(survey: Survey, form: SolidForm) -> bool:
    """Without a draught, the lowest third of the hull is taken to be."""
    low, deck = survey.hull.keel, float(survey.deck_height(form.middle[:1])[0])
    return form.top < low + (survey.ship.vessel.design_draught or (deck - low) / 3) * 0.7


def _is_door(survey: Survey, number: int, slab: Slab) -> bool:
    if not 0.4 < slab.width < 2.6 or slab.height > 2.7:
        return False
    foot = survey.foot(number)
    is_tall = (slab.height > 1.55 and slab.width < 1.3) or (slab.height > 1.35 and foot < 0.65)
    return is_tall or (slab.height > max(0.75, slab.width) and -0.3 < foot < 0.65)


def _find_bands(survey: Survey) -> None:
    """Windows all round a house may be drawn as one band."""
    houses = boxes_of(survey.houses)
    for number in survey.free():
        form = survey.forms[number]
        if 0.25 < form.height < 1.4 and form.size > 1 and survey.foot(number) > 0.5 and form.plan.width > 0.8:
            is_as_broad = houses[:, 1, 1] - houses[:, 0, 1] < form.mesh.extents[1] + 0.2
            if (holding(houses, survey.boxes[number], np.array([0.2, 0.2, 0])) & is_as_broad).any():
                survey.take([number], "Window", _("It is a band round a house, at the height of its windows."))


def find_loose_leaves(survey: Survey) -> None:
    """Leaves and panes whose wall was not found, or that were drawn a little off it."""
    for number in survey.free():
        form = survey.forms[number]
        if not (slab := _as_leaf(form)) or (contour := form.contour_in(slab)).fullness < 0.45:
            continue
        is_low = survey.is_below_deck(number)
        is_at_side = abs(slab.normal[1]) > 0.7 and survey.inboard(form.middle[None])[0] < 0.8
        is_exposed = not is_low or (is_at_side and not _is_under_water(survey, form))
        if slab.thickness < 0.15 and 0.5 < slab.width < 1.1 and 1.3 < slab.height < 2.2 and contour.fullness > 0.8:
            survey.take([number], "Door", _("It is an upright leaf of the size of a door."))
        elif is_exposed and contour.is_round and contour.length < _LARGEST_SCUTTLE:
            survey.take([number], "Sidescuttle", _("It is a round pane or frame in a wall or in the shell."))
        elif slab.thickness < 0.1 and slab.height > 2.5 and slab.width > 1.5 and survey.rise(number) > 4:
            survey.take([number], "Sail", _("It is a large sheet, high over the deck."))
        elif is_exposed and slab.thickness < 0.12 and 0.15 < slab.height < 1.6 and 0.2 < slab.width < 12 * slab.height:
            survey.take([number], "Window", _("It is an upright pane."))
