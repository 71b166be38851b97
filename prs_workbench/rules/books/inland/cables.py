"""4.4 to 4.6: anchor cables, and what holds and hauls them."""

from collections.abc import Callable
from typing import Any

from prs_workbench.language import N_, _
from prs_workbench.rules.common.equipment.anchoring import hawse_pipe, heaviest
from prs_workbench.rules.common.equipment.chains import breaking_load
from prs_workbench.rules.common.equipment.steering import each_in_turn
from prs_workbench.rules.common.sizes import choice_of, compare, has_enough, holds_load, limit, meets, size_of
from prs_workbench.rules.engine.book import Check
from prs_workbench.rules.engine.calculation import Calculation
from prs_workbench.rules.engine.findings import Finding
from prs_workbench.rules.engine.targets import at_least_one, fittings_of, only_if, stand_in, the_ship
from prs_workbench.ship.kinds.deck_gear import FIBRES, Anchor, AnchorCable, ChainStopper, HawsePipe, Winch
from prs_workbench.ship.kinds.lack import Lack
from prs_workbench.ship.ship import Fitting, Ship

from .anchors import Hook, anchors_at, place_of, required_mass
from .book import BOOK, add_limits, tick
from .vessel import dimension, is_tanker
from .vessel_fields import InlandFields

Cable = Fitting[AnchorCable]


def _cables(place: str) -> Callable[[Ship], list[Cable]]:
    """One stands in for those of anchors that have none, and for those of a bow that has no anchor yet."""

    def cables(ship: Ship) -> list[Cable]:
        is_needed = any(place_of(anchor) == place for anchor in ship.fittings(Anchor))
        is_needed |= place == "bow" and ship.vessel.type != "pusher" and not InlandFields.of(ship.vessel).ship_borne
        found = fittings_of(AnchorCable, lambda cable: cable.place == place)(ship)
        return found or [stand_in(ship, AnchorCable, place=place)] * is_needed

    return cables


def _all_cables(ship: Ship) -> list[Cable]:
    return _cables("bow")(ship) + _cables("stern")(ship)


def _long_enough(cable: Cable, calc: Calculation, chain: float) -> Finding:
    if cable.item.material == "wire":
        chain = calc.step("lw", "1.2·l", 1.2 * chain, "m")
    return meets(calc, cable, "length", chain)


@BOOK.clause("4.4.1", N_("Length of the bow cables"), _cables("bow"))
def bow_length(cable: Cable, calc: Calculation) -> Finding:
    length = dimension(cable.ship, calc, "L")
    return _long_enough(cable, calc, calc.step("l", "min(max(40, L + 10), 60)", min(max(40, length + 10), 60), "m"))


@BOOK.clause("4.4.2", N_("Length of the stern cables"), _cables("stern"))
def stern_length(cable: Cable, calc: Calculation) -> Finding:
    downstream = choice_of(calc, cable.ship.vessel, "anchors_downstream") == "yes"
    return _long_enough(cable, calc, calc.given("l", "4.4.2", 60 if downstream else 40, "m"))


def _one_for_each(place: str) -> Check[Ship]:
    def check(ship: Ship, calc: Calculation) -> Finding | None:
        fitted, anchors = (
            sum(each.how_many for each in ship.all(AnchorCable) if each.place == place),
            anchors_at(ship, place),
        )
        if not (fitted and anchors):
            return None
        return has_enough(
            calc, _("cables"), fitted, len(anchors), Lack(_("Fit and enter {count} of them.", count=len(anchors)))
        )

    return check


def _anchors_of(cable: Cable, anchors: list[Hook]) -> list[Hook]:
    """Of two unlike cables, the weaker is taken to be the lighter anchor's."""
    others = [each for each in _cables(cable.item.place)(cable.ship) if each.item is not cable.item]
    if len(others) != 1 or len(anchors) != 2 or cable.item.how_many > 1:
        return anchors
    own, other = (breaking_load(each, Calculation({}, {})) for each in (cable, others[0]))
    return [min(anchors, key=lambda each: each.item.entered("mass"))] if own < other else anchors


@BOOK.clause("4.4.3", N_("Strength of the anchor cables"), _all_cables)
def strength(cable: Cable, calc: Calculation) -> Finding:
    ship, place = cable.ship, cable.item.place
    anchors = anchors_at(ship, place)
    if not anchors:
        calc.lacks(Lack.new_item(ship.vessel, Anchor, place=place))
    share = (required_mass(ship, calc, place) or 0.0) / min(len(anchors) or 2, 2)
    masses = [
        calc.given("Pt", _("the book's mass of one anchor"), share, "kg"),
        *(size_of(calc, each, "mass", "m") for each in _anchors_of(cable, anchors)),
    ]
    mass = calc.step("Pa", "max(Pt, m)", max(masses), "kg")
    if mass <= 500:
        required = calc.step("R", "0.35·Pa", 0.35 * mass, "kN")
    elif mass <= 2000:
        required = calc.step("R", "(0.35 − (Pa − 500)/15000)·Pa", (0.35 - (mass - 500) / 15000) * mass, "kN")
    else:
        required = calc.step("R", "0.25·Pa", 0.25 * mass, "kN")
    calc.needs(_("breaking load"), required, "kN")
    return compare(calc, _("breaking load"), breaking_load(cable, calc))


def swivel(cable: Cable, calc: Calculation) -> Finding:
    return meets(calc, cable, "swivel_load", calc.step("Ps", "1.2·Pb", 1.2 * breaking_load(cable, calc), "kN"))


