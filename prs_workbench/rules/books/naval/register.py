"""1.1 and the clauses of chapters 1 and 2 that have no check of their own."""

from prs_workbench.language import N_, _
from prs_workbench.rules.common.intact.intact_steps import is_multihull
from prs_workbench.rules.engine.calculation import Calculation
from prs_workbench.rules.engine.findings import Finding
from prs_workbench.rules.engine.targets import the_ship
from prs_workbench.ship.kinds.stability import Keel
from prs_workbench.ship.ship import Ship

from .book import BOOK


@BOOK.clause("1.1.2", N_("Ships of more than one hull"), the_ship, "refer")
def multihull(ship: Ship, calc: Calculation) -> Finding | None:
    if is_multihull(ship):
        return calc.refer(_("The book is for single hulls: PRS considers this ship on her own."))
    return None


BOOK.refer(
    "1.6.12.7", N_("Uneven icing of a small ship"), lambda ship: ship.vessel.entered("icing") in ("winter", "polar")
)
BOOK.refer(
    "2.3.2",
    N_("Bilge keels of a ship strengthened for ice"),
    lambda ship: ship.all(Keel) and ship.vessel.entered("icing") == "polar",
)
BOOK.confirm("1.6.8.2", N_("Every opening without a weathertight closure is marked as an Opening"), the_ship)
BOOK.confirm("1.6.9.3", N_("Any worse condition that can arise in service is entered"), the_ship)
BOOK.confirm("1.6.9.5", N_("The worst stage of any ballasting at sea is entered as a condition"), the_ship)
BOOK.confirm("1.6.7.5", N_("The worst stage of filling any stabilising or heeling tank is entered"), the_ship)
BOOK.confirm("1.6.11.2", N_("The ship is to carry an approved stability booklet"), the_ship)
BOOK.confirm("2.3.3", N_("Any stabilisers do not break the criteria while they work"), the_ship)

for _clause, _title, _by in (
    ("1.6.3.1", N_("Levers are computed at the trim of each condition"), "2.6.1.1"),
    ("1.6.3.2", N_("Enclosed superstructures in the levers"), "2.6.1.1"),
    ("1.6.3.3", N_("Superstructures in full or by half"), "2.6.1.1"),
    ("1.6.3.4", N_("Deckhouses with a way out above"), "2.6.1.1"),
    ("1.6.3.5", N_("Deckhouses that are not enclosed"), "2.6.1.1"),
    ("1.6.6.1", N_("Windage at the least and at other draughts"), "1.6.6.3"),
    ("1.6.6.2", N_("Centre of the windage"), "1.6.6.3"),
    ("1.6.7.1", N_("Free surfaces in every condition"), "2.7.1"),
    ("1.6.7.2", N_("Tanks under 98 % are slack"), "2.7.1"),
    ("1.6.7.3", N_("Tanks of fixed and of changing level"), "2.7.1"),
    ("1.6.7.4", N_("The worst tank or pair of each liquid"), "2.7.1"),
    ("1.6.7.7", N_("Correction of KG and GM"), "2.7.1"),
    ("1.6.7.8", N_("Correction of the levers"), "2.6.1.1"),
    ("1.6.7.9", N_("Free surface moments by coefficient"), "2.6.1.1"),
    ("1.6.7.10", N_("Small tanks"), "2.7.1"),
    ("1.6.8.1", N_("Angle of flooding"), "2.6.2"),
    ("1.6.8.3", N_("Small openings"), "2.6.2"),
    ("1.6.9.4", N_("Fixed ballast is part of the light ship"), "1.6.9.2"),
    ("1.6.10.1", N_("A curve of levers for every condition"), "2.6.1.1"),
    ("1.6.10.2", N_("The curve of righting levers ends at the angle of flooding"), "2.6.1.2"),
    ("1.6.10.3", N_("A flooded superstructure steps the curve"), "2.6.1.1"),
    ("1.6.11.8", N_("The limiting KG includes the damage criteria"), "3.6.1.7"),
    ("1.6.12.2", N_("Polar icing"), "1.6.12.1"),
    ("1.6.12.3", N_("Ice on decks"), "1.6.12.1"),
    ("1.6.12.4", N_("Ice on the windage"), "1.6.12.1"),
    ("1.6.12.5", N_("Icing in other winter zones"), "1.6.12.1"),
    ("1.6.12.6", N_("The same ice in every condition"), "1.6.12.1"),
    ("2.4.1", N_("The criteria bind operational conditions"), "2.5.1.2.1"),
    ("2.4.2", N_("Curve of righting levers"), "2.6.1.1"),
    ("2.4.3", N_("Corrected metacentric height"), "2.7.1"),
    ("2.4.4", N_("Icing"), "1.6.12.1"),
    ("2.5.1.1", N_("Heeling arm of the wind"), "2.5.1.2.1"),
    ("2.5.2.1", N_("Heeling arm in a turn"), "2.5.2.2.1"),
    ("2.5.3.1", N_("Heeling arm of crowding"), "2.5.3.2.1"),
    ("2.5.4.1", N_("Heeling arm of lifting"), "2.5.4.2.1"),
    ("2.5.7.1", N_("Ships that tow"), "2.5.7.2.1"),
    ("2.5.7.2.2", N_("Doors are open for the jerk in harbour"), "2.5.7.2.1"),
    ("2.5.7.2.3", N_("No ice or free surface for the jerk in harbour"), "2.5.7.2.1"),
    ("2.5.7.3.2", N_("The maximum that counts for the jerk at sea"), "2.5.7.3.1"),
    ("2.5.7.3.3", N_("Ice for the jerk at sea"), "2.5.7.3.1"),
    ("2.6.3", N_("The levers are corrected for free surfaces"), "2.6.1.1"),
):
    BOOK.applied(_clause, _title, _by)

