"""7.1, 12.1 and 16.1: the modulus that each span needs, and the inertia of a laminate one."""

from collections.abc import Callable
from functools import partial

import numpy as np

from prs_workbench.errors import OutsideError
from prs_workbench.geometry.arrays import Floats
from prs_workbench.language import N_, _
from prs_workbench.rules.common.sizes import choice_of, compare, size_of
from prs_workbench.rules.engine.calculation import Calculation
from prs_workbench.rules.engine.findings import Finding
from prs_workbench.ship.kinds.lack import Lack
from prs_workbench.ship.kinds.scantlings import METALS, Pillar
from prs_workbench.ship.ship import Ship

from .book import BOOK, governing
from .laminates import margin
from .loads import head, unless_skimming
from .members import Run, bending_of, carried_width, free_length, laminates_of, modulus_of, name_run, runs, runs_where
from .panels import by_duty
from .particulars import breadth, is_fast, is_leisure, particulars, speed, table_of
from .strengths import coating, metal_factors, wood_factors
from .vessel_fields import MotorBoatFields

# For work boats and for the others, the factors of h·s·l².
_LAMINATE = {
    "bottom stringer": (16.5, 13.6),
    "floor": (16.5, 13.6),
    "side stringer": (14.0, 11.7),
    "frame": (11.5, 10.3),
    "deck stringer": (10.3, 10.3),
    "beam": (9.7, 9.7),
    "ring frame": (13.6, 13.6),
    "bulkhead": (9.7, 9.7),
    "tank": (13.6, 13.6),
}
_INERTIA = {
    "bottom stringer": (32.0, 26.0),
    "floor": (32.0, 22.8),
    "side stringer": (26.0, 26.0),
    "frame": (26.0, 22.8),
    "deck stringer": (26.0, 26.0),
    "beam": (22.8, 22.8),
    "ring frame": (22.8, 22.8),
    "bulkhead": (22.8, 22.8),
    "tank": (26.0, 26.0),
}
_METAL = {
    "bottom stringer": (4.2, 3.5),
    "floor": (4.2, 3.5),
    "side stringer": (3.6, 3.0),
    "frame": (2.9, 2.6),
    "deck stringer": (2.6, 2.6),
    "beam": (2.4, 2.4),
    "ring frame": (3.5, 3.5),
    "bulkhead": (2.4, 2.4),
    "tank": (3.5, 3.5),
}
_WOOD = {
    "laminated floor": (37.0, 28.5),
    "sawn floor": (52.7, 40.5),
    "steel floor": (4.6, 3.5),
    "laminated frame": (37.0, 28.5),
    "sawn frame": (52.7, 40.5),
    "bent frame": (26.4, 20.3),
    "steel frame": (2.93, 2.25),
    "bottom stringer": (37.0, 28.5),
    "side stringer": (37.0, 28.5),
    "deck stringer": (28.5, 28.5),
    "laminated beam": (12, 12),
    "sawn beam": (14, 14),
    "steel beam": (1.7, 1.7),
    "ring frame": (35, 35),
    "bulkhead": (15, 15),
}
# Over a skeg: the factor of h·s·l², and the divisor of R1·hs/ns.
_OVER_SKEG = {"laminate": (13.6, 45), "steel": (3.5, 175), "laminated": (28.5, 21.5), "sawn": (46, 13.3)}

INERTIA = BOOK.reading(
    "7.1.1 inertia",
    N_("The tables give the inertia with l², where stiffness and 7.2.2 imply l³."),
    square=N_("with l², as printed"),
    cube=N_("with l³"),
)
FAST_METAL = BOOK.reading(
    "12.1.3 speed",
    N_("12.1.3 has 3.2·√L, where the other clauses have 3.2·√Lw."),
    length=N_("√L, as printed"),
    waterline=N_("√Lw"),
)


FORWARD_FLOORS = BOOK.reading(
    "7.2.3 table",
    N_("7.2.3 holds the floors forward and under the engine to 7.1.1, the table for work boats, on any boat."),
    work=N_("as a work boat's floors, as printed"),
    own=N_("by the boat's own table"),
)


