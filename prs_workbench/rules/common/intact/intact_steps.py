"""Steps that the stability books share."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from prs_workbench.errors import MissingError, OutsideError, SinkingError
from prs_workbench.geometry.silhouette import outlines
from prs_workbench.language import _
from prs_workbench.rules.engine.calculation import Calculation
from prs_workbench.rules.engine.diagram import Diagram, Style, Trace
from prs_workbench.rules.engine.findings import Finding
from prs_workbench.ship.kinds.stability import Keel, Weight
from prs_workbench.ship.kinds.vessel import INLAND_AREAS
from prs_workbench.ship.measuring.keels import exposed_area
from prs_workbench.ship.ship import Ship, require_sound
from prs_workbench.stability.cases import Case
from prs_workbench.stability.curve import Curve
from prs_workbench.stability.heeling import Heeling, no_arm
from prs_workbench.stability.loading import light_ship

GRAVITY = 9.81

ROLL_K = {0: 1.0, 1: 0.98, 1.5: 0.95, 2: 0.88, 2.5: 0.79, 3: 0.74, 3.5: 0.72, 4: 0.7}  # by keel area in % of L·B
ROLL_X1 = {
    2.4: 1.0,
    2.5: 0.98,
    2.6: 0.96,
    2.7: 0.95,
    2.8: 0.93,
    2.9: 0.91,
    3: 0.9,
    3.1: 0.88,
    3.2: 0.86,
    3.3: 0.84,
    3.4: 0.82,
    3.5: 0.8,
}
ROLL_X2 = {0.45: 0.75, 0.5: 0.82, 0.55: 0.89, 0.6: 0.95, 0.65: 0.97, 0.7: 1.0}
_ROLL_RATIOS = (0.04, 0.05, 0.06, 0.07, 0.08, 0.09, 0.1, 0.11, 0.12, 0.13)
_ROLL_UNRESTRICTED = dict(zip(_ROLL_RATIOS, (24, 25, 27, 29, 30.7, 32, 33.4, 34.4, 35.3, 36), strict=True))
_ROLL_RESTRICTED = dict(zip(_ROLL_RATIOS, (16, 17, 19.7, 22.8, 25.4, 27.6, 29.2, 30.5, 31.4, 32), strict=True))


def fixed_ballast(ship: Ship) -> list[Weight]:
    return [weight for weight in ship.all(Weight) if weight.load_group == "fixed ballast"]


def sea_area(ship: Ship) -> str:
    area = ship.vessel.entered("navigation_area")
    if area in INLAND_AREAS:
        raise MissingError(
            _("NavigationArea on “{label}” is an inland area: choose one at sea.", label=ship.vessel.label)
        )
    return area


def displacement(case: Case, calc: Calculation) -> float:
    return calc.given("D", _("displacement"), case.afloat.mass, "t")


def draught(case: Case, calc: Calculation) -> float:
    return calc.given("T", _("draught amidships"), case.afloat.draught, "m")


def corrected_kg(case: Case, calc: Calculation) -> float:
    calc.given("KG0", _("centre of gravity over the baseline"), case.solid_kg, "m")
    calc.given("G0G", _("free surface correction"), case.afloat.correction, "m")
    return calc.step("KG", "KG0 + G0G", case.kg, "m")


def corrected_gm(case: Case, calc: Calculation) -> float:
    height = corrected_kg(case, calc)
    calc.given("KM", _("at this draught and trim"), height + case.gm, "m")
    return calc.step("GM", "KM − KG", case.gm, "m")


def judge_gm(case: Case, calc: Calculation, required: float) -> Finding:
    calc.needs("GM", calc.given("GM_req", _("from the clause"), required, "m"), "m")
    displacement(case, calc)
    draught(case, calc)
    calc.given("θ", _("trim by the bow"), case.afloat.trim, "°")
    if case.afloat.free_surfaces:
        calc.note(
            _("Free surfaces: {tanks}.", tanks=", ".join(surface.tank.label for surface in case.afloat.free_surfaces))
        )
    return calc.judge(corrected_gm(case, calc), _("Lower the centre of gravity {shortfall}."))


def judge_range(curve: Curve, calc: Calculation) -> Finding:
    rest, end = curve.positive_range or (0.0, 0.0)
    calc.given("Φ0", _("angle of rest"), rest, "°")
    calc.given("Φv", _("end of the positive levers"), end, "°")
    return calc.judge(calc.step("Φr", "Φv − Φ0", end - rest, "°"), _("The range is {shortfall} short."))


def worse_side(calc: Calculation) -> int:
    sides = {"starboard": _("Heeled to starboard."), "port": _("Heeled to port.")}
    name = calc.worst_of(**sides)
    calc.note(sides[name])
    return 1 if name == "starboard" else -1


def note_flooding(curve: Curve, calc: Calculation) -> None:
    if curve.flooding:
        calc.given("Φf", _("“{label}” floods", label=curve.flooding.label), curve.flooding.angle, "°")
    for start, _sweep in curve.stages[1:]:
        calc.note(_("A superstructure floods at {angle:.1f}°, and the curve steps down.", angle=start))


def steady_heel(case: Case, heeling: Heeling) -> float:
    if heeling.crossings is None:
        raise SinkingError(
            _(
                "In “{label}” the levers never overcome the heeling arm: she capsizes or floods.",
                label=case.condition.label,
            )
        )
    return heeling.crossings[0]


def require_return_from(case: Case, curve: Curve, start: float) -> None:
    """Rolled to windward past her range of stability, she does not come back, whatever the areas say."""
    if curve.levers_at(start) > 1e-6 and start < steady_heel(case, Heeling(curve)):
        raise SinkingError(_("In “{label}” the gust capsizes her.", label=case.condition.label))


def keel_area(ship: Ship, calc: Calculation) -> float:
    total = 0.0
    for keel in ship.all(Keel):
        require_sound(keel)
        measured = keel.area is None and keel.parts
        total += sum(exposed_area(ship.hull, part.mesh) for part in keel.parts) if measured else keel.entered("area")
    return calc.given("Fk", _("area of bilge keels and bar keel"), total, "m²")


def roll_amplitude(
    case: Case, calc: Calculation, k: float, length: float, breadth: float, tables: Sequence[str]
) -> float:
    """`tables` are the book's numbers for those of X1, X2 and Y."""
    depth, height = draught(case, calc), corrected_gm(case, calc)
    x1 = calc.lookup("X1", tables[0], ROLL_X1, breadth / depth)
    block = calc.given(
        "δ", _("block coefficient"), case.afloat.mass / case.ship.vessel.water_density / (length * breadth * depth)
    )
    x2 = calc.lookup("X2", tables[1], ROLL_X2, block)
    if sea_area(case.ship) == "III":
        raise OutsideError(_("Table {table} has no row for area III: ask PRS.", table=tables[2]))
    row = _ROLL_UNRESTRICTED if sea_area(case.ship) == "unrestricted" else _ROLL_RESTRICTED
    y = calc.lookup("Y", tables[2], row, max(height, 0) ** 0.5 / breadth, "°")
    return calc.step("ΦA", "k·X1·X2·Y", k * x1 * x2 * y, "°")


