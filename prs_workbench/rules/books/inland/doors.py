"""9.3, 9.6 to 9.9: doors, lights and ways of escape."""

import numpy as np
import shapely

from prs_workbench.errors import MissingError
from prs_workbench.geometry.mesh import Mesh
from prs_workbench.geometry.sections import Z
from prs_workbench.geometry.shapes import hull_round, thin_view
from prs_workbench.geometry.silhouette import Region
from prs_workbench.geometry.slabs import under_plane
from prs_workbench.language import N_, _
from prs_workbench.rules.common.equipment.rooms import Leaf, is_in_the_shell
from prs_workbench.rules.common.sizes import meets, show_dimension, size_of
from prs_workbench.rules.engine.calculation import Calculation
from prs_workbench.rules.engine.findings import Finding
from prs_workbench.rules.engine.targets import fittings_of, the_ship
from prs_workbench.ship.kinds.closures import Door, Hatch, Opening, Sidescuttle
from prs_workbench.ship.kinds.lack import Lack
from prs_workbench.ship.kinds.outfit import DeckLight, Room, Stair, Window
from prs_workbench.ship.kinds.subdivision import Bulkhead
from prs_workbench.ship.measuring import openings, plates
from prs_workbench.ship.measuring.arrangement import top_over_deck
from prs_workbench.ship.measuring.climbs import (
    EASY_STEP,
    LONGEST_STEP,
    WITHIN_REACH,
    climbs,
    fixed_stairs,
    is_walled_off,
    longest_step,
)
from prs_workbench.ship.measuring.floors import plan_of
from prs_workbench.ship.measuring.measure import UnmeasuredError
from prs_workbench.ship.ship import Fitting, Ship

from .apertures import (
    Way,
    escapes,
    height_over_deck,
    is_for_crew,
    meets_clear_area,
    meets_height_over_deck,
    meets_shorter_side,
)
from .book import BOOK
from .borderline import with_leeway
from .cargo_area import lack_of_room
from .vessel import area_of, carries_dangerous_goods, margin_line
from .ways import least_passage_width


def is_watertight(door: Door) -> bool:
    """Whether it is a watertight door in a bulkhead. A Remote one is, even if its Closure is left at the default."""
    return door.remote or (door.use == "internal" and door.closure == "watertight")


_outer_doors = fittings_of(Door, lambda door: door.is_outer)
watertight_doors = fittings_of(Door, is_watertight)
_skylights = fittings_of(DeckLight, lambda light: light.use == "skylight" and not light.sight_glass)
_machinery_doors = fittings_of(Door, lambda door: door.use == "machinery")
_shell_doors = fittings_of(Door, lambda door: door.use == "shell")


def _crew_doors(ship: Ship) -> list[Leaf]:
    doors = fittings_of(Door, lambda door: door.use not in ("shell", "machinery") and not door.emergency)(ship)
    return list(filter(is_for_crew, doors))


def _is_in_wall(wall: Mesh, mesh: Mesh) -> bool:
    normal = thin_view(wall).axes[2]
    is_within = ((wall.bounds[0] - 0.2 < mesh.middle) & (mesh.middle < wall.bounds[1] + 0.2)).all()
    return bool(
        is_within and abs((mesh.middle - wall.middle) @ normal) < 0.2 and abs(thin_view(mesh).axes[2] @ normal) > 0.7
    )


def _openings_under_deck(ship: Ship) -> list[Way]:
    if all(wall.use == "other" for wall in ship.all(Bulkhead)):
        return []
    ways: list[Way] = [*ship.fittings(Door), *ship.fittings(Opening), *ship.fittings(Hatch)]
    return [
        way
        for way in ways
        if way.linked and way.linked.mesh.middle[2] < ship.deck_line.height(way.linked.mesh.middle[0])
    ]


