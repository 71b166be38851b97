import pytest
from workings import fault_of

from prs_workbench.rules.engine.calculation import Calculation


@pytest.fixture(autouse=True)
def hulls_are_shared(shared_hulls):
    """Most tests of the rules draw one of a few barges."""


@pytest.fixture(autouse=True)
def true_working(monkeypatch):
    """Every formula that a test of the rules reaches must give the value that is printed beside it."""
    faults, step = {}, Calculation.step

    def checked(calc, symbol, formula, value, unit=""):
        result = step(calc, symbol, formula, value, unit)
        recorded = next(each for each in reversed(calc.steps) if (each.symbol, each.formula) == (symbol, formula))
        if fault := fault_of(vars(recorded)):
            faults.setdefault(formula, fault)
        return result

    monkeypatch.setattr(Calculation, "step", checked)
    yield
    assert not faults, "\n".join(faults.values())