def windage(
    case: Case, calc: Calculation, allowance: tuple[float, float], sails: str | None = None
) -> tuple[float, float]:
    """The area and its centre's height over the baseline, with the allowances of the least draught."""
    here, lightest = case.afloat.windage(sails), case.afloat.lightest.windage(sails)
    calc.given("F", _("profile over this waterline"), here.area, "m²")
    calc.given("S", _("its moment about the baseline"), here.moment, "m³")
    calc.given("F0", _("profile at the least draught"), lightest.area, "m²")
    calc.given("S0", _("its moment about the baseline"), lightest.moment, "m³")
    area = calc.step("Fw", f"F + {allowance[0]:g}·F0", here.area + allowance[0] * lightest.area, "m²")
    return area, calc.step(
        "zF", f"(S + {allowance[1]:g}·S0)/Fw", (here.moment + allowance[1] * lightest.moment) / area, "m"
    )


def windage_diagram(case: Case, sails: str | None = None) -> Diagram:
    def drawn() -> Diagram:
        dry, wet = case.afloat.profiles(sails)
        signs = case.ship.hull.frame.signs[[0, 2]]
        layers: list[tuple[str, object, Style]] = [
            (_("windage"), dry.bluff, "area"),
            (_("streamlined"), dry.streamlined, "reserve"),
        ]
        layers += [("", region, "outline") for region in (dry.bluff, dry.streamlined, wet.bluff)]
        traces = [
            Trace.along(label, ring * signs, style) for label, region, style in layers for ring in outlines(region)
        ]
        return Diagram(
            _("Windage, {condition}", condition=case.condition.label), "m", "m", tuple(traces), to_scale=True
        )

    return case.ship.remembered((windage_diagram, case.afloat, case.condition), drawn)


