"""7.2: sidescuttles."""

from dataclasses import replace

import numpy as np

from prs_workbench.geometry.arrays import Floats, as_point
from prs_workbench.language import N_, _
from prs_workbench.rules.common.dimensions import dimensions
from prs_workbench.rules.common.equipment.rooms import is_in_the_shell
from prs_workbench.rules.engine.calculation import Calculation
from prs_workbench.rules.engine.findings import Finding, Verdict
from prs_workbench.rules.engine.targets import fittings_of
from prs_workbench.ship.kinds.closures import Sidescuttle
from prs_workbench.ship.kinds.declaration import Item
from prs_workbench.ship.kinds.lack import Lack
from prs_workbench.ship.kinds.outfit import Window
from prs_workbench.ship.ship import Fitting, Ship

from .book import BOOK
from .exposure import is_coastal, navigation_area

_CONCESSION = 300  # mm, which PRS may allow in area II

BOOK.confirm("7.2.1", N_("The shell has no more sidescuttles than it needs"), fittings_of(Sidescuttle))


def windows_in_the_shell(ship: Ship) -> list[Fitting[Item]]:
    return [window for window in ship.fittings(Window) if not window.item.fault() and is_in_the_shell(window)]


def lights_in_the_side(ship: Ship) -> list[Fitting[Item]]:
    return [*ship.fittings(Sidescuttle), *windows_in_the_shell(ship)]


def over_the_line(scuttle: Fitting[Item], calc: Calculation, more: float = 0) -> float:
    """States the limit, `more` millimetres over the line of 7.2.2, and gives the lower edge's height."""
    ship, points = scuttle.ship, scuttle.part.mesh.vertices
    if is_coastal(ship, calc):
        clearance = calc.given("d", "7.2.2.2", 150, "mm")
    else:
        breadth = calc.given("B", "1.2.1", dimensions(ship).breadth, "m")
        clearance = calc.step("d", "max(500, 0.025·B·1000)", max(500, 25 * breadth), "mm")

    # The limit is a line parallel to the deck at the side, so it rises with the sheer.
    sheer = _freeboard_deck(scuttle, calc) - ship.deck_line.lowest
    worst = np.argmin(points[:, 2] - sheer)
    rise = calc.given("s", _("sheer over the deck's lowest point"), round(sheer[worst] * 1000, 2), "mm")
    calc.needs(
        _("lower edge"), calc.step("h_min", f"d + s + {more}" if more else "d + s", clearance + rise + more, "mm"), "mm"
    )

    edge, frame = points[worst], ship.hull.frame
    height = round((edge[2] - ship.design_waterline) * 1000, 2)
    calc.given("h", _("lower edge over the design waterline"), height, "mm")
    calc.show(dimension=(as_point(frame.to_model([*edge[:2], ship.design_waterline])), as_point(frame.to_model(edge))))
    return height


@BOOK.clause("7.2.2", N_("Height of sidescuttles over the waterline"), lights_in_the_side)
def lowest_edge(scuttle: Fitting[Item], calc: Calculation) -> Finding:
    ship, height = scuttle.ship, over_the_line(scuttle, calc)
    finding = calc.judge(height, _("Raise it {shortfall}."))
    rise = next(step.value for step in calc.steps if step.symbol == "s")
    may_be_allowed = finding.verdict is Verdict.FAIL and not is_coastal(ship, calc) and height >= _CONCESSION + rise
    if may_be_allowed and navigation_area(ship, calc) == "II":
        advice = _("Or record that PRS allows d = 300 mm, as it may in area II.")
        return replace(finding, verdict=Verdict.REFER, advice=f"{finding.advice} {advice}")
    return finding


def _freeboard_deck(scuttle: Fitting[Item], calc: Calculation) -> Floats:
    """Its height at each of the part's points. Inside a superstructure that is part of the hull, it is not drawn."""
    line, along = scuttle.ship.deck_line, scuttle.part.mesh.vertices[:, 0]
    parallel, continued = line.height(along), line.continued(along)
    if (continued - parallel).max() < 1e-3:
        return parallel
    advice = _(
        "End the hull at the freeboard deck, and mark what stands on it over “{label}” as a Deckhouse.",
        label=scuttle.part.label,
    )
    run = calc.suppose(
        Lack(advice), parallel=_("a freeboard deck parallel to the raised one"), continued=_("one that keeps its sheer")
    )
    return parallel if run == "parallel" else continued
