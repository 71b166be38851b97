"""What both equipment books ask of lines, bollards, fairleads and hooks."""

from collections.abc import Callable
from math import pi
from typing import Any

from prs_workbench.language import _
from prs_workbench.rules.common.sizes import has_enough, holds_load, meets, size_of
from prs_workbench.rules.engine.calculation import Calculation
from prs_workbench.rules.engine.findings import Finding
from prs_workbench.rules.engine.targets import fittings_of, stand_in
from prs_workbench.ship.kinds.deck_gear import Bollard, Fairlead, Rope
from prs_workbench.ship.kinds.lack import Lack
from prs_workbench.ship.kinds.stability import TowHook
from prs_workbench.ship.measuring.rods import posts_of
from prs_workbench.ship.ship import Fitting, Ship, require_sound

from .steering import each_in_turn

Line = Fitting[Rope]


Post = Fitting[Bollard]
Pull = Callable[[Fitting[Any], Calculation], float]  # in kN, with the symbol Pb


mooring_lines = fittings_of(Rope, lambda rope: rope.use == "mooring")


towlines = fittings_of(Rope, lambda rope: rope.use == "towing")


_ROPE_HEIGHT = 0.8  # of a post's


def line_for(fitting: Fitting[Any], calc: Calculation) -> Line:
    """Each in turn of those that it takes. With no towline on board, she is towed on her mooring lines."""
    ship, use = fitting.ship, fitting.item.use
    towing = towlines(ship) if use != "mooring" else []
    lines = towing + (mooring_lines(ship) if use != "towing" or not towing else []) or [
        stand_in(ship, Rope, use="mooring")
    ]
    line = each_in_turn(calc, lines)
    require_sound(line.item)
    calc.note(_("For “{label}”.", label=line.item.label))
    return line


def line_stopper(line: Line, calc: Calculation) -> Finding:
    return meets(
        calc, line, "stopper_load", calc.step("Ps", "0.15·Pb", 0.15 * size_of(calc, line, "breaking_load", "Pb"), "kN")
    )


def bollard_material(post: Post, calc: Calculation) -> Finding:
    material = post.item.entered("material")
    allowed = material not in ("wood", "other")
    if material == "aluminium":
        allowed = line_for(post, calc).item.entered("material") != "wire"
    return calc.holds(allowed, _("Make it of steel or cast iron; light alloy is for fibre lines alone."))


def line_pull(fitting: Fitting[Any], calc: Calculation) -> float:
    return size_of(calc, line_for(fitting, calc), "breaking_load", "Pb")


def post_stress(post: Post, calc: Calculation, allowed: float, pull: Pull = line_pull) -> Finding:
    calc.needs(_("stress"), allowed, "MPa", "≤")
    load = 1000 * pull(post, calc)
    outer = size_of(calc, post, "diameter", "D", lambda mesh: posts_of(mesh).diameter)
    wall = size_of(calc, post, "wall", "t", lambda mesh: posts_of(mesh).wall, drawn=True)
    height = size_of(calc, post, "post_height", "h", lambda mesh: posts_of(mesh).height)
    inner = calc.step("Di", "max(0, D − 2·t)", max(0.0, outer - 2 * wall), "mm")
    calc.note(_("The line pulls on one post, at four fifths of its height."))
    bending = calc.step(
        "σ",
        "1000·Pb·0.8·h·32·D/(π·(D⁴ − Di⁴))",
        load * _ROPE_HEIGHT * height * 32 * outer / (pi * (outer**4 - inner**4)),
        "MPa",
    )
    shear = calc.step("τ", "1000·Pb·4/(π·(D² − Di²))", load * 4 / (pi * (outer**2 - inner**2)), "MPa")
    stress = calc.step("σzr", "√(σ² + 3·τ²)", (bending**2 + 3 * shear**2) ** 0.5, "MPa")
    return calc.judge(stress, _("Thicken, widen or shorten its posts: the stress is {shortfall} too high."))


def fairlead_strength(fairlead: Fitting[Fairlead], calc: Calculation, pull: Pull = line_pull) -> Finding:
    return holds_load(calc, fairlead, "Pb", pull(fairlead, calc), 0.95)


def has_bollard(use: str) -> Callable[[Ship, Calculation], Finding]:
    def check(ship: Ship, calc: Calculation) -> Finding:
        found = sum(post.item.use in (use, "both") for post in ship.fittings(Bollard))
        return has_enough(calc, _("bollards"), found, 1, Lack.new_item(ship.vessel, Bollard, use=use))

    return check


def hook_holds(hook: Fitting[TowHook], calc: Calculation, load: float) -> Finding:
    """`load` is the towline's breaking load, whose symbol is Pb."""
    if hook.item.straight_bar:
        return holds_load(calc, hook, "Pb/0.65", load / 0.65, 0.95)
    return holds_load(calc, hook, "Pb", load, 0.95)
