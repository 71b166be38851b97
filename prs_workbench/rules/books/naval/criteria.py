"""2.5.1 to 2.5.6: the heeling criteria."""

from collections.abc import Callable

import numpy as np

from prs_workbench.errors import SinkingError
from prs_workbench.language import N_, _
from prs_workbench.rules.common.intact import intact_steps
from prs_workbench.rules.engine.calculation import Calculation
from prs_workbench.rules.engine.findings import Finding
from prs_workbench.ship.kinds.stability import Crane
from prs_workbench.stability.cases import Case
from prs_workbench.stability.heeling import Arm, Heeling

from . import moments
from .book import BOOK

_LAST_ANGLE = 70.0

WINDWARD = BOOK.reading(
    "2.5.1.2.3 area A2",
    N_("A2 runs 25° to windward, and the lost figure would show from where."),
    heel=N_("A2 runs 25° from the steady heel"),
    upright=N_("A2 runs to 25° on the other side of upright"),
)
TOTAL_AREA = BOOK.reading(
    "2.5.2.2 total area",
    N_("The book does not say where the total area under the curve ends."),
    seventy=N_("the total area ends at 70°"),
    end=N_("the total area runs to the curve's end"),
)

# A moment for one side, with the rise of G that comes with it; None where the ship has no such load.
Source = Callable[[Case, Calculation, int], tuple[Arm, float] | None]


def _heeling(case: Case, calc: Calculation, source: Source) -> Heeling | None:
    intact_steps.advised_unless_operational(case, calc)
    side = intact_steps.worse_side(calc)
    found = source(case, calc, side)
    if found is None:
        return None
    moment, rise = found
    mass, curve = intact_steps.displacement(case, calc), case.curves[side]
    calc.given("l0", _("heeling arm upright: the moment over D"), moment(np.zeros(1))[0] / mass, "m")
    intact_steps.note_flooding(curve, calc)
    return Heeling(curve.raised(rise) if rise else curve, lambda heel: moment(heel) / mass)


def _steady(case: Case, calc: Calculation, heeling: Heeling) -> float:
    return calc.given("Φp", _("steady heel"), intact_steps.steady_heel(case, heeling), "°")


def _reserve(heeling: Heeling, calc: Calculation, heel: float) -> tuple[float, float]:
    """Up to flooding or 70°. Where the arm wins again before that, the deficit is not taken off."""
    end = calc.given("Φ1", _("end of the reserve"), min(_LAST_ANGLE, (heeling.crossings or (0, 0))[1]), "°")
    return calc.given("A1", _("between GZ and the arm, from Φp to Φ1"), heeling.area(heel, end), "m·rad"), end


def _register(clauses: tuple[str, str, str], titles: tuple[str, str, str], name: str, source: Source) -> None:
    @BOOK.per_condition(clauses[0], titles[0])
    def lever(case: Case, calc: Calculation) -> Finding | None:
        if (heeling := _heeling(case, calc, source)) is None:
            return None
        greatest = calc.given("GZmax", _("from the curve"), heeling.curve.highest.lever, "m")
        calc.needs("GZp", calc.step("GZ_lim", "0.6·GZmax", 0.6 * greatest, "m"), "m", "≤")
        at_heel = heeling.curve.levers_at(_steady(case, calc, heeling))
        return calc.judge(
            calc.given("GZp", _("lever at Φp"), float(at_heel), "m"), _("The lever is {shortfall} too great.")
        )

    @BOOK.per_condition(clauses[1], titles[1])
    def heel(case: Case, calc: Calculation) -> Finding | None:
        calc.needs(_("heel"), 15, "°", "≤")
        if (heeling := _heeling(case, calc, source)) is None:
            return None
        return calc.judge(_steady(case, calc, heeling), _("She heels {shortfall} too far."))

    @BOOK.per_condition(clauses[2], titles[2])
    def area(case: Case, calc: Calculation) -> Finding | None:
        if (heeling := _heeling(case, calc, source)) is None:
            return None
        if heeling.crossings is None:
            calc.show(diagram=intact_steps.plot(case, _(name), heeling))
        steady = _steady(case, calc, heeling)
        reserve, end = _reserve(heeling, calc, steady)
        shaded = [("A1", steady, end)]
        if source is _wind:
            start = (steady if calc.reading(WINDWARD) == "heel" else 0.0) - 25
            intact_steps.require_return_from(case, heeling.curve, start)
            rolled = calc.given(
                "A2",
                _("between the arm and GZ, from {start:.1f}° to Φp", start=start),
                -heeling.area(start, steady),
                "m·rad",
            )
            required = calc.step("A_req", "1.4·A2", 1.4 * rolled, "m·rad")
            shaded.append(("A2", start, steady))
        else:
            first, last = heeling.curve.positive_range or (0.0, 0.0)
            last = min(last, _LAST_ANGLE) if last > _LAST_ANGLE and calc.reading(TOTAL_AREA) == "seventy" else last
            total = calc.given(
                "A0", _("under GZ, up to {end:.1f}°", end=last), Heeling(heeling.curve).area(first, last), "m·rad"
            )
            required = calc.step("A_req", "0.4·A0", 0.4 * total, "m·rad")
        calc.needs(_("reserve"), required, "m·rad")
        calc.show(diagram=intact_steps.plot(case, _(name), heeling, shaded, Φp=steady, Φ1=end))
        return calc.judge(reserve, _("The area is {shortfall} short."))


