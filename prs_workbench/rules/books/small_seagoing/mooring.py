"""4, 5, 9.3.2 and 9.3.3: mooring lines, bollards and winches, and the ship's own towing gear."""

from collections.abc import Callable
from contextlib import suppress
from math import pi
from typing import Any

from prs_workbench.errors import MissingError
from prs_workbench.language import N_, _
from prs_workbench.rules.common.dimensions import dimensions
from prs_workbench.rules.common.equipment.bollards import (
    Line,
    Post,
    bollard_material,
    fairlead_strength,
    has_bollard,
    line_for,
    line_stopper,
    mooring_lines,
    post_stress,
)
from prs_workbench.rules.common.sizes import compare, fit_more, has_enough, limit, meets, size_of, yield_point
from prs_workbench.rules.engine.calculation import Calculation
from prs_workbench.rules.engine.findings import Finding
from prs_workbench.rules.engine.targets import at_least_one, fittings_of, only_if, stand_in, the_ship
from prs_workbench.ship.kinds.deck_gear import FIBRES, Bollard, Fairlead, Rope, Winch
from prs_workbench.ship.kinds.lack import Lack
from prs_workbench.ship.measuring.rods import posts_of
from prs_workbench.ship.ship import Fitting, Ship, require_sound

from .book import BOOK
from .equipment_number import number_of
from .tables import FISHING_LINES, FISHING_TOWLINES, LINES, row_for
from .vessel_types import by_type, is_fishing

SHORTER = BOOK.reading(
    "4.1.3 fishing",
    N_("The 7 % by which a line may be shorter is given for table 4.1.2, not for that of fishing vessels."),
    yes=N_("it holds for them too"),
    no=N_("each of their lines has the table's length"),
)


def _number_needed(ship: Ship) -> int:
    return 3 if is_fishing(ship) else 2


def _from_table(ship: Ship, calc: Calculation, column: str) -> float:
    table, name = (FISHING_LINES, "9.3.2.1") if is_fishing(ship) else (LINES, "4.1.2")
    symbol, unit = ("l", "m") if column == "length" else ("Fn", "kN")
    values = {number: getattr(row, column) for number, row in table.items()}
    return calc.lookup(symbol, name, values, number_of(ship, calc), unit, open_ends="<")


def _longest(ship: Ship) -> list[float]:
    """The lengths of as many lines as she needs."""
    ropes = [rope for rope in ship.all(Rope) if rope.use == "mooring"] or [stand_in(ship, Rope, use="mooring").item]
    for rope in ropes:
        require_sound(rope)
    lengths = [length for rope in ropes for length in [rope.entered("length")] * min(rope.how_many, 3)]
    return sorted(lengths, reverse=True)[: _number_needed(ship)]


@by_type("4.1.2", "9.3.2.1", N_("Number of mooring lines"), the_ship)
def number_of_lines(ship: Ship, calc: Calculation) -> Finding:
    row_for(
        FISHING_LINES if is_fishing(ship) else LINES, "9.3.2.1" if is_fishing(ship) else "4.1.2", number_of(ship, calc)
    )
    found, required = sum(rope.how_many for rope in ship.all(Rope) if rope.use == "mooring"), _number_needed(ship)
    return has_enough(calc, _("lines"), found, required, fit_more(Rope, required))


@by_type("4.1.2", "9.3.2.1", N_("Length of the mooring lines"), the_ship)
def mean_length(ship: Ship, calc: Calculation) -> Finding:
    calc.needs(_("mean length"), _from_table(ship, calc, "length"), "m")
    lengths = _longest(ship)
    return compare(calc, _("mean length"), sum(lengths) / len(lengths))


@BOOK.clause("4.1.3", N_("Length of the shortest mooring line"), only_if(mooring_lines, the_ship))
def least_length(ship: Ship, calc: Calculation) -> Finding:
    share = 1 if is_fishing(ship) and calc.reading(SHORTER) == "no" else 0.93
    calc.needs(
        _("shortest line"), calc.step("l_min", f"{share}·l", share * _from_table(ship, calc, "length"), "m"), "m"
    )
    return compare(calc, _("shortest line"), _longest(ship)[-1])


