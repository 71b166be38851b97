"""3.1.2 to 3.1.4, 3.3, 3.7 and 9.3.1: anchor chains, and the wires and ropes that may stand for them."""

from dataclasses import replace

import numpy as np

from prs_workbench.language import N_, _
from prs_workbench.rules.common.dimensions import dimensions
from prs_workbench.rules.common.equipment.chains import breaking_load, chain_load
from prs_workbench.rules.common.sizes import compare, limit, meets, size_of
from prs_workbench.rules.engine.calculation import Calculation
from prs_workbench.rules.engine.findings import Finding, Verdict
from prs_workbench.rules.engine.targets import fittings_of, only_if, stand_in, the_ship
from prs_workbench.ship.kinds.deck_gear import FIBRES, Anchor, AnchorCable, Winch
from prs_workbench.ship.ship import Fitting, Ship, require_sound

from .anchors import has_one_of_two, outfit
from .book import BOOK
from .equipment_number import number_of
from .tables import FISHING_ANCHORS
from .vessel_types import by_type, is_fishing

Cable = Fitting[AnchorCable]

_LEAST_LOAD = 47  # kN
_chains = fittings_of(AnchorCable, lambda cable: cable.material == "chain")
_with_chain = fittings_of(AnchorCable, lambda cable: cable.material == "chain" or cable.tail_length)
_wires = fittings_of(AnchorCable, lambda cable: cable.material == "wire")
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


def _is_any_cable(ship: Ship, calc: Calculation) -> bool:
    row = outfit(ship, calc).row
    return row.calibre is None and row.grade_two is None


@by_type("3.1.2", "9.3.1.1", N_("Length of the anchor cables"), the_ship)
def total_length(ship: Ship, calc: Calculation) -> Finding:
    found, cables = outfit(ship, calc), ship.all(AnchorCable)
    required, anchors = calc.given("l", found.name, found.row.length, "m"), ship.all(Anchor)
    if found.row.anchors == 2 and [anchor.how_many for anchor in anchors] == [1] and anchors[0].concession:
        required = calc.step("l", "l/2", required / 2, "m")
    calc.needs(_("chain"), required, "m")
    total = 0.0
    for cable in cables or [stand_in(ship, AnchorCable).item]:
        require_sound(cable)
        length = calc.given(f"{cable.how_many} ×", cable.label, cable.entered("length"), "m") * cable.how_many
        if cable.material == "wire" and (not _is_any_cable(ship, calc) or calc.reading(SMALL_WIRE) == "longer"):
            calc.note(_("A wire counts for two thirds of its length."))
            length /= 1.5
        total += length
    return calc.judge(total, _("Add {shortfall} of chain."))