@BOOK.clause("9.3.2", N_("Bulkheads that may have no opening"), _openings_under_deck)
def in_bulkhead(way: Way, calc: Calculation) -> Finding | None:
    walls = fittings_of(Bulkhead, lambda wall: wall.use != "other")(way.ship)
    if not (uses := {wall.item.use for wall in walls if _is_in_wall(wall.part.mesh, way.part.mesh)}):
        return None
    if uses == {"after peak"} and isinstance(way.item, Door):
        return calc.holds(way.item.monitored, _("Show in the wheelhouse whether it is open, and set Monitored."))
    return calc.holds(False, _("Close it up: this bulkhead may have no opening."))


@BOOK.clause("9.3.4", N_("The way that doors open"), _outer_doors)
def swing(door: Leaf, calc: Calculation) -> Finding:
    return calc.holds(door.item.entered("opens") == "outwards", _("Hang it to open outwards."))


def _meets_top_of_opening(door: Leaf, calc: Calculation, required: float) -> Finding:
    """Judges the sill and the clear height together, in mm."""
    calc.needs(_("top of the opening"), required, "mm")
    clear = size_of(calc, door, "clear_height", "h", openings.clear_height)
    top = calc.step("x", "1000·hs + h", height_over_deck(door, calc) + clear, "mm")
    return calc.judge(top, _("Raise it {shortfall}."))


@BOOK.clause("9.3.7", N_("Greatest sill of the crew's doors"), _crew_doors)
def highest_sill(door: Leaf, calc: Calculation) -> Finding:
    calc.needs(_("sill"), 400, "mm", "≤")
    finding = calc.judge(height_over_deck(door, calc), _("Lower it {shortfall}."))
    if finding.fails and door.item.is_outer and carries_dangerous_goods("G", "C", "N")(door.ship):
        return finding.referred(_("Chapter 16 asks for 500 mm: record that PRS accepts this sill."))
    return finding


@BOOK.clause("9.3.8", N_("Height of door sills"), _outer_doors)
def sill(door: Leaf, calc: Calculation) -> Finding | None:
    houses = [house.item.enclosed for house in door.ship.structures if house.touches(door.part.mesh)]
    if houses and not any(houses):
        return None
    return meets_height_over_deck(door, calc, 300 if area_of(door.ship, calc) == 1 else 150)


@BOOK.clause("9.6.2", N_("A cargo port lies over the deepest waterline"), _shell_doors)
def cargo_port(door: Leaf, calc: Calculation) -> Finding:
    calc.needs(_("lower edge"), 0, "mm")
    mesh, water = door.part.mesh, door.ship.design_waterline
    edge = openings.lower_edge(door)
    foot = edge.value - edge.slack
    show_dimension(calc, door.ship, np.array([(*mesh.middle[:2], z) for z in (water, foot)]))
    return calc.judge(round(1000 * (foot - water), 2), _("Raise it {shortfall}."))


@BOOK.clause("9.7.2", N_("Sidescuttles in the shell have deadlights"), fittings_of(Sidescuttle))
def deadlight(scuttle: Fitting[Sidescuttle], calc: Calculation) -> Finding | None:
    if not is_in_the_shell(scuttle):
        return None
    if scuttle.item.deadlight or area_of(scuttle.ship, calc) == 1:
        return calc.holds(scuttle.item.deadlight, _("Give it a Deadlight."))
    return calc.confirm(_("Tick it if it has a portable one."))


@BOOK.clause("9.7.3", N_("Glass of skylights"), _skylights)
def skylight_glass(light: Fitting[DeckLight], calc: Calculation) -> Finding:
    if size_of(calc, light, "diameter", "d", openings.light_diameter) > 150 and not light.item.wired:
        remedy = _("Fit glass of over 5 mm, or wired glass.")
        return meets(calc, light, "thickness", 5, plates.middle_thickness, relation=">", remedy=remedy)
    return meets(calc, light, "thickness", 5, plates.middle_thickness)


def _low_lights(ship: Ship) -> list[Way]:
    lights: list[Way] = [*ship.fittings(Window), *ship.fittings(Sidescuttle)]
    return [
        light
        for light in lights
        if light.linked
        and (light.linked.mesh.vertices[:, 2] < margin_line(ship, light.linked.mesh.vertices[:, 0]) - 1e-5).any()
    ]


