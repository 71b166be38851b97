"""1.6: the equipment number."""

import numpy as np
import shapely

from prs_workbench.errors import MissingError
from prs_workbench.geometry.mesh import Mesh
from prs_workbench.geometry.silhouette import Region, outlines, silhouette
from prs_workbench.language import N_, _
from prs_workbench.rules.common.dimensions import dimensions
from prs_workbench.rules.engine.calculation import Calculation
from prs_workbench.rules.engine.diagram import Diagram, Trace
from prs_workbench.rules.engine.findings import Finding
from prs_workbench.rules.engine.targets import the_ship
from prs_workbench.ship.hull.plain import PlainBlock
from prs_workbench.ship.kinds.closures import Deckhouse, Hatch
from prs_workbench.ship.kinds.outfit import Bulwark
from prs_workbench.ship.kinds.stability import Weight, Windage
from prs_workbench.ship.measuring.water import coaming_height
from prs_workbench.ship.ship import Fitting, Ship, once_per_ship, require_sound
from prs_workbench.stability.hydrostatics import hydrostatics

from .book import BOOK
from .dimensions import design_draught, possible_length

_HIGH_COAMING = 1.5  # m; from here up a coaming, a bulwark or a screen counts as a superstructure
_STRIP = 0.05  # m


@BOOK.clause("1.6.1", N_("Equipment number"), the_ship)
def equipment_number(ship: Ship, calc: Calculation) -> Finding:
    return _stated_number(ship)


def number_of(ship: Ship, calc: Calculation) -> float:
    """Records the equipment number Nc. Where L may be greater, A may be greater by a strip of the height h."""
    figures = {step.symbol: step.value for step in _stated_number(ship).steps}
    strip = (possible_length(ship, calc) - dimensions(ship).length) * figures["h"]
    return calc.given("Nc", "1.6.1", figures["Nc"] + 0.1 * strip)


@once_per_ship
def _stated_number(ship: Ship) -> Finding:
    """The finding of 1.6.1 is made once, as many clauses need its number. Its working has no doubts."""
    main, calc = dimensions(ship), Calculation.shared()
    for house in ship.all(Deckhouse):
        require_sound(house)
    erections = [structure.mesh for structure in ship.structures] + _deck_cargo(ship)
    erections += [hatch.part.mesh for hatch in ship.fittings(Hatch) if _is_high(hatch)]
    screens = [*ship.fittings(Bulwark), *(each for each in ship.fittings(Windage) if each.item.screen)]
    plain = [block.mesh for block in ship.plain.blocks if _may_be_a_house(block, main.breadth)]
    if plain:
        calc.note(_("Blocks on deck that are not marked as a Deckhouse count as houses: {count}.", count=len(plain)))
    erections += plain
    upright = [*(screen.part.mesh for screen in screens), *ship.plain.walls]
    walls = shapely.union_all([_high_stretches(ship, mesh) for mesh in upright])

    draught = design_draught(ship, calc)
    displacement = hydrostatics(ship.hull, draught, ship.vessel.water_density).displacement
    calc.given("D", _("displacement at T"), displacement, "t")
    breadth = calc.given("B", "1.2.1", main.breadth, "m")
    depth = calc.given("H", "1.2.1", main.depth, "m")
    over_deck = calc.given("h_s", _("highest top over the deck at the side"), _highest_top(ship, erections, walls), "m")
    height = calc.step("h", "H − T + h_s", depth - draught + over_deck, "m")

    broad = [mesh for mesh in erections if mesh.extents[1] > 0.25 * breadth + 1e-6]
    profile = shapely.union_all([ship.hull.profile, silhouette(broad), walls])
    bow = main.forward_perpendicular
    counted = profile & shapely.box(bow - main.length, ship.design_waterline, bow, profile.bounds[3])
    area = calc.given(
        "A", _("side area over the waterline within L, with houses broader than 0.25·B"), counted.area, "m²"
    )
    calc.show(diagram=_drawing(ship, shapely.union(profile, silhouette(erections)), counted))

    calc.note(_("The formula's layout is broken in our copy of the book; its first term is read as D^(2/3)."))
    number = displacement ** (2 / 3) + 2 * breadth * height + 0.1 * area
    return calc.state("Nc", calc.step("Nc", "D^(2/3) + 2·B·h + 0.1·A", number), "")


def _is_high(hatch: Fitting[Hatch]) -> bool:
    if hatch.item.coaming_height is not None:
        return hatch.item.coaming_height >= _HIGH_COAMING and hatch.linked is not None
    if hatch.linked and hatch.linked.mesh.extents[2] < _HIGH_COAMING - 0.5:
        return False
    try:
        return coaming_height(hatch.ship, hatch.part).value >= _HIGH_COAMING
    except MissingError:  # The hatch's own clause reports it.
        return hatch.linked is not None and hatch.linked.mesh.extents[2] >= _HIGH_COAMING


def _may_be_a_house(block: PlainBlock, breadth: float) -> bool:
    """A locker or a liferaft that is declared plain is too low and too narrow to be one."""
    return not block.is_declared or block.mesh.extents[1] > 0.25 * breadth or block.mesh.extents[2] >= _HIGH_COAMING


def _deck_cargo(ship: Ship) -> list[Mesh]:
    cargo = [part.mesh for weight in ship.all(Weight) if weight.load_group == "cargo" for part in weight.parts]
    return [mesh for mesh in cargo if mesh.middle[2] > ship.deck_line.height(mesh.middle[0])]


def _high_stretches(ship: Ship, wall: Mesh) -> Region:
    """The side view of a bulwark or a screen, where it is high enough to count."""

    def high_strips() -> Region:
        (aft, _right, low), (forward, _left, high) = wall.bounds
        is_across = forward - aft < _STRIP
        side = shapely.box(aft, low, max(forward, aft + 1e-3), high) if is_across else silhouette([wall])
        ends = np.linspace(side.bounds[0], side.bounds[2], int((forward - aft) / _STRIP) + 2)
        strips = side & shapely.box(ends[:-1], low, ends[1:], high)
        return shapely.union_all(strips[np.diff(shapely.bounds(strips)[:, 1::2])[:, 0] > _HIGH_COAMING - 1e-6])

    return ship.hull.remembered((_high_stretches, wall.fingerprint), high_strips)


def _highest_top(ship: Ship, erections: list[Mesh], walls: Region) -> float:
    """Heights are taken over the deck line at the same station, which leaves the sheer out."""
    tops = np.insert(shapely.get_coordinates(walls), 1, 0, axis=1)
    points = np.concatenate([ship.decks.raised_points(_HIGH_COAMING), tops, *(mesh.vertices for mesh in erections)])
    return float(np.max(points[:, 2] - ship.deck_line.height(points[:, 0]), initial=0.0))


def _drawing(ship: Ship, profile: Region, counted: Region) -> Diagram:
    signs = ship.hull.frame.signs[[0, 2]]
    waterline = np.column_stack([ship.hull.mesh.bounds[:, 0], [ship.design_waterline] * 2])
    traces = [Trace.along("A", ring * signs, "area") for ring in outlines(counted)]
    traces += [Trace.along("", ring * signs, "outline") for ring in outlines(profile)]
    traces.append(Trace.along(_("design waterline"), waterline * signs, "limit"))
    return Diagram(_("Side area of the equipment number"), "m", "m", tuple(traces), to_scale=True)
