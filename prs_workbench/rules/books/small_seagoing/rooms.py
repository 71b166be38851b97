"""8.2 to 8.4: accommodation, ceilings, exits and corridors."""

from typing import Any

import numpy as np
import shapely

from prs_workbench.geometry.mesh import Mesh
from prs_workbench.geometry.shapes import flat_normals
from prs_workbench.language import N_, _
from prs_workbench.rules.common.equipment.rooms import (
    Leaf,
    clear_of_after_peak,
    clear_of_fore_peak,
    is_ladder,
    is_under_deck,
    judge_without_stair,
    near,
    room_use,
    rooms_at,
    stairs_of,
    stands_on_deck,
)
from prs_workbench.rules.common.sizes import meets, size_of, with_concession
from prs_workbench.rules.engine.calculation import Calculation
from prs_workbench.rules.engine.findings import Finding
from prs_workbench.rules.engine.targets import fittings_of, the_ship
from prs_workbench.ship.kinds.closures import Door, Hatch, Sidescuttle
from prs_workbench.ship.kinds.lack import Lack
from prs_workbench.ship.kinds.outfit import Ceiling, Corridor, Room, Stair, Window
from prs_workbench.ship.kinds.subdivision import Compartment
from prs_workbench.ship.measuring import floors, openings, passage, plates
from prs_workbench.ship.measuring.measure import Measure, UnmeasuredError
from prs_workbench.ship.ship import Fitting, Ship

from .book import BOOK

_exit_doors = fittings_of(Door, lambda door: door.use != "shell")


def _accommodation(ship: Ship) -> list[Fitting[Any]]:
    rooms = fittings_of(Room, lambda room: room.use in ("cabin", "public"))(ship)
    return [*rooms, *fittings_of(Compartment, lambda space: space.use == "accommodation")(ship)]


@BOOK.clause("8.2.1", N_("No accommodation ahead of the collision bulkhead"), _accommodation)
def fore_peak(room: Fitting[Any], calc: Calculation) -> Finding | None:
    return None if stands_on_deck(room) else clear_of_fore_peak(room, calc)


@BOOK.clause("8.2.1", N_("No accommodation abaft the after peak bulkhead"), _accommodation)
def after_peak(room: Fitting[Any], calc: Calculation) -> Finding | None:
    return None if stands_on_deck(room) else clear_of_after_peak(room, calc)


_wooden_ceilings = fittings_of(Ceiling, lambda ceiling: not ceiling.plastic)


@BOOK.clause("8.3.1", N_("Thickness of a hold's ceiling"), _wooden_ceilings)
def ceiling_thickness(ceiling: Fitting[Ceiling], calc: Calculation) -> Finding:
    return meets(calc, ceiling, "thickness", 40, plates.board_thickness)


@BOOK.clause("8.3.1", N_("Thickness of the ceiling under hatches"), _wooden_ceilings)
def under_hatches(ceiling: Fitting[Ceiling], calc: Calculation) -> Finding | None:
    hatches = [hatch.part.mesh for hatch in ceiling.ship.fittings(Hatch) if hatch.item.use == "cargo"]
    hatchways = shapely.union_all([floors.plan_of(hatch).convex_hull for hatch in hatches])
    under = floors.plan_of(ceiling.part.mesh)
    if hatches:
        under &= hatchways
    elif (
        calc.suppose(
            Lack.new_item(ceiling.ship.vessel, Hatch, use="cargo"),
            under=_("a hatch over it"),
            clear=_("no hatch over it"),
        )
        == "clear"
    ):
        return None
    if under.area < 0.01:
        return None

    def measure(mesh: Mesh) -> Measure:
        plates.board_thickness(mesh)  # It raises if the part is not drawn as boards.
        low, high = np.reshape(under.bounds, (2, 2))
        points = np.random.default_rng(0).uniform(low, high, (200, 2))
        points = points[shapely.contains_xy(shapely.buffer(under, -0.01), *points.T)]
        return plates.whole_thickness(
            mesh, np.column_stack([points, np.full(len(points), mesh.middle[2])]), flat_normals(mesh, 1)[0]
        )

    return meets(calc, ceiling, "hatch_thickness", 70, measure)


@BOOK.clause("8.4.2.1", N_("A stair from each room under the deck"), fittings_of(Room, lambda room: room.use != "hold"))
def main_exit(room: Fitting[Room], calc: Calculation) -> Finding | None:
    if not is_under_deck(room):
        return None
    stairs = stairs_of(room)
    if any(not is_ladder(stair, calc) for stair in stairs):
        return calc.holds(True, "")
    return judge_without_stair(room, calc, _exit_doors(room.ship), ladders=stairs)


@BOOK.clause("8.4.2.3", N_("Width of exits"), _exit_doors)
def exit_width(door: Leaf, calc: Calculation) -> Finding:
    return meets(calc, door, "clear_width", 600, openings.clear_width)


@BOOK.clause(
    "8.4.2.3", N_("Size of exit hatches"), fittings_of(Hatch, lambda hatch: hatch.use in ("companion", "escape"))
)
def exit_hatch_size(hatch: Fitting[Hatch], calc: Calculation) -> Finding:
    return meets(calc, hatch, "clear_width", 600, openings.hatch_width)


@BOOK.clause("8.4.2.4", N_("The way that doors open"), _exit_doors)
def swing(door: Leaf, calc: Calculation) -> Finding | None:
    item = door.item
    if item.fault() or (item.closure == "watertight" and item.use == "internal"):
        return None
    if item.entered("opens") == "sliding":
        return calc.holds(False, _("Hinge it: no exit may have a sliding door."))
    if item.use == "internal":
        return _inner_swing(door, calc)
    return with_concession(_outer_swing(door, calc), item, "8.4.2.4")


