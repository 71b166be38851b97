"""7: towing gear."""

from collections.abc import Callable
from typing import Any

import numpy as np

from prs_workbench.errors import OutsideError, PrsError
from prs_workbench.language import N_, _
from prs_workbench.rules.common.equipment.bollards import Line, has_bollard, hook_holds, towlines
from prs_workbench.rules.common.equipment.steering import each_in_turn
from prs_workbench.rules.common.sizes import (
    choice_of,
    compare,
    has_enough,
    holds_load,
    limit,
    meets,
    show_dimension,
    size_of,
)
from prs_workbench.rules.engine.book import Check
from prs_workbench.rules.engine.calculation import Calculation
from prs_workbench.rules.engine.findings import Finding
from prs_workbench.rules.engine.targets import at_least_one, fittings_of, only_if, stand_in, the_ship
from prs_workbench.ship.kinds.deck_gear import Bollard, Rope, TowArch
from prs_workbench.ship.kinds.inland import Propeller
from prs_workbench.ship.kinds.lack import Lack
from prs_workbench.ship.kinds.outfit import Room
from prs_workbench.ship.kinds.stability import TowHook
from prs_workbench.ship.kinds.vessel import IN_NOZZLES
from prs_workbench.ship.ship import Fitting, Ship

from .book import BOOK, add_limits
from .formations import barge_size, needed_convoys
from .mooring import line_load, own_line_load
from .vessel import ask, dimension, has_type, is_propelled
from .vessel_fields import InlandFields

Hook = Fitting[TowHook]

# N for each kW
_PULL = {"fixed pitch": 166.5, "controllable pitch": 220, IN_NOZZLES[0]: 240, IN_NOZZLES[1]: 280, "cycloidal": 186.5}

_is_tug = has_type("tug")
_all_hooks, _hooks = fittings_of(TowHook), fittings_of(TowHook, lambda hook: not hook.winch)


def _tows(ship: Ship) -> bool:
    return has_type("tug", "pusher")(ship) or bool(is_propelled(ship) and ship.all(TowHook))


def _power(ship: Ship, calc: Calculation) -> float:
    return calc.given("N", _("entered"), ship.vessel.entered("power"), "kW")


def pull(ship: Ship, calc: Calculation) -> float:
    if ship.vessel.bollard_pull is not None:
        return calc.given("Fh", _("entered"), ship.vessel.bollard_pull, "kN")
    if (each_kw := _PULL.get(ship.vessel.entered("propulsion"))) is None:
        raise OutsideError(_("The book has no factor for this propulsion: enter the BollardPull that PRS agrees."))
    return calc.step("Fh", f"{each_kw / 1000:g}·N", each_kw / 1000 * _power(ship, calc), "kN")


def _for_mooring(ship: Ship, calc: Calculation) -> float:
    """7.2.3"""
    if ship.vessel.type != "pusher":
        return own_line_load(ship, calc)
    convoy = each_in_turn(calc, needed_convoys(ship))
    barge = barge_size(convoy, calc, "barge_length") * barge_size(convoy, calc, "barge_breadth")
    return line_load(calc, barge * size_of(calc, convoy, "draught", "Tc"), "Lb·Bb·Tc")


@BOOK.clause(
    "7.2.2",
    N_("Strength of the towline"),
    lambda ship: towlines(ship) or ([stand_in(ship, Rope, use="towing")] * _tows(ship)),
)
def towline_strength(line: Line, calc: Calculation) -> Finding:
    ship = line.ship
    if not is_propelled(ship):
        return meets(calc, line, "breaking_load", own_line_load(ship, calc))
    power = _power(ship, calc)
    if _is_tug(ship):
        by_power = calc.step("Rh", "N/3", power / 3, "kN")
        try:
            by_pull = calc.step("Rf", "2.5·Fh", 2.5 * pull(ship, calc), "kN")
        except PrsError:
            if (finding := meets(calc, line, "breaking_load", by_power)).fails:
                return finding
            raise
        return meets(calc, line, "breaking_load", max(by_power, by_pull), relation=">" if by_pull >= by_power else "≥")
    required = calc.step("Rh", "N/4", power / 4, "kN")
    if not ship.vessel.international_voyages:
        calc.note(_("On home waters it need be no stronger than a mooring line (7.2.3); see InternationalVoyages."))
        required = calc.step("R", "min(Rh, Rs)", min(required, _for_mooring(ship, calc)), "kN")
    return meets(calc, line, "breaking_load", required)


