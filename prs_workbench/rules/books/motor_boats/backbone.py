"""12.2 and 16.2 to 16.6: keels, stems and sternposts."""

from collections.abc import Callable
from functools import partial

import numpy as np
import shapely

from prs_workbench.errors import MissingError, OutsideError
from prs_workbench.geometry.arrays import unit
from prs_workbench.geometry.mesh import Mesh
from prs_workbench.geometry.sections import X, Y, Z
from prs_workbench.geometry.shapes import View, pieces_of, upright_axes
from prs_workbench.geometry.silhouette import Region
from prs_workbench.language import N_, _
from prs_workbench.rules.common.sizes import Gauge, compare, meets, size_of
from prs_workbench.rules.engine.book import Check
from prs_workbench.rules.engine.calculation import Calculation
from prs_workbench.rules.engine.findings import Finding
from prs_workbench.rules.engine.targets import fittings_of, stand_in
from prs_workbench.ship.framing.sections import cut_through
from prs_workbench.ship.kinds.materials import STEELS
from prs_workbench.ship.kinds.scantlings import Backbone
from prs_workbench.ship.measuring.measure import UNCLEAR, Measure, UnmeasuredError, require_solid
from prs_workbench.ship.ship import Fitting, Ship

from .book import BOOK
from .panels import by_duty, made_of
from .particulars import breadth, is_leisure, length, particulars
from .strengths import wood_factors

Bar = Fitting[Backbone]

_SHAFT_POWER = 40  # kW
# For work boats and for the others.
_KEEL = (((54, 10), 4600), ((42, 7), 3600))
_POSTS = {"stem": ((27, 12.3), (21, 9.5)), "sternpost": ((62, 7.4), (48, 5.7))}
PLANKED = ("carvel", "clinker", "double planking")

NARROWED = BOOK.reading(
    "12.2.6 girth",
    N_("A welded sternpost may narrow to 80 % of formula 12.2.1-1, which is the keel's and not its own."),
    keel=N_("of 12.2.1-1, as printed"),
    own=N_("of 12.2.6-1"),
)


def hull_skins(ship: Ship) -> set[str | None]:
    """How her wooden shell is built."""
    return {bay.item.construction for bay in made_of("wood")(ship) if bay.panel.region in ("keel", "bottom", "side")}


def bar_section(mesh: Mesh, share: float = 0.5, x: float | None = None) -> Region:
    """Across it, at a share of its length from its foot or its after end, or at a station."""
    axis = X if x is not None or mesh.extents[0] > 2 * mesh.extents[2] else Z
    low, high = mesh.bounds @ axis
    level = float(np.clip(low + share * (high - low) if x is None else x, low + 0.03, high - 0.03))
    cuts = [View(upright_axes(axis), level + step) for step in (-0.02, 0.0, 0.02)]
    regions = [view.cut(mesh) for view in cuts]
    if not all(region.area for region in regions):
        raise UnmeasuredError(UNCLEAR)
    first, middle, last = (
        view.placed(shapely.get_coordinates(region.centroid)[0]) for view, region in zip(cuts, regions, strict=True)
    )
    way = unit(last - first)
    across = unit(Y - way * way[1])
    pieces = pieces_of(cut_through(mesh, middle, np.array([across, np.cross(way, across), way])))
    return min(pieces, key=shapely.Point(0, 0).distance)


def _section(bar: Bar, mesh: Mesh) -> Region:
    """A keel's amidships, a post's that may taper in its lower part, and any other's least."""
    require_solid(mesh)
    if bar.item.use == "keel":
        return bar_section(mesh, x=particulars(bar.ship).midship)
    may_taper = bar.item.form == "welded" or (bar.item.use == "stem" and bar.item.material == "wood")
    return min((bar_section(mesh, share) for share in ((0.3,) if may_taper else (0.3, 0.5, 0.8))), key=shapely.area)


def bar_gauge(bar: Bar, field: str) -> Gauge:
    def measure(mesh: Mesh) -> Measure:
        if field == "end_size":
            ends = [bar_section(mesh, each) for each in ((0.05, 0.95) if bar.item.use == "keel" else (0.92,))]
            sizes = [np.ptp(np.reshape(each.bounds, (2, 2)), axis=0) for each in ends]
            return Measure(min(each[0] if bar.item.use == "keel" else each.min() for each in sizes))
        region = _section(bar, mesh)
        left, low, right, high = region.bounds
        if field == "area":
            return Measure(region.area)
        if bar.item.material == "wood" or bar.item.form == "bar":
            return Measure(
                right - left
                if field == "thickness"
                else region.area / (right - left)
                if bar.item.material != "wood"
                else high - low
            )
        # A thin strip of this area and this perimeter.
        girth = region.length / 4 + max(0.0, region.length**2 / 16 - region.area) ** 0.5
        return Measure(girth if field == "depth" else region.area / girth)

    return measure


