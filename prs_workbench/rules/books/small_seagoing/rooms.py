"""8.2 to 8.4: accommodation, ceilings, exits and corridors."""

from typing import Any

import numpy as np
import shapely

from prs_workbench.errors import MissingError
from prs_workbench.geometry.mesh import Mesh
from prs_workbench.geometry.shapes import flat_normals
from prs_workbench.language import N_, _
from prs_workbench.rules.common.equipment.rooms import (
    Leaf,
    clear_of_peak,
    is_under_deck,
    near,
    room_use,
    rooms_at,
    stairs_of,
)
from prs_workbench.rules.common.sizes import limit, meets, size_of, with_concession
from prs_workbench.rules.engine.calculation import Calculation
from prs_workbench.rules.engine.findings import Finding, Verdict
from prs_workbench.rules.engine.targets import fittings_of, the_ship
from prs_workbench.ship.kinds.closures import Door, Hatch, Sidescuttle
from prs_workbench.ship.kinds.outfit import Ceiling, Corridor, Room, Stair, Window
from prs_workbench.ship.kinds.subdivision import Compartment
from prs_workbench.ship.measuring import floors, openings, plates
from prs_workbench.ship.measuring.measure import Measure, UnmeasuredError
from prs_workbench.ship.ship import Fitting, Ship

from .book import BOOK

_ways = fittings_of(Door, lambda door: door.use != "shell")


def _accommodation(ship: Ship) -> list[Fitting[Any]]:
    rooms = fittings_of(Room, lambda room: room.use in ("cabin", "public"))(ship)
    return [*rooms, *fittings_of(Compartment, lambda space: space.use == "accommodation")(ship)]


BOOK.clause("8.2.1", N_("No accommodation ahead of the collision bulkhead"), _accommodation)(
    clear_of_peak("collision", 1)
)
BOOK.clause("8.2.1", N_("No accommodation abaft the after peak bulkhead"), _accommodation)(
    clear_of_peak("after peak", -1)
)

_wooden = fittings_of(Ceiling, lambda ceiling: not ceiling.plastic)
BOOK.clause("8.3.1", N_("Thickness of a hold's ceiling"), _wooden)(limit("thickness", "≥", 40, plates.board_thickness))


@BOOK.clause("8.3.1", N_("Thickness of the ceiling under hatches"), _wooden)
def under_hatches(ceiling: Fitting[Ceiling], calc: Calculation) -> Finding | None:
    hatches = [hatch.part.mesh for hatch in ceiling.ship.fittings(Hatch) if hatch.item.use == "cargo"]
    under = shapely.union_all([floors.plan_of(hatch).convex_hull for hatch in hatches]) & floors.plan_of(
        ceiling.part.mesh
    )
    if under.area < 0.01:
        return None

    def measure(mesh: Mesh) -> Measure:
        plates.board_thickness(mesh)
        low, high = np.reshape(under.bounds, (2, 2))
        points = np.random.default_rng(0).uniform(low, high, (200, 2))
        points = points[shapely.contains_xy(shapely.buffer(under, -0.01), *points.T)]
        return plates.whole_thickness(
            mesh, np.column_stack([points, np.full(len(points), mesh.middle[2])]), flat_normals(mesh, 1)[0]
        )

    return meets(calc, ceiling, "hatch_thickness", 70, measure)


@BOOK.clause("8.4.2.1", N_("A stair from each room under the deck"), fittings_of(Room, lambda room: room.use != "hold"))
def main_exit(room: Fitting[Room], calc: Calculation) -> Finding | None:
    ship = room.ship
    if not is_under_deck(room):
        return None
    stairs = stairs_of(room)
    if any(not stair.item.ladder for stair in stairs):
        return calc.holds(True, "")
    if near(room, _ways(ship)):
        return calc.conclude(Verdict.CONFIRM, advice=_("Tick it if the way from its door leads on by a stair."))
    if not stairs:
        raise MissingError(_("Mark the Stair or the Door by which “{label}” is left.", label=room.item.label))
    return calc.holds(False, _("Fit a stair: a ladder is only a way of escape."))


BOOK.clause("8.4.2.3", N_("Width of exits"), _ways)(limit("clear_width", "≥", 600, openings.clear_width))
BOOK.clause(
    "8.4.2.3", N_("Size of exit hatches"), fittings_of(Hatch, lambda hatch: hatch.use in ("companion", "escape"))
)(limit("clear_width", "≥", 600, openings.hatch_width))


