"""Tells the small things that stand on a deck: bollards, cleats, ventilators, air pipes, deck lights and winches."""

import numpy as np
import shapely

from prs_workbench.geometry.arrays import norm
from prs_workbench.geometry.boxes import boxes_of
from prs_workbench.language import _

from .forms import Contour, SolidForm
from .hatches import is_boxy, is_furniture, take_as_hatch
from .masts import LOWEST_MAST
from .survey import Survey

# In metres:
_LONGEST = 2.5
_THICKEST_AIR_PIPE = 0.125
_HIGHEST_PLAIN_BOLLARD = 0.68
_NEAR_THE_EDGE = 1.1


def find_posts(survey: Survey) -> None:
    """Pieces that touch are told together. Where that gives nothing, each is told by itself."""
    small = [n for n in survey.free() if not survey.is_below_deck(n) and survey.forms[n].plan.length < _LONGEST]
    _tell(survey, survey.clusters(small, 0.01))
    _tell(survey, [[number] for number in survey.free()])


def _tell(survey: Survey, things: list[list[int]]) -> None:
    standing = [members for members in things if survey.stands(members)]
    forms = [survey.joined(members) for members in standing]
    boxes = boxes_of([form.mesh for form in forms])
    sizes, middles = np.ptp(boxes, axis=1), boxes.mean(axis=1)
    for members, form in zip(standing, forms, strict=True):
        apart = norm(middles[(np.abs(sizes - form.mesh.extents) < 0.01).all(axis=1)] - form.middle)
        if form.plan.length > 0.035:
            _Post(survey, members, form).tell(bool(((apart > 0.01) & (apart < 4 * form.plan.length)).any()))


class _Post:
    def __init__(self, survey: Survey, members: list[int], form: SolidForm) -> None:
        self.survey, self.members, self.form, self.plan = survey, members, form, form.plan
        floor, hull = float(survey.floors[members].min()), survey.hull
        self.rise, foot = form.top - floor, max(form.bottom, floor)
        self.stems = form.cut_at(foot + 0.42 * (form.top - foot))
        thickest = self.stems[np.argsort(shapely.area(self.stems))[-1:]]
        self.stem = Contour.of(shapely.get_coordinates(thickest)) if len(thickest) else form.plan
        self.girth = self.stem.length
        self.is_post = self.girth < 1.5 * self.stem.width and self.girth < 0.9 * self.rise
        self.is_on_hull = floor < survey.deck_height(form.middle[:1])[0] + 0.5
        is_at_edge = survey.inboard(form.middle[None])[0] < min(_NEAR_THE_EDGE, 0.22 * hull.mesh.extents[1])
        self.is_outboard = is_at_edge or abs(form.middle[0] - hull.midship) > 0.4 * hull.mesh.extents[0]

    def _take(self, kind: str, reason: str, otherwise: str = "") -> None:
        self.survey.take(self.members, kind, reason, otherwise=otherwise)

    def tell(self, has_twin: bool) -> None:
        form, plan, rise, girth = self.form, self.plan, self.rise, self.girth
        is_amidships = abs(form.middle[1] - self.survey.hull.centreline) < 0.1
        if -0.01 < rise < 0.045 + 0.025 * plan.is_round and 0.06 < plan.width <= plan.length < 0.38:
            self._take("DeckLight", _("It is a small pane in a deck or in a lid."))
        elif rise < 0.01 or is_furniture(self.survey, self.members, form):
            return
        elif reason := self._as_bollard(has_twin):
            is_plain_shape = len(self.stems) == 1 and (self.is_post or (plan.width > 0.12 and is_boxy(form)))
            self._take("Bollard", reason, "Ventilator" if is_plain_shape else "")
        elif self.is_post and girth < _THICKEST_AIR_PIPE and rise > 0.95 and is_amidships and not self.is_on_hull:
            self._take("Mast", _("It is a tall, slender pole, or a yard on one."), "AirPipe")
        elif self.is_post and girth < _THICKEST_AIR_PIPE and rise > 0.15 and plan.width < 1.9 * girth + 0.02:
            self._take("AirPipe", _("It is a thin pipe that stands on a deck."))
        elif self.is_post and girth > 0.9 and rise > LOWEST_MAST:
            self._take("Windage", _("It is tall and stout, as a funnel is."), "Ventilator")
        elif self.is_post and len(self.stems) == 1 and not (form.has_drum and rise < 1.2 * plan.length):
            self._take("Ventilator", _("It is a pipe or a trunk that stands on a deck."))
        elif take_as_hatch(self.survey, self.members, form):
            return
        elif plan.width > 0.3 and form.has_drum and self.is_on_hull and not self.is_post:
            self._take("Winch", _("It has a drum on a level axis."), "Ventilator" if is_boxy(form) else "")
        elif plan.width > 0.08 and plan.length < 5 * plan.width and (is_boxy(form) or plan.is_round or self.is_post):
            self._take("Ventilator", _("It is a pipe or a trunk that stands on a deck."))

    def _as_bollard(self, has_twin: bool) -> str:
        """The reason, if it is one."""
        plan, rise, girth = self.plan, self.rise, self.girth
        is_long = 1.8 * plan.width < plan.length < 8 * plan.width and 0.1 < plan.length < 1.2
        is_low = 0.025 < rise < min(0.6, 0.8 * plan.length) and plan.width < 0.35
        if is_long and is_low and (self.is_outboard or (rise < 0.3 and self.form.side_fullness < 0.9)):
            return _("It is low and long, as a cleat is.")
        if not self.is_post or rise > 1.4:
            return ""
        is_stout = girth > 0.06 and rise < 5.5 * girth and self.is_on_hull
        if len(self.stems) == 2 and (self.stem.is_round or not self.form.has_drum) and girth > 0.045:
            return _("It is a pair of short posts on a deck.")
        if is_stout and has_twin and not self._has_hood():
            return _("It is a pair of short posts on a deck.")
        if is_stout and self._has_cross_pin():
            return _("It is a short post with a pin across it.")
        is_plain = (self.stem.is_round or girth < 0.27) and not self._has_hood()
        if is_stout and is_plain and self.is_outboard and rise < _HIGHEST_PLAIN_BOLLARD:
            return _("It is a short post near the edge of the deck.")
        return ""

    def _head(self) -> Contour:
        form = self.form
        return Contour.of(form.corners[form.corners[:, 2] > form.top - 0.55 * min(self.rise, form.height), :2])

    def _has_cross_pin(self) -> bool:
        """Whether something thin stands out on both sides, under its top."""
        head, form = self._head(), self.form
        is_centred = norm(shapely.get_coordinates(shapely.centroid(self.stems[0]))[0] - form.middle[:2]) < 0.03
        return bool(is_centred and head.length > 1.4 * max(head.width, self.girth))

    def _has_hood(self) -> bool:
        """A bollard's cap is little wider than its post."""
        return self._head().length > 1.48 * self.girth
