"""7.2: sidescuttles."""

from typing import NamedTuple

import numpy as np

from prs_workbench.geometry.arrays import Floats, as_point
from prs_workbench.language import N_, _
from prs_workbench.rules.common.dimensions import dimensions
from prs_workbench.rules.common.equipment.rooms import is_in_the_shell
from prs_workbench.rules.engine.calculation import Calculation
from prs_workbench.rules.engine.findings import Finding
from prs_workbench.rules.engine.targets import fittings_of
from prs_workbench.ship.kinds.closures import Deckhouse, Sidescuttle
from prs_workbench.ship.kinds.declaration import Item
from prs_workbench.ship.kinds.lack import Lack
from prs_workbench.ship.kinds.outfit import Window
from prs_workbench.ship.measuring.openings import edge_of
from prs_workbench.ship.ship import Fitting, Ship

from .book import BOOK
from .exposure import is_coastal, navigation_area

_CONCESSION = 300  # mm, which PRS may allow in area II

BOOK.confirm("7.2.1", N_("The shell has no more sidescuttles than it needs"), fittings_of(Sidescuttle))


def windows_in_the_shell(ship: Ship) -> list[Fitting[Item]]:
    return [window for window in ship.fittings(Window) if not window.item.fault() and is_in_the_shell(window)]


def lights_in_the_side(ship: Ship) -> list[Fitting[Item]]:
    return [*ship.fittings(Sidescuttle), *windows_in_the_shell(ship)]


class LowerEdge(NamedTuple):
    height: float  # mm, over the design waterline
    sheer: float  # mm, of the deck over that edge


def lower_edge(scuttle: Fitting[Item], calc: Calculation, margin: float = 0) -> LowerEdge:
    """States the limit, which is `margin` millimetres over the line of 7.2.2, and measures the lower edge."""
    ship, points = scuttle.ship, edge_of(scuttle)
    if is_coastal(ship, calc):
        clearance = calc.given("d", "7.2.2.2", 150, "mm")
    else:
        breadth = calc.given("B", "1.2.1", dimensions(ship).breadth, "m")
        clearance = calc.step("d", "max(500, 0.025·B·1000)", max(500, 25 * breadth), "mm")

    # The limit is a line parallel to the deck at the side, so it rises with the sheer.
    sheer = _freeboard_deck(scuttle, points[:, 0], calc) - ship.deck_line.lowest
    worst = np.argmin(points[:, 2] - sheer)
    rise = calc.given("s", _("sheer over the deck's lowest point"), round(sheer[worst] * 1000, 2), "mm")
    if margin:
        required = calc.step("h_min", f"d + s + {margin}", clearance + rise + margin, "mm")
    else:
        required = calc.step("h_min", "d + s", clearance + rise, "mm")
    calc.needs(_("lower edge"), required, "mm")

    edge, frame = points[worst], ship.hull.frame
    height = round((edge[2] - ship.design_waterline) * 1000, 2)
    calc.given("h", _("lower edge over the design waterline"), height, "mm")
    calc.show(dimension=(as_point(frame.to_model([*edge[:2], ship.design_waterline])), as_point(frame.to_model(edge))))
    return LowerEdge(height, rise)


@BOOK.clause("7.2.2", N_("Height of sidescuttles over the waterline"), lights_in_the_side)
def height_over_waterline(scuttle: Fitting[Item], calc: Calculation) -> Finding:
    ship, edge = scuttle.ship, lower_edge(scuttle, calc)
    finding = calc.judge(edge.height, _("Raise it {shortfall}."))
    may_be_allowed = finding.fails and not is_coastal(ship, calc) and edge.height >= _CONCESSION + edge.sheer
    if may_be_allowed and navigation_area(ship, calc) == "II":
        advice = _("Or record that PRS allows d = 300 mm, as it may in area II.")
        return finding.referred(f"{finding.advice} {advice}")
    return finding


def _freeboard_deck(scuttle: Fitting[Item], along: Floats, calc: Calculation) -> Floats:
    """The freeboard deck's height at each of these stations.

    That deck is not drawn inside a superstructure that is part of the hull, so there its run is supposed.
    """
    line = scuttle.ship.deck_line
    parallel, continued = line.height(along), line.continued(along)
    if (continued - parallel).max() < 1e-3:
        return parallel
    wording = N_("End the hull at the freeboard deck, and mark what stands on it over “{label}” as a {kind}.")
    lack = Lack.mark(Deckhouse, wording, label=scuttle.part.label)
    run = calc.suppose(
        lack, parallel=_("a freeboard deck parallel to the raised one"), continued=_("one that keeps its sheer")
    )
    return parallel if run == "parallel" else continued
