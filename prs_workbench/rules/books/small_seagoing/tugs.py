"""9.2: tugs."""

from collections.abc import Callable
from contextlib import suppress
from typing import Any

from prs_workbench.errors import MissingError, OutsideError
from prs_workbench.language import N_, _
from prs_workbench.rules.common.equipment.bollards import hook_holds, towlines
from prs_workbench.rules.common.sizes import limit, meets, size_of, with_concession, yield_point
from prs_workbench.rules.engine.calculation import Calculation
from prs_workbench.rules.engine.findings import Finding
from prs_workbench.rules.engine.targets import at_least_one, fittings_of, only_if, the_ship
from prs_workbench.ship.kinds.deck_gear import Bollard, Rope, TowArch
from prs_workbench.ship.kinds.lack import Lack
from prs_workbench.ship.kinds.stability import TowHook
from prs_workbench.ship.measuring.arches import arch_of, tube_area, tube_modulus
from prs_workbench.ship.measuring.measure import UnmeasuredError
from prs_workbench.ship.measuring.rods import least
from prs_workbench.ship.ship import Fitting, Ship

from .book import BOOK
from .exposure import navigation_area
from .vessel_types import is_tug

Hook = Fitting[TowHook]

_FACTOR = {"fixed pitch": 1.25, "controllable pitch": 1.65}


_hooks, _lines = only_if(is_tug, at_least_one(TowHook)), only_if(is_tug, at_least_one(Rope, ("towing",)))
_entered_hooks = only_if(is_tug, fittings_of(TowHook))


def pull(ship: Ship, calc: Calculation) -> float:
    """In kN."""
    vessel = ship.vessel
    if vessel.bollard_pull is not None:
        return calc.given("F", _("entered"), vessel.bollard_pull, "kN")
    power = calc.given("Pe", _("entered"), vessel.entered("power"), "kW")
    propulsion = vessel.propulsion or calc.suppose(
        Lack(_("Choose Propulsion on “{label}”, or enter BollardPull.", label=vessel.label)),
        **{"controllable pitch": _("a controllable pitch"), "fixed pitch": _("a fixed pitch")},
    )
    if propulsion not in _FACTOR:
        raise OutsideError(_("The book has no factor for this propulsion: enter the BollardPull that PRS agrees."))
    return calc.step("F", f"0.133·{_FACTOR[propulsion]}·Pe", 0.133 * _FACTOR[propulsion] * power, "kN")


def _times_pull(clause: str, title: str, targets: Callable[[Ship], list[Any]], field: str, factor: float) -> None:
    @BOOK.clause(clause, title, targets)
    def check(fitting: Fitting[TowHook | Rope], calc: Calculation) -> Finding:
        return meets(calc, fitting, field, calc.step("P", f"{factor:g}·F", factor * pull(fitting.ship, calc), "kN"))


def _outfit(clause: str, areas: Callable[[str], bool]) -> None:
    @BOOK.clause(clause, N_("A tug's hook, bollards, arches and towline"), only_if(is_tug, the_ship))
    def check(ship: Ship, calc: Calculation) -> Finding | None:
        if not areas(navigation_area(ship, calc)):
            return None
        present = {
            "TowHook": ship.all(TowHook),
            "Bollard (towing)": [post for post in ship.all(Bollard) if post.use != "mooring"],
            "TowArch": ship.all(TowArch),
            "Rope (towing)": towlines(ship),
        }
        lacking = ", ".join(name for name, items in present.items() if not items)
        calc.needs(_("kinds of towing gear"), len(present), "")
        if lacking:
            raise MissingError(_("“{label}” has no {kind}: add one.", label=ship.vessel.label, kind=lacking))
        return calc.judge(len(present))


_outfit("9.2.2.1", lambda area: area != "III")
_outfit("9.2.2.2", lambda area: area == "III")
_times_pull("9.2.3.1", N_("Strength of the towline"), _lines, "breaking_load", 3)
_times_pull("9.2.3.6", N_("Load at which the hook still lets go"), _entered_hooks, "release_load", 3)
_times_pull("9.2.3.9", N_("Test load of the hook"), _entered_hooks, "test_load", 2)
_times_pull("9.2.4.4", N_("Strength of the towline's stopper"), _lines, "stopper_load", 1.5)


