"""Railings, bulwarks and the edges that they guard, for both equipment books."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from prs_workbench.geometry.arrays import Floats, Mask, norm
from prs_workbench.geometry.boxes import wholes_of
from prs_workbench.geometry.mesh import Mesh
from prs_workbench.geometry.shapes import pieces_of
from prs_workbench.language import N_, _
from prs_workbench.rules.common.sizes import Gauge, compare, meets, show_dimension
from prs_workbench.rules.engine.calculation import Calculation
from prs_workbench.rules.engine.findings import Finding
from prs_workbench.rules.engine.targets import NamedPlace
from prs_workbench.ship.kinds.closures import Door
from prs_workbench.ship.kinds.deck_gear import Bollard, Fairlead
from prs_workbench.ship.kinds.lack import Lack
from prs_workbench.ship.kinds.outfit import Bulwark, Gate, Guard, MusterArea, Railing, Seat, Stair
from prs_workbench.ship.measuring.deck_edges import GuardedEdge, bulwark_height, guarded_edges, slits_in
from prs_workbench.ship.measuring.footing import WIDEST_SLIT, upstands
from prs_workbench.ship.measuring.gates import doorway_of, leaves_of, length_closed, nearest_break
from prs_workbench.ship.measuring.measure import Measure, UnmeasuredError
from prs_workbench.ship.measuring.ports import BulwarkHole, holes_in, rail_gaps, stanchion_spacings
from prs_workbench.ship.measuring.railings import rails_of
from prs_workbench.ship.measuring.walked_decks import BESIDE
from prs_workbench.ship.part import Part
from prs_workbench.ship.ship import Fitting, Ship

# In metres:
_AT_GEAR, _AT_STAIR = 0.5, 0.3
_WIDEST_HOLE = 0.5  # no railing of either book has a wider gap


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

    def of_gate(mesh: Mesh) -> Measure:
        """A bulwark may run on over it."""
        if doorway := doorway_of(guard.ship, mesh):
            between = doorway[1].corners[:, 0].min() - BESIDE, doorway[1].corners[:, 0].max() + BESIDE
            if over := [found for wall in doorway[0].walls if (found := bulwark_height(guard.ship, wall, between))]:
                return min(over, key=lambda each: each.value)
        return rails_of(guard.ship, mesh).height

    if isinstance(guard.item, Gate):
        return of_gate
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


def _is_walked(deck: GuardedDeck, calc: Calculation) -> bool | None:
    """None for a plain platform, or a house that is one solid with the hull, of which nothing can be entered."""
    house = deck.edges[0].structure
    if house is None or house.item.top_in_use == "yes" or _has_outfit_for_people(deck.ship, deck.edges[0].deck):
        return True
    if house not in deck.ship.structures:
        return None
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
    ways = [ends for guarded in deck.edges for ends in guarded.ways_round]
    gaps += [UnguardedStretch(float(norm((ends[1] - ends[0])[:2])), ends[None] - (0, 0, BESIDE)) for ends in ways]
    gaps = [gap for gap in gaps if gap.length > WIDEST_SLIT]
    for leaf in leaves_of(deck.ship):
        if (k := nearest_break(leaf, [gap.segments for gap in gaps])) is not None:
            gaps[k] = gaps[k]._replace(length=gaps[k].length - length_closed(leaf, gaps[k].segments))
    return [gap for gap in gaps if gap.length > WIDEST_SLIT]


def _is_closed(hole: BulwarkHole) -> bool:
    leaves = sum(length_closed(each, hole.corners[None]) for each in wholes_of(hole.leaves, Gate.joins_within))
    return bool(hole.leaves) and leaves > hole.longest(hole.outline, 0).value - WIDEST_SLIT


def _value(measure: Measure) -> float:
    return measure.value


def judge_holes(deck: GuardedDeck, calc: Calculation, widest: float, longest: float) -> Finding | None:
    """Holds the holes in a bulwark to a railing's gap and spacing of stanchions, in mm.

    A gap under a rail fails, and so does a long bay. The books say nothing of a hole in the plating, so that is
    asked about, unless it is marked as a freeing port and so has bars or a flap.
    """
    gaps, spacings, asked = list[Measure](), list[Measure](), list[Measure]()
    for guarded in deck.edges:
        holes = [each for each in holes_in(guarded) if each.is_under_rail or not (each.is_port and each.marks)]
        holes = [each for each in holes if not _is_closed(each)]
        spacings += stanchion_spacings(holes)
        gaps += rail_gaps(guarded, holes)
        for hole in (each for each in holes if not each.is_under_rail):
            asked += [min((hole.longest(piece, k) for k in (0, 1)), key=_value) for piece in pieces_of(hole.clear)]
    for field, sizes, limit in (("rail_gap", gaps, widest), ("stanchion_spacing", spacings, longest)):
        if (size := round(1000 * (largest := max(sizes, key=_value, default=Measure(0))).value, 1)) > limit:
            show_dimension(calc, deck.ship, largest.line)
            calc.needs(quantity := Railing.spec(field).quantity, limit, "mm", "≤")
            return compare(calc, quantity, size, "≤")
    asked = [each for each in asked if each.value > min(widest / 1000, _WIDEST_HOLE) + 1e-5]
    asked += [each for each in spacings if each.slack and each.value - each.slack > longest / 1000]
    if not asked:
        return None
    show_dimension(calc, deck.ship, (largest := max(asked, key=_value)).line)
    wording = _(
        "A hole is {size:.0f} mm across: tick it if no one can fall through, or mark the rails as a Railing.",
        size=1000 * largest.value,
    )
    return calc.confirm(wording)


def judge_slits(deck: GuardedDeck, calc: Calculation, widest: float) -> Finding | None:
    """Holds the slits at the ends of the passengers' guards to the gap between a railing's bars, in mm."""
    meshes = [guard.part.mesh for guard in passengers_guards(deck.ship) if guard.linked]
    slits = [
        Measure.between(line)
        for guarded in deck.edges
        for line in slits_in(guarded)
        if any(len(mesh.near(np.sort(line, axis=0) + np.outer((-1, 1), (0.01, 0.01, BESIDE)))) for mesh in meshes)
    ]
    if (size := round(1000 * (largest := max(slits, key=_value, default=Measure(0))).value, 1)) <= widest:
        return None
    show_dimension(calc, deck.ship, largest.line)
    calc.needs(quantity := Railing.spec("rail_gap").quantity, widest, "mm", "≤")
    return compare(calc, quantity, size, "≤")


def judge_edges(deck: GuardedDeck, calc: Calculation) -> Finding | None:
    """Judges the length of a deck's edge that has no guard. A deck on which no one goes has no finding."""
    if (is_walked := _is_walked(deck, calc)) is False:
        return None
    if (stretches := unguarded_stretches(deck)) and is_walked is None:
        return calc.confirm(_("Tick it if no one goes on its top, or else guard its edge."))
    calc.needs(_("unguarded edge"), 0, "m", "≤")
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
