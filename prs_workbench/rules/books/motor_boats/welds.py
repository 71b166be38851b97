"""13: welds."""

from collections.abc import Callable

import numpy as np

from prs_workbench.errors import MissingError
from prs_workbench.language import N_, _
from prs_workbench.rules.common.sizes import limit, size_of
from prs_workbench.rules.engine.calculation import Calculation
from prs_workbench.rules.engine.findings import Finding
from prs_workbench.rules.engine.numbers import amount
from prs_workbench.rules.engine.targets import fittings_of, only_if, stand_in, the_ship
from prs_workbench.ship.kinds.joints import Weld
from prs_workbench.ship.ship import Fitting, Ship

from .book import BOOK, sized
from .metal_plating import is_of_metal, metal_bays
from .panels import plate_thickness

Seam = Fitting[Weld]

# By the greatest thickness, in mm.
_RUNS = {4.5: (25, 100), 6.5: (30, 120), 8.5: (40, 160), np.inf: (55, 220)}


def _used(*uses: str) -> Callable[[Ship], list[Seam]]:
    return fittings_of(Weld, lambda weld: weld.use in uses)


def _fillets(ship: Ship) -> list[Seam]:
    return _used("fillet", "intermittent", "lap", "slot")(ship) or [stand_in(ship, Weld, use="fillet")] * is_of_metal(
        ship
    )


def _thinner(weld: Seam, calc: Calculation) -> float:
    return size_of(calc, weld, "thickness", "g")


def _throat(weld: Seam, calc: Calculation) -> float:
    """A thickness that ends one row and starts the next takes the heavier."""
    thickness = _thinner(weld, calc)
    return 2.0 if thickness < 4 else 2.5 if thickness < 6.5 else 3.0 if thickness <= 8 else 3.5


def _run(column: int) -> Callable[[Seam, Calculation], float]:
    return lambda weld, calc: _RUNS[min(most for most in _RUNS if _thinner(weld, calc) <= most)][column]


def bevelled(weld: Seam, calc: Calculation) -> Finding | None:
    if max(_thinner(weld, calc), weld.item.other_thickness or 0) <= 5:
        return None
    return calc.holds(weld.item.bevelled, _("Bevel its edges, and set Bevelled."))


def _step(weld: Seam, calc: Calculation) -> float | None:
    thinner, thicker = sorted((_thinner(weld, calc), size_of(calc, weld, "other_thickness", "g2")))
    return 3 if thicker - thinner > min(0.25 * thinner, 3) else None


def _by_thickness(formula: str, value: Callable[[float], float]) -> Callable[[Seam, Calculation], float]:
    return lambda weld, calc: calc.step("x_min", formula, value(_thinner(weld, calc)), "mm")


def _times_depth(times: float) -> Callable[[Seam, Calculation], float]:
    return lambda weld, calc: calc.step("x_min", f"{times}·h", times * size_of(calc, weld, "depth", "h"), "mm")


@BOOK.clause("13.3.1", N_("A butt is entered for her thickest plating"), only_if(is_of_metal, the_ship))
def has_butt(ship: Ship, calc: Calculation) -> Finding | None:
    plates = {bay.linked or bay.item: bay for bay in metal_bays(ship)}.values()
    thickest = max((plate_thickness(bay, Calculation({}, {})) for bay in plates), default=0)
    if all(max(weld.item.thickness or 0, weld.item.other_thickness or 0) < thickest for weld in _used("butt")(ship)):
        raise MissingError(_("Add a Weld whose Use is butt, with a Thickness of {size}.", size=amount(thickest, "mm")))
    return None


_butts, _slots, _runs = _used("butt"), _used("slot"), _used("intermittent")
BOOK.add_limits(
    (
        "13.2.2",
        N_("Distance from a butt weld"),
        fittings_of(Weld, lambda weld: weld.butt_distance),
        sized("butt_distance", lambda weld, calc: 100 if weld.item.use == "butt" else 50),
    ),
    ("13.3.1", N_("Thick butts are bevelled"), _butts, bevelled),
    (
        "13.3.1",
        N_("The thickest butt that is welded from one side"),
        fittings_of(Weld, lambda weld: weld.use == "butt" and weld.one_sided),
        limit("thickness", "≤", 3),
    ),
    (
        "13.3.2",
        N_("Taper of a butt's thicker part"),
        fittings_of(Weld, lambda weld: weld.use == "butt" and weld.other_thickness),
        sized("taper", _step),
    ),
    ("13.2.3", N_("Continuous weld at a stiffener's end"), _used("stiffener end"), sized("length", _times_depth(1.5))),
    ("13.7.2", N_("Length of a change of depth"), _used("change of depth"), sized("length", _times_depth(2))),
    ("13.4.1", N_("Throat of a fillet"), _fillets, sized("throat", _throat)),
    ("13.5.2", N_("Width of a lap"), _used("lap"), sized("width", _by_thickness("1.5·g + 15", lambda g: 1.5 * g + 15))),
    ("13.6.1", N_("Length of a slot"), _slots, sized("length", _run(0))),
    ("13.6.1", N_("Pitch of the slots"), _slots, sized("pitch", _run(1), "≤")),
    ("13.6.1", N_("Width of a slot"), _slots, sized("width", _by_thickness("max(2·g, 12)", lambda g: max(2 * g, 12)))),
    (
        "13.6.2",
        N_("Width of the bar behind a slot"),
        _slots,
        sized("backing_width", _by_thickness("min(4·g, 20)", lambda g: min(4 * g, 20))),
    ),
)
BOOK.add_advice(
    ("13.4.2", N_("Length of an intermittent weld's runs"), _runs, sized("length", _run(0))),
    ("13.4.2", N_("Pitch of those runs"), _runs, sized("pitch", _run(1), "≤")),
)
BOOK.confirm("13.2.1", N_("The welds are easy to reach, and made in an order that distorts little"), is_of_metal)
BOOK.confirm("13.2.2", N_("No weld runs closer to a butt than is entered"), is_of_metal)
BOOK.confirm(
    "13.2.3", N_("Fillets are continuous where the book lists it, and intermittent along stiffeners"), is_of_metal
)
BOOK.confirm("13.4.1", N_("A fillet is entered for each thickness that is welded"), is_of_metal)
BOOK.confirm("13.5.1", N_("Laps are used only where they must be"), _used("lap"))
BOOK.confirm("13.5.2", N_("A lap's fillet is continuous, and closed all round"), _used("lap"))
BOOK.confirm("13.6.3", N_("No plug weld holds an important joint"), _used("plug"))
BOOK.confirm("13.7.1", N_("Stiffeners are butted where they are little loaded"), is_of_metal)
BOOK.confirm("13.7.2", N_("Sections of different depth are joined as the book draws it"), is_of_metal)
BOOK.confirm("13.7.3", N_("Frames join floors as the book draws it"), is_of_metal, recommendation=True)
BOOK.confirm("13.7.4", N_("Frames join beams as the book draws it"), is_of_metal, recommendation=True)
BOOK.refer("13.1.1", N_("Welding materials, by the rules for sea-going ships"), is_of_metal)
