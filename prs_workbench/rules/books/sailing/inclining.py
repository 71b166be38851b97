"""2.7: when the ship is to be inclined."""

from prs_workbench.language import N_
from prs_workbench.rules.common.intact import alterations
from prs_workbench.rules.common.intact.intact_steps import fixed_ballast
from prs_workbench.rules.engine.calculation import Calculation
from prs_workbench.rules.engine.findings import Finding
from prs_workbench.rules.engine.targets import fittings_of, only_if, the_ship
from prs_workbench.ship.kinds.stability import Alteration
from prs_workbench.ship.ship import Fitting, Ship

from .book import BOOK


@BOOK.clause("2.7.2.1", N_("Mass exchanged without a new inclining test"), fittings_of(Alteration))
def mass_exchanged(change: Fitting[Alteration], calc: Calculation) -> Finding:
    return alterations.judge_mass_exchanged(change, calc, per_cent=6)


@BOOK.clause("2.7.2.2", N_("Change of the light ship without a new inclining test"), fittings_of(Alteration))
def change_of_mass(change: Fitting[Alteration], calc: Calculation) -> Finding:
    return alterations.judge_change_of_mass(change, calc, per_cent=4)


@BOOK.clause("2.7.2.3", N_("Rise of G without a new inclining test"), fittings_of(Alteration))
def rise_of_g(change: Fitting[Alteration], calc: Calculation) -> Finding:
    return alterations.judge_rise_of_g(change, calc, metres=0.04, share=0.02)


@BOOK.clause(
    "2.7.4", N_("The criteria with the light ship's G raised, for a waiver"), only_if(alterations.has_waiver, the_ship)
)
def criteria_with_g_raised(ship: Ship, calc: Calculation) -> Finding:
    return alterations.judge_waiver(BOOK, ship, calc, rise=0.3)


BOOK.heading("2.7.2", N_("Inclining after an alteration"))
BOOK.confirm("2.7.1", N_("A new ship is to be inclined"), lambda ship: not alterations.has_waiver(ship))
BOOK.confirm(
    "2.7.3", N_("The ship is inclined with her fixed ballast, or the surveyor accepts its weighing"), fixed_ballast
)
