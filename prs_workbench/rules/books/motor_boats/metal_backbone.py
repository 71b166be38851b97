"""12.2: keels, stems and sternposts of metal."""

from collections.abc import Callable

from prs_workbench.errors import MissingError, OutsideError
from prs_workbench.language import N_, _
from prs_workbench.rules.common.sizes import meets
from prs_workbench.rules.engine.calculation import Calculation
from prs_workbench.rules.engine.findings import Finding
from prs_workbench.rules.engine.targets import fittings_of
from prs_workbench.ship.kinds.lack import Lack
from prs_workbench.ship.kinds.materials import STEELS
from prs_workbench.ship.kinds.scantlings import Backbone
from prs_workbench.ship.ship import Ship

from .bars import Bar, meets_bar_depth, meets_bar_thickness
from .book import BOOK
from .particulars import breadth, length

_SHAFT_POWER = 40  # kW

NARROWED = BOOK.reading(
    "12.2.6 girth",
    N_("A welded sternpost may narrow to 80 % of formula 12.2.1-1, which is the keel's and not its own."),
    keel=N_("of 12.2.1-1, as printed"),
    own=N_("of 12.2.6-1"),
)


def _is_powerful(bar: Bar) -> bool:
    return bar.ship.vessel.power is None or bar.ship.vessel.power > _SHAFT_POWER


def _has_heavy_shaft(bar: Bar) -> bool:
    return bar.item.has_shaft and _is_powerful(bar)


def _metal(form: str, *uses: str, test: Callable[[Bar], object] = lambda bar: True) -> Callable[[Ship], list[Bar]]:
    own = fittings_of(Backbone, lambda bar: bar.material != "wood" and bar.form == form and bar.use in uses)
    return lambda ship: list(filter(test, own(ship)))


def _is_sized_as_a_plate(bar: Bar) -> bool:
    return bar.item.use != "sternpost" or bar.ship.vessel.power is None or not _is_powerful(bar)


def _comes_under_12_2_6(bar: Bar, calc: Calculation) -> bool:
    """A welded sternpost is tried under both clauses while her power is not entered."""
    if (bar.item.use, bar.item.form) != ("sternpost", "welded") or bar.ship.vessel.power is not None:
        return False
    lack = Lack.entry(bar.ship.vessel, "power")
    return calc.suppose(lack, weak=_("up to 40 kW"), strong=_("over 40 kW")) == "strong"


def _plates(ship: Ship) -> list[Bar]:
    uses = ("keel", "stem", "sternpost")
    return _metal("plate", *uses)(ship) + _metal("welded", *uses, test=_is_sized_as_a_plate)(ship)


_bar_keels, _bar_posts = _metal("bar", "keel"), _metal("bar", "stem", "sternpost")
_rudder_posts = _metal("bar", "sternpost", test=lambda bar: bar.item.carries_rudder)
_propeller_posts = _metal("bar", "sternpost", test=_has_heavy_shaft)
_welded_posts = _metal("welded", "sternpost", test=_is_powerful)


@BOOK.clause("12.2.1", N_("Girth of a plate keel or post"), _plates)
def plate_girth(bar: Bar, calc: Calculation) -> Finding | None:
    if _comes_under_12_2_6(bar, calc):
        return None
    if bar.item.use == "sternpost" and bar.item.form == "plate" and _has_heavy_shaft(bar):
        wording = N_("With a shaft of over 40 kW, make the {field} of “{label}” bar or welded.")
        raise MissingError(Lack.entry(bar.item, "form", wording))
    factor = {"keel": 100, "stem": 60, "sternpost": 80}[bar.item.use]
    return meets_bar_depth(bar, calc, calc.step("b", f"{factor}·B", factor * breadth(bar.ship, calc), "mm"))


@BOOK.clause("12.2.1", N_("Thickness of a keel or a post"), _plates)
def plate_thickness(bar: Bar, calc: Calculation) -> Finding | None:
    if _comes_under_12_2_6(bar, calc):
        return None
    return meets_bar_thickness(bar, calc, calc.step("g_min", "1.1·√L", 1.1 * length(bar.ship, calc) ** 0.5, "mm"))


def _length_for_steel(bar: Bar, calc: Calculation) -> float:
    """Records L for the formulas of 12.2.2 to 12.2.6, which hold only for steel."""
    if bar.item.entered("material") not in STEELS:
        raise OutsideError(_("The book's bars are of steel: record the size that PRS agrees for this material."))
    if bar.item.use == "sternpost" and bar.item.form == "bar" and not (bar.item.carries_rudder and bar.item.has_shaft):
        calc.note(_("It is taken as carrying a rudder or a shaft only where CarriesRudder or HasShaft is set."))
    return length(bar.ship, calc)


