"""The calculator with which the other tests work each printed formula again."""

import pytest
from workings import evaluated, fault_of


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("2 + 3·4² − 8/2/2", 48),
        ("√(9 + 16)·∛8·√4", 20),
        ("|3 − 5|·⌈1.2⌉·max(1, min(7, 3))", 12),
        ("16^(−0.25)·10⁶", 500_000),
        ("cos²60 + (-2)²", 4.25),
    ],
)
def test_the_calculator(text, value):
    assert evaluated(text) == pytest.approx(value)


@pytest.mark.parametrize(("substituted", "value"), [("0.2 + 1800", 2000), ("π·D⁴/64", 3), ("2·150", 310), ("2·(3", 6)])
def test_a_wrong_working_is_noticed(substituted, value):
    assert fault_of({"symbol": "x", "formula": "a + b", "substituted": substituted, "value": value})