def chapter_of(run: Run) -> str:
    """Steel floors, frames and beams under a wooden skin are in the chapter on wood."""
    material, plate = run.item.material, run.bay.item.material if run.bay else None
    material = material or plate
    if material == "wood" or (plate == "wood" and material in METALS and run.role in ("floor", "frame", "beam")):
        return "16"
    return "7" if material == "laminate" else "12"


def make_of(run: Run, calc: Calculation) -> str:
    return "steel" if run.item.material in METALS else choice_of(calc, run.item, "make")


def _of_laminate(table: dict[str, tuple[float, float]], run: Run, calc: Calculation) -> float:
    own, printed = table[run.role][table_of(run.ship, calc, run.place.region in ("bottom", "side"))], table["floor"][0]
    return printed if own < printed and _is_forward_floor(run) and calc.reading(FORWARD_FLOORS) == "work" else own


def _factor(run: Run, calc: Calculation) -> float:
    ship, chapter, is_shell = run.ship, chapter_of(run), run.place.region in ("bottom", "side")
    if chapter == "7":
        return _of_laminate(_LAMINATE, run, calc)
    is_quick = None
    if chapter == "12" and is_shell and is_fast(ship) and not is_leisure(ship):
        is_quick = speed(ship, calc) > 3.2 * particulars(ship).length ** 0.5 or calc.reading(FAST_METAL) == "waterline"
    column = table_of(ship, calc, is_shell, is_quick)
    if chapter == "12":
        return _METAL[run.role][column]
    if run.role == "tank":
        raise OutsideError(_("The book has no wooden stiffeners for tanks: ask PRS."))
    if run.role not in ("floor", "frame", "beam"):
        return _WOOD[run.role][column]
    make = make_of(run, calc)
    # A bent timber that runs across the bottom or the deck is still a frame.
    return _WOOD.get(f"{make} {run.role}", _WOOD["bent frame"])[column]


def _is_forward_floor(run: Run) -> bool:
    return run.member == "floor" and (run.middle[0] > particulars(run.ship).midship or run.item.under_engine)


def _whole_beam(run: Run) -> Floats:
    """The least and the greatest y that it reaches, over any girders, between the side and a hatch or a house."""
    reach = np.array([run.span.path[:, 1].min(), run.span.path[:, 1].max()])
    own = [
        each.span.path[:, 1]
        for each in runs(run.ship)
        if each.sheet is run.sheet and each.span.line == run.span.line and each.member == "beam"
    ]
    for ends in sorted(own, key=lambda ends: abs(ends.mean() - run.middle[1])):
        if ends.min() < reach[1] + 0.15 and ends.max() > reach[0] - 0.15:
            reach = np.array([min(reach[0], ends.min()), max(reach[1], ends.max())])
    return reach


def _half_deck(run: Run) -> float:
    """None of it, where a pillar stands in the ring."""
    x, ship = run.middle[0], run.ship
    is_propped = any(abs(part.mesh.middle[0] - x) < 0.15 for each in ship.all(Pillar) for part in each.parts)
    return 0.0 if is_propped or run.sheet.owner else round(float(np.ptp(ship.deck_line.sides_at(x))) / 2, 4)


def design_length(run: Run, calc: Calculation) -> tuple[str, float]:
    """Its symbol and its value: the span, or the least that the book lets be taken."""
    ship, chapter, span = run.ship, chapter_of(run), free_length(run, calc)
    boat, share, whole = particulars(ship), 0.0, 0.0
    if chapter != "12" and _is_forward_floor(run):
        share = 0.4
    elif run.member == "beam" and run.role == "ring frame":
        whole = _half_deck(run)
    elif run.member == "beam" and chapter == "16":
        right, left = _whole_beam(run) - ship.hull.centreline
        is_half = run.place.region == "house" or min(left, -right) < 0.1
        share, whole = 0.7 if boat.is_amidships(run.middle[0]) and not is_half else 0.5, round(left - right, 4)
    if whole > span + 1e-3 and run.item.span is None and whole > share * boat.breadth:
        return "ld", calc.given("ld", "16.11.3" if share else _("half the deck's breadth"), whole, "m")
    if span >= share * boat.breadth:
        return "l", span
    return "ld", calc.step("ld", f"max(l, {share}·B)", share * breadth(ship, calc), "m")