@BOOK.clause("8.4.2.4", N_("The way that doors open"), _ways)
def swing(door: Leaf, calc: Calculation) -> Finding | None:
    item = door.item
    if item.fault() or (item.closure == "watertight" and item.use == "internal"):
        return None
    if item.entered("opens") == "sliding":
        return calc.holds(False, _("Hinge it: no exit may have a sliding door."))
    if item.use == "internal":
        use = room_use(door, calc)
        if use == "public":
            return calc.holds(item.opens != "inwards", _("Hang it to open outwards, or both ways."))
        return calc.holds(item.opens == "inwards", _("Hang it to open into the room.")) if use != "other" else None
    normal = openings.aperture(door.part.mesh).view.axes[2]
    hinges = "outboard" if abs(normal[0]) > abs(normal[1]) else "forward"
    remedy = (
        _("Hang it to open outwards, towards the nearer side.")
        if hinges == "outboard"
        else _("Hang it to open outwards, towards the bow.")
    )
    is_central = hinges == "outboard" and abs(door.part.mesh.middle[1] - door.ship.hull.centreline) < 0.05
    is_right = item.opens == "outwards" and (is_central or item.entered("hinges") == hinges)
    return with_concession(calc.holds(is_right, remedy), item, "8.4.2.4")


def _has_escape_light(door: Leaf) -> bool:
    def is_large(mesh: Mesh) -> bool:
        right, left = door.ship.deck_line.sides_at(mesh.middle[0])
        try:  # One in the ship's side leads overboard.
            return right + 0.4 < mesh.middle[1] < left - 0.4 and openings.least_clear(mesh).value >= 0.4 - 1e-5
        except UnmeasuredError:
            return False

    ship = door.ship
    lights: list[Fitting[Any]] = [*ship.fittings(Sidescuttle), *ship.fittings(Window)]
    lights = [light for light in lights if not light.item.fixed]
    cabins = [room for room in rooms_at(door) if room.item.use == "cabin"]
    return bool(cabins) and all(any(is_large(light.part.mesh) for light in near(room, lights)) for room in cabins)


def _panel(title: str, pick: Any, required: float) -> None:
    @BOOK.clause("8.4.2.5", title, fittings_of(Door, lambda door: door.use == "internal"))
    def check(door: Leaf, calc: Calculation) -> Finding | None:
        if door.item.fault() or room_use(door, calc) != "cabin" or _has_escape_light(door):
            return None
        calc.needs(_("panel"), required, "mm")
        side = pick(size_of(calc, door, "panel_width", "b"), size_of(calc, door, "panel_height", "h"))
        return calc.judge(side, _("Make the panel 400 × 500 mm or more, or fit an opening light of 400 mm."))


_panel(N_("Shorter side of a cabin door's kick-out panel"), min, 400)
_panel(N_("Longer side of a cabin door's kick-out panel"), max, 500)
BOOK.clause("8.4.3.2", N_("Width of escape corridors"), fittings_of(Corridor, lambda way: way.use == "escape"))(
    limit("clear_width", "≥", 700, floors.narrowest)
)
BOOK.clause("8.4.3.3", N_("Width of ways on the bridge"), fittings_of(Corridor, lambda way: way.use == "bridge"))(
    limit("clear_width", "≥", 600, floors.narrowest)
)

_holds = fittings_of(Hatch, lambda hatch: hatch.use == "cargo")
BOOK.applied("7.4.2.6", N_("The way that doors open"), "8.4.2.4")
BOOK.confirm("8.3.1", N_("A hold with a single bottom has a close ceiling, unless PRS waives it"), _holds)
BOOK.refer("8.3.2", N_("A ceiling of plastic"), fittings_of(Ceiling, lambda ceiling: ceiling.plastic))
BOOK.confirm("8.3.3", N_("What cargo could harm in a hold is guarded"), _holds)
BOOK.confirm("8.4.1", N_("The ways lead quickly from the rooms to the crew's stations"), the_ship)
BOOK.confirm("8.4.2.2", N_("The wheelhouse has an exit to each wing, or one aft with a view to both sides"), the_ship)
BOOK.confirm("8.4.2.4", N_("Doors and exit hatches are worked from both sides"), _ways)
BOOK.confirm("8.4.3.1", N_("Corridors and ways are free to move along"), the_ship)
BOOK.confirm("8.4.4.1", N_("Stairs are framed in steel, or as PRS agrees"), fittings_of(Stair))
BOOK.refer("8.4.4.2", N_("Stairs and ladders, by the rules of safety at work"), fittings_of(Stair))