def _needs(field: str, required: Callable[[Bar, Calculation], float | None]) -> Check[Bar]:
    def check(bar: Bar, calc: Calculation) -> Finding | None:
        if (found := required(bar, calc)) is None:
            return None
        if field == "area" and not (bar.linked or bar.item.area) and not bar.item.problem:
            calc.needs(_("Area").lower(), found, "cm²")
            area = size_of(calc, bar, "thickness", "b") * size_of(calc, bar, "depth", "h") / 100
            return compare(calc, _("Area").lower(), calc.step("F", "b·h/100", area, "cm²"))
        return meets(
            calc,
            bar,
            field,
            found,
            bar_gauge(bar, field) if field != "end_size" or bar.item.material == "wood" else None,
        )

    return check


def _by_length(slope: float, start: float) -> Callable[[Bar, Calculation], float]:
    def required(bar: Bar, calc: Calculation) -> float:
        if bar.item.material not in STEELS:
            bar.item.entered("material")
            raise OutsideError(_("The book's bars are of steel: record the size that PRS agrees for this material."))
        return calc.step("x_min", f"{slope:g}·L + {start:g}", slope * length(bar.ship, calc) + start, "mm")

    return required


def _is_powerful(bar: Bar) -> bool:
    return bar.ship.vessel.power is None or bar.ship.vessel.power > _SHAFT_POWER


def _has_heavy_shaft(bar: Bar) -> bool:
    return bar.item.has_shaft and _is_powerful(bar)


def _metal(form: str, *uses: str, test: Callable[[Bar], object] = lambda bar: True) -> Callable[[Ship], list[Bar]]:
    own = fittings_of(Backbone, lambda bar: bar.material != "wood" and bar.form == form and bar.use in uses)
    return lambda ship: list(filter(test, own(ship)))


def _girth(bar: Bar, calc: Calculation) -> float:
    if bar.item.use == "sternpost" and _has_heavy_shaft(bar):
        raise MissingError(
            _("With a shaft of over 40 kW, make the Form of “{label}” bar or welded.", label=bar.item.label)
        )
    share = {"keel": 100, "stem": 60, "sternpost": 80}[bar.item.use]
    return calc.step("b", f"{share}·B", share * breadth(bar.ship, calc), "mm")


def _plate_thickness(bar: Bar, calc: Calculation) -> float:
    return calc.step("g_min", "1.1·√L", 1.1 * length(bar.ship, calc) ** 0.5, "mm")


def _narrowed(bar: Bar, calc: Calculation) -> float:
    if calc.reading(NARROWED) == "keel":
        return calc.step("b", "0.8·100·B", 80 * breadth(bar.ship, calc), "mm")
    return calc.step("b", "0.8·(18·L + 110)", 0.8 * (18 * length(bar.ship, calc) + 110), "mm")


_welded_posts = _metal("welded", "sternpost", test=_is_powerful)
for _clause, _bars, _thickness, _depth in (
    ("12.2.2", _metal("bar", "keel"), (0.4, 8), (2, 60)),
    ("12.2.3", _metal("bar", "stem", "sternpost"), (0.5, 3), (2, 50)),
    ("12.2.4", _metal("bar", "sternpost", test=lambda bar: bar.item.carries_rudder), (0.7, 5), (1.2, 80)),
    ("12.2.5", _metal("bar", "sternpost", test=_has_heavy_shaft), (1, 12), (1, 80)),
    ("12.2.6", _welded_posts, (0.15, 7), (18, 110)),
):
    BOOK.add_limits(
        (_clause, N_("Thickness of a keel or a post"), _bars, _needs("thickness", _by_length(*_thickness))),
        (_clause, N_("Depth of a keel or a post"), _bars, _needs("depth", _by_length(*_depth))),
    )


def _plates(ship: Ship) -> list[Bar]:
    return _metal("plate", "keel", "stem", "sternpost")(ship) + _metal(
        "welded", "keel", "stem", "sternpost", test=lambda bar: bar.item.use != "sternpost" or not _is_powerful(bar)
    )(ship)


def _timbers(use: str) -> Callable[[Ship], list[Bar]]:
    """A wooden hull needs a keel and a stem; a transom may stand for her sternpost."""

    def found(ship: Ship) -> list[Bar]:
        own = fittings_of(Backbone, lambda bar: bar.use == use and bar.material == "wood")(ship)
        is_needed = hull_skins(ship) and use != "sternpost" and all(bar.use != use for bar in ship.all(Backbone))
        return own or [stand_in(ship, Backbone, use=use)] * bool(is_needed)

    return found


