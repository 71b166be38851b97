"""1.6.9 and 2.8: the standard loading conditions, and tankers."""

from dataclasses import replace
from typing import Any

from prs_workbench.errors import MissingError
from prs_workbench.language import N_, _
from prs_workbench.rules.common.intact.standard_conditions import judge_presence
from prs_workbench.rules.engine.calculation import Calculation
from prs_workbench.rules.engine.findings import Finding
from prs_workbench.rules.engine.targets import fittings_of, only_if, the_ship
from prs_workbench.ship.kinds.lack import Lack
from prs_workbench.ship.kinds.stability import Condition, Tank, Weight
from prs_workbench.ship.ship import Fitting, Ship

from .book import BOOK
from .vessel_fields import NavalFields

LIGHT = "naval-iv 1.6.9.2.1"


def is_tanker(ship: Ship) -> bool:
    return ship.vessel.entered("type") in ("tanker", "supply tanker")


def _is_supply_tanker(ship: Ship) -> bool:
    return ship.vessel.entered("type") == "supply tanker"


def _has_cargo_tanks(ship: Ship) -> bool:
    return any(tank.liquid == "cargo" for tank in ship.all(Tank))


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
    if _has_cargo_tanks(ship) or any(weight.load_group == "cargo" for weight in ship.all(Weight)):
        for each in [conditions[number - 1] for number in (6, 7, 9, 10)]:
            conditions.insert(conditions.index(each) + 1, _with_a_third_of_the_cargo(each))
    return conditions


def _with_a_third_of_the_cargo(condition: Condition) -> Condition:
    label = _("{condition}, a third of the cargo", condition=condition.label)
    return replace(condition, label=label, cargo=33.3, standard=f"{condition.standard}b")


def _tankers() -> list[Condition]:
    return [
        _condition("2.8.1.1", _("Full cargo, full stores"), 100, 100),
        _condition("2.8.1.2", _("Full cargo, 10 % of stores"), 10, 10),
        _condition("2.8.1.3", _("No cargo, full stores"), 100, 100, cargo=0.0),
        _condition("2.8.1.4", _("No cargo, 10 % of stores"), 10, 10, cargo=0.0),
    ]


def _supplying() -> Condition:
    return _condition("2.8.2", _("75 % of cargo, half stores"), 50, 50, cargo=75.0, ballast=0.0)


def standard_conditions(ship: Ship) -> list[Condition]:
    if ship.vessel.type is None or not is_tanker(ship):
        return _ordinary(ship)
    return [*_tankers(), _supplying()] if _is_supply_tanker(ship) else _tankers()


BOOK.standard_conditions = standard_conditions


@BOOK.clause("1.6.9.2", N_("Standard loading conditions"), the_ship)
def ordinary_conditions(ship: Ship, calc: Calculation) -> Finding | None:
    if ship.vessel.type is not None and is_tanker(ship):  # 2.8.1 asks for a Type that is not chosen.
        return None
    finding = judge_presence(ship, calc, _ordinary(ship))
    if not finding.is_open and not any(weight.load_group == "growth" for weight in ship.all(Weight)):
        wording = N_("Add the growth margin as a {kind} of that group, for conditions 8 to 10.")
        raise MissingError(Lack.mark(Weight, wording, {"load_group": "growth"}))
    return finding


@BOOK.clause("2.8.1", N_("Loading conditions of a tanker"), only_if(is_tanker, the_ship))
def tanker_conditions(ship: Ship, calc: Calculation) -> Finding:
    if not _has_cargo_tanks(ship):
        wording = N_("“{label}” is a tanker: give her cargo tanks that Liquid.")
        raise MissingError(Lack.mark(Tank, wording, {"liquid": "cargo"}, label=ship.vessel.label))
    return judge_presence(ship, calc, _tankers())


@BOOK.clause("2.8.2", N_("Loading condition of a supply tanker"), only_if(_is_supply_tanker, the_ship))
def supplying_condition(ship: Ship, calc: Calculation) -> Finding:
    return judge_presence(ship, calc, [_supplying()])


@BOOK.clause("2.8.3", N_("Spill trays on deck"), fittings_of(Tank, lambda tank: tank.liquid == "spillage"))
def spill_tray(tray: Fitting[Tank], calc: Calculation) -> Finding:
    height = calc.given("h", _("height of the tray"), round(1000 * tray.part.mesh.extents[2], 2), "mm")
    calc.note(_("Its free surface counts in every condition with cargo."))
    if height >= 300 and not tray.item.fill:
        wording = N_("“{label}” is 300 mm high or more and holds what is spilt: enter its {field}.")
        raise MissingError(Lack.entry(tray.item, "fill", wording))
    return calc.state(_("height"), height, "mm")


@BOOK.clause("2.8.4", N_("MARPOL's criteria for a tanker of 5000 t deadweight or more"), the_ship, recommendation=True)
def large_tanker(ship: Ship, calc: Calculation) -> Finding | None:
    if not is_tanker(ship) or calc.given("DWT", _("entered"), ship.vessel.entered("deadweight"), "t") < 5000:
        return None
    return calc.refer(_("Record the check against regulation 25A of MARPOL's Annex I."))


BOOK.confirm("2.8.5", N_("A tanker's master has instructions for transfers of liquid"), is_tanker)
