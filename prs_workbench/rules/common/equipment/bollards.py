"""What both equipment books ask of lines, bollards, fairleads and hooks."""

from math import pi
from typing import Any

from prs_workbench.geometry.mesh import Mesh
from prs_workbench.language import _
from prs_workbench.rules.common.sizes import has_enough, holds_load, meets, size_of
from prs_workbench.rules.engine.calculation import Calculation
from prs_workbench.rules.engine.findings import Finding
from prs_workbench.rules.engine.targets import at_least_one, fittings_of, stand_in
from prs_workbench.ship.kinds.deck_gear import Bollard, Fairlead, Rope
from prs_workbench.ship.kinds.lack import Lack
from prs_workbench.ship.kinds.stability import TowHook
from prs_workbench.ship.measuring.bollards import bollards_among
from prs_workbench.ship.measuring.measure import Measure
from prs_workbench.ship.measuring.rods import posts_of
from prs_workbench.ship.part import Part
from prs_workbench.ship.ship import Fitting, Ship, once_per_ship, require_sound

from .steering import each_in_turn

Line = Fitting[Rope]
Post = Fitting[Bollard]

mooring_lines = fittings_of(Rope, lambda rope: rope.use == "mooring")
lines_with_stoppers = fittings_of(Rope, lambda rope: rope.use == "mooring" and rope.stopper_load)
towlines = fittings_of(Rope, lambda rope: rope.use == "towing")
# Gear that takes both kinds of line is judged under the clauses for mooring.
mooring_bollards = fittings_of(Bollard, lambda post: post.use != "towing")
towing_bollards = fittings_of(Bollard, lambda post: post.use == "towing")
mooring_fairleads = fittings_of(Fairlead, lambda fairlead: fairlead.use != "towing")
towing_fairleads = fittings_of(Fairlead, lambda fairlead: fairlead.use == "towing")


@once_per_ship
def whole_bollards(ship: Ship) -> dict[Part, Mesh]:
    """For each linked part, the whole fitting, which other items may link too. All its parts give the same mesh."""
    posts = [post for post in ship.fittings(Bollard) if post.linked]
    parts, found = [post.linked for post in posts if post.linked], dict[Part, Mesh]()
    meshes = [part.mesh for part in parts]
    for members in bollards_among(meshes, [post.item.double == "no" for post in posts]):
        whole = Mesh.joined({meshes[k].fingerprint: meshes[k] for k in members}.values())
        found |= {parts[k]: whole for k in members}
    return found


def post_diameter(mesh: Mesh) -> Measure:
    return posts_of(mesh).diameter


def post_height(mesh: Mesh) -> Measure:
    return posts_of(mesh).height


def mooring_line_lengths(ship: Ship) -> list[float]:
    """The lengths in m of the three longest mooring lines, longest first. No book asks for more than three."""
    ropes = [rope for rope in ship.all(Rope) if rope.use == "mooring"] or [stand_in(ship, Rope, use="mooring").item]
    for rope in ropes:
        require_sound(rope)
    lengths = [rope.entered("length") for rope in ropes for _copy in range(min(rope.how_many, 3))]
    return sorted(lengths, reverse=True)[:3]


def _must_have_towline(ship: Ship, calc: Calculation) -> bool:
    if ship.vessel.type or ship.all(TowHook):
        return ship.vessel.type == "tug" or bool(ship.all(TowHook))
    return calc.suppose(Lack.choice(ship.vessel, "type"), other=_("no tug"), tug=_("a tug")) == "tug"


def _lines_taken(ship: Ship, calc: Calculation, use: str) -> list[Line]:
    """A stand-in takes the place of a line that she must have, and that is not entered."""
    for_mooring = at_least_one(Rope, ("mooring",))(ship)
    if use == "mooring":
        return for_mooring
    for_towing = towlines(ship) or ([stand_in(ship, Rope, use="towing")] if _must_have_towline(ship, calc) else [])
    if use == "towing":  # With no towline on board, the ship is towed on her mooring lines.
        return for_towing or for_mooring
    return for_towing + for_mooring


def line_for(fitting: Fitting[Any], calc: Calculation) -> Line:
    """Gives in turn each line that a bollard or a fairlead takes."""
    line = each_in_turn(calc, _lines_taken(fitting.ship, calc, fitting.item.use))
    require_sound(line.item)
    calc.note(_("For “{label}”.", label=line.item.label))
    return line


def judge_line_stopper(line: Line, calc: Calculation) -> Finding:
    load = size_of(calc, line, "breaking_load", "Pb")
    return meets(calc, line, "stopper_load", calc.step("Ps", "0.15·Pb", 0.15 * load, "kN"))


def judge_bollard_material(post: Post, calc: Calculation) -> Finding:
    material = post.item.entered("material")
    allowed = material not in ("wood", "other")
    if material == "aluminium":
        allowed = line_for(post, calc).item.entered("material") != "wire"
    return calc.holds(allowed, _("Make it of steel or cast iron; light alloy is for fibre lines alone."))


def line_pull(fitting: Fitting[Any], calc: Calculation) -> float:
    """Records the breaking load Pb in kN of each line in turn that a bollard or a fairlead takes."""
    return size_of(calc, line_for(fitting, calc), "breaking_load", "Pb")


def judge_post_stress(post: Post, calc: Calculation, pull: float) -> Finding:
    """Compares the stress in a bollard's post with the limit that is already stated. `pull` is Pb, in kN."""
    outer = size_of(calc, post, "diameter", "D", post_diameter)
    wall = size_of(calc, post, "wall", "t", lambda mesh: posts_of(mesh).wall, drawn=True)
    height = size_of(calc, post, "post_height", "h", post_height)
    inner = calc.step("Di", "max(0, D − 2·t)", max(0.0, outer - 2 * wall), "mm")
    calc.note(_("The line pulls on one post, at four fifths of its height."))
    bending = calc.step(
        "σ",
        "1000·Pb·0.8·h·32·D/(π·(D⁴ − Di⁴))",
        1000 * pull * 0.8 * height * 32 * outer / (pi * (outer**4 - inner**4)),
        "MPa",
    )
    shear = calc.step("τ", "1000·Pb·4/(π·(D² − Di²))", 1000 * pull * 4 / (pi * (outer**2 - inner**2)), "MPa")
    stress = calc.step("σzr", "√(σ² + 3·τ²)", (bending**2 + 3 * shear**2) ** 0.5, "MPa")
    return calc.judge(stress, _("Thicken, widen or shorten its posts: the stress is {shortfall} too high."))


def has_bollard(ship: Ship, calc: Calculation, use: str) -> Finding:
    posts = [post for post in ship.fittings(Bollard) if post.item.use in (use, "both")]
    found = len({whole_bollards(ship)[post.linked] if post.linked else post for post in posts})
    return has_enough(calc, _("bollards"), found, 1, Lack.new_item(ship.vessel, Bollard, use=use))


def hook_holds(hook: Fitting[TowHook], calc: Calculation, load: float) -> Finding:
    """`load` is the towline's breaking load, whose symbol is Pb."""
    if hook.item.straight_bar:
        return holds_load(calc, hook, "Pb/0.65", load / 0.65, 0.95)
    return holds_load(calc, hook, "Pb", load, 0.95)