def state_ice(case: Case, calc: Calculation) -> Finding | None:
    loads = case.afloat.ice
    if not loads:
        return None
    rates, baseline = case.afloat.basis.ice[case.ship.vessel.entered("icing")], case.ship.hull.baseline
    for suffix, load, rate, source in zip(
        "dw", loads, rates, (_("open decks"), _("windage at the least draught")), strict=True
    ):
        calc.given(f"A_{suffix}", source, load.mass / rate, "m²")
        calc.step(f"m_{suffix}", f"{rate:g}·A_{suffix}", load.mass, "t")
        calc.given(f"z_{suffix}", _("its centre over the baseline"), load.centre[2] - baseline, "m")
    return calc.state(_("ice"), calc.step("m", "m_d + m_w", sum(load.mass for load in loads), "t"), "t")


def light_ship_kg(ship: Ship, calc: Calculation) -> tuple[float, float]:
    light = light_ship(ship)
    mass = calc.given("D0", _("light ship"), light.mass, "t")
    return mass, calc.given("KG_0", _("its centre over the baseline"), light.centre[2] - ship.hull.baseline, "m")


def plot(
    case: Case, title: str, heeling: Heeling, areas: Sequence[tuple[str, float, float]] = (), **angles: float | None
) -> Diagram:
    """The levers and the arm, with areas between them shaded and limiting angles drawn."""
    curve = heeling.curve
    first = min([0.0, *(start for _label, start, _end in areas)])
    shown = curve.between(first, min(curve.end, max(90.0, (curve.positive_range or (0, 0))[1] + 5)), 1.0)
    levers = curve.levers_at(shown)
    traces = []
    for number, (label, start, end) in enumerate(areas):
        span = curve.between(start, max(start, end), 1.0)
        outline = np.append(curve.levers_at(span), heeling.arms_at(span[::-1]))
        traces.append(Trace(label, np.append(span, span[::-1]), outline, "area" if number else "reserve"))
    traces.append(Trace("GZ", shown, levers))
    if heeling.arm is not no_arm:
        traces.append(Trace(_("heeling arm"), shown, heeling.arms_at(shown)))
    for name, angle in {"Φf": curve.flooding and curve.flooding.angle, **angles}.items():
        if angle is not None and angle <= shown[-1] + 1e-6:
            traces.append(Trace(f"{name} = {angle:.1f}°", [angle] * 2, [min(0.0, levers.min()), levers.max()], "limit"))
    return Diagram(f"{title}, {case.condition.label}", _("heel, °"), "m", tuple(traces))


def advised_unless_operational(case: Case, calc: Calculation) -> None:
    if not case.condition.operational:
        calc.show(recommendation=True)
        calc.note(_("This condition is not operational, so the criterion does not bind it."))


def with_source(finding: Finding, curve: Curve) -> Finding:
    """Points a finding at the opening that floods."""
    part = curve.flooding and curve.flooding.inlet.part
    return replace(finding, source=part.source, piece=part.piece) if part else finding


def hull_count(ship: Ship) -> int:
    """How many separate hulls the design waterline cuts, across the ship."""
    hull = ship.hull
    level = hull.baseline + (ship.vessel.design_draught or hull.mesh.extents[2] / 3)
    heights = hull.midship_section[:, :, 2]
    return int(((heights[:, 0] < level) != (heights[:, 1] < level)).sum()) // 2
