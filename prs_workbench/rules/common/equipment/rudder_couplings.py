"""The coupling between a stock and its blade or nozzle, and how its flanges are measured."""

from collections.abc import Callable

from prs_workbench.errors import MissingError
from prs_workbench.geometry.mesh import Mesh
from prs_workbench.geometry.sections import Y
from prs_workbench.language import N_
from prs_workbench.rules.common.sizes import Gauge, meets, size_of
from prs_workbench.rules.engine.calculation import Calculation
from prs_workbench.rules.engine.findings import Finding
from prs_workbench.ship.kinds.lack import Lack
from prs_workbench.ship.kinds.steering import Rudder, RudderCoupling, RudderStock
from prs_workbench.ship.measuring.measure import Measure
from prs_workbench.ship.measuring.rudders import blade_of, flange_of
from prs_workbench.ship.ship import Ship

from .steering import Member, Steerings, ordinary_rudders, parts_of, runs_down_the_blade, stock_of

Coupling = Member[RudderCoupling]


def couplings_of(chosen: Steerings, *types: str) -> Callable[[Ship], list[Coupling]]:
    """The couplings of the chosen rudders or nozzles that are of one of these types."""
    couplings = parts_of(chosen, RudderCoupling)
    return lambda ship: [each for each in couplings(ship) if each.item.type in types]


def flanged_stocks_of(chosen: Steerings) -> Callable[[Ship], list[Member[RudderStock]]]:
    """The stock of each flange coupling."""
    flanges = couplings_of(chosen, "flange")
    return lambda ship: [stock_of(each.steering) for each in flanges(ship)]


def unjoined_stocks(ship: Ship) -> list[Member[RudderStock]]:
    """The rudder stocks that neither have a coupling nor run down their blade."""
    stocks = parts_of(ordinary_rudders, RudderStock)(ship)
    return [each for each in stocks if not (each.steering.parts(RudderCoupling) or runs_down_the_blade(each.steering))]


def missing_joint(stock: Member[RudderStock]) -> Lack:
    wording = N_("Add the RudderCoupling of “{label}”, or set its {field}.")
    return Lack.entry(stock.item, "through_blade", wording)


def flange_gauge(coupling: Coupling, field: str) -> Gauge:
    """The gauge that measures this field on a coupling that is drawn."""
    steering, blade = coupling.steering, coupling.steering.blade

    def gauge(mesh: Mesh) -> Measure:
        across = blade_of(blade.linked.mesh).view.axes[2] if blade.linked and isinstance(blade.item, Rudder) else Y
        flange = coupling.ship.remembered((flange_of, mesh), lambda: flange_of(mesh, steering.axis, across))
        if field == "bolt_diameter" and coupling.item.keyed:
            # With a key, not every bolt is fitted, and the others are thinner than their holes.
            return flange.bolt_diameter._replace(slack=0.002)
        return getattr(flange, field)

    return gauge


def flange_size(coupling: Coupling, calc: Calculation, field: str, symbol: str) -> float:
    return size_of(calc, coupling, field, symbol, flange_gauge(coupling, field))


def flange_meets(coupling: Coupling, calc: Calculation, field: str, required: float, relation: str = "≥") -> Finding:
    """Judges a field of a flange coupling, as it is entered or else as it is drawn."""
    return meets(calc, coupling, field, required, flange_gauge(coupling, field), relation)


def require_bolts(coupling: Coupling, bolts: float) -> None:
    """The formulas divide by the number of bolts, so a count of 0 is taken as not entered."""
    if not bolts:
        raise MissingError(Lack.entry(coupling.item, "bolts"))


def bolts_to_be_fitted(coupling: Coupling, calc: Calculation) -> float:
    """All of the bolts must be fitted bolts or, if the flanges have a key, two of them."""
    return 2 if coupling.item.keyed else flange_size(coupling, calc, "bolts", "Z")
