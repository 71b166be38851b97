"""2.6 and 2.7: the curve of righting levers, and the metacentric height."""

import numpy as np

from ...language import N_, _
from ...stability.condition import Condition, conditions
from ...stability.curve import Curve, Peak
from ..calculation import Calculation
from ..diagram import Diagram, Trace
from ..findings import Finding
from .book import BOOK
from .length import is_short

_RANGE = 70  # degrees
_SLIGHT_LIST = 0.5  # degrees; less than this is upright

TWO_MAXIMA = BOOK.reading(
    "2.6.1.1 two maxima",
    N_("Where the curve has two maxima, the 25° for the first may add to the 30° for the greatest, or replace it."),
    both=N_("the greatest lever lies at 30° or more in any case"),
    first=N_("with two maxima, the first at 25° or more is enough"),
)
LISTED = BOOK.reading(
    "2.6.1.3 list",
    N_("A ship with a list has negative levers up to it, and the book does not say where her range starts."),
    upright=N_("the required range starts upright"),
    rest=N_("the required range starts at the angle of rest"),
)

BOOK.heading("2.6.1", N_("Curve of righting levers"))
BOOK.heading("2.6.1.1", N_("Greatest righting lever and its angle"))


@BOOK.clause("2.6.1.1", N_("Greatest righting lever"), conditions)
def greatest_lever(condition: Condition, calc: Calculation) -> Finding:
    required = calc.given("GZ_req", _("from the clause"), 0.25 if is_short(condition, calc) else 0.20, "m")
    calc.needs("GZmax", required, "m")
    peak = _highest(_worse_curve(condition, calc))
    return calc.judge(calc.given("GZmax", _("from the curve"), peak.lever, "m"), _("The lever is {shortfall} short."))


@BOOK.clause("2.6.1.1", N_("Angle of the greatest righting lever"), conditions)
def angle_of_greatest_lever(condition: Condition, calc: Calculation) -> Finding | None:
    calc.needs(_("angle of GZmax"), 30, "°")
    curve = _worse_curve(condition, calc)
    angle = calc.given("Φm", _("from the curve"), _highest(curve).angle, "°")
    if len(curve.peaks) > 1 and angle < 30 and calc.reading(TWO_MAXIMA) == "first":
        calc.needs(_("angle of GZmax"), 25, "°")
    return calc.judge(angle, _("The angle is {shortfall} short."))


@BOOK.clause("2.6.1.1", N_("Angle of the first of two maxima"), conditions)
def angle_of_first_maximum(condition: Condition, calc: Calculation) -> Finding | None:
    if not condition.is_afloat:
        return None  # The other findings of this clause say why.
    curve = _worse_curve(condition, calc)
    if len(curve.peaks) < 2:
        return None
    calc.needs(_("first maximum"), 25, "°")
    angle = calc.given("Φ1", _("from the curve"), curve.peaks[0].angle, "°")
    return calc.judge(angle, _("The angle is {shortfall} short."))


@BOOK.clause("2.6.1.2", N_("Range of positive righting levers"), conditions)
def positive_range(condition: Condition, calc: Calculation) -> Finding:
    calc.needs(_("range"), _RANGE, "°")
    rest, end = _worse_curve(condition, calc).positive_range or (0.0, 0.0)
    calc.given("Φ0", _("angle of rest"), rest, "°")
    calc.given("Φv", _("end of the positive levers"), end, "°")
    return calc.judge(calc.step("Φr", "Φv − Φ0", end - rest, "°"), _("The range is {shortfall} short."))


@BOOK.clause("2.6.1.3", N_("Positive righting levers throughout the range"), conditions)
def positive_throughout(condition: Condition, calc: Calculation) -> Finding:
    calc.needs(_("least GZ"), 0, "m", ">")
    curve = _worse_curve(condition, calc)
    rest, end = curve.positive_range or (0.0, 0.0)
    has_list = condition.upright.gm[0] > 0 and rest > 0
    start = rest if has_list and (rest < _SLIGHT_LIST or calc.reading(LISTED) == "rest") else 0.0
    calc.given("Φ0", _("start of the required range"), start, "°")
    # Every degree, and wherever a negative stretch shorter than that could hide.
    angles = np.append(start + np.arange(1, _RANGE + 1), [(start + rest) / 2] if rest > start else [])
    levers = np.where(angles > curve.end, 0.0, curve.levers_at(angles))
    least = min(levers.min(), 0.0) if end < start + _RANGE else levers.min()
    calc.given("GZ_min", _("least lever from 1° to 70° past Φ0"), least, "m")
    return calc.judge(least, _("The levers must stay positive over the whole 70°."))


@BOOK.clause("2.7.1", N_("Corrected metacentric height"), conditions)
def metacentric_height(condition: Condition, calc: Calculation) -> Finding:
    required = calc.given("GM_req", _("from the clause"), 0.5 if is_short(condition, calc) else 0.2, "m")
    calc.needs("GM", required, "m")
    height_of_gravity = _loading(condition, calc)
    calc.given("T", _("draught amidships"), condition.draught, "m")
    calc.given("θ", _("trim by the bow"), condition.upright.trim[0], "°")
    height = float(condition.upright.gm[0])
    calc.given("KM", _("at this draught and trim"), height_of_gravity + height, "m")
    calc.note(_("No free surface is corrected for: raise the centres of slack liquids by their correction."))
    return calc.judge(calc.step("GM", "KM − KG", height, "m"), _("Lower the centre of gravity {shortfall}."))


def _loading(condition: Condition, calc: Calculation) -> float:
    loading = condition.loading
    calc.given("D", _("sum of the weights"), loading.mass, "t")
    return calc.given("KG", _("their centre over the baseline"), loading.centre[2] - condition.ship.hull.baseline, "m")


def _worse_curve(condition: Condition, calc: Calculation) -> Curve:
    _loading(condition, calc)
    starboard, port = condition.curves
    calc.show(diagram=condition.ship.remembered((lever_diagram, condition), lambda: lever_diagram(condition)))
    sides = {"starboard": _("Heeled to starboard."), "port": _("Heeled to port.")}
    side = calc.worst_of(**sides)
    curve = starboard if side == "starboard" else port
    calc.note(sides[side])
    if curve.flooding:
        calc.given(
            "Φf", _("“{label}” floods, and the curve ends", label=curve.flooding.label), curve.flooding.angle, "°"
        )
    elif not condition.inlets:
        calc.note(_("No Opening without a closure is marked, so flooding does not end the curve."))
    if curve.positive_range is None:
        calc.note(_("The ship has no positive lever: she capsizes or floods."))
    return curve


def _highest(curve: Curve) -> Peak:
    return max(curve.peaks, key=lambda peak: peak.lever, default=Peak(0.0, 0.0))


def lever_diagram(condition: Condition) -> Diagram:
    traces = []
    for name, curve in zip((_("starboard"), _("port")), condition.curves, strict=True):
        shown = curve.angles <= max(90, (curve.positive_range or (0, 0))[1] + 5)
        traces.append(Trace(name, curve.angles[shown], curve.levers[shown]))
        traces += [Trace(_("maximum"), [peak.angle], [peak.lever], "point") for peak in curve.peaks]
        if curve.flooding:
            traces.append(Trace(_("flooding"), [curve.end] * 2, [0, curve.levers[-1]], "limit"))
    title = _("Righting levers, {condition}", condition=condition.label)
    return Diagram(title, _("heel, °"), "GZ, m", tuple(traces))
