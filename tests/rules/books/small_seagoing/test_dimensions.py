"""1.2.1 and 1.6.1, worked by hand."""

import pytest
from models import COASTAL, at, barge, box, deck_height, finding, part, sheered_hull, steps

import prs_workbench as prs
from prs_workbench.examples.yard import prism


def picked(found, *symbols):
    return [steps(found)[symbol] for symbol in symbols]


def test_box(doc):
    assert picked(finding(barge(doc), "1.2.1"), *"LBHT") == pytest.approx([19.2, 6, 3, 2])


@pytest.mark.parametrize(("axis", "length"), [(None, 0.96 * 21.7), ("0.3 m", 21.4), ("2 m", 0.96 * 21.7)])
def test_length_with_a_raked_stem(doc, axis, length):
    hull = prism([at(0, -3, 0), at(20, -3, 0), at(22, -3, 3), at(0, -3, 3)], at(0, 6, 0))
    vessel = prs.add_vessel(part(doc, "Hull", hull), **COASTAL, RudderAxis=axis)
    assert finding(vessel, "1.2.1")["actual"] == pytest.approx(length)


def test_depth_is_at_the_side_amidships(doc):
    found = finding(prs.add_vessel(part(doc, "Hull", sheered_hull()), **COASTAL), "1.2.1")
    assert picked(found, "H_min", "H") == pytest.approx([3, deck_height(20 - 9.6, 3)], abs=1e-3)


def test_depth_ignores_a_raised_deck_and_a_bulwark(doc):
    hull = box((0, 20), (-3, 3), (0, 4)).cut(box((0.1, 8), (-2.9, 2.9), (3, 5)))
    assert picked(finding(prs.add_vessel(part(doc, "Hull", hull), **COASTAL), "1.2.1"), "H") == pytest.approx([3])


def test_override_shows_both(doc):
    found = finding(barge(doc, Breadth="5.98 m", RuleLength="19.5 m"), "1.2.1")
    assert picked(found, "B", "B_model", "L", "L_model") == pytest.approx([5.98, 6, 19.5, 19.2])


@pytest.mark.parametrize("wrong", [{"DesignDraught": None}, {"DesignDraught": "3.2 m"}, {"RudderAxis": "18 m"}])
@pytest.mark.parametrize("clause", ["1.2.1", "1.6.1"])
def test_unusable_input_is_missing(doc, wrong, clause):
    found = finding(barge(doc, **wrong), clause)
    assert found["verdict"] == "missing"
    assert next(iter(wrong)) in found["advice"]


def number(height, area):
    return 246 ** (2 / 3) + 2 * 6 * height + 0.1 * area


@pytest.mark.parametrize(
    ("houses", "height", "area"),
    [
        ([], 1, 19.2),
        ([((5, 10), (-2, 2), (3, 5.2))], 3.2, 19.2 + 11),
        ([((5, 10), (-0.75, 0.75), (3, 5.2))], 3.2, 19.2),  # no broader than 0.25·B
        ([((5, 10), (-0.76, 0.76), (3, 5.2))], 3.2, 19.2 + 11),
        ([((0, 4), (-2, 2), (3, 5))], 3, 19.2 + 3.2 * 2),  # partly abaft L
        ([((5, 10), (-3, -1), (3, 5)), ((8, 12), (1, 3), (3, 5)), ((6, 9), (-3, -1), (5, 7))], 5, 19.2 + 14 + 6),
    ],
)
def test_equipment_number(doc, houses, height, area):
    vessel = barge(doc)
    for house in houses:
        prs.add(vessel, "Deckhouse", part(doc, "House", box(*house)))
    found = finding(vessel, "1.6.1")
    assert [*picked(found, "D", "h", "A"), found["actual"]] == pytest.approx([246, height, area, number(height, area)])


@pytest.mark.parametrize(("coaming", "height", "area"), [(1.49, 1, 19.2), (1.5, 2.5, 19.2 + 6)])
def test_high_coaming_counts_as_a_superstructure(doc, coaming, height, area):
    vessel = barge(doc)
    prs.add(vessel, "Hatch", part(doc, "Hatch", box((5, 9), (-1, 1), (3, 3 + coaming))))
    assert finding(vessel, "1.6.1")["actual"] == pytest.approx(number(height, area))


def test_height_leaves_out_the_sheer(doc):
    vessel = prs.add_vessel(part(doc, "Hull", sheered_hull()), **COASTAL)
    prs.add(vessel, "Deckhouse", part(doc, "House", box((16, 19), (-2, 2), (3, deck_height(16, 3) + 2))))
    assert picked(finding(vessel, "1.6.1"), "h") == pytest.approx([deck_height(10.4, 3) - 2 + 2], abs=1e-3)


@pytest.mark.parametrize(
    ("addition", "height", "area"),
    [
        (((14, 20), (-3, 3), (3, 5)), 3, 19.2 + 12),
        (((0.8, 6.8), (-3, 3), (3, 3.5)), 1.5, 19.2 + 3),
        (((4, 14), (-0.05, 0.05), (3, 4.6)), 2.6, 19.2 + 16),
    ],
    ids=["forecastle", "quarterdeck", "high screen"],
)
def test_what_is_one_solid_with_the_hull_counts(doc, addition, height, area):
    hull = box((0, 20), (-3, 3), (0, 3)).fuse(box(*addition)).removeSplitter()
    found = finding(prs.add_vessel(part(doc, "Hull", hull), **COASTAL), "1.6.1")
    assert found["actual"] == pytest.approx(number(height, area))
