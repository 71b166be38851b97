"""4.2 and 15.2.1: the mass of anchors that a vessel needs. All masses are those of Hall anchors, in kg."""

from bisect import bisect_left, bisect_right
from typing import NamedTuple

import numpy as np
import shapely

from prs_workbench.errors import MissingError
from prs_workbench.geometry.mesh import Mesh
from prs_workbench.geometry.sections import Z
from prs_workbench.geometry.silhouette import Region, silhouette
from prs_workbench.language import N_, _
from prs_workbench.rules.common.equipment.counting import each_thing
from prs_workbench.rules.common.sizes import choice_of, size_of
from prs_workbench.rules.engine.calculation import Calculation
from prs_workbench.ship.kinds.deck_gear import Anchor, AnchorCable, HawsePipe
from prs_workbench.ship.kinds.inland import Convoy
from prs_workbench.ship.kinds.lack import Lack
from prs_workbench.ship.kinds.stability import Weight
from prs_workbench.ship.measuring.solids import solids_of
from prs_workbench.ship.ship import Fitting, Ship, require_sound

from .formations import convoy_size, needed_convoys
from .vessel import carries_cargo, deadweight, dimension, is_passenger_vessel, type_of
from .vessel_fields import InlandFields

_BY_WINDAGE = {0: 0, 35: 20, 70: 45, 105: 70, 140: 120, 175: 170, 210: 220}  # table 4.2.2: kg, by m²
_CAPACITIES = (400, 650, 1000)  # t or m³, between the rows of tables 4.2.1 and 15.2.1
_COEFFICIENTS = (45, 55, 65, 70)
_SMALLEST_CONTAINER = (2.4, 2.4, 1.2)  # m
LIGHTEST_STERN = 150  # kg, under which 4.2.8 leaves stern anchors to the owner


class Mass(NamedTuple):
    """A mass that is recorded in the working. Its symbol is P, or Pw where windage has added to it."""

    symbol: str
    value: float


def place_of(anchor: Fitting[Anchor]) -> str:
    """As it is entered or else as it is drawn."""
    if anchor.item.place:
        return anchor.item.place
    if anchor.linked is None:
        raise MissingError(anchor.item.fault() or Lack.choice(anchor.item, "place"))
    return "stern" if anchor.linked.mesh.middle[0] < anchor.ship.hull.midship else "bow"


def anchors_at(ship: Ship, place: str) -> list[Fitting[Anchor]]:
    """Gives the anchors at the bow or at the stern. An item that stands for several anchors is repeated."""
    found = [anchor for anchor in each_thing(ship.fittings(Anchor)) if place_of(anchor) == place]
    for anchor in found:
        require_sound(anchor.item)
    return found


def _coefficient(calc: Calculation, capacity: float) -> float:
    """Records c of table 4.2.1, where a capacity at a limit is in the lower row."""
    return calc.given("c", _("table {table}", table="4.2.1"), _COEFFICIENTS[bisect_left(_CAPACITIES, capacity)])


def _passenger_coefficient(calc: Calculation, volume: float) -> float:
    """Records c of table 15.2.1, where a volume at a limit is in the higher row."""
    return calc.given("c", _("table {table}", table="15.2.1"), _COEFFICIENTS[bisect_right(_CAPACITIES, volume)])


def _form_factor(calc: Calculation, coefficient: float, length: float, breadth: float) -> float:
    """Records k of 4.2.1."""
    return calc.step("k", "c·√(L/(8·B))", coefficient * (length / 8 / breadth) ** 0.5)


def _basic_mass(calc: Calculation, factor: float, breadth: float, draught: float) -> Mass:
    """Records P of 4.2.1."""
    return Mass("P", calc.step("P", "k·B·T", factor * breadth * draught, "kg"))


def _with_windage(calc: Calculation, mass: Mass, area: float) -> Mass:
    """Adds the mass that 4.2.2 asks for a windage area FN, in m²."""
    if area <= 0:
        return mass
    if area <= 210:
        more = calc.lookup("ΔP", "4.2.2", _BY_WINDAGE, area, "kg")
    else:
        more = calc.step("ΔP", "220 + 50·(FN − 210)/70", 220 + 50 * (area - 210) / 70, "kg")
    return Mass("Pw", calc.step("Pw", "P + ΔP", mass.value + more, "kg"))


def _side_view(ship: Ship, meshes: list[Mesh]) -> Region:
    return ship.hull.remembered((_side_view, *(mesh.fingerprint for mesh in meshes)), lambda: silhouette(meshes))


