"""6: the coupling of pushed convoys."""

from collections.abc import Callable

from prs_workbench.errors import MissingError
from prs_workbench.geometry.mesh import Mesh
from prs_workbench.language import N_, _
from prs_workbench.rules.common.equipment.steering import each_in_turn
from prs_workbench.rules.common.sizes import choice_of, holds_load, limit, meets, show_dimension, size_of
from prs_workbench.rules.engine.calculation import Calculation
from prs_workbench.rules.engine.findings import Finding
from prs_workbench.rules.engine.targets import fittings_of, stand_in, the_ship
from prs_workbench.ship.kinds.inland import Convoy, ConvoyCoupling
from prs_workbench.ship.kinds.lack import Lack
from prs_workbench.ship.measuring import shell
from prs_workbench.ship.measuring.measure import Measure
from prs_workbench.ship.ship import Fitting, Ship

from .book import BOOK, add_limits
from .formations import barge_size, needed_convoys
from .vessel import area_of, dimension, has_type, is_propelled

Joint = Fitting[ConvoyCoupling]

_MOVEMENT = {30: 0.3, 60: 0.2}  # m, by a barge's length


def _pushed(ship: Ship) -> list[Fitting[Convoy]]:
    return [convoy for convoy in needed_convoys(ship) if not convoy.item.side_by_side]


def _joints(ship: Ship) -> list[Joint]:
    return ship.wholes(ConvoyCoupling)


def _needed(ship: Ship) -> list[Joint]:
    joints = _joints(ship)
    is_lacking = _pushed(ship) and all(each.item.joint != "own" for each in joints)
    return joints + [stand_in(ship, ConvoyCoupling)] * bool(
        is_lacking or (has_type("pushed barge")(ship) and not joints)
    )


def _power(joint: Joint, calc: Calculation) -> float:
    if joint.item.power or not is_propelled(joint.ship):
        return size_of(calc, joint, "power", "Np")
    return calc.given("Np", _("entered"), joint.ship.vessel.entered("power"), "kW")


def _pull(joint: Joint, calc: Calculation) -> float:
    """Along one side."""
    ship, power = joint.ship, _power(joint, calc)
    is_own = joint.item.joint == "own" and is_propelled(ship)
    if is_own and joint.item.distance is None:
        distance = calc.given("Ls", _("greatest length of the hull"), dimension(ship, calc, "L"), "m")
    else:
        distance = size_of(calc, joint, "distance", "Ls")
    if is_own and ship.vessel.type == "pusher":
        return calc.step("F", "0.27·Np·Ls/B", 0.27 * power * distance / dimension(ship, calc, "B"), "kN")
    if joint.item.joint == "own" and not is_own and choice_of(calc, joint.item, "pushed_by") == "pusher":
        return calc.step(
            "F", "0.27·Np·Ls/B", 0.27 * power * distance / size_of(calc, joint, "pusher_breadth", "B"), "kN"
        )
    load = calc.step("F", "0.08·Np·Ls/h", 0.08 * power * distance / size_of(calc, joint, "lever", "h"), "kN")
    return calc.step("F", "min(F, 1200)", min(load, 1200), "kN") if joint.item.joint == "first" else load


def wire_strength(joint: Joint, calc: Calculation) -> Finding:
    load = _pull(joint, calc)
    if joint.item.problem:
        calc.needs(_("wires of one side"), calc.step("Fr", "1.5·F", 1.5 * load, "kN"), "kN")
    return meets(
        calc, joint, "breaking_load", calc.step("Fr", "1.5·F/n", 1.5 * load / size_of(calc, joint, "lines", "n"), "kN")
    )


def _at(is_own: bool) -> Callable[[Ship], list[Joint]]:
    return lambda ship: [each for each in _needed(ship) if (each.item.joint == "own") == is_own]


def sideways(joint: Joint, calc: Calculation) -> Finding:
    return calc.state("Fy", calc.step("Fy", "0.1·Np", 0.1 * _power(joint, calc), "kN"), "kN")


def upwards(joint: Joint, calc: Calculation) -> Finding | None:
    ship, area = joint.ship, area_of(joint.ship, calc)
    if area == 1 or not is_propelled(ship):
        return None
    if joint.item.movement:
        movement = size_of(calc, joint, "movement", "t")
    else:
        convoy = each_in_turn(calc, _pushed(ship) or [stand_in(ship, Convoy)])
        movement = calc.lookup("t", "6.2.5", _MOVEMENT, barge_size(convoy, calc, "barge_length"), "m")
    factor = 1.64 if area == 2 else 0.82
    return calc.state(
        "Fz", calc.step("Fz", f"{factor}·t·Awl", factor * movement * dimension(ship, calc, "Awl"), "kN"), "kN"
    )


