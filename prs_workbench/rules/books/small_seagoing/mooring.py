"""4, 5, 9.3.2 and 9.3.3: mooring lines, bollards and winches, and the ship's own towing gear."""

from contextlib import suppress
from math import pi

from prs_workbench.errors import MissingError
from prs_workbench.language import N_, _
from prs_workbench.rules.common.dimensions import dimensions
from prs_workbench.rules.common.equipment.bollards import (
    Line,
    Post,
    has_bollard,
    judge_bollard_material,
    judge_line_stopper,
    judge_post_stress,
    line_for,
    line_pull,
    lines_with_stoppers,
    mooring_bollards,
    mooring_fairleads,
    mooring_line_lengths,
    mooring_lines,
    post_diameter,
    post_height,
    towing_bollards,
    towing_fairleads,
    whole_bollards,
)
from prs_workbench.rules.common.sizes import (
    choice_of,
    compare,
    fit_more,
    has_enough,
    holds_load,
    meets,
    size_of,
    yield_point,
)
from prs_workbench.rules.engine.calculation import Calculation
from prs_workbench.rules.engine.findings import Finding
from prs_workbench.rules.engine.targets import at_least_one, fittings_of, only_if, the_ship
from prs_workbench.ship.kinds.deck_gear import FIBRES, Bollard, Fairlead, Rope, Winch
from prs_workbench.ship.kinds.lack import Lack
from prs_workbench.ship.measuring.measure import Measure, Probe
from prs_workbench.ship.measuring.rods import posts_of
from prs_workbench.ship.ship import Fitting, Ship, require_sound

from .book import BOOK
from .dimensions import rule_length
from .equipment_number import number_of
from .materials import made_of
from .tables import FISHING_LINES, FISHING_TOWLINES, LINES, LineRow, row_for
from .vessel_types import if_fishing, is_fishing, unless_fishing

SHORTER = BOOK.reading(
    "4.1.3 fishing",
    N_("The 7 % by which a line may be shorter is given for table 4.1.2, not for that of fishing vessels."),
    yes=N_("it holds for them too"),
    no=N_("each of their lines has the table's length"),
)


def _number_needed(ship: Ship, calc: Calculation) -> int:
    return 3 if is_fishing(ship, calc) else 2


def _table_of_lines(ship: Ship, calc: Calculation) -> tuple[dict[int, LineRow], str]:
    """Gives the table that holds for the ship, and its name."""
    return (FISHING_LINES, "9.3.2.1") if is_fishing(ship, calc) else (LINES, "4.1.2")


def _table_length(ship: Ship, calc: Calculation) -> float:
    """Records the length l of each mooring line, in m."""
    table, name = _table_of_lines(ship, calc)
    lengths = {number: row.length for number, row in table.items()}
    return calc.lookup("l", name, lengths, number_of(ship, calc), "m", open_ends="<")


def _table_load(ship: Ship, calc: Calculation) -> float:
    """Records the breaking load Fn of each mooring line, in kN."""
    table, name = _table_of_lines(ship, calc)
    loads = {number: row.load for number, row in table.items()}
    return calc.lookup("Fn", name, loads, number_of(ship, calc), "kN", open_ends="<")


def _counted_lengths(ship: Ship, calc: Calculation) -> list[float]:
    """Only as many lines count as the ship needs, and they are the longest."""
    return mooring_line_lengths(ship)[: _number_needed(ship, calc)]


@BOOK.clause("4.1.2", N_("Number of mooring lines"), unless_fishing(the_ship))
@BOOK.clause("9.3.2.1", N_("Number of mooring lines"), if_fishing(the_ship))
def number_of_lines(ship: Ship, calc: Calculation) -> Finding:
    table, name = _table_of_lines(ship, calc)
    row_for(table, name, number_of(ship, calc))  # Past the table's end, the number of lines is for PRS.
    found, required = sum(rope.how_many for rope in ship.all(Rope) if rope.use == "mooring"), _number_needed(ship, calc)
    return has_enough(calc, _("lines"), found, required, fit_more(Rope, required))


