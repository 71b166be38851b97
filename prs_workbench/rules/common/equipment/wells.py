"""Wells and their freeing ports, for which both equipment books have one formula."""

from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from prs_workbench.language import N_, _
from prs_workbench.rules.common.sizes import show_dimension, size_of
from prs_workbench.rules.engine.book import Book
from prs_workbench.rules.engine.calculation import Calculation
from prs_workbench.rules.engine.findings import Finding, Reading, Verdict
from prs_workbench.rules.engine.targets import NamedPlace
from prs_workbench.ship.kinds.lack import Lack
from prs_workbench.ship.kinds.outfit import Bulwark, FreeingPort
from prs_workbench.ship.measuring.measure import Measure, Probe
from prs_workbench.ship.measuring.ports import BulwarkHole, Well, area_in_side, holes_in, ports_of, wells_of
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


def _holes_at(port: Fitting[FreeingPort]) -> list[BulwarkHole]:
    edges = {well.guarded for well in wells_of(port.ship)}
    return [
        hole for each in edges for hole in holes_in(each) if hole.is_port and port.part.mesh.fingerprint in hole.marks
    ]


def stray_ports(ship: Ship) -> list[Fitting[FreeingPort]]:
    """The marked ports that lie in no well, and so count towards none."""
    return [port for port in ship.fittings(FreeingPort) if port.linked and not _holes_at(port)]


def lack_of_well(port: Fitting[FreeingPort]) -> Lack:
    wording = N_("“{label}” lies at the foot of no {kind}: mark the bulwark, or move the port.")
    return Lack.mark(Bulwark, wording, label=port.part.label)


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


def _known(measure: Measure) -> Probe:
    return Probe(lambda _port: measure)


def _open_area(well_side: WellSide, calc: Calculation) -> float:
    """The clear area in m² of the ports. Each counts once, however many of its pieces are marked."""
    areas, marked = {hole: area_in_side(well_side.well, hole) for hole in ports_of(well_side.well)}, []
    areas = {hole: area for hole, area in areas.items() if area}
    for port in sorted(well_side.ship.fittings(FreeingPort), key=lambda port: port.item.area or np.inf):
        if own := [hole for hole in areas if port.part.mesh.fingerprint in hole.marks]:
            marked.append((port, Measure(sum(map(areas.pop, own)))))
    source = _("{count} holes in the bulwark, seen from the side", count=len(areas))
    return calc.given("Ah", source, sum(areas.values()), "m²") + sum(
        size_of(calc, port, "area", f"A{number}", _known(area)) for number, (port, area) in enumerate(marked, start=1)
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
    """Judges the height in mm of the tallest clear opening in the ports that are not marked."""
    bare = [hole for hole in ports_of(well_side.well) if not (hole.marks or hole.is_under_rail)]
    if not (heights := [hole.longest(hole.clear, 1) for hole in bare]):
        return None
    calc.needs(_("Height").lower(), greatest_height, "mm", "≤")
    tallest = max(heights, key=lambda each: each.value)
    show_dimension(calc, well_side.ship, tallest.line)
    if tallest.line is not None:
        calc.given("x", _("the tallest hole"), tallest.line[0, 0] * well_side.ship.hull.frame.signs[0], "m")
    return calc.judge(round(1000 * tallest.value, 1), _("Fit it with bars, and mark it as a FreeingPort."))


def _height(port: Fitting[FreeingPort]) -> Measure:
    """With its bars. A port that lies in no well is as high as its part."""
    heights = [hole.longest(hole.outline, 1) for hole in _holes_at(port)]
    return max(heights, key=lambda each: each.value, default=Measure(float(port.part.mesh.extents[2])))


def port_height(port: Fitting[FreeingPort], calc: Calculation) -> float:
    """The height of a port's opening, in mm."""
    return size_of(calc, port, "height", "h", Probe(_height), drawn=True)
