"""A text is stored as the number that it says, or is refused."""

import pytest
from models import barge

import prs_workbench as prs
from prs_workbench.host.typed_numbers import number_in


@pytest.mark.parametrize(
    ("text", "millimetres"),
    [
        ("1,5 m", 1500),
        ("1 500 mm", 1500),
        ("1\N{NO-BREAK SPACE}500 mm", 1500),
        ("12\N{NARROW NO-BREAK SPACE}345,5 mm", 12_345.5),
        ("2\N{NO-BREAK SPACE}m", 2000),
        ("\N{EN DASH}0.25 m", -250),
        ("\N{MINUS SIGN}0.25 m", -250),
        ("5' 6\"", 1676.4),
        ("5'-6\"", 1676.4),
        ("-5' 6 1/2\"", -1689.1),
        ('1-1/2"', 38.1),
        ("1 1/2 in", 38.1),
        ("1 m 50 cm", 1500),
        ("-1 m 50 cm", -1500),
        ("- 5' 6\"", -1676.4),
        ("2*0.6 m", 1200),
        ("0 m", 0),
        ("+0.25 m", 250),
        ("1/2 in", 12.7),
        ("250 \N{GREEK SMALL LETTER MU}m", 0.25),
    ],
)
def test_as_people_type_and_paste(doc, text, millimetres):
    assert barge(doc, Baseline=text).Baseline.Value == pytest.approx(millimetres)


@pytest.mark.parametrize(
    "text",
    [
        "1½ m",
        "½ m",
        "2×3 m",
        "≈5 m",
        "1’500 mm",
        "5 м",
        "1 50 mm",
        "1.234,5 m",
        "12\n150 mm",
        "1 kg 2 m",
        "1 m^99",
        "1'500 mm",
    ],
)
def test_what_freecad_would_read_in_part_is_refused(doc, text):
    with pytest.raises(prs.InputError, match="Baseline cannot be"):
        barge(doc, Baseline=text)


def test_angles_speeds_and_densities(doc):
    vessel = barge(doc, SpeedKnots="12 knots", WaterDensity="1025 kg/m3")
    trim = prs.add(vessel, "IncliningTest", Trim="-1°30'").Trim
    assert (vessel.SpeedKnots, vessel.WaterDensity, trim) == pytest.approx((12, 1.025, -1.5))


def test_lists_and_moments(doc):
    vessel = barge(doc)
    assert prs.add(vessel, "IncliningTest", Moments="2.5, 5, -2,5").Moments == [2.5, 5, -2.5]
    assert [number_in(text, "1 t*m") for text in ("12 tm", "12 t·m", "500 kg m")] == pytest.approx([12, 12, 0.5])
