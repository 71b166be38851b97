"""7.4.1.1: openings in the deck that are none of those that chapter 7 has a clause for."""

import shapely

from prs_workbench.geometry.mesh import Mesh
from prs_workbench.geometry.sections import Z, section
from prs_workbench.language import N_, _
from prs_workbench.rules.engine.calculation import Calculation
from prs_workbench.rules.engine.findings import Finding
from prs_workbench.rules.engine.targets import fittings_of, the_ship
from prs_workbench.ship.kinds.closures import DeckOpening, Hatch, Opening, Sidescuttle
from prs_workbench.ship.kinds.lack import Lack
from prs_workbench.ship.kinds.outfit import DeckLight, Window
from prs_workbench.ship.part import Part
from prs_workbench.ship.ship import Fitting, Ship

from .book import BOOK

_CLOSE = 0.15  # m, to a deck or a wall that an opening lies in
_AT_FITTING = 0.05  # m


def _is_marked_otherwise(ship: Ship, mesh: Mesh) -> bool:
    """Whether it is the mouth of a door, a hatch, a ventilator, an air pipe or a light, which has its own clauses."""
    items = ship.any_of(DeckOpening, Sidescuttle, Window, DeckLight)
    boxes = (part.mesh.bounds for item in items for part in item.parts)
    return any(((low - _CLOSE <= mesh.bounds) & (mesh.bounds <= high + _CLOSE)).all() for low, high in boxes)


def _deck_under(ship: Ship, mesh: Mesh) -> float:
    """The height of the deck at or under a part, or NaN where the part is under the hull's deck or beside it."""
    return float(ship.decks.beneath(mesh.middle[None], mesh.bounds[1, 2] + _CLOSE)[0][0])


def _is_in_a_deck(ship: Ship, mesh: Mesh) -> bool:
    is_level = mesh.extents[2] <= mesh.extents[:2].min()
    deck, (foot, top) = _deck_under(ship, mesh), mesh.bounds[:, 2]
    return bool(foot - _CLOSE < deck if is_level else foot < deck - 1e-3 and deck < top + _CLOSE)


def _is_in_a_wall(ship: Ship, mesh: Mesh) -> bool:
    """Whether it lies in the shell or in the wall of a house."""
    for body in (ship.hull.mesh, *(house.mesh for house in ship.structures)):
        walls = section(body, Z, float(mesh.middle[2]))[:, :, :2]
        if len(walls) and shapely.dwithin(shapely.multilinestrings(walls), shapely.Point(*mesh.middle[:2]), _CLOSE):
            return True
    return False


def _is_sheltered(ship: Ship, mesh: Mesh) -> bool:
    """Whether the space just over it is inside an enclosed house."""
    level = max(_deck_under(ship, mesh), mesh.bounds[1, 2]) + _AT_FITTING
    flattened = mesh.vertices * (1, 1, 0) + level * Z
    return ship.shelters(Part("", Mesh.of(flattened, mesh.faces)))


@BOOK.clause("7.4.1.1", N_("An opening in the deck is inside an enclosed house"), fittings_of(Opening))
def opening(hole: Fitting[Opening], calc: Calculation) -> Finding | None:
    ship, item, mesh = hole.ship, hole.item, hole.part.mesh
    if _is_marked_otherwise(ship, mesh):
        return calc.confirm(_("Tick it if it can be closed weathertight.")) if item.closure == "none" else None
    is_in_a_deck = _is_in_a_deck(ship, mesh)
    if is_in_a_deck or not _is_in_a_wall(ship, mesh):
        if not is_in_a_deck and mesh.bounds[1, 2] < ship.deck_line.height(mesh.middle[0]):
            return None  # It is inside the hull.
        if _is_sheltered(ship, mesh):
            return calc.holds(True, "")
    if item.small or not is_in_a_deck:
        return calc.refer(_("Mark what it is the opening of, or record that PRS accepts it."))
    if item.closure != "none":
        wording = N_("“{label}” has a closure in the open deck: mark its coaming as a {kind}.")
        return calc.missing(Lack.mark(Hatch, wording, label=hole.part.label))
    return calc.holds(False, _("Put an enclosed house over it, or give it a coaming and a cover and mark those."))


BOOK.confirm("7.4.1.1", N_("Any other opening in the deck is inside an enclosed house"), the_ship)