def _serves(gear: Fitting[Any], place: str) -> bool:
    """What is not drawn may be at either end."""
    return gear.linked is None or (gear.linked.mesh.middle[0] < gear.ship.hull.midship) == (place == "stern")


def _cable_of(gear: Fitting[Any], calc: Calculation) -> Cable:
    cables = at_least_one(AnchorCable)(gear.ship)
    return each_in_turn(calc, [cable for cable in cables if _serves(gear, cable.item.place)] or cables)


def _releases(ship: Ship) -> list[Fitting[ChainStopper]]:
    fitted = fittings_of(ChainStopper, lambda stopper: stopper.use == "release")(ship)
    is_lacking = any(not any(_serves(each, cable.place) for each in fitted) for cable in ship.all(AnchorCable))
    return fitted + [stand_in(ship, ChainStopper, use="release")] * is_lacking


def release(stopper: Fitting[ChainStopper], calc: Calculation) -> Finding:
    return holds_load(calc, stopper, "0.6·Pb", 0.6 * breaking_load(_cable_of(stopper, calc), calc), 0.95)


def _windlasses(ship: Ship) -> list[Fitting[Winch]]:
    return fittings_of(Winch, lambda winch: winch.use != "mooring")(ship)


def _ends_served(
    ship: Ship, calc: Calculation, is_heavy: Callable[[float], bool], winches: list[Fitting[Winch]]
) -> tuple[int, int]:
    """How many of her ends have one of these winches, of those that have such an anchor."""
    ends = [
        place
        for place in ("bow", "stern")
        if any(is_heavy(size_of(calc, each, "mass", "m")) for each in anchors_at(ship, place))
    ]
    drawn = [each for each in winches if each.linked]
    served = sum(any(_serves(each, place) for each in drawn) for place in ends) + len(winches) - len(drawn)
    return served, len(ends)


@BOOK.clause("4.6.1", N_("A windlass for anchors of 50 kg or more"), only_if(fittings_of(Anchor), the_ship))
def windlass(ship: Ship, calc: Calculation) -> Finding | None:
    served, required = _ends_served(ship, calc, lambda mass: mass >= 50, _windlasses(ship))
    advice = _("Fit and enter one at each end that has such an anchor.")
    return has_enough(calc, _("windlasses"), served, required, Lack(advice)) if required else None


@BOOK.clause("4.6.1", N_("A powered windlass for heavy anchors"), only_if(_windlasses, the_ship), recommendation=True)
def powered(ship: Ship, calc: Calculation) -> Finding | None:
    driven = [each for each in _windlasses(ship) if each.item.drive == "power"]
    served, required = _ends_served(ship, calc, lambda mass: mass > 500, driven)
    calc.needs(_("powered windlasses"), required, "")
    return calc.judge(served, _("Fit a powered windlass.")) if required else None


_entered, _wires = fittings_of(AnchorCable), fittings_of(AnchorCable, lambda cable: cable.material == "wire")
add_limits(
    ("4.4.1", N_("Each bow anchor has a cable"), the_ship, _one_for_each("bow")),
    ("4.4.2", N_("Each stern anchor has a cable"), the_ship, _one_for_each("stern")),
    (
        "4.4.4",
        N_("An anchor cable is chain or wire"),
        _entered,
        lambda cable, calc: calc.holds(cable.item.material not in FIBRES, _("Fit chain or wire.")),
    ),
    ("4.4.5", N_("Strength of the anchor's swivel"), _entered, swivel),
    ("4.5.4", N_("Strength of the cable's release"), only_if(_entered, _releases), release),
    (
        "4.5.5",
        N_("The release of a heavy anchor is self-locking, and quick to reach"),
        only_if(fittings_of(Anchor), the_ship),
        lambda ship, calc: tick(calc) if heaviest(ship, calc) >= 700 else None,
    ),
    (
        "4.5.7",
        N_("Wall of a hawse pipe"),
        fittings_of(HawsePipe, lambda pipe: not pipe.slide),
        lambda pipe, calc: hawse_pipe(pipe, calc, _cable_of(pipe, calc)),
    ),
)
BOOK.clause("4.4.4", N_("Least length of a wire's chain tail"), _wires, recommendation=True)(
    limit("tail_length", "≥", 1)
)
BOOK.clause("4.4.4", N_("Greatest length of a wire's chain tail"), _wires, recommendation=True)(
    limit("tail_length", "≤", 5)
)
BOOK.confirm("4.5.1", N_("Each cable can be held at anchor"), _entered)
BOOK.confirm("4.5.2", N_("Each anchor can be secured for the voyage"), fittings_of(Anchor))
BOOK.confirm("4.5.3", N_("The release works under load and after it"), _entered)
BOOK.confirm("4.5.6", N_("The lockers hold all the cable, and are watertight where gas could explode"), _entered)
BOOK.confirm(
    "4.6.2",
    N_("Air flows under a tanker's windlass, which has no combustion engine unless PRS agrees"),
    only_if(is_tanker, _windlasses),
)
BOOK.confirm("4.6.3", N_("The windlass has a brake, and cannot let go by accident"), _windlasses)
BOOK.confirm("4.6.4", N_("A windlass's crank can neither kick back nor be driven by its motor"), _windlasses)
BOOK.refer("4.4.6", N_("Tests of anchor cables, by Part IX"), _entered)
BOOK.refer("4.6.5", N_("Windlasses, by Parts VI and VII"), _windlasses)
