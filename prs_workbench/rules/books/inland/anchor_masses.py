"""4.2 and 15.2.1: the mass of anchors that a vessel needs. All masses are those of Hall anchors, in kg."""

from bisect import bisect_left, bisect_right
from typing import NamedTuple

import numpy as np
import shapely

from prs_workbench.errors import MissingError
from prs_workbench.geometry.mesh import Mesh
from prs_workbench.geometry.silhouette import Region, silhouette
from prs_workbench.language import N_, _
from prs_workbench.rules.common.sizes import choice_of, size_of
from prs_workbench.rules.engine.calculation import Calculation
from prs_workbench.ship.kinds.deck_gear import Anchor, HawsePipe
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


class Mass(NamedTuple):
    """A mass that is recorded in the working. Its symbol is P, or Pw where windage has added to it."""

    symbol: str
    value: float


def place_of(anchor: Fitting[Anchor]) -> str:
    """An anchor that is not drawn, and has no place entered, is a bow anchor."""
    is_aft = anchor.linked and anchor.linked.mesh.middle[0] < anchor.ship.hull.midship
    return anchor.item.place or ("stern" if is_aft else "bow")


def anchors_at(ship: Ship, place: str) -> list[Fitting[Anchor]]:
    """Gives the anchors at the bow or at the stern. An item that stands for several anchors is repeated."""
    found = []
    for anchor in ship.fittings(Anchor):
        if place_of(anchor) == place:
            require_sound(anchor.item)
            found += [anchor] * max(1, anchor.item.how_many // max(1, len(anchor.item.parts)))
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


def container_windage(ship: Ship, calc: Calculation) -> float:
    """Records the side area FN of the containers over the deck, in m². It is 0 where there are none."""
    meshes = []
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
    if ship.vessel.type == "pushed barge":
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


def _needs_bow_anchors(ship: Ship, calc: Calculation) -> bool:
    if type_of(ship) == "pushed barge" and InlandFields.of(ship.vessel).ship_borne:
        return bool(dimension(ship, calc, "L") > 40)
    return ship.vessel.type != "pusher"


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
    if not _needs_bow_anchors(ship, calc):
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
    if not carries_cargo(ship) or ship.vessel.type == "pushed barge":
        return None
    share = 0.25 if dimension(ship, calc, "L") <= 86 else 0.5
    mass = _cargo_vessel_mass(ship, calc)
    return calc.step("Ps", f"{share}·{mass.symbol}", share * mass.value, "kg")


def convoy_stern_mass(convoy: Fitting[Convoy], calc: Calculation) -> float:
    """Records Ps of 4.2.9 and 4.2.10."""
    length, breadth = convoy_size(convoy, calc)
    draught = size_of(calc, convoy, "draught", "Tc")
    coefficient = _coefficient(calc, size_of(calc, convoy, "deadweight", "Dc"))
    basic = calc.step(
        "P", "c·√(Lc/(8·Bc))·Bc·Tc", coefficient * (length / 8 / breadth) ** 0.5 * breadth * draught, "kg"
    )
    area = (convoy.item.container_area or 0.0) + container_windage(convoy.ship, calc)
    if area:
        calc.given("FN", _("windage of all its containers"), area, "m²")
    mass = _with_windage(calc, Mass("P", basic), area)
    share = 0.5 if length > 86 and convoy.item.downstream else 0.25
    return calc.step("Ps", f"{share}·{mass.symbol}", share * mass.value, "kg")


def stern_mass(ship: Ship, calc: Calculation) -> float | None:
    """Gives the greatest mass of stern anchors that any clause asks, or None where no clause asks for any."""
    masses = [own_stern_mass(ship, calc), *(convoy_stern_mass(convoy, calc) for convoy in needed_convoys(ship))]
    return max(filter(None, masses), default=None)