def _over_deck(ship: Ship, meshes: list[Mesh]) -> Region:
    """Gives the part of the meshes' side view that is over the deck at the side."""
    line = ship.deck_line
    x, z = np.concatenate([[-1e4], line.x, [1e4]]), np.pad(line.z, 1, "edge")
    return _side_view(ship, meshes) & shapely.Polygon([*zip(x, z, strict=True), (1e4, 1e4), (-1e4, 1e4)])


def _unmarked_containers(ship: Ship, calc: Calculation) -> list[Mesh]:
    """Parts on deck that are not marked, and are large enough, are taken in turn as containers and as none."""
    unmarked = [solid.part for solid in solids_of(ship)[1:] if solid.item is None]
    large = [part for part in unmarked if (part.mesh.extents >= _SMALLEST_CONTAINER).all()]
    parts = [part for part in large if _over_deck(ship, [part.mesh]).area > 0.01]
    if not parts:
        return []
    wording = N_("Mark “{label}”: as a {kind} of cargo, if it is containers.")
    lack = Lack.mark(Weight, wording, {"load_group": "cargo"}, label=max(parts, key=lambda part: part.mesh.size).label)
    supposed = calc.suppose(lack, no=_("no unmarked part is a container"), yes=_("the unmarked parts are containers"))
    return [part.mesh for part in parts] if supposed == "yes" else []


def container_windage(ship: Ship, calc: Calculation) -> float:
    """Records the side area FN of the containers over the deck, in m². It is 0 where there are none."""
    meshes = _unmarked_containers(ship, calc) if carries_cargo(ship) else []
    for weight in ship.all(Weight):
        own = [part.mesh for part in weight.parts]
        if weight.containers == "yes" and not own:
            raise MissingError(Lack.part(weight, N_("Link “{label}” to its containers, whose windage is measured.")))
        is_cargo = weight.load_group == "cargo" or weight.containers == "yes"
        if is_cargo and own and _over_deck(ship, own).area > 0.01 and choice_of(calc, weight, "containers") == "yes":
            meshes += own
    if not meshes:
        return 0.0
    return calc.given("FN", _("windage of the containers over the deck"), _over_deck(ship, meshes).area, "m²")


def _passenger_windage(ship: Ship, calc: Calculation) -> float:
    """Records FN of 15.2.1, in m²."""
    meshes = [solid.part.mesh for solid in solids_of(ship)]
    over_water = shapely.clip_by_rect(_side_view(ship, meshes), -1e4, ship.design_waterline, 1e4, 1e4)
    houses = calc.given("Fsw", _("windage over the deck"), _over_deck(ship, meshes).area, "m²")
    hull = calc.given("Fhw", _("windage of the hull"), over_water.area - houses, "m²")
    return calc.step("FN", "Fsw − Fhw", houses - hull, "m²")


def _cargo_vessel_mass(ship: Ship, calc: Calculation) -> Mass:
    """Records the mass of the bow anchors of a vessel that carries cargo, by 4.2.1 and 4.2.2."""
    length, breadth, draught = dimension(ship, calc, "L", "B", "T")
    coefficient = _coefficient(calc, deadweight(ship, calc))
    if type_of(ship) == "pushed barge":
        factor = calc.step("k", "c", coefficient)
    else:
        factor = _form_factor(calc, coefficient, length, breadth)
    return _with_windage(calc, _basic_mass(calc, factor, breadth, draught), container_windage(ship, calc))


def _passenger_vessel_mass(ship: Ship, calc: Calculation) -> Mass:
    """Records the mass of the bow anchors of a passenger vessel, by 15.2.1."""
    length, breadth, draught, volume = dimension(ship, calc, "L", "B", "T", "V")
    factor = _form_factor(calc, _passenger_coefficient(calc, volume), length, breadth)
    return _with_windage(calc, _basic_mass(calc, factor, breadth, draught), _passenger_windage(ship, calc))


def _other_vessel_mass(ship: Ship, calc: Calculation) -> Mass:
    """Records the mass of the bow anchors of any other vessel, by 4.2.6."""
    length, breadth, draught, volume = dimension(ship, calc, "L", "B", "T", "V")
    factor = _form_factor(calc, _coefficient(calc, volume), length, breadth)
    return _basic_mass(calc, factor, breadth, draught)


def needs_bow_anchors(ship: Ship, calc: Calculation) -> bool:
    if type_of(ship) == "pushed barge" and InlandFields.of(ship.vessel).ship_borne:
        return bool(dimension(ship, calc, "L") > 40)
    return type_of(ship) != "pusher"


def _is_single_and_central(ship: Ship, calc: Calculation) -> bool:
    if len(anchors := anchors_at(ship, "bow")) != 1:
        return False
    pipes = [part for pipe in ship.all(HawsePipe) for part in pipe.parts if part.mesh.middle[0] > ship.hull.midship]
    drawn = pipes or [each.linked for each in anchors if each.linked]
    if anchors[0].item.central or not drawn:
        return choice_of(calc, anchors[0].item, "central") == "yes"
    return all(abs(part.mesh.middle[1] - ship.hull.centreline) < 0.05 for part in drawn)


