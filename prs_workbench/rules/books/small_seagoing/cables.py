"""3.1.2 to 3.1.4, 3.3, 3.7 and 9.3.1: anchor chains, and the wires and ropes that may stand for them."""

from dataclasses import replace

import numpy as np

from prs_workbench.language import N_, _
from prs_workbench.rules.common.equipment.anchoring import Cable, wire_cables
from prs_workbench.rules.common.equipment.chains import breaking_load, chain_load
from prs_workbench.rules.common.sizes import compare, meets, size_of
from prs_workbench.rules.engine.calculation import Calculation
from prs_workbench.rules.engine.findings import Finding, Verdict
from prs_workbench.rules.engine.targets import fittings_of, only_if, stand_in, the_ship
from prs_workbench.ship.kinds.deck_gear import FIBRES, Anchor, AnchorCable, Winch
from prs_workbench.ship.kinds.lack import Lack
from prs_workbench.ship.ship import Ship, require_sound

from .anchors import has_one_double_anchor, outfit
from .book import BOOK
from .dimensions import rule_length
from .equipment_number import number_of
from .tables import FISHING_ANCHORS
from .vessel_types import if_fishing, is_fishing, unless_fishing

_LEAST_LOAD = 47  # kN
_LEAST_IN_SHOTS = 15  # mm
_chains = fittings_of(AnchorCable, lambda cable: cable.material == "chain")
_with_chain = fittings_of(AnchorCable, lambda cable: cable.material == "chain" or cable.tail_length != 0)
_ropes = fittings_of(AnchorCable, lambda cable: cable.material in FIBRES)

TAIL = BOOK.reading(
    "3.1.4.2 chain tail",
    N_("3.1.4.2 and 3.3.7 give two lengths for the chain between a wire and its anchor."),
    windlass=N_("the lesser of 12.5 m and the way to the windlass"),
    ten=N_("10 m"),
)
SMALL_WIRE = BOOK.reading(
    "3.1.2 wire",
    N_("The table's first rows allow chain or wire alike, and 3.1.4.1 asks half as much again of a wire."),
    longer=N_("a wire is 1.5 times as long in those rows too"),
    same=N_("in those rows a wire is as long as the chain"),
)


def _may_be_in_shots(cable: AnchorCable) -> bool:
    """With no ShotLength entered, a chain is in one piece only where 3.3.3 allows that."""
    if cable.shot_length is None:
        return cable.material == "chain" and (cable.diameter or _LEAST_IN_SHOTS) >= _LEAST_IN_SHOTS
    return cable.material == "chain" and cable.shot_length > 0


_in_shots = fittings_of(AnchorCable, _may_be_in_shots)


def _only_anchor(ship: Ship) -> Anchor | None:
    """Gives the ship's anchor, if she has exactly one."""
    anchors = ship.all(Anchor)
    return anchors[0] if len(anchors) == 1 and anchors[0].how_many == 1 else None


def _allows_any_cable(ship: Ship, calc: Calculation) -> bool:
    """The table's first rows give no size of chain: any chain or wire of 47 kN will do."""
    row = outfit(ship, calc).row
    return row.calibre is None and row.grade_two is None


@BOOK.clause("3.1.2", N_("Length of the anchor cables"), unless_fishing(the_ship))
@BOOK.clause("9.3.1.1", N_("Length of the anchor cables"), if_fishing(the_ship))
def total_length(ship: Ship, calc: Calculation) -> Finding:
    tabled, cables, only_anchor = outfit(ship, calc), ship.all(AnchorCable), _only_anchor(ship)
    required = calc.given("l", tabled.table_name, tabled.row.length, "m")
    if tabled.row.anchors == 2 and only_anchor and only_anchor.concession:  # 3.3.9
        required = calc.step("l", "l/2", required / 2, "m")
    calc.needs(_("chain"), required, "m")
    total = 0.0
    for cable in cables or [stand_in(ship, AnchorCable).item]:
        require_sound(cable)
        length = calc.given(f"{cable.how_many} ×", cable.label, cable.entered("length"), "m") * cable.how_many
        if cable.material == "wire" and (not _allows_any_cable(ship, calc) or calc.reading(SMALL_WIRE) == "longer"):
            calc.note(_("A wire counts for two thirds of its length."))
            length /= 1.5
        total += length
    return calc.judge(total, _("Add {shortfall} of chain."))


