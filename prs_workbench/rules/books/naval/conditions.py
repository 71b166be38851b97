"""1.6.9 and 2.8: the standard loading conditions, and tankers."""

from dataclasses import replace
from typing import Any

from prs_workbench.errors import MissingError, OutsideError
from prs_workbench.language import N_, _
from prs_workbench.rules.common.intact.standard_conditions import judge_presence
from prs_workbench.rules.engine.calculation import Calculation
from prs_workbench.rules.engine.findings import Finding
from prs_workbench.rules.engine.targets import the_ship
from prs_workbench.ship.kinds.stability import Condition, Tank, Weight
from prs_workbench.ship.ship import Fitting, Ship

from .book import BOOK
from .vessel_fields import NavalFields

LIGHT = "naval-iv 1.6.9.2.1"


def is_tanker(ship: Ship) -> bool:
    return ship.vessel.type in ("tanker", "supply tanker")


def _condition(clause: str, label: str, stores: float, engine: float, **shares: Any) -> Condition:
    """`stores` are ammunition, provisions and fresh water; `engine` is fuel, oil and boiler water."""
    usual: dict[str, Any] = {"crew": 100.0, "passengers": 100.0, "cargo": 100.0, "growth": 0.0}
    usual |= dict.fromkeys(("ammunition", "provisions", "fresh_water"), stores)
    usual |= dict.fromkeys(("fuel", "lubricating_oil", "boiler_water"), engine)
    return Condition(label=label, standard=f"{BOOK.name} {clause}", **(usual | shares))


def _ordinary(ship: Ship) -> list[Condition]:
    water = 66.6 if NavalFields.of(ship.vessel).watermaker else 33.3
    nothing = dict.fromkeys(("crew", "passengers", "cargo", "ballast", "other"), 0.0)
    grown: dict[str, Any] = {"growth": 100.0, "operational": False}
    conditions = [
        _condition("1.6.9.2.1", _("1 Light ship"), 0, 0, operational=False, **nothing),
        _condition("1.6.9.2.2", _("2 Full displacement"), 100, 100),
        _condition("1.6.9.2.3", _("3 Normal displacement"), 100, 50),
        _condition("1.6.9.2.4", _("4 Standard displacement"), 100, 0),
        _condition("1.6.9.2.5", _("5 Permissible displacement"), 100, 100, overload=2.0),
        _condition("1.6.9.2.6", _("6 Minimum operating"), 33.3, 33.3, fresh_water=water),
        _condition("1.6.9.2.7", _("7 Return to port"), 10, 10),
        _condition("1.6.9.2.8", _("8 Maximum displacement"), 100, 100, iced=True, **grown),
        _condition("1.6.9.2.9", _("9 Minimum operating, grown"), 33.3, 33.3, fresh_water=water, **grown),
        _condition("1.6.9.2.10", _("10 Return to port, grown"), 10, 10, **grown),
    ]
    if any(weight.load_group == "cargo" for weight in ship.all(Weight)) or any(
        tank.liquid == "cargo" for tank in ship.all(Tank)
    ):
        for each in [conditions[k] for k in (5, 6, 8, 9)]:
            label = _("{condition}, a third of the cargo", condition=each.label)
            conditions.insert(
                conditions.index(each) + 1, replace(each, label=label, cargo=33.3, standard=f"{each.standard}b")
            )
    return conditions


def _tankers() -> list[Condition]:
    return [
        _condition("2.8.1.1", _("Full cargo, full stores"), 100, 100),
        _condition("2.8.1.2", _("Full cargo, 10 % of stores"), 10, 10),
        _condition("2.8.1.3", _("No cargo, full stores"), 100, 100, cargo=0.0),
        _condition("2.8.1.4", _("No cargo, 10 % of stores"), 10, 10, cargo=0.0),
    ]


def _supplying(ship: Ship) -> list[Condition]:
    supplying = _condition("2.8.2", _("75 % of cargo, half stores"), 50, 50, cargo=75.0, ballast=0.0)
    return [supplying] if ship.vessel.type == "supply tanker" else []


def standard_conditions(ship: Ship) -> list[Condition]:
    return _tankers() + _supplying(ship) if is_tanker(ship) else _ordinary(ship)


BOOK.standard_conditions = standard_conditions


@BOOK.clause("1.6.9.2", N_("Standard loading conditions"), the_ship)
def ordinary_conditions(ship: Ship, calc: Calculation) -> Finding | None:
    if is_tanker(ship):
        return None
    finding = judge_presence(ship, calc, _ordinary(ship))
    if not finding.is_open and not any(weight.load_group == "growth" for weight in ship.all(Weight)):
        raise MissingError(_("Add the growth margin as a Weight of that group, for conditions 8 to 10."))
    return finding


@BOOK.clause("2.8.1", N_("Loading conditions of a tanker"), the_ship)
def tanker_conditions(ship: Ship, calc: Calculation) -> Finding | None:
    if not is_tanker(ship):
        return None
    if not any(tank.liquid == "cargo" for tank in ship.all(Tank)):
        raise MissingError(_("“{label}” is a tanker: give her cargo tanks that Liquid.", label=ship.vessel.label))
    return judge_presence(ship, calc, _tankers())


@BOOK.clause("2.8.2", N_("Loading condition of a supply tanker"), the_ship)
def supplying_condition(ship: Ship, calc: Calculation) -> Finding | None:
    return judge_presence(ship, calc, _supplying(ship)) if _supplying(ship) else None


@BOOK.clause(
    "2.8.3",
    N_("Spill trays on deck"),
    lambda ship: [tank for tank in ship.fittings(Tank) if tank.item.liquid == "spillage"],
)
def spill_tray(tray: Fitting[Tank], calc: Calculation) -> Finding:
    height = calc.given("h", _("height of the tray"), round(1000 * tray.part.mesh.extents[2], 2), "mm")
    calc.note(_("Its free surface counts in every condition with cargo."))
    if height >= 300 and not tray.item.fill:
        raise MissingError(
            _("“{label}” is 300 mm high or more and holds what is spilt: enter its Fill.", label=tray.item.label)
        )
    return calc.state(_("height"), height, "mm")


@BOOK.clause("2.8.4", N_("MARPOL's criteria for a tanker of 5000 t deadweight or more"), the_ship, recommendation=True)
def large_tanker(ship: Ship, calc: Calculation) -> Finding | None:
    if not is_tanker(ship) or calc.given("DWT", _("entered"), ship.vessel.entered("deadweight"), "t") < 5000:
        return None
    raise OutsideError(_("Record the check against regulation 25A of MARPOL's Annex I."))


BOOK.confirm("2.8.5", N_("A tanker's master has instructions for transfers of liquid"), is_tanker)
