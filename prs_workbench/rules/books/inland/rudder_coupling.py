"""3.4.8 and 3.7: the coupling between a rudder's stock and its blade."""

from prs_workbench.language import N_, _
from prs_workbench.rules.common.equipment.rudder_couplings import (
    Coupling,
    couplings_of,
    flange_meets,
    flange_size,
    flanged_stocks_of,
    missing_joint,
    require_bolts,
    unjoined_stocks,
)
from prs_workbench.rules.common.equipment.steering import ordinary_rudders, stock_of
from prs_workbench.rules.common.equipment.stocks import Stock, diameter_at_flange
from prs_workbench.rules.common.sizes import compare, meets
from prs_workbench.rules.engine.calculation import Calculation
from prs_workbench.rules.engine.findings import Finding
from prs_workbench.ship.kinds.lack import Lack
from prs_workbench.ship.kinds.materials import MATERIALS, Made

from .book import BOOK
from .rudder_loads import yield_strength
from .rudder_stock import neck_diameter, torsion_diameter

_MILD_STEEL = 235  # MPa
_flanges = couplings_of(ordinary_rudders, "flange")


def _may_be_weaker_than_mild_steel(item: Made) -> bool:
    usual = MATERIALS[item.material or "other"].yield_strength
    return (item.yield_strength or usual or 0) < _MILD_STEEL


def flange_strength(coupling: Coupling, calc: Calculation, symbol: str = "Re") -> float:
    """The flanges' yield strength, in MPa. Unless it is entered, it is that of mild steel, if what they join is so."""
    item, steering = coupling.item, coupling.steering
    if item.flange_strength is None:
        calc.note(_("The flanges are taken to be of mild steel: see FlangeStrength."))
        if any(map(_may_be_weaker_than_mild_steel, (stock_of(steering).item, steering.blade.item))):
            calc.lacks(Lack.entry(item, "flange_strength"))
    return calc.given(symbol, _("of the flange"), item.flange_strength or _MILD_STEEL, "MPa")


@BOOK.clause("3.4.8", N_("Fillet between stock and flange"), flanged_stocks_of(ordinary_rudders))
def fillet(stock: Stock, calc: Calculation) -> Finding:
    return meets(calc, stock, "fillet_radius", calc.step("r", "0.12·d", 0.12 * diameter_at_flange(stock, calc), "mm"))


@BOOK.clause("3.4.8", N_("Spread of the coupling's bolts"), _flanges)
def bolt_spread(coupling: Coupling, calc: Calculation) -> Finding:
    most = calc.step("x_max", "2·d", 2 * diameter_at_flange(stock_of(coupling.steering), calc), "mm")
    finding = flange_meets(coupling, calc, "bolt_spread", most, "≤")
    return finding.referred(_("PRS may ask for the flange's bending stress: record its decision."))


def _required_bolt(coupling: Coupling, calc: Calculation, count: float | None = None) -> float:
    """Formula 3.7.1: the least diameter of the bolts, in mm, for the coupling's own number of them or for `count`."""
    stock = neck_diameter(coupling.steering, calc)
    stock_strength = yield_strength(calc, stock_of(coupling.steering).item, "Ret")
    bolts = flange_size(coupling, calc, "bolts", "n") if count is None else calc.given("n", "3.7.4", count)
    require_bolts(coupling, bolts)
    radius, bolt_strength = flange_size(coupling, calc, "mean_radius", "rs"), yield_strength(calc, coupling.item, "Res")
    diameter = 0.62 * (stock**3 * stock_strength / (bolts * radius * bolt_strength)) ** 0.5
    return calc.step("ds", "0.62·√(dt2³·Ret/(n·rs·Res))", diameter, "mm")


@BOOK.clause("3.7.1", N_("Diameter of the coupling's bolts"), _flanges)
def bolt_diameter(coupling: Coupling, calc: Calculation) -> Finding:
    return flange_meets(coupling, calc, "bolt_diameter", _required_bolt(coupling, calc))


@BOOK.clause("3.7.1", N_("Number of the coupling's bolts"), _flanges)
def bolt_count(coupling: Coupling, calc: Calculation) -> Finding:
    return flange_meets(coupling, calc, "bolts", 6)


@BOOK.clause("3.7.1", N_("The stock is joined to its blade"), unjoined_stocks)
def no_coupling(stock: Stock, calc: Calculation) -> Finding:
    return calc.missing(missing_joint(stock))


@BOOK.clause("3.7.2", N_("Bolts from the flange's centre"), _flanges)
def bolt_radius(coupling: Coupling, calc: Calculation) -> Finding:
    required = calc.step("x_min", "0.9·dt1", 0.9 * torsion_diameter(coupling.steering, calc), "mm")
    return flange_meets(coupling, calc, "least_radius", required)


@BOOK.clause("3.7.2", N_("Bolts from the blade's middle plane"), _flanges)
def bolt_offset(coupling: Coupling, calc: Calculation) -> Finding:
    required = calc.step("x_min", "0.6·d", 0.6 * diameter_at_flange(stock_of(coupling.steering), calc), "mm")
    return flange_meets(coupling, calc, "least_offset", required)


@BOOK.clause("3.7.3", N_("Fitted bolts"), _flanges)
def fitted_bolts(coupling: Coupling, calc: Calculation) -> Finding:
    return meets(calc, coupling, "fitted_bolts", flange_size(coupling, calc, "bolts", "n"))


@BOOK.clause("3.7.3", N_("Strength of the coupling's bolts"), _flanges)
def bolt_material(coupling: Coupling, calc: Calculation) -> Finding:
    calc.needs(_("yield strength"), 235, "MPa")
    return compare(calc, _("yield strength"), yield_strength(calc, coupling.item, "Res"))


@BOOK.clause("3.7.4", N_("Thickness of the flanges"), _flanges)
def flange_thickness(coupling: Coupling, calc: Calculation) -> Finding:
    bolt, of_flange = _required_bolt(coupling, calc, count=6), flange_strength(coupling, calc, "Rek")
    of_bolts = yield_strength(calc, coupling.item, "Res")
    required = calc.step("s", "ds·√(Res/Rek)", bolt * (of_bolts / of_flange) ** 0.5, "mm")
    return flange_meets(coupling, calc, "thickness", required)


@BOOK.clause("3.7.5", N_("Bolts from the flange's edge"), _flanges)
def edge_distance(coupling: Coupling, calc: Calculation) -> Finding:
    """The book measures from the edge of the hole, and EdgeDistance from its centre."""
    least_bolt, own_bolt = _required_bolt(coupling, calc), flange_size(coupling, calc, "bolt_diameter", "db")
    required = calc.step("x_min", "db/2 + 0.67·ds", own_bolt / 2 + 0.67 * least_bolt, "mm")
    return flange_meets(coupling, calc, "edge_distance", required)


BOOK.applied("3.5.2.7", N_("The blade's flange"), "3.7.4")
BOOK.confirm("3.7.3", N_("The coupling's nuts are locked"), _flanges)
BOOK.refer("3.7.6", N_("A coupling that is no level flange"), couplings_of(ordinary_rudders, "cone", "muff"))
