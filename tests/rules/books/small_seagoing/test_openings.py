"""Chapter 7 on each side of each limit. The limits are copied from the book, not from the checks."""

import pytest
from models import COASTAL, barge, box, deck_height, finding, findings, lift, outcome, part, sheered_hull

import prs_workbench as prs

GROUP_1 = {"NavigationArea": "I"}
INTERNATIONAL = {"InternationalVoyages": True}
GROUP_2 = {"Type": "passenger"}
GROUP_3 = {}

# On a 20 m barge L is 19.2 m, so position 1 reaches aft to x = 15.2 on the first tier.
DECK, TIER_AFT, TIER_FORWARD, SECOND_TIER, THIRD_TIER = (2, 3), (13, 5), (16, 5), (10, 7), (7, 9)


def tiered(doc, enclosed=True, **properties):
    vessel = barge(doc, **properties)
    tiers = [box((5, 18), (-3, 3), (3, 5)), box((6, 12), (-2, 2), (5, 7)), box((6, 9), (-2, 2), (7, 9))]
    prs.add(vessel, "Deckhouse", [part(doc, "Tier", tier) for tier in tiers], Enclosed=enclosed)
    return vessel


def coaming(doc, place, millimetres):
    x, z = place
    return part(doc, "Coaming", box((x, x + 0.6), (-0.3, 0.3), (z, z + millimetres / 1000)))


def door(doc, place, millimetres):
    x, z = place
    return part(doc, "Leaf", box((x - 0.03, x + 0.03), (-0.3, 0.3), (z + millimetres / 1000, z + 1.9)))


def assert_limit(vessel, obj, clause, limit):
    """`obj` is drawn 1 mm under the limit."""
    assert outcome(vessel, clause) == ("fail", pytest.approx(limit), pytest.approx(limit - 1))
    assert finding(vessel, clause)["advice"] == "Raise it 1 mm."
    lift(obj, 0.001)
    assert outcome(vessel, clause) == ("pass", pytest.approx(limit), pytest.approx(limit))


COAMINGS = [
    # kind, its properties, clause, groups 7.1.1 and 7.1.2 in positions 1 and 2, group 7.1.3 in both
    ("Hatch", {"Use": "companion"}, "7.7.2", (600, 380), (380, 300)),
    ("Hatch", {"Use": "skylight"}, "7.7.2", (600, 380), (380, 300)),
    ("Hatch", {"Use": "ventilation"}, "7.7.2", (600, 380), (380, 300)),
    ("Hatch", {}, "7.9.2.1", (600, 450), (450, 380)),
    ("Ventilator", {}, "7.11.1", (900, 760), (760, 600)),
]


@pytest.mark.parametrize(("kind", "properties", "clause", "usual", "coastal"), COAMINGS)
@pytest.mark.parametrize("group", [GROUP_1, INTERNATIONAL, GROUP_2, GROUP_3])
@pytest.mark.parametrize(("place", "position"), [(DECK, 1), (TIER_FORWARD, 1), (TIER_AFT, 2)])
def test_coamings(doc, kind, properties, clause, usual, coastal, group, place, position):
    vessel, limit = tiered(doc, **group), (coastal if group is GROUP_3 else usual)[position - 1]
    obj = coaming(doc, place, limit - 1)
    prs.add(vessel, kind, obj, **properties)
    assert_limit(vessel, obj, clause, limit)


def test_over_the_first_tier_only_the_small_hatch_of_group_3_has_a_limit(doc):
    vessel, obj = tiered(doc), coaming(doc, SECOND_TIER, 299)
    prs.add(vessel, "Ventilator", obj)
    prs.add(vessel, "Hatch", obj, Use="skylight")
    assert not findings(vessel, "7.11.1")
    assert_limit(vessel, obj, "7.7.2", 300)


@pytest.mark.parametrize(
    ("forward_edge", "axis", "verdict"),
    [
        (15.21, None, "fail"),
        (15.1, None, "missing"),
        (15.1, "1 m", "pass"),
        (15.1, "0.1 m", "fail"),
        (14.99, None, "pass"),
    ],
)
def test_border_of_position_1(doc, forward_edge, axis, verdict):
    vessel = tiered(doc, RudderAxis=axis)
    prs.add(vessel, "Ventilator", coaming(doc, (forward_edge - 0.6, 5), 650))
    assert finding(vessel, "7.11.1")["verdict"] == verdict


@pytest.mark.parametrize(
    ("half_breadth", "height", "verdict"),
    [(3, 1.79, "fail"), (2.77, 1.79, "fail"), (2.75, 1.79, "refer"), (3, 1.8, "pass"), (2, 1.8, "pass")],
)
def test_top_of_a_low_structure(doc, half_breadth, height, verdict):
    vessel = barge(doc)
    prs.add(vessel, "Deckhouse", part(doc, "House", box((4, 10), (-half_breadth, half_breadth), (3, 3 + height))))
    prs.add(vessel, "Ventilator", coaming(doc, (6, 3 + height), 650))
    assert finding(vessel, "7.11.1")["verdict"] == verdict


