"""16.2 to 16.6: keels, stems and sternposts of wood."""

from functools import partial

from prs_workbench.language import N_, _
from prs_workbench.rules.common.sizes import meets
from prs_workbench.rules.engine.calculation import Calculation
from prs_workbench.rules.engine.findings import Finding
from prs_workbench.rules.engine.targets import fittings_of, stand_in
from prs_workbench.ship.framing.plating import Bay
from prs_workbench.ship.kinds.joints import Fastening
from prs_workbench.ship.kinds.scantlings import Backbone
from prs_workbench.ship.ship import Ship

from .bars import Bar, drawn_end_width, drawn_head_size, meets_bar_area, meets_bar_depth, meets_bar_thickness
from .book import BOOK
from .panels import made_of
from .particulars import is_leisure, length, on_leisure_boats, on_work_boats
from .strengths import wood_factor
from .uses import with_use

# In each table, the first row is for work boats and the second is for the others. A size is a start and a factor of L.
_KEEL_WIDTH = ((54, 10), (42, 7))
_KEEL_AREA = (4600, 3600)
_POSTS = {"stem": ((27, 12.3), (21, 9.5)), "sternpost": ((62, 7.4), (48, 5.7))}
PLANKED = ("carvel", "clinker", "double planking")


def _wooden_shell(ship: Ship) -> list[Bay]:
    return [bay for bay in made_of("wood")(ship) if bay.panel.region in ("keel", "bottom", "side")]


def is_wooden_hull(ship: Ship) -> bool:
    return bool(_wooden_shell(ship))


def hull_skins(ship: Ship) -> set[str]:
    """Gives the constructions of her wooden shell, such as carvel or plywood."""
    return {bay.item.entered("construction") for bay in _wooden_shell(ship)}


def _timbers(ship: Ship, use: str) -> list[Bar]:
    """A bar with no material is asked for it here, if her hull or its own entries are those of wood."""

    def is_timber(bar: Backbone) -> bool:
        if bar.material is None and not (bar.bending_strength or is_wooden_hull(ship)):
            return False
        return bool(bar.entered("material") == "wood")

    return fittings_of(Backbone, lambda bar: bar.use == use and is_timber(bar))(ship)


def _needed_timbers(ship: Ship, use: str) -> list[Bar]:
    """A wooden hull needs a keel and a stem. A stand-in takes the place of one that she has in no material."""
    if all(bar.use != use for bar in ship.all(Backbone)) and is_wooden_hull(ship):
        return [stand_in(ship, Backbone, use=use)]
    return _timbers(ship, use)


_keels, _stems = partial(_needed_timbers, use="keel"), partial(_needed_timbers, use="stem")
_sternposts = partial(_timbers, use="sternpost")  # A transom may stand for it.


def scarfed_keels(ship: Ship) -> list[Bar]:
    """The keels that are set as Scarfed. Where none is and a keel scarf is entered all the same, any may be."""
    keels = _keels(ship)
    return [bar for bar in keels if bar.item.scarfed] or (keels if with_use(Fastening, "keel scarf")(ship) else [])


def _lamination_factor(bar: Bar, calc: Calculation, clause: str, laminated: float) -> float:
    """Records kl, by which `clause` lets a `laminated` timber have less area. Under a sheet skin it is 0.8 (16.6.1)."""
    if not bar.item.laminated:
        return calc.given("kl", clause, 1)
    skins = hull_skins(bar.ship)
    if skins and skins <= {"plywood", "moulded"}:
        return calc.given("kl", "16.6.1", 0.8)
    return calc.given("kl", clause, laminated)


def _post_size(bar: Bar, calc: Calculation, symbol: str = "x_min") -> float:
    """Records the side of a sternpost by 16.4.1, or of a stem by 16.3.1, in mm. Other timbers are held to a stem's."""
    post, clause = ("sternpost", "16.4.2") if bar.item.use == "sternpost" else ("stem", "16.3.2")
    start, slope = _POSTS[post][is_leisure(bar.ship)]
    material = wood_factor(calc, bar.item) * _lamination_factor(bar, calc, clause, 0.85)
    size = (start + slope * length(bar.ship, calc)) * material**0.5
    return calc.step(symbol, f"({start} + {slope}·L)·√(km·kl)", size, "mm")


