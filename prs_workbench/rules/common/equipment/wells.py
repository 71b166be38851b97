"""Wells and their freeing ports, for which both equipment books have one formula."""

from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np
import shapely

from prs_workbench.geometry.mesh import Mesh
from prs_workbench.geometry.silhouette import Region, silhouette
from prs_workbench.language import N_, _
from prs_workbench.rules.common.sizes import size_of
from prs_workbench.rules.engine.book import Book
from prs_workbench.rules.engine.calculation import Calculation
from prs_workbench.rules.engine.findings import Finding, Reading, Verdict
from prs_workbench.rules.engine.targets import NamedPlace
from prs_workbench.ship.kinds.lack import Lack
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
        label = _("Well from {aft:.1f} to {forward:.1f} m, {side}", aft=aft, forward=forward, side=side)
        found.append(WellSide(ship, label, number, well))
    return found


def _marked_ports(well_side: WellSide) -> list[Fitting[FreeingPort]]:
    well = well_side.well
    edge = shapely.multilinestrings(well.lines[:, :, :2])

    def is_in_well(port: Mesh) -> bool:
        x, y = port.middle[:2]
        return bool(
            shapely.dwithin(edge, shapely.Point(x, y), 0.4)
            and well.ends[0, 0] <= x <= well.ends[1, 0]
            and abs(port.bounds[0, 2] - well.deck_at(x)) < HIGHEST_PORT
        )

    return [port for port in well_side.ship.fittings(FreeingPort) if is_in_well(port.part.mesh)]


def stray_ports(ship: Ship) -> list[Fitting[FreeingPort]]:
    """The marked ports that lie in no well, and so count towards none."""
    counted = {port.linked for side in well_sides(ship) for port in _marked_ports(side)}
    return [port for port in ship.fittings(FreeingPort) if port.linked and port.linked not in counted]


def lack_of_well(port: Fitting[FreeingPort]) -> Lack:
    wording = N_("“{label}” lies at the foot of no {kind}: mark the bulwark, or move the port.")
    return Lack.mark(Bulwark, wording, label=port.part.label)


def _opening(ship: Ship, port: Mesh) -> Region:
    line, x = ship.deck_line, port.middle[0]
    return port_opening(port, float(line.height(x)) + line.step_at(x))


def _height(ship: Ship, port: Mesh) -> Measure:
    return Measure.between(np.insert(tallest_chord(_opening(ship, port)), 1, port.middle[1], axis=1))


def _bare_holes(well_side: WellSide) -> list[Region]:
    """The holes in the bulwark that are not marked as freeing ports."""
    marked = silhouette([port.part.mesh for port in _marked_ports(well_side)])
    return [hole for hole in well_side.well.holes if not (hole & marked).area]


class PortTerms(NamedTuple):
    """The terms of the formula for freeing ports that differ from book to book."""

    length: float
    bow: float  # the x of that length's forward end
    factor: float
    datum: int  # mm, over which a bulwark needs more
    slight_sheer: Reading
    concession: str  # the clause that lets PRS accept half


def _lacks_sheer(ship: Ship, calc: Calculation, terms: PortTerms) -> bool:
    stern, midship, bow = ship.deck_line.height(terms.bow - terms.length * np.array([1, 0.5, 0]))
    rise = calc.given("s", _("mean sheer at the ends of L"), float((stern + bow) / 2 - midship), "m")
    usual = 0.0375 * (terms.length / 3 + 10)
    return rise < _NO_SHEER or (rise < usual / 2 and calc.reading(terms.slight_sheer) == "none")


def _basic_area(ship: Ship, calc: Calculation, terms: PortTerms, length: float) -> float:
    """The area in m² for a well of this length, before the bulwark's height is allowed for."""
    if _lacks_sheer(ship, calc, terms):
        return calc.step("A", "1.5·K·l", 1.5 * terms.factor * length, "m²")
    return calc.step("A", "K·l", terms.factor * length, "m²")


def _area_for_height(well: Well, calc: Calculation, terms: PortTerms, basic: float, length: float) -> float:
    """The area in m², which is more for a high bulwark and less for a low bulwark."""
    height = calc.given("hs", _("mean height of the bulwark"), round(1000 * well.mean_height, 2), "mm")
    if 900 <= height <= terms.datum:
        return basic
    datum = 900 if height < 900 else terms.datum
    return calc.step("A_req", f"A + 0.004·(hs − {datum})/100·l", basic + 0.004 * (height - datum) / 100 * length, "m²")


def _open_area(well_side: WellSide, calc: Calculation) -> float:
    """The area in m² of the holes in the bulwark and of the marked ports together."""
    holes = _bare_holes(well_side)
    source = _("{count} holes in the bulwark, seen from the side", count=len(holes))
    return calc.given("Ah", source, sum(hole.area for hole in holes), "m²") + sum(
        size_of(calc, port, "area", f"A{number}", lambda mesh: Measure(_opening(well_side.ship, mesh).area))
        for number, port in enumerate(_marked_ports(well_side), start=1)
    )


def judge_port_area(well_side: WellSide, calc: Calculation, terms: PortTerms) -> Finding:
    ship, well = well_side.ship, well_side.well
    calc.show(lines=ship.hull.frame.to_model(well.lines))
    well_length = calc.given("lw", _("length of the well"), well.length, "m")
    length = calc.step("l", "min(lw, 0.7·L)", min(well_length, 0.7 * terms.length), "m")
    basic = _basic_area(ship, calc, terms, length)
    calc.needs(_("freeing ports"), _area_for_height(well, calc, terms, basic, length), "m²")
    area = _open_area(well_side, calc)
    finding = calc.judge(round(area, 5), _("Open {shortfall} more."))
    if finding.fails and area >= basic / 2 and any(bulwark.concession for bulwark in ship.all(Bulwark)):
        advice = _("Or record that PRS accepts it ({clause}).", clause=terms.concession)
        return finding.referred(f"{finding.advice} {advice}")
    return replace(finding, lines=None) if finding.verdict is Verdict.PASS else finding


def judge_bare_holes(well_side: WellSide, calc: Calculation, greatest_height: float) -> Finding | None:
    """Judges the height in mm of the tallest hole in the bulwark that is not marked, and so has no bars."""

    def height(hole: Region) -> float:
        return float(np.ptp(tallest_chord(hole)[:, 1]))

    if not (holes := _bare_holes(well_side)):
        return None
    calc.needs(_("Height").lower(), greatest_height, "mm", "≤")
    tallest = max(holes, key=height)
    calc.given("x", _("the tallest hole"), tallest.centroid.x * well_side.ship.hull.frame.signs[0], "m")
    return calc.judge(round(1000 * height(tallest), 1), _("Fit it with bars, and mark it as a FreeingPort."))


def port_height(port: Fitting[FreeingPort], calc: Calculation) -> float:
    """The height of a port's opening, in mm."""
    return size_of(calc, port, "height", "h", lambda mesh: _height(port.ship, mesh), drawn=True)