@BOOK.clause("4.1.2", N_("Length of the mooring lines"), unless_fishing(the_ship))
@BOOK.clause("9.3.2.1", N_("Length of the mooring lines"), if_fishing(the_ship))
def mean_length(ship: Ship, calc: Calculation) -> Finding:
    calc.needs(_("mean length"), _table_length(ship, calc), "m")
    lengths = _counted_lengths(ship, calc)
    return compare(calc, _("mean length"), sum(lengths) / len(lengths))


@BOOK.clause("4.1.3", N_("Length of the shortest mooring line"), only_if(mooring_lines, the_ship))
def least_length(ship: Ship, calc: Calculation) -> Finding:
    share = 1 if is_fishing(ship, calc) and calc.reading(SHORTER) == "no" else 0.93
    calc.needs(_("shortest line"), calc.step("l_min", f"{share}·l", share * _table_length(ship, calc), "m"), "m")
    return compare(calc, _("shortest line"), _counted_lengths(ship, calc)[-1])


@BOOK.clause("4.1.2", N_("Strength of the mooring lines"), unless_fishing(at_least_one(Rope, ("mooring",))))
@BOOK.clause("9.3.2.1", N_("Strength of the mooring lines"), if_fishing(at_least_one(Rope, ("mooring",))))
def line_strength(line: Line, calc: Calculation) -> Finding:
    return meets(calc, line, "breaking_load", _table_load(line.ship, calc))


@BOOK.clause("4.1.4", N_("Strength of synthetic mooring lines"), mooring_lines)
def synthetic_strength(line: Line, calc: Calculation) -> Finding | None:
    factor = {"polypropylene": 1.3, "other synthetic": 1.2}.get(line.item.entered("material"))
    if factor is None:
        return None
    return meets(
        calc, line, "breaking_load", calc.step("Fs", f"{factor}·Fn", factor * _table_load(line.ship, calc), "kN")
    )


@BOOK.clause("4.2.1", N_("Diameter of fibre mooring lines"), mooring_lines)
def line_diameter(line: Line, calc: Calculation) -> Finding | None:
    if choice_of(calc, line.item, "material") not in FIBRES:
        return None
    return meets(calc, line, "diameter", 20 if size_of(calc, line, "breaking_load", "Pb") >= 29 else 12)


@BOOK.clause(
    "4.2.2",
    N_("Wires in a line with a steel core"),
    fittings_of(Rope, lambda rope: rope.use == "mooring" and rope.material not in FIBRES and rope.steel_core),
)
def number_of_wires(line: Line, calc: Calculation) -> Finding:
    return meets(calc, line, "wires", 216)


@BOOK.clause("4.3.2", N_("Material of bollards"), mooring_bollards)
@BOOK.clause("5.2.2", N_("Material of bollards"), towing_bollards)
def bollard_material(post: Post, calc: Calculation) -> Finding:
    return judge_bollard_material(post, calc)


@BOOK.clause("4.3.3", N_("Diameter of bollards"), mooring_bollards)
@BOOK.clause("5.2.2", N_("Diameter of bollards"), towing_bollards)
def bollard_diameter(post: Post, calc: Calculation) -> Finding:
    line = line_for(post, calc)
    diameter = size_of(calc, line, "diameter", "d")
    if line.item.entered("material") == "wire":
        required = calc.step("x_min", "10·d", 10 * diameter, "mm")
    else:
        required = calc.step("x_min", "1·π·d", pi * diameter, "mm")
    return meets(calc, post, "diameter", required, post_diameter)


@Probe
def _post_spacing(post: Post) -> Measure:
    return posts_of(whole_bollards(post.ship)[post.part]).spacing


def _is_double(post: Post, calc: Calculation) -> bool:
    if post.item.spacing:
        return True
    if post.item.double:
        return post.item.double == "yes"
    if post.linked:
        with suppress(MissingError):
            return len(posts_of(whole_bollards(post.ship)[post.linked]).rings) > 1
    return calc.suppose(Lack.choice(post.item, "double"), yes=_("two posts"), no=_("one post")) == "yes"


