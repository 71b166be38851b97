"""Railings, bulwarks and the edges that they guard, for both equipment books."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
import shapely

from prs_workbench.geometry.arrays import Floats, Mask
from prs_workbench.geometry.mesh import Mesh
from prs_workbench.geometry.shapes import Figure, pieces_of
from prs_workbench.geometry.silhouette import Region
from prs_workbench.language import N_, _
from prs_workbench.rules.common.sizes import Gauge, meets, show_dimension
from prs_workbench.rules.engine.calculation import Calculation
from prs_workbench.rules.engine.findings import Finding
from prs_workbench.rules.engine.targets import NamedPlace
from prs_workbench.ship.kinds.closures import Door
from prs_workbench.ship.kinds.deck_gear import Bollard, Fairlead
from prs_workbench.ship.kinds.lack import Lack
from prs_workbench.ship.kinds.outfit import Bulwark, Gate, Guard, MusterArea, Railing, Seat, Stair
from prs_workbench.ship.measuring.deck_edges import GuardedEdge, bulwark_height, guarded_edges
from prs_workbench.ship.measuring.footing import BESIDE, WIDEST_SLIT, upstands
from prs_workbench.ship.measuring.measure import Measure, UnmeasuredError
from prs_workbench.ship.measuring.ports import holes_in
from prs_workbench.ship.measuring.railings import rails_of
from prs_workbench.ship.part import Part
from prs_workbench.ship.ship import Fitting, Ship

# In metres:
_AT_GEAR, _AT_STAIR = 0.5, 0.3


def rail_gauge(ship: Ship, name: str) -> Gauge:
    def gauge(mesh: Mesh) -> Measure:
        if (found := getattr(rails_of(ship, mesh), name)) is None:
            raise UnmeasuredError(N_("no stanchions are found in it"))
        return found

    return gauge


def height_gauge(guard: Fitting[Guard | Gate]) -> Gauge:
    def of_bulwark(mesh: Mesh) -> Measure:
        if (found := bulwark_height(guard.ship, mesh)) is None:
            raise UnmeasuredError(N_("it stands at no deck's edge"))
        return found

    return of_bulwark if isinstance(guard.item, Bulwark) else rail_gauge(guard.ship, "height")


def meets_guard_height(guard: Fitting[Guard | Gate], calc: Calculation, required: float) -> Finding:
    return meets(calc, guard, "height", required, height_gauge(guard), remedy=_("Raise it {shortfall}."))


def guards(ship: Ship) -> list[Fitting[Guard]]:
    """The marked railings and bulwarks, and the bulwark that is one solid with the hull, if there is one."""
    found, own = ship.fittings(Guard), upstands(ship.hull)
    if any(own in guarded.walls for guarded in guarded_edges(ship)):
        part = Part(_("Bulwark of {label}", label=ship.hull.label), own)
        found.append(Fitting(ship, Bulwark(label=part.label, name=ship.vessel.name, parts=(part,)), part))
    return found


def guards_and_gates(ship: Ship) -> list[Fitting[Guard | Gate]]:
    return [*guards(ship), *ship.fittings(Gate)]


def passengers_guards(ship: Ship) -> list[Fitting[Guard | Gate]]:
    return [guard for guard in guards_and_gates(ship) if not guard.item.crew_only]


@dataclass(frozen=True, eq=False)
class GuardedDeck(NamedPlace):
    edges: list[GuardedEdge]


def open_decks(ship: Ship) -> list[GuardedDeck]:
    decks: dict[Mesh, list[GuardedEdge]] = {}
    for guarded in guarded_edges(ship):
        decks.setdefault(guarded.deck, []).append(guarded)
    found = []
    for number, (deck, edges) in enumerate(decks.items()):
        house, height = edges[0].structure, deck.middle[2] - ship.hull.baseline
        label = _("Top of {label}, at {height:.1f} m", label=house.label, height=height) if house else _("Upper deck")
        if not (house and ship.shelters(Part("", deck))):
            found.append(GuardedDeck(ship, label, number, edges))
    return found


def _is_excused(ship: Ship, points: Floats) -> Mask:
    """Which points of an edge lie at mooring gear, or at the head of a stair."""
    gear = [part.mesh.bounds for item in ship.in_passing(Bollard, Fairlead) for part in item.parts]
    boxes = [bounds + np.array([(-_AT_GEAR, -_AT_GEAR, -0.8), (_AT_GEAR, _AT_GEAR, 0.3)]) for bounds in gear]
    for mesh in (part.mesh for stair in ship.in_passing(Stair) for part in stair.parts):
        for level in np.unique(points[:, 2].round(1)):
            head = mesh.vertices[np.abs(mesh.vertices[:, 2] - level) < 0.25]
            if len(head) and head[:, 2].min() > mesh.bounds[0, 2] + 0.5:
                boxes.append(np.array([head.min(axis=0) - _AT_STAIR, head.max(axis=0) + _AT_STAIR]))
    is_near = np.zeros(len(points), dtype=bool)
    for low, high in boxes:
        is_near |= ((low <= points) & (points <= high)).all(axis=1)
    return is_near


def _has_outfit_for_people(ship: Ship, deck: Mesh) -> bool:
    """Whether a door, a seat, a muster area or a guard stands on this deck, or a stair reaches it."""
    low, high = deck.bounds + np.array([(-0.3, -0.3, -0.3), (0.3, 0.3, 0.7)])
    for item in ship.any_of(Door, Stair, Seat, MusterArea, Guard):
        for part in item.parts:
            start, end = part.mesh.bounds
            level = np.clip(deck.middle[2], start[2], end[2]) if isinstance(item, Stair) else start[2]
            if low[2] <= level <= high[2] and (start[:2] <= high[:2]).all() and (low[:2] <= end[:2]).all():
                return True
    return False


def _is_walked(deck: GuardedDeck, calc: Calculation) -> bool:
    house = deck.edges[0].structure
    if house is None or house.item.top_in_use == "yes" or _has_outfit_for_people(deck.ship, deck.edges[0].deck):
        return True
    if house.item.top_in_use == "no":
        return False
    lack = Lack.choice(house.item, "top_in_use")
    return calc.suppose(lack, yes=_("people go on its top"), no=_("no one goes on its top")) == "yes"


class UnguardedStretch(NamedTuple):
    length: float
    segments: Floats


def unguarded_stretches(deck: GuardedDeck) -> list[UnguardedStretch]:
    """The stretches of a deck's edge that have no guard and no wall, and that nothing excuses.

    A gate closes as much of the nearest gap as it is long, whether it is drawn open or shut.
    """
    gaps = [
        UnguardedStretch(len(run) * guarded.edge.spacing, guarded.edge.segments(run))
        for guarded in deck.edges
        for is_open in [np.isnan(guarded.tops_of(Railing)[:, 2]) & ~guarded.is_walled]
        for run in guarded.edge.runs(is_open & ~_is_excused(deck.ship, guarded.edge.points))
    ]
    gaps = [gap for gap in gaps if gap.length > WIDEST_SLIT]
    for gate in (part.mesh for item in deck.ship.all(Gate) for part in item.parts):
        plan = shapely.multipoints(gate.vertices[:, :2]).convex_hull
        lines = [shapely.multilinestrings(gap.segments[:, :, :2]) for gap in gaps]
        low, high = gate.bounds[:, 2]
        near = [
            k
            for k, gap in enumerate(gaps)
            if plan.dwithin(lines[k], _AT_GEAR) and low - 1.2 < gap.segments[:, 0, 2].mean() < high - BESIDE / 2
        ]
        if near:
            k = min(near, key=lambda k: lines[k].distance(plan.centroid))
            gaps[k] = gaps[k]._replace(length=gaps[k].length - _length_of(plan, lines[k]))
    return [gap for gap in gaps if gap.length > WIDEST_SLIT]


def _length_of(gate: Region, gap: Region) -> float:
    """A gate that is linked as its opening may be deeper than it is wide, and then reaches across the edge."""
    figure = Figure(gate.buffer(1e-4))
    is_opening = figure.width > BESIDE and (gate & gap).length > figure.width / 2
    return (gate & gap).length if is_opening else figure.length


def judge_holes(deck: GuardedDeck, calc: Calculation, widest: float) -> Finding | None:
    """Asks about a hole in a bulwark that is no freeing port, and is wider in mm than a gap in a railing may be."""
    holes = [hole for guarded in deck.edges for hole in holes_in(guarded) if not hole.is_port]
    sizes = [
        min(hole.longest(piece, 1), hole.longest(piece, 0), key=lambda each: each.value)
        for hole in holes
        for piece in pieces_of(hole.clear)
    ]
    if (largest := max(sizes, key=lambda each: each.value, default=Measure(0.0))).value <= widest / 1000:
        return None
    show_dimension(calc, deck.ship, largest.line)
    wording = _(
        "A hole is {size:.0f} mm across: tick it if no one can fall through, or mark the rails as a Railing.",
        size=1000 * largest.value,
    )
    return calc.confirm(wording)


def judge_edges(deck: GuardedDeck, calc: Calculation) -> Finding | None:
    """Judges the length of a deck's edge that has no guard. A deck on which no one goes has no finding."""
    if not _is_walked(deck, calc):
        return None
    calc.needs(_("unguarded edge"), 0, "m", "≤")
    stretches = unguarded_stretches(deck)
    calc.given("n", _("stretches with no guard"), len(stretches))
    lines = np.concatenate([np.empty((0, 2, 3)), *(stretch.segments for stretch in stretches)])
    calc.show(lines=deck.ship.hull.frame.to_model(lines))
    length = sum(stretch.length for stretch in stretches)
    return calc.judge(length, _("Fit {shortfall} of railing or bulwark where the 3D view shows."))


def judge_required_guards(deck: GuardedDeck, calc: Calculation) -> Finding | None:
    """As `judge_edges`. A deck with no guard at all is missing and does not fail, as its guards may be unmarked."""
    finding = judge_edges(deck, calc)
    has_guard = any(np.isfinite(guarded.tops_of(Railing)[:, 2]).any() for guarded in deck.edges)
    if finding and finding.fails and not has_guard:
        return finding.lacking(Lack.mark(Railing, N_("Mark its {kind} or Bulwark, or fit one.")))
    return finding
