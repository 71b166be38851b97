"""1.3: a panel's sizes and factors, and that every panel has a Plate."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np

from prs_workbench.errors import MissingError
from prs_workbench.geometry.arrays import Floats
from prs_workbench.geometry.boxes import touching
from prs_workbench.geometry.mesh import Mesh
from prs_workbench.language import N_, _
from prs_workbench.rules.common.sizes import show_dimension, size_of
from prs_workbench.rules.engine.calculation import Calculation
from prs_workbench.rules.engine.findings import Finding, Verdict
from prs_workbench.rules.engine.numbers import amount
from prs_workbench.rules.engine.targets import fittings_of, only_if, the_ship
from prs_workbench.ship.framing.framing import deck_level, flat_wall
from prs_workbench.ship.framing.plating import Bay, plating_of
from prs_workbench.ship.framing.skins import wall_thickness
from prs_workbench.ship.kinds.closures import Hatch
from prs_workbench.ship.kinds.lack import Lack
from prs_workbench.ship.kinds.scantlings import HULL_REGIONS, Plate, region_word
from prs_workbench.ship.kinds.stability import Tank
from prs_workbench.ship.kinds.subdivision import Bulkhead
from prs_workbench.ship.measuring.measure import Measure, UnmeasuredError
from prs_workbench.ship.ship import Fitting, Ship, once_per_ship, require_sound

from .book import BOOK
from .loads import LoadedPlace, is_superstructure, tanks_at
from .particulars import duty_clause, particulars

_FLAT = 0.003  # f/a
FLAT_MINIMUM = BOOK.reading(
    "1.3.5 minimum",
    N_("Flat, highly loaded plates are 10 % thicker, and the book does not say whether their minimum is too."),
    raised=N_("the minimum is raised too"),
    kept=N_("only what the load asks is raised"),
)


def bays(ship: Ship) -> list[Bay]:
    """None while the hull cannot be divided, which 1.3.2 reports."""
    with suppress(MissingError):
        return plating_of(ship)[0]
    return []


def made_of(*materials: str | None) -> Callable[[Ship], list[Bay]]:
    return lambda ship: [bay for bay in bays(ship) if bay.item.material in materials]


def by_duty(section: str, targets: Callable[[Ship], list[Any]]) -> list[tuple[str, Callable[[Ship], list[Any]]]]:
    """A section's two clauses, each with these targets on the boats that it is for."""
    return [
        (clause, only_if(partial(lambda own, ship: duty_clause(ship, section) == own, clause), targets))
        for clause in (f"{section}.1", f"{section}.2")
    ]


def place_of(bay: Bay) -> LoadedPlace:
    panel = bay.panel
    return LoadedPlace(bay.ship, panel.region, panel.mesh.vertices, panel.normal, panel.owner, bay.item.walked)


def with_tanks(targets: Callable[[Ship], list[Bay]]) -> Callable[[Ship], list[Bay]]:
    """Each panel that bounds an integral tank is there once more, as that tank's."""

    def found(ship: Ship) -> list[Bay]:
        own = targets(ship)
        tried = (
            [bay for bay in own if bay.panel.region != "tank"] if any(tank.integral for tank in ship.all(Tank)) else []
        )
        return own + [replace(bay, panel=replace(bay.panel, region="tank")) for bay in tried if tanks_at(place_of(bay))]

    return found


def where(ship: Ship, point: Floats) -> str:
    x, y, z = point
    side = (
        "" if abs(y - ship.hull.centreline) < 0.1 else _("to port") if y > ship.hull.centreline else _("to starboard")
    )
    return f"x {x * ship.hull.frame.signs[0] + 0.0:.2f}, z {z - ship.hull.baseline:.2f} {side}".strip()


def locate(bay: Bay, calc: Calculation) -> LoadedPlace:
    """Names the panel in the finding, and has the 3D view colour it."""
    panel = bay.panel
    calc.show(place=f"{region_word(panel.region)} {bay.number}, {where(bay.ship, panel.centre)}")
    calc.show(patch=panel.mesh, region=panel.region)
    show_dimension(calc, bay.ship, panel.size.across)
    require_sound(bay.item)
    return place_of(bay)


def _measured(bay: Bay, calc: Calculation, field: str, symbol: str) -> float:
    value = round(1000 * getattr(bay.panel.size, field), 1)
    return calc.measured(symbol, _("measured"), value, getattr(bay.item, field), "mm")


def panel_width(bay: Bay, calc: Calculation) -> float:
    """In mm."""
    return _measured(bay, calc, "width", "a")


def curvature(bay: Bay, calc: Calculation) -> float:
    return _measured(bay, calc, "camber", "f") / panel_width(bay, calc)


def reduced_width(bay: Bay, calc: Calculation) -> float:
    """a·k, in mm."""
    width = panel_width(bay, calc)
    ratio = float(np.clip(_measured(bay, calc, "length", "b") / width, 1, 2))
    aspect = (
        1.0 if ratio == 2 else calc.step("kk", "−0.22·(b/a)² + 0.87·b/a + 0.14", -0.22 * ratio**2 + 0.87 * ratio + 0.14)
    )
    curved = float(np.clip(1.15 - 5 * curvature(bay, calc), 0.65, 1))
    if curved < 1:
        calc.step("kc", "max(0.65, 1.15 − 5·f/a)", curved)
    formula = "·".join(["kk"] * (ratio < 2) + ["kc"] * (curved < 1))
    return width * (calc.step("k", formula, aspect * curved) if formula else calc.given("k", "1.3.3, 1.3.4", 1))