for _clauses, _title in (
    ("1.6.6", N_("Windage")),
    ("1.6.12", N_("Icing")),
    ("2.3", N_("Amplitude of roll")),
    ("2.5.1 2.5.1.2", N_("Wind")),
    ("2.5.2 2.5.2.2", N_("Turning")),
    ("2.5.3 2.5.3.2", N_("Crowding")),
    ("2.5.4 2.5.4.2", N_("Lifting")),
    ("2.5.5", N_("Blast")),
    ("2.5.6", N_("Acceleration in rolling")),
    ("2.5.7", N_("Ships that tow")),
    ("2.5.7.2", N_("Towing in harbour")),
    ("2.5.7.3", N_("Towing at sea")),
):
    for _clause in _clauses.split():
        BOOK.heading(_clause, _title)

for _clauses, _title in (
    ("1.1.1", N_("Scope")),
    ("1.2.1 1.2.2 1.2.3 1.2.4 1.2.5 1.2.6", N_("Which requirements apply")),
    ("1.3.1", N_("Definitions")),
    ("1.4.1 1.4.1.1 1.4.1.2 1.4.2 1.4.3 1.4.4", N_("Documents to submit")),
    ("1.5.1 1.5.1.1 1.5.1.2 1.5.1.3 1.5.2 1.5.2.1 1.5.2.2", N_("Surveys")),
    ("1.6.1.1 1.6.1.2 1.6.1.3 1.6.1.4 1.6.1.5 1.6.1.6", N_("Assumptions on how the ship is handled")),
    ("1.6.2.1", N_("Approved programs are recommended")),
    ("1.6.3.6", N_("Hatch coamings may count, as part of the hull")),
    ("1.6.3.7 1.6.4.1 1.6.4.2 1.6.4.3 1.6.5.1 1.6.5.2", N_("Contents of the plans")),
    ("1.6.7.6", N_("Stages of a transfer of liquid are entered as conditions")),
    ("1.6.8.4", N_("Tightness is in annex I")),
    ("1.6.9.1 1.6.9.6", N_("Which conditions are checked")),
    ("1.6.11.1 1.6.11.3 1.6.11.4 1.6.11.5 1.6.11.6 1.6.11.12", N_("Contents of the booklet")),
    ("1.6.11.9 1.6.11.10 1.6.11.11", N_("Stability instruments on board")),
    ("1.8.1 1.8.2 1.8.3 2.4.5 2.4.6 2.4.7", N_("Which requirements apply")),
    ("1.9.1 1.9.2 1.9.3 1.9.4 2.3.4 2.5.7.2.4", N_("What PRS may allow or add")),
    ("1.10.1 1.10.2", N_("Passages outside the ship's area")),
):
    for _clause in _clauses.split():
        BOOK.informative(_clause, _title)
