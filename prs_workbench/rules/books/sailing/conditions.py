"""2.6.3: the standard loading conditions."""

from typing import Any

from prs_workbench.language import N_, _
from prs_workbench.rules.common.intact.standard_conditions import judge_presence
from prs_workbench.rules.engine.calculation import Calculation
from prs_workbench.rules.engine.findings import Finding
from prs_workbench.rules.engine.targets import the_ship
from prs_workbench.ship.kinds.stability import SAIL_SETS, Condition
from prs_workbench.ship.ship import Ship

from .book import BOOK


def standard_conditions(ship: Ship) -> list[Condition]:
    furled = (
        (_("1 Passengers, full stores"), 100, 100),
        (_("2 Passengers, 10 % of stores"), 100, 10),
        (_("3 No passengers, full stores"), 0, 100),
        (_("4 No passengers, 10 % of stores"), 0, 10),
    )
    consumables = ("provisions", "fuel", "lubricating_oil", "boiler_water", "fresh_water")
    entries: list[dict[str, Any]] = [
        {"label": label, "crew": 100, "growth": 0, "passengers": people, **dict.fromkeys(consumables, stores)}
        for label, people, stores in furled
    ]
    rigs = _("5 Complete rig"), _("6 Basic rig"), _("7 Reduced rig"), _("8 Storm rig")
    entries += [
        {"label": label, "sails": name, "least_favourable": True} for label, name in zip(rigs, SAIL_SETS, strict=True)
    ]
    return [Condition(standard=f"{BOOK.name} 2.6.3.{number}", **entry) for number, entry in enumerate(entries, start=1)]


BOOK.standard_conditions = standard_conditions


@BOOK.clause("2.6.3", N_("Standard loading conditions"), the_ship)
def conditions(ship: Ship, calc: Calculation) -> Finding:
    return judge_presence(ship, calc, standard_conditions(ship))