def _wire(joint: Joint, calc: Calculation) -> float:
    return size_of(calc, joint, "breaking_load", "Pb")


def winch(joint: Joint, calc: Calculation) -> Finding | None:
    return (
        meets(calc, joint, "winch_load", _wire(joint, calc)) if choice_of(calc, joint.item, "drive") == "hand" else None
    )


def buffered(joint: Joint, calc: Calculation) -> Finding | None:
    return (
        calc.holds(joint.item.buffered, _("Fit a shock absorber, and set Buffered."))
        if area_of(joint.ship, calc) < 3
        else None
    )


def within_sides(joint: Joint, calc: Calculation) -> Finding | None:
    if joint.linked is None and joint.item.joint != "own" and is_propelled(joint.ship):
        return None
    calc.needs(_("outside the side"), 0, "mm", "≤")
    if joint.linked is None:
        raise MissingError(Lack.part(joint.item))
    found = shell.beyond_sides(joint.ship, joint.linked.mesh)
    show_dimension(calc, joint.ship, found.line)
    return calc.judge(round(1000 * found.value), _("Move it {shortfall} inboard."))


def both_sides(joint: Joint, calc: Calculation) -> Finding:
    def sides(mesh: Mesh) -> Measure:
        starboard, port = mesh.bounds[:, 1] - joint.ship.hull.centreline
        return Measure(int(starboard < -0.5) + int(port > 0.5))

    return meets(calc, joint, "sides", 2, sides, remedy=_("Couple her on both sides."))


def sheltered_waters(ship: Ship, calc: Calculation) -> Finding:
    return calc.holds(area_of(ship, calc) > 1, _("A rigid convoy may sail only in areas 2 and 3."))


add_limits(
    ("6.1.2", N_("A rigid convoy keeps out of area 1"), the_ship, sheltered_waters),
    ("6.1.5", N_("A coupling for area 2 has a shock absorber"), _joints, buffered),
    ("6.1.8", N_("The coupling gear stands inside her sides"), fittings_of(ConvoyCoupling), within_sides),
    ("6.1.10", N_("Coupling wires on both sides"), _joints, both_sides),
    ("6.1.14", N_("Turns of a coupling wire"), _joints, limit("turns", "≤", 3)),
    ("6.2.2", N_("Strength of the pushing vessel's coupling wires"), _at(True), wire_strength),
    ("6.2.3", N_("Strength of the wires between pushed craft"), _at(False), wire_strength),
    ("6.2.4", N_("Force across a joint"), _joints, sideways),
    ("6.2.5", N_("Upright force at a joint"), _joints, upwards),
    (
        "6.2.6",
        N_("Pretension of a coupling wire"),
        _joints,
        lambda joint, calc: meets(calc, joint, "pretension", calc.step("Fp", "Pb/6", _wire(joint, calc) / 6, "kN")),
    ),
    ("6.2.7", N_("Strength of a hand coupling winch"), _joints, winch),
    (
        "6.2.8",
        N_("Strength of the other coupling gear"),
        _joints,
        lambda joint, calc: holds_load(calc, joint, "Pb", _wire(joint, calc), 0.9),
    ),
)
BOOK.confirm("6.1.3", N_("The coupling gear suits the convoys that she joins"), _needed)
BOOK.confirm("6.1.4", N_("She has the gear to push, or to be pushed"), _needed)
BOOK.confirm("6.1.6", N_("The coupling gear stands at her ends, on strengthened deck"), _needed)
BOOK.confirm("6.1.7", N_("She can be coupled to barges at any draught"), _needed)
BOOK.confirm("6.1.9", N_("The wires run low and clear of hatches, and the crew can cross the joint"), _needed)
BOOK.confirm("6.1.11", N_("The wires run over rollers"), _needed)
BOOK.confirm("6.1.12", N_("Mooring gear that couples is strong enough, and leaves enough for mooring"), _needed)
BOOK.confirm("6.1.13", N_("A barge that is towed too has towing gear by 7.2"), has_type("pushed barge"))
BOOK.confirm(
    "6.2.7", N_("No pawl or ratchet is of cast iron"), fittings_of(ConvoyCoupling, lambda joint: joint.drive != "power")
)
BOOK.confirm("6.2.9", N_("The coupling gear stands on structure that can take its wires"), _needed)
BOOK.refer("6.1.2", N_("Craft that are coupled side by side"), fittings_of(Convoy, lambda convoy: convoy.side_by_side))
BOOK.refer("6.2.6", N_("The pretension is accepted by PRS"), _joints)
