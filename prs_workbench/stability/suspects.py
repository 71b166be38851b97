"""The parts with no mark through which the ship might flood, for all that is known of them."""

from prs_workbench.ship.hull.plain import is_house_sized
from prs_workbench.ship.identifying.labels import term_in
from prs_workbench.ship.identifying.vocabulary import Role
from prs_workbench.ship.kinds.openings import OPENINGS
from prs_workbench.ship.part import Part
from prs_workbench.ship.ship import Ship

from .curve import Inlet

_IN_THE_SIDE = 0.3  # m from the deck's edge, in plan


def suspected_inlets(ship: Ship) -> list[Inlet]:
    def are_same(old: list[Inlet], new: list[Inlet]) -> bool:
        return _traits(old) == _traits(new)

    return ship.outcome(_suspected_inlets, are_same)


def _traits(inlets: list[Inlet]) -> list[object]:
    return [(inlet.label, inlet.points.tobytes()) for inlet in inlets]


def _suspected_inlets(ship: Ship) -> list[Inlet]:
    return [Inlet(part.label, part.mesh.vertices, part) for part in ship.unmarked if _may_be_an_opening(ship, part)]


def _may_be_an_opening(ship: Ship, part: Part) -> bool:
    """Anything on deck or in the side may be, unless it is as large as a house or its label names another fitting."""
    line, mesh, term = ship.hull.deck_line, part.mesh, term_in(part.label)
    if line is None or (term and term.role is Role.FITTING and term.kind not in (*OPENINGS, "Structure")):
        return False
    starboard, port = line.sides_at(mesh.middle[0])
    is_in_the_side = mesh.bounds[0, 1] < starboard + _IN_THE_SIDE or mesh.bounds[1, 1] > port - _IN_THE_SIDE
    is_outside = is_in_the_side or mesh.bounds[1, 2] >= line.height(mesh.middle[0])
    return bool(is_outside and not is_house_sized(ship.hull, mesh))