@BOOK.clause("16.2.1", N_("Width of a wooden keel"), on_work_boats(_keels))
@BOOK.clause("16.2.2", N_("Width of a wooden keel"), on_leisure_boats(_keels))
def keel_width(bar: Bar, calc: Calculation) -> Finding:
    start, slope = _KEEL_WIDTH[is_leisure(bar.ship)]
    required = calc.step("b", f"{start} + {slope}·L", start + slope * length(bar.ship, calc), "mm")
    return meets_bar_thickness(bar, calc, required)


@BOOK.clause("16.2.1", N_("Area of a wooden keel"), on_work_boats(_keels))
@BOOK.clause("16.2.2", N_("Area of a wooden keel"), on_leisure_boats(_keels))
def keel_area(bar: Bar, calc: Calculation) -> Finding:
    factor = _KEEL_AREA[is_leisure(bar.ship)]
    material = wood_factor(calc, bar.item) * _lamination_factor(bar, calc, "16.2.7", 0.75)
    required = factor * max(0, length(bar.ship, calc) - 4) / 100 * material
    return meets_bar_area(bar, calc, calc.step("F1", f"{factor}·max(0, L − 4)/100·km·kl", required, "cm²"))


@BOOK.clause("16.2.3", N_("Width of a keel at its ends"), _keels)
def keel_ends(bar: Bar, calc: Calculation) -> Finding | None:
    if bar.item.end_size and bar.item.end_size == bar.item.thickness:
        return None  # It does not narrow.
    return meets(calc, bar, "end_size", _post_size(bar, calc), drawn_end_width)


@BOOK.clause("16.2.4", N_("A keel of two lengths"), scarfed_keels)
def scarfed_keel(bar: Bar, calc: Calculation) -> Finding:
    calc.needs("L", 10, "m", ">")
    if not bar.item.scarfed:
        calc.note(_("It is taken as Scarfed, as she has a Fastening for a keel scarf."))
    return calc.judge(length(bar.ship, calc), _("Make it of one length."))


@BOOK.clause("16.3.1", N_("Size of the stem at the deck"), _stems)
def stem_head(bar: Bar, calc: Calculation) -> Finding:
    required = calc.step("x_min", "0.8·x0", 0.8 * _post_size(bar, calc, "x0"), "mm")
    return meets(calc, bar, "end_size", required, drawn_head_size)


@BOOK.clause("16.3.1", N_("Thickness of a keel or a post"), _stems)
@BOOK.clause("16.4.1", N_("Thickness of a keel or a post"), _sternposts)
def post_thickness(bar: Bar, calc: Calculation) -> Finding:
    return meets_bar_thickness(bar, calc, _post_size(bar, calc))


@BOOK.clause("16.3.1", N_("Depth of a keel or a post"), _stems)
@BOOK.clause("16.4.1", N_("Depth of a keel or a post"), _sternposts)
def post_depth(bar: Bar, calc: Calculation) -> Finding:
    return meets_bar_depth(bar, calc, _post_size(bar, calc))


@BOOK.clause("16.5.1", N_("Area of the backbone at a knee"), fittings_of(Backbone, lambda bar: bar.use == "knee"))
def knee_area(bar: Bar, calc: Calculation) -> Finding:
    return meets_bar_area(bar, calc, calc.step("F1", "x_min²/100", _post_size(bar, calc) ** 2 / 100, "cm²"))


BOOK.applied("16.2.7", N_("A laminated keel"), "16.2.1")
BOOK.applied("16.3.2", N_("A laminated stem"), "16.3.1")
BOOK.applied("16.4.2", N_("A laminated sternpost"), "16.4.1")
BOOK.applied("16.6.1", N_("The backbone under a plywood or moulded skin"), "16.2.1")
BOOK.confirm("16.2.5", N_("The keel's scarf has stopwaters"), scarfed_keels)
BOOK.confirm("16.2.6", N_("That scarf is clear of the engine's bed"), scarfed_keels)
BOOK.confirm("16.5.1", N_("The knees keep the section of the stem and the sternpost"), _keels)
BOOK.confirm("16.5.3", N_("The backbone's joints have stopwaters"), _keels)