@by_type("4.1.2", "9.3.2.1", N_("Strength of the mooring lines"), at_least_one(Rope, ("mooring",)))
def line_strength(line: Line, calc: Calculation) -> Finding:
    return meets(calc, line, "breaking_load", _from_table(line.ship, calc, "load"))


@BOOK.clause("4.1.4", N_("Strength of synthetic mooring lines"), mooring_lines)
def synthetic_strength(line: Line, calc: Calculation) -> Finding | None:
    factor = {"polypropylene": 1.3, "other synthetic": 1.2}.get(line.item.entered("material"))
    if factor is None:
        return None
    return meets(
        calc,
        line,
        "breaking_load",
        calc.step("Fs", f"{factor}·Fn", factor * _from_table(line.ship, calc, "load"), "kN"),
    )


@BOOK.clause(
    "4.2.1",
    N_("Diameter of fibre mooring lines"),
    fittings_of(Rope, lambda rope: rope.use == "mooring" and rope.material in FIBRES),
)
def line_diameter(line: Line, calc: Calculation) -> Finding:
    return meets(calc, line, "diameter", 20 if size_of(calc, line, "breaking_load", "Pb") >= 29 else 12)


BOOK.clause(
    "4.2.2",
    N_("Wires in a line with a steel core"),
    fittings_of(Rope, lambda rope: rope.use == "mooring" and rope.material == "wire" and rope.steel_core),
)(limit("wires", "≥", 216))


def _by_use(clause: str, title: str, kind: type[Bollard] | type[Fairlead]) -> Callable[[Any], None]:
    def register(check: Any) -> None:
        BOOK.clause(clause, title, fittings_of(kind, lambda item: item.use != "towing"))(check)
        BOOK.clause("5.2.2", title, fittings_of(kind, lambda item: item.use == "towing"))(check)

    return register


def _in_lines(post: Post, calc: Calculation, of_wire: int, of_fibre: int) -> float:
    line = line_for(post, calc)
    diameter = size_of(calc, line, "diameter", "d")
    if line.item.entered("material") == "wire":
        return calc.step("x_min", f"{of_wire}·d", of_wire * diameter, "mm")
    return calc.step("x_min", f"{of_fibre}·π·d", of_fibre * pi * diameter, "mm")


_by_use("4.3.2", N_("Material of bollards"), Bollard)(bollard_material)


@_by_use("4.3.3", N_("Diameter of bollards"), Bollard)
def bollard_diameter(post: Post, calc: Calculation) -> Finding:
    return meets(calc, post, "diameter", _in_lines(post, calc, 10, 1), lambda mesh: posts_of(mesh).diameter)


@_by_use("4.3.3", N_("Spacing of a double bollard's posts"), Bollard)
def bollard_spacing(post: Post, calc: Calculation) -> Finding | None:
    require_sound(post.item)
    double = "yes" if post.item.spacing else post.item.double
    with suppress(MissingError):
        if post.linked and not double:
            double = "yes" if len(posts_of(post.linked.mesh).rings) == 2 else "no"
    advice = Lack.choice(post.item, "double")
    if (double or calc.suppose(advice, yes=_("two posts"), no=_("one post"))) == "no":
        return None
    return meets(calc, post, "spacing", _in_lines(post, calc, 25, 3), lambda mesh: posts_of(mesh).spacing)


@_by_use("4.3.4", N_("Strength of bollards"), Bollard)
def bollard_strength(post: Post, calc: Calculation) -> Finding:
    return post_stress(post, calc, calc.step("σ_max", "0.95·Re", 0.95 * yield_point(calc, post.item), "MPa"))


_by_use("4.3.4", N_("Strength of fairleads"), Fairlead)(fairlead_strength)
BOOK.clause(
    "4.3.4",
    N_("Strength of a mooring line's stopper"),
    fittings_of(Rope, lambda rope: rope.use == "mooring" and rope.stopper_load),
)(line_stopper)


@BOOK.clause("4.4.1", N_("Pull of mooring winches"), fittings_of(Winch, lambda winch: winch.use != "anchor"))
def winch_pull(winch: Fitting[Winch], calc: Calculation) -> Finding:
    lines = at_least_one(Rope, ("mooring",))(winch.ship)
    weakest = min(lines, key=lambda line: line.item.breaking_load or 0)
    return meets(
        calc,
        winch,
        "pull",
        calc.step("P", "Pb/3", size_of(calc, weakest, "breaking_load", "Pb") / 3, "kN"),
        relation="≤",
    )