@BOOK.clause("4.3.3", N_("Spacing of a double bollard's posts"), mooring_bollards)
@BOOK.clause("5.2.2", N_("Spacing of a double bollard's posts"), towing_bollards)
def bollard_spacing(post: Post, calc: Calculation) -> Finding | None:
    require_sound(post.item)
    if not _is_double(post, calc):
        return None
    line = line_for(post, calc)
    diameter = size_of(calc, line, "diameter", "d")
    if line.item.entered("material") == "wire":
        required = calc.step("x_min", "25·d", 25 * diameter, "mm")
    else:
        required = calc.step("x_min", "3·π·d", 3 * pi * diameter, "mm")
    return meets(calc, post, "spacing", required, _post_spacing)


@BOOK.clause("4.3.4", N_("Strength of bollards"), mooring_bollards)
@BOOK.clause("5.2.2", N_("Strength of bollards"), towing_bollards)
def bollard_strength(post: Post, calc: Calculation) -> Finding:
    allowed = calc.step("σ_max", "0.95·Re", 0.95 * yield_point(calc, post.item), "MPa")
    calc.needs(_("stress"), allowed, "MPa", "≤")
    return judge_post_stress(post, calc, line_pull(post, calc))


@BOOK.clause("4.3.4", N_("Strength of fairleads"), mooring_fairleads)
@BOOK.clause("5.2.2", N_("Strength of fairleads"), towing_fairleads)
def fairlead_strength(fairlead: Fitting[Fairlead], calc: Calculation) -> Finding:
    return holds_load(calc, fairlead, "Pb", line_pull(fairlead, calc), 0.95)


@BOOK.clause("4.3.4", N_("Strength of a mooring line's stopper"), lines_with_stoppers)
def line_stopper(line: Line, calc: Calculation) -> Finding:
    return judge_line_stopper(line, calc)


@BOOK.clause(
    "4.4.1", N_("Pull of mooring winches"), fittings_of(Winch, lambda winch: winch.use != "anchor" or winch.pull)
)
def winch_pull(winch: Fitting[Winch], calc: Calculation) -> Finding:
    lines = at_least_one(Rope, ("mooring",))(winch.ship)
    weakest = min(lines, key=lambda line: line.item.breaking_load or 0)
    allowed = calc.step("P", "Pb/3", size_of(calc, weakest, "breaking_load", "Pb") / 3, "kN")
    return meets(calc, winch, "pull", allowed, relation="≤")


@BOOK.clause("4.1.1", N_("She has bollards to be moored by"), the_ship)
def has_mooring_bollard(ship: Ship, calc: Calculation) -> Finding:
    return has_bollard(ship, calc, "mooring")


@BOOK.clause("5.1.1", N_("She has a bollard to be towed by"), the_ship)
def has_towing_bollard(ship: Ship, calc: Calculation) -> Finding:
    return has_bollard(ship, calc, "towing")


def _bollard_stations(ship: Ship, calc: Calculation) -> list[float]:
    """Gives how far each mooring bollard stands forward of amidships, in m."""
    calc.note(_("The ends are taken as the thirds of L."))
    posts, wording = mooring_bollards(ship), N_("Link each mooring Bollard to its part.")
    if not posts:
        raise MissingError(Lack.mark(Bollard, wording, {"use": "mooring"}))
    for post in posts:
        if not post.linked:
            raise MissingError(Lack.part(post.item, wording))
    return [mesh.middle[0] - dimensions(ship).midship for mesh in {whole_bollards(ship)[post.part] for post in posts}]


@BOOK.clause("9.3.2.2", N_("A bollard forward"), if_fishing(the_ship))
def bollard_forward(ship: Ship, calc: Calculation) -> Finding:
    length = dimensions(ship).length
    calc.needs(_("bollards"), 1, "")
    found = sum(x > length / 6 for x in _bollard_stations(ship, calc))
    return calc.judge(found, _("Fit and enter {count} of them.", count=1))


