"""1.1 and the clauses of chapters 1 to 3 that have no check of their own."""

from prs_workbench.language import N_, _
from prs_workbench.rules.common.dimensions import dimensions
from prs_workbench.rules.engine.calculation import Calculation
from prs_workbench.rules.engine.findings import Finding
from prs_workbench.rules.engine.targets import the_ship
from prs_workbench.ship.ship import Ship

from .book import BOOK


@BOOK.clause("1.1.1", N_("Scope: 24 m and more"), the_ship)
def scope(ship: Ship, calc: Calculation) -> Finding:
    calc.needs("L", 24, "m")
    calc.include(dimensions(ship).steps)
    return calc.judge(dimensions(ship).length).referred(_("The book is not for so short a ship: ask PRS."))


BOOK.refer(
    "1.1.3",
    N_("The book is not for sailing cargo ships"),
    lambda ship: ship.vessel.entered("type") in ("cargo", "tanker", "supply tanker"),
)
BOOK.confirm("2.1.1", N_("Every opening without a weathertight closure is marked as an Opening"), the_ship)
BOOK.confirm("2.6.1", N_("The ship is to carry an approved stability booklet"), the_ship)

for _clause, _title, _by in (
    ("2.2.2", N_("Flow coefficients"), "2.2.1"),
    ("2.2.3", N_("Overlaps count once"), "2.2.1"),
    ("2.2.4", N_("Allowance for small objects"), "2.2.1"),
    ("2.2.5", N_("Allowance for ice"), "2.2.1"),
    ("2.2.6", N_("The allowances are those of the least draught"), "2.2.1"),
    ("2.2.7", N_("Windage at the least and at other draughts"), "2.2.1"),
    ("2.2.8", N_("Arm of the windage"), "2.2.1"),
    ("2.3.2", N_("Icing in winter zones"), "2.3.1"),
    ("2.3.3", N_("Ice on decks"), "2.3.1"),
    ("2.3.4", N_("Ice on the windage"), "2.3.1"),
    ("2.3.5", N_("Polar icing"), "2.3.1"),
    ("2.3.6", N_("The same ice in every condition"), "2.3.1"),
    ("2.4.1", N_("Correction of KG and GM"), "3.1.1.4"),
    ("2.4.2", N_("The worst tank or pair of each liquid"), "3.1.1.4"),
    ("2.4.3", N_("Tanks are taken as half full"), "3.1.1.4"),
    ("2.4.4", N_("Small tanks"), "3.1.1.4"),
    ("2.5.1", N_("Superstructures in full or by half"), "3.1.1.2"),
    ("2.5.2", N_("Deckhouses with a way out above"), "3.1.1.2"),
    ("2.6.2.5", N_("Highest wind force for a set of sails"), "3.2.1"),
    ("2.6.4", N_("A curve of levers for every condition"), "3.1.1.2"),
    ("3.1.2", N_("Heeling moment of the wind"), "3.1.1.1"),
    ("3.1.3", N_("Wind pressure"), "3.1.1.1"),
    ("3.1.4.1", N_("Factor k"), "3.1.4"),
    ("3.1.4.2", N_("Factor X1"), "3.1.4"),
    ("3.1.4.3", N_("Factor X2"), "3.1.4"),
    ("3.1.4.4", N_("Factor Y"), "3.1.4"),
    ("3.2.2", N_("Heeling moment in a gust"), "3.2.1.1"),
    ("3.2.3", N_("Heeling moment in a steady wind"), "3.2.1.2"),
    ("3.2.4", N_("Wind pressure"), "3.2.1"),
):
    BOOK.applied(_clause, _title, _by)

BOOK.heading("2.2", N_("Windage"))
BOOK.heading("2.3", N_("Icing"))
BOOK.heading("3.1.1", N_("With furled sails"))

for _clauses, _title in (
    ("1.1.2 1.1.4 1.1.5", N_("Which requirements apply")),
    ("1.2.1 1.2.2", N_("Assumptions on how the ship is handled")),
    ("1.3", N_("Definitions")),
    ("1.4.1 2.7.5", N_("Surveys")),
    ("2.1.2 2.1.3", N_("Documents to submit")),
    ("2.5.3", N_("Contents of the plans")),
    ("2.6.2 2.6.5 2.6.6", N_("Contents of the booklet")),
    ("2.7.6", N_("What PRS may allow or add")),
):
    for _clause in _clauses.split():
        BOOK.informative(_clause, _title)