@BOOK.clause("9.2.3.1", N_("Length of the towline"), _lines)
def towline_length(line: Fitting[Rope], calc: Calculation) -> Finding:
    return with_concession(meets(calc, line, "length", 150), line.item, "9.2.3.1")


def _strongest(ship: Ship) -> Fitting[Rope]:
    return max(_lines(ship), key=lambda line: line.item.breaking_load or float("inf"))


@BOOK.clause("9.2.3.2", N_("Strength of the hook and its fixing"), _hooks)
def hook_strength(hook: Hook, calc: Calculation) -> Finding:
    load = (
        size_of(calc, _strongest(hook.ship), "breaking_load", "Pb")
        if towlines(hook.ship)
        else calc.step("Pb", "3·F", 3 * pull(hook.ship, calc), "kN")
    )
    return hook_holds(hook, calc, load)


BOOK.clause("9.2.3.5", N_("Yield strength of the hook"), _entered_hooks)(limit("yield_strength", "≤", 530))


@BOOK.clause("9.2.3.7", N_("Range of the hook's buffer"), _entered_hooks)
def buffer(hook: Hook, calc: Calculation) -> Finding | None:
    vessel = hook.ship.vessel
    if (
        navigation_area(hook.ship, calc) == "III"
        and calc.given("Pe", _("entered"), vessel.entered("power"), "kW") < 221
    ):
        return None
    return meets(calc, hook, "buffer_load", calc.step("P", "1.3·F", 1.3 * pull(hook.ship, calc), "kN"))


@BOOK.clause("9.2.3.8", N_("Load at which the hook's guard gives way"), _entered_hooks)
def overload(hook: Hook, calc: Calculation) -> Finding | None:
    if hook.item.overload is None and navigation_area(hook.ship, calc) != "III":
        return None
    return meets(calc, hook, "overload", calc.step("P", "3·F", 3 * pull(hook.ship, calc), "kN"), relation="≤")


def _rope_term(arch: Fitting[TowArch], calc: Calculation) -> float:
    """d²·L/Re, for the line that asks the most."""
    line = max(_lines(arch.ship), key=lambda each: (each.item.diameter or 1e9) ** 2 * max(150, each.item.length or 1e9))
    diameter, length = size_of(calc, line, "diameter", "d"), size_of(calc, line, "length", "Lt")
    return diameter**2 * calc.step("Lh", "max(150, Lt)", max(150, length), "m") / yield_point(calc, arch.item)


@BOOK.clause("9.2.4.2", N_("Modulus of a tow arch"), only_if(is_tug, fittings_of(TowArch)))
def arch_modulus(arch: Fitting[TowArch], calc: Calculation) -> Finding:
    term, span = _rope_term(arch, calc), size_of(calc, arch, "span", "l", lambda mesh: arch_of(mesh).span)
    required = calc.step("W", "0.00343·d²·Lh·l/Re", 0.00343 * term * span, "cm³")
    return meets(calc, arch, "modulus", required, lambda mesh: tube_modulus(arch_of(mesh).crown))


@BOOK.clause("9.2.4.3", N_("Legs of a tow arch's trestles"), only_if(is_tug, fittings_of(TowArch)))
def trestle(arch: Fitting[TowArch], calc: Calculation) -> Finding | None:
    with suppress(UnmeasuredError):
        if arch.linked and arch.item.leg_area is None and not arch_of(arch.linked.mesh).legs:
            return None
    required = calc.step("f", "0.00294·d²·Lh/Re", 0.00294 * _rope_term(arch, calc), "cm²")
    return meets(calc, arch, "leg_area", required, lambda mesh: least([tube_area(leg) for leg in arch_of(mesh).legs]))


BOOK.applied("9.2.3.3", N_("A hook that is worked as a straight bar"), "9.2.3.2")
BOOK.applied("5.2.3", N_("Tugs"), "9.2.3.1")
BOOK.confirm("9.2.3.4", N_("No part of the towing gear that is pulled or bent is of cast iron"), is_tug)
BOOK.confirm("9.2.3.5", N_("The hook is one forging, by Part IX"), _entered_hooks)
BOOK.confirm("9.2.3.6", N_("The hook is let go from beside it and from the bridge, at any lead"), _entered_hooks)
BOOK.confirm("9.2.4.1", N_("The arches stand aft, and are near a parabola"), only_if(is_tug, fittings_of(TowArch)))
BOOK.refer("9.2.4.5", N_("The hook's place, by Part IV"), is_tug)
