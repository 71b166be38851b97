"""Parts that may stand in the way, though their marks do not say that they are things."""

from prs_workbench.language import N_, _
from prs_workbench.rules.engine.calculation import Calculation
from prs_workbench.ship.kinds.lack import Lack
from prs_workbench.ship.kinds.plain import Structure
from prs_workbench.ship.measuring.open_spaces import filled
from prs_workbench.ship.part import Part
from prs_workbench.ship.ship import Ship


def with_and_without(ship: Ship, calc: Calculation, parts: list[Part]) -> Ship:
    """Gives the ship as she is marked and, in turn, with these parts as solids."""
    if not parts:
        return ship
    wording = N_("“{label}” may stand in the way. If it does, mark it as {kind} too. If not, draw it clear of the way.")
    lack = Lack.mark(Structure, wording, label="”, “".join(dict.fromkeys(part.label for part in parts)))
    supposed = calc.unless_it_matters(lack, marks=_("they are only marks"), solids=_("they stand in the way"))
    return filled(ship, parts) if supposed == "solids" else ship
