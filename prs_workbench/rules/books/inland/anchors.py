"""4.1, 4.2 and 15.2: the anchors that are fitted."""

from dataclasses import replace
from math import floor

from prs_workbench.errors import MissingError
from prs_workbench.language import N_, _
from prs_workbench.rules.common.sizes import show_dimension, size_of
from prs_workbench.rules.engine.calculation import Calculation
from prs_workbench.rules.engine.findings import Finding
from prs_workbench.rules.engine.targets import at_least_one, fittings_of, only_if, the_ship
from prs_workbench.ship.kinds.deck_gear import SPECIAL_ANCHORS, Anchor, HawsePipe
from prs_workbench.ship.kinds.inland import AnchorTrial, Convoy, Helm
from prs_workbench.ship.kinds.lack import Lack
from prs_workbench.ship.measuring import shell
from prs_workbench.ship.ship import Fitting, Ship, require_sound

from .anchor_masses import (
    LIGHTEST_STERN,
    anchors_at,
    bow_mass,
    container_windage,
    convoy_stern_mass,
    known_anchors_at,
    own_stern_mass,
    stern_mass,
)
from .anchor_trials import LEAST_REDUCTION, trial_reduction
from .book import BOOK
from .formations import convoy_size, needed_convoys
from .vessel import (
    carries_cargo,
    deadweight,
    dimension,
    has_type,
    is_passenger_vessel,
    is_propelled,
    is_sailing_passenger_vessel,
    type_of,
)

STERN_PAIR = BOOK.reading(
    "4.2.11 stern pair",
    N_("The book lets pushers and vessels of over 86 m share the stern mass between two anchors, but not others."),
    one=N_("others need it in one anchor"),
    two=N_("any vessel may share it"),
)


def is_small_sailing_vessel(ship: Ship, calc: Calculation) -> bool:
    if not is_sailing_passenger_vessel(ship):
        return False
    length = dimension(ship, calc, "Lwl")
    return length <= 45 and calc.given("n", _("passengers"), ship.vessel.entered("passengers")) <= floor(length)


@BOOK.clause("4.1.6", N_("The anchors stand inside the shell"), fittings_of(Anchor))
def inside_shell(anchor: Fitting[Anchor], calc: Calculation) -> Finding | None:
    ship = anchor.ship
    if ship.all(HawsePipe) and is_small_sailing_vessel(ship, calc):
        return None
    calc.needs(_("outside the shell"), 0, "mm", "≤")
    require_sound(anchor.item)
    if anchor.linked is None:
        raise MissingError(Lack.part(anchor.item, N_("Link “{label}” to the anchor as it is stowed.")))
    found = shell.protrusion(ship, anchor.linked.mesh)
    show_dimension(calc, ship, found.line)
    return calc.judge(round(1000 * found.value), _("Stow it {shortfall} farther in, as in a pocket."))


def _sizes(ship: Ship, calc: Calculation) -> list[tuple[float, float]]:
    """Records the length and the breadth of the vessel alone, and of each of her convoys."""
    length, breadth = dimension(ship, calc, "L", "B")
    return [(length, breadth), *(convoy_size(convoy, calc) for convoy in needed_convoys(ship))]


@BOOK.clause(
    "4.1.10",
    N_("The stern anchors can be let go from the radar helm"),
    only_if(fittings_of(Helm, lambda helm: helm.radar), the_ship),
)
def release_from_radar_helm(ship: Ship, calc: Calculation) -> Finding | None:
    return calc.confirm() if any(length > 86 or breadth > 22.9 for length, breadth in _sizes(ship, calc)) else None


@BOOK.clause("15.2.3", N_("The stern anchor can be worked from the wheelhouse"), the_ship)
def release_from_wheelhouse(ship: Ship, calc: Calculation) -> Finding | None:
    return calc.confirm() if any(length > 110 for length, _breadth in _sizes(ship, calc)) else None