@BOOK.clause("7.2.1", N_("Length of the towing wire"), only_if(_tows, the_ship))
def towline_length(ship: Ship, calc: Calculation) -> Finding:
    calc.needs(_("towing wire"), 100, "m")
    lines = at_least_one(Rope, ("towing",))(ship)
    lengths = [size_of(calc, line, "length", "l") * (line.item.entered("material") == "wire") for line in lines]
    return calc.judge(max(lengths), _("Fit a wire of {least} or more."))


def _count_of(kind: str, quantity: Callable[[], str], found: Callable[[Ship], Any]) -> Check[Ship]:
    return lambda ship, calc: has_enough(calc, quantity(), len(found(ship)), 1, Lack(str(ask(ship, kind))))


@BOOK.clause("7.1.5", N_("The hook stands ahead of the propellers"), _all_hooks)
def ahead_of_propellers(hook: Hook, calc: Calculation) -> Finding | None:
    ship = hook.ship
    if ship.vessel.propulsion in ("cycloidal", "azimuth"):
        return None
    calc.needs(_("ahead of the propellers"), 0, "m")
    plane = max(float(each.part.mesh.middle[0]) for each in at_least_one(Propeller)(ship))
    end = hook.part.mesh.vertices[np.argmin(hook.part.mesh.vertices[:, 0])]
    show_dimension(calc, ship, np.array([(plane, *end[1:]), end]))
    return calc.judge(round(end[0] - plane, 5), _("Move it {shortfall} forward."))


@BOOK.clause(
    "7.1.7",
    N_("The longest vessel that may tow downstream"),
    only_if(lambda ship: _is_tug(ship) or ship.all(TowHook), the_ship),
)
def downstream(ship: Ship, calc: Calculation) -> Finding | None:
    length = dimension(ship, calc, "L")
    if (InlandFields.of(ship.vessel).tows_downstream or length > 86) and choice_of(
        calc, ship.vessel, "tows_downstream"
    ) == "no":
        return None
    calc.needs("L", 86, "m", "≤")
    return calc.judge(length, _("She may tow only upstream."))


def _strongest_line(ship: Ship, calc: Calculation) -> float:
    return max(size_of(calc, line, "breaking_load", "Pb") for line in at_least_one(Rope, ("towing",))(ship))


def hook_strength(hook: Hook, calc: Calculation) -> Finding:
    return hook_holds(hook, calc, _strongest_line(hook.ship, calc))


@BOOK.clause("7.1.3", N_("Strength of tow arches"), fittings_of(TowArch))
def arch_strength(arch: Fitting[TowArch], calc: Calculation) -> Finding:
    return holds_load(calc, arch, "Pb", _strongest_line(arch.ship, calc), 0.95)


def _times_pull(field: str, factor: float, relation: str = "≥") -> Check[Hook]:
    return lambda hook, calc: meets(
        calc, hook, field, calc.step("P", f"{factor:g}·Fh", factor * pull(hook.ship, calc), "kN"), relation=relation
    )


def buffer(hook: Hook, calc: Calculation) -> Finding | None:
    return _times_pull("buffer_load", 1.3)(hook, calc) if _power(hook.ship, calc) >= 220 else None


def test_load(hook: Hook, calc: Calculation) -> Finding:
    return meets(calc, hook, "test_load", calc.step("P", "2·SWL", 2 * size_of(calc, hook, "working_load", "SWL"), "kN"))


def _arch_spacing(relation: str, required: float) -> Check[Ship]:
    def check(ship: Ship, calc: Calculation) -> Finding | None:
        gaps = np.diff(sorted(part.mesh.middle[0] for arch in ship.all(TowArch) for part in arch.parts)).round(4)
        if not len(gaps):
            return None
        calc.needs(_("Spacing").lower(), required, "m", relation)
        return compare(calc, _("Spacing").lower(), gaps.min() if relation == "≥" else gaps.max(), relation)

    return check


