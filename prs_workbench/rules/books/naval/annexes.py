"""Chapter 5, the annexes, and the clauses of chapters 3 and 4 that have no check of their own."""

from prs_workbench.language import N_
from prs_workbench.rules.engine.targets import fittings_of, the_ship
from prs_workbench.ship.kinds.closures import AirPipe, Door, Hatch, Sidescuttle, Ventilator

from .book import BOOK
from .closures import flush_hatches, outer_doors, shell_doors
from .watertight_line import watertight_doors

BOOK.refer("3.2.1.5", N_("Ability to act after damage, as the owner's specification defines it"), the_ship)

BOOK.confirm("3.2.4.1", N_("The ship is to carry an approved damage booklet"), the_ship)
BOOK.confirm("3.2.4.2", N_("The damage control plan is posted on board"), the_ship)
BOOK.confirm("3.2.4.3", N_("The officers have an extract of the damage booklet"), the_ship)
BOOK.confirm(
    "5.1.2.1", N_("With one compartment flooded she keeps her main functions, and can return to port"), the_ship
)
BOOK.confirm("5.2.1.7", N_("After an extreme event she stays a refuge until all have left"), the_ship)
BOOK.confirm("5.2.1.9", N_("After an extreme event the crew can still act"), the_ship)
BOOK.confirm("I.1.3", N_("The shell has no more openings than it needs"), the_ship)
BOOK.confirm(
    "I.1.4", N_("The bulkhead deck is watertight, and its openings have coamings and quick closures"), the_ship
)
BOOK.confirm("I.3.2", N_("Ways into the engine room lead from a house, or have tight closures"), the_ship)
BOOK.confirm("I.4.1", N_("Doors in end bulkheads are permanently fitted, and as strong as the wall"), outer_doors)
BOOK.confirm(
    "I.4.2", N_("Watertight doors have indicators, and are worked from over the bulkhead deck"), watertight_doors
)
BOOK.confirm("I.5.1", N_("Doors in the shell are strong and watertight, with alarms and indicators"), shell_doors)
BOOK.confirm("I.6.1", N_("Sidescuttles that cannot be reached at sea are secured in port"), fittings_of(Sidescuttle))
BOOK.confirm("I.6.2", N_("The shell has no more scuppers and discharges than it needs"), the_ship)
BOOK.confirm("I.6.2.1", N_("Freeing ports, rails and scuppers clear the deck quickly"), the_ship)
BOOK.confirm("I.6.2.2", N_("Inlets and discharges cannot let the sea in by accident"), the_ship)
BOOK.confirm("I.7.1", N_("Manholes and flush covers in the bulkhead deck are strong and watertight"), flush_hatches)
BOOK.confirm("I.8.1", N_("Air pipes and ventilators stand where they are sheltered"), the_ship)
BOOK.confirm("I.9.1", N_("Every watertight space can be pumped out"), the_ship)
BOOK.confirm("I.9.1.1", N_("The pumps work after damage, at any heel and trim"), the_ship)
BOOK.confirm("I.9.2", N_("The ship carries portable pumps"), the_ship)
BOOK.confirm("I.9.3", N_("The ship carries damage control gear"), the_ship)
BOOK.confirm("I.9.4", N_("The damage control plan is posted on board"), the_ship)
BOOK.confirm("I.9.5", N_("The crew is trained in damage control"), the_ship)

BOOK.refer("I.1.2", N_("Hull and bulkheads, by Part II"), the_ship)
BOOK.refer("I.2.1", N_("Hatches, by Part III"), fittings_of(Hatch))
BOOK.refer("I.3.1", N_("Openings of the engine room, by Part III"), the_ship)
BOOK.refer("I.4.3", N_("Doors, by Part III"), fittings_of(Door))
BOOK.refer("I.5.2", N_("Doors in the shell, by Part III"), shell_doors)
BOOK.refer("I.6.1.1", N_("Sidescuttles, by Part III"), fittings_of(Sidescuttle))
BOOK.refer("I.6.2.3", N_("Freeing ports, scuppers, inlets and discharges, by Parts III and VI"), the_ship)
BOOK.refer(
    "I.8.1.1",
    N_("Air pipes and ventilators, by Parts III and VI"),
    lambda ship: ship.all(AirPipe) or ship.all(Ventilator),
)

for _clause, _title, _by in (
    ("3.2.3.1", N_("Water fills a space to the shell"), "3.6.1.2"),
    ("3.2.3.2", N_("Houses, openings and free surfaces count as they do intact"), "3.6.1.3"),
    ("3.2.3.3", N_("A damaged house gives no buoyancy"), "3.6.1.3"),
    ("3.2.3.4", N_("A damaged tank loses its liquid"), "3.6.1.2"),
    ("3.2.3.5", N_("The waterplane has the volume's permeability"), "3.6.1.7"),
    ("3.2.3.8", N_("Lost buoyancy, and added weight for a closed space"), "3.6.1.2"),
    ("3.4.1.2", N_("The subdivision is enough where the criteria are met"), "3.1.2"),
    ("3.5.1.1", N_("Lesser damages"), "3.5.1"),
    ("3.5.1.2", N_("The owner's larger number of compartments"), "3.5.1"),
    ("5.2.1.3", N_("She stays afloat in every damage"), "3.5.1"),
    ("5.2.1.6", N_("Damage limits the draught"), "4.2.2.3"),
    ("I.1.1", N_("The hull is divided into watertight spaces"), "3.4.1.1"),
):
    BOOK.applied(_clause, _title, _by)

BOOK.heading("3.2.2", N_("Permeability"))
BOOK.heading("3.6.1", N_("Criteria for the damaged ship"))

for _clauses, _title in (
    ("3.1.1 3.2.1 5.3", N_("Which requirements apply")),
    ("3.2.2.3 3.3.1.1 3.3.1.2 4.1.3", N_("What PRS may allow or add")),
    ("4.2.2.4", N_("Contents of the booklet")),
    ("4.3.1.6", N_("Tightness is in annex I")),
    (
        "5.1.1 5.1.2.2 5.2.1.1 5.2.1.2 5.2.1.4 5.2.1.5 5.2.1.8",
        N_("Goals of the Naval Ship Code, met by chapters 2 to 4"),
    ),
    ("II", N_("Shares on board in typical conditions")),
):
    for _clause in _clauses.split():
        BOOK.informative(_clause, _title)
