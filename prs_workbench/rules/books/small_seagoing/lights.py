"""7.2.3 to 7.2.7, 7.3, 7.7.7, 7.7.8 and 9.3.5: the types of sidescuttles, deck lights and skylights."""

from typing import Any

from prs_workbench.language import N_, _
from prs_workbench.rules.common.equipment.rooms import is_in_the_shell
from prs_workbench.rules.common.sizes import meets, size_of
from prs_workbench.rules.engine.calculation import Calculation
from prs_workbench.rules.engine.findings import Finding
from prs_workbench.rules.engine.targets import fittings_of, only_if, the_ship
from prs_workbench.ship.kinds.closures import Hatch, Sidescuttle
from prs_workbench.ship.kinds.outfit import DeckLight, Window
from prs_workbench.ship.measuring.openings import light_diameter
from prs_workbench.ship.measuring.plates import middle_thickness
from prs_workbench.ship.ship import Fitting, Ship

from .book import BOOK
from .sidescuttles import lower_edge, windows_in_the_shell
from .vessel_fields import SmallSeagoingFields
from .vessel_types import if_fishing

Scuttle = Fitting[Sidescuttle]

_deck_lights = fittings_of(DeckLight, lambda light: light.use == "deck")
_skylights = fittings_of(DeckLight, lambda light: light.use == "skylight")


@BOOK.clause("7.2.3", N_("Windows under the deck"), windows_in_the_shell)
def window(light: Fitting[Any], calc: Calculation) -> Finding:
    return calc.refer(_("Fit a sidescuttle, or record that PRS accepts a window here."))


@BOOK.clause("7.2.3", N_("Type of the sidescuttles under the deck"), fittings_of(Sidescuttle))
def scuttle_type(scuttle: Scuttle, calc: Calculation) -> Finding | None:
    item = scuttle.item
    if item.fault() or not is_in_the_shell(scuttle):
        return None
    if item.entered("type") == "light":
        return calc.holds(False, _("Fit one of the normal or the heavy type."))
    return calc.holds(item.fixed or item.deadlight, _("Give it a Deadlight, or make it Fixed."))


@BOOK.clause(
    "7.2.4",
    N_("Sidescuttles near a damaged waterline"),
    only_if(lambda ship: SmallSeagoingFields.of(ship.vessel).subdivision_mark, fittings_of(Sidescuttle)),
)
def near_damage(scuttle: Scuttle, calc: Calculation) -> Finding:
    if scuttle.item.fixed and scuttle.item.deadlight:
        return calc.holds(True, "")
    remedy = _("Raise it {shortfall}, or make it Fixed with a Deadlight.")
    return meets(calc, scuttle, "damaged_height", 300, remedy=remedy)


@BOOK.clause(
    "9.3.5.1",
    N_("Low sidescuttles do not open"),
    if_fishing(fittings_of(Sidescuttle, lambda scuttle: not scuttle.fixed)),
)
def opening_scuttle(scuttle: Scuttle, calc: Calculation) -> Finding:
    return calc.judge(lower_edge(scuttle, calc, margin=1000).height, _("Raise it {shortfall}, or make it Fixed."))


@BOOK.clause("9.3.5.2", N_("Height of a fishing vessel's sidescuttles"), if_fishing(fittings_of(Sidescuttle)))
def fishing_scuttle(scuttle: Scuttle, calc: Calculation) -> Finding:
    return calc.judge(lower_edge(scuttle, calc, margin=500).height, _("Raise it {shortfall}."))


@BOOK.clause("7.3.2", N_("Diameter of deck lights"), _deck_lights)
def deck_light_diameter(light: Fitting[DeckLight], calc: Calculation) -> Finding:
    return meets(calc, light, "diameter", 200, light_diameter, relation="≤")


@BOOK.clause("7.3.2", N_("Glass of deck lights"), _deck_lights)
def deck_light_glass(light: Fitting[DeckLight], calc: Calculation) -> Finding:
    return meets(calc, light, "thickness", 10, middle_thickness)


@BOOK.clause("7.7.8", N_("Shields of skylights"), _skylights)
def skylight_shield(light: Fitting[DeckLight], calc: Calculation) -> Finding:
    return meets(calc, light, "shield_thickness", 3)


@BOOK.clause("7.7.7", N_("Glass of skylights"), _skylights)
def skylight_glass(light: Fitting[DeckLight], calc: Calculation) -> Finding:
    diameter = size_of(calc, light, "diameter", "d", light_diameter)
    required = calc.lookup("t", "7.7.7", {150: 6, 450: 10}, diameter, "mm", open_ends="<")
    return meets(calc, light, "thickness", 5 if light.item.wired else required, middle_thickness)


def _glazed(ship: Ship) -> list[object]:
    return [*ship.fittings(Sidescuttle), *ship.fittings(Window)]


BOOK.confirm("7.2.5", N_("The wheelhouse's windows are toughened, and one is kept clear in rain"), the_ship)
BOOK.refer("7.2.6", N_("Sidescuttles and windows, by standards and the rules for sea-going ships"), _glazed)
BOOK.refer("7.2.7", N_("The view from the bridge, by ISO 11591"), the_ship, recommendation=True)
BOOK.confirm("7.3.1", N_("Deck lights have deadlights that screw down"), _deck_lights)
BOOK.confirm("7.3.3", N_("Those deadlights and the glass have gaskets"), _deck_lights)
BOOK.refer("7.3.4", N_("Deck lights, by the rules for sea-going ships"), _deck_lights)
BOOK.confirm(
    "7.7.4",
    N_("Skylights are strong, and can be closed if their glass breaks"),
    fittings_of(Hatch, lambda hatch: hatch.use == "skylight"),
)
BOOK.confirm("7.7.7", N_("Skylights' glass is toughened or wired, and firmly framed"), _skylights)
BOOK.refer("7.7.7", N_("The glass of a skylight over machinery, by Part V"), _skylights)
