"""Checks of one property of an item, which is entered or else measured on its part."""

from collections.abc import Callable, Iterable
from dataclasses import replace
from typing import Any, TypeVar

from ..errors import MissingError
from ..geometry.arrays import Floats, as_point
from ..geometry.mesh import Mesh
from ..language import _
from ..ship.declaration import Item, property_name
from ..ship.gauges.measure import Measure, UnmeasuredError
from ..ship.materials import MATERIALS, Made
from ..ship.ship import Fitting, Ship, require_sound
from .calculation import Calculation
from .findings import Finding, Verdict
from .numbers import amount

Gauge = Callable[[Mesh], Measure]
K = TypeVar("K", bound=Item)

_PER_SI = {"mm": 1e3, "cm²": 1e4, "cm³": 1e6}
_MILD_STEEL = MATERIALS["steel"]


def absent(ship: Ship, kind: type[K], **fields: Any) -> Fitting[K]:
    """Stands for an item that the vessel lacks, so that a check can still say what it must be."""
    name = kind.__name__ + "".join(f" ({value})" for value in fields.values() if isinstance(value, str))
    problem = _("“{label}” has no {kind}: add one.", label=ship.vessel.label, kind=name)
    return Fitting(ship, kind(label=ship.vessel.label, name=ship.vessel.name, problem=problem, **fields), None)


def those(kind: type[K], where: Callable[[K], object] = lambda item: True) -> Callable[[Ship], list[Fitting[K]]]:
    return lambda ship: [fitting for fitting in ship.fittings(kind) if where(fitting.item)]


def at_least_one(kind: type[K], uses: tuple[str, ...] = ()) -> Callable[[Ship], list[Fitting[K]]]:
    """Of those with one of these uses, if any are given."""
    present = those(kind, lambda item: not uses or getattr(item, "use", None) in uses)
    return lambda ship: present(ship) or [absent(ship, kind, **({"use": uses[0]} if uses else {}))]


def on(ships: Callable[[Ship], object], targets: Callable[[Ship], Iterable[Any]]) -> Callable[[Ship], list[Any]]:
    return lambda ship: list(targets(ship)) if ships(ship) else []


def quantity_of(item: Item, field: str) -> str:
    label = _(item.spec(field).label)
    return label[0].lower() + label[1:]


def draw(calc: Calculation, ship: Ship, line: Floats | None) -> None:
    """Has the 3D view show a dimension, whose ends are in the ship's axes."""
    if line is not None:
        first, second = ship.hull.frame.to_model(line)
        calc.show(dimension=(as_point(first), as_point(second)))


def choice_of(calc: Calculation, item: Item, field: str) -> str:
    """As it is entered or else, in turn, each that it could be."""
    advice = _("Choose {field} on “{label}”.", field=property_name(field), label=item.label)
    options = {each: f"{property_name(field)} = {each}" for each in item.spec(field).choices}
    return getattr(item, field) or calc.suppose(advice, **options)


def size(
    calc: Calculation, fitting: Fitting[Any], field: str, symbol: str, gauge: Gauge | None = None, drawn: bool = False
) -> float:
    """In the field's own unit. If `drawn`, the 3D view shows where it was measured."""
    item = fitting.item
    require_sound(item)
    unit, entered = item.spec(field).unit, getattr(item, field)
    source = quantity_of(item, field)
    if gauge and fitting.linked:
        try:
            value, line, slack = gauge(fitting.linked.mesh)
        except MissingError as cause:
            if entered is None and isinstance(cause, UnmeasuredError):
                raise MissingError(
                    _(
                        "{field} cannot be measured on “{label}”, as {cause}: enter it.",
                        field=property_name(field),
                        label=fitting.linked.label,
                        cause=cause,
                    )
                ) from None
            if entered is None:
                raise
        else:
            if drawn:
                draw(calc, fitting.ship, line)
            if slack and entered is None:
                advice = _("Enter {field} on “{label}”.", field=property_name(field), label=item.label)
                value -= slack * (
                    calc.suppose(advice, drawn=_("as it is drawn"), less=_("the least that it can be")) == "less"
                )
            # To 0.01 mm, so that rounding cannot fail a part that is drawn at its limit.
            value = round(value * _PER_SI.get(unit, 1), 2 if unit == "mm" else 5)
            return calc.measured(symbol, _("{quantity}, measured", quantity=source), value, entered, unit)
    return calc.given(symbol, _("{quantity}, entered", quantity=source), item.entered(field), unit)