@once_per_ship
def _has_camber(ship: Ship) -> bool:
    deck = ship.hull.deck
    return bool(len(deck) and np.average(np.abs(deck.normals[:, 1]), weights=deck.areas) > 0.005)


def _is_flat_and_loaded(bay: Bay) -> bool:
    panel, boat = bay.panel, particulars(bay.ship)
    rise = bay.item.camber
    if not (panel.size.is_flat if rise is None else rise < _FLAT * (bay.item.width or 1000 * panel.size.width)):
        return False
    if panel.region == "deck" or (panel.region == "house" and is_superstructure(bay.ship, panel.owner)):
        # The crown of a cambered deck may be one flat facet.
        is_crown = panel.region == "deck" and _has_camber(bay.ship)
        is_crown = is_crown and panel.centre[2] > deck_level(bay.ship, panel.centre[0]) - 0.05
        return bool(panel.normal[2] > 0.7 and abs(panel.normal[1]) < 0.005 and not is_crown)
    is_bow = panel.region in ("side", "stem") and panel.centre[0] > boat.midship + 0.3 * boat.length
    return is_bow or panel.region in ("keel", "bottom", "transom")


def flat_factor(bay: Bay, calc: Calculation) -> tuple[str, float]:
    """1.3.5: what a formula is multiplied by."""
    if not _is_flat_and_loaded(bay):
        return "", 1.0
    calc.note(_("It is flat and highly loaded, and so 10 % thicker (1.3.5)."))
    return "·1.1", 1.1


def least_for(bay: Bay, calc: Calculation, symbol: str, formula: str, least: float, others: float) -> float:
    """A table's minimum. `others` is the most that the other criteria ask."""
    text, factor = flat_factor(bay, calc)
    if factor > 1 and (least * factor <= others or calc.reading(FLAT_MINIMUM) == "kept"):
        text, factor = "", 1
    return calc.step(symbol, formula + text, least * factor, "g/m²" if symbol.startswith("M") else "mm")


def plate_thickness(bay: Bay, calc: Calculation, symbol: str = "g") -> float:
    def gauge(mesh: Mesh) -> Measure:
        found = wall_thickness(mesh)
        if found.value > 0.025 and bay.item.material != "wood":
            raise UnmeasuredError(N_("it is drawn as a slab"))
        return found

    return size_of(calc, bay, "thickness", symbol, gauge)


@BOOK.clause("1.3.2", N_("Every panel has a Plate"), the_ship)
def covered(ship: Ship, calc: Calculation) -> Finding:
    found, bare = plating_of(ship)
    calc.given("n", _("panels"), len(found))
    if not bare:
        return calc.state(_("plating"), sum({bay.panel: bay.panel.area for bay in found}.values()), "m²")
    regions = ", ".join(dict.fromkeys(region_word(panel.region) for panel in bare))
    area = amount(sum(panel.area for panel in bare), "m²")
    raise MissingError(_("{area} have no Plate ({regions}): press Divide into panels.", area=area, regions=regions))


@BOOK.clause("1.3.2", N_("Every hatch has a cover"), fittings_of(Hatch))
def has_cover(hatch: Fitting[Hatch], calc: Calculation) -> Finding | None:
    covers = [bay.panel.mesh for bay in bays(hatch.ship) if bay.panel.region == "hatch cover"]
    if covers and touching([hatch.part.mesh, *covers], 0.1)[0, 1:].any():
        return None
    advice = _("Link its cover as a Plate whose Region is hatch cover, or record its maker's certificate.")
    return calc.conclude(Verdict.REFER, advice=advice)


@BOOK.clause("1.3.2", N_("Each Plate has a material and a place"), fittings_of(Plate))
def is_used(plate: Fitting[Plate], calc: Calculation) -> Finding | None:
    require_sound(plate.item)
    plate.item.entered("material")
    if plate.linked is None and plate.item.region not in (*HULL_REGIONS, None):
        raise MissingError(Lack.part(plate.item))
    return None


@BOOK.clause("1.4.1", N_("Each bulkhead can be divided"), fittings_of(Bulkhead))
def is_flat_wall(wall: Fitting[Bulkhead], calc: Calculation) -> Finding | None:
    if not len(flat_wall(wall.ship, wall.part.mesh)):
        raise MissingError(
            _("“{label}” is not flat, or misses the hull: link each flat part of it.", label=wall.part.label)
        )
    return None


BOOK.confirm(
    "2.6.1",
    N_("Each wall of an integral tank is the shell, a Bulkhead or a linked Plate"),
    fittings_of(Tank, lambda tank: tank.integral),
)
for _clause, _title in (
    ("1.3.3", N_("Short panels")),
    ("1.3.4", N_("Curved panels")),
    ("1.3.5", N_("Flat, highly loaded panels")),
    ("1.4.2", N_("Chines as supports")),
):
    BOOK.applied(_clause, _title, "11.1.1")
BOOK.confirm(
    "1.3.2",
    N_("The sole and the walls of any cockpit that is taken as open are linked as Plates"),
    lambda ship: ship.hull.open_edges,
)