def _eased(bar: Bar, calc: Calculation, glued: float) -> tuple[str, float]:
    """What an area is multiplied by."""
    skins, share = hull_skins(bar.ship), 1.0
    if bar.item.laminated:
        share = 0.8 if skins and skins <= {"plywood", "moulded"} else glued
    return "·km" + (f"·{share:g}" if share < 1 else ""), wood_factors(calc, bar.item).strength * share


def _keel_width(bar: Bar, calc: Calculation) -> float:
    start, slope = _KEEL[is_leisure(bar.ship)][0]
    return calc.step("b", f"{start} + {slope}·L", start + slope * length(bar.ship, calc), "mm")


def _keel_area(bar: Bar, calc: Calculation) -> float:
    factor, (text, share) = _KEEL[is_leisure(bar.ship)][1], _eased(bar, calc, 0.75)
    return calc.step(
        "F1", f"{factor}·(L − 4)/100{text}", factor * max(0, length(bar.ship, calc) - 4) / 100 * share, "cm²"
    )


def _post_size(bar: Bar, calc: Calculation, more: float = 1.0) -> float:
    use = "sternpost" if bar.item.use == "sternpost" else "stem"
    (start, slope), (text, share) = _POSTS[use][is_leisure(bar.ship)], _eased(bar, calc, 0.85)
    formula = f"({start} + {slope}·L)·√({text[1:]})" + (f"·{more:g}" if more < 1 else "")
    return calc.step("x_min", formula, (start + slope * length(bar.ship, calc)) * share**0.5 * more, "mm")


def _knee_area(bar: Bar, calc: Calculation) -> float:
    return calc.step("F1", "x_min²/100", _post_size(bar, calc) ** 2 / 100, "cm²")


def scarfed_keel(bar: Bar, calc: Calculation) -> Finding:
    calc.needs("L", 10, "m", ">")
    return calc.judge(length(bar.ship, calc), _("Make it of one length."))


BOOK.add_limits(
    ("12.2.1", N_("Girth of a plate keel or post"), _plates, _needs("depth", _girth)),
    ("12.2.1", N_("Thickness of a keel or a post"), _plates, _needs("thickness", _plate_thickness)),
    ("12.2.6", N_("Girth of a welded sternpost towards its ends"), _welded_posts, _needs("end_size", _narrowed)),
    (
        "16.2.4",
        N_("A keel of two lengths"),
        lambda ship: [bar for bar in _timbers("keel")(ship) if bar.item.scarfed],
        scarfed_keel,
    ),
    (
        "16.3.1",
        N_("Size of the stem at the deck"),
        lambda ship: [bar for bar in _timbers("stem")(ship) if bar.item.end_size or bar.linked],
        _needs("end_size", partial(_post_size, more=0.8)),
    ),
)
BOOK.add_limits(
    (
        "16.2.3",
        N_("Width of a keel at its ends"),
        lambda ship: [bar for bar in _timbers("keel")(ship) if bar.item.end_size or bar.linked],
        _needs("end_size", _post_size),
    ),
    (
        "16.5.1",
        N_("Area of the backbone at a knee"),
        fittings_of(Backbone, lambda bar: bar.use == "knee"),
        _needs("area", _knee_area),
    ),
)
for _clause, _targets in by_duty("16.2", _timbers("keel")):
    BOOK.add_limits(
        (_clause, N_("Width of a wooden keel"), _targets, _needs("thickness", _keel_width)),
        (_clause, N_("Area of a wooden keel"), _targets, _needs("area", _keel_area)),
    )
for _clause, _use in (("16.3.1", "stem"), ("16.4.1", "sternpost")):
    BOOK.add_limits(
        (_clause, N_("Thickness of a keel or a post"), _timbers(_use), _needs("thickness", _post_size)),
        (_clause, N_("Depth of a keel or a post"), _timbers(_use), _needs("depth", _post_size)),
    )
for _clause, _title, _by in (
    ("16.2.7", N_("A laminated keel"), "16.2.1"),
    ("16.3.2", N_("A laminated stem"), "16.3.1"),
    ("16.4.2", N_("A laminated sternpost"), "16.4.1"),
    ("16.6.1", N_("The backbone under a plywood or moulded skin"), "16.2.1"),
):
    BOOK.applied(_clause, _title, _by)
_scarfed = fittings_of(Backbone, lambda bar: bar.scarfed)
BOOK.confirm("16.2.5", N_("The keel's scarf has stopwaters"), _scarfed)
BOOK.confirm("16.2.6", N_("That scarf is clear of the engine's bed"), _scarfed)
BOOK.confirm("16.5.1", N_("The knees keep the section of the stem and the sternpost"), _timbers("keel"))
BOOK.confirm("16.5.3", N_("The backbone's joints have stopwaters"), _timbers("keel"))
BOOK.refer("12.2.5", N_("The rudder's heel, by Part III"), _metal("bar", "sternpost", test=_has_heavy_shaft))
