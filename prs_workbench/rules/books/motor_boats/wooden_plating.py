"""14 and 15: planking, plywood and moulded skins."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial

from prs_workbench.errors import OutsideError
from prs_workbench.language import N_, _
from prs_workbench.rules.common.sizes import compare, limit, size_of
from prs_workbench.rules.engine.calculation import Calculation
from prs_workbench.rules.engine.findings import Finding
from prs_workbench.rules.engine.numbers import amount
from prs_workbench.ship.framing.plating import Bay
from prs_workbench.ship.kinds.scantlings import METALS, Plate, Stiffener
from prs_workbench.ship.ship import Ship

from .backbone import PLANKED
from .book import BOOK, governing, sized
from .laminates import is_of_laminate
from .loads import SHELL, LoadedPlace, head, is_collision_bulkhead, is_low, is_superstructure, unless_skimming
from .members import runs
from .metal_plating import is_of_metal
from .panels import (
    by_duty,
    flat_factor,
    least_for,
    locate,
    made_of,
    place_of,
    plate_thickness,
    reduced_width,
    with_tanks,
)
from .particulars import length, particulars, table_of
from .strengths import wood_factors

# For work boats and for the others: the factors of a·k·√h and of √L.
_SHEETS = {
    "bottom": ((27.0, 4.0), (20.7, 3.6)),
    "side": ((27.0, 3.6), (20.7, 3.1)),
    "deck": ((27.0, 2.6), (27.0, 2.6)),
    "house": ((27.0, 2.3), (27.0, 2.3)),
    "collision": ((20.7, 1.8), (20.7, 1.8)),
    "bulkhead": ((14.6, 1.8), (14.6, 1.8)),
    "strips": ((20.7, 0), (20.7, 0)),
    "moulded": ((35.0, 4.0), (29.3, 4.0)),
}
# The start for work boats and for the others, and the factors of L and of s.
_PLANKS = {"bent": ((6, 3), 0.6, 60), "framed": ((8, 5), 0.88, 40), "deck": ((6, 3), 0.88, 40)}

wooden_bays = made_of("wood")


def is_of_wood(ship: Ship) -> bool:
    return any(plate.material == "wood" for plate in ship.all(Plate))


def _is_hull(place: LoadedPlace) -> bool:
    return place.region in SHELL


def has_only_bent_frames(ship: Ship) -> bool:
    frames = [
        run for run in runs(ship) if run.member == "frame" and run.span.zone == "side" and run.sheet.owner is None
    ]
    return bool(frames) and all(run.item.make == "bent" and run.item.material == "wood" for run in frames)


def _planking(bay: Bay, place: LoadedPlace, calc: Calculation) -> float:
    ship, is_hull = bay.ship, _is_hull(place)
    if bay.item.construction == "solid" or not (is_hull or place.is_level):
        if place.region != "house" or place.is_level:
            raise OutsideError(_("The book has no such wooden plating in this place: ask PRS."))
        return calc.step("g_min", "9 + 1.3·L", 9 + 1.3 * length(ship, calc), "mm")
    is_bent = is_hull and ship.remembered(has_only_bent_frames, partial(has_only_bent_frames, ship))
    starts, by_length, by_spacing = _PLANKS["bent" if is_bent else "framed" if is_hull else "deck"]
    start = starts[table_of(ship, calc, place.region in ("keel", "bottom", "side"))]
    entered = None if bay.item.width is None else bay.item.width / 1000
    spacing = calc.measured("s", _("spacing of its frames"), round(bay.panel.size.pitch, 4), entered, "m")
    text, share = ("·0.9", 0.9) if bay.item.construction in ("clinker", "double planking") else ("", 1)
    least = 12 if is_hull or bay.item.sheathed or bay.item.construction == "double planking" else 18
    needed = max((start + by_length * length(ship, calc) + by_spacing * spacing) * share, least)
    return calc.step("g_min", f"max(({start} + {by_length}·L + {by_spacing}·s){text}, {least})", needed, "mm")


def _row(bay: Bay, place: LoadedPlace, calc: Calculation) -> str:
    construction = bay.item.construction
    if construction == "moulded":
        return "moulded"
    if place.region == "tank":
        raise OutsideError(_("The book has no such wooden plating in this place: ask PRS."))
    if _is_hull(place) or place.region == "inner bottom":
        return "bottom" if is_low(place) else "side"
    if place.region == "bulkhead":
        return "collision" if is_collision_bulkhead(place, calc) else "bulkhead"
    if construction == "plywood and strips" and place.is_level:
        return "strips"
    return (
        "house"
        if place.region == "house" and not is_superstructure(bay.ship, place.owner)
        else "deck"
        if place.is_level or place.region != "house"
        else "side"
    )


def _sheet(bay: Bay, place: LoadedPlace, calc: Calculation) -> float:
    strong, least = _SHEETS[_row(bay, place, calc)][
        table_of(bay.ship, calc, place.region in ("keel", "bottom", "side"))
    ]
    width, load, (text, factor) = reduced_width(bay, calc) / 1000, head(place, calc), flat_factor(bay, calc)
    needed = strong * width * (load * wood_factors(calc, bay.item).strength) ** 0.5 * factor
    needed = calc.step("g1", f"{strong:g}·a/1000·k·√(h·km){text}", needed, "mm")
    minimum = (
        least_for(bay, calc, "g_min", f"{least:g}·√L", least * length(bay.ship, calc) ** 0.5, needed) if least else 0
    )
    return governing(calc, strength=needed, minimum=minimum)


def _required(bay: Bay, calc: Calculation) -> float:
    place = locate(bay, calc)
    if bay.item.entered("construction") in (*PLANKED, "solid"):
        return governing(calc, minimum=_planking(bay, place, calc))
    return _sheet(bay, place, calc)


def plating(bay: Bay, calc: Calculation) -> Finding:
    calc.needs(_("Thickness").lower(), _required(bay, calc), "mm")
    return unless_skimming(place_of(bay), compare(calc, _("Thickness").lower(), plate_thickness(bay, calc)))


def _built(*constructions: str, test: Callable[[Bay], object] = lambda bay: True) -> Callable[[Ship], list[Bay]]:
    """The widest panel of each plate, for the hull and for the rest."""

    def found(ship: Ship) -> list[Bay]:
        own = [bay for bay in wooden_bays(ship) if bay.item.construction in constructions and test(bay)]
        own.sort(key=lambda bay: bay.panel.size.width)
        return list({(bay.linked or bay.item, bay.panel.region in SHELL): bay for bay in own}.values())

    return found


def walked_on(bay: Bay, calc: Calculation) -> Finding:
    place = locate(bay, calc)
    calc.show(patch=None)
    needed = 22.8 * reduced_width(bay, calc) / 1000 * max(0.5, head(place, calc)) ** (1 / 3)
    ratio = wood_factors(calc, bay.item, needs_stiffness=True).stiffness
    calc.given("Eg", _("bending modulus"), 9500 / ratio, "MPa")
    needed = calc.step("g2", "22.8·a/1000·k·∛(max(h, 0.5)·9500/Eg)", needed * ratio ** (1 / 3), "mm")
    calc.needs(_("Thickness").lower(), governing(calc, stiffness=needed), "mm")
    return compare(calc, _("Thickness").lower(), plate_thickness(bay, calc))


def plank_width(bay: Bay, calc: Calculation) -> Finding:
    slope, start, share = (2.25, 55, 0.1) if bay.panel.region in SHELL else (0.62, 32, 0.05)
    wanted = calc.step("bk", f"{slope}·g + {start}", slope * plate_thickness(bay, calc) + start, "mm")
    calc.needs(_("difference"), share * wanted, "mm", "≤")
    off = calc.step("Δ", "|x − bk|", abs(size_of(calc, bay, "plank_width", "x") - wanted), "mm")
    return calc.judge(
        off, _("Make the {quantity} {size}.", quantity=bay.item.spec("plank_width").quantity, size=amount(wanted, "mm"))
    )


def _butt_spacing(bay: Bay, calc: Calculation) -> float:
    thickness = plate_thickness(bay, calc)
    return 1.0 if thickness < 20 else 1.2 if thickness <= 32 else 1.5


def _outer_layer(share: float) -> Callable[[Bay, Calculation], float]:
    def required(bay: Bay, calc: Calculation) -> float:
        single = _planking(replace(bay, item=replace(bay.item, construction="carvel")), place_of(bay), calc)
        return calc.step("x_min", f"{share}·g_min", share * single, "mm")

    return required


def _is_on_hull(bay: Bay) -> bool:
    return bay.panel.region in SHELL


def _is_long_and(test: Callable[[Bay], object]) -> Callable[[Ship], bool]:
    return lambda ship: bool(_built("carvel", test=test)(ship)) and particulars(ship).length > 9


_planks = _built(*PLANKED, test=lambda bay: _is_on_hull(bay) or place_of(bay).is_level)
_doubled, _moulded = _built("double planking"), _built("moulded")
for _clause, _targets in by_duty("15.1", with_tanks(wooden_bays)):
    BOOK.clause(_clause, N_("Thickness of wooden plating"), _targets)(plating)
BOOK.add_limits(
    ("15.1.1", N_("Thickness of a deck's strips"), _built("plywood and strips"), limit("layer_thickness", "≥", 12)),
    ("15.2.4", N_("Spacing of butts"), _planks, sized("butt_spacing", _butt_spacing)),
    ("15.2.4", N_("Strakes between butts on one station"), _planks, limit("strakes_between", "≥", 3)),
    ("15.3.1", N_("Least thickness of the outer planks"), _doubled, sized("layer_thickness", _outer_layer(0.5))),
    (
        "15.3.1",
        N_("Greatest thickness of the outer planks"),
        _doubled,
        sized("layer_thickness", _outer_layer(0.6), "≤"),
    ),
    ("15.5.2", N_("Thickness of a veneer"), _moulded, limit("layer_thickness", "≤", 3.5)),
    ("15.5.2", N_("Width of a veneer"), _moulded, limit("plank_width", "≤", 125)),
    ("15.5.3", N_("Layers of veneer"), _moulded, limit("layers", "≥", 4)),
)
BOOK.add_advice(
    (
        "15.2.3",
        N_("Width of planks"),
        _built("carvel", "clinker", test=lambda bay: _is_on_hull(bay) or place_of(bay).is_level),
        plank_width,
    ),
    (
        "15.4.7",
        N_("Stiffness of plating that is walked on"),
        _built("plywood", test=lambda bay: place_of(bay).is_walked),
        walked_on,
    ),
)
BOOK.applied("15.1.3", N_("A fast work boat's bottom and sides"), "15.1.1")
BOOK.applied("15.2.1", N_("Clinker and double planking"), "15.1.1")
BOOK.applied("15.2.2", N_("Least thickness of planks"), "15.1.1")
BOOK.confirm(
    "14.1.3",
    N_("Wood is joined to other materials so as to bear shear"),
    lambda ship: is_of_wood(ship) and (is_of_metal(ship) or is_of_laminate(ship)),
)
BOOK.confirm("14.2.1", N_("The storing of timber and the place of building are agreed with PRS"), is_of_wood)
BOOK.confirm("14.2.2", N_("The surveyor has accepted the timber for the main members"), is_of_wood)
BOOK.confirm(
    "15.1.4",
    N_("Wood is kept from touching steel"),
    lambda ship: is_of_wood(ship) and any(each.material in METALS for each in ship.all(Stiffener)),
)
BOOK.confirm("15.3.2", N_("The two layers are fastened to each other and to the frames"), _doubled)
BOOK.confirm("15.3.3", N_("Treated canvas or resorcinol glue lies between them"), _doubled)
BOOK.confirm(
    "15.4.1", N_("Plywood is in large sheets, joined on members and not across the engine's bed"), _built("plywood")
)
BOOK.confirm("15.5.1", N_("The veneers are of a durable or well treated hardwood"), _moulded)
BOOK.refer("14.1.1", N_("Timber and glues, by Part VI"), is_of_wood)
BOOK.refer(
    "15.2.11",
    N_("A carvel hull of over 9 m is strengthened by 16.12.5, which the book lacks"),
    _is_long_and(_is_on_hull),
)
BOOK.refer(
    "16.11.4",
    N_("A planked deck of over 9 m has diagonals by 16.12.5, which the book lacks"),
    _is_long_and(lambda bay: bay.panel.region == "deck"),
)