def _material(run: Run, calc: Calculation) -> tuple[str, float]:
    """What the modulus is multiplied by."""
    item = run.item
    if item.material is None:
        calc.lacks(Lack.entry(item, "material"))
    if chapter_of(run) == "7":
        strength = calc.given("Rg", _("bending strength"), min(each.strength for each in laminates_of(run)), "MPa")
        untested, more = margin(run.ship, calc, 1.1)
        return f"·171/Rg{untested}", 171 / strength * more
    if item.material in METALS or chapter_of(run) == "12":
        zinc, share = coating(calc, item) if chapter_of(run) == "12" else ("", 1.0)
        return f"·km{zinc}", metal_factors(calc, item).strength * share
    return "·km", wood_factors(calc, item).strength


def _ends(run: Run) -> tuple[str, float]:
    """1.4.7 and 16.11.2"""
    factors = [1.5] * run.item.pinned + [{"wall beam": 1.5, "strong beam": 2}.get(run.item.use, 1)]
    return "".join(f"·{each:g}" for each in factors if each > 1), float(np.prod(factors))


def _load(run: Run, calc: Calculation) -> tuple[str, float, float]:
    """The symbol of its length, that length, and h·s·l²."""
    symbol, span = design_length(run, calc)
    return symbol, span, head(run.place, calc) * carried_width(run, calc) * span**2


def _enough(run: Run, calc: Calculation, required: float) -> Finding:
    calc.needs(_("Modulus").lower(), governing(calc, strength=required), "cm³")
    return unless_skimming(run.place, compare(calc, _("Modulus").lower(), modulus_of(run, calc)))


def modulus(run: Run, calc: Calculation) -> Finding:
    name_run(run, calc)
    (symbol, _span, load), factor = _load(run, calc), _factor(run, calc)
    (material, own), (ends, more) = _material(run, calc), _ends(run)
    return _enough(
        run, calc, calc.step("W1", f"{factor:g}·h·s·{symbol}²{material}{ends}", factor * load * own * more, "cm³")
    )


def _stiff_enough(run: Run, calc: Calculation, formula: str, base: float) -> Finding:
    own = calc.given("Eg", _("bending modulus"), min(each.modulus for each in laminates_of(run)), "MPa")
    required = calc.step("I1", f"{formula}·7300/Eg", base * 7300 / own, "cm⁴")
    calc.needs(_("Inertia").lower(), governing(calc, stiffness=required), "cm⁴")
    if run.item.material is None:
        calc.lacks(Lack.entry(run.item, "material"))
    source, found = (
        (_("entered"), run.item.inertia)
        if run.item.inertia
        else (_("with its effective plating"), 1e8 * bending_of(run, calc).inertia)
    )
    return unless_skimming(run.place, compare(calc, _("Inertia").lower(), calc.given("I", source, found, "cm⁴")))


def inertia(run: Run, calc: Calculation) -> Finding:
    name_run(run, calc)
    symbol, span, load = _load(run, calc)
    factor = _of_laminate(_INERTIA, run, calc)
    if calc.reading(INERTIA) == "cube":
        return _stiff_enough(run, calc, f"{factor:g}·h·s·{symbol}³", factor * load * span)
    return _stiff_enough(run, calc, f"{factor:g}·h·s·{symbol}²", factor * load)