def _needs_towline(ship: Ship) -> bool:
    return not _tows(ship) and (is_propelled(ship) or any(room.use != "hold" for room in ship.all(Room)))


add_limits(
    ("7.1.1", N_("She has a bollard to be towed by"), the_ship, has_bollard("towing")),
    (
        "7.1.1",
        N_("She has a towline"),
        only_if(_needs_towline, the_ship),
        _count_of("Rope (towing)", lambda: _("lines"), towlines),
    ),
    (
        "7.1.2",
        N_("A tug has a hook or a towing winch"),
        only_if(_is_tug, the_ship),
        _count_of("TowHook", lambda: _("hooks"), _all_hooks),
    ),
    (
        "7.1.6",
        N_("No towing bollard is of cast iron"),
        fittings_of(Bollard, lambda post: post.use != "mooring"),
        lambda post, calc: calc.holds(post.item.entered("material") != "cast iron", _("Fit one of steel.")),
    ),
    ("7.3.2", N_("Strength of the hook and its fixing"), _all_hooks, hook_strength),
    ("7.3.4", N_("Elongation of the hook's material"), _hooks, limit("elongation", "≥", 18)),
    ("7.3.5", N_("Load at which the hook still lets go"), _hooks, _times_pull("release_load", 3)),
    ("7.3.5.2", N_("Force that lets the line go"), _hooks, limit("release_force", "≤", 160)),
    ("7.3.6", N_("Range of the hook's buffer"), _hooks, buffer),
    ("7.3.7", N_("Working load of the hook"), _hooks, _times_pull("working_load", 1, "≤")),
    ("7.3.8", N_("Test load of the hook"), _hooks, test_load),
)
BOOK.clause("7.5.1", N_("Least spacing of tow arches"), only_if(_is_tug, the_ship), recommendation=True)(
    _arch_spacing("≥", 2)
)
BOOK.clause("7.5.1", N_("Greatest spacing of tow arches"), only_if(_is_tug, the_ship), recommendation=True)(
    _arch_spacing("≤", 2.5)
)
BOOK.applied("7.2.3", N_("The towline on home waters"), "7.2.2")
BOOK.applied("7.3.3", N_("A hook that is worked as a straight bar"), "7.3.2")
BOOK.confirm("7.1.4", N_("The towing gear stands on structure that can take the towline's breaking load"), the_ship)
BOOK.confirm("7.1.6", N_("No part of the towing gear that is pulled or bent is of cast iron"), _tows)
BOOK.confirm("7.2.4", N_("A line that tows flammable liquids makes no sparks"), _tows)
BOOK.confirm("7.2.6", N_("A tug has towlines enough for her work"), _is_tug)
BOOK.confirm("7.3.1", N_("The hook suits her work"), _hooks)
BOOK.confirm("7.3.4", N_("The hook is forged, unless PRS allows plate"), _hooks)
BOOK.confirm("7.3.5.1", N_("The hook is let go from the wheelhouse, unless she cannot be pulled over"), _hooks)
BOOK.confirm("7.5.1", N_("Arches or other guides run from side to side, aft"), _is_tug)
BOOK.confirm("7.5.2", N_("The crew can work safely under the towline"), _is_tug)
BOOK.confirm("7.5.3", N_("The arches are of tube or section, and near a parabola"), fittings_of(TowArch))
BOOK.confirm("7.5.4", N_("The line cannot slip off the arches"), fittings_of(TowArch))
BOOK.refer("7.2.5", N_("Towlines, by the rules for sea-going ships"), towlines)
BOOK.refer("7.3.9", N_("The hook's material has PRS's certificate"), _hooks)
BOOK.refer("7.3.10", N_("The hook's place, by Part IV"), _all_hooks)
BOOK.refer("7.6", N_("Towing winches, by Part VI"), fittings_of(TowHook, lambda hook: hook.winch))
