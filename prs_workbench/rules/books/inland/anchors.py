"""4.1 to 4.3 and 15.2: the anchors."""

from dataclasses import replace
from math import floor
from typing import Literal

import numpy as np
import shapely

from prs_workbench.errors import MissingError
from prs_workbench.geometry.mesh import Mesh
from prs_workbench.geometry.silhouette import Region, silhouette
from prs_workbench.language import N_, _
from prs_workbench.rules.common.sizes import choice_of, limit, meets_roughly, show_dimension, size_of
from prs_workbench.rules.engine.book import Check
from prs_workbench.rules.engine.calculation import Calculation
from prs_workbench.rules.engine.findings import Finding, Verdict
from prs_workbench.rules.engine.targets import at_least_one, fittings_of, only_if, the_ship
from prs_workbench.ship.kinds.deck_gear import SPECIAL_ANCHORS, Anchor, HawsePipe
from prs_workbench.ship.kinds.inland import AnchorTrial, Convoy, Helm
from prs_workbench.ship.kinds.lack import Lack
from prs_workbench.ship.kinds.stability import Weight
from prs_workbench.ship.measuring import shell
from prs_workbench.ship.measuring.solids import solids_of
from prs_workbench.ship.ship import Fitting, Ship, require_sound

from .book import BOOK, add_limits, tick
from .formations import convoy_size, convoys, needed_convoys
from .vessel import carries_cargo, dimension, has_type, is_passenger_vessel, is_propelled, is_sailing, type_of
from .vessel_fields import InlandFields

Hook = Fitting[Anchor]

_BY_WINDAGE = {0: 0, 35: 20, 70: 45, 105: 70, 140: 120, 175: 170, 210: 220}
_LIGHTEST_STERN = 150  # kg

STERN_PAIR = BOOK.reading(
    "4.2.11 stern pair",
    N_("The book lets pushers and vessels of over 86 m share the stern mass between two anchors, but not others."),
    one=N_("others need it in one anchor"),
    two=N_("any vessel may share it"),
)


def place_of(anchor: Hook) -> str:
    """One that is neither drawn nor placed is a bow anchor."""
    is_aft = anchor.linked and anchor.linked.mesh.middle[0] < anchor.ship.hull.midship
    return anchor.item.place or ("stern" if is_aft else "bow")