def compare(calc: Calculation, quantity: str, actual: float, relation: str = "≥") -> Finding:
    """With the limit that is already stated, and with the size that would do as its remedy."""
    remedy = _("Make the {quantity} {least} or more.") if relation in "≥>" else _("Make the {quantity} {most} or less.")
    return calc.judge(actual, remedy.replace("{quantity}", quantity))


def meets(
    calc: Calculation,
    fitting: Fitting[Any],
    field: str,
    required: float,
    gauge: Gauge | None = None,
    relation: str = "≥",
    remedy: str = "",
) -> Finding:
    quantity = quantity_of(fitting.item, field)
    calc.needs(quantity, required, fitting.item.spec(field).unit, relation)
    actual = size(calc, fitting, field, "x", gauge, drawn=True)
    return calc.judge(actual, remedy) if remedy else compare(calc, quantity, actual, relation)


def about(calc: Calculation, fitting: Fitting[Any], field: str, wanted: float, tolerance: float) -> Finding:
    """For a size that the book gives as one figure."""
    unit, quantity = fitting.item.spec(field).unit, quantity_of(fitting.item, field)
    calc.note(_("The book gives one figure; {tolerance} is allowed around it.", tolerance=amount(tolerance, unit)))
    calc.needs(_("difference"), tolerance, unit, "≤")
    off = calc.step("Δ", f"|x − {wanted:.5g}|", abs(size(calc, fitting, field, "x") - wanted), unit)
    return calc.judge(off, _("Make the {quantity} {size}.", quantity=quantity, size=amount(wanted, unit)))


def limit(
    field: str, relation: str, required: float, gauge: Gauge | None = None
) -> Callable[[Fitting[Any], Calculation], Finding]:
    """The check of a clause that is no more than one figure."""
    return lambda fitting, calc: meets(calc, fitting, field, required, gauge, relation)


def has(calc: Calculation, quantity: str, found: float, required: float, advice: str) -> Finding:
    """With none at all they are probably not yet entered, so that is missing and no failure."""
    calc.needs(quantity, required, "")
    if not found:
        raise MissingError(advice)
    return calc.judge(found, advice)


def fit_more(kind: type[Item], count: float) -> str:
    return _("Fit {count:g} of them, and enter each as {kind}.", count=count, kind=kind.__name__)


def conceded(finding: Finding, item: Any, clause: str) -> Finding:
    """A shortfall that the book lets PRS accept is for PRS, once the designer asks for that."""
    if finding.verdict is not Verdict.FAIL:
        return finding
    if not item.concession:
        return replace(
            finding, notes=(*finding.notes, _("PRS may accept less ({clause}): see Concession.", clause=clause))
        )
    advice = _("Or record that PRS accepts it ({clause}).", clause=clause)
    return replace(finding, verdict=Verdict.REFER, advice=f"{finding.advice} {advice}")


def strengths(calc: Calculation, item: Made) -> tuple[float, float]:
    """Yield and tensile. While they are not known, the limit is worked for mild steel and nothing passes."""
    usual = MATERIALS.get(item.material or "other")
    assert usual is not None and _MILD_STEEL.yield_strength and _MILD_STEEL.tensile_strength
    found = item.yield_strength or usual.yield_strength, item.tensile_strength or usual.tensile_strength
    if found[0] is None or found[1] is None:
        calc.lacks(_("Choose Material on “{label}”, or enter both of its strengths.", label=item.label))
        calc.note(_("The limit is worked for mild steel."))
    return found[0] or _MILD_STEEL.yield_strength, found[1] or _MILD_STEEL.tensile_strength


def yield_point(calc: Calculation, item: Made, greatest: float | None = None) -> float:
    """Taken as no more than 0.7 of the tensile strength."""
    proof, tensile = strengths(calc, item)
    calc.given("ReH", _("yield strength"), proof, "MPa")
    calc.given("Rm", _("tensile strength"), tensile, "MPa")
    cap = "" if greatest is None else f", {greatest:g}"
    return calc.step("Re", f"min(ReH, 0.7·Rm{cap})", min(proof, 0.7 * tensile, greatest or proof), "MPa")


def holds_load(calc: Calculation, fitting: Fitting[Any], formula: str, load: float, share: float) -> Finding:
    """That `load`, in kN, stresses it to no more than a share of its yield strength."""
    return meets(calc, fitting, "yield_load", calc.step("Fy", f"{formula}/{share:g}", load / share, "kN"))