@BOOK.clause(
    "3.1.2", N_("Share of the second anchor's cable"), unless_fishing(only_if(fittings_of(AnchorCable), the_ship))
)
@BOOK.clause(
    "9.3.1.1", N_("Share of the second anchor's cable"), if_fishing(only_if(fittings_of(AnchorCable), the_ship))
)
def second_cable(ship: Ship, calc: Calculation) -> Finding | None:
    tabled = outfit(ship, calc)
    if tabled.row.anchors == 1 or has_one_double_anchor(ship, calc) or _only_anchor(ship):
        return None
    shots = round(calc.given("l", tabled.table_name, tabled.row.length, "m") / 27.5)
    calc.needs(_("chain"), calc.step("l2", f"{shots // 2}/{shots}·l", shots // 2 / shots * tabled.row.length, "m"), "m")
    lengths = [
        cable.entered("length") / (1.5 if cable.material == "wire" else 1)
        for cable in ship.all(AnchorCable)
        for _copy in range(min(cable.how_many, 2))
    ]
    second_longest = sorted([0, *lengths])[-2]
    return calc.judge(second_longest, _("Give each anchor a cable of {least} or more."))


def _table_load(ship: Ship, calc: Calculation) -> float:
    """Records the breaking load Pc in kN of the chain that the table asks for."""
    tabled = outfit(ship, calc)
    if tabled.table is FISHING_ANCHORS:
        return chain_load(calc, "Pc", "dc", calc.given("dc", tabled.table_name, tabled.row.grade_two or 0, "mm"), "2")
    if tabled.row.calibre is None:
        return calc.given("Pc", tabled.table_name, _LEAST_LOAD, "kN")
    return chain_load(calc, "Pc", "dc", calc.given("dc", tabled.table_name, tabled.row.calibre, "mm"), "1")


def _chains_needed(ship: Ship) -> list[Cable]:
    return _chains(ship) if ship.all(AnchorCable) else [stand_in(ship, AnchorCable)]


def _judge_calibre(cable: Cable, calc: Calculation, field: str) -> Finding:
    """Compares the diameter in `field` with the size of chain that the table gives."""
    tabled, grade = outfit(cable.ship, calc), cable.item.grade
    if tabled.table is FISHING_ANCHORS:
        finding = meets(calc, cable, field, calc.given("dc", tabled.table_name, tabled.row.grade_two or 0, "mm"))
        if grade == "1" and not finding.fails:
            return replace(finding, verdict=Verdict.FAIL, advice=_("Fit a chain of grade 2."))
        return finding
    required = tabled.row.calibre if grade == "1" else tabled.row.grade_two or tabled.row.calibre
    source = f"{tabled.table_name}, {_('Grade').lower()} {grade}"
    return meets(calc, cable, field, calc.given("dc", source, required or 0, "mm"))


def _tail_load(cable: Cable, calc: Calculation) -> float:
    """Records the breaking load Pt in kN of the chain tail of a wire or a rope."""
    return chain_load(calc, "Pt", "dt", size_of(calc, cable, "tail_diameter", "dt"), cable.item.grade)


def _judge_tail(cable: Cable, calc: Calculation) -> Finding:
    """A tail is held to the table as a whole chain is."""
    if not _allows_any_cable(cable.ship, calc):
        return _judge_calibre(cable, calc, "tail_diameter")
    calc.needs(_("breaking load"), _table_load(cable.ship, calc), "kN")
    return compare(calc, _("breaking load"), _tail_load(cable, calc))


@BOOK.clause("3.1.2", N_("Size of the anchor chain"), unless_fishing(_chains_needed))
@BOOK.clause("9.3.1.1", N_("Size of the anchor chain"), if_fishing(_chains_needed))
def calibre(chain: Cable, calc: Calculation) -> Finding:
    if not _allows_any_cable(chain.ship, calc):
        return _judge_calibre(chain, calc, "diameter")
    calc.needs_field(chain.item, "breaking_load", _table_load(chain.ship, calc))
    return compare(calc, _("breaking load"), breaking_load(chain, calc))


@BOOK.clause("3.1.3", N_("A fibre rope instead of chain"), unless_fishing(_ropes))
@BOOK.clause("9.3.1.5", N_("A fibre rope instead of chain"), if_fishing(_ropes))
def rope_allowed(rope: Cable, calc: Calculation) -> Finding:
    calc.needs("Nc", 80, "", "≤")
    return calc.judge(number_of(rope.ship, calc), _("Fit chain or wire."))


def _tail_of_rope(ship: Ship, calc: Calculation) -> float:
    """Gives the length in m of the chain tail that a rope needs, or 0 where it needs none."""
    if is_fishing(ship, calc):
        return 12.5
    length = rule_length(ship, calc, 16, 20)
    if length > 20:
        return 10
    return 5 if length >= 16 else 0


@BOOK.clause("3.1.3.1", N_("Length of a rope's chain tail"), unless_fishing(_ropes))
@BOOK.clause("9.3.1.5", N_("Length of a rope's chain tail"), if_fishing(_ropes))
def rope_tail(rope: Cable, calc: Calculation) -> Finding | None:
    required = _tail_of_rope(rope.ship, calc)
    return meets(calc, rope, "tail_length", required) if required else None


@BOOK.clause("3.1.3.1", N_("Size of a rope's chain tail"), unless_fishing(_ropes))
@BOOK.clause("9.3.1.5", N_("Size of a rope's chain tail"), if_fishing(_ropes))
def rope_tail_calibre(rope: Cable, calc: Calculation) -> Finding | None:
    return _judge_tail(rope, calc) if _tail_of_rope(rope.ship, calc) else None


def _length_without_tail(cable: AnchorCable, ship: Ship, calc: Calculation) -> float:
    """Only a fibre rope's tail is taken off."""
    if cable.material not in FIBRES:
        return cable.entered("length")
    if cable.tail_length is None and (cable.tail_diameter or _tail_of_rope(ship, calc)):
        calc.lacks(Lack.entry(cable, "tail_length"))
    return cable.entered("length") - (cable.tail_length or 0.0)


@BOOK.clause("3.1.3.3", N_("Length of the ropes without their tails"), only_if(_ropes, the_ship))
def rope_length(ship: Ship, calc: Calculation) -> Finding:
    tabled, cables = outfit(ship, calc), ship.all(AnchorCable)
    calc.needs(_("rope"), calc.given("l", tabled.table_name, tabled.row.length, "m"), "m")
    return compare(calc, _("rope"), sum(_length_without_tail(cable, ship, calc) * cable.how_many for cable in cables))


@BOOK.clause("3.1.3.4", N_("Strength of an anchor rope"), _ropes)
def rope_strength(rope: Cable, calc: Calculation) -> Finding:
    return meets(calc, rope, "breaking_load", _table_load(rope.ship, calc))


@BOOK.clause("3.1.3.6", N_("Least strength of an anchor rope"), _ropes)
def least_rope_strength(rope: Cable, calc: Calculation) -> Finding:
    return meets(calc, rope, "breaking_load", _LEAST_LOAD)


@BOOK.clause("3.1.3.6", N_("Least diameter of an anchor rope"), _ropes)
def least_rope_diameter(rope: Cable, calc: Calculation) -> Finding:
    return meets(calc, rope, "diameter", 20)


@BOOK.clause("3.1.4.1", N_("Strength of an anchor wire"), unless_fishing(wire_cables))
@BOOK.clause("9.3.1.4", N_("Strength of an anchor wire"), if_fishing(wire_cables))
def wire_strength(wire: Cable, calc: Calculation) -> Finding:
    return meets(calc, wire, "breaking_load", _table_load(wire.ship, calc))


def _tail_of_wire(ship: Ship, calc: Calculation) -> float:
    """Gives the length in m of the chain tail that a wire needs."""
    if is_fishing(ship, calc):
        return 12.5
    anchors = [part.mesh.middle for anchor in ship.all(Anchor) for part in anchor.parts]
    winches = [part.mesh.middle for winch in ship.all(Winch) if winch.use != "mooring" for part in winch.parts]
    if calc.reading(TAIL) == "ten":
        return calc.given("lt", "3.3.7", 10, "m")
    if not (anchors and winches):
        return 12.5
    way = max(min(float(np.linalg.norm(anchor - winch)) for winch in winches) for anchor in anchors)
    calc.given("lw", _("from the anchor to the windlass"), way, "m")
    return calc.step("lt", "min(12.5, lw)", min(12.5, way), "m")


@BOOK.clause("3.1.4.2", N_("Length of a wire's chain tail"), unless_fishing(wire_cables))
@BOOK.clause("9.3.1.4", N_("Length of a wire's chain tail"), if_fishing(wire_cables))
def wire_tail(wire: Cable, calc: Calculation) -> Finding:
    return meets(calc, wire, "tail_length", _tail_of_wire(wire.ship, calc))


@BOOK.clause("3.1.4.2", N_("Size of a wire's chain tail"), unless_fishing(wire_cables))
@BOOK.clause("9.3.1.4", N_("Size of a wire's chain tail"), if_fishing(wire_cables))
def wire_tail_size(wire: Cable, calc: Calculation) -> Finding:
    if is_fishing(wire.ship, calc):
        return _judge_tail(wire, calc)
    calc.needs(_("breaking load"), size_of(calc, wire, "breaking_load", "Pb"), "kN")
    return calc.judge(_tail_load(wire, calc), _("Fit a tail that breaks at {least} or more."))


@BOOK.clause("3.1.4.3", N_("Wires in an anchor wire"), wire_cables)
def number_of_wires(wire: Cable, calc: Calculation) -> Finding:
    return meets(calc, wire, "wires", 114)


@BOOK.clause("3.1.4.4", N_("Radius of what an anchor wire runs over"), wire_cables)
def bend_radius(wire: Cable, calc: Calculation) -> Finding:
    return meets(calc, wire, "bend_radius", calc.step("r", "10·d", 10 * size_of(calc, wire, "diameter", "d"), "mm"))


def _has_wire_or_rope(ship: Ship) -> bool:
    return bool(wire_cables(ship) or _ropes(ship))


@BOOK.clause("9.3.1.4", N_("One cable is chain, from 17 m"), if_fishing(only_if(_has_wire_or_rope, the_ship)))
def one_chain(ship: Ship, calc: Calculation) -> Finding | None:
    if rule_length(ship, calc, 17) < 17:
        return None
    calc.needs(_("chains"), 1, "")
    return calc.judge(len(_chains(ship)), _("Fit one of the anchors with chain."))


@BOOK.clause(
    "3.3.1",
    N_("No chain of grade 1 with an anchor of high holding power"),
    only_if(fittings_of(Anchor, lambda anchor: anchor.type == "high holding power"), _with_chain),
)
def chain_grade(chain: Cable, calc: Calculation) -> Finding:
    calc.needs(_("Grade").lower(), 2, "")
    if chain.item.material != "chain":
        chain.item.entered("tail_length")  # A wire or a rope has a grade only if it has a chain tail.
    return calc.judge(int(chain.item.grade), _("Fit a chain of grade 2."))


@BOOK.clause("3.3.2", N_("Studless chain"), fittings_of(AnchorCable, lambda cable: cable.studless), "refer")
def studless(chain: Cable, calc: Calculation) -> Finding | None:
    if outfit(chain.ship, calc).table is FISHING_ANCHORS or _allows_any_cable(chain.ship, calc):
        return None
    return calc.refer(_("Record the greater size or strength that PRS agrees for it."))


@BOOK.clause("3.3.3", N_("A chain of 15 mm or more is in shots"), _chains)
def made_of_shots(chain: Cable, calc: Calculation) -> Finding | None:
    if size_of(calc, chain, "diameter", "d") < _LEAST_IN_SHOTS:
        return None
    return meets(calc, chain, "shot_length", 0, relation=">", remedy=_("Make it up of shots of 25 to 27.5 m."))


@BOOK.clause("3.3.5", N_("Least length of a shot"), _in_shots)
def least_shot_length(chain: Cable, calc: Calculation) -> Finding:
    return meets(calc, chain, "shot_length", 25)


@BOOK.clause("3.3.5", N_("Greatest length of a shot"), _in_shots)
def greatest_shot_length(chain: Cable, calc: Calculation) -> Finding:
    return meets(calc, chain, "shot_length", 27.5, relation="≤")


def _chain_with_most_links(ship: Ship) -> list[Cable]:
    """The spares are for the whole ship, so it is enough that they are entered on one chain."""
    return sorted(_chains(ship), key=lambda chain: chain.item.spare_links or 0, reverse=True)[:1]


def _chain_with_most_shackles(ship: Ship) -> list[Cable]:
    return sorted(_chains(ship), key=lambda chain: chain.item.spare_shackles or 0, reverse=True)[:1]


@BOOK.clause("3.7", N_("Spare joining links"), _chain_with_most_links)
def spare_links(chain: Cable, calc: Calculation) -> Finding:
    return meets(calc, chain, "spare_links", 3)


@BOOK.clause("3.7", N_("Spare end shackle"), _chain_with_most_shackles)
def spare_shackle(chain: Cable, calc: Calculation) -> Finding:
    return meets(calc, chain, "spare_shackles", 1)


BOOK.heading("3.1.4", N_("A wire instead of chain"))
BOOK.applied("3.3.7", N_("Length of a wire's chain tail"), "3.1.4.2")
BOOK.applied("3.3.8", N_("Wires in an anchor wire"), "3.1.4.3")
BOOK.confirm("3.1.3.2", N_("A rope's tail has a swivel"), _ropes)
BOOK.confirm("3.1.3.5", N_("An anchor rope ends in a thimble"), _ropes)
BOOK.refer("3.1.3.7", N_("An anchor rope has PRS's test certificate"), _ropes)
BOOK.confirm(
    "3.1.4.3", N_("An anchor wire is galvanised, with a fibre core, a thimble and shackles as strong"), wire_cables
)
BOOK.refer("3.3.1", N_("Tests of anchor cables, by Part IX"), fittings_of(AnchorCable))
BOOK.confirm("3.3.4", N_("The chain has a swivel near its anchor"), _chains)
BOOK.confirm("3.3.5", N_("Each shot has an odd number of links, and any odd shot is to starboard"), _in_shots)
BOOK.confirm("3.3.6", N_("The chain's inboard link passes through the gypsy"), _chains)