def bow_mass(ship: Ship, calc: Calculation) -> float | None:
    """Gives the mass of all the bow anchors together, or None for a vessel that needs none."""
    if not needs_bow_anchors(ship, calc):
        return None
    if carries_cargo(ship):
        mass = _cargo_vessel_mass(ship, calc)
    elif is_passenger_vessel(ship):
        mass = _passenger_vessel_mass(ship, calc)
    else:
        mass = _other_vessel_mass(ship, calc)
    if _is_single_and_central(ship, calc):
        return calc.step("P1", f"0.85·{mass.symbol}", 0.85 * mass.value, "kg")
    return mass.value


def own_stern_mass(ship: Ship, calc: Calculation) -> float | None:
    """Records Ps of 4.2.7. It gives None for a vessel that needs no stern anchor for herself."""
    if not carries_cargo(ship) or type_of(ship) == "pushed barge":
        return None
    share = 0.25 if dimension(ship, calc, "L") <= 86 else 0.5
    mass = _cargo_vessel_mass(ship, calc)
    return calc.step("Ps", f"{share}·{mass.symbol}", share * mass.value, "kg")


def _area_over_decks(ship: Ship, craft: Mesh) -> float:
    """The side area in m² of all that stands on a convoy's craft, over the lowest of their decks."""
    levels = craft.face_centres[craft.normals @ Z > 0.9, 2]
    deck = min(levels[levels > ship.design_waterline], default=ship.design_waterline)
    return float(shapely.clip_by_rect(_side_view(ship, [craft]), -1e4, deck, 1e4, 1e4).area)


def _convoy_container_area(convoy: Fitting[Convoy], calc: Calculation) -> float:
    """ContainerArea, in m². While it is not entered, all that is drawn on the convoy's decks may be containers."""
    if convoy.item.container_area is not None:
        return convoy.item.container_area
    drawn = _area_over_decks(convoy.ship, convoy.part.mesh) if convoy.linked else 0.0
    if drawn < 0.01:
        calc.note(_("The convoy is taken to have no containers on deck: see ContainerArea."))
        return 0.0
    lack = Lack.entry(convoy.item, "container_area", N_("Enter {field} on “{label}”, or 0 if it has no containers."))
    supposed = calc.suppose(lack, no=_("no containers on its decks"), yes=_("all that is on its decks is containers"))
    return drawn if supposed == "yes" else 0.0


def convoy_stern_mass(convoy: Fitting[Convoy], calc: Calculation) -> float:
    """Records Ps of 4.2.9 and 4.2.10."""
    length, breadth = convoy_size(convoy, calc)
    draught = size_of(calc, convoy, "draught", "Tc")
    coefficient = _coefficient(calc, size_of(calc, convoy, "deadweight", "Dc"))
    basic = calc.step(
        "P", "c·√(Lc/(8·Bc))·Bc·Tc", coefficient * (length / 8 / breadth) ** 0.5 * breadth * draught, "kg"
    )
    area = _convoy_container_area(convoy, calc) + container_windage(convoy.ship, calc)
    if area:
        calc.given("FN", _("windage of all its containers"), area, "m²")
    mass = _with_windage(calc, Mass("P", basic), area)
    share = 0.5 if length > 86 and convoy.item.downstream else 0.25
    return calc.step("Ps", f"{share}·{mass.symbol}", share * mass.value, "kg")


def stern_mass(ship: Ship, calc: Calculation) -> float | None:
    """Gives the greatest mass of stern anchors that any clause asks, or None where no clause asks for any."""
    masses = [own_stern_mass(ship, calc), *(convoy_stern_mass(convoy, calc) for convoy in needed_convoys(ship))]
    return max(filter(None, masses), default=None)


def needs_anchors(ship: Ship, calc: Calculation, place: str) -> bool:
    """Whether the book asks for an anchor at the bow or at the stern, or a cable shows that she has one there."""
    if any(cable.place == place for cable in ship.all(AnchorCable)):
        return True
    return needs_bow_anchors(ship, calc) if place == "bow" else (stern_mass(ship, calc) or 0) >= LIGHTEST_STERN


def known_anchors_at(ship: Ship, calc: Calculation, place: str) -> list[Fitting[Anchor]]:
    """As `anchors_at`, for a clause that cannot be judged while an end that needs anchors has none."""
    anchors = anchors_at(ship, place)
    if not anchors and needs_anchors(ship, calc.aside(), place):
        raise MissingError(Lack.new_item(ship.vessel, Anchor, place=place))
    return anchors