@by_type("3.1.2", "9.3.1.1", N_("Share of the second anchor's cable"), only_if(fittings_of(AnchorCable), the_ship))
def second_cable(ship: Ship, calc: Calculation) -> Finding | None:
    found, anchors = outfit(ship, calc), ship.all(Anchor)
    if found.row.anchors == 1 or has_one_of_two(ship) or [anchor.how_many for anchor in anchors] == [1]:
        return None
    shots = round(calc.given("l", found.name, found.row.length, "m") / 27.5)
    calc.needs(_("chain"), calc.step("l2", f"{shots // 2}/{shots}·l", shots // 2 / shots * found.row.length, "m"), "m")
    lengths = [
        cable.entered("length") / (1.5 if cable.material == "wire" else 1)
        for cable in ship.all(AnchorCable)
        for _number in range(min(cable.how_many, 2))
    ]
    return calc.judge(sorted([0, *lengths])[-2], _("Give each anchor a cable of {least} or more."))


def _table_load(ship: Ship, calc: Calculation) -> float:
    """Of the chain that the table asks for."""
    found = outfit(ship, calc)
    if found.table is FISHING_ANCHORS:
        return chain_load(calc, "Pc", "dc", calc.given("dc", found.name, found.row.grade_two or 0, "mm"), "2")
    if found.row.calibre is None:
        return calc.given("Pc", found.name, _LEAST_LOAD, "kN")
    return chain_load(calc, "Pc", "dc", calc.given("dc", found.name, found.row.calibre, "mm"), "1")


def _chains_needed(ship: Ship) -> list[Cable]:
    return _chains(ship) if ship.all(AnchorCable) else [stand_in(ship, AnchorCable)]


def _judge_calibre(cable: Cable, calc: Calculation, field: str) -> Finding:
    found, item = outfit(cable.ship, calc), cable.item
    if found.table is FISHING_ANCHORS:
        finding = meets(calc, cable, field, calc.given("dc", found.name, found.row.grade_two or 0, "mm"))
        if item.grade == "1" and not finding.fails:
            return replace(finding, verdict=Verdict.FAIL, advice=_("Fit a chain of grade 2."))
        return finding
    if found.row.calibre is None:
        calc.needs(_("breaking load"), calc.given("Pc", found.name, _LEAST_LOAD, "kN"), "kN")
        if field == "diameter":
            return compare(calc, _("breaking load"), breaking_load(cable, calc))
        return compare(
            calc, _("breaking load"), chain_load(calc, "Pt", "dt", size_of(calc, cable, field, "dt"), item.grade)
        )
    calibre = found.row.calibre if item.grade == "1" else found.row.grade_two or found.row.calibre
    return meets(
        calc, cable, field, calc.given("dc", f"{found.name}, {_('Grade').lower()} {item.grade}", calibre, "mm")
    )


@by_type("3.1.2", "9.3.1.1", N_("Size of the anchor chain"), _chains_needed)
def calibre(chain: Cable, calc: Calculation) -> Finding:
    return _judge_calibre(chain, calc, "diameter")


@by_type("3.1.3", "9.3.1.5", N_("A fibre rope instead of chain"), _ropes)
def rope_allowed(rope: Cable, calc: Calculation) -> Finding:
    calc.needs("Nc", 80, "", "≤")
    return calc.judge(number_of(rope.ship, calc), _("Fit chain or wire."))


def _tail_of_rope(rope: Cable, calc: Calculation) -> float:
    if is_fishing(rope.ship):
        return 12.5
    length = calc.given("L", "1.2.1", dimensions(rope.ship).length, "m")
    return 10 if length > 20 else 5 if length >= 16 else 0


@by_type("3.1.3.1", "9.3.1.5", N_("Length of a rope's chain tail"), _ropes)
def rope_tail(rope: Cable, calc: Calculation) -> Finding | None:
    return meets(calc, rope, "tail_length", required) if (required := _tail_of_rope(rope, calc)) else None


@by_type("3.1.3.1", "9.3.1.5", N_("Size of a rope's chain tail"), _ropes)
def rope_tail_calibre(rope: Cable, calc: Calculation) -> Finding | None:
    return _judge_calibre(rope, calc, "tail_diameter") if _tail_of_rope(rope, calc) else None


@BOOK.clause("3.1.3.3", N_("Length of the ropes without their tails"), lambda ship: [ship][: len(_ropes(ship))])
def rope_length(ship: Ship, calc: Calculation) -> Finding:
    found, cables = outfit(ship, calc), ship.all(AnchorCable)
    calc.needs(_("rope"), calc.given("l", found.name, found.row.length, "m"), "m")
    lengths = [
        (cable.entered("length") - (cable.tail_length or 0.0) * (cable.material in FIBRES)) * cable.how_many
        for cable in cables
    ]
    return compare(calc, _("rope"), sum(lengths))


@BOOK.clause("3.1.3.4", N_("Strength of an anchor rope"), _ropes)
def rope_strength(rope: Cable, calc: Calculation) -> Finding:
    return meets(calc, rope, "breaking_load", _table_load(rope.ship, calc))


BOOK.clause("3.1.3.6", N_("Least strength of an anchor rope"), _ropes)(limit("breaking_load", "≥", _LEAST_LOAD))
BOOK.clause("3.1.3.6", N_("Least diameter of an anchor rope"), _ropes)(limit("diameter", "≥", 20))


@by_type("3.1.4.1", "9.3.1.4", N_("Strength of an anchor wire"), _wires)
def wire_strength(wire: Cable, calc: Calculation) -> Finding:
    return meets(calc, wire, "breaking_load", _table_load(wire.ship, calc))


@by_type("3.1.4.2", "9.3.1.4", N_("Length of a wire's chain tail"), _wires)
def wire_tail(wire: Cable, calc: Calculation) -> Finding:
    ship, required = wire.ship, 12.5
    if not is_fishing(ship):
        anchors = [part.mesh.middle for anchor in ship.all(Anchor) for part in anchor.parts]
        winches = [part.mesh.middle for winch in ship.all(Winch) if winch.use != "mooring" for part in winch.parts]
        if calc.reading(TAIL) == "ten":
            required = calc.given("lt", "3.3.7", 10, "m")
        elif anchors and winches:
            way = max(min(float(np.linalg.norm(anchor - winch)) for winch in winches) for anchor in anchors)
            required = calc.step(
                "lt", "min(12.5, lw)", min(12.5, calc.given("lw", _("from the anchor to the windlass"), way, "m")), "m"
            )
    return meets(calc, wire, "tail_length", required)


@by_type("3.1.4.2", "9.3.1.4", N_("Size of a wire's chain tail"), _wires)
def wire_tail_size(wire: Cable, calc: Calculation) -> Finding:
    if is_fishing(wire.ship):
        return _judge_calibre(wire, calc, "tail_diameter")
    calc.needs(_("breaking load"), size_of(calc, wire, "breaking_load", "Pb"), "kN")
    load = chain_load(calc, "Pt", "dt", size_of(calc, wire, "tail_diameter", "dt"), wire.item.grade)
    return calc.judge(load, _("Fit a tail that breaks at {least} or more."))


BOOK.clause("3.1.4.3", N_("Wires in an anchor wire"), _wires)(limit("wires", "≥", 114))


@BOOK.clause("3.1.4.4", N_("Radius of what an anchor wire runs over"), _wires)
def bend(wire: Cable, calc: Calculation) -> Finding:
    return meets(calc, wire, "bend_radius", calc.step("r", "10·d", 10 * size_of(calc, wire, "diameter", "d"), "mm"))


@BOOK.clause(
    "9.3.1.4",
    N_("One cable is chain, from 17 m"),
    only_if(is_fishing, lambda ship: [ship][: len(_wires(ship) + _ropes(ship))]),
)
def one_chain(ship: Ship, calc: Calculation) -> Finding | None:
    if calc.given("L", "1.2.1", dimensions(ship).length, "m") < 17:
        return None
    calc.needs(_("chains"), 1, "")
    return calc.judge(len(_chains(ship)), _("Fit one of the anchors with chain."))


@BOOK.clause(
    "3.3.1",
    N_("No chain of grade 1 with an anchor of high holding power"),
    only_if(fittings_of(Anchor, lambda anchor: anchor.type == "high holding power"), _with_chain),
)
def grade(chain: Cable, calc: Calculation) -> Finding:
    calc.needs(_("Grade").lower(), 2, "")
    return calc.judge(int(chain.item.grade), _("Fit a chain of grade 2."))


@BOOK.clause("3.3.2", N_("Studless chain"), fittings_of(AnchorCable, lambda cable: cable.studless), "refer")
def studless(chain: Cable, calc: Calculation) -> Finding | None:
    if outfit(chain.ship, calc).table is FISHING_ANCHORS or _is_any_cable(chain.ship, calc):
        return None
    return calc.conclude(Verdict.REFER, advice=_("Record the greater size or strength that PRS agrees for it."))


@BOOK.clause("3.3.3", N_("A chain of 15 mm or more is in shots"), _chains)
def shots(chain: Cable, calc: Calculation) -> Finding | None:
    if size_of(calc, chain, "diameter", "d") < 15:
        return None
    return meets(calc, chain, "shot_length", 0, relation=">", remedy=_("Make it up of shots of 25 to 27.5 m."))


_in_shots = fittings_of(AnchorCable, lambda cable: cable.material == "chain" and cable.shot_length)
BOOK.clause("3.3.5", N_("Least length of a shot"), _in_shots)(limit("shot_length", "≥", 25))
BOOK.clause("3.3.5", N_("Greatest length of a shot"), _in_shots)(limit("shot_length", "≤", 27.5))


def _spares(field: str, title: str, required: int) -> None:
    @BOOK.clause(
        "3.7",
        title,
        lambda ship: [max(_chains(ship), key=lambda each: getattr(each.item, field) or 0)] if _chains(ship) else [],
    )
    def check(chain: Cable, calc: Calculation) -> Finding:
        return meets(calc, chain, field, required)


_spares("spare_links", N_("Spare joining links"), 3)
_spares("spare_shackles", N_("Spare end shackle"), 1)

BOOK.heading("3.1.4", N_("A wire instead of chain"))
BOOK.applied("3.3.7", N_("Length of a wire's chain tail"), "3.1.4.2")
BOOK.applied("3.3.8", N_("Wires in an anchor wire"), "3.1.4.3")
BOOK.confirm("3.1.3.2", N_("A rope's tail has a swivel"), _ropes)
BOOK.confirm("3.1.3.5", N_("An anchor rope ends in a thimble"), _ropes)
BOOK.refer("3.1.3.7", N_("An anchor rope has PRS's test certificate"), _ropes)
BOOK.confirm("3.1.4.3", N_("An anchor wire is galvanised, with a fibre core, a thimble and shackles as strong"), _wires)
BOOK.refer("3.3.1", N_("Tests of anchor cables, by Part IX"), fittings_of(AnchorCable))
BOOK.confirm("3.3.4", N_("The chain has a swivel near its anchor"), _chains)
BOOK.confirm("3.3.5", N_("Each shot has an odd number of links, and any odd shot is to starboard"), _in_shots)
BOOK.confirm("3.3.6", N_("The chain's inboard link passes through the gypsy"), _chains)
