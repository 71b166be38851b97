"""Finds rudders, their stocks and propellers."""

from prs_workbench.geometry.sections import X, Y
from prs_workbench.language import _

from .survey import Survey

_ENDS = 0.22  # of the hull's length


def find_stern_gear(survey: Survey) -> None:
    aft, length = survey.hull.mesh.bounds[0, 0], survey.hull.mesh.extents[0]
    low = [
        number
        for number in survey.free()
        if (form := survey.forms[number]).middle[0] < aft + _ENDS * length and form.size > 0.15
        if form.bottom < (survey.hull.keel + survey.deck_height(form.middle[:1])[0]) / 2
    ]
    for number in low:
        form = survey.forms[number]
        chord, breadth, height = form.mesh.extents
        is_blade = form.plan.width < 0.42 * form.plan.length and abs(form.plan.along[0]) > 0.7 and chord > 0.12
        is_blade |= form.share_facing(Y) > 0.6 and chord > 0.2  # It may have end plates or a flange.
        is_outside = not survey.are_in_hull[number] or form.middle[0] < aft + 0.04 * length
        if is_blade and is_outside and 0.4 * chord < height and form.side_fullness > 0.15:
            survey.take([number], "Rudder", _("It is an upright blade under the stern."))
        elif (
            is_outside
            and chord < 0.6 * breadth
            and 0.7 < breadth / max(height, 1e-9) < 1.4
            and form.share_facing(X) > 0.3
        ):
            survey.take([number], "Propeller", _("It is a disc across the flow, under the stern."))
    for rudder in survey.taken_for("Rudder"):
        for number in survey.near(survey.boxes[rudder], 0.1):
            form = survey.forms[number]
            if form.height > 2.5 * form.plan.length and form.top > survey.forms[rudder].top + 0.1:
                survey.take([number], "RudderStock", _("It is an upright shaft on a rudder."))