def _hall_mass(anchor: Fitting[Anchor], calc: Calculation, number: int) -> float:
    """Records the mass in kg of the Hall anchor that this anchor stands for. Its symbols end in `number`."""
    item = anchor.item
    mass = size_of(calc, anchor, "mass", f"m{number}")
    if item.make == "tested":
        reduction = min(trial_reduction(trial, calc) for trial in at_least_one(AnchorTrial)(anchor.ship))
        if reduction < LEAST_REDUCTION:
            reduction = 0
    elif item.make:
        reduction = calc.given("r", f"4.3.1.1, {item.make}", SPECIAL_ANCHORS[item.make], "%")
    elif item.holding_ratio:
        return calc.step(f"h{number}", f"{item.holding_ratio:g}·m{number}", item.holding_ratio * mass, "kg")
    else:
        return mass
    return calc.step(f"h{number}", f"m{number}/(1 − {reduction:.4g}/100)", mass / (1 - reduction / 100), "kg")


def _counted_masses(ship: Ship, calc: Calculation, place: str) -> list[float]:
    """Only the two heaviest anchors at one end count. This gives their masses as Hall anchors, the heavier first."""
    if not (anchors := anchors_at(ship, place)):
        raise MissingError(Lack.new_item(ship.vessel, Anchor, place=place))
    masses = [_hall_mass(anchor, calc, number) for number, anchor in enumerate(anchors, start=1)]
    return sorted(masses, reverse=True)[:2]


def _asks_concession(ship: Ship) -> bool:
    return any(anchor.concession for anchor in ship.all(Anchor))


def _is_short_haul(ship: Ship, calc: Calculation) -> bool:
    """4.2.3 lets the inspection body accept two thirds of the mass on a small vessel that makes only short hauls."""
    return carries_cargo(ship) and deadweight(ship, calc) < 400 and _asks_concession(ship)


def _or_as_accepted(finding: Finding, clause: str) -> Finding:
    """Adds to a failure that the inspection body may accept it. What is only advised needs no acceptance."""
    if finding.recommendation:
        return finding
    advice = _("Or record that the inspection body accepts it ({clause}).", clause=clause)
    return finding.referred(f"{finding.advice} {advice}")


def _is_other_vessel(ship: Ship) -> bool:
    return not (carries_cargo(ship) or is_passenger_vessel(ship))


@BOOK.clause("4.2.1", N_("Mass of the bow anchors"), only_if(carries_cargo, the_ship))
@BOOK.clause("4.2.6", N_("Mass of the bow anchors"), only_if(_is_other_vessel, the_ship))
@BOOK.clause("15.2.1", N_("Mass of the bow anchors"), only_if(is_passenger_vessel, the_ship))
def bow_anchors(ship: Ship, calc: Calculation) -> Finding | None:
    if (required := bow_mass(ship, calc)) is None:
        return None
    calc.needs(_("bow anchors"), required, "kg")
    masses = _counted_masses(ship, calc, "bow")
    finding = calc.judge(sum(masses), _("Add {shortfall}, as Hall anchors."))
    if _is_short_haul(ship, calc) and sum(masses) >= 2 / 3 * required:
        return _or_as_accepted(finding, "4.2.3")
    if has_type("work", "floating equipment")(ship) and _asks_concession(ship):
        breadth, depth = dimension(ship, calc, "B", "H")
        if not is_propelled(ship) or masses[0] >= calc.step("P_min", "45·B·H", 45 * breadth * depth, "kg"):
            return _or_as_accepted(replace(finding, steps=calc.steps), "4.2.4, 4.2.5")
    return finding


@BOOK.clause("4.2.2", N_("Windage of the containers"), only_if(carries_cargo, the_ship))
def containers(ship: Ship, calc: Calculation) -> Finding | None:
    area = container_windage(ship, calc)
    return calc.state("FN", area, "m²") if area else None


def _judge_stern(ship: Ship, calc: Calculation, required: float) -> Finding:
    calc.needs(_("stern anchors"), required, "kg")
    if required < LIGHTEST_STERN:
        calc.note(_("Under 150 kg, stern anchors are for the owner to decide (4.2.8)."))
        calc.show(recommendation=True)
    is_short_haul = _is_short_haul(ship, calc)
    if is_short_haul and not anchors_at(ship, "stern") and 2 / 3 * required < LIGHTEST_STERN:
        return _or_as_accepted(calc.judge(0, _("Add {shortfall}, as Hall anchors.")), "4.2.3")
    masses = _counted_masses(ship, calc, "stern")
    may_share = type_of(ship) == "pusher" or dimension(ship, calc, "L") > 86
    found = sum(masses) if len(masses) == 1 or may_share or calc.reading(STERN_PAIR) == "two" else masses[0]
    finding = calc.judge(found, _("Add {shortfall}, as Hall anchors."))
    return _or_as_accepted(finding, "4.2.3") if is_short_haul and found >= 2 / 3 * required else finding


