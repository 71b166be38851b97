"""Entries that only one clause uses, on an item whose own choice or flag keeps that clause from it."""

from prs_workbench.language import N_
from prs_workbench.rules.engine.calculation import Calculation
from prs_workbench.rules.engine.findings import Finding
from prs_workbench.rules.engine.targets import fittings_of
from prs_workbench.ship.kinds.closures import Sidescuttle
from prs_workbench.ship.kinds.deck_gear import Anchor, AnchorCable
from prs_workbench.ship.kinds.declaration import Item
from prs_workbench.ship.kinds.fields import property_name
from prs_workbench.ship.kinds.lack import Lack
from prs_workbench.ship.kinds.outfit import DeckLight
from prs_workbench.ship.kinds.steering import SteeringChain
from prs_workbench.ship.ship import Fitting

from .book import BOOK
from .vessel_fields import SmallSeagoingFields

_TITLE = N_("What is entered agrees with what is chosen")
_WORDING = N_("{entry} is entered on “{owner}”, which {field} on “{label}” rules out: correct one of the two.")


def _ruled_out(calc: Calculation, owner: Item, entries: tuple[str, ...], chooser: Item, field: str) -> Finding | None:
    """Missing where one of the owner's `entries` has a value, while the chooser's `field` still has its default."""
    entry = next((name for name in entries if owner.value(name) is not None), None)
    if entry is None or chooser.value(field) != chooser.spec(field).default:
        return None
    return calc.missing(Lack.entry(chooser, field, _WORDING, entry=property_name(entry), owner=owner.label))


@BOOK.clause("2.12.5", _TITLE, fittings_of(SteeringChain), "refer")
def steering_wire(chain: Fitting[SteeringChain], calc: Calculation) -> Finding | None:
    return _ruled_out(calc, chain.item, ("chain_load", "groove_radius"), chain.item, "wire")


@BOOK.clause("3.1.4.3", _TITLE, fittings_of(AnchorCable), "refer")
def anchor_wire(cable: Fitting[AnchorCable], calc: Calculation) -> Finding | None:
    return _ruled_out(calc, cable.item, ("wires", "bend_radius", "tail_diameter"), cable.item, "material")


@BOOK.clause("3.2.2", _TITLE, fittings_of(Anchor), "refer")
def admiralty_anchor(anchor: Fitting[Anchor], calc: Calculation) -> Finding | None:
    return _ruled_out(calc, anchor.item, ("stock_mass",), anchor.item, "type")


@BOOK.clause("7.2.4", _TITLE, fittings_of(Sidescuttle), "refer")
def subdivision(scuttle: Fitting[Sidescuttle], calc: Calculation) -> Finding | None:
    fields = SmallSeagoingFields.of(scuttle.ship.vessel)
    return _ruled_out(calc, scuttle.item, ("damaged_height",), fields, "subdivision_mark")


@BOOK.clause("7.7.8", _TITLE, fittings_of(DeckLight), "refer")
def skylight(light: Fitting[DeckLight], calc: Calculation) -> Finding | None:
    return _ruled_out(calc, light.item, ("shield_thickness",), light.item, "use")