def _wind(case: Case, calc: Calculation, side: int) -> tuple[Arm, float]:
    return moments.wind(case, calc), 0.0


_register(
    ("2.5.1.2.1", "2.5.1.2.2", "2.5.1.2.3"),
    (N_("Wind: lever at the steady heel"), N_("Wind: steady heel"), N_("Wind: reserve of dynamic stability")),
    N_("Wind"),
    _wind,
)
_register(
    ("2.5.2.2.1", "2.5.2.2.1", "2.5.2.2.2"),
    (N_("Turning: lever at the steady heel"), N_("Turning: steady heel"), N_("Turning: reserve of dynamic stability")),
    N_("Turning"),
    lambda case, calc, side: (moments.turning(case, calc), 0.0),
)
_register(
    ("2.5.3.2.1", "2.5.3.2.1", "2.5.3.2.2"),
    (
        N_("Crowding: lever at the steady heel"),
        N_("Crowding: steady heel"),
        N_("Crowding: reserve of dynamic stability"),
    ),
    N_("Crowding"),
    moments.crowding,
)
_register(
    ("2.5.4.2.1", "2.5.4.2.1", "2.5.4.2.2"),
    (N_("Lifting: lever at the steady heel"), N_("Lifting: steady heel"), N_("Lifting: reserve of dynamic stability")),
    N_("Lifting"),
    lambda case, calc, side: (moments.lifting(case, calc), 0.0) if case.ship.all(Crane) else None,
)


@BOOK.per_condition("2.5.5.1", N_("Heel in a blast"))
def blast(case: Case, calc: Calculation) -> Finding:
    intact_steps.advised_unless_operational(case, calc)
    calc.needs(_("heel"), 50, "°", "≤")
    moment, mass = moments.blast(case, calc), intact_steps.displacement(case, calc)
    arm = calc.step("l", "Wj/(9.81·D)", moment / (intact_steps.GRAVITY * mass), "m")
    calc.note(_("The book gives no method: the moment is taken as constant and suddenly applied."))
    curve = case.curves[intact_steps.worse_side(calc)]
    intact_steps.note_flooding(curve, calc)
    heeling, rest = Heeling(curve, lambda heel: np.full_like(heel, arm)), intact_steps.steady_heel(case, Heeling(curve))
    heel = heeling.dynamic_heel(rest)
    calc.show(
        diagram=intact_steps.plot(case, _("Blast"), heeling, [("", rest, heel)] if heel else [], Φd=heel, Φmax=50)
    )
    if heel is None:
        raise SinkingError(_("In “{label}” the blast capsizes or floods her.", label=case.condition.label))
    return calc.judge(calc.given("Φd", _("by equal areas"), heel, "°"), _("She heels {shortfall} too far."))


# It is a high G that the other criteria limit, and a low one that this does.
@BOOK.per_condition("2.5.6.1", N_("Acceleration in rolling, against its limit"), is_criterion=False)
def acceleration(case: Case, calc: Calculation) -> Finding:
    intact_steps.advised_unless_operational(case, calc)
    calc.needs("a", 0.3, "", "≤")
    return calc.judge(moments.acceleration(case, calc), _("She is too stiff: raise G, or fit bilge keels."))