BOOK.clause("4.1.1", N_("She has bollards to be moored by"), the_ship)(has_bollard("mooring"))
BOOK.clause("5.1.1", N_("She has a bollard to be towed by"), the_ship)(has_bollard("towing"))


def _bollards_at(title: str, sense: int, required: int) -> None:
    @BOOK.clause("9.3.2.2", title, only_if(is_fishing, the_ship))
    def check(ship: Ship, calc: Calculation) -> Finding:
        main, posts = dimensions(ship), [post for post in ship.fittings(Bollard) if post.item.use != "towing"]
        calc.needs(_("bollards"), required, "")
        calc.note(_("The ends are taken as the thirds of L."))
        if not posts or not all(post.linked for post in posts):
            raise MissingError(_("Link each mooring Bollard to its part."))
        found = sum(sense * (post.part.mesh.middle[0] - main.midship) > main.length / 6 for post in posts)
        return calc.judge(found, _("Fit and enter {count} of them.", count=required))


_bollards_at(N_("A bollard forward"), 1, 1)
_bollards_at(N_("Two bollards aft"), -1, 2)


@BOOK.clause("9.3.2.3", N_("A bollard takes four turns"), only_if(is_fishing, fittings_of(Bollard)))
def four_turns(post: Post, calc: Calculation) -> Finding:
    required = calc.step("h", "4·d", 4 * size_of(calc, line_for(post, calc), "diameter", "d"), "mm")
    return meets(calc, post, "post_height", required, lambda mesh: posts_of(mesh).height)


def _towline(clause: str, title: str, lines: Callable[[Ship], list[Line]], column: str, field: str) -> None:
    @BOOK.clause(clause, title, only_if(is_fishing, lines), recommendation=True)
    def check(line: Line, calc: Calculation) -> Finding | None:
        number = number_of(line.ship, calc)
        if number <= 50 or calc.given("L", "1.2.1", dimensions(line.ship).length, "m") < 17:
            return None
        return meets(calc, line, field, getattr(row_for(FISHING_TOWLINES, "9.3.3.1", number), column))


_towline(
    "9.3.3.2", N_("Strength of a warp's tail"), fittings_of(Rope, lambda rope: rope.trawl_warp), "load", "tail_load"
)
_towline("9.3.3.1", N_("Length of her own towline"), at_least_one(Rope, ("towing",)), "length", "length")
_towline("9.3.3.1", N_("Strength of her own towline"), at_least_one(Rope, ("towing",)), "load", "breaking_load")
BOOK.clause(
    "9.3.3.2",
    N_("Tail of a warp that serves as the towline"),
    only_if(is_fishing, fittings_of(Rope, lambda rope: rope.trawl_warp)),
)(limit("tail_length", "≥", 12.5))

BOOK.applied("1.5.1", N_("Equivalent stress"), "4.3.4")
BOOK.applied("1.5.3", N_("The yield strength that counts"), "4.3.4")
for _clause, _title, _things in (
    ("4.1.5", N_("The mooring gear stands on structure that can take its lines' breaking load"), the_ship),
    ("4.3.1", N_("The bollards and fairleads suit the ship"), the_ship),
    ("5.1.2", N_("The towing gear stands on structure that can take the towline's breaking load"), the_ship),
    ("5.2.1", N_("The towing bollards and fairleads suit the ship"), the_ship),
):
    BOOK.confirm(_clause, _title, _things)
BOOK.confirm("4.3.5", N_("She has mooring winches"), the_ship, recommendation=True)
BOOK.refer("4.2.2", N_("Wire lines, by Part IX"), fittings_of(Rope, lambda rope: rope.material == "wire"))
BOOK.refer(
    "4.2.3",
    N_("Lines of manila, sisal or hemp, by Part IX"),
    fittings_of(Rope, lambda rope: rope.material == FIBRES[0]),
)
BOOK.refer(
    "4.2.4",
    N_("Synthetic lines of one approved fibre, by Part IX"),
    fittings_of(Rope, lambda rope: rope.material in FIBRES[1:]),
)
BOOK.confirm(
    "4.2.2",
    N_("A line with a steel core is kept on a powered winch's drum"),
    fittings_of(Rope, lambda rope: rope.steel_core),
)
