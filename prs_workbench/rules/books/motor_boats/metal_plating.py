"""10 and 11: plating of steel or aluminium."""

import numpy as np

from prs_workbench.errors import MissingError
from prs_workbench.geometry.arrays import Floats
from prs_workbench.language import N_, _
from prs_workbench.rules.common.sizes import compare
from prs_workbench.rules.engine.calculation import Calculation
from prs_workbench.rules.engine.findings import Finding
from prs_workbench.rules.engine.targets import fittings_of
from prs_workbench.ship.framing.plating import Bay
from prs_workbench.ship.kinds.lack import Lack
from prs_workbench.ship.kinds.outfit import Room
from prs_workbench.ship.kinds.scantlings import METALS, Backbone, Plate, region_word
from prs_workbench.ship.ship import Ship

from .book import BOOK, governing
from .loads import SHELL, LoadedPlace, head, is_low, is_superstructure, unless_skimming
from .panels import (
    by_duty,
    curvature,
    flat_factor,
    least_for,
    locate,
    made_of,
    plate_thickness,
    reduced_width,
    with_tanks,
)
from .particulars import length, table_of
from .strengths import coating, elasticity, metal_factors

# For work boats and for the others: the factors of a·k·√h and of √L.
_TABLE = {
    "keel": ((5.2, 1.1), (5.2, 1.1)),
    "bottom": ((6.0, 0.9), (5.0, 0.9)),
    "side": ((6.0, 0.9), (5.0, 0.85)),
    "deck": ((5.0, 0.75), (5.0, 0.75)),
    "house": ((4.8, 0.7), (4.8, 0.7)),
    "bulkhead": ((4.8, 0.6), (4.8, 0.6)),
    "tank": ((5.2, 0.8), (5.2, 0.8)),
}
_ROWS = {"stem": "keel", "skeg": "keel", "transom": "side", "hatch cover": "deck", "inner bottom": "side"}

metal_bays = made_of(*METALS, None)


def _row(place: LoadedPlace) -> str:
    if place.region == "house" and is_superstructure(place.ship, place.owner):
        return "deck" if place.is_level else "side"
    bars = {bar.use for bar in place.ship.all(Backbone) if bar.form == "bar"}
    if place.region in ("keel", "stem") and place.region in bars:
        return "bottom" if is_low(place) else "side"
    return _ROWS.get(place.region, place.region)


def _stiffness(bay: Bay, calc: Calculation, width: float, load: float) -> float:
    """11.1.4"""
    (text, factor), (zinc, share) = flat_factor(bay, calc), coating(calc, bay.item)
    ratio = 210_000 / calc.given("E", _("Elasticity").lower(), elasticity(bay.item), "MPa")
    needed = 5.3 * width * (max(load, 0.5) * ratio) ** (1 / 3) * factor * share
    return calc.step("g2", f"5.3·a/1000·k·∛(max(h, 0.5)·210000/E){text}{zinc}", needed, "mm")


def plating(bay: Bay, calc: Calculation) -> Finding:
    place, ship = locate(bay, calc), bay.ship
    row, width, load = _row(place), reduced_width(bay, calc) / 1000, head(place, calc)
    strong, least = _TABLE[row][table_of(ship, calc, row in ("bottom", "side") and place.region in SHELL)]
    (text, factor), (zinc, share) = flat_factor(bay, calc), coating(calc, bay.item)
    needed = strong * width * (load * metal_factors(calc, bay.item).strength) ** 0.5 * factor * share
    required = {"strength": calc.step("g1", f"{strong:g}·a/1000·k·√(h·km){text}{zinc}", needed, "mm")}
    if place.is_walked and row in ("deck", "house") and curvature(bay, calc) < 0.1:
        required["stiffness"] = _stiffness(bay, calc, width, load)
    minimum = least * length(ship, calc) ** 0.5 * share
    required["minimum"] = least_for(bay, calc, "g_min", f"{least:g}·√L{zinc}", minimum, max(required.values()))
    calc.needs(_("Thickness").lower(), governing(calc, **required), "mm")
    return unless_skimming(place, compare(calc, _("Thickness").lower(), plate_thickness(bay, calc)))