def _inner_swing(door: Leaf, calc: Calculation) -> Finding | None:
    use = room_use(door, calc)
    if use == "other":
        return None
    if use == "public":
        return calc.holds(door.item.opens != "inwards", _("Hang it to open outwards, or both ways."))
    return calc.holds(door.item.opens == "inwards", _("Hang it to open into the room."))


def _outer_swing(door: Leaf, calc: Calculation) -> Finding:
    item, mesh = door.item, door.part.mesh
    normal = openings.opening_of(door).view.axes[2]
    if abs(normal[0]) > abs(normal[1]):  # The door is in a wall across the ship.
        is_central = abs(mesh.middle[1] - door.ship.hull.centreline) < 0.05
        is_right = item.opens == "outwards" and (is_central or item.entered("hinges") == "outboard")
        return calc.holds(is_right, _("Hang it to open outwards, towards the nearer side."))
    is_right = item.opens == "outwards" and item.entered("hinges") == "forward"
    return calc.holds(is_right, _("Hang it to open outwards, towards the bow."))


def _has_escape_light(door: Leaf) -> bool:
    def is_large(light: Fitting[Any]) -> bool:
        mesh = light.part.mesh
        right, left = door.ship.deck_line.sides_at(mesh.middle[0])
        try:
            size = openings.least_clear(light)
        except UnmeasuredError:
            return False
        # One in the ship's side leads overboard.
        return right + 0.4 < mesh.middle[1] < left - 0.4 and size.value - size.slack >= 0.4 - 1e-5

    ship = door.ship
    lights: list[Fitting[Any]] = [*ship.fittings(Sidescuttle), *ship.fittings(Window)]
    lights = [light for light in lights if not light.item.fixed]
    cabins = [room for room in rooms_at(door) if room.item.use == "cabin"]
    return bool(cabins) and all(any(is_large(light) for light in near(room, lights)) for room in cabins)


def _needs_panel(door: Leaf, calc: Calculation) -> bool:
    return not door.item.fault() and room_use(door, calc) == "cabin" and not _has_escape_light(door)


def _panel_sides(door: Leaf, calc: Calculation) -> tuple[float, float]:
    return size_of(calc, door, "panel_width", "b"), size_of(calc, door, "panel_height", "h")


_inner_doors = fittings_of(Door, lambda door: door.use == "internal")
_ENLARGE_PANEL = N_("Make the panel 400 × 500 mm or more, or fit an opening light of 400 mm.")


@BOOK.clause("8.4.2.5", N_("Shorter side of a cabin door's kick-out panel"), _inner_doors)
def panel_shorter_side(door: Leaf, calc: Calculation) -> Finding | None:
    if not _needs_panel(door, calc):
        return None
    calc.needs(_("panel"), 400, "mm")
    return calc.judge(min(_panel_sides(door, calc)), _(_ENLARGE_PANEL))


@BOOK.clause("8.4.2.5", N_("Longer side of a cabin door's kick-out panel"), _inner_doors)
def panel_longer_side(door: Leaf, calc: Calculation) -> Finding | None:
    if not _needs_panel(door, calc):
        return None
    calc.needs(_("panel"), 500, "mm")
    return calc.judge(max(_panel_sides(door, calc)), _(_ENLARGE_PANEL))


@BOOK.clause("8.4.3.2", N_("Width of escape corridors"), fittings_of(Corridor, lambda way: way.use == "escape"))
def corridor_width(way: Fitting[Corridor], calc: Calculation) -> Finding:
    return meets(calc, way, "clear_width", 700, passage.clear_width)


@BOOK.clause("8.4.3.3", N_("Width of ways on the bridge"), fittings_of(Corridor, lambda way: way.use == "bridge"))
def bridge_way_width(way: Fitting[Corridor], calc: Calculation) -> Finding:
    return meets(calc, way, "clear_width", 600, passage.clear_width)


_cargo_hatches = fittings_of(Hatch, lambda hatch: hatch.use == "cargo")
BOOK.applied("7.4.2.6", N_("The way that doors open"), "8.4.2.4")
BOOK.confirm("8.3.1", N_("A hold with a single bottom has a close ceiling, unless PRS waives it"), _cargo_hatches)
BOOK.refer("8.3.2", N_("A ceiling of plastic"), fittings_of(Ceiling, lambda ceiling: ceiling.plastic))
BOOK.confirm("8.3.3", N_("What cargo could harm in a hold is guarded"), _cargo_hatches)
BOOK.confirm("8.4.1", N_("The ways lead quickly from the rooms to the crew's stations"), the_ship)
BOOK.confirm("8.4.2.4", N_("Doors and exit hatches are worked from both sides"), _exit_doors)
BOOK.confirm("8.4.3.1", N_("Corridors and ways are free to move along"), the_ship)
BOOK.confirm("8.4.4.1", N_("Stairs are framed in steel, or as PRS agrees"), fittings_of(Stair))
BOOK.refer("8.4.4.2", N_("Stairs and ladders, by the rules of safety at work"), fittings_of(Stair))
BOOK.refer("8.3.3", N_("Pipes in holds, by Part VI"), _cargo_hatches)
BOOK.refer("8.4.4.1", N_("Stairways and ways of escape, by Part V"), fittings_of(Stair))