def test_agreed_reading_settles_a_low_deckhouse(doc):
    vessel = barge(doc, Readings={"small-seagoing-iii 1.2.11 low deckhouse": "tier"})
    prs.add(vessel, "Deckhouse", part(doc, "House", box((4, 10), (-2, 2), (3, 4))))
    prs.add(vessel, "Ventilator", coaming(doc, (6, 4), 650))
    assert outcome(vessel, "7.11.1") == ("pass", 600, 650)


@pytest.mark.parametrize(("enclosed", "verdicts"), [(True, []), (False, ["fail"])])
def test_hatch_inside_a_house(doc, enclosed, verdicts):
    vessel = tiered(doc, enclosed)
    prs.add(vessel, "Hatch", coaming(doc, (14, 3), 100))
    assert [found["verdict"] for found in findings(vessel, "7.9.2.1")] == verdicts


def test_hatch_under_an_overhang_is_exposed(doc):
    vessel = barge(doc)
    house = box((8, 12), (-2, 2), (3, 5)).fuse(box((4, 12), (-2, 2), (5, 5.1)))
    prs.add(vessel, "Deckhouse", part(doc, "House", house))
    prs.add(vessel, "Hatch", coaming(doc, (6, 3), 100))
    assert outcome(vessel, "7.9.2.1") == ("fail", 450, 100)


@pytest.mark.parametrize(("has_door", "verdicts"), [(False, ["fail"]), (True, [])])
def test_recess_shelters_only_behind_a_door(doc, has_door, verdicts):
    vessel = barge(doc)
    prs.add(
        vessel, "Deckhouse", part(doc, "House", box((5, 12), (-2, 2), (3, 5.2)).cut(box((4, 9), (-0.35, 0.35), (2, 5))))
    )
    prs.add(vessel, "Ventilator", coaming(doc, (8, 3), 500))
    if has_door:
        prs.add(vessel, "Door", part(doc, "Leaf", box((5, 5.05), (-0.35, 0.35), (3.3, 5))))
    assert [found["verdict"] for found in findings(vessel, "7.11.1")] == verdicts


@pytest.mark.parametrize(
    "pieces",
    [
        [((0, 6), (-3, 0), (3, 5)), ((0, 6), (0, 3), (3, 5))],
        [((0, 6), (-3, -2.99), (3, 5)), ((0, 6), (2.99, 3), (3, 5)), ((0, 6), (-3, 3), (5, 5.01))],
    ],
    ids=["halves", "plates"],
)
def test_open_poop_in_pieces(doc, pieces):
    vessel = barge(doc)
    prs.add(vessel, "Deckhouse", [part(doc, "Piece", box(*piece)) for piece in pieces], Enclosed=False)
    prs.add(vessel, "Door", part(doc, "Leaf", box((2, 2.7), (2.96, 3), (3.3, 4.9))))
    assert outcome(vessel, "7.4.2.2") == ("fail", 450, 300)


def test_height_of_a_tier_is_taken_over_the_crown(doc):
    vessel = prs.add_vessel(part(doc, "Hull", sheered_hull()), **COASTAL)
    prs.add(vessel, "Deckhouse", part(doc, "Bridge", box((7, 9), (-3, 3), (3, 4.85))))
    prs.add(vessel, "Ventilator", coaming(doc, (8, 4.85), 650))
    assert outcome(vessel, "7.11.1") == ("fail", 760, 650)


@pytest.mark.parametrize(("lower_part", "verdict"), [(2.5, "refer"), (11, "pass")])
def test_deck_over_a_step(doc, lower_part, verdict):
    hull = box((0, 20), (-3, 3), (0, 4.5)).cut(box((-1, lower_part), (-4, 4), (2.5, 5)))
    vessel = prs.add_vessel(part(doc, "Hull", hull), **COASTAL)
    prs.add(vessel, "Ventilator", coaming(doc, (12, 4.5), 650))
    assert finding(vessel, "7.11.1")["verdict"] == verdict


@pytest.mark.parametrize(
    ("addition", "verdict"),
    [(((0, 20), (-3.3, 3.3), (2.6, 2.8)), "fail"), (((14, 20), (-3, 3), (2, 5.5)), "missing")],
    ids=["fender", "forecastle"],
)
def test_sheer_is_not_lost_to_what_is_fused_to_the_hull(doc, addition, verdict):
    vessel = prs.add_vessel(part(doc, "Hull", sheered_hull().fuse(box(*addition))), **COASTAL)
    prs.add(vessel, "Sidescuttle", scuttle(doc, 17, 2.35))
    assert finding(vessel, "7.2.2")["verdict"] == verdict


