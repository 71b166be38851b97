"""2.6.3: the standard loading conditions."""

from typing import Any

from ...language import N_, _
from ...ship.ship import Ship
from ...ship.stability_kinds import SAIL_SETS, Condition
from ..book import the_ship
from ..calculation import Calculation
from ..findings import Finding
from ..standard_conditions import judge_presence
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