def anchors_at(ship: Ship, place: str) -> list[Hook]:
    """One for each that there is."""
    found = []
    for anchor in ship.fittings(Anchor):
        if place_of(anchor) == place:
            require_sound(anchor.item)
            found += [anchor] * max(1, anchor.item.how_many // max(1, len(anchor.item.parts)))
    return found


def _formula(calc: Calculation, table: str, c: float, size: tuple[float, float, float], slender: bool = True) -> float:
    length, breadth, draught = size
    calc.given("c", _("table {table}", table=table), c)
    factor = calc.step("k", "c·√(L/(8·B))", c * (length / 8 / breadth) ** 0.5) if slender else calc.step("k", "c", c)
    return calc.step("P", "k·B·T", factor * breadth * draught, "kg")


def _coefficient(capacity: float, side: Literal["left", "right"] = "left") -> int:
    return (45, 55, 65, 70)[int(np.searchsorted((400, 650, 1000), capacity, side))]


def _with_windage(calc: Calculation, mass: float, area: float) -> float:
    if area <= 0:
        return mass
    if area <= 210:
        more = calc.lookup("ΔP", "4.2.2", _BY_WINDAGE, area, "kg")
    else:
        more = calc.step("ΔP", "220 + 50·(FN − 210)/70", 220 + 50 * (area - 210) / 70, "kg")
    return calc.step("Pw", "P + ΔP", mass + more, "kg")


def _side_view(ship: Ship, meshes: list[Mesh]) -> Region:
    return ship.hull.remembered((_side_view, *(mesh.fingerprint for mesh in meshes)), lambda: silhouette(meshes))


def _over_deck(ship: Ship, meshes: list[Mesh]) -> Region:
    """Their side view over the deck at the side."""
    line = ship.deck_line
    x, z = np.concatenate([[-1e4], line.x, [1e4]]), np.pad(line.z, 1, "edge")
    return _side_view(ship, meshes) & shapely.Polygon([*zip(x, z, strict=True), (1e4, 1e4), (-1e4, 1e4)])


def _container_area(ship: Ship, calc: Calculation) -> float:
    meshes = []
    for weight in ship.all(Weight):
        own = [part.mesh for part in weight.parts]
        if weight.containers == "yes" and not own:
            raise MissingError(_("Link “{label}” to its containers, whose windage is measured.", label=weight.label))
        is_cargo = weight.load_group == "cargo" or weight.containers == "yes"
        if is_cargo and own and _over_deck(ship, own).area > 0.01 and choice_of(calc, weight, "containers") == "yes":
            meshes += own
    return (
        calc.given("FN", _("windage of the containers over the deck"), _over_deck(ship, meshes).area, "m²")
        if meshes
        else 0.0
    )


def _passengers_windage(ship: Ship, calc: Calculation) -> float:
    meshes = [solid.part.mesh for solid in solids_of(ship)]
    dry = shapely.clip_by_rect(_side_view(ship, meshes), -1e4, ship.design_waterline, 1e4, 1e4)
    houses = calc.given("Fsw", _("windage over the deck"), _over_deck(ship, meshes).area, "m²")
    return calc.step(
        "FN", "Fsw − Fhw", houses - calc.given("Fhw", _("windage of the hull"), dry.area - houses, "m²"), "m²"
    )


def _deadweight(ship: Ship, calc: Calculation) -> float:
    return calc.given("D", _("entered"), ship.vessel.entered("deadweight"), "t")


def _bow_clause(ship: Ship, calc: Calculation) -> str | None:
    if ship.vessel.type == "pusher":
        return None
    if carries_cargo(ship):
        is_borne = (
            InlandFields.of(ship.vessel).ship_borne
            and ship.vessel.type == "pushed barge"
            and dimension(ship, calc, "L") <= 40
        )
        return None if is_borne else "4.2.1"
    return "15.2.1" if is_passenger_vessel(ship) else "4.2.6"


def bow_mass(ship: Ship, calc: Calculation) -> float | None:
    """In all, of Hall anchors."""
    kind, clause = type_of(ship), _bow_clause(ship, calc)
    if clause is None:
        return None
    main = dimension(ship, calc, "L", "B", "T")
    if clause == "4.2.1":
        mass = _formula(calc, "4.2.1", _coefficient(_deadweight(ship, calc)), main, kind != "pushed barge")
        return _with_windage(calc, mass, _container_area(ship, calc))
    volume = dimension(ship, calc, "V")
    if clause == "4.2.6":
        return _formula(calc, "4.2.1", _coefficient(volume), main)
    return _with_windage(
        calc, _formula(calc, "15.2.1", _coefficient(volume, "right"), main), _passengers_windage(ship, calc)
    )


def _is_short_haul(ship: Ship, calc: Calculation) -> bool:
    """4.2.3"""
    return carries_cargo(ship) and _deadweight(ship, calc) < 400 and any(each.concession for each in ship.all(Anchor))


def _own_stern_mass(ship: Ship, calc: Calculation) -> float | None:
    if not carries_cargo(ship) or ship.vessel.type == "pushed barge":
        return None
    share, mass = 0.25 if dimension(ship, calc, "L") <= 86 else 0.5, bow_mass(ship, calc) or 0.0
    return calc.step("Ps", f"{share}·{calc.steps[-1].symbol}", share * mass, "kg")


def _convoy_stern_mass(convoy: Fitting[Convoy], calc: Calculation) -> float:
    (length, breadth), draught = convoy_size(convoy, calc), size_of(calc, convoy, "draught", "Tc")
    factor = calc.given("c", _("table {table}", table="4.2.1"), _coefficient(size_of(calc, convoy, "deadweight", "Dc")))
    mass = calc.step("P", "c·√(Lc/(8·Bc))·Bc·Tc", factor * (length / 8 / breadth) ** 0.5 * breadth * draught, "kg")
    area = convoy.item.container_area or 0.0
    if area := area + _container_area(convoy.ship, calc):
        mass = _with_windage(calc, mass, calc.given("FN", _("windage of all its containers"), area, "m²"))
    share = 0.5 if length > 86 and convoy.item.downstream else 0.25
    return calc.step("Ps", f"{share}·{'Pw' if area else 'P'}", share * mass, "kg")


def stern_mass(ship: Ship, calc: Calculation) -> float | None:
    """The greatest that any clause asks."""
    masses = [_own_stern_mass(ship, calc), *(_convoy_stern_mass(convoy, calc) for convoy in needed_convoys(ship))]
    return max(filter(None, masses), default=None)


def trial_reduction(trial: Fitting[AnchorTrial], calc: Calculation) -> float:
    item, ratio = trial.item, size_of(calc, trial, "mass", "PB") / size_of(calc, trial, "reference_mass", "PA")
    runs = (item.reference_forces, item.forces, item.reference_areas, item.areas)
    if any(len(values) != 6 or not all(0 < value < np.inf for value in values) for values in runs):
        raise MissingError(
            _("Enter the forces and the areas of six runs on “{label}”, all more than zero.", label=item.label)
        )
    found = [
        calc.step(
            f"r{number}",
            f"75·(1 − 0.5·PB/PA·({fa:g}/{fb:g} + {aa:g}/{ab:g}))",
            75 * (1 - 0.5 * ratio * (fa / fb + aa / ab)),
            "%",
        )
        for number, (fa, fb, aa, ab) in enumerate(zip(*runs, strict=True), start=1)
    ]
    return calc.step("r", "(r1 + r2 + r3 + r4 + r5 + r6)/6", sum(found) / 6, "%")


def _as_hall(anchor: Hook, calc: Calculation, number: int) -> float:
    """The mass of the Hall anchor that it stands for."""
    item, symbol = anchor.item, f"m{number}"
    mass = size_of(calc, anchor, "mass", symbol)
    if item.make == "tested":
        reduction = min(trial_reduction(trial, calc) for trial in at_least_one(AnchorTrial)(anchor.ship))
        reduction *= reduction >= 15
    elif item.make:
        reduction = calc.given("r", f"4.3.1.1, {item.make}", SPECIAL_ANCHORS[item.make], "%")
    elif item.holding_ratio:
        return calc.step(f"h{number}", f"{item.holding_ratio:g}·{symbol}", item.holding_ratio * mass, "kg")
    else:
        return mass
    return calc.step(f"h{number}", f"{symbol}/(1 − {reduction:.4g}/100)", mass / (1 - reduction / 100), "kg")


def _masses(ship: Ship, calc: Calculation, place: str) -> list[float]:
    """Of the two heaviest, which are all that count."""
    if not (anchors := anchors_at(ship, place)):
        raise MissingError(Lack.new_item(ship.vessel, Anchor, place=place))
    return sorted((_as_hall(anchor, calc, number) for number, anchor in enumerate(anchors, start=1)), reverse=True)[:2]


def _is_single_and_central(ship: Ship, calc: Calculation) -> bool:
    if len(anchors := anchors_at(ship, "bow")) != 1:
        return False
    pipes = [part for pipe in ship.all(HawsePipe) for part in pipe.parts if part.mesh.middle[0] > ship.hull.midship]
    drawn = pipes or [each.linked for each in anchors if each.linked]
    if anchors[0].item.central or not drawn:
        return choice_of(calc, anchors[0].item, "central") == "yes"
    return all(abs(part.mesh.middle[1] - ship.hull.centreline) < 0.05 for part in drawn)


def required_mass(ship: Ship, calc: Calculation, place: str) -> float | None:
    if place == "stern":
        return stern_mass(ship, calc)
    mass = bow_mass(ship, calc)
    return (
        calc.step("P1", f"0.85·{calc.steps[-1].symbol}", 0.85 * mass, "kg")
        if mass and _is_single_and_central(ship, calc)
        else mass
    )


def _for_inspection(finding: Finding, clause: str) -> Finding:
    advice = _("Or record that the inspection body accepts it ({clause}).", clause=clause)
    return replace(finding, verdict=Verdict.REFER, advice=f"{finding.advice} {advice}") if finding.fails else finding


def _bow_anchors(clause: str) -> Check[Ship]:
    def check(ship: Ship, calc: Calculation) -> Finding | None:
        if _bow_clause(ship, calc) != clause or (required := required_mass(ship, calc, "bow")) is None:
            return None
        calc.needs(_("bow anchors"), required, "kg")
        masses = _masses(ship, calc, "bow")
        finding = calc.judge(sum(masses), _("Add {shortfall}, as Hall anchors."))
        if _is_short_haul(ship, calc) and sum(masses) >= 2 / 3 * required:
            return _for_inspection(finding, "4.2.3")
        if has_type("work", "floating equipment")(ship) and any(each.concession for each in ship.all(Anchor)):
            breadth, depth = dimension(ship, calc, "B", "H")
            if not is_propelled(ship) or masses[0] >= calc.step("P_min", "45·B·H", 45 * breadth * depth, "kg"):
                return _for_inspection(replace(finding, steps=calc.steps), "4.2.4, 4.2.5")
        return finding

    return check


def _judge_stern(ship: Ship, calc: Calculation, required: float) -> Finding:
    calc.needs(_("stern anchors"), required, "kg")
    if required < _LIGHTEST_STERN:
        calc.note(_("Under 150 kg, stern anchors are for the owner to decide (4.2.8)."))
        calc.show(recommendation=True)
    is_short_haul = _is_short_haul(ship, calc)
    if is_short_haul and not anchors_at(ship, "stern") and 2 / 3 * required < _LIGHTEST_STERN:
        return _for_inspection(calc.judge(0, _("Add {shortfall}, as Hall anchors.")), "4.2.3")
    masses = _masses(ship, calc, "stern")
    may_share = ship.vessel.type == "pusher" or dimension(ship, calc, "L") > 86
    found = sum(masses) if len(masses) == 1 or may_share or calc.reading(STERN_PAIR) == "two" else masses[0]
    finding = calc.judge(found, _("Add {shortfall}, as Hall anchors."))
    return _for_inspection(finding, "4.2.3") if is_short_haul and found >= 2 / 3 * required else finding


@BOOK.clause("4.2.7", N_("Mass of the stern anchors"), the_ship)
def stern_anchors(ship: Ship, calc: Calculation) -> Finding | None:
    required = _own_stern_mass(ship, calc)
    return None if required is None else _judge_stern(ship, calc, required)


def _convoy_anchors(is_long: bool) -> Check[Fitting[Convoy]]:
    def check(convoy: Fitting[Convoy], calc: Calculation) -> Finding | None:
        try:
            if (convoy_size(convoy, calc)[0] > 86) != is_long:
                return None
        except MissingError:
            if is_long:  # The other clause reports it.
                return None
            raise
        return _judge_stern(convoy.ship, calc, _convoy_stern_mass(convoy, calc))

    return check


def _lighter(place: str) -> Check[Ship]:
    def check(ship: Ship, calc: Calculation) -> Finding | None:
        if len(anchors_at(ship, place)) < 2 or (required := required_mass(ship, calc, place)) is None:
            return None
        calc.needs(_("lighter anchor"), calc.step("m_min", f"0.45·{required:.5g}", 0.45 * required, "kg"), "kg")
        calc.show(recommendation=place == "stern" and required < _LIGHTEST_STERN)
        lighter = _masses(ship, calc, place)[-1]
        finding = calc.judge(lighter, _("Add {shortfall}, as Hall anchors."))
        return (
            _for_inspection(finding, "4.2.3") if _is_short_haul(ship, calc) and lighter >= 0.3 * required else finding
        )

    return check


def is_small_sailing_vessel(ship: Ship, calc: Calculation) -> bool:
    if not (is_sailing(ship) and is_passenger_vessel(ship)):
        return False
    length = dimension(ship, calc, "Lwl")
    return length <= 45 and calc.given("n", _("passengers"), ship.vessel.entered("passengers")) <= floor(length)


@BOOK.clause("4.1.6", N_("The anchors stand inside the shell"), fittings_of(Anchor))
def inside_shell(anchor: Hook, calc: Calculation) -> Finding | None:
    ship = anchor.ship
    if ship.all(HawsePipe) and is_small_sailing_vessel(ship, calc):
        return None
    calc.needs(_("outside the shell"), 0, "mm", "≤")
    require_sound(anchor.item)
    if anchor.linked is None:
        raise MissingError(_("Link “{label}” to the anchor as it is stowed.", label=anchor.item.label))
    found = shell.protrusion(ship, anchor.linked.mesh)
    show_dimension(calc, ship, found.line)
    return calc.judge(round(1000 * found.value), _("Stow it {shortfall} farther in, as in a pocket."))


def _trial_mass(trial: Fitting[AnchorTrial], calc: Calculation) -> Finding:
    calc.needs(_("difference"), 10, "%", "≤")
    ratio = size_of(calc, trial, "mass", "PB") / size_of(calc, trial, "reference_mass", "PA")
    finding = calc.judge(calc.step("Δ", "100·|PB/PA − 1|", 100 * abs(ratio - 1), "%"))
    advice = _("Record that the forces were worked again in proportion to the masses.")
    return replace(finding, verdict=Verdict.REFER, advice=advice) if finding.fails else finding


def _trial_line(trial: Fitting[AnchorTrial], calc: Calculation) -> Finding:
    wanted = calc.step("l", "10·h", 10 * size_of(calc, trial, "line_height", "h"), "m")
    return meets_roughly(calc, trial, "line_length", wanted, 0.05 * wanted)


def _least_reduction(trial: Fitting[AnchorTrial], calc: Calculation) -> Finding:
    calc.needs(_("reduction"), 15, "%")
    return calc.judge(trial_reduction(trial, calc), _("It is no special anchor, and counts with its own mass."))


def _stern_release(longest: float, broadest: float) -> Check[Ship]:
    def check(ship: Ship, calc: Calculation) -> Finding | None:
        sizes = [dimension(ship, calc, "L", "B"), *(convoy_size(convoy, calc) for convoy in convoys(ship))]
        return tick(calc) if any(length > longest or breadth > broadest for length, breadth in sizes) else None

    return check


_trials = fittings_of(AnchorTrial)
add_limits(
    (
        "4.1.10",
        N_("The stern anchors can be let go from the radar helm"),
        only_if(fittings_of(Helm, lambda helm: helm.radar), the_ship),
        _stern_release(86, 22.9),
    ),
    ("15.2.3", N_("The stern anchor can be worked from the wheelhouse"), the_ship, _stern_release(110, np.inf)),
    ("4.2.1", N_("Mass of the bow anchors"), the_ship, _bow_anchors("4.2.1")),
    ("4.2.6", N_("Mass of the bow anchors"), the_ship, _bow_anchors("4.2.6")),
    ("15.2.1", N_("Mass of the bow anchors"), the_ship, _bow_anchors("15.2.1")),
    (
        "4.2.2",
        N_("Windage of the containers"),
        only_if(carries_cargo, the_ship),
        lambda ship, calc: calc.state("FN", area, "m²") if (area := _container_area(ship, calc)) else None,
    ),
    ("4.2.9", N_("Stern anchors for a convoy of up to 86 m"), needed_convoys, _convoy_anchors(False)),
    ("4.2.10", N_("Stern anchors for a longer convoy"), needed_convoys, _convoy_anchors(True)),
    ("4.2.11", N_("The lighter of two bow anchors"), the_ship, _lighter("bow")),
    ("4.2.11", N_("The lighter of two stern anchors"), the_ship, _lighter("stern")),
    (
        "4.2.13",
        N_("No anchor is of cast iron"),
        fittings_of(Anchor),
        lambda anchor, calc: calc.holds(anchor.item.entered("material") == "steel", _("Fit one of steel.")),
    ),
    ("4.3.2.2", N_("Least reduction of a special anchor"), _trials, _least_reduction),
    ("4.3.3.2", N_("Mass of the reference anchor"), _trials, limit("reference_mass", "≥", 380)),
    ("4.3.3.2", N_("Flukes of the reference anchor"), _trials, limit("fluke_area", "≥", 0.15)),
    ("4.3.3.3", N_("Mass of the anchor on trial"), _trials, _trial_mass),
    ("4.3.3.5", N_("Length of the trial's wire"), _trials, _trial_line),
    (
        "4.3.3.6",
        N_("Reduction that the trial gives"),
        _trials,
        lambda trial, calc: calc.state(_("reduction"), trial_reduction(trial, calc), "%"),
    ),
)
for _clause, _title, _by in (
    ("4.1.5", N_("Anchors of high holding power"), "4.2.1"),
    ("4.2.3", N_("Lighter anchors for short hauls"), "4.2.1"),
    ("4.2.4", N_("Anchors of floating equipment"), "4.2.6"),
    ("4.2.5", N_("Anchors of worksite craft"), "4.2.6"),
    ("4.2.8", N_("Vessels that need no stern anchor"), "4.2.7"),
    ("4.2.12", N_("Special anchors"), "4.2.1"),
    ("4.3.1.1", N_("The special anchors that are approved"), "4.2.1"),
    ("4.3.3.4", N_("Six runs, on gravel and on sand"), "4.3.3.6"),
    ("4.3.3.7", N_("The mean of the six runs"), "4.3.3.6"),
    ("15.2.2", N_("Anchors of a small sailing vessel"), "4.1.6"),
):
    BOOK.applied(_clause, _title, _by)
BOOK.confirm("4.1.1", N_("The anchors are always ready to let go"), fittings_of(Anchor))
BOOK.confirm("4.1.7", N_("The anchor gear is worked from a safe place"), fittings_of(Anchor))
BOOK.confirm("4.1.8", N_("That place is not slippery"), fittings_of(Anchor))
BOOK.confirm(
    "4.1.11", N_("The anchor gear stands on structure that can take the cable's breaking load"), fittings_of(Anchor)
)
BOOK.confirm("4.2.14", N_("Each anchor bears its mass in raised figures"), fittings_of(Anchor))
BOOK.confirm("4.1.9", N_("Hawse pipes on open decks have covers"), fittings_of(HawsePipe), recommendation=True)
BOOK.refer(
    "4.1.2",
    N_("Anchor gear of a vessel for special work"),
    lambda ship: ship.vessel.type and not (carries_cargo(ship) or has_type("passenger", "tug", "pusher")(ship)),
)
BOOK.refer(
    "4.1.4",
    N_("Anchors that are not Hall anchors"),
    fittings_of(Anchor, lambda anchor: not anchor.make and (anchor.type != "stockless" or anchor.holding_ratio)),
)
BOOK.refer(
    "4.3.2.1",
    N_("A special anchor is approved by the competent authority"),
    fittings_of(Anchor, lambda anchor: anchor.make == "tested"),
)