def _over_skeg(run: Run, calc: Calculation) -> tuple[str, float, float]:
    """The formula of the base modulus, its value, and the span."""
    name_run(run, calc)
    make = "laminate" if chapter_of(run) == "7" else "steel" if chapter_of(run) == "12" else make_of(run, calc)
    (factor, divisor), (symbol, span, load) = _OVER_SKEG.get(make, _OVER_SKEG["sawn"]), _load(run, calc)
    moment = (
        size_of(calc, run, "skeg_force", "R1")
        * size_of(calc, run, "skeg_height", "hk")
        / size_of(calc, run, "skeg_floors", "ns")
    )
    return f"({factor:g}·h·s·{symbol}² + R1·hk/({divisor:g}·ns))", factor * load + moment / divisor, span


def skeg_modulus(run: Run, calc: Calculation) -> Finding:
    (formula, base, _span), (material, own) = _over_skeg(run, calc), _material(run, calc)
    return _enough(run, calc, calc.step("Ws", formula + material, base * own, "cm³"))


def skeg_inertia(run: Run, calc: Calculation) -> Finding:
    formula, base, span = _over_skeg(run, calc)
    return _stiff_enough(run, calc, f"2·{formula}·{design_length(run, calc)[0]}", 2 * base * span)


def in_chapter(chapter: str, test: Callable[[Run], object] = lambda run: True) -> Callable[[Ship], list[Run]]:
    return runs_where(
        lambda run: chapter_of(run) == chapter and run.item.use not in ("bilge stringer", "beam shelf") and test(run)
    )


def _is_over_skeg(run: Run) -> bool:
    return run.member == "floor" and bool(run.item.skeg_force or run.item.skeg_height or run.item.skeg_floors)


for _chapter, _skeg in (("7", "7.2.2"), ("12", "12.3.3"), ("16", "16.7.7")):
    for _clause, _targets in by_duty(f"{_chapter}.1", in_chapter(_chapter)):
        BOOK.clause(_clause, N_("Modulus of a stiffener"), _targets)(modulus)
    BOOK.clause(_skeg, N_("Modulus of the floors over a skeg"), in_chapter(_chapter, _is_over_skeg))(skeg_modulus)
    BOOK.applied(f"{_chapter}.1.3", N_("A fast work boat's bottom and sides"), f"{_chapter}.1.1")
    BOOK.confirm(
        _skeg,
        N_("She has no skeg, or SkegForce is entered on the floors over it"),
        partial(lambda own, ship: bool(own(ship)) and not any(map(_is_over_skeg, runs(ship))), in_chapter(_chapter)),
    )
for _clause, _targets in by_duty("7.1", in_chapter("7", lambda run: run.item.use != "lapped strake")):
    BOOK.clause(_clause, N_("Inertia of a stiffener"), _targets)(inertia)
BOOK.clause("7.2.2", N_("Inertia of the floors over a skeg"), in_chapter("7", _is_over_skeg))(skeg_inertia)
for _clause, _title, _by in (
    ("7.2.3", N_("Least span of floors forward and under the engine"), "7.1.1"),
    ("7.3.1", N_("Ring frames"), "7.1.1"),
    ("7.4.7", N_("The modulus of a hat section"), "7.1.1"),
    ("16.11.1", N_("A beam's modulus holds in its middle"), "16.1.1"),
    ("16.11.2", N_("Strong beams"), "16.1.1"),
    ("16.11.3", N_("Least span of beams"), "16.1.1"),
    ("16.13.2", N_("Spans of ring frames"), "16.1.1"),
    ("16.7.4", N_("A floor's modulus holds over the keel"), "16.1.1"),
):
    BOOK.applied(_clause, _title, _by)


def _has_no_engine_floors(chapter: str, ship: Ship) -> bool:
    own = in_chapter(chapter, lambda run: run.zone == "bottom")(ship)
    return (
        bool(own)
        and not MotorBoatFields.of(ship.vessel).outboard_power
        and not any(run.item.under_engine for run in own)
    )


for _chapter, _clause in (("7", "7.2.3"), ("16", "16.7.6")):
    BOOK.confirm(
        _clause,
        N_("She has no inboard engine, or UnderEngine is set on the floors at it"),
        partial(_has_no_engine_floors, _chapter),
    )