def low_windows(ship: Ship) -> list[Way]:
    return [light for light in _low_lights(ship) if isinstance(light.item, Window)]


@BOOK.clause("9.9.1", N_("Windows under the margin line do not open"), _low_lights)
def does_not_open(light: Way, calc: Calculation) -> Finding:
    if not light.item.fixed and isinstance(light.item, Sidescuttle):
        wording = N_("Make it {field}, or record that PRS does not take it for a round window (9.9.3).")
        return calc.refer(Lack.entry(light.item, "fixed", wording))
    if light.item.fixed and isinstance(light.item, Window):
        if light.item.emergency:
            wording = N_("“{label}” is a way of escape, yet it is {field}: correct one of the two.")
            raise MissingError(Lack.entry(light.item, "fixed", wording))
        calc.note(_("It is Fixed, which is the default."))
    return calc.holds(light.item.fixed, _("Make it Fixed."))


@BOOK.clause("9.3.6", N_("Width of the crew's doors"), _crew_doors)
def crew_door_width(door: Leaf, calc: Calculation) -> Finding:
    return meets(calc, door, "clear_width", 600, openings.clear_width)


@BOOK.clause("9.3.6", N_("Height of the crew's doors"), _crew_doors)
def crew_door_height(door: Leaf, calc: Calculation) -> Finding:
    return _meets_top_of_opening(door, calc, 1900)


@BOOK.clause("10.3.3", N_("Width of engine room doors"), _machinery_doors)
def machinery_door_width(door: Leaf, calc: Calculation) -> Finding:
    return meets(calc, door, "clear_width", least_passage_width(door.ship, calc), openings.clear_width)


@BOOK.clause("10.3.3", N_("Height of engine room doors"), _machinery_doors)
def machinery_door_height(door: Leaf, calc: Calculation) -> Finding:
    return _meets_top_of_opening(door, calc, 1900)


@BOOK.clause("9.8.2", N_("Area of the ways of escape"), escapes)
def escape_area(way: Way, calc: Calculation) -> Finding:
    return meets_clear_area(way, calc, 0.36)


@BOOK.clause("9.8.2", N_("Shorter side of the ways of escape"), escapes)
def escape_width(way: Way, calc: Calculation) -> Finding:
    return meets_shorter_side(way, calc, side=500, diameter=500)


_deck_lights = fittings_of(DeckLight, lambda light: light.use == "deck" and not light.sight_glass)


@BOOK.clause("9.7.4", N_("Deck lights are flush with the deck"), _deck_lights)
def flush_deck_light(light: Fitting[DeckLight], calc: Calculation) -> Finding:
    calc.needs(_("difference"), 3, "mm", "≤")
    if light.linked is None:
        return calc.missing(light.item.fault() or Lack.part(light.item))
    try:
        found = top_over_deck(light.ship, light.part.mesh)
    except UnmeasuredError:
        return calc.missing(Lack.part(light.item, N_("Link “{label}” to its glass, and draw that in the deck.")))
    show_dimension(calc, light.ship, found.line)
    height = calc.given("z", _("top of the glass over the deck"), round(1000 * found.value, 1), "mm")
    return with_leeway(calc.judge(abs(height), _("Set the top of its glass level with the deck.")), 7)


def _ends_at(ship: Ship, climb: Mesh, plan: Region, sill: float) -> bool:
    """Whether the head of a climb lies under a hatch, or within reach of it with no wall between."""
    level = min(climb.bounds[1, 2], sill)
    if not sill - 3 < level or climb.bounds[0, 2] > sill - 0.5:
        return False
    head = hull_round(under_plane(under_plane(climb, Z, level + 0.01), -Z, EASY_STEP - level).vertices[:, :2])
    nearest = shapely.get_coordinates(shapely.shortest_line(head, plan))[0]
    return head.dwithin(plan, WITHIN_REACH) and not is_walled_off(ship, np.append(nearest, level - 0.5), plan)


