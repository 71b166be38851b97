"""3.2.2: permeabilities."""

from prs_workbench.errors import MissingError
from prs_workbench.language import N_, _
from prs_workbench.rules.common.damage import damage_checks
from prs_workbench.rules.engine.calculation import Calculation
from prs_workbench.rules.engine.findings import Finding, Verdict
from prs_workbench.ship.kinds.stability import CONSUMABLES, Tank
from prs_workbench.ship.kinds.subdivision import Compartment
from prs_workbench.ship.ship import Fitting, Ship
from prs_workbench.stability.cases import Case
from prs_workbench.stability.flooding.floods import Permeability
from prs_workbench.stability.flooding.rooms import FloodableSpace, is_subdivided

from .book import BOOK

_EMPTY = {
    "void": 0.95,
    "accommodation": 0.95,
    "machinery": 0.85,
    "stores": 0.95,
    "cargo": 0.95,
    "refrigerated cargo": 0.93,
    "vehicles": 0.90,
    "liquids": 0.95,
}
_FULL = 0.80
_STOWED = {"stores": "provisions", "cargo": "cargo", "refrigerated cargo": "cargo"}  # the group that fills each


def permeability(room: FloodableSpace, case: Case) -> Permeability | None:
    item = room.item
    assert isinstance(item, Tank | Compartment)
    if item.permeability is not None:
        return Permeability(item.permeability)
    if isinstance(item, Tank) or item.use == "liquids":
        return Permeability(_EMPTY["liquids"], may_stay_dry=True)
    if item.use not in _EMPTY:
        return None
    group = _STOWED.get(item.use, "cargo")
    share = case.afloat.condition.share_of(group)
    share = 1.0 if share is None else share / 100
    if item.cargo_volume is not None:
        stowed = share * item.cargo_volume
        return Permeability(_in_detail(item, stowed, room.solid.volume)) if stowed <= room.solid.volume else None
    low, high = room.gross.bounds
    is_laden = any(
        load.mass and not load.tank and (low <= load.centre).all() and (load.centre <= high).all()
        for load in case.afloat.loading.of(group).loads
    )
    return Permeability(_FULL if item.use in _STOWED and share == 1 and is_laden else _EMPTY[item.use])


def _in_detail(item: Compartment, cargo: float, volume: float) -> float:
    return (_EMPTY[item.entered("use")] * (volume - cargo) + (0.71 if item.unitised else 0.60) * cargo) / volume


def _is_detailed(item: Compartment) -> bool:
    return item.cargo_volume is not None and item.permeability is None and item.use in _EMPTY


@BOOK.clause("3.2.2.1", N_("Permeability"), damage_checks.compartments_in_use)
def from_the_table(compartment: Fitting[Compartment], calc: Calculation) -> Finding | None:
    item = compartment.item
    if item.fault() or _is_detailed(item):
        return None
    standard = _EMPTY.get(item.use or "")
    if item.use in _STOWED and item.permeability is None:
        calc.note(_("It is 0.80 in a condition that carries the whole of a Weight whose centre is in it."))
    if item.use == "liquids" and item.permeability is None:
        calc.note(_("0 is tried too."))
    return damage_checks.judge_permeability(item, calc, standard, "3.2.2.1")


@BOOK.clause("3.2.2.2", N_("Permeability of a cargo space, in detail"), damage_checks.compartments_in_use)
def in_detail(compartment: Fitting[Compartment], calc: Calculation) -> Finding | None:
    item, rooms = compartment.item, damage_checks.rooms_with(compartment)
    if not rooms or not _is_detailed(item):
        return None
    volume = calc.given("V", _("of the space"), min(room.solid.volume for room in rooms), "m³")
    cargo = calc.given("Vc", _("entered"), item.entered("cargo_volume"), "m³")
    if cargo > volume:
        raise MissingError(_("CargoVolume on “{label}” is more than the space holds.", label=item.label))
    formula = f"({_EMPTY[item.entered('use')]:g}·(V − Vc) + {0.71 if item.unitised else 0.6:g}·Vc)/V"
    value = calc.step("μ", formula, _in_detail(item, cargo, volume))
    return calc.conclude(Verdict.REFER, quantity="μ", actual=value, advice=_("Record that PRS accepts it."))


def _tanks_for_prs(ship: Ship) -> list[Tank]:
    tanks = ship.all(Tank) if is_subdivided(ship) else []
    return [tank for tank in tanks if tank.liquid in CONSUMABLES or tank.permeability is not None]


@BOOK.clause("3.2.2.1", N_("Permeability of tanks"), lambda ship: [ship] if _tanks_for_prs(ship) else [])
def of_tanks(ship: Ship, calc: Calculation) -> Finding:
    tanks = _tanks_for_prs(ship)
    entered = [calc.given("μ", tank.label, tank.permeability) for tank in tanks if tank.permeability is not None]
    if len(entered) < len(tanks):
        calc.note(_("Tanks of fuel and water with no Permeability are tried at 0 and at 0.95."))
    key = ",".join(["tanks", *(f"{value:g}" for value in entered)])
    return calc.conclude(Verdict.REFER, advice=_("Record that PRS accepts it."), key=key)
