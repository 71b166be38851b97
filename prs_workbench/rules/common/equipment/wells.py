"""Wells and their freeing ports, for which both equipment books have one formula."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np
import shapely

from prs_workbench.geometry.mesh import Mesh
from prs_workbench.geometry.silhouette import Region, silhouette
from prs_workbench.language import N_, _
from prs_workbench.rules.common.sizes import meets, size_of
from prs_workbench.rules.engine.book import Book
from prs_workbench.rules.engine.calculation import Calculation
from prs_workbench.rules.engine.findings import Finding, Reading, Verdict
from prs_workbench.rules.engine.targets import NamedPlace
from prs_workbench.ship.kinds.outfit import Bulwark, FreeingPort
from prs_workbench.ship.measuring.deck_edges import HIGHEST_PORT, Well, wells_of
from prs_workbench.ship.measuring.measure import Measure
from prs_workbench.ship.measuring.openings import port_opening, tallest_chord
from prs_workbench.ship.ship import Fitting, Ship

_NO_SHEER = 0.01  # m


def slight_sheer(book: Book, clause: str) -> Reading:
    return book.reading(
        f"{clause} slight sheer",
        N_("The deck has under half the usual sheer, and the book does not say how much counts as any."),
        none=N_("so slight a sheer counts as none"),
        some=N_("any sheer counts"),
    )


@dataclass(frozen=True, eq=False)
class WellSide(NamedPlace):
    well: Well


def well_sides(ship: Ship) -> list[WellSide]:
    found = []
    for number, well in enumerate(wells_of(ship)):
        aft, forward = (well.ends[:, 0] * ship.hull.frame.signs[0]).round(1) + 0.0
        side = _("to port") if well.side > 0 else _("to starboard")
        found.append(
            WellSide(
                ship,
                _("Well from {aft:.1f} to {forward:.1f} m, {side}", aft=aft, forward=forward, side=side),
                number,
                well,
            )
        )
    return found


def _marked(spot: WellSide) -> list[Fitting[FreeingPort]]:
    edge = shapely.multilinestrings(spot.well.lines[:, :, :2])
    return [
        port
        for port in spot.ship.fittings(FreeingPort)
        if shapely.dwithin(edge, shapely.Point(middle := port.part.mesh.middle[:2]), 0.4)
        and spot.well.ends[0, 0] <= middle[0] <= spot.well.ends[1, 0]
        and abs(port.part.mesh.bounds[0, 2] - spot.well.deck_at(middle[0])) < HIGHEST_PORT
    ]


def _opening(ship: Ship, port: Mesh) -> Region:
    line, x = ship.deck_line, port.middle[0]
    return port_opening(port, float(line.height(x)) + line.step_at(x))


def _height(ship: Ship, port: Mesh) -> Measure:
    return Measure.between(np.insert(tallest_chord(_opening(ship, port)), 1, port.middle[1], axis=1))


def _bare_holes(spot: WellSide) -> list[Region]:
    """Those that no marked port stands for."""
    marked = silhouette([port.part.mesh for port in _marked(spot)])
    return [hole for hole in spot.well.holes if not (hole & marked).area]


class Terms(NamedTuple):
    """What each book has of its own."""

    length: float
    bow: float  # the x of that length's forward end
    factor: float
    datum: int  # mm, over which a bulwark needs more
    slight_sheer: Reading
    concession: str  # the clause that lets PRS accept half


def _lacks_sheer(ship: Ship, calc: Calculation, terms: Terms) -> bool:
    stern, midship, bow = ship.deck_line.height(terms.bow - terms.length * np.array([1, 0.5, 0]))
    rise = calc.given("s", _("mean sheer at the ends of L"), float((stern + bow) / 2 - midship), "m")
    usual = 0.0375 * (terms.length / 3 + 10)
    return rise < _NO_SHEER or (rise < usual / 2 and calc.reading(terms.slight_sheer) == "none")


def port_areas(spot: WellSide, calc: Calculation, terms: Terms) -> Finding:
    ship, well, factor = spot.ship, spot.well, terms.factor
    calc.show(lines=ship.hull.frame.to_model(well.lines))
    run = calc.step(
        "l", "min(lw, 0.7·L)", min(calc.given("lw", _("length of the well"), well.length, "m"), 0.7 * terms.length), "m"
    )
    basic = (
        calc.step("A", "1.5·K·l", 1.5 * factor * run, "m²")
        if _lacks_sheer(ship, calc, terms)
        else calc.step("A", "K·l", factor * run, "m²")
    )
    height = calc.given("hs", _("mean height of the bulwark"), round(1000 * well.mean_height, 2), "mm")
    required = basic
    if not 900 <= height <= terms.datum:
        datum = 900 if height < 900 else terms.datum
        required = calc.step(
            "A_req", f"A + 0.004·(hs − {datum})/100·l", basic + 0.004 * (height - datum) / 100 * run, "m²"
        )
    calc.needs(_("freeing ports"), required, "m²")
    holes = _bare_holes(spot)
    area = calc.given(
        "Ah",
        _("{count} holes in the bulwark, seen from the side", count=len(holes)),
        sum(hole.area for hole in holes),
        "m²",
    )
    area += sum(
        size_of(calc, port, "area", f"A{number}", lambda mesh: Measure(_opening(ship, mesh).area))
        for number, port in enumerate(_marked(spot), start=1)
    )
    finding = calc.judge(round(area, 5), _("Open {shortfall} more."))
    if finding.fails and area >= basic / 2 and any(bulwark.concession for bulwark in ship.all(Bulwark)):
        advice = _("Or record that PRS accepts it ({clause}).", clause=terms.concession)
        return replace(finding, verdict=Verdict.REFER, advice=f"{finding.advice} {advice}")
    return replace(finding, lines=None) if finding.verdict is Verdict.PASS else finding


def tall_holes(spot: WellSide, calc: Calculation) -> Finding | None:
    def height(hole: Region) -> float:
        return float(np.ptp(tallest_chord(hole)[:, 1]))

    if not (holes := _bare_holes(spot)):
        return None
    calc.needs(_("Height").lower(), 300, "mm", "≤")
    tallest = max(holes, key=height)
    calc.given("x", _("the tallest hole"), tallest.centroid.x * spot.ship.hull.frame.signs[0], "m")
    return calc.judge(round(1000 * height(tallest), 1), _("Fit it with bars, and mark it as a FreeingPort."))


def bars(relation: str, required: float) -> Callable[[Fitting[FreeingPort], Calculation], Finding | None]:
    def check(port: Fitting[FreeingPort], calc: Calculation) -> Finding | None:
        if size_of(calc, port, "height", "h", lambda mesh: _height(port.ship, mesh), drawn=True) <= 300:
            return None
        return meets(calc, port, "bar_spacing", required, relation=relation)

    return check