@BOOK.clause("12.2.2", N_("Thickness of a keel or a post"), _bar_keels)
def bar_keel_thickness(bar: Bar, calc: Calculation) -> Finding:
    required = calc.step("x_min", "0.4·L + 8", 0.4 * _length_for_steel(bar, calc) + 8, "mm")
    return meets_bar_thickness(bar, calc, required)


@BOOK.clause("12.2.2", N_("Depth of a keel or a post"), _bar_keels)
def bar_keel_depth(bar: Bar, calc: Calculation) -> Finding:
    required = calc.step("x_min", "2·L + 60", 2 * _length_for_steel(bar, calc) + 60, "mm")
    return meets_bar_depth(bar, calc, required)


@BOOK.clause("12.2.3", N_("Thickness of a keel or a post"), _bar_posts)
def bar_post_thickness(bar: Bar, calc: Calculation) -> Finding:
    required = calc.step("x_min", "0.5·L + 3", 0.5 * _length_for_steel(bar, calc) + 3, "mm")
    return meets_bar_thickness(bar, calc, required)


@BOOK.clause("12.2.3", N_("Depth of a keel or a post"), _bar_posts)
def bar_post_depth(bar: Bar, calc: Calculation) -> Finding:
    required = calc.step("x_min", "2·L + 50", 2 * _length_for_steel(bar, calc) + 50, "mm")
    return meets_bar_depth(bar, calc, required)


@BOOK.clause("12.2.4", N_("Thickness of a keel or a post"), _rudder_posts)
def rudder_post_thickness(bar: Bar, calc: Calculation) -> Finding:
    required = calc.step("x_min", "0.7·L + 5", 0.7 * _length_for_steel(bar, calc) + 5, "mm")
    return meets_bar_thickness(bar, calc, required)


@BOOK.clause("12.2.4", N_("Depth of a keel or a post"), _rudder_posts)
def rudder_post_depth(bar: Bar, calc: Calculation) -> Finding:
    required = calc.step("x_min", "1.2·L + 80", 1.2 * _length_for_steel(bar, calc) + 80, "mm")
    return meets_bar_depth(bar, calc, required)


@BOOK.clause("12.2.5", N_("Thickness of a keel or a post"), _propeller_posts)
def propeller_post_thickness(bar: Bar, calc: Calculation) -> Finding:
    required = calc.step("x_min", "1·L + 12", _length_for_steel(bar, calc) + 12, "mm")
    return meets_bar_thickness(bar, calc, required)


@BOOK.clause("12.2.5", N_("Depth of a keel or a post"), _propeller_posts)
def propeller_post_depth(bar: Bar, calc: Calculation) -> Finding:
    required = calc.step("x_min", "1·L + 80", _length_for_steel(bar, calc) + 80, "mm")
    return meets_bar_depth(bar, calc, required)


@BOOK.clause("12.2.6", N_("Thickness of a keel or a post"), _welded_posts)
def welded_post_thickness(bar: Bar, calc: Calculation) -> Finding:
    required = calc.step("x_min", "0.15·L + 7", 0.15 * _length_for_steel(bar, calc) + 7, "mm")
    return meets_bar_thickness(bar, calc, required)


@BOOK.clause("12.2.6", N_("Depth of a keel or a post"), _welded_posts)
def welded_post_depth(bar: Bar, calc: Calculation) -> Finding:
    required = calc.step("x_min", "18·L + 110", 18 * _length_for_steel(bar, calc) + 110, "mm")
    return meets_bar_depth(bar, calc, required)


@BOOK.clause("12.2.6", N_("Girth of a welded sternpost towards its ends"), _welded_posts)
def welded_post_ends(bar: Bar, calc: Calculation) -> Finding:
    if calc.reading(NARROWED) == "keel":
        required = calc.step("b", "0.8·100·B", 80 * breadth(bar.ship, calc), "mm")
    else:
        required = calc.step("b", "0.8·(18·L + 110)", 0.8 * (18 * length(bar.ship, calc) + 110), "mm")
    return meets(calc, bar, "end_size", required)


BOOK.refer("12.2.5", N_("The rudder's heel, by Part III"), _propeller_posts)
