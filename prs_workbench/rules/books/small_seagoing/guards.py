"""8.5 and 9.1.3: railings and bulwarks."""

from prs_workbench.language import N_, _
from prs_workbench.rules.common.equipment.guards import guards, height_gauge, open_decks, rail_gauge, unguarded
from prs_workbench.rules.common.sizes import meets, with_concession
from prs_workbench.rules.engine.calculation import Calculation
from prs_workbench.rules.engine.findings import Finding
from prs_workbench.rules.engine.targets import fittings_of, only_if, the_ship
from prs_workbench.ship.kinds.outfit import Bulwark, Guard, Railing
from prs_workbench.ship.ship import Fitting

from .book import BOOK
from .vessel_types import is_passenger_ship


@BOOK.clause("8.5.2", N_("Height of railings and bulwarks"), guards)
def guard_height(guard: Fitting[Guard], calc: Calculation) -> Finding:
    return with_concession(
        meets(calc, guard, "height", 1000, height_gauge(guard), remedy=_("Raise it {shortfall}.")), guard.item, "8.5.2"
    )


@BOOK.clause(
    "9.1.3.1",
    N_("Height of the guards where passengers go"),
    only_if(is_passenger_ship, lambda ship: [guard for guard in guards(ship) if not guard.item.crew_only]),
)
def passenger_guard(guard: Fitting[Guard], calc: Calculation) -> Finding:
    return meets(calc, guard, "height", 1100, height_gauge(guard), remedy=_("Raise it {shortfall}."))


def _of_rails(title: str, field: str, most: float) -> None:
    @BOOK.clause("8.5.4", title, fittings_of(Railing))
    def check(railing: Fitting[Railing], calc: Calculation) -> Finding:
        return meets(calc, railing, field, most, rail_gauge(railing.ship, field), "≤")


_of_rails(N_("Gap under the lowest rail"), "lowest_gap", 230)
_of_rails(N_("Gap between rails"), "rail_gap", 380)
_of_rails(N_("Spacing of stanchions"), "stanchion_spacing", 1500)


BOOK.clause("8.5.1", N_("Every open deck's edge is guarded"), open_decks)(unguarded)


BOOK.applied("8.5.3", N_("A low bulwark with a rail on it"), "8.5.2")
BOOK.confirm("8.5.5", N_("The crew's ways are guarded, and houses and funnels have storm rails"), the_ship)
BOOK.refer(
    "8.5.6", N_("Bulwarks, by Part II"), lambda ship: any(isinstance(guard.item, Bulwark) for guard in guards(ship))
)
BOOK.confirm("9.1.3.1", N_("Passengers can neither climb the rails nor fall through them"), is_passenger_ship)