def _floor_under(ship: Ship, plan: Region, sill: float) -> float | None:
    """The level of the highest marked room under a hatch."""
    rooms = [room.linked.mesh for room in ship.fittings(Room) if room.linked]
    levels = [mesh.bounds[0, 2] for mesh in rooms if plan_of(mesh).intersects(plan.centroid)]
    return max((float(level) for level in levels if level < sill - LONGEST_STEP), default=None)


@BOOK.clause(
    "9.8.3", N_("A ladder or steps lead to an escape hatch"), fittings_of(Hatch, lambda hatch: hatch.use == "escape")
)
def way_to_escape_hatch(hatch: Fitting[Hatch], calc: Calculation) -> Finding:
    ship, mesh = hatch.ship, hatch.part.mesh
    plan, sill = hull_round(mesh.vertices[:, :2]), float(mesh.bounds[0, 2])
    if not (found := [each for each in climbs(fixed_stairs(ship)) if _ends_at(ship, each, plan, sill)]):
        wording = N_("Draw the ladder or the steps under “{label}”, and mark them as a {kind}.")
        return calc.missing(Lack.mark(Stair, wording, label=hatch.part.label))
    calc.needs(_("step onto the ladder or off it"), EASY_STEP, "m", "≤")
    floor = _floor_under(ship, plan, sill)
    step = min(longest_step(each, ship.hull.baseline if floor is None else floor, sill) for each in found)
    if floor is None and step > EASY_STEP and any(sill - each.bounds[1, 2] <= LONGEST_STEP for each in found):
        return calc.missing(lack_of_room(hatch))
    finding = calc.judge(round(max(step, 0.0), 4), _("Lead its ladder from the floor up to the hatch."))
    return with_leeway(finding, LONGEST_STEP - EASY_STEP)


def _lights(ship: Ship) -> list[Way]:
    return [*ship.fittings(Window), *ship.fittings(Sidescuttle), *ship.fittings(DeckLight)]


BOOK.confirm(
    "9.3.1", N_("Watertight doors are few, as strong as their bulkhead, and worked from both sides"), watertight_doors
)
BOOK.confirm(
    "9.3.2",
    N_("Each bulkhead that may have no opening has its Use, and a door in the after peak's has its notice"),
    the_ship,
)
BOOK.confirm("9.3.3", N_("No door closes by a falling weight"), fittings_of(Door))
BOOK.confirm("9.3.4", N_("Outer doors are spraytight"), _outer_doors)
BOOK.confirm("9.6.1", N_("There are no more cargo ports than she needs"), _shell_doors)
BOOK.confirm("9.7.1", N_("Lights and windows close, and are spraytight"), _lights)
BOOK.confirm("9.7.2", N_("The shell has no more sidescuttles than it needs"), fittings_of(Sidescuttle))
BOOK.confirm("9.7.3", N_("Skylights' glass is toughened or wired, and firmly framed"), _skylights)
BOOK.confirm("9.7.4", N_("Deck lights are watertight, and stand where they come to no harm"), _deck_lights)
BOOK.confirm("9.8.1", N_("The exits suit their rooms, and the ways of escape are marked"), fittings_of(Room))
BOOK.confirm("9.8.3", N_("Ways of escape have fireproof linings, and can be reached"), escapes)
BOOK.confirm("9.9.1", N_("Those windows are watertight and strong"), _low_lights)
BOOK.refer("9.1.1", N_("The structure of closures, by Parts II and IV"), the_ship)
BOOK.refer("9.3.9", N_("The width, swing and fire class of doors, by Part V"), fittings_of(Door))
BOOK.refer("9.9.2", N_("Glass under the margin line, by ISO 614"), _low_lights)
BOOK.refer("9.9.3", N_("Round windows there, by ISO 1751"), _low_lights)
BOOK.refer("9.9.4", N_("Other windows there, by ISO 3903"), low_windows)