@BOOK.clause("4.2.7", N_("Mass of the stern anchors"), the_ship)
def stern_anchors(ship: Ship, calc: Calculation) -> Finding | None:
    required = own_stern_mass(ship, calc)
    return None if required is None else _judge_stern(ship, calc, required)


@BOOK.clause("4.2.9", N_("Stern anchors for a convoy of up to 86 m"), needed_convoys)
def short_convoy_anchors(convoy: Fitting[Convoy], calc: Calculation) -> Finding | None:
    length, _breadth = convoy_size(convoy, calc)
    return _judge_stern(convoy.ship, calc, convoy_stern_mass(convoy, calc)) if length <= 86 else None


@BOOK.clause("4.2.10", N_("Stern anchors for a longer convoy"), needed_convoys)
def long_convoy_anchors(convoy: Fitting[Convoy], calc: Calculation) -> Finding | None:
    length, _breadth = convoy_size(convoy, calc)
    return _judge_stern(convoy.ship, calc, convoy_stern_mass(convoy, calc)) if length > 86 else None


def _judge_lighter(ship: Ship, calc: Calculation, place: str, total: float) -> Finding:
    """`total` is the mass in kg that the two anchors need together."""
    calc.needs(_("lighter anchor"), calc.step("m_min", f"0.45·{total:.5g}", 0.45 * total, "kg"), "kg")
    lighter = _counted_masses(ship, calc, place)[-1]
    finding = calc.judge(lighter, _("Add {shortfall}, as Hall anchors."))
    if _is_short_haul(ship, calc) and lighter >= 0.3 * total:  # That is two thirds of 45 %.
        return _or_as_accepted(finding, "4.2.3")
    return finding


@BOOK.clause("4.2.11", N_("The lighter of two bow anchors"), the_ship)
def lighter_bow_anchor(ship: Ship, calc: Calculation) -> Finding | None:
    if len(known_anchors_at(ship, calc, "bow")) < 2 or (total := bow_mass(ship, calc)) is None:
        return None
    return _judge_lighter(ship, calc, "bow", total)


@BOOK.clause("4.2.11", N_("The lighter of two stern anchors"), the_ship)
def lighter_stern_anchor(ship: Ship, calc: Calculation) -> Finding | None:
    if len(known_anchors_at(ship, calc, "stern")) < 2 or (total := stern_mass(ship, calc)) is None:
        return None
    calc.show(recommendation=total < LIGHTEST_STERN)
    return _judge_lighter(ship, calc, "stern", total)


@BOOK.clause("4.2.13", N_("No anchor is of cast iron"), fittings_of(Anchor))
def material(anchor: Fitting[Anchor], calc: Calculation) -> Finding:
    return calc.holds(anchor.item.entered("material") == "steel", _("Fit one of steel."))


BOOK.applied("4.1.5", N_("Anchors of high holding power"), "4.2.1")
BOOK.applied("4.2.3", N_("Lighter anchors for short hauls"), "4.2.1")
BOOK.applied("4.2.4", N_("Anchors of floating equipment"), "4.2.6")
BOOK.applied("4.2.5", N_("Anchors of worksite craft"), "4.2.6")
BOOK.applied("4.2.8", N_("Vessels that need no stern anchor"), "4.2.7")
BOOK.applied("4.2.12", N_("Special anchors"), "4.2.1")
BOOK.applied("4.3.1.1", N_("The special anchors that are approved"), "4.2.1")
BOOK.applied("15.2.2", N_("Anchors of a small sailing vessel"), "4.1.6")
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
    lambda ship: not (carries_cargo(ship) or has_type("passenger", "tug", "pusher")(ship)),
)
BOOK.refer(
    "4.1.4",
    N_("Anchors that are not Hall anchors"),
    fittings_of(Anchor, lambda anchor: not anchor.make and (anchor.type != "stockless" or anchor.holding_ratio)),
)