@BOOK.clause("9.3.2.2", N_("Two bollards aft"), if_fishing(the_ship))
def bollards_aft(ship: Ship, calc: Calculation) -> Finding:
    length = dimensions(ship).length
    calc.needs(_("bollards"), 2, "")
    found = sum(x < -length / 6 for x in _bollard_stations(ship, calc))
    return calc.judge(found, _("Fit and enter {count} of them.", count=2))


@BOOK.clause("9.3.2.3", N_("A bollard takes four turns"), if_fishing(fittings_of(Bollard)))
def four_turns(post: Post, calc: Calculation) -> Finding:
    required = calc.step("h", "4·d", 4 * size_of(calc, line_for(post, calc), "diameter", "d"), "mm")
    return meets(calc, post, "post_height", required, post_height)


_own_towlines = if_fishing(at_least_one(Rope, ("towing",)))
_trawl_warps = if_fishing(fittings_of(Rope, lambda rope: rope.trawl_warp))


def _advised_towline(ship: Ship, calc: Calculation) -> LineRow | None:
    """Gives the row of table 9.3.3.1, or None for a vessel that is too small to need a towline of her own."""
    number = number_of(ship, calc)
    if number <= 50 or rule_length(ship, calc, 17) < 17:
        return None
    return row_for(FISHING_TOWLINES, "9.3.3.1", number)


@BOOK.clause("9.3.3.1", N_("Length of her own towline"), _own_towlines, recommendation=True)
def towline_length(line: Line, calc: Calculation) -> Finding | None:
    advised = _advised_towline(line.ship, calc)
    return meets(calc, line, "length", advised.length) if advised else None


@BOOK.clause("9.3.3.1", N_("Strength of her own towline"), _own_towlines, recommendation=True)
def towline_strength(line: Line, calc: Calculation) -> Finding | None:
    advised = _advised_towline(line.ship, calc)
    return meets(calc, line, "breaking_load", advised.load) if advised else None


@BOOK.clause("9.3.3.2", N_("Strength of a warp's tail"), _trawl_warps, recommendation=True)
def warp_tail_strength(warp: Line, calc: Calculation) -> Finding | None:
    advised = _advised_towline(warp.ship, calc)
    return meets(calc, warp, "tail_load", advised.load) if advised else None


@BOOK.clause("9.3.3.2", N_("Tail of a warp that serves as the towline"), _trawl_warps)
def warp_tail_length(warp: Line, calc: Calculation) -> Finding:
    return meets(calc, warp, "tail_length", 12.5)


@BOOK.clause("4.3.5", N_("She has mooring winches"), the_ship, recommendation=True)
def mooring_winch(ship: Ship, calc: Calculation) -> Finding:
    if any(winch.use != "anchor" for winch in ship.all(Winch)):
        return calc.holds(True, "")
    return calc.missing(Lack.new_item(ship.vessel, Winch, use="mooring"))


BOOK.applied("1.5.1", N_("Equivalent stress"), "4.3.4")
BOOK.applied("1.5.3", N_("The yield strength that counts"), "4.3.4")
BOOK.confirm("4.1.5", N_("The mooring gear stands on structure that can take its lines' breaking load"), the_ship)
BOOK.confirm("4.3.1", N_("The bollards and fairleads suit the ship"), the_ship)
BOOK.confirm("5.1.2", N_("The towing gear stands on structure that can take the towline's breaking load"), the_ship)
BOOK.confirm("5.2.1", N_("The towing bollards and fairleads suit the ship"), the_ship)
BOOK.refer("4.2.2", N_("Wire lines, by Part IX"), made_of(Rope, "wire"))
BOOK.refer("4.2.3", N_("Lines of manila, sisal or hemp, by Part IX"), made_of(Rope, FIBRES[0]))
BOOK.refer("4.2.4", N_("Synthetic lines of one approved fibre, by Part IX"), made_of(Rope, *FIBRES[1:]))
BOOK.confirm(
    "4.2.2",
    N_("A line with a steel core is kept on a powered winch's drum"),
    fittings_of(Rope, lambda rope: rope.steel_core),
)
BOOK.refer("4.4", N_("Mooring winches, by Part VI"), fittings_of(Winch, lambda winch: winch.use != "anchor"))