def thickest(ship: Ship, calc: Calculation, region: str, symbol: str, between: Floats) -> float:
    """Of the plating of a region between two stations, or else anywhere."""
    own = [bay for bay in metal_bays(ship) if bay.panel.region == region]
    own = [bay for bay in own if np.ptp(np.clip(bay.panel.mesh.bounds[:, 0], *between)) > 0] or own
    if not own:
        raise MissingError(Lack.new_item(ship.vessel, Plate, region=region))
    thickness = max(
        plate_thickness(bay, Calculation({}, {})) for bay in {bay.linked or bay.item: bay for bay in own}.values()
    )
    return calc.given(symbol, region_word(region), thickness, "mm")


@BOOK.clause(
    "11.1.5",
    N_("Thickness of an inner bottom"),
    lambda ship: [bay for bay in metal_bays(ship) if bay.panel.region == "inner bottom"],
)
def inner_bottom(bay: Bay, calc: Calculation) -> Finding:
    locate(bay, calc)
    mesh, side = bay.panel.mesh, thickest(bay.ship, calc, "side", "gs", bay.panel.mesh.bounds[:, 0])
    rooms = [
        each.linked.mesh for each in fittings_of(Room, lambda room: room.use == "machinery")(bay.ship) if each.linked
    ]
    is_in_engine_room = any(np.ptp(np.clip(room.bounds[:, 0], *mesh.bounds[:, 0])) > 0.01 for room in rooms)
    if not rooms:
        advice = _("Mark the engine room as a Room.")
        is_in_engine_room = (
            calc.suppose(Lack(advice), yes=_("it lies in the engine room"), no=_("it lies elsewhere")) == "yes"
        )
    calc.needs(_("Thickness").lower(), calc.step("g1", "gs + 1", side + 1, "mm") if is_in_engine_room else side, "mm")
    return compare(calc, _("Thickness").lower(), plate_thickness(bay, calc))


def _wet_plates(ship: Ship) -> list[Bay]:
    """One panel of each plate in the bilges and the tanks."""
    wet = [bay for bay in with_tanks(metal_bays)(ship) if bay.panel.region in ("keel", "bottom", "tank")]
    return list({bay.linked or bay.item: bay for bay in wet}.values())


@BOOK.clause("10.1.3", N_("Thickness in bilges and tanks"), _wet_plates, recommendation=True)
def against_rust(bay: Bay, calc: Calculation) -> Finding:
    calc.needs(_("Thickness").lower(), 3, "mm")
    return compare(calc, _("Thickness").lower(), plate_thickness(bay, calc))


def is_of_metal(ship: Ship) -> bool:
    return any(plate.material in METALS for plate in ship.all(Plate))


for _clause, _targets in by_duty("11.1", with_tanks(metal_bays)):
    BOOK.clause(_clause, N_("Thickness of metal plating"), _targets)(plating)
BOOK.applied("11.1.3", N_("A fast work boat's bottom and sides"), "11.1.1")
BOOK.applied("11.1.4", N_("Stiffness of plating that is walked on"), "11.1.1")
BOOK.confirm("10.2.1", N_("Welding is sheltered from frost, damp and wind"), is_of_metal)
BOOK.confirm("10.2.2", N_("The welders are approved by PRS"), is_of_metal)
BOOK.confirm("10.2.3", N_("The electrodes are dry"), is_of_metal)
BOOK.confirm("10.2.4", N_("The hull is coated as the paint's maker advises"), is_of_metal)
BOOK.confirm("11.1.6", N_("Openings in decks and houses have rounded corners and coamings"), is_of_metal)
BOOK.refer("10.1.1", N_("Metals, by Part VI"), is_of_metal)