def test_tick_lapses_when_another_part_is_marked(doc):
    vessel = barge(doc)
    prs.add(vessel, "Ventilator", coaming(doc, DECK, 800))
    vessel.Declarations = {finding(vessel, "7.11.2")["key"]: "confirmed"}
    prs.add(vessel, "Ventilator", coaming(doc, (9, 3), 800))
    assert finding(vessel, "7.11.2")["declared"] is None


def test_low_gasketed_hatch_is_for_prs_to_accept(doc):
    vessel = barge(doc)
    prs.add(vessel, "Hatch", coaming(doc, DECK, 100), Gasketed=True)
    assert outcome(vessel, "7.9.2.1") == ("refer", 450, 100)


@pytest.mark.parametrize(
    ("group", "enclosed", "place", "properties", "clause", "limit"),
    [
        (GROUP_3, True, (5, 3), {}, "7.4.2.2", 230),
        (GROUP_3, True, (5, 3), {"Use": "companionway"}, "7.4.2.2", 230),
        (GROUP_3, True, (9, 7), {}, "7.4.2.2", 230),
        (GROUP_1, True, (5, 3), {"AccessFromAbove": "yes"}, "7.4.2.2", 380),
        (GROUP_2, True, (5, 3), {"AccessFromAbove": "no"}, "7.4.2.2", 600),
        (GROUP_1, True, (5, 3), {"AccessFromAbove": "yes", "Use": "companionway"}, "7.4.2.2", 600),
        (GROUP_1, True, (12, 5), {"AccessFromAbove": "no"}, "7.4.2.2", 380),
        (GROUP_1, False, (5, 3), {"AccessFromAbove": "yes"}, "7.4.2.2", 600),
        (GROUP_1, False, (5, 3), {"Position": "2"}, "7.4.2.2", 380),
        (GROUP_3, False, (5, 3), {}, "7.4.2.2", 450),
        (GROUP_3, False, (5, 3), {"Position": "2"}, "7.4.2.2", 230),
        (GROUP_1, True, THIRD_TIER, {}, "7.4.2.3", 150),
    ],
)
def test_sills(doc, group, enclosed, place, properties, clause, limit):
    vessel, obj = tiered(doc, enclosed, **group), door(doc, place, limit - 1)
    prs.add(vessel, "Door", obj, **properties)
    assert_limit(vessel, obj, clause, limit)
    assert len(findings(vessel, "7.4.2.2") + findings(vessel, "7.4.2.3")) == 1


@pytest.mark.parametrize(("sill", "verdict"), [(379, "fail"), (380, "missing"), (599, "missing"), (600, "pass")])
def test_access_from_above_is_asked_only_where_it_matters(doc, sill, verdict):
    vessel = tiered(doc, **GROUP_1)
    prs.add(vessel, "Door", door(doc, (5, 3), sill))
    assert finding(vessel, "7.4.2.2")["verdict"] == verdict


@pytest.mark.parametrize("unset", [{"Type": None}, {"NavigationArea": None}, {"NavigationArea": "2"}])
def test_unknown_group_is_not_taken_for_the_lenient_one(doc, unset):
    vessel = barge(doc, **unset)
    prs.add(vessel, "Ventilator", coaming(doc, DECK, 800))
    found = finding(vessel, "7.11.1")
    assert found["verdict"] == "missing"
    assert next(iter(unset)) in found["advice"]


def scuttle(doc, x, lower_edge):
    return part(doc, "Scuttle", box((x, x + 0.25), (2.95, 3.05), (lower_edge, lower_edge + 0.25)))


@pytest.mark.parametrize(
    ("group", "breadth", "limit"), [(GROUP_3, 6, 150), (GROUP_1, 6, 500), (GROUP_2, 6, 500), (GROUP_1, 24, 600)]
)
def test_sidescuttles(doc, group, breadth, limit):
    vessel, obj = barge(doc, breadth=breadth, **group), scuttle(doc, 5, 2 + (limit - 1) / 1000)
    prs.add(vessel, "Sidescuttle", obj)
    assert_limit(vessel, obj, "7.2.2", limit)


@pytest.mark.parametrize(("edge", "verdict"), [(2.299, "fail"), (2.3, "refer"), (2.499, "refer"), (2.5, "pass")])
def test_prs_may_allow_lower_sidescuttles_in_area_2(doc, edge, verdict):
    vessel = barge(doc, NavigationArea="II")
    prs.add(vessel, "Sidescuttle", scuttle(doc, 5, edge))
    assert finding(vessel, "7.2.2")["verdict"] == verdict


def test_sidescuttle_line_rises_with_the_sheer(doc):
    vessel = prs.add_vessel(part(doc, "Hull", sheered_hull()), **COASTAL)
    prs.add(vessel, "Sidescuttle", scuttle(doc, 17, 2.4))
    assert outcome(vessel, "7.2.2") == ("fail", pytest.approx(150 + 1000 * (deck_height(17.25, 3) - 3), abs=1), 400)
